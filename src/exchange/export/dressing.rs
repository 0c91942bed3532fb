//! The path of a dresser's centre over a profile.

use super::Export;
use super::gcode::{Plane, Program};
use crate::envelope::{Cancel, offset};
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::solution::length_text;

/// The profile with a body behind it for the dresser to keep out of: straight back from its ends.
fn backed(profile: &Profile) -> (Profile, V2) {
    let (start, end) = (profile.start(), profile.end());
    let across = unit(left(end - start));
    let inward = if across.y.abs() > 0.3 { V2::y() * across.y.signum() } else { across };
    let level = profile.range(|p| p.dot(&inward)).1 + profile.bounds().size();
    let behind = |p: V2| p + inward * (level - p.dot(&inward));
    let faces = [end, behind(end), behind(start), start];
    let back = faces.windows(2).filter(|_| !profile.is_closed()).map(|w| Segment::body(Shape::Line(w[0], w[1]), false));
    (profile.segments.iter().copied().chain(back).collect(), -inward)
}

impl Export<'_> {
    pub(super) fn dressing(&mut self) -> Result<String> {
        let (radius, within, (name, curve)) = (self.options.dresser_radius.unwrap_or(0.0), self.within(), self.curve()?);
        let revolved = curve.traced.as_ref().is_some_and(|(envelope, _)| envelope.family.kinematics.wanted.is_revolved());
        let mut passes = Vec::new();
        for profile in self.profiles()? {
            let (solid, outward) = backed(&profile);
            let paths = if radius < 1e-4 { vec![profile.clone()] } else { self.offset_paths(&profile, &solid, radius)? };
            let ruler = Ruler::new(solid.with_corners());
            for path in paths {
                let bows = bows(&path, 0.7 * within);
                // What is written is measured, and not what was meant.
                let points = bows
                    .iter()
                    .flat_map(|bow| spaced(0.0, 1.0, 8).map(|u| Shape::arc_between(bow.from, bow.to, bow.sweep).at(u).point));
                let gouge = points.map(|p| radius - ruler.foot(p).distance).fold(0.0, f64::max);
                if gouge > within {
                    return Err(Error::new(format!(
                        "the dresser would gouge {name} by {}; take a smaller one",
                        length_text(gouge)
                    )));
                }
                let clear = profile.range(|p| p.dot(&outward)).1 + radius + 1.0;
                let away = |site: Site| {
                    if profile.is_closed() {
                        site.point + site.normal()
                    } else {
                        site.point + outward * (clear - site.point.dot(&outward))
                    }
                };
                let (enter, leave) = (away(path.at(0.0)), away(path.at(path.span())));
                let approach = spaced(0.0, 1.0, 50).flat_map(|s| [enter.lerp(&path.start(), s), leave.lerp(&path.end(), s)]);
                if approach.map(|p| radius - ruler.foot(p).distance).any(|gouge| gouge > within) {
                    return Err(Error::new(format!("{name} overhangs its own end, so a dresser cannot come straight in to it")));
                }
                passes.push((enter, bows, leave));
            }
        }
        let frame = if revolved { "Z is along the tool's axis and X is its radius" } else { "X and Y are the curve's own" };
        self.notes.insert(
            0,
            format!(
                "{name}: the centre of a dresser of radius {radius} mm, within {}, and checked for gouging. {frame}.",
                length_text(within)
            ),
        );
        let warnings = self.solution.findings.iter().map(|finding| finding.message.as_str());
        let comments: Vec<&str> =
            [self.document.title.as_str()].into_iter().chain(self.notes.iter().map(String::as_str)).chain(warnings).collect();
        let mut program = Program::new(if revolved { Plane::Lathe } else { Plane::Mill }, &comments);
        program.line(&format!("F{}", self.options.feed.unwrap_or(100.0)));
        for (enter, bows, leave) in passes {
            program.go("G0", enter);
            bows.first().into_iter().for_each(|first| program.go("G1", first.from));
            bows.into_iter().for_each(|bow| program.follow(bow, 0.1 * within));
            program.go("G1", leave);
        }
        Ok(program.finish())
    }

    /// The trimmed offset, and a warning if the dresser is too blunt to reach all of the profile.
    fn offset_paths(&mut self, profile: &Profile, solid: &Profile, radius: f64) -> Result<Vec<Profile>> {
        let envelope = offset::offset(solid, radius, Tolerance(0.1 * self.within()), &Cancel::default())?;
        let mut paths: Vec<Profile> = envelope.chains.iter().map(|chain| envelope.profile(chain).reversed()).collect();
        paths.retain(|path| !path.segments.is_empty());
        let rulers: Vec<Ruler> = paths.iter().cloned().map(Ruler::new).collect();
        let left_at = |u: f64| {
            (
                rulers.iter().map(|r| r.foot(profile.at(u).point).distance.abs()).fold(f64::MAX, f64::min) - radius,
                profile.at(u).point,
            )
        };
        let worst =
            profile.stations(profile.bounds().size() / 200.0, 0.05).into_iter().map(left_at).max_by(|a, b| a.0.total_cmp(&b.0));
        if paths.is_empty() {
            return Err(Error::in_field("dresser-radius", "a dresser of this size cannot reach the profile at all"));
        }
        if let Some((left, at)) = worst.filter(|worst| worst.0 > self.within()) {
            let fits = offset::largest_circle(solid)
                .map_or(String::new(), |largest| format!(" The largest radius that fits is {largest:.4} mm."));
            self.notes.push(format!(
                "Warning: the dresser is too blunt for the hollow near ({:.3}, {:.3}), and leaves {} there.{fits}",
                at.x,
                at.y,
                length_text(left)
            ));
        }
        Ok(paths)
    }
}
