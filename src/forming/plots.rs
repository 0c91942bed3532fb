//! The sections and charts of a solved pair.

use super::pair::{Outcome, drawn_bearing};
use super::scene;
use crate::body::{Body, Coordinate, Layout, circle};
use crate::envelope::{Envelope, Link, Vertex};
use crate::geometry::*;
use crate::model::{Curve, Given, Job, Plot, Result, Stroke, Style};
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

/// The name and title of the plot of a part's own section.
pub fn part_plot(part: &Body) -> (&'static str, &'static str) {
    if part.surface.is_revolved() { ("axial_section", "Axial section") } else { ("end_section", "End section") }
}

pub fn section_plot(section: Section) -> (&'static str, &'static str, [Coordinate; 2]) {
    match section {
        Section::Axial => ("axial_section", "Axial section", [Coordinate::Z, Coordinate::Radius]),
        _ => ("normal_section", "Normal section", [Coordinate::Across, Coordinate::Y]),
    }
}

/// The trimmed result in some section of the wanted surface, within tolerance there.
pub fn result(name: &'static str, style: Style, envelope: &Arc<Envelope>, section: Section, job: &Job) -> Result<Curve> {
    let (family, surface) = (&envelope.family, envelope.family.kinematics.wanted);
    let shown = |v: &Vertex, near: f64| section.point(&surface, v.at, near);
    let turn_of = |v: &Vertex| if family.kinematics.sliding { v.turned } else { 0.0 };
    let mut strokes = Vec::new();
    for chain in &envelope.chains {
        let mut chain = chain.clone();
        if section != Section::Generating {
            chain.vertices = envelope.refined(&chain, |v| shown(v, turn_of(v)), &job.cancel)?;
        }
        let mut near = turn_of(&chain.vertices[0]);
        for (origin, run) in envelope.runs(&chain) {
            let mut point = |v: &Vertex| {
                if section != Section::Generating {
                    near = unwrapped(bearing(v.at), near);
                }
                shown(v, near).map(|at| (at, v.u))
            };
            let points: Vec<_> = run.iter().map(&mut point).collect();
            for part in points.split(Option::is_none).filter(|part| part.len() > 1) {
                let (points, places) = part.iter().flatten().copied().unzip();
                strokes.push(Stroke { points, places, origin: Some(origin) });
            }
        }
    }
    Ok(Curve { traced: Some((envelope.clone(), section)), ..Curve::new("Result", style, strokes).named(name) })
}

/// A profile, piece by piece, with chords that sag by `sag` at most.
pub fn strokes(profile: &Profile, sag: f64, place_of: Option<&dyn Fn(V2) -> f64>) -> Vec<Stroke> {
    let size = profile.bounds().size();
    let stroke = |segments: &[Segment]| {
        let piece = Profile { segments: segments.to_vec() };
        let mut places = piece.flattened(sag);
        if place_of.is_some() {
            // The cursor needs points to settle on, along straight pieces too.
            places.extend(piece.stations(size / 150.0, 1.0));
            places.sort_by(f64::total_cmp);
            places.dedup();
        }
        let points: Vec<V2> = places.into_iter().map(|u| piece.at(u).point).collect();
        let places = place_of.map_or(vec![], |place_of| points.iter().map(|&p| place_of(p)).collect());
        Stroke { points, places, origin: Some(segments[0].origin) }
    };
    profile.segments.chunk_by(|a, b| a.origin == b.origin).map(stroke).collect()
}

pub fn outlines(label: &str, style: Style, loops: &[Profile]) -> Curve {
    let stroke = |ring: &Profile| Stroke::of(ring.stations(f64::MAX, 0.04).into_iter().map(|u| ring.at(u).point));
    Curve::new(label, style, loops.iter().map(stroke).collect())
}

