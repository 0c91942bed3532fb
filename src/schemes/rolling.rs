//! Class 2: the axodes roll on one another without slipping. Time is the part's angle where it turns.

use crate::body::{AXIAL_COORDINATES, Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::forming::pair::{Advice, Pair};
use crate::forming::parameters::{
    BLANK_HEIGHT, BLANK_RADIUS, BORE_RADIUS, CENTRE_DISTANCE, CLEARANCE_ANGLE, HAND, LEAST_CLEARANCE, MESHING_DISTANCE,
    PIN_DIAMETER, PITCH_HELIX_ANGLE, PITCH_RADIUS, RAKE_OFFSET, REGROUND, ROLLING_SPEED, TEETH, TOOL_PITCH_RADIUS, TOOL_TEETH,
    TOOTH_LEAD,
};
use crate::forming::regrinding::solve_with_regrinding;
use crate::forming::rolling::{Meshing, ROLLING_ADVICE, edge_tool, rack_and_part, shaper, turning_part};
use crate::forming::sides::{RING, SHAPER, SPACE};
use crate::forming::{gears, plots};
use crate::geometry::*;
use crate::model::{Diagram, Error, Given, Group, Job, Material, Parameter, Result, Scheme, Side, Slot, Solution, Style, Unit};
use std::f64::consts::{PI, TAU};

const ROLLING: &str = "Rolling";

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "rack-and-part",
        title: "Rack cutter",
        family: ROLLING,
        about: "The part turns by t as the rack moves by −pitch_radius · t along x. A helical rack is given in its normal section.",
        diagram: Diagram::UnderBar,
        part: SPACE,
        tool: Side::new("rack", "(x, y − pitch_radius): one tooth, with the material above", Slot::Rack, Material::Above),
        parameters: &[TEETH, PITCH_HELIX_ANGLE, TOOTH_LEAD, HAND, BLANK_RADIUS.auto(), PITCH_RADIUS, PIN_DIAMETER],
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
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            TOOL_TEETH,
            CLEARANCE_ANGLE,
            REGROUND,
            ROLLING_SPEED,
            LEAST_CLEARANCE,
            MESHING_DISTANCE,
            PIN_DIAMETER,
        ],
        solve: |job| solve_with_regrinding(job, shaper(job, Meshing::External)?, Meshing::External),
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
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BORE_RADIUS.auto(),
            TOOL_TEETH,
            CLEARANCE_ANGLE,
            REGROUND,
            ROLLING_SPEED,
            LEAST_CLEARANCE,
            MESHING_DISTANCE,
            PIN_DIAMETER,
        ],
        solve: |job| solve_with_regrinding(job, shaper(job, Meshing::Internal)?, Meshing::Internal),
    },
    Scheme {
        id: "ring-and-part",
        title: "Enveloping shaper or pin ring",
        family: ROLLING,
        about: "The tool surrounds the part, with its axis at (0, −centre_distance), and turns the same way by teeth / tool_teeth · t.",
        diagram: Diagram::Around,
        part: SPACE,
        tool: Side { name: "ring tool", slot: Slot::Pins, material: Material::Outside, ..SHAPER },
        parameters: &[
            TEETH.at(11.0),
            BLANK_RADIUS.auto(),
            Parameter {
                help: "How many times the tool's profile repeats in a turn. Auto gives a ring of pins one more than the part has teeth.",
                ..TOOL_TEETH.at(12.0).or_auto()
            },
            MESHING_DISTANCE,
        ],
        solve: |job| gears::solve(job, shaper(job, Meshing::Enveloping)?),
    },
    Scheme {
        id: "shaper-and-rack",
        title: "Shaper cutting a rack",
        family: ROLLING,
        about: "The tool's pitch circle rolls on the part's line y = 0. Its axis is at (0, tool_pitch_radius).",
        diagram: Diagram::OnSlab,
        part: Side::new("rack", "(x, y): one tooth space, with the material below", Slot::RackSpace, Material::Below),
        tool: SHAPER,
        parameters: &[BLANK_HEIGHT, TOOL_TEETH, TOOL_PITCH_RADIUS],
        solve: |job| {
            let (radius, count) = (job.setting.needed("tool_pitch_radius")?, job.setting.count("tool_teeth"));
            let layout = Layout::Row { pitch: Some(TAU * radius / count as f64), back: Back::Below, lands: true };
            on_a_line(
                job,
                Body::new(Surface::extruded(Frame::END, V3::z()), layout, END_COORDINATES),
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
            BLANK_RADIUS.at(20.0),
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
                AXIAL_COORDINATES,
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
            BLANK_HEIGHT,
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
            BLANK_RADIUS.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            CLEARANCE_ANGLE,
            REGROUND,
            ROLLING_SPEED,
            LEAST_CLEARANCE,
            MESHING_DISTANCE,
            Parameter::angle("tilt", "Tilt", 6.0, "The angle at which the two axes meet.").within(-45.0, 45.0),
            PIN_DIAMETER,
        ],
        solve: |job| solve_with_regrinding(job, edge_tool(job, Meshing::External)?, Meshing::External),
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
            BLANK_RADIUS.auto(),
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
            BLANK_RADIUS,
            Parameter::choice("cutter", "Cutter", &["disc", "ring"], "A ring surrounds the pin.").of(Group::Tool),
            CENTRE_DISTANCE.at(120.0).within(1e-3, LARGEST_SIZE),
        ],
        solve: crank_pin,
    },
];

