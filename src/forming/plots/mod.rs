//! The sections and charts of a solved pair.

use super::pair::{Outcome, drawn_bearing};
use super::parameters::SECTION_RADIUS;
use super::presentation::{PlotChoice, Presentation};
use super::scene;
use crate::body::{Body, Coordinate, Layout, circle};
use crate::envelope::deviation::{Deviation, Sample};
use crate::envelope::{Envelope, Vertex};
use crate::geometry::*;
use crate::model::{
    ALLOWED_DEVIATION, Curve, Given, Job, MessageId, Plot, Result, Role, Stroke, Style, msg, say,
};
use charts::{along_contact, deviation};
use construction::construction;
use std::sync::Arc;
mod charts;
mod construction;

/// A rack or a row of ribs is drawn with so many teeth on either side.
const SHOWN_NEIGHBOURS: usize = 2;
/// A given profile is drawn within this share of its size, so that it stays smooth when zoomed
/// into.
const DRAWING_SAG: f64 = 2e-6;
/// The cursor can settle on at least so many points in a profile's size.
const CURSOR_STOPS: f64 = 150.0;
/// The outline around the result gets a point each time it has turned by so many radians.
const CONTEXT_TURN: f64 = 0.04;

/// The name and title of the plot of a part's generating section.
pub fn part_plot(part: &Body) -> (&'static str, MessageId) {
    if part.surface.is_revolved() {
        ("axial_section", msg!(axial_section))
    } else {
        ("end_section", msg!(end_section))
    }
}

pub fn section_plot(section: Section) -> (&'static str, MessageId, [Coordinate; 2]) {
    match section {
        Section::Axial => (
            "axial_section",
            msg!(axial_section),
            [Coordinate::Z, Coordinate::Radius],
        ),
        _ => (
            "normal_section",
            msg!(normal_section),
            [Coordinate::Across, Coordinate::Y],
        ),
    }
}

/// The trimmed result in some section of the wanted surface, within tolerance there.
pub fn result(
    name: &'static str,
    style: Style,
    envelope: &Arc<Envelope>,
    section: Section,
    job: &Job,
) -> Result<Curve> {
    let (family, surface) = (&envelope.family, envelope.family.kinematics.wanted);
    let shown = |v: &Vertex, near: f64| section.point(&surface, v.at, near);
    let turn_of = |v: &Vertex| {
        if family.kinematics.is_sliding() {
            v.turned
        } else {
            0.0
        }
    };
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
                strokes.push(Stroke {
                    points,
                    places,
                    origin: Some(origin),
                });
            }
        }
    }
    Ok(Curve {
        traced: Some((envelope.clone(), section)),
        ..Curve::new(msg!(result), style, strokes).named(name)
    })
}

/// Profiles that are known without a run of the engine, as a curve that can be exported.
pub fn exact(
    name: &'static str,
    label: MessageId,
    style: Style,
    profiles: Vec<Profile>,
    job: &Job,
) -> Curve {
    let strokes = profiles
        .iter()
        .flat_map(|profile| strokes(profile, job.tolerance.sag(), None))
        .collect();
    Curve {
        exact: profiles,
        ..Curve::new(label, style, strokes).named(name)
    }
}

/// A profile, piece by piece, with chords that sag by `sag` at most.
pub fn strokes(profile: &Profile, sag: f64, place_of: Option<&dyn Fn(V2) -> f64>) -> Vec<Stroke> {
    let size = profile.bounds().size();
    let stroke = |segments: &[Segment]| {
        let piece = Profile {
            segments: segments.to_vec(),
        };
        let mut places = piece.flattened(sag);
        if place_of.is_some() {
            // The cursor needs points to settle on, along straight pieces too.
            places.extend(piece.stations(size / CURSOR_STOPS, 1.0));
            places.sort_by(f64::total_cmp);
            places.dedup();
        }
        let points: Vec<V2> = places.into_iter().map(|u| piece.at(u).point).collect();
        let places = place_of.map_or(vec![], |place_of| {
            points.iter().map(|&p| place_of(p)).collect()
        });
        Stroke {
            points,
            places,
            origin: Some(segments[0].origin),
        }
    };
    profile
        .segments
        .chunk_by(|a, b| a.origin == b.origin)
        .map(stroke)
        .collect()
}

pub fn outlines(label: MessageId, style: Style, loops: &[Profile]) -> Curve {
    let stroke = |ring: &Profile| {
        Stroke::of(
            ring.stations(f64::MAX, CONTEXT_TURN)
                .into_iter()
                .map(|u| ring.at(u).point),
        )
    };
    Curve::new(label, style, loops.iter().map(stroke).collect())
}

