//! Distances from points to a profile.

use super::*;

/// The nearest place of a profile to some point.
#[derive(Clone, Copy, Debug)]
pub struct Foot {
    pub u: f64,
    pub point: V2,
    /// Negative in the material.
    pub distance: f64,
}

/// A profile made ready for many measurements.
#[derive(Clone, Debug)]
pub struct Projector {
    profile: Profile,
    /// Short stretches, each within one segment: the place and site at either end.
    stretches: Vec<[(f64, CurvePoint); 2]>,
    tree: BoxTree,
}

impl Projector {
    /// The sign of a distance holds at corners only if the profile has its corner segments.
    pub fn new(profile: Profile) -> Self {
        let (stretches, bulges): (Vec<_>, Vec<_>) = profile.stretches(profile.bounds().size() / 8.0, 0.15).into_iter().unzip();
        let tree =
            BoxTree::new(stretches.iter().zip(bulges).map(|([a, b], bulge)| Bounds::of([a.1.point, b.1.point]).grown(bulge)));
        Self { profile, stretches, tree }
    }

    pub fn ends(&self) -> [V2; 2] {
        [self.profile.start(), self.profile.end()]
    }

    pub fn is_end(&self, u: f64) -> bool {
        u == 0.0 || u == self.profile.span()
    }

    pub fn foot(&self, point: V2) -> Foot {
        let start = self.stretches[0][0].1.point;
        self.foot_within(point, f64::MAX).unwrap_or(Foot { u: 0.0, point: start, distance: (point - start).norm() })
    }

    /// The foot, if it is nearer than `reach`.
    pub fn foot_within(&self, point: V2, reach: f64) -> Option<Foot> {
        let (mut least, mut best) = (reach, None);
        self.tree.nearest(point, reach, &mut |i| {
            let [a, b] = self.stretches[i];
            let mut offer = |(u, curve_point): (f64, CurvePoint), handicap: f64| {
                let distance = (point - curve_point.point).norm() + handicap;
                if distance < least {
                    (least, best) = (distance, Some((u, curve_point)));
                }
            };
            // A square foot knows its side for certain, so it wins a tie with a mere joint.
            offer(a, SAME_POINT);
            offer(b, SAME_POINT);
            if let Some(foot) = self.square_foot(point, a, b) {
                offer(foot, 0.0);
            }
            least
        });
        let (u, curve_point) = best?;
        let offset = point - curve_point.point;
        Some(Foot { u, point: curve_point.point, distance: offset.norm().copysign(offset.dot(&curve_point.normal())) })
    }

    /// The place within a stretch from which the way to `point` is square to the profile.
    #[inline]
    fn square_foot(&self, point: V2, a: (f64, CurvePoint), b: (f64, CurvePoint)) -> Option<(f64, CurvePoint)> {
        let ahead = |curve_point: CurvePoint| (point - curve_point.point).dot(&curve_point.tangent);
        let (from, to) = ((a.0, ahead(a.1)), (b.0, ahead(b.1)));
        if (from.1 > 0.0) == (to.1 > 0.0) {
            return None;
        }
        let (shape, base) = (&self.profile.segment(a.0).shape, (a.0 as usize) as f64);
        // Two or three secant steps nearly always do. The last is taken along the tangent, which leaves only its square.
        let (mut last, mut u) = (if from.1.abs() < to.1.abs() { from } else { to }, lerp(a.0, b.0, from.1 / (from.1 - to.1)));
        for _ in 0..4 {
            let curve_point = shape.at(u - base);
            let rest = ahead(curve_point);
            let next = if rest == last.1 { u } else { u - rest * (u - last.0) / (rest - last.1) };
            if rest.abs() < 1e-6 * (from.1 - to.1).abs() && rest.abs() <= 1e-5 * (b.1.point - a.1.point).norm() {
                return Some((
                    next.clamp(a.0, b.0),
                    CurvePoint { point: curve_point.point + curve_point.tangent * rest, ..curve_point },
                ));
            } else if !(a.0..=b.0).contains(&next) {
                break;
            }
            (last, u) = ((u, rest), next);
        }
        let u = scalar::root(|u| ahead(shape.at(u - base)), from, to);
        Some((u, shape.at(u - base)))
    }
}
