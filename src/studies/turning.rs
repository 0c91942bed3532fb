//! Contour turning with a round insert.

use super::chip::{Chip, Turning};
use super::contour::report_hollows;
use super::{EDGE_FAMILY, PATH_TOLERANCE, polyline, solid, turned};
use crate::body::Coordinate;
use crate::envelope::offset::Clearing;
use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    CloseUp, Curve, Diagram, Error, Finding, Group, Job, Material, Move, Parameter, Plot, Result, Role, Scheme, Side, Slot,
    Solution, Stroke, Style, Toolpath, Unit, WayIn, length_text,
};
use nalgebra::Isometry3;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "contour-turning",
    title: "Contour turning with a round insert",
    family: EDGE_FAMILY,
    about: "The insert is fed towards −z and takes an even layer off the contour. Its centre moves on by the step in each turn.",
    diagram: Diagram::UnderBar,
    part: Side::new("contour", "(z, radius)", Slot::None, Material::Below),
    tool: Side { name: "chip", ..MOTION },
    parameters: &[
        Parameter::choice("side", "Contour", &["outside", "inside"], "Inside is a bore.").of(Group::Part),
        Parameter::length("insert_radius", "Insert radius", 5.0, "Half the insert's diameter.")
            .within(0.05, 100.0)
            .of(Group::Tool),
        Parameter::length("depth", "Depth of cut", 1.0, "Square to the contour."),
        Parameter::length(
            "step",
            "Step per turn",
            0.3,
            "The chord by which the insert's centre moves on; on a schedule, what it is on a straight stretch.",
        ),
        Parameter::choice(
            "hold",
            "Schedule holds",
            &["roughness", "thickness", "nothing"],
            "The step is varied so that the cusp, or the chip's thickness, stays as on a straight stretch.",
        ),
        Parameter::new(
            "cutting_speed",
            "Cutting speed",
            Unit::Other("m/min"),
            150.0,
            "The schedule holds it, and a constant spindle speed reaches it on the greatest diameter.",
        )
        .within(1.0, 5000.0),
        Parameter::new(
            "greatest_speed",
            "Greatest spindle speed",
            Unit::Other("1/min"),
            3000.0,
            "The schedule never exceeds it.",
        )
        .within(1.0, 1e5),
        PATH_TOLERANCE,
    ],
    solve,
}];

struct Station {
    u: f64,
    length: f64,
    chip: Chip,
    /// The scheduled step and spindle speed.
    step: f64,
    speed: f64,
}

