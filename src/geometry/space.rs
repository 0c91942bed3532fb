//! Makes one drawn space fit to stand for all: its edges on one circle, and no wider than a pitch.
//!
//! Errors that the drawing's noise explains are cut off, and a wall that stops short is carried on
//! along its tangent. A relief face is told from a flute by its proportions alone, so an unusual
//! one is left in. Every chain here is open, with its axis at the origin and material on the left.

use super::*;

/// A wall that climbs by less than this sine is too flat to be carried on to the blank.
const FLATTEST_WALL: f64 = 0.15;
/// Edges that differ by up to so many times the noise were meant to be level.
const NOISE_MARGIN: f64 = 3.0;

impl Spaces {
    /// The part of a chain that lies under a level.
    fn under(&self, chain: &Profile, level: f64) -> Profile {
        let above = |point: V2| self.course.level(point) - level;
        let crossings = chain.zeros(above);
        let from = crossings
            .first()
            .copied()
            .filter(|_| above(chain.start()) > 0.0)
            .unwrap_or(0.0);
        let to = crossings
            .last()
            .copied()
            .filter(|_| above(chain.end()) > 0.0)
            .unwrap_or(chain.span());
        if to > from {
            chain.part(from, to)
        } else {
            chain.clone()
        }
    }

    /// The chain with its end carried on in a straight line to a level, if its wall climbs enough.
    fn carried_on(&self, chain: &Profile, level: f64) -> Option<Profile> {
        let end = chain.at(chain.span());
        let climb = Some(self.course.climb(end)).filter(|climb| *climb > FLATTEST_WALL)?;
        let above = |length: f64| self.course.level(end.point + end.tangent * length) - level;
        // Twice the length that a steady climb would need brackets the true one.
        let too_long = -2.0 * above(0.0) / climb;
        let overshoot = Some(above(too_long)).filter(|overshoot| *overshoot > 0.0)?;
        let length = scalar::root(above, (0.0, above(0.0)), (too_long, overshoot));
        let to = end.point + end.tangent * length;
        let mut longer = chain.clone();
        match &mut longer.segments.last_mut()?.shape {
            Shape::Line(_, old) => *old = to,
            _ => longer
                .segments
                .push(Segment::piece(usize::MAX, Shape::Line(end.point, to))),
        }
        Some(longer)
    }

    /// The chain with both edges at one level, and by how much one was raised. A difference that
    /// noise explains is cut off the higher edge. A real one is filled by carrying the lower wall
    /// on, since the blank is round.
    pub fn levelled(&self, chain: &Profile) -> (Profile, f64) {
        let [start, end] = [chain.start(), chain.end()].map(|point| self.course.level(point));
        let step = (start - end).abs();
        if step < EXACT {
            return (chain.clone(), 0.0);
        }
        let starts_lower = start < end;
        let is_real = step > NOISE_MARGIN * self.noise;
        match self.carried_on(&chain.reversed_if(starts_lower), start.max(end)) {
            Some(raised) if is_real => (raised.reversed_if(starts_lower), step),
            _ => (self.under(chain, start.min(end)), 0.0),
        }
    }

    /// The chain cut back to the angle `pitch`, if it is wider only by noise.
    pub fn within_pitch(&self, chain: &Profile, pitch: f64) -> Profile {
        /// An overlap in mm that the rounding of two edges explains.
        const NO_OVERLAP: f64 = 10.0 * SAME_POINT;
        /// Halvings of half a segment, and of the noise margin. Each leaves far less than
        /// [`SAME_POINT`].
        const PLACE_HALVINGS: usize = 40;
        const LEVEL_HALVINGS: usize = 30;
        let radius = chain.start().norm();
        let margin = NOISE_MARGIN * self.noise;
        let excess = chain.sweep_angle().abs() - pitch;
        if excess * radius < NO_OVERLAP {
            return chain.clone();
        }
        let fits = |chain: &Profile| chain.sweep_angle().abs() <= pitch;
        let top = self.course.level(chain.start());
        let is_on_land = self.course.level(chain.at(0.5).point) > top - self.noise;
        if is_on_land && excess * radius < margin {
            let shortened = |by: f64| chain.part(by, chain.span() - by);
            return shortened(scalar::limit(
                |by| fits(&shortened(by)),
                0.5,
                0.0,
                PLACE_HALVINGS,
            ));
        } else if !fits(&self.under(chain, top - margin)) {
            return chain.clone();
        }
        let fits_under = |level: f64| fits(&self.under(chain, level));
        self.under(
            chain,
            scalar::limit(fits_under, top - margin, top, LEVEL_HALVINGS),
        )
    }

