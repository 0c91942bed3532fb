//! What is read from drawings and tables, and what is said about it.

use super::*;
use crate::present::language::{Language, Locale};

#[test]
fn lone_arcs_that_were_rounded_still_close() {
    let mut drawing = Drawing {
        text: String::new(),
        scale: 25.4,
        decimals: 3,
    };
    let outline = Part {
        outer: 12.0,
        depth: 4.0,
        ..CUTTER
    }
    .outline(0.4);
    for (&(from, bulge), &(to, _)) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let Shape::Arc { centre, x, .. } = Shape::arc_between(from, to, 4.0 * bulge.atan()) else {
            drawing.polyline(V2::zeros(), &[(from, 0.0), (to, 0.0)], false);
            continue;
        };
        drawing.circle(centre, x.norm());
        drawing.text = drawing.text.replace("CIRCLE", "ARC");
        let [start, end] = if bulge > 0.0 { [from, to] } else { [to, from] }
            .map(|end| turn(V2::x(), end - centre).to_degrees());
        writeln!(drawing.text, "50\n{start:.2}\n51\n{end:.2}").unwrap();
    }
    assert_eq!(
        drawing
            .import(&Options::default(), &groove())
            .unwrap()
            .count,
        Some(4)
    );
}

#[test]
fn only_a_table_that_goes_round_is_closed() {
    let is_closed = |points: Vec<V2>| {
        let table: String = points
            .iter()
            .map(|point| format!("{},{}\n", point.x, point.y))
            .collect();
        import_text(
            &table,
            &Options::default(),
            &wanting(Form::Outline { hollow: false }),
        )
        .unwrap()
        .outline
        .is_closed()
    };
    let cam = |until: usize, at: V2| {
        (0..until)
            .map(|k| {
                at + polar(
                    30.0 + 4.0 * (k as f64 * TAU / 72.0).cos(),
                    k as f64 * TAU / 72.0,
                )
            })
            .collect()
    };
    assert!(
        is_closed(cam(72, V2::zeros()))
            && is_closed(cam(72, v2(200.0, 90.0)))
            && !is_closed(cam(60, V2::zeros()))
    );
    let wall = |x: f64| (0..20).map(move |k| v2(x, 30.0 - f64::from(k)));
    assert!(!is_closed(wall(-0.6).chain(wall(0.6).rev()).collect()));
    assert!(!is_closed(vec![
        v2(-3.7, 3.75),
        v2(-1.0, -3.75),
        v2(1.0, -3.75),
        v2(3.7, 3.75)
    ]));
}

#[test]
fn each_column_has_its_own_unit() {
    let tables = [
        "Z (in),Diameter (mm)\n0,40\n1,50\n",
        "Ø;z\nmm;inch\n40;0\n50;1\n",
        "Units: microns\nx,y\n0,20000\n25400,25000\n",
        "x in metres,y in centimetres\n0,2\n0.0254,2.5\n",
    ];
    for table in tables {
        let imported = import_text(table, &Options::default(), &Wanted::default()).unwrap();
        assert!(
            imported.departure_from(&Profile::of([Shape::Line(v2(0.0, 20.0), v2(25.4, 25.0))]))
                < 1e-9,
            "{table}"
        );
    }
    assert!(
        import_text(
            "x (ell),y (ell)\n0,2\n1,3\n",
            &Options::default(),
            &Wanted::default()
        )
        .unwrap()
        .says("Warning: `ell`")
    );
}

#[test]
fn what_cannot_be_read_is_named_and_the_rest_is_kept() {
    let groups = "0 SECTION 2 TABLES 0 LAYER 2 OFF 62 -7 0 LAYER 2 FROZEN 70 1 0 ENDSEC 0 SECTION 2 BLOCKS \
        0 BLOCK 2 X 70 4 1 shank.dwg 0 ENDBLK 0 BLOCK 2 B 0 LINE 8 PART 10 0 20 9 11 5 21 9 0 LINE 8 0 10 0 20 0 11 1 21 1 0 ENDBLK 0 ENDSEC \
        0 SECTION 2 ENTITIES 0 INSERT 8 OFF 2 B 10 0 20 0 0 INSERT 8 FROZEN 2 B 10 0 20 50 0 INSERT 2 X 10 0 20 0 \
        0 CIRCLE 10 0 20 0 40 0 0 LINE 10 0 20 0 30 0 11 3 21 0 31 1 0 ENDSEC 0 EOF";
    let imported = import_text(
        &groups.split_whitespace().collect::<Vec<_>>().join("\n"),
        &Options::default(),
        &Wanted::default(),
    )
    .unwrap();
    assert!(
        imported.departure_from(&Profile::of([Shape::Line(v2(0.0, 9.0), v2(5.0, 9.0))])) < 1e-9
    );
    let skipped = [
        "external reference shank.dwg",
        "CIRCLE of no radius",
        "hidden LINE",
        "hidden INSERT",
        "out of the drawing's plane",
    ];
    assert!(
        skipped.iter().all(|what| imported.says(what)),
        "{:?}",
        imported.notes
    );
}

#[test]
fn notes_give_the_profile_in_inches_and_the_file_in_its_own_unit() {
    let imported = drawing_of(v2(60.0, 45.0), &SPLINE.outline(0.0))
        .import(&Options::default(), &groove())
        .unwrap();
    let notes = say::sentences(imported.notes.iter().map(|note| &note.message));
    let text = Locale {
        language: Language::ENGLISH,
        inches: true,
    }
    .word(notes);
    assert!(
        text.contains("to 1.574803 inch")
            && text.contains("(60.0000, 45.0000)")
            && !text.contains(" mm"),
        "{text}"
    );
}

#[test]
fn a_layer_keeps_its_name_and_counts_agree_with_their_nouns() {
    let ukrainian = Locale {
        language: Language::with_code("uk").unwrap(),
        inches: false,
    };
    let describe = |count: usize| {
        let figure = Figure::Points(vec![V2::zeros(); count]);
        Contour {
            layer: "closed".into(),
            auxiliary: false,
            spans_layers: false,
            closed: false,
            figure,
        }
        .describe()
    };
    assert!(plain(describe(1)).contains("1 point,") && plain(describe(21)).contains("21 points,"));
    for (count, words) in [(21, "21 точка,"), (3, "3 точки,"), (12, "12 точок,")] {
        let text = ukrainian.word(describe(count));
        assert!(
            text.starts_with("шар closed, ") && text.contains(words),
            "{text}"
        );
    }
}
