//! Results as files for the shop. The extension chooses the format.

mod dialect;
mod drawing;
mod dressing;
mod gcode;
mod program;
mod report;
mod stamp;
mod step;
mod stl;

pub use drawing::Version as DxfVersion;

use crate::envelope::Cancel;
use crate::files;
use crate::geometry::*;
use crate::model::{Curve, Error, Finding, Given, Result, Role, Solution, guarded, length_text, unknown};
use crate::present::picture::camera::Camera;
use crate::present::picture::raster;
use crate::present::picture::svg::Svg;
use crate::present::units;
use crate::project::Document;
use std::borrow::Cow;
use std::path::Path;

/// Each extension, and what it holds.
pub const FORMATS: [(&str, &str); 9] = [
    ("dxf", "Lines and arcs"),
    ("csv", "Points and normals, or a table of the axes"),
    ("ngc", "G-code of a dresser, or of the motion"),
    ("pdf", "Set-up sheet"),
    ("svg", "Picture"),
    ("png", "Picture"),
    ("gif", "The motion, animated"),
    ("stl", "Watertight mesh"),
    ("step", "Solid with exact surfaces"),
];

/// The name by which `--curve` asks for the 3D view.
pub const VIEW_3D: &str = "3d";

#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[group(id = "exporting")]
#[command(next_help_heading = "Exporting")]
pub struct Options {
    /// A curve; for pictures a plot or `3d`; for STL and STEP `part` or `tool` [default: the wanted one]
    #[arg(long, value_name = "NAME")]
    pub curve: Option<String>,
    /// How far arcs, surfaces or triangles may be from the exact shape [default: 0.001, for STL 0.01]
    #[arg(long, value_name = "MM")]
    pub within: Option<f64>,
    /// The radius of the dresser's tip, by which a G-code path is offset [default: 0]
    #[arg(long, value_name = "MM")]
    pub dresser_radius: Option<f64>,
    /// The version of a DXF drawing; old dressers and wire machines need r12 [default: r2010]
    #[arg(long, value_name = "VERSION", ignore_case = true)]
    pub dxf_version: Option<DxfVersion>,
    /// Write nothing, and exit with status 1, if there is any finding or the independent check disagrees
    #[arg(long)]
    pub strict: bool,
    /// The window's own view, for pictures of the scene.
    #[arg(skip)]
    pub camera: Option<Camera>,
}

struct Export<'a> {
    document: &'a Document,
    solution: &'a Solution,
    /// The solution's, and those of the file itself.
    findings: Vec<Finding>,
    options: &'a Options,
    /// What the user should know about the file.
    notes: Vec<String>,
}

/// What came of an export.
pub struct Exported {
    /// False only where `strict` has held the file back.
    pub is_written: bool,
    /// What the user should know about the file, warnings included.
    pub notes: Vec<String>,
}

/// Runs the independent check, unless that has been done, and writes one file.
pub fn export(document: &Document, solution: &Solution, path: &Path, options: &Options, cancel: &Cancel) -> Result<Exported> {
    let checks = [("within", options.within, 2e-5, 10.0), ("dresser-radius", options.dresser_radius, 0.0, 1000.0)];
    for (name, value, min, max) in checks {
        if let Some(value) = value.filter(|value| !(min..=max).contains(value)) {
            return Err(Error::in_field(name, format!("must be from {min} to {max}, not {value}")));
        }
    }
    let mut solution = Cow::Borrowed(solution);
    if solution.can_be_verified() {
        document.verify(solution.to_mut(), cancel)?;
    }
    let solution = solution.as_ref();
    let mut export = Export { document, solution, findings: solution.findings.clone(), options, notes: Vec::new() };
    let extension = path.extension().map_or(String::new(), |extension| extension.to_string_lossy().to_lowercase());
    let toolpath = solution.toolpath.as_ref().filter(|_| options.curve.is_none());
    let bytes = guarded(|| match extension.as_str() {
        "dxf" => export.dxf(),
        "csv" => Ok(toolpath.map_or_else(|| export.csv(), |path| Ok(program::table(path)))?.into_bytes()),
        "mpf" if document.machine.dialect().extension() != "mpf" => Err(Error::in_field(
            "dialect",
            "a file of this kind is for a Siemens control; choose that dialect, or another extension",
        )),
        "ngc" | "nc" | "mpf" => {
            let path = toolpath.map_or_else(|| export.dressing(), |path| Ok((**path).clone()))?;
            export.program(&path).map(String::into_bytes)
        }
        "pdf" => export.report(),
        "svg" | "png" => export.picture(extension == "png"),
        "gif" => raster::animation(&solution.scene, &export.camera(), document.allowed_deviation()),
        "stl" => stl::write(export.body()?, options.within.unwrap_or(0.01)),
        "step" | "stp" => Ok(step::write(export.body()?, export.within(), &document.title).into_bytes()),
        other => Err(unknown("extension", other, FORMATS.iter().map(|format| format.0))),
    })?;
    let is_written = !options.strict || export.findings.is_empty();
    if is_written {
        let warning = export.disagreement();
        files::write(path, &warning.iter().fold(bytes, |bytes, warning| stamp::with_warning(bytes, &extension, warning)))?;
    }
    let checked = solution.remarks.iter().filter(|remark| remark.starts_with("Material removal agrees")).cloned();
    let warnings = export.findings.iter().map(|finding| format!("Warning, {}: {}", finding.kind, finding.message));
    Ok(Exported { is_written, notes: export.notes.into_iter().chain(checked.chain(warnings).map(units::said)).collect() })
}

