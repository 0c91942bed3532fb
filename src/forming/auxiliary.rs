//! The second and third methods: the engine runs twice, through an auxiliary surface T.
//!
//! T is the tool that the first method gives. The real tool is then the largest body of its kind
//! within T, which is found as the tool for T's complement. What it sweeps in turn is a T of its own,
//! and that cuts the part.

use super::intake::prepare_profile;
use super::pair::{Outcome, Pair, traced_profiles};
use super::{findings, plots, scene};
use crate::body::{AXIAL_COORDINATES, Back, Body, Layout};
use crate::envelope::deviation::Deviation;
use crate::envelope::{Envelope, Vertex};
use crate::geometry::*;
use crate::model::{Curve, Error, Finding, Given, Job, Plot, Result, Role, Solution, Style, Unit, length_text};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct ViaAuxiliary {
    /// The part and T.
    pub first: Pair,
    pub tool: Body,
}

/// One point of T's profile, with the point at which each of the two characteristics has it.
#[derive(Clone, Copy)]
pub struct Crossing {
    /// The vertex of the run between T and the part, and of that between T and the tool.
    pub of_part: Vertex,
    pub of_tool: Vertex,
    pub on_part: V3,
    pub on_tool: V3,
    pub origin: Origin,
}

pub struct AuxiliaryOutcome {
    pub via: ViaAuxiliary,
    /// The part against T, as the real tool makes it.
    pub outcome: Outcome,
    /// The run between T and the tool.
    pub second: Option<Arc<Envelope>>,
    /// For a found tool, the run back from it to T, and that T.
    pub back: Option<(Arc<Envelope>, Profile)>,
    /// The tool's profile in its own section.
    pub tool: Option<Profile>,
}

/// The body that fills all the space which this one leaves.
fn complement(body: &Body) -> Body {
    let layout = match body.layout {
        Layout::Round { count, hollow, facing } => Layout::Round { count, hollow: !hollow, facing },
        Layout::Row { pitch, back: Back::Above, .. } => {
            Layout::Row { pitch, back: if body.surface.is_revolved() { Back::Axis } else { Back::Below }, lands: true }
        }
        Layout::Row { pitch, .. } => Layout::Row { pitch, back: Back::Above, lands: true },
    };
    Body { layout, motion: Twist::REST, ..*body }
}

fn longest(envelope: &Envelope) -> Option<Profile> {
    traced_profiles(envelope).into_iter().max_by(|a, b| a.bounds().size().total_cmp(&b.bounds().size()))
}

impl ViaAuxiliary {
    /// A tool that curves round the part cannot lie within T. It is the complement of what T would cut.
    fn envelops(&self) -> bool {
        self.tool.is_hollow()
    }

    fn second(&self) -> Pair {
        let (auxiliary, tool) = (Body { motion: Twist::REST, ..self.first.tool }, Body { motion: Twist::REST, ..self.tool });
        // A disc is made from one tooth of a shaper, and may well be larger than that shaper.
        let is_one_tooth = matches!(auxiliary.layout, Layout::Round { .. }) && tool.surface.is_revolved();
        let one_tooth = Layout::Row { pitch: None, back: Back::Above, lands: true };
        let auxiliary = Body { layout: if is_one_tooth { one_tooth } else { auxiliary.layout }, ..auxiliary };
        let (part, tool) = if self.envelops() { (complement(&tool), auxiliary) } else { (complement(&auxiliary), tool) };
        Pair { part, tool, ..self.first }
    }

    /// Cuts the second pair's part with a blank just large enough to show all that its tool forms.
    fn cut_all(pair: &Pair, chain: &Profile, job: &Job) -> Result<Envelope> {
        let (surface, wanted) = (pair.tool.surface, pair.part.surface);
        let facing = |p: V2| {
            let slide = if let Layout::Round { facing, .. } = pair.tool.layout {
                (facing - bearing(p)) * surface.sweep.twist().spin
            } else {
                0.0
            };
            let point = surface.sweep.carry(surface.frame.point(p), V3::zeros(), slide).0;
            // Straight towards the other body, whatever the profile's place along its axis.
            let lift = if surface.is_revolved()
                || matches!(pair.tool.layout, Layout::Row { .. }) && pair.part.surface.sweep.twist().spin == 0.0
            {
                V3::zeros()
            } else {
                wanted.frame.origin - point
            };
            wanted.flatten(point + V3::new(lift.x, 0.0, lift.z), V3::zeros()).0
        };
        let (low, high) = chain.range(|p| pair.part.level(facing(p)));
        let blank = high + 0.02 * (high - low).max(1e-3 * chain.bounds().size());
        pair.cut(chain, if pair.part.is_hollow() { -blank } else { blank }, job)
    }

    fn tool_of(&self, auxiliary: &Profile, job: &Job) -> Result<(Envelope, Option<Profile>)> {
        let envelope = if self.envelops() {
            Self::cut_all(&self.second(), auxiliary, job)?
        } else {
            self.second().form(&auxiliary.reversed(), job)?
        };
        let tool = longest(&envelope).map(|profile| profile.reversed_if(self.envelops()));
        Ok((envelope, tool))
    }

