//! Sections and solids of seeded paths, against material removal and closed forms.

use super::*;
use crate::envelope::Cancel;
use crate::removal::along_path::{Grinder, WheelPath};
use rayon::prelude::*;
use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_2, PI};

fn between(dice: &mut fastrand::Rng, from: f64, to: f64) -> f64 {
    lerp(from, to, dice.f64())
}

fn polyline(corners: &[V2]) -> Profile {
    Profile::of(corners.windows(2).map(|pair| Shape::Line(pair[0], pair[1])))
}

fn plain_wheel(radius: f64, width: f64) -> Arc<Wheel> {
    let corners = [v2(-width / 2.0, radius), v2(width / 2.0, radius)];
    Arc::new(Wheel::new(&polyline(&corners)))
}

/// Plain, bevelled, round, hollow, with a rounded corner, or ribbed.
fn seeded_wheel(dice: &mut fastrand::Rng, radius: f64) -> Wheel {
    let half = between(dice, 0.5, 4.0);
    let fall = between(dice, 0.2, 1.2) * half;
    let (left, right) = (v2(-half, radius), v2(half, radius));
    let lowered = |point: V2| point - v2(0.0, fall);
    let corner = half * between(dice, 0.05, 0.6);
    Wheel::new(&match dice.u8(..6) {
        0 => polyline(&[left, right]),
        1 => polyline(&[left, lowered(right)]),
        2 => Profile::of([Shape::arc(
            v2(0.0, radius - half),
            v2(half, radius - half),
            PI,
        )]),
        3 => Profile::of([Shape::arc_between(left, right, 1.5)]),
        4 => Profile::of([
            Shape::arc(
                right - v2(corner, corner),
                right - v2(0.0, corner),
                FRAC_PI_2,
            ),
            Shape::Line(right - v2(corner, 0.0), left),
        ]),
        _ => polyline(&[
            lowered(left),
            v2(-half / 2.0, radius),
            lowered(v2(0.0, radius)),
            right,
        ]),
    })
}

/// Paths that taper, swivel, stop, turn back, plunge, and keep to right angles.
fn seeded_workpiece(seed: u64) -> Workpiece {
    let dice = &mut fastrand::Rng::with_seed(seed);
    let radius = between(dice, 3.0, 10.0);
    let wheel_radius = between(dice, 8.0, 70.0);
    let wheel = seeded_wheel(dice, wheel_radius);
    let is_square = dice.u8(..5) == 0;
    let varies =
        |dice: &mut fastrand::Rng, size: f64| between(dice, -size, size) * f64::from(dice.u8(..2));
    let twist = if is_square {
        0.0
    } else {
        between(dice, -1.0, 1.0) / radius
    };
    let mut row = Axes {
        travel: between(dice, -5.0, 25.0),
        centre_distance: wheel_radius + radius * between(dice, 0.3, 0.9),
        axis_angle: FRAC_PI_2 * f64::from(dice.u8(..3).min(1)),
        axial_shift: varies(dice, 2.0),
        ..Axes::default()
    };
    if !is_square {
        row.axis_angle = FRAC_PI_2 - (twist * radius).atan() + between(dice, -0.3, 0.3);
        row.tilt = varies(dice, 0.2);
    }
    let moves = [1, 2, 5, 30][dice.usize(..4)];
    let roughness = 1.0 / f64::from(moves).sqrt();
    let mut rows = vec![row];
    for _ in 0..moves {
        let pace = [1.0, 1.0, 1.0, 1.0, 0.0, -0.5][dice.usize(..6)];
        let travel = -pace * between(dice, 20.0, 50.0) / f64::from(moves);
        row.travel += travel;
        row.turn += twist * travel + varies(dice, 0.3 * roughness);
        row.centre_distance += varies(dice, 0.2 * radius * roughness);
        row.axial_shift += varies(dice, roughness);
        if !is_square {
            row.axis_angle += varies(dice, 0.1 * roughness);
            row.tilt += varies(dice, 0.05 * roughness);
        }
        rows.push(row);
    }
    let back = radius * between(dice, 0.8, 1.2);
    let blank = Blank::new(vec![
        v2(-5.0, radius),
        v2(12.0, back),
        v2(12.0, back + 1.0),
        v2(20.0, back + 1.0),
    ]);
    let operation = Operation::indexed(0, Arc::new(wheel), Path { rows }, dice.usize(1..5));
    Workpiece::new(blank, vec![operation])
}

fn grinder(workpiece: &Workpiece) -> Grinder {
    let path = |operation: &Operation| {
        let Operation {
            wheel, path, teeth, ..
        } = operation;
        let angles = teeth.iter().map(|tooth| tooth.1).collect();
        (
            WheelPath::new(&wheel.profile, &path.rows, workpiece.blank.radius()),
            angles,
        )
    };
    Grinder::new(
        workpiece.blank.outline(),
        workpiece.operations().iter().map(path),
    )
}

/// The worst of some chords' middles, and of scattered points that the slice has on the wrong side.
fn disagreement(slice: &Slice, grinder: &Grinder, plane: Frame, bounds: Bounds) -> f64 {
    let chords: Vec<&[SliceMark]> = slice.runs().flat_map(|run| run.marks.windows(2)).collect();
    let middles = chords
        .iter()
        .copied()
        .step_by(chords.len() / 60 + 1)
        .chain(slice.runs().take(12).map(Run::middle_chord))
        .map(|c| (c[0].at + c[1].at) / 2.0);
    let on_edge = middles.chain(slice.runs().take(12).map(|run| run.first().at));
    let depth = |at: V2, doubted: f64| grinder.depth(plane.point(at), 0.01, doubted);
    let mut dice = fastrand::Rng::with_seed(1);
    let anywhere =
        |_| bounds.min + (bounds.max - bounds.min).component_mul(&v2(dice.f64(), dice.f64()));
    let misplaced = (0..30)
        .map(anywhere)
        .filter(|&at| slice.holds(at) != (depth(at, 1.0) > 0.0));
    let off = on_edge.chain(misplaced).map(|at| depth(at, 5e-5).abs());
    off.fold(0.0, f64::max)
}

