//! The kinematics of sliding and of plane rolling, where contact has a closed form.
//!
//! This is the same map as [`Kinematics::image`], which serves every case. In the axes of the given body's motion,
//! and then of the wanted section, each screw is only a turn of x and y, so a point costs a fraction as much.

use super::contact::{Equation, Phase};
use super::{Kinematics, Slide};
use crate::geometry::*;

/// Three coordinates. Plain numbers stay in registers, where the compiler moves a `V3` through memory.
type Triple = [f64; 3];

#[inline(always)]
fn cross(a: Triple, b: Triple) -> Triple {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// `base` plus each column times its weight.
#[inline(always)]
fn sum<const N: usize>(mut base: Triple, columns: &[Triple; N], weights: [f64; N]) -> Triple {
    for i in 0..N {
        base = [base[0] + columns[i][0] * weights[i], base[1] + columns[i][1] * weights[i], base[2] + columns[i][2] * weights[i]];
    }
    base
}

/// A point of the given surface and its outward unit normal, at time zero.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    point: Triple,
    normal: Triple,
}

/// A motion that keeps the wanted plane parallel to itself: a turn about `centre`, or a drift.
#[derive(Clone, Copy, Debug)]
struct Glide {
    centre: V2,
    spin: f64,
    drift: V2,
}

#[derive(Clone, Copy, Debug)]
enum Arrival {
    /// Round the section's x.
    Revolved,
    /// Along the wanted surface, which takes so long for each unit of height above the section.
    Slid(Glide, f64),
    /// The point is in the section already, which has moved on with the wanted body.
    Rolled(Glide),
}

#[derive(Clone, Copy, Debug)]
pub struct ClosedForm {
    /// The given profile's plane, as an origin and two directions.
    plane: (Triple, [Triple; 2]),
    /// The velocity of the given surface's own sweep over that plane; `None` if it is square to it.
    sweep: Option<(Triple, [Triple; 2])>,
    spin: f64,
    advance: f64,
    /// The relative motion: its angular velocity, and its velocity at the origin.
    relative: [Triple; 2],
    /// From these axes to the wanted section's.
    onward: (Triple, [Triple; 3]),
    arrival: Arrival,
}

impl ClosedForm {
    pub fn of(kinematics: &Kinematics) -> Option<Self> {
        let Kinematics { given, wanted, given_motion: carrier, wanted_motion, .. } = *kinematics;
        let (Sweep::Twist(sweep), 0.0, 0.0) = (given.sweep, given.dish.slope, wanted.dish.slope) else { return None };
        let (section, up) = (wanted.frame, wanted.frame.normal());
        let glide = |twist: Twist| Glide {
            centre: if twist.spin == 0.0 { V2::zeros() } else { section.coordinates(twist.centre) },
            spin: twist.omega().dot(&up),
            drift: if twist.spin == 0.0 { section.components(twist.axis * twist.advance) } else { V2::zeros() },
        };
        let is_upright = |direction: V3| direction.cross(&up).norm() < 1e-12;
        let (own, rise) = (wanted.sweep.twist(), wanted.sweep.twist().advance * wanted.sweep.twist().axis.dot(&up));
        let coplanar = is_upright(given.frame.normal()) && (given.frame.origin - section.origin).dot(&up).abs() < 1e-12;
        let arrival = match (kinematics.sliding, kinematics.slide) {
            (true, _) if wanted.is_revolved() => Arrival::Revolved,
            (true, _) if rise.abs() > 1e-12 && is_upright(own.omega()) => Arrival::Slid(glide(own), -1.0 / rise),
            (false, Slide::Given) if kinematics.planar && coplanar => Arrival::Rolled(glide(wanted_motion)),
            _ => return None,
        };
        let z = carrier.axis;
        let x = z.cross(&if z.y.abs() < 0.9 { V3::y() } else { V3::x() }).normalize();
        let axes = [x, z.cross(&x), z];
        let within = |v: V3| axes.map(|axis| axis.dot(&v));
        let seen = |v: V3| [v.dot(&section.x), v.dot(&section.y), v.dot(&up)];
        let (frame, relative) = (given.frame, kinematics.relative());
        let velocity = sweep.velocity(frame.origin);
        let sense = velocity.dot(&frame.normal()).signum();
        let over_plane = [frame.x, frame.y].map(|axis| within(sweep.omega().cross(&axis) * sense));
        let is_square = given.is_revolved() || sweep.spin == 0.0 && velocity.cross(&frame.normal()) == V3::zeros();
        Some(Self {
            plane: (within(frame.origin - carrier.centre), [frame.x, frame.y].map(within)),
            sweep: (!is_square).then_some((within(velocity * sense), over_plane)),
            spin: carrier.spin,
            advance: carrier.advance,
            relative: [relative.omega(), relative.velocity(carrier.centre)].map(within),
            onward: (seen(carrier.centre - section.origin), axes.map(seen)),
            arrival,
        })
    }

