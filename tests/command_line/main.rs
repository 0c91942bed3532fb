//! The `axode` program as scripts use it, and the files that it reads.

#[path = "../common/mod.rs"]
mod common;
mod gear_tools;
mod grinding;
mod new_projects;
mod reading;
mod wording;

use common::*;
use serde_json::Value;
use std::path::PathBuf;
use std::process::{Command, Output};

fn axode(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_axode"))
        .args(arguments)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .output()
        .unwrap()
}

fn printed(arguments: &[&str]) -> String {
    let output = axode(arguments);
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into()
}

#[track_caller]
fn refused(arguments: &[&str], needle: &str) {
    let output = axode(arguments);
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(2), "{message}");
    assert!(
        message.contains(needle) && output.stdout.is_empty(),
        "{message} lacks {needle}"
    );
}

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn file(&self, name: &str, bytes: impl AsRef<[u8]>) -> String {
        let path: PathBuf = self.0.path().join(name);
        std::fs::write(&path, bytes).unwrap();
        path.display().to_string()
    }
}

/// Entities as groups of `code=value`, without a header.
fn dxf(blocks: &str, entities: &str) -> String {
    let groups = |text: &str| {
        text.split_whitespace()
            .map(|group| {
                group
                    .split_once('=')
                    .map_or(format!("0\n{group}\n"), |(code, value)| {
                        format!("{code}\n{value}\n")
                    })
            })
            .collect::<String>()
    };
    groups(&format!(
        "SECTION 2=BLOCKS {blocks} ENDSEC SECTION 2=ENTITIES {entities} ENDSEC EOF"
    ))
}

const VEE: [Point; 3] = [[-10.5, 90.25], [0.0, 100.5], [12.25, 90.25]];

#[test]
fn the_summary_is_readable_and_verify_reports_its_disagreement() {
    let summary = printed(&["solve", "projects/wheel-cuts-groove.ron", "--verify"]);
    assert!(
        [
            "Core diameter",
            "130.0000 mm",
            "No findings",
            "Material removal agrees"
        ]
        .iter()
        .all(|part| summary.contains(part)),
        "{summary}"
    );
    assert!(
        printed(&["solve", "wheel-for-flute", "--set", "axis_angle=50,0"]).contains("undercut: ")
    );
    assert!(
        printed(&["examples"]).contains("wheel-for-flute")
            && printed(&["parameters", "rack-cuts-gear"]).contains("profile_shift = 0")
    );
}

#[test]
fn bad_input_exits_with_2_and_says_why() {
    let folder = Folder::new();
    refused(&[], "no display");
    refused(&["solve", "missing.ron"], "cannot read missing.ron");
    refused(
        &["solve", "wheel-cuts-groove", "--set", "centre_distanse=5"],
        "Did you mean `centre_distance`",
    );
    refused(
        &["solve", "wheel-cuts-groove", "--set", "lead=NaN"],
        "Lead (lead): must be",
    );
    refused(
        &["solve", "wheel-cuts-groove", "--set", "lead"],
        "NAME=VALUE",
    );
    refused(
        &["export", "wheel-cuts-groove", "--to", "a.doc"],
        "unknown extension",
    );
    let with = |name: &str, text: &str, needle: &str| {
        refused(
            &[
                "solve",
                "wheel-cuts-groove",
                "--profile",
                &folder.file(name, text),
            ],
            needle,
        )
    };
    with(
        "zero.dxf",
        &dxf("", "ARC 10=0 20=0 40=-1 50=0 51=90"),
        "zero.dxf: line 12: ARC: its radius must be above zero",
    );
    with(
        "word.dxf",
        &dxf("", "LINE 10=0 20=abc 11=1 21=1"),
        "group 20 must be a number, not `abc`",
    );
    with(
        "cut.dxf",
        &dxf("", "LINE 10=0 20=90 11=1 21=90").replace("0\nENDSEC\n0\nEOF\n", ""),
        "cut short",
    );
    with("text.dxf", &dxf("", "TEXT 1=hello"), "1 × TEXT");
    with(
        "loop.dxf",
        &dxf(
            "BLOCK 2=A INSERT 2=A 10=0 20=0 ENDBLK",
            "INSERT 2=A 10=0 20=0",
        ),
        "holds itself",
    );
    with(
        "bomb.dxf",
        &dxf(
            "BLOCK 2=A LINE 10=0 20=0 11=1 21=1 ENDBLK",
            "INSERT 2=A 10=0 20=0 70=30000 71=30000",
        ),
        "limit",
    );
    with(
        "cell.csv",
        "x,y\n0,90\n1,9o\n2,95\n3,90\n",
        "line 3: column 2 must be a number, not `9o`",
    );
    with(
        "wide.csv",
        "0.5,90,3,4\n1.5,92,8,1\n2.7,95,2,2\n",
        "--columns",
    );
    with("empty.csv", "", "empty");
}

