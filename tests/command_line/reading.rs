//! Drawings and tables, as other programs and people save them.

use super::*;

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
