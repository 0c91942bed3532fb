//! A drill's point, and the thinning of its web.
//!
//! The lip is wherever the flank meets the flute. Its *chord* runs from the outer corner to a point
//! about half-way in, and the flank is laid through that chord. So the point angle holds for a
//! flute of any shape. The flank is then moved along the axis until the tip is at z = 0.

use super::edge::Edge;
use super::end::Notch;
use super::measure::RakeFace;
use super::touch::{Contact, Planner, SWINGING_TOLERANCE};
use crate::geometry::*;
use crate::profiles::standard_wheels::StandardWheel;
use nalgebra::{Rotation3, Unit};
use std::f64::consts::{FRAC_PI_2, PI};

/// Half the angle of a conical flank, in radians: 35°.
const CONE_ANGLE: f64 = 0.61;
/// The cone's apex lies between these shares of the radius beyond the drill's axis.
const APEX_DISTANCES: (f64, f64) = (0.15, 40.0);
/// The cone is rolled so many radians beyond the lip.
const OVERROLL: f64 = 0.25;
/// The wheel stays this share of the radius clear of the other lip.
const LIP_ROOM: f64 = 0.05;
/// Steps of the iterations and halvings here, which leave under a nanometre.
const ITERATIONS: usize = 12;
const HALVINGS: usize = 40;
/// A first facet is at least this share of the radius wide.
const LEAST_FACET: f64 = 0.1;
/// The thinning's face passes so many radians before the outer corner.
const BEFORE_CORNER: f64 = 0.06;
/// The thinning's bottom passes the point's level this share of the web's radius beyond the axis.
const PAST_CENTRE: f64 = 0.35;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PointShape {
    Conical,
    FourFacet,
}

#[derive(Clone, Copy, Debug)]
pub struct DrillPoint {
    pub shape: PointShape,
    /// Between the two lips.
    pub angle: f64,
    /// At the outer corner, round the drill.
    pub lip_relief: f64,
    /// Of a four-facet point's second facets.
    pub secondary_relief: f64,
    /// Of a conical point: the obtuse angle between the chisel edge and the lip, seen along the
    /// axis.
    pub chisel_angle: f64,
    /// What the thinning leaves of the web.
    pub thinned_web: f64,
    /// Between the thinning's bottom and a plane square to the axis.
    pub thinning_angle: f64,
}

/// The flank behind the first lip.
pub struct Flank {
    /// The ends of the lip's chord.
    pub inner: V3,
    pub corner: V3,
    normal: V3,
    /// Of a conical flank.
    apex: Option<V3>,
}

/// The share of the radius at which the lip's chord ends.
pub fn inner_share(edge: &Edge) -> f64 {
    lerp(edge.core_radii[0] / edge.radii[0], 1.0, 0.4)
}

/// The obtuse angle between two lines.
pub fn obtuse(a: V2, b: V2) -> f64 {
    let angle = turn(a, b).abs();
    angle.max(PI - angle)
}

impl Flank {
    fn lip(&self) -> V3 {
        (self.corner - self.inner).normalize()
    }

    /// The point of the lip's line that is nearest to the axis.
    fn foot(&self) -> V3 {
        let lip = self.lip();
        self.inner - lip * self.inner.xy().dot(&lip.xy()) / lip.xy().norm_squared()
    }

    fn cone_axis(&self) -> V3 {
        self.lip() * CONE_ANGLE.cos() - self.normal * CONE_ANGLE.sin()
    }

    /// Its point over a place of the end view, and the normal there.
    fn over(&self, at: V2) -> Contact {
        let Some(apex) = self.apex else {
            let z = self.corner.z - self.normal.xy().dot(&(at - self.corner.xy())) / self.normal.z;
            return Contact {
                point: at.push(z),
                normal: self.normal,
            };
        };
        let axis = self.cone_axis();
        let is_outside = |z: f64| (at.push(z) - apex).angle(&axis) > CONE_ANGLE;
        let size = (self.corner - apex).norm();
        // Deep under the point, the line of the drill's axis lies inside the cone.
        let nearest = |z: f64| (at.push(z) - apex).angle(&axis);
        let inside = scalar::minimum(nearest, apex.z, apex.z + 8.0 * size, HALVINGS).0;
        let point = at.push(scalar::limit(is_outside, apex.z, inside, HALVINGS));
        let generator = (point - apex).normalize();
        let normal = (generator * CONE_ANGLE.cos() - axis).normalize();
        Contact { point, normal }
    }

    fn chisel_angle(&self) -> f64 {
        let slope = self.over(V2::zeros()).normal.xy();
        FRAC_PI_2 + turn(self.lip().xy(), slope)
    }
}

impl DrillPoint {
    /// The flank whose outer corner is at some z.
    fn flank_at(&self, edge: &Edge, face: &RakeFace, z: f64) -> Flank {
        let on_edge = edge.at(z);
        let share = inner_share(edge);
        let on_face = |z: f64| {
            polar(
                share * edge.radius(z),
                edge.bearing(z) + face.hook_at(share),
            )
            .push(z)
        };
        let is_flatter =
            |inner_z: f64| (on_edge.point - on_face(inner_z)).angle(&V3::z()) > self.angle / 2.0;
        let inner = on_face(scalar::limit(
            is_flatter,
            z,
            z - 4.0 * edge.radii[0],
            HALVINGS,
        ));
        let relieved = on_edge.backwards + V3::z() * self.lip_relief.tan();
        let plane = Contact::spanned(inner, [on_edge.point - inner, relieved], -V3::z());
        let flat = Flank {
            inner,
            corner: on_edge.point,
            normal: plane.normal,
            apex: None,
        };
        if self.shape == PointShape::FourFacet {
            return flat;
        }
        // The nearer the apex, the more the flank curves between the lip and the axis.
        let conical = |distance: f64| Flank {
            apex: Some(flat.foot() - flat.lip() * distance * edge.radii[0]),
            ..flat
        };
        let is_blunter = |distance: f64| conical(distance).chisel_angle() < self.chisel_angle;
        conical(scalar::limit(
            is_blunter,
            APEX_DISTANCES.1,
            APEX_DISTANCES.0,
            HALVINGS / 2,
        ))
    }