/// A round tool that rolls on the part's line y = `line`. Time is the tool's angle.
fn on_a_line(job: &Job, part: Body, line: f64, blank: Option<f64>) -> Result<Pair> {
    let radius = job.setting.needed("tool_pitch_radius")?;
    let origin = V3::y() * (line + radius);
    let layout = Layout::Round { count: job.setting.count("tool_teeth"), hollow: false, facing: PI };
    let tool =
        Body { spiral: true, ..Body::new(Surface::helical(Frame { origin, ..Frame::END }, None), layout, END_COORDINATES) };
    let advice = Advice {
        no_contact: "A face square to the pitch line has no contact; slope it.",
        undercut: "Take a larger tool, or move the pitch line towards the tool.",
        ..ROLLING_ADVICE
    };
    Ok(Pair {
        part: part.moving(Twist::translation(V3::x() * radius)),
        tool: tool.moving(Twist::rotation(origin, V3::z(), 1.0)),
        blank,
        advice,
    })
}

fn broach_at(job: &Job, position: f64) -> Result<Pair> {
    let (radius, apex_distance) = (job.setting.needed("tool_pitch_radius")?, job.setting.number("cone_distance"));
    if position.abs() > (0.6 * apex_distance).min(0.5 * radius) {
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
    let part = Surface::new(section, Sweep::Taper { apex: V3::z() * -apex_distance, apex_distance });
    let tool = Surface::new(axial, Sweep::Flare { turning, radius, growth: radius / apex_distance });
    Ok(Pair {
        part: Body::new(part, Layout::Row { pitch: None, back: Back::Below, lands: true }, END_COORDINATES)
            .moving(Twist::translation(V3::z() * radius)),
        tool: Body::new(
            tool,
            Layout::Row { pitch: None, back: Back::Below, lands: false },
            [Coordinate::MinusX, Coordinate::Radius],
        )
        .moving(turning),
        blank: job.setting.given("blank_height"),
        advice: Advice { undercut: "Take a larger broach, or open the flanks.", ..ROLLING_ADVICE },
    })
}

fn circular_broach(job: &Job) -> Result<Solution> {
    let mut solution = broach_at(job, job.setting.number("position"))?.solve(job)?;
    let plot = if job.given == Given::Part { "tool_profile" } else { "end_section" };
    for (i, (name, label, side)) in
        [("small_end", "At the small end", -0.5), ("large_end", "At the large end", 0.5)].into_iter().enumerate()
    {
        let outcome = broach_at(job, side * job.setting.number("face_width"))?.run(job)?;
        let curve = plots::result(name, Style::Series(i), &outcome.envelope, Section::Generating, job)?.labelled(label);
        solution.envelopes.push(outcome.envelope);
        solution.add_curve(plot, curve);
    }
    Ok(solution)
}

fn crown_and_bevel(job: &Job) -> Result<Pair> {
    let (radius, (sin, cos)) = (job.setting.needed("pitch_radius")?, job.setting.radians("cone_angle").sin_cos());
    let (apex, up) = (V3::z() * (-radius * cos / sin), V3::new(0.0, cos, -sin));
    let mut part = turning_part(&job.setting, None, false);
    part.surface.sweep = Sweep::Taper { apex, apex_distance: -apex.z };
    let crown =
        Surface::new(Frame { origin: V3::y() * radius, x: V3::x(), y: up }, Sweep::Taper { apex, apex_distance: radius / sin });
    let tool =
        Body::new(crown, Layout::Row { pitch: None, back: Back::Above, lands: false }, [Coordinate::X, Coordinate::Height]);
    Ok(Pair {
        part,
        tool: tool.moving(Twist::rotation(apex, up, -sin)),
        blank: job.setting.given("blank_radius"),
        advice: ROLLING_ADVICE,
    })
}

fn crank_pin(job: &Job) -> Result<Solution> {
    if !job.profile()?.is_closed() {
        return Err(Error::in_field("profile", "this scheme needs a closed outline"));
    }
    let (distance, ring) = (job.setting.number("centre_distance"), job.setting.word("cutter") == "ring");
    let body = |origin: V3, hollow: bool| {
        let layout = Layout::Round { count: 1, hollow, facing: 0.0 };
        Body::new(Surface::helical(Frame { origin, ..Frame::END }, None), layout, END_COORDINATES).moving(Twist::rotation(
            origin,
            V3::z(),
            1.0,
        ))
    };
    let advice = Advice {
        undercut: "A hollow in the pin is tighter than the cutter; take a disc cutter and less centre distance.",
        ..ROLLING_ADVICE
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
