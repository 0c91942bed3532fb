//! A twist drill, step by step.

use super::fluted_blank::Flutes;
use super::measure::RakeFace;
use super::point::{DrillPoint, Flank};
use super::relief::BodyClearance;
use super::touch::Planner;
use super::{Cutter, Failure, Grinding, Step};
use crate::envelope::{Cancel, Workpiece};
use crate::geometry::*;
use crate::profiles::standard_wheels::{StandardWheel, standard_width};
use std::f64::consts::PI;
use std::sync::Arc;

/// The body clearance runs on beyond the heel by so many radians.
const PAST_HEEL: f64 = 0.25;
/// The widths of the wheels for the point and for the thinning, as shares of the lip's length.
const POINT_WIDTH: f64 = 2.2;
const THINNING_WIDTH: f64 = 0.6;
/// The thinning wheel's bevel in radians, and its corner radius as a share of the drill's radius.
const THINNING_BEVEL: f64 = PI / 6.0;
const THINNING_CORNER: f64 = 0.04;
/// In mm: the tolerance of the section by which the margin is set.
const MARGIN_TOLERANCE: f64 = 1e-4;

pub struct Drill {
    /// Two flutes on a cylinder, at one helix angle.
    pub flutes: Flutes,
    /// In the order of grinding, the flutes among them.
    pub steps: Vec<Step>,
    /// Round the drill, in a transverse section.
    pub margin: f64,
    pub cleared_radius: f64,
    pub point: DrillPoint,
    pub wheel_diameter: f64,
}

const BOTH_LIPS: [(usize, f64); 2] = [(0, 0.0), (1, PI)];

impl Drill {
    /// The angle from the edge to the heel, at the tip.
    fn land(&self) -> f64 {
        PI - self.flutes.spans[0]
    }

    fn body_clearance(&self, fluted: &Cutter, cancel: &Cancel) -> Result<Grinding, Failure> {
        let edge = &fluted.teeth[0].0;
        let (radius, margin) = (edge.radii[0], self.margin / edge.radii[0]);
        let clearance = BodyClearance {
            radius: self.cleared_radius,
            wheel_radius: self.wheel_diameter / 2.0,
            twist: edge.twist(0.0),
            helix: edge.helix_angle(0.0),
            half_span: (self.land() - margin + PAST_HEEL) / 2.0,
        };
        let wheel = Arc::new(Wheel::new(&clearance.profile()));
        let planner = Planner {
            wheel: &wheel,
            blank: &fluted.blank,
        };
        let about = |bearing: f64, teeth: &[(usize, f64)]| Grinding {
            step: Step::BodyClearance,
            standard: None,
            wheel: wheel.clone(),
            paths: vec![(
                clearance.path(edge.length, bearing, &planner),
                teeth.to_vec(),
            )],
        };
        // A trial cut shows where the wheel's side leaves the margin.
        let trial = about(0.0, &BOTH_LIPS[..1]);
        let trial = Workpiece::new(fluted.blank.clone(), trial.operations().collect());
        let slice = trial.section(0.0, MARGIN_TOLERANCE, cancel)?;
        let mut edges = slice.edges();
        let wall = edges.find(|(land, cut)| {
            land.maker.operation().is_none() && cut.maker.operation().is_some()
        });
        let wall = wall
            .ok_or(Failure::OutOfReach(Step::BodyClearance))?
            .1
            .first()
            .at;
        debug_assert!(
            wall.norm() <= radius + MARGIN_TOLERANCE,
            "the wall starts on the blank"
        );
        Ok(about(margin - bearing(wall), &BOTH_LIPS))
    }

    fn at_point(&self, step: Step, fluted: &Cutter, flank: &Flank) -> Result<Grinding, Failure> {
        let edge = &fluted.teeth[0].0;
        let lip = flank.corner.norm();
        let (width, bevel, corner) = match step {
            Step::Point => (POINT_WIDTH * lip, 0.0, 0.0),
            _ => (
                THINNING_WIDTH * lip,
                THINNING_BEVEL,
                THINNING_CORNER * edge.radii[0],
            ),
        };
        let wheel = StandardWheel::disc(self.wheel_diameter, standard_width(width), bevel, corner);
        let mut grinding = Grinding::by(step, wheel)?;
        let planner = Planner {
            wheel: &grinding.wheel,
            blank: &fluted.blank,
        };
        let paths = match step {
            Step::Point => self.point.paths(flank, self.land(), &wheel, &planner),
            _ => vec![self.point.thinning(edge, flank).path(&wheel, &planner)],
        };
        grinding.paths = paths
            .into_iter()
            .map(|path| (path, BOTH_LIPS.to_vec()))
            .collect();
        Ok(grinding)
    }

    /// The drill, and the z of the two ends of its lip's chord.
    pub fn cutter(&self, cancel: &Cancel) -> Result<(Cutter, [f64; 2]), Failure> {
        let fluted = self.flutes.cutter(cancel)?;
        let edge = &fluted.teeth[0].0;
        let flank_by_face_at = |z: f64| {
            let face = RakeFace::of(&fluted, 0, z, cancel)?;
            Ok::<_, Failure>(
                self.point
                    .flank(edge, &face.ok_or(Failure::OutOfReach(Step::Point))?),
            )
        };
        // The face changes with the web's taper, so it is taken again where the lip's chord ends.
        let flank = flank_by_face_at(flank_by_face_at(0.0)?.inner.z.max(0.0))?;
        let grinding = |&step: &Step| match step {
            Step::Flutes => Ok(fluted.grindings[0].clone()),
            Step::BodyClearance => self.body_clearance(&fluted, cancel),
            _ => self.at_point(step, &fluted, &flank),
        };
        let grindings = self.steps.iter().map(grinding).collect::<Result<_, _>>()?;
        Ok((
            Cutter {
                grindings,
                ..fluted
            },
            [flank.inner.z, flank.corner.z],
        ))
    }
}
