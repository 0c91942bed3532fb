//! Results, findings and searches, and whole jobs.

use super::*;
use crate::envelope::Cancel;
use crate::model::Value;

#[test]
fn the_first_start_shows_a_solved_example_and_then_rests() {
    let mut window = Window::of(Session::first().unwrap(), None);
    assert!(window.shows("130.0000 mm") && window.shows("No findings") && window.shows("3D view"));
    assert!(
        ["transverse section", "axial section", "tool profile"]
            .iter()
            .all(|plot| window.shows(&format!("Plot of {plot}")))
    );
    assert!(
        window.0.try_run().is_ok(),
        "an idle window must stop asking for frames"
    );
}

#[test]
fn a_finding_shows_its_place_and_the_check_reports() {
    let mut window = Window::example("wheel-for-flute");
    window.enter("Swivel angle", "50");
    window.click("⚠ Undercut");
    let finding = &window.app().shown.as_ref().unwrap().solution.findings
        [window.app().pointing.finding.unwrap()];
    assert!(finding.marks[0].1.len() > 2 && !finding.on_part.is_empty());
    assert!(window.shows("Plot of deviation"));
    window.click("Check by material removal");
    assert!(window.shows("Material removal agrees"));
}

#[test]
fn the_inspector_gives_each_root_its_reason() {
    let mut window = Window::example("wheel-for-flute");
    window.0.get_by_value("Deviation").click();
    window.settle();
    window.click("Contact inspector");
    assert!(
        ["taken", "refused", "Degree 2", "Degree 4"]
            .iter()
            .all(|text| window.shows(text))
    );
    // The series closes in on the true root as its degree rises.
    let envelope = &window.app().shown.as_ref().unwrap().solution.envelopes[0];
    let errors: Vec<f64> = envelope
        .inspect(0.7)
        .series
        .iter()
        .map(|series| {
            series
                .root
                .map_or(1.0, |(root, exact)| (root - exact).abs())
        })
        .collect();
    assert!(
        errors[2] < errors[1] && errors[1] < errors[0] && errors[2] < 1e-3,
        "{errors:?}"
    );
}

#[test]
fn the_best_pitch_radius_of_a_spline_is_offered() {
    let mut window = Window::example("rack-for-spline");
    window.enter("Pitch diameter", "30");
    assert!(window.shows("No contact"));
    window.click("Set pitch diameter to 31.575");
    assert!(!window.shows("No contact") && !window.shows("Undercut"));
}

#[test]
fn cancelled_work_stops_and_a_panic_becomes_a_message() {
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(
        Session::first()
            .unwrap()
            .document
            .solve(true, cancel)
            .unwrap_err()
            .to_string(),
        "cancelled"
    );
    let mut window = Window::example("wheel-cuts-groove");
    let context = window.0.ctx.clone();
    window.0.state_mut().start_task(
        &context,
        msg!(searching),
        |_| -> Result<()> { panic!("on purpose") },
        |_, ()| {},
    );
    window.settle();
    assert!(window.shows("The project is unharmed") && window.shows("130.0000 mm"));
}

#[test]
fn a_click_on_the_map_adopts_a_setting() {
    let mut window = Window::example("wheel-for-flute");
    window.enter("Swivel angle", "50");
    window.click("Map or sweep…");
    window.enter("Across count", "5");
    window.enter("Up count", "3");
    window.click("Compute");
    while window.shows("Stop") {
        window.settle();
    }
    window.enter("Swivel angle", "45");
    window.click("Map of settings");
    assert_eq!(window.parameter("axis_angle"), &Value::Number(50.0));
    assert!(window.shows("undercut") && !window.shows("has changed"));
}

#[test]
fn the_search_adopts_its_setting_and_can_be_undone() {
    let mut window = Window::example("end-mill-from-stock-wheel");
    let before = window.value("core_diameter");
    window.click("Use the wheel I have");
    assert!(
        window.shows("The targets are met") && (window.value("core_diameter") - 6.0).abs() < 1e-3
    );
    window.press(Modifiers::NONE, Key::Escape);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.value("core_diameter"), before);
}

#[test]
fn a_wheel_for_my_flute_goes_from_a_drawing_to_a_dressing_path() {
    let (mut window, folder) = (
        Window::example("wheel-for-flute"),
        tempfile::tempdir().unwrap(),
    );
    window.with_path(
        Key::I,
        Path::new("tests/cases/wheel-for-drill-flute-undercut.dxf"),
    );
    window.click("Use this profile");
    window.enter("Swivel angle", "50");
    assert!(window.shows("Undercut"));
    window.click("Find a setting");
    window.press(Modifiers::NONE, Key::Escape);
    window.press(Modifiers::NONE, Key::F5);
    assert!(window.shows("No findings") && window.value("max_disagreement") < 1e-4);
    window.press(Modifiers::COMMAND, Key::E);
    window.click("(.ngc)");
    window.click("Choose the file…");
    window.replace_text(&folder.path().join("wheel.ngc").display().to_string());
    assert!(
        std::fs::read_to_string(folder.path().join("wheel.ngc"))
            .unwrap()
            .contains("G18")
    );
}

#[test]
fn a_hob_for_my_spline_comes_from_the_gallery() {
    let mut window = Window::example("wheel-for-flute");
    window.click("Gallery…");
    window.0.event(egui::Event::Text("hob spline".into()));
    window.settle();
    window.click("A hob for a spline shaft");
    window.enter("Pitch diameter", "28");
    assert!(window.shows("No contact"));
    window.click("Set pitch diameter to");
    assert!(
        !window.shows("No contact")
            && !window.shows("Undercut")
            && window.value("lead_angle") > 0.0
    );
}

#[test]
fn a_maximised_pane_hides_the_others_but_not_a_finding() {
    let mut window = Window::example("wheel-for-flute");
    window.click("Maximise the plots");
    window.enter("Swivel angle", "50");
    assert!(
        window.shows("Plot of deviation") && !window.shows("3D view") && window.shows("Undercut")
    );
    window.click("Restore the panels");
    window.click("Maximise the 3D view");
    assert!(window.shows("3D view") && !window.shows("Plot of deviation"));
}
