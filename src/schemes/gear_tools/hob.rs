//! A hob for a gear: from its reference profile to its thread, its body, its relief and its life.

use super::hob_profile::PlacedProfile;
use super::parameters::*;
use super::{
    Designed, Trial, cutting_job, form_figure, gear_table, impossible, requirement, unless_refused,
    without_tool,
};
use crate::body::{AXIAL_COORDINATES, Body, Coordinate};
use crate::envelope::Envelope;
use crate::forming::auxiliary::{AuxiliaryOutcome, ViaAuxiliary};
use crate::forming::intake::prepare_profile;
use crate::forming::parameters::{HandOrAuto, STARTS};
use crate::forming::plots;
use crate::geometry::*;
use crate::model::{
    Curve, DataTable, Fault, Field, Finding, Job, NextJob, Plot, Result, Severity, Solid, Solution,
    Style, ToolDrawing, Topic, Unit, figure, msg, say,
};
use crate::schemes::hob::GASH_RAKE;
use crate::schemes::hob::body::hob_table;
use crate::schemes::hob::meshing::{ThreadedMesh, base_radius, hobbing};
use crate::schemes::hob::thread::thread;
use crate::tools::gear_check::Requirement;
use crate::tools::hob::reference::RackTooth;
use crate::tools::hob::relieving::{Relief, Wheel};
use crate::tools::hob::{Hob, HobThread, USUAL_CLEARANCE, greatest_common_divisor};
use crate::tools::life::{Cut, GearTool, Placing, UsableLength};
use std::sync::Arc;

/// In mm. Hobs and their relieving wheels come in these diameters.
const HOB_DIAMETERS: [f64; 19] = [
    32.0, 40.0, 50.0, 63.0, 70.0, 80.0, 90.0, 100.0, 112.0, 125.0, 140.0, 160.0, 180.0, 200.0,
    225.0, 250.0, 280.0, 315.0, 355.0,
];
const WHEEL_DIAMETERS: [f64; 16] = [
    250.0, 200.0, 160.0, 125.0, 100.0, 80.0, 63.0, 50.0, 40.0, 32.0, 25.0, 20.0, 16.0, 12.0, 10.0,
    8.0,
];
/// A solid hob is customarily so many mm across, and so many more for each mm of module.
const USUAL_DIAMETER: (f64, f64) = (38.0, 11.5);
/// In degrees. The first keeps a proposed hob's profile steady as it is reground; beyond the second
/// a thread is no hob's.
const USUAL_LEAD_ANGLE: f64 = 5.0;
const STEEPEST_LEAD_ANGLE: f64 = 25.0;
/// A proposed wheel grinds at least this share of what the teeth's strength allows.
const GROUND_SHARE: f64 = 0.75;
/// A wheel is at least so many times as large as the teeth are deep, to leave room for its spindle.
const SMALLEST_WHEEL: f64 = 3.2;

/// The hob's thread and body, before anything is cut.
struct Design {
    placed: PlacedProfile,
    tooth: RackTooth,
    worm: Body,
    /// The run of the engine that has found the thread within the rack.
    thread: Arc<Envelope>,
    hob: Hob,
    /// In radians, on the datum cylinder.
    lead_angle: f64,
}

struct GearHob<'a> {
    design: &'a Design,
    wheel: Option<Wheel<'a>>,
    required: &'a Requirement,
    job: &'a Job,
}

fn usual_diameter(module: f64, addendum: f64, starts: f64) -> f64 {
    let for_lead = starts * module / USUAL_LEAD_ANGLE.to_radians().sin() + 2.0 * addendum;
    let least = (USUAL_DIAMETER.0 + USUAL_DIAMETER.1 * module).max(for_lead);
    HOB_DIAMETERS
        .into_iter()
        .find(|diameter| *diameter >= least)
        .unwrap_or(least.ceil())
}

