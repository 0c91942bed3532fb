//! A profile as people state it: a start, and pieces that each run on to a point.
//!
//! Each piece becomes exact shapes, or a fault. In the other direction, a shape that no piece can
//! state, such as an ellipse, becomes cubics within [`EXACT`] of it.

use super::segment::is_round;
use super::*;
use serde::{Deserialize, Serialize};

/// Stated numbers keep eleven decimals: far finer than [`EXACT`], yet free of rounding's last bits.
const STATED_PER_MM: f64 = 1e11;
/// How many mm an involute may miss its stated end by. It allows for six decimals in both ends and
/// in the base radius.
const INVOLUTE_MISS: f64 = 10.0 * SAME_POINT;
/// The greatest roll of an involute in radians. It is nearly a whole turn, and far beyond any
/// tooth.
const MOST_ROLL: f64 = 6.0;
/// A shape shorter than this many mm is not stated. It is ten times the length at which a piece is
/// refused as having none.
const SHORTEST_STATED: f64 = 1e-8;
/// The greatest turn of a stated arc in radians. Near half a circle, the radius no longer fixes
/// the centre well.
const WIDEST_STATED_ARC: f64 = 2.8;

pub type Point = (f64, f64);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Piece {
    Line {
        to: Point,
    },
    /// At most half a circle. A positive radius turns anticlockwise.
    Arc {
        to: Point,
        radius: f64,
    },
    /// An involute of a circle about the origin.
    Involute {
        to: Point,
        base_radius: f64,
    },
    /// A smooth curve through points, the last of which is its end.
    Spline {
        through: Vec<Point>,
    },
    /// Cubic Bézier spans, each as two control points and an end.
    Bezier {
        spans: Vec<(Point, Point, Point)>,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Outline {
    pub start: Point,
    pub pieces: Vec<Piece>,
}

/// Why a piece makes no curve.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PieceFault {
    /// The outline has no pieces at all.
    Missing,
    NoPoints,
    /// A coordinate is no number, or lies beyond [`LARGEST_SIZE`].
    OutOfRange,
    NoLength {
        at: V2,
    },
    NoRadius {
        radius: f64,
    },
    RadiusTooSmall {
        radius: f64,
        least: f64,
    },
    BaseRadius {
        radius: f64,
    },
    InvoluteMisses {
        reached: V2,
    },
    /// It crosses the piece of this index, or itself.
    Crosses {
        other: Option<usize>,
        at: V2,
    },
}

pub(super) fn vector(point: Point) -> V2 {
    v2(point.0, point.1)
}

/// Rounds away the last bits, so that saved numbers read as they were drawn.
fn tidy(value: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (value * STATED_PER_MM).round() / STATED_PER_MM + 0.0
}

pub(super) fn point(vector: V2) -> Point {
    (tidy(vector.x), tidy(vector.y))
}

impl Piece {
    pub fn radius(&self) -> Option<f64> {
        if let Self::Arc { radius, .. }
        | Self::Involute {
            base_radius: radius,
            ..
        } = self
        {
            Some(*radius)
        } else {
            None
        }
    }

    pub fn end(&self) -> Option<Point> {
        match self {
            Self::Line { to } | Self::Arc { to, .. } | Self::Involute { to, .. } => Some(*to),
            Self::Spline { through } => through.last().copied(),
            Self::Bezier { spans } => spans.last().map(|span| span.2),
        }
    }

    /// Every point after its start, the handles of a curve among them.
    pub fn points_mut(&mut self) -> Vec<&mut Point> {
        match self {
            Self::Line { to } | Self::Arc { to, .. } | Self::Involute { to, .. } => vec![to],
            Self::Spline { through } => through.iter_mut().collect(),
            Self::Bezier { spans } => spans
                .iter_mut()
                .flat_map(|(a, b, end)| [a, b, end])
                .collect(),
        }
    }

    pub(super) fn points(&self) -> Vec<V2> {
        match self {
            Self::Line { to } | Self::Arc { to, .. } | Self::Involute { to, .. } => {
                vec![vector(*to)]
            }
            Self::Spline { through } => through.iter().copied().map(vector).collect(),
            Self::Bezier { spans } => spans
                .iter()
                .flat_map(|s| [s.0, s.1, s.2])
                .map(vector)
                .collect(),
        }
    }

    pub(super) fn shapes(&self, start: V2) -> Result<Vec<Shape>, PieceFault> {
        let mut points = self.points();
        let end = *points.last().ok_or(PieceFault::NoPoints)?;
        points.insert(0, start);
        if !points
            .iter()
            .all(|p| p.x.abs() <= LARGEST_SIZE && p.y.abs() <= LARGEST_SIZE)
        {
            return Err(PieceFault::OutOfRange);
        }
        let stride = if matches!(self, Self::Bezier { .. }) {
            3
        } else {
            1
        };
        let nodes: Vec<V2> = points.iter().copied().step_by(stride).collect();
        if let Some(w) = nodes.windows(2).find(|w| (w[1] - w[0]).norm() < NO_LENGTH) {
            return Err(PieceFault::NoLength { at: w[0] });
        }
        Ok(match *self {
            Self::Line { .. } => vec![Shape::Line(start, end)],
            Self::Arc { radius, .. } => vec![arc(start, end, radius)?],
            Self::Involute { base_radius, .. } => vec![involute(start, end, base_radius)?],
            Self::Spline { .. } => {
                spline_through(&points, SplineEnd::Parabolic, SplineEnd::Parabolic)
            }
            Self::Bezier { .. } => points
                .windows(4)
                .step_by(3)
                .map(|w| Shape::Cubic([w[0], w[1], w[2], w[3]]))
                .collect(),
        })
    }
}

fn arc(start: V2, end: V2, radius: f64) -> Result<Shape, PieceFault> {
    let half = (end - start).norm() / 2.0;
    if radius == 0.0 || !radius.is_finite() {
        Err(PieceFault::NoRadius { radius })
    } else if radius.abs() < half - SAME_POINT {
        Err(PieceFault::RadiusTooSmall {
            radius: radius.abs(),
            least: half,
        })
    } else {
        Ok(Shape::arc_between(
            start,
            end,
            2.0 * (half / radius).clamp(-1.0, 1.0).asin(),
        ))
    }
}

/// The angle of roll at which the involute of a base circle reaches a radius. It is zero within
/// that circle.
pub fn roll(radius: f64, base: f64) -> f64 {
    ((radius / base).powi(2) - 1.0).max(0.0).sqrt()
}

fn involute(start: V2, end: V2, base: f64) -> Result<Shape, PieceFault> {
    if !(base > 0.0 && base <= start.norm().min(end.norm()) + SAME_POINT) {
        return Err(PieceFault::BaseRadius { radius: base });
    }
    let [from, to] = [start, end].map(|p| roll(p.norm(), base));
    let hand = (turn(start, end) * (to - from)).signum();
    // The involute function gives the angle from where the curve leaves its base circle.
    let unwound = from - from.atan();
    let x = rotated(unit(start) * base, -hand * unwound);
    let shape = Shape::Involute {
        centre: V2::zeros(),
        x,
        y: left(x) * hand,
        from,
        to,
    };
    let reached = shape.end();
    if (reached - end).norm() > INVOLUTE_MISS || from.max(to) > MOST_ROLL {
        return Err(PieceFault::InvoluteMisses { reached });
    }
    Ok(shape)
}

impl Outline {
    pub fn is_finite(&self) -> bool {
        self.pieces.iter().all(|piece| {
            let radius = v2(piece.radius().unwrap_or(0.0), 0.0);
            let mut numbers = piece
                .points()
                .into_iter()
                .chain([radius, vector(self.start)]);
            numbers.all(|pair| pair.sum().is_finite())
        })
    }

    /// The exact profile, or the index of a faulty piece and what is wrong with it.
    pub fn profile(&self) -> Result<Profile, (usize, PieceFault)> {
        if self.pieces.is_empty() {
            return Err((0, PieceFault::Missing));
        }
        let mut at = vector(self.start);
        let mut segments = Vec::new();
        for (i, piece) in self.pieces.iter().enumerate() {
            let shapes = piece.shapes(at).map_err(|why| (i, why))?;
            segments.extend(shapes.into_iter().map(|shape| Segment::piece(i, shape)));
            at = piece.points().pop().unwrap_or(at);
        }
        let profile = Profile { segments };
        let index = |u: f64| {
            if let Origin::Piece(i) = profile.segment(u).origin {
                i
            } else {
                0
            }
        };
        match profile.crossing() {
            Some((a, b)) => {
                let place = profile.at(b).point;
                let other = (index(a) != index(b)).then(|| index(a));
                Err((index(b), PieceFault::Crosses { other, at: place }))
            }
            None => Ok(profile),
        }
    }

    /// States a profile as pieces. A row of cubics from one origin becomes one piece.
    pub fn of(profile: &Profile) -> Self {
        let mut pieces = Vec::new();
        let mut previous = None;
        for segment in &profile.segments {
            for shape in statable(segment.shape) {
                let to = point(shape.end());
                match (shape, pieces.last_mut()) {
                    (Shape::Cubic([_, b, c, _]), Some(Piece::Bezier { spans }))
                        if previous == Some(segment.origin) =>
                    {
                        spans.push((point(b), point(c), to));
                    }
                    (Shape::Cubic([_, b, c, _]), _) => pieces.push(Piece::Bezier {
                        spans: vec![(point(b), point(c), to)],
                    }),
                    (
                        Shape::Arc {
                            x,
                            y,
                            from,
                            to: until,
                            ..
                        },
                        _,
                    ) => {
                        let sense = x.perp(&y) * (until - from);
                        pieces.push(Piece::Arc {
                            to,
                            radius: tidy(x.norm()).copysign(sense),
                        });
                    }
                    (Shape::Involute { x, .. }, _) => pieces.push(Piece::Involute {
                        to,
                        base_radius: tidy(x.norm()),
                    }),
                    _ => pieces.push(Piece::Line { to }),
                }
                previous = Some(segment.origin);
            }
        }
        Self {
            start: point(profile.start()),
            pieces,
        }
    }
}

/// The same curve in shapes that a [`Piece`] can state.
fn statable(shape: Shape) -> Vec<Shape> {
    match shape {
        _ if shape.extent().0 < SHORTEST_STATED => vec![],
        Shape::Arc { x, y, from, to, .. } if is_round(x, y) => {
            let parts = ((to - from).abs() / WIDEST_STATED_ARC).ceil();
            (0..parts as usize)
                .map(|i| shape.part(i as f64 / parts, (i + 1) as f64 / parts))
                .collect()
        }
        Shape::Involute { centre, x, y, .. } if is_round(x, y) && centre.norm() < NO_LENGTH => {
            vec![shape]
        }
        Shape::Arc { .. } | Shape::Involute { .. } => fit_cubics(&|u| shape.at(u), EXACT),
        _ => vec![shape],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn a_stated_outline_gives_its_profile_back() {
        let flank = Shape::Involute {
            centre: V2::zeros(),
            x: v2(0.0, 20.0),
            y: v2(20.0, 0.0),
            from: 0.2,
            to: 0.6,
        };
        let long_arc = Shape::arc(flank.end() + v2(3.0, 0.0), flank.end(), -4.0);
        let profile = Profile::of([flank, long_arc]);
        for profile in [profile.reversed(), profile] {
            let outline = Outline::of(&profile);
            assert_eq!(outline.pieces.len(), 3);
            let projector = Projector::new(outline.profile().unwrap());
            for u in spaced(0.0, 2.0, 20) {
                assert_near(projector.foot(profile.at(u).point).distance, 0.0, 1e-8);
            }
        }
    }

    #[test]
    fn a_faulty_piece_is_named_with_its_fault() {
        let fault = |piece: Piece| {
            Outline {
                start: (0.0, 0.0),
                pieces: vec![Piece::Line { to: (0.0, 10.0) }, piece],
            }
            .profile()
            .err()
        };
        assert_eq!(
            fault(Piece::Arc {
                to: (6.0, 10.0),
                radius: 3.0
            }),
            None
        );
        assert_eq!(
            fault(Piece::Arc {
                to: (6.0, 10.0),
                radius: -2.0
            }),
            Some((
                1,
                PieceFault::RadiusTooSmall {
                    radius: 2.0,
                    least: 3.0
                }
            ))
        );
        assert_eq!(
            fault(Piece::Line {
                to: (f64::NAN, 0.0)
            }),
            Some((1, PieceFault::OutOfRange))
        );
        assert_eq!(
            fault(Piece::Line { to: (0.0, 10.0) }),
            Some((1, PieceFault::NoLength { at: v2(0.0, 10.0) }))
        );
        assert!(matches!(
            fault(Piece::Involute {
                to: (5.0, 12.0),
                base_radius: 9.0
            }),
            Some((1, PieceFault::InvoluteMisses { .. }))
        ));
    }
}
