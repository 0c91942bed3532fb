//! What each contour of a sheet is, and which one is meant.

use super::{Figure, Options, Placement, Sheet, placed};
use crate::geometry::*;
use crate::model::{Error, Form, Result};

/// No sheet of paper is smaller than this many millimetres across.
const SMALLEST_FRAME: f64 = 150.0;
/// A contour under this share of the largest one's size is an arrowhead, a letter or a symbol.
const SPECK: f64 = 0.03;
/// So many of the largest contours are searched for teeth, and so many of the longest lines for crossings.
const MOST_EXAMINED: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// On a layer, or in a line type, that marks it as no part of the shape.
    Auxiliary,
    Frame,
    TitleBlock,
    Speck,
    Line,
    Circle,
    /// Closed, with so many equal teeth.
    Toothed(usize),
    /// Closed and inside another, but for circles and frames.
    Bore,
    Shape,
}

impl Role {
    fn text(self) -> Option<String> {
        Some(match self {
            Self::Frame => "the frame".into(),
            Self::TitleBlock => "the title block".into(),
            Self::Circle => "a circle".into(),
            Self::Toothed(count) => format!("teeth: {count}"),
            Self::Bore => "a bore".into(),
            Self::Auxiliary | Self::Speck | Self::Line | Self::Shape => return None,
        })
    }
}

/// A sheet's contours as they look to a scheme that wants some form of profile.
pub struct Survey {
    form: Option<Form>,
    roles: Vec<Role>,
    bounds: Vec<Bounds>,
    /// The centre and radius of each contour that is a circle.
    circles: Vec<Option<(V2, f64)>>,
    crossings: Vec<V2>,
    /// The ends of each contour that is one straight line.
    lines: Vec<Option<[V2; 2]>>,
    /// Which contours lie inside which others, as (inner, outer).
    nesting: Vec<(usize, usize)>,
}

fn curves(sheet: &Sheet, index: usize) -> Option<&Profile> {
    if let Figure::Curves(profile) = &sheet.contours[index].figure { Some(profile) } else { None }
}

/// The ends of a contour that is one straight line, even if it is drawn in pieces.
fn as_line(profile: &Profile) -> Option<[V2; 2]> {
    let [start, end] = [profile.start(), profile.end()];
    let is_on_it =
        |s: &Segment| matches!(s.shape, Shape::Line(_, to) if foot_on_chord(to, start, end).1 <= 1e-9 * (end - start).norm());
    profile.segments.iter().all(is_on_it).then_some([start, end])
}

/// Whether it is made of level and upright lines alone.
fn is_ruled(profile: &Profile) -> bool {
    let is_square = |s: &Segment| matches!(s.shape, Shape::Line(from, to) if unit(to - from).abs().min() < 1e-4);
    profile.segments.iter().all(is_square)
}

/// The centre and radius of the circle on which arcs make up more than half of a contour.
fn main_circle(profile: &Profile) -> Option<(V2, f64)> {
    let length = |segment: &Segment| segment.shape.extent().0;
    let centre = |segment: &Segment| if let Shape::Arc { centre, .. } = segment.shape { Some(centre) } else { None };
    let longest =
        profile.segments.iter().filter(|segment| centre(segment).is_some()).max_by(|a, b| length(a).total_cmp(&length(b)))?;
    let (middle, near) = (centre(longest)?, 1e-3 * profile.bounds().size());
    let on_it: f64 =
        profile.segments.iter().filter(|s| centre(s).is_some_and(|at| (at - middle).norm() < near)).map(length).sum();
    (2.0 * on_it > profile.segments.iter().map(length).sum()).then(|| (middle, (longest.shape.start() - middle).norm()))
}

fn contains(outer: &Bounds, inner: &Bounds) -> bool {
    outer.union(inner).size() <= outer.size() * (1.0 + 1e-9)
}

