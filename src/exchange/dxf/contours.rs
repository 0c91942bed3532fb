//! Joins the loose curves of a drawing into contours.
//!
//! Each layer is joined by itself. Duplicates are dropped, and then each chain grows at both ends
//! by the nearest free end within a small gap; at a fork it goes the straightest way. Open chains
//! are also joined across layers, and the result is offered beside its parts. Curves are joined
//! only at their ends, so a line that runs on past a corner does not close a contour.

use crate::exchange::import::{Contour, Figure, Sheet, Skipped, rounding_step};
use crate::geometry::*;
use crate::model::{Note, msg, say};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::f64::consts::PI;

/// Gaps up to this share of a layer's size are closed. They cannot be seen on a screen.
const GAP: f64 = 2e-4;
/// The limits of that gap in drawing units. It must not be zero, since it is the cell of a grid,
/// and on a large sheet it must not bridge a real slot.
const LEAST_GAP: f64 = 1e-12;
const GREATEST_GAP: f64 = 0.05;
/// A closed gap of fewer drawing units is the rounding of the file, and is not mentioned.
const NOTABLE_GAP: f64 = 1e-6;
/// A strand is closed only if its gap is under this share of its length, or a short line would be.
const CLOSING_SHARE: f64 = 0.01;
/// Distances that differ by less than this share of the gap are equal but for rounding.
const TIE_SHARE: f64 = 1e-4;
/// Ends within so many times the distance of the nearest are also candidates at a joint.
const RIVAL_DISTANCE: f64 = 2.0;
/// In radians. Directions that differ by less are the same, as far as a file's digits tell.
const SAME_HEADING: f64 = 1e-3;
/// A shape under this share of the drawing's size is a point, and has no direction.
const NO_LENGTH: f64 = 1e-9;
/// In drawing units. A larger drawing is corrupt, and all of it is dropped.
const LARGEST_DRAWING: f64 = 1e12;
/// With so many open chains a drawing is hatching or lettering, and none is offered across layers.
const MOST_OPEN_CHAINS: usize = 2000;
/// Sizes are compared in millionths of a drawing unit, so that equal contours keep their order.
const SIZE_STEPS_PER_UNIT: f64 = 1e6;

/// Shapes that follow one another, as one entity gives them.
#[derive(Clone)]
pub struct Strand {
    pub layer: String,
    pub auxiliary: bool,
    pub shapes: Vec<Shape>,
}

impl Strand {
    /// The first or the last point, with the tangent that points out of the strand.
    fn end(&self, is_last: bool) -> CurvePoint {
        if is_last {
            self.shapes[self.shapes.len() - 1].at(1.0)
        } else {
            self.shapes[0].part(1.0, 0.0).at(1.0)
        }
    }

    fn reverse(&mut self) {
        self.shapes.reverse();
        self.shapes
            .iter_mut()
            .for_each(|shape| *shape = shape.part(1.0, 0.0));
    }

    pub fn length(&self) -> f64 {
        self.shapes.iter().map(|shape| shape.extent().0).sum()
    }

    fn is_closed(&self, gap: f64) -> bool {
        (self.end(false).point - self.end(true).point).norm()
            <= gap.min(CLOSING_SHARE * self.length())
    }

    /// Whether it is the same curve as another, in either direction.
    fn repeats(&self, other: &Self, gap: f64) -> bool {
        /// The ends, and a place off the middle, which tells the direction of a closed curve.
        const PLACES: [f64; 3] = [0.0, 0.3, 1.0];
        /// A shape may be off by this share of its length, so that short neighbours are no copies.
        const LENGTH_SHARE: f64 = 0.1;
        let is_same = |a: &Shape, b: Shape| {
            let apart = |u: f64| (a.at(u).point - b.at(u).point).norm();
            PLACES
                .iter()
                .all(|&u| apart(u) <= gap.min(LENGTH_SHARE * a.extent().0))
        };
        let forwards = || {
            self.shapes
                .iter()
                .zip(&other.shapes)
                .all(|(a, b)| is_same(a, *b))
        };
        let backwards = || {
            self.shapes
                .iter()
                .zip(other.shapes.iter().rev())
                .all(|(a, b)| is_same(a, b.part(1.0, 0.0)))
        };
        self.shapes.len() == other.shapes.len() && (forwards() || backwards())
    }

    /// Carries on with another strand, which starts near the end of this one.
    fn append(&mut self, mut next: Self) {
        // Moving the end of a line disturbs least.
        let next_is_line = matches!(next.shapes[0], Shape::Line(..));
        if let Some(Shape::Line(_, end)) = self.shapes.last_mut().filter(|_| !next_is_line) {
            *end = next.shapes[0].start();
        }
        self.shapes.append(&mut next.shapes);
    }

