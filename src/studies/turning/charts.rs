//! The plots of a turning pass, and the close-up of its chip.

use super::chip::{Chip, Turning};
use super::schedule::Station;
use super::{CONTOUR_PLOT, Pass};
use crate::body::Coordinate;
use crate::geometry::*;
use crate::model::{CloseUp, Curve, MICRONS_PER_MM, MessageId, Plot, PlotAxis, Stroke, Style, msg};
use crate::studies::plots::polyline;
use std::f64::consts::TAU;
use std::sync::Arc;

const AXIAL: [Coordinate; 2] = [Coordinate::Z, Coordinate::Radius];

const FIRST: Style = Style::Series(0);
const SECOND: Style = Style::Series(1);
const THIRD: Style = Style::Series(2);

impl Pass {
    /// A point for each station. The stroke knows their places, so the close-up can follow it.
    fn stroke(&self, point: impl Fn(&Station) -> V2) -> Stroke {
        let stations = &self.schedule.stations;
        let places = stations.iter().map(|station| station.u).collect();
        Stroke {
            places,
            ..Stroke::of(stations.iter().map(point))
        }
    }

    /// A measure against the length along the path.
    fn curve(&self, label: MessageId, style: Style, measure: impl Fn(&Station) -> f64) -> Curve {
        Curve::new(
            label,
            style,
            vec![self.stroke(|station| v2(station.length, measure(station)))],
        )
    }

    fn chip_curve(&self, label: MessageId, style: Style, measure: impl Fn(&Chip) -> f64) -> Curve {
        self.curve(label, style, |station| measure(&station.chip))
    }
}

fn chart(name: &'static str, title: MessageId, unit: MessageId, curves: Vec<Curve>) -> Plot {
    let axes = [
        PlotAxis::length(msg!(along_centre_path)),
        PlotAxis::plain(unit),
    ];
    Plot::chart(name, title, axes, curves)
}

pub fn contour(pass: &Pass, tolerance: Tolerance) -> Plot {
    /// In millimetres. The drawing is only a background, and is not exported.
    const DRAWING_SAG: f64 = 1e-3;

    let path = &pass.turning.path;
    let centres = Curve::line(
        msg!(insert_centre),
        Style::Tool,
        polyline(path, tolerance.sag()),
    );
    let curves = vec![
        Curve::line(
            msg!(drawing),
            Style::Context,
            polyline(&pass.contour, DRAWING_SAG),
        ),
        Curve::new(
            msg!(contour),
            Style::Part,
            vec![pass.stroke(|station| station.chip.tip)],
        ),
        Curve {
            exact: vec![path.clone()],
            ..centres.named("centre_path")
        },
    ];
    Plot::section(CONTOUR_PLOT, msg!(contour), AXIAL, curves)
}

/// The chip along the path, at the set step.
pub fn of_chip(pass: &Pass) -> [Plot; 4] {
    let turning = &pass.turning;
    let thickness = vec![
        pass.chip_curve(msg!(greatest_thickness), FIRST, |chip| chip.thickness),
        pass.chip_curve(msg!(true_feed), THIRD, |chip| chip.true_feed),
        pass.curve(msg!(step), Style::Guide, |_| pass.conditions.step),
    ];
    let area = vec![
        pass.chip_curve(msg!(exact), FIRST, |chip| chip.area)
            .named("chip_area"),
        pass.chip_curve(
            msg!(chip_area_estimate_formula),
            Style::Guide,
            Chip::estimated_area,
        ),
    ];
    let angles = vec![
        pass.chip_curve(msg!(major_plan_angle), FIRST, |chip| {
            turning.degrees_on_edge(chip, chip.exit)
        }),
        pass.chip_curve(msg!(minor_plan_angle), THIRD, |chip| {
            -turning.degrees_on_edge(chip, chip.ridge)
        }),
        pass.chip_curve(msg!(tip_on_insert), SECOND, |chip| {
            turning.degrees_on_edge(chip, chip.tip)
        }),
    ];
    let edge_length = vec![pass.chip_curve(msg!(length), FIRST, |chip| chip.edge_length)];
    [
        chart(
            "thickness",
            msg!(chip_thickness_and_feed),
            msg!(mm),
            thickness,
        ),
        chart("area", msg!(chip_area), msg!(mm2), area),
        chart(
            "plan_angles",
            msg!(tip_and_plan_angles),
            msg!(degrees_from_axis),
            angles,
        ),
        chart("edge_length", msg!(engaged_edge), msg!(mm), edge_length),
    ]
}

