//! The cases in `cases/`, through the command line. Their curves were made by brute-force material
//! removal, and their values are closed forms.

mod common;

use common::*;
use serde_json::Value;
use std::path::Path;
use std::process::Command;

fn faults(path: &Path) -> Vec<String> {
    let case: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_axode"));
    command.args([
        "solve",
        &format!("projects/{}.ron", case["project"].as_str().unwrap()),
        "--json",
        "--set",
        "tolerance=0.00002",
    ]);
    if let Some(profile) = case["profile"].as_str() {
        command.arg("--profile").arg(path.with_file_name(profile));
    }
    for (name, value) in case["set"].as_object().unwrap() {
        command.args([
            "--set",
            &format!(
                "{name}={}",
                value.as_str().map_or(value.to_string(), String::from)
            ),
        ]);
    }
    command.args(
        case["flags"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(Value::as_str),
    );
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{}: {}",
        path.display(),
        String::from_utf8_lossy(&output.stderr)
    );
    let result: Value = serde_json::from_slice(&output.stdout).unwrap();
    let (tolerance, mut faults) = (case["tolerance"].as_f64().unwrap_or(1e-4), Vec::new());
    for (name, value) in case["values"].as_object().unwrap() {
        if !result["values"][name]
            .as_f64()
            .is_some_and(|found| (found - value.as_f64().unwrap()).abs() <= tolerance)
        {
            faults.push(format!("{name} is {}, not {value}", result["values"][name]));
        }
    }
    for (key, wanted) in [("findings", true), ("absent", false)] {
        let is_found = |kind: &Value| {
            result["findings"]
                .as_array()
                .unwrap()
                .iter()
                .any(|finding| finding["kind"] == *kind)
        };
        faults.extend(
            case[key]
                .as_array()
                .into_iter()
                .flatten()
                .filter(|kind| is_found(kind) != wanted)
                .map(|kind| format!("{key}: {kind}")),
        );
    }
    for (name, expected) in case["curves"].as_object().into_iter().flatten() {
        let expected: Vec<Point> = serde_json::from_value(expected.clone()).unwrap();
        let found: Vec<Vec<Point>> =
            serde_json::from_value(result["curves"][name].clone()).unwrap();
        let miss = expected
            .iter()
            .map(|&point| distance(point, &found))
            .fold(0.0, f64::max);
        faults.extend((miss > tolerance).then(|| format!("{name} misses by {miss}")));
        let spacing = expected
            .windows(2)
            .map(|w| distance(w[0], &[vec![w[1]; 2]]))
            .fold(0.0, f64::max);
        let (ends, whole) = (
            [vec![expected[0]; 2], vec![expected[expected.len() - 1]; 2]],
            [expected],
        );
        let is_stray = |&point: &Point| {
            distance(point, &whole) > spacing
                && distance(point, &whole) < distance(point, &ends) - 1e-9
        };
        faults.extend(
            found
                .concat()
                .into_iter()
                .find(is_stray)
                .map(|point| format!("{name} strays to {point:?}")),
        );
    }
    faults
        .into_iter()
        .map(|fault| format!("{}: {fault}", path.display()))
        .collect()
}

#[test]
fn every_case_agrees() {
    let mut paths: Vec<_> = std::fs::read_dir("tests/cases")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "json")
    });
    assert!(paths.len() >= 42);
    assert_eq!(
        paths
            .iter()
            .flat_map(|path| faults(path))
            .collect::<Vec<_>>(),
        Vec::<String>::new()
    );
}
