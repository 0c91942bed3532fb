//! The closed edges of the region f(u, t) > 0: every branch of the contact equation, joined up.
//!
//! The profile is cut into columns, and each column knows all its roots. Outside the range of time
//! f counts as negative, so a column has an even number of them. Between two columns the roots are
//! paired off in order of time. That always gives closed loops, and columns are added until the
//! pairing is beyond doubt. An island of contact narrower than a column can be missed; it is a fold
//! with a cusp at each end, and so lies inside the swept region.

use super::thresholds::{JOINT_SIDE, STARTING_TURN};
use super::{Cancel, Family, Link, Stop, Vertex};
use crate::geometry::*;

/// The first columns are at most the size of the studied segments over this number apart.
const COLUMNS_ACROSS_STUDIED: f64 = 10.0;
/// They need be no closer than the size of the whole body over this number, which keeps a small
/// groove in a large body from filling all of that with columns.
const COLUMNS_ACROSS_BODY: f64 = 40.0;
/// Where two roots merge, columns are added down to this share of a segment. What is left is
/// bridged by a straight link.
const NARROWEST: f64 = 1e-7;
/// Room is reserved for so many roots in a column, which is enough for most.
const USUAL_ROOTS: usize = 8;
/// A column counts as at least so many points towards the limit on size, so that empty columns
/// cannot multiply without end.
const LEAST_COLUMN_COST: usize = 4;
/// A point of a revolved profile within so many mm of the axis lies on it but for rounding.
const ON_AXIS: f64 = 1e-9;

/// Two roots are surely of one branch if they are within this share of the way to any other root.
/// It is below a half, so that no other pairing comes near.
const SURE_SHARE: f64 = 0.4;
/// Branches that are within a step of each other may touch between two columns, so the columns are
/// halved at least so many times there.
const CROWDED_HALVINGS: u32 = 3;
/// A root that is paired with an end of the range must be within this share of a step of it, so
/// that the straight link between them stays near the branch.
const NEAR_LIMIT: f64 = 0.2;
/// A cell is remote if its image is smaller than this share of its distance from the window.
const REMOTE_SHARE: f64 = 0.2;
/// The wanted body must also turn by less than so many radians across it. Otherwise the image may
/// wind through the window between its corners.
const REMOTE_TURN: f64 = 0.3;

/// At most about so many columns, spread over the profile, vote on the sense of the map.
const VOTING_COLUMNS: usize = 40;
/// A lead of so many votes ends the count. Only rounding can give a wrong vote.
const DECISIVE_LEAD: f64 = 9.0;
/// The step in `u` of a difference quotient, as a share of the way to the next column.
const PLACE_DIFFERENCE: f64 = 1e-3;
/// The step in `t` of a difference quotient, as a share of a step of time or less.
const TIME_DIFFERENCE: f64 = 1e-5;
/// A difference below this share of a point's coordinates is rounding, and has no direction.
const LEAST_DIFFERENCE: f64 = 1e-13;
/// Two differences whose angle has a smaller sine are too near to parallel to vote.
const LEAST_VOTING_SINE: f64 = 1e-6;

/// The times at which one place enters and leaves the leading side, by turns.
struct Column {
    u: f64,
    roots: Vec<f64>,
}

/// A root of one of two neighbouring columns.
#[derive(Clone, Copy)]
struct Node {
    t: f64,
    /// It is of the column at the greater `u`.
    right: bool,
    /// Among the roots of its column.
    index: usize,
}

/// Coarse closed loops, each with the swept side on its left.
pub fn strands(family: &Family, cancel: &Cancel) -> Result<Vec<Vec<Vertex>>, Stop> {
    let columns = Scanner::scan(family, cancel)?;
    let mut roots = Vec::new();
    for column in &columns {
        roots.extend(column.roots.iter().map(|&t| (column.u, t)));
    }
    let successors = successors(family, &columns);
    debug_assert_eq!(successors.len(), roots.len(), "each root has a successor");
    let backwards = is_mirrored(family, &columns);

    let mut strands = Vec::new();
    let mut visited = vec![false; roots.len()];
    for start in 0..roots.len() {
        let mut strand = Vec::new();
        let mut current = start;
        while !std::mem::replace(&mut visited[current], true) {
            let (next, link) = successors[current];
            let (u, t) = roots[if backwards { next } else { current }];
            strand.push(family.vertex(u, t, link));
            current = next;
        }
        debug_assert_eq!(current, start, "every strand closes");
        if backwards {
            strand.reverse();
        }
        if strand.len() > 1 {
            strands.push(strand);
        }
    }
    Ok(strands)
}

/// Lays columns along the profile, in order.
struct Scanner<'a> {
    family: &'a Family,
    columns: Vec<Column>,
    /// Kept only to save allocations.
    nodes: Vec<Node>,
}