fn section_error(seed: u64) -> f64 {
    let workpiece = seeded_workpiece(seed);
    let (grinder, cancel) = (grinder(&workpiece), Cancel::default());
    let radius = workpiece.blank.radius();
    let z = (seed % 15) as f64 + 0.37;
    let across = Frame {
        origin: V3::z() * z,
        ..Frame::END
    };
    let slice = workpiece.section(z, 1e-4, &cancel).unwrap();
    let error = disagreement(
        &slice,
        &grinder,
        across,
        Bounds::of([V2::zeros()]).grown(radius),
    );
    if !seed.is_multiple_of(5) {
        return error;
    }
    let along = Frame {
        origin: V3::zeros(),
        x: V3::z(),
        y: V3::y(),
    };
    let slice = workpiece.axial_section(0.0, 1e-4, &cancel).unwrap();
    let bounds = Bounds::of([v2(-5.0, -radius), v2(20.0, radius)]);
    error.max(disagreement(&slice, &grinder, along, bounds))
}

#[test]
fn seeded_paths_agree_with_material_removal() {
    let errors = (0..300)
        .into_par_iter()
        .map(|seed| (seed, section_error(seed)));
    let faulty: Vec<_> = errors.filter(|(_, error)| *error > 1e-4).collect();
    assert!(faulty.is_empty(), "{faulty:?}");
}

#[test]
fn material_removal_notices_a_wheel_that_is_a_micrometre_off() {
    let workpiece = straight_slot(0.0);
    let slice = straight_slot(1e-3)
        .section(5.0, 1e-4, &Cancel::default())
        .unwrap();
    let plane = Frame {
        origin: V3::z() * 5.0,
        ..Frame::END
    };
    let error = disagreement(
        &slice,
        &grinder(&workpiece),
        plane,
        Bounds::of([V2::zeros()]),
    );
    assert!((error - 1e-3).abs() < 1e-4, "{error}");
}

/// A slot 2 mm wide in a bar of radius 5, down to y = 3, whose wheel stops over z = 10.
fn straight_slot(lift: f64) -> Workpiece {
    let row = |travel: f64| Axes {
        travel,
        centre_distance: 23.0 + lift,
        axis_angle: FRAC_PI_2,
        ..Axes::default()
    };
    let path = Path {
        rows: vec![row(20.0), row(-10.0)],
    };
    let operation = Operation::indexed(0, plain_wheel(20.0, 2.0), path, 1);
    Workpiece::new(Blank::cylinder(5.0, (0.0, 25.0)), vec![operation])
}

#[test]
fn a_slot_that_stops_has_the_area_and_the_volume_of_its_closed_form() {
    let workpiece = straight_slot(0.0);
    let floor = |z: f64| 23.0 - (400.0 - (z - 10.0).max(0.0).powi(2)).sqrt();
    let removed = |floor: f64| {
        let half = (25.0 - floor * floor).max(0.0).sqrt().min(1.0);
        half * (25.0 - half * half).sqrt() + 25.0 * (half / 5.0).asin() - 2.0 * half * floor
    };
    for z in [4.0, 10.0, 15.0, 18.6, 22.0] {
        let slice = workpiece.section(z, 1e-5, &Cancel::default()).unwrap();
        assert!(
            (slice.area() - 25.0 * PI + removed(floor(z))).abs() < 1e-4,
            "{z}"
        );
    }
    let slot: f64 = (0..25_000)
        .map(|i| removed(floor((f64::from(i) + 0.5) / 1e3)) / 1e3)
        .sum();
    let mesh = workpiece.stack(2e-3, &Cancel::default()).unwrap().mesh();
    assert!(
        (mesh.volume() - 625.0 * PI + slot).abs() < 0.7,
        "{}",
        mesh.volume()
    );
}

/// The number of sides that are not used equally often in both directions.
fn leaks(mesh: &Mesh) -> usize {
    let key = |index: u32| mesh.points[index as usize].map(f64::to_bits);
    let mut uses: HashMap<_, usize> = HashMap::new();
    for &[a, b, c] in &mesh.triangles {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *uses.entry((key(from), key(to))).or_default() += 1;
        }
    }
    let is_sound = |(side, count): (&(_, _), &usize)| uses.get(&(side.1, side.0)) == Some(count);
    uses.iter().filter(|entry| !is_sound(*entry)).count()
}

fn solid_error(mesh: &Mesh, grinder: &Grinder, tolerance: f64, samples: usize) -> f64 {
    let off = |corners: &[u32; 3]| {
        let middle = corners
            .iter()
            .map(|&index| mesh.points[index as usize])
            .sum::<V3>()
            / 3.0;
        grinder
            .depth(middle, 10.0 * tolerance, tolerance / 2.0)
            .abs()
    };
    mesh.triangles
        .iter()
        .step_by(mesh.triangles.len() / samples + 1)
        .map(off)
        .fold(0.0, f64::max)
}

#[test]
fn seeded_solids_are_watertight_and_within_their_tolerance() {
    for seed in 0..12 {
        let workpiece = seeded_workpiece(seed);
        let mesh = workpiece.stack(0.01, &Cancel::default()).unwrap().mesh();
        assert_eq!(leaks(&mesh), 0, "seed {seed}");
        let error = solid_error(&mesh, &grinder(&workpiece), 0.01, 300);
        assert!(error < 0.01, "seed {seed}: {error}");
    }
}
