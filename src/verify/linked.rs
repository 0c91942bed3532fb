//! The check of the studies in which linked axes carry a cutting edge.
//!
//! The edge is moved as the table says, and must make the shape that is reported. Only some points
//! of that shape are tested, and the moves in and out are not.

use super::Agreement;
use super::replay::{MOTION, Words};
use crate::geometry::*;
use crate::model::{Job, Pace, Result, Solution, Toolpath, figure};
use crate::studies::arched::arched_space;
use crate::studies::{arched, linked, marks};
use nalgebra::Rotation3;
use std::f64::consts::TAU;

/// About so many points of a curve are tested. The curves are smooth, and err as a whole.
const POINTS: usize = 48;

/// A tip's path is first searched in so many steps, each less than a degree of the cutter's turn.
const SEARCH_STEPS: usize = 400;

/// The axes a share of the way through the cut, of which each move has an equal share. Beyond its
/// ends the first or the last move is carried on.
fn during_cut(path: &Toolpath, share: f64) -> Words<'_> {
    let cuts: Vec<_> = path
        .moves
        .iter()
        .filter(|step| step.pace == Pace::Cut)
        .collect();
    let place = share * (cuts.len() - 1) as f64;
    let index = (place.max(0.0) as usize).min(cuts.len() - 2);
    Words::between(
        path,
        &cuts[index].at,
        &cuts[index + 1].at,
        place - index as f64,
    )
}

/// Evenly picked points of the curves of this name.
fn some_points(solution: &Solution, name: &str) -> Vec<V2> {
    let curves = solution.named_curves().filter(|(known, _)| *known == name);
    let points: Vec<V2> = curves
        .flat_map(|(_, curve)| curve.polylines())
        .flatten()
        .collect();
    points
        .iter()
        .step_by(points.len() / POINTS + 1)
        .copied()
        .collect()
}

/// The path on the part of the tip that starts nearest to it.
fn tip_on_part(path: &Toolpath, tip_radius: f64, share: f64) -> V2 {
    let words = during_cut(path, share);
    let from_cutter_axis = rotated(v2(0.0, -tip_radius), words.radians('A'));
    rotated(
        v2(0.0, words.value('Y')) + from_cutter_axis,
        words.radians('C'),
    )
}

/// The share of the cut in which the cutter makes half a turn.
fn half_turn(path: &Toolpath) -> f64 {
    180.0 / during_cut(path, 1.0).value('A').abs()
}

/// Each point of the side must lie on the path of a tip.
pub fn polygon(job: &Job, solution: &Solution, path: &Toolpath) -> Agreement {
    /// So many golden sections narrow two steps of the search 200 million times.
    const SECTIONS: usize = 40;

    let tip_radius = job.setting.number(linked::TIP_RADIUS);
    let half_turn = half_turn(path);
    let step = 2.0 * half_turn / SEARCH_STEPS as f64;
    let miss = |point: V2| {
        let distance = |share: f64| (tip_on_part(path, tip_radius, share) - point).norm();
        let shares = spaced(-half_turn, half_turn, SEARCH_STEPS);
        let nearest = shares
            .min_by(|a, b| distance(*a).total_cmp(&distance(*b)))
            .unwrap_or(0.0);
        (
            scalar::minimum(distance, nearest - step, nearest + step, SECTIONS).1,
            point,
        )
    };
    Agreement::of(
        "end_section",
        some_points(solution, "end_section").into_iter().map(miss),
    )
}

/// Two passes of straight edges meet half way between them, at the height of the facet.
pub fn facets(job: &Job, solution: &Solution, path: &Toolpath) -> Agreement {
    /// So many halvings come down to the precision of the numbers.
    const HALVINGS: usize = 50;

    let [radius, tip_radius, tips] = [marks::PART_RADIUS, linked::TIP_RADIUS, marks::TIPS]
        .map(|parameter| job.setting.number(parameter));
    let until_next_pass = 2.0 * half_turn(path) / tips;
    let between_passes = during_cut(path, until_next_pass).radians('C').abs();
    let tip_at = |share: f64| tip_on_part(path, tip_radius, share);
    let is_before_ridge = |share: f64| bearing(tip_at(share)).abs() < between_passes / 2.0;
    let past_ridge =
        spaced(0.0, half_turn(path), SEARCH_STEPS).find(|share| !is_before_ridge(*share));
    let ridge = past_ridge.map(|past| tip_at(scalar::limit(is_before_ridge, 0.0, past, HALVINGS)));
    let reported = solution.value(figure::STRAIGHT_FACET_HEIGHT);
    let miss = |(ridge, height): (V2, f64)| (ridge.norm() - radius - height, ridge);
    Agreement::of(MOTION, ridge.zip(reported).map(miss))
}

