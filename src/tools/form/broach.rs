//! A broach: a front pilot, teeth that rise to the hole's section, finishing teeth, and a rear
//! pilot. For a thread, the same scheme has a tap.
//!
//! Each tooth is the hole's section with its height above the bore scaled down, so it lies within
//! the hole as long as the hole does not overhang. The strength of the broach and the room for its
//! chips are not calculated.

use super::edges::Edge;
use super::outline::lines;
use super::sizes::*;
use super::{Body, WholeTool, complete, tap, views};
use crate::body::Layout;
use crate::forming::pair::Outcome;
use crate::forming::scene::{Pass, pass_through_hole};
use crate::geometry::loft::{simplified, smooth_stretches};
use crate::geometry::*;
use crate::model::{
    Error, Given, Job, LineKind, Margin, OrAuto, Parameter, Result, Solution, Topic, Unit, View,
    figure, msg, parameters, require, say,
};
use crate::tools::views::draw_centre_lines;

pub const RISE: Parameter<OrAuto> = size(Parameter::length(
    "rise_per_tooth",
    msg!(rise_per_tooth),
    0.0,
    msg!(rise_per_tooth_help),
));
pub const TOOTH_PITCH: Parameter<OrAuto> = size(Parameter::length(
    "broach_pitch",
    msg!(pitch_of_broach),
    0.0,
    msg!(pitch_of_broach_help),
));
const PARAMETERS: &[Parameter] = parameters![
    RAKE,
    CLEARANCE,
    REGRINDING_STOCK,
    RISE,
    TOOTH_PITCH,
    FLUTES,
    LENGTH,
    SHANK
];

/// Grooves whose lead angle has a smaller tangent than this, about 27°, are tapped.
const STEEPEST_THREAD: f64 = 0.5;
/// The customary rake and clearance, in degrees, and the rise in mm.
const USUAL_ANGLES: (f64, f64) = (15.0, 1.0);
const USUAL_RISE: f64 = 0.08;
/// The customary pitch is so many times the root of the diameter in mm, as for a hub that is about
/// as long as it is wide.
const PITCH_PER_ROOT: f64 = 1.5;
const FINISHING_TEETH: usize = 4;
/// A deeper hole needs a set of broaches.
const MOST_RISING_TEETH: f64 = 150.0;
/// As shares of the pitch: the land, the gullet's depth, and each pilot.
const LAND: f64 = 0.3;
const GULLET: f64 = 0.35;
const PILOT: f64 = 4.0;
/// A gullet takes at most this share of the bore's radius.
const DEEPEST_GULLET: f64 = 0.35;
/// The pilots and the shank, as shares of the bore.
const PILOT_OF_BORE: f64 = 0.998;
const SHANK_OF_BORE: f64 = 0.85;
/// The rings of a tooth, from the front: the foot of its face, its edge, the end of its land, and
/// the foot of its back.
const RINGS: usize = 4;
const EDGE: usize = 1;

/// One ring of the body. Its radius is `base` plus `share` of the section's height above the bore.
#[derive(Clone, Copy)]
struct Ring {
    z: f64,
    base: f64,
    share: f64,
}

#[derive(Clone)]
struct Broach {
    surface: Surface,
    section: Profile,
    /// The least and the greatest radius of the section.
    root: f64,
    tip: f64,
    /// From the front, which is towards +z.
    rings: Vec<Ring>,
    pitch: f64,
}

/// Adds a broach, or a tap if the grooves are a thread.
pub fn add(solution: Solution, outcome: &Outcome, job: &Job) -> Result<Solution> {
    let body = outcome.pair.tool;
    let (Layout::Round { count, .. }, Some(found)) = (body.layout, &outcome.tool) else {
        return Ok(solution);
    };
    // The tool is a copy of the part, whose drawing has the simpler segments.
    let tooth = body.oriented(if job.given == Given::Part {
        &outcome.chain
    } else {
        found
    });
    let twist = body.surface.sweep.twist();
    let is_thread =
        twist.spin != 0.0 && twist.advance.abs() < STEEPEST_THREAD * body.blank_for(&tooth);
    let (design, others, why) = if is_thread {
        (
            tap::design(outcome, &tooth, (twist.advance, count), job),
            [RISE, TOOTH_PITCH].to_vec(),
            msg!(only_broach_has_this),
        )
    } else {
        (
            design(outcome, &tooth, job),
            [FLUTES, LENGTH, SHANK].to_vec(),
            msg!(only_tap_has_this),
        )
    };
    for parameter in others {
        require(job.setting.given(parameter).is_none(), parameter, why)?;
    }
    let pass = design.as_ref().ok().and_then(|tool| tool.pass);
    let mut solution = complete(solution, job, (PARAMETERS, Body::Optional), design)?;
    if let Some(pass) = pass {
        pass_through_hole(&mut solution.scene, outcome, pass);
    }
    Ok(solution)
}

