//! The motion of a study, replayed from its table of axes against the part as it was given.
//!
//! These checks share the studies' parameters, but none of their kinematics.

mod on_profile;
mod on_surface;

use super::{Agreement, linked};
use crate::model::{Fault, Job, Machining, Result, Solution};
use crate::studies::rows::surface_of;

pub fn check(job: &Job, solution: &Solution) -> Result<Agreement> {
    let Some(path) = &solution.toolpath else {
        return Ok(Agreement::default());
    };
    let collides = solution.has_fault(|fault| matches!(fault, Fault::Collision { .. }));
    let undercuts = solution.has_fault(|fault| matches!(fault, Fault::Undercut { .. }));
    match path.machining {
        Machining::Contour => on_profile::contour(job, solution, path),
        // A path that is known to cut into the part has its finding, and nothing to agree with.
        Machining::Turning if collides => Ok(Agreement::default()),
        Machining::FaceMilling if undercuts => Ok(Agreement::default()),
        Machining::Turning => on_profile::turning(job, solution, path),
        Machining::FaceMilling => on_profile::face_mill(job, solution, path),
        Machining::Rows(source) => on_surface::rows(job, &surface_of(source, job)?, solution, path),
        Machining::Polygon => Ok(linked::polygon(job, solution, path)),
        Machining::Facets => Ok(linked::facets(job, solution, path)),
        Machining::Ellipse => Ok(linked::ellipse(job, solution, path)),
        Machining::Sphere => Ok(linked::sphere(job, solution, path)),
        Machining::ArchedGear => linked::arched_gear(job, solution, path),
        // What a hob or a wheel cuts is checked with the curves.
        Machining::Hobbing | Machining::Grinding => Ok(Agreement::default()),
    }
}
