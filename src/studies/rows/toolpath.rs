//! The program for rows: each is cut the same way, with a rapid return above the part.

use super::Milled;
use super::cutter::Position;
use super::milling::Cut;
use crate::geometry::V3;
use crate::model::{Machining, Move, Toolpath, WayIn, msg, say};

/// The cutter travels one radius above the part, and so many millimetres more.
const CLEARANCE: f64 = 2.0;

impl Milled {
    pub fn axes(&self) -> &'static [char] {
        if self.request.tilt.is_some() {
            &['X', 'Y', 'Z', 'A', 'B']
        } else {
            &['X', 'Y', 'Z']
        }
    }

    /// The axes for a position that is raised by `height`.
    fn words(&self, position: &Position, height: f64) -> Vec<f64> {
        let tip = position.tip + V3::z() * height;
        // The cutter's axis is +z turned by A about x, and then by B about y.
        let a = -position.axis.y.asin().to_degrees();
        let b = position.axis.x.atan2(position.axis.z).to_degrees();
        [tip.x, tip.y, tip.z, a, b][..self.axes().len()].to_vec()
    }

    pub fn moves_along(&self, row: &[Cut]) -> impl Iterator<Item = Move> {
        row.iter()
            .map(|cut| Move::cut(self.words(&cut.position, 0.0)))
    }

    pub fn toolpath(&self) -> Toolpath {
        let cutter = self.request.cutter;
        let heights = self
            .cuts
            .iter()
            .flatten()
            .map(|cut| cut.position.tip.z.max(cut.contact.z));
        let travel_height = heights.fold(f64::MIN, f64::max) + cutter.radius + CLEARANCE;
        let above =
            |cut: &Cut| Move::rapid(self.words(&cut.position, travel_height - cut.position.tip.z));
        let mut moves = Vec::new();
        for row in &self.cuts {
            moves.push(above(&row[0]));
            moves.extend(self.moves_along(row));
            moves.push(above(&row[row.len() - 1]));
        }

        let [radius, corner] = [cutter.radius, cutter.corner].map(say::exact_length);
        let mut datum = vec![msg!(cutter_tip_is_programmed, radius, corner)];
        if self.request.tilt.is_some() {
            datum.push(msg!(datum_of_tilted_cutter).into());
        }
        Toolpath {
            machining: Machining::Rows(self.request.source),
            axes: self.axes().to_vec(),
            moves,
            lathe: false,
            way_in: WayIn::ClearedBy('Z'),
            tolerance: self.request.path_tolerance,
            datum,
        }
    }
}
