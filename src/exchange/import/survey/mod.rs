//! What each contour of a sheet is, and which one is meant.
//!
//! `roles` tells frames, title blocks, bores and toothed outlines by their shapes and by what lies
//! inside what. `choice` ranks the contours for the form that a scheme wants. These are rules of
//! thumb, so the choice is always stated, and a tie is left to the user.

mod choice;
mod roles;

use super::{Options, Placement, Sheet, placed};
use crate::forming::form::Form;
use crate::geometry::*;
use crate::model::{Message, Note, msg, say};
use roles::Role;

/// A line whose slope is less is level or upright, but for the rounding of its ends.
const LEVEL_SLOPE: f64 = 1e-4;
/// A point within this share of a line's length from it is on it, but for the arithmetic.
const ON_LINE: f64 = 1e-9;
/// A box may exceed another by this share of its size, which is rounding, and still lie inside.
const BOX_SLACK: f64 = 1e-9;
/// In drawing units. However coarse the file's rounding, a polygon is not taken for a circle.
const COARSEST_CIRCLE: f64 = 1e-3;

/// A sheet's contours as they look to a scheme that wants some form of profile.
pub struct Survey {
    form: Option<Form>,
    roles: Vec<Role>,
    bounds: Vec<Bounds>,
    /// The centre and radius of each contour that is a circle.
    circles: Vec<Option<(V2, f64)>>,
    /// The ends of each contour that is one straight line.
    lines: Vec<Option<[V2; 2]>>,
    crossings: Vec<V2>,
    nesting: Vec<Nested>,
}

/// The indices of a closed contour, and of one that lies inside it.
#[derive(Clone, Copy)]
struct Nested {
    inner: usize,
    outer: usize,
}

/// The ends of a contour that is one straight line, even if it is drawn in pieces.
fn as_line(profile: &Profile) -> Option<[V2; 2]> {
    let [start, end] = [profile.start(), profile.end()];
    let is_on_it = |segment: &Segment| match segment.shape {
        Shape::Line(_, to) => foot_on_chord(to, start, end).1 <= ON_LINE * (end - start).norm(),
        _ => false,
    };
    profile
        .segments
        .iter()
        .all(is_on_it)
        .then_some([start, end])
}

/// Whether it is made of level and upright lines alone.
fn is_rectilinear(profile: &Profile) -> bool {
    let is_square = |segment: &Segment| match segment.shape {
        Shape::Line(from, to) => unit(to - from).abs().min() < LEVEL_SLOPE,
        _ => false,
    };
    profile.segments.iter().all(is_square)
}

/// The centre and radius of the circle on which arcs make up more than half of a contour.
fn main_circle(profile: &Profile) -> Option<(V2, f64)> {
    /// Centres within this share of the contour's size are one centre, rounded.
    const SAME_CENTRE: f64 = 1e-3;
    let length = |segment: &Segment| segment.shape.extent().0;
    let centre_of = |segment: &Segment| {
        if let Shape::Arc { centre, .. } = segment.shape {
            Some(centre)
        } else {
            None
        }
    };
    let arcs = profile
        .segments
        .iter()
        .filter(|segment| centre_of(segment).is_some());
    let longest = arcs.max_by(|a, b| length(a).total_cmp(&length(b)))?;
    let centre = centre_of(longest)?;
    let slack = SAME_CENTRE * profile.bounds().size();
    let is_concentric =
        |segment: &&Segment| centre_of(segment).is_some_and(|at| (at - centre).norm() < slack);
    let concentric_length: f64 = profile
        .segments
        .iter()
        .filter(is_concentric)
        .map(length)
        .sum();
    let whole_length: f64 = profile.segments.iter().map(length).sum();
    (2.0 * concentric_length > whole_length)
        .then(|| (centre, (longest.shape.start() - centre).norm()))
}

fn contains(outer: &Bounds, inner: &Bounds) -> bool {
    outer.union(inner).size() <= outer.size() * (1.0 + BOX_SLACK)
}

/// Where lines cross well inside both, as centre lines do and the corners of a table do not.
fn crossings(mut lines: Vec<[V2; 2]>) -> Vec<V2> {
    /// Every pair is tried, so only this many of the longest lines are.
    const MOST_LINES: usize = 240;
    /// The shares of a line's length between which a point is not at an end.
    const INSIDE: std::ops::Range<f64> = 0.01..0.99;
    let length = |line: &[V2; 2]| (line[1] - line[0]).norm();
    lines.sort_by(|a, b| length(b).total_cmp(&length(a)));
    lines.truncate(MOST_LINES);
    let is_inside = |at: V2, line: [V2; 2]| INSIDE.contains(&foot_on_chord(at, line[0], line[1]).0);
    let mut crossings = Vec::new();
    for (i, &line) in lines.iter().enumerate() {
        for &other in &lines[..i] {
            crossings.extend(
                crossing_of(line, other).filter(|&at| is_inside(at, line) && is_inside(at, other)),
            );
        }
    }
    crossings
}

