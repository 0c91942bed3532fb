//! Whole tools for an involute gear or spline: hobs, shaper cutters and skiving cutters.
//!
//! The tool is designed from the gear's data. Each of its numbers may be stated, so a tool in stock
//! is one with nothing left to `auto`. Its real edges then cut the gear by the engine, new and
//! reground, and all that is reported of the gear is measured on those cuts.

mod cutter;
mod cutter_report;
mod hob;
mod hob_profile;
mod parameters;
mod shaper;
mod skiving;
pub mod stock;

use super::family;
use super::hob::{GASH_RAKE, HOB};
use crate::body::END_COORDINATES;
use crate::forming::parameters::{
    BLANK_RADIUS, CLEARANCE_ANGLE, HAND, LEAD, LEAST_CLEARANCE, PASS_STOCK, PIN_DIAMETER,
    PITCH_HELIX_ANGLE, RAKE_ANGLE, ROLLING_SPEED, SIZE_OVER_PINS, SPAN, STARTS, TEETH,
};
use crate::forming::plots;
use crate::forming::presentation::{PlotChoice, Presentation};
use crate::forming::sides::{RING, SHAPER, SPACE};
use crate::geometry::*;
use crate::model::{
    ALLOWED_DEVIATION, Curve, DataTable, Diagram, Error, ExtraInput, Fault, Field, Finding, Given,
    GivenProfile, Involute, Job, Message, MessageId, Parameter, Plot, Result, Scheme, Severity,
    Side, Slot, Solution, Style, Toothing, Unit, msg, parameters, require, say,
};
use crate::profiles::gear_drawing::GEAR_FACE;
use crate::profiles::splines::DESIGNATION;
use crate::tools::data_table;
use crate::tools::gear_check::Requirement;
use crate::tools::gear_cutter::CUTTER_BORE;
use crate::tools::hob::{CAM_DROP, GASH_KIND, GASHES, HOB_BORE, HOB_LENGTH, KEYWAY};
use crate::tools::life::{GearTool, Life, State, UsableLength};
use parameters::*;

const fn gear(side: Side, slot: Slot, for_drawings: &'static str) -> Side {
    Side {
        slot,
        ..side.with(ExtraInput::GearData { for_drawings })
    }
}

