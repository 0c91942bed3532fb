//! A whirling ring: a holder with profiled inserts that point inwards.
//!
//! An insert is a straight prism with a flat rake face, so its edge is the generating surface cut
//! by that face. It is replaced when it is blunt, so only the new edge is cut with. The inserts and
//! their holder are one body, without pockets or clamps.

use super::edges::{Edge, carried};
use super::sizes::*;
use super::{Body, WholeTool, complete, outline, views};
use crate::body::circle;
use crate::forming::pair::Outcome;
use crate::geometry::loft::{simplified, smooth_stretches};
use crate::geometry::*;
use crate::model::{
    Job, LineKind, Margin, OrAuto, Parameter, Result, Solution, View, figure, msg, parameters,
    require,
};
use crate::tools::views::draw_centre_lines;
use std::f64::consts::TAU;

pub const INSERTS: Parameter<OrAuto> = size(
    Parameter::count(
        "inserts",
        msg!(number_of_inserts),
        0.0,
        msg!(number_of_inserts_help),
    )
    .within(1.0, 30.0),
);
pub const THICKNESS: Parameter<OrAuto> = size(Parameter::length(
    "insert_thickness",
    msg!(thickness_of_insert),
    0.0,
    msg!(thickness_of_insert_help),
));
const PARAMETERS: &[Parameter] = parameters![INSERTS, THICKNESS, RAKE, CLEARANCE];

/// The customary rake and clearance, in degrees.
const USUAL_ANGLES: (f64, f64) = (5.0, 8.0);
const USUAL_INSERTS: f64 = 6.0;
/// An insert is customarily as thick as its profile is high, but within these shares of the radius
/// of the tips.
const THICKNESS_OF_RADIUS: (f64, f64) = (0.12, 0.25);
/// In thicknesses of an insert: how far its heel stands out of the holder, the holder's wall, and
/// the collar by which it is driven.
const STANDS_OUT: f64 = 0.4;
const WALL: f64 = 1.5;
const COLLAR: f64 = 1.0;
/// The faces from one insert to the next: its rake face, its flank, its back, and the holder.
const FACES: usize = 4;
const FLANK: usize = 1;
/// The holder's face is divided into so many cells, so that none spans much over a quarter turn.
const HOLDER_CELLS: usize = 4;

/// Transverse points are in the directions of the y and the normal of `axial`. The first tip lies
/// along the former, and the inserts face clockwise.
#[derive(Clone)]
struct Ring {
    axial: Frame,
    outline: Profile,
    count: usize,
    wedge: Wedge,
    tip_radius: f64,
    thickness: f64,
    /// Of the holder's bore, out of which the inserts stand.
    seat_radius: f64,
}

pub fn add(solution: Solution, outcome: &Outcome, job: &Job) -> Result<Solution> {
    complete(
        solution,
        job,
        (PARAMETERS, Body::Optional),
        design(outcome, job),
    )
}

