//! The body of a shaper, skiving or rack cutter for an edge of any profile.
//!
//! The edge is exact. A round cutter is relieved by its own rack, which sinks with the depth, and
//! each point of the flank recedes with the point of the rack that touches it. That is exact to the
//! first order in the depth, so it gives the clearances that the working angles state. At a corner
//! the two faces are mitred.

use super::Disc;
use super::disc::CUTTER_BORE;
use crate::body::{Body, Layout};
use crate::forming::pair::Outcome;
use crate::forming::parameters::{CLEARANCE_ANGLE, RAKE_ANGLE, TEETH};
use crate::forming::scene;
use crate::geometry::loft::{simplified, smooth_stretches};
use crate::geometry::*;
use crate::model::{
    Error, Group, Job, OrAuto, Parameter, Result, Role, Solid, Solution, ToolDrawing, Topic, Unit,
    View, figure, msg, require, say,
};
use crate::tools::data_table;
use std::sync::Arc;

pub const CUTTER_WIDTH: Parameter<OrAuto> = Parameter::length(
    "cutter_width",
    msg!(cutter_width),
    0.0,
    msg!(cutter_width_help),
)
.within(0.1, 1000.0)
.auto()
.of(Group::Tool);

/// A cutter is customarily so many mm wide, and so many times the height of its teeth besides.
const USUAL_WIDTH: (f64, f64) = (6.0, 1.5);
/// A round one is at most this share of its radius wide.
const WIDEST: f64 = 0.5;
/// Where the teeth do not last so far, the width is lessened by this factor, at most so often.
const NARROWER: f64 = 0.8;
const MOST_NARROWINGS: usize = 10;
/// The share of a tooth's size within which the flank is tried for vanishing faces.
const TRIED_WITHIN: f64 = 1e-4;

fn usual_width(tooth_height: f64) -> f64 {
    (USUAL_WIDTH.0 + USUAL_WIDTH.1 * tooth_height).ceil()
}

/// Rounded down, but a width of whole millimetres is kept.
fn to_two_figures(width: f64) -> f64 {
    let per_mm = 10f64.powf(1.0 - width.log10().floor()).max(1.0);
    (width * per_mm).floor() / per_mm
}

/// What a scheme knows of its round cutter, beyond the edge.
#[derive(Clone, Copy)]
pub struct Teeth {
    /// Where the rack that grinds the cutter rolls.
    pub pitch_radius: f64,
    /// The radians by which the teeth turn, for each mm of depth.
    pub twist: f64,
    /// The width that is stated, and the parameter that states it.
    pub width: (Option<f64>, Parameter),
}

/// The edges of all teeth, and the way that the flank recedes behind them.
struct Flank {
    outline: Profile,
    /// For each joint of the outline, the first one again at the end: how far its point moves for
    /// each mm that the rack sinks.
    recessions: Vec<V2>,
}

/// The rack sinks towards the axis along the line through its pitch point, which is where the
/// normal meets the pitch circle. A normal that misses that circle gives a flank with no clearance.
fn recession(at: CurvePoint, pitch_radius: f64) -> V2 {
    let cos = (at.point.dot(&at.tangent) / pitch_radius).clamp(-1.0, 1.0);
    -at.normal() * (1.0 - cos * cos).sqrt() - at.tangent * cos
}

/// How far each of two faces must slide along itself, beyond its own recession, to keep their
/// corner.
fn mitre(before: CurvePoint, after: CurvePoint, pitch_radius: f64) -> (f64, f64) {
    /// Faces that meet at a smaller sine have nearly the same recession, and need no mitre.
    const FLATTEST_CORNER: f64 = 0.01;
    let gap = recession(after, pitch_radius) - recession(before, pitch_radius);
    let sine = before.tangent.perp(&after.tangent);
    if sine.abs() < FLATTEST_CORNER {
        return (0.0, 0.0);
    }
    (
        gap.perp(&after.tangent) / sine,
        gap.perp(&before.tangent) / sine,
    )
}

