//! From a user's file to a profile.
//!
//! A [`Sheet`] is what the file holds, and a [`Survey`] tells which of its contours is meant.
//! `fitting` makes that one unbroken profile in millimetres, and `extraction` cuts from it the
//! space, tooth or stretch that the scheme needs. Each guess on the way is stated in a note.

mod extraction;
mod fitting;
mod options;
mod sheet;
mod survey;
#[cfg(test)]
mod tests;

pub use options::{LengthUnit, Options, Which};
pub use sheet::{Contour, Figure, Sheet, Skipped, rounding_step};
pub use survey::Survey;

use super::table;
use crate::files;
use crate::forming::form::Form;
use crate::forming::parameters::{DrawnSection, GROOVE_TURN, SECTION};
use crate::geometry::*;
use crate::model::{
    Choice, Error, Field, Given, Material, Message, MessageId, Note, Result, Value, guarded, msg,
    parse_number, profile_of, say,
};
use crate::project::{Document, Wheel};
use extraction::PlacedContour;
use nalgebra::Matrix3;
use std::path::Path;

/// The most points in a table, or pieces in a drawing.
pub const MOST_POINTS: usize = 200_000;

/// A whole part that is smaller than this many millimetres was more likely drawn in inches.
const SMALLEST_UNDECLARED: f64 = 2.0;
/// In millimetres. A profile outside these sizes probably has the wrong unit. One that has been
/// converted is doubted sooner, since drawings in millimetres often declare inches by default.
const SMALLEST_LIKELY: f64 = 0.02;
const LARGEST_LIKELY: f64 = 4000.0;
const LARGEST_LIKELY_CONVERTED: f64 = 1000.0;

/// The parameter that counts a body's spaces or teeth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CountParameter {
    pub name: &'static str,
    pub label: MessageId,
}

