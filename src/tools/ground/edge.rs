//! The cutting edge of a fluted cutter, as a law of z.
//!
//! The cutter cuts right-handed: its tip is at z = 0, and seen from the shank it turns clockwise.
//! The edge starts at bearing zero, with its flute on its clockwise side. A wheel is in contact
//! beyond both ends of the flutes, so the laws run on there, but never down to nothing.

use super::touch::Contact;
use crate::geometry::*;

/// The steepest helix that a law runs on to, in radians: about 75°.
const STEEPEST: f64 = 1.3;
/// Simpson's rule takes so many pairs of steps along the edge, which leaves well under a nanometre.
const SIMPSON_PAIRS: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Helix {
    /// From the cone's generator, at the tip and at the back.
    Angles([f64; 2]),
    /// The turn for each millimetre along the axis.
    Lead { twist: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub length: f64,
    /// At the tip and at the back.
    pub radii: [f64; 2],
    pub core_radii: [f64; 2],
    /// Positive is right-handed.
    pub helix: Helix,
    /// Transverse, at the edge.
    pub rake: f64,
}

/// The edge at one z.
#[derive(Clone, Copy, Debug)]
pub struct EdgePoint {
    pub point: V3,
    /// It counts on through whole turns.
    pub bearing: f64,
    pub tangent: V3,
    pub outwards: V3,
    /// Against the cutting speed, towards the tooth's back.
    pub backwards: V3,
}

impl Edge {
    /// A size that is linear between the ends. Beyond them it fades where it would fall.
    fn size(&self, [tip, back]: [f64; 2], z: f64) -> f64 {
        let within = z.clamp(0.0, self.length);
        let last = lerp(tip, back, within / self.length);
        let change = (back - tip) / self.length * (z - within);
        if change < 0.0 {
            last * (change / last).exp()
        } else {
            last + change
        }
    }

    pub fn core_radius(&self, z: f64) -> f64 {
        lerp(self.core_radii[0], self.core_radii[1], z / self.length)
    }

    pub fn radius(&self, z: f64) -> f64 {
        let depths = [0, 1].map(|end| self.radii[end] - self.core_radii[end]);
        self.size(self.radii, z)
            .max(self.core_radius(z) + self.size(depths, z))
    }

    /// The tangent of half the cone's angle.
    pub fn taper(&self) -> f64 {
        (self.radii[1] - self.radii[0]) / self.length
    }

    /// The edge's turn for each millimetre along the axis.
    pub fn twist(&self, z: f64) -> f64 {
        match self.helix {
            Helix::Lead { twist } => twist,
            Helix::Angles([tip, back]) => {
                let angle = lerp(tip, back, z / self.length).clamp(-STEEPEST, STEEPEST);
                angle.tan() * self.taper().hypot(1.0) / self.radius(z)
            }
        }
    }

    pub fn helix_angle(&self, z: f64) -> f64 {
        (self.twist(z) * self.radius(z) / self.taper().hypot(1.0)).atan()
    }

    pub fn bearing(&self, z: f64) -> f64 {
        let step = z / (2 * SIMPSON_PAIRS) as f64;
        let weighted = |index: usize| {
            let is_end = index == 0 || index == 2 * SIMPSON_PAIRS;
            let weight = if is_end { 1.0 } else { [2.0, 4.0][index % 2] };
            weight * self.twist(step * index as f64)
        };
        (0..=2 * SIMPSON_PAIRS).map(weighted).sum::<f64>() * step / 3.0
    }

    pub fn at(&self, z: f64) -> EdgePoint {
        /// In mm: the step of the radius's difference quotient.
        const STEP: f64 = 1e-4;
        let (bearing, radius) = (self.bearing(z), self.radius(z));
        let outwards = polar(1.0, bearing).push(0.0);
        let backwards = V3::z().cross(&outwards);
        let widening = (self.radius(z + STEP) - self.radius(z - STEP)) / (2.0 * STEP);
        let tangent = V3::z() + outwards * widening + backwards * radius * self.twist(z);
        EdgePoint {
            point: outwards * radius + V3::z() * z,
            bearing,
            tangent: tangent.normalize(),
            outwards,
            backwards,
        }
    }
}

impl EdgePoint {
    /// The rake face, which a positive rake hooks under the edge.
    pub fn rake_face(&self, rake: f64) -> Contact {
        let down_face = self.backwards * rake.sin() - self.outwards * rake.cos();
        Contact::spanned(self.point, [self.tangent, down_face], -self.backwards)
    }

    /// The direction in the transverse section that falls away from the edge at a relief angle.
    pub fn relieved(&self, angle: f64) -> V3 {
        self.backwards * angle.cos() - self.outwards * angle.sin()
    }
}
