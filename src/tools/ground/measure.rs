//! The sizes of a ground part, from its sections alone.
//!
//! Angles come from the exact normals on either side of an edge. All is for a cutter that cuts
//! right-handed; the sections of the other hand are mirrored first.

use super::point::obtuse;
use super::{Cutter, Step};
use crate::envelope::{Cancel, Stop, Workpiece};
use crate::geometry::*;

/// In mm: the tolerance of the section from which a rake face is taken.
const FACE_TOLERANCE: f64 = 2e-5;

/// A surface faces a direction if its normal has this cosine with it.
const FACING: f64 = 0.3;

/// One groove of a transverse section.
#[derive(Clone, Copy, Debug)]
pub struct Groove {
    /// Where it begins and ends, anticlockwise. Each has the groove's normal.
    pub heel: SliceMark,
    pub edge: SliceMark,
    /// The normal behind the edge.
    pub back: V3,
    pub core_radius: f64,
}

/// The angle of the line in which two surfaces meet, from the generator of the surface that it
/// sweeps.
fn helix_of(at: V2, normals: [V3; 2]) -> f64 {
    let along = normals[0].cross(&normals[1]);
    let round = along.xy().dot(&left(unit(at))) * along.z.signum();
    round.atan2(along.xy().dot(&unit(at)).hypot(along.z))
}

impl Groove {
    /// What a maker has left, from the first of its runs to the one that ends furthest out.
    pub fn by(slice: &Slice, is_its: impl Fn(Maker) -> bool) -> Option<Self> {
        let ends = slice
            .edges()
            .filter(|(own, next)| is_its(own.maker) && !is_its(next.maker));
        let (last, behind) =
            ends.max_by(|a, b| a.0.last().at.norm().total_cmp(&b.0.last().at.norm()))?;
        let starts = slice
            .edges()
            .filter(|(before, own)| is_its(own.maker) && !is_its(before.maker));
        let heel = starts
            .map(|(_, own)| *own.first())
            .max_by(|a, b| a.at.norm().total_cmp(&b.at.norm()))?;
        let own = slice.runs().filter(|run| is_its(run.maker));
        Some(Self {
            heel,
            edge: *last.last(),
            back: behind.first().normal,
            core_radius: own
                .map(|run| run.innermost().at.norm())
                .fold(f64::MAX, f64::min),
        })
    }

    pub fn of(slice: &Slice, operation: usize, tooth: usize) -> Option<Self> {
        Self::by(slice, |maker| maker == Maker::Wheel { operation, tooth })
    }

    /// Against the radius, and positive for a hook.
    pub fn rake(&self) -> f64 {
        turn(self.edge.tangent(), self.edge.at)
    }

    pub fn helix(&self) -> f64 {
        helix_of(self.edge.at, [self.edge.normal, self.back])
    }

    pub fn width(&self) -> f64 {
        (self.edge.at - self.heel.at).norm()
    }
}

/// The shape of a flute's rake face in one section.
pub struct RakeFace {
    /// From the core to the edge: the radius as a share of the edge's, and the bearing behind it.
    shares: Vec<f64>,
    hooks: Vec<f64>,
}

impl RakeFace {
    /// Of a cutter that has only its flutes.
    pub fn of(
        fluted: &Cutter,
        tooth: usize,
        z: f64,
        cancel: &Cancel,
    ) -> Result<Option<Self>, Stop> {
        let slice = fluted.workpiece().section(z, FACE_TOLERANCE, cancel)?;
        let Some(groove) = Groove::of(&slice, 0, tooth) else {
            return Ok(None);
        };
        let edge = groove.edge.at;
        let runs: Vec<&Run> = slice.runs().collect();
        let last = runs
            .iter()
            .position(|run| run.last().at == edge)
            .unwrap_or(0);
        let backwards = (0..runs.len()).map(|step| runs[(last + runs.len() - step) % runs.len()]);
        let (mut shares, mut hooks) = (vec![1.0], vec![0.0]);
        for point in backwards.flat_map(|run| run.points().rev().skip(1)) {
            if point.norm() / edge.norm() >= shares[0] {
                break;
            }
            shares.insert(0, point.norm() / edge.norm());
            hooks.insert(0, turn(edge, point));
        }
        Ok((shares.len() > 1).then_some(Self { shares, hooks }))
    }

