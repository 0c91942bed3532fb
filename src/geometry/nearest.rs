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
pub struct Ruler {
    profile: Profile,
    /// Short stretches, each within one segment: the place and site at either end.
    stretches: Vec<[(f64, Site); 2]>,
    tree: BoxTree,
}

impl Ruler {
    /// The sign of a distance holds at corners only if the profile has its corner segments.
    pub fn new(profile: Profile) -> Self {
        let places = profile.stations(profile.bounds().size() / 8.0, 0.15);
        let ends = |w: &[f64]| [w[0], w[1]].map(|u| (u, profile.segment(w[0]).shape.at(u - w[0].floor())));
        let stretches: Vec<_> = places.windows(2).map(ends).collect();
        let tree = BoxTree::new(stretches.iter().map(|w| {
            let (a, b) = (w[0].1, w[1].1);
            let chord = b.point - a.point;
            let bulge = (chord.perp(&a.tangent).abs() + chord.perp(&b.tangent).abs()) / 3.0;
            Bounds::of([a.point, b.point]).grown(bulge)
        }));
        Self { profile, stretches, tree }
    }

    pub fn foot(&self, point: V2) -> Foot {
        let ahead = |site: Site| (point - site.point).dot(&site.tangent);
        let mut best = (f64::MAX, 0.0, self.stretches[0][0].1);
        self.tree.nearest(point, &mut |i| {
            let [a, b] = self.stretches[i];
            let mut offer = |u: f64, site: Site, handicap: f64| {
                let distance = (point - site.point).norm() + handicap;
                if distance < best.0 {
                    best = (distance, u, site);
                }
            };
            // A square foot knows its side for certain, so it wins a tie with a mere joint.
            offer(a.0, a.1, SAME_POINT);
            offer(b.0, b.1, SAME_POINT);
            let (from, to) = (ahead(a.1), ahead(b.1));
            if (from > 0.0) != (to > 0.0) {
                let site = |u: f64| self.profile.segment(a.0).shape.at(u - a.0.floor());
                let u = scalar::root(|u| ahead(site(u)), (a.0, from), (b.0, to));
                offer(u, site(u), 0.0);
            }
            best.0
        });
        let (_, u, site) = best;
        let offset = point - site.point;
        Foot { u, point: site.point, distance: offset.norm().copysign(offset.dot(&site.normal())) }
    }
}
