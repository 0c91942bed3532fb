//! The studies in which linked axes carry a cutting edge: the edge is moved as the table says, and must make the shape that is reported.

use super::Agreement;
use super::studies::{SUBJECT, Words};
use crate::geometry::*;
use crate::model::{Job, Pace, Result, Solution, Toolpath};
use crate::studies::arched::arched_space;
use nalgebra::Rotation3;
use std::f64::consts::TAU;

const POINTS: usize = 48;

/// The axes a share of the way through the cut, with each move taking an equal share.
fn during_cut(path: &Toolpath, share: f64) -> Vec<f64> {
    let cuts: Vec<&Vec<f64>> = path.moves.iter().filter(|step| step.pace == Pace::Cut).map(|step| &step.at).collect();
    let place = share * (cuts.len() - 1) as f64;
    let index = (place.max(0.0) as usize).min(cuts.len() - 2);
    cuts[index].iter().zip(cuts[index + 1]).map(|(from, to)| lerp(*from, *to, place - index as f64)).collect()
}

fn some_points(solution: &Solution, name: &str) -> Vec<V2> {
    let points: Vec<V2> =
        solution.named_curves().filter(|(known, _)| *known == name).flat_map(|(_, curve)| curve.polylines()).flatten().collect();
    points.iter().step_by(points.len() / POINTS + 1).copied().collect()
}

/// The path on the part of the tip that starts nearest to it.
fn tip_on_part(path: &Toolpath, tip_radius: f64, share: f64) -> V2 {
    let words = Words { letters: &path.axes, values: &during_cut(path, share) };
    rotated(v2(0.0, words.slide('Y')) + rotated(v2(0.0, -tip_radius), words.radians('A')), words.radians('C'))
}

/// The share of the cut in which the cutter makes a quarter of a turn.
fn quarter_turn(path: &Toolpath) -> f64 {
    90.0 / Words { letters: &path.axes, values: &during_cut(path, 1.0) }.slide('A').abs()
}

fn polygon(job: &Job, solution: &Solution, path: &Toolpath) -> Agreement {
    const STEPS: usize = 400;
    let half_turn = 2.0 * quarter_turn(path);
    let miss = |point: V2| {
        let distance = |share: f64| (tip_on_part(path, job.setting.number("tip_radius"), share) - point).norm();
        let near = spaced(-half_turn, half_turn, STEPS).min_by(|a, b| distance(*a).total_cmp(&distance(*b))).unwrap_or(0.0);
        let step = 2.0 * half_turn / STEPS as f64;
        (scalar::minimum(distance, near - step, near + step, 40).1, point)
    };
    Agreement::of("end_section", some_points(solution, "end_section").into_iter().map(miss))
}

/// Two passes of straight edges meet half way between them, at the height of the facet.
fn facets(job: &Job, solution: &Solution, path: &Toolpath) -> Agreement {
    let [radius, tip, tips] = ["part_radius", "tip_radius", "tips"].map(|name| job.setting.number(name));
    let apart = Words { letters: &path.axes, values: &during_cut(path, 4.0 * quarter_turn(path) / tips) }.radians('C').abs();
    let is_before_ridge = |share: f64| bearing(tip_on_part(path, tip, share)).abs() < apart / 2.0;
    let time = spaced(0.0, 2.0 * quarter_turn(path), 400).find(|share| !is_before_ridge(*share));
    let ridge = time.map(|time| tip_on_part(path, tip, scalar::limit(is_before_ridge, 0.0, time, 50)));
    let miss = |ridge: V2| Some((ridge.norm() - radius - solution.value("straight_facet_height")?, ridge));
    Agreement::of(SUBJECT, ridge.and_then(miss))
}

/// Points of a circle of tips, about an axis that A has tilted, some way along that axis.
fn tip_circle(words: Words, radius: f64, along: f64) -> impl Iterator<Item = V3> + use<> {
    let tilt = Rotation3::from_axis_angle(&V3::x_axis(), words.radians('A'));
    spaced(0.0, TAU, POINTS).map(move |angle| tilt * polar(radius, angle).push(along))
}

fn ellipse(job: &Job, solution: &Solution, path: &Toolpath) -> Agreement {
    let axes = v2(job.setting.number("major_radius"), job.setting.number("minor_radius"));
    let words = Words { letters: &path.axes, values: &during_cut(path, 0.5) };
    let cut = tip_circle(words, solution.value("tip_radius").unwrap_or(0.0), 0.0).map(|tip| tip.xy());
    let miss = |point: V2| ((point.component_div(&axes).norm() - 1.0) * axes.y, point);
    Agreement::of("end_section", cut.chain(some_points(solution, "end_section")).map(miss))
}

fn sphere(job: &Job, solution: &Solution, path: &Toolpath) -> Agreement {
    let words = Words { letters: &path.axes, values: &during_cut(path, 0.5) };
    let tips = tip_circle(words, solution.value("cutter_diameter").unwrap_or(0.0) / 2.0, words.slide('Z'));
    let cut = tips.map(|tip| v2(tip.z, tip.xy().norm())).chain(some_points(solution, "axial_section"));
    Agreement::of("axial_section", cut.map(|point| (point.norm() - job.setting.number("sphere_diameter") / 2.0, point)))
}

/// Each point of the blade, laid on its rake face, must cross the middle of the face on the given tooth space.
fn arched_gear(job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    let (space, head) = (arched_space(job)?, job.setting.number("head_radius"));
    let (root, (sin, cos), projector) =
        (space.least(|p| p.norm()).1, job.setting.radians("tip_rake").sin_cos(), Projector::new(space));
    let miss = |on_face: V2| {
        let edge = V3::new(on_face.x, root + (on_face.y - root) * cos, -(on_face.y - root) * sin);
        let in_gear = |share: f64| {
            let words = Words { letters: &path.axes, values: &during_cut(path, share) };
            let swing = words.radians('B');
            let blade =
                V3::new(head * (swing.cos() - 1.0) + words.slide('X'), words.slide('Y'), head * swing.sin() + words.slide('Z'));
            let in_blank = Rotation3::from_axis_angle(&V3::y_axis(), swing) * blade + edge;
            Rotation3::from_axis_angle(&V3::z_axis(), words.radians('C')) * in_blank
        };
        let cut = in_gear(scalar::limit(|share| in_gear(share).z < 0.0, 0.0, 1.0, 40)).xy();
        ((projector.foot(cut).distance.abs() - path.tolerance).max(0.0), cut)
    };
    Ok(Agreement::of("blade", some_points(solution, "blade").into_iter().map(miss)))
}

pub fn check(scheme: &str, job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    Ok(match scheme {
        "polygon-turning" => polygon(job, solution, path),
        "cylinder-facets" => facets(job, solution, path),
        "elliptic-boring" => ellipse(job, solution, path),
        "sphere-milling" => sphere(job, solution, path),
        "arched-gear-head" => arched_gear(job, solution, path)?,
        _ => Agreement::default(),
    })
}
