//! Numbers as people type them into a field or after a flag.

use super::{INCH, Message, Unit, msg};
use crate::geometry::Formula;

/// The number in a unit of length of `shown` millimetres. It may have a decimal comma, or be a sum
/// such as 20*pi/tan(30°). A length may name its unit, as in 1 3/8 in, and an angle may have
/// minutes and seconds.
pub fn parse(text: &str, unit: Unit, shown: f64) -> Option<f64> {
    let text = text.replace("deg", "°");
    let text = text.trim();
    match unit {
        Unit::Length | Unit::Fine | Unit::Module => {
            let names = [
                ("mm", 1.0),
                ("мм", 1.0),
                ("in", INCH),
                ("inch", INCH),
                ("дюйм", INCH),
                ("\"", INCH),
                ("″", INCH),
            ];
            let named = names
                .into_iter()
                .find_map(|(name, size)| Some((text.strip_suffix(name)?.trim(), size)));
            let (number, size) = named.unwrap_or((text, shown));
            let number = mixed(number)
                .filter(|_| size == INCH)
                .or_else(|| plain(number))?;
            Some(if size == shown {
                number
            } else {
                number * size / shown
            })
        }
        Unit::Angle if text.contains('°') => angle(text).or_else(|| worked_out(text, true)),
        Unit::Percent => plain(text.trim_end_matches('%')),
        _ => plain(text),
    }
}

fn plain(text: &str) -> Option<f64> {
    parse_number(text).or_else(|| worked_out(text, false))
}

fn worked_out(text: &str, in_degrees: bool) -> Option<f64> {
    Formula::parse_sum(text, in_degrees)
        .ok()
        .map(|formula| formula.value(&[]))
        .filter(|number| number.is_finite())
}

/// A warning for a sum that mixes radians with what looks like degrees, such as tan(38).
pub fn doubt(text: &str, unit: Unit) -> Option<Message> {
    let is_in_radians = |argument: &str| argument.contains(|c: char| c.is_alphabetic() || c == '°');
    for name in ["sin", "cos", "tan"] {
        for (at, _) in text.match_indices(name) {
            let rest = &text[at + name.len()..];
            if text[..at].ends_with('a') {
                if unit == Unit::Angle && !text.contains("pi") && !text.contains('π') {
                    return Some(msg!(gives_radians_for_degrees_multiply, name));
                }
            } else if let Some(argument) =
                argument_of(rest).filter(|argument| !is_in_radians(argument))
            {
                return Some(msg!(
                    takes_radians_for_degrees_write_degrees,
                    name,
                    argument
                ));
            }
        }
    }
    None
}

/// What follows a function's name: the text in its brackets, or a bare number with its degree sign.
fn argument_of(rest: &str) -> Option<&str> {
    let rest = rest.trim_start();
    let Some(inside) = rest.strip_prefix('(') else {
        let end = rest
            .find(|c: char| !c.is_ascii_digit() && !".,°".contains(c))
            .unwrap_or(rest.len());
        return Some(&rest[..end]).filter(|number| !number.is_empty());
    };
    let mut depth = 1;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    };
    Some(&inside[..inside.find(closes)?])
}

/// 1 3/8 or 1-3/8, as inches are written.
fn mixed(text: &str) -> Option<f64> {
    let (sign, text) = text
        .strip_prefix(['-', '−'])
        .map_or((1.0, text), |rest| (-1.0, rest));
    let (whole, fraction) = text.split_once([' ', '-'])?;
    let (over, under) = fraction.split_once('/')?;
    let [whole, over, under] = [whole, over, under].map(|part| {
        part.parse::<u32>()
            .ok()
            .filter(|_| !part.starts_with('+'))
            .map(f64::from)
    });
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
    let part = |text: &str| {
        if text.trim().is_empty() {
            Some(0.0)
        } else {
            parse_number(text).filter(|part| *part >= 0.0)
        }
    };
    let fraction = part(minutes)? / 60.0 + part(seconds.trim_end_matches(['"', '″']))? / 3600.0;
    plain(degrees).map(|degrees| degrees + fraction.copysign(degrees))
}

#[test]
fn marks_and_units_mean_what_they_say() {
    let cases = [
        ("38°30'", Unit::Angle, Some(38.5)),
        ("38°18″", Unit::Angle, Some(38.005)),
        ("-0°30′18\"", Unit::Angle, Some(-0.505)),
        ("10*tan(45deg)", Unit::Length, Some(10.0)),
        ("1 in", Unit::Angle, None),
        ("10*tan(45°)", Unit::Length, Some(10.0)),
        ("sin(90°-60°)*2 in", Unit::Length, Some(25.4)),
        ("90° - 30°", Unit::Angle, Some(60.0)),
        ("60*cos(60°)", Unit::Angle, Some(30.0)),
        ("30°", Unit::Length, None),
        ("55 %", Unit::Percent, Some(55.0)),
        ("1-1/2 in", Unit::Length, Some(38.1)),
        ("1 1/2\"", Unit::Length, Some(38.1)),
        ("1-1/2", Unit::Length, Some(0.5)),
        ("2,5*2 mm", Unit::Length, Some(5.0)),
        ("1 1/0 in", Unit::Length, None),
    ];
    for (text, unit, number) in cases {
        assert_eq!(
            parse(text, unit, 1.0).map(|number| (number * 1e9).round() / 1e9),
            number,
            "{text}"
        );
    }
}

#[test]
fn an_angle_without_its_unit_is_doubted() {
    assert!(
        doubt("12*pi/tan(38)", Unit::Length)
            .is_some_and(|warning| crate::present::language::plain(warning).contains("tan(38°)"))
    );
    assert!(doubt("cos 30", Unit::Length).is_some() && doubt("atan(0.5)", Unit::Angle).is_some());
    assert!(
        [
            "12*pi/tan(38°)",
            "tan(pi/6)",
            "tanh(2)",
            "38",
            "sin(atan(2))"
        ]
        .iter()
        .all(|text| doubt(text, Unit::Length).is_none())
    );
}

/// A number as people type it, with a decimal point or comma.
pub fn parse_number(text: &str) -> Option<f64> {
    text.trim()
        .replace(',', ".")
        .replace('−', "-")
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
}
