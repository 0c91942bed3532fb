//! The spaces and teeth of a profile: where each starts and ends.
//!
//! A space is a valley in the profile's level that is at least [`PROMINENCE`] of its whole depth,
//! so a shallower notch is part of a tooth. Lands, which run along the crests at one level, belong
//! to no space. A tooth is a space of the profile turned inside out.

use super::*;

/// The share of the whole depth by which a valley must lie under both its neighbours.
const PROMINENCE: f64 = 0.4;
/// A straight line between two points of the crest circle is a land if it sags by less than this
/// share of the depth.
const CHORD_SAG: f64 = 0.15;
/// A land that is neither exact nor ended by corners must be this long, as a share of the depth,
/// or it is a round crest.
const SHORTEST_LAND: f64 = 0.1;
/// A joint that turns by more than this many radians is an edge that was meant.
const EDGE: f64 = 0.2;
/// A depth in mm that the rounding of coordinates explains. Such a profile has no spaces.
const NO_DEPTH: f64 = 10.0 * SAME_POINT;
/// Peaks that differ by less than this share of the depth were meant to be level, and so show the
/// noise. A greater difference was designed.
const MOST_RUNOUT: f64 = 0.01;
/// The noise is held between these shares of the depth. The least covers fitted curves, and the
/// most keeps a coarse drawing from making lands of its walls.
const LEAST_NOISE: f64 = 1e-5;
const MOST_NOISE: f64 = 0.05;
/// A space is whole if both its edges are within this share of the depth from the top. That allows
/// for runout, but not for a wall that stops partway.
const WHOLE: f64 = 0.1;
/// Samples in the profile's size, and the turn in radians between them. With a further sample
/// midway, they show every valley that is deep enough to be a space.
const SAMPLES_ACROSS: f64 = 100.0;
const SAMPLE_ANGLE: f64 = 0.05;
/// Steps of a search for a place. They leave under a billionth of its bracket.
const REFINING_STEPS: usize = 50;
/// The steps along a land at which it must be level to count as exact. Unlike its quarters, which
/// have been tested already, they seldom fall on joints.
const LAND_SAMPLES: usize = 7;

/// How the teeth of a body follow one another: about the origin, or along x.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Course {
    pub round: bool,
    /// The material lies outside, or above.
    pub hollow: bool,
}

impl Course {
    /// A radius, or a height, counted so that it grows out of the material.
    pub fn level(self, point: V2) -> f64 {
        let height = if self.round { point.norm() } else { point.y };
        if self.hollow { -height } else { height }
    }

    pub fn inside_out(self) -> Self {
        Self {
            hollow: !self.hollow,
            ..self
        }
    }

    /// The sine of the angle by which a direction climbs out of the material.
    pub fn climb(self, at: CurvePoint) -> f64 {
        let up = if self.round { unit(at.point) } else { V2::y() };
        at.tangent.dot(&up) * if self.hollow { -1.0 } else { 1.0 }
    }

    /// The angle about the origin, or the distance along x, from one point to another.
    pub(super) fn advance(self, from: V2, to: V2) -> f64 {
        if self.round {
            turn(from, to)
        } else {
            to.x - from.x
        }
    }

    pub(super) fn moved(self, point: V2, advance: f64) -> V2 {
        if self.round {
            rotated(point, advance)
        } else {
            point + v2(advance, 0.0)
        }
    }
}

/// One valley of a profile. On a closed profile its places may run on past the end.
#[derive(Clone, Copy, Debug)]
pub struct Space {
    /// The places of its two edges.
    pub edges: (f64, f64),
    /// The places of the middles of the lands beside it; its edges, where there are none.
    pub with_lands: (f64, f64),
    /// Midway between its walls at half its depth.
    pub middle: V2,
    /// The places of its two walls at half its depth.
    pub(super) walls: [f64; 2],
    /// Its lowest level.
    pub(super) floor: f64,
}

/// A crest: the places at which its land starts and ends, which are one if it has none.
#[derive(Clone, Copy)]
struct Crest {
    from: f64,
    to: f64,
}

