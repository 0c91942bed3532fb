//! The set-up sheet, as A4 pages of PDF.

use super::{Export, origin_text, tabulated};
use crate::envelope::Cancel;
use crate::geometry::*;
use crate::model::{Error, Parameter, Plot, Result, Style, Unit, Value, length_text, piece_name};
use crate::present::language::tr;
use crate::present::picture::svg::{INK, Svg};
use crate::present::picture::{palette, raster};
use crate::present::units;
use crate::present::units::coordinate;
use crate::project::Source;
use krilla_svg::SurfaceExt;

const PAGE: V2 = V2::new(595.0, 842.0);
const MARGIN: f64 = 42.0;
const WIDTH: f64 = 595.0 - 2.0 * MARGIN;
const LINE: f64 = 11.5;

struct Pages {
    pages: Vec<Svg>,
    y: f64,
}

impl Pages {
    /// Takes so much height, on a new page if need be: the page, and the top of what was taken.
    fn take(&mut self, height: f64) -> (&mut Svg, f64) {
        if self.pages.is_empty() || self.y + height > PAGE.y - MARGIN {
            self.pages.push(Svg::new(PAGE.x, PAGE.y));
            self.y = MARGIN;
        }
        self.y += height;
        let last = self.pages.len() - 1;
        (&mut self.pages[last], self.y - height)
    }

    fn heading(&mut self, text: &str) {
        self.y = self.take(7.0 * LINE).1;
        let (page, top) = self.take(2.4 * LINE);
        page.text(v2(MARGIN, top + 1.8 * LINE), 11.0, "start", INK, text);
        page.line([MARGIN, MARGIN + WIDTH].map(|x| v2(x, top + 2.15 * LINE)), palette::pen(Style::Context, None));
    }

    fn paragraph(&mut self, text: &str, size: f64, colour: palette::Rgb) {
        let (mut lines, room) = (vec![String::new()], (WIDTH / size / 0.57) as usize);
        for word in tr(text).split_whitespace().take(2000) {
            if lines[lines.len() - 1].chars().count() + word.chars().count() > room {
                lines.push(String::new());
            }
            lines.last_mut().into_iter().for_each(|line| *line += &format!("{word} "));
        }
        for line in lines.iter().filter(|line| !line.is_empty()) {
            let (page, top) = self.take(1.4 * size);
            page.text(v2(MARGIN, top + 1.1 * size), size, "start", colour, line);
        }
    }

    /// Rows in two columns side by side, read down the left one first. Each cell has its x, and its anchor.
    fn table(&mut self, rows: &[Vec<String>], cells: &[(f64, &str)]) {
        let mut rest = rows;
        while !rest.is_empty() {
            self.y = self.take(2.0 * LINE).1;
            let height = (((PAGE.y - MARGIN - self.y) / LINE) as usize).clamp(1, rest.len().div_ceil(2));
            let (page, top) = self.take(height as f64 * LINE);
            for (i, row) in rest.iter().take(2 * height).enumerate() {
                for (text, (x, anchor)) in row.iter().zip(cells) {
                    let at = v2(MARGIN + x + (i / height) as f64 * (WIDTH / 2.0 + 10.0), top + (i % height) as f64 * LINE + 9.0);
                    // A long label is set smaller, to stay clear of its value.
                    let letters = |text: &String| tr(text).chars().count() as f64;
                    let room = 49.0 - row[1..].iter().map(letters).sum::<f64>();
                    let size = if *anchor == "start" { (8.0 * room / letters(text)).clamp(4.5, 8.0) } else { 8.0 };
                    page.text(at, size, anchor, INK, text);
                }
            }
            rest = &rest[rest.len().min(2 * height)..];
        }
    }

    fn plots(&mut self, heading: &str, plots: &[&Plot]) {
        const ROW: f64 = 190.0;
        // The heading stays on the page of the first row.
        self.y = self.take(ROW + 3.0 * LINE).1;
        self.heading(heading);
        for pair in plots.chunks(2) {
            let (page, top) = self.take(ROW);
            for (plot, i) in pair.iter().zip(0..) {
                let min = v2(MARGIN + f64::from(i) * WIDTH / 2.0, top);
                page.plot(plot, Bounds { min, max: min + v2(WIDTH / 2.0, 186.0) }, 7.0);
            }
        }
    }

