//! A chain of segments with its material on the left, and the ways in which it is sampled.
//!
//! Extremes and zeros are bracketed between samples and then refined. Every joint is a sample, but
//! a peak or a pair of zeros that lies wholly between two samples can be missed.

use super::*;

/// Unit tangents whose squared difference is less than this are well within [`SAME_DIRECTION`],
/// which saves an arctangent at most joints.
const SAME_TANGENT_SQUARED: f64 = 1e-20;
/// Radians. A smaller kink comes from rounded coordinates, and is no edge that anybody drew.
const LEAST_DRAWN_EDGE: f64 = 1e-4;
/// The most places inside one segment. It bounds the work when a step is absurdly small.
const MOST_INNER_STATIONS: f64 = 4095.0;
/// Keeps a segment that is a whole number of steps long from getting one more through rounding.
const JUST_UNDER_ONE: f64 = 1.0 - 1e-12;

/// A short stretch within one segment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    /// The place and the point at either end.
    pub ends: [(f64, CurvePoint); 2],
    /// How far it can be from its chord.
    pub bulge: f64,
}

impl Stretch {
    pub fn chord(&self) -> [V2; 2] {
        self.ends.map(|(_, end)| end.point)
    }
}

/// A place on a profile is `u`: the index of its segment plus the share of the way along it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Profile {
    pub segments: Vec<Segment>,
}

impl FromIterator<Segment> for Profile {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> Self {
        Self {
            segments: segments.into_iter().collect(),
        }
    }
}

impl Profile {
    /// One piece for each shape.
    pub fn of(shapes: impl IntoIterator<Item = Shape>) -> Self {
        shapes
            .into_iter()
            .enumerate()
            .map(|(i, shape)| Segment::piece(i, shape))
            .collect()
    }

    /// Lines through some corners and back to the first. Neighbours may be the same point.
    pub fn polygon(corners: &[V2]) -> Self {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let proper = sides.filter(|(from, to)| from != to);
        Self::of(proper.map(|(from, to)| Shape::Line(*from, *to)))
    }

    /// The value of `u` at the end.
    pub fn span(&self) -> f64 {
        self.segments.len() as f64
    }

    fn index(&self, u: f64) -> usize {
        (u as u32 as usize).min(self.segments.len() - 1)
    }

    pub fn segment(&self, u: f64) -> &Segment {
        &self.segments[self.index(u)]
    }

    #[inline(always)]
    pub fn at(&self, u: f64) -> CurvePoint {
        let index = self.index(u);
        self.segments[index].shape.at(u - f64::from(index as u32))
    }

    pub fn start(&self) -> V2 {
        self.at(0.0).point
    }

    pub fn end(&self) -> V2 {
        self.at(self.span()).point
    }

    pub fn is_closed(&self) -> bool {
        (self.start() - self.end()).norm() <= SAME_POINT
    }

    pub fn reversed(&self) -> Self {
        self.segments
            .iter()
            .rev()
            .map(|s| Segment {
                shape: s.shape.part(1.0, 0.0),
                ..*s
            })
            .collect()
    }

    pub fn reversed_if(&self, condition: bool) -> Self {
        if condition {
            self.reversed()
        } else {
            self.clone()
        }
    }

    /// The image under an affine map.
    pub fn mapped(&self, map: impl Fn(V2) -> V2) -> Self {
        self.segments
            .iter()
            .map(|s| Segment {
                shape: s.shape.mapped(&map),
                ..*s
            })
            .collect()
    }

    /// The image under any smooth map of points and tangents, as cubics within [`EXACT`] of it.
    pub fn warped(&self, map: impl Fn(f64, CurvePoint) -> CurvePoint) -> Self {
        let mut segments = Vec::new();
        for (i, segment) in self
            .segments
            .iter()
            .enumerate()
            .filter(|(_, s)| s.corner().is_none())
        {
            let shapes = fit_cubics(
                &|share| map(i as f64 + share, segment.shape.at(share)),
                EXACT,
            );
            segments.extend(
                shapes
                    .into_iter()
                    .map(|shape| Segment { shape, ..*segment }),
            );
        }
        Self { segments }
    }

