//! Files in and out.

mod contours;
mod dxf;
pub mod files;
pub mod import;
pub mod summary;
mod table;
