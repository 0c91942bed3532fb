//! Shapes and aids that the tests of this folder share, and tests of the functions on vectors.

use super::*;
use std::f64::consts::PI;

#[track_caller]
pub fn assert_near(found: f64, expected: f64, within: f64) {
    assert!(
        (found - expected).abs() <= within,
        "found {found}, expected {expected}"
    );
}

pub fn polyline(points: &[(f64, f64)]) -> Profile {
    Profile::of(
        points
            .windows(2)
            .map(|w| Shape::Line(v2(w[0].0, w[0].1), v2(w[1].0, w[1].1))),
    )
}

/// An anticlockwise circle in three arcs, none of which starts at an extreme.
pub fn circle(centre: V2, radius: f64) -> Profile {
    Profile::of([0.0, 1.0, 2.0].map(|k| {
        Shape::arc(
            centre,
            centre + polar(radius, 0.3 + k * TAU / 3.0),
            TAU / 3.0,
        )
    }))
}

/// A closed profile as it is, from another start, and each of those reversed. With each comes 1 if
/// it runs as before and −1 if not.
pub fn variants(profile: &Profile) -> [(Profile, f64); 4] {
    let mut restarted = profile.clone();
    restarted.segments.rotate_left(profile.segments.len() / 3);
    [
        (profile.reversed(), -1.0),
        (restarted.reversed(), -1.0),
        (profile.clone(), 1.0),
        (restarted, 1.0),
    ]
}

/// A shaft of radius 20 with V grooves, 4 deep and 0.3 rad wide, centred on rising bearings.
pub fn grooved_shaft(bearings: &[f64]) -> Profile {
    let groove_and_land = |(i, &middle): (usize, &f64)| {
        let [from, floor, to] = [
            polar(20.0, middle - 0.15),
            polar(16.0, middle),
            polar(20.0, middle + 0.15),
        ];
        let next = bearings.get(i + 1).copied().unwrap_or(bearings[0] + TAU);
        [
            Shape::Line(from, floor),
            Shape::Line(floor, to),
            Shape::arc(V2::zeros(), to, next - middle - 0.3),
        ]
    };
    Profile::of(bearings.iter().enumerate().flat_map(groove_and_land))
}

pub fn even_bearings(count: usize) -> Vec<f64> {
    (0..count).map(|k| TAU * k as f64 / count as f64).collect()
}

pub const OUTSIDE: Course = Course {
    round: true,
    hollow: false,
};

#[test]
fn bearings_run_anticlockwise_from_y() {
    assert!((polar(2.0, PI / 2.0) - v2(-2.0, 0.0)).norm() < 1e-15);
    assert_near(bearing(v2(1.0, 1.0)), -PI / 4.0, 1e-15);
    assert_near(unwrapped(0.5, 13.0), 0.5 + 2.0 * TAU, 1e-14);
    assert_eq!(unit(V2::zeros()), V2::zeros());
}

#[test]
fn the_foot_on_a_chord_stays_between_its_ends() {
    let (a, b) = (v2(1.0, 1.0), v2(5.0, 1.0));
    assert_eq!(foot_on_chord(v2(2.0, 4.0), a, b), (0.25, 3.0));
    assert_eq!(foot_on_chord(v2(8.0, 5.0), b, a), (0.0, 5.0));
    assert_eq!(foot_on_chord(v2(4.0, 5.0), a, a), (0.0, 5.0));
}
