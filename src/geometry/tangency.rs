//! Moves a node of an outline so that its smooth joints stay smooth.
//!
//! The joints near the node are solved for together, by the least change that will do. Arcs give way first, by
//! changing their radii; then the smooth joints themselves move. Corners, ends and the node stay where they are.

use super::outline::{Point, vector};
use super::*;
use nalgebra::{DMatrix, DVector};

/// So many pieces either side of the node may give way.
const REACH: usize = 3;

/// Something that may change, in a piece.
#[derive(Clone, Copy)]
enum Freedom {
    /// A coordinate of one of its points, counted as [`Piece::points_mut`] does.
    Point(usize, usize),
    /// An arc's bulge.
    Bulge,
}

/// An outline whose arcs are held by half the angle that they turn, which suits any chord.
#[derive(Clone)]
struct Linkage {
    outline: Outline,
    halves: Vec<f64>,
    closed: bool,
}

impl Linkage {
    fn of(outline: &Outline) -> Self {
        let joints = outline.joints();
        let half = |(piece, ends): (&Piece, &[V2])| {
            ((ends[1] - ends[0]).norm() / 2.0 / piece.radius().unwrap_or(1.0)).clamp(-1.0, 1.0).asin()
        };
        let halves = outline.pieces.iter().zip(joints.windows(2)).map(half).collect();
        Self { outline: outline.clone(), halves, closed: joints[0] == joints[joints.len() - 1] }
    }

    fn piece(&self, index: usize) -> Option<(V2, Piece)> {
        let (pieces, half) = (&self.outline.pieces, self.halves[index]);
        let start = vector(if index == 0 { self.outline.start } else { pieces[index - 1].end()? });
        match pieces[index] {
            Piece::Arc { to, .. } => (half.abs() <= std::f64::consts::FRAC_PI_2)
                .then(|| (start, Piece::Arc { to, radius: (vector(to) - start).norm() / 2.0 / half.sin() })),
            ref other => Some((start, other.clone())),
        }
    }

    /// The turn at the end of a piece.
    fn kink(&self, index: usize) -> Option<f64> {
        let shapes = |index: usize| self.piece(index).and_then(|(start, piece)| piece.shapes(start).ok());
        let next = Some((index + 1) % self.halves.len()).filter(|next| *next > 0 || self.closed)?;
        Some(turn(shapes(index)?.last()?.at(1.0).tangent, shapes(next)?.first()?.at(0.0).tangent))
    }

    fn change(&mut self, (index, freedom): (usize, Freedom), by: f64, size: f64) {
        match freedom {
            Freedom::Bulge => self.halves[index] += by,
            Freedom::Point(which, axis) => {
                let point = self.outline.pieces[index].points_mut().swap_remove(which);
                *(if axis == 0 { &mut point.0 } else { &mut point.1 }) += by * size / 30.0;
            }
        }
    }

    /// What may change so that the joint at the end of a piece stays smooth.
    fn freedoms(&self, joint: usize, held: Point) -> Vec<(usize, Freedom)> {
        let (pieces, next) = (&self.outline.pieces, (joint + 1) % self.halves.len());
        let count = |index: usize| pieces[index].points().len();
        let is_rigid = next == 0 || [joint, next].iter().any(|&i| matches!(pieces[i], Piece::Involute { .. }));
        let points = [
            (!is_rigid).then(|| (joint, count(joint) - 1)),
            (count(joint) > 1).then(|| (joint, count(joint) - 2)),
            (count(next) > 1).then_some((next, 0)),
        ];
        let free = points.into_iter().flatten().filter(|&(index, which)| pieces[index].points()[which] != vector(held));
        let arcs = [joint, next].into_iter().filter(|&index| matches!(pieces[index], Piece::Arc { .. }));
        free.flat_map(|(index, which)| [0, 1].map(|axis| (index, Freedom::Point(which, axis))))
            .chain(arcs.map(|index| (index, Freedom::Bulge)))
            .collect()
    }

