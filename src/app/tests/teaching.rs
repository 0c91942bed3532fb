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
