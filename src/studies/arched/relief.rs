//! The working angles of two-sided and of separate blades, along the edge and through the cut.
//!
//! A blade's flank is the surface that its edge sweeps as it turns back about the head's axis and
//! recedes. The angles are read on that surface, at stations of the edge and moments of the swing.
//! τ is what the turn of the cutting plane subtracts from the clearance and adds to the rake.

use super::head::Head;
use super::{Cutting, SEPARATE_TIP_CLEARANCE, SIDE_CLEARANCE, TIP_CLEARANCE};
use crate::forming::angles::{Reading, Wedge};
use crate::geometry::*;
use crate::model::Setting;

/// The swing across the face is read in so many steps. It is even, so that one is in the middle.
const SWING_STEPS: usize = 12;

/// Moments of the swing, as indices into a reading's working angles.
pub const ENTRY: usize = 0;
pub const MID_FACE: usize = SWING_STEPS / 2;
pub const EXIT: usize = SWING_STEPS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    /// The side that is further from the head's axis.
    Outer,
    Inner,
    Tip,
}

/// How a blade is relieved.
#[derive(Clone, Copy)]
struct Relief {
    /// How far it recedes for each radian of the head.
    rate: f64,
    /// The angle of that direction from the head's axis, in radians.
    lean: f64,
}

/// Blades that each cut one flank, and are relieved obliquely.
pub struct SeparateBlades {
    /// Of the side where it is steepest, in radians.
    pub plan_angle: f64,
    /// In degrees.
    pub side_clearance: f64,
    pub tip_clearance: f64,
    /// Of the relief from the head's axis, in radians.
    pub lean: f64,
    pub readings: Vec<Reading>,
}

pub struct Relieving {
    /// The edge to which each reading belongs.
    edges: Vec<Option<Edge>>,
    pub two_sided: Vec<Reading>,
    /// The greatest size of τ, in degrees.
    pub greatest_tau: f64,
    pub separate: SeparateBlades,
}

impl Relieving {
    pub fn of(cutting: &Cutting, setting: &Setting) -> Self {
        let stations = stations(&cutting.space);
        let rate = cutting.head.radius * setting.radians(TIP_CLEARANCE).tan();
        let two_sided = readings(cutting, &stations, Relief { rate, lean: 0.0 });
        let [at_entry, at_exit] = [ENTRY, EXIT].map(|moment| extreme_tau(two_sided.iter(), moment));
        let greatest_tau = at_entry.abs().max(at_exit.abs());
        Self {
            edges: stations
                .iter()
                .map(|station| edge_of(station, cutting))
                .collect(),
            two_sided,
            greatest_tau,
            separate: SeparateBlades::of(cutting, &stations, greatest_tau, setting),
        }
    }

    /// The τ of greatest size on one edge at one moment, in degrees.
    pub fn tau(&self, edge: Edge, moment: usize) -> f64 {
        let on_edge = self
            .two_sided
            .iter()
            .zip(&self.edges)
            .filter(|(_, of)| **of == Some(edge));
        extreme_tau(on_edge.map(|(reading, _)| reading), moment)
    }
}

impl SeparateBlades {
    fn of(
        cutting: &Cutting,
        stations: &[CurvePoint],
        greatest_tau: f64,
        setting: &Setting,
    ) -> Self {
        /// In degrees: the 2° that `auto` leaves at the side, and a tenth to spare.
        const SIDE_MARGIN: f64 = 2.1;
        /// In degrees: what `auto` adds to that at the tip.
        const TIP_EXTRA: f64 = 1.0;

        let outer = stations.iter().filter(|station| station.point.x > 0.0);
        let steepest = outer
            .min_by(|a, b| a.normal().y.total_cmp(&b.normal().y))
            .copied()
            .unwrap_or_default();
        let plan_angle = steepest.normal().y.atan2(-steepest.normal().x);
        let side_clearance = setting
            .given(SIDE_CLEARANCE)
            .unwrap_or((greatest_tau + SIDE_MARGIN).ceil());
        let tip_clearance = setting
            .given(SEPARATE_TIP_CLEARANCE)
            .unwrap_or(side_clearance + TIP_EXTRA);

        // One rate must give both clearances, so R tan α / sin(plan angle + lean) is the same at
        // the tip and at the side.
        let radius = cutting.head.radius;
        let at_tip = radius * tip_clearance.to_radians().tan();
        let at_side = (radius + steepest.point.x) * side_clearance.to_radians().tan();
        let lean = ((at_side / at_tip - plan_angle.sin()) / plan_angle.cos()).atan();
        let readings = readings(
            cutting,
            stations,
            Relief {
                rate: at_tip / lean.cos(),
                lean,
            },
        );
        Self {
            plan_angle,
            side_clearance,
            tip_clearance,
            lean,
            readings,
        }
    }
}

