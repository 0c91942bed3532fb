//! Cutters, cone wheels and worms on planes, prisms and racks. Both surfaces slide along
//! themselves, so the contact line stands still.

use super::family;
use crate::forming::pair::Advice;
use crate::forming::parameters::{
    AXIAL_SHIFT, AXIS_ANGLE, BLANK_HEIGHT, CENTRE_DISTANCE, STARTS, TILT, TOOL_LEAD,
};
use crate::forming::sides::{PRISM, WHEEL};
use crate::forming::sliding::{
    DISC_ADVICE, ROUND_ADVICE, disc, prism, screw_parameter, sliding_pair, tool_axis, worm,
};
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Given, Group, Job, Material, Parameter, Result, Scheme, Side, Slot, Solution,
    Topic, Unit, choices, msg, parameters, require,
};
use crate::tools::form::sizes::{BORE, CLEARANCE, RAKE, TEETH};
use crate::tools::form::{sharpened, wheel};

choices! {
    pub enum ToolKind {
        Wheel = "wheel",
        Cutter = "cutter",
    }
}

const TOOL_KIND: Parameter<ToolKind> =
    Parameter::choice("tool_kind", msg!(kind_of_tool), msg!(kind_of_tool_help)).of(Group::Tool);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "cutter-and-prism",
        title: msg!(cutter_and_prism_title),
        family: family::SHAFTS_AND_PLANES,
        about: msg!(cutter_and_prism_about),
        diagram: Diagram::CutterOnPrism,
        part: PRISM,
        tool: WHEEL,
        parameters: parameters![
            BLANK_HEIGHT,
            CENTRE_DISTANCE.at(40.0).signed(),
            AXIS_ANGLE.at(90.0),
            TILT,
            AXIAL_SHIFT,
            TOOL_KIND,
            BORE,
            wheel::WIDTH,
            wheel::RIM_DEPTH,
            TEETH,
            RAKE,
            CLEARANCE,
            sharpened::HELIX
        ],
        solve: cutter_and_prism,
    },
    Scheme {
        id: "worm-and-rack",
        title: msg!(worm_and_rack_title),
        family: family::SHAFTS_AND_PLANES,
        about: msg!(worm_and_rack_about),
        diagram: Diagram::WormOnRack,
        part: Side::new(
            msg!(rack_space),
            msg!(x_y_with_material_below),
            Slot::RackSpace,
            Material::Below,
        ),
        tool: Side::new(
            msg!(worm_thread),
            msg!(along_worm_axis_radius),
            Slot::None,
            Material::Below,
        )
        .revolved(),
        parameters: parameters![
            BLANK_HEIGHT,
            TOOL_LEAD,
            STARTS,
            CENTRE_DISTANCE.at(40.0),
            AXIS_ANGLE
                .at(93.0)
                .explained(msg!(axis_angle_help_between_worm)),
        ],
        solve: worm_and_rack,
    },
];

fn cutter_and_prism(job: &Job) -> Result<Solution> {
    let setting = &job.setting;
    let kind = setting.choice(TOOL_KIND);
    let (of_other_kind, why) = match kind {
        ToolKind::Wheel => (
            &[TEETH, RAKE, CLEARANCE, sharpened::HELIX][..],
            msg!(only_cutter_has_this),
        ),
        ToolKind::Cutter => (
            &[wheel::WIDTH, wheel::RIM_DEPTH][..],
            msg!(only_wheel_has_this),
        ),
    };
    for &parameter in of_other_kind {
        require(setting.given(parameter).is_none(), parameter, why)?;
    }
    let outcome =
        sliding_pair(job, prism(None), disc(setting, 1.0, -1.0), ROUND_ADVICE).run(job)?;
    let solution = outcome.present(job)?;
    match kind {
        ToolKind::Wheel => wheel::add(solution, &outcome, job),
        ToolKind::Cutter => sharpened::add_arbor_cutter(solution, &outcome, job),
    }
}

fn worm_and_rack(job: &Job) -> Result<Solution> {
    /// The sine of about 3°. At less, the rack's pitch shrinks to nothing.
    const LEAST_CROSSING: f64 = 0.05;

    let setting = &job.setting;
    let (axis, lead) = (
        tool_axis(setting.number(AXIS_ANGLE), 0.0).0,
        setting.number(TOOL_LEAD),
    );
    let screw = screw_parameter(TOOL_LEAD, lead)?
        .ok_or_else(|| Error::in_field(TOOL_LEAD, msg!(worm_cannot_have_lead_of_0)))?;
    if axis.x.abs() < LEAST_CROSSING {
        return Err(Error::in_field(
            AXIS_ANGLE,
            msg!(worm_axis_must_cross_rack_teeth),
        ));
    }
    let pitch = (lead * axis.x).abs() / setting.number(STARTS);
    let tool = worm(
        V3::y() * setting.number(CENTRE_DISTANCE),
        axis,
        -V3::y(),
        screw,
        setting.count(STARTS),
        false,
    );
    let advice = Advice {
        undercut: msg!(set_axis_angle_to_90_degrees),
        ..DISC_ADVICE
    };
    let outcome = sliding_pair(job, prism(Some(pitch)), tool, advice).run(job)?;
    let mut solution = outcome.present(job)?;
    solution.put(Topic::Part, "pitch", msg!(rack_pitch), Unit::Length, pitch);
    // The normals of an involute helicoid all touch its base cylinder.
    let flank = outcome.tool.as_ref().and_then(|tool| {
        tool.segments
            .iter()
            .find(|s| matches!(s.origin, Origin::Piece(_)))
    });
    if let Some(on_flank) = flank
        .map(|s| s.shape.at(1.0))
        .filter(|_| job.given == Given::Part)
    {
        solution.put(
            Topic::Tool,
            "tool_base_radius",
            msg!(base_radius_of_first_flank),
            Unit::Length,
            on_flank.point.dot(&on_flank.tangent).abs(),
        );
    }
    Ok(solution)
}
