//! The error of a hob with straight flanks, in place of the exact involute one.
//!
//! The flank is straight in the axial section (ZA) or in the normal one (ZN), and tangent to the
//! exact flank at the pitch radius. So small an error passes to the part along the common normal,
//! so the part is not cut again; this holds to first order.

use crate::envelope::Vertex;
use crate::forming::auxiliary::{AuxiliaryOutcome, Crossing};
use crate::geometry::*;
use crate::model::{
    Curve, Involute, MICRONS_PER_MM, MessageId, Plot, PlotAxis, Solution, Style, Topic, Unit, msg,
    say,
};

struct Substitute {
    label: &'static str,
    section: Section,
    /// The name and the label of its greatest error on the hob, and on the part.
    on_hob: (&'static str, MessageId),
    on_part: (&'static str, MessageId),
}

/// The error at one point, against the radius: too much material on the hob, and left uncut on the
/// part.
struct FlankError {
    on_hob: V2,
    on_part: V2,
}

/// A vertex of the hob's profile as it appears in a section.
fn in_section(hob: &Surface, section: Section, vertex: &Vertex) -> Option<CurvePoint> {
    section.curve_point(hob, on_profile(vertex), vertex.turned)
}

fn on_profile(vertex: &Vertex) -> CurvePoint {
    CurvePoint {
        point: vertex.at,
        tangent: -unit(left(vertex.normal)),
    }
}

fn error_at(
    hob: &Surface,
    section: Section,
    straight_flank: CurvePoint,
    crossing: &Crossing,
) -> Option<FlankError> {
    let exact = in_section(hob, section, &crossing.of_tool)?;
    let outwards = if section.mirrors(hob) { -1.0 } else { 1.0 };
    let excess = (straight_flank.point - exact.point).dot(&straight_flank.normal()) * outwards;

    // The section is not square to the surface, so the error along the true normal is less.
    let frame = section.frame(hob);
    let travel = hob.sweep.travel_to(frame.point(exact.point), &hob.frame);
    let normal = hob
        .sweep
        .carry(
            V3::zeros(),
            hob.normal(on_profile(&crossing.of_tool)),
            -travel,
        )
        .1;
    let uncut = -excess * frame.components(normal).norm() / crossing.of_part.normal.norm();
    Some(FlankError {
        on_hob: v2(crossing.of_tool.at.norm(), excess),
        on_part: v2(crossing.on_part.xy().norm(), uncut),
    })
}

pub fn report(
    solved: &AuxiliaryOutcome,
    crossings: &[Crossing],
    gear: Involute,
    pitch_radius: f64,
    solution: &mut Solution,
) {
    let Some(second) = &solved.second else { return };
    let flank = Origin::Piece(gear.flanks[0]);
    let on_pitch_circle = second.zeros(|vertex| vertex.at.norm() - pitch_radius);
    let Some(pitch_point) = on_pitch_circle
        .into_iter()
        .find(|vertex| second.family.profile.segment(vertex.u).origin == flank)
    else {
        return;
    };
    let substitutes = [
        Substitute {
            label: "ZA",
            section: Section::Axial,
            on_hob: ("za_error", msg!(za_substitute_on_hob)),
            on_part: ("za_part_error", msg!(za_substitute_on_part)),
        },
        Substitute {
            label: "ZN",
            section: Section::Normal(pitch_radius),
            on_hob: ("zn_error", msg!(zn_substitute_on_hob)),
            on_part: ("zn_part_error", msg!(zn_substitute_on_part)),
        },
    ];

    let hob = &solved.via.tool.surface;
    let (mut on_hob, mut on_part) = (Vec::new(), Vec::new());
    for (index, substitute) in substitutes.into_iter().enumerate() {
        let Some(straight_flank) = in_section(hob, substitute.section, &pitch_point) else {
            continue;
        };
        let on_flank = crossings.iter().filter(|crossing| crossing.origin == flank);
        let errors: Vec<FlankError> = on_flank
            .filter_map(|crossing| error_at(hob, substitute.section, straight_flank, crossing))
            .collect();
        let mut reported = |(name, label): (&'static str, MessageId),
                            point_of: fn(&FlankError) -> V2| {
            let points = errors.iter().map(point_of);
            solution.put(
                Topic::Checks,
                name,
                label,
                Unit::Fine,
                points
                    .clone()
                    .map(|point| point.y.abs())
                    .fold(0.0, f64::max),
            );
            let in_microns = points.map(|point| v2(point.x, point.y * MICRONS_PER_MM));
            Curve::line(
                say::verbatim(substitute.label),
                Style::Series(index),
                in_microns,
            )
        };
        on_hob.push(reported(substitute.on_hob, |error| error.on_hob));
        on_part.push(reported(substitute.on_part, |error| error.on_part));
    }
    let hob_axes = [
        PlotAxis::length(msg!(radius_on_hob)),
        PlotAxis::plain(msg!(too_much_material_microns)),
    ];
    let part_axes = [
        PlotAxis::length(msg!(radius_on_part)),
        PlotAxis::plain(msg!(uncut_gouged_microns)),
    ];
    solution.plots.push(Plot::chart(
        "substitute_on_hob",
        msg!(straight_flank_on_hob),
        hob_axes,
        on_hob,
    ));
    solution.plots.push(Plot::chart(
        "substitute_on_part",
        msg!(straight_flank_on_part),
        part_axes,
        on_part,
    ));
}
