//! Any scheme that the user composes from two axes and two uniform motions.

mod set_up;

use super::family;
use crate::body::{END_COORDINATES, Layout};
use crate::forming::intake::prepare_profile;
use crate::forming::loft::Row;
use crate::forming::pair::Outcome;
use crate::forming::parameters::{
    AXIS_ANGLE, CENTRE_DISTANCE, PART_SWEEP, PITCH_HELIX_ANGLE, SWEEP_HELP, SweepKind, TILT,
};
use crate::forming::presentation::{Presentation, SolidChoice};
use crate::forming::{loft, plots, scene};
use crate::geometry::*;
use crate::model::{
    Diagram, Field, Given, Group, Job, Material, MessageId, Number, OrAuto, Parameter, Plot,
    Result, Role, Scheme, Side, Slot, Solution, Style, Unit, Value, choices, msg, parameters,
};
use set_up::{SetUp, section_plane};

const fn turns(name: &'static str, group: Group) -> Parameter<Number> {
    Parameter::new(
        name,
        msg!(turns),
        Unit::Ratio,
        0.0,
        msg!(about_body_own_axis),
    )
    .within(-1e3, 1e3)
    .of(group)
}
const fn advance(name: &'static str, group: Group) -> Parameter<Number> {
    Parameter::length(name, msg!(advance), 0.0, msg!(along_body_own_axis))
        .signed()
        .of(group)
}
const fn lead(name: &'static str, group: Group) -> Parameter<Number> {
    Parameter::length(name, msg!(lead_of_sweep), 0.0, msg!(for_given_helical_body))
        .within(-1e12, 1e12)
        .of(group)
}
const fn repeats(name: &'static str, group: Group) -> Parameter<Number> {
    Parameter::count(
        name,
        msg!(repeats),
        1.0,
        msg!(how_often_helical_body_profile_repeats),
    )
    .of(group)
}
const COORDINATES: MessageId = msg!(x_y_from_axis_or_along);

pub const PART_LEAD: Parameter<OrAuto> = lead("lead", Group::Part)
    .or_auto()
    .explained(msg!(free_lead_help));
pub const PART_REPEATS: Parameter<Number> = repeats("teeth", Group::Part);

choices! {
    pub enum MaterialSide {
        Inside = "inside",
        Outside = "outside",
    }
}

pub const PART_MATERIAL: Parameter<MaterialSide> =
    Parameter::choice("part_side", msg!(material), msg!(part_side_help)).of(Group::Part);
pub const PART_TURNS: Parameter<Number> = turns("part_turns", Group::Part).at(1.0);
pub const PART_ADVANCE: Parameter<Number> = advance("part_advance", Group::Part);
pub const BLANK_LEVEL: Parameter<Number> = Parameter::length(
    "blank_radius",
    msg!(blank_radius_or_height),
    100.0,
    msg!(blank_radius_help_where_blank),
)
.signed()
.of(Group::Part)
.only(Given::Tool);
pub const TOOL_SWEEP: Parameter<SweepKind> =
    Parameter::choice("tool_sweep", msg!(sweep), SWEEP_HELP).of(Group::Tool);
pub const TOOL_LEAD: Parameter<Number> = lead("tool_lead", Group::Tool);
pub const TOOL_REPEATS: Parameter<Number> = repeats("tool_teeth", Group::Tool);
pub const TOOL_MATERIAL: Parameter<MaterialSide> = Parameter::choice(
    "tool_side",
    msg!(material),
    msg!(tool_side_help_outside_makes),
)
.of(Group::Tool);
pub const TOOL_TURNS: Parameter<OrAuto> = turns("tool_turns", Group::Tool)
    .or_auto()
    .explained(msg!(its_turns_in_unit_of_time));
pub const TOOL_ADVANCE: Parameter<Number> = advance("tool_advance", Group::Tool);
pub const SECTION_OFFSET: Parameter<Number> = Parameter::length(
    "section_offset",
    msg!(section_offset),
    0.0,
    msg!(section_offset_help),
)
.signed();
pub const SECTION_TILT: Parameter<Number> = Parameter::angle(
    "section_tilt",
    msg!(section_tilt),
    0.0,
    msg!(section_tilt_help),
)
.within(-75.0, 75.0);
pub const SECTION_TURN: Parameter<Number> = Parameter::angle(
    "section_turn",
    msg!(section_turn),
    0.0,
    msg!(section_turn_help),
)
.within(-90.0, 90.0);

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "free",
    title: msg!(free_title),
    family: family::CROSSED_AXES,
    about: msg!(free_about),
    diagram: Diagram::Free,
    part: Side::new(msg!(part_word), COORDINATES, Slot::Teeth, Material::Inside),
    tool: Side::new(msg!(tool_word), COORDINATES, Slot::Wheel, Material::Below),
    parameters: parameters![
        PART_SWEEP,
        PART_LEAD,
        PART_REPEATS,
        PART_MATERIAL,
        PART_TURNS,
        PART_ADVANCE,
        BLANK_LEVEL,
        TOOL_SWEEP,
        TOOL_LEAD,
        TOOL_REPEATS,
        TOOL_MATERIAL,
        TOOL_TURNS,
        TOOL_ADVANCE,
        CENTRE_DISTANCE
            .signed()
            .or_auto()
            .explained(msg!(centre_distance_help_from_part)),
        AXIS_ANGLE.labelled(msg!(shaft_angle)),
        TILT,
        SECTION_OFFSET,
        SECTION_TILT,
        SECTION_TURN,
    ],
    solve,
}];

