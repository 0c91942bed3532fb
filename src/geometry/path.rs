//! Motions that vary: a wheel's place against the part as a law of time.
//!
//! A path is a table of the machine's axes, which all move evenly from row to row, as a control
//! moves them. Its *time* is the index of a row plus a share of the move after it, so each row may
//! be a kink. Any other law is followed by rows that keep within a tolerance of it.

use super::scalar::sin_cos;
use super::{V3, lerp};

/// A law is first looked at in so many even steps, so that a wave in it shows.
const FIRST_STEPS: usize = 16;
/// The most halvings of such a step. They bound the work where a law jumps.
const MOST_HALVINGS: u32 = 12;
/// The shares of a move at which it is held against its law. The middle alone misses an S-bend.
const TESTED_SHARES: [f64; 2] = [0.5, 0.2];

/// The machine's axes. The part's axis is z, and the wheel comes from +y.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Axes {
    /// The part's move along z.
    pub travel: f64,
    /// The part's turn about z, anticlockwise.
    pub turn: f64,
    pub centre_distance: f64,
    /// The swivel of the wheel's axis, from z towards x.
    pub axis_angle: f64,
    /// The wheel's move along its own axis.
    pub axial_shift: f64,
    /// The rise of the wheel's axis towards +y.
    pub tilt: f64,
    /// The wheel's move along x.
    pub cross_shift: f64,
}

/// Where a wheel is in the part's frame; or how fast that changes.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub centre: V3,
    pub axis: V3,
}

/// Turns a change of the axes into the most by which it moves the wheel against the part, at any
/// point that both can occupy.
#[derive(Clone, Copy, Debug)]
pub struct Gauge {
    pub part_radius: f64,
    /// How far the wheel reaches from its centre.
    pub wheel_reach: f64,
}

/// One moment of an even move that stands for a law.
pub struct Shortcut {
    /// The law's argument there, and how much of that the whole move covers.
    pub argument: f64,
    pub run: f64,
    pub exact: Axes,
    pub on_move: Axes,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    pub rows: Vec<Axes>,
}

/// A vector turned anticlockwise about z, by an angle's sine and cosine.
fn about_z(v: V3, (sin, cos): (f64, f64)) -> V3 {
    V3::new(v.x * cos - v.y * sin, v.x * sin + v.y * cos, v.z)
}

impl Axes {
    pub fn combined(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        Self {
            travel: combine(self.travel, other.travel),
            turn: combine(self.turn, other.turn),
            centre_distance: combine(self.centre_distance, other.centre_distance),
            axis_angle: combine(self.axis_angle, other.axis_angle),
            axial_shift: combine(self.axial_shift, other.axial_shift),
            tilt: combine(self.tilt, other.tilt),
            cross_shift: combine(self.cross_shift, other.cross_shift),
        }
    }

    pub fn towards(&self, other: &Self, share: f64) -> Self {
        self.combined(other, |from, to| lerp(from, to, share))
    }

    /// The same for a part that is mirrored in the plane x = 0.
    pub fn mirrored(&self) -> Self {
        Self {
            turn: -self.turn,
            axis_angle: -self.axis_angle,
            cross_shift: -self.cross_shift,
            ..*self
        }
    }

    /// The same place, reached by the three straight slides and with no axial shift.
    pub fn by_slides(&self) -> Self {
        let centre = Self { turn: 0.0, ..*self }.placement().centre;
        Self {
            cross_shift: centre.x,
            centre_distance: centre.y,
            travel: -centre.z,
            axial_shift: 0.0,
            ..*self
        }
    }

    /// The same place with no cross shift, which an axial shift makes up for. The wheel must be
    /// swivelled, and not tilted.
    pub fn with_axial_shift(&self) -> Self {
        let shift = self.cross_shift / self.axis_angle.sin();
        Self {
            cross_shift: 0.0,
            axial_shift: self.axial_shift + shift,
            travel: self.travel + shift * self.axis_angle.cos(),
            ..*self
        }
    }

    pub fn placement(&self) -> Placement {
        self.moving(&Self::default()).0
    }

