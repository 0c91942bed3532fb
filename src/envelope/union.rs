//! The boundary of the region that closed polygons wind around.
//!
//! Every test of side is exact, so winding numbers can be carried along each polygon from crossing
//! to crossing without ever disagreeing. Only the chords are known here: what their curves do in
//! between is left to the caller.

use super::crossings::{Event, Meetings, Net};
use super::{Cancel, Stop};
use crate::geometry::*;
use std::ops::Range;

/// A stretch of a polygon between two positions, each a vertex's index plus a share of the next
/// edge. `to` counts on past the polygon's end.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub polygon: usize,
    pub from: f64,
    pub to: f64,
}

fn events_on<'a>(events: &'a [Event], edges: &Range<usize>) -> &'a [Event] {
    &events[events.partition_point(|e| e.edge < edges.start)
        ..events.partition_point(|e| e.edge < edges.end)]
}

/// For each edge, whether its right side would stay within the region however the curves were moved
/// within `margin`.
pub fn buried(polygons: &[Vec<V2>], margin: f64, cancel: &Cancel) -> Result<Vec<Vec<bool>>, Stop> {
    let net = Net::new(polygons, margin);
    let Meetings { events, near } = net.meetings(cancel)?;
    let along = |(polygon, edges): (usize, &Range<usize>)| {
        let mut winding = if edges.is_empty() {
            0
        } else {
            net.winding_at_start(polygon)
        };
        let mut events = events_on(&events, edges).iter().peekable();
        let is_buried = |edge: usize| {
            let mut least = winding;
            while let Some(event) = events.next_if(|event| event.edge == edge) {
                winding += event.change;
                least = least.min(winding);
            }
            // Each curve that is near might really pass on the other side, and uncover it once.
            least > near[edge]
        };
        edges.clone().map(is_buried).collect()
    };
    Ok(net.polygons.iter().enumerate().map(along).collect())
}

/// The closed loops that have winding number zero on their right and one on their left.
pub fn boundary(polygons: &[Vec<V2>], cancel: &Cancel) -> Result<Vec<Vec<Span>>, Stop> {
    let net = Net::new(polygons, 0.0);
    let events = net.meetings(cancel)?.events;

    let mut loops = Vec::new();
    // For each crossing, the kept span that leaves it and the crossing at which that span ends.
    let mut leaving: Vec<Option<(Span, usize)>> = vec![None; events.len() / 2];
    for (polygon, edges) in net
        .polygons
        .iter()
        .enumerate()
        .filter(|(_, edges)| !edges.is_empty())
    {
        let events = events_on(&events, edges);
        let count = edges.len() as f64;
        let mut winding = net.winding_at_start(polygon);
        if events.is_empty() && winding == 0 {
            loops.push(vec![Span {
                polygon,
                from: 0.0,
                to: count,
            }]);
        }
        let position = |event: &Event| (event.edge - edges.start) as f64 + event.share;
        for (i, event) in events.iter().enumerate() {
            winding += event.change;
            if winding == 0 {
                let (next, wrap) = events
                    .get(i + 1)
                    .map_or((&events[0], count), |next| (next, 0.0));
                let span = Span {
                    polygon,
                    from: position(event),
                    to: position(next) + wrap,
                };
                debug_assert!(span.from <= span.to, "a span runs forwards");
                leaving[event.crossing] = Some((span, next.crossing));
            }
        }
    }
    for first in 0..leaving.len() {
        let mut spans = Vec::new();
        let mut crossing = first;
        while let Some((span, next)) = leaving[crossing].take() {
            spans.push(span);
            crossing = next;
        }
        if !spans.is_empty() {
            loops.push(spans);
        }
    }
    Ok(loops)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    fn rectangle([left, bottom]: [f64; 2], [right, top]: [f64; 2]) -> Vec<V2> {
        points(&[[left, bottom], [right, bottom], [right, top], [left, top]])
    }

    fn areas(polygons: &[Vec<V2>]) -> Vec<f64> {
        let corners = |span: &Span| {
            let polygon = &polygons[span.polygon];
            let corner = |i: usize| polygon[i % polygon.len()];
            let first = span.from as usize;
            let start = corner(first).lerp(&corner(first + 1), span.from.fract());
            [start]
                .into_iter()
                .chain((first + 1..span.to.ceil() as usize).map(corner))
                .collect::<Vec<_>>()
        };
        let loops = boundary(polygons, &Cancel::default()).unwrap();
        let mut areas: Vec<f64> = loops
            .iter()
            .map(|spans| area(&spans.iter().flat_map(corners).collect::<Vec<_>>()))
            .collect();
        areas.retain(|area| area.abs() > 1e-6);
        areas.sort_by(f64::total_cmp);
        areas
    }

    /// From every start, and with the polygons in either order.
    fn assert_areas(mut polygons: Vec<Vec<V2>>, expected: &[f64]) {
        for round in 0..8 {
            if round == 4 {
                polygons.reverse();
            }
            for polygon in &mut polygons {
                polygon.rotate_left(1);
            }
            let found = areas(&polygons);
            assert_eq!(found.len(), expected.len(), "{found:?}");
            for (&found, &expected) in found.iter().zip(expected) {
                assert_near(found, expected, 1e-8);
            }
        }
    }

    #[test]
    fn overlapping_nested_and_equal_squares_have_one_outline() {
        let square = || rectangle([0.0, 0.0], [2.0, 2.0]);
        assert_areas(vec![square(), rectangle([1.0, 1.0], [3.0, 3.0])], &[7.0]);
        assert_areas(vec![square(), rectangle([0.5, 0.5], [1.0, 1.0])], &[4.0]);
        assert_areas(vec![square(), square()], &[4.0]);
    }

    #[test]
    fn a_frame_of_four_bars_has_a_hole() {
        let across = [0.0, 3.0].map(|y| rectangle([0.0, y], [4.0, y + 1.0]));
        let upright = [0.0, 3.0].map(|x| rectangle([x, 0.0], [x + 1.0, 4.0]));
        assert_areas([across, upright].concat(), &[-4.0, 16.0]);
    }

    #[test]
    fn a_clockwise_polygon_bounds_nothing() {
        assert_areas(vec![rectangle([2.0, 0.0], [0.0, 2.0])], &[]);
    }

    #[test]
    fn an_edge_is_buried_only_if_it_is_deeper_than_the_margin() {
        // The first corner of the inner polygon is 0.1 above the outer one's bottom.
        let inner = (0..12)
            .map(|i| v2(4.0, 3.1) - polar(3.0, std::f64::consts::TAU * f64::from(i) / 12.0))
            .collect();
        let polygons = [rectangle([0.0, 0.0], [9.0, 9.0]), inner];
        let within = |margin: f64| buried(&polygons, margin, &Cancel::default()).unwrap();
        assert!(within(0.01)[0].iter().all(|is_buried| !is_buried));
        assert_eq!(within(0.01)[1], [true; 12]);
        assert_eq!(
            within(0.2)[1],
            [&[false][..], &[true; 10], &[false]].concat()
        );
    }
}
