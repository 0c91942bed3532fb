//! The wheel and the path for a groove whose lead or depth varies.
//!
//! Three wheels are tried, each the largest that never enters the groove at one of its leads. Each
//! gets a fitted path and grinds the blank, and the one whose sections show least stock is kept.

use super::program::{self, Retreat};
use super::scene::Showing;
use super::sections::{self, Delivered, SECTION_TURN, SECTION_Z};
use crate::body::Coordinate;
use crate::envelope::{Blank, Operation, Workpiece};
use crate::forming::distance::at_distance;
use crate::forming::pair::Outcome;
use crate::forming::parameters::*;
use crate::forming::sliding::wheel_and_groove;
use crate::geometry::*;
use crate::model::*;
use crate::tools::ground::varying_groove::{Fitting, VaryingGroove};
use std::sync::Arc;

const LENGTH: Parameter<Number> = Parameter::length(
    "groove_length",
    msg!(groove_length),
    40.0,
    msg!(groove_length_help),
)
.within(0.1, 2000.0)
.of(Group::Part);
const BACK_LEAD: Parameter<OrAuto> =
    Parameter::length("back_lead", msg!(back_lead), 0.0, msg!(back_lead_help))
        .auto()
        .of(Group::Part);
const DEPTH_LOSS: Parameter<Number> =
    Parameter::length("depth_loss", msg!(depth_loss), 0.0, msg!(depth_loss_help))
        .or_zero()
        .of(Group::Part);

pub const PARAMETERS: &[Parameter] = parameters![
    HELIX_ANGLE,
    LEAD,
    HAND,
    BACK_LEAD,
    DEPTH_LOSS,
    LENGTH,
    GROOVES,
    SECTION,
    SECTION_RADIUS,
    TOOL_DIAMETER,
    CENTRE_DISTANCE.or_auto(),
    FOUND_AXIS_ANGLE,
    AXIAL_SHIFT,
    GROOVE_TURN,
    SECTION_Z,
    SECTION_TURN,
];

/// What is left is measured at so many steps along the groove, on about so many points of each
/// section.
const STATIONS: usize = 24;
const MEASURED_POINTS: f64 = 200.0;
/// A path that gouges between its rows is lifted by so many times that, at most so many times.
const LIFT_PER_GOUGE: f64 = 1.5;
const LIFTS: usize = 8;
/// In the choice of a wheel, a gouge counts as so many times as much stock.
const GOUGE_COST: f64 = 100.0;

/// The greatest stock and the deepest gouge in one section, and the place of the first.
#[derive(Clone, Copy)]
struct Left {
    z: f64,
    stock: (f64, V2),
    gouge: f64,
}

/// The blank as one wheel grinds it, and what is left.
struct Attempt {
    groove: VaryingGroove,
    workpiece: Workpiece,
    left: Vec<Left>,
    centre_distance: f64,
}

/// Beyond this ratio of the two leads no one wheel is near the groove, and its path can wind so
/// tightly that a section takes minutes.
const MOST_LEAD_RATIO: f64 = 2.0;

fn leads(job: &Job) -> Result<[f64; 2]> {
    let (lead, back) = (job.setting.needed(LEAD)?, job.setting.given(BACK_LEAD));
    require(
        lead != 0.0 || back.is_none(),
        BACK_LEAD,
        msg!(straight_groove_has_no_lead),
    )?;
    let is_near = |back: f64| {
        let ratio = (back / lead).abs();
        ratio.max(ratio.recip()) <= MOST_LEAD_RATIO
    };
    require(
        back.is_none_or(is_near),
        BACK_LEAD,
        msg!(lead_changes_too_much),
    )?;
    let is_lengthwise = [DrawnSection::Axial, DrawnSection::Normal]
        .iter()
        .any(|drawn| job.setting.is(SECTION, *drawn));
    require(
        !is_lengthwise || back.is_none(),
        SECTION,
        msg!(varying_lead_needs_end_section),
    )?;
    Ok([lead, back.map_or(lead, |back| back.copysign(lead))])
}

/// The largest wheel that never enters the groove, if that had one lead all along.
fn uniform(job: &Job, lead: f64) -> Result<Outcome> {
    let mut uniform = job.clone();
    uniform.setting.set(LEAD, lead);
    at_distance(&uniform, wheel_and_groove)?.run(&uniform)
}