#[test]
fn a_sweep_prints_a_row_for_each_setting() {
    let table = printed(&[
        "sweep",
        "wheel-cuts-groove",
        "--vary",
        "axis_angle=36:38:2",
        "--vary",
        "centre_distance=180:300:3",
    ]);
    let rows: Vec<Vec<&str>> = table
        .lines()
        .map(|line| line.split(',').collect())
        .collect();
    assert_eq!(
        (rows.len(), &rows[0][..3]),
        (7, &["axis_angle", "centre_distance", "root_radius"][..])
    );
    assert_eq!(rows[4][..3], ["38", "180", "65.0000000"]);
    assert!(rows[6].contains(&"no_contact") && rows.iter().all(|row| row.len() == rows[0].len()));
    refused(
        &["sweep", "wheel-cuts-groove", "--vary", "axis_angle=1:2"],
        "FROM:TO:COUNT",
    );
    refused(
        &["sweep", "wheel-cuts-groove", "--vary", "axis_angle=1:900:2"],
        "axis_angle",
    );
    refused(
        &[
            "sweep",
            "wheel-cuts-groove",
            "--vary",
            "axis_angle=1:2:1e18",
        ],
        "limit",
    );
    refused(
        &["sweep", "wheel-cuts-groove", "--vary", "section=1:2:2"],
        "words",
    );
}

#[test]
fn the_best_of_several_wheels_is_fitted_to_a_drawn_groove_and_saved() {
    let folder = tempfile::tempdir().unwrap();
    let [groove, wheel, best] = ["groove.dxf", "vee.csv", "best.ron"]
        .map(|name| folder.path().join(name).display().to_string());
    let set = [
        "--set",
        "axial_shift=-1",
        "--set",
        "axis_angle=58",
        "--set",
        "centre_distance=52.6",
    ];
    std::fs::write(&wheel, "-3,46\n-1,50\n3,47\n").unwrap();
    printed(
        &[
            &[
                "export",
                "plain-wheel-cuts-end-mill",
                "--profile",
                &wheel,
                "--to",
                &groove,
                "--within",
                "0.0001",
            ][..],
            &set,
        ]
        .concat(),
    );
    let search = [
        "optimise",
        "plain-wheel-cuts-end-mill",
        "--drawing",
        &groove,
        "--json",
    ];
    let answer =
        |arguments: &[&str]| serde_json::from_slice::<Value>(&axode(arguments).stdout).unwrap();
    assert_eq!(answer(&search)["reached"], false);
    let found = answer(&[&search[..], &["--wheel", &wheel, "--save", &best]].concat());
    assert!(
        found["reached"] == true && found["verdict"][0].as_str().unwrap().contains("vee.csv"),
        "{}",
        found["verdict"]
    );
    assert_near(found["setting"]["axis_angle"].as_f64().unwrap(), 58.0, 0.1);
    assert!(
        answer(&["solve", &best, "--json"])["values"]["max_uncut"]
            .as_f64()
            .unwrap()
            < 1e-3
    );
    refused(&["optimise", "cam-milling"], "no setting to search for");
}

