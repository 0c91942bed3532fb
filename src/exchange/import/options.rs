//! The user's choices in taking a profile from a file.

use crate::model::{Error, INCH, Result};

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
    pub const ALL: [Self; 7] = [Self::Um, Self::Mm, Self::Cm, Self::M, Self::In, Self::Ft, Self::Thou];

    pub fn from_dxf(code: i32) -> Option<Self> {
        [(13, Self::Um), (4, Self::Mm), (5, Self::Cm), (6, Self::M), (1, Self::In), (2, Self::Ft), (9, Self::Thou)]
            .into_iter()
            .find(|known| known.0 == code)
            .map(|known| known.1)
    }

    pub fn millimetres(self) -> f64 {
        [1e-3, 1.0, 10.0, 1000.0, INCH, 12.0 * INCH, INCH / 1000.0][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["micrometres", "millimetres", "centimetres", "metres", "inches", "feet", "thousandths of an inch"][self as usize]
    }
}

fn numbers<T: std::str::FromStr, const COUNT: usize>(text: &str) -> std::result::Result<[T; COUNT], String> {
    let parsed: Option<Vec<T>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    parsed.and_then(|numbers| numbers.try_into().ok()).ok_or_else(|| format!("give {COUNT} numbers with commas between them"))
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
    fn parse(text: &str) -> std::result::Result<Self, String> {
        text.trim().parse().map(Self::Number).or_else(|_| numbers(text).map(Self::Near))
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
    /// The point of the file that becomes (0, 0), in the file's units [default for a round part: its axis]
    #[arg(long, value_name = "X,Y", value_parser = numbers::<f64, 2>, allow_hyphen_values = true)]
    pub origin: Option<[f64; 2]>,
    /// Turn the profile anticlockwise about the origin [default for a round part: until its space faces the tool]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    pub turn: Option<f64>,
    /// Then turn it upside down, which puts the material on its other side
    #[arg(long)]
    pub flip: bool,
    /// The file holds half of the profile; mirror it about x = 0
    #[arg(long)]
    pub mirror: bool,
    /// Take this space: by its number, anticlockwise from the top or from the left, or by a point near it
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
    /// Fit a smooth curve within so many mm of a table's points or a polygon's corners [default for tables: from their scatter]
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
        const FURTHEST: f64 = 1e12;
        let near = |which: Option<Which>| if let Some(Which::Near(point)) = which { point.to_vec() } else { vec![] };
        let limits = [
            ("turn", Vec::from_iter(self.turn), -360.0, 360.0),
            ("fit", Vec::from_iter(self.fit), 1e-6, 10.0),
            ("scale", Vec::from_iter(self.scale), 1e-3, 1e4),
            ("origin", self.origin.into_iter().flatten().collect(), -FURTHEST, FURTHEST),
            ("stretch", self.stretch.into_iter().flatten().collect(), -FURTHEST, FURTHEST),
            ("space", near(self.space), -FURTHEST, FURTHEST),
            ("tooth", near(self.tooth), -FURTHEST, FURTHEST),
        ];
        for (name, values, min, max) in limits {
            if let Some(value) = values.into_iter().find(|value| !(min..=max).contains(value)) {
                return Err(Error::in_field(name, format!("must be from {min} to {max}, not {value}")));
            }
        }
        Ok(())
    }

    /// The user has said which part of the contour to take.
    pub fn picks(&self) -> bool {
        self.space.is_some() || self.tooth.is_some() || self.stretch.is_some()
    }
}
