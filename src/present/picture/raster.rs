//! Pictures as pixels, drawn without a display.

use super::FONT;
use super::camera::Camera;
use super::canvas;
use super::palette::{self, Rgb};
use super::stage::{Figure, Look, Stage};
use crate::geometry::*;
use crate::model::{Error, Result, Scene, msg, say};
use rayon::prelude::*;
use resvg::tiny_skia::{
    Color, IntSize, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform,
};
use resvg::usvg;

/// Pixels for each unit of an SVG, which keeps its text sharp on a fine screen.
const SVG_SCALE: u32 = 2;

/// Widths in pixels, in a picture as high as an animation. In a smaller one they shrink with the
/// root of its height, and so stay visible.
const GUIDE_WIDTH: f32 = 0.8;
const CONTACT_WIDTH: f32 = 2.8;
const SPOT_WIDTH: f32 = 10.0;

/// An animation's width and height in pixels, and its number of frames. They keep the file small.
const ANIMATION_SIZE: [u16; 2] = [720, 512];
const FRAMES: usize = 48;

/// In hundredths of a second.
const FRAME_DELAY: u16 = 10;

/// How hastily a frame's colours are chosen, from 1 to 30. Shaded solids have few hues.
const QUANTISER_SPEED: i32 = 20;

fn failure(why: impl std::fmt::Display) -> Error {
    Error::new(msg!(cannot_make_picture, why = say::verbatim(why)))
}

fn blank(width: u32, height: u32) -> Result<Pixmap> {
    let mut pixmap =
        Pixmap::new(width, height).ok_or_else(|| Error::new(msg!(picture_has_no_size)))?;
    pixmap.fill(Color::WHITE);
    Ok(pixmap)
}

pub fn png(pixmap: &Pixmap) -> Result<Vec<u8>> {
    pixmap.encode_png().map_err(failure)
}

pub fn parse(svg: &str) -> Result<usvg::Tree> {
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(FONT.to_vec());
    usvg::Tree::from_str(svg, &options).map_err(failure)
}

/// An SVG over white, with so many pixels across.
pub fn render_at_width(svg: &str, width: u32) -> Result<Pixmap> {
    let tree = parse(svg)?;
    let scale = width as f32 / tree.size().width();
    let mut pixmap = blank(width, (tree.size().height() * scale).round() as u32)?;
    let transform = Transform::from_scale(scale, scale);
    resvg::render(&tree, transform, &mut pixmap.as_mut());
    Ok(pixmap)
}

/// An SVG at twice its size, over a `background` of that size or over white.
pub fn render(svg: &str, background: Option<Pixmap>) -> Result<Pixmap> {
    let tree = parse(svg)?;
    let [width, height] =
        [tree.size().width(), tree.size().height()].map(|side| SVG_SCALE * side as u32);
    let mut pixmap = background.map_or_else(|| blank(width, height), Ok)?;
    let scale = SVG_SCALE as f32;
    resvg::render(
        &tree,
        Transform::from_scale(scale, scale),
        &mut pixmap.as_mut(),
    );
    Ok(pixmap)
}

fn painted(figures: &[Figure], camera: &Camera, [width, height]: [u32; 2]) -> Result<Pixmap> {
    let pixmap = IntSize::from_wh(width, height).and_then(|size| {
        Pixmap::from_vec(
            canvas::paint(figures, camera, [width as usize, height as usize]),
            size,
        )
    });
    pixmap.ok_or_else(|| Error::new(msg!(picture_has_no_size)))
}

/// The finished part and the tool, lit as in the window.
pub fn solids(
    scene: &Scene,
    camera: &Camera,
    allowed: f64,
    width: u32,
    height: u32,
) -> Result<Pixmap> {
    let figures = Stage::new(scene, allowed).figures(scene, &Look::default(), camera.opening, 0.0);
    painted(&figures, camera, [width, height])
}

fn draw_line(pixmap: &mut Pixmap, camera: &Camera, line: &[V3], [r, g, b]: Rgb, width: f32) {
    let size = v2(pixmap.width().into(), pixmap.height().into());
    let mut path = PathBuilder::new();
    for (i, p) in line.iter().map(|p| camera.pixel(*p, size)).enumerate() {
        let draw = if i == 0 {
            PathBuilder::move_to
        } else {
            PathBuilder::line_to
        };
        draw(&mut path, p.x as f32, p.y as f32);
    }
    let Some(path) = path.finish() else { return };
    let mut paint = Paint::default();
    paint.set_color_rgba8(r, g, b, u8::MAX);
    let stroke = Stroke {
        width: width * (size.y as f32 / f32::from(ANIMATION_SIZE[1])).sqrt(),
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        ..Stroke::default()
    };
    pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None);
}

/// The guides, and the contact at some time. They are drawn over the solids, which would hide them.
fn draw_lines(pixmap: &mut Pixmap, scene: &Scene, camera: &Camera, time: f64) {
    for guide in &scene.shown_guides(false) {
        draw_line(pixmap, camera, &guide.points, palette::GREY, GUIDE_WIDTH);
    }
    for line in scene.contact_at(time) {
        draw_line(pixmap, camera, &line, palette::CONTACT, CONTACT_WIDTH);
    }
    for spot in scene.spots_at(time) {
        draw_line(pixmap, camera, &[spot; 2], palette::CONTACT, SPOT_WIDTH);
    }
}

/// The solids with the contact and the guides over them, but no text.
pub fn scene(
    scene: &Scene,
    camera: &Camera,
    allowed: f64,
    [width, height]: [u32; 2],
) -> Result<Pixmap> {
    let mut pixmap = solids(scene, camera, allowed, width, height)?;
    draw_lines(&mut pixmap, scene, camera, 0.0);
    Ok(pixmap)
}

/// One pass of the motion as an animated GIF, in which the blank is cut.
pub fn animation(scene: &Scene, camera: &Camera, allowed: f64) -> Result<Vec<u8>> {
    let [width, height] = ANIMATION_SIZE;
    let stage = Stage::new(scene, allowed);
    let look = Look {
        stock: true,
        ..Look::default()
    };
    let frame = |&time: &f64| {
        let figures = stage.figures(scene, &look, camera.opening, time);
        let mut picture = painted(&figures, camera, ANIMATION_SIZE.map(u32::from))?;
        draw_lines(&mut picture, scene, camera, time);
        let frame =
            gif::Frame::from_rgba_speed(width, height, &mut picture.take(), QUANTISER_SPEED);
        Ok(gif::Frame {
            delay: FRAME_DELAY,
            ..frame
        })
    };
    let times: Vec<f64> = spaced(scene.span.0, scene.span.1, FRAMES - 1).collect();
    let frames: Vec<gif::Frame> = times.par_iter().map(frame).collect::<Result<_>>()?;

    let mut bytes = Vec::new();
    let written = gif::Encoder::new(&mut bytes, width, height, &[]).and_then(|mut encoder| {
        encoder.set_repeat(gif::Repeat::Infinite)?;
        frames
            .iter()
            .try_for_each(|frame| encoder.write_frame(frame))
    });
    written.map_err(failure)?;
    Ok(bytes)
}
