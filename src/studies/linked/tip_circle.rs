//! The circle that a tip runs round on an inclined spindle.

use crate::geometry::*;
use nalgebra::{Isometry3, Point3};
use std::f64::consts::TAU;

pub struct TipCircle {
    pub radius: f64,
    /// The circle lies in the tool's plane z = 0.
    pub part_from_tool: Isometry3<f64>,
}

impl TipCircle {
    /// Its axis leans from z towards y by `tilt`, and it lies `along` that axis from the origin.
    pub fn new(radius: f64, tilt: f64, along: f64) -> Self {
        let part_from_tool =
            Isometry3::rotation(V3::x() * -tilt) * Isometry3::translation(0.0, 0.0, along);
        Self {
            radius,
            part_from_tool,
        }
    }

    pub fn point(&self, angle: f64) -> V3 {
        (self.part_from_tool * Point3::from(polar(self.radius, angle).push(0.0))).coords
    }

    /// The circle as a line of contact for the scene.
    pub fn contact_line(&self) -> Vec<V3> {
        /// A chord for every 5° looks round.
        const CHORDS: usize = 72;

        spaced(0.0, TAU, CHORDS)
            .map(|angle| self.point(angle))
            .collect()
    }
}
