//! From a user's file to a profile: what the file holds, which contour is meant, and which stretch of that is taken.

mod fitting;
mod options;
mod sheet;
mod side_view;
mod survey;
mod taking;
#[cfg(test)]
mod tests;

pub use options::{LengthUnit, Options, Which};
pub use sheet::{Contour, Figure, Sheet};
pub use survey::Survey;

use super::table;
use crate::files;
use crate::geometry::*;
use crate::model::{Error, Form, Given, Result, Value, guarded, length_text, profile_of};
use crate::project::{Document, Wheel};
use std::path::Path;

/// The most points in a table, or pieces in a drawing.
pub const MOST_POINTS: usize = 200_000;

/// A whole part that is smaller than this many millimetres was more likely drawn in inches.
const SMALLEST_UNDECLARED: f64 = 2.0;

/// What a profile is being read for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wanted {
    /// `None` if there is no project, and the file is only looked at.
    pub form: Option<Form>,
    /// The parameter that counts its spaces or teeth.
    pub count_parameter: Option<&'static str>,
    /// That count, if the user has just stated it.
    pub stated_count: Option<usize>,
    /// That count as the project had it.
    pub old_count: Option<usize>,
    /// A part that is drawn about the origin is meant to stand as it is turned there.
    pub keeps_turn: bool,
    /// Its y is the distance from an axis along x.
    pub is_radial: bool,
    /// It is one of a row of like spaces, as a thread's is.
    pub is_thread: bool,
}

impl Wanted {
    /// For one of a project's bodies. `changes` are the parameters that the user sets together with the profile.
    pub fn by(document: &Document, body: Given, changes: &[(&str, &str)]) -> Result<Self> {
        let scheme = document.scheme()?;
        let changed = |name: &str| changes.iter().rev().find(|change| change.0 == name).map(|change| change.1.trim());
        let setting = document.job(false, Default::default()).map(|job| job.setting).unwrap_or_default();
        let count_parameter = scheme.count_parameter(body);
        let old_count = count_parameter.and_then(|name| setting.given(name));
        let is_turned = changed("groove_turn").is_some_and(|turn| turn != Value::auto().to_string());
        let is_thread = body == Given::Part && changed("section").unwrap_or(setting.word("section")) == "axial";
        Ok(Self {
            is_thread,
            is_radial: is_thread
                || scheme.side(body).coordinates.contains("radius)") && !scheme.side(body).coordinates.contains("pitch_radius"),
            form: Some(scheme.form(body, |name| changed(name).unwrap_or(setting.word(name)))),
            count_parameter,
            stated_count: count_parameter.and_then(changed).and_then(crate::model::parse_number).map(|count| count as usize),
            old_count: old_count.map(|count| count as usize),
            keeps_turn: is_turned || body != document.given,
        })
    }
}

/// A rigid or mirrored placing with a change of scale.
pub type Placement = nalgebra::Affine2<f64>;

pub fn placed(placement: &Placement, point: V2) -> V2 {
    placement.transform_point(&point.into()).coords
}

/// A profile in millimetres, and what its user should know about how it was made.
#[derive(Clone, Debug)]
pub struct Imported {
    pub outline: Outline,
    /// How many spaces or teeth the whole body has, if the file shows that.
    pub count: Option<usize>,
    /// The pitch of a rack or a thread, if the file shows several teeth.
    pub pitch: Option<f64>,
    pub profile_from_file: Placement,
    pub notes: Vec<String>,
    /// Each fitted point and its signed distance from the curve.
    pub residuals: Vec<(V2, f64)>,
}

impl Sheet {
    /// From the file's coordinates to millimetres, placed as the options say.
    fn stated_placement(&self, options: &Options) -> Placement {
        use nalgebra::Matrix3;
        let scale = self.millimetres(options);
        let sized = Matrix3::new_nonuniform_scaling(&v2(scale, if options.flip { -scale } else { scale }));
        let turned = Matrix3::new_rotation(options.turn.unwrap_or(0.0).to_radians());
        Placement::from_matrix_unchecked(
            sized * turned * Matrix3::new_translation(&-V2::from(options.origin.unwrap_or_default())),
        )
    }

    /// The real length of one of the file's units.
    fn millimetres(&self, options: &Options) -> f64 {
        self.unit_for(options).millimetres() / options.scale.unwrap_or(1.0)
    }

