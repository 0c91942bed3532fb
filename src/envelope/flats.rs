//! Planes of the given surface on which the contact function is zero throughout.
//!
//! A plane that is square to the wanted body's axis of revolution turns in itself. It never leads,
//! so it has no contour, yet it bounds that body. Each such plane gets a thin strip on the side of
//! its material, as a strand of its own. Only the straight segments of an extruded surface count.

use super::thresholds::{BEFORE_END, PARALLEL};
use super::{Family, Kinematics, Link, Vertex};
use crate::geometry::*;

/// The lip beyond a strip's outer end rises by one part in so many. It then crosses the curves
/// that end there, and stays well within the tolerance.
const LIP_RUN: f64 = 500.0;

/// A strip's inner end slants over so many thicknesses. A square end would lie along a wall that
/// stands square to the plane.
const HEEL_RUN: f64 = 20.0;

/// The slant covers at most this share of a short strip.
const LONGEST_HEEL: f64 = 0.5;

/// A closed strand of some `thickness` for each such plane, with the swept side on its left.
pub fn strips(family: &Family, thickness: f64) -> Vec<Vec<Vertex>> {
    let kinematics = &family.kinematics;
    if !kinematics.is_sliding()
        || !kinematics.wanted.is_revolved()
        || kinematics.given_motion.spin != 0.0
    {
        return vec![];
    }
    let flats = (0..family.profile.segments.len()).filter_map(|index| radial_extent(family, index));
    flats
        .map(|[inner, outer]| strip(inner, outer, thickness))
        .collect()
}

/// The points of a segment's plane that are nearest to the wanted axis and furthest from it along
/// the segment; `None` if the segment does not sweep a plane that is square to that axis.
fn radial_extent(family: &Family, index: usize) -> Option<[Vertex; 2]> {
    let Kinematics {
        given,
        wanted,
        given_motion,
        ..
    } = &family.kinematics;
    let shape = family.profile.segments[index].shape;
    let Shape::Line(start, end) = shape else {
        return None;
    };
    let is_square = given.normal(shape.at(0.0)).cross(&wanted.frame.x).norm() < PARALLEL;
    if !is_square {
        return None;
    }
    let time_at_axis = (wanted.frame.origin - given.frame.point(start)).dot(&given_motion.axis)
        / given_motion.advance;
    let across = wanted.frame.x.cross(&given_motion.axis);
    let [from, to] =
        [start, end].map(|p| (given.frame.point(p) - wanted.frame.origin).dot(&across));
    let inner = (from / (from - to)).clamp(0.0, 1.0);
    let outer = if from.abs() > to.abs() { 0.0 } else { 1.0 };
    let place = |share: f64| index as f64 + share.min(1.0 - BEFORE_END);
    Some([inner, outer].map(|share| family.vertex(place(share), time_at_axis, Link::Straight)))
}

fn strip(inner: Vertex, outer: Vertex, thickness: f64) -> Vec<Vertex> {
    let outward = outer.at - inner.at;
    // The lip runs on into what the wall at the outer end sweeps, so that the two are joined.
    let lip = Vertex {
        at: outer.at + unit(outward) * thickness + outer.normal * thickness / LIP_RUN,
        ..outer.jumping()
    };
    let heel_share = (HEEL_RUN * thickness / outward.norm()).min(LONGEST_HEEL);
    let heel = Vertex {
        at: inner.at.lerp(&outer.at, heel_share),
        ..inner
    };
    let beneath = |v: Vertex| Vertex {
        at: v.at - v.normal * thickness,
        ..v.jumping()
    };
    if outward.perp(&outer.normal) > 0.0 {
        vec![lip, outer, inner.jumping(), beneath(heel), beneath(lip)]
    } else {
        vec![inner, outer.jumping(), lip, beneath(lip), beneath(heel)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    /// A bar along z, and a body that is revolved about an axis tilted from x by some angle.
    fn family(bar: &Profile, tilt: f64) -> Family {
        let frame = Frame {
            origin: V3::zeros(),
            x: V3::new(tilt.cos(), 0.0, tilt.sin()),
            y: V3::y(),
        };
        Family::new(
            bar,
            Kinematics::sliding(prism(), Surface::revolved(frame)),
            (-9.0, 9.0),
            window([0.0, 0.0], [9.0, 9.0]),
        )
    }

    #[test]
    fn only_a_plane_square_to_the_axis_gets_a_strip() {
        for side in [1.0, -1.0] {
            let bar = polygon(&[[2.0 * side, -1.0], [5.0 * side, 0.0], [2.0 * side, 3.0]])
                .reversed_if(side < 0.0);
            for bar in from_every_start(&bar) {
                assert!(strips(&family(&bar, 0.01), 1e-3).is_empty());
                let [strip] = &strips(&family(&bar, 0.0), 1e-3)[..] else {
                    panic!("the bar has one such face")
                };
                let corners: Vec<V2> = strip.iter().map(|v| v.at).collect();
                // It runs from the axis to radius 3, in the material.
                assert_near(area(&corners), 3e-3, 2e-5);
                assert_near(Bounds::of(corners).centre().x, 2.0005 * side, 1e-5);
            }
        }
    }
}
