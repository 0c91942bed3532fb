//! What gear engineers check on a part that was rolled.

use super::pair::{Outcome, Pair};
use super::{loft, scene};
use crate::body::Layout;
use crate::envelope::Vertex;
use crate::envelope::roots::Judge;
use crate::geometry::*;
use crate::model::{Finding, Given, Involute, Job, Offer, Result, Solution, Spline, Unit, length_text};
use std::f64::consts::{PI, TAU};

pub fn solve(job: &Job, pair: Pair) -> Result<Solution> {
    let outcome = pair.run(job)?;
    let mut solution = outcome.present(job)?;
    report(&outcome, job, &mut solution);
    Ok(solution)
}

pub fn report(outcome: &Outcome, job: &Job, solution: &mut Solution) {
    let kinematics = outcome.envelope.family.kinematics;
    let pitch_radius = scene::pole(&kinematics).filter(|_| kinematics.planar).map(|pole| pole.xy().norm());
    let teeth = job.setting.number("teeth");
    if let Some(root) = solution.value("root_radius") {
        solution.put("root_diameter", "Root diameter", Unit::Length, 2.0 * root);
    }
    if outcome.pair.tool.motion.spin != 0.0 {
        solution.put("centre_distance", "Centre distance", Unit::Length, outcome.pair.tool.motion.centre.y.abs());
    }
    let screw = outcome.pair.part.surface.sweep.twist();
    if screw.spin != 0.0 {
        solution.put("lead", "Lead", Unit::Length, TAU * screw.advance / screw.spin);
    }
    if let Some(radius) = pitch_radius {
        solution.put("pitch_radius", "Rolling pitch radius", Unit::Length, radius);
        solution.put("transverse_pitch", "Transverse pitch", Unit::Length, TAU * radius / teeth);
    }
    if let Some(cut) = &outcome.cut {
        // On the rim itself there is no flank to measure between.
        let (low, high) = outcome.finished_part().map_or((0.0, 0.0), |chain| chain.range(|p| p.norm()));
        if let Some(radius) =
            job.given_profile.pitch_radius.or(pitch_radius).filter(|radius| (low + 1e-4..high - 1e-4).contains(radius))
        {
            let flanks = cut.zeros(|v| v.at.norm() - radius);
            if let [first, .., last] = flanks[..] {
                let angle = turn(first.at, last.at).abs();
                let is_space = outcome.pair.part.level(cut.chains[0].vertices[0].at) > outcome.pair.part.level(first.at);
                solution.put(
                    "tooth_thickness",
                    "Tooth thickness (transverse arc)",
                    Unit::Length,
                    radius * if is_space { TAU / teeth - angle } else { angle },
                );
            }
        }
        tips(outcome, teeth, solution);
    }
    form_circle(outcome, job, solution);
    if let Some(gear) = job.given_profile.involute {
        involute_sizes(outcome, job, gear, solution);
    }
    if let (Some(spline), Layout::Row { .. }) = (job.given_profile.spline, outcome.pair.tool.layout) {
        spline_radii(spline, pitch_radius, solution);
    }
    if outcome.pair.part.is_hollow() {
        ring_interference(outcome, solution);
    }
}

/// The land that is left at the tips, or where the flanks meet.
fn tips(outcome: &Outcome, teeth: f64, solution: &mut Solution) {
    let ([chain], Given::Tool) = (&outcome.part[..], outcome.given) else { return };
    let tip = chain.start();
    let land = (TAU / teeth - chain.sweep_angle().abs()) * tip.norm();
    let lost = (outcome.blank - tip.norm()).abs();
    let after = rotated(chain.at(chain.span()).tangent, -chain.sweep_angle());
    if chain.is_closed() {
    } else if land > 1e-3 {
        solution.put("tip_thickness", "Tip land", Unit::Length, land);
    } else if turn(after, chain.at(0.0).tangent) > 0.05 && lost > outcome.envelope.tolerance.noticeable() {
        solution.put("pointed_diameter", "Flanks meet at diameter", Unit::Length, 2.0 * tip.norm());
        let finding = pointed(tip.norm(), outcome.blank).sized(lost);
        solution.findings.push(outcome.on_section(finding, tip, vec![tip]));
    }
}

/// The runs of the result that the tool's working flanks make.
fn flank_runs<'a>(outcome: &'a Outcome, job: &Job) -> Vec<&'a [Vertex]> {
    let envelope = &outcome.envelope;
    let runs = envelope.chains.iter().flat_map(|chain| envelope.runs(chain));
    let flanks = job.given_profile.involute.map_or_else(|| drawn_flanks(outcome), |gear| gear.flanks.map(Origin::Piece).to_vec());
    runs.filter(|(origin, _)| flanks.contains(origin)).map(|(_, run)| run).collect()
}