#[derive(Clone, Debug)]
pub struct Spaces {
    pub profile: Profile,
    pub course: Course,
    /// In the order of the profile.
    pub all: Vec<Space>,
    pub depth: f64,
    /// Levels that differ by less than this are one level, badly drawn.
    pub noise: f64,
}

impl Spaces {
    /// `rounding` is how far the profile's coordinates are known to be off.
    pub fn of(profile: Profile, course: Course, rounding: f64) -> Self {
        let mut spaces = Self {
            profile,
            course,
            all: Vec::new(),
            depth: 0.0,
            noise: 0.0,
        };
        let samples = spaces.samples();
        let levels = samples.iter().map(|&(_, level)| level);
        let low = levels.clone().fold(f64::MAX, f64::min);
        let high = levels.fold(f64::MIN, f64::max);
        spaces.depth = high - low;
        if spaces.depth < NO_DEPTH {
            return spaces;
        }
        let peaks: Vec<f64> = peaks(&samples, PROMINENCE * spaces.depth)
            .into_iter()
            .map(|i| spaces.summit(&samples, i))
            .collect();
        let lowest_peak = peaks.iter().map(|&u| spaces.level(u)).fold(high, f64::min);
        let spread = high - lowest_peak;
        let runout = if spread < MOST_RUNOUT * spaces.depth {
            spread
        } else {
            0.0
        };
        // Two levels can be off in opposite directions.
        let noise = 2.0 * rounding.max(runout);
        spaces.noise = noise
            .clamp(LEAST_NOISE * spaces.depth, MOST_NOISE * spaces.depth)
            .max(SAME_POINT);
        let crests: Vec<Crest> = peaks.iter().map(|&peak| spaces.crest(peak)).collect();
        spaces.all = crests
            .windows(2)
            .filter_map(|pair| spaces.between(pair[0], pair[1], &samples))
            .collect();
        // The ends of an open profile may stop partway up a wall.
        let is_whole = |space: &Space| {
            [space.edges.0, space.edges.1]
                .iter()
                .all(|&u| spaces.level(u) > high - WHOLE * spaces.depth)
        };
        if !spaces.profile.is_closed() && spaces.all.iter().any(is_whole) {
            spaces.all = spaces.all.iter().copied().filter(is_whole).collect();
        }
        spaces
    }

    /// The profile at a place, which on a closed one may lie beyond either end.
    pub(super) fn at(&self, u: f64) -> CurvePoint {
        let span = self.profile.span();
        let wraps = !(0.0..=span).contains(&u) && self.profile.is_closed();
        self.profile.at(if wraps {
            u.rem_euclid(span)
        } else {
            u.clamp(0.0, span)
        })
    }

    fn level(&self, u: f64) -> f64 {
        self.course.level(self.at(u).point)
    }

    /// Places and their levels. Those of a closed profile run from its highest point round to it
    /// again.
    fn samples(&self) -> Vec<(f64, f64)> {
        let stations = self
            .profile
            .stations(self.profile.bounds().size() / SAMPLES_ACROSS, SAMPLE_ANGLE);
        let halves = stations
            .windows(2)
            .flat_map(|w| [w[0], (w[0] + w[1]) / 2.0])
            .chain([self.profile.span()]);
        let mut samples: Vec<(f64, f64)> = halves.map(|u| (u, self.level(u))).collect();
        if self.profile.is_closed() {
            samples.pop();
            let top = (0..samples.len())
                .max_by(|&a, &b| samples[a].1.total_cmp(&samples[b].1))
                .unwrap_or(0);
            let next_round: Vec<_> = samples[..=top]
                .iter()
                .map(|&(u, level)| (u + self.profile.span(), level))
                .collect();
            samples.drain(..top);
            samples.extend(next_round);
        }
        samples
    }

