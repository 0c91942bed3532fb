//! The sections of a ground part, and its sizes along the axis, as plots.

use crate::body::Coordinate;
use crate::envelope::Workpiece;
use crate::geometry::*;
use crate::model::{
    Curve, Job, MessageId, Number, OrAuto, Parameter, Plot, PlotAxis, Result, Solution, Stroke,
    Style, Table, TableColumn, Unit, msg, require, say,
};
use rayon::prelude::*;

pub const END_SECTION: &str = "end_section";
const AXIAL_SECTION: &str = "axial_section";
const WHOLE_SECTION: &str = "whole_section";

pub const SECTION_Z: Parameter<OrAuto> = Parameter::length(
    "section_z",
    msg!(section_at_z),
    0.0,
    msg!(ground_section_z_help),
)
.signed()
.auto();
pub const SECTION_TURN: Parameter<Number> = Parameter::angle(
    "section_turn",
    msg!(axial_section_turn),
    0.0,
    msg!(axial_section_turn_help),
);

/// A chord that leaves its ends' tangents by more than so many radians is drawn as a line.
const MOST_BEND: f64 = 0.2;

/// What is delivered of a transverse section.
#[derive(Clone, Copy, PartialEq)]
pub enum Delivered {
    /// What is cut for the first tooth, with the rest as a curve of its own.
    FirstGroove,
    Whole,
}

/// A run as tangent cubics through its marks.
pub fn smooth(run: &Run) -> impl Iterator<Item = Shape> + '_ {
    run.marks
        .windows(2)
        .filter(|pair| pair[0].at != pair[1].at)
        .map(|pair| {
            let (from, to) = (pair[0].at, pair[1].at);
            let [start, end] = [0, 1].map(|end| pair[end].tangent());
            let arm = (to - from).norm() / 3.0;
            if [start, end]
                .iter()
                .all(|tangent| turn(to - from, *tangent).abs() < MOST_BEND)
            {
                Shape::Cubic([from, from + start * arm, to - end * arm, to])
            } else {
                Shape::Line(from, to)
            }
        })
}

/// The runs that are wanted, each in its operation's colour.
fn curve_of(
    slice: &Slice,
    label: MessageId,
    style: Style,
    is_wanted: impl Fn(Maker) -> bool,
) -> Curve {
    let mut curve = Curve::new(label, style, Vec::new());
    for runs in &slice.loops {
        // A stretch is not parted where the loop happens to start.
        let first = runs
            .iter()
            .position(|run| !is_wanted(run.maker))
            .unwrap_or(0);
        let in_order: Vec<&Run> = runs[first..].iter().chain(&runs[..first]).collect();
        for stretch in in_order
            .split(|run| !is_wanted(run.maker))
            .filter(|stretch| !stretch.is_empty())
        {
            curve
                .exact
                .push(Profile::of(stretch.iter().flat_map(|run| smooth(run))));
            curve.strokes.extend(stretch.iter().map(|run| Stroke {
                origin: Some(run.maker.operation().map_or(Origin::Body, Origin::Piece)),
                ..Stroke::of(run.points())
            }));
        }
    }
    curve
}

/// The z of the transverse section, which is `usual` unless the user states it.
pub fn section_z(job: &Job, workpiece: &Workpiece, usual: f64) -> Result<f64> {
    let (z, (from, to)) = (
        job.setting.given(SECTION_Z).unwrap_or(usual),
        workpiece.blank.ends(),
    );
    let [first, last] = [from, to].map(say::exact_length);
    require(
        (from..=to).contains(&z),
        SECTION_Z,
        msg!(section_misses_blank, first, last),
    )?;
    Ok(z)
}

/// Adds the transverse section, and the axial one. Returns them for the independent check.
pub fn add(
    solution: &mut Solution,
    job: &Job,
    workpiece: &Workpiece,
    z: f64,
    delivered: Delivered,
) -> Result<Vec<(&'static str, Frame, Slice)>> {
    let (tolerance, bearing) = (job.tolerance.0, job.setting.radians(SECTION_TURN));
    let (across, along) = rayon::join(
        || workpiece.section(z, tolerance, &job.cancel),
        || {
            job.curves
                .then(|| workpiece.axial_section(bearing, tolerance, &job.cancel))
                .transpose()
        },
    );
    let (across, along) = (across?, along?.unwrap_or_default());

    let radius = workpiece.blank.radius_at(z);
    let circle = crate::body::circle(radius, false).sketch();
    let mut curves = vec![Curve::line(msg!(blank), Style::Context, circle)];
    let is_first = |maker: Maker| matches!(maker, Maker::Wheel { tooth: 0, .. });
    if delivered == Delivered::FirstGroove {
        curves.push(curve_of(&across, msg!(part), Style::Part, |_| true).named(WHOLE_SECTION));
    }
    let is_delivered = |maker: Maker| delivered == Delivered::Whole || is_first(maker);
    curves
        .push(curve_of(&across, msg!(end_section), Style::Pieces, is_delivered).named(END_SECTION));
    let mut plot = Plot::section(
        END_SECTION,
        msg!(end_section),
        [Coordinate::X, Coordinate::Y],
        curves,
    );
    plot.frame = Some(Bounds::of([V2::zeros()]).grown(radius));
    solution.plots.push(plot);

    let curve = curve_of(&along, msg!(axial_section), Style::Pieces, |_| true).named(AXIAL_SECTION);
    let axes = [Coordinate::Z, Coordinate::Y];
    solution.plots.push(Plot::section(
        AXIAL_SECTION,
        msg!(axial_section),
        axes,
        vec![curve],
    ));
    solution.wanted = END_SECTION;
    solution.implied.push((SECTION_Z.name, z));

    let across_plane = Frame {
        origin: V3::z() * z,
        ..Frame::END
    };
    let along_plane = Frame {
        origin: V3::zeros(),
        x: V3::z(),
        y: polar(1.0, bearing).push(0.0),
    };
    Ok(vec![
        (END_SECTION, across_plane, across),
        (AXIAL_SECTION, along_plane, along),
    ])
}

