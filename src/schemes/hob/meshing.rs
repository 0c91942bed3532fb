//! A threaded tool in mesh with its part: where the two touch, and what is reported of it.
//!
//! Part and tool each touch their common rack along a line. They touch each other where those two
//! lines cross, which is found for some points of each piece of the rack.

use super::thread::across_teeth;
use crate::body::{Body, Layout};
use crate::envelope::{Envelope, Kinematics, Vertex};
use crate::forming::auxiliary::{AuxiliaryOutcome, Crossing, ViaAuxiliary};
use crate::forming::pair::Pair;
use crate::forming::parameters::TEETH;
use crate::forming::presentation::{PlotChoice, PointContact, Presentation};
use crate::forming::{PARALLEL, classify, gears, loft, scene};
use crate::geometry::*;
use crate::model::{
    Curve, Fault, Finding, Given, Hobbing, Job, Plot, PlotAxis, Result, Solution, Stroke, Style,
    Topic, Unit, figure, msg, say,
};
use crate::tools::hob::Engagement;
use std::f64::consts::TAU;

/// A hob, a grinding worm, a shaver or a hone, solved through the rack.
pub struct ThreadedMesh {
    pub solved: AuxiliaryOutcome,
    pub crossings: Vec<Crossing>,
}

/// For the independent check, which lets the hob cut by itself. A ring cannot.
pub fn hobbing(solved: &AuxiliaryOutcome) -> Option<Hobbing> {
    let hob = Some(solved.via.tool).filter(|tool| !tool.is_hollow())?;
    Some(Hobbing {
        hob,
        thread: solved.tool.clone()?,
        cut: solved.outcome.cut.clone()?,
    })
}

/// Of the flank that one piece of a rack gives a found thread. The normals of an involute helicoid
/// all touch its base cylinder.
pub fn base_radius(thread: &Envelope, flank: usize) -> Option<f64> {
    let is_of_flank = |(from, to): &(&Vertex, &Vertex)| {
        thread.family.source(from, to).origin == Origin::Piece(flank)
    };
    let (from, to) = thread.links().find(is_of_flank)?;
    let middle = thread.family.between(from, to, 0.5);
    Some(middle.at.perp(&unit(middle.normal)).abs())
}

impl ThreadedMesh {
    pub fn solve(job: &Job, rack: Pair, tool: Body) -> Result<Self> {
        let solved = ViaAuxiliary { first: rack, tool }.run(job)?;
        Ok(Self {
            crossings: solved.crossings(),
            solved,
        })
    }

    fn rack(&self) -> &Pair {
        &self.solved.via.first
    }

    fn tool(&self) -> &Body {
        &self.solved.via.tool
    }

    /// The advance of the thread for each radian.
    fn screw_parameter(&self) -> f64 {
        self.tool().surface.sweep.twist().advance
    }

    fn pitch_point(&self) -> V3 {
        self.rack().tool.surface.frame.origin
    }

    fn pitch_radius(&self) -> f64 {
        (self.tool().motion.centre - self.pitch_point()).norm()
    }

    /// Turning a thread looks the same as moving it back along its axis, at this velocity.
    fn drift(&self) -> V3 {
        let motion = self.tool().motion;
        motion.axis * (-motion.spin * self.screw_parameter())
    }

    /// A shaver is drawn in its end section, as a gear is; a hob in its axial section.
    fn is_shaver(&self) -> bool {
        self.tool().drawn == Section::Generating
    }

    /// When and where each point of the rack is touched by the part and by the tool at once.
    fn paths_of_contact(&self) -> Vec<Vec<(f64, V3)>> {
        let (teeth, drift) = (self.rack().part.surface.sweep.twist(), self.drift());
        // Along a helical tooth the same contact comes so much later for each millimetre.
        let lag = if teeth.spin == 0.0 {
            0.0
        } else {
            -1.0 / teeth.advance
        };
        let meeting = |crossing: &Crossing| {
            let time = (crossing.of_part.t + lag * crossing.on_tool.z) / (1.0 - lag * drift.z);
            (time, crossing.on_tool + drift * time)
        };
        let pieces = self.crossings.chunk_by(|a, b| a.origin == b.origin);
        pieces
            .map(|piece| piece.iter().map(meeting).collect())
            .collect()
    }

