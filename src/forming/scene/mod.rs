//! A solved pair in 3D: the solids, the contact, axes and axodes.

use super::NO_ADVANCE;
use super::pair::{Outcome, Pair};
use super::presentation::{PointContact, Presentation};
use crate::body::{Body, Layout};
use crate::envelope::{Envelope, Kinematics};
use crate::geometry::*;
use crate::model::{Action, Guide, Role, Scene, Solid, msg};
use solids::{SHOWN_NEIGHBOURS, axode, has_bore, part_solid};
use std::f64::consts::TAU;
mod solids;
mod stock;

pub use solids::{axis, extent, keyed_bore, plain_mesh, tool_solid};
pub use stock::{Pass, filling, pass_through_hole};

/// Where the instantaneous axis of a rolling motion pierces the wanted plane.
pub fn pole(kinematics: &Kinematics) -> Option<V3> {
    let (relative, frame) = (kinematics.relative(), kinematics.wanted.frame);
    /// An axis that meets the plane at less than this sine pierces it too far away to show.
    const FLATTEST_AXIS: f64 = 0.1;
    let rolls = !kinematics.is_sliding()
        && relative.spin != 0.0
        && relative.advance.abs() < NO_ADVANCE * relative.spin;
    let rate = relative.axis.dot(&frame.normal());
    (rolls && rate.abs() > FLATTEST_AXIS).then(|| {
        relative.centre
            + relative.axis * ((frame.origin - relative.centre).dot(&frame.normal()) / rate)
    })
}

/// Times and points of contact in the machine's frame, thinned for the eye.
pub fn contact_paths(envelope: &Envelope) -> Vec<Vec<(f64, V3)>> {
    /// The fewest and the most points that a run is drawn with.
    const FEWEST: usize = 8;
    const MOST: usize = 48;
    let mut paths = Vec::new();
    for (_, run) in envelope
        .chains
        .iter()
        .flat_map(|chain| envelope.runs(chain))
    {
        let places = spaced(0.0, (run.len() - 1) as f64, run.len().clamp(FEWEST, MOST));
        paths.push(
            places
                .map(|place| envelope.along(run, place))
                .map(|v| (v.t, envelope.family.touch(&v).point))
                .collect(),
        );
    }
    paths
}

/// The times between which a rolling pair is in mesh, with a little to spare, and always time zero.
pub fn mesh_span(outcome: &Outcome) -> (f64, f64) {
    if outcome.envelope.family.kinematics.is_sliding() {
        return (-1.0, 1.0);
    }
    span_of(&contact_paths(&outcome.envelope))
}

fn span_of(paths: &[Vec<(f64, V3)>]) -> (f64, f64) {
    let times = contact_times(paths);
    (times.min.x.min(0.0), times.max.x.max(0.0))
}

/// The range of times, as that of x.
fn contact_times(paths: &[Vec<(f64, V3)>]) -> Bounds {
    /// The motion plays on for this share of the mesh at either end.
    const SPARE: f64 = 0.15;
    let times = Bounds::of(paths.iter().flatten().map(|(t, _)| v2(*t, 0.0)));
    if times.is_empty() {
        Bounds::of([v2(-1.0, 0.0), v2(1.0, 0.0)])
    } else {
        times.grown(SPARE * times.size())
    }
}

/// The lines of contact that stand still, or that all moments pass through.
pub fn contact_lines(envelope: &Envelope) -> Vec<Vec<V3>> {
    contact_paths(envelope)
        .iter()
        .map(|path| without_times(path))
        .collect()
}

fn without_times(path: &[(f64, V3)]) -> Vec<V3> {
    path.iter().map(|(_, point)| *point).collect()
}

/// Where the contact is and how large things are there, from which the solids take their lengths.
struct Proportions {
    middle: V3,
    /// How far the contact lies from its middle.
    spread: f64,
    /// The size of one groove or space.
    groove: f64,
}

/// How a body is shown: the stretch of its sweep, and how it moves.
struct Showing {
    range: (f64, f64),
    motion: Twist,
}

