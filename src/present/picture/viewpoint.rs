//! Chooses the direction from which a scene is first seen.
//!
//! Points are scattered over the part and the tool. From each of some directions they give a coarse
//! depth map of either body, which tells what hides what. The best direction shows much of both
//! bodies, above all near the contact, does not foreshorten the contact, and sees each body's axis
//! obliquely. Detail that is finer than a cell of a map, such as one flute, counts for nothing.

use super::camera::Camera;
use super::stage::{Triple, dot, triple};
use crate::geometry::*;
use crate::model::{Role, Scene};
use nalgebra::Matrix3;
use std::f64::consts::TAU;

/// A map has so many cells across its body, and the body enough points to leave few of them empty.
const CELLS: usize = 28;
const POINTS: usize = 3000;
/// Every so many of those points are tested for being in sight.
const PROBE_STRIDE: usize = 10;
/// So many of a body's points, those nearest to the contact, are the place where it works.
const WORKING_POINTS: usize = 150;
/// A point is hidden if a map has something nearer by so many cells. Less is the slope of its own
/// surface.
const HIDDEN_BEHIND: f32 = 2.0;

/// The directions that are tried: so many round the scene, at each of these heights in radians.
/// Each height has a cost, since things are easiest to recognise from a little above.
const YAWS: usize = 32;
const PITCHES: [(f64, f64); 5] = [
    (0.42, 0.0),
    (0.62, 0.15),
    (0.22, 0.2),
    (-0.25, 0.8),
    (-0.5, 0.9),
];
/// How far the cut through an internal part leans away from the contact, each with its cost. The
/// first leaves the contact well inside what is kept. The second hides less of a tool in a long
/// bore.
const LEANS: [(f64, f64); 2] = [(1.0, 0.0), (0.25, 0.3)];
/// Of two views that are as good, the one nearer to the default wins by at most this.
const HABIT: f64 = 0.12;

/// The cosine between the line of sight and a body's axis at which its face and its length both
/// show: for a disc, and for a rod. Missing it by `AXIS_LEEWAY` costs one point of the score.
const DISC_COSINE: f64 = 0.66;
const ROD_COSINE: f64 = 0.45;
const AXIS_LEEWAY: f64 = 0.36;

/// Shares that are seen count by their logarithms, from this floor, so that none is given up for
/// another.
const UNSEEN: f64 = 0.06;
/// The weights of those logarithms, for the part and for the tool.
const BODY_WEIGHTS: [f64; 2] = [1.6, 1.0];
const WORK_WEIGHTS: [f64; 2] = [0.9, 0.6];
const CONTACT_WEIGHT: f64 = 0.5;

/// The yaw and the pitch from which a ground part shows both its tip and its length.
const ONTO_TIP: (f64, f64) = (-2.25, 0.35);

/// Points that lie evenly on a body.
struct Cloud {
    points: Vec<Triple>,
    working: Vec<Triple>,
    centre: Triple,
    radius: f32,
    /// The principal axis that differs most from the others, and the cosine at which it is best
    /// seen.
    axis: (V3, f64),
}

/// About so many points on the solids of a role, each with a like share of their area.
fn scattered(scene: &Scene, role: Role) -> Vec<V3> {
    /// Multiples of these two fill the unit square evenly. They come from the plastic number.
    const STEPS: [f64; 2] = [0.754_877_666, 0.569_840_291];

    let mut triangles = Vec::new();
    for solid in scene.solids_of(role) {
        let points: Vec<V3> = solid.points().collect();
        for corners in &solid.mesh.triangles {
            let [a, b, c] = corners.map(|index| points[index as usize]);
            triangles.push(([a, b - a, c - a], (b - a).cross(&(c - a)).norm()));
        }
    }
    let whole: f64 = triangles.iter().map(|(_, area)| area).sum();
    let (mut points, mut passed) = (Vec::new(), 0.0);
    for ([corner, side, other_side], area) in triangles {
        passed += area;
        while (points.len() as f64 + 0.5) < passed / whole * POINTS as f64 {
            let [u, v] = STEPS.map(|step| (step * points.len() as f64).fract());
            let (u, v) = if u + v > 1.0 {
                (1.0 - u, 1.0 - v)
            } else {
                (u, v)
            };
            points.push(corner + side * u + other_side * v);
        }
    }
    points
}

