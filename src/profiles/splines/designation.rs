//! Reading the designation of an involute spline, and the basic sizes that its standard gives it.
//!
//! The sizes are those without any allowance. They were taken from secondary sources, and are not
//! certified. No table of tolerance classes is built in.

use crate::model::{INCH, Message, Toothing, msg, say};

/// The angles of ISO 4156, each with the shaft's addendum, the dedendum of a filleted root, and the
/// depth to which the shaft's basic rack is straight. All are in modules.
const ISO_FORMS: [(f64, [f64; 3]); 3] = [
    (30.0, [0.5, 0.9, 0.6]),
    (37.5, [0.45, 0.7, 0.55]),
    (45.0, [0.4, 0.6, 0.5]),
];
const USUAL_ANGLE: f64 = 30.0;
/// These limits are those of a gear's parameters.
const MODULES: std::ops::RangeInclusive<f64> = 0.01..=200.0;
const TEETH: std::ops::RangeInclusive<f64> = 3.0..=1000.0;

pub struct Designation {
    /// `Some(true)` for a hub, and `Some(false)` for a shaft.
    pub is_hub: Option<bool>,
    pub tolerance_class: Option<String>,
    /// As the shaft's. The hub's spaces are the same.
    pub toothing: Toothing,
    pub shaft: Radii,
    pub hub: Radii,
}

#[derive(Clone, Copy)]
pub struct Radii {
    pub tip: f64,
    pub root: f64,
    pub form: f64,
}

/// A number with the letters that follow it, such as 24z, or letters alone.
struct Term {
    number: Option<f64>,
    letters: String,
}

/// The terms of a designation, without the name of its standard and without separators.
fn terms(text: &str) -> Vec<Term> {
    let mut text = text
        .replace(',', ".")
        .replace("ext", " shaft ")
        .replace('/', "/ ");
    for noise in [
        "b92.1", "5480", "4156", "ansi", "din", "iso", "ernal", "x", "х", "×", "*", "-", "–", "°",
    ] {
        text = text.replace(noise, " ");
    }
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
    let mut terms = Vec::new();
    for word in text.split_whitespace() {
        let (prefix, rest) = word.split_at(word.find(is_numeric).unwrap_or(word.len()));
        let (digits, suffix) = rest.split_at(rest.find(|c| !is_numeric(c)).unwrap_or(rest.len()));
        terms.extend((!prefix.is_empty()).then(|| Term {
            number: None,
            letters: prefix.into(),
        }));
        terms.extend((!digits.is_empty()).then(|| Term {
            number: digits.parse().ok(),
            letters: suffix.into(),
        }));
    }
    terms
}

/// The terms that have not been understood yet.
struct Reader(Vec<Term>);

impl Reader {
    fn remove(&mut self, is_meant: impl Fn(&Term) -> bool) -> Option<Term> {
        let index = self.0.iter().position(is_meant)?;
        Some(self.0.remove(index))
    }

    /// Whether any of some words stands alone.
    fn word(&mut self, words: &[&str]) -> bool {
        self.remove(|term| term.number.is_none() && words.contains(&term.letters.as_str()))
            .is_some()
    }

    /// The first number that these letters follow.
    fn number(&mut self, letters: &str) -> Option<f64> {
        self.remove(|term| term.number.is_some() && term.letters == letters)?
            .number
    }

    fn side(&mut self) -> Option<bool> {
        let is_hub = self.word(&["n", "int", "hub"]);
        (is_hub || self.word(&["w", "shaft"])).then_some(is_hub)
    }

    /// A grade and a position, such as 8f.
    fn tolerance_class(&mut self) -> Option<String> {
        let is_position = |letters: &str| {
            letters == "js" || letters.len() == 1 && letters.chars().all(|c| c.is_ascii_lowercase())
        };
        let term = self.remove(|term| {
            term.number.is_some_and(|grade| grade <= 12.0) && is_position(&term.letters)
        })?;
        Some(format!("{}{}", term.number?, term.letters))
    }
}

