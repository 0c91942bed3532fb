//! One space or tooth of a round body, measured from its axis and turned to face the tool.
//!
//! Spaces are numbered anticlockwise from the top. Unless the user picks one, the first of about
//! the usual width stands for all. Its lands and any relief are left out, and its two edges are
//! brought to one circle.

use super::indexing::{agreed_count, counts_several_teeth_as_one};
use super::{Extracted, Pick, PlacedContour};
use crate::exchange::import::{Options, Wanted};
use crate::forming::form::Form;
use crate::geometry::*;
use crate::model::{Error, Note, Result, msg, say};
use std::f64::consts::{FRAC_PI_4, PI, TAU};

/// In radians. A lone space that is within this of facing the tool was put there on purpose.
const ROUGHLY_FACING: f64 = FRAC_PI_4;
/// Of two spaces equally far from the top, the anticlockwise one is nearer by this share, so that
/// rounding does not decide which is the first.
const ANTICLOCKWISE_BIAS: f64 = 1e-9;
/// A space within this share of the median width is a usual one, and no master spline's wide one.
const USUAL_WIDTH: f64 = 0.2;
/// A space is symmetric if the middles of its edges and of its walls agree within so many times
/// the contour's noise.
const SYMMETRY_IN_NOISES: f64 = 10.0;

/// A chain about the axis, and the bearing of its middle.
struct Sector {
    chain: Profile,
    middle: f64,
}

impl Sector {
    /// With its middle halfway between its ends.
    fn of(chain: Profile) -> Self {
        let middle =
            unwrapped(bearing(chain.start()) + chain.sweep_angle() / 2.0, 0.0).clamp(-PI, PI);
        Self { chain, middle }
    }

    /// With its lower wall carried on to the circle of the other edge.
    fn levelled(spaces: &Spaces, chain: &Profile, notes: &mut Vec<Note>) -> Self {
        let (chain, raised) = spaces.levelled(chain);
        if raised > 0.0 {
            notes.push(Note::remark(msg!(
                lower_wall_is_extended,
                height = say::size(raised)
            )));
        }
        Self::of(chain)
    }
}

impl PlacedContour {
    pub(super) fn about_axis(
        &self,
        form: Form,
        options: &Options,
        wanted: &Wanted,
        notes: &mut Vec<Note>,
    ) -> Result<Extracted> {
        let Some(axis) = self.axis(options, form.course().hollow)? else {
            return self.without_axis(options);
        };
        let is_at_origin = axis.evidence == Evidence::Origin;
        let is_lone = is_at_origin && !self.profile.is_closed() && axis.spaces.all.len() < 2;
        if !is_lone {
            self.describe_axis(&axis, notes);
        }
        let count = agreed_count(&axis, wanted, notes)?;
        let turned = |chain: &Profile, angle: f64| Extracted {
            count,
            ..self.turned(chain, axis.at, angle)
        };

        // A generating tool may be made for a whole outline, or for several teeth of it.
        let is_generated = !matches!(
            form,
            Form::Space {
                generated: false,
                ..
            }
        );
        if is_generated
            && !options.picks()
            && axis.spaces.profile.is_closed()
            && counts_several_teeth_as_one(&axis, wanted)
        {
            return Ok(turned(&axis.spaces.profile, 0.0));
        }
        let pick = Pick::of(options, matches!(form, Form::Tooth { .. }));
        let Sector { mut chain, middle } = match options.stretch {
            Some(ends) => self.stretch_about(&axis, ends, options.longer, notes)?,
            None if is_lone && !options.picks() => {
                self.lone_chain(&axis, pick, options.lands, notes)
            }
            None => self.one_of_many(&axis, pick, options.lands, is_generated, notes)?,
        };
        if let Some(count) = count {
            chain = axis.spaces.within_pitch(&chain, TAU / count as f64);
        }

        let facing = if let Form::Tooth { facing, .. } = form {
            facing
        } else {
            0.0
        };
        let angle = unwrapped(facing - middle, 0.0);
        let is_lone_in_place = is_lone && (is_generated || angle.abs() < ROUGHLY_FACING);
        let keeps_turn =
            options.turn.is_some() || is_at_origin && wanted.keeps_turn || is_lone_in_place;
        if keeps_turn || angle.abs() < SAME_DIRECTION {
            return Ok(turned(&chain, 0.0));
        }
        notes.push(Note::remark(msg!(
            turned_to_face_tool,
            angle = say::degrees(angle.to_degrees(), 4)
        )));
        Ok(turned(&chain, angle))
    }

    /// With no axis there are no spaces to pick from, but a stretch can still be taken.
    fn without_axis(&self, options: &Options) -> Result<Extracted> {
        match options.stretch {
            Some(ends) => self.stretch_in_place(ends, options.longer),
            None if options.picks() => Err(Error::new(msg!(nothing_shows_axis))),
            None => Ok(self.as_drawn()),
        }
    }

    fn stretch_about(
        &self,
        axis: &Axis,
        ends: [f64; 4],
        longer: bool,
        notes: &mut Vec<Note>,
    ) -> Result<Sector> {
        let chain = self.stretch(ends, longer)?.mapped(|point| point - axis.at);
        let chain = chain.reversed_if((chain.sweep_angle() < 0.0) != axis.spaces.course.hollow);
        Ok(Sector::levelled(&axis.spaces, &chain, notes))
    }