#[test]
fn an_export_keeps_a_step_that_is_only_a_few_tolerances_high() {
    let folder = tempfile::tempdir().unwrap();
    let [project, table] =
        ["step.ron", "step.csv"].map(|name| folder.path().join(name).display().to_string());
    let wheel = polyline(&[
        [-10.0, 80.0],
        [-8.0, 82.0],
        [0.0, 82.0],
        [0.03, 82.15],
        [8.0, 82.15],
        [10.0, 80.0],
    ]);
    let setting = [
        ("centre_distance", 100.0),
        ("blank_radius", 19.5),
        ("tolerance", 0.01),
    ];
    std::fs::write(&project, text("wheel-and-shaft", "Tool", &wheel, &setting)).unwrap();
    printed(&["export", &project, "--to", &table]);
    let rows = std::fs::read_to_string(&table).unwrap();
    let numbers = |row: &str| {
        row.split(',')
            .filter_map(|cell| cell.parse().ok())
            .collect::<Vec<f64>>()
    };
    let has = |z: f64, radius: f64| {
        rows.lines().any(|row| {
            numbers(row)
                .windows(2)
                .any(|p| (p[0] - z).hypot(p[1] - radius) < 1e-3)
        })
    };
    assert!(has(0.0, 18.0) && has(0.03, 17.85), "{rows}");
}

fn values(arguments: &[&str]) -> Value {
    let output = axode(&[arguments, &["--json"]].concat());
    assert!(
        output.status.success(),
        "{arguments:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    let mut solution: Value = serde_json::from_slice(&output.stdout).unwrap();
    let kinds: Vec<Value> = solution["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|finding| finding["kind"].clone())
        .collect();
    solution["values"]["kinds"] = kinds.into();
    solution["values"].take()
}

const SHEET: &str = "tests/cases/shop-end-mill-on-a-sheet.dxf";

#[test]
fn strict_turns_a_warning_into_a_status() {
    let status = |arguments: &[&str]| axode(arguments).status.code();
    assert_eq!(status(&["solve", "wheel-cuts-groove", "--strict"]), Some(0));
    assert_eq!(status(&["solve", "inclined-shaper", "--strict"]), Some(0));
    assert_eq!(status(&["solve", "rack-for-spline", "--strict"]), Some(1));
}

#[test]
fn the_machine_is_saved_with_the_project() {
    let folder = tempfile::tempdir().unwrap();
    let [project, program] =
        ["cam.ron", "cam.mpf"].map(|name| folder.path().join(name).display().to_string());
    printed(&[
        "solve",
        "cam-milling",
        "--dialect",
        "siemens",
        "--axis-letters",
        "X=-U",
        "--program-units",
        "inch",
        "--save",
        &project,
    ]);
    printed(&["export", &project, "--to", &program]);
    let text = std::fs::read_to_string(&program).unwrap();
    assert!(
        text.contains("G700") && text.contains(" U-") && text.ends_with("M30\n"),
        "{text:.900}"
    );
    refused(
        &[
            "export",
            &project,
            "--to",
            &program,
            "--axis-letters",
            "X=C",
        ],
        "two slides",
    );
    refused(
        &[
            "export",
            &project,
            "--to",
            &program,
            "--axis-letters",
            "X=Z",
        ],
        "would be Z",
    );
}

#[cfg(unix)]
#[test]
fn saving_follows_a_dangling_link_and_spares_a_file_that_is_not_ours_to_write() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [link, target, theirs] =
        ["link.ron", "target.ron", "theirs.ron"].map(|name| folder.path().join(name));
    symlink("target.ron", &link).unwrap();
    printed(&["solve", "cam-milling", "--save", link.to_str().unwrap()]);
    assert!(link.is_symlink() && target.is_file());

    // Somebody may write it, but we may not: as with another user's file. That does not hold for
    // the superuser.
    std::fs::write(&theirs, "theirs").unwrap();
    std::fs::set_permissions(&theirs, std::fs::Permissions::from_mode(0o464)).unwrap();
    if std::fs::OpenOptions::new()
        .write(true)
        .open(&theirs)
        .is_err()
    {
        refused(
            &["solve", "cam-milling", "--save", theirs.to_str().unwrap()],
            "read-only for you",
        );
        assert_eq!(std::fs::read_to_string(&theirs).unwrap(), "theirs");
    }
}

#[test]
fn a_missing_blank_is_named_as_its_scheme_has_it() {
    refused(
        &["solve", "plane-by-face-mill", "--set", "blank_height=auto"],
        "(blank_height)",
    );
}
