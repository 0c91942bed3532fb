//! How noisy measured points are, and fewer, quieter points in place of a dense scan.
//!
//! Noise is judged from how far each point is off the curve through its neighbours. A quartile or a
//! median of that ignores corners. An error that neighbouring points share is not seen.

use crate::geometry::*;

/// Fewer points than this are never thinned, and say too little about their noise.
const DENSE_COUNT: usize = 500;
/// A shorter table was worked out or typed, and what it seems to scatter is only its coarseness.
pub const FEWEST_MEASURED: usize = 60;
/// Points are averaged over this many standard deviations, so that the direction between two means
/// is sure.
const BIN_IN_DEVIATIONS: f64 = 40.0;
/// The longest bin as a share of the profile's size. A mean lies inside its curve by less than a
/// millionth of the size.
const LONGEST_BIN: f64 = 2e-3;

/// How many standard deviations the worst of so many points strays.
pub fn worst_deviation(count: usize) -> f64 {
    /// Deviations added to the usual worst of normal noise, so that few rows exceed the result.
    const MARGIN: f64 = 0.7;
    (2.0 * (count as f64).ln()).sqrt() + MARGIN
}

/// How far the middle of five points is off the cubic through the others, with its sign. It is
/// scaled so that noise gives it the standard deviation of one point.
fn off_cubic(window: &[V2]) -> f64 {
    const OTHERS: [usize; 4] = [0, 1, 3, 4];
    let along = unit(window[4] - window[0]);
    let local = [0, 1, 2, 3, 4]
        .map(|i| window[i] - window[2])
        .map(|arm| v2(arm.dot(&along), along.perp(&arm)));
    // Lagrange's weights at the middle point, where x is zero.
    let weight = |i: usize| {
        OTHERS
            .into_iter()
            .filter(|&j| j != i)
            .map(|j| local[j].x / (local[j].x - local[i].x))
            .product::<f64>()
    };
    let terms = OTHERS.map(|i| (weight(i), local[i].y));
    let offset: f64 = terms.iter().map(|(weight, y)| weight * y).sum();
    let variance = 1.0 + terms.iter().map(|(weight, _)| weight * weight).sum::<f64>();
    offset / variance.sqrt()
}

/// The same, without a sign, for the circle that is fitted to all five.
fn off_circle(window: &[V2]) -> f64 {
    /// The fit follows the noise in part, and leaves its middle point this many deviations off.
    const LEFT_BY_FIT: f64 = 0.72;
    Circle::through(window).map_or(f64::MAX, |circle| circle.distance(window[2]) / LEFT_BY_FIT)
}

/// The upper quartile of a measure of every five points in a row.
fn upper_quartile(points: &[V2], measure: impl Fn(&[V2]) -> f64) -> Option<f64> {
    /// With fewer, the windows around a single corner could be the upper quarter.
    const FEWEST_WINDOWS: usize = 20;
    let mut offsets: Vec<f64> = points
        .windows(5)
        .map(measure)
        .filter(|offset| offset.is_finite())
        .collect();
    offsets.sort_by(f64::total_cmp);
    (offsets.len() >= FEWEST_WINDOWS).then(|| offsets[offsets.len() * 3 / 4])
}

/// What a coarse table of a smooth curve leaves off the cubics keeps its sign from point to point.
/// Noise changes it more than two times in three.
fn looks_like_noise(points: &[V2]) -> bool {
    let signs: Vec<bool> = points
        .windows(5)
        .map(|window| off_cubic(window) > 0.0)
        .collect();
    let changes = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
    signs.len() > FEWEST_MEASURED && 3 * changes > 2 * signs.len()
}

