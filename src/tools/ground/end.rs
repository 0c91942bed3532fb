//! The end teeth of an end mill: the gash, the end reliefs and the corner.
//!
//! All is for the tooth whose corner lies on +y. Its back is towards −x.

use super::edge::Edge;
use super::measure::RakeFace;
use super::relief::{CUP_LEAN, clean_up};
use super::touch::{Contact, Planner, SWINGING_TOLERANCE};
use crate::geometry::*;
use crate::profiles::standard_wheels::StandardWheel;
use nalgebra::{SMatrix, SVector};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

/// Shares of the radius. The gash's face passes this far before the corner, so that it leaves the
/// side edge alone, and this far behind the axis, so that the gashes leave no pip there.
const BEFORE_CORNER: f64 = 0.004;
const BEHIND_AXIS: f64 = 0.004;
/// On the axis, the gash goes this share of the radius deeper than the dish.
const CENTRE_DEPTH: f64 = 0.07;
/// An end relief stops this share of the radius short of the next tooth's edge, in that tooth's
/// gash.
const SHORT_OF_NEXT: f64 = 0.02;
/// The cup's rim lies along the next tooth's edge, but at no more than so many radians to its own.
const WIDEST_SECTOR: f64 = 2.6;
/// A corner radius leaves its edges at so many radians, so that it runs out and leaves no step.
const RUN_OUT: f64 = 0.02;
/// The corner's wheel starts and ends this share of the corner's size beyond it.
const CORNER_OVERRUN: f64 = 0.15;
/// The size of the fit to the corner's edge. More terms would follow a kink, and swing the wheel.
const TERMS: usize = 6;
const SAMPLES_PER_TERM: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CornerShape {
    Chamfer,
    Radius,
}

#[derive(Clone, Copy, Debug)]
pub struct EndTeeth {
    /// The angle by which the end edges fall towards the axis.
    pub dish: f64,
    /// Between the gash's bottom and the end face.
    pub gash_angle: f64,
    pub axial_rake: f64,
    /// The primary and the secondary relief.
    pub reliefs: [f64; 2],
    /// The width of the primary one.
    pub land: f64,
    pub corner: CornerShape,
    /// 0 for a sharp corner.
    pub corner_size: f64,
}

/// One relief of the corner. It starts so far behind the edge, down the primary relief.
#[derive(Clone, Copy)]
pub struct CornerLand {
    pub relief: f64,
    pub primary: f64,
    pub behind: f64,
}

/// The coefficients, from the constant one up.
pub struct Polynomial(SVector<f64, TERMS>);

impl Polynomial {
    fn fitted(function: impl Fn(f64) -> f64, (from, to): (f64, f64)) -> Self {
        let (mut normal, mut right) = (SMatrix::<f64, TERMS, TERMS>::zeros(), SVector::zeros());
        for x in spaced(from, to, SAMPLES_PER_TERM * TERMS) {
            let powers = Self::powers(x);
            normal += powers * powers.transpose();
            right += powers * function(x);
        }
        let factors = normal.cholesky().expect("the samples outnumber the terms");
        Self(factors.solve(&right))
    }

    fn powers(x: f64) -> SVector<f64, TERMS> {
        SVector::from_fn(|power, _| x.powi(power as i32))
    }

    fn at(&self, x: f64) -> f64 {
        self.0.dot(&Self::powers(x))
    }
}

/// A notch with one flat face, along a straight bottom.
pub struct Notch {
    /// A point of the bottom, and the face's normal.
    pub face: Contact,
    /// The way along the bottom, out through the cutter's side.
    pub outwards: V3,
}

impl Notch {
    pub fn path(&self, wheel: &StandardWheel, planner: &Planner) -> Path {
        let towards_air = self.face.square_to(self.outwards, -V3::z());
        let on_wheel = v2(wheel.on_corner(0.0).x, planner.wheel.radius());
        let placement = self.face.wheel(on_wheel, 0.0, towards_air);
        planner.straight([placement; 2], [self.outwards, -self.outwards])
    }
}

impl EndTeeth {
    /// The point of the end edge at some distance from the axis. It is at z = 0 where the corner
    /// begins.
    fn on_edge(&self, radius: f64, distance: f64) -> V3 {
        let depth = (radius - self.corner_size - distance) * self.dish.tan();
        V3::new(0.0, distance, depth + clean_up(radius))
    }

    pub fn gash(&self, radius: f64) -> Notch {
        let inner = self.on_edge(radius, 0.0) - V3::x() * BEHIND_AXIS * radius;
        let outer = V3::new(BEFORE_CORNER * radius, radius, 0.0);
        let down_face = V3::new(-self.axial_rake.sin(), 0.0, self.axial_rake.cos());
        let bottom = inner + down_face * CENTRE_DEPTH * radius;
        let along_edge = (outer - inner).normalize();
        let face = Contact::spanned(bottom, [along_edge, down_face], V3::x());
        let (rise, run) = self.gash_angle.sin_cos();
        Notch {
            face,
            outwards: face.square_to(V3::new(0.0, -rise, run), V3::y()),
        }
    }

