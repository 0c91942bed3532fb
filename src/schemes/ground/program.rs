//! The five-axis program of a ground part.
//!
//! X, Y and Z are the straight slides, B swivels the wheel about its own centre, and C turns the
//! work. A path that shifts the wheel along its axis while it swivels is no straight move of those
//! slides, so it gets more rows.

use crate::envelope::{Operation, Workpiece};
use crate::geometry::*;
use crate::model::{Machining, Message, Move, Toolpath, WayIn, msg};
use std::sync::Arc;

/// In mm. The slides keep within this of the path.
const TOLERANCE: f64 = 1e-3;
const SLIDES_SHARE: f64 = 0.1;
/// The most parts into which one move is cut for that.
const MOST_PARTS: f64 = 1000.0;
/// In mm. Between passes, the wheel stands this far clear of the whole blank.
const SAFE_GAP: f64 = 5.0;

/// The way by which the wheel leaves the work between passes.
#[derive(Clone, Copy, PartialEq)]
pub enum Retreat {
    /// Along Z, past the tip. Each path starts and ends where that is free.
    PastTip,
    /// Along Y, away from the axis.
    Upwards,
}

fn on_slides(path: &Path, gauge: Gauge) -> Vec<Axes> {
    let mut rows = vec![path.rows[0].by_slides()];
    for pair in path.rows.windows(2) {
        let straight = pair[0].by_slides().towards(&pair[1].by_slides(), 0.5);
        let error = gauge.between(&straight, &pair[0].towards(&pair[1], 0.5).by_slides());
        let parts = (error / (SLIDES_SHARE * TOLERANCE))
            .sqrt()
            .ceil()
            .clamp(1.0, MOST_PARTS);
        let shares = spaced(0.0, 1.0, parts as usize).skip(1);
        rows.extend(shares.map(|share| pair[0].towards(&pair[1], share).by_slides()));
    }
    rows
}

/// The wheels, each once, in the order in which they are first used.
fn wheels(workpiece: &Workpiece) -> Vec<&Arc<Wheel>> {
    let mut wheels: Vec<&Arc<Wheel>> = Vec::new();
    for Operation { wheel, .. } in workpiece.operations() {
        if wheels.iter().all(|known| known.profile != wheel.profile) {
            wheels.push(wheel);
        }
    }
    wheels
}

/// `names` and `wheel_names` are by the operations' numbers.
pub fn toolpath(
    workpiece: &Workpiece,
    names: &[Message],
    wheel_names: &[Message],
    retreat: Retreat,
) -> Toolpath {
    let (radius, tip) = (workpiece.blank.radius(), workpiece.blank.ends().0);
    let mut rows = workpiece
        .operations()
        .iter()
        .flat_map(|operation| &operation.path.rows);
    let letters = if rows.any(|row| row.tilt != 0.0) {
        "XYZBCA"
    } else {
        "XYZBC"
    };
    let wheels = wheels(workpiece);
    let reach = wheels
        .iter()
        .map(|wheel| wheel.gauge(radius).wheel_reach)
        .fold(0.0, f64::max);
    let words = |axes: &Axes, tooth_angle: f64| {
        let angles = [axes.axis_angle, tooth_angle - axes.turn, axes.tilt].map(f64::to_degrees);
        let slides = [axes.cross_shift, axes.centre_distance, -axes.travel];
        Vec::from_iter(slides.into_iter().chain(angles).take(letters.len()))
    };
    let clear = |axes: &Axes| match retreat {
        Retreat::PastTip => Axes {
            travel: (reach + SAFE_GAP - tip).ceil(),
            ..*axes
        },
        Retreat::Upwards => Axes {
            centre_distance: (reach + radius + SAFE_GAP).ceil(),
            ..*axes
        },
    };

    let mut moves: Vec<Move> = Vec::new();
    let mut datum = vec![msg!(grinder_axes).into()];
    let mut mounted = None;
    for operation in workpiece.operations() {
        let gauge = operation.wheel.gauge(radius);
        let rows = on_slides(&operation.path, gauge);
        let wheel = wheels
            .iter()
            .position(|known| known.profile == operation.wheel.profile);
        let is_change = mounted.replace(wheel).is_some_and(|before| before != wheel);
        let notice = msg!(
            operation_in_program,
            name = &names[operation.number],
            wheel = &wheel_names[operation.number]
        );
        match moves.last_mut() {
            Some(last) if is_change => {
                last.notice = Some((msg!(change_wheel_for, operation = notice), true))
            }
            Some(last) => last.notice = Some((notice, false)),
            None => datum.push(notice),
        }
        for &(_, angle) in &operation.teeth {
            moves.push(Move::rapid(words(&clear(&rows[0]), angle)));
            let way_in = words(&rows[0], angle);
            moves.push(if retreat == Retreat::PastTip {
                Move::rapid(way_in)
            } else {
                Move::lead(way_in)
            });
            let cut = |pair: &[Axes]| {
                Move::cut(words(&pair[1], angle)).over(gauge.between(&pair[0], &pair[1]))
            };
            moves.extend(rows.windows(2).map(cut));
            let way_out = words(&clear(&rows[rows.len() - 1]), angle);
            moves.push(Move::rapid(way_out));
        }
    }
    datum.extend((letters.len() > 5).then(|| msg!(a_tilts_wheel).into()));
    datum.extend((retreat == Retreat::Upwards).then(|| msg!(ways_in_and_out_are_unchecked).into()));
    Toolpath {
        machining: Machining::Grinding,
        axes: letters.chars().collect(),
        moves,
        lathe: false,
        way_in: WayIn::ClearedBy(if retreat == Retreat::PastTip {
            'Z'
        } else {
            'Y'
        }),
        tolerance: TOLERANCE,
        datum,
    }
}
