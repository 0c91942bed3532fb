//! Joined cubics through the rows of a face, or the points of an edge.
//!
//! A face is fitted a little wider and longer than it is, so that its edges lie on it and trim it.

use super::Ring;
use crate::geometry::*;

/// A cubic may miss a point by this share of the tolerance, square to the surface.
const MOST_MISS: f64 = 0.5;
/// The same for the middle of a chord, which is itself off the surface.
const MOST_MISS_OF_CHORD: f64 = 0.9;
/// Along the surface, it may miss by so many times as much.
const SLIP: f64 = 6.0;
/// A face is widened by so many of its chords, and at least so many tolerances.
const MARGIN_CHORDS: f64 = 1.3;
const LEAST_MARGIN: f64 = 30.0;
/// A surface that leans out of its section by a smaller sine counts as leaning by this.
const LEAST_LEAN: f64 = 0.005;

/// The ends of a run move along it by less than so many times the way between its rings.
const MOST_SKEW: f64 = 4.0;

/// Points that move together, with the surface's normal at each; zero for an edge.
#[derive(Clone)]
pub struct Row {
    pub argument: f64,
    pub points: Vec<V3>,
    pub normals: Vec<V3>,
}

fn bernstein(share: f64) -> [f64; 4] {
    let rest = 1.0 - share;
    [
        rest.powi(3),
        3.0 * rest * rest * share,
        3.0 * rest * share * share,
        share.powi(3),
    ]
}

/// The two inner rows of control points of the cubics nearest to some rows, if they are near
/// enough.
fn one_cubic(rows: &[Row], tolerance: f64) -> Option<[Vec<V3>; 2]> {
    let (first, last) = (&rows[0], &rows[rows.len() - 1]);
    let share = |argument: f64| (argument - first.argument) / (last.argument - first.argument);
    let columns = 0..first.points.len();
    // Each chord is sampled at its thirds, so that even one of them decides the cubic.
    let mut matrix = nalgebra::Matrix2::zeros();
    let mut sums = [0, 1].map(|_| vec![V3::zeros(); columns.len()]);
    for pair in rows.windows(2) {
        let weight = pair[1].argument - pair[0].argument;
        for along in [0.2, 0.8] {
            let basis = bernstein(share(lerp(pair[0].argument, pair[1].argument, along)));
            let inner = v2(basis[1], basis[2]);
            matrix += inner * inner.transpose() * weight;
            for i in columns.clone() {
                let point = pair[0].points[i].lerp(&pair[1].points[i], along);
                let rest = point - first.points[i] * basis[0] - last.points[i] * basis[3];
                (0..2).for_each(|k| sums[k][i] += rest * inner[k] * weight);
            }
        }
    }
    let inverse = matrix.try_inverse()?;
    let solved = |k: usize, i: usize| sums[0][i] * inverse[(k, 0)] + sums[1][i] * inverse[(k, 1)];
    let inner = [0, 1].map(|k| Vec::from_iter(columns.clone().map(|i| solved(k, i))));
    let is_near = |pair: &[Row], along: f64, allowed: f64| {
        let basis = bernstein(share(lerp(pair[0].argument, pair[1].argument, along)));
        columns.clone().all(|i| {
            let controls = [first.points[i], inner[0][i], inner[1][i], last.points[i]];
            let on_cubic: V3 = (0..4).map(|k| controls[k] * basis[k]).sum();
            let miss = on_cubic - pair[0].points[i].lerp(&pair[1].points[i], along);
            match pair[0].normals.get(i) {
                Some(normal) => miss.dot(normal).abs() < allowed && miss.norm() < SLIP * allowed,
                None => miss.norm() < allowed,
            }
        })
    };
    let fits = |pair: &[Row]| {
        is_near(pair, 0.0, MOST_MISS * tolerance)
            && is_near(pair, 0.5, MOST_MISS_OF_CHORD * tolerance)
    };
    rows.windows(2).all(fits).then_some(inner)
}

fn straight(from: &[V3], to: &[V3]) -> [Vec<V3>; 2] {
    [1.0, 2.0].map(|thirds| {
        from.iter()
            .zip(to)
            .map(|(a, b)| a.lerp(b, thirds / 3.0))
            .collect()
    })
}

/// The rows of control points of joined cubics that follow some rows. Each is as long as it can be.
pub fn joined_cubics(rows: &[Row], tolerance: f64) -> Vec<Vec<V3>> {
    let mut controls = vec![rows[0].points.clone()];
    let mut first = 0;
    while first + 1 < rows.len() {
        let mut best = (
            first + 1,
            straight(&rows[first].points, &rows[first + 1].points),
        );
        let (mut step, mut is_growing) = (1, true);
        while step > 0 {
            let last = best.0 + step;
            match rows
                .get(first..=last)
                .and_then(|rows| one_cubic(rows, tolerance))
            {
                Some(inner) => best = (last, inner),
                None => is_growing = false,
            }
            step = if is_growing { 2 * step } else { step / 2 };
        }
        controls.extend(best.1);
        controls.push(rows[best.0].points.clone());
        first = best.0;
    }
    controls
}

