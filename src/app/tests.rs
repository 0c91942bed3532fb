//! The panels, driven as a user would drive them.

use super::*;
use crate::project::{Project, Source};
use crate::schemes::{Given, Value};
use egui::{Key, Modifiers, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

struct Window(Harness<'static, App>);

impl Window {
    fn of(session: Session, home: Option<PathBuf>) -> Self {
        let mut window = Self(
            Harness::builder().with_size([1440.0, 1100.0]).build_eframe(|context| App::new(&context.egui_ctx, session, home)),
        );
        window.settle();
        window
    }

    fn example(name: &str) -> Self {
        Self::of(Session::of(Project::example(name).unwrap()), None)
    }

    fn app(&self) -> &App {
        self.0.state()
    }

    fn settle(&mut self) {
        self.0.run_steps(3);
        while self.app().solver.is_busy() || self.app().task.is_some() {
            std::thread::sleep(Duration::from_millis(2));
            self.0.step();
        }
        self.0.run_steps(3);
    }

    fn click(&mut self, label: &str) {
        self.0
            .query_all_by_label(label)
            .next()
            .or_else(|| self.0.query_all_by_label_contains(label).next())
            .unwrap_or_else(|| panic!("no {label}"))
            .click();
        self.settle();
    }

    fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn replace_text(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.0.event(egui::Event::Text(text.into()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    fn enter(&mut self, label: &str, text: &str) {
        self.0.get_by_role_and_label(Role::SpinButton, label).focus();
        self.settle();
        self.replace_text(text);
    }

    fn with_path(&mut self, key: Key, path: &Path) {
        self.press(Modifiers::COMMAND, key);
        self.replace_text(&path.display().to_string());
    }

    fn value(&self, name: &str) -> f64 {
        self.app().shown.as_ref().unwrap().solution.value(name).unwrap()
    }

    fn parameter(&self, name: &str) -> &Value {
        &self.app().session.document.parameters[name]
    }
}

#[test]
fn the_first_start_shows_a_solved_example_and_then_rests() {
    let mut window = Window::of(Session::first().unwrap(), None);
    assert!(window.shows("65.0000 mm") && window.shows("No findings") && window.shows("3D view"));
    assert!(["end section", "axial section", "tool profile"].iter().all(|plot| window.shows(&format!("Plot of {plot}"))));
    assert!(window.0.try_run().is_ok(), "an idle window must stop asking for frames");
}

#[test]
fn results_follow_a_drag_which_is_one_step_to_undo() {
    let mut window = Window::example("wheel-cuts-groove");
    let at = window.0.get_by_role_and_label(Role::SpinButton, "Axis angle").rect().center();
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
    assert!(widths.windows(2).all(|pair| (pair[1] - pair[0]).abs() > 0.01), "{widths:?}");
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
    window.enter("Axis angle", "38°30'");
    assert_eq!(window.parameter("axis_angle"), &Value::Number(38.5));
    window.enter("Axis angle", "forty");
    assert!(window.shows("“forty” is not a number"));
    window.0.get_by_role_and_label(Role::SpinButton, "Axis angle").focus();
    window.press(Modifiers::COMMAND, Key::A);
    window.0.event(egui::Event::Text("45".into()));
    window.settle();
    window.press(Modifiers::NONE, Key::Escape);
    assert_eq!(window.parameter("axis_angle"), &Value::Number(38.5));
    window.enter("Blank radius", "0");
    assert!(window.shows("blank_radius: must be a number") && window.shows("67.5000 mm"));
    window.enter("Blank radius", "100");
    window.enter("radius of piece 2", "0");
    assert!(window.shows("piece 2: an arc cannot have a radius of 0"));
}

#[test]
fn a_wheel_is_loaded_saved_and_found_again() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::example("plain-wheel-cuts-end-mill"));
    window.with_path(Key::I, Path::new("tests/cases/input-inch-polyline.dxf"));
    assert!(window.shows("Converted from inches"));
    window.click("Use this profile");
    window.enter("Centre distance", "118");
    assert!((window.value("root_radius") - 3.0).abs() < 0.01);
    window.with_path(Key::S, &folder.path().join("mine"));
    assert!(!window.app().session.is_changed());

    let mut next_day = Window::of(Session::first().unwrap(), None);
    next_day.with_path(Key::O, &folder.path().join("mine.ron"));
    assert_eq!(next_day.app().session.document, window.app().session.document);
    assert_eq!(next_day.value("root_radius"), window.value("root_radius"));
}

#[test]
fn unsaved_work_is_not_lost_without_a_question() {
    let mut window = Window::example("wheel-cuts-groove");
    window.enter("Lead", "400");
    for (answer, lead) in [("Cancel", 400.0), ("Discard", 360.0)] {
        window.press(Modifiers::COMMAND, Key::N);
        assert!(window.shows("Save your changes?"));
        window.click(answer);
        assert_eq!(window.parameter("lead"), &Value::Number(lead));
    }
    window.enter("Lead", "400");
    window.with_path(Key::S, Path::new("/no/such/folder/a.ron"));
    assert!(window.shows("cannot write") && window.app().session.is_changed());
}

#[test]
fn a_file_changed_by_someone_else_is_not_overwritten_silently() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shared.ron");
    Project::example("wheel-cuts-groove").unwrap().save(&path).unwrap();
    let mut window = Window::of(Session::open(&path).unwrap(), None);
    window.enter("Lead", "400");
    std::fs::write(&path, "theirs").unwrap();
    window.press(Modifiers::COMMAND, Key::S);
    assert!(window.shows("changed by someone else"));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "theirs");
    window.click("Replace");
    assert_eq!(Project::open(&path).unwrap().0, window.app().session.document);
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
    let mut second = (0..50).map(|_| open()).find(|window| window.shows("Recover unsaved work?")).unwrap();
    second.click("Recover");
    assert_eq!(second.parameter("lead"), &Value::Number(444.0));
    assert!(second.app().session.is_changed());
}

#[test]
fn swapping_gives_the_wheel_back() {
    let mut window = Window::example("wheel-cuts-groove");
    let Source::Drawn(wheel) = window.app().session.document.profile.clone() else { panic!("it is drawn") };
    window.click("Swap");
    assert_eq!(window.app().session.document.given, Given::Part);
    let solution = &window.app().shown.as_ref().unwrap().solution;
    let (found, wheel) = (crate::geometry::Ruler::new(solution.result.clone().unwrap()), wheel.profile().unwrap());
    assert!(crate::geometry::spaced(0.5, 4.5, 200).all(|u| found.foot(wheel.at(u).point).distance.abs() < 1e-4));
    assert!(window.shows("No findings"));
}

#[test]
fn every_example_can_be_swapped_and_every_ready_made_profile_edited() {
    for (name, project) in crate::project::examples::all() {
        let (mut document, cancel) = (project.0.clone(), crate::envelope::Cancel::default);
        let solution = document.solve(false, cancel()).unwrap();
        let mut edited = document.clone();
        if edited.profile != Source::Unneeded {
            edited.explode().unwrap();
        }
        let again = edited.solve(false, cancel()).unwrap_or_else(|error| panic!("{name}, edited: {error}"));
        assert!(
            ["root_radius", "tool_radius"]
                .iter()
                .all(|key| (again.value(key).unwrap_or(0.0) - solution.value(key).unwrap_or(0.0)).abs() < 1e-4),
            "{name}"
        );
        if solution.result.is_some() {
            document.swap(&solution).unwrap();
            let back = document.solve(false, cancel()).unwrap_or_else(|error| panic!("{name}, swapped: {error}"));
            assert!(back.curve(back.wanted).is_some_and(|lines| !lines.is_empty()), "{name}, swapped: {:?}", back.findings);
        }
    }
}

#[test]
fn a_finding_shows_its_place_and_the_check_reports() {
    let mut window = Window::example("wheel-for-flute");
    window.enter("Axis angle", "50");
    window.click("⚠ Undercut");
    let finding = &window.app().shown.as_ref().unwrap().solution.findings[window.app().pointing.finding.unwrap()];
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
    assert!(["taken", "refused", "Degree 2", "Degree 4"].iter().all(|text| window.shows(text)));
    // The series closes in on the true root as its degree rises.
    let envelope = &window.app().shown.as_ref().unwrap().solution.envelopes[0];
    let errors: Vec<f64> =
        envelope.inspect(0.7).series.iter().map(|series| series.root.map_or(1.0, |(root, exact)| (root - exact).abs())).collect();
    assert!(errors[2] < errors[1] && errors[1] < errors[0] && errors[2] < 1e-3, "{errors:?}");
}

#[test]
fn the_best_pitch_radius_of_a_spline_is_offered() {
    let mut window = Window::example("rack-for-spline");
    window.enter("Pitch radius", "15");
    assert!(window.shows("No contact"));
    window.click("Set pitch radius to 15.7877");
    assert!(!window.shows("No contact") && !window.shows("Undercut"));
}

#[test]
fn pasted_cells_become_the_profile_and_the_result_is_exported() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::example("wheel-cuts-groove"));
    window.0.event(egui::Event::Paste("x\ty\n-20\t70\n0\t110,5\n20\t70\n".into()));
    window.settle();
    window.click("Use this profile");
    assert!((window.value("root_radius") - 69.5).abs() < 1e-6);
    window.press(Modifiers::COMMAND, Key::E);
    window.click("Choose the file…");
    window.replace_text(&folder.path().join("groove").display().to_string());
    assert!(window.shows("lines and arcs") && folder.path().join("groove.dxf").exists());
}