fn mean(points: &[V3]) -> V3 {
    points.iter().sum::<V3>() / points.len().max(1) as f64
}

fn distinct_axis(points: &[V3], centre: V3) -> (V3, f64) {
    let moment = |point: &V3| (point - centre) * (point - centre).transpose();
    let principal = points
        .iter()
        .map(moment)
        .sum::<Matrix3<f64>>()
        .symmetric_eigen();
    let spreads = principal.eigenvalues.map(|moment| moment.abs().sqrt());
    let middle = spreads.sum() - spreads.min() - spreads.max();
    let is_disc = middle - spreads.min() > spreads.max() - middle;
    let (index, cosine) = if is_disc {
        (spreads.imin(), DISC_COSINE)
    } else {
        (spreads.imax(), ROD_COSINE)
    };
    (principal.eigenvectors.column(index).into(), cosine)
}

impl Cloud {
    fn of(mut points: Vec<V3>, contact: V3) -> Option<Self> {
        let centre = mean(&points);
        let radius = points
            .iter()
            .map(|point| (point - centre).norm())
            .reduce(f64::max)?;
        let axis = distinct_axis(&points, centre);
        let all = points.iter().copied().map(triple).collect();
        points.sort_by(|a, b| {
            (a - contact)
                .norm_squared()
                .total_cmp(&(b - contact).norm_squared())
        });
        Some(Self {
            points: all,
            working: points
                .into_iter()
                .take(WORKING_POINTS)
                .map(triple)
                .collect(),
            centre: triple(centre),
            radius: radius as f32,
            axis,
        })
    }
}

/// How near one body is to the viewer, all over it.
struct DepthMap<'a> {
    cloud: &'a Cloud,
    axes: [Triple; 3],
    /// The normal and the offset of the half space that is cut off the body.
    removed: Option<(Triple, f32)>,
    nearness: [f32; CELLS * CELLS],
}

impl<'a> DepthMap<'a> {
    fn of(cloud: &'a Cloud, camera: &Camera, removed: Option<HalfSpace>) -> Self {
        let mut map = Self {
            cloud,
            axes: camera.axes().map(triple),
            removed: removed.map(|half| (triple(half.normal), half.offset as f32)),
            nearness: [f32::MIN; CELLS * CELLS],
        };
        for &point in &cloud.points {
            if let Some((cell, nearness)) = map.place(point).filter(|_| map.keeps(point)) {
                map.nearness[cell] = map.nearness[cell].max(nearness);
            }
        }
        map
    }

    fn keeps(&self, point: Triple) -> bool {
        self.removed
            .is_none_or(|(normal, offset)| dot(normal, point) < offset)
    }

    /// The cell of a point, and its nearness in cells.
    #[inline(always)]
    fn place(&self, point: Triple) -> Option<(usize, f32)> {
        let Cloud { centre, radius, .. } = self.cloud;
        let arm = [
            point[0] - centre[0],
            point[1] - centre[1],
            point[2] - centre[2],
        ];
        let along = |axis: usize| (dot(self.axes[axis], arm) / radius + 1.0) * CELLS as f32 / 2.0;
        let (x, y, map) = (along(0), along(1), 0.0..CELLS as f32);
        (map.contains(&x) && map.contains(&y)).then(|| (y as usize * CELLS + x as usize, along(2)))
    }

    fn hides(&self, point: Triple) -> bool {
        self.place(point)
            .is_some_and(|(cell, nearness)| self.nearness[cell] > nearness + HIDDEN_BEHIND)
    }
}

/// The half of an internal part that is cut away: towards the viewer, and leaning away from the
/// contact.
fn opening(camera: &Camera, contact: V3, lean: f64) -> HalfSpace {
    let radial = |vector: V3| vector.xy().try_normalize(0.0).unwrap_or(V2::y());
    let [_, _, viewer] = camera.axes();
    HalfSpace {
        normal: radial((radial(viewer) - radial(contact) * lean).push(0.0)).push(0.0),
        offset: 0.0,
    }
}

