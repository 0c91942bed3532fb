//! The motion of a study, replayed from its table of axes against the part as it was given.
//!
//! The axes are read as a machine would read them (ISO 841), and the tool is measured against the part at and between
//! the points. Only what goes beyond the path's own tolerance counts as a disagreement.

use super::{Agreement, linked};
use crate::envelope::Cancel;
use crate::geometry::*;
use crate::model::{Job, Material, Pace, Result, Solution, Toolpath, WayIn};
use crate::studies::patch::Patch;
use crate::studies::rows::surface_of;
use nalgebra::Rotation3;
use rayon::prelude::*;

pub const SUBJECT: &str = "the motion";
/// The most moves that are replayed. Of a longer path, the shortest are taken, where it is hardest, and as many evenly spread.
const MOST_MOVES: usize = 20_000;
const MOST_MOVES_ON_SURFACE: usize = 300;

/// The values of the axes at one moment.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub letters: &'a [char],
    pub values: &'a [f64],
}

impl Words<'_> {
    /// 0 for an axis that the machine lacks.
    pub fn slide(&self, letter: char) -> f64 {
        self.letters.iter().position(|known| *known == letter).map_or(0.0, |i| self.values[i])
    }

    pub fn radians(&self, letter: char) -> f64 {
        self.slide(letter).to_radians()
    }
}

/// The gap between tool and part, negative for a gouge, and where it is.
type Gap = (f64, V2);

/// How far the tool may be in the part, and off it while it cuts.
struct Allowance {
    gouge: f64,
    gap: f64,
    /// Between two points that had to be lifted, the tool may clear the part by any amount.
    only_at_points: bool,
    most_moves: usize,
}

impl Allowance {
    fn of(path: &Toolpath) -> Self {
        Self { gouge: path.tolerance, gap: path.tolerance, only_at_points: false, most_moves: MOST_MOVES }
    }
}

fn between(path: &Toolpath, index: usize, share: f64) -> Vec<f64> {
    path.moves[index - 1].at.iter().zip(&path.moves[index].at).map(|(from, to)| lerp(*from, *to, share)).collect()
}

fn replay(path: &Toolpath, allowed: Allowance, gap: impl Fn(Words) -> Gap + Sync, cancel: &Cancel) -> Result<Agreement> {
    let is_in_air = |index: &usize| path.way_in == WayIn::FromAbove && path.moves[*index].pace == Pace::Rapid;
    let mut moves: Vec<usize> = (1..path.moves.len()).filter(|index| !is_in_air(index)).collect();
    if moves.len() > allowed.most_moves {
        let spread: Vec<usize> = moves.iter().copied().step_by(2 * moves.len() / allowed.most_moves).collect();
        let length =
            |index: &usize| path.moves[index - 1].at.iter().zip(&path.moves[*index].at).map(|(a, b)| (a - b).abs()).sum::<f64>();
        moves.sort_by(|a, b| length(a).total_cmp(&length(b)));
        moves.splice(allowed.most_moves / 2.., spread);
    }
    let excess = |index: usize, share: f64| {
        let (gap, place) = gap(Words { letters: &path.axes, values: &between(path, index, share) });
        let cuts_between = path.moves[index - 1].pace == Pace::Cut && !allowed.only_at_points;
        let must_touch = path.moves[index].pace == Pace::Cut && (share == 1.0 || cuts_between);
        (
            if gap < 0.0 {
                (-gap - allowed.gouge).max(0.0)
            } else if must_touch {
                (gap - allowed.gap).max(0.0)
            } else {
                0.0
            },
            place,
        )
    };
    let of_move = |&index: &usize| cancel.check().map(|()| [0.3, 0.5, 0.7, 1.0].map(|share| excess(index, share)));
    let all = moves.par_iter().map(of_move).collect::<std::result::Result<Vec<_>, _>>()?;
    Ok(Agreement::of(SUBJECT, all.into_iter().flatten()))
}

