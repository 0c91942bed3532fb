//! The discriminant of a family F(x, y, z, c) = 0, in a section at some z.
//!
//! For each of some members, the curve on which F's derivative by c is zero is found on a grid,
//! and F is followed along it to its zeros. A loop within one cell, or a zero without a change of
//! sign, is missed.

use super::branches::{Spot, branches, is_sane, sorted, with_fine_chords};
use super::scene::{in_plane, level_surface};
use super::{
    C_FROM, C_TO, DIFFERENCE_STEP, FORMULA, HALF_VIEW, K, SECTION_Z, formula, present, span,
};
use crate::geometry::*;
use crate::model::{Guide, Job, Result, Role, Scene, Solid, Solution};
use rayon::prelude::*;

struct ImplicitFamily {
    formula: Formula,
    k: f64,
    c_range: (f64, f64),
    /// The square that is searched runs so far each way from the origin.
    half_view: f64,
}

fn slope(f: impl Fn(f64) -> f64, at: f64, step: f64) -> f64 {
    (f(at + step) - f(at - step)) / (2.0 * step)
}

/// The chords of the curve f = 0 within a square about the origin, their ends on the curve.
fn level_curve(f: &dyn Fn(V2) -> f64, half_view: f64, cells: usize) -> Vec<[V2; 2]> {
    /// In cells. The grid is a little off centre, since typed curves like to run along the axes.
    const OFF_CENTRE: (f64, f64) = (0.013, 0.029);

    let cell = 2.0 * half_view / cells as f64;
    let node = |i: usize, j: usize| {
        v2(i as f64 + OFF_CENTRE.0, j as f64 + OFF_CENTRE.1) * cell - V2::repeat(half_view)
    };
    let values: Vec<Vec<f64>> = (0..=cells)
        .map(|i| (0..=cells).map(|j| f(node(i, j))).collect())
        .collect();
    let crossing = |side: &[(usize, usize)]| {
        let [(start, at_start), (end, at_end)] =
            [side[0], side[1]].map(|(i, j)| (node(i, j), values[i][j]));
        let share = || {
            scalar::root(
                |share| f(start.lerp(&end, share)),
                (0.0, at_start),
                (1.0, at_end),
            )
        };
        (at_start * at_end < 0.0).then(|| start.lerp(&end, share()))
    };
    let mut chords = Vec::new();
    for (i, j) in (0..cells).flat_map(|i| (0..cells).map(move |j| (i, j))) {
        let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)];
        let ends: Vec<V2> = corners
            .windows(2)
            .filter_map(crossing)
            .filter(is_sane)
            .collect();
        chords.extend(ends.chunks_exact(2).map(|pair| [pair[0], pair[1]]));
    }
    chords
}

impl ImplicitFamily {
    fn value(&self, point: V2, z: f64, c: f64) -> f64 {
        self.formula.value(&[point.x, point.y, z, c, self.k])
    }

    fn derivative_by_c(&self, point: V2, z: f64, c: f64) -> f64 {
        slope(
            |c| self.value(point, z, c),
            c,
            DIFFERENCE_STEP * (self.c_range.1 - self.c_range.0),
        )
    }

    fn gradient(&self, of: &dyn Fn(V2) -> f64, point: V2) -> V2 {
        let along = |axis: V2| {
            slope(
                |distance| of(point + axis * distance),
                0.0,
                DIFFERENCE_STEP * self.half_view,
            )
        };
        v2(along(V2::x()), along(V2::y()))
    }

    fn member(&self, z: f64, c: f64) -> Vec<Vec<V2>> {
        /// Enough for a member to look smooth.
        const CELLS: usize = 90;
        let value = |point: V2| self.value(point, z, c);
        // All chords run the same way round, so that they make one wall in 3D.
        let oriented = |[from, to]: [V2; 2]| {
            let runs_backwards = self.gradient(&value, from).perp(&(to - from)) < 0.0;
            if runs_backwards {
                vec![to, from]
            } else {
                vec![from, to]
            }
        };
        level_curve(&value, self.half_view, CELLS)
            .into_iter()
            .map(oriented)
            .collect()
    }

