//! From all traced loops to the chains that really bound the swept region within the window.

use super::mend::{close_cracks, share_abreast, unknot};
use super::union::{self, Span};
use super::{Cancel, Chain, Family, Link, Stop, Vertex};
use crate::geometry::*;
use std::f64::consts::TAU;

/// The repeats that can overlap the first.
fn neighbours(family: &Family, strands: &[Vec<Vertex>]) -> Vec<i32> {
    let count = family.copies as i32;
    let inside = || strands.iter().flatten().filter(|v| family.window.distance(v.at) < 0.05 * v.at.norm());
    let Some(first) = inside().next().filter(|_| count > 1) else { return vec![] };
    let middle = bearing(first.at);
    let spread = Bounds::of(inside().map(|v| v2(unwrapped(bearing(v.at), middle), 0.0))).size();
    let reach = if spread > 0.4 * TAU { count } else { (spread / TAU * f64::from(count)) as i32 + 1 };
    (1..count).filter(|copy| *copy.min(&(count - copy)) <= reach).collect()
}

/// The vertices of a strand that the union needs, by their indices. Nothing in the window changes when a stretch
/// far from it is cut short, and most crossings would be out there. The rest would be in knots smaller than a `speck`.
fn needed(family: &Family, points: impl Iterator<Item = V2>, speck: f64) -> Vec<usize> {
    let (mut kept, mut anchor, mut room, mut count) = (Vec::new(), V2::zeros(), -1.0, 0);
    for (i, point) in points.enumerate() {
        count += 1;
        if (point - anchor).norm_squared() < room {
            continue;
        }
        kept.extend((i > 0 && kept.last() != Some(&(i - 1))).then(|| i - 1));
        kept.push(i);
        (anchor, room) = (point, greater(0.8 * family.window.distance(point), speck).powi(2));
    }
    kept.extend((kept.last() != Some(&(count - 1))).then_some(count - 1));
    if kept.len() < 3 { vec![] } else { kept }
}

/// The strands and then their repeats, each cut down to what is needed.
fn gathered(family: &Family, strands: &[Vec<Vertex>], speck: f64, cancel: &Cancel) -> Result<Vec<Vec<Vertex>>, Stop> {
    let (mut all, mut points) = (Vec::new(), 0);
    for copy in [0].into_iter().chain(neighbours(family, strands)) {
        let copier = family.copier(copy);
        for strand in strands {
            let kept = needed(family, strand.iter().map(|v| copier(v).at), speck);
            let vertex = |(k, &i): (usize, &usize)| {
                let skips = kept.get(k + 1).is_some_and(|next| *next > i + 1);
                Vertex { link: if skips { Link::Jump } else { strand[i].link }, ..copier(&strand[i]) }
            };
            all.push(kept.iter().enumerate().map(vertex).collect());
            points += kept.len();
        }
        cancel.allow(points)?;
    }
    Ok(all)
}

fn polygons(strands: &[Vec<Vertex>]) -> Vec<Vec<V2>> {
    strands.iter().map(|strand| strand.iter().map(|v| v.at).collect()).collect()
}

/// Marks as rough each link that cannot bound the swept region in the window, if no chord is `margin` from its curve.
pub fn mark_buried(family: &Family, strands: &mut [Vec<Vertex>], margin: f64, cancel: &Cancel) -> Result<(), Stop> {
    let buried = union::buried(&polygons(&gathered(family, strands, 0.0, cancel)?), margin, cancel)?;
    for (strand, buried) in strands.iter_mut().zip(buried) {
        let kept = needed(family, strand.iter().map(|v| v.at), 0.0);
        strand.iter_mut().for_each(|vertex| vertex.rough = family.window.distance(vertex.at) > margin);
        for (k, (&i, buried)) in kept.iter().zip(buried).enumerate() {
            let (a, b) = (strand[i].at, strand[kept[(k + 1) % kept.len()]].at);
            strand[i].rough = buried || family.window.distance(a) + family.window.distance(b) > (b - a).norm() + 2.0 * margin;
        }
    }
    Ok(())
}

/// The exact point at a place of a closed strand.
fn along(family: &Family, strand: &[Vertex], place: f64) -> Vertex {
    let index = (place.floor() as isize).rem_euclid(strand.len() as isize) as usize;
    family.between(&strand[index], &strand[(index + 1) % strand.len()], place - place.floor())
}

