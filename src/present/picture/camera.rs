//! A parallel view of the scene.

use super::viewpoint;
use crate::geometry::*;
use crate::model::{Role, Scene, Solid};

/// The yaw and the pitch of the first view, in radians. About 30° shows all three axes.
const OBLIQUE_ANGLE: f64 = 0.5;

/// A view of the work shows this many times the contact's size on each side of it.
const AROUND_CONTACT: f64 = 3.2;

/// It shows at least this share of the smaller body, so that a short contact keeps its context.
const LEAST_OF_BODY: f64 = 0.42;

/// A body smaller than this share of the whole scene would be a speck in a picture of it.
const SPECK: f64 = 0.07;

/// A motion is framed by its positions at so many steps, and at every so many points of a mesh.
const MOTION_STEPS: usize = 6;
const MOTION_STRIDE: usize = 5;

/// The view is this many times as large as what it frames.
const MARGIN: f64 = 1.1;

/// In mm. It keeps the scale finite when all that is framed is one point.
const LEAST_HALF_HEIGHT: f64 = 1e-4;

/// What a view holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The contact, and as much of the bodies as is near it.
    Contact,
    Bodies,
    /// The bodies wherever their motion takes them.
    Motion,
}

impl Subject {
    /// The whole bodies, unless one of them would be too small to make out.
    pub fn first(scene: &Scene) -> Self {
        let camera = Camera::default();
        let [part, tool] =
            [Role::Part, Role::Tool].map(|role| camera.bounds_of(scene, role, 0.0, 1));
        let has_speck = part.size().min(tool.size()) < SPECK * part.union(&tool).size();
        if has_speck && !part.is_empty() && !tool.is_empty() {
            Self::Contact
        } else {
            Self::Bodies
        }
    }

    /// The same while the motion plays.
    pub fn played(self) -> Self {
        if self == Self::Bodies {
            Self::Motion
        } else {
            self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// About y, from looking along −z.
    pub yaw: f64,
    pub pitch: f64,
    pub target: V3,
    /// Half the height of the view, in millimetres.
    pub half_height: f64,
    pub z_up: bool,
    /// The turn of the body that the viewer rides on.
    pub riding: nalgebra::UnitQuaternion<f64>,
    /// What is cut off an internal part, to see into it.
    pub opening: Option<HalfSpace>,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            yaw: OBLIQUE_ANGLE,
            pitch: OBLIQUE_ANGLE,
            target: V3::zeros(),
            half_height: 1.0,
            z_up: false,
            riding: Default::default(),
            opening: None,
        }
    }
}

impl Camera {
    /// From where the part, the tool and the contact are best seen. It is yet to be fitted.
    pub fn oblique(scene: &Scene) -> Self {
        viewpoint::best(scene)
    }

    /// The first view of a scene, for a picture that is `aspect` times as wide as it is high.
    pub fn first(scene: &Scene, aspect: f64) -> Self {
        let mut camera = Self::oblique(scene);
        camera.fit(scene, aspect, Subject::first(scene));
        camera
    }

    /// The directions to the right, upwards, and towards the viewer.
    pub fn axes(&self) -> [V3; 3] {
        let (sin_yaw, cos_yaw) = self.yaw.sin_cos();
        let (sin_pitch, cos_pitch) = self.pitch.sin_cos();
        let right = V3::new(cos_yaw, 0.0, -sin_yaw);
        let back = V3::new(sin_yaw * cos_pitch, sin_pitch, cos_yaw * cos_pitch);
        let upright = |v: V3| {
            if self.z_up {
                V3::new(v.x, -v.z, v.y)
            } else {
                v
            }
        };
        [right, back.cross(&right), back].map(|axis| self.riding * upright(axis))
    }

    /// A point in view coordinates, in which the view extends from −1 to 1 upwards.
    pub fn project(&self, point: V3) -> V3 {
        V3::from(self.axes().map(|axis| axis.dot(&(point - self.target)))) / self.half_height
    }

