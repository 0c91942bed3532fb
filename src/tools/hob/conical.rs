//! The body of a conical hob: a cylindrical one with straight gashes and no rake, sheared on to its
//! cone.
//!
//! Each tooth of a conical hob has a profile of its own. It changes slowly and smoothly along the
//! axis, so it is found at a few stations, and a polynomial through those corrects each edge.

use super::{Engagement, GASH_KIND, GASHES, GashKind, HOB_BORE, HOB_LENGTH, Hob, HobThread};
use crate::geometry::*;
use crate::model::{Setting, Solid, Solution, Topic, Unit, Value, msg};
use crate::tools::fluted::Fluted;
use crate::tools::mounting::Mounting;

/// The correction is nearly a parabola along the axis, so a quartic leaves nothing of it.
const STEPS_BETWEEN_STATIONS: usize = 4;
/// The small end must keep this share of the core that the hob has in its middle.
const THINNEST_CORE: f64 = 0.2;

/// The cylindrical hob, with a bore or a shank that fits the cone's small end.
pub fn level_body(thread: &HobThread, engagement: Engagement, cone: f64) -> Option<Fluted> {
    let mut setting = Setting::default();
    setting.insert(GASH_KIND.name, Value::of(GashKind::Straight));
    let hob = Hob::design(thread, &setting).ok()?;
    let body = hob.with_length(engagement, &setting).ok()?;
    let small_core = body.gashes.core_radius() - cone.tan().abs() * body.ends.1;
    if small_core < THINNEST_CORE * body.gashes.core_radius() {
        return None;
    }
    let mounting = match super::mounting(small_core, &setting).ok()? {
        Mounting::Arbor { bore, .. } => Mounting::Arbor { bore, hub: None },
        shank => shank,
    };
    Some(Fluted { mounting, ..body })
}

/// The places along the axis at which the true tooth is needed.
pub fn stations(level: &Fluted) -> impl Iterator<Item = f64> + Clone + use<> {
    spaced(level.ends.0, level.ends.1, STEPS_BETWEEN_STATIONS)
}

/// The true tooth at one station.
#[derive(Clone)]
struct Station {
    along: f64,
    tooth: Projector,
    /// How far it stands from the middle one on the whole.
    shift: V2,
}

#[derive(Clone)]
pub struct ConicalBody {
    level: Fluted,
    /// By how much the radius grows for each mm along the axis.
    slope: f64,
    stations: Vec<Station>,
}

impl ConicalBody {
    /// `teeth` are those of the [`stations`], each moved to where the middle one is.
    pub fn new(level: Fluted, cone: f64, teeth: &[Profile]) -> Self {
        let middle_of = |tooth: &Profile| (tooth.start() + tooth.end()) / 2.0;
        let station = |(along, tooth): (f64, &Profile)| Station {
            along,
            tooth: Projector::new(tooth.clone()),
            shift: middle_of(tooth) - middle_of(&level.outline),
        };
        Self {
            stations: stations(&level).zip(teeth).map(station).collect(),
            slope: cone.tan(),
            level,
        }
    }

    /// What takes a point of the middle tooth to the true one that stands so far along the axis.
    fn correction(&self, on_tooth: V2, along: f64) -> V2 {
        let weighted = |station: &Station| {
            let others = self
                .stations
                .iter()
                .filter(|other| other.along != station.along);
            let weight: f64 = others
                .map(|other| (along - other.along) / (station.along - other.along))
                .product();
            (station.tooth.foot(on_tooth + station.shift).point - on_tooth) * weight
        };
        self.stations.iter().map(weighted).sum()
    }

    /// The true edge for a point of a row of middle teeth. A land follows the teeth beside it.
    fn edge_at(&self, row: usize, point: V2) -> V2 {
        let Fluted {
            outline,
            thread,
            gashes,
            ..
        } = &self.level;
        let (start, end) = (outline.start(), outline.end());
        let pitch = thread.map_or(f64::MAX, |thread| thread.pitch);
        let tooth_shift = pitch * ((point.x - start.x) / pitch).floor();
        let along = self
            .level
            .along_screw(tooth_shift, gashes.pitch() * row as f64);
        let on_tooth = point - V2::x() * tooth_shift;
        if on_tooth.x <= end.x {
            return point + self.correction(on_tooth, along);
        }
        let share = (on_tooth.x - end.x) / (start.x + pitch - end.x);
        point
            + self
                .correction(end, along)
                .lerp(&self.correction(start, along + pitch), share)
    }

    /// No edge is corrected by much more than this.
    fn greatest_correction(&self) -> f64 {
        let points = self.level.outline.sketch();
        let at_end = |along: f64| {
            points
                .iter()
                .map(move |point| self.correction(*point, along).norm())
        };
        at_end(self.level.ends.0)
            .chain(at_end(self.level.ends.1))
            .fold(0.0, f64::max)
    }

    fn loft(&self, tolerance: f64) -> Loft {
        let (body, axial, slope) = (self.clone(), self.level.axial, self.slope);
        let is_corrected = self.greatest_correction() > tolerance;
        let edge_at = move |row, point| {
            if is_corrected {
                body.edge_at(row, point)
            } else {
                point
            }
        };
        let teeth = self.level.teeth(tolerance, edge_at);
        let on_cylinder = teeth.point;
        let on_cone = move |around: f64, along: f64| {
            let point = on_cylinder(around, along);
            let place = axial.coordinates(point).x;
            point + (point - axial.point(v2(place, 0.0))).normalize() * slope * place
        };
        let mut tubes = self.level.mounting.tubes(axial, self.level.ends);
        tubes.push(Tube {
            point: Box::new(on_cone),
            ..teeth
        });
        Loft { tubes }
    }

    pub fn solid(self, motion: Twist) -> Solid {
        let size = self.level.size();
        Solid::lofted_tool(
            LoftRecipe::new(move |tolerance| self.loft(tolerance)),
            size,
            motion,
        )
    }

    pub fn report(&self, solution: &mut Solution) {
        let Fluted {
            outline,
            ends,
            gashes,
            mounting,
            ..
        } = &self.level;
        let (tip, growth) = (outline.range(|point| point.y).1, self.slope.abs() * ends.1);
        let mut put =
            |name, label, unit, value| solution.put(Topic::Tool, name, label, unit, value);
        put(
            "small_end_diameter",
            msg!(small_end_diameter),
            Unit::Length,
            2.0 * (tip - growth),
        );
        put(
            "large_end_diameter",
            msg!(large_end_diameter),
            Unit::Length,
            2.0 * (tip + growth),
        );
        put(
            HOB_LENGTH.name,
            HOB_LENGTH.label,
            Unit::Length,
            ends.1 - ends.0,
        );
        put(GASHES.name, GASHES.label, Unit::Count, gashes.count as f64);
        let (name, label, diameter) = match mounting {
            Mounting::Arbor { bore, .. } => (HOB_BORE.name, HOB_BORE.label, bore.diameter),
            Mounting::Shank { radius, .. } => {
                ("shank_diameter", msg!(hob_shank_diameter), 2.0 * radius)
            }
        };
        put(name, label, Unit::Length, diameter);
    }
}
