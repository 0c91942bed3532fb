//! Class 2: the axodes roll on one another without slipping. Time is the part's angle where it turns.

mod pairs;

use crate::body::{Back, Body, Layout};
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::schemes::pair::{Advice, Pair};
use crate::schemes::shapes::Slot;
use crate::schemes::skiving::{CLEARANCE, REGROUND, ROLLING_SPEED, solve_with_regrinding};
use crate::schemes::sliding::{BLANK, BORE, DISTANCE, HEIGHT, LEAD, screw_parameter, tool_axis};
use crate::schemes::terms::HAND;
use crate::schemes::{Diagram, Given, Group, Job, Material, Parameter, Scheme, Setting, Side, Unit, gears, plots};
use crate::solution::{Solution, Style};
pub use pairs::*;
use std::f64::consts::{PI, TAU};

pub const TEETH: Parameter =
    Parameter::count("teeth", "Teeth", 20.0, "How many times the part's profile repeats in a turn.").of(Group::Part);
pub const TOOL_TEETH: Parameter =
    Parameter::count("tool_teeth", "Tool's teeth", 20.0, "How many times the tool's profile repeats in a turn.").of(Group::Tool);
pub const PITCH_RADIUS: Parameter = Parameter::length(
    "pitch_radius",
    "Pitch radius",
    0.0,
    "The part's circle that rolls on the tool's pitch line. Auto takes a ready-made profile's own.",
)
.auto();
const TOOL_PITCH_RADIUS: Parameter =
    Parameter::length("tool_pitch_radius", "Tool's pitch radius", 40.0, "The tool's circle that rolls on the part's line.")
        .or_auto();
pub const HELIX: Parameter =
    Parameter::angle("helix_angle", "Helix angle", 0.0, "At the pitch circle. Positive is right-handed.")
        .within(-75.0, 75.0)
        .of(Group::Part);
pub const OWN_LEAD: Parameter =
    Parameter { help: "The lead of helical teeth; 0 is straight. Auto takes it from the helix angle.", ..LEAD.auto() };
pub const CENTRES: Parameter = DISTANCE.within(1e-3, LARGEST_SIZE).auto();
pub const RAKE_OFFSET: Parameter = Parameter::length(
    "rake_offset",
    "Rake face offset",
    0.0,
    "Places the rake face along the tool's axis, from where the axes are nearest.",
)
.signed()
.of(Group::Tool);
pub const PIN: Parameter = Parameter::length(
    "pin_diameter",
    "Pin diameter",
    0.0,
    "The measuring pin or ball, for involute teeth. Auto takes 1.7 modules.",
)
.auto()
.of(Group::Accuracy);

pub const SPACE: Side =
    Side::new("part", "(x, y) at z = 0: one tooth space or tooth facing +y, or the whole outline", Slot::Teeth, Material::Inside);
pub const RING: Side = Side { name: "ring", slot: Slot::InnerTeeth, material: Material::Outside, ..SPACE };
pub const SHAPER: Side = Side::new(
    "shaper",
    "(x, y) from the tool's axis: one tooth facing the part, or the whole outline",
    Slot::Shaper,
    Material::Inside,
);

const ROLLING: &str = "Rolling";