/// The axodes' trace in a body's section, where the bodies roll.
fn pitch_line(outcome: &Outcome, body: &Body, around: Bounds) -> Option<Curve> {
    let pole = body
        .surface
        .frame
        .coordinates(scene::pole(&outcome.envelope.family.kinematics)?);
    Some(match body.layout {
        Layout::Round { .. } => outlines(
            msg!(pitch_circle),
            Style::Guide,
            &[circle(pole.norm(), false)],
        ),
        Layout::Row { .. } => Curve::line(
            msg!(pitch_line),
            Style::Guide,
            [-2.0, 2.0].map(|k| v2(around.centre().x + k * around.size(), pole.y)),
        ),
    })
}

/// The line of action and the pole, as they stand in the part's section at time zero.
fn action(outcome: &Outcome) -> Vec<Curve> {
    let (envelope, frame) = (&outcome.envelope, outcome.pair.part.surface.frame);
    let Some(pole) = scene::pole(&envelope.family.kinematics) else {
        return vec![];
    };
    let runs = envelope
        .chains
        .iter()
        .flat_map(|chain| envelope.runs(chain));
    let paths = runs.map(|(_, run)| {
        Stroke::of(
            run.iter()
                .map(|v| frame.coordinates(envelope.family.touch(v).point)),
        )
    });
    vec![
        Curve::new(msg!(line_of_action), Style::Contact, paths.collect()).named("line_of_action"),
        Curve::line(msg!(pole), Style::Contact, [frame.coordinates(pole)]),
    ]
}

/// The sections in which a part is shown. Its generating section comes first.
fn sections_of(outcome: &Outcome, job: &Job) -> Vec<Section> {
    let part = &outcome.pair.part;
    let is_helical = part.surface.sweep.twist().spin != 0.0 && !part.surface.is_revolved();
    let normal = match part.drawn {
        Section::Normal(_) => part.drawn,
        _ => Section::Normal(job.setting.given(SECTION_RADIUS).unwrap_or(outcome.blank)),
    };
    match part.drawn {
        _ if is_helical => vec![Section::Generating, Section::Axial, normal],
        Section::Generating => vec![Section::Generating],
        drawn => vec![Section::Generating, drawn],
    }
}

/// A given part's drawing, in some section.
fn drawing_in(outcome: &Outcome, section: Section) -> Option<Curve> {
    let part = &outcome.pair.part;
    let place_of = |point: V2| outcome.place_of(point);
    let (profile, places): (_, Option<&dyn Fn(V2) -> f64>) = if section == part.drawn {
        (outcome.drawn.clone(), Some(&place_of))
    } else {
        (
            section.profile(
                &part.surface,
                &outcome.chain,
                drawn_bearing(part, &outcome.drawn),
            )?,
            None,
        )
    };
    let strokes = strokes(&profile, DRAWING_SAG * profile.bounds().size(), places);
    Some(Curve::new(msg!(drawing), Style::Pieces, strokes))
}

/// The deviation laid over the drawing, magnified by a power of ten.
fn magnified(drawing: &Profile, deviation: &Deviation, allowed: f64) -> Curve {
    /// The greatest deviation, or the allowed one, is drawn at up to this share of the drawing's
    /// size.
    const SHOWN_SHARE: f64 = 0.15;
    const GREATEST_POWER: f64 = 5.0;

    let greatest = deviation
        .max_uncut()
        .max(deviation.max_gouge())
        .max(allowed);
    let power = (SHOWN_SHARE * drawing.bounds().size() / greatest)
        .log10()
        .floor();
    let scale = 10f64.powf(power.clamp(0.0, GREATEST_POWER));
    let moved = |sample: &Sample| {
        sample.curve_point.point + sample.curve_point.normal() * sample.offset * scale
    };
    Curve::line(
        msg!(deviation_times, scale = say::number(scale)),
        Style::Magnified,
        deviation.samples.iter().map(moved),
    )
}

