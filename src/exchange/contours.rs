//! Joins the loose curves of a drawing into contours.

use super::import::{Contour, Figure, Sheet};
use crate::geometry::*;
use std::collections::BTreeMap;

/// Shapes that follow one another, as one entity gives them.
#[derive(Clone)]
pub struct Strand {
    pub layer: String,
    pub auxiliary: bool,
    pub shapes: Vec<Shape>,
}

/// Gaps up to this share of the drawing's size are closed.
const GAP: f64 = 2e-4;

impl Strand {
    fn end(&self, last: bool) -> CurvePoint {
        if last { self.shapes[self.shapes.len() - 1].at(1.0) } else { self.shapes[0].part(1.0, 0.0).at(1.0) }
    }

    fn reverse(&mut self) {
        self.shapes.reverse();
        self.shapes.iter_mut().for_each(|shape| *shape = shape.part(1.0, 0.0));
    }

    pub fn length(&self) -> f64 {
        self.shapes.iter().map(|shape| shape.extent().0).sum()
    }

    fn is_closed(&self, gap: f64) -> bool {
        (self.end(false).point - self.end(true).point).norm() <= gap.min(0.01 * self.length())
    }

    fn repeats(&self, other: &Self, gap: f64) -> bool {
        let same = |a: &Shape, b: Shape| {
            [0.0, 0.3, 1.0].iter().all(|&u| (a.at(u).point - b.at(u).point).norm() <= gap.min(0.1 * a.extent().0))
        };
        self.shapes.len() == other.shapes.len()
            && (self.shapes.iter().zip(&other.shapes).all(|(a, b)| same(a, *b))
                || self.shapes.iter().zip(other.shapes.iter().rev()).all(|(a, b)| same(a, b.part(1.0, 0.0))))
    }
}

#[derive(Default)]
struct Repairs {
    duplicates: usize,
    widest_gap: f64,
    forks: usize,
}

/// The ends of strands on a grid, so that those near a point are found at once.
struct Ends(BTreeMap<(i64, i64), Vec<(usize, bool)>>, f64);

impl Ends {
    fn cell(&self, point: V2) -> (i64, i64) {
        ((point.x / self.1).floor() as i64, (point.y / self.1).floor() as i64)
    }

    fn near(&self, point: V2) -> impl Iterator<Item = (usize, bool)> {
        let (x, y) = self.cell(point);
        // A crowd at one point is no contour, and must not cost its size squared.
        (0..9)
            .filter_map(move |k| self.0.get(&(x + k / 3 - 1, y + k % 3 - 1)))
            .flat_map(|ends| ends.iter().rev().take(200))
            .copied()
    }
}

fn join(loose: Vec<Strand>, gap: f64, repairs: &mut Repairs) -> Vec<Strand> {
    let (mut ends, mut strands) = (Ends(BTreeMap::new(), gap), Vec::<Strand>::new());
    for strand in loose {
        if ends.near(strand.end(false).point).any(|(i, _)| strand.repeats(&strands[i], gap)) {
            repairs.duplicates += 1;
            continue;
        }
        for last in [false, true] {
            ends.0.entry(ends.cell(strand.end(last).point)).or_default().push((strands.len(), last));
        }
        strands.push(strand);
    }
    let closed: Vec<bool> = strands.iter().map(|strand| strand.is_closed(gap)).collect();
    let (mut used, mut joined) = (vec![false; strands.len()], Vec::new());
    for first in 0..strands.len() {
        if std::mem::replace(&mut used[first], true) {
            continue;
        }
        let mut chain = strands[first].clone();
        for _ in 0..2 * usize::from(!closed[first]) {
            loop {
                let tip = chain.end(true);
                let apart = |&(i, last): &(usize, bool)| (strands[i].end(last).point - tip.point).norm();
                let mut offers: Vec<_> =
                    ends.near(tip.point).filter(|end| !used[end.0] && !closed[end.0] && apart(end) <= gap).collect();
                let nearest = offers.iter().map(apart).fold(f64::MAX, f64::min);
                offers.retain(|end| apart(end) <= 2.0 * nearest + 1e-4 * gap);
                // At a fork the contour goes the straightest way.
                let bend = |&(i, last): &(usize, bool)| turn(tip.tangent, -strands[i].end(last).tangent).abs();
                let home = chain.shapes.len() > 1 && (tip.point - chain.end(false).point).norm() <= nearest.min(gap) + 1e-4 * gap;
                let Some(&(next, last)) = offers
                    .iter()
                    .min_by(|a, b| bend(a).total_cmp(&bend(b)))
                    .filter(|end| !home && bend(end) < std::f64::consts::PI - 1e-3)
                else {
                    break;
                };
                repairs.forks += usize::from(offers.len() > 1);
                repairs.widest_gap = repairs.widest_gap.max(apart(&(next, last)));
                used[next] = true;
                let mut strand = strands[next].clone();
                if last {
                    strand.reverse();
                }
                // Moving the end of a line disturbs least.
                if let (Some(Shape::Line(_, end)), false) = (chain.shapes.last_mut(), matches!(strand.shapes[0], Shape::Line(..)))
                {
                    *end = strand.shapes[0].start();
                }
                chain.shapes.append(&mut strand.shapes);
            }
            chain.reverse();
        }
        joined.push(chain);
    }
    joined
}

