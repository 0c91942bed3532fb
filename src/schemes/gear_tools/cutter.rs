//! What shaper and skiving cutters share: their body, their cut in each state, and their report.

use super::parameters::*;
use super::{Trial, cutting_job, gear_table, unless_refused};
use crate::body::{Body, END_COORDINATES, Layout};
use crate::forming::pair::{Outcome, Pair};
use crate::forming::parameters::{
    AXIS_ANGLE, CLEARANCE_ANGLE, MESHING_DISTANCE, RAKE_ANGLE, RAKE_OFFSET, TOOL_TEETH,
};
use crate::forming::presentation::{Presentation, SolidChoice};
use crate::forming::rolling::{Meshing, edge_tool, shaper};
use crate::forming::{edges, gears, loft, plots};
use crate::geometry::*;
use crate::model::{
    Fault, Finding, Job, MessageId, NextJob, Plot, Result, Setting, Severity, Solid, Solution,
    Style, ToolDrawing, Toothing, Topic, Unit, figure, msg, say,
};
use crate::profiles::gear_tools::tight_mesh_distance;
use crate::tools::data_table;
use crate::tools::gear_check::Requirement;
use crate::tools::gear_cutter::{FLANKS, GearCutter};
use crate::tools::life::{Cut, GearTool, Placing, UsableLength};
use crate::tools::mounting::{Bore, Mounting};
use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

/// In modules: between the gear's tips and the cutter's roots.
pub const BOTTOM_CLEARANCE: f64 = 0.25;
/// A cutter is customarily so many mm wide, and so many more for each mm of module.
const USUAL_WIDTH: (f64, f64) = (10.0, 3.0);
/// Fine teeth get less: the clearance may sink them by so many modules over the whole width.
const DEEPEST_SINK: f64 = 1.8;
/// What is left of the teeth after the last regrind, in the same terms.
const REMAINING_WIDTH: (f64, f64) = (3.0, 1.2);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Process {
    Shaping,
    Skiving,
}

/// The sizes of a cutter that do not depend on its teeth.
#[derive(Clone, Copy)]
pub struct Blank {
    pub width: f64,
    /// How far its teeth's strength lets it be ground back.
    pub usable_width: f64,
    pub rake_slope: f64,
    pub clearance_slope: f64,
}

impl Blank {
    /// `clearance` is in degrees.
    pub fn of(module: f64, clearance: f64, setting: &Setting) -> Self {
        let clearance_slope = clearance.to_radians().tan();
        let remaining = REMAINING_WIDTH.0 + REMAINING_WIDTH.1 * module;
        let for_fine_teeth = (DEEPEST_SINK * module / clearance_slope).max(remaining + module);
        let usual = (USUAL_WIDTH.0 + USUAL_WIDTH.1 * module)
            .min(for_fine_teeth)
            .ceil();
        let width = setting.given(CUTTER_WIDTH).unwrap_or(usual);
        Self {
            width,
            usable_width: (width - remaining).max(0.0),
            rake_slope: setting.radians(RAKE_ANGLE).tan(),
            clearance_slope,
        }
    }

    /// A radius that is safely below the root on the back face, for one of the new face.
    pub fn below_root(&self, root_radius: f64) -> f64 {
        /// The rake makes the tips sink faster than the clearance alone, but never twice as fast.
        const MARGIN: f64 = 2.0;
        /// A share of the radius, which keeps the flank off the axis.
        const LOWEST: f64 = 0.05;
        (root_radius - MARGIN * self.clearance_slope * self.width).max(LOWEST * root_radius)
    }

    /// `radii` are those of the new root and tip.
    pub fn with_teeth(
        &self,
        toothing: Toothing,
        flanks: [Profile; 2],
        [root_radius, tip_radius]: [f64; 2],
        rounding: f64,
        setting: &Setting,
    ) -> GearCutter {
        let stated = setting.given(CUTTER_BORE).map(|diameter| Mounting::Arbor {
            bore: Bore::plain(diameter),
            hub: None,
        });
        GearCutter {
            teeth: toothing.teeth as usize,
            flanks,
            tip_radius,
            root_radius,
            rounding,
            rake_slope: self.rake_slope,
            clearance_slope: self.clearance_slope,
            thinning: toothing.transverse_angle().tan() / toothing.pitch_radius(),
            twist: toothing.helix_angle.tan() / toothing.pitch_radius(),
            is_stroked: true,
            width: self.width,
            mounting: stated.unwrap_or(GearCutter::usual_mounting(
                root_radius - self.clearance_slope * self.width,
            )),
        }
    }
}

