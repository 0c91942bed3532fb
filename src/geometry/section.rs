//! Other sections of a surface than the generating one, in which its profile is defined.
//!
//! Each point slides along the sweep until it meets the section's plane. The slide is in closed
//! form for axial and gash sections, and solves Kepler's equation for a normal one. For any other
//! plane it is the crossing nearest the bearing zero, and none more than half a turn off is found.

use super::*;
use std::f64::consts::PI;

/// Samples in a turn at which a helix is tested against a plane. Its height is a sine wave on a
/// slope, so it has at most two turning points there.
const PLANE_SAMPLES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    /// The plane of the profile that is swept.
    Generating,
    /// The half-plane through a helical surface's axis and its y: (along the axis, radius).
    Axial,
    /// The plane through y that is square to the helix of this radius: (across, y).
    Normal(f64),
    /// The plane parallel to a helical surface's axis and its y, this far along x: (along the axis,
    /// y).
    Gash(f64),
    Plane(Frame),
}

impl Section {
    pub fn frame(&self, surface: &Surface) -> Frame {
        let generating = surface.frame;
        match *self {
            Self::Generating => generating,
            Self::Axial => Frame {
                x: generating.normal(),
                ..generating
            },
            Self::Normal(radius) => {
                let along = surface.sweep.velocity(generating.point(v2(0.0, radius)));
                Frame {
                    x: generating.y.cross(&along).normalize()
                        * along.dot(&generating.normal()).signum(),
                    ..generating
                }
            }
            Self::Gash(offset) => Frame {
                origin: generating.origin + generating.x * offset,
                x: generating.normal(),
                y: generating.y,
            },
            Self::Plane(frame) => frame,
        }
    }

    /// Where a point of the generating profile appears in this section. The same as
    /// [`Self::curve_point`], but quicker.
    pub fn point(&self, surface: &Surface, point: V2, near: f64) -> Option<V2> {
        let p = surface.sweep.twist().advance;
        let radius = point.norm();
        let turned = || unwrapped(bearing(point), near);
        match *self {
            Self::Generating => Some(point),
            Self::Axial => Some(v2(-p * turned(), radius)),
            Self::Gash(offset) => (offset.abs() < radius).then(|| {
                let along_axis = -p * ((offset / radius).asin() + turned());
                v2(along_axis, (radius * radius - offset * offset).sqrt())
            }),
            Self::Normal(helix) if surface.sweep.twist().spin != 0.0 => {
                let (sin, cos) =
                    scalar::sin_cos(normal_bearing(helix * radius / (p * p), turned())?);
                Some(v2(-radius * sin * (helix / p).hypot(1.0), radius * cos))
            }
            _ => self
                .curve_point(
                    surface,
                    CurvePoint {
                        point,
                        tangent: V2::x(),
                    },
                    near,
                )
                .map(|found| found.point),
        }
    }

    /// A point and tangent of the generating profile as they appear in this section, if the sweep
    /// gets there. `near` is the point's bearing to within half a turn, which tells the turns of a
    /// thread apart.
    pub fn curve_point(&self, surface: &Surface, at: CurvePoint, near: f64) -> Option<CurvePoint> {
        let frame = self.frame(surface);
        let twist = surface.sweep.twist();
        let bearing = unwrapped(bearing(at.point), near);
        let slide = match *self {
            Self::Generating => return Some(at),
            Self::Axial => -bearing,
            Self::Gash(offset) => {
                let slide = -(offset / at.point.norm()).asin() - bearing;
                slide.is_finite().then_some(slide)?
            }
            Self::Normal(radius) if twist.spin != 0.0 => {
                let ratio = radius * at.point.norm() / twist.advance.powi(2);
                let x = normal_bearing(ratio, bearing)?;
                // On a long lead the slide is tiny, and a difference of bearings would lose it.
                if ratio < 1.0 {
                    -ratio * x.sin()
                } else {
                    x - bearing
                }
            }
            Self::Plane(_) if twist.spin != 0.0 => {
                let start = surface.frame.point(at.point);
                let height =
                    |s: f64| (twist.after(s).point(start) - frame.origin).dot(&frame.normal());
                let middle = if surface.is_revolved() { 0.0 } else { -bearing };
                let crossings =
                    scalar::sign_changes(height, middle - PI, middle + PI, PLANE_SAMPLES);
                crossings
                    .into_iter()
                    .min_by(|a, b| (a - middle).abs().total_cmp(&(b - middle).abs()))?
            }
            _ => surface
                .sweep
                .travel_to(surface.frame.point(at.point), &frame),
        };
        let found = recut(surface.sweep, at, &surface.frame, &frame, slide);
        found.point.sum().is_finite().then_some(found)
    }