    /// Brings the joints back to their turns by Gauss–Newton steps, each the shortest that will do.
    fn settle(&mut self, joints: &[(usize, f64)], freedoms: &[(usize, Freedom)], size: f64) -> Option<()> {
        let misses = |linkage: &Self| -> Option<DVector<f64>> {
            joints
                .iter()
                .map(|&(joint, kink)| Some(linkage.kink(joint)? - kink))
                .collect::<Option<Vec<_>>>()
                .map(DVector::from_vec)
        };
        for _ in 0..12 {
            let now = misses(self)?;
            if now.iter().all(|miss| miss.abs() < 1e-11) {
                return Some(());
            }
            let mut slopes = DMatrix::zeros(joints.len(), freedoms.len());
            for (column, &freedom) in freedoms.iter().enumerate() {
                self.change(freedom, 1e-7, size);
                slopes.set_column(column, &((misses(self)? - &now) / 1e-7));
                self.change(freedom, -1e-7, size);
            }
            let step = slopes.transpose() * (&slopes * slopes.transpose()).lu().solve(&now)?;
            freedoms.iter().zip(&step).for_each(|(&freedom, by)| self.change(freedom, -by, size));
        }
        None
    }
}

impl Outline {
    /// Moves every node that is at `from`. The handles of a curve go with their node.
    pub fn move_node(&mut self, from: Point, to: Point) {
        let mut at_start = self.start == from;
        self.start = if at_start { to } else { self.start };
        for piece in &mut self.pieces {
            let (is_curve, at_end) = (matches!(piece, Piece::Bezier { .. }), piece.end() == Some(from));
            let points = piece.points_mut();
            let count = points.len();
            for (i, point) in points.into_iter().enumerate() {
                if *point == from {
                    *point = to;
                } else if is_curve && (at_start && i == 0 || at_end && i + 2 == count) {
                    *point = (point.0 + to.0 - from.0, point.1 + to.1 - from.1);
                }
            }
            at_start = at_end;
        }
    }

    /// The outline with a node moved and its smooth joints still smooth, or `None` if they cannot be.
    pub fn smoothly_moved(&self, from: Point, to: Point) -> Option<Self> {
        let (mut linkage, count) = (Linkage::of(self), self.pieces.len());
        let moved = self.pieces.iter().position(|piece| piece.points().contains(&vector(from))).unwrap_or(0);
        let away = |index: usize| {
            if linkage.closed { index.abs_diff(moved).min(count - index.abs_diff(moved)) } else { index.abs_diff(moved) }
        };
        let smooth = |index: usize| linkage.kink(index).filter(|kink| kink.abs() < 1e-3).map(|kink| (index, kink));
        let joints: Vec<(usize, f64)> = (0..count).filter(|&index| away(index) <= REACH + 1).filter_map(smooth).collect();
        let freedoms: Vec<_> =
            joints.iter().filter(|joint| away(joint.0) <= REACH).flat_map(|joint| linkage.freedoms(joint.0, from)).collect();
        let (size, mut at) = (Bounds::of(self.joints()).size(), from);
        // In steps, so that a long drag does not jump to another shape that would also do.
        for share in spaced(0.0, 1.0, 6).skip(1) {
            let next = if share < 1.0 { (lerp(from.0, to.0, share), lerp(from.1, to.1, share)) } else { to };
            linkage.outline.move_node(std::mem::replace(&mut at, next), next);
            linkage.settle(&joints, &freedoms, size)?;
        }
        // An arc that no smooth joint holds keeps its radius.
        let mut outline = linkage.outline.clone();
        for &(index, _) in freedoms.iter().filter(|(_, freedom)| matches!(freedom, Freedom::Bulge)) {
            outline.pieces[index] = linkage.piece(index)?.1;
        }
        Some(outline)
    }
}

#[test]
fn lines_arcs_and_splines_stay_tangent_whichever_node_is_moved() {
    let mut outline = Outline { start: (-10.0, 0.0), pieces: vec![Piece::Line { to: (0.0, 0.0) }] };
    outline.extend(Addition::Arc, v2(4.0, 2.0), false);
    outline.extend(Addition::Arc, v2(9.0, 4.0), false);
    let end = outline.profile().unwrap().at(3.0);
    let on = |length: f64| (end.point.x + end.tangent.x * length, end.point.y + end.tangent.y * length);
    outline.pieces.push(Piece::Spline { through: vec![on(3.0), on(6.0), on(9.0)] });
    for from in [(-10.0, 0.0), (0.0, 0.0), (4.0, 2.0), (9.0, 4.0), on(6.0), on(9.0)] {
        let to = (from.0 + 0.7, from.1 - 0.9);
        let moved = outline.smoothly_moved(from, to).unwrap();
        let profile = moved.profile().unwrap();
        assert!(profile.with_corners().segments.iter().all(|s| s.corner().is_none()), "{from:?}");
        assert!(Ruler::new(profile.clone()).foot(vector(to)).distance.abs() < 1e-9);
        assert!(from == outline.start || moved.start == outline.start);
    }
}