fn design(outcome: &Outcome, tooth: &Profile, job: &Job) -> Result<WholeTool> {
    let mut tool = WholeTool::default();
    let body = outcome.pair.tool;
    let (root, tip) = tooth.range(|point| point.norm());
    let loops = body.whole(std::slice::from_ref(tooth), tip, 0);
    let ([section], true) = (loops.as_slice(), tip - root > job.tolerance.noticeable()) else {
        return Err(Error::new(msg!(hole_has_nothing_to_broach)));
    };
    let wedge = Wedge::of(job, USUAL_ANGLES);
    let pitch = job
        .setting
        .given(TOOTH_PITCH)
        .unwrap_or(rounded_up(PITCH_PER_ROOT * (2.0 * tip).sqrt()));
    let rising = ((tip - root) / job.setting.given(RISE).unwrap_or(USUAL_RISE)).ceil();
    let least = say::length((tip - root) / MOST_RISING_TEETH, 2 * DECIMALS);
    require(
        rising <= MOST_RISING_TEETH,
        RISE,
        msg!(broach_would_be_too_long, least),
    )?;

    let rings = rings((root, tip), rising as usize, pitch, wedge)?;
    let broach = Broach {
        surface: body.surface,
        section: section.clone(),
        root,
        tip,
        rings,
        pitch,
    };
    let silhouette = broach.silhouette();
    let teeth = rising + FINISHING_TEETH as f64;
    tool.state_diameter(msg!(cutter_outside_diameter), tip);
    tool.put(
        Topic::Tool,
        "broach_teeth",
        msg!(teeth_of_cutter),
        Unit::Count,
        teeth,
    );
    tool.state(RISE, (tip - root) / rising);
    tool.state(TOOTH_PITCH, pitch);
    wedge.state(&mut tool);
    tool.length(
        "broach_length",
        msg!(length_of_broach),
        silhouette.start().x - silhouette.end().x,
    );
    tool.leading = vec![
        figure::TOOL_DIAMETER,
        "broach_teeth",
        RISE.name,
        "broach_length",
    ];

    let last_edge = (broach.rings.len() - RINGS + EDGE) as f64;
    let land = LAND * pitch;
    let edge_after = |stock: f64| {
        Edge::of(outcome.pair, tooth, |point| {
            broach.point(point, last_edge + stock / land)
        })
    };
    tool.check_life(outcome, job, land, edge_after)?;
    if job.meshes {
        tool.show_loft(broach.recipe(), broach.tip * std::f64::consts::TAU);
        tool.pass = Some(Pass {
            first: rising * pitch,
            full: 0.0,
        });
    }
    if job.curves {
        let notes = vec![msg!(broach_drawing_note, count = FINISHING_TEETH)];
        tool.draw(
            msg!(broach_name),
            broach.views(),
            (msg!(finishing_tooth), tooth.clone()),
            notes,
        );
    }
    Ok(tool)
}

/// The first tooth of full height has its edge at z = 0.
fn rings((root, tip): (f64, f64), rising: usize, pitch: f64, wedge: Wedge) -> Result<Vec<Ring>> {
    /// The floor of a gullet keeps a trace of the section, this share of its depth high, or the
    /// faces of upright flanks would shrink to lines.
    const TRACE: f64 = 0.1;
    /// The foot of a tooth's back, as a share of the way from its land to the next edge.
    const BACK_FOOT: f64 = 0.7;

    let gullet = (GULLET * pitch).min(DEEPEST_GULLET * root);
    let floor = |z: f64| Ring {
        z,
        base: root - gullet,
        share: (TRACE * gullet / (tip - root)).min(1.0 / rising as f64),
    };
    let (land, fall) = (LAND * pitch, LAND * pitch * wedge.clearance.tan());
    require(
        fall < (1.0 - TRACE) * gullet,
        CLEARANCE,
        msg!(rake_and_clearance_leave_no_tooth),
    )?;
    let mut rings = Vec::new();
    for number in 1..=rising + FINISHING_TEETH {
        let share = (number as f64 / rising as f64).min(1.0);
        let z = pitch * (rising as f64 - number as f64);
        let hook = (gullet + share * (tip - root)) * wedge.rake.tan();
        let back_foot = lerp(land, pitch, BACK_FOOT);
        require(
            (back_foot - pitch..back_foot).contains(&hook),
            TOOTH_PITCH,
            msg!(rake_and_clearance_leave_no_tooth),
        )?;
        rings.extend([
            floor(z - hook),
            Ring {
                z,
                base: root,
                share,
            },
            Ring {
                z: z - land,
                base: root - fall,
                share,
            },
            floor(z - back_foot),
        ]);
    }
    // The front pilot stands clear of the first tooth.
    rings.insert(0, floor(rings[EDGE].z + (1.0 - LAND) * pitch));
    Ok(rings)
}