#[test]
fn the_motion_plays() {
    let mut window = Window::example("rack-cuts-gear");
    window.click("Play");
    assert!(window.app().viewport.moment().is_some_and(|time| time != 0.0));
    let scene = &window.app().shown.as_ref().unwrap().solution.scene;
    assert_ne!(scene.contact_at(0.0), scene.contact_at(0.1));
}

#[test]
fn cancelled_work_stops_and_a_panic_becomes_a_message() {
    let cancel = crate::envelope::Cancel::default();
    cancel.cancel();
    assert_eq!(Session::first().unwrap().document.solve(true, cancel).unwrap_err().to_string(), "cancelled");
    let mut window = Window::example("wheel-cuts-groove");
    let context = window.0.ctx.clone();
    window.0.state_mut().start(&context, "Failing", |_| -> Result<()> { panic!("on purpose") }, |_, ()| {});
    window.settle();
    assert!(window.shows("The project is unharmed") && window.shows("65.0000 mm"));
}

#[test]
fn a_click_on_the_map_adopts_a_setting() {
    let mut window = Window::example("wheel-for-flute");
    window.enter("Axis angle", "50");
    window.click("Map or sweep…");
    window.enter("Across count", "5");
    window.enter("Up count", "3");
    window.click("Compute");
    while window.shows("Stop") {
        window.settle();
    }
    window.enter("Axis angle", "45");
    window.click("Map of settings");
    assert_eq!(window.parameter("axis_angle"), &Value::Number(50.0));
    assert!(window.shows("undercut") && !window.shows("has changed"));
}

