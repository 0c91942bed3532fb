//! How wide a text is in Axode's font, and where its lines break.
//!
//! Kerning is left out, which makes a text at most a few per cent narrower than is measured here.

use super::FONT;
use std::sync::LazyLock;
use ttf_parser::Face;

/// The height of DejaVu Sans's capitals, as a share of its size.
pub const CAPITAL_HEIGHT: f64 = 0.729;

/// In the unit of `size`. A letter that the font lacks counts as a square.
pub fn text_width(text: &str, size: f64) -> f64 {
    static FACE: LazyLock<Option<Face>> = LazyLock::new(|| Face::parse(FONT, 0).ok());
    let advance = |letter: char| {
        let face = FACE.as_ref()?;
        let units = face.glyph_hor_advance(face.glyph_index(letter)?)?;
        Some(f64::from(units) / f64::from(face.units_per_em()))
    };
    let squares = text.chars().map(|letter| advance(letter).unwrap_or(1.0));
    size * squares.sum::<f64>()
}

/// The lines of a paragraph. A word that is too long for any line has one to itself.
pub fn wrapped(text: &str, size: f64, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let longer = lines.last().map(|line| format!("{line} {word}"));
        match longer.filter(|longer| text_width(longer, size) <= width) {
            Some(longer) => {
                lines.pop();
                lines.push(longer);
            }
            None => lines.push(word.into()),
        }
    }
    lines
}

/// The text, or as much of it as fits before an ellipsis.
pub fn shortened(text: &str, size: f64, width: f64) -> String {
    if text_width(text, size) <= width {
        return text.into();
    }
    let mut used = text_width("…", size);
    let fits = |letter: &char| {
        used += text_width(&letter.to_string(), size);
        used <= width
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
