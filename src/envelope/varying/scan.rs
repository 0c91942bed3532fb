//! Lays columns along a path, and joins their roots into closed strands.
//!
//! A strand runs forwards in time through the roots at which the leading side begins, and backwards
//! through those at which it ends. Wherever else it goes, it follows the outline of one column.

use super::Passage;
use super::column::{Lead, Root, paired};
use super::links::Judge;
use super::outline::{Outline, Velocity};
use crate::envelope::Stop;
use crate::geometry::*;

/// f counts as negative below this share of the wheel's speed, which is well above rounding.
const BIAS: f64 = 1e-10;
/// Columns that the wheel takes less than this share of the sag to get between are not parted.
const NARROWEST: f64 = 0.02;
/// Columns nearer than this share of the first step need no third between them, if their links are
/// flat. That is the rule in a table of many rows.
const SHORT_STEP: f64 = 0.1;
/// The share of the sag that may be lost where two roots are joined along an outline.
const LOST_AT_MERGER: f64 = 0.3;
/// The most halvings of a stretch of an outline.
const MOST_HALVINGS: u32 = 24;
/// A column counts as so many points towards the limit on size.
const COLUMN_COST: usize = 2;

struct Column<'a> {
    outline: Outline<'a>,
    velocity: Velocity,
    /// One for each loop of the outline.
    leads: Vec<Lead>,
}

/// The part of a loop from one root to the next, which the neighbouring column does not have.
struct Merger<'a> {
    column: &'a Column<'a>,
    ring: usize,
    ends: [&'a Root; 2],
    /// It is of the later column.
    is_born: bool,
}

/// How the roots of two neighbouring columns are joined.
#[derive(Default)]
struct Joint<'a> {
    /// Each from the earlier column to the later.
    links: Vec<[&'a Root; 2]>,
    mergers: Vec<Merger<'a>>,
}

pub struct Scan<'a> {
    passage: &'a Passage<'a>,
    judge: Judge,
    /// The points of the strands, each with the number of the next.
    nodes: Vec<(SliceMark, usize)>,
    columns: usize,
}

impl Merger<'_> {
    /// Its positions on the outline, of which the second is the greater.
    fn positions(&self) -> (f64, f64) {
        let [from, to] = self.ends.map(|root| root.position);
        let wraps = self.ends[1].node < self.ends[0].node;
        let length = self.column.outline.loops[self.ring].len() as f64;
        (from, if wraps { to + length } else { to })
    }

    /// The most that the wheel may sweep near the window through this part of it, in some time.
    fn depth(&self, duration: f64, judge: &Judge) -> f64 {
        let Column {
            outline, velocity, ..
        } = self.column;
        let (from, to) = self.positions();
        let mut deepest: f64 = 0.0;
        let mut last = (self.ends[0].touch.mark.at, 0.0);
        for (index, start, end) in outline.between(self.ring, from, to) {
            for share in spaced(start, end, 3).skip(1) {
                let touch = outline.touch(index, share);
                let speed = touch.contact(velocity).abs() / touch.mark.normal.xy().norm();
                let here = (touch.mark.at, speed * duration);
                let depth = greater(here.1, last.1);
                if !judge.is_remote(last.0, here.0, (here.0 - last.0).norm() + depth) {
                    deepest = deepest.max(depth);
                }
                last = here;
            }
        }
        deepest
    }

    /// The greatest size of f on it.
    fn strength(&self) -> f64 {
        let Column {
            outline, velocity, ..
        } = self.column;
        let (from, to) = self.positions();
        let at_middle = |(index, start, end): (usize, f64, f64)| {
            outline
                .touch(index, (start + end) / 2.0)
                .contact(velocity)
                .abs()
        };
        outline
            .between(self.ring, from, to)
            .map(at_middle)
            .fold(0.0, f64::max)
    }
}

