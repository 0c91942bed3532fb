//! The user's choices in taking a profile from a file.

use crate::exchange::check_range;
use crate::model::{Field, INCH, MessageId, Result, msg, say};
use crate::present::language::tr;
use std::ops::RangeInclusive;

/// The options that an error can blame.
pub const ORIGIN: Field = Field::labelled("origin", msg!(origin));
pub const SPACE: Field = Field::unlabelled("space");
pub const TOOTH: Field = Field::unlabelled("tooth");
pub const STRETCH: Field = Field::unlabelled("stretch");
const TURN: Field = Field::labelled("turn", msg!(turn));
const FIT: Field = Field::labelled("fit", msg!(fit_smooth_curve_within));
const SCALE: Field = Field::labelled("scale", msg!(scale));

/// In degrees: a whole turn either way.
const TURNS: RangeInclusive<f64> = -360.0..=360.0;
/// In millimetres, from the distance at which two points are one to the scatter of a rough sketch.
const FITS: RangeInclusive<f64> = 1e-6..=10.0;
/// From 1:1000 to 10000:1, which is beyond any drawing of a tool.
const SCALES: RangeInclusive<f64> = 1e-3..=1e4;
/// In the file's units. These limits only keep the arithmetic sound.
const COORDINATES: RangeInclusive<f64> = -1e12..=1e12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum LengthUnit {
    Um,
    Mm,
    Cm,
    M,
    In,
    Ft,
    Thou,
}

impl LengthUnit {
    pub const ALL: [Self; 7] = [
        Self::Um,
        Self::Mm,
        Self::Cm,
        Self::M,
        Self::In,
        Self::Ft,
        Self::Thou,
    ];

    /// The unit that a value of `$INSUNITS` stands for.
    pub fn from_dxf(code: i32) -> Option<Self> {
        Some(match code {
            1 => Self::In,
            2 => Self::Ft,
            4 => Self::Mm,
            5 => Self::Cm,
            6 => Self::M,
            9 => Self::Thou,
            13 => Self::Um,
            _ => return None,
        })
    }

    pub fn millimetres(self) -> f64 {
        match self {
            Self::Um => 0.001,
            Self::Mm => 1.0,
            Self::Cm => 10.0,
            Self::M => 1000.0,
            Self::In => INCH,
            Self::Ft => 12.0 * INCH,
            Self::Thou => INCH / 1000.0,
        }
    }

    pub fn name(self) -> MessageId {
        match self {
            Self::Um => msg!(unit_micrometres),
            Self::Mm => msg!(unit_millimetres),
            Self::Cm => msg!(unit_centimetres),
            Self::M => msg!(unit_metres),
            Self::In => msg!(unit_inches),
            Self::Ft => msg!(unit_feet),
            Self::Thou => msg!(unit_thousandths_of_inch),
        }
    }
}

/// Parses a flag's numbers. clap prints the error as it is, so that is worded here.
fn numbers<T: std::str::FromStr, const COUNT: usize>(text: &str) -> Result<[T; COUNT], String> {
    let parsed: Option<Vec<T>> = text
        .split(',')
        .map(|number| number.trim().parse().ok())
        .collect();
    let numbers = parsed.and_then(|numbers| numbers.try_into().ok());
    numbers.ok_or_else(|| tr(msg!(give_numbers_with_commas, count = COUNT)))
}

/// One of a contour's spaces or teeth.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Which {
    /// Counted from 1.
    Number(usize),
    /// The nearest to a point of the file.
    Near([f64; 2]),
}

impl Which {
    fn parse(text: &str) -> Result<Self, String> {
        text.trim()
            .parse()
            .map(Self::Number)
            .or_else(|_| numbers(text).map(Self::Near))
    }
}

