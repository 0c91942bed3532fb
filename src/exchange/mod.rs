//! Files in and out.

mod dxf;
pub mod export;
pub mod import;
pub mod path;
pub mod summary;
mod table;
pub mod tool_list;

use crate::model::{Error, Field, Message, Result, msg};
use std::ops::RangeInclusive;

/// Refuses the first of an option's numbers that is out of range. `said` gives a number its unit.
fn check_range(
    field: Field,
    values: impl IntoIterator<Item = f64>,
    range: RangeInclusive<f64>,
    said: fn(f64) -> Message,
) -> Result<()> {
    let Some(value) = values.into_iter().find(|value| !range.contains(value)) else {
        return Ok(());
    };
    let [min, max, value] = [*range.start(), *range.end(), value].map(said);
    Err(Error::in_field(
        field,
        msg!(must_be_from_to_not, min, max, value),
    ))
}
