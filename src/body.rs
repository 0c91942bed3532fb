//! A part or a tool: how its one groove or tooth is repeated and closed into a solid.

use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// What lies behind the working profile of a body that is not round in its section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Back {
    /// Flat faces run down to the axis, which is y = 0.
    Axis,
    /// The same, but the upper end carries on as a shank: a finger cutter.
    Shank,
    Below,
    Above,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// Repeated about the origin, with arcs between. `facing` is the bearing of the mate.
    Round { count: usize, hollow: bool, facing: f64 },
    /// Along x. With a pitch it is repeated; with `lands` it runs on level beyond its ends.
    Row { pitch: Option<f64>, back: Back, lands: bool },
}

/// What one of the two numbers of a profile's points measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coordinate {
    X,
    MinusX,
    Y,
    Z,
    Radius,
    AlongAxis,
    Across,
    AbovePitchLine,
    Height,
}

pub const END_COORDINATES: [Coordinate; 2] = [Coordinate::X, Coordinate::Y];
pub const AXIAL_COORDINATES: [Coordinate; 2] = [Coordinate::AlongAxis, Coordinate::Radius];

#[derive(Clone, Copy, Debug)]
pub struct Body {
    pub surface: Surface,
    /// Its motion in time; at rest in the schemes where each surface only slides along itself.
    pub motion: Twist,
    pub layout: Layout,
    /// The section in which its profile is given and reported.
    pub drawn: Section,
    pub axes: [Coordinate; 2],
    /// Only its edge cuts: the profile in its plane, with nothing behind it.
    pub edge: bool,
    /// The ends of its profile may lie at different radii, with a spiral land between them.
    pub spiral: bool,
}

fn line(from: V2, to: V2, studied: bool) -> Option<Segment> {
    ((to - from).norm() > 1e-9).then(|| Segment::body(Shape::Line(from, to), studied))
}

/// The land that runs through `angle` about the origin. Between unlike radii it is a spiral.
fn land(from: V2, to: V2, angle: f64, studied: bool) -> Vec<Segment> {
    let rise = to.norm() - from.norm();
    let shapes = if (to - from).norm() < 1e-9 && angle.abs() < PI {
        vec![]
    } else if angle.abs() * from.norm() < 1e-4 {
        vec![Shape::Line(from, to)]
    } else if rise.abs() < 1e-9 {
        let parts = (angle.abs() / 1.5).ceil();
        (0..parts as usize).map(|i| Shape::arc(V2::zeros(), rotated(from, angle * i as f64 / parts), angle / parts)).collect()
    } else {
        let curve_point = |s: f64| {
            let (out, radius) = (rotated(unit(from), angle * s), from.norm() + rise * s);
            CurvePoint { point: out * radius, tangent: unit(out * rise + left(out) * radius * angle) }
        };
        fit_cubics(&curve_point, EXACT)
    };
    shapes.into_iter().map(|shape| Segment::body(shape, studied)).collect()
}

pub fn circle(radius: f64, clockwise: bool) -> Profile {
    land(v2(0.0, radius), v2(0.0, radius), if clockwise { -TAU } else { TAU }, false).into_iter().collect()
}

fn foreign(profile: Profile) -> impl Iterator<Item = Segment> {
    profile.segments.into_iter().map(|segment| Segment { studied: false, ..segment })
}

impl Body {
    pub fn new(surface: Surface, layout: Layout, axes: [Coordinate; 2]) -> Self {
        Self { surface, motion: Twist::REST, layout, drawn: Section::Generating, axes, edge: false, spiral: false }
    }

    pub fn moving(self, motion: Twist) -> Self {
        Self { motion, ..self }
    }

    pub fn is_hollow(&self) -> bool {
        matches!(self.layout, Layout::Round { hollow: true, .. } | Layout::Row { back: Back::Above, .. })
    }

    pub fn course(&self) -> Course {
        Course { round: matches!(self.layout, Layout::Round { .. }), hollow: self.is_hollow() }
    }

    /// A radius, or a height, counted so that it grows out of the material.
    pub fn level(&self, point: V2) -> f64 {
        self.course().level(point)
    }

    /// The radius or height of the smallest blank that holds a profile.
    pub fn blank_for(&self, chain: &Profile) -> f64 {
        chain.least(|p| -self.level(p)).1 * if self.is_hollow() { 1.0 } else { -1.0 }
    }

