//! The cutter head for arched gears: form blades that swing through the blank while it is shifted and turned.

use super::{EDGE_FAMILY, PATH_TOLERANCE_DEFAULT, laws, polyline, solid};
use crate::body::{Body, END_COORDINATES, Layout};
use crate::forming::angles;
use crate::forming::angles::{Angles, Reading, Wedge};
use crate::forming::intake::prepare_profile;
use crate::forming::parameters::{LEAST_CLEARANCE, TEETH};
use crate::forming::sides::{MOTION, SPACE};
use crate::geometry::*;
use crate::model::{
    Curve, Diagram, Error, Finding, Group, Job, Move, Parameter, Plot, Result, Role, Scheme, Side, Solid, Solution, Stroke,
    Style, Toolpath, Unit, WayIn, length_text,
};
use nalgebra::Isometry3;
use std::sync::Arc;

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "arched-gear-head",
    title: "Cutter head for arched gears",
    family: EDGE_FAMILY,
    about: "The head's axis runs along y at x = −head_radius. The blade stays parallel to the gear's middle section as it swings by φ, and the blank turns by θ = R (1 − cos φ) / r.",
    diagram: Diagram::UnderBar,
    part: Side { name: "gear", ..SPACE },
    tool: Side { name: "blade's angles", ..MOTION },
    parameters: &[
        TEETH.at(22.0),
        Parameter::length("face_width", "Face width", 20.0, "Of the gear.").of(Group::Part),
        Parameter::choice(
            "arch_on",
            "Arch laid on",
            &["pitch", "base"],
            "The cylinder, of radius r, on which the tooth line unrolls to the head's circle.",
        )
        .of(Group::Part),
        Parameter::length("head_radius", "Head radius", 120.0, "R, from the head's axis to the middle of the blade.")
            .of(Group::Tool),
        Parameter::choice(
            "blades",
            "Blades",
            &["two-sided", "separate"],
            "Two-sided blades are relieved along the head's axis. Separate ones each cut one flank, and are relieved obliquely.",
        )
        .of(Group::Tool),
        Parameter::angle("tip_rake", "Tip rake", 0.0, "Leans the rake face about the tip. The blade is given in that face.")
            .within(-30.0, 30.0)
            .of(Group::Tool),
        Parameter::angle("tip_clearance", "Tip clearance", 12.0, "Of a two-sided blade.").within(0.5, 30.0).of(Group::Tool),
        Parameter::angle(
            "side_clearance",
            "Side clearance",
            0.0,
            "Of a separate blade, where its flank is steepest. Auto is the next whole degree that leaves 2°.",
        )
        .within(0.5, 30.0)
        .auto()
        .of(Group::Tool),
        Parameter::angle(
            "separate_tip_clearance",
            "Its tip clearance",
            0.0,
            "Of a separate blade. Auto is 1° more than at the side.",
        )
        .within(0.5, 30.0)
        .auto()
        .of(Group::Tool),
        Parameter::length("radial_feed", "Radial feed", 0.5, "Towards the gear's axis, in one turn of the head.").or_zero(),
        LEAST_CLEARANCE.at(2.0),
    ],
    solve,
}];

/// The swing as a multiple of that which spans the face, so that the blade starts and ends outside it.
const OVERRUN: f64 = 1.2;

struct Head {
    radius: f64,
    /// The radius r of the law of the blank's turn.
    arch: f64,
    feed: f64,
    rake: f64,
    /// The radius on the gear of the blade's tip.
    root: f64,
}

/// How a blade is relieved: by `rate` for each radian of the head, in a direction that leans from the head's axis.
#[derive(Clone, Copy)]
struct Relief {
    rate: f64,
    lean: f64,
}

impl Head {
    /// The blade's pose in the gear when it has swung by φ.
    fn pose(&self, swing: f64) -> Isometry3<f64> {
        let turn = Isometry3::rotation(V3::z() * self.radius * (1.0 - swing.cos()) / self.arch);
        turn * Isometry3::translation(0.0, -self.feed * swing / std::f64::consts::TAU, self.radius * swing.sin())
    }

    /// The blank's turn when the blade's tip is at some z.
    fn turn_at(&self, z: f64) -> f64 {
        (self.radius - (self.radius * self.radius - z * z).max(0.0).sqrt()) / self.arch
    }

