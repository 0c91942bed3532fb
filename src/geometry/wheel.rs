//! A whole wheel: a body of revolution that is prepared for many sections and distances.

use super::*;

/// The most that the profile turns between two stations, in radians. A line then meets each
/// stretch at most twice, with one extreme between.
const STATION_TURN: f64 = 0.4;

/// A place on the profile.
#[derive(Clone, Copy, Debug)]
pub struct WheelStation {
    pub u: f64,
    pub point: V2,
    /// The length of the profile up to here.
    pub length: f64,
}

#[derive(Clone, Debug)]
pub struct Wheel {
    /// (Along the axis, radius), from the axis round the rim and back to the axis. It has its
    /// corner segments, and its material on the left.
    pub profile: Profile,
    /// Every joint is among them.
    pub stations: Vec<WheelStation>,
    pub bounds: Bounds,
    projector: Projector,
}

impl Wheel {
    /// From an open profile that is drawn in either direction. Flat faces close it to the axis.
    pub fn new(rim: &Profile) -> Self {
        let face = |from: V2, to: V2| {
            ((to - from).norm() > SAME_POINT).then(|| Segment::body(Shape::Line(from, to), true))
        };
        let on_axis = |point: V2| v2(point.x, 0.0);
        let closed: Profile = face(on_axis(rim.start()), rim.start())
            .into_iter()
            .chain(
                rim.segments
                    .iter()
                    .filter(|s| s.corner().is_none())
                    .copied(),
            )
            .chain(face(rim.end(), on_axis(rim.end())))
            .collect();
        let profile = closed
            .reversed_if(area(&closed.sketch()) < 0.0)
            .with_corners();
        let places = profile.stations(f64::MAX, STATION_TURN);
        let lengths = lengths_along(places.iter().map(|&u| profile.at(u).point));
        let station = |(u, length): (f64, f64)| WheelStation {
            u,
            point: profile.at(u).point,
            length,
        };
        Self {
            stations: places.into_iter().zip(lengths).map(station).collect(),
            bounds: profile.bounds(),
            projector: Projector::new(profile.clone()),
            profile,
        }
    }

    /// The signed distance from a point of the profile's plane; negative inside.
    pub fn distance(&self, point: V2) -> f64 {
        self.projector.foot(point).distance
    }

    pub fn radius(&self) -> f64 {
        self.bounds.max.y
    }

    pub fn width(&self) -> f64 {
        self.bounds.max.x - self.bounds.min.x
    }

    pub fn gauge(&self, part_radius: f64) -> Gauge {
        let furthest = self.bounds.max.x.abs().max(self.bounds.min.x.abs());
        Gauge {
            part_radius,
            wheel_reach: furthest.hypot(self.radius()),
        }
    }

    /// The profile without its corner segments, and without the faces that only close it.
    pub fn rim(&self) -> Profile {
        let is_drawn = |s: &&Segment| s.corner().is_none() && s.origin != Origin::Body;
        self.profile
            .segments
            .iter()
            .filter(is_drawn)
            .copied()
            .collect()
    }
}
