//! A twist drill, from its drawing to the paths that grind it.

use super::cutter::{Finished, Order};
use super::parameters::*;
use super::reader::{Reader, convenient};
use super::sections::{SECTION_TURN, SECTION_Z};
use crate::geometry::*;
use crate::model::*;
use crate::profiles::standard_wheels::StandardWheel;
use crate::tools::ground::drill::Drill;
use crate::tools::ground::edge::{Edge, Helix};
use crate::tools::ground::fluted_blank::Flutes;
use crate::tools::ground::measure::runs_by;
use crate::tools::ground::{DrillPoint, PointShape, Step};
use std::f64::consts::PI;

choices! { enum PointKind { Conical = "conical", FourFacet = "four-facet" } }

const OFFERED: [Listed; 4] = [FLUTING, BODY_CLEARANCE, POINT, THINNING];
const OPERATIONS: Parameter<FreeText> = operations(&["flutes,body-clearance,point,web-thinning"]);

const fn angle(
    name: &'static str,
    label: MessageId,
    usual: f64,
    help: MessageId,
    of: Listed,
) -> Parameter<Number> {
    Parameter::angle(name, label, usual, help).of(of.group())
}
const WEB: Parameter<OrAuto> = CORE.labelled(msg!(web_at_point)).explained(msg!(web_help));
const BACK_WEB: Parameter<OrAuto> = BACK_CORE
    .labelled(msg!(web_at_back))
    .explained(msg!(web_help));
const MARGIN: Parameter<OrAuto> = size("margin_width", msg!(margin_width), msg!(margin_width_help))
    .within(0.002, 50.0)
    .of(BODY_CLEARANCE.group());
const CLEARED: Parameter<OrAuto> = size(
    "cleared_diameter",
    msg!(cleared_diameter),
    msg!(cleared_diameter_help),
)
.of(BODY_CLEARANCE.group());
const KIND: Parameter<PointKind> =
    Parameter::choice("point", msg!(point_kind), msg!(point_kind_help)).of(POINT.group());
const POINT_ANGLE: Parameter<Number> = angle(
    "point_angle",
    msg!(point_angle),
    118.0,
    msg!(ground_point_angle_help),
    POINT,
)
.within(70.0, 160.0);
const LIP_RELIEF: Parameter<Number> = angle(
    "lip_relief_angle",
    msg!(lip_relief),
    12.0,
    msg!(lip_relief_help),
    POINT,
)
.within(2.0, 30.0);
const CHISEL: Parameter<OrAuto> = angle(
    "chisel_angle",
    msg!(chisel_angle),
    0.0,
    msg!(chisel_angle_help),
    POINT,
)
.within(95.0, 150.0)
.auto();
const SECOND_FACET: Parameter<Number> = angle(
    "secondary_relief_angle",
    msg!(secondary_relief_angle),
    25.0,
    msg!(second_facet_help),
    POINT,
)
.within(5.0, 50.0);
const THINNED: Parameter<OrAuto> = size("thinned_web", msg!(thinned_web), msg!(thinned_web_help))
    .within(0.002, 50.0)
    .of(THINNING.group());
const THINNING_ANGLE: Parameter<Number> = angle(
    "thinning_angle",
    msg!(thinning_angle),
    55.0,
    msg!(thinning_angle_help),
    THINNING,
)
.within(40.0, 80.0);

pub const PARAMETERS: &[Parameter] = parameters![
    DIAMETER,
    FLUTE_LENGTH,
    WEB,
    BACK_WEB,
    HELIX.within(5.0, 45.0),
    CUT_HAND,
    RAKE.at(22.0),
    LAND,
    SHANK_DIAMETER,
    SHANK_START,
    OVERALL_LENGTH,
    OPERATIONS,
    WHEEL_DIAMETER,
    WHEEL_WIDTH,
    BEVEL,
    WHEEL_CORNER,
    RUN_OUT,
    MARGIN,
    CLEARED,
    KIND,
    POINT_ANGLE,
    LIP_RELIEF,
    CHISEL,
    SECOND_FACET,
    THINNED,
    THINNING_ANGLE,
    SECTION_Z,
    SECTION_TURN,
];

