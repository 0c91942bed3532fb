//! The left panel, in which the scheme, its numbers and its given profile are set.

pub mod editor;
mod operations;
mod pieces;
mod sketch;

use super::App;
use super::commands::Command;
use super::files::Purpose;
use super::widgets::describe_list;
use super::widgets::fields::ParameterRow;
use crate::catalog;
use crate::model::{
    COMMON, Diagram, Error, Field, Group, MessageId, Parameter, Result, Scheme, Side, msg,
};
use crate::present::language::{capitalised, tr};
use crate::present::titles;
use crate::project::{Document, Source};
use egui::{CollapsingHeader, ComboBox, RichText, TextEdit, Ui};

/// The width of the labels' column and of the fields', which together fill the narrowest panel.
const COLUMN_WIDTH: f32 = 146.0;

/// A heading that folds, and stays folded or open when the language changes.
fn section(title: MessageId) -> CollapsingHeader {
    CollapsingHeader::new(RichText::new(tr(title)).strong()).id_salt(title)
}

/// An example's words are shown translated, and become the user's text only when they are edited.
fn title_and_notes(ui: &mut Ui, document: &mut Document) {
    fn frameless(text: &mut String, hint: MessageId) -> TextEdit<'_> {
        TextEdit::multiline(text)
            .hint_text(tr(hint))
            .frame(egui::Frame::NONE)
            .desired_rows(1)
            .desired_width(f32::INFINITY)
    }
    let mut title = titles::title(document);
    let field = frameless(&mut title, msg!(title))
        .font(egui::FontId::proportional(16.0))
        .return_key(None);
    if ui.add(field).changed() {
        document.title = title;
    }
    let mut notes = titles::notes(document);
    let field = frameless(&mut notes, msg!(notes)).text_color(ui.visuals().weak_text_color());
    if ui.add(field).changed() {
        document.notes = notes;
    }
}

/// Returns the scheme that was chosen in place of the present one.
fn scheme_list(ui: &mut Ui, present: &Scheme) -> Option<&'static Scheme> {
    let label = ui.strong(tr(msg!(scheme)));
    let mut chosen = None;
    let list = ComboBox::from_id_salt("scheme")
        .width(ui.available_width())
        .truncate()
        .height(640.0)
        .selected_text(tr(present.title));
    let list = list.show_ui(ui, |ui| {
        let mut family = None;
        for scheme in catalog::schemes() {
            if family.replace(scheme.family) != Some(scheme.family) {
                ui.weak(tr(scheme.family));
            }
            let is_present = scheme.id == present.id;
            let item = ui.selectable_label(is_present, tr(scheme.title));
            if item.on_hover_text(tr(scheme.about)).clicked() && !is_present {
                chosen = Some(scheme);
            }
        }
    });
    list.response
        .labelled_by(label.id)
        .on_hover_text(tr(present.about));
    chosen
}

/// Whether a parameter is the scheme's, as against a ready-made profile's. The two can share a
/// name, but not their help too.
fn belongs_to(scheme: &Scheme, parameter: &Parameter) -> bool {
    let mut listed = scheme.parameters.iter().chain(COMMON);
    listed.any(|listed| listed.name == parameter.name && listed.help == parameter.help)
}

/// The parameter as its field shows it, which for some radii is their diameter.
fn as_shown(document: &Document, stored: &Parameter) -> Parameter {
    let Some(diameter) = document.diameter_for(stored) else {
        return stored.labelled(document.label_of(stored));
    };
    let mut shown = *diameter;
    shown.auto = stored.auto;
    shown.default = stored.default.map(|radius| 2.0 * radius);
    shown
}

