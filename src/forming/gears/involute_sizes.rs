//! Tooth thickness, span and size over pins of an involute gear.
//!
//! One point and its tangent on each flank fix the base circle and the two involutes, and the
//! sizes follow in closed form. A gauge is only reported if it touches where the part really has
//! its involute. Flanks that are not true involutes are not detected here.

use super::flanks::flank_runs;
use super::{involute, radii_of_space};
use crate::body::Layout;
use crate::envelope::Vertex;
use crate::envelope::roots::Judge;
use crate::forming::pair::Outcome;
use crate::forming::parameters::{PIN_DIAMETER, SPAN_TEETH, TEETH};
use crate::geometry::*;
use crate::model::{
    Given, Involute, Job, Solution, Topic, Unit, chord_of_pins, inverse_involute, msg, say,
};
use std::f64::consts::{PI, TAU};

/// The two involutes of a space, as they are measured to be.
struct Flanks {
    teeth: f64,
    module: f64,
    is_internal: bool,
    is_helical: bool,
    base_radius: f64,
    cos_base_helix: f64,
    /// Half the angle, on the base circle, of what narrows outwards: an external tooth or an
    /// internal space.
    half_angle: f64,
    /// The greatest radius of the involute that the part really has.
    outer_radius: f64,
    /// The stretch of it that the part has, by the length of the tangent to the base circle.
    tangent_lengths: std::ops::Range<f64>,
}

/// A point and the tangent on each flank of the part's space, as cut or as drawn.
fn flank_points(outcome: &Outcome, job: &Job, gear: Involute) -> Option<[CurvePoint; 2]> {
    if outcome.given == Given::Part {
        let middle_of = |piece: usize| {
            let segment = outcome
                .chain
                .segments
                .iter()
                .find(|segment| segment.origin == Origin::Piece(piece))?;
            Some(segment.shape.at(0.5))
        };
        return Some([middle_of(gear.flanks[0])?, middle_of(gear.flanks[1])?]);
    }
    let middle_of = |run: &[Vertex]| {
        let vertex = run[run.len() / 2];
        CurvePoint {
            point: vertex.at,
            tangent: unit(left(vertex.normal)),
        }
    };
    let [first, .., last] = flank_runs(outcome, job)[..] else {
        return None;
    };
    Some([middle_of(first), middle_of(last)])
}

/// The least and the greatest radius of the involute that the part really has.
fn flank_radii(outcome: &Outcome, job: &Job, gear: Involute) -> (f64, f64) {
    let (envelope, family) = (&outcome.envelope, &outcome.envelope.family);
    let points: Vec<V2> = if outcome.given == Given::Tool {
        flank_runs(outcome, job)
            .into_iter()
            .flatten()
            .map(|vertex| vertex.at)
            .collect()
    } else {
        let formed = envelope
            .links()
            .filter(|(from, to)| family.source(from, to).origin == Origin::Piece(gear.flanks[0]));
        formed
            .flat_map(|(from, to)| [from.u, to.u])
            .map(|u| family.profile.at(u).point)
            .collect()
    };
    let radii = points.iter().map(|point| point.norm());
    (
        radii.clone().reduce(f64::min).unwrap_or(0.0),
        radii.reduce(f64::max).unwrap_or(0.0),
    )
}

/// The angle from the start of an involute to its point at some radius.
fn polar_angle(base_radius: f64, radius: f64) -> f64 {
    involute((base_radius / radius).min(1.0).acos())
}

impl Flanks {
    fn measure(outcome: &Outcome, job: &Job, gear: Involute) -> Option<Self> {
        let [first, second] = flank_points(outcome, job, gear)?;
        let (part, teeth) = (&outcome.pair.part, job.setting.number(TEETH));
        // The normal of an involute touches its base circle.
        let base_radius = first.point.dot(&first.tangent).abs();
        let twist = part.surface.sweep.twist();

        let half_space = turn(first.point, second.point).abs() / 2.0;
        let unwound = (polar_angle(base_radius, first.point.norm())
            + polar_angle(base_radius, second.point.norm()))
            / 2.0;
        let (inner_radius, outer_radius) = flank_radii(outcome, job, gear);
        let tangent_length = |radius: f64| {
            (radius * radius - base_radius * base_radius)
                .max(0.0)
                .sqrt()
        };
        Some(Self {
            teeth,
            module: gear.module,
            is_internal: part.is_hollow(),
            is_helical: twist.spin != 0.0,
            base_radius,
            cos_base_helix: (base_radius * twist.spin / twist.advance).atan().cos(),
            half_angle: unwound
                + if part.is_hollow() {
                    half_space
                } else {
                    PI / teeth - half_space
                },
            outer_radius,
            tangent_lengths: tangent_length(inner_radius)..tangent_length(outer_radius),
        })
    }

    fn tooth_thickness(&self, radius: f64) -> f64 {
        let arc = 2.0 * radius * (self.half_angle - polar_angle(self.base_radius, radius));
        if self.is_internal {
            TAU * radius / self.teeth - arc
        } else {
            arc
        }
    }