/// The distance from a profile: negative behind it, but never past its ends.
fn distance_from(profile: &Profile) -> impl Fn(V2) -> f64 + Sync + use<> {
    let (projector, is_closed) = (Projector::new(profile.with_corners()), profile.is_closed());
    move |point| {
        let foot = projector.foot(point);
        if !is_closed && projector.is_end(foot.u) { foot.distance.abs() } else { foot.distance }
    }
}

/// A circle on a profile. It must not gouge, and must reach all of the profile unless a finding says otherwise.
fn circle(
    profile: &Profile,
    radius: f64,
    centre: impl Fn(Words) -> V2 + Sync,
    solution: &Solution,
    path: &Toolpath,
    cancel: &Cancel,
) -> Result<Agreement> {
    let distance = distance_from(profile);
    let followed = replay(path, Allowance::of(path), |words| (distance(centre(words)) - radius, centre(words)), cancel)?;
    if solution.findings.iter().any(|finding| matches!(finding.kind, "tight_hollow" | "feed")) {
        return Ok(followed);
    }
    // An even move of a rotary axis is a curve on the part.
    let chords = if path.axes.contains(&'C') { 64 } else { 1 };
    let centres = (1..path.moves.len()).flat_map(|index| spaced(0.0, 1.0, chords).map(move |share| between(path, index, share)));
    let centres: Vec<V2> = centres.map(|values| centre(Words { letters: &path.axes, values: &values })).collect();
    let track = Projector::new(Profile::of(centres.windows(2).filter(|w| w[0] != w[1]).map(|w| Shape::Line(w[0], w[1]))));
    // The track is made of chords, and a hollow may keep as much as the tolerance without a finding.
    let slack = radius + 3.0 * path.tolerance;
    let points = profile.stations(profile.bounds().size() / 200.0, 0.1).into_iter().map(|u| profile.at(u).point);
    Ok(followed.and(Agreement::of(SUBJECT, points.map(|point| ((track.foot(point).distance.abs() - slack).max(0.0), point)))))
}

fn contour(job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    let (setting, drawn) = (&job.setting, job.profile()?);
    let material = if drawn.is_closed() { Material::Inside } else { Material::Below };
    let centre = |words: Words| {
        let at_c0 = match setting.word("machine") {
            "table-slide" | "arm-slide" => v2(words.slide('X'), setting.number("slide_offset")),
            "table-arm" => {
                v2(setting.number("pivot_distance"), 0.0) + rotated(v2(-setting.number("arm_length"), 0.0), words.radians('A'))
            }
            _ => v2(words.slide('X'), words.slide('Y')),
        };
        rotated(at_c0, words.radians('C'))
    };
    let profile = material.oriented(drawn).reversed_if(setting.word("side") == "inside");
    circle(&profile, setting.number("tool_radius"), centre, solution, path, &job.cancel)
}

fn turning(job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    let (radius, inside) = (job.setting.number("insert_radius"), job.setting.word("side") == "inside");
    let centre = |words: Words| v2(words.slide('Z') + radius, words.slide('X') + if inside { -radius } else { radius });
    let profile = if inside { Material::Above } else { Material::Below }.oriented(job.profile()?);
    circle(&profile, radius, centre, solution, path, &job.cancel)
}

fn face_mill(job: &Job, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    const STEPS: usize = 32;
    let (radius, insert) = (job.setting.number("cutter_diameter") / 2.0, job.setting.number("insert_radius"));
    let profile = Material::Below.oriented(job.profile()?);
    let distance = distance_from(&profile);
    let gap = |words: Words| {
        // B turns z towards x, which is clockwise in the plane (x, z).
        let (centre, face) = (v2(words.slide('X'), words.slide('Z')), rotated(V2::x(), -words.radians('B')));
        let along = |s: f64| distance(centre + face * s.clamp(-radius, radius));
        let over_ends = [profile.start(), profile.end()].map(|end| (end - centre).dot(&face).clamp(-radius, radius));
        let near = spaced(-radius, radius, STEPS).chain(over_ends).min_by(|a, b| along(*a).total_cmp(&along(*b))).unwrap_or(0.0);
        let step = 2.0 * radius / STEPS as f64;
        (scalar::minimum(along, near - step, near + step, 30).1.min(along(near)) - insert, centre + face * near)
    };
    let sunk = if job.setting.word("error_side") == "halved" { solution.value("form_error").unwrap_or(0.0) * 1.05 } else { 0.0 };
    replay(path, Allowance { gouge: path.tolerance + sunk, gap: path.tolerance + sunk, ..Allowance::of(path) }, gap, &job.cancel)
}

