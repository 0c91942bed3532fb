//! Saves work on the parts of the strands that cannot shape the result.
//!
//! Nothing in the window changes when a stretch far from it is replaced by its chord, and most
//! crossings would be out there. Nor need a link be refined if it lies so deep in the swept region
//! that no error of the rough chords could uncover it.

use super::{Cancel, Family, Link, Stop, Vertex, union};
use crate::geometry::*;
use std::f64::consts::TAU;

/// A vertex counts as in the window if it is outside by less than this share of its radius. That
/// allows for a coarse chord that dips in between two vertices.
const NEARLY_INSIDE: f64 = 0.05;

/// Strands that spread over more than this share of a turn may meet any repeat. Bearings are only
/// told apart within half a turn.
const WIDE_SPREAD: f64 = 0.4;

/// Vertices are skipped while they stay within this share of the last kept one's distance from the
/// window. It is below one, so that the chord which replaces them stays outside too.
const SKIP_SHARE: f64 = 0.8;

/// The repeats that can overlap the first.
fn overlapping_copies(family: &Family, strands: &[Vec<Vertex>]) -> Vec<i32> {
    let count = family.copies as i32;
    let inside = || {
        strands
            .iter()
            .flatten()
            .filter(|v| family.window.distance(v.at) < NEARLY_INSIDE * v.at.norm())
    };
    let Some(first) = inside().next().filter(|_| count > 1) else {
        return vec![];
    };
    let middle = bearing(first.at);
    let spread = Bounds::of(inside().map(|v| v2(unwrapped(bearing(v.at), middle), 0.0))).size();
    let either_side = if spread > WIDE_SPREAD * TAU {
        count
    } else {
        (spread / TAU * f64::from(count)) as i32 + 1
    };
    (1..count)
        .filter(|&copy| copy.min(count - copy) <= either_side)
        .collect()
}

/// The indices of the points of a strand that the union needs. It leaves out the middle of each
/// stretch that is far from the window, or that stays within `least_detail` of its start.
fn needed(
    family: &Family,
    points: impl ExactSizeIterator<Item = V2>,
    least_detail: f64,
) -> Vec<usize> {
    let last = points.len() - 1;
    let mut kept = Vec::new();
    let mut anchor = V2::zeros();
    let mut skip_radius_squared = -1.0;
    for (i, point) in points.enumerate() {
        if (point - anchor).norm_squared() < skip_radius_squared {
            continue;
        }
        // The link that leaves a skipped stretch is kept whole.
        if i > 0 && kept.last() != Some(&(i - 1)) {
            kept.push(i - 1);
        }
        kept.push(i);
        anchor = point;
        skip_radius_squared =
            greater(SKIP_SHARE * family.window.distance(point), least_detail).powi(2);
    }
    if kept.last() != Some(&last) {
        kept.push(last);
    }
    debug_assert!(
        kept.is_sorted_by(|a, b| a < b),
        "the kept vertices keep their order"
    );
    let encloses_nothing = kept.len() < 3;
    if encloses_nothing { vec![] } else { kept }
}

/// The strands and then their repeats, each cut down to what the union needs.
pub fn gathered(
    family: &Family,
    strands: &[Vec<Vertex>],
    least_detail: f64,
    cancel: &Cancel,
) -> Result<Vec<Vec<Vertex>>, Stop> {
    let mut gathered = Vec::new();
    let mut points = 0;
    for copy in [0].into_iter().chain(overlapping_copies(family, strands)) {
        let copier = family.copier(copy);
        for strand in strands {
            let kept = needed(family, strand.iter().map(|v| copier(v).at), least_detail);
            let vertex = |(k, &i): (usize, &usize)| {
                let skips = kept.get(k + 1).is_some_and(|next| *next > i + 1);
                Vertex {
                    link: if skips { Link::Jump } else { strand[i].link },
                    ..copier(&strand[i])
                }
            };
            gathered.push(kept.iter().enumerate().map(vertex).collect());
            points += kept.len();
        }
        cancel.allow(points)?;
    }
    Ok(gathered)
}

/// The chords of the strands.
pub fn polygons(strands: &[Vec<Vertex>]) -> Vec<Vec<V2>> {
    strands
        .iter()
        .map(|strand| strand.iter().map(|v| v.at).collect())
        .collect()
}

/// Marks as rough each link that cannot bound the swept region in the window, provided that no
/// chord is as far as `margin` from its curve.
pub fn mark_buried(
    family: &Family,
    strands: &mut [Vec<Vertex>],
    margin: f64,
    cancel: &Cancel,
) -> Result<(), Stop> {
    let buried = union::buried(
        &polygons(&gathered(family, strands, 0.0, cancel)?),
        margin,
        cancel,
    )?;
    debug_assert!(
        buried.len() >= strands.len(),
        "the strands come before their repeats"
    );
    let distance = |at: V2| family.window.distance(at);
    for (strand, buried) in strands.iter_mut().zip(buried) {
        for vertex in strand.iter_mut() {
            vertex.rough = distance(vertex.at) > margin;
        }
        let kept = needed(family, strand.iter().map(|v| v.at), 0.0);
        for (k, (&i, is_buried)) in kept.iter().zip(buried).enumerate() {
            let (a, b) = (strand[i].at, strand[kept[(k + 1) % kept.len()]].at);
            let misses_window = distance(a) + distance(b) > (b - a).norm() + 2.0 * margin;
            strand[i].rough = is_buried || misses_window;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn only_vertices_far_from_the_window_are_skipped() {
        let family = translating(&disc(V2::zeros(), 1.0), 1.0);
        for sense in [1.0, -1.0] {
            for start in [0.0, 1.6, 4.0] {
                let circle: Vec<V2> = (0..1000)
                    .map(|i| v2(50.0, 0.0) + polar(50.0, start + sense * TAU * f64::from(i) / 1e3))
                    .collect();
                let kept = needed(&family, circle.iter().copied(), 0.0);
                assert!(kept.len() < 130, "{} are kept", kept.len());
                assert!(
                    (0..1000).all(|i| kept.contains(&i) || family.window.distance(circle[i]) > 0.0)
                );
            }
        }
    }
}
