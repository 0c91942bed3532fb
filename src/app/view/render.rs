//! Draws the solids and the contact line with three-d, inside an egui paint callback.

use super::Visible;
use super::shading::{Shading, single};
use crate::geometry::V3;
use crate::model::{Role, Solid, Solution};
use crate::present::picture::camera::Camera;
use crate::present::picture::palette::{self, Rgb};
use egui::PaintCallbackInfo;
use std::cell::RefCell;
use std::sync::Arc;
use three_d::{
    ClearState, CpuMesh, Cull, Indices, Mat4, Mesh, Positions, RenderTarget, ScissorBox, Srgba,
};

const AUXILIARY_OPACITY: f32 = 0.25;
const SEE_THROUGH_OPACITY: f32 = 0.55;
/// Half the width of the contact line, in screen points.
const RIBBON_HALF_WIDTH: f64 = 1.8;
/// A ribbon is lifted towards the viewer by so many half widths, to clear the surface under it.
const RIBBON_LIFT: f64 = 3.0;
/// A chord shorter than this on the screen's plane, in millimetres, is seen end on.
const END_ON: f64 = 1e-12;
/// The least radius of a scene, in millimetres, so that an empty one still has a depth.
const LEAST_RADIUS: f64 = 1e-3;
/// The camera stands so many of the scene's radii away, which keeps moving bodies in front of it.
const CAMERA_RADII: f64 = 3.0;

/// All that one frame needs.
pub struct Picture {
    pub solution: Arc<Solution>,
    pub allowed_deviation: f64,
    pub camera: Camera,
    pub time: f64,
    pub visible: Visible,
    pub solid_tool: bool,
    pub contact: Vec<Vec<V3>>,
    /// The section plane, as [`Shading`] has it.
    pub section: Option<[f32; 4]>,
}

struct Renderer {
    context: three_d::Context,
    /// The solution that the meshes belong to.
    solution: Option<Arc<Solution>>,
    /// One for each of [`Picture::solids`].
    meshes: Vec<Mesh>,
    /// The radius about the origin that holds the scene.
    radius: f64,
}

thread_local! {
    // GL objects cannot cross threads, and a callback must be able to.
    static RENDERER: RefCell<Option<Renderer>> = const { RefCell::new(None) };
}

/// Frees the GL objects while their context still lives.
pub fn release() {
    RENDERER.take();
}

pub fn callback(rect: egui::Rect, picture: Picture) -> egui::PaintCallback {
    let paint = move |info: PaintCallbackInfo, painter: &eframe::egui_glow::Painter| {
        RENDERER.with_borrow_mut(|renderer| {
            if renderer.is_none() {
                let context = three_d::Context::from_gl_context(painter.gl().clone());
                *renderer = context.ok().map(Renderer::new);
            }
            if let Some(renderer) = renderer {
                renderer.update_meshes(&picture);
                renderer.draw(&info, &picture);
            }
        });
    };
    egui::PaintCallback {
        rect,
        callback: Arc::new(eframe::egui_glow::CallbackFn::new(paint)),
    }
}

fn srgba([r, g, b]: Rgb) -> Srgba {
    Srgba::new_opaque(r, g, b)
}

impl Picture {
    fn solids(&self) -> impl Iterator<Item = &Solid> {
        self.solution
            .scene
            .solids
            .iter()
            .filter(|solid| !solid.mesh.triangles.is_empty())
    }

    /// The bodies in the order of painting. Transparency is not sorted, so one stays solid.
    fn passes(&self, opaque: Shading) -> [(Role, Shading); 3] {
        let (solid_role, clear_role) = if self.solid_tool {
            (Role::Tool, Role::Part)
        } else {
            (Role::Part, Role::Tool)
        };
        let mut clear_solids = self.solids().filter(|solid| solid.role == clear_role);
        let is_closed = self.section.is_none() && clear_solids.all(|solid| solid.body.is_some());
        let cull = if is_closed { Cull::Back } else { Cull::None };
        let opacity = if self.visible.includes(solid_role) {
            SEE_THROUGH_OPACITY
        } else {
            1.0
        };
        [
            (solid_role, opaque),
            (
                Role::Auxiliary,
                Shading {
                    opacity: AUXILIARY_OPACITY,
                    ..opaque
                },
            ),
            (
                clear_role,
                Shading {
                    opacity,
                    cull,
                    ..opaque
                },
            ),
        ]
    }

    fn radius(&self) -> f64 {
        let vertices = self.solids().flat_map(Solid::points);
        let poses = self.solids().flat_map(|solid| &solid.path);
        let origins = poses.map(|(_, pose)| pose.translation.vector);
        let points = vertices
            .chain(origins)
            .chain(self.contact.iter().flatten().copied());
        points
            .map(|point| point.norm())
            .fold(LEAST_RADIUS, f64::max)
    }
}

impl Renderer {
    fn new(context: three_d::Context) -> Self {
        Self {
            context,
            solution: None,
            meshes: Vec::new(),
            radius: LEAST_RADIUS,
        }
    }

