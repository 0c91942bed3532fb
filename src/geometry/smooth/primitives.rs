//! Recognises points that lie on a line, on an arc, or on a chain of tangent lines and arcs.
//!
//! Each primitive is stretched over as many points as it fits. The joints are then moved to where
//! neighbours touch, and the primitives fitted again. Any smooth curve could be covered by enough
//! arcs, so a chain counts only if neighbours differ plainly in curvature and meet without a kink.
//! Two true arcs of nearly equal radius are therefore left to the spline.

use crate::geometry::*;
use nalgebra::Matrix3;
use std::f64::consts::PI;

/// Three points lie on some circle whatever they were sampled from. Two more show that it was
/// meant.
const LEAST_ARC_POINTS: usize = 5;
/// Neighbouring arcs whose curvatures are nearer than this ratio are parts of one changing curve.
const DISTINCT_CURVATURE: f64 = 1.25;
/// The greatest angle in radians at a joint that counts as tangent. The conditions of forming
/// overlook a smaller one.
const TANGENT: f64 = 1e-3;
/// Rounds of moving the joints and fitting again. Each moves only a few points between neighbours.
const SETTLING_ROUNDS: usize = 3;

/// A circle or a line, with a sense of travel. About `origin`, with x along `heading`, it is
/// y = a (x² + y²) + b x + c, which stays well conditioned as the circle flattens.
#[derive(Clone, Copy)]
pub struct Circle {
    origin: V2,
    heading: V2,
    a: f64,
    b: f64,
    c: f64,
}

impl Circle {
    /// The circle of least squares through three or more points.
    pub fn through(points: &[V2]) -> Option<Self> {
        Self::fitted(points, true)
    }

    /// Unless it `bends`, it is held to a line.
    fn fitted(points: &[V2], bends: bool) -> Option<Self> {
        let last = points.len() - 1;
        // The ends of an arc may meet, so its heading is that of its middle half.
        let chord = if bends {
            points[last - last / 4] - points[last / 4]
        } else {
            points[last] - points[0]
        };
        let origin = points[last / 2];
        let heading = unit(chord);
        let scale = chord.norm();
        // The normal equations for a, b and c.
        let mut square = Matrix3::zeros();
        let mut side = V3::zeros();
        for point in points {
            let local = v2(
                (point - origin).dot(&heading),
                heading.perp(&(point - origin)),
            ) / scale;
            let row = V3::new(if bends { local.norm_squared() } else { 0.0 }, local.x, 1.0);
            square += row * row.transpose();
            side += row * local.y;
        }
        // For a line, the first equation becomes a = 0.
        square[(0, 0)] += f64::from(!bends);
        let solved = square
            .lu()
            .solve(&side)
            .filter(|solved| solved.sum().is_finite())?;
        Some(Self {
            origin,
            heading,
            a: solved.x / scale,
            b: solved.y,
            c: solved.z * scale,
        })
    }

    /// The gradient of the equation's left side less its right. It points to the left of the way.
    fn gradient(&self, point: V2) -> V2 {
        left(self.heading) - self.heading * self.b - (point - self.origin) * (2.0 * self.a)
    }

    /// The length of the gradient on the circle itself.
    fn steepness(&self) -> f64 {
        (1.0 + self.b * self.b - 4.0 * self.a * self.c).sqrt()
    }

    /// Positive where it bends to the left.
    pub fn curvature(&self) -> f64 {
        2.0 * self.a / self.steepness()
    }

    pub fn centre(&self) -> V2 {
        self.origin + self.gradient(self.origin) / (2.0 * self.a)
    }

    pub fn tangent(&self, point: V2) -> V2 {
        -left(unit(self.gradient(point)))
    }

    /// How far a point lies to the left.
    fn offset(&self, point: V2) -> f64 {
        let from_origin = point - self.origin;
        let (x, y) = (
            from_origin.dot(&self.heading),
            self.heading.perp(&from_origin),
        );
        let excess = y - self.a * from_origin.norm_squared() - self.b * x - self.c;
        2.0 * excess / (self.steepness() + self.gradient(point).norm())
    }

