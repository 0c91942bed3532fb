//! Examples, project files, and what bad input gets.

mod common;

use axode::Project;
use common::*;
use std::fs;

fn error_of(text: &str) -> String {
    Project::from_text(text)
        .and_then(|project| project.solve())
        .unwrap_err()
        .to_string()
}

#[test]
fn every_example_solves_agrees_with_removal_and_survives_saving() {
    let folder = tempfile::tempdir().unwrap();
    for name in Project::examples() {
        let (project, path) = (
            Project::example(name).unwrap(),
            folder.path().join("saved.ron"),
        );
        // The window's test of its wording makes every example's meshes.
        let solution = project
            .verify()
            .unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(
            !kinds(&solution).contains(&"disagreement"),
            "{name}: {:?}",
            solution.findings()
        );
        project.save(&path).unwrap();
        assert_eq!(Project::open(&path).unwrap(), project, "{name}");
    }
}

/// Files as each released version wrote them. They are never changed.
#[test]
fn format_1_opens_whole() {
    let project = Project::open("tests/fixtures/format-1-drawn.ron").unwrap();
    let text = project.to_text();
    for kept in [
        "Фреза № 1",
        "Line(",
        "Arc(",
        "Spline(",
        "Bezier(",
        "drawing:",
        "\"axial_shift\": 0.25",
    ] {
        assert!(text.contains(kept), "{kept}");
    }
    assert_value(&project.solve().unwrap(), "root_radius", 65.0, 1e-3);
    assert_value(
        &Project::open("tests/fixtures/format-1-ready-made.ron")
            .unwrap()
            .solve()
            .unwrap(),
        "tooth_thickness",
        6.70223,
        1e-5,
    );
    assert_value(
        &Project::open("tests/fixtures/format-1-involute.ron")
            .unwrap()
            .solve()
            .unwrap(),
        "tool_height",
        4.5,
        1e-3,
    );
}

#[test]
fn format_2_opens_whole() {
    let text = Project::open("tests/fixtures/format-2-machine.ron")
        .unwrap()
        .to_text();
    for kept in [
        "format: 2",
        "Fanuc",
        "C=-A",
        "Diameter",
        "Inch",
        "decimals: 5",
        "feed: 250",
        "approach_feed: 40",
        "rotary_feed: 3000",
        "spindle_speed: 900",
        "safe_distance: 30",
    ] {
        assert!(text.contains(kept), "{kept}");
    }
}

#[test]
fn format_3_opens_whole() {
    let project = Project::open("tests/fixtures/format-3-tools.ron").unwrap();
    let text = project.to_text();
    for kept in [
        "format: 3",
        "H-4",
        "\"tool_hand\": \"left\"",
        "\"tool_diameter\": 63",
    ] {
        assert!(text.contains(kept), "{kept}");
    }
    assert_value(
        &project.optimised().unwrap().solve().unwrap(),
        "tool_diameter",
        63.0,
        1e-4,
    );
}

#[test]
fn format_4_opens_whole() {
    let project = Project::open("tests/fixtures/format-4-grinding.ron").unwrap();
    let text = project.to_text();
    assert!(text.contains("format: 4") && text.contains("First flat"));
    assert_eq!(Project::from_text(&text).unwrap(), project);
    let between_flats = 2.0 * (3.0 * 4.0 + 25.0 * 0.6_f64.asin());
    assert_value(
        &project.solve().unwrap(),
        "section_area",
        between_flats,
        1e-3,
    );
}