fn solve(job: &Job) -> Result<Solution> {
    let setting = &job.setting;
    let [radius, depth, step, cutting, fastest] =
        ["insert_radius", "depth", "step", "cutting_speed", "greatest_speed"].map(|name| setting.number(name));
    let inside = setting.word("side") == "inside";
    let contour = if inside { Material::Above } else { Material::Below }.oriented(job.profile()?);
    if contour.is_closed() || contour.least(|p| p.y).1 < 0.0 || (contour.start().x - contour.end().x).abs() < SAME_POINT {
        return Err(Error::in_field("profile", "it must be an open contour along z, with radii of 0 or more"));
    }
    if depth >= radius || step >= (2.0 * radius * depth - depth * depth).sqrt() {
        return Err(Error::in_field(
            if depth >= radius { "depth" } else { "step" },
            "the depth must be below the insert's radius, and the step shorter than the cut is wide",
        ));
    }
    let tolerance = setting.number("path_tolerance");
    let clearing = Clearing::new(&contour, radius, Tolerance(job.tolerance.0.min(tolerance / 2.0)), &job.cancel)?;
    let mut solution = Solution { wanted: "centre_path", ..Solution::default() };
    report_hollows(&clearing, "insert_radius", "contour", tolerance, &mut solution);
    let Some(path) = clearing.paths.iter().max_by(|a, b| a.bounds().size().total_cmp(&b.bounds().size())) else {
        return Err(Error::in_field("insert_radius", "the insert is too large to touch this contour"));
    };
    // The insert's roll round the contour's two ends is no part of the cut.
    let formed = |s: &Segment| matches!(s.origin, Origin::Piece(_));
    let span = path
        .segments
        .iter()
        .position(formed)
        .zip(path.segments.iter().rposition(formed))
        .map_or((0.0, path.span()), |(a, b)| (a as f64, b as f64 + 1.0));
    let path = path.part(span.0, span.1).reversed_if(inside);
    let (first, last) = (contour.at(0.0), contour.at(contour.span()));
    let run_on = [
        Shape::Line(first.point - first.tangent * 4.0 * radius, first.point),
        Shape::Line(last.point, last.point + last.tangent * 4.0 * radius),
    ]
    .map(|shape| Segment::body(shape, false));
    let extended: Profile = [run_on[0]].into_iter().chain(contour.segments.iter().copied()).chain([run_on[1]]).collect();
    let turning = Arc::new(Turning {
        contour: Projector::new(extended.with_corners()),
        path,
        radius,
        depth,
        side: if inside { -1.0 } else { 1.0 },
    });

    let straight = Turning {
        contour: Projector::new(Profile::of([Shape::Line(v2(9.0 * radius, 0.0), v2(-9.0 * radius, 0.0))])),
        path: Profile::of([Shape::Line(v2(radius, radius), v2(-radius, radius))]),
        side: 1.0,
        ..*turning
    };
    let held = |turning: &Turning, u: f64, step: f64| match setting.word("hold") {
        "roughness" => turning.cusp(u, step).max(0.0).sqrt(),
        "thickness" => turning.thickness(u, step).unwrap_or(radius),
        _ => step,
    };
    let (wanted, path) = (held(&straight, 1.0, step), &turning.path);
    let mut places =
        [path.flattened(0.7 * tolerance), path.stations((path.bounds().size() / 250.0).max(step / 2.0), 0.03)].concat();
    places.sort_by(f64::total_cmp);
    places.dedup_by(|a, b| *a - *b < 1e-9);
    let (mut stations, mut length) = (Vec::<Station>::new(), 0.0);
    for (i, &u) in places.iter().enumerate() {
        job.cancel.progress(i as f64 / places.len() as f64)?;
        length += (path.at(u).point - path.at(places[i.saturating_sub(1)]).point).norm();
        let Some(chip) = turning.chip(u, step) else { continue };
        // What is held grows nearly in step with the feed. In a corner that the insert cannot reach it is beyond help.
        let scheduled =
            (0..4).fold(step, |now, _| (now * wanted / held(&turning, u, now).max(1e-12)).clamp(0.25 * step, 2.5 * step));
        let speed = (1000.0 * cutting / (TAU * chip.tip.y)).min(fastest);
        stations.push(Station { u, length, chip, step: scheduled, speed });
    }
    if stations.len() < places.len() {
        let message = "In places the ridges between turns stand higher than the stock, so no chip is shown there and the program leaves those points out.";
        solution.findings.push(Finding::new("feed", message, "Lessen the step."));
    }
    if stations.len() > 1 {
        measure(&stations, &turning, (step, fastest, cutting), &mut solution);
        notches(&stations, &turning, step, &mut solution);
        present(&stations, &turning, &contour, job, &mut solution);
    }
    Ok(solution)
}

/// The place of a point of the edge, in degrees from the insert's lowest point towards the feed.
fn on_edge(turning: &Turning, chip: &Chip, point: V2) -> f64 {
    (-turning.side * turn(V2::y() * -turning.side, point - chip.centre)).to_degrees()
}