impl<'a> Joint<'a> {
    /// `None` if the columns differ by more than pairs of roots that merge harmlessly.
    fn of(earlier: &'a Column<'a>, later: &'a Column<'a>, judge: &Judge) -> Option<Self> {
        if earlier.leads.len() != later.leads.len() {
            return None;
        }
        let duration = later.outline.time - earlier.outline.time;
        let mut joint = Self::default();
        for ring in 0..earlier.leads.len() {
            let leads = [&earlier.leads[ring], &later.leads[ring]];
            let mut roots = leads.map(|lead| Vec::from_iter(&lead.roots));
            let is_born = roots[1].len() > roots[0].len();
            let (fuller, other) = (usize::from(is_born), usize::from(!is_born));
            if roots[fuller].is_empty() && leads[0].starts_leading != leads[1].starts_leading {
                return None;
            }
            while roots[fuller].len() > roots[other].len() {
                let left = &roots[fuller];
                let merger = |i: usize| Merger {
                    column: [earlier, later][fuller],
                    ring,
                    ends: [left[i], left[(i + 1) % left.len()]],
                    is_born,
                };
                // What stays of a loop that loses its last roots must have the other's sign.
                let may_go =
                    |i: &usize| left.len() > 2 || left[*i].rises != leads[other].starts_leading;
                let strengths = (0..left.len())
                    .filter(may_go)
                    .map(|i| (merger(i).strength(), i));
                let weakest = merger(strengths.min_by(|a, b| a.0.total_cmp(&b.0))?.1);
                if weakest.depth(duration, judge) > LOST_AT_MERGER * judge.sag {
                    return None;
                }
                roots[fuller].retain(|root| weakest.ends.iter().all(|end| end.node != root.node));
                joint.mergers.push(weakest);
            }
            joint.links.extend(paired(&roots[0], &roots[1]));
        }
        Some(joint)
    }
}

impl<'a> Scan<'a> {
    pub fn new(passage: &'a Passage<'a>) -> Self {
        Self {
            passage,
            judge: Judge {
                window: passage.window,
                sag: passage.sag,
            },
            nodes: Vec::new(),
            columns: 0,
        }
    }

    /// Adds the strands of one visit of the wheel, from the times of its first columns.
    pub fn sweep(&mut self, times: &[f64]) -> Result<(), Stop> {
        let last_move = self.passage.path.rows.len() - 2;
        let move_from = |time: f64| (time as usize).min(last_move);
        let mut index = move_from(times[0]);
        let mut column = self.column(index, times[0])?;
        self.begin(&column);
        for pair in times.windows(2) {
            if move_from(pair[0]) != index {
                index = move_from(pair[0]);
                let velocity = self.motion(index, pair[0]).1;
                let leads = self.leads(&column.outline, &velocity);
                for (ring, (before, after)) in column.leads.iter().zip(&leads).enumerate() {
                    self.kink(&column.outline, ring, before, after);
                }
                column = Column {
                    velocity,
                    leads,
                    ..column
                };
            }
            let next = self.column(index, pair[1])?;
            self.advance(index, &column, &next)?;
            column = next;
        }
        self.end(&column);
        Ok(())
    }

    pub fn into_strands(self) -> Vec<Vec<SliceMark>> {
        let mut strands = Vec::new();
        let mut visited = vec![false; self.nodes.len()];
        for start in 0..self.nodes.len() {
            let mut strand = Vec::new();
            let mut node = start;
            while !std::mem::replace(&mut visited[node], true) {
                strand.push(self.nodes[node].0);
                node = self.nodes[node].1;
            }
            debug_assert_eq!(node, start, "every strand closes");
            if strand.len() > 2 {
                strands.push(strand);
            }
        }
        strands
    }

    /// The wheel's placement and velocity in the section's frame.
    fn motion(&self, index: usize, time: f64) -> (Placement, Velocity) {
        let Passage {
            plane,
            path,
            lengths,
            ..
        } = self.passage;
        let (placement, rate) = path.moving(index, time);
        let seen = |v: V3| plane.components(v).push(v.dot(&plane.normal()));
        let velocity = Velocity {
            rate: Placement {
                centre: seen(rate.centre),
                axis: seen(rate.axis),
            },
            axial: rate.centre.dot(&placement.axis),
            bias: BIAS * (lengths[index + 1] - lengths[index]),
        };
        let placement = Placement {
            centre: seen(placement.centre - plane.origin),
            axis: seen(placement.axis),
        };
        (placement, velocity)
    }