    fn auxiliary_of(&self, tool: &Profile, job: &Job) -> Result<(Envelope, Option<Profile>)> {
        let envelope =
            if self.envelops() { self.second().form(&tool.reversed(), job)? } else { Self::cut_all(&self.second(), tool, job)? };
        let auxiliary = longest(&envelope).map(|profile| profile.reversed_if(!self.envelops()));
        Ok((envelope, auxiliary))
    }

    pub fn run(self, job: &Job) -> Result<AuxiliaryOutcome> {
        let (mut second, mut back, mut tool) = (None, None, None);
        let outcome = if job.given == Given::Part {
            self.first.run_from(job, prepare_profile(&self.first.part, job.profile()?, "profile")?, |auxiliary| {
                let (envelope, found) = self.tool_of(auxiliary, job)?;
                (second, tool) = (Some(Arc::new(envelope)), found);
                let Some(tool) = &tool else { return Ok(None) };
                let (envelope, realised) = self.auxiliary_of(tool, job)?;
                back = realised.clone().map(|realised| (Arc::new(envelope), realised));
                Ok(realised)
            })?
        } else {
            let chain = prepare_profile(&self.tool, job.profile()?, "profile")?.0;
            let (envelope, auxiliary) = self.auxiliary_of(&chain, job)?;
            let auxiliary = auxiliary.ok_or_else(|| {
                Error::in_field(
                    "profile",
                    "in this setting it sweeps no auxiliary surface; check its radii against the pitch radius",
                )
            })?;
            (second, tool) = (Some(Arc::new(envelope)), Some(chain));
            let first = Pair { tool: Body { drawn: Section::Generating, ..self.first.tool }, ..self.first };
            first.run_from(job, (auxiliary.clone(), auxiliary), |_| Ok(None))?
        };
        Ok(AuxiliaryOutcome { via: self, outcome, second, back, tool })
    }
}

impl AuxiliaryOutcome {
    /// Follows T's profile, and finds each point of it on both characteristics.
    pub fn crossings(&self) -> Vec<Crossing> {
        let (Some(second), first) = (&self.second, &self.outcome.envelope) else { return vec![] };
        let t_is_wanted = self.outcome.given == Given::Part;
        let on_t =
            |envelope: &Envelope, wanted: bool, v: &Vertex| if wanted { v.at } else { envelope.family.profile.at(v.u).point };
        let mut links: Vec<_> =
            second.links().map(|(a, b)| (a, b, on_t(second, !t_is_wanted, a), on_t(second, !t_is_wanted, b))).collect();
        // A corner of T has a whole fan of contacts, none of which belongs to the flanks that meet there.
        links.retain(|link| link.2 != link.3);
        let tree = BoxTree::new(links.iter().map(|link| Bounds::of([link.2, link.3])));
        let cross = |origin: Origin, of_part: Vertex| {
            let (point, mut best) = (on_t(first, t_is_wanted, &of_part), (1e-3, None));
            tree.within(&Bounds::of([point]).grown(best.0), &mut |i| {
                let (share, miss) = foot_on_chord(point, links[i].2, links[i].3);
                if miss < best.0 {
                    best = (miss, Some((i, share)));
                }
            });
            let (a, b, from, to) = links[best.1?.0];
            // The link's own pace is not that of its chord.
            let ahead = |share: f64| (on_t(second, !t_is_wanted, &second.family.between(a, b, share)) - point).dot(&(to - from));
            let share =
                if ahead(0.0) * ahead(1.0) < 0.0 { scalar::root(ahead, (0.0, ahead(0.0)), (1.0, ahead(1.0))) } else { best.1?.1 };
            let of_tool = second.family.between(a, b, share);
            Some(Crossing {
                of_part,
                of_tool,
                on_part: first.family.touch(&of_part).point,
                on_tool: second.family.touch(&of_tool).point,
                origin,
            })
        };
        let runs =
            first.chains.iter().flat_map(|chain| first.runs(chain)).filter(|(origin, _)| matches!(origin, Origin::Piece(_)));
        let spread = |run: &[Vertex]| first.spread(run, spaced(1e-3, 0.999, 24)).into_iter();
        runs.flat_map(|(origin, run)| spread(run).filter_map(move |vertex| cross(origin, vertex))).collect()
    }

    /// The tool in one of its sections: as found, or as given.
    pub fn tool_curve(&self, name: &'static str, section: Section, job: &Job) -> Result<Curve> {
        if let Some(second) = self.second.as_ref().filter(|_| job.given == Given::Part) {
            let mut curve = plots::result(name, Style::Pieces, second, section, job)?;
            curve.strokes.iter_mut().for_each(|stroke| stroke.places.clear());
            return Ok(Curve { inside_out: self.via.envelops(), ..curve });
        }
        let profile = self.tool.as_ref().and_then(|tool| section.profile(&self.via.tool.surface, tool, 0.0));
        Ok(Curve::new(
            "Given",
            Style::Pieces,
            profile.map_or(vec![], |profile| plots::strokes(&profile, job.tolerance.sag(), None)),
        )
        .named(name))
    }