    fn to_contour(&self, gap: f64) -> Contour {
        let mut pieces = 0;
        let mut segments: Vec<Segment> = Vec::new();
        for &shape in &self.shapes {
            // The cubics of one spline stay one piece.
            let carries_on = segments.last().is_some_and(|last| {
                matches!((last.shape, shape), (Shape::Cubic(_), Shape::Cubic(_)))
                    && turn(last.shape.at(1.0).tangent, shape.at(0.0).tangent).abs() < SAME_HEADING
            });
            pieces += usize::from(!carries_on);
            segments.push(Segment::piece(pieces - 1, shape));
        }
        Contour {
            layer: self.layer.clone(),
            auxiliary: self.auxiliary,
            closed: self.is_closed(gap),
            spans_layers: false,
            figure: Figure::Curves(Profile { segments }),
        }
    }
}

/// What had to be put right, of which the user is told.
#[derive(Default)]
struct Repairs {
    duplicates: usize,
    widest_gap: f64,
    forks: usize,
}

#[derive(Clone, Copy)]
struct End {
    strand: usize,
    is_last: bool,
}

/// Strands with their ends on a grid of one gap, so that those near a point are found at once.
struct Joiner {
    gap: f64,
    strands: Vec<Strand>,
    ends: BTreeMap<(i64, i64), Vec<End>>,
    /// Whether each strand is open and not yet in a chain.
    is_free: Vec<bool>,
}

impl Joiner {
    fn new(loose: Vec<Strand>, gap: f64, repairs: &mut Repairs) -> Self {
        let mut joiner = Self {
            gap,
            strands: Vec::new(),
            ends: BTreeMap::new(),
            is_free: Vec::new(),
        };
        for strand in loose {
            let is_original = |end: End| strand.repeats(&joiner.strands[end.strand], gap);
            if joiner.ends_near(strand.end(false).point).any(is_original) {
                repairs.duplicates += 1;
                continue;
            }
            for is_last in [false, true] {
                let cell = joiner.cell(strand.end(is_last).point);
                joiner.ends.entry(cell).or_default().push(End {
                    strand: joiner.strands.len(),
                    is_last,
                });
            }
            joiner.is_free.push(!strand.is_closed(gap));
            joiner.strands.push(strand);
        }
        joiner
    }

    fn cell(&self, point: V2) -> (i64, i64) {
        (
            (point.x / self.gap).floor() as i64,
            (point.y / self.gap).floor() as i64,
        )
    }

    fn ends_near(&self, point: V2) -> impl Iterator<Item = End> {
        /// A crowd of ends at one point is no contour, and must not cost its size squared.
        const MOST_IN_CELL: usize = 200;
        let (x, y) = self.cell(point);
        let cells = (-1..=1).flat_map(move |dx| (-1..=1).map(move |dy| (x + dx, y + dy)));
        cells
            .filter_map(|cell| self.ends.get(&cell))
            .flat_map(|ends| ends.iter().rev().take(MOST_IN_CELL))
            .copied()
    }

    /// The free end with which a chain goes on, unless it ends or closes here.
    fn next_end(&self, chain: &Strand, repairs: &mut Repairs) -> Option<End> {
        let tip = chain.end(true);
        let at = |end: &End| self.strands[end.strand].end(end.is_last);
        let distance = |end: &End| (at(end).point - tip.point).norm();
        let bend = |end: &End| turn(tip.tangent, -at(end).tangent).abs();

        let mut candidates: Vec<End> = self
            .ends_near(tip.point)
            .filter(|end| self.is_free[end.strand] && distance(end) <= self.gap)
            .collect();
        let nearest = candidates.iter().map(distance).fold(f64::MAX, f64::min);
        let tie = TIE_SHARE * self.gap;
        candidates.retain(|end| distance(end) <= RIVAL_DISTANCE * nearest + tie);

        let straightest = candidates
            .iter()
            .min_by(|a, b| bend(a).total_cmp(&bend(b)))?;
        let to_start = (tip.point - chain.end(false).point).norm();
        let closes = chain.shapes.len() > 1 && to_start <= nearest.min(self.gap) + tie;
        let goes_on = bend(straightest) < PI - SAME_HEADING;
        if closes || !goes_on {
            return None;
        }
        repairs.forks += usize::from(candidates.len() > 1);
        repairs.widest_gap = repairs.widest_gap.max(distance(straightest));
        Some(*straightest)
    }

    /// Adds free strands to the end of a chain for as long as there are any.
    fn extend(&mut self, chain: &mut Strand, repairs: &mut Repairs) {
        while let Some(end) = self.next_end(chain, repairs) {
            self.is_free[end.strand] = false;
            let mut next = self.strands[end.strand].clone();
            if end.is_last {
                next.reverse();
            }
            chain.append(next);
        }
    }
}

fn join(loose: Vec<Strand>, gap: f64, repairs: &mut Repairs) -> Vec<Strand> {
    let mut joiner = Joiner::new(loose, gap, repairs);
    let is_open = joiner.is_free.clone();
    let mut chains = Vec::new();
    for (first, is_open) in is_open.into_iter().enumerate() {
        if !is_open {
            chains.push(joiner.strands[first].clone());
        } else if std::mem::take(&mut joiner.is_free[first]) {
            let mut chain = joiner.strands[first].clone();
            for _each_end in 0..2 {
                joiner.extend(&mut chain, repairs);
                chain.reverse();
            }
            chains.push(chain);
        }
    }
    chains
}

