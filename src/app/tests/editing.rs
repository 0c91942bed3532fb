//! Fields, units and the profile editor.

use super::*;
use crate::envelope::Cancel;
use crate::model::{Given, Value};

#[test]
fn results_follow_a_drag_which_is_one_step_to_undo() {
    let mut window = Window::example("wheel-cuts-groove");
    let at = window
        .0
        .get_by_role_and_label(Role::SpinButton, "Swivel angle")
        .rect()
        .center();
    let mut widths = vec![window.value("groove_width")];
    window.0.hover_at(at);
    window.0.drag_at(at);
    for step in 1..=3 {
        window.0.hover_at(at + egui::vec2(20.0 * step as f32, 0.0));
        window.settle();
        widths.push(window.value("groove_width"));
    }
    window.0.drop_at(at + egui::vec2(60.0, 0.0));
    window.settle();
    assert!(
        widths
            .windows(2)
            .all(|pair| (pair[1] - pair[0]).abs() > 0.01),
        "{widths:?}"
    );
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.value("groove_width"), widths[0]);
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(window.value("groove_width"), widths[3]);
}

#[test]
fn bad_input_is_named_and_the_last_result_stays() {
    let mut window = Window::example("wheel-cuts-groove");
    window.enter("Centre distance", "182,5");
    assert!((window.value("root_radius") - 67.5).abs() < 1e-9);
    window.enter("Swivel angle", "38°30'");
    assert_eq!(window.parameter("axis_angle"), &Value::Number(38.5));
    window.enter("Swivel angle", "forty");
    assert!(window.shows("“forty” is not a number"));
    window
        .0
        .get_by_role_and_label(Role::SpinButton, "Swivel angle")
        .focus();
    window.press(Modifiers::COMMAND, Key::A);
    window.0.event(egui::Event::Text("45".into()));
    window.settle();
    window.press(Modifiers::NONE, Key::Escape);
    assert_eq!(window.parameter("axis_angle"), &Value::Number(38.5));
    window.enter("Blank diameter", "0");
    assert!(
        window.shows("Blank diameter (blank_diameter): must be a number")
            && window.shows("135.0000 mm")
    );
    window.enter("Blank diameter", "200");
    window.enter("radius of segment 2", "0");
    assert!(window.shows("segment 2: an arc cannot have a radius of 0"));
}

#[test]
fn swapping_gives_the_wheel_back() {
    let mut window = Window::example("wheel-cuts-groove");
    let Source::Drawn(wheel) = window.app().session.document.profile.clone() else {
        panic!("it is drawn")
    };
    window.click("Swap");
    assert_eq!(window.app().session.document.given, Given::Part);
    let solution = &window.app().shown.as_ref().unwrap().solution;
    let (found, wheel) = (
        crate::geometry::Projector::new(solution.result.clone().unwrap()),
        wheel.profile().unwrap(),
    );
    assert!(
        crate::geometry::spaced(0.5, 4.5, 200).all(|u| found
            .foot(wheel.at(u).point)
            .distance
            .abs()
            < 1e-4)
    );
    assert!(window.shows("No findings"));
}

#[test]
fn the_caret_stays_in_its_field_when_a_message_appears_above_it() {
    let mut window = Window::example("gear-hob");
    window
        .0
        .get_by_role_and_label(Role::SpinButton, "Cam drop")
        .focus();
    window.settle();
    let document = &mut window.0.state_mut().session.document;
    document.assign("tip_chamfer", &Value::Number(4.0));
    window.settle();
    assert!(window.app().error.is_some());
    window.replace_text("3");
    assert_eq!(window.parameter("cam_drop"), &Value::Number(3.0));
}

