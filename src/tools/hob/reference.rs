//! A hob's reference profile: the rack that it stands for, in the normal section.
//!
//! Its datum line, y = 0, is where tooth and space are equally wide. The tooth points down at the
//! gear. Every corner is rounded, as a grinding wheel leaves it, so the profile is smooth.

use crate::geometry::*;
use crate::model::{Dimension, Field, LineKind, Margin, Result, View, msg, require};
use crate::profiles::construct::{Corner, mirrored, rounded_polyline};
use crate::profiles::gears::{
    CHAMFER_ANGLE, CHAMFER_HEIGHT, PROTUBERANCE, PROTUBERANCE_ANGLE, TOOL_TIP_RADIUS,
};
use std::f64::consts::{FRAC_PI_2, PI};

/// In modules: the radius of the root, and of the knees at which a flank changes its angle.
const ROOT_FILLET: f64 = 0.2;
const KNEE_RADIUS: f64 = 0.1;
/// A rounding may take this share of the line beside it, which leaves room for the next one.
const ROUNDED_SHARE: f64 = 0.45;
/// In modules: half the narrowest root that a wheel can grind.
const NARROWEST_ROOT: f64 = 0.06;

/// A stretch of flank at an angle of its own, in radians.
#[derive(Clone, Copy)]
pub struct Protuberance {
    /// How far the tip's rounding stands out of the main flank.
    pub amount: f64,
    pub angle: f64,
}

/// The semi-topping ramp, which chamfers the gear's tips.
#[derive(Clone, Copy)]
pub struct Ramp {
    /// Above the datum line.
    pub start: f64,
    pub angle: f64,
}

/// Lengths are in millimetres, and angles in radians.
#[derive(Clone, Copy)]
pub struct ReferenceProfile {
    pub module: f64,
    pub pressure_angle: f64,
    pub addendum: f64,
    pub dedendum: f64,
    pub tip_radius: f64,
    pub protuberance: Option<Protuberance>,
    pub ramp: Option<Ramp>,
}

/// One tooth, and which of its pieces are what.
pub struct RackTooth {
    pub profile: Profile,
    pub flanks: [usize; 2],
    pub tip: usize,
}

impl ReferenceProfile {
    fn on_flank(&self, y: f64) -> V2 {
        v2(PI * self.module / 4.0 + y * self.pressure_angle.tan(), y)
    }

    /// The centre of the tip's rounding.
    fn tip_centre(&self) -> V2 {
        let amount = self
            .protuberance
            .map_or(0.0, |protuberance| protuberance.amount);
        self.on_flank(self.tip_radius - self.addendum)
            + V2::x() * (amount - self.tip_radius) / self.pressure_angle.cos()
    }

    /// The radius that would round the whole tip; not positive if the tooth is pointed.
    pub fn full_radius(&self) -> f64 {
        let sharp = Self {
            tip_radius: 0.0,
            ..*self
        };
        sharp.tip_centre().x * self.pressure_angle.cos() / (1.0 - self.pressure_angle.sin())
    }

    /// The corners from the root up to the main flank.
    fn root_corners(&self) -> Result<Vec<V2>> {
        let ramp = self.ramp.filter(|ramp| ramp.start < self.dedendum);
        let (foot, angle) = ramp.map_or((self.on_flank(0.0), self.pressure_angle), |ramp| {
            (self.on_flank(ramp.start), ramp.angle)
        });
        require(
            angle > self.pressure_angle || ramp.is_none(),
            CHAMFER_ANGLE,
            msg!(must_be_greater_than_pressure_angle),
        )?;
        // Where neighbouring teeth would meet, the root is that much shallower.
        let half_pitch = PI * self.module / 2.0;
        let room = (half_pitch - NARROWEST_ROOT * self.module - foot.x) / angle.tan();
        let rise = (self.dedendum - foot.y).min(room);
        require(rise > 0.0, CHAMFER_HEIGHT, msg!(ramp_has_no_room))?;
        let root = foot + v2(angle.tan(), 1.0) * rise;
        Ok([v2(half_pitch, root.y), root]
            .into_iter()
            .chain(ramp.map(|_| foot))
            .collect())
    }

    /// The corners from the main flank to that of the tip.
    fn tip_corners(&self) -> Result<Vec<V2>> {
        let Some(Protuberance { angle, .. }) = self.protuberance else {
            return Ok(vec![self.on_flank(-self.addendum)]);
        };
        require(
            angle < self.pressure_angle,
            PROTUBERANCE_ANGLE,
            msg!(must_be_less_than_pressure_angle),
        )?;
        let touch = self.tip_centre() + v2(angle.cos(), -angle.sin()) * self.tip_radius;
        let rise = (touch.x - self.on_flank(touch.y).x) / (self.pressure_angle.tan() - angle.tan());
        require(rise > 0.0, PROTUBERANCE, msg!(protuberance_is_too_small))?;
        require(
            touch.y + rise < 0.0,
            PROTUBERANCE_ANGLE,
            msg!(protuberance_ramp_is_too_long),
        )?;
        let at_height = |y: f64| touch + v2(angle.tan(), 1.0) * (y - touch.y);
        Ok(vec![at_height(touch.y + rise), at_height(-self.addendum)])
    }

