//! Form-relieved cutters: a disc cutter on an arbor, and a thread mill on a shank.
//!
//! The edges lie on the generating surface, so the new cutter is exact at any rake. Its flanks sink
//! radially, and it is sharpened on its rake faces only. That keeps the edge's shape but lessens
//! its diameter, which is an error wherever the exact profile depends on the diameter.

use super::edges::{Edge, carried, on_rake_face, tooth_angle};
use super::sizes::*;
use super::{Body, WholeTool, complete, outline};
use crate::body::{self, Layout};
use crate::forming::pair::{Outcome, Pair};
use crate::geometry::*;
use crate::model::{
    Job, MessageId, OrAuto, Parameter, Result, Solution, Topic, Unit, figure, msg, parameters,
    require,
};
use crate::tools::fluted::{Fluted, Gashes};
use crate::tools::mounting::Mounting;
use std::f64::consts::TAU;

pub const CAM_DROP: Parameter<OrAuto> = size(Parameter::length(
    "cam_drop",
    msg!(drop_of_relieving_cam),
    0.0,
    msg!(drop_of_relieving_cam_help),
));
const PARAMETERS: &[Parameter] = parameters![
    TEETH,
    RAKE,
    CLEARANCE,
    CAM_DROP,
    BORE,
    SHANK,
    RIBS,
    REGRINDING_STOCK
];

/// The customary rake and clearance, in degrees.
const DISC_ANGLES: (f64, f64) = (0.0, 12.0);
const MILL_ANGLES: (f64, f64) = (6.0, 8.0);
/// A disc's teeth are customarily so many profile heights apart, and number within this range.
const PITCH_IN_HEIGHTS: f64 = 2.6;
const DISC_TEETH: (f64, f64) = (6.0, 18.0);
/// A thread mill customarily cuts over so many of its diameters, with at most so many ribs.
const MILL_IN_DIAMETERS: f64 = 1.5;
const MOST_USUAL_RIBS: f64 = 16.0;
/// The share of a thread mill's circumference that its flutes take.
const MILL_FLUTES: f64 = 0.45;

pub fn add_disc_cutter(solution: Solution, outcome: &Outcome, job: &Job) -> Result<Solution> {
    complete(
        solution,
        job,
        (PARAMETERS, Body::Needed),
        disc_cutter(outcome, job),
    )
}

pub fn add_thread_mill(solution: Solution, outcome: &Outcome, job: &Job) -> Result<Solution> {
    complete(
        solution,
        job,
        (PARAMETERS, Body::Needed),
        thread_mill(outcome, job),
    )
}

fn disc_cutter(outcome: &Outcome, job: &Job) -> Result<WholeTool> {
    let mut tool = WholeTool::default();
    let outline = outline::of(outcome.tool.as_ref())?;
    let (root, tip) = outline.range(|point| point.y);
    let fitting = (TAU * tip / (PITCH_IN_HEIGHTS * (tip - root))).floor();
    let teeth = count_or(job, TEETH, fitting.clamp(DISC_TEETH.0, DISC_TEETH.1));
    tool.state_diameter(msg!(cutter_outside_diameter), tip);
    tool.length(
        "overall_width",
        msg!(overall_width),
        outline.end().x - outline.start().x,
    );
    tool.state(TEETH, teeth as f64);

    let (gashes, cam_drop) = gashed(&outline, teeth, DISC_ANGLES, job, &mut tool)?;
    let bore = arbor_bore(job, gashes.core_radius(), &mut tool)?;
    let cutter = fluted(
        outcome,
        outline.clone(),
        (gashes, cam_drop),
        Mounting::Arbor { bore, hub: None },
    );
    tool.leading = vec![figure::TOOL_DIAMETER, TEETH.name, CAM_DROP.name];
    finish(
        tool,
        &cutter,
        &outline,
        msg!(disc_cutter_name),
        outcome,
        job,
    )
}

