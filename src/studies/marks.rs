//! The marks that separate cuts leave, each from the real cuts and beside the estimate l² |K₁ + K₂| / 8.

use super::MOTION_FAMILY;
use super::linked::{Cycle, Infeed, TIP_RADIUS, TWO_SPINDLES, time_until, tip_path, two_spindles};
use crate::body::END_COORDINATES;
use crate::envelope::Vertex;
use crate::forming::parameters::{HOB_PITCH_RADIUS, PITCH_HELIX_ANGLE, PITCH_RADIUS, STARTS, TEETH, TOOL_HAND, TOOTH_LEAD};
use crate::forming::sides::{MOTION, SPACE, plain};
use crate::geometry::*;
use crate::model::{Curve, Diagram, Error, Group, Job, Parameter, Plot, Result, Scheme, Side, Solution, Style, Unit};
use crate::schemes::hob;
use std::f64::consts::TAU;

const ESTIMATE: &str = "l²|K₁+K₂|/8";

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "hobbing-marks",
        title: "Marks of hobbing",
        family: MOTION_FAMILY,
        about: "The exact hob is found for the part. Its few gashes leave facets along the profile, and its feed leaves scallops along the teeth.",
        diagram: Diagram::Outside,
        part: SPACE,
        tool: Side { name: "marks", ..MOTION },
        parameters: &[
            TEETH,
            PITCH_HELIX_ANGLE,
            TOOTH_LEAD,
            STARTS,
            HOB_PITCH_RADIUS,
            TOOL_HAND,
            Parameter::count("gashes", "Gashes", 10.0, "The cutting edges in one turn of the hob.")
                .within(2.0, 200.0)
                .of(Group::Tool),
            Parameter::length("feed", "Feed", 2.0, "Along the part's axis, in one turn of the part.").within(0.01, 20.0),
            PITCH_RADIUS,
        ],
        solve: hobbing,
    },
    Scheme {
        id: "cylinder-facets",
        title: "Facets of a milled cylinder",
        family: MOTION_FAMILY,
        about: "A cutter on a parallel axis mills a slowly turning part, and is fed along it. Each turn profiles a section again; with helical edges each does so a little further round.",
        diagram: Diagram::Outside,
        part: plain("cylinder"),
        tool: Side { name: "marks", ..MOTION },
        parameters: &[
            Parameter::length("part_radius", "Radius", 30.0, "Of the finished cylinder.").of(Group::Part),
            TIP_RADIUS.at(20.0),
            Parameter::count("tips", "Edges", 4.0, "Evenly spaced on the cutter.").within(1.0, 50.0).of(Group::Tool),
            Parameter::angle("edge_helix", "Helix of the edges", 30.0, "0 is straight.").within(-70.0, 70.0).of(Group::Tool),
            Parameter::length("tool_width", "Cutter's length", 24.0, "Along its axis.").of(Group::Tool),
            Parameter::count("ratio", "Speed ratio", 20.0, "Turns of the cutter to one of the part, in the same sense.")
                .within(2.0, 2000.0),
            Parameter::length("feed", "Feed", 6.0, "Along the axis, in one turn of the part.").within(0.05, 1000.0),
        ],
        solve: cylinder,
    },
];

fn chart(name: &'static str, title: &'static str, along: &'static str, real: Vec<V2>, estimate: Vec<V2>) -> Plot {
    let in_microns = |points: Vec<V2>| points.into_iter().map(|p| v2(p.x, p.y * 1e3));
    Plot::chart(
        name,
        title,
        [along, "µm"],
        vec![
            Curve::line("From the real cuts", Style::Part, in_microns(real)),
            Curve::line(ESTIMATE, Style::Guide, in_microns(estimate)),
        ],
    )
}

fn highest(points: &[V2]) -> f64 {
    points.iter().map(|p| p.y).fold(0.0, f64::max)
}