    fn upload(
        &self,
        points: &[V3],
        normals: &[V3],
        colours: Vec<Srgba>,
        triangles: &[[u32; 3]],
    ) -> Mesh {
        let mesh = CpuMesh {
            positions: Positions::F32(points.iter().copied().map(single).collect()),
            normals: Some(normals.iter().copied().map(single).collect()),
            colors: Some(colours),
            indices: Indices::U32(triangles.concat()),
            ..CpuMesh::default()
        };
        Mesh::new(&self.context, &mesh)
    }

    /// Uploads the solids if the solution is a new one, and poses them for the picture's time.
    fn update_meshes(&mut self, picture: &Picture) {
        if self
            .solution
            .as_ref()
            .is_none_or(|old| !Arc::ptr_eq(old, &picture.solution))
        {
            let upload = |Solid { role, mesh, .. }: &Solid| {
                let colour = |&tag| srgba(palette::surface(*role, tag, picture.allowed_deviation));
                let colours = mesh.tags.iter().map(colour).collect();
                self.upload(&mesh.points, &mesh.normals, colours, &mesh.triangles)
            };
            self.meshes = picture.solids().map(upload).collect();
            self.radius = picture.radius();
            self.solution = Some(picture.solution.clone());
        }
        for (mesh, solid) in self.meshes.iter_mut().zip(picture.solids()) {
            let pose = solid.pose(picture.time).to_homogeneous();
            let columns: [[f32; 4]; 4] = pose.cast::<f32>().into();
            mesh.set_transformation(Mat4::from(columns));
        }
    }

    /// three-d draws only triangles, so a line is a ribbon that faces the viewer.
    fn ribbons(&self, lines: &[Vec<V3>], camera: &Camera, half_width: f64) -> Option<Mesh> {
        let [_, _, back] = camera.axes();
        let lift = back * RIBBON_LIFT * half_width;
        let mut points = Vec::new();
        let mut triangles = Vec::new();
        for chord in lines.iter().flat_map(|line| line.windows(2)) {
            let Some(across) = (chord[1] - chord[0]).cross(&back).try_normalize(END_ON) else {
                continue;
            };
            let side = across * half_width;
            // Neighbouring chords overlap, which closes the gap at a bend.
            let overlap = back.cross(&side) * 0.5;
            let (from, to) = (chord[0] - overlap, chord[1] + overlap);
            let first = points.len() as u32;
            points
                .extend([from - side, from + side, to + side, to - side].map(|point| point + lift));
            triangles.extend([[first, first + 1, first + 2], [first, first + 2, first + 3]]);
        }
        let normals = vec![back; points.len()];
        let colours = vec![srgba(palette::CONTACT); points.len()];
        (!points.is_empty()).then(|| self.upload(&points, &normals, colours, &triangles))
    }

    fn viewer(&self, camera: &Camera, viewport: three_d::Viewport) -> three_d::Camera {
        let [_, up, back] = camera.axes();
        let distance = CAMERA_RADII * self.radius + camera.target.norm();
        let position = camera.target + back * distance;
        // three-d multiplies an orthographic height by the distance to the target.
        let height = (2.0 * camera.half_height / distance) as f32;
        let depth = 2.0 * distance as f32;
        three_d::Camera::new_orthographic(
            viewport,
            single(position),
            single(camera.target),
            single(up),
            height,
            0.0,
            depth,
        )
    }

    fn draw(&self, info: &PaintCallbackInfo, picture: &Picture) {
        let area = info.viewport_in_pixels();
        if area.width_px <= 0 || area.height_px <= 0 {
            return;
        }
        let viewport = three_d::Viewport {
            x: area.left_px,
            y: area.from_bottom_px,
            width: area.width_px as u32,
            height: area.height_px as u32,
        };
        let camera = picture.camera;
        let viewer = self.viewer(&camera, viewport);
        let scissor = scissor_box(info);
        let [width, height] = info.screen_size_px;
        let target = RenderTarget::screen(&self.context, width, height);
        target.clear_partially(scissor, ClearState::depth(1.0));

        let paint = |mesh: &Mesh, shading: &Shading| {
            target.render_partially_with_material(scissor, shading, &viewer, [mesh], &[]);
        };
        let section = picture.section.unwrap_or_default();
        let opaque = Shading {
            camera,
            opacity: 1.0,
            lit: true,
            cull: Cull::None,
            section,
        };
        for (role, shading) in picture.passes(opaque) {
            for (mesh, solid) in self.meshes.iter().zip(picture.solids()) {
                if solid.role == role && picture.visible.includes(role) {
                    paint(mesh, &shading);
                }
            }
        }

        let mm_per_pixel = 2.0 * camera.half_height / f64::from(area.height_px);
        let half_width = RIBBON_HALF_WIDTH * f64::from(info.pixels_per_point) * mm_per_pixel;
        if let Some(ribbons) = self.ribbons(&picture.contact, &camera, half_width) {
            paint(
                &ribbons,
                &Shading {
                    lit: false,
                    ..opaque
                },
            );
        }
    }
}

fn scissor_box(info: &PaintCallbackInfo) -> ScissorBox {
    let clip = info.clip_rect_in_pixels();
    ScissorBox {
        x: clip.left_px,
        y: clip.from_bottom_px,
        width: clip.width_px.max(0) as u32,
        height: clip.height_px.max(0) as u32,
    }
}
