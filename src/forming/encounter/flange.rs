//! Ends a found finger cutter where its shank begins.
//!
//! Above the groove's edge a finger cutter could spread into a flange without end. It is cut off at
//! the first vertex past its formed pieces at which it has flattened out.

use crate::envelope::{Envelope, Link, Vertex};
use crate::geometry::*;

/// The profile has flattened into a flange where the tangent of its angle to a plane square to the
/// axis is below this (17°).
const FLAT_SLOPE: f64 = 0.3;

pub fn cut_off(envelope: &mut Envelope) {
    let family = &envelope.family;
    let is_formed = |w: &[Vertex]| {
        w[0].link != Link::Jump && matches!(family.source(&w[0], &w[1]).origin, Origin::Piece(_))
    };
    let is_flat = |v: &Vertex| v.normal.y.abs() < FLAT_SLOPE * v.normal.x.abs();
    for chain in &mut envelope.chains {
        let vertices = &mut chain.vertices;
        let Some(last_formed_link) = vertices.windows(2).rposition(is_formed) else {
            continue;
        };
        let formed_end = last_formed_link + 1;
        if let Some(steep_vertices) = vertices[formed_end..].iter().position(is_flat) {
            vertices.truncate(formed_end + steep_vertices.max(1));
        }
        debug_assert!(vertices.len() >= 2, "the formed links are kept");
    }
}