    /// The points of the discriminant on one member.
    fn spots(&self, z: f64, c: f64) -> Vec<Spot> {
        const CELLS: usize = 40;
        /// Newton's steps that take a point of a chord onto the curve.
        const SETTLING_STEPS: usize = 3;
        /// A pole changes sign too. At a true zero, F is less than this share of what it is nearby.
        const TRUE_ZERO: f64 = 1e-6;
        /// Where F's gradient is less than this share of what it is nearby, the member has a cusp.
        const SINGULAR: f64 = 1e-4;

        let (value, by_c) = (
            |point: V2| self.value(point, z, c),
            |point: V2| self.derivative_by_c(point, z, c),
        );
        let settled = |point: V2, _| {
            let gradient = self.gradient(&by_c, point);
            point - gradient * by_c(point) / gradient.norm_squared()
        };
        let on_member = |[start, end]: [V2; 2]| {
            let (at_start, at_end) = (value(start), value(end));
            let on_curve = |share: f64| (0..SETTLING_STEPS).fold(start.lerp(&end, share), settled);
            let share = || {
                scalar::root(
                    |share| value(on_curve(share)),
                    (0.0, at_start),
                    (1.0, at_end),
                )
            };
            let point = (at_start * at_end < 0.0).then(|| on_curve(share()))?;
            let steepness = |point: V2| self.gradient(&value, point).norm();
            let is_zero = value(point).abs() < TRUE_ZERO * at_start.abs().max(at_end.abs());
            is_zero.then(|| Spot {
                at: point,
                c,
                u: 0.0,
                cusp: steepness(point) < SINGULAR * steepness(start).max(steepness(end)),
            })
        };
        level_curve(&by_c, self.half_view, CELLS)
            .into_iter()
            .filter_map(on_member)
            .collect()
    }

    /// The discriminant's lines at some z, from so many members.
    fn section(&self, z: f64, members: usize) -> Vec<Vec<Spot>> {
        /// Points of neighbouring members join within the half view divided by this.
        const GAPS_IN_VIEW: f64 = 3.0;
        let members: Vec<f64> = spaced(self.c_range.0, self.c_range.1, members).collect();
        branches(
            members.into_par_iter().map(|c| self.spots(z, c)).collect(),
            self.half_view / GAPS_IN_VIEW,
        )
    }

    /// The point on the member halfway, by Newton's method on F and its derivative by c.
    fn between(&self, a: Spot, b: Spot, z: f64, tolerance: Tolerance) -> Option<Spot> {
        /// At a cusp the method converges slowly.
        const MOST_STEPS: usize = 40;

        let (c, mut at) = ((a.c + b.c) / 2.0, (a.at + b.at) / 2.0);
        let (value, by_c) = (
            |point: V2| self.value(point, z, c),
            |point: V2| self.derivative_by_c(point, z, c),
        );
        for _ in 0..MOST_STEPS {
            let (of_value, of_derivative) = (self.gradient(&value, at), self.gradient(&by_c, at));
            let step = (left(of_derivative) * value(at) - left(of_value) * by_c(at))
                / of_value.perp(&of_derivative);
            at += step;
            if step.norm() < tolerance.fit() {
                return Some(Spot { at, c, ..a });
            }
        }
        None
    }

    /// Shows a family of surfaces: some of its members, and rough sections of their envelope.
    fn show_in_space(&self, job: &Job, scene: &mut Scene) -> Result<()> {
        const LEVELS: usize = 24;
        const MEMBERS: usize = 16;
        const SHOWN_MEMBERS: usize = 5;
        for z in spaced(-self.half_view, self.half_view, LEVELS) {
            job.cancel.check()?;
            let raised = |line: Vec<V2>| line.iter().map(|point| point.push(z)).collect::<Vec<_>>();
            let [envelope, _] = sorted(&self.section(z, MEMBERS));
            scene
                .guides
                .extend(envelope.into_iter().map(raised).map(Guide::unlabelled));
        }
        let member =
            |c: f64| level_surface(|point| self.value(point.xy(), point.z, c), self.half_view);
        let members = spaced(self.c_range.0, self.c_range.1, SHOWN_MEMBERS - 1).map(member);
        scene.solids = members
            .map(|mesh| Solid::of_mesh(Role::Tool, mesh))
            .collect();
        Ok(())
    }
}

pub fn solve(job: &Job) -> Result<Solution> {
    const SEARCHED_MEMBERS: usize = 100;
    const SHOWN_MEMBERS: usize = 10;

    let family = ImplicitFamily {
        formula: formula(job, FORMULA, &["x", "y", "z", "c", "k"])?,
        k: job.setting.number(K),
        c_range: span(job, C_FROM, C_TO)?,
        half_view: job.setting.number(HALF_VIEW),
    };
    let z = job.setting.number(SECTION_Z);
    let between = |a: Spot, b: Spot| family.between(a, b, z, job.tolerance);
    let lines = with_fine_chords(
        family.section(z, SEARCHED_MEMBERS),
        job.tolerance.sag(),
        &between,
    );

    let members =
        spaced(family.c_range.0, family.c_range.1, SHOWN_MEMBERS).flat_map(|c| family.member(z, c));
    let (members, [envelope, cusps]): (Vec<_>, _) = (members.collect(), sorted(&lines));
    let scene = in_plane(&members, &envelope, z);
    let mut solution = Solution {
        scene,
        ..present(members, [envelope, cusps])
    };
    if job.meshes && job.setting.text(FORMULA).contains('z') {
        family.show_in_space(job, &mut solution.scene)?;
    }
    Ok(solution)
}
