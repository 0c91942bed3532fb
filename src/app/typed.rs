//! Numbers as people type them into a field.

use crate::geometry::Formula;
use crate::project::parse_number;
use crate::schemes::Unit;
use crate::units::{self, INCH};

/// The number in the unit that the field shows. It may have a decimal comma, or be a sum such as 20*pi/tan(pi/6).
/// A length may name its unit, as in 1 3/8 in, and an angle may have minutes and seconds.
pub fn parse(text: &str, unit: Unit) -> Option<f64> {
    let (text, shown) = (text.trim(), units::scale(unit).0);
    match unit {
        Unit::Length | Unit::Fine | Unit::Module => {
            let names = [("mm", 1.0), ("мм", 1.0), ("in", INCH), ("inch", INCH), ("дюйм", INCH), ("\"", INCH), ("″", INCH)];
            let named = names.into_iter().find_map(|(name, size)| Some((text.strip_suffix(name)?.trim(), size)));
            let (number, size) = named.unwrap_or((text, shown));
            let number = mixed(number).filter(|_| size == INCH).or_else(|| plain(number))?;
            Some(if size == shown { number } else { number * size / shown })
        }
        Unit::Angle if text.contains('°') => angle(text),
        _ => plain(text),
    }
}

fn plain(text: &str) -> Option<f64> {
    let worked_out = || Formula::parse_in(text, &[]).ok().map(|formula| formula.value(&[])).filter(|number| number.is_finite());
    parse_number(text).or_else(worked_out)
}

/// 1 3/8 or 1-3/8, as inches are written.
fn mixed(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix(['-', '−']).map_or((1.0, text), |rest| (-1.0, rest));
    let (whole, fraction) = text.split_once([' ', '-'])?;
    let (over, under) = fraction.split_once('/')?;
    let [whole, over, under] =
        [whole, over, under].map(|part| part.parse::<u32>().ok().filter(|_| !part.starts_with('+')).map(f64::from));
    Some(sign * (whole? + over? / under?)).filter(|number| number.is_finite())
}

fn angle(text: &str) -> Option<f64> {
    let (degrees, rest) = text.split_once('°')?;
    let rest = rest.trim().replace("''", "″");
    let (minutes, seconds) = match rest.split_once(['\'', '′']) {
        Some(parts) => parts,
        None if rest.ends_with(['"', '″']) => ("", rest.as_str()),
        None => (rest.as_str(), ""),
    };
    let part = |text: &str| if text.trim().is_empty() { Some(0.0) } else { parse_number(text).filter(|part| *part >= 0.0) };
    let fraction = part(minutes)? / 60.0 + part(seconds.trim_end_matches(['"', '″']))? / 3600.0;
    plain(degrees).map(|degrees| degrees + fraction.copysign(degrees))
}

#[test]
fn marks_and_units_mean_what_they_say() {
    let cases = [
        ("38°30'", Unit::Angle, Some(38.5)),
        ("38°18″", Unit::Angle, Some(38.005)),
        ("-0°30′18\"", Unit::Angle, Some(-0.505)),
        ("1 in", Unit::Angle, None),
        ("1-1/2 in", Unit::Length, Some(38.1)),
        ("1 1/2\"", Unit::Length, Some(38.1)),
        ("1-1/2", Unit::Length, Some(0.5)),
        ("2,5*2 mm", Unit::Length, Some(5.0)),
        ("1 1/0 in", Unit::Length, None),
    ];
    for (text, unit, number) in cases {
        assert_eq!(parse(text, unit).map(|number| (number * 1e9).round() / 1e9), number, "{text}");
    }
}
