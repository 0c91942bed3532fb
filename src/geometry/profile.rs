//! A chain of segments with its material on the left.

use super::*;

/// A place on a profile is `u`: the index of its segment plus the share of the way along it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Profile {
    pub segments: Vec<Segment>,
}

impl FromIterator<Segment> for Profile {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> Self {
        Self { segments: segments.into_iter().collect() }
    }
}

/// Whether each of the chords ab and cd has the other's ends on its two sides.
fn cross(a: V2, b: V2, c: V2, d: V2) -> bool {
    let parts = |a: V2, b: V2, c: V2, d: V2| (b - a).perp(&(c - a)) * (b - a).perp(&(d - a)) < 0.0;
    parts(a, b, c, d) && parts(c, d, a, b)
}

impl Profile {
    /// One piece for each shape.
    pub fn of(shapes: impl IntoIterator<Item = Shape>) -> Self {
        shapes.into_iter().enumerate().map(|(i, shape)| Segment::piece(i, shape)).collect()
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
        self.segments.iter().rev().map(|s| Segment { shape: s.shape.part(1.0, 0.0), ..*s }).collect()
    }

    pub fn reversed_if(&self, condition: bool) -> Self {
        if condition { self.reversed() } else { self.clone() }
    }

    /// The image under an affine map.
    pub fn mapped(&self, map: impl Fn(V2) -> V2) -> Self {
        self.segments.iter().map(|s| Segment { shape: s.shape.mapped(&map), ..*s }).collect()
    }

    /// The image under any smooth map of sites, as cubics within [`EXACT`] of it.
    pub fn warped(&self, map: impl Fn(f64, CurvePoint) -> CurvePoint) -> Self {
        let mut segments = Vec::new();
        for (i, segment) in self.segments.iter().enumerate().filter(|(_, s)| s.corner().is_none()) {
            let shapes = fit_cubics(&|share| map(i as f64 + share, segment.shape.at(share)), EXACT);
            segments.extend(shapes.into_iter().map(|shape| Segment { shape, ..*segment }));
        }
        Self { segments }
    }

    /// The stretch between two places. On a closed profile `to` may run on past the end.
    pub fn part(&self, from: f64, to: f64) -> Self {
        let cut = |i: usize| {
            let (segment, base) = (self.segments[i % self.segments.len()], i as f64);
            let (a, b) = ((from - base).max(0.0), (to - base).min(1.0));
            (b - a > 1e-9).then(|| Segment { shape: segment.shape.part(a, b), ..segment })
        };
        (from as usize..to.ceil() as usize).filter_map(cut).collect()
    }

    /// The profile with a corner segment wherever its direction jumps, so that the normal is continuous.
    pub fn with_corners(&self) -> Self {
        let (count, closed) = (self.segments.len(), self.is_closed());
        let mut segments = Vec::with_capacity(2 * count);
        for (i, segment) in self.segments.iter().enumerate() {
            segments.push(*segment);
            let next = &self.segments[(i + 1) % count];
            let CurvePoint { point, tangent } = segment.shape.at(1.0);
            let onward = next.shape.at(0.0).tangent;
            let turn = if (onward - tangent).norm_squared() < 1e-20 { 0.0 } else { turn(tangent, onward) };
            if (i + 1 < count || closed) && turn.abs() > SAME_DIRECTION {
                // A kink that only rounding made is no edge that anybody drew.
                let origin = if turn.abs() < 1e-4 { segment.origin } else { Origin::Edge };
                segments.push(Segment {
                    shape: Shape::Corner { point, tangent, turn },
                    origin,
                    studied: segment.studied || next.studied,
                });
            }
        }
        Self { segments }
    }

    /// Places along the profile, every joint among them, at most so far apart in length and direction.
    pub fn stations(&self, length: f64, angle: f64) -> Vec<f64> {
        let mut stations = Vec::with_capacity(2 * self.segments.len() + 64);
        stations.push(0.0);
        for (i, segment) in self.segments.iter().enumerate() {
            let (long, bent) = segment.shape.extent();
            let steps = (greater(long / length, bent / angle) * (1.0 - 1e-12)).min(4095.0) as u32 + 1;
            stations.extend((1..=steps).map(|step| i as f64 + f64::from(step) / f64::from(steps)));
        }
        stations
    }

