//! Sets the engine to work on two bodies: finds where and when they can meet, and traces that.

use crate::body::{Back, Body, Layout, Setup};
use crate::envelope::{Cancel, Chain, Envelope, Family, Kinematics, Link, Pitch, Slide, Stop, Vertex, Window};
use crate::geometry::*;
use std::f64::consts::{PI, TAU};

/// So many teeth of a row on either side, or so many sizes of its lands, stand for an endless one.
const MOST_NEIGHBOURS: usize = 28;

/// A given body, with its oriented chain, passing a wanted one.
#[derive(Clone, Copy)]
pub struct Encounter<'a> {
    pub given: &'a Body,
    pub chain: &'a Profile,
    pub wanted: &'a Body,
    /// The radius or height of the blank when a part is cut; `None` when a tool is sought.
    pub blank: Option<f64>,
}

impl Encounter<'_> {
    pub fn kinematics(&self) -> Kinematics {
        let (given, wanted) = (self.given, self.wanted);
        if given.motion.is_rest() && wanted.motion.is_rest() {
            return Kinematics::sliding(given.surface, wanted.surface);
        }
        let slide = if given.edge { Slide::Wanted } else { Slide::Given };
        Kinematics::timed((given.surface, given.motion), (wanted.surface, wanted.motion), slide)
    }

    /// Traces in a window that grows until the result no longer runs out of it.
    pub fn trace(&self, tolerance: Tolerance, cancel: &Cancel) -> Result<Envelope, Stop> {
        /// What an edge or a closing face makes may run on without end, so it gets only this much growth.
        const USUAL_GROWTH: f64 = 27.0;
        /// What the profile itself forms is followed until the window is so many times its size.
        const LARGEST_WINDOW: f64 = 100.0;
        let (mut growth, mut usual) = (1.0, None);
        let mut envelope = loop {
            let envelope = match self.trace_in(growth, tolerance, cancel) {
                Err(Stop::TooComplex) if usual.is_some() => break usual.ok_or(Stop::TooComplex)?,
                traced => traced?,
            };
            // Bodies that roll have parted long before that.
            let may_grow_on = envelope.overflow.is_some() && envelope.family.kinematics.sliding;
            let is_cramped = !self.cut_short(&envelope).is_empty() || envelope.chains.is_empty() && self.blank.is_none();
            if !is_cramped || envelope.family.kinematics.is_copying() || growth >= USUAL_GROWTH && !may_grow_on {
                break envelope;
            } else if growth >= USUAL_GROWTH && envelope.family.size > LARGEST_WINDOW * self.chain.bounds().size() {
                break usual.unwrap_or(envelope);
            } else if growth == USUAL_GROWTH {
                usual = Some(envelope);
            }
            growth *= 3.0;
        };
        envelope.setup = Some(Setup { given: *self.given, chain: self.chain.clone(), wanted: *self.wanted, blank: self.blank });
        Ok(envelope)
    }

    fn trace_in(&self, growth: f64, tolerance: Tolerance, cancel: &Cancel) -> Result<Envelope, Stop> {
        let mut envelope = Envelope::trace(self.family(growth)?, tolerance, cancel)?;
        if self.blank.is_none() {
            // Other pockets of free space, such as the one behind the part, are no part of the tool.
            let depth = |chain: &Chain| chain.vertices.iter().map(|v| self.wanted.level(v.at)).fold(f64::MAX, f64::min);
            envelope.chains = envelope.chains.drain(..).min_by(|a, b| depth(a).total_cmp(&depth(b))).into_iter().collect();
        }
        if let (Layout::Row { back: Back::Shank, .. }, None) = (self.wanted.layout, self.blank) {
            drop_flange(&mut envelope);
        }
        let family = &envelope.family;
        let is_formed =
            |(a, b): &(Vertex, Vertex)| family.is_studied(a, b) && matches!(family.source(a, b).origin, Origin::Piece(_));
        envelope.overflow = self.cut_short(&envelope).into_iter().find(is_formed).map(|(a, _)| a.at);
        Ok(envelope)
    }

    /// The first and last links of the chains that end on the window's edge, where that is not the blank's.
    fn cut_short(&self, envelope: &Envelope) -> Vec<(Vertex, Vertex)> {
        let (window, size) = (envelope.family.window, envelope.family.size);
        let is_on_edge = |at: V2| {
            let on_blank = self.blank.is_some_and(|blank| (self.wanted.level(at).abs() - blank.abs()).abs() < 1e-6 * size);
            window.distance(at) > -1e-7 * size && !on_blank
        };
        let ends = |chain: &Chain| match chain.vertices[..] {
            [a, b, ..] => {
                let [y, z] = [2, 1].map(|back| chain.vertices[chain.vertices.len() - back]);
                [is_on_edge(a.at).then_some((a, b)), is_on_edge(z.at).then_some((y, z))]
            }
            _ => [None, None],
        };
        envelope.chains.iter().flat_map(ends).flatten().collect()
    }

    pub fn family(&self, growth: f64) -> Result<Family, Stop> {
        let kinematics = self.kinematics();
        let cuts = self.blank.is_some();
        let solid = |neighbours: usize| self.given.solid(self.chain, neighbours, cuts);
        let build = |solid: &Profile, range: (f64, f64), window: Window| {
            let mut family = Family::new(solid, kinematics, range, window);
            // Between two bodies that each repeat once a turn, every turn is the same one.
            let alike = !kinematics.sliding && matches!(self.wanted.layout, Layout::Round { count: 1, .. });
            if let (Layout::Round { facing, .. }, false) = (self.given.layout, alike) {
                family.count_turns(facing);
            }
            family
        };
        let scout = build(&solid(0), (-1.0, 1.0), Window::Box(Bounds::EMPTY));
        let window = self.window(&scout, growth);
        let middle = self.facing_time(&scout, self.chain.span() / 2.0);
        if !kinematics.sliding {
            let half = self.rolling_time(&window);
            let (range, neighbours) = self.engagement(&kinematics, &window, (middle - half, middle + half));
            let mut family = build(&solid(neighbours), range, window);
            match (self.given.layout, self.wanted.layout) {
                (Layout::Row { pitch: None, .. }, Layout::Round { count, .. }) => family.copies = count,
                (_, Layout::Round { count: count @ 2.., .. }) => family.pitch = Some(Pitch::Angle(TAU / count as f64)),
                (Layout::Round { .. }, Layout::Row { pitch, .. }) => family.pitch = pitch.map(Pitch::Length),
                _ => {}
            }
            return Ok(family);
        }
        let neighbours = match (self.given.layout, self.wanted.layout) {
            // Each thread makes its own tooth of a rack.
            (Layout::Round { .. }, Layout::Row { pitch: Some(_), .. }) if self.wanted.surface.sweep.twist().spin == 0.0 => 2,
            (Layout::Round { count, .. }, _) => count,
            (Layout::Row { pitch: Some(_), .. }, Layout::Round { .. }) => 0,
            _ => (growth as usize + 1).min(MOST_NEIGHBOURS),
        };
        let solid = solid(neighbours);
        let mut family = build(&solid, self.sliding_range(&solid, &window, middle)?, window);
        if let Layout::Round { count, .. } = self.wanted.layout {
            family.copies = count;
        }
        Ok(family)
    }

    /// When a place of the given profile is turned or moved towards the wanted body.
    fn facing_time(&self, scout: &Family, u: f64) -> f64 {
        let Kinematics { given, given_motion, .. } = scout.kinematics;
        let speed = given_motion.advance * given_motion.axis.dot(&given.frame.x);
        if !scout.kinematics.sliding && given_motion.spin == 0.0 && speed != 0.0 {
            -self.chain.bounds().centre().x / speed
        } else {
            scout.facing_time(u)
        }
    }

    /// A first guess from where the given profile stands when it faces the wanted body.
    fn window(&self, scout: &Family, growth: f64) -> Window {
        let (profile, sliding) = (&scout.profile, scout.kinematics.sliding);
        // A joint belongs to the segment after it, so the end of one that is followed by another kind is asked for too.
        let kind = |u: f64| (profile.segment(u).studied, profile.segment(u).origin == Origin::Body);
        let both_sides = |u: f64| [u - 1e-9, u].into_iter().skip(usize::from(u == 0.0 || kind(u - 1e-9) == kind(u)));
        let places = profile.stations(self.chain.bounds().size() / 6.0, 0.3).into_iter().flat_map(both_sides);
        let own: Vec<f64> = places.filter(|&u| profile.segment(u).studied).collect();
        let drawn = own.iter().copied().filter(|&u| profile.segment(u).origin != Origin::Body);
        let middle = self.facing_time(scout, self.chain.span() / 2.0);
        let image = |u: f64, t: f64| scout.vertex(u, t, Link::Jump).at;
        let deeper = |u: f64| {
            let (a, own_time) = (image(u, middle), if sliding { scout.facing_time(u) } else { middle });
            let b = if own_time == middle { a } else { image(u, own_time) };
            if self.wanted.level(a) <= self.wanted.level(b) { a } else { b }
        };
        let mut seeds: Vec<V2> = drawn.map(deeper).chain([deeper(0.0)]).collect();
        // A ring of the blank is already all that can be cut.
        let is_bounded = matches!(self.wanted.layout, Layout::Round { hollow: false, .. });
        if self.blank.is_some() && sliding && self.given.surface.is_revolved() && !is_bounded {
            seeds.extend(own.iter().flat_map(|&u| spaced(0.0, TAU, 12).map(move |t| image(u, t))));
        }
        let bounds = Bounds::of(seeds.iter().copied());
        let margin = (0.5 * growth * bounds.size()).max(1e-3);
        // Rolling never reaches deeper than where the bodies face each other, and a tight window saves most of the work.
        let deep = if sliding { margin } else { margin / 8.0 };
        let (below, above) = if self.wanted.is_hollow() == self.blank.is_some() { (margin, deep) } else { (deep, margin) };
        let Layout::Round { count, hollow, .. } = self.wanted.layout else {
            let mut bounds = Bounds { min: bounds.min - v2(margin, below), max: bounds.max + v2(margin, above) };
            match self.blank {
                Some(blank) if self.wanted.is_hollow() => {
                    (bounds.min.y, bounds.max.y) = (blank, bounds.max.y.max(blank + margin))
                }
                Some(blank) => (bounds.min.y, bounds.max.y) = (bounds.min.y.min(blank - margin), blank),
                None => {}
            }
            return Window::Box(bounds);
        };
        let radii = Bounds::of(seeds.iter().map(|p| v2(p.norm(), 0.0)));
        let radii = Bounds { min: radii.min.add_scalar(-below), max: radii.max.add_scalar(above) };
        let (inner, outer) = match self.blank {
            Some(blank) if hollow => (blank, radii.max.x.max(blank + deep)),
            Some(blank) => (if sliding { 0.0 } else { radii.min.x.min(blank - deep) }, blank),
            None => (if sliding { 0.0 } else { radii.min.x }, radii.max.x),
        };
        let half = if sliding { PI } else { (0.8 * growth * TAU / count as f64).min(PI) };
        Window::sector(inner.max(0.0), outer, bearing(bounds.centre()), half)
    }

    /// Half the time that it takes the window to pass right through the given body.
    fn rolling_time(&self, window: &Window) -> f64 {
        let (given, wanted) = (self.given.motion, self.wanted.motion);
        let far = |points: Vec<V2>| points.iter().map(|p| p.norm()).fold(0.0, f64::max);
        // Whether a body's sweep keeps one angle to the plane of the wanted section throughout the motion.
        let steady = |body: &Body, direction: V3| {
            matches!(body.surface.sweep, Sweep::Twist(_))
                && (body.motion.omega().cross(&direction).norm() < 1e-9 || self.kinematics().planar)
        };
        if !steady(self.given, self.given.surface.sweep.twist().axis) || !steady(self.wanted, self.wanted.surface.frame.normal())
        {
            // Their sections run off to infinity a quarter turn from the mesh, long after the teeth have parted.
            let to_apex = |body: &Body| match body.surface.sweep {
                Sweep::Taper { apex_distance, .. } => 0.7 * apex_distance / body.motion.advance.abs(),
                _ => f64::MAX,
            };
            // A bevel gear turns in the plane of its own section, so only its mate sets that limit. It may need half a turn.
            let turn = |body: &Body| {
                let in_own_plane = body.motion.omega().cross(&body.surface.frame.normal()).norm() < 1e-9;
                if in_own_plane && matches!(body.surface.sweep, Sweep::Taper { .. }) { PI + 0.2 } else { 1.3 }
            };
            let limit = |body: &Body| (turn(body) / body.motion.spin.abs()).min(to_apex(body));
            limit(self.given).min(limit(self.wanted))
        } else if wanted.spin == 0.0 {
            (far(self.chain.sketch()) + far(window.rim())) / wanted.advance.abs()
        } else if given.spin == 0.0 {
            (far(window.rim()) + window.size().max(self.chain.bounds().size())) / given.advance.abs()
        } else {
            ((PI + 0.2) / wanted.spin.abs().min(given.spin.abs())).min(1.6 * PI / wanted.spin.abs())
        }
    }

    /// The part of `range` in which the window is among the given body's teeth, and how many of those on
    /// either side of the studied one it meets.
    fn engagement(&self, kinematics: &Kinematics, window: &Window, range: (f64, f64)) -> ((f64, f64), usize) {
        const STEPS: usize = 64;
        let (low, high) = self.chain.range(|p| self.given.level(p));
        let centre = self.chain.bounds().centre();
        let (pitches, most): (Box<dyn Fn(V2) -> f64>, usize) = match (self.given.layout, self.wanted.layout) {
            _ if self.chain.is_closed() => return (range, 0),
            (Layout::Round { count, .. }, _) => (Box::new(move |p| turn(centre, p).abs() * count as f64 / TAU), count),
            // A tooth more would cut the studied space a second time.
            (Layout::Row { pitch: Some(pitch), .. }, Layout::Round { count, .. }) => {
                (Box::new(move |p| (p - centre).x.abs() / pitch), count - 1)
            }
            // Long lands would wrap right round the mate.
            (_, Layout::Round { .. }) => return (range, 0),
            _ => return (range, 3),
        };
        let (mut furthest, mut times) = (0.0_f64, Bounds::EMPTY);
        let rim = window.rim();
        let middles =
            rim.iter().zip(rim.iter().cycle().skip(1)).map(|(a, b)| (a + b) / 2.0).take(if rim.len() > 4 { 0 } else { 4 });
        let probes: Vec<V2> = rim.iter().copied().chain(middles).collect();
        for t in spaced(range.0, range.1, STEPS) {
            for seen in probes
                .iter()
                .map(|&at| kinematics.origin_of(at, t))
                .filter(|&seen| self.given.level(seen) < high + 0.05 * (high - low))
            {
                (furthest, times) = (furthest.max(pitches(seen)), times.union(&Bounds::of([v2(t, 0.0)])));
            }
        }
        if times.is_empty() || matches!(window, Window::Sector { half, .. } if *half > 1.5) {
            return (range, most.min(if times.is_empty() { 3 } else { furthest as usize + 2 }));
        }
        let times = times.grown(2.0 * (range.1 - range.0) / STEPS as f64);
        ((times.min.x.max(range.0), times.max.x.min(range.1)), ((furthest + 1.2) as usize).min(most))
    }

    /// The stretch of the given surface's own sweep that can lie in the window.
    fn sliding_range(&self, solid: &Profile, window: &Window, middle: f64) -> Result<(f64, f64), Stop> {
        let (given, wanted) = (self.given.surface, self.wanted.surface);
        if given.is_revolved() {
            // A little over a turn, so that no seam shows.
            return Ok((-PI - 0.3, PI + 0.3));
        }
        let (twist, rim) = (given.sweep.twist(), window.rim());
        let far = |points: &[V2]| points.iter().map(|p| p.norm()).fold(0.0, f64::max);
        let (centre, radius) = if twist.spin == 0.0 {
            (solid.bounds().centre(), solid.bounds().size())
        } else {
            (V2::zeros(), far(&solid.sketch()))
        };
        let offset = given.frame.point(centre) - wanted.frame.origin;
        let (mut from, mut to) = (f64::MIN, f64::MAX);
        let mut keep = |a: f64, b: f64| (from, to) = (from.max(a.min(b)), to.min(a.max(b)));
        // Each bound is on the distance along the given axis.
        let mut slab = |direction: V3, low: f64, high: f64| {
            let (rate, slack) = (twist.axis.dot(&direction), radius * twist.axis.cross(&direction).norm());
            if rate.abs() > 1e-9 {
                keep((low - slack - offset.dot(&direction)) / rate, (high + slack - offset.dot(&direction)) / rate);
            }
        };
        let (bounds, own) = (Bounds::of(rim.iter().copied()), wanted.sweep.twist());
        if wanted.is_revolved() {
            slab(wanted.frame.x, bounds.min.x, bounds.max.x);
            slab(
                twist.axis,
                -far(&rim) - radius * f64::from(twist.spin == 0.0),
                far(&rim) + radius * f64::from(twist.spin == 0.0),
            );
        } else if own.spin == 0.0 {
            slab(wanted.frame.x, bounds.min.x, bounds.max.x);
            slab(wanted.frame.y, bounds.min.y, bounds.max.y);
        } else if let Some(across) = own.axis.cross(&twist.axis).cross(&own.axis).try_normalize(1e-9) {
            slab(across, -far(&rim), far(&rim));
        }
        let (from, to) = if to == f64::MAX {
            // The wanted surface runs along the given axis, and all turns look alike to it.
            let half = if twist.spin == 0.0 { radius } else { 2.0 * TAU };
            (middle - half, middle + half)
        } else {
            let (a, b) = (from / twist.advance, to.max(from + radius) / twist.advance);
            (a.min(b), a.max(b))
        };
        if (to - from) * twist.spin > 1000.0 * TAU {
            return Err(Stop::TooComplex);
        }
        Ok((lerp(from, to, -0.05), lerp(from, to, 1.06)))
    }
}

/// Above the groove's edge a finger cutter could spread into a flange without end. It stops where it
/// has flattened out, and the shank takes over.
fn drop_flange(envelope: &mut Envelope) {
    let family = &envelope.family;
    for chain in &mut envelope.chains {
        let vertices = &mut chain.vertices;
        let on_piece = |w: &[Vertex]| w[0].link != Link::Jump && matches!(family.source(&w[0], &w[1]).origin, Origin::Piece(_));
        let Some(formed) = vertices.windows(2).rposition(on_piece) else { continue };
        let is_flat = |v: &Vertex| v.normal.y.abs() < 0.3 * v.normal.x.abs();
        if let Some(flat) = vertices[formed + 1..].iter().position(is_flat) {
            vertices.truncate(formed + 2 + flat.saturating_sub(1));
        }
    }
}
