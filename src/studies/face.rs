//! A long cylindrical surface cut by the circle of a face mill's tips.

use super::{MOTION_FAMILY, PATH_TOLERANCE, cylinder, laws, polyline, solid, subdivide, turned};
use crate::body::Coordinate;
use crate::envelope::offset::backed;
use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    Curve, Diagram, Error, Finding, Group, Job, Material, Move, Parameter, Plot, Result, Role, Scheme, Side, Slot, Solution,
    Style, Toolpath, Unit, WayIn, length_text,
};
use nalgebra::Isometry3;
use std::sync::Arc;

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "face-mill-on-cylinder",
    title: "A face mill on a cylindrical surface",
    family: MOTION_FAMILY,
    about: "The surface is the profile drawn out along y, with z up. The tips' circle touches it in the middle of each pass, and lags behind towards the sides.",
    diagram: Diagram::OnSlab,
    part: Side::new("surface", "(x, z), with the material below", Slot::None, Material::Below),
    tool: MOTION,
    parameters: &[
        Parameter::length("width", "Width", 70.0, "Of the surface, along y.").of(Group::Part),
        Parameter::length(
            "cutter_diameter",
            "Cutter diameter",
            250.0,
            "Through the tips, or through the centres of round inserts.",
        )
        .of(Group::Tool),
        Parameter::length("insert_radius", "Insert radius", 0.0, "0 is a sharp tip.").or_zero().of(Group::Tool),
        Parameter::choice("axes", "Axes", &["three", "four"], "A fourth axis keeps the cutter's face tangent to the profile."),
        Parameter::count("passes", "Passes", 1.0, "Side by side across the width.").within(1.0, 100.0),
        Parameter::choice(
            "error_side",
            "Form error",
            &["uncut", "halved"],
            "Halved sinks the cutter, so that it errs alike on either side.",
        ),
        Parameter::new("form_tolerance", "Form tolerance", Unit::Fine, 0.1, "The error across the width that is allowed.")
            .within(1e-4, 10.0),
        PATH_TOLERANCE,
    ],
    solve,
}];

/// How far from the part the cutter goes down, and travels, in millimetres.
const CLEARANCE: f64 = 5.0;

struct Milling {
    profile: Profile,
    projector: Projector,
    insert: f64,
    tilts: bool,
    halved: bool,
}

impl Milling {
    /// The direction from the cutter's axis to the tip that touches: uphill on three axes, and tangent on four.
    fn reach(&self, curve_point: CurvePoint) -> V2 {
        if self.tilts { -curve_point.tangent } else { V2::x() * -curve_point.normal().x.signum() }
    }

    /// How far the tips that are `aside` from the middle of the pass stay above the profile.
    fn error(&self, curve_point: CurvePoint, radius: f64, aside: f64) -> f64 {
        let lag = radius - (radius * radius - aside * aside).max(0.0).sqrt();
        let centre = curve_point.point + curve_point.normal() * self.insert - self.reach(curve_point) * lag;
        let foot = self.projector.foot(centre);
        // Past its end the profile is taken to run straight on.
        (if self.profile.span() <= foot.u || foot.u == 0.0 {
            (centre - curve_point.point).dot(&curve_point.normal())
        } else {
            foot.distance
        }) - self.insert
    }

    /// Two places of the cutter's centre beyond an `end` of the profile: where the lagging sides of the pass have
    /// cut the corners, and where the whole cutter is off the part. `way` is 1 along the profile, and −1 against it.
    fn lead(&self, centre: V2, end: CurvePoint, way: f64, radius: f64, lag: f64) -> [V2; 2] {
        let onward = end.tangent * way;
        let level = if self.tilts { onward } else { V2::x() * onward.x.signum() };
        let is_over_part = (centre - end.point).dot(&level) < 0.0;
        let past_corners = centre + onward * if is_over_part { lag / onward.dot(&level) } else { 0.0 };
        let overlap = radius + self.insert - (past_corners - end.point).dot(&level);
        [past_corners, past_corners + level * (overlap.max(0.0) + CLEARANCE)]
    }

    fn form_error(&self, radius: f64, width: f64) -> f64 {
        let worst = spaced(0.0, self.profile.span(), 80)
            .map(|u| self.error(self.profile.at(u), radius, width / 2.0).abs())
            .fold(0.0, f64::max);
        if self.halved { worst / 2.0 } else { worst }
    }
}

