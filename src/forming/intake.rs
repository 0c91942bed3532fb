//! Turns a profile as the user gave it into the chain that a body needs, or says why it cannot be
//! one.
//!
//! The profile is taken to the body's generating section and oriented. A whole outline is cut down
//! to one pitch. The checks then make sure that the chain, repeated and closed, bounds a body.

use super::values;
use crate::body::{Back, Body, Layout};
use crate::geometry::*;
use crate::model::{Error, Field, Message, Result, msg, say};
use std::f64::consts::{PI, TAU};

/// In millimetres. A drawing that is rounded to four decimals may overrun its pitch by this much.
const ROUNDING_OF_DRAWING: f64 = 1e-4;
/// Lengths in the errors are as fine as that rounding.
const LENGTH_DECIMALS: usize = 4;

/// A user's profile, with the material on its left.
#[derive(Clone)]
pub struct PreparedProfile {
    /// One groove or tooth, in the body's generating section.
    pub chain: Profile,
    /// The same in the section in which it was drawn.
    pub drawn: Profile,
}

/// `field` is blamed if the profile cannot be one of this body.
pub fn prepare_profile(body: &Body, profile: &Profile, field: Field) -> Result<PreparedProfile> {
    /// A chain that starts further than this from the drawing's start, in place or direction, runs
    /// the other way.
    const SAME_START: f64 = 1e-6;

    let chain = chain(body, profile).map_err(|why| Error::in_field(field, why))?;
    if body.drawn == Section::Generating {
        return Ok(PreparedProfile {
            drawn: chain.clone(),
            chain,
        });
    }
    let start = body.drawn.to_generating(&body.surface, profile.at(0.0));
    let was_reversed = (start.tangent - chain.at(0.0).tangent).norm() > SAME_START
        || (start.point - chain.start()).norm() > SAME_START;
    let drawn = profile.reversed_if(was_reversed != body.drawn.mirrors(&body.surface));
    Ok(PreparedProfile { chain, drawn })
}

fn length(millimetres: f64) -> Message {
    say::length(millimetres, LENGTH_DECIMALS)
}

/// The oriented chain of one groove or tooth in the body's generating section.
fn chain(body: &Body, drawn: &Profile) -> Result<Profile, Message> {
    /// In millimetres: the default tolerance, below which a profile has no shape.
    const SMALLEST_PROFILE: f64 = 1e-4;

    if body.drawn == Section::Axial {
        check_axial(body, drawn)?;
    }
    let generating = match body.drawn {
        Section::Generating => drawn.clone(),
        section => drawn.warped(|_, point| section.to_generating(&body.surface, point)),
    };
    if generating.segments.is_empty() || generating.bounds().size() < SMALLEST_PROFILE {
        return Err(msg!(is_too_small_to_be_profile).into());
    }
    let oriented = body.oriented(&generating);
    let chain = match body.layout {
        Layout::Round { count, facing, .. } if count > 1 && generating.is_closed() => {
            one_pitch(body, &oriented, count, facing)?
        }
        _ => oriented,
    };
    match body.layout {
        Layout::Round { count, .. } if !chain.is_closed() => {
            check_round(&chain, count, body.spiral)?
        }
        Layout::Round { .. } => {}
        Layout::Row { pitch, back, .. } => check_row(body, &chain, pitch, back)?,
    }
    check_closes_into_body(body, &chain)?;
    Ok(chain)
}

fn check_axial(body: &Body, drawn: &Profile) -> Result<(), Message> {
    /// A profile of more pitches than this in size would wind round the axis as many times.
    const MOST_PITCHES: f64 = 100.0;

    if drawn.least(|point| point.y).1 <= 0.0 {
        return Err(msg!(axial_section_is_drawn_as_z).into());
    }
    let Layout::Round { count, .. } = body.layout else {
        return Ok(());
    };
    let width = (drawn.end().x - drawn.start().x).abs();
    let pitch = TAU * body.surface.sweep.twist().advance.abs() / count as f64;
    if width > pitch + ROUNDING_OF_DRAWING || drawn.bounds().size() > MOST_PITCHES * pitch {
        return Err(msg!(
            wider_than_lead_allows,
            width = length(width),
            pitch = length(pitch)
        ));
    }
    Ok(())
}

fn check_closes_into_body(body: &Body, chain: &Profile) -> Result<(), Message> {
    let solid = body.solid(chain, 1, false);
    // A profile that is one upright face lies on the side face that closes it.
    let is_upright_face = chain.bounds().max.x - chain.bounds().min.x <= SAME_POINT;
    match solid.crossing().filter(|_| !is_upright_face) {
        Some((u, _)) => Err(msg!(
            near_it_crosses_its_neighbour,
            place = say::place(solid.at(u).point, 3)
        )),
        None => Ok(()),
    }
}

fn check_round(chain: &Profile, count: usize, may_be_spiral: bool) -> Result<(), Message> {
    /// The ends of a measured or trimmed profile differ in radius by up to this share of its depth,
    /// and so many millimetres.
    const UNEVEN_SHARE: f64 = 0.05;
    const UNEVEN_LENGTH: f64 = 1e-3;

    let (from, to) = (chain.start().norm(), chain.end().norm());
    let (low, high) = chain.range(|point| point.norm());
    if !may_be_spiral && (from - to).abs() > UNEVEN_SHARE * (high - low) + UNEVEN_LENGTH {
        return Err(msg!(
            its_ends_lie_at_radii,
            from = length(from),
            to = length(to)
        ));
    }
    let (angle, pitch) = (chain.sweep_angle().abs(), TAU / count as f64);
    if (angle - pitch) * from > ROUNDING_OF_DRAWING {
        let [angle, pitch] = [angle, pitch].map(|radians| say::degrees(radians.to_degrees(), 3));
        return Err(msg!(repeats_would_overlap, angle, count, pitch));
    }
    Ok(())
}

