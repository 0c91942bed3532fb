//! How the spaces of a round profile repeat: their count, and how evenly they stand.
//!
//! Each space is turned on to one of median width and compared with it at samples. Like spaces are
//! counted, and unlike ones are tried as equal groups or by one wall alone. A difference that lies
//! between two samples is missed.

use super::*;
use std::f64::consts::TAU;

/// Spaces that differ by less than this share of the depth are copies of one space.
const ALIKE: f64 = 0.25;
/// Their floors must agree more closely, or the sides of an oblong would be four of a kind.
const ALIKE_IN_DEPTH: f64 = 0.08;
/// Gaps within this share of a pitch are even, where a count rests on that.
const EVEN: f64 = 0.03;
/// The steps at which a whole space is compared with another, and those for the top of one wall.
const SPACE_SAMPLES: usize = 48;
const WALL_SAMPLES: usize = 24;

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

impl Space {
    /// The place of the edge on side 0, which comes first along the profile, or on side 1.
    fn edge(&self, side: usize) -> f64 {
        [self.edges.0, self.edges.1][side]
    }
}

impl Spaces {
    /// How the spaces of a round profile repeat, or `None` if no count is sure.
    ///
    /// Like spaces are counted however unevenly they stand, unless they stand on an even index with
    /// a few left out. Unlike ones are counted by the groups in which they repeat. A sector gives
    /// the count that its pitch implies.
    pub fn indexing(&self) -> Option<Indexing> {
        let found = self.all.len();
        let projector = Projector::new(self.profile.clone());
        let typical = self.of_median_width()?;
        let model = &self.all[typical];
        let differences: Vec<f64> = (0..found)
            .map(|i| self.difference(&projector, typical, i))
            .collect();
        let is_alike = |&i: &usize| {
            differences[i] <= ALIKE * self.depth
                && (self.all[i].floor - model.floor).abs() <= ALIKE_IN_DEPTH * self.depth
        };
        let alike: Vec<usize> = (0..found).filter(is_alike).collect();
        let all_alike = alike.len() == found;
        let shape_error = alike.iter().map(|&i| differences[i]).fold(0.0, f64::max);
        let mut gaps: Vec<f64> = alike
            .windows(2)
            .map(|pair| self.gap(pair[0], pair[1]))
            .collect();
        if !self.profile.is_closed() {
            let doubt_in_angle = shape_error.max(self.noise) / model.middle.norm();
            let count = sector_count(&gaps, doubt_in_angle).filter(|_| all_alike)?;
            return Some(Indexing {
                count,
                pitch_error: pitch_error(&gaps, count),
                shape_error,
            });
        }
        gaps.push(TAU - gaps.iter().sum::<f64>());
        let with_gaps = count_with_gaps(&gaps).map(|(count, pitch_error)| Indexing {
            count,
            pitch_error,
            shape_error,
        });
        let rake_face = self.rake_face(model).filter(|_| found > 1);
        let of_cutter = rake_face.and_then(|side| self.by_wall(&projector, model, side));
        if all_alike {
            let pitch_error =
                of_cutter.map_or(pitch_error(&gaps, found), |cutter| cutter.pitch_error);
            return with_gaps.or(Some(Indexing {
                count: found,
                pitch_error,
                shape_error,
            }));
        }
        let in_groups = || {
            let mut divisors = (2..found)
                .rev()
                .filter(|&count| found.is_multiple_of(count));
            divisors.find_map(|count| self.in_groups(&projector, count))
        };
        let lacking_a_tooth = || {
            self.by_wall(&projector, model, 0)
                .filter(|indexing| indexing.count > found)
        };
        of_cutter
            .filter(|_| found > 2)
            .or_else(in_groups)
            .or(with_gaps)
            .or_else(lacking_a_tooth)
    }

    /// The index of the space that the others are compared with.
    fn of_median_width(&self) -> Option<usize> {
        let width = |&i: &usize| {
            let (from, to) = self.all[i].edges;
            (self.at(from).point - self.at(to).point).norm()
        };
        let mut by_width: Vec<usize> = (0..self.all.len()).collect();
        by_width.sort_by(|a, b| width(a).total_cmp(&width(b)));
        by_width.get(self.all.len() / 2).copied()
    }

