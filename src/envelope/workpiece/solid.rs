//! The ground part as a stack of exact sections.
//!
//! Two sections are joined by a band of triangles if the exact section half-way between them lies
//! on that band. Otherwise the gap is halved. Where the section jumps, or a loop of it is born or
//! parts, the gap ends up far thinner than the tolerance, and flat faces close it. A pit that lies
//! wholly between the first sections and their middles is missed.

use super::Workpiece;
use crate::envelope::{Cancel, Stop};
use crate::geometry::stack::{Band, Ring, Spacing, Stack};
use crate::geometry::*;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The shares of the tolerance for the paths' rows, for the sections, and for the chords that the
/// rings keep of those.
const PATH_SHARE: f64 = 0.1;
const SECTION_SHARE: f64 = 0.3;
const CHORD_SHARE: f64 = 0.3;
/// How far a band may be from the section in its middle, as a share of the tolerance.
const MOST_MISS: f64 = 0.5;
/// The same if that section is then added, which at least halves the error of a band in which no
/// edge begins or ends.
const MOST_MISS_IF_HALVED: f64 = 1.2;
/// The thinnest gap that is halved, as a share of the tolerance.
const THINNEST: f64 = 0.4;
/// The first sections are at most this share of the blank's radius apart, and no further than the
/// narrowest wheel is wide; but no nearer than the second share.
const FIRST_GAP: f64 = 0.5;
const LEAST_FIRST_GAP: f64 = 0.05;
/// A point of a ring counts as this share of one towards the limit on size.
const POINTS_PER_COUNT: usize = 2;

/// A section, and the band from the one below it.
type Storey = (Band, Ring);

struct Stacker<'a> {
    workpiece: &'a Workpiece,
    tolerance: f64,
    spacing: Spacing,
    cancel: &'a Cancel,
    points: AtomicUsize,
}

impl Workpiece {
    /// The whole part, within a tolerance.
    pub fn stack(&self, tolerance: f64, cancel: &Cancel) -> Result<Stack, Stop> {
        let stacker = Stacker {
            workpiece: &self.thinned(PATH_SHARE * tolerance),
            tolerance,
            spacing: Spacing::new(self.blank.radius(), CHORD_SHARE * tolerance),
            cancel,
            points: AtomicUsize::new(0),
        };
        stacker.stack()
    }
}

impl Stacker<'_> {
    fn ring(&self, z: f64) -> Result<Ring, Stop> {
        let slice = self
            .workpiece
            .section(z, SECTION_SHARE * self.tolerance, self.cancel)?;
        let ring = Ring::of(&slice, z, self.spacing);
        let points = self.points.fetch_add(ring.nodes.len(), Ordering::Relaxed);
        self.cancel.allow(points / POINTS_PER_COUNT)?;
        Ok(ring)
    }

    /// The heights of the first sections. Each edge of the blank has one just either side of it.
    fn first_heights(&self) -> Vec<f64> {
        let Workpiece {
            blank, operations, ..
        } = self.workpiece;
        let widths = operations.iter().map(|operation| operation.wheel.width());
        let radius = blank.radius();
        let gap = widths
            .fold(FIRST_GAP * radius, f64::min)
            .max(LEAST_FIRST_GAP * radius);
        let inset = THINNEST * self.tolerance / 4.0;
        let mut heights = Vec::new();
        for edges in blank.edges().windows(2) {
            let (from, to) = (edges[0] + inset, edges[1] - inset);
            if to > from {
                heights.extend(spaced(from, to, ((to - from) / gap).ceil() as usize));
            }
        }
        heights
    }

    fn stack(&self) -> Result<Stack, Stop> {
        let heights = self.first_heights();
        self.cancel
            .allow(heights.len() * self.spacing.points_round(self.workpiece.blank.radius()))?;
        let first = heights.par_iter().map(|&z| self.ring(z));
        let first: Vec<Ring> = first.collect::<Result<_, _>>()?;
        let done = AtomicUsize::new(0);
        let fill = |pair: &[Ring]| {
            let storeys = self.fill(&pair[0], &pair[1])?;
            let done = done.fetch_add(1, Ordering::Relaxed);
            self.cancel.progress(done as f64 / first.len() as f64)?;
            Ok(storeys)
        };
        let filled: Vec<Vec<Storey>> = first.par_windows(2).map(fill).collect::<Result<_, _>>()?;
        let Some(bottom) = first.into_iter().next() else {
            return Ok(Stack::default());
        };
        Ok(Stack::new(
            bottom,
            filled.into_iter().flatten(),
            self.tolerance,
        ))
    }

    /// A surface that begins just beyond the middle does not show there, so each half in which the
    /// edges change is tried in its own middle too.
    fn holds_at_changes(&self, whole: &Band, rings: [&Ring; 3]) -> Result<bool, Stop> {
        if whole.keeps_edges {
            return Ok(true);
        }
        for half in rings.windows(2) {
            if Band::between(half[0], half[1]).is_some_and(|band| band.keeps_edges) {
                continue;
            }
            let quarter = self.ring((half[0].z + half[1].z) / 2.0)?;
            if whole.miss(rings[0], &quarter, rings[2]) > MOST_MISS * self.tolerance {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// All storeys above `lower`, up to that of `upper`.
    fn fill(&self, lower: &Ring, upper: &Ring) -> Result<Vec<Storey>, Stop> {
        let middle_z = (lower.z + upper.z) / 2.0;
        if upper.z - lower.z < THINNEST * self.tolerance {
            return Ok(vec![(
                Band::thin(lower, upper, self.tolerance),
                upper.clone(),
            )]);
        }
        let middle = self.ring(middle_z)?;
        if let Some(whole) = Band::between(lower, upper) {
            let miss = whole.miss(lower, &middle, upper) / self.tolerance;
            if miss <= MOST_MISS && self.holds_at_changes(&whole, [lower, &middle, upper])? {
                return Ok(vec![(whole, upper.clone())]);
            }
            if miss <= MOST_MISS_IF_HALVED
                && let Some(first) = Band::between(lower, &middle)
                && let Some(second) = Band::between(&middle, upper)
                && [&whole, &first, &second]
                    .iter()
                    .all(|band| band.keeps_edges)
            {
                return Ok(vec![(first, middle), (second, upper.clone())]);
            }
        }
        let (below, above) =
            rayon::join(|| self.fill(lower, &middle), || self.fill(&middle, upper));
        let mut storeys = below?;
        storeys.extend(above?);
        Ok(storeys)
    }
}