    /// The angle by which the face lies behind its edge, at a share of the edge's radius.
    pub fn hook_at(&self, share: f64) -> f64 {
        let (index, along) = place_among(&self.shares, share.max(self.shares[0]));
        lerp(self.hooks[index], self.hooks[index + 1], along)
    }
}

/// Takes the sections of a cutter as if it cut right-handed.
pub struct Gauging<'a> {
    pub cutter: &'a Cutter,
    pub workpiece: &'a Workpiece,
    pub is_left_handed: bool,
    pub tolerance: f64,
    pub cancel: &'a Cancel,
}

/// The sizes of a drill's point.
#[derive(Clone, Copy, Debug)]
pub struct PointSizes {
    pub angle: f64,
    pub lip_relief: f64,
    /// `None` if the flanks do not meet.
    pub chisel_angle: Option<f64>,
}

/// A wheel that has cut an edge away.
#[derive(Clone, Copy, Debug)]
pub struct Clip {
    pub step: Step,
    /// The tooth that it was grinding, and the one that it cut.
    pub teeth: [usize; 2],
    pub place: V3,
    pub depth: f64,
}

fn is_by(maker: Maker, step: Step) -> bool {
    maker.operation() == Some(step.number())
}

/// The runs that a step has left on the first tooth.
pub fn runs_by(slice: &Slice, step: Step) -> impl Iterator<Item = &Run> {
    slice.runs().filter(move |run| run.maker == step.on(0))
}

/// How a surface on the end of a cutter rises towards the shank, for each millimetre across.
fn gradient(normal: V3) -> V2 {
    -normal.xy() / normal.z
}

/// How far a point lies outside a section.
fn outside(slice: &Slice, point: V2) -> f64 {
    let chords = slice.runs().flat_map(|run| run.marks.windows(2));
    let distances = chords.map(|chord| foot_on_chord(point, chord[0].at, chord[1].at).1);
    if slice.holds(point) {
        0.0
    } else {
        distances.fold(point.norm(), f64::min)
    }
}

