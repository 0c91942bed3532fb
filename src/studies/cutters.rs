//! Cutters and holders for the studies' scenes, all about z with the spindle towards +z.
//!
//! They are only for the eye. A study knows the surface that its tool's edges sweep, and that is
//! exact here. The number of teeth, the flutes and the holders are merely customary.

use super::solids::{cylinder, prism, turned_body};
use crate::geometry::*;
use nalgebra::Isometry3;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The tag of a working surface.
pub const WORKING: Option<f32> = Some(0.0);

/// A body of revolution from its outline as (z, radius), in units of `size`.
pub fn round(outline: &[(f64, f64)], size: f64, tag: Option<f32>) -> Mesh {
    let outline: Vec<V2> = outline
        .iter()
        .map(|&(z, radius)| v2(z, radius) * size)
        .collect();
    turned_body(&outline).mesh(Fineness::Screen, |_, _| tag)
}

pub fn rod(radius: f64, from: f64, to: f64) -> Mesh {
    turned_body(&cylinder(radius, from, to)).mesh(Fineness::Screen, |_, _| None)
}

/// An anticlockwise polygon in units of `size`, drawn out between two values of z in those units.
pub fn block(corners: &[(f64, f64)], (from, to): (f64, f64), size: f64, tag: Option<f32>) -> Mesh {
    let corners = corners.iter().map(|&(x, y)| v2(x, y) * size).collect();
    let mut mesh = prism(&[corners], from * size, to * size).mesh(Fineness::Screen, |_, _| None);
    mesh.tags.fill(tag);
    mesh
}

fn along_z(distance: f64) -> Isometry3<f64> {
    Isometry3::translation(0.0, 0.0, distance)
}

/// Adds so many copies of a tooth, evenly round z.
pub fn add_round_z(mesh: &mut Mesh, tooth: &Mesh, first: Isometry3<f64>, count: usize) {
    for angle in spaced(0.0, TAU, count).skip(1) {
        mesh.add_placed(tooth, &(Isometry3::rotation(V3::z() * angle) * first));
    }
}

/// A round insert of radius `radius` with its screw. Its rake face is z = 0, with its body above.
pub fn round_insert(radius: f64) -> Mesh {
    /// As (z, radius), in radii. The insert tapers for clearance.
    const INSERT: [(f64, f64); 5] = [(0.12, 0.3), (0.0, 0.45), (0.0, 1.0), (0.7, 0.9), (0.7, 0.3)];
    const SCREW: [(f64, f64); 6] = [
        (0.25, 0.0),
        (0.25, 0.14),
        (0.03, 0.14),
        (0.08, 0.33),
        (0.6, 0.3),
        (0.6, 0.0),
    ];

    let mut mesh = round(&INSERT, radius, WORKING);
    mesh.add(&round(&SCREW, radius, None));
    mesh
}

/// Gashes in a body of revolution.
struct Flutes {
    count: usize,
    /// The radians by which they turn for each mm along the axis.
    twist: f64,
    /// Their depth, as a share of the radius.
    depth: f64,
    /// They run out between these two values of z.
    run_out: (f64, f64),
    tag: Option<f32>,
}

impl Flutes {
    /// Adds the fluted surface of an outline (z, radius). Each rake face looks clockwise.
    fn add_to(&self, mesh: &mut Mesh, outline: &[V2]) {
        /// The land behind an edge, as a share of the pitch.
        const LAND: f64 = 0.4;
        const STEPS_ACROSS: usize = 8;

        let on_land = |share: f64| (LAND * share, 0.0);
        // The back of a tooth falls as a quarter of an ellipse, into the next rake face.
        let in_flute = |share: f64| {
            let (sin, cos) = (FRAC_PI_2 * share).sin_cos();
            (lerp(LAND, 1.0, 1.0 - cos), sin)
        };
        let on_rake_face = |share: f64| (1.0, 1.0 - share);
        let faces: [&dyn Fn(f64) -> (f64, f64); 3] = [&on_land, &in_flute, &on_rake_face];
        for tooth in 0..self.count {
            for face in faces {
                let row = |at: &V2| {
                    let fullness = ((self.run_out.1 - at.x) / (self.run_out.1 - self.run_out.0))
                        .clamp(0.0, 1.0);
                    let point = |(pitches, sunk): (f64, f64)| {
                        let angle =
                            TAU * (tooth as f64 + pitches) / self.count as f64 + self.twist * at.x;
                        polar(at.y * (1.0 - self.depth * fullness * sunk), angle).push(at.x)
                    };
                    spaced(0.0, 1.0, STEPS_ACROSS)
                        .map(face)
                        .map(point)
                        .collect()
                };
                mesh.add_sheet(&outline.iter().map(row).collect::<Grid>(), self.tag);
            }
        }
    }
}

