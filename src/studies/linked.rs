//! Shapes that linked motions make with plain tips: polygons, ellipses and spheres.

use super::{MOTION_FAMILY, PATH_TOLERANCE_DEFAULT, cylinder, laws, solid, turned};
use crate::body::{Coordinate, END_COORDINATES};
use crate::forming::sides::{MOTION, plain};
use crate::geometry::*;
use crate::model::{
    Action, Curve, Diagram, Error, Finding, Group, Job, Move, Parameter, Plot, Result, Role, Scheme, Solution, Stroke, Style,
    Toolpath, Unit, WayIn,
};
use nalgebra::Isometry3;
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

pub const TIP_RADIUS: Parameter =
    Parameter::length("tip_radius", "Tip radius", 40.0, "From the cutter's axis to its tips.").of(Group::Tool);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "polygon-turning",
        title: "Polygon turning",
        family: MOTION_FAMILY,
        about: "Part and cutter turn about parallel axes at a fixed ratio, and each pass of a tip leaves one side.",
        diagram: Diagram::Outside,
        part: plain("blank"),
        tool: MOTION,
        parameters: &[
            Parameter::length("blank_radius", "Blank radius", 14.5, "The radius of the bar.").of(Group::Part),
            TIP_RADIUS,
            Parameter::count("tips", "Tips", 2.0, "Evenly spaced on the cutter.").within(1.0, 50.0).of(Group::Tool),
            Parameter::length("centre_distance", "Centre distance", 50.0, "Between the two axes."),
            Parameter::new(
                "ratio",
                "Speed ratio",
                Unit::Ratio,
                2.0,
                "Turns of the cutter to one of the part. Positive is the same sense.",
            )
            .within(-50.0, 50.0),
        ],
        solve: polygon,
    },
    Scheme {
        id: "elliptic-boring",
        title: "Elliptic boring and turning",
        family: MOTION_FAMILY,
        about: "A tip runs round a circle whose axis is inclined to the feed, which is along z.",
        diagram: Diagram::Inside,
        part: plain("ellipse"),
        tool: MOTION,
        parameters: &[
            Parameter::length("major_radius", "Greater semi-axis", 30.0, "Along x.").of(Group::Part),
            Parameter::length("minor_radius", "Lesser semi-axis", 27.0, "Along y.").of(Group::Part),
            Parameter::length("length", "Length", 40.0, "Of the bore or the shaft.").of(Group::Part),
            Parameter::choice("side", "Part", &["bore", "shaft"], "A shaft is turned by a ring with its tip inside.")
                .of(Group::Part),
        ],
        solve: ellipse,
    },
    Scheme {
        id: "sphere-milling",
        title: "A sphere milled by a tip circle",
        family: MOTION_FAMILY,
        about: "The part turns about z. The tips' circle lies on the sphere, and its axis passes through the sphere's centre.",
        diagram: Diagram::Outside,
        part: plain("sphere"),
        tool: MOTION,
        parameters: &[
            Parameter::length("sphere_diameter", "Sphere diameter", 40.0, "The sphere's centre is the origin.").of(Group::Part),
            Parameter::length(
                "cap_height",
                "Cap height",
                34.0,
                "How much of the sphere is milled, from its pole down. Auto is 85 % of it.",
            )
            .or_auto()
            .of(Group::Part),
            Parameter::length(
                "neck_diameter",
                "Neck diameter",
                0.0,
                "If given, the sphere lies between two such necks, and has no pole.",
            )
            .auto()
            .of(Group::Part),
        ],
        solve: sphere,
    },
];

/// The path on the part of a tip that is nearest to it, on +y, at time zero.
pub fn tip_path(distance: f64, tip: f64, ratio: f64) -> impl Fn(f64) -> V2 + Copy {
    move |t| rotated(v2(0.0, distance) + polar(-tip, ratio * t), -t)
}

/// How long after its nearest approach the tip first makes `beyond` positive, within half a turn of the cutter.
pub fn time_until(path: impl Fn(f64) -> V2, ratio: f64, beyond: impl Fn(V2) -> f64) -> f64 {
    let end = PI / ratio.abs();
    scalar::sign_changes(|t| beyond(path(t)), 0.0, end, 400).first().copied().unwrap_or(end)
}