    /// A cutter's space without the relief faces that lead down into it from the edge behind, if it
    /// has any. They are shallow and end in a ridge, the heel, while the other wall is a steep rake
    /// face.
    pub fn without_relief(&self, chain: &Profile) -> Option<Profile> {
        /// The least sine of a rake face's climb, which allows rake angles up to 41°.
        const STEEP: f64 = 0.75;
        [false, true].into_iter().find_map(|backwards| {
            let from_relief = chain.reversed_if(backwards);
            let top = self.course.level(from_relief.start());
            let heel = self.heel(&from_relief, top, backwards)?;
            let has_rake_face = self.course.climb(from_relief.at(chain.span())) > STEEP;
            let up_to_heel = from_relief.part(heel as f64, chain.span()).reversed();
            let flute = self.carried_on(&up_to_heel, top)?.reversed_if(!backwards);
            let is_narrower = flute.sweep_angle().abs() < chain.sweep_angle().abs();
            (has_rake_face && is_narrower).then_some(flute)
        })
    }

    /// The last joint at which relief faces can end, on a chain that starts with them at the level
    /// `top`. If it runs `backwards`, its material is on the right.
    fn heel(&self, chain: &Profile, top: f64, backwards: bool) -> Option<usize> {
        /// As a share of the depth. A lower ridge belongs to the flute.
        const DEEPEST_HEEL: f64 = 0.45;
        /// Radians. The joints of a polygon that stands for a curve turn by less.
        const LEAST_HEEL_TURN: f64 = 0.25;
        /// Relief faces fall by at most 36° on average.
        const LEAST_RUN_PER_DROP: f64 = 1.7;
        let drop = |joint: usize| top - self.course.level(chain.at(joint as f64).point);
        let is_heel = |&joint: &usize| {
            let before = chain.segments[joint - 1].shape.at(1.0);
            let after = chain.at(joint as f64);
            let ridge = turn(before.tangent, after.tangent) * if backwards { -1.0 } else { 1.0 };
            let run = (after.point - chain.start()).norm();
            ridge > LEAST_HEEL_TURN
                && drop(joint) > NOISE_MARGIN * self.noise
                && run > LEAST_RUN_PER_DROP * drop(joint)
        };
        let is_shallow = |&joint: &usize| drop(joint) < DEEPEST_HEEL * self.depth;
        (1..chain.segments.len())
            .take_while(is_shallow)
            .filter(is_heel)
            .last()
    }
}

/// The toothed side of a closed sector or bar, without its back and the lines that cut it off.
/// It is `None` for a round profile unless two of its lines point at the origin.
pub fn working_side(outline: &Profile, course: Course) -> Option<Profile> {
    /// The sine of the angle within which a line counts as radial, or as upright.
    const SQUARE: f64 = 0.02;
    /// Within this share of the size from the origin, as at a slice's apex, a bearing means little.
    const NEAR_ORIGIN: f64 = 0.02;
    let size = outline.bounds().size();
    let middle = centroid(&outline.sketch());
    let along = |u: f64| {
        if course.round {
            turn(middle, outline.at(u).point)
        } else {
            outline.at(u).point.x
        }
    };
    let is_placed = |&u: &f64| !course.round || outline.at(u).point.norm() > NEAR_ORIGIN * size;
    let places = outline
        .stations(f64::MAX, SKETCH_ANGLE)
        .into_iter()
        .filter(is_placed);
    let first = places
        .clone()
        .min_by(|a, b| along(*a).total_cmp(&along(*b)))?;
    let last = places.max_by(|a, b| along(*a).total_cmp(&along(*b)))?;
    let is_cut = |segment: &&Segment| {
        matches!(segment.shape, Shape::Line(..))
            && course.climb(segment.shape.at(0.5)).abs() > 1.0 - SQUARE * SQUARE / 2.0
    };
    let mut cuts = 0;
    let mut sides = Vec::new();
    for (from, to) in [(first, last), (last, first)] {
        let side = outline
            .part(from, if to > from { to } else { to + outline.span() })
            .segments;
        let leading = side.iter().take_while(is_cut).count();
        let trailing = side[leading..].iter().rev().take_while(is_cut).count();
        cuts += leading + trailing;
        sides.push(Profile {
            segments: side[leading..side.len() - trailing].to_vec(),
        });
    }
    let height = |side: &Profile| {
        let (lowest, highest) = side.range(|point| course.level(point));
        highest + lowest
    };
    let sides = sides.into_iter().filter(|side| !side.segments.is_empty());
    sides
        .max_by(|a, b| height(a).total_cmp(&height(b)))
        .filter(|_| !course.round || cuts >= 2)
}

