//! The second and third methods: the engine runs twice, through an auxiliary surface T.
//!
//! T is the tool that the first method gives. The real tool is then the largest body of its kind
//! within T, which is found as the tool for T's complement. What it sweeps in turn is a T of its
//! own, and that cuts the part.

use super::intake::{PreparedProfile, prepare_profile};
use super::pair::{Outcome, Pair, traced_profiles};
use super::presentation::Presentation;
use super::{findings, loft, plots, scene};
use crate::body::{AXIAL_COORDINATES, Back, Body, Layout};
use crate::envelope::deviation::Deviation;
use crate::envelope::{Envelope, Vertex};
use crate::geometry::*;
use crate::model::{
    Curve, Error, Fault, Field, Finding, Given, Job, Measure, MessageId, NextJob, Plot, Result,
    Role, Scene, Solution, Style, Topic, Unit, figure, msg, say,
};
use std::f64::consts::TAU;
use std::sync::Arc;

/// A trimmed stretch is marked where it is deeper than this share of the deepest.
const MARKED_SHARE: f64 = 0.25;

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
    /// The tool's profile in its generating section.
    pub tool: Option<Profile>,
}

/// The body that fills all the space which this one leaves.
fn complement(body: &Body) -> Body {
    let layout = match body.layout {
        Layout::Round {
            count,
            hollow,
            facing,
        } => Layout::Round {
            count,
            hollow: !hollow,
            facing,
        },
        Layout::Row {
            pitch,
            back: Back::Above,
            ..
        } => Layout::Row {
            pitch,
            back: if body.surface.is_revolved() {
                Back::Axis
            } else {
                Back::Below
            },
            lands: true,
        },
        Layout::Row { pitch, .. } => Layout::Row {
            pitch,
            back: Back::Above,
            lands: true,
        },
    };
    Body {
        layout,
        motion: Twist::REST,
        ..*body
    }
}

fn longest(envelope: &Envelope) -> Option<Profile> {
    traced_profiles(envelope)
        .into_iter()
        .max_by(|a, b| a.bounds().size().total_cmp(&b.bounds().size()))
}

impl ViaAuxiliary {
    /// A tool that curves round the part cannot lie within T. It is the complement of what T would
    /// cut.
    fn envelops(&self) -> bool {
        self.tool.is_hollow()
    }

    fn second(&self) -> Pair {
        let (auxiliary, tool) = (
            Body {
                motion: Twist::REST,
                ..self.first.tool
            },
            Body {
                motion: Twist::REST,
                ..self.tool
            },
        );
        // A disc is made from one tooth of a shaper, and may well be larger than that shaper.
        let is_one_tooth =
            matches!(auxiliary.layout, Layout::Round { .. }) && tool.surface.is_revolved();
        let one_tooth = Layout::Row {
            pitch: None,
            back: Back::Above,
            lands: true,
        };
        let auxiliary = Body {
            layout: if is_one_tooth {
                one_tooth
            } else {
                auxiliary.layout
            },
            ..auxiliary
        };
        let (part, tool) = if self.envelops() {
            (complement(&tool), auxiliary)
        } else {
            (complement(&auxiliary), tool)
        };
        Pair {
            part,
            tool,
            ..self.first
        }
    }

    /// Cuts the second pair's part with a blank just large enough to show all that its tool forms.
    fn cut_all(pair: &Pair, chain: &Profile, job: &Job) -> Result<Envelope> {
        /// The blank stands this share of the profile's depth above it.
        const STOCK: f64 = 0.02;
        /// A flat profile counts as this share of its size deep.
        const LEAST_DEPTH: f64 = 1e-3;

        let (tool, part) = (pair.tool.surface, pair.part.surface);
        let is_row_on_prism =
            matches!(pair.tool.layout, Layout::Row { .. }) && part.sweep.twist().spin == 0.0;
        // Where a point of the profile lies in the other body's section, once it is turned to face
        // that body.
        let facing = |point: V2| {
            let travel = match pair.tool.layout {
                Layout::Round { facing, .. } => (facing - bearing(point)) * tool.sweep.twist().spin,
                Layout::Row { .. } => 0.0,
            };
            let point = tool
                .sweep
                .carry(tool.frame.point(point), V3::zeros(), travel)
                .0;
            // It is moved level to the line of centres, whatever the profile's place along its
            // axis.
            let to_centre = if tool.is_revolved() || is_row_on_prism {
                V3::zeros()
            } else {
                part.frame.origin - point
            };
            part.flatten(point + V3::new(to_centre.x, 0.0, to_centre.z), V3::zeros())
                .0
        };
        let (low, high) = chain.range(|point| pair.part.level(facing(point)));
        let blank = high + STOCK * (high - low).max(LEAST_DEPTH * chain.bounds().size());
        pair.cut(
            chain,
            if pair.part.is_hollow() { -blank } else { blank },
            job,
        )
    }

