//! A free-form surface cut in rows, spaced for a scallop height.

mod cutter;
mod gouge;
mod milling;
mod report;
mod scene;
mod spacing;
mod tilt;
mod toolpath;

use super::patch::{Patch, ruled_edge};
use super::{MOTION_FAMILY, PATH_TOLERANCE};
use crate::envelope::Cancel;
use crate::forming::parameters::TOOL_OUTSIDE_DIAMETER;
use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    Diagram, Error, ExtraInput, Field, FreeText, Group, Job, Material, MessageId, Number, OrAuto,
    Parameter, Result, Scheme, Setting, Side, Slot, Solution, SurfaceSource, Unit, msg, parameters,
    say,
};
use cutter::Cutter;
use gouge::SampledSurface;
use milling::{Cut, Milling, Uncut};
use rayon::prelude::*;
use spacing::{Row, SPACING_PROGRESS, STATION_STEPS};
use std::sync::atomic::{AtomicUsize, Ordering};
use tilt::TiltGain;

/// In degrees. Further than this, the cutter would cut with its side more than with its end.
const GREATEST_TILT: f64 = 60.0;

pub const LENGTH: Parameter<Number> =
    Parameter::length("length", msg!(length), 80.0, msg!(rows_length_help)).of(Group::Part);
pub const WIDTH: Parameter<Number> =
    Parameter::length("width", msg!(width), 40.0, msg!(rows_width_help)).of(Group::Part);
pub const TOOL_RADIUS: Parameter<Number> = Parameter::length(
    "tool_radius",
    msg!(tool_radius),
    5.0,
    msg!(rows_tool_radius_help),
)
.within(0.01, 500.0)
.of(Group::Tool)
.entered_as(&TOOL_OUTSIDE_DIAMETER);
pub const CORNER_RADIUS: Parameter<OrAuto> = Parameter::length(
    "corner_radius",
    msg!(corner_radius),
    0.0,
    msg!(rows_corner_radius_help),
)
.or_zero()
.auto()
.of(Group::Tool);
pub const LEAD_TILT: Parameter<OrAuto> =
    Parameter::angle("tilt", msg!(tilt), 0.0, msg!(lead_tilt_help))
        .within(0.05, GREATEST_TILT)
        .auto();
pub const SCALLOP: Parameter<Number> = Parameter::new(
    "scallop",
    msg!(scallop_height),
    Unit::Fine,
    0.01,
    msg!(scallop_help),
)
.within(1e-4, 2.0);
pub const POINT_SPACING: Parameter<Number> = Parameter::length(
    "point_spacing",
    msg!(greatest_step),
    2.0,
    msg!(point_spacing_help),
)
.within(0.005, 1000.0)
.of(Group::Accuracy);
const ABOUT: MessageId = msg!(rows_about);

pub const FORMULA: Parameter<FreeText> = Parameter::text(
    "formula",
    msg!(surface_formula),
    &["x*y/200 - y^2/120"],
    msg!(surface_formula_help),
)
.of(Group::Part);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "rows-on-formula",
        title: msg!(rows_on_formula_title),
        family: MOTION_FAMILY,
        about: ABOUT,
        diagram: Diagram::Rows,
        part: Side::without_profile(msg!(surface)),
        tool: MOTION,
        parameters: parameters![
            FORMULA,
            LENGTH,
            WIDTH,
            TOOL_RADIUS,
            CORNER_RADIUS,
            LEAD_TILT,
            SCALLOP,
            POINT_SPACING,
            PATH_TOLERANCE,
        ],
        solve: |job| solve(job, SurfaceSource::Formula),
    },
    Scheme {
        id: "rows-on-ruled",
        title: msg!(rows_on_ruled_title),
        family: MOTION_FAMILY,
        about: ABOUT,
        diagram: Diagram::Rows,
        part: Side::new(
            msg!(surface),
            msg!(coordinates_of_ruled_edge),
            Slot::None,
            Material::Below,
        )
        .with(ExtraInput::FarEdge),
        tool: MOTION,
        parameters: parameters![
            WIDTH,
            TOOL_RADIUS,
            CORNER_RADIUS,
            LEAD_TILT,
            SCALLOP,
            POINT_SPACING,
            PATH_TOLERANCE
        ],
        solve: |job| solve(job, SurfaceSource::Ruled),
    },
    Scheme {
        id: "rows-on-grid",
        title: msg!(rows_on_grid_title),
        family: MOTION_FAMILY,
        about: ABOUT,
        diagram: Diagram::Rows,
        part: Side::without_profile(msg!(surface)).with(ExtraInput::Grid),
        tool: MOTION,
        parameters: parameters![
            TOOL_RADIUS,
            CORNER_RADIUS,
            LEAD_TILT,
            SCALLOP,
            POINT_SPACING,
            PATH_TOLERANCE
        ],
        solve: |job| solve(job, SurfaceSource::Grid),
    },
];

