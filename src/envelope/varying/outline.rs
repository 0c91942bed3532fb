//! The section of a wheel by a plane, at one time.
//!
//! Each place of the profile is a circle, which meets the plane in two points or in none. The
//! places that meet it form intervals, and each interval is one closed loop: out along one side of
//! the wheel, and back along the other. The two sides join in *folds*, where a circle just touches.

use crate::geometry::*;
use std::ops::Range;

/// A wheel whose axis is square to the plane has no folds. It is taken to lean by this sine, which
/// moves no point of a wheel by more than a nanometre.
const LEAST_LEAN: f64 = 1e-8;
/// In mm. The plane is moved by this much, so that it never holds the wheel's axis exactly.
const OFF_AXIS: f64 = 1.234e-11;
/// A stretch between two stations strays from its chord by less than this share of that.
const MOST_BULGE: f64 = 0.2;

/// A part of a loop that lies within one segment of the profile.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    /// The station before it.
    station: usize,
    /// The places at its start and at its end.
    places: [f64; 2],
    /// Whether it starts and ends in a fold.
    folds: [bool; 2],
    /// 1 on the way out, and −1 on the way back.
    side: f64,
}

/// A point of an outline.
#[derive(Clone, Copy, Debug)]
pub struct Touch {
    pub mark: SliceMark,
    /// The length along the profile.
    pub on_profile: f64,
    /// The unit vector from the wheel's axis towards it.
    pub outwards: V3,
    /// The normal's component along the wheel's axis, away from it, and its moment about the
    /// centre.
    axial: f64,
    radial: f64,
    moment: f64,
}

/// A *position* on it is the index of a stretch plus a share of that.
#[derive(Debug)]
pub struct Outline<'a> {
    wheel: &'a Wheel,
    pub time: f64,
    /// In the section's frame, like all vectors here.
    placement: Placement,
    /// The sine of the angle between the wheel's axis and the plane's normal.
    lean: f64,
    /// The radial directions that rise most steeply from the plane, and that stay level.
    rising: V3,
    level: V3,
    stretches: Vec<Stretch>,
    /// The stretches of each loop, which has the wheel on its left.
    pub loops: Vec<Range<usize>>,
}

/// The velocity of a wheel, in the section's frame.
#[derive(Clone, Copy, Debug)]
pub struct Velocity {
    pub rate: Placement,
    /// The centre's speed along the axis.
    pub axial: f64,
    /// It is taken off f, so that a face which slides along itself is not leading.
    pub bias: f64,
}

impl Touch {
    /// The contact function, f = n · v.
    #[inline(always)]
    pub fn contact(&self, velocity: &Velocity) -> f64 {
        let sideways = velocity.rate.centre * self.radial + velocity.rate.axis * self.moment;
        self.axial * velocity.axial + sideways.dot(&self.outwards) - velocity.bias
    }
}

impl<'a> Outline<'a> {
    pub fn new(wheel: &'a Wheel, placement: Placement, time: f64) -> Self {
        let axis = placement.axis;
        let lean = axis.xy().norm();
        let heading = if lean > 0.0 {
            axis.xy() / lean
        } else {
            V2::x()
        };
        let rising = (-heading * axis.z).push(lean);
        let mut outline = Self {
            wheel,
            time,
            placement,
            lean: lean.max(LEAST_LEAN),
            rising,
            level: rising.cross(&axis),
            stretches: Vec::new(),
            loops: Vec::new(),
        };
        outline.find_loops();
        outline
    }

    #[inline(always)]
    fn on_profile(&self, station: usize, u: f64) -> CurvePoint {
        let index = self.wheel.stations[station].u as usize;
        self.wheel.profile.segments[index]
            .shape
            .at(u - index as f64)
    }

    /// The height of the centre of a place's circle above the plane.
    fn height(&self, point: V2) -> f64 {
        self.placement.centre.z + self.placement.axis.z * point.x + OFF_AXIS
    }