/// A curve over a range, with chords within `sag` of it.
fn sampled(curve: impl Fn(f64) -> V2, from: f64, to: f64, sag: f64) -> Vec<V2> {
    let coarse: Vec<V2> = spaced(from, to, 128).map(&curve).collect();
    let bulge = coarse.windows(3).map(|w| foot_on_chord(w[1], w[0], w[2]).1).fold(0.0, f64::max);
    spaced(from, to, 2 * (32.0 * (bulge / sag).sqrt()).ceil().clamp(8.0, 20_000.0) as usize).map(curve).collect()
}

fn prism(outlines: &[Vec<V2>], from: f64, to: f64) -> Swept {
    let ring = |points: &Vec<V2>| {
        let mut points: Vec<V2> = points.iter().step_by(points.len() / 600 + 1).chain(points.first()).copied().collect();
        points.dedup_by(|a, b| (*a - *b).norm() < 1e-6);
        Profile::of(points.windows(2).map(|w| Shape::Line(w[0], w[1])))
    };
    Swept { surface: Surface::helical(Frame::END, None), loops: outlines.iter().map(ring).collect(), range: (from, to) }
}

/// How far from the part a tool starts and ends, in millimetres.
const CLEARANCE: f64 = 2.0;

/// Axes that move evenly through one cycle of a cut.
pub struct Cycle {
    pub axes: &'static str,
    pub from: Vec<f64>,
    pub to: Vec<f64>,
    /// How far the cut goes over the part in one cycle.
    pub travel: f64,
    pub infeed: Infeed,
    pub datum: &'static str,
}

/// The slide that takes the tool in to its depth. It is no part of the cycle.
pub struct Infeed {
    pub letter: char,
    pub at_depth: f64,
    /// Where the tool first touches the blank.
    pub touching: f64,
}

impl Cycle {
    /// Adds its laws and its toolpath. The tool is fed in during a cycle before the one that finishes, since it cuts on its way.
    pub fn present(self, solution: &mut Solution) {
        let Infeed { letter, at_depth, touching } = self.infeed;
        let (linked, clear): (Vec<char>, f64) = (self.axes.chars().collect(), touching + CLEARANCE);
        let cycle = [Move::cut(self.from.clone()), Move::cut(self.to.clone())];
        solution.plots.extend(laws(&linked, &cycle, &[0.0, 1.0], "share of the cycle"));
        let earlier: Vec<f64> = self.from.iter().zip(&self.to).map(|(from, to)| 2.0 * from - to).collect();
        let words = |linked: &[f64], infeed: f64| [linked, &[infeed]].concat();
        let moves = vec![
            Move::rapid(words(&earlier, clear)),
            Move::cut(words(&self.from, at_depth)).over(self.travel),
            Move::cut(words(&self.to, at_depth)).over(self.travel),
            Move::rapid(words(&self.to, clear)),
        ];
        solution.toolpath = Some(Arc::new(Toolpath {
            axes: linked.into_iter().chain([letter]).collect(),
            moves,
            lathe: false,
            way_in: WayIn::ClearedBy(letter),
            tolerance: PATH_TOLERANCE_DEFAULT,
            datum: vec![self.datum.into()],
        }));
    }
}

/// The datum of a cutter that turns beside the part.
pub const TWO_SPINDLES: &str =
    "Y is the distance between the two axes. C turns the part, and A turns the cutter about its own axis.";

