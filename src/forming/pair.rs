//! A part and a tool, solved either way.
//!
//! For a given tool the engine runs once, and gives the cut. For a given part it gives the largest
//! tool, and runs again to cut the part with that: the round trip. The cut is then compared with
//! the drawing. A tool whose sections all differ has no round trip.

use super::encounter::Encounter;
use super::intake::{PreparedProfile, prepare_profile};
use super::parameters::{BLANK_HEIGHT, BLANK_RADIUS};
use crate::body::{Body, Layout};
use crate::envelope::Envelope;
use crate::envelope::deviation::Deviation;
use crate::geometry::*;
use crate::model::{Error, Field, Given, Job, MessageId, Result, Role, Solution, msg};
use std::f64::consts::TAU;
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
    pub no_contact: MessageId,
    pub undercut: MessageId,
    pub transition: MessageId,
    pub pointed_tool: MessageId,
}

/// Everything that is known of a pair once the engine has run.
pub struct Outcome {
    pub pair: Pair,
    pub given: Given,
    /// The given profile as it was drawn, with its material on the left.
    pub drawn: Profile,
    /// The same in its body's generating section.
    pub chain: Profile,
    /// What the given body sweeps in the wanted one.
    pub envelope: Arc<Envelope>,
    /// What the tool cuts: the envelope itself, or that of the round trip.
    pub cut: Option<Arc<Envelope>>,
    /// The tool's and the cut part's profiles, each in its generating section.
    pub tool: Option<Profile>,
    pub part: Vec<Profile>,
    pub blank: f64,
    /// The part as it should be, in the section in which it is drawn, and how far the cut is from
    /// it.
    pub comparison: Option<(Profile, Deviation)>,
    /// The pair's second body is the tool itself, or the auxiliary surface T.
    pub tool_role: Role,
    /// A round trip was due, and did not come to an end.
    pub unchecked: bool,
    projector: Projector,
}

/// What the runs of the engine give. The fields are those of an [`Outcome`].
struct Runs {
    envelope: Arc<Envelope>,
    cut: Option<Arc<Envelope>>,
    tool: Option<Profile>,
    blank: f64,
    unchecked: bool,
}

impl Pair {
    /// The given body and the wanted one.
    pub fn bodies(&self, given: Given) -> (&Body, &Body) {
        if given == Given::Tool {
            (&self.tool, &self.part)
        } else {
            (&self.part, &self.tool)
        }
    }

    /// What a tool cuts into a blank of this radius or height.
    pub fn cut(&self, tool: &Profile, blank: f64, job: &Job) -> Result<Envelope> {
        let encounter = Encounter {
            given: &self.tool,
            chain: tool,
            wanted: &self.part,
            blank: Some(blank),
        };
        Ok(encounter.trace(job.tolerance, &job.cancel)?)
    }

    /// The largest tool that a part leaves room for.
    pub fn form(&self, part: &Profile, job: &Job) -> Result<Envelope> {
        Ok(Encounter {
            given: &self.part,
            chain: part,
            wanted: &self.tool,
            blank: None,
        }
        .trace(job.tolerance, &job.cancel)?)
    }

    pub fn run(self, job: &Job) -> Result<Outcome> {
        // One section of a circular broach does not stand for the others, so nothing can be cut
        // with it alone.
        let stands_for_all = !matches!(self.tool.surface.sweep, Sweep::Flare { .. });
        let profile = prepare_profile(self.bodies(job.given).0, job.profile()?, Field::PROFILE)?;
        self.run_from(
            job,
            profile,
            |tool| Ok(stands_for_all.then(|| tool.clone())),
        )
    }

    /// Solves for a profile that is already prepared. `realise` gives the profile that will really
    /// cut in place of a found tool, or `None` if no round trip can be made.
    pub fn run_from(
        self,
        job: &Job,
        profile: PreparedProfile,
        realise: impl FnOnce(&Profile) -> Result<Option<Profile>>,
    ) -> Result<Outcome> {
        let runs = match job.given {
            Given::Tool => self.cut_once(&profile.chain, job)?,
            Given::Part => self.form_and_cut_again(&profile.chain, job, realise)?,
        };
        let Runs {
            envelope,
            cut,
            tool,
            blank,
            unchecked,
        } = runs;
        let part = cut.as_deref().map_or(vec![], traced_profiles);
        let drawing = match (job.given, &job.drawing) {
            (Given::Part, _) => Some(profile.clone()),
            (Given::Tool, Some(drawing)) => {
                Some(prepare_profile(&self.part, drawing, Field::DRAWING)?)
            }
            (Given::Tool, None) => None,
        };
        let comparison = drawing.and_then(|PreparedProfile { chain, drawn }| {
            let deviation = compare(&self.part, &chain, &drawn, &part)?;
            Some((drawn, deviation))
        });
        let projector = Projector::new(envelope.family.profile.clone());
        let PreparedProfile { chain, drawn } = profile;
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
            tool_role: Role::Tool,
            unchecked,
            projector,
        })
    }

    fn cut_once(&self, tool: &Profile, job: &Job) -> Result<Runs> {
        let is_flat = job.setting.value(BLANK_HEIGHT.name).is_some();
        let field = if is_flat { BLANK_HEIGHT } else { BLANK_RADIUS };
        let no_blank = || Error::in_field(field, msg!(give_number_this_profile_does_not));
        let blank = self.blank.ok_or_else(no_blank)?;
        let envelope = Arc::new(self.cut(tool, blank, job)?);
        Ok(Runs {
            cut: Some(envelope.clone()),
            envelope,
            tool: Some(tool.clone()),
            blank,
            unchecked: false,
        })
    }

    fn form_and_cut_again(
        &self,
        part: &Profile,
        job: &Job,
        realise: impl FnOnce(&Profile) -> Result<Option<Profile>>,
    ) -> Result<Runs> {
        let envelope = Arc::new(self.form(part, job)?);
        let tool = self.found_tool(&envelope);
        let realised = tool.as_ref().map(realise).transpose()?.flatten();
        let is_due = realised.is_some();
        let cutting = realised.map(|tool| {
            if self.takes_flanks() {
                tool
            } else {
                self.working_part(tool)
            }
        });
        // Where contact is all but indeterminate, rounding can keep the round trip from ending. The
        // conditions are then judged without it.
        let cut = cutting.and_then(|tool| self.cut(&tool, self.oversize(part), job).ok());
        job.cancel.check()?;
        Ok(Runs {
            envelope,
            tool,
            blank: self.part.blank_for(part),
            unchecked: is_due && cut.is_none(),
            cut: cut.map(Arc::new),
        })
    }

    /// The tool that an envelope of the part leaves room for, as it would be made.
    pub fn found_tool(&self, envelope: &Envelope) -> Option<Profile> {
        let largest = traced_profiles(envelope).pop()?;
        Some(if self.takes_flanks() {
            self.with_flanks(&largest, envelope)
        } else {
            largest
        })
    }

    /// A blank slightly larger than the drawing, so that what is cut right at its rim still shows.
    pub fn oversize(&self, part: &Profile) -> f64 {
        /// As a share of the profile's size. It is far above the tolerance, and too little to bring
        /// other cuts into play.
        const OVERSIZE: f64 = 1e-3;
        let outwards = if self.part.is_hollow() { -1.0 } else { 1.0 };
        self.part.blank_for(part) + OVERSIZE * part.bounds().size() * outwards
    }

    pub fn solve(self, job: &Job) -> Result<Solution> {
        self.run(job)?.present(job)
    }
}

