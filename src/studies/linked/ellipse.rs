//! Elliptic boring and turning: an inclined tip circle, seen along the feed, is an ellipse.

use super::tip_circle::TipCircle;
use super::{EllipticPart, LENGTH, MAJOR_RADIUS, MINOR_RADIUS, SIDE, sampled};
use crate::geometry::*;
use crate::model::{
    Action, Error, Job, Machining, Move, Result, Role, Scene, Solution, Stock, Toolpath, Topic,
    Unit, WayIn, figure, msg,
};
use crate::studies::PATH_TOLERANCE_DEFAULT;
use crate::studies::cutters::{add_bits, round};
use crate::studies::cycle::{CLEARANCE, even_laws};
use crate::studies::plots::cut_end_section;
use crate::studies::solids::{cylinder, prism, shown_as, solid, stock_over, turned};
use nalgebra::Isometry3;
use std::f64::consts::TAU;
use std::sync::Arc;

struct Ellipse {
    is_bore: bool,
    length: f64,
    /// Of the spindle from the feed, in radians.
    tilt: f64,
    circle: TipCircle,
    /// From the middle of the part to where the whole circle is past its end.
    half_stroke: f64,
    section: Vec<V2>,
}

pub fn solve(job: &Job) -> Result<Solution> {
    Ok(Ellipse::solve(job)?.present())
}

impl Ellipse {
    fn solve(job: &Job) -> Result<Self> {
        let setting = &job.setting;
        let (major, minor) = (setting.number(MAJOR_RADIUS), setting.number(MINOR_RADIUS));
        if minor > major {
            return Err(Error::in_field(
                MINOR_RADIUS,
                msg!(cannot_exceed_greater_semi_axis),
            ));
        }
        let length = setting.number(LENGTH);
        let tilt = (minor / major).acos();
        let circle = TipCircle::new(major, tilt, 0.0);
        Ok(Self {
            is_bore: setting.is(SIDE, EllipticPart::Bore),
            length,
            tilt,
            half_stroke: length / 2.0 + major * tilt.sin(),
            section: sampled(
                |angle| circle.point(angle).xy(),
                0.0,
                TAU,
                job.tolerance.sag(),
            ),
            circle,
        })
    }

    fn present(&self) -> Solution {
        let mut solution = Solution {
            wanted: "end_section",
            ..Solution::default()
        };
        solution.put(
            Topic::Tool,
            figure::TIP_RADIUS,
            msg!(tip_radius),
            Unit::Length,
            self.circle.radius,
        );
        solution.leading = vec!["tip_radius", "tilt"];
        solution.put(
            Topic::Setting,
            "tilt",
            msg!(angle_between_spindle_and_feed),
            Unit::Angle,
            self.tilt.to_degrees(),
        );
        solution.put(
            Topic::Setting,
            "stroke",
            msg!(stroke),
            Unit::Length,
            2.0 * self.half_stroke,
        );
        solution.plots.push(cut_end_section(&self.section));
        self.present_stroke(&mut solution);
        solution.scene = self.scene();
        solution
    }

    /// One stroke along the part, and back along the same track.
    fn present_stroke(&self, solution: &mut Solution) {
        let words = |z: f64| vec![z, -self.tilt.to_degrees(), 0.0, 0.0];
        let stroke = [self.half_stroke, -self.half_stroke].map(|z| Move::cut(words(z)));
        solution.plots.extend(even_laws(&['Z', 'A'], &stroke));

        let clear = self.half_stroke + CLEARANCE;
        let [start, end] = stroke;
        solution.toolpath = Some(Arc::new(Toolpath {
            machining: Machining::Ellipse,
            axes: vec!['Z', 'A', 'X', 'Y'],
            moves: vec![
                Move::rapid(words(clear)),
                start,
                end,
                Move::lead(words(clear)),
            ],
            lathe: false,
            way_in: WayIn::ClearedBy('Z'),
            tolerance: PATH_TOLERANCE_DEFAULT,
            datum: vec![msg!(datum_of_inclined_spindle).into()],
        }));
    }

