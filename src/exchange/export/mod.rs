//! Results as files for the shop. The extension chooses the format.

mod dressing;
mod gcode;
mod report;
mod step;
mod stl;

use super::files;
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::picture::{camera::Camera, raster, svg::Svg};
use crate::project::{Document, guarded, unknown};
use crate::schemes::Given;
use crate::solution::{Curve, Role, Solution, Toolpath, length_text};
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
    /// The feed of a G-code path, in mm/min [default: 100]
    #[arg(long, value_name = "MM_PER_MIN")]
    pub feed: Option<f64>,
    /// The window's own view, for pictures of the scene.
    #[arg(skip)]
    pub camera: Option<Camera>,
}

struct Export<'a> {
    document: &'a Document,
    solution: &'a Solution,
    options: &'a Options,
    /// What the user should know about the file.
    notes: Vec<String>,
}

/// Writes one file, and returns what there is to say about it.
pub fn export(document: &Document, solution: &Solution, path: &Path, options: &Options) -> Result<Vec<String>> {
    let checks = [
        ("within", options.within, 2e-5, 10.0),
        ("dresser-radius", options.dresser_radius, 0.0, 1000.0),
        ("feed", options.feed, 0.01, 1e5),
    ];
    for (name, value, min, max) in checks {
        if let Some(value) = value.filter(|value| !(min..=max).contains(value)) {
            return Err(Error::in_field(name, format!("must be from {min} to {max}, not {value}")));
        }
    }
    let mut export = Export { document, solution, options, notes: Vec::new() };
    let extension = path.extension().map_or(String::new(), |extension| extension.to_string_lossy().to_lowercase());
    let toolpath = solution.toolpath.as_ref().filter(|_| options.curve.is_none());
    let bytes = guarded(|| match extension.as_str() {
        "dxf" => export.dxf(),
        "csv" if toolpath.is_some() => Ok(toolpath.map_or(String::new(), |path| table(path)).into_bytes()),
        "ngc" | "nc" if toolpath.is_some() => Ok(toolpath.map_or(String::new(), |path| export.program(path)).into_bytes()),
        "csv" => export.csv().map(String::into_bytes),
        "ngc" | "nc" => export.dressing().map(String::into_bytes),
        "pdf" => export.report(),
        "svg" | "png" => export.picture(extension == "png"),
        "gif" => raster::animation(&solution.scene, &export.camera(), document.allowed_deviation()),
        "stl" => stl::write(export.body()?, options.within.unwrap_or(0.01)),
        "step" | "stp" => Ok(step::write(export.body()?, export.within(), &document.title).into_bytes()),
        other => Err(unknown("extension", other, FORMATS.iter().map(|format| format.0))),
    })?;
    files::write(path, &bytes)?;
    let warnings =
        solution.findings.iter().map(|finding| crate::units::said(format!("Warning, {}: {}", finding.kind, finding.message)));
    Ok(export.notes.into_iter().chain(warnings).collect())
}

/// Points along a profile with the outward normal and the origin of each. A corner is listed once for each side.
fn tabulated(profile: &Profile, sag: f64) -> Vec<(Site, Origin)> {
    let mut rows: Vec<(Site, Origin)> = Vec::new();
    for segment in &profile.segments {
        rows.extend(
            Profile { segments: vec![*segment] }.flattened(sag).into_iter().map(|u| (segment.shape.at(u), segment.origin)),
        );
    }
    rows.dedup_by(|a, b| (a.0.point - b.0.point).norm() < SAME_POINT && turn(a.0.tangent, b.0.tangent).abs() < 2e-3);
    rows
}