    /// How much of the tool's length works, for a tool that stands over the part's axis.
    pub fn engagement(&self) -> Engagement {
        let Twist { centre, axis, .. } = self.tool().motion;
        let contacts = self.paths_of_contact().into_iter().flatten();
        let half = contacts
            .map(|(_, point)| (point - centre).dot(&axis).abs())
            .fold(0.0, f64::max);
        let space = self.solved.outcome.finished_part();
        let (root, tip) = space.map_or((0.0, 0.0), |space| space.range(|point| point.norm()));
        Engagement {
            generating: 2.0 * half,
            entering: (tip * tip - root * root).sqrt(),
        }
    }

    /// How far the tool slides over the part at a point, in one turn of the part.
    fn sliding_at(&self, point: V3) -> f64 {
        let velocity = self.tool().motion.velocity(point) - self.rack().part.motion.velocity(point);
        TAU * velocity.norm()
    }

    /// Looks for a ring that cuts into the part away from the contact.
    fn collision(&self, job: &Job) -> Option<Finding> {
        /// The thread is followed for so many pitches, or so many turns if that is less, each way.
        const PITCHES: f64 = 3.0;
        const LEAST_STEPS: usize = 60;
        const STEPS_PER_RADIAN: f64 = 12.0;
        /// So many moments are tried, over one pitch of the part each way.
        const MOMENTS: usize = 6;

        let profile = self
            .solved
            .tool
            .as_ref()
            .filter(|_| self.tool().is_hollow())?;
        let pitch = across_teeth(self.rack()).pitch;
        let half_sweep = (PITCHES * pitch / self.screw_parameter().abs()).min(PITCHES * TAU);
        let steps = LEAST_STEPS + (STEPS_PER_RADIAN * half_sweep) as usize;
        let points =
            loft::swept_points(self.tool(), profile, spaced(-half_sweep, half_sweep, steps));
        let part_pitch = TAU / job.setting.number(TEETH);
        let times = spaced(-part_pitch, part_pitch, MOMENTS);
        let (depth, place) = self.solved.intrusion(&points, times, job)?;

        let message = msg!(ring_curves_round_part_so_closely, size = say::size(depth));
        let finding = Finding::new(
            Fault::undercut(depth),
            message,
            msg!(ring_suits_only_part_with_steep_helix),
        );
        Some(self.solved.outcome.on_section(finding, place, vec![place]))
    }

    pub fn present(&self, job: &Job, presentation: Presentation) -> Result<Solution> {
        /// So many pitches of the tool's length are shown.
        const SHAVER_LENGTH: f64 = 2.0;
        const HOB_LENGTH: f64 = 5.0;

        let paths = self.paths_of_contact();
        let sliding = self.sliding_chart(&paths);
        let point_contact = job.meshes.then(|| PointContact {
            paths,
            characteristic: self
                .solved
                .second
                .iter()
                .flat_map(|second| scene::contact_lines(second))
                .collect(),
            drift: Twist::translation(self.drift()),
        });
        let plots = presentation.plots;
        let presentation = Presentation {
            point_contact,
            collision: self.collision(job),
            ..presentation
        };
        let (title, pitches) = if self.is_shaver() {
            (msg!(shaver_end_section), SHAVER_LENGTH)
        } else {
            (msg!(hob_axial_section), HOB_LENGTH)
        };
        let length = pitches * across_teeth(self.rack()).pitch;

        let mut solution = self.solved.present(job, title, length, presentation)?;
        gears::report(&self.solved.outcome, job, &mut solution);
        self.report_setting(&mut solution);
        self.report_class(&mut solution);
        self.report_thread(job, &mut solution);
        let at_pitch_point = self.sliding_at(self.pitch_point());
        solution.put(
            Topic::Setting,
            "sliding_per_turn",
            msg!(sliding_at_pitch_point),
            Unit::Length,
            at_pitch_point,
        );
        if plots != PlotChoice::MainSections {
            solution.plots.push(sliding);
        }
        Ok(solution)
    }

