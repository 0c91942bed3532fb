//! Class 2: the axodes roll on one another without slipping. Time is the part's angle where it
//! turns.

use super::family;
use crate::body::{AXIAL_COORDINATES, Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::forming::pair::{Advice, Pair};
use crate::forming::parameters::{
    BLANK_HEIGHT, BLANK_RADIUS, BORE_RADIUS, CENTRE_DISTANCE, CLEARANCE_ANGLE, HAND,
    LEAST_CLEARANCE, MESHING_DISTANCE, PIN_DIAMETER, PITCH_HELIX_ANGLE, PITCH_RADIUS, RAKE_OFFSET,
    REGROUND, ROLLING_SPEED, TEETH, TOOL_PITCH_RADIUS, TOOL_TEETH, TOOTH_LEAD,
};
use crate::forming::presentation::Presentation;
use crate::forming::regrinding::solve_with_regrinding;
use crate::forming::rolling::{
    Meshing, ROLLING_ADVICE, edge_tool, rack_and_part, shaper, turning_part,
};
use crate::forming::sides::{RING, SHAPER, SPACE};
use crate::forming::{gears, plots};
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Field, Given, Group, Job, Material, Number, Parameter, Result, Scheme, Side,
    Slot, Solution, Style, Topic, Unit, choices, msg, parameters,
};
use std::f64::consts::{PI, TAU};

pub const PITCH_LINE_RADIUS: Parameter<Number> = Parameter::length(
    "pitch_radius",
    msg!(pitch_line_radius),
    20.0,
    msg!(pitch_radius_help_distance_from),
);
pub const CONE_DISTANCE: Parameter<Number> = Parameter::length(
    "cone_distance",
    msg!(cone_distance),
    100.0,
    msg!(cone_distance_help),
)
.of(Group::Part);
pub const FACE_WIDTH: Parameter<Number> =
    Parameter::length("face_width", msg!(face_width), 20.0, msg!(face_width_help)).of(Group::Part);
pub const SECTION_POSITION: Parameter<Number> = Parameter::length(
    "position",
    msg!(section_at),
    0.0,
    msg!(position_help_where_along),
)
.signed();
pub const AXES_TILT: Parameter<Number> =
    Parameter::angle("tilt", msg!(tilt), 6.0, msg!(tilt_help_angle_at)).within(-45.0, 45.0);
pub const CONE_ANGLE: Parameter<Number> = Parameter::angle(
    "cone_angle",
    msg!(pitch_cone_angle),
    30.0,
    msg!(cone_angle_help),
)
.within(2.0, 60.0)
.of(Group::Part);

choices! {
    pub enum PinCutter {
        Disc = "disc",
        Ring = "ring",
    }
}

