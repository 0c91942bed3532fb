//! Class 2: the axodes roll on one another without slipping. Time is the part's angle where it turns.

use super::body::{Back, Body, Layout};
use super::pair::{Advice, Pair};
use super::shapes::Slot;
use super::skiving::{CLEARANCE, REGROUND, ROLLING_SPEED, solve_with_regrinding};
use super::sliding::{BLANK, BORE, DISTANCE, HEIGHT, LEAD, screw_parameter, tool_axis};
use super::{Diagram, Given, Group, Job, Material, Parameter, Scheme, Setting, Side, Unit, gears, plots};
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::solution::{Solution, Style};
use std::f64::consts::{PI, TAU};

pub const TEETH: Parameter =
    Parameter::count("teeth", "Teeth", 20.0, "How many times the part's profile repeats in a turn.").of(Group::Part);
pub const TOOL_TEETH: Parameter =
    Parameter::count("tool_teeth", "Tool's teeth", 20.0, "How many times the tool's profile repeats in a turn.").of(Group::Tool);
pub const PITCH_RADIUS: Parameter = Parameter::length(
    "pitch_radius",
    "Pitch radius",
    0.0,
    "The part's circle that rolls on the tool's pitch line. Auto takes a ready-made profile's own.",
)
.auto();
const TOOL_PITCH_RADIUS: Parameter =
    Parameter::length("tool_pitch_radius", "Tool's pitch radius", 40.0, "The tool's circle that rolls on the part's line.")
        .or_auto();
pub const HELIX: Parameter =
    Parameter::angle("helix_angle", "Helix angle", 0.0, "At the pitch circle. Positive is right-handed.")
        .within(-75.0, 75.0)
        .of(Group::Part);
pub const OWN_LEAD: Parameter =
    Parameter { help: "The lead of helical teeth; 0 is straight. Auto takes it from the helix angle.", ..LEAD.auto() };
pub const CENTRES: Parameter = DISTANCE.within(1e-3, LARGEST_SIZE).auto();
pub const RAKE_OFFSET: Parameter = Parameter::length(
    "rake_offset",
    "Rake face offset",
    0.0,
    "Places the rake face along the tool's axis, from where the axes are nearest.",
)
.signed()
.of(Group::Tool);
pub const PIN: Parameter = Parameter::length(
    "pin_diameter",
    "Pin diameter",
    0.0,
    "The measuring pin or ball, for involute teeth. Auto takes 1.7 modules.",
)
.auto()
.of(Group::Accuracy);

pub const SPACE: Side =
    Side::new("part", "(x, y) at z = 0: one tooth space or tooth facing +y, or the whole outline", Slot::Teeth, Material::Inside);
pub const RING: Side = Side { name: "ring", slot: Slot::InnerTeeth, material: Material::Outside, ..SPACE };
pub const SHAPER: Side = Side::new(
    "shaper",
    "(x, y) from the tool's axis: one tooth facing the part, or the whole outline",
    Slot::Shaper,
    Material::Inside,
);

const ROLLING: &str = "Rolling";

