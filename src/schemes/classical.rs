//! The classical method: the discriminant of a family that is typed as a formula.
//!
//! A formula bounds no body, so there is nothing to trim. What the engine does by removal is done here by
//! the textbook's test: a singular point of the member is a cusp, and no point of an envelope.

use crate::body::END_COORDINATES;
use crate::forming::sides::{MOTION, plain};
use crate::geometry::*;
use crate::model::{Curve, Diagram, Error, Group, Job, Parameter, Plot, Result, Scheme, Side, Solution, Stroke, Style, Unit};
use rayon::prelude::*;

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

/// A point of the discriminant.
#[derive(Clone, Copy)]
struct Spot {
    at: V2,
    /// Its member of the family, and its place on that member if the family is parametric.
    c: f64,
    u: f64,
    /// It is a singular point of the member.
    cusp: bool,
}

fn formula(job: &Job, name: &str, variables: &[&str]) -> Result<Formula> {
    Formula::parse_in(&job.setting.text(name), variables).map_err(|why| Error::in_field(name, String::from(why)))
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

/// Joins each member's points to the nearest of the member before.
fn branches(members: Vec<Vec<Spot>>, gap: f64) -> Vec<Vec<Spot>> {
    let mut lines: Vec<(Vec<Spot>, usize)> = Vec::new();
    for (index, spots) in members.iter().enumerate() {
        for (i, &spot) in spots.iter().enumerate().filter(|(_, spot)| is_sane(&spot.at)).take(64) {
            if spots[..i].iter().any(|other| (other.at - spot.at).norm() < 1e-5 * gap) {
                continue;
            }
            let away = |line: &[Spot]| (line[line.len() - 1].at - spot.at).norm();
            let open = lines.iter_mut().filter(|line| line.0[0].cusp == spot.cusp && line.1 + 1 == index && away(&line.0) < gap);
            match open.min_by(|a, b| away(&a.0).total_cmp(&away(&b.0))) {
                Some(line) => (line.1, ()) = (index, line.0.push(spot)),
                None => lines.push((vec![spot], index)),
            }
        }
    }
    lines.into_iter().map(|line| line.0).filter(|line| line.len() > 1).collect()
}

/// Adds the points that `between` finds on members halfway, until the chords sag by no more than `sag`.
fn refined(line: &[Spot], sag: f64, between: &impl Fn(Spot, Spot) -> Option<Spot>) -> Vec<Spot> {
    let (mut done, mut ahead): (Vec<Spot>, Vec<(Spot, u32)>) =
        (vec![line[0]], line[1..].iter().rev().map(|&spot| (spot, 0)).collect());
    while let Some((next, depth)) = ahead.pop() {
        let last = done[done.len() - 1];
        let bulges = |middle: &Spot| (sag..(next.at - last.at).norm()).contains(&foot_on_chord(middle.at, last.at, next.at).1);
        match (depth < 12 && done.len() < 20_000).then(|| between(last, next)).flatten().filter(bulges) {
            Some(middle) => ahead.extend([(next, depth + 1), (middle, depth + 1)]),
            None => done.push(next),
        }
    }
    done
}

/// Refines the first 200 lines, which bounds the time that a wild formula takes. The rest keep the points they have.
fn with_fine_chords(mut lines: Vec<Vec<Spot>>, sag: f64, between: &impl Fn(Spot, Spot) -> Option<Spot>) -> Vec<Vec<Spot>> {
    lines.iter_mut().take(200).for_each(|line| *line = refined(line, sag, between));
    lines
}

/// The envelope, and the lines of cusps.
fn sorted(lines: &[Vec<Spot>]) -> [Vec<Vec<V2>>; 2] {
    let points = |line: &Vec<Spot>| line.iter().map(|spot| spot.at).collect();
    [false, true].map(|cusp| lines.iter().filter(|line| line[0].cusp == cusp).map(points).collect())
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
    solution.plots.push(Plot { frame, ..Plot::section("family", "Family and envelope", END_COORDINATES, curves) });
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
    let across = |u: f64, c: f64| along(u, c).perp(&(at(u, c + dc) - at(u, c - dc)));
    let spots = |c: f64, (from, to): (f64, f64), steps: usize| -> Vec<Spot> {
        let spot = |u: f64| Spot { at: at(u, c), c, u, cusp: along(u, c).norm() < 1e-9 * size };
        scalar::sign_changes(|u| across(u, c), from, to, steps).into_iter().map(spot).collect()
    };
    let between = |a: Spot, b: Spot| {
        let (middle, reach) = ((a.u + b.u) / 2.0, (b.u - a.u).abs() + 10.0 * du);
        let away = |spot: &Spot| (spot.at - (a.at + b.at) / 2.0).norm();
        spots((a.c + b.c) / 2.0, (middle - reach, middle + reach), 4).into_iter().min_by(|p, q| away(p).total_cmp(&away(q)))
    };
    let lines = branches(spaced(cs.0, cs.1, 400).map(|c| spots(c, us, 157)).collect(), size / 10.0);
    let lines = with_fine_chords(lines, job.tolerance.sag(), &between);
    Ok(present(members, sorted(&lines), 0.0))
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
    let change = |p: V2, z: f64, c: f64| slope(|c| f(p, z, c), c, 1e-5 * (cs.1 - cs.0));
    let spots = |z: f64, c: f64| -> Vec<Spot> {
        let (value, by_c) = (|p: V2| f(p, z, c), |p: V2| change(p, z, c));
        let on_member = |[a, b]: [V2; 2]| {
            let settle = |p: V2, _| p - gradient(&by_c, p) * by_c(p) / gradient(&by_c, p).norm_squared();
            let at = |share: f64| (0..3).fold(a.lerp(&b, share), settle);
            let point =
                (value(a) * value(b) < 0.0).then(|| at(scalar::root(|s| value(at(s)), (0.0, value(a)), (1.0, value(b)))))?;
            let usual = gradient(&value, a).norm().max(gradient(&value, b).norm());
            // A pole changes sign too.
            let is_zero = value(point).abs() < 1e-6 * value(a).abs().max(value(b).abs());
            is_zero.then(|| Spot { at: point, c, u: 0.0, cusp: gradient(&value, point).norm() < 1e-4 * usual })
        };
        level_curve(&by_c, reach, 40).into_iter().filter_map(on_member).collect()
    };
    let section = |z: f64, count: usize| {
        branches(spaced(cs.0, cs.1, count).collect::<Vec<_>>().into_par_iter().map(|c| spots(z, c)).collect(), reach / 3.0)
    };
    let member = |z: f64, c: f64| level_curve(&|p| f(p, z, c), reach, 90).into_iter().map(Vec::from);
    let z = job.setting.number("section_z");
    // Newton's method on F and its derivative by c. At a cusp it converges slowly, so it is given many steps.
    let between = |a: Spot, b: Spot| {
        let (c, mut at) = ((a.c + b.c) / 2.0, (a.at + b.at) / 2.0);
        let (value, by_c) = (|p: V2| f(p, z, c), |p: V2| change(p, z, c));
        for _ in 0..40 {
            let (first, second) = (gradient(&value, at), gradient(&by_c, at));
            let step = (left(second) * value(at) - left(first) * by_c(at)) / first.perp(&second);
            at += step;
            if step.norm() < job.tolerance.fit() {
                return Some(Spot { at, c, ..a });
            }
        }
        None
    };
    let lines = with_fine_chords(section(z, 100), job.tolerance.sag(), &between);
    let mut solution = present(spaced(cs.0, cs.1, 10).flat_map(|c| member(z, c)).collect(), sorted(&lines), z);
    if job.meshes && job.setting.text("formula").contains('z') {
        for level in spaced(-reach, reach, 24) {
            job.cancel.check()?;
            let ([envelope, _], raised) =
                (sorted(&section(level, 16)), |line: Vec<V2>| line.iter().map(|p| p.push(level)).collect::<Vec<_>>());
            solution.scene.contact.extend(envelope.into_iter().map(raised));
            solution.scene.guides.extend([cs.0, cs.1].into_iter().flat_map(|c| member(level, c)).map(|line| ("", raised(line))));
        }
    }
    Ok(solution)
}