    /// The chain with its material on the left, whichever way it was drawn.
    pub fn oriented(&self, chain: &Profile) -> Profile {
        let backwards = match self.layout {
            _ if chain.is_closed() => {
                let encloses = matches!(self.layout, Layout::Round { hollow: true, .. });
                (area(&chain.sketch()) < 0.0) != encloses
            }
            Layout::Round { hollow, .. } => (chain.sweep_angle() < 0.0) != hollow,
            Layout::Row { .. } => {
                let mut polygon = chain.sketch();
                let back = self.back_level(chain);
                polygon.extend([v2(chain.end().x, back), v2(chain.start().x, back)]);
                // A profile that is one upright face has no area behind it: take the material to be at lesser x.
                if area(&polygon).abs() < 1e-12 { chain.end().y < chain.start().y } else { area(&polygon) < 0.0 }
            }
        };
        chain.reversed_if(backwards)
    }

    fn back_level(&self, chain: &Profile) -> f64 {
        let bounds = chain.bounds();
        match self.layout {
            Layout::Row { back: Back::Above, .. } => bounds.max.y + 0.6 * bounds.size(),
            Layout::Row { back: Back::Below, .. } => bounds.min.y - 0.6 * bounds.size(),
            _ => 0.0,
        }
    }

    /// The closed outline of an oriented chain with up to so many `neighbours` on either side. It
    /// starts with the chain itself. Lands and closing faces count as own if `cuts`: a tool cuts with them.
    pub fn solid(&self, chain: &Profile, neighbours: usize, cuts: bool) -> Profile {
        if chain.is_closed() {
            return chain.clone();
        }
        match self.layout {
            Layout::Round { count, hollow, .. } => round(chain, count, if hollow { -1.0 } else { 1.0 }, neighbours, cuts),
            Layout::Row { pitch, back, lands } => {
                let (start, end) = (chain.start(), chain.end());
                let onward = v2(if self.is_hollow() { 1.0 } else { -1.0 }, 0.0);
                let size = chain.bounds().size();
                let (mut after, mut before) = (Vec::new(), Vec::new());
                let (mut first, mut last) = (start, end);
                if let Some(pitch) = pitch {
                    let gap = start + onward * pitch - end;
                    let moved = |k: f64, s: Segment| Segment { shape: s.shape.mapped(&|p| p + onward * pitch * k), ..s };
                    let half = |from: V2| line(from, from + gap / 2.0, false);
                    let n = neighbours as f64;
                    after.extend(line(end, end + gap / 2.0, cuts));
                    for k in 1..=neighbours {
                        let tooth = || half(start - gap / 2.0).into_iter().chain(foreign(chain.clone())).chain(half(end));
                        after.extend(tooth().map(|s| moved(k as f64, s)));
                        before.extend(tooth().map(|s| moved(k as f64 - n - 1.0, s)));
                    }
                    before.extend(line(start - gap / 2.0, start, cuts));
                    (first, last) = (start - gap / 2.0 - onward * pitch * n, end + gap / 2.0 + onward * pitch * n);
                } else if lands {
                    let bounds = chain.bounds().grown(size * (0.15 + neighbours as f64));
                    let (from, to) = if onward.x > 0.0 { (bounds.min.x, bounds.max.x) } else { (bounds.max.x, bounds.min.x) };
                    (first, last) = (v2(from, start.y), v2(to, end.y));
                    after.extend(line(end, last, false));
                    before.extend(line(first, start, false));
                } else if (start.x - end.x).abs() < SAME_POINT && back != Back::Shank {
                    // A bare face, such as a face mill's, needs some body behind it.
                    let behind = left(unit(end - start)) * 0.3 * size;
                    (first, last) =
                        if (end.y > start.y) != self.is_hollow() { (start, end + behind) } else { (start + behind, end) };
                    after.extend(line(end, last, cuts));
                    before.extend(line(first, start, cuts));
                } else if back == Back::Shank {
                    first = start + v2(1.5 * size.max(start.y), 0.0);
                    before.extend(line(first, start, cuts));
                }
                let level = self.back_level(chain);
                let corners = [last, v2(last.x, level), v2(first.x, level), first];
                let faces = corners.windows(2).filter_map(|w| line(w[0], w[1], cuts && pitch.is_none()));
                chain.segments.iter().copied().chain(after).chain(faces).chain(before).collect()
            }
        }
    }

