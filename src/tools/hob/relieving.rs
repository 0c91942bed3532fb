//! The wheel that relieves a hob, and the edges that its flanks leave at each regrind.
//!
//! While the hob turns by a radian and advances along its thread, a cam feeds the wheel in. That
//! motion is no screw, so the flank is no screw surface. The wheel is made to touch the new edge
//! exactly, point by point; a later edge is where what that wheel grinds meets the later rake face.
//! Each point takes the contact that is nearest to it, and nothing is trimmed, so a wheel whose
//! profile would fold back is refused.
//!
//! The coordinates are the hob's own: x along its axis, y towards the first gash, and z behind it.

use crate::body::{AXIAL_COORDINATES, Back, Body};
use crate::forming::sliding::single;
use crate::geometry::*;
use crate::model::Grinding;
use crate::tools::fluted::Fluted;
use std::cell::Cell;

/// A point is ground within so many radians of the hob's turn from facing the wheel.
const CONTACT_TIME: f64 = 0.6;
/// And within so many radians round the wheel from facing the hob.
const CONTACT_ANGLE: f64 = 1.4;
/// Both are searched in so many steps each way, outwards from there.
const SEARCH_STEPS: usize = 6;
/// Each round brings the wheel about a hundred times nearer to its stated diameter.
const SIZING_ROUNDS: usize = 4;
/// The run-out is found to a four-thousandth of the angle between gashes.
const RUN_OUT_HALVINGS: usize = 12;
/// Points are sampled wherever a flank has turned by so many radians, or run this share of its
/// size.
const SAMPLE_TURN: f64 = 0.25;
const SAMPLE_SHARE: f64 = 0.15;

/// In mm: how closely the arcs that space the samples follow the flank.
const SAMPLED_WITHIN: f64 = 1e-3;
/// In mm: half the land that is left between two flanks which would cross.
const LEAST_LAND: f64 = 1e-3;

/// The root nearest to zero, within ± `range`.
fn nearest_root(f: impl Fn(f64) -> f64, range: f64) -> Option<f64> {
    let mut inner = [(0.0, f(0.0)); 2];
    for step in 1..=SEARCH_STEPS {
        for (last, sign) in inner.iter_mut().zip([1.0, -1.0]) {
            let at = sign * range * step as f64 / SEARCH_STEPS as f64;
            let next = (at, f(at));
            if last.1 * next.1 <= 0.0 {
                return Some(scalar::root(&f, *last, next));
            }
            *last = next;
        }
    }
    None
}

/// The image of a profile under a map that may fail, or turn it back on itself.
fn warped_or_none(
    profile: &Profile,
    map: impl Fn(CurvePoint) -> Option<CurvePoint>,
) -> Option<Profile> {
    let has_failed = Cell::new(false);
    let image = profile.warped(|_, at| {
        let found = if has_failed.get() { None } else { map(at) };
        has_failed.set(found.is_none());
        found.unwrap_or_default()
    });
    (!has_failed.get()).then_some(image)
}

fn samples(flank: &Profile) -> impl Iterator<Item = CurvePoint> {
    let simple = loft::simplified(flank, SAMPLED_WITHIN);
    let on_flank = Projector::new(flank.clone());
    let places = simple
        .stations(SAMPLE_SHARE * flank.bounds().size(), SAMPLE_TURN)
        .into_iter();
    places.map(move |u| flank.at(on_flank.foot(simple.at(u).point).u))
}

/// One flank of the tooth, with the middle of the space in which the wheel grinds it.
struct Flank {
    /// In the axial section, towards +x.
    profile: Profile,
    space: f64,
    samples: Vec<CurvePoint>,
}

/// A hob's tooth, parted at its tip.
pub struct Relief<'a> {
    hob: &'a Fluted,
    advance: f64,
    /// The flank that rises to the tip, and the one that falls from it.
    flanks: [Flank; 2],
    tip: Origin,
}

/// A wheel in its place on the relieving lathe.
#[derive(Clone, Copy)]
pub struct Wheel<'a> {
    relief: &'a Relief<'a>,
    pub diameter: f64,
    /// From the hob's axis, at time zero.
    distance: f64,
    axis: V3,
}

/// A point of the wheel's profile, and the time at which it touches the new edge.
#[derive(Clone, Copy)]
struct Touch {
    on_wheel: CurvePoint,
    time: f64,
}

