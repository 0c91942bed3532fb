//! The spaces and teeth of a profile: where each starts and ends, how many there are, and how alike.
//!
//! A space is a valley in the profile's level that is at least [`PROMINENCE`] of its whole depth, so a shallower notch is
//! part of a tooth. Lands, which run along the crests at one level, belong to no space. A tooth is a space of the profile
//! turned inside out.

use super::*;
use std::f64::consts::TAU;

/// The share of the whole depth by which a valley must lie under both its neighbours.
const PROMINENCE: f64 = 0.4;
/// Spaces that differ by less than this share of the depth are the same space, unevenly made.
const ALIKE: f64 = 0.25;
/// Their floors must agree more closely, or the sides of an oblong would be four of a kind.
const ALIKE_IN_DEPTH: f64 = 0.08;
/// A straight line between two points of the crest circle is a land if it sags by less than this share of the depth.
const CHORD_SAG: f64 = 0.15;
/// A land that is neither exact nor ended by corners must be this long, as a share of the depth, or it is a round crest.
const SHORTEST_LAND: f64 = 0.1;
/// A joint that turns by more than this many radians is an edge that was meant.
const EDGE: f64 = 0.2;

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
        Self { hollow: !self.hollow, ..self }
    }

    /// The sine of the angle by which a direction climbs out of the material.
    pub fn climb(self, curve_point: CurvePoint) -> f64 {
        let up = if self.round { unit(curve_point.point) } else { V2::y() };
        curve_point.tangent.dot(&up) * if self.hollow { -1.0 } else { 1.0 }
    }

    /// The angle about the origin, or the distance along x, from one point to another.
    fn advance(self, from: V2, to: V2) -> f64 {
        if self.round { turn(from, to) } else { to.x - from.x }
    }

    fn moved(self, point: V2, advance: f64) -> V2 {
        if self.round { rotated(point, advance) } else { point + v2(advance, 0.0) }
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
    walls: [f64; 2],
    /// Its lowest level.
    floor: f64,
}

/// A crest: the places at which its land starts and ends, which are one if it has none.
type Crest = (f64, f64);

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

/// How the spaces of a whole outline repeat.
#[derive(Clone, Copy, Debug)]
pub struct Indexing {
    /// The number of pitches in a turn.
    pub count: usize,
    /// The greatest error of the angle between two neighbours.
    pub pitch_error: f64,
    /// The greatest distance between two spaces when one is turned on to the other.
    pub shape_error: f64,
}

impl Spaces {
    /// `rounding` is how far the profile's coordinates are known to be off.
    pub fn of(profile: Profile, course: Course, rounding: f64) -> Self {
        let mut spaces = Self { profile, course, all: Vec::new(), depth: 0.0, noise: 0.0 };
        let samples = spaces.samples();
        let (low, high) = samples.iter().fold((f64::MAX, f64::MIN), |(low, high), s| (low.min(s.1), high.max(s.1)));
        spaces.depth = high - low;
        if spaces.depth < 10.0 * SAME_POINT {
            return spaces;
        }
        let peaks: Vec<f64> =
            peaks(&samples, PROMINENCE * spaces.depth).into_iter().map(|i| spaces.summit(&samples, i)).collect();
        let lowest_peak = peaks.iter().map(|&u| spaces.level(u)).fold(high, f64::min);
        let runout = if high - lowest_peak < 0.01 * spaces.depth { high - lowest_peak } else { 0.0 };
        spaces.noise = (2.0 * rounding.max(runout)).clamp(1e-5 * spaces.depth, 0.05 * spaces.depth).max(SAME_POINT);
        let crests: Vec<Crest> = peaks.iter().map(|&peak| spaces.crest(peak)).collect();
        spaces.all = crests.windows(2).filter_map(|pair| spaces.between(pair[0], pair[1], &samples)).collect();
        // The ends of an open profile may stop partway up a wall.
        let is_whole =
            |space: &Space| [space.edges.0, space.edges.1].iter().all(|&u| spaces.level(u) > high - 0.1 * spaces.depth);
        if !spaces.profile.is_closed() && spaces.all.iter().any(is_whole) {
            spaces.all = spaces.all.iter().copied().filter(is_whole).collect();
        }
        spaces
    }

