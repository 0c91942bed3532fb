//! The machine for which programs are written. It is saved with the project, and changes no result.

use crate::model::{Error, Result};
use serde::{Deserialize, Serialize};

const SLIDES: &str = "XYZUVW";
const ROTARY_AXES: &str = "ABC";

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
    /// Digits after the point [default: 5 for LinuxCNC, 3 for Fanuc, 4 for Siemens; one more in inches]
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
        self.lathe_x.unwrap_or(if self.dialect() == Dialect::LinuxCnc { Radial::Radius } else { Radial::Diameter })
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
        self.decimals.unwrap_or(metric + usize::from(self.is_in_inches()))
    }

    pub fn feed(&self) -> f64 {
        self.feed.unwrap_or(100.0)
    }

    pub fn approach_feed(&self) -> f64 {
        self.approach_feed.unwrap_or(self.feed())
    }

    pub fn rotary_feed(&self) -> f64 {
        self.rotary_feed.unwrap_or(36_000.0)
    }

    pub fn spindle_speed(&self) -> f64 {
        self.spindle_speed.unwrap_or(0.0)
    }

    pub fn safe_distance(&self) -> f64 {
        self.safe_distance.unwrap_or(50.0)
    }

    /// This machine with all that `changes` states.
    pub fn changed_by(&self, changes: &Self) -> Self {
        Self {
            dialect: changes.dialect.or(self.dialect),
            axis_letters: changes.axis_letters.clone().or(self.axis_letters.clone()).filter(|list| !list.trim().is_empty()),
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
        let ranges = [
            ("decimals", self.decimals() as f64, 1.0, 8.0),
            ("feed", self.feed(), 0.01, 1e5),
            ("approach-feed", self.approach_feed(), 0.01, 1e5),
            ("rotary-feed", self.rotary_feed(), 1.0, 1e7),
            ("spindle-speed", self.spindle_speed(), 0.0, 2e5),
            ("safe-distance", self.safe_distance(), 0.1, 1e4),
        ];
        match ranges.into_iter().find(|(_, value, min, max)| !(min..=max).contains(&value)) {
            Some((name, value, min, max)) => Err(Error::in_field(name, format!("must be from {min} to {max}, not {value}"))),
            None => self.renamings().map(drop),
        }
    }

    /// Each standard letter that the machine calls otherwise.
    fn renamings(&self) -> Result<Vec<(char, Address)>> {
        let list = self.axis_letters.as_deref().unwrap_or_default().to_uppercase().replace('−', "-");
        let mut renamings: Vec<(char, Address)> = Vec::new();
        for entry in list.split([',', ';']).map(str::trim).filter(|entry| !entry.is_empty()) {
            let signs: Vec<char> = entry.chars().filter(|c| !c.is_whitespace() && *c != '+').collect();
            let (standard, address) = match signs[..] {
                [standard, '=', letter] => (standard, Address { letter, sign: 1.0 }),
                [standard, '=', '-', letter] => (standard, Address { letter, sign: -1.0 }),
                _ => return Err(Error::in_field("axis-letters", format!("`{entry}` is not of the form C=A or C=-A"))),
            };
            if ![SLIDES, ROTARY_AXES].iter().any(|kind| kind.contains(standard) && kind.contains(address.letter)) {
                let why = format!("`{entry}` must join two slides (X, Y, Z, U, V, W) or two rotary axes (A, B, C)");
                return Err(Error::in_field("axis-letters", why));
            }
            if renamings.iter().any(|known| known.0 == standard) {
                return Err(Error::in_field("axis-letters", format!("{standard} is named twice")));
            }
            renamings.push((standard, address));
        }
        Ok(renamings)
    }

    /// The machine's own axes for the standard ones that a program moves.
    pub fn addresses(&self, standard: &[char]) -> Result<Vec<Address>> {
        let renamings = self.renamings()?;
        let renamed = |letter: char| renamings.iter().find(|known| known.0 == letter).map(|known| known.1);
        let addresses: Vec<Address> =
            standard.iter().map(|&letter| renamed(letter).unwrap_or(Address { letter, sign: 1.0 })).collect();
        let is_shared = |address: &&Address| addresses.iter().filter(|other| other.letter == address.letter).count() > 1;
        match addresses.iter().find(is_shared) {
            Some(shared) => Err(Error::in_field("axis-letters", format!("two axes of this program would be {}", shared.letter))),
            None => Ok(addresses),
        }
    }
}
