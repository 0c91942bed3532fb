//! A sphere milled by a circle of tips that lies on it, while the part turns about z.
//!
//! The circle must span just the zone of the sphere that is wanted, which fixes its size and tilt.

use super::tip_circle::TipCircle;
use super::{CAP_HEIGHT, NECK_DIAMETER, SPHERE_DIAMETER, sampled};
use crate::body::Coordinate;
use crate::geometry::*;
use crate::model::{
    Curve, Error, Job, Machining, Plot, Result, Role, Scene, Setting, Solid, Solution, Stock,
    Style, Topic, Unit, figure, msg,
};
use crate::studies::cutters::{add_bits, add_round_z, block, round};
use crate::studies::cycle::{Cycle, Infeed};
use crate::studies::solids::{shown_as, stock_over, turned};
use nalgebra::Isometry3;
use std::f64::consts::{PI, SQRT_2, TAU};

/// The part of a sphere between two angles from +z.
#[derive(Clone, Copy)]
struct Zone {
    radius: f64,
    from: f64,
    to: f64,
}

impl Zone {
    fn read(setting: &Setting) -> Result<Self> {
        /// In radii: the 85 % of the diameter that the parameter's help states.
        const AUTO_CAP_HEIGHT: f64 = 1.7;
        /// In radians. A narrower zone would need a cutter of no size.
        const LEAST_ANGLE: f64 = 1e-3;

        let radius = setting.number(SPHERE_DIAMETER) / 2.0;
        let (zone, blamed) = match setting.given(NECK_DIAMETER) {
            Some(neck) => {
                let from = (neck / 2.0 / radius).asin();
                (
                    Self {
                        radius,
                        from,
                        to: PI - from,
                    },
                    NECK_DIAMETER,
                )
            }
            None => {
                let height = setting
                    .given(CAP_HEIGHT)
                    .unwrap_or(AUTO_CAP_HEIGHT * radius);
                (
                    Self {
                        radius,
                        from: 0.0,
                        to: (1.0 - height / radius).acos(),
                    },
                    CAP_HEIGHT,
                )
            }
        };
        let angle = zone.to - zone.from;
        if angle.is_nan() || angle < LEAST_ANGLE {
            return Err(Error::in_field(
                blamed,
                msg!(must_be_less_than_sphere_diameter),
            ));
        }
        Ok(zone)
    }

    fn half_angle(&self) -> f64 {
        (self.to - self.from) / 2.0
    }

    /// The part, with a neck at each end of the zone that is no pole, as (z, radius).
    fn outline(&self) -> Vec<V2> {
        /// The length of a neck, in radii of the sphere.
        const NECK_LENGTH: f64 = 0.6;
        /// At least one chord for each degree.
        const CHORDS: usize = 180;

        let on_sphere = |angle: f64| v2(angle.cos(), angle.sin()) * self.radius;
        let end_face = |angle: f64, length: f64| {
            let corner = on_sphere(angle) + v2(length, 0.0);
            [corner, v2(corner.x, 0.0)]
        };
        let front = end_face(
            self.from,
            if self.from > 0.0 {
                NECK_LENGTH * self.radius
            } else {
                0.0
            },
        );
        let back = end_face(self.to, -NECK_LENGTH * self.radius);
        let zone = spaced(self.from, self.to, CHORDS).map(on_sphere);
        front.into_iter().rev().chain(zone).chain(back).collect()
    }
}

struct SphereMilling {
    zone: Zone,
    /// The angle between the two axes, in radians.
    tilt: f64,
    /// From the sphere's centre to the tips' plane.
    distance: f64,
    circle: TipCircle,
    /// What the circle cuts, as (z, radius).
    section: Vec<V2>,
}

pub fn solve(job: &Job) -> Result<Solution> {
    let zone = Zone::read(&job.setting)?;
    Ok(SphereMilling::of(zone, job.tolerance).present())
}

impl SphereMilling {
    fn of(zone: Zone, tolerance: Tolerance) -> Self {
        let tilt = (zone.from + zone.to) / 2.0;
        let distance = zone.radius * zone.half_angle().cos();
        let circle = TipCircle::new(zone.radius * zone.half_angle().sin(), tilt, distance);
        let in_section = |tip: V3| v2(tip.z, tip.xy().norm());
        let section = sampled(
            |angle| in_section(circle.point(angle)),
            0.0,
            PI,
            tolerance.sag(),
        );
        Self {
            zone,
            tilt,
            distance,
            circle,
            section,
        }
    }

    fn present(&self) -> Solution {
        let errors = self
            .section
            .iter()
            .map(|point| (point.norm() - self.zone.radius).abs());
        let form_error = errors.fold(0.0, f64::max);
        let diameter = 2.0 * self.circle.radius;
        let mut solution = Solution {
            wanted: "axial_section",
            ..Solution::default()
        };
        solution.put(
            Topic::Tool,
            figure::CUTTER_DIAMETER,
            msg!(diameter_of_tips_circle),
            Unit::Length,
            diameter,
        );
        solution.leading = vec![figure::CUTTER_DIAMETER, "tilt", "cutter_distance"];
        solution.put(
            Topic::Setting,
            "tilt",
            msg!(angle_between_two_axes),
            Unit::Angle,
            self.tilt.to_degrees(),
        );
        solution.put(
            Topic::Setting,
            "cutter_distance",
            msg!(from_centre_to_tips_plane),
            Unit::Length,
            self.distance,
        );
        solution.put(
            Topic::Checks,
            figure::FORM_ERROR,
            msg!(greatest_distance_of_cut_from_sphere),
            Unit::Fine,
            form_error,
        );

        let cut = Curve::line(msg!(cut), Style::Part, self.section.iter().copied())
            .named("axial_section");
        let axes = [Coordinate::Z, Coordinate::Radius];
        solution.plots.push(Plot::section(
            "axial_section",
            msg!(axial_section),
            axes,
            vec![cut],
        ));
        self.cycle().present(&mut solution);
        solution.scene = self.scene();
        solution
    }

