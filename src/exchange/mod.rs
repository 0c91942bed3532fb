//! Files in and out.

mod contours;
mod dxf;
pub mod export;
pub mod files;
mod headings;
pub mod import;
mod polar;
pub mod summary;
mod table;
