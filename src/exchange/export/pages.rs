//! Sets headings, paragraphs, tables and plots on A4 pages, and makes a PDF of them.
//!
//! All sizes are in points. Texts arrive already worded.

use crate::geometry::*;
use crate::model::{Error, Message, Plot, Result, Style, msg, say};
use crate::present::language::tr;
use crate::present::picture::lettering::{text_width, wrapped};
use crate::present::picture::palette::{self, Rgb};
use crate::present::picture::raster;
use crate::present::picture::svg::{INK, Svg};
use crate::present::sketch::{self, Sketch};
use krilla_svg::SurfaceExt;

const PAGE_WIDTH: f64 = 595.0;
const PAGE: V2 = V2::new(PAGE_WIDTH, 842.0);
/// About 15 mm.
const MARGIN: f64 = 42.0;
const WIDTH: f64 = PAGE_WIDTH - 2.0 * MARGIN;
/// From one row of a table to the next.
const LINE: f64 = 11.5;

/// The sizes of type.
pub const TITLE_SIZE: f64 = 16.0;
const HEADING_SIZE: f64 = 11.0;
pub const TEXT_SIZE: f64 = 8.0;
const SMALL_SIZE: f64 = 7.0;
const SMALLEST_SIZE: f64 = 4.5;

/// A table stands in two halves side by side. Each stays so far from the middle of the page.
const GUTTER: f64 = 10.0;
pub const HALF_TABLE_WIDTH: f64 = WIDTH / 2.0 - GUTTER;

/// A column of a table, by the x of its cells' left or right ends.
#[derive(Clone, Copy)]
pub enum Column {
    Left(f64),
    Right(f64),
}

#[derive(Default)]
pub struct Pages {
    pages: Vec<Svg>,
    /// How far down the last page is filled.
    y: f64,
}

impl Pages {
    /// Starts a new page unless so much height is left on this one.
    fn make_room(&mut self, height: f64) {
        if self.pages.is_empty() || self.y + height > PAGE.y - MARGIN {
            self.pages.push(Svg::new(PAGE.x, PAGE.y));
            self.y = MARGIN;
        }
    }

    /// Sets aside a band of the page. Returns the page, and the y of the band's top.
    fn band(&mut self, height: f64) -> (&mut Svg, f64) {
        self.make_room(height);
        self.y += height;
        let last = self.pages.len() - 1;
        (&mut self.pages[last], self.y - height)
    }

    /// Makes sure that so much height is left, for things that belong on one page.
    fn keep_together(&mut self, height: f64) {
        self.y = self.band(height).1;
    }

    pub fn heading(&mut self, text: impl Into<Message>) {
        /// A heading needs some lines after it on its page.
        const WITH_WHAT_FOLLOWS: f64 = 7.0 * LINE;
        const HEIGHT: f64 = 2.4 * LINE;
        const BASELINE: f64 = 1.8 * LINE;
        const RULE: f64 = 2.15 * LINE;
        self.keep_together(WITH_WHAT_FOLLOWS);
        let (page, top) = self.band(HEIGHT);
        page.text(
            v2(MARGIN, top + BASELINE),
            HEADING_SIZE,
            "start",
            INK,
            &tr(text),
        );
        page.line(
            [MARGIN, MARGIN + WIDTH].map(|x| v2(x, top + RULE)),
            palette::pen(Style::Context, None),
        );
    }

    pub fn paragraph(&mut self, text: &str, size: f64, colour: Rgb) {
        /// These two are shares of the size of type.
        const LINE_HEIGHT: f64 = 1.4;
        const BASELINE: f64 = 1.1;
        /// The user's notes may be of any length, and are cut after about two pages.
        const MOST_WORDS: usize = 2000;
        let words = Vec::from_iter(text.split_whitespace().take(MOST_WORDS));
        let lines = wrapped(&words.join(" "), size, WIDTH);
        for line in &lines {
            let (page, top) = self.band(LINE_HEIGHT * size);
            page.text(
                v2(MARGIN, top + BASELINE * size),
                size,
                "start",
                colour,
                line,
            );
        }
    }

    /// Sets rows in two halves side by side. On each page the left half is read first.
    pub fn table(&mut self, rows: &[Vec<String>], columns: &[Column]) {
        const BASELINE: f64 = 9.0;
        let mut rest = rows;
        while !rest.is_empty() {
            self.keep_together(2.0 * LINE);
            let lines_left = ((PAGE.y - MARGIN - self.y) / LINE) as usize;
            let lines = lines_left.clamp(1, rest.len().div_ceil(2));
            let (page, top) = self.band(lines as f64 * LINE);
            for (i, row) in rest.iter().take(2 * lines).enumerate() {
                let indent = (i / lines) as f64 * (WIDTH / 2.0 + GUTTER);
                let y = top + (i % lines) as f64 * LINE + BASELINE;
                for (text, column) in row.iter().zip(columns) {
                    match *column {
                        Column::Left(x) => page.text(
                            v2(MARGIN + x + indent, y),
                            size_beside(text, &row[1..].concat(), HALF_TABLE_WIDTH),
                            "start",
                            INK,
                            text,
                        ),
                        Column::Right(x) => {
                            page.text(v2(MARGIN + x + indent, y), TEXT_SIZE, "end", INK, text)
                        }
                    }
                }
            }
            rest = &rest[rest.len().min(2 * lines)..];
        }
    }

