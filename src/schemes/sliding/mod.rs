//! Classes 0 and 1: both surfaces slide along themselves, and the contact line stands still.

mod bodies;
mod largest;

use crate::body::{Back, Body, Layout};
use crate::envelope::roots::{Judge, touches_from_inside};
use crate::envelope::{Link, conditions};
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::schemes::pair::{Advice, Outcome, Pair};
use crate::schemes::reach::Encounter;
use crate::schemes::shapes::Slot;
use crate::schemes::terms::{CUT_CORE, HAND, HELIX_ANGLE, TOOL_BORE, TOOL_DIAMETER, at_distance};
use crate::schemes::{Diagram, Given, Group, Job, Material, Parameter, Scheme, Setting, Side, Unit, wear};
use crate::solution::Solution;
pub use bodies::*;
use largest::with_largest_tool;
use std::f64::consts::TAU;

pub const LEAD: Parameter = Parameter::length(
    "lead",
    "Lead",
    360.0,
    "The advance of the groove in one turn. Positive is right-handed; 0 is a straight groove.",
)
.within(-1e12, 1e12)
.or_auto()
.of(Group::Part);
pub const GROOVES: Parameter =
    Parameter::count("grooves", "Grooves", 1.0, "How many equal grooves, or starts, are spaced around the part.")
        .or_auto()
        .of(Group::Part);
pub const BLANK: Parameter =
    Parameter::length("blank_radius", "Blank radius", 100.0, "The radius of the blank that the tool cuts into.")
        .or_auto()
        .of(Group::Part)
        .only(Given::Tool);
pub const BORE: Parameter = Parameter { label: "Bore radius", help: "The radius of the bore that the tool cuts into.", ..BLANK };
pub const HEIGHT: Parameter = Parameter::length("blank_height", "Blank height", 0.0, "The y of the blank's upper face.")
    .signed()
    .or_auto()
    .of(Group::Part)
    .only(Given::Tool);
pub const SECTION: Parameter = Parameter::choice(
    "section",
    "Drawn in section",
    &["end", "axial", "normal", "auto"],
    "The section in which the part's profile or drawing is given. Auto follows a ready-made profile.",
)
.of(Group::Part);
pub const SECTION_RADIUS: Parameter = Parameter::length(
    "section_radius",
    "Normal section at radius",
    0.0,
    "The normal section is square to the helix of this radius. Auto takes the blank's.",
)
.auto()
.of(Group::Part);
pub const DISTANCE: Parameter =
    Parameter::length("centre_distance", "Centre distance", 180.0, "From the part's axis to the tool's centre, along y.")
        .or_zero();
pub const ANGLE: Parameter = Parameter::angle(
    "axis_angle",
    "Axis angle",
    38.0,
    "Between the two axes: 0 is parallel and 90 square. A right-hand groove wants a positive angle.",
);
const SWIVEL: Parameter = Parameter {
    help: "Between the two axes: 0 is parallel and 90 square. A right-hand groove wants a positive angle. Auto finds one at which a given part is cut exactly; a given tool is laid along the helix.",
    ..ANGLE.or_auto()
};
pub const SHIFT: Parameter =
    Parameter::length("axial_shift", "Axial shift", 0.0, "Moves the tool along its own axis, from where the two axes cross.")
        .signed();
pub const TILT: Parameter = Parameter::angle(
    "tilt",
    "Tilt",
    0.0,
    "Raises the tool's axis towards +y, out of the plane that is parallel to the part's axis.",
)
.within(-90.0, 90.0);

const TURN: Parameter = Parameter::angle(
    "groove_turn",
    "Turn of the groove",
    0.0,
    "Turns the part anticlockwise about its axis before it meets the tool. Its sections are still given in its own frame. Auto is 0, or is found together with an axis angle that is auto.",
)
.auto();

const fn target(parameter: Parameter) -> Parameter {
    parameter.auto().of(Group::Target).only(Given::Tool)
}

