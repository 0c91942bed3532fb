//! Turns a contour into one unbroken profile in millimetres: fitted if it is points, and closed if it goes round.

use super::{Contour, Figure, Options, Placement, Sheet, placed};
use crate::exchange::contours::rounding_step;
use crate::geometry::*;
use crate::model::{Error, Form, Result, length_text, profile_of};
use std::f64::consts::{PI, TAU};

/// A curve that leaves its points' chords by more than this share of its size may not be what was meant.
const DOUBTFUL_DEPARTURE: f64 = 0.01;
/// Rounding both coordinates moves a point by at most this many steps.
const ROUNDING_IN_STEPS: f64 = 0.71;

pub struct Fitted {
    pub profile: Profile,
    /// How far its coordinates are known to be off.
    pub rounding: f64,
    pub residuals: Vec<(V2, f64)>,
}

pub fn profile(
    sheet: &Sheet,
    contour: &Contour,
    placement: &Placement,
    options: &Options,
    form: Option<Form>,
    notes: &mut Vec<String>,
) -> Result<Fitted> {
    let (place, scale) = (|point: V2| placed(placement, point), sheet.millimetres(options));
    let mut closed = contour.closed;
    let mut fitted = match &contour.figure {
        Figure::Points(points) => {
            let mut row: Vec<V2> = points.iter().copied().map(place).collect();
            let may_close = !options.mirror && form.is_none_or(|form| form.course().round);
            if !closed && points.len() > 2 && options.closed.unwrap_or_else(|| may_close && goes_round(&row)) {
                notes.push("The table goes all the way round, so its last point was joined to its first.".into());
                row.push(row[0]);
                closed = true;
            }
            // A handful of points with few decimals were typed, and are exact.
            let step = if points.len() < 8 { 0.0 } else { rounding_step(points.iter().flat_map(|point| [point.x, point.y])) };
            through(&row, ROUNDING_IN_STEPS * step * scale, closed, options, notes)
        }
        Figure::Curves(curves) if options.fit.is_some() && curves.segments.iter().all(|s| matches!(s.shape, Shape::Line(..))) => {
            through(&curves.mapped(place).sketch(), 0.0, closed, options, notes)
        }
        Figure::Curves(curves) => {
            Fitted { profile: curves.mapped(place), rounding: ROUNDING_IN_STEPS * sheet.rounding * scale, residuals: Vec::new() }
        }
    };
    if fitted.profile.segments.is_empty() {
        return Err(Error::new("the contour has no length"));
    }
    let mut outline = Outline::of(&fitted.profile);
    if options.mirror {
        outline = outline.made_whole().map_err(|x| {
            Error::new(format!(
                "to be mirrored, the profile must end on x = 0, but its nearer end is at x = {x:.4}; move the origin"
            ))
        })?;
    }
    let joints = outline.joints();
    if closed || (joints[0] - joints[joints.len() - 1]).norm() < 1e-4 * fitted.profile.bounds().size() {
        outline.close();
    }
    fitted.profile = outline.sound_pieces();
    let has_every_piece = fitted.profile.segments.chunk_by(|a, b| a.origin == b.origin).count() == outline.pieces.len();
    if !has_every_piece || outline.pieces.is_empty() {
        profile_of(&outline, "profile")?;
    }
    Ok(fitted)
}

fn through(points: &[V2], rounding: f64, closed: bool, options: &Options, notes: &mut Vec<String>) -> Fitted {
    if options.chords {
        return Fitted {
            profile: Profile::of(points.windows(2).map(|w| Shape::Line(w[0], w[1]))),
            rounding,
            residuals: Vec::new(),
        };
    }
    let within = options.fit.map_or(Within::Scatter { rounding }, Within::Stated);
    let Smoothed { profile, tolerance, corners, residuals, departure: (departure, at) } = smooth(points, within, closed);
    let worst = residuals.iter().map(|residual| residual.1.abs()).fold(0.0, f64::max);
    let count = residuals.len().saturating_sub(usize::from(closed));
    let [within, worst, apart] = [tolerance, worst, departure].map(length_text);
    notes.push(format!("Fitted {count} points within {within}, keeping {corners} corners; the largest residual is {worst}."));
    notes.push(format!("Between the points the curve is up to {apart} from their chords, near ({:.3}, {:.3}).", at.x, at.y));
    if !profile.segments.is_empty() && departure > DOUBTFUL_DEPARTURE * profile.bounds().size() {
        notes.push(
            "Warning: the points are too few to fix a curve. If straight lines were meant, join the points with chords.".into(),
        );
    }
    Fitted { profile, rounding: tolerance, residuals }
}

/// Whether the step from a table's last point back to its first is only one more of its steps.
pub fn goes_round(points: &[V2]) -> bool {
    /// A closing chord that turns by less than this many radians at both ends carries a smooth curve on.
    const SMOOTH: f64 = 0.4;
    const SLACK: f64 = 1.05;
    let count = points.len();
    if count < 4 {
        return false;
    }
    let (first, last) = (points[0], points[count - 1]);
    let (gap, spans) = ((first - last).norm(), points.windows(2).map(|w| (w[1] - w[0]).norm()).collect::<Vec<_>>());
    let bends = [turn(last - points[count - 2], first - last), turn(first - last, points[1] - first)].map(f64::abs);
    let longest = |spans: &[f64]| spans.iter().copied().fold(0.0, f64::max);
    let is_smooth = bends[0].max(bends[1]) < SMOOTH && gap <= SLACK * longest(&spans);

    // A narrow slot also ends near its start, but turns sharply at both edges.
    let beside = longest(&spans[..3]).max(longest(&spans[count - 4..]));
    let is_one_step = gap <= 1.5 * beside && 7.0 * gap < spans.iter().sum() && bends[0].min(bends[1]) < 2.0 * SMOOTH;

    let steps: Vec<f64> = points.windows(2).map(|w| turn(w[0], w[1])).collect();
    let (closing, widest) = (turn(last, first), steps.iter().map(|step| step.abs()).fold(0.0, f64::max));
    let winds = (steps.iter().sum::<f64>() + closing).abs() > PI;
    let is_regular = (closing.abs() - TAU / count as f64).abs() < 1e-6 && (widest - closing.abs()).abs() < 1e-6;
    let circles_origin = winds && (is_regular || count >= 6 && closing.abs() <= SLACK * widest.min(TAU / 6.0));
    is_smooth || is_one_step || circles_origin
}
