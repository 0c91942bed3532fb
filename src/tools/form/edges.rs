//! What the real edges of a form tool cut, new and at the last regrind.
//!
//! Each edge is taken from the body in space, and carried along the tool's own motion into the
//! section of its generating surface. The engine then cuts the part with that, and the cut is held
//! against the drawing, or against the generating surface's cut where the tool is given. The error
//! grows almost in proportion to the stock that is ground off, so the life is found by a few
//! proportional steps. An error that peaks half way through the life would be missed.

use super::sizes::{DECIMALS, REGRINDING_STOCK, rounded_down};
use super::{WholeTool, outline};
use crate::body::Setup;
use crate::envelope::Envelope;
use crate::envelope::deviation::Deviation;
use crate::forming::pair::{Outcome, Pair, compare, traced_profiles};
use crate::forming::parameters::LEAST_CLEARANCE;
use crate::geometry::*;
use crate::model::{
    ALLOWED_DEVIATION, Curve, Error, Fault, Finding, Given, Job, MICRONS_PER_MM, MessageId, Plot,
    PlotAxis, Result, Style, Topic, Unit, msg, require, say,
};
use crate::removal::Removal;
use crate::tools::fluted::{Fluted, RELIEF};
use std::sync::Arc;

/// The image of a profile under a smooth map of its points.
pub fn carried(profile: &Profile, map: impl Fn(V2) -> V2) -> Profile {
    /// In mm. Over this step a central difference gives the tangent to about ten digits.
    const STEP: f64 = 1e-4;
    profile.warped(|_, CurvePoint { point, tangent }| CurvePoint {
        point: map(point),
        tangent: unit(map(point + tangent * STEP) - map(point - tangent * STEP)),
    })
}

/// Where the relief behind a point of a cutter's outline meets the rake face, once that has been
/// ground back by so many radians.
pub(super) fn on_rake_face(cutter: &Fluted, on_outline: V2, ground: f64) -> V3 {
    let on_relief = |share: f64| cutter.round_tooth(on_outline.y, RELIEF as f64 + share);
    let behind_face = |share: f64| {
        let (lag, radius) = on_relief(share);
        lag - cutter.gashes.face(radius) - ground
    };
    let share = if ground > 0.0 {
        scalar::root(behind_face, (0.0, -ground), (1.0, behind_face(1.0)))
    } else {
        0.0
    };
    let (lag, radius) = on_relief(share);
    cutter.in_space(cutter.along_screw(on_outline.x, lag), radius, lag)
}

/// The radians from a cutter's rake face to the back of its tooth, where that is least.
pub(super) fn tooth_angle(cutter: &Fluted) -> f64 {
    let (root, tip) = cutter.outline.range(|point| point.y);
    let angles = [root, tip].map(|edge_radius| {
        let (lag, radius) = cutter.heel(edge_radius);
        lag - cutter.gashes.face(radius)
    });
    angles[0].min(angles[1])
}

/// An edge, as the profile of the surface that it sweeps in some setting.
pub(super) struct Edge {
    pub pair: Pair,
    pub swept: Profile,
}

impl Edge {
    /// `in_space` gives the point of the body's edge for each point of `outline`.
    pub fn of(pair: Pair, outline: &Profile, in_space: impl Fn(V2) -> V3) -> Self {
        let surface = pair.tool.surface;
        let swept = carried(outline, |point| {
            surface.flatten(in_space(point), V3::zeros()).0
        });
        Self {
            pair,
            swept: pair.tool.oriented(&swept),
        }
    }
}

struct Cut {
    envelope: Envelope,
    deviation: Deviation,
}