    /// A boring head on its bar, or a ring with bits that point inwards.
    fn head_with_bits(&self) -> Mesh {
        /// As (z, radius), in radii of the tip circle.
        const BORING_HEAD: [(f64, f64); 7] = [
            (-0.16, 0.0),
            (-0.16, 0.6),
            (0.16, 0.6),
            (0.3, 0.22),
            (1.8, 0.22),
            (1.8, 0.1),
            (1.8, 0.0),
        ];
        const RING: [(f64, f64); 4] = [(-0.07, 1.25), (-0.07, 1.6), (0.15, 1.6), (0.15, 1.25)];
        const BIT_LENGTH: f64 = 0.5;

        let radius = self.circle.radius;
        let (outline, bits): (&[_], _) = if self.is_bore {
            (&BORING_HEAD, 2)
        } else {
            (&RING, 4)
        };
        let mut mesh = round(outline, radius, None);
        add_bits(&mut mesh, radius, BIT_LENGTH * radius, bits, !self.is_bore);
        mesh
    }

    /// What lies ahead of the tip circle.
    fn stock(&self) -> Stock {
        /// As a share of the way to the axis.
        const THICKNESS: f64 = 0.12;

        let (circle, stroke, end) = (
            self.circle.contact_line(),
            self.half_stroke,
            self.length / 2.0,
        );
        let outwards = if self.is_bore { -THICKNESS } else { THICKNESS };
        Stock::new(move |time| {
            let row = |feed: f64| {
                let column = |tip: &V3| {
                    (
                        tip.xy().push((tip.z + feed).clamp(-end, end)),
                        tip.xy().push(0.0) * outwards,
                    )
                };
                circle.iter().map(column).collect()
            };
            stock_over(
                [-stroke, -stroke * time]
                    .into_iter()
                    .filter(|_| time < 1.0)
                    .map(row),
            )
        })
    }

    /// The stroke lasts from time −1 to 1.
    fn scene(&self) -> Scene {
        /// The outside of a bored part, in radii of the tip circle, and its number of chords.
        const RIM: f64 = 1.4;
        const RIM_CHORDS: usize = 120;
        /// The thickness of the tool, in the same radii.
        const THICKNESS: f64 = 0.08;
        /// The ring that turns a shaft, as (along its axis, radius), in the same radii.
        const RING: [(f64, f64); 4] = [(0.0, 1.0), (0.0, 1.3), (THICKNESS, 1.3), (THICKNESS, 1.1)];
        /// A period far longer than the stroke, so that the contact never repeats.
        const NO_REPEAT: f64 = 1e3;

        let radius = self.circle.radius;
        let (outlines, tool) = if self.is_bore {
            let rim = spaced(0.0, TAU, RIM_CHORDS)
                .map(|angle| polar(RIM * radius, angle))
                .collect();
            let hole = self.section.iter().rev().copied().collect();
            (vec![rim, hole], cylinder(radius, 0.0, THICKNESS * radius))
        } else {
            (
                vec![self.section.clone()],
                RING.map(|(along, out)| v2(along, out) * radius),
            )
        };
        let part = prism(&outlines, -self.length / 2.0, self.length / 2.0);
        let pose = |time: f64| {
            Isometry3::translation(0.0, 0.0, -self.half_stroke * time) * self.circle.part_from_tool
        };
        let poses = vec![(-1.0, pose(-1.0)), (1.0, pose(1.0))];
        let feed = Twist::translation(V3::z() * -self.half_stroke);
        let carried = Some((feed, vec![self.circle.contact_line()]));
        Scene {
            solids: vec![
                solid(Role::Part, part, vec![]),
                shown_as(self.head_with_bits(), turned(Role::Tool, &tool, poses)),
            ],
            action: Some(Action {
                period: NO_REPEAT,
                carried,
                ..Action::default()
            }),
            stock: Some(self.stock()),
            span: (-1.0, 1.0),
            inside: self.is_bore,
            ..Scene::default()
        }
    }
}
