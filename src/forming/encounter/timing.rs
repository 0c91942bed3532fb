//! When the given body can be in the window, and how many of its teeth get there.
//!
//! For sliding bodies the range follows from slabs that hold the window. For rolling ones a
//! generous range is narrowed by carrying points of the window's rim into the given body's plane at
//! even steps of time. A meeting that is shorter than such a step can be missed.

use super::Encounter;
use crate::body::{Body, Layout};
use crate::envelope::{Family, Kinematics, PARALLEL, Stop, TURN_OVERLAP, Window};
use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// Radians: half a turn, and enough more for the two ends of the motion to overlap.
const OVER_HALF_TURN: f64 = PI + 0.2;
/// Radians that a body on a crossed axis turns either way. Its section runs off to infinity at a
/// quarter turn, long after the teeth have parted.
const UNDER_QUARTER_TURN: f64 = 1.3;
/// The share of the way to its apex that a tapered body may advance. It has no size left there.
const TOWARDS_APEX: f64 = 0.7;
/// Radians that the wanted body turns either way at most. It is short of a whole turn, at which the
/// window would come into mesh again.
const MOST_WANTED_TURN: f64 = 1.6 * PI;

/// The range is searched for the engagement in so many steps.
const ENGAGEMENT_STEPS: usize = 64;
/// The engagement is lengthened by so many of those steps at either end, for what lies between the
/// steps and between the probes.
const SPARE_STEPS: f64 = 2.0;
/// A probe is among the teeth up to this share of their height above their tips.
const TIP_MARGIN: f64 = 0.05;
/// The neighbours on either side where they cannot be counted. That covers usual contact ratios.
const USUAL_NEIGHBOURS: usize = 3;
/// Pitches added to the furthest probe's distance before it is rounded down to whole neighbours.
const SPARE_PITCHES: f64 = 1.2;
/// Radians. The probes of a sector with a greater half-width are too far apart to narrow the range.
const WIDE_SECTOR: f64 = 1.5;
/// Such a sector gets so many neighbours more than its probes meet.
const SPARE_NEIGHBOURS: usize = 2;

/// Radians either way where all turns of a thread look alike: enough for the ends of the range to
/// be covered by the turns between them.
const ALIKE_TURNS: f64 = 2.0 * TAU;
/// A thread that makes more turns than this within the window is too fine to trace.
const MOST_TURNS: f64 = 1000.0;
/// The shares of a sliding range at which the trace starts and ends. They lie outside it, and
/// are unequal to guard against curves at its two ends that would coincide.
const EXTENDED_RANGE: (f64, f64) = (-0.05, 1.06);

/// The part of a rolling motion that shapes the result.
pub(super) struct Engagement {
    /// The times at which the window is among the given body's teeth.
    pub range: (f64, f64),
    /// How many of those teeth it meets on either side of the studied one.
    pub neighbours: usize,
}

/// The greatest distance from the origin.
fn furthest(points: &[V2]) -> f64 {
    points.iter().map(|p| p.norm()).fold(0.0, f64::max)
}

fn turns_about(body: &Body, direction: V3) -> bool {
    body.motion.omega().cross(&direction).norm() < PARALLEL
}

/// How long a body may move either way, if its section changes with time.
fn time_in_mesh(body: &Body) -> f64 {
    let time_to_turn = |angle: f64| angle / body.motion.spin.abs();
    let Sweep::Taper { apex_distance, .. } = body.surface.sweep else {
        return time_to_turn(UNDER_QUARTER_TURN).min(f64::MAX);
    };
    // A bevel gear that turns in the plane of its section never runs off, and may need half a turn.
    let angle = if turns_about(body, body.surface.frame.normal()) {
        OVER_HALF_TURN
    } else {
        UNDER_QUARTER_TURN
    };
    time_to_turn(angle).min(TOWARDS_APEX * apex_distance / body.motion.advance.abs())
}

/// Points of a window's edge: its rim, and for a box the middles of the sides too.
fn probes(window: &Window) -> Vec<V2> {
    let mut probes = window.rim();
    if let Window::Box(_) = window {
        let middles: Vec<V2> = probes
            .iter()
            .zip(probes.iter().cycle().skip(1))
            .map(|(a, b)| (a + b) / 2.0)
            .collect();
        probes.extend(middles);
    }
    probes
}

