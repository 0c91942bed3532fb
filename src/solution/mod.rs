//! What solving gives: plain data, which the window, the command line and the exports only present.

mod scene;
mod toolpath;

pub use scene::*;
pub use toolpath::*;

use crate::body::Body;
use crate::envelope::Envelope;
use crate::geometry::*;
use crate::schemes::{Parameter, Unit, Value};
use std::sync::Arc;

/// The values, curves and findings of a solved project.
#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub(crate) values: Vec<Figure>,
    pub(crate) plots: Vec<Plot>,
    pub(crate) findings: Vec<Finding>,
    pub(crate) offers: Vec<Offer>,
    /// Sentences that describe the scheme or the result and are no fault.
    pub(crate) remarks: Vec<String>,
    pub(crate) scene: Scene,
    /// What a study found the machine's axes to do.
    pub(crate) toolpath: Option<Arc<Toolpath>>,
    pub(crate) close_up: Option<CloseUp>,
    /// Each run of the engine; the first is the one that the plots' places refer to.
    pub(crate) envelopes: Vec<Arc<Envelope>>,
    pub(crate) hobbing: Option<Hobbing>,
    /// The labels of values that came out as no number.
    pub(crate) undefined: Vec<&'static str>,
    /// The wanted profile, in the coordinates in which it would be given.
    pub(crate) result: Option<Profile>,
    /// The parameters that describe the wanted body, for when the result is taken as given.
    pub(crate) as_given: Vec<(&'static str, Value)>,
    /// The length along the drawing, and how far the cut is from it there.
    pub(crate) offsets: Vec<(f64, f64)>,
    /// The numbers that a ready-made profile offers for the scheme's parameters.
    pub(crate) implied: Vec<(&'static str, f64)>,
    /// The name of the curve that was asked for.
    pub(crate) wanted: &'static str,
    /// The radius or height of the blank, given or implied.
    pub(crate) blank: Option<f64>,
}

/// A hob, and the cut of its rack, which it should make by itself too.
#[derive(Clone, Debug)]
pub struct Hobbing {
    pub hob: Body,
    pub thread: Profile,
    pub cut: Arc<Envelope>,
}

/// Makes a plot for the place under the cursor, or for a typical one.
#[derive(Clone)]
pub struct CloseUp(pub Arc<dyn Fn(Option<f64>) -> Option<Plot> + Send + Sync>);

impl std::fmt::Debug for CloseUp {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("CloseUp")
    }
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub name: &'static str,
    pub label: &'static str,
    pub unit: Unit,
    pub value: f64,
}

