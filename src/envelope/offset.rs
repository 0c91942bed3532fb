//! The path of the centre of a circle that touches a body and never enters it.
//!
//! The path is traced as the envelope of the body translating round that circle, so the engine
//! trims it like any other. The largest circle that fits is found from samples of the profile, and
//! can miss a narrow place that lies between two of them.

use super::deviation::Deviation;
use super::thresholds::{PEAK_STEPS, TURN_OVERLAP};
use super::{Cancel, Chain, Envelope, Family, Kinematics, Stop, Vertex, Window};
use crate::geometry::*;
use std::f64::consts::PI;

/// The body lies straight below or above a profile, unless the cosine of its chord's slope is below
/// this (73°). So steep a profile would have too thin a body there.
const STEEPEST_CHORD: f64 = 0.3;
/// An end of the profile is a wall if the cosine between it and the way out is above this (8°).
const WALL: f64 = 0.99;
/// The thickness behind such a wall, as a share of the profile's size. It only has to be solid.
const WALL_THICKNESS: f64 = 0.3;
/// So many lengths are tried for a lead, down to 1/128 of the wanted one.
const LEAD_TRIALS: u32 = 8;

/// The times of the trace: a whole turn and an overlap. Unequal overlaps guard against a
/// symmetric body whose curves at the two ends of the range would coincide.
const WHOLE_TURN: (f64, f64) = (-PI - TURN_OVERLAP, PI + 0.31);
/// The window is larger than the body by the circle's diameter and this share of the body's size,
/// so that it cuts no path off.
const WINDOW_MARGIN: f64 = 0.1;
/// A point of a path is this share of the radius from the body, or more, but for the tolerance.
const CLEAR_SHARE: f64 = 0.999;

/// Radians. A flatter hollow corner is rounding in the drawing, and does not stop a circle.
const FLATTEST_CORNER: f64 = 2e-3;
/// The first circle that is tried, in sizes of the body. It is as good as a straight line.
const FIRST_RADIUS: f64 = 100.0;
/// A circle that is still larger than so many sizes of the body has met no limit.
const UNLIMITED_RADIUS: f64 = 99.0;
/// The most times that a circle shrinks. It needs only a few, except where it osculates.
const SHRINKING_STEPS: usize = 40;
/// A circle fits if it enters by less than this share of the body's size: well above the error of a
/// distance, and well below any tolerance.
const FITTING_SLACK: f64 = 1e-8;
/// Circles are tried at most the size of the body over this number apart.
const TRIALS_ACROSS: f64 = 40.0;
/// Radians that the profile may turn between those trials, so that each fillet gets several.
const TRIAL_TURN: f64 = 0.1;

/// The profile closed into a body that lies straight back from its ends, and the direction that
/// leads out of that body.
pub fn backed(profile: &Profile) -> (Profile, V2) {
    let (start, end) = (profile.start(), profile.end());
    let size = profile.bounds().size();
    let across = unit(left(end - start));
    let inward = if across.y.abs() > STEEPEST_CHORD {
        V2::y() * across.y.signum()
    } else {
        across
    };
    let level = profile.range(|p| p.dot(&inward)).1 + size;
    let behind = |p: V2| p + inward * (level - p.dot(&inward));
    // A wall that rises to an end of the profile needs some thickness behind it.
    let thickened = |tip: CurvePoint, sense: f64| {
        let is_wall = sense * tip.tangent.dot(&inward) < -WALL;
        tip.point - tip.normal() * if is_wall { WALL_THICKNESS * size } else { 0.0 }
    };
    let first = thickened(profile.at(0.0), -1.0);
    let last = thickened(profile.at(profile.span()), 1.0);
    let mut corners = vec![end, last, behind(last), behind(first), first, start];
    corners.dedup_by(|a, b| (*a - *b).norm() < SAME_POINT);
    let back = corners
        .windows(2)
        .filter(|_| !profile.is_closed())
        .map(|w| Segment::body(Shape::Line(w[0], w[1]), false));
    (
        profile.segments.iter().copied().chain(back).collect(),
        -inward,
    )
}

/// The `wanted` length of a lead in or out, halved until it `is_clear`; 0 if there is no room.
pub fn longest_lead(wanted: f64, is_clear: impl Fn(f64) -> bool) -> f64 {
    (0..LEAD_TRIALS)
        .map(|halvings| wanted / f64::from(1 << halvings))
        .find(|&length| is_clear(length))
        .unwrap_or(0.0)
}

/// How a circle follows a profile.
pub struct Clearing {
    pub solid: Profile,
    /// Of its centre, with the material on their left.
    pub paths: Vec<Profile>,
    /// What it leaves in hollows that are tighter than itself.
    pub left: Deviation,
}

impl Clearing {
    pub fn new(
        profile: &Profile,
        radius: f64,
        tolerance: Tolerance,
        cancel: &Cancel,
    ) -> Result<Self, Stop> {
        let solid = backed(profile).0;
        let paths = if radius > tolerance.0 {
            centre_paths(&solid, radius, tolerance, cancel)?
        } else {
            vec![profile.clone()]
        };
        let mut left = Deviation::measure(profile, &paths).unwrap_or_default();
        for sample in &mut left.samples {
            sample.offset = (sample.offset.abs() - radius).max(0.0);
        }
        Ok(Self { solid, paths, left })
    }
}