/// The step to which the ends of a drawing's lines were rounded, or 0.
fn rounding_of_lines(strands: &[Strand]) -> f64 {
    let coordinates = |shape: &Shape| match *shape {
        Shape::Line(from, to) => Some([from.x, from.y, to.x, to.y]),
        _ => None,
    };
    rounding_step(
        strands
            .iter()
            .flat_map(|strand| &strand.shapes)
            .filter_map(coordinates)
            .flatten(),
    )
}

/// How far apart rounding can leave the ends of two arcs with rounded centres and radii.
fn rounding_gap(strands: &[Strand], size: f64) -> f64 {
    /// Each of the two ends is off by up to 0.71 steps for its centre, and half a step for its
    /// radius.
    const STEPS: f64 = 3.0;
    /// Whatever the rounding, a gap over this share of the drawing's size stays open.
    const LARGEST_SHARE: f64 = 0.01;
    let lone_arcs = strands.iter().filter_map(|strand| match strand.shapes[..] {
        [Shape::Arc { centre, x, .. }] => Some([centre.x, centre.y, x.norm()]),
        _ => None,
    });
    (STEPS * rounding_step(lone_arcs.flatten())).min(LARGEST_SHARE * size)
}

fn size_of(strands: &[Strand]) -> f64 {
    let shapes = strands.iter().flat_map(|strand| &strand.shapes);
    Bounds::of(shapes.flat_map(|shape| [shape.start(), shape.at(0.5).point, shape.end()])).size()
}

/// The widest gap that is closed among these strands.
fn gap_among(strands: &[Strand]) -> f64 {
    let size = size_of(strands);
    (GAP * size)
        .max(rounding_gap(strands, size))
        .clamp(LEAST_GAP, GREATEST_GAP)
}

/// The contours that open chains of different layers make together.
fn across_layers(open: Vec<Strand>) -> Vec<Contour> {
    let count = open.len();
    if count >= MOST_OPEN_CHAINS || open.iter().all(|chain| chain.layer == open[0].layer) {
        return Vec::new();
    }
    let gap = gap_among(&open);
    let signature = |chain: &Strand| (chain.shapes.len(), chain.end(false).point);
    let parts: Vec<(usize, V2)> = open.iter().map(signature).collect();
    let joined = join(open, gap, &mut Repairs::default());
    let new = joined
        .iter()
        .filter(|chain| joined.len() < count && !parts.contains(&signature(chain)));
    new.map(|chain| Contour {
        layer: String::new(),
        spans_layers: true,
        ..chain.to_contour(gap)
    })
    .collect()
}

/// Puts the contours on the sheet, the largest first, and the auxiliary ones last.
pub fn gather(mut strands: Vec<Strand>, sheet: &mut Sheet) {
    let size = size_of(&strands);
    for strand in &mut strands {
        strand
            .shapes
            .retain(|shape| shape.extent().0 > NO_LENGTH * size && size < LARGEST_DRAWING);
    }
    strands.retain(|strand| !strand.shapes.is_empty());
    sheet.rounding = rounding_of_lines(&strands);

    let mut layers: BTreeMap<(bool, String), Vec<Strand>> = BTreeMap::new();
    for strand in strands {
        layers
            .entry((strand.auxiliary, strand.layer.clone()))
            .or_default()
            .push(strand);
    }
    let mut repairs = Repairs::default();
    let mut open = Vec::new();
    for strands in layers.into_values() {
        let gap = gap_among(&strands);
        let chains = join(strands, gap, &mut repairs);
        sheet
            .contours
            .extend(chains.iter().map(|chain| chain.to_contour(gap)));
        open.extend(
            chains
                .into_iter()
                .filter(|chain| !chain.auxiliary && !chain.is_closed(gap)),
        );
    }
    sheet.contours.extend(across_layers(open));
    sheet.contours.sort_by_cached_key(|contour| {
        let size = (contour.bounds().size() * SIZE_STEPS_PER_UNIT) as u64;
        (contour.auxiliary, Reverse(size))
    });
    report(&repairs, sheet);
}

fn report(repairs: &Repairs, sheet: &mut Sheet) {
    if repairs.duplicates > 0 {
        sheet.skipped.insert(Skipped::Duplicate, repairs.duplicates);
    }
    if repairs.widest_gap > NOTABLE_GAP {
        let widest_gap = say::decimal(repairs.widest_gap, 6);
        sheet
            .notes
            .push(Note::remark(msg!(gaps_were_closed, widest_gap)));
    }
    if repairs.forks > 0 {
        sheet
            .notes
            .push(Note::remark(msg!(contours_fork, count = repairs.forks)));
    }
}
