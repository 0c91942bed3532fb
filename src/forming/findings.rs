//! Puts failed conditions into an engineer's words, and marks their places.

use super::pair::Outcome;
use super::plots::{part_plot, section_plot};
use crate::body::Layout;
use crate::envelope::conditions::{Condition, Failure};
use crate::envelope::deviation::Sample;
use crate::envelope::roots::Judge;
use crate::envelope::{Envelope, conditions};
use crate::geometry::*;
use crate::model::{Finding, Given, Job, length_text};
use crate::removal::Removal;

/// "piece 2" or "pieces 2 to 4".
fn pieces(profile: &Profile, places: &[f64]) -> String {
    let numbers =
        places.iter().filter_map(|&u| if let Origin::Piece(i) = profile.segment(u).origin { Some(i + 1) } else { None });
    match (numbers.clone().min(), numbers.max()) {
        (Some(first), Some(last)) if first < last => format!("pieces {first} to {last}"),
        (Some(only), _) => format!("piece {only}"),
        _ => "an edge".into(),
    }
}

fn near(point: V2) -> String {
    format!("near ({:.3}, {:.3})", point.x + 0.0, point.y + 0.0)
}

impl Outcome {
    /// Gives a finding its place: a stretch of the part, in the section in which the part is drawn.
    fn on_drawing(&self, finding: Finding, worst: V2, points: Vec<V2>) -> Finding {
        let part = &self.pair.part;
        let own: Vec<V2> = points.iter().map(|&p| self.in_generating_section(part, p)).collect();
        let mut finding = self.on_section(finding, worst, own);
        if part.drawn != Section::Generating {
            finding.marks.insert(0, (section_plot(part.drawn).0, points));
        }
        finding
    }

    /// The same for a stretch in the part's own section.
    pub fn on_section(&self, finding: Finding, worst: V2, points: Vec<V2>) -> Finding {
        let on_part = points.iter().map(|&p| self.beside_tool(p)).collect();
        Finding { place: Some(worst), marks: vec![(part_plot(&self.pair.part).0, points)], on_part, ..finding }
    }

    /// Where a point of the part's section can be seen on the part in 3D: a thread has it on top, further along.
    fn beside_tool(&self, point: V2) -> V3 {
        let surface = self.pair.part.surface;
        let twist = surface.sweep.twist();
        let is_thread = twist.spin != 0.0 && twist.advance != 0.0 && twist.advance.abs() < 0.5 * point.norm();
        surface.sweep.carry(surface.frame.point(point), V3::zeros(), if is_thread { -bearing(point) } else { 0.0 }).0
    }

    fn worded(&self, failure: &Failure, profile: &Profile, measured: bool) -> Finding {
        let advice = self.pair.advice;
        let at = format!("{} {}", pieces(profile, &failure.places), near(profile.at(failure.worst).point));
        let size = length_text(failure.size);
        let left = match (measured, failure.size > 0.0) {
            (true, true) => format!("Up to {size} is left uncut."),
            (true, false) => "The limit is only just passed: less than the tolerance is left uncut.".into(),
            (false, true) => format!("The tool surface that it needs lies up to {size} from the usable one."),
            (false, false) => String::new(),
        };
        let (kind, message, advice) = match failure.condition {
            Condition::NoContact => (
                "no_contact",
                format!("No tool can touch {at}: its normal never comes square to the motion. {left}"),
                advice.no_contact,
            ),
            Condition::Undercut if failure.cusp => {
                ("undercut", format!("A tool that touched {at} would cut into the part just beside it. {left}"), advice.undercut)
            }
            Condition::Undercut => {
                ("undercut", format!("A tool that touched {at} would cut into the part elsewhere. {left}"), advice.undercut)
            }
            Condition::Transition => {
                let cause =
                    "The tool surfaces on either side of the hollow corner cross, and their common edge cuts a transition curve";
                ("transition", format!("{cause} on {at}. {left}"), advice.transition)
            }
        };
        Finding {
            size: (failure.size > 0.0).then_some(failure.size),
            remote: kind == "undercut" && !failure.cusp,
            ..Finding::new(kind, message.trim_end(), advice)
        }
    }

