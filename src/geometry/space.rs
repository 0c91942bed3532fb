//! Makes one drawn space fit to stand for all: its edges on one circle, and no wider than a pitch.
//!
//! Every chain here is open, and has its axis at the origin and its material on the left.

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
        let from = crossings.first().copied().filter(|_| above(chain.start()) > 0.0).unwrap_or(0.0);
        let to = crossings.last().copied().filter(|_| above(chain.end()) > 0.0).unwrap_or(chain.span());
        if to > from { chain.part(from, to) } else { chain.clone() }
    }

    /// The chain with its end carried on in a straight line to a level, if its wall climbs enough.
    fn carried_on(&self, chain: &Profile, level: f64) -> Option<Profile> {
        let end = chain.at(chain.span());
        let climb = Some(self.course.climb(end)).filter(|climb| *climb > FLATTEST_WALL)?;
        let short = |length: f64| (length, self.course.level(end.point + end.tangent * length) - level);
        let far = Some(short(-2.0 * short(0.0).1 / climb)).filter(|far| far.1 > 0.0)?;
        let to = end.point + end.tangent * scalar::root(|length| short(length).1, short(0.0), far);
        let mut longer = chain.clone();
        match &mut longer.segments.last_mut()?.shape {
            Shape::Line(_, old) => *old = to,
            _ => longer.segments.push(Segment::piece(usize::MAX, Shape::Line(end.point, to))),
        }
        Some(longer)
    }

    /// The chain with both edges at one level, and by how much one was raised. A difference that noise explains is
    /// cut off the higher edge. A real one is made up by carrying the lower wall on, since the blank is round.
    pub fn levelled(&self, chain: &Profile) -> (Profile, f64) {
        let [start, end] = [chain.start(), chain.end()].map(|point| self.course.level(point));
        let step = (start - end).abs();
        if step < EXACT {
            return (chain.clone(), 0.0);
        }
        let raised =
            self.carried_on(&chain.reversed_if(start < end), start.max(end)).filter(|_| step > NOISE_MARGIN * self.noise);
        raised.map_or_else(|| (self.under(chain, start.min(end)), 0.0), |raised| (raised.reversed_if(start < end), step))
    }

    /// The chain cut back to the angle `pitch`, if it is wider only by noise.
    pub fn within_pitch(&self, chain: &Profile, pitch: f64) -> Profile {
        let (radius, margin) = (chain.start().norm(), NOISE_MARGIN * self.noise);
        let excess = chain.sweep_angle().abs() - pitch;
        if excess * radius < 10.0 * SAME_POINT {
            return chain.clone();
        }
        let fits = |chain: &Profile| chain.sweep_angle().abs() <= pitch;
        let top = self.course.level(chain.start());
        let is_on_land = self.course.level(chain.at(0.5).point) > top - self.noise;
        if is_on_land && excess * radius < margin {
            let shortened = |by: f64| chain.part(by, chain.span() - by);
            return shortened(scalar::limit(|by| fits(&shortened(by)), 0.5, 0.0, 40));
        } else if !fits(&self.under(chain, top - margin)) {
            return chain.clone();
        }
        self.under(chain, scalar::limit(|level| fits(&self.under(chain, level)), top - margin, top, 30))
    }

    /// A cutter's space without the relief faces that lead down into it from the edge behind, if it has any. They are
    /// shallow and end in a ridge, the heel, while the other wall is a steep rake face.
    pub fn without_relief(&self, chain: &Profile) -> Option<Profile> {
        const STEEP: f64 = 0.75;
        const DEEPEST_HEEL: f64 = 0.45;
        const LEAST_HEEL_TURN: f64 = 0.25;
        const LEAST_RUN_PER_DROP: f64 = 1.7;
        [false, true].into_iter().find_map(|backwards| {
            let from_relief = chain.reversed_if(backwards);
            let top = self.course.level(from_relief.start());
            let drop = |joint: usize| top - self.course.level(from_relief.at(joint as f64).point);
            let is_heel = |&joint: &usize| {
                let (before, after) = (from_relief.segments[joint - 1].shape.at(1.0), from_relief.at(joint as f64));
                let ridge = turn(before.tangent, after.tangent) * if backwards { -1.0 } else { 1.0 };
                let run = (after.point - from_relief.start()).norm();
                ridge > LEAST_HEEL_TURN && drop(joint) > NOISE_MARGIN * self.noise && run > LEAST_RUN_PER_DROP * drop(joint)
            };
            let heel =
                (1..chain.segments.len()).take_while(|&joint| drop(joint) < DEEPEST_HEEL * self.depth).filter(is_heel).last()?;
            let has_rake_face = self.course.climb(from_relief.at(chain.span())) > STEEP;
            let flute = self.carried_on(&from_relief.part(heel as f64, chain.span()).reversed(), top)?.reversed_if(!backwards);
            (has_rake_face && flute.sweep_angle().abs() < chain.sweep_angle().abs()).then_some(flute)
        })
    }
}