/// The surface that one of these schemes is given.
pub fn surface_of(source: SurfaceSource, job: &Job) -> Result<Patch> {
    let setting = &job.setting;
    match source {
        SurfaceSource::Formula => {
            let formula = Formula::parse_in(&setting.text(FORMULA), &["x", "y"])
                .map_err(|why| Error::in_field(FORMULA, why))?;
            Ok(Patch::Formula(
                formula,
                v2(setting.number(LENGTH), setting.number(WIDTH)),
            ))
        }
        SurfaceSource::Ruled => {
            let near = job.profile()?;
            let far = job.drawing.as_ref().unwrap_or(near);
            Ok(Patch::Ruled(
                [near, far].map(ruled_edge),
                setting.number(WIDTH),
            ))
        }
        SurfaceSource::Grid => {
            Patch::grid(&job.grid).map_err(|why| Error::in_field(Field::GRID, why))
        }
    }
}

/// The setting, as the study uses it.
struct Request {
    source: SurfaceSource,
    cutter: Cutter,
    /// In degrees. `None` keeps the cutter upright.
    tilt: Option<f64>,
    scallop: f64,
    point_spacing: f64,
    path_tolerance: f64,
}

impl Request {
    fn read(setting: &Setting, source: SurfaceSource) -> Result<Self> {
        let radius = setting.number(TOOL_RADIUS);
        let corner = setting.given(CORNER_RADIUS).unwrap_or(radius);
        if corner > radius {
            return Err(Error::in_field(
                CORNER_RADIUS,
                msg!(cannot_be_greater_than_tool_radius),
            ));
        }
        Ok(Self {
            source,
            cutter: Cutter { radius, corner },
            tilt: setting.given(LEAD_TILT),
            scallop: setting.number(SCALLOP),
            point_spacing: setting.number(POINT_SPACING),
            path_tolerance: setting.number(PATH_TOLERANCE),
        })
    }

    /// The field that is blamed for the surface's shape.
    fn surface_field(&self) -> Field {
        match self.source {
            SurfaceSource::Formula => FORMULA.into(),
            SurfaceSource::Ruled => Field::PROFILE,
            SurfaceSource::Grid => Field::GRID,
        }
    }
}

/// The surface, and all that was found about milling it.
struct Milled {
    request: Request,
    patch: Patch,
    rows: Vec<Row>,
    /// The positions along each of the rows.
    cuts: Vec<Vec<Cut>>,
    uncut: Option<Uncut>,
    tilt_gain: Option<TiltGain>,
}

impl Milled {
    fn solve(patch: Patch, request: Request, cancel: &Cancel) -> Result<Self> {
        let surface = SampledSurface::new(patch);
        if let Some(point) = surface.unmillable_point() {
            let message = msg!(
                surface_has_no_height_or_overhangs,
                x = say::length(point.x, 2),
                y = say::length(point.y, 2)
            );
            return Err(Error::in_field(request.surface_field(), message));
        }
        let milling = Milling {
            surface: &surface,
            cutter: request.cutter,
            tilt: request.tilt.map(f64::to_radians),
        };
        let rows = milling.spaced_rows(request.scallop, STATION_STEPS, cancel)?;
        let cuts = cut_rows(milling, &rows, &request, cancel)?;
        let uncut = milling.uncut(&cuts, request.path_tolerance);
        let tilt_gain = TiltGain::of(milling, &request, cancel)?;
        Ok(Self {
            request,
            patch: surface.patch,
            rows,
            cuts,
            uncut,
            tilt_gain,
        })
    }
}

/// The number of steps along a row, before any halving.
fn steps_in_row(patch: &Patch, point_spacing: f64) -> f64 {
    /// The length of the middle row is only needed roughly, and is summed over so many chords.
    const CHORDS: usize = 32;
    /// However wide the spacing, halving needs so many steps to start from.
    const LEAST_STEPS: f64 = 8.0;

    let chord_up_to =
        |u: f64| (patch.point(u, 0.5) - patch.point(u - 1.0 / CHORDS as f64, 0.5)).norm();
    let length: f64 = spaced(0.0, 1.0, CHORDS).skip(1).map(chord_up_to).sum();
    (length / point_spacing).ceil().max(LEAST_STEPS)
}

fn cut_rows(
    milling: Milling,
    rows: &[Row],
    request: &Request,
    cancel: &Cancel,
) -> Result<Vec<Vec<Cut>>> {
    /// Bounds the time and the memory. The message states this number in words.
    const MOST_POSITIONS: f64 = 2e6;

    let steps = steps_in_row(&milling.surface.patch, request.point_spacing);
    if steps * rows.len() as f64 > MOST_POSITIONS {
        return Err(Error::in_field(
            POINT_SPACING,
            msg!(would_need_too_many_positions),
        ));
    }
    let started = AtomicUsize::new(0);
    let cut_row = |row: &Row| {
        let share = started.fetch_add(1, Ordering::Relaxed) as f64 / rows.len() as f64;
        cancel.progress(lerp(SPACING_PROGRESS, 1.0, share))?;
        Ok(milling.row(row.v, steps as usize, request.path_tolerance))
    };
    rows.par_iter().map(cut_row).collect()
}

fn solve(job: &Job, source: SurfaceSource) -> Result<Solution> {
    let patch = surface_of(source, job)?;
    let request = Request::read(&job.setting, source)?;
    let milled = Milled::solve(patch, request, &job.cancel)?;
    Ok(report::present(&milled, job))
}
