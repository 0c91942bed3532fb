//! What the heading of a table's column says: which coordinate it holds, and in what unit.

use crate::exchange::import::LengthUnit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AngleUnit {
    Degrees,
    Radians,
    /// Four hundred to the turn.
    Gons,
}

impl AngleUnit {
    pub fn radians(self, angle: f64) -> f64 {
        match self {
            Self::Degrees => angle.to_radians(),
            Self::Radians => angle,
            Self::Gons => angle * std::f64::consts::PI / 200.0,
        }
    }
}

/// The quantity that a heading names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Quantity {
    X,
    Y,
    /// Along the axis of a body of revolution.
    Axial,
    Radius,
    Angle,
    #[default]
    Unnamed,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Heading {
    pub quantity: Quantity,
    pub length_unit: Option<LengthUnit>,
    pub angle_unit: Option<AngleUnit>,
    /// Its numbers are twice the coordinate.
    pub is_diameter: bool,
    /// A word that stands where a unit would, and is no known unit.
    pub unknown_unit: Option<String>,
}

/// Each list holds whole words, and stems that end in `*`.
type Words = &'static [&'static str];

const LENGTH_UNITS: [(LengthUnit, Words); 7] = [
    (
        LengthUnit::Um,
        &[
            "µm",
            "μm",
            "um",
            "µ",
            "μ",
            "micron*",
            "micromet*",
            "micromèt*",
            "micrómet*",
            "mikro*",
            "мкм",
            "мікро*",
            "микро*",
            "微米",
        ],
    ),
    (
        LengthUnit::Mm,
        &[
            "mm",
            "millim*",
            "milim*",
            "milím*",
            "мм",
            "мілім*",
            "миллим*",
            "毫米",
        ],
    ),
    (
        LengthUnit::Cm,
        &[
            "cm",
            "centim*",
            "centím*",
            "zentim*",
            "centym*",
            "см",
            "сантим*",
            "厘米",
        ],
    ),
    (
        LengthUnit::M,
        &[
            "m",
            "meter*",
            "metre*",
            "mètre*",
            "metro*",
            "metri",
            "metr",
            "metry",
            "metrach",
            "м",
            "метр*",
            "米",
        ],
    ),
    (
        LengthUnit::In,
        &[
            "inch*",
            "ins",
            "zoll",
            "pouce*",
            "pulg*",
            "pollic*",
            "polegada*",
            "cal",
            "cale",
            "calach",
            "дюйм*",
            "英寸",
        ],
    ),
    (LengthUnit::Ft, &["ft", "feet", "foot", "фут*"]),
    (LengthUnit::Thou, &["thou", "mil", "mils"]),
];
const ANGLE_UNITS: [(AngleUnit, Words); 3] = [
    (
        AngleUnit::Radians,
        &[
            "rad",
            "rads",
            "radian*",
            "radián",
            "bogenmaß",
            "рад",
            "радіан*",
            "радиан*",
            "弧度",
        ],
    ),
    (AngleUnit::Gons, &["gon", "gons", "gradian*", "neugrad"]),
    (
        AngleUnit::Degrees,
        &[
            "deg",
            "degs",
            "degre*",
            "degré*",
            "grad",
            "grado*",
            "gradi",
            "graus",
            "stopni*",
            "град*",
            "度",
        ],
    ),
];
const QUANTITIES: [(Quantity, Words); 5] = [
    (Quantity::X, &["x", "х"]),
    (Quantity::Y, &["y", "у"]),
    (
        Quantity::Axial,
        &[
            "z",
            "axial",
            "length",
            "width",
            "länge",
            "breite",
            "довжина",
            "ширина",
            "длина",
        ],
    ),
    (
        Quantity::Radius,
        &[
            "r",
            "ρ",
            "rho",
            "radius",
            "rayon",
            "radio",
            "raggio",
            "promień",
            "радіус",
            "радиус",
            "半径",
        ],
    ),
    (
        Quantity::Angle,
        &[
            "angle", "theta", "phi", "θ", "φ", "ϕ", "кут", "угол", "winkel", "ángulo", "angolo",
            "kąt", "角度",
        ],
    ),
];
const DIAMETER: Words = &[
    "d",
    "dia",
    "diam",
    "diamet*",
    "diamèt*",
    "diámet*",
    "ø",
    "durchmesser",
    "średnica",
    "діаметр*",
    "диаметр*",
    "直径",
];
/// They stand before a unit, as in "x in millimetres".
const PREPOSITIONS: Words = &["in", "en", "em", "w", "v", "в", "у"];
/// They stand in brackets as a unit does, and are none.
const REMARKS: Words = &[
    "nominal", "nom", "actual", "act", "measured", "meas", "soll", "ist", "abs", "coord*",
];

fn is_among(word: &str, list: Words) -> bool {
    list.iter().any(|known| {
        known
            .strip_suffix('*')
            .map_or(word == *known, |stem| word.starts_with(stem))
    })
}

fn meaning<T: Copy>(word: &str, lists: &[(T, Words)]) -> Option<T> {
    lists
        .iter()
        .find(|(_, list)| is_among(word, list))
        .map(|(meaning, _)| *meaning)
}