impl Design {
    fn of(placed: PlacedProfile, required: &Requirement, job: &Job) -> Result<Designed<Self>> {
        let (setting, reference) = (&job.setting, placed.reference);
        let starts = setting.number(STARTS);
        let diameter = setting.given(OUTSIDE_DIAMETER).unwrap_or(usual_diameter(
            reference.module,
            reference.addendum,
            starts,
        ));
        let pitch_radius = diameter / 2.0 - reference.addendum;
        let sine = starts * reference.module / (2.0 * pitch_radius);
        let too_small = || {
            impossible(
                Fault::ToolBody,
                msg!(hob_is_too_small),
                msg!(take_larger_hob_or_fewer_starts),
            )
        };
        if pitch_radius < 2.0 * reference.dedendum || sine > STEEPEST_LEAD_ANGLE.to_radians().sin()
        {
            return Ok(too_small());
        }
        // A hob of the gear's own hand is swivelled least, and its cut does not pull the table
        // along.
        let is_left = match setting.choice(HOB_HAND) {
            HandOrAuto::Auto => required.gear.toothing.helix_angle < 0.0,
            hand => hand == HandOrAuto::Left,
        };
        let lead_angle = sine.asin();
        let signed = if is_left { -lead_angle } else { lead_angle };
        let worm =
            thread(&placed.rack, starts as usize, signed, false).shifted(V3::y() * placed.offset);

        let tooth = reference.tooth()?;
        let on_gear = tooth
            .profile
            .mapped(|point| point + V2::y() * placed.offset);
        let rack_tooth = prepare_profile(&placed.rack.tool, &on_gear, Field::PROFILE)?.chain;
        let (envelope, found) = ViaAuxiliary {
            first: placed.rack,
            tool: worm,
        }
        .tool_of(&rack_tooth, job)?;
        let axial = found.and_then(|found| {
            let is_of_tooth = |segment: &Segment| matches!(segment.origin, Origin::Piece(_));
            let (first, last) = (
                found.segments.iter().position(is_of_tooth)?,
                found.segments.iter().rposition(is_of_tooth)?,
            );
            Section::Axial.profile(
                &worm.surface,
                &found.part(first as f64, last as f64 + 1.0),
                0.0,
            )
        });
        let Some(axial) = axial else {
            return Ok(too_small());
        };
        let clearance = setting
            .given(HOB_CLEARANCE)
            .unwrap_or(USUAL_CLEARANCE)
            .to_radians();
        let of = HobThread {
            worm: &worm,
            tooth: &axial,
            pitch_radius,
            rake: setting.radians(GASH_RAKE),
            clearance,
        };
        let hob =
            Hob::design(&of, setting).map_err(|finding| Box::new(finding.rated(Severity::Error)));
        Ok(hob.map(|hob| Self {
            placed,
            tooth,
            worm,
            thread: Arc::new(envelope),
            hob,
            lead_angle,
        }))
    }

