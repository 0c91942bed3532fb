//! A table of radii and angles, such as a cam's, as points.

use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// A step of more than so many usual ones, between two rows of one radius, is a dwell that is given by its ends.
const LONG_STEP: f64 = 1.9;
/// The most points that stand for one dwell.
const MOST_ADDED: f64 = 360.0;

/// `rows` hold a radius and an angle in radians.
pub fn points(rows: &[(f64, f64)], notes: &mut Vec<String>) -> Vec<V2> {
    if rows.iter().any(|row| row.0 <= 0.0) {
        notes
            .push("Warning: a radius is 0 or less. If the column holds a cam's lift, add the base circle's radius to it.".into());
    }
    let mut steps: Vec<f64> = rows.windows(2).map(|w| (w[1].1 - w[0].1).abs()).collect();
    steps.sort_by(f64::total_cmp);
    let usual = steps.get(steps.len() / 2).copied().unwrap_or(0.0);
    // Where all the radii are one, a long step is a flat on a round part.
    let may_dwell = usual > 0.0 && rows.iter().any(|row| row.0 != rows[0].0);
    let closing = rows.first().zip(rows.last()).filter(|(first, last)| (PI..TAU).contains(&(last.1 - first.1).abs()));
    let closing = closing.map(|(first, last)| (first.0, first.1 + TAU.copysign(last.1 - first.1)));
    let mut all = Vec::new();
    for (i, &(radius, angle)) in rows.iter().enumerate() {
        all.push(rotated(v2(radius, 0.0), angle));
        let next = rows.get(i + 1).copied().or(closing);
        // A step of nearly a turn is only the angle starting again from 0.
        let is_dwell = |next: &(f64, f64)| {
            may_dwell && next.0 == radius && (LONG_STEP * usual..TAU - 2.0 * usual).contains(&(next.1 - angle).abs())
        };
        if let Some((_, end)) = next.filter(is_dwell) {
            let parts = ((end - angle).abs() / usual).ceil().min(MOST_ADDED) as usize;
            all.extend(spaced(angle, end, parts).take(parts).skip(1).map(|angle| rotated(v2(radius, 0.0), angle)));
        }
    }
    if all.len() > rows.len() {
        notes.push("Rows of one radius that lie far apart were taken as a dwell, and joined along their circle.".into());
    }
    all
}

#[test]
fn a_dwell_keeps_its_radius_and_a_flat_stays_flat() {
    let rise = (0..=30).map(|k| (30.0 + f64::from(k * (30 - k)) / 20.0, f64::from(60 + 4 * k).to_radians()));
    let cam = points(&[(30.0, 0.0)].into_iter().chain(rise).collect::<Vec<_>>(), &mut Vec::new());
    assert!(cam.iter().zip(cam.iter().cycle().skip(1)).all(|(a, b)| ((a + b) / 2.0).norm() > 29.98));
    let with_flat: Vec<(f64, f64)> = (0..30).map(|k| (10.0, f64::from(10 * k).to_radians())).collect();
    assert_eq!(points(&with_flat, &mut Vec::new()).len(), 30);
}
