//! A round cutter with gashes and relieved teeth: a hob, a form cutter, a thread mill or a circular
//! form tool.
//!
//! A point is given by its place along the axis, its radius, and its *lag*: the angle by which it
//! is behind the first rake face's gash line, measured in its own transverse section. The edges lie
//! exactly on the generating surface. Behind them each flank follows that surface's screw, and
//! sinks towards the axis at a steady rate, as a relieving lathe makes it.

use super::mounting::Mounting;
use crate::geometry::loft::{simplified, smooth_stretches};
use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// Each step finds where the relief meets the back of the tooth about ten times more closely.
const HEEL_STEPS: usize = 8;

/// The faces of one gash and its tooth, in order round the cutter.
const RAKE_FACE: usize = 0;
pub(super) const RELIEF: usize = 1;
const BACK: usize = 2;
pub(super) const FACES_PER_GASH: usize = 4;
/// The relief is divided into cells of at most so many radians.
const WIDEST_CELL: f64 = 1.0;

#[derive(Clone, Copy, Debug)]
pub struct Gashes {
    pub count: usize,
    /// How far the rake face passes behind the axis; positive for a hooked face.
    pub rake_offset: f64,
    /// The radians by which a helical gash falls behind, for each mm along the axis.
    pub twist: f64,
    /// Where the two walls end. The floor between them is round, and deeper by half its width.
    pub foot_radius: f64,
    /// The angle that a gash spans there, and how that grows with each mm of radius.
    pub foot_opening: f64,
    pub widening: f64,
}

/// Teeth that repeat along the axis, on a screw.
#[derive(Clone, Copy, Debug)]
pub struct Thread {
    /// In mm along the axis for each radian backwards.
    pub advance: f64,
    pub pitch: f64,
}

#[derive(Clone, Debug)]
pub struct Fluted {
    /// Its x is the axis. The first gash line lies towards its y.
    pub axial: Frame,
    /// 1 if backwards is anticlockwise about the axis, and otherwise −1.
    pub backwards: f64,
    /// The generating surface's axial section, as (along the axis, radius), towards +x. With a
    /// thread it is one tooth, and otherwise the whole length.
    pub outline: Profile,
    pub thread: Option<Thread>,
    /// The two end faces. Without a thread they must be the ends of the outline.
    pub ends: (f64, f64),
    pub gashes: Gashes,
    /// How far the relief sinks in the angle from one gash to the next.
    pub cam_drop: f64,
    pub mounting: Mounting,
}

impl Gashes {
    /// Customary gashes for teeth between two radii: about 22° wide, with a round floor just below
    /// the lowest point of the relief. `rake` is in radians, at the tips.
    pub fn usual(count: usize, (root, tip): (f64, f64), rake: f64, cam_drop: f64) -> Self {
        /// The slope between the two walls.
        const FLARE: f64 = 0.4;
        /// Shares of the pitch at the tips: the floor's width, and the most that a gash may span.
        const FLOOR_WIDTH: f64 = 0.12;
        const WIDEST: f64 = 0.45;
        /// The walls run on below the relief by this share of the tooth's height.
        const BELOW_RELIEF: f64 = 0.05;

        let pitch = TAU / count as f64;
        let foot_radius = root - cam_drop - BELOW_RELIEF * (tip - root);
        let depth = tip - foot_radius;
        let floor = (FLOOR_WIDTH * pitch * tip).min(depth / 2.0);
        let opening = ((floor + FLARE * depth) / tip).min(WIDEST * pitch);
        let foot_opening = (floor / foot_radius).min(opening);
        Self {
            count,
            rake_offset: tip * rake.sin(),
            twist: 0.0,
            foot_radius,
            foot_opening,
            widening: (opening - foot_opening) / depth,
        }
    }

    pub fn pitch(&self) -> f64 {
        TAU / self.count as f64
    }

    /// The lag of the first rake face at a radius.
    pub fn face(&self, radius: f64) -> f64 {
        if self.rake_offset == 0.0 {
            0.0
        } else {
            (self.rake_offset / radius).asin()
        }
    }

    /// The lag of the first tooth's back at a radius.
    fn back(&self, radius: f64) -> f64 {
        let opening = self.foot_opening + self.widening * (radius - self.foot_radius);
        self.pitch() + self.face(radius) - opening
    }

    /// Of the floor, which is the core of the cutter.
    pub fn core_radius(&self) -> f64 {
        self.foot_radius * (1.0 - self.foot_opening / 2.0)
    }

