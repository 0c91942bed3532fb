//! The boundary of the region that closed polygons wind around.
//!
//! Every test of side is exact, so winding numbers can be carried along each polygon from crossing
//! to crossing without ever disagreeing.

use super::crossings::{Event, Net};
use super::{Cancel, Stop};
use crate::geometry::*;
use std::ops::Range;

/// A stretch of a polygon between two places, each a vertex's index plus a share of the next edge.
/// `to` counts on past the polygon's end.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub polygon: usize,
    pub from: f64,
    pub to: f64,
}

fn events_on<'a>(events: &'a [Event], edges: &Range<usize>) -> &'a [Event] {
    &events[events.partition_point(|e| e.edge < edges.start)..events.partition_point(|e| e.edge < edges.end)]
}

/// For each edge, whether its right side would stay within the region however the curves were moved within `margin`.
pub fn buried(polygons: &[Vec<V2>], margin: f64, cancel: &Cancel) -> Result<Vec<Vec<bool>>, Stop> {
    let net = Net::new(polygons, margin);
    let (events, near) = net.events(cancel)?;
    let along = |(polygon, edges): (usize, &Range<usize>)| {
        let mut winding = if edges.is_empty() { 0 } else { net.winding_at_start(polygon) };
        let mut events = events_on(&events, edges).iter().peekable();
        let is_buried = |edge: usize| {
            let mut least = winding;
            while let Some(event) = events.next_if(|event| event.edge == edge) {
                winding += event.change;
                least = least.min(winding);
            }
            // Each curve that is near might really pass on the other side, and take one cover away.
            least > near[edge]
        };
        edges.clone().map(is_buried).collect()
    };
    Ok(net.polygons.iter().enumerate().map(along).collect())
}

/// The closed loops that have winding number zero on their right and one on their left.
pub fn boundary(polygons: &[Vec<V2>], cancel: &Cancel) -> Result<Vec<Vec<Span>>, Stop> {
    let net = Net::new(polygons, 0.0);
    let events = net.events(cancel)?.0;

    let mut loops = Vec::new();
    // For each crossing, the kept span that leaves it and the crossing at which that span ends.
    let mut leaving: Vec<Option<(Span, usize)>> = vec![None; events.len() / 2];
    for (polygon, edges) in net.polygons.iter().enumerate().filter(|(_, edges)| !edges.is_empty()) {
        let (own, count) = (events_on(&events, edges), edges.len() as f64);
        let mut winding = net.winding_at_start(polygon);
        if own.is_empty() && winding == 0 {
            loops.push(vec![Span { polygon, from: 0.0, to: count }]);
        }
        let place = |event: &Event| (event.edge - edges.start) as f64 + event.share;
        for (i, event) in own.iter().enumerate() {
            winding += event.change;
            if winding == 0 {
                let (next, wrap) = own.get(i + 1).map_or((&own[0], count), |next| (next, 0.0));
                leaving[event.crossing] = Some((Span { polygon, from: place(event), to: place(next) + wrap }, next.crossing));
            }
        }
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