    /// As [`Self::warped`], for a map of points whose derivative is not at hand.
    pub fn displaced(&self, map: impl Fn(V2) -> V2) -> Self {
        /// In mm. A central difference over this step is good to about nine digits.
        const STEP: f64 = 1e-4;
        self.warped(|_, CurvePoint { point, tangent }| CurvePoint {
            point: map(point),
            tangent: unit(map(point + tangent * STEP) - map(point - tangent * STEP)),
        })
    }

    /// The stretch between two places. On a closed profile `to` may run on past the end.
    pub fn part(&self, from: f64, to: f64) -> Self {
        let cut = |i: usize| {
            let segment = self.segments[i % self.segments.len()];
            let a = (from - i as f64).max(0.0);
            let b = (to - i as f64).min(1.0);
            (b - a > SAME_PLACE).then(|| Segment {
                shape: segment.shape.part(a, b),
                ..segment
            })
        };
        (from as usize..to.ceil() as usize)
            .filter_map(cut)
            .collect()
    }

    /// The profile with a corner segment wherever its direction jumps, so that the normal is
    /// continuous.
    pub fn with_corners(&self) -> Self {
        let count = self.segments.len();
        let closed = self.is_closed();
        let mut segments = Vec::with_capacity(2 * count);
        for (i, segment) in self.segments.iter().enumerate() {
            segments.push(*segment);
            let next = &self.segments[(i + 1) % count];
            let CurvePoint { point, tangent } = segment.shape.at(1.0);
            let onward = next.shape.at(0.0).tangent;
            let is_smooth = (onward - tangent).norm_squared() < SAME_TANGENT_SQUARED;
            let turn = if is_smooth {
                0.0
            } else {
                turn(tangent, onward)
            };
            if (i + 1 < count || closed) && turn.abs() > SAME_DIRECTION {
                let origin = if turn.abs() < LEAST_DRAWN_EDGE {
                    segment.origin
                } else {
                    Origin::Edge
                };
                segments.push(Segment {
                    shape: Shape::Corner {
                        point,
                        tangent,
                        turn,
                    },
                    origin,
                    studied: segment.studied || next.studied,
                });
            }
        }
        Self { segments }
    }

    /// Places along the profile, every joint among them, at most so far apart in length and
    /// direction.
    pub fn stations(&self, length: f64, angle: f64) -> Vec<f64> {
        /// Room for the places of a few long segments, so that the list seldom has to grow.
        const SPARE_CAPACITY: usize = 64;
        let mut stations = Vec::with_capacity(2 * self.segments.len() + SPARE_CAPACITY);
        stations.push(0.0);
        for (i, segment) in self.segments.iter().enumerate() {
            let (segment_length, segment_turn) = segment.shape.extent();
            let needed = greater(segment_length / length, segment_turn / angle);
            let steps = (needed * JUST_UNDER_ONE).min(MOST_INNER_STATIONS) as u32 + 1;
            stations.extend((1..=steps).map(|step| i as f64 + f64::from(step) / f64::from(steps)));
        }
        debug_assert!(
            stations.last() == Some(&self.span()),
            "the last station is the end"
        );
        stations
    }

    /// Places whose chords stay within `sag` of the profile.
    pub fn flattened(&self, sag: f64) -> Vec<f64> {
        let mut places = vec![0.0];
        for (i, segment) in self.segments.iter().enumerate() {
            let (from, to) = (i as f64, i as f64 + 1.0);
            if let Shape::Arc {
                x,
                y,
                from: first,
                to: last,
                ..
            } = segment.shape
            {
                let chords = chords_of_arc(x, y, (last - first).abs(), sag);
                places.extend(spaced(from, to, chords).skip(1));
            } else {
                self.halve_until_flat(from, to, sag, &mut places);
            }
        }
        places
    }

    /// Adds the places after `from`, up to `to`. The sag is measured at the quarters of each chord.
    fn halve_until_flat(&self, from: f64, to: f64, sag: f64, places: &mut Vec<f64>) {
        /// In segments. It ends the halving after twenty levels if the sag cannot be met.
        const SHORTEST_STEP: f64 = 1e-6;
        let (a, b) = (self.at(from).point, self.at(to).point);
        let off = |share: f64| foot_on_chord(self.at(lerp(from, to, share)).point, a, b).1;
        if to - from > SHORTEST_STEP && off(0.5).max(off(0.25)).max(off(0.75)) > sag {
            let middle = (from + to) / 2.0;
            self.halve_until_flat(from, middle, sag, places);
            self.halve_until_flat(middle, to, sag, places);
        } else {
            places.push(to);
        }
    }

