//! Chooses the contour that suits a scheme best, and asks the user where several suit equally.

use super::roles::Role;
use super::{Survey, contains, is_rectilinear};
use crate::exchange::import::{Options, Sheet};
use crate::model::{Error, Result, msg, say};

/// An error lists so many contours, which fit on a screen.
const MOST_LISTED: usize = 20;
/// A line that ends within this share of a contour's size from its end may be a piece of it.
const LOST_PIECE_GAP: f64 = 0.1;

/// How well a contour suits the wanted form, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Suitability {
    /// A frame, a symbol or the like.
    NoPart,
    /// A line, a circle, or a bore where the outside is wanted.
    Unlikely,
    /// Level and upright lines alone.
    SideView,
    Possible,
    /// A closed shape round a bore, where a round part is wanted.
    HasBore,
    Toothed,
    /// A bore, where the inside of a ring is wanted.
    BoreOfRing,
}

impl Survey {
    fn suitability(&self, sheet: &Sheet, index: usize) -> Suitability {
        let contour = &sheet.contours[index];
        let is_round = self.form.is_none_or(|form| form.course().round);
        let is_hollow = self.form.is_some_and(|form| form.course().hollow);
        let is_plain = contour.curves().is_some_and(is_rectilinear);
        let has_bore = self.nesting.iter().any(|nested| nested.outer == index);
        match self.roles[index] {
            Role::Auxiliary | Role::Frame | Role::TitleBlock | Role::Symbol => Suitability::NoPart,
            Role::Bore if is_round && is_hollow => Suitability::BoreOfRing,
            Role::Line | Role::Circle | Role::Bore => Suitability::Unlikely,
            Role::Toothed(_) if is_round => Suitability::Toothed,
            _ if is_round && contour.closed && has_bore && !is_plain => Suitability::HasBore,
            _ if is_round && is_plain => Suitability::SideView,
            // A stepped shaft is a profile along x, but a plain oblong is not.
            _ if is_plain && contour.closed && contour.pieces() == 4 => Suitability::SideView,
            _ => Suitability::Possible,
        }
    }

    /// The contours that suit best, among those that the options allow.
    pub fn candidates(&self, sheet: &Sheet, options: &Options) -> Vec<usize> {
        let is_on_layer = |i: usize| {
            options
                .layer
                .as_ref()
                .is_none_or(|layer| layer.to_lowercase() == sheet.contours[i].layer.to_lowercase())
        };
        let has_number = |i: usize| options.contour.is_none_or(|number| number == i + 1);
        let mut candidates: Vec<usize> = (0..self.roles.len())
            .filter(|&i| has_number(i) && is_on_layer(i))
            .collect();
        self.drop_parts_of_spanning(sheet, &mut candidates);
        let lines: Vec<usize> = candidates
            .iter()
            .copied()
            .filter(|&i| self.roles[i] == Role::Line)
            .collect();
        let best = candidates.iter().map(|&i| self.suitability(sheet, i)).max();
        candidates.retain(|&i| Some(self.suitability(sheet, i)) == best);
        if let [only] = candidates[..] {
            candidates.extend(
                lines
                    .into_iter()
                    .filter(|&line| line != only && self.may_be_lost_piece(sheet, line, only)),
            );
        }
        candidates
    }

    /// A contour over several layers stands for its parts, if it is closed or no piece is left
    /// over.
    fn drop_parts_of_spanning(&self, sheet: &Sheet, candidates: &mut Vec<usize>) {
        let drawn = || {
            candidates
                .iter()
                .map(|&i| &sheet.contours[i])
                .filter(|contour| !contour.auxiliary)
        };
        let spanning_pieces: usize = drawn()
            .filter(|contour| contour.spans_layers)
            .map(|contour| contour.pieces())
            .sum();
        let open_parts = drawn().filter(|contour| !contour.spans_layers && !contour.closed);
        let holds_every_piece =
            spanning_pieces == open_parts.map(|contour| contour.pieces()).sum::<usize>();

        let stands_for_parts = |&i: &usize| {
            let contour = &sheet.contours[i];
            contour.spans_layers
                && (holds_every_piece || contour.closed)
                && self.suitability(sheet, i) > Suitability::NoPart
        };
        let wholes: Vec<usize> = candidates
            .iter()
            .copied()
            .filter(stands_for_parts)
            .collect();
        candidates.retain(|&i| {
            let is_open_part = !sheet.contours[i].spans_layers && !sheet.contours[i].closed;
            !(is_open_part
                && wholes
                    .iter()
                    .any(|&whole| contains(&self.bounds[whole], &self.bounds[i])))
        });
    }

    /// A lone line that ends near an end of an open contour may belong to it, with a gap between.
    fn may_be_lost_piece(&self, sheet: &Sheet, line: usize, main: usize) -> bool {
        let ends = |i: usize| {
            sheet.contours[i]
                .curves()
                .into_iter()
                .flat_map(|profile| [profile.start(), profile.end()])
        };
        let widest_gap = LOST_PIECE_GAP * self.bounds[main].size();
        !sheet.contours[main].closed
            && ends(line).any(|a| ends(main).any(|b| (a - b).norm() <= widest_gap))
    }

    /// The index of the contour that the options ask for, or that can only be meant.
    pub fn choose(&self, sheet: &Sheet, options: &Options) -> Result<usize> {
        let why = match &self.candidates(sheet, options)[..] {
            [only] => return Ok(*only),
            [] if sheet.contours.is_empty() => say::sentences([
                msg!(holds_no_lines).into(),
                sheet.skipped_text().unwrap_or_default(),
            ]),
            [] => {
                let listing = self.listing(sheet, 0..self.roles.len(), MOST_LISTED);
                say::joined("\n", [msg!(no_such_contour).into(), listing])
            }
            several => {
                let listing = self.listing(sheet, several.iter().copied(), MOST_LISTED);
                say::joined(
                    "\n",
                    [msg!(several_contours_suit, count = several.len()), listing],
                )
            }
        };
        Err(Error::new(why))
    }
}
