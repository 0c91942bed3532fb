//! The positions of a face mill along one pass, and what the rest of its face runs into.
//!
//! Steps are halved until the cutter's rim stays within tolerance. The face is tested against the
//! part at points of one diameter, so a narrow rise between two of them is missed.

use super::milling::FaceMilling;
use crate::envelope::offset::backed;
use crate::geometry::*;
use crate::studies::path::{TESTED_SHARE, subdivide};

/// Before any halving, there are so many steps over the size of the profile.
const FIRST_STEPS: f64 = 40.0;

/// The most that the profile turns in one of those steps, in radians.
const GREATEST_TURN: f64 = 0.05;

/// Where the cutter stands, in the plane (x, z).
#[derive(Clone, Copy)]
pub struct Position {
    /// Of the tips' circle.
    pub centre: V2,
    /// Clockwise from upright, in radians.
    pub tilt: f64,
    pub contact: V2,
}

impl Position {
    /// The point of the cutter's face at a signed distance from its axis.
    fn on_face(&self, from_axis: f64) -> V2 {
        self.centre + rotated(V2::x(), -self.tilt) * from_axis
    }
}

/// Where the cutter's face, away from the tip that should touch, cuts deepest into the part.
#[derive(Clone, Copy)]
pub struct Gouge {
    pub depth: f64,
    pub place: V2,
}

pub struct Pass {
    /// The profile with a segment for each corner, round which the cutter rolls.
    pub profile: Profile,
    /// Places on that profile, and the cutter's position at each.
    pub positions: Vec<(f64, Position)>,
    pub gouge: Option<Gouge>,
}

impl Pass {
    pub fn of(milling: &FaceMilling, form_error: f64) -> Self {
        let profile = milling.profile.with_corners();
        let positions = positions(milling, &profile);
        let sunk = if milling.halves_error {
            form_error
        } else {
            0.0
        };
        let gouge = deepest_gouge(milling, &positions)
            .filter(|gouge| gouge.depth > milling.path_tolerance + sunk);
        Self {
            profile,
            positions,
            gouge,
        }
    }
}

fn positions(milling: &FaceMilling, profile: &Profile) -> Vec<(f64, Position)> {
    let FaceMilling {
        radius,
        path_tolerance,
        ..
    } = *milling;
    let position_at = |u: f64| {
        let contact = profile.at(u);
        let height = milling.insert_radius - milling.sinking(contact);
        Position {
            centre: contact.point + contact.normal() * height
                - milling.towards_tip(contact) * radius,
            tilt: if milling.tilts {
                turn(contact.normal(), V2::y())
            } else {
                0.0
            },
            contact: contact.point,
        }
    };
    let strays = |start: &Position, middle: &Position, end: &Position| {
        let rim_off_chord = foot_on_chord(
            middle.on_face(radius),
            start.on_face(radius),
            end.on_face(radius),
        )
        .1;
        let sag_of_tilting = (end.tilt - start.tilt).abs().powi(2) * radius / 8.0;
        // At a crest the cutter crosses over, level, to cut with its other side. It must do so on
        // the crest itself.
        let crosses_over = (end.centre - start.centre).norm() > radius;
        let contact_moves = (end.contact - start.contact).norm() > path_tolerance;
        rim_off_chord + sag_of_tilting > TESTED_SHARE * path_tolerance
            || crosses_over && contact_moves
    };

    let first_step = milling.profile.bounds().size() / FIRST_STEPS;
    let mut positions = vec![(0.0, position_at(0.0))];
    for u in profile
        .stations(first_step, GREATEST_TURN)
        .into_iter()
        .skip(1)
    {
        let last = positions[positions.len() - 1];
        subdivide(
            last,
            (u, position_at(u)),
            &|u, _| position_at(u),
            &strays,
            &mut positions,
        );
    }
    positions
}

fn deepest_gouge(milling: &FaceMilling, positions: &[(f64, Position)]) -> Option<Gouge> {
    /// The face is tested in so many steps across its diameter.
    const FACE_STEPS: usize = 16;

    let body = Projector::new(backed(&milling.profile).0.with_corners());
    let diameter = spaced(-milling.radius, milling.radius, FACE_STEPS);
    positions
        .iter()
        .flat_map(|(_, position)| {
            diameter
                .clone()
                .map(|from_axis| position.on_face(from_axis))
        })
        .map(|place| Gouge {
            depth: milling.insert_radius - body.foot(place).distance,
            place,
        })
        .max_by(|a, b| a.depth.total_cmp(&b.depth))
}