    pub fn flank(&self, edge: &Edge, face: &RakeFace) -> Flank {
        let mut flank = self.flank_at(edge, face, edge.radii[0] / (self.angle / 2.0).tan());
        for _ in 0..ITERATIONS / 3 {
            flank = self.flank_at(edge, face, flank.corner.z - flank.over(V2::zeros()).point.z);
        }
        flank
    }

    /// The paths of a plain wheel whose periphery lies along the lip. `land` is the angle from the
    /// edge to the heel.
    pub fn paths(
        &self,
        flank: &Flank,
        land: f64,
        wheel: &StandardWheel,
        planner: &Planner,
    ) -> Vec<Path> {
        let (radius, lip) = (flank.corner.xy().norm(), flank.lip());
        let placed = |contact: Contact, along: V3| {
            contact.wheel(v2(0.0, wheel.diameter / 2.0), FRAC_PI_2, along)
        };
        let middle = flank.foot().lerp(&flank.corner, 0.5);
        let Some(apex) = flank.apex else {
            let facet = |contact: Contact, lip: V3| {
                let across = contact.normal.cross(&lip) * 2.0 * radius;
                let ends = [-across, across].map(|way| {
                    placed(
                        Contact {
                            point: contact.point + way,
                            ..contact
                        },
                        lip,
                    )
                });
                planner.straight(ends, [contact.normal; 2])
            };
            let backwards = left(unit(flank.corner.xy())).push(self.secondary_relief.tan());
            // The ridge between the facets starts at the tip, and stays behind the whole lip.
            let behind = |at: V3| at.xy() + left(unit(lip.xy())) * LEAST_FACET * radius;
            let past_lip = [behind(flank.inner), behind(flank.corner)];
            let most_behind = |a: V2, b: V2| if turn(a, b) > 0.0 { b } else { a };
            let ridge = flank
                .over(unit(past_lip.into_iter().fold(lip.xy(), most_behind)) * radius)
                .point;
            return vec![
                facet(
                    Contact {
                        point: middle,
                        normal: flank.normal,
                    },
                    lip,
                ),
                facet(
                    Contact::spanned(ridge / 2.0, [ridge, backwards], -V3::z()),
                    ridge.normalize(),
                ),
            ];
        };
        let axis = flank.cone_axis();
        let across = |v: V3| v - axis * v.dot(&axis);
        let roll_to = |at: V2| across(lip).angle(&across(flank.over(at).point - apex));
        let heel = rotated(flank.corner.xy(), land);
        let sense = axis.cross(&lip).xy().dot(&left(lip.xy())).signum();
        let rolled = |roll: f64| {
            let turn = Rotation3::from_axis_angle(&Unit::new_normalize(axis), sense * roll);
            Contact {
                point: apex + turn * (middle - apex),
                normal: turn * flank.normal,
            }
        };
        let law = |roll: f64| {
            let contact = rolled(roll);
            (placed(contact, (contact.point - apex).normalize()), 0.0)
        };
        // The wheel is flat beside its contact, so rolled too far it would reach the other lip.
        let spares_other_lip = |roll: f64| {
            let placement = law(roll).0;
            [flank.inner, flank.corner].iter().all(|point| {
                let opposite = (-point.xy()).push(point.z);
                planner.wheel.distance(placement.coordinates(opposite)) > LIP_ROOM * radius
            })
        };
        let range = (
            -OVERROLL,
            scalar::limit(spares_other_lip, 0.0, roll_to(heel), ITERATIONS),
        );
        let leads = [range.0, range.1].map(|roll| rolled(roll).normal);
        vec![planner.with_leads(planner.following(law, range, SWINGING_TOLERANCE), leads)]
    }

    /// The notch's face is parallel to the axis, and runs from the thinned web to the lip.
    pub fn thinning(&self, edge: &Edge, flank: &Flank) -> Notch {
        let (web, half) = (edge.core_radii[0], self.thinned_web / 2.0);
        let towards = |at: V2| rotated(unit(at), (half / at.norm()).min(1.0).asin());
        // On a hollow lip it must still pass before the outer corner.
        let (to_lip, to_corner) = (
            towards(flank.inner.xy()),
            rotated(towards(flank.corner.xy()), -BEFORE_CORNER),
        );
        let along = if turn(to_lip, to_corner) < 0.0 {
            to_corner
        } else {
            to_lip
        };
        let ahead = -left(along);
        let start = ahead * half - along * PAST_CENTRE * web;
        let (rise, run) = self.thinning_angle.sin_cos();
        Notch {
            face: Contact {
                point: start.push(0.0),
                normal: ahead.push(0.0),
            },
            outwards: (along * run).push(rise),
        }
    }
}
