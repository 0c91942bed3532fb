//! The frame of a sheet and its title block, after ISO 5457 and ISO 7200.

use super::sheet::*;
use super::tables::PADDING;
use crate::geometry::*;
use crate::model::{MessageId, msg};
use crate::present::language::{Locale, tr};
use crate::present::picture::lettering::{CAPITAL_HEIGHT, shortened};

/// It leaves a wider margin on the left, for filing.
pub const FRAME: Bounds = Bounds {
    min: V2::new(20.0, 10.0),
    max: V2::new(410.0, 287.0),
};
pub const TITLE_BLOCK: Bounds = Bounds {
    min: V2::new(230.0, 10.0),
    max: V2::new(410.0, 44.0),
};
/// Of the two lower rows. The tool's name has the rest.
const ROW_HEIGHT: f64 = 10.0;
/// Of each field in the lowest row, and of the symbol of projection.
const FIELD_WIDTH: f64 = 36.0;

pub struct TitleBlock {
    pub name: String,
    pub project: String,
    pub scales: String,
    pub date: String,
}

/// A box with a small caption above its words.
fn field(sheet: &mut Sheet, area: Bounds, caption: MessageId, words: &str, height: f64) {
    /// Words are made smaller by at most this factor before they are cut short.
    const MOST_SQUEEZE: f64 = 1.4;
    let width = area.max.x - area.min.x - 2.0 * PADDING;
    let x = area.min.x + PADDING;
    sheet.add(Layer::Outline, Mark::rectangle(area));
    let under_top = v2(x, area.max.y - SMALL_TEXT - PADDING / 2.0);
    sheet.write(Text::new(under_top, SMALL_TEXT, Anchor::Start, tr(caption)));
    let words = shortened(words, height / CAPITAL_HEIGHT, MOST_SQUEEZE * width);
    let baseline = v2(x, area.min.y + height / 2.0);
    sheet.write(Text::new(baseline, height, Anchor::Start, words).fitted(width));
}

/// A cone's frustum with its narrow end on the left, and beside it the view of that end.
fn first_angle_symbol(sheet: &mut Sheet, centre: V2) {
    const RADIUS: f64 = 3.5;
    let at = |x: f64, y: f64| centre + v2(x, y) * RADIUS;
    let (narrow, wide, end_view) = (-2.4, -0.4, 1.4);
    let frustum = [
        at(narrow, 0.5),
        at(wide, 1.0),
        at(wide, -1.0),
        at(narrow, -0.5),
        at(narrow, 0.5),
    ];
    sheet.line(Layer::Outline, &frustum);
    for radius in [RADIUS, RADIUS / 2.0] {
        sheet.add(Layer::Outline, Mark::circle(at(end_view, 0.0), radius));
    }
    sheet.line(Layer::Centre, &[at(-2.8, 0.0), at(2.8, 0.0)]);
    sheet.line(Layer::Centre, &[at(end_view, -1.3), at(end_view, 1.3)]);
}

impl TitleBlock {
    /// On the sheet with this number, among so many.
    pub fn draw(&self, sheet: &mut Sheet, number: usize, count: usize) {
        sheet.add(Layer::Frame, Mark::rectangle(FRAME));
        let Bounds { min, max } = TITLE_BLOCK;
        let [lower, upper] = [1.0, 2.0].map(|rows| min.y + rows * ROW_HEIGHT);

        let symbol = Bounds::of([v2(max.x - FIELD_WIDTH, upper), max]);
        let name = Bounds::of([v2(min.x, upper), v2(symbol.min.x, max.y)]);
        field(sheet, name, msg!(tool), &self.name, TITLE);
        field(sheet, symbol, msg!(block_projection), "", TEXT);
        first_angle_symbol(sheet, symbol.centre() - v2(0.0, SMALL_TEXT / 2.0));
        let project = Bounds::of([v2(min.x, lower), v2(max.x, upper)]);
        field(sheet, project, msg!(block_project), &self.project, HEADING);

        let fields = [
            (msg!(block_scale), self.scales.clone()),
            (msg!(block_units), tr(Locale::current().length_symbol())),
            (msg!(block_date), self.date.clone()),
            (msg!(block_sheet), format!("{number} / {count}")),
            (
                msg!(block_program),
                format!("Axode {}", env!("CARGO_PKG_VERSION")),
            ),
        ];
        for ((caption, words), index) in fields.into_iter().zip(0..) {
            let corner = min + v2(FIELD_WIDTH * f64::from(index), 0.0);
            let area = Bounds::of([corner, corner + v2(FIELD_WIDTH, ROW_HEIGHT)]);
            field(sheet, area, caption, &words, HEADING);
        }
    }
}