/// The centre of the area of a closed polygon.
pub fn centroid(points: &[V2]) -> V2 {
    let first = points[0];
    let moment: V2 = points
        .windows(2)
        .map(|w| (w[0] + w[1] - first * 2.0) * (w[0] - first).perp(&(w[1] - first)))
        .sum();
    let centre = first + moment / (6.0 * area(points));
    if centre.sum().is_finite() {
        centre
    } else {
        first
    }
}

/// Whether a point lies inside a closed polygon: whether the polygon winds about it.
pub fn encloses(polygon: &[V2], point: V2) -> bool {
    polygon
        .windows(2)
        .map(|w| turn(w[0] - point, w[1] - point))
        .sum::<f64>()
        .abs()
        > std::f64::consts::PI
}

/// Whether a closed polygon turns against its overall sense by more than a right angle in all.
pub fn is_dented(polygon: &[V2]) -> bool {
    let sense = area(polygon).signum();
    let turn_against = |w: &[V2]| (-sense * turn(w[1] - w[0], w[2] - w[1])).max(0.0);
    polygon.windows(3).map(turn_against).sum::<f64>() > std::f64::consts::FRAC_PI_2
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::tests::*;

    #[test]
    fn a_short_wall_is_carried_on_unless_noise_explains_it() {
        let flat = Course {
            round: false,
            hollow: false,
        };
        let vee = polyline(&[(4.0, 4.0), (0.0, 0.0), (-3.9, 3.9)]);
        for chain in [vee.reversed(), vee] {
            for (rounding, level, raised) in [(0.0, 4.0, 0.1), (0.05, 3.9, 0.0)] {
                let (levelled, step) = Spaces::of(chain.clone(), flat, rounding).levelled(&chain);
                assert_near(levelled.start().y, level, 1e-9);
                assert_near(levelled.end().y, level, 1e-9);
                assert_near(step, raised, 1e-9);
            }
        }
    }

    #[test]
    fn the_working_side_of_a_bar_is_its_toothed_one() {
        let bar = polyline(&[
            (0.0, 0.0),
            (9.0, 0.0),
            (9.0, 5.0),
            (6.0, 3.0),
            (3.0, 5.0),
            (0.0, 4.0),
            (0.0, 0.0),
        ]);
        for (outline, _) in variants(&bar) {
            let side = working_side(
                &outline,
                Course {
                    round: false,
                    hollow: false,
                },
            )
            .unwrap();
            assert_eq!((side.segments.len(), side.bounds().min.y), (3, 3.0));
        }
    }

    #[test]
    fn an_l_shape_has_its_centroid_outside_it() {
        let ell = polyline(&[
            (0.0, 0.0),
            (5.0, 0.0),
            (5.0, 1.0),
            (1.0, 1.0),
            (1.0, 5.0),
            (0.0, 5.0),
            (0.0, 0.0),
        ]);
        for (outline, sense) in variants(&ell) {
            let polygon = outline.sketch();
            assert_near(area(&polygon), sense * 9.0, 1e-12);
            assert_near(
                (centroid(&polygon) - V2::repeat(14.5 / 9.0)).norm(),
                0.0,
                1e-12,
            );
            assert!(!encloses(&polygon, centroid(&polygon)) && encloses(&polygon, v2(0.5, 3.0)));
        }
        assert!(
            is_dented(&grooved_shaft(&even_bearings(3)).sketch())
                && !is_dented(&circle(V2::zeros(), 1.0).sketch())
        );
    }
}
