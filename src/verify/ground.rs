//! A ground part against material removal: its sections, and its solid.
//!
//! Points of the result must lie on the surface that removal finds. Scattered points must also be
//! on the same side of both, which would show a whole cut that had been missed.

use super::Agreement;
use crate::envelope::{Cancel, Operation, Workpiece};
use crate::geometry::*;
use crate::model::{Ground, Result, msg};
use crate::removal::along_path::{Grinder, WheelPath};
use rayon::prelude::*;

/// About so many chords of a section are tested, and so many triangles of a solid.
const CHORDS: usize = 160;
const TRIANGLES: usize = 400;
/// Points are scattered in so many rows and columns over a section.
const SCATTERED: usize = 9;
/// A distance is measured up to so many tolerances.
const FURTHEST: f64 = 100.0;

fn grinder(workpiece: &Workpiece) -> Grinder {
    let path = |Operation {
                    wheel, path, teeth, ..
                }: &Operation| {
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

fn scattered(bounds: Bounds) -> impl Iterator<Item = V2> {
    // The shares avoid the middle, where the axis and the planes of symmetry are.
    let share = |index: usize| (index as f64 + 0.43) / SCATTERED as f64;
    (0..SCATTERED * SCATTERED).map(move |index| {
        let shares = v2(share(index / SCATTERED), share(index % SCATTERED));
        bounds.min + (bounds.max - bounds.min).component_mul(&shares)
    })
}

pub fn sections(ground: &Ground, tolerance: f64, cancel: &Cancel) -> Result<Agreement> {
    let grinder = grinder(&ground.workpiece);
    let (from, to) = ground.workpiece.blank.ends();
    let mut agreement = Agreement::default();
    for (name, plane, slice) in &ground.sections {
        let depth =
            |at: V2, doubted: f64| grinder.depth(plane.point(at), FURTHEST * tolerance, doubted);
        let ground_runs = || slice.runs().filter(|run| run.maker.operation().is_some());
        let chords: Vec<&[SliceMark]> =
            ground_runs().flat_map(|run| run.marks.windows(2)).collect();
        let evenly = chords.iter().copied().step_by(chords.len() / CHORDS + 1);
        // A straight run is one chord, which the stride may pass over.
        let middles = evenly.chain(ground_runs().take(CHORDS).map(Run::middle_chord));
        let mut on_surface = Vec::from_iter(middles.map(|chord| (chord[0].at + chord[1].at) / 2.0));
        on_surface.extend(ground_runs().take(CHORDS).map(|run| run.last().at));

        // In a section on an end of the blank, no point has any depth.
        let is_on_end =
            plane.x == V3::x() && (plane.origin.z - from).min(to - plane.origin.z) < tolerance;
        let around = Bounds::of(slice.runs().flat_map(Run::points));
        let anywhere = scattered(around).filter(|_| !around.is_empty() && !is_on_end);
        on_surface.extend(anywhere.filter(|&at| slice.holds(at) != (depth(at, f64::MAX) > 0.0)));
        let miss = |&at: &V2| cancel.check().map(|()| (depth(at, tolerance / 2.0), at));
        let misses: Vec<_> = on_surface
            .par_iter()
            .map(miss)
            .collect::<std::result::Result<_, _>>()?;
        agreement = agreement.and(Agreement::of(*name, misses));
    }
    Ok(agreement)
}

pub fn solid(workpiece: &Workpiece, mesh: &Mesh, tolerance: f64) -> Agreement {
    let grinder = grinder(workpiece);
    let miss = |corners: &[u32; 3]| {
        let middle = corners
            .iter()
            .map(|&index| mesh.points[index as usize])
            .sum::<V3>()
            / 3.0;
        (
            grinder.depth(middle, FURTHEST * tolerance, tolerance / 2.0),
            middle.xy(),
        )
    };
    let tested = mesh
        .triangles
        .par_iter()
        .step_by(mesh.triangles.len() / TRIANGLES + 1);
    Agreement::of(
        msg!(ground_solid_word),
        tested.map(miss).collect::<Vec<_>>(),
    )
}