/// What a profile is being read for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wanted {
    /// `None` if there is no project, and the file is only looked at.
    pub form: Option<Form>,
    pub count_parameter: Option<CountParameter>,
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
    /// For one of a project's bodies. `changes` are the names and texts of the parameters that the
    /// user sets together with the profile.
    pub fn by(document: &Document, body: Given, changes: &[(&str, &str)]) -> Result<Self> {
        let scheme = document.scheme()?;
        let setting = document
            .job(false, Default::default())
            .map(|job| job.setting)
            .unwrap_or_default();
        let changed = |name: &str| {
            changes
                .iter()
                .rev()
                .find(|change| change.0 == name)
                .map(|change| change.1.trim())
        };
        let word = |name: &str| changed(name).unwrap_or(setting.word_named(name));

        let count_name = scheme.count_parameter(body);
        let counter = scheme
            .parameters
            .iter()
            .find(|parameter| Some(parameter.name) == count_name);
        let stated_count = count_name.and_then(changed).and_then(parse_number);
        let old_count = count_name.and_then(|name| setting.value(name)?.number());

        let is_turned = changed(GROOVE_TURN.name).is_some_and(|turn| turn != Value::auto().word());
        let is_thread = body == Given::Part && word(SECTION.name) == DrawnSection::Axial.word();
        let form = scheme.form(body, word);
        let side = scheme.side(body);
        // A round body is a chain along x where its groove is drawn in an axial or normal section.
        let is_round = matches!(side.material, Material::Inside | Material::Outside);
        let is_drawn_lengthwise =
            is_round && matches!(form, Form::Chain { .. }) && !scheme.is_free();
        Ok(Self {
            form: Some(form),
            count_parameter: counter.map(|parameter| CountParameter {
                name: parameter.name,
                label: parameter.label,
            }),
            stated_count: stated_count.map(|count| count as usize),
            old_count: old_count.map(|count| count as usize),
            keeps_turn: is_turned || body != document.given,
            is_radial: is_thread || is_drawn_lengthwise || side.is_revolved,
            is_thread,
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
    pub notes: Vec<Note>,
    /// Each fitted point and its signed distance from the curve.
    pub residuals: Vec<(V2, f64)>,
}

impl Sheet {
    /// From the file's coordinates to millimetres, placed as the options say.
    fn stated_placement(&self, options: &Options) -> Placement {
        let scale = self.millimetres(options);
        let scaling =
            Matrix3::new_nonuniform_scaling(&v2(scale, if options.flip { -scale } else { scale }));
        let rotation = Matrix3::new_rotation(options.turn.unwrap_or(0.0).to_radians());
        let translation = Matrix3::new_translation(&-V2::from(options.origin.unwrap_or_default()));
        Placement::from_matrix_unchecked(scaling * rotation * translation)
    }

    /// The real length of one of the file's units.
    fn millimetres(&self, options: &Options) -> f64 {
        self.unit_for(options).millimetres() / options.scale.unwrap_or(1.0)
    }

    /// What there is to say about the real size of a contour.
    fn size_notes(&self, contour: &Contour, options: &Options) -> Result<Vec<Note>> {
        let across = contour.bounds().size() * self.millimetres(options);
        let unit = self.unit_for(options).name();
        if across >= LARGEST_SIZE {
            let [size, limit] = [across, LARGEST_SIZE].map(|length| say::length(length, 0));
            return Err(Error::new(msg!(contour_is_too_large, unit, size, limit)));
        }
        let size = say::size(across);
        let is_converted = self.unit_for(options) != LengthUnit::Mm;
        let is_undeclared = self.unit.or(options.units).is_none();
        let largest_likely = if is_converted {
            LARGEST_LIKELY_CONVERTED
        } else {
            LARGEST_LIKELY
        };
        let mut notes = Vec::new();
        if !(SMALLEST_LIKELY..=largest_likely).contains(&across) {
            notes.push(Note::warning(msg!(size_is_unlikely, unit, size)));
        } else if is_undeclared && across < SMALLEST_UNDECLARED && contour.closed {
            notes.push(Note::warning(msg!(small_part_has_no_unit, size)));
        } else if is_converted {
            notes.push(Note::remark(msg!(converted_from_unit, unit, size)));
        }
        if let Some(scale) = self
            .stated_scale
            .as_ref()
            .filter(|_| options.scale.is_none())
        {
            notes.push(Note::warning(msg!(sheet_states_scale, scale)));
        }
        Ok(notes)
    }

    /// `survey` is that of this sheet, for the same options and the same form.
    pub fn import(&self, survey: &Survey, options: &Options, wanted: &Wanted) -> Result<Imported> {
        options.check()?;
        let index = survey.choose(self, options)?;
        let contour = &self.contours[index];
        let mut notes = self.reading_notes();
        let count = self.contours.len();
        if count > 1 && options.contour.is_none() {
            notes.push(Note::remark(msg!(
                took_contour,
                number = index + 1,
                count,
                contour = contour.describe()
            )));
            notes.extend(survey.passed_over(self, index));
        }
        notes.extend(self.size_notes(contour, options)?);

        let contour_from_file = self.stated_placement(options);
        let fitted = fitting::profile(
            self,
            contour,
            &contour_from_file,
            options,
            wanted.form,
            &mut notes,
        )?;
        let whole = PlacedContour {
            profile: fitted.profile,
            marks: survey.marks_for(self, index, &contour_from_file),
            rounding: fitted.rounding,
            is_on_sheet: survey.is_on_sheet(index),
            contour_from_file,
        };
        let extracted = whole.extract(options, wanted, &mut notes)?;
        let mut outline = Outline::of(&extracted.profile);
        if extracted.profile.is_closed() {
            outline.close();
        }
        Ok(Imported {
            outline,
            count: extracted.count,
            pitch: extracted.pitch,
            profile_from_file: extracted.profile_from_file,
            notes,
            residuals: fitted.residuals,
        })
    }
}

impl Imported {
    /// The part in one line, if it is a round one whose teeth were counted.
    pub fn summary(&self) -> Option<Message> {
        let count = self.count?;
        let (least, greatest) = self
            .outline
            .sound_pieces()
            .range(|point| 2.0 * point.norm());
        Some(msg!(
            teeth_and_diameters,
            count,
            least = say::length(least, 4),
            greatest = say::length(greatest, 4)
        ))
    }

    /// Makes this the project's given profile, with the count that was found.
    pub fn adopt(self, document: &mut Document) -> Result<()> {
        document.set_profile(self.outline)?;
        let name = document.scheme()?.count_parameter(document.given);
        if let Some((name, count)) = name.zip(self.count) {
            document
                .parameters
                .insert(name.into(), Value::Number(count as f64));
        }
        Ok(())
    }
}

/// Reads a file and takes a sound profile from it.
pub fn load(path: &Path, options: &Options, wanted: &Wanted) -> Result<Imported> {
    let sheet = Sheet::open(path, options)?;
    let read = || {
        let imported = sheet.import(&Survey::of(&sheet, options, wanted.form), options, wanted)?;
        profile_of(&imported.outline, Field::PROFILE).map(|_| imported)
    };
    guarded(read).map_err(|error| error.within(path.display()))
}

/// Reads a wheel in stock, which is named after its file.
pub fn load_wheel(path: &Path, options: &Options) -> Result<Wheel> {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into();
    let wanted = Wanted {
        form: Some(Form::Chain { above: false }),
        ..Wanted::default()
    };
    Ok(Wheel {
        name,
        profile: load(path, options, &wanted)?.outline,
    })
}

/// Reads the outline of a round blank, as z and radius.
pub fn load_blank(path: &Path) -> Result<Outline> {
    let wanted = Wanted {
        form: Some(Form::Chain { above: false }),
        is_radial: true,
        ..Wanted::default()
    };
    Ok(load(path, &Options::default(), &wanted)?.outline)
}

/// Reads a table of x, y and z.
pub fn load_grid(path: &Path) -> Result<Vec<(f64, f64, f64)>> {
    table::read_triples(&files::decode(&files::read(path)?, None))
        .map_err(|error| error.within(path.display()))
}
