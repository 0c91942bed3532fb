//! Round parts: their axis, their count, and the space that is taken.

use super::*;

#[test]
fn random_outlines_give_back_their_axis_count_and_space() {
    let cases: u64 = std::env::var("AXODE_CASES")
        .ok()
        .and_then(|count| count.parse().ok())
        .unwrap_or(150);
    let mut faults = Vec::new();
    for seed in 0..cases {
        let mut dice = fastrand::Rng::with_seed(seed);
        let (part, at) = (
            Part::random(&mut dice),
            v2(90.0 + 100.0 * dice.f64(), 130.0 + 60.0 * dice.f64()),
        );
        let (scale, decimals) =
            [(1.0, 10), (1.0, 4), (1.0, 3), (25.4, 4), (25.4, 3)][dice.usize(..5)];
        let (mut drawing, rounding) = (
            Drawing {
                text: String::new(),
                scale,
                decimals,
            },
            scale / 10f64.powi(decimals as i32),
        );
        drawing.polyline(at, &part.outline(TAU * dice.f64()), true);
        if dice.bool() {
            drawing.furniture();
        }
        if dice.bool() {
            let arm = 1.2 * part.outer;
            [v2(arm, 0.0), v2(0.0, arm)]
                .into_iter()
                .for_each(|arm| drawing.polyline(at, &[(-arm, 0.0), (arm, 0.0)], false));
            drawing.circle(at, part.outer - part.depth);
        }
        if dice.bool() {
            let bore = 0.3 * (part.outer - part.depth);
            let keyway = [
                (v2(0.28, 0.96), 0.0),
                (v2(0.28, 1.2), 0.0),
                (v2(-0.28, 1.2), 0.0),
                (v2(-0.28, 0.96), 7.0),
            ];
            drawing.polyline(
                at,
                &keyway.map(|(point, bulge)| (point * bore, bulge)),
                true,
            );
        }
        let fault = match drawing.import(&Options::default(), &groove()) {
            Err(error) => Some(error.to_string()),
            Ok(imported) if imported.count != Some(part.count) => {
                Some(format!("{:?}", imported.notes))
            }
            Ok(imported) => {
                let (off, apart) = (
                    (imported.axis() * scale - at).norm(),
                    imported.departure_from(&part.true_space()),
                );
                // Rounding can hide the first chord either side of a round crest, or move the crest
                // along that flat chord.
                let hidden = match part.kind {
                    Kind::Lobes if rounding > 1e-3 * part.depth => 0.3 * part.outer * part.half(),
                    Kind::Lobes => rounding * part.outer * part.half() / (0.3 * part.depth),
                    _ => 0.0,
                };
                let mut document = crate::Project::example("cutter-for-straight-groove")
                    .unwrap()
                    .0;
                document.change(&[("tool_diameter", "400")]).unwrap();
                let refusal = imported
                    .adopt(&mut document)
                    .and_then(|()| document.probe(0.01, &Default::default()))
                    .err();
                (off > rounding + 1e-5
                    || apart > 3.0 * rounding + hidden + 1e-4
                    || refusal.is_some())
                .then(|| format!("{off} {apart} {refusal:?}"))
            }
        };
        faults.extend(
            fault.map(|fault| format!("seed {seed}, {part:?}, rounded to {rounding}: {fault}")),
        );
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_uneven_cutter_is_counted_and_said_to_be_uneven() {
    let at = v2(40.0, -7.0);
    for degrees in [
        &[0.0, 88.0, 180.0, 268.0][..],
        &[10.0, 125.0, 252.0],
        &[30.0, 204.0],
    ] {
        let bearings: Vec<f64> = degrees
            .iter()
            .map(|degrees: &f64| degrees.to_radians())
            .collect();
        let imported = drawing_of(at, &CUTTER.outline_at(&bearings))
            .import(&Options::default(), &groove())
            .unwrap();
        assert_eq!(imported.count, Some(degrees.len()));
        assert!(
            imported.says("uneven") && (imported.axis() - at).norm() < 1e-6,
            "{:?}",
            imported.notes
        );
        assert!(imported.departure_from(&CUTTER.true_space()) < 1e-6);
    }
    let imported = drawing_of(at, &CUTTER.outline(0.3))
        .import(&Options::default(), &groove())
        .unwrap();
    assert!(!imported.says("Warning") && imported.notes.iter().all(|note| !note.is_warning));
}

#[test]
fn no_wrong_count_is_named() {
    let count = |vertices: &[Vertex]| {
        drawing_of(v2(3.0, 1.0), vertices)
            .import(&Options::default(), &Wanted::default())
            .unwrap()
            .count
    };
    let one_left_out: Vec<f64> = (1..12).map(|k| TAU * f64::from(k) / 12.0).collect();
    assert_eq!(count(&SPLINE.outline_at(&one_left_out)), Some(12));
    let egg: Vec<Vertex> = spaced(0.0, TAU, 90)
        .skip(1)
        .map(|angle| (polar(30.0 + 4.0 * angle.cos(), angle), 0.0))
        .collect();
    assert_eq!(count(&egg), None);
    let round: Vec<Vertex> = spaced(0.0, TAU, 64)
        .skip(1)
        .map(|angle| (polar(30.0, angle), 0.0))
        .collect();
    assert_eq!(count(&round), None);
    assert_eq!(
        count(
            &[[-17.0, -15.7], [17.0, -15.7], [17.0, 15.7], [-17.0, 15.7]]
                .map(|point| (point.into(), 0.0))
        ),
        Some(2)
    );
    assert_eq!(
        count(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0].map(|k| (polar(12.0, k * PI / 3.0), 0.0))),
        Some(6)
    );
}

#[test]
fn what_the_user_states_wins_or_is_refused_by_name() {
    let drawing = drawing_of(v2(60.0, 45.0), &SPLINE.outline(0.1));
    let stating = |count: usize| {
        drawing.import(
            &Options::default(),
            &Wanted {
                stated_count: Some(count),
                ..groove()
            },
        )
    };
    assert_eq!(stating(1).unwrap().count, Some(1));
    assert!(
        stating(5)
            .unwrap_err()
            .to_string()
            .contains("Grooves (grooves): it is set to 5, but the drawing has 12")
    );
    let with = |options: Options| drawing.import(&options, &groove());
    assert_eq!(
        with(Options {
            origin: Some([60.0, 45.28]),
            ..Options::default()
        })
        .unwrap_err()
        .field(),
        Some("origin")
    );
    let unturned = with(Options {
        origin: Some([60.0, 45.0]),
        turn: Some(0.0),
        ..Options::default()
    })
    .unwrap();
    assert!(
        unturned.departure_from(&SPLINE.true_space().mapped(|point| rotated(point, 0.1))) < 1e-6
    );
    assert_eq!(
        with(Options {
            space: Some(Which::Number(13)),
            ..Options::default()
        })
        .unwrap_err()
        .field(),
        Some("space")
    );
}

#[test]
fn a_ring_takes_its_bore_and_two_parts_are_asked_about() {
    let mut drawing = drawing_of(
        v2(100.0, 100.0),
        &Part {
            count: 30,
            outer: 50.0,
            ..SPLINE
        }
        .outline(0.0),
    );
    drawing.polyline(v2(100.0, 100.0), &SPLINE.outline(0.0), true);
    let count = |drawing: &Drawing, hollow: bool| {
        drawing
            .import(
                &Options::default(),
                &wanting(Form::Space {
                    hollow,
                    generated: true,
                }),
            )
            .map(|imported| imported.count)
    };
    assert_eq!(
        [count(&drawing, false), count(&drawing, true)],
        [Ok(Some(30)), Ok(Some(12))]
    );
    drawing.polyline(v2(200.0, 100.0), &CUTTER.outline(0.0), true);
    assert!(
        count(&drawing, false)
            .unwrap_err()
            .to_string()
            .contains("2 of its contours could be meant")
    );
}

#[test]
fn a_space_a_tooth_or_a_stretch_can_be_picked() {
    let (at, pitch) = (v2(60.0, 45.0), TAU / 12.0);
    let drawing = drawing_of(at, &SPLINE.outline(0.0));
    let with = |options: Options| drawing.import(&options, &groove()).unwrap();
    let near = with(Options {
        space: Some(Which::Near((at + polar(18.0, 3.1 * pitch)).into())),
        ..Options::default()
    });
    assert!(
        near.says("space 4 of 12")
            && near.says("-90.0000°")
            && near.departure_from(&SPLINE.true_space()) < 1e-6
    );
    let tooth = with(Options {
        tooth: Some(Which::Number(1)),
        ..Options::default()
    })
    .outline
    .profile()
    .unwrap();
    assert!(
        (tooth.start().norm() - 16.0).abs() < 1e-6
            && (tooth.sweep_angle().abs() - (pitch - SPLINE.half())).abs() < 1e-6
    );
    let landed = with(Options {
        lands: true,
        ..Options::default()
    })
    .outline
    .profile()
    .unwrap();
    assert!((landed.sweep_angle().abs() - pitch).abs() < 1e-6);
    let [from, to] = [-1.0, 1.0].map(|side| at + polar(20.1, 2.0 * pitch + side * SPLINE.half()));
    let stretch = with(Options {
        stretch: Some([to.x, to.y, from.x, from.y]),
        ..Options::default()
    });
    assert!(stretch.departure_from(&SPLINE.true_space()) < 1e-6);
}

#[test]
fn a_slice_and_a_piece_of_a_ring_give_their_space() {
    let (at, pitch) = (v2(-30.0, 12.0), TAU / 12.0);
    let half_land = pitch / 2.0 - SPLINE.half();
    for (spaces, inner) in [(1, 0.0), (2, 0.0), (4, 9.0)] {
        let mut vertices = vec![(polar(20.0, 1.0 - pitch / 2.0), (half_land / 4.0).tan())];
        for k in 0..spaces {
            let space = SPLINE.space(if k + 1 == spaces {
                half_land
            } else {
                2.0 * half_land
            });
            vertices.extend(
                space
                    .into_iter()
                    .map(|(point, bulge)| (rotated(point, 1.0 + f64::from(k) * pitch), bulge)),
            );
        }
        let end = 1.0 + (f64::from(spaces) - 0.5) * pitch;
        vertices.extend([
            (polar(20.0, end), 0.0),
            (
                polar(inner, end),
                -(f64::from(spaces) * pitch / 4.0).tan() * inner.min(1.0),
            ),
        ]);
        vertices.extend((inner > 0.0).then(|| (polar(inner, 1.0 - pitch / 2.0), 0.0)));
        let imported = drawing_of(at, &vertices)
            .import(&Options::default(), &groove())
            .unwrap();
        assert!(
            imported.departure_from(&SPLINE.true_space()) < 1e-6,
            "{spaces}: {:?}",
            imported.notes
        );
        assert_eq!(imported.count, (spaces > 1).then_some(12));
    }
}

#[test]
fn one_space_on_a_sheet_finds_its_axis_by_the_blanks_circle() {
    let (mut drawing, at) = (Drawing::exact(), v2(120.0, 150.0));
    drawing.furniture();
    drawing
        .text
        .truncate(drawing.text.rfind("0\nLWPOLYLINE").unwrap());
    drawing.polyline(
        at,
        &CUTTER
            .space(0.0)
            .into_iter()
            .map(|(point, bulge)| (rotated(point, 2.0), bulge))
            .collect::<Vec<_>>(),
        false,
    );
    drawing.circle(at, CUTTER.outer);
    let imported = drawing.import(&Options::default(), &groove()).unwrap();
    assert!(imported.departure_from(&CUTTER.true_space()) < 1e-6 && imported.count.is_none());
}

#[test]
fn the_relief_of_an_end_mill_is_no_part_of_its_flute() {
    // The land falls from each edge by 0.3 mm, and meets the flute's back under the blank's circle.
    let flute = CUTTER.true_space();
    let heel = flute.at(flute.zeros(|point| point.norm() - 5.7)[1]).point;
    let mut space = CUTTER.space(0.0);
    space[2] = (heel, 0.0);
    let outline: Vec<Vertex> = (0..4)
        .flat_map(|k| {
            space
                .iter()
                .map(move |(point, bulge)| (rotated(*point, f64::from(k) * PI / 2.0), *bulge))
        })
        .collect();
    let imported = drawing_of(v2(9.0, 9.0), &outline)
        .import(&Options::default(), &groove())
        .unwrap();
    assert!(
        imported.says("relief") && imported.departure_from(&flute) < 1e-6,
        "{:?}",
        imported.notes
    );
}

#[test]
fn a_variably_indexed_cutter_and_a_spline_that_lacks_a_tooth_keep_their_counts() {
    let flute = |edge: f64, pitch: f64| {
        let at = |radius: f64, degrees: f64| (polar(radius, (edge + degrees).to_radians()), 0.0);
        [
            at(8.0, 0.0),
            at(4.8, -3.0),
            at(5.0, 0.3 * pitch),
            at(7.8, pitch - 12.0),
        ]
    };
    let cutter = [
        flute(0.0, 78.0),
        flute(78.0, 102.0),
        flute(180.0, 78.0),
        flute(258.0, 102.0),
    ]
    .concat();
    let mut drawing = drawing_of(v2(50.0, 60.0), &cutter);
    drawing.circle(v2(50.0, 60.0), 8.0);
    let imported = drawing.import(&Options::default(), &groove()).unwrap();
    assert!(
        imported.count == Some(4) && imported.says("up to 12.0") && imported.says("uneven"),
        "{:?}",
        imported.notes
    );

    let tooth = |k: i32| {
        [(13.0, -12.0), (16.0, -10.0), (16.0, 10.0), (13.0, 12.0)]
            .map(|(r, a)| (polar(r, (60.0 * f64::from(k) + a).to_radians()), 0.0))
    };
    let mut spline: Vec<Vertex> = (0..5).flat_map(tooth).collect();
    spline[19].1 = (96f64.to_radians() / 4.0).tan();
    (0..4).for_each(|k| spline[4 * k + 3].1 = (36f64.to_radians() / 4.0).tan());
    assert_eq!(
        drawing_of(V2::zeros(), &spline)
            .import(&Options::default(), &groove())
            .unwrap()
            .count,
        Some(6)
    );
}

#[test]
fn a_cam_with_two_holes_is_asked_about() {
    let mut drawing = Drawing::exact();
    drawing.lines(
        &[
            [160.0, 100.0],
            [230.0, 95.0],
            [225.0, 150.0],
            [170.0, 140.0],
        ],
        true,
    );
    drawing.circle(v2(180.0, 120.0), 8.0);
    drawing.circle(v2(205.0, 120.0), 6.0);
    let error = drawing
        .import(
            &Options::default(),
            &wanting(Form::Outline { hollow: false }),
        )
        .unwrap_err();
    assert_eq!(error.field(), Some("origin"));
}