    /// The placement, and its rate of change while the axes change at some `rates`.
    #[inline]
    pub fn moving(&self, rates: &Self) -> (Placement, Placement) {
        let (sin, cos) = sin_cos(self.axis_angle);
        let (rise, level) = sin_cos(self.tilt);
        let axis = V3::new(sin * level, rise, cos * level);
        let by_swivel = V3::new(cos * level, 0.0, -sin * level);
        let by_tilt = V3::new(-sin * rise, level, -cos * rise);
        let axis_rate = by_swivel * rates.axis_angle + by_tilt * rates.tilt;

        let slides = |axes: &Self| V3::new(axes.cross_shift, axes.centre_distance, -axes.travel);
        let centre = slides(self) + axis * self.axial_shift;
        let centre_rate = slides(rates) + axis * rates.axial_shift + axis_rate * self.axial_shift;

        // The part sees the machine turn the other way.
        let back = sin_cos(-self.turn);
        let seen = |value: V3, rate: V3| about_z(rate - V3::z().cross(&value) * rates.turn, back);
        (
            Placement {
                centre: about_z(centre, back),
                axis: about_z(axis, back),
            },
            Placement {
                centre: seen(centre, centre_rate),
                axis: seen(axis, axis_rate),
            },
        )
    }
}

impl Placement {
    /// A point's place along the wheel's axis, and its distance from that.
    pub fn coordinates(&self, point: V3) -> super::V2 {
        let arm = point - self.centre;
        let along = arm.dot(&self.axis);
        super::v2(along, (arm - self.axis * along).norm())
    }
}

impl Gauge {
    /// The test that a move is within a tolerance of its law.
    pub fn within(self, tolerance: f64) -> impl Fn(&Shortcut) -> bool + Copy {
        move |shortcut| self.between(&shortcut.exact, &shortcut.on_move) <= tolerance
    }

    pub fn between(&self, from: &Axes, to: &Axes) -> f64 {
        let change = to.combined(from, |to, from| (to - from).abs());
        let slid = V3::new(change.cross_shift, change.centre_distance, change.travel).norm();
        let swung = self.wheel_reach + from.axial_shift.abs().max(to.axial_shift.abs());
        slid + change.axial_shift
            + change.turn * self.part_radius
            + (change.axis_angle + change.tilt) * swung
    }
}

impl Path {
    /// The time of the last row.
    pub fn duration(&self) -> f64 {
        self.rows.len().saturating_sub(1) as f64
    }

    pub fn at(&self, time: f64) -> Axes {
        let index = (time as usize).min(self.rows.len() - 1);
        let next = self.rows.get(index + 1).unwrap_or(&self.rows[index]);
        self.rows[index].towards(next, time - index as f64)
    }

    /// The placement and its rate at a time within the move that starts at the row `index`.
    pub fn moving(&self, index: usize, time: f64) -> (Placement, Placement) {
        let (from, to) = (&self.rows[index], &self.rows[index + 1]);
        let rates = to.combined(from, |to, from| to - from);
        from.towards(to, time - index as f64).moving(&rates)
    }

    /// The path up to some time.
    pub fn until(&self, time: f64) -> Self {
        let mut rows = self.rows[..(time.ceil() as usize).min(self.rows.len())].to_vec();
        rows.push(self.at(time));
        Self { rows }
    }

    /// How far the wheel has moved against the part at each row, at the most.
    pub fn lengths(&self, gauge: Gauge) -> Vec<f64> {
        let mut lengths = vec![0.0];
        for pair in self.rows.windows(2) {
            lengths.push(lengths[lengths.len() - 1] + gauge.between(&pair[0], &pair[1]));
        }
        lengths
    }