/// Something that cannot be made as drawn, and why.
#[derive(Clone, Debug, Default)]
pub struct Finding {
    pub(crate) kind: &'static str,
    pub(crate) message: String,
    /// What to change.
    pub(crate) advice: String,
    pub(crate) size: Option<f64>,
    /// An undercut that comes from afar, and not from a cusp beside it.
    pub(crate) remote: bool,
    /// Where it is worst, in the coordinates of the first of the marks.
    pub(crate) place: Option<V2>,
    /// The stretch that it concerns, in each plot that can show it.
    pub(crate) marks: Vec<(&'static str, Vec<V2>)>,
    /// The same stretch on the part in 3D.
    pub(crate) on_part: Vec<V3>,
}

/// A better value for a parameter, which the user can adopt.
#[derive(Clone, Debug)]
pub struct Offer {
    pub parameter: &'static str,
    pub value: f64,
    pub reason: String,
}

/// What a curve is, which decides how it is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// In the colours of the pieces that made it.
    Pieces,
    Part,
    Tool,
    Contact,
    /// Blanks, neighbours, closing faces.
    Context,
    /// Pitch lines, axes, tolerance bands.
    Guide,
    Drawing,
    /// The deviation, magnified and laid over the drawing.
    Magnified,
    /// Every branch before trimming.
    Raw,
    Cusps,
    /// Positions of the given profile. Each stroke's one place is its time.
    Family,
    /// The n-th of several curves on a chart.
    Series(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Stroke {
    pub points: Vec<V2>,
    /// For each point, the place on the traced profile that made it. May be empty.
    pub places: Vec<f64>,
    pub origin: Option<Origin>,
}

#[derive(Clone, Debug)]
pub struct Curve {
    /// The key in JSON and for export; curves that only help the eye have none.
    pub name: Option<&'static str>,
    pub label: String,
    pub style: Style,
    pub strokes: Vec<Stroke>,
    /// The envelope and the section of it that this is, from which the exact curve can be had.
    pub traced: Option<(Arc<Envelope>, Section)>,
    /// The material is on the envelope's swept side.
    pub inside_out: bool,
    /// The exact curve, if it is known without an envelope.
    pub exact: Vec<Profile>,
}

#[derive(Clone, Debug)]
pub struct Plot {
    pub name: &'static str,
    pub title: &'static str,
    pub axes: [&'static str; 2],
    /// Both axes are lengths on one scale; otherwise it is a chart.
    pub true_scale: bool,
    /// What to show at first, if not all of the result.
    pub frame: Option<Bounds>,
    pub curves: Vec<Curve>,
}

impl Stroke {
    pub fn of(points: impl IntoIterator<Item = V2>) -> Self {
        Self { points: points.into_iter().collect(), ..Self::default() }
    }
}

impl Curve {
    pub fn new(label: impl Into<String>, style: Style, strokes: Vec<Stroke>) -> Self {
        Self { name: None, label: label.into(), style, strokes, traced: None, inside_out: false, exact: Vec::new() }
    }

    pub fn line(label: impl Into<String>, style: Style, points: impl IntoIterator<Item = V2>) -> Self {
        Self::new(label, style, vec![Stroke::of(points)])
    }

    pub fn labelled(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
    }

    pub fn named(self, name: &'static str) -> Self {
        Self { name: Some(name), ..self }
    }

    /// The curve as profiles with their material on the left: smooth if it was traced, and otherwise its chords.
    pub fn profiles(&self) -> Vec<Profile> {
        if !self.exact.is_empty() {
            return self.exact.clone();
        }
        let exact = self.traced.as_ref().and_then(|(envelope, section)| {
            let (surface, sliding) = (envelope.family.kinematics.wanted, envelope.family.kinematics.sliding);
            let chains = envelope.chains.iter().map(|chain| (envelope.profile(chain), chain.vertices[0]));
            let shown = |(profile, end): (Profile, crate::envelope::Vertex)| {
                let middle = unwrapped(bearing(end.at), if sliding { end.turned } else { 0.0 }) - profile.sweep_angle() / 2.0;
                section.profile(&surface, &profile.reversed_if(self.inside_out), middle)
            };
            chains.filter(|(profile, _)| !profile.segments.is_empty()).map(shown).collect()
        });
        exact.unwrap_or_else(|| {
            self.polylines()
                .iter()
                .filter(|line| line.len() > 1)
                .map(|line| Profile::of(line.windows(2).map(|w| Shape::Line(w[0], w[1]))))
                .collect()
        })
    }

    /// The strokes, joined where one carries on from another.
    pub fn polylines(&self) -> Vec<Vec<V2>> {
        let mut lines: Vec<Vec<V2>> = Vec::new();
        for stroke in self.strokes.iter().filter(|stroke| stroke.points.len() > 1) {
            match lines.last_mut() {
                Some(line) if (line[line.len() - 1] - stroke.points[0]).norm() < 1e-3 => line.extend(&stroke.points),
                _ => lines.push(stroke.points.clone()),
            }
        }
        lines.iter_mut().for_each(|line| line.dedup_by(|a, b| (*a - *b).norm() < 1e-9));
        lines
    }
}

impl Plot {
    pub fn section(name: &'static str, title: &'static str, axes: [&'static str; 2], curves: Vec<Curve>) -> Self {
        Self { name, title, axes, true_scale: true, frame: None, curves }
    }

    pub fn chart(name: &'static str, title: &'static str, axes: [&'static str; 2], curves: Vec<Curve>) -> Self {
        Self { name, title, axes, true_scale: false, frame: None, curves }
    }
}

impl Finding {
    pub(crate) fn new(kind: &'static str, message: impl Into<String>, advice: impl Into<String>) -> Self {
        Self { kind, message: message.into(), advice: advice.into(), ..Self::default() }
    }

    pub(crate) fn sized(self, size: f64) -> Self {
        Self { size: Some(size), ..self }
    }

    /// The kind as a heading.
    pub(crate) fn heading(&self) -> String {
        self.kind[..1].to_uppercase() + &self.kind[1..].replace('_', " ")
    }

    /// `no_contact`, `undercut`, `transition`, or one of the other kinds that the manual lists.
    pub fn kind(&self) -> &str {
        self.kind
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    /// In millimetres, where the fault has one.
    pub fn size(&self) -> Option<f64> {
        self.size
    }
}

impl Solution {
    /// A named value, in millimetres or degrees.
    pub fn value(&self, name: &str) -> Option<f64> {
        self.values.iter().find(|figure| figure.name == name).map(|figure| figure.value)
    }

    /// A named curve as polylines, within the project's tolerance of the exact curve.
    pub fn curve(&self, name: &str) -> Option<Vec<Vec<[f64; 2]>>> {
        let (_, curve) = self.named_curves().find(|(key, _)| *key == name)?;
        Some(curve.polylines().into_iter().map(|line| line.into_iter().map(Into::into).collect()).collect())
    }

    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// What a parameter that was left to `auto` came to.
    pub(crate) fn implied(&self, parameter: &Parameter) -> Option<f64> {
        let stated = self.implied.iter().find(|(name, _)| *name == parameter.name).map(|(_, number)| *number);
        stated.or(self.value(parameter.name).filter(|_| parameter.default.is_none()))
    }

    pub(crate) fn named_curves(&self) -> impl Iterator<Item = (&'static str, &Curve)> {
        self.plots.iter().flat_map(|plot| &plot.curves).filter_map(|curve| Some((curve.name?, curve)))
    }

    /// Adds a value or replaces the one of that name. One that is no number is held back for [`Self::report_undefined`].
    pub(crate) fn put(&mut self, name: &'static str, label: &'static str, unit: Unit, value: f64) {
        self.values.retain(|figure| figure.name != name);
        self.undefined.retain(|known| *known != label);
        if value.is_finite() {
            self.values.push(Figure { name, label, unit, value: value + 0.0 });
        } else {
            self.undefined.push(label);
        }
    }

    pub(crate) fn report_undefined(&mut self) {
        for label in std::mem::take(&mut self.undefined) {
            let message = format!("“{label}” has no value in this setting, so it is left out.");
            self.findings.push(Finding::new("undefined", message, "If you need it, change the setting slightly."));
        }
    }

    pub(crate) fn add_curve(&mut self, plot: &str, curve: Curve) {
        if let Some(plot) = self.plots.iter_mut().find(|known| known.name == plot) {
            plot.curves.push(curve);
        }
    }
}

/// A length for a sentence: in µm when it is small.
pub fn length_text(length: f64) -> String {
    match length.abs() {
        l if l < 1e-3 => format!("{:.2} µm", length * 1e3),
        l if l < 0.1 => format!("{:.1} µm", length * 1e3),
        _ => format!("{length:.3} mm"),
    }
}