pub const ADVICE: Advice = Advice {
    no_contact: "Roll on a larger pitch circle of the part, so that every normal of the profile meets it.",
    undercut: "Roll on a larger pitch circle, shift the profile outwards, or take more teeth.",
    transition: "Move the pitch circle nearer to the corner, give the corner a fillet or a relief groove, or accept the curve.",
};
pub const RING_ADVICE: Advice = Advice {
    no_contact: "Change the centre distance, so that every normal of the profile meets the part's pitch circle.",
    undercut: "Change the number of the tool's teeth, or enlarge the bore to shorten the ring's teeth.",
    ..ADVICE
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "rack-and-part",
        title: "Rack cutter",
        family: ROLLING,
        about: "The part turns by t as the rack moves by −pitch_radius · t along x. A helical rack is given in its normal section.",
        diagram: Diagram::UnderBar,
        part: SPACE,
        tool: Side::new("rack", "(x, y − pitch_radius): one tooth, with the material above", Slot::Rack, Material::Above),
        parameters: &[TEETH, HELIX, OWN_LEAD, BLANK.auto(), PITCH_RADIUS, PIN],
        solve: |job| gears::solve(job, rack_and_part(job)?),
    },
    Scheme {
        id: "shaper-and-part",
        title: "Shaper on an external part",
        family: ROLLING,
        about: "The tool's axis is parallel to the part's, at (0, centre_distance). It turns backwards by teeth / tool_teeth · t.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: SHAPER,
        parameters: &[
            TEETH,
            HELIX,
            OWN_LEAD,
            BLANK.auto(),
            TOOL_TEETH,
            CLEARANCE,
            REGROUND,
            ROLLING_SPEED,
            crate::cutting::angles::LEAST_CLEARANCE,
            CENTRES,
            PIN,
        ],
        solve: |job| solve_with_regrinding(job, shaper(job, Mesh::External)?, Mesh::External),
    },
    Scheme {
        id: "shaper-and-ring",
        title: "Shaper in an internal part",
        family: ROLLING,
        about: "The tool's axis is parallel to the part's, at (0, centre_distance). It turns the same way, by teeth / tool_teeth · t.",
        diagram: Diagram::Inside,
        part: RING,
        tool: Side { slot: Slot::InnerShaper, ..SHAPER },
        parameters: &[
            TEETH.at(60.0),
            HELIX,
            OWN_LEAD,
            BORE.auto(),
            TOOL_TEETH,
            CLEARANCE,
            REGROUND,
            ROLLING_SPEED,
            crate::cutting::angles::LEAST_CLEARANCE,
            CENTRES,
            PIN,
        ],
        solve: |job| solve_with_regrinding(job, shaper(job, Mesh::Internal)?, Mesh::Internal),
    },
    Scheme {
        id: "ring-and-part",
        title: "Enveloping shaper or pin ring",
        family: ROLLING,
        about: "The tool surrounds the part, with its axis at (0, −centre_distance), and turns the same way by teeth / tool_teeth · t.",
        diagram: Diagram::Around,
        part: SPACE,
        tool: Side { name: "ring tool", slot: Slot::Pins, material: Material::Outside, ..SHAPER },
        parameters: &[TEETH.at(11.0), BLANK.auto(), TOOL_TEETH.at(12.0), CENTRES],
        solve: |job| gears::solve(job, shaper(job, Mesh::Enveloping)?),
    },
    Scheme {
        id: "shaper-and-rack",
        title: "Shaper cutting a rack",
        family: ROLLING,
        about: "The tool's pitch circle rolls on the part's line y = 0. Its axis is at (0, tool_pitch_radius).",
        diagram: Diagram::OnSlab,
        part: Side::new("rack", "(x, y): one tooth space, with the material below", Slot::RackSpace, Material::Below),
        tool: SHAPER,
        parameters: &[HEIGHT, TOOL_TEETH, TOOL_PITCH_RADIUS],
        solve: |job| {
            let (radius, count) = (job.setting.needed("tool_pitch_radius")?, job.setting.count("tool_teeth"));
            let layout = Layout::Row { pitch: Some(TAU * radius / count as f64), back: Back::Below, lands: true };
            on_a_line(
                job,
                Body::new(Surface::extruded(Frame::END, V3::z()), layout, ["x", "y"]),
                0.0,
                job.setting.given("blank_height"),
            )?
            .solve(job)
        },
    },
    Scheme {
        id: "generating-turning",
        title: "Generating turning with a cup cutter",
        family: ROLLING,
        about: "The part spins about x. The cutter's pitch circle, of radius feed speed / turning speed, rolls along it on the line y = pitch_radius.",
        diagram: Diagram::OnSlab,
        part: Side::new("shaft", "(along the axis, radius)", Slot::None, Material::Below),
        tool: Side { name: "cup cutter", slot: Slot::None, ..SHAPER },
        parameters: &[
            BLANK.at(20.0),
            TOOL_TEETH.at(1.0),
            Parameter::length(
                "pitch_radius",
                "Pitch line radius",
                20.0,
                "The distance from the part's axis of the line on which the cutter rolls.",
            ),
            TOOL_PITCH_RADIUS,
        ],
        solve: |job| {
            let part = Body::new(
                Surface::revolved(Frame::END),
                Layout::Row { pitch: None, back: Back::Axis, lands: true },
                ["along the axis", "radius"],
            );
            on_a_line(job, part, job.setting.number("pitch_radius"), job.setting.given("blank_radius"))?.solve(job)
        },
    },
    Scheme {
        id: "circular-broach",
        title: "Circular broaching of a tapered space",
        family: ROLLING,
        about: "The broach turns about an axis along x, and its pitch cylinder rolls along the space on y = 0. The space grows from an apex on \
                the z axis. Profiles are given at the middle, and a given broach grows at the same rate.",
        diagram: Diagram::OnSlab,
        part: Side::new("space", "(x, y) at z = 0, with the material below", Slot::RackSpace, Material::Below),
        tool: Side::new(
            "broach",
            "(x, radius) in the axial section that faces the middle of the space",
            Slot::None,
            Material::Below,
        ),
        parameters: &[
            HEIGHT,
            Parameter::length("cone_distance", "Cone distance", 100.0, "From the apex of the taper to the middle of the space.")
                .of(Group::Part),
            Parameter::length("face_width", "Face width", 20.0, "The length of the space.").of(Group::Part),
            TOOL_PITCH_RADIUS.at(150.0),
            Parameter::length("position", "Section at", 0.0, "Where along the space the wanted section is taken.").signed(),
        ],
        solve: circular_broach,
    },
    Scheme {
        id: "inclined-shaper",
        title: "Inclined shaper",
        family: ROLLING,
        about: "The tool's axis is tilted to meet the part's, so that cones roll. The tool strokes along the part's axis, and its edge lies in a plane square to its own.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: SHAPER,
        parameters: &[
            TEETH,
            BLANK.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            CLEARANCE,
            REGROUND,
            ROLLING_SPEED,
            crate::cutting::angles::LEAST_CLEARANCE,
            CENTRES,
            Parameter::angle("tilt", "Tilt", 6.0, "The angle at which the two axes meet.").within(-45.0, 45.0),
            PIN,
        ],
        solve: |job| solve_with_regrinding(job, edge_tool(job, Mesh::External)?, Mesh::External),
    },
    Scheme {
        id: "crown-and-bevel",
        title: "Crown gear generating a bevel gear",
        family: ROLLING,
        about: "The part's pitch cone rolls on the crown gear's pitch plane. Both sets of teeth taper to the common apex, below z = 0.",
        diagram: Diagram::UnderBar,
        part: Side { name: "bevel gear", slot: Slot::None, ..SPACE },
        tool: Side::new(
            "crown tooth",
            "(x, height above the pitch plane), square to the common pitch line at z = 0",
            Slot::Rack,
            Material::Above,
        ),
        parameters: &[
            TEETH,
            BLANK.auto(),
            Parameter::angle("cone_angle", "Pitch cone angle", 30.0, "Between the part's axis and its pitch cone.")
                .within(2.0, 60.0)
                .of(Group::Part),
            PITCH_RADIUS,
        ],
        solve: |job| crown_and_bevel(job)?.solve(job),
    },
    Scheme {
        id: "crank-pin",
        title: "Crank pin by a pair of equal rotations",
        family: ROLLING,
        about: "Part and tool turn alike about parallel axes, so that each only translates as the other sees it. The tool's axis is at (0, centre_distance).",
        diagram: Diagram::Outside,
        part: Side::new("pin", "(x, y) from the crankshaft's axis: the closed outline", Slot::Disc, Material::Inside),
        tool: Side::new("cutter", "(x, y) from the tool's axis: the closed outline", Slot::Disc, Material::Inside),
        parameters: &[
            BLANK,
            Parameter::choice("cutter", "Cutter", &["disc", "ring"], "A ring surrounds the pin.").of(Group::Tool),
            DISTANCE.at(120.0).within(1e-3, LARGEST_SIZE),
        ],
        solve: crank_pin,
    },
];

