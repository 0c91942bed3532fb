//! One trace: the steps from a [`Family`] to its trimmed [`Envelope`].
//!
//! Most of what is traced ends up buried in the swept region. So the strands are first refined only
//! roughly, and those that are buried for certain stay so. Should one of them appear in the result
//! after all, everything is refined and trimmed again.

use super::refine::Refiner;
use super::studied::studied_stretch;
use super::thresholds::STARTING_TURN;
use super::{Cancel, Chain, Family, Link, Stop, Vertex, clip, contour, cull, flats, slivers, trim};
use crate::body::Setup;
use crate::geometry::*;

/// The sag of the first, rough look at the curves, as a share of the window. It leaves about
/// sixty chords on a circle that fills the window.
const ROUGH_SAG: f64 = 6e-4;

/// The rough look is worth its cost only if its sag is so many times the final one, and so leaves
/// at most half as many points.
const LEAST_ROUGH_GAIN: f64 = 4.0;

/// Rough sags within which two rough curves may really lie the other way round: one for each
/// curve, and one for the error of estimating them.
const BURIAL_MARGIN: f64 = 3.0;

/// The thickness of the strip that stands for a flat, in tolerances. It must be too thick to pass
/// for a sliver.
const FLAT_THICKNESS: f64 = 10.0;

/// What a body sweeps in the wanted section.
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

impl Envelope {
    pub fn trace(family: Family, tolerance: Tolerance, cancel: &Cancel) -> Result<Self, Stop> {
        let tracing = Tracing {
            family: &family,
            tolerance,
            cancel,
        };
        let (strands, chains) = if family.kinematics.is_copying() {
            tracing.copy()?
        } else {
            tracing.sweep()?
        };
        debug_assert!(
            chains.iter().all(|chain| chain.vertices.len() >= 2),
            "a chain has at least one link"
        );
        Ok(Self {
            family,
            strands,
            chains,
            tolerance,
            setup: None,
            overflow: None,
        })
    }
}

/// What every step of a trace needs.
struct Tracing<'a> {
    family: &'a Family,
    tolerance: Tolerance,
    cancel: &'a Cancel,
}

impl Tracing<'_> {
    /// The strands and chains of a body that only slides along itself, and so sweeps its outline.
    fn copy(&self) -> Result<(Vec<Vec<Vertex>>, Vec<Chain>), Stop> {
        let places = self.family.profile.stations(f64::MAX, STARTING_TURN);
        let mut outline: Vec<_> = places
            .iter()
            .map(|&u| self.family.vertex(u, 0.0, Link::Straight))
            .collect();
        if let Some(last) = outline.last_mut() {
            last.link = Link::Jump;
        }
        let outline = self.refined(&outline, self.tolerance.sag(), false)?;
        let chains = self.studied(clip::to_window(self.family, &outline));
        Ok((vec![outline], chains))
    }

    /// The strands and chains of a body in any other motion.
    fn sweep(&self) -> Result<(Vec<Vec<Vertex>>, Vec<Chain>), Stop> {
        let Self {
            family,
            tolerance,
            cancel,
        } = *self;
        let mut strands = contour::strands(family, cancel)?;
        for strand in &mut strands {
            slivers::drop_excursions(family, strand, tolerance.sag());
        }
        let rough_sag = ROUGH_SAG * family.size;
        // With only two branches, too little is buried to be worth a look.
        if rough_sag > LEAST_ROUGH_GAIN * tolerance.sag()
            && !family.kinematics.slides_round_circles()
        {
            self.refine_strands(&mut strands, rough_sag)?;
            cull::mark_buried(family, &mut strands, BURIAL_MARGIN * rough_sag, cancel)?;
        }
        let flats = flats::strips(family, FLAT_THICKNESS * tolerance.0);
        loop {
            self.refine_strands(&mut strands, tolerance.sag())?;
            strands.extend(flats.iter().cloned());
            let chains = self.studied(trim::chains(family, &strands, tolerance, cancel)?);
            if !chains.iter().any(has_rough_link) {
                return Ok((strands, chains));
            }
            // A curve that seemed buried has come to light, so none is spared in the second round.
            strands.truncate(strands.len() - flats.len());
            for vertex in strands.iter_mut().flatten() {
                vertex.rough = false;
            }
        }
    }

    fn refined(&self, curve: &[Vertex], sag: f64, windowed: bool) -> Result<Vec<Vertex>, Stop> {
        Refiner {
            family: self.family,
            view: |v: &Vertex| Some(v.at),
            sag,
            windowed,
            cancel: self.cancel,
        }
        .refine(curve)
    }

    fn refine_strands(&self, strands: &mut [Vec<Vertex>], sag: f64) -> Result<(), Stop> {
        let mut points = 0;
        for strand in strands {
            debug_assert!(!strand.is_empty(), "a strand has vertices");
            strand.push(strand[0]);
            *strand = self.refined(strand, sag, true)?;
            strand.pop();
            points += strand.len();
            self.cancel.allow(points)?;
        }
        Ok(())
    }

    fn studied(&self, chains: Vec<Chain>) -> Vec<Chain> {
        chains
            .into_iter()
            .filter_map(|chain| studied_stretch(self.family, chain))
            .collect()
    }
}

fn has_rough_link(chain: &Chain) -> bool {
    chain
        .vertices
        .windows(2)
        .any(|w| w[0].rough && w[0].link != Link::Jump)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;
    use crate::envelope::{Kinematics, Window};
    use std::f64::consts::PI;

    #[test]
    fn circles_along_a_line_have_two_parallel_lines_as_their_envelope() {
        for (profile, speed) in variants(&disc(V2::zeros(), 1.0)) {
            let mut family = translating(&profile, speed);
            family.window = window([-2.0, -2.0], [2.0, 2.0]);
            let envelope = traced(family);
            assert_eq!(envelope.chains.len(), 2);
            for chain in &envelope.chains {
                assert_near(chain.length(), 4.0, 1e-6);
                assert!(
                    chain
                        .vertices
                        .iter()
                        .all(|v| (v.at.y.abs() - 1.0).abs() < 1e-9)
                );
            }
        }
    }

    #[test]
    fn a_rack_cuts_involutes() {
        let (pitch_radius, involute) = (15.0, |angle: f64| angle.tan() - angle);
        let base_radius = pitch_radius * PRESSURE_ANGLE.cos();
        for (tooth, speed) in variants(&rack_tooth(pitch_radius)) {
            let space = gear_space(&tooth, pitch_radius, speed);
            let [chain] = &space.chains[..] else {
                panic!("{} chains", space.chains.len())
            };
            let flanks: Vec<V2> = chain
                .vertices
                .iter()
                .map(|v| v.at)
                .filter(|at| at.norm() > 14.5)
                .collect();
            assert!(flanks.len() > 20);
            for at in flanks {
                let unwound = involute((base_radius / at.norm()).acos()) - involute(PRESSURE_ANGLE);
                assert_near(bearing(at).abs(), PI / 4.0 / pitch_radius + unwound, 1e-9);
            }
            assert_near(space.least(|v| v.at.norm()).unwrap().at.norm(), 13.75, 1e-9);
        }
    }

    #[test]
    fn a_body_that_slides_along_itself_leaves_its_outline() {
        let family = Family::new(
            &disc(v2(0.0, 3.0), 1.0),
            Kinematics::sliding(prism(), prism()),
            (-1.0, 1.0),
            Window::ring(0.0, 9.0),
        );
        let [chain] = &traced(family).chains[..] else {
            panic!("a disc has one outline")
        };
        assert!(chain.closed);
        assert_near(chain.length(), 2.0 * PI, 1e-3);
    }
}