pub fn two_spindles(solution: &mut Solution, section: Vec<V2>, distance: f64, tip: f64, tips: usize, ratio: f64) {
    let size = Bounds::of(section.iter().copied()).size();
    let mut part = solid(Role::Part, prism(&[section], -size, 0.3 * size), vec![]);
    let tooth = |k: usize| {
        [(0.85, -0.3), (0.85, -0.05), (1.0, 0.0), (0.85, 0.05), (0.85, 0.3)]
            .map(|(r, a)| v2(0.0, distance) + polar(-tip * r, TAU * (k as f64 + a * 0.2) / tips as f64))
    };
    let between = |k: usize| {
        spaced(0.1, 0.9, 48 / tips + 1).map(move |a| v2(0.0, distance) + polar(-0.85 * tip, TAU * (k as f64 + a) / tips as f64))
    };
    let mut cutter = solid(
        Role::Tool,
        prism(&[(0..tips).flat_map(|k| tooth(k).into_iter().chain(between(k))).collect()], -0.1 * size, 0.1 * size),
        vec![],
    );
    (part.motion, cutter.motion) =
        (Twist::rotation(V3::zeros(), V3::z(), 1.0), Twist::rotation(V3::y() * distance, V3::z(), ratio));
    (solution.scene.solids, solution.scene.span) = (vec![part, cutter], (0.0, TAU / ratio.abs().max(2.0) * 2.0));
}

fn polygon(job: &Job) -> Result<Solution> {
    let [distance, tip, ratio, tips, blank] =
        ["centre_distance", "tip_radius", "ratio", "tips", "blank_radius"].map(|name| job.setting.number(name));
    if ratio.abs() < 0.05 || (ratio * tip - (tip - distance)).abs() < 1e-6 {
        return Err(Error::in_field("ratio", "at this ratio the tips would not move across the part"));
    }
    let (path, mut solution) = (tip_path(distance, tip, ratio), Solution { wanted: "end_section", ..Solution::default() });
    let whole = Curve::line("Path of a tip", Style::Guide, sampled(path, -PI, PI, job.tolerance.sag())).named("tip_path");
    let sides = (1..=360).map(f64::from).find(|sides| (sides / (ratio * tips) - (sides / (ratio * tips)).round()).abs() < 1e-6);
    let fault = match sides {
        _ if distance - tip >= blank => Some(("no_contact", "The tips never reach the blank.", "Lessen the centre distance.")),
        _ if distance <= tip => Some(("cut_through", "The tips pass through the part's axis.", "Enlarge the centre distance.")),
        None => Some((
            "no_contact",
            "At this ratio the passes never repeat, so they turn the part round.",
            "Take a ratio of small whole numbers.",
        )),
        _ => None,
    };
    solution.findings.extend(fault.map(|(kind, message, advice)| Finding::new(kind, message, advice)));
    let Some(sides) = sides.filter(|_| fault.is_none()) else {
        solution.plots.push(Plot::section("end_section", "End section", END_COORDINATES, vec![whole]));
        return Ok(solution);
    };
    let end = time_until(path, ratio, |p| (p.norm() - blank).max((bearing(p).abs() - PI / sides) * blank));
    let mut side = sampled(path, -end, end, job.tolerance.sag());
    if side[0].x < 0.0 {
        side.reverse();
    }
    let (heights, corner) = (Bounds::of(side.iter().copied()), side[side.len() - 1]);
    let land = spaced(bearing(corner), TAU / sides - bearing(corner), 24).map(|a| polar(corner.norm(), a)).collect::<Vec<_>>();
    let outline: Vec<V2> =
        (0..sides as usize).flat_map(|k| side.iter().chain(&land).map(move |&p| rotated(p, TAU * k as f64 / sides))).collect();
    solution.put("sides", "Sides", Unit::Count, sides);
    solution.put("across_flats", "Twice the distance to a side", Unit::Length, 2.0 * (distance - tip));
    solution.put("side_length", "Length of a side", Unit::Length, heights.max.x - heights.min.x);
    solution.put("flatness", "Flatness error of a side", Unit::Fine, heights.max.y - heights.min.y);
    solution.remarks.push(format!("The sides are {}.", if corner.y < distance - tip { "convex" } else { "hollow" }));
    let curves = vec![
        whole,
        Curve::line("Part", Style::Context, outline.iter().copied()),
        Curve::line("One side", Style::Part, side.iter().copied()).named("end_section"),
    ];
    solution.plots.push(Plot {
        frame: Some(Bounds::of(outline.iter().copied())),
        ..Plot::section("end_section", "End section", END_COORDINATES, curves)
    });
    let error = Curve::line("Side", Style::Part, side.iter().map(|p| v2(p.x, (p.y - distance + tip) * 1e3)));
    solution.plots.push(Plot::chart("flatness", "Flatness of a side", ["x, mm", "µm"], vec![error]));
    // The part turns anticlockwise, until each side has had its pass.
    let turns = (sides / (ratio * tips)).abs().round().max(1.0);
    let infeed = Infeed { letter: 'Y', at_depth: distance, touching: blank + tip };
    let (to, travel) = (vec![-360.0 * turns, 360.0 * ratio * turns], TAU * blank * turns);
    Cycle { axes: "CA", from: vec![0.0; 2], to, travel, infeed, datum: TWO_SPINDLES }.present(&mut solution);
    two_spindles(&mut solution, outline, distance, tip, tips as usize, ratio);
    Ok(solution)
}