impl Cut {
    fn by(edge: &Edge, outcome: &Outcome, job: &Job) -> Result<Self> {
        let part = &outcome.pair.part;
        let unmeasured = || Error::new(msg!(cut_of_edge_cannot_be_measured));
        let chain = outcome.finished_part().ok_or_else(unmeasured)?;
        let drawn = match outcome.given {
            Given::Part => outcome.drawn.clone(),
            Given::Tool => part
                .drawn
                .profile(&part.surface, chain, 0.0)
                .ok_or_else(unmeasured)?,
        };
        let envelope = edge
            .pair
            .cut(&edge.swept, outcome.pair.oversize(chain), job)?;
        let deviation = compare(part, chain, &drawn, &traced_profiles(&envelope));
        Ok(Self {
            envelope,
            deviation: deviation.ok_or_else(unmeasured)?,
        })
    }

    /// The most that is left uncut, and the deepest gouge.
    fn errors(&self) -> [f64; 2] {
        [self.deviation.max_uncut(), self.deviation.max_gouge()]
    }

    fn error(&self) -> f64 {
        let [uncut, gouge] = self.errors();
        uncut.max(gouge)
    }

    fn chart(&self, label: MessageId, style: Style) -> Curve {
        let samples = self.deviation.samples.iter();
        Curve::line(
            label,
            style,
            samples.map(|sample| v2(sample.length, sample.offset * MICRONS_PER_MM)),
        )
    }
}

/// Whether there is a cut to hold real edges against, and anybody wants to know.
fn are_checked(outcome: &Outcome, job: &Job) -> bool {
    job.curves && !outcome.part.is_empty()
}

impl WholeTool {
    fn put_new_cut(&mut self, cut: Cut) {
        self.put(
            Topic::Checks,
            "edge_error",
            msg!(error_of_new_edges),
            Unit::Fine,
            cut.error(),
        );
        self.envelopes.push(Arc::new(cut.envelope));
    }

    /// For a tool whose edge keeps its shape when it is sharpened.
    pub(super) fn check_edge(
        &mut self,
        outcome: &Outcome,
        job: &Job,
        edge: impl FnOnce() -> Edge,
    ) -> Result<()> {
        if are_checked(outcome, job) {
            self.put_new_cut(Cut::by(&edge(), outcome, job)?);
        }
        Ok(())
    }

    /// For a tool that is sharpened on its rake face. Its tooth is `thickness` long behind the tip,
    /// and `edge_after` gives the edge once so much has been ground off. Returns the stock that is
    /// ground off in all, if the edges are checked.
    pub(super) fn check_life(
        &mut self,
        outcome: &Outcome,
        job: &Job,
        thickness: f64,
        edge_after: impl Fn(f64) -> Edge,
    ) -> Result<Option<f64>> {
        /// The shares of a tooth that are customarily ground away, and that can be at all.
        const USUAL_STOCK: f64 = 0.6;
        const MOST_STOCK: f64 = 0.9;
        /// Each step aims this far towards the limit, so that the first is nearly always the last.
        const AIM: f64 = 0.97;
        const MOST_STEPS: usize = 4;

        let stated = job.setting.given(REGRINDING_STOCK);
        let most = MOST_STOCK * thickness;
        let why = msg!(stock_leaves_no_tooth, most = say::length(most, DECIMALS));
        require(
            stated.is_none_or(|stock| stock <= most),
            REGRINDING_STOCK,
            why,
        )?;
        if !are_checked(outcome, job) {
            return Ok(None);
        }
        let allowed = job.setting.number(ALLOWED_DEVIATION);
        let new = Cut::by(&edge_after(0.0), outcome, job)?;
        // A fault that the new tool has already is reported elsewhere, so only its growth counts.
        let known = new
            .errors()
            .map(|error| if error < allowed { 0.0 } else { error });
        let error_of = |cut: &Cut| {
            let [uncut, gouge] = cut.errors();
            (uncut - known[0]).max(gouge - known[1])
        };
        let mut stock = stated.unwrap_or(rounded_down(USUAL_STOCK * thickness));
        let mut last = Cut::by(&edge_after(stock), outcome, job)?;
        for _ in 0..MOST_STEPS {
            if stated.is_some() || error_of(&last) <= allowed {
                break;
            }
            let share = (allowed - error_of(&new)) / (error_of(&last) - error_of(&new));
            stock = rounded_down(AIM * share * stock);
            last = Cut::by(&edge_after(stock), outcome, job)?;
        }
        if error_of(&last) > allowed {
            let error = last.error();
            let message = msg!(reground_edges_miss_profile, size = say::size(error));
            self.findings.push(Finding::new(
                Fault::FormError { error },
                message,
                msg!(grind_off_less_stock),
            ));
        }
        self.state(REGRINDING_STOCK, stock);
        self.put_life(new, last);
        Ok(Some(stock))
    }