/// A run of a ring, by its nodes from corner to corner.
pub struct RingRun<'a> {
    pub ring: &'a Ring,
    pub nodes: Vec<usize>,
}

impl RingRun<'_> {
    /// The point and the normal at a share of the run, on the cubic between two nodes.
    fn at(&self, share: f64) -> (V3, V3) {
        let place = share * (self.nodes.len() - 1) as f64;
        let side = (place as usize).min(self.nodes.len() - 2);
        let [from, to] = [side, side + 1].map(|index| &self.ring.nodes[self.nodes[index]]);
        let (along, chord) = (place - side as f64, to.at - from.at);
        let normals = [from.normals[1], to.normals[0]];
        let [start, end] = normals.map(|normal| chord.dot(&unit(normal.xy())));
        let normal = normals[0].lerp(&normals[1], along).normalize();
        let bulge = along * (1.0 - along) * (end * along - start * (1.0 - along));
        let point = from.at + chord * along + unit(normal.xy()) * bulge;
        (point.push(self.ring.z), normal)
    }

    fn longest_chord(&self) -> f64 {
        let chord = |pair: &[usize]| (self.ring.point(pair[1]) - self.ring.point(pair[0])).norm();
        self.nodes.windows(2).map(chord).fold(0.0, f64::max)
    }

    pub fn length(&self) -> f64 {
        let chord = |pair: &[usize]| (self.ring.point(pair[1]) - self.ring.point(pair[0])).norm();
        self.nodes.windows(2).map(chord).sum()
    }

    /// Whether its ends lead on to those of a run of another ring without shearing the face.
    pub fn is_abreast_of(&self, other: &Self) -> bool {
        let rise = (other.ring.z - self.ring.z).abs();
        [0.0, 1.0].into_iter().all(|share| {
            let ((from, normal), (to, _)) = (self.at(share), other.at(share));
            let sideways = (to - from).xy().perp(&unit(normal.xy())).abs();
            sideways < MOST_SKEW * rise / normal.xy().norm().max(LEAST_LEAN)
        })
    }

    /// The control points of so many cubics along it, and of a straight margin at either end.
    fn row(&self, cubics: usize, margin: f64) -> Row {
        let tangent = |normal: V3| left(unit(normal.xy())).push(0.0);
        let mut knots: Vec<(V3, V3)> = spaced(0.0, 1.0, cubics)
            .map(|share| self.at(share))
            .collect();
        let (first, last) = (knots[0], knots[cubics]);
        knots.insert(0, (first.0 - tangent(first.1) * margin, first.1));
        knots.push((last.0 + tangent(last.1) * margin, last.1));
        let (mut points, mut normals) = (vec![knots[0].0], vec![knots[0].1]);
        for pair in knots.windows(2) {
            let [(from, start), (to, end)] = [pair[0], pair[1]];
            let arm = (to - from).norm() / 3.0;
            points.extend([from + tangent(start) * arm, to - tangent(end) * arm, to]);
            normals.extend([start, end, end]);
        }
        Row {
            argument: self.ring.z,
            points,
            normals,
        }
    }
}

/// A row moved along the surface, square to its section, so that it rises by `rise`.
fn carried(row: &Row, rise: f64) -> Vec<V3> {
    let moved = |(point, normal): (&V3, &V3)| {
        let lean = normal.xy().norm().max(LEAST_LEAN);
        point + (-unit(normal.xy()) * normal.z / lean).push(1.0) * rise
    };
    row.points.iter().zip(&row.normals).map(moved).collect()
}

/// The control net of the face through some runs, with a row for each control point across it.
pub fn net(runs: &[RingRun], tolerance: f64) -> Vec<Vec<V3>> {
    let cubics = runs
        .iter()
        .map(|run| run.nodes.len() - 1)
        .max()
        .unwrap_or(1);
    let longest = runs.iter().map(RingRun::longest_chord).fold(0.0, f64::max);
    let margin = (MARGIN_CHORDS * longest).max(LEAST_MARGIN * tolerance);
    let mut rows: Vec<Row> = runs.iter().map(|run| run.row(cubics, margin)).collect();
    let lean = |row: &Row| {
        row.normals[row.normals.len() / 2]
            .xy()
            .norm()
            .max(LEAST_LEAN)
    };
    // Rings on either side of a thin gap tell nothing of the way between them.
    rows.dedup_by(|next, kept| next.argument - kept.argument < tolerance * lean(next));
    let (first, last) = (&rows[0], &rows[rows.len() - 1]);
    let below = carried(first, -SLIP * tolerance * lean(first));
    let above = carried(last, SLIP * tolerance * lean(last));
    let mut controls = vec![below.clone()];
    controls.extend(straight(&below, &first.points));
    controls.extend(joined_cubics(&rows, tolerance));
    controls.extend(straight(&last.points, &above));
    controls.push(above);
    let column = |i: usize| controls.iter().map(|row| row[i]).collect();
    (0..below.len()).map(column).collect()
}
