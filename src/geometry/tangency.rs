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
struct Linkage {
    outline: Outline,
    halves: Vec<f64>,
}

impl Linkage {
    fn of(outline: &Outline) -> Self {
        let joints = outline.joints();
        let half = |(piece, ends): (&Piece, &[V2])| {
            ((ends[1] - ends[0]).norm() / 2.0 / piece.radius().unwrap_or(1.0)).clamp(-1.0, 1.0).asin()
        };
        let halves = outline.pieces.iter().zip(joints.windows(2)).map(half).collect();
        Self { outline: outline.clone(), halves }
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
        let next = Some((index + 1) % self.halves.len()).filter(|next| *next > 0 || self.outline.is_closed())?;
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
            // A joint that nothing here can change would leave the system singular.
            let square = &slopes * slopes.transpose() + DMatrix::identity(joints.len(), joints.len()) * 1e-13;
            let step = slopes.transpose() * square.lu().solve(&now)?;
            freedoms.iter().zip(&step).for_each(|(&freedom, by)| self.change(freedom, -by, size));
        }
        None
    }
}

impl Piece {
    /// Lets all of a Bézier curve follow a shift of its start and of its end, which keep their directions.
    pub(super) fn bend(&mut self, start: V2, [first, last]: [V2; 2]) {
        if !matches!(self, Self::Bezier { .. }) || first == V2::zeros() && last == V2::zeros() {
            return;
        }
        let lengths = lengths_along([start].into_iter().chain(self.points()));
        let share = |i: usize| lengths[i] / lengths[lengths.len() - 1];
        for (i, point) in (1..).zip(self.points_mut()) {
            // A handle follows the slope of the blend at its own node, so that the two at a node stay in line.
            let node = share((i + 1) / 3 * 3);
            let shift = first.lerp(&last, node * node * (3.0 - 2.0 * node) + 6.0 * node * (1.0 - node) * (share(i) - node));
            *point = (point.0 + shift.x, point.1 + shift.y);
        }
    }
}

impl Outline {
    /// Moves every node that is at `from`, and returns where it went: the end of an involute can only slide along it.
    pub fn move_node(&mut self, from: Point, to: Point) -> Point {
        let joints = self.joints();
        let on_involute = |(piece, ends): (&Piece, &[V2])| {
            let (Piece::Involute { base_radius, .. }, true) = (piece, ends.contains(&vector(from))) else { return None };
            let wound = |p: V2| {
                let roll = roll(p.norm(), *base_radius);
                roll - roll.atan()
            };
            let hand = (turn(ends[0], ends[1]) * (wound(ends[1]) - wound(ends[0]))).signum();
            let at = rotated(
                unit(vector(from)) * vector(to).norm().max(*base_radius),
                hand * (wound(vector(to)) - wound(vector(from))),
            );
            Some((at.x, at.y))
        };
        let to = self.pieces.iter().zip(joints.windows(2)).find_map(on_involute).unwrap_or(to);
        for (piece, ends) in self.pieces.iter_mut().zip(joints.windows(2)) {
            let shifts = [ends[0], ends[1]].map(|end| if end == vector(from) { vector(to) - end } else { V2::zeros() });
            let ends_there = piece.end() == Some(from);
            piece.bend(ends[0], shifts);
            let mut points = piece.points_mut();
            points.iter_mut().filter(|point| ***point == from).for_each(|point| **point = to);
            points.pop().filter(|_| ends_there).into_iter().for_each(|end| *end = to);
        }
        self.start = if self.start == from { to } else { self.start };
        to
    }

    /// The outline with a node moved and its smooth joints still smooth, or `None` if they cannot be.
    pub fn smoothly_moved(&self, from: Point, to: Point) -> Option<Self> {
        let (mut linkage, count) = (Linkage::of(self), self.pieces.len());
        let moved = self.pieces.iter().position(|piece| piece.points().contains(&vector(from))).unwrap_or(0);
        let away = |index: usize| {
            if self.is_closed() { index.abs_diff(moved).min(count - index.abs_diff(moved)) } else { index.abs_diff(moved) }
        };
        // A node on a straight line is there to be pulled out of it.
        let is_straight =
            |index: usize| [index, (index + 1) % count].iter().all(|&i| matches!(self.pieces[i], Piece::Line { .. }));
        let smooth =
            |index: usize| linkage.kink(index).filter(|kink| kink.abs() < 1e-3 && !is_straight(index)).map(|kink| (index, kink));
        let joints: Vec<(usize, f64)> = (0..count).filter(|&index| away(index) <= REACH + 1).filter_map(smooth).collect();
        let freedoms: Vec<_> =
            joints.iter().filter(|joint| away(joint.0) <= REACH).flat_map(|joint| linkage.freedoms(joint.0, from)).collect();
        let (size, mut at) = (Bounds::of(self.joints()).size(), from);
        // In steps, so that a long drag does not jump to another shape that would also do.
        for share in spaced(0.0, 1.0, 6).skip(1) {
            let next = if share < 1.0 { (lerp(from.0, to.0, share), lerp(from.1, to.1, share)) } else { to };
            at = linkage.outline.move_node(at, next);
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
        assert!(Projector::new(profile.clone()).foot(vector(to)).distance.abs() < 1e-9);
        assert!(from == outline.start || moved.start == outline.start);
    }
}

#[test]
fn the_end_of_an_involute_slides_along_it_and_a_whole_curve_follows_its_end() {
    let flank = Shape::Involute { centre: V2::zeros(), x: v2(0.0, 20.0), y: v2(20.0, 0.0), from: 0.2, to: 0.6 };
    let outline = Outline::of(&Profile::of([flank]));
    let moved = outline.smoothly_moved(outline.pieces[0].end().unwrap(), (0.0, 20.0 * 1.25f64.sqrt())).unwrap();
    assert!((moved.joints()[1] - flank.at(0.75).point).norm() < 1e-9);

    let wave = |u: f64| CurvePoint { point: v2(6.0 * u, (6.0 * u).sin()), tangent: unit(v2(1.0, (6.0 * u).cos())) };
    let outline = Outline::of(&fit_cubics(&wave, 1e-4).into_iter().map(|shape| Segment::piece(0, shape)).collect());
    let raised = outline.smoothly_moved((0.0, 0.0), (0.0, 1.0)).unwrap().profile().unwrap();
    assert!(raised.with_corners().segments.iter().all(|s| s.corner().is_none_or(|turn| turn.abs() < 1e-7)));
    assert!((raised.at(raised.zeros(|p| p.x - 3.0)[0]).point.y - 3f64.sin() - 0.5).abs() < 0.05);
}

#[test]
fn a_smooth_joint_out_of_reach_does_not_hinder_a_move() {
    let line = |to: Point| Piece::Line { to };
    let arc = |to: Point| Piece::Arc { to, radius: 5.0 };
    let pieces = vec![line((0.0, 0.0)), arc((4.0, 2.0)), line((6.0, 0.0)), line((8.0, 2.0)), line((10.0, 2.0)), arc((14.0, 4.0))];
    assert!(Outline { start: (-10.0, 0.0), pieces }.smoothly_moved((-10.0, 0.0), (-10.0, 1.0)).is_some());
}
