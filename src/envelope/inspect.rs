//! A close look at one contact: the contact function, its series, curvatures and sliding.

use super::family::ContactFunction;
use super::roots::{Judge, Root};
use super::{Envelope, Link, Vertex};
use crate::geometry::*;
use std::f64::consts::PI;

/// The contact function at one place of the given profile.
pub struct Inspection {
    pub samples: Vec<V2>,
    pub roots: Vec<Root>,
    /// The Maclaurin polynomials of degree 2, 3 and 4, where f has a closed form.
    pub series: Vec<Series>,
}

pub struct Series {
    pub coefficients: Vec<f64>,
    /// Its real root nearest to the true root that is taken, and that true root.
    pub root: Option<(f64, f64)>,
}

impl Series {
    pub fn value(&self, t: f64) -> f64 {
        self.coefficients.iter().rev().fold(0.0, |sum, c| sum * t + c)
    }
}

/// Curvatures across the contact line, each positive where its own body is convex.
#[derive(Clone, Copy, Debug)]
pub struct Curvatures {
    /// `None` on a sharp edge.
    pub given: Option<f64>,
    pub wanted: f64,
}

impl Envelope {
    pub fn inspect(&self, u: f64) -> Inspection {
        let family = &self.family;
        let contact = family.contact(family.profile.at(u));
        let closed = if let ContactFunction::Closed(equation) = &contact { Some(equation.series()) } else { None };
        // A whole turn shows the roots that are out of reach too.
        let half = PI / family.kinematics.given_motion.spin.abs();
        let whole = closed.is_some() && half < 40.0 * (family.range.1 - family.range.0);
        let range = if whole { (family.facing_time(u) - half, family.facing_time(u) + half) } else { family.pass(u) };
        let roots = Judge::new(self).roots(u, range);
        let taken = roots.iter().min_by(|a, b| a.miss.total_cmp(&b.miss)).map(|root| root.vertex.t);
        let series = |coefficients: &[f64]| {
            let mut series = Series { coefficients: coefficients.to_vec(), root: None };
            let zeros = scalar::sign_changes(|t| series.value(t), range.0, range.1, 64);
            series.root =
                taken.and_then(|t| Some((zeros.into_iter().min_by(|a, b| (a - t).abs().total_cmp(&(b - t).abs()))?, t)));
            series
        };
        Inspection {
            samples: spaced(range.0, range.1, 240).map(|t| v2(t, contact.value(t))).collect(),
            series: closed.map_or(vec![], |all| (2..=4).map(|degree| series(&all[..=degree])).collect()),
            roots,
        }
    }

    /// The curvatures over one link; `None` where the link is too short to tell.
    pub fn curvatures(&self, a: &Vertex, b: &Vertex) -> Option<Curvatures> {
        let (family, kinematics) = (&self.family, &self.family.kinematics);
        let smooth = family.source(a, b).corner().is_none();
        if kinematics.sliding {
            // Both normals change alike along the contact line, and each turns with its own twist.
            let (p, q) = (family.touch(a), family.touch(b));
            let (along, change, normal) = (q.point - p.point, q.normal - p.normal, (p.normal + q.normal).normalize());
            let across = normal.cross(&along).try_normalize(1e-9)?;
            let curvature = |twist: Twist| {
                let velocity = twist.velocity((p.point + q.point) / 2.0);
                let change = twist.omega().cross(&normal) - change * (velocity.dot(&along) / along.norm_squared());
                Some(change.dot(&across) / velocity.dot(&across)).filter(|k| k.is_finite())
            };
            let given = if smooth { curvature(kinematics.given_motion) } else { None };
            return Some(Curvatures { given, wanted: -curvature(kinematics.wanted.sweep.twist())? });
        }
        let bend = |p: &Vertex, q: &Vertex| {
            let run = (q.at - p.at).dot(&unit(left(p.normal + q.normal)));
            (run.abs() > 1e-9).then(|| turn(p.normal, q.normal) / run)
        };
        let frozen = |u: f64| family.vertex(u, (a.t + b.t) / 2.0, Link::Jump);
        let given = if smooth { bend(&frozen(lerp(a.u, b.u, 0.01)), &frozen(lerp(a.u, b.u, 0.99))) } else { None };
        Some(Curvatures { given, wanted: -bend(a, b)? })
    }
}
