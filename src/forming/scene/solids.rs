//! The part, the tool and the axodes as meshes, for the eye. Exports make finer meshes of their
//! own.

use crate::body::{Body, Layout, circle};
use crate::forming::pair::Outcome;
use crate::geometry::*;
use crate::model::{ExactBody, Guide, MessageId, Role, Solid};
use std::f64::consts::{PI, TAU};

/// A rack or a row of ribs is shown with so many teeth on either side.
pub const SHOWN_NEIGHBOURS: usize = 4;
/// A thread is shown for so many turns each way. A longer fine one would need more triangles than
/// it is worth.
const MOST_TURNS: f64 = 6.0;

/// The stretch of a body's sweep that is `length` long and has `middle` in its middle.
pub fn extent(body: &Body, middle: V3, length: f64) -> (f64, f64) {
    let surface = body.surface;
    if surface.is_revolved() {
        return (0.0, TAU);
    }
    let rate = surface.sweep.velocity(middle).dot(&surface.frame.normal());
    let (at, half) = (
        -surface.sweep.travel_to(middle, &surface.frame),
        (length / rate).abs() / 2.0,
    );

    let half = half.min(MOST_TURNS * TAU / surface.sweep.twist().spin.abs());
    (at - half, at + half)
}

/// The axis of a turning motion, long enough to stand out of a solid with these points.
pub fn axis(label: MessageId, twist: Twist, points: &[V3]) -> Option<Guide> {
    /// Every seventh point of a mesh tells its extent well enough.
    const STRIDE: usize = 7;
    /// The line stands out by these shares of the solid's length and of its radius.
    const BEYOND_LENGTH: f64 = 0.1;
    const BEYOND_RADIUS: f64 = 0.25;

    let arms = points
        .iter()
        .step_by(STRIDE)
        .map(|point| point - twist.centre);
    let along = Bounds::of(arms.clone().map(|arm| v2(arm.dot(&twist.axis), 0.0)));
    let radius = arms
        .map(|arm| arm.cross(&twist.axis).norm())
        .fold(0.0, f64::max);
    let along = along.grown(BEYOND_LENGTH * along.size() + BEYOND_RADIUS * radius);
    let ends = [along.min.x, along.max.x].map(|distance| twist.centre + twist.axis * distance);
    (twist.spin != 0.0 && !points.is_empty()).then(|| Guide::labelled(label, ends.to_vec()))
}

/// The surface that the instantaneous axis sweeps in a body, for a `length` around `middle`. A
/// plane is shown for `travel` each way.
pub fn axode(relative: &Twist, motion: Twist, middle: V3, length: f64, travel: f64) -> Solid {
    const STEPS_ROUND: usize = 96;
    /// A hyperboloid is curved along its straight lines too, as far as its normals go.
    const STEPS_ALONG: usize = 6;
    /// At the apex of a cone the velocity is shorter than this, and gives no normal.
    const AT_APEX: f64 = 1e-12;

    let centre = relative.centre + relative.axis * (middle - relative.centre).dot(&relative.axis);
    let (half_time, steps) = if motion.spin != 0.0 {
        (PI / motion.spin.abs(), STEPS_ROUND)
    } else {
        (travel / motion.advance.abs(), 1)
    };
    let rows = spaced(-half_time, half_time, steps).map(|time| {
        let pose = motion.after(time);
        let node = |distance: f64| {
            let point = centre + relative.axis * distance;
            let normal = relative
                .axis
                .cross(&motion.velocity(point))
                .try_normalize(AT_APEX);
            (
                pose.point(point),
                pose.vector(normal.unwrap_or(V3::y())),
                None,
            )
        };
        spaced(-length / 2.0, length / 2.0, STEPS_ALONG)
            .map(node)
            .collect()
    });
    let mut mesh = Mesh::default();
    mesh.add_grid(rows, true, |_| true);
    Solid {
        role: Role::Auxiliary,
        mesh,
        motion,
        body: None,
        path: Vec::new(),
    }
}

/// What an outline sweeps, with no working surface.
pub fn plain_mesh(surface: Surface, outline: Profile, range: (f64, f64)) -> Mesh {
    let loops = vec![outline.reversed_if(area(&outline.sketch()) < 0.0)];
    let body = Swept {
        surface,
        loops,
        range,
    };
    body.mesh(Fineness::Screen, |_, _| None)
}

pub fn tool_solid(tool: &Body, profile: &Profile, range: (f64, f64), motion: Twist) -> Solid {
    let mut loops = tool.whole(
        std::slice::from_ref(profile),
        tool.blank_for(profile),
        SHOWN_NEIGHBOURS,
    );
    /// A round tool is shown with a bore of this share of its root radius, if that radius is at
    /// least so much of its tips', or if it has so many teeth.
    const BORE: f64 = 0.35;
    const THINNEST_CORE: f64 = 0.7;
    const TEETH_FOR_BORE: usize = 6;
    if let Layout::Round {
        hollow: false,
        count,
        ..
    } = tool.layout
    {
        let (root, tip) = profile.range(|point| point.norm());
        let surrounds_axis = !profile.is_closed() || profile.sweep_angle().abs() > PI;
        if count >= TEETH_FOR_BORE || root > THINNEST_CORE * tip && surrounds_axis {
            loops.push(circle(BORE * root, true));
        }
    }
    let body = Swept {
        surface: tool.surface,
        loops,
        range,
    };
    let mesh = body.working_mesh();
    // What lies behind a bare edge is only for the eye.
    Solid {
        role: Role::Tool,
        mesh,
        motion,
        body: (!tool.edge).then_some(ExactBody::Swept(body)),
        path: Vec::new(),
    }
}

