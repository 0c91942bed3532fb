//! A tap: the nut's own thread, with straight flutes, relieved lands, a lead and a shank.
//!
//! Over the lead the whole thread is sunk towards the axis, so that each tooth takes a little more.
//! The lands are relieved, so each regrind of the flutes makes the tap slightly smaller.

use super::edges::{Edge, on_rake_face, tooth_angle};
use super::relieved::opened;
use super::sizes::*;
use super::{WholeTool, outline};
use crate::forming::pair::Outcome;
use crate::forming::scene::Pass;
use crate::geometry::*;
use crate::model::{Error, Job, Result, figure, msg, require, say};
use crate::tools::fluted::{Fluted, Gashes, Thread};
use crate::tools::mounting::Mounting;
use std::f64::consts::TAU;

/// The customary rake and clearance, in degrees.
const USUAL_ANGLES: (f64, f64) = (10.0, 0.3);
/// In pitches: the lead, and the customary, the least and the greatest length of the thread.
const LEAD: f64 = 3.5;
const USUAL_LENGTH: f64 = 12.0;
const LEAST_LENGTH: f64 = 7.0;
const MOST_LENGTH: f64 = 60.0;
/// The walls of a flute end at these shares of the outside radius or of the root's, whichever is
/// less. With the round floor, that leaves a core of about half the diameter.
const FOOT_OF_TIP: f64 = 0.65;
const FOOT_OF_ROOT: f64 = 0.85;
/// The shares of the circle that the flutes take, at their feet and at the tips.
const FLUTES_AT_FOOT: f64 = 0.32;
const FLUTES_AT_TIP: f64 = 0.55;
/// The shank is at most this share of the root, so that it passes through the nut.
const SHANK_OF_ROOT: f64 = 0.96;

/// `tooth` is in the transverse section, and `screw` is the lead over 2π.
pub(super) fn design(
    outcome: &Outcome,
    tooth: &Profile,
    (screw, starts): (f64, usize),
    job: &Job,
) -> Result<WholeTool> {
    let mut tool = WholeTool::default();
    let surface = outcome.pair.tool.surface;
    // A thread that is drawn in its axial section keeps its exact lines and arcs.
    let axial = match outcome.pair.tool.drawn {
        Section::Axial => Some(outcome.drawn.clone()),
        _ => Section::Axial.profile(&surface, tooth, 0.0),
    };
    let outline = outline::of(axial.as_ref())?;
    outline::refuse_overhang(&outline)?;
    let (root, tip) = outline.range(|point| point.y);
    let pitch = TAU * screw.abs() / starts as f64;
    let flutes = count_or(job, FLUTES, usual_flutes(2.0 * tip));
    let wedge = Wedge::of(job, USUAL_ANGLES);
    let length = job.setting.given(LENGTH).unwrap_or(rounded_up(
        USUAL_LENGTH * pitch + TAU * screw.abs() / flutes as f64,
    ));
    more_than(LENGTH, length, LEAST_LENGTH * pitch)?;
    let most = MOST_LENGTH * pitch;
    require(
        length <= most,
        LENGTH,
        msg!(size_must_not_exceed, limit = say::length(most, DECIMALS)),
    )?;
    let shank = job
        .setting
        .given(SHANK)
        .unwrap_or(rounded_down(2.0 * SHANK_OF_ROOT * root));

    let cam_drop = TAU * tip / flutes as f64 * wedge.clearance.tan();
    let gashes = Gashes {
        foot_radius: (FOOT_OF_TIP * tip).min(FOOT_OF_ROOT * root - cam_drop),
        foot_opening: FLUTES_AT_FOOT * TAU / flutes as f64,
        widening: 0.0,
        ..Gashes::usual(flutes, (root, tip), wedge.rake, cam_drop)
    };
    require(gashes.leave_a_core(), RAKE, msg!(flutes_leave_no_core))?;
    let tap = Fluted {
        axial: Section::Axial.frame(&surface),
        backwards: screw.signum(),
        outline: outline.clone(),
        thread: Some(Thread {
            advance: screw.abs(),
            pitch,
        }),
        ends: (-length / 2.0, length / 2.0),
        gashes: opened(gashes, tip, FLUTES_AT_TIP),
        cam_drop,
        mounting: Mounting::Shank {
            radius: shank / 2.0,
            length: 2.0 * shank_length(shank),
        },
    };
    if tap.rows().0 as f64 <= LEAD {
        return Err(Error::in_field(LENGTH, msg!(tap_has_no_full_teeth)));
    }
    tool.state_diameter(msg!(cutter_outside_diameter), tip);
    tool.length("tap_pitch", msg!(pitch), pitch);
    tool.state(LENGTH, length);
    tool.length("tap_lead_length", msg!(length_of_tap_lead), LEAD * pitch);
    tool.state(FLUTES, flutes as f64);
    tool.state(SHANK, shank);
    wedge.state(&mut tool);
    tool.length(
        "tap_core_diameter",
        msg!(core_diameter),
        2.0 * tap.gashes.core_radius(),
    );
    tool.leading = vec![figure::TOOL_DIAMETER, LENGTH.name, FLUTES.name, SHANK.name];

    let edge_after = |stock: f64| {
        Edge::of(outcome.pair, &outline, |point| {
            on_rake_face(&tap, point, stock / tip)
        })
    };
    tool.check_life(outcome, job, tooth_angle(&tap) * tip, edge_after)?;
    if job.meshes {
        tool.show_loft(recipe(&tap, LEAD * pitch, shank / 2.0), tap.size());
        tool.pass = Some(Pass {
            first: tap.ends.0,
            full: tap.ends.0 + LEAD * pitch,
        });
    }
    if job.curves {
        let notes = vec![msg!(tap_drawing_note).into()];
        tool.draw(
            msg!(tap_name),
            tap.views(),
            (msg!(outline_of_edges), outline),
            notes,
        );
    }
    Ok(tool)
}

/// The fluted thread, drawn in over its lead, and over its last land into the shank.
fn recipe(tap: &Fluted, lead: f64, shank_radius: f64) -> LoftRecipe {
    let (plain, axial, front) = (tap.recipe(), tap.axial, tap.ends.0);
    let (root, tip) = tap.outline.range(|point| point.y);
    let end_radius = tap.outline.end().y;
    let into_shank =
        outline::within_shank(end_radius, shank_radius).map_or(1.0, |radius| radius / end_radius);
    LoftRecipe::new(move |tolerance| {
        let mut tubes = plain.0(tolerance).tubes;
        let teeth = tubes.remove(0);
        let last_land = teeth.along.iter().sum::<usize>() as f64 - 1.0;
        let straight = teeth.point;
        let point = move |around: f64, along: f64| {
            let point = straight(around, along);
            let place = axial.coordinates(point).x;
            // Squared, so that the lead runs into the full thread without a kink within a cell.
            let in_lead = (1.0 - (place - front) / lead).max(0.0).powi(2);
            let scale = lerp(1.0, root / tip, in_lead)
                * lerp(1.0, into_shank, (along - last_land).max(0.0));
            axial.point(v2(place, 0.0)).lerp(&point, scale)
        };
        tubes.insert(
            0,
            Tube {
                point: Box::new(point),
                ..teeth
            },
        );
        Loft { tubes }
    })
}