    /// The finding for a rolling tool whose flanks meet before they reach the floor of the space. It replaces the
    /// undercuts among the `failures` that this causes, whose own advice would lead astray.
    fn pointed_tool(&self, drawing: &Profile, failures: &mut Vec<Failure>) -> Option<Finding> {
        /// A flank climbs by more than this sine, and a floor by less.
        const STEEP: f64 = 0.3;
        /// A floor that is narrower than this share of the space is only the point of a V.
        const NARROWEST_FLOOR: f64 = 0.02;
        let (tool, part) = (self.tool.as_ref().filter(|_| !self.envelope.family.kinematics.sliding)?, &self.pair.part);
        let (tip, aside) = (tool.least(|p| -self.pair.tool.level(p)).0.round(), 1e-6);
        let [before, after] =
            [tip - aside, tip + aside].map(|u| self.pair.tool.course().climb(tool.at(u.clamp(0.0, tool.span()))));
        let is_pointed = before > STEEP && after < -STEEP && part.drawn == Section::Generating;
        let (_, deviation) = self.comparison.as_ref().filter(|_| is_pointed)?;
        let (low, high) = drawing.range(|p| part.level(p));
        let is_floor = |s: &&Sample| {
            part.course().climb(s.curve_point).abs() < STEEP && part.level(s.curve_point.point) < lerp(low, high, 0.1)
        };
        let floor: Vec<&Sample> = deviation.samples.iter().filter(is_floor).collect();
        let nearest = floor.iter().min_by(|a, b| a.offset.total_cmp(&b.offset))?;
        let is_wide = floor[floor.len() - 1].length - floor[0].length > NARROWEST_FLOOR * drawing.bounds().size();
        if !is_wide || nearest.offset <= self.envelope.tolerance.noticeable() {
            return None;
        }
        let spans_floor = |failure: &Failure| {
            let places = &failure.places;
            failure.condition != Condition::NoContact
                && !failure.cusp
                && (places[0]..=places[places.len() - 1]).contains(&nearest.u)
        };
        let caused: Vec<Failure> = failures.iter().filter(|failure| spans_floor(failure)).cloned().collect();
        failures.retain(|failure| failure.condition != Condition::Undercut || !spans_floor(failure));
        let worst = caused.iter().max_by(|a, b| a.size.total_cmp(&b.size))?;
        let message = format!(
            "The tool's flanks meet in a point before they reach the floor of the space. Up to {} is left uncut on {}.",
            length_text(worst.size),
            pieces(drawing, &worst.places)
        );
        let finding = Finding::new("pointed_tool", message, self.pair.advice.pointed_tool).sized(worst.size);
        Some(self.on_drawing(finding, drawing.at(worst.worst).point, worst.places.iter().map(|&u| drawing.at(u).point).collect()))
    }

    fn of_given_part(&self) -> Vec<Finding> {
        let Some((drawing, deviation)) = &self.comparison else {
            let profile = &self.envelope.family.profile;
            let place = |failure: &Failure| {
                let points = failure.places.iter().map(|&u| profile.at(u).point).collect();
                self.on_section(self.worded(failure, profile, false), profile.at(failure.worst).point, points)
            };
            let mut findings: Vec<_> = conditions::of_given_part(&self.envelope).iter().map(place).collect();
            if findings.is_empty() && (self.tool.is_none() || self.cut.is_some()) {
                let message = "No tool can enter this profile in this setting without cutting into the part.";
                let finding = Finding::new("undercut", message, self.pair.advice.undercut);
                findings.push(self.on_section(finding, self.chain.bounds().centre(), self.chain.sketch()));
            }
            return findings;
        };
        let place = |failure: &Failure| {
            let points = failure.places.iter().map(|&u| drawing.at(u).point).collect();
            self.on_drawing(self.worded(failure, drawing, true), drawing.at(failure.worst).point, points)
        };
        let mut failures = conditions::from_round_trip(&self.envelope, deviation, |p| self.place_of(p));
        let pointed = self.pointed_tool(drawing, &mut failures);
        let mut findings: Vec<_> = pointed.into_iter().chain(failures.iter().map(place)).collect();
        let (lost, size) = (deviation.stretches(1.0, self.envelope.tolerance.noticeable()).concat(), self.chain.bounds().size());
        let is_sound = |point: V2| {
            let away = |s: &&Sample| (self.in_generating_section(&self.pair.part, s.curve_point.point) - point).norm();
            lost.iter().all(|s| away(&s) > 0.02 * size)
        };
        for failure in conditions::slight_cusps(&self.envelope, is_sound) {
            let (profile, at) = (&self.envelope.family.profile, self.envelope.family.profile.at(failure.worst).point);
            findings.push(self.on_section(self.worded(&failure, profile, true), at, vec![at]));
        }
        let advice = "The found profile overhangs, so its side faces cannot be flat. Relieve them, or change the setting.";
        findings.extend(self.departures(-1.0, 2.0 * self.envelope.tolerance.noticeable(), "undercut", advice));
        findings
    }