fn check_row(body: &Body, chain: &Profile, pitch: Option<f64>, back: Back) -> Result<(), Message> {
    let (low, high) = chain.range(|point| point.y);
    if body.surface.is_revolved() && (low < -SAME_POINT || high <= SAME_POINT) {
        return Err(msg!(its_y_is_radius, low = length(low)));
    }
    let width = (chain.end().x - chain.start().x).abs();
    let runs_on = back == Back::Shank || matches!(body.layout, Layout::Row { lands: true, .. });
    match pitch {
        Some(_) if chain.is_closed() => Err(msg!(give_one_tooth_or_one_space).into()),
        Some(pitch) if width > pitch + ROUNDING_OF_DRAWING => Err(msg!(
            wider_than_pitch,
            width = length(width),
            pitch = length(pitch)
        )),
        None if width < SAME_POINT && !chain.is_closed() && !runs_on => {
            Err(msg!(its_ends_lie_one_above_other).into())
        }
        _ => Ok(()),
    }
}

/// How far a whole outline is from itself when it is turned by one pitch.
fn pitch_misfit(
    body: &Body,
    outline: &Profile,
    onto_outline: &Projector,
    count: usize,
) -> Result<f64, Message> {
    /// A drawing repeats within so many millimetres and this share of its depth, even as chords.
    const MISFIT_LENGTH: f64 = 1e-3;
    const MISFIT_SHARE: f64 = 0.002;

    let pitch = TAU / count as f64;
    let distance = |point: V2| onto_outline.foot(rotated(point, pitch)).distance.abs();
    let misfit = outline
        .sketch()
        .into_iter()
        .map(distance)
        .fold(0.0, f64::max);
    let (low, high) = outline.range(|point| body.level(point));
    let limit = MISFIT_LENGTH + MISFIT_SHARE * (high - low);
    if misfit <= limit {
        return Ok(misfit);
    }
    let axis = Axis::find(outline, &Marks::default(), body.is_hollow(), 0.0);
    let hint = match axis.and_then(|axis| axis.count()) {
        Some(teeth) if teeth != count => msg!(it_has_teeth, teeth),
        _ => msg!(load_it_again_from_its_file).into(),
    };
    Err(msg!(
        turned_by_one_pitch,
        count,
        misfit = length(misfit),
        limit = length(limit),
        hint
    ))
}

/// The middle of the highest crest, which may be a whole land.
fn middle_of_crest(
    body: &Body,
    outline: &Profile,
    onto_outline: &Projector,
    pitch: f64,
    misfit: f64,
) -> V2 {
    /// In millimetres. A land ends where the outline has fallen this far, and the misfit, below it.
    const BELOW_LAND: f64 = 1e-5;

    let crest = outline
        .at(outline.least(|point| -body.level(point)).0)
        .point;
    let top = outline.range(|point| body.level(point)).1;
    let edges = outline.zeros(|point| body.level(point) - top + BELOW_LAND + misfit);
    let mut angles: Vec<f64> = edges
        .iter()
        .map(|&u| turn(crest, outline.at(u).point))
        .filter(|angle| angle.abs() < pitch)
        .collect();
    angles.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    let Some((&nearest, others)) = angles.split_first() else {
        return crest;
    };

    // The land's other edge lies on the far side of the crest, with land half way between the two.
    let is_on_land = |angle: f64| {
        onto_outline.foot(rotated(crest, angle)).distance.abs() < 2.0 * BELOW_LAND + 2.0 * misfit
    };
    let other = others
        .iter()
        .find(|&other| is_on_land((other + nearest) / 2.0) && other * nearest <= 0.0);
    rotated(crest, other.map_or(0.0, |other| (other + nearest) / 2.0))
}

/// From a whole outline, the stretch between the two crests either side of the bearing `facing`.
fn one_pitch(
    body: &Body,
    outline: &Profile,
    count: usize,
    facing: f64,
) -> Result<Profile, Message> {
    if outline.sweep_angle().abs() < PI {
        return Err(msg!(whole_outline_must_surround_axis).into());
    }
    let pitch = TAU / count as f64;
    let with_corners = Projector::new(outline.with_corners());
    let misfit = pitch_misfit(body, outline, &with_corners, count)?;
    let crest = middle_of_crest(body, outline, &with_corners, pitch, misfit);

    let sense = if body.is_hollow() { -1.0 } else { 1.0 };
    let first = ((facing - sense * pitch / 2.0 - bearing(crest)) / pitch).round();
    let onto_outline = Projector::new(outline.clone());
    let [from, to] =
        [first, first + sense].map(|pitches| onto_outline.foot(rotated(crest, pitches * pitch)).u);
    let whole_pitch = outline.part(from, if to > from { to } else { to + outline.span() });
    // A tool that cuts one groove at a time is not meant to cut the lands too.
    Ok(if body.motion.is_rest() {
        values::bare_space(body, &whole_pitch)
    } else {
        whole_pitch
    })
}
