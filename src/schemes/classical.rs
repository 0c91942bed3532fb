//! The classical method: the discriminant of a family that is typed as a formula.
//!
//! A formula bounds no body, so there is nothing to trim. What the engine does by removal is done here by
//! the textbook's test: a singular point of the member is a cusp, and no point of an envelope.

use super::{Diagram, Group, Job, Parameter, Scheme, Side, Unit};
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::paths::{MOTION, plain};
use crate::solution::{Curve, Plot, Solution, Stroke, Style};

const fn number(name: &'static str, label: &'static str, default: f64, help: &'static str) -> Parameter {
    Parameter::new(name, label, Unit::Ratio, default, help).within(-1e4, 1e4)
}

const FROM: Parameter = number("c_from", "c from", 0.0, "The first member of the family.");
const TO: Parameter = number("c_to", "c to", 4.0, "The last member of the family.");
const K: Parameter = number("k", "k", 1.0, "A number that the formulas may use.");
const FAMILY: &str = "The classical method";
const ENVELOPE: Side = Side { name: "envelope", ..MOTION };

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "parametric-family",
        title: "A family x(u, c), y(u, c)",
        family: FAMILY,
        about: "The discriminant is where moving along a member and passing to the next one go the same way.",
        diagram: Diagram::None,
        part: plain("family"),
        tool: ENVELOPE,
        parameters: &[
            FROM,
            TO,
            K,
            Parameter::text("x_formula", "x(u, c)", &["c + k*cos(u)"], "In u, c and k. Angles are radians.").of(Group::Part),
            Parameter::text("y_formula", "y(u, c)", &["k*sin(u)"], "In u, c and k. Angles are radians.").of(Group::Part),
            number("u_from", "u from", 0.0, "Where each member starts.").of(Group::Part),
            number("u_to", "u to", 6.3, "Where each member ends.").of(Group::Part),
        ],
        solve: parametric,
    },
    Scheme {
        id: "implicit-family",
        title: "A family F(x, y, z, c) = 0",
        family: FAMILY,
        about: "The discriminant is where F and its derivative by c are both zero. With z in it, the members are surfaces, shown by their sections.",
        diagram: Diagram::None,
        part: plain("family"),
        tool: ENVELOPE,
        parameters: &[
            FROM,
            TO,
            K,
            Parameter::text("formula", "F", &["(x - c)^2 + y^2 - k^2"], "In x, y, z, c and k. Angles are radians.")
                .of(Group::Part),
            number("reach", "Half the view", 6.0, "The family is searched so far from the origin along each axis.")
                .within(1e-3, 1e4)
                .of(Group::Part),
            number("section_z", "Section at z", 0.0, "The plane that the plot shows.").of(Group::Part),
        ],
        solve: implicit,
    },
];

/// The points of the discriminant on one member, and whether each is a singular point of it.
type Points = Vec<(V2, bool)>;

fn formula(job: &Job, name: &str, variables: &[&str]) -> Result<Formula> {
    Formula::parse_in(&job.setting.text(name), variables).map_err(|why| Error::in_field(name, why))
}

fn span(job: &Job, from: &str, to: &str) -> Result<(f64, f64)> {
    let (first, last) = (job.setting.number(from), job.setting.number(to));
    if last - first >= 1e-6 { Ok((first, last)) } else { Err(Error::in_field(to, format!("must be greater than {from}"))) }
}

fn slope(f: impl Fn(f64) -> f64, at: f64, step: f64) -> f64 {
    (f(at + step) - f(at - step)) / (2.0 * step)
}

fn is_sane(point: &V2) -> bool {
    point.norm() < LARGEST_SIZE
}

