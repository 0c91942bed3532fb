//! The blade's profile, corrected for its rake, and the error that remains at the ends of the face.
//!
//! A raked edge passes through each section point by point, while the blank turns. The blade is
//! corrected for the middle section. The two ends err oppositely, so no blade can suit them too.

use super::Cutting;
use super::head::Head;
use crate::geometry::*;
use crate::studies::plots::polyline;

pub struct Blade {
    /// In the plane of its rake face, running as the tooth space does.
    pub profile: Profile,
    /// Points of the edge, seen along z.
    pub edge: Vec<V2>,
    /// The greatest distance of the cut from the tooth space, at either end of the face.
    pub rake_error: f64,
}

impl Blade {
    pub fn of(cutting: &Cutting, tolerance: Tolerance) -> Self {
        let Cutting {
            head,
            space,
            half_face,
            ..
        } = cutting;
        let edge: Vec<V2> = polyline(space, tolerance.sag())
            .into_iter()
            .map(|point| head.edge_for(point))
            .collect();

        let projector = Projector::new(space.clone());
        let error = |point: V2, z: f64| {
            let turned_back = rotated(head.cut_by(point, z), -head.turn_at(z));
            projector.foot(turned_back).distance.abs()
        };
        let errors = edge
            .iter()
            .flat_map(|&point| [error(point, *half_face), error(point, -half_face)]);
        let rake_error = errors.fold(0.0, f64::max);
        Self {
            profile: corrected(space, head),
            edge,
            rake_error,
        }
    }
}

fn corrected(space: &Profile, head: &Head) -> Profile {
    /// The step of the central difference for the tangent, in millimetres. It is far shorter than
    /// any feature of a tooth, and far above the rounding of its coordinates.
    const STEP: f64 = 1e-4;

    if head.rake == 0.0 {
        return space.clone();
    }
    let on_blade = |point: V2| head.on_rake_face(head.edge_for(point));
    space.warped(
        |_: f64, CurvePoint { point, tangent }: CurvePoint| CurvePoint {
            point: on_blade(point),
            tangent: unit(on_blade(point + tangent * STEP) - on_blade(point - tangent * STEP)),
        },
    )
}