    /// The tip radius must be less than the full one.
    pub fn tooth(&self) -> Result<RackTooth> {
        let root = self.root_corners()?;
        let main_flank = root.len() - 1;
        let points = [root, self.tip_corners()?, vec![v2(0.0, -self.addendum)]].concat();
        let tip = points.len() - 2;
        let setback = |i: usize| {
            (turn(points[i] - points[i - 1], points[i + 1] - points[i]).abs() / 2.0).tan()
        };
        let free_length = |i: usize| {
            let taken = if i + 1 == tip {
                self.tip_radius * setback(tip)
            } else {
                0.0
            };
            (points[i + 1] - points[i]).norm() - taken
        };
        let corner = |i: usize| {
            let usual = self.module * if i == 1 { ROOT_FILLET } else { KNEE_RADIUS };
            let radius = match i {
                _ if i == 0 || i > tip => 0.0,
                _ if i == tip => self.tip_radius,
                _ => usual.min(ROUNDED_SHARE * free_length(i - 1).min(free_length(i)) / setback(i)),
            };
            Corner::rounded(points[i], radius.max(0.0))
        };
        let corners: Vec<Corner> = (0..points.len()).map(corner).collect();
        let mut half = rounded_polyline(&corners, Field::from(TOOL_TIP_RADIUS))?;
        // The first line is half the root, which is a land between teeth.
        half.remove(0);
        let along_flank = unit(points[main_flank + 1] - points[main_flank]);
        let is_flank = |shape: &Shape| matches!(shape, Shape::Line(from, to) if turn(to - from, along_flank).abs() < SAME_POINT);
        let flank = half.iter().position(is_flank);
        require(
            flank.is_some(),
            TOOL_TIP_RADIUS,
            msg!(rounding_is_too_large_for_faces),
        )?;
        let profile = mirrored(half);
        let (flank, last) = (flank.unwrap_or(0), profile.segments.len() - 1);
        Ok(RackTooth {
            profile,
            flanks: [flank, last - flank],
            tip: last / 2,
        })
    }

    /// The lines and dimensions that go with the tooth on a drawing, where it points up.
    pub fn view(&self, tooth: &RackTooth) -> View {
        let upright = |point: V2| v2(point.x, -point.y);
        let half_pitch = PI * self.module / 2.0;
        let foot = upright(tooth.profile.start());
        let tip = v2(self.tip_centre().x, self.addendum);
        let mirror = |point: V2| v2(-point.x, point.y);
        let mut view = View::new(msg!(reference_profile_normal_section));
        view.polyline(
            LineKind::Centre,
            &[v2(-half_pitch, 0.0), v2(half_pitch, 0.0)],
        );
        view.polyline(LineKind::Centre, &[v2(0.0, foot.y), v2(0.0, tip.y)]);
        for ends in [
            [foot, v2(half_pitch, foot.y)],
            [mirror(foot), v2(-half_pitch, foot.y)],
        ] {
            view.polyline(LineKind::Outline, &ends);
        }
        let datum = self.on_flank(0.0);
        let length = |ends: [V2; 2], margin: Margin| Dimension::Length { ends, margin };
        let centre = upright(self.tip_centre());
        let flank_foot = upright(tooth.profile.segments[tooth.flanks[0]].shape.start());
        view.dimensions = vec![
            length([mirror(datum), datum], Margin::Above),
            length(
                [v2(-half_pitch, foot.y), v2(half_pitch, foot.y)],
                Margin::Below,
            ),
            length([v2(half_pitch, 0.0), tip], Margin::Right),
            length([v2(half_pitch, foot.y), tip], Margin::Right),
            Dimension::Radius {
                centre,
                on_arc: centre + polar(self.tip_radius, -(FRAC_PI_2 - self.pressure_angle) / 2.0),
            },
            Dimension::Angle {
                vertex: mirror(flank_foot),
                ends: [mirror(v2(flank_foot.x, 0.0)), mirror(datum)],
            },
        ];
        if let Some(ramp) = self.ramp.filter(|ramp| -ramp.start > foot.y) {
            view.dimensions.push(length(
                [mirror(upright(self.on_flank(ramp.start))), mirror(tip)],
                Margin::Left,
            ));
        }
        view
    }
}
