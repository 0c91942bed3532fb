//! Distance, angle and radius between points that are clicked on a plot.

use crate::geometry::{LARGEST_SIZE, V2, turn};
use crate::model::{Message, Unit, msg, say};

/// Adds a clicked point. One more than a reading can use starts a new reading.
pub fn add(points: &mut Vec<V2>, point: V2) {
    if points.len() == 3 {
        points.clear();
    }
    points.push(point);
}

/// Two points give a distance and its direction. Three give the angle at the second, and the
/// circle through all.
pub fn reading(points: &[V2]) -> Message {
    let length = |millimetres: f64| say::quantity(Unit::Length, millimetres);
    let degrees = |radians: f64| say::quantity(Unit::Angle, radians.to_degrees());
    match *points {
        [a, b] => {
            let distance = length((b - a).norm());
            msg!(
                measured_distance,
                distance,
                angle = degrees(turn(V2::x(), b - a))
            )
        }
        [a, b, c] => {
            let angle = turn(a - b, c - b).abs();
            let radius = (c - a).norm() / 2.0 / angle.sin();
            let radius = if radius < LARGEST_SIZE {
                length(radius)
            } else {
                say::verbatim('∞')
            };
            msg!(measured_angle, angle = degrees(angle), radius)
        }
        _ => msg!(click_two_points_or_three).into(),
    }
}

#[test]
fn three_points_give_their_angle_and_circle() {
    use crate::geometry::v2;
    let reading = |points: &[V2]| crate::present::language::plain(reading(points));
    assert_eq!(
        reading(&[v2(0.0, 0.0), v2(3.0, 3.0)]),
        "Distance 4.2426 mm, at 45.0000° to x"
    );
    assert_eq!(
        reading(&[v2(3.0, 0.0), v2(0.0, 0.0), v2(0.0, 4.0)]),
        "Angle 90.0000°, radius 2.5000 mm"
    );
}
