//! Results as files for the shop. The extension chooses the format.
//!
//! Reports, tool drawings and pictures are in the user's language and unit. All other files are in
//! English and millimetres, but for a program whose machine works in inches.

mod curves;
mod date;
mod dialect;
mod drawing;
mod dressing;
mod gcode;
mod ground;
mod pages;
mod picture;
mod program;
mod report;
mod sketch;
mod stamp;
mod step;
mod stl;
mod tool_drawing;

pub use drawing::Version as DxfVersion;
pub use tool_drawing::{DRAWING_FORMATS, TOOL_DRAWING, drawing_preview, has_tool_drawing};

use super::check_range;
use crate::envelope::Cancel;
use crate::files;
use crate::geometry::*;
use crate::model::{
    Curve, Error, ExactBody, Fault, Field, Finding, Given, Message, MessageId, Note, Result, Role,
    Solution, guarded, msg, say, unknown,
};
use crate::present::language::plain;
use crate::present::picture::camera::Camera;
use crate::present::picture::raster;
use crate::project::Document;
use crate::project::machine::Dialect;
use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::path::Path;

/// Each extension, and what it holds.
pub const FORMATS: [(&str, MessageId); 9] = [
    ("dxf", msg!(format_dxf)),
    ("csv", msg!(format_csv)),
    ("ngc", msg!(format_g_code)),
    ("pdf", msg!(set_up_sheet)),
    ("svg", msg!(format_picture)),
    ("png", msg!(format_picture)),
    ("gif", msg!(format_gif)),
    ("stl", msg!(format_stl)),
    ("step", msg!(format_step)),
];

/// The options that an error can blame.
const WITHIN: Field = Field::labelled("within", msg!(within));
const DRESSER_RADIUS: Field = Field::labelled("dresser-radius", msg!(dresser_radius));
const DIALECT: Field = Field::labelled("dialect", msg!(control));

/// In millimetres: a micrometre, which is the step of most controls.
const DEFAULT_WITHIN: f64 = 1e-3;
/// In millimetres. The limits guard against enormous files, and against a slip of the unit.
const WITHIN_RANGE: RangeInclusive<f64> = 2e-5..=10.0;
/// In millimetres, from a point to more than any dressing roll.
const DRESSER_RADII: RangeInclusive<f64> = 0.0..=1000.0;

/// The name by which `--curve` asks for the 3D view.
pub const VIEW_3D: &str = "3d";

#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[group(id = "exporting")]
#[command(next_help_heading = "Exporting")]
pub struct Options {
    /// A curve, or `tool_drawing`; for pictures a plot or `3d`; for STL and STEP `part` or `tool`
    /// [default: the wanted one]
    #[arg(long, value_name = "NAME")]
    pub curve: Option<String>,
    /// How far arcs, surfaces or triangles may be from the exact shape [default: 0.001, for STL
    /// 0.01]
    #[arg(long, value_name = "MM")]
    pub within: Option<f64>,
    /// The radius of the dresser's tip, by which a G-code path is offset [default: 0]
    #[arg(long, value_name = "MM")]
    pub dresser_radius: Option<f64>,
    /// The version of a DXF drawing; old dressers and wire machines need r12 [default: r2010]
    #[arg(long, value_name = "VERSION", ignore_case = true)]
    pub dxf_version: Option<DxfVersion>,
    /// Write nothing, and exit with status 1, if there is a warning or an error, or the independent
    /// check disagrees
    #[arg(long)]
    pub strict: bool,
    /// The window's view, for pictures of the scene.
    #[arg(skip)]
    pub camera: Option<Camera>,
}

impl Options {
    fn check(&self) -> Result<()> {
        check_range(WITHIN, self.within, WITHIN_RANGE, say::exact_length)?;
        check_range(
            DRESSER_RADIUS,
            self.dresser_radius,
            DRESSER_RADII,
            say::exact_length,
        )
    }
}

/// One export while it is being made.
struct Export<'a> {
    document: &'a Document,
    solution: &'a Solution,
    /// The solution's, and those of the file itself.
    findings: Vec<Finding>,
    options: &'a Options,
    cancel: Cancel,
    /// What the user should know about the file.
    notes: Vec<Note>,
}