    /// The name of a group of rows, under a heading.
    pub fn subheading(&mut self, text: impl Into<Message>) {
        self.keep_together(4.0 * LINE);
        self.band(LINE / 3.0);
        self.paragraph(&tr(text), TEXT_SIZE + 1.0, palette::GREY);
    }

    pub fn sketch(&mut self, sketch: &Sketch) {
        let (page, top) = self.band(sketch::SIZE.y + LINE / 2.0);
        super::sketch::draw(page, sketch, v2(MARGIN, top), MARGIN + WIDTH, TEXT_SIZE);
    }

    /// Sets rows across the whole page, in columns of one width.
    pub fn wide_table(&mut self, rows: &[Vec<String>]) {
        for row in rows {
            let (page, top) = self.band(LINE);
            for (text, column) in row.iter().zip(1..) {
                let right = MARGIN + WIDTH * f64::from(column) / row.len() as f64;
                page.text(v2(right, top + LINE), TEXT_SIZE, "end", INK, text);
            }
        }
    }

    /// Sets plots two to a row.
    pub fn plots(&mut self, heading: impl Into<Message>, plots: &[&Plot]) {
        /// Three rows and a heading fill most of a page.
        const ROW_HEIGHT: f64 = 190.0;
        const PLOT_SIZE: V2 = V2::new(WIDTH / 2.0, 186.0);
        const WITH_HEADING: f64 = ROW_HEIGHT + 3.0 * LINE;
        self.keep_together(WITH_HEADING);
        self.heading(heading);
        for pair in plots.chunks(2) {
            let (page, top) = self.band(ROW_HEIGHT);
            for (plot, i) in pair.iter().zip(0..) {
                let min = v2(MARGIN + f64::from(i) * WIDTH / 2.0, top);
                page.plot(
                    plot,
                    Bounds {
                        min,
                        max: min + PLOT_SIZE,
                    },
                    SMALL_SIZE,
                );
            }
        }
    }

    /// Each page gets the title, the date and its number at its foot.
    pub fn pdf(mut self, title: &str, date: &str) -> Result<Vec<u8>> {
        /// From the bottom of the page to the baseline of the footer.
        const FOOT: f64 = 22.0;
        /// A longer title would run into the number of the page.
        const MOST_LETTERS: usize = 75;
        let title: String = title.chars().take(MOST_LETTERS).collect();
        let count = self.pages.len();
        for (svg, number) in self.pages.iter_mut().zip(1usize..) {
            let footer = tr(msg!(
                report_footer,
                version = env!("CARGO_PKG_VERSION"),
                number,
                count
            ));
            svg.text(
                v2(MARGIN, PAGE.y - FOOT),
                SMALL_SIZE,
                "start",
                palette::GREY,
                &title,
            );
            svg.text(
                PAGE - v2(MARGIN, FOOT),
                SMALL_SIZE,
                "end",
                palette::GREY,
                &format!("{date} · {footer}"),
            );
        }
        pdf_of(self.pages.iter().map(Svg::finish), PAGE)
    }
}

/// A page for each SVG, of a size in points.
pub fn pdf_of(pages: impl Iterator<Item = String>, size: V2) -> Result<Vec<u8>> {
    let failed = |why: Message| Error::new(msg!(cannot_make_pdf, why));
    let size = krilla::geom::Size::from_wh(size.x as f32, size.y as f32)
        .ok_or_else(|| failed(msg!(no_page_size).into()))?;
    let mut document = krilla::Document::new();
    for svg in pages {
        let mut page = document.start_page_with(krilla::page::PageSettings::new(size));
        let mut surface = page.surface();
        surface.draw_svg(
            &raster::parse(&svg)?,
            size,
            krilla_svg::SvgSettings::default(),
        );
        surface.finish();
        page.finish();
    }
    document
        .finish()
        .map_err(|error| failed(say::verbatim(format!("{error:?}"))))
}

/// The size of type at which a label stays clear of the value beside it, within some width.
pub fn size_beside(label: &str, value: &str, width: f64) -> f64 {
    let room = width - text_width(value, TEXT_SIZE) - TEXT_SIZE;
    (room / text_width(label, 1.0)).clamp(SMALLEST_SIZE, TEXT_SIZE)
}
