//! Placing a wheel so that it touches a wanted surface at one point.
//!
//! A wheel that goes on touching a curve, with its normal square to that curve, is in contact there
//! at every moment: n · v = 0 holds by itself, whatever else the wheel does. So an edge and the
//! angle behind it come out exactly, and two freedoms are left: which point of the wheel touches,
//! and how the wheel is turned about the normal.

use crate::envelope::Blank;
use crate::geometry::*;
use std::convert::Infallible;

/// In mm. A path's rows keep within this of its law: a tenth of what an edge is held to.
pub const ROW_TOLERANCE: f64 = 2e-4;
/// In mm. The same where the wheel swings round a corner or a point, and would need hundreds of
/// rows.
pub const SWINGING_TOLERANCE: f64 = 2e-3;
/// In mm. A row that is this near to the move between its neighbours is in line with them.
pub const IN_LINE: f64 = 2e-8;
/// In mm. A path starts and ends at least this far from the blank.
const SAFE_GAP: f64 = 0.5;
/// The way out is lengthened by this factor, at most so many times, until it is that far.
const TRY_GROWTH: f64 = 1.25;
const MOST_TRIES: i32 = 32;

/// The blank is tested for clearance at so many places along a wheel's reach.
const CLEARANCE_STEPS: usize = 64;

/// A point of a wanted surface.
#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub point: V3,
    /// Out of the part.
    pub normal: V3,
}

impl Contact {
    /// On a surface that holds two directions. Its normal is on the side of `outside`.
    pub fn spanned(point: V3, directions: [V3; 2], outside: V3) -> Self {
        let normal = directions[0].cross(&directions[1]).normalize();
        Self {
            point,
            normal: normal * normal.dot(&outside).signum(),
        }
    }

    /// The direction in the surface that is square to `direction`, on the side of `side`.
    pub fn square_to(&self, direction: V3, side: V3) -> V3 {
        let square = self.normal.cross(&direction).normalize();
        square * square.dot(&side).signum()
    }

    /// The wheel touches with the point `on_wheel` of its profile, whose normal has turned by
    /// `lean` from −x towards the radius. Its face rises by that angle from the surface, in the
    /// direction `inwards`, which lies in the surface.
    pub fn wheel(&self, on_wheel: V2, lean: f64, inwards: V3) -> Placement {
        let (sin, cos) = lean.sin_cos();
        let axis = self.normal * cos - inwards * sin;
        let towards_centre = inwards * cos + self.normal * sin;
        Placement {
            centre: self.point - axis * on_wheel.x + towards_centre * on_wheel.y,
            axis,
        }
    }
}

/// Two settings of the machine give each placement. This keeps a path to one of them.
#[derive(Clone, Copy, Debug)]
pub struct Swivel {
    /// The sign of the axis angle.
    side: f64,
    /// About how far the part is turned while a point at bearing zero is ground.
    turn: f64,
}

impl Swivel {
    /// The one that has the wheel on the +y side at a placement, where it grinds at some bearing.
    pub fn at(placement: &Placement, bearing: f64) -> Self {
        let axes = |side: f64| Self { side, turn: 0.0 }.axes(placement, bearing);
        let side = if axes(1.0).centre_distance >= 0.0 {
            1.0
        } else {
            -1.0
        };
        Self {
            side,
            turn: axes(side).turn + bearing,
        }
    }

    /// With no tilt and no axial shift. The bearing counts on through whole turns.
    pub fn axes(&self, placement: &Placement, bearing: f64) -> Axes {
        let heading = placement.axis.xy() * self.side;
        let turn = unwrapped(-heading.y.atan2(heading.x), self.turn - bearing);
        let centre = rotated(placement.centre.xy(), turn);
        Axes {
            travel: -placement.centre.z,
            turn,
            centre_distance: centre.y,
            axis_angle: (self.side * heading.norm()).atan2(placement.axis.z),
            cross_shift: centre.x,
            ..Axes::default()
        }
    }
}

/// How far at least a wheel is from a blank, and from wherever that blank is while the wheel comes
/// or goes along z, past its tip.
fn clearance(wheel: &Wheel, placement: &Placement, blank: &Blank) -> f64 {
    let reach = wheel.gauge(0.0).wheel_reach + blank.radius();
    let (tip, end) = (blank.ends().0, placement.centre.z + reach);
    let start = tip.max(placement.centre.z - reach);
    let step = (end - start).max(0.0) / CLEARANCE_STEPS as f64;
    let gap = |z: f64| {
        let passed = blank
            .outline()
            .iter()
            .take_while(|corner| corner.x <= z + step);
        let radius = passed
            .map(|corner| corner.y)
            .fold(blank.radius_at(z + step), f64::max);
        wheel.distance(placement.coordinates(V3::z() * z)) - radius.hypot(step / 2.0)
    };
    spaced(start, end.max(start), CLEARANCE_STEPS)
        .map(gap)
        .fold(f64::MAX, f64::min)
}

/// Makes the paths of one wheel about one blank.
pub struct Planner<'a> {
    pub wheel: &'a Wheel,
    pub blank: &'a Blank,
}

impl Planner<'_> {
    pub fn gauge(&self) -> Gauge {
        self.wheel.gauge(self.blank.radius())
    }

    pub fn is_clear(&self, axes: &Axes) -> bool {
        clearance(self.wheel, &axes.placement(), self.blank) > SAFE_GAP
    }

    /// Rows that follow a law of placements, each with the bearing at which it grinds.
    pub fn following(
        &self,
        law: impl Fn(f64) -> (Placement, f64),
        range: (f64, f64),
        tolerance: f64,
    ) -> Path {
        let (first, bearing) = law(range.0);
        let swivel = Swivel::at(&first, bearing);
        let axes = |argument: f64| {
            let (placement, bearing) = law(argument);
            Ok::<_, Infallible>(swivel.axes(&placement, bearing))
        };
        let Ok(path) = Path::following(&axes, range, self.gauge().within(tolerance));
        path.thinned(self.gauge(), IN_LINE)
    }

    /// The row to which the wheel gets clear from another, straight along a direction of the part.
    fn clear_of(&self, row: Axes, direction: V3) -> Axes {
        let along = rotated(direction.xy(), row.turn).push(direction.z);
        let moved = |distance: f64| Axes {
            cross_shift: row.cross_shift + along.x * distance,
            centre_distance: row.centre_distance + along.y * distance,
            travel: row.travel - along.z * distance,
            ..row
        };
        let distances = (0..MOST_TRIES).map(|tried| SAFE_GAP * TRY_GROWTH.powi(tried));
        let mut rows = distances.map(moved);
        let furthest = rows.clone().next_back().unwrap_or(row);
        rows.find(|row| self.is_clear(row)).unwrap_or(furthest)
    }

    /// The path with a way in before it and a way out after it, each given as the way out.
    pub fn with_leads(&self, mut path: Path, [way_in, way_out]: [V3; 2]) -> Path {
        path.rows
            .push(self.clear_of(path.rows[path.rows.len() - 1], way_out));
        path.rows.insert(0, self.clear_of(path.rows[0], way_in));
        path
    }

    /// A straight move between two placements of one direction, with its leads.
    pub fn straight(&self, ends: [Placement; 2], leads: [V3; 2]) -> Path {
        let swivel = Swivel::at(&ends[0], 0.0);
        let rows = Vec::from(ends.map(|placement| swivel.axes(&placement, 0.0)));
        self.with_leads(Path { rows }, leads)
    }
}
