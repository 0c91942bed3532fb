//! The paths and the solid of a ground part.

use super::{Export, WITHIN};
use crate::envelope::{Stop, Workpiece};
use crate::exchange::path;
use crate::geometry::stack::Stack;
use crate::model::{Error, Field, Result, msg, require, say};
use crate::verify;

/// In millimetres, for STEP. A ground part has far more faces than a swept one.
pub const DEFAULT_WITHIN: f64 = 0.005;
/// In millimetres. Finer sections would lie nearer together than an STL file can tell.
const FINEST: f64 = 5e-4;

impl Export<'_> {
    /// The table of the path that the user names, if they name one.
    pub(super) fn ground(&self, extension: &str) -> Result<Option<Vec<u8>>> {
        let mut paths = self.solution.named_paths().iter();
        let Some(named) = paths.find(|path| path.name == self.chosen_name()) else {
            return Ok(None);
        };
        require(
            extension == "csv",
            Field::unlabelled("curve"),
            msg!(path_is_only_a_table, name = named.name),
        )?;
        Ok(Some(path::as_csv(&named.path).into_bytes()))
    }

    /// The solid, which is held against material removal before it is written.
    pub(super) fn checked_stack(&mut self, workpiece: &Workpiece, within: f64) -> Result<Stack> {
        require(
            within >= FINEST,
            WITHIN,
            msg!(ground_solid_is_too_fine, least = say::size(FINEST)),
        )?;
        let stack = workpiece
            .stack(within, &self.cancel)
            .map_err(|stop| match stop {
                Stop::TooComplex => Error::in_field(WITHIN, msg!(too_many_triangles)),
                Stop::Cancelled => stop.into(),
            })?;
        let agreement = verify::ground_solid(workpiece, &stack.mesh(), within);
        if agreement.greatest > within {
            self.findings.insert(0, agreement.finding());
        }
        Ok(stack)
    }
}