    /// The largest tool within T, and the run that has found it.
    pub fn tool_of(&self, auxiliary: &Profile, job: &Job) -> Result<(Envelope, Option<Profile>)> {
        let envelope = if self.envelops() {
            Self::cut_all(&self.second(), auxiliary, job)?
        } else {
            self.second().form(&auxiliary.reversed(), job)?
        };
        let tool = longest(&envelope).map(|profile| profile.reversed_if(self.envelops()));
        Ok((envelope, tool))
    }

    fn auxiliary_of(&self, tool: &Profile, job: &Job) -> Result<(Envelope, Option<Profile>)> {
        let envelope = if self.envelops() {
            self.second().form(&tool.reversed(), job)?
        } else {
            Self::cut_all(&self.second(), tool, job)?
        };
        let auxiliary = longest(&envelope).map(|profile| profile.reversed_if(!self.envelops()));
        Ok((envelope, auxiliary))
    }

    pub fn run(self, job: &Job) -> Result<AuxiliaryOutcome> {
        let (mut second, mut back, mut tool) = (None, None, None);
        let outcome = if job.given == Given::Part {
            self.first.run_from(
                job,
                prepare_profile(&self.first.part, job.profile()?, Field::PROFILE)?,
                |auxiliary| {
                    let (envelope, found) = self.tool_of(auxiliary, job)?;
                    (second, tool) = (Some(Arc::new(envelope)), found);
                    let Some(tool) = &tool else { return Ok(None) };
                    let (envelope, realised) = self.auxiliary_of(tool, job)?;
                    back = realised
                        .clone()
                        .map(|realised| (Arc::new(envelope), realised));
                    Ok(realised)
                },
            )?
        } else {
            let chain = prepare_profile(&self.tool, job.profile()?, Field::PROFILE)?.chain;
            let (envelope, auxiliary) = self.auxiliary_of(&chain, job)?;
            let auxiliary = auxiliary.ok_or_else(|| {
                Error::in_field(Field::PROFILE, msg!(in_this_setting_it_sweeps_no))
            })?;
            (second, tool) = (Some(Arc::new(envelope)), Some(chain));
            let first = Pair {
                tool: Body {
                    drawn: Section::Generating,
                    ..self.first.tool
                },
                ..self.first
            };
            first.run_from(
                job,
                PreparedProfile {
                    chain: auxiliary.clone(),
                    drawn: auxiliary,
                },
                |_| Ok(None),
            )?
        };
        Ok(AuxiliaryOutcome {
            back,
            tool,
            ..AuxiliaryOutcome::new(self, outcome, second)
        })
    }
}

/// The point of T's profile that a vertex stands for, in a run that has T as its wanted body or as
/// its given one.
fn point_of_t(envelope: &Envelope, t_is_wanted: bool, vertex: &Vertex) -> V2 {
    if t_is_wanted {
        vertex.at
    } else {
        envelope.family.profile.at(vertex.u).point
    }
}

