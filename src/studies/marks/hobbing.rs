//! The facets that a hob's gashes leave along the profile, and the scallops of its feed.
//!
//! Each cutting edge cuts as the rack would at one instant, so a facet is the gap between the exact
//! flank and the nearer of two such racks. A scallop is the gap to the hob, half a feed along the
//! teeth from a contact. Only one flank is measured, and the two kinds of mark are not added up.

use super::{FEED, GASHES};
use crate::envelope::{Envelope, Vertex};
use crate::forming::auxiliary::AuxiliaryOutcome;
use crate::forming::parameters::{STARTS, TEETH};
use crate::forming::presentation::{PlotChoice, Presentation};
use crate::geometry::*;
use crate::model::{Job, Machining, PlotAxis, Result, Solution, Topic, Unit, msg};
use crate::schemes::hob;
use crate::schemes::hob::meshing::ThreadedMesh;
use crate::studies::cycle::{Cycle, Infeed, TWO_SPINDLES};
use crate::studies::plots::marks_chart;
use crate::studies::ridge_estimate;
use std::f64::consts::TAU;

/// One kind of mark along the flank, as points (radius on the part, height).
#[derive(Default)]
struct Marks {
    heights: Vec<V2>,
    estimates: Vec<V2>,
    /// The heights of ridges that lie between those points.
    ridges: Vec<f64>,
}

impl Marks {
    fn highest(&self) -> f64 {
        let heights = self.heights.iter().map(|point| point.y);
        heights
            .chain(self.ridges.iter().copied())
            .fold(0.0, f64::max)
    }

    fn highest_estimate(&self) -> f64 {
        self.estimates
            .iter()
            .map(|point| point.y)
            .fold(0.0, f64::max)
    }
}

struct HobbedFlank {
    facets: Marks,
    scallops: Marks,
    cycle: Cycle,
}

pub fn solve(job: &Job) -> Result<Solution> {
    let mesh = hob::plain_hob(job)?;
    let flank = HobbedFlank::of(&mesh, job);
    let mut solution = mesh.present(
        job,
        Presentation {
            plots: PlotChoice::MainSections,
            ..Presentation::default()
        },
    )?;
    hob::body::show_in_scene(&mesh, job, &mut solution);
    if let Some(flank) = flank {
        flank.present(&mut solution);
    }
    Ok(solution)
}

impl HobbedFlank {
    /// `None` if there is no hob, or it forms no flank.
    fn of(mesh: &ThreadedMesh, job: &Job) -> Option<Self> {
        let solved = &mesh.solved;
        let envelope = &solved.outcome.envelope;
        let rack = solved.outcome.tool.as_ref()?;
        let thread = solved.tool.as_ref()?;
        let is_flank = |origin: Origin| match job.given_profile.involute {
            Some(gear) => origin == Origin::Piece(gear.flanks[0]),
            None => matches!(origin, Origin::Piece(_)),
        };
        let runs = envelope.runs(envelope.chains.first()?);
        let (origin, flank) = runs.into_iter().find(|(origin, _)| is_flank(*origin))?;

        let setting = &job.setting;
        let turn_per_cut =
            TAU * setting.number(STARTS) / (setting.number(TEETH) * setting.number(GASHES));
        let feed = setting.number(FEED);
        Some(Self {
            facets: facets(envelope, flank, rack, turn_per_cut),
            scallops: scallops(mesh, thread, origin, feed),
            cycle: cycle(solved, thread, feed),
        })
    }

    /// Puts the marks before what the `solution` says of the hob.
    fn present(self, solution: &mut Solution) {
        let Self {
            facets,
            scallops,
            cycle,
        } = self;
        let mut marks = Solution::default();
        marks.put(
            Topic::Checks,
            "facet_height",
            msg!(highest_facet_from_real_cuts),
            Unit::Fine,
            facets.highest(),
        );
        marks.put(
            Topic::Checks,
            "facet_estimate",
            msg!(facet_by_estimate),
            Unit::Fine,
            facets.highest_estimate(),
        );
        marks.put(
            Topic::Checks,
            "scallop_height",
            msg!(feed_scallop_on_flank),
            Unit::Fine,
            scallops.highest(),
        );
        marks.put(
            Topic::Checks,
            "scallop_estimate",
            msg!(scallop_by_estimate),
            Unit::Fine,
            scallops.highest_estimate(),
        );
        solution.values.splice(0..0, marks.values);
        solution.leading = vec!["facet_height", "scallop_height"];

        let along = PlotAxis::length(msg!(radius_on_part));
        let charts = [
            marks_chart(
                "facets",
                msg!(facets_along_flank),
                along,
                facets.heights,
                facets.estimates,
            ),
            marks_chart(
                "scallops",
                msg!(height_of_feed_scallops),
                along,
                scallops.heights,
                scallops.estimates,
            ),
        ];
        solution.plots.splice(0..0, charts);
        cycle.present(solution);
        // A study cannot be turned round, so the hob is not offered as a given tool.
        solution.result = None;
    }
}

