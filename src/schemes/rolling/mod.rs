//! Class 2: the axodes roll on one another without slipping. Time is the part's angle where it
//! turns.

mod circular_broach;
mod crank_pin;
mod crown_gear;

use super::family;
use crate::body::{AXIAL_COORDINATES, Back, Body, END_COORDINATES, Layout};
use crate::forming::gears;
use crate::forming::pair::{Advice, Pair};
use crate::forming::parameters::{
    BLANK_HEIGHT, BLANK_RADIUS, BORE_RADIUS, CENTRE_DISTANCE, CLEARANCE_ANGLE, HAND,
    LEAST_CLEARANCE, MESHING_DISTANCE, PIN_DIAMETER, PITCH_HELIX_ANGLE, PITCH_RADIUS, RAKE_OFFSET,
    REGROUND, ROLLING_SPEED, TEETH, TOOL_PITCH_RADIUS, TOOL_TEETH, TOOTH_LEAD,
};
use crate::forming::regrinding::{pitch_radius, present_with_regrinding};
use crate::forming::rolling::{Meshing, ROLLING_ADVICE, edge_tool, rack_and_part, shaper};
use crate::forming::sides::{RING, SHAPER, SPACE};
use crate::geometry::*;
use crate::model::{
    Diagram, Job, Material, Number, Parameter, Result, Scheme, Side, Slot, Solution, msg,
    parameters,
};
use crate::tools::gear_cutter::CUTTER_BORE;
use crate::tools::gear_cutter::drawn::{self, CUTTER_WIDTH};
use circular_broach::{CONE_DISTANCE, FACE_WIDTH, SECTION_POSITION};
use crank_pin::CUTTER;
use crown_gear::CONE_ANGLE;
use std::f64::consts::{PI, TAU};

pub const PITCH_LINE_RADIUS: Parameter<Number> = Parameter::length(
    "pitch_radius",
    msg!(pitch_line_radius),
    20.0,
    msg!(pitch_radius_help_distance_from),
);
pub const AXES_TILT: Parameter<Number> =
    Parameter::angle("tilt", msg!(tilt), 6.0, msg!(tilt_help_angle_at)).within(-45.0, 45.0);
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
            CLEARANCE_ANGLE,
            CUTTER_WIDTH,
            PITCH_RADIUS,
            PIN_DIAMETER
        ],
        solve: planing,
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
            CUTTER_WIDTH,
            CUTTER_BORE,
            REGROUND,
            ROLLING_SPEED,
            LEAST_CLEARANCE,
            MESHING_DISTANCE,
            PIN_DIAMETER,
        ],
        solve: |job| shaping(job, shaper(job, Meshing::External)?, Meshing::External),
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
            CUTTER_WIDTH,
            CUTTER_BORE,
            REGROUND,
            ROLLING_SPEED,
            LEAST_CLEARANCE,
            MESHING_DISTANCE,
            PIN_DIAMETER,
        ],
        solve: |job| shaping(job, shaper(job, Meshing::Internal)?, Meshing::Internal),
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
        parameters: parameters![
            BLANK_HEIGHT,
            TOOL_TEETH,
            CLEARANCE_ANGLE,
            CUTTER_WIDTH,
            CUTTER_BORE,
            TOOL_PITCH_RADIUS
        ],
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
            CLEARANCE_ANGLE,
            CUTTER_WIDTH,
            CUTTER_BORE,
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
        solve: circular_broach::solve,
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
            CUTTER_WIDTH,
            CUTTER_BORE,
            REGROUND,
            ROLLING_SPEED,
            LEAST_CLEARANCE,
            MESHING_DISTANCE,
            AXES_TILT,
            PIN_DIAMETER,
        ],
        solve: |job| shaping(job, edge_tool(job, Meshing::External)?, Meshing::External),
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
        solve: crown_gear::solve,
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
        solve: crank_pin::solve,
    },
];

fn planing(job: &Job) -> Result<Solution> {
    let outcome = rack_and_part(job)?.run(job)?;
    let mut solution = outcome.present(job)?;
    gears::report(&outcome, job, &mut solution);
    drawn::add_rack(&outcome, job, &mut solution);
    Ok(solution)
}

/// The teeth of a cutter that follow its generating surface.
fn teeth_of(tool: &Body, pitch_radius: f64, job: &Job) -> drawn::Teeth {
    let sweep = tool.surface.sweep.twist();
    drawn::Teeth {
        pitch_radius,
        twist: sweep.spin / sweep.advance,
        width: (job.setting.given(CUTTER_WIDTH), CUTTER_WIDTH.declaration()),
    }
}

fn shaping(job: &Job, pair: Pair, mesh: Meshing) -> Result<Solution> {
    let outcome = pair.run(job)?;
    let mut solution = present_with_regrinding(&outcome, job, mesh)?;
    let teeth = teeth_of(&pair.tool, pitch_radius(&pair, mesh), job);
    drawn::add_round(&outcome, teeth, job, &mut solution)?;
    Ok(solution)
}

/// A round cutter that rolls on the part's line y = `line`. Time is the cutter's angle.
fn on_a_line(job: &Job, part: Body, line: f64, blank: Option<f64>) -> Result<Solution> {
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
    let pair = Pair {
        part: part.moving(Twist::translation(V3::x() * radius)),
        tool: tool.moving(Twist::rotation(origin, V3::z(), 1.0)),
        blank,
        advice,
    };
    let outcome = pair.run(job)?;
    let mut solution = outcome.present(job)?;
    drawn::add_round(&outcome, teeth_of(&tool, radius, job), job, &mut solution)?;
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
    )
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
    )
}