    fn curve_point(&self, u: f64) -> CurvePoint {
        let span = self.profile.span();
        self.profile.at(if (0.0..=span).contains(&u) || !self.profile.is_closed() {
            u.clamp(0.0, span)
        } else {
            u.rem_euclid(span)
        })
    }

    fn level(&self, u: f64) -> f64 {
        self.course.level(self.curve_point(u).point)
    }

    /// Places and their levels. Those of a closed profile run from its highest point round to it again.
    fn samples(&self) -> Vec<(f64, f64)> {
        let stations = self.profile.stations(self.profile.bounds().size() / 100.0, 0.05);
        let halves = stations.windows(2).flat_map(|w| [w[0], (w[0] + w[1]) / 2.0]).chain([self.profile.span()]);
        let mut samples: Vec<(f64, f64)> = halves.map(|u| (u, self.level(u))).collect();
        if self.profile.is_closed() {
            samples.pop();
            let top = (0..samples.len()).max_by(|&a, &b| samples[a].1.total_cmp(&samples[b].1)).unwrap_or(0);
            let next_round: Vec<_> = samples[..=top].iter().map(|&(u, level)| (u + self.profile.span(), level)).collect();
            samples.drain(..top);
            samples.extend(next_round);
        }
        samples
    }

    /// The exact place of the peak at a sample.
    fn summit(&self, samples: &[(f64, f64)], i: usize) -> f64 {
        let (last, span) = (samples.len() - 1, self.profile.span());
        let (before, after) = match (i, self.profile.is_closed()) {
            (0, true) => (samples[last - 1].0 - span, samples[1].0),
            (_, true) if i == last => (samples[last - 1].0, samples[1].0 + span),
            _ => (samples[i.saturating_sub(1)].0, samples[(i + 1).min(last)].0),
        };
        let (place, lowered) = scalar::minimum(|u| -self.level(u), before, after, 50);
        if -lowered > samples[i].1 + 1e-12 * self.depth { place } else { samples[i].0 }
    }

    fn crest(&self, peak: f64) -> Crest {
        let (top, span) = (self.level(peak), self.profile.span());
        let exists = |start: f64| self.profile.is_closed() && (start - peak).abs() < span || (0.0..span).contains(&start);
        let drop = |u: f64| (top - self.level(u)).abs();
        let is_land = |start: &f64| {
            let is_line = matches!(self.profile.segment(start.rem_euclid(span)).shape, Shape::Line(..));
            let sag = if is_line { CHORD_SAG * self.depth } else { self.noise };
            let inside_is_level = [0.25, 0.5, 0.75].iter().all(|share| drop(start + share) <= sag);
            exists(*start) && drop(*start).max(drop(start + 1.0)) <= self.noise && inside_is_level
        };
        let from = (1..).map(|k| peak.ceil() - f64::from(k)).take_while(is_land).last().unwrap_or(peak);
        let to = (0..).map(|k| peak.floor() + f64::from(k)).take_while(is_land).last().map_or(peak, |start| start + 1.0);
        let is_drawn = !matches!(self.profile.segment(((from + to) / 2.0).rem_euclid(span)).shape, Shape::Cubic(_));
        let is_exact = is_drawn && spaced(from, to, 7).all(|u| drop(u) < SAME_POINT);
        let is_edge = |u: f64| turn(self.curve_point(u - 1e-9).tangent, self.curve_point(u + 1e-9).tangent).abs() > EDGE;
        let is_long = (self.curve_point(from).point - self.curve_point(to).point).norm() > SHORTEST_LAND * self.depth;
        if is_exact || is_long || is_edge(from) || is_edge(to) { (from, to) } else { (peak, peak) }
    }