/// The proposed web is this share of the diameter, and grows by this share of the flutes' length.
const WEB_SHARE: f64 = 0.18;
const WEB_TAPER: f64 = 0.014;
/// The proposed land spans so many radians: 82°.
const USUAL_LAND: f64 = 1.43;
/// The flute wheels that are tried, in order: each width as a share of the diameter, and its corner
/// radius as a share of that width.
const WHEELS: [(f64, f64); 6] = [
    (0.5, 0.4),
    (0.55, 0.3),
    (0.4, 0.45),
    (0.6, 0.45),
    (0.6, 0.15),
    (0.3, 0.45),
];
/// In degrees: the proposed chisel angle, and how far a measured angle of the point may be off.
const USUAL_CHISEL: f64 = 125.0;
const POINT_LIMIT: f64 = 1.0;
/// Sections are taken this share of the radius inside the corner, and under the tip.
const INSIDE: f64 = 2e-3;
/// The thinned web is sought in so many sections, down to one web under the tip.
const WEB_STEPS: usize = 8;

fn design(reader: &mut Reader) -> Result<(Drill, Vec<StandardWheel>)> {
    let (setting, diameter) = (reader.setting, reader.setting.number(DIAMETER));
    let (radius, length) = (
        diameter / 2.0,
        reader.or(FLUTE_LENGTH, convenient(5.0 * diameter)),
    );
    require(
        length >= diameter,
        FLUTE_LENGTH,
        msg!(flutes_are_shorter_than_point),
    )?;
    let edge = Edge {
        length,
        radii: [radius; 2],
        core_radii: reader.core_radii(
            [radius; 2],
            WEB_SHARE,
            (WEB_TAPER * length).min(0.3 * radius),
        )?,
        helix: Helix::Angles([setting.radians(HELIX); 2]),
        rake: setting.radians(RAKE),
    };
    let (land, web) = (
        reader.land_angle(radius, PI, USUAL_LAND)?,
        2.0 * edge.core_radii[0],
    );
    let wheel_diameter = reader.wheel_diameter(&edge);
    let wheel = |(width, corner): (f64, f64)| {
        let width = convenient(width * diameter);
        StandardWheel::disc(wheel_diameter, width, 0.0, convenient(corner * width))
    };
    let usual = WHEELS.map(wheel).to_vec();
    let drill = Drill {
        flutes: Flutes {
            teeth: vec![(edge, 0.0), (edge, PI)],
            spans: [PI - land; 2],
            widening: 0.0,
            wheels: reader.as_stated(&usual),
            run_out_radius: reader.or(RUN_OUT, diameter),
            shank: reader.shank(&edge, diameter)?,
        },
        steps: steps(setting, OPERATIONS, &OFFERED)?,
        margin: reader.or(MARGIN, convenient(0.07 * diameter)),
        cleared_radius: reader.or(CLEARED, convenient(0.95 * diameter)) / 2.0,
        point: DrillPoint {
            shape: if setting.is(KIND, PointKind::Conical) {
                PointShape::Conical
            } else {
                PointShape::FourFacet
            },
            angle: setting.radians(POINT_ANGLE),
            lip_relief: setting.radians(LIP_RELIEF),
            secondary_relief: setting.radians(SECOND_FACET),
            chisel_angle: setting.given(CHISEL).unwrap_or(USUAL_CHISEL).to_radians(),
            thinned_web: reader.or(THINNED, convenient(0.45 * web)),
            thinning_angle: setting.radians(THINNING_ANGLE),
        },
        wheel_diameter,
    };
    let lacks = |step: Step| !drill.steps.contains(&step);
    let is_cleared = (web / 2.0..radius).contains(&drill.cleared_radius);
    require(
        is_cleared || lacks(Step::BodyClearance),
        CLEARED,
        msg!(must_lie_between_web_and_diameter),
    )?;
    require(
        drill.margin < land * radius || lacks(Step::BodyClearance),
        MARGIN,
        msg!(margin_is_wider_than_land),
    )?;
    require(
        drill.point.thinned_web < web || lacks(Step::WebThinning),
        THINNED,
        msg!(must_be_less_than_web),
    )?;
    let is_conical = drill.point.shape == PointShape::Conical;
    require(
        is_conical || drill.point.secondary_relief > drill.point.lip_relief,
        SECOND_FACET,
        msg!(must_exceed_primary),
    )?;
    require(
        is_conical || setting.given(CHISEL).is_none(),
        CHISEL,
        msg!(facets_decide_chisel),
    )?;
    Ok((drill, usual))
}