impl Flank {
    fn of(outline: Profile, pitch_radius: f64) -> Self {
        let mut rest = &outline.segments[..];
        let split = |count: usize| rest.split_off(..count);
        let faces: Vec<&[Segment]> = smooth_stretches(&outline)
            .into_iter()
            .filter_map(split)
            .collect();
        let corner_before = |index: usize| {
            let (before, after) = (
                faces[(index + faces.len() - 1) % faces.len()],
                faces[index % faces.len()],
            );
            mitre(
                before[before.len() - 1].shape.at(1.0),
                after[0].shape.at(0.0),
                pitch_radius,
            )
        };
        let mut recessions = Vec::new();
        for (index, face) in faces.iter().enumerate() {
            let slides = (corner_before(index).1, corner_before(index + 1).0);
            let length: f64 = face.iter().map(|segment| segment.shape.extent().0).sum();
            let mut reached = 0.0;
            for segment in *face {
                let at = segment.shape.at(0.0);
                let slide = lerp(slides.0, slides.1, reached / length);
                recessions.push(recession(at, pitch_radius) + at.tangent * slide);
                reached += segment.shape.extent().0;
            }
        }
        recessions.push(recessions[0]);
        Self {
            outline,
            recessions,
        }
    }

    fn point(&self, u: f64, sunk: f64) -> V2 {
        let index = (u as usize).min(self.recessions.len() - 2);
        let recession = self.recessions[index].lerp(&self.recessions[index + 1], u - index as f64);
        self.outline.at(u).point + recession * sunk
    }

    /// Whether no stretch of it has shrunk to nothing once the rack has sunk so far.
    fn lasts(&self, sunk: f64) -> bool {
        /// The share of its length that each must keep.
        const LEAST_SHARE: f64 = 0.05;
        let chord = |u: f64, sunk: f64| self.point(u + 1.0, sunk) - self.point(u, sunk);
        let mut joints = (0..self.outline.segments.len()).map(|index| index as f64);
        joints.all(|u| {
            chord(u, sunk).dot(&chord(u, 0.0)) > LEAST_SHARE * chord(u, 0.0).norm_squared()
        })
    }
}

#[derive(Clone)]
struct Cutter {
    tool: Body,
    edge: Profile,
    teeth: Teeth,
    disc: Disc,
}

impl Cutter {
    fn design(tool: Body, edge: &Profile, teeth: Teeth, job: &Job) -> Result<Self> {
        let Layout::Round { count, .. } = tool.layout else {
            unreachable!("a shaper or skiving cutter is round");
        };
        let (root_radius, tip_radius) = edge.range(|point| point.norm());
        let clearance_slope = job.setting.radians(CLEARANCE_ANGLE).tan();
        let flank = flank(&tool, edge, teeth, TRIED_WITHIN * edge.bounds().size())
            .ok_or_else(|| Error::new(msg!(there_is_no_profile_to_carry)))?;
        let (stated, parameter) = teeth.width;
        let usual = usual_width(tip_radius - root_radius).min(WIDEST * tip_radius);
        let narrowed = std::iter::successors(Some(usual), |width| Some(NARROWER * width));
        let narrowed = narrowed.map(to_two_figures);
        let widths = stated.map_or(narrowed.take(MOST_NARROWINGS).collect(), |width| {
            vec![width]
        });
        let lasting = widths
            .iter()
            .find(|width| flank.lasts(clearance_slope * **width));
        let width = *lasting.ok_or_else(|| {
            let width = say::length(widths[widths.len() - 1], 2);
            Error::in_field(parameter, msg!(teeth_vanish_before_back, width))
        })?;
        let disc = Disc {
            teeth: count,
            tip_radius,
            root_radius,
            rake_slope: -tool.surface.dish.slope,
            clearance_slope,
            width,
            usable_width: 0.0,
            mounting: Disc::mounting(root_radius - clearance_slope * width, &job.setting),
        };
        require(disc.has_body(), CUTTER_BORE, msg!(bore_leaves_no_cutter))?;
        Ok(Self {
            tool,
            edge: edge.clone(),
            teeth,
            disc,
        })
    }

    /// The plane of the tips.
    fn face(&self) -> Frame {
        let surface = self.tool.surface;
        let height = surface.dish.slope * (self.disc.tip_radius - surface.dish.radius);
        Frame {
            origin: surface.frame.origin + surface.frame.normal() * height,
            ..surface.frame
        }
    }

    /// The point at so many segments round the flank, and a share of the way to the back.
    fn on_flank(&self, flank: &Flank, u: f64, share: f64) -> V3 {
        let on_face = self.disc.face_depth(flank.outline.at(u).point.norm());
        let behind_edge = share * (self.disc.width - on_face);
        let receded = flank.point(u, self.disc.clearance_slope * behind_edge);
        rotated(receded, self.teeth.twist * behind_edge).push(on_face + behind_edge)
    }