fn groove_of(job: &Job, outcome: &Outcome) -> Result<VaryingGroove> {
    let profile = outcome
        .chain
        .mapped(|point| outcome.pair.part.surface.point(point).xy());
    let (deepest, core) = profile.least(|point| point.norm());
    let (loss, depth) = (job.setting.number(DEPTH_LOSS), outcome.blank - core);
    require(
        loss < depth,
        DEPTH_LOSS,
        msg!(
            must_be_less_than_groove_depth,
            depth = say::length(depth, 3)
        ),
    )?;
    Ok(VaryingGroove {
        rise: unit(profile.at(deepest).point) * loss,
        profile,
        blank_radius: outcome.blank,
        length: job.setting.number(LENGTH),
        leads: leads(job)?,
    })
}

fn measure(groove: &VaryingGroove, workpiece: &Workpiece, job: &Job) -> Result<Vec<Left>> {
    let points = groove.points(MEASURED_POINTS);
    sections::at_each(spaced(0.0, groove.length, STATIONS).collect(), |z| {
        let slice = workpiece.section(z, job.tolerance.noticeable() / 2.0, &job.cancel)?;
        let wanted = Vec::from_iter(points.iter().map(|point| groove.point(*point, z)));
        let [gouge, stock] = sections::gouge_and_stock(&slice, &wanted);
        Ok(Some(Left {
            z,
            stock,
            gouge: gouge.0,
        }))
    })
}

fn report(solution: &mut Solution, left: &[Left], job: &Job) {
    let gouge = left.iter().map(|at| at.gouge).fold(0.0, f64::max);
    let Some(worst) = left.iter().max_by(|a, b| a.stock.0.total_cmp(&b.stock.0)) else {
        return;
    };
    let (thickness, place) = worst.stock;
    solution.put(
        Topic::Checks,
        figure::MAX_UNCUT,
        msg!(most_left_uncut),
        Unit::Fine,
        thickness,
    );
    solution.put(
        Topic::Checks,
        figure::MAX_GOUGE,
        msg!(deepest_gouge),
        Unit::Fine,
        gouge,
    );
    solution
        .leading
        .extend([figure::MAX_UNCUT, figure::MAX_GOUGE, figure::TOOL_DIAMETER]);
    if thickness > job.tolerance.noticeable() {
        let message = msg!(varying_groove_keeps_stock, z = say::length(worst.z, 2));
        let finding = Finding::new(
            Fault::Uncut { thickness },
            message,
            msg!(varying_groove_advice),
        );
        solution.findings.push(Finding {
            place: Some(place),
            on_part: vec![place.push(worst.z)],
            ..finding
        });
    }
    if gouge > job.tolerance.noticeable() {
        solution.findings.push(Finding::new(
            Fault::Gouge { depth: gouge },
            msg!(lifted_wheel_still_gouges),
            msg!(varying_groove_advice),
        ));
    }
    let curve = Curve::line(
        msg!(most_left_uncut),
        Style::Series(0),
        left.iter().map(|at| v2(at.z, at.stock.0)),
    );
    let axes = [
        PlotAxis::length(msg!(z)),
        PlotAxis::length(msg!(most_left_uncut)),
    ];
    solution.plots.push(Plot::chart(
        "residual_stock",
        msg!(stock_along_part),
        axes,
        vec![curve.named("residual_stock")],
    ));
}