macro_rules! shaper_parameters {
    ($teeth:expr) => {
        parameters![
            $teeth,
            PITCH_HELIX_ANGLE,
            HAND,
            STOCK,
            CUTTER_TEETH,
            CUTTER_DIAMETER,
            CUTTER_HELIX,
            RAKE_ANGLE.at(5.0),
            CLEARANCE_ANGLE.within(1.0, 15.0),
            CUTTER_WIDTH,
            CUTTER_BORE,
            TOOL_MODULE,
            TOOL_PRESSURE_ANGLE,
            CUTTER_SHIFT,
            ADDENDUM,
            TIP_ROUNDING,
            REGRIND_STEP,
            ROLLING_SPEED,
            LEAST_CLEARANCE,
        ]
    };
}
const SHAPER_PARAMETERS: &[Parameter] = shaper_parameters!(TEETH);
const RING_SHAPER_PARAMETERS: &[Parameter] = shaper_parameters!(TEETH.at(60.0));

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "gear-hob",
        title: msg!(gear_hob_title),
        family: family::GEAR_TOOLS,
        about: msg!(gear_hob_about),
        diagram: Diagram::Hob,
        part: gear(SPACE, Slot::Gear, "hob-and-part"),
        tool: HOB,
        parameters: parameters![
            TEETH,
            PITCH_HELIX_ANGLE,
            HAND,
            STOCK,
            TIP_CHAMFER,
            OUTSIDE_DIAMETER,
            HOB_LENGTH,
            HOB_BORE,
            KEYWAY,
            STARTS.within(1.0, 12.0),
            HOB_HAND,
            GASHES,
            GASH_KIND,
            GASH_RAKE,
            HOB_CLEARANCE,
            CAM_DROP,
            TOOL_MODULE,
            TOOL_PRESSURE_ANGLE,
            ADDENDUM,
            WHOLE_DEPTH,
            TIP_ROUNDING,
            HOB_PROTUBERANCE,
            HOB_PROTUBERANCE_ANGLE,
            RAMP_START,
            RAMP_ANGLE,
            REGRIND_STEP,
            RELIEF_WHEEL,
        ],
        solve: hob::solve,
    },
    Scheme {
        id: "gear-shaper-cutter",
        title: msg!(gear_shaper_cutter_title),
        family: family::GEAR_TOOLS,
        about: msg!(gear_shaper_cutter_about),
        diagram: Diagram::Shaper,
        part: gear(SPACE, Slot::Gear, "shaper-and-part"),
        tool: SHAPER,
        parameters: SHAPER_PARAMETERS,
        solve: shaper::solve,
    },
    Scheme {
        id: "ring-shaper-cutter",
        title: msg!(ring_shaper_cutter_title),
        family: family::GEAR_TOOLS,
        about: msg!(ring_shaper_cutter_about),
        diagram: Diagram::RingShaper,
        part: gear(RING, Slot::InnerGear, "shaper-and-ring"),
        tool: Side {
            slot: Slot::InnerShaper,
            ..SHAPER
        },
        parameters: RING_SHAPER_PARAMETERS,
        solve: shaper::solve,
    },
    Scheme {
        id: "ring-skiving-cutter",
        title: msg!(ring_skiving_cutter_title),
        family: family::GEAR_TOOLS,
        about: msg!(ring_skiving_cutter_about),
        diagram: Diagram::RingSkiving,
        part: gear(RING, Slot::InnerGear, "skiving-ring"),
        tool: super::skiving::CUTTER,
        parameters: parameters![
            TEETH.at(60.0),
            PITCH_HELIX_ANGLE,
            HAND,
            STOCK,
            SHAFT_ANGLE,
            PASS_STOCK,
            CUTTER_TEETH,
            CUTTER_DIAMETER,
            SKIVING_HELIX,
            RAKE_ANGLE.at(5.0),
            SKIVING_CLEARANCE,
            CUTTER_WIDTH,
            CUTTER_BORE,
            TOOL_MODULE,
            TOOL_PRESSURE_ANGLE,
            CUTTER_SHIFT,
            ADDENDUM,
            TIP_ROUNDING,
            MADE_FOR,
            REGRIND_STEP,
            LEAST_CLEARANCE,
        ],
        solve: skiving::solve,
    },
];

/// A tool, or the reason why there is none.
type Designed<T> = std::result::Result<T, Box<Finding>>;

fn impossible<T>(fault: Fault, message: impl Into<Message>, advice: MessageId) -> Designed<T> {
    Err(Box::new(
        Finding::new(fault, message, advice).rated(Severity::Error),
    ))
}

/// The gear alone, with the reason why it gets no tool.
fn without_tool(finding: Finding, job: &Job) -> Solution {
    let mut solution = Solution {
        wanted: "tool_profile",
        findings: vec![finding],
        ..Solution::default()
    };
    solution
        .findings
        .extend(job.given_profile.findings.iter().cloned());
    solution.plots.push(Plot::section(
        "end_section",
        msg!(end_section),
        END_COORDINATES,
        vec![drawn_space(job)],
    ));
    solution
}

fn drawn_space(job: &Job) -> Curve {
    Curve::new(
        msg!(drawing),
        Style::Drawing,
        plots::strokes(&job.given_profile.profile, job.tolerance.0, None),
    )
}

fn requirement(job: &Job) -> Result<Requirement> {
    let gear = job.given_profile.gear.filter(|_| job.given == Given::Part);
    let gear = gear.ok_or_else(|| Error::in_field(Field::PROFILE, msg!(scheme_needs_gear_data)))?;
    let chamfer = job.setting.number_or(TIP_CHAMFER, 0.0);
    let flank_height = (gear.tip_radius - gear.form_radius).abs();
    require(
        chamfer < flank_height / 2.0,
        TIP_CHAMFER,
        msg!(chamfer_is_too_high),
    )?;
    Ok(Requirement {
        gear,
        stock: job.setting.number(STOCK),
        chamfer,
        allowed_deviation: job.setting.number(ALLOWED_DEVIATION),
    })
}

