//! The traced envelope, and what can be read from it.

use super::own::own_stretch;
use super::refine::Refiner;
use super::{Cancel, Family, Stop, contour, mend, trim};
use crate::body::Setup;
use crate::geometry::*;

/// How a curve gets from a vertex to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Link {
    /// Along a branch of the contact equation.
    Contact,
    /// Straight in (u, t): where two roots merge, or at the end of time.
    Straight,
    /// No curve: the next vertex is the same point, made by another place or at another time; or the way there does not matter.
    Jump,
}

/// A point of the wanted section that remembers what made it.
#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    /// The place on the given profile.
    pub u: f64,
    /// The moment of contact.
    pub t: f64,
    pub at: V2,
    /// The part of the given body's unit outward normal that lies in the section.
    pub normal: V2,
    /// The angle through which the wanted body turned to bring the point into its section.
    pub turned: f64,
    pub link: Link,
    /// The link is buried in the swept region, and so was left coarser than the tolerance.
    pub rough: bool,
    /// No contact was found here, so the point is only a guess between its neighbours.
    pub adrift: bool,
    /// Which repeat about the origin it belongs to.
    pub copy: i32,
}

/// A stretch of boundary with the swept side on its left.
#[derive(Clone, Debug)]
pub struct Chain {
    pub vertices: Vec<Vertex>,
    /// The last vertex is the same point as the first.
    pub closed: bool,
}

impl Chain {
    pub fn length(&self) -> f64 {
        self.vertices.windows(2).map(|w| (w[1].at - w[0].at).norm()).sum()
    }
}

#[derive(Clone, Debug)]
pub struct Envelope {
    pub family: Family,
    /// The closed loops before trimming. Buried and remote stretches are rough.
    pub strands: Vec<Vec<Vertex>>,
    /// What the studied groove or tooth really leaves in the window.
    pub chains: Vec<Chain>,
    pub tolerance: Tolerance,
    /// The two bodies, if it was traced for two; the independent check starts from them.
    pub setup: Option<Setup>,
    /// Where the result runs out of the largest window that was tried.
    pub overflow: Option<V2>,
}

/// The sag of the first, rough look at the curves, as a share of the window.
const ROUGH: f64 = 6e-4;

impl Envelope {
    pub fn trace(family: Family, tolerance: Tolerance, cancel: &Cancel) -> Result<Self, Stop> {
        let refiner = |sag: f64| Refiner { family: &family, view: |v: &Vertex| Some(v.at), sag, windowed: true, cancel };
        let own_chains =
            |chains: Vec<Chain>| -> Vec<Chain> { chains.into_iter().filter_map(|chain| own_stretch(&family, chain)).collect() };
        if family.kinematics.is_copying() {
            let mut outline: Vec<_> =
                family.profile.stations(f64::MAX, 0.2).iter().map(|&u| family.vertex(u, 0.0, Link::Straight)).collect();
            outline.iter_mut().rev().take(1).for_each(|last| last.link = Link::Jump);
            let strands = vec![Refiner { windowed: false, ..refiner(tolerance.sag()) }.refine(&outline)?];
            let chains = own_chains(trim::clip(&family, &strands[0]));
            return Ok(Self { family, strands, chains, tolerance, setup: None, overflow: None });
        }
        let refine = |strands: &mut Vec<Vec<Vertex>>, sag: f64| {
            let mut points = 0;
            strands.iter_mut().try_for_each(|ring| {
                ring.push(ring[0]);
                *ring = refiner(sag).refine(ring)?;
                ring.pop();
                points += ring.len();
                cancel.allow(points)
            })
        };
        let mut strands = contour::loops(&family, cancel)?;
        strands.iter_mut().for_each(|ring| mend::drop_excursions(&family, ring, tolerance.sag()));
        let rough = ROUGH * family.size;
        // A wheel touches at no more than two moments of its turn, so it buries too little to be worth a look.
        let is_wheel = family.kinematics.sliding && family.kinematics.given.is_revolved();
        if rough > 4.0 * tolerance.sag() && !is_wheel {
            refine(&mut strands, rough)?;
            trim::mark_buried(&family, &mut strands, 3.0 * rough, cancel)?;
        }
        let flats = contour::flats(&family, 10.0 * tolerance.0);
        loop {
            refine(&mut strands, tolerance.sag())?;
            strands.extend(flats.iter().cloned());
            let chains = own_chains(trim::chains(&family, &strands, tolerance, cancel)?);
            // Should a curve that seemed buried come to light after all, none is spared.
            let is_rough = |w: &[Vertex]| w[0].rough && w[0].link != Link::Jump;
            if !chains.iter().any(|chain| chain.vertices.windows(2).any(is_rough)) {
                return Ok(Self { family, strands, chains, tolerance, setup: None, overflow: None });
            }
            strands.truncate(strands.len() - flats.len());
            strands.iter_mut().flatten().for_each(|vertex| vertex.rough = false);
        }
    }

