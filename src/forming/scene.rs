//! A solved pair in 3D: the solids, the contact, axes and axodes.

use super::pair::Outcome;
use crate::body::{Body, Layout, circle};
use crate::envelope::{Envelope, Kinematics};
use crate::geometry::*;
use crate::model::{Action, Given, Role, Scene, Solid};
use std::f64::consts::TAU;

/// Where the instantaneous axis of a rolling motion pierces the wanted plane.
pub fn pole(kinematics: &Kinematics) -> Option<V3> {
    let (relative, frame) = (kinematics.relative(), kinematics.wanted.frame);
    let rolls = !kinematics.sliding && relative.spin != 0.0 && relative.advance.abs() < 1e-9 * relative.spin;
    let rate = relative.axis.dot(&frame.normal());
    (rolls && rate.abs() > 0.1)
        .then(|| relative.centre + relative.axis * ((frame.origin - relative.centre).dot(&frame.normal()) / rate))
}

/// Times and points of contact in the machine's frame, thinned for the eye.
pub fn contact_paths(envelope: &Envelope) -> Vec<Vec<(f64, V3)>> {
    let mut paths = Vec::new();
    for (_, run) in envelope.chains.iter().flat_map(|chain| envelope.runs(chain)) {
        let places = spaced(0.0, (run.len() - 1) as f64, run.len().clamp(8, 48));
        paths.push(places.map(|place| envelope.along(run, place)).map(|v| (v.t, envelope.family.touch(&v).point)).collect());
    }
    paths
}

/// The stretch of a body's sweep that is `length` long and has `middle` in its middle.
pub fn extent(body: &Body, middle: V3, length: f64) -> (f64, f64) {
    let surface = body.surface;
    if surface.is_revolved() {
        return (0.0, TAU);
    }
    let rate = surface.sweep.velocity(middle).dot(&surface.frame.normal());
    let (at, half) = (-surface.sweep.travel_to(middle, &surface.frame), (length / rate).abs() / 2.0);
    // A long fine thread would need more triangles than it is worth.
    let half = half.min(6.0 * TAU / surface.sweep.twist().spin.abs());
    (at - half, at + half)
}

pub fn axis(name: &'static str, twist: Twist, points: &[V3]) -> Option<(&'static str, Vec<V3>)> {
    let along = Bounds::of(points.iter().step_by(7).map(|p| v2((p - twist.centre).dot(&twist.axis), 0.0)));
    let radius = points.iter().step_by(7).map(|p| (p - twist.centre).cross(&twist.axis).norm()).fold(0.0, f64::max);
    let along = along.grown(0.1 * along.size() + 0.25 * radius);
    (twist.spin != 0.0 && !points.is_empty())
        .then(|| (name, [along.min.x, along.max.x].map(|s| twist.centre + twist.axis * s).to_vec()))
}

/// The surface that the instantaneous axis sweeps in a body, around `middle`.
pub fn axode(relative: &Twist, motion: Twist, middle: V3, length: f64, travel: f64) -> Solid {
    let centre = relative.centre + relative.axis * (middle - relative.centre).dot(&relative.axis);
    let half = if motion.spin != 0.0 { TAU / 2.0 / motion.spin.abs() } else { travel / motion.advance.abs() };
    let rows = spaced(-half, half, if motion.spin != 0.0 { 96 } else { 1 }).map(|t| {
        let pose = motion.after(t);
        let point = |s: f64| {
            let point = centre + relative.axis * s;
            (
                pose.point(point),
                pose.vector(relative.axis.cross(&motion.velocity(point)).try_normalize(1e-12).unwrap_or(V3::y())),
                None,
            )
        };
        spaced(-length / 2.0, length / 2.0, 6).map(point).collect()
    });
    let mut mesh = Mesh::default();
    mesh.add_grid(rows, true, |_| true);
    Solid { role: Role::Auxiliary, mesh, motion, body: None, path: Vec::new() }
}

