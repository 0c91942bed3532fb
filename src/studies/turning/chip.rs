//! The section of the chip that a round insert removes in one turn.
//!
//! The chip lies between the insert's circle, the same circle one turn earlier, and the surface of
//! the stock, which is an even layer on the contour. Only that one earlier turn is considered, so
//! metal that an older turn removed in a tight hollow is counted again.

use crate::geometry::*;
use std::f64::consts::TAU;

/// The contour runs straight on for so many insert radii past each end. That is more than the
/// insert's diameter and a step together, so the stock has no end that the insert could meet.
const RUN_ON_RADII: f64 = 4.0;

/// The finished contour with the stock on it, and the insert.
#[derive(Debug)]
pub struct Turning {
    /// The contour, carried on straight beyond its ends.
    pub contour: Projector,
    /// The path of the insert's centre, in the direction of the feed.
    pub path: Profile,
    pub radius: f64,
    pub depth: f64,
    /// 1 if the work is on the left of the feed, and −1 if it is on the right, as in a bore.
    side: f64,
}

#[derive(Clone, Debug)]
pub struct Chip {
    /// The insert's centre in this turn.
    pub centre: V2,
    /// The same one turn earlier.
    pub centre_before: V2,
    /// The point of the edge that touches the contour.
    pub tip: V2,
    /// Where the edge leaves the stock, ahead of the tip.
    pub exit: V2,
    /// Where the edge meets the cut of the turn before.
    pub ridge: V2,
    pub outline: Vec<V2>,
    pub thickness: f64,
    pub area: f64,
    pub edge_length: f64,
    /// The height of the ridge above the contour.
    pub cusp: f64,
    /// How far the tip has moved along the contour in this turn.
    pub true_feed: f64,
}

impl Chip {
    /// The area, if the chip is taken for a triangle.
    pub fn estimated_area(&self) -> f64 {
        self.edge_length * self.thickness / 2.0
    }
}

impl Turning {
    pub fn new(contour: &Profile, path: Profile, radius: f64, depth: f64, is_inside: bool) -> Self {
        let (first, last) = (contour.at(0.0), contour.at(contour.span()));
        let before = Shape::Line(
            first.point - first.tangent * RUN_ON_RADII * radius,
            first.point,
        );
        let after = Shape::Line(
            last.point,
            last.point + last.tangent * RUN_ON_RADII * radius,
        );
        let extended: Profile = [Segment::body(before, false)]
            .into_iter()
            .chain(contour.segments.iter().copied())
            .chain([Segment::body(after, false)])
            .collect();
        let side = if is_inside { -1.0 } else { 1.0 };
        Self {
            contour: Projector::new(extended.with_corners()),
            path,
            radius,
            depth,
            side,
        }
    }

    /// The same insert and depth on a plain cylinder. Its path runs from 0 to 1.
    pub fn on_cylinder(&self) -> Self {
        /// In insert radii: so long that no chip comes near the cylinder's ends.
        const HALF_LENGTH: f64 = 9.0;

        let radius = self.radius;
        let line = Shape::Line(
            v2(HALF_LENGTH * radius, 0.0),
            v2(-HALF_LENGTH * radius, 0.0),
        );
        Self {
            contour: Projector::new(Profile::of([line])),
            path: Profile::of([Shape::Line(v2(radius, radius), v2(-radius, radius))]),
            side: 1.0,
            ..*self
        }
    }

    /// The place of a point on the edge, in degrees towards the feed from the point of the edge
    /// that would touch a cylinder.
    pub fn degrees_on_edge(&self, chip: &Chip, point: V2) -> f64 {
        (-self.side * turn(V2::y() * -self.side, point - chip.centre)).to_degrees()
    }

    /// The inverse of [`Self::degrees_on_edge`].
    pub fn point_on_edge(&self, chip: &Chip, degrees: f64) -> V2 {
        chip.centre + rotated(V2::y() * -self.side, -self.side * degrees.to_radians()) * self.radius
    }

    /// The centre that lies one chord of `step` back from the place `u` of the path.
    fn centre_before(&self, u: f64, step: f64) -> V2 {
        /// The search for a place beyond the chord first goes back by this share of a segment,
        /// and then ever further by the factor `GROWTH`. The tries outlast any path.
        const FIRST_TRY: f64 = 1e-3;
        const GROWTH: f64 = 1.6;
        const MOST_TRIES: i32 = 60;
        /// The place two steps before the path's start.
        const BEFORE_START: f64 = -2.0;

        let centre = self.path.at(u).point;
        let start = self.path.at(0.0);
        // Before its start the path runs straight on, by one step for each unit of the place.
        let point_at = |place: f64| {
            if place < 0.0 {
                start.point + start.tangent * place * step
            } else {
                self.path.at(place).point
            }
        };
        let excess = |place: f64| (point_at(place) - centre).norm() - step;
        let mut tries = (0..MOST_TRIES).map(|count| u - FIRST_TRY * GROWTH.powi(count));
        let beyond = tries
            .find(|&place| excess(place) > 0.0)
            .unwrap_or(BEFORE_START);
        point_at(scalar::root(excess, (beyond, excess(beyond)), (u, -step)))
    }

