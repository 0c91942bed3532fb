//! Tells a sheet's frame, title block, toothed outlines and bores from its other contours.
//!
//! A frame is an oblong of the size and shape of paper around something else. The title block is
//! whatever level and upright lines hang on it, and all that they hold. A closed contour is toothed
//! if a turn brings it back on itself, and a bore if it lies inside another. Only the largest
//! contours are examined, so a small part among many larger shapes stays a plain shape.

use super::{Nested, Survey, contains, is_rectilinear};
use crate::exchange::import::{Options, Sheet};
use crate::geometry::*;
use crate::model::{Message, msg};
use std::ops::Range;

/// No sheet of paper is smaller than this many millimetres across.
const SMALLEST_FRAME: f64 = 150.0;
/// The long side of a frame over its short one. ISO paper has 1.41 and ANSI paper 1.29 or 1.55,
/// and margins make a frame longer.
const PAPER_PROPORTIONS: Range<f64> = 1.15..2.2;
/// Lines within this share of a frame's size touch it, or each other.
const TOUCHING: f64 = 1e-3;
/// Some title blocks stand a few millimetres clear of the frame: up to this share of its size.
const NEAR_FRAME: f64 = 0.035;
/// A box with this share of a frame's area or more is an inner border, and may hold the part.
const LARGEST_TITLE_BLOCK: f64 = 0.3;
/// A circle of this share of an oblong's size or more is a hole in a plate, and no view on a sheet.
const SMALLEST_HOLE: f64 = 0.1;
/// A contour under this share of the largest one's size is an arrowhead, a letter or a symbol.
const SYMBOL_SIZE: f64 = 0.03;
/// To bound the time, only so many of the largest contours are searched for teeth and for frames.
const MOST_SEARCHED_FOR_TEETH: usize = 60;
const MOST_SEARCHED_FOR_FRAMES: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// On a layer, or in a line type, that marks it as no part of the shape.
    Auxiliary,
    Frame,
    TitleBlock,
    Symbol,
    Line,
    Circle,
    /// Closed, with so many equal teeth.
    Toothed(usize),
    /// Closed and inside another, but for circles and frames.
    Bore,
    Shape,
}

impl Role {
    /// What a listing calls it, where that adds to the contour's description.
    pub fn name(self) -> Option<Message> {
        Some(match self {
            Self::Frame => msg!(role_frame).into(),
            Self::TitleBlock => msg!(role_title_block).into(),
            Self::Circle => msg!(role_circle).into(),
            Self::Toothed(count) => msg!(role_toothed, count),
            Self::Bore => msg!(role_bore).into(),
            Self::Auxiliary | Self::Symbol | Self::Line | Self::Shape => return None,
        })
    }
}

impl Survey {
    pub(super) fn find_frames(&mut self, sheet: &Sheet, options: &Options) {
        let smallest = SMALLEST_FRAME / sheet.unit_for(options).millimetres();
        let drawn = self.with_role(&[Role::Shape, Role::Circle, Role::Line]);
        let mut rectilinear = self.with_role(&[Role::Shape]);
        rectilinear.retain(|&i| sheet.contours[i].curves().is_some_and(is_rectilinear));
        rectilinear.truncate(MOST_SEARCHED_FOR_FRAMES);
        for &i in &rectilinear {
            if self.is_frame(self.bounds[i], smallest, &drawn) {
                self.roles[i] = Role::Frame;
            }
        }
        for frame in self.with_role(&[Role::Frame]) {
            self.find_title_block(self.bounds[frame], &rectilinear, &drawn);
        }
    }

    fn is_frame(&self, bounds: Bounds, smallest: f64, drawn: &[usize]) -> bool {
        let sides = bounds.max - bounds.min;
        let is_paper =
            bounds.size() >= smallest && PAPER_PROPORTIONS.contains(&(sides.max() / sides.min()));
        let inside = bounds.grown(-TOUCHING * bounds.size());
        let is_view = |&i: &usize| match self.roles[i] {
            Role::Shape => contains(&inside, &self.bounds[i]),
            Role::Circle => self.bounds[i].size() < SMALLEST_HOLE * bounds.size(),
            _ => false,
        };
        is_paper && drawn.iter().any(is_view)
    }