pub fn traced_profiles(envelope: &Envelope) -> Vec<Profile> {
    envelope
        .chains
        .iter()
        .map(|chain| envelope.profile(chain))
        .filter(|profile| !profile.segments.is_empty())
        .collect()
}

/// The bearing, counted through whole turns, of the middle of a profile drawn in some section.
pub fn drawn_bearing(body: &Body, drawn: &Profile) -> f64 {
    let middle = body
        .drawn
        .frame(&body.surface)
        .point(drawn.bounds().centre());
    if body.drawn == Section::Axial {
        body.surface.sweep.travel_to(middle, &body.surface.frame)
    } else {
        0.0
    }
}

/// A profile in the part's drawn section, moved on by so many pitches. `None` where the neighbours
/// do not show in that section.
fn neighbour(part: &Body, shown: &Profile, pitches: f64) -> Option<Profile> {
    let shifted = |pitch: f64| shown.mapped(|point| point + v2(pitches * pitch, 0.0));
    match (part.layout, part.drawn) {
        (Layout::Round { count, .. }, Section::Generating) => {
            Some(shown.mapped(|point| rotated(point, pitches * TAU / count as f64)))
        }
        (Layout::Round { count, .. }, Section::Axial) => Some(shifted(
            TAU * part.surface.sweep.twist().advance / count as f64,
        )),
        (
            Layout::Row {
                pitch: Some(pitch), ..
            },
            Section::Generating,
        ) => Some(shifted(pitch)),
        _ => (pitches == 0.0).then(|| shown.clone()),
    }
}

/// How far the `cut` profiles are from a drawing. They and `chain` are in the part's generating
/// section, and `drawn` is the drawing as it was given.
pub fn compare(
    part: &Body,
    chain: &Profile,
    drawn: &Profile,
    cut: &[Profile],
) -> Option<Deviation> {
    let near = drawn_bearing(part, drawn);
    // A drawing that reaches its neighbour's crest may be met by the neighbour's cut.
    let pitches: &[f64] = match part.layout {
        Layout::Round { count: 1, .. } if part.drawn == Section::Generating => &[0.0],
        Layout::Round { .. } | Layout::Row { pitch: Some(_), .. } => &[0.0, -1.0, 1.0],
        Layout::Row { .. } => &[0.0],
    };
    let mut cuts = Vec::new();
    for profile in cut {
        let Some(shown) = part.drawn.profile(&part.surface, profile, near) else {
            return Deviation::measure(chain, cut).filter(|_| part.drawn == Section::Generating);
        };
        cuts.extend(
            pitches
                .iter()
                .filter_map(|&pitches| neighbour(part, &shown, pitches)),
        );
    }
    Deviation::measure(drawn, &cuts)
}

impl Outcome {
    /// One space of the part that the tool must keep clear of: as drawn, or as cut.
    pub fn finished_part(&self) -> Option<&Profile> {
        if self.given == Given::Part {
            Some(&self.chain)
        } else {
            self.part.first()
        }
    }

    /// The part's stretches in its generating section: as drawn, or as cut.
    pub fn part_chains(&self) -> &[Profile] {
        if self.given == Given::Part {
            std::slice::from_ref(&self.chain)
        } else {
            &self.part
        }
    }

    /// The place on the traced profile of a point of the given drawing.
    pub fn place_of(&self, point: V2) -> f64 {
        self.projector
            .foot(self.in_generating_section(self.pair.bodies(self.given).0, point))
            .u
    }

    /// A point of a body's drawing in that body's generating section.
    pub fn in_generating_section(&self, body: &Body, point: V2) -> V2 {
        body.drawn
            .to_generating(
                &body.surface,
                CurvePoint {
                    point,
                    tangent: V2::x(),
                },
            )
            .point
    }
}