    /// The part's side as for any pair, with T as an auxiliary surface and the real tool beside it.
    pub fn present(&self, job: &Job, title: &'static str, tool_length: f64) -> Result<Solution> {
        let (mut solution, tool) = (self.outcome.present(job)?, &self.via.tool);
        solution.remarks.clear();
        solution.values.retain(|figure| !figure.name.starts_with("tool_") && figure.name != "class");
        for plot in solution.plots.iter_mut().filter(|plot| plot.name == "tool_profile") {
            (plot.name, plot.title) = ("auxiliary_profile", "Auxiliary surface T");
            plot.curves.iter_mut().filter(|curve| curve.name.is_some()).for_each(|curve| curve.name = Some("auxiliary_profile"));
        }
        for mark in solution.findings.iter_mut().flat_map(|finding| &mut finding.marks).filter(|mark| mark.0 == "tool_profile") {
            mark.0 = "auxiliary_profile";
        }
        let axes = if tool.drawn == Section::Generating { tool.axes } else { AXIAL_COORDINATES };
        let at = solution.plots.iter().position(|plot| plot.name == "auxiliary_profile").unwrap_or(0);
        solution
            .plots
            .insert(at, Plot::section("tool_profile", title, axes, vec![self.tool_curve("tool_profile", tool.drawn, job)?]));
        solution.envelopes.extend(self.second.iter().chain(self.back.iter().map(|back| &back.0)).cloned());
        if let (Some(profile), Given::Part) = (&self.tool, job.given) {
            solution.result = tool.drawn.profile(&tool.surface, profile, 0.0);
            solution.put(
                "tool_radius",
                if tool.is_hollow() { "Tool bore radius" } else { "Tool tip radius" },
                Unit::Length,
                tool.blank_for(profile),
            );
        } else if job.given == Given::Part {
            solution.result = None;
            if self.second.as_ref().is_some_and(|second| second.chains.is_empty()) {
                let message = "No tool of this kind fits within the auxiliary surface T in this setting, so there is none.";
                solution.findings.insert(
                    0,
                    Finding::new("no_contact", message, "Take a smaller tool, or set its axis square to the teeth of T."),
                );
            }
        }
        solution.findings.extend(self.second.iter().flat_map(|second| findings::of_engine(second)));
        solution.scene.solids.retain(|solid| solid.role != Role::Auxiliary);
        solution.scene.guides.retain(|(name, _)| *name != "tool axis" && *name != "instantaneous axis");
        solution.scene.solids.iter_mut().filter(|solid| solid.role == Role::Tool).for_each(|solid| solid.role = Role::Auxiliary);
        if let Some(profile) = self.tool.as_ref().filter(|_| job.meshes) {
            let motion =
                if tool.motion.is_rest() { tool.surface.sweep.twist().scaled(std::f64::consts::TAU) } else { tool.motion };
            let solid = scene::tool_solid(tool, profile, scene::extent(tool, tool.surface.frame.origin, tool_length), motion);
            solution.scene.guides.extend(scene::axis("tool axis", tool.surface.sweep.twist(), &solid.mesh.points));
            solution.scene.solids.push(solid);
        }
        Ok(solution)
    }

    /// The third method's check: the plain envelope of T must stay inside T. Where it would not, the
    /// tool has been trimmed, and no longer touches T there.
    pub fn check_inside(&self, solution: &mut Solution) {
        let (Some(wanted), Some((_, realised))) = (&self.outcome.tool, &self.back) else { return };
        let formed: Profile = wanted.segments.iter().copied().filter(|s| matches!(s.origin, Origin::Piece(_))).collect();
        let Some(deviation) =
            Deviation::measure(if formed.segments.is_empty() { wanted } else { &formed }, std::slice::from_ref(realised))
        else {
            return;
        };
        let size = deviation.max_gouge();
        solution.put("max_outside", "Trimmed to stay inside T", Unit::Fine, size);
        if size > self.outcome.envelope.tolerance.noticeable() {
            let message = format!(
                "The new surface would leave the first method's body. Trimmed to stay inside, it falls short of it by up to {}.",
                length_text(size)
            );
            let marks = vec![(
                "auxiliary_profile",
                deviation.samples.iter().filter(|s| -s.offset > size / 4.0).map(|s| s.curve_point.point).collect(),
            )];
            solution.findings.push(Finding {
                marks,
                ..Finding::new("outside", message, "Take a smaller tool, or set its axis square to the teeth of T.").sized(size)
            });
        } else {
            solution.remarks.push("The new surface stays inside the first method's body.".into());
        }
    }
}

/// Adds the finding for a ring that strikes the part away from the contact. The sections show only what the contact
/// makes, so the deepest gouge must be raised to tell the truth.
pub fn report_collision(finding: Finding, solution: &mut Solution) {
    if let (Some(at_contact), Some(depth)) = (solution.value("max_gouge"), finding.size) {
        solution
            .values
            .iter_mut()
            .filter(|figure| figure.name == "max_gouge")
            .for_each(|figure| figure.value = at_contact.max(depth));
    }
    solution.remarks.push("The sections show only what is cut at the contact, and not the collision.".into());
    solution.findings.push(finding);
}
