//! The panel in which the scheme, its numbers and its given profile are set.

use super::commands::Command;
use super::{App, fields, pieces, sketch};
use crate::catalog;
use crate::model::{COMMON, Diagram, Group, Parameter, Result, Scheme};
use crate::present::language::{tr, with_first};
use crate::project::starts::STARTS;
use crate::project::{Source, examples};
use egui::{CollapsingHeader, ComboBox, Ui};

fn shown(text: &str) -> String {
    let is_ours = examples::all().iter().any(|(_, project)| project.0.title == text || project.0.notes == text);
    if is_ours || STARTS.iter().any(|start| start.title == text) { tr(text) } else { text.into() }
}

impl App {
    pub(super) fn scheme_panel(&mut self, ui: &mut Ui) {
        let outcome = self.try_scheme_panel(ui);
        self.report(outcome);
    }

    fn try_scheme_panel(&mut self, ui: &mut Ui) -> Result<()> {
        ui.add_space(4.0);
        let document = &mut self.session.document;
        let scheme = document.scheme()?;
        // An example's own words are shown translated, and become the user's text only when they are edited.
        let (mut title_text, mut notes_text) = (shown(&document.title), shown(&document.notes));
        let title = egui::TextEdit::multiline(&mut title_text).font(egui::FontId::proportional(16.0)).hint_text(tr("Title"));
        if ui.add(title.frame(egui::Frame::NONE).desired_rows(1).return_key(None).desired_width(f32::INFINITY)).changed() {
            document.title = title_text;
        }
        let notes = egui::TextEdit::multiline(&mut notes_text).text_color(ui.visuals().weak_text_color()).hint_text(tr("Notes"));
        if ui.add(notes.frame(egui::Frame::NONE).desired_rows(1).desired_width(f32::INFINITY)).changed() {
            document.notes = notes_text;
        }
        ui.separator();

        let (label, mut chosen) = (ui.strong(tr("Scheme")), None);
        let list = ComboBox::from_id_salt("scheme")
            .width(ui.available_width())
            .truncate()
            .height(640.0)
            .selected_text(tr(scheme.title))
            .show_ui(ui, |ui| {
                let mut family = "";
                for other in catalog::schemes() {
                    if std::mem::replace(&mut family, other.family) != other.family {
                        ui.weak(tr(family));
                    }
                    if ui.selectable_label(other.id == scheme.id, tr(other.title)).on_hover_text(tr(other.about)).clicked()
                        && other.id != scheme.id
                    {
                        chosen = Some(other);
                    }
                }
            });
        list.response.labelled_by(label.id).on_hover_text(tr(scheme.about));
        chosen.into_iter().for_each(|other| self.change_scheme(ui.ctx(), other));
        self.direction(ui, scheme)?;
        if scheme.diagram != Diagram::None {
            let solution = self.shown.as_ref().map(|shown| &*shown.solution);
            sketch::show(ui, scheme, &self.session.document, solution, self.pointing.parameter.take());
        }

        let declared = self.session.document.declared()?;
        let is_schemes =
            |p: &Parameter| scheme.parameters.iter().chain(COMMON).any(|own| (own.name, own.help) == (p.name, p.help));
        let group = |group: Group| declared.iter().copied().filter(|p| is_schemes(p) && p.group == group).collect::<Vec<_>>();
        let targets = group(Group::Target);
        for (title, group) in [("Setting", group(Group::Setting)), ("Part", group(Group::Part)), ("Tool", group(Group::Tool))] {
            if !group.is_empty() {
                CollapsingHeader::new(egui::RichText::new(tr(title)).strong())
                    .default_open(true)
                    .show_unindented(ui, |ui| self.parameters(ui, title, &group));
            }
            if title == "Setting" {
                self.searches(ui, &targets);
            }
        }
        let own: Vec<_> = declared.iter().copied().filter(|p| !is_schemes(p)).collect();
        let title = egui::RichText::new(with_first(&tr(scheme.side(self.session.document.given).heading()), true)).strong();
        let faulty = self.error.as_ref().is_some_and(|error| error.field() == Some("profile"));
        let header = CollapsingHeader::new(if faulty { title.color(ui.visuals().error_fg_color) } else { title })
            .id_salt("profile")
            .default_open(true);
        if !scheme.side(self.session.document.given).coordinates.is_empty() {
            header.show_unindented(ui, |ui| self.profile(ui, scheme, &own)).body_returned.unwrap_or(Ok(()))?;
        } else if self.session.document.takes_grid() {
            ui.label(tr(format!("A grid of {} points", self.session.document.grid.len())));
            self.command_button(ui, Command::ImportProfile, false);
        }
        CollapsingHeader::new(egui::RichText::new(tr("Accuracy and comparison")).strong()).show_unindented(ui, |ui| {
            self.parameters(ui, "accuracy", &group(Group::Accuracy));
            if self.session.document.takes_drawing() {
                ui.horizontal_wrapped(|ui| {
                    self.command_button(ui, Command::ImportDrawing, false);
                    self.session.document.drawing.take_if(|_| ui.button(tr("Remove the drawing")).clicked());
                });
            }
        });
        Ok(())
    }

