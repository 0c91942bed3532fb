//! The `axode` program as scripts use it, and the files that it reads.

mod common;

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

/// A wheel's profile as a straight groove copies it: x, and 200 less the radius.
fn copied(file: &str, options: &[&str]) -> Vec<Vec<Point>> {
    let setting = [
        "--set",
        "lead=0",
        "--set",
        "axis_angle=90",
        "--set",
        "centre_distance=200",
        "--set",
        "blank_radius=150",
    ];
    let output = axode(
        &[
            &["solve", "wheel-cuts-groove", "--json", "--profile", file],
            &setting[..],
            options,
        ]
        .concat(),
    );
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let lines: Vec<Vec<Point>> = serde_json::from_value(
        serde_json::from_slice::<Value>(&output.stdout).unwrap()["curves"]["end_section"].take(),
    )
    .unwrap();
    lines
        .into_iter()
        .map(|line| line.into_iter().map(|[x, y]| [x, 200.0 - y]).collect())
        .collect()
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
            "Root radius",
            "65.0000 mm",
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
fn a_drawing_is_compared_with_what_a_given_tool_cuts() {
    let folder = Folder::new();
    let drawing = folder.0.path().join("groove.dxf").display().to_string();
    printed(&[
        "export",
        "wheel-cuts-groove",
        "--to",
        &drawing,
        "--within",
        "0.0001",
    ]);
    let compare = |distance: &str| {
        serde_json::from_slice::<Value>(
            &axode(&[
                "solve",
                "wheel-cuts-groove",
                "--json",
                "--drawing",
                &drawing,
                "--set",
                distance,
            ])
            .stdout,
        )
        .unwrap()
    };
    assert!(compare("centre_distance=180")["values"]["max_gouge"].as_f64() < Some(2e-4));
    let deeper = compare("centre_distance=179.98");
    assert_near(deeper["values"]["max_gouge"].as_f64().unwrap(), 0.02, 5e-4);
    assert_eq!(deeper["findings"][0]["kind"], "gouge");
}

#[test]
fn tables_are_read_however_they_were_saved() {
    let folder = Folder::new();
    let utf16: Vec<u8> = "\u{feff}x\ty\r\n-10,5\t90,25\r\n0\t100,5\r\n12,25\t90,25\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let polar: String = VEE
        .iter()
        .map(|[x, y]| format!("{};{}\n", y.atan2(*x).to_degrees(), x.hypot(*y)))
        .collect();
    let tables: [Vec<u8>; 9] = [
        "-10.5,90.25\n0,100.5\n12.25,90.25".into(),
        "Wheel 7, 2024\n\nNo;X;Y;Z\n1;-10,5;90,25;0\n\n2;0;100,5;0\n3;12,25;90,25;0\n".into(),
        "# measured\n  -1.05e1   90.25  0.0\n  0  100.5  0.0\n  12.25  90.25  0.0\n".into(),
        "y,x\n\"90,25\",\"−10,5\"\n\"100,5\",0\n\"90,25\",\"12,25\"\n".into(),
        "x (µm)|y (µm)\n-10500|90250\n0|100500\n12250|90250\n".into(),
        format!("angle;r\n{polar}").into(),
        format!("angle;r\n-;mm\n{polar}").into(),
        [
            &b"\xcf\xf0\xee\xf4\xb3\xeb\xfc\r"[..],
            b"-10,5 90,25\r0 100,5\r12,25 90,25\r",
        ]
        .concat(),
        utf16,
    ];
    for (i, table) in tables.iter().enumerate() {
        let lines = copied(&folder.file("table.csv", table), &[]);
        assert!(
            VEE.iter().all(|&point| distance(point, &lines) < 1e-4),
            "table {i}"
        );
    }
}

#[test]
fn noisy_points_are_smoothed_and_their_corner_is_kept() {
    let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(3));
    let height = |x: f64| {
        if x < 0.0 {
            100.0 + x
        } else {
            80.0 + (400.0 - x * x).sqrt()
        }
    };
    for count in [150, 5000] {
        let table: String = steps(-10.03, 12.0, count)
            .map(|x| format!("{x},{}\n", height(x) + 0.002 * (rng.f64() - 0.5)))
            .collect();
        let file = folder.file("probe.csv", table);
        assert!(
            printed(&["inspect", &file]).contains("keeping 1 corner;"),
            "{count}"
        );
        let lines = copied(&file, &[]);
        assert!(
            steps(-9.5, 11.5, 42)
                .all(|x| distance([x, height(x)], &lines) < if x == 0.0 { 4e-3 } else { 1e-3 }),
            "{count}"
        );
    }
}

