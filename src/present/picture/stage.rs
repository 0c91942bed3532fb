//! What is drawn of a scene at one moment, in what order and how. The window and the exported
//! pictures only paint these figures, so they look alike.
//!
//! Of a see-through body only the nearest surface is painted. Surfaces that touch would fight for
//! their pixels, so the one that should win is lifted a little towards the viewer.

use super::camera::Camera;
use super::edges::Edges;
use super::palette::{self, Rgb};
use crate::geometry::*;
use crate::model::{Role, Scene};
use nalgebra::Isometry3;
use std::sync::{Arc, OnceLock};

const SEE_THROUGH_OPACITY: f32 = 0.45;
const GENERATING_OPACITY: f32 = 0.4;
const AUXILIARY_OPACITY: f32 = 0.25;

/// Lifts, in half heights of the view. An edge clears its own faces by about two pixels, and the
/// stock clears the edges of the finished part under it.
const EDGE_LIFT: f32 = 0.006;
const STOCK_LIFT: f64 = 0.011;
/// A see-through body is lifted by this share of its size, which is ten times the sag of its
/// facets.
const SEE_THROUGH_LIFT: f64 = 0.004;

/// A vector in single precision. The inner loops are several times quicker with plain arrays.
pub type Triple = [f32; 3];

pub fn triple(vector: V3) -> Triple {
    [vector.x as f32, vector.y as f32, vector.z as f32]
}

#[inline(always)]
pub fn dot(a: Triple, b: Triple) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// What the viewer has chosen to see.
#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub part: bool,
    pub tool: bool,
    pub generating: bool,
    /// Axodes and auxiliary surfaces.
    pub auxiliary: bool,
    /// What is yet to be cut.
    pub stock: bool,
    /// A ground part shows its operations' colours, and not plain steel.
    pub operations: bool,
    pub see_through: Option<Role>,
    /// What is cut off all bodies.
    pub section: Option<HalfSpace>,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            part: true,
            tool: true,
            generating: false,
            auxiliary: false,
            stock: false,
            operations: true,
            see_through: None,
            section: None,
        }
    }
}

impl Look {
    /// `None` for a body that is hidden.
    fn opacity(&self, role: Role) -> Option<f32> {
        let of_body = if self.see_through == Some(role) {
            SEE_THROUGH_OPACITY
        } else {
            1.0
        };
        match role {
            Role::Part => self.part.then_some(of_body),
            Role::Tool => self.tool.then_some(of_body),
            Role::Generating => self.generating.then_some(GENERATING_OPACITY),
            Role::Auxiliary => self.auxiliary.then_some(AUXILIARY_OPACITY),
        }
    }
}

/// What a figure is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Material {
    Body,
    Stock,
    /// A part whose tags are the numbers of operations.
    Ground {
        is_tinted: bool,
    },
    /// The hatched face where a body is cut open.
    Cut,
}

/// A mesh that is ready to be painted.
pub struct Model {
    pub points: Vec<Triple>,
    pub normals: Vec<Triple>,
    pub colours: Vec<Rgb>,
    pub triangles: Vec<[u32; 3]>,
    pub material: Material,
    edges: Edges,
    /// About its greatest dimension.
    size: f64,
}

impl Model {
    fn of(mesh: &Mesh, role: Role, material: Material, allowed_deviation: f64) -> Arc<Self> {
        let colour = |&tag: &Option<f32>| match material {
            Material::Cut => palette::CUT_FACE,
            Material::Ground { is_tinted } => {
                palette::ground(tag.filter(|_| is_tinted).map(|tag| tag as usize))
            }
            _ => palette::surface(role, tag, allowed_deviation),
        };
        let from_first = mesh
            .points
            .iter()
            .map(|point| (point - mesh.points[0]).norm());
        Arc::new(Self {
            points: mesh.points.iter().copied().map(triple).collect(),
            normals: mesh.normals.iter().copied().map(triple).collect(),
            colours: mesh.tags.iter().map(colour).collect(),
            triangles: mesh.triangles.clone(),
            material,
            // The stock's borders lie flush with the blank.
            edges: Edges::of(mesh, material != Material::Stock),
            size: from_first.fold(0.0, f64::max),
        })
    }
}

/// A model in its place.
#[derive(Clone)]
pub struct Figure {
    pub model: Arc<Model>,
    pub role: Role,
    pub opacity: f32,
    pose: Isometry3<f64>,
}

/// Takes a figure into the view's coordinates, as [`Camera::project`] has them.
#[derive(Clone, Copy)]
pub struct Projection {
    /// The directions to the right, upwards and towards the viewer, in the figure's frame.
    pub axes: [Triple; 3],
    pub scale: f32,
    pub origin: Triple,
}

impl Projection {
    #[inline(always)]
    pub fn direction(&self, vector: Triple) -> Triple {
        [
            dot(self.axes[0], vector),
            dot(self.axes[1], vector),
            dot(self.axes[2], vector),
        ]
    }

    #[inline(always)]
    pub fn point(&self, point: Triple) -> Triple {
        let ([x, y, z], origin) = (self.direction(point), self.origin);
        [
            origin[0] + x * self.scale,
            origin[1] + y * self.scale,
            origin[2] + z * self.scale,
        ]
    }
}