    /// Every closed loop of the body's section, for the eye. `chains` are the oriented stretches that
    /// one groove or tooth makes, and `blank` is the radius or height of what they are cut into.
    pub fn whole(&self, chains: &[Profile], blank: f64, neighbours: usize) -> Vec<Profile> {
        let (mut loops, mut open): (Vec<Profile>, Vec<Profile>) = chains.iter().cloned().partition(Profile::is_closed);
        match self.layout {
            Layout::Round { count, hollow, .. } => {
                let turned = |chain: &Profile, k: usize| chain.mapped(|p| rotated(p, TAU * k as f64 / count as f64));
                let circles = |ring: &Profile| ring.sweep_angle().abs() > PI;
                if open.is_empty()
                    && !loops.iter().any(circles)
                    && !loops.iter().any(|ring| (area(&ring.sketch()) > 0.0) != hollow)
                {
                    loops.push(circle(blank, hollow));
                }
                let islands: Vec<Profile> = loops.iter().filter(|ring| !circles(ring)).cloned().collect();
                loops.extend(islands.iter().flat_map(|ring| (1..count).map(|k| turned(ring, k))));
                loops.extend(join_round(open.iter().flat_map(|chain| (0..count).map(|k| turned(chain, k))).collect(), hollow));
                if hollow {
                    let reach = loops.iter().flat_map(Profile::sketch).map(|p| p.norm()).fold(blank, f64::max);
                    loops.push(circle(reach + (0.12 * reach).max(reach - blank).min(0.5 * reach), false));
                }
            }
            Layout::Row { .. } => {
                open.sort_by(|a, b| a.start().x.total_cmp(&b.start().x));
                if !self.is_hollow() {
                    open.reverse();
                }
                let mut joined = Profile::default();
                for chain in open {
                    let gap = joined.segments.last().and_then(|last| line(last.shape.end(), chain.start(), false));
                    joined.segments.extend(gap.into_iter().chain(chain.segments));
                }
                loops.extend((!joined.segments.is_empty()).then(|| self.solid(&joined, neighbours, false)));
            }
        }
        loops
    }
}

fn round(chain: &Profile, count: usize, sense: f64, neighbours: usize, cuts: bool) -> Profile {
    let pitch = sense * TAU / count as f64;
    let gap = pitch - chain.sweep_angle();
    let turned = |p: V2, k: i64| rotated(p, pitch * k as f64);
    let (n, count) = (neighbours as i64, count as i64);
    let teeth: Vec<i64> = if 2 * n + 1 >= count { (0..=count).collect() } else { (0..=n).chain(count - n..=count).collect() };
    let mut segments = Vec::new();
    for pair in teeth.windows(2) {
        let (k, next) = (pair[0], pair[1]);
        segments.extend(chain.mapped(|p| turned(p, k)).segments.into_iter().map(|s| Segment { studied: k == 0, ..s }));
        let (from, to, angle) = (turned(chain.end(), k), turned(chain.start(), next), gap + pitch * (next - k - 1) as f64);
        if cuts && (k == 0 || next == count) && gap.abs() > 1e-9 {
            let radius = (from.norm() + to.norm()) / 2.0;
            let (after, before) = (rotated(unit(from), gap / 2.0) * radius, rotated(unit(to), -gap / 2.0) * radius);
            segments.extend(land(from, after, gap / 2.0, k == 0));
            segments.extend(land(after, before, angle - gap, false));
            segments.extend(land(before, to, gap / 2.0, next == count));
        } else {
            segments.extend(land(from, to, angle, false));
        }
    }
    Profile { segments }
}

/// Joins the end of each chain to the next start around the blank.
fn join_round(chains: Vec<Profile>, hollow: bool) -> Vec<Profile> {
    let sense = if hollow { -1.0 } else { 1.0 };
    let starts: Vec<f64> = chains.iter().map(|chain| bearing(chain.start())).collect();
    let mut used = vec![false; chains.len()];
    let mut loops = Vec::new();
    for mut i in 0..chains.len() {
        let mut segments = Vec::new();
        while !std::mem::replace(&mut used[i], true) {
            let (end, from) = (chains[i].end(), bearing(chains[i].end()));
            let ahead = |j: usize| (sense * (starts[j] - from) + 1e-3).rem_euclid(TAU) - 1e-3;
            let next = (0..chains.len()).min_by(|&a, &b| ahead(a).total_cmp(&ahead(b))).unwrap_or(i);
            segments.extend(chains[i].segments.iter().copied().chain(land(
                end,
                chains[next].start(),
                sense * ahead(next),
                false,
            )));
            i = next;
        }
        loops.extend((!segments.is_empty()).then_some(Profile { segments }));
    }
    loops
}

/// The question that one run of the engine answers: what a given body sweeps in a wanted one.
#[derive(Clone, Debug)]
pub struct Setup {
    pub given: Body,
    /// The given profile in its body's own section, with the material on the left.
    pub chain: Profile,
    pub wanted: Body,
    /// The radius or height of the blank when a part is cut; `None` when a tool is sought.
    pub blank: Option<f64>,
}