    /// The reverse of [`Self::curve_point`].
    #[expect(
        clippy::wrong_self_convention,
        reason = "a section holds a whole frame"
    )]
    pub fn to_generating(&self, surface: &Surface, at: CurvePoint) -> CurvePoint {
        let frame = self.frame(surface);
        let slide = surface
            .sweep
            .travel_to(frame.point(at.point), &surface.frame);
        recut(surface.sweep, at, &frame, &surface.frame, slide)
    }

    /// A profile of the surface in this section, on the turn nearest the bearing `near`; `None` if
    /// some of it never reaches the section. The material stays on the left.
    pub fn profile(&self, surface: &Surface, profile: &Profile, near: f64) -> Option<Profile> {
        if *self == Self::Generating {
            return Some(profile.clone());
        }
        let bearings = profile.bearings();
        let middle = (bearings[0] + bearings[bearings.len() - 1]) / 2.0;
        let in_section = |u: f64, at: CurvePoint| {
            let i = (u as usize).min(bearings.len() - 2);
            let bearing = lerp(bearings[i], bearings[i + 1], u - i as f64);
            self.curve_point(surface, at, bearing + unwrapped(middle, near) - middle)
        };
        let missed = std::cell::Cell::new(false);
        let warped = profile.warped(|u, at| {
            let found = in_section(u, at).filter(|_| !missed.get());
            missed.set(found.is_none());
            found.unwrap_or_default()
        });
        (!missed.get()).then(|| warped.reversed_if(self.mirrors(surface)))
    }

    /// Whether left and right change places between the generating plane and this one.
    pub fn mirrors(&self, surface: &Surface) -> bool {
        /// The sweep is looked at this many mm off the axis, since a revolved one is at rest on it.
        const OFF_AXIS: f64 = 1e-3;
        let along = surface
            .sweep
            .velocity(surface.frame.point(v2(0.0, OFF_AXIS)));
        along.dot(&surface.frame.normal()) * along.dot(&self.frame(surface).normal()) < 0.0
    }
}

/// The bearing x at which the helix from `bearing` meets the normal section: Kepler's equation
/// x + ratio sin x = bearing, on the branch through zero. It is concave there, so Newton's method
/// never overshoots.
fn normal_bearing(ratio: f64, bearing: f64) -> Option<f64> {
    /// Enough even for a double root, where each step only halves the error.
    const MOST_STEPS: usize = 60;
    /// Radians. A Newton step leaves about its square, which is then rounding.
    const LAST_STEP: f64 = 1e-8;
    let mut x = bearing / (1.0 + ratio);
    for _ in 0..MOST_STEPS {
        let (sin, cos) = scalar::sin_cos(x);
        let slope = 1.0 + ratio * cos;
        let step = (x + ratio * sin - bearing) / slope;
        x -= step;
        if slope <= 0.0 || x.abs() > PI {
            return None;
        } else if step.abs() < LAST_STEP {
            break;
        }
    }
    Some(x)
}

/// Carries a point of one plane by `slide` into another. Its tangent is projected along the sweep,
/// so that it lies both in the surface and in that plane.
fn recut(sweep: Sweep, at: CurvePoint, from: &Frame, to: &Frame, slide: f64) -> CurvePoint {
    let (point, tangent) = sweep.carry(from.point(at.point), from.vector(at.tangent), slide);
    let velocity = sweep.velocity(point);
    let normal = to.normal();
    let tangent = tangent - velocity * (tangent.dot(&normal) / velocity.dot(&normal));
    CurvePoint {
        point: to.coordinates(point),
        tangent: unit(to.components(tangent)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn an_involute_worm_is_straight_in_the_plane_that_touches_its_base_cylinder() {
        let flank = Shape::Involute {
            centre: V2::zeros(),
            x: v2(0.0, 10.0),
            y: v2(-10.0, 0.0),
            from: 0.3,
            to: 1.0,
        };
        let surface = Surface::helical(Frame::END, Some(4.0));
        for profile in [Profile::of([flank]), Profile::of([flank]).reversed()] {
            let cut = Section::Gash(10.0)
                .profile(&surface, &profile, 0.0)
                .unwrap();
            let other = Section::Gash(-10.0)
                .profile(&surface, &profile, 0.0)
                .unwrap();
            // The line's slope is the screw parameter over the base radius. One side only has it.
            let has_slope =
                |at: CurvePoint| ((at.tangent.x / at.tangent.y).abs() - 0.4).abs() < 1e-6;
            let is_straight =
                |cut: &Profile| spaced(0.0, cut.span(), 9).map(|u| cut.at(u)).all(has_slope);
            assert!(is_straight(&cut) != is_straight(&other));
            assert_eq!(Section::Gash(11.0).profile(&surface, &profile, 0.0), None);
        }
    }

    #[test]
    fn a_point_returns_from_every_section_and_the_quick_way_agrees() {
        let at = CurvePoint {
            point: v2(-3.0, 12.0),
            tangent: v2(0.6, 0.8),
        };
        let tilted = Section::Plane(Frame {
            x: V3::new(0.8, 0.0, 0.6),
            ..Frame::END
        });
        for p in [5.0, -40.0] {
            let surface = Surface::helical(Frame::END, Some(p));
            for section in [
                Section::Axial,
                Section::Normal(11.0),
                Section::Gash(2.0),
                tilted,
            ] {
                let there = section.curve_point(&surface, at, 0.0).unwrap();
                assert_near(
                    (section.point(&surface, at.point, 0.0).unwrap() - there.point).norm(),
                    0.0,
                    1e-10,
                );
                let back = section.to_generating(&surface, there);
                assert_near(
                    (back.point - at.point).norm() + (back.tangent - at.tangent).norm(),
                    0.0,
                    1e-10,
                );
            }
        }
    }
}
