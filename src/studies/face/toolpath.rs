//! The program for a face mill: equal passes side by side, each with a lead in and out.

use super::milling::FaceMilling;
use super::pass::{Pass, Position};
use crate::geometry::*;
use crate::model::{Machining, Message, Move, Toolpath, WayIn, msg, say};

/// How far from the part the cutter goes down, and travels, in millimetres.
const CLEARANCE: f64 = 5.0;

/// Two positions beyond one end of the profile.
struct Lead {
    /// The lagging sides of the pass have cut the corners.
    past_corners: Position,
    /// The whole cutter is off the part.
    clear: Position,
}

impl Lead {
    /// The lead from the position `at_end`. `onward` is the tangent there that points off the part.
    fn beyond(milling: &FaceMilling, at_end: Position, onward: V2) -> Self {
        let along_face = if milling.tilts {
            onward
        } else {
            V2::x() * onward.x.signum()
        };
        let past_end = |centre: V2| (centre - at_end.contact).dot(&along_face);
        let is_over_part = past_end(at_end.centre) < 0.0;
        let overrun = if is_over_part {
            milling.lag() / onward.dot(&along_face)
        } else {
            0.0
        };
        let past_corners = at_end.centre + onward * overrun;
        let overlap = milling.radius + milling.insert_radius - past_end(past_corners);
        let clear = past_corners + along_face * (overlap.max(0.0) + CLEARANCE);
        Self {
            past_corners: Position {
                centre: past_corners,
                ..at_end
            },
            clear: Position {
                centre: clear,
                ..at_end
            },
        }
    }
}

pub struct Program<'a> {
    milling: &'a FaceMilling,
    pass: &'a Pass,
    pub axes: Vec<char>,
    lead_in: Lead,
    lead_out: Lead,
}

impl<'a> Program<'a> {
    pub fn new(milling: &'a FaceMilling, pass: &'a Pass) -> Self {
        let (start, first) = pass.positions[0];
        let (end, last) = pass.positions[pass.positions.len() - 1];
        Self {
            milling,
            pass,
            axes: if milling.tilts {
                vec!['X', 'Y', 'Z', 'B']
            } else {
                vec!['X', 'Y', 'Z']
            },
            lead_in: Lead::beyond(milling, first, -pass.profile.at(start).tangent),
            lead_out: Lead::beyond(milling, last, pass.profile.at(end).tangent),
        }
    }

    fn words(&self, position: &Position, y: f64) -> Vec<f64> {
        let all = [
            position.centre.x,
            y,
            position.centre.y,
            position.tilt.to_degrees(),
        ];
        all[..self.axes.len()].to_vec()
    }

    /// The moves along the profile, in the pass whose middle is at `y`.
    pub fn cuts(&self, y: f64) -> Vec<Move> {
        let positions = self.pass.positions.iter().map(|(_, position)| position);
        let before = [&self.lead_in.past_corners]
            .into_iter()
            .chain(positions.clone());
        let cut = |(from, to): (&Position, &Position)| {
            Move::cut(self.words(to, y)).over((to.centre - from.centre).norm())
        };
        before.zip(positions).map(cut).collect()
    }

    /// The height at which the cutter clears the part at any tilt, and both its leads.
    fn travel_height(&self) -> f64 {
        let milling = self.milling;
        let over_part =
            milling.profile.bounds().max.y + milling.radius + milling.insert_radius + CLEARANCE;
        let over = |lead: &Lead| lead.clear.centre.y + CLEARANCE;
        over_part.max(over(&self.lead_in)).max(over(&self.lead_out))
    }

    fn whole_pass(&self, y: f64, travel_height: f64) -> Vec<Move> {
        let lead_to = |position: &Position| Move::lead(self.words(position, y));
        let above = |position: &Position| {
            let centre = v2(position.centre.x, travel_height);
            Move::rapid(self.words(
                &Position {
                    centre,
                    ..*position
                },
                y,
            ))
        };
        let Self {
            lead_in, lead_out, ..
        } = self;
        let mut moves = vec![
            above(&lead_in.clear),
            lead_to(&lead_in.clear),
            lead_to(&lead_in.past_corners),
        ];
        moves.extend(self.cuts(y));
        moves.extend([
            lead_to(&lead_out.past_corners),
            lead_to(&lead_out.clear),
            above(&lead_out.clear),
        ]);
        moves
    }

    fn datum(&self) -> Vec<Message> {
        let insert_radius = self.milling.insert_radius;
        let programmed_point = if insert_radius > 0.0 {
            msg!(
                centre_of_inserts_circle_is_programmed,
                height = say::exact_length(insert_radius)
            )
        } else {
            msg!(centre_of_tips_circle_is_programmed).into()
        };
        let mut datum = vec![programmed_point, msg!(datum_of_face_mill).into()];
        if self.milling.tilts {
            datum.push(msg!(b_tilts_cutter_about_programmed_point).into());
        }
        datum
    }

    pub fn toolpath(&self) -> Toolpath {
        let milling = self.milling;
        let travel_height = self.travel_height();
        let middle_of =
            |pass: usize| (pass as f64 + 0.5) * milling.pass_width() - milling.width / 2.0;
        Toolpath {
            machining: Machining::FaceMilling,
            axes: self.axes.clone(),
            moves: (0..milling.passes)
                .flat_map(|pass| self.whole_pass(middle_of(pass), travel_height))
                .collect(),
            lathe: false,
            way_in: WayIn::ClearedBy('Z'),
            tolerance: milling.path_tolerance,
            datum: self.datum(),
        }
    }
}