    fn column(&mut self, index: usize, time: f64) -> Result<Column<'a>, Stop> {
        self.columns += 1;
        self.passage
            .cancel
            .allow(self.nodes.len().max(COLUMN_COST * self.columns))?;
        let (placement, velocity) = self.motion(index, time);
        let outline = Outline::new(self.passage.wheel, placement, time);
        let leads = self.leads(&outline, &velocity);
        Ok(Column {
            outline,
            velocity,
            leads,
        })
    }

    fn leads(&mut self, outline: &Outline, velocity: &Velocity) -> Vec<Lead> {
        let of_loop = |ring: usize| Lead::of(outline, ring, velocity);
        let mut leads: Vec<Lead> = (0..outline.loops.len()).map(of_loop).collect();
        for root in leads.iter_mut().flat_map(|lead| &mut lead.roots) {
            root.node = self.add_node(root.touch.mark);
        }
        leads
    }

    fn add_node(&mut self, mark: SliceMark) -> usize {
        self.nodes.push((mark, self.nodes.len()));
        self.nodes.len() - 1
    }

    fn connect(&mut self, from: usize, inner: impl IntoIterator<Item = SliceMark>, to: usize) {
        let mut last = from;
        for mark in inner {
            let node = self.add_node(mark);
            self.nodes[last].1 = node;
            last = node;
        }
        self.nodes[last].1 = to;
    }

    /// Whether a link needs no third mark. On the wheel too it must be short to count as remote,
    /// or its root might have run round the rim, and through the window.
    fn is_plain(&self, [from, to]: &[&Root; 2]) -> bool {
        let (from, to) = (&from.touch, &to.touch);
        let length = (to.mark.at - from.mark.at).norm() + (to.on_profile - from.on_profile).abs();
        self.judge.is_remote(from.mark.at, to.mark.at, length)
            || self.judge.is_flat(&from.mark, &to.mark)
    }

    /// Whether all links from a column to the next two will do.
    fn are_fine(&self, first: &Joint, second: &Joint) -> bool {
        let is_smooth = |a: &[&Root; 2], b: &[&Root; 2]| {
            a[1].node == b[0].node
                && self
                    .judge
                    .is_smooth([a[0], a[1], b[1]].map(|r| &r.touch.mark))
        };
        let leads_on = |a: &[&Root; 2]| second.links.iter().any(|b| is_smooth(a, b));
        let follows = |b: &[&Root; 2]| first.links.iter().any(|a| is_smooth(a, b));
        first.links.iter().all(|a| self.is_plain(a) || leads_on(a))
            && second.links.iter().all(|b| self.is_plain(b) || follows(b))
    }

    /// Joins two columns of the move `index`, through as many others as that needs.
    fn advance(&mut self, index: usize, from: &Column, to: &Column) -> Result<(), Stop> {
        let Passage { lengths, sag, .. } = self.passage;
        let (start, end) = (from.outline.time, to.outline.time);
        let movement = (end - start) * (lengths[index + 1] - lengths[index]);
        if movement < SHORT_STEP * self.passage.step()
            && let Some(joint) = Joint::of(from, to, &self.judge)
            && joint.links.iter().all(|link| self.is_plain(link))
        {
            self.join(&joint);
            return Ok(());
        }
        let time = (start + end) / 2.0;
        if movement < NARROWEST * sag || time <= start || time >= end {
            self.end(from);
            self.begin(to);
            return Ok(());
        }
        let middle = self.column(index, time)?;
        if let Some(first) = Joint::of(from, &middle, &self.judge)
            && let Some(second) = Joint::of(&middle, to, &self.judge)
            && self.are_fine(&first, &second)
        {
            self.join(&first);
            self.join(&second);
            return Ok(());
        }
        self.advance(index, from, &middle)?;
        self.advance(index, &middle, to)
    }

    fn join(&mut self, joint: &Joint) {
        for &[earlier, later] in &joint.links {
            let [from, to] = if earlier.rises {
                [earlier, later]
            } else {
                [later, earlier]
            };
            let inner = self.judge.inner_marks(&from.touch.mark, &to.touch.mark);
            self.connect(from.node, inner, to.node);
        }
        for merger in &joint.mergers {
            let outline = &merger.column.outline;
            let is_forwards = merger.ends[0].rises != merger.is_born;
            let nodes = merger.ends.map(|root| root.node);
            self.follow(outline, merger.ring, merger.positions(), nodes, is_forwards);
        }
    }

    /// All that the wheel covers at the start counts as entered.
    fn begin(&mut self, column: &Column) {
        for (ring, lead) in column.leads.iter().enumerate() {
            self.kink(&column.outline, ring, &Lead::throughout(true), lead);
        }
    }

    fn end(&mut self, column: &Column) {
        for (ring, lead) in column.leads.iter().enumerate() {
            self.kink(&column.outline, ring, lead, &Lead::throughout(false));
        }
    }

    /// Joins two leading sides of one loop: forwards along what leads only before, and backwards
    /// along what leads only after.
    fn kink(&mut self, outline: &Outline, ring: usize, before: &Lead, after: &Lead) {
        let stretches = outline.loops[ring].clone();
        let length = stretches.len() as f64;
        let mut leading = [before.starts_leading, after.starts_leading];
        let mut roots: Vec<(usize, &Root)> = Vec::new();
        for (side, lead) in [before, after].into_iter().enumerate() {
            roots.extend(lead.roots.iter().map(|root| (side, root)));
        }
        roots.sort_by(|a, b| a.1.position.total_cmp(&b.1.position));
        if roots.is_empty() && leading[0] != leading[1] {
            let node = self.add_node(outline.touch(stretches.start, 0.0).mark);
            let whole = (stretches.start as f64, stretches.end as f64);
            self.follow(outline, ring, whole, [node; 2], leading[0]);
        }
        for (i, &(side, root)) in roots.iter().enumerate() {
            leading[side] = root.rises;
            if leading[0] != leading[1] {
                let (next, wrap) = roots
                    .get(i + 1)
                    .map_or((roots[0].1, length), |next| (next.1, 0.0));
                let positions = (root.position, next.position + wrap);
                self.follow(outline, ring, positions, [root.node, next.node], leading[0]);
            }
        }
    }

    /// Connects the nodes at two positions of a loop along it, in one direction or the other.
    fn follow(
        &mut self,
        outline: &Outline,
        ring: usize,
        (from, to): (f64, f64),
        [first, last]: [usize; 2],
        is_forwards: bool,
    ) {
        let mut marks = Vec::new();
        let mut reached = self.nodes[first].0;
        for (index, start, end) in outline.between(ring, from, to) {
            let goal = outline.touch(index, end).mark;
            let is_tiny = end - start < SHORT_STEP && self.judge.is_flat(&reached, &goal);
            if !is_tiny {
                self.trace(outline, index, (start, reached), (end, goal), 0, &mut marks);
            }
            marks.push(goal);
            reached = goal;
        }
        marks.pop();
        if is_forwards {
            self.connect(first, marks, last);
        } else {
            self.connect(last, marks.into_iter().rev(), first);
        }
    }

    /// Appends the marks between two shares of a stretch.
    fn trace(
        &self,
        outline: &Outline,
        index: usize,
        from: (f64, SliceMark),
        to: (f64, SliceMark),
        halvings: u32,
        marks: &mut Vec<SliceMark>,
    ) {
        let judge = &self.judge;
        let share = (from.0 + to.0) / 2.0;
        let middle = outline.touch(index, share).mark;
        let is_plain = |a: &SliceMark, b: &SliceMark| {
            judge.is_flat(a, b) || judge.is_remote(a.at, b.at, (b.at - a.at).norm())
        };
        let is_fine = is_plain(&from.1, &middle) && is_plain(&middle, &to.1)
            || judge.is_smooth([&from.1, &middle, &to.1]);
        if is_fine || halvings == MOST_HALVINGS {
            marks.extend(judge.inner_marks(&from.1, &middle));
            marks.push(middle);
            marks.extend(judge.inner_marks(&middle, &to.1));
        } else {
            self.trace(outline, index, from, (share, middle), halvings + 1, marks);
            marks.push(middle);
            self.trace(outline, index, (share, middle), to, halvings + 1, marks);
        }
    }
}
