//! The wheels of a tool grinder, by their sizes.
//!
//! Each has a flat face on its −x side, and works with the corner between that face and its rim.

use super::construct::{Corner, rounded_polyline};
use super::wheels::CORNER_RADIUS;
use crate::geometry::*;

/// The face of a cup is this share of its diameter wide, and its back this share of its width
/// thick.
const CUP_FACE: f64 = 0.03;
const CUP_BACK: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WheelShape {
    /// 1A1 without a bevel, and 1V1 with one.
    Disc,
    /// 11V9.
    Cup,
    /// 12V9.
    Dish,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StandardWheel {
    pub shape: WheelShape,
    /// Where face and rim would meet without the corner radius.
    pub diameter: f64,
    pub width: f64,
    /// The angle by which the rim falls away from the face, against the axis.
    pub bevel: f64,
    pub corner_radius: f64,
}

/// The narrowest usual width that is at least so many mm.
pub fn standard_width(least: f64) -> f64 {
    const WIDTHS: [f64; 14] = [
        0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0,
    ];
    let beyond = 5.0 * (least / 5.0).ceil();
    WIDTHS
        .into_iter()
        .find(|width| *width >= least)
        .unwrap_or(beyond)
}

impl StandardWheel {
    pub fn disc(diameter: f64, width: f64, bevel: f64, corner_radius: f64) -> Self {
        Self {
            shape: WheelShape::Disc,
            diameter,
            width,
            bevel,
            corner_radius,
        }
    }

    /// A cup or a dish of the usual proportions.
    pub fn hollow(shape: WheelShape, diameter: f64, corner_radius: f64) -> Self {
        let (cone_angle, width_share) = if shape == WheelShape::Cup {
            (70.0, 0.35)
        } else {
            (45.0, 0.2)
        };
        Self {
            shape,
            diameter,
            width: width_share * diameter,
            bevel: f64::to_radians(90.0 - cone_angle),
            corner_radius,
        }
    }

    /// Its shape's name in the standards.
    pub fn code(&self) -> &'static str {
        match self.shape {
            WheelShape::Disc if self.bevel == 0.0 => "1A1",
            WheelShape::Disc => "1V1",
            WheelShape::Cup => "11V9",
            WheelShape::Dish => "12V9",
        }
    }

    fn tip(&self) -> V2 {
        v2(-self.width / 2.0, self.diameter / 2.0)
    }

    /// The point of the working corner whose normal has turned by an angle from the face's.
    pub fn on_corner(&self, angle: f64) -> V2 {
        let half_bend = (std::f64::consts::FRAC_PI_2 + self.bevel) / 2.0;
        let centre = self.tip() + v2(1.0, -half_bend.tan()) * self.corner_radius;
        centre + v2(-angle.cos(), angle.sin()) * self.corner_radius
    }

    /// With its material on the left. `None` if its sizes do not go together.
    pub fn profile(&self) -> Option<Profile> {
        let tip = self.tip();
        let along_rim = |across: f64| v2(across, -across * self.bevel.tan());
        let heel = tip + along_rim(self.width);
        let back_radius = if self.code() == "1A1" {
            self.corner_radius
        } else {
            0.0
        };
        let mut corners = vec![
            Corner::sharp(v2(heel.x, 0.0)),
            Corner::rounded(heel, back_radius),
            Corner::rounded(tip, self.corner_radius),
        ];
        if self.shape != WheelShape::Disc {
            let lip = tip - v2(0.0, CUP_FACE * self.diameter);
            let floor = lip + along_rim((1.0 - CUP_BACK) * self.width);
            corners.extend([lip, floor].map(Corner::sharp));
        }
        let last = corners[corners.len() - 1].point;
        if heel.y <= 0.0 || last.y <= 0.0 {
            return None;
        }
        corners.push(Corner::sharp(v2(last.x, 0.0)));
        let mut shapes = rounded_polyline(&corners, CORNER_RADIUS.into()).ok()?;
        // The faces, which run down to the axis, only served to round the corners.
        shapes.retain(|shape| shape.start().y.min(shape.end().y) > 0.0);
        Some(Profile::of(shapes))
    }
}