/// A ring and a pinion on crossed axes, without backlash.
#[derive(Clone, Copy)]
pub struct CrossedMesh {
    pub distance: f64,
    /// In radians.
    pub shaft_angle: f64,
}

impl CrossedMesh {
    /// Both roll on one rack, whose pressure angle makes the ring's space as wide as the tooth.
    pub fn of(ring: Toothing, pinion: Toothing) -> Option<Self> {
        /// In radians: the working pressure angles between which it is sought.
        const ANGLES: [f64; 2] = [0.05, 0.8];

        let radius = |of: Toothing, angle: f64| {
            of.base_radius() / (angle.sin() / of.cos_base_helix()).min(1.0).asin().cos()
        };
        let play = |angle: f64| {
            ring.teeth * ring.half_angle(radius(ring, angle))
                - pinion.teeth * pinion.half_angle(radius(pinion, angle))
        };
        let steepest =
            (ring.cos_base_helix().min(pinion.cos_base_helix()) * ANGLES[1].sin()).asin();
        let ends = [ANGLES[0], steepest].map(|angle| (angle, play(angle)));
        let angle =
            (ends[0].1 > 0.0 && ends[1].1 < 0.0).then(|| scalar::root(play, ends[0], ends[1]))?;
        let helix =
            |of: Toothing| (of.helix_angle.tan() * radius(of, angle) / of.pitch_radius()).atan();
        Some(Self {
            distance: radius(ring, angle) - radius(pinion, angle),
            shaft_angle: helix(pinion) - helix(ring),
        })
    }
}

/// How a cutter stands to the gear, whatever its edge.
#[derive(Clone, Copy)]
pub struct CutterMesh<'a> {
    pub process: Process,
    /// Of the new face.
    pub toothing: Toothing,
    pub required: &'a Requirement,
    pub job: &'a Job,
}

impl CutterMesh<'_> {
    fn meshing(&self) -> Meshing {
        if self.required.gear.toothing.is_internal {
            Meshing::Internal
        } else {
            Meshing::External
        }
    }

    /// The centre distance, and for skiving the shaft angle in degrees, once the tips have sunk.
    pub fn setting(&self, sunk: f64) -> Option<(f64, Option<f64>)> {
        let worn = Toothing {
            shift: self.toothing.shift - sunk / self.toothing.module,
            ..self.toothing
        };
        let gear = self.required.toothing();
        match self.process {
            Process::Shaping => Some((tight_mesh_distance(gear, worn)?, None)),
            Process::Skiving => CrossedMesh::of(gear, worn)
                .map(|mesh| (mesh.distance, Some(mesh.shaft_angle.to_degrees()))),
        }
    }

    /// The two bodies, and the job in which this edge cuts.
    pub fn pair(
        &self,
        edge: Profile,
        (distance, shaft_angle): (f64, Option<f64>),
    ) -> Result<(Pair, Job)> {
        let mut job = cutting_job(self.job, self.required, edge, FLANKS);
        job.setting.set(TOOL_TEETH, self.toothing.teeth);
        job.setting.set(MESHING_DISTANCE, distance);
        let Some(shaft_angle) = shaft_angle else {
            return Ok((shaper(&job, self.meshing())?, job));
        };
        job.setting.set(AXIS_ANGLE, shaft_angle);
        job.setting.set(RAKE_OFFSET, 0.0);
        let mut pair = edge_tool(&job, self.meshing())?;
        // The axes cross where the rake face has the reference radius.
        pair.tool.surface.dish = Dish {
            slope: -job.setting.radians(RAKE_ANGLE).tan(),
            radius: self.toothing.pitch_radius(),
        };
        Ok((pair, job))
    }
}

pub struct Cutter<'a> {
    pub mesh: CutterMesh<'a>,
    pub body: GearCutter,
    /// How far its teeth's strength lets it be ground back.
    pub usable_width: f64,
}

