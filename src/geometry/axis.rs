//! Finds the axis of a drawn part.
//!
//! Several points are tried: the origin, the marks on the drawing, and centres that the profile
//! itself suggests. The axis is the one about which the spaces repeat, the lands are longest and
//! the edges run truest. Among equals the origin and the marks win, since they are what the
//! draughtsman meant, and are free of the outline's rounding. An axis that nothing marks or
//! suggests is never tried.

use super::segment::is_round;
use super::*;

/// So many marks, arcs or lines are tried, the likeliest first. Each costs a survey of the spaces.
const MOST_TRIED: usize = 6;

/// What a drawing shows of centres, besides the profile.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// The centres and radii of circles.
    pub circles: Vec<(V2, f64)>,
    /// Where centre lines cross.
    pub crossings: Vec<V2>,
    pub level_lines: Vec<LevelLine>,
}

/// A single line along x, which may be the axis of a side view.
#[derive(Clone, Copy, Debug)]
pub struct LevelLine {
    pub y: f64,
    pub from: f64,
    pub to: f64,
    pub is_centre_line: bool,
}

/// What an axis was found from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Evidence {
    Origin,
    CentreLines,
    Circle,
    Outline,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub at: V2,
    pub evidence: Evidence,
    /// Of the profile with this axis as its origin; for a closed sector, of its toothed side.
    pub spaces: Spaces,
    pub indexing: Option<Indexing>,
}

impl Axis {
    /// The profile as it is about a given point.
    pub fn about(
        profile: &Profile,
        at: V2,
        evidence: Evidence,
        hollow: bool,
        rounding: f64,
    ) -> Self {
        let course = Course {
            round: true,
            hollow,
        };
        let moved = profile.mapped(|point| point - at);
        let is_sector = moved.is_closed() && !surrounds(&moved);
        let side = is_sector
            .then(|| working_side(&moved, course))
            .flatten()
            .unwrap_or(moved);
        let is_backwards = (side.sweep_angle() < 0.0) != hollow;
        let spaces = Spaces::of(side.reversed_if(is_backwards), course, rounding);
        let indexing = (!is_sector || !spaces.profile.is_closed())
            .then(|| spaces.indexing())
            .flatten();
        Self {
            at,
            evidence,
            spaces,
            indexing,
        }
    }

    pub fn count(&self) -> Option<usize> {
        self.indexing.map(|indexing| indexing.count)
    }

    /// `None` for a plain circle, and for an open profile that nothing ties to a centre.
    pub fn find(profile: &Profile, marks: &Marks, hollow: bool, rounding: f64) -> Option<Self> {
        let search = Search {
            profile,
            marks,
            hollow,
            rounding,
        };
        if !profile.is_closed() {
            search.of_open_profile()
        } else if as_circle(profile, rounding).is_some() {
            None
        } else {
            search.of_sector().or_else(|| search.of_whole_outline())
        }
    }
}

/// Whether a closed profile has the origin well inside it, and not on its edge as a slice has.
fn surrounds(outline: &Profile) -> bool {
    /// As a share of the size. It keeps out the apex of a slice that is drawn a little off.
    const CLEAR: f64 = 5e-3;
    encloses(&outline.sketch(), V2::zeros())
        && outline.least(|point| point.norm()).1 > CLEAR * outline.bounds().size()
}

/// The centre and radius of a closed profile that is a circle, or a fine polygon in place of one.
pub fn as_circle(profile: &Profile, rounding: f64) -> Option<(V2, f64)> {
    /// A regular polygon with more sides than this is no part that anybody generates.
    const MOST_SIDES: usize = 24;
    /// Samples in the size, and the turn in radians between them: some fifty round a circle.
    const SAMPLES_ACROSS: f64 = 16.0;
    const SAMPLE_ANGLE: f64 = 0.2;
    /// How far the points may be off the circle, as a share of its size. No tooth is so shallow.
    const ROUNDNESS: f64 = 1e-5;
    let is_polygon = profile.segments.len() > MOST_SIDES
        && profile
            .segments
            .iter()
            .all(|s| matches!(s.shape, Shape::Line(..)));
    let size = profile.bounds().size();
    let places = profile.stations(
        if is_polygon {
            f64::MAX
        } else {
            size / SAMPLES_ACROSS
        },
        SAMPLE_ANGLE,
    );
    let points: Vec<V2> = places.into_iter().map(|u| profile.at(u).point).collect();
    // Any three points lie on a circle.
    if !profile.is_closed() || points.len() <= 3 {
        return None;
    }
    let circle = Circle::through(&points)?;
    let is_true = points
        .iter()
        .all(|&point| circle.distance(point) <= (ROUNDNESS * size).max(rounding));
    is_true.then(|| (circle.centre(), 1.0 / circle.curvature().abs()))
}

