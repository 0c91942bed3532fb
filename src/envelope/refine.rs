//! Adds points to traced curves until their chords are within tolerance.

use super::{Cancel, Family, Link, Stop, Vertex};
use crate::geometry::*;

/// Halves links until the sag, judged from each middle point and from the level before, is small
/// enough. Away from the window a chord need only stay clear of it.
pub struct Refiner<'a, F> {
    pub family: &'a Family,
    /// Where a vertex is drawn, if anywhere.
    pub view: F,
    pub sag: f64,
    /// The view is the wanted section itself, so the window tells what may stay coarse.
    pub windowed: bool,
    pub cancel: &'a Cancel,
}

impl<F: Fn(&Vertex) -> Option<V2>> Refiner<'_, F> {
    /// The refined curve. A closed one must repeat its first vertex at the end.
    pub fn refine(&self, curve: &[Vertex]) -> Result<Vec<Vertex>, Stop> {
        let mut out = Vec::with_capacity(4 * curve.len());
        for pair in curve.windows(2) {
            out.push(pair[0]);
            if pair[0].link != Link::Jump {
                self.split(&pair[0], &pair[1], None, 0, &mut out)?;
            }
        }
        out.extend(curve.last());
        Ok(out)
    }

    fn split(&self, a: &Vertex, b: &Vertex, before: Option<f64>, depth: u32, out: &mut Vec<Vertex>) -> Result<(), Stop> {
        self.cancel.allow(out.len())?;
        let middle = self.family.between(a, b, 0.5);
        // A curve that winds around the window would pass for short if only its points were asked.
        let winds = (middle.turned - a.turned).abs().max((b.turned - middle.turned).abs()) > 0.4;
        let (sag, fine) = match ((self.view)(a), (self.view)(&middle), (self.view)(b)) {
            (Some(p), Some(m), Some(q)) => {
                let (share, off) = foot_on_chord(m, p, q);
                let longer = share.max(1.0 - share).min(0.95);
                let sag = off * longer / (4.0 * (1.0 - longer));
                let chord = (m - p).norm().max((q - m).norm());
                // A curve that is already fine in its own section hides no bend, and most of its chords will do.
                if !self.windowed && depth == 0 && off <= self.sag && longer < 0.7 && a.link == Link::Contact {
                    return Ok(());
                }
                if !winds && (m - p).norm() + (q - m).norm() < self.sag {
                    return Ok(());
                }
                let distance = |at: V2| self.family.window.distance(at);
                let mut clear = if self.windowed { distance(m) - chord / 2.0 } else { 0.0 };
                if clear > 0.0 {
                    clear = clear.min(distance(p).min(distance(q)) - chord / 2.0);
                }
                if clear > 4.0 * sag && clear > chord && !winds {
                    if clear < 3.0 * chord {
                        out.push(middle);
                    }
                    return Ok(());
                }
                // A middle that lies near one end tells little. Nor does that of an S-bend, but the level before has seen it.
                let allowed = self.sag.max(clear / 8.0);
                let seen = longer < 0.9 && before.is_some_and(|before| before <= 7.0 * allowed);
                (sag, sag <= allowed && (seen || chord < 40.0 * allowed))
            }
            (None, None, None) => (0.0, true),
            _ => (0.0, depth > 12),
        };
        let done = fine && !winds || depth >= 32;
        if !done {
            self.split(a, &middle, Some(sag), depth + 1, out)?;
        }
        out.push(middle);
        if done { Ok(()) } else { self.split(&middle, b, Some(sag), depth + 1, out) }
    }
}