pub const CUTTER: Parameter<PinCutter> =
    Parameter::choice("cutter", msg!(cutter), msg!(cutter_help)).of(Group::Tool);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "rack-and-part",
        title: msg!(rack_and_part_title),
        family: family::ROLLING,
        about: msg!(rack_and_part_about),
        diagram: Diagram::Rack,
        part: SPACE,
        tool: Side::new(
            msg!(rack),
            msg!(x_y_pitch_radius_one_tooth),
            Slot::Rack,
            Material::Above,
        ),
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            PITCH_RADIUS,
            PIN_DIAMETER
        ],
        solve: |job| gears::solve(job, rack_and_part(job)?),
    },
    Scheme {
        id: "shaper-and-part",
        title: msg!(shaper_and_part_title),
        family: family::ROLLING,
        about: msg!(shaper_and_part_about),
        diagram: Diagram::Shaper,
        part: SPACE,
        tool: SHAPER,
        parameters: parameters![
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
        title: msg!(shaper_and_ring_title),
        family: family::ROLLING,
        about: msg!(shaper_and_ring_about),
        diagram: Diagram::RingShaper,
        part: RING,
        tool: Side {
            slot: Slot::InnerShaper,
            ..SHAPER
        },
        parameters: parameters![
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
        title: msg!(ring_and_part_title),
        family: family::ROLLING,
        about: msg!(ring_and_part_about),
        diagram: Diagram::EnvelopingShaper,
        part: SPACE,
        tool: Side {
            name: msg!(ring_tool),
            slot: Slot::Pins,
            material: Material::Outside,
            ..SHAPER
        },
        parameters: parameters![
            TEETH.at(11.0),
            BLANK_RADIUS.auto(),
            TOOL_TEETH
                .at(12.0)
                .or_auto()
                .explained(msg!(tool_teeth_help_how_many)),
            MESHING_DISTANCE,
        ],
        solve: |job| gears::solve(job, shaper(job, Meshing::Enveloping)?),
    },
    Scheme {
        id: "shaper-and-rack",
        title: msg!(shaper_and_rack_title),
        family: family::ROLLING,
        about: msg!(shaper_and_rack_about),
        diagram: Diagram::ShaperOnRack,
        part: Side::new(
            msg!(rack),
            msg!(x_y_one_tooth_space),
            Slot::RackSpace,
            Material::Below,
        ),
        tool: SHAPER,
        parameters: parameters![BLANK_HEIGHT, TOOL_TEETH, TOOL_PITCH_RADIUS],
        solve: shaper_and_rack,
    },
    Scheme {
        id: "generating-turning",
        title: msg!(generating_turning_title),
        family: family::ROLLING,
        about: msg!(generating_turning_about),
        diagram: Diagram::CupCutter,
        part: Side::new(
            msg!(shaft),
            msg!(along_axis_radius),
            Slot::None,
            Material::Below,
        )
        .revolved(),
        tool: Side {
            name: msg!(cup_cutter),
            slot: Slot::None,
            ..SHAPER
        },
        parameters: parameters![
            BLANK_RADIUS.at(20.0),
            TOOL_TEETH.at(1.0),
            PITCH_LINE_RADIUS,
            TOOL_PITCH_RADIUS,
        ],
        solve: generating_turning,
    },
    Scheme {
        id: "circular-broach",
        title: msg!(circular_broach_title),
        family: family::ROLLING,
        about: msg!(circular_broach_about),
        diagram: Diagram::CircularBroach,
        part: Side::new(
            msg!(space),
            msg!(x_y_at_z_0),
            Slot::RackSpace,
            Material::Below,
        ),
        tool: Side::new(
            msg!(broach),
            msg!(x_radius_in_axial_section),
            Slot::None,
            Material::Below,
        )
        .revolved(),
        parameters: parameters![
            BLANK_HEIGHT,
            CONE_DISTANCE,
            FACE_WIDTH,
            TOOL_PITCH_RADIUS.at(150.0),
            SECTION_POSITION,
        ],
        solve: circular_broach,
    },
    Scheme {
        id: "inclined-shaper",
        title: msg!(inclined_shaper_title),
        family: family::ROLLING,
        about: msg!(inclined_shaper_about),
        diagram: Diagram::InclinedShaper,
        part: SPACE,
        tool: SHAPER,
        parameters: parameters![
            TEETH,
            BLANK_RADIUS.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            CLEARANCE_ANGLE,
            REGROUND,
            ROLLING_SPEED,
            LEAST_CLEARANCE,
            MESHING_DISTANCE,
            AXES_TILT,
            PIN_DIAMETER,
        ],
        solve: |job| {
            solve_with_regrinding(job, edge_tool(job, Meshing::External)?, Meshing::External)
        },
    },
    Scheme {
        id: "crown-and-bevel",
        title: msg!(crown_and_bevel_title),
        family: family::ROLLING,
        about: msg!(crown_and_bevel_about),
        diagram: Diagram::CrownGear,
        part: Side {
            name: msg!(bevel_gear),
            slot: Slot::None,
            ..SPACE
        },
        tool: Side::new(
            msg!(crown_tooth),
            msg!(x_height_above_pitch_plane_square),
            Slot::Rack,
            Material::Above,
        ),
        parameters: parameters![TEETH, BLANK_RADIUS.auto(), CONE_ANGLE, PITCH_RADIUS,],
        solve: |job| crown_and_bevel(job)?.solve(job),
    },
    Scheme {
        id: "crank-pin",
        title: msg!(crank_pin_title),
        family: family::ROLLING,
        about: msg!(crank_pin_about),
        diagram: Diagram::CrankPin,
        part: Side::new(
            msg!(pin_word),
            msg!(x_y_from_crankshaft_axis_closed),
            Slot::Disc,
            Material::Inside,
        ),
        tool: Side::new(
            msg!(cutter_word),
            msg!(x_y_from_tool_axis_closed),
            Slot::Disc,
            Material::Inside,
        ),
        parameters: parameters![
            BLANK_RADIUS,
            CUTTER,
            CENTRE_DISTANCE
                .at(120.0)
                .within(MESHING_DISTANCE.range.0, LARGEST_SIZE),
        ],
        solve: crank_pin,
    },
];

/// A round tool that rolls on the part's line y = `line`. Time is the tool's angle.
fn on_a_line(job: &Job, part: Body, line: f64, blank: Option<f64>) -> Result<Pair> {
    let radius = job.setting.needed(TOOL_PITCH_RADIUS)?;
    let origin = V3::y() * (line + radius);
    let layout = Layout::Round {
        count: job.setting.count(TOOL_TEETH),
        hollow: false,
        facing: PI,
    };
    let tool = Body {
        spiral: true,
        ..Body::new(
            Surface::helical(
                Frame {
                    origin,
                    ..Frame::END
                },
                None,
            ),
            layout,
            END_COORDINATES,
        )
    };
    let advice = Advice {
        no_contact: msg!(face_square_to_pitch_line),
        undercut: msg!(take_larger_tool_or_move),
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
    let (radius, apex_distance) = (
        job.setting.needed(TOOL_PITCH_RADIUS)?,
        job.setting.number(CONE_DISTANCE),
    );
    /// Nearer to the apex, or further round the broach, than these shares the sections degenerate.
    const OF_CONE_DISTANCE: f64 = 0.6;
    const OF_RADIUS: f64 = 0.5;
    if position.abs() > (OF_CONE_DISTANCE * apex_distance).min(OF_RADIUS * radius) {
        return Err(Error::in_field(
            SECTION_POSITION,
            msg!(section_and_face_must_lie_within),
        ));
    }
    let turning = Twist::rotation(V3::y() * radius, -V3::x(), 1.0);
    let (mut section, mut axial) = (
        Frame::END,
        Frame {
            origin: turning.centre,
            x: -V3::x(),
            y: -V3::y(),
        },
    );
    match job.given {
        Given::Tool => section.origin.z = position,
        Given::Part => axial = axial.moved(&turning, position / radius),
    }
    let part = Surface::new(
        section,
        Sweep::Taper {
            apex: V3::z() * -apex_distance,
            apex_distance,
        },
    );
    let tool = Surface::new(
        axial,
        Sweep::Flare {
            turning,
            radius,
            growth: radius / apex_distance,
        },
    );
    Ok(Pair {
        part: Body::new(
            part,
            Layout::Row {
                pitch: None,
                back: Back::Below,
                lands: true,
            },
            END_COORDINATES,
        )
        .moving(Twist::translation(V3::z() * radius)),
        tool: Body::new(
            tool,
            Layout::Row {
                pitch: None,
                back: Back::Below,
                lands: false,
            },
            [Coordinate::MinusX, Coordinate::Radius],
        )
        .moving(turning),
        blank: job.setting.given(BLANK_HEIGHT),
        advice: Advice {
            undercut: msg!(take_larger_broach),
            ..ROLLING_ADVICE
        },
    })
}

/// The space is different in each section, so those at its two ends are shown too.
fn circular_broach(job: &Job) -> Result<Solution> {
    let outcome = broach_at(job, job.setting.number(SECTION_POSITION))?.run(job)?;
    let ends = [
        ("small_end", msg!(at_small_end), -0.5),
        ("large_end", msg!(at_large_end), 0.5),
    ];
    let (mut curves, mut envelopes) = (Vec::new(), Vec::new());
    for (index, (name, label, share)) in ends.into_iter().enumerate() {
        let envelope = broach_at(job, share * job.setting.number(FACE_WIDTH))?
            .run(job)?
            .envelope;
        let curve = plots::result(
            name,
            Style::Series(index),
            &envelope,
            Section::Generating,
            job,
        )?;
        curves.push(curve.labelled(label));
        envelopes.push(envelope);
    }
    let presentation = match job.given {
        Given::Part => Presentation {
            tool_curves: curves,
            ..Presentation::default()
        },
        Given::Tool => Presentation {
            part_curves: curves,
            ..Presentation::default()
        },
    };
    let mut solution = outcome.present_as(job, presentation)?;
    solution.envelopes.extend(envelopes);
    Ok(solution)
}

fn crown_and_bevel(job: &Job) -> Result<Pair> {
    let (radius, (sin, cos)) = (
        job.setting.needed(PITCH_LINE_RADIUS)?,
        job.setting.radians(CONE_ANGLE).sin_cos(),
    );
    let (apex, up) = (V3::z() * (-radius * cos / sin), V3::new(0.0, cos, -sin));
    let mut part = turning_part(&job.setting, None, false);
    part.surface.sweep = Sweep::Taper {
        apex,
        apex_distance: -apex.z,
    };
    let crown = Surface::new(
        Frame {
            origin: V3::y() * radius,
            x: V3::x(),
            y: up,
        },
        Sweep::Taper {
            apex,
            apex_distance: radius / sin,
        },
    );
    let tool = Body::new(
        crown,
        Layout::Row {
            pitch: None,
            back: Back::Above,
            lands: false,
        },
        [Coordinate::X, Coordinate::Height],
    );
    Ok(Pair {
        part,
        tool: tool.moving(Twist::rotation(apex, up, -sin)),
        blank: job.setting.given(BLANK_RADIUS),
        advice: ROLLING_ADVICE,
    })
}

fn crank_pin(job: &Job) -> Result<Solution> {
    if !job.profile()?.is_closed() {
        return Err(Error::in_field(
            Field::PROFILE,
            msg!(this_scheme_needs_closed_outline),
        ));
    }
    let (distance, ring) = (
        job.setting.number(CENTRE_DISTANCE),
        job.setting.is(CUTTER, PinCutter::Ring),
    );
    let body = |origin: V3, hollow: bool| {
        let layout = Layout::Round {
            count: 1,
            hollow,
            facing: 0.0,
        };
        Body::new(
            Surface::helical(
                Frame {
                    origin,
                    ..Frame::END
                },
                None,
            ),
            layout,
            END_COORDINATES,
        )
        .moving(Twist::rotation(origin, V3::z(), 1.0))
    };
    let advice = Advice {
        undercut: msg!(hollow_in_pin_is_tighter_than_cutter),
        ..ROLLING_ADVICE
    };
    let outcome = Pair {
        part: body(V3::zeros(), false),
        tool: body(V3::y() * distance, ring),
        blank: job.setting.given(BLANK_RADIUS),
        advice,
    }
    .run(job)?;
    let mut solution = outcome.present(job)?;
    if let Some((vertex, _)) = outcome.envelope.links().next() {
        solution.put(
            Topic::Setting,
            "sliding_per_turn",
            msg!(sliding_in_one_turn),
            Unit::Length,
            TAU * outcome.envelope.family.touch(vertex).velocity.norm(),
        );
    }
    Ok(solution)
}

fn shaper_and_rack(job: &Job) -> Result<Solution> {
    let (radius, count) = (
        job.setting.needed(TOOL_PITCH_RADIUS)?,
        job.setting.count(TOOL_TEETH),
    );
    let layout = Layout::Row {
        pitch: Some(TAU * radius / count as f64),
        back: Back::Below,
        lands: true,
    };
    on_a_line(
        job,
        Body::new(
            Surface::extruded(Frame::END, V3::z()),
            layout,
            END_COORDINATES,
        ),
        0.0,
        job.setting.given(BLANK_HEIGHT),
    )?
    .solve(job)
}

fn generating_turning(job: &Job) -> Result<Solution> {
    let part = Body::new(
        Surface::revolved(Frame::END),
        Layout::Row {
            pitch: None,
            back: Back::Axis,
            lands: true,
        },
        AXIAL_COORDINATES,
    );
    on_a_line(
        job,
        part,
        job.setting.number(PITCH_LINE_RADIUS),
        job.setting.given(BLANK_RADIUS),
    )?
    .solve(job)
}
