//! How a tool is held: on an arbor with a keyway, or by a shank.

use crate::body::circle;
use crate::geometry::*;
use std::f64::consts::TAU;

/// The bores of milling arbors, each with the width of its keyway and the size from the far side of
/// the bore to the keyway's floor. They follow DIN 138, from secondary sources.
const ARBORS: [(f64, f64, f64); 13] = [
    (8.0, 2.0, 8.9),
    (10.0, 3.0, 11.5),
    (13.0, 3.0, 14.6),
    (16.0, 4.0, 17.7),
    (22.0, 6.0, 24.1),
    (27.0, 7.0, 29.8),
    (32.0, 8.0, 34.8),
    (40.0, 10.0, 43.5),
    (50.0, 12.0, 53.5),
    (60.0, 14.0, 64.2),
    (70.0, 16.0, 75.0),
    (80.0, 18.0, 85.5),
    (100.0, 25.0, 107.0),
];

/// The customary wall between a keyway and the gashes is at least this share of the bore.
const USUAL_WALL: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Keyway {
    pub width: f64,
    /// From the far side of the bore to the keyway's floor, as it is gauged.
    pub height: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bore {
    pub diameter: f64,
    pub keyway: Option<Keyway>,
}

#[derive(Clone, Copy, Debug)]
pub enum Mounting {
    /// `hub` is the radius and the length of a collar at either end.
    Arbor { bore: Bore, hub: Option<(f64, f64)> },
    /// It carries on from the end of the tool that is further along the axis.
    Shank { radius: f64, length: f64 },
}

impl Bore {
    pub fn plain(diameter: f64) -> Self {
        Self {
            diameter,
            keyway: None,
        }
    }

    /// With the keyway of the nearest standard arbor, in proportion if it is far from any.
    pub fn keyed(diameter: f64) -> Self {
        /// An inch bore is within this share of a metric one, and takes its key.
        const NEAR_STANDARD: f64 = 0.2;
        let miss = |arbor: &(f64, f64, f64)| (arbor.0 / diameter).ln().abs();
        let nearest = ARBORS
            .into_iter()
            .min_by(|a, b| miss(a).total_cmp(&miss(b)))
            .unwrap_or(ARBORS[0]);
        let (standard, width, height) = nearest;
        let scale = if miss(&nearest) < NEAR_STANDARD {
            1.0
        } else {
            diameter / standard
        };
        let keyway = Keyway {
            width: width * scale,
            height: diameter + (height - standard) * scale,
        };
        Self {
            diameter,
            keyway: Some(keyway),
        }
    }

    /// The largest standard bore that leaves the customary wall within a core of this radius.
    pub fn largest_within(core_radius: f64) -> Option<Self> {
        let mut bores = ARBORS
            .into_iter()
            .map(|(diameter, ..)| Self::keyed(diameter));
        bores.rfind(|bore| bore.outer_radius() + USUAL_WALL * bore.diameter <= core_radius)
    }

    /// Of its furthest point, which is a corner of the keyway.
    pub fn outer_radius(&self) -> f64 {
        let radius = self.diameter / 2.0;
        self.keyway.map_or(radius, |keyway| {
            (keyway.height - radius).hypot(keyway.width / 2.0)
        })
    }

    /// Anticlockwise about the origin, with the keyway towards +y.
    pub fn outline(&self) -> Profile {
        const ARCS: usize = 4;
        let radius = self.diameter / 2.0;
        let Some(Keyway { width, height }) = self.keyway else {
            return circle(radius, false);
        };
        let half_angle = (width / self.diameter).asin();
        let step = (TAU - 2.0 * half_angle) / ARCS as f64;
        let arc = |i: usize| {
            Shape::arc(
                V2::zeros(),
                polar(radius, half_angle + step * i as f64),
                step,
            )
        };
        let floor = height - radius;
        let corners = [
            polar(radius, -half_angle),
            v2(width / 2.0, floor),
            v2(-width / 2.0, floor),
            polar(radius, half_angle),
        ];
        let keyway = corners.windows(2).map(|pair| Shape::Line(pair[0], pair[1]));
        Profile::of((0..ARCS).map(arc).chain(keyway))
    }

    /// Between two places along the x of `axial`.
    pub fn tube(&self, axial: Frame, range: (f64, f64)) -> Tube {
        let section = Frame {
            x: axial.y.cross(&axial.x),
            ..axial
        };
        Tube::extruded(section, self.outline(), range).into_bore()
    }
}

impl Mounting {
    /// The surfaces that it adds to a tool which lies between two places along the x of `axial`.
    pub fn tubes(&self, axial: Frame, (from, to): (f64, f64)) -> Vec<Tube> {
        match *self {
            Self::Arbor { bore, hub: None } => vec![bore.tube(axial, (from, to))],
            Self::Arbor {
                bore,
                hub: Some((radius, length)),
            } => vec![
                Tube::cylinder(axial, radius, (from - length, from)),
                Tube::cylinder(axial, radius, (to, to + length)),
                bore.tube(axial, (from - length, to + length)),
            ],
            Self::Shank { radius, length } => {
                vec![Tube::cylinder(axial, radius, (to, to + length))]
            }
        }
    }
}
