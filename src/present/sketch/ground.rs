//! Sketches of the schemes that grind a blank along paths.

use super::outlines::*;
use super::pad::*;
use crate::present::picture::palette::{PART, TOOL};

const DIAMETER: Quantity = ("D", &["diameter"]);
const CORE: Quantity = ("dc", &["core_diameter"]);
const FLUTE_LENGTH: Quantity = ("L", &["flute_length"]);
/// The x of a cutter's tip and of the end of its flutes, which starts in the first view.
const TIP: f64 = -22.0;
const BACK: f64 = 38.0;

pub fn wheel_on_path(pad: &mut Pad) {
    pad.only_view();
    let depth = |x: f64| -26.0 + (x / 26.0 + 1.0).max(0.0).powi(2);
    pad.part(block(110.0, 17.0).at((0.0, -35.0)));
    pad.axis((0.0, -35.0), 122.0, 0.0);
    pad.spinning((-128.0, -35.0), 0.0);
    pad.feed((-60.0, -57.0), (-95.0, -57.0));
    let along = |rise: f64| {
        polygon(&Vec::from_iter(
            (-11..=5)
                .map(|step| f64::from(step) * 9.0)
                .map(|x| (x, depth(x) + rise)),
        ))
    };
    pad.line(PART, along(0.0));
    pad.tool(circle(34.0).at((-40.0, 8.0)));
    pad.centre((-40.0, 8.0));
    pad.dashed(TOOL, along(34.0));
    pad.line(PART, polygon(&[(20.0, -56.0), (20.0, -12.0)]));
    pad.length(("z", &["section_z"]), (-110.0, -18.0), (20.0, -18.0), 66.0);
}

/// The section with its core, in the first view.
fn section(pad: &mut Pad, flutes: usize, core: f64) {
    let centre = (-22.0, 0.0);
    pad.part(fluted(26.0, flutes).at(centre));
    pad.dashed(PART, circle(core).at(centre));
    pad.centre(centre);
    pad.height(CORE, (centre.0, -core), (centre.0, core), -54.0);
    pad.second_view();
}

/// Edges across the flutes of a side view.
fn helices(pad: &mut Pad, radius: impl Fn(f64) -> f64) {
    for start in [TIP - 12.0, TIP + 4.0, TIP + 20.0, TIP + 36.0] {
        let on_helix = |step: i32| {
            let x = start + 3.0 * f64::from(step);
            (x, radius(x) * (f64::from(step) * 22.5).to_radians().cos())
        };
        pad.line(
            PART,
            polygon(&Vec::from_iter(
                (0..=8).map(on_helix).filter(|spot| spot.0 >= TIP),
            ))
            .at((-30.0, 0.0)),
        );
    }
    pad.axis((0.0, 0.0), 68.0, 0.0);
    pad.length(
        FLUTE_LENGTH,
        (TIP - 30.0, -18.0),
        (BACK - 30.0, -18.0),
        -14.0,
    );
}

pub fn end_mill(pad: &mut Pad) {
    section(pad, 4, 16.0);
    pad.part(
        polygon(&[(TIP, 12.0), (BACK, 16.0), (92.0, 16.0)])
            .revolved()
            .at((-30.0, 0.0)),
    );
    helices(pad, |x| 12.0 + 4.0 * (x - TIP) / (BACK - TIP));
    pad.height(DIAMETER, (TIP - 30.0, -12.0), (TIP - 30.0, 12.0), -76.0);
    pad.angle(("β", &["helix_angle"]), (-18.0, 0.0), 34.0, 140.0, 180.0);
}

pub fn twist_drill(pad: &mut Pad) {
    section(pad, 2, 8.0);
    pad.part(
        polygon(&[(TIP - 8.0, 0.0), (TIP, 13.0), (92.0, 13.0)])
            .revolved()
            .at((-30.0, 0.0)),
    );
    helices(pad, |_| 13.0);
    pad.height(DIAMETER, (50.0, -13.0), (50.0, 13.0), 66.0);
    pad.angle(
        ("σ", &["point_angle"]),
        (TIP - 38.0, 0.0),
        26.0,
        -59.0,
        59.0,
    );
}