fn solve(job: &Job) -> Result<Solution> {
    let (setting, profile) = (&job.setting, Material::Below.oriented(job.profile()?));
    let (radius, width, passes) = (setting.number("cutter_diameter") / 2.0, setting.number("width"), setting.number("passes"));
    if width / passes > 2.0 * radius {
        return Err(Error::in_field("cutter_diameter", "the cutter must be at least as wide as one pass"));
    }
    if profile.is_closed() || profile.stations(f64::MAX, 0.05).into_iter().any(|u| profile.at(u).normal().y < 0.05) {
        return Err(Error::in_field("profile", "it must be an open curve that faces upwards all along"));
    }
    let (insert, tilts, halved) =
        (setting.number("insert_radius"), setting.word("axes") == "four", setting.word("error_side") == "halved");
    let milling = Milling { projector: Projector::new(profile.clone()), profile: profile.clone(), insert, tilts, halved };
    let (allowed, error, pass) = (setting.number("form_tolerance"), milling.form_error(radius, width / passes), width / passes);
    let mut solution = Solution { wanted: "centre_path", ..Solution::default() };
    let lag = radius - (radius * radius - pass * pass / 4.0).sqrt();
    solution.put("lag", "Lag δ at the side of a pass", Unit::Length, lag);
    solution.put("form_error", "Form error across the width", Unit::Fine, error);
    if milling.form_error(5e4, pass) < allowed {
        let least = scalar::limit(|radius| milling.form_error(radius, pass) <= allowed, 5e4, pass / 2.0, 40);
        solution.put("diameter_for_tolerance", "Least diameter for the tolerance", Unit::Length, 2.0 * least);
    }
    let enough = (1..=100).map(f64::from).find(|n| width / n <= 2.0 * radius && milling.form_error(radius, width / n) <= allowed);
    enough.into_iter().for_each(|passes| solution.put("passes_for_tolerance", "Or passes with this cutter", Unit::Count, passes));
    if error > allowed {
        let message =
            format!("The form error across the width is {}, and {} is allowed.", length_text(error), length_text(allowed));
        solution.findings.push(
            Finding::new(
                "form_error",
                message,
                "Take a larger cutter or more passes, sink the cutter, or tilt it on a fourth axis.",
            )
            .sized(error),
        );
    }

    // The centre of the tips' circle, its tilt, and the point of contact. At a crest the cutter crosses over, level.
    let corners = profile.with_corners();
    let at = |u: f64, _: &(V2, f64, V2)| {
        let curve_point = corners.at(u);
        let sink = if halved { milling.error(curve_point, radius, pass / 2.0) / 2.0 } else { 0.0 };
        let centre = curve_point.point + curve_point.normal() * (insert - sink) - milling.reach(curve_point) * radius;
        (centre, if tilts { turn(curve_point.normal(), V2::y()) } else { 0.0 }, curve_point.point)
    };
    let tolerance = setting.number("path_tolerance");
    let strays = |a: &(V2, f64, V2), middle: &(V2, f64, V2), b: &(V2, f64, V2)| {
        let tip = |centre: V2, tilt: f64| centre + rotated(V2::x(), -tilt) * radius;
        let off =
            foot_on_chord(tip(middle.0, middle.1), tip(a.0, a.1), tip(b.0, b.1)).1 + (b.1 - a.1).abs().powi(2) * radius / 8.0;
        off > 0.7 * tolerance || (b.0 - a.0).norm() > radius && (b.2 - a.2).norm() > tolerance
    };
    let mut steps = vec![(0.0, at(0.0, &Default::default()))];
    for u in corners.stations(profile.bounds().size() / 40.0, 0.05).into_iter().skip(1) {
        subdivide(steps[steps.len() - 1], (u, at(u, &Default::default())), &at, &strays, &mut steps);
    }
    let body = Projector::new(backed(&profile).0.with_corners());
    let heel = |(centre, tilt, _): &(V2, f64, V2)| {
        spaced(-radius, radius, 16)
            .map(|s| centre + rotated(V2::x(), -tilt) * s)
            .map(|p| (insert - body.foot(p).distance, p))
            .collect::<Vec<_>>()
    };
    if let Some((depth, at)) = steps
        .iter()
        .flat_map(|step| heel(&step.1))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .filter(|worst| worst.0 > tolerance + if halved { error } else { 0.0 })
    {
        let message = format!(
            "The rest of the cutter's face cuts up to {} into the profile near x = {:.2} mm, where it is hollow.",
            length_text(depth),
            at.x
        );
        let finding = Finding::new("undercut", message, "A face mill suits convex and straight profiles; cut hollows in rows.")
            .sized(depth);
        solution.findings.push(Finding { place: Some(at), marks: vec![("path", vec![at])], ..finding });
    }
    let (axes, top): (Vec<char>, f64) =
        ("XYZB".chars().take(3 + usize::from(tilts)).collect(), profile.bounds().max.y + radius + insert + CLEARANCE);
    let words = |(centre, tilt, _): &(V2, f64, V2), y: f64| [centre.x, y, centre.y, tilt.to_degrees()][..axes.len()].to_vec();
    let [lead_in, lead_out] = [(steps[0], -1.0), (steps[steps.len() - 1], 1.0)]
        .map(|((u, step), way)| milling.lead(step.0, corners.at(u), way, radius, lag).map(|centre| (centre, step.1, step.2)));
    let top = top.max(lead_in[1].0.y + CLEARANCE).max(lead_out[1].0.y + CLEARANCE);
    let above = |step: &(V2, f64, V2), y: f64| Move::rapid(words(&(v2(step.0.x, top), step.1, step.2), y));
    let one_pass = |y: f64| {
        let travel = |i: usize| (steps[i].1.0 - if i == 0 { lead_in[0].0 } else { steps[i - 1].1.0 }).norm();
        (0..steps.len()).map(|i| Move::cut(words(&steps[i].1, y)).over(travel(i))).collect::<Vec<_>>()
    };
    let whole = |y: f64| {
        let [far_in, near_in, near_out, far_out] =
            [lead_in[1], lead_in[0], lead_out[0], lead_out[1]].map(|step| Move::lead(words(&step, y)));
        [vec![above(&lead_in[1], y), far_in, near_in], one_pass(y), vec![near_out, far_out, above(&lead_out[1], y)]].concat()
    };
    let point = if insert > 0.0 {
        format!("The centre of the inserts' circle is programmed. It is {insert} mm above the cutter's face.")
    } else {
        "The centre of the tips' circle is programmed.".into()
    };
    let frame = "X and Z are the profile's own, and Y0 is the middle of the width.";
    let tilt = "B tilts the cutter about the programmed point, so the control must keep that point itself.";
    solution.toolpath = Some(Arc::new(Toolpath {
        axes: axes.clone(),
        moves: (0..passes as usize).flat_map(|i| whole((i as f64 + 0.5) * pass - width / 2.0)).collect(),
        lathe: false,
        way_in: WayIn::ClearedBy('Z'),
        tolerance,
        datum: [point, frame.into()].into_iter().chain(tilts.then(|| tilt.into())).collect(),
    }));

    let centres = Curve::line("Centre of the tips' circle", Style::Tool, steps.iter().map(|step| step.1.0)).named("centre_path");
    solution.plots.push(Plot::section(
        "path",
        "Profile and path",
        [Coordinate::X, Coordinate::Z],
        vec![Curve::line("Profile", Style::Part, polyline(&profile, tolerance)), centres],
    ));
    let curve_points: Vec<CurvePoint> = spaced(0.0, profile.span(), 80).map(|u| profile.at(u)).collect();
    let at_side = |curve_point: &CurvePoint| milling.error(*curve_point, radius, pass / 2.0);
    let worst = curve_points.iter().max_by(|a, b| at_side(a).abs().total_cmp(&at_side(b).abs())).copied().unwrap_or_default();
    let sunk = if halved { at_side(&worst) / 2.0 } else { 0.0 };
    let across = spaced(-width / 2.0, width / 2.0, 40 * passes as usize)
        .map(|y| v2(y, 1e3 * (milling.error(worst, radius, (y + width / 2.0) % pass - pass / 2.0) - sunk)));
    solution.plots.push(Plot::chart(
        "across",
        "Form error across the width, where it is worst",
        ["y, mm", "µm"],
        vec![Curve::line("Error", Style::Part, across)],
    ));
    let along = curve_points.iter().map(|curve_point| v2(curve_point.point.x, 1e3 * at_side(curve_point)));
    solution.plots.push(Plot::chart(
        "along",
        "Depth of the form error along the profile",
        ["x, mm", "µm"],
        vec![Curve::line("Error", Style::Part, along)],
    ));
    solution.plots.extend(laws(
        &axes,
        &one_pass(0.0),
        &steps.iter().map(|step| step.1.2.x).collect::<Vec<_>>(),
        "x of the contact, mm",
    ));

    let (floor, ends) = (profile.bounds().min.y - width, [profile.end(), profile.start()]);
    let under = [ends[0], v2(ends[0].x, floor), v2(ends[1].x, floor), ends[1]];
    let outline =
        profile.segments.iter().copied().chain(under.windows(2).map(|w| Segment::body(Shape::Line(w[0], w[1]), false))).collect();
    let surface = Surface::helical(Frame { origin: V3::zeros(), x: V3::x(), y: V3::z() }, None);
    let timed = || steps.iter().map(|(u, step)| (u - 0.25 * corners.span(), step));
    let poses = timed()
        .map(|(time, (centre, tilt, _))| (time, Isometry3::new(V3::new(centre.x, 0.0, centre.y), V3::y() * *tilt)))
        .collect();
    let scene = &mut solution.scene;
    scene.solids = vec![
        solid(Role::Part, Swept { surface, loops: vec![outline], range: (-width / 2.0, width / 2.0) }, vec![]),
        turned(Role::Tool, &cylinder(radius, -insert, 0.3 * radius), poses),
    ];
    scene.track = timed().map(|(time, step)| (time, V3::new(step.2.x, 0.0, step.2.y))).collect();
    (scene.span, scene.z_up) = ((-0.25 * corners.span(), 0.75 * corners.span()), true);
    Ok(solution)
}
