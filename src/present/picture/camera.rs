//! A parallel view of the scene.

use crate::geometry::*;
use crate::model::{Role, Scene};

/// The yaw and the pitch of the first view, in radians. About 30° shows all three axes.
const OBLIQUE_ANGLE: f64 = 0.5;

/// How far, in radians, the oblique view is turned aside from looking along the groove.
const ASIDE: f64 = 0.42;

/// A groove within this many radians of the part's axis, about 45°, is seen from further off that
/// axis, and any other from nearer to it.
const STEEP_HEADING: f64 = 0.8;

/// A heading this little below zero, in radians, counts as zero, so that all straight grooves are
/// seen from the same side.
const STRAIGHT_HEADING: f64 = 0.05;

/// A view of the work shows this many times the contact's size on each side of it.
const AROUND_CONTACT: f64 = 3.2;

/// It shows at least this share of the smaller body, so that a short contact keeps its context.
const LEAST_OF_BODY: f64 = 0.42;

/// The view is this many times as large as what it frames.
const MARGIN: f64 = 1.1;

/// In mm. It keeps the scale finite when all that is framed is one point.
const LEAST_HALF_HEIGHT: f64 = 1e-4;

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
        Self {
            yaw: OBLIQUE_ANGLE,
            pitch: OBLIQUE_ANGLE,
            target: V3::zeros(),
            half_height: 1.0,
            z_up: false,
            riding: Default::default(),
        }
    }
}

impl Camera {
    /// From above, and nearly along the groove, which is how the contact line is best seen.
    pub fn oblique(scene: &Scene) -> Self {
        let heading = if scene.heading.is_finite() {
            scene.heading
        } else {
            0.0
        };
        // Never straight down the part's axis, which would hide its length.
        let is_steep = heading.abs() > STEEP_HEADING;
        let is_positive = heading > -STRAIGHT_HEADING;
        let aside = if is_steep == is_positive {
            -ASIDE
        } else {
            ASIDE
        };
        Self {
            yaw: heading + aside,
            z_up: scene.z_up,
            ..Self::default()
        }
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

    /// Frames everything, or else the work: the part, the contact, and as much of the tool as is
    /// near.
    pub fn fit(&mut self, scene: &Scene, aspect: f64, everything: bool) {
        let [right, up, back] = self.axes();
        let points_of = |role: Role| {
            scene
                .solids
                .iter()
                .filter(move |solid| solid.role == role)
                .flat_map(|solid| solid.points())
        };
        let seen = |p: V3| v2(p.dot(&right), p.dot(&up));
        let part = Bounds::of(points_of(Role::Part).map(seen));
        let tool = Bounds::of(points_of(Role::Tool).map(seen));
        let contact_paths = scene
            .action
            .iter()
            .flat_map(|action| action.paths.iter().flatten());
        let mut touching: Vec<V3> = scene.contact.iter().flatten().copied().collect();
        touching.extend(contact_paths.map(|(_, point)| *point));
        let contact = Bounds::of(touching.iter().copied().map(seen));

        let mut bounds = part.union(&tool);
        if scene.solids.is_empty() {
            let guides = scene.guides.iter().flat_map(|guide| &guide.points);
            bounds = Bounds::of(guides.chain(&touching).copied().map(seen));
        } else if !everything && !contact.is_empty() {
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