    /// The exact place of the peak at a sample.
    fn summit(&self, samples: &[(f64, f64)], i: usize) -> f64 {
        /// The sample stays unless it is beaten by this share of the depth, which is more than
        /// rounding.
        const LEAST_GAIN: f64 = 1e-12;
        let last = samples.len() - 1;
        let span = self.profile.span();
        let (before, after) = match (i, self.profile.is_closed()) {
            (0, true) => (samples[last - 1].0 - span, samples[1].0),
            (_, true) if i == last => (samples[last - 1].0, samples[1].0 + span),
            _ => (samples[i.saturating_sub(1)].0, samples[(i + 1).min(last)].0),
        };
        let (place, lowered) = scalar::minimum(|u| -self.level(u), before, after, REFINING_STEPS);
        if -lowered > samples[i].1 + LEAST_GAIN * self.depth {
            place
        } else {
            samples[i].0
        }
    }

    /// The land about a peak: the whole segments on either side that stay at its level.
    fn crest(&self, peak: f64) -> Crest {
        let top = self.level(peak);
        let span = self.profile.span();
        let exists = |start: f64| {
            self.profile.is_closed() && (start - peak).abs() < span || (0.0..span).contains(&start)
        };
        let drop = |u: f64| (top - self.level(u)).abs();
        let is_land = |start: &f64| {
            let is_line = matches!(
                self.profile.segment(start.rem_euclid(span)).shape,
                Shape::Line(..)
            );
            let sag = if is_line {
                CHORD_SAG * self.depth
            } else {
                self.noise
            };
            let inside_is_level = [0.25, 0.5, 0.75]
                .iter()
                .all(|share| drop(start + share) <= sag);
            exists(*start) && drop(*start).max(drop(start + 1.0)) <= self.noise && inside_is_level
        };
        let from = (1..)
            .map(|k| peak.ceil() - f64::from(k))
            .take_while(is_land)
            .last()
            .unwrap_or(peak);
        let to = (0..)
            .map(|k| peak.floor() + f64::from(k))
            .take_while(is_land)
            .last()
            .map_or(peak, |start| start + 1.0);
        let is_drawn = !matches!(
            self.profile
                .segment(((from + to) / 2.0).rem_euclid(span))
                .shape,
            Shape::Cubic(_)
        );
        let is_exact = is_drawn && spaced(from, to, LAND_SAMPLES).all(|u| drop(u) < SAME_POINT);
        let is_edge = |u: f64| {
            turn(
                self.at(u - SAME_PLACE).tangent,
                self.at(u + SAME_PLACE).tangent,
            )
            .abs()
                > EDGE
        };
        let is_long = (self.at(from).point - self.at(to).point).norm() > SHORTEST_LAND * self.depth;
        if is_exact || is_long || is_edge(from) || is_edge(to) {
            Crest { from, to }
        } else {
            Crest {
                from: peak,
                to: peak,
            }
        }
    }

    /// The space between two crests, if the profile goes down and up again there.
    fn between(&self, before: Crest, after: Crest, samples: &[(f64, f64)]) -> Option<Space> {
        let [first, last] =
            [before.to, after.from].map(|u| samples.partition_point(|sample| sample.0 < u));
        let inside = samples.get(first.saturating_sub(1)..(last + 1).min(samples.len()))?;
        let floor = inside
            .iter()
            .map(|sample| sample.1)
            .fold(f64::MAX, f64::min);
        let half = (floor + self.level(before.to).min(self.level(after.from))) / 2.0;
        let above = |(u, level): (f64, f64)| (u, level - half);
        let mut walls = inside
            .windows(2)
            .filter(|w| (w[0].1 > half) != (w[1].1 > half));
        let wall =
            |w: &[(f64, f64)]| scalar::root(|u| self.level(u) - half, above(w[0]), above(w[1]));
        let walls = [wall(walls.next()?), wall(walls.next_back()?)];
        let [down, up] = walls.map(|u| self.at(u).point);
        let is_closed = self.profile.is_closed();
        // A land between two spaces is shared, but one at an end of the profile is not.
        let land_end = |crest: Crest, end: f64| {
            if is_closed || crest.from > 0.0 && crest.to < self.profile.span() {
                self.middle_of(crest)
            } else {
                end
            }
        };
        Some(Space {
            edges: (before.to, after.from),
            with_lands: (land_end(before, before.from), land_end(after, after.to)),
            walls,
            floor,
            middle: self.course.moved(down, self.course.advance(down, up) / 2.0),
        })
    }

