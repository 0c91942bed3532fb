//! Pictures as pixels, made without a display.

use super::camera::Camera;
use super::{FONT, palette};
use crate::geometry::*;
use crate::model::{Error, Result};
use crate::model::{Role, Scene};
use resvg::tiny_skia::{Color, Pixmap, PremultipliedColorU8, Transform};
use resvg::usvg;

fn blank(width: u32, height: u32) -> Result<Pixmap> {
    let mut pixmap = Pixmap::new(width, height).ok_or_else(|| Error::new("the picture has no size"))?;
    pixmap.fill(Color::WHITE);
    Ok(pixmap)
}

pub fn png(pixmap: &Pixmap) -> Result<Vec<u8>> {
    pixmap.encode_png().map_err(|error| Error::new(format!("cannot make the picture: {error}")))
}

pub fn parse(svg: &str) -> Result<usvg::Tree> {
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(FONT.to_vec());
    usvg::Tree::from_str(svg, &options).map_err(|error| Error::new(format!("cannot make the picture: {error}")))
}

/// An SVG at twice its size, over a `background` of that size or over white.
pub fn render(svg: &str, background: Option<Pixmap>) -> Result<Pixmap> {
    let tree = parse(svg)?;
    let mut pixmap = background.map_or_else(|| blank(2 * tree.size().width() as u32, 2 * tree.size().height() as u32), Ok)?;
    resvg::render(&tree, Transform::from_scale(2.0, 2.0), &mut pixmap.as_mut());
    Ok(pixmap)
}

/// The solid part and the see-through tool, lit as in the window.
pub fn solids(scene: &Scene, camera: &Camera, allowed: f64, width: u32, height: u32) -> Result<Pixmap> {
    let mut pixmap = blank(width, height)?;
    let (size, [right, up, back]) = (v2(width.into(), height.into()), camera.axes());
    let light = (back * 0.75 + up * 0.55 - right * 0.35).normalize();
    let mut depths = vec![f64::MIN; (width * height) as usize];
    for (role, opacity) in [(Role::Part, 1.0), (Role::Tool, 0.5)] {
        let mut layer: Vec<Option<palette::Rgb>> = vec![None; depths.len()];
        for solid in scene.solids.iter().filter(|solid| solid.role == role) {
            let (mesh, light) = (&solid.mesh, solid.pose(0.0).inverse_transform_vector(&light));
            let seen: Vec<V3> = solid.points().map(|p| camera.pixel(p, size)).collect();
            for corners in mesh.triangles.iter().map(|triangle| triangle.map(|i| i as usize)) {
                let [a, b, c] = corners.map(|i| seen[i].xy());
                let (area, bounds) = ((b - a).perp(&(c - a)), Bounds::of([a, b, c]));
                let cells = |axis: usize| bounds.min[axis].max(0.0) as usize..bounds.max[axis].ceil().min(size[axis]) as usize;
                for (x, y) in cells(1).filter(|_| area != 0.0).flat_map(|y| cells(0).map(move |x| (x, y))) {
                    let (p, pixel) = (v2(x as f64 + 0.5, y as f64 + 0.5), y * width as usize + x);
                    let weights = [(b, c), (c, a), (a, b)].map(|(from, to)| (to - from).perp(&(p - from)) / area);
                    let blend = |of: &dyn Fn(usize) -> V3| (0..3).map(|k| of(corners[k]) * weights[k]).sum::<V3>();
                    if weights.iter().all(|&w| w >= -1e-9) && blend(&|i| seen[i]).z > depths[pixel] {
                        depths[pixel] = blend(&|i| seen[i]).z;
                        let shade = 0.35 + 0.7 * blend(&|i| mesh.normals[i]).normalize().dot(&light).abs();
                        let colour = blend(&|i| V3::from(palette::surface(role, mesh.tags[i], allowed).map(f64::from))) * shade;
                        layer[pixel] = Some([colour.x as u8, colour.y as u8, colour.z as u8]);
                    }
                }
            }
        }
        for (pixel, colour) in pixmap.pixels_mut().iter_mut().zip(layer) {
            let [r, g, b] = colour.map_or([pixel.red(), pixel.green(), pixel.blue()], |c| {
                palette::mix([pixel.red(), pixel.green(), pixel.blue()], c, opacity)
            });
            *pixel = PremultipliedColorU8::from_rgba(r, g, b, 255).unwrap_or(*pixel);
        }
    }
    Ok(pixmap)
}

/// The solids with the contact and the guides over them, but no text.
pub fn scene(scene: &Scene, camera: &Camera, allowed: f64, [width, height]: [u32; 2]) -> Result<Pixmap> {
    use resvg::tiny_skia::{Paint, PathBuilder, Stroke};
    let (mut pixmap, size) = (solids(scene, camera, allowed, width, height)?, v2(width.into(), height.into()));
    let guides = scene.guides.iter().map(|guide| (guide.1.clone(), palette::GREY, 1.0));
    for (line, [r, g, b], width) in guides.chain(scene.contact_at(0.0).into_iter().map(|line| (line, palette::CONTACT, 3.0))) {
        let (mut path, mut paint) = (PathBuilder::new(), Paint::default());
        for (i, p) in line.iter().map(|p| camera.pixel(*p, size)).enumerate() {
            let draw = if i == 0 { PathBuilder::move_to } else { PathBuilder::line_to };
            draw(&mut path, p.x as f32, p.y as f32);
        }
        paint.set_color_rgba8(r, g, b, 255);
        if let Some(path) = path.finish() {
            pixmap.stroke_path(&path, &paint, &Stroke { width, ..Stroke::default() }, Transform::identity(), None);
        }
    }
    Ok(pixmap)
}

/// One pass of the motion as an animated GIF.
pub fn animation(moving: &Scene, camera: &Camera, allowed: f64) -> Result<Vec<u8>> {
    use rayon::prelude::*;
    let (mut bytes, times) = (Vec::new(), spaced(moving.span.0, moving.span.1, 47).collect::<Vec<_>>());
    let frame = |&time: &f64| {
        let mut pixels = scene(&moving.frozen(time), camera, allowed, [720, 512])?.take();
        Ok(gif::Frame { delay: 10, ..gif::Frame::from_rgba_speed(720, 512, &mut pixels, 20) })
    };
    let frames: Vec<gif::Frame> = times.par_iter().map(frame).collect::<Result<_>>()?;
    let written = gif::Encoder::new(&mut bytes, 720, 512, &[]).and_then(|mut encoder| {
        encoder.set_repeat(gif::Repeat::Infinite)?;
        frames.iter().try_for_each(|frame| encoder.write_frame(frame))
    });
    written.map(|()| bytes).map_err(|error| Error::new(format!("cannot make the picture: {error}")))
}
