//! A table of radii and angles, such as a cam's, as points.
//!
//! Such tables often give a dwell by its two ends alone. A long step between two rows of one
//! radius is therefore filled with points on their circle, at the table's usual step. A flat on a
//! cam whose two ends have exactly the same radius is mistaken for a dwell.

use crate::geometry::*;
use crate::model::{Note, msg};
use std::f64::consts::{PI, TAU};

/// A step of at least so many usual ones is a dwell. It is just under two, so that one missing row
/// counts in spite of rounding.
const LONG_STEP: f64 = 1.9;
/// The most points that stand for one dwell: one for each degree of a whole turn.
const MOST_ADDED: f64 = 360.0;

#[derive(Clone, Copy)]
pub struct PolarRow {
    pub radius: f64,
    /// In radians, anticlockwise from +x.
    pub angle: f64,
}

pub fn points(rows: &[PolarRow], notes: &mut Vec<Note>) -> Vec<V2> {
    if rows.iter().any(|row| row.radius <= 0.0) {
        notes.push(Note::warning(msg!(polar_radius_is_not_positive)));
    }
    let usual_step = median_step(rows);
    // Where all the radii are equal, a long step is a flat on a round part.
    let may_dwell = usual_step > 0.0 && rows.iter().any(|row| row.radius != rows[0].radius);
    // A step of nearly a turn is only the angle starting again from 0.
    let dwell_steps = LONG_STEP * usual_step..TAU - 2.0 * usual_step;
    let closing = closing_row(rows);
    let mut points = Vec::new();
    for (i, &PolarRow { radius, angle }) in rows.iter().enumerate() {
        let on_circle = |angle: f64| rotated(v2(radius, 0.0), angle);
        points.push(on_circle(angle));
        let Some(next) = rows.get(i + 1).copied().or(closing) else {
            continue;
        };
        let step = (next.angle - angle).abs();
        if may_dwell && next.radius == radius && dwell_steps.contains(&step) {
            let parts = (step / usual_step).ceil().min(MOST_ADDED) as usize;
            points.extend(
                spaced(angle, next.angle, parts)
                    .take(parts)
                    .skip(1)
                    .map(on_circle),
            );
        }
    }
    if points.len() > rows.len() {
        notes.push(Note::remark(msg!(rows_were_taken_as_dwell)));
    }
    points
}

fn median_step(rows: &[PolarRow]) -> f64 {
    let mut steps: Vec<f64> = rows
        .windows(2)
        .map(|w| (w[1].angle - w[0].angle).abs())
        .collect();
    steps.sort_by(f64::total_cmp);
    steps.get(steps.len() / 2).copied().unwrap_or(0.0)
}

/// The first row again, one turn on, if the table goes at least half but not all of the way round.
fn closing_row(rows: &[PolarRow]) -> Option<PolarRow> {
    let (first, last) = (rows.first()?, rows.last()?);
    let sweep = last.angle - first.angle;
    let angle = first.angle + TAU.copysign(sweep);
    (PI..TAU)
        .contains(&sweep.abs())
        .then_some(PolarRow { angle, ..*first })
}

#[test]
fn a_dwell_keeps_its_radius_and_a_flat_stays_flat() {
    let row = |radius: f64, degrees: i32| PolarRow {
        radius,
        angle: f64::from(degrees).to_radians(),
    };
    let rise = (0..=30).map(|k| row(30.0 + f64::from(k * (30 - k)) / 20.0, 60 + 4 * k));
    let cam = points(
        &[row(30.0, 0)].into_iter().chain(rise).collect::<Vec<_>>(),
        &mut Vec::new(),
    );
    assert!(
        cam.iter()
            .zip(cam.iter().cycle().skip(1))
            .all(|(a, b)| ((a + b) / 2.0).norm() > 29.98)
    );
    let with_flat: Vec<PolarRow> = (0..30).map(|k| row(10.0, 10 * k)).collect();
    assert_eq!(points(&with_flat, &mut Vec::new()).len(), 30);
}
