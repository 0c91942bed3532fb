//! What shaper and skiving cutters share: their body, and their cut in each state.

use super::parameters::*;
use super::{Trial, cutting_job, unless_refused};
use crate::forming::pair::{Outcome, Pair};
use crate::forming::parameters::{
    AXIS_ANGLE, CLEARANCE_ANGLE, MESHING_DISTANCE, RAKE_ANGLE, RAKE_OFFSET, TOOL_TEETH,
};
use crate::forming::rolling::{Meshing, edge_tool, shaper};
use crate::forming::{edges, gears, loft};
use crate::geometry::*;
use crate::model::{
    Error, Fault, Finding, Job, Message, Result, Setting, Severity, Solution, Toothing, Value, msg,
    require, say,
};
use crate::profiles::gear_tools::tight_mesh_distance;
use crate::tools::gear_check::Requirement;
use crate::tools::gear_cutter::{CUTTER_BORE, Disc, FLANKS, GearCutter};
use crate::tools::life::{Cut, GearTool, Placing, UsableLength};
use std::f64::consts::FRAC_PI_2;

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
        let disc = Disc {
            teeth: toothing.teeth as usize,
            tip_radius,
            root_radius,
            rake_slope: self.rake_slope,
            clearance_slope: self.clearance_slope,
            width: self.width,
            usable_width: self.usable_width,
            mounting: Disc::mounting(root_radius - self.clearance_slope * self.width, setting),
        };
        GearCutter {
            disc,
            flanks,
            rounding,
            thinning: toothing.transverse_angle().tan() / toothing.pitch_radius(),
            twist: toothing.helix_angle.tan() / toothing.pitch_radius(),
            is_stroked: true,
        }
    }
}

/// The shift that is stated, or that follows from the present outside diameter. `cutter` has the
/// module and the helix.
pub fn stated_shift(cutter: Toothing, setting: &Setting) -> Result<Option<f64>> {
    /// In modules: as closely as a shift is marked on a cutter.
    const SAME_SHIFT: f64 = 0.005;

    let (stated, diameter) = (setting.given(CUTTER_SHIFT), setting.given(CUTTER_DIAMETER));
    let Some(diameter) = diameter else {
        return Ok(stated);
    };
    let teeth = setting.given(CUTTER_TEETH);
    let teeth = teeth.ok_or_else(|| Error::in_field(CUTTER_TEETH, msg!(diameter_needs_teeth)))?;
    let height = diameter / 2.0 - Toothing { teeth, ..cutter }.pitch_radius();
    let implied = setting
        .given(ADDENDUM)
        .map(|addendum| height / cutter.module - addendum);
    if let Some((stated, implied)) = stated.zip(implied) {
        let why = msg!(diameter_means_shift, shift = say::decimal(implied, 3));
        require((stated - implied).abs() <= SAME_SHIFT, CUTTER_SHIFT, why)?;
    }
    Ok(stated.or(implied))
}

/// `None` if the tips are to be made for the gear's root.
pub fn stated_tip_radius(cutter: Toothing, setting: &Setting) -> Option<f64> {
    let of_addendum =
        |addendum: f64| cutter.pitch_radius() + (cutter.shift + addendum) * cutter.module;
    let of_diameter = setting
        .given(CUTTER_DIAMETER)
        .map(|diameter| diameter / 2.0);
    setting.given(ADDENDUM).map(of_addendum).or(of_diameter)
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
}

impl Cutter<'_> {
    /// The tooth is turned by this to face the gear.
    pub(super) fn facing(&self) -> f64 {
        -self.mesh.required.gear.toothing.outward()
    }

    pub(super) fn clearance_angle(&self) -> f64 {
        self.body.disc.clearance_slope.atan().to_degrees()
    }

    pub(super) fn run(&self, ground_off: f64, deeper: f64) -> Result<Option<(Outcome, Job)>> {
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
        UsableLength {
            length: self.body.disc.usable_length(),
            reason: msg!(teeth_would_be_too_weak),
        }
    }

    /// The plane of the new tips, with its y through the tooth that faces the gear.
    pub(super) fn face(&self, pair: &Pair) -> Frame {
        let surface = pair.tool.surface;
        let height = surface.dish.slope * (self.body.disc.tip_radius - surface.dish.radius);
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
        for depth in DEPTHS.map(|share| share * self.body.disc.width) {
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
    pub(super) fn report_working(&self, outcome: &Outcome, job: &Job, solution: &mut Solution) {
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

/// The finding for data from which no cutter can be built. `design` gives the body for other data,
/// and so tells whether the bore alone is at fault.
pub fn no_cutter(job: &Job, design: impl Fn(&Job) -> Result<Option<Disc>>) -> Result<Finding> {
    let error = |message: Message, advice| {
        Finding::new(Fault::ToolBody, message, advice).rated(Severity::Error)
    };
    if let Some(bore) = job.setting.given(CUTTER_BORE) {
        let mut with_any_bore = job.clone();
        with_any_bore
            .setting
            .insert(CUTTER_BORE.name, Value::auto());
        if let Some(disc) = design(&with_any_bore)?.filter(|disc| bore >= disc.bore_limit()) {
            let message = msg!(
                cutter_bore_is_too_large,
                bore = say::exact_length(bore),
                limit = say::length(disc.bore_limit(), 2)
            );
            return Ok(error(message, msg!(cutter_bore_is_too_large_advice)));
        }
    }
    Ok(error(
        msg!(no_cutter_can_be_built).into(),
        msg!(no_cutter_can_be_built_advice),
    ))
}