fn contour(strand: &Strand, gap: f64) -> Contour {
    // The cubics of one spline stay one piece.
    let mut piece = 0;
    let mut segments: Vec<Segment> = Vec::new();
    for &shape in &strand.shapes {
        let carries_on = segments.last().is_some_and(|last| {
            matches!((last.shape, shape), (Shape::Cubic(_), Shape::Cubic(_)))
                && turn(last.shape.at(1.0).tangent, shape.at(0.0).tangent).abs() < 1e-3
        });
        piece += usize::from(!carries_on);
        segments.push(Segment::piece(piece - 1, shape));
    }
    Contour {
        layer: strand.layer.clone(),
        auxiliary: strand.auxiliary,
        closed: strand.is_closed(gap),
        spans_layers: false,
        figure: Figure::Curves(Profile { segments }),
    }
}

/// The step to which a drawing's coordinates were rounded, if that is two to four decimals.
fn rounding(strands: &[Strand]) -> f64 {
    let stated = |shape: &Shape| if let Shape::Line(from, to) = *shape { Some([from.x, from.y, to.x, to.y]) } else { None };
    rounding_step(strands.iter().flat_map(|strand| &strand.shapes).filter_map(stated).flatten())
}

/// The coarsest decimal step of which all the numbers are multiples, or 0 unless that is from 0.0001 to 0.01.
/// Coarser numbers were chosen and not rounded, and finer rounding is of no account.
pub fn rounding_step(numbers: impl Iterator<Item = f64> + Clone) -> f64 {
    let divides = |step: &f64| numbers.clone().all(|number| (number / step - (number / step).round()).abs() < 1e-4);
    [0.1, 0.01, 1e-3, 1e-4].into_iter().find(divides).filter(|step| *step < 0.1).unwrap_or(0.0)
}

/// How far apart rounding can leave the ends of two arcs, each of which has a rounded centre and radius.
fn rounding_gap(strands: &[Strand], size: f64) -> f64 {
    const STEPS: f64 = 3.0;
    const LARGEST_SHARE: f64 = 0.01;
    let is_lone_arc = |strand: &Strand| matches!(strand.shapes[..], [Shape::Arc { .. }]);
    let centres = strands.iter().filter(|strand| is_lone_arc(strand)).filter_map(|strand| match strand.shapes[0] {
        Shape::Arc { centre, x, .. } => Some([centre.x, centre.y, x.norm()]),
        _ => None,
    });
    (STEPS * rounding_step(centres.flatten())).min(LARGEST_SHARE * size)
}

pub fn gather(mut strands: Vec<Strand>, sheet: &mut Sheet) {
    let extent = |strands: &mut dyn Iterator<Item = &Strand>| {
        Bounds::of(strands.flat_map(|s| &s.shapes).flat_map(|shape| [shape.start(), shape.at(0.5).point, shape.end()])).size()
    };
    let all = extent(&mut strands.iter());
    strands.iter_mut().for_each(|strand| strand.shapes.retain(|shape| shape.extent().0 > 1e-9 * all && all < 1e12));
    strands.retain(|strand| !strand.shapes.is_empty());
    sheet.rounding = rounding(&strands);
    let gap_in = |strands: &[Strand]| {
        let size = extent(&mut strands.iter());
        (GAP * size).max(rounding_gap(strands, size)).clamp(1e-12, 0.05)
    };
    let mut layers: BTreeMap<(bool, String), Vec<Strand>> = BTreeMap::new();
    strands.into_iter().for_each(|strand| layers.entry((strand.auxiliary, strand.layer.clone())).or_default().push(strand));
    let (mut repairs, mut open) = (Repairs::default(), Vec::new());
    for strands in layers.into_values() {
        let gap = gap_in(&strands);
        let joined = join(strands, gap, &mut repairs);
        sheet.contours.extend(joined.iter().map(|strand| contour(strand, gap)));
        open.extend(joined.into_iter().filter(|strand| !strand.auxiliary && !strand.is_closed(gap)));
    }
    // A contour may also run over several layers; it is offered beside its parts.
    let (gap, count) = (gap_in(&open), open.len());
    let parts: Vec<(usize, V2)> = open.iter().map(|strand| (strand.shapes.len(), strand.end(false).point)).collect();
    let several = open.iter().any(|strand| strand.layer != open[0].layer);
    let across = if several { join(open, gap, &mut Repairs::default()) } else { vec![] };
    for strand in
        across.iter().filter(|s| across.len() < count && count < 2000 && !parts.contains(&(s.shapes.len(), s.end(false).point)))
    {
        sheet.contours.push(Contour { layer: "several layers".into(), spans_layers: true, ..contour(strand, gap) });
    }
    sheet.contours.sort_by_cached_key(|contour| (contour.auxiliary, std::cmp::Reverse((contour.bounds().size() * 1e6) as u64)));
    if repairs.duplicates > 0 {
        sheet.skipped.insert("duplicate".into(), repairs.duplicates);
    }
    if repairs.widest_gap > 1e-6 {
        sheet.notes.push(format!("Gaps between pieces were closed; the widest was {:.6} drawing units.", repairs.widest_gap));
    }
    if repairs.forks > 0 {
        sheet
            .notes
            .push(format!("Places where more than two pieces meet: {}. Contours take the straightest way there.", repairs.forks));
    }
}
