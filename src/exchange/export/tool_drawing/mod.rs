//! The dimensioned drawing of a tool, in the user's language and unit.
//!
//! `layout` sets a `ToolDrawing` out on sheets once, and `svg` and `dxf` copy those sheets.

mod arcs;
mod crowding;
mod dimensions;
mod dxf;
mod layout;
mod plain;
mod sheet;
mod svg;
mod tables;
mod title_block;
mod views;

use super::{DxfVersion, Export, Options, date, pages};
use crate::geometry::*;
use crate::model::{Error, Fault, Field, Message, Note, Result, Severity, Solution, msg, say};
use crate::present::picture::raster;
use crate::present::titles;
use crate::project::Document;
use layout::{Content, Sheets};
use resvg::tiny_skia::Pixmap;

/// The name by which `--curve` asks for it.
pub const TOOL_DRAWING: &str = "tool_drawing";
pub const DRAWING_FORMATS: [&str; 4] = ["pdf", "dxf", "svg", "png"];

const CURVE: Field = Field::labelled("curve", msg!(what_to_export));
const DXF_VERSION: Field = Field::labelled("dxf-version", msg!(version));

/// About ten sheets of table. Nobody reads more, and a picture of them would be enormous.
const MOST_ARCS: usize = 1200;
const POINTS_PER_MM: f64 = 72.0 / 25.4;

pub fn has_tool_drawing(solution: &Solution) -> bool {
    solution.tool_drawing.is_some() || plain::is_possible(solution)
}

/// The first sheet as a picture, and the number of sheets. The independent check is not run.
pub fn drawing_preview(
    document: &Document,
    solution: &Solution,
    options: &Options,
    width: u32,
) -> Result<(Pixmap, usize)> {
    options.check()?;
    let sheets = Export::new(document, solution, options).sheets()?.sheets;
    let picture = raster::render_at_width(&svg::write(&sheets[..1]), width)?;
    Ok((picture, sheets.len()))
}

impl Export<'_> {
    pub(super) fn tool_drawing(&mut self, extension: &str) -> Result<Vec<u8>> {
        /// About 200 to the inch, at which the smallest letters are sharp.
        const PIXELS_ACROSS: u32 = 3360;

        if !DRAWING_FORMATS.contains(&extension) {
            let formats = say::list(DRAWING_FORMATS);
            return Err(Error::in_field(CURVE, msg!(drawing_needs_format, formats)));
        }
        if extension == "dxf" && self.options.dxf_version == Some(DxfVersion::R12) {
            return Err(Error::in_field(DXF_VERSION, msg!(drawing_needs_r2010)));
        }
        let laid_out = self.sheets()?;
        let sheets = &laid_out.sheets;
        let note = msg!(wrote_tool_drawing, count = sheets.len());
        self.notes.push(Note::remark(note));
        match extension {
            "dxf" => Ok(dxf::write(&laid_out).into_bytes()),
            "svg" => Ok(svg::write(sheets).into_bytes()),
            "png" => raster::png(&raster::render_at_width(
                &svg::write(sheets),
                PIXELS_ACROSS,
            )?),
            _ => pages::pdf_of(
                sheets.chunks(1).map(svg::write),
                sheet::PAPER * POINTS_PER_MM,
            ),
        }
    }

    fn sheets(&mut self) -> Result<Sheets> {
        let solution = self.solution;
        let mut drawing = match solution.tool_drawing.as_deref() {
            Some(drawing) => drawing.clone(),
            None => plain::drawing(self.document.scheme()?, solution)
                .ok_or_else(|| self.no_tool_to_draw())?,
        };
        if drawing.profile_view.dimensions.is_empty() && !drawing.profile.segments.is_empty() {
            drawing.profile_view.dimensions = plain::overall_sizes(&drawing.profile);
        }
        let content = Content {
            drawing: &drawing,
            arcs: self.checked_arcs(&drawing.profile)?,
            within: self.within(),
            project: titles::title(self.document),
            date: date::today()?,
            warnings: self.drawing_warnings(),
        };
        Ok(layout::lay_out(&content))
    }

    fn no_tool_to_draw(&self) -> Error {
        let mut findings = self.findings.iter();
        let reason = findings.find(|finding| finding.severity == Severity::Error);
        let reason = reason.map_or(Message::EMPTY, |finding| finding.message.clone());
        Error::in_field(
            CURVE,
            say::sentences([msg!(no_tool_to_draw).into(), reason]),
        )
    }

    /// The lines and arcs of each chain. They get a finding if they stray from the profile.
    fn checked_arcs(&mut self, profile: &Profile) -> Result<Vec<Vec<Bow>>> {
        let (arcs, finding) = arcs::fitted(profile, self.within());
        let count = arcs.iter().map(Vec::len).sum::<usize>();
        if count > MOST_ARCS {
            let message = msg!(too_many_arcs_to_list, count, most = MOST_ARCS);
            return Err(Error::in_field(super::WITHIN, message));
        }
        self.findings.splice(..0, finding);
        Ok(arcs)
    }

    /// Nobody should order a tool from the drawing without knowing that its design has faults.
    fn drawing_warnings(&self) -> Vec<Message> {
        let mut headings = Vec::new();
        for finding in &self.findings {
            let heading = finding.fault.heading();
            let is_disagreement = matches!(finding.fault, Fault::Disagreement { .. });
            if finding.severity > Severity::Note && !is_disagreement && !headings.contains(&heading)
            {
                headings.push(heading);
            }
        }
        let faults = (!headings.is_empty())
            .then(|| msg!(design_has_faults, faults = say::joined("; ", headings)));
        self.disagreement().into_iter().chain(faults).collect()
    }
}