    #[inline(always)]
    pub fn phase(&self, t: f64) -> Phase {
        Phase::new(t, self.spin)
    }

    #[inline(always)]
    pub fn element(&self, CurvePoint { point, tangent }: CurvePoint) -> Element {
        let (origin, directions) = &self.plane;
        let mut normal = sum([0.0; 3], directions, [tangent.y, -tangent.x]);
        if let Some((velocity, change)) = &self.sweep {
            let [x, y, z] = cross(sum([0.0; 3], directions, [tangent.x, tangent.y]), sum(*velocity, change, [point.x, point.y]));
            let scale = 1.0 / (x * x + y * y + z * z).sqrt();
            normal = if scale.is_finite() { [x * scale, y * scale, z * scale] } else { normal };
        }
        Element { point: sum(*origin, directions, [point.x, point.y]), normal }
    }

    /// n · v as the motion takes an element along, less `bias`.
    #[inline(always)]
    pub fn equation(&self, Element { point, normal: n }: Element, bias: f64) -> Equation {
        let ([omega, v], m) = (self.relative, cross(point, n));
        Equation {
            a: n[2] * v[2] + m[2] * omega[2] - bias,
            b: n[0] * v[0] + n[1] * v[1] + m[0] * omega[0] + m[1] * omega[1],
            c: n[0] * v[1] - n[1] * v[0] + m[0] * omega[1] - m[1] * omega[0],
            d: self.advance * (n[0] * omega[1] - n[1] * omega[0]),
            e: -self.advance * (n[0] * omega[0] + n[1] * omega[1]),
            k: self.spin,
        }
    }

    #[inline(always)]
    pub fn image(&self, Element { point, normal }: Element, Phase { t, sin, cos }: Phase) -> (V2, V2, f64) {
        let carried = |[x, y, z]: Triple, shift: f64| [x * cos - y * sin, x * sin + y * cos, z + shift];
        let [x, y, z] = sum(self.onward.0, &self.onward.1, carried(point, self.advance * t));
        let [nx, ny, nz] = sum([0.0; 3], &self.onward.1, carried(normal, 0.0));
        let (glide, time) = match self.arrival {
            Arrival::Revolved => {
                let radius = (y * y + z * z).sqrt();
                return (v2(x, radius), v2(nx, (ny * y + nz * z) / greater(radius, 1e-300)), 0.0);
            }
            Arrival::Slid(glide, slowness) => (glide, z * slowness),
            Arrival::Rolled(glide) => (glide, -t),
        };
        let Phase { sin, cos, .. } = Phase::new(time, glide.spin);
        let turned = |x: f64, y: f64| v2(x * cos - y * sin, x * sin + y * cos);
        let at = glide.centre + turned(x - glide.centre.x, y - glide.centre.y) + glide.drift * time;
        (at, turned(nx, ny), glide.spin * if matches!(self.arrival, Arrival::Rolled(_)) { t } else { time })
    }
}

#[test]
fn it_is_the_general_map_in_every_example() {
    let mut compared = 0;
    for (name, project) in crate::project::examples::all() {
        for envelope in project.0.probe(1e-2, &Default::default()).unwrap().envelopes {
            let (family, kinematics) = (&envelope.family, envelope.family.kinematics);
            let Some(form) = ClosedForm::of(&kinematics) else { continue };
            for (u, t) in spaced(0.0, family.profile.span(), 23).zip(spaced(family.range.0, family.range.1, 23)) {
                let curve_point = family.profile.at(u);
                let (quick, general) = (form.image(form.element(curve_point), form.phase(t)), kinematics.image(curve_point, t));
                let (value, touch) = (form.equation(form.element(curve_point), 0.0).value(t), kinematics.touch(curve_point, t));
                let on_axis = general.0.y.abs() < 1e-9;
                assert!((quick.0 - general.0).norm() + (quick.2 - general.2).abs() < 1e-9, "{name}: {quick:?} {general:?}");
                assert!(on_axis || (quick.1 - general.1).norm() < 1e-9, "{name}: {quick:?} {general:?}");
                assert!((value - touch.normal.dot(&touch.velocity)).abs() < 1e-9, "{name}: f at {u}, {t}");
            }
            compared += 1;
        }
    }
    assert!(compared > 50, "only {compared} envelopes have a closed form");
}