impl Proportions {
    fn of(outcome: &Outcome, paths: &[Vec<(f64, V3)>]) -> Self {
        let touching: Vec<V3> = paths.iter().flat_map(|path| without_times(path)).collect();
        let middle = if touching.is_empty() {
            V3::zeros()
        } else {
            touching.iter().sum::<V3>() / touching.len() as f64
        };
        let spread = touching
            .iter()
            .map(|point| (point - middle).norm())
            .fold(0.0, f64::max);
        let cut = outcome
            .part
            .iter()
            .fold(Bounds::EMPTY, |all, chain| all.union(&chain.bounds()));
        let groove = cut.size().max(spread);
        Self {
            middle,
            spread,
            groove: if groove > 0.0 {
                groove
            } else {
                outcome.chain.bounds().size()
            },
        }
    }
}

/// The stretch of the tool's sweep that is shown, for a length about a point.
fn tool_range(tool: &Body, middle: V3, length: f64) -> (f64, f64) {
    /// A broach is shown for so many radians each way, divided by its growth or by the least
    /// growth.
    const FLARE_SWEEP: f64 = 0.25;
    const LEAST_GROWTH: f64 = 0.5;

    let (from, to) = extent(tool, middle, length);
    if let Sweep::Flare { growth, .. } = tool.surface.sweep {
        let half = FLARE_SWEEP / growth.max(LEAST_GROWTH);
        (-half, half)
    } else if tool.edge {
        // Its body lies behind its rake face.
        (0.0, to - from)
    } else {
        (from, to)
    }
}

/// Each body runs along itself, and the contact stands still. The lengths are chosen by eye.
fn sliding_scene(
    outcome: &Outcome,
    paths: &[Vec<(f64, V3)>],
    size: &Proportions,
) -> (Scene, [Showing; 2]) {
    /// In radii of the blank: a drill or a screw, a nut, and a gear.
    const BAR_LENGTH: f64 = 7.0;
    const NUT_LENGTH: f64 = 1.8;
    const GEAR_LENGTH: f64 = 0.8;
    /// In sizes of the groove, or of the contact.
    const SLAB_LENGTH: f64 = 3.0;
    const TOOL_LENGTH: f64 = 3.5;
    /// In lengths of the part, out of which a broach or a tap must stand.
    const BROACH_LENGTH: f64 = 1.6;
    /// The share of its length by which a body runs each way.
    const STROKE: f64 = 0.4;

    let Pair { part, tool, .. } = &outcome.pair;
    let is_copying = outcome.envelope.family.kinematics.is_copying();
    let length = match part.layout {
        _ if has_bore(part) => outcome.blank * GEAR_LENGTH,
        Layout::Round { hollow, .. } => {
            outcome.blank * if hollow { NUT_LENGTH } else { BAR_LENGTH }
        }
        Layout::Row { .. } => SLAB_LENGTH * size.groove,
    };
    let tool_length = if is_copying {
        BROACH_LENGTH * length
    } else {
        TOOL_LENGTH * size.groove
    };
    let running = |body: &Body, range: (f64, f64)| {
        let travel = if body.surface.is_revolved() {
            TAU
        } else {
            STROKE * (range.1 - range.0)
        };
        Showing {
            range,
            motion: body.surface.sweep.twist().scaled(travel),
        }
    };
    let mut of_part = running(
        part,
        extent(part, size.middle, length.max(SLAB_LENGTH * size.spread)),
    );
    if is_copying {
        of_part.motion = Twist::REST;
    } else if part.surface.is_revolved() {
        // It is cut in one turn.
        of_part.motion = of_part.motion.scaled(0.5);
    }
    let of_tool = running(tool, tool_range(tool, size.middle, tool_length));

    let contact: Vec<Vec<V3>> = paths.iter().map(|path| without_times(path)).collect();
    let travel = if part.surface.is_revolved() {
        TAU / 2.0
    } else {
        STROKE * (of_part.range.1 - of_part.range.0)
    };
    let scene = Scene {
        stock: stock::in_groove(outcome, &contact, of_part.range, travel).filter(|_| !is_copying),
        span: (-1.0, 1.0),
        contact,
        ..Scene::default()
    };
    (scene, [of_part, of_tool])
}