    /// Each link of the chains.
    pub fn links(&self) -> impl Iterator<Item = (&Vertex, &Vertex)> {
        self.chains
            .iter()
            .flat_map(|chain| chain.vertices.windows(2))
            .map(|w| (&w[0], &w[1]))
            .filter(|(a, _)| a.link != Link::Jump)
    }

    /// A chain with enough points to be within tolerance in another section of the same surface.
    pub fn refined(&self, chain: &Chain, view: impl Fn(&Vertex) -> Option<V2>, cancel: &Cancel) -> Result<Vec<Vertex>, Stop> {
        Refiner { family: &self.family, view, sag: self.tolerance.sag(), windowed: false, cancel }.refine(&chain.vertices)
    }

    /// Runs of a chain that one piece makes without a break.
    pub fn runs<'a>(&self, chain: &'a Chain) -> Vec<(Origin, &'a [Vertex])> {
        let vertices = &chain.vertices;
        let mut runs: Vec<(Origin, usize, usize)> = Vec::new();
        for (i, w) in vertices.windows(2).enumerate().filter(|(_, w)| w[0].link != Link::Jump) {
            let origin = self.family.source(&w[0], &w[1]).origin;
            match runs.last_mut() {
                Some(run) if run.0 == origin && run.2 == i => run.2 = i + 1,
                _ => runs.push((origin, i, i + 1)),
            }
        }
        runs.into_iter().map(|(origin, from, to)| (origin, &vertices[from..=to])).collect()
    }

    /// The exact point at an index of a run plus a share of the next link.
    pub fn along(&self, run: &[Vertex], place: f64) -> Vertex {
        let index = (place as usize).min(run.len() - 2);
        let share = place - index as f64;
        if share >= 1.0 { run[index + 1] } else { self.family.between(&run[index], &run[index + 1], share) }
    }

    /// The exact points at some shares of a run's length.
    pub fn spread(&self, run: &[Vertex], shares: impl Iterator<Item = f64>) -> Vec<Vertex> {
        let lengths = lengths_along(run.iter().map(|v| v.at));
        let places = shares.map(|share| place_among(&lengths, share * lengths[lengths.len() - 1]));
        places.map(|(index, share)| self.along(run, index as f64 + share)).collect()
    }

    /// The vertex at which `measure` is least, found between the vertices too.
    pub fn least(&self, measure: impl Fn(&Vertex) -> f64) -> Option<Vertex> {
        let least_of = |chain: &Chain| {
            let run = &chain.vertices;
            let best = (0..run.len()).min_by(|&a, &b| measure(&run[a]).total_cmp(&measure(&run[b])))?;
            let (from, to) = (best.saturating_sub(1) as f64, (best + 1).min(run.len() - 1) as f64);
            let refined = self.along(run, scalar::minimum(|s| measure(&self.along(run, s)), from, to, 30).0);
            Some(if measure(&refined) < measure(&run[best]) { refined } else { run[best] })
        };
        self.chains.iter().filter_map(least_of).min_by(|a, b| measure(a).total_cmp(&measure(b)))
    }

    /// The exact points at which `measure` changes sign, in order along the chains.
    pub fn zeros(&self, measure: impl Fn(&Vertex) -> f64) -> Vec<Vertex> {
        let zero = |pair: &[Vertex]| {
            let (from, to) = (measure(&pair[0]), measure(&pair[1]));
            let value = |share: f64| measure(&self.along(pair, share));
            ((from > 0.0) != (to > 0.0)).then(|| self.along(pair, scalar::root(value, (0.0, from), (1.0, to))))
        };
        self.chains.iter().flat_map(|chain| chain.vertices.windows(2)).filter_map(zero).collect()
    }
}
