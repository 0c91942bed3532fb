//! A circular form tool: a profiled disc with one notch, whose face is the rake face.
//!
//! Its centre stands above the part's, which gives the clearance. It is sharpened at the same
//! offset and turned on, which gives the same edge again, so only the new one is cut with.

use super::WholeTool;
use super::edges::on_rake_face;
use super::prismatic::{Stand, turning_clearance};
use super::relieved::opened;
use super::sizes::*;
use crate::geometry::*;
use crate::model::{Job, Result, Topic, Unit, figure, msg, require, say};
use crate::tools::fluted::{Fluted, Gashes};
use crate::tools::mounting::{Bore, Mounting};

/// The share of the outside circle that the notch takes.
const NOTCH: f64 = 0.17;
/// The rake face runs on below the profile by this share of the radius, for the chips.
const CHIP_ROOM: f64 = 0.1;
/// The radians that the round floor of the notch spans.
const FLOOR: f64 = 0.12;
/// The bolts on which such tools sit, in mm, and the share of the core that one may take.
const BOLTS: [f64; 8] = [6.0, 8.0, 10.0, 13.0, 16.0, 22.0, 27.0, 32.0];
const BOLT_OF_CORE: f64 = 0.55;

pub struct Disc {
    stand: Stand,
    body: Fluted,
}

/// The customary radius for a profile of this depth.
pub fn usual_radius(depth: f64) -> f64 {
    /// The diameter is so many depths and so many mm, rounded up to a multiple of `STEP`.
    const DEPTHS: f64 = 5.0;
    const BASE: f64 = 20.0;
    const STEP: f64 = 5.0;
    ((DEPTHS * depth + BASE) / STEP).ceil() * STEP / 2.0
}

/// The surface of a tool of this radius, with the y of its frame towards the tip.
pub fn surface(stand: &Stand, radius: f64) -> Surface {
    let square = stand.square_to_flank();
    Surface::revolved(Frame {
        origin: square.point(v2(0.0, radius)),
        x: square.x,
        y: -square.y,
    })
}

impl Disc {
    /// `outline` is the axial section, towards +x.
    pub fn new(stand: Stand, outline: Profile, job: &Job) -> Result<Self> {
        let (root, tip) = outline.range(|point| point.y);
        let gashes = Gashes {
            foot_radius: root - CHIP_ROOM * tip,
            foot_opening: FLOOR,
            widening: 0.0,
            ..Gashes::usual(
                1,
                (root, tip),
                stand.wedge.rake + stand.wedge.clearance,
                0.0,
            )
        };
        require(
            gashes.leave_a_core(),
            RAKE,
            msg!(rake_face_passes_below_profile),
        )?;
        let core = 2.0 * gashes.core_radius();
        let largest = BOLT_OF_CORE * core;
        let usual = BOLTS
            .into_iter()
            .rfind(|bolt| *bolt <= largest)
            .unwrap_or(rounded_down(largest));
        let bore = job.setting.given(BORE).unwrap_or(usual);
        require(
            bore < core,
            BORE,
            msg!(bore_reaches_notch, most = say::length(core, DECIMALS)),
        )?;

        let at_tip = surface(&stand, tip).frame;
        let backwards = at_tip.normal().dot(&stand.along_flank()).signum();
        let turning = Twist::rotation(at_tip.origin, at_tip.x, backwards);
        let body = Fluted {
            axial: at_tip.moved(&turning, -gashes.face(tip)),
            backwards,
            ends: (outline.start().x, outline.end().x),
            outline,
            thread: None,
            gashes: opened(gashes, tip, NOTCH),
            cam_drop: 0.0,
            mounting: Mounting::Arbor {
                bore: Bore::plain(bore),
                hub: None,
            },
        };
        Ok(Self { stand, body })
    }

    /// Where the circle through a point of the outline meets the rake face.
    pub fn edge(&self, on_outline: V2) -> V3 {
        on_rake_face(&self.body, on_outline, 0.0)
    }

    pub fn whole(&self, job: &Job) -> WholeTool {
        let mut tool = WholeTool::default();
        let Fluted {
            outline,
            axial,
            backwards,
            gashes,
            ends,
            ..
        } = &self.body;
        let (root, tip) = outline.range(|point| point.y);
        tool.state_diameter(msg!(cutter_outside_diameter), tip);
        tool.length("overall_width", msg!(overall_width), ends.1 - ends.0);
        tool.length("corrected_depth", msg!(corrected_depth), tip - root);
        if let Mounting::Arbor { bore, .. } = self.body.mounting {
            tool.state(BORE, bore.diameter);
        }
        self.stand.wedge.state(&mut tool);
        tool.length(
            "rake_face_offset",
            msg!(rake_face_offset),
            gashes.rake_offset,
        );
        let height = -axial.origin.dot(&self.stand.backwards);
        tool.put(
            Topic::Setting,
            "centre_height",
            msg!(centre_above_part),
            Unit::Length,
            height,
        );
        tool.put(
            Topic::Setting,
            figure::CENTRE_DISTANCE,
            msg!(centre_distance),
            Unit::Length,
            axial.origin.xy().norm(),
        );
        tool.leading = vec![
            figure::TOOL_DIAMETER,
            "corrected_depth",
            "centre_height",
            "rake_face_offset",
        ];

        let turning = Twist::rotation(axial.origin, axial.x, *backwards);
        let slope_at =
            |point: V2| turning_clearance(self.edge(point), turning.velocity(self.edge(point)));
        tool.check_side_clearance(outline, slope_at, job);
        if job.meshes {
            tool.show_fluted(&self.body);
        }
        if job.curves {
            let notes = vec![msg!(circular_drawing_note).into()];
            tool.draw(
                msg!(circular_form_tool_name),
                self.body.views(),
                (msg!(axial_section), outline.clone()),
                notes,
            );
        }
        tool
    }
}
