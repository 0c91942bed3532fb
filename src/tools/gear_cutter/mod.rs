//! A cutter that is shaped like a gear, for shaping or skiving, from its new face to its back.
//!
//! Its rake face is a cone, and so are its tips and roots. Each flank is the screw surface through
//! the new edge that thins the tooth just as fast as the tips sink. So the flank is corrected for
//! rake and clearance, and at every regrind the edge is the same curve, on a tooth of less shift.
//! The tooth stands about +y.

mod disc;
pub mod drawn;
mod views;

pub use disc::{CUTTER_BORE, Disc};

use crate::geometry::*;
use std::f64::consts::TAU;

/// The pieces of an edge, anticlockwise. The last is the root, which no edge includes.
pub const FLANKS: [usize; 2] = [0, 4];
const TIP: usize = 2;
const ROOT: usize = 5;
const PIECES: usize = 6;

/// Each step finds the cone through a point of the flank a hundred times more closely.
const CONE_STEPS: usize = 4;
/// In mm. A narrower tip or root has no land.
const LEAST_LAND: f64 = 1e-3;

#[derive(Clone)]
pub struct GearCutter {
    pub disc: Disc,
    /// The right flank of the new edge, and the mirror image of the left one. Each rises from below
    /// the deepest root to above the tip.
    pub flanks: [Profile; 2],
    pub rounding: f64,
    /// The radians by which each flank turns into the tooth, for each mm that the tips sink.
    pub thinning: f64,
    /// The radians by which the teeth turn, for each mm of depth.
    pub twist: f64,
    /// The edge is given as a helical stroke sees it, and not as it is seen along the axis.
    pub is_stroked: bool,
}

fn mirror(point: V2) -> V2 {
    v2(-point.x, point.y)
}

/// The place on a rising flank that has this radius.
fn place_at(flank: &Profile, radius: f64) -> f64 {
    let index = flank
        .segments
        .partition_point(|segment| segment.shape.end().norm() < radius)
        .min(flank.segments.len() - 1);
    let shape = flank.segments[index].shape;
    let beyond = |share: f64| shape.at(share).point.norm() - radius;
    let ends = [0.0, 1.0].map(|share| (share, beyond(share)));
    index as f64
        + if ends[0].1 >= 0.0 {
            0.0
        } else if ends[1].1 <= 0.0 {
            1.0
        } else {
            scalar::root(beyond, ends[0], ends[1])
        }
}

/// One side of the tooth in one state, as if it were the right one.
struct Side<'a> {
    flank: &'a Profile,
    /// The angle by which the flank has turned into the tooth.
    turned: f64,
    /// The place at which the rounding leaves the flank, and its arc from there to the tip.
    top: f64,
    arc: Shape,
}

impl Side<'_> {
    fn at_radius(&self, radius: f64) -> V2 {
        rotated(
            self.flank.at(place_at(self.flank, radius)).point,
            self.turned,
        )
    }
}

impl GearCutter {
    /// How far the tips sink for each mm that the face is ground back.
    pub fn sink(&self) -> f64 {
        self.disc.clearance_slope / (1.0 - self.disc.rake_slope * self.disc.clearance_slope)
    }

    /// The radians by which each flank turns for a mm of depth. The +x one comes first, which is on
    /// the left as seen from the rake face.
    pub fn flank_twists(&self) -> [f64; 2] {
        [1.0, -1.0].map(|side| self.twist + side * self.thinning * self.sink())
    }

    pub fn tip_at(&self, ground_off: f64) -> f64 {
        self.disc.tip_radius - self.sink() * ground_off
    }

    pub fn root_at(&self, ground_off: f64) -> f64 {
        self.disc.root_radius - self.sink() * ground_off
    }

