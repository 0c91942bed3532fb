//! Lessons and presenting.

use super::*;

#[test]
fn the_motion_plays() {
    let mut window = Window::example("rack-cuts-gear");
    window.click("Play");
    assert!(
        window
            .app()
            .viewport
            .moment()
            .is_some_and(|time| time != 0.0)
    );
    let scene = &window.app().shown.as_ref().unwrap().solution.scene;
    assert_ne!(scene.contact_at(0.0), scene.contact_at(0.1));
}

#[test]
fn a_class_is_shown_the_undercut_of_a_small_pinion() {
    let mut window = Window::example("rack-cuts-gear");
    window.enter("Teeth", "10");
    window.click("Raw envelope");
    window.press(Modifiers::NONE, Key::F11);
    assert!(window.shows("Undercut") && !window.shows("Profile shift"));
    window.press(Modifiers::NONE, Key::F11);
    window.enter("Profile shift", "0,5");
    assert!(window.shows("No findings"));
}

#[test]
fn a_lesson_runs_to_its_answer() {
    let mut window = Window::example("wheel-for-flute");
    let lesson = &crate::present::lessons::Lesson::all()[0];
    window.click("Lessons");
    window.click(&lesson.title());
    lesson.steps.iter().for_each(|_| window.click("Next"));
    assert!(window.shows(&lesson.question()) && !window.shows(&lesson.explanation()));
    window.click("Ask the model");
    assert!(
        window.shows(&lesson.explanation())
            && window.app().session.document == lesson.document(99).unwrap()
    );
}

#[test]
fn a_presenter_steps_with_keys_and_leaves_with_escape() {
    let mut window = Window::example("wheel-for-flute");
    let lesson = &crate::present::lessons::Lesson::all()[0];
    window.click("Lessons");
    window.click(&lesson.title());
    window.press(Modifiers::NONE, Key::PageDown);
    assert!(window.shows(&lesson.step_text(0)), "only while presenting");
    window.press(Modifiers::NONE, Key::F11);
    for (key, step) in [
        (Key::PageUp, 0),
        (Key::ArrowRight, 1),
        (Key::PageDown, 2),
        (Key::ArrowLeft, 1),
    ] {
        window.press(Modifiers::NONE, key);
        assert!(window.shows(&lesson.step_text(step)), "{key:?}");
    }
    window.press(Modifiers::NONE, Key::Escape);
    assert!(!window.app().presenting && window.app().lesson.is_some());
}

#[test]
fn outside_a_lesson_the_keys_step_the_motion() {
    let mut window = Window::example("rack-cuts-gear");
    window.press(Modifiers::NONE, Key::F11);
    window.press(Modifiers::NONE, Key::ArrowRight);
    assert!(
        window
            .app()
            .viewport
            .moment()
            .is_some_and(|time| time > 0.0)
    );
}

#[test]
fn the_gallery_is_searched_and_enter_opens_the_first_found() {
    let mut window = Window::example("wheel-for-flute");
    assert!(window.app().preferences.gallery_at_start);
    window.click("Gallery…");
    assert!(
        window.shows("A hob for a DIN 5480 spline") && !window.shows("A rack for a chain sprocket")
    );
    window.0.event(egui::Event::Text("CHAIN sprock".into()));
    window.settle();
    assert!(
        !window.shows("A hob for a DIN 5480 spline") && window.shows("A rack for a chain sprocket")
    );
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(
        window.app().session.document.title,
        "A rack for a chain sprocket"
    );
}
