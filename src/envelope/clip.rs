//! Cuts the loops of the boundary down to what is in the window and faces free space.
//!
//! A link that crosses the window's edge is cut at the exact point. One that dips into the window
//! between its ends is found from its chord, so a dip of less than the sag can be missed.

use super::{Chain, Family, Link, Vertex};
use crate::geometry::*;

/// The window is shrunk by this share of its size, just more than the error of a point, so that a
/// curve which runs along its edge counts as outside.
const EDGE_MARGIN: f64 = 1e-11;

/// Golden-section steps in the search for a chord's deepest point. They find it to 0.3 % of the
/// chord, and it only has to be inside.
const DIP_STEPS: usize = 12;

/// A stretch that faces the wrong way for less than so many tolerances is only a kink of the
/// chords, and a part that short is not worth keeping.
const SLIGHT_LENGTH: f64 = 100.0;

/// On a short chain, that length is at most this share of the chain.
const SLIGHT_SHARE: f64 = 0.25;

/// The parts of a closed loop that are in the window, ending exactly on its edge.
pub fn to_window(family: &Family, ring: &[Vertex]) -> Vec<Chain> {
    let margin = EDGE_MARGIN * family.size;
    let outside = |at: V2| family.window.distance(at) + margin;
    let distances: Vec<f64> = ring.iter().map(|v| outside(v.at)).collect();
    let Some(start) = distances.iter().position(|&distance| distance > 0.0) else {
        return vec![Chain {
            vertices: ring.to_vec(),
            closed: true,
        }];
    };
    let mut chains = Vec::new();
    let mut current = Vec::new();
    for i in (start..ring.len()).chain(0..start) {
        let next = (i + 1) % ring.len();
        let (a, b) = (&ring[i], &ring[next]);
        let is_curve = a.link != Link::Jump;
        // Each is a share of the link, with the distance outside the window there.
        let (from, to) = ((0.0, distances[i]), (1.0, distances[next]));
        let exact = |share: f64| family.between(a, b, share);
        let on_edge = |from, to| {
            if is_curve {
                exact(scalar::root(|s| outside(exact(s).at), from, to))
            } else {
                *a
            }
        };
        if distances[i] <= 0.0 {
            current.push(*a);
            if distances[next] > 0.0 {
                current.push(on_edge(from, to));
                chains.push(Chain::open(std::mem::take(&mut current)));
            }
        } else if distances[next] <= 0.0 {
            if is_curve {
                current.push(on_edge(from, to));
            }
        } else if is_curve && distances[i] + distances[next] < (b.at - a.at).norm() {
            // Both ends are outside, but near enough for the link to dip in between them.
            let (share, on_chord) =
                scalar::minimum(|s| outside(a.at.lerp(&b.at, s)), 0.0, 1.0, DIP_STEPS);
            let on_curve = if on_chord < 0.0 {
                outside(exact(share).at)
            } else {
                on_chord
            };
            if on_curve < 0.0 {
                let deepest = (share, on_curve);
                chains.push(Chain::open(vec![
                    on_edge(from, deepest),
                    exact(share),
                    on_edge(deepest, to),
                ]));
            }
        }
    }
    chains
}

/// Which way one link of a chain faces.
struct Facing {
    length: f64,
    /// The body's normal points to the link's right, where nothing has been swept.
    is_free: bool,
}

fn facings(chain: &Chain) -> Vec<Facing> {
    let mut facings: Vec<Facing> = Vec::new();
    for w in chain.vertices.windows(2) {
        let chord = w[1].at - w[0].at;
        let is_free = match facings.last() {
            // A jump has no direction, and goes with the link before it.
            Some(before) if w[0].link == Link::Jump => before.is_free,
            _ => chord.perp(&(w[0].normal + w[1].normal)) <= 0.0,
        };
        facings.push(Facing {
            length: chord.norm(),
            is_free,
        });
    }
    facings
}

/// The parts of a chain that face free space.
///
/// Nothing enters a region that stays inside the body all the time, so its edge comes out of the
/// union too. It is told from free space by the body's normal, which points away from it.
pub fn to_free_space(chain: Chain, tolerance: Tolerance) -> Vec<Chain> {
    let facings = facings(&chain);
    let length_of = |links: &[Facing]| links.iter().map(|link| link.length).sum::<f64>();
    let length = length_of(&facings);
    let is_sliver = || {
        let points: Vec<V2> = chain.vertices.iter().map(|v| v.at).collect();
        area(&points).abs() < tolerance.0 * length
    };
    if length < tolerance.0 || chain.closed && is_sliver() {
        return vec![];
    }
    let slight = (SLIGHT_LENGTH * tolerance.0).min(SLIGHT_SHARE * length);
    let mut parts: Vec<Vec<Vertex>> = Vec::new();
    let (mut part_start, mut run_start) = (0, 0);
    for run in facings.chunk_by(|a, b| a.is_free == b.is_free) {
        if !run[0].is_free && length_of(run) > slight {
            parts.push(chain.vertices[part_start..=run_start].to_vec());
            part_start = run_start + run.len();
        }
        run_start += run.len();
    }
    if parts.is_empty() {
        return vec![chain];
    }
    let mut tail = chain.vertices[part_start..].to_vec();
    if chain.closed {
        tail.append(&mut parts[0]);
    }
    parts.push(tail);
    parts
        .into_iter()
        .map(Chain::open)
        .filter(|part| part.length() > slight)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn a_circle_is_cut_exactly_on_the_windows_edge() {
        for backwards in [false, true] {
            for profile in from_every_start(&disc(v2(13.0, 0.0), 5.0).reversed_if(backwards)) {
                let (family, ring) = outline(&profile);
                let [
                    Chain {
                        vertices,
                        closed: false,
                    },
                ] = &to_window(&family, &ring)[..]
                else {
                    panic!("one arc is inside")
                };
                let start = v2(10.0, if backwards { -4.0 } else { 4.0 });
                assert_near((vertices[0].at - start).norm(), 0.0, 1e-8);
                assert_near(
                    (vertices[vertices.len() - 1].at - v2(start.x, -start.y)).norm(),
                    0.0,
                    1e-8,
                );
            }
        }
    }

    #[test]
    fn a_link_that_cuts_a_corner_of_the_window_is_found() {
        for backwards in [false, true] {
            let (family, ring) =
                outline(&polygon(&[[4.0, 14.0], [14.0, 4.0], [20.0, 20.0]]).reversed_if(backwards));
            let lengths: Vec<f64> = to_window(&family, &ring)
                .iter()
                .map(Chain::length)
                .collect();
            assert_eq!(lengths.len(), 1);
            assert_near(lengths[0], 8f64.sqrt(), 1e-8);
        }
    }

    #[test]
    fn a_loop_that_faces_into_the_body_is_dropped() {
        let (_, mut vertices) = outline(&disc(V2::zeros(), 5.0));
        assert_eq!(
            to_free_space(
                Chain {
                    vertices: vertices.clone(),
                    closed: true
                },
                TOLERANCE
            )
            .len(),
            1
        );
        vertices.reverse();
        assert!(
            to_free_space(
                Chain {
                    vertices,
                    closed: true
                },
                TOLERANCE
            )
            .is_empty()
        );
    }
}