    fn searches(&mut self, ui: &mut Ui, targets: &[&'static Parameter]) {
        ui.horizontal_wrapped(|ui| {
            self.command_button(ui, Command::Explore, false);
            if self.session.document.search_name().is_some() {
                self.command_button(ui, Command::Search, false);
            }
        });
        if targets.is_empty() {
            return;
        }
        let wanted = targets.iter().any(|p| self.session.document.number(p.name, None).is_some());
        let header = CollapsingHeader::new(egui::RichText::new(tr("Targets for the wheel I have")).strong());
        header.id_salt(("targets", wanted)).default_open(wanted).show_unindented(ui, |ui| {
            self.parameters(ui, "targets", targets);
            self.session.document.wheels.retain(|wheel| {
                let remove =
                    |ui: &mut Ui| (ui.small_button(tr("Remove")).clicked(), ui.add(egui::Label::new(tr(&wheel.name)).truncate()));
                !ui.horizontal(remove).inner.0
            });
            if ui.button(tr("Add a wheel…")).on_hover_text(tr("Another wheel in stock, which the search tries too.")).clicked()
            {
                self.choose_file(super::dialogs::Purpose::Wheel);
            }
        });
    }

    fn direction(&mut self, ui: &mut Ui, scheme: &Scheme) -> Result<()> {
        let given = self.session.document.given;
        let (from, to) = (scheme.side(given).name, scheme.side(given.other()).name);
        let solution = self.current().map(|shown| shown.solution.clone()).filter(|solution| solution.result.is_some());
        let swap = ui.horizontal_wrapped(|ui| {
            ui.label(tr(format!("Given the {from}, find the {to}")));
            let help = format!("Take the {to} that was found as given, and find the {from}. You can then edit or replace it.");
            !scheme.is_study()
                && ui.add_enabled(solution.is_some(), egui::Button::new(tr("⇄ Swap"))).on_hover_text(tr(help)).clicked()
        });
        solution.filter(|_| swap.inner).map_or(Ok(()), |solution| self.session.document.swap(&solution))
    }

    fn parameters(&mut self, ui: &mut Ui, id: &str, parameters: &[&'static Parameter]) {
        let (solution, document) = (self.shown.as_ref().map(|shown| &*shown.solution), &mut self.session.document);
        egui::Grid::new(id).min_col_width(146.0).max_col_width(146.0).show(ui, |ui| {
            for stored in parameters {
                let field = match document.diameter_for(stored) {
                    Some(diameter) => {
                        Parameter { auto: stored.auto, default: stored.default.map(|radius| 2.0 * radius), ..*diameter }
                    }
                    None => **stored,
                };
                let Some(before) = document.value(field.name) else { continue };
                let faulty = self.error.as_ref().is_some_and(|error| error.field() == Some(stored.name));
                let (mut value, implied) = (before.clone(), solution.and_then(|solution| document.implied(field.name, solution)));
                if fields::parameter(ui, &field, &mut value, implied, faulty) {
                    self.pointing.parameter = Some(stored.name);
                }
                if value != before {
                    document.edit(field.name, &value, solution);
                }
            }
        });
    }

    fn profile(&mut self, ui: &mut Ui, scheme: &Scheme, own: &[&'static Parameter]) -> Result<()> {
        let document = &mut self.session.document;
        ui.weak(tr(scheme.side(document.given).coordinates));
        let (current, templates) = (document.template()?, document.templates()?);
        let mut chosen = None;
        ui.horizontal_wrapped(|ui| {
            if templates.clone().next().is_some() {
                let list = ComboBox::from_id_salt("template")
                    .width(150.0)
                    .height(400.0)
                    .selected_text(tr(current.map_or("Ready-made…", |t| t.title)))
                    .show_ui(ui, |ui| {
                        chosen = templates
                            .filter(|t| ui.selectable_label(current.is_some_and(|c| c.id == t.id), tr(t.title)).clicked())
                            .last();
                    });
                fields::name_list(&list.response, "Ready-made profile", current.map_or("", |template| template.title));
            }
            self.command_button(ui, Command::ImportProfile, false);
        });
        if let Source::Drawn(outline) = &mut self.session.document.profile {
            pieces::table(ui, outline);
            if ui.button(tr("Edit with the pointer…")).clicked() {
                self.editor = Some(super::editor::Editor::new());
            }
        } else {
            self.parameters(ui, "template", own);
            if ui
                .button(tr("Edit as pieces"))
                .on_hover_text(tr("Turns the profile into lines, arcs and curves that can be changed one by one."))
                .clicked()
            {
                self.session.document.explode()?;
            }
        }
        chosen.map_or(Ok(()), |template| self.session.document.set_template(template.id))
    }
}
