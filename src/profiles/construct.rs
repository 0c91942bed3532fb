//! Drawing aids for the ready-made profiles.

use crate::geometry::*;
use crate::model::{Error, Result};

/// Lines through the points, each inner one rounded by its radius. `field` is blamed if one does not fit.
pub fn rounded(points: &[(V2, f64)], field: &str) -> Result<Vec<Shape>> {
    let mut shapes = Vec::new();
    let mut at = points[0].0;
    for (i, &(corner, radius)) in points.iter().enumerate().skip(1) {
        let inward = unit(corner - points[i - 1].0);
        let onward = points.get(i + 1).map_or(inward, |next| unit(next.0 - corner));
        let bend = turn(inward, onward);
        let cut = radius * (bend.abs() / 2.0).tan();
        let (enter, leave) = (corner - inward * cut, corner + onward * cut);
        let straight = (enter - at).dot(&inward);
        if straight < -1e-8 {
            return Err(Error::in_field(field, "it is too large for the faces that it joins"));
        }
        shapes.extend((straight > 1e-7).then_some(Shape::Line(at, enter)));
        shapes.extend((cut > 1e-7).then(|| Shape::arc_between(enter, leave, bend)));
        at = leave;
    }
    Ok(shapes)
}

/// The whole of a profile whose right half ends on x = 0. A line or arc that runs square through
/// the middle becomes one piece.
pub fn mirrored(mut half: Vec<Shape>) -> Profile {
    let flip = |shape: &Shape| shape.mapped(&|p| v2(-p.x, p.y)).part(1.0, 0.0);
    let level = half
        .last()
        .is_some_and(|last| last.at(1.0).tangent.y.abs() < 1e-9 && matches!(last, Shape::Line(..) | Shape::Arc { .. }));
    let middle = half.pop_if(|_| level).map(|last| last.part(0.0, 2.0));
    Profile::of(half.iter().copied().chain(middle).chain(half.iter().rev().map(flip)))
}

/// The right half of a notch about +y: a `flank` that runs towards the circle of `radius`, a fillet,
/// and that circle up to x = 0. A flank that reaches x = 0 first ends there.
pub fn notch(flank: &Profile, radius: f64, fillet: f64, field: &str) -> Result<Vec<Shape>> {
    let shapes = |profile: Profile| profile.segments.into_iter().map(|s| s.shape).collect::<Vec<_>>();
    let inwards = flank.start().norm() > radius;
    let side = if inwards { 1.0 } else { -1.0 };
    if let Some(&u) = flank.zeros(|p| p.x).first().filter(|_| fillet == 0.0) {
        return Ok(shapes(flank.part(0.0, u)));
    }
    let mut half = shapes(flank.clone());
    if fillet > 0.0 {
        let centre = |u: f64| flank.at(u).point - left(flank.at(u).tangent) * fillet * side;
        let miss = |u: f64| side * (centre(u).norm() - radius) - fillet;
        let ends = [0.0, flank.span()].map(|u| (u, miss(u)));
        let u = scalar::root(miss, ends[0], ends[1]);
        if ends[0].1 <= 0.0 || centre(u).x < -1e-9 {
            return Err(Error::in_field(field, "it is too large for the space between the flanks"));
        }
        let (from, to) = (flank.at(u).point, unit(centre(u)) * radius);
        half = shapes(flank.part(0.0, u));
        half.push(Shape::arc(centre(u), from, turn(from - centre(u), to - centre(u))));
    }
    let end = half[half.len() - 1].end();
    half.extend((end.x > 1e-7).then(|| Shape::arc(V2::zeros(), end, -bearing(end))));
    Ok(half)
}

pub fn require(holds: bool, field: &str, why: impl std::fmt::Display) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::in_field(field, why)) }
}
