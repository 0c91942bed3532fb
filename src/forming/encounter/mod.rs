//! Sets the engine to work on two bodies: finds where and when they can meet, and traces that.
//!
//! The engine knows only surfaces and motions. What depends on the kind of body is decided here:
//! `window` guesses where the result lies, `timing` when the bodies pass each other, and `flange`
//! ends a finger cutter at its shank. The window grows until the result no longer runs out of it,
//! so a separate part of the result that lies wholly outside the window is missed.

mod flange;
mod timing;
mod window;

use crate::body::{Back, Body, Layout, Setup};
use crate::envelope::{Cancel, Chain, Envelope, Family, Kinematics, Pitch, Stop, Vertex, Window};
use crate::geometry::*;
use std::f64::consts::TAU;

/// So many teeth of a row on either side, or so many sizes of its lands, stand for an endless one.
const MOST_NEIGHBOURS: usize = 28;
/// The threads on either side of a worm's studied one that can touch the same tooth of its rack.
const RACK_NEIGHBOURS: usize = 2;

/// The margin of the window grows by this factor with each attempt, so that few are needed.
const GROWTH_STEP: f64 = 3.0;
/// What an edge or a closing face generates may run on without end, so it gets only three steps.
const USUAL_GROWTH: f64 = GROWTH_STEP * GROWTH_STEP * GROWTH_STEP;
/// What the profile itself forms is followed until the window is so many times its size.
const LARGEST_WINDOW: f64 = 100.0;

/// A chain ends on the window's edge if it is within this share of the window of it. That is well
/// above the error with which it was clipped.
const ON_EDGE: f64 = 1e-7;
/// That edge is the blank's if the end is within this share of the window of the blank. It is
/// looser, so that no end on the blank counts as cut short.
const ON_BLANK: f64 = 1e-6;

/// The range of a family that is only asked for single points. Any range would do.
const SCOUTING_RANGE: (f64, f64) = (-1.0, 1.0);

/// A given body, with its oriented chain, passing a wanted one.
#[derive(Clone, Copy)]
pub struct Encounter<'a> {
    pub given: &'a Body,
    pub chain: &'a Profile,
    pub wanted: &'a Body,
    /// The radius or height of the blank when a part is cut; `None` when a tool is sought.
    pub blank: Option<f64>,
}