/// The toothed side of a closed sector or bar, without its back and the lines that cut it off.
/// It is `None` for a round profile unless two of its lines point at the origin.
pub fn working_side(outline: &Profile, course: Course) -> Option<Profile> {
    /// The sine of the angle within which a line counts as radial, or as upright.
    const SQUARE: f64 = 0.02;
    let (size, middle) = (outline.bounds().size(), centroid(&outline.sketch()));
    let along = |u: f64| if course.round { turn(middle, outline.at(u).point) } else { outline.at(u).point.x };
    let places =
        outline.stations(f64::MAX, 0.1).into_iter().filter(|&u| !course.round || outline.at(u).point.norm() > SQUARE * size);
    let first = places.clone().min_by(|a, b| along(*a).total_cmp(&along(*b)))?;
    let last = places.max_by(|a, b| along(*a).total_cmp(&along(*b)))?;
    let is_cut = |segment: &&Segment| {
        matches!(segment.shape, Shape::Line(..)) && course.climb(segment.shape.at(0.5)).abs() > 1.0 - SQUARE * SQUARE / 2.0
    };
    let (mut cuts, mut sides) = (0, Vec::new());
    for (from, to) in [(first, last), (last, first)] {
        let side = outline.part(from, if to > from { to } else { to + outline.span() }).segments;
        let leading = side.iter().take_while(is_cut).count();
        let trailing = side[leading..].iter().rev().take_while(is_cut).count();
        cuts += leading + trailing;
        sides.push(Profile { segments: side[leading..side.len() - trailing].to_vec() });
    }
    let height = |side: &Profile| side.range(|point| course.level(point)).1 + side.range(|point| course.level(point)).0;
    let sides = sides.into_iter().filter(|side| !side.segments.is_empty());
    sides.max_by(|a, b| height(a).total_cmp(&height(b))).filter(|_| !course.round || cuts >= 2)
}

/// The centre of the area of a closed polygon.
pub fn centroid(points: &[V2]) -> V2 {
    let first = points[0];
    let moment: V2 = points.windows(2).map(|w| (w[0] + w[1] - first * 2.0) * (w[0] - first).perp(&(w[1] - first))).sum();
    let centre = first + moment / (6.0 * area(points));
    if centre.sum().is_finite() { centre } else { first }
}

/// Whether a point lies inside a closed polygon.
pub fn encloses(polygon: &[V2], point: V2) -> bool {
    polygon.windows(2).map(|w| turn(w[0] - point, w[1] - point)).sum::<f64>().abs() > std::f64::consts::PI
}

/// Whether a closed polygon turns against its own sense by more than a right angle in all.
pub fn is_dented(polygon: &[V2]) -> bool {
    let sense = area(polygon).signum();
    polygon.windows(3).map(|w| (-sense * turn(w[1] - w[0], w[2] - w[1])).max(0.0)).sum::<f64>() > std::f64::consts::FRAC_PI_2
}