impl Outcome {
    /// The part as a solid, tagged with its deviation from the drawing.
    fn part_solid(&self, range: (f64, f64), motion: Twist) -> Solid {
        let part = &self.pair.part;
        let chains = if self.given == Given::Part { std::slice::from_ref(&self.chain) } else { &self.part };
        let mut loops = part.whole(chains, self.blank, 4);
        if loops.is_empty() && part.surface.is_revolved() {
            let window = Bounds::of(self.envelope.family.window.rim());
            loops = part.whole(
                &[part.oriented(&Profile::of([Shape::Line(v2(window.min.x, self.blank), v2(window.max.x, self.blank))]))],
                self.blank,
                0,
            );
        }
        let samples: Vec<(V2, f64)> = self
            .comparison
            .iter()
            .flat_map(|(_, d)| &d.samples)
            .map(|s| (self.in_generating_section(part, s.curve_point.point), s.offset))
            .collect();
        let tree = BoxTree::new(samples.iter().map(|s| Bounds::of([s.0])));
        let centre = Bounds::of(samples.iter().map(|s| s.0)).centre();
        let flawless = samples.iter().all(|s| s.1.abs() < Tolerance::DEFAULT.0);
        let deviation = |point: V2| {
            // Every groove is like the one that was measured.
            let candidates = match part.layout {
                Layout::Round { count, .. } => {
                    let pitch = TAU / count as f64;
                    [-1.0, 0.0, 1.0].map(|k| rotated(point, pitch * ((turn(point, centre) / pitch).round() + k)))
                }
                Layout::Row { pitch: Some(pitch), .. } => [point + v2(pitch * ((centre.x - point.x) / pitch).round(), 0.0); 3],
                Layout::Row { .. } => [point; 3],
            };
            let mut best = (f64::MAX, 0.0);
            for point in candidates {
                tree.nearest(point, f64::MAX, &mut |i| {
                    let distance = (samples[i].0 - point).norm();
                    if distance < best.0 {
                        best = (distance, samples[i].1);
                    }
                    best.0
                });
            }
            best.1 as f32
        };
        let machined = |segment: &Segment| segment.origin != Origin::Body || segment.studied;
        let body = Swept { surface: part.surface, loops, range };
        let mesh = body
            .mesh(Fineness::Screen, |segment, point| machined(segment).then(|| if flawless { 0.0 } else { deviation(point) }));
        Solid { role: Role::Part, mesh, motion, body: Some(body), path: Vec::new() }
    }
}

pub fn tool_solid(tool: &Body, profile: &Profile, range: (f64, f64), motion: Twist) -> Solid {
    let mut loops = tool.whole(std::slice::from_ref(profile), tool.blank_for(profile), 4);
    if let Layout::Round { hollow: false, count: 6.., .. } = tool.layout {
        loops.push(circle(0.35 * profile.least(|p| p.norm()).1, true));
    }
    let body = Swept { surface: tool.surface, loops, range };
    let mesh = body.mesh(Fineness::Screen, |segment, _| (segment.origin != Origin::Body).then_some(0.0));
    // What lies behind a bare edge is only for the eye.
    Solid { role: Role::Tool, mesh, motion, body: (!tool.edge).then_some(body), path: Vec::new() }
}