    /// What a point of the edge, seen along z, cuts in the gear's section at some z. Rake sets it back from the tip.
    fn cut_by(&self, edge: V2, z: f64) -> V2 {
        rotated(edge, self.turn_at(z + self.rake.tan() * (edge.y - self.root)))
    }

    /// The point of the edge, seen along z, that cuts a point of the middle section.
    fn edge_for(&self, point: V2) -> V2 {
        (0..6).fold(point, |edge, _| rotated(point, -self.turn_at(self.rake.tan() * (edge.y - self.root))))
    }

    /// The same point in the plane of the rake face, in which the blade is ground and measured.
    fn on_rake_face(&self, edge: V2) -> V2 {
        v2(edge.x, self.root + (edge.y - self.root) / self.rake.cos())
    }

    /// One pass of the blade. The blank follows its swing in B, and is shifted so that the blade moves only along the blank's axis.
    fn toolpath(&self, swings: &[f64], depth: f64) -> Toolpath {
        /// How far above the blank the blade travels, in millimetres.
        const CLEARANCE: f64 = 2.0;
        let words = |swing: f64, height: f64| {
            let (sin, cos) = swing.sin_cos();
            let (shift, turn) =
                (v2(cos - 1.0 + sin * sin, sin * (1.0 - cos)) * self.radius, self.radius * (1.0 - cos) / self.arch);
            // The blank makes the shift, so against it the tool goes the other way.
            vec![-shift.x, -shift.y, swing.to_degrees(), turn.to_degrees(), height]
        };
        let (first, last) = (swings[0], swings[swings.len() - 1]);
        let mut moves = vec![Move::rapid(words(first, depth + CLEARANCE)), Move::cut(words(first, 0.0))];
        moves.extend(swings.windows(2).map(|w| Move::cut(words(w[1], 0.0)).over(self.radius * (w[1] - w[0]))));
        moves.push(Move::rapid(words(last, depth + CLEARANCE)));
        let datum = [
            "One pass through one tooth space. X0 Y0 Z0 has the blade at full depth in the middle of the face.",
            "B swings the blank about Y with the blade, so the head must be geared to it. C then turns the blank about its own axis.",
        ];
        Toolpath {
            axes: vec!['X', 'Z', 'B', 'C', 'Y'],
            moves,
            lathe: false,
            way_in: WayIn::ClearedBy('Y'),
            tolerance: PATH_TOLERANCE_DEFAULT,
            datum: datum.map(String::from).into(),
        }
    }

    /// A point's velocity through the gear, as the blade sees it.
    fn velocity(&self, point: V3, swing: f64) -> V3 {
        let [before, after] = [-1e-5, 1e-5].map(|step| self.pose(swing + step) * nalgebra::Point3::from(point));
        self.pose(swing).inverse_transform_vector(&(after - before))
    }

    /// The wedge at a site of the edge. Its flank is measured on the relief surface, which the edge sweeps as it turns back about the head's axis and recedes.
    fn wedge(&self, curve_point: CurvePoint, relief: Relief) -> Wedge {
        let lift = |v: V2| V3::new(v.x, v.y, -self.rake.tan() * v.y);
        let point = lift(curve_point.point) + V3::z() * self.rake.tan() * self.root;
        let recedes = rotated(V2::y(), relief.lean * curve_point.point.x.signum()).push(0.0) * relief.rate;
        let relieved =
            |angle: f64| Twist::rotation(V3::x() * -self.radius, V3::y(), 1.0).after(angle).point(point + recedes * angle);
        Wedge::new(point, lift(curve_point.tangent), lift(curve_point.normal()), (relieved(1e-6) - relieved(-1e-6)) / 2e-6)
    }
}

fn gear_body(job: &Job) -> Body {
    let layout = Layout::Round { count: job.setting.count("teeth"), hollow: false, facing: 0.0 };
    Body::new(Surface::helical(Frame::END, None), layout, END_COORDINATES)
}

/// The tooth space in the middle of the face.
pub fn arched_space(job: &Job) -> Result<Profile> {
    Ok(prepare_profile(&gear_body(job), job.profile()?, "profile")?.0)
}