/// The least of a function over a surface: the best few points of a net, each closed in on by a shrinking pattern.
fn least_on(patch: &Patch, net: &[(V2, V3)], spacing: f64, measure: impl Fn(V3) -> f64) -> Gap {
    const STARTS: usize = 5;
    let mut ranked: Vec<(f64, V2)> = net.iter().map(|(place, point)| (measure(*point), *place)).collect();
    ranked.select_nth_unstable_by(STARTS, |a, b| a.0.total_cmp(&b.0));
    let closed_in = |&start: &(f64, V2)| {
        let (mut best, mut step) = (start, spacing);
        for _ in 0..200 {
            let around = (0..8)
                .map(|k| (best.1 + polar(step, f64::from(k) * std::f64::consts::FRAC_PI_4)).map(|share| share.clamp(0.0, 1.0)));
            match around.map(|place| (measure(patch.point(place.x, place.y)), place)).find(|next| next.0 < best.0) {
                Some(next) => best = next,
                None if step < 1e-4 * spacing => break,
                None => step /= 3.0,
            }
        }
        (best.0, patch.point(best.1.x, best.1.y).xy())
    };
    ranked[..STARTS].iter().map(closed_in).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
}

fn rows(job: &Job, patch: &Patch, solution: &Solution, path: &Toolpath) -> Result<Agreement> {
    const NET: usize = 100;
    let radius = job.setting.number("tool_radius");
    let corner = job.setting.given("corner_radius").unwrap_or(radius);
    // The search cannot close in on the one point at which a sharp edge touches, so there only a gouge is sure.
    let allowed_gap = if corner > 0.0 { path.tolerance + solution.value("max_uncut").unwrap_or(0.0) } else { f64::MAX };
    let places = spaced(0.0, 1.0, NET).flat_map(|v| spaced(0.0, 1.0, NET).map(move |u| v2(u, v)));
    let net: Vec<(V2, V3)> = places.map(|place| (place, patch.point(place.x, place.y))).collect();
    let gap = |words: Words| {
        let tilt = Rotation3::from_axis_angle(&V3::y_axis(), words.radians('B'))
            * Rotation3::from_axis_angle(&V3::x_axis(), words.radians('A'));
        let axis = tilt * V3::z();
        // The cutter is all that lies within the corner radius of a half-endless cylinder.
        let base = V3::new(words.slide('X'), words.slide('Y'), words.slide('Z')) + axis * corner;
        let distance = |point: V3| {
            let height = (point - base).dot(&axis);
            let beyond = v2(((point - base).norm_squared() - height * height).max(0.0).sqrt() - (radius - corner), -height);
            beyond.map(|part| part.max(0.0)).norm() + beyond.max().min(0.0) - corner
        };
        least_on(patch, &net, 1.0 / NET as f64, distance)
    };
    replay(
        path,
        Allowance { gap: allowed_gap, only_at_points: true, most_moves: MOST_MOVES_ON_SURFACE, ..Allowance::of(path) },
        gap,
        &job.cancel,
    )
}

pub fn check(scheme: &str, job: &Job, solution: &Solution) -> Result<Agreement> {
    let Some(path) = &solution.toolpath else { return Ok(Agreement::default()) };

    // A path that is known to cut into the part has its finding, and nothing to agree with.
    let is_known_to_gouge = |kind: &str| solution.findings.iter().any(|finding| finding.kind == kind);
    match scheme {
        "contour-by-circle" => contour(job, solution, path),
        "contour-turning" if !is_known_to_gouge("collision") => turning(job, solution, path),
        "face-mill-on-cylinder" if !is_known_to_gouge("undercut") => face_mill(job, solution, path),
        scheme if scheme.starts_with("rows-") => rows(job, &surface_of(scheme, job)?, solution, path),
        scheme => linked::check(scheme, job, solution, path),
    }
}
