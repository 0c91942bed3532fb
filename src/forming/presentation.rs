//! From the outcome of a pair to a solution: its values, plots, findings and scene.
//!
//! A scheme states beforehand what it wants done differently, in a [`Presentation`]. Afterwards
//! it only adds to the solution.

use super::pair::Outcome;
use super::{classify, findings, plots, scene, values};
use crate::envelope::Envelope;
use crate::geometry::*;
use crate::model::{
    Curve, ExactBody, Fault, Finding, Given, Job, NextJob, Plot, Result, Role, Solid, Solution,
    Topic, Unit, msg,
};
use std::sync::Arc;

/// What a scheme changes in the usual presentation of a pair.
#[derive(Default)]
pub struct Presentation {
    pub plots: PlotChoice,
    /// Further curves for the plot of the part's generating section, and for that of the tool.
    pub part_curves: Vec<Curve>,
    pub tool_curves: Vec<Curve>,
    /// The plot of the real tool, which comes before that of an auxiliary surface.
    pub real_tool_plot: Option<Plot>,
    /// The width at which a rolled part is shown, if its drawing has one.
    pub face_width: Option<f64>,
    pub part_solid: SolidChoice,
    pub tool_solid: SolidChoice,
    /// For a tool that touches the part in points, and not along the pair's lines of contact.
    pub point_contact: Option<PointContact>,
    /// A finding for a tool that strikes the part away from the contact. The sections show only
    /// what the contact makes, so its depth also counts as a gouge.
    pub collision: Option<Finding>,
    /// The scheme knows that what looks like undercut has another cause, and reports that itself.
    pub omits_undercut: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum PlotChoice {
    #[default]
    All,
    /// The scheme charts the sliding of the real tool itself.
    WithoutSliding,
    /// Only the part's generating section and the real tool.
    MainSections,
}

#[derive(Default)]
pub enum SolidChoice {
    /// The body's section, carried along its sweep.
    #[default]
    Swept,
    /// The body is no plain sweep, so the scheme has made its solid, if it has one.
    Instead(Option<Box<Solid>>),
    /// The swept body is exported, but the eye is given this mesh, which is made from it.
    Reworked(fn(&Outcome, &Swept) -> Mesh),
    /// The same, but the mesh is shown beside that of the swept body.
    Extended(fn(&Outcome, &Swept) -> Mesh),
}

impl SolidChoice {
    /// The scheme's solid, or else the one that `swept` makes.
    pub fn or_swept(
        self,
        outcome: &Outcome,
        swept: impl FnOnce() -> Option<Solid>,
    ) -> Option<Solid> {
        if let Self::Instead(solid) = self {
            return solid.map(|solid| *solid);
        }
        let mut solid = swept()?;
        match (self, &solid.body) {
            (Self::Reworked(mesh), Some(ExactBody::Swept(body))) => {
                solid.mesh = mesh(outcome, body)
            }
            (Self::Extended(mesh), Some(ExactBody::Swept(body))) => {
                solid.mesh.add(&mesh(outcome, body))
            }
            _ => {}
        }
        Some(solid)
    }

    pub fn instead(solid: Option<Solid>) -> Self {
        Self::Instead(solid.map(Box::new))
    }
}

/// Where a tool on crossed axes touches the part, through their common rack.
pub struct PointContact {
    /// The times and the points of contact, in the machine's frame.
    pub paths: Vec<Vec<(f64, V3)>>,
    /// The tool's characteristic on the rack at time zero, and the motion that carries it along.
    pub characteristic: Vec<Vec<V3>>,
    pub drift: Twist,
}

impl Outcome {
    pub fn present(&self, job: &Job) -> Result<Solution> {
        self.present_as(job, Presentation::default())
    }

    pub fn present_as(&self, job: &Job, mut presentation: Presentation) -> Result<Solution> {
        let mut solution = Solution {
            blank: Some(self.blank_with_stock()),
            offers: job.given_profile.offers.clone(),
            findings: findings::all(self, job),
            envelopes: self.envelopes(),
            offsets: self.offsets(),
            wanted: self.wanted_curve(),
            result: self.result(),
            ..Solution::default()
        };
        if let Some(tool) = self
            .tool
            .as_ref()
            .filter(|_| self.tool_role == Role::Tool && job.curves)
        {
            solution
                .next_jobs
                .extend(NextJob::for_tool(&self.pair.tool, tool));
        }
        if presentation.omits_undercut {
            solution
                .findings
                .retain(|finding| !matches!(finding.fault, Fault::Undercut { .. }));
        }
        let collision_depth = presentation.collision.as_ref().and_then(Finding::size);
        values::measure(self, collision_depth, &mut solution);
        if self.tool_role == Role::Tool {
            self.describe_scheme(&mut solution);
        }
        if let Some(collision) = presentation.collision.take() {
            solution.remark(msg!(sections_show_only_what_is_cut));
            solution.findings.push(collision);
        }
        solution.plots = plots::all(self, job, &mut presentation)?;
        if job.meshes {
            solution.scene = scene::build(self, presentation);
        }
        Ok(solution)
    }

    /// The name of the plot of the pair's second body.
    pub fn tool_plot(&self) -> &'static str {
        if self.tool_role == Role::Auxiliary {
            "auxiliary_profile"
        } else {
            "tool_profile"
        }
    }

    fn describe_scheme(&self, solution: &mut Solution) {
        let kinematics = &self.envelope.family.kinematics;
        let (class, sentence) = classify::classify(kinematics, self.given == Given::Part);
        solution.put(
            Topic::Setting,
            "class",
            msg!(class_of_scheme),
            Unit::Count,
            class.into(),
        );
        solution.class_remark = Some(sentence);
        if self.given == Given::Part && self.tool.is_some() && self.cut.is_none() {
            solution.remark(msg!(no_round_trip_could_be_made));
        }
    }

    /// A plane needs some stock above it, or a tool would have nothing to cut.
    fn blank_with_stock(&self) -> f64 {
        /// The stock, in multiples of the round trip's oversize: a twentieth of the profile's size.
        const STOCK_ON_PLANE: f64 = 50.0;
        let (low, high) = self.chain.range(|point| self.pair.part.level(point));
        if self.given == Given::Part && high - low < SAME_POINT {
            self.blank + STOCK_ON_PLANE * (self.pair.oversize(&self.chain) - self.blank)
        } else {
            self.blank
        }
    }

    fn envelopes(&self) -> Vec<Arc<Envelope>> {
        let round_trip = self.cut.iter().filter(|_| self.given == Given::Part);
        [&self.envelope]
            .into_iter()
            .chain(round_trip)
            .cloned()
            .collect()
    }

    fn offsets(&self) -> Vec<(f64, f64)> {
        let samples = self
            .comparison
            .iter()
            .flat_map(|(_, deviation)| &deviation.samples);
        samples
            .map(|sample| (sample.length, sample.offset))
            .collect()
    }

    fn wanted_curve(&self) -> &'static str {
        match self.given {
            Given::Tool => plots::part_plot(&self.pair.part).0,
            Given::Part if self.pair.tool.edge => "cutting_edge",
            Given::Part => "tool_profile",
        }
    }

    /// The wanted profile, in the section in which it would be given.
    fn result(&self) -> Option<Profile> {
        let profile = match self.given {
            Given::Part => self.tool.as_ref()?,
            Given::Tool => self.part.iter().max_by_key(|chain| chain.segments.len())?,
        };
        let wanted = self.pair.bodies(self.given).1;
        wanted.drawn.profile(&wanted.surface, profile, 0.0)
    }
}