/// A circle about an axis that leans from z towards y by `tilt`, `along` that axis from the origin.
fn tip_circle(radius: f64, tilt: f64, along: f64) -> (Isometry3<f64>, impl Fn(f64) -> V3 + Copy) {
    let pose = Isometry3::rotation(V3::x() * -tilt) * Isometry3::translation(0.0, 0.0, along);
    (pose, move |angle: f64| (pose * nalgebra::Point3::from(polar(radius, angle).push(0.0))).coords)
}

/// One stroke of an inclined tip circle along the part, and back along its own track.
fn bore_through(stroke: f64, tilt: f64, solution: &mut Solution) {
    let (axes, at) = (vec!['Z', 'A', 'X', 'Y'], |z: f64| vec![z, -tilt.to_degrees(), 0.0, 0.0]);
    let cut = [Move::cut(at(stroke)), Move::cut(at(-stroke))];
    solution.plots.extend(laws(&axes[..2], &cut, &[0.0, 1.0], "share of the cycle"));
    let moves = [&[Move::rapid(at(stroke + CLEARANCE))], &cut[..], &[Move::lead(at(stroke + CLEARANCE))]].concat();
    let datum =
        vec!["The centre of the tip's circle is programmed, from the middle of the part. A tilts the spindle about it.".into()];
    let way_in = WayIn::ClearedBy('Z');
    solution.toolpath = Some(Arc::new(Toolpath { axes, moves, lathe: false, way_in, tolerance: PATH_TOLERANCE_DEFAULT, datum }));
}

fn ellipse(job: &Job) -> Result<Solution> {
    let [major, minor, length] = ["major_radius", "minor_radius", "length"].map(|name| job.setting.number(name));
    if minor > major {
        return Err(Error::in_field("minor_radius", "it cannot exceed the greater semi-axis"));
    }
    let (tilt, bore) = ((minor / major).acos(), job.setting.word("side") == "bore");
    let (pose, tip) = tip_circle(major, tilt, 0.0);
    let section = sampled(|angle| tip(angle).xy(), 0.0, TAU, job.tolerance.sag());
    let (mut solution, stroke) = (Solution { wanted: "end_section", ..Solution::default() }, length / 2.0 + major * tilt.sin());
    solution.put("tip_radius", "Tip radius", Unit::Length, major);
    solution.put("tilt", "Angle between the spindle and the feed", Unit::Angle, tilt.to_degrees());
    solution.put("stroke", "Stroke", Unit::Length, 2.0 * stroke);
    solution.plots.push(Plot::section(
        "end_section",
        "End section",
        END_COORDINATES,
        vec![Curve::line("Cut", Style::Part, section.iter().copied()).named("end_section")],
    ));
    bore_through(stroke, tilt, &mut solution);
    let rim: Vec<V2> = spaced(0.0, TAU, 120).map(|a| polar(1.4 * major, a)).collect();
    let outlines = if bore { vec![rim, section.into_iter().rev().collect()] } else { vec![section] };
    let disc = if bore {
        cylinder(major, 0.0, 0.08 * major)
    } else {
        [(0.0, 1.0), (0.0, 1.3), (0.08, 1.3), (0.08, 1.1)].map(|(z, r)| v2(z, r) * major)
    };
    let path = [-1.0, 1.0].map(|time| (time, Isometry3::translation(0.0, 0.0, -stroke * time) * pose)).to_vec();
    solution.scene.solids =
        vec![solid(Role::Part, prism(&outlines, -length / 2.0, length / 2.0), vec![]), turned(Role::Tool, &disc, path)];
    let circle = vec![spaced(0.0, TAU, 72).map(tip).collect()];
    solution.scene.action =
        Some(Action { period: 1e3, carried: Some((Twist::translation(V3::z() * -stroke), circle)), ..Default::default() });
    (solution.scene.span, solution.scene.inside) = ((-1.0, 1.0), bore);
    Ok(solution)
}

