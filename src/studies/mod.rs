//! Given the part and a simple tool: how the machine must move, the marks that it leaves, and what
//! happens at the edge.
//!
//! Each study reads its setting, solves to a result of plain numbers, and then presents that result
//! as values, findings, plots, a toolpath and a scene.

pub mod arched;
mod classical;
pub mod contour;
pub mod face;
pub mod linked;
pub mod marks;
pub mod patch;
pub mod rows;
pub mod turning;

mod cutters;
mod cycle;
mod hollows;
mod path;
mod plots;
mod solids;

use crate::model::{Group, MessageId, Number, Parameter, Scheme, Unit, msg};

const MOTION_FAMILY: MessageId = msg!(family_motion_and_marks);
const EDGE_FAMILY: MessageId = msg!(family_cutting_edge);

/// In millimetres. It also serves the studies whose even motions are exact, and which therefore
/// have no tolerance to ask for.
pub const PATH_TOLERANCE_DEFAULT: f64 = 0.001;

pub const PATH_TOLERANCE: Parameter<Number> = Parameter::new(
    "path_tolerance",
    msg!(path_tolerance),
    Unit::Fine,
    PATH_TOLERANCE_DEFAULT,
    msg!(path_tolerance_help),
)
.within(5e-5, 0.5)
.of(Group::Accuracy);

/// The estimate l² |K₁ + K₂| / 8 of the ridge between two cuts that lie a distance l apart, from
/// the sum of the curvatures of tool and part.
fn ridge_estimate(spacing: f64, curvature: f64) -> f64 {
    spacing * spacing * curvature.abs() / 8.0
}

/// In the order of the menus and the manual. The studies of one family must stand together.
pub const CATALOG: &[&[Scheme]] = &[
    contour::SCHEMES,
    rows::SCHEMES,
    face::SCHEMES,
    linked::SCHEMES,
    marks::SCHEMES,
    turning::SCHEMES,
    arched::SCHEMES,
    classical::SCHEMES,
];