/// The schedule, and what it gains over a constant step and speed.
pub fn of_schedule(pass: &Pass) -> [Plot; 4] {
    let scheduled_cusp =
        |station: &Station| pass.turning.cusp(station.u, station.step) * MICRONS_PER_MM;
    let cusps = vec![
        pass.chip_curve(msg!(at_constant_step), FIRST, |chip| {
            chip.cusp * MICRONS_PER_MM
        }),
        pass.curve(msg!(on_the_schedule), THIRD, scheduled_cusp),
    ];
    let constant_speed = pass.schedule.constant_speed(&pass.conditions);
    let cutting_speeds = vec![
        pass.curve(msg!(at_constant_spindle_speed), FIRST, |station| {
            station.cutting_speed(constant_speed)
        }),
        pass.curve(msg!(on_the_schedule), THIRD, |station| {
            station.cutting_speed(station.speed)
        }),
    ];
    let steps = vec![pass.curve(msg!(step), FIRST, |station| station.step)];
    let speeds = vec![pass.curve(msg!(speed), FIRST, |station| station.speed)];
    [
        chart("cusp", msg!(cusp_height), msg!(microns), cusps),
        chart(
            "cutting_speed",
            msg!(cutting_speed),
            msg!(m_per_min),
            cutting_speeds,
        ),
        chart(
            "feed_schedule",
            msg!(scheduled_step),
            msg!(mm_per_turn),
            steps,
        ),
        chart(
            "speed_schedule",
            msg!(scheduled_spindle_speed),
            msg!(per_min_1),
            speeds,
        ),
    ]
}

pub fn edge_work(pass: &Pass) -> Plot {
    let work = pass.schedule.edge_work(&pass.turning, pass.conditions.step);
    let curve = Curve::line(msg!(metal_removed), Style::Tool, work);
    let axes = [msg!(place_on_edge_degrees), msg!(mm3_per_degree)].map(PlotAxis::plain);
    Plot::chart("edge_work", msg!(work_along_edge), axes, vec![curve])
}

pub fn close_up(pass: &Pass) -> CloseUp {
    let turning = pass.turning.clone();
    let step = pass.conditions.step;
    let middle = pass.schedule.middle().u;
    CloseUp(Arc::new(move |place| {
        let u = place
            .filter(|u| *u <= turning.path.span())
            .unwrap_or(middle);
        Some(insert_and_chip(&turning, turning.chip(u, step)?))
    }))
}

fn insert_and_chip(turning: &Turning, chip: Chip) -> Plot {
    /// So many chords look smooth at the scale of the chip.
    const CIRCLE_CHORDS: usize = 180;
    const CONTOUR_CHORDS: usize = 60;
    /// The space that is shown around the chip, in insert radii.
    const MARGIN: f64 = 0.12;

    let radius = turning.radius;
    let circle = |centre: V2| {
        spaced(0.0, TAU, CIRCLE_CHORDS).map(move |angle| centre + polar(radius, angle))
    };
    let tangent = left(unit(chip.centre - chip.tip));
    let on_contour = |along: f64| turning.contour.foot(chip.tip + tangent * along).point;
    let curves = vec![
        Curve::line(
            msg!(contour),
            Style::Context,
            spaced(-radius, radius, CONTOUR_CHORDS).map(on_contour),
        ),
        Curve::line(
            msg!(the_turn_before),
            Style::Guide,
            circle(chip.centre_before),
        ),
        Curve::line(msg!(insert), Style::Tool, circle(chip.centre)),
        Curve::line(msg!(chip), Style::Part, chip.outline.iter().copied()),
        Curve::line(msg!(tip), Style::Contact, [chip.tip]),
    ];
    Plot {
        frame: Some(Bounds::of(chip.outline).grown(MARGIN * radius)),
        ..Plot::section("close_up", msg!(insert_and_chip), AXIAL, curves)
    }
}