impl Figure {
    pub fn projection(&self, camera: &Camera) -> Projection {
        let mut origin = camera.project(self.pose.translation.vector);
        if self.model.material == Material::Stock {
            origin.z += STOCK_LIFT;
        }
        if self.opacity < 1.0 {
            origin.z += SEE_THROUGH_LIFT * self.model.size / camera.half_height;
        }
        Projection {
            axes: camera
                .axes()
                .map(|axis| triple(self.pose.inverse_transform_vector(&axis))),
            scale: camera.half_height.recip() as f32,
            origin: triple(origin),
        }
    }

    /// How far from the machine's origin it can reach.
    pub fn reach(&self) -> f64 {
        let first = self
            .model
            .points
            .first()
            .map_or(0.0, |&point| dot(point, point).sqrt());
        self.pose.translation.vector.norm() + f64::from(first) + self.model.size
    }

    /// From 0 for a dull surface to 1 for ground steel.
    pub fn polish(&self) -> f32 {
        match self.role {
            _ if matches!(self.model.material, Material::Ground { .. }) => 1.0,
            Role::Tool => 1.0,
            Role::Part => 0.35,
            Role::Auxiliary | Role::Generating => 0.0,
        }
    }

    /// Its edges and silhouettes as thin triangles, all in the view's coordinates.
    pub fn outline(&self, camera: &Camera, half_width: f32) -> Vec<[Triple; 3]> {
        let projection = self.projection(camera);
        let mut triangles = Vec::new();
        for edge in self.model.edges.seen_from(projection.axes[2]) {
            let [from, to] = edge.map(|index| projection.point(self.model.points[index as usize]));
            let (run, rise) = (to[0] - from[0], to[1] - from[1]);
            let length = (run * run + rise * rise).sqrt();
            if length > 0.0 {
                let (x, y) = (-rise / length * half_width, run / length * half_width);
                let beside = |end: Triple, side: f32| {
                    [end[0] + side * x, end[1] + side * y, end[2] + EDGE_LIFT]
                };
                let [a, b, c, d] = [
                    beside(from, -1.0),
                    beside(to, -1.0),
                    beside(to, 1.0),
                    beside(from, 1.0),
                ];
                triangles.extend([[a, b, c], [a, c, d]]);
            }
        }
        triangles
    }
}

/// Keeps the models of one scene's whole solids, each from when it is first drawn.
pub struct Stage {
    /// Without the colours of operations, and with them.
    whole: Vec<[OnceLock<Arc<Model>>; 2]>,
    allowed_deviation: f64,
}

impl Stage {
    pub fn new(scene: &Scene, allowed_deviation: f64) -> Self {
        Self {
            whole: vec![Default::default(); scene.solids.len()],
            allowed_deviation,
        }
    }

    /// The models of what is left of a mesh, and of its cut faces.
    fn cut(
        &self,
        mesh: &Mesh,
        role: Role,
        material: Material,
        removed: &[HalfSpace],
    ) -> Vec<Arc<Model>> {
        let mut pieces = vec![(mesh.clone(), material)];
        for &half in removed {
            let halve = |(mesh, material): &(Mesh, Material)| {
                let (kept, faces) = mesh.without(half);
                [(kept, *material), (faces, Material::Cut)]
            };
            pieces = pieces.iter().flat_map(halve).collect();
        }
        let model = |(mesh, material): &(Mesh, Material)| {
            Model::of(mesh, role, *material, self.allowed_deviation)
        };
        pieces.iter().map(model).collect()
    }

    /// The figures in the order of painting. `opening` is what is cut off the part alone.
    pub fn figures(
        &self,
        scene: &Scene,
        look: &Look,
        opening: Option<HalfSpace>,
        time: f64,
    ) -> Vec<Figure> {
        let mut stock = scene.stock.as_ref().filter(|_| look.stock);
        let mut figures = Vec::new();
        for (index, (solid, whole)) in scene.solids.iter().zip(&self.whole).enumerate() {
            let (role, pose) = (solid.role, solid.pose(time));
            let Some(mut opacity) = look.opacity(role) else {
                continue;
            };
            let mut material = Material::Body;
            match &scene.operations {
                Some(_) if role == Role::Part => {
                    material = Material::Ground {
                        is_tinted: look.operations,
                    }
                }
                // A wheel shows only while it works. It is far larger than the part, and would hide
                // it.
                Some(operations) if look.stock && operations.is_at_work(index, time) => {
                    opacity = SEE_THROUGH_OPACITY
                }
                Some(_) => continue,
                None => {}
            }
            let halves = opening
                .filter(|_| role == Role::Part)
                .into_iter()
                .chain(look.section);
            let removed: Vec<HalfSpace> = halves.map(|half| half.seen_from(&pose)).collect();
            let so_far = stock.take_if(|_| material != Material::Body);
            let mut models = if let Some(stock) = so_far {
                self.cut(&stock.at(time), role, material, &removed)
            } else if removed.is_empty() {
                let model = || Model::of(&solid.mesh, role, material, self.allowed_deviation);
                let is_tinted = material == Material::Ground { is_tinted: true };
                vec![whole[usize::from(is_tinted)].get_or_init(model).clone()]
            } else {
                self.cut(&solid.mesh, role, material, &removed)
            };
            if let Some(stock) = stock.take_if(|_| role == Role::Part) {
                models.extend(self.cut(&stock.at(time), role, Material::Stock, &removed));
            }
            models.retain(|model| !model.triangles.is_empty());
            figures.extend(models.into_iter().map(|model| Figure {
                model,
                role,
                opacity,
                pose,
            }));
        }
        figures.sort_by(|a, b| b.opacity.total_cmp(&a.opacity));
        figures
    }
}