/// Adds the blade in its rake face, and the sections that it really cuts.
fn blade_and_sections(head: &Head, space: &Profile, half_face: f64, job: &Job, solution: &mut Solution) {
    /// The step by which the blade's tangent is taken, in millimetres.
    const STEP: f64 = 1e-4;
    let on_face = |point: V2| head.on_rake_face(head.edge_for(point));
    let corrected = |_: f64, curve_point: CurvePoint| {
        let tangent =
            on_face(curve_point.point + curve_point.tangent * STEP) - on_face(curve_point.point - curve_point.tangent * STEP);
        CurvePoint { point: on_face(curve_point.point), tangent: unit(tangent) }
    };
    let blade = if head.rake == 0.0 { space.clone() } else { space.warped(corrected) };
    let edge: Vec<V2> = polyline(space, job.tolerance.sag()).into_iter().map(|point| head.edge_for(point)).collect();
    let section = |z: f64| Stroke::of(edge.iter().map(|&point| head.cut_by(point, z)));
    let far_end = (head.rake != 0.0).then(|| section(-half_face));
    let strokes = [section(half_face / 2.0), section(half_face)].into_iter().chain(far_end).collect();
    let curves = vec![
        Curve::new("Half way out, and at the ends", Style::Part, strokes).named("end_sections"),
        Curve {
            exact: vec![blade.reversed()],
            ..Curve::line("Blade", Style::Tool, polyline(&blade, job.tolerance.sag())).named("blade")
        },
    ];
    solution.plots.push(Plot::section("blade", "Blade, and end sections across the face", END_COORDINATES, curves));

    // A raked edge reaches each section point by point, while the blank turns. That errs oppositely at the two ends, so no blade can undo it.
    let projector = Projector::new(space.clone());
    let error = |(point, z): (V2, f64)| projector.foot(rotated(head.cut_by(point, z), -head.turn_at(z))).distance.abs();
    let worst = edge.iter().flat_map(|&point| [(point, half_face), (point, -half_face)]).map(error).fold(0.0, f64::max);
    solution.put("rake_error", "Profile error at the ends of the face, from the rake", Unit::Fine, worst);
    if worst > job.setting.number("allowed_deviation") {
        let message = format!(
            "The blade is corrected for its rake in the middle of the face. At the two ends the flanks are still off by up to {}.",
            length_text(worst)
        );
        solution.findings.push(Finding::new("form_error", message, "Lessen the tip rake, or take a larger head.").sized(worst));
    }
}