/// Points of a circle of tips, about an axis that A has tilted, some way along that axis.
fn tip_circle(words: &Words, radius: f64, along: f64) -> impl Iterator<Item = V3> + use<> {
    let tilt = Rotation3::from_axis_angle(&V3::x_axis(), words.radians('A'));
    spaced(0.0, TAU, POINTS).map(move |angle| tilt * polar(radius, angle).push(along))
}

/// The tip's circle, seen along the feed, and the reported section must both lie on the ellipse.
pub fn ellipse(job: &Job, solution: &Solution, path: &Toolpath) -> Agreement {
    let semi_axes = v2(
        job.setting.number(linked::MAJOR_RADIUS),
        job.setting.number(linked::MINOR_RADIUS),
    );
    let tip_radius = solution.value(figure::TIP_RADIUS).unwrap_or(0.0);
    let cut = tip_circle(&during_cut(path, 0.5), tip_radius, 0.0).map(|tip| tip.xy());
    let miss = |point: V2| {
        (
            (point.component_div(&semi_axes).norm() - 1.0) * semi_axes.y,
            point,
        )
    };
    Agreement::of(
        "end_section",
        cut.chain(some_points(solution, "end_section")).map(miss),
    )
}

/// The tips' circle and the reported section must both lie on the sphere.
pub fn sphere(job: &Job, solution: &Solution, path: &Toolpath) -> Agreement {
    let radius = job.setting.number(linked::SPHERE_DIAMETER) / 2.0;
    let tip_radius = solution.value(figure::CUTTER_DIAMETER).unwrap_or(0.0) / 2.0;
    let words = during_cut(path, 0.5);
    let cut =
        tip_circle(&words, tip_radius, words.value('Z')).map(|tip| v2(tip.z, tip.xy().norm()));
    let miss = |point: V2| (point.norm() - radius, point);
    Agreement::of(
        "axial_section",
        cut.chain(some_points(solution, "axial_section")).map(miss),
    )
}

/// Where the axes put a point of the blade's edge in the gear.
fn edge_in_gear(words: &Words, head_radius: f64, edge: V3) -> V3 {
    let swing = words.radians('B');
    let blade = V3::new(
        head_radius * (swing.cos() - 1.0) + words.value('X'),
        words.value('Y'),
        head_radius * swing.sin() + words.value('Z'),
    );
    let in_blank = Rotation3::from_axis_angle(&V3::y_axis(), swing) * blade + edge;
    Rotation3::from_axis_angle(&V3::z_axis(), words.radians('C')) * in_blank
}

/// Each point of the blade, laid on its rake face, must cross the middle of the face on the given
/// tooth space.
pub fn arched_gear(job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    /// So many halvings find the moment of crossing to a trillionth of the pass.
    const HALVINGS: usize = 40;

    let space = arched_space(job)?;
    let root = space.least(|point| point.norm()).1;
    let space = Projector::new(space);
    let head_radius = job.setting.number(arched::HEAD_RADIUS);
    let (sin_rake, cos_rake) = job.setting.radians(arched::TIP_RAKE).sin_cos();
    let miss = |on_face: V2| {
        let from_tip = on_face.y - root;
        let edge = V3::new(on_face.x, root + from_tip * cos_rake, -from_tip * sin_rake);
        let in_gear = |share: f64| edge_in_gear(&during_cut(path, share), head_radius, edge);
        let at_mid_face = scalar::limit(|share| in_gear(share).z < 0.0, 0.0, 1.0, HALVINGS);
        let cut = in_gear(at_mid_face).xy();
        (
            (space.foot(cut).distance.abs() - path.tolerance).max(0.0),
            cut,
        )
    };
    Ok(Agreement::of(
        "blade",
        some_points(solution, "blade").into_iter().map(miss),
    ))
}
