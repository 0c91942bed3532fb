//! The bodies and motions of each rolling scheme.

use super::*;

/// Which of two turning bodies is inside the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Meshing {
    External,
    Internal,
    Enveloping,
}

/// The part's screw parameter, given the radius at which its helix angle is meant.
fn part_screw(setting: &Setting, radius: f64) -> Result<Option<f64>> {
    let helix = setting.radians("helix_angle");
    screw_parameter("lead", setting.given("lead").unwrap_or(if helix.abs() < 1e-9 { 0.0 } else { TAU * radius / helix.tan() }))
}

pub fn turning_part(setting: &Setting, p: Option<f64>, hollow: bool) -> Body {
    let layout = Layout::Round { count: setting.count("teeth"), hollow, facing: 0.0 };
    Body::new(Surface::helical(Frame::END, p), layout, ["x", "y"]).moving(Twist::rotation(V3::zeros(), V3::z(), 1.0))
}

pub fn rack_and_part(job: &Job) -> Result<Pair> {
    let radius = job.setting.needed("pitch_radius")?;
    rack_for(&job.setting, radius)
}

/// The part, and the rack that rolls on its circle of `radius`.
pub fn rack_for(setting: &Setting, radius: f64) -> Result<Pair> {
    let p = part_screw(setting, radius)?;
    let (sin, cos) = p.map_or(0.0, |p| (radius / p).atan()).sin_cos();
    let frame = Frame { origin: V3::y() * radius, ..Frame::END };
    let layout = Layout::Row { pitch: Some(TAU * radius / setting.number("teeth")), back: Back::Above, lands: true };
    let mut tool = Body::new(Surface::extruded(frame, V3::new(-sin, 0.0, cos)), layout, ["x", "y − pitch radius"]);
    if p.is_some() {
        tool.drawn = Section::Plane(Frame { x: V3::new(cos, 0.0, sin), ..frame });
    }
    let tool = tool.moving(Twist::translation(V3::x() * -radius));
    Ok(Pair { part: turning_part(setting, p, false), tool, blank: setting.given("blank_radius"), advice: ADVICE })
}

/// The centre distance, the tool's speed, and the radius of the part's pitch circle.
fn gearing(job: &Job, mesh: Meshing) -> Result<(f64, f64, f64)> {
    let (teeth, tool_teeth) = (job.setting.number("teeth"), job.setting.needed("tool_teeth")?);
    let sum = match mesh {
        Meshing::External => teeth + tool_teeth,
        Meshing::Internal => teeth - tool_teeth,
        Meshing::Enveloping => tool_teeth - teeth,
    };
    if sum <= 0.0 {
        return Err(Error::in_field("tool_teeth", "the inner body must have fewer teeth than the one around it"));
    }
    // On crossed axes the tool's teeth lean further, which makes it larger.
    let (helix, crossing) = (job.setting.radians("helix_angle"), job.setting.radians("axis_angle"));
    let lean = helix.cos() / (helix + crossing).cos();
    let implied = job
        .made
        .pitch_radius
        .map(|radius| radius * (sum + tool_teeth * (lean - 1.0) * if mesh == Meshing::Internal { -1.0 } else { 1.0 }) / teeth);
    let implied = implied.filter(|distance| (1e-3..LARGEST_SIZE).contains(distance));
    let distance = implied
        .filter(|_| job.setting.given("centre_distance").is_none())
        .map_or_else(|| job.setting.needed("centre_distance"), Ok)?;
    Ok((
        distance,
        teeth / tool_teeth * if mesh == Meshing::External { -1.0 } else { 1.0 },
        job.made.pitch_radius.unwrap_or(distance * teeth / sum),
    ))
}

pub fn shaper(job: &Job, mesh: Meshing) -> Result<Pair> {
    let (distance, speed, radius) = gearing(job, mesh)?;
    let p = part_screw(&job.setting, radius)?;
    let origin = V3::y() * if mesh == Meshing::Enveloping { -distance } else { distance };
    let facing = if mesh == Meshing::External { PI } else { 0.0 };
    let layout = Layout::Round { count: job.setting.count("tool_teeth"), hollow: mesh == Meshing::Enveloping, facing };
    let tool = Body::new(Surface::helical(Frame { origin, ..Frame::END }, p.map(|p| p / speed)), layout, ["x", "y"]);
    Ok(Pair {
        part: turning_part(&job.setting, p, mesh == Meshing::Internal),
        tool: tool.moving(Twist::rotation(origin, V3::z(), speed)),
        blank: job.setting.given("blank_radius"),
        advice: if mesh == Meshing::External { ADVICE } else { RING_ADVICE },
    })
}

/// A cutter whose axis is tilted or crossed, and which cuts with the edge of its rake face alone.
pub fn edge_tool(job: &Job, mesh: Meshing) -> Result<Pair> {
    let Pair { part, tool, blank, advice } = shaper(job, mesh)?;
    let (axis, up) = tool_axis(job.setting.number("axis_angle"), job.setting.number("tilt"));
    let centre = tool.surface.frame.origin;
    let frame = Frame { origin: centre + axis * job.setting.number("rake_offset"), x: up.cross(&axis), y: up };
    let tool = Body {
        surface: Surface::helical(frame, None),
        motion: Twist::rotation(centre, axis, tool.motion.spin),
        edge: true,
        ..tool
    };
    Ok(Pair { part, tool, blank, advice })
}

