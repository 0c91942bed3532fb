//! Sections and charts, as plain curves.

use super::{Message, MessageId, coordinate_label};
use crate::body::Coordinate;
use crate::envelope::{Envelope, Vertex};
use crate::geometry::{Bounds, Origin, Profile, Section, Shape, V2, bearing, unwrapped};
use std::sync::Arc;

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

impl Stroke {
    pub fn of(points: impl IntoIterator<Item = V2>) -> Self {
        Self {
            points: points.into_iter().collect(),
            ..Self::default()
        }
    }
}

#[derive(Clone, Debug)]
pub struct Curve {
    /// The key in JSON and for export; curves that only help the eye have none.
    pub name: Option<&'static str>,
    pub label: Message,
    pub style: Style,
    pub strokes: Vec<Stroke>,
    /// The envelope and the section of it that this is, from which the exact curve can be had.
    pub traced: Option<(Arc<Envelope>, Section)>,
    /// The material is on the envelope's swept side.
    pub inside_out: bool,
    /// It is the axial section of a body of revolution, though no envelope says so.
    pub is_revolved: bool,
    /// The exact curve, if it is known without an envelope.
    pub exact: Vec<Profile>,
}

impl Curve {
    pub fn new(label: impl Into<Message>, style: Style, strokes: Vec<Stroke>) -> Self {
        Self {
            name: None,
            label: label.into(),
            style,
            strokes,
            traced: None,
            inside_out: false,
            is_revolved: false,
            exact: Vec::new(),
        }
    }

    pub fn line(
        label: impl Into<Message>,
        style: Style,
        points: impl IntoIterator<Item = V2>,
    ) -> Self {
        Self::new(label, style, vec![Stroke::of(points)])
    }

    pub fn labelled(self, label: impl Into<Message>) -> Self {
        Self {
            label: label.into(),
            ..self
        }
    }

    pub fn named(self, name: &'static str) -> Self {
        Self {
            name: Some(name),
            ..self
        }
    }

    /// The curve as profiles with their material on the left: smooth if it was traced, and
    /// otherwise its chords.
    pub fn profiles(&self) -> Vec<Profile> {
        if !self.exact.is_empty() {
            return self.exact.clone();
        }
        let exact = self.traced.as_ref().and_then(|(envelope, section)| {
            let (surface, sliding) = (
                envelope.family.kinematics.wanted,
                envelope.family.kinematics.is_sliding(),
            );
            let chains = envelope
                .chains
                .iter()
                .map(|chain| (envelope.profile(chain), chain.vertices[0]));
            let shown = |(profile, end): (Profile, Vertex)| {
                let middle = unwrapped(bearing(end.at), if sliding { end.turned } else { 0.0 })
                    - profile.sweep_angle() / 2.0;
                section.profile(&surface, &profile.reversed_if(self.inside_out), middle)
            };
            chains
                .filter(|(profile, _)| !profile.segments.is_empty())
                .map(shown)
                .collect()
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
        /// In mm. Strokes of one chain meet far more closely, and separate chains are further
        /// apart.
        const JOINED: f64 = 1e-3;
        /// In mm. Two strokes each have their common point, equal but for rounding.
        const REPEATED: f64 = 1e-9;

        let mut lines: Vec<Vec<V2>> = Vec::new();
        for stroke in self.strokes.iter().filter(|stroke| stroke.points.len() > 1) {
            match lines.last_mut() {
                Some(line) if (line[line.len() - 1] - stroke.points[0]).norm() < JOINED => {
                    line.extend(&stroke.points)
                }
                _ => lines.push(stroke.points.clone()),
            }
        }
        lines
            .iter_mut()
            .for_each(|line| line.dedup_by(|a, b| (*a - *b).norm() < REPEATED));
        lines
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlotAxis {
    pub label: MessageId,
    /// Its numbers are millimetres, which are shown in the user's unit. Any other label names its
    /// unit itself.
    pub is_length: bool,
}

impl PlotAxis {
    pub const fn length(label: MessageId) -> Self {
        Self {
            label,
            is_length: true,
        }
    }

    pub const fn plain(label: MessageId) -> Self {
        Self {
            label,
            is_length: false,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Plot {
    pub name: &'static str,
    pub title: MessageId,
    pub axes: [PlotAxis; 2],
    /// Both axes are lengths on one scale; otherwise it is a chart.
    pub true_scale: bool,
    /// What to show at first, if not all of the result.
    pub frame: Option<Bounds>,
    pub curves: Vec<Curve>,
}

impl Plot {
    pub fn section(
        name: &'static str,
        title: MessageId,
        axes: [Coordinate; 2],
        curves: Vec<Curve>,
    ) -> Self {
        let axes = axes.map(|coordinate| PlotAxis::length(coordinate_label(coordinate)));
        Self {
            name,
            title,
            axes,
            true_scale: true,
            frame: None,
            curves,
        }
    }

    pub fn chart(
        name: &'static str,
        title: MessageId,
        axes: [PlotAxis; 2],
        curves: Vec<Curve>,
    ) -> Self {
        Self {
            name,
            title,
            axes,
            true_scale: false,
            frame: None,
            curves,
        }
    }
}

/// Makes a plot for the place under the cursor, or for a typical one.
#[derive(Clone)]
pub struct CloseUp(pub Arc<dyn Fn(Option<f64>) -> Option<Plot> + Send + Sync>);

impl std::fmt::Debug for CloseUp {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("CloseUp")
    }
}
