//! A form tool that is a straight prism with a dovetail: the flat tool that is fed radially, and
//! the tangential tool.
//!
//! Its flank is the edge drawn out along one direction, so each regrind of the rake face gives the
//! same edge again, and only the new one is cut with.

use super::edges::Edge;
use super::outline::{self, lines};
use super::sizes::*;
use super::{Body, WholeTool, complete, views};
use crate::forming::pair::Outcome;
use crate::geometry::loft::{simplified, smooth_stretches};
use crate::geometry::*;
use crate::model::{
    Dimension, Job, LineKind, Margin, MessageId, Parameter, Result, Solution, View, msg, parameters,
};

const PARAMETERS: &[Parameter] = parameters![RAKE, CLEARANCE, LENGTH];
/// The customary rake and clearance of a tangential tool, in degrees.
const TANGENTIAL_ANGLES: (f64, f64) = (15.0, 8.0);
/// As shares of the profile's size: what lies behind the profile, and the customary length.
const BACKING: f64 = 0.35;
const USUAL_LENGTH: f64 = 2.0;
/// The dovetail's neck and its height, as shares of the width. Its flanks are at 60°.
const DOVETAIL: (f64, f64) = (0.5, 0.2);

/// Where the tip of a turning tool stands.
#[derive(Clone, Copy)]
pub struct Stand {
    /// Its origin is level with the tip, its x runs across the tool, and its y away from the part.
    pub frame: Frame,
    /// The way that the work moves past the tip.
    pub backwards: V3,
    pub wedge: Wedge,
}

impl Stand {
    /// The plane through the tip and the frame's x, turned so far backwards from the frame's y.
    fn leaning(&self, angle: f64) -> Frame {
        Frame {
            y: self.frame.y * angle.cos() + self.backwards * angle.sin(),
            ..self.frame
        }
    }

    pub fn rake_face(&self) -> Frame {
        self.leaning(self.wedge.rake)
    }

    /// The plane through the tip that is square to the flank.
    pub fn square_to_flank(&self) -> Frame {
        self.leaning(-self.wedge.clearance)
    }

    /// Away from the tip.
    pub fn along_flank(&self) -> V3 {
        self.backwards * self.wedge.clearance.cos() + self.frame.y * self.wedge.clearance.sin()
    }
}

#[derive(Clone)]
pub struct Prism {
    stand: Stand,
    /// Square to the flank, as depths behind the tip.
    profile: Profile,
    /// From the tip to the shoulder of the dovetail.
    thickness: f64,
    length: f64,
}

pub fn add_tangential(solution: Solution, outcome: &Outcome, job: &Job) -> Result<Solution> {
    complete(
        solution,
        job,
        (PARAMETERS, Body::Optional),
        tangential(outcome, job),
    )
}

/// The generating surface is a prism along the feed, and the edge is where the rake face cuts it.
fn tangential(outcome: &Outcome, job: &Job) -> Result<WholeTool> {
    let working = outcome
        .tool
        .clone()
        .map(|tool| outcome.pair.working_part(tool));
    let generating = outline::of(working.as_ref())?;
    outline::refuse_overhang(&generating)?;
    let frame = outcome.pair.tool.surface.frame;
    let lowest = generating.range(|point| point.y).0;
    let wedge = Wedge::of(job, TANGENTIAL_ANGLES);
    let stand = Stand {
        frame: Frame {
            origin: frame.point(v2(0.0, lowest)),
            ..frame
        },
        backwards: -frame.normal(),
        wedge,
    };
    let shortening = (wedge.rake + wedge.clearance).cos() / wedge.rake.cos();
    let prism = Prism::new(
        stand,
        generating.mapped(|point| v2(point.x, (point.y - lowest) * shortening)),
        job,
    )?;

    let mut tool = prism.whole(msg!(tangential_tool_name), job);
    tool.check_edge(outcome, job, || {
        Edge::of(outcome.pair, &prism.profile, |point| prism.edge(point))
    })?;
    if job.curves {
        tool.plot_edge(
            &prism
                .profile
                .mapped(|point| stand.rake_face().coordinates(prism.edge(point))),
            job,
        );
        tool.plot(
            "flank_profile",
            msg!(section_square_to_flank),
            msg!(above_the_tip),
            &prism.profile,
            job,
        );
    }
    Ok(tool)
}

impl Prism {
    /// `profile` runs towards +x.
    pub fn new(stand: Stand, profile: Profile, job: &Job) -> Result<Self> {
        let bounds = profile.bounds();
        let thickness = rounded_up(bounds.max.y + BACKING * bounds.size());
        let mut prism = Self {
            stand,
            profile,
            thickness,
            length: 0.0,
        };
        let under_face = prism
            .face_at(prism.section(&prism.profile).bounds().max.y)
            .max(0.0);
        prism.length = job
            .setting
            .given(LENGTH)
            .unwrap_or(rounded_up(under_face + USUAL_LENGTH * bounds.size()));
        more_than(LENGTH, prism.length, under_face + SAME_POINT)?;
        Ok(prism)
    }