    /// Appends the places after a station, and before the next, at which the top (`side` 1) or the
    /// bottom (−1) of the circle passes through the plane.
    fn folds_after(&self, station: usize, side: f64, folds: &mut Vec<f64>) {
        let (from, to) = (
            self.wheel.stations[station],
            self.wheel.stations[station + 1],
        );
        let beyond = |point: V2| self.lean * point.y + side * self.height(point);
        let beyond_at = |u: f64| beyond(self.on_profile(station, u).point);
        let (start, end) = ((from.u, beyond(from.point)), (to.u, beyond(to.point)));
        if (start.1 > 0.0) != (end.1 > 0.0) {
            return folds.push(scalar::root(beyond_at, start, end).clamp(from.u, to.u));
        }
        if start.1.abs().min(end.1.abs()) >= MOST_BULGE * (to.length - from.length) {
            return;
        }
        let gradient = v2(side * self.placement.axis.z, self.lean);
        let slope = |u: f64| self.on_profile(station, u).tangent.dot(&gradient);
        let slopes = [from.u, to.u].map(|u| (u, slope(u)));
        if slopes[0].1 * slopes[1].1 < 0.0 {
            let u = scalar::root(slope, slopes[0], slopes[1]);
            let extreme = (u, beyond_at(u));
            if (extreme.1 > 0.0) != (start.1 > 0.0) {
                folds.push(scalar::root(beyond_at, start, extreme));
                folds.push(scalar::root(beyond_at, extreme, end));
            }
        }
    }

    /// The profile starts and ends on the axis, where no circle meets the plane.
    fn find_loops(&mut self) {
        let stations = &self.wheel.stations;
        let mut folds = Vec::new();
        // Where the stretch that is being followed began, and whether that is a fold.
        let mut begun: Option<(f64, bool)> = None;
        let mut first = 0;
        for station in 0..stations.len() - 1 {
            folds.clear();
            self.folds_after(station, 1.0, &mut folds);
            self.folds_after(station, -1.0, &mut folds);
            folds.sort_by(f64::total_cmp);
            let stretch = |(from, is_fold): (f64, bool), to: f64, ends_in_fold: bool| Stretch {
                station,
                places: [from, to],
                folds: [is_fold, ends_in_fold],
                side: 1.0,
            };
            for &fold in &folds {
                match begun.take() {
                    None => begun = Some((fold, true)),
                    Some(start) => {
                        self.stretches.push(stretch(start, fold, true));
                        first = self.close_loop(first);
                    }
                }
            }
            if let Some(start) = begun {
                let next = stations[station + 1].u;
                self.stretches.push(stretch(start, next, false));
                begun = Some((next, false));
            }
        }
        if begun.is_some() {
            self.close_loop(first);
        }
    }

    /// Adds the way back for the stretches from `first` on. Returns where the next loop starts.
    fn close_loop(&mut self, first: usize) -> usize {
        for index in (first..self.stretches.len()).rev() {
            let mut back = self.stretches[index];
            back.places.reverse();
            back.folds.reverse();
            back.side = -1.0;
            self.stretches.push(back);
        }
        self.loops.push(first..self.stretches.len());
        self.stretches.len()
    }

    /// The point a share of the way along a stretch.
    #[inline(always)]
    pub fn touch(&self, index: usize, share: f64) -> Touch {
        let stretch = &self.stretches[index];
        // The outline leaves a fold as the square root of the place, which this undoes.
        let eased = match stretch.folds {
            [false, false] => share,
            [true, false] => share * share,
            [false, true] => share * (2.0 - share),
            [true, true] => share * share * (3.0 - 2.0 * share),
        };
        let u = lerp(stretch.places[0], stretch.places[1], eased);
        let on_profile = self.on_profile(stretch.station, u);
        let (point, normal) = (on_profile.point, on_profile.normal());
        let swing = greater(self.lean * point.y, f64::MIN_POSITIVE);
        let cos = (-self.height(point) / swing).clamp(-1.0, 1.0);
        let sin = stretch.side * (1.0 - cos * cos).sqrt();
        let outwards = self.rising * cos + self.level * sin;
        let Placement { centre, axis } = self.placement;
        let (from, to) = (
            &self.wheel.stations[stretch.station],
            &self.wheel.stations[stretch.station + 1],
        );
        Touch {
            mark: SliceMark {
                at: (centre + axis * point.x + outwards * point.y).xy(),
                normal: axis * normal.x + outwards * normal.y,
                time: self.time,
            },
            on_profile: lerp(from.length, to.length, (u - from.u) / (to.u - from.u)),
            outwards,
            axial: normal.x,
            radial: normal.y,
            moment: point.x * normal.y - point.y * normal.x,
        }
    }

    /// The stretches of a loop that lie between two positions, each with its shares. `to` may
    /// count on past the end of the loop.
    pub fn between(
        &self,
        ring: usize,
        from: f64,
        to: f64,
    ) -> impl Iterator<Item = (usize, f64, f64)> + use<> {
        let Range { start, end } = self.loops[ring];
        (from as usize..(to.ceil() as usize).max(from as usize + 1)).map(move |index| {
            let shares = [from, to].map(|position| (position - index as f64).clamp(0.0, 1.0));
            (
                start + (index - start) % (end - start),
                shares[0],
                shares[1],
            )
        })
    }
}