/// The gear's teeth as a tool of the stated module and pressure angle generates them.
fn generated(required: &Requirement, job: &Job) -> Designed<Toothing> {
    /// A tool whose base pitch is further off than this share is not worth cutting with.
    const OTHER_BASE_PITCH: f64 = 0.01;

    let gear = required.toothing();
    let module = job.setting.given(TOOL_MODULE).unwrap_or(gear.module);
    let pressure_angle = job
        .setting
        .given(TOOL_PRESSURE_ANGLE)
        .map_or(gear.pressure_angle, f64::to_radians);
    let tool_pitch = Toothing {
        module,
        pressure_angle,
        ..gear
    }
    .base_pitch();
    let suits = (tool_pitch / gear.base_pitch() - 1.0).abs() < OTHER_BASE_PITCH;
    let mid_flank = (required.gear.tip_radius + required.gear.form_radius) / 2.0;
    match gear.generated_by(module, pressure_angle).filter(|_| suits) {
        Some(generated) => Ok(generated.as_thick_as(gear, mid_flank)),
        None => impossible(
            Fault::NO_CONTACT,
            msg!(
                base_pitches_differ,
                tool = say::length(tool_pitch, 4),
                gear = say::length(gear.base_pitch(), 4)
            ),
            msg!(check_tool_against_gear),
        ),
    }
}

/// The job in which a tool of this profile cuts the gear's blank.
fn cutting_job(job: &Job, required: &Requirement, profile: Profile, flanks: [usize; 2]) -> Job {
    let toothing = required.gear.toothing;
    let mut setting = job.setting.clone();
    setting.set(BLANK_RADIUS, required.gear.tip_radius);
    setting.set(LEAD, toothing.lead());
    let involute = Some(Involute {
        module: toothing.module,
        flanks,
    });
    let given_profile = GivenProfile {
        profile,
        involute,
        ..job.given_profile.clone()
    };
    Job {
        given: Given::Tool,
        setting,
        given_profile,
        ..job.clone()
    }
}

/// A state of a tool that the engine refuses, such as one whose teeth overlap, has no cut.
fn unless_refused<T>(outcome: Result<T>, job: &Job) -> Result<Option<T>> {
    job.cancel.check()?;
    Ok(outcome.ok())
}

/// A designed tool that has cut the gear, and has been reground if it cut a good one.
enum Trial {
    Failed(Box<State>, Vec<Finding>),
    Passed(Life),
}

impl Trial {
    /// `advice` is what to do about a flank that is off.
    fn of(
        tool: &impl GearTool,
        usable: UsableLength,
        required: &Requirement,
        advice: MessageId,
        job: &Job,
    ) -> Result<Option<Self>> {
        let Some(new) = State::of(tool, 0.0, required, job)? else {
            return Ok(None);
        };
        let findings = required.findings(&new.check, advice);
        Ok(Some(if findings.is_empty() {
            Self::Passed(Life::of(
                tool,
                new,
                usable,
                regrind_step(job, required),
                required,
                job,
            )?)
        } else {
            Self::Failed(Box::new(new), findings)
        }))
    }

    fn new_state(&self) -> &State {
        match self {
            Self::Failed(state, _) => state,
            Self::Passed(life) => life.first(),
        }
    }

    /// A life with at least one regrind.
    fn life(&self) -> Option<&Life> {
        if let Self::Passed(life) = self {
            Some(life).filter(|life| life.regrinds > 0)
        } else {
            None
        }
    }

    /// The cut is judged against the gear's data, which knows what undercut does harm.
    fn presentation(&self, job: &Job) -> Result<Presentation> {
        let mut part_curves = vec![drawn_space(job)];
        part_curves.extend(self.life().map(|life| life.last_cut(job)).transpose()?);
        Ok(Presentation {
            plots: PlotChoice::MainSections,
            part_curves,
            omits_undercut: true,
            face_width: job.given_profile.gear.map(|gear| gear.face_width),
            ..Presentation::default()
        })
    }