impl Broach {
    /// The point of the body for a point of the section, so many rings from the front.
    fn point(&self, on_section: V2, rings: f64) -> V3 {
        let index = (rings as usize).min(self.rings.len() - 2);
        let [from, to] = [index, index + 1].map(|index| self.rings[index]);
        let between = |of: &dyn Fn(Ring) -> f64| lerp(of(from), of(to), rings - index as f64);
        let radius = between(&|ring| ring.base + ring.share * (on_section.norm() - self.root));
        let twist = self.surface.sweep.twist();
        let in_plane = self.surface.frame.point(unit(on_section) * radius);
        twist
            .after(between(&|ring| ring.z) / twist.advance)
            .point(in_plane)
    }

    /// The shank, the front pilot and the rear pilot: the radius of each, and where it begins and
    /// ends.
    fn plain_parts(&self) -> [(f64, (f64, f64)); 3] {
        let (front, rear) = (self.rings[0].z, self.rings[self.rings.len() - 1].z);
        let (pilot, length) = (PILOT_OF_BORE * self.root, PILOT * self.pitch);
        let shank = SHANK_OF_BORE * self.root;
        let shank_end = front + length + 2.0 * shank_length(2.0 * shank);
        [
            (shank, (shank_end, front + length)),
            (pilot, (front + length, front)),
            (pilot, (rear, rear - length)),
        ]
    }

    fn recipe(&self) -> LoftRecipe {
        let broach = self.clone();
        LoftRecipe::new(move |tolerance| {
            let (teeth, section) = (broach.clone(), simplified(&broach.section, tolerance));
            let mut tubes = vec![Tube {
                around: smooth_stretches(&section),
                along: vec![1; broach.rings.len() - 1],
                point: Box::new(move |u, rings| teeth.point(section.at(u).point, rings)),
                is_bore: false,
                // One ring stands before the first tooth's.
                is_working: Box::new(|_, face| face % RINGS == EDGE + 1),
            }];
            let axial = Section::Axial.frame(&broach.surface);
            tubes.extend(
                broach
                    .plain_parts()
                    .map(|(radius, range)| Tube::cylinder(axial, radius, range)),
            );
            Loft { tubes }
        })
    }

    /// Through the tips, from the front.
    fn silhouette(&self) -> Profile {
        let [shank, front, rear] = self
            .plain_parts()
            .map(|(radius, (from, to))| [v2(from, radius), v2(to, radius)]);
        let teeth = self
            .rings
            .iter()
            .map(|ring| v2(ring.z, ring.base + ring.share * (self.tip - self.root)));
        let corners: Vec<V2> = shank
            .into_iter()
            .chain(front)
            .chain(teeth)
            .chain(rear)
            .collect();
        lines(&corners).collect()
    }

    fn views(&self) -> Vec<View> {
        // A broach is drawn with its shank on the left.
        let outline = self.silhouette().mapped(|point| v2(-point.x, point.y));
        let mut side = View::new(msg!(view_from_side));
        views::draw_silhouette(&mut side, &outline);
        views::draw_axis(&mut side, outline.bounds());
        let [_, tip] = views::extremes(&outline);
        let [_, front, rear] = self.plain_parts();
        side.dimensions.extend([
            views::diameter(outline.start(), Margin::Left),
            views::diameter(outline.end(), Margin::Right),
            views::diameter(tip, Margin::Right),
            views::length(
                v2(-front.1.1, front.0),
                v2(-rear.1.0, rear.0),
                Margin::Above,
            ),
            views::length(outline.start(), outline.end(), Margin::Above),
        ]);
        let mut from_end = View::new(msg!(view_from_end));
        from_end.draw(LineKind::Outline, self.section.clone());
        draw_centre_lines(&mut from_end, self.tip);
        vec![side, from_end]
    }
}
