//! How far a cut surface is from its drawing.
//!
//! The drawing is sampled by length and by angle, and each sample is measured to the nearest point
//! of the cut. Each peak is then sought between its neighbours. A fault that is narrower than the
//! samples and shows at none of them is missed.

use super::thresholds::PEAK_STEPS;
use crate::geometry::*;

/// Samples are at most the size of the drawing over this number apart, which gives a smooth graph.
const SAMPLES_ACROSS: f64 = 100.0;

/// Radians that the drawing may turn between samples, so that a small fillet gets its share.
const SAMPLE_TURN: f64 = 0.05;

/// A peak below so many mm, half of the least that is ever reported, is not looked at again.
const LEAST_PEAK: f64 = Tolerance::DEFAULT.0 / 2.0;

/// A peak whose second difference is below so many mm is a plateau, and hides nothing higher.
const LEAST_SHARPNESS: f64 = 1e-6;

/// A stretch runs on to where its offset has fallen to this share of the limit, so that an offset
/// which hovers about the limit gives one stretch and not many.
const FOOT_OF_STRETCH: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    /// The place on the drawing.
    pub u: f64,
    pub curve_point: CurvePoint,
    /// The length of the drawing up to here.
    pub length: f64,
    /// Positive where material is left uncut, negative where the part is gouged.
    pub offset: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Deviation {
    /// In order along the drawing.
    pub samples: Vec<Sample>,
}

impl Deviation {
    /// From each point of the drawing to the nearest point of the cut; `None` if nothing is cut.
    /// Both have their material on the left.
    pub fn measure(drawing: &Profile, cut: &[Profile]) -> Option<Self> {
        let cut: Vec<_> = cut
            .iter()
            .filter(|p| !p.segments.is_empty())
            .map(|p| Projector::new(p.with_corners()))
            .collect();
        if cut.is_empty() {
            return None;
        }
        let sample = |u: f64| {
            let drawn = drawing.at(u);
            Sample {
                u,
                curve_point: drawn,
                length: 0.0,
                offset: offset_from(&cut, drawn),
            }
        };
        let places = drawing.stations(drawing.bounds().size() / SAMPLES_ACROSS, SAMPLE_TURN);
        let mut samples: Vec<_> = places.into_iter().map(sample).collect();
        // The peaks decide what is reported, so each is looked for between its samples.
        for i in 1..samples.len() - 1 {
            let [before, peak, after] = [i - 1, i, i + 1].map(|i| samples[i].offset.abs());
            if peak > LEAST_PEAK
                && peak > before
                && peak >= after
                && 2.0 * peak - before - after > LEAST_SHARPNESS
            {
                let (top, _) = scalar::minimum(
                    |u| -sample(u).offset.abs(),
                    samples[i - 1].u,
                    samples[i + 1].u,
                    PEAK_STEPS,
                );
                samples.push(sample(top));
            }
        }
        samples.sort_by(|a, b| a.u.total_cmp(&b.u));
        for i in 1..samples.len() {
            let step = samples[i].curve_point.point - samples[i - 1].curve_point.point;
            samples[i].length = samples[i - 1].length + step.norm();
        }
        Some(Self { samples })
    }

    pub fn max_uncut(&self) -> f64 {
        self.samples.iter().map(|s| s.offset).fold(0.0, f64::max)
    }

    pub fn max_gouge(&self) -> f64 {
        self.samples.iter().map(|s| -s.offset).fold(0.0, f64::max)
    }

    /// The stretches over which `sign` × offset rises above `limit`, each with its lower slopes.
    pub fn stretches(&self, sign: f64, limit: f64) -> Vec<&[Sample]> {
        let is_raised = |s: &Sample| sign * s.offset > FOOT_OF_STRETCH * limit;
        let runs = self.samples.chunk_by(|a, b| is_raised(a) == is_raised(b));
        runs.filter(|run| run.iter().any(|s| sign * s.offset > limit))
            .collect()
    }
}

/// The distance from a point of the drawing to the nearest of the cut's profiles, of which there is
/// at least one. It is positive if material is left.
fn offset_from(cut: &[Projector], drawn: CurvePoint) -> f64 {
    let mut nearest = &cut[0];
    let mut foot: Foot = nearest.foot(drawn.point);
    for other in &cut[1..] {
        if let Some(nearer) = other.foot_within(drawn.point, foot.distance.abs()) {
            (nearest, foot) = (other, nearer);
        }
    }
    // Past an end of the cut its side says little, so the drawing's side counts too.
    let is_in_material = foot.distance < 0.0;
    let is_uncut = is_in_material
        || nearest.is_end(foot.u) && (foot.point - drawn.point).dot(&drawn.normal()) > 0.0;
    if is_uncut {
        foot.distance.abs()
    } else {
        -foot.distance.abs()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn a_larger_cut_leaves_material_and_a_smaller_one_gouges() {
        for backwards in [false, true] {
            for drawing in from_every_start(&disc(V2::zeros(), 5.0).reversed_if(backwards)) {
                // Reversed, the circle is a bore, and the two change places.
                let deviation = Deviation::measure(
                    &drawing,
                    &[disc(v2(0.03, 0.0), 5.01).reversed_if(backwards)],
                )
                .unwrap();
                let (uncut, gouge) = if backwards {
                    (0.02, 0.04)
                } else {
                    (0.04, 0.02)
                };
                assert_near(deviation.max_uncut(), uncut, 1e-7);
                assert_near(deviation.max_gouge(), gouge, 1e-7);
            }
        }
    }

    #[test]
    fn a_ridge_between_two_samples_gets_its_full_height() {
        let drawing = polyline(&[[10.0, 0.0], [0.0, 0.0]]);
        let cut = polyline(&[
            [11.0, 0.0],
            [6.03, 0.0],
            [5.03, 0.1],
            [4.03, 0.0],
            [-1.0, 0.0],
        ]);
        let deviation = Deviation::measure(&drawing, &[cut]).unwrap();
        assert_near(deviation.max_uncut(), 0.1 / 1.01_f64.sqrt(), 1e-5);
        assert_eq!(
            [1.0, -1.0].map(|sign| deviation.stretches(sign, 0.01).len()),
            [1, 0]
        );
        assert!(Deviation::measure(&drawing, &[Profile::default()]).is_none());
    }
}
