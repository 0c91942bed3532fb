//! The map of a project over the ranges of two parameters, coloured by findings or by a value.

use super::{MAP_TOLERANCE, Subject, plot_height, solved_count};
use crate::app::widgets::axes::{self, Axis};
use crate::app::widgets::{colour, describe};
use crate::model::{Fault, Message, MessageId, Severity, Unit, msg, say};
use crate::present::language::tr;
use crate::present::picture::palette::{self, Rgb};
use crate::present::units;
use crate::search::grid::{Cell, Grid, Range};
use egui::{Color32, ColorImage, TextureHandle, Ui};
use egui_plot::{PlotImage, PlotPoint, PlotResponse, Points};

/// From the least value to the greatest. Lightness rises throughout, as colour-blind eyes need.
const GRADIENT: [Rgb; 4] = [
    [62, 38, 112],
    [44, 114, 142],
    [64, 180, 120],
    [246, 226, 60],
];
/// The greatest share of the gradient, which keeps the greatest value inside its last interval.
const ALMOST_ALL: f64 = 0.9999;
/// Stands in for the spread of values that are all the same, so that nothing is divided by zero.
const LEAST_SPREAD: f64 = 1e-12;
/// Stands in for the width of a range whose ends are the same, so that the picture has a size.
const LEAST_WIDTH: f64 = 1e-6;
const NO_RESULT: Color32 = Color32::GRAY;

/// What a cell's findings come to. Of several, the first in this order counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Unusable,
    NoContact,
    Undercut,
    Transition,
    OtherFinding,
    OnlyNotes,
    Sound,
}

impl Outcome {
    const LEGEND: [Self; 7] = [
        Self::Sound,
        Self::OnlyNotes,
        Self::NoContact,
        Self::Undercut,
        Self::Transition,
        Self::OtherFinding,
        Self::Unusable,
    ];

    fn of(cell: &Cell) -> Self {
        let outcomes = cell.findings.iter().map(|fault| match fault {
            Fault::NoContact { .. } => Self::NoContact,
            Fault::Undercut { .. } => Self::Undercut,
            Fault::Transition { .. } => Self::Transition,
            _ => Self::OtherFinding,
        });
        match cell.severity {
            None => Self::Sound,
            Some(Severity::Note) => Self::OnlyNotes,
            Some(Severity::Warning) => outcomes.min().unwrap_or(Self::OtherFinding),
            Some(Severity::Error) => Self::Unusable,
        }
    }

    fn label_and_colour(self) -> (MessageId, Rgb) {
        match self {
            Self::NoContact => (msg!(map_key_no_contact), [204, 90, 160]),
            Self::Undercut => (msg!(map_key_undercut), [222, 110, 30]),
            Self::Transition => (msg!(map_key_transition), [232, 200, 70]),
            Self::OtherFinding => (msg!(map_key_other_finding), [90, 150, 220]),
            Self::Unusable => (msg!(map_key_error), [150, 30, 40]),
            Self::OnlyNotes => (msg!(map_key_only_notes), [140, 210, 170]),
            Self::Sound => (msg!(map_key_no_findings), [20, 158, 115]),
        }
    }
}

/// The range of one value over the cells that are solved.
struct ValueScale {
    name: &'static str,
    unit: Unit,
    least: f64,
    greatest: f64,
}

impl ValueScale {
    fn of(grid: &Grid, name: &'static str) -> Self {
        let mut scale = Self {
            name,
            unit: Unit::Ratio,
            least: f64::MAX,
            greatest: f64::MIN,
        };
        for cell in grid.cells.iter().filter_map(|cell| cell.get()) {
            if let Some(figure) = cell.values.iter().find(|figure| figure.name == name) {
                scale.unit = figure.unit;
                scale.least = scale.least.min(figure.value);
                scale.greatest = scale.greatest.max(figure.value);
            }
        }
        scale
    }

    /// Errors run from nothing to millimetres and the small ones matter most, so their scale is
    /// logarithmic above the map's tolerance.
    fn warped(&self, value: f64) -> f64 {
        if self.unit == Unit::Fine {
            (value / MAP_TOLERANCE).asinh()
        } else {
            value
        }
    }

