//! Material removal by wheels on paths that vary.
//!
//! A point of the part is carried through the machine's axes into the wheel's profile, and its
//! signed distance from that is followed through each move. No distance changes faster than the
//! point moves, so a stretch of time is passed over if it cannot hold a nearer pass. The others are
//! halved down to a grain, and each dip is then refined.

use crate::geometry::*;

/// The finest step, as a share of the part's radius. Two passes within one can be taken for one.
const GRAIN: f64 = 0.02;
/// A second look has a grain so many times finer.
const FINER_GRAIN: f64 = 40.0;
/// Golden-section steps, which narrow a dip 100,000 times.
const REFINEMENTS: usize = 24;

/// One wheel on its path.
#[derive(Clone)]
pub struct WheelPath {
    profile: Projector,
    rows: Vec<Axes>,
    /// At each row, how far at most a point of the part has moved against the wheel.
    lengths: Vec<f64>,
    grain: f64,
}

/// A time, the length of the path up to it, and the distance then.
#[derive(Clone, Copy)]
struct Moment {
    time: f64,
    length: f64,
    distance: f64,
}

impl WheelPath {
    /// `profile` runs from the axis to the axis, with its corners and its material on the left.
    pub fn new(profile: &Profile, rows: &[Axes], part_radius: f64) -> Self {
        let reach = profile.sketch().iter().map(V2::norm).fold(0.0, f64::max) + 2.0 * part_radius;
        let mut lengths = vec![0.0];
        for pair in rows.windows(2) {
            let change = pair[1].combined(&pair[0], |to, from| (to - from).abs());
            let slid =
                change.travel + change.centre_distance + change.axial_shift + change.cross_shift;
            let arm = reach + pair[0].axial_shift.abs().max(pair[1].axial_shift.abs());
            let swung = change.turn * part_radius + (change.axis_angle + change.tilt) * arm;
            lengths.push(lengths[lengths.len() - 1] + slid + swung);
        }
        Self {
            profile: Projector::new(profile.clone()),
            rows: rows.to_vec(),
            lengths,
            grain: GRAIN * part_radius,
        }
    }

    pub fn finer(&self) -> Self {
        Self {
            grain: self.grain / FINER_GRAIN,
            ..self.clone()
        }
    }

    fn moment(&self, point: V3, time: f64) -> Moment {
        let row = (time as usize).min(self.rows.len() - 1);
        let next = (row + 1).min(self.rows.len() - 1);
        let share = time - row as f64;
        let axes = self.rows[row].combined(&self.rows[next], |from, to| lerp(from, to, share));

        let turned = rotated(point.xy(), axes.turn);
        let from_pivot = turned - v2(axes.cross_shift, axes.centre_distance);
        let swivelled = rotated(v2(point.z + axes.travel, from_pivot.x), -axes.axis_angle);
        let tilted = rotated(v2(swivelled.x, from_pivot.y), -axes.tilt);
        let seen = v2(
            tilted.x - axes.axial_shift,
            v2(tilted.y, swivelled.y).norm(),
        );
        Moment {
            time,
            length: lerp(self.lengths[row], self.lengths[next], share),
            distance: self.profile.foot(seen).distance,
        }
    }

    /// The least signed distance of a point from the wheel, if that is below `limit`; otherwise
    /// `limit`. The search stops at the first distance below `-limit`.
    pub fn clearance(&self, point: V3, limit: f64) -> f64 {
        let ends = [0.0, (self.rows.len() - 1) as f64].map(|time| self.moment(point, time));
        let mut least = limit.min(ends[0].distance).min(ends[1].distance);
        let mut waiting = vec![ends];
        // The finest steps that may hold a nearer pass, in order of time.
        let mut steps: Vec<[Moment; 2]> = Vec::new();
        while let Some([from, to]) = waiting.pop() {
            let length = to.length - from.length;
            if (from.distance + to.distance - length) / 2.0 >= least || least < -limit {
                continue;
            }
            // A row may be a kink, with a dip on either side of it.
            let row = ((from.time + to.time) / 2.0).round();
            let holds_row = from.time < row && row < to.time;
            if length <= self.grain && (!holds_row || length <= self.grain / FINER_GRAIN) {
                steps.push([from, to]);
                continue;
            }
            let middle = self.moment(
                point,
                if holds_row {
                    row
                } else {
                    (from.time + to.time) / 2.0
                },
            );
            least = least.min(middle.distance);
            waiting.extend([[middle, to], [from, middle]]);
        }
        let nearer = |step: &[Moment; 2]| step[0].distance.min(step[1].distance);
        for (index, step) in steps.iter().enumerate() {
            let [from, to] = step;
            let beside = [index.wrapping_sub(1), index + 1].map(|other| steps.get(other));
            let touches =
                |other: &&[Moment; 2]| other[1].time == from.time || other[0].time == to.time;
            let is_dip = beside
                .iter()
                .flatten()
                .copied()
                .filter(touches)
                .all(|other| nearer(other) >= nearer(step));
            let may_be_nearer =
                (from.distance + to.distance - to.length + from.length) / 2.0 < least;
            if is_dip && may_be_nearer && least >= -limit {
                let distance = |time: f64| self.moment(point, time).distance;
                least = least.min(scalar::minimum(distance, from.time, to.time, REFINEMENTS).1);
            }
        }
        least
    }
}

/// A round blank, and the passes that grind it.
pub struct Grinder {
    blank: Projector,
    /// Each path, and the angles by which its cuts lie anticlockwise of it.
    paths: Vec<(WheelPath, WheelPath, Vec<f64>)>,
}

impl Grinder {
    /// `outline` holds the blank's corners as (z, radius), with z rising.
    pub fn new(outline: &[V2], paths: impl Iterator<Item = (WheelPath, Vec<f64>)>) -> Self {
        let lower = outline.iter().map(|corner| v2(corner.x, -corner.y));
        let corners: Vec<V2> = lower.chain(outline.iter().rev().copied()).collect();
        Self {
            blank: Projector::new(Profile::polygon(&corners).with_corners()),
            paths: paths
                .map(|(path, angles)| (path.finer(), path, angles))
                .collect(),
        }
    }

    /// How deep a point lies in what is left, up to `limit` either way; negative outside it. A
    /// depth beyond `doubted` is looked at again, more finely, since a pass may have been missed.
    pub fn depth(&self, point: V3, limit: f64, doubted: f64) -> f64 {
        let in_blank = -self.blank.foot(v2(point.z, point.xy().norm())).distance;
        let mut depth = in_blank.min(limit);
        for is_second_look in [false, true] {
            for (finer, coarse, angles) in &self.paths {
                let path = if is_second_look { finer } else { coarse };
                for angle in angles {
                    if depth > if is_second_look { doubted } else { -limit } {
                        let turned = rotated(point.xy(), -angle).push(point.z);
                        depth = depth.min(path.clearance(turned, limit));
                    }
                }
            }
        }
        depth.max(-limit)
    }
}
