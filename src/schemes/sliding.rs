//! Classes 0 and 1: both surfaces slide along themselves, and the contact line stands still.

use crate::body::{Back, Body, Coordinate, Layout};
use crate::forming::largest_tool::with_largest_tool;
use crate::forming::pair::{Advice, Pair};
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, BLANK_HEIGHT, BLANK_RADIUS, BORE_RADIUS, CENTRE_DISTANCE, CORE_PERCENT, FOUND_AXIS_ANGLE,
    GROOVE_TURN, GROOVES, HAND, HELIX_ANGLE, LEAD, SECTION, SECTION_RADIUS, STARTS, TILT, TOOL_BORE, TOOL_DIAMETER,
};
use crate::forming::sides::{GROOVE, PRISM, SHAFT, WHEEL};
use crate::forming::sliding::{
    DISC_ADVICE, ROUND_ADVICE, bar, disc, groove, prism, screw_parameter, shaft, single, sliding_pair, tool_axis,
    wheel_and_groove, with_distance, worm,
};
use crate::forming::terms::at_distance;
use crate::forming::wear;
use crate::geometry::*;
use crate::model::{Diagram, Error, Given, Group, Job, Material, Parameter, Result, Scheme, Side, Slot, Solution, Unit};

const fn target(parameter: Parameter) -> Parameter {
    parameter.auto().of(Group::Target).only(Given::Tool)
}

const NUT: Side = Side { slot: Slot::InnerGroove, material: Material::Outside, ..GROOVE };

const BAR: Side = Side::new("tool", "(along the tool's width, y), with the material above", Slot::None, Material::Above);

const HELICAL: &str = "Helical and straight grooves";
const OTHER: &str = "Surfaces of revolution and planes";