/// Which of two turning bodies is inside the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mesh {
    External,
    Internal,
    Enveloping,
}

/// The part's screw parameter, given the radius at which its helix angle is meant.
pub fn part_screw(setting: &Setting, radius: f64) -> Result<Option<f64>> {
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
fn gearing(job: &Job, mesh: Mesh) -> Result<(f64, f64, f64)> {
    let (teeth, tool_teeth) = (job.setting.number("teeth"), job.setting.number("tool_teeth"));
    let sum = match mesh {
        Mesh::External => teeth + tool_teeth,
        Mesh::Internal => teeth - tool_teeth,
        Mesh::Enveloping => tool_teeth - teeth,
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
        .map(|radius| radius * (sum + tool_teeth * (lean - 1.0) * if mesh == Mesh::Internal { -1.0 } else { 1.0 }) / teeth);
    let implied = implied.filter(|distance| (1e-3..LARGEST_SIZE).contains(distance));
    let distance = implied
        .filter(|_| job.setting.given("centre_distance").is_none())
        .map_or_else(|| job.setting.needed("centre_distance"), Ok)?;
    Ok((
        distance,
        teeth / tool_teeth * if mesh == Mesh::External { -1.0 } else { 1.0 },
        job.made.pitch_radius.unwrap_or(distance * teeth / sum),
    ))
}

pub fn shaper(job: &Job, mesh: Mesh) -> Result<Pair> {
    let (distance, speed, radius) = gearing(job, mesh)?;
    let p = part_screw(&job.setting, radius)?;
    let origin = V3::y() * if mesh == Mesh::Enveloping { -distance } else { distance };
    let facing = if mesh == Mesh::External { PI } else { 0.0 };
    let layout = Layout::Round { count: job.setting.count("tool_teeth"), hollow: mesh == Mesh::Enveloping, facing };
    let tool = Body::new(Surface::helical(Frame { origin, ..Frame::END }, p.map(|p| p / speed)), layout, ["x", "y"]);
    Ok(Pair {
        part: turning_part(&job.setting, p, mesh == Mesh::Internal),
        tool: tool.moving(Twist::rotation(origin, V3::z(), speed)),
        blank: job.setting.given("blank_radius"),
        advice: if mesh == Mesh::External { ADVICE } else { RING_ADVICE },
    })
}

/// A cutter whose axis is tilted or crossed, and which cuts with the edge of its rake face alone.
pub fn edge_tool(job: &Job, mesh: Mesh) -> Result<Pair> {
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
fn on_a_line(job: &Job, part: Body, line: f64, blank: Option<f64>) -> Result<Pair> {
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

fn circular_broach(job: &Job) -> Result<Solution> {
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

fn crown_and_bevel(job: &Job) -> Result<Pair> {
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

fn crank_pin(job: &Job) -> Result<Solution> {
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