impl Cutter<'_> {
    /// The tooth is turned by this to face the gear.
    fn facing(&self) -> f64 {
        -self.mesh.required.gear.toothing.outward()
    }

    fn clearance_angle(&self) -> f64 {
        self.body.clearance_slope.atan().to_degrees()
    }

    fn run(&self, ground_off: f64, deeper: f64) -> Result<Option<(Outcome, Job)>> {
        let (Some(edge), Some(placing)) =
            (self.body.edge(ground_off), self.placing(ground_off, deeper))
        else {
            return Ok(None);
        };
        let solved = self.mesh.pair(
            edge.mapped(|point| point * self.facing()),
            (placing.centre_distance, placing.shaft_angle),
        );
        let run = |(pair, mut job): (Pair, Job)| {
            job.setting.set(CLEARANCE_ANGLE, self.clearance_angle());
            Ok((pair.run(&job)?, job))
        };
        unless_refused(solved.and_then(run), self.mesh.job)
    }

    fn usable(&self) -> UsableLength {
        let under_rake_face = self.body.face_depth(self.body.root_radius).max(0.0);
        UsableLength {
            length: self.usable_width - under_rake_face,
            reason: msg!(teeth_would_be_too_weak),
        }
    }

    /// The plane of the new tips, with its y through the tooth that faces the gear.
    fn face(&self, pair: &Pair) -> Frame {
        let surface = pair.tool.surface;
        let height = surface.dish.slope * (self.body.tip_radius - surface.dish.radius);
        let frame = surface.frame;
        Frame {
            origin: frame.origin + frame.normal() * height,
            x: frame.x * self.facing(),
            y: frame.y * self.facing(),
        }
    }

    /// Looks for a skiving cutter's body in the finished gear, at some depths and moments.
    fn collision(&self, outcome: &Outcome) -> Option<Finding> {
        /// Shares of the cutter's width.
        const DEPTHS: [f64; 5] = [0.03, 0.1, 0.3, 0.6, 1.0];
        /// So many moments are tried, over a quarter turn of the cutter each way.
        const MOMENTS: usize = 90;
        /// In millimetres. The body is only sampled, so less than a micrometre means nothing.
        const LEAST_DEPTH: f64 = 1e-3;

        let (pair, face) = (&outcome.pair, self.face(&outcome.pair));
        let mut points = Vec::new();
        for depth in DEPTHS.map(|share| share * self.body.width) {
            let on_edge = loft::some_points(&self.body.edge(depth)?).into_iter();
            let in_cutter = on_edge.map(|point| self.body.in_space(point, depth));
            points.extend(in_cutter.map(|point| face.point(point.xy()) + face.normal() * point.z));
        }
        let quarter_turn = FRAC_PI_2 / pair.tool.motion.spin.abs();
        let times = spaced(-quarter_turn, quarter_turn, MOMENTS);
        let (depth, place) = loft::intrusion(
            &pair.part,
            outcome.finished_part()?,
            pair.tool.motion,
            &points,
            times,
        );
        let finding = Finding::new(
            Fault::Collision { depth },
            msg!(behind_its_edge_cutter_body_runs, size = say::size(depth)),
            msg!(give_cutter_more_clearance_or_less_width),
        );
        (depth > LEAST_DEPTH).then(|| outcome.on_section(finding, place, vec![place]))
    }

    /// What is wrong with the way that the new cutter works, whatever gear it cuts.
    fn report_working(&self, outcome: &Outcome, job: &Job, solution: &mut Solution) {
        let is_shaping = self.mesh.process == Process::Shaping;
        edges::of_gear_cutter(
            outcome,
            job,
            self.mesh.toothing.pitch_radius(),
            self.body.twist,
            is_shaping,
            solution,
        );
        if !is_shaping {
            solution.findings.extend(self.collision(outcome));
        }
    }

    /// What would be wrong with the new cutter.
    pub fn faults(&self) -> Result<Option<Vec<Fault>>> {
        let Some((outcome, job)) = self.run(0.0, 0.0)? else {
            return Ok(None);
        };
        let Some(check) = self.mesh.required.check(&outcome.envelope, FLANKS) else {
            return Ok(None);
        };
        let mut solution = Solution {
            findings: self.mesh.required.findings(&check, msg!(regrinding)),
            ..Solution::default()
        };
        gears::report(&outcome, &job, &mut solution);
        self.report_working(&outcome, &job, &mut solution);
        Ok(Some(
            solution
                .findings
                .iter()
                .map(|finding| finding.fault)
                .collect(),
        ))
    }

    fn report_data(&self, solution: &mut Solution) {
        let (body, toothing) = (&self.body, self.mesh.toothing);
        let (module, radius) = (toothing.module, toothing.pitch_radius());
        let addendum = body.tip_radius - radius - toothing.shift * module;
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
            2.0 * body.tip_radius,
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
            body.width,
        );
        match body.mounting {
            Mounting::Arbor { bore, .. } => put(
                CUTTER_BORE.name,
                CUTTER_BORE.label,
                Unit::Length,
                bore.diameter,
            ),
            Mounting::Shank { radius, .. } => put(
                "shank_diameter",
                msg!(hob_shank_diameter),
                Unit::Length,
                2.0 * radius,
            ),
        }
        if toothing.lead() != 0.0 {
            put(
                "tool_helix_angle",
                msg!(tool_helix_angle),
                Unit::Angle,
                toothing.helix_angle.to_degrees(),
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
            let corrected = toothing.transverse_angle().tan() + side_slope * body.rake_slope;
            put(
                "ground_pressure_angle",
                msg!(ground_pressure_angle),
                Unit::Angle,
                corrected.atan().to_degrees(),
            );
        }
    }

    /// Each flank has a lead of its own, and so is ground by a wheel of its own.
    fn flank_wheels(&self, section: &Profile) -> Vec<NextJob> {
        let layout = Layout::Round {
            count: self.body.teeth,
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
        const DATA: [&str; 15] = [
            "tool_teeth",
            figure::TOOL_DIAMETER,
            "tool_pitch_diameter",
            "tool_shift",
            "addendum_of_tool",
            "tip_rounding",
            "tool_helix_angle",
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
        let rake = say::quantity(Unit::Angle, job.setting.number(RAKE_ANGLE));
        table.rows.push((RAKE_ANGLE.label, rake));
        let (name, note) = match process {
            Process::Shaping => (msg!(shaper_cutter_title), msg!(edge_is_seen_along_stroke)),
            Process::Skiving => (msg!(skiving_cutter_title), msg!(edge_is_no_involute)),
        };
        ToolDrawing {
            name,
            views: self.body.views(edge),
            profile: edge.clone(),
            profile_view: self.body.edge_view(edge, toothing.pitch_radius()),
            tables: vec![table, gear_table(required, solution)],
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
                2.0 * self.body.tip_radius,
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
            "root_form_diameter",
            "regrinds",
        ];
        solution.tool_drawing = Some(Arc::new(self.drawing(&edge, &solution)));
        Ok(Some(solution))
    }
}

impl GearTool for Cutter<'_> {
    fn main_edges(&self) -> [usize; 2] {
        FLANKS
    }

    fn placing(&self, ground_off: f64, deeper: f64) -> Option<Placing> {
        let (distance, shaft_angle) = self.mesh.setting(self.body.sink() * ground_off)?;
        Some(Placing {
            tool_diameter: 2.0 * self.body.tip_at(ground_off),
            centre_distance: distance + self.facing() * deeper,
            shaft_angle,
        })
    }

    fn cut(&self, ground_off: f64, deeper: f64) -> Result<Option<Cut>> {
        let cut = |(outcome, _): (Outcome, Job)| Cut {
            gear: outcome.envelope,
            inner_steps: Vec::new(),
            hobbing: None,
        };
        Ok(self.run(ground_off, deeper)?.map(cut))
    }
}

/// Lets a cutter cut the gear through its life, and reports it.
pub fn solve_with(cutter: &Cutter) -> Result<Solution> {
    let CutterMesh { required, job, .. } = cutter.mesh;
    let advice = if required.gear.toothing.is_internal {
        msg!(ring_flank_advice)
    } else {
        msg!(shaped_flank_advice)
    };
    let trial = Trial::of(cutter, cutter.usable(), required, advice, job)?;
    let solution = trial
        .map(|trial| cutter.present(&trial))
        .transpose()?
        .flatten();
    Ok(solution.unwrap_or_else(|| super::without_tool(Requirement::no_teeth(), job)))
}

/// The finding for data from which no cutter can be built.
pub fn no_cutter() -> Finding {
    Finding::new(
        Fault::ToolBody,
        msg!(no_cutter_can_be_built),
        msg!(no_cutter_can_be_built_advice),
    )
    .rated(Severity::Error)
}
