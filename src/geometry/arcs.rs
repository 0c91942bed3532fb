//! Few tangent lines and circular arcs in place of any profile.
//!
//! From the start of each smooth run, one arc or a biarc is stretched as far as it stays within the
//! tolerance. The error is measured at samples, so a wiggle between two of them can be missed.

use super::*;

/// The least turn of an arc in radians. A flatter one has a centre too far off for any controller,
/// and bulges by less than a millionth of its length.
const FLATTEST_ARC: f64 = 4e-6;
/// The greatest turn of an arc in radians. Near half a circle its radius fixes its centre badly.
const WIDEST_ARC: f64 = 2.0;
/// The error is measured in so many even steps, and also so many times in each segment. One long
/// segment among short ones can hold both humps of a biarc's error, which a few samples would miss.
const EVEN_SAMPLES: usize = 16;
const SAMPLES_PER_SEGMENT: usize = 8;
/// The share of the tolerance that the samples may use. The rest covers what lies between them.
const SAMPLED_SHARE: f64 = 0.9;
/// One arc will do if it arrives within this many radians of the profile's direction.
const SINGLE_ARC_KINK: f64 = 1e-5;
/// The places tried for the joint of a biarc, as shares of the way, from the middle outwards.
const JOINT_SHARES: [f64; 5] = [0.5, 0.38, 0.62, 0.25, 0.75];
/// Fitted segments that meet at less than this many radians are one smooth run.
const SMOOTH_JOINT: f64 = 2e-3;
/// Halvings in the search for the longest bridge. More would hardly ever save an arc.
const HALVINGS: usize = 12;
/// The least advance in segments, which gets past a place where nothing fits.
const SHORTEST_STEP: f64 = 1e-4;
/// A bow shorter than this share of the tolerance is left out.
const SHORTEST_BOW: f64 = 1e-3;

/// A line, or an arc that turns through `sweep`, between two points.
#[derive(Clone, Copy, Debug)]
pub struct Bow {
    pub from: V2,
    pub to: V2,
    pub sweep: f64,
}

impl Bow {
    /// The bow that leaves `start` along its tangent and ends at a point.
    fn leaving(start: CurvePoint, to: V2) -> Self {
        let sweep = 2.0 * turn(start.tangent, to - start.point);
        Self {
            from: start.point,
            to,
            sweep: if sweep.abs() < FLATTEST_ARC {
                0.0
            } else {
                sweep
            },
        }
    }

    fn end(&self) -> CurvePoint {
        CurvePoint {
            point: self.to,
            tangent: rotated(unit(self.to - self.from), self.sweep / 2.0),
        }
    }

    pub fn centre(&self) -> V2 {
        (self.from + self.to) / 2.0 + left(self.to - self.from) / (2.0 * (self.sweep / 2.0).tan())
    }

    pub fn distance(&self, point: V2) -> f64 {
        if self.sweep == 0.0 {
            return foot_on_chord(point, self.from, self.to).1;
        }
        let centre = self.centre();
        let middle = (self.from + self.to) / 2.0;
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
    let by_segment = spaced(from, to, SAMPLES_PER_SEGMENT * (to - from) as usize + 1);
    let between = spaced(from, to, EVEN_SAMPLES).chain(by_segment);
    let points: Vec<V2> = between.map(|u| run.at(u).point).collect();
    let fits = |bows: &[Bow]| {
        let near = |p: &V2| {
            bows.iter()
                .any(|bow| bow.distance(*p) <= SAMPLED_SHARE * tolerance)
        };
        bows.iter().all(|bow| bow.sweep.abs() < WIDEST_ARC) && points.iter().all(near)
    };
    let single = Bow::leaving(a, b.point);
    if turn(single.end().tangent, b.tangent).abs() < SINGLE_ARC_KINK && fits(&[single]) {
        return Some(vec![single]);
    }
    // Every joint that keeps two arcs tangent lies on one circle through the ends.
    let joints = Shape::arc_between(a.point, b.point, turn(a.tangent, b.tangent));
    let pair = |share: f64| {
        let first = Bow::leaving(a, joints.at(share).point);
        vec![first, Bow::leaving(first.end(), b.point)]
    };
    JOINT_SHARES.into_iter().map(pair).find(|bows| fits(bows))
}

/// The furthest place to which a bridge from `from` fits, by doubling and then halving.
fn furthest_bridged(run: &Profile, from: f64, tolerance: f64) -> f64 {
    let fits = |to: f64| bridge(run, from, to, tolerance).is_some();
    let mut beyond = (from + 1.0).min(run.span());
    while beyond < run.span() && fits(beyond) {
        beyond = (2.0 * beyond - from).min(run.span());
    }
    if fits(beyond) {
        return beyond;
    }
    let least = (from + SHORTEST_STEP).min(beyond);
    scalar::limit(fits, from, beyond, HALVINGS).max(least)
}

/// Bows whose ends meet exactly, and which are tangent except at the profile's corners.
pub fn bows(profile: &Profile, tolerance: f64) -> Vec<Bow> {
    let mut bows: Vec<Bow> = Vec::new();
    // A line or an arc is a run by itself, so that it comes out as it went in.
    let is_exact = |s: &Segment| matches!(s.shape, Shape::Line(..) | Shape::Arc { .. });
    let is_one_run = |a: &Segment, b: &Segment| {
        let kink = turn(a.shape.at(1.0).tangent, b.shape.at(0.0).tangent);
        kink.abs() < SMOOTH_JOINT && !is_exact(a) && !is_exact(b)
    };
    for segments in profile.segments.chunk_by(is_one_run) {
        let run = Profile {
            segments: segments.to_vec(),
        };
        let mut from = 0.0;
        while from < run.span() {
            let to = furthest_bridged(&run, from, tolerance);
            debug_assert!(to > from, "each bridge advances along its run");
            let chord = || {
                vec![Bow {
                    from: run.at(from).point,
                    to: run.at(to).point,
                    sweep: 0.0,
                }]
            };
            for mut bow in bridge(&run, from, to, tolerance).unwrap_or_else(chord) {
                bow.from = bows.last().map_or(bow.from, |last| last.to);
                if (bow.to - bow.from).norm() > SHORTEST_BOW * tolerance {
                    bows.push(bow);
                }
            }
            from = to;
        }
    }
    bows
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn few_tangent_bows_follow_an_ellipse() {
        let ellipse = circle(V2::zeros(), 1.0).mapped(|p| v2(9.0 * p.x, 4.0 * p.y));
        for (profile, sense) in variants(&ellipse) {
            let bows = bows(&profile, 1e-3);
            assert!(bows.len() < 60, "{}", bows.len());
            assert_near(
                bows.iter().map(|bow| bow.sweep).sum(),
                sense * std::f64::consts::TAU,
                1e-4,
            );
            assert!(bows.windows(2).all(|pair| pair[0].to == pair[1].from));
            for point in spaced(0.0, 3.0, 400).map(|u| ellipse.at(u).point) {
                assert!(
                    bows.iter().any(|bow| bow.distance(point) <= 1e-3),
                    "{point}"
                );
            }
        }
    }

    #[test]
    fn an_arc_comes_out_as_it_went_in() {
        let bows = bows(
            &Profile::of([Shape::arc(v2(1.0, 2.0), v2(4.0, 2.0), -1.5)]),
            1e-3,
        );
        assert_eq!(bows.len(), 1);
        assert_near((bows[0].centre() - v2(1.0, 2.0)).norm(), 0.0, 1e-12);
    }
}