    /// The point of a hollow rake face's inner rim whose line leads to a point of the edge. These
    /// lines close up under each tip, so that they stay within the tooth.
    fn on_rim(&self, on_edge: V2) -> V2 {
        /// The share of their angle by which they close up.
        const CLOSING: f64 = 0.5;
        let Disc {
            teeth,
            root_radius,
            tip_radius,
            ..
        } = self.disc;
        let middle = bearing(self.edge.start()) + self.edge.sweep_angle() / 2.0;
        let off_middle = (teeth as f64 * (bearing(on_edge) - middle)).sin() / teeth as f64;
        let height = (on_edge.norm() - root_radius) / (tip_radius - root_radius);
        polar(
            self.disc.recess().0,
            bearing(on_edge) - CLOSING * height * off_middle,
        )
    }

    fn loft(&self, flank: Flank) -> Loft {
        let (face, (recess, floor)) = (self.face(), self.disc.recess());
        let mut tubes = self.disc.mounting_tubes(face);
        let is_flat = self.disc.rake_slope == 0.0;
        if is_flat {
            let axial = Frame {
                x: face.normal(),
                ..face
            };
            tubes.push(Tube::cylinder(axial, recess, (0.0, floor)).into_bore());
        }
        // A hollow face is one tube with the wall of its recess and the flank.
        let faces_before = if is_flat { 0 } else { 2 };
        let around = smooth_stretches(&flank.outline);
        let rim: Vec<V2> = spaced(0.0, flank.outline.span(), flank.outline.segments.len())
            .filter(|_| !is_flat)
            .map(|u| self.on_rim(flank.outline.at(u).point))
            .collect();
        let cutter = self.clone();
        let point = move |u: f64, along: f64| {
            let along = along - faces_before as f64;
            let in_cutter = if along >= 0.0 {
                cutter.on_flank(&flank, u, along)
            } else {
                let index = (u as usize).min(rim.len() - 2);
                let inner = unit(rim[index].lerp(&rim[index + 1], u - index as f64)) * recess;
                let on_face = inner.lerp(&flank.outline.at(u).point, (along + 1.0).max(0.0));
                let depth = cutter.disc.face_depth(on_face.norm());
                on_face.push(lerp(floor, depth, (along + 2.0).min(1.0)))
            };
            face.point(in_cutter.xy()) + face.normal() * in_cutter.z
        };
        tubes.push(Tube {
            around,
            along: vec![1; faces_before + 1],
            point: Box::new(point),
            is_bore: false,
            is_working: Box::new(move |_, along| along == faces_before),
        });
        Loft { tubes }
    }

    fn solid(&self) -> Solid {
        let cutter = self.clone();
        let recipe = LoftRecipe::new(move |tolerance| {
            let flank = flank(&cutter.tool, &cutter.edge, cutter.teeth, tolerance);
            flank.map_or(Loft { tubes: Vec::new() }, |flank| cutter.loft(flank))
        });
        Solid::lofted_tool(recipe, 2.0 * self.disc.tip_radius, self.tool.motion)
    }

    fn drawing(&self, job: &Job, solution: &Solution) -> ToolDrawing {
        const DATA: [&str; 6] = [
            figure::TOOL_DIAMETER,
            "tool_helix_angle",
            CUTTER_WIDTH.name,
            CUTTER_BORE.name,
            "shank_diameter",
            figure::CENTRE_DISTANCE,
        ];
        let mut table = data_table(msg!(cutter_data), solution, &DATA);
        table
            .rows
            .insert(0, (msg!(tool_teeth), say::number(self.disc.teeth as f64)));
        let pitch_diameter = say::quantity(Unit::Length, 2.0 * self.teeth.pitch_radius);
        table
            .rows
            .insert(1, (msg!(tool_pitch_diameter), pitch_diameter));
        if let Some(teeth) = job.setting.given(TEETH) {
            table
                .rows
                .push((msg!(teeth_of_part_cut), say::number(teeth)));
        }
        for angle in [CLEARANCE_ANGLE, RAKE_ANGLE] {
            let degrees = job.setting.number_or(angle, 0.0);
            table
                .rows
                .push((angle.label, say::quantity(Unit::Angle, degrees)));
        }
        ToolDrawing {
            name: if self.tool.edge && self.teeth.twist != 0.0 {
                msg!(skiving_cutter_title)
            } else {
                msg!(shaper_cutter_title)
            },
            views: self.disc.views(&self.edge),
            profile: self.edge.clone(),
            profile_view: View::new(msg!(new_edge_along_axis)),
            tables: vec![table],
            notes: vec![msg!(flanks_are_relieved_by_own_rack).into()],
        }
    }
}