/// The tool's turns and the centre distance: as given, or those of a tool that meshes with the part
/// as a gear does.
fn meshing(job: &Job) -> Result<[(&'static str, f64); 2]> {
    let setting = &job.setting;
    let has_ring = [PART_MATERIAL, TOOL_MATERIAL]
        .iter()
        .any(|side| setting.is(*side, MaterialSide::Outside));
    let sense = if has_ring { 1.0 } else { -1.0 };
    let part_turns = setting.number(PART_TURNS);
    let geared_turns =
        sense * part_turns * setting.number(PART_REPEATS) / setting.number(TOOL_REPEATS);
    let tool_turns = setting.given(TOOL_TURNS).unwrap_or(geared_turns);

    // At the pitch point both move across the teeth at one speed.
    let helix = setting.number_or(PITCH_HELIX_ANGLE, 0.0).to_radians();
    let crossing = setting.radians(AXIS_ANGLE);
    let distance_per_radius =
        1.0 - part_turns / tool_turns * helix.cos() / (helix + crossing).cos();
    let rolling = job
        .given_profile
        .pitch_radius
        .map(|radius| radius * distance_per_radius);
    let distance = match rolling.filter(|distance| distance.abs() < LARGEST_SIZE) {
        Some(rolling) => setting.given(CENTRE_DISTANCE).unwrap_or(rolling),
        None => setting.needed(CENTRE_DISTANCE)?,
    };
    Ok([
        (TOOL_TURNS.name, tool_turns),
        (CENTRE_DISTANCE.name, distance),
    ])
}

fn solve(job: &Job) -> Result<Solution> {
    let implied = meshing(job)?;
    let mut job = job.clone();
    for (name, number) in implied {
        job.setting.imply(name, &Value::Number(number));
    }
    let set_up = SetUp::of(&job)?;
    let (outcome, sections) = run(&set_up, &job)?;
    let mut solution = present(set_up, &outcome, &sections, &job)?;
    solution.remarks.splice(..0, solution.class_remark.clone());
    solution.implied.extend(implied);
    Ok(solution)
}

/// Runs the engine. A wanted surface that is different in each section also gets some rough
/// sections, for the eye.
fn run(set_up: &SetUp, job: &Job) -> Result<(Outcome, Vec<Row>)> {
    /// The rough sections lie this share of the profile's size apart.
    const SECTION_SPACING: f64 = 0.6;

    let pair = set_up.pair;
    let prepared = prepare_profile(pair.bodies(job.given).0, job.profile()?, Field::PROFILE)?;
    let chain = &prepared.chain;
    let sections = || {
        if set_up.is_self_sliding || !job.meshes {
            return Ok(Vec::new());
        }
        loft::rows(pair, chain, SECTION_SPACING * chain.bounds().size(), job)
    };
    // One section can only cut the part again if it stands for all the others.
    let for_round_trip = |tool: &Profile| Ok(set_up.is_self_sliding.then(|| tool.clone()));
    let (outcome, sections) = rayon::join(
        || pair.run_from(job, prepared.clone(), for_round_trip),
        sections,
    );
    Ok((outcome?, sections?))
}

/// The wanted surface as a sheet through its sections, once for each of its repeats.
fn lofted(outcome: &Outcome, sections: &[Row]) -> Presentation {
    let wanted = outcome.pair.bodies(outcome.given).1;
    let copies = match wanted.layout {
        Layout::Round { count, .. } if wanted.motion.spin != 0.0 => count,
        _ => 1,
    };
    let sheet = |role: Role| {
        (!outcome.envelope.chains.is_empty())
            .then(|| loft::sheet(sections, copies, role, wanted.motion))
            .map(|teeth| loft::with_body(teeth, sections, copies, wanted.is_hollow()))
    };
    match outcome.given {
        Given::Part => Presentation {
            tool_solid: SolidChoice::instead(sheet(Role::Tool)),
            ..Presentation::default()
        },
        Given::Tool => {
            // A part that is not cut at all is shown as its blank.
            let part_solid = sheet(Role::Part).map_or(SolidChoice::Swept, |sheet| {
                SolidChoice::instead(Some(sheet))
            });
            Presentation {
                part_solid,
                ..Presentation::default()
            }
        }
    }
}

fn present(set_up: SetUp, outcome: &Outcome, sections: &[Row], job: &Job) -> Result<Solution> {
    let is_lofted = !set_up.is_self_sliding && job.meshes;
    let presentation = if is_lofted {
        lofted(outcome, sections)
    } else {
        Presentation::default()
    };
    let mut solution = outcome.present_as(job, presentation)?;
    solution.remarks.extend(set_up.remarks);
    solution.as_given = set_up.as_given;
    if !set_up.is_self_sliding {
        solution.result = None;
        solution.remark(msg!(wanted_surface_does_not_slide_along_itself));
    }

    let kinematics = &outcome.envelope.family.kinematics;
    if kinematics.is_sliding() {
        let frame = outcome.pair.bodies(job.given).1.surface.frame;
        let plane = section_plane(&job.setting, frame);
        if plane != frame {
            let curve = plots::result(
                "plane_section",
                Style::Pieces,
                &outcome.envelope,
                Section::Plane(plane),
                job,
            )?;
            let plot = Plot::section(
                "plane_section",
                msg!(section_in_chosen_plane),
                END_COORDINATES,
                vec![curve],
            );
            solution.plots.insert(solution.plots.len().min(1), plot);
        }
        let contact = solution.scene.contact.concat();
        solution.scene.guides.extend(scene::axis(
            msg!(instantaneous_axis),
            kinematics.relative(),
            &contact,
        ));
    }
    Ok(solution)
}
