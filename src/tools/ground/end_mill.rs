//! An end mill, step by step.

use super::edge::Edge;
use super::end::{CornerLand, EndTeeth};
use super::fluted_blank::{Flutes, alike};
use super::measure::RakeFace;
use super::relief::{OVERHANG, Relief, ReliefShape};
use super::touch::Planner;
use super::{Cutter, Failure, Grinding, Step};
use crate::envelope::Cancel;
use crate::geometry::*;
use crate::profiles::standard_wheels::{StandardWheel, standard_width};
use std::f64::consts::TAU;

/// The least helix angle for an eccentric relief, in radians: 10°. Its wheel would be too wide
/// below.
pub const LEAST_ECCENTRIC_HELIX: f64 = 0.174;
/// An eccentric relief is ground so many times as wide as it will be left.
const SPARE_WIDTH: f64 = 1.4;
/// A gash wheel has a rim of 45°, or of 30° where teeth are nearer than so many radians.
const CLOSE_PITCH: f64 = 1.2;
/// Its width and its corner radius, as shares of the cutter's radius.
const GASH_WIDTH: f64 = 1.0;
const GASH_CORNER: f64 = 0.02;
/// A corner of more than this share of the radius gets a secondary relief.
const LARGE_CORNER: f64 = 0.1;

pub struct EndMill {
    pub flutes: Flutes,
    /// In the order of grinding, the flutes among them.
    pub steps: Vec<Step>,
    pub relief_shape: ReliefShape,
    /// The primary and the secondary relief.
    pub reliefs: [f64; 2],
    /// The width of the primary one, at the tip.
    pub relief_width: f64,
    pub end: EndTeeth,
    /// The cup or dish for all flat reliefs.
    pub cup: StandardWheel,
}

impl EndMill {
    fn edge(&self) -> &Edge {
        &self.flutes.teeth[0].0
    }

    /// The angle from a tooth to the one behind it.
    fn pitch(&self, tooth: usize) -> f64 {
        let teeth = &self.flutes.teeth;
        teeth.get(tooth + 1).map_or(TAU, |next| next.1) - teeth[tooth].1
    }

    /// A plain wheel that covers the primary relief, or the whole land if there is no secondary
    /// one.
    fn eccentric_wheel(&self) -> StandardWheel {
        let edge = self.edge();
        let land = (self.pitch(0) - self.flutes.spans[0]) * edge.radii[0];
        let has_secondary = self.steps.contains(&Step::SecondaryRelief);
        let covered = if has_secondary {
            self.relief_width
        } else {
            land
        } * SPARE_WIDTH;
        let axial = |z: f64| covered / edge.radii[0] / edge.twist(z).abs();
        let width = axial(0.0).max(axial(edge.length)) / (1.0 - OVERHANG);
        StandardWheel::disc(self.cup.diameter, (width * 10.0).ceil() / 10.0, 0.0, 0.0)
    }

    fn wheel_for(&self, step: Step) -> StandardWheel {
        let radius = self.edge().radii[0];
        match step {
            Step::PrimaryRelief if self.relief_shape == ReliefShape::Eccentric => {
                self.eccentric_wheel()
            }
            Step::Gash => {
                let is_close =
                    (0..self.flutes.teeth.len()).any(|tooth| self.pitch(tooth) < CLOSE_PITCH);
                let bevel: f64 = if is_close { 60.0 } else { 45.0 };
                let width = standard_width(GASH_WIDTH * radius);
                StandardWheel::disc(
                    self.cup.diameter,
                    width,
                    bevel.to_radians(),
                    GASH_CORNER * radius,
                )
            }
            _ => self.cup,
        }
    }

    fn grinding(&self, step: Step, fluted: &Cutter, cancel: &Cancel) -> Result<Grinding, Failure> {
        let wheel = self.wheel_for(step);
        let mut grinding = Grinding::by(step, wheel)?;
        let planner = Planner {
            wheel: &grinding.wheel,
            blank: &fluted.blank,
        };
        let radius = self.edge().radii[0];
        let teeth: Vec<(usize, f64)> = fluted
            .teeth
            .iter()
            .map(|tooth| tooth.1)
            .enumerate()
            .collect();
        let mut paths: Vec<(Path, Vec<(usize, f64)>)> = Vec::new();
        match step {
            Step::Gash => paths.push((self.end.gash(radius).path(&wheel, &planner), teeth)),
            Step::EndRelief | Step::SecondaryEndRelief => {
                let which = usize::from(step == Step::SecondaryEndRelief);
                for tooth in teeth {
                    let path =
                        self.end
                            .relief(which, radius, self.pitch(tooth.0), &wheel, &planner);
                    let is_same = |other: &Path| {
                        let mut rows = other.rows.iter().zip(&path.rows);
                        rows.all(|(a, b)| planner.gauge().between(a, b) < SAME_POINT)
                    };
                    match paths.iter_mut().find(|known| is_same(&known.0)) {
                        Some(known) => known.1.push(tooth),
                        None => paths.push((path, vec![tooth])),
                    }
                }
            }
            Step::Corner => {
                for (edge, teeth) in alike(&fluted.teeth) {
                    let face = RakeFace::of(fluted, teeth[0].0, 0.0, cancel)?
                        .ok_or(Failure::OutOfReach(step))?;
                    let is_gashed = self.steps.contains(&Step::Gash);
                    let bearings = self.end.corner_bearings(&edge, &face, is_gashed);
                    for land in self.corner_lands() {
                        paths.push((
                            self.end
                                .corner_path(&edge, &bearings, land, &wheel, &planner),
                            teeth.clone(),
                        ));
                    }
                }
            }
            _ => {
                for (edge, teeth) in alike(&fluted.teeth) {
                    paths.push((self.relief(step, &edge).path(&wheel, &planner), teeth));
                }
            }
        }
        grinding.paths = paths;
        Ok(grinding)
    }

    /// Behind a large corner, the side's and the end's secondary reliefs would leave the heel
    /// standing.
    fn corner_lands(&self) -> Vec<CornerLand> {
        let ([primary, secondary], behind) = (self.reliefs, self.relief_width);
        let mut lands = vec![CornerLand {
            relief: primary,
            primary,
            behind: 0.0,
        }];
        let is_large = self.end.corner_size > LARGE_CORNER * self.edge().radii[0];
        lands.extend(is_large.then_some(CornerLand {
            relief: secondary,
            primary,
            behind,
        }));
        lands
    }

    fn relief<'a>(&self, step: Step, edge: &'a Edge) -> Relief<'a> {
        let is_primary = step == Step::PrimaryRelief;
        Relief {
            edge,
            shape: if is_primary {
                self.relief_shape
            } else {
                ReliefShape::Flat
            },
            angle: self.reliefs[usize::from(!is_primary)],
            behind: (!is_primary).then_some((
                self.relief_shape,
                self.reliefs[0],
                self.relief_width,
            )),
        }
    }

    pub fn cutter(&self, cancel: &Cancel) -> Result<Cutter, Failure> {
        let fluted = self.flutes.cutter(cancel)?;
        let grinding = |&step: &Step| match step {
            Step::Flutes => Ok(fluted.grindings[0].clone()),
            _ => self.grinding(step, &fluted, cancel),
        };
        let grindings = self.steps.iter().map(grinding).collect::<Result<_, _>>()?;
        Ok(Cutter {
            grindings,
            ..fluted
        })
    }
}
