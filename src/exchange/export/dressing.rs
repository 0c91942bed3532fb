//! The path of a dresser's centre over a profile, with its way in and out.

use super::Export;
use crate::envelope::Cancel;
use crate::envelope::offset::{self, Clearing, backed, longest_lead};
use crate::geometry::*;
use crate::model::{Error, Result};
use crate::model::{Move, Toolpath, WayIn, length_text};

/// How far the dresser's edge stays from the profile while it travels, in millimetres.
const GAP: f64 = 1.0;
/// The share of the tolerance that the lines and arcs take. The rest is for rounding and blending.
const ARCS_SHARE: f64 = 0.7;

/// One run of the dresser, and the places off the profile at which it starts and ends.
struct Pass {
    enter: V2,
    bows: Vec<Bow>,
    leave: V2,
}

/// The dresser, and the body that it must keep out of.
struct Dresser {
    radius: f64,
    within: f64,
    body: Projector,
}

impl Dresser {
    fn gouge(&self, centres: impl Iterator<Item = V2>) -> f64 {
        centres.map(|centre| self.radius - self.body.foot(centre).distance).fold(0.0, f64::max)
    }

    fn can_go(&self, from: V2, to: V2) -> bool {
        self.gouge(spaced(0.0, 1.0, 100).map(|share| from.lerp(&to, share))) <= self.within
    }
}

fn words(point: V2) -> Vec<f64> {
    vec![point.x, point.y]
}

impl Export<'_> {
    pub(super) fn dressing(&mut self) -> Result<Toolpath> {
        let (radius, within, (name, curve)) = (self.options.dresser_radius.unwrap_or(0.0), self.within(), self.curve()?);
        let revolved = curve.traced.as_ref().is_some_and(|(envelope, _)| envelope.family.kinematics.wanted.is_revolved());
        let profiles = self.profiles()?;
        let extent = Bounds::of(profiles.iter().flat_map(|profile| [profile.bounds().min, profile.bounds().max]));
        // A ring is dressed from inside, so the dresser gets to it along the axis.
        let is_ring = revolved && profiles.iter().all(|profile| !profile.is_closed() && backed(profile).1.y < 0.0);
        let level = if is_ring { extent.min.y - radius - GAP } else { extent.max.y + radius + GAP };
        if is_ring && level < 0.0 {
            return Err(Error::in_field("dresser-radius", "a dresser of this size cannot enter the ring"));
        }
        let mouth = v2(extent.max.x + radius + self.document.machine.safe_distance(), level);
        let mut moves = Vec::from_iter(is_ring.then(|| Move::rapid(words(mouth))));
        for profile in &profiles {
            let dresser = Dresser { radius, within, body: Projector::new(backed(profile).0.with_corners()) };
            for path in self.offset_paths(profile, radius)? {
                let Pass { enter, bows, leave } = pass(profile, &path, &dresser, revolved.then_some(level), name)?;
                moves.push(Move::rapid(words(if revolved { v2(enter.x, level) } else { enter })));
                moves.extend((revolved && enter.y != level).then(|| Move::lead(words(enter))));
                moves.push(Move::cut(words(path.start())));
                moves.extend(bows.iter().map(|bow| Move { sweep: bow.sweep, ..Move::cut(words(bow.to)) }));
                moves.push(Move::lead(words(leave)));
                moves.extend((revolved && leave.y != level).then(|| Move::rapid(words(v2(leave.x, level)))));
            }
        }
        moves.extend(is_ring.then(|| Move::rapid(words(mouth))));
        let point = format!(
            "{name}: the centre of a dresser of radius {radius} mm is programmed, within {}, and checked for gouging.",
            length_text(within)
        );
        let frame = if revolved {
            "X0 is on the tool's axis, and Z0 is the zero of its profile."
        } else {
            "X and Y are the curve's own."
        };
        let way = format!("The dresser enters the ring along its axis, from Z = {:.3} mm.", mouth.x);
        Ok(Toolpath {
            axes: if revolved { vec!['Z', 'X'] } else { vec!['X', 'Y'] },
            moves,
            lathe: revolved,
            way_in: if revolved { WayIn::ClearedBy(if is_ring { 'Z' } else { 'X' }) } else { WayIn::FromAbove },
            tolerance: within,
            datum: [point, frame.into()].into_iter().chain(is_ring.then_some(way)).collect(),
        })
    }

    /// The trimmed offset, and a warning if the dresser is too blunt to reach all of the profile.
    fn offset_paths(&mut self, profile: &Profile, radius: f64) -> Result<Vec<Profile>> {
        let Clearing { solid, paths, left } = Clearing::new(profile, radius, Tolerance(0.1 * self.within()), &Cancel::default())?;
        if paths.is_empty() {
            return Err(Error::in_field("dresser-radius", "a dresser of this size cannot reach the profile at all"));
        }
        if let Some(worst) =
            left.samples.iter().max_by(|a, b| a.offset.total_cmp(&b.offset)).filter(|worst| worst.offset > self.within())
        {
            let fits = offset::largest_circle(&solid)
                .map_or(String::new(), |largest| format!(" The largest radius that fits is {largest:.4} mm."));
            let (at, size) = (worst.curve_point.point, length_text(worst.offset));
            self.notes.push(format!(
                "Warning: the dresser is too blunt for the hollow near ({:.3}, {:.3}), and leaves {size} there.{fits}",
                at.x, at.y
            ));
        }
        Ok(paths)
    }
}

/// The lines and arcs of a path, checked as they will be written. On a lathe the dresser travels at the radius `level`.
fn pass(profile: &Profile, path: &Profile, dresser: &Dresser, level: Option<f64>, name: &str) -> Result<Pass> {
    let bows = bows(path, ARCS_SHARE * dresser.within);
    let along = |bow: &Bow| {
        let shape = Shape::arc_between(bow.from, bow.to, bow.sweep);
        spaced(0.0, 1.0, 8).map(move |u| shape.at(u).point)
    };
    let gouge = dresser.gouge(bows.iter().flat_map(along));
    if gouge > dresser.within {
        return Err(Error::new(format!("the dresser would gouge {name} by {}; take a smaller one", length_text(gouge))));
    }
    let outward = backed(profile).1;
    let clear = profile.range(|p| p.dot(&outward)).1 + dresser.radius + GAP;
    let away = |curve_point: CurvePoint| match level {
        _ if profile.is_closed() => {
            let off = |length: f64| curve_point.point + curve_point.normal() * length;
            off(longest_lead(GAP, |length| dresser.can_go(curve_point.point, off(length))))
        }
        Some(level) if outward.x == 0.0 => v2(curve_point.point.x, level),
        _ => curve_point.point + outward * (clear - curve_point.point.dot(&outward)),
    };
    let (enter, leave) = (away(path.at(0.0)), away(path.at(path.span())));
    let is_reached =
        |(off, on): (V2, V2)| dresser.can_go(off, on) && level.is_none_or(|level| dresser.can_go(v2(off.x, level), off));
    if ![(enter, path.start()), (leave, path.end())].into_iter().all(is_reached) {
        return Err(Error::new(format!("{name} overhangs its own end, so a dresser cannot come straight in to it")));
    }
    Ok(Pass { enter, bows, leave })
}
