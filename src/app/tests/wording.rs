//! Languages and units: what is worded anew, and what must stay as it is.

use super::*;
use crate::model::{Message, say};
use crate::present::language::{Language, plain};
use crate::present::titles;
use crate::project::examples;
use egui_kittest::kittest::NodeT;

fn ukrainian() -> Language {
    Language::with_code("uk").unwrap()
}

impl Window {
    /// Changes the preferences directly, as the menu is out of use under a dialog.
    fn switch_to(&mut self, language: Language, inches: bool) {
        let preferences = &mut self.0.state_mut().preferences;
        preferences.language = language;
        preferences.inches = inches;
        self.settle();
    }

    /// Every text that the last frame painted, with its colour.
    fn painted(&self) -> Vec<(String, Color32)> {
        let shapes = self.0.output().shapes.iter();
        let texts = shapes.filter_map(|clipped| match &clipped.shape {
            egui::Shape::Text(text) => Some(&text.galley.job),
            _ => None,
        });
        texts
            .filter_map(|job| Some((job.text.clone(), job.sections.first()?.format.color)))
            .collect()
    }

    fn paints(&self, wanted: &str) -> bool {
        self.painted().iter().any(|(text, _)| text == wanted)
    }

    fn is_marked(&self, label: &str) -> bool {
        let ink = self.0.ctx.global_style().visuals.error_fg_color;
        self.painted().contains(&(label.into(), ink))
    }

    fn labels(&self) -> Vec<String> {
        let is_shown = |role: Role| {
            matches!(
                role,
                Role::Label | Role::Button | Role::CheckBox | Role::RadioButton
            )
        };
        let nodes = self.0.root().children_recursive();
        let nodes = nodes.filter(|node| is_shown(node.accesskit_node().role()));
        let labels = nodes.filter_map(|node| {
            node.accesskit_node()
                .label()
                .or(node.accesskit_node().value())
        });
        // egui's names for the two icons of a floating window are never drawn.
        labels
            .filter(|label| !["Hide", "Close window"].contains(&label.as_str()))
            .collect()
    }
}

/// Whether there are English words in it, as against symbols, file names and parameters' ids.
fn has_english(text: &str) -> bool {
    // Names of functions, and the word that is typed for a number that follows from others.
    let universal = ["auto", "Auto", "cos", "sin", "tan", "Axode"];
    let text = universal
        .iter()
        .fold(text.to_owned(), |text, word| text.replace(word, ""));
    let is_code =
        |word: &str| word.starts_with("--") || word.starts_with("(.") || word.contains('`');
    text.split_whitespace()
        .filter(|word| !is_code(word))
        .any(|word| {
            let word = word.trim_matches(|c: char| !c.is_alphanumeric());
            word.len() > 1
                && word
                    .chars()
                    .all(|c| c.is_ascii_alphabetic() || "µ-'".contains(c))
                && word.chars().any(char::is_lowercase)
        })
}

/// All that the window can say about an example.
fn messages_of(project: &Project) -> Vec<Message> {
    let document = &project.0;
    let solution = project.solve().unwrap();
    let mut messages = vec![
        say::verbatim(titles::title(document)),
        say::verbatim(titles::notes(document)),
        document.subtitle(),
    ];
    for parameter in document.declared().unwrap() {
        messages.extend([
            parameter.label.into(),
            parameter.help.into(),
            parameter.accepts(),
        ]);
    }
    for figure in &solution.values {
        messages.extend([
            figure.label.into(),
            say::quantity(figure.unit, figure.value),
        ]);
    }
    for finding in &solution.findings {
        messages.extend([
            finding.fault.heading().into(),
            finding.message.clone(),
            finding.advice.clone(),
        ]);
    }
    for plot in &solution.plots {
        messages.push(plot.title.into());
        messages.extend([0, 1].map(|axis| say::verbatim(plot.axis_label(axis))));
        messages.extend(plot.curves.iter().map(|curve| curve.label.clone()));
    }
    messages.extend(solution.remarks.iter().cloned());
    messages.extend(
        solution
            .scene
            .guides
            .iter()
            .filter_map(|guide| guide.label)
            .map(Message::from),
    );
    messages
}

#[test]
fn in_ukrainian_nothing_is_english_and_no_glyph_is_a_box() {
    let mut window = Window::example("wheel-for-flute");
    window.switch_to(ukrainian(), false);
    let mut texts = Vec::new();
    for key in [Key::F6, Key::E, Key::Escape, Key::O, Key::Escape] {
        let is_letter = matches!(key, Key::E | Key::O);
        window.press(
            if is_letter {
                Modifiers::COMMAND
            } else {
                Modifiers::NONE
            },
            key,
        );
        texts.extend(window.labels());
    }
    let messages: Vec<Message> = examples::all()
        .iter()
        .flat_map(|(_, project)| messages_of(project))
        .collect();
    texts.extend(messages.iter().map(tr));
    texts.retain(|text| has_english(text));
    texts.sort();
    texts.dedup();
    assert!(texts.is_empty(), "{}", texts.join("\n"));

    let mut all: String = messages
        .iter()
        .flat_map(|message| [tr(message), plain(message)])
        .collect();
    all += include_str!("../../../assets/locales/en/lessons.ftl");
    all += include_str!("../../../assets/locales/uk/lessons.ftl");
    let font = egui::FontId::proportional(12.0);
    let has_glyph = |c: char| window.0.ctx.fonts_mut(|fonts| fonts.has_glyph(&font, c));
    all.retain(|c| !c.is_ascii() && !c.is_whitespace() && !has_glyph(c));
    assert_eq!(all, "");
}

