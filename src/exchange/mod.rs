//! Files in and out.

mod contours;
mod dxf;
pub mod export;
pub mod files;
pub mod import;
pub mod summary;
mod table;