    /// Places whose chords stay within `sag` of the profile.
    pub fn flattened(&self, sag: f64) -> Vec<f64> {
        fn split(profile: &Profile, from: f64, to: f64, sag: f64, out: &mut Vec<f64>) {
            let (a, b) = (profile.at(from).point, profile.at(to).point);
            let off = |share: f64| foot_on_chord(profile.at(lerp(from, to, share)).point, a, b).1;
            if to - from > 1e-6 && off(0.5).max(off(0.25)).max(off(0.75)) > sag {
                split(profile, from, (from + to) / 2.0, sag, out);
                split(profile, (from + to) / 2.0, to, sag, out);
            } else {
                out.push(to);
            }
        }
        let mut places = vec![0.0];
        for (i, segment) in self.segments.iter().enumerate() {
            let (from, to) = (i as f64, i as f64 + 1.0);
            if let Shape::Arc { x, y, from: first, to: last, .. } = segment.shape {
                // An ellipse bends no harder, for each radian, than the circle around it.
                let radius =
                    if x.dot(&y).abs() < 1e-9 * x.norm_squared() { x.norm().max(y.norm()) } else { x.norm().hypot(y.norm()) };
                let count = ((last - first).abs() * (radius / (8.0 * sag)).sqrt().max(0.6)).ceil().clamp(1.0, 1e6);
                places.extend(spaced(from, to, count as usize).skip(1));
            } else {
                split(self, from, to, sag, &mut places);
            }
        }
        places
    }

    /// A coarse polygon, for sizes and sides.
    pub fn sketch(&self) -> Vec<V2> {
        self.stations(f64::MAX, 0.1).into_iter().map(|u| self.at(u).point).collect()
    }

    /// The bearing at the start of each segment and at the end, counted on through whole turns.
    pub fn bearings(&self) -> Vec<f64> {
        let mut now = bearing(self.start());
        let mut bearings = vec![now];
        for segment in &self.segments {
            // Seen from well outside, no shape covers half a turn.
            let steps = if segment.shape.extent().0 < segment.shape.start().norm() { 1 } else { 6 };
            now = spaced(0.0, 1.0, steps).skip(1).fold(now, |near, u| unwrapped(bearing(segment.shape.at(u).point), near));
            bearings.push(now);
        }
        bearings
    }

    /// The angle that the profile covers about the origin, anticlockwise.
    pub fn sweep_angle(&self) -> f64 {
        let bearings = self.bearings();
        bearings[bearings.len() - 1] - bearings[0]
    }

    pub fn bounds(&self) -> Bounds {
        let sketch = |shape: &Shape| {
            let steps = if let Shape::Corner { .. } = shape { 1 } else { (shape.extent().1 * 10.0).min(4095.0) as u32 + 1 };
            let inner = (1..steps).map(|step| shape.at(f64::from(step) / f64::from(steps)).point);
            Bounds::of(inner).union(&Bounds::of([shape.start(), shape.end()]))
        };
        self.segments.iter().fold(Bounds::EMPTY, |bounds, segment| bounds.union(&sketch(&segment.shape)))
    }

    /// The place and value of the least `measure` of any point.
    pub fn least(&self, measure: impl Fn(V2) -> f64) -> (f64, f64) {
        let stations = self.stations(self.bounds().size() / 16.0, 0.1);
        let values: Vec<f64> = stations.iter().map(|&u| measure(self.at(u).point)).collect();
        let best = (0..values.len()).min_by(|&a, &b| values[a].total_cmp(&values[b])).unwrap_or(0);
        let around = (stations[best.saturating_sub(1)], stations[(best + 1).min(stations.len() - 1)]);
        let refined = scalar::minimum(|u| measure(self.at(u).point), around.0, around.1, 40);
        if refined.1 < values[best] { refined } else { (stations[best], values[best]) }
    }