#[test]
fn the_menu_offers_every_language_by_its_name() {
    let mut window = Window::example("wheel-cuts-groove");
    window.click("View");
    assert!(Language::all().all(|language| window.shows(&language.name())));
}

#[test]
fn only_the_title_of_an_example_is_translated() {
    let mut window = Window::example("wheel-for-flute");
    let english = window.app().session.document.title.clone();
    assert!(window.paints(&english));
    window.switch_to(ukrainian(), false);
    assert!(!window.paints(&english) && !window.app().session.is_changed());

    // The words of this title are also those of messages.
    window.0.state_mut().session.document.title = "Lead screw, left".into();
    window.settle();
    assert!(window.paints("Lead screw, left") && window.shows("Файл"));
    assert_eq!(window.app().title, "Lead screw, left • – Axode");
}

#[test]
fn an_error_names_and_marks_its_field_in_any_language_and_unit() {
    let mut window = Window::example("wheel-cuts-groove");
    assert!(!window.is_marked("Centre distance"));
    window.enter("Centre distance", "-25.4");
    assert!(
        window.shows("Centre distance (centre_distance): must be") && window.shows("not -25.4 mm")
    );
    assert!(window.is_marked("Centre distance") && !window.is_marked("Swivel angle"));

    window.switch_to(Language::ENGLISH, true);
    assert!(window.shows("not -1 inch") && !window.shows("-25.4 mm"));

    window.switch_to(ukrainian(), true);
    let label = tr(msg!(centre_distance));
    assert!(window.shows(&format!("{label} (centre_distance): ")) && window.shows("-1 дюйм"));
    assert!(window.is_marked(&label) && !window.shows("must be"));
}

#[test]
fn a_radius_that_is_shown_as_a_diameter_is_blamed_as_one() {
    let mut window = Window::example("wheel-cuts-groove");
    window.enter("Blank diameter", "-10");
    assert!(window.shows("Blank diameter (blank_diameter): must be") && window.shows("not -10 mm"));
    assert!(window.is_marked("Blank diameter") && !window.is_marked("Centre distance"));
}

#[test]
fn the_status_and_the_notes_of_a_file_are_worded_anew() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::example("wheel-for-flute");
    window.with_path(Key::S, &folder.path().join("mine.ron"));
    window.with_path(
        Key::I,
        Path::new("tests/cases/shop-end-mill-on-a-sheet.dxf"),
    );
    assert!(window.shows("Saved") && window.shows("It has 3 teeth"));
    window.switch_to(ukrainian(), false);
    assert!(window.shows("Збережено") && !window.shows("Saved") && !window.shows("teeth"));

    window.switch_to(Language::ENGLISH, false);
    window.click("Cancel");
    window.press(Modifiers::COMMAND, Key::E);
    window.click("Choose the file…");
    window.replace_text(&folder.path().join("wheel.dxf").display().to_string());
    assert!(window.shows("Wrote") && window.shows("lines and arcs"));
    window.switch_to(ukrainian(), false);
    assert!(window.shows("Записано") && !window.shows("lines and arcs"));
}

#[test]
fn preferences_in_the_older_form_lose_nothing() {
    let home = tempfile::tempdir().unwrap();
    let path = home.path().join("preferences.ron");
    let older = r#"(language: Ukrainian, inches: true, dark: Some(false), gallery_at_start: true,
        recent: ["/parts/drill.ron"], panels: (Some(400), None, Some(150)),
        maximised: Some(Plots))"#;
    std::fs::write(&path, older).unwrap();
    let mut expected = Preferences {
        language: ukrainian(),
        inches: true,
        dark: Some(false),
        gallery_at_start: true,
        recent: vec!["/parts/drill.ron".into()],
        panels: [Some(400), None, Some(150)],
        maximised: Some(layout::Pane::Plots),
    };
    let start = || Window::of(Session::first().unwrap(), Some(home.path().into()));
    let mut window = start();
    assert!(window.app().preferences == expected && window.shows("Файл"));

    window.switch_to(ukrainian(), false);
    expected.inches = false;
    let newer = std::fs::read_to_string(&path).unwrap();
    assert!(newer.contains(r#"language_code: "uk""#) && start().app().preferences == expected);

    // A language that has gone from the build costs only itself.
    std::fs::write(&path, newer.replace(r#""uk""#, r#""xx""#)).unwrap();
    expected.language = Language::ENGLISH;
    assert!(start().app().preferences == expected);
}
