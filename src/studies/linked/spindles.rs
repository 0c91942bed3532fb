//! A cutter and a part that turn about parallel axes at a fixed ratio.
//!
//! Time is the angle through which the part has turned. On the part, each tip runs along a
//! trochoid.

use crate::geometry::*;
use crate::model::{Role, Scene, Solid, Stock, timed};
use crate::studies::cutters::{add_bits, round};
use crate::studies::solids::{prism, shown_as, solid, stock_over};
use nalgebra::Isometry3;
use std::f64::consts::{PI, TAU};

#[derive(Clone, Copy)]
pub struct Spindles {
    /// The part's axis is the origin, and the cutter's lies this far along +y.
    pub distance: f64,
    pub tip_radius: f64,
    /// A whole number.
    pub tips: f64,
    /// The cutter's turns to one of the part.
    pub ratio: f64,
}

impl Spindles {
    /// The point of the part at which a tip is. It is nearest to the part's axis at time zero.
    pub fn tip_at(&self, time: f64) -> V2 {
        rotated(self.on_cutter(self.tip_radius, self.ratio * time), -time)
    }

    /// The first time at which the tip makes `beyond` positive, within half a turn of the cutter.
    pub fn time_until(&self, beyond: impl Fn(V2) -> f64) -> f64 {
        /// The crossing is bracketed in steps of less than half a degree of the cutter's turn.
        const STEPS: usize = 400;

        let half_turn = PI / self.ratio.abs();
        let crossings =
            scalar::sign_changes(|time| beyond(self.tip_at(time)), 0.0, half_turn, STEPS);
        crossings.first().copied().unwrap_or(half_turn)
    }

    /// A point of the cutter, at an angle from the direction towards the part.
    fn on_cutter(&self, radius: f64, angle: f64) -> V2 {
        v2(0.0, self.distance) + polar(-radius, angle)
    }

    /// A disc with a small pointed tooth for each tip.
    fn cutter_outline(&self) -> Vec<V2> {
        /// The radius of the disc, as a share of that of the tips.
        const DISC: f64 = 0.85;
        /// The share of the pitch that belongs to a tooth.
        const TOOTH_WIDTH: f64 = 0.2;
        /// The corners of a tooth, as shares of the tips' radius and of the tooth's width.
        const TOOTH: [(f64, f64); 5] = [
            (DISC, -0.3),
            (DISC, -0.05),
            (1.0, 0.0),
            (DISC, 0.05),
            (DISC, 0.3),
        ];
        /// The shares of the pitch between which the disc is bare.
        const GAP: (f64, f64) = (0.1, 0.9);
        /// About so many chords make the disc look round.
        const DISC_CHORDS: usize = 48;

        let tips = self.tips as usize;
        let point = |radius: f64, pitches: f64| {
            self.on_cutter(radius * self.tip_radius, TAU * pitches / self.tips)
        };
        let mut outline = Vec::new();
        for tooth in (0..tips).map(|tooth| tooth as f64) {
            outline.extend(TOOTH.map(|(radius, along)| point(radius, tooth + along * TOOTH_WIDTH)));
            let gap = spaced(GAP.0, GAP.1, DISC_CHORDS / tips + 1);
            outline.extend(gap.map(|along| point(DISC, tooth + along)));
        }
        outline
    }

    /// The cutter as it is shown: a disc on an arbor, with a bit for each tip.
    fn head_with_bits(&self) -> Mesh {
        /// As (z, radius), in radii of the tips.
        const HEAD: [(f64, f64); 10] = [
            (-0.9, 0.0),
            (-0.9, 0.22),
            (-0.2, 0.22),
            (-0.2, 0.4),
            (-0.09, 0.4),
            (-0.09, 0.85),
            (0.05, 0.85),
            (0.05, 0.3),
            (0.16, 0.3),
            (0.16, 0.0),
        ];
        const BIT_LENGTH: f64 = 0.34;

        let mut head = round(&HEAD, self.tip_radius, None);
        add_bits(
            &mut head,
            self.tip_radius,
            BIT_LENGTH * self.tip_radius,
            self.tips as usize,
            false,
        );
        let mut mesh = Mesh::default();
        mesh.add_placed(&head, &Isometry3::translation(0.0, self.distance, 0.0));
        mesh
    }

    /// The cutter beside a bar with this `section`.
    pub fn scene(&self, section: Vec<V2>) -> Scene {
        /// As shares of the section's size: how far the bar stands out in front of the cutter's
        /// middle and behind it, and half the cutter's thickness.
        const OVERHANG: f64 = 0.3;
        const BAR_LENGTH: f64 = 1.4;
        const HALF_THICKNESS: f64 = 0.1;

        let size = Bounds::of(section.iter().copied()).size();
        let stock = stock_round(&section, (-OVERHANG * size, BAR_LENGTH * size));
        let bar = prism(&[section], -OVERHANG * size, BAR_LENGTH * size);
        let disc = prism(
            &[self.cutter_outline()],
            -HALF_THICKNESS * size,
            HALF_THICKNESS * size,
        );
        let part = Solid {
            motion: Twist::rotation(V3::zeros(), V3::z(), 1.0),
            ..solid(Role::Part, bar, vec![])
        };
        let cutter = Solid {
            motion: Twist::rotation(V3::y() * self.distance, V3::z(), self.ratio),
            ..shown_as(self.head_with_bits(), solid(Role::Tool, disc, vec![]))
        };
        Scene {
            solids: vec![part, cutter],
            spots: vec![self.tip_at(0.0).push(0.0)],
            stock: Some(stock),
            span: (0.0, TAU),
            ..Scene::default()
        }
    }
}

/// What is left of the round bar, along the whole of its length, until it has turned to the cutter.
fn stock_round(section: &[V2], (from, to): (f64, f64)) -> Stock {
    /// The bar is shown so many times as large as the section, so that stock is seen all round.
    const OVERSIZE: f64 = 1.03;
    const STEPS: usize = 180;

    let mut by_time: Vec<(f64, f64)> = section
        .iter()
        .map(|point| ((-bearing(*point)).rem_euclid(TAU), point.norm()))
        .collect();
    by_time.sort_by(|a, b| a.0.total_cmp(&b.0));
    let blank = OVERSIZE * by_time.iter().map(|entry| entry.1).fold(0.0, f64::max);
    Stock::new(move |time| {
        let row = |facing: f64| {
            let radius = timed(&by_time, facing, lerp).unwrap_or(blank);
            let (foot, up) = (polar(radius, -facing), polar(blank - radius, -facing));
            [to, from].map(|z| (foot.push(z), up.push(0.0))).to_vec()
        };
        stock_over(spaced(time, TAU, STEPS).filter(|_| time < TAU).map(row))
    })
}
