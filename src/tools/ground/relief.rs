//! The reliefs behind a cutter's side edges, and a drill's body clearance.

use super::edge::{Edge, EdgePoint};
use super::touch::{Contact, Planner};
use crate::geometry::*;
use crate::profiles::standard_wheels::StandardWheel;
use std::f64::consts::FRAC_PI_2;

/// A cup's face rises from the land by so many radians more than the helix makes the land rise
/// under it, so that only its rim grinds.
pub const CUP_LEAN: f64 = 0.14;
/// A relief goes this share of the radius under the edge, but at most so many mm.
const CLEAN_UP: f64 = 4e-5;
const MOST_CLEAN_UP: f64 = 5e-4;
/// A relief starts this share of the radius before the tip, and ends this share beyond the flutes.
const LEAD_IN: f64 = 0.5;
const OVERRUN: f64 = 0.04;
/// The share of an eccentric relief's wheel that stands out beyond the edge.
pub const OVERHANG: f64 = 0.15;
/// The error in mm of the cubics that make a dressed form.
const FORM_ERROR: f64 = 1e-5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReliefShape {
    /// Ground by the rim of a cup, which lies across the land.
    Flat,
    /// Ground by the periphery of a plain wheel, which lies along the axis and so leaves a spiral.
    Eccentric,
}

/// A land that begins on the edge, or at the end of the relief before it.
pub struct Relief<'a> {
    pub edge: &'a Edge,
    pub shape: ReliefShape,
    /// Transverse, against the edge's cutting speed.
    pub angle: f64,
    /// The relief before it: its shape, its angle, and its width at the tip.
    pub behind: Option<(ReliefShape, f64, f64)>,
}

/// How far a relief goes under the edge, so that its rows leave no thread of the blank standing.
pub fn clean_up(radius: f64) -> f64 {
    (CLEAN_UP * radius).min(MOST_CLEAN_UP)
}

impl Relief<'_> {
    /// Where the land begins. On a taper, widths grow with the radius.
    fn start(&self, on_edge: &EdgePoint) -> V3 {
        let sunk = on_edge.point - on_edge.outwards * clean_up(self.edge.radii[0]);
        let Some((shape, angle, width)) = self.behind else {
            return sunk;
        };
        let (radius, share) = (sunk.xy().norm(), width / self.edge.radii[0]);
        match shape {
            ReliefShape::Flat => sunk + on_edge.relieved(angle) * share * radius,
            ReliefShape::Eccentric => {
                let turned = share * angle.cos();
                rotated(sunk.xy() * (1.0 - turned * angle.tan()), turned).push(sunk.z)
            }
        }
    }

    fn placement(&self, wheel: &StandardWheel, z: f64) -> (Placement, f64) {
        /// In mm: the step of the difference that gives the land's direction.
        const STEP: f64 = 1e-3;
        let on_edge = self.edge.at(z);
        let along = self.start(&self.edge.at(z + STEP)) - self.start(&self.edge.at(z - STEP));
        let across = on_edge.relieved(self.angle);
        let land = Contact::spanned(self.start(&on_edge), [along, across], on_edge.outwards);
        let helix = self.edge.helix_angle(self.edge.length / 2.0);
        let placement = match self.shape {
            ReliefShape::Flat => {
                let lean = CUP_LEAN + (self.angle.tan() * helix.tan().abs()).atan();
                land.wheel(
                    wheel.on_corner(lean),
                    lean,
                    land.square_to(across, -V3::z()),
                )
            }
            ReliefShape::Eccentric => {
                // Behind a right-hand edge, the land lies towards the tip.
                let over_land = land.square_to(across, -V3::z() * helix.signum());
                let on_wheel = v2(wheel.width * (0.5 - OVERHANG), wheel.diameter / 2.0);
                land.wheel(on_wheel, FRAC_PI_2, over_land)
            }
        };
        (placement, on_edge.bearing)
    }

    pub fn path(&self, wheel: &StandardWheel, planner: &Planner) -> Path {
        let Edge { radii, length, .. } = *self.edge;
        // A plain wheel forms a section while the edge passes under its whole width.
        let passing = if self.shape == ReliefShape::Flat {
            0.0
        } else {
            wheel.width
        };
        let (before, beyond) = if self.edge.twist(0.0) > 0.0 {
            (0.0, passing)
        } else {
            (passing, 0.0)
        };
        let range = (
            -LEAD_IN * radii[0] - before,
            length + OVERRUN * radii[1] + beyond,
        );
        let path = planner.following(|z| self.placement(wheel, z), range, clean_up(radii[0]));
        planner.with_leads(path, [range.0, range.1].map(|z| self.edge.at(z).outwards))
    }
}

/// A wheel that is dressed to leave a cylinder, and is set square to a helix on it.
pub struct BodyClearance {
    pub radius: f64,
    pub wheel_radius: f64,
    /// The edge's turn for each millimetre, and its helix angle.
    pub twist: f64,
    pub helix: f64,
    /// Half the angle that it clears in a transverse section.
    pub half_span: f64,
}

impl BodyClearance {
    fn centre_distance(&self) -> f64 {
        self.radius + self.wheel_radius
    }

    /// The greatest angle round the cylinder at which the wheel touches it, and the z of that
    /// point.
    fn last_contact(&self) -> (f64, f64) {
        /// In radians. A wheel that wrapped further round the drill could not be lifted off.
        const WIDEST: f64 = 1.3;
        const HALVINGS: usize = 30;
        let height = |angle: f64| self.centre_distance() * angle.tan() * self.helix.tan();
        let falls_short = |angle: f64| angle + self.twist * height(angle) < self.half_span;
        let angle = scalar::limit(falls_short, 0.0, WIDEST, HALVINGS);
        (angle, height(angle).abs())
    }

    /// The envelope of the spheres on the wheel's axis that touch the cylinder.
    pub fn profile(&self) -> Profile {
        let (distance, across) = (self.centre_distance(), self.helix.cos());
        let furthest = distance * self.last_contact().0.tan() / across;
        let point = |share: f64| {
            let on_axis = lerp(furthest, -furthest, share);
            let to_cylinder_axis = distance.hypot(on_axis * across);
            let growth = on_axis * across * across / to_cylinder_axis;
            let normal = v2(-growth, (1.0 - growth * growth).sqrt());
            CurvePoint {
                point: v2(on_axis, 0.0) + normal * (to_cylinder_axis - self.radius),
                tangent: left(normal),
            }
        };
        Profile::of(fit_cubics(&point, FORM_ERROR))
    }

    /// Along flutes of some length, with the middle of the cut at a bearing at the tip.
    pub fn path(&self, length: f64, bearing: f64, planner: &Planner) -> Path {
        let row = |z: f64| Axes {
            travel: -z,
            turn: -bearing - self.twist * z,
            centre_distance: self.centre_distance(),
            axis_angle: FRAC_PI_2 - self.helix,
            ..Axes::default()
        };
        let reach = self.last_contact().1;
        let ends = [-reach - self.radius, length + reach];
        let leads = ends.map(|z| polar(1.0, bearing + self.twist * z).push(0.0));
        planner.with_leads(
            Path {
                rows: ends.map(row).into(),
            },
            leads,
        )
    }
}