fn measure_body(ground: &Finished, solution: &mut Solution) -> Result<()> {
    let gauging = ground.gauging();
    let slice = gauging.section(ground.edge().length / 2.0)?;
    let cleared = runs_by(&slice, Step::BodyClearance).map(|run| run.innermost().at.norm());
    if let Some(radius) = cleared.reduce(f64::min) {
        let margins = slice.runs().filter(|run| run.maker.operation().is_none());
        let margin = margins.map(Run::length).fold(0.0, f64::max);
        solution.put(Topic::Tool, MARGIN.name, MARGIN.label, Unit::Length, margin);
        solution.put(
            Topic::Tool,
            CLEARED.name,
            CLEARED.label,
            Unit::Length,
            2.0 * radius,
        );
    }
    let mut web = f64::MAX;
    for z in spaced(0.0, 2.0 * ground.edge().core_radii[0], WEB_STEPS).skip(1) {
        let slice = gauging.section(z)?;
        web = runs_by(&slice, Step::WebThinning)
            .map(|run| 2.0 * run.innermost().at.norm())
            .fold(web, f64::min);
    }
    if web < f64::MAX {
        solution.put(Topic::Tool, THINNED.name, THINNED.label, Unit::Length, web);
    }
    Ok(())
}

fn measure_point(
    ground: &Finished,
    job: &Job,
    lip: [f64; 2],
    solution: &mut Solution,
) -> Result<()> {
    let inside = INSIDE * ground.edge().radii[0];
    let Some(sizes) = ground
        .gauging()
        .point_sizes([lip[0], lip[1] - inside], inside)?
    else {
        solution.findings.push(Finding::new(
            Fault::Clearance,
            msg!(point_has_no_lip),
            msg!(change_point),
        ));
        return Ok(());
    };
    for (parameter, measured) in [
        (POINT_ANGLE.or_auto(), Some(sizes.angle)),
        (LIP_RELIEF.or_auto(), Some(sizes.lip_relief)),
        (CHISEL, sizes.chisel_angle),
    ] {
        let Some(measured) = measured.map(f64::to_degrees) else {
            continue;
        };
        solution.put(
            Topic::Tool,
            parameter.name,
            parameter.label,
            Unit::Angle,
            measured,
        );
        solution.leading.push(parameter.name);
        if job
            .setting
            .given(parameter)
            .is_some_and(|wanted| (measured - wanted).abs() > POINT_LIMIT)
        {
            let message = msg!(
                point_misses_angle,
                what = parameter.label,
                angle = say::degrees(measured, 1)
            );
            solution
                .findings
                .push(Finding::new(Fault::Clearance, message, msg!(change_point)));
        }
    }
    Ok(())
}

pub fn solve(job: &Job) -> Result<Solution> {
    let mut reader = Reader {
        setting: &job.setting,
        solution: Solution::default(),
    };
    let (drill, usual_wheels) = design(&mut reader)?;
    let (order, mut solution) = (
        Order {
            job,
            flutes: &drill.flutes,
            usual_wheels: &usual_wheels,
        },
        reader.solution,
    );
    let (ground, lip) = match drill.cutter(&job.cancel) {
        Ok((cutter, lip)) => (order.finished(cutter)?, lip),
        Err(failure) => return order.refused(failure, solution),
    };
    if drill.steps.contains(&Step::Point) {
        measure_point(&ground, job, lip, &mut solution)?;
    } else {
        solution.findings.push(Finding::new(
            Fault::Clearance,
            msg!(end_is_not_relieved),
            msg!(add_point),
        ));
    }
    ground.measure(&mut solution, 1.05 * lip[1])?;
    measure_body(&ground, &mut solution)?;
    for figure in &mut solution.values {
        let web = [WEB, BACK_WEB]
            .into_iter()
            .find(|web| web.name == figure.name);
        figure.label = web.map_or(figure.label, |web| web.label);
    }
    ground.deliver(solution, msg!(twist_drill_name))
}
