//! Any scheme that the user composes from two axes and two uniform motions.

use super::hob::CROSSED;
use crate::body::{AXIAL_COORDINATES, Back, Body, Coordinate, END_COORDINATES, Layout};
use crate::envelope::{Kinematics, Slide};
use crate::forming::intake::prepare_profile;
use crate::forming::pair::{Advice, Pair};
use crate::forming::parameters::{AXIS_ANGLE, CENTRE_DISTANCE, TILT};
use crate::forming::sliding::{screw_parameter, tool_axis};
use crate::forming::{loft, plots, scene};
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Given, Group, Job, Material, Parameter, Plot, Result, Role, Scheme, Side, Slot, Solution, Style, Unit, Value,
};
use std::f64::consts::{PI, TAU};

const SWEEPS: &[&str] = &["helical", "revolved", "across"];
const SWEEP_HELP: &str = "Helical: an end section screwed along the body's axis. Revolved: (along the axis, radius). Across: (along the axis, y), drawn out square to both. \
                          For the wanted body it chooses the kind of section, unless the motion decides that.";
const fn turns(name: &'static str, group: Group) -> Parameter {
    Parameter::new(
        name,
        "Turns",
        Unit::Ratio,
        0.0,
        "About the body's own axis, in the time in which the other body makes its own motion.",
    )
    .within(-1e3, 1e3)
    .of(group)
}
const fn advance(name: &'static str, group: Group) -> Parameter {
    Parameter::length(name, "Advance", 0.0, "Along the body's own axis, in the same time. With turns it makes a screw.")
        .signed()
        .of(group)
}
const fn lead(name: &'static str, group: Group) -> Parameter {
    Parameter::length(name, "Lead of the sweep", 0.0, "For a given helical body; 0 is straight.").within(-1e12, 1e12).of(group)
}
const fn repeats(name: &'static str, group: Group) -> Parameter {
    Parameter::count(name, "Repeats", 1.0, "How often a helical body's profile repeats around its axis.").of(group)
}
const COORDINATES: &str = "(x, y) from the axis, or (along the axis, radius or y), as the sweep says";

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "free",
    title: "Free scheme",
    family: CROSSED,
    about: "The part's axis is z. The tool's passes through (0, centre_distance, 0). Each body turns about its axis, advances along it, or does both.",
    diagram: Diagram::Outside,
    part: Side::new("part", COORDINATES, Slot::Teeth, Material::Inside),
    tool: Side::new("tool", COORDINATES, Slot::Wheel, Material::Below),
    parameters: &[
        Parameter::choice("part_sweep", "Sweep", SWEEPS, SWEEP_HELP).of(Group::Part),
        lead("lead", Group::Part).or_auto(),
        repeats("teeth", Group::Part),
        Parameter::choice("part_side", "Material", &["inside", "outside"], "Outside makes the part a ring or a bore.")
            .of(Group::Part),
        turns("part_turns", Group::Part).at(1.0),
        advance("part_advance", Group::Part),
        Parameter::length("blank_radius", "Blank radius or height", 100.0, "Where the blank ends.")
            .signed()
            .of(Group::Part)
            .only(Given::Tool),
        Parameter::choice("tool_sweep", "Sweep", SWEEPS, SWEEP_HELP).of(Group::Tool),
        lead("tool_lead", Group::Tool),
        repeats("tool_teeth", Group::Tool),
        Parameter::choice("tool_side", "Material", &["inside", "outside"], "Outside makes the tool a ring around the part.")
            .of(Group::Tool),
        Parameter {
            help: "Its turns in a unit of time, anticlockwise about its axis. Auto meshes its teeth with the part's.",
            ..turns("tool_turns", Group::Tool).or_auto()
        },
        advance("tool_advance", Group::Tool),
        Parameter {
            help: "From the part's axis to the tool's centre, along y. Auto rolls the tool on a ready-made gear's pitch circle.",
            ..CENTRE_DISTANCE.signed().or_auto()
        },
        AXIS_ANGLE,
        TILT,
        Parameter::length("section_offset", "Section offset", 0.0, "Moves the plane of the wanted section along its normal.")
            .signed(),
        Parameter::angle("section_tilt", "Section tilt", 0.0, "Turns that plane about its x.").within(-75.0, 75.0),
        Parameter::angle("section_turn", "Section turn", 0.0, "Then turns it about its y.").within(-90.0, 90.0),
    ],
    solve,
}];

