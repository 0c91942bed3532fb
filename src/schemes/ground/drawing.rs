//! The drawing of a ground cutter: true views of its solid, and the sizes that were measured on it.
//!
//! An edge is drawn where no section of the solid lies between it and the viewer. Only the outer
//! silhouette is found, and not that of a flute against the body behind it.

use super::cutter::Finished;
use super::parameters::{CUT_HAND, Hand};
use super::sections::smooth;
use crate::geometry::stack::{Ring, Stack};
use crate::geometry::*;
use crate::model::*;
use crate::tools::ground::Step;
use crate::tools::ground::measure::runs_by;
use crate::tools::views::draw_centre_lines;
use std::collections::HashMap;
use std::f64::consts::TAU;

/// Lines are drawn to this share of the radius, which is finer than a line on the sheet.
const TOLERANCE: f64 = 4e-3;
/// Normals that differ by more than so many radians make an edge that is drawn.
const LEAST_EDGE: f64 = 0.06;
/// A point is hidden by what lies so many tolerances in front of it.
const HIDDEN_BEHIND: f64 = 4.0;
/// The end view tests against every so many sections.
const END_STRIDE: usize = 6;

/// A ring of a stack, and a node of it.
type Place = (usize, usize);

/// The edges of the solid that run from section to section.
fn edges(stack: &Stack) -> Vec<Vec<Place>> {
    let mut lines: Vec<Vec<Place>> = Vec::new();
    let mut ends: HashMap<Place, usize> = HashMap::new();
    let is_edge = |(level, node): Place| {
        let normals = stack.rings[level].nodes[node].normals;
        (normals[1] - normals[0]).norm() > LEAST_EDGE
    };
    for (level, band) in stack.bands.iter().enumerate() {
        for &[below, above] in &band.rungs {
            let (from, to) = ((level, below), (level + 1, above));
            if is_edge(from) && is_edge(to) {
                let line = ends.remove(&from).unwrap_or_else(|| {
                    lines.push(vec![from]);
                    lines.len() - 1
                });
                lines[line].push(to);
                ends.insert(to, line);
            }
        }
    }
    lines
}

/// The x at which each side of a ring crosses a level y.
fn crossings(ring: &Ring, y: f64) -> impl Iterator<Item = f64> + '_ {
    ring.nodes.iter().filter_map(move |node| {
        let (from, to) = (node.at, ring.nodes[node.next].at);
        ((from.y > y) != (to.y > y)).then(|| lerp(from.x, to.x, (y - from.y) / (to.y - from.y)))
    })
}

fn draw_line(view: &mut View, kind: LineKind, points: &[V2], tolerance: f64) {
    let mut points = points.to_vec();
    points.dedup_by(|a, b| (*a - *b).norm() < tolerance);
    if points.len() > 1 {
        view.polyline(kind, &points);
    }
}

fn draw_edges(view: &mut View, stack: &Stack, tolerance: f64, seen: impl Fn(Place) -> Option<V2>) {
    for edge in edges(stack) {
        let points: Vec<Option<V2>> = edge.into_iter().map(&seen).collect();
        for stretch in points.split(Option::is_none) {
            draw_line(
                view,
                LineKind::Thin,
                &Vec::from_iter(stretch.iter().flatten().copied()),
                tolerance,
            );
        }
    }
}

/// From −x, with the tip on the left.
fn side_view(ground: &Finished, stack: &Stack, tolerance: f64) -> View {
    let mut view = View::new(msg!(view_from_side));
    let slack = HIDDEN_BEHIND * tolerance;
    draw_edges(&mut view, stack, tolerance, |(level, node)| {
        let (ring, at) = (&stack.rings[level], stack.rings[level].nodes[node].at);
        crossings(ring, at.y)
            .all(|x| x > at.x - slack)
            .then_some(v2(ring.z, at.y))
    });
    let rings = || stack.rings.iter().filter(|ring| !ring.nodes.is_empty());
    let extreme = |ring: &Ring, side: f64| {
        v2(
            ring.z,
            side * ring
                .nodes
                .iter()
                .map(|node| side * node.at.y)
                .fold(f64::MIN, f64::max),
        )
    };
    let mut outline: Vec<V2> = rings().map(|ring| extreme(ring, 1.0)).collect();
    outline.extend(rings().rev().map(|ring| extreme(ring, -1.0)));
    outline.extend(outline.first().copied());
    draw_line(&mut view, LineKind::Outline, &outline, tolerance);

    let (edge, blank, start) = (
        ground.edge(),
        &ground.cutter.blank,
        ground.cutter.shank_start,
    );
    let (end, shank) = (blank.ends().1, blank.radius_at(blank.ends().1));
    for corner in blank
        .outline()
        .iter()
        .filter(|corner| corner.x >= start && corner.x < end && shank != edge.radii[1])
    {
        view.polyline(LineKind::Thin, &[*corner, v2(corner.x, -corner.y)]);
    }
    view.polyline(
        LineKind::Centre,
        &[v2(-shank / 2.0, 0.0), v2(end + shank / 2.0, 0.0)],
    );
    let diameter = |z: f64, radius: f64, margin: Margin| Dimension::Diameter {
        ends: [v2(z, -radius), v2(z, radius)],
        margin,
    };
    view.dimensions.extend([
        diameter(0.0, edge.radii[0], Margin::Left),
        diameter(end, shank, Margin::Right),
    ]);
    for z in [edge.length, start, end] {
        let ends = [v2(0.0, -edge.radii[0]), v2(z, -blank.radius_at(z))];
        view.dimensions.push(Dimension::Length {
            ends,
            margin: Margin::Below,
        });
    }
    view
}

