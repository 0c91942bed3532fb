//! How an envelope comes about, for the eye: all its branches before trimming, their cusps, and
//! some positions of the given profile.
//!
//! Only the studied tooth in its studied pass is shown, and only near the window.

use crate::envelope::{Envelope, Link, Vertex};
use crate::forming::BEFORE_JOINT;
use crate::geometry::*;
use crate::model::{Curve, Stroke, Style, msg};
use std::f64::consts::PI;

pub fn construction(envelope: &Envelope) -> Vec<Curve> {
    /// Curves are shown this far beyond the window, as a share of the result's size.
    const MARGIN: f64 = 0.15;
    /// A result that is smaller than this share of the window counts as that large.
    const SMALLEST_RESULT: f64 = 0.2;

    let family = &envelope.family;
    let result_size = Bounds::of(envelope.links().map(|(from, _)| from.at)).size();
    let margin = MARGIN * result_size.max(SMALLEST_RESULT * family.size);
    let is_near = |vertex: &Vertex| family.window.distance(vertex.at) < margin;
    let branches = branches(envelope, is_near);
    let cusps: Vec<V2> = branches
        .iter()
        .flat_map(|branch| cusps(&branch.points, envelope.tolerance))
        .collect();
    vec![
        Curve::new(msg!(positions), Style::Family, positions(envelope, is_near)),
        Curve::new(msg!(raw_envelope), Style::Raw, branches),
        Curve::line(msg!(cusps), Style::Cusps, cusps),
    ]
}

fn branches(envelope: &Envelope, is_near: impl Fn(&Vertex) -> bool) -> Vec<Stroke> {
    let family = &envelope.family;
    let is_shown = |vertex: &Vertex| {
        let is_studied =
            family.profile.segment(vertex.u).studied && family.is_studied_pass(vertex.u, vertex.t);
        // At the two ends of the time a strand runs along the profile, and is no contact.
        let is_contact = vertex.t > family.range.0 && vertex.t < family.range.1;
        is_near(vertex) && is_studied && is_contact
    };
    let runs = envelope
        .strands
        .iter()
        .flat_map(|strand| strand.chunk_by(|a, b| is_shown(a) == is_shown(b)));
    runs.filter(|run| is_shown(&run[0]))
        .map(|run| Stroke::of(run.iter().map(|vertex| vertex.at)))
        .collect()
}

fn cusps(branch: &[V2], tolerance: Tolerance) -> Vec<V2> {
    /// Chords that turn by more than so many radians, nearly right back, meet in a cusp.
    const TURNS_BACK: f64 = 0.9 * PI;

    let mut points = branch.to_vec();
    points.dedup_by(|a, b| (*a - *b).norm() < tolerance.0);
    let turns_back =
        |three: &&[V2]| turn(three[1] - three[0], three[2] - three[1]).abs() > TURNS_BACK;
    points
        .windows(3)
        .filter(turns_back)
        .map(|three| three[1])
        .collect()
}

/// The places of the studied tooth at which its positions are drawn, stretch by stretch.
fn drawn_places(profile: &Profile) -> Vec<Vec<f64>> {
    /// Places lie at most this fraction of the tooth's size apart, and at least that of the whole
    /// body.
    const STEPS_IN_TOOTH: f64 = 30.0;
    const STEPS_IN_BODY: f64 = 300.0;
    /// They also lie wherever the profile has turned by so many radians.
    const TURN: f64 = 0.2;
    const MOST_PLACES: usize = 200;

    let studied = profile.segments.iter().filter(|segment| segment.studied);
    let tooth_size = Bounds::of(studied.map(|segment| segment.shape.start())).size();
    let spacing = (tooth_size / STEPS_IN_TOOTH).max(profile.bounds().size() / STEPS_IN_BODY);
    let places = profile.stations(spacing, TURN);
    let is_drawn = |u: f64| profile.segment(u).studied && profile.segment(u).corner().is_none();
    let stride = places.iter().filter(|&&u| is_drawn(u)).count() / MOST_PLACES + 1;
    let stretches =
        places.chunk_by(|&a, &b| is_drawn(a - BEFORE_JOINT) || is_drawn(a) && is_drawn(b));
    let thinned = |stretch: &[f64]| {
        stretch
            .iter()
            .step_by(stride)
            .chain(stretch.last())
            .copied()
            .collect()
    };
    stretches
        .filter(|stretch| stretch.len() > 1 && is_drawn(stretch[0]))
        .map(thinned)
        .collect()
}

/// The given profile at even steps of the time in which it forms the result.
fn positions(envelope: &Envelope, is_near: impl Fn(&Vertex) -> bool) -> Vec<Stroke> {
    const POSITIONS: usize = 28;
    /// The time is widened by this share, so that the profile is seen to come and go.
    const SPARE_TIME: f64 = 0.1;
    /// Two points whose turns differ by so many radians lie on different turns of a helix.
    const OTHER_TURN: f64 = 0.5;

    let family = &envelope.family;
    let forming = envelope
        .links()
        .filter(|(from, to)| family.is_studied(from, to));
    let times = Bounds::of(forming.map(|(from, _)| v2(from.t, 0.0)));
    if times.is_empty() || family.kinematics.is_copying() {
        return Vec::new();
    }
    let times = times.grown(SPARE_TIME * times.size().max(family.step()));
    let stretches = drawn_places(&family.profile);
    let are_joined = |a: &Vertex, b: &Vertex| {
        (is_near(a) || is_near(b)) && (a.turned - b.turned).abs() < OTHER_TURN
    };
    let mut strokes = Vec::new();
    for time in spaced(times.min.x, times.max.x, POSITIONS) {
        for places in &stretches {
            let image: Vec<Vertex> = places
                .iter()
                .map(|&u| family.vertex(u, time, Link::Jump))
                .collect();
            for run in image.chunk_by(are_joined).filter(|run| run.len() > 1) {
                strokes.push(Stroke {
                    places: vec![time],
                    ..Stroke::of(run.iter().map(|vertex| vertex.at))
                });
            }
        }
    }
    strokes
}
