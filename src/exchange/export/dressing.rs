//! The path of a dresser's centre over a profile.

use super::Export;
use super::gcode::{Plane, Program};
use crate::envelope::Cancel;
use crate::envelope::offset::{self, Clearing, backed};
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::solution::length_text;

impl Export<'_> {
    pub(super) fn dressing(&mut self) -> Result<String> {
        let (radius, within, (name, curve)) = (self.options.dresser_radius.unwrap_or(0.0), self.within(), self.curve()?);
        let revolved = curve.traced.as_ref().is_some_and(|(envelope, _)| envelope.family.kinematics.wanted.is_revolved());
        let mut passes = Vec::new();
        for profile in self.profiles()? {
            let (solid, outward) = backed(&profile);
            let paths = self.offset_paths(&profile, radius)?;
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
            let (at, size) = (worst.site.point, length_text(worst.offset));
            self.notes.push(format!(
                "Warning: the dresser is too blunt for the hollow near ({:.3}, {:.3}), and leaves {size} there.{fits}",
                at.x, at.y
            ));
        }
        Ok(paths)
    }
}
