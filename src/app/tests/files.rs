//! Loading, saving, exporting and recovering.

use super::*;
use crate::model::Value;

#[test]
fn a_wheel_is_loaded_saved_and_found_again() {
    let (folder, mut window) = (
        tempfile::tempdir().unwrap(),
        Window::example("plain-wheel-cuts-end-mill"),
    );
    window.with_path(Key::I, Path::new("tests/cases/input-inch-polyline.dxf"));
    assert!(window.shows("Converted from inches"));
    window.click("Use this profile");
    window.enter("Centre distance", "118");
    assert!((window.value("root_radius") - 3.0).abs() < 0.01);
    window.with_path(Key::S, &folder.path().join("mine"));
    assert!(!window.app().session.is_changed());

    let mut next_day = Window::of(Session::first().unwrap(), None);
    next_day.with_path(Key::O, &folder.path().join("mine.ron"));
    assert_eq!(
        next_day.app().session.document,
        window.app().session.document
    );
    assert_eq!(next_day.value("root_radius"), window.value("root_radius"));
}

#[test]
fn unsaved_work_is_not_lost_without_a_question() {
    let mut window = Window::example("wheel-cuts-groove");
    window.enter("Lead", "400");
    for (answer, goes_on) in [("Cancel", false), ("Discard", true)] {
        window.press(Modifiers::COMMAND, Key::N);
        assert!(window.shows("Save your changes?"));
        window.click(answer);
        assert_eq!(window.shows("What do you want to make?"), goes_on);
    }
    window.click("Cancel");
    assert_eq!(window.parameter("lead"), &Value::Number(400.0));
    window.with_path(Key::S, Path::new("/no/such/folder/a.ron"));
    assert!(window.shows("cannot write") && window.app().session.is_changed());
}

#[test]
fn a_file_changed_by_someone_else_is_not_overwritten_silently() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shared.ron");
    Project::example("wheel-cuts-groove")
        .unwrap()
        .save(&path)
        .unwrap();
    let mut window = Window::of(Session::open(&path).unwrap(), None);
    window.enter("Lead", "400");
    std::fs::write(&path, "theirs").unwrap();
    window.press(Modifiers::COMMAND, Key::S);
    assert!(window.shows("changed by someone else"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "theirs");
    window.click("Replace");
    assert_eq!(
        Project::open(&path).unwrap().0,
        window.app().session.document
    );
}

#[test]
fn work_is_recovered_from_a_dead_window_but_not_from_a_living_one() {
    let home = tempfile::tempdir().unwrap();
    let open = || Window::of(Session::first().unwrap(), Some(home.path().into()));
    let mut first = open();
    first.enter("Lead", "444");
    assert!(!open().shows("Recover unsaved work?"));
    drop(first);
    // Another test may be forking just now, and its child holds the lock until it has started.
    let mut second = (0..50)
        .map(|_| open())
        .find(|window| window.shows("Recover unsaved work?"))
        .unwrap();
    second.click("Recover");
    assert_eq!(second.parameter("lead"), &Value::Number(444.0));
    assert!(second.app().session.is_changed());
}

#[test]
fn pasted_cells_become_the_profile_and_the_result_is_exported() {
    let (folder, mut window) = (
        tempfile::tempdir().unwrap(),
        Window::example("wheel-cuts-groove"),
    );
    window.0.event(egui::Event::Paste(
        "x\ty\n-20\t70\n0\t110,5\n20\t70\n".into(),
    ));
    window.settle();
    window.click("Use this profile");
    assert!((window.value("root_radius") - 69.5).abs() < 1e-6);
    window.press(Modifiers::COMMAND, Key::E);
    window.click("Choose the file…");
    window.replace_text(&folder.path().join("groove").display().to_string());
    assert!(window.shows("lines and arcs") && folder.path().join("groove.dxf").exists());
}

#[test]
fn the_tool_drawing_is_offered_and_written_in_the_chosen_format() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::example("wheel-for-flute");
    window.press(Modifiers::COMMAND, Key::E);
    window.click("Tool drawing, with dimensions");
    window.click("DXF");
    window.click("Choose the file…");
    window.replace_text(&folder.path().join("wheel").display().to_string());
    let written = std::fs::read_to_string(folder.path().join("wheel.dxf")).unwrap();
    assert!(written.contains("AcDbRotatedDimension"));
}

#[test]
fn preferences_and_recent_files_are_remembered() {
    let home = tempfile::tempdir().unwrap();
    let start = || Window::of(Session::first().unwrap(), Some(home.path().into()));
    let mut window = start();
    window.with_path(Key::S, &home.path().join("mine.ron"));
    window.click("View");
    window.click("Українська");
    assert!(
        start().shows("Файл") && start().app().preferences.recent == [home.path().join("mine.ron")]
    );
}