pub const GROOVE: Side = Side::new(
    "groove",
    "(x, y) at z = 0, facing +y; or (z, radius), or (across, y), as the section says",
    Slot::Groove,
    Material::Inside,
);
const NUT: Side = Side { slot: Slot::InnerGroove, material: Material::Outside, ..GROOVE };
pub const WHEEL: Side = Side::new("wheel", "(along the tool's axis, radius)", Slot::Wheel, Material::Below);
pub const SHAFT: Side = Side::new("shaft", "(z, radius)", Slot::None, Material::Below);
pub const PRISM: Side = Side::new("profile", "(x, y), with the material below", Slot::None, Material::Below);
const BAR: Side = Side::new("tool", "(along the tool's width, y), with the material above", Slot::None, Material::Above);

const HELICAL: &str = "Helical and straight grooves";
const OTHER: &str = "Surfaces of revolution and planes";

pub const DISC_ADVICE: Advice = Advice {
    no_contact: "Set the axis angle nearer to 90° less the helix angle, or turn the groove so that it faces the tool.",
    undercut: "Try another axis angle, a smaller tool (less centre distance), or turn the groove about the part's axis.",
    transition: "Give the hollow corner a fillet at least as large as the transition curve, or accept the curve.",
    pointed_tool: "Change the axis angle, or take a smaller tool.",
};
const FIXED_ADVICE: Advice = Advice {
    no_contact: "This kind of tool cannot reach that stretch; open the profile, or take a disc cutter.",
    undercut: "Open the profile there, make it symmetric about y, or take a disc cutter.",
    ..DISC_ADVICE
};
pub const ROUND_ADVICE: Advice = Advice {
    no_contact: "Change the axis angle or the tilt, so that the tool's face can turn towards that stretch.",
    undercut: "Take a smaller tool, by moving its axis nearer to the surface, or change the axis angle or the tilt.",
    ..DISC_ADVICE
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "wheel-and-groove",
        title: "Wheel or disc cutter in a groove",
        family: HELICAL,
        about: "The part screws along its own groove past a wheel whose centre is at (0, centre_distance, 0).",
        diagram: Diagram::Outside,
        part: GROOVE,
        tool: WHEEL,
        parameters: &[HELIX_ANGLE, LEAD, HAND, GROOVES, BLANK, SECTION, SECTION_RADIUS, TOOL_DIAMETER, CUT_CORE, DISTANCE.or_auto(), SWIVEL, SHIFT, TURN, wear::WEAR, wear::WEAR_STEPS,
            target(Parameter::length("target_core_diameter", "Core diameter", 0.0, "What the search aims at. Auto leaves it free.")),
            target(Parameter::new("target_core_percent", "Core, of the diameter", Unit::Other("%"), 0.0, "The same target as a percentage of the blank's diameter.").within(1.0, 99.9)),
            target(Parameter::angle("target_rake_angle", "Rake angle", 0.0, "In the end section at the rim, between the radius and the steeper wall; positive if hooked. Auto leaves it free.").within(-80.0, 80.0)),
            target(Parameter::length("target_groove_width", "Groove width", 0.0, "The chord between the groove's edges in the end section. Auto leaves it free.")),
        ],
        solve: |job| {
            let outcome = at_distance(job, wheel_and_groove)?.run(job)?;
            let mut solution = with_distance(outcome.present(job)?, &outcome.pair);
            let has_core = solution.findings.iter().all(|finding| finding.kind != "cut_through");
            if let Some(root) = solution.value("root_radius").filter(|_| has_core) {
                solution.put("core_diameter", "Core diameter", Unit::Length, 2.0 * root);
            }
            wear::setting_errors(&outcome, job, &mut solution);
            wear::series(&outcome, job, &mut solution).map(|()| solution)
        },
    },
    Scheme {
        id: "finger-and-groove",
        title: "Finger cutter in a groove",
        family: HELICAL,
        about: "The cutter turns about y, and the part screws along its own groove.",
        diagram: Diagram::UnderBar,
        part: GROOVE,
        tool: Side::new("finger cutter", "(y, radius)", Slot::None, Material::Below),
        parameters: &[HELIX_ANGLE, LEAD, HAND, GROOVES, BLANK, SECTION, SECTION_RADIUS],
        solve: |job| {
            let frame = Frame { origin: V3::zeros(), x: V3::y(), y: V3::x() };
            let tool = Body::new(Surface::revolved(frame), single(Back::Shank), ["y", "radius"]);
            pair(job, groove(job, false)?, tool, FIXED_ADVICE).solve(job)
        },
    },
    Scheme {
        id: "bar-and-groove",
        title: "Bar tool in a groove",
        family: HELICAL,
        about: "A disc of endless radius: the bar strokes square to y and to the direction that the axis angle gives.",
        diagram: Diagram::UnderBar,
        part: GROOVE,
        tool: BAR,
        parameters: &[HELIX_ANGLE, LEAD, HAND, GROOVES, BLANK, SECTION, SECTION_RADIUS, SWIVEL, TURN],
        solve: |job| pair(job, groove(job, false)?, bar(job.setting.number("axis_angle")), DISC_ADVICE).solve(job),
    },
    Scheme {
        id: "ribbed-wheel-and-thread",
        title: "Multi-rib wheel on parallel axes",
        family: HELICAL,
        about: "The wheel's ribs are one thread pitch apart and its axis is parallel to the part's. The profile is that of one rib.",
        diagram: Diagram::Outside,
        part: GROOVE,
        tool: Side::new("rib", "(along the tool's axis, radius)", Slot::Wheel, Material::Below),
        parameters: &[HELIX_ANGLE, LEAD.at(2.0), HAND, GROOVES, BLANK, SECTION, SECTION_RADIUS, TOOL_DIAMETER, DISTANCE.or_auto()],
        solve: |job| {
            let lead = job.setting.needed("lead")?.abs();
            if lead == 0.0 || lead > LARGEST_SIZE {
                return Err(Error::in_field("lead", "a ribbed wheel needs a thread, not a straight groove"));
            }
            let layout = Layout::Row { pitch: Some(lead / job.setting.needed("grooves")?), back: Back::Axis, lands: true };
            let advice = Advice { undercut: "Take a smaller wheel, or a single wheel set at the lead angle.", ..DISC_ADVICE };
            solve_at_distance(job, |job| Ok(pair(job, groove(job, false)?, Body { layout, ..disc(&job.setting, 1.0, -1.0) }, advice)))
        },
    },
    Scheme {
        id: "ring-and-groove",
        title: "Enveloping ring tool (whirling)",
        family: HELICAL,
        about: "The part passes through a ring whose centre is at (0, −centre_distance, 0), so that it cuts at +y.",
        diagram: Diagram::Around,
        part: GROOVE,
        tool: Side::new("ring", "(along the tool's axis, radius), with the material outside", Slot::None, Material::Above),
        parameters: &[HELIX_ANGLE, LEAD.at(6.0), HAND, GROOVES, BLANK, SECTION, SECTION_RADIUS, TOOL_BORE, DISTANCE.at(8.0).or_auto(), SWIVEL.at(4.0), SHIFT],
        solve: |job| {
            let advice = Advice {
                undercut: "Set the axis angle to the lead angle, or take a larger ring (more centre distance).",
                ..DISC_ADVICE
            };
            let ring = |job: &Job| Body { layout: single(Back::Above), ..disc(&job.setting, -1.0, 1.0) };
            solve_at_distance(job, |job| Ok(pair(job, groove(job, false)?, ring(job), advice)))
        },
    },
    Scheme {
        id: "wheel-in-nut",
        title: "Wheel inside an internal thread",
        family: HELICAL,
        about: "The wheel's centre is at (0, centre_distance, 0), inside the bore, and it cuts at +y.",
        diagram: Diagram::Inside,
        part: NUT,
        tool: WHEEL,
        parameters: &[HELIX_ANGLE, LEAD.at(4.0), HAND, GROOVES, BORE, SECTION, SECTION_RADIUS, TOOL_DIAMETER, DISTANCE.at(8.0).or_auto(), SWIVEL.at(2.0), SHIFT],
        solve: |job| {
            let advice = Advice {
                undercut: "Set the axis angle to the lead angle, or take a smaller wheel (more centre distance).",
                ..DISC_ADVICE
            };
            solve_at_distance(job, |job| Ok(pair(job, groove(job, true)?, disc(&job.setting, 1.0, 1.0), advice)))
        },
    },
    Scheme {
        id: "broach-or-tap",
        title: "Broach or tap",
        family: HELICAL,
        about: "Class 0: the motion slides the part along itself, so the tool's surface is the part's.",
        diagram: Diagram::Inside,
        part: NUT,
        tool: Side { name: "tooth", slot: Slot::None, ..GROOVE },
        parameters: &[HELIX_ANGLE, LEAD.at(0.0), HAND, GROOVES, BORE, SECTION, SECTION_RADIUS],
        solve: |job| {
            let part = groove(job, true)?;
            let Layout::Round { count, facing, .. } = part.layout else { return Ok(Solution::default()) };
            let axes = part.axes;
            pair(job, part, Body { layout: Layout::Round { count, hollow: false, facing }, axes, ..part }, FIXED_ADVICE)
                .solve(job)
        },
    },
    Scheme {
        id: "wheel-and-shaft",
        title: "Wheel or disc cutter on a surface of revolution",
        family: OTHER,
        about: "The part turns about z, and the wheel's centre is at (0, centre_distance, 0).",
        diagram: Diagram::Outside,
        part: SHAFT,
        tool: WHEEL,
        parameters: &[BLANK, TOOL_DIAMETER, DISTANCE.or_auto(), ANGLE.at(0.0), TILT, SHIFT],
        solve: |job| with_largest_tool(job, |job| Ok(pair(job, shaft(Back::Axis), disc(&job.setting, 1.0, -1.0), ROUND_ADVICE))),
    },
    Scheme {
        id: "wheel-in-bore",
        title: "Wheel in a bore",
        family: OTHER,
        about: "The part turns about z. The wheel's centre is at (0, centre_distance, 0), inside the bore, and it cuts at +y.",
        diagram: Diagram::Inside,
        part: Side::new("bore", "(z, radius), with the material outside", Slot::None, Material::Above),
        tool: WHEEL,
        parameters: &[BORE, TOOL_DIAMETER, DISTANCE.at(10.0).signed().or_auto(), ANGLE.at(0.0), TILT, SHIFT],
        solve: |job| with_largest_tool(job, |job| Ok(pair(job, shaft(Back::Above), disc(&job.setting, 1.0, 1.0), ROUND_ADVICE))),
    },
    Scheme {
        id: "tangential-tool",
        title: "Tangential form tool",
        family: OTHER,
        about: "The part turns about z, and a prismatic tool passes over it, along x when the axis angle is 0.",
        diagram: Diagram::UnderBar,
        part: SHAFT,
        tool: BAR,
        parameters: &[
            BLANK,
            Parameter { help: "Turns the tool's stroke about y, away from square to the part's axis.", ..ANGLE.at(0.0) },
        ],
        solve: |job| {
            pair(
                job,
                shaft(Back::Axis),
                bar(job.setting.number("axis_angle")),
                Advice { undercut: "Bring the axis angle nearer to 0.", ..ROUND_ADVICE },
            )
            .solve(job)
        },
    },
    Scheme {
        id: "cutter-and-prism",
        title: "Cutter or cone wheel on planes and prisms",
        family: OTHER,
        about: "The part is fed along z. An axis angle of 90 lays the tool's axis along x; a tilt of 90 stands it along y, as for a face mill.",
        diagram: Diagram::OnSlab,
        part: PRISM,
        tool: WHEEL,
        parameters: &[HEIGHT, DISTANCE.at(40.0).signed(), ANGLE.at(90.0), TILT, SHIFT],
        solve: |job| pair(job, prism(None), disc(&job.setting, 1.0, -1.0), ROUND_ADVICE).solve(job),
    },
    Scheme {
        id: "worm-and-rack",
        title: "Worm on a rack or a plane",
        family: OTHER,
        about: "The rack's teeth run along z and repeat along x. The worm's screw only slides it along itself, which moves the rack on by its pitch.",
        diagram: Diagram::OnSlab,
        part: Side::new("rack space", "(x, y), with the material below", Slot::RackSpace, Material::Below),
        tool: Side::new("worm thread", "(along the worm's axis, radius)", Slot::None, Material::Below),
        parameters: &[
            HEIGHT,
            Parameter::length(
                "tool_lead",
                "Worm's lead",
                12.6,
                "The advance of the worm's thread in one turn. Positive is right-handed.",
            )
            .signed()
            .of(Group::Tool),
            STARTS,
            DISTANCE.at(40.0),
            Parameter {
                help: "Between the worm's axis and the rack's teeth: 90 plus the lead angle for a right-hand worm.",
                ..ANGLE.at(93.0)
            },
        ],
        solve: worm_and_rack,
    },
];