/// `None` unless the teeth make one outline.
fn flank(tool: &Body, edge: &Profile, teeth: Teeth, tolerance: f64) -> Option<Flank> {
    let mut loops = tool.whole(&[simplified(edge, tolerance)], tool.blank_for(edge), 0);
    let outline = loops.pop().filter(|_| loops.is_empty())?;
    Some(Flank::of(outline, teeth.pitch_radius))
}

/// Adds the body and the drawing of a round cutter. A size that the user has stated is an error if
/// it does not fit. Otherwise the edge is still worth having, and a remark says why it has no body.
pub fn add_round(
    outcome: &Outcome,
    teeth: Teeth,
    job: &Job,
    solution: &mut Solution,
) -> Result<()> {
    let Some(edge) = outcome.tool.as_ref().filter(|_| job.curves) else {
        return Ok(());
    };
    let is_stated = |size: Parameter<OrAuto>, error: &Error| {
        error.blames(size) && job.setting.given(size).is_some()
    };
    let cutter = match Cutter::design(outcome.pair.tool, edge, teeth, job) {
        Ok(cutter) => cutter,
        Err(why) if is_stated(CUTTER_WIDTH, &why) || is_stated(CUTTER_BORE, &why) => {
            return Err(why);
        }
        Err(why) => {
            solution.remark(msg!(no_customary_body, why));
            return Ok(());
        }
    };
    let mut put =
        |name, label, length| solution.put(Topic::Tool, name, label, Unit::Length, length);
    put(
        figure::TOOL_DIAMETER,
        msg!(outside_diameter),
        2.0 * cutter.disc.tip_radius,
    );
    put(CUTTER_WIDTH.name, CUTTER_WIDTH.label, cutter.disc.width);
    cutter.disc.report_mounting(solution);
    if job.meshes {
        // A bare edge generates no surface of its own.
        let is_replaced = |solid: &Solid| cutter.tool.edge && solid.role == Role::Tool;
        solution.scene.solids.retain(|solid| !is_replaced(solid));
        solution.scene.set_real_tool(cutter.solid());
    }
    solution.tool_drawing = Some(Arc::new(cutter.drawing(job, solution)));
    Ok(())
}

/// Adds a rack cutter: the rack's normal section, drawn out along a line that leans by the
/// clearance.
pub fn add_rack(outcome: &Outcome, job: &Job, solution: &mut Solution) {
    let rack = outcome.pair.tool;
    let tooth = outcome.tool.as_ref().filter(|_| job.curves);
    let Some(edge) = tooth.and_then(|tooth| rack.drawn.profile(&rack.surface, tooth, 0.0)) else {
        return;
    };
    let (root, tip) = edge.range(|point| -point.y);
    let width = job
        .setting
        .given(CUTTER_WIDTH)
        .unwrap_or(usual_width(tip - root));
    solution.put(
        Topic::Tool,
        CUTTER_WIDTH.name,
        CUTTER_WIDTH.label,
        Unit::Length,
        width,
    );
    let Layout::Row { pitch, back, lands } = rack.layout else {
        return;
    };
    let face = rack.drawn.frame(&rack.surface);
    let normal_pitch = pitch.map(|pitch| pitch * face.x.dot(&rack.surface.frame.x));
    if let Some(pitch) = normal_pitch {
        solution.put(Topic::Tool, "rack_pitch", msg!(pitch), Unit::Length, pitch);
    }
    let clearance = job.setting.number(CLEARANCE_ANGLE);
    solution.put(
        Topic::Tool,
        CLEARANCE_ANGLE.name,
        CLEARANCE_ANGLE.label,
        Unit::Angle,
        clearance,
    );
    if !job.meshes {
        return;
    }
    let along_flank = face.normal() + face.y * clearance.to_radians().tan();
    let cutter = Body {
        surface: Surface::extruded(face, along_flank),
        layout: Layout::Row {
            pitch: normal_pitch,
            back,
            lands,
        },
        ..rack
    };
    let solid = scene::tool_solid(&cutter, &edge, (0.0, width), rack.motion);
    solution.scene.set_real_tool(solid);
}