    /// A coarse polygon, for sizes and sides.
    pub fn sketch(&self) -> Vec<V2> {
        self.stations(f64::MAX, SKETCH_ANGLE)
            .into_iter()
            .map(|u| self.at(u).point)
            .collect()
    }

    /// The bearing at the start of each segment and at the end, counted on through whole turns.
    pub fn bearings(&self) -> Vec<f64> {
        /// The steps along a shape that passes near the origin. Each must cover under half a turn.
        const CLOSE_STEPS: usize = 6;
        let mut now = bearing(self.start());
        let mut bearings = vec![now];
        for segment in &self.segments {
            // Seen from well outside, no shape covers half a turn.
            let is_far = segment.shape.extent().0 < segment.shape.start().norm();
            let steps = if is_far { 1 } else { CLOSE_STEPS };
            for u in spaced(0.0, 1.0, steps).skip(1) {
                now = unwrapped(bearing(segment.shape.at(u).point), now);
            }
            bearings.push(now);
        }
        bearings
    }

    /// The angle that the profile covers about the origin, anticlockwise.
    pub fn sweep_angle(&self) -> f64 {
        let bearings = self.bearings();
        bearings[bearings.len() - 1] - bearings[0]
    }

    /// The box around a coarse polygon. A bend can stand out of it by a thousandth of its radius.
    pub fn bounds(&self) -> Bounds {
        /// The reciprocal of [`SKETCH_ANGLE`].
        const STEPS_PER_RADIAN: f64 = 10.0;
        let sketch = |shape: &Shape| {
            let steps = if let Shape::Corner { .. } = shape {
                1
            } else {
                (shape.extent().1 * STEPS_PER_RADIAN).min(MOST_INNER_STATIONS) as u32 + 1
            };
            let inner = (1..steps).map(|step| shape.at(f64::from(step) / f64::from(steps)).point);
            Bounds::of(inner).union(&Bounds::of([shape.start(), shape.end()]))
        };
        self.segments.iter().fold(Bounds::EMPTY, |bounds, segment| {
            bounds.union(&sketch(&segment.shape))
        })
    }

    /// The place and value of the least `measure` of any point.
    pub fn least(&self, measure: impl Fn(V2) -> f64) -> (f64, f64) {
        /// Samples in the profile's size. Measures such as a radius or a height change slowly.
        const SAMPLES_ACROSS: f64 = 16.0;
        /// Golden-section steps. They leave under a hundred-millionth of the bracket, below which
        /// rounding hides a smooth minimum.
        const REFINING_STEPS: usize = 40;
        let stations = self.stations(self.bounds().size() / SAMPLES_ACROSS, SKETCH_ANGLE);
        let values: Vec<f64> = stations
            .iter()
            .map(|&u| measure(self.at(u).point))
            .collect();
        let best = (0..values.len())
            .min_by(|&a, &b| values[a].total_cmp(&values[b]))
            .unwrap_or(0);
        let before = stations[best.saturating_sub(1)];
        let after = stations[(best + 1).min(stations.len() - 1)];
        let refined = scalar::minimum(|u| measure(self.at(u).point), before, after, REFINING_STEPS);
        if refined.1 < values[best] {
            refined
        } else {
            (stations[best], values[best])
        }
    }

    /// The least and the greatest `measure` of any point.
    pub fn range(&self, measure: impl Fn(V2) -> f64) -> (f64, f64) {
        (self.least(&measure).1, -self.least(|p| -measure(p)).1)
    }

    /// Every place at which `measure` changes its sign.
    pub fn zeros(&self, measure: impl Fn(V2) -> f64) -> Vec<f64> {
        /// Samples in the profile's size. Two zeros nearer than one step can be missed.
        const SAMPLES_ACROSS: f64 = 32.0;
        let value = |u: f64| measure(self.at(u).point);
        let stations = self.stations(self.bounds().size() / SAMPLES_ACROSS, SKETCH_ANGLE);
        let samples: Vec<_> = stations.into_iter().map(|u| (u, value(u))).collect();
        samples
            .windows(2)
            .filter(|w| (w[0].1 > 0.0) != (w[1].1 > 0.0))
            .map(|w| scalar::root(value, w[0], w[1]))
            .collect()
    }