/// Vertices along a flank, close enough to show each facet.
fn flank_samples(envelope: &Envelope, flank: &[Vertex], turn_per_cut: f64) -> Vec<Vertex> {
    /// So many steps show the shape of one facet.
    const STEPS_PER_CUT: f64 = 40.0;
    /// These keep the chart smooth with few cuts, and the time short with many.
    const LEAST_STEPS: f64 = 200.0;
    const MOST_STEPS: f64 = 4000.0;
    /// The samples end a thousandth of a link before the last vertex, which starts no link.
    const END_MARGIN: f64 = 1.001;

    let cuts = (flank[0].t - flank[flank.len() - 1].t).abs() / turn_per_cut;
    let steps = (cuts * STEPS_PER_CUT).clamp(LEAST_STEPS, MOST_STEPS) as usize;
    let places = spaced(0.0, flank.len() as f64 - END_MARGIN, steps);
    places.map(|place| envelope.along(flank, place)).collect()
}

/// The part turns by `turn_per_cut` from one cutting edge to the next.
fn facets(envelope: &Envelope, flank: &[Vertex], rack: &Profile, turn_per_cut: f64) -> Marks {
    let family = &envelope.family;
    let rack = Projector::new(rack.clone());
    let cut_before = |vertex: &Vertex| (vertex.t / turn_per_cut).floor();
    // The length of a vertex's normal turns a distance in the section into one square to the flank.
    let gap = |vertex: &Vertex, cut: f64| {
        let on_rack = family.vertex(vertex.u, cut * turn_per_cut, vertex.link).at;
        rack.foot(on_rack).distance * vertex.normal.norm()
    };

    let mut marks = Marks::default();
    for pair in flank_samples(envelope, flank, turn_per_cut).windows(2) {
        let (here, next) = (&pair[0], &pair[1]);
        let point = family.profile.at(here.u).point;
        let cut = cut_before(here);
        let (to_earlier, to_later) = (gap(here, cut), gap(here, cut + 1.0));
        marks
            .heights
            .push(v2(point.norm(), to_earlier.min(to_later).max(0.0)));

        // The ridge is where the two cuts leave the same gap.
        let difference = to_earlier - to_later;
        let next_difference = gap(next, cut) - gap(next, cut + 1.0);
        if difference * next_difference < 0.0 && cut_before(next) == cut {
            let ridge = family.between(here, next, difference / (difference - next_difference));
            marks.ridges.push(gap(&ridge, cut));
        }

        let contact_speed =
            (family.profile.at(next.u).point - point).norm() / (next.t - here.t).abs();
        let curvature = envelope
            .curvatures(here, next)
            .and_then(|of| Some(of.given? + of.wanted));
        let estimate = curvature
            .map(|sum| ridge_estimate(contact_speed * turn_per_cut, sum) * here.normal.norm());
        if let Some(estimate) = estimate.filter(|estimate| estimate.is_finite()) {
            marks.estimates.push(v2(point.norm(), estimate));
        }
    }
    marks
}

/// Half a feed along the rack's teeth from where it touches, the hob has curved away.
fn scallops(mesh: &ThreadedMesh, thread: &Profile, flank: Origin, feed: f64) -> Marks {
    let solved = &mesh.solved;
    let hob_surface = solved.via.tool.surface;
    let along_teeth = solved.via.first.tool.surface.sweep.twist().axis;
    let spacing = feed / along_teeth.z;
    let projector = Projector::new(thread.clone());

    let mut marks = Marks::default();
    for crossing in mesh
        .crossings
        .iter()
        .filter(|crossing| crossing.origin == flank)
    {
        let height = |side: f64| {
            let on_ridge = crossing.on_tool + along_teeth * side * spacing / 2.0;
            let foot = projector.foot(hob_surface.flatten(on_ridge, V3::zeros()).0);
            // At the flank's foot, the next feed is cut by another piece of the hob.
            let nearest = thread.segment(foot.u).origin;
            let is_other_piece = matches!(nearest, Origin::Piece(_)) && nearest != flank;
            let is_at_joint = foot.u.fract() == 0.0;
            (!is_other_piece && !is_at_joint)
                .then(|| foot.distance * crossing.of_tool.normal.norm())
        };
        let (Some(ahead), Some(behind)) = (height(1.0), height(-1.0)) else {
            continue;
        };
        let radius = crossing.on_part.xy().norm();
        marks.heights.push(v2(radius, (ahead + behind) / 2.0));

        // Along the teeth the hob's curvature is sin α / r, by Meusnier's theorem.
        let sine = solved
            .outcome
            .envelope
            .family
            .touch(&crossing.of_part)
            .normal
            .y
            .abs();
        let hob_radius = crossing.of_tool.at.norm();
        marks
            .estimates
            .push(v2(radius, spacing * spacing * sine / hob_radius / 8.0));
    }
    marks
}

/// One turn of the part, and one feed.
fn cycle(solved: &AuxiliaryOutcome, thread: &Profile, feed: f64) -> Cycle {
    let hob = solved.via.tool;
    let blank_radius = solved.outcome.blank;
    // Along helical teeth the feed turns the part a little further.
    let helix = solved.via.first.part.surface.sweep.twist();
    let extra_turn = (feed * helix.spin / helix.advance).to_degrees();
    Cycle {
        machining: Machining::Hobbing,
        axes: "CAZ",
        from: vec![0.0; 3],
        to: vec![extra_turn - 360.0, 360.0 * hob.motion.spin, feed],
        travel: TAU * blank_radius,
        infeed: Infeed {
            letter: 'Y',
            at_depth: hob.surface.frame.origin.xy().norm(),
            touching: blank_radius + hob.blank_for(thread),
        },
        datum: TWO_SPINDLES,
    }
}