/// All branches in and near the window, their cusps, and some positions of the given profile.
pub fn construction(envelope: &Envelope) -> Vec<Curve> {
    let family = &envelope.family;
    let margin = 0.15 * Bounds::of(envelope.links().map(|(a, _)| a.at)).size().max(0.2 * family.size);
    let near = |v: &Vertex| family.window.distance(v.at) < margin;
    let (mut raw, mut cusps) = (Vec::new(), Vec::new());
    for strand in &envelope.strands {
        let shown = |v: &Vertex| {
            near(v)
                && family.profile.segment(v.u).studied
                && family.is_studied_pass(v.u, v.t)
                && v.t > family.range.0
                && v.t < family.range.1
        };
        for run in strand.chunk_by(|a, b| shown(a) == shown(b)).filter(|run| shown(&run[0])) {
            raw.push(Stroke::of(run.iter().map(|v| v.at)));
            let mut points: Vec<V2> = run.iter().map(|v| v.at).collect();
            points.dedup_by(|a, b| (*a - *b).norm() < envelope.tolerance.0);
            cusps.extend(points.windows(3).filter(|w| turn(w[1] - w[0], w[2] - w[1]).abs() > 0.9 * PI).map(|w| w[1]));
        }
    }
    let times = Bounds::of(envelope.links().filter(|(a, b)| family.is_studied(a, b)).map(|(a, _)| v2(a.t, 0.0)));
    let mut positions = Vec::new();
    if !times.is_empty() && !family.kinematics.is_copying() {
        let times = times.grown(0.1 * times.size().max(family.step()));
        let length = Bounds::of(family.profile.segments.iter().filter(|s| s.studied).map(|s| s.shape.start())).size() / 30.0;
        let own = |u: &f64| family.profile.segment(*u).studied && family.profile.segment(*u).corner().is_none();
        let places: Vec<f64> = family.profile.stations(length.max(family.profile.bounds().size() / 300.0), 0.2);
        let thin = places.iter().filter(|u| own(u)).count() / 200 + 1;
        for t in spaced(times.min.x, times.max.x, 28) {
            for run in places.chunk_by(|a, b| own(&(a - 1e-9)) || own(a) && own(b)).filter(|run| run.len() > 1 && own(&run[0])) {
                let places = run.iter().step_by(thin).chain(run.last());
                let curve: Vec<Vertex> = places.map(|&u| family.vertex(u, t, Link::Jump)).collect();
                for part in
                    curve.chunk_by(|a, b| (near(a) || near(b)) && (a.turned - b.turned).abs() < 0.5).filter(|part| part.len() > 1)
                {
                    positions.push(Stroke { places: vec![t], ..Stroke::of(part.iter().map(|v| v.at)) });
                }
            }
        }
    }
    vec![
        Curve::new("Positions", Style::Family, positions),
        Curve::new("Raw envelope", Style::Raw, raw),
        Curve::line("Cusps", Style::Cusps, cusps),
    ]
}

/// The axodes' trace in a body's section, where the bodies roll.
fn pitch_line(outcome: &Outcome, body: &Body, around: Bounds) -> Option<Curve> {
    let pole = body.surface.frame.coordinates(scene::pole(&outcome.envelope.family.kinematics)?);
    Some(match body.layout {
        Layout::Round { .. } => outlines("Pitch circle", Style::Guide, &[circle(pole.norm(), false)]),
        Layout::Row { .. } => {
            Curve::line("Pitch line", Style::Guide, [-2.0, 2.0].map(|k| v2(around.centre().x + k * around.size(), pole.y)))
        }
    })
}

/// The line of action and the pole, as they stand in the part's section at time zero.
fn action(outcome: &Outcome) -> Vec<Curve> {
    let (envelope, frame) = (&outcome.envelope, outcome.pair.part.surface.frame);
    let Some(pole) = scene::pole(&envelope.family.kinematics) else { return vec![] };
    let runs = envelope.chains.iter().flat_map(|chain| envelope.runs(chain));
    let paths = runs.map(|(_, run)| Stroke::of(run.iter().map(|v| frame.coordinates(envelope.family.touch(v).point))));
    vec![
        Curve::new("Line of action", Style::Contact, paths.collect()).named("line_of_action"),
        Curve::line("Pole", Style::Contact, [frame.coordinates(pole)]),
    ]
}

