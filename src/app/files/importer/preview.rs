//! What some options make of a file, and the plots that show it.

use crate::body::END_COORDINATES;
use crate::exchange::import::{Imported, Options, Sheet, Survey, Wanted, placed};
use crate::geometry::{Bounds, CurvePoint, Profile, V2, v2};
use crate::model::{
    Curve, Field, Given, MICRONS_PER_MM, Material, Message, Plot, PlotAxis, Result, Stroke, Style,
    guarded, msg, profile_of,
};
use crate::project::Document;
use std::sync::Arc;

/// A sheet can hold a hundred thousand contours. Drawing more than these would slow each frame.
const MOST_CONTOURS_DRAWN: usize = 2000;
/// The room around the contours that may be the part, as a share of their size.
const FRAME_MARGIN: f64 = 0.05;

/// A file, or pasted text.
pub struct Input {
    pub name: Message,
    pub is_named_dxf: bool,
    pub bytes: Vec<u8>,
}

/// An input, and what it is read for.
pub struct Source {
    pub input: Input,
    body: Given,
    pub wanted: Wanted,
    /// What the coordinates of the profile mean.
    pub hint: Message,
}

/// The contours of a file, and what each seems to be.
pub struct Reading {
    pub sheet: Sheet,
    pub survey: Survey,
}

pub struct Preview {
    pub options: Options,
    pub reading: Result<Arc<Reading>>,
    pub imported: Result<Imported>,
    /// The file in its own coordinates; then the profile as it will be used, and its residuals.
    pub plots: Vec<Plot>,
}

impl Preview {
    /// This preview's reading, unless the other options would read the file differently.
    pub fn reading_for(&self, other: &Options) -> Option<Result<Arc<Reading>>> {
        let Options {
            columns,
            polar,
            units,
            ..
        } = self.options;
        let reads_alike = columns == other.columns && polar == other.polar && units == other.units;
        reads_alike.then(|| self.reading.clone())
    }
}

impl Source {
    pub fn new(input: Input, document: &Document, body: Given) -> Result<Self> {
        let side = document.scheme()?.side(body);
        let hint = side
            .coordinates
            .map(|coordinates| msg!(is_given_as, name = side.name, coordinates));
        let wanted = Wanted::by(document, body, &[])?;
        Ok(Self {
            input,
            body,
            wanted,
            hint: hint.unwrap_or_default(),
        })
    }

    fn read(&self, options: &Options) -> Result<Arc<Reading>> {
        let sheet = Sheet::read(&self.input.bytes, self.input.is_named_dxf, options)?;
        let survey = guarded(|| Ok(Survey::of(&sheet, options, self.wanted.form)))?;
        Ok(Arc::new(Reading { sheet, survey }))
    }

    fn import(&self, reading: &Reading, options: &Options) -> Result<(Imported, Profile)> {
        let imported = guarded(|| reading.sheet.import(&reading.survey, options, &self.wanted))?;
        let profile = profile_of(&imported.outline, Field::PROFILE)?;
        Ok((imported, profile))
    }

    /// `known` spares reading the file again.
    pub fn preview(&self, options: Options, known: Option<Result<Arc<Reading>>>) -> Preview {
        let reading = known.unwrap_or_else(|| self.read(&options));
        let outcome = reading
            .clone()
            .and_then(|reading| self.import(&reading, &options));
        let mut plots = Vec::new();
        if let Ok(reading) = &reading {
            plots.push(file_plot(reading, &options));
        }
        if let Ok((imported, profile)) = &outcome {
            plots[0].curves.extend(curves_in_file(imported, profile));
            plots.push(self.profile_plot(profile));
            plots.extend(residual_plot(imported));
        }
        Preview {
            options,
            reading,
            imported: outcome.map(|(imported, _)| imported),
            plots,
        }
    }

