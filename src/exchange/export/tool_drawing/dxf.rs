//! Sheets as a DXF drawing, side by side in the model, with dimensions that a CAD program can edit.
//!
//! The whole tool is at full size in the user's unit, and the sheet is scaled round it, as on a
//! drawing board. The dimensions of a view at any other scale have a style of their own, whose
//! factor `DIMLFAC` makes them show true sizes.

use super::dimensions::{ARROW_LENGTH, DIAMETER_SIGN, OVERSHOOT, TEXT_GAP};
use super::layout::Sheets;
use super::sheet::*;
use super::views::scale_text;
use crate::exchange::export::drawing::{self, Contents, File, LineType, Version};
use crate::geometry::*;
use crate::present::language::Locale;
use std::f64::consts::FRAC_PI_4;

/// It is on every computer that has a CAD program, and is narrower than the sheet allows for.
const FONT: &str = "arial.ttf";

/// The kinds of dimension, and the flags that say that its block is its own and that its text has
/// been placed.
const ROTATED: u8 = 0;
const RADIUS: u8 = 4;
const ANGLE_BY_THREE_POINTS: u8 = 5;
const OWN_BLOCK_AND_PLACED_TEXT: u8 = 32 + 128;

/// The name and the colour number. 7 contrasts with any background.
fn look(layer: Layer) -> (&'static str, u8) {
    match layer {
        Layer::Frame => ("FRAME", 7),
        Layer::Outline => ("OUTLINE", 7),
        Layer::Profile => ("PROFILE", 7),
        Layer::Thin => ("THIN", 8),
        Layer::Centre => ("CENTRE", 8),
        Layer::Hidden => ("HIDDEN", 8),
        Layer::Hatching => ("HATCHING", 8),
        Layer::Dimensions => ("DIMENSIONS", 7),
        Layer::Text => ("TEXT", 7),
        Layer::Warning => ("WARNING", 1),
    }
}

fn style_name(scale: f64) -> String {
    format!("AXODE_{}", scale_text(scale).replace(':', "_"))
}

/// Text with nothing in it that would end its line or be read as a code.
fn escaped(words: &str) -> String {
    let mut text: String = words.replace(char::is_control, " ").replace('^', "^ ");
    while text.contains("%%") {
        text = text.replace("%%", "% %");
    }
    text.replace('\\', "∖").replace(DIAMETER_SIGN, "%%c")
}

/// Writes the marks of one sheet.
#[derive(Clone, Copy)]
struct Pen {
    /// The drawing's units in a millimetre of paper.
    factor: f64,
    /// Where the sheet lies among the others, on paper.
    corner: V2,
}

impl Pen {
    fn point(self, file: &mut File, code: u16, on_paper: V2) {
        file.point(code, (self.corner + on_paper) * self.factor);
    }

    /// The corners of a polyline, each with the bulge of the segment that leaves it.
    fn corners(self, file: &mut File, bows: &[Bow]) {
        let starts = bows.iter().map(|bow| (bow.from, bow.sweep));
        for (point, sweep) in starts.chain(bows.last().map(|bow| (bow.to, 0.0))) {
            file.flat_point(10, (self.corner + point) * self.factor);
            file.number(42, (sweep / 4.0).tan());
        }
    }

    /// `owner` is the handle of the model or of a block.
    fn mark(self, file: &mut File, layer: Layer, mark: &Mark, owner: u32) {
        let layer = look(layer).0;
        match mark {
            Mark::Line(bows) => {
                file.entity("LWPOLYLINE", "AcDbPolyline", layer, owner);
                file.tag(90, bows.len() + 1);
                // Dashes run on round the corners.
                file.tag(70, 128);
                self.corners(file, bows);
            }
            Mark::Hatching(outline) => {
                file.entity("HATCH", "AcDbHatch", layer, owner);
                self.hatching(file, outline);
            }
            Mark::Arrowhead([tip, a, b]) => {
                file.entity("SOLID", "AcDbTrace", layer, owner);
                for (code, corner) in (10..).zip([tip, a, b, b]) {
                    self.point(file, code, *corner);
                }
            }
            Mark::Text(text) => {
                file.entity("TEXT", "AcDbText", layer, owner);
                self.text(file, text);
            }
        }
    }

