//! Removes from a loop of a section what only the chords have made, and parts it at its true edges.
//!
//! Where curves touch or run along each other, their chords cross back and forth and leave slivers,
//! fins and tiny runs. Nothing that is removed here is as thick as the tolerance.

use crate::geometry::*;

/// A loop or a fin is thinner than this share of the tolerance if it is none of the part's.
const THINNEST: f64 = 0.6;
/// Normals that differ by more than so many radians at one point make an edge.
const LEAST_EDGE: f64 = 0.04;
/// A run is part of its neighbour if it stands out of that by less than this share of the
/// tolerance.
const LEAST_HEIGHT: f64 = 0.4;
/// But it must be shorter than so many tolerances, or it is a surface in its own right.
const LONGEST_SPECK: f64 = 60.0;
/// Marks nearer than this share of the tolerance are one point.
const ONE_POINT: f64 = 0.02;

/// A corner of the loop's polygon.
#[derive(Clone, Copy)]
struct Vertex {
    /// The end of the side before it, and the start of the side after it.
    arriving: SliceMark,
    leaving: SliceMark,
    /// Of the side after it.
    maker: Maker,
}

/// `None` for a sliver.
pub fn cleaned(runs: &[Run], tolerance: f64) -> Option<Vec<Run>> {
    let vertices = without_fins(runs, tolerance);
    let points: Vec<V2> = vertices.iter().map(|vertex| vertex.leaving.at).collect();
    let length = *lengths_along(points.iter().copied()).last()?;
    if area(&points).abs() <= THINNEST * tolerance * (length / 2.0 + tolerance) {
        return None;
    }
    let side = |(from, to): (&Vertex, &Vertex)| Run {
        maker: from.maker,
        marks: vec![from.leaving, to.arriving],
    };
    let mut runs = joined(
        vertices
            .iter()
            .zip(vertices.iter().cycle().skip(1))
            .map(side),
    );
    absorb_specks(&mut runs, tolerance);
    Some(joined(runs.into_iter()))
}

/// Adds a vertex, and takes back the tips of any fins that it shows.
fn push(vertices: &mut Vec<Vertex>, mut next: Vertex, tolerance: f64) {
    while let Some(last) = vertices.last_mut() {
        let (tip, at) = (*last, next.leaving.at);
        if (at - tip.leaving.at).norm() < ONE_POINT * tolerance {
            last.leaving = SliceMark {
                at: tip.leaving.at,
                ..next.leaving
            };
            last.maker = next.maker;
            return;
        }
        let [.., before, _] = &mut vertices[..] else {
            break;
        };
        if !is_spike(
            [before.leaving.at, tip.leaving.at, at],
            THINNEST * tolerance,
        ) {
            break;
        }
        // What stays is a part of the longer side.
        if (before.leaving.at - tip.leaving.at).norm() > (at - tip.leaving.at).norm() {
            next.arriving = SliceMark { at, ..tip.arriving };
        } else {
            before.leaving = SliceMark {
                at: before.leaving.at,
                ..tip.leaving
            };
            before.maker = tip.maker;
        }
        vertices.pop();
    }
    vertices.push(next);
}

fn without_fins(runs: &[Run], tolerance: f64) -> Vec<Vertex> {
    let mut vertices = Vec::new();
    for run in runs {
        for &mark in &run.marks {
            let vertex = Vertex {
                arriving: mark,
                leaving: mark,
                maker: run.maker,
            };
            push(&mut vertices, vertex, tolerance);
        }
    }
    // The loop's start may lie on a fin too, so its first half is brought round to its end.
    let second_half = vertices.split_off(vertices.len() / 2);
    let first_half = std::mem::replace(&mut vertices, second_half);
    for vertex in first_half {
        push(&mut vertices, vertex, tolerance);
    }
    vertices
}

/// Neighbours of one maker become one run, unless there is an edge between them.
fn joined(runs: impl Iterator<Item = Run>) -> Vec<Run> {
    let is_one = |before: &Run, after: &Run| {
        let kink = (after.first().normal - before.last().normal).norm();
        before.maker == after.maker && kink <= LEAST_EDGE
    };
    let mut joined: Vec<Run> = Vec::new();
    for run in runs {
        match joined.last_mut() {
            Some(last) if is_one(last, &run) => last.marks.extend(&run.marks[1..]),
            _ => joined.push(run),
        }
    }
    if joined.len() > 1 && is_one(&joined[joined.len() - 1], &joined[0]) {
        let first = joined.remove(0);
        let last = joined.len() - 1;
        joined[last].marks.extend(&first.marks[1..]);
    }
    joined
}

/// Gives each tiny run to the neighbour that it stands out of least.
fn absorb_specks(runs: &mut Vec<Run>, tolerance: f64) {
    let mut index = 0;
    while index < runs.len() && runs.len() > 2 {
        let count = runs.len();
        let (before, after) = ((index + count - 1) % count, (index + 1) % count);
        let (end, start) = (*runs[before].last(), *runs[after].first());
        let height_over = |edge: &SliceMark| {
            let height = |at: V2| (at - edge.at).perp(&edge.tangent()).abs();
            runs[index].points().map(height).fold(0.0, f64::max)
        };
        let is_speck = runs[index].length() < LONGEST_SPECK * tolerance
            && lesser(height_over(&end), height_over(&start)) < LEAST_HEIGHT * tolerance;
        if !is_speck {
            index += 1;
            continue;
        }
        if height_over(&end) <= height_over(&start) {
            runs[before].marks.push(SliceMark {
                at: start.at,
                ..end
            });
        } else {
            runs[after].marks.insert(
                0,
                SliceMark {
                    at: end.at,
                    ..start
                },
            );
        }
        runs.remove(index);
    }
}
