//! Whether the exact curve between two marks is known well enough, and its chords if it is.
//!
//! Each mark has the curve's direction, from the wheel's normal. So a short link is a cubic, and a
//! third exact mark between its ends tells how good that cubic is.

use crate::envelope::Window;
use crate::geometry::*;

/// A cubic strays from its chord by at most the greater of its ends' offsets, divided by this.
const OFFSETS_PER_SAG: f64 = 4.0;
/// A link is smooth only if it keeps within about 17° of its chord at both ends.
const LEAST_COSINE: f64 = 0.955;
/// Its middle mark must lie between this share of it from either end, or it tells too little.
const LEAST_SHARE: f64 = 0.2;
/// The cubic may miss that mark by this share of the sag. Its halves then miss by a quarter of
/// that where the curvature jumps, and by a sixteenth elsewhere.
const MOST_MISS: f64 = 0.6;
/// The slope of the cubic at that mark, and the normal's lean out of the section, may be off by so
/// many sags over the length of the link.
const MOST_SLANT: f64 = 3.0;
const MOST_LEAN: f64 = 20.0;
/// A link is remote if both its ends are so many of its lengths from the window.
const REMOTE_LENGTHS: f64 = 1.5;

/// The cubic between two marks.
struct Cubic {
    shape: Shape,
    /// −1 if it runs against the marks' tangents.
    sense: f64,
}

impl Cubic {
    fn between(from: &SliceMark, to: &SliceMark) -> Option<Self> {
        let chord = to.at - from.at;
        let length = chord.norm();
        let sense = from.tangent().dot(&chord).signum();
        let (start, end) = (from.tangent() * sense, to.tangent() * sense);
        let cosines = [start, end].map(|tangent| tangent.dot(&chord) / length);
        // These arms make it a circle's arc, where the marks lie on one.
        let arm = length / (1.5 + 0.75 * (cosines[0] + cosines[1]));
        (cosines[0] > LEAST_COSINE && cosines[1] > LEAST_COSINE).then(|| Self {
            shape: Shape::Cubic([from.at, from.at + start * arm, to.at - end * arm, to.at]),
            sense,
        })
    }
}

#[derive(Clone, Copy)]
pub struct Judge {
    pub window: Window,
    pub sag: f64,
}

impl Judge {
    /// Whether a link of some length between two points stays well outside the window.
    pub fn is_remote(&self, from: V2, to: V2, length: f64) -> bool {
        lesser(self.window.distance(from), self.window.distance(to)) > REMOTE_LENGTHS * length
    }

    /// Whether the chord itself will do.
    pub fn is_flat(&self, from: &SliceMark, to: &SliceMark) -> bool {
        let chord = to.at - from.at;
        let is_along = |mark: &SliceMark| {
            let normal = mark.normal.xy();
            chord.dot(&normal).abs() <= OFFSETS_PER_SAG * self.sag * normal.norm()
        };
        let turned = (to.normal - from.normal).norm();
        is_along(from) && is_along(to) && turned * chord.norm() <= MOST_LEAN * self.sag
    }

    /// Whether the cubics from the middle mark to the other two will do.
    pub fn is_smooth(&self, [from, middle, to]: [&SliceMark; 3]) -> bool {
        let Some(cubic) = Cubic::between(from, to) else {
            return false;
        };
        let length = (to.at - from.at).norm();
        let (share, _) = foot_on_chord(middle.at, from.at, to.at);
        if !(LEAST_SHARE..=1.0 - LEAST_SHARE).contains(&share) {
            return false;
        }
        let guess = cubic.shape.at(share);
        let share = share + (middle.at - guess.point).dot(&guess.tangent) / length;
        let abreast = cubic.shape.at(share);
        let miss = abreast.tangent.perp(&(middle.at - abreast.point)).abs();
        let slant = (abreast.tangent * cubic.sense - middle.tangent()).norm();
        let lean = (lerp(from.normal.z, to.normal.z, share) - middle.normal.z).abs();
        miss <= MOST_MISS * self.sag
            && slant * length <= MOST_SLANT * self.sag
            && lean * length <= MOST_LEAN * self.sag
    }

    /// The marks between two others that bring the chords of their cubic within the sag.
    pub fn inner_marks(
        &self,
        from: &SliceMark,
        to: &SliceMark,
    ) -> impl Iterator<Item = SliceMark> + use<> {
        let (from, to) = (*from, *to);
        let chord = to.at - from.at;
        let is_needed = !self.is_remote(from.at, to.at, chord.norm()) && !self.is_flat(&from, &to);
        let cubic = is_needed.then(|| Cubic::between(&from, &to)).flatten();
        let parts = cubic.as_ref().map_or(1, |cubic| {
            let start = chord.perp(&from.tangent()) * cubic.sense;
            let end = -chord.perp(&to.tangent()) * cubic.sense;
            // The cubic's second derivative is greatest at one of its ends.
            let bend = greater(
                (4.0 * start - 2.0 * end).abs(),
                (4.0 * end - 2.0 * start).abs(),
            );
            (bend / (8.0 * self.sag)).sqrt() as usize + 1
        });
        (1..parts).filter_map(move |part| {
            let (cubic, share) = (cubic.as_ref()?, part as f64 / parts as f64);
            let on_cubic = cubic.shape.at(share);
            let lean = lerp(from.normal.z, to.normal.z, share);
            let in_section = (1.0 - lean * lean).max(0.0).sqrt();
            Some(SliceMark {
                at: on_cubic.point,
                normal: (on_cubic.normal() * cubic.sense * in_section).push(lean),
                time: lerp(from.time, to.time, share),
            })
        })
    }
}