/// A place on a strand's polygon as the place on its curve.
fn on_curve(family: &Family, strand: &[Vertex], place: f64, sag: f64) -> f64 {
    let (a, b) = (&strand[place as usize % strand.len()], &strand[(place as usize + 1) % strand.len()]);
    let chord_point = a.at.lerp(&b.at, place.fract());
    let chord = (b.at - a.at).norm();
    if chord < sag / 4.0 {
        // Its curve may run out and back between the ends, which alone are known to be here.
        place.floor()
    } else if a.link == Link::Jump || family.window.distance(chord_point) > 2.0 * chord {
        place
    } else {
        place.floor() + share_abreast(family, a, b, chord_point)
    }
}

/// Moves the meeting of two spans from where their chords cross to where the curves do.
fn sharpen(family: &Family, strands: &[Vec<Vertex>], before: Span, after: Span) -> Option<(f64, f64)> {
    let point = |span: Span, place: f64| along(family, &strands[span.polygon], place).at;
    let (mut a, mut b) = (before.to, after.from);
    for _ in 0..12 {
        let (p, q) = (point(before, a), point(after, b));
        if (q - p).norm() < 1e-11 * (1.0 + p.norm()) {
            return Some((a, b));
        }
        let (dp, dq) = ((point(before, a + 1e-4) - p) / 1e-4, (point(after, b + 1e-4) - q) / 1e-4);
        a += (q - p).perp(&dq) / dp.perp(&dq);
        b += (q - p).perp(&dp) / dp.perp(&dq);
        if !(a > before.from && b < after.to && (a - before.to).abs() < 4.0 && (b - after.from).abs() < 4.0) {
            break;
        }
    }
    None
}

/// Closed loops of vertices, and the places at which curves met at too flat an angle to be sharpened.
fn boundary(family: &Family, strands: &[Vec<Vertex>], sag: f64, cancel: &Cancel) -> Result<(Vec<Vec<Vertex>>, Vec<V2>), Stop> {
    let (mut loops, mut blunt) = (Vec::new(), Vec::new());
    for mut spans in union::boundary(&polygons(strands), cancel)? {
        for span in &mut spans {
            [span.from, span.to] = [span.from, span.to].map(|place| on_curve(family, &strands[span.polygon], place, sag));
        }
        for i in 0..spans.len() {
            let j = (i + 1) % spans.len();
            let meeting = along(family, &strands[spans[i].polygon], spans[i].to).at;
            if family.window.distance(meeting) < 0.0 {
                match sharpen(family, strands, spans[i], spans[j]) {
                    Some((to, from)) => (spans[i].to, spans[j].from) = (to, from),
                    None => blunt.push(meeting),
                }
            }
        }
        let mut ring = Vec::new();
        for Span { polygon, from, to } in spans {
            let strand = &strands[polygon];
            ring.push(along(family, strand, from));
            let (first, end) = (from.floor() as isize + 1, to.ceil() as isize);
            let first_index = first.rem_euclid(strand.len() as isize) as usize;
            ring.extend(strand[first_index..].iter().chain(strand).take((end - first).max(0) as usize));
            // Approached from below, so that a span which ends on a seam keeps its own side of it.
            ring.push(Vertex { link: Link::Jump, ..along(family, strand, to - 1e-12 * (1.0 + to.abs())) });
        }
        // A speck of a span can come out backwards. Across the seam of the profile, its link would run right round the body.
        for i in 1..ring.len() {
            if (ring[i].u - ring[i - 1].u).abs() > 1.0 + 1e-6 {
                ring[i - 1].link = Link::Jump;
            }
        }
        loops.push(ring);
    }
    Ok((loops, blunt))
}

/// Splits the links near some places sixteen ways.
fn magnify(family: &Family, strand: &[Vertex], places: &[V2]) -> Vec<Vertex> {
    let mut out = Vec::with_capacity(strand.len());
    for (a, b) in strand.iter().zip(strand.iter().cycle().skip(1)) {
        let reach = 9.0 * (b.at - a.at).norm_squared();
        let near = a.link != Link::Jump && !a.rough && reach > 1e-14 && places.iter().any(|p| (p - a.at).norm_squared() < reach);
        if near { family.divide(a, b, 16, &mut out) } else { out.push(*a) }
    }
    out
}