    /// How far along the flank the rake face is, at some depth behind the tip.
    fn face_at(&self, depth: f64) -> f64 {
        depth * (self.stand.wedge.rake + self.stand.wedge.clearance).tan()
    }

    fn point(&self, on_section: V2, along: f64) -> V3 {
        self.stand.square_to_flank().point(on_section) + self.stand.along_flank() * along
    }

    /// Where the flank through a point of the profile meets the rake face.
    pub fn edge(&self, on_profile: V2) -> V3 {
        self.point(on_profile, self.face_at(on_profile.y))
    }

    /// The corners from the profile's end, round the dovetail, to its start.
    fn back(&self) -> [V2; 8] {
        let (start, end) = (self.profile.start(), self.profile.end());
        let (middle, width) = ((start.x + end.x) / 2.0, end.x - start.x);
        let (neck, height) = (DOVETAIL.0 * width / 2.0, DOVETAIL.1 * width);
        let foot = neck + height / 3f64.sqrt();
        let at = |across: f64, behind: f64| v2(middle + across, self.thickness + behind);
        [
            end,
            at(width / 2.0, 0.0),
            at(neck, 0.0),
            at(foot, height),
            at(-foot, height),
            at(-neck, 0.0),
            at(-width / 2.0, 0.0),
            start,
        ]
    }

    fn section(&self, profile: &Profile) -> Profile {
        profile
            .segments
            .iter()
            .copied()
            .chain(lines(&self.back()))
            .collect()
    }

    fn recipe(&self) -> LoftRecipe {
        let prism = self.clone();
        LoftRecipe::new(move |tolerance| {
            let profile = simplified(&prism.profile, tolerance);
            let flanks = smooth_stretches(&profile).len();
            let (body, section) = (prism.clone(), prism.section(&profile));
            let tube = Tube {
                around: smooth_stretches(&section),
                along: vec![1],
                point: Box::new(move |u, share| {
                    let point = section.at(u).point;
                    body.point(point, lerp(body.face_at(point.y), body.length, share))
                }),
                is_bore: false,
                is_working: Box::new(move |face, _| face < flanks),
            };
            Loft { tubes: vec![tube] }
        })
    }

    fn views(&self) -> Vec<View> {
        let back = self.back();
        let depth = back[3].y;
        let on_face = |depth: f64| v2(self.face_at(depth), depth);
        let (tip, far) = (V2::zeros(), v2(self.length, 0.0));
        let mut side = View::new(msg!(view_from_side));
        side.polyline(
            LineKind::Outline,
            &[tip, far, v2(self.length, depth), on_face(depth), tip],
        );
        for level in [self.profile.range(|point| point.y).1, self.thickness] {
            side.polyline(LineKind::Outline, &[on_face(level), v2(self.length, level)]);
        }
        side.dimensions.push(views::length(tip, far, Margin::Below));
        side.dimensions.push(Dimension::Angle {
            vertex: tip,
            ends: [v2(depth / 2.0, 0.0), on_face(depth / 2.0)],
        });

        let mut from_end = View::new(msg!(view_from_end));
        from_end.draw(LineKind::Outline, self.section(&self.profile));
        let [lowest, _] = views::extremes(&self.profile);
        from_end.dimensions.extend([
            views::length(back[7], back[0], Margin::Below),
            views::length(back[4], back[3], Margin::Above),
            views::length(lowest, back[1], Margin::Right),
            views::length(lowest, back[3], Margin::Right),
            Dimension::Angle {
                vertex: back[2],
                ends: [back[1], back[3]],
            },
        ]);
        vec![side, from_end]
    }

    pub fn whole(&self, name: MessageId, job: &Job) -> WholeTool {
        let mut tool = WholeTool::default();
        tool.length(
            "overall_width",
            msg!(overall_width),
            self.profile.end().x - self.profile.start().x,
        );
        tool.length(
            "corrected_depth",
            msg!(corrected_depth),
            self.profile.range(|point| point.y).1,
        );
        tool.state(LENGTH, self.length);
        self.stand.wedge.state(&mut tool);
        tool.leading = vec![
            "corrected_depth",
            "overall_width",
            RAKE.name,
            CLEARANCE.name,
        ];
        if job.meshes {
            tool.show_loft(self.recipe(), self.length);
        }
        if job.curves {
            let notes = vec![msg!(prismatic_drawing_note).into()];
            tool.draw(
                name,
                self.views(),
                (msg!(section_square_to_flank), self.profile.clone()),
                notes,
            );
        }
        tool
    }

    /// The same for a tool that is fed radially, whose sides must clear the work.
    pub fn flat_tool(&self, job: &Job) -> WholeTool {
        let mut tool = self.whole(msg!(flat_form_tool_name), job);
        let slope_at = |point: V2| turning_clearance(self.edge(point), self.stand.along_flank());
        tool.check_side_clearance(&self.profile, slope_at, job);
        tool
    }
}

/// The tangent of the clearance at a point of an edge, whose flank leaves it along `flank`. The
/// work turns about z.
pub(super) fn turning_clearance(point: V3, flank: V3) -> f64 {
    let outwards = unit(point.xy());
    flank.xy().dot(&outwards) / flank.xy().perp(&outwards).abs()
}
