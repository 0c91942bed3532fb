//! What is left of a blank in one plane.
//!
//! The strands of each operation are first trimmed to the boundary of what it sweeps. Those
//! boundaries, and two more strands round all that is outside the blank, are then trimmed together:
//! the part is what nothing winds round. Each edge is moved from where the chords cross to where
//! their curves do.

use super::cleaning::cleaned;
use super::{Operation, Workpiece};
use crate::envelope::union::{self, Span};
use crate::envelope::varying::Passage;
use crate::envelope::{Cancel, Stop, Window};
use crate::geometry::*;

/// The chords' share of the tolerance. The rest is for the cubics that they follow, and for the
/// edges at which they cross.
const SAG_SHARE: f64 = 0.3;
/// Curves that cross at a smaller sine are left where their chords cross, which is as good.
const LEAST_CROSSING_SINE: f64 = 0.02;
/// No curve lies further than so many sags from its chord.
const MOST_BULGE: f64 = 1.5;
/// A flat face that slides in its own plane leaves many chords on one line, and their crossings
/// cannot be put in order. So all points are shaken by this share of the sag. Should a loop still
/// fail to close, they are shaken anew, so many times at most.
const SHAKE: f64 = 0.01;
const MOST_SHAKES: usize = 6;
/// A mark is left out if it is within this share of the sag of the last, and has nearly its normal.
const LEAST_DETAIL: f64 = 0.05;
const SAME_NORMAL: f64 = 1e-3;

/// A closed polygon with what has been swept on its left, and the maker of each side.
type Strand = Vec<(Maker, SliceMark)>;

fn without_repeats(mut marks: Vec<SliceMark>, sag: f64) -> Vec<SliceMark> {
    marks.dedup_by(|a, b| {
        (a.at - b.at).norm() < LEAST_DETAIL * sag && (a.normal - b.normal).norm() < SAME_NORMAL
    });
    marks
}

/// The same outline the other way round, with its other side as the body.
fn inside_out(strand: &mut Strand) {
    strand.reverse();
    for (_, mark) in strand {
        mark.normal = -mark.normal;
    }
}

fn made_by(operation: &Operation, tooth: usize, marks: impl Iterator<Item = SliceMark>) -> Strand {
    let operation = operation.number;
    marks
        .map(|mark| (Maker::Wheel { operation, tooth }, mark))
        .collect()
}

impl Workpiece {
    /// The section square to the axis at some z, in (x, y). It is empty beyond the blank.
    pub fn section(&self, z: f64, tolerance: f64, cancel: &Cancel) -> Result<Slice, Stop> {
        let (radius, (from, to)) = (self.blank.radius_at(z), self.blank.ends());
        if radius <= tolerance || !(from..=to).contains(&z) {
            return Ok(Slice::default());
        }
        let plane = Frame {
            origin: V3::z() * z,
            ..Frame::END
        };
        let (window, sag) = (Window::ring(0.0, radius), SAG_SHARE * tolerance);
        let mut strands = Vec::new();
        for (index, operation) in self.operations.iter().enumerate() {
            for strand in self.strands(index, plane, window, sag, cancel)? {
                for &(tooth, angle) in &operation.teeth {
                    let turn = scalar::sin_cos(angle);
                    strands.push(made_by(
                        operation,
                        tooth,
                        strand.iter().map(|m| m.turned(turn)),
                    ));
                }
            }
        }
        remainder(
            self.blank.across(z, sag),
            strands,
            window,
            tolerance,
            cancel,
        )
    }

    /// The section through the axis and a bearing, in (z, distance towards that bearing).
    pub fn axial_section(
        &self,
        bearing: f64,
        tolerance: f64,
        cancel: &Cancel,
    ) -> Result<Slice, Stop> {
        let outline = self.blank.lengthwise();
        let window = Window::Box(Bounds::of(outline.iter().map(|(_, mark)| mark.at)));
        let mut strands = Vec::new();
        for (index, operation) in self.operations.iter().enumerate() {
            for &(tooth, angle) in &operation.teeth {
                let plane = Frame {
                    origin: V3::zeros(),
                    x: V3::z(),
                    y: polar(1.0, bearing - angle).push(0.0),
                };
                for strand in self.strands(index, plane, window, SAG_SHARE * tolerance, cancel)? {
                    strands.push(made_by(operation, tooth, strand.into_iter()));
                }
            }
        }
        remainder(outline, strands, window, tolerance, cancel)
    }

    fn strands(
        &self,
        index: usize,
        plane: Frame,
        window: Window,
        sag: f64,
        cancel: &Cancel,
    ) -> Result<Vec<Vec<SliceMark>>, Stop> {
        let passage = Passage {
            wheel: &self.operations[index].wheel,
            path: &self.operations[index].path,
            lengths: &self.lengths[index],
            part_radius: self.blank.radius(),
            plane,
            window,
            sag,
            cancel,
        };
        let around = Bounds::of(window.rim());
        let meets_window =
            |marks: &Vec<SliceMark>| Bounds::of(marks.iter().map(|mark| mark.at)).meets(&around);
        let near = passage.strands()?.into_iter().filter(meets_window);
        let as_strand = |marks| {
            made_by(
                &self.operations[index],
                0,
                without_repeats(marks, sag).into_iter(),
            )
        };
        let strands: Vec<Strand> = near
            .map(as_strand)
            .filter(|strand| strand.len() > 2)
            .collect();
        let marks_of = |runs: Vec<Run>| {
            without_repeats(runs.into_iter().flat_map(|run| run.marks).collect(), sag)
        };
        let loops = trimmed(&strands, sag, cancel)?;
        let loops = loops
            .iter()
            .filter_map(|runs| cleaned(runs, sag))
            .map(marks_of);
        Ok(loops
            .filter(|marks| marks.len() > 2)
            .filter(meets_window)
            .collect())
    }
}