/// What came of an export.
pub struct Exported {
    /// False only where `strict` has held the file back.
    pub is_written: bool,
    /// What the user should know about the file, warnings included.
    pub notes: Vec<Note>,
}

/// Runs the independent check, unless that has been done, and writes one file.
pub fn export(
    document: &Document,
    solution: &Solution,
    path: &Path,
    options: &Options,
    cancel: &Cancel,
) -> Result<Exported> {
    options.check()?;
    let mut solution = Cow::Borrowed(solution);
    if solution.can_be_verified() {
        document.verify(solution.to_mut(), cancel)?;
    }
    let solution = solution.as_ref();
    let mut export = Export::new(document, solution, options);
    export.cancel = cancel.clone();
    let extension = path.extension().map_or(String::new(), |extension| {
        extension.to_string_lossy().to_lowercase()
    });
    let mut bytes = guarded(|| export.bytes(&extension))?;
    let is_written = !options.strict || !export.findings.iter().any(Finding::is_fault);
    if is_written {
        if let Some(warning) = export.disagreement_in_ascii() {
            bytes = stamp::with_warning(bytes, &extension, &warning);
        }
        files::write(path, &bytes)?;
    }
    let mut notes = export.notes;
    notes.extend(solution.check_remark.clone().map(Note::remark));
    notes.extend(export.findings.iter().map(finding_as_note));
    Ok(Exported { is_written, notes })
}

fn finding_as_note(finding: &Finding) -> Note {
    let message = msg!(
        finding_in_export,
        severity = finding.severity.label(),
        kind = finding.kind(),
        finding = finding.message
    );
    Note {
        message,
        is_warning: finding.is_fault(),
    }
}

impl<'a> Export<'a> {
    fn new(document: &'a Document, solution: &'a Solution, options: &'a Options) -> Self {
        Self {
            document,
            solution,
            findings: solution.findings.clone(),
            options,
            cancel: Cancel::default(),
            notes: Vec::new(),
        }
    }

    fn bytes(&mut self, extension: &str) -> Result<Vec<u8>> {
        if self.chosen_name() == TOOL_DRAWING {
            return self.tool_drawing(extension);
        }
        let document = self.document;
        let table = self
            .solution
            .tables
            .iter()
            .find(|table| table.name == self.chosen_name());
        if let Some(table) = table.filter(|_| extension == "csv") {
            return Ok(super::summary::table_as_csv(table).into_bytes());
        }
        if let Some(bytes) = self.ground(extension)? {
            return Ok(bytes);
        }
        // A study's motion is exported unless the user names a curve.
        let toolpath = self
            .solution
            .toolpath
            .as_deref()
            .filter(|_| self.options.curve.is_none());
        Ok(match (extension, toolpath) {
            ("dxf", _) => self.dxf()?,
            ("csv", Some(path)) => program::table(path).into_bytes(),
            ("csv", None) => self.csv()?.into_bytes(),
            ("mpf", _) if document.machine.dialect() != Dialect::Siemens => {
                return Err(Error::in_field(DIALECT, msg!(mpf_needs_siemens)));
            }
            ("ngc" | "nc" | "mpf", Some(path)) => self.program(path)?.into_bytes(),
            ("ngc" | "nc" | "mpf", None) => {
                let path = self.dressing()?;
                self.program(&path)?.into_bytes()
            }
            ("pdf", _) => self.report()?,
            ("svg" | "png", _) => self.picture(extension == "png")?,
            ("gif", _) => raster::animation(
                &self.solution.scene,
                &self.film_camera(),
                document.allowed_deviation(),
            )?,
            ("stl", _) => {
                let within = self.options.within.unwrap_or(stl::DEFAULT_WITHIN);
                stl::write(&match self.body()? {
                    ExactBody::Swept(body) => body.mesh(Fineness::Within(within), |_, _| None),
                    ExactBody::Lofted(recipe) => recipe.mesh_within(within),
                    ExactBody::Ground(workpiece) => self.checked_stack(workpiece, within)?.mesh(),
                })?
            }
            ("step" | "stp", _) => {
                let (within, title) = (self.within(), &document.title);
                let text = match self.body()? {
                    ExactBody::Swept(body) => step::write_swept(body, within, title),
                    ExactBody::Lofted(recipe) => step::loft::write(recipe, within, title),
                    ExactBody::Ground(workpiece) => {
                        let within = self.options.within.unwrap_or(ground::DEFAULT_WITHIN);
                        let shell = self.checked_stack(workpiece, within)?.shell(within);
                        step::stack::write(&shell, within, title)
                    }
                };
                text.into_bytes()
            }
            _ => {
                return Err(unknown(
                    msg!(unknown_extension_word),
                    extension,
                    FORMATS.iter().map(|format| format.0),
                ));
            }
        })
    }

