//! Repairs what the chords of curves get wrong where those curves touch.

use super::{Family, Link, Vertex};
use crate::geometry::*;

/// In widths. A longer way out and back may be a real feature.
const LONGEST_WHISKER: f64 = 2000.0;

/// The share of a link at which its curve is abreast of a point of its chord. The two do not keep one pace.
pub fn share_abreast(family: &Family, a: &Vertex, b: &Vertex, of: V2) -> f64 {
    // Within a picometre it counts as abreast, which ends the search.
    let enough = 1e-9 * (b.at - a.at).norm();
    let ahead = |share: f64| {
        Some((family.between(a, b, share).at - of).dot(&(b.at - a.at))).filter(|by| by.abs() > enough).unwrap_or(0.0)
    };
    match [(0.0, (a.at - of).dot(&(b.at - a.at))), (1.0, (b.at - of).dot(&(b.at - a.at)))] {
        [from, _] if from.1 >= 0.0 || a.link == Link::Jump => 0.0,
        [_, to] if to.1 <= 0.0 => 1.0,
        [from, to] => scalar::root(ahead, from, to),
    }
}

/// On its axis a tool's face meets the edge of what stays buried behind it. The two are no crack, however near they are.
fn is_pole(family: &Family, vertex: &Vertex, width: f64) -> bool {
    vertex.at.y < width && family.kinematics.wanted.is_revolved()
}

/// A tool's flange cuts nothing but the edge that made it. Fitted with cubics, it cuts that point at each of their
/// joints and strays a little in between. Such excursions are dropped before they are refined and cross each other.
pub fn drop_excursions(family: &Family, ring: &mut Vec<Vertex>, width: f64) {
    let is_joint = |v: &Vertex| f64::from(v.u as u32) == v.u;
    let (mut kept, mut joint) = (0, None::<usize>);
    for i in 0..ring.len() {
        let end = ring[i];
        let returns = |&first: &usize| {
            let (start, between) = (&ring[first], &ring[first..kept]);
            let is_near = |v: &Vertex| (v.at - end.at).norm() < LONGEST_WHISKER * width;
            (start.at - end.at).norm_squared() < SAME_POINT * SAME_POINT
                && matches!(family.source(start, &end).shape, Shape::Cubic(_))
                && start.u != end.u
                && between.iter().all(|v| v.link == Link::Contact && is_near(v))
                && is_near(&family.between(start, between.get(1).unwrap_or(&end), 0.3))
        };
        if is_joint(&end) {
            if let Some(first) = joint.filter(returns) {
                (ring[first].link, kept) = (Link::Jump, first + 1);
            }
            joint = Some(kept);
        }
        (ring[kept], kept) = (end, kept + 1);
    }
    ring.truncate(kept);
}

/// Removes the whiskers that grow where many curves pass through one point, as those of a found tool do at
/// the edge of its groove: short ways over several curves that come back without enclosing anything.
pub fn unknot(family: &Family, chain: Vec<Vertex>, width: f64) -> Vec<Vertex> {
    let longest = LONGEST_WHISKER * width;
    let (mut out, mut last_jump): (Vec<Vertex>, Option<V2>) = (Vec::with_capacity(chain.len()), None);
    for vertex in chain {
        if last_jump.is_some_and(|jump| (jump - vertex.at).norm_squared() < longest * longest) {
            let (mut ahead, mut length, mut enclosed, mut jumps, mut root) = (vertex.at, 0.0, 0.0, false, None);
            for (i, earlier) in out.iter().enumerate().rev().take(48) {
                length += (ahead - earlier.at).norm();
                enclosed += (earlier.at - vertex.at).perp(&(ahead - vertex.at)) / 2.0;
                (ahead, jumps) = (earlier.at, jumps || earlier.link == Link::Jump);
                if length > longest || is_pole(family, earlier, width) {
                    break;
                } else if jumps && (earlier.at - vertex.at).norm() < width / 2.0 && enclosed.abs() <= width * length {
                    root = Some(i);
                }
            }
            if let Some(root) = root {
                out.truncate(root + 1);
                out[root].link = Link::Jump;
            }
        }
        last_jump = if vertex.link == Link::Jump { Some(vertex.at) } else { last_jump };
        out.push(vertex);
    }
    out
}

/// Removes the hairline cracks that open where the chords of two touching curves cross by mistake.
pub fn close_cracks(family: &Family, ring: Vec<Vertex>, width: f64) -> Vec<Vertex> {
    let apart = |a: &Vertex, b: &Vertex| (a.at - b.at).norm_squared() > width * width;
    let abreast = |a: &Vertex, b: &Vertex, of: V2| family.between(a, b, share_abreast(family, a, b, of));
    let mut out: Vec<Vertex> = Vec::with_capacity(ring.len());
    for vertex in ring {
        while let Some(&tip) =
            out.last().filter(|tip| apart(tip, &vertex) && tip.link != Link::Jump && !is_pole(family, tip, width))
        {
            let Some(base) = out.iter().rposition(|v| apart(v, &tip)).filter(|&base| out[base].link != Link::Jump) else { break };
            let (a, b, c) = (out[base].at, tip.at, vertex.at);
            if (b - a).dot(&(c - b)) >= 0.0 {
                break;
            }
            let (back, over) = (foot_on_chord(c, a, b).1, foot_on_chord(a, b, c).1);
            if back.min(over) > width {
                break;
            }
            // The longer side is cut back to where the shorter one ends.
            if back <= over {
                out[base + 1] = Vertex { link: Link::Jump, ..abreast(&out[base], &out[base + 1], c) };
            } else {
                (out[base].link, out[base + 1]) = (Link::Jump, abreast(&tip, &vertex, a));
            }
            out.truncate(base + 2);
        }
        out.push(vertex);
    }
    out
}