/// The list of ready-made profiles. Returns the id of the one that was chosen.
fn template_list(ui: &mut Ui, document: &Document) -> Result<Option<&'static str>> {
    let present = document.template()?;
    let mut templates = document.templates()?.peekable();
    if templates.peek().is_none() {
        return Ok(None);
    }
    let title = present.map(|template| tr(template.title));
    let mut chosen = None;
    let list = ComboBox::from_id_salt("template")
        .width(150.0)
        .height(400.0)
        .selected_text(title.clone().unwrap_or_else(|| tr(msg!(ready_made))));
    let list = list.show_ui(ui, |ui| {
        for template in templates {
            let is_present = present.is_some_and(|present| present.id == template.id);
            if ui
                .selectable_label(is_present, tr(template.title))
                .clicked()
            {
                chosen = Some(template.id);
            }
        }
    });
    describe_list(
        &list.response,
        msg!(ready_made_profile_label),
        &title.unwrap_or_default(),
    );
    Ok(chosen)
}

impl App {
    pub fn setup_panel(&mut self, ui: &mut Ui) {
        let outcome = self.setup_sections(ui);
        self.report(outcome);
    }

    fn setup_sections(&mut self, ui: &mut Ui) -> Result<()> {
        let scheme = self.session.document.scheme()?;
        ui.add_space(4.0);
        title_and_notes(ui, &mut self.session.document);
        ui.separator();
        if let Some(other) = scheme_list(ui, scheme) {
            self.change_scheme(ui.ctx(), other);
        }
        self.direction(ui, scheme)?;
        if scheme.diagram != Diagram::None {
            let solution = self.last_solution();
            let lit = self.pointing.parameter.take();
            sketch::show(ui, &self.session.document, solution.as_deref(), lit)?;
        }

        let declared = self.session.document.declared()?.into_iter();
        let (of_scheme, of_template): (Vec<&Parameter>, Vec<_>) =
            declared.partition(|parameter| belongs_to(scheme, parameter));
        let in_group = |group: Group| -> Vec<&'static Parameter> {
            of_scheme
                .iter()
                .copied()
                .filter(|parameter| parameter.group == group)
                .collect()
        };
        if scheme.needs_gear_data() {
            // All follows from the gear, so it comes first.
            self.parameter_section(ui, msg!(part), &in_group(Group::Part));
            self.profile_section(ui, scheme, &of_template)?;
            for (title, group) in [
                (msg!(tool), Group::Tool),
                (msg!(teeth_of_tool), Group::ToolTeeth),
                (msg!(regrinding), Group::Regrinding),
                (msg!(setting), Group::Setting),
            ] {
                self.parameter_section(ui, title, &in_group(group));
            }
            self.stock_section(ui);
            self.command_button(ui, Command::Explore);
            self.accuracy_section(ui, &in_group(Group::Accuracy));
            return Ok(());
        }
        if let [list] = in_group(Group::Steps)[..] {
            self.parameter_section(ui, msg!(ground_cutter_heading), &in_group(Group::Part));
            self.steps_section(ui, list, &of_scheme);
            self.parameter_section(ui, msg!(sections_heading), &in_group(Group::Setting));
            self.accuracy_section(ui, &in_group(Group::Accuracy));
            return Ok(());
        } else if self.session.document.takes_path() {
            self.path_section(ui, &in_group(Group::Law));
            self.parameter_section(ui, msg!(sections_heading), &in_group(Group::Setting));
            self.blank_section(ui, &in_group(Group::Part));
            self.profile_section(ui, scheme, &of_template)?;
            self.kept_section(ui)?;
            self.accuracy_section(ui, &in_group(Group::Accuracy));
            return Ok(());
        }
        self.parameter_section(ui, msg!(setting), &in_group(Group::Setting));
        self.search_buttons(ui);
        self.target_section(ui, &in_group(Group::Target));
        self.parameter_section(ui, msg!(part), &in_group(Group::Part));
        self.parameter_section(ui, msg!(tool), &in_group(Group::Tool));
        self.profile_section(ui, scheme, &of_template)?;
        self.accuracy_section(ui, &in_group(Group::Accuracy));
        Ok(())
    }

    /// Which body is given and which is found, and the button that swaps them.
    fn direction(&mut self, ui: &mut Ui, scheme: &Scheme) -> Result<()> {
        let document = &self.session.document;
        let [given, wanted] = [document.given, document.given.other()]
            .map(|body| document.body_name(body).unwrap_or(scheme.side(body).name));
        let solution = self
            .current()
            .map(|shown| shown.solution.clone())
            .filter(|solution| solution.result.is_some());
        let row = ui.horizontal_wrapped(|ui| {
            ui.label(tr(msg!(given_and_wanted, given, wanted)));
            if scheme.is_study() || scheme.needs_gear_data() || document.takes_path() {
                return false;
            }
            let button = ui.add_enabled(solution.is_some(), egui::Button::new(tr(msg!(swap))));
            button
                .on_hover_text(tr(msg!(swap_help, given, wanted)))
                .clicked()
        });
        match solution {
            Some(solution) if row.inner => self.session.document.swap(&solution),
            _ => Ok(()),
        }
    }

    fn parameter_section(
        &mut self,
        ui: &mut Ui,
        title: MessageId,
        parameters: &[&'static Parameter],
    ) {
        if !parameters.is_empty() {
            section(title)
                .default_open(true)
                .show_unindented(ui, |ui| self.parameter_grid(ui, title.as_str(), parameters));
        }
    }

    fn parameter_grid(&mut self, ui: &mut Ui, id: &str, parameters: &[&'static Parameter]) {
        let grid = egui::Grid::new(id)
            .min_col_width(COLUMN_WIDTH)
            .max_col_width(COLUMN_WIDTH);
        grid.show(ui, |ui| {
            for parameter in parameters {
                self.parameter_row(ui, parameter);
            }
        });
        let is_about_these =
            |error: &&Error| parameters.iter().any(|parameter| error.blames(*parameter));
        if let Some(error) = self.error.as_ref().filter(is_about_these) {
            ui.colored_label(ui.visuals().error_fg_color, tr(error));
        }
    }

    fn parameter_row(&mut self, ui: &mut Ui, stored: &'static Parameter) {
        let solution = self.shown.as_ref().map(|shown| &*shown.solution);
        let document = &mut self.session.document;
        let parameter = as_shown(document, stored);
        let Some(before) = document.value(parameter.name) else {
            return;
        };
        let row = ParameterRow {
            parameter,
            implied: solution.and_then(|solution| document.implied(parameter.name, solution)),
            is_faulty: self
                .error
                .as_ref()
                .is_some_and(|error| error.blames(stored)),
        };
        let mut value = before.clone();
        if row.show(ui, &mut value) {
            self.pointing.parameter = Some(stored.name);
        }
        if value != before {
            document.edit(parameter.name, &value, solution);
        }
    }

    fn search_buttons(&mut self, ui: &mut Ui) {
        ui.horizontal_wrapped(|ui| {
            self.command_button(ui, Command::Explore);
            if self.session.document.search_name().is_some() {
                self.command_button(ui, Command::Search);
            }
        });
    }

    /// The hobs or shaper cutters from which the search chooses.
    fn stock_section(&mut self, ui: &mut Ui) {
        if self.session.document.stock_listing().is_none() {
            return;
        }
        section(msg!(tools_in_stock))
            .default_open(true)
            .show_unindented(ui, |ui| {
                let tools = &self.session.document.tools;
                let has_tools = !tools.is_empty();
                let names = Vec::from_iter(tools.iter().map(|tool| tool.name.as_str())).join(", ");
                if has_tools {
                    ui.add(egui::Label::new(names).truncate());
                } else {
                    ui.weak(tr(msg!(how_to_check_stock_tool)));
                }
                ui.horizontal_wrapped(|ui| {
                    if ui.button(tr(msg!(load_a_list))).clicked() {
                        self.choose_file(Purpose::ToolList);
                    }
                    if has_tools {
                        self.command_button(ui, Command::Search);
                        if ui.button(tr(msg!(remove))).clicked() {
                            self.session.document.tools.clear();
                        }
                    }
                });
            });
    }

    /// The sizes that a search is to meet, and the wheels that it may use.
    fn target_section(&mut self, ui: &mut Ui, targets: &[&'static Parameter]) {
        if targets.is_empty() {
            return;
        }
        let document = &self.session.document;
        let has_target = targets
            .iter()
            .any(|target| document.number(target.name, None).is_some());
        let header = section(msg!(targets_for_wheel_i_have)).id_salt(("targets", has_target));
        header.default_open(has_target).show_unindented(ui, |ui| {
            self.parameter_grid(ui, "targets", targets);
            self.session.document.wheels.retain(|wheel| {
                let row = ui.horizontal(|ui| {
                    let remove = ui.small_button(tr(msg!(remove)));
                    ui.add(egui::Label::new(&wheel.name).truncate());
                    remove
                });
                !row.inner.clicked()
            });
            let add = ui.button(tr(msg!(add_a_wheel)));
            if add
                .on_hover_text(tr(msg!(another_wheel_in_stock)))
                .clicked()
            {
                self.choose_file(Purpose::Wheel);
            }
        });
    }

    fn profile_section(
        &mut self,
        ui: &mut Ui,
        scheme: &Scheme,
        of_template: &[&'static Parameter],
    ) -> Result<()> {
        let document = &self.session.document;
        let side = scheme.side(document.given);
        let Some(coordinates) = side.coordinates else {
            if document.takes_grid() {
                ui.label(tr(msg!(grid_of_points, count = document.grid.len())));
                self.command_button(ui, Command::ImportProfile);
            }
            return Ok(());
        };
        let name = document.body_name(document.given).unwrap_or(side.name);
        let heading = Side { name, ..*side }.heading();
        let mut title = RichText::new(capitalised(&tr(heading))).strong();
        if self
            .error
            .as_ref()
            .is_some_and(|error| error.blames(Field::PROFILE))
        {
            title = title.color(ui.visuals().error_fg_color);
        }
        let header = CollapsingHeader::new(title)
            .id_salt("profile")
            .default_open(true);
        let shown = header.show_unindented(ui, |ui| {
            ui.weak(tr(coordinates));
            self.profile_fields(ui, of_template)
        });
        shown.body_returned.unwrap_or(Ok(()))
    }

    fn profile_fields(&mut self, ui: &mut Ui, of_template: &[&'static Parameter]) -> Result<()> {
        let row = ui.horizontal_wrapped(|ui| {
            let chosen = template_list(ui, &self.session.document);
            self.command_button(ui, Command::ImportProfile);
            chosen
        });
        if let Source::Drawn(outline) = &mut self.session.document.profile {
            pieces::table(ui, outline);
            if ui.button(tr(msg!(edit_with_pointer))).clicked() {
                self.editor = Some(editor::Editor::new());
            }
        } else {
            self.parameter_grid(ui, "template", of_template);
            let explode = ui.button(tr(msg!(edit_as_pieces)));
            if explode
                .on_hover_text(tr(msg!(turns_profile_into_lines)))
                .clicked()
            {
                self.session.document.explode()?;
            }
        }
        match row.inner? {
            Some(template) => self.session.document.set_template(template),
            None => Ok(()),
        }
    }

    fn accuracy_section(&mut self, ui: &mut Ui, parameters: &[&'static Parameter]) {
        section(msg!(accuracy_and_comparison)).show_unindented(ui, |ui| {
            self.parameter_grid(ui, "accuracy", parameters);
            if !self.session.document.takes_drawing() {
                return;
            }
            ui.horizontal_wrapped(|ui| {
                self.command_button(ui, Command::ImportDrawing);
                let drawing = &mut self.session.document.drawing;
                if drawing.is_some() && ui.button(tr(msg!(remove_the_drawing))).clicked() {
                    *drawing = None;
                }
            });
        });
    }
}