/// The pieces of a drawn tool that are its flanks: those at half its height, and their neighbours towards the tip for as
/// long as they bend no more than a flank does. A tip radius bends far more, even if it is drawn as chords.
fn drawn_flanks(outcome: &Outcome) -> Vec<Origin> {
    /// No flank is bent to a smaller radius than this share of the tooth's height.
    const TIGHTEST_FLANK: f64 = 0.5;
    let (tool, chain) = (&outcome.pair.tool, &outcome.chain);
    let (low, high) = chain.range(|p| tool.level(p));
    let mut flanks = Vec::new();
    for u in chain.zeros(|p| tool.level(p) - (low + high) / 2.0) {
        let towards_tip = if tool.course().climb(chain.at(u)) > 0.0 {
            chain.part(u.floor(), chain.span())
        } else {
            chain.part(0.0, u.floor() + 1.0).reversed()
        };
        let is_flank = |pair: &&[Segment]| {
            let ((length, bend), next) = (pair[1].shape.extent(), pair[1].shape.at(0.0));
            let kink = turn(pair[0].shape.at(1.0).tangent, next.tangent).abs();
            (bend + kink) * TIGHTEST_FLANK * (high - low) < length && kink < 0.2 || pair[0].origin == pair[1].origin
        };
        flanks.extend(towards_tip.segments.first().map(|segment| segment.origin));
        flanks.extend(towards_tip.segments.windows(2).take_while(is_flank).map(|pair| pair[1].origin));
    }
    flanks
}

/// The level above which a found tool forms the flank of every wall that has a transition curve at its foot.
fn end_of_transition(outcome: &Outcome, solution: &Solution) -> Option<f64> {
    let (part, family) = (&outcome.pair.part, &outcome.envelope.family);
    let is_formed =
        |(a, b): &(&Vertex, &Vertex)| matches!(family.source(a, b).origin, Origin::Piece(_)) && family.is_studied(a, b);
    let formed: Vec<f64> = outcome.envelope.links().filter(is_formed).flat_map(|(a, b)| [a.u, b.u]).collect();
    let level = |u: f64| part.level(family.profile.at(u).point);
    let upper_end = |finding: &Finding| {
        let corner = outcome.place_of(finding.place?);
        let before = formed.iter().copied().filter(|&u| u <= corner).reduce(f64::max);
        let after = formed.iter().copied().filter(|&u| u >= corner).reduce(f64::min);
        before.into_iter().chain(after).map(level).reduce(f64::max)
    };
    solution.findings.iter().filter(|finding| finding.kind == "transition").filter_map(upper_end).reduce(f64::max)
}

/// Where the flank ends and the transition curve starts.
fn form_circle(outcome: &Outcome, job: &Job, solution: &mut Solution) {
    let form = match outcome.given {
        Given::Tool => flank_runs(outcome, job).into_iter().flatten().map(|v| outcome.pair.part.level(v.at)).reduce(f64::min),
        Given::Part => end_of_transition(outcome, solution),
    };
    if let Some(level) = form {
        solution.put("root_form_diameter", "Form diameter (transition curve starts)", Unit::Length, 2.0 * level.abs());
    }
}

pub fn involute(angle: f64) -> f64 {
    angle.tan() - angle
}

pub fn inverse_involute(value: f64) -> Option<f64> {
    (value > 0.0).then(|| scalar::limit(|angle| involute(angle) < value, 0.0, 1.57, 60))
}

/// A point and the tangent on each flank of the part's space, as cut or as drawn.
fn flank_points(outcome: &Outcome, job: &Job, gear: Involute) -> Option<[CurvePoint; 2]> {
    if outcome.given == Given::Part {
        let curve_point =
            |piece: usize| outcome.chain.segments.iter().find(|s| s.origin == Origin::Piece(piece)).map(|s| s.shape.at(0.5));
        return Some([curve_point(gear.flanks[0])?, curve_point(gear.flanks[1])?]);
    }
    let runs = flank_runs(outcome, job);
    let curve_point =
        |run: &[Vertex]| CurvePoint { point: run[run.len() / 2].at, tangent: unit(left(run[run.len() / 2].normal)) };
    (runs.len() > 1).then(|| [curve_point(runs[0]), curve_point(runs[runs.len() - 1])])
}

/// The least and the greatest radius of the involute that the part really has.
fn flank_radii(outcome: &Outcome, job: &Job, gear: Involute) -> (f64, f64) {
    let (envelope, family) = (&outcome.envelope, &outcome.envelope.family);
    let radii = if outcome.given == Given::Tool {
        Bounds::of(flank_runs(outcome, job).into_iter().flatten().map(|v| v2(v.at.norm(), 0.0)))
    } else {
        let formed = envelope
            .links()
            .filter(|(a, b)| family.source(a, b).origin == Origin::Piece(gear.flanks[0]))
            .flat_map(|(a, b)| [a.u, b.u]);
        Bounds::of(formed.map(|u| v2(family.profile.at(u).point.norm(), 0.0)))
    };
    if radii.is_empty() { (0.0, 0.0) } else { (radii.min.x, radii.max.x) }
}