/// A run of the engine, laid out along T's profile so that a point of T can be looked up in it.
struct RunOnT<'a> {
    envelope: &'a Envelope,
    t_is_wanted: bool,
    /// The two vertices of each link, and its chord on T.
    links: Vec<([&'a Vertex; 2], [V2; 2])>,
    tree: BoxTree,
}

impl<'a> RunOnT<'a> {
    fn new(envelope: &'a Envelope, t_is_wanted: bool) -> Self {
        let with_chord = |(from, to)| {
            (
                [from, to],
                [from, to].map(|vertex| point_of_t(envelope, t_is_wanted, vertex)),
            )
        };
        // A corner of T has a whole fan of contacts, none of which belongs to the flanks that meet
        // there.
        let links: Vec<_> = envelope
            .links()
            .map(with_chord)
            .filter(|(_, [from, to])| from != to)
            .collect();
        let tree = BoxTree::new(links.iter().map(|(_, chord)| Bounds::of(*chord)));
        Self {
            envelope,
            t_is_wanted,
            links,
            tree,
        }
    }

    fn vertex_at(&self, point: V2) -> Option<Vertex> {
        /// In millimetres. A point further than this from every chord is not touched in this run.
        const ON_CHORD: f64 = 1e-3;

        let (mut least_distance, mut nearest) = (ON_CHORD, None);
        self.tree
            .within(&Bounds::of([point]).grown(ON_CHORD), &mut |index| {
                let (_, [start, end]) = self.links[index];
                let (share, distance) = foot_on_chord(point, start, end);
                if distance < least_distance {
                    (least_distance, nearest) = (distance, Some((index, share)));
                }
            });
        let (index, share_of_chord) = nearest?;
        let ([from, to], [start, end]) = self.links[index];
        // The link's parameter does not run evenly along its chord.
        let between = |share: f64| self.envelope.family.between(from, to, share);
        let ahead = |share: f64| {
            (point_of_t(self.envelope, self.t_is_wanted, &between(share)) - point)
                .dot(&(end - start))
        };
        let (at_start, at_end) = (ahead(0.0), ahead(1.0));
        let share = if at_start * at_end < 0.0 {
            scalar::root(ahead, (0.0, at_start), (1.0, at_end))
        } else {
            share_of_chord
        };
        Some(between(share))
    }
}

impl AuxiliaryOutcome {
    /// As yet without a profile for the real tool.
    pub fn new(via: ViaAuxiliary, mut outcome: Outcome, second: Option<Arc<Envelope>>) -> Self {
        outcome.tool_role = Role::Auxiliary;
        Self {
            via,
            outcome,
            second,
            back: None,
            tool: None,
        }
    }

    /// How deep, and where, some points of the real tool get into the finished part, if they do.
    pub fn intrusion(
        &self,
        points: &[V3],
        times: impl Iterator<Item = f64>,
        job: &Job,
    ) -> Option<(f64, V2)> {
        /// The contact itself is sampled too, and may seem this many times the noticeable depth
        /// inside.
        const AT_CONTACT: f64 = 5.0;
        let part = self.outcome.finished_part()?;
        let (depth, place) = loft::intrusion(
            &self.via.first.part,
            part,
            self.via.tool.motion,
            points,
            times,
        );
        (depth > AT_CONTACT * job.tolerance.noticeable()).then_some((depth, place))
    }

    /// Whether any run of the engine that is reported ran out of its window.
    pub fn overflows(&self) -> bool {
        let runs = [
            Some(&self.outcome.envelope),
            self.outcome.cut.as_ref(),
            self.second.as_ref(),
        ];
        runs.into_iter()
            .flatten()
            .any(|envelope| envelope.overflow.is_some())
    }

    /// Follows T's profile, and finds each point of it on both characteristics.
    pub fn crossings(&self) -> Vec<Crossing> {
        const POINTS_PER_RUN: usize = 24;
        /// The points keep this share of a run off its ends, where two pieces share one point.
        const FIRST_SHARE: f64 = 1e-3;
        const LAST_SHARE: f64 = 0.999;

        let (Some(second), first) = (&self.second, &self.outcome.envelope) else {
            return vec![];
        };
        let part_is_given = self.outcome.given == Given::Part;
        let of_tool = RunOnT::new(second, !part_is_given);
        let crossing = |origin: Origin, of_part: Vertex| {
            let of_tool = of_tool.vertex_at(point_of_t(first, part_is_given, &of_part))?;
            let (on_part, on_tool) = (
                first.family.touch(&of_part).point,
                second.family.touch(&of_tool).point,
            );
            Some(Crossing {
                of_part,
                of_tool,
                on_part,
                on_tool,
                origin,
            })
        };
        let runs = first.chains.iter().flat_map(|chain| first.runs(chain));
        let mut crossings = Vec::new();
        for (origin, run) in runs.filter(|(origin, _)| matches!(origin, Origin::Piece(_))) {
            let vertices = first.spread(run, spaced(FIRST_SHARE, LAST_SHARE, POINTS_PER_RUN));
            crossings.extend(
                vertices
                    .into_iter()
                    .filter_map(|vertex| crossing(origin, vertex)),
            );
        }
        crossings
    }

    /// The tool in one of its sections: as found, or as given.
    pub fn tool_curve(&self, name: &'static str, section: Section, job: &Job) -> Result<Curve> {
        if let Some(second) = self.second.as_ref().filter(|_| job.given == Given::Part) {
            let mut curve = plots::result(name, Style::Pieces, second, section, job)?;
            curve
                .strokes
                .iter_mut()
                .for_each(|stroke| stroke.places.clear());
            return Ok(Curve {
                inside_out: self.via.envelops(),
                ..curve
            });
        }
        let profile = self
            .tool
            .as_ref()
            .and_then(|tool| section.profile(&self.via.tool.surface, tool, 0.0));
        Ok(plots::exact(
            name,
            msg!(given),
            Style::Pieces,
            Vec::from_iter(profile),
            job,
        ))
    }

    /// The part's side as for any pair, with T as an auxiliary surface and the real tool beside it.
    /// `title` is that of the tool's plot, and `tool_length` how much of a long tool is shown.
    pub fn present(
        &self,
        job: &Job,
        title: MessageId,
        tool_length: f64,
        presentation: Presentation,
    ) -> Result<Solution> {
        let tool = &self.via.tool;
        let axes = if tool.drawn == Section::Generating {
            tool.axes
        } else {
            AXIAL_COORDINATES
        };
        let curve = self.tool_curve("tool_profile", tool.drawn, job)?;
        let real_tool_plot = Some(Plot::section("tool_profile", title, axes, vec![curve]));
        let mut solution = self.outcome.present_as(
            job,
            Presentation {
                real_tool_plot,
                ..presentation
            },
        )?;

        solution.next_jobs.extend(
            self.tool
                .as_ref()
                .and_then(|profile| NextJob::for_tool(tool, profile)),
        );
        let back = self.back.iter().map(|(envelope, _)| envelope);
        solution
            .envelopes
            .extend(self.second.iter().chain(back).cloned());
        if job.given == Given::Part {
            self.report_found_tool(&mut solution);
        }
        solution.findings.extend(
            self.second
                .iter()
                .flat_map(|second| findings::of_engine(second)),
        );
        if job.meshes {
            self.show_tool(tool_length, &mut solution.scene);
        }
        Ok(solution)
    }

    fn report_found_tool(&self, solution: &mut Solution) {
        let tool = &self.via.tool;
        solution.result = self
            .tool
            .as_ref()
            .and_then(|profile| tool.drawn.profile(&tool.surface, profile, 0.0));
        if let Some(profile) = &self.tool {
            let label = if tool.is_hollow() {
                msg!(tool_bore_radius)
            } else {
                msg!(tool_outside_radius)
            };
            solution.put(
                Topic::Tool,
                figure::TOOL_RADIUS,
                label,
                Unit::Length,
                tool.blank_for(profile),
            );
        } else if self
            .second
            .as_ref()
            .is_some_and(|second| second.chains.is_empty())
        {
            let finding = Finding::new(
                Fault::NO_CONTACT,
                msg!(no_tool_of_this_kind_fits),
                msg!(take_smaller_tool),
            );
            solution.findings.insert(0, finding);
        }
    }

    fn show_tool(&self, length: f64, scene: &mut Scene) {
        let (tool, Some(profile)) = (&self.via.tool, &self.tool) else {
            return;
        };
        let sweep = tool.surface.sweep.twist();
        let motion = if tool.motion.is_rest() {
            sweep.scaled(TAU)
        } else {
            tool.motion
        };
        let extent = scene::extent(tool, tool.surface.frame.origin, length);
        let solid = scene::tool_solid(tool, profile, extent, motion);
        scene
            .guides
            .extend(scene::axis(msg!(tool_axis), sweep, &solid.mesh.points));
        scene.solids.push(solid);
    }

    /// The third method's check: the plain envelope of T must stay inside T. Where it would not,
    /// the tool has been trimmed, and no longer touches T there.
    pub fn check_inside(&self, solution: &mut Solution) {
        let (Some(wanted), Some((_, realised))) = (&self.outcome.tool, &self.back) else {
            return;
        };
        let formed: Profile = wanted
            .segments
            .iter()
            .copied()
            .filter(|s| matches!(s.origin, Origin::Piece(_)))
            .collect();
        let Some(deviation) = Deviation::measure(
            if formed.segments.is_empty() {
                wanted
            } else {
                &formed
            },
            std::slice::from_ref(realised),
        ) else {
            return;
        };
        let size = deviation.max_gouge();
        solution.put(
            Topic::Checks,
            "max_outside",
            msg!(trimmed_to_stay_inside_t),
            Unit::Fine,
            size,
        );
        if size > self.outcome.envelope.tolerance.noticeable() {
            let message = msg!(
                new_surface_would_leave_first_method_body,
                size = say::size(size)
            );
            let marks = vec![(
                self.outcome.tool_plot(),
                deviation
                    .samples
                    .iter()
                    .filter(|s| -s.offset > MARKED_SHARE * size)
                    .map(|s| s.curve_point.point)
                    .collect(),
            )];
            solution.findings.push(Finding {
                marks,
                measure: Measure::OnTool,
                ..Finding::new(
                    Fault::Outside { depth: size },
                    message,
                    msg!(take_smaller_tool),
                )
            });
        } else {
            solution.remark(msg!(new_surface_stays_inside_first_method_body));
        }
    }
}
