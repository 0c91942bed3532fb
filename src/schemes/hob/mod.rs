//! Hobs, grinding worms, shavers and hones: helical tools on crossed axes, through the auxiliary
//! rack.

pub mod body;
mod conical;
pub mod meshing;
mod substitutes;
pub mod thread;

use super::family;
use crate::body::{Body, Coordinate};
use crate::forming::pair::Pair;
use crate::forming::parameters::{
    BLANK_RADIUS, CLEARANCE_ANGLE, HAND, HOB_PITCH_RADIUS, LEAST_CLEARANCE, PIN_DIAMETER,
    PITCH_HELIX_ANGLE, PITCH_RADIUS, STARTS, TEETH, TOOL_HAND, TOOL_SIDE, TOOL_TEETH, TOOTH_LEAD,
    ToolSide,
};
use crate::forming::presentation::{PlotChoice, Presentation};
use crate::forming::rolling::{rack_and_part, rack_for};
use crate::forming::sides::SPACE;
use crate::forming::sliding::tool_axis;
use crate::forming::{edges, gears};
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Given, Group, Job, Material, Number, OrAuto, Parameter, Plot, Result, Scheme,
    Side, Slot, Solution, Topic, Unit, msg, parameters, say,
};
use crate::tools::hob::{GASH_KIND, GASHES, HOB_BORE, HOB_LENGTH, KEYWAY, USUAL_CLEARANCE};
use conical::conical_hob;
use meshing::ThreadedMesh;
use thread::{RackTeeth, across_teeth, lead_angle, thread};

/// In millimetres. A pitch radius that is typed to four decimals agrees within this.
const SAME_RADIUS: f64 = 1e-4;
/// In degrees. With straight teeth a shaver has no lead, and beyond this it is a worm.
const SHAVER_HELIX: std::ops::Range<f64> = 0.01..85.0;

pub const CROSSING_ANGLE: Parameter<Number> = Parameter::angle(
    "crossing_angle",
    msg!(crossing_angle),
    15.0,
    msg!(crossing_angle_help),
)
.within(-80.0, 80.0);
pub const HOB: Side =
    Side::new(msg!(hob), msg!(along_hob_axis), Slot::None, Material::Below).revolved();

pub const TOOL_MODULE: Parameter<OrAuto> = Parameter::new(
    "tool_module",
    msg!(hob_module),
    Unit::Module,
    0.0,
    msg!(tool_module_help),
)
.auto()
.of(Group::Tool)
.only(Given::Tool);
pub const GASH_RAKE: Parameter<Number> =
    Parameter::angle("rake_angle", msg!(rake_angle), 0.0, msg!(rake_angle_help))
        .within(-30.0, 30.0)
        .of(Group::Tool);
pub const CONE_ANGLE: Parameter<Number> =
    Parameter::angle("tilt", msg!(cone_angle), 8.0, msg!(tilt_help_between_hob))
        .within(-15.0, 15.0)
        .of(Group::Tool);
pub const SECTION_ANGLE: Parameter<Number> =
    Parameter::angle("position", msg!(section_at), 0.0, msg!(position_help)).within(-720.0, 720.0);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "hob-and-part",
        title: msg!(hob_and_part_title),
        family: family::CROSSED_AXES,
        about: msg!(hob_and_part_about),
        diagram: Diagram::Hob,
        part: SPACE,
        tool: HOB,
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            TOOL_MODULE,
            STARTS,
            HOB_PITCH_RADIUS,
            TOOL_HAND,
            TOOL_SIDE,
            GASHES,
            GASH_KIND,
            HOB_LENGTH,
            HOB_BORE,
            KEYWAY,
            GASH_RAKE,
            CLEARANCE_ANGLE.at(USUAL_CLEARANCE),
            LEAST_CLEARANCE,
            PITCH_RADIUS,
            PIN_DIAMETER,
        ],
        solve: hob,
    },
    Scheme {
        id: "disc-shaver",
        title: msg!(disc_shaver_title),
        family: family::CROSSED_AXES,
        about: msg!(disc_shaver_about),
        diagram: Diagram::DiscShaver,
        part: SPACE,
        tool: Side::new(
            msg!(shaver),
            msg!(x_y_in_tool_end_section),
            Slot::None,
            Material::Inside,
        ),
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            TOOL_TEETH.at(47.0),
            TOOL_SIDE,
            PITCH_RADIUS,
            CROSSING_ANGLE,
            PIN_DIAMETER
        ],
        solve: shaver,
    },
    Scheme {
        id: "rack-shaver",
        title: msg!(rack_shaver_title),
        family: family::CROSSED_AXES,
        about: msg!(rack_shaver_about),
        diagram: Diagram::RackShaver,
        part: SPACE,
        tool: Side::new(
            msg!(rack),
            msg!(along_travel_y_pitch_radius_one),
            Slot::None,
            Material::Above,
        ),
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            BLANK_RADIUS.auto(),
            PITCH_RADIUS,
            CROSSING_ANGLE,
            PIN_DIAMETER
        ],
        solve: rack_shaver,
    },
    Scheme {
        id: "conical-hob",
        title: msg!(conical_hob_title),
        family: family::CROSSED_AXES,
        about: msg!(conical_hob_about),
        diagram: Diagram::ConicalHob,
        part: SPACE,
        tool: HOB,
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            HAND,
            STARTS,
            HOB_PITCH_RADIUS,
            TOOL_HAND,
            CONE_ANGLE,
            SECTION_ANGLE,
            PITCH_RADIUS,
        ],
        solve: conical_hob,
    },
];

