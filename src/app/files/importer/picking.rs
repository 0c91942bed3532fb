//! Choosing a contour of the file, and a space, a tooth or a stretch of it.

use super::Importer;
use super::preview::Reading;
use crate::exchange::import::{Options, Which};
use crate::forming::form::Form;
use crate::geometry::{Bounds, V2, foot_on_chord};
use crate::model::msg;
use crate::present::language::tr;
use egui::Ui;
use std::mem::discriminant;

/// A click this far outside a contour's box, as a share of its size, still counts as on it.
const CLICK_MARGIN: f64 = 0.1;

/// What a click on the drawing picks.
#[derive(Clone, Copy, PartialEq)]
pub enum Picking {
    Space,
    Tooth,
    /// With its first end, once that has been clicked.
    Stretch(Option<V2>),
}

impl Picking {
    pub fn usual_for(form: Option<Form>) -> Self {
        match form {
            Some(Form::Tooth { .. } | Form::Rack { above: true }) => Self::Tooth,
            Some(Form::Space { .. } | Form::Rack { .. }) => Self::Space,
            _ => Self::Stretch(None),
        }
    }

    pub fn first_end(self) -> Option<V2> {
        if let Self::Stretch(first) = self {
            first
        } else {
            None
        }
    }
}

impl Reading {
    fn is_around(&self, contour: usize, point: V2) -> bool {
        let bounds = self.sheet.contours[contour].bounds();
        bounds
            .grown(CLICK_MARGIN * bounds.size())
            .meets(&Bounds::of([point]))
    }

    /// The nearest of the contours that may be the part.
    fn nearest_contour(&self, point: V2) -> Option<usize> {
        let distance = |index: usize| {
            let sketch = self.sheet.contours[index].sketch();
            let distances = sketch
                .windows(2)
                .map(|chord| foot_on_chord(point, chord[0], chord[1]).1);
            distances.fold(f64::MAX, f64::min)
        };
        let candidates =
            (0..self.sheet.contours.len()).filter(|&index| self.survey.may_be_part(index));
        let measured = candidates.map(|index| (index, distance(index)));
        measured
            .min_by(|(_, a), (_, b)| a.total_cmp(b))
            .map(|(index, _)| index)
    }
}

impl Importer {
    pub fn contour_list(&mut self, ui: &mut Ui) {
        const HEIGHT: f32 = 190.0;
        const ROW_HEIGHT: f32 = 34.0;
        let Ok(reading) = self.preview.reading.clone() else {
            return;
        };
        let Reading { sheet, survey } = &*reading;
        let count = sheet.contours.len();
        if count <= 1 {
            return;
        }
        let chosen = survey.choose(sheet, &self.options).ok();
        // Those that may be the part come first, under the numbers that messages know them by.
        let likely = survey.candidates(sheet, &Options::default());
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by_key(|index| (!likely.contains(index), !survey.may_be_part(*index)));
        ui.strong(tr(msg!(contour_count, count)));
        let area = egui::ScrollArea::vertical()
            .max_height(HEIGHT)
            .min_scrolled_height(HEIGHT);
        area.show_rows(ui, ROW_HEIGHT, count, |ui, rows| {
            for &index in &order[rows] {
                let label = format!("{}: {}", index + 1, tr(survey.describe(sheet, index)));
                if ui.radio(chosen == Some(index), label).clicked() {
                    self.choose_contour(index);
                }
            }
        });
        ui.separator();
    }

    fn choose_contour(&mut self, index: usize) {
        self.options.contour = Some(index + 1);
        self.unpick();
    }

    fn unpick(&mut self) {
        self.options.space = None;
        self.options.tooth = None;
        self.options.stretch = None;
        self.options.longer = false;
    }

    /// A click chooses the contour nearest to it; on the contour that is chosen already, it picks.
    pub fn click(&mut self, at: V2) {
        let Ok(reading) = self.preview.reading.clone() else {
            return;
        };
        let chosen = reading.survey.choose(&reading.sheet, &self.options);
        if chosen.is_ok_and(|contour| reading.is_around(contour, at)) {
            self.pick(at);
        } else if let Some(nearest) = reading.nearest_contour(at) {
            self.choose_contour(nearest);
        }
    }

    fn pick(&mut self, at: V2) {
        match self.picking {
            Picking::Space => {
                self.unpick();
                self.options.space = Some(Which::Near(at.into()));
            }
            Picking::Tooth => {
                self.unpick();
                self.options.tooth = Some(Which::Near(at.into()));
            }
            Picking::Stretch(None) => self.picking = Picking::Stretch(Some(at)),
            Picking::Stretch(Some(first)) => {
                self.unpick();
                self.options.stretch = Some([first.x, first.y, at.x, at.y]);
                self.picking = Picking::Stretch(None);
            }
        }
    }

    pub fn picking_form(&mut self, ui: &mut Ui) {
        let kinds = [
            (Picking::Space, msg!(a_space)),
            (Picking::Tooth, msg!(a_tooth)),
            (Picking::Stretch(None), msg!(a_stretch)),
        ];
        ui.horizontal_wrapped(|ui| {
            ui.label(tr(msg!(a_click_picks)));
            for (kind, label) in kinds {
                let is_chosen = discriminant(&self.picking) == discriminant(&kind);
                if ui.selectable_label(is_chosen, tr(label)).clicked() {
                    self.picking = kind;
                }
            }
        });
        if let Picking::Stretch(first) = self.picking {
            ui.weak(tr(if first.is_some() {
                msg!(now_click_its_other_end)
            } else {
                msg!(click_its_two_ends_on_drawing)
            }));
        }
        let has_lands = matches!(
            self.source.wanted.form,
            Some(Form::Space { .. } | Form::Rack { above: false })
        );
        ui.horizontal_wrapped(|ui| {
            if self.options.stretch.is_some() {
                ui.checkbox(&mut self.options.longer, tr(msg!(longer_way_round)));
            } else if has_lands {
                ui.checkbox(&mut self.options.lands, tr(msg!(form_lands_too)))
                    .on_hover_text(tr(msg!(tool_then_also_cuts_half)));
            }
            if self.options.picks() && ui.button(tr(msg!(undo_the_pick))).clicked() {
                self.unpick();
            }
        });
    }
}