    fn between(&self, before: Crest, after: Crest, samples: &[(f64, f64)]) -> Option<Space> {
        let [first, last] = [before.1, after.0].map(|u| samples.partition_point(|sample| sample.0 < u));
        let inside = samples.get(first.saturating_sub(1)..(last + 1).min(samples.len()))?;
        let floor = inside.iter().map(|sample| sample.1).fold(f64::MAX, f64::min);
        let half = (floor + self.level(before.1).min(self.level(after.0))) / 2.0;
        let above = |(u, level): (f64, f64)| (u, level - half);
        let mut walls = inside.windows(2).filter(|w| (w[0].1 > half) != (w[1].1 > half));
        let wall = |w: &[(f64, f64)]| scalar::root(|u| self.level(u) - half, above(w[0]), above(w[1]));
        let walls = [wall(walls.next()?), wall(walls.next_back()?)];
        let [down, up] = walls.map(|u| self.curve_point(u).point);
        let is_closed = self.profile.is_closed();
        let share_of = |crest: Crest, end: f64| {
            if is_closed || crest.0 > 0.0 && crest.1 < self.profile.span() { self.middle_of(crest) } else { end }
        };
        Some(Space {
            edges: (before.1, after.0),
            with_lands: (share_of(before, before.0), share_of(after, after.1)),
            walls,
            floor,
            middle: self.course.moved(down, self.course.advance(down, up) / 2.0),
        })
    }

    /// The place halfway along a land.
    fn middle_of(&self, (from, to): Crest) -> f64 {
        let away = |u: f64, end: f64| (self.curve_point(u).point - self.curve_point(end).point).norm();
        scalar::limit(|u| away(u, from) < away(u, to), from, to, 50)
    }

    /// The stretch between two places.
    pub fn stretch(&self, (from, to): (f64, f64)) -> Profile {
        let rounds = (from / self.profile.span()).floor() * self.profile.span();
        self.profile.part(from - rounds, to - rounds)
    }

    /// The whole length of the lands, as a measure of how well the origin suits the profile.
    pub fn land_length(&self) -> f64 {
        let lands = self.all.iter().flat_map(|space| [(space.with_lands.0, space.edges.0), (space.edges.1, space.with_lands.1)]);
        lands.flat_map(|land| self.stretch(land).segments).map(|segment| segment.shape.extent().0).sum()
    }

    /// The edges of all the spaces.
    pub fn edge_points(&self) -> Vec<V2> {
        self.all.iter().flat_map(|space| [space.edges.0, space.edges.1]).map(|u| self.curve_point(u).point).collect()
    }

    /// The difference between the highest and the lowest edge.
    pub fn runout(&self) -> f64 {
        Bounds::of(self.edge_points().into_iter().map(|point| v2(self.course.level(point), 0.0))).size()
    }

    /// The angle, or the distance along x, from one space on to a later one.
    fn gap(&self, from: usize, to: usize) -> f64 {
        self.gap_between(self.all[from].middle, self.all[to % self.all.len()].middle)
    }

    fn gap_between(&self, from: V2, to: V2) -> f64 {
        let advance = self.course.advance(from, to);
        let sense = self.profile.sweep_angle().signum();
        if self.course.round { TAU - (-advance * sense).rem_euclid(TAU) } else { advance.abs() }
    }