fn measure(stations: &[Station], turning: &Turning, (step, fastest, cutting): (f64, f64, f64), solution: &mut Solution) {
    let middle = stations[stations.len() / 2].length.min(stations[stations.len() - 1].length / 2.0);
    let Station { chip, .. } = &stations[stations.partition_point(|station| station.length < middle)];
    let greatest = |of: fn(&Chip) -> f64| stations.iter().map(|station| of(&station.chip)).fold(0.0, f64::max);
    solution.put("max_thickness", "Greatest chip thickness", Unit::Length, greatest(|chip| chip.thickness));
    solution.put("max_area", "Greatest chip area", Unit::Other("mm²"), greatest(|chip| chip.area));
    solution.put("max_cusp", "Highest cusp", Unit::Fine, greatest(|chip| chip.cusp));
    let time = |rate: &dyn Fn(&Station) -> f64| {
        stations.windows(2).map(|w| 60.0 * (w[1].length - w[0].length) / rate(&w[0]).min(rate(&w[1]))).sum::<f64>()
    };
    let (slowest, widest) = (stations.iter().map(|station| station.step).fold(f64::MAX, f64::min), greatest(|chip| chip.tip.y));
    let spindle = (1000.0 * cutting / (TAU * widest)).min(fastest);
    let (scheduled, constant) = (time(&|station| station.step * station.speed), time(&|_| slowest * spindle));
    solution.put("scheduled_time", "Time on the schedule", Unit::Other("s"), scheduled);
    solution.put("constant_time", "Time at the constant feed and speed that do as well", Unit::Other("s"), constant);
    solution.put("time_saved", "Time saved", Unit::Other("%"), 100.0 * (1.0 - scheduled / constant));
    solution.put("true_feed", "Half way: true feed", Unit::Length, chip.true_feed);
    solution.put("chip_thickness", "Half way: chip thickness", Unit::Length, chip.thickness);
    solution.put("chip_area", "Half way: chip area", Unit::Other("mm²"), chip.area);
    solution.put("estimated_area", "Half way: edge × thickness / 2", Unit::Other("mm²"), chip.edge_length * chip.thickness / 2.0);
    solution.put("edge_length", "Half way: engaged edge", Unit::Length, chip.edge_length);
    solution.put("cusp", "Half way: cusp", Unit::Fine, chip.cusp);

    let line = |label: &str, style: Style, of: &dyn Fn(&Station) -> f64| {
        let stroke =
            Stroke { places: stations.iter().map(|s| s.u).collect(), ..Stroke::of(stations.iter().map(|s| v2(s.length, of(s)))) };
        Curve::new(label, style, vec![stroke])
    };
    let mut chart =
        |name, title, unit, curves| solution.plots.push(Plot::chart(name, title, ["along the centre's path, mm", unit], curves));
    let [a, b, c] = [0, 1, 2].map(Style::Series);
    chart(
        "thickness",
        "Chip thickness and feed",
        "mm",
        vec![
            line("Greatest thickness", a, &|s| s.chip.thickness),
            line("True feed", c, &|s| s.chip.true_feed),
            line("Step", Style::Guide, &|_| step),
        ],
    );
    let estimate = line("Edge × thickness / 2", Style::Guide, &|s| s.chip.edge_length * s.chip.thickness / 2.0);
    chart("area", "Chip area", "mm²", vec![line("Exact", a, &|s| s.chip.area).named("chip_area"), estimate]);
    let angle = |k: usize| move |s: &Station| on_edge(turning, &s.chip, s.chip.ends[k]) * if k == 0 { 1.0 } else { -1.0 };
    let tip = line("Tip on the insert", b, &|s| on_edge(turning, &s.chip, s.chip.tip));
    chart(
        "plan_angles",
        "Tip and plan angles",
        "degrees from the axis",
        vec![line("Major plan angle", a, &angle(0)), line("Minor plan angle", c, &angle(1)), tip],
    );
    chart("edge_length", "Engaged edge", "mm", vec![line("Length", a, &|s| s.chip.edge_length)]);
    chart(
        "cusp",
        "Cusp height",
        "µm",
        vec![
            line("At a constant step", a, &|s| s.chip.cusp * 1e3),
            line("On the schedule", c, &|s| turning.cusp(s.u, s.step) * 1e3),
        ],
    );
    let speeds = vec![
        line("At a constant spindle speed", a, &|s| TAU * s.chip.tip.y * spindle / 1000.0),
        line("On the schedule", c, &|s| TAU * s.chip.tip.y * s.speed / 1000.0),
    ];
    chart("cutting_speed", "Cutting speed", "m/min", speeds);
    chart("feed_schedule", "Scheduled step", "mm per turn", vec![line("Step", a, &|s| s.step)]);
    chart("speed_schedule", "Scheduled spindle speed", "1/min", vec![line("Speed", a, &|s| s.speed)]);

    // Each degree of the edge takes the metal that lies between it and the last turn's cut.
    let mut work = [0.0; 361];
    for w in stations.windows(2) {
        let (chip, turns) = (&w[0].chip, (w[1].length - w[0].length) / step);
        let engaged = on_edge(turning, chip, chip.ends[1])..on_edge(turning, chip, chip.ends[0]);
        let weight = |degree: &f64| {
            let point = chip.centre + rotated(V2::y() * -turning.side, -turning.side * degree.to_radians()) * turning.radius;
            ((point - chip.before).norm() - turning.radius).max(1e-9) * point.y.abs()
        };
        let degrees: Vec<f64> = (-180..=180).map(f64::from).filter(|degree| engaged.contains(degree)).collect();
        let total: f64 = degrees.iter().map(weight).sum();
        degrees
            .iter()
            .for_each(|degree| work[(degree + 180.0) as usize] += weight(degree) / total * chip.area * TAU * chip.tip.y * turns);
    }
    let used = work.iter().position(|w| *w > 0.0).unwrap_or(1).max(1) - 1
        ..=(work.iter().rposition(|w| *w > 0.0).unwrap_or(0) + 1).min(360);
    let curve = Curve::line("Metal removed", Style::Tool, used.map(|i| v2(i as f64 - 180.0, work[i])));
    solution.plots.push(Plot::chart(
        "edge_work",
        "Work along the edge",
        ["place on the edge, degrees", "mm³ per degree"],
        vec![curve],
    ));
}

