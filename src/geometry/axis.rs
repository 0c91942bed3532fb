//! Finds the axis of a drawn part.
//!
//! Several points are tried: the origin, the marks on the drawing, and centres that the profile itself suggests. The axis
//! is the one about which the spaces repeat, the lands are longest and the edges run truest. Among equals the origin and
//! the marks win, since they are what the draughtsman meant, and are free of the outline's rounding.

use super::segment::is_round;
use super::*;

/// So many marks, arcs or lines are tried, the likeliest first.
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
    pub fn about(profile: &Profile, at: V2, evidence: Evidence, hollow: bool, rounding: f64) -> Self {
        let (course, moved) = (Course { round: true, hollow }, profile.mapped(|point| point - at));
        let is_sector = moved.is_closed() && !surrounds(&moved);
        let side = is_sector.then(|| working_side(&moved, course)).flatten().unwrap_or(moved);
        let spaces = Spaces::of(side.reversed_if((side.sweep_angle() < 0.0) != hollow), course, rounding);
        let indexing = (!is_sector || !spaces.profile.is_closed()).then(|| spaces.indexing()).flatten();
        Self { at, evidence, spaces, indexing }
    }

    pub fn count(&self) -> Option<usize> {
        self.indexing.map(|indexing| indexing.count)
    }

    /// `None` for a plain circle, and for an open profile that nothing ties to a centre.
    pub fn find(profile: &Profile, marks: &Marks, hollow: bool, rounding: f64) -> Option<Self> {
        let search = Search { profile, marks, hollow, rounding };
        match profile.is_closed() {
            true if as_circle(profile, rounding).is_some() => None,
            true => search.of_sector().or_else(|| search.of_whole_outline()),
            false => search.of_open_profile(),
        }
    }
}

/// Whether a closed profile has the origin well inside it, and not on its edge as a slice has.
fn surrounds(outline: &Profile) -> bool {
    const CLEAR: f64 = 5e-3;
    encloses(&outline.sketch(), V2::zeros()) && outline.least(|point| point.norm()).1 > CLEAR * outline.bounds().size()
}

/// The centre and radius of a closed profile that is a circle, or a fine polygon in place of one.
pub fn as_circle(profile: &Profile, rounding: f64) -> Option<(V2, f64)> {
    /// A regular polygon with more sides than this is no part that anybody generates.
    const MOST_SIDES: usize = 24;
    let is_polygon = profile.segments.len() > MOST_SIDES && profile.segments.iter().all(|s| matches!(s.shape, Shape::Line(..)));
    let size = profile.bounds().size();
    let places = profile.stations(if is_polygon { f64::MAX } else { size / 16.0 }, 0.2);
    let points: Vec<V2> = places.into_iter().map(|u| profile.at(u).point).collect();
    let circle = (profile.is_closed() && points.len() > 3).then(|| Circle::through(&points))??;
    let is_true = points.iter().all(|&point| circle.distance(point) <= (1e-5 * size).max(rounding));
    is_true.then(|| (circle.centre(), 1.0 / circle.curvature().abs()))
}

/// Where the endless lines through two pairs of points cross.
pub fn crossing_of([a, b]: [V2; 2], [c, d]: [V2; 2]) -> Option<V2> {
    /// The sine of the least angle at which a crossing is well placed.
    const FLATTEST: f64 = 0.01;
    (unit(b - a).perp(&unit(d - c)).abs() > FLATTEST).then(|| a + (b - a) * (c - a).perp(&(d - c)) / (b - a).perp(&(d - c)))
}

struct Search<'a> {
    profile: &'a Profile,
    marks: &'a Marks,
    hollow: bool,
    rounding: f64,
}

