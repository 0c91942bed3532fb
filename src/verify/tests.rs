//! Each kind of fault is planted in a sound solution, and the check must see it.

use super::*;
use crate::body::{Layout, Setup};
use crate::envelope::Cancel;
use crate::exchange::export::{Options, export};
use crate::forming::findings;
use crate::geometry::*;
use crate::model::{Curve, Stroke, Topic};
use crate::project::{Document, Project};
use std::sync::Arc;

/// Small enough to matter, and twenty times the tolerance.
const FAULT: f64 = 2e-3;

fn solved(example: &str) -> (Document, Solution) {
    let document = Project::example(example).unwrap().0;
    (
        document.clone(),
        document.solve(false, Cancel::default()).unwrap(),
    )
}

/// The size of the disagreement that is reported once `plant` has been at work.
fn seen(example: &str, plant: impl FnOnce(&mut Solution)) -> f64 {
    let (document, mut solution) = solved(example);
    plant(&mut solution);
    document.verify(&mut solution, &Cancel::default()).unwrap();
    solution
        .findings
        .iter()
        .find(|finding| matches!(finding.fault, Fault::Disagreement { .. }))
        .and_then(|finding| finding.size())
        .unwrap_or(0.0)
}

fn curve<'a>(solution: &'a mut Solution, name: &str) -> &'a mut Curve {
    solution
        .plots
        .iter_mut()
        .flat_map(|plot| &mut plot.curves)
        .find(|curve| curve.name == Some(name))
        .unwrap()
}

/// Replaces a curve's smooth and plotted forms alike, so that only material removal can tell.
fn replace(curve: &mut Curve, profiles: Vec<Profile>) {
    let stroke = |profile: &Profile| {
        Stroke::of(
            profile
                .flattened(2e-5)
                .into_iter()
                .map(|u| profile.at(u).point),
        )
    };
    (curve.strokes, curve.exact) = (profiles.iter().map(stroke).collect(), profiles);
}

fn shift(solution: &mut Solution, name: &str) {
    let curve = curve(solution, name);
    replace(
        curve,
        curve
            .profiles()
            .iter()
            .map(|profile| profile.mapped(|point| point + v2(FAULT, 0.0)))
            .collect(),
    );
}

#[test]
fn a_curve_that_is_out_of_place_is_seen_in_every_section() {
    let curves = [
        ("wheel-cuts-groove", "end_section"),
        ("wheel-cuts-groove", "axial_section"),
        ("wheel-cuts-groove", "normal_section"),
        ("wheel-for-flute", "tool_profile"),
        ("rack-for-gear", "tool_profile"),
    ];
    for (example, name) in curves {
        let size = seen(example, |solution| shift(solution, name));
        assert!(
            (0.2 * FAULT..1.1 * FAULT).contains(&size),
            "{example} {name}: {size}"
        );
    }
    let redrawn = |solution: &mut Solution| {
        let curve = curve(solution, "end_section");
        replace(curve, curve.profiles());
    };
    assert_eq!(seen("wheel-cuts-groove", redrawn), 0.0);
}

#[test]
fn one_stray_point_of_a_polyline_is_seen() {
    let stray = |solution: &mut Solution| {
        curve(solution, "end_section").strokes[0].points[1] += v2(FAULT, -FAULT)
    };
    assert!(seen("wheel-cuts-groove", stray) > 0.1 * FAULT);
}

#[test]
fn a_missing_stretch_is_seen() {
    for (example, name) in [
        ("wheel-cuts-groove", "end_section"),
        ("wheel-for-flute", "tool_profile"),
    ] {
        let without_middle = |solution: &mut Solution| {
            let curve = curve(solution, name);
            let whole = curve.profiles().remove(0);
            replace(
                curve,
                vec![
                    whole.part(0.0, 0.45 * whole.span()),
                    whole.part(0.55 * whole.span(), whole.span()),
                ],
            );
        };
        assert!(seen(example, without_middle) > FAULT, "{example}");
    }
}

/// Changes the set-up behind a result's back, as a fault in the engine's solid, motion or range of
/// time would.
fn change_setup(solution: &mut Solution, change: impl FnOnce(&mut Setup)) {
    let mut envelope = (*solution.envelopes[0]).clone();
    change(envelope.setup.as_mut().unwrap());
    solution.plots.clear();
    solution.envelopes = vec![Arc::new(envelope)];
}

#[test]
fn a_missing_result_and_a_wrong_motion_are_seen() {
    let emptied = |solution: &mut Solution| {
        change_setup(solution, |_| {});
        Arc::make_mut(&mut solution.envelopes[0]).chains.clear();
    };
    assert!(seen("wheel-cuts-groove", emptied) > 1.0);
    assert!(
        seen("rack-for-gear", |solution| change_setup(
            solution,
            |setup| setup.wanted.motion.advance *= 1.001
        )) > 1e-3
    );
}

