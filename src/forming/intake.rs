//! Turns a profile as the user gave it into the chain that a body needs, or says why it cannot be one.

use super::values;
use crate::body::{Back, Body, Layout};
use crate::geometry::*;
use crate::model::{Error, Result};
use std::f64::consts::{PI, TAU};

/// The oriented chain of one groove or tooth in the body's own section.
pub fn chain(body: &Body, drawn: &Profile) -> std::result::Result<Profile, String> {
    if body.drawn == Section::Axial && drawn.least(|p| p.y).1 <= 0.0 {
        return Err("an axial section is drawn as (z, radius), so all of it must lie above y = 0".into());
    }
    if let (Section::Axial, Layout::Round { count, .. }) = (body.drawn, body.layout) {
        let (width, pitch) =
            ((drawn.end().x - drawn.start().x).abs(), TAU * body.surface.sweep.twist().advance.abs() / count as f64);
        if width > pitch + 1e-4 || drawn.bounds().size() > 100.0 * pitch {
            return Err(format!("it is {width:.4} mm wide, but the lead and the number of grooves leave it only {pitch:.4} mm"));
        }
    }
    let own = if body.drawn == Section::Generating {
        drawn.clone()
    } else {
        drawn.warped(|_, curve_point| body.drawn.to_generating(&body.surface, curve_point))
    };
    if own.segments.is_empty() || own.bounds().size() < 1e-4 {
        return Err("it is too small to be a profile".into());
    }
    let chain = match body.layout {
        Layout::Round { count, facing, .. } if count > 1 && own.is_closed() => {
            one_pitch(body, &body.oriented(&own), count, facing)?
        }
        _ => body.oriented(&own),
    };
    match body.layout {
        Layout::Round { count, .. } if !chain.is_closed() => check_round(&chain, count, body.spiral)?,
        Layout::Round { .. } => {}
        Layout::Row { pitch, back, .. } => check_row(body, &chain, pitch, back)?,
    }
    let solid = body.solid(&chain, 1, false);
    // A profile that is one upright face is its own side face.
    match solid.crossing().filter(|_| chain.bounds().max.x - chain.bounds().min.x > SAME_POINT) {
        Some((u, _)) => {
            let at = solid.at(u).point;
            Err(format!(
                "near ({:.3}, {:.3}) it crosses its neighbour, or the land or face that closes it into a body",
                at.x, at.y
            ))
        }
        None => Ok(chain),
    }
}

fn check_round(chain: &Profile, count: usize, spiral: bool) -> std::result::Result<(), String> {
    let (from, to, angle) = (chain.start().norm(), chain.end().norm(), chain.sweep_angle().abs());
    let (low, high) = chain.range(|p| p.norm());
    if !spiral && (from - to).abs() > 0.05 * (high - low) + 1e-3 {
        return Err(format!(
            "its ends lie at radii {from:.4} and {to:.4} from the axis, which is at (0, 0); both must be on one circle, such as the blank's"
        ));
    }
    let pitch = TAU / count as f64;
    if (angle - pitch) * from > 1e-4 {
        return Err(format!(
            "it spans {:.3}°, so {count} of them would overlap; each has {:.3}°",
            angle.to_degrees(),
            pitch.to_degrees()
        ));
    }
    Ok(())
}

fn check_row(body: &Body, chain: &Profile, pitch: Option<f64>, back: Back) -> std::result::Result<(), String> {
    let (low, high) = chain.range(|p| p.y);
    if body.surface.is_revolved() && (low < -SAME_POINT || high <= SAME_POINT) {
        return Err(format!("its y is a radius, but reaches {low:.4}; draw only the half above the axis, which is y = 0"));
    }
    let width = (chain.end().x - chain.start().x).abs();
    match pitch {
        Some(_) if chain.is_closed() => Err("give one tooth or one space as an open chain".into()),
        Some(pitch) if width > pitch + 1e-4 => Err(format!("it is {width:.4} mm wide, but the pitch is only {pitch:.4} mm")),
        None if width < SAME_POINT
            && !chain.is_closed()
            && back != Back::Shank
            && !matches!(body.layout, Layout::Row { lands: true, .. }) =>
        {
            Err("its ends lie one above the other, so the body would have no width; draw its faces too".into())
        }
        _ => Ok(()),
    }
}