/// With the wheel for one lead. `None` if there is no such wheel.
fn attempt(job: &Job, lead: f64) -> Result<Option<Attempt>> {
    let outcome = uniform(job, lead)?;
    let groove = groove_of(job, &outcome)?;
    let Some(rim) = outcome.tool.as_ref().filter(|rim| !rim.is_closed()) else {
        return Ok(None);
    };
    let (wheel, frame) = (Arc::new(Wheel::new(rim)), outcome.pair.tool.surface.frame);
    let setting = Axes {
        centre_distance: frame.origin.y,
        axis_angle: frame.x.x.atan2(frame.x.z),
        axial_shift: frame.origin.dot(&frame.x),
        ..Axes::default()
    };
    let mut path = Fitting {
        groove: &groove,
        wheel: &wheel,
        setting,
        cancel: &job.cancel,
    }
    .path()?;
    let count = job.setting.needed(GROOVES)? as usize;
    let ground_along = |path: &Path| {
        let blank = Blank::cylinder(groove.blank_radius, (0.0, groove.length));
        Workpiece::new(
            blank,
            vec![Operation::indexed(0, wheel.clone(), path.clone(), count)],
        )
    };
    let mut left = measure(&groove, &ground_along(&path), job)?;
    for _ in 0..LIFTS {
        let gouge = left.iter().map(|at| at.gouge).fold(0.0, f64::max);
        if gouge <= job.tolerance.noticeable() {
            break;
        }
        path.rows
            .iter_mut()
            .for_each(|row| row.centre_distance += LIFT_PER_GOUGE * gouge);
        left = measure(&groove, &ground_along(&path), job)?;
    }
    Ok(Some(Attempt {
        workpiece: ground_along(&path),
        groove,
        left,
        centre_distance: setting.centre_distance,
    }))
}

pub fn solve(job: &Job) -> Result<Solution> {
    require(
        job.given == Given::Part,
        Field::unlabelled("given"),
        msg!(this_scheme_starts_from_part),
    )?;
    let [first, last] = leads(job)?;
    let mut tried = vec![first, (first + last) / 2.0, last];
    tried.dedup();
    let attempts = sections::at_each(tried, |lead| attempt(job, lead))?;
    let most_left = |attempt: &Attempt| {
        attempt
            .left
            .iter()
            .map(|at| at.stock.0 + GOUGE_COST * at.gouge)
            .fold(0.0, f64::max)
    };
    let Some(best) = attempts
        .into_iter()
        .min_by(|a, b| most_left(a).total_cmp(&most_left(b)))
    else {
        return uniform(job, first)?.present(job);
    };
    let Attempt {
        groove,
        workpiece,
        left,
        centre_distance,
    } = best;
    let Operation { wheel, path, .. } = workpiece.operations()[0].clone();
    let (mut solution, workpiece) = (Solution::default(), Arc::new(workpiece));
    let z = sections::section_z(job, &workpiece, groove.length)?;
    let delivered = sections::add(&mut solution, job, &workpiece, z, Delivered::FirstGroove)?;
    let wanted = groove
        .points(MEASURED_POINTS)
        .into_iter()
        .map(|point| groove.point(point, z));
    solution.plots[0]
        .curves
        .push(Curve::line(msg!(drawing_word), Style::Drawing, wanted));
    let curve = sections::wheel_curve(&wheel, msg!(wheel), 0, job).named("tool_profile");
    solution.plots.insert(
        1,
        Plot::section(
            "tool_profile",
            msg!(grinding_wheels),
            [Coordinate::AlongAxis, Coordinate::Radius],
            vec![curve],
        ),
    );
    solution.wanted = "tool_profile";
    report(&mut solution, &left, job);
    solution.plots.swap(2, 3);
    solution.put(
        Topic::Tool,
        figure::TOOL_DIAMETER,
        msg!(wheel_diameter),
        Unit::Length,
        2.0 * wheel.radius(),
    );
    solution.put(
        Topic::Tool,
        "tool_width",
        msg!(width_of_wheel),
        Unit::Length,
        wheel.width(),
    );
    solution.implied.extend([
        (CENTRE_DISTANCE.name, centre_distance),
        (BACK_LEAD.name, groove.leads[1].abs()),
    ]);
    solution.blank = Some(groove.blank_radius);

    let showing = Showing {
        names: vec![msg!(present_wheel).into()],
        close_up: (0.0, 2.0 * groove.blank_radius),
    };
    let wheel_names = [msg!(its_own_wheel).into()];
    solution.toolpath = Some(Arc::new(program::toolpath(
        &workpiece,
        &showing.names,
        &wheel_names,
        Retreat::Upwards,
    )));
    solution.scene = showing.finished(&workpiece, job)?;
    let paths = vec![NamedPath {
        name: "wheel_path",
        label: msg!(wheel_path),
        path,
    }];
    solution.ground = Some(Arc::new(Ground {
        workpiece,
        sections: delivered,
        paths,
        is_cutter: false,
    }));
    Ok(solution)
}