/// Where the endless lines through two pairs of points cross.
pub fn crossing_of([a, b]: [V2; 2], [c, d]: [V2; 2]) -> Option<V2> {
    /// The sine of the least angle at which a crossing is well placed.
    const FLATTEST: f64 = 0.01;
    let (one, other) = (b - a, d - c);
    let is_steep = unit(one).perp(&unit(other)).abs() > FLATTEST;
    is_steep.then(|| a + one * (c - a).perp(&other) / one.perp(&other))
}

/// A point that may be the axis, and what suggests it.
type Candidate = (V2, Evidence);

struct Search<'a> {
    profile: &'a Profile,
    marks: &'a Marks,
    hollow: bool,
    rounding: f64,
}

impl Search<'_> {
    fn about(&self, (at, evidence): Candidate) -> Axis {
        Axis::about(self.profile, at, evidence, self.hollow, self.rounding)
    }

    /// The origin, and the marks that are nearest to a point.
    fn drawn_centres(&self, near: V2) -> Vec<Candidate> {
        let crossings = self
            .marks
            .crossings
            .iter()
            .map(|&at| (at, Evidence::CentreLines));
        let circles = self
            .marks
            .circles
            .iter()
            .map(|circle| (circle.0, Evidence::Circle));
        let mut marked: Vec<_> = crossings.chain(circles).collect();
        let away = |mark: &Candidate| ((mark.0 - near).norm() / SAME_POINT) as u64;
        marked.sort_by_key(away);
        marked.dedup_by(|a, b| (a.0 - b.0).norm() < SAME_POINT);
        [(V2::zeros(), Evidence::Origin)]
            .into_iter()
            .chain(marked.into_iter().take(MOST_TRIED))
            .collect()
    }

    /// The profile's shapes for which `pick` gives something, longest first.
    fn longest<T>(&self, pick: impl Fn(Shape) -> Option<T>) -> Vec<T> {
        let mut picked: Vec<_> = self
            .profile
            .segments
            .iter()
            .filter_map(|s| Some((s.shape.extent().0, pick(s.shape)?)))
            .collect();
        picked.sort_by(|a, b| b.0.total_cmp(&a.0));
        picked.into_iter().map(|(_, picked)| picked).collect()
    }

    /// The centres of the profile's arcs: first the one that most of them share, then those of the
    /// longest.
    fn arc_centres(&self) -> Vec<Candidate> {
        /// Bounds the comparison of every centre with every other.
        const MOST_ARCS: usize = 200;
        /// Centres within this many mm are one. Those of short arcs magnify the rounding of their
        /// ends.
        const SAME_CENTRE: f64 = 1e-4;
        let mut centres = self.longest(|shape| {
            if let Shape::Arc { centre, x, y, .. } = shape {
                is_round(x, y).then_some(centre)
            } else {
                None
            }
        });
        centres.truncate(MOST_ARCS);
        let sharers = |centre: &&V2| {
            centres
                .iter()
                .filter(|other| (*other - *centre).norm() < SAME_CENTRE)
                .count()
        };
        let shared = centres.iter().rev().max_by_key(sharers);
        shared
            .into_iter()
            .chain(centres.iter().take(MOST_TRIED))
            .map(|&at| (at, Evidence::Outline))
            .collect()
    }

    /// The first of those whose lands are about the longest, and whose edges run about the truest.
    fn best(&self, mut axes: Vec<Axis>) -> Option<Axis> {
        /// As a share of the size. Noise gives a round crest a tiny land, which is no evidence.
        const SHORTEST_LANDS: f64 = 0.05;
        /// Lands of this share of the longest, and a runout of this many times the least, count as
        /// equal to the best. Noise then does not overrule the order of the candidates.
        const NEARLY_LONGEST: f64 = 0.7;
        const NEARLY_TRUEST: f64 = 2.0;
        let longest = axes
            .iter()
            .map(|axis| axis.spaces.land_length())
            .fold(0.0, f64::max);
        if longest > SHORTEST_LANDS * self.profile.bounds().size() {
            axes.retain(|axis| axis.spaces.land_length() >= NEARLY_LONGEST * longest);
        }
        let truest = axes
            .iter()
            .map(|axis| axis.spaces.runout())
            .fold(f64::MAX, f64::min);
        let allowed_runout = NEARLY_TRUEST * (truest + self.rounding) + SAME_POINT;
        axes.into_iter()
            .find(|axis| axis.spaces.runout() <= allowed_runout)
    }

    /// The centre of the circle through the edges that are seen from a point. The centroid of an
    /// uneven cutter is off its axis, but its edges still lie on one circle.
    fn centre_of_edges(&self, near: Candidate) -> Option<Candidate> {
        /// Both edges of three spaces, since it takes three teeth to fix a circle.
        const FEWEST_EDGES: usize = 6;
        let edges = self.about(near).spaces.edge_points();
        if edges.len() < FEWEST_EDGES {
            return None;
        }
        Some((
            near.0 + Circle::through(&edges)?.centre(),
            Evidence::Outline,
        ))
    }

    /// Any eccentric or egg has two lobes about some point. So a count of two is believed only if
    /// it is exact, or about a drawn centre, or on an outline with hollows.
    fn is_sure(&self, axis: &Axis, indexing: Indexing, polygon: &[V2]) -> bool {
        /// Two spaces are exactly alike within so many roundings, which covers both coordinates of
        /// each, plus this share of the depth.
        const ROUNDINGS: f64 = 4.0;
        const DEPTH_SHARE: f64 = 1e-3;
        let is_exact =
            indexing.shape_error <= ROUNDINGS * self.rounding + DEPTH_SHARE * axis.spaces.depth;
        indexing.count > 2 || is_exact || axis.evidence != Evidence::Outline || is_dented(polygon)
    }

    fn of_whole_outline(&self) -> Option<Axis> {
        /// The sag of the polygon whose centroid is tried, as a share of the size. The centroid is
        /// then about as true.
        const SAG: f64 = 1e-6;
        let places = self.profile.flattened(SAG * self.profile.bounds().size());
        let polygon: Vec<V2> = places.iter().map(|&u| self.profile.at(u).point).collect();
        let middle = (centroid(&polygon), Evidence::Outline);
        let mut tried = [
            self.drawn_centres(middle.0),
            vec![middle],
            self.arc_centres(),
        ]
        .concat();
        // The edges are seen better from the first centre that they give, so it is found twice.
        tried.extend(
            self.centre_of_edges(middle)
                .and_then(|first| self.centre_of_edges(first)),
        );
        tried.retain(|(at, _)| encloses(&polygon, *at));
        let mut axes: Vec<Axis> = tried
            .into_iter()
            .map(|centre| self.about(centre))
            .filter(|axis| !axis.spaces.all.is_empty())
            .collect();
        axes.retain(|axis| {
            axis.indexing.is_none_or(|indexing| {
                indexing.count == 1 || self.is_sure(axis, indexing, &polygon)
            })
        });
        let repeats = |axis: &Axis| axis.count().is_some_and(|count| count > 1);
        if axes.iter().any(repeats) {
            axes.retain(repeats);
        }
        self.best(axes)
    }

    /// A slice, or a piece of a ring: two of its lines point at the axis.
    fn of_sector(&self) -> Option<Axis> {
        /// A centre within this share of the size from where two lines meet is that point.
        const NEAR_APEX: f64 = 1e-3;
        /// So many spaces give two pitches, which can confirm each other.
        const FEWEST_SPACES: usize = 3;
        let mut lines = self.longest(|shape| {
            if let Shape::Line(from, to) = shape {
                Some([from, to])
            } else {
                None
            }
        });
        lines.truncate(MOST_TRIED);
        let pairs = (0..lines.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let near = NEAR_APEX * self.profile.bounds().size();
        let confirmed = |apex: V2| {
            let drawn = self
                .drawn_centres(apex)
                .into_iter()
                .find(|(at, _)| (at - apex).norm() < near);
            let axis = self.about(drawn.unwrap_or((apex, Evidence::Outline)));
            let teeth = Spaces::of(
                axis.spaces.profile.clone(),
                axis.spaces.course.inside_out(),
                self.rounding,
            );
            let has_lands = axis.spaces.land_length() + teeth.land_length() > 0.0;
            let is_toothed =
                !axis.spaces.profile.is_closed() && axis.spaces.all.len() + teeth.all.len() > 0;
            // Two lines of any polygon meet somewhere, so something else must mark a centre.
            let has_arc = self
                .arc_centres()
                .iter()
                .any(|(at, _)| (at - apex).norm() < near);
            let repeats = axis.spaces.all.len() >= FEWEST_SPACES && axis.count().is_some();
            let is_centre = drawn.is_some() || has_lands && has_arc || repeats;
            (is_toothed && is_centre).then_some(axis)
        };
        pairs
            .filter_map(|(i, j)| crossing_of(lines[i], lines[j]))
            .find_map(confirmed)
    }

    fn of_open_profile(&self) -> Option<Axis> {
        /// An end is on a drawn circle within this share of the size, plus the rounding of both.
        const ON_CIRCLE: f64 = 1e-4;
        /// Edges are level within this share of the depth. Those of a profile with hardly any depth
        /// are allowed a micrometre more.
        const LEVEL_SHARE: f64 = 0.05;
        const LEVEL_MARGIN: f64 = 1e-3;
        let ends = [self.profile.start(), self.profile.end()];
        let near = ON_CIRCLE * self.profile.bounds().size() + 2.0 * self.rounding;
        let is_blank = |(centre, radius): &&(V2, f64)| {
            ends.iter()
                .all(|end| ((end - centre).norm() - radius).abs() < near)
        };
        if let Some(blank) = self.marks.circles.iter().find(is_blank) {
            let is_origin = blank.0.norm() < near;
            return Some(self.about(if is_origin {
                (V2::zeros(), Evidence::Origin)
            } else {
                (blank.0, Evidence::Circle)
            }));
        }
        let is_level = |axis: &Axis| {
            let step = ((ends[0] - axis.at).norm() - (ends[1] - axis.at).norm()).abs();
            let allowed = LEVEL_SHARE * axis.spaces.depth;
            step < allowed + LEVEL_MARGIN
                || axis.spaces.all.len() > 1 && axis.spaces.runout() < allowed
        };
        let drawn = self
            .drawn_centres(self.profile.bounds().centre())
            .into_iter()
            .map(|centre| self.about(centre));
        // A fillet's centre also lies as far from one end as from the other, but it has no lands.
        let by_lands = self
            .arc_centres()
            .into_iter()
            .map(|centre| self.about(centre))
            .filter(|axis| axis.spaces.land_length() > 0.0);
        self.best(drawn.chain(by_lands).filter(is_level).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn a_shaft_that_is_drawn_off_the_origin_has_its_axis_found() {
        let centre = v2(130.0, -45.0);
        for bearings in [even_bearings(5), vec![1.0]] {
            for (profile, _) in variants(&grooved_shaft(&bearings).mapped(|p| p + centre)) {
                let axis = Axis::find(&profile, &Marks::default(), false, 0.0).unwrap();
                assert_near((axis.at - centre).norm(), 0.0, 1e-4);
                assert_eq!(
                    (axis.count(), axis.evidence),
                    (Some(bearings.len()), Evidence::Outline)
                );
            }
        }
    }

    #[test]
    fn a_drawn_blank_gives_the_axis_of_one_groove_and_a_plain_circle_has_none() {
        let centre = v2(7.0, 9.0);
        let groove = grooved_shaft(&[0.0]).part(0.0, 2.0).mapped(|p| p + centre);
        let marks = Marks {
            circles: vec![(centre + V2::x(), 3.0), (centre, 20.0)],
            ..Marks::default()
        };
        for profile in [groove.reversed(), groove] {
            let axis = Axis::find(&profile, &marks, false, 0.0).unwrap();
            assert_eq!((axis.at, axis.evidence), (centre, Evidence::Circle));
        }
        assert!(Axis::find(&circle(centre, 20.0), &marks, false, 0.0).is_none());
        assert_near(as_circle(&circle(centre, 20.0), 0.0).unwrap().1, 20.0, 1e-9);
    }
}