/// A wheel's rim, in the colour of an operation.
pub fn wheel_curve(wheel: &Wheel, label: MessageId, number: usize, job: &Job) -> Curve {
    let rim = wheel.rim();
    let stroke = Stroke {
        origin: Some(Origin::Piece(number)),
        ..Stroke::of(
            rim.flattened(job.tolerance.sag())
                .into_iter()
                .map(|u| rim.at(u).point),
        )
    };
    Curve {
        exact: vec![rim],
        is_revolved: true,
        ..Curve::new(label, Style::Pieces, vec![stroke])
    }
}

/// The furthest that any of some points lies outside a section, and inside it, each with that
/// point.
pub fn gouge_and_stock(slice: &Slice, points: &[V2]) -> [(f64, V2); 2] {
    let outline = |polygon: Vec<V2>| Projector::new(Profile::polygon(&polygon).with_corners());
    let loops: Vec<Projector> = slice.polygons().into_iter().map(outline).collect();
    let outside = |&at: &V2| {
        let nearest = loops
            .iter()
            .map(|ring| ring.foot(at).distance)
            .min_by(|a, b| a.abs().total_cmp(&b.abs()));
        (nearest.unwrap_or(at.norm()), at)
    };
    let offsets: Vec<(f64, V2)> = points.iter().map(outside).collect();
    [1.0, -1.0].map(|sign| {
        let signed = offsets.iter().map(|(offset, at)| (sign * offset, *at));
        signed.fold((0.0, V2::zeros()), |a, b| if b.0 > a.0 { b } else { a })
    })
}

/// The first groove's sizes at one z, in millimetres and degrees.
#[derive(Clone, Copy)]
pub struct Station {
    pub z: f64,
    pub diameter: f64,
    pub core_diameter: f64,
    pub rake: f64,
    pub helix: f64,
    pub width: f64,
}

/// Measures at each of some heights, side by side. Those that give nothing are left out.
pub fn at_each<T: Send>(
    heights: Vec<f64>,
    measure: impl Fn(f64) -> Result<Option<T>> + Sync + Send,
) -> Result<Vec<T>> {
    let measured: Vec<Option<T>> = heights
        .into_par_iter()
        .map(measure)
        .collect::<Result<_>>()?;
    Ok(measured.into_iter().flatten().collect())
}

/// Adds a chart of each size along the part, and the table of them all.
pub fn add_charts(solution: &mut Solution, stations: &[Station]) {
    type Size = (
        &'static str,
        MessageId,
        MessageId,
        Unit,
        fn(&Station) -> f64,
    );
    const SIZES: [Size; 4] = [
        (
            "core_diameter",
            msg!(core_diameter),
            msg!(core_along_part),
            Unit::Length,
            |at| at.core_diameter,
        ),
        (
            "rake_angle",
            msg!(rake_angle),
            msg!(rake_along_part),
            Unit::Angle,
            |at| at.rake,
        ),
        (
            "helix_angle",
            msg!(helix_angle),
            msg!(helix_along_part),
            Unit::Angle,
            |at| at.helix,
        ),
        (
            "groove_width",
            msg!(groove_width),
            msg!(width_along_part),
            Unit::Length,
            |at| at.width,
        ),
    ];
    if stations.is_empty() {
        return;
    }
    let column = |name, label, unit| TableColumn { name, label, unit };
    let mut columns = vec![
        column("z", msg!(z), Unit::Length),
        column("diameter", msg!(diameter), Unit::Length),
    ];
    for (name, label, title, unit, size) in SIZES {
        columns.push(column(name, label, unit));
        let upwards = match unit {
            Unit::Length => PlotAxis::length(label),
            _ => PlotAxis::plain(msg!(angle_in_degrees)),
        };
        let curve = Curve::line(
            label,
            Style::Series(0),
            stations.iter().map(|at| v2(at.z, size(at))),
        );
        solution.plots.push(Plot::chart(
            name,
            title,
            [PlotAxis::length(msg!(z)), upwards],
            vec![curve],
        ));
    }
    let row = |at: &Station| {
        [at.z, at.diameter]
            .into_iter()
            .chain(SIZES.map(|size| size.4(at)))
            .collect()
    };
    solution.tables.push(Table {
        name: "along_part",
        title: msg!(sizes_along_part),
        columns,
        rows: stations.iter().map(row).collect(),
    });
}
