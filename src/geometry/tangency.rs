//! Moves a node of an outline so that its smooth joints stay smooth.
//!
//! The joints near the node are solved for together, by the least change that will do. Arcs give
//! way first, by changing their radii; then the smooth joints themselves move. Corners, ends and
//! the node stay where they are. The search is local, so it can fail where a distant shape would
//! do.

use super::outline::{Point, vector};
use super::*;
use nalgebra::{DMatrix, DVector};

/// So many pieces either side of the node may give way, which keeps an edit local.
const YIELDING_PIECES: usize = 3;
/// A joint that turns by less than this many radians was meant to be smooth.
const SMOOTH_JOINT: f64 = 1e-3;
/// A drag is divided into so many steps, so that it does not jump to another shape that would do.
const DRAG_STEPS: usize = 6;
/// Moving a point by the outline's size costs as much as changing an arc's half turn by this many
/// radians. It is large so that arcs give way first.
const POINT_STIFFNESS: f64 = 30.0;
/// Gauss–Newton steps settle in a handful if they settle at all.
const MOST_STEPS: usize = 12;
/// A joint is restored within this many radians, which is well under [`SAME_DIRECTION`].
const SETTLED: f64 = 1e-11;
/// The change by which slopes are measured: near the square root of the rounding error.
const NUDGE: f64 = 1e-7;
/// Added to the diagonal, since a joint that nothing can change would leave the system singular.
const DAMPING: f64 = 1e-13;

/// Something that may change in one piece.
#[derive(Clone, Copy)]
enum Freedom {
    /// A coordinate of one of its points, counted as [`Piece::points_mut`] does.
    Coordinate {
        piece: usize,
        point: usize,
        axis: usize,
    },
    /// An arc's half turn.
    Bulge { piece: usize },
}

/// The joint at the end of a piece, and the turn that it is to keep.
#[derive(Clone, Copy)]
struct Joint {
    piece: usize,
    kink: f64,
}

/// An outline whose arcs are held by half the angle that they turn, which suits any chord.
struct Linkage {
    outline: Outline,
    half_turns: Vec<f64>,
    /// The size of the outline before any change.
    size: f64,
}

impl Linkage {
    fn of(outline: &Outline) -> Self {
        let joints = outline.joints();
        let half_turn = |(piece, ends): (&Piece, &[V2])| {
            let half_chord = (ends[1] - ends[0]).norm() / 2.0;
            (half_chord / piece.radius().unwrap_or(1.0))
                .clamp(-1.0, 1.0)
                .asin()
        };
        let half_turns = outline
            .pieces
            .iter()
            .zip(joints.windows(2))
            .map(half_turn)
            .collect();
        Self {
            outline: outline.clone(),
            half_turns,
            size: Bounds::of(joints).size(),
        }
    }

    /// A piece as it now is, and its start. An arc of more than half a circle gives `None`.
    fn piece(&self, index: usize) -> Option<(V2, Piece)> {
        let pieces = &self.outline.pieces;
        let start = vector(if index == 0 {
            self.outline.start
        } else {
            pieces[index - 1].end()?
        });
        let Piece::Arc { to, .. } = pieces[index] else {
            return Some((start, pieces[index].clone()));
        };
        let half_turn = self.half_turns[index];
        let radius = (vector(to) - start).norm() / 2.0 / half_turn.sin();
        (half_turn.abs() <= std::f64::consts::FRAC_PI_2)
            .then_some((start, Piece::Arc { to, radius }))
    }

    /// The turn at the end of a piece.
    fn kink(&self, index: usize) -> Option<f64> {
        let shapes = |index: usize| {
            self.piece(index)
                .and_then(|(start, piece)| piece.shapes(start).ok())
        };
        let next = (index + 1) % self.half_turns.len();
        if next == 0 && !self.outline.is_closed() {
            return None;
        }
        let arriving = shapes(index)?.last()?.at(1.0).tangent;
        let leaving = shapes(next)?.first()?.at(0.0).tangent;
        Some(turn(arriving, leaving))
    }