pub fn plain_hob(job: &Job) -> Result<ThreadedMesh> {
    let rolls_on = |module: f64| {
        module * job.setting.number(TEETH) / 2.0 / job.setting.radians(PITCH_HELIX_ANGLE).cos()
    };
    let rack = match (
        job.setting.given(TOOL_MODULE).map(rolls_on),
        job.setting.given(PITCH_RADIUS),
    ) {
        (Some(radius), Some(stated)) if (radius - stated).abs() > SAME_RADIUS => {
            return Err(Error::in_field(
                PITCH_RADIUS,
                msg!(hob_of_this_module_rolls, radius = say::length(radius, 4)),
            ));
        }
        (Some(radius), _) => {
            let rack = rack_for(&job.setting, radius)?;
            let standard_blank = radius + job.setting.needed(TOOL_MODULE)?;
            Pair {
                blank: rack.blank.or(Some(standard_blank)),
                ..rack
            }
        }
        _ => rack_and_part(job)?,
    };
    let tool = thread(
        &rack,
        job.setting.count(STARTS),
        lead_angle(job, &rack)?,
        job.setting.is(TOOL_SIDE, ToolSide::Enveloping),
    );
    ThreadedMesh::solve(job, rack, tool)
}

/// The chart of sliding is the real tool's, and not the rack's.
fn without_sliding() -> Presentation {
    Presentation {
        plots: PlotChoice::WithoutSliding,
        ..Presentation::default()
    }
}

fn hob(job: &Job) -> Result<Solution> {
    let mesh = plain_hob(job)?;
    let mut solution = mesh.present(job, without_sliding())?;
    if job.curves {
        body::add_to(&mesh, job, &mut solution);
    }
    let ThreadedMesh { solved, crossings } = mesh;
    let (tool, radius) = (solved.via.tool, job.setting.number(HOB_PITCH_RADIUS));
    let Some(profile) = &solved.tool else {
        return Ok(solution);
    };
    let gash = Section::Gash(
        tool.blank_for(profile) * job.setting.radians(GASH_RAKE).sin() * tool.motion.spin.signum(),
    );
    let sections = [
        (
            "tool_normal_profile",
            msg!(hob_normal_section),
            Section::Normal(radius),
            Coordinate::Across,
        ),
        (
            "cutting_edge",
            msg!(cutting_edge_on_gash),
            gash,
            Coordinate::AlongAxis,
        ),
    ];
    for (name, title, section, x) in sections {
        solution.plots.push(Plot::section(
            name,
            title,
            [x, Coordinate::Y],
            vec![solved.tool_curve(name, section, job)?],
        ));
    }
    if let Some(edge) = gash.profile(&tool.surface, profile, 0.0) {
        edges::of_hob(
            &solved.outcome,
            job,
            &tool,
            (&edge, gash.frame(&tool.surface)),
            &mut solution,
        );
    }
    if let (Some(gear), Given::Part) = (job.given_profile.involute, job.given) {
        substitutes::report(&solved, &crossings, gear, radius, &mut solution);
    }
    Ok(solution)
}

fn shaver(job: &Job) -> Result<Solution> {
    let (rack, envelops) = (
        rack_and_part(job)?,
        job.setting.is(TOOL_SIDE, ToolSide::Enveloping),
    );
    let helix = (job.setting.number(CROSSING_ANGLE) + 90.0 - across_teeth(&rack).heading)
        * if envelops { 1.0 } else { -1.0 };
    if !SHAVER_HELIX.contains(&helix.abs()) {
        return Err(Error::in_field(
            CROSSING_ANGLE,
            msg!(would_give_tool_helix_angle, helix = say::degrees(helix, 2)),
        ));
    }
    let tool = thread(
        &rack,
        job.setting.count(TOOL_TEETH),
        (90f64.copysign(helix) - helix).to_radians(),
        envelops,
    );
    let mesh = ThreadedMesh::solve(
        job,
        rack,
        Body {
            drawn: Section::Generating,
            ..tool
        },
    )?;
    let mut solution = mesh.present(job, without_sliding())?;
    solution.put(
        Topic::Tool,
        "tool_helix_angle",
        msg!(tool_helix_angle),
        Unit::Angle,
        helix,
    );
    Ok(solution)
}

fn rack_shaver(job: &Job) -> Result<Solution> {
    let mut pair = rack_and_part(job)?;
    /// The cosine of about 81°. Beyond that the rack would have to travel too fast.
    const LEAST_ACROSS: f64 = 0.15;

    let RackTeeth { pitch, across, .. } = across_teeth(&pair);
    let travel = tool_axis(90.0 - job.setting.number(CROSSING_ANGLE), 0.0).0;
    if travel.dot(&across) < LEAST_ACROSS {
        return Err(Error::in_field(
            CROSSING_ANGLE,
            msg!(rack_would_travel_almost_along),
        ));
    }
    let speed = pair.tool.motion.velocity(V3::zeros()).dot(&across) / travel.dot(&across);
    pair.tool.motion = Twist::translation(travel * speed);
    pair.tool.drawn = Section::Plane(Frame {
        x: travel,
        ..pair.tool.surface.frame
    });
    let mut solution = gears::solve(job, pair)?;
    let pitch_point = pair.tool.surface.frame.origin;
    let sliding =
        (pair.tool.motion.velocity(pitch_point) - pair.part.motion.velocity(pitch_point)).norm();
    solution.put(
        Topic::Tool,
        "tool_pitch",
        msg!(pitch_along_travel),
        Unit::Length,
        pitch / travel.dot(&across),
    );
    solution.put(
        Topic::Setting,
        "sliding_ratio",
        msg!(sliding_at_pitch_point_over_rack_speed),
        Unit::Ratio,
        sliding / speed.abs(),
    );
    Ok(solution)
}
