//! The closed edges of the region f(u, t) > 0: every branch of the contact equation, joined up.
//!
//! The profile is cut into columns, and each column knows all its roots. Outside the range of time
//! f counts as negative, so a column has an even number of them. Between two columns the roots are
//! paired off in order of time. That always gives closed loops, and columns are added until the
//! pairing is beyond doubt. An island of contact narrower than a column can be missed; it is a fold
//! with a cusp at each end, and so lies inside the swept region.

use super::{Cancel, Family, Link, Stop, Vertex};
use crate::geometry::*;

/// Where two roots merge, columns are added down to this share of a segment.
const NARROWEST: f64 = 1e-7;

struct Column {
    u: f64,
    roots: Vec<f64>,
}

/// A root of one of two neighbouring columns.
#[derive(Clone, Copy)]
struct Node {
    t: f64,
    right: bool,
    index: usize,
}

struct Tracer<'a> {
    family: &'a Family,
    step: f64,
    columns: Vec<Column>,
    nodes: Vec<Node>,
}

impl Tracer<'_> {
    fn column(&self, u: f64) -> Column {
        let (range, contact) = (self.family.range, self.family.contact(self.family.profile.at(u)));
        let mut roots = Vec::with_capacity(8);
        let span = self.family.profile.span();
        if self.is_axis(u + 1e-9) && self.is_axis(if u > 0.0 { u - 1e-9 } else { span }) {
            return Column { u, roots };
        }
        if contact.value(range.0) > 0.0 {
            roots.push(range.0);
        }
        contact.roots(range, &mut roots);
        if roots.len() % 2 == 1 {
            roots.push(range.1);
        }
        Column { u, roots }
    }

    /// The axis of a revolved body sweeps nothing. Its strands would run out and back along one line, and leave cracks.
    fn is_axis(&self, u: f64) -> bool {
        let on_axis = |p: V2| p.y.abs() < 1e-9;
        self.family.kinematics.given.is_revolved()
            && match self.family.profile.segment(u).shape {
                Shape::Line(a, b) => on_axis(a) && on_axis(b),
                Shape::Corner { point, .. } => on_axis(point),
                _ => false,
            }
    }

    fn at_limit(&self, t: f64) -> bool {
        t == self.family.range.0 || t == self.family.range.1
    }

    fn is_settled(&mut self, right: &Column, depth: u32) -> bool {
        let Some(left) = self.columns.last() else { return true };
        merge(left, right, &mut self.nodes);
        let nodes = &self.nodes;
        let room = |from: usize, to: usize| match nodes.get(to) {
            Some(other) if !self.at_limit(other.t) => (other.t - nodes[from].t).abs(),
            _ => f64::MAX,
        };
        (0..nodes.len()).step_by(2).all(|i| {
            let (a, b) = (nodes[i], nodes[i + 1]);
            let (moved, room) = (b.t - a.t, room(i, i.wrapping_sub(1)).min(room(i + 1, i + 2)));
            let limits = [a, b].iter().filter(|node| self.at_limit(node.t)).count();
            let clear = match limits {
                // Roots that run close together may touch in between, so look a little closer.
                0 => a.right != b.right && moved <= self.step.min(0.4 * room) && (depth >= 3 || room > self.step),
                _ => moved <= (0.2 * self.step).min(0.4 * room),
            };
            clear || moved <= self.step && room > moved && self.is_remote([left.u, right.u], [a.t, b.t])
        })
    }

    /// Whether a cell's image is so far from the window that no detail of it can matter.
    fn is_remote(&self, us: [f64; 2], ts: [f64; 2]) -> bool {
        let first = self.family.vertex(us[0], ts[0], Link::Jump);
        let distance = self.family.window.distance(first.at);
        distance > 0.0
            && [(0, 1), (1, 0), (1, 1)].into_iter().all(|(i, j)| {
                let other = self.family.vertex(us[i], ts[j], Link::Jump);
                (other.at - first.at).norm() < 0.2 * distance && (other.turned - first.turned).abs() < 0.3
            })
    }

    fn advance(&mut self, right: Column, depth: u32, cancel: &Cancel) -> Result<(), Stop> {
        cancel.allow(self.columns.len() * right.roots.len().max(4))?;
        let from = self.columns.last().map_or(right.u, |left| left.u);
        if right.u - from <= NARROWEST || self.is_axis((from + right.u) / 2.0) || self.is_settled(&right, depth) {
            self.columns.push(right);
            return Ok(());
        }
        self.advance(self.column((from + right.u) / 2.0), depth + 1, cancel)?;
        self.advance(right, depth + 1, cancel)
    }
}

fn merge(left: &Column, right: &Column, nodes: &mut Vec<Node>) {
    nodes.clear();
    let (mut i, mut j) = (0, 0);
    for _ in 0..left.roots.len() + right.roots.len() {
        if j == right.roots.len() || i < left.roots.len() && left.roots[i] <= right.roots[j] {
            nodes.push(Node { t: left.roots[i], right: false, index: i });
            i += 1;
        } else {
            nodes.push(Node { t: right.roots[j], right: true, index: j });
            j += 1;
        }
    }
}