    /// The stretches between [`Self::stations`].
    pub(super) fn stretches(&self, length: f64, angle: f64) -> Vec<Stretch> {
        /// The bulge is at most the sum of the chord's offsets from the two end tangents, divided
        /// by this. For a circle's arc the true figure is 8, and the rest is margin for other
        /// shapes.
        const OFFSETS_PER_BULGE: f64 = 3.0;
        let mut last = (0.0, CurvePoint::default());
        let stretch = |places: &[f64]| {
            let shape = &self.segment(places[0]).shape;
            let joint = f64::from(places[0] as u32);
            let start = if places[0] == joint {
                (joint, shape.at(0.0))
            } else {
                last
            };
            last = (places[1], shape.at(places[1] - joint));
            let chord = last.1.point - start.1.point;
            let offsets = chord.perp(&start.1.tangent).abs() + chord.perp(&last.1.tangent).abs();
            Stretch {
                ends: [start, last],
                bulge: offsets / OFFSETS_PER_BULGE,
            }
        };
        self.stations(length, angle)
            .windows(2)
            .map(stretch)
            .collect()
    }
}

/// How many equal chords keep within `sag` of an arc with the axes `x` and `y`.
fn chords_of_arc(x: V2, y: V2, angle: f64, sag: f64) -> usize {
    /// Axes count as square if their product is under this share of the first one's square.
    const SQUARE: f64 = 1e-9;
    /// However large the sag, a whole circle gets four chords and so keeps an area.
    const FEWEST_PER_RADIAN: f64 = 0.6;
    /// Bounds the memory when the sag is absurdly small.
    const MOST_CHORDS: f64 = 1e6;
    // An ellipse bends no harder, for each radian, than the circle around it.
    let is_square = x.dot(&y).abs() < SQUARE * x.norm_squared();
    let radius = if is_square {
        x.norm().max(y.norm())
    } else {
        x.norm().hypot(y.norm())
    };
    // A chord over the angle a sags by radius a² / 8.
    let per_radian = (radius / (8.0 * sag)).sqrt().max(FEWEST_PER_RADIAN);
    (angle * per_radian).ceil().clamp(1.0, MOST_CHORDS) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;
    use std::f64::consts::TAU;

    #[test]
    fn a_circle_has_its_extremes_zeros_and_sweep_from_any_start() {
        for (profile, sense) in variants(&circle(v2(3.0, 0.0), 5.0)) {
            let (nearest, furthest) = profile.range(|p| p.norm());
            assert_near(nearest, 2.0, 1e-12);
            assert_near(furthest, 8.0, 1e-12);
            let heights: Vec<f64> = profile
                .zeros(|p| p.x)
                .iter()
                .map(|&u| profile.at(u).point.y)
                .collect();
            assert_eq!(heights.len(), 2);
            assert_near(heights[0] * heights[1], -16.0, 1e-10);
            assert_near(profile.sweep_angle(), sense * TAU, 1e-12);
        }
    }

    #[test]
    fn flattened_chords_use_much_of_the_sag_and_no_more() {
        let parabola = cubic_through([0.0, 1.0, 2.0, 3.0].map(|x| v2(x, x * x)));
        for profile in [
            circle(V2::zeros(), 5.0),
            Profile::of([parabola]),
            Profile::of([parabola]).reversed(),
        ] {
            let point = |u: f64| profile.at(u).point;
            let sag =
                |w: &[f64]| foot_on_chord(point((w[0] + w[1]) / 2.0), point(w[0]), point(w[1])).1;
            let worst = profile
                .flattened(1e-3)
                .windows(2)
                .map(sag)
                .fold(0.0, f64::max);
            assert!((2.5e-4..=1e-3).contains(&worst), "{worst}");
        }
    }

    #[test]
    fn the_corners_of_a_triangle_add_up_to_a_turn() {
        for (profile, sense) in
            variants(&polyline(&[(0.0, 0.0), (4.0, 0.0), (0.0, 3.0), (0.0, 0.0)]))
        {
            let turns = profile
                .with_corners()
                .segments
                .iter()
                .filter_map(Segment::corner)
                .sum();
            assert_near(turns, sense * TAU, 1e-12);
        }
    }
}