fn solve_at_distance(job: &Job, place: impl Fn(&Job) -> Result<Pair>) -> Result<Solution> {
    let pair = at_distance(job, place)?;
    Ok(with_distance(pair.solve(job)?, &pair))
}

/// Adds the centre distance at which a tool of revolution stands, which may have followed from its diameter.
fn with_distance(mut solution: Solution, pair: &Pair) -> Solution {
    let Frame { origin, x: axis, .. } = pair.tool.surface.frame;
    // The axial shift moves the tool along its axis from the point where that crosses y.
    let level = axis.x * axis.x + axis.z * axis.z;
    let shift = if level > 0.0 { (origin.x * axis.x + origin.z * axis.z) / level } else { 0.0 };
    let distance = (origin.y - shift * axis.y) * if pair.tool.is_hollow() { -1.0 } else { 1.0 };
    solution.put("centre_distance", "Centre distance", Unit::Length, distance);
    solution.implied.push(("centre_distance", distance));
    solution
}

pub const STARTS: Parameter =
    Parameter::count("starts", "Starts", 1.0, "The number of threads.").within(1.0, 200.0).of(Group::Tool);

fn worm_and_rack(job: &Job) -> Result<Solution> {
    let setting = &job.setting;
    let (axis, lead) = (tool_axis(setting.number("axis_angle"), 0.0).0, setting.number("tool_lead"));
    let p = screw_parameter("tool_lead", lead)?.ok_or_else(|| Error::in_field("tool_lead", "a worm cannot have a lead of 0"))?;
    if axis.x.abs() < 0.05 {
        return Err(Error::in_field("axis_angle", "the worm's axis must cross the rack's teeth by at least 3°"));
    }
    let pitch = (lead * axis.x).abs() / setting.number("starts");
    let tool = worm(V3::y() * setting.number("centre_distance"), axis, -V3::y(), p, setting.count("starts"), false);
    let advice = Advice { undercut: "Set the axis angle to 90° plus the lead angle, or take a larger worm.", ..DISC_ADVICE };
    let outcome = pair(job, prism(Some(pitch)), tool, advice).run(job)?;
    let mut solution = outcome.present(job)?;
    solution.put("pitch", "Rack's pitch", Unit::Length, pitch);
    // The normals of an involute helicoid all touch its base cylinder.
    let flank = outcome.tool.as_ref().and_then(|tool| tool.segments.iter().find(|s| matches!(s.origin, Origin::Piece(_))));
    if let Some(site) = flank.map(|s| s.shape.at(1.0)).filter(|_| job.given == Given::Part) {
        solution.put("tool_base_radius", "Base radius of the first flank", Unit::Length, site.point.dot(&site.tangent).abs());
    }
    Ok(solution)
}
