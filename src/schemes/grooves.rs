//! Form tools in helical and straight grooves. Both surfaces slide along themselves, so the
//! contact line stands still.

use super::family;
use crate::body::{Back, Body, Coordinate, Layout};
use crate::forming::distance::at_distance;
use crate::forming::pair::{Advice, Outcome, Pair};
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, BLANK_RADIUS, BORE_RADIUS, CENTRE_DISTANCE, CORE_PERCENT,
    FOUND_AXIS_ANGLE, GROOVE_TURN, GROOVES, HAND, HELIX_ANGLE, LEAD, LEAST_CLEARANCE, SECTION,
    SECTION_RADIUS, TARGET_CORE_DIAMETER, TARGET_CORE_PERCENT, TARGET_GROOVE_WIDTH,
    TARGET_RAKE_ANGLE, TOOL_BORE, TOOL_DIAMETER,
};
use crate::forming::sides::{BAR, GROOVE, WHEEL};
use crate::forming::sliding::{
    DISC_ADVICE, bar, disc, groove, single, sliding_pair, wheel_and_groove, with_distance,
};
use crate::forming::wear;
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Fault, Job, Material, MessageId, Result, Scheme, Side, Slot, Solution, Topic,
    Unit, figure, msg, parameters,
};
use crate::tools::form::sizes::{
    BORE, CLEARANCE, FLUTES, LENGTH, RAKE, REGRINDING_STOCK, RIBS, SHANK,
};
use crate::tools::form::{broach, sharpened, wheel, whirling};

pub(super) const NUT: Side = Side {
    slot: Slot::InnerGroove,
    material: Material::Outside,
    ..GROOVE
};

