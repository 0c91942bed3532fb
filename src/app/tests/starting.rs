//! New projects, new parts and other schemes.

use super::*;
use crate::geometry::{V2, polar, v2};
use crate::model::Value;

const SHEET: &str = "tests/cases/shop-end-mill-on-a-sheet.dxf";

#[derive(Debug)]
struct Dropped(PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> std::result::Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

impl Window {
    fn drop_file(&mut self, path: &str) {
        self.0
            .input_mut()
            .dropped_files
            .push(Arc::new(Dropped(path.into())));
        self.settle();
    }

    /// Types into the field of the dialog, which comes after any of the same name behind it.
    fn answer(&mut self, label: &str, text: &str) {
        self.0
            .get_all_by_role_and_label(Role::SpinButton, label)
            .last()
            .unwrap()
            .focus();
        self.settle();
        self.replace_text(text);
    }

    fn click_on_drawing(&mut self, point: V2) {
        let Some(Dialog::Import(importer)) = &self.app().dialog else {
            panic!("no file is being read")
        };
        let at = importer.views[0]
            .transform
            .unwrap()
            .position_from_point(&egui_plot::PlotPoint::new(point.x, point.y));
        self.0.hover_at(at);
        self.0.drag_at(at);
        self.0.event(egui::Event::PointerButton {
            pos: at,
            button: egui::PointerButton::Primary,
            pressed: false,
            modifiers: Modifiers::NONE,
        });
        self.settle();
    }
}

#[test]
fn a_dropped_sheet_and_two_numbers_make_a_wheel() {
    let mut window = Window::example("wheel-cuts-groove");
    window.press(Modifiers::COMMAND, Key::N);
    window.drop_file(SHEET);
    assert!(window.shows("It has 3 teeth"));
    window.click("Use this profile");
    assert!(window.shows("Still needed: Helix angle; Wheel diameter."));
    window.answer("Helix angle", "30");
    window.answer("Wheel diameter", "100");
    window.click("Create");
    assert!(
        window.shows("No findings")
            && window.app().session.is_changed()
            && window.app().session.path().is_none()
    );
    for (name, value) in [
        ("lead", 65.2968),
        ("tool_diameter", 100.0),
        ("core_diameter", 6.6),
        ("rake_angle", 14.7622),
    ] {
        assert!((window.value(name) - value).abs() < 1e-4, "{name}");
    }
    // Taking the found angle as a number keeps the wheel.
    let (angle, width) = (window.value("axis_angle"), window.value("tool_width"));
    window.enter("Swivel angle", &(angle + 1e-4).to_string());
    assert!((window.value("tool_width") - width).abs() < 1e-3);
}

#[test]
fn numbers_that_make_no_part_keep_their_questions_open() {
    let mut window = Window::example("wheel-cuts-groove");
    window.press(Modifiers::COMMAND, Key::N);
    window.click("A hob");
    for (label, text) in [("Module", "1"), ("Teeth", "5"), ("Profile shift", "-1.5")] {
        window.answer(label, text);
    }
    window.click("Create");
    assert!(
        window.shows("the root must lie deeper")
            && window.app().session.document.scheme == "wheel-and-groove"
    );
    window.answer("Teeth", "90");
    window.click("Create");
    assert!((window.value("root_diameter") - 84.5).abs() < 2e-4);
}

#[test]
fn a_part_of_another_size_is_offered_a_new_setting() {
    let mut window = Window::example("wheel-for-flute");
    window.drop_file(SHEET);
    window.click_on_drawing(v2(150.0, 80.0) + polar(4.0, 2.3));
    assert!(window.shows("Took space 2 of 3"));
    window.click("a stretch");
    window.click_on_drawing(v2(145.74, 84.23));
    window.click_on_drawing(v2(152.43, 85.49));
    assert!(!window.shows("Took space") && window.shows("-10.6598°"));
    window.click("Use this profile");
    window.answer("Helix angle", "40");
    window.click("Derive the setting");
    assert!(
        (window.value("helix_angle") - 40.0).abs() < 1e-6
            && (window.value("tool_diameter") - 121.0).abs() < 1e-3
    );
    assert_eq!(window.parameter("grooves"), &Value::Number(3.0));
}

#[test]
fn another_scheme_keeps_the_part_or_leaves_the_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::example("wheel-for-flute");
    window.with_path(Key::S, &folder.path().join("mine.ron"));
    assert!(window.shows("Saved"));
    let before = window.app().session.document.clone();
    let choose = |window: &mut Window, title: &str| {
        window
            .0
            .get_by_role_and_label(Role::ComboBox, "Scheme")
            .click();
        window.settle();
        window.0.get_by_label(title).scroll_to_me();
        window.0.run_steps(30);
        window.click(title);
    };
    choose(&mut window, "Form end mill in a groove");
    let after = window.app().session.document.clone();
    assert!(
        (after.scheme.as_str(), &after.title, &after.profile)
            == ("finger-and-groove", &before.title, &before.profile)
    );
    assert!(!window.shows("Saved"));
    choose(&mut window, "Tangential form tool");
    window.click("Open the example");
    window.click("Discard");
    assert!(
        window.app().session.document.scheme == "tangential-tool"
            && window.app().session.path().is_none()
    );
}

#[test]
fn an_angle_in_radians_is_warned_of_until_the_next_change() {
    let mut window = Window::example("wheel-for-flute");
    window.enter("Lead", "20*pi/tan(38)");
    assert!(window.shows("write tan(38°)"));
    window.enter("Lead", "20*pi/tan(38°)");
    assert!(!window.shows("write tan") && (window.value("helix_angle") - 38.0).abs() < 1e-6);
}

#[test]
fn the_ends_of_a_groove_stay_on_the_blank() {
    let mut window = Window::example("wheel-for-flute");
    window.click("Edit with the pointer…");
    let (node, width) = (
        window.app().editor.as_ref().unwrap().nodes[0],
        window.value("groove_width"),
    );
    window.0.hover_at(node);
    window.settle();
    window.0.drag_at(node);
    for step in [10.0, 25.0] {
        window.0.hover_at(node + egui::vec2(step, -0.2 * step));
        window.settle();
    }
    window.0.drop_at(node + egui::vec2(25.0, -5.0));
    window.settle();
    let ends = |window: &Window| {
        let profile = window
            .app()
            .session
            .document
            .job(false, Default::default())
            .unwrap()
            .given_profile
            .profile;
        [profile.start().norm(), profile.end().norm()]
    };
    assert!(
        ends(&window)
            .iter()
            .all(|radius| (radius - 10.0).abs() < 1e-6)
            && window.value("groove_width") < width - 0.2
    );
    window.answer("Blank diameter", "21");
    assert!(
        ends(&window)
            .iter()
            .all(|radius| (radius - 10.5).abs() < 1e-6)
    );
}
