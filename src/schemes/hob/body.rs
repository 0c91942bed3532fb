//! Gives the thread that has been found, or given, the body and the drawing of a hob.

use super::GASH_RAKE;
use super::meshing::ThreadedMesh;
use crate::forming::parameters::{CLEARANCE_ANGLE, HOB_PITCH_RADIUS, STARTS, TOOL_HAND};
use crate::geometry::*;
use crate::model::{
    DataTable, Finding, Job, Setting, Solid, Solution, ToolDrawing, Topic, Unit, View, figure, msg,
    say,
};
use crate::tools::data_table;
use crate::tools::fluted::Fluted;
use crate::tools::hob::{GASHES, HOB_BORE, HOB_LENGTH, Hob, HobThread, USUAL_CLEARANCE};
use std::sync::Arc;

/// The values by which a hob is ordered, where it has them.
const ORDERED_BY: [&str; 14] = [
    figure::TOOL_DIAMETER,
    "tool_length",
    "overall_length",
    "tool_bore",
    "shank_diameter",
    "lead_angle",
    "axial_pitch",
    "gashes",
    "gash_lead",
    "gash_depth",
    "rake_offset",
    "cam_drop",
    "clearance_angle",
    "usable_length",
];

pub fn hob_table(body: &Fluted, job: &Job, solution: &Solution) -> DataTable {
    let is_right_hand = body
        .thread
        .is_some_and(|thread| thread.advance * body.backwards > 0.0);
    let mut table = data_table(msg!(hob_data), solution, &ORDERED_BY);
    if let Some(radius) = solution.value("tool_pitch_radius") {
        let diameter = say::quantity(Unit::Length, 2.0 * radius);
        table.rows.insert(1, (msg!(tool_pitch_diameter), diameter));
    }
    let gashes_run = if body.gashes.twist == 0.0 {
        msg!(gashes_along_axis)
    } else {
        msg!(gashes_square_to_thread)
    };
    table.rows.extend([
        (msg!(gash_kind), gashes_run.into()),
        (STARTS.label, say::number(job.setting.number(STARTS))),
        (
            TOOL_HAND.label,
            if is_right_hand {
                msg!(right_hand_word)
            } else {
                msg!(left_hand_word)
            }
            .into(),
        ),
        (
            GASH_RAKE.label,
            say::quantity(Unit::Angle, job.setting.number(GASH_RAKE)),
        ),
    ]);
    table
}

/// The hob with its whole body, or the reason why it has none. `None` if there is no thread, or if
/// it envelops its part, and so is no hob.
fn design(mesh: &ThreadedMesh, setting: &Setting) -> Option<Result<(Fluted, Hob), Box<Finding>>> {
    let worm = &mesh.solved.via.tool;
    let thread = mesh.solved.tool.as_ref().filter(|_| !worm.is_hollow())?;
    let thread = HobThread {
        worm,
        tooth: &Section::Axial.profile(&worm.surface, thread, 0.0)?,
        pitch_radius: setting.number(HOB_PITCH_RADIUS),
        rake: setting.number_or(GASH_RAKE, 0.0).to_radians(),
        clearance: setting
            .number_or(CLEARANCE_ANGLE, USUAL_CLEARANCE)
            .to_radians(),
    };
    let with_length = |hob: Hob| Ok((hob.with_length(mesh.engagement(), setting)?, hob));
    Some(Hob::design(&thread, setting).and_then(with_length))
}

fn show(body: &Fluted, mesh: &ThreadedMesh, solution: &mut Solution) {
    let solid = Solid::lofted_tool(body.recipe(), body.size(), mesh.solved.via.tool.motion);
    solution.scene.set_real_tool(solid);
}

/// For a study, in which the body is only for the eye.
pub fn show_in_scene(mesh: &ThreadedMesh, job: &Job, solution: &mut Solution) {
    if let Some(Some(Ok((body, _)))) = job.meshes.then(|| design(mesh, &job.setting)) {
        show(&body, mesh, solution);
    }
}

pub fn add_to(mesh: &ThreadedMesh, job: &Job, solution: &mut Solution) {
    let setting = &job.setting;
    let Some(designed) = design(mesh, setting) else {
        return;
    };
    let is_asked_for = [GASHES, HOB_LENGTH, HOB_BORE]
        .iter()
        .any(|size| setting.given(*size).is_some());
    let (body, hob) = match designed {
        Ok(designed) => designed,
        Err(finding) if is_asked_for => return solution.findings.push(*finding),
        // The thread may be meant for a grinding worm.
        Err(finding) => {
            return solution.remark(say::sentences([
                msg!(thread_is_shown_without_body).into(),
                finding.message,
            ]));
        }
    };
    solution.put(
        Topic::Tool,
        figure::TOOL_DIAMETER,
        msg!(outside_diameter),
        Unit::Length,
        2.0 * hob.tip_radius,
    );
    hob.report(&body, mesh.engagement(), solution);
    if job.meshes {
        show(&body, mesh, solution);
    }
    solution.tool_drawing = Some(Arc::new(ToolDrawing {
        name: msg!(hob_title),
        views: body.views(),
        profile: hob.edge(),
        profile_view: View::new(msg!(cutting_edge_on_gash)),
        tables: vec![hob_table(&body, job, solution)],
        notes: vec![msg!(remove_incomplete_teeth).into()],
    }));
}
