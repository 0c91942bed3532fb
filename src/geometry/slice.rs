//! A plane section of a ground part, each point of which remembers what made it.

use super::*;

/// What has left a surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Maker {
    /// The blank, by the index of the smooth stretch of its outline.
    Blank(usize),
    /// An operation, on one of the teeth that it is repeated for.
    Wheel { operation: usize, tooth: usize },
}

impl Maker {
    pub fn operation(self) -> Option<usize> {
        match self {
            Self::Blank(_) => None,
            Self::Wheel { operation, .. } => Some(operation),
        }
    }
}

/// A point of a surface in a section.
#[derive(Clone, Copy, Debug, Default)]
pub struct SliceMark {
    pub at: V2,
    /// The unit normal in space, out of the body. Its z is square to the section.
    pub normal: V3,
    /// The time of the path at which it was cut.
    pub time: f64,
}

impl SliceMark {
    /// The unit direction in which the section runs, with the body on its left.
    pub fn tangent(&self) -> V2 {
        left(unit(self.normal.xy()))
    }

    /// The mark a share of the way along the chord to another.
    pub fn towards(&self, other: &Self, share: f64) -> Self {
        let normal = self.normal.lerp(&other.normal, share);
        Self {
            at: self.at.lerp(&other.at, share),
            normal: normal.try_normalize(LEAST_DIVISOR).unwrap_or(self.normal),
            time: lerp(self.time, other.time, share),
        }
    }

    /// Turned about the section's origin, by an angle's sine and cosine.
    pub fn turned(&self, (sin, cos): (f64, f64)) -> Self {
        let turned = |v: V2| v * cos + left(v) * sin;
        Self {
            at: turned(self.at),
            normal: turned(self.normal.xy()).push(self.normal.z),
            time: self.time,
        }
    }
}

/// A stretch of one surface between two edges. It has at least two marks.
#[derive(Clone, Debug)]
pub struct Run {
    pub maker: Maker,
    pub marks: Vec<SliceMark>,
}

impl Run {
    pub fn middle_chord(&self) -> &[SliceMark] {
        &self.marks[self.marks.len() / 2 - 1..][..2]
    }

    pub fn first(&self) -> &SliceMark {
        &self.marks[0]
    }

    pub fn last(&self) -> &SliceMark {
        &self.marks[self.marks.len() - 1]
    }

    pub fn points(&self) -> impl DoubleEndedIterator<Item = V2> + '_ {
        self.marks.iter().map(|mark| mark.at)
    }

    pub fn length(&self) -> f64 {
        let chords = self.marks.windows(2);
        chords.map(|pair| (pair[1].at - pair[0].at).norm()).sum()
    }

    /// The point of its chords that is nearest to the section's origin.
    pub fn innermost(&self) -> SliceMark {
        let on_chord = |pair: &[SliceMark]| {
            let (share, _) = foot_on_chord(V2::zeros(), pair[0].at, pair[1].at);
            pair[0].towards(&pair[1], share)
        };
        let feet = self.marks.windows(2).map(on_chord);
        feet.min_by(|a, b| a.at.norm_squared().total_cmp(&b.at.norm_squared()))
            .unwrap_or(self.marks[0])
    }
}

/// Closed loops with the material on their left. Each run starts where the one before it ends.
#[derive(Clone, Debug, Default)]
pub struct Slice {
    pub loops: Vec<Vec<Run>>,
}

impl Slice {
    pub fn runs(&self) -> impl Iterator<Item = &Run> {
        self.loops.iter().flatten()
    }

    /// Each edge, as the run that ends in it and the one that starts there.
    pub fn edges(&self) -> impl Iterator<Item = (&Run, &Run)> {
        self.loops
            .iter()
            .flat_map(|runs| runs.iter().zip(runs.iter().cycle().skip(1)))
    }

    /// Each loop as a polygon that ends with its first point.
    pub fn polygons(&self) -> Vec<Vec<V2>> {
        let polygon = |runs: &Vec<Run>| {
            let onward = runs.iter().flat_map(|run| run.points().skip(1));
            [runs[0].first().at].into_iter().chain(onward).collect()
        };
        self.loops.iter().map(polygon).collect()
    }

    pub fn holds(&self, point: V2) -> bool {
        let around = self
            .polygons()
            .into_iter()
            .filter(|ring| encloses(ring, point));
        around.count() % 2 == 1
    }

    /// Mirrored in x = 0.
    pub fn mirrored(mut self) -> Self {
        for runs in &mut self.loops {
            runs.reverse();
            for run in runs {
                run.marks.reverse();
                for mark in &mut run.marks {
                    (mark.at.x, mark.normal.x) = (-mark.at.x, -mark.normal.x);
                }
            }
        }
        self
    }

    pub fn area(&self) -> f64 {
        self.polygons().iter().map(|polygon| area(polygon)).sum()
    }
}
