//! What the drawings of several form tools have in common.

use crate::geometry::*;
use crate::model::{Dimension, LineKind, Margin, MessageId, View};

pub(super) fn mirrored(profile: &Profile) -> Profile {
    profile.mapped(|point| v2(point.x, -point.y))
}

/// The lowest and the highest point.
pub(super) fn extremes(profile: &Profile) -> [V2; 2] {
    [1.0, -1.0].map(|sense| profile.at(profile.least(|point| sense * point.y).0).point)
}

/// Between a point and its mirror image in the axis.
pub(super) fn diameter(point: V2, margin: Margin) -> Dimension {
    Dimension::Diameter {
        ends: [v2(point.x, -point.y), point],
        margin,
    }
}

pub(super) fn length(from: V2, to: V2, margin: Margin) -> Dimension {
    Dimension::Length {
        ends: [from, to],
        margin,
    }
}

/// The width and the height of a working profile.
pub(super) fn of_profile(title: MessageId, profile: &Profile) -> View {
    let mut view = View::new(title);
    let [low, high] = extremes(profile);
    view.dimensions
        .push(length(profile.start(), profile.end(), Margin::Below));
    if high.y - low.y > SAME_POINT {
        view.dimensions.push(length(low, high, Margin::Right));
    }
    view
}

/// The axis of a round body that takes up `bounds`.
pub(super) fn draw_axis(view: &mut View, bounds: Bounds) {
    /// It runs on by this share of the body's size.
    const OVERRUN: f64 = 0.06;
    let overrun = OVERRUN * bounds.size().max(bounds.max.y);
    view.polyline(
        LineKind::Centre,
        &[
            v2(bounds.min.x - overrun, 0.0),
            v2(bounds.max.x + overrun, 0.0),
        ],
    );
}

/// An outline on either side of the axis, with the end faces between them.
pub(super) fn draw_silhouette(view: &mut View, outline: &Profile) {
    view.draw(LineKind::Outline, outline.clone());
    view.draw(LineKind::Outline, mirrored(outline));
    for end in [outline.start(), outline.end()] {
        view.polyline(LineKind::Outline, &[end, v2(end.x, -end.y)]);
    }
}

/// A closed outline of what is cut, on either side of the axis.
pub(super) fn draw_cut(view: &mut View, section: &Profile, is_hatched: bool) {
    for half in [section.clone(), mirrored(section)] {
        view.hatched.extend(is_hatched.then(|| half.clone()));
        view.draw(LineKind::Outline, half);
    }
}
