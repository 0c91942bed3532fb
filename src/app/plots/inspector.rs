//! The contact inspector: f(θ) at the place under the pointer, its roots, and its series.

use super::chart::{Marks, PlotView};
use crate::envelope::Envelope;
use crate::envelope::inspect::{Inspection, Series};
use crate::envelope::roots::{Root, Verdict};
use crate::geometry::{Bounds, V2, v2};
use crate::model::{Curve, Message, MessageId, Plot, PlotAxis, Stroke, Style, msg, say};
use crate::present::language::{Locale, tr};
use egui::{RichText, Ui};

/// The degree of the first series; the others follow it.
const FIRST_DEGREE: usize = 2;
/// The series' colours. They skip those that look like the function's and the roots'.
const SERIES_STYLES: [Style; 3] = [Style::Series(1), Style::Series(2), Style::Series(4)];
/// A series is drawn until it leaves the function's range by this share of that range.
const SERIES_OVERSHOOT: f64 = 0.15;
/// A root that misses the result by more than this, in millimetres, has no result to miss.
const GREATEST_MISS: f64 = 1e6;
/// A root nearer to zero than this has no relative error.
const ZERO_ROOT: f64 = 1e-9;
/// Enough to tell the series of highest degree from the exact root.
const ROOT_DECIMALS: usize = 6;

/// What the contact equation is solved for.
#[derive(Clone, Copy)]
enum Unknown {
    /// In radians.
    Turn,
    /// In millimetres, where neither body turns.
    Travel,
}

impl Unknown {
    fn of(envelope: &Envelope) -> Self {
        let kinematics = &envelope.family.kinematics;
        let turns = kinematics.given_motion.spin != 0.0 || kinematics.wanted_motion.spin != 0.0;
        if turns { Self::Turn } else { Self::Travel }
    }

    fn symbol(self) -> char {
        match self {
            Self::Turn => 'θ',
            Self::Travel => 's',
        }
    }

    fn axis(self) -> PlotAxis {
        match self {
            Self::Turn => PlotAxis::plain(msg!(axis_of_turn)),
            Self::Travel => PlotAxis::length(msg!(axis_of_travel)),
        }
    }

    /// "θ = 0.123456", in the unit of the plot's axis.
    fn equals(self, value: f64) -> String {
        let number = match self {
            Self::Turn => tr(say::decimal(value, ROOT_DECIMALS)),
            Self::Travel => Locale::current().bare_length(value, Some(ROOT_DECIMALS)),
        };
        format!("{} = {number}", self.symbol())
    }
}

fn plot_of(inspection: &Inspection, unknown: Unknown) -> Plot {
    let samples = &inspection.samples;
    let function = say::verbatim(format!("f({}) = n · v", unknown.symbol()));
    let mut curves = vec![Curve::line(function, Style::Part, samples.iter().copied())];

    let heights = Bounds::of(
        samples
            .iter()
            .map(|sample| v2(0.0, sample.y))
            .chain([V2::zeros()]),
    );
    let heights = heights.grown(SERIES_OVERSHOOT * heights.size());
    for (index, series) in inspection.series.iter().enumerate() {
        let points: Vec<V2> = samples
            .iter()
            .map(|sample| v2(sample.x, series.value(sample.x)))
            .collect();
        let runs = points.split(|point| !(heights.min.y..=heights.max.y).contains(&point.y));
        let strokes = runs
            .filter(|run| run.len() > 1)
            .map(|run| Stroke::of(run.iter().copied()));
        let label = msg!(series_of_degree, degree = FIRST_DEGREE + index);
        curves.push(Curve::new(label, SERIES_STYLES[index], strokes.collect()));
    }

    let roots = inspection
        .roots
        .iter()
        .map(|root| Stroke::of([v2(root.vertex.t, 0.0)]));
    curves.push(Curve::new(msg!(roots), Style::Contact, roots.collect()));
    let axes = [
        unknown.axis(),
        PlotAxis::plain(msg!(axis_of_contact_function)),
    ];
    Plot::chart(super::INSPECTOR, msg!(contact_equation), axes, curves)
}

fn reason(verdict: Verdict) -> MessageId {
    match verdict {
        Verdict::OnResult => msg!(root_lies_on_result),
        Verdict::FromInside => msg!(root_touches_from_inside),
        Verdict::Trimmed => msg!(root_is_cut_away),
        Verdict::Remote => msg!(root_is_remote),
    }
}

fn root_line(root: &Root, unknown: Unknown) -> RichText {
    let mut text = format!(
        "{}  {}",
        unknown.equals(root.vertex.t),
        tr(reason(root.verdict))
    );
    if root.verdict == Verdict::Trimmed && root.miss < GREATEST_MISS {
        text += &format!(" ({})", tr(say::size(root.miss)));
    }
    let text = RichText::new(text);
    if root.verdict == Verdict::OnResult {
        text.strong()
    } else {
        text
    }
}

fn series_line(series: &Series, degree: usize, unknown: Unknown) -> Message {
    let Some((approximate, exact)) = series.root else {
        return msg!(degree_no_real_root, degree);
    };
    let root = unknown.equals(approximate);
    if exact.abs() > ZERO_ROOT {
        let percent = ((approximate - exact) / exact).abs() * 100.0;
        msg!(
            series_root_and_error,
            degree,
            root,
            percent = say::decimal(percent, 4)
        )
    } else {
        msg!(series_root, degree, root)
    }
}

/// Without a `place`, it inspects the middle of the result.
pub fn show(
    ui: &mut Ui,
    view: &mut PlotView,
    slot: usize,
    envelope: &Envelope,
    place: Option<f64>,
    height: f32,
) {
    let middle = || {
        let vertices = &envelope.chains.first()?.vertices;
        Some(vertices[vertices.len() / 2].u)
    };
    let Some(u) = place
        .or_else(middle)
        .filter(|u| *u <= envelope.family.profile.span())
    else {
        ui.weak(tr(msg!(point_at_profile_to_see)));
        return;
    };
    let inspection = envelope.inspect(u);
    let unknown = Unknown::of(envelope);
    let text_height = (0.45 * height).min(170.0);
    let plot = plot_of(&inspection, unknown);
    view.show(
        ui,
        (plot.name, slot),
        &plot,
        height - text_height - 4.0,
        &Marks::default(),
    );

    let area = egui::ScrollArea::vertical()
        .id_salt(("roots", slot))
        .auto_shrink(false);
    area.min_scrolled_height(0.0)
        .max_height(text_height)
        .show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            if inspection.roots.is_empty() {
                ui.label(tr(msg!(no_root_this_point_never_touches)));
            }
            for root in &inspection.roots {
                ui.label(root_line(root, unknown));
            }
            for (series, degree) in inspection.series.iter().zip(FIRST_DEGREE..) {
                ui.weak(tr(series_line(series, degree, unknown)));
            }
            if place.is_none() {
                ui.weak(tr(msg!(point_at_profile_to_move_along)));
            }
        });
}