/// Points along a profile with the outward normal and the origin of each. A corner is listed once for each side.
fn tabulated(profile: &Profile, sag: f64) -> Vec<(CurvePoint, Origin)> {
    let mut rows: Vec<(CurvePoint, Origin)> = Vec::new();
    for segment in &profile.segments {
        rows.extend(
            Profile { segments: vec![*segment] }.flattened(sag).into_iter().map(|u| (segment.shape.at(u), segment.origin)),
        );
    }
    rows.dedup_by(|a, b| (a.0.point - b.0.point).norm() < SAME_POINT && turn(a.0.tangent, b.0.tangent).abs() < 2e-3);
    rows
}

fn origin_text(origin: Origin) -> String {
    match origin {
        Origin::Piece(index) => (index + 1).to_string(),
        Origin::Edge => "edge".into(),
        Origin::Body => "face".into(),
    }
}

impl<'a> Export<'a> {
    fn within(&self) -> f64 {
        self.options.within.unwrap_or(1e-3)
    }

    fn curve(&self) -> Result<(&'static str, &'a Curve)> {
        let name = self.options.curve.as_deref().unwrap_or(self.solution.wanted);
        let known = || self.solution.named_curves().map(|(name, _)| name);
        self.solution.named_curves().find(|(known, _)| *known == name).ok_or_else(|| unknown("curve", name, known()))
    }

    /// The chosen curve as smooth profiles with their material on the left.
    fn profiles(&self) -> Result<Vec<Profile>> {
        let (name, curve) = self.curve()?;
        let profiles = curve.profiles();
        if profiles.is_empty() {
            let reason = self.solution.findings.first().map_or("", |finding| &finding.message);
            return Err(Error::new(format!("{name} is empty, so there is nothing to export. {reason}").trim_end()));
        }
        Ok(profiles)
    }