/// The boundary of a closed `solid` grown by `radius`, along its studied segments.
///
/// Two bodies that turn alike about axes `radius` apart see each other translate round a circle of
/// that radius. So this is the pair of equal rotations.
fn centre_paths(
    solid: &Profile,
    radius: f64,
    tolerance: Tolerance,
    cancel: &Cancel,
) -> Result<Vec<Profile>, Stop> {
    let body = |origin: V3| {
        (
            Surface::helical(
                Frame {
                    origin,
                    ..Frame::END
                },
                None,
            ),
            Twist::rotation(origin, V3::z(), 1.0),
        )
    };
    let kinematics = Kinematics::meshing(body(V3::zeros()), body(V3::y() * radius));
    let window = Window::Box(
        solid
            .bounds()
            .grown(2.0 * radius + WINDOW_MARGIN * solid.bounds().size()),
    );
    let envelope = Envelope::trace(
        Family::new(solid, kinematics, WHOLE_TURN, window),
        tolerance,
        cancel,
    )?;
    // A body that is smaller than the circle sweeps a ring, whose hole is no path.
    let projector = Projector::new(solid.with_corners());
    let is_clear = |v: &&Vertex| projector.foot(v.at).distance > CLEAR_SHARE * radius - tolerance.0;
    let is_mostly_clear =
        |chain: &&Chain| 2 * chain.vertices.iter().filter(is_clear).count() > chain.vertices.len();
    let paths = envelope
        .chains
        .iter()
        .filter(is_mostly_clear)
        .map(|chain| envelope.profile(chain).reversed());
    Ok(paths.filter(|path| !path.segments.is_empty()).collect())
}

/// The greatest radius of a circle that fits everywhere along the studied pieces of a closed
/// `solid`: zero if there is a hollow corner, and `None` if there is no limit.
pub fn largest_circle(solid: &Profile) -> Option<f64> {
    let solid = solid.with_corners();
    if solid
        .segments
        .iter()
        .any(|s| s.studied && s.corner().is_some_and(|turn| turn < -FLATTEST_CORNER))
    {
        return Some(0.0);
    }
    let size = solid.bounds().size();
    let projector = Projector::new(solid.clone());
    let radius_at = |u: f64| fitting_radius(&projector, solid.at(u), size);
    let stations = solid.stations(size / TRIALS_ACROSS, TRIAL_TURN);
    let places: Vec<f64> = stations
        .windows(2)
        .map(|w| (w[0] + w[1]) / 2.0)
        .filter(|&u| solid.segment(u).studied)
        .collect();
    let (tightest, least) = places
        .iter()
        .map(|&u| radius_at(u))
        .enumerate()
        .min_by(|a, b| a.1.total_cmp(&b.1))?;
    let (from, to) = (
        places[tightest.saturating_sub(1)],
        places[(tightest + 1).min(places.len() - 1)],
    );
    let (_, refined) = scalar::minimum(radius_at, from, to, PEAK_STEPS);
    Some(least.min(refined)).filter(|radius| *radius < UNLIMITED_RADIUS * size)
}

/// The radius of the largest circle that touches a body of some `size` at one point. The circle
/// shrinks each time to pass through the point of the body that is nearest to its centre.
fn fitting_radius(body: &Projector, touch: CurvePoint, size: f64) -> f64 {
    let mut radius = FIRST_RADIUS * size;
    for _ in 0..SHRINKING_STEPS {
        let foot = body.foot(touch.point + touch.normal() * radius);
        let chord = foot.point - touch.point;
        let rise = chord.dot(&touch.normal());
        if foot.distance.abs() > radius - FITTING_SLACK * size || rise <= 0.0 {
            break;
        }
        radius = chord.norm_squared() / (2.0 * rise);
    }
    radius
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::envelope::fixtures::*;

    #[test]
    fn the_path_round_a_square_keeps_its_distance() {
        for square in from_every_start(&polygon(&[
            [-2.0, -2.0],
            [2.0, -2.0],
            [2.0, 2.0],
            [-2.0, 2.0],
        ])) {
            let clearing = Clearing::new(&square, 0.5, TOLERANCE, &Cancel::default()).unwrap();
            let [path] = &clearing.paths[..] else {
                panic!("{} paths", clearing.paths.len())
            };
            assert!(path.is_closed());
            for at in path.sketch() {
                assert_near(
                    at.map(|coordinate| (coordinate.abs() - 2.0).max(0.0))
                        .norm(),
                    0.5,
                    TOLERANCE.0,
                );
            }
        }
    }

    #[test]
    fn a_circle_leaves_a_fillet_in_a_square_groove() {
        let groove = polyline(&[[5.0, 5.0], [0.0, 0.0], [-5.0, 5.0]]);
        // Turned over and reversed, it is the same groove with the material above.
        for groove in [groove.clone(), groove.mapped(|p| v2(p.x, -p.y)).reversed()] {
            let clearing = Clearing::new(&groove, 1.0, TOLERANCE, &Cancel::default()).unwrap();
            assert_near(clearing.left.max_uncut(), 2f64.sqrt() - 1.0, TOLERANCE.0);
            assert_eq!(largest_circle(&clearing.solid), Some(0.0));
        }
    }

    #[test]
    fn the_largest_circle_in_an_elliptic_bore_osculates_its_ends() {
        let ellipse = disc(V2::zeros(), 1.0).mapped(|p| v2(5.0 * p.x, 3.0 * p.y));
        for ellipse in from_every_start(&ellipse) {
            assert_near(
                largest_circle(&ellipse.reversed()).unwrap(),
                9.0 / 5.0,
                1e-3,
            );
            assert_eq!(largest_circle(&ellipse), None);
        }
    }

    #[test]
    fn a_lead_is_halved_until_it_is_clear() {
        assert_eq!(
            [3.0, 0.0].map(|room| longest_lead(8.0, |length| length < room)),
            [2.0, 0.0]
        );
    }
}
