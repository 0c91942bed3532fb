//! Draws views at the largest standard scale at which they fit, with their dimensions and titles.

use super::crowding::Crowding;
use super::dimensions;
use super::sheet::*;
use crate::geometry::*;
use crate::model::{View, msg};
use crate::present::language::{capitalised, tr};

/// The scales of ISO 5455, and the 4 of GOST 2.302, which halves its widest step.
const SCALE_STEPS: [f64; 4] = [1.0, 2.0, 4.0, 5.0];
/// Scales go up to 500:1 and down to 1:500.
const SCALE_DECADES: [f64; 3] = [1.0, 10.0, 100.0];

/// All in millimetres on the paper. Curves are drawn within a fiftieth of the thinnest line.
const DRAWN_WITHIN: f64 = 0.005;
/// Between two views, and between a view and its title.
const BETWEEN_VIEWS: f64 = 10.0;
const BELOW_TITLE: f64 = 4.0;
/// Half the length of the tick across a joint of the profile.
const TICK: f64 = 0.9;
/// How far from the profile a segment's number is tried.
const NUMBER_REACHES: [f64; 4] = [4.0, 7.0, 10.0, 14.0];
/// With more segments than this, only each second, third and so on has its number and its tick.
const MOST_NUMBERS: usize = 60;

/// In millimetres on the tool. Segments that are further apart belong to separate lines.
const JOINED: f64 = 1e-3;

/// Where a view lies on the paper.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub scale: f64,
    pub origin: V2,
}

impl Placement {
    pub fn on_paper(self, point: V2) -> V2 {
        self.origin + point * self.scale
    }

    fn bows(self, bows: &[Bow]) -> Vec<Bow> {
        let placed = |bow: &Bow| Bow {
            from: self.on_paper(bow.from),
            to: self.on_paper(bow.to),
            sweep: bow.sweep,
        };
        bows.iter().map(placed).collect()
    }
}

/// Views on the paper.
pub struct Drawn {
    pub sheet: Sheet,
    pub scale: f64,
}

/// As "1:2" or "10:1".
pub fn scale_text(scale: f64) -> String {
    if scale < 1.0 {
        format!("1:{:.0}", 1.0 / scale)
    } else {
        format!("{scale:.0}:1")
    }
}

/// From the largest down.
fn standard_scales() -> Vec<f64> {
    let in_decade = |decade: f64| SCALE_STEPS.map(|step| step * decade);
    let enlarging: Vec<f64> = SCALE_DECADES.into_iter().flat_map(in_decade).collect();
    let reducing = enlarging[1..].iter().map(|scale| 1.0 / scale);
    enlarging.iter().rev().copied().chain(reducing).collect()
}

/// The unbroken stretches of a profile, without its corners.
pub fn chains(profile: &Profile) -> Vec<Profile> {
    let has_length = |segment: &&Segment| segment.shape.extent().0 > 0.0;
    let segments: Vec<Segment> = profile
        .segments
        .iter()
        .filter(has_length)
        .copied()
        .collect();
    let are_joined = |a: &Segment, b: &Segment| (a.shape.end() - b.shape.start()).norm() < JOINED;
    let chain = |segments: &[Segment]| segments.iter().copied().collect();
    segments.chunk_by(are_joined).map(chain).collect()
}

/// A view's lines and dimensions. `arcs` is the working profile, if this view shows it.
fn draw(view: &View, arcs: &[Vec<Bow>], placement: Placement) -> Sheet {
    let lines_of = |profile: &Profile| {
        let fit = |chain: &Profile| placement.bows(&bows(chain, DRAWN_WITHIN / placement.scale));
        let lines = chains(profile).into_iter().map(move |chain| fit(&chain));
        lines.filter(|line| !line.is_empty())
    };
    let mut sheet = Sheet::default();
    for outline in view.hatched.iter().flat_map(lines_of) {
        sheet.add(Layer::Hatching, Mark::Hatching(outline));
    }
    for (kind, profile) in &view.lines {
        lines_of(profile).for_each(|line| sheet.add(Layer::of(*kind), Mark::Line(line)));
    }
    let arcs: Vec<Vec<Bow>> = arcs.iter().map(|chain| placement.bows(chain)).collect();
    for chain in &arcs {
        sheet.add(Layer::Profile, Mark::Line(chain.clone()));
    }
    dimensions::add(&mut sheet, &view.dimensions, placement);
    number_segments(&mut sheet, &arcs.concat());
    sheet
}