fn table(path: &Toolpath) -> String {
    let mut text: String = path.axes.iter().map(|letter| format!("{letter},")).chain(["move,feed,speed\n".into()]).collect();
    for step in &path.moves {
        let [feed, speed] = [step.feed, step.speed].map(|value| value.map_or(String::new(), |value| format!("{value:.3}")));
        text.extend(
            step.at
                .iter()
                .map(|value| format!("{value:.6},"))
                .chain([format!("{},{feed},{speed}\n", if step.rapid { "rapid" } else { "cut" })]),
        );
    }
    text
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

    fn program(&mut self, path: &Toolpath) -> String {
        let bare = path.moves.first().is_some_and(|step| !step.rapid);
        let approach =
            if bare { "There is no approach or retreat: bring the tool safely to the first point before you start." } else { "" };
        self.notes.extend(bare.then(|| approach.into()));
        let warnings = self.solution.findings.iter().map(|finding| finding.message.as_str());
        let comments: Vec<&str> =
            [self.document.title.as_str(), "No tool compensation: the points are those of the table.", approach]
                .into_iter()
                .chain(warnings)
                .collect();
        let mut program = gcode::Program::new(if path.lathe { gcode::Plane::Lathe } else { gcode::Plane::Mill }, &comments);
        program.line(&format!("F{}", self.options.feed.unwrap_or(100.0)));
        for (i, step) in path.moves.iter().enumerate() {
            let words: String = path.axes.iter().zip(&step.at).map(|(letter, value)| format!(" {letter}{value:.5}")).collect();
            let feed = step.feed.map_or(String::new(), |feed| format!(" F{feed:.3}"));
            let speed = step.speed.map_or(String::new(), |speed| format!(" S{speed:.0}{}", if i == 0 { " M3" } else { "" }));
            program.line(&format!("{}{words}{feed}{speed}", if step.rapid { "G0" } else { "G1" }));
        }
        program.finish()
    }

    fn dxf(&mut self) -> Result<Vec<u8>> {
        use dxf::entities::{Arc, Entity, EntityType, Line};
        let mut drawing = dxf::Drawing::new();
        drawing.header.version = dxf::enums::AcadVersion::R2010;
        drawing.header.default_drawing_units = dxf::enums::Units::Millimeters;
        drawing.header.drawing_units = dxf::enums::DrawingUnits::Metric;
        let point = |p: V2| dxf::Point::new(p.x, p.y, 0.0);
        let bows: Vec<Bow> = self.profiles()?.iter().flat_map(|profile| bows(profile, self.within())).collect();
        for bow in &bows {
            let mut entity = Entity::new(if bow.sweep == 0.0 {
                EntityType::Line(Line::new(point(bow.from), point(bow.to)))
            } else {
                // DXF arcs always run anticlockwise.
                let (centre, ends) = (bow.centre(), if bow.sweep > 0.0 { [bow.from, bow.to] } else { [bow.to, bow.from] });
                let [from, to] = ends.map(|end| turn(V2::x(), end - centre).to_degrees().rem_euclid(360.0));
                EntityType::Arc(Arc::new(point(centre), (bow.from - centre).norm(), from, to))
            });
            entity.common.layer = self.curve()?.0.into();
            drawing.add_entity(entity);
        }
        self.notes.push(format!("{}: {} lines and arcs, within {}.", self.curve()?.0, bows.len(), length_text(self.within())));
        let mut bytes = Vec::new();
        drawing.save(&mut bytes).map_err(|error| Error::new(format!("cannot make the drawing: {error}")))?;
        Ok(bytes)
    }

    /// Holds none of the user's own text, so no cell can turn into a formula.
    fn csv(&mut self) -> Result<String> {
        let sag = self.options.within.unwrap_or(self.document.tolerance().0) * 0.8;
        let mut text = String::from("x,y,normal_x,normal_y,piece,chain\n");
        for (profile, chain) in self.profiles()?.iter().zip(1..) {
            for (site, origin) in tabulated(profile, sag) {
                let (point, normal) = (site.point, site.normal());
                text +=
                    &format!("{:.7},{:.7},{:.8},{:.8},{},{chain}\n", point.x, point.y, normal.x, normal.y, origin_text(origin));
            }
        }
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
        svg.text(v2(12.0, 22.0), 15.0, "start", crate::picture::svg::INK, &self.document.title);
        if as_pixels { raster::png(&raster::render(&svg.finish(), background)?) } else { Ok(svg.finish().into_bytes()) }
    }
}
