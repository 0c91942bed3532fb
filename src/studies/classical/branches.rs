//! Joins the discriminant's points, member by member, into lines, and refines those to the
//! tolerance.
//!
//! A point joins the nearest line that the member before it has carried on. Two branches that pass
//! close by can be swapped. The limits here bound the time that a wild formula takes.

use crate::geometry::*;

/// A point of the discriminant.
#[derive(Clone, Copy)]
pub struct Spot {
    pub at: V2,
    /// Its member of the family, and its place on that member if the family is parametric.
    pub c: f64,
    pub u: f64,
    /// It is a singular point of the member.
    pub cusp: bool,
}

pub fn is_sane(point: &V2) -> bool {
    point.norm() < LARGEST_SIZE
}

/// The envelope, and the lines of cusps.
pub fn sorted(lines: &[Vec<Spot>]) -> [Vec<Vec<V2>>; 2] {
    let points = |line: &Vec<Spot>| line.iter().map(|spot| spot.at).collect();
    [false, true].map(|cusp| {
        lines
            .iter()
            .filter(|line| line[0].cusp == cusp)
            .map(points)
            .collect()
    })
}

/// Joins each member's points to the nearest of the member before, if that is within `gap`.
pub fn branches(members: Vec<Vec<Spot>>, gap: f64) -> Vec<Vec<Spot>> {
    const MOST_ON_MEMBER: usize = 64;
    /// Points of one member within this share of the gap are one point.
    const SAME_SPOT: f64 = 1e-5;

    // Each line, and the index of the last member on it.
    let mut lines: Vec<(Vec<Spot>, usize)> = Vec::new();
    for (member, spots) in members.iter().enumerate() {
        for (index, &spot) in spots
            .iter()
            .enumerate()
            .filter(|(_, spot)| is_sane(&spot.at))
            .take(MOST_ON_MEMBER)
        {
            if spots[..index]
                .iter()
                .any(|other| (other.at - spot.at).norm() < SAME_SPOT * gap)
            {
                continue;
            }
            let distance = |line: &[Spot]| (line[line.len() - 1].at - spot.at).norm();
            let open = lines.iter_mut().filter(|(line, last)| {
                line[0].cusp == spot.cusp && last + 1 == member && distance(line) < gap
            });
            match open.min_by(|a, b| distance(&a.0).total_cmp(&distance(&b.0))) {
                Some((line, last)) => {
                    line.push(spot);
                    *last = member;
                }
                None => lines.push((vec![spot], member)),
            }
        }
    }
    lines
        .into_iter()
        .map(|(line, _)| line)
        .filter(|line| line.len() > 1)
        .collect()
}

/// Adds the points that `between` finds on members halfway, until the chords sag by no more than
/// `sag`.
fn refined(line: &[Spot], sag: f64, between: &impl Fn(Spot, Spot) -> Option<Spot>) -> Vec<Spot> {
    const MOST_HALVINGS: u32 = 12;
    const MOST_POINTS: usize = 20_000;

    let mut done = vec![line[0]];
    let mut ahead: Vec<(Spot, u32)> = line[1..].iter().rev().map(|&spot| (spot, 0)).collect();
    while let Some((next, halvings)) = ahead.pop() {
        let last = done[done.len() - 1];
        // A point further from the chord than that is long belongs to another branch.
        let bulges = |middle: &Spot| {
            (sag..(next.at - last.at).norm())
                .contains(&foot_on_chord(middle.at, last.at, next.at).1)
        };
        let may_halve = halvings < MOST_HALVINGS && done.len() < MOST_POINTS;
        match may_halve
            .then(|| between(last, next))
            .flatten()
            .filter(bulges)
        {
            Some(middle) => ahead.extend([(next, halvings + 1), (middle, halvings + 1)]),
            None => done.push(next),
        }
    }
    done
}

pub fn with_fine_chords(
    mut lines: Vec<Vec<Spot>>,
    sag: f64,
    between: &impl Fn(Spot, Spot) -> Option<Spot>,
) -> Vec<Vec<Spot>> {
    /// Any further lines keep the points that they have.
    const MOST_LINES: usize = 200;
    for line in lines.iter_mut().take(MOST_LINES) {
        *line = refined(line, sag, between);
    }
    lines
}