    /// Where a point lies in a picture of some size, from its top left corner; and its nearness.
    pub fn pixel(&self, point: V3, size: V2) -> V3 {
        let seen = self.project(point);
        V3::new(
            (size.x + seen.x * size.y) / 2.0,
            (1.0 - seen.y) * size.y / 2.0,
            seen.z,
        )
    }

    /// What the bodies of one role cover at some time, to the right and upwards, judged by every so
    /// many of their points.
    fn bounds_of(&self, scene: &Scene, role: Role, time: f64, stride: usize) -> Bounds {
        /// A mesh with fewer points may have no others near those that a stride would skip.
        const FEW_POINTS: usize = 5000;

        let [right, up, _] = self.axes();
        let of_solid = |solid: &Solid| {
            let pose = solid.pose(time);
            let origin = v2(
                pose.translation.vector.dot(&right),
                pose.translation.vector.dot(&up),
            );
            let [right, up] = [right, up].map(|axis| pose.inverse_transform_vector(&axis));
            let removed = self
                .opening
                .filter(|_| role == Role::Part)
                .map(|half| half.seen_from(&pose));
            // A point that is cut away stands for the face of the cut.
            let kept = |&point: &V3| {
                removed.map_or(point, |half| {
                    point - half.normal * half.depth(point).max(0.0)
                })
            };
            let points = &solid.mesh.points;
            let points = points
                .iter()
                .step_by(if points.len() < FEW_POINTS { 1 } else { stride })
                .map(kept);
            Bounds::of(points.map(|point| origin + v2(point.dot(&right), point.dot(&up))))
        };
        // A grinding wheel would leave the part a speck.
        let counts = scene.operations.is_none() || role == Role::Part;
        scene
            .solids_of(role)
            .filter(|_| counts)
            .map(of_solid)
            .fold(Bounds::EMPTY, |all, one| all.union(&one))
    }

    /// Moves and zooms the view, so that it holds a subject.
    pub fn fit(&mut self, scene: &Scene, aspect: f64, subject: Subject) {
        let [right, up, back] = self.axes();
        let seen = |p: V3| v2(p.dot(&right), p.dot(&up));
        let [part, tool] = [Role::Part, Role::Tool].map(|role| self.bounds_of(scene, role, 0.0, 1));
        let contact_paths = scene
            .action
            .iter()
            .flat_map(|action| action.paths.iter().flatten());
        let mut touching: Vec<V3> = scene.contact.iter().flatten().copied().collect();
        touching.extend(contact_paths.map(|(_, point)| *point));
        touching.extend(scene.spots_at(0.0));
        let contact = Bounds::of(touching.iter().copied().map(seen));

        let mut bounds = part.union(&tool);
        if scene.solids.is_empty() {
            let guides = scene.guides.iter().flat_map(|guide| &guide.points);
            bounds = Bounds::of(guides.chain(&touching).copied().map(seen));
        } else if let (Subject::Contact, Some(operations)) = (subject, &scene.operations) {
            bounds = Bounds::of(operations.close_up.iter().copied().map(seen));
        } else if subject == Subject::Motion {
            for time in spaced(scene.span.0, scene.span.1, MOTION_STEPS) {
                for role in [Role::Part, Role::Tool] {
                    bounds = bounds.union(&self.bounds_of(scene, role, time, MOTION_STRIDE));
                }
            }
        } else if subject == Subject::Contact && !contact.is_empty() {
            let smaller_body = part.size().min(tool.size());
            let near =
                contact.grown((AROUND_CONTACT * contact.size()).max(LEAST_OF_BODY * smaller_body));
            bounds = Bounds {
                min: bounds.min.sup(&near.min),
                max: bounds.max.inf(&near.max),
            };
        }
        if !bounds.is_empty() {
            let centre = bounds.centre();
            let depth = touching.first().map_or(0.0, |p| p.dot(&back));
            self.target = right * centre.x + up * centre.y + back * depth;
            let size = bounds.max - bounds.min;
            let height = size.y.max(size.x / aspect);
            self.half_height = (MARGIN / 2.0 * height).max(LEAST_HALF_HEIGHT);
        }
    }
}
