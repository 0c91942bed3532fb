//! What a plot shows at first, and how its axes read.

use crate::geometry::Bounds;
use crate::model::{Plot, Style, Unit};
use crate::present::language::tr;
use crate::present::units;

impl Plot {
    /// What the plot should show at first: the result, not the construction around it.
    pub fn focus(&self) -> Bounds {
        let bounds = |wanted: &dyn Fn(Style) -> bool| {
            Bounds::of(
                self.curves
                    .iter()
                    .filter(|curve| wanted(curve.style))
                    .flat_map(|curve| &curve.strokes)
                    .flat_map(|s| s.points.iter().copied()),
            )
        };
        let has_pieces = self.curves.iter().any(|curve| curve.style == Style::Pieces && !curve.strokes.is_empty());
        let counts = |style: Style| {
            matches!(style, Style::Pieces | Style::Part | Style::Drawing | Style::Series(_))
                || style == Style::Tool && !has_pieces
        };
        let main = self.frame.unwrap_or_else(|| bounds(&|style| !self.true_scale || counts(style)));
        let mut focus = if main.is_empty() { bounds(&|style| style == Style::Context) } else { main };
        if focus.is_empty() {
            return Bounds::of([crate::geometry::V2::zeros()]).grown(1.0);
        }
        for axis in 0..2 {
            let span = if self.true_scale { focus.size() } else { focus.max[axis] - focus.min[axis] };
            let margin = 0.07 * span.max(1e-3 * focus.centre()[axis].abs()).max(1e-6);
            (focus.min[axis], focus.max[axis]) = (focus.min[axis] - margin, focus.max[axis] + margin);
        }
        focus
    }

    /// The focus, widened to fill a frame at true scale.
    pub fn framed(&self, focus: Bounds, width: f64, height: f64) -> Bounds {
        if !self.true_scale {
            return focus;
        }
        let size = focus.max - focus.min;
        let half = crate::geometry::v2(width, height) * (size.x / width).max(size.y / height) / 2.0;
        Bounds { min: focus.centre() - half, max: focus.centre() + half }
    }

    /// Both axes are in millimetres. A file that is being read is shown in its own unit.
    fn is_section(&self) -> bool {
        self.true_scale && self.name != "file"
    }

    /// What an axis's numbers are divided by to be shown.
    pub fn axis_scale(&self, axis: usize) -> f64 {
        if self.is_section() || self.axes[axis].ends_with(", mm") { units::scale(Unit::Length).0 } else { 1.0 }
    }

    /// In the user's language and unit.
    pub fn axis_label(&self, axis: usize) -> String {
        let label = tr(if self.is_section() { format!("{}, mm", self.axes[axis]) } else { self.axes[axis].into() });
        match label.strip_suffix(&tr("mm")).filter(|_| self.axis_scale(axis) != 1.0) {
            Some(name) => name.to_string() + &tr("inch"),
            None => label,
        }
    }
}
