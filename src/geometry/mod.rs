//! Profiles, twists and surfaces. Lengths are millimetres and angles radians.

mod arc_length;
mod arcs;
mod axis;
mod boxes;
mod crossing;
mod cutaway;
mod edit;
mod fit;
mod formula;
mod indexing;
pub mod loft;
mod mesh;
mod nearest;
mod outline;
mod path;
mod profile;
pub mod scalar;
mod section;
mod segment;
mod sheets;
mod skeleton;
mod slice;
mod smooth;
mod space;
pub mod stack;
mod surface;
mod sweep;
mod tangency;
mod teeth;
#[cfg(test)]
mod tests;
mod tolerance;
mod twist;
mod wheel;

pub use arc_length::{ByArcLength, lengths_along, place_among};
pub use arcs::{Bow, bows};
pub use axis::{Axis, Evidence, LevelLine, Marks, as_circle, crossing_of};
pub use boxes::{Bounds, BoxTree};
pub use cutaway::HalfSpace;
pub use edit::Addition;
pub use fit::{SplineEnd, cubic_through, fit_cubics, spline_through};
pub use formula::{Formula, FormulaFault};
pub use indexing::Indexing;
pub use loft::{Loft, LoftRecipe, Tube};
pub use mesh::{Fineness, Mesh, Swept};
pub use nearest::{Foot, Projector};
pub use outline::{Outline, Piece, PieceFault, Point, roll};
pub use path::{Axes, Gauge, Path, Placement, Shortcut};
pub use profile::Profile;
pub use section::Section;
pub use segment::{CurvePoint, Origin, Segment, Shape};
pub use sheets::Grid;
pub use skeleton::Skeleton;
pub use slice::{Maker, Run, Slice, SliceMark};
pub use smooth::{Circle, Smoothed, Within, smooth};
pub use space::{centroid, encloses, is_dented, working_side};
pub use surface::{Dish, Frame, Surface};
pub use sweep::Sweep;
pub use teeth::{Course, Space, Spaces};
pub use tolerance::*;
pub use twist::Twist;
pub use wheel::Wheel;

pub type V2 = nalgebra::Vector2<f64>;
pub type V3 = nalgebra::Vector3<f64>;

use std::f64::consts::TAU;

#[inline]
pub fn v2(x: f64, y: f64) -> V2 {
    V2::new(x, y)
}

/// The vector turned a quarter turn anticlockwise.
#[inline]
pub fn left(v: V2) -> V2 {
    v2(-v.y, v.x)
}

#[inline]
pub fn rotated(v: V2, angle: f64) -> V2 {
    let (sin, cos) = scalar::sin_cos(angle);
    v * cos + left(v) * sin
}

/// The unit vector, or zero for a vector of no length.
#[inline]
pub fn unit(v: V2) -> V2 {
    /// Near the top of the range of `f64`, so only a vector of no length needs more.
    const LARGEST_SCALE: f64 = 1e300;
    let scale = 1.0 / v.norm();
    if scale < LARGEST_SCALE {
        v * scale
    } else {
        V2::zeros()
    }
}

/// The signed turn from one direction to another, within ±π.
pub fn turn(from: V2, to: V2) -> f64 {
    from.perp(&to).atan2(from.dot(&to))
}

/// The angle of a point from +y, anticlockwise. Parts face their tool at bearing zero.
pub fn bearing(point: V2) -> f64 {
    (-point.x).atan2(point.y)
}

/// The point at a radius and a [`bearing`].
pub fn polar(radius: f64, bearing: f64) -> V2 {
    rotated(v2(0.0, radius), bearing)
}

/// The angle that differs from `angle` by whole turns and lies within π of `near`.
pub fn unwrapped(angle: f64, near: f64) -> f64 {
    if (angle - near).abs() < TAU / 2.0 {
        angle
    } else {
        angle - TAU * ((angle - near) / TAU).round()
    }
}

/// As `f64::max`, but a single instruction, since it makes no promise about NaN.
#[inline]
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// As `f64::min`, on the same terms as [`greater`].
#[inline]
pub fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline]
pub fn lerp(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// `steps + 1` evenly spaced numbers, both ends included.
pub fn spaced(from: f64, to: f64, steps: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=steps).map(move |i| {
        if i == steps {
            to
        } else {
            lerp(from, to, i as f64 / steps as f64)
        }
    })
}

/// How far along the chord from `a` to `b` the foot of `point` lies, and the distance to it.
#[inline]
pub fn foot_on_chord(point: V2, a: V2, b: V2) -> (f64, f64) {
    let chord = b - a;
    let share =
        ((point - a).dot(&chord) / greater(chord.norm_squared(), LEAST_DIVISOR)).clamp(0.0, 1.0);
    (share, (a + chord * share - point).norm())
}

/// The signed area of a closed polygon: positive when anticlockwise.
pub fn area(points: &[V2]) -> f64 {
    let Some(first) = points.first() else {
        return 0.0;
    };
    points
        .windows(2)
        .map(|w| (w[0] - first).perp(&(w[1] - first)))
        .sum::<f64>()
        / 2.0
}

/// Whether a polyline turns back at the middle one of three points, and the shorter of its two
/// sides ends within some `thickness` of the longer.
pub fn is_spike([before, tip, after]: [V2; 3], thickness: f64) -> bool {
    let (back, on) = (before - tip, after - tip);
    let longer = greater(back.norm_squared(), on.norm_squared()).sqrt();
    back.dot(&on) > 0.0 && back.perp(&on).abs() < thickness * longer
}
