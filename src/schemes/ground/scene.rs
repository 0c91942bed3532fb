//! A ground part in 3D, and the playback that grinds it pass by pass.
//!
//! The part only turns, and the wheel makes all other moves, so that the part stays in view.

use crate::envelope::{Cancel, Operation, Workpiece};
use crate::geometry::stack::Stack;
use crate::geometry::*;
use crate::model::{ExactBody, Job, Message, Operations, Result, Role, Scene, Solid, Stock};
use nalgebra::{Isometry3, Translation3, UnitQuaternion};
use std::f64::consts::TAU;
use std::sync::Arc;

/// The tolerances of the finished solid, and of the first picture and the playback, as shares
/// of the blank's radius.
const FINE: f64 = 1.2e-3;
const ROUGH: f64 = 1.2e-2;
/// Poses are at most so many radians apart, and a pass has at least so many of them.
const POSE_TURN: f64 = 0.15;
const LEAST_POSES: f64 = 24.0;
const MOST_POSES: f64 = 2000.0;
/// The share of a pass's time in which the machine stands at its end, before the next begins.
const PAUSE: f64 = 0.02;

/// One tooth's turn at one operation.
struct Pass {
    operation: usize,
    tooth: usize,
    times: (f64, f64),
    /// [`Path::lengths`]. The playback moves evenly along them.
    lengths: Vec<f64>,
}

impl Pass {
    /// The path's time at a moment of the playback.
    fn path_time(&self, moment: f64) -> f64 {
        let (from, to) = self.times;
        let share = ((moment - from) / (to - from) / (1.0 - PAUSE)).clamp(0.0, 1.0);
        let (row, share) = place_among(&self.lengths, share * self.lengths[self.lengths.len() - 1]);
        row as f64 + if share.is_nan() { 0.0 } else { share }
    }
}

/// A long pass takes longer than a short one, but not in proportion.
fn passes(workpiece: &Workpiece) -> Vec<Pass> {
    let radius = workpiece.blank.radius();
    let mut passes = Vec::new();
    let mut start = 0.0;
    for (index, operation) in workpiece.operations().iter().enumerate() {
        let lengths = operation.path.lengths(operation.wheel.gauge(radius));
        let duration = (1.0 + lengths[lengths.len() - 1] / radius).sqrt();
        for tooth in 0..operation.teeth.len() {
            let times = (start, start + duration);
            passes.push(Pass {
                operation: index,
                tooth,
                times,
                lengths: lengths.clone(),
            });
            start += duration;
        }
    }
    passes
}

/// The workpiece as far as it is ground at a moment.
fn so_far(workpiece: &Workpiece, passes: &[Pass], moment: f64) -> Workpiece {
    let mut done = Vec::new();
    for (index, operation) in workpiece.operations().iter().enumerate() {
        let own = || passes.iter().filter(move |pass| pass.operation == index);
        let finished = own().filter(|pass| pass.times.1 <= moment).count();
        if finished > 0 {
            done.push(Operation {
                teeth: operation.teeth[..finished].to_vec(),
                ..operation.clone()
            });
        }
        if let Some(pass) = own().find(|pass| (pass.times.0..pass.times.1).contains(&moment)) {
            done.push(Operation {
                path: operation.path.until(pass.path_time(moment)),
                teeth: vec![operation.teeth[pass.tooth]],
                ..operation.clone()
            });
        }
    }
    Workpiece::new(workpiece.blank.clone(), done)
}

/// A wheel about x.
fn wheel_solid(wheel: &Wheel) -> Solid {
    let is_proper = |segment: &&Segment| segment.corner().is_none();
    let mut outline: Profile = wheel
        .profile
        .segments
        .iter()
        .filter(is_proper)
        .copied()
        .collect();
    let along_axis = Shape::Line(outline.end(), outline.start());
    if (outline.end() - outline.start()).norm() > SAME_POINT {
        outline.segments.push(Segment::body(along_axis, false));
    }
    let swept = Swept {
        surface: Surface::revolved(Frame::END),
        loops: vec![outline],
        range: (0.0, TAU),
    };
    Solid {
        body: Some(ExactBody::Swept(swept.clone())),
        ..Solid::of_mesh(Role::Tool, swept.working_mesh())
    }
}

