//! Other sections of a surface than the one that defines it.

use super::*;
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Section {
    /// The plane of the surface's own profile.
    Generating,
    /// The half-plane through a helical surface's axis and its y: (along the axis, radius).
    Axial,
    /// The plane through y that is square to the helix of this radius: (across, y).
    Normal(f64),
    /// The plane parallel to a helical surface's axis and its y, this far along x: (along the axis, y).
    Gash(f64),
    Plane(Frame),
}

impl Section {
    pub fn frame(&self, surface: &Surface) -> Frame {
        let own = surface.frame;
        match *self {
            Self::Generating => own,
            Self::Axial => Frame { x: own.normal(), ..own },
            Self::Normal(radius) => {
                let along = surface.sweep.velocity(own.point(v2(0.0, radius)));
                Frame { x: own.y.cross(&along).normalize() * along.dot(&own.normal()).signum(), ..own }
            }
            Self::Gash(offset) => Frame { origin: own.origin + own.x * offset, x: own.normal(), y: own.y },
            Self::Plane(frame) => frame,
        }
    }

    /// Where a point of the surface's own profile appears in this section. The same as [`Self::site`], but quicker.
    pub fn point(&self, surface: &Surface, point: V2, near: f64) -> Option<V2> {
        let (p, radius) = (surface.sweep.twist().advance, point.norm());
        let turned = || unwrapped(bearing(point), near);
        match *self {
            Self::Generating => Some(point),
            Self::Axial => Some(v2(-p * turned(), radius)),
            Self::Gash(offset) => (offset.abs() < radius)
                .then(|| v2(-p * ((offset / radius).asin() + turned()), (radius * radius - offset * offset).sqrt())),
            Self::Normal(helix) if surface.sweep.twist().spin != 0.0 => {
                let (sin, cos) = scalar::sin_cos(normal_bearing(helix * radius / (p * p), turned())?);
                Some(v2(-radius * sin * (helix / p).hypot(1.0), radius * cos))
            }
            _ => self.curve_point(surface, CurvePoint { point, tangent: V2::x() }, near).map(|curve_point| curve_point.point),
        }
    }

    /// A site of the surface's own profile as it appears in this section, if it reaches it.
    /// `near` is its bearing to within half a turn, which tells the turns of a thread apart.
    pub fn curve_point(&self, surface: &Surface, curve_point: CurvePoint, near: f64) -> Option<CurvePoint> {
        let (frame, twist) = (self.frame(surface), surface.sweep.twist());
        let bearing = unwrapped(bearing(curve_point.point), near);
        let slide = match *self {
            Self::Generating => return Some(curve_point),
            Self::Axial => -bearing,
            Self::Gash(offset) => {
                Some(-(offset / curve_point.point.norm()).asin() - bearing).filter(|slide| slide.is_finite())?
            }
            Self::Normal(radius) if twist.spin != 0.0 => {
                let ratio = radius * curve_point.point.norm() / twist.advance.powi(2);
                let x = normal_bearing(ratio, bearing)?;
                // On a long lead the slide is tiny, and the difference of two bearings would lose it.
                if ratio < 1.0 { -ratio * x.sin() } else { x - bearing }
            }
            Self::Plane(_) if twist.spin != 0.0 => {
                let start = surface.frame.point(curve_point.point);
                let height = |s: f64| (twist.after(s).point(start) - frame.origin).dot(&frame.normal());
                let middle = if surface.is_revolved() { 0.0 } else { -bearing };
                scalar::sign_changes(height, middle - PI, middle + PI, 12)
                    .into_iter()
                    .min_by(|a, b| (a - middle).abs().total_cmp(&(b - middle).abs()))?
            }
            _ => surface.sweep.travel_to(surface.frame.point(curve_point.point), &frame),
        };
        Some(recut(surface.sweep, curve_point, &surface.frame, &frame, slide))
            .filter(|curve_point| curve_point.point.sum().is_finite())
    }

    /// The reverse of [`Self::site`].
    pub fn to_generating(&self, surface: &Surface, curve_point: CurvePoint) -> CurvePoint {
        let frame = self.frame(surface);
        recut(
            surface.sweep,
            curve_point,
            &frame,
            &surface.frame,
            surface.sweep.travel_to(frame.point(curve_point.point), &surface.frame),
        )
    }

    /// A profile of the surface in this section, on the turn nearest the bearing `near`; `None` if
    /// some of it never reaches the section. The material stays on the left.
    pub fn profile(&self, surface: &Surface, profile: &Profile, near: f64) -> Option<Profile> {
        if *self == Self::Generating {
            return Some(profile.clone());
        }
        let bearings = profile.bearings();
        let middle = (bearings[0] + bearings[bearings.len() - 1]) / 2.0;
        let curve_point = |u: f64, curve_point: CurvePoint| {
            let i = (u as usize).min(bearings.len() - 2);
            self.curve_point(
                surface,
                curve_point,
                lerp(bearings[i], bearings[i + 1], u - i as f64) + unwrapped(middle, near) - middle,
            )
        };
        let missed = std::cell::Cell::new(false);
        let warped = profile.warped(|u, at| {
            let found = curve_point(u, at).filter(|_| !missed.get());
            missed.set(found.is_none());
            found.unwrap_or_default()
        });
        (!missed.get()).then(|| warped.reversed_if(self.mirrors(surface)))
    }

    /// Whether left and right change places between the surface's own plane and this one.
    pub fn mirrors(&self, surface: &Surface) -> bool {
        let along = surface.sweep.velocity(surface.frame.point(v2(0.0, 1e-3)));
        along.dot(&surface.frame.normal()) * along.dot(&self.frame(surface).normal()) < 0.0
    }
}

/// The bearing x at which the helix from `bearing` meets the normal section: Kepler's equation
/// x + ratio sin x = bearing, on the branch through zero. It is concave there, so Newton's method never overshoots.
fn normal_bearing(ratio: f64, bearing: f64) -> Option<f64> {
    let mut x = bearing / (1.0 + ratio);
    for _ in 0..60 {
        let (sin, cos) = scalar::sin_cos(x);
        let (slope, miss) = (1.0 + ratio * cos, x + ratio * sin - bearing);
        x -= miss / slope;
        if slope <= 0.0 || x.abs() > PI {
            return None;
        } else if (miss / slope).abs() < 1e-8 {
            break;
        }
    }
    Some(x)
}

fn recut(sweep: Sweep, curve_point: CurvePoint, from: &Frame, to: &Frame, slide: f64) -> CurvePoint {
    let (point, tangent) = sweep.carry(from.point(curve_point.point), from.vector(curve_point.tangent), slide);
    let (velocity, normal) = (sweep.velocity(point), to.normal());
    let tangent = tangent - velocity * (tangent.dot(&normal) / velocity.dot(&normal));
    CurvePoint { point: to.coordinates(point), tangent: unit(to.components(tangent)) }
}
