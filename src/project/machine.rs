//! The machine for which programs are written. It is saved with the project, and changes no result.

use crate::model::{Error, Field, Message, Result, msg, say};
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

const SLIDES: &str = "XYZUVW";
const ROTARY_AXES: &str = "ABC";
const AXIS_LETTERS: Field = Field::labelled("axis-letters", msg!(other_axis_letters));

/// In mm/min: slow enough for a first run.
const DEFAULT_FEED: f64 = 100.0;

/// In degrees a minute, which is 100 turns.
const DEFAULT_ROTARY_FEED: f64 = 36_000.0;

/// In mm.
const DEFAULT_SAFE_DISTANCE: f64 = 50.0;

// The ranges are wider than any machine needs. They only catch slips of the finger.

/// Digits after the point.
const DECIMALS: RangeInclusive<f64> = 1.0..=8.0;
/// In mm/min.
const FEEDS: RangeInclusive<f64> = 0.01..=1e5;
/// In degrees a minute.
const ROTARY_FEEDS: RangeInclusive<f64> = 1.0..=1e7;
/// In turns a minute.
const SPINDLE_SPEEDS: RangeInclusive<f64> = 0.0..=2e5;
/// In mm.
const SAFE_DISTANCES: RangeInclusive<f64> = 0.1..=1e4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Dialect {
    #[default]
    #[value(name = "linuxcnc")]
    LinuxCnc,
    Fanuc,
    Siemens,
}

/// What X means on a lathe or a dresser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Radial {
    Radius,
    Diameter,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum ProgramUnit {
    #[default]
    Mm,
    #[value(alias = "in")]
    Inch,
}

/// Only what the user has stated is held; the methods supply the rest.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, clap::Args)]
#[serde(default, deny_unknown_fields)]
#[group(id = "machine")]
#[command(next_help_heading = "The machine, for G-code; saved with the project")]
pub struct Machine {
    /// The control that will read the program [default: linuxcnc]
    #[arg(long, value_name = "CONTROL")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dialect: Option<Dialect>,
    /// The machine's own letters and signs, where they differ, such as C=-A,Y=Z,Z=-Y
    #[arg(long, value_name = "LIST")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axis_letters: Option<String>,
    /// What X means on a lathe or a dresser [default: radius for LinuxCNC, else diameter]
    #[arg(long, value_name = "MEANING")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lathe_x: Option<Radial>,
    /// The unit of the program's lengths and feeds [default: mm]
    #[arg(long, value_name = "UNIT")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub program_units: Option<ProgramUnit>,
    /// Digits after the point [default: 5 for LinuxCNC, 3 for Fanuc, 4 for Siemens; one more
    /// in inches]
    #[arg(long, value_name = "COUNT")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimals: Option<usize>,
    /// The feed of a G-code path, in mm/min [default: 100]
    #[arg(long, value_name = "MM_PER_MIN")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub feed: Option<f64>,
    /// The feed of the move that follows a rapid one [default: the feed]
    #[arg(long, value_name = "MM_PER_MIN")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub approach_feed: Option<f64>,
    /// The most that a rotary axis turns in a minute of cutting [default: 36000]
    #[arg(long, value_name = "DEGREES")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotary_feed: Option<f64>,
    /// The spindle's turns in a minute; with 0 the program leaves the spindle alone [default: 0]
    #[arg(long, value_name = "PER_MIN")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub spindle_speed: Option<f64>,
    /// How far above a flat profile, or in front of a ring, the tool travels [default: 50]
    #[arg(long, value_name = "MM")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub safe_distance: Option<f64>,
}

/// One of the machine's axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Address {
    pub letter: char,
    /// 1, or −1 for an axis that counts against the standard.
    pub sign: f64,
}

pub fn is_rotary(letter: char) -> bool {
    ROTARY_AXES.contains(letter)
}

impl Dialect {
    pub const ALL: [Self; 3] = [Self::LinuxCnc, Self::Fanuc, Self::Siemens];

    pub fn name(self) -> &'static str {
        match self {
            Self::LinuxCnc => "LinuxCNC",
            Self::Fanuc => "Fanuc",
            Self::Siemens => "Siemens",
        }
    }

    /// The usual extension of its programs.
    pub fn extension(self) -> &'static str {
        match self {
            Self::LinuxCnc => "ngc",
            Self::Fanuc => "nc",
            Self::Siemens => "mpf",
        }
    }
}

