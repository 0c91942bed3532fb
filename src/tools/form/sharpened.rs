//! Cutters with pointed teeth, which are sharpened on their lands: form end mills on a shank, and
//! cylindrical, angle and face cutters on an arbor.
//!
//! Every transverse section is the same toothed figure, scaled to the outline's radius there. So
//! the rake and the clearance are the same all along, and the flutes run out at a rounded end. A
//! flat end has no teeth of its own. Sharpening restores the profile, so only the new edge is cut
//! with.

use super::edges::Edge;
use super::sizes::*;
use super::{Body, WholeTool, complete, outline, views};
use crate::body::circle;
use crate::forming::pair::Outcome;
use crate::geometry::loft::{simplified, smooth_stretches};
use crate::geometry::*;
use crate::model::{
    Job, LineKind, Margin, MessageId, OrAuto, Parameter, Result, Solution, View, figure, msg,
    parameters, require,
};
use crate::tools::mounting::Mounting;
use crate::tools::views::{draw_bore_from_end, draw_centre_lines};
use std::f64::consts::TAU;

pub const HELIX: Parameter<OrAuto> = size(
    Parameter::angle(
        "cutter_helix",
        msg!(helix_of_cutter),
        0.0,
        msg!(helix_of_cutter_help),
    )
    .within(-50.0, 50.0),
);
const PARAMETERS: &[Parameter] = parameters![TEETH, RAKE, CLEARANCE, HELIX, BORE, SHANK];

/// The customary rake and clearance, and the helix of a cylindrical cutter, in degrees.
const USUAL_ANGLES: (f64, f64) = (10.0, 10.0);
const CYLINDER_HELIX: f64 = 30.0;
/// A cutter on an arbor customarily has so many teeth for each root of its diameter in mm.
const TEETH_PER_ROOT: f64 = 1.5;
/// In mm. An end that reaches the axis is cut off at this radius, since a loft ends in flat faces.
const END_FLAT: f64 = 0.01;
/// The faces of a tooth: the rake face, the land, and the back with the floor of the flute.
const FACES: usize = 3;
const LAND: usize = 1;

#[derive(Clone)]
struct Sharpened {
    axial: Frame,
    outline: Profile,
    /// For a radius of 1, in the directions of the y and the normal of `axial`. The first tip is at
    /// (1, 0), and the teeth face clockwise.
    section: Profile,
    /// The radians by which the teeth fall behind, for each mm along the axis.
    twist: f64,
    mounting: Mounting,
}

pub fn add_end_mill(solution: Solution, outcome: &Outcome, job: &Job) -> Result<Solution> {
    complete(
        solution,
        job,
        (PARAMETERS, Body::Optional),
        end_mill(outcome, job),
    )
}

pub fn add_arbor_cutter(solution: Solution, outcome: &Outcome, job: &Job) -> Result<Solution> {
    complete(
        solution,
        job,
        (PARAMETERS, Body::Optional),
        arbor_cutter(outcome, job),
    )
}

fn end_mill(outcome: &Outcome, job: &Job) -> Result<WholeTool> {
    let mut tool = WholeTool::default();
    let mut working = outline::of(outcome.tool.as_ref())?;
    if let Some(&u) = working
        .zeros(|point| point.y - END_FLAT)
        .first()
        .filter(|_| working.start().y < END_FLAT)
    {
        working = working.part(u, working.span());
    }
    let tip = working.range(|point| point.y).1;
    let flutes = count_or(job, FLUTES, usual_flutes(2.0 * tip));
    let shank = job.setting.given(SHANK).unwrap_or(rounded_up(2.0 * tip));
    tool.state_diameter(msg!(cutter_outside_diameter), tip);
    tool.length(
        "cutting_length",
        msg!(length_of_cut),
        working.end().x - working.start().x,
    );
    tool.state(FLUTES, flutes as f64);
    tool.state(SHANK, shank);
    let cutter = Sharpened {
        axial: outcome.pair.tool.surface.frame,
        outline: outline::run_into_shank(working.clone(), shank / 2.0),
        section: section(flutes, job, &mut tool)?,
        twist: twist(tip, 0.0, job, &mut tool),
        mounting: Mounting::Shank {
            radius: shank / 2.0,
            length: shank_length(shank),
        },
    };
    tool.leading = vec![
        figure::TOOL_DIAMETER,
        "cutting_length",
        FLUTES.name,
        SHANK.name,
    ];
    cutter.finish(tool, working, msg!(form_end_mill_name), outcome, job)
}