    /// The indexing of one wall of every space, if those walls and the floors are alike. A cutter is indexed by its
    /// rake faces, whatever its flutes' backs do, and so is a spline that lacks a tooth.
    fn by_wall(&self, projector: &Projector, typical: usize, side: usize) -> Option<Indexing> {
        let (found, model) = (self.all.len(), &self.all[typical]);
        let wall = |space: &Space| self.curve_point(space.walls[side]).point;
        let difference = |space: &Space| {
            let (edge, advance) = ([space.edges.0, space.edges.1][side], self.course.advance(wall(space), wall(model)));
            let moved = spaced(edge, space.walls[side], 24).map(|u| self.course.moved(self.curve_point(u).point, advance));
            moved.map(|point| projector.foot(point).distance.abs()).fold((space.floor - model.floor).abs(), f64::max)
        };
        let shape_error = self.all.iter().map(difference).fold(0.0, f64::max);
        let gaps: Vec<f64> = (0..found).map(|i| self.gap_between(wall(&self.all[i]), wall(&self.all[(i + 1) % found]))).collect();
        let (count, pitch_error) = count_with_gaps(&gaps).unwrap_or((found, pitch_error(&gaps, found)));
        (shape_error <= ALIKE_IN_DEPTH * self.depth).then_some(Indexing { count, pitch_error, shape_error })
    }

    /// Which wall of a space is a rake face, if one is plainly steeper than the other.
    fn rake_face(&self, space: &Space) -> Option<usize> {
        const STEEPER: f64 = 0.05;
        let steepness = |side: usize| {
            let (edge, wall) =
                (self.curve_point([space.edges.0, space.edges.1][side]).point, self.curve_point(space.walls[side]).point);
            self.course.climb(CurvePoint { point: wall, tangent: unit(edge - wall) }).abs()
        };
        ((steepness(0) - steepness(1)).abs() > STEEPER).then_some(usize::from(steepness(1) > steepness(0)))
    }

    /// How far one space is from another when it is moved on to it.
    fn difference(&self, projector: &Projector, one: usize, other: usize) -> f64 {
        let one_way = |from: &Space, to: &Space| {
            let advance = self.course.advance(from.middle, to.middle);
            let moved = spaced(from.edges.0, from.edges.1, 48).map(|u| self.course.moved(self.curve_point(u).point, advance));
            moved.map(|point| projector.foot(point).distance.abs()).fold(0.0, f64::max)
        };
        one_way(&self.all[one], &self.all[other]).max(one_way(&self.all[other], &self.all[one]))
    }

    /// How the spaces of a round profile repeat, or `None` if no count is sure.
    ///
    /// Like spaces are counted however unevenly they stand, unless they stand on an even index with a few left out.
    /// Unlike ones are counted by the groups in which they repeat. A sector gives the count that its pitch implies.
    pub fn indexing(&self) -> Option<Indexing> {
        let (found, projector) = (self.all.len(), Projector::new(self.profile.clone()));
        let width =
            |i: &usize| (self.curve_point(self.all[*i].edges.0).point - self.curve_point(self.all[*i].edges.1).point).norm();
        let mut by_width: Vec<usize> = (0..found).collect();
        by_width.sort_by(|a, b| width(a).total_cmp(&width(b)));
        let typical = *by_width.get(found / 2)?;
        let differences: Vec<f64> = (0..found).map(|i| self.difference(&projector, typical, i)).collect();
        let is_alike = |&i: &usize| {
            differences[i] <= ALIKE * self.depth
                && (self.all[i].floor - self.all[typical].floor).abs() <= ALIKE_IN_DEPTH * self.depth
        };
        let alike: Vec<usize> = (0..found).filter(is_alike).collect();
        let shape_error = alike.iter().map(|&i| differences[i]).fold(0.0, f64::max);
        let mut gaps: Vec<f64> = alike.windows(2).map(|pair| self.gap(pair[0], pair[1])).collect();
        if !self.profile.is_closed() {
            return sector_count(&gaps, shape_error.max(self.noise) / self.all[typical].middle.norm())
                .filter(|_| alike.len() == found)
                .map(|count| Indexing { count, pitch_error: pitch_error(&gaps, count), shape_error });
        }
        gaps.push(TAU - gaps.iter().sum::<f64>());
        let with_gaps = count_with_gaps(&gaps).map(|(count, pitch_error)| Indexing { count, pitch_error, shape_error });
        let of_cutter =
            self.rake_face(&self.all[typical]).filter(|_| found > 1).and_then(|side| self.by_wall(&projector, typical, side));
        if alike.len() == found {
            let pitch_error = of_cutter.map_or(pitch_error(&gaps, found), |cutter| cutter.pitch_error);
            return with_gaps.or(Some(Indexing { count: found, pitch_error, shape_error }));
        }
        let in_groups =
            || (2..found).rev().filter(|count| found % count == 0).find_map(|count| self.in_groups(&projector, count));
        let lacking_a_tooth = || self.by_wall(&projector, typical, 0).filter(|indexing| indexing.count > found);
        of_cutter.filter(|_| found > 2).or_else(in_groups).or(with_gaps).or_else(lacking_a_tooth)
    }

