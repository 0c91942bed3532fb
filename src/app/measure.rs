//! Distance, angle and radius between points that are clicked on a plot.

use crate::geometry::*;

/// Two points give a distance and its direction; three the angle at the second, and the circle through all.
pub fn reading(points: &[V2]) -> String {
    match *points {
        [a, b] => format!("Distance {:.4} mm, at {:.4}° to x", (b - a).norm(), turn(V2::x(), b - a).to_degrees()),
        [a, b, c] => {
            let angle = turn(a - b, c - b).abs();
            let radius = Some((c - a).norm() / 2.0 / angle.sin()).filter(|radius| *radius < LARGEST_SIZE);
            format!("Angle {:.4}°, radius {} mm", angle.to_degrees(), radius.map_or("∞".into(), |radius| format!("{radius:.4}")))
        }
        _ => "Click two points, or three".into(),
    }
}

#[test]
fn three_points_give_their_angle_and_circle() {
    assert_eq!(reading(&[v2(0.0, 0.0), v2(3.0, 3.0)]), "Distance 4.2426 mm, at 45.0000° to x");
    assert_eq!(reading(&[v2(3.0, 0.0), v2(0.0, 0.0), v2(0.0, 4.0)]), "Angle 90.0000°, radius 2.5000 mm");
}
