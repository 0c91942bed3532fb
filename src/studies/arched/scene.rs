//! The arched gear, and one blade that swings through it.

use super::Cutting;
use super::head::Head;
use crate::geometry::*;
use crate::model::{Role, Scene, Solid};
use crate::studies::solids::{closing_lines, solid};

/// Time is the swing.
pub fn scene(cutting: &Cutting, swings: &[f64]) -> Scene {
    let head = &cutting.head;
    let tip = V3::new(0.0, head.root_radius, 0.0);
    Scene {
        solids: vec![gear(cutting), blade(cutting, swings)],
        track: swings
            .iter()
            .map(|&swing| (swing, head.in_gear(tip, swing)))
            .collect(),
        span: (swings[0], swings[swings.len() - 1]),
        ..Scene::default()
    }
}

fn gear(cutting: &Cutting) -> Solid {
    let loops = cutting
        .gear
        .whole(std::slice::from_ref(&cutting.space), cutting.tip_radius, 0);
    let straight = solid(
        Role::Part,
        Swept {
            surface: cutting.gear.surface,
            loops,
            range: (0.0, 1.0),
        },
        vec![],
    );
    Solid {
        mesh: bent(&straight.mesh, cutting),
        body: None,
        ..straight
    }
}

/// The tooth space's shape, with a shank as long as the teeth are deep.
fn blade(cutting: &Cutting, swings: &[f64]) -> Solid {
    /// As a share of the teeth's depth.
    const THICKNESS: f64 = 0.3;

    let depth = cutting.tooth_depth();
    let mut outline = cutting.space.reversed();
    let (start, end) = (outline.start(), outline.end());
    outline.segments.extend(closing_lines(&[
        end,
        end + V2::y() * depth,
        start + V2::y() * depth,
        start,
    ]));
    let body = Swept {
        surface: cutting.gear.surface,
        loops: vec![outline],
        range: (-THICKNESS * depth, 0.0),
    };
    let poses = swings
        .iter()
        .map(|&swing| (swing, cutting.head.gear_from_blade(swing)))
        .collect();
    Solid {
        body: None,
        ..solid(Role::Tool, body, poses)
    }
}

/// A straight gear from z = 0 to 1, bent into the arch. Its side faces are repeated for each slice
/// of the face, and its two ends are kept once.
fn bent(straight: &Mesh, cutting: &Cutting) -> Mesh {
    /// So many slices make the arch look smooth.
    const SLICES: usize = 16;

    let head = Head {
        feed: 0.0,
        ..cutting.head
    };
    let half_swing = cutting.half_swing();
    let mut mesh = Mesh::default();
    for slice in 0..SLICES {
        let first_index = mesh.points.len() as u32;
        for (point, &normal) in straight.points.iter().zip(&straight.normals) {
            let swing = lerp(
                -half_swing,
                half_swing,
                (slice as f64 + point.z) / SLICES as f64,
            );
            let in_section = point.xy().push(0.0);
            // A side face leans so that it contains the direction of the cut.
            let direction = head.cutting_direction(in_section, swing);
            let is_side = normal.z == 0.0;
            let normal = if is_side {
                (normal - V3::z() * normal.dot(&direction) / direction.z).normalize()
            } else {
                normal
            };
            mesh.points.push(head.in_gear(in_section, swing));
            mesh.normals.push(head.gear_from_blade(swing) * normal);
        }
        mesh.tags.extend(&straight.tags);

        let is_shown = |corners: &&[u32; 3]| {
            let facing = straight.normals[corners[0] as usize].z;
            let end_slice = if facing > 0.0 { SLICES - 1 } else { 0 };
            facing == 0.0 || slice == end_slice
        };
        let shown = straight.triangles.iter().filter(is_shown);
        mesh.triangles
            .extend(shown.map(|corners| corners.map(|index| index + first_index)));
    }
    mesh
}