    fn pdf(mut self, title: &str) -> Result<Vec<u8>> {
        let (mut document, count) = (krilla::Document::new(), self.pages.len());
        let failed = |why: String| Error::new(format!("cannot make the PDF: {why}"));
        let size = krilla::geom::Size::from_wh(PAGE.x as f32, PAGE.y as f32).ok_or_else(|| failed("no page size".into()))?;
        for (svg, number) in self.pages.iter_mut().zip(1..) {
            svg.text(v2(MARGIN, PAGE.y - 22.0), 7.0, "start", palette::GREY, &title.chars().take(90).collect::<String>());
            let footer = format!("Axode {}, page {number} of {count}", env!("CARGO_PKG_VERSION"));
            svg.text(PAGE - v2(MARGIN, 22.0), 7.0, "end", palette::GREY, &footer);
            let mut page = document.start_page_with(krilla::page::PageSettings::new(size));
            let mut surface = page.surface();
            surface.draw_svg(&raster::parse(&svg.finish())?, size, krilla_svg::SvgSettings::default());
            surface.finish();
            page.finish();
        }
        document.finish().map_err(|error| failed(format!("{error:?}")))
    }
}

impl Export<'_> {
    pub(super) fn report(&mut self) -> Result<Vec<u8>> {
        let (document, solution) = (self.document, self.solution);
        let (scheme, job) = (document.scheme()?, document.job(false, Cancel::default())?);
        let mut pages = Pages { pages: Vec::new(), y: 0.0 };
        pages.paragraph(if document.title.is_empty() { "Set-up sheet" } else { &document.title }, 16.0, INK);
        pages.paragraph(&format!("{}. {}", document.subtitle(), scheme.about), 8.0, INK);
        pages.paragraph(&document.notes, 8.0, palette::GREY);

        pages.heading("Findings");
        for finding in &solution.findings {
            pages.paragraph(
                &units::said(format!("{}: {} {}", finding.heading(), finding.message, finding.advice)),
                8.0,
                palette::GOUGE,
            );
        }
        pages.paragraph(if solution.findings.is_empty() { "None." } else { "" }, 8.0, INK);
        solution.remarks.iter().for_each(|remark| pages.paragraph(&units::said(remark), 8.0, INK));

        let pair = [(0.0, "start"), (WIDTH / 2.0 - 10.0, "end")];
        pages.heading("Inputs and setting");
        let input = |p: &&Parameter| match &job.setting.0[p.name] {
            Value::Number(number) => {
                vec![p.label.into(), if p.unit == Unit::Fine { length_text(*number) } else { units::text(p.unit, *number) }]
            }
            word => vec![p.label.into(), word.to_string()],
        };
        pages.table(&document.declared()?.iter().map(input).collect::<Vec<_>>(), &pair);
        pages.heading("Results");
        pages.table(
            &solution
                .values
                .iter()
                .map(|figure| vec![figure.label.into(), units::text(figure.unit, figure.value)])
                .collect::<Vec<_>>(),
            &pair,
        );
        pages.plots(
            "Drawings",
            &solution.plots.iter().filter(|plot| !matches!(plot.name, "curvature" | "sliding")).collect::<Vec<_>>(),
        );

        let columns = [(22.0, "end"), (82.0, "end"), (142.0, "end"), (198.0, "end"), (240.0, "end")];
        if let Source::Drawn(outline) = &document.profile {
            pages.heading("Given profile: piece, x and y of its end, radius, kind");
            let row = |(piece, number): (Piece, usize)| {
                let (radius, kind, end) =
                    (piece.radius().map_or(String::new(), coordinate), piece_name(&piece), piece.end().unwrap_or_default());
                vec![number.to_string(), coordinate(end.0), coordinate(end.1), radius, kind.to_lowercase()]
            };
            let start = vec!["start".into(), coordinate(outline.start.0), coordinate(outline.start.1)];
            pages.table(
                &[start].into_iter().chain(outline.pieces.iter().cloned().zip(1..).take(400).map(row)).collect::<Vec<_>>(),
                &columns,
            );
            if outline.pieces.len() > 400 {
                pages.paragraph(
                    &format!("Only the first 400 of its {} pieces are listed.", outline.pieces.len()),
                    8.0,
                    palette::GREY,
                );
            }
        }
        if self.options.curve.is_some() || self.profiles().is_ok() {
            let (sag, unit) = (self.options.within.unwrap_or(0.005), if units::in_inches() { "Inches" } else { "Millimetres" });
            pages.heading(&format!("Coordinates of {}: point, x, y, normal, made by", self.curve()?.0));
            pages.paragraph(
                &format!("{unit}, and degrees from +x. Chords between these points are within {}.", length_text(sag)),
                8.0,
                palette::GREY,
            );
            let row = |((curve_point, origin), number): ((CurvePoint, Origin), usize)| {
                vec![
                    number.to_string(),
                    coordinate(curve_point.point.x),
                    coordinate(curve_point.point.y),
                    format!("{:.3}", turn(V2::x(), curve_point.normal()).to_degrees()),
                    origin_text(origin),
                ]
            };
            pages.table(
                &self.profiles()?.iter().flat_map(|profile| tabulated(profile, sag)).zip(1..).map(row).collect::<Vec<_>>(),
                &columns,
            );
        }
        pages.pdf(&document.title)
    }
}
