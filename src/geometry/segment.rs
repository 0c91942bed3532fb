//! The exact stretches that profiles consist of: lines, arcs, involutes, cubics and corners.
//!
//! Points, tangents and parts of a shape are in closed form. Only [`Shape::extent`] is an estimate.

use super::scalar::sin_cos;
use super::{V2, left, lerp, rotated, spaced, turn, unit};

/// The least turn in radians that is held as an arc. The centre of a flatter one is so far off that
/// rounding would move its ends, while a cubic matches it to the last digit.
const FLATTEST_ARC: f64 = 1e-4;
/// A control polygon is gentle if each leg runs on this many times as far as it swerves. The
/// tangent of so small an angle is within 2 % of the angle.
const GENTLE_RUN: f64 = 4.0;
/// The chords that measure a shape with no formula for its extent: enough to see an S-bend.
const EXTENT_CHORDS: usize = 6;
/// How far the axes of a circle may be from square and equal, as a share of its squared radius.
/// It allows for the rounding of rotations and changes of unit.
const ROUNDNESS: f64 = 2e-9;

/// A point of a profile and the unit direction in which the profile runs there.
#[derive(Clone, Copy, Debug, Default)]
pub struct CurvePoint {
    pub point: V2,
    pub tangent: V2,
}

impl CurvePoint {
    /// The outward normal: material lies on the left.
    #[inline]
    pub fn normal(&self) -> V2 {
        -left(self.tangent)
    }
}

/// Each shape runs over 0..=1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Line(V2, V2),
    /// `centre + x cos a + y sin a`: a circle's arc, or an ellipse's.
    Arc {
        centre: V2,
        x: V2,
        y: V2,
        from: f64,
        to: f64,
    },
    /// Unwinds from `centre + x` towards `y`, between two angles of roll.
    Involute {
        centre: V2,
        x: V2,
        y: V2,
        from: f64,
        to: f64,
    },
    Cubic([V2; 4]),
    /// An arc of zero radius, over which the tangent turns: left at a ridge, right in a hollow.
    Corner {
        point: V2,
        tangent: V2,
        turn: f64,
    },
}

impl Shape {
    /// The circular arc that starts at `start` and turns about `centre` by `sweep`.
    pub fn arc(centre: V2, start: V2, sweep: f64) -> Self {
        Self::Arc {
            centre,
            x: start - centre,
            y: left(start - centre),
            from: 0.0,
            to: sweep,
        }
    }

    /// The circular arc between two points that turns by `sweep`.
    pub fn arc_between(start: V2, end: V2, sweep: f64) -> Self {
        let chord = end - start;
        if sweep.abs() < FLATTEST_ARC {
            let arm = |angle: f64| rotated(chord, angle) / 3.0;
            return Self::Cubic([
                start,
                start + arm(-sweep / 2.0),
                end - arm(sweep / 2.0),
                end,
            ]);
        }
        Self::arc(
            start + chord / 2.0 + left(chord) / (2.0 * (sweep / 2.0).tan()),
            start,
            sweep,
        )
    }

    #[inline(always)]
    pub fn at(&self, u: f64) -> CurvePoint {
        let (point, direction) = match *self {
            Self::Line(a, b) => (a + (b - a) * u, b - a),
            Self::Arc {
                centre,
                x,
                y,
                from,
                to,
            } => {
                let (sin, cos) = sin_cos(lerp(from, to, u));
                (
                    centre + x * cos + y * sin,
                    (y * cos - x * sin) * (to - from),
                )
            }
            Self::Involute {
                centre,
                x,
                y,
                from,
                to,
            } => {
                let roll = lerp(from, to, u);
                let (sin, cos) = sin_cos(roll);
                (
                    centre + x * (cos + roll * sin) + y * (sin - roll * cos),
                    (x * cos + y * sin) * (to - from),
                )
            }
            Self::Cubic([a, b, c, d]) => {
                let (ab, bc, cd) = (a.lerp(&b, u), b.lerp(&c, u), c.lerp(&d, u));
                let (near, far) = (ab.lerp(&bc, u), bc.lerp(&cd, u));
                // A control point that lies on its end leaves the direction to the next one.
                let direction = if far != near {
                    far - near
                } else if cd != ab {
                    cd - ab
                } else {
                    d - a
                };
                (near.lerp(&far, u), direction)
            }
            Self::Corner {
                point,
                tangent,
                turn,
            } => {
                return CurvePoint {
                    point,
                    tangent: rotated(tangent, turn * u),
                };
            }
        };
        CurvePoint {
            point,
            tangent: unit(direction),
        }
    }