    fn report_setting(&self, solution: &mut Solution) {
        let (motion, screw_parameter) = (self.tool().motion, self.screw_parameter());
        if !self.is_shaver() {
            let lead_angle = (screw_parameter / self.pitch_radius()).atan().abs();
            let setting_angle = (-motion.axis.z).atan2(motion.axis.x);
            solution.put(
                Topic::Tool,
                "lead_angle",
                msg!(lead_angle),
                Unit::Angle,
                lead_angle.to_degrees(),
            );
            solution.put(
                Topic::Setting,
                "setting_angle",
                msg!(setting_angle_from_square),
                Unit::Angle,
                setting_angle.to_degrees(),
            );
        }
        solution.put(
            Topic::Setting,
            figure::CENTRE_DISTANCE,
            msg!(centre_distance),
            Unit::Length,
            motion.centre.y.abs(),
        );
        if let (Layout::Round { count: starts, .. }, false) = (self.tool().layout, self.is_shaver())
        {
            let axial_pitch = TAU * screw_parameter.abs() / starts as f64;
            solution.put(
                Topic::Tool,
                "axial_pitch",
                msg!(axial_pitch),
                Unit::Length,
                axial_pitch,
            );
        }
        solution.put(
            Topic::Tool,
            "tool_lead",
            msg!(tool_lead),
            Unit::Length,
            TAU * screw_parameter,
        );
    }

    fn report_class(&self, solution: &mut Solution) {
        let (part, tool) = (self.rack().part, self.tool());
        let kinematics =
            Kinematics::meshing((part.surface, part.motion), (tool.surface, tool.motion));
        let (class, sentence) = classify::classify(&kinematics, true);
        solution.put(
            Topic::Setting,
            "class",
            msg!(class_of_scheme),
            Unit::Count,
            class.into(),
        );
        let axes_are_parallel = tool.motion.axis.cross(&V3::z()).norm() < PARALLEL;
        let contact = if axes_are_parallel {
            msg!(characteristics_on_rack_coincide)
        } else {
            msg!(characteristics_on_rack_cross)
        };
        solution.class_remark = Some(sentence);
        solution.remark(contact);
    }

    fn report_thread(&self, job: &Job, solution: &mut Solution) {
        /// A core thinner than this share of the pitch radius is no core.
        const THINNEST_CORE: f64 = 0.02;

        let Some(thread) = &self.solved.tool else {
            return;
        };
        if thread.least(|point| point.norm()).1 < THINNEST_CORE * self.pitch_radius() {
            let message = msg!(thread_reaches_down_to_tool_own_axis);
            solution.findings.insert(
                0,
                Finding::new(Fault::CutThrough, message, msg!(take_larger_tool)),
            );
        }
        solution.hobbings.extend(hobbing(&self.solved));
        let gear = job
            .given_profile
            .involute
            .filter(|_| job.given == Given::Part);
        let found = gear.zip(self.solved.second.as_ref());
        if let Some(radius) = found.and_then(|(gear, second)| base_radius(second, gear.flanks[0])) {
            solution.put(
                Topic::Tool,
                "tool_base_radius",
                msg!(tool_base_radius),
                Unit::Length,
                radius,
            );
        }
    }

    fn sliding_chart(&self, paths: &[Vec<(f64, V3)>]) -> Plot {
        let against_radius =
            |&(_, point): &(f64, V3)| v2(point.xy().norm(), self.sliding_at(point));
        let strokes = paths
            .iter()
            .map(|path| Stroke::of(path.iter().map(against_radius)));
        let curve = Curve::new(msg!(sliding), Style::Contact, strokes.collect());
        let axes = [
            PlotAxis::length(msg!(radius_on_part)),
            PlotAxis::plain(msg!(mm_per_turn_of_part)),
        ];
        Plot::chart("sliding", msg!(sliding), axes, vec![curve])
    }
}