/// From the tip.
fn end_view(ground: &Finished, stack: &Stack, tolerance: f64) -> View {
    let mut view = View::new(msg!(view_from_tip));
    let radius = ground.edge().radii[0];
    let slack = HIDDEN_BEHIND * tolerance;
    let is_inside =
        |ring: &Ring, at: V2| crossings(ring, at.y).filter(|x| *x > at.x).count() % 2 == 1;
    draw_edges(&mut view, stack, tolerance, |(level, node)| {
        let (z, at) = (stack.rings[level].z, stack.rings[level].nodes[node].at);
        let around = [V2::x(), V2::y(), -V2::x(), -V2::y()].map(|step| at + step * tolerance);
        let hides =
            |ring: &Ring| ring.z < z - slack && around.iter().all(|point| is_inside(ring, *point));
        let is_near = z < 4.0 * radius;
        (is_near && !stack.rings[..level].iter().step_by(END_STRIDE).any(hides))
            .then_some(v2(-at.x, at.y))
    });
    view.draw(
        LineKind::Thin,
        crate::body::circle(ground.cutter.blank.radius(), false),
    );
    draw_centre_lines(&mut view, ground.cutter.blank.radius());
    view
}

pub fn of_cutter(
    ground: &Finished,
    stack: &Stack,
    job: &Job,
    solution: &Solution,
    name: MessageId,
    mut notes: Vec<Message>,
) -> Result<ToolDrawing> {
    let (edge, teeth) = (ground.edge(), &ground.cutter.teeth);
    let tolerance = TOLERANCE * edge.radii[0];

    let z = edge.length / 2.0;
    let slice = ground
        .workpiece
        .section(z, job.tolerance.noticeable(), &job.cancel)?;
    let mut profile_view = View::new(msg!(section_half_way));
    let mut profile = Profile::default();
    for runs in &slice.loops {
        let outline = Profile::of(runs.iter().flat_map(smooth));
        profile_view
            .hatched
            .push(loft::simplified(&outline, tolerance / 10.0));
        profile_view.draw(
            LineKind::Outline,
            loft::simplified(&outline, tolerance / 10.0),
        );
    }
    // The first flute stands for all in the table of arcs.
    let longest = runs_by(&slice, Step::Flutes).max_by(|a, b| a.length().total_cmp(&b.length()));
    profile
        .segments
        .extend(Profile::of(longest.into_iter().flat_map(smooth)).segments);
    let core = slice
        .runs()
        .map(|run| run.innermost().at.norm())
        .fold(f64::MAX, f64::min);
    for (radius, margin) in [(core, Margin::Right), (edge.radius(z), Margin::Left)] {
        profile_view.draw(LineKind::Centre, crate::body::circle(radius, false));
        profile_view.dimensions.push(Dimension::Diameter {
            ends: [v2(0.0, -radius), v2(0.0, radius)],
            margin,
        });
    }

    let hand = |is_right: bool| {
        if is_right {
            msg!(right_hand_word)
        } else {
            msg!(left_hand_word)
        }
        .into()
    };
    let cuts_right = job.setting.is(CUT_HAND, Hand::Right);
    let mut rows = vec![
        (msg!(flutes), say::number(teeth.len() as f64)),
        (msg!(hand_of_cut), hand(cuts_right)),
        (
            msg!(hand_of_helix),
            hand(cuts_right == (edge.twist(z) >= 0.0)),
        ),
    ];
    let degrees = |angles: Vec<f64>| {
        say::joined(
            " / ",
            angles
                .into_iter()
                .map(|angle| say::degrees(angle.to_degrees(), 1)),
        )
    };
    let pitches: Vec<f64> = (0..teeth.len())
        .map(|i| teeth.get(i + 1).map_or(TAU, |next| next.1) - teeth[i].1)
        .collect();
    if pitches
        .iter()
        .any(|pitch| (pitch - pitches[0]).abs() > SAME_DIRECTION)
    {
        rows.push((msg!(index_angles), degrees(pitches)));
    }
    if teeth.iter().any(|tooth| tooth.0 != *edge) {
        rows.push((
            msg!(helix_of_each_flute),
            degrees(
                teeth
                    .iter()
                    .map(|tooth| tooth.0.helix_angle(0.0).abs())
                    .collect(),
            ),
        ));
    }
    let measured = solution
        .values
        .iter()
        .filter(|figure| figure.topic == Topic::Tool);
    let said = |figure: &Figure| match figure.unit {
        Unit::Angle => say::degrees(figure.value, 1),
        _ => say::length(figure.value, 3),
    };
    rows.extend(measured.map(|figure| (figure.label, said(figure))));
    notes.push(msg!(sizes_are_measured).into());
    Ok(ToolDrawing {
        name,
        views: vec![
            side_view(ground, stack, tolerance),
            end_view(ground, stack, tolerance),
        ],
        profile,
        profile_view,
        tables: vec![DataTable {
            title: msg!(cutter_data),
            rows,
        }],
        notes,
    })
}