    /// The span over the `stated` number of teeth, or else the one that touches nearest to one
    /// module below the tip.
    fn report_span(&self, stated: Option<f64>, solution: &mut Solution) {
        /// On a short flank the aim is at least this share of the way up it.
        const LOWEST_AIM: f64 = 0.4;

        let (base, flank) = (self.base_radius, &self.tangent_lengths);
        let touches_at = |spanned: f64| {
            base * (self.half_angle + (spanned - 1.0) * PI / self.teeth)
                * self.cos_base_helix.powi(2)
        };
        let below_tip = ((self.outer_radius - self.module).max(base).powi(2) - base * base).sqrt();
        let aim = below_tip.max(lerp(flank.start, flank.end, LOWEST_AIM));
        let miss = |spanned: f64| (touches_at(spanned) - aim).abs();
        let possible = (1..self.teeth as usize)
            .map(|spanned| spanned as f64)
            .filter(|&spanned| stated.is_none_or(|stated| stated == spanned))
            .filter(|&spanned| flank.contains(&touches_at(spanned)));
        let Some(spanned) = possible.min_by(|a, b| miss(*a).total_cmp(&miss(*b))) else {
            return solution.remark(msg!(no_span_touches_these_flanks));
        };
        let label = if self.is_internal {
            msg!(spaces_in_span)
        } else {
            msg!(teeth_in_span)
        };
        solution.put(Topic::Part, "span_teeth", label, Unit::Count, spanned);
        solution.put(
            Topic::Part,
            "span",
            msg!(span),
            Unit::Length,
            2.0 * touches_at(spanned) / self.cos_base_helix,
        );
    }

    fn report_size_over_pins(&self, pin: f64, solution: &mut Solution) {
        let outwards = if self.is_internal { -1.0 } else { 1.0 };
        let pin_angle = pin / (2.0 * self.base_radius * self.cos_base_helix);
        let at_centre = if self.is_internal {
            self.half_angle - pin_angle
        } else {
            self.half_angle + pin_angle - PI / self.teeth
        };
        let touches_at = |angle: f64| {
            self.base_radius * angle.tan() - outwards * pin / 2.0 * self.cos_base_helix
        };
        let Some(pressure_angle) = inverse_involute(at_centre)
            .filter(|angle| self.tangent_lengths.contains(&touches_at(*angle)))
        else {
            return solution.remark(msg!(
                pin_of_does_not_touch_these_flanks,
                pin = say::length(pin, 3)
            ));
        };
        let between_centres =
            2.0 * self.base_radius / pressure_angle.cos() * chord_of_pins(self.teeth);
        // A straight pin cannot lie in a helical space.
        let [diameter, over, between] = if self.is_helical {
            [
                msg!(ball_diameter),
                msg!(size_over_balls),
                msg!(size_between_balls),
            ]
        } else {
            [
                msg!(pin_diameter),
                msg!(size_over_pins),
                msg!(size_between_pins),
            ]
        };
        solution.put(Topic::Part, "pin_diameter", diameter, Unit::Length, pin);
        let label = if self.is_internal { between } else { over };
        solution.put(
            Topic::Part,
            "size_over_pins",
            label,
            Unit::Length,
            between_centres + outwards * pin,
        );
    }
}

/// The normal pressure angle of the rack that was found, at the middle of the part's flank.
fn rack_angle(outcome: &Outcome, gear: Involute) -> Option<f64> {
    let family = &outcome.envelope.family;
    let flank = family
        .profile
        .segments
        .iter()
        .position(|segment| segment.origin == Origin::Piece(gear.flanks[0]))?;
    let root = Judge::new(&outcome.envelope).principal(flank as f64 + 0.5)?;
    Some(family.touch(&root.vertex).normal.y.abs().asin())
}

pub fn report(outcome: &Outcome, job: &Job, gear: Involute, solution: &mut Solution) {
    /// In modules: the customary pin, which touches near the pitch circle and stands above the
    /// tips.
    const USUAL_PIN: f64 = 1.7;

    let (Some(flanks), Some(reference)) = (
        Flanks::measure(outcome, job, gear),
        job.given_profile.pitch_radius,
    ) else {
        return;
    };
    solution.put(
        Topic::Part,
        "base_diameter",
        msg!(base_diameter),
        Unit::Length,
        2.0 * flanks.base_radius,
    );
    let (low, high) = radii_of_space(outcome);
    if reference > flanks.base_radius && (low..high).contains(&reference) {
        solution.put(
            Topic::Part,
            "tooth_thickness",
            msg!(tooth_thickness_transverse_arc),
            Unit::Length,
            flanks.tooth_thickness(reference),
        );
    }
    flanks.report_span(job.setting.given(SPAN_TEETH), solution);
    let pin = job
        .setting
        .given(PIN_DIAMETER)
        .unwrap_or(USUAL_PIN * gear.module);
    flanks.report_size_over_pins(pin, solution);
    if outcome.given == Given::Part
        && matches!(outcome.pair.tool.layout, Layout::Row { .. })
        && let Some(angle) = rack_angle(outcome, gear)
    {
        solution.put(
            Topic::Tool,
            "rack_angle",
            msg!(rack_pressure_angle_normal),
            Unit::Angle,
            angle.to_degrees(),
        );
    }
}