const ADVICE: Advice = Advice {
    no_contact: "Change the ratio of the motions or the axes, so that the axodes come nearer to the profile.",
    undercut: "Change the ratio of the motions, the axes or the size of the tool.",
    transition: "Give the hollow corner a fillet, or bring the instantaneous axis nearer to it.",
    pointed_tool: "Change the centre distance or the ratio, or shorten the teeth.",
};

/// The motions differ only by their speed at every point, so a surface swept by one slides along itself in the other.
fn slides(sweep: &Twist, motion: &Twist) -> bool {
    let probes = [V3::new(3.0, 5.0, 7.0), V3::new(70.0, -20.0, 10.0), V3::new(-40.0, 90.0, -30.0)];
    motion.is_rest() || probes.iter().all(|&p| sweep.velocity(p).normalize().cross(&motion.velocity(p).normalize()).norm() < 1e-9)
}

/// A body about the line through `frame`'s origin along its normal. Its mate lies towards `side` along `frame`'s y.
fn body(frame: Frame, sweep: &str, p: Option<f64>, count: usize, hollow: bool, side: f64) -> Body {
    let lengthwise = Frame { origin: frame.origin, x: frame.normal(), y: frame.y * side };
    let row = |back: Back| Layout::Row { pitch: None, back: if hollow { Back::Above } else { back }, lands: false };
    match sweep {
        "revolved" => Body::new(Surface::revolved(lengthwise), row(Back::Axis), AXIAL_COORDINATES),
        "across" => {
            let frame = Frame { y: frame.y, ..lengthwise };
            let layout = Layout::Row { pitch: None, back: if side > 0.0 { Back::Below } else { Back::Above }, lands: false };
            Body::new(Surface::extruded(frame, frame.normal()), layout, [Coordinate::AlongAxis, Coordinate::Y])
        }
        _ => Body::new(
            Surface::helical(frame, p),
            Layout::Round { count, hollow, facing: if side > 0.0 { 0.0 } else { PI } },
            END_COORDINATES,
        ),
    }
}

fn section_plane(job: &Job, frame: Frame, offset: f64) -> Frame {
    let tilted = frame.moved(&Twist::rotation(frame.origin, frame.x, 1.0), job.setting.radians("section_tilt"));
    let turned = tilted.moved(&Twist::rotation(frame.origin, tilted.y, 1.0), job.setting.radians("section_turn"));
    Frame { origin: frame.origin + turned.normal() * (job.setting.number("section_offset") + offset), ..turned }
}

