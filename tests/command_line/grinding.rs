//! Paths from tables and programs, kept operations, and drawn blanks.

use super::common::*;
use super::{printed, refused};
use serde_json::Value;

const HEADINGS: &str = "travel,turn,centre_distance,axis_angle,axial_shift\n";

fn solved(arguments: &[&str]) -> Value {
    serde_json::from_str(&printed(&[&["solve", "--json"], arguments].concat())).unwrap()
}

fn curve(solved: &Value, name: &str) -> Vec<Vec<Point>> {
    serde_json::from_value(solved["curves"][name].clone()).unwrap()
}

fn furthest(from: &[Vec<Point>], to: &[Vec<Point>]) -> f64 {
    assert!(!from.is_empty());
    from.concat()
        .into_iter()
        .map(|point| distance(point, to))
        .fold(0.0, f64::max)
}

#[test]
fn a_faulty_table_is_refused_with_its_row() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("path.csv");
    let good = "0,0,53,56,0\n";
    for (text, needle) in [
        (
            format!("{HEADINGS}{good}-5,x,53,56,0\n"),
            "line 3: row 2 of the path: `turn` must be a number",
        ),
        (
            format!("{HEADINGS}{good}{good}-5,1,53,56\n"),
            "row 3 of the path: `axial_shift`",
        ),
        (
            format!("{HEADINGS}{good}1e9,1,53,56,0\n"),
            "row 2 of the path: `travel` is beyond",
        ),
        (
            format!("{HEADINGS}{good}1,NaN,53,56,0\n"),
            "row 2 of the path",
        ),
        (format!("{HEADINGS}{good}"), "two rows"),
        (format!("{good}{good}"), "headings"),
        (
            HEADINGS.replace(",axial_shift", "") + "0,0,53,56\n1,0,53,56\n",
            "`axial_shift` is missing",
        ),
        (HEADINGS.replace("turn", "trun") + good + good, "trun"),
        (HEADINGS.replace("turn", "turn (mm)") + good + good, "unit"),
    ] {
        std::fs::write(&file, text).unwrap();
        refused(
            &[
                "solve",
                "wheel-along-path",
                "--path",
                file.to_str().unwrap(),
            ],
            needle,
        );
    }
    refused(
        &[
            "solve",
            "wheel-cuts-groove",
            "--path",
            file.to_str().unwrap(),
        ],
        "wheel-along-path",
    );
}

#[test]
fn formulas_their_table_and_their_program_grind_the_same_groove() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let project = [
        "wheel-along-path",
        "--set",
        "tilt_law=4*t",
        "--set",
        "blank_start=-5",
        "--set",
        "blank_end=30",
    ];
    let by_formulas = curve(&solved(&project), "whole_section");
    printed(
        &[
            &["export"],
            &project[..],
            &["--curve", "wheel_path", "--to", &path("a.csv")],
        ]
        .concat(),
    );
    printed(
        &[
            &["export"],
            &project[..],
            &["--decimals", "6", "--to", &path("a.ngc")],
        ]
        .concat(),
    );

    let by_table = solved(&[
        "wheel-along-path",
        "--path",
        &path("a.csv"),
        "--save",
        &path("a.ron"),
    ]);
    assert!(furthest(&curve(&by_table, "whole_section"), &by_formulas) < 1e-4);
    assert_eq!(solved(&[&path("a.ron")]), by_table);
    // The program indexes by itself.
    let by_program = solved(&[
        "wheel-along-path",
        "--path",
        &path("a.ngc"),
        "--set",
        "grooves=1",
    ]);
    assert!(furthest(&curve(&by_program, "whole_section"), &by_formulas) < 3e-4);
    let untilted = curve(&solved(&["wheel-along-path"]), "whole_section");
    assert!(furthest(&untilted, &by_formulas) > 0.01);
}

#[test]
fn a_kept_operation_stays_on_a_drawn_blank_while_the_next_is_set_up() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    // A plain wheel goes straight across the cone, at y = 3 and then from the other side.
    let flat = |turn: f64| {
        format!(
            "travel;turn;centre_distance;axis_angle;axial_shift;cross_shift\n-10;{turn};53;0;0;-20\n-10;{turn};53,0;0;0;20\n"
        )
    };
    std::fs::write(path("first.csv"), flat(0.0)).unwrap();
    std::fs::write(path("second.csv"), flat(180.0)).unwrap();
    std::fs::write(path("blank.csv"), "z,r\n0,4\n20,6\n20,8\n30,8\n").unwrap();
    let (first, blank, saved) = (path("first.csv"), path("blank.csv"), path("a.ron"));
    printed(&[
        "solve",
        "wheel-along-path",
        "--ready-made",
        "wheel-1a1",
        "--set",
        "grooves=1",
        "--path",
        &first,
        "--blank",
        &blank,
        "--save",
        &saved,
    ]);
    printed(&[
        "solve",
        &saved,
        "--keep",
        "First flat",
        "--path",
        &path("second.csv"),
        "--save",
        &saved,
    ]);
    let both = solved(&[&saved, "--verify"]);
    let between_flats = 2.0 * (3.0 * 4.0 + 25.0 * 0.6_f64.asin());
    assert_near(
        both["values"]["section_area"].as_f64().unwrap(),
        between_flats,
        1e-3,
    );
    assert!(both["values"]["max_disagreement"].as_f64().unwrap() < 1e-4);
}
