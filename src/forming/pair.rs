//! A part and a tool, solved either way, with the round trip.

use super::encounter::Encounter;
use super::intake::prepare_profile;
use super::{classify, findings, plots, scene, values};
use crate::body::{Body, Layout};
use crate::envelope::Envelope;
use crate::envelope::deviation::Deviation;
use crate::geometry::*;
use crate::model::{Error, Given, Job, Result, Solution, Unit};
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub struct Pair {
    pub part: Body,
    pub tool: Body,
    /// The radius or height of the blank; `None` when the part is given.
    pub blank: Option<f64>,
    /// What to try when a condition of forming fails.
    pub advice: Advice,
}

#[derive(Clone, Copy, Debug)]
pub struct Advice {
    pub no_contact: &'static str,
    pub undercut: &'static str,
    pub transition: &'static str,
    pub pointed_tool: &'static str,
}

/// Everything that is known of a pair once the engine has run.
pub struct Outcome {
    pub pair: Pair,
    pub given: Given,
    /// The given profile as it was drawn, with its material on the left.
    pub drawn: Profile,
    /// The same in its body's own section.
    pub chain: Profile,
    /// What the given body sweeps in the wanted one.
    pub envelope: Arc<Envelope>,
    /// What the tool cuts: the envelope itself, or that of the round trip.
    pub cut: Option<Arc<Envelope>>,
    /// The tool's and the cut part's profiles, each in its own section.
    pub tool: Option<Profile>,
    pub part: Vec<Profile>,
    pub blank: f64,
    /// The part as it should be, in the section in which it is drawn, and how far the cut is from it.
    pub comparison: Option<(Profile, Deviation)>,
    /// The tool is no sweep of its section, so whoever presents it must make its mesh.
    pub lofted: bool,
    /// A round trip was due, and did not come to an end.
    pub unchecked: bool,
    projector: Projector,
}

impl Pair {
    /// The given body and the wanted one.
    pub fn bodies(&self, given: Given) -> (&Body, &Body) {
        if given == Given::Tool { (&self.tool, &self.part) } else { (&self.part, &self.tool) }
    }

    pub fn cut(&self, tool: &Profile, blank: f64, job: &Job) -> Result<Envelope> {
        let encounter = Encounter { given: &self.tool, chain: tool, wanted: &self.part, blank: Some(blank) };
        Ok(encounter.trace(job.tolerance, &job.cancel)?)
    }

    pub fn form(&self, part: &Profile, job: &Job) -> Result<Envelope> {
        Ok(Encounter { given: &self.part, chain: part, wanted: &self.tool, blank: None }.trace(job.tolerance, &job.cancel)?)
    }

    pub fn run(self, job: &Job) -> Result<Outcome> {
        // One section of a circular broach does not stand for the others, so nothing can be cut with it alone.
        let stands_for_all = !matches!(self.tool.surface.sweep, Sweep::Flare { .. });
        self.run_from(job, prepare_profile(self.bodies(job.given).0, job.profile()?, "profile")?, |tool| {
            Ok(stands_for_all.then(|| tool.clone()))
        })
    }

    /// Solves for a profile that is already taken in. `realise` gives the profile that will really cut
    /// in place of a found tool, or `None` if no round trip can be made.
    pub fn run_from(
        self,
        job: &Job,
        (chain, drawn): (Profile, Profile),
        realise: impl FnOnce(&Profile) -> Result<Option<Profile>>,
    ) -> Result<Outcome> {
        let (envelope, cut, tool, blank);
        let mut unchecked = false;
        if job.given == Given::Tool {
            blank =
                self.blank.ok_or_else(|| Error::in_field("blank_radius", "give a number: this profile does not imply one"))?;
            envelope = Arc::new(self.cut(&chain, blank, job)?);
            (cut, tool) = (Some(envelope.clone()), Some(chain.clone()));
        } else {
            envelope = Arc::new(self.form(&chain, job)?);
            tool = self.found_tool(&envelope);
            blank = self.part.blank_for(&chain);
            let found = tool.as_ref().map(realise).transpose()?.flatten();
            // Where contact is all but indeterminate, the way back can drown in noise. The conditions are then judged without it.
            let due = found.is_some();
            let cutting = |tool: Profile| if self.takes_flanks() { tool } else { self.working_part(tool) };
            cut = found.and_then(|tool| self.cut(&cutting(tool), self.oversize(&chain), job).ok()).map(Arc::new);
            unchecked = due && cut.is_none();
            job.cancel.check()?;
        }
        let part = cut.as_deref().map_or(vec![], traced_profiles);
        let drawing = match (job.given, &job.drawing) {
            (Given::Part, _) => Some((chain.clone(), drawn.clone())),
            (Given::Tool, Some(drawing)) => Some(prepare_profile(&self.part, drawing, "drawing")?),
            (Given::Tool, None) => None,
        };
        let comparison = drawing.and_then(|(own, drawn)| Some((drawn.clone(), compare(&self.part, &own, &drawn, &part)?)));
        let projector = Projector::new(envelope.family.profile.clone());
        Ok(Outcome {
            pair: self,
            given: job.given,
            drawn,
            chain,
            envelope,
            cut,
            tool,
            part,
            blank,
            comparison,
            lofted: false,
            unchecked,
            projector,
        })
    }

    /// The tool that an envelope of the part leaves room for, as it would be made.
    pub fn found_tool(&self, envelope: &Envelope) -> Option<Profile> {
        let largest = traced_profiles(envelope).pop()?;
        Some(if self.takes_flanks() { self.with_flanks(&largest, envelope) } else { largest })
    }