impl Survey {
    pub fn of(sheet: &Sheet, options: &Options, form: Option<Form>) -> Self {
        let contours = || sheet.contours.iter();
        let lines: Vec<_> = contours()
            .map(|contour| as_line(contour.curves()?))
            .collect();
        let circle_slack = sheet.rounding.min(COARSEST_CIRCLE);
        let circles: Vec<_> = contours()
            .map(|contour| as_circle(contour.curves()?, circle_slack))
            .collect();
        let first_role = |i: usize| {
            if sheet.contours[i].auxiliary {
                Role::Auxiliary
            } else if lines[i].is_some() {
                Role::Line
            } else if circles[i].is_some() {
                Role::Circle
            } else {
                Role::Shape
            }
        };
        let mut survey = Self {
            form,
            roles: (0..sheet.contours.len()).map(first_role).collect(),
            bounds: contours().map(|contour| contour.bounds()).collect(),
            crossings: crossings(lines.iter().copied().flatten().collect()),
            lines,
            circles,
            nesting: Vec::new(),
        };
        survey.find_frames(sheet, options);
        survey.find_teeth_and_bores(sheet);
        survey
    }

    fn with_role(&self, roles: &[Role]) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&i| roles.contains(&self.roles[i]))
            .collect()
    }

    /// Whether it is anything but an auxiliary line, a frame or a title block.
    pub fn may_be_part(&self, index: usize) -> bool {
        !matches!(
            self.roles[index],
            Role::Auxiliary | Role::Frame | Role::TitleBlock
        )
    }

    /// A contour in a few words, with what it was taken for.
    pub fn describe(&self, sheet: &Sheet, index: usize) -> Message {
        say::list(
            [sheet.contours[index].describe()]
                .into_iter()
                .chain(self.roles[index].name()),
        )
    }

    /// At most so many of these contours, one to a line, with their numbers.
    pub fn listing(
        &self,
        sheet: &Sheet,
        indices: impl ExactSizeIterator<Item = usize>,
        most: usize,
    ) -> Message {
        let line = |margin: String, text: Message| say::joined("", [say::verbatim(margin), text]);
        let unlisted = indices.len().saturating_sub(most);
        let rest =
            (unlisted > 0).then(|| line("      ".into(), msg!(more_contours, count = unlisted)));
        let listed = indices
            .take(most)
            .map(|i| line(format!("{:4}: ", i + 1), self.describe(sheet, i)));
        say::joined("\n", listed.chain(rest))
    }

    /// What else is on the sheet, and a warning if the chosen contour may be of the wrong kind.
    pub fn passed_over(&self, sheet: &Sheet, chosen: usize) -> Vec<Note> {
        /// A circle that clears the contour by this share of its size is a rim, and no tip circle.
        const RIM_MARGIN: f64 = 0.05;
        let kinds = [
            (Role::Frame, msg!(role_frame)),
            (Role::TitleBlock, msg!(role_title_block)),
            (Role::Auxiliary, msg!(role_auxiliary_lines)),
            (Role::Line, msg!(role_single_lines)),
            (Role::Circle, msg!(role_circles)),
            (Role::Bore, msg!(role_bore)),
        ];
        let is_there = |role: Role| self.with_role(&[role]).iter().any(|&i| i != chosen);
        let others: Vec<_> = kinds
            .into_iter()
            .filter_map(|(role, name)| is_there(role).then_some(name))
            .collect();
        let mut notes = Vec::new();
        if !others.is_empty() {
            notes.push(Note::remark(msg!(passed_over, others = say::list(others))));
        }
        let with_margin = self.bounds[chosen].grown(RIM_MARGIN * self.bounds[chosen].size());
        let has_rim = self
            .with_role(&[Role::Circle])
            .iter()
            .any(|&i| contains(&self.bounds[i], &with_margin));
        let wants_outside = matches!(self.form, Some(Form::Space { hollow: false, .. }));
        if wants_outside && sheet.contours[chosen].closed && has_rim {
            notes.push(Note::warning(msg!(contour_may_be_bore)));
        }
        notes
    }

    /// Whether the contour has a frame or a bore, so that the file's origin need mean nothing.
    pub fn is_on_sheet(&self, index: usize) -> bool {
        let is_inside = |&i: &usize| i != index && contains(&self.bounds[index], &self.bounds[i]);
        self.roles.contains(&Role::Frame)
            || self
                .with_role(&[Role::Circle, Role::Bore])
                .iter()
                .any(is_inside)
    }

    /// The centres and the level lines that the other contours mark.
    pub fn marks_for(&self, sheet: &Sheet, index: usize, contour_from_file: &Placement) -> Marks {
        let place = |point: V2| placed(contour_from_file, point);
        let scale = contour_from_file.transform_vector(&V2::x()).norm();
        let others = || (0..self.roles.len()).filter(|&i| i != index);

        let mut circles: Vec<(V2, f64)> = others().filter_map(|i| self.circles[i]).collect();
        if matches!(self.form, Some(Form::Outline { .. })) {
            // A cam's bore with a keyway is no circle, but most of it is one.
            let bores = others().filter(|&i| self.roles[i] == Role::Bore);
            circles.extend(bores.filter_map(|i| main_circle(sheet.contours[i].curves()?)));
        }
        let level_line = |i: usize| {
            let [a, b] = self.lines[i]?.map(place);
            let is_centre_line = self.roles[i] == Role::Auxiliary;
            let line = LevelLine {
                y: a.y,
                from: a.x.min(b.x),
                to: a.x.max(b.x),
                is_centre_line,
            };
            (unit(b - a).y.abs() < LEVEL_SLOPE).then_some(line)
        };
        Marks {
            circles: circles
                .into_iter()
                .map(|(centre, radius)| (place(centre), radius * scale))
                .collect(),
            crossings: self.crossings.iter().copied().map(place).collect(),
            level_lines: others().filter_map(level_line).collect(),
        }
    }
}