    fn spread(&self) -> f64 {
        self.warped(self.greatest) - self.warped(self.least)
    }

    fn share_of(&self, value: f64) -> f64 {
        (self.warped(value) - self.warped(self.least)) / self.spread().max(LEAST_SPREAD)
    }

    fn value_at(&self, share: f64) -> f64 {
        let warped = self.warped(self.least) + share * self.spread();
        if self.unit == Unit::Fine {
            warped.sinh() * MAP_TOLERANCE
        } else {
            warped
        }
    }
}

fn shade(share: f64) -> Rgb {
    let at = share.clamp(0.0, ALMOST_ALL) * (GRADIENT.len() - 1) as f64;
    palette::mix(GRADIENT[at as usize], GRADIENT[at as usize + 1], at.fract())
}

/// A colour and its meaning, as one label so that a row never breaks between them.
fn key(ui: &mut Ui, fill: Color32, label: impl Into<Message>) {
    let font = egui::TextStyle::Body.resolve(ui.style());
    let inked = |ink| egui::TextFormat::simple(font.clone(), ink);
    let mut text = egui::text::LayoutJob::default();
    text.append("■", 0.0, inked(fill));
    text.append(&tr(label), 4.0, inked(ui.visuals().text_color()));
    ui.add(egui::Label::new(text).extend());
}

/// A grid of two ranges, and how it is coloured.
struct Colouring<'a> {
    grid: &'a Grid,
    up: Range,
    across: Range,
    /// `None` colours by findings.
    scale: Option<ValueScale>,
}

impl Colouring<'_> {
    fn cell_at(&self, column: usize, row: usize) -> usize {
        row * self.across.count + column
    }

    fn cell_under(&self, point: PlotPoint) -> usize {
        let index = |range: Range, value: f64| {
            let last = range.count - 1;
            let share = (value - range.from) / (range.to - range.from);
            ((share * last as f64).round() as usize).min(last)
        };
        self.cell_at(index(self.across, point.x), index(self.up, point.y))
    }

    fn colour_of(&self, cell: &Cell) -> Option<Rgb> {
        match &self.scale {
            Some(scale) => Some(shade(scale.share_of(cell.value(scale.name)?))),
            None if cell.error.is_some() => None,
            None => Some(Outcome::of(cell).label_and_colour().1),
        }
    }

    /// One pixel for each cell. A cell that is not yet solved looks like a solved one near it.
    fn image(&self) -> ColorImage {
        let rising = |range: Range| {
            let mut indices: Vec<usize> = (0..range.count).collect();
            if range.to < range.from {
                indices.reverse();
            }
            indices
        };
        let columns = rising(self.across);
        let mut pixels = Vec::with_capacity(self.grid.cells.len());
        for row in rising(self.up).into_iter().rev() {
            for &column in &columns {
                let cell = self.grid.nearest(self.cell_at(column, row));
                pixels.push(
                    cell.and_then(|cell| self.colour_of(cell))
                        .map_or(NO_RESULT, colour),
                );
            }
        }
        ColorImage::new([self.across.count, self.up.count], pixels)
    }

    fn legend(&self, ui: &mut Ui) {
        match &self.scale {
            None => {
                for (label, rgb) in Outcome::LEGEND.map(Outcome::label_and_colour) {
                    key(ui, colour(rgb), label);
                }
            }
            Some(scale) if scale.least <= scale.greatest => {
                for stop in 0..GRADIENT.len() {
                    let share = stop as f64 / (GRADIENT.len() - 1) as f64;
                    key(
                        ui,
                        colour(shade(share)),
                        say::quantity(scale.unit, scale.value_at(share)),
                    );
                }
            }
            Some(_) => {}
        }
        key(ui, NO_RESULT, msg!(map_key_no_result));
    }

    /// `present` is the project's setting, which gets a dot.
    fn plot(
        &self,
        ui: &mut Ui,
        texture: egui::TextureId,
        present: Option<[f64; 2]>,
    ) -> PlotResponse<()> {
        let axis = |range: Range, spacing: f64| {
            let (scale, symbol) = units::scale(range.parameter.unit);
            Axis {
                label: tr(say::list([range.parameter.label.into(), symbol])),
                scale,
                spacing,
            }
        };
        let middle = |range: Range| (range.from + range.to) / 2.0;
        // The picture overhangs each end of a range by half a cell.
        let width = |range: Range| {
            let width =
                (range.to - range.from).abs() * range.count as f64 / (range.count - 1) as f64;
            width.max(LEAST_WIDTH) as f32
        };
        let Self { across, up, .. } = *self;
        let both_axes = [axis(across, axes::MARK_SPACING), axis(up, 30.0)];
        let plot = axes::with_axes(egui_plot::Plot::new("map"), both_axes)
            .height(plot_height(ui))
            .allow_drag(false)
            .allow_zoom(false)
            .allow_boxed_zoom(false)
            .set_margin_fraction(egui::Vec2::ZERO);
        plot.show(ui, |plot| {
            let centre = PlotPoint::new(middle(across), middle(up));
            plot.image(PlotImage::new(
                "",
                texture,
                centre,
                [width(across), width(up)],
            ));
            for (radius, fill) in [(6.0, Color32::BLACK), (4.0, Color32::WHITE)] {
                plot.points(
                    Points::new("", Vec::from_iter(present))
                        .radius(radius)
                        .color(fill),
                );
            }
        })
    }

    /// A cell's setting and what it gave, once it is solved.
    fn description(&self, index: usize) -> Option<String> {
        let cell = self.grid.cells[index].get()?;
        let setting = self.grid.setting(index);
        let up = units::text(self.up.parameter.unit, setting[0]);
        let across = units::text(self.across.parameter.unit, setting[1]);
        if let Some(error) = &cell.error {
            return Some(format!("{across}, {up}: {}", tr(error)));
        }
        let findings = if cell.findings.is_empty() {
            tr(Outcome::of(cell).label_and_colour().0)
        } else {
            tr(say::list(cell.findings.iter().map(|fault| fault.heading()))).to_lowercase()
        };
        let value = self
            .scale
            .as_ref()
            .and_then(|scale| Some(units::text(scale.unit, cell.value(scale.name)?)));
        Some(match value {
            Some(value) => format!("{across}, {up}: {value}; {findings}"),
            None => format!("{across}, {up}: {findings}"),
        })
    }
}

