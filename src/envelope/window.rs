//! The region of the wanted section in which the answer is sought.

use crate::geometry::*;
use std::f64::consts::PI;

/// The rim of a sector is sampled at the ends of so many equal angles. On a whole ring that gives
/// points on both axes, and so its true size.
const RIM_INTERVALS: usize = 8;

/// A box or a sector of the wanted section.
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
        Self::Sector {
            inner,
            outer,
            middle,
            half,
            directions: [polar(1.0, middle), rotated(V2::x(), half)],
        }
    }

    pub fn ring(inner: f64, outer: f64) -> Self {
        Self::sector(inner, outer, 0.0, PI)
    }

    /// Negative inside; outside, never more than the true distance.
    #[inline]
    pub fn distance(&self, p: V2) -> f64 {
        match *self {
            Self::Box(b) => greater(
                greater(b.min.x - p.x, p.x - b.max.x),
                greater(b.min.y - p.y, p.y - b.max.y),
            ),
            Self::Sector {
                inner,
                outer,
                half,
                directions: [middle, edge],
                ..
            } => {
                let radius = p.norm();
                let radial = if inner > 0.0 {
                    greater(inner - radius, radius - outer)
                } else {
                    radius - outer
                };
                if half >= PI {
                    return radial;
                }
                // The point is mirrored to the side of the middle on which `edge` lies.
                let folded = v2(middle.dot(&p), middle.perp(&p).abs());
                let beyond_edge = edge.perp(&folded);
                let is_beside_edge = edge.dot(&folded) >= 0.0;
                greater(
                    radial,
                    if is_beside_edge {
                        beyond_edge
                    } else {
                        radius.copysign(beyond_edge)
                    },
                )
            }
        }
    }

    /// Points around the edge.
    pub fn rim(&self) -> Vec<V2> {
        match *self {
            Self::Box(b) => vec![b.min, v2(b.max.x, b.min.y), b.max, v2(b.min.x, b.max.y)],
            Self::Sector {
                inner,
                outer,
                middle,
                half,
                ..
            } => spaced(middle - half, middle + half, RIM_INTERVALS)
                .map(|a| polar(1.0, a))
                .flat_map(|out| [out * inner, out * outer])
                .collect(),
        }
    }

    /// The greater side of the box round the rim.
    pub fn size(&self) -> f64 {
        Bounds::of(self.rim()).size()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn a_box_measures_to_its_nearest_side() {
        let window = window([0.0, 0.0], [4.0, 2.0]);
        assert_eq!(
            [v2(1.0, 0.5), v2(7.0, 1.0), v2(2.0, -0.25)].map(|p| window.distance(p)),
            [-0.5, 3.0, 0.25]
        );
        assert_eq!(window.size(), 4.0);
    }

    #[test]
    fn a_sector_measures_alike_on_both_sides_and_at_any_bearing() {
        for middle in [0.0, 3.0, -2.0] {
            for side in [1.0, -1.0] {
                let distance = |radius: f64, angle: f64| {
                    Window::sector(2.0, 6.0, middle, 0.5)
                        .distance(polar(radius, middle + side * angle))
                };
                assert_near(distance(2.5, 0.0), -0.5, 1e-12);
                assert_near(distance(7.0, 0.2), 1.0, 1e-12);
                assert_near(distance(4.0, 0.8), 4.0 * 0.3_f64.sin(), 1e-12);
                assert_near(distance(4.0, 3.0), 4.0, 1e-12);
            }
        }
    }

    #[test]
    fn a_full_disc_has_no_edge_at_its_centre() {
        assert_eq!(Window::ring(0.0, 3.0).distance(V2::zeros()), -3.0);
        assert_near(Window::ring(0.0, 3.0).size(), 6.0, 1e-12);
    }
}