/// The deviation from the drawing at any point of the part's section. Every groove is like the one
/// that was measured.
fn deviation_map(outcome: &Outcome) -> impl Fn(V2) -> f32 {
    let part = &outcome.pair.part;
    let measured = outcome
        .comparison
        .iter()
        .flat_map(|(_, deviation)| &deviation.samples);
    let (points, offsets): (Vec<V2>, Vec<f64>) = measured
        .map(|sample| {
            (
                outcome.in_generating_section(part, sample.curve_point.point),
                sample.offset,
            )
        })
        .unzip();
    let tree = BoxTree::new(points.iter().map(|point| Bounds::of([*point])));
    let centre = Bounds::of(points.iter().copied()).centre();
    let is_flawless = offsets
        .iter()
        .all(|offset| offset.abs() < Tolerance::DEFAULT.0);
    move |point| {
        if is_flawless {
            return 0.0;
        }
        let in_measured_groove = match part.layout {
            Layout::Round { count, .. } => {
                let pitch = TAU / count as f64;
                let pitches = (turn(point, centre) / pitch).round();
                [-1.0, 0.0, 1.0].map(|more| rotated(point, pitch * (pitches + more)))
            }
            Layout::Row {
                pitch: Some(pitch), ..
            } => [point + v2(pitch * ((centre.x - point.x) / pitch).round(), 0.0); 3],
            Layout::Row { .. } => [point; 3],
        };
        let (mut least_distance, mut offset) = (f64::MAX, 0.0);
        for point in in_measured_groove {
            tree.nearest(point, f64::MAX, &mut |index| {
                let distance = (points[index] - point).norm();
                if distance < least_distance {
                    (least_distance, offset) = (distance, offsets[index]);
                }
                least_distance
            });
        }
        offset as f32
    }
}

/// Whether a part has so many teeth that it is shown as a gear with a bore, and not as a shaft.
pub fn has_bore(part: &Body) -> bool {
    const FEWEST_TEETH: usize = 10;
    matches!(
        part.layout,
        Layout::Round {
            hollow: false,
            count: FEWEST_TEETH..,
            ..
        }
    )
}

/// A bore with a keyway, by which the eye knows a gear and sees it turn.
pub fn keyed_bore(root_radius: f64) -> Profile {
    /// The bore's radius in root radii; the keyway's half angle, and its floor in radii of the
    /// bore.
    const RADIUS: f64 = 0.36;
    const HALF_ANGLE: f64 = 0.28;
    const FLOOR: f64 = 1.22;

    let radius = RADIUS * root_radius;
    let (left, right) = (polar(radius, HALF_ANGLE), polar(radius, -HALF_ANGLE));
    let keyway = [
        left,
        v2(left.x, FLOOR * radius),
        v2(right.x, FLOOR * radius),
        right,
    ];
    let arcs =
        [right, polar(radius, PI)].map(|from| Shape::arc(V2::zeros(), from, HALF_ANGLE - PI));
    let lines = keyway.windows(2).map(|ends| Shape::Line(ends[0], ends[1]));
    lines
        .chain(arcs)
        .map(|shape| Segment::body(shape, false))
        .collect()
}

/// The part as a solid, tagged with its deviation from the drawing.
pub fn part_solid(outcome: &Outcome, range: (f64, f64), motion: Twist) -> Solid {
    let (part, blank) = (&outcome.pair.part, outcome.blank);
    // Beside a single groove, neighbours only lengthen the lands. A bore's would meet the quill.
    let neighbours = match part.layout {
        Layout::Row { pitch: None, .. } if part.is_hollow() => 0,
        Layout::Row { pitch: None, .. } => 2,
        _ => SHOWN_NEIGHBOURS,
    };
    let mut loops = part.whole(outcome.part_chains(), blank, neighbours);
    if loops.is_empty() && part.surface.is_revolved() {
        // A shaft that is not cut at all is shown as its blank.
        let window = Bounds::of(outcome.envelope.family.window.rim());
        let uncut = Profile::of([Shape::Line(
            v2(window.min.x, blank),
            v2(window.max.x, blank),
        )]);
        loops = part.whole(&[part.oriented(&uncut)], blank, 0);
    }
    let deviation = deviation_map(outcome);
    let is_machined = |segment: &Segment| segment.origin != Origin::Body || segment.studied;
    let body = Swept {
        surface: part.surface,
        loops,
        range,
    };
    // The bore is not the user's, so it stays out of the exported body.
    let mut shown = body.clone();
    let root_radius = outcome
        .part_chains()
        .iter()
        .map(|chain| chain.least(|p| p.norm()).1)
        .reduce(f64::min);
    shown
        .loops
        .extend(root_radius.filter(|_| has_bore(part)).map(keyed_bore));
    let mesh = shown.mesh(Fineness::Screen, |segment, point| {
        is_machined(segment).then(|| deviation(point))
    });
    Solid {
        role: Role::Part,
        mesh,
        motion,
        body: Some(ExactBody::Swept(body)),
        path: Vec::new(),
    }
}