fn solve(job: &Job) -> Result<Solution> {
    let setting = &job.setting;
    let (gear, space, half_face) = (gear_body(job), arched_space(job)?, setting.number("face_width") / 2.0);
    let ((root, tip), radius) = (space.range(|p| p.norm()), setting.number("head_radius"));
    if space.is_closed() || radius < 1.5 * half_face.max(space.bounds().size()) {
        return Err(Error::in_field("head_radius", "the head must be well wider than the gear's face and its tooth space"));
    }
    let pitch = job.given_profile.pitch_radius.unwrap_or((root + tip) / 2.0);
    let on_pitch = space.at(space.zeros(|p| p.norm() - pitch).first().copied().unwrap_or(0.0));
    let arch =
        if setting.word("arch_on") == "base" { on_pitch.point.dot(&on_pitch.tangent).abs().max(0.1 * pitch) } else { pitch };
    let head = Head { radius, arch, feed: setting.number("radial_feed"), rake: setting.radians("tip_rake"), root };
    let reach = (half_face / radius).asin();

    let places: Vec<f64> =
        space.stations(space.bounds().size() / 40.0, 0.1).windows(2).flat_map(|w| [w[0], w[1] - 1e-9]).collect();
    let read = |relief: Relief| {
        let mut length = 0.0;
        let reading = |(i, &u): (usize, &f64)| {
            let (curve_point, wedge) = (space.at(u), head.wedge(space.at(u), relief));
            length += (curve_point.point - space.at(places[i.saturating_sub(1)]).point).norm();
            let working = spaced(-reach, reach, 12)
                .map(|swing| (swing.to_degrees(), wedge.angles(head.velocity(wedge.point, swing))))
                .collect();
            Reading { length, place: curve_point.point, fixed: wedge.angles(V3::z()), working }
        };
        places.iter().enumerate().map(reading).collect::<Vec<_>>()
    };
    let two_sided = read(Relief { rate: radius * setting.radians("tip_clearance").tan(), lean: 0.0 });
    // τ is what the cutting plane's turn takes off the clearance and adds to the rake.
    let plane_angle = |reading: &Reading, moment: usize| reading.fixed.clearance - reading.working[moment].1.clearance;
    let is_tip = |i: usize| space.at(places[i]).normal().y > 0.9 && space.at(places[i]).point.norm() < root + 0.1 * (tip - root);
    let largest = |of: &dyn Fn(usize) -> bool, moment: usize| {
        (0..places.len())
            .filter(|&i| of(i))
            .map(|i| plane_angle(&two_sided[i], moment))
            .max_by(|a, b| a.abs().total_cmp(&b.abs()))
            .unwrap_or(0.0)
    };
    let (outer, inner) =
        (|i: usize| !is_tip(i) && two_sided[i].place.x > 0.0, |i: usize| !is_tip(i) && two_sided[i].place.x < 0.0);
    let greatest = largest(&|_| true, 0).abs().max(largest(&|_| true, 12).abs());
    let mut solution = Solution { wanted: "blade", ..Solution::default() };
    solution.put("max_plane_angle", "Greatest τ", Unit::Angle, greatest);
    type Edge<'a> = (&'a dyn Fn(usize) -> bool, [(&'static str, &'static str); 2]);
    let edges: [Edge; 3] = [
        (&outer, [("outer_entry_angle", "τ on the outer edge, at entry"), ("outer_exit_angle", "τ on the outer edge, at exit")]),
        (&inner, [("inner_entry_angle", "τ on the inner edge, at entry"), ("inner_exit_angle", "τ on the inner edge, at exit")]),
        (&is_tip, [("tip_entry_angle", "τ on the tip, at entry"), ("tip_exit_angle", "τ on the tip, at exit")]),
    ];
    for (edge, names) in edges {
        names
            .into_iter()
            .zip([0, 12])
            .for_each(|((name, label), moment)| solution.put(name, label, Unit::Angle, largest(edge, moment)));
    }

    // One rate must give both clearances: R tan α / sin(plan angle + lean) is the same at the tip and at the side.
    let steepest = places
        .iter()
        .map(|&u| space.at(u))
        .filter(|curve_point| curve_point.point.x > 0.0)
        .min_by(|a, b| a.normal().y.total_cmp(&b.normal().y))
        .unwrap_or_default();
    let plan = steepest.normal().y.atan2(-steepest.normal().x);
    let side = setting.given("side_clearance").unwrap_or((greatest + 2.1).ceil());
    let at_tip = setting.given("separate_tip_clearance").unwrap_or(side + 1.0);
    let (along_axis, at_side) = (radius * at_tip.to_radians().tan(), (radius + steepest.point.x) * side.to_radians().tan());
    let lean = ((at_side / along_axis - plan.sin()) / plan.cos()).atan();
    let separate = read(Relief { rate: along_axis / lean.cos(), lean });
    let least = |readings: &[Reading]| {
        readings.iter().flat_map(|reading| &reading.working).map(|(_, angles)| angles.clearance).fold(f64::MAX, f64::min)
    };
    solution.put("plan_angle", "Least plan angle of the side", Unit::Angle, plan.to_degrees());
    solution.put("two_sided_clearance", "Two-sided blade: least clearance", Unit::Angle, least(&two_sided));
    solution.put("side_clearance", "Separate blades: side clearance", Unit::Angle, side);
    solution.put("separate_tip_clearance", "Separate blades: tip clearance", Unit::Angle, at_tip);
    solution.put("relieving_direction", "Separate blades: relieving, from the head's axis", Unit::Angle, lean.to_degrees());
    solution.put("separate_clearance", "Separate blades: least clearance, measured", Unit::Angle, least(&separate));

    let chosen = if setting.word("blades") == "separate" { &separate } else { &two_sided };
    blade_and_sections(&head, &space, half_face, job, &mut solution);
    type Kind = (&'static str, &'static str, fn(&Angles) -> f64);
    let kinds: [Kind; 2] = [
        ("clearance_at", "Clearance at entry, mid-face and exit", |a| a.clearance),
        ("rake_at", "Rake at entry, mid-face and exit", |a| a.rake),
    ];
    for (name, title, of) in kinds {
        let curve = |(i, label): (usize, &str)| {
            Curve::line(label, Style::Series(i), chosen.iter().map(|reading| v2(reading.length, of(&reading.working[6 * i].1))))
        };
        let curves = ["Entry", "Mid-face", "Exit"].into_iter().enumerate().map(curve).collect();
        solution.plots.push(Plot::chart(
            name,
            title,
            ["along the outer edge, the tip and the inner edge, mm", "degrees"],
            curves,
        ));
    }
    angles::report(chosen, setting.number("least_clearance"), "blade", "swing φ, degrees", &mut solution);
    solution
        .findings
        .iter_mut()
        .filter(|f| f.kind == "clearance" && setting.word("blades") != "separate")
        .for_each(|f| f.advice = "Use separate blades, relieved obliquely.".into());

    let overrun = OVERRUN * ((half_face + head.rake.tan().abs() * (tip - root)) / radius).min(1.0).asin();
    let swings: Vec<f64> = spaced(-overrun, overrun, 120).collect();
    let toolpath = head.toolpath(&swings, tip - root);
    let degrees: Vec<f64> = swings.iter().map(|swing| swing.to_degrees()).collect();
    solution.plots.extend(laws(&toolpath.axes[..4], &toolpath.moves[1..], &degrees, "swing φ, degrees"));
    solution.toolpath = Some(Arc::new(toolpath));
    if job.meshes {
        let mut part = solid(
            Role::Part,
            Swept { surface: gear.surface, loops: gear.whole(std::slice::from_ref(&space), tip, 0), range: (0.0, 1.0) },
            vec![],
        );
        part.mesh = arched(&part.mesh, &head, reach);
        let mut edge = space.reversed();
        let top = [edge.end(), edge.end() + V2::y() * (tip - root), edge.start() + V2::y() * (tip - root), edge.start()];
        edge.segments.extend(top.windows(2).map(|w| Segment::body(Shape::Line(w[0], w[1]), false)));
        let poses = swings.iter().map(|&swing| (swing, head.pose(swing))).collect();
        let blade =
            solid(Role::Tool, Swept { surface: gear.surface, loops: vec![edge], range: (-0.3 * (tip - root), 0.0) }, poses);
        solution.scene.solids = [part, blade].map(|solid| Solid { body: None, ..solid }).into();
        solution.scene.track =
            swings.iter().map(|&swing| (swing, (head.pose(swing) * nalgebra::Point3::new(0.0, root, 0.0)).coords)).collect();
        solution.scene.span = (-overrun, overrun);
    }
    Ok(solution)
}