    /// The profile, hatched on the side that this scheme will take for material.
    fn profile_plot(&self, profile: &Profile) -> Plot {
        let pieces = profile
            .segments
            .chunk_by(|a, b| a.origin == b.origin)
            .map(|segments| {
                let piece = Profile {
                    segments: segments.to_vec(),
                };
                Stroke {
                    origin: Some(segments[0].origin),
                    ..Stroke::of(piece.sketch())
                }
            });
        let mut curves = vec![Curve::new(
            msg!(imported_stretch),
            Style::Pieces,
            pieces.collect(),
        )];
        if let Some(form) = self.wanted.form {
            let style = if self.body == Given::Part {
                Style::Part
            } else {
                Style::Tool
            };
            curves.push(Curve::new(
                msg!(material),
                style,
                hatching(profile, form.material()),
            ));
        }
        Plot::section("preview", msg!(preview), END_COORDINATES, curves)
    }
}

/// Slanted ticks into the material, about as far apart as they are long.
fn hatching(profile: &Profile, material: Material) -> Vec<Stroke> {
    /// So many ticks fit across the profile, which leaves each some screen points long.
    const TICKS_ACROSS: f64 = 35.0;
    /// Places are sampled this much more finely than ticks stand, so that those come out even.
    const SAMPLES_PER_TICK: f64 = 6.0;
    /// The greatest turn between samples, in radians, which finds the places in a small fillet.
    const SAMPLE_TURN: f64 = 0.05;
    /// The tangent of the ticks' slant: about 30°, as on a drawing.
    const SLANT: f64 = 0.6;
    let length = profile.bounds().size() / TICKS_ACROSS;
    let oriented = material.oriented(profile);
    let places = oriented.stations(length / SAMPLES_PER_TICK, SAMPLE_TURN);
    let mut feet: Vec<CurvePoint> = places.into_iter().map(|u| oriented.at(u)).collect();
    feet.dedup_by(|a, b| (a.point - b.point).norm() < length);
    let tick = |foot: &CurvePoint| {
        let outwards = foot.normal() + foot.tangent * SLANT;
        Stroke::of([foot.point, foot.point - outwards * length])
    };
    feet.iter().map(tick).collect()
}

/// The whole file, framed about the contours that may be the part.
fn file_plot(Reading { sheet, survey }: &Reading, options: &Options) -> Plot {
    let drawn = sheet.contours.iter().take(MOST_CONTOURS_DRAWN);
    let strokes = drawn.map(|contour| Stroke::of(contour.sketch())).collect();
    let curves = vec![Curve::new(msg!(rest_of_file), Style::Context, strokes)];
    let mut bounds = Bounds::EMPTY;
    for index in survey.candidates(sheet, options) {
        bounds = bounds.union(&sheet.contours[index].bounds());
    }
    let frame = (!bounds.is_empty()).then(|| bounds.grown(FRAME_MARGIN * bounds.size()));
    // The numbers are in the file's unit, whatever that is.
    let axes = [msg!(x_in_file), msg!(y_in_file)].map(PlotAxis::plain);
    Plot {
        frame,
        true_scale: true,
        ..Plot::chart("file", msg!(the_file), axes, curves)
    }
}

/// What is imported, and the point that becomes the origin, in the file's coordinates.
fn curves_in_file(imported: &Imported, profile: &Profile) -> [Curve; 2] {
    let file_from_profile = imported.profile_from_file.inverse();
    let in_file = |point: V2| placed(&file_from_profile, point);
    let stretch = profile.sketch().into_iter().map(in_file);
    [
        Curve::line(msg!(imported_stretch), Style::Series(0), stretch),
        Curve::line(msg!(origin), Style::Contact, [in_file(V2::zeros())]),
    ]
}

/// How far each point of a table lies from the curve that was fitted to it.
fn residual_plot(imported: &Imported) -> Option<Plot> {
    if imported.residuals.is_empty() {
        return None;
    }
    let numbered = (1..).zip(&imported.residuals);
    let points =
        numbered.map(|(number, (_, residual))| v2(f64::from(number), residual * MICRONS_PER_MM));
    let curve = Curve::line(msg!(residual), Style::Series(0), points);
    let axes = [msg!(axis_of_point_numbers), msg!(residual_microns)].map(PlotAxis::plain);
    Some(Plot::chart("residual", msg!(residual), axes, vec![curve]))
}