#[test]
fn every_example_can_be_swapped_and_every_ready_made_profile_edited() {
    for (name, project) in crate::project::examples::all() {
        let (mut document, cancel) = (project.0.clone(), Cancel::default);
        let solution = document.solve(false, cancel()).unwrap();
        let mut edited = document.clone();
        if edited.profile != Source::Unneeded {
            edited.explode().unwrap();
        }
        let again = edited
            .solve(false, cancel())
            .unwrap_or_else(|error| panic!("{name}, edited: {error}"));
        let moved =
            |key| (again.value(key).unwrap_or(0.0) - solution.value(key).unwrap_or(0.0)).abs();
        if document.scheme().unwrap().needs_gear_data() {
            // Segments go to the scheme for drawn parts, which finds a tool of its own for the same
            // gear.
            let outlines = [&document, &edited]
                .map(|of| of.job(false, cancel()).unwrap().given_profile.profile);
            let [before, after] = outlines.map(|outline| outline.bounds());
            assert!(
                (before.min - after.min).norm() + (before.max - after.max).norm() < 1e-4,
                "{name}"
            );
            assert_ne!(edited.scheme, document.scheme);
        } else {
            assert!(
                moved("root_radius").max(moved("tool_radius")) < 1e-4,
                "{name}"
            );
        }
        if solution.result.is_some() {
            document.swap(&solution).unwrap();
            let back = document
                .solve(false, cancel())
                .unwrap_or_else(|error| panic!("{name}, swapped: {error}"));
            assert!(
                back.curve(back.wanted)
                    .is_some_and(|lines| !lines.is_empty()),
                "{name}, swapped: {:?}",
                back.findings
            );
        }
    }
}

#[test]
fn the_editor_mirrors_a_profile_and_adds_to_it() {
    let mut window = Window::example("wheel-cuts-groove");
    let outline = |window: &Window| match &window.app().session.document.profile {
        Source::Drawn(outline) => outline.profile().unwrap(),
        other => panic!("{other:?}"),
    };
    window.click("Edit with the pointer…");
    window.click("Mirror");
    assert_eq!(outline(&window).range(|p| p.x), (-45.0, 25.0));
    window.click("Add lines");
    window.click("Profile to edit");
    let end = outline(&window).end() * 10.0;
    assert!(outline(&window).segments.len() == 6 && (end - end.map(f64::round)).norm() < 1e-9);
}

#[test]
fn inches_are_shown_and_typed_while_the_project_stays_in_millimetres() {
    let mut window = Window::example("wheel-cuts-groove");
    window.click("View");
    window.click("Inches");
    assert!(window.shows("5.118110 inch") && !window.app().session.is_changed());
    window.enter("Centre distance", "7 + 1/8");
    window.enter("Lead", "400 mm");
    assert_eq!(
        ["centre_distance", "lead"].map(|name| window.parameter(name).to_string()),
        ["180.975", "400"]
    );
    // Entering a field and leaving it must not round its number to the inches that are shown.
    window
        .0
        .get_by_role_and_label(Role::SpinButton, "Blank diameter")
        .focus();
    window.settle();
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.parameter("blank_radius"), &Value::Number(100.0));
}

#[test]
fn a_node_is_dragged_with_its_fillet_and_then_removed() {
    let mut window = Window::example("wheel-cuts-groove");
    let profile = |window: &Window| {
        window
            .app()
            .session
            .document
            .job(false, Default::default())
            .unwrap()
            .given_profile
            .profile
    };
    window.click("Edit with the pointer…");
    let (before, node) = (
        profile(&window),
        window.app().editor.as_ref().unwrap().nodes[1],
    );
    window.0.hover_at(node);
    window.settle();
    window.0.drag_at(node);
    for step in [10.0, 20.0] {
        window.0.hover_at(node + egui::vec2(0.0, step));
        window.settle();
    }
    window.0.drop_at(node + egui::vec2(0.0, 20.0));
    window.settle();
    let after = profile(&window);
    assert!(
        after.at(1.5).point.y < before.at(1.5).point.y - 1.0
            && after.with_corners().segments.len() == 5
    );
    window.click("Remove the node");
    assert_eq!(profile(&window).segments.len(), 3);
    (0..2).for_each(|_| window.press(Modifiers::COMMAND, Key::Z));
    assert_eq!(profile(&window), before);
}
