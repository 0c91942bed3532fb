//! A close look at one contact: the contact function, its series, and the curvatures.
//!
//! Curvatures are difference quotients over one link, so they are means over that link.

use super::roots::{Judge, Root};
use super::{Envelope, Link, Vertex};
use crate::geometry::*;
use std::f64::consts::PI;
use std::ops::RangeInclusive;

/// A whole turn is shown unless half of it is so many times the traced range. The part that matters
/// would then be too narrow to see.
const WIDEST_VIEW: f64 = 40.0;

/// The graph of f has so many chords, which looks smooth over a turn.
const GRAPH_INTERVALS: usize = 240;

/// The degrees of the Maclaurin polynomials that are compared with f.
const DEGREES: RangeInclusive<usize> = 2..=4;

/// A polynomial's roots are sought in so many intervals, which is ample for four of them.
const SERIES_INTERVALS: usize = 64;

/// Over a link of less than so many mm, the change of the normal is only rounding.
const SHORTEST_LINK: f64 = 1e-9;

/// The given curve is measured between these shares of a link, since its ends may be on joints.
const WITHIN_LINK: [f64; 2] = [0.01, 0.99];

/// The contact function at one place of the given profile.
pub struct Inspection {
    pub samples: Vec<V2>,
    pub roots: Vec<Root>,
    /// The Maclaurin polynomials of degree 2, 3 and 4, where f has a closed form.
    pub series: Vec<Series>,
}

pub struct Series {
    pub coefficients: Vec<f64>,
    /// Its real root nearest to the principal root of f, and that principal root.
    pub root: Option<(f64, f64)>,
}

impl Series {
    fn new(coefficients: &[f64], range: (f64, f64), principal: Option<f64>) -> Self {
        let series = Self {
            coefficients: coefficients.to_vec(),
            root: None,
        };
        let zeros = scalar::sign_changes(|t| series.value(t), range.0, range.1, SERIES_INTERVALS);
        let nearest = |t: f64| {
            zeros
                .into_iter()
                .min_by(|a, b| (a - t).abs().total_cmp(&(b - t).abs()))
        };
        Self {
            root: principal.and_then(nearest).zip(principal),
            ..series
        }
    }

    pub fn value(&self, t: f64) -> f64 {
        self.coefficients
            .iter()
            .rev()
            .fold(0.0, |sum, c| sum * t + c)
    }
}

/// Curvatures across the contact line, each positive where its body is convex.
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
        let coefficients = contact.series();
        // A whole turn shows the remote roots too.
        let half_turn = PI / family.kinematics.given_motion.spin.abs();
        let shows_turn =
            coefficients.is_some() && half_turn < WIDEST_VIEW * (family.range.1 - family.range.0);
        let facing = family.facing_time(u);
        let range = if shows_turn {
            (facing - half_turn, facing + half_turn)
        } else {
            family.pass(u)
        };
        let roots = Judge::new(self).roots(u, range);
        let principal = roots
            .iter()
            .min_by(|a, b| a.miss.total_cmp(&b.miss))
            .map(|root| root.vertex.t);
        let truncations = |all: [f64; 5]| {
            DEGREES
                .map(|degree| Series::new(&all[..=degree], range, principal))
                .collect()
        };
        Inspection {
            samples: spaced(range.0, range.1, GRAPH_INTERVALS)
                .map(|t| v2(t, contact.value(t)))
                .collect(),
            series: coefficients.map_or(vec![], truncations),
            roots,
        }
    }

    /// The curvatures over one link; `None` where the link is too short to tell.
    pub fn curvatures(&self, a: &Vertex, b: &Vertex) -> Option<Curvatures> {
        let both = if self.family.kinematics.is_sliding() {
            self.curvatures_in_space(a, b)
        } else {
            self.curvatures_in_section(a, b)
        }?;
        let is_smooth = self.family.source(a, b).corner().is_none();
        Some(Curvatures {
            given: both.given.filter(|_| is_smooth),
            ..both
        })
    }

    /// Both normals change alike along the contact line, and each turns with the twist that slides
    /// its surface along itself. Those two changes give the change across the line.
    fn curvatures_in_space(&self, a: &Vertex, b: &Vertex) -> Option<Curvatures> {
        let kinematics = &self.family.kinematics;
        let (from, to) = (self.family.touch(a), self.family.touch(b));
        let along = to.point - from.point;
        let change_along = to.normal - from.normal;
        let normal = (from.normal + to.normal).normalize();
        let across = normal.cross(&along).try_normalize(SHORTEST_LINK)?;
        let curvature = |twist: Twist| {
            let velocity = twist.velocity((from.point + to.point) / 2.0);
            let change_across = twist.omega().cross(&normal)
                - change_along * (velocity.dot(&along) / along.norm_squared());
            Some(change_across.dot(&across) / velocity.dot(&across)).filter(|k| k.is_finite())
        };
        Some(Curvatures {
            given: curvature(kinematics.given_motion),
            wanted: -curvature(kinematics.wanted.sweep.twist())?,
        })
    }

    /// The curvatures of the result, and of the given body's section at the middle moment.
    fn curvatures_in_section(&self, a: &Vertex, b: &Vertex) -> Option<Curvatures> {
        let curvature = |from: &Vertex, to: &Vertex| {
            let length = (to.at - from.at).dot(&unit(left(from.normal + to.normal)));
            (length.abs() > SHORTEST_LINK).then(|| turn(from.normal, to.normal) / length)
        };
        let [from, to] = WITHIN_LINK.map(|share| {
            self.family
                .vertex(lerp(a.u, b.u, share), (a.t + b.t) / 2.0, Link::Jump)
        });
        Some(Curvatures {
            given: curvature(&from, &to),
            wanted: -curvature(a, b)?,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn an_involute_is_curved_about_its_base_circle() {
        let base_radius = 15.0 * PRESSURE_ANGLE.cos();
        for speed in [1.0, -1.0] {
            let space = gear_space(&rack_tooth(15.0), 15.0, speed);
            let flanks: Vec<_> = space
                .links()
                .filter(|(a, b)| a.at.norm() > 14.5 && (b.at - a.at).norm() > 1e-3)
                .collect();
            assert!(flanks.len() > 20);
            for (a, b) in flanks {
                let Curvatures { given, wanted } = space.curvatures(a, b).unwrap();
                let middle = space.family.between(a, b, 0.5).at;
                assert_near(given.unwrap(), 0.0, 1e-9);
                assert_near(
                    1.0 / wanted,
                    (middle.norm_squared() - base_radius * base_radius).sqrt(),
                    1e-3,
                );
            }
        }
    }
}