/// An end mill in a collet chuck, with its end at z = 0 and flutes of some `length`.
pub fn end_mill(radius: f64, corner: f64, length: f64) -> Mesh {
    /// The tangent of the flutes' helix angle, which is 35°.
    const HELIX: f64 = 0.7;
    const CORE: f64 = 0.55;
    const CORNER_STEPS: usize = 12;
    const LENGTH_STEPS: usize = 48;
    /// In radii: the run-out of the flutes, and the bare shank after it.
    const RUN_OUT: f64 = 0.8;
    const SHANK: f64 = 1.2;
    /// The nut and the body of the chuck, as (z, radius) in radii.
    const CHUCK: [(f64, f64); 9] = [
        (0.0, 0.0),
        (0.0, 1.4),
        (0.4, 1.85),
        (1.7, 1.85),
        (1.7, 1.5),
        (2.6, 1.5),
        (2.6, 2.2),
        (3.1, 2.2),
        (3.1, 0.0),
    ];

    let fluted = length.max(corner) + RUN_OUT * radius;
    let flutes = Flutes {
        count: 4,
        twist: HELIX / radius,
        depth: 1.0 - CORE,
        run_out: (fluted - RUN_OUT * radius, fluted),
        tag: WORKING,
    };
    let on_corner = |angle: f64| {
        v2(
            corner * (1.0 - angle.cos()),
            radius - corner * (1.0 - angle.sin()),
        )
    };
    let rounding = spaced(0.0, FRAC_PI_2, CORNER_STEPS)
        .map(on_corner)
        .filter(|_| corner > 0.0);
    let side = spaced(corner, fluted, LENGTH_STEPS).map(|z| v2(z, radius));
    let mut outline: Vec<V2> = rounding.chain(side).collect();
    outline.dedup_by(|a, b| (*a - *b).norm() < SAME_POINT);

    let mut mesh = Mesh::default();
    flutes.add_to(&mut mesh, &[V2::zeros(), outline[0]]);
    flutes.add_to(&mut mesh, &outline);
    let held = fluted + SHANK * radius;
    mesh.add(&rod(radius, fluted, held));
    mesh.add_placed(&round(&CHUCK, radius, None), &along_z(held));
    mesh
}

/// A face mill on its arbor. The circle of `radius` in z = 0 runs through the centres of its round
/// inserts or, if they have no radius, through the corners of square ones.
pub fn face_mill(radius: f64, insert_radius: f64) -> Mesh {
    const INSERTS: usize = 8;
    /// A square insert: its side in radii of the cutter, and its corners as (outwards, up) in
    /// sides.
    const SIDE: f64 = 0.2;
    const SQUARE: [(f64, f64); 4] = [(0.0, 0.0), (0.0, 1.0), (-1.0, 1.08), (-1.0, 0.08)];
    const THICKNESS: f64 = 0.35;
    /// As (z, radius), in radii: the body with the chip pockets, and the hub with the arbor.
    const BODY: [(f64, f64); 4] = [(0.03, 0.0), (0.03, 0.97), (0.3, 0.97), (0.3, 0.0)];
    const ARBOR: [(f64, f64); 10] = [
        (0.3, 0.0),
        (0.3, 0.7),
        (0.5, 0.48),
        (0.66, 0.48),
        (0.66, 0.4),
        (0.9, 0.4),
        (0.9, 0.5),
        (1.02, 0.5),
        (1.02, 0.3),
        (1.02, 0.0),
    ];
    const POCKET_DEPTH: f64 = 0.27;

    let pockets = Flutes {
        count: INSERTS,
        twist: 0.0,
        depth: POCKET_DEPTH,
        run_out: (radius, 2.0 * radius),
        tag: None,
    };
    let mut mesh = round(&ARBOR, radius, None);
    for side in BODY.map(|(z, out)| v2(z, out) * radius).windows(2) {
        pockets.add_to(&mut mesh, side);
    }
    let (insert, thickness) = if insert_radius > 0.0 {
        (round_insert(insert_radius), THICKNESS * insert_radius)
    } else {
        (
            block(&SQUARE, (0.0, THICKNESS), SIDE * radius, WORKING),
            THICKNESS * SIDE * radius / 2.0,
        )
    };
    // The first rake face lies along +y, and the insert stands a little proud of it.
    let upright =
        Isometry3::rotation(V3::z() * FRAC_PI_2) * Isometry3::rotation(V3::x() * FRAC_PI_2);
    let seated = Isometry3::translation(-thickness, radius, 0.0) * upright;
    add_round_z(&mut mesh, &insert, seated, INSERTS);
    mesh
}

/// A pointed bit of some `length`. Its tip is the origin and points to −y, and its rake face is x =
/// 0.
pub fn bit(length: f64) -> Mesh {
    /// In lengths.
    const OUTLINE: [(f64, f64); 5] = [
        (0.0, 0.0),
        (0.22, 0.35),
        (0.22, 1.0),
        (-0.22, 1.0),
        (-0.22, 0.35),
    ];
    const THICKNESS: f64 = 0.3;

    let mut mesh = Mesh::default();
    mesh.add_placed(
        &block(&OUTLINE, (0.0, THICKNESS), length, WORKING),
        &Isometry3::rotation(V3::y() * FRAC_PI_2),
    );
    mesh
}

/// Adds so many bits whose tips lie on a circle in z = 0, the first of them towards −y.
pub fn add_bits(mesh: &mut Mesh, tip_radius: f64, length: f64, count: usize, point_inwards: bool) {
    let turned = Isometry3::rotation(V3::x() * if point_inwards { TAU / 2.0 } else { 0.0 });
    add_round_z(
        mesh,
        &bit(length),
        Isometry3::translation(0.0, -tip_radius, 0.0) * turned,
        count,
    );
}