    fn change(&mut self, freedom: Freedom, by: f64) {
        match freedom {
            Freedom::Bulge { piece } => self.half_turns[piece] += by,
            Freedom::Coordinate { piece, point, axis } => {
                let (x, y) = self.outline.pieces[piece].points_mut().swap_remove(point);
                let coordinate = if axis == 0 { x } else { y };
                *coordinate += by * self.size / POINT_STIFFNESS;
            }
        }
    }

    /// What may change so that the joint at the end of the piece `before` stays smooth: the joint
    /// itself, the points on either side of it, and the arcs that meet there.
    fn freedoms(&self, before: usize, held: Point) -> Vec<Freedom> {
        let pieces = &self.outline.pieces;
        let after = (before + 1) % pieces.len();
        let count = |piece: usize| pieces[piece].points().len();
        let is_rigid = after == 0
            || [before, after]
                .iter()
                .any(|&i| matches!(pieces[i], Piece::Involute { .. }));
        let points = [
            (!is_rigid).then(|| (before, count(before) - 1)),
            (count(before) > 1).then(|| (before, count(before) - 2)),
            (count(after) > 1).then_some((after, 0)),
        ];
        let mut freedoms = Vec::new();
        for (piece, point) in points.into_iter().flatten() {
            if pieces[piece].points()[point] != vector(held) {
                freedoms.extend([0, 1].map(|axis| Freedom::Coordinate { piece, point, axis }));
            }
        }
        let arcs = [before, after]
            .into_iter()
            .filter(|&piece| matches!(pieces[piece], Piece::Arc { .. }));
        freedoms.extend(arcs.map(|piece| Freedom::Bulge { piece }));
        freedoms
    }

    /// How far each joint is from the turn that it is to keep.
    fn misses(&self, joints: &[Joint]) -> Option<DVector<f64>> {
        let miss = |joint: &Joint| Some(self.kink(joint.piece)? - joint.kink);
        Some(DVector::from_vec(
            joints.iter().map(miss).collect::<Option<_>>()?,
        ))
    }

    /// Restores the joints by Gauss–Newton steps, each the shortest that will do.
    fn settle(&mut self, joints: &[Joint], freedoms: &[Freedom]) -> Option<()> {
        for _ in 0..MOST_STEPS {
            let misses = self.misses(joints)?;
            if misses.iter().all(|miss| miss.abs() < SETTLED) {
                return Some(());
            }
            let mut slopes = DMatrix::zeros(joints.len(), freedoms.len());
            for (column, &freedom) in freedoms.iter().enumerate() {
                self.change(freedom, NUDGE);
                slopes.set_column(column, &((self.misses(joints)? - &misses) / NUDGE));
                self.change(freedom, -NUDGE);
            }
            let damping = DMatrix::identity(joints.len(), joints.len()) * DAMPING;
            let square = &slopes * slopes.transpose() + damping;
            let step = slopes.transpose() * square.lu().solve(&misses)?;
            for (&freedom, by) in freedoms.iter().zip(&step) {
                self.change(freedom, -by);
            }
        }
        None
    }
}

impl Piece {
    /// Lets all of a Bézier curve follow a shift of its start and of its end, which keep their
    /// directions. The two shifts are blended by a smoothstep along its control polygon.
    pub(super) fn bend(&mut self, start: V2, [first, last]: [V2; 2]) {
        if !matches!(self, Self::Bezier { .. }) || first == V2::zeros() && last == V2::zeros() {
            return;
        }
        let lengths = lengths_along([start].into_iter().chain(self.points()));
        let share = |i: usize| lengths[i] / lengths[lengths.len() - 1];
        for (i, point) in (1..).zip(self.points_mut()) {
            // A handle follows the blend's slope at its node, so the two at a node stay in line.
            let node = share((i + 1) / 3 * 3);
            let blend = node * node * (3.0 - 2.0 * node);
            let slope = 6.0 * node * (1.0 - node);
            let shift = first.lerp(&last, blend + slope * (share(i) - node));
            *point = (point.0 + shift.x, point.1 + shift.y);
        }
    }
}