fn design(outcome: &Outcome, job: &Job) -> Result<WholeTool> {
    let mut tool = WholeTool::default();
    let outline = outline::of(outcome.tool.as_ref())?;
    outline::refuse_overhang(&outline)?;
    let (tip_radius, root) = outline.range(|point| point.y);
    require(
        tip_radius > job.tolerance.noticeable(),
        INSERTS,
        msg!(profile_reaches_axis),
    )?;
    let usual = (root - tip_radius).clamp(
        THICKNESS_OF_RADIUS.0 * tip_radius,
        THICKNESS_OF_RADIUS.1 * tip_radius,
    );
    let mut ring = Ring {
        axial: outcome.pair.tool.surface.frame,
        outline: outline.clone(),
        count: count_or(job, INSERTS, USUAL_INSERTS),
        wedge: Wedge::of(job, USUAL_ANGLES),
        tip_radius,
        thickness: job.setting.given(THICKNESS).unwrap_or(rounded_up(usual)),
        seat_radius: 0.0,
    };
    ring.seat_radius = ring.heel(root).norm() + STANDS_OUT * ring.thickness;
    let [face_foot, back_foot] = ring.feet();
    let spanned = turn(face_foot, back_foot).max(turn(V2::x(), ring.heel(tip_radius)));
    require(
        spanned < ring.pitch(),
        INSERTS,
        msg!(inserts_run_into_each_other),
    )?;

    let wedge = ring.wedge;
    tool.state_diameter(msg!(diameter_of_insert_tips), tip_radius);
    tool.state(INSERTS, ring.count as f64);
    tool.length(
        "overall_width",
        msg!(width_of_insert),
        outline.end().x - outline.start().x,
    );
    tool.state(THICKNESS, ring.thickness);
    wedge.state(&mut tool);
    tool.length("holder_bore", msg!(bore_of_holder), 2.0 * ring.seat_radius);
    tool.leading = vec![figure::TOOL_DIAMETER, INSERTS.name];

    // Further out, the circle that a point runs on has turned away from the straight flank.
    let clearance_at = |point: V2| (wedge.clearance + turn(V2::x(), ring.edge(point.y))).tan();
    tool.check_side_clearance(&outline, clearance_at, job);
    let (from, to) = ring.collar();
    let collar = outline::line(v2(from, ring.seat_radius), v2(to, ring.seat_radius));
    tool.check_clear(
        outcome,
        job,
        &[collar],
        (msg!(the_holder), msg!(take_larger_ring)),
    );
    tool.check_edge(outcome, job, || {
        Edge::of(outcome.pair, &outline, |point| {
            ring.point(FLANK as f64, point)
        })
    })?;
    if job.meshes {
        tool.show_loft(ring.recipe(), 2.0 * ring.outer_radius());
        tool.cutting_spin = Some(-ring.axial.x);
    }
    if job.curves {
        let edge = carried(&outline, |point| {
            v2(
                point.x,
                (ring.edge(point.y) - ring.edge(tip_radius)).dot(&ring.up_face()),
            )
        });
        let flank =
            edge.mapped(|point| v2(point.x, point.y * (wedge.rake + wedge.clearance).cos()));
        tool.plot_edge(&edge, job);
        tool.plot(
            "insert_profile",
            msg!(section_square_to_flank),
            msg!(above_the_tip),
            &flank,
            job,
        );
        let notes = vec![msg!(whirling_drawing_note).into()];
        tool.draw(
            msg!(whirling_ring_name),
            ring.views(),
            (msg!(section_square_to_flank), flank),
            notes,
        );
    }
    Ok(tool)
}

impl Ring {
    fn pitch(&self) -> f64 {
        TAU / self.count as f64
    }

    fn outer_radius(&self) -> f64 {
        self.seat_radius + WALL * self.thickness
    }

    fn collar(&self) -> (f64, f64) {
        let face = self.outline.end().x;
        (face, face + COLLAR * self.thickness)
    }

    fn up_face(&self) -> V2 {
        rotated(V2::x(), self.wedge.rake)
    }

    /// Where a line from a point, along the rake face, reaches a radius.
    fn reaching(&self, from: V2, radius: f64) -> V2 {
        let way = self.up_face();
        from + way * ((radius * radius - from.perp(&way).powi(2)).sqrt() - from.dot(&way))
    }

    fn edge(&self, radius: f64) -> V2 {
        self.reaching(V2::x() * self.tip_radius, radius)
    }

    /// The end of the flank behind the edge of this radius.
    fn heel(&self, radius: f64) -> V2 {
        let Wedge { rake, clearance } = self.wedge;
        self.edge(radius) + rotated(V2::y(), -clearance) * self.thickness / (rake + clearance).cos()
    }

    /// Where the first insert's face and its back enter the holder.
    fn feet(&self) -> [V2; 2] {
        [
            self.edge(self.seat_radius),
            self.reaching(self.heel(self.tip_radius), self.seat_radius),
        ]
    }

    /// The transverse point at so many faces round the ring, for an edge of this radius.
    fn across(&self, faces: f64, radius: f64) -> V2 {
        let insert = (faces / FACES as f64).floor();
        let faces = faces - insert * FACES as f64;
        let [face_foot, back_foot] = self.feet();
        let corners = [face_foot, self.edge(radius), self.heel(radius), back_foot];
        let (face, share) = (faces as usize, faces.fract());
        let point = match corners.get(face + 1) {
            Some(next) => corners[face].lerp(next, share),
            None => rotated(
                back_foot,
                share * (self.pitch() - turn(face_foot, back_foot)),
            ),
        };
        rotated(point, insert * self.pitch())
    }