    /// The stated wheel, or else the largest that grinds enough of each tooth, with the lag that it
    /// grinds.
    fn wheel<'a>(&self, relief: &'a Relief, job: &Job) -> Option<(Wheel<'a>, f64)> {
        let hob = &self.hob;
        let smallest = SMALLEST_WHEEL * (hob.tip_radius - hob.root_radius);
        let usual = WHEEL_DIAMETERS
            .into_iter()
            .filter(|diameter| (smallest..2.0 * hob.tip_radius).contains(diameter));
        let diameters = job
            .setting
            .given(RELIEF_WHEEL)
            .map_or(usual.collect(), |stated| vec![stated]);
        let enough = GROUND_SHARE * hob.strong_length().length / hob.tip_radius;
        let mut smallest_tried = None;
        for diameter in diameters {
            let wheel = relief.wheel(diameter, hob.pitch_radius);
            smallest_tried = wheel
                .and_then(|wheel| Some((wheel, wheel.ground_lag()?)))
                .or(smallest_tried);
            if smallest_tried.is_some_and(|(_, lag)| lag >= enough) {
                break;
            }
        }
        smallest_tried
    }

    fn report_profile(&self, solution: &mut Solution) -> DataTable {
        let reference = self.placed.reference;
        let whole_depth = self.hob.tip_radius - self.hob.root_radius;
        let module = reference.module;
        let mut lengths = vec![
            (ADDENDUM, "addendum_of_tool", reference.addendum),
            (WHOLE_DEPTH, "whole_depth_of_tool", whole_depth),
            (TIP_ROUNDING, "tip_rounding", reference.tip_radius),
        ];
        lengths.extend(
            reference
                .ramp
                .map(|ramp| (RAMP_START, "ramp_start", ramp.start)),
        );
        let angle = |radians: f64| say::quantity(Unit::Angle, radians.to_degrees());
        let mut rows = vec![
            (TOOL_MODULE.label, say::quantity(Unit::Module, module)),
            (TOOL_PRESSURE_ANGLE.label, angle(reference.pressure_angle)),
        ];
        for (parameter, name, length) in lengths {
            solution.implied.push((parameter.name, length / module));
            solution.put(Topic::Tool, name, parameter.label, Unit::Length, length);
            rows.push((parameter.label, say::quantity(Unit::Length, length)));
        }
        rows.extend(
            reference
                .ramp
                .map(|ramp| (RAMP_ANGLE.label, angle(ramp.angle))),
        );
        solution.implied.extend([
            (TOOL_MODULE.name, module),
            (
                TOOL_PRESSURE_ANGLE.name,
                reference.pressure_angle.to_degrees(),
            ),
        ]);
        solution.implied.push((
            HOB_PROTUBERANCE.name,
            reference
                .protuberance
                .map_or(0.0, |protuberance| protuberance.amount),
        ));
        if let Some(protuberance) = reference.protuberance {
            solution.put(
                Topic::Tool,
                HOB_PROTUBERANCE.name,
                HOB_PROTUBERANCE.label,
                Unit::Length,
                protuberance.amount,
            );
            solution
                .implied
                .push((HOB_PROTUBERANCE_ANGLE.name, protuberance.angle.to_degrees()));
            rows.extend([
                (
                    HOB_PROTUBERANCE.label,
                    say::quantity(Unit::Length, protuberance.amount),
                ),
                (HOB_PROTUBERANCE_ANGLE.label, angle(protuberance.angle)),
            ]);
        }
        let flattest = reference
            .protuberance
            .map_or(reference.pressure_angle, |protuberance| protuberance.angle);
        let side_clearance = (self.hob.body.sink() / self.hob.tip_radius * flattest.sin()).atan();
        let mut put =
            |name, label, unit, value| solution.put(Topic::Tool, name, label, unit, value);
        put(
            "side_clearance",
            msg!(least_side_clearance),
            Unit::Angle,
            side_clearance.to_degrees(),
        );
        put(
            figure::TOOL_DIAMETER,
            msg!(outside_diameter),
            Unit::Length,
            2.0 * self.hob.tip_radius,
        );
        if let Some(radius) = base_radius(&self.thread, self.tooth.flanks[0]) {
            put(
                "tool_base_radius",
                msg!(tool_base_radius),
                Unit::Length,
                radius,
            );
        }
        put(
            "tool_pitch_radius",
            msg!(tool_pitch_radius),
            Unit::Length,
            self.hob.pitch_radius,
        );
        put(
            "lead_angle",
            msg!(lead_angle),
            Unit::Angle,
            self.lead_angle.to_degrees(),
        );
        DataTable {
            title: msg!(reference_profile),
            rows,
        }
    }
}