fn toothing(module: f64, teeth: f64, degrees: f64) -> Option<Toothing> {
    let is_sound = MODULES.contains(&module) && TEETH.contains(&teeth) && teeth.fract() == 0.0;
    is_sound.then_some(Toothing {
        module,
        teeth,
        pressure_angle: degrees.to_radians(),
        helix_angle: 0.0,
        shift: 0.0,
        is_internal: false,
    })
}

/// Reference diameter × module × [30 ×] teeth.
fn din_5480(reader: &mut Reader) -> Option<(Toothing, [Radii; 2])> {
    /// In modules. The dedenda are those of a hobbed shaft and of a shaped hub.
    const ADDENDUM: f64 = 0.45;
    const DEDENDA: [f64; 2] = [0.6, 0.65];
    const FORM_CLEARANCE: f64 = 0.02;

    let [reference, module, third] = [reader.number("")?, reader.number("")?, reader.number("")?];
    let teeth = match reader.number("") {
        Some(teeth) => (third == USUAL_ANGLE).then_some(teeth)?,
        None => third,
    };
    let shift = (reference / module - teeth - 1.1) / 2.0;
    let toothing = Toothing {
        shift,
        ..toothing(module, teeth, USUAL_ANGLE)?
    };
    let at = |height: f64| toothing.pitch_radius() + (shift + height) * module;
    let radii = |outward: f64, dedendum: f64| Radii {
        tip: at(outward * ADDENDUM),
        root: at(-outward * dedendum),
        form: at(-outward * (ADDENDUM + FORM_CLEARANCE)),
    };
    Some((toothing, [radii(1.0, DEDENDA[0]), radii(-1.0, DEDENDA[1])]))
}

/// Teeth Z × module m × angle, with P for a flat root or R for a filleted one.
fn iso_4156(reader: &mut Reader) -> Option<(Toothing, [Radii; 2])> {
    /// In modules.
    const FLAT_DEDENDUM: f64 = 0.75;
    const FORM_CLEARANCE: f64 = 0.1;

    let (teeth, module) = (reader.number("z")?, reader.number("m")?);
    let flat = reader.number("p");
    // At 30° there are two roots, so the designation must say which.
    let filleted = || {
        reader
            .number("r")
            .or_else(|| reader.number("").filter(|angle| *angle != USUAL_ANGLE))
    };
    let degrees = flat
        .or_else(filleted)
        .filter(|angle| flat.is_none() || *angle == USUAL_ANGLE)?;
    let (_, [addendum, dedendum, straight]) =
        ISO_FORMS.into_iter().find(|(angle, _)| *angle == degrees)?;
    let dedendum = if flat.is_some() {
        FLAT_DEDENDUM
    } else {
        dedendum
    };

    let toothing = toothing(module, teeth, degrees)?;
    let at = |height: f64| toothing.pitch_radius() + height * module;
    let sin = toothing.pressure_angle.sin();
    let form = toothing.radius_at(toothing.pitch_radius() * sin - straight * module / sin);
    let shaft = Radii {
        tip: at(addendum),
        root: at(-dedendum),
        form,
    };
    let hub = Radii {
        tip: form + FORM_CLEARANCE * module,
        root: at(dedendum),
        form: at(addendum + FORM_CLEARANCE),
    };
    Some((toothing, [shaft, hub]))
}