/// The words of a text in lower case, with the marks for inches, degrees and diameters spelt out.
pub fn words(text: &str) -> Vec<String> {
    let mut text = text.trim().to_lowercase();
    if let Some(quoted) = text
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        text = quoted.into();
    }
    let spelt = text
        .replace("''", "″")
        .replace(['"', '″', '”'], " inch ")
        .replace(['°', 'º'], " deg ")
        .replace(['ø', '⌀', '∅'], " ø ");
    spelt
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// The unit of length among some words. "In" means inches only where no unit follows it.
pub fn length_unit(words: &[String]) -> Option<LengthUnit> {
    let named = words.iter().find_map(|word| meaning(word, &LENGTH_UNITS));
    named.or(words
        .last()
        .filter(|word| *word == "in")
        .map(|_| LengthUnit::In))
}

/// What brings a column to millimetres or degrees, from the unit that follows its name. `None` for
/// a unit that is unknown, or of the other kind.
pub fn unit_of_heading(unit: &str, is_angle: bool) -> Option<f64> {
    let words = words(unit);
    match words.first() {
        None => Some(1.0),
        Some(word) if is_angle => {
            meaning(word, &ANGLE_UNITS).map(|unit| unit.radians(1.0).to_degrees())
        }
        Some(_) => length_unit(&words).map(LengthUnit::millimetres),
    }
}

/// Whether a cell holds a unit and nothing else, as in a row of units under the names.
pub fn is_unit(cell: &str) -> bool {
    let words = words(cell);
    matches!(&words[..], [word] if length_unit(&words).is_some() || meaning(word, &ANGLE_UNITS).is_some())
}

impl Heading {
    pub fn of(text: &str) -> Self {
        let words = words(text);
        let Some((name, rest)) = words.split_first() else {
            return Self::default();
        };
        let named = meaning(name, &QUANTITIES);
        // A lone letter is a name, but "mm" or "inches" alone is the unit.
        let units = if name.chars().count() > 1 && named.is_none() && name != "rad" {
            &words[..]
        } else {
            rest
        };
        let length_unit = length_unit(units);
        let angle_unit = units
            .iter()
            .find_map(|word| meaning(word, &ANGLE_UNITS))
            .filter(|_| length_unit.is_none());
        let is_diameter = words.iter().any(|word| is_among(word, DIAMETER));
        let says_angle = words
            .iter()
            .any(|word| meaning(word, &QUANTITIES) == Some(Quantity::Angle));
        let quantity = match named {
            Some(quantity) if quantity != Quantity::Axial || !says_angle => quantity,
            _ if says_angle || angle_unit.is_some() => Quantity::Angle,
            _ if is_diameter || name == "rad" => Quantity::Radius,
            _ => Quantity::Unnamed,
        };
        let unknown_unit =
            in_place_of_unit(text, rest).filter(|_| length_unit.is_none() && angle_unit.is_none());
        Self {
            quantity,
            length_unit,
            angle_unit,
            is_diameter,
            unknown_unit,
        }
    }
}

/// The word after a bracket, a comma, a stroke or "in", unless it is known to be something else.
fn in_place_of_unit(text: &str, after_name: &[String]) -> Option<String> {
    let set_apart = text
        .split_once(['(', '[', ',', '/'])
        .and_then(|(_, rest)| words(rest).pop());
    let introduced = after_name
        .windows(2)
        .find(|pair| is_among(&pair[0], PREPOSITIONS))
        .map(|pair| pair[1].clone());
    let is_known = |word: &str| {
        is_among(word, REMARKS) || is_among(word, DIAMETER) || meaning(word, &QUANTITIES).is_some()
    };
    set_apart.or(introduced).filter(|word| !is_known(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn units_of_length_are_read_in_many_spellings() {
        let cases = [
            ("x in millimeters", Some(LengthUnit::Mm)),
            ("X in mm", Some(LengthUnit::Mm)),
            ("x, in", Some(LengthUnit::In)),
            ("x (in.)", Some(LengthUnit::In)),
            ("x in inches", Some(LengthUnit::In)),
            ("x (\")", Some(LengthUnit::In)),
            ("y [″]", Some(LengthUnit::In)),
            ("\"x\"", None),
            ("Y in Zoll", Some(LengthUnit::In)),
            ("x_microns", Some(LengthUnit::Um)),
            ("x in metres", Some(LengthUnit::M)),
            ("x у міліметрах", Some(LengthUnit::Mm)),
            ("x/m", Some(LengthUnit::M)),
            ("x in furlongs", None),
            ("m", None),
        ];
        for (text, unit) in cases {
            assert_eq!(Heading::of(text).length_unit, unit, "{text}");
        }
    }

    #[test]
    fn angles_diameters_and_strange_units_are_told_apart() {
        assert_eq!(Heading::of("φ (рад)").angle_unit, Some(AngleUnit::Radians));
        assert_eq!(Heading::of("C, °").quantity, Quantity::Angle);
        assert_eq!(Heading::of("Rad (mm)").quantity, Quantity::Radius);
        assert!(
            ["Diameter", "Ø, mm", "X (dia)"]
                .iter()
                .all(|text| Heading::of(text).is_diameter)
        );
        assert_eq!(
            Heading::of("x in furlongs").unknown_unit.as_deref(),
            Some("furlongs")
        );
        assert_eq!(Heading::of("y [nm]").unknown_unit.as_deref(), Some("nm"));
        assert_eq!(Heading::of("X (nominal)").unknown_unit, None);
    }
}
