//! What is told and drawn of a shaper or skiving cutter.

use super::cutter::{Cutter, CutterMesh, Process};
use super::parameters::*;
use super::{Trial, form_figure, gear_table};
use crate::body::{Body, END_COORDINATES, Layout};
use crate::forming::parameters::{AXIS_ANGLE, CLEARANCE_ANGLE, RAKE_ANGLE};
use crate::forming::presentation::{Presentation, SolidChoice};
use crate::forming::{gears, plots};
use crate::geometry::*;
use crate::model::{
    MessageId, NextJob, Plot, Result, Solid, Solution, Style, ToolDrawing, Topic, Unit, figure,
    msg, say,
};
use crate::tools::data_table;
use std::f64::consts::TAU;
use std::sync::Arc;

impl Cutter<'_> {
    fn report_data(&self, solution: &mut Solution) {
        let (body, toothing) = (&self.body, self.mesh.toothing);
        let (module, radius) = (toothing.module, toothing.pitch_radius());
        let addendum = body.disc.tip_radius - radius - toothing.shift * module;
        solution.implied.extend([
            (TOOL_MODULE.name, module),
            (
                TOOL_PRESSURE_ANGLE.name,
                toothing.pressure_angle.to_degrees(),
            ),
            (ADDENDUM.name, addendum / module),
            (TIP_ROUNDING.name, body.rounding / module),
        ]);
        let mut put =
            |name, label, unit, value| solution.put(Topic::Tool, name, label, unit, value);
        put(
            CUTTER_TEETH.name,
            msg!(tool_teeth),
            Unit::Count,
            toothing.teeth,
        );
        put(
            figure::TOOL_DIAMETER,
            msg!(outside_diameter),
            Unit::Length,
            2.0 * body.disc.tip_radius,
        );
        put(
            "tool_pitch_diameter",
            msg!(tool_pitch_diameter),
            Unit::Length,
            2.0 * radius,
        );
        put(
            CUTTER_SHIFT.name,
            msg!(shift_of_new_face),
            Unit::Modules,
            toothing.shift,
        );
        put("addendum_of_tool", ADDENDUM.label, Unit::Length, addendum);
        put(
            "tip_rounding",
            TIP_ROUNDING.label,
            Unit::Length,
            body.rounding,
        );
        put(
            CLEARANCE_ANGLE.name,
            CLEARANCE_ANGLE.label,
            Unit::Angle,
            self.clearance_angle(),
        );
        put(
            CUTTER_WIDTH.name,
            CUTTER_WIDTH.label,
            Unit::Length,
            body.disc.width,
        );
        if toothing.lead() != 0.0 {
            put(
                "tool_helix_angle",
                msg!(tool_helix_angle),
                Unit::Angle,
                toothing.helix_angle.to_degrees(),
            );
        }
        if toothing.lead() != 0.0 && self.mesh.process == Process::Shaping {
            put(
                "guide_lead",
                msg!(lead_of_helical_guide),
                Unit::Length,
                toothing.lead(),
            );
        }
        let side_slope = body.thinning * body.sink() * radius;
        put(
            "side_clearance",
            msg!(side_clearance_at_reference),
            Unit::Angle,
            side_slope.atan().to_degrees(),
        );
        let leads = [
            ("left_flank_lead", msg!(lead_of_left_flank)),
            ("right_flank_lead", msg!(lead_of_right_flank)),
        ];
        for ((name, label), twist) in leads.into_iter().zip(body.flank_twists()) {
            if twist != 0.0 {
                put(name, label, Unit::Length, TAU / twist);
            }
        }
        if self.mesh.process == Process::Shaping {
            let corrected = toothing.transverse_angle().tan() + side_slope * body.disc.rake_slope;
            put(
                "ground_pressure_angle",
                msg!(ground_pressure_angle),
                Unit::Angle,
                corrected.atan().to_degrees(),
            );
        }
        body.disc.report_mounting(solution);
    }

    /// Each flank has a lead of its own, and so is ground by a wheel of its own.
    fn flank_wheels(&self, section: &Profile) -> Vec<NextJob> {
        let layout = Layout::Round {
            count: self.body.disc.teeth,
            hollow: false,
            facing: 0.0,
        };
        let jobs = [
            ("left-flank-wheel", msg!(next_left_flank_wheel)),
            ("right-flank-wheel", msg!(next_right_flank_wheel)),
        ];
        let job = |((id, label), twist): ((&'static str, MessageId), f64)| {
            let surface = Surface::helical(Frame::END, (twist != 0.0).then(|| 1.0 / twist));
            NextJob {
                id,
                label,
                body: Body::new(surface, layout, END_COORDINATES),
                profile: section.clone(),
            }
        };
        jobs.into_iter()
            .zip(self.body.flank_twists())
            .map(job)
            .collect()
    }

    fn drawing(&self, edge: &Profile, solution: &Solution) -> ToolDrawing {
        const DATA: [&str; 16] = [
            "tool_teeth",
            figure::TOOL_DIAMETER,
            "tool_pitch_diameter",
            "tool_shift",
            "addendum_of_tool",
            "tip_rounding",
            "tool_helix_angle",
            "guide_lead",
            "ground_pressure_angle",
            "side_clearance",
            "left_flank_lead",
            "right_flank_lead",
            "tool_width",
            "tool_bore",
            "clearance_angle",
            "usable_length",
        ];
        let CutterMesh {
            process,
            toothing,
            required,
            job,
        } = self.mesh;
        let mut table = data_table(msg!(cutter_data), solution, &DATA);
        if process == Process::Skiving {
            let teeth = job.setting.given(MADE_FOR);
            let teeth = teeth.unwrap_or(required.gear.toothing.teeth);
            table.rows.push((MADE_FOR.label, say::number(teeth)));
        }
        let rake = say::quantity(Unit::Angle, job.setting.number(RAKE_ANGLE));
        table.rows.push((RAKE_ANGLE.label, rake));
        let pressure_angle = toothing.pressure_angle.to_degrees();
        let rack = [
            (
                TOOL_MODULE.label,
                say::quantity(Unit::Module, toothing.module),
            ),
            (
                TOOL_PRESSURE_ANGLE.label,
                say::quantity(Unit::Angle, pressure_angle),
            ),
        ];
        table.rows.splice(..0, rack);
        let (name, note) = match process {
            Process::Shaping => (msg!(shaper_cutter_title), msg!(edge_is_seen_along_stroke)),
            Process::Skiving => (msg!(skiving_cutter_title), msg!(edge_is_no_involute)),
        };
        ToolDrawing {
            name,
            views: self.body.disc.views(edge),
            profile: edge.clone(),
            profile_view: self.body.edge_view(edge, toothing.pitch_radius()),
            tables: vec![table, gear_table(required, job, solution)],
            notes: vec![note.into(), msg!(flanks_are_screw_surfaces).into()],
        }
    }

    pub fn present(&self, trial: &Trial) -> Result<Option<Solution>> {
        let CutterMesh { required, job, .. } = self.mesh;
        let (Some((outcome, cutting)), Some(edge)) = (
            self.run(0.0, trial.new_state().deeper)?,
            self.body.edge(0.0),
        ) else {
            return Ok(None);
        };
        let placed = |profile: Profile| vec![profile.mapped(|point| point * self.facing())];
        let mut edges = vec![plots::exact(
            "tool_profile",
            msg!(new),
            Style::Pieces,
            placed(edge.clone()),
            job,
        )];
        let worn = trial
            .life()
            .and_then(|life| self.body.edge(life.ground_off()));
        edges.extend(worn.map(|worn| {
            plots::exact(
                "reground_edge",
                msg!(at_last_regrind),
                Style::Series(0),
                placed(worn),
                job,
            )
        }));
        let real_tool = job.meshes.then(|| {
            Solid::lofted_tool(
                self.body.recipe(self.face(&outcome.pair)),
                2.0 * self.body.disc.tip_radius,
                outcome.pair.tool.motion,
            )
        });
        let presentation = Presentation {
            real_tool_plot: Some(Plot::section(
                "tool_profile",
                msg!(cutting_edge),
                END_COORDINATES,
                edges,
            )),
            // A skiving edge generates no surface of its own.
            tool_solid: if outcome.pair.tool.edge {
                SolidChoice::instead(real_tool.clone())
            } else {
                SolidChoice::Swept
            },
            ..trial.presentation(job)?
        };
        let mut solution = outcome.present_as(&cutting, presentation)?;
        if let Some(tool) = real_tool.filter(|_| !outcome.pair.tool.edge) {
            solution.scene.set_real_tool(tool);
        }
        gears::report(&outcome, &cutting, &mut solution);
        trial.report(self, required, job, &mut solution);
        self.report_working(&outcome, &cutting, &mut solution);
        self.report_data(&mut solution);
        if solution.value("guide_lead").is_some() {
            solution.remark(msg!(helical_cutter_has_unequal_rakes));
        }
        if let Some(angle) = cutting.setting.given(AXIS_ANGLE) {
            solution.put(
                Topic::Setting,
                AXIS_ANGLE.name,
                msg!(shaft_angle),
                Unit::Angle,
                angle,
            );
        }
        if let Some((section, depth)) = self.body.ground_section() {
            solution.next_jobs = self.flank_wheels(&section);
            let curve = plots::exact(
                "ground_flank",
                msg!(ground_flank),
                Style::Pieces,
                placed(section),
                job,
            );
            solution.plots.push(Plot::section(
                "ground_flank",
                msg!(ground_flank),
                END_COORDINATES,
                vec![curve],
            ));
            solution.put(
                Topic::Tool,
                "ground_flank_depth",
                msg!(ground_flank_depth),
                Unit::Length,
                depth,
            );
        }
        solution.leading = vec![
            CUTTER_TEETH.name,
            figure::TOOL_DIAMETER,
            CUTTER_SHIFT.name,
            figure::CENTRE_DISTANCE,
            AXIS_ANGLE.name,
            form_figure(required),
            "regrinds",
        ];
        solution.tool_drawing = Some(Arc::new(self.drawing(&edge, &solution)));
        Ok(Some(solution))
    }
}