impl<'a> Relief<'a> {
    /// The hob's outline must be smooth, with a level piece `tip`.
    pub fn of(hob: &'a Fluted, tip: Origin) -> Option<Self> {
        let thread = hob.thread?;
        let segments = &hob.outline.segments;
        let first = segments.iter().position(|segment| segment.origin == tip)?;
        let last = segments.iter().rposition(|segment| segment.origin == tip)?;
        let flank = |segments: &[Segment], space: f64| {
            let profile = Profile {
                segments: segments.to_vec(),
            };
            (!segments.is_empty()).then(|| Flank {
                samples: samples(&profile).collect(),
                profile,
                space,
            })
        };
        let flanks = [
            flank(&segments[..first], -thread.pitch / 2.0)?,
            flank(&segments[last + 1..], thread.pitch / 2.0)?,
        ];
        Some(Self {
            hob,
            advance: thread.advance,
            flanks,
            tip,
        })
    }

    /// The hob's motion, timed by its angle.
    fn motion(&self) -> Twist {
        Twist {
            centre: V3::zeros(),
            axis: V3::x(),
            spin: -1.0,
            advance: -self.advance,
        }
    }

    /// The wheel's infeed for each radian of that.
    fn infeed(&self) -> f64 {
        self.hob.sink() / self.hob.turn_per_lag()
    }

    /// How the rake face's lag grows with the radius.
    fn face_slope(&self, radius: f64) -> f64 {
        let offset = self.hob.gashes.rake_offset;
        -offset / (radius * (radius * radius - offset * offset).sqrt())
    }

    /// The point of an edge, its tangent and its angle, for a rake face so far behind the first.
    fn on_edge(&self, at: CurvePoint, behind: f64) -> (V3, V3, f64) {
        let (hob, radius, twist) = (self.hob, at.point.y, self.hob.gashes.twist);
        let lag = hob.gashes.face(radius) + behind;
        let along = hob.along_screw(at.point.x, lag);
        let lag_rate = self.face_slope(radius) * at.tangent.y;
        let along_rate = hob.along_screw(at.tangent.x, lag_rate);
        let angle = lag + twist * along;
        let turned = Twist::rotation(V3::zeros(), V3::x(), 1.0).after(angle);
        let tangent = V3::new(
            along_rate,
            at.tangent.y,
            radius * (lag_rate + twist * along_rate),
        );
        (
            turned.point(V3::new(along, radius, 0.0)),
            turned.vector(tangent),
            angle,
        )
    }

    /// A wheel of this diameter, swivelled to the lead angle at `pitch_radius`.
    pub fn wheel(&'a self, diameter: f64, pitch_radius: f64) -> Option<Wheel<'a>> {
        let flank = &self.flanks[0];
        let root = flank.profile.at(0.0);
        let axis = V3::new(pitch_radius, 0.0, -self.advance).normalize();
        let mut wheel = Wheel {
            relief: self,
            diameter,
            distance: root.point.y + diameter / 2.0,
            axis,
        };
        for _ in 0..SIZING_ROUNDS {
            wheel.distance += diameter / 2.0 - wheel.touch(flank, root)?.on_wheel.point.y;
        }
        Some(wheel)
    }
}

impl Wheel<'_> {
    /// In degrees.
    pub fn swivel(&self) -> f64 {
        self.axis.z.abs().asin().to_degrees()
    }

    fn centre(&self, flank: &Flank, time: f64) -> V3 {
        V3::new(
            flank.space,
            self.distance - self.relief.infeed() * time,
            0.0,
        )
    }

    /// The velocity of the hob past the wheel, at a point of the machine.
    fn sliding(&self, point: V3) -> V3 {
        self.relief.motion().velocity(point) + V3::y() * self.relief.infeed()
    }

    /// Where a point is in the wheel's axial section, from the arm that leads to it.
    fn in_section(&self, arm: V3) -> V2 {
        v2(arm.dot(&self.axis), arm.cross(&self.axis).norm())
    }

