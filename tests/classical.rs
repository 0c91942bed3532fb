//! Families that are typed as formulas, against their known envelopes.

mod common;

use axode::{Project, Solution};
use common::*;

fn family(example: &str, changes: &[(&str, &str)]) -> Solution {
    let mut project = Project::example(example).unwrap();
    changes
        .iter()
        .for_each(|(name, value)| project.set(name, value).unwrap());
    project.solve().unwrap()
}

#[track_caller]
fn all_on(solution: &Solution, curve: &str, off: impl Fn(Point) -> f64) {
    points(solution, curve)
        .into_iter()
        .for_each(|point| assert_near(off(point), 0.0, 1e-6));
}

#[test]
fn moving_circles_envelop_two_lines() {
    let solution = family("family-of-circles", &[]);
    all_on(&solution, "envelope", |[_, y]| y.abs() - 1.0);
    assert_value(&solution, "envelope_length", 8.0, 1e-6);
}

#[test]
fn growing_circles_envelop_a_wedge_of_60_degrees() {
    let solution = family("family-of-growing-circles", &[]);
    all_on(&solution, "envelope", |[x, y]| y.abs() - x / 3f64.sqrt());
    assert_value(&solution, "envelope_length", 2.0 * 1.8 * 3f64.sqrt(), 1e-6);
}

#[test]
fn a_line_of_cusps_is_told_from_an_envelope() {
    let typed = [
        ("x_formula", "c + u^3"),
        ("y_formula", "u^2"),
        ("u_from", "-1"),
        ("u_to", "1"),
        ("c_to", "2"),
    ];
    for solution in [
        family("family-with-cusps", &[]),
        family("family-of-circles", &typed),
    ] {
        all_on(&solution, "cusps", |[_, y]| y);
        assert_value(&solution, "cusp_length", 2.0, 1e-5);
        assert_value(&solution, "envelope_length", 0.0, 0.0);
    }
}

#[test]
fn a_parabola_that_moves_at_45_degrees_envelops_its_tangent() {
    all_on(
        &family("family-with-cusps", &[("formula", "(y - c)^2 - 2*(x - c)")]),
        "envelope",
        |[x, y]| y - x - 0.5,
    );
}

#[test]
fn the_chords_of_an_envelope_are_within_the_tolerance() {
    let typed = [
        ("x_formula", "20*cos(c) + cos(u)"),
        ("y_formula", "20*sin(c) + sin(u)"),
    ];
    for (solution, centres) in [
        (family("family-of-circles", &typed), 20.0),
        (family("family-of-spheres", &[("section_z", "0")]), 2.0),
    ] {
        for chord in solution
            .curve("envelope")
            .unwrap()
            .iter()
            .flat_map(|line| line.windows(2))
        {
            let middle = (chord[0][0] + chord[1][0]).hypot(chord[0][1] + chord[1][1]) / 2.0;
            assert_near((middle - centres).abs(), 1.0, 1e-4);
        }
    }
}

#[test]
fn spheres_on_a_circle_envelop_a_torus() {
    all_on(
        &family("family-of-spheres", &[("section_z", "0.6")]),
        "envelope",
        |[x, y]| (x.hypot(y) - 2.0).abs() - 0.8,
    );
}

#[test]
fn an_envelope_in_hundreds_of_pieces_is_kept_whole() {
    // The wave has 20 crests and troughs, and exists on 12 stretches of c, each π long.
    let wave = [
        ("x_formula", "c + u/1000"),
        ("y_formula", "sin(u) + u/2 + 0*sqrt(sin(c))"),
    ];
    let spans = [
        ("u_from", "0"),
        ("u_to", "62.8"),
        ("c_from", "0"),
        ("c_to", "75.3"),
    ];
    let solution = family("family-of-circles", &[&wave[..], &spans].concat());
    assert_eq!(solution.curve("envelope").unwrap().len(), 240);
}
