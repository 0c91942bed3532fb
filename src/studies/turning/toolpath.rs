//! The lathe's program for a turning pass, with the insert's way in and out.

use super::Pass;
use super::schedule::Station;
use crate::geometry::*;
use crate::model::{Machining, Move, Toolpath, WayIn, msg, say};

/// How far the insert stays from the stock while it travels, in millimetres.
const CLEARANCE: f64 = 1.0;

/// Places of the insert's centre, as (z, radius), that are clear of the stock.
pub struct Approach {
    /// Radially off the first station.
    enter: V2,
    /// Radially off the last station.
    leave: V2,
    /// In front of a bore.
    mouth: Option<V2>,
}

pub struct Collision {
    pub depth: f64,
    /// Where the insert's centre then is.
    pub centre: V2,
}

impl Approach {
    pub fn of(pass: &Pass) -> Self {
        let conditions = &pass.conditions;
        let bounds = pass.contour.bounds();
        let stand_off = conditions.insert_radius + conditions.depth + CLEARANCE;
        let radius = if conditions.is_inside {
            (bounds.min.y - stand_off).max(0.0)
        } else {
            bounds.max.y + stand_off
        };
        Self {
            enter: v2(pass.schedule.first().chip.centre.x, radius),
            leave: v2(pass.schedule.last().chip.centre.x, radius),
            mouth: conditions
                .is_inside
                .then(|| v2(bounds.max.x + stand_off, radius)),
        }
    }

    /// The deepest cut into the finished contour on the way in or out, if it exceeds the tolerance.
    pub fn collision(&self, pass: &Pass) -> Option<Collision> {
        /// Each straight move is tested in so many steps. A graze between two of them is missed.
        const STEPS: usize = 200;

        let finished = Projector::new(pass.contour.clone());
        let moves = [
            (self.enter, pass.schedule.first().chip.centre),
            (pass.schedule.last().chip.centre, self.leave),
            (self.leave, self.mouth.unwrap_or(self.leave)),
        ];
        let along =
            |(from, to): (V2, V2)| spaced(0.0, 1.0, STEPS).map(move |share| from.lerp(&to, share));
        let measured = |centre: V2| {
            let depth = pass.conditions.insert_radius - finished.foot(centre).distance.abs();
            Collision { depth, centre }
        };
        let deepest = moves
            .into_iter()
            .flat_map(along)
            .map(measured)
            .max_by(|a, b| a.depth.total_cmp(&b.depth));
        deepest.filter(|deepest| deepest.depth > pass.conditions.path_tolerance)
    }
}

/// The program is for the tool's tip: the corner of the square round the insert, which a tool
/// setter touches off.
pub fn toolpath(pass: &Pass, approach: &Approach) -> Toolpath {
    let is_inside = pass.conditions.is_inside;
    let radius = pass.conditions.insert_radius;
    let to_tip = if is_inside { radius } else { -radius };
    let tip = |centre: V2| vec![centre.y + to_tip, centre.x - radius];
    let rapid = |centre: V2, station: &Station| Move {
        speed: Some(station.speed),
        ..Move::rapid(tip(centre))
    };
    let cut = |station: &Station| Move {
        feed: Some(station.feed()),
        speed: Some(station.speed),
        ..Move::cut(tip(station.chip.centre))
    };

    let (first, last) = (pass.schedule.first(), pass.schedule.last());
    let mut moves = Vec::from_iter(approach.mouth.map(|mouth| rapid(mouth, first)));
    moves.push(rapid(approach.enter, first));
    moves.extend(pass.schedule.stations.iter().map(cut));
    moves.push(rapid(approach.leave, last));
    moves.extend(approach.mouth.map(|mouth| rapid(mouth, last)));

    let radius = say::exact_length(radius);
    let programmed_point = if is_inside {
        msg!(boring_tool_tip_is_programmed, radius)
    } else {
        msg!(turning_tool_tip_is_programmed, radius)
    };
    Toolpath {
        machining: Machining::Turning,
        axes: vec!['X', 'Z'],
        moves,
        lathe: true,
        way_in: WayIn::ClearedBy(if is_inside { 'Z' } else { 'X' }),
        tolerance: pass.conditions.path_tolerance,
        datum: vec![programmed_point, msg!(x0_is_on_part_axis).into()],
    }
}