    /// The angle, or the distance along x, from one space on to a later one.
    fn gap(&self, from: usize, to: usize) -> f64 {
        self.gap_between(self.all[from].middle, self.all[to % self.all.len()].middle)
    }

    /// The same between two points. From a point round to itself is a whole turn.
    fn gap_between(&self, from: V2, to: V2) -> f64 {
        let advance = self.course.advance(from, to);
        let sense = self.profile.sweep_angle().signum();
        if self.course.round {
            TAU - (-advance * sense).rem_euclid(TAU)
        } else {
            advance.abs()
        }
    }

    /// How far from the profile the point at a place lands when it is moved on by `advance`.
    fn miss_after(&self, projector: &Projector, u: f64, advance: f64) -> f64 {
        projector
            .foot(self.course.moved(self.at(u).point, advance))
            .distance
            .abs()
    }

    /// How far one space is from another when it is moved on to it.
    fn difference(&self, projector: &Projector, one: usize, other: usize) -> f64 {
        let one_way = |from: &Space, to: &Space| {
            let advance = self.course.advance(from.middle, to.middle);
            let places = spaced(from.edges.0, from.edges.1, SPACE_SAMPLES);
            places
                .map(|u| self.miss_after(projector, u, advance))
                .fold(0.0, f64::max)
        };
        one_way(&self.all[one], &self.all[other]).max(one_way(&self.all[other], &self.all[one]))
    }

    /// The indexing of one wall of every space, if those walls and the floors are like the model's.
    /// A cutter is indexed by its rake faces, whatever its flutes' backs do, and so is a spline
    /// that lacks a tooth.
    fn by_wall(&self, projector: &Projector, model: &Space, side: usize) -> Option<Indexing> {
        let found = self.all.len();
        let wall = |space: &Space| self.at(space.walls[side]).point;
        let difference = |space: &Space| {
            let advance = self.course.advance(wall(space), wall(model));
            let places = spaced(space.edge(side), space.walls[side], WALL_SAMPLES);
            let floor_difference = (space.floor - model.floor).abs();
            places
                .map(|u| self.miss_after(projector, u, advance))
                .fold(floor_difference, f64::max)
        };
        let shape_error = self.all.iter().map(difference).fold(0.0, f64::max);
        let gap = |i: usize| self.gap_between(wall(&self.all[i]), wall(&self.all[(i + 1) % found]));
        let gaps: Vec<f64> = (0..found).map(gap).collect();
        let (count, pitch_error) =
            count_with_gaps(&gaps).unwrap_or((found, pitch_error(&gaps, found)));
        (shape_error <= ALIKE_IN_DEPTH * self.depth).then_some(Indexing {
            count,
            pitch_error,
            shape_error,
        })
    }

    /// Which wall of a space is a rake face, if one is plainly steeper than the other.
    fn rake_face(&self, space: &Space) -> Option<usize> {
        /// The least difference between the sines of their climbs. It keeps noise from choosing a
        /// wall of a symmetric space.
        const STEEPER: f64 = 0.05;
        let [first, second] = [0, 1].map(|side| {
            let edge = self.at(space.edge(side)).point;
            let wall = self.at(space.walls[side]).point;
            self.course
                .climb(CurvePoint {
                    point: wall,
                    tangent: unit(edge - wall),
                })
                .abs()
        });
        ((first - second).abs() > STEEPER).then_some(usize::from(second > first))
    }