fn sphere(job: &Job) -> Result<Solution> {
    let radius = job.setting.number("sphere_diameter") / 2.0;
    // The angles from +z between which the sphere is wanted. The tips' circle must span just that.
    let (field, from, to) = match job.setting.given("neck_diameter") {
        Some(neck) => ("neck_diameter", (neck / 2.0 / radius).asin(), PI - (neck / 2.0 / radius).asin()),
        None => ("cap_height", 0.0, (1.0 - job.setting.given("cap_height").unwrap_or(1.7 * radius) / radius).acos()),
    };
    if (to - from).is_nan() || to - from < 1e-3 {
        return Err(Error::in_field(field, "it must be less than the sphere's diameter"));
    }
    let (tilt, half) = ((from + to) / 2.0, (to - from) / 2.0);
    let (pose, tip) = tip_circle(radius * half.sin(), tilt, radius * half.cos());
    let section = sampled(|angle| v2(tip(angle).z, tip(angle).xy().norm()), 0.0, PI, job.tolerance.sag());
    let mut solution = Solution { wanted: "axial_section", ..Solution::default() };
    solution.put("cutter_diameter", "Diameter of the tips' circle", Unit::Length, 2.0 * radius * half.sin());
    solution.put("tilt", "Angle between the two axes", Unit::Angle, tilt.to_degrees());
    solution.put("cutter_distance", "From the centre to the tips' plane", Unit::Length, radius * half.cos());
    solution.put(
        "form_error",
        "Greatest distance of the cut from the sphere",
        Unit::Fine,
        section.iter().map(|p| (p.norm() - radius).abs()).fold(0.0, f64::max),
    );
    let cut = Curve::new("Cut", Style::Part, vec![Stroke::of(section)]).named("axial_section");
    solution.plots.push(Plot::section("axial_section", "Axial section", [Coordinate::Z, Coordinate::Radius], vec![cut]));
    // A blank as wide as the sphere lies within its cylinder, whose corner is this far from the centre.
    let infeed = Infeed { letter: 'Z', at_depth: radius * half.cos(), touching: radius * std::f64::consts::SQRT_2 };
    let datum =
        "Z runs along the cutter's axis, from the sphere's centre to the tips' plane. A is the angle between the two axes.";
    let [start, end] = [0.0, -360.0].map(|turn| vec![turn, -tilt.to_degrees()]);
    Cycle { axes: "CA", from: start, to: end, travel: TAU * radius, infeed, datum }.present(&mut solution);
    let on_sphere = |angle: f64| v2(angle.cos(), angle.sin()) * radius;
    let neck = |angle: f64, out: f64| [on_sphere(angle) + v2(out, 0.0), v2(on_sphere(angle).x + out, 0.0)];
    let first = neck(from, if from > 0.0 { 0.6 * radius } else { 0.0 });
    let outline: Vec<V2> =
        first.into_iter().rev().chain(spaced(from, to, 180).map(on_sphere)).chain(neck(to, -0.6 * radius)).collect();
    let cup = [(0.0, 1.0), (0.8, 1.15), (0.8, 0.0), (0.7, 0.0), (0.7, 1.0)]
        .map(|(z, r)| v2(z * radius * (1.5 - half.cos()), r * radius * half.sin()));
    let mut part = turned(Role::Part, &outline, vec![]);
    part.motion = Twist::rotation(V3::zeros(), V3::z(), 1.0);
    solution.scene.solids = vec![part, turned(Role::Tool, &cup, vec![(0.0, pose)])];
    (solution.scene.contact, solution.scene.span) = (vec![spaced(0.0, TAU, 72).map(tip).collect()], (0.0, TAU));
    Ok(solution)
}