impl GearHob<'_> {
    fn lag(&self, ground_off: f64) -> f64 {
        ground_off / self.design.hob.tip_radius
    }

    /// The axial section of the screw on which the edges lie.
    fn outline(&self, ground_off: f64) -> Option<Profile> {
        let (hob, lag) = (&self.design.hob, self.lag(ground_off));
        match self.wheel {
            _ if ground_off == 0.0 => Some(hob.body.outline.clone()),
            Some(wheel) => wheel.reground_outline(lag),
            None => Some(
                hob.body
                    .outline
                    .displaced(|point| v2(point.x, hob.reground_radius(point.y, lag))),
            ),
        }
    }

    /// The hob keeps its swivel, and moves in as far as its datum cylinder has sunk.
    fn worm(&self, ground_off: f64, deeper: f64) -> Body {
        let hob = &self.design.hob;
        let sunk = hob.pitch_radius - hob.reground_radius(hob.pitch_radius, self.lag(ground_off));
        self.design.worm.shifted(V3::y() * -(sunk + deeper))
    }

    fn report_wheel(&self, ground_off: f64, solution: &mut Solution) {
        let (hob, job) = (&self.design.hob, self.job);
        let mut flanks = vec![plots::exact(
            "new_flank",
            msg!(new),
            Style::Tool,
            vec![hob.body.outline.clone()],
            job,
        )];
        let worn = self.outline(ground_off).filter(|_| ground_off > 0.0);
        flanks.extend(worn.iter().map(|worn| {
            plots::exact(
                "reground_flank",
                msg!(at_last_regrind),
                Style::Series(0),
                vec![worn.clone()],
                job,
            )
        }));
        solution.plots.push(Plot::section(
            "relieved_flank",
            msg!(relieved_flank),
            AXIAL_COORDINATES,
            flanks,
        ));

        let Some((wheel, profile)) = self.wheel.and_then(|wheel| Some((wheel, wheel.profile()?)))
        else {
            return solution.findings.push(Finding::new(
                Fault::ToolBody,
                msg!(no_wheel_relieves_hob),
                msg!(no_wheel_relieves_hob_advice),
            ));
        };
        solution.put(
            Topic::Tool,
            RELIEF_WHEEL.name,
            RELIEF_WHEEL.label,
            Unit::Length,
            wheel.diameter,
        );
        solution.put(
            Topic::Tool,
            "wheel_swivel",
            msg!(relief_wheel_swivel),
            Unit::Angle,
            wheel.swivel(),
        );
        let mut outlines = vec![(&hob.body.outline, 0.0)];
        outlines.extend(worn.as_ref().map(|worn| (worn, self.lag(ground_off))));
        let grinding = wheel.grinding(&profile, &outlines);
        let roll = NextJob::for_tool(&grinding.wheel, &profile);
        solution.next_jobs.extend(roll.map(|job| NextJob {
            label: msg!(next_roll_for_relief_wheel),
            ..job
        }));
        solution.grindings.push(grinding);
        let curve = plots::exact(
            "relief_wheel",
            msg!(relief_wheel),
            Style::Pieces,
            vec![profile],
            job,
        );
        solution.plots.push(Plot::section(
            "relief_wheel",
            msg!(relief_wheel),
            AXIAL_COORDINATES,
            vec![Curve {
                is_revolved: true,
                ..curve
            }],
        ));
    }

    fn present(&self, trial: &Trial) -> Result<Solution> {
        let Self {
            design,
            required,
            job,
            ..
        } = *self;
        let hob = &design.hob;
        let cutting = cutting_job(job, required, hob.body.outline.clone(), self.main_edges());
        let worm = self.worm(0.0, trial.new_state().deeper);
        let mesh = ThreadedMesh::solve(&cutting, design.placed.rack, worm)?;
        let mut solution = mesh.present(&cutting, trial.presentation(job)?)?;
        solution.envelopes.push(design.thread.clone());
        solution
            .findings
            .extend(design.placed.findings.iter().cloned());
        trial.report(self, required, job, &mut solution);
        let teeth = required.gear.toothing.teeth as usize;
        if greatest_common_divisor(job.setting.count(STARTS), teeth) > 1 {
            solution.remark(msg!(starts_share_factor_with_teeth));
        }
        let profile_table = design.report_profile(&mut solution);

        let reference = design.tooth.profile.mapped(|point| -point);
        for (name, title, x, profile) in [
            (
                "reference_profile",
                msg!(reference_profile),
                Coordinate::Across,
                reference.clone(),
            ),
            (
                "cutting_edge",
                msg!(cutting_edge_on_gash),
                Coordinate::AlongAxis,
                hob.edge().reversed(),
            ),
        ] {
            let curve = plots::exact(name, title, Style::Pieces, vec![profile], job);
            solution
                .plots
                .push(Plot::section(name, title, [x, Coordinate::Y], vec![curve]));
        }
        self.report_wheel(
            trial.life().map_or(0.0, |life| life.ground_off()),
            &mut solution,
        );
        solution.leading = vec![
            figure::TOOL_DIAMETER,
            "gashes",
            "tip_rounding",
            "setting_angle",
            figure::CENTRE_DISTANCE,
            form_figure(required),
            "regrinds",
        ];

        let engagement = mesh.engagement();
        let body = match hob.with_length(engagement, &job.setting) {
            Ok(body) => body,
            Err(finding) => {
                solution.findings.push(*finding);
                return Ok(solution);
            }
        };
        hob.report(&body, engagement, &mut solution);
        if job.meshes {
            solution.scene.set_real_tool(Solid::lofted_tool(
                body.recipe(),
                body.size(),
                worm.motion,
            ));
        }
        solution.tool_drawing = Some(Arc::new(ToolDrawing {
            name: msg!(hob_title),
            views: body.views(),
            profile: reference,
            profile_view: design.placed.reference.view(&design.tooth),
            tables: vec![
                hob_table(&body, job, &solution),
                profile_table,
                gear_table(required, job, &solution),
            ],
            notes: vec![
                msg!(thread_is_conjugate_to_reference).into(),
                msg!(remove_incomplete_teeth).into(),
            ],
        }));
        Ok(solution)
    }
}

