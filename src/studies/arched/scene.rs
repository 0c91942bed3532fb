//! The arched gear, and the head whose blades swing through it.
//!
//! The head's axis stands still. It runs along y at x = −R, and the gear is shifted and turned
//! under it. The number of blades and the head's body are only for the eye.

use super::blade::Blade;
use super::head::Head;
use super::{BLADES, Blades, Cutting, TIP_CLEARANCE};
use crate::forming::scene::{filling, keyed_bore};
use crate::geometry::*;
use crate::model::{ExactBody, Role, Scene, Setting, Solid, Stock};
use crate::studies::cutters::{WORKING, rod, round};
use crate::studies::solids::{Poses, closing_lines, solid, stock_over};
use nalgebra::Isometry3;
use std::f64::consts::TAU;

/// Where a blade is when it has swung by some angle. It stays parallel to itself.
fn blade_pose(head: &Head, swing: f64) -> Isometry3<f64> {
    Isometry3::translation(
        head.radius * (swing.cos() - 1.0),
        0.0,
        head.radius * swing.sin(),
    )
}

/// Time is the swing.
pub fn scene(cutting: &Cutting, blade: &Blade, setting: &Setting, swings: &[f64]) -> Scene {
    const BLADES_SHOWN: usize = 12;

    let head = &cutting.head;
    let timed = |pose: &dyn Fn(f64) -> Isometry3<f64>| -> Poses {
        swings.iter().map(|&swing| (swing, pose(swing))).collect()
    };
    let gear_poses =
        timed(&|swing| blade_pose(head, swing) * head.gear_from_blade(swing).inverse());
    let mut solids = vec![Solid {
        path: gear_poses,
        ..gear(cutting)
    }];
    let body = two_sided_blade(cutting, blade, setting);
    let mesh = in_holder(&body, cutting);
    let is_exact = setting.is(BLADES, Blades::TwoSided);
    solids.extend(spaced(0.0, TAU, BLADES_SHOWN).skip(1).map(|ahead| Solid {
        path: timed(&|swing| blade_pose(head, swing + ahead)),
        body: is_exact.then(|| ExactBody::Swept(body.clone())),
        ..Solid::of_mesh(Role::Tool, mesh.clone())
    }));
    solids.push(head_body(cutting));
    let tip = |swing: f64| blade_pose(head, swing).translation.vector + V3::y() * head.root_radius;
    Scene {
        solids,
        stock: Some(stock(cutting)),
        track: swings.iter().map(|&swing| (swing, tip(swing))).collect(),
        span: (swings[0], swings[swings.len() - 1]),
        ..Scene::default()
    }
}

fn gear(cutting: &Cutting) -> Solid {
    let mut loops = cutting
        .gear
        .whole(std::slice::from_ref(&cutting.space), cutting.tip_radius, 0);
    loops.push(keyed_bore(cutting.head.root_radius));
    let straight = solid(
        Role::Part,
        Swept {
            surface: cutting.gear.surface,
            loops,
            range: (0.0, 1.0),
        },
        vec![],
    );
    Solid::of_mesh(Role::Part, bent(&straight.mesh, cutting))
}

/// The space that is being cut is full ahead of the blade.
fn stock(cutting: &Cutting) -> Stock {
    const STEPS: usize = 16;

    let (head, end) = (
        Head {
            feed: 0.0,
            ..cutting.head
        },
        cutting.half_swing(),
    );
    let filling = filling(&cutting.gear, &cutting.space, cutting.tip_radius);
    Stock::new(move |time| {
        let row = |swing: f64| {
            let in_gear = |point: V2| head.in_gear(point.push(0.0), swing);
            filling
                .iter()
                .map(|&(foot, top)| (in_gear(foot), in_gear(top) - in_gear(foot)))
                .collect()
        };
        stock_over(
            spaced(time.max(-end), end, STEPS)
                .filter(|_| time < end)
                .map(row),
        )
    })
}

/// In depths of a tooth: how far a blade's shank rises above the gear, and the holder above that.
const SHANK: f64 = 1.0;
const HOLDER: f64 = 2.4;

/// Its flank is what the edge sweeps as it turns back about the head's axis and recedes.
fn two_sided_blade(cutting: &Cutting, blade: &Blade, setting: &Setting) -> Swept {
    /// In depths of a tooth.
    const THICKNESS: f64 = 0.7;

    let (head, depth) = (&cutting.head, cutting.tooth_depth());
    let mut outline = blade.profile.reversed();
    let (start, end) = (outline.start(), outline.end());
    let up = V2::y() * (SHANK + 1.0) * depth;
    outline
        .segments
        .extend(closing_lines(&[end, end + up, start + up, start]));
    let up_the_face = V3::new(0.0, head.rake.cos(), -head.rake.sin());
    let rake_face = Frame {
        origin: (V3::y() - up_the_face) * head.root_radius,
        x: V3::x(),
        y: up_the_face,
    };
    let recession = head.radius * setting.radians(TIP_CLEARANCE).tan();
    let relief = Twist::screw(V3::x() * -head.radius, V3::y(), Some(recession));
    Swept {
        surface: Surface::new(rake_face, Sweep::Twist(relief)),
        loops: vec![outline],
        range: (0.0, THICKNESS * depth / head.radius),
    }
}

fn in_holder(blade: &Swept, cutting: &Cutting) -> Mesh {
    /// In widths of the space.
    const HOLDER_RADIUS: f64 = 0.85;

    let depth = cutting.tooth_depth();
    let (start, end) = (cutting.space.start(), cutting.space.end());
    let mut mesh = blade.working_mesh();
    mesh.tags.fill(WORKING);
    let above_gear = cutting.tip_radius + SHANK * depth;
    let holder = rod(
        HOLDER_RADIUS * (end - start).norm(),
        above_gear,
        above_gear + HOLDER * depth,
    );
    mesh.add_placed(&holder, &upright(V3::zeros()));
    mesh
}

/// Takes z to y, and the origin to some point.
fn upright(origin: V3) -> Isometry3<f64> {
    Isometry3::new(origin, V3::x() * -TAU / 4.0)
}

/// The disc that carries the blades' holders, on its spindle.
fn head_body(cutting: &Cutting) -> Solid {
    /// As (along its axis, radius), in radii of the head.
    const DISC: [(f64, f64); 10] = [
        (0.05, 0.0),
        (0.05, 0.7),
        (0.0, 0.8),
        (0.0, 1.1),
        (0.12, 1.1),
        (0.12, 0.8),
        (0.22, 0.32),
        (0.22, 0.22),
        (0.6, 0.22),
        (0.6, 0.0),
    ];

    let radius = cutting.head.radius;
    let centre = V3::new(
        -radius,
        cutting.tip_radius + (SHANK + HOLDER) * cutting.tooth_depth(),
        0.0,
    );
    let mut mesh = Mesh::default();
    mesh.add_placed(&round(&DISC, radius, None), &upright(centre));
    Solid {
        motion: Twist::rotation(centre, V3::y(), -1.0),
        ..Solid::of_mesh(Role::Tool, mesh)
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