fn hobbing(job: &Job) -> Result<Solution> {
    let (solved, crossings, mut solution) = hob::plain_hob(job)?;
    let (envelope, setting) = (&solved.outcome.envelope, &job.setting);
    let (Some(rack), Some(hob), Some(chain)) = (&solved.outcome.tool, &solved.tool, envelope.chains.first()) else {
        return Ok(solution);
    };
    let runs = envelope.runs(chain);
    let is_flank = |origin: Origin| {
        job.given_profile.involute.map_or(matches!(origin, Origin::Piece(_)), |gear| origin == Origin::Piece(gear.flanks[0]))
    };
    let Some(&(origin, flank)) = runs.iter().find(|(origin, _)| is_flank(*origin)) else { return Ok(solution) };

    // Each edge cuts as the rack would at one instant.
    let (family, projector) = (&envelope.family, Projector::new(rack.clone()));
    let step = TAU * setting.number("starts") / (setting.number("teeth") * setting.number("gashes"));
    let count = ((flank[0].t - flank[flank.len() - 1].t).abs() / step * 40.0).clamp(200.0, 4000.0) as usize;
    let (mut facets, mut estimates, mut ridges) = (Vec::new(), Vec::new(), Vec::<f64>::new());
    let gap = |v: &Vertex, cut: f64| projector.foot(family.vertex(v.u, cut * step, v.link).at).distance * v.normal.norm();
    let vertices: Vec<_> = spaced(0.0, flank.len() as f64 - 1.001, count).map(|place| envelope.along(flank, place)).collect();
    for w in vertices.windows(2) {
        let (point, cut) = (family.profile.at(w[0].u).point, (w[0].t / step).floor());
        let lead = |v: &Vertex| gap(v, cut) - gap(v, cut + 1.0);
        if lead(&w[0]) * lead(&w[1]) < 0.0 && (w[1].t / step).floor() == cut {
            let ridge = family.between(&w[0], &w[1], lead(&w[0]) / (lead(&w[0]) - lead(&w[1])));
            ridges.push(gap(&ridge, cut));
        }
        facets.push(v2(point.norm(), gap(&w[0], cut).min(gap(&w[0], cut + 1.0)).max(0.0)));
        let apart = (family.profile.at(w[1].u).point - point).norm() / (w[1].t - w[0].t).abs() * step;
        let curvature = envelope.curvatures(&w[0], &w[1]).and_then(|k| Some(k.given? + k.wanted));
        estimates.extend(
            curvature.map(|k| v2(point.norm(), apart * apart * k.abs() / 8.0 * w[0].normal.norm())).filter(|p| p.y.is_finite()),
        );
    }

    // Half a feed along the rack's teeth from where it touches, the hob has curved away.
    let (tool, teeth) = (solved.via.tool, solved.via.first.tool.surface.sweep.twist().axis);
    let (thread, apart) = (Projector::new(hob.clone()), setting.number("feed") / teeth.z);
    let (mut scallops, mut rough) = (Vec::new(), Vec::new());
    for crossing in crossings.iter().filter(|crossing| crossing.origin == origin) {
        let height = |side: f64| {
            let foot = thread.foot(tool.surface.flatten(crossing.on_tool + teeth * side * apart / 2.0, V3::zeros()).0);
            // At the flank's foot, the next feed is cut by another piece of the hob.
            let is_other = matches!(hob.segment(foot.u).origin, other @ Origin::Piece(_) if other != origin);
            (!is_other && foot.u.fract() != 0.0).then(|| foot.distance * crossing.of_tool.normal.norm())
        };
        let (Some(ahead), Some(behind)) = (height(1.0), height(-1.0)) else { continue };
        let (radius, normal) = (crossing.on_part.xy().norm(), family.touch(&crossing.of_part).normal);
        scallops.push(v2(radius, (ahead + behind) / 2.0));
        rough.push(v2(radius, apart * apart * normal.y.abs() / crossing.of_tool.at.norm() / 8.0));
    }
    let mut marks = Solution::default();
    marks.put(
        "facet_height",
        "Highest facet, from the real cuts",
        Unit::Fine,
        ridges.into_iter().fold(highest(&facets), f64::max),
    );
    marks.put("facet_estimate", "The same by l²|K₁+K₂|/8", Unit::Fine, highest(&estimates));
    marks.put("scallop_height", "Feed scallop on the flank, from the real cuts", Unit::Fine, highest(&scallops));
    marks.put("scallop_estimate", "The same by l²|K₁+K₂|/8", Unit::Fine, highest(&rough));
    solution.values.splice(0..0, marks.values);
    solution.plots.retain(|plot| matches!(plot.name, "end_section" | "tool_profile"));
    let along = "radius on the part, mm";
    solution.plots.splice(
        0..0,
        [
            chart("facets", "Facets along the flank", along, facets, estimates),
            chart("scallops", "Height of the feed scallops", along, scallops, rough),
        ],
    );
    let (turns, lead) = (solved.via.tool.motion.spin, solved.via.first.part.surface.sweep.twist());
    // Along helical teeth the feed turns the part a little further.
    let extra = (setting.number("feed") * lead.spin / lead.advance).to_degrees();
    let (distance, blank) = (tool.surface.frame.origin.xy().norm(), solved.outcome.blank);
    let infeed = Infeed { letter: 'Y', at_depth: distance, touching: blank + tool.blank_for(hob) };
    let to = vec![extra - 360.0, 360.0 * turns, setting.number("feed")];
    Cycle { axes: "CAZ", from: vec![0.0; 3], to, travel: TAU * blank, infeed, datum: TWO_SPINDLES }.present(&mut solution);
    solution.result = None;
    Ok(solution)
}

