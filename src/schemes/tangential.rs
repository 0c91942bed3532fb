//! A prismatic form tool that passes over a turning shaft.

use super::family;
use crate::body::Back;
use crate::forming::pair::Advice;
use crate::forming::parameters::BLANK_RADIUS;
use crate::forming::sides::{BAR, SHAFT};
use crate::forming::sliding::{ROUND_ADVICE, bar, shaft, sliding_pair};
use crate::model::{Diagram, Job, Number, Parameter, Result, Scheme, Solution, msg, parameters};
use crate::tools::form::prismatic;
use crate::tools::form::sizes::{CLEARANCE, LENGTH, RAKE};

const SKEW: Parameter<Number> = Parameter::angle(
    "axis_angle",
    msg!(axis_angle),
    0.0,
    msg!(tangential_tool_angle_help),
);

pub const SCHEMES: &[Scheme] = &[Scheme {
    id: "tangential-tool",
    title: msg!(tangential_tool_title),
    family: family::SHAFTS_AND_PLANES,
    about: msg!(tangential_tool_about),
    diagram: Diagram::TangentialTool,
    part: SHAFT,
    tool: BAR,
    parameters: parameters![BLANK_RADIUS, SKEW, RAKE, CLEARANCE, LENGTH],
    solve,
}];

fn solve(job: &Job) -> Result<Solution> {
    let part = shaft(Back::Axis);
    let tool = bar(job.setting.number(SKEW));
    let advice = Advice {
        undercut: msg!(tangential_tool_undercut_advice),
        ..ROUND_ADVICE
    };
    let outcome = sliding_pair(job, part, tool, advice).run(job)?;
    prismatic::add_tangential(outcome.present(job)?, &outcome, job)
}

#[test]
fn without_skew_the_tool_is_as_high_as_the_groove_is_deep() -> Result<()> {
    let mut project = crate::Project::example("tangential-form-tool")?;
    project.set("axis_angle", "0")?;
    let height = project.solve()?.value("tool_height").unwrap();
    assert!((height - 6.5).abs() < 1e-4, "{height}");
    Ok(())
}
