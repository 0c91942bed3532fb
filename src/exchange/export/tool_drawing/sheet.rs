//! A sheet as it is laid out, which each format only has to copy.
//!
//! All sizes are millimetres on the paper, from its lower left corner. Texts are already worded.

use crate::geometry::*;
use crate::model::{INCH, LineKind, fixed};
use crate::present::language::Locale;
use crate::present::picture::lettering::{CAPITAL_HEIGHT, text_width};

/// A3, lying.
pub const PAPER: V2 = V2::new(420.0, 297.0);

/// The heights of capitals, from ISO 3098.
pub const SMALL_TEXT: f64 = 1.8;
pub const TEXT: f64 = 2.5;
pub const HEADING: f64 = 3.5;
pub const TITLE: f64 = 5.0;

/// Between the lines of a hatching, which run at 45°.
pub const HATCH_SPACING: f64 = 2.0;
/// Chords that stand for an arc, where it is only asked what lies in the way, are within this.
const ROUGH_SAG: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Frame,
    Outline,
    /// The enlarged profile, as its table lists it.
    Profile,
    Thin,
    Centre,
    Hidden,
    Hatching,
    Dimensions,
    Text,
    Warning,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug)]
pub struct Text {
    /// On the baseline.
    pub at: V2,
    pub height: f64,
    pub anchor: Anchor,
    /// It is read from the right of the sheet.
    pub is_upright: bool,
    pub words: String,
}

#[derive(Clone, Debug)]
pub enum Mark {
    /// Each bow starts where the last one ends.
    Line(Vec<Bow>),
    /// A closed outline.
    Hatching(Vec<Bow>),
    Arrowhead([V2; 3]),
    Text(Text),
}

/// What a dimension measures, by the points that a CAD program needs to measure it again.
#[derive(Clone, Copy, Debug)]
pub enum Measured {
    Length {
        ends: [V2; 2],
        /// The unit vector along which it measures.
        along: V2,
        on_line: V2,
        is_diameter: bool,
    },
    Radius {
        centre: V2,
        on_arc: V2,
    },
    /// Anticlockwise from the first end to the second.
    Angle {
        vertex: V2,
        ends: [V2; 2],
        on_line: V2,
    },
}

#[derive(Clone, Debug)]
pub struct PlacedDimension {
    pub measured: Measured,
    /// The true size, in millimetres or radians.
    pub value: f64,
    /// Of its view.
    pub scale: f64,
    pub lines: Vec<Mark>,
    pub text: Text,
}

#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub marks: Vec<(Layer, Mark)>,
    pub dimensions: Vec<PlacedDimension>,
}

impl Layer {
    pub const ALL: [Self; 10] = [
        Self::Frame,
        Self::Outline,
        Self::Profile,
        Self::Thin,
        Self::Centre,
        Self::Hidden,
        Self::Hatching,
        Self::Dimensions,
        Self::Text,
        Self::Warning,
    ];

    pub fn of(kind: LineKind) -> Self {
        match kind {
            LineKind::Outline => Self::Outline,
            LineKind::Thin => Self::Thin,
            LineKind::Centre => Self::Centre,
            LineKind::Hidden => Self::Hidden,
        }
    }

    /// From the line group 0.5 of ISO 128.
    pub fn line_width(self) -> f64 {
        match self {
            Self::Frame => 0.7,
            Self::Outline | Self::Profile | Self::Warning => 0.5,
            _ => 0.25,
        }
    }

    /// Dashes and gaps in turn.
    pub fn dashes(self) -> &'static [f64] {
        match self {
            Self::Centre => &[8.0, 1.0, 0.5, 1.0],
            Self::Hidden => &[3.0, 1.0],
            _ => &[],
        }
    }
}

impl Text {
    pub fn new(at: V2, height: f64, anchor: Anchor, words: impl Into<String>) -> Self {
        Self {
            at,
            height,
            anchor,
            is_upright: false,
            words: words.into(),
        }
    }

    /// With its middle at a point.
    pub fn centred(at: V2, height: f64, words: impl Into<String>) -> Self {
        Self::new(at - v2(0.0, height / 2.0), height, Anchor::Middle, words)
    }

    pub fn width(&self) -> f64 {
        width_of(&self.words, self.height)
    }