    fn put_life(&mut self, new: Cut, last: Cut) {
        let curves = vec![
            new.chart(msg!(new), Style::Tool),
            last.chart(msg!(reground), Style::Series(0)),
        ];
        let axes = [
            PlotAxis::length(msg!(along_the_profile)),
            PlotAxis::plain(msg!(uncut_gouged_microns)),
        ];
        self.plots
            .push(Plot::chart("regrinding", msg!(regrinding), axes, curves));
        self.put_new_cut(new);
        self.put(
            Topic::Checks,
            "reground_error",
            msg!(error_at_last_regrind),
            Unit::Fine,
            last.error(),
        );
        self.envelopes.push(Arc::new(last.envelope));
    }

    /// Reports the least clearance square to the edge. `slope_at` gives the tangent of the
    /// clearance that a point of the outline would have if it lay along x.
    pub(super) fn check_side_clearance(
        &mut self,
        outline: &Profile,
        slope_at: impl Fn(V2) -> f64,
        job: &Job,
    ) {
        let cutting = outline::samples(outline).filter(|(origin, _)| *origin != Origin::Body);
        let angles = cutting.map(|(_, at)| {
            (
                (slope_at(at.point) * at.tangent.x).atan().to_degrees(),
                at.point,
            )
        });
        let Some((angle, place)) = angles.min_by(|a, b| a.0.total_cmp(&b.0)) else {
            return;
        };
        self.put(
            Topic::Checks,
            "least_side_clearance",
            msg!(least_clearance_at_sides),
            Unit::Angle,
            angle,
        );
        if angle < job.setting.number(LEAST_CLEARANCE) {
            let message = msg!(side_of_edge_rubs, angle = say::degrees(angle, DECIMALS));
            let finding = Finding::new(
                Fault::Clearance,
                message,
                msg!(give_more_clearance_or_slope),
            );
            self.findings.push(finding.at("tool_profile", place));
        }
    }

    /// Reports a round part of the tool that runs into the finished part. `what` names it, and
    /// `outline` is in the tool's axial section. It is held against material removal at a few
    /// points of each segment.
    pub(super) fn check_clear(
        &mut self,
        outcome: &Outcome,
        job: &Job,
        outline: &[Segment],
        (what, advice): (MessageId, MessageId),
    ) {
        const STEPS: usize = 4;
        let Some(chain) = outcome.finished_part().filter(|_| job.curves) else {
            return;
        };
        let removal = Removal::new(&Setup {
            given: outcome.pair.part,
            chain: chain.clone(),
            wanted: outcome.pair.tool,
            blank: None,
        });
        let points = outline
            .iter()
            .flat_map(|segment| spaced(0.0, 1.0, STEPS).map(|u| segment.shape.at(u)));
        let inside = points.filter(|at| removal.is_cut(at.point));
        let depths = inside.map(|at| {
            // The ways out along the axis and across it are the legs of a triangle, whose height
            // is the shortest way out.
            let [along, across] =
                [V2::x(), V2::y()].map(|way| removal.miss(|by| at.point + way * by));
            along * across / along.hypot(across)
        });
        let depth = depths.fold(0.0, f64::max);
        if depth > job.setting.number(ALLOWED_DEVIATION) {
            let message = msg!(body_runs_into_part, what, size = say::size(depth));
            self.findings
                .push(Finding::new(Fault::Collision { depth }, message, advice));
        }
    }
}
