//! Lessons, presenting, and Ukrainian.

use super::*;

#[test]
fn the_motion_plays() {
    let mut window = Window::example("rack-cuts-gear");
    window.click("Play");
    assert!(window.app().viewport.moment().is_some_and(|time| time != 0.0));
    let scene = &window.app().shown.as_ref().unwrap().solution.scene;
    assert_ne!(scene.contact_at(0.0), scene.contact_at(0.1));
}

/// The words on the screen that are still English.
fn untranslated(window: &Window) -> Vec<String> {
    use egui_kittest::kittest::NodeT;
    let is_shown = |role: Role| matches!(role, Role::Label | Role::Button | Role::CheckBox | Role::RadioButton);
    let nodes = window.0.root().children_recursive().filter(|node| is_shown(node.accesskit_node().role()));
    let texts = nodes.filter_map(|node| node.accesskit_node().label().or(node.accesskit_node().value()));
    // egui's own names for the two icons of a floating window are never drawn.
    texts
        .filter(|text| crate::present::language::has_english(text) && !["Hide", "Close window"].contains(&text.as_str()))
        .collect()
}

#[test]
fn in_ukrainian_nothing_is_english_and_no_glyph_is_a_box() {
    use crate::present::language::{has_english, tr};
    let mut window = Window::example("wheel-for-flute");
    window.0.state_mut().preferences.language = Language::Ukrainian;
    let mut left = Vec::new();
    for key in [Key::F6, Key::E, Key::Escape, Key::O, Key::Escape] {
        window.press(if matches!(key, Key::E | Key::O) { Modifiers::COMMAND } else { Modifiers::NONE }, key);
        left.extend(untranslated(&window));
    }
    let mut texts: Vec<String> = Vec::new();
    for (_, project) in crate::project::examples::all() {
        let (document, solution) = (&project.0, project.solve().unwrap());
        texts.extend([document.title.clone(), document.notes.clone(), document.subtitle()]);
        let parameters = document.declared().unwrap();
        texts.extend(parameters.iter().flat_map(|p| [p.label.into(), p.help.into(), p.accepts()]));
        texts.extend(solution.values.iter().flat_map(|figure| [figure.label.into(), figure.unit.text(figure.value)]));
        texts.extend(solution.findings.iter().flat_map(|f| [f.heading(), f.message.clone(), f.advice.clone()]));
        texts.extend(solution.plots.iter().flat_map(|plot| [plot.title.into(), plot.axis_label(0), plot.axis_label(1)]));
        texts.extend(solution.plots.iter().flat_map(|plot| &plot.curves).map(|curve| curve.label.clone()));
        texts.extend(solution.remarks.iter().cloned().chain(solution.scene.guides.iter().map(|guide| guide.0.into())));
    }
    // Names of functions, and the word that is typed for a number that follows from others.
    let foreign = |text: &String| {
        has_english(
            &["auto", "Auto", "cos", "sin", "tan", "Axode"].iter().fold(text.clone(), |text, word| text.replace(word, "")),
        )
    };
    left.extend(texts.iter().map(tr));
    left.retain(foreign);
    left.sort();
    left.dedup();
    assert!(left.is_empty(), "{}", left.join("\n"));
    let all: String =
        texts.iter().map(tr).chain(texts.iter().cloned()).collect::<String>() + include_str!("../../../assets/lessons.ron");
    let boxed =
        |c: &char| !c.is_whitespace() && !window.0.ctx.fonts_mut(|fonts| fonts.has_glyph(&egui::FontId::proportional(12.0), *c));
    assert_eq!(all.chars().filter(|c| !c.is_ascii()).filter(boxed).collect::<String>(), "");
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
    let (mut window, lesson) = (Window::example("wheel-for-flute"), &crate::present::lessons::Lesson::all()[0]);
    window.click("Lessons");
    window.click(lesson.title.get());
    lesson.steps.iter().for_each(|_| window.click("Next"));
    assert!(window.shows(lesson.question.get()) && !window.shows(lesson.answer.why.get()));
    window.click("Ask the model");
    assert!(window.shows(lesson.answer.why.get()) && window.app().session.document == lesson.document(99).unwrap());
}
