//! Draws the solids and the contact line with three-d, inside an egui paint callback.

use crate::geometry::V3;
use crate::model::{Role, Solid, Solution};
use crate::present::picture::camera::Camera;
use crate::present::picture::palette::{self, Rgb};
use std::cell::RefCell;
use std::sync::Arc;
use three_d::{
    Blend, ClearState, CpuMesh, Cull, Indices, Mat4, Mesh, Positions, RenderStates, RenderTarget, ScissorBox, Srgba, Vec3,
    WriteMask,
};

/// All that one frame needs.
pub struct Picture {
    pub solution: Arc<Solution>,
    pub allowed: f64,
    pub camera: Camera,
    pub time: f64,
    /// By role.
    pub shown: [bool; 3],
    pub solid_tool: bool,
    pub contact: Vec<Vec<V3>>,
    /// Nothing is drawn where this, times (x, y, z, 1), is above zero.
    pub section: [f32; 4],
}

struct Renderer {
    context: three_d::Context,
    /// The solution that the meshes were made of, and how far it reaches from the origin.
    solution: Option<(Arc<Solution>, f64)>,
    meshes: Vec<Mesh>,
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
    let paint = move |info: egui::PaintCallbackInfo, painter: &eframe::egui_glow::Painter| {
        RENDERER.with_borrow_mut(|renderer| {
            if renderer.is_none() {
                *renderer = three_d::Context::from_gl_context(painter.gl().clone()).ok().map(|context| Renderer {
                    context,
                    solution: None,
                    meshes: Vec::new(),
                });
            }
            renderer.iter_mut().for_each(|renderer| renderer.draw(&info, &picture));
        });
    };
    egui::PaintCallback { rect, callback: Arc::new(eframe::egui_glow::CallbackFn::new(paint)) }
}

fn single(v: V3) -> Vec3 {
    Vec3::new(v.x as f32, v.y as f32, v.z as f32)
}

fn srgba([r, g, b]: Rgb) -> Srgba {
    Srgba::new_opaque(r, g, b)
}

/// Two-sided shading from a lamp beside the viewer, with the colours as the palette gives them.
struct Shading {
    camera: Camera,
    opacity: f32,
    lit: bool,
    cull: Cull,
    section: [f32; 4],
}

const SHADER: &str = "
    uniform vec3 lamp; uniform vec3 eye; uniform float opacity; uniform float lit;
    uniform vec4 section;
    in vec3 pos; in vec3 nor; in vec4 col;
    layout (location = 0) out vec4 outColor;
    void main() {
        if (dot(section, vec4(pos, 1.0)) > 0.0) discard;
        vec3 n = normalize(nor);
        float facing = dot(n, eye);
        n *= facing < 0.0 ? -1.0 : 1.0;
        float shade = 0.3 + 0.55 * max(dot(n, lamp), 0.0) + 0.22 * abs(facing);
        float gloss = 0.2 * pow(max(dot(n, normalize(lamp + eye)), 0.0), 48.0);
        vec3 base = pow(col.rgb, vec3(1.0 / 2.2));
        // What is seen from inside through the cut is drawn flat and hatched, and so passes for its face.
        if (facing < -0.05 && opacity == 1.0 && section != vec4(0.0)) {
            base = mod(gl_FragCoord.x - gl_FragCoord.y, 9.0) < 1.5 ? vec3(0.25, 0.3, 0.38) : vec3(0.86, 0.88, 0.9);
            shade = 1.0; gloss = 0.0;
        }
        // A see-through body is denser at its outline, as glass is, which keeps its shape readable.
        outColor = vec4(mix(base, base * shade + gloss, lit), opacity + (1.0 - opacity) * 0.55 * pow(1.0 - abs(facing), 3.0));
    }";

impl three_d::Material for Shading {
    fn fragment_shader_source(&self, _: &[&dyn three_d::Light]) -> String {
        SHADER.into()
    }

    fn id(&self) -> three_d::EffectMaterialId {
        three_d::EffectMaterialId(1)
    }

    fn use_uniforms(&self, program: &three_d::Program, _: &dyn three_d::Viewer, _: &[&dyn three_d::Light]) {
        let [right, up, back] = self.camera.axes();
        program.use_uniform("lamp", single((back * 0.6 + up * 0.65 - right * 0.45).normalize()));
        program.use_uniform("eye", single(back));
        program.use_uniform("section", three_d::Vec4::from(self.section));
        program.use_uniform("opacity", self.opacity);
        program.use_uniform("lit", f32::from(self.lit));
    }

    fn render_states(&self) -> RenderStates {
        let (write_mask, blend) = if self.opacity < 1.0 {
            (WriteMask::COLOR, Blend::TRANSPARENCY)
        } else {
            (WriteMask::COLOR_AND_DEPTH, Blend::Disabled)
        };
        RenderStates { write_mask, blend, cull: self.cull, ..RenderStates::default() }
    }

    fn material_type(&self) -> three_d::MaterialType {
        if self.opacity < 1.0 { three_d::MaterialType::Transparent } else { three_d::MaterialType::Opaque }
    }
}

impl Renderer {
    fn upload(&self, points: &[V3], normals: &[V3], colours: Vec<Srgba>, triangles: &[[u32; 3]]) -> Mesh {
        let mesh = CpuMesh {
            positions: Positions::F32(points.iter().copied().map(single).collect()),
            normals: Some(normals.iter().copied().map(single).collect()),
            colors: Some(colours),
            indices: Indices::U32(triangles.concat()),
            ..CpuMesh::default()
        };
        Mesh::new(&self.context, &mesh)
    }