impl Encounter<'_> {
    /// When the middle of the studied profile is turned or moved towards the wanted body.
    pub(super) fn facing_time(&self, scout: &Family) -> f64 {
        let Kinematics {
            given,
            given_motion,
            ..
        } = scout.kinematics;
        let speed = given_motion.advance * given_motion.axis.dot(&given.frame.x);
        if !scout.kinematics.is_sliding() && given_motion.spin == 0.0 && speed != 0.0 {
            -self.chain.bounds().centre().x / speed
        } else {
            scout.facing_time(self.chain.span() / 2.0)
        }
    }

    /// Half the time in which the window passes right through the given body.
    pub(super) fn rolling_time(&self, window: &Window) -> f64 {
        let (given, wanted) = (self.given.motion, self.wanted.motion);
        // Whether a body's sweep keeps one angle to the wanted plane throughout the motion.
        let is_steady = |body: &Body, direction: V3| {
            matches!(body.surface.sweep, Sweep::Twist(_))
                && (turns_about(body, direction) || self.kinematics().is_planar())
        };
        let given_is_steady = is_steady(self.given, self.given.surface.sweep.twist().axis);
        if !given_is_steady || !is_steady(self.wanted, self.wanted.surface.frame.normal()) {
            time_in_mesh(self.given).min(time_in_mesh(self.wanted))
        } else if wanted.spin == 0.0 {
            (furthest(&self.chain.sketch()) + furthest(&window.rim())) / wanted.advance.abs()
        } else if given.spin == 0.0 {
            (furthest(&window.rim()) + window.size().max(self.chain.bounds().size()))
                / given.advance.abs()
        } else {
            let slower = wanted.spin.abs().min(given.spin.abs());
            (OVER_HALF_TURN / slower).min(MOST_WANTED_TURN / wanted.spin.abs())
        }
    }

    /// The engagement within a generous `range`.
    pub(super) fn engagement(&self, window: &Window, range: (f64, f64)) -> Engagement {
        let throughout = |neighbours: usize| Engagement { range, neighbours };
        let centre = self.chain.bounds().centre();
        let (pitches_from_studied, most): (Box<dyn Fn(V2) -> f64>, usize) =
            match (self.given.layout, self.wanted.layout) {
                _ if self.chain.is_closed() => return throughout(0),
                (Layout::Round { count, .. }, _) => (
                    Box::new(move |p| turn(centre, p).abs() * count as f64 / TAU),
                    count,
                ),
                // A tooth more would cut the studied space a second time.
                (
                    Layout::Row {
                        pitch: Some(pitch), ..
                    },
                    Layout::Round { count, .. },
                ) => (Box::new(move |p| (p - centre).x.abs() / pitch), count - 1),
                // Long lands would wrap right round the mate.
                (_, Layout::Round { .. }) => return throughout(0),
                _ => return throughout(USUAL_NEIGHBOURS),
            };
        let (root, tip) = self.chain.range(|p| self.given.level(p));
        let above_tips = tip + TIP_MARGIN * (tip - root);
        let kinematics = self.kinematics();
        let probes = probes(window);
        let mut pitches = 0.0_f64;
        let mut times = Bounds::EMPTY;
        for t in spaced(range.0, range.1, ENGAGEMENT_STEPS) {
            for &probe in &probes {
                let in_given = kinematics.origin_of(probe, t);
                if self.given.level(in_given) < above_tips {
                    pitches = pitches.max(pitches_from_studied(in_given));
                    times = times.union(&Bounds::of([v2(t, 0.0)]));
                }
            }
        }
        if times.is_empty() {
            return throughout(most.min(USUAL_NEIGHBOURS));
        }
        if matches!(window, Window::Sector { half, .. } if *half > WIDE_SECTOR) {
            return throughout(most.min(pitches as usize + SPARE_NEIGHBOURS));
        }
        let times = times.grown(SPARE_STEPS * (range.1 - range.0) / ENGAGEMENT_STEPS as f64);
        Engagement {
            range: (times.min.x.max(range.0), times.max.x.min(range.1)),
            neighbours: most.min((pitches + SPARE_PITCHES) as usize),
        }
    }

    /// The stretch of the given surface's sweep that can lie in the window.
    pub(super) fn sliding_range(
        &self,
        solid: &Profile,
        window: &Window,
        middle: f64,
    ) -> Result<(f64, f64), Stop> {
        if self.given.surface.is_revolved() {
            return Ok((-PI - TURN_OVERLAP, PI + TURN_OVERLAP));
        }
        let sweep = self.given.surface.sweep.twist();
        let mut cylinder =
            Cylinder::around(solid, &self.given.surface, self.wanted.surface.frame.origin);
        cylinder.keep_to_window(window, &self.wanted.surface);
        let (from, to) = if cylinder.to == f64::MAX {
            // The wanted surface runs along the given axis, and all turns look alike to it.
            let half = if sweep.spin == 0.0 {
                cylinder.radius
            } else {
                ALIKE_TURNS
            };
            (middle - half, middle + half)
        } else {
            let start = cylinder.from / sweep.advance;
            let end = cylinder.to.max(cylinder.from + cylinder.radius) / sweep.advance;
            (start.min(end), start.max(end))
        };
        if (to - from) * sweep.spin > MOST_TURNS * TAU {
            return Err(Stop::TooComplex);
        }
        Ok((
            lerp(from, to, EXTENDED_RANGE.0),
            lerp(from, to, EXTENDED_RANGE.1),
        ))
    }
}