    /// A blank a hair larger than the drawing, so that what is cut right at its rim still shows.
    pub fn oversize(&self, part: &Profile) -> f64 {
        self.part.blank_for(part) + 1e-3 * part.bounds().size() * if self.part.is_hollow() { -1.0 } else { 1.0 }
    }

    pub fn solve(self, job: &Job) -> Result<Solution> {
        self.run(job)?.present(job)
    }
}

pub fn traced_profiles(envelope: &Envelope) -> Vec<Profile> {
    envelope.chains.iter().map(|chain| envelope.profile(chain)).filter(|profile| !profile.segments.is_empty()).collect()
}

/// The bearing, counted through whole turns, of the middle of a profile drawn in some section.
pub fn drawn_bearing(body: &Body, drawn: &Profile) -> f64 {
    let middle = body.drawn.frame(&body.surface).point(drawn.bounds().centre());
    if body.drawn == Section::Axial { body.surface.sweep.travel_to(middle, &body.surface.frame) } else { 0.0 }
}

/// How far the `cut` profiles, in the part's own section, are from a drawing.
pub fn compare(part: &Body, own: &Profile, drawn: &Profile, cut: &[Profile]) -> Option<Deviation> {
    let near = drawn_bearing(part, drawn);
    // A drawing that reaches its neighbour's crest may be met by the neighbour's cut.
    let shifts: &[f64] = match part.layout {
        Layout::Round { count: 1, .. } if part.drawn == Section::Generating => &[0.0],
        Layout::Round { .. } | Layout::Row { pitch: Some(_), .. } => &[0.0, -1.0, 1.0],
        Layout::Row { .. } => &[0.0],
    };
    let mut all = Vec::new();
    for profile in cut {
        let shown = part.drawn.profile(&part.surface, profile, near);
        let Some(shown) = shown else { return Deviation::measure(own, cut).filter(|_| part.drawn == Section::Generating) };
        for &k in shifts {
            all.extend(match (part.layout, part.drawn) {
                (Layout::Round { count, .. }, Section::Generating) => {
                    Some(shown.mapped(|p| rotated(p, k * std::f64::consts::TAU / count as f64)))
                }
                (Layout::Round { count, .. }, Section::Axial) => {
                    let pitch = std::f64::consts::TAU * part.surface.sweep.twist().advance / count as f64;
                    Some(shown.mapped(|p| p + v2(k * pitch, 0.0)))
                }
                (Layout::Row { pitch: Some(pitch), .. }, Section::Generating) => Some(shown.mapped(|p| p + v2(k * pitch, 0.0))),
                _ => (k == 0.0).then(|| shown.clone()),
            });
        }
    }
    Deviation::measure(drawn, &all)
}

impl Outcome {
    /// One space of the part that the tool must keep clear of: as drawn, or as cut.
    pub fn finished_part(&self) -> Option<&Profile> {
        if self.given == Given::Part { Some(&self.chain) } else { self.part.first() }
    }

    /// The place on the traced profile of a point of the given drawing.
    pub fn place_of(&self, point: V2) -> f64 {
        self.projector.foot(self.in_generating_section(self.pair.bodies(self.given).0, point)).u
    }

    /// A point of a body's drawing in that body's own section.
    pub fn in_generating_section(&self, body: &Body, point: V2) -> V2 {
        body.drawn.to_generating(&body.surface, CurvePoint { point, tangent: V2::x() }).point
    }

    pub fn present(&self, job: &Job) -> Result<Solution> {
        let mut solution = Solution { blank: Some(self.blank), ..Solution::default() };
        // A plane needs some stock above it, or a tool would have nothing to cut.
        let (low, high) = self.chain.range(|p| self.pair.part.level(p));
        if self.given == Given::Part && high - low < SAME_POINT {
            solution.blank = Some(self.blank + 50.0 * (self.pair.oversize(&self.chain) - self.blank));
        }
        values::measure(self, &mut solution);
        let (class, sentence) = classify::classify(&self.envelope.family.kinematics, self.given == Given::Part);
        solution.put("class", "Class of the scheme", Unit::Count, class.into());
        solution.remarks.push(sentence);
        if self.given == Given::Part && self.tool.is_some() && self.cut.is_none() {
            solution
                .remarks
                .push("No round trip could be made, so the conditions of forming are judged on the envelope alone.".into());
        }
        if job.curves {
            solution.plots = plots::all(self, job)?;
        }
        solution.offsets =
            self.comparison.iter().flat_map(|(_, deviation)| &deviation.samples).map(|s| (s.length, s.offset)).collect();
        (solution.findings, solution.offers) = (findings::all(self, job), job.given_profile.offers.clone());
        if job.meshes {
            solution.scene = scene::build(self);
        }
        solution.envelopes = [Some(&self.envelope), self.cut.as_ref().filter(|_| self.given == Given::Part)]
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        let wanted = self.pair.bodies(self.given).1;
        solution.wanted = match self.given {
            Given::Tool => plots::part_plot(wanted).0,
            Given::Part if wanted.edge => "cutting_edge",
            Given::Part => "tool_profile",
        };
        let result =
            if self.given == Given::Part { self.tool.as_ref() } else { self.part.iter().max_by_key(|p| p.segments.len()) };
        solution.result = result.and_then(|profile| wanted.drawn.profile(&wanted.surface, profile, 0.0));
        Ok(solution)
    }
}
