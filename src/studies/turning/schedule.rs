//! The step and the spindle speed along the contour.
//!
//! At each station the step is rescaled until the cusp, or the chip's thickness, is what the set
//! step gives on a cylinder. The spindle speed holds the cutting speed at the tip. Nothing is known
//! between the stations.

use super::chip::{Chip, Turning};
use super::{Conditions, Held};
use crate::envelope::Cancel;
use crate::geometry::*;
use crate::model::Result;
use crate::studies::path::TESTED_SHARE;
use std::f64::consts::TAU;

const MM_PER_METRE: f64 = 1000.0;
const SECONDS_PER_MINUTE: f64 = 60.0;

/// The work of the edge is summed for each whole degree, up to this either way.
const HALF_TURN_DEGREES: i32 = 180;

pub struct Station {
    /// Its place on the path of the insert's centre.
    pub u: f64,
    /// The length of that path up to here.
    pub length: f64,
    /// The chip at the set step, not at the scheduled one.
    pub chip: Chip,
    pub step: f64,
    /// Of the spindle, in turns a minute.
    pub speed: f64,
}

impl Station {
    /// In millimetres a minute.
    pub fn feed(&self) -> f64 {
        self.step * self.speed
    }

    /// In metres a minute, at some speed of the spindle.
    pub fn cutting_speed(&self, spindle_speed: f64) -> f64 {
        TAU * self.chip.tip.y * spindle_speed / MM_PER_METRE
    }
}

pub struct Schedule {
    pub stations: Vec<Station>,
    /// Some stations are left out, because their ridges stand higher than the stock.
    pub has_gaps: bool,
}

impl Conditions {
    /// The spindle speed that gives the cutting speed at a radius, as far as the spindle allows.
    fn spindle_speed(&self, radius: f64) -> f64 {
        (MM_PER_METRE * self.cutting_speed / (TAU * radius)).min(self.greatest_speed)
    }

    /// What the schedule holds, in a form that grows nearly in proportion to the step.
    fn held_measure(&self, turning: &Turning, u: f64, step: f64) -> f64 {
        match self.held {
            Held::Roughness => turning.cusp(u, step).max(0.0).sqrt(),
            Held::Thickness => turning.thickness(u, step).unwrap_or(self.insert_radius),
            Held::Nothing => step,
        }
    }

    /// The step at which the held measure is `wanted`.
    fn scheduled_step(&self, turning: &Turning, u: f64, wanted: f64) -> f64 {
        /// The measure is nearly proportional to the step, so a few rescalings settle it.
        const RESCALINGS: usize = 4;
        /// Keeps a measure of zero from being divided by.
        const LEAST_MEASURE: f64 = 1e-12;
        /// As multiples of the set step. In a corner that the insert cannot enter no step gives the
        /// wanted measure, and without limits the schedule would run away there.
        const LEAST_STEP: f64 = 0.25;
        const GREATEST_STEP: f64 = 2.5;

        (0..RESCALINGS).fold(self.step, |step, _| {
            let measure = self.held_measure(turning, u, step).max(LEAST_MEASURE);
            (step * wanted / measure).clamp(LEAST_STEP * self.step, GREATEST_STEP * self.step)
        })
    }

    /// Places close enough for the program's chords, and for smooth charts.
    fn station_places(&self, path: &Profile) -> Vec<f64> {
        /// The charts get so many stations over the path's size, but at most two to a step.
        const CHART_STATIONS: f64 = 250.0;
        /// In radians: the chip changes with the slope, so curved stretches need more stations.
        const GREATEST_TURN: f64 = 0.03;
        /// Places that differ by less are one joint, which both lists hold.
        const SAME_PLACE: f64 = 1e-9;

        let spacing = (path.bounds().size() / CHART_STATIONS).max(self.step / 2.0);
        let mut places = path.flattened(TESTED_SHARE * self.path_tolerance);
        places.extend(path.stations(spacing, GREATEST_TURN));
        places.sort_by(f64::total_cmp);
        places.dedup_by(|later, earlier| *later - *earlier < SAME_PLACE);
        places
    }
}