/// A straight gear from z = 0 to 1, bent into the arch: its side faces in many slices, and its two ends.
fn arched(straight: &Mesh, head: &Head, reach: f64) -> Mesh {
    const SLICES: usize = 16;
    let (mut mesh, still) = (Mesh::default(), Head { feed: 0.0, ..*head });
    for slice in 0..SLICES {
        let start = mesh.points.len() as u32;
        for (point, normal) in straight.points.iter().zip(&straight.normals) {
            let (swing, flat) = (lerp(-reach, reach, (slice as f64 + point.z) / SLICES as f64), point.xy().push(0.0));
            let (pose, velocity) = (still.pose(swing), still.velocity(flat, swing));
            let leaning =
                if normal.z == 0.0 { (normal - V3::z() * normal.dot(&velocity) / velocity.z).normalize() } else { *normal };
            mesh.points.push((pose * nalgebra::Point3::from(flat)).coords);
            mesh.normals.push(pose * leaning);
        }
        mesh.tags.extend(&straight.tags);
        let shows = |corners: &&[u32; 3]| match straight.normals[corners[0] as usize].z {
            0.0 => true,
            up => slice == if up > 0.0 { SLICES - 1 } else { 0 },
        };
        mesh.triangles.extend(straight.triangles.iter().filter(shows).map(|corners| corners.map(|i| i + start)));
    }
    mesh
}
