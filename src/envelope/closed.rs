//! The solver for sliding and for plane rolling, where contact has a closed form.
//!
//! It is the same map as [`Kinematics::image`], which serves every case. It works in the axes of
//! the given body's motion, and then in those of the wanted section. In those each screw is only a
//! turn of x and y, so a point costs a fraction as much.

use super::contact::{Equation, Phase};
use super::kinematics::{Image, Kinematics};
use super::solver::{ContactFunction, Followed, Solver};
use super::thresholds::{LEAST_DIVISOR, ROUNDING_ZERO};
use crate::geometry::*;

/// The cosine above which the motion's axis is too near to y for their cross product to give a
/// well-conditioned second axis.
const NEAR_Y: f64 = 0.9;

/// Three coordinates. Plain numbers stay in registers, where the compiler moves a `V3` through
/// memory.
type Triple = [f64; 3];

#[inline(always)]
fn cross(a: Triple, b: Triple) -> Triple {
    [
        a[1] * b[2] - a[2] * b[1],
        a[2] * b[0] - a[0] * b[2],
        a[0] * b[1] - a[1] * b[0],
    ]
}

/// `base` plus each column times its weight.
#[inline(always)]
fn sum<const N: usize>(mut base: Triple, columns: &[Triple; N], weights: [f64; N]) -> Triple {
    for i in 0..N {
        base = [
            base[0] + columns[i][0] * weights[i],
            base[1] + columns[i][1] * weights[i],
            base[2] + columns[i][2] * weights[i],
        ];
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

impl Glide {
    fn of(twist: Twist, section: &Frame) -> Self {
        let turns = twist.spin != 0.0;
        Self {
            centre: if turns {
                section.coordinates(twist.centre)
            } else {
                V2::zeros()
            },
            spin: twist.omega().dot(&section.normal()),
            drift: if turns {
                V2::zeros()
            } else {
                section.components(twist.axis * twist.advance)
            },
        }
    }
}

/// How a point gets into the wanted section.
#[derive(Clone, Copy, Debug)]
enum Arrival {
    /// Round the section's x.
    Revolved,
    /// Along the wanted surface, in a time that is proportional to its height above the section.
    Slid { glide: Glide, time_per_height: f64 },
    /// The point is in the section already, which has moved on with the wanted body.
    Rolled(Glide),
}

impl Arrival {
    /// `None` if the way into the section has no closed form.
    fn of(kinematics: &Kinematics) -> Option<Self> {
        let (section, up) = (kinematics.wanted.frame, kinematics.wanted.frame.normal());
        let is_upright = |direction: V3| direction.cross(&up).norm() < ROUNDING_ZERO;
        if !kinematics.is_sliding() {
            let plane = kinematics.given.frame;
            let is_coplanar = is_upright(plane.normal())
                && (plane.origin - section.origin).dot(&up).abs() < ROUNDING_ZERO;
            return (kinematics.is_planar() && is_coplanar)
                .then(|| Self::Rolled(Glide::of(kinematics.wanted_motion, &section)));
        }
        if kinematics.wanted.is_revolved() {
            return Some(Self::Revolved);
        }
        let sweep = kinematics.wanted.sweep.twist();
        let rise = sweep.advance * sweep.axis.dot(&up);
        (rise.abs() > ROUNDING_ZERO && is_upright(sweep.omega())).then(|| Self::Slid {
            glide: Glide::of(sweep, &section),
            time_per_height: -1.0 / rise,
        })
    }
}

/// An affine map from `N` coordinates to three.
#[derive(Clone, Copy, Debug)]
struct Affine<const N: usize> {
    origin: Triple,
    columns: [Triple; N],
}

impl<const N: usize> Affine<N> {
    #[inline(always)]
    fn point(&self, coordinates: [f64; N]) -> Triple {
        sum(self.origin, &self.columns, coordinates)
    }

    #[inline(always)]
    fn vector(&self, components: [f64; N]) -> Triple {
        sum([0.0; 3], &self.columns, components)
    }
}

/// A kinematics in the axes of the given body's motion, which is a screw about their z.
#[derive(Clone, Copy, Debug)]
pub struct ClosedForm {
    axes_from_profile: Affine<2>,
    /// The velocity of the given surface's sweep over the profile's plane; `None` if it is square
    /// to that plane.
    sweep_velocity: Option<Affine<2>>,
    spin: f64,
    advance: f64,
    /// The angular velocity of the relative motion.
    relative_omega: Triple,
    /// The velocity of the relative motion at the origin.
    relative_velocity: Triple,
    section_from_axes: Affine<3>,
    arrival: Arrival,
    /// Subtracted from f.
    bias: f64,
}

impl ClosedForm {
    /// `None` if the kinematics has no closed form.
    pub fn of(kinematics: &Kinematics, bias: f64) -> Option<Self> {
        let Kinematics {
            given,
            wanted,
            given_motion: motion,
            ..
        } = *kinematics;
        let Sweep::Twist(sweep) = given.sweep else {
            return None;
        };
        if given.dish.slope != 0.0 || wanted.dish.slope != 0.0 {
            return None;
        }
        let arrival = Arrival::of(kinematics)?;

        let z = motion.axis;
        let x = z
            .cross(&if z.y.abs() < NEAR_Y { V3::y() } else { V3::x() })
            .normalize();
        let axes = [x, z.cross(&x), z];
        let in_axes = |v: V3| axes.map(|axis| axis.dot(&v));
        let (plane, section) = (given.frame, wanted.frame);
        let in_section = |v: V3| {
            [
                v.dot(&section.x),
                v.dot(&section.y),
                v.dot(&section.normal()),
            ]
        };

        let velocity = sweep.velocity(plane.origin);
        let sense = velocity.dot(&plane.normal()).signum();
        let sweep_velocity = Affine {
            origin: in_axes(velocity * sense),
            columns: [plane.x, plane.y].map(|axis| in_axes(sweep.omega().cross(&axis) * sense)),
        };
        let is_square = given.is_revolved()
            || sweep.spin == 0.0 && velocity.cross(&plane.normal()) == V3::zeros();
        let relative = kinematics.relative();
        Some(Self {
            axes_from_profile: Affine {
                origin: in_axes(plane.origin - motion.centre),
                columns: [plane.x, plane.y].map(in_axes),
            },
            sweep_velocity: (!is_square).then_some(sweep_velocity),
            spin: motion.spin,
            advance: motion.advance,
            relative_omega: in_axes(relative.omega()),
            relative_velocity: in_axes(relative.velocity(motion.centre)),
            section_from_axes: Affine {
                origin: in_section(motion.centre - section.origin),
                columns: axes.map(in_section),
            },
            arrival,
            bias,
        })
    }

    #[inline(always)]
    pub fn phase(&self, t: f64) -> Phase {
        Phase::new(t, self.spin)
    }

    #[inline(always)]
    pub fn element(&self, CurvePoint { point, tangent }: CurvePoint) -> Element {
        let mut normal = self.axes_from_profile.vector([tangent.y, -tangent.x]);
        if let Some(velocity) = &self.sweep_velocity {
            let along_profile = self.axes_from_profile.vector([tangent.x, tangent.y]);
            let [x, y, z] = cross(along_profile, velocity.point([point.x, point.y]));
            let scale = 1.0 / (x * x + y * y + z * z).sqrt();
            normal = if scale.is_finite() {
                [x * scale, y * scale, z * scale]
            } else {
                normal
            };
        }
        Element {
            point: self.axes_from_profile.point([point.x, point.y]),
            normal,
        }
    }

    /// n · v as the motion carries an element along. With the normal as a line (n, m) and the
    /// relative motion as a twist (ω, v), that is n · v + m · ω.
    #[inline(always)]
    pub fn equation(&self, Element { point, normal: n }: Element) -> Equation {
        let (omega, v) = (self.relative_omega, self.relative_velocity);
        let m = cross(point, n);
        Equation {
            a: n[2] * v[2] + m[2] * omega[2] - self.bias,
            b: n[0] * v[0] + n[1] * v[1] + m[0] * omega[0] + m[1] * omega[1],
            c: n[0] * v[1] - n[1] * v[0] + m[0] * omega[1] - m[1] * omega[0],
            d: self.advance * (n[0] * omega[1] - n[1] * omega[0]),
            e: -self.advance * (n[0] * omega[0] + n[1] * omega[1]),
            k: self.spin,
        }
    }

    #[inline(always)]
    pub fn image(&self, Element { point, normal }: Element, Phase { t, sin, cos }: Phase) -> Image {
        let carried =
            |[x, y, z]: Triple, shift: f64| [x * cos - y * sin, x * sin + y * cos, z + shift];
        let [x, y, z] = self
            .section_from_axes
            .point(carried(point, self.advance * t));
        let [nx, ny, nz] = self.section_from_axes.vector(carried(normal, 0.0));
        let (glide, time) = match self.arrival {
            Arrival::Revolved => {
                let radius = (y * y + z * z).sqrt();
                let radial = (ny * y + nz * z) / greater(radius, LEAST_DIVISOR);
                return Image {
                    at: v2(x, radius),
                    normal: v2(nx, radial),
                    turned: 0.0,
                };
            }
            Arrival::Slid {
                glide,
                time_per_height,
            } => (glide, z * time_per_height),
            Arrival::Rolled(glide) => (glide, -t),
        };
        let Phase { sin, cos, .. } = Phase::new(time, glide.spin);
        let rotate = |x: f64, y: f64| v2(x * cos - y * sin, x * sin + y * cos);
        Image {
            at: glide.centre + rotate(x - glide.centre.x, y - glide.centre.y) + glide.drift * time,
            normal: rotate(nx, ny),
            turned: glide.spin
                * if matches!(self.arrival, Arrival::Rolled(_)) {
                    t
                } else {
                    time
                },
        }
    }

    /// The contact nearest to a time, by changes of sign. It is slower than Newton's method, but
    /// cannot be thrown off by a flat slope.
    #[cold]
    fn bracketed_root(&self, on_profile: CurvePoint, t: f64, search_radius: f64) -> Option<f64> {
        let mut roots = Vec::new();
        self.contact(on_profile)
            .roots((t - search_radius, t + search_radius), &mut roots);
        roots
            .into_iter()
            .min_by(|a, b| (a - t).abs().total_cmp(&(b - t).abs()))
    }
}

impl Solver for ClosedForm {
    #[inline(always)]
    fn contact(&self, on_profile: CurvePoint) -> ContactFunction<'_> {
        ContactFunction::Closed(self.equation(self.element(on_profile)))
    }

    #[inline(always)]
    fn follow(&self, on_profile: CurvePoint, t: f64, search_radius: Option<f64>) -> Followed {
        let element = self.element(on_profile);
        let mut phase = self.phase(t);
        let mut adrift = false;
        if let Some(radius) = search_radius {
            let root = self.equation(element).root_near(phase, radius);
            let root = root.or_else(|| {
                self.bracketed_root(on_profile, t, radius)
                    .map(|t| self.phase(t))
            });
            adrift = root.is_none();
            phase = root.unwrap_or(phase);
        }
        Followed {
            t: phase.t,
            image: self.image(element, phase),
            adrift,
        }
    }
}