    fn hatching(self, file: &mut File, outline: &[Bow]) {
        let spacing = HATCH_SPACING * self.factor;
        let offset = polar(spacing, FRAC_PI_4);
        file.point(10, V2::zeros());
        file.tags(&[(210, "0.0"), (220, "0.0"), (230, "1.0")]);
        // A pattern of the user's, in one outer boundary, which is a closed polyline with bulges.
        file.tags(&[(2, "_USER"), (70, "0"), (71, "0"), (91, "1")]);
        file.tags(&[(92, "3"), (72, "1"), (73, "1")]);
        file.tag(93, outline.len() + 1);
        self.corners(file, outline);
        file.tags(&[(97, "0"), (75, "0"), (76, "0"), (52, "45.0")]);
        file.number(41, spacing);
        file.tags(&[(77, "0"), (78, "1"), (53, "45.0"), (43, "0.0"), (44, "0.0")]);
        file.number(45, offset.x);
        file.number(46, offset.y);
        file.tags(&[(79, "0"), (98, "0")]);
    }

    fn text(self, file: &mut File, text: &Text) {
        let bounds = text.bounds();
        let (start, turn) = if text.is_upright {
            (v2(bounds.max.x, bounds.min.y), 90.0)
        } else {
            (bounds.min, 0.0)
        };
        let alignment = match text.anchor {
            Anchor::Start => 0,
            Anchor::Middle => 1,
            Anchor::End => 2,
        };
        self.point(file, 10, start);
        file.number(40, text.height * self.factor);
        file.tag(1, escaped(&text.words));
        file.number(50, turn);
        file.tag(72, alignment);
        self.point(file, 11, text.at);
        file.tag(100, "AcDbText");
    }

    fn dimension(self, file: &mut File, dimension: &PlacedDimension, block: &str) {
        let length = dimension.value / length_unit();
        let (kind, defining, value, words) = match dimension.measured {
            Measured::Length {
                on_line,
                is_diameter,
                ..
            } => (
                ROTATED,
                on_line,
                length,
                if is_diameter { "%%c<>" } else { "<>" },
            ),
            Measured::Radius { centre, .. } => (RADIUS, centre, length, "<>"),
            Measured::Angle { on_line, .. } => {
                (ANGLE_BY_THREE_POINTS, on_line, dimension.value, "<>")
            }
        };
        file.entity(
            "DIMENSION",
            "AcDbDimension",
            look(Layer::Dimensions).0,
            drawing::MODEL,
        );
        file.tags(&[(280, "0"), (2, block)]);
        self.point(file, 10, defining);
        self.point(file, 11, dimension.text.bounds().centre());
        file.tag(70, kind + OWN_BLOCK_AND_PLACED_TEXT);
        // The text is attached by its middle.
        file.tag(71, 5);
        file.number(42, value);
        file.tags(&[(1, words), (3, &style_name(dimension.scale))]);
        match dimension.measured {
            Measured::Length { ends, along, .. } => {
                file.tag(100, "AcDbAlignedDimension");
                self.point(file, 13, ends[0]);
                self.point(file, 14, ends[1]);
                file.number(50, turn(V2::x(), along).to_degrees());
                file.tag(100, "AcDbRotatedDimension");
            }
            Measured::Radius { on_arc, .. } => {
                file.tag(100, "AcDbRadialDimension");
                self.point(file, 15, on_arc);
                file.number(40, 0.0);
            }
            Measured::Angle { vertex, ends, .. } => {
                file.tag(100, "AcDb3PointAngularDimension");
                self.point(file, 13, ends[0]);
                self.point(file, 14, ends[1]);
                self.point(file, 15, vertex);
            }
        }
    }
}

