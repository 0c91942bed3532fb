//! What can be read from a traced envelope: its links, its runs, and exact points on them.
//!
//! A search starts from the vertices and is finished on the curve itself, so it can miss a feature
//! that lies wholly within one link.

use super::refine::Refiner;
use super::{Cancel, Chain, Envelope, Link, Stop, Vertex};
use crate::geometry::*;
use std::ops::Range;

/// Golden-section steps in the search for a least value. They narrow two links to a millionth.
const MINIMUM_STEPS: usize = 30;

impl Envelope {
    /// Each link of the chains, but for the jumps.
    pub fn links(&self) -> impl Iterator<Item = (&Vertex, &Vertex)> {
        let pairs = self
            .chains
            .iter()
            .flat_map(|chain| chain.vertices.windows(2));
        pairs
            .map(|w| (&w[0], &w[1]))
            .filter(|(a, _)| a.link != Link::Jump)
    }

    /// A chain with enough points to be within tolerance in another section of the same surface.
    pub fn refined(
        &self,
        chain: &Chain,
        view: impl Fn(&Vertex) -> Option<V2>,
        cancel: &Cancel,
    ) -> Result<Vec<Vertex>, Stop> {
        Refiner {
            family: &self.family,
            view,
            sag: self.tolerance.sag(),
            windowed: false,
            cancel,
        }
        .refine(&chain.vertices)
    }

    /// The runs of a chain that one piece generates without a break.
    pub fn runs<'a>(&self, chain: &'a Chain) -> Vec<(Origin, &'a [Vertex])> {
        let vertices = &chain.vertices;
        let mut runs: Vec<(Origin, Range<usize>)> = Vec::new();
        for (i, w) in vertices
            .windows(2)
            .enumerate()
            .filter(|(_, w)| w[0].link != Link::Jump)
        {
            let origin = self.family.source(&w[0], &w[1]).origin;
            match runs.last_mut() {
                Some((last_origin, links)) if *last_origin == origin && links.end == i => {
                    links.end = i + 1
                }
                _ => runs.push((origin, i..i + 1)),
            }
        }
        runs.into_iter()
            .map(|(origin, links)| (origin, &vertices[links.start..=links.end]))
            .collect()
    }

    /// The exact point at an index of a run plus a share of the next link.
    pub fn along(&self, run: &[Vertex], position: f64) -> Vertex {
        debug_assert!(run.len() >= 2, "a run has at least one link");
        let index = (position as usize).min(run.len() - 2);
        let share = position - index as f64;
        if share >= 1.0 {
            run[index + 1]
        } else {
            self.family.between(&run[index], &run[index + 1], share)
        }
    }

    /// The exact points at some shares of a run's length.
    pub fn spread(&self, run: &[Vertex], shares: impl Iterator<Item = f64>) -> Vec<Vertex> {
        let lengths = lengths_along(run.iter().map(|v| v.at));
        let positions =
            shares.map(|share| place_among(&lengths, share * lengths[lengths.len() - 1]));
        positions
            .map(|(index, share)| self.along(run, index as f64 + share))
            .collect()
    }

    /// The vertex at which `measure` is least, found between the vertices too.
    pub fn least(&self, measure: impl Fn(&Vertex) -> f64) -> Option<Vertex> {
        let least_of = |chain: &Chain| {
            let run = &chain.vertices;
            let best =
                (0..run.len()).min_by(|&a, &b| measure(&run[a]).total_cmp(&measure(&run[b])))?;
            let (from, to) = (
                best.saturating_sub(1) as f64,
                (best + 1).min(run.len() - 1) as f64,
            );
            let (position, _) =
                scalar::minimum(|s| measure(&self.along(run, s)), from, to, MINIMUM_STEPS);
            let refined = self.along(run, position);
            Some(if measure(&refined) < measure(&run[best]) {
                refined
            } else {
                run[best]
            })
        };
        self.chains
            .iter()
            .filter_map(least_of)
            .min_by(|a, b| measure(a).total_cmp(&measure(b)))
    }

    /// The exact points at which `measure` changes sign, in order along the chains.
    pub fn zeros(&self, measure: impl Fn(&Vertex) -> f64) -> Vec<Vertex> {
        let zero = |pair: &[Vertex]| {
            let (from, to) = (measure(&pair[0]), measure(&pair[1]));
            let value = |share: f64| measure(&self.along(pair, share));
            ((from > 0.0) != (to > 0.0))
                .then(|| self.along(pair, scalar::root(value, (0.0, from), (1.0, to))))
        };
        self.chains
            .iter()
            .flat_map(|chain| chain.vertices.windows(2))
            .filter_map(zero)
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn a_standard_space_is_half_a_pitch_wide_on_the_pitch_circle() {
        for speed in [1.0, -1.0] {
            let zeros = gear_space(&rack_tooth(15.0), 15.0, speed).zeros(|v| v.at.norm() - 15.0);
            assert_eq!(zeros.len(), 2);
            assert_near(
                15.0 * turn(zeros[0].at, zeros[1].at).abs(),
                std::f64::consts::FRAC_PI_2,
                1e-9,
            );
        }
    }
}