impl Gauging<'_> {
    pub fn section_of(&self, workpiece: &Workpiece, z: f64) -> Result<Slice, Stop> {
        let slice = workpiece.section(z, self.tolerance, self.cancel)?;
        Ok(if self.is_left_handed {
            slice.mirrored()
        } else {
            slice
        })
    }

    pub fn section(&self, z: f64) -> Result<Slice, Stop> {
        self.section_of(self.workpiece, z)
    }

    /// The point of a tooth's edge as it was asked for.
    pub fn wanted_edge(&self, tooth: usize, z: f64) -> V2 {
        let (edge, angle) = &self.cutter.teeth[tooth];
        polar(edge.radius(z), edge.bearing(z) + angle)
    }

    /// How far the edges of a section are cut away at the worst, and on which tooth.
    pub fn lost_edge(&self, slice: &Slice, z: f64) -> (f64, usize) {
        let teeth = 0..self.cutter.teeth.len();
        let lost = teeth.map(|tooth| (outside(slice, self.wanted_edge(tooth, z)), tooth));
        lost.fold((0.0, 0), |a, b| if b.0 > a.0 { b } else { a })
    }

    /// The pass that by itself takes most off a tooth's edge at some z.
    pub fn clip(&self, tooth: usize, z: f64) -> Result<Option<Clip>, Stop> {
        let point = self.wanted_edge(tooth, z);
        let mut worst: Option<Clip> = None;
        for operation in self.workpiece.operations() {
            for &ground in &operation.teeth {
                let mut pass = operation.clone();
                pass.teeth = vec![ground];
                let alone = Workpiece::new(self.workpiece.blank.clone(), vec![pass]);
                let depth = outside(&self.section_of(&alone, z)?, point);
                if let Some(grinding) = self.cutter.grinding_numbered(operation.number)
                    && worst.is_none_or(|worst| depth > worst.depth)
                {
                    let place = V3::new(
                        if self.is_left_handed {
                            -point.x
                        } else {
                            point.x
                        },
                        point.y,
                        z,
                    );
                    worst = Some(Clip {
                        step: grinding.step,
                        teeth: [ground.0, tooth],
                        place,
                        depth,
                    });
                }
            }
        }
        Ok(worst)
    }

    /// The dish and the relief of one of the first tooth's end reliefs, where it begins in a
    /// section.
    pub fn end_angles(&self, step: Step, z: f64) -> Result<Option<(f64, f64)>, Stop> {
        let slice = self.section(z)?;
        let marks = runs_by(&slice, step).flat_map(|run| &run.marks);
        let on_end = marks.filter(|mark| -mark.normal.z > FACING);
        let foremost = on_end.max_by(|a, b| a.at.x.total_cmp(&b.at.x));
        Ok(foremost
            .map(|mark| gradient(mark.normal))
            .map(|rise| ((-rise.y).atan(), (-rise.x).atan())))
    }

    /// The gash's axial rake, and the angle of its bottom, from two sections through it.
    pub fn gash_angles(&self, heights: [f64; 2]) -> Result<Option<(f64, f64)>, Stop> {
        let mut found = Vec::new();
        for z in heights {
            let slice = self.section(z)?;
            let marks = || runs_by(&slice, Step::Gash).flat_map(|run| &run.marks);
            let bottom = marks().min_by(|a, b| a.at.y.total_cmp(&b.at.y));
            let on_face = marks().filter(|mark| mark.normal.x > FACING);
            let face = on_face.max_by(|a, b| a.at.y.total_cmp(&b.at.y));
            found.extend(
                bottom
                    .zip(face)
                    .map(|(bottom, face)| (bottom.at.y, face.normal)),
            );
        }
        let [(inner, normal), (outer, _)] = found[..] else {
            return Ok(None);
        };
        Ok(Some((
            normal.z.atan2(normal.x),
            (heights[1] - heights[0]).atan2(outer - inner),
        )))
    }

    /// The greatest radius of a section, as (radius, z).
    pub fn outermost(&self, z: f64) -> Result<V2, Stop> {
        let slice = self.section(z)?;
        Ok(v2(
            slice
                .runs()
                .flat_map(Run::points)
                .map(|at| at.norm())
                .fold(0.0, f64::max),
            z,
        ))
    }

    /// From the sections through the two ends of the lip's chord, and one just under the tip.
    pub fn point_sizes(
        &self,
        heights: [f64; 2],
        under_tip: f64,
    ) -> Result<Option<PointSizes>, Stop> {
        let mut lips = Vec::new();
        for z in heights {
            let slice = self.section(z)?;
            let is_face =
                |maker: Maker| is_by(maker, Step::Flutes) || is_by(maker, Step::WebThinning);
            let lip = slice
                .edges()
                .find(|(face, next)| is_face(face.maker) && next.maker == Step::Point.on(0));
            lips.extend(lip.map(|(_, flank)| *flank.first()));
        }
        let [inner, outer] = lips[..] else {
            return Ok(None);
        };
        let chord = outer.at - inner.at;
        let tip = self.section(under_tip)?;
        let on_chisel = tip.edges().filter(|(a, b)| {
            a.maker != b.maker && is_by(a.maker, Step::Point) && is_by(b.maker, Step::Point)
        });
        let ends: Vec<V2> = on_chisel.map(|(before, _)| before.last().at).collect();
        Ok(Some(PointSizes {
            angle: 2.0 * chord.norm().atan2(heights[1] - heights[0]),
            lip_relief: gradient(outer.normal).dot(&left(unit(outer.at))).atan(),
            chisel_angle: (ends.len() == 2).then(|| obtuse(ends[1] - ends[0], chord)),
        }))
    }
}
