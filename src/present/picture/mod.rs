//! How things look, for the window and for exported pictures alike.

pub mod camera;
mod canvas;
mod edges;
mod framing;
pub mod lettering;
pub mod palette;
pub mod raster;
pub mod stage;
pub mod svg;
#[cfg(test)]
mod tests;
mod viewpoint;

/// DejaVu Sans has the symbols and the Greek and Cyrillic letters that labels need.
pub const FONT: &[u8] = include_bytes!("../../../assets/fonts/DejaVuSans.ttf");