    /// The stretches of the drawing that are left uncut (`sign` 1) or gouged (−1) by more than `limit`.
    fn departures(&self, sign: f64, limit: f64, kind: &'static str, advice: &str) -> Vec<Finding> {
        let Some((drawing, deviation)) = &self.comparison else { return vec![] };
        let finding = |run: &[Sample]| {
            let run: Vec<_> = run.iter().filter(|s| sign * s.offset > limit).collect();
            let worst = run.iter().max_by(|a, b| a.offset.abs().total_cmp(&b.offset.abs()))?;
            let at =
                format!("{} {}", pieces(drawing, &run.iter().map(|s| s.u).collect::<Vec<_>>()), near(worst.curve_point.point));
            let size = length_text(worst.offset.abs());
            let message = if sign > 0.0 {
                format!("The tool leaves up to {size} on {at} of the drawing.")
            } else {
                format!("The tool cuts up to {size} into {at} of the drawing.")
            };
            let points = run.iter().map(|s| s.curve_point.point).collect();
            Some(self.on_drawing(Finding::new(kind, message, advice).sized(worst.offset.abs()), worst.curve_point.point, points))
        };
        deviation.stretches(sign, limit).into_iter().filter_map(finding).collect()
    }

    fn of_given_tool(&self, job: &Job) -> Vec<Finding> {
        let (envelope, part) = (&self.envelope, &self.pair.part);
        let profile = &envelope.family.profile;
        let mut findings = Vec::new();
        let swallowed = |point: V2| envelope.setup.as_ref().is_some_and(|setup| Removal::new(setup).is_cut(point));
        let is_core =
            matches!(part.layout, Layout::Round { hollow: false, .. }) && envelope.family.window.distance(V2::zeros()) < 0.0;
        let encloses_axis = || !self.part.is_empty() && !swallowed(V2::zeros());
        let deep = self
            .part
            .iter()
            .any(|chain| chain.least(|p| p.norm()).1 < 0.5 * self.blank || !chain.is_closed() && chain.sweep_angle() < 0.0);
        if self.part.is_empty()
            && swallowed(if matches!(part.layout, Layout::Round { .. }) {
                v2(0.0, self.blank)
            } else {
                v2(Bounds::of(envelope.family.window.rim()).centre().x, self.blank)
            })
        {
            findings.push(Finding::new(
                "cut_through",
                "The tool removes the whole blank.",
                "Move the tool away from the part, or take a larger blank.",
            ));
        } else if self.part.is_empty() {
            findings.push(Finding::new(
                "no_contact",
                "The tool never reaches the blank, so it cuts nothing.",
                "Move the tool towards the part, or check the size of the blank.",
            ));
        } else if is_core && deep && !encloses_axis() {
            let finding = Finding::new(
                "cut_through",
                "The tool cuts through the part's axis, so no core is left.",
                "Move the tool away from the part.",
            );
            findings.push(self.on_section(finding, V2::zeros(), vec![V2::zeros()]));
        }
        let rim = self
            .part
            .iter()
            .filter(|chain| !chain.is_closed())
            .flat_map(|chain| [chain.start(), chain.end()])
            .chain(self.part.iter().filter(|chain| chain.is_closed()).flat_map(Profile::sketch));
        let rim = rim
            .max_by(|a, b| part.level(*a).total_cmp(&part.level(*b)))
            .filter(|_| envelope.family.kinematics.sliding && findings.is_empty());
        if let (Some(at), Layout::Round { .. }, Layout::Row { pitch: None, .. }) = (rim, part.layout, self.pair.tool.layout) {
            let lost = part.level(V2::y() * self.blank) - part.level(at);
            let message = format!(
                "Neighbouring grooves, or turns, run into each other. No land is left, and the rim is cut back to a radius of {:.4} mm.",
                at.norm()
            );
            let finding =
                Finding::new("no_land", message, "Cut less deep, or take a narrower tool, fewer grooves or a longer lead.")
                    .sized(lost);
            findings.extend((lost > envelope.tolerance.noticeable()).then(|| self.on_section(finding, at, vec![at])));
        }
        // With no drawing to meet, one part of a tool may well finish what another began. Only in a ring is that a known fault.
        let in_ring = !envelope.family.kinematics.sliding && part.is_hollow();
        let mut failures = conditions::of_given_tool(envelope);
        failures.retain(|failure| failure.cusp || in_ring);
        if failures.is_empty() && envelope.family.kinematics.planar {
            failures = conditions::slight_cusps(envelope, |_| true);
        }
        let judge = (!failures.is_empty()).then(|| Judge::new(envelope));
        for failure in &failures {
            let lost = |u: f64| judge.as_ref()?.principal(u).map(|root| root.vertex.at);
            let Some(worst) = lost(failure.worst) else { continue };
            let cause = if failure.cusp {
                "has a cusp, and the tool cuts away what it has just formed"
            } else {
                "is cut away by another part of the tool"
            };
            let message = format!(
                "The surface that {} of the tool forms {cause} {}. The lost stretch lies up to {} from what is left.",
                pieces(profile, &failure.places),
                near(worst),
                length_text(failure.size)
            );
            let finding = Finding {
                remote: !failure.cusp,
                ..Finding::new("undercut", message, self.pair.advice.undercut).sized(failure.size)
            };
            let mut finding = self.on_section(finding, worst, failure.places.iter().filter_map(|&u| lost(u)).collect());
            if self.pair.tool.drawn == Section::Generating {
                finding.marks.push(("tool_profile", failure.places.iter().map(|&u| profile.at(u).point).collect()));
            }
            findings.push(finding);
        }
        let (allowed, advice) = (
            job.setting.number("allowed_deviation"),
            "Correct the tool's profile or its setting; giving the drawing as the part finds the exact tool.",
        );
        findings.extend(self.departures(1.0, allowed, "uncut", advice));
        findings.extend(self.departures(-1.0, allowed, "gouge", advice));
        findings
    }
}