    /// Made smaller if it is wider than this.
    pub fn fitted(self, width: f64) -> Self {
        let height = self.height * (width / self.width()).min(1.0);
        Self { height, ..self }
    }

    pub fn bounds(&self) -> Bounds {
        let along = if self.is_upright { V2::y() } else { V2::x() };
        let before = match self.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => self.width() / 2.0,
            Anchor::End => self.width(),
        };
        let start = self.at - along * before;
        Bounds::of([
            start,
            start + along * self.width() + left(along) * self.height,
        ])
    }
}

/// Of a text whose capitals are so high.
pub fn width_of(words: &str, height: f64) -> f64 {
    text_width(words, height / CAPITAL_HEIGHT)
}

/// The decimals of a dimension: a micrometre, or a ten-thousandth of an inch.
pub fn length_decimals() -> usize {
    if Locale::current().inches { 4 } else { 3 }
}

pub const ANGLE_DECIMALS: usize = 3;

/// The user's unit of length, in millimetres.
pub fn length_unit() -> f64 {
    if Locale::current().inches { INCH } else { 1.0 }
}

/// With at most so many decimals, and no zeros at their end.
pub fn trimmed(value: f64, decimals: usize) -> String {
    let text = fixed(value, decimals);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

/// Points along some bows, which are near enough for bounds, collisions and hatching.
pub fn polygon(bows: &[Bow]) -> Vec<V2> {
    let mut points = Vec::from_iter(bows.first().map(|bow| bow.from));
    for bow in bows {
        if bow.sweep != 0.0 {
            let arc = Profile::of([Shape::arc_between(bow.from, bow.to, bow.sweep)]);
            let places = arc.flattened(ROUGH_SAG);
            let inner = &places[1..places.len() - 1];
            points.extend(inner.iter().map(|&u| arc.at(u).point));
        }
        points.push(bow.to);
    }
    points
}

impl Mark {
    pub fn polyline(points: &[V2]) -> Self {
        let straight = |ends: &[V2]| Bow {
            from: ends[0],
            to: ends[1],
            sweep: 0.0,
        };
        Self::Line(points.windows(2).map(straight).collect())
    }

    pub fn rectangle(Bounds { min, max }: Bounds) -> Self {
        Self::polyline(&[min, v2(max.x, min.y), max, v2(min.x, max.y), min])
    }

    pub fn circle(centre: V2, radius: f64) -> Self {
        let half = |side: f64| Bow {
            from: centre + v2(side, 0.0),
            to: centre - v2(side, 0.0),
            sweep: std::f64::consts::PI,
        };
        Self::Line(vec![half(radius), half(-radius)])
    }

    pub fn bounds(&self) -> Bounds {
        match self {
            Self::Line(bows) | Self::Hatching(bows) => Bounds::of(polygon(bows)),
            Self::Arrowhead(corners) => Bounds::of(*corners),
            Self::Text(text) => text.bounds(),
        }
    }
}

impl PlacedDimension {
    pub fn marks(&self) -> impl Iterator<Item = Mark> {
        let text = Mark::Text(self.text.clone());
        self.lines.iter().cloned().chain([text])
    }
}

impl Sheet {
    pub fn add(&mut self, layer: Layer, mark: Mark) {
        self.marks.push((layer, mark));
    }

    pub fn line(&mut self, layer: Layer, points: &[V2]) {
        self.add(layer, Mark::polyline(points));
    }

    pub fn write(&mut self, text: Text) {
        if !text.words.is_empty() {
            self.add(Layer::Text, Mark::Text(text));
        }
    }

    pub fn append(&mut self, other: Self) {
        self.marks.extend(other.marks);
        self.dimensions.extend(other.dimensions);
    }

    /// Those of the dimensions too.
    pub fn all_marks(&self) -> impl Iterator<Item = (Layer, Mark)> {
        let of_dimensions = self.dimensions.iter().flat_map(PlacedDimension::marks);
        let of_dimensions = of_dimensions.map(|mark| (Layer::Dimensions, mark));
        self.marks.iter().cloned().chain(of_dimensions)
    }

    pub fn bounds(&self) -> Bounds {
        let add = |bounds: Bounds, (_, mark): (Layer, Mark)| bounds.union(&mark.bounds());
        self.all_marks().fold(Bounds::EMPTY, add)
    }
}