    /// The least and the greatest `measure` of any point.
    pub fn range(&self, measure: impl Fn(V2) -> f64) -> (f64, f64) {
        (self.least(&measure).1, -self.least(|p| -measure(p)).1)
    }

    /// Every place at which `measure` changes its sign.
    pub fn zeros(&self, measure: impl Fn(V2) -> f64) -> Vec<f64> {
        let value = |u: f64| measure(self.at(u).point);
        let samples: Vec<_> = self.stations(self.bounds().size() / 32.0, 0.1).into_iter().map(|u| (u, value(u))).collect();
        samples.windows(2).filter(|w| (w[0].1 > 0.0) != (w[1].1 > 0.0)).map(|w| scalar::root(value, w[0], w[1])).collect()
    }

    /// Short stretches, each within one segment: the place and site at either end, and how far it can be from its chord.
    pub fn stretches(&self, length: f64, angle: f64) -> Vec<([(f64, CurvePoint); 2], f64)> {
        let mut last = (0.0, CurvePoint::default());
        let stretch = |w: &[f64]| {
            let (shape, base) = (&self.segment(w[0]).shape, f64::from(w[0] as u32));
            let start = if w[0] == base { (base, shape.at(0.0)) } else { last };
            last = (w[1], shape.at(w[1] - base));
            let chord = last.1.point - start.1.point;
            ([start, last], (chord.perp(&start.1.tangent).abs() + chord.perp(&last.1.tangent).abs()) / 3.0)
        };
        self.stations(length, angle).windows(2).map(stretch).collect()
    }

    /// A quick look that clears most profiles: no two stretches come near each other, and no joint folds back.
    fn is_plainly_simple(&self) -> bool {
        let (stretches, closed) = (self.stretches(f64::MAX, 0.15), self.is_closed());
        let ends = |i: usize| stretches[i].0.map(|(_, curve_point)| curve_point.point);
        let slack = |i: usize| stretches[i].1 + 10.0 * SAME_POINT;
        let tree = BoxTree::new((0..stretches.len()).map(|i| Bounds::of(ends(i)).grown(slack(i))));
        tree.pairs(&mut |i, j| {
            let ([a, b], [c, d]) = (ends(i), ends(j));
            if j == i + 1 || closed && i == 0 && j + 1 == stretches.len() {
                return unit(b - a).dot(&unit(d - c)) > -0.9;
            }
            let clear = [(a, c, d), (b, c, d), (c, a, b), (d, a, b)]
                .iter()
                .all(|&(p, a, b)| foot_on_chord(p, a, b).1 > slack(i) + slack(j));
            clear && !cross(a, b, c, d)
        })
    }

    /// Two places at which the profile crosses or doubles back on itself.
    pub fn crossing(&self) -> Option<(f64, f64)> {
        if self.is_plainly_simple() {
            return None;
        }
        let size = self.bounds().size();
        let mut points: Vec<(f64, V2)> = self.flattened(size * 1e-6).into_iter().map(|u| (u, self.at(u).point)).collect();
        points.dedup_by(|b, a| (a.1 - b.1).norm() <= SAME_POINT);
        let last = points.len().checked_sub(2)?;
        let closed = self.is_closed();
        let mut found = None;
        BoxTree::new(points.windows(2).map(|w| Bounds::of([w[0].1, w[1].1]).grown(1e-9 * size))).pairs(&mut |i, j| {
            let [a, b, c, d] = [i, i + 1, j, j + 1].map(|k| points[k].1);
            let crossed = if j == i + 1 || (closed && i == 0 && j == last) {
                turn(b - a, d - c).abs() > std::f64::consts::PI - 1e-7
            } else {
                let touches = |p: V2, a: V2, b: V2| foot_on_chord(p, a, b).1 < 1e-12 * size;
                let proper = turn(b - a, d - c).sin().abs() > 1e-9 && cross(a, b, c, d);
                proper || touches(a, c, d) || touches(b, c, d) || touches(c, a, b) || touches(d, a, b)
            };
            if crossed {
                let middle = |k: usize| lerp(points[k].0, points[k + 1].0, 0.99);
                found = Some((middle(i), middle(j)));
            }
            !crossed
        });
        found
    }
}