/// The length of some lines in a view, as a share of their true length.
fn unshortened(lines: &[Vec<V3>], viewer: V3) -> f64 {
    let chords = || {
        lines
            .iter()
            .flat_map(|line| line.windows(2))
            .map(|ends| ends[1] - ends[0])
    };
    let length: f64 = chords().map(|chord| chord.norm()).sum();
    chords()
        .map(|chord| chord.cross(&viewer).norm())
        .sum::<f64>()
        / length.max(f64::MIN_POSITIVE)
}

fn score(camera: &Camera, [part, tool]: &[Cloud; 2], contact: &[Vec<V3>]) -> f64 {
    let [_, _, viewer] = camera.axes();
    let maps = [
        DepthMap::of(part, camera, camera.opening),
        DepthMap::of(tool, camera, None),
    ];
    let worth = |seen: usize, of: usize| (UNSEEN + seen as f64 / of.max(1) as f64).ln();
    let touching = || contact.iter().flatten().map(|point| triple(*point));
    let in_sight = touching().filter(|point| !maps.iter().any(|map| map.hides(*point)));
    let mut score = CONTACT_WEIGHT
        * ((UNSEEN + unshortened(contact, viewer)).ln()
            + worth(in_sight.count(), touching().count()));
    for (body, own) in maps.iter().enumerate() {
        let is_in_front = |point: &&Triple| own.keeps(**point) && !own.hides(**point);
        let is_clear = |point: &&Triple| !maps[1 - body].hides(**point);
        let front = own
            .cloud
            .points
            .iter()
            .step_by(PROBE_STRIDE)
            .filter(is_in_front);
        score += BODY_WEIGHTS[body] * worth(front.clone().filter(is_clear).count(), front.count());
        let working = own
            .cloud
            .working
            .iter()
            .filter(is_in_front)
            .filter(is_clear);
        score += WORK_WEIGHTS[body] * worth(working.count(), WORKING_POINTS);
        let (axis, best_cosine) = own.cloud.axis;
        score -= ((axis.dot(&viewer).abs() - best_cosine) / AXIS_LEEWAY).powi(2);
    }
    score
}

pub fn best(scene: &Scene) -> Camera {
    let usual = Camera {
        z_up: scene.z_up,
        ..Camera::default()
    };
    if scene.operations.is_some() {
        return Camera {
            yaw: ONTO_TIP.0,
            pitch: ONTO_TIP.1,
            ..usual
        };
    }
    let lines = scene.contact_at(0.0);
    let touching = [lines.concat(), scene.spots_at(0.0)].concat();
    let [part, tool] = [Role::Part, Role::Tool].map(|role| scattered(scene, role));
    // Without a known contact, the bodies are taken to meet between their middles.
    let contact = if touching.is_empty() {
        (mean(&part) + mean(&tool)) / 2.0
    } else {
        mean(&touching)
    };
    let leans = if scene.inside {
        &LEANS[..]
    } else {
        &LEANS[..1]
    };
    let opened = |camera: Camera, lean: f64| Camera {
        opening: scene.inside.then(|| opening(&camera, contact, lean)),
        ..camera
    };
    let (Some(part), Some(tool)) = (Cloud::of(part, contact), Cloud::of(tool, contact)) else {
        return opened(usual, LEANS[0].0);
    };
    // A contact in the roof of a bore, or of a ring that is the tool, is seen from below.
    let is_in_roof = !scene.z_up && f64::from(part.centre[1].max(tool.centre[1])) < contact.y;
    let upwards = if is_in_roof { -1.0 } else { 1.0 };
    let clouds = [part, tool];
    let turns = (0..YAWS).map(|step| TAU * step as f64 / YAWS as f64);
    let directions = turns.flat_map(|turn| PITCHES.map(|pitch| (turn, pitch)));
    let views = directions.flat_map(|direction| leans.iter().map(move |lean| (direction, *lean)));
    let scored = views.map(|((turn, (pitch, pitch_cost)), (lean, lean_cost))| {
        let direction = Camera {
            yaw: usual.yaw + turn,
            pitch: upwards * pitch,
            ..usual
        };
        let camera = opened(direction, lean);
        let cost = pitch_cost + lean_cost;
        (
            camera,
            score(&camera, &clouds, &lines) + HABIT * turn.cos() - cost,
        )
    });
    scored
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(usual, |(camera, _)| camera)
}