    /// What there is to say about the real size of a contour.
    fn size_notes(&self, contour: &Contour, options: &Options) -> Result<Vec<String>> {
        let (unit, size) = (self.unit_for(options), contour.bounds().size() * self.millimetres(options));
        let (name, across) = (unit.name(), length_text(size));
        if size >= LARGEST_SIZE {
            let why = format!("in {name} the contour is {size:.0} mm across, and the limit is {LARGEST_SIZE} (see --units)");
            return Err(Error::new(why));
        }
        let mut notes = Vec::new();
        if !(0.02..=if unit == LengthUnit::Mm { 4000.0 } else { 1000.0 }).contains(&size) {
            notes.push(format!("Warning: in {name} the profile is {across} across, which is unlikely; check the units."));
        } else if self.unit.or(options.units).is_none() && size < SMALLEST_UNDECLARED && contour.closed {
            notes.push(format!("Warning: the file declares no unit, and in millimetres the part is only {across} across."));
        } else if unit != LengthUnit::Mm {
            notes.push(format!("Converted from {name}; the profile is {across} across."));
        }
        if let Some(scale) = self.stated_scale.as_ref().filter(|_| options.scale.is_none()) {
            notes.push(format!(
                "Warning: a text on the sheet says {scale}. The lines were taken as full size; if they are not, give the scale."
            ));
        }
        Ok(notes)
    }

    /// `survey` is that of this sheet, for the same options and the same want.
    pub fn import(&self, survey: &Survey, options: &Options, wanted: &Wanted) -> Result<Imported> {
        options.check()?;
        let index = survey.choose(self, options)?;
        let contour = &self.contours[index];
        let mut notes: Vec<String> = self.skipped_text().into_iter().chain(self.notes.iter().cloned()).collect();
        if self.contours.len() > 1 && options.contour.is_none() {
            notes.push(format!("Took contour {} of {}: {}.", index + 1, self.contours.len(), contour.describe()));
            notes.extend(survey.passed_over(self, index));
        }
        notes.extend(self.size_notes(contour, options)?);
        let placement = self.stated_placement(options);
        let fitted = fitting::profile(self, contour, &placement, options, wanted.form, &mut notes)?;
        let drawn = taking::Drawn {
            profile: fitted.profile,
            marks: survey.marks_for(self, index, &placement),
            rounding: fitted.rounding,
            on_sheet: survey.has_company(index),
            placement,
        };
        let taken = drawn.take(options, wanted, &mut notes)?;
        let mut outline = Outline::of(&taken.profile);
        if taken.profile.is_closed() {
            outline.close();
        }
        Ok(Imported {
            outline,
            count: taken.count,
            pitch: taken.pitch,
            profile_from_file: taken.placement,
            notes,
            residuals: fitted.residuals,
        })
    }
}

impl Imported {
    /// The part in one line, if it is a round one whose teeth were counted.
    pub fn summary(&self) -> Option<String> {
        let (least, greatest) = self.outline.sound_pieces().range(|point| 2.0 * point.norm());
        self.count.map(|count| format!("Teeth: {count}. The diameters run from {least:.4} mm to {greatest:.4} mm."))
    }

    /// Makes this the project's given profile, with the count that was found.
    pub fn adopt(self, document: &mut Document) -> Result<()> {
        document.set_profile(self.outline)?;
        let name = document.scheme()?.count_parameter(document.given);
        document.parameters.extend(name.zip(self.count).map(|(name, count)| (name.into(), Value::Number(count as f64))));
        Ok(())
    }
}

/// Reads a file and takes a sound profile from it.
pub fn load(path: &Path, options: &Options, wanted: &Wanted) -> Result<Imported> {
    let sheet = Sheet::open(path, options)?;
    let read = || {
        let imported = sheet.import(&Survey::of(&sheet, options, wanted.form), options, wanted)?;
        profile_of(&imported.outline, "profile").map(|_| imported)
    };
    guarded(read).map_err(|error| error.within(path.display()))
}

/// Reads a wheel in stock, which is named after its file.
pub fn load_wheel(path: &Path, options: &Options) -> Result<Wheel> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().into();
    let wanted = Wanted { form: Some(Form::Chain { above: false }), ..Wanted::default() };
    Ok(Wheel { name, profile: load(path, options, &wanted)?.outline })
}

/// Reads a table of x, y and z.
pub fn load_grid(path: &Path) -> Result<Vec<(f64, f64, f64)>> {
    table::read_triples(&files::decode(&files::read(path)?, None)).map_err(|error| error.within(path.display()))
}
