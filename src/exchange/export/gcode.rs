//! A toolpath as a program for the project's machine.
//!
//! Rapid moves take one axis at a time, since controls differ in the way that they take between two
//! points. Where a rotary axis cuts, feeds are inverse times (G93): under G94 a feed would apply to
//! the slides alone.

use super::dialect;
use super::dialect::Modes;
use crate::geometry::*;
use crate::model::{Error, Field, INCH, Move, Pace, Result, Toolpath, WayIn, msg};
use crate::present::language::plain;
use crate::project::machine::{Address, Machine, Radial, is_rotary};

/// The shares of the path's tolerance that the control may use to round corners, and that lines may
/// take from an arc.
const BLENDING_SHARE: f64 = 0.2;
const FLATTENING_SHARE: f64 = 0.1;
/// In millimetres. Controls refuse arcs that are shorter than this or have a radius outside these,
/// or take them for full circles.
const SHORTEST_ARC: f64 = 0.01;
const ARC_RADII: std::ops::RangeInclusive<f64> = 0.02..=1e5;
/// The greatest inverse time that a Fanuc takes. A block that would be quicker is slowed to it.
const QUICKEST_BLOCK: f64 = 9999.0;
/// An arc's chord must also be so many times the rounding, or its rounded centre would bend it.
const SHORTEST_ARC_IN_ROUNDINGS: f64 = 40.0;
/// An inverse time has so many decimals, or more where it would have fewer than four digits.
const FEWEST_RATE_DECIMALS: f64 = 3.0;
const MOST_RATE_DECIMALS: f64 = 9.0;

const LATHE_X: Field = Field::labelled("lathe-x", msg!(x_of_lathe));

/// The plane of a path's first two axes.
#[derive(Clone, Copy)]
struct Plane {
    /// G17, G18 or G19.
    code: &'static str,
    /// 1 if the axes come in the order that the code has for them, and −1 if not.
    order: f64,
}

#[derive(Clone, Copy)]
struct Axis {
    address: Address,
    /// The program's number for one millimetre or degree, without the sign.
    scale: f64,
}

struct Writer<'a> {
    path: &'a Toolpath,
    machine: &'a Machine,
    /// The path's axes, and after them the Z of a flat path.
    axes: Vec<Axis>,
    /// The program's number for one millimetre of a radius or a feed.
    unit: f64,
    /// Where the written numbers have put each axis, in the path's own terms. `None` before its
    /// first move.
    at: Vec<Option<f64>>,
    inverse_time: bool,
    /// The feed and the spindle speed that are in force, as written.
    feed: String,
    speed: String,
    lines: Vec<String>,
}

/// Whether a rotary axis turns in some move at a feed.
pub fn turns_while_cutting(path: &Toolpath) -> bool {
    let turns = |pair: &[Move]| {
        (0..path.axes.len()).any(|i| is_rotary(path.axes[i]) && pair[0].at[i] != pair[1].at[i])
    };
    path.moves
        .windows(2)
        .any(|pair| pair[1].pace != Pace::Rapid && turns(pair))
}

/// The most by which rounding moves a slide, in millimetres.
pub fn rounding(machine: &Machine) -> f64 {
    0.5 * 10f64.powi(-(machine.decimals() as i32)) * if machine.is_in_inches() { INCH } else { 1.0 }
}

pub fn write(path: &Toolpath, machine: &Machine, comments: &[String]) -> Result<String> {
    let mut writer = Writer::new(path, machine)?;
    writer.begin(comments);
    for (i, step) in path.moves.iter().enumerate() {
        let follows_rapid = i > 0 && path.moves[i - 1].pace == Pace::Rapid;
        match step.pace {
            Pace::Rapid => writer.rapid(step),
            Pace::Lead | Pace::Cut => writer.at_feed(step, follows_rapid),
        }
        if let Some((notice, stops)) = &step.notice {
            writer
                .lines
                .extend(dialect::comment(machine.dialect(), &plain(notice)));
            writer.lines.extend(stops.then(|| "M0".into()));
        }
    }
    writer.end();
    Ok(writer.lines.join("\n") + "\n")
}

impl<'a> Writer<'a> {
    fn new(path: &'a Toolpath, machine: &'a Machine) -> Result<Self> {
        let standard: Vec<char> = path
            .axes
            .iter()
            .copied()
            .chain((path.way_in == WayIn::FromAbove).then_some('Z'))
            .collect();
        let unit = if machine.is_in_inches() {
            1.0 / INCH
        } else {
            1.0
        };
        let mut axes = Vec::new();
        for (&letter, address) in standard.iter().zip(machine.addresses(&standard)?) {
            let is_diameter = path.lathe && letter == 'X' && machine.lathe_x() == Radial::Diameter;
            if is_diameter && address.letter != 'X' {
                return Err(Error::in_field(LATHE_X, msg!(only_x_can_be_diameter)));
            }
            let scale = if is_rotary(letter) { 1.0 } else { unit };
            axes.push(Axis {
                address,
                scale: if is_diameter { 2.0 * scale } else { scale },
            });
        }
        let at = vec![None; axes.len()];
        let inverse_time = turns_while_cutting(path);
        Ok(Self {
            path,
            machine,
            axes,
            unit,
            at,
            inverse_time,
            feed: String::new(),
            speed: String::new(),
            lines: Vec::new(),
        })
    }