/// The least working clearance of all readings, in degrees.
pub fn least_clearance(readings: &[Reading]) -> f64 {
    let working = readings.iter().flat_map(|reading| &reading.working);
    working
        .map(|(_, angles)| angles.clearance)
        .fold(f64::MAX, f64::min)
}

fn extreme_tau<'a>(readings: impl Iterator<Item = &'a Reading>, moment: usize) -> f64 {
    let taus =
        readings.map(|reading| reading.fixed.clearance - reading.working[moment].1.clearance);
    taus.max_by(|a, b| a.abs().total_cmp(&b.abs()))
        .unwrap_or(0.0)
}

/// Points along the edge. Each stretch has both its ends, so a corner is read on either side.
fn stations(space: &Profile) -> Vec<CurvePoint> {
    /// So many stretches over the space's size, each turning by at most so many radians, give
    /// smooth charts.
    const STRETCHES: f64 = 40.0;
    const GREATEST_TURN: f64 = 0.1;
    /// A stretch ends this share of a segment early, so that its end is not on the next segment.
    const BEFORE_JOINT: f64 = 1e-9;

    let places = space.stations(space.bounds().size() / STRETCHES, GREATEST_TURN);
    places
        .windows(2)
        .flat_map(|ends| [ends[0], ends[1] - BEFORE_JOINT])
        .map(|u| space.at(u))
        .collect()
}

fn edge_of(station: &CurvePoint, cutting: &Cutting) -> Option<Edge> {
    /// The blade's tip is what faces within about 26° of straight out, which is this cosine, and
    /// lies within this share of the tooth's depth from the root.
    const TIP_FACING: f64 = 0.9;
    const TIP_HEIGHT: f64 = 0.1;

    let is_low =
        station.point.norm() < cutting.head.root_radius + TIP_HEIGHT * cutting.tooth_depth();
    if station.normal().y > TIP_FACING && is_low {
        Some(Edge::Tip)
    } else if station.point.x > 0.0 {
        Some(Edge::Outer)
    } else {
        (station.point.x < 0.0).then_some(Edge::Inner)
    }
}

fn readings(cutting: &Cutting, stations: &[CurvePoint], relief: Relief) -> Vec<Reading> {
    let head = &cutting.head;
    let half_swing = cutting.half_swing();
    let mut readings = Vec::new();
    let mut length = 0.0;
    for (i, station) in stations.iter().enumerate() {
        length += (station.point - stations[i.saturating_sub(1)].point).norm();
        let wedge = wedge(head, station, relief);
        let at_moment = |swing: f64| {
            (
                swing.to_degrees(),
                wedge.angles(head.cutting_direction(wedge.point, swing)),
            )
        };
        let working = spaced(-half_swing, half_swing, SWING_STEPS)
            .map(at_moment)
            .collect();
        readings.push(Reading {
            length,
            place: station.point,
            fixed: wedge.angles(V3::z()),
            working,
        });
    }
    readings
}

fn wedge(head: &Head, station: &CurvePoint, relief: Relief) -> Wedge {
    /// The step of the central difference along the relief, in radians of the head. It is small
    /// enough for the relief's curvature not to show.
    const STEP: f64 = 1e-6;

    let onto_rake_face = |v: V2| V3::new(v.x, v.y, -head.rake.tan() * v.y);
    let point = onto_rake_face(station.point) + V3::z() * head.rake.tan() * head.root_radius;
    let recession =
        rotated(V2::y(), relief.lean * station.point.x.signum()).push(0.0) * relief.rate;
    let about_head_axis = Twist::rotation(V3::x() * -head.radius, V3::y(), 1.0);
    let on_flank = |angle: f64| {
        about_head_axis
            .after(angle)
            .point(point + recession * angle)
    };
    let down_flank = (on_flank(STEP) - on_flank(-STEP)) / (2.0 * STEP);
    Wedge::new(
        point,
        onto_rake_face(station.tangent),
        onto_rake_face(station.normal()),
        down_flank,
    )
}
