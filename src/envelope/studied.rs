//! The stretch of a boundary that the one groove or tooth under study has generated.
//!
//! It runs from the first studied link to the last, and other links may cut in between them. A
//! closed boundary is opened at its longest stretch without a studied link.

use super::{Chain, Family, Link, Pitch, Vertex};
use crate::geometry::*;

/// A point one pitch on from the start repeats it if their heights agree within so many mm. That
/// is ten times the default tolerance, and far less than any tooth is high.
const SAME_HEIGHT: f64 = 1e-3;

/// The chain from its first studied link to its last; `None` if it has none.
pub fn studied_stretch(family: &Family, chain: Chain) -> Option<Chain> {
    let vertices = &chain.vertices;
    debug_assert!(!vertices.is_empty(), "a chain has vertices");
    let is_studied = |i: usize| family.is_studied(&vertices[i], &vertices[i + 1]);
    let studied: Vec<usize> = (0..vertices.len() - 1).filter(|&i| is_studied(i)).collect();
    let (mut first, mut last) = (*studied.first()?, *studied.last()?);
    if chain.closed {
        // The length of the other links up to each vertex.
        let mut foreign = vec![0.0];
        for (i, w) in vertices.windows(2).enumerate() {
            let length = if is_studied(i) || w[0].link == Link::Jump {
                0.0
            } else {
                (w[1].at - w[0].at).norm()
            };
            foreign.push(foreign[i] + length);
        }
        let mut longest = foreign[first] + foreign[vertices.len() - 1] - foreign[last];
        for pair in studied.windows(2) {
            let gap = foreign[pair[1]] - foreign[pair[0]];
            if gap > longest {
                longest = gap;
                (first, last) = (pair[1], pair[0]);
            }
        }
        if longest < SAME_POINT {
            return Some(chain);
        }
    }
    let (stretch, rest) = if first <= last {
        (vertices[first..=last + 1].to_vec(), &vertices[last + 1..])
    } else {
        (
            [&vertices[first..], &vertices[..=last + 1]].concat(),
            &vertices[last + 1..first],
        )
    };
    let fitted = family
        .pitch
        .and_then(|pitch| one_pitch(family, pitch, &stretch, rest));
    Some(Chain::open(fitted.unwrap_or(stretch)))
}

impl Pitch {
    fn size(self) -> f64 {
        let (Self::Angle(size) | Self::Length(size)) = self;
        size
    }

    /// The way from `a` to `b` in the direction in which the section repeats.
    fn advance(self, a: V2, b: V2) -> f64 {
        match self {
            Self::Angle(_) => turn(a, b),
            Self::Length(_) => b.x - a.x,
        }
    }

    /// The coordinate that all repeats of a point share.
    fn height(self, at: V2) -> f64 {
        match self {
            Self::Angle(_) => at.norm(),
            Self::Length(_) => at.y,
        }
    }
}

/// The stretch cut back, or carried on through the `rest`, to the point that repeats its start.
///
/// Without a land between them, neighbouring teeth share an edge or generate one and the same
/// curve, and the union may have kept either.
fn one_pitch(
    family: &Family,
    pitch: Pitch,
    stretch: &[Vertex],
    rest: &[Vertex],
) -> Option<Vec<Vertex>> {
    let is_land = |w: &[Vertex]| {
        w[0].link != Link::Jump && family.source(&w[0], &w[1]).origin == Origin::Body
    };
    let onward = rest.windows(2).take_while(|w| !is_land(w)).map(|w| w[1]);
    let mut vertices: Vec<Vertex> = stretch.iter().copied().chain(onward).collect();
    let mut before = 0.0_f64;
    for i in 0..vertices.len() - 1 {
        let (a, b) = (&vertices[i], &vertices[i + 1]);
        let after = before + pitch.advance(a.at, b.at);
        if (before.abs() < pitch.size()) != (after.abs() < pitch.size()) {
            let excess = |share: f64| {
                (before + pitch.advance(a.at, family.between(a, b, share).at)).abs() - pitch.size()
            };
            let (at_a, at_b) = (excess(0.0), excess(1.0));
            let end = if at_a * at_b < 0.0 {
                family.between(a, b, scalar::root(excess, (0.0, at_a), (1.0, at_b)))
            } else if at_b.abs() < at_a.abs() {
                *b
            } else {
                *a
            };
            if (pitch.height(end.at) - pitch.height(vertices[0].at)).abs() < SAME_HEIGHT {
                vertices.truncate(i + 1);
                vertices.push(end);
                return Some(vertices);
            }
        }
        before = after;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn a_loop_is_opened_at_its_longest_foreign_stretch() {
        // The two short sides are studied, and the slanting top is longer than the bottom.
        let mut profile = polygon(&[[0.0, 0.0], [4.0, 0.0], [4.0, 2.0], [0.0, 1.0]]);
        profile.segments[0].studied = false;
        profile.segments[2].studied = false;
        for backwards in [false, true] {
            for profile in from_every_start(&profile.reversed_if(backwards)) {
                let (family, vertices) = outline(&profile);
                let stretch = studied_stretch(
                    &family,
                    Chain {
                        vertices,
                        closed: true,
                    },
                )
                .unwrap();
                assert!(!stretch.closed);
                assert_near(stretch.length(), 7.0, 1e-12);
            }
        }
    }

    #[test]
    fn a_stretch_ends_one_pitch_from_its_start() {
        for backwards in [false, true] {
            let zigzag = polyline(&[[0.0, 0.5], [0.5, 0.0], [1.5, 1.0], [2.5, 0.0], [3.0, 0.5]]);
            let (mut family, vertices) = outline(&zigzag.reversed_if(backwards));
            family.pitch = Some(Pitch::Length(2.0));
            assert_near(
                studied_stretch(&family, Chain::open(vertices))
                    .unwrap()
                    .length(),
                8f64.sqrt(),
                1e-9,
            );
        }
    }
}