/// The width of a rolled part as it is shown, chosen by eye.
fn face_width(outcome: &Outcome, size: &Proportions) -> f64 {
    /// In sizes of the tooth space; for a turned shaft, of its whole profile.
    const GEAR_FACE: f64 = 2.4;
    const CUP_FACE: f64 = 0.08;
    /// In radii of the blank: for a gear or a ring, and for a shaft.
    const WIDEST_FACE: f64 = 0.6;
    const LONGEST_SHAFT: f64 = 1.5;

    let part = &outcome.pair.part;
    let face = if part.surface.is_revolved() {
        CUP_FACE * outcome.chain.bounds().size()
    } else {
        GEAR_FACE * size.groove
    };
    if matches!(part.layout, Layout::Round { .. }) {
        let is_shaft = !has_bore(part) && !part.is_hollow();
        face.min(outcome.blank * if is_shaft { LONGEST_SHAFT } else { WIDEST_FACE })
    } else {
        face
    }
}

/// Where and when the teeth touch. `half_face` is how far a line of contact runs each way.
fn action(outcome: &Outcome, paths: Vec<Vec<(f64, V3)>>, half_face: f64) -> Action {
    /// A part that does not repeat is given a period of so many times the mesh, which never comes.
    const NEVER: f64 = 1e3;

    let part = &outcome.pair.part;
    let period = match part.layout {
        Layout::Round { count, .. } => TAU / (count as f64 * part.motion.spin.abs()),
        Layout::Row { pitch, .. } => {
            pitch.map_or(f64::MAX, |pitch| pitch / part.motion.advance.abs())
        }
    };
    let teeth = part.surface.sweep.twist();
    let is_helical =
        outcome.envelope.family.kinematics.is_planar() && teeth.spin * teeth.advance != 0.0;
    Action {
        period: period.min(NEVER * contact_times(&paths).size()),
        across: part.surface.frame.normal() * half_face,
        lag: if is_helical {
            -half_face / (teeth.advance * part.motion.spin)
        } else {
            0.0
        },
        paths,
        ..Action::default()
    }
}

/// Adds the two axodes and the instantaneous axis on which they touch.
fn show_axodes(outcome: &Outcome, anchor: V3, face: f64, size: &Proportions, scene: &mut Scene) {
    /// In faces of the part, out of which they must stand.
    const AXODE_LENGTH: f64 = 1.5;
    /// In sizes of the tooth space: how far a pitch plane runs each way.
    const PLANE_TRAVEL: f64 = 4.5;
    /// In lengths of the axodes, each way.
    const AXIS_LENGTH: f64 = 0.7;

    let relative = outcome.envelope.family.kinematics.relative();
    if relative.spin == 0.0 {
        return;
    }
    let length = AXODE_LENGTH * face.max(size.groove);
    for motion in [outcome.pair.part.motion, outcome.pair.tool.motion] {
        scene.solids.push(axode(
            &relative,
            motion,
            anchor,
            length,
            PLANE_TRAVEL * size.groove,
        ));
    }
    let centre = relative.centre + relative.axis * (anchor - relative.centre).dot(&relative.axis);
    let ends = [-AXIS_LENGTH, AXIS_LENGTH].map(|share| centre + relative.axis * share * length);
    scene
        .guides
        .push(Guide::labelled(msg!(instantaneous_axis), ends.to_vec()));
}