/// A cylinder that holds an extruded or helical body, and the stretch of it that is still of use.
struct Cylinder {
    sweep: Twist,
    /// The point of its axis in the profile's plane, from the wanted section's origin.
    centre: V3,
    radius: f64,
    /// Distances along the axis from `centre`.
    from: f64,
    to: f64,
}

impl Cylinder {
    fn around(solid: &Profile, surface: &Surface, wanted_origin: V3) -> Self {
        let sweep = surface.sweep.twist();
        let (centre, radius) = if sweep.spin == 0.0 {
            (solid.bounds().centre(), solid.bounds().size())
        } else {
            (V2::zeros(), furthest(&solid.sketch()))
        };
        Self {
            sweep,
            centre: surface.frame.point(centre) - wanted_origin,
            radius,
            from: f64::MIN,
            to: f64::MAX,
        }
    }

    /// Keeps what can lie in the slabs that hold the window as the wanted surface sweeps it.
    fn keep_to_window(&mut self, window: &Window, wanted: &Surface) {
        let rim = window.rim();
        let Bounds { min, max } = Bounds::of(rim.iter().copied());
        let outer = furthest(&rim);
        let wanted_sweep = wanted.sweep.twist();
        if wanted.is_revolved() {
            let slack = if self.sweep.spin == 0.0 {
                self.radius
            } else {
                0.0
            };
            self.keep_to_slab(wanted.frame.x, min.x, max.x);
            self.keep_to_slab(self.sweep.axis, -outer - slack, outer + slack);
        } else if wanted_sweep.spin == 0.0 {
            self.keep_to_slab(wanted.frame.x, min.x, max.x);
            self.keep_to_slab(wanted.frame.y, min.y, max.y);
        } else if let Some(across) = wanted_sweep
            .axis
            .cross(&self.sweep.axis)
            .cross(&wanted_sweep.axis)
            .try_normalize(PARALLEL)
        {
            self.keep_to_slab(across, -outer, outer);
        }
    }

    /// Keeps what can lie between two heights along a direction.
    fn keep_to_slab(&mut self, direction: V3, low: f64, high: f64) {
        let rate = self.sweep.axis.dot(&direction);
        if rate.abs() > PARALLEL {
            let slack = self.radius * self.sweep.axis.cross(&direction).norm();
            let height = self.centre.dot(&direction);
            let (at_low, at_high) = (
                (low - slack - height) / rate,
                (high + slack - height) / rate,
            );
            self.from = self.from.max(at_low.min(at_high));
            self.to = self.to.min(at_low.max(at_high));
        }
    }
}