pub fn build(outcome: &Outcome) -> Scene {
    let (part, tool, kinematics) = (&outcome.pair.part, &outcome.pair.tool, outcome.envelope.family.kinematics);
    let paths = contact_paths(&outcome.envelope);
    let touching: Vec<V3> = paths.iter().flatten().map(|(_, point)| *point).collect();
    let middle = if touching.is_empty() { V3::zeros() } else { touching.iter().sum::<V3>() / touching.len() as f64 };
    let spread = touching.iter().map(|p| (p - middle).norm()).fold(0.0, f64::max);
    let section = outcome.part.iter().fold(Bounds::EMPTY, |all, chain| all.union(&chain.bounds())).size().max(spread);
    let section = if section > 0.0 { section } else { outcome.chain.bounds().size() };
    let along = if kinematics.sliding { part.surface.sweep.velocity(middle) } else { V3::z() };
    let mut scene =
        Scene { heading: (along.x / along.z).atan(), inside: kinematics.sliding && part.is_hollow(), ..Scene::default() };

    let (part_length, tool_length) = if kinematics.sliding {
        let length = if matches!(part.layout, Layout::Round { .. }) {
            outcome.blank * if part.is_hollow() { 1.2 } else { 4.0 }
        } else {
            3.0 * section
        };
        (length.max(3.0 * spread), if kinematics.is_copying() { 1.6 * length } else { 3.5 * section })
    } else {
        let face = if part.surface.is_revolved() { 0.08 * outcome.chain.bounds().size() } else { 1.6 * section };
        let face = if matches!(part.layout, Layout::Round { .. }) { face.min(0.6 * outcome.blank) } else { face };
        (face, if tool.edge { 0.5 * face } else { 1.2 * face })
    };
    let anchor = if kinematics.sliding { middle } else { part.surface.frame.origin + V3::y() * middle.y };
    let part_range = extent(part, anchor, part_length);
    let mut tool_range = extent(tool, if kinematics.sliding { middle } else { tool.surface.frame.origin }, tool_length);
    if let Sweep::Flare { growth, .. } = tool.surface.sweep {
        tool_range = (-0.25 / growth.max(0.5), 0.25 / growth.max(0.5));
    } else if tool.edge {
        tool_range = (0.0, tool_range.1 - tool_range.0);
    }
    let (mut part_motion, mut tool_motion) = (part.motion, tool.motion);
    if kinematics.sliding {
        // Each body runs along itself, and the contact stands still.
        let run = |body: &Body, range: (f64, f64)| {
            body.surface.sweep.twist().scaled(if body.surface.is_revolved() { TAU } else { 0.35 * (range.1 - range.0) })
        };
        (part_motion, tool_motion) = (run(part, part_range), run(tool, tool_range));
        if kinematics.is_copying() {
            part_motion = Twist::REST;
        }
        scene.span = (-1.0, 1.0);
        scene.contact = paths.iter().map(|path| path.iter().map(|(_, point)| *point).collect()).collect();
    } else {
        let period = match part.layout {
            Layout::Round { count, .. } => TAU / (count as f64 * part.motion.spin.abs()),
            Layout::Row { pitch, .. } => pitch.map_or(f64::MAX, |pitch| pitch / part.motion.advance.abs()),
        };
        let times = Bounds::of(paths.iter().flatten().map(|(t, _)| v2(*t, 0.0)));
        let times = if times.is_empty() { Bounds::of([v2(-1.0, 0.0), v2(1.0, 0.0)]) } else { times.grown(0.15 * times.size()) };
        scene.span = (times.min.x.min(0.0), times.max.x.max(0.0));
        let twist = part.surface.sweep.twist();
        let half = if kinematics.planar && !part.surface.is_revolved() { part_length / 2.0 } else { 0.04 * section };
        let lag =
            if kinematics.planar && twist.spin * twist.advance != 0.0 { -half / (twist.advance * part.motion.spin) } else { 0.0 };
        scene.guides.extend(paths.iter().map(|path| ("", path.iter().map(|(_, point)| *point).collect())));
        scene.action = Some(Action {
            paths,
            period: period.min(1e3 * times.size()),
            across: part.surface.frame.normal() * half,
            lag,
            ..Action::default()
        });
        let relative = kinematics.relative();
        if relative.spin != 0.0 {
            let length = 1.5 * part_length.max(section);
            scene.solids.extend([part.motion, tool.motion].map(|motion| axode(&relative, motion, anchor, length, 4.5 * section)));
            let centre = relative.centre + relative.axis * (anchor - relative.centre).dot(&relative.axis);
            scene.guides.push(("instantaneous axis", [-0.7, 0.7].map(|s| centre + relative.axis * s * length).to_vec()));
        }
    }
    let solids = [
        Some(outcome.part_solid(part_range, part_motion)),
        outcome.tool.as_ref().filter(|_| !outcome.lofted).map(|profile| tool_solid(tool, profile, tool_range, tool_motion)),
    ];
    for (solid, (name, body)) in solids.into_iter().zip([("part axis", part), ("tool axis", tool)]) {
        let Some(solid) = solid else { continue };
        let own = body.surface.sweep.twist();
        let turning = match body.layout {
            Layout::Round { .. } if body.motion.spin == 0.0 => {
                Twist::rotation(body.surface.frame.origin, body.surface.frame.normal(), 1.0)
            }
            _ if body.motion.spin != 0.0 => body.motion,
            _ => own,
        };
        scene.guides.extend(axis(name, turning, &solid.mesh.points));
        scene.solids.push(solid);
    }
    scene
}