    fn point(&self, faces: f64, on_outline: V2) -> V3 {
        let across = self.across(faces, on_outline.y);
        self.axial.point(v2(on_outline.x, across.x)) + self.axial.normal() * across.y
    }

    /// The faces round the ring that so many cells make.
    fn faces_in(cells: f64) -> f64 {
        let (of_insert, per_insert) = ((FACES - 1) as f64, (FACES - 1 + HOLDER_CELLS) as f64);
        let insert = (cells / per_insert).floor();
        let cells = cells - insert * per_insert;
        insert * FACES as f64
            + cells.min(of_insert)
            + (cells - of_insert).max(0.0) / HOLDER_CELLS as f64
    }

    fn recipe(&self) -> LoftRecipe {
        /// The collar's bore is this much larger than the seat, so that a face lies between them.
        const COUNTERBORE: f64 = 1.03;
        let ring = self.clone();
        LoftRecipe::new(move |tolerance| {
            let (inserts, outline) = (ring.clone(), simplified(&ring.outline, tolerance));
            let inside = Tube {
                around: [1, 1, 1, HOLDER_CELLS].repeat(ring.count),
                along: smooth_stretches(&outline),
                point: Box::new(move |cells, u| {
                    inserts.point(Self::faces_in(cells), outline.at(u).point)
                }),
                is_bore: true,
                is_working: Box::new(|face, _| face % FACES < FACES - 1),
            };
            let counterbore = (COUNTERBORE * ring.seat_radius).min(lerp(
                ring.seat_radius,
                ring.outer_radius(),
                0.5,
            ));
            let whole = (ring.outline.start().x, ring.collar().1);
            let tubes = vec![
                inside,
                Tube::cylinder(ring.axial, counterbore, ring.collar()).into_bore(),
                Tube::cylinder(ring.axial, ring.outer_radius(), whole),
            ];
            Loft { tubes }
        })
    }

    fn views(&self) -> Vec<View> {
        let (outer, seat) = (self.outer_radius(), self.seat_radius);
        let (start, end) = (self.outline.start(), self.outline.end());
        let back = self.collar().1;
        let corners = [
            v2(start.x, seat),
            v2(back, seat),
            v2(back, outer),
            v2(start.x, outer),
            v2(start.x, seat),
        ];
        let holder: Profile = outline::lines(&corners).collect();
        let mut insert = self.outline.clone();
        insert.segments.extend(outline::lines(&[
            end,
            v2(end.x, seat),
            v2(start.x, seat),
            start,
        ]));
        let mut side = View::new(msg!(axial_section));
        views::draw_cut(&mut side, &holder, true);
        views::draw_cut(&mut side, &insert, false);
        for face in [start.x, back] {
            side.polyline(LineKind::Outline, &[v2(face, -seat), v2(face, seat)]);
        }
        views::draw_axis(&mut side, holder.bounds());
        side.dimensions.extend([
            views::diameter(views::extremes(&self.outline)[0], Margin::Left),
            views::diameter(corners[1], Margin::Right),
            views::diameter(corners[2], Margin::Right),
            views::length(corners[3], corners[2], Margin::Above),
        ]);

        let mut from_end = View::new(msg!(view_from_end));
        for insert in 0..self.count {
            let corner = |face: usize| self.across((insert * FACES + face) as f64, self.tip_radius);
            let corners: Vec<V2> = (0..FACES)
                .map(corner)
                .map(|point| v2(point.y, point.x))
                .collect();
            from_end.polyline(LineKind::Outline, &corners);
        }
        from_end.draw(LineKind::Outline, circle(seat, false));
        from_end.draw(LineKind::Outline, circle(outer, false));
        from_end.draw(LineKind::Centre, circle(self.tip_radius, false));
        draw_centre_lines(&mut from_end, outer);
        vec![side, from_end]
    }
}
