//! What a machine's axes do.
//!
//! Every value is the tool's place against the work, as ISO 841 has it: where the machine turns the
//! work anticlockwise, its axis counts down. Slides are in millimetres, and rotations in degrees.

use super::Message;

#[derive(Clone, Debug)]
pub struct Toolpath {
    pub machining: Machining,
    /// The standard letter of each axis. Arcs lie in the plane of the first two.
    pub axes: Vec<char>,
    /// Each pass starts with a rapid move.
    pub moves: Vec<Move>,
    /// X is a radius, and Z the spindle's axis.
    pub lathe: bool,
    pub way_in: WayIn,
    /// How far the cut may stray from the exact shape.
    pub tolerance: f64,
    /// Sentences that say which point is programmed, and from where.
    pub datum: Vec<Message>,
}

/// What the path does, which tells the independent check how to replay it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Machining {
    Contour,
    Turning,
    FaceMilling,
    Rows(SurfaceSource),
    Polygon,
    Facets,
    Ellipse,
    Sphere,
    ArchedGear,
    Hobbing,
    Grinding,
}

/// How a free-form surface is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SurfaceSource {
    Formula,
    Ruled,
    Grid,
}

/// How the tool gets from wherever it stands to the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WayIn {
    /// The path is flat and has no Z of its own. The tool travels above it, and goes down to Z0 for
    /// each pass.
    FromAbove,
    /// This axis moves first, and takes the tool clear of the part.
    ClearedBy(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    Rapid,
    /// At a feed, to a place off the finished surface.
    Lead,
    /// At a feed, to a place on it.
    Cut,
}

#[derive(Clone, Debug)]
pub struct Move {
    pub at: Vec<f64>,
    pub pace: Pace,
    /// The angle through which an arc turns, anticlockwise; 0 for an even move of all axes.
    pub sweep: f64,
    /// How far the tool goes over the part, where rotary axes make that differ from the slides' own
    /// travel.
    pub travel: Option<f64>,
    /// In millimetres and turns a minute, where the study schedules them.
    pub feed: Option<f64>,
    pub speed: Option<f64>,
    /// What the operator reads after the move, and whether the machine stops for that.
    pub notice: Option<(Message, bool)>,
}

impl Move {
    pub fn cut(at: Vec<f64>) -> Self {
        Self {
            at,
            pace: Pace::Cut,
            sweep: 0.0,
            travel: None,
            feed: None,
            speed: None,
            notice: None,
        }
    }

    pub fn lead(at: Vec<f64>) -> Self {
        Self {
            pace: Pace::Lead,
            ..Self::cut(at)
        }
    }

    pub fn rapid(at: Vec<f64>) -> Self {
        Self {
            pace: Pace::Rapid,
            ..Self::cut(at)
        }
    }

    pub fn over(self, travel: f64) -> Self {
        Self {
            travel: Some(travel),
            ..self
        }
    }
}
