//! Shapes and motions with known envelopes, for the tests of the engine.

use super::{Cancel, Envelope, Family, Kinematics, Link, Vertex, Window};
use crate::geometry::*;
use std::f64::consts::{FRAC_PI_2, PI};

pub const TOLERANCE: Tolerance = Tolerance::DEFAULT;

#[track_caller]
pub fn assert_near(found: f64, expected: f64, within: f64) {
    assert!(
        (found - expected).abs() <= within,
        "found {found}, expected {expected} within {within}"
    );
}

pub fn points(corners: &[[f64; 2]]) -> Vec<V2> {
    corners.iter().map(|&[x, y]| v2(x, y)).collect()
}

pub fn polyline(corners: &[[f64; 2]]) -> Profile {
    Profile::of(points(corners).windows(2).map(|w| Shape::Line(w[0], w[1])))
}

pub fn polygon(corners: &[[f64; 2]]) -> Profile {
    polyline(&[corners, &corners[..1]].concat())
}

/// A disc of four arcs, which starts at an angle that is nothing special.
pub fn disc(centre: V2, radius: f64) -> Profile {
    Profile::of((0..4).map(|i| {
        Shape::arc(
            centre,
            centre + polar(radius, 0.1 + FRAC_PI_2 * f64::from(i)),
            FRAC_PI_2,
        )
    }))
}

/// A closed profile, started at each of its joints.
pub fn from_every_start(profile: &Profile) -> Vec<Profile> {
    let from = |start: usize| {
        profile.segments[start..]
            .iter()
            .chain(&profile.segments[..start])
            .copied()
            .collect()
    };
    (0..profile.segments.len()).map(from).collect()
}

/// A closed profile from every start, each with a motion forwards (1) and backwards (-1).
pub fn variants(profile: &Profile) -> Vec<(Profile, f64)> {
    from_every_start(profile)
        .into_iter()
        .flat_map(|profile| [(profile.clone(), 1.0), (profile, -1.0)])
        .collect()
}

pub fn window(min: [f64; 2], max: [f64; 2]) -> Window {
    Window::Box(Bounds::of(points(&[min, max])))
}

/// A straight body along z.
pub fn prism() -> Surface {
    Surface::extruded(Frame::END, V3::z())
}

/// A body that moves along x at some `speed` from time -5 to 5, seen in a window that holds it all.
pub fn translating(profile: &Profile, speed: f64) -> Family {
    let kinematics = Kinematics::meshing(
        (prism(), Twist::translation(V3::x() * speed)),
        (prism(), Twist::REST),
    );
    Family::new(
        profile,
        kinematics,
        (-5.0, 5.0),
        window([-10.0, -10.0], [10.0, 10.0]),
    )
}

/// A rack above a gear, rolling on its pitch circle. At a `speed` of one, time is the gear's angle.
pub fn rack_on_gear(pitch_radius: f64, speed: f64) -> Kinematics {
    let rack = Twist::translation(-V3::x() * pitch_radius * speed);
    Kinematics::meshing(
        (prism(), rack),
        (prism(), Twist::rotation(V3::zeros(), V3::z(), speed)),
    )
}

pub const PRESSURE_ANGLE: f64 = PI / 9.0;

/// A rack tooth of module 1 with sharp corners, whose pitch line is at y = `pitch_radius`. Its
/// first piece is the left flank, its second the tip, and its third the right flank.
pub fn rack_tooth(pitch_radius: f64) -> Profile {
    let corner = |side: f64, height: f64| {
        [
            side * (PI / 4.0 + height * PRESSURE_ANGLE.tan()),
            pitch_radius + height,
        ]
    };
    polygon(&[
        corner(-1.0, 1.5),
        corner(-1.0, -1.25),
        corner(1.0, -1.25),
        corner(1.0, 1.5),
    ])
}

/// The space that such a tooth, or a variant of it, cuts in a standard blank.
pub fn gear_space(tooth: &Profile, pitch_radius: f64, speed: f64) -> Envelope {
    traced(Family::new(
        tooth,
        rack_on_gear(pitch_radius, speed),
        (-1.2, 1.2),
        Window::ring(0.0, pitch_radius + 1.0),
    ))
}

pub fn traced(family: Family) -> Envelope {
    Envelope::trace(family, TOLERANCE, &Cancel::default()).unwrap()
}

/// A family that stands still at time zero, and the vertices at the joints of its profile then.
pub fn outline(profile: &Profile) -> (Family, Vec<Vertex>) {
    let family = translating(profile, 1.0);
    let vertices = (0..=family.profile.segments.len())
        .map(|joint| family.vertex(joint as f64, 0.0, Link::Straight))
        .collect();
    (family, vertices)
}
