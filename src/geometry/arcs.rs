//! Few tangent lines and circular arcs in place of any profile.

use super::*;

/// A line, or an arc that turns through `sweep`, between two points.
#[derive(Clone, Copy, Debug)]
pub struct Bow {
    pub from: V2,
    pub to: V2,
    pub sweep: f64,
}

impl Bow {
    /// The bow that leaves a site in its direction and reaches a point.
    fn leaving(curve_point: CurvePoint, to: V2) -> Self {
        let sweep = 2.0 * turn(curve_point.tangent, to - curve_point.point);
        // A flatter arc has a centre too far off for any controller, and bulges by less than a millionth of its length.
        Self { from: curve_point.point, to, sweep: if sweep.abs() < 4e-6 { 0.0 } else { sweep } }
    }

    fn end(&self) -> CurvePoint {
        CurvePoint { point: self.to, tangent: rotated(unit(self.to - self.from), self.sweep / 2.0) }
    }

    pub fn centre(&self) -> V2 {
        (self.from + self.to) / 2.0 + left(self.to - self.from) / (2.0 * (self.sweep / 2.0).tan())
    }

    pub fn distance(&self, point: V2) -> f64 {
        if self.sweep == 0.0 {
            return foot_on_chord(point, self.from, self.to).1;
        }
        let (centre, middle) = (self.centre(), (self.from + self.to) / 2.0);
        if turn(middle - centre, point - centre).abs() <= self.sweep.abs() / 2.0 {
            ((point - centre).norm() - (self.from - centre).norm()).abs()
        } else {
            (point - self.from).norm().min((point - self.to).norm())
        }
    }
}

/// The one or two bows that join two places of a smooth run and stay within `tolerance` of it.
fn bridge(run: &Profile, from: f64, to: f64, tolerance: f64) -> Option<Vec<Bow>> {
    let (a, b) = (run.at(from), run.at(to));
    let between = spaced(from, to, 16).chain(spaced(from, to, 3 * (to - from) as usize + 1));
    let points: Vec<V2> = between.map(|u| run.at(u).point).collect();
    let fits = |bows: &[Bow]| {
        let near = |p: &V2| bows.iter().any(|bow| bow.distance(*p) <= 0.9 * tolerance);
        bows.iter().all(|bow| bow.sweep.abs() < 2.0) && points.iter().all(near)
    };
    let single = Bow::leaving(a, b.point);
    if turn(single.end().tangent, b.tangent).abs() < 1e-5 && fits(&[single]) {
        return Some(vec![single]);
    }
    // Every joint that keeps two arcs tangent lies on one circle through the ends.
    let joints = Shape::arc_between(a.point, b.point, turn(a.tangent, b.tangent));
    let pair = |share: f64| {
        let first = Bow::leaving(a, joints.at(share).point);
        vec![first, Bow::leaving(first.end(), b.point)]
    };
    [0.5, 0.38, 0.62, 0.25, 0.75].into_iter().map(pair).find(|bows| fits(bows))
}

/// Bows whose ends meet exactly, tangent except at the profile's own corners. Each reaches as far as
/// it can; the error is measured at a score of points along it, and at three to a segment.
pub fn bows(profile: &Profile, tolerance: f64) -> Vec<Bow> {
    let mut bows: Vec<Bow> = Vec::new();
    let exact = |s: &Segment| matches!(s.shape, Shape::Line(..) | Shape::Arc { .. });
    let smooth =
        |a: &Segment, b: &Segment| turn(a.shape.at(1.0).tangent, b.shape.at(0.0).tangent).abs() < 2e-3 && !exact(a) && !exact(b);
    for segments in profile.segments.chunk_by(smooth) {
        let run = Profile { segments: segments.to_vec() };
        let mut from = 0.0;
        while from < run.span() {
            let fits = |to: f64| bridge(&run, from, to, tolerance).is_some();
            let mut beyond = (from + 1.0).min(run.span());
            while beyond < run.span() && fits(beyond) {
                beyond = (2.0 * beyond - from).min(run.span());
            }
            let to = if fits(beyond) { beyond } else { scalar::limit(fits, from, beyond, 12).max((from + 1e-4).min(beyond)) };
            let chord = || vec![Bow { from: run.at(from).point, to: run.at(to).point, sweep: 0.0 }];
            for mut bow in bridge(&run, from, to, tolerance).unwrap_or_else(chord) {
                bow.from = bows.last().map_or(bow.from, |last| last.to);
                bows.extend(((bow.to - bow.from).norm() > 1e-3 * tolerance).then_some(bow));
            }
            from = to;
        }
    }
    bows
}