/// How far noise has moved the worst point: about four standard deviations. Points too few for
/// that to be judged count as exact.
pub fn scatter(points: &[V2]) -> f64 {
    /// In mm, for exact points. A fit that is finer than this gains nothing.
    const LEAST: f64 = Tolerance::DEFAULT.0 / 2.0;
    /// Three quarters of normal noise lie within this many deviations.
    const QUARTILE_IN_DEVIATIONS: f64 = 1.15;
    /// Sparse points of an exact arc are far off any cubic. The circles are believed instead if
    /// they fit this many times better.
    const CIRCLE_HANDICAP: f64 = 2.0;
    /// The most scatter, as a share of the size: for plain noise, and for what may be only a coarse
    /// table, whose shape must not be smoothed away.
    const MOST_OF_NOISE: f64 = 3e-3;
    const MOST_OF_TABLE: f64 = 2e-4;
    /// In mm. A smaller profile counts as this size, since a probe's noise does not shrink with it.
    const LEAST_SIZE: f64 = 5.0;
    let by_cubic = upper_quartile(points, |window| off_cubic(window).abs());
    let by_circle = upper_quartile(points, off_circle);
    let Some((by_cubic, by_circle)) = by_cubic.zip(by_circle) else {
        return LEAST;
    };
    let deviation = by_cubic.min(CIRCLE_HANDICAP * by_circle) / QUARTILE_IN_DEVIATIONS;
    let size = Bounds::of(points.iter().copied()).size().max(LEAST_SIZE);
    let most_share = if looks_like_noise(points) {
        MOST_OF_NOISE
    } else {
        MOST_OF_TABLE
    };
    (deviation * worst_deviation(points.len())).clamp(LEAST, most_share * size)
}

/// The means of a scan's points in short bins.
pub struct Thinned {
    pub points: Vec<V2>,
    /// The standard deviation of the points before they were averaged.
    pub deviation: f64,
    bin: f64,
}

/// So many means on either side of a corner may hold points from round it.
const CORNER_MEANS: usize = 2;

impl Thinned {
    /// How far a corner can be from the last mean that is kept before it.
    pub fn corner_search_radius(&self) -> f64 {
        /// Well over the bins that are dropped, since a sharp corner lies far beyond its last
        /// means.
        const BINS: usize = 3 * CORNER_MEANS + 4;
        BINS as f64 * self.bin
    }
}

/// The mean of points from both sides of a corner lies on neither, so the runs stop short of it.
pub fn drop_corner_means(runs: &mut [Vec<V2>]) {
    let last = runs.len() - 1;
    for (i, run) in runs.iter_mut().enumerate() {
        run.truncate(
            run.len()
                .saturating_sub(if i < last { CORNER_MEANS } else { 0 }),
        );
        run.drain(..run.len().min(if i > 0 { CORNER_MEANS } else { 0 }));
    }
}

/// `None` unless the points lie so close that their noise swings the direction from one to the
/// next, or even reverses it.
pub fn thinned(points: &[V2]) -> Option<Thinned> {
    /// A third difference has this many times the variance of its points: 1 + 9 + 9 + 1. It holds
    /// next to nothing of a smooth curve.
    const THIRD_DIFFERENCE_VARIANCE: f64 = 20.0;
    /// Fewer means than this show no shape.
    const FEWEST_MEANS: usize = 8;
    if points.len() < DENSE_COUNT {
        return None;
    }
    let mut jerks: Vec<f64> = points
        .windows(4)
        .map(|w| (w[3] - w[0] + (w[1] - w[2]) * 3.0).norm())
        .collect();
    let middle = jerks.len() / 2;
    let median = *jerks.select_nth_unstable_by(middle, f64::total_cmp).1;
    let deviation = median / THIRD_DIFFERENCE_VARIANCE.sqrt();
    let bin = (BIN_IN_DEVIATIONS * deviation)
        .min(LONGEST_BIN * Bounds::of(points.iter().copied()).size());
    let mut means = Vec::new();
    let mut rest = points;
    while let Some(first) = rest.first() {
        let first_outside = rest.iter().position(|point| (point - first).norm() > bin);
        let (inside, after) = rest.split_at(first_outside.unwrap_or(rest.len()));
        means.push(inside.iter().sum::<V2>() / inside.len() as f64);
        rest = after;
    }
    // Points that average fewer than two to a bin were not dense.
    if 2 * means.len() > points.len() || means.len() < FEWEST_MEANS {
        return None;
    }
    // The means stop half a bin short of the ends, so the outermost are moved there, in line with
    // the two before them.
    let last = means.len() - 1;
    for (end, [outer, near, far]) in [
        (points[0], [0, 1, 2]),
        (points[points.len() - 1], [last, last - 1, last - 2]),
    ] {
        let outwards = unit(means[near] - means[far]);
        let short = (end - means[outer]).dot(&outwards);
        means[outer] += outwards * short;
    }
    Some(Thinned {
        points: means,
        deviation,
        bin,
    })
}
