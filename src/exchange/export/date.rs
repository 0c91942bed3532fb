//! The date on a drawing or a set-up sheet.

use crate::model::{Error, Result, msg};
use std::time::{Duration, SystemTime};

/// Where it is set, it stands in for the clock, so that the same project gives the same file.
const FIXED_TIME: &str = "SOURCE_DATE_EPOCH";
/// The first second of the year 10000, which four digits cannot hold.
const END_OF_CALENDAR: u64 = 253_402_300_800;

/// As year, month and day, in UTC.
pub fn today() -> Result<String> {
    let seconds = match std::env::var_os(FIXED_TIME).filter(|text| !text.is_empty()) {
        Some(text) => {
            let text = text.to_string_lossy().into_owned();
            let seconds = text.parse().ok().filter(|time| *time < END_OF_CALENDAR);
            seconds
                .ok_or_else(|| Error::new(msg!(fixed_time_is_no_time, name = FIXED_TIME, text)))?
        }
        None => SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_secs(),
    };
    let time = SystemTime::UNIX_EPOCH + Duration::from_secs(seconds);
    let stamp = humantime::format_rfc3339_seconds(time).to_string();
    Ok(stamp.chars().take_while(|sign| *sign != 'T').collect())
}