#[test]
fn the_search_adopts_its_setting_and_can_be_undone() {
    let mut window = Window::example("end-mill-from-stock-wheel");
    let before = window.value("core_diameter");
    window.click("Use the wheel I have");
    assert!(window.shows("The targets are met") && (window.value("core_diameter") - 6.0).abs() < 1e-3);
    window.press(Modifiers::NONE, Key::Escape);
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.value("core_diameter"), before);
}

/// The words on the screen that are still English.
fn untranslated(window: &Window) -> Vec<String> {
    use egui_kittest::kittest::NodeT;
    let is_shown = |role: Role| matches!(role, Role::Label | Role::Button | Role::CheckBox | Role::RadioButton);
    let nodes = window.0.root().children_recursive().filter(|node| is_shown(node.accesskit_node().role()));
    let texts = nodes.filter_map(|node| node.accesskit_node().label().or(node.accesskit_node().value()));
    // egui's own names for the two icons of a floating window are never drawn.
    texts.filter(|text| crate::language::has_english(text) && !["Hide", "Close window"].contains(&text.as_str())).collect()
}

#[test]
fn in_ukrainian_nothing_is_english_and_no_glyph_is_a_box() {
    use crate::language::{has_english, tr};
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
        texts.iter().map(tr).chain(texts.iter().cloned()).collect::<String>() + include_str!("../../assets/lessons.ron");
    let boxed =
        |c: &char| !c.is_whitespace() && !window.0.ctx.fonts_mut(|fonts| fonts.has_glyph(&egui::FontId::proportional(12.0), *c));
    assert_eq!(all.chars().filter(|c| !c.is_ascii()).filter(boxed).collect::<String>(), "");
}

