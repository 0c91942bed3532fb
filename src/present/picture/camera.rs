//! A parallel view of the scene.

use crate::geometry::*;
use crate::model::{Role, Scene};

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
}

impl Default for Camera {
    fn default() -> Self {
        Self { yaw: 0.5, pitch: 0.5, target: V3::zeros(), half_height: 1.0, z_up: false, riding: Default::default() }
    }
}

impl Camera {
    /// From above, and nearly along the groove, which is how the contact line is best seen.
    pub fn oblique(scene: &Scene) -> Self {
        let heading = if scene.heading.is_finite() { scene.heading } else { 0.0 };
        // Never straight down the part's axis, which would hide its length.
        let aside = if (heading.abs() > 0.8) == (heading > -0.05) { -0.42 } else { 0.42 };
        Self { yaw: heading + aside, z_up: scene.z_up, ..Self::default() }
    }

    /// The directions to the right, upwards, and towards the viewer.
    pub fn axes(&self) -> [V3; 3] {
        let ((sin, cos), (up, level)) = (self.yaw.sin_cos(), self.pitch.sin_cos());
        let (right, back) = (V3::new(cos, 0.0, -sin), V3::new(sin * level, up, cos * level));
        [right, back.cross(&right), back].map(|v| self.riding * if self.z_up { V3::new(v.x, -v.z, v.y) } else { v })
    }

    /// A point in view coordinates, in which the view reaches from −1 to 1 upwards.
    pub fn project(&self, point: V3) -> V3 {
        V3::from(self.axes().map(|axis| axis.dot(&(point - self.target)))) / self.half_height
    }

    /// Where a point lies in a picture of some size, from its top left corner; and its nearness.
    pub fn pixel(&self, point: V3, size: V2) -> V3 {
        let seen = self.project(point);
        V3::new((size.x + seen.x * size.y) / 2.0, (1.0 - seen.y) * size.y / 2.0, seen.z)
    }

    /// Frames everything, or else the work: the part, the contact, and as much of the tool as is near.
    pub fn fit(&mut self, scene: &Scene, aspect: f64, everything: bool) {
        let [right, up, back] = self.axes();
        let of = |role: Role| scene.solids.iter().filter(move |solid| solid.role == role).flat_map(|solid| solid.points());
        let seen = |p: V3| v2(p.dot(&right), p.dot(&up));
        let (part, tool) = (Bounds::of(of(Role::Part).map(seen)), Bounds::of(of(Role::Tool).map(seen)));
        let touching: Vec<V3> = scene
            .contact
            .iter()
            .flatten()
            .copied()
            .chain(scene.action.iter().flat_map(|a| a.paths.iter().flatten().map(|p| p.1)))
            .collect();
        let (contact, mut bounds) = (Bounds::of(touching.iter().copied().map(seen)), part.union(&tool));
        if scene.solids.is_empty() {
            bounds = Bounds::of(scene.guides.iter().flat_map(|guide| &guide.1).chain(&touching).copied().map(seen));
        } else if !everything && !contact.is_empty() {
            let near = contact.grown((3.2 * contact.size()).max(0.42 * part.size().min(tool.size())));
            bounds = Bounds { min: bounds.min.sup(&near.min), max: bounds.max.inf(&near.max) };
        }
        if !bounds.is_empty() {
            let (centre, size) = (bounds.centre(), bounds.max - bounds.min);
            self.target = right * centre.x + up * centre.y + back * touching.first().map_or(0.0, |p| p.dot(&back));
            self.half_height = (0.55 * size.y.max(size.x / aspect)).max(1e-4);
        }
    }
}