#[test]
fn pieces_are_joined_among_clutter_and_in_blocks() {
    let folder = Folder::new();
    let clutter = "LINE 6=CENTER 10=0 20=80 11=0 21=100.5 TEXT 1=note DIMENSION 70=0";
    let shuffled = dxf(
        "",
        &format!(
            "LINE 10=12.25 20=90.25 11=0.00004 21=100.5 {clutter} LINE 10=-10.5 20=90.25 11=0 21=100.5 LINE 10=0 20=100.5 11=-10.5 21=90.25"
        ),
    );
    let nested = dxf(
        "BLOCK 2=IN 10=1 20=0 LWPOLYLINE 10=6.25 20=0 10=1 20=5.125 10=-5.125 20=0 ENDBLK BLOCK 2=OUT 10=0 20=0 INSERT 2=IN 10=0 20=0 41=-2 42=2 50=-90 ENDBLK",
        "INSERT 2=OUT 10=0 20=90.25 50=90",
    );
    for drawing in [&shuffled, &nested] {
        let lines = copied(&folder.file("a.dxf", drawing), &[]);
        assert!(VEE.iter().all(|&point| distance(point, &lines) < 1e-4));
    }
    let listing = printed(&["inspect", &folder.file("a.dxf", shuffled)]);
    assert!(
        [
            "1 × TEXT",
            "1 × DIMENSION",
            "1 × duplicate",
            "auxiliary line",
            "Gaps"
        ]
        .iter()
        .all(|part| listing.contains(part)),
        "{listing}"
    );
}

#[test]
fn flags_choose_and_place_a_contour() {
    let folder = Folder::new();
    let file = folder.file(
        "two.dxf",
        dxf("", "LWPOLYLINE 8=half 10=6 20=-7 10=5 20=-8 CIRCLE 8=bore 10=0 20=0 40=3 CIRCLE 8=bore 10=9 20=0 40=1"),
    );
    refused(
        &["solve", "wheel-cuts-groove", "--profile", &file],
        "--contour N or --layer NAME",
    );
    let lines = copied(
        &file,
        &[
            "--layer", "half", "--units", "cm", "--origin", "5,2", "--flip", "--mirror",
        ],
    );
    assert!(
        [[-10.0, 90.0], [0.0, 100.0], [10.0, 90.0]]
            .iter()
            .all(|&point| distance(point, &lines) < 1e-4)
    );
    assert!(printed(&["inspect", &file, "--contour", "1", "--units", "m"]).contains("unlikely"));
}

