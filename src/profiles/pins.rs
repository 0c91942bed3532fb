//! A ring of pins, and the cycloidal disc that runs in it.
//!
//! The disc is not drawn from its formula. The engine rolls the pins round it, within a tolerance,
//! and so trims the loops that too much eccentricity makes.

use super::construct::{TRACED_PROFILE_TOLERANCE, renumbered};
use super::rolled::{ECCENTRICITY, PIN_CIRCLE_RADIUS, PIN_RADIUS};
use crate::body::{Body, END_COORDINATES, Layout};
use crate::envelope::{Cancel, Envelope, conditions};
use crate::forming::encounter::Encounter;
use crate::forming::parameters::{BLANK_RADIUS, CENTRE_DISTANCE, LEAD, TEETH, TOOL_TEETH};
use crate::forming::rolling::turning_part;
use crate::geometry::*;
use crate::model::{
    Error, Fault, Finding, GivenProfile, Result, Setting, Slot, Value, msg, require, say,
};
use std::f64::consts::{PI, TAU};

/// The largest pin, as a share of the one that touches its neighbours, so that a gap is left.
const LARGEST_PIN: f64 = 0.98;

/// A pin is drawn this many degrees either side of its point nearest to the axis. That is past its
/// widest place, so the disc does not meet the ends of the arc.
const PIN_HALF_ANGLE: f64 = 110.0;

/// The greatest eccentricity, over the radius of the pin circle. It keeps the pins away from the
/// disc's axis.
const MOST_ECCENTRICITY: f64 = 0.25;

/// The greatest radius of the ring's centrode, over that of the pin circle. Above 1 the disc's
/// curve loops; far above it, little of a lobe is left.
const LARGEST_CENTRODE: f64 = 2.0;

/// In radians. A traced lobe that spans a pitch less nearly than this does not join the next.
const WHOLE_LOBE: f64 = 1e-3;

/// The side of one pin that faces the disc.
fn pin(setting: &Setting, pins: f64) -> Result<Profile> {
    let pin_circle = setting.number(PIN_CIRCLE_RADIUS);
    let radius = setting.number(PIN_RADIUS);
    let has_gaps = pins >= 3.0 && radius < LARGEST_PIN * pin_circle * (PI / pins).sin();
    require(has_gaps, PIN_RADIUS, msg!(neighbouring_pins_would_overlap))?;
    let centre = v2(0.0, pin_circle);
    let half_angle = PIN_HALF_ANGLE.to_radians();
    let start = centre + rotated(v2(0.0, -radius), -half_angle);
    Ok(Profile::of([Shape::arc(centre, start, 2.0 * half_angle)]))
}

pub fn pin_ring(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let pins = setting
        .given(TOOL_TEETH)
        .unwrap_or(setting.number(TEETH) + 1.0);
    let mut ring = GivenProfile::of(pin(setting, pins)?).implying(&[(TOOL_TEETH.name, pins)]);
    // The blank extends half a radius into the pins. It is not known until the centre distance is.
    let inside_pins = setting.number(PIN_CIRCLE_RADIUS) - setting.number(PIN_RADIUS) / 2.0;
    let blank = setting
        .given(CENTRE_DISTANCE)
        .map(|distance| Value::Number(inside_pins + distance));
    ring.implied
        .push((BLANK_RADIUS.name, blank.unwrap_or_else(Value::auto)));
    Ok(ring)
}

pub fn cycloidal_disc(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let lobes = setting.number(TEETH);
    let pins = lobes + 1.0;
    let eccentricity = setting.number(ECCENTRICITY);
    let pin_circle = setting.number(PIN_CIRCLE_RADIUS);
    let centrode = eccentricity * pins;
    let is_moderate =
        eccentricity < MOST_ECCENTRICITY * pin_circle && centrode < LARGEST_CENTRODE * pin_circle;
    require(is_moderate, ECCENTRICITY, msg!(eccentricity_is_too_large))?;

    let origin = V3::y() * -eccentricity;
    let surface = Surface::helical(
        Frame {
            origin,
            ..Frame::END
        },
        None,
    );
    let layout = Layout::Round {
        count: lobes as usize + 1,
        hollow: true,
        facing: 0.0,
    };
    let ring = Body::new(surface, layout, END_COORDINATES).moving(Twist::rotation(
        origin,
        V3::z(),
        lobes / pins,
    ));
    let pin = ring.oriented(&pin(setting, pins)?);
    let disc = turning_part(setting, None, false);
    let encounter = Encounter {
        given: &ring,
        chain: &pin,
        wanted: &disc,
        blank: Some(pin_circle + eccentricity),
    };
    let envelope = encounter.trace(TRACED_PROFILE_TOLERANCE, &Cancel::default())?;

    let [chain] = &envelope.chains[..] else {
        return Err(Error::in_field(
            ECCENTRICITY,
            msg!(pins_would_leave_no_disc),
        ));
    };
    let lobe = renumbered(envelope.profile(chain));
    let is_whole = (lobe.sweep_angle().abs() - TAU / lobes).abs() < WHOLE_LOBE;
    require(is_whole, ECCENTRICITY, msg!(pins_would_leave_no_disc))?;
    let findings = Vec::from_iter(loop_finding(&envelope, centrode > pin_circle));
    let tip = lobe.range(|p| p.norm()).1;
    Ok(GivenProfile {
        findings,
        ..GivenProfile::of(lobe)
    }
    .rolling_on(tip, lobes)
    .implying(&[(LEAD.name, 0.0)]))
}

/// The largest loop that was trimmed from the disc. If the path of the pins' centres loops, so does
/// the disc's curve, even where the loop cannot be measured.
fn loop_finding(envelope: &Envelope, path_loops: bool) -> Option<Finding> {
    let cusps = conditions::of_given_tool(envelope)
        .into_iter()
        .filter(|failure| failure.cusp);
    let largest = cusps.map(|failure| failure.size).reduce(f64::max);
    if largest.is_none() && !path_loops {
        return None;
    }
    let depth = largest.filter(|size| *size > 0.0);
    let message = match depth {
        Some(depth) => msg!(disc_curve_loops_by, size = say::size(depth)),
        None => msg!(disc_curve_loops).into(),
    };
    let fault = Fault::Undercut {
        depth,
        is_remote: false,
    };
    Some(Finding::new(
        fault,
        message,
        msg!(lower_eccentricity_or_pin_radius),
    ))
}
