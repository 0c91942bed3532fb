//! Points sampled from known profiles must give those profiles back, between the points too.

use super::*;
use std::f64::consts::PI;

const EXACT_POINTS: Within = Within::Scatter { rounding: 0.0 };

/// The greatest distance of either profile from the other.
fn apart(a: &Profile, b: &Profile) -> f64 {
    let one_way = |from: &Profile, to: &Profile| {
        let projector = Projector::new(to.clone());
        from.stations(from.bounds().size() / 300.0, 0.02)
            .iter()
            .map(|&u| projector.foot(from.at(u).point).distance.abs())
            .fold(0.0, f64::max)
    };
    one_way(a, b).max(one_way(b, a))
}

/// A wall, a tangent fillet and another wall.
fn groove(wall: f64, fillet: f64) -> Profile {
    let arc = Shape::arc(
        v2(0.0, 7.0 + fillet),
        v2(0.0, 7.0 + fillet) + polar(fillet, 0.65 * PI),
        0.75 * PI,
    );
    let (start, end) = (arc.at(0.0), arc.at(1.0));
    Profile::of([
        Shape::Line(start.point - start.tangent * wall, start.point),
        arc,
        Shape::Line(end.point, end.point + end.tangent * wall),
    ])
}

fn rounded(point: V2) -> V2 {
    point.map(|value| (value * 1e6).round() / 1e6)
}

#[test]
fn straights_that_are_given_by_their_ends_stay_straight() {
    let mut dice = fastrand::Rng::with_seed(2);
    for _ in 0..60 {
        let truth = groove(0.5 + 40.0 * dice.f64().powi(2), 0.3 + 4.0 * dice.f64())
            .reversed_if(dice.bool());
        let places = [0.0]
            .into_iter()
            .chain(spaced(1.0, 2.0, dice.usize(6..60)))
            .chain([3.0]);
        let fit = smooth(
            &places
                .map(|u| rounded(truth.at(u).point))
                .collect::<Vec<_>>(),
            EXACT_POINTS,
            false,
        );
        assert!(
            apart(&fit.profile, &truth) < 1e-5,
            "{truth:?} is {} off",
            apart(&fit.profile, &truth)
        );
        assert_eq!((fit.profile.segments.len(), fit.corners), (3, 0));
    }
}

#[test]
fn lines_and_arcs_are_found_when_their_joints_fall_between_the_points() {
    let truth = groove(5.0, 2.0);
    for count in [40, 333, 5000] {
        let by_length = ByArcLength::new(truth.clone(), 1e-3, 1.0);
        let fit = smooth(
            &spaced(0.0, 1.0, count)
                .map(|share| rounded(by_length.at(share).point))
                .collect::<Vec<_>>(),
            EXACT_POINTS,
            false,
        );
        assert_eq!(fit.profile.segments.len(), 3, "{count}");
        assert!(apart(&fit.profile, &truth) < 1e-5, "{count}");
    }
}

#[test]
fn a_gap_in_a_curve_is_not_taken_for_a_straight() {
    let wave = |x: f64| v2(x, 2.0 * (x / 3.0).sin());
    for gap in [2.0, 4.0, 8.8, 13.0] {
        let points: Vec<V2> = spaced(0.0, 18.0, 180)
            .filter(|x| !(gap..gap + 1.2).contains(x))
            .map(wave)
            .collect();
        let fit = smooth(&points, EXACT_POINTS, false);
        let projector = Projector::new(fit.profile);
        let worst = spaced(0.0, 18.0, 500)
            .map(|x| projector.foot(wave(x)).distance.abs())
            .fold(0.0, f64::max);
        // A straight across the gap would be up to 47 µm off.
        assert!(
            worst < 2e-3 && fit.corners == 0,
            "{gap}: {worst}, {}",
            fit.corners
        );
    }
}

#[test]
fn a_curve_meets_its_straight_without_a_kink() {
    let half_ellipse =
        spaced(-PI / 2.0, PI / 2.0, 30).map(|angle| v2(8.0 * angle.cos(), 5.0 * angle.sin()));
    let points: Vec<V2> = [v2(-30.0, -5.0)]
        .into_iter()
        .chain(half_ellipse)
        .chain([v2(-30.0, 5.0)])
        .collect();
    let profile = smooth(&points, EXACT_POINTS, false).profile;
    assert!(
        matches!(profile.segments[0].shape, Shape::Line(..))
            && profile.range(|p| p.y).1 < 5.0 + 1e-4
    );
    assert!(
        profile
            .with_corners()
            .segments
            .iter()
            .filter_map(Segment::corner)
            .all(|turn| turn.abs() < 1e-4)
    );
}

#[test]
fn the_departure_between_the_points_is_the_sag_of_their_arc() {
    let points: Vec<V2> = spaced(0.0, 2.0, 8)
        .map(|angle| polar(10.0, angle))
        .collect();
    let sag = 10.0 * (1.0 - 0.125_f64.cos());
    assert!((smooth(&points, EXACT_POINTS, false).departure.0 - sag).abs() < 1e-6);
}

#[test]
fn a_scan_whose_noise_exceeds_its_spacing_is_fitted() {
    let mut dice = fastrand::Rng::with_seed(4);
    let mut noise = || (0..12).map(|_| dice.f64() - 0.5).sum::<f64>() * 3e-4;
    let vee = Profile::of([
        Shape::Line(v2(-5.0, 12.0), v2(0.0, 7.0)),
        Shape::arc_between(v2(0.0, 7.0), v2(5.0, 12.0), 0.4),
    ]);
    for (truth, within) in [(groove(5.0, 2.0), 1e-3), (vee, 3e-3)] {
        let by_length = ByArcLength::new(truth.clone(), 1e-3, 1.0);
        let points: Vec<V2> = spaced(0.0, 1.0, 190_000)
            .map(|share| by_length.at(share).point + v2(noise(), noise()))
            .collect();
        let fit = smooth(&points, EXACT_POINTS, false);
        assert!(
            fit.profile.crossing().is_none() && fit.profile.segments.len() < 40,
            "{}",
            fit.profile.segments.len()
        );
        assert!(
            apart(&fit.profile, &truth) < within,
            "{}",
            apart(&fit.profile, &truth)
        );
    }
}

#[test]
fn a_corner_between_two_noisy_points_keeps_its_walls_straight() {
    let mut dice = fastrand::Rng::with_seed(6);
    let corners = [
        v2(0.0, 0.0),
        v2(9.0, 0.5),
        v2(7.0, 6.0),
        v2(5.0, 2.5),
        v2(1.0, 7.0),
        v2(0.0, 0.0),
    ];
    let truth = Profile::of(corners.windows(2).map(|w| Shape::Line(w[0], w[1])));
    let by_length = ByArcLength::new(truth.clone(), 1e-2, 1.0);
    for (count, deviation) in [(350, 2e-3), (700, 3e-4), (1700, 2e-3)] {
        let mut noise = || (0..12).map(|_| dice.f64() - 0.5).sum::<f64>() * deviation;
        let mut points: Vec<V2> = spaced(0.0013, 0.9987, count)
            .map(|share| by_length.at(share).point + v2(noise(), noise()))
            .collect();
        points.push(points[0]);
        let off = apart(&smooth(&points, EXACT_POINTS, true).profile, &truth);
        assert!(off < 4.0 * deviation, "{count} points: {off}");
    }
}