/// Bytes of real files are changed at random. A reader may refuse the result, but must do so in its
/// own words.
#[test]
fn damaged_files_never_crash_a_reader() {
    let rounds: usize = std::env::var("AXODE_CASES")
        .ok()
        .and_then(|count| count.parse().ok())
        .unwrap_or(40);
    let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(5));
    let curves = dxf(
        "BLOCK 2=A 10=0 20=0 ELLIPSE 10=0 20=90 11=9 21=0 40=0.5 41=0 42=3.1 ENDBLK",
        "INSERT 2=A 10=0 20=0 41=2 SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 41=1 41=0.7 41=1 10=0 20=0 10=1 20=1 10=2 20=0 SPLINE 70=1 11=0 21=0 11=4 21=1 11=2 21=5 \
         POLYLINE 70=1 VERTEX 10=0 20=0 42=0.5 VERTEX 10=3 20=0 VERTEX 10=3 20=3 SEQEND",
    );
    let read = |path: &str| std::fs::read(path).unwrap();
    let samples = [
        ("a.dxf", curves.into_bytes()),
        ("a.csv", read("tests/cases/input-measured-points.csv")),
        ("a.ron", read("tests/fixtures/format-1-drawn.ron")),
    ];
    for (name, sample) in &samples {
        for _ in 0..rounds {
            let mut bytes = sample.clone();
            for _ in 0..rng.usize(1..4) {
                let digits: Vec<usize> = (0..bytes.len())
                    .filter(|&i| bytes[i].is_ascii_digit())
                    .collect();
                let at = digits[rng.usize(..digits.len())];
                let words: [&[u8]; 10] = [
                    b"", b"0", b"-", b"9", b"99999", b"1e14", b"1e-300", b"\n", b";", b"\xff",
                ];
                bytes.splice(at..=at, words[rng.usize(..words.len())].iter().copied());
            }
            let file = folder.file(name, &bytes);
            let output = if name.ends_with("ron") {
                axode(&["solve", &file])
            } else {
                axode(&["inspect", &file, "--contour", &rng.usize(1..=3).to_string()])
            };
            let said =
                String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
            let sound = matches!(output.status.code(), Some(0 | 2))
                && !["panicked", "NaN", "itself failed"]
                    .iter()
                    .any(|word| said.contains(word));
            assert!(
                sound,
                "{said}\n{}",
                String::from_utf8_lossy(&bytes[..bytes.len().min(1500)]).replace('\n', " ")
            );
        }
    }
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
fn a_dense_clean_table_is_fitted_without_folding_at_its_ends() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("parabola.csv");
    for count in [60, 2000, 20_000] {
        let row = |s: f64| format!("{:.6},{:.6}\n", 25.0 * s, 115.0 - 30.0 * s * s);
        std::fs::write(&path, steps(-1.0, 1.0, count).map(row).collect::<String>()).unwrap();
        let output = axode(&[
            "solve",
            "wheel-cuts-groove",
            "--profile",
            path.to_str().unwrap(),
            "--json",
        ]);
        let solution: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_near(
            solution["values"]["root_radius"].as_f64().unwrap(),
            65.0,
            1e-4,
        );
    }
}

#[test]
fn a_spreadsheets_error_is_no_comment() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("wheel.csv");
    for (rows, line) in [
        ("#DIV/0!,70\n-10,110\n", "line 2"),
        ("-25,70\n#N/A,110\n", "line 3"),
    ] {
        std::fs::write(&path, format!("x,y\n{rows}12,110\n30,70\n")).unwrap();
        refused(
            &[
                "solve",
                "wheel-cuts-groove",
                "--profile",
                path.to_str().unwrap(),
            ],
            line,
        );
    }
}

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
        ("hob", "module=2.5 teeth=31 tool_pitch_diameter=70"),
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
    refused(
        &["new", "hob", "--set", "module=2"],
        "still needs: teeth, tool_pitch_diameter",
    );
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
        "hand:",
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
fn strict_turns_a_finding_into_a_status() {
    let status = |arguments: &[&str]| axode(arguments).status.code();
    assert_eq!(status(&["solve", "wheel-cuts-groove", "--strict"]), Some(0));
    assert_eq!(status(&["solve", "inclined-shaper", "--strict"]), Some(1));
}

#[test]
fn a_helical_gear_is_measured_over_balls() {
    assert!(
        printed(&["solve", "rack-for-gear", "--set", "helix_angle=15"]).contains("Size over balls")
    );
    assert!(printed(&["solve", "rack-for-gear"]).contains("Size over pins"));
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