    /// Whether the walls and the floor stay clear of the axis.
    pub fn leave_a_core(&self) -> bool {
        self.foot_radius > 0.0 && self.core_radius() > self.rake_offset.abs()
    }
}

impl Fluted {
    fn advance(&self) -> f64 {
        self.thread.map_or(0.0, |thread| thread.advance)
    }

    /// The radians that the cutter turns while its thread passes one radian of lag. Helical gashes
    /// make it other than one.
    pub fn turn_per_lag(&self) -> f64 {
        1.0 / (1.0 - self.gashes.twist * self.advance())
    }

    /// How far the relief sinks for each radian of lag.
    pub fn sink(&self) -> f64 {
        self.cam_drop / self.gashes.pitch()
    }

    /// The place along the axis, at some lag, of the screw through a place of the axial section.
    pub fn along_screw(&self, in_section: f64, lag: f64) -> f64 {
        (in_section + self.advance() * lag) * self.turn_per_lag()
    }

    /// The lag and the radius at which the relief behind an edge of this radius ends.
    pub fn heel(&self, edge_radius: f64) -> (f64, f64) {
        let face = self.gashes.face(edge_radius);
        let radius_at = |lag: f64| edge_radius - self.sink() * (lag - face);
        let lag = (0..HEEL_STEPS).fold(face, |lag, _| self.gashes.back(radius_at(lag)));
        (lag, radius_at(lag))
    }

    /// The lag and the radius at so many faces behind the foot of the first rake face, for an edge
    /// of this radius.
    pub fn round_tooth(&self, edge_radius: f64, faces: f64) -> (f64, f64) {
        let gashes = &self.gashes;
        let face = (faces as usize).min(FACES_PER_GASH - 1);
        let share = faces - face as f64;
        match face {
            RAKE_FACE => {
                let radius = lerp(gashes.foot_radius, edge_radius, share);
                (gashes.face(radius), radius)
            }
            RELIEF => {
                let (lag, radius) = self.heel(edge_radius);
                (
                    lerp(gashes.face(edge_radius), lag, share),
                    lerp(edge_radius, radius, share),
                )
            }
            BACK => {
                let radius = lerp(self.heel(edge_radius).1, gashes.foot_radius, share);
                (gashes.back(radius), radius)
            }
            _ => {
                let (sin, cos) = (PI * share).sin_cos();
                let lag = gashes.back(gashes.foot_radius) + gashes.foot_opening * (1.0 - cos) / 2.0;
                (lag, lerp(gashes.foot_radius, gashes.core_radius(), sin))
            }
        }
    }

    pub fn in_space(&self, along: f64, radius: f64, lag: f64) -> V3 {
        let angle = self.backwards * (lag + self.gashes.twist * along);
        let (sin, cos) = angle.sin_cos();
        self.axial.point(v2(along, radius * cos)) + self.axial.normal() * radius * sin
    }

    /// How many whole teeth each row has, and the axial section's shift to the first of each row.
    /// Teeth that an end face would cut are left out, as they are removed from a real hob.
    pub fn rows(&self) -> (usize, Vec<f64>) {
        /// The root runs on for at least this share of a pitch, between a tooth and an end face.
        const END_LAND: f64 = 0.02;

        let Some(Thread { pitch, .. }) = self.thread else {
            return (1, vec![0.0; self.gashes.count]);
        };
        let (root, tip) = self.outline.range(|point| point.y);
        let lags = [root, tip].map(|radius| [self.gashes.face(radius), self.heel(radius).0]);
        let places = [self.outline.start().x, self.outline.end().x];
        let corners = places.iter().flat_map(|&x| {
            lags.as_flattened()
                .iter()
                .map(move |&lag| v2(self.along_screw(x, lag), 0.0))
        });
        let taken = Bounds::of(corners);
        let step = pitch * self.turn_per_lag();
        let room = |row: usize| {
            let offset = self.along_screw(0.0, self.gashes.pitch() * row as f64);
            let first = ((self.ends.0 - taken.min.x - offset) / step + END_LAND).ceil();
            let last = ((self.ends.1 - taken.max.x - offset) / step - END_LAND).floor();
            (first, last - first + 1.0)
        };
        let rooms: Vec<(f64, f64)> = (0..self.gashes.count).map(room).collect();
        let teeth = rooms
            .iter()
            .map(|(_, teeth)| *teeth)
            .fold(f64::MAX, f64::min);
        (
            teeth.max(0.0) as usize,
            rooms.iter().map(|(first, _)| first * pitch).collect(),
        )
    }