#[derive(Default)]
pub struct Map {
    texture: Option<TextureHandle>,
    /// The number of solved cells and the subject that the texture was painted with.
    painted: Option<(usize, Subject)>,
}

impl Map {
    /// Returns the cell that was clicked.
    pub(super) fn show(
        &mut self,
        ui: &mut Ui,
        grid: &Grid,
        subject: Subject,
        present: Option<[f64; 2]>,
    ) -> Option<usize> {
        // Counted first, so that a cell which is solved meanwhile causes another painting.
        let state = Some((solved_count(grid), subject));
        let scale = match subject {
            Subject::Value(name) => Some(ValueScale::of(grid, name)),
            _ => None,
        };
        let colouring = Colouring {
            grid,
            up: grid.ranges[0],
            across: grid.ranges[1],
            scale,
        };
        if self.painted != state {
            self.painted = state;
            let options = egui::TextureOptions::NEAREST;
            self.texture = Some(ui.ctx().load_texture("map", colouring.image(), options));
        }
        ui.horizontal_wrapped(|ui| colouring.legend(ui));
        let PlotResponse {
            response,
            transform,
            ..
        } = colouring.plot(ui, self.texture.as_ref()?.id(), present);
        describe(&response, egui::Role::Image, || tr(msg!(map_of_settings)));

        let hovered = response
            .hover_pos()
            .map(|pointer| colouring.cell_under(transform.value_from_position(pointer)));
        let description = hovered.and_then(|cell| colouring.description(cell));
        let text = description.unwrap_or_else(|| tr(msg!(click_to_adopt_setting)));
        ui.add(egui::Label::new(text).truncate());
        hovered.filter(|_| response.clicked())
    }
}