    /// The indexing, if the spaces make so many equal groups.
    fn in_groups(&self, projector: &Projector, count: usize) -> Option<Indexing> {
        let (found, step) = (self.all.len(), self.all.len() / count);
        let pitch_error = pitch_error(&(0..found).map(|i| self.gap(i, i + step)).collect::<Vec<_>>(), count);
        let shape_error = (0..found).map(|i| self.difference(projector, i, (i + step) % found)).fold(0.0, f64::max);
        let is_even = pitch_error < EVEN * TAU / count as f64 && shape_error < EVEN * self.depth;
        is_even.then_some(Indexing { count, pitch_error, shape_error })
    }
}

/// Gaps within this share of a pitch are taken as even, where a count rests on that.
const EVEN: f64 = 0.03;

fn pitch_error(gaps: &[f64], count: usize) -> f64 {
    gaps.iter().map(|gap| (gap - TAU / count as f64).abs()).fold(0.0, f64::max)
}

/// The count and the pitch error of an even index in which at most a quarter of the places are empty, as on a master spline.
fn count_with_gaps(gaps: &[f64]) -> Option<(usize, f64)> {
    let mut sorted = gaps.to_vec();
    sorted.sort_by(f64::total_cmp);
    let usual = sorted[(sorted.len() - 1) / 2];
    let count: f64 = gaps.iter().map(|gap| (gap / usual).round().max(1.0)).sum();
    let pitch = TAU / count;
    let error = gaps.iter().map(|gap| (gap - pitch * (gap / usual).round().max(1.0)).abs()).fold(0.0, f64::max);
    let filled = gaps.len() as f64 / count;
    (error < 2.0 * EVEN * pitch && (0.75..1.0).contains(&filled)).then_some((count as usize, error))
}

/// The count that a few pitches imply, if they are known well enough to tell it from its neighbours.
fn sector_count(gaps: &[f64], doubt_in_angle: f64) -> Option<usize> {
    let covered: f64 = gaps.iter().sum();
    let count = TAU * gaps.len() as f64 / covered;
    let doubt = count * 2.0 * doubt_in_angle / covered;
    let is_sure = doubt < 0.25 && (count - count.round()).abs() <= doubt.max(0.02);
    let count = count.round() as usize;
    (is_sure && pitch_error(gaps, count) < EVEN * TAU / count as f64).then_some(count)
}

/// The indices of the highest samples between falls of at least `prominence`.
fn peaks(samples: &[(f64, f64)], prominence: f64) -> Vec<usize> {
    let (mut peaks, mut rising, mut extreme) = (Vec::new(), true, 0);
    for (i, &(_, level)) in samples.iter().enumerate() {
        let beyond = (level - samples[extreme].1) * if rising { 1.0 } else { -1.0 };
        if beyond > 0.0 {
            extreme = i;
        } else if beyond < -prominence {
            peaks.extend(rising.then_some(extreme));
            (rising, extreme) = (!rising, i);
        }
    }
    peaks.extend(rising.then_some(extreme));
    peaks
}