/// The parts of a closed loop that are in the window, ending exactly on its edge.
pub fn clip(family: &Family, ring: &[Vertex]) -> Vec<Chain> {
    // A curve that runs along the edge, as a topping tool's does, counts as outside.
    let margin = 1e-11 * family.size;
    let depth = |at: V2| family.window.distance(at) + margin;
    let depths: Vec<f64> = ring.iter().map(|v| depth(v.at)).collect();
    let Some(start) = depths.iter().position(|&d| d > 0.0) else {
        return vec![Chain { vertices: ring.to_vec(), closed: true }];
    };
    let (mut chains, mut open) = (Vec::new(), Vec::new());
    for i in (start..ring.len()).chain(0..start) {
        let j = (i + 1) % ring.len();
        let (a, b) = (&ring[i], &ring[j]);
        let (from, to) = ((0.0, depths[i]), (1.0, depths[j]));
        let exact = |share: f64| family.between(a, b, share);
        let edge = |from, to| if a.link == Link::Jump { *a } else { exact(scalar::root(|s| depth(exact(s).at), from, to)) };
        if from.1 <= 0.0 {
            open.push(*a);
            if to.1 > 0.0 {
                open.push(edge(from, to));
                chains.push(std::mem::take(&mut open));
            }
        } else if to.1 <= 0.0 {
            open.extend((a.link != Link::Jump).then(|| edge(from, to)));
        } else if a.link != Link::Jump && from.1 + to.1 < (b.at - a.at).norm() {
            let (share, on_chord) = scalar::minimum(|s| depth(a.at.lerp(&b.at, s)), 0.0, 1.0, 12);
            let deepest = (share, if on_chord < 0.0 { depth(exact(share).at) } else { on_chord });
            if deepest.1 < 0.0 {
                chains.push(vec![edge(from, deepest), exact(share), edge(deepest, to)]);
            }
        }
    }
    chains.into_iter().map(|vertices| Chain { vertices, closed: false }).collect()
}

/// Nothing enters a region that is buried in the body all the time, so its edge comes out of the
/// union too. It is told from free space by the body's normal, which points away from it.
fn exposed(chain: Chain, tolerance: Tolerance) -> Vec<Chain> {
    let mut links: Vec<(f64, bool)> = Vec::new();
    for w in chain.vertices.windows(2) {
        // A jump has no direction of its own, and goes with the link before it.
        let (step, before) = (w[1].at - w[0].at, links.last().filter(|_| w[0].link == Link::Jump));
        links.push((step.norm(), before.map_or(step.perp(&(w[0].normal + w[1].normal)) <= 0.0, |link| link.1)));
    }
    let length: f64 = links.iter().map(|link| link.0).sum();
    let points: Vec<V2> = chain.vertices.iter().map(|v| v.at).collect();
    if length < tolerance.0 || chain.closed && area(&points).abs() < tolerance.0 * length {
        return vec![];
    }
    let slight = (100.0 * tolerance.0).min(length / 4.0);
    let (mut pieces, mut start, mut at) = (Vec::new(), 0, 0);
    for run in links.chunk_by(|a, b| a.1 == b.1) {
        if !run[0].1 && run.iter().map(|link| link.0).sum::<f64>() > slight {
            pieces.push(start..=at);
            start = at + run.len();
        }
        at += run.len();
    }
    if pieces.is_empty() {
        return vec![chain];
    }
    let mut tail = chain.vertices[start..].to_vec();
    let mut parts: Vec<Vec<Vertex>> = pieces.into_iter().map(|range| chain.vertices[range].to_vec()).collect();
    if chain.closed {
        tail.append(&mut parts[0]);
    }
    parts.push(tail);
    parts.into_iter().map(|vertices| Chain { vertices, closed: false }).filter(|part| part.length() > slight).collect()
}

/// The boundary of what the strands sweep, with the swept side on the left.
pub fn chains(family: &Family, strands: &[Vec<Vertex>], tolerance: Tolerance, cancel: &Cancel) -> Result<Vec<Chain>, Stop> {
    let strands = &gathered(family, strands, lesser(tolerance.sag() / 4.0, 1e-5 * family.size), cancel)?;
    let (mut loops, blunt) = boundary(family, strands, tolerance.sag(), cancel)?;
    // Many blunt meetings mean that two curves coincide, and then it does not matter where they part.
    if (1..=24).contains(&blunt.len()) {
        let finer: Vec<_> = strands.iter().map(|strand| magnify(family, strand, &blunt)).collect();
        loops = boundary(family, &finer, tolerance.sag(), cancel)?.0;
    }
    let clipped = loops.iter().flat_map(|ring| clip(family, ring));
    let mended = clipped.map(|chain| Chain {
        vertices: close_cracks(family, unknot(family, chain.vertices, tolerance.sag()), tolerance.sag()),
        ..chain
    });
    Ok(mended.flat_map(|chain| exposed(chain, tolerance)).collect())
}