    /// The wheel touches a point of the edge when the normal that is square to both the edge and
    /// the sliding meets the wheel's axis.
    fn touch(&self, flank: &Flank, at: CurvePoint) -> Option<Touch> {
        let (point, tangent, angle) = self.relief.on_edge(at, 0.0);
        let arm_and_normal = |time: f64| {
            let pose = self.relief.motion().after(time);
            let point = pose.point(point);
            (
                point - self.centre(flank, time),
                pose.vector(tangent).cross(&self.sliding(point)),
            )
        };
        let moment = |delay: f64| {
            let (arm, normal) = arm_and_normal(angle + delay);
            normal.dot(&self.axis.cross(&arm))
        };
        let time = angle + nearest_root(moment, CONTACT_TIME)?;
        let (arm, normal) = arm_and_normal(time);
        let point = self.in_section(arm);
        let outwards = (arm - self.axis * point.x) / point.y;
        let tangent = unit(left(v2(normal.dot(&self.axis), normal.dot(&outwards))));
        // The wheel's radius grows where the hob's falls.
        let sense = tangent.dot(&v2(at.tangent.x, -at.tangent.y)).signum();
        Some(Touch {
            on_wheel: CurvePoint {
                point,
                tangent: tangent * sense,
            },
            time,
        })
    }

    /// The point that a point of the wheel's profile grinds at some time, and the normal there,
    /// both in the machine.
    fn ground(&self, flank: &Flank, on_wheel: CurvePoint, time: f64) -> Option<(V3, V3)> {
        let (centre, sideways) = (self.centre(flank, time), self.axis.cross(&V3::y()));
        let at_angle = |angle: f64| {
            let (sin, cos) = scalar::sin_cos(angle);
            let frame = Frame {
                origin: centre,
                x: self.axis,
                y: sideways * sin - V3::y() * cos,
            };
            (frame.point(on_wheel.point), frame.vector(on_wheel.normal()))
        };
        let contact = |angle: f64| {
            let (point, normal) = at_angle(angle);
            normal.dot(&self.sliding(point))
        };
        nearest_root(contact, CONTACT_ANGLE).map(at_angle)
    }

    /// What becomes of a point of the axial section once the rake face is ground back by `lag`.
    fn reground(&self, flank: &Flank, at: CurvePoint, lag: f64) -> Option<CurvePoint> {
        let (relief, gashes) = (self.relief, &self.relief.hob.gashes);
        let touch = self.touch(flank, at)?;
        let guess = touch.time + lag * relief.hob.turn_per_lag();
        // The place along the axis, the radius and the angle, and the normal in those directions.
        let in_hob = |time: f64| {
            let (point, normal) = self.ground(flank, touch.on_wheel, time)?;
            let angle = point.z.atan2(point.y);
            let normal = Twist::rotation(V3::zeros(), V3::x(), 1.0)
                .after(-angle)
                .vector(normal);
            Some((
                point.x + relief.advance * time,
                point.yz().norm(),
                angle + time,
                normal,
            ))
        };
        let behind_face = |delay: f64| {
            in_hob(guess + delay).map_or(f64::NAN, |(along, radius, angle, _)| {
                angle - gashes.twist * along - gashes.face(radius) - lag
            })
        };
        let (along, radius, angle, normal) =
            in_hob(guess + nearest_root(behind_face, CONTACT_TIME)?)?;
        let face_normal = V3::new(-gashes.twist, -relief.face_slope(radius), 1.0 / radius);
        let edge = normal.cross(&face_normal);
        let tangent = unit(v2(edge.x - relief.advance * edge.z / radius, edge.y));
        Some(CurvePoint {
            point: v2(along - relief.advance * angle, radius),
            tangent: tangent * tangent.dot(&at.tangent).signum(),
        })
    }

    /// The wheel at the samples of a flank; `None` if one is not touched, or the profile folds
    /// back.
    fn touches(&self, flank: &Flank) -> Option<Vec<Touch>> {
        let touches: Vec<Touch> = flank
            .samples
            .iter()
            .map(|at| self.touch(flank, *at))
            .collect::<Option<_>>()?;
        let runs_on = |pair: &[Touch]| {
            (pair[1].on_wheel.point - pair[0].on_wheel.point).dot(&pair[0].on_wheel.tangent) > 0.0
        };
        touches.windows(2).all(runs_on).then_some(touches)
    }