/// Where lines cross well inside both, as centre lines do and the corners of a table do not.
fn crossings(mut lines: Vec<[V2; 2]>) -> Vec<V2> {
    lines.sort_by(|a, b| (b[1] - b[0]).norm().total_cmp(&(a[1] - a[0]).norm()));
    lines.truncate(4 * MOST_EXAMINED);
    let is_inside = |at: &V2, line: [V2; 2]| (0.01..0.99).contains(&foot_on_chord(*at, line[0], line[1]).0);
    let pairs = (0..lines.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs
        .filter_map(|(i, j)| crossing_of(lines[i], lines[j]).filter(|at| is_inside(at, lines[i]) && is_inside(at, lines[j])))
        .collect()
}

impl Survey {
    pub fn of(sheet: &Sheet, options: &Options, form: Option<Form>) -> Self {
        let all = 0..sheet.contours.len();
        let lines: Vec<Option<[V2; 2]>> = all.clone().map(|i| curves(sheet, i).and_then(as_line)).collect();
        let circles: Vec<_> = all.clone().map(|i| as_circle(curves(sheet, i)?, sheet.rounding.min(1e-3))).collect();
        let role = |i: usize| match () {
            () if sheet.contours[i].auxiliary => Role::Auxiliary,
            () if lines[i].is_some() => Role::Line,
            () if circles[i].is_some() => Role::Circle,
            () => Role::Shape,
        };
        let mut survey = Self {
            form,
            roles: all.map(role).collect(),
            bounds: sheet.contours.iter().map(|contour| contour.bounds()).collect(),
            crossings: crossings(lines.iter().copied().flatten().collect()),
            lines,
            circles,
            nesting: Vec::new(),
        };
        survey.find_frames(sheet, SMALLEST_FRAME / sheet.unit_for(options).millimetres());
        survey.find_teeth_and_bores(sheet);
        survey
    }

    fn with_role(&self, roles: &[Role]) -> Vec<usize> {
        (0..self.roles.len()).filter(|&i| roles.contains(&self.roles[i])).collect()
    }

    /// A frame is a large oblong of ruled lines around something else. The title block is whatever ruled lines hang on
    /// it, and all that they hold.
    fn find_frames(&mut self, sheet: &Sheet, smallest: f64) {
        let drawn = self.with_role(&[Role::Shape, Role::Circle, Role::Line]);
        let ruled: Vec<usize> =
            self.with_role(&[Role::Shape]).into_iter().filter(|&i| curves(sheet, i).is_some_and(is_ruled)).take(500).collect();
        for &i in &ruled {
            let (bounds, sides) = (self.bounds[i], self.bounds[i].max - self.bounds[i].min);
            let is_paper = bounds.size() >= smallest && (1.15..2.2).contains(&(sides.max() / sides.min()));
            let inside = bounds.grown(-1e-3 * bounds.size());
            // A plate with round holes is a part, and no sheet.
            let holds = |&j: &usize| {
                self.roles[j] == Role::Shape && contains(&inside, &self.bounds[j])
                    || self.roles[j] == Role::Circle && self.bounds[j].size() < 0.1 * bounds.size()
            };
            if is_paper && drawn.iter().any(holds) {
                self.roles[i] = Role::Frame;
            }
        }
        for frame in self.with_role(&[Role::Frame]) {
            let (edge, mut blocks) = (self.bounds[frame], Vec::<Bounds>::new());
            // Some title blocks stand a few millimetres clear of the frame.
            let (near, touching) = (0.035 * edge.size(), 1e-3 * edge.size());
            for &i in &ruled {
                let bounds = self.bounds[i];
                let gaps = (bounds.min - edge.min).abs().inf(&(bounds.max - edge.max).abs());
                let hangs =
                    gaps.min() < touching || gaps.max() < near || blocks.iter().any(|block| block.grown(touching).meets(&bounds));
                if self.roles[i] == Role::Shape && hangs {
                    self.roles[i] = Role::TitleBlock;
                    blocks.push(bounds);
                }
            }
            blocks.retain(|block| (block.max - block.min).product() < 0.3 * (edge.max - edge.min).product());
            for &i in &drawn {
                if self.roles[i] != Role::Frame && blocks.iter().any(|block| contains(&block.grown(touching), &self.bounds[i])) {
                    self.roles[i] = Role::TitleBlock;
                }
            }
        }
    }

    fn find_teeth_and_bores(&mut self, sheet: &Sheet) {
        let shapes = self.with_role(&[Role::Shape]);
        let largest = shapes.iter().map(|&i| self.bounds[i].size()).fold(0.0, f64::max);
        let hollow = self.form.is_some_and(|form| form.course().hollow);
        let mut closed: Vec<(usize, Vec<V2>)> = Vec::new();
        for (rank, &i) in shapes.iter().enumerate() {
            let Some(profile) = curves(sheet, i) else { continue };
            let outline = sheet.contours[i].closed.then(|| sealed(profile)).filter(|_| rank < MOST_EXAMINED);
            let count =
                outline.as_ref().and_then(|outline| Axis::find(outline, &Marks::default(), hollow, sheet.rounding)?.count());
            // Two half turns also bring a rectangle or an oval back, and those are side views, boxes and letters.
            let is_toothed = |count: &usize| *count > 2 || *count == 2 && !is_ruled(profile) && is_dented(&profile.sketch());
            if let Some(count) = count.filter(is_toothed) {
                self.roles[i] = Role::Toothed(count);
            } else if self.bounds[i].size() < SPECK * largest {
                self.roles[i] = Role::Speck;
                continue;
            }
            closed.extend(outline.map(|outline| (i, outline.sketch())));
        }
        for (outer, polygon) in &closed {
            let is_inside = |(inner, points): &&(usize, Vec<V2>)| {
                inner != outer && contains(&self.bounds[*outer], &self.bounds[*inner]) && encloses(polygon, points[0])
            };
            self.nesting.extend(closed.iter().filter(is_inside).map(|(inner, _)| (*inner, *outer)));
        }
        for &(inner, outer) in &self.nesting {
            // A box may be drawn round a view, so teeth inside a plain oblong are no bore.
            let is_boxed = curves(sheet, outer).is_some_and(is_ruled) && self.roles[outer] == Role::Shape;
            if !is_boxed || self.roles[inner] == Role::Shape {
                self.roles[inner] = Role::Bore;
            }
        }
    }

    /// Whether it is anything but the sheet's own furniture.
    pub fn may_be_part(&self, index: usize) -> bool {
        !matches!(self.roles[index], Role::Auxiliary | Role::Frame | Role::TitleBlock)
    }

    /// A contour in a few words, with what it was taken for.
    pub fn describe(&self, sheet: &Sheet, index: usize) -> String {
        let facts = sheet.contours[index].describe();
        self.roles[index].text().map_or(facts.clone(), |role| format!("{facts}, {role}"))
    }

    /// The contours, one to a line.
    pub fn listing(&self, sheet: &Sheet, indices: impl ExactSizeIterator<Item = usize>, most: usize) -> String {
        let rest = (indices.len() > most).then(|| format!("      and {} more\n", indices.len() - most));
        indices.take(most).map(|i| format!("{:4}: {}\n", i + 1, self.describe(sheet, i))).chain(rest).collect()
    }

    /// What else is on the sheet, and a warning if the taken contour may be of the wrong kind.
    pub fn passed_over(&self, sheet: &Sheet, taken: usize) -> Vec<String> {
        let kinds = [
            (Role::Frame, "the frame"),
            (Role::TitleBlock, "the title block"),
            (Role::Auxiliary, "centre and construction lines"),
            (Role::Line, "single lines"),
            (Role::Circle, "circles"),
            (Role::Bore, "a bore"),
        ];
        let is_there = |role: Role| self.with_role(&[role]).iter().any(|&i| i != taken);
        let others: Vec<&str> = kinds.into_iter().filter(|kind| is_there(kind.0)).map(|kind| kind.1).collect();
        let mut notes = Vec::from_iter((!others.is_empty()).then(|| format!("Passed over: {}.", others.join(", "))));
        let is_rim = |&i: &usize| contains(&self.bounds[i], &self.bounds[taken].grown(0.05 * self.bounds[taken].size()));
        let wants_outside = matches!(self.form, Some(Form::Space { hollow: false, .. }));
        if wants_outside && sheet.contours[taken].closed && self.with_role(&[Role::Circle]).iter().any(is_rim) {
            notes.push(
                "Warning: a larger circle surrounds the contour, so it may be a bore. This scheme cuts the outside of a part."
                    .into(),
            );
        }
        notes
    }

    /// Whether the contour is on a sheet or has a bore, so that the file's origin need mean nothing.
    pub fn has_company(&self, index: usize) -> bool {
        let is_bore = |&i: &usize| i != index && contains(&self.bounds[index], &self.bounds[i]);
        !self.with_role(&[Role::Frame]).is_empty() || self.with_role(&[Role::Circle, Role::Bore]).iter().any(is_bore)
    }

    /// The centres that the other contours mark.
    pub fn marks_for(&self, sheet: &Sheet, index: usize, placement: &Placement) -> Marks {
        let scale = placement.transform_vector(&V2::x()).norm();
        let circles = (0..self.circles.len()).filter(|&i| i != index).filter_map(|i| self.circles[i]);
        // A bore with a keyway is no circle, but most of it is one.
        let is_cam = matches!(self.form, Some(Form::Outline { .. }));
        let bores = self
            .with_role(&[Role::Bore])
            .into_iter()
            .filter(|&i| is_cam && i != index)
            .filter_map(|i| main_circle(curves(sheet, i)?));
        let circles = circles.chain(bores);
        let level_line = |i: usize| {
            let [a, b] = self.lines[i].filter(|_| i != index)?.map(|end| placed(placement, end));
            let is_centre_line = self.roles[i] == Role::Auxiliary;
            (unit(b - a).y.abs() < 1e-4).then_some(LevelLine { y: a.y, from: a.x.min(b.x), to: a.x.max(b.x), is_centre_line })
        };
        Marks {
            circles: circles.map(|(centre, radius)| (placed(placement, centre), radius * scale)).collect(),
            crossings: self.crossings.iter().map(|&at| placed(placement, at)).collect(),
            level_lines: (0..self.lines.len()).filter_map(level_line).collect(),
        }
    }

    /// How well a contour suits the wanted form; 0 if it is never taken unasked.
    fn suitability(&self, sheet: &Sheet, index: usize) -> u8 {
        let contour = &sheet.contours[index];
        let (is_round, hollow) = self.form.map_or((true, false), |form| (form.course().round, form.course().hollow));
        let is_plain = curves(sheet, index).is_some_and(is_ruled);
        let has_bore = self.nesting.iter().any(|&(_, outer)| outer == index);
        match self.roles[index] {
            Role::Auxiliary | Role::Frame | Role::TitleBlock | Role::Speck => 0,
            Role::Line | Role::Circle => 1,
            Role::Bore if is_round && hollow => 6,
            Role::Bore => 1,
            Role::Toothed(_) if is_round => 5,
            _ if is_round && contour.closed && has_bore && !is_plain => 4,
            _ if is_round && is_plain => 2,
            // A plain oblong is a side view, unless there is nothing else.
            _ if is_plain && contour.closed && contour.pieces() == 4 => 2,
            _ => 3,
        }
    }

    /// The contours that suit best, among those that the options allow.
    pub fn candidates(&self, sheet: &Sheet, options: &Options) -> Vec<usize> {
        let is_on_layer =
            |i: usize| options.layer.as_ref().is_none_or(|layer| layer.to_lowercase() == sheet.contours[i].layer.to_lowercase());
        let mut all: Vec<usize> =
            (0..self.roles.len()).filter(|&i| options.contour.is_none_or(|number| number == i + 1) && is_on_layer(i)).collect();
        // A contour that runs over several layers stands for its parts, if it holds them all.
        let pieces = |spanning: bool| {
            let open = all
                .iter()
                .map(|&i| &sheet.contours[i])
                .filter(|c| !c.auxiliary && c.spans_layers == spanning && (spanning || !c.closed));
            open.map(|contour| contour.pieces()).sum::<usize>()
        };
        let is_whole = pieces(true) == pieces(false);
        let is_part_of = |i: usize, whole: usize| {
            let [part, other] = [i, whole].map(|k| &sheet.contours[k]);
            other.spans_layers
                && !part.spans_layers
                && !part.closed
                && (is_whole || other.closed)
                && contains(&self.bounds[whole], &self.bounds[i])
        };
        let spanning: Vec<usize> =
            all.iter().copied().filter(|&i| sheet.contours[i].spans_layers && self.suitability(sheet, i) > 0).collect();
        all.retain(|&i| !spanning.iter().any(|&whole| is_part_of(i, whole)));
        let best = all.iter().map(|&i| self.suitability(sheet, i)).max();
        let lines = all.iter().copied().filter(|&i| self.roles[i] == Role::Line).collect::<Vec<_>>();
        all.retain(|&i| Some(self.suitability(sheet, i)) == best);
        if let [only] = all[..] {
            all.extend(lines.into_iter().filter(|&line| line != only && self.may_be_lost_piece(sheet, line, only)));
        }
        all
    }

    /// A lone line that ends near an end of an open contour may belong to it, with a gap between.
    fn may_be_lost_piece(&self, sheet: &Sheet, line: usize, main: usize) -> bool {
        let ends = |i: usize| curves(sheet, i).into_iter().flat_map(|profile| [profile.start(), profile.end()]);
        let reach = 0.1 * self.bounds[main].size();
        !sheet.contours[main].closed && ends(line).any(|a| ends(main).any(|b| (a - b).norm() <= reach))
    }

    /// The index of the contour that the options ask for, or that can only be meant.
    pub fn choose(&self, sheet: &Sheet, options: &Options) -> Result<usize> {
        const MOST_LISTED: usize = 20;
        let why = match self.candidates(sheet, options)[..] {
            [only] => return Ok(only),
            [] if sheet.contours.is_empty() => {
                format!("it holds no lines, arcs, polylines or splines. {}", sheet.skipped_text().unwrap_or_default())
            }
            [] => {
                format!("it has no such contour or layer. It holds:\n{}", self.listing(sheet, 0..self.roles.len(), MOST_LISTED))
            }
            ref several => format!(
                "{} of its contours could be meant; choose one (--contour N or --layer NAME), or close the gaps if they should be one:\n{}",
                several.len(),
                self.listing(sheet, several.iter().copied(), MOST_LISTED)
            ),
        };
        Err(Error::new(why.trim_end()))
    }
}

/// A closed contour without the small gaps that its pieces may have.
fn sealed(profile: &Profile) -> Profile {
    let mut outline = Outline::of(profile);
    outline.close();
    Some(outline.sound_pieces()).filter(|sealed| !sealed.segments.is_empty()).unwrap_or_else(|| profile.clone())
}
