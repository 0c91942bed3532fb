//! The region of the wanted section in which the answer is sought.

use crate::geometry::*;
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Window {
    Box(Bounds),
    /// Between two radii, and within `half` either side of the bearing `middle`.
    Sector {
        inner: f64,
        outer: f64,
        middle: f64,
        half: f64,
        /// The directions of the middle and, counted from it, of an edge.
        directions: [V2; 2],
    },
}

impl Window {
    pub fn sector(inner: f64, outer: f64, middle: f64, half: f64) -> Self {
        Self::Sector { inner, outer, middle, half, directions: [polar(1.0, middle), rotated(V2::x(), half)] }
    }

    pub fn ring(inner: f64, outer: f64) -> Self {
        Self::sector(inner, outer, 0.0, PI)
    }

    /// Negative inside; outside, never more than the true distance.
    #[inline]
    pub fn distance(&self, p: V2) -> f64 {
        match *self {
            Self::Box(b) => greater(greater(b.min.x - p.x, p.x - b.max.x), greater(b.min.y - p.y, p.y - b.max.y)),
            Self::Sector { inner, outer, half, directions: [middle, edge], .. } => {
                let radius = p.norm();
                let radial = if inner > 0.0 { greater(inner - radius, radius - outer) } else { radius - outer };
                if half >= PI {
                    return radial;
                }
                let folded = v2(middle.dot(&p), middle.perp(&p).abs());
                let beyond = edge.perp(&folded);
                greater(radial, if edge.dot(&folded) >= 0.0 { beyond } else { radius.copysign(beyond) })
            }
        }
    }

    /// Points around the edge.
    pub fn rim(&self) -> Vec<V2> {
        match *self {
            Self::Box(b) => vec![b.min, v2(b.max.x, b.min.y), b.max, v2(b.min.x, b.max.y)],
            Self::Sector { inner, outer, middle, half, .. } => spaced(middle - half, middle + half, 8)
                .map(|a| polar(1.0, a))
                .flat_map(|out| [out * inner, out * outer])
                .collect(),
        }
    }

    pub fn size(&self) -> f64 {
        Bounds::of(self.rim()).size()
    }
}