    /// `None` if no G-code names the plane of the first two axes.
    fn plane(&self) -> Option<Plane> {
        let letters = [self.axes[0].address.letter, self.axes[1].address.letter];
        for (code, [first, second]) in [
            ("G17", ['X', 'Y']),
            ("G18", ['Z', 'X']),
            ("G19", ['Y', 'Z']),
        ] {
            if letters == [first, second] {
                return Some(Plane { code, order: 1.0 });
            } else if letters == [second, first] {
                return Some(Plane { code, order: -1.0 });
            }
        }
        None
    }

    fn begin(&mut self, comments: &[String]) {
        let control = self.machine.dialect();
        let has_arcs = self.path.moves.iter().any(|step| step.sweep != 0.0);
        let plane = self
            .plane()
            .filter(|_| has_arcs || self.path.lathe)
            .map_or("G17", |plane| plane.code);
        let modes = Modes {
            lathe: self.path.lathe,
            plane,
            blending: BLENDING_SHARE * self.path.tolerance * self.unit,
        };
        self.lines.extend(
            dialect::opening(control)
                .iter()
                .map(|line| line.to_string()),
        );
        self.lines.extend(
            comments
                .iter()
                .flat_map(|text| dialect::comment(control, text)),
        );
        self.lines.extend(dialect::modes(self.machine, &modes));
        let speed = self
            .path
            .moves
            .first()
            .and_then(|step| step.speed)
            .unwrap_or(self.machine.spindle_speed());
        if speed > 0.0 {
            self.speed = format!(" S{speed:.0}");
            self.lines.push(format!("S{speed:.0} M3"));
        }
        self.lines.extend(self.inverse_time.then(|| "G93".into()));
    }

    fn end(&mut self) {
        self.lift();
        self.lines.extend(self.inverse_time.then(|| "G94".into()));
        self.lines
            .extend((!self.speed.is_empty()).then(|| "M5".into()));
        self.lines.extend(
            dialect::closing(self.machine.dialect())
                .iter()
                .map(|line| line.to_string()),
        );
    }

    /// The number as the control will read it.
    fn rounded(&self, number: f64) -> f64 {
        let whole = 10f64.powi(self.machine.decimals() as i32);
        (number * whole).round() / whole + 0.0
    }

    /// The nearest value of an axis that the program can state.
    fn stated(&self, axis: usize, value: f64) -> f64 {
        self.rounded(value * self.axes[axis].scale) / self.axes[axis].scale
    }

    /// The word that moves an axis, which is then taken to be there.
    fn word(&mut self, axis: usize, value: f64) -> String {
        let Axis { address, scale } = self.axes[axis];
        self.at[axis] = Some(self.stated(axis, value));
        format!(
            " {}{:.*}",
            address.letter,
            self.machine.decimals(),
            self.rounded(address.sign * value * scale)
        )
    }

    fn rapid_along(&mut self, axis: usize, value: f64) {
        if self.at[axis] != Some(self.stated(axis, value)) {
            let word = self.word(axis, value);
            self.lines.push(format!("G0{word}"));
        }
    }

    /// Raises the tool above a flat path.
    fn lift(&mut self) {
        if self.path.way_in == WayIn::FromAbove {
            self.rapid_along(self.path.axes.len(), self.machine.safe_distance());
        }
    }

    fn rapid(&mut self, step: &Move) {
        self.lift();
        let mut order: Vec<usize> = (0..step.at.len()).collect();
        // The axis that takes the tool clear moves first.
        order.sort_by_key(|&axis| self.path.way_in != WayIn::ClearedBy(self.path.axes[axis]));
        for axis in order {
            self.rapid_along(axis, step.at[axis]);
        }
    }

    fn at_feed(&mut self, step: &Move, follows_rapid: bool) {
        let plunges = follows_rapid && self.path.way_in == WayIn::FromAbove;
        if plunges {
            let word = self.word(self.path.axes.len(), 0.0);
            let feed = self.feed_word(
                self.machine.approach_feed(),
                self.machine.safe_distance(),
                0.0,
            );
            self.lines.push(format!("G1{word}{feed}"));
        }
        let usual = if follows_rapid && !plunges {
            self.machine.approach_feed()
        } else {
            self.machine.feed()
        };
        let feed = step.feed.unwrap_or(usual);
        if step.sweep == 0.0 {
            self.line(step, feed)
        } else {
            self.arc(step, feed)
        }
    }