    pub fn distance(&self, point: V2) -> f64 {
        self.offset(point).abs()
    }

    fn foot(&self, point: V2) -> V2 {
        point - unit(self.gradient(point)) * self.offset(point)
    }

    /// Midway between two circles where they run parallel, on the side of `near`.
    fn joint(&self, next: &Self, near: V2) -> V2 {
        /// Newton's steps, which start about one point away and converge quadratically.
        const STEPS: usize = 4;
        let mut point = self.foot(near);
        let change = next.curvature() - self.curvature();
        for _ in 0..STEPS {
            let kink = turn(self.tangent(point), next.tangent(point));
            point = self.foot(point - self.tangent(point) * kink / change);
        }
        (point + next.foot(point)) / 2.0
    }

    /// The stretch between two points that are on it or nearly so, which passes the points `via`.
    fn shapes(&self, from: V2, via: &[V2], to: V2) -> Vec<Shape> {
        /// Radians. The ends of a longer arc are too close to fix it, so it is given in halves.
        const WIDEST_ARC: f64 = 1.5 * PI;
        if self.a == 0.0 {
            return vec![Shape::Line(from, to)];
        }
        let tangents: Vec<V2> = [&[from], via, &[to]]
            .concat()
            .into_iter()
            .map(|point| self.tangent(point))
            .collect();
        let sweep: f64 = tangents.windows(2).map(|w| turn(w[0], w[1])).sum();
        if sweep.abs() < WIDEST_ARC {
            return vec![Shape::arc_between(from, to, sweep)];
        }
        let middle = self.centre() + rotated(self.foot(from) - self.centre(), sweep / 2.0);
        vec![
            Shape::arc_between(from, middle, sweep / 2.0),
            Shape::arc_between(middle, to, sweep / 2.0),
        ]
    }
}

/// A circle or a line, and the first and last of the points that it fits.
#[derive(Clone, Copy)]
struct Primitive {
    circle: Circle,
    first: usize,
    last: usize,
}

impl Primitive {
    fn over(points: &[V2], first: usize, last: usize, bends: bool, tolerance: f64) -> Option<Self> {
        let covered = points.get(first..=last)?;
        let circle = Circle::fitted(covered, bends)?;
        covered
            .iter()
            .all(|&point| circle.distance(point) <= tolerance)
            .then_some(Self {
                circle,
                first,
                last,
            })
    }

    /// The longest line, or the longest arc, that starts at a point, by doubling and then halving.
    fn longest(points: &[V2], first: usize, bends: bool, tolerance: f64) -> Option<Self> {
        let up_to = |last: usize| Self::over(points, first, last, bends, tolerance);
        let mut best = up_to(first + if bends { LEAST_ARC_POINTS - 1 } else { 2 })?;
        let mut too_far = points.len();
        while best.last + 1 < too_far {
            let last = (2 * best.last - first).min((best.last + too_far) / 2);
            match up_to(last) {
                Some(longer) => best = longer,
                None => too_far = last,
            }
        }
        Some(best)
    }

    /// The line or the arc that starts at a point.
    fn starting_at(points: &[V2], first: usize, tolerance: f64) -> Option<Self> {
        /// A flat arc always runs a little further than a line does, so a line of this share of the
        /// arc's length is preferred, unless the arc has twice as many points.
        const LINE_SHARE: f64 = 0.7;
        let [line, arc] = [false, true].map(|bends| Self::longest(points, first, bends, tolerance));
        let length = |primitive: Self| (points[primitive.last] - points[first]).norm();
        let arc_is_longer = |line: &Self| {
            arc.is_some_and(|arc| {
                let is_far_longer =
                    arc.last > line.last && LINE_SHARE * length(arc) > length(*line);
                is_far_longer || arc.last > 2 * line.last - first
            })
        };
        line.filter(|line| !arc_is_longer(line)).or(arc)
    }

    fn is_distinct_from(&self, next: &Self) -> bool {
        let ratio = self.circle.curvature() / next.circle.curvature();
        !ratio.is_nan() && !(1.0 / DISTINCT_CURVATURE..DISTINCT_CURVATURE).contains(&ratio)
    }
}