fn part_sections(outcome: &Outcome, job: &Job) -> Result<Vec<Plot>> {
    let part = &outcome.pair.part;
    let (name, title) = part_plot(part);
    let mut sections = vec![(Section::Generating, (name, title, part.axes))];
    if part.surface.sweep.twist().spin != 0.0 && !part.surface.is_revolved() {
        let normal = Section::Normal(job.setting.given("section_radius").unwrap_or(outcome.blank));
        sections.extend(
            [Section::Axial, if let Section::Normal(_) = part.drawn { part.drawn } else { normal }].map(|s| (s, section_plot(s))),
        );
    } else if part.drawn != Section::Generating {
        sections.push((part.drawn, section_plot(part.drawn)));
    }
    let place_of = |point: V2| outcome.place_of(point);
    let mut plots = Vec::new();
    for (section, (name, title, axes)) in sections {
        let mut curves = Vec::new();
        let chains = if outcome.given == Given::Part { std::slice::from_ref(&outcome.chain) } else { &outcome.part };
        if section == Section::Generating && job.meshes {
            curves.push(outlines("Part", Style::Context, &part.whole(chains, outcome.blank, 2)));
            curves.extend(
                pitch_line(outcome, part, chains.first().map_or(Bounds::EMPTY, Profile::bounds)).filter(|_| !chains.is_empty()),
            );
        }
        if outcome.given == Given::Tool {
            if section == Section::Generating && job.meshes {
                curves.extend(construction(&outcome.envelope));
            }
            curves.push(result(name, Style::Pieces, &outcome.envelope, section, job)?);
        } else {
            if let Some(cut) = &outcome.cut {
                curves.push(result(name, Style::Tool, cut, section, job)?.labelled("Cut by the tool"));
            }
            let near = drawn_bearing(part, &outcome.drawn);
            let shown = || {
                if section == part.drawn {
                    Some(outcome.drawn.clone())
                } else {
                    section.profile(&part.surface, &outcome.chain, near)
                }
            };
            if let Some(profile) = job.meshes.then(shown).flatten() {
                let places: Option<&dyn Fn(V2) -> f64> = (section == part.drawn).then_some(&place_of);
                curves.push(Curve::new("Drawing", Style::Pieces, strokes(&profile, 2e-6 * profile.bounds().size(), places)));
            }
        }
        if section == Section::Generating {
            curves.extend(action(outcome));
        }
        if let Some((drawing, deviation)) = outcome.comparison.as_ref().filter(|_| section == part.drawn && job.meshes) {
            if outcome.given == Given::Tool {
                curves.push(Curve::new("Drawing", Style::Drawing, strokes(drawing, job.tolerance.0, None)));
            }
            let greatest = deviation.max_uncut().max(deviation.max_gouge()).max(job.setting.number("allowed_deviation"));
            let scale = 10f64.powf((0.15 * drawing.bounds().size() / greatest).log10().floor().clamp(0.0, 5.0));
            let points = deviation.samples.iter().map(|s| s.curve_point.point + s.curve_point.normal() * s.offset * scale);
            curves.push(Curve::line(format!("Deviation × {scale}"), Style::Magnified, points));
        }
        plots.push(Plot::section(name, title, axes, curves));
    }
    Ok(plots)
}

fn tool_profile(outcome: &Outcome, job: &Job) -> Result<Plot> {
    let tool = &outcome.pair.tool;
    let mut curves = Vec::new();
    if let Some(profile) = outcome.tool.as_ref().filter(|_| tool.drawn == Section::Generating && job.meshes) {
        curves.push(outlines("Tool", Style::Context, &tool.whole(std::slice::from_ref(profile), tool.blank_for(profile), 2)));
        curves.extend(pitch_line(outcome, tool, profile.bounds()));
    }
    if outcome.given == Given::Tool {
        let sag = 2e-6 * outcome.drawn.bounds().size();
        curves.push(Curve::new("Given", Style::Pieces, strokes(&outcome.drawn, sag, Some(&|p| outcome.place_of(p)))));
    } else {
        if tool.drawn == Section::Generating && job.meshes {
            curves.extend(construction(&outcome.envelope));
        }
        let name = if tool.edge { "cutting_edge" } else { "tool_profile" };
        let largest = result(name, Style::Pieces, &outcome.envelope, tool.drawn, job)?;
        curves.push(match outcome.tool.as_ref().filter(|_| outcome.pair.takes_flanks()) {
            Some(made) => outcome.pair.as_made(largest, made),
            None => largest,
        });
    }
    let axes = if tool.drawn == Section::Generating { tool.axes } else { section_plot(tool.drawn).2 };
    Ok(Plot::section("tool_profile", if tool.edge { "Cutting edge" } else { "Tool profile" }, axes, curves))
}