/// A slope below this, in radians, counts as level.
const LEVEL: f64 = 0.01;

/// The gentlest slope at which the tip enters a falling stretch, or 0 if none falls. `falls` holds the slope at each
/// station. A level lead-in, and the rounding that follows it, are passed over: a stretch counts from where it stops steepening.
fn entry_slope(falls: &[f64]) -> f64 {
    /// A change of slope from one station to the next that is mere rounding.
    const STEADY: f64 = 1e-7;
    let entry = |stretch: &[f64]| stretch.windows(2).find(|w| w[1] <= w[0] + STEADY).map(|w| w[0]).or(stretch.last().copied());
    falls.split(|fall| *fall <= LEVEL).filter_map(entry).min_by(f64::total_cmp).unwrap_or(0.0)
}

/// Notches wear in at both ends of the arc that cuts a level stretch: asin(S / 2r) behind its tip, and
/// acos(1 − t / r) ahead. The tip must enter beyond the first, and never climb as far as the second.
fn notches(stations: &[Station], turning: &Turning, step: f64, solution: &mut Solution) {
    let slope = |station: &Station| on_edge(turning, &station.chip, station.chip.tip).to_radians();
    let steepest = stations.iter().map(slope).fold(0.0, f64::max).min(PI / 2.0);
    let entry = entry_slope(&stations.iter().map(|station| -slope(station)).collect::<Vec<_>>());
    if entry > LEVEL && entry < 1.5 {
        let bound = 2.0 * turning.radius * entry.tan();
        solution.put("greatest_step", "Greatest step that keeps the rear notch off the tip", Unit::Length, bound);
        let message = format!(
            "The step of {step} mm is beyond the {bound:.4} mm that keeps the rear notch off the tip at an entry slope of {:.1}°.",
            entry.to_degrees()
        );
        solution.findings.extend((step >= bound).then(|| Finding::new("notch", message, "Lessen the step.")));
    }
    if steepest > LEVEL {
        let bound = turning.radius * (1.0 - steepest.cos());
        // The depth must stay below the insert's radius.
        let is_possible = bound < 0.99 * turning.radius;
        let advice = if is_possible {
            "Cut deeper, or take a smaller insert."
        } else {
            "No depth avoids that on a shoulder; face it with another tool."
        };
        solution.put("least_depth", "Least depth that keeps the front notch off the tip", Unit::Length, bound);
        let message = format!(
            "On a slope of {:.1}° the tip climbs to where the stock has notched the edge. The depth must be over {bound:.4} mm.",
            steepest.to_degrees()
        );
        solution.findings.extend((turning.depth <= bound).then(|| Finding::new("notch", message, advice)));
    }
}

/// The program is for the tool's tip: the corner of the square round the insert, which a tool setter touches off.
fn toolpath(stations: &[Station], turning: &Turning, contour: &Profile, job: &Job, solution: &mut Solution) -> Toolpath {
    /// How far the insert stays from the stock while it travels, in millimetres.
    const GAP: f64 = 1.0;
    let (radius, inside, bounds) = (turning.radius, turning.side < 0.0, contour.bounds());
    let (first, last, reach) = (&stations[0], &stations[stations.len() - 1], radius + turning.depth + GAP);
    let level = if inside { (bounds.min.y - reach).max(0.0) } else { bounds.max.y + reach };
    let (enter, leave, mouth) = (v2(first.chip.centre.x, level), v2(last.chip.centre.x, level), v2(bounds.max.x + reach, level));
    let tip = |centre: V2| vec![centre.y - turning.side * radius, centre.x - radius];
    let rapid = |centre: V2, station: &Station| Move { speed: Some(station.speed), ..Move::rapid(tip(centre)) };
    let cut = |s: &Station| Move { feed: Some(s.step * s.speed), speed: Some(s.speed), ..Move::cut(tip(s.chip.centre)) };
    let mut moves = Vec::from_iter(inside.then(|| rapid(mouth, first)));
    moves.push(rapid(enter, first));
    moves.extend(stations.iter().map(cut));
    moves.push(rapid(leave, last));
    moves.extend(inside.then(|| rapid(mouth, last)));

    let tolerance = job.setting.number("path_tolerance");
    let finished = Projector::new(contour.clone());
    let ways = [(enter, first.chip.centre), (last.chip.centre, leave), (leave, if inside { mouth } else { leave })];
    let centres = ways.into_iter().flat_map(|(from, to)| spaced(0.0, 1.0, 200).map(move |share| from.lerp(&to, share)));
    let deepest =
        centres.map(|centre| (radius - finished.foot(centre).distance.abs(), centre)).max_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((depth, at)) = deepest.filter(|deepest| deepest.0 > tolerance) {
        let message =
            format!("On its way in or out the insert would cut {} into the part, near z = {:.2} mm.", length_text(depth), at.x);
        let finding =
            Finding::new("collision", message, "Take a smaller insert, or end the contour where it is open.").sized(depth);
        solution.findings.push(Finding { place: Some(at), marks: vec![("contour", vec![at])], ..finding });
    }
    let side = if inside { "towards the axis" } else { "further from the axis" };
    let point =
        format!("The tool's tip is programmed. The centre of its insert is {radius} mm from it in +Z, and as much {side}.");
    let datum = vec![point, "X0 is on the part's axis, and Z0 is the zero of the contour.".into()];
    Toolpath {
        axes: vec!['X', 'Z'],
        moves,
        lathe: true,
        way_in: WayIn::ClearedBy(if inside { 'Z' } else { 'X' }),
        tolerance,
        datum,
    }
}

