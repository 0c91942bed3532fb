//! The ways to begin: an example, a new project, or another part or scheme for the open one.

pub mod gallery;
pub mod wizard;

use super::App;
use super::dialogs::{Answer, Buttons, Dialog};
use super::files::Leave;
use crate::exchange::import::Imported;
use crate::model::{Result, Scheme, figure, msg};
use crate::present::language::tr;
use crate::project::starts::Draft;
use crate::project::switching::example_of;
use egui::{Context, Ui};
use wizard::Wizard;

impl App {
    /// Gives the project an imported profile, and offers a new setting if the part is another.
    pub fn change_profile(&mut self, imported: Imported) -> Result<()> {
        let before = self.session.document.clone();
        let is_counted = imported.count.is_some();
        let pitch = imported.pitch;
        imported.adopt(&mut self.session.document)?;
        if let Some(note) = pitch.and_then(|pitch| self.session.document.follow_pitch(pitch, &[])) {
            self.set_status(note);
        }
        let document = &self.session.document;
        if document.has_derivable_setting() && document.has_other_part_than(&before) {
            let tool_diameter = self
                .last_solution()
                .and_then(|solution| solution.value(figure::TOOL_DIAMETER));
            let draft =
                Draft::for_new_part(document.clone(), tool_diameter.map(f64::round), is_counted);
            self.waiting_wizard = Some(Wizard::for_open_project(draft));
        }
        Ok(())
    }

    /// Keeps the part where the scheme can take it, and otherwise asks.
    pub fn change_scheme(&mut self, context: &Context, scheme: &'static Scheme) {
        let before = self.session.document.clone();
        if !before.suits(scheme) {
            let example = example_of(scheme, before.given);
            self.dialog = example.map(|(name, _)| Dialog::Unsuited(scheme, Leave::Example(name)));
            return;
        }
        let work = move |cancel: &_| {
            before
                .in_scheme(scheme, cancel)
                .map(|after| (before, after))
        };
        self.start_task(
            context,
            msg!(deriving_the_setting),
            work,
            |app, (before, after)| {
                if app.session.document == before {
                    app.session.document = after;
                }
            },
        );
    }

    pub fn unsuited_dialog(
        &mut self,
        ui: &mut Ui,
        scheme: &'static Scheme,
        example: Leave,
    ) -> Option<Dialog> {
        ui.heading(tr(msg!(this_scheme_cannot_take_your_part)));
        ui.label(tr(msg!(needs_part_of_another_kind, scheme = scheme.title)));
        match Buttons::two(msg!(open_the_example), msg!(cancel)).show(ui) {
            None => return Some(Dialog::Unsuited(scheme, example)),
            Some(Answer::Accept) => self.ask_to_leave(ui.ctx(), example),
            Some(_) => {}
        }
        None
    }
}