/// The boundary of all that some strands wind round.
fn trimmed(strands: &[Strand], sag: f64, cancel: &Cancel) -> Result<Vec<Vec<Run>>, Stop> {
    if strands.is_empty() {
        return Ok(Vec::new());
    }
    cancel.allow(strands.iter().map(Vec::len).sum())?;
    let mut count: u64 = 0;
    let mut shaken = |(_, mark): &(Maker, SliceMark)| {
        count += 1;
        mark.at + scatter(count) * SHAKE * sag
    };
    for _ in 0..MOST_SHAKES {
        let polygon = |strand: &Strand| strand.iter().map(&mut shaken).collect();
        let polygons: Vec<Vec<V2>> = strands.iter().map(polygon).collect();
        let runs_of = |spans: Vec<Span>| {
            let mut runs: Vec<Run> = spans.iter().map(|span| run_of(strands, span)).collect();
            let is_closed = (runs[runs.len() - 1].last().at - runs[0].first().at).norm() < sag;
            sharpen(&mut runs, strands, &spans, sag);
            is_closed.then_some(runs)
        };
        if let Some(loops) = union::boundary(&polygons, cancel)?
            .into_iter()
            .map(runs_of)
            .collect()
        {
            return Ok(loops);
        }
    }
    Err(Stop::TooComplex)
}

/// A point of the unit square about the origin that has nothing to do with its neighbours in
/// number.
fn scatter(number: u64) -> V2 {
    // The last steps of the generator SplitMix64.
    let mut bits = number.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    v2(f64::from(bits as i32), f64::from((bits >> 32) as i32)) / f64::from(u32::MAX)
}

/// What the strands leave of the blank.
fn remainder(
    mut blank: Strand,
    mut strands: Vec<Strand>,
    window: Window,
    tolerance: f64,
    cancel: &Cancel,
) -> Result<Slice, Stop> {
    inside_out(&mut blank);
    let points = strands.iter().flatten().map(|(_, mark)| mark.at);
    let frame = Window::Box(Bounds::of(points.chain(window.rim())).grown(window.size())).rim();
    let on_frame = |at: V2| {
        (
            Maker::Blank(0),
            SliceMark {
                at,
                ..SliceMark::default()
            },
        )
    };
    strands.extend([blank, frame.into_iter().map(on_frame).collect()]);

    let mut slice = Slice::default();
    for mut runs in trimmed(&strands, SAG_SHARE * tolerance, cancel)? {
        // The part is on the other side.
        runs.reverse();
        for run in &mut runs {
            run.marks.reverse();
            run.marks
                .iter_mut()
                .for_each(|mark| mark.normal = -mark.normal);
        }
        let is_frame = |runs: &Vec<Run>| window.distance(runs[0].first().at) > window.size() / 2.0;
        slice
            .loops
            .extend(cleaned(&runs, tolerance).filter(|runs| !is_frame(runs)));
    }
    Ok(slice)
}

/// The ends of the chord that holds a position, which is a mark's index plus a share.
fn chord_at(strand: &Strand, position: f64) -> [&SliceMark; 2] {
    [0, 1].map(|end| &strand[(position as usize + end) % strand.len()].1)
}

fn mark_at(strand: &Strand, position: f64) -> SliceMark {
    let [from, to] = chord_at(strand, position);
    from.towards(to, position.fract())
}

fn run_of(strands: &[Strand], span: &Span) -> Run {
    let strand = &strands[span.polygon];
    let inner = span.from as usize + 1..span.to.ceil() as usize;
    let mut marks = vec![mark_at(strand, span.from)];
    marks.extend(inner.map(|index| strand[index % strand.len()].1));
    marks.push(mark_at(strand, span.to));
    Run {
        maker: strand[0].0,
        marks,
    }
}

/// How far the curve lies from its chord at a position, along its normal.
fn bulge(strand: &Strand, position: f64) -> f64 {
    let [from, to] = chord_at(strand, position);
    let (chord, share) = (to.at - from.at, position.fract());
    let [start, end] = [from, to].map(|mark| chord.dot(&unit(mark.normal.xy())));
    share * (1.0 - share) * (end * share - start * (1.0 - share))
}

/// Moves each edge onto both its curves, unless that would take it past a neighbouring mark.
fn sharpen(runs: &mut [Run], strands: &[Strand], spans: &[Span], sag: f64) {
    for before in 0..runs.len() {
        let after = (before + 1) % runs.len();
        let (end, start) = (*runs[before].last(), *runs[after].first());
        let (first, second) = (unit(end.normal.xy()), unit(start.normal.xy()));
        let sine = first.perp(&second);
        let first_bulge = bulge(&strands[spans[before].polygon], spans[before].to);
        let second_bulge = bulge(&strands[spans[after].polygon], spans[after].from);
        let shift = (left(first) * second_bulge - left(second) * first_bulge) / sine;
        let last = runs[before].marks.len() - 1;
        let room = lesser(
            (end.at - runs[before].marks[last - 1].at).norm(),
            (runs[after].marks[1].at - start.at).norm(),
        );
        // The side of a chord from which a fin has been cut has no curve to tell its bulge.
        let is_known = greater(first_bulge.abs(), second_bulge.abs()) < MOST_BULGE * sag;
        let is_sharp = is_known && sine.abs() > LEAST_CROSSING_SINE && shift.norm() < room;
        let edge = if is_sharp { end.at + shift } else { end.at };
        runs[before].marks[last].at = edge;
        runs[after].marks[0].at = edge;
    }
}