/// Distinct primitives that cover all the points in turn, if there are any.
fn cover(points: &[V2], tolerance: f64) -> Option<Vec<Primitive>> {
    let mut chain: Vec<Primitive> = Vec::new();
    let mut first = 0;
    while first + 1 < points.len() {
        let chord = Primitive::over(points, first, first + 1, false, tolerance)?;
        let leaves_tangent = |last: &Primitive| {
            turn(last.circle.tangent(points[first]), chord.circle.heading).abs() < TANGENT
        };
        // If nothing starts at this point, either a line is given by its ends alone, or the joint
        // lies between this point and the next.
        let next = match Primitive::starting_at(points, first, tolerance) {
            Some(next) => next,
            None if chain.last().is_none_or(leaves_tangent) => chord,
            None => Primitive::starting_at(points, first + 1, tolerance)?,
        };
        if chain
            .last()
            .is_some_and(|last| !last.is_distinct_from(&next))
        {
            return None;
        }
        debug_assert!(next.last > first, "each primitive covers a new point");
        first = next.last;
        chain.push(next);
    }
    Some(chain)
}

fn joints(chain: &[Primitive], points: &[V2]) -> Vec<V2> {
    chain
        .windows(2)
        .map(|w| w[0].circle.joint(&w[1].circle, points[w[0].last]))
        .collect()
}

/// Gives each primitive the points between its joints, and fits it to them again.
fn settle(chain: &mut [Primitive], points: &[V2], tolerance: f64) {
    /// A point this near to a joint belongs to both sides, in units of the points' precision. A
    /// tangent joint is placed far less surely along the curve than across it.
    const ON_JOINT: f64 = 100.0;
    for (i, joint) in joints(chain, points).into_iter().enumerate() {
        let away = |k: &usize| (points[*k] - joint).norm();
        let Some(nearest) =
            (chain[i].first..=chain[i + 1].last).min_by(|a, b| away(a).total_cmp(&away(b)))
        else {
            continue;
        };
        let ahead = (points[nearest] - joint).dot(&chain[i].circle.tangent(joint));
        let slack = ON_JOINT * tolerance.min(SAME_POINT);
        chain[i].last = nearest.saturating_sub(usize::from(ahead > slack));
        chain[i + 1].first = nearest + usize::from(ahead < -slack);
    }
    for primitive in chain {
        let bends = primitive.circle.a != 0.0;
        if primitive.last > primitive.first + usize::from(bends) {
            *primitive = Primitive::over(points, primitive.first, primitive.last, bends, tolerance)
                .unwrap_or(*primitive);
        }
    }
}

/// The lines and arcs that a run without corners was sampled from, if it was.
pub fn recognised(points: &[V2], tolerance: f64) -> Option<Vec<Shape>> {
    let last = points.len() - 1;
    let whole = |bends: bool| Primitive::over(points, 0, last, bends, tolerance);
    let mut chain = match whole(false)
        .or_else(|| whole(true).filter(|_| points.len() >= LEAST_ARC_POINTS - 1))
    {
        Some(only) => vec![only],
        None => cover(points, tolerance)?,
    };
    for _ in 0..SETTLING_ROUNDS {
        settle(&mut chain, points, tolerance);
    }
    let start = chain[0].circle.foot(points[0]);
    let end = chain[chain.len() - 1].circle.foot(points[last]);
    let nodes = [vec![start], joints(&chain, points), vec![end]].concat();
    let mut shapes = Vec::new();
    for (primitive, ends) in chain.iter().zip(nodes.windows(2)) {
        shapes.extend(primitive.circle.shapes(
            ends[0],
            points.get(primitive.first..=primitive.last)?,
            ends[1],
        ));
    }
    let has_length = shapes
        .iter()
        .all(|shape| shape.extent().0 > SAME_POINT && shape.end().sum().is_finite());
    let is_tangent = shapes
        .windows(2)
        .all(|w| turn(w[0].at(1.0).tangent, w[1].at(0.0).tangent).abs() < TANGENT);
    (has_length && is_tangent && super::passes(&shapes, points, tolerance)).then_some(shapes)
}
