//! Distances from points to a profile.
//!
//! The profile is cut into short stretches, which a tree of boxes searches nearest first. Within a
//! stretch, the secant method finds the foot of the perpendicular. A point near a centre of
//! curvature can have two feet on one stretch, and then gets a nearly equal distance to its end.

use super::*;

/// A stretch is no longer than the profile's size divided by this, which keeps the boxes tight.
const STRETCHES_ACROSS: f64 = 8.0;
/// The greatest turn of a stretch in radians. On so flat a stretch the secant method is quick.
const STRETCH_ANGLE: f64 = 0.15;
/// Two or three secant steps nearly always do. After this many, a bracketing search takes over.
const SECANT_STEPS: usize = 4;
/// The secant method stops when what is left along the tangent is under both these shares: of its
/// change over the stretch, and of the stretch's chord. The last step then goes along the
/// tangent, which leaves an error of only the square.
const SETTLED_OF_CHANGE: f64 = 1e-6;
const SETTLED_OF_CHORD: f64 = 1e-5;

/// The nearest place of a profile to some point.
#[derive(Clone, Copy, Debug)]
pub struct Foot {
    pub u: f64,
    pub point: V2,
    /// Negative in the material.
    pub distance: f64,
}

/// A profile that is prepared for many measurements.
#[derive(Clone, Debug)]
pub struct Projector {
    profile: Profile,
    /// Short stretches, each within one segment: the place and the point at either end.
    stretches: Vec<[(f64, CurvePoint); 2]>,
    tree: BoxTree,
}

impl Projector {
    /// The sign of a distance holds at corners only if the profile has its corner segments.
    pub fn new(profile: Profile) -> Self {
        let stretches =
            profile.stretches(profile.bounds().size() / STRETCHES_ACROSS, STRETCH_ANGLE);
        let boxes = stretches
            .iter()
            .map(|stretch| Bounds::of(stretch.chord()).grown(stretch.bulge));
        let tree = BoxTree::new(boxes);
        let stretches = stretches.into_iter().map(|stretch| stretch.ends).collect();
        Self {
            profile,
            stretches,
            tree,
        }
    }

    pub fn ends(&self) -> [V2; 2] {
        [self.profile.start(), self.profile.end()]
    }

    pub fn is_end(&self, u: f64) -> bool {
        u == 0.0 || u == self.profile.span()
    }

    pub fn foot(&self, point: V2) -> Foot {
        let start = self.stretches[0][0].1.point;
        self.foot_within(point, f64::MAX).unwrap_or(Foot {
            u: 0.0,
            point: start,
            distance: (point - start).norm(),
        })
    }

    /// The foot, if it is nearer than `search_radius`.
    pub fn foot_within(&self, point: V2, search_radius: f64) -> Option<Foot> {
        let mut least = search_radius;
        let mut best = None;
        self.tree.nearest(point, search_radius, &mut |i| {
            let [a, b] = self.stretches[i];
            let mut offer = |(u, candidate): (f64, CurvePoint), handicap: f64| {
                let distance = (point - candidate.point).norm() + handicap;
                if distance < least {
                    least = distance;
                    best = Some((u, candidate));
                }
            };
            // The foot of a perpendicular knows its side for certain, so it wins a tie with an end.
            offer(a, SAME_POINT);
            offer(b, SAME_POINT);
            if let Some(foot) = self.square_foot(point, a, b) {
                offer(foot, 0.0);
            }
            least
        });
        let (u, nearest) = best?;
        let offset = point - nearest.point;
        let distance = offset.norm().copysign(offset.dot(&nearest.normal()));
        Some(Foot {
            u,
            point: nearest.point,
            distance,
        })
    }

    /// The place within a stretch from which the way to `point` is square to the profile.
    #[inline]
    fn square_foot(
        &self,
        point: V2,
        (start_u, start): (f64, CurvePoint),
        (end_u, end): (f64, CurvePoint),
    ) -> Option<(f64, CurvePoint)> {
        let ahead = |at: CurvePoint| (point - at.point).dot(&at.tangent);
        let (from, to) = ((start_u, ahead(start)), (end_u, ahead(end)));
        if (from.1 > 0.0) == (to.1 > 0.0) {
            return None;
        }
        let shape = &self.profile.segment(start_u).shape;
        let joint = (start_u as usize) as f64;
        let change = from.1 - to.1;
        let (mut last_u, mut last_rest) = if from.1.abs() < to.1.abs() { from } else { to };
        let mut u = lerp(start_u, end_u, from.1 / change);
        for _ in 0..SECANT_STEPS {
            let here = shape.at(u - joint);
            let rest = ahead(here);
            let next = if rest == last_rest {
                u
            } else {
                u - rest * (u - last_u) / (rest - last_rest)
            };
            let is_settled = rest.abs() < SETTLED_OF_CHANGE * change.abs()
                && rest.abs() <= SETTLED_OF_CHORD * (end.point - start.point).norm();
            if is_settled {
                let foot = CurvePoint {
                    point: here.point + here.tangent * rest,
                    ..here
                };
                return Some((next.clamp(start_u, end_u), foot));
            } else if !(start_u..=end_u).contains(&next) {
                break;
            }
            (last_u, last_rest) = (u, rest);
            u = next;
        }
        let u = scalar::root(|u| ahead(shape.at(u - joint)), from, to);
        Some((u, shape.at(u - joint)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn the_distance_from_a_circle_is_negative_in_its_material() {
        for (profile, sense) in variants(&circle(v2(1.0, 2.0), 5.0)) {
            let projector = Projector::new(profile);
            for (radius, angle) in spaced(0.5, 12.0, 40).zip(spaced(0.0, 20.0, 40)) {
                assert_near(
                    projector.foot(v2(1.0, 2.0) + polar(radius, angle)).distance,
                    sense * (radius - 5.0),
                    1e-9,
                );
            }
            assert_eq!(
                [1.9, 2.1].map(|search_radius| projector
                    .foot_within(v2(8.0, 2.0), search_radius)
                    .is_some()),
                [false, true]
            );
        }
    }

    #[test]
    fn every_point_beyond_a_sharp_tip_is_outside() {
        for (profile, sense) in variants(&polyline(&[
            (0.0, 0.0),
            (-1.0, -9.0),
            (1.0, -9.0),
            (0.0, 0.0),
        ])) {
            let projector = Projector::new(profile.with_corners());
            for angle in spaced(-1.4, 1.4, 14) {
                assert_near(
                    projector.foot(polar(2.0, angle)).distance,
                    sense * 2.0,
                    1e-9,
                );
            }
        }
    }
}
