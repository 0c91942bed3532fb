//! What a plot shows at first, and how its axes and its legend read.

use super::palette::{self, Pen};
use crate::geometry::{Bounds, V2, v2};
use crate::model::{Curve, Plot, PlotAxis, Style, Unit, msg};
use crate::present::language::{Locale, tr};
use crate::present::units;

/// The room left on each side of the curves, as a share of their span.
const MARGIN: f64 = 0.07;

/// A span counts as at least this share of the values, so that a constant's noise is not magnified.
const LEAST_RELATIVE_SPAN: f64 = 1e-3;

/// The least span in the axis's unit, for a curve that is zero throughout.
const LEAST_SPAN: f64 = 1e-6;

impl Plot {
    /// The bounds of the curves in some styles.
    fn bounds_of(&self, is_wanted: impl Fn(Style) -> bool) -> Bounds {
        let curves = self.curves.iter().filter(|curve| is_wanted(curve.style));
        let strokes = curves.flat_map(|curve| &curve.strokes);
        Bounds::of(strokes.flat_map(|stroke| stroke.points.iter().copied()))
    }

    /// What the plot should show at first: the result, not the construction around it.
    pub fn focus(&self) -> Bounds {
        let has_pieces = self
            .curves
            .iter()
            .any(|curve| curve.style == Style::Pieces && !curve.strokes.is_empty());
        let is_result = |style: Style| {
            matches!(
                style,
                Style::Pieces | Style::Part | Style::Drawing | Style::Series(_)
            ) || style == Style::Tool && !has_pieces
        };
        let main = self
            .frame
            .unwrap_or_else(|| self.bounds_of(|style| !self.true_scale || is_result(style)));
        let mut focus = if main.is_empty() {
            self.bounds_of(|style| style == Style::Context)
        } else {
            main
        };
        if focus.is_empty() {
            return Bounds::of([V2::zeros()]).grown(1.0);
        }
        for axis in 0..2 {
            let span = if self.true_scale {
                focus.size()
            } else {
                focus.max[axis] - focus.min[axis]
            };
            let least_span = LEAST_RELATIVE_SPAN * focus.centre()[axis].abs();
            let margin = MARGIN * span.max(least_span).max(LEAST_SPAN);
            focus.min[axis] -= margin;
            focus.max[axis] += margin;
        }
        focus
    }

    /// The focus, widened to fill a frame at true scale.
    pub fn framed(&self, focus: Bounds, width: f64, height: f64) -> Bounds {
        if !self.true_scale {
            return focus;
        }
        let size = focus.max - focus.min;
        let half = v2(width, height) * (size.x / width).max(size.y / height) / 2.0;
        Bounds {
            min: focus.centre() - half,
            max: focus.centre() + half,
        }
    }

    /// The label and the pen of each curve that is shown and needs a name.
    pub fn legend(&self, is_shown: impl Fn(&Curve) -> bool) -> Vec<(String, Pen)> {
        let mut entries: Vec<(String, Pen)> = Vec::new();
        for curve in self.curves.iter().filter(|curve| is_shown(curve)) {
            let longest = curve
                .strokes
                .iter()
                .map(|stroke| stroke.points.len())
                .max()
                .unwrap_or(0);
            let label = tr(&curve.label);
            let is_listed = entries.iter().any(|(known, _)| *known == label);
            if longest > 0 && !is_listed && !matches!(curve.style, Style::Pieces | Style::Context) {
                let pen = palette::pen(curve.style, None);
                entries.push((
                    label,
                    Pen {
                        dots: pen.dots || longest == 1,
                        ..pen
                    },
                ));
            }
        }
        entries
    }

    /// What an axis's numbers are divided by to be shown.
    pub fn axis_scale(&self, axis: usize) -> f64 {
        if self.axes[axis].is_length {
            units::scale(Unit::Length).0
        } else {
            1.0
        }
    }

    /// In the user's language and unit.
    pub fn axis_label(&self, axis: usize) -> String {
        let PlotAxis { label, is_length } = self.axes[axis];
        if is_length {
            tr(msg!(
                label_with_unit,
                label,
                unit = Locale::current().length_symbol()
            ))
        } else {
            tr(label)
        }
    }
}
