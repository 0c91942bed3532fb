//! Cuts whose depth is known in closed form.

use super::*;
use crate::body::{AXIAL_COORDINATES, Back, END_COORDINATES};

const SINGLE: Layout = Layout::Row {
    pitch: None,
    back: Back::Axis,
    lands: false,
};

fn shaft(count: usize) -> Body {
    Body::new(
        Surface::helical(Frame::END, None),
        Layout::Round {
            count,
            hollow: false,
            facing: 0.0,
        },
        END_COORDINATES,
    )
}

/// A wheel with a half-round rim of radius 3, whose centre passes 18 from the axis of a shaft.
fn wheel_over_shaft(count: usize) -> Removal {
    let frame = Frame {
        origin: V3::new(0.0, 58.0, 0.0),
        x: V3::x(),
        y: -V3::y(),
    };
    let given = Body::new(Surface::revolved(frame), SINGLE, AXIAL_COORDINATES);
    let chain = Profile::of([Shape::arc(v2(0.0, 40.0), v2(3.0, 40.0), TAU / 2.0)]);
    Removal::new(&Setup {
        given,
        chain,
        wanted: shaft(count),
        blank: Some(18.0),
    })
}

#[test]
fn a_wheel_leaves_its_profile_in_every_straight_groove() {
    let removal = wheel_over_shaft(3);
    for groove in [0.0, 1.0, 2.0] {
        for (radius, angle) in [(2.5, 2.2), (3.0, 3.0), (3.4, 4.0)] {
            let at = rotated(v2(0.0, 18.0) + polar(radius, angle), groove * TAU / 3.0);
            assert!(
                (removal.clearance(at) - (radius - 3.0)).abs() < 1e-8,
                "{at}"
            );
        }
    }
    let at_a_third = polar(17.0, TAU / 3.0);
    assert!(removal.is_cut(at_a_third) && !wheel_over_shaft(2).is_cut(at_a_third));
}

#[test]
fn a_miss_is_measured_across_the_edge_whatever_its_scale() {
    let removal = wheel_over_shaft(1);
    assert!((removal.miss(|across| v2(0.0, 15.2 + across / 2.0)) + 0.4).abs() < 1e-5);
    assert!((removal.touched_place(v2(0.0, 15.0)).unwrap() - 0.5).abs() < 1e-6);
    assert_eq!(removal.touched_place(v2(0.0, 14.0)), None);
}

#[test]
fn a_rack_leaves_involutes_whichever_way_it_rolls() {
    const TEETH: usize = 30;
    let (pitch_radius, pressure_angle) = (30.0, 20f64.to_radians());
    let pitch = TAU * pitch_radius / TEETH as f64;
    // The rack lies above the gear, and its tooth points down at the bearing zero.
    let flank = |side: f64, height: f64| {
        v2(
            side * (pitch / 4.0 + height * pressure_angle.tan()),
            pitch_radius + height,
        )
    };
    let corners = [
        flank(-1.0, 2.5),
        flank(-1.0, -2.5),
        flank(1.0, -2.5),
        flank(1.0, 2.5),
    ];
    let chain = Profile::of(corners.windows(2).map(|w| Shape::Line(w[0], w[1])));
    let row = Layout::Row {
        pitch: Some(pitch),
        back: Back::Above,
        lands: false,
    };
    let rack = Body::new(Surface::helical(Frame::END, None), row, END_COORDINATES);
    let base_radius = pitch_radius * pressure_angle.cos();
    let unwound = |radius: f64| roll(radius, base_radius) - roll(radius, base_radius).atan();
    for sense in [1.0, -1.0] {
        let given = rack.moving(Twist::translation(-V3::x() * pitch_radius * sense));
        let wanted = shaft(TEETH).moving(Twist::rotation(V3::zeros(), V3::z(), sense));
        let removal = Removal::new(&Setup {
            given,
            chain: chain.clone(),
            wanted,
            blank: Some(32.0),
        });
        for (radius, side, tooth) in [(29.0, 1.0, 0.0), (30.0, -1.0, 7.0), (31.5, 1.0, 19.0)] {
            let half_space = pitch / 4.0 / pitch_radius + unwound(radius) - unwound(pitch_radius);
            for turned in [-1e-3, 0.0, 1e-3] {
                // Turning an involute moves it by the base radius for each radian.
                let at = polar(
                    radius,
                    side * (half_space + turned) + tooth * TAU / TEETH as f64,
                );
                assert!(
                    (removal.clearance(at) - base_radius * turned).abs() < 1e-7,
                    "{at}"
                );
            }
        }
    }
}
