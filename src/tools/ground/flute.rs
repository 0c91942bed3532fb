//! The five-axis path on which a standard wheel grinds a flute.
//!
//! The wheel's corner touches the rake face at the edge, so edge and rake are exact. Its *swing*
//! about the face's normal is then solved so that it touches the core's cone, and the core is exact
//! too. The last freedom is its *lean*, the angle between its face and the rake face, and that sets
//! the flute's width. Too little lean cuts into the edge elsewhere; with too much, the wheel's
//! other corner reaches the core first.

use super::edge::Edge;
use super::touch::{IN_LINE, Planner, ROW_TOLERANCE, Swivel};
use super::{Failure, Step};
use crate::envelope::{Blank, Cancel, Operation, Workpiece};
use crate::geometry::*;
use crate::profiles::standard_wheels::StandardWheel;
use std::convert::Infallible;
use std::f64::consts::TAU;
use std::sync::Arc;

/// The leans that are tried, in degrees.
const LEANS: [f64; 12] = [
    2.0, 4.0, 7.0, 10.0, 13.0, 16.0, 20.0, 25.0, 31.0, 38.0, 46.0, 55.0,
];
/// The swing is sought in steps of so many radians, up to about 75°.
const SWING_STEP: f64 = 0.13;
const SWING_STEPS: usize = 10;
/// Golden-section steps in the search for the wheel's nearest point to the core.
const CORE_STEPS: usize = 30;
/// The edge is tested at so many points on either side, crowded towards the contact, and must not
/// lie deeper than so many mm in the wheel.
const EDGE_POINTS: usize = 16;
const MOST_GOUGE: f64 = 1e-4;
/// A trial section has this share of the radius as its tolerance.
const TRIAL_TOLERANCE: f64 = 2e-4;
/// The swing is solved at so many stations along the flute, and interpolated between them.
const STATIONS: usize = 24;
/// In radians: 0.03°, which leaves room for the error of estimating it.
const MOST_RAKE_ERROR: f64 = 5.2e-4;
/// The leans are corrected so many times by what the whole path cuts.
const CORRECTIONS: usize = 3;
/// A flute is as wide as wanted if it is within so many radians of that.
const SAME_SPAN: f64 = 0.004;
/// The run-out is cut into rows that each turn it by so many radians, and into no more than so
/// many.
const RUN_OUT_TURN: f64 = 0.04;
const MOST_RUN_OUT_ROWS: usize = 600;

/// A wheel that cannot give the flute its width.
#[derive(Clone, Copy, Debug)]
pub struct Shortfall {
    /// The angles of the narrowest and of the widest flute that it grinds at the tip.
    pub spans: (f64, f64),
}

/// How a wheel stands to the rake face, at the tip and at the back.
#[derive(Clone, Copy, Debug)]
pub struct Leaning {
    leans: [f64; 2],
    /// The wheel forms a section while it touches the edge this far before it, and this far beyond.
    contact: (f64, f64),
    /// By how many radians the flute's width is off at either end, together.
    pub miss: f64,
    pub spans: (f64, f64),
}

/// What a wheel grinds at one lean, if the flute went on as it is at one z.
#[derive(Clone, Copy)]
struct Trial {
    lean: f64,
    span: f64,
    contact: (f64, f64),
}

pub struct Fluting<'a> {
    pub edge: &'a Edge,
    pub standard: StandardWheel,
    pub wheel: Arc<Wheel>,
    pub cancel: &'a Cancel,
}

/// The angle that the one flute of a section spans on the blank.
fn span_of(slice: &Slice, radius: f64) -> Option<f64> {
    let lands = slice.runs().filter(|run| run.maker.operation().is_none());
    let land: f64 = lands.map(Run::length).sum();
    (slice.loops.len() == 1 && land > 0.0).then_some(TAU - land / radius)
}

/// The cubic through the four values around a place among evenly spaced ones.
fn interpolated(values: &[f64], place: f64) -> f64 {
    let first = (place as usize).saturating_sub(1).min(values.len() - 4);
    let weight = |i: usize| {
        let factor = |j: usize| (place - (first + j) as f64) / (i as f64 - j as f64);
        (0..4).filter(|&j| j != i).map(factor).product::<f64>()
    };
    (0..4).map(|i| values[first + i] * weight(i)).sum()
}