    /// One space or tooth that is drawn by itself about the origin.
    fn lone_chain(
        &self,
        axis: &Axis,
        pick: Pick,
        with_lands: bool,
        notes: &mut Vec<Note>,
    ) -> Sector {
        match axis.spaces.all.first() {
            Some(space) if !with_lands && !pick.is_tooth && axis.spaces.land_length() > 0.0 => {
                notes.push(Note::remark(msg!(lands_are_left_out)));
                Sector::of(axis.spaces.stretch(space.edges))
            }
            _ => Sector::of(self.profile.clone()),
        }
    }

    fn one_of_many(
        &self,
        axis: &Axis,
        pick: Pick,
        with_lands: bool,
        is_generated: bool,
        notes: &mut Vec<Note>,
    ) -> Result<Sector> {
        // A slice may hold one tooth and no whole space.
        let pick = Pick {
            is_tooth: pick.is_tooth || pick.which.is_none() && axis.spaces.all.is_empty(),
            ..pick
        };
        // A tooth is a space of the body turned inside out.
        let teeth = || {
            Spaces::of(
                axis.spaces.profile.clone(),
                axis.spaces.course.inside_out(),
                self.rounding,
            )
        };
        let spaces = if pick.is_tooth {
            teeth()
        } else {
            axis.spaces.clone()
        };
        let found = spaces.all.len();
        let order = order_from_top(&spaces);
        let middles: Vec<V2> = order
            .iter()
            .map(|&index| spaces.all[index].middle)
            .collect();
        let position = self.position_of(pick, &middles, axis.at, || {
            first_of_usual_width(&spaces, &order)
        })?;
        notes.push(pick.note(position, found));

        // Where unlike spaces repeat in groups, a generating tool must form a whole group.
        let groups = axis
            .count()
            .filter(|count| is_generated && found % count == 0 && spaces.profile.is_closed());
        let group_size = groups.map_or(1, |groups| found / groups);
        let chain = neighbouring_spaces(&spaces, order[position], group_size, with_lands);
        if with_lands {
            return Ok(Sector::of(chain));
        } else if !pick.is_tooth && spaces.land_length() > 0.0 {
            notes.push(Note::remark(msg!(lands_are_left_out)));
        }
        if let Some(flute) = spaces
            .without_relief(&chain)
            .filter(|_| !is_generated && !pick.is_tooth)
        {
            notes.push(Note::remark(msg!(relief_is_left_out)));
            return Ok(Sector::of(flute));
        }
        let mut sector = Sector::levelled(&spaces, &chain, notes);
        // The edges of a space between round crests are less sure than its walls.
        let between_walls = middles[position];
        let asymmetry =
            turn(polar(1.0, sector.middle), between_walls).abs() * sector.chain.start().norm();
        if group_size == 1 && asymmetry < SYMMETRY_IN_NOISES * spaces.noise {
            sector.middle = bearing(between_walls);
        }
        Ok(sector)
    }
}

/// The indices of the spaces, anticlockwise from the one nearest to the top.
fn order_from_top(spaces: &Spaces) -> Vec<usize> {
    let bearings: Vec<f64> = spaces
        .all
        .iter()
        .map(|space| bearing(space.middle))
        .collect();
    let off_top = |bearing: f64| bearing.abs() - ANTICLOCKWISE_BIAS * bearing;
    let first = bearings
        .iter()
        .copied()
        .min_by(|a, b| off_top(*a).total_cmp(&off_top(*b)))
        .unwrap_or(0.0);
    let after_first = |index: &usize| (bearings[*index] - first).rem_euclid(TAU);
    let mut order: Vec<usize> = (0..bearings.len()).collect();
    order.sort_by(|a, b| after_first(a).total_cmp(&after_first(b)));
    order
}

/// The position in `order` of the first space of about the median width.
fn first_of_usual_width(spaces: &Spaces, order: &[usize]) -> usize {
    let widths: Vec<f64> = spaces
        .edge_points()
        .chunks(2)
        .map(|edges| (edges[1] - edges[0]).norm())
        .collect();
    let mut sorted = widths.clone();
    sorted.sort_by(f64::total_cmp);
    let is_usual =
        |&index: &usize| (widths[index] / sorted[sorted.len() / 2] - 1.0).abs() < USUAL_WIDTH;
    order.iter().position(is_usual).unwrap_or(0)
}

/// The chain through so many spaces from the one at `first`, which may pass the contour's start.
fn neighbouring_spaces(spaces: &Spaces, first: usize, count: usize, with_lands: bool) -> Profile {
    let ends = |space: &Space| {
        if with_lands {
            space.with_lands
        } else {
            space.edges
        }
    };
    let last = first + count - 1;
    let laps = (last / spaces.all.len()) as f64;
    let from = ends(&spaces.all[first]).0;
    let to = ends(&spaces.all[last % spaces.all.len()]).1 + laps * spaces.profile.span();
    spaces.stretch((from, to))
}
