//! A plot or the 3D view as an SVG or PNG picture, in the user's language and unit.

use super::{Export, VIEW_3D};
use crate::geometry::*;
use crate::model::{Plot, Result, msg, unknown};
use crate::present::language::tr;
use crate::present::picture::camera::{Camera, Subject};
use crate::present::picture::raster;
use crate::present::picture::svg::{INK, Svg};
use crate::present::titles;

/// All sizes here are in the picture's units, which are the pixels of an ordinary screen.
const WIDTH: u32 = 900;
const HEIGHT: u32 = 640;
const ASPECT: f64 = WIDTH as f64 / HEIGHT as f64;
/// Solids are shaded with so many pixels to each unit, as `raster` renders the lines over them.
const PIXELS_PER_UNIT: u32 = 2;
/// The plot starts here, under the title.
const PLOT_CORNER: V2 = V2::new(6.0, 26.0);
const PLOT_TYPE_SIZE: f64 = 13.0;
const TITLE_AT: V2 = V2::new(12.0, 22.0);
const TITLE_TYPE_SIZE: f64 = 15.0;
const WARNING_AT: V2 = V2::new(12.0, 44.0);
const WARNING_TYPE_SIZE: f64 = 14.0;

impl Export<'_> {
    /// The window's view, or else the scene's first one.
    pub(super) fn camera(&self) -> Camera {
        self.options
            .camera
            .unwrap_or_else(|| Camera::first(&self.solution.scene, ASPECT))
    }

    /// The same with room for the motion.
    pub(super) fn film_camera(&self) -> Camera {
        let (scene, mut camera) = (&self.solution.scene, self.camera());
        if self.options.camera.is_none() {
            camera.fit(scene, ASPECT, Subject::first(scene).played());
        }
        camera
    }

    pub(super) fn picture(&self, as_pixels: bool) -> Result<Vec<u8>> {
        let name = self.chosen_name();
        let mut svg = Svg::new(WIDTH.into(), HEIGHT.into());
        let mut background = None;
        if name == VIEW_3D {
            let scene = &self.solution.scene;
            let camera = self.camera();
            let [width, height] = [WIDTH, HEIGHT].map(|side| PIXELS_PER_UNIT * side);
            let solids = raster::solids(
                scene,
                &camera,
                self.document.allowed_deviation(),
                width,
                height,
            )?;
            if as_pixels {
                background = Some(solids);
            } else {
                svg.image(&raster::png(&solids)?);
            }
            svg.scene_lines(scene, &camera);
        } else {
            svg.paper();
            svg.plot(
                self.plot_named(name)?,
                Bounds {
                    min: PLOT_CORNER,
                    max: svg.size,
                },
                PLOT_TYPE_SIZE,
            );
        }
        svg.text(
            TITLE_AT,
            TITLE_TYPE_SIZE,
            "start",
            INK,
            &titles::title(self.document),
        );
        if let Some(warning) = self.disagreement() {
            svg.text(WARNING_AT, WARNING_TYPE_SIZE, "start", INK, &tr(warning));
        }
        if as_pixels {
            raster::png(&raster::render(&svg.finish(), background)?)
        } else {
            Ok(svg.finish().into_bytes())
        }
    }

    /// The plot that has this name, or holds a curve that has it.
    fn plot_named(&self, name: &str) -> Result<&Plot> {
        let plots = &self.solution.plots;
        let is_meant = |plot: &&Plot| {
            plot.name == name || plot.curves.iter().any(|curve| curve.name == Some(name))
        };
        let known = plots.iter().map(|plot| plot.name).chain([VIEW_3D]);
        plots
            .iter()
            .find(is_meant)
            .ok_or_else(|| unknown(msg!(unknown_plot_word), name, known))
    }
}