    fn within(&self) -> f64 {
        self.options.within.unwrap_or(DEFAULT_WITHIN)
    }

    /// The name that the user gives, or else that of the wanted curve.
    fn chosen_name(&self) -> &'a str {
        self.options
            .curve
            .as_deref()
            .unwrap_or(self.solution.wanted)
    }

    fn curve(&self) -> Result<(&'static str, &'a Curve)> {
        let name = self.chosen_name();
        let drawing = has_tool_drawing(self.solution).then_some(TOOL_DRAWING);
        let known = self
            .solution
            .named_curves()
            .map(|(name, _)| name)
            .chain(drawing)
            .chain(self.solution.named_paths().iter().map(|path| path.name));
        let found = self
            .solution
            .named_curves()
            .find(|(known, _)| *known == name);
        found.ok_or_else(|| unknown(msg!(unknown_curve_word), name, known))
    }

    /// The chosen curve as smooth profiles with their material on the left.
    fn profiles(&self) -> Result<Vec<Profile>> {
        let (name, curve) = self.curve()?;
        let profiles = curve.profiles();
        if profiles.is_empty() {
            let reason = self
                .solution
                .findings
                .first()
                .map(|finding| finding.message.clone());
            return Err(Error::new(say::sentences([
                msg!(curve_is_empty, name),
                reason.unwrap_or_default(),
            ])));
        }
        Ok(profiles)
    }

    /// The body that the user names, or whose curve they name, or else the wanted one.
    fn body(&self) -> Result<&'a ExactBody> {
        let is_ground_cutter = self
            .solution
            .ground
            .as_ref()
            .is_some_and(|ground| ground.is_cutter);
        let role = match self.options.curve.as_deref() {
            None | Some("tool") if is_ground_cutter => Role::Part,
            None if self.document.given == Given::Tool => Role::Part,
            None | Some("tool") => Role::Tool,
            Some("part") => Role::Part,
            Some(name) if self.curve().is_err() => {
                return Err(unknown(
                    msg!(unknown_body_word),
                    name,
                    ["part", "tool"].into_iter(),
                ));
            }
            // The keys of a part's curves end in "section", and those of a tool's do not.
            Some(name) if name.ends_with("section") => Role::Part,
            Some(_) => Role::Tool,
        };
        let solid = self
            .solution
            .scene
            .solids
            .iter()
            .find(|solid| solid.role == role);
        let body = solid
            .and_then(|solid| solid.body.as_ref())
            .filter(|body| !matches!(body, ExactBody::Swept(swept) if swept.loops.is_empty()));
        body.ok_or_else(|| Error::new(msg!(this_body_is_no_sweep)))
    }

    /// The warning that goes into a file of any kind if the independent check disagrees.
    fn disagreement(&self) -> Option<Message> {
        let finding = self
            .findings
            .iter()
            .find(|finding| matches!(finding.fault, Fault::Disagreement { .. }))?;
        Some(msg!(do_not_use_file, finding = finding.message))
    }

    /// The same warning for data files, in English and in the letters that every program takes.
    fn disagreement_in_ascii(&self) -> Option<String> {
        self.disagreement()
            .map(|warning| dialect::in_safe_letters(&plain(warning)))
    }
}