    /// The place halfway along a land.
    fn middle_of(&self, Crest { from, to }: Crest) -> f64 {
        let away = |u: f64, end: f64| (self.at(u).point - self.at(end).point).norm();
        scalar::limit(|u| away(u, from) < away(u, to), from, to, REFINING_STEPS)
    }

    /// The stretch between two places.
    pub fn stretch(&self, (from, to): (f64, f64)) -> Profile {
        let rounds = (from / self.profile.span()).floor() * self.profile.span();
        self.profile.part(from - rounds, to - rounds)
    }

    /// The whole length of the lands, as a measure of how well the origin suits the profile.
    pub fn land_length(&self) -> f64 {
        let lands = self.all.iter().flat_map(|space| {
            [
                (space.with_lands.0, space.edges.0),
                (space.edges.1, space.with_lands.1),
            ]
        });
        lands
            .flat_map(|land| self.stretch(land).segments)
            .map(|segment| segment.shape.extent().0)
            .sum()
    }

    /// The edges of all the spaces.
    pub fn edge_points(&self) -> Vec<V2> {
        self.all
            .iter()
            .flat_map(|space| [space.edges.0, space.edges.1])
            .map(|u| self.at(u).point)
            .collect()
    }

    /// The difference between the highest and the lowest edge.
    pub fn runout(&self) -> f64 {
        Bounds::of(
            self.edge_points()
                .into_iter()
                .map(|point| v2(self.course.level(point), 0.0)),
        )
        .size()
    }
}

/// The indices of the highest samples between falls of at least `prominence`.
fn peaks(samples: &[(f64, f64)], prominence: f64) -> Vec<usize> {
    let mut peaks = Vec::new();
    let mut rising = true;
    // The highest sample so far while rising, and the lowest while falling.
    let mut extreme = 0;
    for (i, &(_, level)) in samples.iter().enumerate() {
        let beyond = (level - samples[extreme].1) * if rising { 1.0 } else { -1.0 };
        if beyond > 0.0 {
            extreme = i;
        } else if beyond < -prominence {
            peaks.extend(rising.then_some(extreme));
            rising = !rising;
            extreme = i;
        }
    }
    peaks.extend(rising.then_some(extreme));
    peaks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn spaces_run_from_edge_to_edge_and_leave_out_the_lands() {
        for (profile, _) in variants(&grooved_shaft(&even_bearings(4))) {
            let spaces = Spaces::of(profile, OUTSIDE, 0.0);
            assert_eq!(spaces.all.len(), 4);
            assert_near(spaces.depth, 4.0, 1e-9);
            assert_near(
                spaces.land_length(),
                20.0 * (std::f64::consts::TAU - 4.0 * 0.3),
                1e-6,
            );
            for space in &spaces.all {
                assert_near(spaces.stretch(space.edges).sweep_angle().abs(), 0.3, 1e-9);
                assert_near(space.middle.x * space.middle.y, 0.0, 1e-9);
            }
        }
    }

    #[test]
    fn a_shallow_notch_is_part_of_a_tooth() {
        for (notch, count) in [(3.9, 2), (4.1, 3)] {
            let rack = polyline(&[
                (0.0, 10.0),
                (1.0, 0.0),
                (2.0, 10.0),
                (3.0, 10.0 - notch),
                (4.0, 10.0),
                (5.0, 0.0),
                (6.0, 10.0),
            ]);
            assert_eq!(
                Spaces::of(
                    rack,
                    Course {
                        round: false,
                        hollow: false
                    },
                    0.0
                )
                .all
                .len(),
                count
            );
        }
    }
}
