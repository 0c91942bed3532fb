//! Whether stock that is left on a gear or a worm lies in its root, where the drawing asks for no
//! shape.
//!
//! Such a root is whatever the tool's tip generates. It does no harm so long as the flank is true
//! down to the form diameter, and the root circle is reached. Whether the tip of a real mate clears
//! the fillet is not simulated.

use crate::forming::pair::Outcome;
use crate::forming::plots::part_plot;
use crate::geometry::{Profile, V2};
use crate::model::{Fault, Finding, FreeRoot, Measure, Severity, msg, say};

/// Diameters are named to a micrometre.
const DECIMALS: usize = 3;

/// The finding as a note if it lies in the root, and otherwise with how far up the flank it
/// reaches.
pub fn rated(finding: Finding, outcome: &Outcome, root: &FreeRoot, allowed: f64) -> Finding {
    let is_stock = matches!(
        finding.fault,
        Fault::Transition { .. } | Fault::Undercut { .. } | Fault::NoContact { uncut: Some(_) }
    ) && finding.measure != Measure::Overcut;
    let Some(end) = upper_end(&finding, outcome, root)
        .filter(|_| is_stock && finding.severity == Severity::Warning)
    else {
        return finding;
    };
    let [reached, form] = [end, root.form_radius].map(|radius| say::length(2.0 * radius, DECIMALS));
    let limit = if root.is_form_stated {
        msg!(form_diameter_of_drawing, form)
    } else {
        msg!(form_diameter_for_mate, form)
    };

    let is_in_root = root.holds(end);
    let is_flank_true =
        is_in_root || stock_on_flank(outcome, root).is_some_and(|stock| stock <= allowed);
    if !is_flank_true {
        return finding.saying_too(msg!(stock_reaches_working_flank, reached, limit));
    }
    if !is_root_reached(outcome, root, allowed) {
        return finding.saying_too(msg!(root_circle_is_not_reached));
    }
    let excuse = if is_in_root {
        msg!(stock_stays_in_root, reached, limit)
    } else {
        msg!(flank_is_true_within_allowance, limit)
    };
    Finding {
        advice: msg!(generated_root_needs_no_change).into(),
        ..finding.saying_too(excuse).rated(Severity::Note)
    }
}

/// The radius of that end of a finding's stretch which is nearest to the tips.
fn upper_end(finding: &Finding, outcome: &Outcome, root: &FreeRoot) -> Option<f64> {
    let plot = part_plot(&outcome.pair.part).0;
    let (_, stretch) = finding.marks.iter().find(|(name, _)| *name == plot)?;
    let height = |radius: &f64| root.height_of(*radius);
    stretch
        .iter()
        .map(V2::norm)
        .max_by(|a, b| height(a).total_cmp(&height(b)))
}

/// The most that the round trip leaves between the form diameter and the tips.
fn stock_on_flank(outcome: &Outcome, root: &FreeRoot) -> Option<f64> {
    let (_, deviation) = outcome.comparison.as_ref()?;
    let samples = deviation.samples.iter().map(|sample| {
        let point = outcome.in_generating_section(&outcome.pair.part, sample.curve_point.point);
        (point.norm(), sample.offset)
    });
    let samples = Vec::from_iter(samples);
    // Of two samples astride the form diameter the lower counts too, so nothing between is missed.
    let on_flank = samples
        .windows(2)
        .filter(|pair| pair.iter().any(|(radius, _)| !root.holds(*radius)));
    on_flank
        .flatten()
        .map(|(_, offset)| *offset)
        .reduce(f64::max)
}

/// Without a round trip there is no cut to measure, and the root counts as reached.
fn is_root_reached(outcome: &Outcome, root: &FreeRoot, allowed: f64) -> bool {
    let lowest = |chain: &Profile| chain.least(|point| root.height_of(point.norm())).1;
    let stock = outcome.part.iter().map(lowest).reduce(f64::min);
    stock.is_none_or(|stock| stock <= root.root_tolerance.max(allowed))
}
