//! The region of the wanted section in which the answer is sought.

use crate::geometry::*;
use std::f64::consts::{FRAC_PI_2, PI};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Window {
    Box(Bounds),
    /// Between two radii, and within `half` either side of the bearing `middle`.
    Sector {
        inner: f64,
        outer: f64,
        middle: f64,
        half: f64,
    },
}

impl Window {
    pub fn ring(inner: f64, outer: f64) -> Self {
        Self::Sector { inner, outer, middle: 0.0, half: PI }
    }

    /// Negative inside; outside, never more than the true distance.
    pub fn distance(&self, p: V2) -> f64 {
        match *self {
            Self::Box(b) => (b.min.x - p.x).max(p.x - b.max.x).max(b.min.y - p.y).max(p.y - b.max.y),
            Self::Sector { inner, outer, middle, half } => {
                let radius = p.norm();
                let radial = if inner > 0.0 { (inner - radius).max(radius - outer) } else { radius - outer };
                if half >= PI {
                    return radial;
                }
                let beyond = (unwrapped(bearing(p), middle) - middle).abs() - half;
                radial.max(radius * beyond.clamp(-FRAC_PI_2, FRAC_PI_2).sin())
            }
        }
    }

    /// Points around the edge.
    pub fn rim(&self) -> Vec<V2> {
        match *self {
            Self::Box(b) => vec![b.min, v2(b.max.x, b.min.y), b.max, v2(b.min.x, b.max.y)],
            Self::Sector { inner, outer, middle, half } => {
                spaced(middle - half, middle + half, 8).flat_map(|a| [polar(inner, a), polar(outer, a)]).collect()
            }
        }
    }

    pub fn size(&self) -> f64 {
        Bounds::of(self.rim()).size()
    }
}