/// Joins each member's points to the nearest of the member before: the envelope, and the lines of cusps.
fn branches(members: impl Iterator<Item = Points>, gap: f64) -> [Vec<Vec<V2>>; 2] {
    let mut lines: Vec<(Vec<V2>, bool, usize)> = Vec::new();
    for (index, points) in members.enumerate() {
        for (i, &(point, cusp)) in points.iter().enumerate().filter(|(_, p)| is_sane(&p.0)).take(64) {
            if points[..i].iter().any(|other| (other.0 - point).norm() < 1e-5 * gap) {
                continue;
            }
            let away = |line: &[V2]| (line[line.len() - 1] - point).norm();
            let open = lines.iter_mut().filter(|line| line.1 == cusp && line.2 + 1 == index && away(&line.0) < gap);
            match open.min_by(|a, b| away(&a.0).total_cmp(&away(&b.0))) {
                Some(line) => (line.2, ()) = (index, line.0.push(point)),
                None => lines.push((vec![point], cusp, index)),
            }
        }
    }
    [false, true].map(|cusp| lines.iter().filter(|line| line.1 == cusp && line.0.len() > 1).map(|line| line.0.clone()).collect())
}

fn present(members: Vec<Vec<V2>>, [envelope, cusps]: [Vec<Vec<V2>>; 2], z: f64) -> Solution {
    let mut solution = Solution { wanted: "envelope", ..Solution::default() };
    let length = |lines: &[Vec<V2>]| lines.iter().flat_map(|line| line.windows(2)).map(|w| (w[1] - w[0]).norm()).sum::<f64>();
    solution.put("envelope_length", "Length of the envelope", Unit::Length, length(&envelope));
    solution.put("cusp_length", "Length of the lines of cusps", Unit::Length, length(&cusps));
    solution.remarks.extend(
        (!cusps.is_empty()).then(|| "Part of the discriminant is a line of cusps, which the members do not touch.".into()),
    );
    solution.remarks.extend(envelope.is_empty().then(|| "The family has no envelope here.".into()));
    let raised = |line: &Vec<V2>| line.iter().map(|p| p.push(z)).collect::<Vec<_>>();
    (solution.scene.contact, solution.scene.span) = (envelope.iter().map(raised).collect(), (0.0, 1.0));
    solution.scene.guides = members.iter().map(|line| ("", raised(line))).collect();
    let curve =
        |label: &str, style: Style, lines: Vec<Vec<V2>>| Curve::new(label, style, lines.into_iter().map(Stroke::of).collect());
    let frame = Some(Bounds::of(members.concat())).filter(|bounds| !bounds.is_empty());
    let curves = vec![
        curve("Members", Style::Context, members),
        curve("Envelope", Style::Part, envelope).named("envelope"),
        curve("Line of cusps", Style::Tool, cusps).named("cusps"),
    ];
    solution.plots.push(Plot { frame, ..Plot::section("family", "Family and envelope", ["x", "y"], curves) });
    solution
}

fn parametric(job: &Job) -> Result<Solution> {
    let (x, y) = (formula(job, "x_formula", &["u", "c", "k"])?, formula(job, "y_formula", &["u", "c", "k"])?);
    let (us, cs, k) = (span(job, "u_from", "u_to")?, span(job, "c_from", "c_to")?, job.setting.number("k"));
    let at = |u: f64, c: f64| v2(x.value(&[u, c, k]), y.value(&[u, c, k]));
    let (du, dc) = (1e-5 * (us.1 - us.0), 1e-5 * (cs.1 - cs.0));
    let along = |u: f64, c: f64| at(u + du, c) - at(u - du, c);
    let member = |c: f64| spaced(us.0, us.1, 120).map(|u| at(u, c)).collect::<Vec<_>>();
    let runs = |points: Vec<V2>| points.split(|p| !is_sane(p)).filter(|run| run.len() > 1).map(Vec::from).collect::<Vec<_>>();
    let members: Vec<_> = spaced(cs.0, cs.1, 16).map(member).flat_map(runs).collect();
    let size = Bounds::of(members.concat()).size();
    let points = |c: f64| {
        let roots = scalar::sign_changes(|u| along(u, c).perp(&(at(u, c + dc) - at(u, c - dc))), us.0, us.1, 157);
        roots.into_iter().map(|u| (at(u, c), along(u, c).norm() < 1e-9 * size)).collect()
    };
    let found = branches(spaced(cs.0, cs.1, 400).map(points), size / 10.0);
    Ok(present(members, found, 0.0))
}