impl Search<'_> {
    fn about(&self, (at, evidence): (V2, Evidence)) -> Axis {
        Axis::about(self.profile, at, evidence, self.hollow, self.rounding)
    }

    /// The origin, and the marks that are nearest to a point.
    fn drawn_centres(&self, near: V2) -> Vec<(V2, Evidence)> {
        let crossings = self.marks.crossings.iter().map(|&at| (at, Evidence::CentreLines));
        let mut marked: Vec<_> = crossings.chain(self.marks.circles.iter().map(|circle| (circle.0, Evidence::Circle))).collect();
        let away = |mark: &(V2, Evidence)| ((mark.0 - near).norm() / SAME_POINT) as u64;
        marked.sort_by_key(away);
        marked.dedup_by(|a, b| (a.0 - b.0).norm() < SAME_POINT);
        [(V2::zeros(), Evidence::Origin)].into_iter().chain(marked.into_iter().take(MOST_TRIED)).collect()
    }

    /// The profile's shapes for which `pick` gives something, longest first.
    fn longest<T>(&self, pick: impl Fn(Shape) -> Option<T>) -> Vec<T> {
        let mut picked: Vec<_> =
            self.profile.segments.iter().filter_map(|s| Some((s.shape.extent().0, pick(s.shape)?))).collect();
        picked.sort_by(|a, b| b.0.total_cmp(&a.0));
        picked.into_iter().map(|(_, picked)| picked).collect()
    }

    /// The centres of the profile's arcs: first the one that most of them share, then those of the longest.
    fn arc_centres(&self) -> Vec<(V2, Evidence)> {
        let mut centres = self
            .longest(|shape| if let Shape::Arc { centre, x, y, .. } = shape { is_round(x, y).then_some(centre) } else { None });
        centres.truncate(200);
        let sharers = |centre: &&V2| centres.iter().filter(|other| (*other - *centre).norm() < 1e-4).count();
        let shared = centres.iter().rev().max_by_key(sharers);
        shared.into_iter().chain(centres.iter().take(MOST_TRIED)).map(|&at| (at, Evidence::Outline)).collect()
    }

    /// The first of those whose lands are about the longest, and whose edges run about the truest.
    fn best(&self, mut axes: Vec<Axis>) -> Option<Axis> {
        let longest = axes.iter().map(|axis| axis.spaces.land_length()).fold(0.0, f64::max);
        // Noise gives a round crest a speck of land, which is no evidence.
        if longest > 0.05 * self.profile.bounds().size() {
            axes.retain(|axis| axis.spaces.land_length() >= 0.7 * longest);
        }
        let truest = axes.iter().map(|axis| axis.spaces.runout()).fold(f64::MAX, f64::min);
        axes.into_iter().find(|axis| axis.spaces.runout() <= 2.0 * (truest + self.rounding) + SAME_POINT)
    }

    fn of_whole_outline(&self) -> Option<Axis> {
        let polygon: Vec<V2> =
            self.profile.flattened(1e-6 * self.profile.bounds().size()).iter().map(|&u| self.profile.at(u).point).collect();
        let middle = (centroid(&polygon), Evidence::Outline);
        let mut tried = [self.drawn_centres(middle.0), vec![middle], self.arc_centres()].concat();
        // The centroid of an uneven cutter is off its axis, but its edges still lie on one circle.
        let through_edges = |near: (V2, Evidence)| {
            let edges = self.about(near).spaces.edge_points();
            let circle = (edges.len() >= 6).then(|| Circle::through(&edges))??;
            Some((near.0 + circle.centre(), Evidence::Outline))
        };
        tried.extend(through_edges(middle).and_then(through_edges));
        tried.retain(|(at, _)| encloses(&polygon, *at));
        let mut axes: Vec<Axis> =
            tried.into_iter().map(|centre| self.about(centre)).filter(|axis| !axis.spaces.all.is_empty()).collect();
        // Any eccentric or egg has two lobes about some point, so without hollows they must be exact, or about a drawn centre.
        let is_sure = |axis: &Axis, indexing: Indexing| {
            let is_exact = indexing.shape_error <= 4.0 * self.rounding + 1e-3 * axis.spaces.depth;
            indexing.count > 2 || is_exact || axis.evidence != Evidence::Outline || is_dented(&polygon)
        };
        axes.retain(|axis| axis.indexing.is_none_or(|indexing| indexing.count == 1 || is_sure(axis, indexing)));
        let repeats = |axis: &Axis| axis.count().is_some_and(|count| count > 1);
        if axes.iter().any(repeats) {
            axes.retain(repeats);
        }
        self.best(axes)
    }

    /// A slice, or a piece of a ring: two of its lines point at the axis.
    fn of_sector(&self) -> Option<Axis> {
        let mut lines = self.longest(|shape| if let Shape::Line(from, to) = shape { Some([from, to]) } else { None });
        lines.truncate(MOST_TRIED);
        let pairs = (0..lines.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let near = 1e-3 * self.profile.bounds().size();
        let confirmed = |apex: V2| {
            let drawn = self.drawn_centres(apex).into_iter().find(|(at, _)| (at - apex).norm() < near);
            let axis = self.about(drawn.unwrap_or((apex, Evidence::Outline)));
            let teeth = Spaces::of(axis.spaces.profile.clone(), axis.spaces.course.inside_out(), self.rounding);
            let has_lands = axis.spaces.land_length() + teeth.land_length() > 0.0;
            let is_toothed = !axis.spaces.profile.is_closed() && axis.spaces.all.len() + teeth.all.len() > 0;
            // Two lines of any polygon meet somewhere, so something else must say that this is a centre.
            let has_arc = self.arc_centres().iter().any(|(at, _)| (at - apex).norm() < near);
            let is_centre = drawn.is_some() || has_lands && has_arc || axis.spaces.all.len() >= 3 && axis.count().is_some();
            (is_toothed && is_centre).then_some(axis)
        };
        pairs.filter_map(|(i, j)| crossing_of(lines[i], lines[j])).find_map(confirmed)
    }

    fn of_open_profile(&self) -> Option<Axis> {
        let ends = [self.profile.start(), self.profile.end()];
        let near = 1e-4 * self.profile.bounds().size() + 2.0 * self.rounding;
        let is_blank = |(centre, radius): &&(V2, f64)| ends.iter().all(|end| ((end - centre).norm() - radius).abs() < near);
        if let Some(blank) = self.marks.circles.iter().find(is_blank) {
            let is_origin = blank.0.norm() < near;
            return Some(self.about(if is_origin { (V2::zeros(), Evidence::Origin) } else { (blank.0, Evidence::Circle) }));
        }
        let is_level = |axis: &Axis| {
            let step = ((ends[0] - axis.at).norm() - (ends[1] - axis.at).norm()).abs();
            step < 0.05 * axis.spaces.depth + 1e-3 || axis.spaces.all.len() > 1 && axis.spaces.runout() < 0.05 * axis.spaces.depth
        };
        let drawn = self.drawn_centres(self.profile.bounds().centre()).into_iter().map(|centre| self.about(centre));
        // A fillet's centre also lies as far from one end as from the other, but it has no lands.
        let by_lands =
            self.arc_centres().into_iter().map(|centre| self.about(centre)).filter(|axis| axis.spaces.land_length() > 0.0);
        self.best(drawn.chain(by_lands).filter(is_level).collect())
    }
}