/// How a profile is taken from a file.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[group(id = "reading")]
#[command(next_help_heading = "Reading a profile")]
pub struct Options {
    /// Take this contour, numbered as `axode inspect` lists them
    #[arg(long, value_name = "N")]
    pub contour: Option<usize>,
    /// Take the contour on this layer or sheet
    #[arg(long, value_name = "NAME")]
    pub layer: Option<String>,
    /// The file's unit of length, whatever it declares
    #[arg(long, value_name = "UNIT")]
    pub units: Option<LengthUnit>,
    /// The file is drawn so many times full size: 5 for a scale of 5:1
    #[arg(long, value_name = "TIMES")]
    pub scale: Option<f64>,
    /// The point of the file that becomes (0, 0), in the file's units [default for a round part:
    /// its axis]
    #[arg(long, value_name = "X,Y", value_parser = numbers::<f64, 2>, allow_hyphen_values = true)]
    pub origin: Option<[f64; 2]>,
    /// Turn the profile anticlockwise about the origin [default for a round part: until its space
    /// faces the tool]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    pub turn: Option<f64>,
    /// Then turn it upside down, which puts the material on its other side
    #[arg(long)]
    pub flip: bool,
    /// The file holds half of the profile; mirror it about x = 0
    #[arg(long)]
    pub mirror: bool,
    /// Take this space: by its number, anticlockwise from the top or from the left, or by a point
    /// near it
    #[arg(long, value_name = "N|X,Y", value_parser = Which::parse, allow_hyphen_values = true, group = "pick")]
    pub space: Option<Which>,
    /// Take this tooth, chosen in the same way
    #[arg(long, value_name = "N|X,Y", value_parser = Which::parse, allow_hyphen_values = true, group = "pick")]
    pub tooth: Option<Which>,
    /// Take the shorter stretch between two points of the contour, in the file's units
    #[arg(long, value_name = "X,Y,X,Y", value_parser = numbers::<f64, 4>, allow_hyphen_values = true, group = "pick")]
    pub stretch: Option<[f64; 4]>,
    /// Take the longer stretch instead
    #[arg(long, requires = "stretch")]
    pub longer: bool,
    /// Keep half of each land beside the space, so that the tool forms the lands too
    #[arg(long)]
    pub lands: bool,
    /// A table's two columns of coordinates, counted from 1
    #[arg(long, value_name = "A,B", value_parser = numbers::<usize, 2>)]
    pub columns: Option<[usize; 2]>,
    /// A table holds radius and angle, in degrees anticlockwise from +x
    #[arg(long)]
    pub polar: bool,
    /// Fit a smooth curve within so many mm of a table's points or a polygon's corners [default for
    /// tables: from their scatter]
    #[arg(long, value_name = "MM")]
    pub fit: Option<f64>,
    /// Join a table's points with straight lines, and fit no curve
    #[arg(long, conflicts_with = "fit")]
    pub chords: bool,
    /// Whether a table's last point joins its first [default: if it goes all the way round]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub closed: Option<bool>,
}

impl Options {
    pub fn check(&self) -> Result<()> {
        let point_of = |which: Option<Which>| match which {
            Some(Which::Near(point)) => point.to_vec(),
            _ => Vec::new(),
        };
        check_range(TURN, self.turn, TURNS, say::number)?;
        check_range(FIT, self.fit, FITS, say::exact_length)?;
        check_range(SCALE, self.scale, SCALES, say::number)?;
        check_range(
            ORIGIN,
            self.origin.into_iter().flatten(),
            COORDINATES,
            say::number,
        )?;
        check_range(
            STRETCH,
            self.stretch.into_iter().flatten(),
            COORDINATES,
            say::number,
        )?;
        check_range(SPACE, point_of(self.space), COORDINATES, say::number)?;
        check_range(TOOTH, point_of(self.tooth), COORDINATES, say::number)
    }

    /// The user has said which part of the contour to take.
    pub fn picks(&self) -> bool {
        self.space.is_some() || self.tooth.is_some() || self.stretch.is_some()
    }
}
