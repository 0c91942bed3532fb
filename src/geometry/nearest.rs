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
    stations: Vec<(f64, Site)>,
    tree: BoxTree,
}

impl Ruler {
    /// The sign of a distance holds at corners only if the profile has its corner segments.
    pub fn new(profile: Profile) -> Self {
        let places = profile.stations(profile.bounds().size() / 8.0, 0.15);
        let stations: Vec<_> = places.into_iter().map(|u| (u, profile.at(u))).collect();
        let tree = BoxTree::new(stations.windows(2).map(|w| {
            let (a, b) = (w[0].1, w[1].1);
            let chord = b.point - a.point;
            let bulge = (chord.perp(&a.tangent).abs() + chord.perp(&b.tangent).abs()) / 3.0;
            Bounds::of([a.point, b.point]).grown(bulge)
        }));
        Self { profile, stations, tree }
    }

    pub fn foot(&self, point: V2) -> Foot {
        let ahead = |site: Site| (point - site.point).dot(&site.tangent);
        let mut best = (f64::MAX, 0.0, self.stations[0].1);
        self.tree.nearest(point, &mut |i| {
            let (a, b) = (self.stations[i], self.stations[i + 1]);
            let mut offer = |u: f64, site: Site, handicap: f64| {
                let distance = (point - site.point).norm() * handicap;
                if distance < best.0 {
                    best = (distance, u, site);
                }
            };
            // A square foot knows its side for certain, so it wins a tie with a mere joint.
            offer(a.0, a.1, 1.0 + 1e-10);
            offer(b.0, b.1, 1.0 + 1e-10);
            let (from, to) = (ahead(a.1), ahead(b.1));
            if (from > 0.0) != (to > 0.0) {
                let u = scalar::root(|u| ahead(self.profile.at(u)), (a.0, from), (b.0, to));
                offer(u, self.profile.at(u), 1.0);
            }
            best.0
        });
        let (_, u, site) = best;
        let offset = point - site.point;
        Foot { u, point: site.point, distance: offset.norm().copysign(offset.dot(&site.normal())) }
    }
}