fn thread_mill(outcome: &Outcome, job: &Job) -> Result<WholeTool> {
    /// The neck stays this share of the ribs' height clear of the thread's crests.
    const NECK_GAP: f64 = 0.05;

    let mut tool = WholeTool::default();
    let rib = outline::of(outcome.tool.as_ref())?;
    let Layout::Row {
        pitch: Some(pitch), ..
    } = outcome.pair.tool.layout
    else {
        unreachable!("a thread mill has a row of ribs");
    };
    let (root, tip) = rib.range(|point| point.y);
    let usual_ribs = (2.0 * MILL_IN_DIAMETERS * tip / pitch)
        .ceil()
        .min(MOST_USUAL_RIBS);
    let ribs = count_or(job, RIBS, usual_ribs);
    let flutes = count_or(job, FLUTES, usual_flutes(2.0 * tip));
    let clear_of_crests = 2.0 * (root - NECK_GAP * (tip - root));
    require(clear_of_crests > 0.0, SHANK, msg!(flutes_leave_no_core))?;
    let shank = job
        .setting
        .given(SHANK)
        .unwrap_or(rounded_down(clear_of_crests));
    tool.state_diameter(msg!(cutter_outside_diameter), tip);
    tool.state(RIBS, ribs as f64);
    tool.length("axial_pitch", msg!(axial_pitch), pitch);
    let outline = outline::run_into_shank(outline::repeated(&rib, pitch, ribs), shank / 2.0);
    tool.length(
        "cutting_length",
        msg!(length_of_cut),
        outline.end().x - outline.start().x,
    );
    tool.state(FLUTES, flutes as f64);
    tool.state(SHANK, shank);

    let (gashes, cam_drop) = gashed(&outline, flutes, MILL_ANGLES, job, &mut tool)?;
    let mounting = Mounting::Shank {
        radius: shank / 2.0,
        length: shank_length(shank),
    };
    let cutter = fluted(
        outcome,
        outline,
        (opened(gashes, tip, MILL_FLUTES), cam_drop),
        mounting,
    );
    tool.leading = vec![figure::TOOL_DIAMETER, "cutting_length", FLUTES.name];
    finish(tool, &cutter, &rib, msg!(thread_mill_name), outcome, job)
}

/// The gashes with their backs laid over, so that they take this share of the circle of the tips.
pub(super) fn opened(gashes: Gashes, tip: f64, share: f64) -> Gashes {
    let widening = (share * gashes.pitch() - gashes.foot_opening) / (tip - gashes.foot_radius);
    Gashes {
        widening: widening.max(gashes.widening),
        ..gashes
    }
}

/// The gashes and the cam drop, which follows from the clearance or gives it.
fn gashed(
    outline: &Profile,
    count: usize,
    usual: (f64, f64),
    job: &Job,
    tool: &mut WholeTool,
) -> Result<(Gashes, f64)> {
    outline::refuse_overhang(outline)?;
    let (root, tip) = outline.range(|point| point.y);
    let pitch = TAU * tip / count as f64;
    let mut wedge = Wedge::of(job, usual);
    let stated = job.setting.given(CAM_DROP);
    require(
        stated.is_none() || job.setting.given(CLEARANCE).is_none(),
        CAM_DROP,
        msg!(give_cam_drop_or_clearance),
    )?;
    let cam_drop = stated.unwrap_or(pitch * wedge.clearance.tan());
    wedge.clearance = (cam_drop / pitch).atan();

    let gashes = Gashes::usual(count, (root, tip), wedge.rake, cam_drop);
    let blamed = if stated.is_some() { CAM_DROP } else { TEETH };
    require(gashes.leave_a_core(), blamed, msg!(flutes_leave_no_core))?;
    wedge.state(tool);
    tool.state(CAM_DROP, cam_drop);
    tool.length(
        "rake_face_offset",
        msg!(rake_face_offset),
        gashes.rake_offset,
    );
    tool.length(
        "gash_depth",
        msg!(depth_of_gashes),
        tip - gashes.core_radius(),
    );
    Ok((gashes, cam_drop))
}

