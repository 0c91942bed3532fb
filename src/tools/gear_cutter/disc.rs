//! The body of a cutter that is shaped like a gear, whatever its teeth: a cone with a conical rake
//! face, a recess for the nut, and a bore or a shank.

use crate::geometry::*;
use crate::model::{Group, OrAuto, Parameter, Setting, Solution, Topic, Unit, msg};
use crate::tools::mounting::{Bore, Mounting};

pub const CUTTER_BORE: Parameter<OrAuto> = Parameter::length(
    "tool_bore",
    msg!(bore_of_tool),
    0.0,
    msg!(gear_cutter_bore_help),
)
.within(1.0, 5000.0)
.auto()
.of(Group::Tool);

/// The recess in the face reaches this share of the way from the bore to the roots, and of the way
/// from the rake face to the back, unless the cutter is ground back further.
const RECESS_RADIUS: f64 = 0.75;
const RECESS_DEPTH: f64 = 0.4;

/// A *depth* is measured along the axis, back from the new tips.
#[derive(Clone, Copy)]
pub struct Disc {
    pub teeth: usize,
    /// Of the new face.
    pub tip_radius: f64,
    pub root_radius: f64,
    /// The tangents of the rake angle and of the clearance at the tips.
    pub rake_slope: f64,
    pub clearance_slope: f64,
    pub width: f64,
    /// How far its teeth's strength lets it be ground back.
    pub usable_width: f64,
    pub mounting: Mounting,
}

impl Disc {
    /// On the stated bore, or else on the largest of the usual inch bores that fits, or on a shank.
    pub fn mounting(root_radius: f64, setting: &Setting) -> Mounting {
        const BORES: [f64; 5] = [12.7, 22.225, 31.75, 44.45, 70.0];
        /// Shares of the root diameter.
        const LARGEST_BORE: f64 = 0.58;
        const SHANK: f64 = 0.85;
        /// In diameters of the shank.
        const SHANK_LENGTH: f64 = 3.0;

        let fits = |bore: &f64| *bore <= 2.0 * LARGEST_BORE * root_radius;
        match setting.given(CUTTER_BORE).or(BORES.into_iter().rfind(fits)) {
            Some(diameter) => Mounting::Arbor {
                bore: Bore::plain(diameter),
                hub: None,
            },
            None => Mounting::Shank {
                radius: SHANK * root_radius,
                length: (2.0 * SHANK_LENGTH * SHANK * root_radius).ceil(),
            },
        }
    }

    /// The depth of the new rake face at a radius.
    pub fn face_depth(&self, radius: f64) -> f64 {
        (self.tip_radius - radius) * self.rake_slope
    }

    /// The radius of the roots, and that of the tips, on the back face.
    pub(super) fn radii_at_back(&self) -> [f64; 2] {
        let at_back = |new: f64| new - self.clearance_slope * (self.width - self.face_depth(new));
        [self.root_radius, self.tip_radius].map(at_back)
    }

    pub(super) fn bore_radius(&self) -> f64 {
        if let Mounting::Arbor { bore, .. } = self.mounting {
            bore.outer_radius()
        } else {
            0.0
        }
    }

    /// The radius of the recess in the face, and the depth of its floor.
    pub(super) fn recess(&self) -> (f64, f64) {
        let radius = lerp(self.bore_radius(), self.radii_at_back()[0], RECESS_RADIUS);
        let usual_floor = lerp(self.face_depth(radius), self.width, RECESS_DEPTH);
        (radius, usual_floor.max(self.usable_width))
    }

    /// How much may be ground off before any of the rake face is past the usable width. The floor
    /// of the recess, on which the nut bears, is never reached before that.
    pub fn usable_length(&self) -> f64 {
        self.usable_width - self.face_depth(self.recess().0).max(0.0)
    }

    /// A bore must be less than this diameter.
    pub fn bore_limit(&self) -> f64 {
        /// The bore may take this share of the root diameter.
        const LARGEST_BORE: f64 = 0.85;
        2.0 * LARGEST_BORE * self.radii_at_back()[0]
    }

    /// Whether a body is left round the bore, and behind the rake face.
    pub(super) fn has_body(&self) -> bool {
        2.0 * self.bore_radius() < self.bore_limit()
            && self.face_depth(self.recess().0) < self.width
    }

    /// The surfaces of the bore or the shank, for tips that lie in the plane of `face`.
    pub(super) fn mounting_tubes(&self, face: Frame) -> Vec<Tube> {
        let axial = Frame {
            x: face.normal(),
            ..face
        };
        self.mounting.tubes(axial, (self.recess().1, self.width))
    }

    pub fn report_mounting(&self, solution: &mut Solution) {
        let (name, label, diameter) = match self.mounting {
            Mounting::Arbor { bore, .. } => (CUTTER_BORE.name, CUTTER_BORE.label, bore.diameter),
            Mounting::Shank { radius, .. } => {
                ("shank_diameter", msg!(hob_shank_diameter), 2.0 * radius)
            }
        };
        solution.put(Topic::Tool, name, label, Unit::Length, diameter);
    }
}