fn part_section(outcome: &Outcome, section: Section, job: &Job) -> Result<Plot> {
    let part = &outcome.pair.part;
    let is_generating = section == Section::Generating;
    let (name, title, axes) = if is_generating {
        (part_plot(part).0, part_plot(part).1, part.axes)
    } else {
        section_plot(section)
    };
    let mut curves = Vec::new();
    if is_generating && job.meshes {
        let chains = outcome.part_chains();
        curves.push(outlines(
            msg!(part),
            Style::Context,
            &part.whole(chains, outcome.blank, SHOWN_NEIGHBOURS),
        ));
        curves.extend(
            chains
                .first()
                .and_then(|chain| pitch_line(outcome, part, chain.bounds())),
        );
    }
    if outcome.given == Given::Tool {
        if is_generating && job.meshes {
            curves.extend(construction(&outcome.envelope));
        }
        curves.push(result(
            name,
            Style::Pieces,
            &outcome.envelope,
            section,
            job,
        )?);
    } else {
        if let Some(cut) = &outcome.cut {
            curves.push(result(name, Style::Tool, cut, section, job)?.labelled(msg!(cut_by_tool)));
        }
        if job.meshes {
            curves.extend(drawing_in(outcome, section));
        }
    }
    if is_generating {
        curves.extend(action(outcome));
    }
    if let Some((drawing, deviation)) = outcome
        .comparison
        .as_ref()
        .filter(|_| section == part.drawn && job.meshes)
    {
        if outcome.given == Given::Tool {
            curves.push(Curve::new(
                msg!(drawing),
                Style::Drawing,
                strokes(drawing, job.tolerance.0, None),
            ));
        }
        curves.push(magnified(
            drawing,
            deviation,
            job.setting.number(ALLOWED_DEVIATION),
        ));
    }
    Ok(Plot::section(name, title, axes, curves))
}

fn tool_profile(outcome: &Outcome, job: &Job) -> Result<Plot> {
    let tool = &outcome.pair.tool;
    let mut curves = Vec::new();
    if let Some(profile) = outcome
        .tool
        .as_ref()
        .filter(|_| tool.drawn == Section::Generating && job.meshes)
    {
        curves.push(outlines(
            msg!(tool),
            Style::Context,
            &tool.whole(
                std::slice::from_ref(profile),
                tool.blank_for(profile),
                SHOWN_NEIGHBOURS,
            ),
        ));
        curves.extend(pitch_line(outcome, tool, profile.bounds()));
    }
    if outcome.given == Given::Tool {
        let sag = DRAWING_SAG * outcome.drawn.bounds().size();
        curves.push(Curve::new(
            msg!(given),
            Style::Pieces,
            strokes(&outcome.drawn, sag, Some(&|p| outcome.place_of(p))),
        ));
    } else {
        if tool.drawn == Section::Generating && job.meshes {
            curves.extend(construction(&outcome.envelope));
        }
        let name = if tool.edge {
            "cutting_edge"
        } else {
            outcome.tool_plot()
        };
        let largest = result(name, Style::Pieces, &outcome.envelope, tool.drawn, job)?;
        curves.push(
            match outcome
                .tool
                .as_ref()
                .filter(|_| outcome.pair.takes_flanks())
            {
                Some(wheel) => outcome.pair.with_real_ends(largest, wheel),
                None => largest,
            },
        );
    }
    let axes = if tool.drawn == Section::Generating {
        tool.axes
    } else {
        section_plot(tool.drawn).2
    };
    let title = match outcome.tool_role {
        Role::Auxiliary => msg!(auxiliary_surface_t),
        _ if tool.edge => msg!(cutting_edge),
        _ => msg!(tool_profile),
    };
    Ok(Plot::section(outcome.tool_plot(), title, axes, curves))
}

pub fn all(outcome: &Outcome, job: &Job, presentation: &mut Presentation) -> Result<Vec<Plot>> {
    let real_tool = presentation.real_tool_plot.take();
    if !job.curves {
        return Ok(Vec::from_iter(real_tool));
    }
    let is_brief = presentation.plots == PlotChoice::MainSections;
    let mut sections = sections_of(outcome, job);
    if is_brief {
        sections.truncate(1);
    }
    let of_part = sections
        .into_iter()
        .map(|section| part_section(outcome, section, job));
    let mut plots = of_part.collect::<Result<Vec<_>>>()?;
    plots[0].curves.append(&mut presentation.part_curves);
    plots.extend(real_tool);
    if is_brief {
        return Ok(plots);
    }
    let mut tool = tool_profile(outcome, job)?;
    tool.curves.append(&mut presentation.tool_curves);
    plots.push(tool);
    if job.meshes {
        plots.extend(deviation(outcome, job));
        if !outcome.envelope.family.kinematics.is_copying() {
            let [curvature, sliding] = along_contact(outcome);
            plots.push(curvature);
            plots.extend((presentation.plots == PlotChoice::All).then_some(sliding));
        }
    }
    Ok(plots)
}