/// Ticks each joint, and numbers each segment for which there is room.
fn number_segments(sheet: &mut Sheet, arcs: &[Bow]) {
    let mut crowding = Crowding::of(sheet);
    let step = arcs.len().div_ceil(MOST_NUMBERS).max(1);
    for (bow, number) in arcs.iter().zip(1..).step_by(step) {
        let shape = Shape::arc_between(bow.from, bow.to, bow.sweep);
        for joint in [shape.at(0.0), shape.at(1.0)] {
            let tick = joint.normal() * TICK;
            sheet.line(Layer::Thin, &[joint.point - tick, joint.point + tick]);
        }
        let middle = shape.at(0.5);
        let way = |reach: f64| {
            let text = Text::centred(
                middle.point + middle.normal() * reach,
                SMALL_TEXT,
                number.to_string(),
            );
            let clear = text.bounds().size() / 2.0 + TICK / 2.0;
            let end = middle.point + middle.normal() * (reach - clear.copysign(reach));
            (text, [Mark::polyline(&[middle.point, end])])
        };
        let ways = NUMBER_REACHES.into_iter().flat_map(|reach| [reach, -reach]);
        let best = crowding.best(ways.map(way), |(text, leader)| (text, leader));
        if let Some(((text, [leader]), true)) = best {
            crowding.add(&Mark::Text(text.clone()));
            crowding.add(&leader);
            sheet.write(text);
            sheet.add(Layer::Thin, leader);
        }
    }
}

/// Views in a row with their y = 0 in line, each under its title. The first one's origin is given.
fn row(views: &[View], arcs: &[Vec<Bow>], first: Placement, gap: f64) -> Sheet {
    let mut sheet = Sheet::default();
    let mut titles = Vec::new();
    let mut reached = None;
    for view in views {
        let mut title = capitalised(&tr(view.title));
        if !arcs.is_empty() {
            let scale = scale_text(first.scale);
            title = tr(msg!(view_at_scale, title, scale));
        }
        let bounds = draw(view, arcs, first).bounds();
        let width = (bounds.max.x - bounds.min.x).max(width_of(&title, HEADING));
        let middle = reached.map_or(bounds.centre().x, |right| right + gap + width / 2.0);
        let origin = first.origin + v2(middle - bounds.centre().x, 0.0);
        sheet.append(draw(view, arcs, Placement { origin, ..first }));
        titles.push((middle, title));
        reached = Some(middle + width / 2.0);
    }
    let baseline = sheet.bounds().max.y + BELOW_TITLE;
    for (middle, title) in titles {
        sheet.write(Text::new(
            v2(middle, baseline),
            HEADING,
            Anchor::Middle,
            title,
        ));
    }
    sheet
}

/// The views, side by side in the middle of some room. `lift` is 1 to put them at its top instead.
pub fn fitted(views: &[View], arcs: &[Vec<Bow>], room: Bounds, lift: f64) -> Drawn {
    let space = room.max - room.min;
    let at = |scale: f64, origin: V2, gap: f64| row(views, arcs, Placement { scale, origin }, gap);
    let lines = views.iter().flat_map(|view| &view.lines);
    let ends = Bounds::of(arcs.iter().flatten().flat_map(|bow| [bow.from, bow.to]));
    let bare = lines.fold(ends, |bounds, (_, line)| bounds.union(&line.bounds()));
    let fits =
        |bounds: Bounds, scale: f64| ((bounds.max - bounds.min) * scale - space).max() <= 0.0;

    let scales = standard_scales();
    let smallest = scales[scales.len() - 1];
    let scale = scales
        .into_iter()
        .filter(|scale| fits(bare, *scale))
        .find(|scale| fits(at(*scale, V2::zeros(), BETWEEN_VIEWS).bounds(), 1.0))
        .unwrap_or(smallest);

    let tight = at(scale, V2::zeros(), BETWEEN_VIEWS).bounds();
    let spare = space - (tight.max - tight.min);
    let wider = spare.x.max(0.0) / (views.len() + 1) as f64;
    let corner = room.min + v2(wider, spare.y * (1.0 + lift) / 2.0);
    let sheet = at(scale, corner - tight.min, BETWEEN_VIEWS + wider);
    Drawn { sheet, scale }
}