    pub fn start(&self) -> V2 {
        if let Self::Line(start, _) | Self::Cubic([start, ..]) = *self {
            start
        } else {
            self.at(0.0).point
        }
    }

    pub fn end(&self) -> V2 {
        if let Self::Line(_, end) | Self::Cubic([.., end]) = *self {
            end
        } else {
            self.at(1.0).point
        }
    }

    /// The stretch from `a` to `b`, which runs backwards if `b` is the smaller.
    pub fn part(&self, a: f64, b: f64) -> Self {
        match *self {
            Self::Line(p, q) => Self::Line(p.lerp(&q, a), p.lerp(&q, b)),
            Self::Arc {
                centre,
                x,
                y,
                from,
                to,
            } => Self::Arc {
                centre,
                x,
                y,
                from: lerp(from, to, a),
                to: lerp(from, to, b),
            },
            Self::Involute {
                centre,
                x,
                y,
                from,
                to,
            } => Self::Involute {
                centre,
                x,
                y,
                from: lerp(from, to, a),
                to: lerp(from, to, b),
            },
            Self::Cubic(p) => {
                let blossom = |r: f64, s: f64, t: f64| {
                    let q = [0, 1, 2].map(|i| p[i].lerp(&p[i + 1], r));
                    q[0].lerp(&q[1], s).lerp(&q[1].lerp(&q[2], s), t)
                };
                Self::Cubic([
                    blossom(a, a, a),
                    blossom(a, a, b),
                    blossom(a, b, b),
                    blossom(b, b, b),
                ])
            }
            Self::Corner { point, turn, .. } => Self::Corner {
                point,
                tangent: self.at(a).tangent * (b - a).signum(),
                turn: turn * (b - a),
            },
        }
    }

    /// The image under an affine map. A corner keeps its angle, so corners are added after any
    /// stretching.
    pub fn mapped(&self, map: &impl Fn(V2) -> V2) -> Self {
        let vector = |v: V2| map(v) - map(V2::zeros());
        match *self {
            Self::Line(a, b) => Self::Line(map(a), map(b)),
            Self::Arc {
                centre,
                x,
                y,
                from,
                to,
            } => Self::Arc {
                centre: map(centre),
                x: vector(x),
                y: vector(y),
                from,
                to,
            },
            Self::Involute {
                centre,
                x,
                y,
                from,
                to,
            } => Self::Involute {
                centre: map(centre),
                x: vector(x),
                y: vector(y),
                from,
                to,
            },
            Self::Cubic(points) => Self::Cubic(points.map(map)),
            Self::Corner {
                point,
                tangent,
                turn,
            } => Self::Corner {
                point: map(point),
                tangent: unit(vector(tangent)),
                turn,
            },
        }
    }

    /// Roughly how long the shape is, and through what angle it turns, left and right together.
    pub fn extent(&self) -> (f64, f64) {
        match *self {
            Self::Line(a, b) => ((b - a).norm(), 0.0),
            Self::Corner { turn, .. } => (0.0, turn.abs()),
            Self::Arc { x, y, from, to, .. } if is_round(x, y) => {
                (x.norm() * (to - from).abs(), (to - from).abs())
            }
            Self::Involute { x, y, from, to, .. } if is_round(x, y) && from * to >= 0.0 => (
                x.norm() * (to * to - from * from).abs() / 2.0,
                (to - from).abs(),
            ),
            // A gentle cubic turns as its control polygon does.
            Self::Cubic([a, b, c, d]) if is_gentle(b - a, c - b) && is_gentle(d - c, c - b) => {
                let bend = |arm: V2| arm.perp(&(c - b)).abs() / arm.dot(&(c - b));
                ((d - a).norm(), bend(b - a) + bend(d - c))
            }
            _ => {
                let (mut length, mut angle) = (0.0, 0.0);
                let mut last = self.at(0.0);
                for u in spaced(0.0, 1.0, EXTENT_CHORDS).skip(1) {
                    let next = self.at(u);
                    length += (next.point - last.point).norm();
                    angle += turn(last.tangent, next.tangent).abs();
                    last = next;
                }
                (length, angle)
            }
        }
    }
}