impl Schedule {
    pub fn along(turning: &Turning, conditions: &Conditions, cancel: &Cancel) -> Result<Self> {
        let path = &turning.path;
        let wanted = conditions.held_measure(&turning.on_cylinder(), 1.0, conditions.step);
        let places = conditions.station_places(path);
        let mut stations = Vec::new();
        let mut length = 0.0;
        for (i, &u) in places.iter().enumerate() {
            cancel.progress(i as f64 / places.len() as f64)?;
            length += (path.at(u).point - path.at(places[i.saturating_sub(1)]).point).norm();
            let Some(chip) = turning.chip(u, conditions.step) else {
                continue;
            };
            let step = conditions.scheduled_step(turning, u, wanted);
            let speed = conditions.spindle_speed(chip.tip.y);
            stations.push(Station {
                u,
                length,
                chip,
                step,
                speed,
            });
        }
        Ok(Self {
            has_gaps: stations.len() < places.len(),
            stations,
        })
    }

    pub fn first(&self) -> &Station {
        &self.stations[0]
    }

    /// The middle one by count.
    pub fn middle(&self) -> &Station {
        &self.stations[self.stations.len() / 2]
    }

    pub fn last(&self) -> &Station {
        &self.stations[self.stations.len() - 1]
    }

    /// The station half way by length or by count, whichever comes first.
    pub fn half_way(&self) -> &Station {
        let length = self.middle().length.min(self.last().length / 2.0);
        &self.stations[self
            .stations
            .partition_point(|station| station.length < length)]
    }

    pub fn greatest(&self, measure: impl Fn(&Chip) -> f64) -> f64 {
        self.stations
            .iter()
            .map(|station| measure(&station.chip))
            .fold(0.0, f64::max)
    }

    /// The one spindle speed that nowhere exceeds the cutting speed.
    pub fn constant_speed(&self, conditions: &Conditions) -> f64 {
        conditions.spindle_speed(self.greatest(|chip| chip.tip.y))
    }

    /// The one feed, in millimetres a minute, that nowhere exceeds the scheduled step or speed.
    pub fn constant_feed(&self, conditions: &Conditions) -> f64 {
        let least_step = self
            .stations
            .iter()
            .map(|station| station.step)
            .fold(f64::MAX, f64::min);
        least_step * self.constant_speed(conditions)
    }

    /// The time of the pass, if each stretch runs at the slower `feed` of its two ends.
    pub fn seconds(&self, feed: impl Fn(&Station) -> f64) -> f64 {
        let of_stretch = |ends: &[Station]| {
            SECONDS_PER_MINUTE * (ends[1].length - ends[0].length)
                / feed(&ends[0]).min(feed(&ends[1]))
        };
        self.stations.windows(2).map(of_stretch).sum()
    }

    /// The volume that each degree of the edge removes at a constant `step`, as (degrees, mm³).
    /// It covers the part of the edge that works, and one idle degree at each end.
    pub fn edge_work(&self, turning: &Turning, step: f64) -> Vec<V2> {
        /// In millimetres. It keeps the weights of a very thin chip from summing to zero.
        const LEAST_THICKNESS: f64 = 1e-9;

        let all_degrees = (-HALF_TURN_DEGREES..=HALF_TURN_DEGREES).map(f64::from);
        let mut work: Vec<V2> = all_degrees.map(|degrees| v2(degrees, 0.0)).collect();
        for ends in self.stations.windows(2) {
            let chip = &ends[0].chip;
            let turns = (ends[1].length - ends[0].length) / step;
            let engaged =
                turning.degrees_on_edge(chip, chip.ridge)..turning.degrees_on_edge(chip, chip.exit);
            // Each degree removes the ring of metal between itself and the cut of the turn before.
            let weight = |degrees: f64| {
                let point = turning.point_on_edge(chip, degrees);
                let thickness = (point - chip.centre_before).norm() - turning.radius;
                thickness.max(LEAST_THICKNESS) * point.y.abs()
            };
            let is_engaged = |entry: &V2| engaged.contains(&entry.x);
            let total: f64 = work
                .iter()
                .filter(|entry| is_engaged(entry))
                .map(|entry| weight(entry.x))
                .sum();
            for entry in work.iter_mut().filter(|entry| is_engaged(entry)) {
                entry.y += weight(entry.x) / total * chip.area * TAU * chip.tip.y * turns;
            }
        }
        let works = |entry: &V2| entry.y > 0.0;
        let first = work.iter().position(works).unwrap_or(0).saturating_sub(1);
        let last = (work.iter().rposition(works).unwrap_or(0) + 1).min(work.len() - 1);
        work[first..=last].to_vec()
    }
}