/// The chords of the curve f = 0 within a square about the origin, their ends on the curve.
fn level_curve(f: &dyn Fn(V2) -> f64, reach: f64, cells: usize) -> Vec<[V2; 2]> {
    // The grid is a little off centre, since typed curves like to run along the axes.
    let node = |i: usize, j: usize| v2(i as f64 + 0.013, j as f64 + 0.029) * (2.0 * reach / cells as f64) - V2::repeat(reach);
    let values: Vec<Vec<f64>> = (0..=cells).map(|i| (0..=cells).map(|j| f(node(i, j))).collect()).collect();
    let mut chords = Vec::new();
    for (i, j) in (0..cells).flat_map(|i| (0..cells).map(move |j| (i, j))) {
        let corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)];
        let crossing = |w: &[(usize, usize)]| {
            let [(a, from), (b, to)] = [w[0], w[1]].map(|(i, j)| (node(i, j), values[i][j]));
            (from * to < 0.0).then(|| a.lerp(&b, scalar::root(|s| f(a.lerp(&b, s)), (0.0, from), (1.0, to))))
        };
        let ends: Vec<V2> = corners.windows(2).filter_map(crossing).filter(is_sane).collect();
        chords.extend(ends.chunks_exact(2).map(|pair| [pair[0], pair[1]]));
    }
    chords
}

fn implicit(job: &Job) -> Result<Solution> {
    let family = formula(job, "formula", &["x", "y", "z", "c", "k"])?;
    let (cs, k, reach) = (span(job, "c_from", "c_to")?, job.setting.number("k"), job.setting.number("reach"));
    let f = |p: V2, z: f64, c: f64| family.value(&[p.x, p.y, z, c, k]);
    let gradient =
        |of: &dyn Fn(V2) -> f64, p: V2| V2::from([V2::x(), V2::y()].map(|axis| slope(|s| of(p + axis * s), 0.0, 1e-5 * reach)));
    let points = |z: f64, c: f64| -> Points {
        let (value, by_c) = (|p: V2| f(p, z, c), |p: V2| slope(|c| f(p, z, c), c, 1e-4 * (cs.1 - cs.0)));
        let on_member = |[a, b]: [V2; 2]| {
            let settle = |p: V2, _| p - gradient(&by_c, p) * by_c(p) / gradient(&by_c, p).norm_squared();
            let at = |share: f64| (0..3).fold(a.lerp(&b, share), settle);
            let point =
                (value(a) * value(b) < 0.0).then(|| at(scalar::root(|s| value(at(s)), (0.0, value(a)), (1.0, value(b)))))?;
            let usual = gradient(&value, a).norm().max(gradient(&value, b).norm());
            // A pole changes sign too.
            let is_zero = value(point).abs() < 1e-6 * value(a).abs().max(value(b).abs());
            is_zero.then(|| (point, gradient(&value, point).norm() < 1e-4 * usual))
        };
        level_curve(&by_c, reach, 40).into_iter().filter_map(on_member).collect()
    };
    let section = |z: f64, count: usize| branches(spaced(cs.0, cs.1, count).map(|c| points(z, c)), reach / 3.0);
    let member = |z: f64, c: f64| level_curve(&|p| f(p, z, c), reach, 90).into_iter().map(Vec::from);
    let z = job.setting.number("section_z");
    let mut solution = present(spaced(cs.0, cs.1, 10).flat_map(|c| member(z, c)).collect(), section(z, 100), z);
    if job.meshes && job.setting.text("formula").contains('z') {
        for level in spaced(-reach, reach, 24) {
            job.cancel.check()?;
            let ([envelope, _], raised) =
                (section(level, 16), |line: Vec<V2>| line.iter().map(|p| p.push(level)).collect::<Vec<_>>());
            solution.scene.contact.extend(envelope.into_iter().map(raised));
            solution.scene.guides.extend([cs.0, cs.1].into_iter().flat_map(|c| member(level, c)).map(|line| ("", raised(line))));
        }
    }
    Ok(solution)
}