    /// The F word for a move of some length over the part, in which a rotary axis turns by some
    /// degrees.
    fn feed_word(&mut self, feed: f64, travel: f64, degrees: f64) -> String {
        if self.inverse_time {
            let minutes = (travel / feed).max(degrees / self.machine.rotary_feed());
            let rate = (1.0 / minutes).min(QUICKEST_BLOCK);
            let decimals = (FEWEST_RATE_DECIMALS - rate.log10().floor())
                .clamp(FEWEST_RATE_DECIMALS, MOST_RATE_DECIMALS)
                as usize;
            return format!(" F{rate:.decimals$}");
        }
        let word = format!(
            " F{:.*}",
            if self.machine.is_in_inches() { 4 } else { 3 },
            feed * self.unit
        );
        if word == std::mem::replace(&mut self.feed, word.clone()) {
            String::new()
        } else {
            word
        }
    }

    fn line(&mut self, step: &Move, feed: f64) {
        let change = |axis: usize| {
            self.at[axis].map_or(0.0, |at| (self.stated(axis, step.at[axis]) - at).abs())
        };
        let (rotary, slides): (Vec<usize>, Vec<usize>) =
            (0..step.at.len()).partition(|&axis| is_rotary(self.path.axes[axis]));
        let degrees = rotary.into_iter().map(change).fold(0.0, f64::max);
        let slid = slides
            .into_iter()
            .map(|axis| change(axis).powi(2))
            .sum::<f64>()
            .sqrt();
        if degrees + slid == 0.0 {
            return;
        }
        let words: String = step
            .at
            .iter()
            .enumerate()
            .map(|(axis, value)| self.word(axis, *value))
            .collect();
        let feed = self.feed_word(feed, step.travel.unwrap_or(slid), degrees);
        let speed = step
            .speed
            .map(|speed| format!(" S{speed:.0}"))
            .filter(|word| *word != self.speed)
            .unwrap_or_default();
        if !speed.is_empty() {
            self.speed.clone_from(&speed);
        }
        self.lines.push(format!("G1{words}{feed}{speed}"));
    }

    fn arc(&mut self, step: &Move, feed: f64) {
        // The centre is worked out from the ends as they are written, so that both have one radius.
        let from = v2(
            self.at[0].unwrap_or(step.at[0]),
            self.at[1].unwrap_or(step.at[1]),
        );
        let bow = Bow {
            from,
            to: v2(self.stated(0, step.at[0]), self.stated(1, step.at[1])),
            sweep: step.sweep,
        };
        let chord = (bow.to - bow.from).norm();
        let bulge = chord / 2.0 * (bow.sweep.abs() / 4.0).tan();
        let radius = chord / 2.0 / (bow.sweep.abs() / 2.0).sin();
        let slack = FLATTENING_SHARE * self.path.tolerance;
        let is_writable = chord
            >= SHORTEST_ARC.max(SHORTEST_ARC_IN_ROUNDINGS * rounding(self.machine))
            && ARC_RADII.contains(&radius);
        match self.plane() {
            _ if bulge <= slack => self.line(step, feed),
            Some(plane) if is_writable => self.arc_block(&bow, plane, feed),
            _ => {
                // The bulge of a chord falls with the square of their number.
                let chords = (bulge / slack).sqrt().ceil() as usize;
                let shape = Shape::arc_between(bow.from, bow.to, bow.sweep);
                for point in spaced(0.0, 1.0, chords).skip(1).map(|u| shape.at(u).point) {
                    self.line(&Move::cut(vec![point.x, point.y]), feed);
                }
            }
        }
    }

    fn arc_block(&mut self, bow: &Bow, plane: Plane, feed: f64) {
        let to_centre = bow.centre() - bow.from;
        let centre_word = |axis: usize| {
            let address = self.axes[axis].address;
            let letter = ['I', 'J', 'K']["XYZ".find(address.letter).unwrap_or(0)];
            format!(
                " {letter}{:.*}",
                self.machine.decimals(),
                self.rounded(address.sign * to_centre[axis] * self.unit)
            )
        };
        let centre = centre_word(0) + &centre_word(1);
        let sense = bow.sweep * plane.order * self.axes[0].address.sign * self.axes[1].address.sign;
        let code = if sense > 0.0 { "G3" } else { "G2" };
        let end = self.word(0, bow.to.x) + &self.word(1, bow.to.y);
        let feed = self.feed_word(feed, (bow.to - bow.from).norm(), 0.0);
        self.lines.push(format!("{code}{end}{centre}{feed}"));
    }
}