fn arbor_cutter(outcome: &Outcome, job: &Job) -> Result<WholeTool> {
    let mut tool = WholeTool::default();
    let working = outline::of(outcome.tool.as_ref())?;
    let (low, tip) = working.range(|point| point.y);
    let usual_teeth = (TEETH_PER_ROOT * (2.0 * tip).sqrt()).round();
    let teeth = count_or(job, TEETH, usual_teeth.clamp(TEETH.range.0, TEETH.range.1));
    tool.state_diameter(msg!(cutter_outside_diameter), tip);
    tool.length(
        "overall_width",
        msg!(overall_width),
        working.end().x - working.start().x,
    );
    tool.state(TEETH, teeth as f64);
    let section = section(teeth, job, &mut tool)?;
    let usual_helix = if tip - low < job.tolerance.noticeable() {
        CYLINDER_HELIX
    } else {
        0.0
    };
    let twist = twist(tip, usual_helix, job, &mut tool);
    let bore = arbor_bore(job, low * section.range(|point| point.norm()).0, &mut tool)?;
    let cutter = Sharpened {
        axial: outcome.pair.tool.surface.frame,
        outline: working.clone(),
        section,
        twist,
        mounting: Mounting::Arbor { bore, hub: None },
    };
    tool.leading = vec![
        figure::TOOL_DIAMETER,
        "overall_width",
        TEETH.name,
        BORE.name,
    ];
    cutter.finish(tool, working, msg!(milling_cutter_name), outcome, job)
}

fn twist(tip: f64, usual_helix: f64, job: &Job, tool: &mut WholeTool) -> f64 {
    let helix = job.setting.given(HELIX).unwrap_or(usual_helix);
    tool.state(HELIX, helix);
    helix.to_radians().tan() / tip
}

fn section(count: usize, job: &Job, tool: &mut WholeTool) -> Result<Profile> {
    /// The depth of the rake face and the width of the land, each as a share of the pitch and at
    /// most a share of the radius.
    const DEPTH: (f64, f64) = (0.35, 0.3);
    const LAND_WIDTH: (f64, f64) = (0.15, 0.2);
    /// The radians by which the back falls away from the land.
    const SECOND_RELIEF: f64 = 0.4;
    /// The arms of the back's curve, as shares of its chord and of the rake face.
    const ARMS: (f64, f64) = (0.4, 0.7);

    let wedge = Wedge::of(job, USUAL_ANGLES);
    wedge.state(tool);
    let pitch = TAU / count as f64;
    let limited = |(of_pitch, most): (f64, f64)| (of_pitch * pitch).min(most);
    let tip = V2::x();
    let down_face = v2(-1.0, wedge.rake.tan()) * limited(DEPTH);
    let along_land = rotated(V2::y(), wedge.clearance);
    let (foot, heel) = (tip + down_face, tip + along_land * limited(LAND_WIDTH));
    let next_foot = rotated(foot, pitch);
    let back = [
        heel,
        heel + rotated(along_land, SECOND_RELIEF) * ARMS.0 * (next_foot - heel).norm(),
        next_foot + rotated(down_face, pitch) * ARMS.1,
        next_foot,
    ];
    let tooth: [Shape; FACES] = [
        Shape::Line(foot, tip),
        Shape::Line(tip, heel),
        Shape::Cubic(back),
    ];
    let turned = |index: usize| {
        tooth.map(|shape| shape.mapped(&|point| rotated(point, pitch * index as f64)))
    };
    let section = Profile::of((0..count).flat_map(turned));
    require(
        section.crossing().is_none(),
        RAKE,
        msg!(rake_and_clearance_leave_no_tooth),
    )?;
    Ok(section)
}