impl GearTool for GearHob<'_> {
    fn main_edges(&self) -> [usize; 2] {
        self.design.tooth.flanks
    }

    fn placing(&self, ground_off: f64, deeper: f64) -> Option<Placing> {
        let hob = &self.design.hob;
        Some(Placing {
            tool_diameter: 2.0 * hob.reground_radius(hob.tip_radius, self.lag(ground_off)),
            centre_distance: self.worm(ground_off, deeper).motion.centre.y,
            shaft_angle: None,
        })
    }

    fn cut(&self, ground_off: f64, deeper: f64) -> Result<Option<Cut>> {
        let Some(outline) = self.outline(ground_off) else {
            return Ok(None);
        };
        let via = ViaAuxiliary {
            first: self.design.placed.rack,
            tool: self.worm(ground_off, deeper),
        };
        let solved = via.run(&cutting_job(
            self.job,
            self.required,
            outline,
            self.main_edges(),
        ));
        let cut = |solved: AuxiliaryOutcome| Cut {
            hobbing: hobbing(&solved),
            gear: solved.outcome.envelope,
            inner_steps: Vec::from_iter(solved.second),
        };
        Ok(unless_refused(solved, self.job)?.map(cut))
    }
}

pub fn solve(job: &Job) -> Result<Solution> {
    let required = requirement(job)?;
    let designed = match PlacedProfile::propose(&required, job)? {
        Ok(placed) => Design::of(placed, &required, job)?,
        Err(finding) => Err(finding),
    };
    let design = match designed {
        Ok(design) => design,
        Err(finding) => return Ok(without_tool(*finding, job)),
    };
    let relief = Relief::of(&design.hob.body, Origin::Piece(design.tooth.tip));
    let wheel = relief.as_ref().and_then(|relief| design.wheel(relief, job));
    let strong = design.hob.strong_length();
    let usable = match wheel.map(|(_, lag)| lag * design.hob.tip_radius) {
        Some(length) if length < strong.length => UsableLength {
            length,
            reason: msg!(wheel_ran_out_there),
        },
        _ => strong,
    };
    let hob = GearHob {
        design: &design,
        wheel: wheel.map(|(wheel, _)| wheel),
        required: &required,
        job,
    };
    match Trial::of(&hob, usable, &required, msg!(check_tool_against_gear), job)? {
        Some(trial) => hob.present(&trial),
        None => Ok(without_tool(Requirement::no_teeth(), job)),
    }
}