/// The poses of the part and of the wheel.
fn poses(axes: &Axes, tooth_angle: f64) -> [Isometry3<f64>; 2] {
    let placement = Axes { turn: 0.0, ..*axes }.placement();
    let swivel = UnitQuaternion::from_scaled_axis(V3::y() * (axes.axis_angle - TAU / 4.0));
    let tilt = UnitQuaternion::from_scaled_axis(V3::z() * axes.tilt);
    [
        Isometry3::rotation(V3::z() * (axes.turn - tooth_angle)),
        Isometry3::from_parts(Translation3::from(placement.centre), swivel * tilt),
    ]
}

/// What a scene needs to know besides the workpiece.
pub struct Showing {
    /// Of the operations, by their numbers.
    pub names: Vec<Message>,
    /// The z between which a close view lies.
    pub close_up: (f64, f64),
}

impl Showing {
    pub fn scene(&self, workpiece: &Arc<Workpiece>, stack: &Stack) -> Scene {
        let radius = workpiece.blank.radius();
        let mut part = Solid::of_mesh(Role::Part, stack.mesh());
        part.body = Some(ExactBody::Ground(workpiece.clone()));
        let rough = workpiece.thinned(ROUGH * radius / 10.0);
        let passes = passes(&rough);
        let mut wheels: Vec<Solid> = rough
            .operations()
            .iter()
            .map(|operation| wheel_solid(&operation.wheel))
            .collect();
        let mut at_work = Vec::from_iter(
            rough
                .operations()
                .iter()
                .map(|operation| (operation.number, f64::MAX..0.0)),
        );
        // At rest the part stands in its own frame.
        part.path.push((0.0, Isometry3::identity()));
        for pass in &passes {
            let (operation, (from, to)) = (&rough.operations()[pass.operation], pass.times);
            let turned = pass.lengths[pass.lengths.len() - 1] / radius;
            let steps = (turned / POSE_TURN).clamp(LEAST_POSES, MOST_POSES) as usize;
            for moment in spaced(from + f64::EPSILON * to, to, steps) {
                let axes = operation.path.at(pass.path_time(moment));
                let [of_part, of_wheel] = poses(&axes, operation.teeth[pass.tooth].1);
                part.path.push((moment, of_part));
                wheels[pass.operation].path.push((moment, of_wheel));
            }
            let times = &mut at_work[pass.operation].1;
            *times = times.start.min(from)..to;
        }
        let (from, to) = self.close_up;
        let rim = |z: f64| {
            (0..4).map(move |quarter| polar(radius, TAU / 4.0 * f64::from(quarter)).push(z))
        };
        let span = (0.0, passes.last().map_or(0.0, |pass| pass.times.1));
        let stock = Stock::new(move |moment| {
            let stack = so_far(&rough, &passes, moment).stack(ROUGH * radius, &Cancel::default());
            stack.map(|stack| stack.mesh()).unwrap_or_default()
        });
        Scene {
            solids: [part].into_iter().chain(wheels).collect(),
            operations: Some(Operations {
                names: self.names.clone(),
                at_work,
                close_up: rim(from).chain(rim(to)).collect(),
            }),
            stock: Some(stock),
            span,
            ..Scene::default()
        }
    }

    /// Hands a rough picture to whoever waits for one.
    pub fn preview(&self, workpiece: &Arc<Workpiece>, job: &Job) -> Result<()> {
        if let Some(preview) = &job.grinding.preview {
            let stack = workpiece.stack(ROUGH * workpiece.blank.radius(), &job.cancel.unheard())?;
            preview(self.scene(workpiece, &stack));
        }
        Ok(())
    }

    pub fn finished(&self, workpiece: &Arc<Workpiece>, job: &Job) -> Result<Scene> {
        let scene = solid(workpiece, job)?.map(|stack| self.scene(workpiece, &stack));
        Ok(scene.unwrap_or_default())
    }
}

/// The finished solid, unless the job has no use for it.
pub fn solid(workpiece: &Workpiece, job: &Job) -> Result<Option<Stack>> {
    let stack = || workpiece.stack(FINE * workpiece.blank.radius(), &job.cancel);
    Ok(job.meshes.then(stack).transpose()?)
}
