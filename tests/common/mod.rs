//! Builds projects from numbers, and measures curves.
#![allow(dead_code, reason = "each test program uses its own share of these")]

use axode::{Project, Solution};

pub type Point = [f64; 2];

/// A drawn profile: lines through the points, each inner one rounded by its radius.
pub fn drawn(corners: &[(Point, f64)]) -> String {
    let mut pieces = String::new();
    for (i, &([x, y], radius)) in corners.iter().enumerate().skip(1) {
        let Some(&(next, _)) = corners.get(i + 1).filter(|_| radius > 0.0) else {
            pieces += &format!("Line(to: ({x:?}, {y:?})),");
            continue;
        };
        let before = corners[i - 1].0;
        let (inward, onward) = (
            (y - before[1]).atan2(x - before[0]),
            (next[1] - y).atan2(next[0] - x),
        );
        let bend = (onward - inward).sin().atan2((onward - inward).cos());
        let cut = radius * (bend.abs() / 2.0).tan();
        pieces += &format!(
            "Line(to: ({:?}, {:?})),",
            x - cut * inward.cos(),
            y - cut * inward.sin()
        );
        pieces += &format!(
            "Arc(to: ({:?}, {:?}), radius: {:?}),",
            x + cut * onward.cos(),
            y + cut * onward.sin(),
            radius.copysign(bend)
        );
    }
    format!(
        "Drawn(start: ({:?}, {:?}), pieces: [{pieces}])",
        corners[0].0[0], corners[0].0[1]
    )
}

pub fn polyline(points: &[Point]) -> String {
    drawn(&points.iter().map(|&point| (point, 0.0)).collect::<Vec<_>>())
}

pub fn ready_made(id: &str) -> String {
    format!("ReadyMade(\"{id}\")")
}

pub fn text(scheme: &str, given: &str, profile: &str, parameters: &[(&str, f64)]) -> String {
    let parameters: String = parameters
        .iter()
        .map(|(name, value)| format!("\"{name}\": {value:?},"))
        .collect();
    format!(
        "(format: 1, scheme: \"{scheme}\", given: {given}, parameters: {{{parameters}}}, profile: {profile})"
    )
}

pub fn project(scheme: &str, given: &str, profile: &str, parameters: &[(&str, f64)]) -> Project {
    Project::from_text(&text(scheme, given, profile, parameters)).unwrap()
}

pub fn solve(scheme: &str, given: &str, profile: &str, parameters: &[(&str, f64)]) -> Solution {
    project(scheme, given, profile, parameters).solve().unwrap()
}

pub fn changed(name: &str, parameters: &[(&str, f64)]) -> Project {
    let mut project = Project::example(name).unwrap();
    parameters
        .iter()
        .for_each(|(name, value)| project.set(name, &value.to_string()).unwrap());
    project
}

pub fn example(name: &str, parameters: &[(&str, f64)]) -> Solution {
    changed(name, parameters).solve().unwrap()
}

/// The kinds of the findings, sorted and each once.
pub fn kinds(solution: &Solution) -> Vec<&str> {
    let mut kinds: Vec<&str> = solution
        .findings()
        .iter()
        .map(|finding| finding.kind())
        .collect();
    kinds.sort();
    kinds.dedup();
    kinds
}

/// The points of a curve, which must have some.
pub fn points(solution: &Solution, name: &str) -> Vec<Point> {
    let points = solution
        .curve(name)
        .unwrap_or_else(|| panic!("no curve {name}"))
        .concat();
    assert!(points.len() > 1, "{name} is empty");
    points
}

pub fn distance(point: Point, lines: &[Vec<Point>]) -> f64 {
    let to_chord = |w: &[Point]| {
        let (dx, dy, px, py) = (
            w[1][0] - w[0][0],
            w[1][1] - w[0][1],
            point[0] - w[0][0],
            point[1] - w[0][1],
        );
        let share = ((px * dx + py * dy) / (dx * dx + dy * dy).max(1e-300)).clamp(0.0, 1.0);
        (px - share * dx).hypot(py - share * dy)
    };
    lines
        .iter()
        .flat_map(|line| line.windows(2))
        .map(to_chord)
        .fold(f64::MAX, f64::min)
}

/// The greatest distance of any of the points from a curve.
pub fn miss(points: impl IntoIterator<Item = Point>, solution: &Solution, name: &str) -> f64 {
    let lines = solution
        .curve(name)
        .unwrap_or_else(|| panic!("no curve {name}"));
    points
        .into_iter()
        .map(|point| distance(point, &lines))
        .reduce(f64::max)
        .expect("no points to measure")
}

pub fn steps(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..=count).map(move |i| from + (to - from) * i as f64 / count as f64)
}

#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "found {found}, expected {expected} ± {tolerance}"
    );
}

#[track_caller]
pub fn assert_value(solution: &Solution, name: &str, expected: f64, tolerance: f64) {
    let found = solution
        .value(name)
        .unwrap_or_else(|| panic!("no value {name}"));
    assert!(
        (found - expected).abs() <= tolerance,
        "{name} is {found}, expected {expected} ± {tolerance}"
    );
}