fn deviation(outcome: &Outcome, job: &Job) -> Option<Plot> {
    let (drawing, deviation) = outcome.comparison.as_ref()?;
    let (allowed, length) = (job.setting.number("allowed_deviation") * 1e3, deviation.samples.last()?.length);
    let band = [-allowed, allowed].map(|level| Stroke::of([v2(0.0, level), v2(length, level)]));
    let mut strokes: Vec<Stroke> = Vec::new();
    for pair in deviation.samples.windows(2) {
        let origin = Some(drawing.segment((pair[0].u + pair[1].u) / 2.0).origin);
        let continues = strokes.last().is_some_and(|last| last.origin == origin);
        if !continues {
            strokes.push(Stroke { origin, ..Stroke::default() });
        }
        let stroke = strokes.last_mut()?;
        for sample in &pair[usize::from(continues)..] {
            stroke.points.push(v2(sample.length, sample.offset * 1e3));
            stroke.places.extend((outcome.given == Given::Part).then(|| outcome.place_of(sample.curve_point.point)));
        }
    }
    let style = if outcome.given == Given::Part { Style::Pieces } else { Style::Part };
    let curves = vec![Curve::new("Allowed", Style::Guide, band.into()), Curve::new("Deviation", style, strokes)];
    Some(Plot::chart("deviation", "Deviation", ["along the drawing, mm", "uncut (+), gouged (−), µm"], curves))
}

/// Curvatures and sliding against the length along the result.
fn along_contact(outcome: &Outcome) -> [Plot; 2] {
    let (envelope, family) = (&outcome.envelope, &outcome.envelope.family);
    let turns = |twist: Twist| (twist.spin != 0.0).then(|| TAU / twist.spin.abs());
    let (part, tool) = (outcome.pair.part, outcome.pair.tool);
    let (label, period) = match family.kinematics.sliding {
        true => turns(tool.surface.sweep.twist())
            .map_or(("mm per mm of the tool's stroke", 1.0), |time| ("mm per turn of the tool", time)),
        false => turns(part.motion)
            .map_or(("mm per turn of the tool", turns(tool.motion).unwrap_or(1.0)), |time| ("mm per turn of the part", time)),
    };
    let mut series: [Vec<Stroke>; 3] = Default::default();
    let (mut length, total) = (0.0, envelope.chains.iter().map(|chain| chain.length()).sum::<f64>());
    let runs: Vec<_> = envelope.chains.iter().flat_map(|chain| envelope.runs(chain)).collect();
    // Where two branches make one curve, it comes in many short runs.
    for runs in runs.chunk_by(|a, b| a.0 == b.0) {
        let (mut strokes, links): ([Stroke; 3], usize) = (Default::default(), runs.iter().map(|run| run.1.len()).sum());
        for (i, w) in runs.iter().flat_map(|run| run.1.windows(2)).enumerate() {
            let step = (w[1].at - w[0].at).norm();
            length += step;
            if i % (links / 40 + 1) != 0 || step < 1e-5 * total {
                continue;
            }
            let touch = family.touch(&w[0]);
            let velocity = if family.kinematics.sliding { tool.surface.sweep.velocity(touch.point) } else { touch.velocity };
            let curvatures = envelope.curvatures(&w[0], &w[1]);
            let (given, wanted) = (curvatures.and_then(|k| k.given), curvatures.map(|k| k.wanted));
            let (of_part, of_tool) = if outcome.given == Given::Part { (given, wanted) } else { (wanted, given) };
            let sane = |k: Option<f64>| k.filter(|k| k.abs() * total < 400.0);
            for (stroke, value) in strokes.iter_mut().zip([sane(of_part), sane(of_tool), Some(velocity.norm() * period)]) {
                stroke.points.extend(value.map(|value| v2(length - step / 2.0, value)));
                stroke.places.extend(value.map(|_| w[0].u));
            }
        }
        series.iter_mut().zip(strokes).filter(|(_, stroke)| stroke.points.len() > 1).for_each(|(all, stroke)| all.push(stroke));
    }
    let [of_part, of_tool, sliding] = series;
    let curvatures = vec![Curve::new("Part", Style::Part, of_part), Curve::new("Tool", Style::Tool, of_tool)];
    [
        Plot::chart("curvature", "Curvature", ["along the result, mm", "across the contact, 1/mm"], curvatures),
        Plot::chart("sliding", "Sliding", ["along the result, mm", label], vec![Curve::new("Sliding", Style::Contact, sliding)]),
    ]
}

pub fn all(outcome: &Outcome, job: &Job) -> Result<Vec<Plot>> {
    let mut plots = part_sections(outcome, job)?;
    plots.push(tool_profile(outcome, job)?);
    if job.meshes {
        plots.extend(deviation(outcome, job));
        if !outcome.envelope.family.kinematics.is_copying() {
            plots.extend(along_contact(outcome));
        }
    }
    Ok(plots)
}