/// Teeth T, pitch/stub pitch, and flat or fillet; 30° and side fit.
fn ansi_b92(reader: &mut Reader) -> Option<(Toothing, [Radii; 2])> {
    /// In modules. From this diametral pitch on, a filleted shaft has the deeper root.
    const ADDENDUM: f64 = 0.5;
    const FLAT_DEDENDUM: f64 = 0.675;
    const FILLET_DEDENDA: [f64; 2] = [0.9, 1.0];
    const FINE_PITCH: f64 = 16.0;
    /// A share of the pitch diameter, within these inches.
    const FORM_CLEARANCE: f64 = 1e-3;
    const FORM_CLEARANCES: (f64, f64) = (0.002, 0.01);

    let (teeth, pitch) = (reader.number("t")?, reader.number("/")?);
    reader.number("").filter(|stub| *stub == 2.0 * pitch)?;
    let degrees = reader.number("").unwrap_or(USUAL_ANGLE);
    let dedenda = match (reader.word(&["flat"]), reader.word(&["fillet"])) {
        (true, false) => [FLAT_DEDENDUM; 2],
        (false, true) => [
            FILLET_DEDENDA[usize::from(pitch >= FINE_PITCH)],
            FILLET_DEDENDA[0],
        ],
        _ => return None,
    };
    while reader.word(&["root", "side", "fit", "dp", "pa"]) {}

    let toothing = toothing(INCH / pitch, teeth, degrees).filter(|_| degrees == USUAL_ANGLE)?;
    let at = |height: f64| toothing.pitch_radius() + height * toothing.module;
    let clearance =
        (FORM_CLEARANCE * teeth / pitch).clamp(FORM_CLEARANCES.0, FORM_CLEARANCES.1) * INCH;
    let radii = |outward: f64, dedendum: f64| Radii {
        tip: at(outward * ADDENDUM),
        root: at(-outward * dedendum),
        form: at(-outward * ADDENDUM) - outward * clearance,
    };
    Some((toothing, [radii(1.0, dedenda[0]), radii(-1.0, dedenda[1])]))
}

/// Only DIN 5480 has a shift, which takes up what the teeth leave of the reference diameter.
fn require_standard_shift(toothing: Toothing) -> Result<(), Message> {
    /// The standard keeps the shift between these, give or take its rounding.
    const SHIFTS: std::ops::RangeInclusive<f64> = -0.1..=0.9;
    /// Most of its splines have a shift between these, but for rounding.
    const USUAL_SHIFTS: (f64, f64) = (-0.051, 0.451);

    let Toothing { teeth, shift, .. } = toothing;
    if SHIFTS.contains(&shift) {
        return Ok(());
    }
    let most = (teeth + 2.0 * (shift - USUAL_SHIFTS.0)).floor();
    let fewest = (teeth + 2.0 * (shift - USUAL_SHIFTS.1)).ceil();
    // Where two numbers fit, the standard mostly has the even one.
    let usual = if most % 2.0 == 0.0 { most } else { fewest };
    Err(if TEETH.contains(&usual) {
        msg!(
            din_teeth_do_not_suit,
            teeth = say::number(teeth),
            shift = say::decimal(shift, 2),
            usual = say::number(usual)
        )
    } else {
        msg!(din_designation_form).into()
    })
}

impl Designation {
    /// Every term must be understood, since one that is passed over could change a size.
    pub fn read(text: &str) -> Result<Self, Message> {
        let text = text.to_lowercase();
        let mut reader = Reader(terms(&text));
        let is_hub = reader.side();
        let has_suffix = |letters: &str| reader.0.iter().any(|term| term.letters == letters);
        let (sizes, form) = if text.contains("ansi") || has_suffix("/") {
            (ansi_b92(&mut reader), msg!(ansi_designation_form))
        } else if text.contains("4156") || has_suffix("z") {
            (iso_4156(&mut reader), msg!(iso_designation_form))
        } else {
            (din_5480(&mut reader), msg!(din_designation_form))
        };
        // The position of a hub's tolerance is written in capitals.
        let as_written = |class: String| {
            if is_hub == Some(true) {
                class.to_uppercase()
            } else {
                class
            }
        };
        let tolerance_class = reader.tolerance_class().map(as_written);
        let (toothing, [shaft, hub]) = sizes.filter(|_| reader.0.is_empty()).ok_or(form)?;
        require_standard_shift(toothing)?;
        Ok(Self {
            is_hub,
            tolerance_class,
            toothing,
            shaft,
            hub,
        })
    }
}
