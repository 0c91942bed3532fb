//! The path of a dresser's centre over a profile, with its way in and out.
//!
//! The path is the profile's trimmed offset by the dresser's radius, as lines and arcs. Those and
//! the leads are then checked for gouging at sampled points, so a gouge between two samples, or one
//! by the dresser's shank, is missed.

use super::{DRESSER_RADIUS, Export};
use crate::envelope::Cancel;
use crate::envelope::offset::{self, Clearing, backed, longest_lead};
use crate::geometry::*;
use crate::model::{Error, Machining, Move, Note, Result, Toolpath, WayIn, msg, say};

/// How far the dresser's edge stays from the profile while it travels, in millimetres.
const GAP: f64 = 1.0;
/// The shares of the tolerance that the offset and its lines and arcs use. The rest is for rounding
/// and blending.
const OFFSET_SHARE: f64 = 0.1;
const ARCS_SHARE: f64 = 0.7;
/// The check for gouging divides a straight move and an arc into so many steps. An arc needs few,
/// since it follows the offset closely.
const STEPS_ALONG_LEAD: usize = 100;
const STEPS_ALONG_ARC: usize = 8;

/// One run of the dresser, and the places off the profile at which it starts and ends.
struct Pass {
    enter: V2,
    start: V2,
    bows: Vec<Bow>,
    leave: V2,
}

/// The dresser, and the body that it must keep out of.
struct Dresser {
    radius: f64,
    within: f64,
    body: Projector,
    /// On a lathe, the radius at which it travels between passes.
    travel_radius: Option<f64>,
}

/// The values of the two axes at a point.
fn axes_at(point: V2) -> Vec<f64> {
    vec![point.x, point.y]
}

impl Dresser {
    fn gouge(&self, centres: impl Iterator<Item = V2>) -> f64 {
        centres
            .map(|centre| self.radius - self.body.foot(centre).distance)
            .fold(0.0, f64::max)
    }

    fn can_go(&self, from: V2, to: V2) -> bool {
        self.gouge(spaced(0.0, 1.0, STEPS_ALONG_LEAD).map(|share| from.lerp(&to, share)))
            <= self.within
    }

    /// The place clear of the profile from which it comes to an end of its path, or to which it
    /// goes.
    fn clear_of(&self, profile: &Profile, end: CurvePoint) -> V2 {
        if profile.is_closed() {
            let off = |length: f64| end.point + end.normal() * length;
            return off(longest_lead(GAP, |length| {
                self.can_go(end.point, off(length))
            }));
        }
        let outward = backed(profile).1;
        if let Some(radius) = self.travel_radius.filter(|_| outward.x == 0.0) {
            return v2(end.point.x, radius);
        }
        let clear = profile.range(|point| point.dot(&outward)).1 + self.radius + GAP;
        end.point + outward * (clear - end.point.dot(&outward))
    }

    /// Whether it can come from where it travels to a place off the profile, and from there on to
    /// it.
    fn can_come_in(&self, off: V2, on: V2) -> bool {
        self.can_go(off, on)
            && self
                .travel_radius
                .is_none_or(|radius| self.can_go(v2(off.x, radius), off))
    }

    /// The lines and arcs of a path, checked as they will be written. `name` is that of the curve.
    fn pass(&self, profile: &Profile, path: &Profile, name: &str) -> Result<Pass> {
        let bows = bows(path, ARCS_SHARE * self.within);
        let along = |bow: &Bow| {
            let shape = Shape::arc_between(bow.from, bow.to, bow.sweep);
            spaced(0.0, 1.0, STEPS_ALONG_ARC).map(move |u| shape.at(u).point)
        };
        let gouge = self.gouge(bows.iter().flat_map(along));
        if gouge > self.within {
            return Err(Error::new(msg!(
                dresser_would_gouge,
                name,
                depth = say::size(gouge)
            )));
        }
        let enter = self.clear_of(profile, path.at(0.0));
        let leave = self.clear_of(profile, path.at(path.span()));
        if !self.can_come_in(enter, path.start()) || !self.can_come_in(leave, path.end()) {
            return Err(Error::new(msg!(profile_overhangs_its_end, name)));
        }
        Ok(Pass {
            enter,
            start: path.start(),
            bows,
            leave,
        })
    }
}