impl Fluting<'_> {
    /// How far along the axis the wheel can reach into the blank.
    fn reach(&self) -> f64 {
        let radius = self.edge.radii[0].max(self.edge.radii[1]);
        (4.0 * self.wheel.radius() * radius).sqrt() + self.wheel.width()
    }

    /// The wheel's centre lags behind a right-hand edge. Swung the other way, it would cut that
    /// edge.
    fn placement(&self, z: f64, lean: f64) -> impl Fn(f64) -> Placement + use<> {
        let on_edge = self.edge.at(z);
        let face = on_edge.rake_face(self.edge.rake);
        let up_face = face.square_to(on_edge.tangent, on_edge.outwards);
        let lagging = -on_edge.tangent * self.edge.twist(self.edge.length / 2.0).signum();
        let corner = self.standard.on_corner(lean);
        move |swing| face.wheel(corner, lean, up_face * swing.cos() + lagging * swing.sin())
    }

    /// The core's cone is the envelope of spheres on the axis.
    fn gap_to_core(&self, placement: &Placement, near: f64) -> f64 {
        let taper = self.edge.core_radius(1.0) - self.edge.core_radius(0.0);
        let gap = |z: f64| {
            let sphere = self.edge.core_radius(z) / taper.hypot(1.0);
            self.wheel.distance(placement.coordinates(V3::z() * z)) - sphere
        };
        scalar::minimum(gap, near - self.reach(), near + self.reach(), CORE_STEPS).1
    }

    fn swing(&self, z: f64, lean: f64) -> Option<f64> {
        let placement = self.placement(z, lean);
        let gap = |swing: f64| self.gap_to_core(&placement(swing), z);
        let mut before = (0.0, Some(gap(0.0)).filter(|gap| *gap > 0.0)?);
        for step in 1..=SWING_STEPS {
            let swing = SWING_STEP * step as f64;
            let next = (swing, gap(swing));
            if next.1 <= 0.0 {
                return Some(scalar::root(gap, before, next));
            }
            before = next;
        }
        None
    }

    pub fn reaches_core(&self) -> bool {
        let reaches = |lean: f64| {
            [0.0, self.edge.length]
                .iter()
                .all(|&z| self.swing(z, lean).is_some())
        };
        LEANS.map(f64::to_radians).into_iter().any(reaches)
    }

    fn spares_edge(&self, placement: &Placement, z: f64) -> bool {
        let places = spaced(-1.0, 1.0, 2 * EDGE_POINTS).map(|s| z + self.reach() * s * s.abs());
        places
            .filter(|z| (0.0..=self.edge.length).contains(z))
            .all(|z| {
                self.wheel
                    .distance(placement.coordinates(self.edge.at(z).point))
                    > -MOST_GOUGE
            })
    }

    fn section(&self, path: Path, z: f64) -> Result<Slice, Failure> {
        let radius = self.edge.radius(z);
        let blank = Blank::cylinder(radius, (z - radius, z + radius));
        let operation = Operation::indexed(0, self.wheel.clone(), path, 1);
        let workpiece = Workpiece::new(blank, vec![operation]);
        Ok(workpiece.section(z, TRIAL_TOLERANCE * radius, self.cancel)?)
    }

    /// `None` if the wheel does not reach the core at this lean, or cuts the edge.
    fn trial(&self, z: f64, lean: f64) -> Result<Option<Trial>, Failure> {
        let step = self.edge.radius(z) / 10.0;
        let placed = |z: f64| Some(self.placement(z, lean)(self.swing(z, lean)?));
        let (Some(here), Some(next)) = (placed(z), placed(z + step)) else {
            return Ok(None);
        };
        if !self.spares_edge(&here, z) {
            return Ok(None);
        }
        let swivel = Swivel::at(&here, self.edge.bearing(z));
        let here = swivel.axes(&here, self.edge.bearing(z));
        let next = swivel.axes(&next, self.edge.bearing(z + step));
        let reach = self.reach();
        let rows = Vec::from([-reach, reach].map(|run| here.towards(&next, run / step)));
        let slice = self.section(Path { rows }, z)?;
        let ground = slice.runs().filter(|run| run.maker.operation().is_some());
        let stations = ground
            .flat_map(|run| &run.marks)
            .map(|mark| lerp(-reach, reach, mark.time));
        let contact = stations.fold((0.0, 0.0), |(from, to), at| (at.min(from), at.max(to)));
        let span = span_of(&slice, self.edge.radius(z));
        Ok(span.map(|span| Trial {
            lean,
            span,
            contact,
        }))
    }

    /// The leans that bring the flute nearest to the wanted angles, at the tip and at the back.
    /// `None` if the wheel holds edge, rake and core at no lean.
    pub fn leaning(&self, spans: [f64; 2]) -> Result<Option<Leaning>, Failure> {
        let mut trials: Vec<[Trial; 2]> = Vec::new();
        for lean in LEANS.map(f64::to_radians) {
            match (self.trial(0.0, lean)?, self.trial(self.edge.length, lean)?) {
                (Some(tip), Some(back)) => trials.push([tip, back]),
                _ if trials.is_empty() => {}
                _ => break,
            }
        }
        let Some(widest) = trials.last() else {
            return Ok(None);
        };
        let nearest = |end: usize| {
            let between = |pair: &[[Trial; 2]]| {
                let (from, to) = (pair[0][end], pair[pair.len() - 1][end]);
                let share = ((spans[end] - from.span) / (to.span - from.span)).clamp(0.0, 1.0);
                let share = if share.is_nan() { 0.0 } else { share };
                let miss = (lerp(from.span, to.span, share) - spans[end]).abs();
                (
                    miss,
                    lerp(from.lean, to.lean, share),
                    [from.contact, to.contact],
                )
            };
            let tried = trials.windows(2.min(trials.len())).map(between);
            tried.fold((f64::MAX, 0.0, [(0.0, 0.0); 2]), |a, b| {
                if b.0 < a.0 { b } else { a }
            })
        };
        let (tip, back) = (nearest(0), nearest(1));
        Ok(Some(Leaning {
            leans: [tip.1, back.1],
            contact: (tip.2[0].0.min(tip.2[1].0), back.2[0].1.max(back.2[1].1)),
            miss: tip.0 + back.0,
            spans: (trials[0][0].span, widest[0].span),
        }))
    }

    /// The z of the edge at which the wheel starts and ends its true path.
    fn range(&self, leaning: &Leaning) -> (f64, f64) {
        let margin = self.edge.radii[0] / 5.0;
        let (before, beyond) = leaning.contact;
        (
            1.1 * before - margin,
            self.edge.length + 1.1 * beyond + margin,
        )
    }

    /// The axes as a law of the z at which the wheel touches the edge. `None` if it misses the core
    /// or cuts the edge somewhere.
    fn law(&self, leaning: &Leaning) -> Option<impl Fn(f64) -> Result<Axes, Infallible> + '_> {
        let ((from, to), leans) = (self.range(leaning), leaning.leans);
        let lean = move |z: f64| lerp(leans[0], leans[1], z / self.edge.length);
        let solved = |z: f64| {
            let swing = self.swing(z, Some(lean(z)).filter(|lean| *lean > 0.0)?)?;
            self.spares_edge(&self.placement(z, lean(z))(swing), z)
                .then_some(swing)
        };
        let swings: Vec<f64> = spaced(from, to, STATIONS)
            .map(solved)
            .collect::<Option<_>>()?;
        let placed = move |z: f64| {
            let swing = interpolated(&swings, (z - from) / (to - from) * STATIONS as f64);
            self.placement(z, lean(z))(swing)
        };
        let swivel = Swivel::at(&placed(0.0), 0.0);
        Some(move |z: f64| {
            Ok(swivel
                .axes(&placed(z), self.edge.bearing(z))
                .with_axial_shift())
        })
    }

    /// The flute's angles at the tip and at the back, as a coarse path really cuts them.
    fn spans(&self, leaning: &Leaning) -> Result<Option<[f64; 2]>, Failure> {
        let Some(law) = self.law(leaning) else {
            return Ok(None);
        };
        let (from, to) = self.range(leaning);
        let Ok(rows) = spaced(from, to, 2 * STATIONS).map(law).collect();
        let path = Path { rows };
        let span = |z: f64| {
            Ok::<_, Failure>(span_of(
                &self.section(path.clone(), z)?,
                self.edge.radius(z),
            ))
        };
        Ok(span(0.0)?
            .zip(span(self.edge.length)?)
            .map(|(tip, back)| [tip, back]))
    }

    /// The leaning, corrected by Newton's method for what the whole path cuts. Where a lean that
    /// varies fails, one lean serves all along.
    pub fn corrected(&self, leaning: Leaning, wanted: [f64; 2]) -> Result<Leaning, Failure> {
        /// In radians: the step of the difference quotients.
        const NUDGE: f64 = -0.003;
        let [tip, back] = leaning.leans;
        let starts = [
            [tip, back],
            [(tip + back) / 2.0; 2],
            [tip.min(back); 2],
            [tip.max(back); 2],
        ];
        let eased = [0.8, 0.6, 1.3, 1.7].map(|share| [share * tip.min(back); 2]);
        let misses = |leans: [f64; 2]| {
            let spans = self.spans(&Leaning { leans, ..leaning })?;
            Ok::<_, Failure>(spans.map(|spans| V2::from(spans) - V2::from(wanted)))
        };
        for start in starts.into_iter().chain(eased) {
            let (mut leans, Some(mut miss)) = (V2::from(start), misses(start)?) else {
                continue;
            };
            for _ in 0..CORRECTIONS {
                if miss.amax() < SAME_SPAN / 10.0 {
                    break;
                }
                let nudged = [V2::x(), V2::y()].map(|end| misses((leans + end * NUDGE).into()));
                let [Some(by_tip), Some(by_back)] = [nudged[0]?, nudged[1]?] else {
                    break;
                };
                let slopes =
                    nalgebra::Matrix2::from_columns(&[by_tip - miss, by_back - miss]) / NUDGE;
                let Some(step) = slopes.lu().solve(&miss) else {
                    break;
                };
                match misses((leans - step).into())? {
                    Some(next) if next.amax() < miss.amax() => (leans, miss) = (leans - step, next),
                    _ => break,
                }
            }
            return Ok(Leaning {
                leans: leans.into(),
                miss: miss.abs().sum(),
                ..leaning
            });
        }
        Err(Failure::OutOfReach(Step::Flutes))
    }

    /// The true path, without its run-outs.
    pub fn path(&self, leaning: &Leaning) -> Option<Path> {
        let law = self.law(leaning)?;
        let ((from, to), length) = (self.range(leaning), self.edge.length);
        let gauge = self
            .wheel
            .gauge(self.edge.radius(to).max(self.edge.radius(from)));
        let is_near = gauge.within(ROW_TOLERANCE);
        // A move that sinks the corner into the edge and out again tips the face about the corner's
        // circle. The flatter that circle crosses the edge, the more this changes the rake.
        let holds_rake = |shortcut: &Shortcut| {
            let on_edge = self.edge.at(shortcut.argument);
            let placement = shortcut.on_move.placement();
            let depth = self.wheel.distance(placement.coordinates(on_edge.point));
            let circle = placement
                .axis
                .cross(&(on_edge.point - placement.centre))
                .normalize();
            let crossing = circle.cross(&on_edge.tangent).norm();
            let slant = 4.0 * depth.abs() / shortcut.run;
            is_near(shortcut) && slant < MOST_RAKE_ERROR * crossing
        };
        let Ok(mut path) = Path::following(&law, (from, 0.0), is_near);
        let Ok(along) = Path::following(&law, (0.0, length), holds_rake);
        let Ok(beyond) = Path::following(&law, (length, to), is_near);
        path.rows
            .extend(along.rows[1..].iter().chain(&beyond.rows[1..]));
        Some(path.thinned(gauge, IN_LINE))
    }
}

impl Leaning {
    pub fn is_as_wanted(&self) -> bool {
        self.miss < 2.0 * SAME_SPAN
    }
}

/// The path with a run-out at either end. All axes go on at their last rates, while the wheel
/// rises on a parabola of some radius until it is clear.
pub fn with_run_outs(mut path: Path, planner: &Planner, radius: f64) -> Path {
    for _ in 0..2 {
        let [.., before, last] = path.rows[..] else {
            break;
        };
        let run = (last.by_slides().travel - before.by_slides().travel).abs();
        for row in 1..=MOST_RUN_OUT_ROWS {
            let distance = RUN_OUT_TURN * radius * row as f64;
            let mut axes = before.towards(&last, 1.0 + distance / run);
            axes.centre_distance += distance * distance / (2.0 * radius);
            path.rows.push(axes);
            if planner.is_clear(&axes) {
                break;
            }
        }
        path.rows.reverse();
    }
    path
}