    /// Where the insert about `centre` comes out of the stock, going forward from the `ridge`.
    /// `None` if the ridge itself stands above the stock.
    fn exit(&self, centre: V2, ridge: V2) -> Option<V2> {
        /// In radians: nearly half of the edge, which is the most that can be in the cut.
        const SEARCHED_ARC: f64 = 3.0;
        /// The first crossing is bracketed in so many steps, of about 9° each.
        const STEPS: usize = 20;
        const STEP: f64 = SEARCHED_ARC / STEPS as f64;

        let towards_ridge = unit(ridge - centre);
        let on_edge =
            |angle: f64| centre + rotated(towards_ridge, -self.side * angle) * self.radius;
        let above_stock = |angle: f64| self.contour.foot(on_edge(angle)).distance - self.depth;
        let outside = spaced(0.0, SEARCHED_ARC, STEPS).find(|&angle| above_stock(angle) > 0.0);
        let outside = outside.filter(|angle| *angle > 0.0)?;
        let inside = outside - STEP;
        let angle = scalar::root(
            above_stock,
            (inside, above_stock(inside)),
            (outside, above_stock(outside)),
        );
        Some(on_edge(angle))
    }

    /// The ridge that two turns leave: where their circles cross on the side of the work.
    fn ridge(&self, centre: V2, centre_before: V2) -> V2 {
        let chord = centre - centre_before;
        let from_chord = (self.radius.powi(2) - chord.norm_squared() / 4.0)
            .max(0.0)
            .sqrt();
        (centre + centre_before) / 2.0 + left(unit(chord)) * self.side * from_chord
    }

    /// The chip's `cusp` alone.
    pub fn cusp(&self, u: f64, step: f64) -> f64 {
        let ridge = self.ridge(self.path.at(u).point, self.centre_before(u, step));
        self.contour.foot(ridge).distance
    }

    /// The chip's `thickness` alone.
    pub fn thickness(&self, u: f64, step: f64) -> Option<f64> {
        let centre = self.path.at(u).point;
        let centre_before = self.centre_before(u, step);
        let exit_before = self.exit(centre_before, self.ridge(centre, centre_before))?;
        Some(self.radius - (exit_before - centre).norm())
    }

    /// Points of the stock's surface between two points that lie on it.
    fn along_stock(&self, from: V2, to: V2) -> Vec<V2> {
        /// The stretch is only about one step long, so a few chords follow it closely.
        const CHORDS: usize = 12;

        let on_stock = |share: f64| {
            let on_chord = from.lerp(&to, share);
            let on_contour = self.contour.foot(on_chord).point;
            on_contour + unit(on_chord - on_contour) * self.depth
        };
        spaced(0.0, 1.0, CHORDS).map(on_stock).collect()
    }

    /// `None` where the ridges would stand higher than the stock.
    pub fn chip(&self, u: f64, step: f64) -> Option<Chip> {
        /// Each arc of the outline is drawn with so many chords. The area does not depend on them.
        const ARC_CHORDS: usize = 24;

        let centre = self.path.at(u).point;
        let centre_before = self.centre_before(u, step);
        let ridge = self.ridge(centre, centre_before);
        let exit = self.exit(centre, ridge)?;
        let exit_before = self.exit(centre_before, ridge)?;

        // The signed angles of the two arcs, from the ridge forward to the stock's surface.
        let forward_angle = |centre: V2, exit: V2| {
            let forward = -self.side * turn(ridge - centre, exit - centre);
            -self.side * forward.rem_euclid(TAU)
        };
        let angle = forward_angle(centre, exit);
        let angle_before = forward_angle(centre_before, exit_before);
        let arc = |centre: V2, angle: f64| {
            spaced(0.0, angle, ARC_CHORDS).map(move |angle| centre + rotated(ridge - centre, angle))
        };

        // Each arc counts exactly, as its chord and the circular segment beyond that.
        let stock = self.along_stock(exit, exit_before);
        let polygon: Vec<V2> = [ridge].into_iter().chain(stock.iter().copied()).collect();
        let segment = |angle: f64| self.radius.powi(2) * (angle - angle.sin()) / 2.0;
        let tip = self.contour.foot(centre).point;
        Some(Chip {
            centre,
            centre_before,
            tip,
            exit,
            ridge,
            outline: arc(centre, angle)
                .chain(stock)
                .chain(arc(centre_before, angle_before).rev())
                .collect(),
            thickness: self.radius - (exit_before - centre).norm(),
            area: (area(&polygon) + segment(angle) - segment(angle_before)).abs(),
            edge_length: self.radius * angle.abs(),
            cusp: self.contour.foot(ridge).distance,
            true_feed: (tip - self.contour.foot(centre_before).point).norm(),
        })
    }
}
