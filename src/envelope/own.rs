//! The stretch of a boundary that the one groove or tooth being studied has made.

use super::{Chain, Family, Link, Pitch, Vertex};
use crate::geometry::*;

/// The chain from its first own link to its last. Others may cut in between them.
pub fn own_stretch(family: &Family, chain: Chain) -> Option<Chain> {
    let vertices = &chain.vertices;
    let is_studied = |i: usize| family.is_studied(&vertices[i], &vertices[i + 1]);
    let own: Vec<usize> = (0..vertices.len() - 1).filter(|&i| is_studied(i)).collect();
    let (mut first, mut last) = (*own.first()?, *own.last()?);
    if chain.closed {
        // Open the loop at its longest foreign stretch.
        let mut foreign = vec![0.0];
        for (i, w) in vertices.windows(2).enumerate() {
            foreign.push(foreign[i] + if is_studied(i) || w[0].link == Link::Jump { 0.0 } else { (w[1].at - w[0].at).norm() });
        }
        let mut longest = foreign[first] + foreign[vertices.len() - 1] - foreign[last];
        for pair in own.windows(2) {
            if foreign[pair[1]] - foreign[pair[0]] > longest {
                (longest, first, last) = (foreign[pair[1]] - foreign[pair[0]], pair[1], pair[0]);
            }
        }
        if longest < SAME_POINT {
            return Some(chain);
        }
    }
    let (mut stretch, rest) = match first <= last {
        true => (vertices[first..=last + 1].to_vec(), &vertices[last + 1..]),
        false => ([&vertices[first..], &vertices[..=last + 1]].concat(), &vertices[last + 1..first]),
    };
    fit_to_pitch(family, &mut stretch, rest);
    Some(Chain { vertices: stretch, closed: false })
}

/// Without a land between them, neighbouring teeth share an edge, or make one and the same curve as
/// the pins of a cycloidal drive do, and either may have been kept. So the own stretch is cut, or
/// carried on through the `rest`, to the point that repeats its start.
fn fit_to_pitch(family: &Family, stretch: &mut Vec<Vertex>, rest: &[Vertex]) {
    let Some(repeat @ (Pitch::Angle(pitch) | Pitch::Length(pitch))) = family.pitch else { return };
    let advance = |a: V2, b: V2| if let Pitch::Angle(_) = repeat { turn(a, b) } else { b.x - a.x };
    let height = |at: V2| if let Pitch::Angle(_) = repeat { at.norm() } else { at.y };
    let is_land = |w: &[Vertex]| w[0].link != Link::Jump && family.source(&w[0], &w[1]).origin == Origin::Body;
    let onward = rest.windows(2).take_while(|w| !is_land(w)).map(|w| w[1]);
    let (mut all, mut gone): (Vec<Vertex>, f64) = (stretch.iter().copied().chain(onward).collect(), 0.0);
    for (i, w) in all.windows(2).enumerate() {
        let excess = |share: f64| (gone + advance(w[0].at, family.between(&w[0], &w[1], share).at)).abs() - pitch;
        let after = gone + advance(w[0].at, w[1].at);
        if (gone.abs() < pitch) != (after.abs() < pitch) {
            let end = if excess(0.0) * excess(1.0) < 0.0 {
                family.between(&w[0], &w[1], scalar::root(excess, (0.0, excess(0.0)), (1.0, excess(1.0))))
            } else {
                w[usize::from(excess(1.0).abs() < excess(0.0).abs())]
            };
            if (height(end.at) - height(all[0].at)).abs() < 1e-3 {
                all.truncate(i + 1);
                all.push(end);
                return *stretch = all;
            }
        }
        gone = after;
    }
}
