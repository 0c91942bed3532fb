//! Millimetres or inches. Everything is worked out and stored in millimetres, and converted where it is shown.

use super::language::tr;
use crate::model::{INCH, Unit, fixed};
use std::cell::Cell;

thread_local! {
    static INCHES: Cell<bool> = const { Cell::new(false) };
}

pub fn in_inches() -> bool {
    INCHES.get()
}

/// For the calling thread.
pub fn adopt(inches: bool) {
    INCHES.set(inches);
}

/// What a stored number is divided by to be shown, and the symbol that it then has.
pub fn scale(unit: Unit) -> (f64, &'static str) {
    if in_inches() && unit == Unit::Length { (INCH, "inch") } else { (1.0, unit.symbol()) }
}

/// A result as the user reads it. Deviations stay in µm.
pub fn text(unit: Unit, value: f64) -> String {
    tr(if in_inches() && unit == Unit::Length { format!("{} inch", coordinate(value)) } else { unit.text(value) })
}

/// A length without its symbol, to 0.1 µm or better.
pub fn coordinate(length: f64) -> String {
    if in_inches() { fixed(length / INCH, 6) } else { fixed(length, 4) }
}

/// A sentence about a result, in the user's language, with its lengths and its places (x, y) in the user's unit.
pub fn said(sentence: impl AsRef<str>) -> String {
    let (sentence, mut out) = (tr(sentence), String::new());
    let mut rest = sentence.as_str();
    while let Some(first) = rest.chars().next().filter(|_| in_inches()) {
        let place = || {
            let (x, after) = leading_length(rest.strip_prefix('(')?)?;
            let (y, after) = leading_length(after.strip_prefix(", ")?)?;
            Some((format!("({x}, {y})"), after.strip_prefix(')')?))
        };
        let length = || {
            let (number, after) = leading_length(rest)?;
            let after = after.strip_prefix(" mm").or(after.strip_prefix(" мм"))?;
            (!after.starts_with(|c: char| c.is_alphanumeric() || c == '/')).then(|| (format!("{number} {}", tr("inch")), after))
        };
        let (text, after) = place().or_else(length).unwrap_or((first.into(), &rest[first.len_utf8()..]));
        (out, rest) = (out + &text, after);
    }
    out + rest
}

/// The millimetres with which a text starts, as inches that are no less fine, and what follows them.
fn leading_length(text: &str) -> Option<(String, &str)> {
    let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != '-').unwrap_or(text.len()));
    let digits = number.split_once('.').map_or(0, |(_, decimals)| decimals.len()).max(2) + 2;
    Some((format!("{:.digits$}", number.parse::<f64>().ok()? / INCH), rest))
}

#[test]
fn lengths_and_places_are_converted_and_nothing_else() {
    let sentence = "Piece 2 near (25.400, -12.700) keeps 2.540 mm, 3.0 µm and 4 mm² at 5 mm/min.";
    assert_eq!(said(sentence), sentence);
    adopt(true);
    assert_eq!(said(sentence), "Piece 2 near (1.00000, -0.50000) keeps 0.10000 inch, 3.0 µm and 4 mm² at 5 mm/min.");
    assert_eq!([Unit::Length, Unit::Module].map(|unit| text(unit, 0.396875)), ["0.015625 inch", "0.3969 mm"]);
}