impl Encounter<'_> {
    pub fn kinematics(&self) -> Kinematics {
        let Self { given, wanted, .. } = self;
        if given.motion.is_rest() && wanted.motion.is_rest() {
            Kinematics::sliding(given.surface, wanted.surface)
        } else if given.edge {
            Kinematics::edge_cutting(
                (given.surface, given.motion),
                (wanted.surface, wanted.motion),
            )
        } else {
            Kinematics::meshing(
                (given.surface, given.motion),
                (wanted.surface, wanted.motion),
            )
        }
    }

    /// Traces in a window that grows until the result no longer runs out of it.
    pub fn trace(&self, tolerance: Tolerance, cancel: &Cancel) -> Result<Envelope, Stop> {
        let mut growth = 1.0;
        // The result at the usual growth, to fall back on if no larger window holds all of it.
        let mut usual = None;
        let mut envelope = loop {
            let envelope = match self.trace_in(growth, tolerance, cancel) {
                Err(Stop::TooComplex) => break usual.ok_or(Stop::TooComplex)?,
                traced => traced?,
            };
            let kinematics = &envelope.family.kinematics;
            let has_no_tool = envelope.chains.is_empty() && self.blank.is_none();
            let is_cramped = has_no_tool || !self.cut_short(&envelope).is_empty();
            // Bodies that roll have parted long before the usual growth.
            let may_grow =
                growth < USUAL_GROWTH || envelope.overflow.is_some() && kinematics.is_sliding();
            if !is_cramped || !may_grow || kinematics.is_copying() {
                break envelope;
            }
            if growth >= USUAL_GROWTH
                && envelope.family.size > LARGEST_WINDOW * self.chain.bounds().size()
            {
                break usual.unwrap_or(envelope);
            }
            if growth == USUAL_GROWTH {
                usual = Some(envelope);
            }
            growth *= GROWTH_STEP;
        };
        envelope.setup = Some(Setup {
            given: *self.given,
            chain: self.chain.clone(),
            wanted: *self.wanted,
            blank: self.blank,
        });
        Ok(envelope)
    }

    fn trace_in(
        &self,
        growth: f64,
        tolerance: Tolerance,
        cancel: &Cancel,
    ) -> Result<Envelope, Stop> {
        let mut envelope = Envelope::trace(self.family(growth)?, tolerance, cancel)?;
        if self.blank.is_none() {
            // Other pockets of free space, such as the one behind the part, are no part of the
            // tool.
            let depth = |chain: &Chain| {
                chain
                    .vertices
                    .iter()
                    .map(|v| self.wanted.level(v.at))
                    .fold(f64::MAX, f64::min)
            };
            let deepest = envelope
                .chains
                .drain(..)
                .min_by(|a, b| depth(a).total_cmp(&depth(b)));
            envelope.chains.extend(deepest);
            if let Layout::Row {
                back: Back::Shank, ..
            } = self.wanted.layout
            {
                flange::cut_off(&mut envelope);
            }
        }
        let formed = self
            .cut_short(&envelope)
            .into_iter()
            .find(|(a, b)| envelope.family.is_from_studied_piece(a, b));
        envelope.overflow = formed.map(|(a, _)| a.at);
        Ok(envelope)
    }

    /// The first and last links of the chains that end on the window's edge, where that is not the
    /// blank's.
    fn cut_short(&self, envelope: &Envelope) -> Vec<(Vertex, Vertex)> {
        let Family { window, size, .. } = envelope.family;
        let is_on_edge = |at: V2| {
            let is_on_blank = self.blank.is_some_and(|blank| {
                (self.wanted.level(at).abs() - blank.abs()).abs() < ON_BLANK * size
            });
            window.distance(at) > -ON_EDGE * size && !is_on_blank
        };
        let mut links = Vec::new();
        for chain in &envelope.chains {
            if let [first, second, ..] = chain.vertices[..]
                && is_on_edge(first.at)
            {
                links.push((first, second));
            }
            if let [.., last_but_one, last] = chain.vertices[..]
                && is_on_edge(last.at)
            {
                links.push((last_but_one, last));
            }
        }
        links
    }

    /// What the engine is to trace, with `growth` times the first margin round the window.
    pub fn family(&self, growth: f64) -> Result<Family, Stop> {
        debug_assert!(growth >= 1.0, "a window never shrinks");
        let scout = self.family_of(&self.solid(0), SCOUTING_RANGE, Window::Box(Bounds::EMPTY));
        let middle = self.facing_time(&scout);
        let window = self.window(&scout, middle, growth);
        if scout.kinematics.is_sliding() {
            self.sliding_family(window, middle, growth)
        } else {
            Ok(self.rolling_family(window, middle))
        }
    }

    fn rolling_family(&self, window: Window, middle: f64) -> Family {
        let half = self.rolling_time(&window);
        let engagement = self.engagement(&window, (middle - half, middle + half));
        let mut family =
            self.family_of(&self.solid(engagement.neighbours), engagement.range, window);
        match (self.given.layout, self.wanted.layout) {
            (Layout::Row { pitch: None, .. }, Layout::Round { count, .. }) => family.copies = count,
            (
                _,
                Layout::Round {
                    count: count @ 2.., ..
                },
            ) => family.pitch = Some(Pitch::Angle(TAU / count as f64)),
            (Layout::Round { .. }, Layout::Row { pitch, .. }) => {
                family.pitch = pitch.map(Pitch::Length)
            }
            _ => {}
        }
        family
    }

    fn sliding_family(&self, window: Window, middle: f64, growth: f64) -> Result<Family, Stop> {
        let wanted_is_straight = self.wanted.surface.sweep.twist().spin == 0.0;
        let neighbours = match (self.given.layout, self.wanted.layout) {
            (Layout::Round { .. }, Layout::Row { pitch: Some(_), .. }) if wanted_is_straight => {
                RACK_NEIGHBOURS
            }
            (Layout::Round { count, .. }, _) => count,
            (Layout::Row { pitch: Some(_), .. }, Layout::Round { .. }) => 0,
            _ => (growth as usize + 1).min(MOST_NEIGHBOURS),
        };
        let solid = self.solid(neighbours);
        let mut family =
            self.family_of(&solid, self.sliding_range(&solid, &window, middle)?, window);
        if let Layout::Round { count, .. } = self.wanted.layout {
            family.copies = count;
        }
        Ok(family)
    }

    fn solid(&self, neighbours: usize) -> Profile {
        self.given
            .solid(self.chain, neighbours, self.blank.is_some())
    }

    fn family_of(&self, solid: &Profile, range: (f64, f64), window: Window) -> Family {
        let mut family = Family::new(solid, self.kinematics(), range, window);
        // Between two bodies that each repeat once a turn, every turn is the same one.
        let turns_are_alike = !family.kinematics.is_sliding()
            && matches!(self.wanted.layout, Layout::Round { count: 1, .. });
        if !turns_are_alike && let Layout::Round { facing, .. } = self.given.layout {
            family.count_turns(facing);
        }
        family
    }
}