/// Slides `from`, which is one of an involute's `ends`, along it to the radius of `to`.
fn slid_along_involute(base_radius: f64, ends: &[V2], from: V2, to: V2) -> Point {
    let unwound = |p: V2| {
        let roll = roll(p.norm(), base_radius);
        roll - roll.atan()
    };
    let hand = (turn(ends[0], ends[1]) * (unwound(ends[1]) - unwound(ends[0]))).signum();
    let radius = to.norm().max(base_radius);
    let at = rotated(unit(from) * radius, hand * (unwound(to) - unwound(from)));
    (at.x, at.y)
}

impl Outline {
    /// Moves every node that is at `from`, and returns where it went: the end of an involute can
    /// only slide along it.
    pub fn move_node(&mut self, from: Point, to: Point) -> Point {
        let joints = self.joints();
        let on_involute = |(piece, ends): (&Piece, &[V2])| match *piece {
            Piece::Involute { base_radius, .. } if ends.contains(&vector(from)) => Some(
                slid_along_involute(base_radius, ends, vector(from), vector(to)),
            ),
            _ => None,
        };
        let to = self
            .pieces
            .iter()
            .zip(joints.windows(2))
            .find_map(on_involute)
            .unwrap_or(to);
        let shift = |end: V2| {
            if end == vector(from) {
                vector(to) - end
            } else {
                V2::zeros()
            }
        };
        for (piece, ends) in self.pieces.iter_mut().zip(joints.windows(2)) {
            let ends_there = piece.end() == Some(from);
            piece.bend(ends[0], [shift(ends[0]), shift(ends[1])]);
            for point in piece
                .points_mut()
                .into_iter()
                .filter(|point| **point == from)
            {
                *point = to;
            }
            // Bending has moved the end only to within rounding.
            if ends_there && let Some(end) = piece.points_mut().pop() {
                *end = to;
            }
        }
        if self.start == from {
            self.start = to;
        }
        to
    }

    /// The outline with a node moved and its smooth joints still smooth, or `None` if they cannot
    /// be.
    pub fn smoothly_moved(&self, from: Point, to: Point) -> Option<Self> {
        let mut linkage = Linkage::of(self);
        let count = self.pieces.len();
        let moved = self
            .pieces
            .iter()
            .position(|piece| piece.points().contains(&vector(from)))
            .unwrap_or(0);
        let pieces_away = |piece: usize| {
            let direct = piece.abs_diff(moved);
            if self.is_closed() {
                direct.min(count - direct)
            } else {
                direct
            }
        };
        // A node between two lines is there to be pulled out of line.
        let joins_lines = |piece: usize| {
            [piece, (piece + 1) % count]
                .iter()
                .all(|&i| matches!(self.pieces[i], Piece::Line { .. }))
        };
        let smooth_joint = |piece: usize| {
            let kink = linkage.kink(piece)?;
            (kink.abs() < SMOOTH_JOINT && !joins_lines(piece)).then_some(Joint { piece, kink })
        };
        // The joints just beyond those that give way must stay smooth too.
        let nearby = (0..count).filter(|&piece| pieces_away(piece) <= YIELDING_PIECES + 1);
        let joints: Vec<Joint> = nearby.filter_map(smooth_joint).collect();
        let yielding = joints
            .iter()
            .filter(|joint| pieces_away(joint.piece) <= YIELDING_PIECES);
        let freedoms: Vec<Freedom> = yielding
            .flat_map(|joint| linkage.freedoms(joint.piece, from))
            .collect();
        let mut at = from;
        for share in spaced(0.0, 1.0, DRAG_STEPS).skip(1) {
            let next = if share < 1.0 {
                (lerp(from.0, to.0, share), lerp(from.1, to.1, share))
            } else {
                to
            };
            at = linkage.outline.move_node(at, next);
            linkage.settle(&joints, &freedoms)?;
        }
        // An arc that no smooth joint holds keeps its radius.
        let mut outline = linkage.outline.clone();
        for freedom in freedoms {
            if let Freedom::Bulge { piece } = freedom {
                outline.pieces[piece] = linkage.piece(piece)?.1;
            }
        }
        Some(outline)
    }
}

