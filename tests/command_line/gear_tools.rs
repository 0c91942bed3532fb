//! Lists of tools in stock, the setting for each regrind, and jobs that follow one another.

use super::*;

const HOBS: &str =
    "name;tool_module;tool_pressure_angle;tool_diameter;tool_addendum;tool_tip_radius;starts
Deep;2,5;20;80;1,5;0,2;
Other module;3;20;80;1,25;0,2;1
H-17;2,5;20;70;1,25;0,3;2
No radius;2,5;20;70;1,25;;
";

fn json(arguments: &[&str]) -> Value {
    let output = axode(&[arguments, &["--json"]].concat());
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

fn value(answer: &Value, name: &str) -> f64 {
    answer["values"][name].as_f64().unwrap()
}

#[test]
fn the_best_hob_of_a_list_is_adopted_and_saved_with_the_list() {
    let folder = Folder::new();
    let (list, saved) = (folder.file("hobs.csv", HOBS), folder.file("saved.ron", ""));
    let found = json(&["optimise", "gear-hob", "--tools", &list, "--save", &saved]);
    assert_eq!(found["reached"], true);
    assert_eq!(found["setting"]["starts"], 2.0);
    let verdict = found["verdict"].to_string();
    for said in [
        "The best tool is H-17",
        "Deep does not. The root",
        "base pitch",
        "(tool_tip_radius): a tool in stock must state",
    ] {
        assert!(verdict.contains(said), "{verdict} lacks {said}");
    }
    assert_eq!(json(&["optimise", &saved])["verdict"], found["verdict"]);
    assert_eq!(
        json(&["optimise", &saved, "--set", "module=4"])["reached"],
        false
    );
}

#[test]
fn the_best_skiving_cutter_of_a_list_brings_its_own_shaft_angle() {
    let folder = Folder::new();
    let text = "name,tool_module,tool_pressure_angle,tool_teeth,tool_helix_angle,tool_diameter,\
        tool_addendum,tool_tip_radius,made_for_teeth
Coarse,2.5,20,30,20,86,1.25,0.2,72
Unmarked,2,20,36,20,81.6208,1.25,0.2,
S-36,2,20,36,20,81.6208,1.25,0.2,80
";
    let (list, saved) = (folder.file("list.csv", text), folder.file("saved.ron", ""));
    let project = ["optimise", "ring-skiving-cutter", "--set", "axis_angle=25"];
    let found = json(&[&project[..], &["--tools", &list, "--save", &saved]].concat());
    assert_eq!(found["reached"], true);
    assert_eq!(found["setting"]["made_for_teeth"], 80.0);
    let verdict = found["verdict"].to_string();
    for said in [
        "The best tool is S-36",
        "base pitch",
        "(made_for_teeth): a tool in stock must state",
    ] {
        assert!(verdict.contains(said), "{verdict} lacks {said}");
    }
    let adopted = json(&["solve", &saved, "--verify"]);
    assert_near(value(&adopted, "axis_angle"), 20.0, 1e-3);
    assert_near(value(&adopted, "max_disagreement"), 0.0, 1e-4);
}

#[test]
fn a_bore_that_is_too_large_and_a_face_too_narrow_for_its_span_are_named() {
    for (project, change, said) in [
        ("gear-shaper-cutter", "tool_bore=400", "A bore of 400"),
        ("ring-skiving-cutter", "tool_bore=200", "A bore of 200"),
        ("gear-hob", "face_width=5", "too narrow to gauge"),
    ] {
        let output = axode(&["solve", project, "--set", change]);
        let text = String::from_utf8_lossy(&output.stdout);
        assert!(text.contains(said), "{text}");
    }
}

#[test]
fn a_list_may_have_a_title_and_notes_of_its_own() {
    let folder = Folder::new();
    let text = "sep=;\nHobs in the crib;;\n\n\
        Name;Location;Tool module;Tool pressure angle;Tool diameter;Tool addendum;Tool tip radius;# Bought
H-17;Shelf 3;2,5;20;70;1,25;0,3;2019\n";
    let found = json(&[
        "optimise",
        "gear-hob",
        "--tools",
        &folder.file("hobs.csv", text),
    ]);
    assert!(found["reached"] == true && found["setting"]["tool_tip_radius"] == 0.3);
    let faulty = folder.file("faulty.csv", text.replace("1,25", "deep"));
    refused(&["optimise", "gear-hob", "--tools", &faulty], "line 5");
}

#[test]
fn a_faulty_list_is_refused_with_its_line() {
    let folder = Folder::new();
    for (text, needle) in [
        (HOBS.replace("tool_addendum", "tool_adendum"), "line 1"),
        (HOBS.replace("1,5", "deep"), "line 2"),
        (
            HOBS.replace(";3;20;80", ";3;20").replace('\n', "\r\n"),
            "line 3",
        ),
        (HOBS.replace(';', ","), "line 2"),
        (HOBS.replace("starts", "tool_module"), "stands twice"),
        (String::new(), "no tools"),
    ] {
        refused(
            &[
                "optimise",
                "gear-hob",
                "--tools",
                &folder.file("list.csv", text),
            ],
            needle,
        );
    }
    refused(&["optimise", "gear-hob"], "load a list");
    refused(
        &[
            "optimise",
            "wheel-for-flute",
            "--tools",
            &folder.file("list.csv", HOBS),
        ],
        "take a list of tools",
    );
}

/// The reground cutter, taken as one in stock, must want the setting that its row gives.
#[test]
fn each_regrind_has_its_setting() {
    let new = json(&["solve", "gear-shaper-cutter"]);
    let rows = new["tables"]["regrinds"].as_array().unwrap();
    assert_eq!(rows.len() as f64, value(&new, "regrinds") + 1.0);
    let data = [
        format!("tool_teeth={}", value(&new, "tool_teeth")),
        format!("tool_addendum={}", value(&new, "addendum_of_tool") / 3.0),
        format!("tool_diameter={}", rows[7]["tool_diameter"]),
    ];
    let worn = json(&[
        "solve",
        "gear-shaper-cutter",
        "--set",
        &data[0],
        "--set",
        &data[1],
        "--set",
        &data[2],
    ]);
    assert_near(
        value(&worn, "centre_distance"),
        rows[7]["centre_distance"].as_f64().unwrap(),
        1e-5,
    );

    let folder = Folder::new();
    let table = folder.file("regrinds.csv", "");
    printed(&[
        "export",
        "ring-skiving-cutter",
        "--curve",
        "regrinds",
        "--to",
        &table,
    ]);
    let text = std::fs::read_to_string(table).unwrap();
    assert!(
        text.starts_with("regrind,ground_off,tool_diameter,centre_distance,axis_angle\n0,0.00000,")
    );
}

#[test]
fn a_tool_becomes_the_part_of_the_next_job() {
    let hob = json(&["solve", "hob-for-helical-gear"]);
    let wheel = json(&[
        "solve",
        "hob-for-helical-gear",
        "--verify",
        "--then",
        "grinding-wheel:tool_diameter=250",
    ]);
    assert_near(value(&wheel, "lead"), value(&hob, "tool_lead"), 1e-9);
    assert_near(
        value(&wheel, "blank_diameter"),
        value(&hob, "tool_diameter"),
        1e-3,
    );
    assert_near(value(&wheel, "tool_diameter"), 250.0, 1e-3);
    assert_near(value(&wheel, "max_gouge"), 0.0, 2e-4);

    let roll = json(&["solve", "gear-hob", "--then", "dressing-roll"]);
    let relieved = json(&["solve", "gear-hob"]);
    assert_near(
        value(&roll, "groove_depth"),
        value(&relieved, "whole_depth_of_tool"),
        0.3,
    );

    let cutter = json(&["solve", "gear-shaper-cutter"]);
    let flank = json(&["solve", "gear-shaper-cutter", "--then", "right-flank-wheel"]);
    assert_near(
        value(&flank, "lead"),
        value(&cutter, "right_flank_lead"),
        1e-6,
    );
    assert!(
        printed(&["solve", "rack-cuts-gear", "--then", "grinding-wheel"]).contains("No findings")
    );
    refused(
        &["solve", "gear-hob", "--then", "grinding-wheel"],
        "dressing-roll",
    );
    refused(
        &["solve", "cam-milling", "--then", "grinding-wheel"],
        "no tool",
    );
}

#[test]
fn a_new_hob_needs_only_the_gear_and_has_no_finding() {
    let hob = json(&[
        "new",
        "hob",
        "--set",
        "module=2.5",
        "--set",
        "teeth=31",
        "--set",
        "helix_angle=15",
    ]);
    assert_eq!(hob["findings"].as_array().unwrap().len(), 0);
    assert!(value(&hob, "gashes") >= 8.0 && value(&hob, "tip_rounding") > 0.9);
    let coarse = json(&["new", "hob", "--set", "module=20", "--set", "teeth=19"]);
    assert_eq!(coarse["findings"].as_array().unwrap().len(), 0);
    // The same gear, taken to another tool.
    let cutter = json(&["solve", "gear-hob", "--scheme", "gear-shaper-cutter"]);
    assert_near(value(&cutter, "span"), value(&hob, "span"), 2e-4);
    refused(
        &["solve", "hob-for-spline", "--scheme", "gear-hob"],
        "scheme",
    );
}
