//! Cuts from a whole contour the one space, tooth or stretch that a scheme needs, and places it
//! where the scheme wants it.
//!
//! The wanted form decides how. `about_axis` serves round parts and tools, `along_x` racks and
//! wheels, `side_view` shafts and threads, and `whole_outline` cams. Whatever the user states in
//! the options wins over what is found.

mod about_axis;
mod along_x;
mod indexing;
mod side_view;
mod whole_outline;

use super::options::{SPACE, STRETCH, TOOTH};
use super::sheet::place_in_file;
use super::{Options, Placement, Wanted, Which, placed};
use crate::forming::form::Form;
use crate::geometry::*;
use crate::model::{Error, Message, Note, Result, msg, say};
use nalgebra::{Isometry2, Translation2};

/// An end of a stretch within this share of the contour's size from a joint is meant to be at it.
const SNAP_TO_JOINT: f64 = 0.01;

/// A contour in millimetres, placed as the user's options say.
pub struct PlacedContour {
    pub profile: Profile,
    pub marks: Marks,
    /// How far its coordinates are known to be off.
    pub rounding: f64,
    /// The file's origin need mean nothing.
    pub is_on_sheet: bool,
    pub contour_from_file: Placement,
}

pub struct Extracted {
    pub profile: Profile,
    pub count: Option<usize>,
    pub pitch: Option<f64>,
    pub profile_from_file: Placement,
}

/// The space or tooth that the user asks for, or that the scheme needs unasked.
#[derive(Clone, Copy)]
struct Pick {
    is_tooth: bool,
    which: Option<Which>,
}

impl Pick {
    fn of(options: &Options, is_tooth_by_default: bool) -> Self {
        Self {
            is_tooth: options.tooth.is_some() || options.space.is_none() && is_tooth_by_default,
            which: options.tooth.or(options.space),
        }
    }

    /// Says that the one at this position, counted from 0, was taken.
    fn note(self, position: usize, count: usize) -> Note {
        let number = position + 1;
        Note::remark(if self.is_tooth {
            msg!(took_tooth, number, count)
        } else {
            msg!(took_space, number, count)
        })
    }
}

fn note_of_diameters((least, greatest): (f64, f64)) -> Note {
    Note::remark(msg!(
        range_of_diameters,
        least = say::length(least, 4),
        greatest = say::length(greatest, 4)
    ))
}

impl PlacedContour {
    pub fn extract(
        &self,
        options: &Options,
        wanted: &Wanted,
        notes: &mut Vec<Note>,
    ) -> Result<Extracted> {
        match wanted.form {
            Some(Form::Rack { above }) => self.along_x(options, above, true, notes),
            Some(Form::Chain { above }) if wanted.is_radial => {
                self.side_view(options, above, wanted.is_thread, notes)
            }
            Some(Form::Chain { above }) => self.along_x(options, above, false, notes),
            Some(Form::Outline { .. }) if !options.picks() => self.whole_outline(options, notes),
            Some(form) => self.about_axis(form, options, wanted, notes),
            // With no scheme, a closed contour is looked at as a part with grooves.
            None if !self.profile.is_closed() => self.along_x(options, false, false, notes),
            None if self.has_teeth() || options.picks() => self.about_axis(
                Form::Space {
                    hollow: false,
                    generated: false,
                },
                options,
                wanted,
                notes,
            ),
            None => {
                notes.push(Note::remark(msg!(no_teeth_repeat_round_it)));
                Ok(self.as_drawn())
            }
        }
    }

    /// Whether spaces repeat round it, or there are several about an axis that the drawing marks.
    fn has_teeth(&self) -> bool {
        let Some(axis) = Axis::find(&self.profile, &self.marks, false, self.rounding) else {
            return false;
        };
        match axis.count() {
            Some(count) => count > 1,
            None => axis.spaces.all.len() > 1 && axis.evidence != Evidence::Outline,
        }
    }

    fn as_drawn(&self) -> Extracted {
        Extracted {
            profile: self.profile.clone(),
            count: None,
            pitch: None,
            profile_from_file: self.contour_from_file,
        }
    }

    /// Turns a chain that is already measured from `origin`, a point of the contour's plane.
    fn turned(&self, chain: &Profile, origin: V2, angle: f64) -> Extracted {
        let profile_from_contour = Isometry2::rotation(angle) * Translation2::from(-origin);
        Extracted {
            profile: chain.mapped(|point| rotated(point, angle)),
            count: None,
            pitch: None,
            profile_from_file: profile_from_contour * self.contour_from_file,
        }
    }

    /// Measures a chain of the contour from a new origin.
    fn moved(&self, chain: &Profile, origin: V2) -> Extracted {
        self.turned(&chain.mapped(|point| point - origin), origin, 0.0)
    }

    fn in_file(&self, point: V2) -> Message {
        place_in_file(placed(&self.contour_from_file.inverse(), point))
    }

    /// The stretch between the places nearest to two points of the file.
    fn stretch(&self, [x1, y1, x2, y2]: [f64; 4], longer: bool) -> Result<Profile> {
        let profile = &self.profile;
        let projector = Projector::new(profile.clone());
        let place = |point: V2| {
            let foot = projector.foot(placed(&self.contour_from_file, point));
            let joint = foot.u.round();
            let is_close = (profile.at(joint).point - foot.point).norm()
                < SNAP_TO_JOINT * profile.bounds().size();
            if is_close { joint } else { foot.u }
        };
        let (a, b) = (place(v2(x1, y1)), place(v2(x2, y2)));
        let direct = profile.part(a.min(b), a.max(b));
        let around = profile.part(a.max(b), a.min(b) + profile.span());
        let length = |chain: &Profile| {
            chain
                .segments
                .iter()
                .map(|segment| segment.shape.extent().0)
                .sum::<f64>()
        };
        if length(&direct).min(length(&around)) < SAME_POINT {
            return Err(Error::in_field(STRETCH, msg!(stretch_has_no_length)));
        }
        Ok(
            if profile.is_closed() && (length(&around) > length(&direct)) == longer {
                around
            } else {
                direct
            },
        )
    }

    /// That stretch as the whole result, left where it is.
    fn stretch_in_place(&self, ends: [f64; 4], longer: bool) -> Result<Extracted> {
        Ok(self.turned(&self.stretch(ends, longer)?, V2::zeros(), 0.0))
    }

    /// The position of the space or tooth that the user has picked, among those with these middles.
    /// The middles are in the order of their numbers, and are measured from `origin`.
    fn position_of(
        &self,
        pick: Pick,
        middles: &[V2],
        origin: V2,
        default: impl FnOnce() -> usize,
    ) -> Result<usize> {
        let position = match pick.which {
            None => default(),
            Some(Which::Number(number)) => number.wrapping_sub(1),
            Some(Which::Near(point)) => {
                let point = placed(&self.contour_from_file, point.into()) - origin;
                let distance = |position: &usize| (middles[*position] - point).norm();
                (0..middles.len())
                    .min_by(|a, b| distance(a).total_cmp(&distance(b)))
                    .unwrap_or(0)
            }
        };
        if position >= middles.len() {
            let field = if pick.is_tooth { TOOTH } else { SPACE };
            return Err(Error::in_field(
                field,
                msg!(no_such_space_or_tooth, count = middles.len()),
            ));
        }
        Ok(position)
    }
}
