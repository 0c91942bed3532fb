//! The motion of a blade through the gear.
//!
//! The blade stays parallel to the gear's middle section as it swings by φ on a head of radius R,
//! and the blank turns by θ = R (1 − cos φ) / r. The gear's axis is z, and its space faces +y.

use crate::geometry::*;
use nalgebra::{Isometry3, Point3};
use std::f64::consts::TAU;

#[derive(Clone, Copy)]
pub struct Head {
    /// R, from the head's axis to the middle of the blade.
    pub radius: f64,
    /// r, of the cylinder on which the arch is laid.
    pub arch_radius: f64,
    /// Towards the gear's axis, in one turn of the head.
    pub feed: f64,
    /// In radians.
    pub rake: f64,
    /// The radius on the gear of the blade's tip.
    pub root_radius: f64,
}

impl Head {
    /// The blade's pose in the gear when it has swung by φ.
    pub fn gear_from_blade(&self, swing: f64) -> Isometry3<f64> {
        let turn =
            Isometry3::rotation(V3::z() * self.radius * (1.0 - swing.cos()) / self.arch_radius);
        turn * Isometry3::translation(0.0, -self.feed * swing / TAU, self.radius * swing.sin())
    }

    /// Where a point of the blade is in the gear.
    pub fn in_gear(&self, point: V3, swing: f64) -> V3 {
        (self.gear_from_blade(swing) * Point3::from(point)).coords
    }

    /// The direction in which a point moves through the gear, as the blade sees it. It is no unit
    /// vector.
    pub fn cutting_direction(&self, point: V3, swing: f64) -> V3 {
        /// The step of the central difference, in radians. It is near the cube root of the
        /// precision, where the errors of rounding and of truncation balance.
        const STEP: f64 = 1e-5;

        let movement = self.in_gear(point, swing + STEP) - self.in_gear(point, swing - STEP);
        self.gear_from_blade(swing)
            .inverse_transform_vector(&movement)
    }

    /// The blank's turn when the blade's tip is at some z.
    pub fn turn_at(&self, z: f64) -> f64 {
        (self.radius - (self.radius * self.radius - z * z).max(0.0).sqrt()) / self.arch_radius
    }

    /// How far the rake sets a point of the edge, seen along z, back from the tip.
    fn set_back(&self, edge: V2) -> f64 {
        self.rake.tan() * (edge.y - self.root_radius)
    }

    /// What a point of the edge, seen along z, cuts in the gear's section at some z.
    pub fn cut_by(&self, edge: V2, z: f64) -> V2 {
        rotated(edge, self.turn_at(z + self.set_back(edge)))
    }

    /// The point of the edge, seen along z, that cuts a point of the middle section.
    pub fn edge_for(&self, point: V2) -> V2 {
        /// The correction hardly changes the set-back, so each round gains several digits.
        const ROUNDS: usize = 6;

        (0..ROUNDS).fold(point, |edge, _| {
            rotated(point, -self.turn_at(self.set_back(edge)))
        })
    }

    /// A point of the edge in the plane of the rake face, where the blade is ground and measured.
    pub fn on_rake_face(&self, edge: V2) -> V2 {
        v2(
            edge.x,
            self.root_radius + (edge.y - self.root_radius) / self.rake.cos(),
        )
    }
}