/// Where the engine itself fell short: a result that runs out of the largest window, or a point whose contact was not found.
pub fn of_engine(envelope: &Envelope) -> Vec<Finding> {
    /// So many of the points that were guessed are measured.
    const MEASURED: usize = 8;
    let overflow = envelope.overflow.map(|at| {
        let message = format!("The result runs on far beyond the part's own size, and is cut off {}.", near(at));
        Finding::new("overflow", message, "The setting is close to one that has no contact; move away from it.")
    });
    let guessed: Vec<_> = envelope.links().map(|link| link.0).filter(|vertex| vertex.adrift).collect();
    let removal = envelope.setup.as_ref().filter(|_| !guessed.is_empty()).map(Removal::new);
    let misses = guessed
        .iter()
        .step_by(guessed.len() / MEASURED + 1)
        .filter_map(|vertex| Some((removal.as_ref()?.miss(|across| vertex.at + unit(vertex.normal) * across).abs(), vertex.at)));
    let worst = misses.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|worst| worst.0 > envelope.tolerance.noticeable());
    let inexact = worst.map(|(size, at)| {
        let message = format!("No contact could be found {}, so the result is {} off there.", near(at), length_text(size));
        Finding::new("inexact", message, "Change the setting slightly, or take another tolerance.").sized(size)
    });
    overflow.into_iter().chain(inexact).collect()
}

pub fn all(outcome: &Outcome, job: &Job) -> Vec<Finding> {
    let mut findings = job.given_profile.findings.clone();
    findings.extend(if outcome.given == Given::Part { outcome.of_given_part() } else { outcome.of_given_tool(job) });
    findings.extend(of_engine(&outcome.envelope));
    findings.extend(outcome.cut.iter().filter(|_| outcome.given == Given::Part).flat_map(|cut| of_engine(cut)));
    if outcome.unchecked && findings.is_empty() {
        let message = "The part could not be cut again with the tool that was found, so that tool is not confirmed.";
        findings.push(Finding::new("unchecked", message, "Change the setting slightly, or take a coarser tolerance."));
    }
    // What is left where nothing fits is a sliver, and no tool.
    let is_sliver = |tool: &Profile| {
        area(&outcome.pair.tool.solid(tool, 0, false).sketch()).abs() < 1e-4 * outcome.chain.bounds().size().powi(2)
    };
    let turned_away = matches!(outcome.pair.part.layout, Layout::Round { .. })
        && bearing(outcome.pair.part.surface.frame.point(outcome.chain.bounds().centre()).xy()).abs() > 0.8;
    if outcome.given == Given::Part
        && (outcome.tool.as_ref().is_none_or(is_sliver) || turned_away && !findings.is_empty())
        && outcome.envelope.family.kinematics.sliding
    {
        let message = if turned_away {
            "The groove does not face the tool, which stands towards +y."
        } else {
            "Nothing but a sliver fits into this profile in this setting, so there is no tool."
        };
        let advice =
            if turned_away { "Turn the groove; when loading a file, --turn does that." } else { outcome.pair.advice.no_contact };
        findings.insert(0, Finding::new("no_contact", message, advice));
    }
    // A noisy profile can fail in hundreds of places, and the largest tell the story.
    if findings.len() > 12 {
        findings.sort_by(|a, b| b.size.unwrap_or(f64::MAX).total_cmp(&a.size.unwrap_or(f64::MAX)));
        let mut seen: Vec<&str> = Vec::new();
        findings.retain(|finding| {
            seen.push(finding.kind);
            seen.iter().filter(|kind| **kind == finding.kind).count() <= 6
        });
    }
    findings
}