impl Machine {
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect.unwrap_or_default()
    }

    pub fn lathe_x(&self) -> Radial {
        self.lathe_x
            .unwrap_or(if self.dialect() == Dialect::LinuxCnc {
                Radial::Radius
            } else {
                Radial::Diameter
            })
    }

    pub fn is_in_inches(&self) -> bool {
        self.program_units == Some(ProgramUnit::Inch)
    }

    pub fn decimals(&self) -> usize {
        let metric = match self.dialect() {
            Dialect::LinuxCnc => 5,
            Dialect::Fanuc => 3,
            Dialect::Siemens => 4,
        };
        self.decimals
            .unwrap_or(metric + usize::from(self.is_in_inches()))
    }

    pub fn feed(&self) -> f64 {
        self.feed.unwrap_or(DEFAULT_FEED)
    }

    pub fn approach_feed(&self) -> f64 {
        self.approach_feed.unwrap_or(self.feed())
    }

    pub fn rotary_feed(&self) -> f64 {
        self.rotary_feed.unwrap_or(DEFAULT_ROTARY_FEED)
    }

    pub fn spindle_speed(&self) -> f64 {
        self.spindle_speed.unwrap_or(0.0)
    }

    pub fn safe_distance(&self) -> f64 {
        self.safe_distance.unwrap_or(DEFAULT_SAFE_DISTANCE)
    }

    /// This machine with all that `changes` states.
    pub fn changed_by(&self, changes: &Self) -> Self {
        Self {
            dialect: changes.dialect.or(self.dialect),
            axis_letters: changes
                .axis_letters
                .clone()
                .or(self.axis_letters.clone())
                .filter(|list| !list.trim().is_empty()),
            lathe_x: changes.lathe_x.or(self.lathe_x),
            program_units: changes.program_units.or(self.program_units),
            decimals: changes.decimals.or(self.decimals),
            feed: changes.feed.or(self.feed),
            approach_feed: changes.approach_feed.or(self.approach_feed),
            rotary_feed: changes.rotary_feed.or(self.rotary_feed),
            spindle_speed: changes.spindle_speed.or(self.spindle_speed),
            safe_distance: changes.safe_distance.or(self.safe_distance),
        }
    }

    pub fn check(&self) -> Result<()> {
        let check_number = |name, label, value, range| {
            check_range(Field::labelled(name, label), value, range, say::number)
        };
        check_number("decimals", msg!(decimals), self.decimals() as f64, DECIMALS)?;
        check_number("feed", msg!(fault_feed), self.feed(), FEEDS)?;
        check_number(
            "approach-feed",
            msg!(approach_feed),
            self.approach_feed(),
            FEEDS,
        )?;
        check_number(
            "rotary-feed",
            msg!(greatest_rotary_feed),
            self.rotary_feed(),
            ROTARY_FEEDS,
        )?;
        check_number(
            "spindle-speed",
            msg!(spindle_speed),
            self.spindle_speed(),
            SPINDLE_SPEEDS,
        )?;
        let safe_distance = Field::labelled("safe-distance", msg!(safe_distance));
        check_range(
            safe_distance,
            self.safe_distance(),
            SAFE_DISTANCES,
            say::exact_length,
        )?;
        self.renamings().map(drop)
    }

    /// Each standard letter that the machine calls otherwise.
    fn renamings(&self) -> Result<Vec<(char, Address)>> {
        let list = self
            .axis_letters
            .as_deref()
            .unwrap_or_default()
            .to_uppercase()
            .replace('−', "-");
        let mut renamings: Vec<(char, Address)> = Vec::new();
        for entry in list
            .split([',', ';'])
            .map(str::trim)
            .filter(|entry| !entry.is_empty())
        {
            let symbols: Vec<char> = entry
                .chars()
                .filter(|c| !c.is_whitespace() && *c != '+')
                .collect();
            let (standard, address) = match symbols[..] {
                [standard, '=', letter] => (standard, Address { letter, sign: 1.0 }),
                [standard, '=', '-', letter] => (standard, Address { letter, sign: -1.0 }),
                _ => {
                    return Err(Error::in_field(
                        AXIS_LETTERS,
                        msg!(axis_letters_are_malformed, entry),
                    ));
                }
            };
            let holds_both = |kind: &str| kind.contains(standard) && kind.contains(address.letter);
            if !holds_both(SLIDES) && !holds_both(ROTARY_AXES) {
                let why = msg!(axis_letters_mix_kinds, entry);
                return Err(Error::in_field(AXIS_LETTERS, why));
            }
            if renamings.iter().any(|(known, _)| *known == standard) {
                return Err(Error::in_field(
                    AXIS_LETTERS,
                    msg!(axis_is_named_twice, standard),
                ));
            }
            renamings.push((standard, address));
        }
        Ok(renamings)
    }

    /// The machine's axes for the standard ones that a program moves.
    pub fn addresses(&self, standard: &[char]) -> Result<Vec<Address>> {
        let renamings = self.renamings()?;
        let address_of = |&letter: &char| match renamings.iter().find(|(known, _)| *known == letter)
        {
            Some(&(_, address)) => address,
            None => Address { letter, sign: 1.0 },
        };
        let addresses: Vec<Address> = standard.iter().map(address_of).collect();
        let is_shared = |address: &&Address| {
            addresses
                .iter()
                .filter(|other| other.letter == address.letter)
                .count()
                > 1
        };
        match addresses.iter().find(is_shared) {
            Some(shared) => Err(Error::in_field(
                AXIS_LETTERS,
                msg!(axes_share_a_letter, letter = shared.letter),
            )),
            None => Ok(addresses),
        }
    }
}

fn check_range(
    field: Field,
    value: f64,
    range: RangeInclusive<f64>,
    said: fn(f64) -> Message,
) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let [value, min, max] = [value, *range.start(), *range.end()].map(said);
    Err(Error::in_field(
        field,
        msg!(must_be_from_to_not, min, max, value),
    ))
}