/// Whether an outer leg of a control polygon nearly carries on the middle one.
#[inline]
fn is_gentle(outer: V2, middle: V2) -> bool {
    GENTLE_RUN * outer.perp(&middle).abs() < outer.dot(&middle)
}

/// Whether two axes are those of a circle.
pub fn is_round(x: V2, y: V2) -> bool {
    x.dot(&y).abs() + (x - y).dot(&(x + y)).abs() < ROUNDNESS * x.norm_squared()
}

/// What a segment stands for. Results remember it, which gives them their colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A piece of the given profile, by its index.
    Piece(usize),
    /// A sharp edge of the given profile.
    Edge,
    /// A land, side face or back that closes the profile into a body.
    Body,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Segment {
    pub shape: Shape,
    pub origin: Origin,
    /// Part of the one groove or tooth being studied, and not of its neighbours.
    pub studied: bool,
}

impl Segment {
    pub fn piece(index: usize, shape: Shape) -> Self {
        Self {
            shape,
            origin: Origin::Piece(index),
            studied: true,
        }
    }

    pub fn body(shape: Shape, studied: bool) -> Self {
        Self {
            shape,
            origin: Origin::Body,
            studied,
        }
    }

    /// The turn of a corner, or `None` for any other shape.
    pub fn corner(&self) -> Option<f64> {
        if let Shape::Corner { turn, .. } = self.shape {
            Some(turn)
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;
    use crate::geometry::v2;

    #[test]
    fn an_involute_has_the_radius_and_the_length_of_its_formula() {
        let involute = Shape::Involute {
            centre: V2::zeros(),
            x: v2(10.0, 0.0),
            y: v2(0.0, 10.0),
            from: 0.2,
            to: 0.8,
        };
        for shape in [involute, involute.part(1.0, 0.0)] {
            let middle = shape.at(0.5);
            assert_near(middle.point.norm(), 10.0 * 1.25f64.sqrt(), 1e-12);
            // Its normal touches the base circle.
            assert_near(middle.point.dot(&middle.tangent).abs(), 10.0, 1e-12);
            assert_near(shape.extent().0, 3.0, 1e-12);
        }
    }

    #[test]
    fn a_part_of_a_shape_follows_the_whole_in_either_direction() {
        let cubic = Shape::Cubic([v2(0.0, 0.0), v2(1.0, 2.0), v2(3.0, -1.0), v2(4.0, 1.0)]);
        let corner = Shape::Corner {
            point: v2(1.0, 1.0),
            tangent: v2(1.0, 0.0),
            turn: 1.0,
        };
        for shape in [cubic, corner, Shape::arc(v2(1.0, 2.0), v2(4.0, 2.0), 2.0)] {
            for (from, to) in [(0.2, 0.9), (0.9, 0.2)] {
                let (part, whole) = (shape.part(from, to).at(0.3), shape.at(lerp(from, to, 0.3)));
                assert_near((part.point - whole.point).norm(), 0.0, 1e-12);
                assert_near(
                    part.tangent.dot(&whole.tangent),
                    (to - from).signum(),
                    1e-12,
                );
            }
        }
    }

    #[test]
    fn an_arc_between_two_points_has_its_sag_however_flat() {
        for sweep in [2.0, -0.5, 5e-5_f64] {
            let middle = Shape::arc_between(v2(-5.0, 0.0), v2(5.0, 0.0), sweep)
                .at(0.5)
                .point;
            assert_near(middle.y, -5.0 * (sweep / 4.0).tan(), 1e-12);
        }
    }
}
