//! How findings are rated, joined and sized.

mod common;

use axode::{Project, Solution};
use common::*;
use std::process::Command;

/// The examples whose purpose is to show a fault, with the kinds of their warnings.
const SHOWN_FAULTS: [(&str, &[&str]); 10] = [
    ("arched-gear-head", &["clearance"]),
    ("enveloping-worm", &["undercut"]),
    ("honing-ring", &["undercut"]),
    ("protuberance-rack-cuts-gear", &["undercut"]),
    ("rack-cuts-profile", &["undercut"]),
    ("rack-for-profile", &["transition"]),
    ("rack-for-spline", &["transition"]),
    ("shaper-cuts-ring", &["undercut", "clearance"]),
    ("shaper-for-profile", &["transition"]),
    ("shaper-for-ratchet", &["undercut"]),
];

fn rated(solution: &Solution) -> Vec<(&str, &str)> {
    let findings = solution.findings().iter();
    findings
        .map(|finding| (finding.kind(), finding.severity()))
        .collect()
}

/// The exit status and the output of a command.
fn axode(line: &str) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_axode"))
        .args(line.split(' '))
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

#[test]
fn an_example_warns_only_where_its_notes_say_so() {
    let mut wrong = Vec::new();
    for name in Project::examples() {
        let solution = changed(name, &[]).solve_without_meshes().unwrap();
        let mut faults = rated(&solution);
        faults.retain(|(_, severity)| *severity != "note");
        let shown = SHOWN_FAULTS.iter().find(|(listed, _)| *listed == name);
        let kinds = shown.map_or(&[][..], |(_, kinds)| kinds);
        if faults != Vec::from_iter(kinds.iter().map(|kind| (*kind, "warning"))) {
            wrong.push(format!("{name}: {faults:?}"));
        }
        let text = std::fs::read_to_string(format!("projects/{name}.ron")).unwrap();
        assert!(shown.is_none() || text.contains("warning"), "{name}");
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_generated_root_is_a_note_until_it_passes_the_form_diameter() {
    // A sharp rack tip h below the pitch line ends the involute h / sin α down the line of action.
    let (radius, angle) = (70.0, 20f64.to_radians());
    let end = 2.0 * (radius * angle.cos()).hypot(radius * angle.sin() - 5.0 / angle.sin());
    let requiring = |diameter| example("hob-for-gear", &[("form_diameter", diameter)]);
    assert_eq!(rated(&requiring(end + 0.05)), [("transition", "note")]);
    assert_eq!(rated(&requiring(end - 1.0)), [("transition", "warning")]);
}

#[test]
fn the_root_of_a_ring_lies_outside_its_form_diameter() {
    let requiring = |diameter| example("skiving-cutter", &[("form_diameter", diameter)]);
    assert_eq!(rated(&requiring(124.0)), [("transition", "note")]);
    assert_eq!(rated(&requiring(124.98)), [("transition", "warning")]);
}

#[test]
fn a_fault_within_the_allowed_deviation_is_a_note() {
    let allowing = |allowed| example("rack-for-spline", &[("allowed_deviation", allowed)]);
    assert_eq!(rated(&allowing(0.19)), [("transition", "warning")]);
    assert_eq!(rated(&allowing(0.2)), [("transition", "note")]);
    let missed = example(
        "wheel-cuts-groove",
        &[("centre_distance", 300.0), ("allowed_deviation", 10.0)],
    );
    assert_eq!(rated(&missed), [("no_contact", "error")]);
}

#[test]
fn the_size_of_an_undercut_is_its_depth_below_the_involute() {
    let solution = example("rack-cuts-gear", &[("teeth", 10.0)]);
    let angle = 20f64.to_radians();
    let bearing = std::f64::consts::PI / 20.0 - (angle.tan() - angle);
    let base = 15.0 * angle.cos();
    let depth = miss(
        [[base * bearing.sin(), base * bearing.cos()]],
        &solution,
        "end_section",
    );
    let [undercut] = solution.findings() else {
        panic!("{:?}", rated(&solution));
    };
    assert_eq!(undercut.size_of(), Some("overcut"));
    assert_near(undercut.size().unwrap(), depth, 0.02 * depth);
}

#[test]
fn json_has_the_severity_the_measure_and_both_places() {
    let json: serde_json::Value =
        serde_json::from_str(&axode("solve rack-for-spline --json").1).unwrap();
    assert_eq!(json["findings"].as_array().unwrap().len(), 1);
    let finding = &json["findings"][0];
    assert!(finding["severity"] == "warning" && finding["size_of"] == "residual_stock");
    let [here, there] = ["place", "mirror_place"].map(|key| finding[key][0].as_f64().unwrap());
    assert!(here.abs() > 3.0);
    assert_near(here, -there, 1e-3);
}

#[test]
fn a_note_passes_strict_exports_sweeps_and_searches() {
    let folder = tempfile::tempdir().unwrap();
    for (allowed, is_note) in [(0.3, true), (0.005, false)] {
        let project = format!("rack-for-spline --set allowed_deviation={allowed}");
        let file = folder.path().join(format!("{allowed}.csv"));
        let (status, _) = axode(&format!(
            "export {project} --strict --to {}",
            file.display()
        ));
        assert_eq!((status == Some(0), file.exists()), (is_note, is_note));
        let (_, table) = axode(&format!("sweep {project} --vary teeth=6:6:1"));
        let columns = if is_note {
            ",transition,,note\n"
        } else {
            ",transition,,warning\n"
        };
        assert!(
            table.contains(",findings,error,severity\n") && table.ends_with(columns),
            "{table}"
        );
        let (_, found) = axode(&format!("optimise {project} --json"));
        assert!(found.contains(&format!("\"reached\":{is_note}")));
    }
}

#[test]
fn the_summary_groups_diameters_in_the_words_for_the_part() {
    let (_, text) = axode("solve wheel-for-end-mill");
    let places = [
        "\nMain results\n",
        "tool_diameter",
        "\nPart\n",
        "Flute depth",
        "\nTool\n",
        "\nChecks\n",
    ]
    .map(|words| {
        text.find(words)
            .unwrap_or_else(|| panic!("no {words} in {text}"))
    });
    assert!(
        places.is_sorted() && !text.contains("_radius") && !text.contains("Class"),
        "{text}"
    );
    assert!(axode("solve wheel-for-worm").1.contains("Thread depth"));
    assert!(axode("solve free-wheel").1.contains("Class 1"));
}
