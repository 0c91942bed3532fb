//! Racks and threads.

use super::*;

#[test]
fn a_rack_bar_gives_one_space_about_its_pitch_line() {
    let space = |x: f64| {
        [
            [x - 3.0, 102.0],
            [x - 1.0, 97.0],
            [x + 1.0, 97.0],
            [x + 3.0, 102.0],
        ]
    };
    let top = [60.0, 68.0, 76.0].into_iter().flat_map(space);
    let mut drawing = Drawing::exact();
    drawing.lines(
        &[[55.0, 80.0], [55.0, 102.0]]
            .into_iter()
            .chain(top)
            .chain([[81.0, 102.0], [81.0, 80.0]])
            .collect::<Vec<_>>(),
        true,
    );
    let imported = drawing
        .import(&Options::default(), &wanting(Form::Rack { above: false }))
        .unwrap();
    let truth = Profile::of(
        space(0.0)
            .map(|[x, y]| v2(x, y - 99.5))
            .windows(2)
            .map(|w| Shape::Line(w[0], w[1])),
    );
    assert!(
        imported.departure_from(&truth) < 1e-6 && imported.says("The pitch is 8.0000 mm"),
        "{:?}",
        imported.notes
    );
    assert!(
        drawing
            .import(&Options::default(), &wanting(Form::Rack { above: true }))
            .unwrap_err()
            .to_string()
            .contains("flip")
    );
}

#[test]
fn a_side_view_of_a_thread_is_measured_from_its_axis() {
    let turn = |k: i32| {
        [[0.0, 16.0], [2.0, 16.0], [3.0, 12.5], [5.0, 12.5]]
            .map(|[x, y]| [100.0 + 6.0 * f64::from(k) + x, y])
    };
    let upper: Vec<[f64; 2]> = (0..5).flat_map(turn).chain([[130.0, 16.0]]).collect();
    let view: Vec<[f64; 2]> = upper
        .iter()
        .map(|[x, y]| [*x, 80.0 + y])
        .chain(upper.iter().rev().map(|[x, y]| [*x, 80.0 - y]))
        .collect();
    let mut drawing = Drawing::exact();
    drawing.lines(&view, true);
    drawing.lines(&[[95.0, 80.0], [135.0, 80.0]], false);
    let wanted = Wanted {
        is_radial: true,
        is_thread: true,
        ..wanting(Form::Chain { above: false })
    };
    let imported = drawing.import(&Options::default(), &wanted).unwrap();
    let (space, pitch) = (
        imported.outline.profile().unwrap().bounds(),
        imported.pitch.unwrap(),
    );
    assert!(
        (space.min - v2(-2.0, 12.5)).norm()
            + (space.max - v2(2.0, 16.0)).norm()
            + (pitch - 6.0).abs()
            < 1e-6,
        "{space:?}"
    );
}

#[test]
fn a_project_follows_the_pitch_of_a_drawing_unless_it_is_stated() {
    let mut document = crate::Project::example("worm-for-rack").unwrap().0;
    assert!(
        document
            .follow_pitch(9.0, &["tool_lead"])
            .unwrap()
            .is_warning
    );
    document.follow_pitch(9.0, &[]);
    assert_eq!(document.follow_pitch(9.0, &["tool_lead"]), None);
}

#[test]
fn a_wheel_and_a_groove_that_is_drawn_lengthwise_are_measured_from_an_axis() {
    let is_radial = |example: &str, changes: &[(&str, &str)]| {
        let document = crate::Project::example(example).unwrap().0;
        Wanted::by(&document, document.given, changes)
            .unwrap()
            .is_radial
    };
    assert!(is_radial("wheel-cuts-groove", &[]) && is_radial("wheel-for-shaft", &[]));
    assert!(is_radial("wheel-for-flute", &[("section", "normal")]));
    assert!(!is_radial("wheel-for-flute", &[]) && !is_radial("rack-cuts-gear", &[]));
}