    /// The indexing, if the spaces make so many equal groups.
    fn in_groups(&self, projector: &Projector, count: usize) -> Option<Indexing> {
        let found = self.all.len();
        debug_assert!(
            found.is_multiple_of(count),
            "equal groups use up all the spaces"
        );
        let group = found / count;
        let gaps: Vec<f64> = (0..found).map(|i| self.gap(i, i + group)).collect();
        let pitch_error = pitch_error(&gaps, count);
        let differences = (0..found).map(|i| self.difference(projector, i, (i + group) % found));
        let shape_error = differences.fold(0.0, f64::max);
        let is_even = pitch_error < EVEN * TAU / count as f64 && shape_error < EVEN * self.depth;
        is_even.then_some(Indexing {
            count,
            pitch_error,
            shape_error,
        })
    }
}

fn pitch_error(gaps: &[f64], count: usize) -> f64 {
    gaps.iter()
        .map(|gap| (gap - TAU / count as f64).abs())
        .fold(0.0, f64::max)
}

/// The count and the pitch error of an even index with a few empty places, as on a master spline.
fn count_with_gaps(gaps: &[f64]) -> Option<(usize, f64)> {
    /// The share of the places that must be filled. With fewer, an uneven index could pass for one.
    const LEAST_FILLED: f64 = 0.75;
    /// As a share of the pitch. A gap over an empty place has the errors of two.
    const MOST_ERROR: f64 = 2.0 * EVEN;
    let mut sorted = gaps.to_vec();
    sorted.sort_by(f64::total_cmp);
    let usual = sorted[(sorted.len() - 1) / 2];
    let pitches_in = |gap: &f64| (gap / usual).round().max(1.0);
    let count: f64 = gaps.iter().map(pitches_in).sum();
    let pitch = TAU / count;
    let error = gaps
        .iter()
        .map(|gap| (gap - pitch * pitches_in(gap)).abs())
        .fold(0.0, f64::max);
    let filled = gaps.len() as f64 / count;
    let is_even = error < MOST_ERROR * pitch && (LEAST_FILLED..1.0).contains(&filled);
    is_even.then_some((count as usize, error))
}

/// The count that a few pitches imply, if they are known well enough to tell it from its
/// neighbours.
fn sector_count(gaps: &[f64], doubt_in_angle: f64) -> Option<usize> {
    /// The greatest doubt in the count. At a half, two whole numbers could fit.
    const MOST_DOUBT: f64 = 0.25;
    /// A count this near to a whole number is accepted, however small the doubt seems.
    const LEAST_DOUBT: f64 = 0.02;
    let covered: f64 = gaps.iter().sum();
    let count = TAU * gaps.len() as f64 / covered;
    // Both ends of the covered angle are in doubt.
    let doubt = count * 2.0 * doubt_in_angle / covered;
    let is_sure = doubt < MOST_DOUBT && (count - count.round()).abs() <= doubt.max(LEAST_DOUBT);
    let count = count.round() as usize;
    (is_sure && pitch_error(gaps, count) < EVEN * TAU / count as f64).then_some(count)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn even_uneven_and_gapped_indexes_are_counted_from_any_start() {
        let mut uneven = even_bearings(4);
        uneven[1] += 0.05;
        let mut gapped = even_bearings(10);
        gapped.remove(3);
        for (bearings, count, pitch_error) in [
            (even_bearings(7), 7, 0.0),
            (uneven, 4, 0.05),
            (gapped, 10, 0.0),
        ] {
            for (profile, _) in variants(&grooved_shaft(&bearings)) {
                let indexing = Spaces::of(profile, OUTSIDE, 0.0).indexing().unwrap();
                assert_eq!(indexing.count, count);
                assert_near(indexing.pitch_error, pitch_error, 1e-9);
                assert_near(indexing.shape_error, 0.0, 1e-9);
            }
        }
    }

    #[test]
    fn a_sector_gives_a_count_only_if_its_pitch_divides_a_turn() {
        for (pitches, count) in [(12.0, Some(12)), (12.4, None)] {
            let sector = grooved_shaft(&[0.0, TAU / pitches, 2.0 * TAU / pitches]).part(0.0, 8.0);
            for profile in [sector.reversed(), sector] {
                assert_eq!(
                    Spaces::of(profile, OUTSIDE, 0.0)
                        .indexing()
                        .map(|indexing| indexing.count),
                    count
                );
            }
        }
    }
}