    fn side(&self, which: usize, ground_off: f64) -> Option<Side<'_>> {
        let flank = &self.flanks[which];
        let tip = self.tip_at(ground_off);
        let centre_at = |u: f64| flank.at(u).point - flank.at(u).normal() * self.rounding;
        let beyond = |u: f64| centre_at(u).norm() + self.rounding - tip;
        let ends =
            [place_at(flank, self.root_at(ground_off)), flank.span()].map(|u| (u, beyond(u)));
        if ends[0].1 >= 0.0 || ends[1].1 <= 0.0 {
            return None;
        }
        let top = scalar::root(beyond, ends[0], ends[1]);
        let turned = self.thinning * self.sink() * ground_off;
        let [centre, start] =
            [centre_at(top), flank.at(top).point].map(|point| rotated(point, turned));
        Some(Side {
            flank,
            turned,
            top,
            arc: Shape::arc(centre, start, turn(start - centre, centre)),
        })
    }

    /// The edge of one tooth. `None` if its roundings or its neighbours leave no land.
    pub fn edge(&self, ground_off: f64) -> Option<Profile> {
        let half = |which: usize| {
            let side = self.side(which, ground_off)?;
            let flank = side
                .flank
                .part(place_at(side.flank, self.root_at(ground_off)), side.top);
            let shapes = flank
                .segments
                .iter()
                .map(|segment| segment.shape.mapped(&|point| rotated(point, side.turned)));
            let flank = shapes.map(|shape| Segment::piece(FLANKS[which], shape));
            Some(
                flank
                    .chain([Segment::piece(TIP - 1 + 2 * which, side.arc)])
                    .collect::<Profile>(),
            )
        };
        let (right, left) = (half(0)?, half(1)?.mapped(mirror).reversed());
        let tip_angle = turn(right.end(), left.start());
        let root_angle = TAU / self.disc.teeth as f64 - turn(right.start(), left.end());
        let has_lands = tip_angle.min(root_angle) * self.root_at(ground_off) > LEAST_LAND;
        let tip = Segment::piece(TIP, Shape::arc(V2::zeros(), right.end(), tip_angle));
        has_lands.then(|| Profile {
            segments: [right.segments, vec![tip], left.segments].concat(),
        })
    }

    /// A point at some share of one piece of the edge. Unlike [`Self::edge`], it runs smoothly
    /// from one state to the next.
    fn on_edge(&self, piece: usize, share: f64, ground_off: f64) -> Option<V2> {
        let root = self.root_at(ground_off);
        let of_side = |which: usize, piece: usize, share: f64| {
            let side = self.side(which, ground_off)?;
            let point = if piece == 0 {
                side.at_radius(lerp(root, side.arc.start().norm(), share))
            } else {
                side.arc.at(share).point
            };
            Some(if which == 0 { point } else { mirror(point) })
        };
        let between = |from: V2, to: V2| rotated(from, share * turn(from, to));
        match piece {
            ..TIP => of_side(0, piece, share),
            TIP => Some(between(of_side(0, 1, 1.0)?, of_side(1, 1, 1.0)?)),
            ROOT => Some(between(
                of_side(1, 0, 0.0)?,
                rotated(of_side(0, 0, 0.0)?, TAU / self.disc.teeth as f64),
            )),
            _ => of_side(1, FLANKS[1] - piece, 1.0 - share),
        }
    }

    /// A point of the edge of some state in space, as (x, y, depth).
    pub fn in_space(&self, on_edge: V2, ground_off: f64) -> V3 {
        let on_face = self.disc.face_depth(on_edge.norm());
        let twisted = ground_off + if self.is_stroked { on_face } else { 0.0 };
        rotated(on_edge, self.twist * twisted).push(ground_off + on_face)
    }

    /// The point of a piece of the tooth's side that lies at some depth.
    fn at_depth(&self, piece: usize, share: f64, depth: f64) -> Option<V3> {
        let mut ground_off = depth;
        let mut point = self.on_edge(piece, share, ground_off.clamp(0.0, self.disc.width))?;
        for _ in 0..CONE_STEPS {
            ground_off = depth - self.disc.face_depth(point.norm());
            point = self.on_edge(piece, share, ground_off)?;
        }
        Some(self.in_space(point, ground_off).xy().push(depth))
    }

    /// Whether the teeth last to the back face, and leave a body round the bore.
    fn is_sound(&self) -> bool {
        let beyond_back = self.disc.width + self.disc.face_depth(self.disc.root_radius).abs();
        self.disc.has_body() && self.edge(0.0).is_some() && self.edge(beyond_back).is_some()
    }

    /// The cutter with its roots raised, if its spaces would otherwise close; `None` if it is still
    /// not sound.
    pub fn with_root_land(self) -> Option<Self> {
        /// The root is raised in so many steps, each this share of the tooth's height.
        const STEPS: usize = 6;
        const STEP: f64 = 0.02;
        let raised = |steps: usize| Self {
            disc: Disc {
                root_radius: lerp(
                    self.disc.root_radius,
                    self.disc.tip_radius,
                    STEP * steps as f64,
                ),
                ..self.disc
            },
            ..self.clone()
        };
        (0..STEPS).map(raised).find(Self::is_sound)
    }

    /// `along` counts three faces: the wall of the recess, the rake face, and the teeth's sides.
    fn on_body(&self, piece: usize, share: f64, along: f64) -> Option<V3> {
        /// On the way in from the edge, the tips' points close up to this share of their angle, so
        /// that the lines of the rake face fan out within the tooth.
        const FAN: f64 = 0.5;

        let on_edge = self.on_edge(piece, share, 0.0)?;
        if along > 2.0 {
            return self.at_depth(
                piece,
                share,
                lerp(
                    self.disc.face_depth(on_edge.norm()),
                    self.disc.width,
                    along - 2.0,
                ),
            );
        }
        let (radius, floor) = self.disc.recess();
        let middle = bearing(self.on_edge(TIP, 0.5, 0.0)?);
        let height = (on_edge.norm() - self.disc.root_radius)
            / (self.disc.tip_radius - self.disc.root_radius);
        let inner = polar(
            radius,
            lerp(middle, bearing(on_edge), lerp(1.0, FAN, height)),
        );
        let on_face = self.in_space(inner.lerp(&on_edge, (along - 1.0).max(0.0)), 0.0);
        Some(on_face.xy().push(lerp(floor, on_face.z, along.min(1.0))))
    }

    /// It must be sound. The tips lie in the plane of `face`, the first one towards its y.
    pub fn recipe(&self, face: Frame) -> LoftRecipe {
        let cutter = self.clone();
        LoftRecipe::new(move |_| {
            let mut tubes = cutter.disc.mounting_tubes(face);
            let cutter = cutter.clone();
            let around = vec![1; PIECES * cutter.disc.teeth];
            let point = move |pieces: f64, along: f64| {
                let (tooth, piece) = (pieces as usize / PIECES, pieces as usize % PIECES);
                let point = cutter
                    .on_body(piece, pieces.fract(), along)
                    .unwrap_or_default();
                face.point(rotated(
                    point.xy(),
                    TAU * tooth as f64 / cutter.disc.teeth as f64,
                )) + face.normal() * point.z
            };
            tubes.push(Tube {
                around,
                along: vec![1; 3],
                point: Box::new(point),
                is_bore: false,
                is_working: Box::new(|_, along| along == 2),
            });
            Loft { tubes }
        })
    }

    /// The transverse section of a tooth just behind its rake face, which is what is ground.
    pub fn ground_section(&self) -> Option<(Profile, f64)> {
        /// The tangent is taken over this share of a piece each way.
        const STEP: f64 = 1e-5;
        /// A tenth of the finest tolerance to which a tool is ground.
        const WITHIN: f64 = 1e-5;

        let depth = self.disc.face_depth(self.disc.root_radius).max(0.0);
        self.at_depth(TIP, 0.5, depth)?;
        let mut segments = Vec::new();
        for piece in 0..ROOT {
            let point = |share: f64| self.at_depth(piece, share, depth).unwrap_or_default().xy();
            let curve = |share: f64| CurvePoint {
                point: point(share),
                tangent: unit(point((share + STEP).min(1.0)) - point((share - STEP).max(0.0))),
            };
            segments.extend(
                fit_cubics(&curve, WITHIN)
                    .into_iter()
                    .map(|shape| Segment::piece(piece, shape)),
            );
        }
        Some((Profile { segments }, depth))
    }
}