/// Thickness, span and size over pins, from the base circle that the flanks are measured to have.
fn involute_sizes(outcome: &Outcome, job: &Job, gear: Involute, solution: &mut Solution) {
    let (Some([a, b]), Some(reference)) = (flank_points(outcome, job, gear), job.given_profile.pitch_radius) else { return };
    let (part, teeth) = (&outcome.pair.part, job.setting.number("teeth"));
    let base = a.point.dot(&a.tangent).abs();
    let roll = |radius: f64| involute((base / radius).min(1.0).acos());
    let twist = part.surface.sweep.twist();
    let cos_base_helix = (base * twist.spin / twist.advance).atan().cos();
    // Half the angle, on the base circle, of what narrows outwards: an external tooth or an internal space.
    let (between, rolls) = (turn(a.point, b.point).abs() / 2.0, (roll(a.point.norm()) + roll(b.point.norm())) / 2.0);
    let half = rolls + if part.is_hollow() { between } else { PI / teeth - between };
    solution.put("base_diameter", "Base diameter", Unit::Length, 2.0 * base);
    let (low, high) = outcome.finished_part().map_or((0.0, 0.0), |chain| chain.range(|p| p.norm()));
    if reference > base && (low..high).contains(&reference) {
        let arc = 2.0 * reference * (half - roll(reference));
        solution.put(
            "tooth_thickness",
            "Tooth thickness (transverse arc)",
            Unit::Length,
            if part.is_hollow() { TAU * reference / teeth - arc } else { arc },
        );
    }
    // A gauge must touch real flank. Places on it are told by the length of their tangent to the base circle.
    let (low, high) = flank_radii(outcome, job, gear);
    let flank = (low * low - base * base).max(0.0).sqrt()..(high * high - base * base).max(0.0).sqrt();
    let touches = |spanned: f64| base * (half + (spanned - 1.0) * PI / teeth) * cos_base_helix.powi(2);
    let aim = (((high - gear.module).max(base).powi(2) - base * base).sqrt()).max(lerp(flank.start, flank.end, 0.4));
    let spanned = (1..teeth as usize)
        .map(|k| k as f64)
        .filter(|&k| flank.contains(&touches(k)))
        .min_by(|a, b| (touches(*a) - aim).abs().total_cmp(&(touches(*b) - aim).abs()));
    if let Some(spanned) = spanned {
        solution.put(
            "span_teeth",
            if part.is_hollow() { "Spaces in the span" } else { "Teeth in the span" },
            Unit::Count,
            spanned,
        );
        solution.put("span", "Span", Unit::Length, 2.0 * touches(spanned) / cos_base_helix);
    } else {
        solution.remarks.push("No span touches these flanks.".into());
    }
    let (pin, side) = (job.setting.given("pin_diameter").unwrap_or(1.7 * gear.module), if part.is_hollow() { -1.0 } else { 1.0 });
    let pin_angle = pin / (2.0 * base * cos_base_helix);
    let angle = inverse_involute(if part.is_hollow() { half - pin_angle } else { half + pin_angle - PI / teeth });
    if let Some(angle) = angle.filter(|angle| flank.contains(&(base * angle.tan() - side * pin / 2.0 * cos_base_helix))) {
        let centres = 2.0 * base / angle.cos() * if teeth % 2.0 == 1.0 { (PI / 2.0 / teeth).cos() } else { 1.0 };
        // A straight pin cannot lie in a helical space.
        let [diameter, over, between] = match twist.spin == 0.0 {
            true => ["Pin diameter", "Size over pins", "Size between pins"],
            false => ["Ball diameter", "Size over balls", "Size between balls"],
        };
        solution.put("pin_diameter", diameter, Unit::Length, pin);
        solution.put("size_over_pins", if part.is_hollow() { between } else { over }, Unit::Length, centres + side * pin);
    } else {
        solution.remarks.push(format!("A pin of {pin:.3} mm does not touch these flanks; give another pin diameter."));
    }
    if outcome.given == Given::Part && matches!(outcome.pair.tool.layout, Layout::Row { .. }) {
        let (profile, judge) = (&outcome.envelope.family.profile, Judge::new(&outcome.envelope));
        let flank = profile.segments.iter().position(|s| s.origin == Origin::Piece(gear.flanks[0]));
        if let Some(root) = flank.and_then(|i| judge.principal(i as f64 + 0.5)) {
            let normal = outcome.envelope.family.touch(&root.vertex).normal;
            solution.put("rack_angle", "Rack's pressure angle (normal)", Unit::Angle, normal.y.abs().asin().to_degrees());
        }
    }
}

