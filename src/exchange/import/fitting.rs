//! Turns a contour into one unbroken profile in millimetres.
//!
//! A smooth curve is fitted to a table's points, within their scatter or their rounding. A table
//! seldom repeats its first point, so whether it goes all the way round is judged from its last
//! step. That can be wrong for a coarse table, and the user can overrule it.

use super::{Contour, Figure, Options, Placement, Sheet, placed, rounding_step};
use crate::forming::form::Form;
use crate::geometry::*;
use crate::model::{Error, Field, Note, Result, msg, profile_of, say};
use std::f64::consts::{PI, TAU};

/// A curve that leaves its points' chords by more than this share of its size may not be what was
/// meant.
const DOUBTFUL_DEPARTURE: f64 = 0.01;
/// Rounding both coordinates moves a point by at most this many steps: half the diagonal of a step.
const ROUNDING_IN_STEPS: f64 = 0.71;
/// Fewer points than this were typed, so they are exact however few decimals they have.
const FEWEST_ROUNDED_POINTS: usize = 8;
/// Ends within this share of the profile's size are meant to meet, as after mirroring.
const CLOSING_GAP: f64 = 1e-4;
/// The closing step may be so many times the longest other one, which allows for rounding.
const STEP_SLACK: f64 = 1.05;

pub struct Fitted {
    pub profile: Profile,
    /// How far its coordinates are known to be off.
    pub rounding: f64,
    pub residuals: Vec<(V2, f64)>,
}

pub fn profile(
    sheet: &Sheet,
    contour: &Contour,
    contour_from_file: &Placement,
    options: &Options,
    form: Option<Form>,
    notes: &mut Vec<Note>,
) -> Result<Fitted> {
    let place = |point: V2| placed(contour_from_file, point);
    let rounding = |step: f64| ROUNDING_IN_STEPS * step * sheet.millimetres(options);
    let is_polygon = |curves: &Profile| {
        curves
            .segments
            .iter()
            .all(|segment| matches!(segment.shape, Shape::Line(..)))
    };
    let mut closed = contour.closed;
    let mut fitted = match &contour.figure {
        Figure::Points(in_file) => {
            let mut points: Vec<V2> = in_file.iter().copied().map(place).collect();
            let may_close = !options.mirror && form.is_none_or(|form| form.course().round);
            if !closed
                && points.len() > 2
                && options
                    .closed
                    .unwrap_or_else(|| may_close && goes_round(&points))
            {
                notes.push(Note::remark(msg!(table_goes_all_way_round)));
                points.push(points[0]);
                closed = true;
            }
            let coordinates = in_file.iter().flat_map(|point| [point.x, point.y]);
            let step = if in_file.len() < FEWEST_ROUNDED_POINTS {
                0.0
            } else {
                rounding_step(coordinates)
            };
            through(&points, rounding(step), closed, options, notes)
        }
        Figure::Curves(curves) if options.fit.is_some() && is_polygon(curves) => {
            through(&curves.mapped(place).sketch(), 0.0, closed, options, notes)
        }
        Figure::Curves(curves) => Fitted {
            profile: curves.mapped(place),
            rounding: rounding(sheet.rounding),
            residuals: Vec::new(),
        },
    };
    fitted.profile = unbroken(&fitted.profile, closed, options.mirror)?;
    Ok(fitted)
}

/// The profile without gaps between its pieces, and with its other half if it is to be mirrored.
fn unbroken(profile: &Profile, closed: bool, mirror: bool) -> Result<Profile> {
    if profile.segments.is_empty() {
        return Err(Error::new(msg!(contour_has_no_length)));
    }
    let mut outline = Outline::of(profile);
    if mirror {
        let is_off_axis =
            |x: f64| Error::new(msg!(half_profile_must_end_on_axis, x = say::length(x, 4)));
        outline = outline.joined_to_image().map_err(is_off_axis)?;
    }
    let joints = outline.joints();
    if closed
        || (joints[0] - joints[joints.len() - 1]).norm() < CLOSING_GAP * profile.bounds().size()
    {
        outline.close();
    }
    let sound = outline.sound_pieces();
    let has_every_piece =
        sound.segments.chunk_by(|a, b| a.origin == b.origin).count() == outline.pieces.len();
    if !has_every_piece || outline.pieces.is_empty() {
        // This names the faulty piece.
        profile_of(&outline, Field::PROFILE)?;
    }
    Ok(sound)
}

