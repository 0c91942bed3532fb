//! Languages and units.

use super::*;

#[test]
fn summaries_come_in_inches_and_help_in_ukrainian() {
    let summary = printed(&[
        "solve",
        "wheel-for-flute",
        "--set",
        "axis_angle=40",
        "--inches",
    ]);
    assert!(
        summary.contains(" inch ") && !summary.contains(" mm"),
        "{summary}"
    );
    assert!(
        printed(&["solve", "wheel-cuts-groove", "--inches", "--json"])
            .contains("\"root_radius\":6")
    );
    assert!(printed(&["solve", "--help", "--language", "uk"]).contains("Змінити параметр"));
    assert!(printed(&["export", "--help", "--language=uk"]).contains("Читання профілю"));
    refused(&["examples", "--language", "xx"], "en, uk");
}

#[test]
fn the_title_of_an_example_is_translated_and_that_of_a_user_is_not() {
    let title = |project: &str, language: &str| {
        printed(&["solve", project, "--language", language])
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    let english = title("wheel-cuts-groove", "en");
    assert!(english.is_ascii() && !title("wheel-cuts-groove", "uk").is_ascii());

    let folder = Folder::new();
    let project = folder.file("screw.ron", "");
    printed(&["solve", "wheel-cuts-groove", "--save", &project]);
    let renamed = std::fs::read_to_string(&project)
        .unwrap()
        .replace(&english, "Lead screw, left");
    assert_eq!(
        title(&folder.file("screw.ron", renamed), "uk"),
        "Lead screw, left"
    );
}

#[test]
fn an_error_names_its_field_in_the_users_language_and_unit() {
    let with = |flags: &[&'static str]| {
        [
            &[
                "solve",
                "wheel-cuts-groove",
                "--set",
                "centre_distance=-25.4",
            ],
            flags,
        ]
        .concat()
    };
    refused(&with(&[]), "Centre distance (centre_distance): must be");
    refused(&with(&[]), "not -25.4 mm");
    refused(&with(&["--inches"]), "not -1 inch");
    refused(
        &with(&["--language", "uk"]),
        "Міжосьова відстань (centre_distance): має бути",
    );
    refused(&with(&["--language", "uk", "--inches"]), "-1 дюйм");

    let half = Folder::new();
    let half = half.file("half.csv", "25.4,100\n50.8,90\n");
    refused(
        &[
            "solve",
            "wheel-cuts-groove",
            "--profile",
            &half,
            "--mirror",
            "--inches",
        ],
        "x = 1.000000 inch",
    );
}

#[test]
fn data_files_are_the_same_in_every_language_and_unit() {
    let folder = Folder::new();
    for name in ["wheel.ngc", "wheel.dxf", "wheel.csv", "wheel.step"] {
        let path = folder.file(name, "");
        let written = |flags: &[&str]| {
            printed(
                &[
                    &[
                        "export",
                        "wheel-for-flute",
                        "--set",
                        "axis_angle=40",
                        "--to",
                        &path,
                    ],
                    flags,
                ]
                .concat(),
            );
            std::fs::read(&path).unwrap()
        };
        assert!(
            written(&[]) == written(&["--language", "uk", "--inches"]),
            "{name}"
        );
    }
    let json = |flags: &[&str]| {
        printed(
            &[
                &[
                    "solve",
                    "wheel-for-flute",
                    "--set",
                    "axis_angle=40",
                    "--json",
                ],
                flags,
            ]
            .concat(),
        )
    };
    assert!(json(&[]) == json(&["--language", "uk", "--inches"]));
}

#[test]
fn no_parameter_lists_a_limit_that_only_guards_the_arithmetic() {
    for example in axode::Project::examples() {
        let listing = printed(&["parameters", example]);
        let mut ranges = listing
            .lines()
            .filter_map(|line| Some(line.split_once("It takes")?.1));
        assert_eq!(
            ranges.find(|range| range.contains("-100000") || range.contains("000000000")),
            None,
            "{example}"
        );
    }
}
