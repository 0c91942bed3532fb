//! From all the strands to the chains that really bound the swept region within the window.
//!
//! The union of the strands' chords says which spans survive. Each corner between two spans is then
//! moved by Newton's method from where the chords cross to where the curves do. Curves that meet
//! too flatly for that get finer chords, once, and their corner is only as exact as those.
//!
//! A *position* on a strand is the index of a vertex plus a share of the link after it.

use super::slivers::{close_cracks, remove_whiskers, share_abreast};
use super::thresholds::BEFORE_END;
use super::union::{self, Span};
use super::{Cancel, Chain, Family, Link, Stop, Vertex, clip, cull};
use crate::geometry::*;

/// Detail below this share of the sag is ignored, since it cannot show within the tolerance.
const LEAST_DETAIL: f64 = 0.25;
/// In a window that is small beside the tolerance, only detail below this share of it is ignored.
const LEAST_DETAIL_OF_WINDOW: f64 = 1e-5;
/// A point more than so many chords outside the window stays on its chord: it will be clipped off.
const FAR_CHORDS: f64 = 2.0;

/// Newton's method needs two or three steps at a clear crossing, and is given up after so many.
const SHARPENING_STEPS: usize = 12;
/// Two curves have met when they are within this share of their coordinates, or of 1 mm. That is
/// about the error with which contacts are solved.
const MET: f64 = 1e-11;
/// The step of a difference quotient along a curve, as a share of a link.
const DIFFERENCE: f64 = 1e-4;
/// A corner may move by so many links. One that moves further has found another crossing.
const FURTHEST_SHIFT: f64 = 4.0;

/// More blunt corners than this mean that two curves coincide, and then it does not matter where
/// they part.
const MOST_BLUNT_CORNERS: usize = 24;
/// A link is magnified if it starts within so many of its lengths of a blunt corner.
const MAGNIFIED_LENGTHS: f64 = 3.0;
/// It is cut into so many parts, which leaves 1/256 of its sag.
const MAGNIFICATION: usize = 16;
/// A link is left alone if the square of that search radius is below so many mm², since its parts
/// would be lost in rounding.
const LEAST_RADIUS_SQUARED: f64 = 1e-14;

/// No link covers more than one segment of the profile. The excess allows for rounding.
const LONGEST_LINK: f64 = 1.0 + 1e-6;

/// The boundary of what the strands sweep, with the swept side on the left.
pub fn chains(
    family: &Family,
    strands: &[Vec<Vertex>],
    tolerance: Tolerance,
    cancel: &Cancel,
) -> Result<Vec<Chain>, Stop> {
    let sag = tolerance.sag();
    let least_detail = lesser(LEAST_DETAIL * sag, LEAST_DETAIL_OF_WINDOW * family.size);
    let strands = cull::gathered(family, strands, least_detail, cancel)?;
    let Boundary {
        mut loops,
        blunt_corners,
    } = boundary(family, &strands, sag, cancel)?;
    if (1..=MOST_BLUNT_CORNERS).contains(&blunt_corners.len()) {
        let finer: Vec<_> = strands
            .iter()
            .map(|strand| magnified(family, strand, &blunt_corners))
            .collect();
        loops = boundary(family, &finer, sag, cancel)?.loops;
    }
    let without_slivers = |chain: Chain| {
        let vertices = remove_whiskers(family, chain.vertices, sag);
        Chain {
            vertices: close_cracks(family, vertices, sag),
            ..chain
        }
    };
    let clipped = loops.iter().flat_map(|ring| clip::to_window(family, ring));
    Ok(clipped
        .map(without_slivers)
        .flat_map(|chain| clip::to_free_space(chain, tolerance))
        .collect())
}

struct Boundary {
    loops: Vec<Vec<Vertex>>,
    /// The points at which curves met at too flat an angle to be sharpened.
    blunt_corners: Vec<V2>,
}

fn boundary(
    family: &Family,
    strands: &[Vec<Vertex>],
    sag: f64,
    cancel: &Cancel,
) -> Result<Boundary, Stop> {
    let mut boundary = Boundary {
        loops: Vec::new(),
        blunt_corners: Vec::new(),
    };
    for mut spans in union::boundary(&cull::polygons(strands), cancel)? {
        for span in &mut spans {
            span.from = on_curve(family, &strands[span.polygon], span.from, sag);
            span.to = on_curve(family, &strands[span.polygon], span.to, sag);
        }
        for i in 0..spans.len() {
            let next = (i + 1) % spans.len();
            let corner = vertex_at(family, &strands[spans[i].polygon], spans[i].to).at;
            if family.window.distance(corner) < 0.0 {
                match sharpened(family, strands, spans[i], spans[next]) {
                    Some((to, from)) => (spans[i].to, spans[next].from) = (to, from),
                    None => boundary.blunt_corners.push(corner),
                }
            }
        }
        boundary.loops.push(joined(family, strands, &spans));
    }
    Ok(boundary)
}

/// The exact point at a position on a closed strand.
fn vertex_at(family: &Family, strand: &[Vertex], position: f64) -> Vertex {
    let index = (position.floor() as isize).rem_euclid(strand.len() as isize) as usize;
    family.between(
        &strand[index],
        &strand[(index + 1) % strand.len()],
        position - position.floor(),
    )
}

/// The position on a strand's curve that is abreast of a position on its chords.
fn on_curve(family: &Family, strand: &[Vertex], position: f64, sag: f64) -> f64 {
    let index = position as usize;
    let (a, b) = (
        &strand[index % strand.len()],
        &strand[(index + 1) % strand.len()],
    );
    let on_chord = a.at.lerp(&b.at, position.fract());
    let chord = (b.at - a.at).norm();
    if chord < LEAST_DETAIL * sag {
        // The curve may run out and back between the ends, which alone are known to be here.
        position.floor()
    } else if a.link == Link::Jump || family.window.distance(on_chord) > FAR_CHORDS * chord {
        position
    } else {
        position.floor() + share_abreast(family, a, b, on_chord)
    }
}