impl Scanner<'_> {
    /// The columns of the whole profile. The last repeats the first.
    fn scan(family: &Family, cancel: &Cancel) -> Result<Vec<Column>, Stop> {
        let profile = &family.profile;
        let studied = Bounds::of(
            profile
                .segments
                .iter()
                .filter(|s| s.studied)
                .map(|s| s.shape.start()),
        );
        let spacing = (studied.size() / COLUMNS_ACROSS_STUDIED)
            .max(profile.bounds().size() / COLUMNS_ACROSS_BODY);
        let mut scanner = Scanner {
            family,
            columns: Vec::new(),
            nodes: Vec::new(),
        };
        for u in profile.stations(spacing, STARTING_TURN) {
            scanner.advance(scanner.column(u), 0, cancel)?;
        }
        let seam = Column {
            u: profile.span(),
            roots: scanner.columns[0].roots.clone(),
        };
        scanner.columns.push(seam);
        Ok(scanner.columns)
    }

    fn column(&self, u: f64) -> Column {
        let Family { profile, range, .. } = self.family;
        let mut roots = Vec::with_capacity(USUAL_ROOTS);
        let just_before = if u > 0.0 {
            u - JOINT_SIDE
        } else {
            profile.span()
        };
        if self.is_axis(u + JOINT_SIDE) && self.is_axis(just_before) {
            return Column { u, roots };
        }
        let contact = self.family.contact(profile.at(u));
        if contact.value(range.0) > 0.0 {
            roots.push(range.0);
        }
        contact.roots(*range, &mut roots);
        if roots.len() % 2 == 1 {
            roots.push(range.1);
        }
        Column { u, roots }
    }

    /// Whether a place is on the axis of a revolved body, which sweeps nothing. Its strands would
    /// run out and back along one line, and leave cracks.
    fn is_axis(&self, u: f64) -> bool {
        let on_axis = |p: V2| p.y.abs() < ON_AXIS;
        self.family.kinematics.given.is_revolved()
            && match self.family.profile.segment(u).shape {
                Shape::Line(a, b) => on_axis(a) && on_axis(b),
                Shape::Corner { point, .. } => on_axis(point),
                _ => false,
            }
    }

    /// Appends a column, after as many others as its pairing with the last one needs.
    fn advance(&mut self, right: Column, halvings: u32, cancel: &Cancel) -> Result<(), Stop> {
        cancel.allow(self.columns.len() * right.roots.len().max(LEAST_COLUMN_COST))?;
        let from = self.columns.last().map_or(right.u, |left| left.u);
        let middle = (from + right.u) / 2.0;
        if right.u - from <= NARROWEST
            || self.is_axis(middle)
            || self.is_pairing_sure(&right, halvings)
        {
            self.columns.push(right);
            return Ok(());
        }
        self.advance(self.column(middle), halvings + 1, cancel)?;
        self.advance(right, halvings + 1, cancel)
    }

    /// Whether the roots of the last column and of `right` pair off beyond doubt, or do not matter.
    fn is_pairing_sure(&mut self, right: &Column, halvings: u32) -> bool {
        let Some(left) = self.columns.last() else {
            return true;
        };
        merge(left, right, &mut self.nodes);
        let (family, nodes) = (self.family, &self.nodes);
        let step = family.step();
        let gap = |from: usize, to: usize| match nodes.get(to) {
            Some(other) if !is_limit(family, other.t) => (other.t - nodes[from].t).abs(),
            _ => f64::MAX,
        };
        (0..nodes.len()).step_by(2).all(|i| {
            let (a, b) = (nodes[i], nodes[i + 1]);
            let moved = b.t - a.t;
            let room = gap(i, i.wrapping_sub(1)).min(gap(i + 1, i + 2));
            let is_sure = if is_limit(family, a.t) || is_limit(family, b.t) {
                moved <= (NEAR_LIMIT * step).min(SURE_SHARE * room)
            } else {
                let has_looked_closely = halvings >= CROWDED_HALVINGS || room > step;
                a.right != b.right && moved <= step.min(SURE_SHARE * room) && has_looked_closely
            };
            is_sure
                || moved <= step && room > moved && is_remote(family, [left.u, right.u], [a.t, b.t])
        })
    }
}

/// Whether a time is an end of the range, and not a true root.
fn is_limit(family: &Family, t: f64) -> bool {
    t == family.range.0 || t == family.range.1
}

/// Whether the image of a cell is so far from the window that no detail of it can matter.
fn is_remote(family: &Family, places: [f64; 2], times: [f64; 2]) -> bool {
    let first = family.vertex(places[0], times[0], Link::Jump);
    let distance = family.window.distance(first.at);
    distance > 0.0
        && [(0, 1), (1, 0), (1, 1)].into_iter().all(|(i, j)| {
            let other = family.vertex(places[i], times[j], Link::Jump);
            (other.at - first.at).norm() < REMOTE_SHARE * distance
                && (other.turned - first.turned).abs() < REMOTE_TURN
        })
}

/// Fills `nodes` with the roots of both columns, in order of time.
fn merge(left: &Column, right: &Column, nodes: &mut Vec<Node>) {
    debug_assert!(
        left.roots.len().is_multiple_of(2) && right.roots.len().is_multiple_of(2),
        "roots come in pairs"
    );
    nodes.clear();
    let (mut i, mut j) = (0, 0);
    for _ in 0..left.roots.len() + right.roots.len() {
        if j == right.roots.len() || i < left.roots.len() && left.roots[i] <= right.roots[j] {
            nodes.push(Node {
                t: left.roots[i],
                right: false,
                index: i,
            });
            i += 1;
        } else {
            nodes.push(Node {
                t: right.roots[j],
                right: true,
                index: j,
            });
            j += 1;
        }
    }
}