const FIXED_ADVICE: Advice = Advice {
    no_contact: msg!(this_kind_of_tool_cannot_reach),
    undercut: msg!(open_profile_there),
    ..DISC_ADVICE
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "wheel-and-groove",
        title: msg!(wheel_and_groove_title),
        family: family::GROOVES,
        about: msg!(wheel_and_groove_about),
        diagram: Diagram::WheelInGroove,
        part: GROOVE,
        tool: WHEEL,
        parameters: parameters![
            HELIX_ANGLE,
            LEAD,
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            TOOL_DIAMETER,
            CORE_PERCENT,
            CENTRE_DISTANCE.or_auto(),
            FOUND_AXIS_ANGLE,
            AXIAL_SHIFT,
            GROOVE_TURN,
            wear::WEAR,
            wear::WEAR_STEPS,
            TARGET_CORE_DIAMETER,
            TARGET_CORE_PERCENT,
            TARGET_RAKE_ANGLE,
            TARGET_GROOVE_WIDTH,
            wheel::WIDTH,
            BORE,
            wheel::RIM_DEPTH
        ],
        solve: |job| disc_in_groove(job, wheel::add),
    },
    Scheme {
        id: "finger-and-groove",
        title: msg!(finger_and_groove_title),
        family: family::GROOVES,
        about: msg!(finger_and_groove_about),
        diagram: Diagram::FingerCutter,
        part: GROOVE,
        tool: Side::new(
            msg!(finger_cutter),
            msg!(y_radius),
            Slot::None,
            Material::Below,
        )
        .revolved(),
        parameters: parameters![
            HELIX_ANGLE,
            LEAD,
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            FLUTES,
            RAKE,
            CLEARANCE,
            sharpened::HELIX,
            SHANK
        ],
        solve: finger_and_groove,
    },
    Scheme {
        id: "bar-and-groove",
        title: msg!(bar_and_groove_title),
        family: family::GROOVES,
        about: msg!(bar_and_groove_about),
        diagram: Diagram::BarInGroove,
        part: GROOVE,
        tool: BAR,
        parameters: parameters![
            HELIX_ANGLE,
            LEAD,
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            FOUND_AXIS_ANGLE,
            GROOVE_TURN
        ],
        solve: |job| {
            sliding_pair(
                job,
                groove(job, false)?,
                bar(job.setting.number(AXIS_ANGLE)),
                DISC_ADVICE,
            )
            .solve(job)
        },
    },
    Scheme {
        id: "ribbed-wheel-and-thread",
        title: msg!(ribbed_wheel_and_thread_title),
        family: family::GROOVES,
        about: msg!(ribbed_wheel_and_thread_about),
        diagram: Diagram::RibbedWheel,
        part: GROOVE,
        tool: Side::new(
            msg!(rib),
            msg!(along_tool_axis_radius),
            Slot::Wheel,
            Material::Below,
        )
        .revolved(),
        parameters: parameters![
            HELIX_ANGLE,
            LEAD.at(2.0),
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            TOOL_DIAMETER,
            CENTRE_DISTANCE.or_auto(),
            RIBS,
            wheel::WIDTH,
            BORE,
            wheel::RIM_DEPTH
        ],
        solve: |job| ribs_and_thread(job, false, msg!(take_smaller_wheel), wheel::add),
    },
    Scheme {
        id: "ring-and-groove",
        title: msg!(ring_and_groove_title),
        family: family::GROOVES,
        about: msg!(ring_and_groove_about),
        diagram: Diagram::Whirling,
        part: GROOVE,
        tool: Side::new(
            msg!(ring),
            msg!(along_tool_axis),
            Slot::None,
            Material::Above,
        )
        .revolved(),
        parameters: parameters![
            HELIX_ANGLE,
            LEAD.at(6.0),
            HAND,
            GROOVES,
            BLANK_RADIUS,
            SECTION,
            SECTION_RADIUS,
            TOOL_BORE,
            CENTRE_DISTANCE.at(8.0).or_auto(),
            FOUND_AXIS_ANGLE.at(4.0),
            AXIAL_SHIFT,
            whirling::INSERTS,
            whirling::THICKNESS,
            RAKE,
            CLEARANCE,
            LEAST_CLEARANCE
        ],
        solve: ring_and_groove,
    },
    Scheme {
        id: "wheel-in-nut",
        title: msg!(wheel_in_nut_title),
        family: family::GROOVES,
        about: msg!(wheel_in_nut_about),
        diagram: Diagram::WheelInNut,
        part: NUT,
        tool: WHEEL,
        parameters: parameters![
            HELIX_ANGLE,
            LEAD.at(4.0),
            HAND,
            GROOVES,
            BORE_RADIUS,
            SECTION,
            SECTION_RADIUS,
            TOOL_DIAMETER,
            CENTRE_DISTANCE.at(8.0).or_auto(),
            FOUND_AXIS_ANGLE.at(2.0),
            AXIAL_SHIFT,
            wheel::WIDTH,
            BORE,
            wheel::RIM_DEPTH,
            wheel::QUILL_DIAMETER,
            wheel::QUILL_LENGTH
        ],
        solve: wheel_in_nut,
    },
    Scheme {
        id: "broach-or-tap",
        title: msg!(broach_or_tap_title),
        family: family::GROOVES,
        about: msg!(broach_or_tap_about),
        diagram: Diagram::Broach,
        part: NUT,
        tool: Side {
            name: msg!(tooth),
            slot: Slot::None,
            ..GROOVE
        },
        parameters: parameters![
            HELIX_ANGLE,
            LEAD.at(0.0),
            HAND,
            GROOVES,
            BORE_RADIUS,
            SECTION,
            SECTION_RADIUS,
            RAKE,
            CLEARANCE,
            REGRINDING_STOCK,
            broach::RISE,
            broach::TOOTH_PITCH,
            FLUTES,
            LENGTH,
            SHANK
        ],
        solve: broach_or_tap,
    },
];

/// Adds the whole tool to the solution of a pair.
pub(super) type AddTool = fn(Solution, &Outcome, &Job) -> Result<Solution>;