impl Sharpened {
    /// The point at the place `u` of the section, for a point of the outline.
    fn point(&self, u: f64, on_outline: V2) -> V3 {
        let across = rotated(self.section.at(u).point, self.twist * on_outline.x) * on_outline.y;
        self.axial.point(v2(on_outline.x, across.x)) + self.axial.normal() * across.y
    }

    fn ends(&self) -> (f64, f64) {
        (self.outline.start().x, self.outline.end().x)
    }

    fn recipe(&self) -> LoftRecipe {
        let cutter = self.clone();
        LoftRecipe::new(move |tolerance| {
            let (teeth, outline) = (cutter.clone(), simplified(&cutter.outline, tolerance));
            let mut tubes = vec![Tube {
                around: vec![1; cutter.section.segments.len()],
                along: smooth_stretches(&outline),
                point: Box::new(move |u, along| teeth.point(u, outline.at(along).point)),
                is_bore: false,
                is_working: Box::new(|face, _| face % FACES == LAND),
            }];
            tubes.extend(cutter.mounting.tubes(cutter.axial, cutter.ends()));
            Loft { tubes }
        })
    }

    fn views(&self) -> Vec<View> {
        let [_, tip] = views::extremes(&self.outline);
        let (from, to) = self.ends();
        let (start, end) = (self.outline.start(), self.outline.end());
        let mut side = View::new(msg!(view_from_side));
        views::draw_silhouette(&mut side, &self.outline);
        side.dimensions.extend([
            views::diameter(tip, Margin::Left),
            views::length(start, end, Margin::Above),
        ]);
        let mut from_end = View::new(msg!(view_from_end));
        from_end.draw(
            LineKind::Outline,
            self.section.mapped(|point| v2(point.y, point.x) * tip.y),
        );
        from_end.draw(LineKind::Centre, circle(tip.y, false));
        draw_centre_lines(&mut from_end, tip.y);

        let mut bounds = self.outline.bounds();
        match self.mounting {
            Mounting::Arbor { bore, .. } => {
                for wall in [-0.5, 0.5].map(|side| side * bore.diameter) {
                    side.polyline(LineKind::Hidden, &[v2(from, wall), v2(to, wall)]);
                }
                draw_bore_from_end(&mut from_end, bore);
            }
            Mounting::Shank { radius, length } => {
                let shank = Profile::of([Shape::Line(v2(to, radius), v2(to + length, radius))]);
                views::draw_silhouette(&mut side, &shank);
                side.dimensions
                    .push(views::diameter(shank.end(), Margin::Right));
                side.dimensions
                    .push(views::length(start, shank.end(), Margin::Above));
                bounds = bounds.union(&shank.bounds());
            }
        }
        views::draw_axis(&mut side, bounds);
        vec![side, from_end]
    }

    fn finish(
        &self,
        mut tool: WholeTool,
        working: Profile,
        name: MessageId,
        outcome: &Outcome,
        job: &Job,
    ) -> Result<WholeTool> {
        outline::refuse_overhang(&working)?;
        tool.check_edge(outcome, job, || {
            Edge::of(outcome.pair, &working, |point| {
                self.point(LAND as f64, point)
            })
        })?;
        if job.meshes {
            let bounds = self.outline.bounds();
            tool.show_loft(self.recipe(), bounds.size().max(2.0 * bounds.max.y));
            tool.cutting_spin = Some(-self.axial.x);
        }
        if job.curves {
            let notes = vec![msg!(sharpened_drawing_note).into()];
            tool.draw(name, self.views(), (msg!(outline_of_edges), working), notes);
        }
        Ok(tool)
    }
}
