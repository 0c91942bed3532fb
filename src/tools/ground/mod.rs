//! Cutters that are ground from the solid: end mills and twist drills.
//!
//! Each operation is designed here as a standard wheel on a five-axis path. The engine then grinds
//! the blank with them, and `measure` takes every size from what is left.

pub mod drill;
pub mod edge;
mod end;
pub mod end_mill;
pub mod flute;
pub mod fluted_blank;
pub mod measure;
mod point;
mod relief;
mod touch;
pub mod varying_groove;

pub use end::{CornerShape, EndTeeth};
pub use point::{DrillPoint, PointShape};
pub use relief::ReliefShape;

use crate::envelope::{Blank, Operation, Stop, Workpiece};
use crate::geometry::*;
use crate::profiles::standard_wheels::StandardWheel;
use std::sync::Arc;

/// The half angle of the cone between the neck and a thicker shank, in radians.
const NECK_CONE: f64 = 0.35;
/// A shank that is left to be proposed is so many of its diameters long, but at least so many mm.
const SHANK_DIAMETERS: f64 = 3.5;
const SHORTEST_SHANK: f64 = 25.0;
/// This share of the bar behind the edges is shank, however far the flutes run out.
const STUB_SHARE: f64 = 0.1;

/// What an operation grinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Flutes,
    PrimaryRelief,
    SecondaryRelief,
    Gash,
    EndRelief,
    SecondaryEndRelief,
    Corner,
    BodyClearance,
    Point,
    WebThinning,
}

impl Step {
    /// The number of its operation, whatever the order. No cutter has two steps of one number.
    pub fn number(self) -> usize {
        match self {
            Self::Flutes => 0,
            Self::PrimaryRelief | Self::BodyClearance => 1,
            Self::SecondaryRelief | Self::Point => 2,
            Self::Gash | Self::WebThinning => 3,
            Self::EndRelief => 4,
            Self::SecondaryEndRelief => 5,
            Self::Corner => 6,
        }
    }

    /// What it leaves on a tooth.
    pub fn on(self, tooth: usize) -> Maker {
        Maker::Wheel {
            operation: self.number(),
            tooth,
        }
    }
}

/// Why a cutter cannot be designed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    Stopped(Stop),
    /// The sizes of the step's wheel do not go together.
    Wheel(Step),
    /// No setting of its wheel gives the wanted shape.
    OutOfReach(Step),
    /// Wherever the flute wheel reaches the core, it cuts the edge away.
    CutsEdge,
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// One step, with a path for each kind of tooth.
#[derive(Clone, Debug)]
pub struct Grinding {
    pub step: Step,
    /// `None` for a wheel that is dressed to a form.
    pub standard: Option<StandardWheel>,
    pub wheel: Arc<Wheel>,
    /// Each path, with the number and the angle of the teeth that it serves.
    pub paths: Vec<(Path, Vec<(usize, f64)>)>,
}

impl Grinding {
    fn by(step: Step, standard: StandardWheel) -> Result<Self, Failure> {
        let profile = standard.profile().ok_or(Failure::Wheel(step))?;
        Ok(Self {
            step,
            standard: Some(standard),
            wheel: Arc::new(Wheel::new(&profile)),
            paths: Vec::new(),
        })
    }

    fn operations(&self) -> impl Iterator<Item = Operation> + '_ {
        self.paths.iter().map(move |(path, teeth)| Operation {
            wheel: self.wheel.clone(),
            path: path.clone(),
            teeth: teeth.clone(),
            number: self.step.number(),
        })
    }
}

/// What lies behind the flutes. Sizes that are `None` are proposed.
#[derive(Clone, Copy, Debug)]
pub struct Shank {
    pub radius: f64,
    /// The z at which it starts.
    pub start: Option<f64>,
    pub overall_length: Option<f64>,
}

/// A designed cutter, which cuts right-handed.
#[derive(Clone, Debug)]
pub struct Cutter {
    pub blank: Blank,
    pub shank_start: f64,
    /// In the order of grinding.
    pub grindings: Vec<Grinding>,
    /// Each tooth's edge, and the angle by which it is turned.
    pub teeth: Vec<(edge::Edge, f64)>,
    /// What the flute wheel cannot do, if it falls short of the land's width.
    pub shortfall: Option<flute::Shortfall>,
}

impl Shank {
    /// The blank for an edge whose wheels leave a bar of the shank's size at `run_out`, and the z
    /// at which its shank starts.
    fn blank(&self, edge: &edge::Edge, run_out: f64) -> (Blank, f64) {
        let start = self.start.unwrap_or(run_out.ceil()).max(edge.length);
        let cone = (self.radius - edge.radii[1]).abs() / NECK_CONE.tan();
        let proposed = start + (2.0 * SHANK_DIAMETERS * self.radius).max(SHORTEST_SHANK);
        let mut outline = vec![
            v2(0.0, edge.radii[0]),
            v2(edge.length, edge.radii[1]),
            v2((start - cone).max(edge.length), edge.radii[1]),
            v2(start, self.radius),
        ];
        // A length that the flutes run out beyond leaves a stub, on which the check then finds
        // them.
        let end = self.overall_length.unwrap_or(proposed.ceil());
        outline.retain(|corner| corner.x < end);
        outline.push(v2(end, outline[outline.len() - 1].y));
        let stub = lerp(edge.length, end, 1.0 - STUB_SHARE);
        (Blank::new(outline), if start < end { start } else { stub })
    }
}

impl Cutter {
    pub fn grinding_numbered(&self, number: usize) -> Option<&Grinding> {
        self.grindings
            .iter()
            .find(|grinding| grinding.step.number() == number)
    }

    pub fn workpiece(&self) -> Workpiece {
        let operations = self.grindings.iter().flat_map(Grinding::operations);
        Workpiece::new(self.blank.clone(), operations.collect())
    }
}