pub const ADVICE: Advice = Advice {
    no_contact: "Roll on a larger pitch circle of the part, so that every normal of the profile meets it.",
    undercut: "Roll on a larger pitch circle, shift the profile outwards, or take more teeth.",
    transition: "Move the pitch circle nearer to the corner, give the corner a fillet or a relief groove, or accept the curve.",
    pointed_tool: "Roll on a smaller pitch circle of the part, or make its spaces shallower.",
};
pub const RING_ADVICE: Advice = Advice {
    no_contact: "Change the centre distance, so that every normal of the profile meets the part's pitch circle.",
    undercut: "Change the number of the tool's teeth, or enlarge the bore to shorten the ring's teeth.",
    pointed_tool: "Take a tool with more teeth, lessen the centre distance, or make the spaces shallower.",
    ..ADVICE
};

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "rack-and-part",
        title: "Rack cutter",
        family: ROLLING,
        about: "The part turns by t as the rack moves by −pitch_radius · t along x. A helical rack is given in its normal section.",
        diagram: Diagram::UnderBar,
        part: SPACE,
        tool: Side::new("rack", "(x, y − pitch_radius): one tooth, with the material above", Slot::Rack, Material::Above),
        parameters: &[TEETH, HELIX, OWN_LEAD, HAND, BLANK.auto(), PITCH_RADIUS, PIN],
        solve: |job| gears::solve(job, rack_and_part(job)?),
    },
    Scheme {
        id: "shaper-and-part",
        title: "Shaper on an external part",
        family: ROLLING,
        about: "The tool's axis is parallel to the part's, at (0, centre_distance). It turns backwards by teeth / tool_teeth · t.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: SHAPER,
        parameters: &[
            TEETH,
            HELIX,
            OWN_LEAD,
            HAND,
            BLANK.auto(),
            TOOL_TEETH,
            CLEARANCE,
            REGROUND,
            ROLLING_SPEED,
            crate::cutting::angles::LEAST_CLEARANCE,
            CENTRES,
            PIN,
        ],
        solve: |job| solve_with_regrinding(job, shaper(job, Meshing::External)?, Meshing::External),
    },
    Scheme {
        id: "shaper-and-ring",
        title: "Shaper in an internal part",
        family: ROLLING,
        about: "The tool's axis is parallel to the part's, at (0, centre_distance). It turns the same way, by teeth / tool_teeth · t.",
        diagram: Diagram::Inside,
        part: RING,
        tool: Side { slot: Slot::InnerShaper, ..SHAPER },
        parameters: &[
            TEETH.at(60.0),
            HELIX,
            OWN_LEAD,
            HAND,
            BORE.auto(),
            TOOL_TEETH,
            CLEARANCE,
            REGROUND,
            ROLLING_SPEED,
            crate::cutting::angles::LEAST_CLEARANCE,
            CENTRES,
            PIN,
        ],
        solve: |job| solve_with_regrinding(job, shaper(job, Meshing::Internal)?, Meshing::Internal),
    },
    Scheme {
        id: "ring-and-part",
        title: "Enveloping shaper or pin ring",
        family: ROLLING,
        about: "The tool surrounds the part, with its axis at (0, −centre_distance), and turns the same way by teeth / tool_teeth · t.",
        diagram: Diagram::Around,
        part: SPACE,
        tool: Side { name: "ring tool", slot: Slot::Pins, material: Material::Outside, ..SHAPER },
        parameters: &[
            TEETH.at(11.0),
            BLANK.auto(),
            Parameter {
                help: "How many times the tool's profile repeats in a turn. Auto gives a ring of pins one more than the part has teeth.",
                ..TOOL_TEETH.at(12.0).or_auto()
            },
            CENTRES,
        ],
        solve: |job| gears::solve(job, shaper(job, Meshing::Enveloping)?),
    },
    Scheme {
        id: "shaper-and-rack",
        title: "Shaper cutting a rack",
        family: ROLLING,
        about: "The tool's pitch circle rolls on the part's line y = 0. Its axis is at (0, tool_pitch_radius).",
        diagram: Diagram::OnSlab,
        part: Side::new("rack", "(x, y): one tooth space, with the material below", Slot::RackSpace, Material::Below),
        tool: SHAPER,
        parameters: &[HEIGHT, TOOL_TEETH, TOOL_PITCH_RADIUS],
        solve: |job| {
            let (radius, count) = (job.setting.needed("tool_pitch_radius")?, job.setting.count("tool_teeth"));
            let layout = Layout::Row { pitch: Some(TAU * radius / count as f64), back: Back::Below, lands: true };
            on_a_line(
                job,
                Body::new(Surface::extruded(Frame::END, V3::z()), layout, ["x", "y"]),
                0.0,
                job.setting.given("blank_height"),
            )?
            .solve(job)
        },
    },
    Scheme {
        id: "generating-turning",
        title: "Generating turning with a cup cutter",
        family: ROLLING,
        about: "The part spins about x. The cutter's pitch circle, of radius feed speed / turning speed, rolls along it on the line y = pitch_radius.",
        diagram: Diagram::OnSlab,
        part: Side::new("shaft", "(along the axis, radius)", Slot::None, Material::Below),
        tool: Side { name: "cup cutter", slot: Slot::None, ..SHAPER },
        parameters: &[
            BLANK.at(20.0),
            TOOL_TEETH.at(1.0),
            Parameter::length(
                "pitch_radius",
                "Pitch line radius",
                20.0,
                "The distance from the part's axis of the line on which the cutter rolls.",
            ),
            TOOL_PITCH_RADIUS,
        ],
        solve: |job| {
            let part = Body::new(
                Surface::revolved(Frame::END),
                Layout::Row { pitch: None, back: Back::Axis, lands: true },
                ["along the axis", "radius"],
            );
            on_a_line(job, part, job.setting.number("pitch_radius"), job.setting.given("blank_radius"))?.solve(job)
        },
    },
    Scheme {
        id: "circular-broach",
        title: "Circular broaching of a tapered space",
        family: ROLLING,
        about: "The broach turns about an axis along x, and its pitch cylinder rolls along the space on y = 0. The space grows from an apex on \
                the z axis. Profiles are given at the middle, and a given broach grows at the same rate.",
        diagram: Diagram::OnSlab,
        part: Side::new("space", "(x, y) at z = 0, with the material below", Slot::RackSpace, Material::Below),
        tool: Side::new(
            "broach",
            "(x, radius) in the axial section that faces the middle of the space",
            Slot::None,
            Material::Below,
        ),
        parameters: &[
            HEIGHT,
            Parameter::length("cone_distance", "Cone distance", 100.0, "From the apex of the taper to the middle of the space.")
                .of(Group::Part),
            Parameter::length("face_width", "Face width", 20.0, "The length of the space.").of(Group::Part),
            TOOL_PITCH_RADIUS.at(150.0),
            Parameter::length("position", "Section at", 0.0, "Where along the space the wanted section is taken.").signed(),
        ],
        solve: circular_broach,
    },
    Scheme {
        id: "inclined-shaper",
        title: "Inclined shaper",
        family: ROLLING,
        about: "The tool's axis is tilted to meet the part's, so that cones roll. The tool strokes along the part's axis, and its edge lies in a plane square to its own.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: SHAPER,
        parameters: &[
            TEETH,
            BLANK.auto(),
            TOOL_TEETH,
            RAKE_OFFSET,
            CLEARANCE,
            REGROUND,
            ROLLING_SPEED,
            crate::cutting::angles::LEAST_CLEARANCE,
            CENTRES,
            Parameter::angle("tilt", "Tilt", 6.0, "The angle at which the two axes meet.").within(-45.0, 45.0),
            PIN,
        ],
        solve: |job| solve_with_regrinding(job, edge_tool(job, Meshing::External)?, Meshing::External),
    },
    Scheme {
        id: "crown-and-bevel",
        title: "Crown gear generating a bevel gear",
        family: ROLLING,
        about: "The part's pitch cone rolls on the crown gear's pitch plane. Both sets of teeth taper to the common apex, below z = 0.",
        diagram: Diagram::UnderBar,
        part: Side { name: "bevel gear", slot: Slot::None, ..SPACE },
        tool: Side::new(
            "crown tooth",
            "(x, height above the pitch plane), square to the common pitch line at z = 0",
            Slot::Rack,
            Material::Above,
        ),
        parameters: &[
            TEETH,
            BLANK.auto(),
            Parameter::angle("cone_angle", "Pitch cone angle", 30.0, "Between the part's axis and its pitch cone.")
                .within(2.0, 60.0)
                .of(Group::Part),
            PITCH_RADIUS,
        ],
        solve: |job| crown_and_bevel(job)?.solve(job),
    },
    Scheme {
        id: "crank-pin",
        title: "Crank pin by a pair of equal rotations",
        family: ROLLING,
        about: "Part and tool turn alike about parallel axes, so that each only translates as the other sees it. The tool's axis is at (0, centre_distance).",
        diagram: Diagram::Outside,
        part: Side::new("pin", "(x, y) from the crankshaft's axis: the closed outline", Slot::Disc, Material::Inside),
        tool: Side::new("cutter", "(x, y) from the tool's axis: the closed outline", Slot::Disc, Material::Inside),
        parameters: &[
            BLANK,
            Parameter::choice("cutter", "Cutter", &["disc", "ring"], "A ring surrounds the pin.").of(Group::Tool),
            DISTANCE.at(120.0).within(1e-3, LARGEST_SIZE),
        ],
        solve: crank_pin,
    },
];
