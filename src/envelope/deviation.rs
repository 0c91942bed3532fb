//! How far a cut surface is from its drawing.

use crate::geometry::*;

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
    pub samples: Vec<Sample>,
}

impl Deviation {
    /// From each point of the drawing to the nearest point of the cut. Both have their material on the left.
    pub fn measure(drawing: &Profile, cut: &[Profile]) -> Option<Self> {
        let rulers: Vec<_> = cut.iter().filter(|p| !p.segments.is_empty()).map(|p| Projector::new(p.with_corners())).collect();
        if rulers.is_empty() {
            return None;
        }
        let sample = |u: f64| {
            let curve_point = drawing.at(u);
            let nearer = |best: (usize, Foot), (i, projector): (usize, &Projector)| {
                projector.foot_within(curve_point.point, best.1.distance.abs()).map_or(best, |foot| (i, foot))
            };
            let (which, foot) = rulers.iter().enumerate().skip(1).fold((0, rulers[0].foot(curve_point.point)), nearer);
            // A point of the drawing that lies in the cut part's material is uncut. Past the end of the cut, the drawing's side counts too.
            let is_uncut = foot.distance < 0.0
                || rulers[which].is_end(foot.u) && (foot.point - curve_point.point).dot(&curve_point.normal()) > 0.0;
            Sample { u, curve_point, length: 0.0, offset: if is_uncut { foot.distance.abs() } else { -foot.distance.abs() } }
        };
        let mut samples: Vec<_> = drawing.stations(drawing.bounds().size() / 100.0, 0.05).into_iter().map(sample).collect();
        // The peaks decide what is reported, so each is looked for between its samples.
        for i in 1..samples.len() - 1 {
            let [before, peak, after] = [i - 1, i, i + 1].map(|i| samples[i].offset.abs());
            if peak > Tolerance::DEFAULT.0 / 2.0 && peak > before && peak >= after && 2.0 * peak - before - after > 1e-6 {
                samples.push(sample(scalar::minimum(|u| -sample(u).offset.abs(), samples[i - 1].u, samples[i + 1].u, 20).0));
            }
        }
        samples.sort_by(|a, b| a.u.total_cmp(&b.u));
        for i in 1..samples.len() {
            samples[i].length = samples[i - 1].length + (samples[i].curve_point.point - samples[i - 1].curve_point.point).norm();
        }
        Some(Self { samples })
    }

    pub fn max_uncut(&self) -> f64 {
        self.samples.iter().map(|s| s.offset).fold(0.0, f64::max)
    }

    pub fn max_gouge(&self) -> f64 {
        self.samples.iter().map(|s| -s.offset).fold(0.0, f64::max)
    }

    /// The stretches over which `sign` × offset rises above `limit`, each with its foothills.
    pub fn stretches(&self, sign: f64, limit: f64) -> Vec<&[Sample]> {
        let high = |s: &Sample| sign * s.offset > limit / 2.0;
        let runs = self.samples.chunk_by(|a, b| high(a) == high(b));
        runs.filter(|run| run.iter().any(|s| sign * s.offset > limit)).collect()
    }
}
