//! The boundary of the region that closed polygons wind around.
//!
//! Points are put on a fine integer grid and shaken by far less than any tolerance, so that no three
//! are in line and every test of side is exact. Winding numbers can then be carried along each
//! polygon from crossing to crossing without ever disagreeing.

use super::{Cancel, Stop};
use crate::geometry::*;

/// A stretch of a polygon between two places, each a vertex's index plus a share of the next edge.
/// `to` counts on past the polygon's end.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub polygon: usize,
    pub from: f64,
    pub to: f64,
}

#[derive(Clone, Copy)]
struct Edge {
    from: V2,
    to: V2,
    /// The index of the following edge.
    next: usize,
}

/// A crossing as one of its two edges sees it.
#[derive(Clone, Copy)]
struct Event {
    edge: usize,
    share: f64,
    change: i32,
    crossing: usize,
}

/// Twice the area of a triangle with whole coordinates, with an exact sign.
fn orientation(a: V2, b: V2, c: V2) -> f64 {
    let (p, q) = (b - a, c - a);
    let (plus, minus) = (p.x * q.y, p.y * q.x);
    if (plus - minus).abs() > 1e-4 * plus.abs() {
        return plus - minus;
    }
    let whole = |v: f64| i128::from(v as i64);
    (whole(p.x) * whole(q.y) - whole(p.y) * whole(q.x)) as f64
}

fn edges(polygons: &[Vec<V2>]) -> Vec<Edge> {
    let largest = polygons.iter().flatten().map(|p| p.amax()).fold(1e-6, f64::max);
    let scale = 2f64.powi(51) / largest;
    let mut state = 0x9E37_79B9_7F4A_7C15_u64;
    let mut snap = |value: f64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        ((value * scale) as i64 + (state >> 51) as i64) as f64
    };
    let mut edges = Vec::new();
    for polygon in polygons {
        let (first, count) = (edges.len(), polygon.len());
        let points: Vec<V2> = polygon.iter().map(|p| v2(snap(p.x), snap(p.y))).collect();
        let following = |i: usize| if i + 1 == count { 0 } else { i + 1 };
        edges.extend((0..count).map(|i| Edge { from: points[i], to: points[following(i)], next: first + following(i) }));
    }
    edges
}

fn events(edges: &[Edge], tree: &BoxTree, cancel: &Cancel) -> Result<Vec<Event>, Stop> {
    let mut events = Vec::new();
    let (mut outcome, mut tried) = (Ok(()), 0);
    tree.pairs(&mut |i, j| {
        let (p, q) = (edges[i], edges[j]);
        if p.next == j || q.next == i {
            return true;
        }
        let sides = |of: Edge, by: Edge| (orientation(by.from, by.to, of.from), orientation(by.from, by.to, of.to));
        let parts = |(from, to): (f64, f64)| (from > 0.0) != (to > 0.0);
        if parts(sides(p, q)) && parts(sides(q, p)) {
            let crossing = events.len() / 2;
            for (edge, (from, to)) in [(i, sides(p, q)), (j, sides(q, p))] {
                events.push(Event { edge, share: from / (from - to), change: if to > 0.0 { 1 } else { -1 }, crossing });
            }
        }
        tried += 1;
        outcome = cancel.allow(events.len().max(tried / 15));
        outcome.is_ok()
    });
    events.sort_by(|a, b| a.edge.cmp(&b.edge).then(a.share.total_cmp(&b.share)));
    outcome.map(|()| events)
}

/// The winding number just to the right of where an edge starts.
fn winding_beside(edges: &[Edge], tree: &BoxTree, edge: usize, previous: usize) -> i32 {
    let at = edges[edge].from;
    let mut east = 0;
    tree.within(&Bounds { min: at, max: v2(f64::MAX, at.y) }, &mut |i| {
        let Edge { from, to, .. } = edges[i];
        let rises = to.y > at.y;
        if i != edge && i != previous && (from.y > at.y) != rises && (orientation(from, to, at) > 0.0) == rises {
            east += if rises { 1 } else { -1 };
        }
    });
    // East is on the left if, turning anticlockwise from east, the way back comes before the way on.
    let (on, back) = (edges[edge].to, edges[previous].from);
    let east_is_left = if (on.y > at.y) == (back.y > at.y) { orientation(at, back, on) > 0.0 } else { back.y > at.y };
    east - i32::from(east_is_left)
}

/// The closed loops that have winding number zero on their right and one on their left.
pub fn boundary(polygons: &[Vec<V2>], cancel: &Cancel) -> Result<Vec<Vec<Span>>, Stop> {
    let edges = edges(polygons);
    let tree = BoxTree::new(edges.iter().map(|e| Bounds::of([e.from, e.to])));
    let events = events(&edges, &tree, cancel)?;

    let mut loops = Vec::new();
    // For each crossing, the kept span that leaves it and the crossing at which that span ends.
    let mut leaving: Vec<Option<(Span, usize)>> = vec![None; events.len() / 2];
    let mut first = 0;
    for (polygon, points) in polygons.iter().enumerate() {
        let (end, count) = (first + points.len(), points.len() as f64);
        let own = &events[events.partition_point(|e| e.edge < first)..events.partition_point(|e| e.edge < end)];
        let mut winding = winding_beside(&edges, &tree, first, end - 1);
        if own.is_empty() && winding == 0 {
            loops.push(vec![Span { polygon, from: 0.0, to: count }]);
        }
        let place = |event: &Event| (event.edge - first) as f64 + event.share;
        for (i, event) in own.iter().enumerate() {
            winding += event.change;
            if winding == 0 {
                let (next, wrap) = own.get(i + 1).map_or((&own[0], count), |next| (next, 0.0));
                leaving[event.crossing] = Some((Span { polygon, from: place(event), to: place(next) + wrap }, next.crossing));
            }
        }
        first = end;
    }
    for first in 0..leaving.len() {
        let (mut spans, mut crossing) = (Vec::new(), first);
        while let Some((span, next)) = leaving[crossing].take() {
            spans.push(span);
            crossing = next;
        }
        loops.extend((!spans.is_empty()).then_some(spans));
    }
    Ok(loops)
}