    /// three-d draws only triangles, so a line is a ribbon that faces the viewer and stands a little proud.
    fn ribbons(&self, lines: &[Vec<V3>], camera: &Camera, half_width: f64) -> Option<Mesh> {
        let (back, mut points, mut triangles) = (camera.axes()[2], Vec::new(), Vec::new());
        for w in lines.iter().flat_map(|line| line.windows(2)) {
            let Some(side) = (w[1] - w[0]).cross(&back).try_normalize(1e-12) else { continue };
            let (side, start) = (side * half_width, points.len() as u32);
            let (on, lift) = (back.cross(&side) * 0.5, back * 3.0 * half_width);
            points.extend([w[0] - on - side, w[0] - on + side, w[1] + on + side, w[1] + on - side].map(|p| p + lift));
            triangles.extend([[start, start + 1, start + 2], [start, start + 2, start + 3]]);
        }
        (!points.is_empty())
            .then(|| self.upload(&points, &vec![back; points.len()], vec![srgba(palette::CONTACT); points.len()], &triangles))
    }

    fn draw(&mut self, info: &egui::PaintCallbackInfo, picture: &Picture) {
        let solids: Vec<&Solid> = picture.solution.scene.solids.iter().filter(|solid| !solid.mesh.triangles.is_empty()).collect();
        if self.solution.as_ref().is_none_or(|(old, _)| !Arc::ptr_eq(old, &picture.solution)) {
            let upload = |solid: &&Solid| {
                let colours =
                    solid.mesh.tags.iter().map(|&tag| srgba(palette::surface(solid.role, tag, picture.allowed))).collect();
                self.upload(&solid.mesh.points, &solid.mesh.normals, colours, &solid.mesh.triangles)
            };
            self.meshes = solids.iter().map(upload).collect();
            let reach = solids
                .iter()
                .flat_map(|solid| solid.points().chain(solid.path.iter().map(|pose| pose.1.translation.vector)))
                .chain(picture.contact.iter().flatten().copied())
                .map(|p| p.norm())
                .fold(1e-3, f64::max);
            self.solution = Some((picture.solution.clone(), reach));
        }
        let (area, clip, view) = (info.viewport_in_pixels(), info.clip_rect_in_pixels(), picture.camera);
        if area.width_px <= 0 || area.height_px <= 0 {
            return;
        }
        let viewport = three_d::Viewport {
            x: area.left_px,
            y: area.from_bottom_px,
            width: area.width_px as u32,
            height: area.height_px as u32,
        };
        let scissor = ScissorBox {
            x: clip.left_px,
            y: clip.from_bottom_px,
            width: clip.width_px.max(0) as u32,
            height: clip.height_px.max(0) as u32,
        };
        let ([_, up, back], distance) =
            (view.axes(), 3.0 * self.solution.as_ref().map_or(1.0, |known| known.1) + view.target.norm());
        // three-d multiplies an orthographic height by the distance to the target.
        let height = (2.0 * view.half_height / distance) as f32;
        let camera = three_d::Camera::new_orthographic(
            viewport,
            single(view.target + back * distance),
            single(view.target),
            single(up),
            height,
            0.0,
            2.0 * distance as f32,
        );

        for (mesh, solid) in self.meshes.iter_mut().zip(&solids) {
            let columns: [[f32; 4]; 4] = solid.pose(picture.time).to_homogeneous().cast::<f32>().into();
            mesh.set_transformation(Mat4::from(columns));
        }
        let target = RenderTarget::screen(&self.context, info.screen_size_px[0], info.screen_size_px[1]);
        target.clear_partially(scissor, ClearState::depth(1.0));
        let paint = |mesh: &Mesh, opacity: f32, lit: bool, cull: Cull| {
            target.render_partially_with_material(
                scissor,
                &Shading { camera: view, opacity, lit, cull, section: picture.section },
                &camera,
                [mesh],
                &[],
            );
        };
        let of = |role: Role| {
            self.meshes
                .iter()
                .zip(&solids)
                .filter(move |(_, solid)| solid.role == role && picture.shown[role as usize])
                .map(|(mesh, _)| mesh)
        };
        // Transparency is not sorted, so one body stays solid.
        let (solid, clear) = if picture.solid_tool { (Role::Tool, Role::Part) } else { (Role::Part, Role::Tool) };
        of(solid).for_each(|mesh| paint(mesh, 1.0, true, Cull::None));
        of(Role::Auxiliary).for_each(|mesh| paint(mesh, 0.25, true, Cull::None));
        let is_closed = picture.section == [0.0; 4] && solids.iter().all(|solid| solid.role != clear || solid.body.is_some());
        let alone = !picture.shown[solid as usize];
        of(clear)
            .for_each(|mesh| paint(mesh, if alone { 1.0 } else { 0.55 }, true, if is_closed { Cull::Back } else { Cull::None }));
        let half_width = 1.8 * f64::from(info.pixels_per_point) * 2.0 * view.half_height / f64::from(area.height_px);
        self.ribbons(&picture.contact, &view, half_width).iter().for_each(|mesh| paint(mesh, 1.0, false, Cull::None));
    }
}