/// Coarse closed loops, each with the swept side on its left.
pub fn loops(family: &Family, cancel: &Cancel) -> Result<Vec<Vec<Vertex>>, Stop> {
    let mut tracer = Tracer { family, step: family.step(), columns: Vec::new(), nodes: Vec::new() };
    let own = Bounds::of(family.profile.segments.iter().filter(|s| s.studied).map(|s| s.shape.start()));
    let length = (own.size() / 10.0).max(family.profile.bounds().size() / 40.0);
    for u in family.profile.stations(length, 0.2) {
        tracer.advance(tracer.column(u), 0, cancel)?;
    }
    let seam = Column { u: family.profile.span(), roots: tracer.columns[0].roots.clone() };
    tracer.columns.push(seam);

    let mut starts = vec![0];
    let mut places = Vec::new();
    for column in &tracer.columns {
        places.extend(column.roots.iter().map(|&t| (column.u, t)));
        starts.push(places.len());
    }
    // A rising root runs on towards greater u, and a falling root comes back.
    let mut next = vec![(0, Link::Jump); places.len()];
    let mut nodes = Vec::new();
    for (i, pair) in tracer.columns.windows(2).enumerate() {
        merge(&pair[0], &pair[1], &mut nodes);
        for ends in nodes.chunks_exact(2) {
            let leaves = ends[0].right == (ends[0].index % 2 == 1);
            let [from, to] = if leaves { [ends[0], ends[1]] } else { [ends[1], ends[0]] };
            let follows = from.right != to.right && pair[1].u - pair[0].u > NARROWEST;
            let link = if follows && !tracer.at_limit(from.t) && !tracer.at_limit(to.t) { Link::Contact } else { Link::Straight };
            let id = |node: Node| starts[i + usize::from(node.right)] + node.index;
            next[id(from)] = (id(to), link);
        }
    }
    let last = starts[tracer.columns.len() - 1];
    for index in 0..starts[1] {
        let (from, to) = if index % 2 == 0 { (last + index, index) } else { (index, last + index) };
        next[from] = (to, Link::Jump);
    }

    let backwards = mirrors(family, &tracer.columns);
    let mut loops = Vec::new();
    let mut seen = vec![false; places.len()];
    for mut node in 0..places.len() {
        let mut ring = Vec::new();
        while !std::mem::replace(&mut seen[node], true) {
            let (to, link) = next[node];
            let (u, t) = places[if backwards { to } else { node }];
            ring.push(family.vertex(u, t, link));
            node = to;
        }
        if backwards {
            ring.reverse();
        }
        loops.extend((ring.len() > 1).then_some(ring));
    }
    Ok(loops)
}

/// Whether the map from (u, t) to the section turns the leading side over. It does so everywhere
/// or nowhere, since its Jacobian vanishes only with f.
fn mirrors(family: &Family, columns: &[Column]) -> bool {
    let mut votes = 0.0_f64;
    for pair in columns.windows(2).step_by(columns.len() / 40 + 1) {
        let (u, du) = (pair[0].u, (pair[1].u - pair[0].u) * 1e-3);
        for span in pair[0].roots.chunks_exact(2) {
            let (t, dt) = ((span[0] + span[1]) / 2.0, (span[1] - span[0]).min(family.step()) * 1e-5);
            let [at, along, later] = [(u, t), (u + du, t), (u, t + dt)].map(|(u, t)| family.vertex(u, t, Link::Jump).at);
            if (along - at).norm().min((later - at).norm()) > 1e-13 * at.norm() {
                let sine = unit(along - at).perp(&unit(later - at));
                votes += if sine.abs() > 1e-6 { sine.signum() } else { 0.0 };
            }
        }
        if votes.abs() >= 9.0 {
            break;
        }
    }
    votes < 0.0
}

/// A plane that is square to the wanted body's axis of revolution never leads, so it has no contour;
/// yet it bounds that body, as under a face mill. Each such plane gets a strip `depth` thick beneath it.
pub fn flats(family: &Family, depth: f64) -> Vec<Vec<Vertex>> {
    let super::Kinematics { given, wanted, given_motion, sliding, .. } = family.kinematics;
    if !sliding || !wanted.is_revolved() || given_motion.spin != 0.0 {
        return vec![];
    }
    let strip = |(i, segment): (usize, &Segment)| {
        let Shape::Line(a, b) = segment.shape else { return None };
        (given.normal(segment.shape.at(0.0)).cross(&wanted.frame.x).norm() < 1e-9).then_some(())?;
        let t = (wanted.frame.origin - given.frame.point(a)).dot(&given_motion.axis) / given_motion.advance;
        let across = wanted.frame.x.cross(&given_motion.axis);
        let [from, to] = [a, b].map(|p| (given.frame.point(p) - wanted.frame.origin).dot(&across));
        let shares = [(from / (from - to)).clamp(0.0, 1.0), if from.abs() > to.abs() { 0.0 } else { 1.0 }];
        let [near, far] = shares.map(|share| family.vertex(i as f64 + share.min(1.0 - 1e-12), t, Link::Straight));
        // It reaches a little past the far end, into what the wall there sweeps, so that the two are joined.
        let lip = Vertex { at: far.at + unit(far.at - near.at) * depth + far.normal * depth / 500.0, link: Link::Jump, ..far };
        let beneath = |v: Vertex| Vertex { at: v.at - v.normal * depth, link: Link::Jump, ..v };
        // The near end slants, or it would lie along a wall that stands square to the face.
        let heel = Vertex { at: near.at.lerp(&far.at, (20.0 * depth / (far.at - near.at).norm()).min(0.5)), ..near };
        Some(if (far.at - near.at).perp(&far.normal) > 0.0 {
            vec![lip, far, Vertex { link: Link::Jump, ..near }, beneath(heel), beneath(lip)]
        } else {
            vec![near, Vertex { link: Link::Jump, ..far }, lip, beneath(lip), beneath(heel)]
        })
    };
    family.profile.segments.iter().enumerate().filter_map(strip).collect()
}