#[test]
fn a_byte_order_mark_crlf_and_utf16_open() {
    let (folder, project) = (
        tempfile::tempdir().unwrap(),
        Project::example("wheel-cuts-groove").unwrap(),
    );
    let windows = format!("\u{feff}{}", project.to_text().replace('\n', "\r\n"));
    for bytes in [
        windows.as_bytes().to_vec(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ] {
        fs::write(folder.path().join("a.ron"), bytes).unwrap();
        assert_eq!(Project::open(folder.path().join("a.ron")).unwrap(), project);
    }
}

#[test]
fn a_broken_file_is_refused_with_its_reason_and_line() {
    let good = Project::example("wheel-cuts-groove").unwrap().to_text();
    let line_of = |needle: &str| {
        format!(
            "line {}",
            good.lines().position(|line| line.contains(needle)).unwrap() + 1
        )
    };
    let newer = good.replace("format: 1,", "format: 5, something_new: 5,");
    for (text, needles) in [
        (newer, [line_of("format"), "newer Axode".into()]),
        (
            good.replace("scheme:", "sheme:"),
            [line_of("scheme:"), "sheme".into()],
        ),
        (
            good.replace("\"lead\"", "\"laed\""),
            [line_of("\"lead\""), "Did you mean `lead`".into()],
        ),
        (
            good.replace("radius: -10", "raduis: -10"),
            [line_of("radius: -10"), "raduis".into()],
        ),
        (
            good.replace("\"wheel-and-groove\"", "\"wheel\""),
            [line_of("scheme:"), "unknown scheme".into()],
        ),
        (
            good.replace("360.0", "NaN"),
            [line_of("\"lead\""), "not a number".into()],
        ),
        (
            good[..good.len() / 2].into(),
            ["line".into(), "not a valid Axode project".into()],
        ),
    ] {
        let error = error_of(&text);
        assert!(
            needles.iter().all(|needle| error.contains(needle)),
            "{error} lacks {needles:?}"
        );
    }
}

#[test]
fn a_faulty_profile_or_number_is_named() {
    let wheel = |profile: &str, parameters: &[(&str, f64)]| {
        error_of(&text("wheel-and-groove", "Tool", profile, parameters))
    };
    let plain = polyline(&[[0.0, 100.0], [5.0, 100.0]]);
    let flute = |profile: &[Point], grooves: f64| {
        error_of(&text(
            "wheel-and-groove",
            "Part",
            &polyline(profile),
            &[("grooves", grooves)],
        ))
    };
    for (error, needle) in [
        (
            wheel(
                "Drawn(start: (0, 100), pieces: [Arc(to: (5, 100), radius: 0)])",
                &[],
            ),
            "segment 1: an arc cannot have a radius of 0",
        ),
        (
            wheel(
                "Drawn(start: (0, 100), pieces: [Arc(to: (5, 100), radius: 1)])",
                &[],
            ),
            "too small to join its ends",
        ),
        (
            wheel(
                &polyline(&[[0.0, 90.0], [9.0, 100.0], [0.0, 100.0], [9.0, 90.0]]),
                &[],
            ),
            "segment 3: it crosses segment 1",
        ),
        (
            wheel(&polyline(&[[0.0, -5.0], [5.0, 100.0]]), &[]),
            "its y is a radius",
        ),
        (
            wheel("Drawn(start: (0, 0), pieces: [])", &[]),
            "at least one segment",
        ),
        (
            wheel(&plain, &[("blank_radius", 0.0)]),
            "(blank_diameter): must be a number of at least 0.002 mm",
        ),
        (
            wheel(&plain, &[("grooves", 2.5)]),
            "(grooves): must be a whole number",
        ),
        (
            wheel(&plain, &[("tolerance", 1e-9)]),
            "(tolerance): must be",
        ),
        (
            flute(&[[-6.0, 8.0], [0.0, 4.0], [6.0, 8.0]], 6.0),
            "would overlap",
        ),
        (
            flute(&[[-6.0, 8.0], [0.0, 4.0], [3.0, 6.0]], 1.0),
            "both must be on one circle",
        ),
    ] {
        assert!(error.contains(needle), "{error} lacks {needle}");
    }
}

#[test]
fn a_failed_save_leaves_the_old_file_whole() {
    let (folder, project) = (
        tempfile::tempdir().unwrap(),
        Project::example("wheel-cuts-groove").unwrap(),
    );
    let path = folder.path().join("kept.ron");
    fs::write(&path, "old").unwrap();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(
        project
            .save(&path)
            .unwrap_err()
            .to_string()
            .contains("kept.ron")
    );
    assert!(project.save(folder.path().join("missing/a.ron")).is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// Every number of every example is pushed about. Whatever comes of it must be a result or a plain
/// refusal.
#[test]
fn wild_numbers_never_panic_or_give_nan() {
    /// Meshes take most of the time, so only the further rounds of a long run make them.
    const USUAL_ROUNDS: usize = 3;
    let rounds: usize = std::env::var("AXODE_CASES")
        .ok()
        .and_then(|count| count.parse().ok())
        .unwrap_or(USUAL_ROUNDS);
    let (mut rng, mut faults, mut solved) = (fastrand::Rng::with_seed(11), Vec::new(), 0);
    for name in Project::examples() {
        let project = Project::example(name).unwrap();
        let text = project.to_text();
        let numbers: Vec<(&str, f64)> = text
            .lines()
            .filter_map(|line| line.trim().strip_prefix('"')?.split_once("\": "))
            .map(|(n, v)| (n, v.trim_end_matches(',').parse().unwrap_or(20.0)))
            .collect();
        for round in 0..rounds {
            let solve = match round {
                0..USUAL_ROUNDS => Project::solve_without_meshes,
                _ => Project::solve,
            };
            let (parameter, old) = numbers[rng.usize(..numbers.len())];
            let new = [
                0.0,
                -old,
                1.0,
                90.0,
                (old * 0.3).round(),
                old * 3.0,
                old * 100.0,
                old / 100.0,
                old + 1.0,
            ][rng.usize(..9)];
            let mut changed = project.clone();
            let outcome = changed
                .set(parameter, &new.to_string())
                .and_then(|()| solve(&changed));
            let shown = outcome
                .as_ref()
                .map_or_else(ToString::to_string, |solution| {
                    format!("{:?}", solution.findings())
                });
            solved += usize::from(outcome.is_ok());
            if ["itself failed", "NaN", " inf", "e308", "179769"]
                .iter()
                .any(|word| shown.contains(word))
            {
                faults.push(format!(
                    "{name} {parameter}={new}: {}",
                    shown.chars().take(300).collect::<String>()
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(solved > rounds * 20);
}

/// Another tolerance puts every point elsewhere, which shakes out a finding that only luck had kept
/// away.
#[test]
fn the_findings_of_an_example_do_not_depend_on_where_its_points_fall() {
    for name in Project::examples() {
        let kinds_at = |tolerance: &str| {
            let mut project = Project::example(name).unwrap();
            project.set("tolerance", tolerance).unwrap();
            let solution = project.solve_without_meshes().unwrap();
            solution
                .findings()
                .iter()
                .map(|finding| finding.kind().to_string())
                .collect::<std::collections::BTreeSet<_>>()
        };
        let usual = kinds_at("0.0001");
        ["0.00003", "0.00007"]
            .iter()
            .for_each(|tolerance| assert_eq!(kinds_at(tolerance), usual, "{name} at {tolerance}"));
    }
}
