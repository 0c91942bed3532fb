//! How things look, for the window and for exported pictures alike.

pub mod camera;
mod framing;
pub mod lettering;
pub mod palette;
pub mod raster;
pub mod svg;

/// DejaVu Sans has the symbols and the Greek and Cyrillic letters that labels need.
pub const FONT: &[u8] = include_bytes!("../../../assets/fonts/DejaVuSans.ttf");