#[test]
fn a_missing_island_is_seen() {
    // With a second groove in the blank, what is delivered for one groove lacks a whole separate
    // stretch of boundary.
    let (_, solution) = solved("wheel-cuts-groove");
    let mut setup = solution.envelopes[0].setup.clone().unwrap();
    let profiles = solution
        .named_curves()
        .find(|curve| curve.0 == "end_section")
        .unwrap()
        .1
        .profiles();
    let gap = |setup: &Setup, profiles: Vec<Profile>| {
        let delivered = curves::Delivered {
            name: "end_section".into(),
            profiles,
            section: Section::Generating,
            has_flanks: false,
        };
        gaps::check(
            &crate::removal::Removal::new(setup),
            &delivered,
            Tolerance::DEFAULT,
            &Cancel::default(),
        )
        .unwrap()
        .greatest
    };
    setup.wanted.layout = Layout::Round {
        count: 1,
        hollow: false,
        facing: 0.0,
    };
    assert_eq!(gap(&setup, profiles.clone()), 0.0);
    let elsewhere = profiles
        .iter()
        .map(|profile| profile.mapped(|point| -point))
        .collect();
    assert!(gap(&setup, elsewhere) > 1.0);
}

#[test]
fn a_hob_that_turns_at_the_wrong_speed_is_seen() {
    assert!(
        seen("hob-for-gear", |solution| solution
            .hobbings
            .first_mut()
            .unwrap()
            .hob
            .motion
            .spin *= 1.001)
            > 1e-3
    );
}

#[test]
fn a_relieving_wheel_that_is_off_or_is_fed_too_slowly_is_seen() {
    assert_eq!(seen("gear-hob", |_| {}), 0.0);
    let moved =
        |solution: &mut Solution| solution.grindings[0].wheel.surface.frame.origin.x += FAULT;
    assert!(seen("gear-hob", moved) > FAULT / 2.0);
    assert!(
        seen("gear-hob", |solution| solution.grindings[0]
            .wheel
            .motion
            .advance *= 0.99)
            > FAULT
    );
}

#[test]
fn a_reground_hob_is_checked_as_well_as_the_new_one() {
    assert!(
        seen("gear-hob", |solution| solution.hobbings[1]
            .hob
            .motion
            .spin *= 1.001)
            > 1e-3
    );
}

#[test]
fn a_wrong_word_in_a_study_is_seen() {
    let words = [
        ("cam-milling", 'X'),
        ("turning-round-insert", 'X'),
        ("rail-face-milling", 'Z'),
        ("ruled-surface-milling", 'Z'),
        ("polygon-turning", 'Y'),
        ("cylinder-facets", 'Y'),
        ("elliptic-boring", 'A'),
        ("sphere-milling", 'Z'),
        ("arched-gear-head", 'Y'),
    ];
    for (example, letter) in words {
        let lowered = |solution: &mut Solution| {
            let path = Arc::make_mut(solution.toolpath.as_mut().unwrap());
            let axis = path.axes.iter().position(|known| *known == letter).unwrap();
            path.moves.iter_mut().for_each(|step| step.at[axis] -= 0.01);
        };
        assert!(seen(example, lowered) > 1e-3, "{example}");
    }
}

#[test]
fn an_export_warns_in_the_file_and_strict_holds_it_back() {
    let (document, folder) = (
        Project::example("wheel-for-flute").unwrap().0,
        tempfile::tempdir().unwrap(),
    );
    let mut solution = document.solve(true, Cancel::default()).unwrap();
    shift(&mut solution, "tool_profile");
    document.verify(&mut solution, &Cancel::default()).unwrap();
    for extension in ["dxf", "csv", "ngc", "svg", "step", "stl"] {
        let path = folder.path().join("wheel").with_extension(extension);
        let strict = Options {
            strict: true,
            within: (extension == "stl").then_some(0.1),
            ..Options::default()
        };
        assert!(
            !export(&document, &solution, &path, &strict, &Cancel::default())
                .unwrap()
                .is_written
                && !path.exists()
        );
        let exported = export(
            &document,
            &solution,
            &path,
            &Options {
                strict: false,
                ..strict
            },
            &Cancel::default(),
        )
        .unwrap();
        assert!(
            exported
                .notes
                .iter()
                .any(|note| crate::present::language::plain(&note.message).contains("disagrees"))
        );
        assert!(
            String::from_utf8_lossy(&std::fs::read(path).unwrap()).contains("removal disagrees"),
            "{extension}"
        );
    }
}

#[test]
fn a_value_that_is_no_number_becomes_a_finding() {
    let mut solution = Solution::default();
    solution.put(Topic::Part, "span", msg!(span), Unit::Length, f64::NAN);
    solution.report_undefined();
    assert_eq!(
        (solution.value("span"), solution.findings[0].kind()),
        (None, "undefined")
    );
}

#[test]
fn a_point_whose_contact_was_only_guessed_is_measured() {
    let mut envelope = (*solved("wheel-cuts-groove").1.envelopes[0]).clone();
    let vertex = &mut envelope.chains[0].vertices[1];
    (vertex.at, vertex.adrift) = (vertex.at + unit(vertex.normal) * FAULT, true);
    assert_eq!(findings::of_engine(&envelope)[0].kind(), "inexact");
}