    fn report(
        &self,
        tool: &impl GearTool,
        required: &Requirement,
        job: &Job,
        solution: &mut Solution,
    ) {
        let check = &self.new_state().check;
        required.report(check, solution);
        let mut checks = vec![(msg!(new), check)];
        checks.extend(
            self.life()
                .map(|life| (msg!(at_last_regrind), &life.last().check)),
        );
        solution.plots.push(required.chart(&checks));
        match self {
            Self::Failed(_, findings) => solution.findings.extend(findings.iter().cloned()),
            Self::Passed(life) => life.report(tool, solution),
        }
        solution
            .implied
            .push((REGRIND_STEP.name, regrind_step(job, required)));
        imply_finished_sizes(required, solution);
        if job.setting.given(GEAR_FACE).is_some() {
            remark_on_narrow_face(required, solution);
        }
        solution.wanted = "tool_profile";
        solution.result = None;
        // A relieved tool is not made as its generating surface would be.
        solution.next_jobs.clear();
    }
}

/// The results are gauged on the cut, with its stock. The fields are those of the finished gear.
fn imply_finished_sizes(required: &Requirement, solution: &mut Solution) {
    let finished = required.gear.toothing;
    let on_both_flanks = 2.0 * finished.outward() * required.stock;
    let span = solution.value(SPAN.name).map(|cut| cut - on_both_flanks);
    let pin = solution.value(PIN_DIAMETER.name);
    let size = pin.and_then(|pin| finished.size_over_pins(pin));
    let sizes = [(SPAN.name, span), (SIZE_OVER_PINS.name, size)];
    let known = sizes
        .into_iter()
        .filter_map(|(name, size)| Some((name, size?)));
    solution.implied.extend(known);
}

/// The anvils touch helical teeth at two places along the axis, and the face must hold both.
fn remark_on_narrow_face(required: &Requirement, solution: &mut Solution) {
    let sin_base_helix = required.gear.toothing.cos_base_helix().acos().sin();
    let needed = solution.value(SPAN.name).map(|span| span * sin_base_helix);
    if let Some(least) = needed.filter(|least| *least >= required.gear.face_width) {
        let least = say::length(least, 1);
        solution.remark(msg!(face_is_too_narrow_for_span, least));
    }
}

/// The figure that is to be compared with the drawing's form diameter.
fn form_figure(required: &Requirement) -> &'static str {
    if required.stock > 0.0 {
        "finished_form_diameter"
    } else {
        "root_form_diameter"
    }
}

/// The gear's data, for the tool's drawing.
fn gear_table(required: &Requirement, job: &Job, solution: &Solution) -> DataTable {
    let toothing = required.gear.toothing;
    let angle = |radians: f64| say::quantity(Unit::Angle, radians.to_degrees());
    let mut table = data_table(
        msg!(gear_that_is_cut),
        solution,
        &[
            "root_diameter",
            "root_form_diameter",
            "tip_form_diameter",
            "span",
            "span_teeth",
            SIZE_OVER_PINS.name,
            PIN_DIAMETER.name,
            "centre_distance",
            "setting_angle",
            "axis_angle",
        ],
    );
    let data = [
        (msg!(module), say::quantity(Unit::Module, toothing.module)),
        (msg!(teeth), say::number(toothing.teeth)),
        (msg!(pressure_angle), angle(toothing.pressure_angle)),
        (msg!(signed_helix_angle), angle(toothing.helix_angle)),
        (
            msg!(tip_diameter),
            say::quantity(Unit::Length, 2.0 * required.gear.tip_radius),
        ),
    ];
    let designation = job.setting.value(DESIGNATION.name);
    let heading = designation.map(|text| (DESIGNATION.label, say::verbatim(text)));
    table.rows.splice(..0, heading.into_iter().chain(data));
    table.rows.extend(
        (required.stock > 0.0).then(|| (STOCK.label, say::quantity(Unit::Length, required.stock))),
    );
    table
}