/// For each root, numbered through all the columns, the next one along its edge and the way there.
/// An edge runs towards greater `u` through roots at which f rises, and back through the others.
fn successors(family: &Family, columns: &[Column]) -> Vec<(usize, Link)> {
    let mut first_roots = vec![0];
    for (i, column) in columns.iter().enumerate() {
        first_roots.push(first_roots[i] + column.roots.len());
    }
    let mut successors = vec![(0, Link::Jump); first_roots[columns.len()]];
    let mut nodes = Vec::new();
    for (i, pair) in columns.windows(2).enumerate() {
        let number = |node: Node| first_roots[i + usize::from(node.right)] + node.index;
        merge(&pair[0], &pair[1], &mut nodes);
        for ends in nodes.chunks_exact(2) {
            let first_leaves = ends[0].right == (ends[0].index % 2 == 1);
            let [from, to] = if first_leaves {
                [ends[0], ends[1]]
            } else {
                [ends[1], ends[0]]
            };
            let spans_columns = from.right != to.right && pair[1].u - pair[0].u > NARROWEST;
            let is_branch = spans_columns && !is_limit(family, from.t) && !is_limit(family, to.t);
            successors[number(from)] = (
                number(to),
                if is_branch {
                    Link::Contact
                } else {
                    Link::Straight
                },
            );
        }
    }
    // The last column is the first again.
    let seam = first_roots[columns.len() - 1];
    for index in 0..columns[0].roots.len() {
        let (from, to) = if index % 2 == 0 {
            (seam + index, index)
        } else {
            (index, seam + index)
        };
        successors[from] = (to, Link::Jump);
    }
    successors
}

/// Whether the map from (u, t) to the section turns the leading side over. It does so everywhere
/// or nowhere, since its Jacobian vanishes only with f. Several points vote on the Jacobian's sign.
fn is_mirrored(family: &Family, columns: &[Column]) -> bool {
    let image = |u: f64, t: f64| family.vertex(u, t, Link::Jump).at;
    let mut votes = 0.0_f64;
    for pair in columns
        .windows(2)
        .step_by(columns.len() / VOTING_COLUMNS + 1)
    {
        let u = pair[0].u;
        let du = (pair[1].u - u) * PLACE_DIFFERENCE;
        for leading in pair[0].roots.chunks_exact(2) {
            let t = (leading[0] + leading[1]) / 2.0;
            let dt = (leading[1] - leading[0]).min(family.step()) * TIME_DIFFERENCE;
            let at = image(u, t);
            let (by_place, by_time) = (image(u + du, t) - at, image(u, t + dt) - at);
            if by_place.norm().min(by_time.norm()) > LEAST_DIFFERENCE * at.norm() {
                let sine = unit(by_place).perp(&unit(by_time));
                votes += if sine.abs() > LEAST_VOTING_SINE {
                    sine.signum()
                } else {
                    0.0
                };
            }
        }
        if votes.abs() >= DECISIVE_LEAD {
            break;
        }
    }
    votes < 0.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::Window;
    use crate::envelope::fixtures::*;

    #[test]
    fn a_moving_disc_has_one_strand_with_a_branch_on_either_side() {
        for (profile, speed) in variants(&disc(V2::zeros(), 1.0)) {
            let strands = strands(&translating(&profile, speed), &Cancel::default()).unwrap();
            let [strand] = &strands[..] else {
                panic!("{} strands", strands.len())
            };
            // The leading half sweeps its width times its way, and leaves that on the left.
            let corners: Vec<V2> = strand.iter().map(|v| v.at).collect();
            assert_near(area(&corners), 20.0, 1e-5);
            assert_near(Bounds::of(corners).max.y, 1.0, 1e-9);
        }
    }

    #[test]
    fn the_normal_passes_through_the_pole_all_along_a_branch() {
        for (profile, speed) in variants(&disc(v2(0.0, 8.5), 1.0)) {
            let family = Family::new(
                &profile,
                rack_on_gear(10.0, speed),
                (-1.0, 1.0),
                Window::ring(0.0, 11.0),
            );
            let strands = strands(&family, &Cancel::default()).unwrap();
            let contacts: Vec<_> = strands
                .iter()
                .flatten()
                .filter(|v| v.link == Link::Contact)
                .collect();
            assert!(contacts.len() > 20);
            for touch in contacts.into_iter().map(|vertex| family.touch(vertex)) {
                assert_near(
                    (touch.point - V3::y() * 10.0).cross(&touch.normal).norm(),
                    0.0,
                    1e-9,
                );
            }
        }
    }

    #[test]
    fn a_cancelled_scan_stops() {
        let cancel = Cancel::default();
        cancel.cancel();
        assert_eq!(
            strands(&translating(&disc(V2::zeros(), 1.0), 1.0), &cancel).err(),
            Some(Stop::Cancelled)
        );
    }
}