pub(super) fn solve_at_distance(
    job: &Job,
    add_tool: AddTool,
    place: impl Fn(&Job) -> Result<Pair>,
) -> Result<Solution> {
    let outcome = at_distance(job, place)?.run(job)?;
    add_tool(
        with_distance(outcome.present(job)?, &outcome.pair),
        &outcome,
        job,
    )
}

/// A wheel or a disc cutter.
pub(super) fn disc_in_groove(job: &Job, add_tool: AddTool) -> Result<Solution> {
    let outcome = at_distance(job, wheel_and_groove)?.run(job)?;
    let mut solution = with_distance(outcome.present(job)?, &outcome.pair);
    let has_core = !solution.has_fault(|fault| fault == Fault::CutThrough);
    if let Some(root) = solution.value(figure::ROOT_RADIUS).filter(|_| has_core) {
        solution.put(
            Topic::Part,
            figure::CORE_DIAMETER,
            msg!(core_diameter),
            Unit::Length,
            2.0 * root,
        );
    }
    wear::setting_errors(&outcome, job, &mut solution);
    wear::series(&outcome, job, &mut solution)?;
    add_tool(solution, &outcome, job)
}

fn finger_and_groove(job: &Job) -> Result<Solution> {
    let frame = Frame {
        origin: V3::zeros(),
        x: V3::y(),
        y: V3::x(),
    };
    let tool = Body::new(
        Surface::revolved(frame),
        single(Back::Shank),
        [Coordinate::Y, Coordinate::Radius],
    );
    let outcome = sliding_pair(job, groove(job, false)?, tool, FIXED_ADVICE).run(job)?;
    sharpened::add_end_mill(outcome.present(job)?, &outcome, job)
}

/// A ribbed tool on an axis parallel to the thread's. `undercut` is the advice for that fault.
pub(super) fn ribs_and_thread(
    job: &Job,
    hollow: bool,
    undercut: MessageId,
    add_tool: AddTool,
) -> Result<Solution> {
    let lead = job.setting.needed(LEAD)?.abs();
    if lead == 0.0 || lead > LARGEST_SIZE {
        return Err(Error::in_field(LEAD, msg!(ribbed_wheel_needs_thread)));
    }
    let layout = Layout::Row {
        pitch: Some(lead / job.setting.needed(GROOVES)?),
        back: Back::Axis,
        lands: true,
    };
    let advice = Advice {
        undercut,
        ..DISC_ADVICE
    };
    let facing = if hollow { 1.0 } else { -1.0 };
    solve_at_distance(job, add_tool, |job| {
        Ok(sliding_pair(
            job,
            groove(job, hollow)?,
            Body {
                layout,
                ..disc(&job.setting, 1.0, facing)
            },
            advice,
        ))
    })
}

fn ring_and_groove(job: &Job) -> Result<Solution> {
    let advice = Advice {
        undercut: msg!(set_axis_angle_to_lead_angle),
        ..DISC_ADVICE
    };
    let ring = |job: &Job| Body {
        layout: single(Back::Above),
        ..disc(&job.setting, -1.0, 1.0)
    };
    solve_at_distance(job, whirling::add, |job| {
        Ok(sliding_pair(job, groove(job, false)?, ring(job), advice))
    })
}

fn wheel_in_nut(job: &Job) -> Result<Solution> {
    let advice = Advice {
        undercut: msg!(set_axis_angle_to_lead_angle_or_take),
        ..DISC_ADVICE
    };
    solve_at_distance(job, wheel::add, |job| {
        Ok(sliding_pair(
            job,
            groove(job, true)?,
            disc(&job.setting, 1.0, 1.0),
            advice,
        ))
    })
}

fn broach_or_tap(job: &Job) -> Result<Solution> {
    let part = groove(job, true)?;
    let count = job.setting.needed(GROOVES)? as usize;
    let tool = Body {
        layout: Layout::Round {
            count,
            hollow: false,
            facing: 0.0,
        },
        ..part
    };
    let outcome = sliding_pair(job, part, tool, FIXED_ADVICE).run(job)?;
    broach::add(outcome.present(job)?, &outcome, job)
}