    /// The lag up to which the whole flank is ground, before the wheel must be lifted to spare the
    /// next tooth. `None` if this wheel cannot grind the hob.
    pub fn ground_lag(&self) -> Option<f64> {
        let hob = self.relief.hob;
        let (pitch, turn_per_lag) = (hob.gashes.pitch(), hob.turn_per_lag());
        let of_flank = |flank: &Flank| {
            let touches = self.touches(flank)?;
            let chords = touches
                .windows(2)
                .map(|pair| Shape::Line(pair[0].on_wheel.point, pair[1].on_wheel.point));
            let wheel = Projector::new(Profile::of(chords).reversed());
            let next_edge: Vec<V3> = flank
                .samples
                .iter()
                .map(|at| self.relief.on_edge(*at, pitch).0)
                .collect();
            let is_clear = |time: f64| {
                let pose = self.relief.motion().after(time);
                let mut feet = next_edge.iter().map(|point| {
                    wheel.foot(self.in_section(pose.point(*point) - self.centre(flank, time)))
                });
                feet.all(|foot| foot.distance > 0.0 || wheel.is_end(foot.u))
            };
            let latest = touches
                .iter()
                .map(|touch| touch.time)
                .fold(f64::MIN, f64::max);
            let lifted = scalar::limit(
                is_clear,
                latest,
                latest + pitch * turn_per_lag,
                RUN_OUT_HALVINGS,
            );
            Some((lifted - latest) / turn_per_lag)
        };
        Some(of_flank(&self.relief.flanks[0])?.min(of_flank(&self.relief.flanks[1])?))
    }

    /// Two runs with a line between them, or cut where they meet if they overlap along x.
    fn joined(first: Profile, second: Profile, origin: Origin) -> Profile {
        let middle = (first.end().x + second.start().x) / 2.0;
        let overlaps = second.start().x - first.end().x < LEAST_LAND;
        let (first, second) = if overlaps {
            let end = first
                .zeros(|point| point.x - middle + LEAST_LAND)
                .pop()
                .unwrap_or(first.span());
            let start = second
                .zeros(|point| point.x - middle - LEAST_LAND)
                .first()
                .copied()
                .unwrap_or(0.0);
            (first.part(0.0, end), second.part(start, second.span()))
        } else {
            (first, second)
        };
        let line = Segment {
            origin,
            ..Segment::piece(0, Shape::Line(first.end(), second.start()))
        };
        Profile {
            segments: [first.segments, vec![line], second.segments].concat(),
        }
    }

    /// The wheel's profile for one space, as (along its axis, radius), with its material on the
    /// left.
    pub fn profile(&self) -> Option<Profile> {
        let of_flank = |flank: &Flank| {
            warped_or_none(&flank.profile, |at| Some(self.touch(flank, at)?.on_wheel))
        };
        let [rising, falling] = &self.relief.flanks;
        Some(Self::joined(of_flank(falling)?, of_flank(rising)?, Origin::Body).reversed())
    }

    /// The axial section of the screw through the edges, once they are ground back by `lag`.
    pub fn reground_outline(&self, lag: f64) -> Option<Profile> {
        let of_flank =
            |flank: &Flank| warped_or_none(&flank.profile, |at| self.reground(flank, at, lag));
        let [rising, falling] = &self.relief.flanks;
        Some(Self::joined(
            of_flank(rising)?,
            of_flank(falling)?,
            self.relief.tip,
        ))
    }

    /// For the independent check: this wheel, and points of the edges of some outlines, each with
    /// the lag of its rake face.
    pub fn grinding(&self, profile: &Profile, outlines: &[(&Profile, f64)]) -> Grinding {
        /// The ends of a flank, where the wheel's profile ends too, are left out.
        const SHARES: (f64, f64) = (0.02, 0.98);
        const POINTS: usize = 12;

        let [rising, falling] = &self.relief.flanks;
        let mut points = Vec::new();
        for &(outline, lag) in outlines {
            let runs = outline
                .segments
                .split(|segment| segment.origin == self.relief.tip)
                .filter(|run| !run.is_empty());
            for (segments, flank) in runs.zip([rising, falling]) {
                let run = Profile {
                    segments: segments.to_vec(),
                };
                for share in spaced(SHARES.0, SHARES.1, POINTS) {
                    let (point, _, angle) = self.relief.on_edge(run.at(share * run.span()), lag);
                    // One wheel stands for those in both spaces, so the point is moved to its
                    // space.
                    points.push((
                        point - V3::x() * flank.space,
                        (angle - CONTACT_TIME, angle + CONTACT_TIME),
                    ));
                }
            }
        }
        let frame = Frame {
            origin: V3::y() * self.distance,
            x: self.axis,
            y: -V3::y(),
        };
        let wheel = Body::new(
            Surface::revolved(frame),
            single(Back::Axis),
            AXIAL_COORDINATES,
        );
        Grinding {
            wheel: wheel.moving(Twist::translation(-V3::y() * self.relief.infeed())),
            profile: profile.clone(),
            tool_motion: self.relief.motion(),
            points,
        }
    }
}