#[test]
fn a_wheel_for_my_flute_goes_from_a_drawing_to_a_dressing_path() {
    let (mut window, folder) = (Window::example("wheel-for-flute"), tempfile::tempdir().unwrap());
    window.with_path(Key::I, Path::new("tests/cases/wheel-for-drill-flute-undercut.dxf"));
    window.click("Use this profile");
    window.enter("Axis angle", "50");
    assert!(window.shows("Undercut"));
    window.click("Find a setting");
    window.press(Modifiers::NONE, Key::Escape);
    window.press(Modifiers::NONE, Key::F5);
    assert!(window.shows("No findings") && window.value("max_disagreement") < 1e-4);
    window.press(Modifiers::COMMAND, Key::E);
    window.click("(.ngc)");
    window.click("Choose the file…");
    window.replace_text(&folder.path().join("wheel.ngc").display().to_string());
    assert!(std::fs::read_to_string(folder.path().join("wheel.ngc")).unwrap().contains("G18"));
}

#[test]
fn a_hob_for_my_spline_comes_from_the_gallery() {
    let mut window = Window::example("wheel-for-flute");
    window.click("Gallery…");
    window.0.get_by_label("A hob for a spline shaft").scroll_to_me();
    window.0.run_steps(60);
    window.click("A hob for a spline shaft");
    window.enter("Pitch radius", "14");
    assert!(window.shows("No contact"));
    window.click("Set pitch radius to");
    assert!(!window.shows("No contact") && !window.shows("Undercut") && window.value("lead_angle") > 0.0);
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
    let (mut window, lesson) = (Window::example("wheel-for-flute"), &crate::lessons::Lesson::all()[0]);
    window.click("Lessons");
    window.click(lesson.title.get());
    lesson.steps.iter().for_each(|_| window.click("Next"));
    assert!(window.shows(lesson.question.get()) && !window.shows(lesson.answer.why.get()));
    window.click("Ask the model");
    assert!(window.shows(lesson.answer.why.get()) && window.app().session.document == lesson.document(99).unwrap());
}

#[test]
fn preferences_and_recent_files_are_remembered() {
    let home = tempfile::tempdir().unwrap();
    let start = || Window::of(Session::first().unwrap(), Some(home.path().into()));
    let mut window = start();
    window.with_path(Key::S, &home.path().join("mine.ron"));
    window.click("View");
    window.click("Українська");
    assert!(start().shows("Файл") && start().app().preferences.recent == [home.path().join("mine.ron")]);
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
    assert!(window.shows("2.559055 inch") && !window.app().session.is_changed());
    window.enter("Centre distance", "7 + 1/8");
    window.enter("Lead", "400 mm");
    assert_eq!(["centre_distance", "lead"].map(|name| window.parameter(name).to_string()), ["180.975", "400"]);
    // Entering a field and leaving it must not round its number to the inches that are shown.
    window.0.get_by_role_and_label(Role::SpinButton, "Blank radius").focus();
    window.settle();
    window.press(Modifiers::NONE, Key::Enter);
    assert_eq!(window.parameter("blank_radius"), &Value::Number(100.0));
}

#[test]
fn a_maximised_pane_hides_the_others_but_not_a_finding() {
    let mut window = Window::example("wheel-for-flute");
    window.click("Maximise the plots");
    window.enter("Axis angle", "50");
    assert!(window.shows("Plot of deviation") && !window.shows("3D view") && window.shows("Undercut"));
    window.click("Restore the panels");
    window.click("Maximise the 3D view");
    assert!(window.shows("3D view") && !window.shows("Plot of deviation"));
}

#[test]
fn a_node_is_dragged_with_its_fillet_and_then_removed() {
    let mut window = Window::example("wheel-cuts-groove");
    let profile = |window: &Window| window.app().session.document.job(false, Default::default()).unwrap().made.profile;
    window.click("Edit with the pointer…");
    let (before, node) = (profile(&window), window.app().editor.as_ref().unwrap().nodes[1]);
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
    assert!(after.at(1.5).point.y < before.at(1.5).point.y - 1.0 && after.with_corners().segments.len() == 5);
    window.click("Remove the node");
    assert_eq!(profile(&window).segments.len(), 3);
    (0..2).for_each(|_| window.press(Modifiers::COMMAND, Key::Z));
    assert_eq!(profile(&window), before);
}