    /// The primary end relief (`which` 0) or the secondary (1), of a tooth that has the next one
    /// `pitch` behind it. The cup's rim comes in along the edge, and stops short of that tooth.
    pub fn relief(
        &self,
        which: usize,
        radius: f64,
        pitch: f64,
        wheel: &StandardWheel,
        planner: &Planner,
    ) -> Path {
        let falling = |angle: f64| V3::new(-1.0, 0.0, angle.tan());
        let behind = falling(self.reliefs[0]) * self.land * which as f64;
        let along_edge = self.on_edge(radius, 1.0) - self.on_edge(radius, 0.0);
        let land = Contact::spanned(behind, [along_edge, falling(self.reliefs[which])], -V3::z());

        let next_edge = polar(1.0, pitch.min(WIDEST_SECTOR));
        let away = -left(next_edge);
        let rim = next_edge.push(-land.normal.xy().dot(&next_edge) / land.normal.z);
        let lean = CUP_LEAN + self.dish;
        let placed = |from_next_edge: f64| {
            let distance = (from_next_edge - behind.xy().dot(&away)) / away.y;
            let point = behind + self.on_edge(radius, distance);
            Contact { point, ..land }.wheel(
                wheel.on_corner(lean),
                lean,
                land.square_to(rim, away.push(0.0)),
            )
        };
        let outermost = radius * (1.0 + SHORT_OF_NEXT);
        let stop = SHORT_OF_NEXT * radius + wheel.corner_radius;
        planner.straight([outermost, stop].map(placed), [-V3::z(); 2])
    }

    /// The corner's outline as (radius, z), and its direction, from the end edge (0) to the side
    /// (1).
    fn corner_outline(&self, edge: &Edge, share: f64) -> CurvePoint {
        let (size, radius) = (self.corner_size, edge.radius(self.corner_size));
        let beyond = share - share.clamp(0.0, 1.0);
        let (point, heading) = match self.corner {
            CornerShape::Chamfer => (
                v2(radius - size, 0.0) + v2(size, size) * (share - beyond),
                FRAC_PI_4,
            ),
            CornerShape::Radius => {
                let heading = lerp(
                    RUN_OUT,
                    FRAC_PI_2 - edge.taper().atan() - RUN_OUT,
                    share - beyond,
                );
                let centre = v2(radius - size * edge.taper().hypot(1.0), size);
                (centre + rotated(-V2::y(), heading) * size, heading)
            }
        };
        let tangent = rotated(V2::x(), heading);
        CurvePoint {
            point: point + tangent * beyond * size,
            tangent,
        }
    }

    /// The bearing of the corner's edge, by its share of the outline. The edge lies on the flute's
    /// face or on the gash's, whichever is further back; the fit gives it a smooth slope.
    pub fn corner_bearings(&self, edge: &Edge, face: &RakeFace, is_gashed: bool) -> Polynomial {
        let gash = self.gash(edge.radii[0]).face;
        let bearing = |share: f64| {
            let at = self.corner_outline(edge, share).point;
            let on_flute = edge.bearing(at.y) + face.hook_at(at.x / edge.radius(at.y));
            let before_gash = (V3::new(0.0, at.x, at.y) - gash.point).dot(&gash.normal);
            let on_gash = (before_gash / gash.normal.x / at.x).atan();
            if is_gashed {
                on_flute.max(on_gash)
            } else {
                on_flute
            }
        };
        Polynomial::fitted(bearing, (-CORNER_OVERRUN, 1.0 + CORNER_OVERRUN))
    }

    /// The cup's rim lies across the land, and follows the corner's edge on the rake face.
    pub fn corner_path(
        &self,
        edge: &Edge,
        bearing_at: &Polynomial,
        land: CornerLand,
        wheel: &StandardWheel,
        planner: &Planner,
    ) -> Path {
        /// The step of the difference that gives the edge's direction, as a share of the corner.
        const STEP: f64 = 1e-4;
        let on_edge = |share: f64| {
            let at = self.corner_outline(edge, share).point;
            let bearing = bearing_at.at(share);
            (polar(at.x, bearing).push(at.y), bearing)
        };
        let contact = |share: f64| {
            let (point, bearing) = on_edge(share);
            let outwards = polar(1.0, bearing).push(0.0);
            let in_space = |v: V2| outwards * v.x + V3::z() * v.y;
            let outline = self.corner_outline(edge, share);
            let (onwards, outside) = (in_space(outline.tangent), in_space(outline.normal()));
            let backwards = V3::z().cross(&outwards);
            let turning = (on_edge(share + STEP).0 - on_edge(share - STEP).0).normalize();
            let along = onwards * turning.dot(&onwards) + backwards * turning.dot(&backwards);
            let falling = |angle: f64| backwards * angle.cos() - outside * angle.sin();
            let start = point + falling(land.primary) * land.behind;
            let face = Contact::spanned(start, [along, falling(land.relief)], outside);
            (
                face,
                face.square_to(falling(land.relief), -onwards),
                bearing,
            )
        };
        let lean = 2.0 * CUP_LEAN + self.dish;
        let placed = |share: f64| {
            let (face, inwards, bearing) = contact(share);
            (face.wheel(wheel.on_corner(lean), lean, inwards), bearing)
        };
        let range = (-CORNER_OVERRUN, 1.0 + CORNER_OVERRUN);
        let leads = [range.0, range.1].map(|share| contact(share).0.normal);
        planner.with_leads(planner.following(placed, range, SWINGING_TOLERANCE), leads)
    }
}
