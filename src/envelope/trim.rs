//! From all traced loops to the chains that really bound the swept region within the window.

use super::union::{self, Span};
use super::{Cancel, Chain, Family, Link, Stop, Vertex};
use crate::geometry::*;

/// The exact point at a place of a closed strand.
fn along(family: &Family, strand: &[Vertex], place: f64) -> Vertex {
    let index = (place.floor() as isize).rem_euclid(strand.len() as isize) as usize;
    family.between(&strand[index], &strand[(index + 1) % strand.len()], place - place.floor())
}

/// The share of a link at which its curve is abreast of a point of its chord. The two do not keep one pace.
fn share_abreast(family: &Family, a: &Vertex, b: &Vertex, of: V2) -> f64 {
    let ahead = |share: f64| (family.between(a, b, share).at - of).dot(&(b.at - a.at));
    match [(0.0, (a.at - of).dot(&(b.at - a.at))), (1.0, (b.at - of).dot(&(b.at - a.at)))] {
        [from, _] if from.1 >= 0.0 || a.link == Link::Jump => 0.0,
        [_, to] if to.1 <= 0.0 => 1.0,
        [from, to] => scalar::root(ahead, from, to),
    }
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
        let (dp, dq) = ((point(before, a + 1e-4) - p) / 1e-4, (point(after, b + 1e-4) - q) / 1e-4);
        if (q - p).norm() < 1e-11 * (1.0 + p.norm()) {
            return Some((a, b));
        }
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
    let polygons: Vec<Vec<V2>> = strands.iter().map(|strand| strand.iter().map(|v| v.at).collect()).collect();
    let (mut loops, mut blunt) = (Vec::new(), Vec::new());
    for mut spans in union::boundary(&polygons, cancel)? {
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
            let inner = from.floor() as isize + 1..to.ceil() as isize;
            ring.extend(inner.map(|i| strand[i.rem_euclid(strand.len() as isize) as usize]));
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
        let near = a.link != Link::Jump && reach > 1e-14 && places.iter().any(|p| (p - a.at).norm_squared() < reach);
        let parts = if near { 16 } else { 1 };
        out.extend((0..parts).map(|i| family.between(a, b, f64::from(i) / f64::from(parts))));
    }
    out
}

/// Removes the whiskers that grow where many curves pass through one point, as those of a found tool do at
/// the edge of its groove: short ways over several curves that come back without enclosing anything.
fn unknot(chain: Vec<Vertex>, width: f64) -> Vec<Vertex> {
    let longest = 2000.0 * width;
    let (mut out, mut last_jump): (Vec<Vertex>, Option<V2>) = (Vec::with_capacity(chain.len()), None);
    for vertex in chain {
        if last_jump.is_some_and(|jump| (jump - vertex.at).norm_squared() < longest * longest) {
            let (mut ahead, mut length, mut enclosed, mut jumps, mut root) = (vertex.at, 0.0, 0.0, false, None);
            for (i, earlier) in out.iter().enumerate().rev().take(48) {
                length += (ahead - earlier.at).norm();
                enclosed += (earlier.at - vertex.at).perp(&(ahead - vertex.at)) / 2.0;
                (ahead, jumps) = (earlier.at, jumps || earlier.link == Link::Jump);
                if length > longest {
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
fn mend(family: &Family, ring: Vec<Vertex>, width: f64) -> Vec<Vertex> {
    let apart = |a: &Vertex, b: &Vertex| (a.at - b.at).norm() > width;
    let abreast = |a: &Vertex, b: &Vertex, of: V2| family.between(a, b, share_abreast(family, a, b, of));
    let mut out: Vec<Vertex> = Vec::with_capacity(ring.len());
    for vertex in ring {
        while let Some(&tip) = out.last().filter(|tip| apart(tip, &vertex) && tip.link != Link::Jump) {
            let Some(base) = out.iter().rposition(|v| apart(v, &tip)).filter(|&base| out[base].link != Link::Jump) else { break };
            let (a, b, c) = (out[base].at, tip.at, vertex.at);
            let (back, over) = (foot_on_chord(c, a, b).1, foot_on_chord(a, b, c).1);
            if (b - a).dot(&(c - b)) >= 0.0 || back.min(over) > width {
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

/// The parts of a closed loop that are in the window, ending exactly on its edge.
pub fn clip(family: &Family, ring: &[Vertex]) -> Vec<Chain> {
    // A curve that runs along the edge, as a topping tool's does, counts as outside.
    let margin = 1e-11 * family.window.size();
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
    let (mut loops, blunt) = boundary(family, strands, tolerance.sag(), cancel)?;
    // Many blunt meetings mean that two curves coincide, and then it does not matter where they part.
    if (1..=24).contains(&blunt.len()) {
        let finer: Vec<_> = strands.iter().map(|strand| magnify(family, strand, &blunt)).collect();
        loops = boundary(family, &finer, tolerance.sag(), cancel)?.0;
    }
    let clipped = loops.iter().flat_map(|ring| clip(family, ring));
    let mended =
        clipped.map(|chain| Chain { vertices: mend(family, unknot(chain.vertices, tolerance.sag()), tolerance.sag()), ..chain });
    Ok(mended.flat_map(|chain| exposed(chain, tolerance)).collect())
}
