//! Files in and out.

mod contours;
mod dxf;
pub mod export;
mod headings;
pub mod import;
mod polar;
pub mod summary;
mod table;