#[test]
fn lines_arcs_and_splines_stay_tangent_whichever_node_is_moved() {
    let mut outline = Outline {
        start: (-10.0, 0.0),
        pieces: vec![Piece::Line { to: (0.0, 0.0) }],
    };
    outline.extend(Addition::Arc, v2(4.0, 2.0), false);
    outline.extend(Addition::Arc, v2(9.0, 4.0), false);
    let end = outline.profile().unwrap().at(3.0);
    let on = |length: f64| {
        (
            end.point.x + end.tangent.x * length,
            end.point.y + end.tangent.y * length,
        )
    };
    outline.pieces.push(Piece::Spline {
        through: vec![on(3.0), on(6.0), on(9.0)],
    });
    for from in [
        (-10.0, 0.0),
        (0.0, 0.0),
        (4.0, 2.0),
        (9.0, 4.0),
        on(6.0),
        on(9.0),
    ] {
        let to = (from.0 + 0.7, from.1 - 0.9);
        let moved = outline.smoothly_moved(from, to).unwrap();
        let profile = moved.profile().unwrap();
        assert!(
            profile
                .with_corners()
                .segments
                .iter()
                .all(|s| s.corner().is_none()),
            "{from:?}"
        );
        assert!(
            Projector::new(profile.clone())
                .foot(vector(to))
                .distance
                .abs()
                < 1e-9
        );
        assert!(from == outline.start || moved.start == outline.start);
    }
}

#[test]
fn the_end_of_an_involute_slides_along_it_and_a_whole_curve_follows_its_end() {
    let flank = Shape::Involute {
        centre: V2::zeros(),
        x: v2(0.0, 20.0),
        y: v2(20.0, 0.0),
        from: 0.2,
        to: 0.6,
    };
    let outline = Outline::of(&Profile::of([flank]));
    let moved = outline
        .smoothly_moved(
            outline.pieces[0].end().unwrap(),
            (0.0, 20.0 * 1.25f64.sqrt()),
        )
        .unwrap();
    assert!((moved.joints()[1] - flank.at(0.75).point).norm() < 1e-9);

    let wave = |u: f64| CurvePoint {
        point: v2(6.0 * u, (6.0 * u).sin()),
        tangent: unit(v2(1.0, (6.0 * u).cos())),
    };
    let outline = Outline::of(
        &fit_cubics(&wave, 1e-4)
            .into_iter()
            .map(|shape| Segment::piece(0, shape))
            .collect(),
    );
    let raised = outline
        .smoothly_moved((0.0, 0.0), (0.0, 1.0))
        .unwrap()
        .profile()
        .unwrap();
    assert!(
        raised
            .with_corners()
            .segments
            .iter()
            .all(|s| s.corner().is_none_or(|turn| turn.abs() < 1e-7))
    );
    assert!((raised.at(raised.zeros(|p| p.x - 3.0)[0]).point.y - 3f64.sin() - 0.5).abs() < 0.05);
}

#[test]
fn a_smooth_joint_far_from_the_node_does_not_hinder_a_move() {
    let line = |to: Point| Piece::Line { to };
    let arc = |to: Point| Piece::Arc { to, radius: 5.0 };
    let pieces = vec![
        line((0.0, 0.0)),
        arc((4.0, 2.0)),
        line((6.0, 0.0)),
        line((8.0, 2.0)),
        line((10.0, 2.0)),
        arc((14.0, 4.0)),
    ];
    assert!(
        Outline {
            start: (-10.0, 0.0),
            pieces
        }
        .smoothly_moved((-10.0, 0.0), (-10.0, 1.0))
        .is_some()
    );
}