/// The bodies move in time, and the contact runs along its lines of action.
fn rolling_scene(
    outcome: &Outcome,
    paths: Vec<Vec<(f64, V3)>>,
    point_contact: Option<PointContact>,
    face: f64,
    size: &Proportions,
) -> (Scene, [Showing; 2]) {
    /// In faces of the part. A cutter with a bare edge is short, and any other covers the face.
    const EDGE_TOOL_WIDTH: f64 = 0.5;
    const TOOL_WIDTH: f64 = 1.2;
    /// In sizes of the tooth space: a contact that is only known in one section is shown as a dash.
    const DASH: f64 = 0.04;

    let Pair { part, tool, .. } = &outcome.pair;
    let anchor = part.surface.frame.origin + V3::y() * size.middle.y;
    let tool_width = face
        * if tool.edge {
            EDGE_TOOL_WIDTH
        } else {
            TOOL_WIDTH
        };
    let of_part = Showing {
        range: extent(part, anchor, face),
        motion: part.motion,
    };
    let of_tool = Showing {
        range: tool_range(tool, tool.surface.frame.origin, tool_width),
        motion: tool.motion,
    };

    let lines_of_action = point_contact
        .as_ref()
        .map_or(&paths, |contact| &contact.paths);
    let guides = lines_of_action
        .iter()
        .map(|path| Guide::unlabelled(without_times(path)))
        .collect();
    let span = span_of(&paths);
    let spans_face = outcome.envelope.family.kinematics.is_planar() && !part.surface.is_revolved();
    let mut action = action(
        outcome,
        paths,
        if spans_face {
            face / 2.0
        } else {
            DASH * size.groove
        },
    );
    if let Some(contact) = point_contact {
        action.carried = Some((contact.drift, contact.characteristic));
        action.points = contact.paths;
    }
    let mut scene = Scene {
        guides,
        span,
        action: Some(action),
        stock: stock::in_spaces(outcome, span, of_part.range, SHOWN_NEIGHBOURS),
        ..Scene::default()
    };
    // The axodes are those of the pair, and say nothing of a real tool beyond an auxiliary surface.
    if outcome.tool_role == Role::Tool {
        show_axodes(outcome, anchor, face, size, &mut scene);
    }
    (scene, [of_part, of_tool])
}

/// The rotation whose axis is drawn for a body.
fn turning_of(body: &Body) -> Twist {
    match body.layout {
        _ if body.motion.spin != 0.0 => body.motion,
        Layout::Round { .. } => {
            Twist::rotation(body.surface.frame.origin, body.surface.frame.normal(), 1.0)
        }
        Layout::Row { .. } => body.surface.sweep.twist(),
    }
}

pub fn build(outcome: &Outcome, presentation: Presentation) -> Scene {
    let Pair { part, tool, .. } = &outcome.pair;
    let paths = contact_paths(&outcome.envelope);
    let size = Proportions::of(outcome, &paths);
    let (mut scene, [of_part, of_tool]) = if outcome.envelope.family.kinematics.is_sliding() {
        sliding_scene(outcome, &paths, &size)
    } else {
        let face = presentation
            .face_width
            .unwrap_or_else(|| face_width(outcome, &size));
        rolling_scene(outcome, paths, presentation.point_contact, face, &size)
    };
    let is_flat = matches!(part.layout, Layout::Row { .. }) && !part.surface.is_revolved();
    scene.inside = part.is_hollow() && !is_flat;
    let part_solid = presentation.part_solid.or_swept(outcome, || {
        Some(part_solid(outcome, of_part.range, of_part.motion))
    });
    let tool_solid = presentation.tool_solid.or_swept(outcome, || {
        let solid = tool_solid(tool, outcome.tool.as_ref()?, of_tool.range, of_tool.motion);
        Some(Solid {
            role: outcome.tool_role,
            ..solid
        })
    });
    for (solid, label, body) in [
        (part_solid, msg!(part_axis), part),
        (tool_solid, msg!(tool_axis), tool),
    ] {
        let Some(solid) = solid else { continue };
        if solid.role != Role::Auxiliary {
            scene
                .guides
                .extend(axis(label, turning_of(body), &solid.mesh.points));
        }
        scene.solids.push(solid);
    }
    scene
}