    fn cycle(&self) -> Cycle {
        let radius = self.zone.radius;
        // A blank as wide as the sphere lies within its cylinder, whose corner is this far out.
        let touching = radius * SQRT_2;
        Cycle {
            machining: Machining::Sphere,
            axes: "CA",
            from: vec![0.0, -self.tilt.to_degrees()],
            to: vec![-360.0, -self.tilt.to_degrees()],
            travel: TAU * radius,
            infeed: Infeed {
                letter: 'Z',
                at_depth: self.distance,
                touching,
            },
            datum: msg!(datum_of_sphere_milling),
        }
    }

    /// The cutter as it is shown: arms that reach round the sphere from some `depth`, each with a
    /// bit.
    fn arms_with_bits(&self, depth: f64) -> Mesh {
        const ARMS: usize = 3;
        /// All in radii of the tips: a bit's length; the hub and the shank, as (z, radius).
        const BIT_LENGTH: f64 = 0.4;
        const HUB: [(f64, f64); 6] = [
            (-0.04, 0.0),
            (-0.04, 0.45),
            (0.3, 0.45),
            (0.3, 0.25),
            (1.3, 0.25),
            (1.3, 0.0),
        ];
        /// An arm's inside and outside, its depth at the hub, and half its thickness.
        const ARM: (f64, f64) = (1.16, 1.38);
        const WEB: f64 = 0.22;
        const HALF_THICKNESS: f64 = 0.1;

        let radius = self.circle.radius;
        let (under, over) = (depth / radius, depth / radius + WEB);
        let outline = [
            (ARM.0, -HALF_THICKNESS),
            (ARM.1, -HALF_THICKNESS),
            (ARM.1, under - WEB),
            (ARM.0 - WEB, over),
            (0.0, over),
            (0.0, under),
            (ARM.0 - 1.5 * WEB, under),
            (ARM.0, under - 1.5 * WEB),
        ];
        let arm = block(&outline, (-HALF_THICKNESS, HALF_THICKNESS), radius, None);
        let upright =
            Isometry3::rotation(V3::z() * -PI / 2.0) * Isometry3::rotation(V3::x() * PI / 2.0);
        let mut mesh = Mesh::default();
        mesh.add_placed(
            &round(&HUB, radius, None),
            &Isometry3::translation(0.0, 0.0, depth),
        );
        add_round_z(&mut mesh, &arm, upright, ARMS);
        add_bits(&mut mesh, radius, BIT_LENGTH * radius, ARMS, true);
        mesh
    }

    /// Each half of the tip circle cuts on from where it started, up to where the other did.
    fn stock(&self) -> Stock {
        /// In radii of the sphere.
        const THICKNESS: f64 = 0.06;
        const STEPS: usize = 36;

        let circle = self.circle.contact_line();
        Stock::new(move |time| {
            let mut mesh = Mesh::default();
            let middle = circle.len() / 2;
            for half in [&circle[1..middle], &circle[middle + 1..2 * middle]] {
                let row = |share: f64| {
                    let column = |tip: &V3| {
                        // The other half is this one's mirror image in x = 0.
                        let gap = (2.0 * bearing(tip.xy())).rem_euclid(TAU);
                        let point = rotated(tip.xy(), -lerp(time.min(gap), gap, share)).push(tip.z);
                        (point, point * THICKNESS)
                    };
                    half.iter().map(column).collect()
                };
                mesh.add(&stock_over(
                    spaced(0.0, 1.0, STEPS).filter(|_| time < TAU).map(row),
                ));
            }
            mesh
        })
    }

    fn scene(&self) -> Scene {
        /// The cutter's outline, as shares of its length and of the radius of its tips.
        const CUP: [(f64, f64); 5] = [(0.0, 1.0), (0.8, 1.15), (0.8, 0.0), (0.7, 0.0), (0.7, 1.0)];
        /// That length ends so many of the sphere's radii from its centre, so the cup clears it.
        const CUP_END: f64 = 1.5;

        let radius = self.zone.radius;
        let half_angle = self.zone.half_angle();
        let cup = CUP.map(|(along, out)| {
            v2(
                along * radius * (CUP_END - half_angle.cos()),
                out * radius * half_angle.sin(),
            )
        });
        let part = Solid {
            motion: Twist::rotation(V3::zeros(), V3::z(), 1.0),
            ..turned(Role::Part, &self.zone.outline(), vec![])
        };
        Scene {
            solids: vec![
                part,
                shown_as(
                    self.arms_with_bits(cup[1].x),
                    turned(Role::Tool, &cup, vec![(0.0, self.circle.part_from_tool)]),
                ),
            ],
            contact: vec![self.circle.contact_line()],
            stock: Some(self.stock()),
            span: (0.0, TAU),
            ..Scene::default()
        }
    }
}