    fn body(&self) -> Result<&'a Swept> {
        let role = match self.options.curve.as_deref() {
            Some("part") => Role::Part,
            Some("tool") => Role::Tool,
            Some(name) if self.curve().is_ok() => {
                if name.ends_with("section") {
                    Role::Part
                } else {
                    Role::Tool
                }
            }
            Some(name) => return Err(unknown("body", name, ["part", "tool"].into_iter())),
            None => {
                if self.document.given == Given::Tool {
                    Role::Part
                } else {
                    Role::Tool
                }
            }
        };
        let body = self.solution.scene.solids.iter().find(|solid| solid.role == role).and_then(|solid| solid.body.as_ref());
        body.filter(|body| !body.loops.is_empty()).ok_or_else(|| {
            Error::new(
                "this body is no sweep of one profile, so there is no solid to export; its sections can be exported as curves",
            )
        })
    }

    fn dxf(&mut self) -> Result<Vec<u8>> {
        let (name, version) = (self.curve()?.0, self.options.dxf_version.unwrap_or_default());
        let bows: Vec<Bow> = self.profiles()?.iter().flat_map(|profile| bows(profile, self.within())).collect();
        self.check_written(
            &[Profile::of(bows.iter().map(|bow| Shape::arc_between(bow.from, bow.to, bow.sweep)))],
            self.within(),
        )?;
        self.notes.push(format!("{name}: {} lines and arcs, within {}.", bows.len(), length_text(self.within())));
        self.notes.extend((version == DxfVersion::R12).then(|| "R12 cannot state a unit; the drawing is in millimetres.".into()));
        Ok(drawing::write(&bows, name, self.disagreement().as_deref(), version).into_bytes())
    }

    /// Measures a curve as it is written against the profiles that the independent check has seen.
    fn check_written(&mut self, written: &[Profile], within: f64) -> Result<()> {
        let agreement = crate::verify::apart(self.curve()?.0, written, &self.profiles()?);
        self.findings.splice(0..0, (agreement.greatest > within + SAME_POINT).then(|| agreement.finding()));
        Ok(())
    }

    /// The warning, in plain letters, that goes into a file of any kind if the independent check disagrees.
    fn disagreement(&self) -> Option<String> {
        let finding = self.findings.iter().find(|finding| finding.kind == "disagreement")?;
        Some(dialect::plain(&format!("WARNING, do not use: {}", finding.message)))
    }

    /// Holds none of the user's own text, so no cell can turn into a formula.
    fn csv(&mut self) -> Result<String> {
        let sag = self.options.within.unwrap_or(self.document.tolerance().0) * 0.8;
        let (mut text, mut written) = (String::from("x,y,normal_x,normal_y,piece,chain\n"), Vec::new());
        for (profile, chain) in self.profiles()?.iter().zip(1..) {
            let rows = tabulated(profile, sag);
            written.push(Profile::of(
                rows.windows(2).filter(|w| w[0].0.point != w[1].0.point).map(|w| Shape::Line(w[0].0.point, w[1].0.point)),
            ));
            for (curve_point, origin) in rows {
                let (point, normal) = (curve_point.point, curve_point.normal());
                text +=
                    &format!("{:.7},{:.7},{:.8},{:.8},{},{chain}\n", point.x, point.y, normal.x, normal.y, origin_text(origin));
            }
        }
        self.check_written(&written, sag / 0.8)?;
        self.notes.push(format!("{}: {} points, in millimetres.", self.curve()?.0, text.lines().count() - 1));
        Ok(text)
    }

    fn camera(&self) -> Camera {
        let mut camera = Camera::oblique(&self.solution.scene);
        camera.fit(&self.solution.scene, 900.0 / 640.0, false);
        self.options.camera.unwrap_or(camera)
    }

    fn picture(&self, as_pixels: bool) -> Result<Vec<u8>> {
        let name = self.options.curve.as_deref().unwrap_or(self.solution.wanted);
        let (mut svg, mut background) = (Svg::new(900.0, 640.0), None);
        if name == VIEW_3D {
            let (scene, camera) = (&self.solution.scene, self.camera());
            let solids = raster::solids(scene, &camera, self.document.allowed_deviation(), 1800, 1280)?;
            if as_pixels {
                background = Some(solids);
            } else {
                svg.image(&raster::png(&solids)?);
            }
            svg.scene_lines(scene, &camera);
        } else {
            let plots = &self.solution.plots;
            let plot = plots.iter().find(|plot| plot.name == name || plot.curves.iter().any(|curve| curve.name == Some(name)));
            let plot = plot.ok_or_else(|| unknown("plot", name, plots.iter().map(|plot| plot.name).chain([VIEW_3D])))?;
            svg.paper();
            svg.plot(plot, Bounds { min: v2(6.0, 26.0), max: svg.size }, 13.0);
        }
        svg.text(v2(12.0, 22.0), 15.0, "start", crate::present::picture::svg::INK, &self.document.title);
        if let Some(warning) = self.disagreement() {
            svg.text(v2(12.0, 44.0), 14.0, "start", crate::present::picture::svg::INK, &warning);
        }
        if as_pixels { raster::png(&raster::render(&svg.finish(), background)?) } else { Ok(svg.finish().into_bytes()) }
    }
}