fn present(stations: &[Station], turning: &Arc<Turning>, contour: &Profile, job: &Job, solution: &mut Solution) {
    let (radius, step, inside) = (turning.radius, job.setting.number("step"), turning.side < 0.0);
    let tips = Stroke { places: stations.iter().map(|s| s.u).collect(), ..Stroke::of(stations.iter().map(|s| s.chip.tip)) };
    let centres = Curve {
        exact: vec![turning.path.clone()],
        ..Curve::line("Insert's centre", Style::Tool, polyline(&turning.path, job.tolerance.sag())).named("centre_path")
    };
    let curves = vec![
        Curve::line("Drawing", Style::Context, polyline(contour, 1e-3)),
        Curve::new("Contour", Style::Part, vec![tips]),
        centres,
    ];
    solution.plots.insert(0, Plot::section("contour", "Contour", [Coordinate::Z, Coordinate::Radius], curves));
    let (shared, middle) = (turning.clone(), stations[stations.len() / 2].u);
    solution.close_up = Some(CloseUp(Arc::new(move |place| {
        let chip = shared.chip(place.filter(|u| *u <= shared.path.span()).unwrap_or(middle), step)?;
        let circle = |centre: V2| spaced(0.0, TAU, 180).map(move |angle| centre + polar(radius, angle));
        let along = left(unit(chip.centre - chip.tip));
        let finished = spaced(-radius, radius, 60).map(|s| shared.contour.foot(chip.tip + along * s).point);
        let curves = vec![
            Curve::line("Contour", Style::Context, finished),
            Curve::line("The turn before", Style::Guide, circle(chip.before)),
            Curve::line("Insert", Style::Tool, circle(chip.centre)),
            Curve::line("Chip", Style::Part, chip.outline.iter().copied()),
            Curve::line("Tip", Style::Contact, [chip.tip]),
        ];
        Some(Plot {
            frame: Some(Bounds::of(chip.outline).grown(0.12 * radius)),
            ..Plot::section("close_up", "Insert and chip", [Coordinate::Z, Coordinate::Radius], curves)
        })
    })));

    solution.toolpath = Some(Arc::new(toolpath(stations, turning, contour, job, solution)));

    let back = if inside { 1.3 * contour.bounds().max.y } else { 0.0 };
    let corners = [contour.end(), v2(contour.end().x, back), v2(contour.start().x, back), contour.start()];
    let outline = contour
        .segments
        .iter()
        .copied()
        .chain(corners.windows(2).filter(|w| w[0] != w[1]).map(|w| Segment::body(Shape::Line(w[0], w[1]), false)))
        .collect();
    let axial = Frame { origin: V3::zeros(), x: V3::z(), y: V3::y() };
    let half = stations[stations.len() / 2].length;
    let poses =
        stations.iter().map(|s| (s.length - half, Isometry3::new(axial.point(s.chip.centre), V3::y() * PI / 2.0))).collect();
    let scene = &mut solution.scene;
    scene.solids.push(solid(
        Role::Part,
        Swept { surface: Surface::revolved(axial), loops: vec![outline], range: (0.0, TAU) },
        vec![],
    ));
    scene.solids.push(turned(
        Role::Tool,
        &[v2(0.0, 0.0), v2(0.0, radius), v2(0.7 * radius, 0.9 * radius), v2(0.7 * radius, 0.0)],
        poses,
    ));
    scene.track = stations.iter().map(|s| (s.length - half, axial.point(s.chip.tip))).collect();
    (scene.span, scene.inside, scene.heading) = ((-half, stations[stations.len() - 1].length - half), inside, -PI / 2.0);
}
