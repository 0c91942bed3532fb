//! A part or a tool: how its one groove or tooth is repeated and closed into a solid.

mod solid;
#[cfg(test)]
mod tests;
mod whole;

pub use solid::circle;

use crate::geometry::*;

/// The thickness of a row behind its profile, as a share of the profile's size. It only has to be
/// solid.
const BACK_THICKNESS: f64 = 0.6;

/// An area of less than so many mm² is the rounding of none.
const NO_AREA: f64 = 1e-12;

/// What lies behind the working profile of a body that is not round in its section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Back {
    /// Flat faces run down to the axis, which is y = 0.
    Axis,
    /// The same, but the upper end carries on as a shank: a finger cutter.
    Shank,
    /// A flat back lies below the profile.
    Below,
    /// A flat back lies above it.
    Above,
}

/// How a profile is repeated and closed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// Repeated about the origin, with arcs between. `facing` is the bearing of the mate.
    Round {
        count: usize,
        hollow: bool,
        facing: f64,
    },
    /// Along x. With a pitch it is repeated; with `lands` it runs on level beyond its ends.
    Row {
        pitch: Option<f64>,
        back: Back,
        lands: bool,
    },
}

/// What one of the two numbers of a profile's points measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinate {
    X,
    MinusX,
    Y,
    Z,
    Radius,
    AlongAxis,
    Across,
    AbovePitchLine,
    Height,
}

pub const END_COORDINATES: [Coordinate; 2] = [Coordinate::X, Coordinate::Y];
pub const AXIAL_COORDINATES: [Coordinate; 2] = [Coordinate::AlongAxis, Coordinate::Radius];

/// All that is known of a part or a tool, but for its profile.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    pub surface: Surface,
    /// Its motion in time; at rest in the schemes where each surface only slides along itself.
    pub motion: Twist,
    pub layout: Layout,
    /// The section in which its profile is given and reported.
    pub drawn: Section,
    pub axes: [Coordinate; 2],
    /// Only its edge cuts: the profile in its plane, with nothing behind it.
    pub edge: bool,
    /// The ends of its profile may lie at different radii, with a spiral land between them.
    pub spiral: bool,
}

impl Body {
    pub fn new(surface: Surface, layout: Layout, axes: [Coordinate; 2]) -> Self {
        Self {
            surface,
            motion: Twist::REST,
            layout,
            drawn: Section::Generating,
            axes,
            edge: false,
            spiral: false,
        }
    }

    pub fn moving(self, motion: Twist) -> Self {
        Self { motion, ..self }
    }

    /// The same body, with its motion, somewhere else.
    pub fn shifted(mut self, by: V3) -> Self {
        self.surface.frame.origin += by;
        self.motion.centre += by;
        if let Sweep::Twist(twist) = &mut self.surface.sweep {
            twist.centre += by;
        }
        self
    }

    pub fn is_hollow(&self) -> bool {
        matches!(
            self.layout,
            Layout::Round { hollow: true, .. }
                | Layout::Row {
                    back: Back::Above,
                    ..
                }
        )
    }

    pub fn course(&self) -> Course {
        Course {
            round: matches!(self.layout, Layout::Round { .. }),
            hollow: self.is_hollow(),
        }
    }

    /// A radius, or a height, counted so that it grows out of the material.
    pub fn level(&self, point: V2) -> f64 {
        self.course().level(point)
    }

    /// The radius or height of the smallest blank that holds a profile.
    pub fn blank_for(&self, chain: &Profile) -> f64 {
        chain.least(|p| -self.level(p)).1 * if self.is_hollow() { 1.0 } else { -1.0 }
    }

    /// The chain with its material on the left, whichever way it was drawn.
    pub fn oriented(&self, chain: &Profile) -> Profile {
        let backwards = match self.layout {
            _ if chain.is_closed() => {
                let encloses = matches!(self.layout, Layout::Round { hollow: true, .. });
                (area(&chain.sketch()) < 0.0) != encloses
            }
            Layout::Round { hollow, .. } => (chain.sweep_angle() < 0.0) != hollow,
            Layout::Row { .. } => {
                let mut polygon = chain.sketch();
                let back = self.back_level(chain);
                polygon.extend([v2(chain.end().x, back), v2(chain.start().x, back)]);
                let behind = area(&polygon);
                // One upright face has no area behind it. Its material is then at lesser x.
                if behind.abs() < NO_AREA {
                    chain.end().y < chain.start().y
                } else {
                    behind < 0.0
                }
            }
        };
        chain.reversed_if(backwards)
    }

    /// The height of a row's back.
    fn back_level(&self, chain: &Profile) -> f64 {
        let bounds = chain.bounds();
        match self.layout {
            Layout::Row {
                back: Back::Above, ..
            } => bounds.max.y + BACK_THICKNESS * bounds.size(),
            Layout::Row {
                back: Back::Below, ..
            } => bounds.min.y - BACK_THICKNESS * bounds.size(),
            _ => 0.0,
        }
    }
}

/// The question that one run of the engine answers: what a given body sweeps in a wanted one.
#[derive(Clone, Debug)]
pub struct Setup {
    pub given: Body,
    /// The given profile in its body's generating section, with the material on the left.
    pub chain: Profile,
    pub wanted: Body,
    /// The radius or height of the blank when a part is cut; `None` when a tool is sought.
    pub blank: Option<f64>,
}
