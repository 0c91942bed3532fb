//! Starting a project, and taking its part to another scheme.

use super::*;

#[test]
fn every_job_starts_from_a_few_numbers_with_a_working_setting() {
    let jobs = [
        (
            "flute-wheel",
            "diameter=16 flutes=3 core_percent=55 helix_angle=38 tool_diameter=125",
        ),
        (
            "flute-wheel",
            "diameter=3 flutes=2 core_diameter=1.6 helix_angle=30 hand=left tool_diameter=75",
        ),
        (
            "drill-wheel",
            "diameter=8.5 core_percent=20 helix_angle=28 tool_diameter=150",
        ),
        (
            "thread-wheel",
            "diameter=12 pitch=1.75 hand=left tool_diameter=300",
        ),
        (
            "form-cutter",
            "module=5 teeth=45 helix_angle=12 tool_diameter=200",
        ),
        ("hob", "module=2.5 teeth=31 tool_diameter=70"),
        ("spline-hob", "designation=W35x2x16"),
        ("spline-shaper", "designation=N60x2x28"),
        ("shaper", "module=1.5 teeth=41 tool_teeth=50"),
        ("ring-shaper", "module=2 teeth=80 tool_teeth=30"),
        ("skiving-cutter", "module=1.5 teeth=90 tool_teeth=35"),
        ("rack", "module=6 teeth=50"),
        (
            "groove",
            "wheel_diameter=100 wheel_width=5 blank_diameter=12 grooves=2 core_percent=60 helix_angle=30",
        ),
    ];
    for (job, numbers) in jobs {
        let flags = numbers.split(' ').flat_map(|number| ["--set", number]);
        let found = values(&["new", job].into_iter().chain(flags).collect::<Vec<_>>());
        assert!(
            found["kinds"]
                .as_array()
                .unwrap()
                .iter()
                .all(|kind| kind == "transition"),
            "{job}: {}",
            found["kinds"]
        );
        assert!(printed(&["new"]).contains(job));
    }
    refused(&["new", "hob", "--set", "module=2"], "still needs: teeth");
    refused(
        &["new", "cam-path", "--set", "tool_diameter=8"],
        "needs a drawing",
    );
}

#[test]
fn a_drawing_starts_a_project_that_can_be_dressed_with_a_blunt_dresser() {
    let folder = Folder::new();
    let [project, program] =
        ["mill.ron", "wheel.ngc"].map(|name| folder.0.path().join(name).display().to_string());
    printed(&[
        "new",
        "flute-wheel",
        "--profile",
        SHEET,
        "--set",
        "helix_angle=30",
        "--set",
        "tool_diameter=100",
        "--save",
        &project,
    ]);
    let found = values(&["solve", &project, "--verify"]);
    assert_eq!(found["kinds"], serde_json::json!([]));
    assert_near(
        found["lead"].as_f64().unwrap(),
        12.0 * std::f64::consts::PI * 3f64.sqrt(),
        1e-4,
    );
    assert!(
        !printed(&[
            "export",
            &project,
            "--to",
            &program,
            "--dresser-radius",
            "0.5"
        ])
        .contains("Warning")
    );
    assert!(
        !printed(&[
            "export",
            "wheel-for-flute",
            "--to",
            &program,
            "--dresser-radius",
            "0.5"
        ])
        .contains("Warning")
    );
    for (job, tool) in [
        ("hob", "tool_pitch_diameter=80"),
        ("shaper", "tool_teeth=25"),
        ("form-cutter", "tool_diameter=80"),
    ] {
        let found = values(&[
            "new",
            job,
            "--profile",
            "tests/cases/shop-whole-outline.dxf",
            "--set",
            tool,
        ]);
        assert!(
            found["kinds"]
                .as_array()
                .unwrap()
                .iter()
                .all(|kind| kind == "transition" || kind == "pointed_tool"),
            "{job}: {}",
            found["kinds"]
        );
    }
}

#[test]
fn what_may_be_a_mistake_is_said() {
    assert!(
        printed(&["solve", "wheel-for-flute", "--profile", SHEET])
            .contains("old part: lead, centre_distance")
    );
    assert!(
        !printed(&[
            "solve",
            "wheel-for-flute",
            "--profile",
            SHEET,
            "--set",
            "helix_angle=30",
            "--set",
            "tool_diameter=90"
        ])
        .contains("old part")
    );
    assert!(
        printed(&["solve", "wheel-for-flute", "--set", "lead=20*pi/tan(38)"])
            .contains("write tan(38°)")
    );
    assert!(printed(&["inspect", SHEET]).contains("It has 3 teeth"));
    refused(
        &[
            "solve",
            "wheel-for-flute",
            "--profile",
            SHEET,
            "--set",
            "grooves=4",
        ],
        "the drawing has 3",
    );
    refused(
        &[
            "solve",
            "wheel-for-flute",
            "--set",
            "lead=100",
            "--set",
            "helix_angle=30",
        ],
        "disagrees",
    );
    refused(
        &[
            "solve",
            "wheel-for-flute",
            "--set",
            "hand=right",
            "--set",
            "lead=-100",
        ],
        "Hand of helix (hand):",
    );
    refused(
        &[
            "solve",
            "wheel-cuts-groove",
            "--set",
            "blank_radius=90",
            "--set",
            "blank_diameter=200",
        ],
        "disagree",
    );
}

#[test]
fn another_scheme_keeps_the_part() {
    let moves = [
        ("rack-for-profile", "shaper-and-part"),
        ("rack-for-profile", "wheel-and-groove"),
        ("rack-for-profile", "hob-and-part"),
        ("wheel-for-flute", "finger-and-groove"),
        ("hob-for-helical-gear", "wheel-and-groove"),
        ("cutter-for-helical-gear", "skiving-part"),
        ("wheel-for-worm", "ring-and-groove"),
        ("wheel-cuts-groove", "bar-and-groove"),
        ("rack-cuts-gear", "shaper-and-part"),
        ("tangential-form-tool", "wheel-and-shaft"),
    ];
    for (name, scheme) in moves {
        let (before, after) = (
            values(&["solve", name]),
            values(&["solve", name, "--scheme", scheme]),
        );
        for key in ["root_radius", "groove_depth", "groove_width", "lead"] {
            let [before, after] =
                [&before, &after].map(|values| values[key].as_f64().unwrap_or(0.0));
            assert!(
                (before - after).abs() < 1e-3,
                "{name} to {scheme}: {key} was {before}, and is {after}"
            );
        }
    }
    refused(
        &["solve", "wheel-for-flute", "--scheme", "sphere-milling"],
        "cannot take this project's part",
    );
}

#[test]
fn a_helical_gear_is_measured_over_balls() {
    assert!(
        printed(&["solve", "rack-for-gear", "--set", "helix_angle=15"]).contains("Size over balls")
    );
    assert!(printed(&["solve", "rack-for-gear"]).contains("Size over pins"));
}
