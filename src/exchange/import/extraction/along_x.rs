//! A profile that runs along x: a rack's, a wheel's or a thread's.
//!
//! Of a rack, the middle tooth or space is taken, and is centred on x = 0 and on its pitch line.
//! Any other such profile is taken whole, unless the user picks from it. The pitch is the mean of
//! all that are drawn, so uneven teeth go unnoticed.

use super::{Extracted, Pick, PlacedContour};
use crate::exchange::import::Options;
use crate::geometry::*;
use crate::model::{Error, Note, Result, msg, say};

/// The pitch line is sought between these shares of a tooth's height, clear of its rounded corners.
const FLANK_SPAN: [f64; 2] = [0.1, 0.9];

impl PlacedContour {
    /// `above` says that the material lies above the profile.
    pub(super) fn along_x(
        &self,
        options: &Options,
        above: bool,
        is_rack: bool,
        notes: &mut Vec<Note>,
    ) -> Result<Extracted> {
        if let Some(ends) = options.stretch {
            return self.stretch_in_place(ends, options.longer);
        } else if !is_rack && !options.picks() {
            return Ok(self.as_drawn());
        }
        let pick = Pick::of(options, above);
        let spaces = self.spaces_from_left(
            Course {
                round: false,
                hollow: above,
            },
            pick,
        );
        let middles: Vec<V2> = spaces.all.iter().map(|space| space.middle).collect();
        let count = middles.len();
        if !options.picks() && !self.profile.is_closed() && count < 2 {
            return Ok(self.as_drawn());
        } else if count == 0 {
            return Err(Error::new(if above {
                msg!(lower_side_has_no_tooth)
            } else {
                msg!(upper_side_has_no_tooth)
            }));
        }
        let position = self.position_of(pick, &middles, V2::zeros(), || count / 2)?;
        let space = spaces.all[position];
        let chain = spaces.stretch(if options.lands {
            space.with_lands
        } else {
            space.edges
        });
        notes.push(pick.note(position, count));

        let pitch = (count > 1).then(|| (middles[count - 1].x - middles[0].x) / (count - 1) as f64);
        if let Some(pitch) = pitch {
            notes.push(Note::remark(msg!(
                the_pitch_is,
                pitch = say::length(pitch, 4)
            )));
        }
        let mut origin = V2::zeros();
        if options.origin.is_none() {
            origin = v2(
                space.middle.x,
                if is_rack {
                    pitch_line(&chain, pitch, notes)
                } else {
                    0.0
                },
            );
            notes.push(Note::remark(msg!(
                point_became_origin,
                at = self.in_file(origin)
            )));
        }
        Ok(Extracted {
            pitch,
            ..self.moved(&chain, origin)
        })
    }

    /// The spaces of the working side, or its teeth if one of those is picked.
    fn spaces_from_left(&self, course: Course, pick: Pick) -> Spaces {
        let side_of_bar = if self.profile.is_closed() {
            working_side(&self.profile, course)
        } else {
            None
        };
        let side = side_of_bar.unwrap_or_else(|| self.profile.clone());
        let side = side.reversed_if(side.start().x > side.end().x);
        Spaces::of(
            side,
            if pick.is_tooth {
                course.inside_out()
            } else {
                course
            },
            self.rounding,
        )
    }
}

/// The y of a rack's pitch line: 0 if that passes through its tooth, and otherwise where tooth and
/// space are equally wide.
fn pitch_line(chain: &Profile, pitch: Option<f64>, notes: &mut Vec<Note>) -> f64 {
    let (low, high) = chain.range(|point| point.y);
    if (low..=high).contains(&0.0) {
        return 0.0;
    }
    // By how much the chain is wider than half a pitch at some height.
    let excess = |y: f64| match chain.zeros(|point| point.y - y)[..] {
        [first, .., last] => {
            Some((chain.at(first).point.x - chain.at(last).point.x).abs() - pitch? / 2.0)
        }
        _ => None,
    };
    let [lower, upper] = FLANK_SPAN.map(|share| lerp(low, high, share));
    match (excess(lower), excess(upper)) {
        (Some(at_lower), Some(at_upper)) if at_lower * at_upper < 0.0 => {
            notes.push(Note::remark(msg!(pitch_line_halves_pitch)));
            scalar::root(
                |y| excess(y).unwrap_or(0.0),
                (lower, at_lower),
                (upper, at_upper),
            )
        }
        _ => {
            notes.push(Note::warning(msg!(pitch_line_misses_teeth)));
            0.0
        }
    }
}