/// The tool's turns and the centre distance: as given, or those of a tool that meshes with the part as a gear does.
fn meshing(job: &Job) -> Result<[(&'static str, f64); 2]> {
    let setting = &job.setting;
    let sense = if ["part_side", "tool_side"].iter().any(|name| setting.word(name) == "outside") { 1.0 } else { -1.0 };
    let part_turns = setting.number("part_turns");
    let tool_turns =
        setting.given("tool_turns").unwrap_or(sense * part_turns * setting.number("teeth") / setting.number("tool_teeth"));
    // At the pitch point both move across the teeth at one speed.
    let (helix, crossing) = (setting.radians("helix_angle"), setting.radians("axis_angle"));
    let rolling = job
        .given_profile
        .pitch_radius
        .map(|radius| radius * (1.0 - part_turns / tool_turns * helix.cos() / (helix + crossing).cos()));
    let distance = setting.given("centre_distance").or(rolling.filter(|distance| distance.abs() < LARGEST_SIZE));
    Ok([("tool_turns", tool_turns), ("centre_distance", distance.map_or_else(|| setting.needed("centre_distance"), Ok)?)])
}

fn solve(job: &Job) -> Result<Solution> {
    let (implied, mut job) = (meshing(job)?, job.clone());
    implied.iter().for_each(|(name, number)| job.setting.imply(name, &Value::Number(*number)));
    let mut solution = solve_as_set(&job)?;
    solution.implied.extend(implied);
    Ok(solution)
}

fn solve_as_set(job: &Job) -> Result<Solution> {
    let setting = &job.setting;
    let ((axis, up), hollow) = (
        tool_axis(setting.number("axis_angle"), setting.number("tilt")),
        ["part_side", "tool_side"].map(|name| setting.word(name) == "outside"),
    );
    let frames = [Frame::END, Frame { origin: V3::y() * setting.number("centre_distance"), x: up.cross(&axis), y: up }];
    let names = [
        ["part", "part_sweep", "lead", "teeth", "part_turns", "part_advance"],
        ["tool", "tool_sweep", "tool_lead", "tool_teeth", "tool_turns", "tool_advance"],
    ];
    let (given, wanted) = if job.given == Given::Part { (0, 1) } else { (1, 0) };
    let pace =
        [0, 1].map(|i| setting.number(names[i][4]).abs()).into_iter().find(|turns| *turns > 0.0).map_or(1.0, |turns| TAU * turns);
    let motions = [0, 1].map(|i| Twist {
        centre: frames[i].origin,
        axis: frames[i].normal(),
        spin: TAU * setting.number(names[i][4]) / pace,
        advance: setting.number(names[i][5]) / pace,
    });
    let make = |i: usize, frame: Frame, sweep: &str, p: Option<f64>| {
        let mut body =
            body(frame, sweep, p, setting.count(names[i][3]), hollow[i], if i == 0 || hollow != [false; 2] { 1.0 } else { -1.0 });
        if let (Layout::Row { lands, .. }, 0) = (&mut body.layout, i) {
            *lands = true;
        }
        body
    };
    let own = make(
        given,
        frames[given],
        setting.word(names[given][1]),
        screw_parameter(names[given][2], setting.number(names[given][2]))?,
    );
    let relative = motions[given].relative_to(&motions[wanted]);
    if relative.is_rest() {
        return Err(Error::in_field("part_turns", "the two bodies do not move against each other; give one of them a motion"));
    }
    let (sweep, mut remarks) = (own.surface.sweep.twist(), Vec::new());
    let drops_out = slides(&sweep, &motions[given]);
    let commutes = motions[wanted].is_rest()
        || motions[given].spin == 0.0 && motions[wanted].spin == 0.0
        || slides(&motions[wanted], &motions[given]);
    let mut bodies = [own, own];
    let (mut self_sliding, mut as_given) = (true, vec![(names[wanted][2], Value::Number(0.0))]);
    if drops_out || commutes {
        if drops_out && !motions[given].is_rest() {
            remarks.push(format!("The {}'s motion only slides it along itself, so it drops out of n · v = 0.", names[given][0]));
        }
        // What is left is one fixed twist, along which the wanted surface slides.
        let twist = if drops_out && !motions[wanted].is_rest() {
            motions[wanted]
        } else if motions[wanted].is_rest() {
            motions[given]
        } else {
            relative
        };
        let frame = frames
            .into_iter()
            .find(|frame| slides(&Twist { centre: frame.origin, axis: frame.normal(), ..twist }, &twist) && twist.spin != 0.0);
        let p = (twist.spin != 0.0).then(|| twist.advance / twist.spin);
        let along = if twist.axis.dot(&frames[wanted].normal()) < 0.0 { -twist.axis } else { twist.axis };
        let y = (V3::y() - along * along.y).try_normalize(1e-9).unwrap_or(V3::z());
        let square = Frame { origin: frames[wanted].origin, x: y.cross(&along), y };
        bodies[wanted] = match (p, setting.word(names[wanted][1])) {
            (Some(0.0), _) => make(wanted, frame.unwrap_or(square), "revolved", None),
            (None, "across" | "revolved") => make(wanted, Frame { x: -along, ..square }, "across", None),
            _ => make(wanted, frame.unwrap_or(square), "helical", p),
        };
        let sweep = match bodies[wanted].layout {
            Layout::Round { .. } => "helical",
            _ if p.is_some() => "revolved",
            _ => "across",
        };
        as_given = vec![(names[wanted][1], Value::Word(sweep.into())), (names[wanted][2], Value::Number(TAU * p.unwrap_or(0.0)))];
        remarks.push("The wanted surface slides along itself, so the motion covers it and no feed is needed.".into());
    } else {
        let plain = make(wanted, frames[wanted], setting.word(names[wanted][1]), None);
        let mut mate = plain.moving(motions[wanted]);
        mate.surface.frame = section_plane(job, plain.surface.frame, 0.0);
        let timed = Kinematics::timed((own.surface, motions[given]), (mate.surface, motions[wanted]), Slide::Given);
        self_sliding = timed.planar
            && sweep.spin == 0.0
            && sweep.axis.cross(&mate.surface.frame.normal()).norm() < 1e-9
            && !mate.surface.is_revolved();
        mate.surface = Surface::extruded(mate.surface.frame, mate.surface.frame.normal());
        (bodies[given], bodies[wanted]) = (own.moving(motions[given]), mate);
        // A body that rolls along a round one repeats with it.
        for (i, other) in [(0, 1), (1, 0)] {
            if let (Layout::Round { count, .. }, true) =
                (bodies[other].layout, motions[i].spin == 0.0 && motions[other].spin != 0.0)
            {
                let step = (TAU * motions[i].advance / motions[other].spin / count as f64).abs();
                if let (Layout::Row { pitch, lands, .. }, true) = (&mut bodies[i].layout, setting.word(names[i][1]) == "across") {
                    (*pitch, *lands) = (Some(step), true);
                }
            }
        }
        let crossed = motions[0].spin != 0.0 && motions[1].spin != 0.0 && axis.cross(&V3::z()).norm() > 1e-9;
        remarks.push("Neither motion slides a surface along itself.".into());
        remarks.push(
            (if crossed {
                "On these axes the tool reaches only a belt of a long part, so a feed along it is needed."
            } else {
                "A tool as wide as the part covers it with no feed."
            })
            .into(),
        );
    }
    let pair = Pair { part: bodies[0], tool: bodies[1], blank: setting.given("blank_radius"), advice: ADVICE };
    let prepared = prepare_profile(&bodies[given], job.profile()?, "profile")?;
    let sections = || {
        if self_sliding || !job.meshes {
            Ok(vec![])
        } else {
            loft::rows(pair, &prepared.0, 0.6 * prepared.0.bounds().size(), job)
        }
    };
    let (outcome, rows) =
        rayon::join(|| pair.run_from(job, prepared.clone(), |tool| Ok(self_sliding.then(|| tool.clone()))), sections);
    let (mut outcome, rows) = (outcome?, rows?);
    outcome.lofted = !self_sliding && job.given == Given::Part;
    let mut solution = outcome.present(job)?;
    solution.remarks.append(&mut remarks);
    solution.as_given = as_given;
    let plane = section_plane(job, bodies[wanted].surface.frame, 0.0);
    if outcome.envelope.family.kinematics.sliding && plane != bodies[wanted].surface.frame {
        let curve = plots::result("plane_section", Style::Pieces, &outcome.envelope, Section::Plane(plane), job)?;
        solution.plots.insert(1, Plot::section("plane_section", "Section in the chosen plane", END_COORDINATES, vec![curve]));
    }
    if !self_sliding {
        solution.result = None;
        solution.remarks.push("The wanted surface does not slide along itself: each section of it is different.".into());
    }
    if !self_sliding && job.meshes && !outcome.envelope.chains.is_empty() {
        let role = if wanted == 0 { Role::Part } else { Role::Tool };
        let copies = if let (Layout::Round { count, .. }, true) = (bodies[wanted].layout, motions[wanted].spin != 0.0) {
            count
        } else {
            1
        };
        solution.scene.solids.retain(|solid| solid.role != role);
        solution.scene.solids.push(loft::sheet(&rows, copies, role, motions[wanted]));
    }
    if outcome.envelope.family.kinematics.sliding && job.meshes {
        let points: Vec<V3> = solution.scene.contact.concat();
        solution.scene.guides.extend(scene::axis("instantaneous axis", outcome.envelope.family.kinematics.relative(), &points));
    }
    Ok(solution)
}