/// A round tool that rolls on the part's line y = `line`. Time is the tool's angle.
pub(super) fn on_a_line(job: &Job, part: Body, line: f64, blank: Option<f64>) -> Result<Pair> {
    let radius = job.setting.needed("tool_pitch_radius")?;
    let origin = V3::y() * (line + radius);
    let layout = Layout::Round { count: job.setting.count("tool_teeth"), hollow: false, facing: PI };
    let tool = Body { spiral: true, ..Body::new(Surface::helical(Frame { origin, ..Frame::END }, None), layout, ["x", "y"]) };
    let advice = Advice {
        no_contact: "A face square to the pitch line has no contact; slope it.",
        undercut: "Take a larger tool, or move the pitch line towards the tool.",
        ..ADVICE
    };
    Ok(Pair {
        part: part.moving(Twist::translation(V3::x() * radius)),
        tool: tool.moving(Twist::rotation(origin, V3::z(), 1.0)),
        blank,
        advice,
    })
}

fn broach_at(job: &Job, position: f64) -> Result<Pair> {
    let (radius, reach) = (job.setting.needed("tool_pitch_radius")?, job.setting.number("cone_distance"));
    if position.abs() > (0.6 * reach).min(0.5 * radius) {
        return Err(Error::in_field(
            "position",
            "the section and the face must lie within 0.6 of the cone distance and half the broach's radius of the middle",
        ));
    }
    let turning = Twist::rotation(V3::y() * radius, -V3::x(), 1.0);
    let (mut section, mut axial) = (Frame::END, Frame { origin: turning.centre, x: -V3::x(), y: -V3::y() });
    match job.given {
        Given::Tool => section.origin.z = position,
        Given::Part => axial = axial.moved(&turning, position / radius),
    }
    let part = Surface::new(section, Sweep::Taper { apex: V3::z() * -reach, reach });
    let tool = Surface::new(axial, Sweep::Flare { turning, radius, growth: radius / reach });
    Ok(Pair {
        part: Body::new(part, Layout::Row { pitch: None, back: Back::Below, lands: true }, ["x", "y"])
            .moving(Twist::translation(V3::z() * radius)),
        tool: Body::new(tool, Layout::Row { pitch: None, back: Back::Below, lands: false }, ["−x", "radius"]).moving(turning),
        blank: job.setting.given("blank_height"),
        advice: Advice { undercut: "Take a larger broach, or open the flanks.", ..ADVICE },
    })
}

pub(super) fn circular_broach(job: &Job) -> Result<Solution> {
    let mut solution = broach_at(job, job.setting.number("position"))?.solve(job)?;
    let plot = if job.given == Given::Part { "tool_profile" } else { "end_section" };
    for (i, (name, label, side)) in
        [("small_end", "At the small end", -0.5), ("large_end", "At the large end", 0.5)].into_iter().enumerate()
    {
        let outcome = broach_at(job, side * job.setting.number("face_width"))?.run(job)?;
        let curve = plots::result(name, Style::Series(i), &outcome.envelope, Section::Own, job)?.labelled(label);
        solution.envelopes.push(outcome.envelope);
        solution.add_curve(plot, curve);
    }
    Ok(solution)
}

pub(super) fn crown_and_bevel(job: &Job) -> Result<Pair> {
    let (radius, (sin, cos)) = (job.setting.needed("pitch_radius")?, job.setting.radians("cone_angle").sin_cos());
    let (apex, up) = (V3::z() * (-radius * cos / sin), V3::new(0.0, cos, -sin));
    let mut part = turning_part(&job.setting, None, false);
    part.surface.sweep = Sweep::Taper { apex, reach: -apex.z };
    let crown = Surface::new(Frame { origin: V3::y() * radius, x: V3::x(), y: up }, Sweep::Taper { apex, reach: radius / sin });
    let tool = Body::new(crown, Layout::Row { pitch: None, back: Back::Above, lands: false }, ["x", "height"]);
    Ok(Pair {
        part,
        tool: tool.moving(Twist::rotation(apex, up, -sin)),
        blank: job.setting.given("blank_radius"),
        advice: ADVICE,
    })
}

pub(super) fn crank_pin(job: &Job) -> Result<Solution> {
    if !job.profile()?.is_closed() {
        return Err(Error::in_field("profile", "this scheme needs a closed outline"));
    }
    let (distance, ring) = (job.setting.number("centre_distance"), job.setting.word("cutter") == "ring");
    let body = |origin: V3, hollow: bool| {
        let layout = Layout::Round { count: 1, hollow, facing: 0.0 };
        Body::new(Surface::helical(Frame { origin, ..Frame::END }, None), layout, ["x", "y"]).moving(Twist::rotation(
            origin,
            V3::z(),
            1.0,
        ))
    };
    let advice = Advice {
        undercut: "A hollow in the pin is tighter than the cutter; take a disc cutter and less centre distance.",
        ..ADVICE
    };
    let outcome = Pair {
        part: body(V3::zeros(), false),
        tool: body(V3::y() * distance, ring),
        blank: job.setting.given("blank_radius"),
        advice,
    }
    .run(job)?;
    let mut solution = outcome.present(job)?;
    if let Some((vertex, _)) = outcome.envelope.links().next() {
        solution.put(
            "sliding_per_turn",
            "Sliding in one turn",
            Unit::Length,
            TAU * outcome.envelope.family.touch(vertex).velocity.norm(),
        );
    }
    Ok(solution)
}
