//! Pictures as pixels, drawn without a display.
//!
//! Solids are drawn triangle by triangle into a depth buffer, with one light and with normals and
//! colours blended from the corners. A pixel is sampled at its centre only, so edges are not
//! smoothed, and only the nearest surface of the see-through tool is shown.

use super::FONT;
use super::camera::Camera;
use super::palette::{self, Rgb};
use crate::geometry::*;
use crate::model::{Error, Result, Role, Scene, Solid, msg, say};
use rayon::prelude::*;
use resvg::tiny_skia::{
    Color, Paint, PathBuilder, Pixmap, PremultipliedColorU8, Stroke, Transform,
};
use resvg::usvg;

/// Pixels for each unit of an SVG, which keeps its text sharp on a fine screen.
const SVG_SCALE: u32 = 2;

/// The direction of the light: to the right, upwards, and towards the viewer.
const LIGHT: [f64; 3] = [-0.35, 0.55, 0.75];

/// The brightness of a surface that the light only grazes, and what facing the light adds to it.
const AMBIENT: f64 = 0.35;
const DIFFUSE: f64 = 0.7;

/// The part shows through the tool.
const TOOL_OPACITY: f64 = 0.5;

/// A pixel may lie outside a triangle by this share of it, so that none falls between two.
const EDGE_OVERLAP: f64 = 1e-9;

/// In pixels.
const GUIDE_WIDTH: f32 = 1.0;
const CONTACT_WIDTH: f32 = 3.0;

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

/// The depth buffer of a picture, and the colours of the body that is being drawn.
struct Canvas<'a> {
    camera: &'a Camera,
    size: V2,
    /// For each pixel, the nearness of the nearest surface so far.
    nearness: Vec<f64>,
    layer: Vec<Option<Rgb>>,
}

impl Canvas<'_> {
    fn draw_solid(&mut self, solid: &Solid, allowed: f64) {
        let [right, up, back] = self.camera.axes();
        let light = (back * LIGHT[2] + up * LIGHT[1] + right * LIGHT[0]).normalize();
        let light_in_mesh = solid.pose(0.0).inverse_transform_vector(&light);
        let mesh = &solid.mesh;
        let colour_at =
            |i: usize| V3::from(palette::surface(solid.role, mesh.tags[i], allowed).map(f64::from));
        let seen: Vec<V3> = solid
            .points()
            .map(|p| self.camera.pixel(p, self.size))
            .collect();
        for triangle in &mesh.triangles {
            let corners = triangle.map(|i| i as usize);
            self.draw_triangle(corners.map(|i| seen[i]), |weights| {
                let normal = blend(corners.map(|i| mesh.normals[i]), weights).normalize();
                let brightness = AMBIENT + DIFFUSE * normal.dot(&light_in_mesh).abs();
                let colour = blend(corners.map(colour_at), weights) * brightness;
                [colour.x as u8, colour.y as u8, colour.z as u8]
            });
        }
    }

    /// `corners` are in pixels, with their nearness. `shade` colours a point from their weights in
    /// it.
    fn draw_triangle(&mut self, corners: [V3; 3], shade: impl Fn([f64; 3]) -> Rgb) {
        let [a, b, c] = corners.map(|corner| corner.xy());
        let double_area = (b - a).perp(&(c - a));
        if double_area == 0.0 {
            return;
        }
        let bounds = Bounds::of([a, b, c]);
        let [columns, rows] = [0, 1].map(|axis| {
            let first = bounds.min[axis].max(0.0) as usize;
            first..bounds.max[axis].ceil().min(self.size[axis]) as usize
        });
        for y in rows {
            for x in columns.clone() {
                let centre = v2(x as f64 + 0.5, y as f64 + 0.5);
                let weight = |from: V2, to: V2| (to - from).perp(&(centre - from)) / double_area;
                let weights = [weight(b, c), weight(c, a), weight(a, b)];
                if !weights.iter().all(|&weight| weight >= -EDGE_OVERLAP) {
                    continue;
                }
                let pixel = y * self.size.x as usize + x;
                let nearness = blend(corners, weights).z;
                if nearness > self.nearness[pixel] {
                    self.nearness[pixel] = nearness;
                    self.layer[pixel] = Some(shade(weights));
                }
            }
        }
    }

    /// Lays the body that has been drawn over a picture, and starts an empty layer.
    fn lay_over(&mut self, pixmap: &mut Pixmap, opacity: f64) {
        for (pixel, colour) in pixmap.pixels_mut().iter_mut().zip(&mut self.layer) {
            if let Some(colour) = colour.take() {
                let behind = [pixel.red(), pixel.green(), pixel.blue()];
                let [r, g, b] = palette::mix(behind, colour, opacity);
                *pixel = PremultipliedColorU8::from_rgba(r, g, b, u8::MAX).unwrap_or(*pixel);
            }
        }
    }
}

fn blend(values: [V3; 3], weights: [f64; 3]) -> V3 {
    values
        .iter()
        .zip(weights)
        .map(|(value, weight)| value * weight)
        .sum()
}

/// The solid part and the see-through tool, lit as in the window.
pub fn solids(
    scene: &Scene,
    camera: &Camera,
    allowed: f64,
    width: u32,
    height: u32,
) -> Result<Pixmap> {
    let mut pixmap = blank(width, height)?;
    let pixels = (width * height) as usize;
    let mut canvas = Canvas {
        camera,
        size: v2(width.into(), height.into()),
        nearness: vec![f64::MIN; pixels],
        layer: vec![None; pixels],
    };
    for (role, opacity) in [(Role::Part, 1.0), (Role::Tool, TOOL_OPACITY)] {
        for solid in scene.solids.iter().filter(|solid| solid.role == role) {
            canvas.draw_solid(solid, allowed);
        }
        canvas.lay_over(&mut pixmap, opacity);
    }
    Ok(pixmap)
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
        width,
        ..Stroke::default()
    };
    pixmap.stroke_path(&path, &paint, &stroke, Transform::identity(), None);
}

/// The solids with the contact and the guides over them, but no text.
pub fn scene(
    scene: &Scene,
    camera: &Camera,
    allowed: f64,
    [width, height]: [u32; 2],
) -> Result<Pixmap> {
    let mut pixmap = solids(scene, camera, allowed, width, height)?;
    for guide in &scene.guides {
        draw_line(
            &mut pixmap,
            camera,
            &guide.points,
            palette::GREY,
            GUIDE_WIDTH,
        );
    }
    for line in scene.contact_at(0.0) {
        draw_line(&mut pixmap, camera, &line, palette::CONTACT, CONTACT_WIDTH);
    }
    Ok(pixmap)
}

/// One pass of the motion as an animated GIF.
pub fn animation(moving: &Scene, camera: &Camera, allowed: f64) -> Result<Vec<u8>> {
    let [width, height] = ANIMATION_SIZE;
    let frame = |&time: &f64| {
        let picture = scene(
            &moving.frozen(time),
            camera,
            allowed,
            ANIMATION_SIZE.map(u32::from),
        )?;
        let frame =
            gif::Frame::from_rgba_speed(width, height, &mut picture.take(), QUANTISER_SPEED);
        Ok(gif::Frame {
            delay: FRAME_DELAY,
            ..frame
        })
    };
    let times: Vec<f64> = spaced(moving.span.0, moving.span.1, FRAMES - 1).collect();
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