/// The pitch radius that each condition of forming asks of a straight-sided spline.
fn spline_radii(Spline { outer, root, half_width }: Spline, used: Option<f64>, solution: &mut Solution) {
    let undercut = (outer.powi(2) - 0.75 * half_width.powi(2)).sqrt();
    let best = undercut.max(root);
    solution.put(
        "pitch_radius_contact",
        "Least pitch radius for contact",
        Unit::Length,
        (outer.powi(2) - half_width.powi(2)).sqrt(),
    );
    solution.put("pitch_radius_undercut", "Least pitch radius without undercut", Unit::Length, undercut);
    solution.put("pitch_radius_transition", "Pitch radius without transition curve", Unit::Length, root);
    solution.put("best_pitch_radius", "Best pitch radius", Unit::Length, best);
    if used.is_none_or(|used| (used - best).abs() > 1e-4) {
        let reason = "the smallest that does not undercut, which leaves the lowest transition curve".into();
        solution.offers.push(Offer { parameter: "pitch_radius", value: (best * 1e5).ceil() / 1e5, reason });
    }
}

/// Whether the tool's tips strike the ring's, while rolling or while the tool is fed in along y.
fn ring_interference(outcome: &Outcome, solution: &mut Solution) {
    let (Some(tool), Some(ring)) = (&outcome.tool, outcome.finished_part()) else {
        return;
    };
    if let Some(finding) = solution.findings.iter().find(|finding| finding.remote).cloned() {
        let message = "The tool's tips strike the ring's tips as they roll out of mesh (trochoid interference).".into();
        solution.findings.push(Finding {
            kind: "tip_interference",
            message,
            advice: "Take a tool with fewer teeth, or enlarge the bore.".into(),
            ..finding
        });
    }
    let (part, cutter) = (&outcome.pair.part, &outcome.pair.tool);
    let corners = tool.segments.chunk_by(|a, b| a.origin == b.origin).map(|run| run[0].shape.start());
    let (teeth, walls) = (loft::some_points(tool).into_iter().chain(corners).collect::<Vec<_>>(), [ring.start(), ring.end()]);
    // Drawn back along −y, a point of the tool hits a tip of the ring that lies below it and further in.
    let overlap = |t: f64| {
        let (turned, carried) = (part.motion.after(t), cutter.motion.after(t));
        let seen = |p: &V2| {
            let point = carried.point(cutter.surface.point(*p));
            (point.xy(), part.surface.sweep.travel_to(point, &part.surface.frame))
        };
        let side = -t.signum();
        let Some(&wall) = walls.iter().max_by(|a, b| (side * a.x).total_cmp(&(side * b.x))) else { return (0.0, V2::zeros()) };
        let depth = |(at, slide): (V2, f64)| {
            let tip = part.surface.sweep.carry(turned.point(part.surface.frame.point(wall)), V3::zeros(), -slide).0.xy();
            if at.y > tip.y && tip.y > 0.0 && at.norm() > tip.norm() { side * (at.x - tip.x) } else { f64::MIN }
        };
        (teeth.iter().map(seen).map(depth).fold(f64::MIN, f64::max), wall)
    };
    let step = PI / 240.0;
    let Some(worst) = spaced(-PI / 2.0, PI / 2.0, 240).max_by(|a, b| overlap(*a).0.total_cmp(&overlap(*b).0)) else { return };
    let (depth, wall) = overlap(scalar::minimum(|t| -overlap(t).0, worst - step, worst + step, 20).0);
    let depth = depth.max(overlap(worst).0);
    if depth > 2.0 * outcome.envelope.tolerance.noticeable() {
        let message = format!(
            "Fed in or drawn out radially, the tool trims the ring's tips by up to {} (trimming interference).",
            length_text(depth)
        );
        let finding = Finding::new(
            "feed_interference",
            message,
            "Take a tool with fewer teeth, enlarge the bore, or let the tool enter along its axis.",
        )
        .sized(depth);
        solution.findings.push(outcome.on_section(finding, wall, vec![wall]));
    }
}

/// The flanks meet at one radius, short of that which the tips should have.
pub fn pointed(meeting: f64, tips: f64) -> Finding {
    let [meeting, tips] = [2.0 * meeting, 2.0 * tips];
    let message =
        format!("The teeth are pointed: their flanks meet at diameter {meeting:.4} mm, short of the tips' {tips:.4} mm.");
    Finding::new("pointed", message, "Lower the profile shift or the pressure angle, or shorten the teeth.")
}