/// The end of one span and the start of the next, moved to where their curves cross.
fn sharpened(
    family: &Family,
    strands: &[Vec<Vertex>],
    before: Span,
    after: Span,
) -> Option<(f64, f64)> {
    let point = |span: Span, position: f64| vertex_at(family, &strands[span.polygon], position).at;
    let (mut end, mut start) = (before.to, after.from);
    for _ in 0..SHARPENING_STEPS {
        let (p, q) = (point(before, end), point(after, start));
        let gap = q - p;
        if gap.norm() < MET * (1.0 + p.norm()) {
            return Some((end, start));
        }
        let dp = (point(before, end + DIFFERENCE) - p) / DIFFERENCE;
        let dq = (point(after, start + DIFFERENCE) - q) / DIFFERENCE;
        end += gap.perp(&dq) / dp.perp(&dq);
        start += gap.perp(&dp) / dp.perp(&dq);
        let spans_remain = end > before.from && start < after.to;
        let is_near =
            (end - before.to).abs() < FURTHEST_SHIFT && (start - after.from).abs() < FURTHEST_SHIFT;
        if !(spans_remain && is_near) {
            break;
        }
    }
    None
}

/// The vertices of a closed loop of spans, with a jump at the end of each.
fn joined(family: &Family, strands: &[Vec<Vertex>], spans: &[Span]) -> Vec<Vertex> {
    let mut ring = Vec::new();
    for &Span { polygon, from, to } in spans {
        let strand = &strands[polygon];
        ring.push(vertex_at(family, strand, from));
        let first = from.floor() as isize + 1;
        let count = (to.ceil() as isize - first).max(0) as usize;
        let first_index = first.rem_euclid(strand.len() as isize) as usize;
        ring.extend(strand[first_index..].iter().chain(strand).take(count));
        // The end is approached from below, so that a span which ends on a seam stays on its side.
        ring.push(vertex_at(family, strand, to - BEFORE_END * (1.0 + to.abs())).jumping());
    }
    debug_assert!(
        ring.last().is_some_and(|last| last.link == Link::Jump),
        "a loop closes with a jump"
    );
    // A tiny span can come out backwards. Across the seam of the profile, its link would then run
    // right round the body.
    for i in 1..ring.len() {
        if (ring[i].u - ring[i - 1].u).abs() > LONGEST_LINK {
            ring[i - 1].link = Link::Jump;
        }
    }
    ring
}

/// The strand with finer links near some corners.
fn magnified(family: &Family, strand: &[Vertex], corners: &[V2]) -> Vec<Vertex> {
    let mut out = Vec::with_capacity(strand.len());
    for (a, b) in strand.iter().zip(strand.iter().cycle().skip(1)) {
        let radius_squared = MAGNIFIED_LENGTHS * MAGNIFIED_LENGTHS * (b.at - a.at).norm_squared();
        let can_be_cut = a.link != Link::Jump && !a.rough && radius_squared > LEAST_RADIUS_SQUARED;
        if can_be_cut
            && corners
                .iter()
                .any(|corner| (corner - a.at).norm_squared() < radius_squared)
        {
            family.divide(a, b, MAGNIFICATION, &mut out);
        } else {
            out.push(*a);
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    fn chains_of(profile: &Profile, other: &Profile) -> Vec<Chain> {
        // Both outlines are in one family, and each strand has chords of about 0.3 rad.
        let family = translating(
            &profile
                .segments
                .iter()
                .chain(&other.segments)
                .copied()
                .collect(),
            1.0,
        );
        let arcs: Vec<usize> = (0..family.profile.segments.len())
            .filter(|&i| family.profile.segments[i].corner().is_none())
            .collect();
        let strand = |arcs: &[usize]| {
            let places = arcs
                .iter()
                .flat_map(|&i| spaced(i as f64, i as f64 + 1.0 - 1e-13, 5).enumerate());
            places
                .map(|(k, u)| {
                    family.vertex(u, 0.0, if k == 5 { Link::Jump } else { Link::Straight })
                })
                .collect()
        };
        chains(
            &family,
            &arcs.chunks(4).map(strand).collect::<Vec<_>>(),
            TOLERANCE,
            &Cancel::default(),
        )
        .unwrap()
    }

    #[test]
    fn corners_lie_where_the_curves_cross_and_not_their_chords() {
        let right = disc(v2(3.0, 0.0), 5.0);
        for left in from_every_start(&disc(v2(-3.0, 0.0), 5.0)) {
            for chains in [chains_of(&left, &right), chains_of(&right, &left)] {
                let [
                    Chain {
                        vertices,
                        closed: true,
                    },
                ] = &chains[..]
                else {
                    panic!("{} chains", chains.len())
                };
                for corner in [v2(0.0, 4.0), v2(0.0, -4.0)] {
                    assert_eq!(
                        vertices
                            .iter()
                            .filter(|v| (v.at - corner).norm() < 1e-9)
                            .count(),
                        2
                    );
                }
                assert!(
                    vertices
                        .iter()
                        .all(|v| (v2(v.at.x.abs(), v.at.y) - v2(3.0, 0.0)).norm() < 5.0 + 1e-9)
                );
                assert!(
                    vertices
                        .iter()
                        .all(|v| (v2(v.at.x.abs(), v.at.y) - v2(3.0, 0.0)).norm() > 5.0 - 1e-9)
                );
            }
        }
    }
}