/// The variables with which a CAD program draws a dimension as the sheet has it.
fn dimension_style(factor: f64, length_factor: f64) -> Vec<(u16, String)> {
    /// The flags that leave out zeros at the end of a length and of an angle.
    const NO_TRAILING_ZEROS: [u8; 2] = [8, 2];
    let variables: [(u16, &dyn ToString); 13] = [
        (40, &factor),               // DIMSCALE
        (41, &ARROW_LENGTH),         // DIMASZ
        (42, &0.0),                  // DIMEXO
        (44, &OVERSHOOT),            // DIMEXE
        (140, &TEXT),                // DIMTXT
        (144, &length_factor),       // DIMLFAC
        (147, &TEXT_GAP),            // DIMGAP
        (77, &1),                    // DIMTAD: the text is above the line
        (78, &NO_TRAILING_ZEROS[0]), // DIMZIN
        (79, &NO_TRAILING_ZEROS[1]), // DIMAZIN
        (179, &ANGLE_DECIMALS),      // DIMADEC
        (271, &length_decimals()),   // DIMDEC
        (278, &u32::from('.')),      // DIMDSEP
    ];
    let texts = variables.map(|(code, value)| (code, value.to_string()));
    // DIMTIH and DIMTOH: the text follows the line.
    let aligned = [73, 74].map(|code| (code, "0".into()));
    texts.into_iter().chain(aligned).collect()
}

pub fn write(Sheets { sheets, main_scale }: &Sheets) -> String {
    let factor = 1.0 / (main_scale * length_unit());
    let pen = |index: usize| Pen {
        factor,
        corner: v2(PAPER.x * index as f64, 0.0),
    };
    let mut dimensions = Vec::new();
    for (index, sheet) in sheets.iter().enumerate() {
        dimensions.extend(
            sheet
                .dimensions
                .iter()
                .map(|dimension| (pen(index), dimension)),
        );
    }
    let blocks = Vec::from_iter((1..=dimensions.len()).map(|number| format!("*D{number}")));
    let mut scales = Vec::from_iter(dimensions.iter().map(|(_, dimension)| dimension.scale));
    scales.sort_by(f64::total_cmp);
    scales.dedup();
    let style = |scale: f64| {
        (
            style_name(scale),
            dimension_style(factor, main_scale / scale),
        )
    };

    let layer = |layer: Layer| {
        let (name, colour) = look(layer);
        let dashes: Vec<f64> = layer.dashes().iter().map(|dash| dash * factor).collect();
        drawing::Layer {
            name,
            colour,
            line_type: (!dashes.is_empty()).then_some(LineType { name, dashes }),
            line_width: Some(layer.line_width()),
        }
    };
    let contents = Contents {
        version: Version::R2010,
        is_in_inches: Locale::current().inches,
        extent: Bounds::of([
            V2::zeros(),
            v2(PAPER.x * sheets.len() as f64, PAPER.y) * factor,
        ]),
        font: FONT,
        layers: Layer::ALL.map(layer).into(),
        dimension_styles: scales.into_iter().map(style).collect(),
        blocks: blocks.clone(),
    };
    let block = |file: &mut File, index: usize, owner: u32| {
        let (pen, dimension) = dimensions[index];
        for mark in dimension.marks() {
            pen.mark(file, Layer::Dimensions, &mark, owner);
        }
    };
    contents.write(block, |file| {
        for (index, sheet) in sheets.iter().enumerate() {
            for (layer, mark) in &sheet.marks {
                pen(index).mark(file, *layer, mark, drawing::MODEL);
            }
        }
        for ((pen, dimension), block) in dimensions.iter().zip(&blocks) {
            pen.dimension(file, dimension, block);
        }
    })
}