const FIXED_ADVICE: Advice = Advice {
    no_contact: "This kind of tool cannot reach that stretch; open the profile, or take a disc cutter.",
    undercut: "Open the profile there, make it symmetric about y, or take a disc cutter.",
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
        parameters: &[HELIX_ANGLE, LEAD, HAND, GROOVES, BLANK_RADIUS, SECTION, SECTION_RADIUS, TOOL_DIAMETER, CORE_PERCENT, CENTRE_DISTANCE.or_auto(), FOUND_AXIS_ANGLE, AXIAL_SHIFT, GROOVE_TURN, wear::WEAR, wear::WEAR_STEPS,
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
        parameters: &[HELIX_ANGLE, LEAD, HAND, GROOVES, BLANK_RADIUS, SECTION, SECTION_RADIUS],
        solve: |job| {
            let frame = Frame { origin: V3::zeros(), x: V3::y(), y: V3::x() };
            let tool = Body::new(Surface::revolved(frame), single(Back::Shank), [Coordinate::Y, Coordinate::Radius]);
            sliding_pair(job, groove(job, false)?, tool, FIXED_ADVICE).solve(job)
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
        parameters: &[HELIX_ANGLE, LEAD, HAND, GROOVES, BLANK_RADIUS, SECTION, SECTION_RADIUS, FOUND_AXIS_ANGLE, GROOVE_TURN],
        solve: |job| sliding_pair(job, groove(job, false)?, bar(job.setting.number("axis_angle")), DISC_ADVICE).solve(job),
    },
    Scheme {
        id: "ribbed-wheel-and-thread",
        title: "Multi-rib wheel on parallel axes",
        family: HELICAL,
        about: "The wheel's ribs are one thread pitch apart and its axis is parallel to the part's. The profile is that of one rib.",
        diagram: Diagram::Outside,
        part: GROOVE,
        tool: Side::new("rib", "(along the tool's axis, radius)", Slot::Wheel, Material::Below),
        parameters: &[HELIX_ANGLE, LEAD.at(2.0), HAND, GROOVES, BLANK_RADIUS, SECTION, SECTION_RADIUS, TOOL_DIAMETER, CENTRE_DISTANCE.or_auto()],
        solve: |job| {
            let lead = job.setting.needed("lead")?.abs();
            if lead == 0.0 || lead > LARGEST_SIZE {
                return Err(Error::in_field("lead", "a ribbed wheel needs a thread, not a straight groove"));
            }
            let layout = Layout::Row { pitch: Some(lead / job.setting.needed("grooves")?), back: Back::Axis, lands: true };
            let advice = Advice { undercut: "Take a smaller wheel, or a single wheel set at the lead angle.", ..DISC_ADVICE };
            solve_at_distance(job, |job| Ok(sliding_pair(job, groove(job, false)?, Body { layout, ..disc(&job.setting, 1.0, -1.0) }, advice)))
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
        parameters: &[HELIX_ANGLE, LEAD.at(6.0), HAND, GROOVES, BLANK_RADIUS, SECTION, SECTION_RADIUS, TOOL_BORE, CENTRE_DISTANCE.at(8.0).or_auto(), FOUND_AXIS_ANGLE.at(4.0), AXIAL_SHIFT],
        solve: |job| {
            let advice = Advice {
                undercut: "Set the axis angle to the lead angle, or take a larger ring (more centre distance).",
                ..DISC_ADVICE
            };
            let ring = |job: &Job| Body { layout: single(Back::Above), ..disc(&job.setting, -1.0, 1.0) };
            solve_at_distance(job, |job| Ok(sliding_pair(job, groove(job, false)?, ring(job), advice)))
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
        parameters: &[HELIX_ANGLE, LEAD.at(4.0), HAND, GROOVES, BORE_RADIUS, SECTION, SECTION_RADIUS, TOOL_DIAMETER, CENTRE_DISTANCE.at(8.0).or_auto(), FOUND_AXIS_ANGLE.at(2.0), AXIAL_SHIFT],
        solve: |job| {
            let advice = Advice {
                undercut: "Set the axis angle to the lead angle, or take a smaller wheel (more centre distance).",
                ..DISC_ADVICE
            };
            solve_at_distance(job, |job| Ok(sliding_pair(job, groove(job, true)?, disc(&job.setting, 1.0, 1.0), advice)))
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
        parameters: &[HELIX_ANGLE, LEAD.at(0.0), HAND, GROOVES, BORE_RADIUS, SECTION, SECTION_RADIUS],
        solve: |job| {
            let part = groove(job, true)?;
            let Layout::Round { count, facing, .. } = part.layout else { return Ok(Solution::default()) };
            let axes = part.axes;
            sliding_pair(job, part, Body { layout: Layout::Round { count, hollow: false, facing }, axes, ..part }, FIXED_ADVICE)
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
        parameters: &[BLANK_RADIUS, TOOL_DIAMETER, CENTRE_DISTANCE.or_auto(), AXIS_ANGLE.at(0.0), TILT, AXIAL_SHIFT],
        solve: |job| with_largest_tool(job, |job| Ok(sliding_pair(job, shaft(Back::Axis), disc(&job.setting, 1.0, -1.0), ROUND_ADVICE))),
    },
    Scheme {
        id: "wheel-in-bore",
        title: "Wheel in a bore",
        family: OTHER,
        about: "The part turns about z. The wheel's centre is at (0, centre_distance, 0), inside the bore, and it cuts at +y.",
        diagram: Diagram::Inside,
        part: Side::new("bore", "(z, radius), with the material outside", Slot::None, Material::Above),
        tool: WHEEL,
        parameters: &[BORE_RADIUS, TOOL_DIAMETER, CENTRE_DISTANCE.at(10.0).signed().or_auto(), AXIS_ANGLE.at(0.0), TILT, AXIAL_SHIFT],
        solve: |job| with_largest_tool(job, |job| Ok(sliding_pair(job, shaft(Back::Above), disc(&job.setting, 1.0, 1.0), ROUND_ADVICE))),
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
            BLANK_RADIUS,
            Parameter { help: "Turns the tool's stroke about y, away from square to the part's axis.", ..AXIS_ANGLE.at(0.0) },
        ],
        solve: |job| {
            sliding_pair(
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
        parameters: &[BLANK_HEIGHT, CENTRE_DISTANCE.at(40.0).signed(), AXIS_ANGLE.at(90.0), TILT, AXIAL_SHIFT],
        solve: |job| sliding_pair(job, prism(None), disc(&job.setting, 1.0, -1.0), ROUND_ADVICE).solve(job),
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
            BLANK_HEIGHT,
            Parameter::length(
                "tool_lead",
                "Worm's lead",
                12.6,
                "The advance of the worm's thread in one turn. Positive is right-handed.",
            )
            .signed()
            .of(Group::Tool),
            STARTS,
            CENTRE_DISTANCE.at(40.0),
            Parameter {
                help: "Between the worm's axis and the rack's teeth: 90 plus the lead angle for a right-hand worm.",
                ..AXIS_ANGLE.at(93.0)
            },
        ],
        solve: worm_and_rack,
    },
];

fn solve_at_distance(job: &Job, place: impl Fn(&Job) -> Result<Pair>) -> Result<Solution> {
    let pair = at_distance(job, place)?;
    Ok(with_distance(pair.solve(job)?, &pair))
}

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
    let outcome = sliding_pair(job, prism(Some(pitch)), tool, advice).run(job)?;
    let mut solution = outcome.present(job)?;
    solution.put("pitch", "Rack's pitch", Unit::Length, pitch);
    // The normals of an involute helicoid all touch its base cylinder.
    let flank = outcome.tool.as_ref().and_then(|tool| tool.segments.iter().find(|s| matches!(s.origin, Origin::Piece(_))));
    if let Some(curve_point) = flank.map(|s| s.shape.at(1.0)).filter(|_| job.given == Given::Part) {
        solution.put(
            "tool_base_radius",
            "Base radius of the first flank",
            Unit::Length,
            curve_point.point.dot(&curve_point.tangent).abs(),
        );
    }
    Ok(solution)
}