    /// The axial section of a row of so many teeth. With a thread, a land lies between them and at
    /// either end.
    fn row_outline(&self, teeth: usize, tolerance: f64) -> Profile {
        /// In mm. Teeth that are nearer than this have no land between them.
        const LEAST_LAND: f64 = 1e-4;

        let tooth = simplified(&self.outline, tolerance);
        let Some(Thread { pitch, .. }) = self.thread else {
            return tooth;
        };
        let mut segments = Vec::new();
        let mut reached = tooth.start() - v2(pitch, 0.0);
        for index in 0..teeth {
            let next = tooth.mapped(|point| point + v2(pitch * index as f64, 0.0));
            if (next.start() - reached).norm() > LEAST_LAND {
                segments.push(Segment::body(Shape::Line(reached, next.start()), false));
            }
            reached = next.end();
            segments.extend(next.segments);
        }
        segments.push(Segment::body(
            Shape::Line(reached, reached + v2(pitch, 0.0)),
            false,
        ));
        Profile { segments }
    }

    /// `edge_at` gives the point of the edge in a row, for one of the outline moved to its tooth.
    pub fn teeth(
        &self,
        tolerance: f64,
        edge_at: impl Fn(usize, V2) -> V2 + Send + Sync + 'static,
    ) -> Tube {
        let (count, shifts) = self.rows();
        let outline = self.row_outline(count, tolerance);
        let along = smooth_stretches(&outline);
        let relief_cells = (self.gashes.pitch() / WIDEST_CELL).ceil() as usize;
        let cells_per_gash = (FACES_PER_GASH - 1 + relief_cells) as f64;
        let cutter = self.clone();
        let point = move |cells: f64, u: f64| {
            let row = ((cells / cells_per_gash) as usize).min(shifts.len() - 1);
            let cells = cells - cells_per_gash * row as f64;
            let on_relief = (cells - RELIEF as f64).clamp(0.0, relief_cells as f64);
            let faces = cells - on_relief + on_relief / relief_cells as f64;
            let edge =
                |row: usize, u: f64| edge_at(row, outline.at(u).point + V2::x() * shifts[row]);
            cutter.on_teeth(edge, outline.span(), row, faces, u)
        };
        Tube {
            around: [1, relief_cells, 1, 1].repeat(self.gashes.count),
            along,
            point: Box::new(point),
            is_bore: false,
            is_working: Box::new(|face, _| face % FACES_PER_GASH == RELIEF),
        }
    }

    /// The point at so many faces round a row, for the place `u` of its edge, which ends at `span`.
    fn on_teeth(
        &self,
        edges: impl Fn(usize, f64) -> V2,
        span: f64,
        row: usize,
        faces: f64,
        u: f64,
    ) -> V3 {
        let edge = edges(row, u);
        let along_row = |row: usize, lag: f64| {
            let lag = lag + self.gashes.pitch() * row as f64;
            let on_screw = |u: f64| self.along_screw(edges(row, u).x, lag);
            // The two outer lands of a thread are stretched to the end faces.
            let last = span - 1.0;
            match self.thread {
                Some(_) if u < 1.0 => lerp(self.ends.0, on_screw(1.0), u),
                Some(_) if u > last => lerp(on_screw(last), self.ends.1, u - last),
                _ => on_screw(u),
            }
        };
        let (lag, radius) = self.round_tooth(edge.y, faces);
        let face_lag = self.gashes.face(edge.y);
        // A gash is the same all along, so its points may slide from one row's teeth to the next.
        let along = match faces as usize {
            RAKE_FACE => along_row(row, face_lag),
            RELIEF => along_row(row, lag),
            BACK => along_row(row, self.heel(edge.y).0),
            _ => {
                let from = along_row(row, self.heel(edge.y).0);
                let next = (row + 1) % self.gashes.count;
                let to = along_row(next, self.gashes.face(edges(next, u).y));
                lerp(from, to, faces - (FACES_PER_GASH - 1) as f64)
            }
        };
        self.in_space(along, radius, lag + self.gashes.pitch() * row as f64)
    }

    /// About its greatest dimension.
    pub fn size(&self) -> f64 {
        (2.0 * self.outline.range(|point| point.y).1).max(self.ends.1 - self.ends.0)
    }

    /// Its gashes must leave a core, and a thread must have at least one whole tooth in each row.
    pub fn recipe(&self) -> LoftRecipe {
        let cutter = self.clone();
        LoftRecipe::new(move |tolerance| {
            let mut tubes = vec![cutter.teeth(tolerance, |_, point| point)];
            tubes.extend(cutter.mounting.tubes(cutter.axial, cutter.ends));
            Loft { tubes }
        })
    }
}
