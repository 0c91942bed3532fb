//! How noisy measured points are, and fewer, quieter points in place of a dense scan.

use crate::geometry::*;

/// Fewer points than this are never thinned, and say too little about their noise.
const DENSE_COUNT: usize = 500;
/// A shorter table was worked out or typed, and what it seems to scatter is only its coarseness.
pub const FEWEST_MEASURED: usize = 60;
/// Points are averaged over this many standard deviations, so that the direction between two means is sure.
const BIN_IN_DEVIATIONS: f64 = 40.0;
/// The longest bin as a share of the profile's size. A mean lies inside its curve by less than a millionth of the size.
const LONGEST_BIN: f64 = 2e-3;

/// How many standard deviations the worst of so many points strays.
pub fn worst_deviation(count: usize) -> f64 {
    (2.0 * (count as f64).ln()).sqrt() + 0.7
}

/// About four standard deviations of the noise, judged by how far each point is off the cubic through
/// its four neighbours. Points too sparse for that to mean anything are taken as exact.
pub fn scatter(points: &[V2]) -> f64 {
    let off = |w: &[V2]| {
        let along = unit(w[4] - w[0]);
        let local: Vec<V2> = w.iter().map(|p| v2((p - w[2]).dot(&along), along.perp(&(p - w[2])))).collect();
        let weight = |i: usize| {
            [0, 1, 3, 4].into_iter().filter(|&j| j != i).map(|j| local[j].x / (local[j].x - local[i].x)).product::<f64>()
        };
        let weights = [0, 1, 3, 4].map(|i| (weight(i), local[i].y));
        weights.iter().map(|(w, y)| w * y).sum::<f64>() / (1.0 + weights.iter().map(|(w, _)| w * w).sum::<f64>()).sqrt()
    };
    // Sparse points of an exact arc are far off any cubic. A fitted circle leaves its middle point 0.72 deviations off.
    let off_circle = |w: &[V2]| Circle::through(w).map_or(f64::MAX, |circle| circle.distance(w[2]) / 0.72);
    let quartile = |measure: &dyn Fn(&[V2]) -> f64| {
        let mut offsets: Vec<f64> = points.windows(5).map(measure).filter(|offset| offset.is_finite()).collect();
        offsets.sort_by(f64::total_cmp);
        (offsets.len() >= 20).then(|| offsets[offsets.len() * 3 / 4])
    };
    let least = Tolerance::DEFAULT.0 / 2.0;
    let Some((by_cubic, by_circle)) = quartile(&|w| off(w).abs()).zip(quartile(&off_circle)) else { return least };
    // Three quarters of normal noise lie within 1.15 deviations.
    let deviation = by_cubic.min(2.0 * by_circle) / 1.15;
    // What a coarse table of a smooth curve leaves keeps its sign from point to point, while noise changes it most times.
    let signs: Vec<bool> = points.windows(5).map(|w| off(w) > 0.0).collect();
    let is_noise =
        signs.len() > FEWEST_MEASURED && 3 * signs.windows(2).filter(|pair| pair[0] != pair[1]).count() > 2 * signs.len();
    let most = if is_noise { 3e-3 } else { 2e-4 } * Bounds::of(points.iter().copied()).size().max(5.0);
    (deviation * worst_deviation(points.len())).clamp(least, most)
}

/// The means of a scan's points in short bins.
pub struct Thinned {
    pub points: Vec<V2>,
    /// The standard deviation of the scan's own points.
    pub deviation: f64,
    bin: f64,
}

/// So many means on either side of a corner may hold points from round it.
const CORNER_MEANS: usize = 2;

impl Thinned {
    /// How far a corner can be from the last mean that is kept before it.
    pub fn corner_reach(&self) -> f64 {
        (3 * CORNER_MEANS + 4) as f64 * self.bin
    }
}

/// The mean of points from both sides of a corner lies on neither, so the runs stop short of it.
pub fn drop_corner_means(runs: &mut [Vec<V2>]) {
    let last = runs.len() - 1;
    for (i, run) in runs.iter_mut().enumerate() {
        run.truncate(run.len().saturating_sub(if i < last { CORNER_MEANS } else { 0 }));
        run.drain(..run.len().min(if i > 0 { CORNER_MEANS } else { 0 }));
    }
}

/// `None` unless the points lie so close that their noise swings the direction from one to the next, or even reverses it.
pub fn thinned(points: &[V2]) -> Option<Thinned> {
    if points.len() < DENSE_COUNT {
        return None;
    }
    // A third difference has twenty times the variance of its points, and next to nothing of a smooth curve.
    let mut jerks: Vec<f64> = points.windows(4).map(|w| (w[3] - w[0] + (w[1] - w[2]) * 3.0).norm()).collect();
    let middle = jerks.len() / 2;
    let deviation = *jerks.select_nth_unstable_by(middle, f64::total_cmp).1 / 20f64.sqrt();
    let bin = (BIN_IN_DEVIATIONS * deviation).min(LONGEST_BIN * Bounds::of(points.iter().copied()).size());
    let (mut means, mut rest) = (Vec::new(), points);
    while let Some(first) = rest.first() {
        let (inside, after) = rest.split_at(rest.iter().position(|point| (point - first).norm() > bin).unwrap_or(rest.len()));
        means.push(inside.iter().sum::<V2>() / inside.len() as f64);
        rest = after;
    }
    if 2 * means.len() > points.len() || means.len() < 8 {
        return None;
    }
    // The means stop half a bin short of the ends, so the outermost are moved there, in line with the two before them.
    let last = means.len() - 1;
    for (end, point, [near, far]) in [(0, points[0], [1, 2]), (last, points[points.len() - 1], [last - 1, last - 2])] {
        let outwards = unit(means[near] - means[far]);
        let short = (point - means[end]).dot(&outwards);
        means[end] += outwards * short;
    }
    Some(Thinned { points: means, deviation, bin })
}
