//! The outlines that sketches are made of. Each lies about the origin, with any axis that is in the
//! plane along x. Angles are in degrees.

use crate::geometry::*;
use std::f64::consts::TAU;

/// In points: from one tooth to the next, and from the pitch line to a tip.
pub const PITCH: f64 = 10.0;
pub const ADDENDUM: f64 = 2.6;
/// A tooth with the space after it: shares of the pitch, and of the addendum.
const TOOTH: [(f64, f64); 4] = [(-0.38, -1.0), (-0.14, 1.0), (0.14, 1.0), (0.38, -1.0)];
const CHORDS_IN_CIRCLE: usize = 72;

pub type Spot = (f64, f64);

#[derive(Clone, Debug)]
pub struct Figure(pub Vec<V2>);

/// The point so far from another, in a direction from +x.
pub fn towards((x, y): Spot, distance: f64, degrees: f64) -> Spot {
    let (sin, cos) = degrees.to_radians().sin_cos();
    (x + distance * cos, y + distance * sin)
}

impl Figure {
    pub fn mapped(self, map: impl Fn(V2) -> V2) -> Self {
        Self(self.0.into_iter().map(map).collect())
    }

    pub fn at(self, (x, y): Spot) -> Self {
        self.mapped(|point| point + v2(x, y))
    }

    pub fn turned(self, degrees: f64) -> Self {
        self.mapped(|point| rotated(point, degrees.to_radians()))
    }

    pub fn upside_down(self) -> Self {
        self.mapped(|point| v2(point.x, -point.y))
    }

    /// An edge along x, made into a body by a straight back at some height.
    pub fn backed(mut self, y: f64) -> Self {
        let ends = [self.0[self.0.len() - 1], self.0[0]];
        self.0.extend(ends.map(|end| v2(end.x, y)));
        self
    }

    /// An edge along x, made into a body that is turned about x.
    pub fn revolved(mut self) -> Self {
        let mirrored = self.clone().upside_down().0;
        self.0.extend(mirrored.into_iter().rev());
        self
    }

    pub fn lowest(&self) -> f64 {
        Bounds::of(self.0.iter().copied()).min.y
    }
}

pub fn polygon(points: &[Spot]) -> Figure {
    Figure(points.iter().map(|&(x, y)| v2(x, y)).collect())
}

pub fn block(half_length: f64, half_height: f64) -> Figure {
    polygon(&[(-half_length, half_height), (half_length, half_height)]).revolved()
}

pub fn arc(radius: f64, from: f64, to: f64) -> Figure {
    let chords = (CHORDS_IN_CIRCLE as f64 * (to - from).abs() / 360.0)
        .ceil()
        .max(1.0);
    let point = |degrees: f64| rotated(v2(radius, 0.0), degrees.to_radians());
    Figure(spaced(from, to, chords as usize).map(point).collect())
}

pub fn circle(radius: f64) -> Figure {
    arc(radius, 0.0, 360.0)
}

/// The curve of a function between ± some x.
pub fn graph(half_length: f64, height: impl Fn(f64) -> f64) -> Figure {
    let places = spaced(-half_length, half_length, CHORDS_IN_CIRCLE);
    Figure(places.map(|x| v2(x, height(x))).collect())
}

/// So many copies of some corners, each a share of the pitch and a height, with one at the top.
fn repeated_round(radius: f64, count: usize, corners: &[Spot]) -> Figure {
    let pitch = TAU / count as f64;
    let corner = |index: usize, &(share, height): &Spot| {
        polar(radius + height, pitch * (index as f64 + share))
    };
    let copy = |index: usize| corners.iter().map(move |point| corner(index, point));
    Figure((0..count).flat_map(copy).collect())
}

/// With a tooth at the top. `shift` turns it by a share of the pitch.
pub fn gear(pitch_radius: f64, shift: f64) -> Figure {
    let teeth = (TAU * pitch_radius / PITCH).round() as usize;
    let corners = TOOTH.map(|(share, height)| (share + shift, height * ADDENDUM));
    repeated_round(pitch_radius, teeth, &corners)
}

/// A milling cutter from its end. Its rake faces look anticlockwise, and one is at the top.
pub fn milling_cutter(radius: f64, teeth: usize) -> Figure {
    let depth = radius / 4.0;
    let corners = [
        (-0.55, -depth / 3.0),
        (0.0, 0.0),
        (0.0, -depth),
        (0.25, -depth),
    ];
    repeated_round(radius, teeth, &corners)
}

/// A round bar from its end, with round grooves, one of which is at the top.
pub fn fluted(radius: f64, grooves: usize) -> Figure {
    const DEPTH: f64 = 8.0;
    const HALF_WIDTH: f64 = 8.0;
    let pitch = TAU / grooves as f64;
    let point = |bearing: f64| {
        let aside = radius * (bearing - pitch * (bearing / pitch).round()) / HALF_WIDTH;
        polar(radius - DEPTH * (1.0 - aside * aside).max(0.0), bearing)
    };
    Figure(spaced(0.0, TAU, 3 * CHORDS_IN_CIRCLE).map(point).collect())
}

/// The edge of a row of teeth that point up, with the middle one at `shift` pitches.
pub fn teeth(count_each_side: i32, shift: f64) -> Figure {
    let corner = |index: i32, (share, height): Spot| {
        v2(
            PITCH * (f64::from(index) + share + shift),
            ADDENDUM * height,
        )
    };
    let tooth = |index: i32| TOOTH.map(|point| corner(index, point));
    Figure(
        (-count_each_side..=count_each_side)
            .flat_map(tooth)
            .collect(),
    )
}

/// A comb of rings from the side.
pub fn ribs(count_each_side: i32, pitch_radius: f64) -> Figure {
    teeth(count_each_side, 0.0)
        .at((0.0, pitch_radius))
        .revolved()
}

/// A screw from the side: a tooth below faces a space above.
pub fn screw(count_each_side: i32, pitch_radius: f64) -> Figure {
    let mut lower = teeth(count_each_side, 0.0)
        .upside_down()
        .at((0.0, -pitch_radius));
    let upper = teeth(count_each_side, 0.0)
        .upside_down()
        .at((0.0, pitch_radius));
    lower.0.extend(upper.0.into_iter().rev());
    lower
}

/// A wheel or a disc cutter from the side, with a pointed rim.
pub fn disc(radius: f64, half_width: f64) -> Figure {
    let shoulder = radius - 1.6 * half_width;
    let tip = half_width / 4.0;
    polygon(&[
        (-half_width, shoulder),
        (-tip, radius),
        (tip, radius),
        (half_width, shoulder),
    ])
    .revolved()
}

/// A shaper or skiving cutter on its spindle, from the side. Its face is at the origin, and looks
/// towards −x.
pub fn cutter_on_spindle(radius: f64) -> Figure {
    polygon(&[
        (0.0, radius),
        (10.0, radius - 2.5),
        (10.0, 5.0),
        (28.0, 5.0),
    ])
    .revolved()
}
