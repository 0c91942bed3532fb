//! Drawing aids for the ready-made profiles: rounded polylines, mirror images and filleted notches.
//!
//! Each builds exact lines and arcs, and refuses a radius that does not fit. None checks that the
//! result is free of crossings; [`Template::make`](super::Template::make) does.

use super::ROOT_FILLET;
use crate::geometry::*;
use crate::model::{Error, Field, Result, msg, require};

/// A piece shorter than this, in mm, is what rounding errors leave of none, and is left out.
pub const SHORTEST_PIECE: f64 = 1e-7;

/// Two roundings may overlap by this many mm, so that those which just meet are not refused.
const ROUNDING_OVERLAP: f64 = 1e-8;

/// A length may pass its limit by this many mm, so that one which is exactly at it still fits.
pub const EXACT_FIT: f64 = 1e-9;

/// For a profile that the engine traces. It is ten times finer than the default, because the
/// profile is the input of a second tracing.
pub const TRACED_PROFILE_TOLERANCE: Tolerance = Tolerance(1e-5);

/// A point of a polyline, and the radius by which it is rounded.
#[derive(Clone, Copy)]
pub struct Corner {
    pub point: V2,
    pub radius: f64,
}

impl Corner {
    pub fn sharp(point: V2) -> Self {
        Self { point, radius: 0.0 }
    }

    pub fn rounded(point: V2, radius: f64) -> Self {
        Self { point, radius }
    }
}

/// Lines through the corners, with an arc in each inner one. `field` is blamed if an arc does not
/// fit.
pub fn rounded_polyline(corners: &[Corner], field: Field) -> Result<Vec<Shape>> {
    let mut shapes = Vec::new();
    let mut drawn_to = corners[0].point;
    for (i, &Corner { point, radius }) in corners.iter().enumerate().skip(1) {
        let inward = unit(point - corners[i - 1].point);
        let onward = corners
            .get(i + 1)
            .map_or(inward, |next| unit(next.point - point));
        let bend = turn(inward, onward);
        let setback = radius * (bend.abs() / 2.0).tan();
        let arc_start = point - inward * setback;
        let arc_end = point + onward * setback;
        let straight = (arc_start - drawn_to).dot(&inward);
        if straight < -ROUNDING_OVERLAP {
            return Err(Error::in_field(
                field,
                msg!(rounding_is_too_large_for_faces),
            ));
        }
        if straight > SHORTEST_PIECE {
            shapes.push(Shape::Line(drawn_to, arc_start));
        }
        if setback > SHORTEST_PIECE {
            shapes.push(Shape::arc_between(arc_start, arc_end, bend));
        }
        drawn_to = arc_end;
    }
    Ok(shapes)
}

/// The whole of a profile whose right half ends on x = 0. A line or arc that runs square through
/// the middle becomes one piece.
pub fn mirrored(mut half: Vec<Shape>) -> Profile {
    let mirror_image = |shape: &Shape| shape.mapped(&|p| v2(-p.x, p.y)).part(1.0, 0.0);
    let runs_through = |last: &mut Shape| {
        last.at(1.0).tangent.y.abs() < SAME_DIRECTION
            && matches!(last, Shape::Line(..) | Shape::Arc { .. })
    };
    let middle = half.pop_if(runs_through).map(|last| last.part(0.0, 2.0));
    let left_half = half.iter().rev().map(mirror_image);
    Profile::of(half.iter().copied().chain(middle).chain(left_half))
}

pub fn shapes_of(profile: &Profile) -> Vec<Shape> {
    profile
        .segments
        .iter()
        .map(|segment| segment.shape)
        .collect()
}

/// The right half of a notch about +y: a `flank` that runs towards the circle of `radius`, a
/// fillet, and that circle up to x = 0. A flank without a fillet that crosses x = 0 ends there.
pub fn notch(flank: &Profile, radius: f64, fillet: f64, field: Field) -> Result<Vec<Shape>> {
    if fillet == 0.0
        && let Some(&crossing) = flank.zeros(|p| p.x).first()
    {
        return Ok(shapes_of(&flank.part(0.0, crossing)));
    }
    let mut half = if fillet > 0.0 {
        filleted(flank, radius, fillet, field)?
    } else {
        shapes_of(flank)
    };
    let end = half[half.len() - 1].end();
    if end.x > SHORTEST_PIECE {
        half.push(Shape::arc(V2::zeros(), end, -bearing(end)));
    }
    Ok(half)
}

/// A flank that ends in a fillet to the circle of `radius`. The fillet's circle is rolled along the
/// flank until it touches that circle.
fn filleted(flank: &Profile, radius: f64, fillet: f64, field: Field) -> Result<Vec<Shape>> {
    let side = if flank.start().norm() > radius {
        1.0
    } else {
        -1.0
    };
    let centre_at = |u: f64| flank.at(u).point - left(flank.at(u).tangent) * fillet * side;
    let gap = |u: f64| side * (centre_at(u).norm() - radius) - fillet;
    let gap_at_start = gap(0.0);
    let touching = scalar::root(gap, (0.0, gap_at_start), (flank.span(), gap(flank.span())));
    let centre = centre_at(touching);
    if gap_at_start <= 0.0 || centre.x < -EXACT_FIT {
        return Err(Error::in_field(field, msg!(fillet_is_too_large_for_space)));
    }
    let on_flank = flank.at(touching).point;
    let on_circle = unit(centre) * radius;
    let mut shapes = shapes_of(&flank.part(0.0, touching));
    shapes.push(Shape::arc(
        centre,
        on_flank,
        turn(on_flank - centre, on_circle - centre),
    ));
    Ok(shapes)
}

/// A space with straight flanks and a flat root, symmetric about x = 0.
pub struct Trapezium {
    /// The y of the line on which the width is given.
    pub level: f64,
    pub half_width: f64,
    /// Between each flank and the y axis, in radians.
    pub flank_angle: f64,
    /// The heights of the rim and of the root above `level`.
    pub rim: f64,
    pub root: f64,
}

impl Trapezium {
    pub fn profile(&self, root_fillet: f64) -> Result<Profile> {
        let on_flank = |height: f64| {
            let widening = height * self.rim.signum() * self.flank_angle.tan();
            v2(self.half_width + widening, self.level + height)
        };
        require(
            on_flank(self.root).x > 0.0,
            Field::PROFILE,
            msg!(profile_flanks_meet_above_root),
        )?;
        let corners = [
            Corner::sharp(on_flank(self.rim)),
            Corner::rounded(on_flank(self.root), root_fillet),
            Corner::sharp(v2(0.0, self.level + self.root)),
        ];
        Ok(mirrored(rounded_polyline(&corners, ROOT_FILLET.into())?))
    }
}

/// Numbers the runs of a traced profile as pieces of a given one.
pub fn renumbered(profile: Profile) -> Profile {
    let runs = profile
        .segments
        .chunk_by(|a, b| a.origin == b.origin)
        .enumerate();
    runs.flat_map(|(i, run)| {
        run.iter()
            .map(move |segment| Segment::piece(i, segment.shape))
    })
    .collect()
}