fn through(
    points: &[V2],
    rounding: f64,
    closed: bool,
    options: &Options,
    notes: &mut Vec<Note>,
) -> Fitted {
    if options.chords {
        let profile = Profile::of(points.windows(2).map(|w| Shape::Line(w[0], w[1])));
        return Fitted {
            profile,
            rounding,
            residuals: Vec::new(),
        };
    }
    let within = options
        .fit
        .map_or(Within::Scatter { rounding }, Within::Stated);
    let Smoothed {
        profile,
        tolerance,
        corners,
        residuals,
        departure: (departure, at),
    } = smooth(points, within, closed);
    let residual = say::size(
        residuals
            .iter()
            .map(|residual| residual.1.abs())
            .fold(0.0, f64::max),
    );
    let count = residuals.len().saturating_sub(usize::from(closed));
    notes.push(Note::remark(msg!(
        fitted_points,
        count,
        within = say::size(tolerance),
        corners,
        residual
    )));
    notes.push(Note::remark(msg!(
        curve_departs_from_chords,
        departure = say::size(departure),
        place = say::place(at, 3)
    )));
    if !profile.segments.is_empty() && departure > DOUBTFUL_DEPARTURE * profile.bounds().size() {
        notes.push(Note::warning(msg!(points_are_too_few)));
    }
    Fitted {
        profile,
        rounding: tolerance,
        residuals,
    }
}

/// Whether the step from a table's last point back to its first is only one more of its steps.
fn goes_round(points: &[V2]) -> bool {
    points.len() >= 4 && (closing_chord_fits_in(points) || circles_origin(points))
}

/// Whether the closing chord is like the others in length and in direction.
fn closing_chord_fits_in(points: &[V2]) -> bool {
    /// In radians. A chord that turns by less at both ends carries a smooth curve on.
    const SMOOTH_BEND: f64 = 0.4;
    /// Beside a corner, the chord is compared with so many steps at either end of the table.
    const NEIGHBOURS: usize = 3;
    /// It may be so many times the longest of those, since tables are not evenly spaced.
    const NEIGHBOUR_SLACK: f64 = 1.5;
    /// The table must be so many times as long as the chord, or the mouth of a groove would close.
    const LEAST_LENGTH_IN_CHORDS: f64 = 7.0;

    let count = points.len();
    let (first, last) = (points[0], points[count - 1]);
    let chord = first - last;
    let gap = chord.norm();
    let steps: Vec<f64> = points.windows(2).map(|w| (w[1] - w[0]).norm()).collect();
    let longest = |steps: &[f64]| steps.iter().copied().fold(0.0, f64::max);
    let bend_before = turn(last - points[count - 2], chord).abs();
    let bend_after = turn(chord, points[1] - first).abs();
    let is_smooth =
        bend_before.max(bend_after) < SMOOTH_BEND && gap <= STEP_SLACK * longest(&steps);

    let neighbour = longest(&steps[..NEIGHBOURS]).max(longest(&steps[steps.len() - NEIGHBOURS..]));
    let is_short =
        gap <= NEIGHBOUR_SLACK * neighbour && LEAST_LENGTH_IN_CHORDS * gap < steps.iter().sum();
    // A narrow slot also ends near its start, but turns sharply at both edges.
    let has_gentle_end = bend_before.min(bend_after) < 2.0 * SMOOTH_BEND;
    is_smooth || is_short && has_gentle_end
}

/// Whether the points wind round the origin, in steps of angle of which the closing one is another.
fn circles_origin(points: &[V2]) -> bool {
    /// In radians. Steps that differ by less are the equal steps of a polar table.
    const SAME_STEP: f64 = 1e-6;
    /// Unequal steps show a whole turn only if there are at least so many to it.
    const FEWEST_STEPS: usize = 6;

    let count = points.len();
    let steps: Vec<f64> = points.windows(2).map(|w| turn(w[0], w[1])).collect();
    let widest = steps.iter().map(|step| step.abs()).fold(0.0, f64::max);
    let closing = turn(points[count - 1], points[0]);
    let winds = (steps.iter().sum::<f64>() + closing).abs() > PI;
    let is_regular = (closing.abs() - TAU / count as f64).abs() < SAME_STEP
        && (widest - closing.abs()).abs() < SAME_STEP;
    let is_no_wider = closing.abs() <= STEP_SLACK * widest.min(TAU / FEWEST_STEPS as f64);
    winds && (is_regular || count >= FEWEST_STEPS && is_no_wider)
}