fn fluted(
    outcome: &Outcome,
    outline: Profile,
    (gashes, cam_drop): (Gashes, f64),
    mounting: Mounting,
) -> Fluted {
    Fluted {
        axial: outcome.pair.tool.surface.frame,
        backwards: 1.0,
        ends: (outline.start().x, outline.end().x),
        outline,
        thread: None,
        gashes,
        cam_drop,
        mounting,
    }
}

/// The edge of one tooth or rib, once so much stock is gone. The cutter has then been fed in by
/// what its tip has lost, which is also returned.
fn edge_after(cutter: &Fluted, working: &Profile, pair: Pair, stock: f64) -> (Edge, f64) {
    let tip = working.range(|point| point.y).1;
    let edge = Edge::of(pair, working, |point| {
        on_rake_face(cutter, point, stock / tip)
    });
    let infeed = tip - edge.swept.range(|point| point.y).1;
    let frame = pair.tool.surface.frame;
    let surface = Surface::revolved(Frame {
        origin: frame.origin + frame.y * infeed,
        ..frame
    });
    let tool = body::Body {
        surface,
        ..pair.tool
    };
    (
        Edge {
            pair: Pair { tool, ..pair },
            ..edge
        },
        infeed,
    )
}

/// The axial section of the relieved flank, which is the profile of the tool that relieves it, as
/// depths below the tip. A hooked face puts the lower edges further back, where the relief has
/// sunk more, so this is shallower than the generating surface.
fn relieving_profile(cutter: &Fluted, working: &Profile) -> Profile {
    let at_gash_line = |radius: f64| radius + cutter.sink() * cutter.gashes.face(radius);
    let top = at_gash_line(working.range(|point| point.y).1);
    carried(working, |point| v2(point.x, at_gash_line(point.y) - top))
}

/// The edge in the plane of the rake face, as heights above the foot of the axis on that plane.
pub(super) fn edge_in_face(cutter: &Fluted, working: &Profile) -> Profile {
    carried(working, |point| {
        cutter.axial.coordinates(on_rake_face(cutter, point, 0.0))
    })
}

/// `working` is the outline of one tooth or rib.
fn finish(
    mut tool: WholeTool,
    cutter: &Fluted,
    working: &Profile,
    name: MessageId,
    outcome: &Outcome,
    job: &Job,
) -> Result<WholeTool> {
    let tip = working.range(|point| point.y).1;
    tool.check_side_clearance(working, |point| cutter.sink() / point.y, job);
    let after = |stock: f64| edge_after(cutter, working, outcome.pair, stock);
    if let Some(stock) = tool.check_life(outcome, job, tooth_angle(cutter) * tip, |stock| {
        after(stock).0
    })? {
        let infeed = after(stock).1;
        tool.length(
            "reground_diameter",
            msg!(diameter_at_last_regrind),
            2.0 * (tip - infeed),
        );
        tool.put(
            Topic::Setting,
            "reground_infeed",
            msg!(infeed_at_last_regrind),
            Unit::Length,
            infeed,
        );
    }
    if job.curves {
        let relieving = relieving_profile(cutter, working);
        tool.length(
            "relieving_depth",
            msg!(depth_of_relieved_profile),
            -relieving.range(|point| point.y).0,
        );
        tool.plot_edge(&edge_in_face(cutter, working), job);
        tool.plot(
            "relieving_profile",
            msg!(profile_for_relieving),
            msg!(above_the_tip),
            &relieving,
            job,
        );
        let notes = vec![msg!(relieved_drawing_note).into()];
        tool.draw(
            name,
            cutter.views(),
            (msg!(axial_section_of_relief), relieving),
            notes,
        );
    }
    if job.meshes {
        tool.show_fluted(cutter);
        tool.cutting_spin = Some(-cutter.axial.x);
    }
    Ok(tool)
}
