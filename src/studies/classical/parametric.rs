//! The discriminant of a family x(u, c), y(u, c).
//!
//! On each of some members it lies where the derivatives by u and by c are parallel, which is
//! found by changes of sign. A double root, or a branch that is shorter than a step of c, is
//! missed.

use super::branches::{Spot, branches, is_sane, sorted, with_fine_chords};
use super::scene;
use super::{
    C_FROM, C_TO, DIFFERENCE_STEP, K, U_FROM, U_TO, X_FORMULA, Y_FORMULA, formula, present, span,
};
use crate::geometry::*;
use crate::model::{Job, Result, Solution};

/// So many members are drawn, each with so many chords.
const SHOWN_MEMBERS: usize = 16;
const CHORDS: usize = 120;
/// In 3D there are fewer, which would otherwise hide each other.
const MEMBERS_IN_SPACE: usize = 8;
/// So many are searched, each in so many steps. A prime keeps the steps off a symmetric curve's
/// roots.
const SEARCHED_MEMBERS: usize = 400;
const SEARCH_STEPS: usize = 157;
/// Between two known points a few steps do, over a stretch that is wider by so many difference
/// steps.
const STEPS_BETWEEN: usize = 4;
const SPARE_DIFFERENCES: f64 = 10.0;
/// A member that moves less than this share of the family's size in a difference step has a cusp.
const STANDS_STILL: f64 = 1e-9;
/// Points of neighbouring members join within the family's size divided by this.
const GAPS_IN_SIZE: f64 = 10.0;

pub fn solve(job: &Job) -> Result<Solution> {
    let variables = ["u", "c", "k"];
    let (x, y) = (
        formula(job, X_FORMULA, &variables)?,
        formula(job, Y_FORMULA, &variables)?,
    );
    let (u_range, c_range) = (span(job, U_FROM, U_TO)?, span(job, C_FROM, C_TO)?);
    let k = job.setting.number(K);
    let at = |u: f64, c: f64| v2(x.value(&[u, c, k]), y.value(&[u, c, k]));

    let member = |c: f64| {
        spaced(u_range.0, u_range.1, CHORDS)
            .map(|u| at(u, c))
            .collect::<Vec<_>>()
    };
    let sane_runs = |points: Vec<V2>| {
        points
            .split(|point| !is_sane(point))
            .filter(|run| run.len() > 1)
            .map(Vec::from)
            .collect::<Vec<_>>()
    };
    let members: Vec<_> = spaced(c_range.0, c_range.1, SHOWN_MEMBERS)
        .map(member)
        .flat_map(sane_runs)
        .collect();
    let size = Bounds::of(members.concat()).size();

    let (u_step, c_step) = (
        DIFFERENCE_STEP * (u_range.1 - u_range.0),
        DIFFERENCE_STEP * (c_range.1 - c_range.0),
    );
    let along_member = |u: f64, c: f64| at(u + u_step, c) - at(u - u_step, c);
    let jacobian =
        |u: f64, c: f64| along_member(u, c).perp(&(at(u, c + c_step) - at(u, c - c_step)));
    let spots = |c: f64, (from, to): (f64, f64), steps: usize| -> Vec<Spot> {
        let spot = |u: f64| Spot {
            at: at(u, c),
            c,
            u,
            cusp: along_member(u, c).norm() < STANDS_STILL * size,
        };
        scalar::sign_changes(|u| jacobian(u, c), from, to, steps)
            .into_iter()
            .map(spot)
            .collect()
    };
    let between = |a: Spot, b: Spot| {
        let middle = (a.u + b.u) / 2.0;
        let half_width = (b.u - a.u).abs() + SPARE_DIFFERENCES * u_step;
        let off_chord = |spot: &Spot| (spot.at - (a.at + b.at) / 2.0).norm();
        let found = spots(
            (a.c + b.c) / 2.0,
            (middle - half_width, middle + half_width),
            STEPS_BETWEEN,
        );
        found
            .into_iter()
            .min_by(|p, q| off_chord(p).total_cmp(&off_chord(q)))
    };
    let searched =
        spaced(c_range.0, c_range.1, SEARCHED_MEMBERS).map(|c| spots(c, u_range, SEARCH_STEPS));
    let lines = with_fine_chords(
        branches(searched.collect(), size / GAPS_IN_SIZE),
        job.tolerance.sag(),
        &between,
    );
    let few = spaced(c_range.0, c_range.1, MEMBERS_IN_SPACE)
        .map(member)
        .flat_map(sane_runs);
    let [envelope, cusps] = sorted(&lines);
    let scene = scene::in_plane(&few.collect::<Vec<_>>(), &envelope, 0.0);
    Ok(Solution {
        scene,
        ..present(members, [envelope, cusps])
    })
}