    /// Rows that follow a law over a range of its argument. The law's first failure is passed on.
    pub fn following<Failure>(
        law: &impl Fn(f64) -> Result<Axes, Failure>,
        (from, to): (f64, f64),
        is_near: impl Fn(&Shortcut) -> bool,
    ) -> Result<Self, Failure> {
        let mut rows = vec![law(from)?];
        let mut reached = from;
        for end in super::spaced(from, to, FIRST_STEPS).skip(1) {
            let mut waiting = vec![(end, law(end)?, 0)];
            while let Some((goal, axes, halvings)) = waiting.pop() {
                let last = rows[rows.len() - 1];
                let mut follows = true;
                for share in TESTED_SHARES {
                    let argument = lerp(reached, goal, share);
                    follows = follows
                        && is_near(&Shortcut {
                            argument,
                            run: (goal - reached).abs(),
                            exact: law(argument)?,
                            on_move: last.towards(&axes, share),
                        });
                }
                if follows || halvings == MOST_HALVINGS {
                    rows.push(axes);
                    reached = goal;
                } else {
                    let middle = (reached + goal) / 2.0;
                    waiting.push((goal, axes, halvings + 1));
                    waiting.push((middle, law(middle)?, halvings + 1));
                }
            }
        }
        Ok(Self { rows })
    }

    /// The path without the rows that it can spare within a tolerance (Douglas and Peucker).
    pub fn thinned(&self, gauge: Gauge, tolerance: f64) -> Self {
        let lengths = self.lengths(gauge);
        let mut rows = vec![self.rows[0]];
        let mut first = 0;
        let mut waiting = vec![self.rows.len() - 1];
        while let Some(last) = waiting.pop() {
            let error = |index: usize| {
                let whole = lengths[last] - lengths[first];
                let share = (lengths[index] - lengths[first]) / whole.max(super::LEAST_DIVISOR);
                let on_chord = self.rows[first].towards(&self.rows[last], share);
                (gauge.between(&on_chord, &self.rows[index]), index)
            };
            let worst = (first + 1..last)
                .map(error)
                .max_by(|a, b| a.0.total_cmp(&b.0));
            match worst {
                Some((error, index)) if error > tolerance => waiting.extend([last, index]),
                _ => {
                    rows.push(self.rows[last]);
                    first = last;
                }
            }
        }
        Self { rows }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GAUGE: Gauge = Gauge {
        part_radius: 5.0,
        wheel_reach: 50.0,
    };

    fn wavy(s: f64) -> Axes {
        Axes {
            travel: -s,
            turn: 0.1 * s + 0.002 * s * s,
            centre_distance: 53.0 + (s / 3.0).sin(),
            axis_angle: 1.0 - 0.01 * s,
            axial_shift: 0.1 * s - 2.0,
            tilt: 0.004 * s,
            cross_shift: 0.3 * s,
        }
    }

    #[test]
    fn the_rates_are_those_of_the_placements() {
        let path = Path {
            rows: vec![wavy(1.0), wavy(9.0)],
        };
        let (_, rate) = path.moving(0, 0.4);
        let [before, after] = [0.4 - 1e-6, 0.4 + 1e-6].map(|time| path.at(time).placement());
        assert!(((after.centre - before.centre) / 2e-6 - rate.centre).norm() < 1e-6);
        assert!(((after.axis - before.axis) / 2e-6 - rate.axis).norm() < 1e-8);
        let by_slides = wavy(7.0).by_slides().placement();
        assert!((by_slides.centre - wavy(7.0).placement().centre).norm() < 1e-12);
    }

    #[test]
    fn rows_follow_a_law_and_are_thinned_within_their_tolerance() {
        let law = |s: f64| Ok::<_, ()>(wavy(s));
        let path = Path::following(&law, (0.0, 30.0), GAUGE.within(1e-4)).unwrap();
        let thinned = path.thinned(GAUGE, 1e-2);
        assert!(thinned.rows.len() * 4 < path.rows.len());
        for (path, tolerance) in [(path, 1.1e-4), (thinned, 2e-2)] {
            let error = |time: f64| GAUGE.between(&path.at(time), &wavy(-path.at(time).travel));
            let worst = crate::geometry::spaced(0.0, path.duration(), 5000).map(error);
            assert!(worst.fold(0.0, f64::max) < tolerance);
        }
    }
}