impl Pass {
    fn moves(&self, travel_radius: Option<f64>) -> Vec<Move> {
        let travelling = |point: V2| travel_radius.map_or(point, |radius| v2(point.x, radius));
        let is_off_travel = |point: V2| travel_radius.is_some_and(|radius| point.y != radius);
        let mut moves = vec![Move::rapid(axes_at(travelling(self.enter)))];
        if is_off_travel(self.enter) {
            moves.push(Move::lead(axes_at(self.enter)));
        }
        moves.push(Move::cut(axes_at(self.start)));
        moves.extend(self.bows.iter().map(|bow| Move {
            sweep: bow.sweep,
            ..Move::cut(axes_at(bow.to))
        }));
        moves.push(Move::lead(axes_at(self.leave)));
        if is_off_travel(self.leave) {
            moves.push(Move::rapid(axes_at(travelling(self.leave))));
        }
        moves
    }
}

impl Export<'_> {
    /// A body of revolution is dressed as on a lathe, and any other profile in its plane.
    pub(super) fn dressing(&mut self) -> Result<Toolpath> {
        let radius = self.options.dresser_radius.unwrap_or(0.0);
        let within = self.within();
        let (name, curve) = self.curve()?;
        let lathe = curve.is_revolved
            || curve
                .traced
                .as_ref()
                .is_some_and(|(envelope, _)| envelope.family.kinematics.wanted.is_revolved());
        let profiles = self.profiles()?;
        let extent = Bounds::of(
            profiles
                .iter()
                .flat_map(|profile| [profile.bounds().min, profile.bounds().max]),
        );
        let is_ring = lathe
            && profiles
                .iter()
                .all(|profile| !profile.is_closed() && backed(profile).1.y < 0.0);
        let clear_radius = if is_ring {
            extent.min.y - radius - GAP
        } else {
            extent.max.y + radius + GAP
        };
        if is_ring && clear_radius < 0.0 {
            return Err(Error::in_field(
                DRESSER_RADIUS,
                msg!(dresser_cannot_enter_ring),
            ));
        }
        let travel_radius = lathe.then_some(clear_radius);
        let mut moves = Vec::new();
        for profile in &profiles {
            let body = Projector::new(backed(profile).0.with_corners());
            let dresser = Dresser {
                radius,
                within,
                body,
                travel_radius,
            };
            for path in self.offset_paths(profile, radius)? {
                moves.extend(dresser.pass(profile, &path, name)?.moves(travel_radius));
            }
        }

        let point = msg!(
            dresser_centre_is_programmed,
            name,
            radius = say::exact_length(radius),
            within = say::size(within)
        );
        let zero = if lathe {
            msg!(x0_is_on_tool_axis)
        } else {
            msg!(x_and_y_are_those_of_curve)
        };
        let mut datum = vec![point, zero.into()];
        let mut way_in = if lathe {
            WayIn::ClearedBy('X')
        } else {
            WayIn::FromAbove
        };
        if is_ring {
            // A ring is dressed from inside, so the dresser comes and goes along the axis.
            let mouth = v2(
                extent.max.x + radius + self.document.machine.safe_distance(),
                clear_radius,
            );
            moves.insert(0, Move::rapid(axes_at(mouth)));
            moves.push(Move::rapid(axes_at(mouth)));
            datum.push(msg!(
                dresser_enters_ring_along_its_axis,
                z = say::length(mouth.x, 3)
            ));
            way_in = WayIn::ClearedBy('Z');
        }
        let axes = if lathe {
            vec!['Z', 'X']
        } else {
            vec!['X', 'Y']
        };
        Ok(Toolpath {
            machining: Machining::Contour,
            axes,
            moves,
            lathe,
            way_in,
            tolerance: within,
            datum,
        })
    }

    /// The trimmed offset, with a warning if the dresser is too blunt to touch all of the profile.
    fn offset_paths(&mut self, profile: &Profile, radius: f64) -> Result<Vec<Profile>> {
        let tolerance = Tolerance(OFFSET_SHARE * self.within());
        let Clearing { solid, paths, left } =
            Clearing::new(profile, radius, tolerance, &Cancel::default())?;
        if paths.is_empty() {
            return Err(Error::in_field(
                DRESSER_RADIUS,
                msg!(dresser_cannot_reach_profile),
            ));
        }
        let worst = left
            .samples
            .iter()
            .max_by(|a, b| a.offset.total_cmp(&b.offset));
        if let Some(worst) = worst.filter(|worst| worst.offset > self.within()) {
            let place = say::place(worst.curve_point.point, 3);
            let mut sentences = vec![msg!(
                dresser_is_too_blunt,
                place,
                uncut = say::size(worst.offset)
            )];
            if let Some(largest) = offset::largest_circle(&solid) {
                sentences.push(msg!(
                    largest_dresser_radius,
                    radius = say::length(largest, 4)
                ));
            }
            self.notes.push(Note::warning(say::sentences(sentences)));
        }
        Ok(paths)
    }
}