fn cylinder(job: &Job) -> Result<Solution> {
    let [radius, tip, tips, width, ratio, feed] =
        ["part_radius", "tip_radius", "tips", "tool_width", "ratio", "feed"].map(|name| job.setting.number(name));
    let turns = (width / feed).floor().min(2000.0) as usize;
    if turns == 0 {
        return Err(Error::in_field("feed", "it is longer than the cutter, so some of the part would not be cut"));
    }
    let (path, pitch) = (tip_path(radius + tip, tip, ratio), TAU / (ratio * tips));
    let rise = |angle: f64| path(time_until(path, ratio, |p| bearing(p).abs() - angle)).norm() - radius;
    // Each turn meets the section with another stretch of the edge, which the helix has turned on.
    let shift = feed * job.setting.radians("edge_helix").tan() / tip / ratio;
    let mut cuts: Vec<f64> = (0..turns).map(|turn| (turn as f64 * shift).rem_euclid(pitch)).chain([pitch]).collect();
    cuts.sort_by(f64::total_cmp);
    let widest = cuts.windows(2).map(|w| w[1] - w[0]).fold(0.0, f64::max);
    let estimate = |angle: f64| (radius * angle).powi(2) * (1.0 / radius + 1.0 / tip) / 8.0;
    let mut solution = Solution { wanted: "end_section", ..Solution::default() };
    solution.put("facet_height", "Facet height, from the real cuts", Unit::Fine, rise(widest / 2.0));
    solution.put("facet_estimate", "The same by l²|K₁+K₂|/8", Unit::Fine, estimate(widest));
    solution.put("straight_facet_height", "With straight edges", Unit::Fine, rise(pitch / 2.0));
    solution.put("facets", "Cuts in one turn", Unit::Count, ratio * tips);
    solution.put("profilings", "Times that each section is profiled", Unit::Count, turns as f64);
    let table: Vec<f64> = spaced(0.0, pitch / 2.0, 64).map(rise).collect();
    let looked_up = |angle: f64| {
        let place = (angle / pitch * 128.0).min(63.999);
        lerp(table[place as usize], table[place as usize + 1], place.fract())
    };
    let height = |cuts: &[f64], angle: f64| {
        looked_up(cuts.iter().map(|cut| (angle.rem_euclid(pitch) - cut).abs()).fold(f64::MAX, f64::min))
    };
    let unrolled = |label: &str, style: Style, cuts: &[f64]| {
        Curve::line(label, style, spaced(0.0, 2.0 * pitch, 600).map(|a| v2(a * radius, 1e3 * height(cuts, a))))
    };
    let level = Curve::line(ESTIMATE, Style::Guide, [0.0, 2.0 * pitch * radius].map(|x| v2(x, 1e3 * estimate(widest))));
    let curves = vec![unrolled("Straight edges", Style::Tool, &[0.0, pitch]), unrolled("These edges", Style::Part, &cuts), level];
    solution.plots.push(Plot::chart("facets", "Facets, unrolled", ["around the part, mm", "µm"], curves));
    let section: Vec<V2> = spaced(0.0, TAU, (ratio * tips * 32.0).clamp(720.0, 20_000.0) as usize)
        .map(|a| polar(radius + height(&cuts, a), a))
        .collect();
    solution.plots.push(Plot::section(
        "end_section",
        "End section",
        END_COORDINATES,
        vec![Curve::line("Cut", Style::Part, section.iter().copied()).named("end_section")],
    ));
    // The stock is not known, so the cutter starts a tenth of the part's radius out.
    let infeed = Infeed { letter: 'Y', at_depth: radius + tip, touching: 1.1 * radius + tip };
    let to = vec![-360.0, 360.0 * ratio, feed];
    Cycle { axes: "CAZ", from: vec![0.0; 3], to, travel: TAU * radius, infeed, datum: TWO_SPINDLES }.present(&mut solution);
    two_spindles(&mut solution, section, radius + tip, tip, tips as usize, ratio);
    Ok(solution)
}