    fn find_title_block(&mut self, frame: Bounds, rectilinear: &[usize], drawn: &[usize]) {
        let near = NEAR_FRAME * frame.size();
        let touching = TOUCHING * frame.size();
        let mut boxes: Vec<Bounds> = Vec::new();
        for &i in rectilinear {
            let bounds = self.bounds[i];
            let gaps = (bounds.min - frame.min)
                .abs()
                .inf(&(bounds.max - frame.max).abs());
            let hangs_on_frame = gaps.min() < touching || gaps.max() < near;
            let hangs = hangs_on_frame
                || boxes
                    .iter()
                    .any(|other| other.grown(touching).meets(&bounds));
            if self.roles[i] == Role::Shape && hangs {
                self.roles[i] = Role::TitleBlock;
                boxes.push(bounds);
            }
        }
        let area = |bounds: &Bounds| (bounds.max - bounds.min).product();
        boxes.retain(|bounds| area(bounds) < LARGEST_TITLE_BLOCK * area(&frame));
        for &i in drawn {
            let is_in_box = boxes
                .iter()
                .any(|bounds| contains(&bounds.grown(touching), &self.bounds[i]));
            if self.roles[i] != Role::Frame && is_in_box {
                self.roles[i] = Role::TitleBlock;
            }
        }
    }

    pub(super) fn find_teeth_and_bores(&mut self, sheet: &Sheet) {
        let shapes = self.with_role(&[Role::Shape]);
        let largest = shapes
            .iter()
            .map(|&i| self.bounds[i].size())
            .fold(0.0, f64::max);
        let hollow = self.form.is_some_and(|form| form.course().hollow);
        let mut polygons: Vec<(usize, Vec<V2>)> = Vec::new();
        for (rank, &i) in shapes.iter().enumerate() {
            let Some(profile) = sheet.contours[i].curves() else {
                continue;
            };
            let outline = (sheet.contours[i].closed && rank < MOST_SEARCHED_FOR_TEETH)
                .then(|| sealed(profile));
            let axis = outline
                .as_ref()
                .and_then(|outline| Axis::find(outline, &Marks::default(), hollow, sheet.rounding));
            // A half turn also brings back a rectangle or an oval: a side view, a box or a letter.
            let is_toothed = |count: &usize| {
                *count > 2
                    || *count == 2 && !is_rectilinear(profile) && is_dented(&profile.sketch())
            };
            if let Some(count) = axis.and_then(|axis| axis.count()).filter(is_toothed) {
                self.roles[i] = Role::Toothed(count);
            } else if self.bounds[i].size() < SYMBOL_SIZE * largest {
                self.roles[i] = Role::Symbol;
                continue;
            }
            polygons.extend(outline.map(|outline| (i, outline.sketch())));
        }
        self.find_bores(sheet, &polygons);
    }

    /// `polygons` holds the index and the corners of each closed contour that is examined.
    fn find_bores(&mut self, sheet: &Sheet, polygons: &[(usize, Vec<V2>)]) {
        for &(outer, ref outer_corners) in polygons {
            for &(inner, ref inner_corners) in polygons {
                let is_in_bounds =
                    inner != outer && contains(&self.bounds[outer], &self.bounds[inner]);
                if is_in_bounds && encloses(outer_corners, inner_corners[0]) {
                    self.nesting.push(Nested { inner, outer });
                }
            }
        }
        for &Nested { inner, outer } in &self.nesting {
            // A box may be drawn round a view, so teeth inside a plain oblong are no bore.
            let is_boxed = sheet.contours[outer].curves().is_some_and(is_rectilinear)
                && self.roles[outer] == Role::Shape;
            if !is_boxed || self.roles[inner] == Role::Shape {
                self.roles[inner] = Role::Bore;
            }
        }
    }
}

/// A closed contour without the small gaps that its pieces may have.
fn sealed(profile: &Profile) -> Profile {
    let mut outline = Outline::of(profile);
    outline.close();
    let sealed = outline.sound_pieces();
    if sealed.segments.is_empty() {
        profile.clone()
    } else {
        sealed
    }
}