/// From a whole outline, the stretch between the two crests either side of the bearing `facing`.
fn one_pitch(body: &Body, outline: &Profile, count: usize, facing: f64) -> std::result::Result<Profile, String> {
    let pitch = TAU / count as f64;
    if outline.sweep_angle().abs() < PI {
        return Err(
            "a whole outline must surround the axis, which is at (0, 0); otherwise give one tooth or one space as an open chain"
                .into(),
        );
    }
    let projector = Projector::new(outline.with_corners());
    let (low, high) = outline.range(|p| body.level(p));
    let misfit = outline.sketch().into_iter().map(|p| projector.foot(rotated(p, pitch)).distance.abs()).fold(0.0, f64::max);
    if misfit > 1e-3 + 0.002 * (high - low) {
        let limit = 1e-3 + 0.002 * (high - low);
        let hint = match Axis::find(outline, &Marks::default(), body.is_hollow(), 0.0).and_then(|axis| axis.count()) {
            Some(teeth) if teeth != count => format!("it has {teeth} teeth"),
            _ => "load it again from its file, which finds its axis and takes one space".into(),
        };
        return Err(format!(
            "turned by one pitch of {count}, the outline is off by {misfit:.4} mm, and {limit:.4} mm is allowed; {hint}"
        ));
    }
    // Cut through the middle of a crest, which may be a whole land.
    let crest = outline.at(outline.least(|p| -body.level(p)).0).point;
    let flat = outline.zeros(|p| body.level(p) - high + 1e-5 + misfit);
    let mut ends: Vec<f64> = flat.iter().map(|&u| turn(crest, outline.at(u).point)).filter(|a| a.abs() < pitch).collect();
    ends.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    let level_at = |angle: f64| projector.foot(rotated(crest, angle)).distance.abs();
    let other =
        ends.iter().skip(1).copied().filter(|a| level_at((a + ends[0]) / 2.0) < 2e-5 + 2.0 * misfit).find(|a| a * ends[0] <= 0.0);
    let crest = rotated(crest, other.map_or(0.0, |a| (a + ends[0]) / 2.0));
    let sense = if body.is_hollow() { -1.0 } else { 1.0 };
    let steps = ((facing - sense * pitch / 2.0 - bearing(crest)) / pitch).round();
    let plain = Projector::new(outline.clone());
    let [from, to] = [steps, steps + sense].map(|k| plain.foot(rotated(crest, k * pitch)).u);
    let whole_pitch = outline.part(from, if to > from { to } else { to + outline.span() });
    // A tool that cuts one groove at a time is not meant to cut the lands too.
    Ok(if body.motion.is_rest() { values::bare_space(body, &whole_pitch) } else { whole_pitch })
}

/// A user's profile in the body's own section and as drawn, both with the material on the left.
pub fn prepare_profile(body: &Body, profile: &Profile, field: &str) -> Result<(Profile, Profile)> {
    let chain = chain(body, profile).map_err(|why| Error::in_field(field, why))?;
    if body.drawn == Section::Generating {
        return Ok((chain.clone(), chain));
    }
    let turned = (body.drawn.to_generating(&body.surface, profile.at(0.0)).tangent - chain.at(0.0).tangent).norm() > 1e-6
        || (body.drawn.to_generating(&body.surface, profile.at(0.0)).point - chain.start()).norm() > 1e-6;
    Ok((chain, profile.reversed_if(turned != body.drawn.mirrors(&body.surface))))
}
