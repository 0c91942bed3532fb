//! The conical hob, whose thread is different on every turn.
//!
//! The part gives its rack, and each axial section of the hob is the envelope of that rack where
//! it stands when the section faces it. No one section can cut the part again, so the deviation
//! that is reported is the rack's.

use super::thread::{across_teeth, lead_angle, thread};
use super::{CONE_ANGLE, SECTION_ANGLE};
use crate::body::{AXIAL_COORDINATES, Back, Body, Layout};
use crate::envelope::Envelope;
use crate::forming::auxiliary::{AuxiliaryOutcome, ViaAuxiliary};
use crate::forming::pair::{Pair, traced_profiles};
use crate::forming::parameters::HOB_PITCH_RADIUS;
use crate::forming::parameters::STARTS;
use crate::forming::presentation::Presentation;
use crate::forming::rolling::rack_and_part;
use crate::forming::scene;
use crate::forming::sliding::worm;
use crate::geometry::*;
use crate::model::{Error, Given, Involute, Job, Result, Solution, Topic, Unit, msg};
use crate::tools::hob::conical::{self, ConicalBody};
use crate::tools::hob::{Engagement, HobThread, USUAL_CLEARANCE};
use std::f64::consts::TAU;
use std::sync::Arc;

struct ConicalHob {
    rack: Pair,
    tool: Body,
    /// The axis that the hob would have without its cone angle.
    level_axis: V3,
    /// And its screw parameter then.
    level_screw: f64,
    /// In radians.
    cone: f64,
}

impl ConicalHob {
    fn of(job: &Job) -> Result<Self> {
        let rack = rack_and_part(job)?;
        let cylindrical = thread(
            &rack,
            job.setting.count(STARTS),
            lead_angle(job, &rack)?,
            false,
        );
        let level = cylindrical.motion;
        let (sin, cos) = job.setting.radians(CONE_ANGLE).sin_cos();
        let axis = level.axis * cos + V3::y() * sin;
        let down = level.axis * sin - V3::y() * cos;
        let motion = Twist { axis, ..level };
        // A flare stands for a surface that does not slide along itself. Only its section is ever
        // used.
        let sweep = Sweep::Flare {
            turning: Twist {
                spin: 1.0,
                ..motion
            },
            radius: 0.0,
            growth: 0.0,
        };
        let surface = Surface {
            sweep,
            ..Surface::revolved(Frame {
                origin: motion.centre,
                x: axis,
                y: down,
            })
        };
        let layout = Layout::Row {
            pitch: None,
            back: Back::Below,
            lands: false,
        };
        let tool = Body::new(surface, layout, AXIAL_COORDINATES).moving(motion);
        Ok(Self {
            rack,
            tool,
            cone: job.setting.radians(CONE_ANGLE),
            level_axis: level.axis,
            level_screw: cylindrical.surface.sweep.twist().advance,
        })
    }

    /// The section that is `angle` round the thread. It faces the part once the rack has moved on
    /// by as much.
    fn section(
        &self,
        rack_tooth: Option<&Profile>,
        angle: f64,
        job: &Job,
    ) -> Result<Option<Envelope>> {
        let rack = self.rack.tool;
        let (Some(tooth), Layout::Row { pitch, .. }) = (rack_tooth, rack.layout) else {
            return Ok(None);
        };
        let across = across_teeth(&self.rack).across;
        let moved_across =
            rack.motion.velocity(V3::zeros()).dot(&across) * -angle / self.tool.motion.spin;
        let mut complement = Body {
            layout: Layout::Row {
                pitch,
                back: Back::Below,
                lands: true,
            },
            ..rack
        };
        complement.surface.frame.origin +=
            self.level_axis * moved_across / self.level_axis.dot(&across);
        Pair {
            part: complement,
            tool: self.tool,
            ..self.rack
        }
        .form(&tooth.reversed(), job)
        .map(Some)
    }

    /// The tooth of the section that lies so far along the axis from the middle one, moved back
    /// along the cone to the middle, and sheared as if the cone were a cylinder.
    fn levelled_tooth(
        &self,
        rack_tooth: &Profile,
        along: f64,
        job: &Job,
    ) -> Result<Option<Profile>> {
        let section = self.section(Some(rack_tooth), along / self.screw(), job)?;
        let tooth = section.and_then(|section| traced_profiles(&section).pop());
        let levelled = |point: V2| v2(point.x - along, point.y - self.cone.tan() * point.x);
        Ok(tooth.map(|tooth| tooth.mapped(levelled)))
    }

    /// How far the thread advances along the axis in a radian, on the whole.
    fn screw(&self) -> f64 {
        self.level_screw * self.cone.cos()
    }

    /// `None` if the thread takes no customary body.
    fn body(&self, rack_tooth: &Profile, job: &Job) -> Result<Option<ConicalBody>> {
        /// In pitches. The hob is about twice as long.
        const GENERATING_LENGTH: f64 = 1.5;

        let Some(tooth) = self.levelled_tooth(rack_tooth, 0.0, job)? else {
            return Ok(None);
        };
        let axial = self.tool.surface.frame;
        let starts = job.setting.count(STARTS);
        let worm = worm(axial.origin, axial.x, axial.y, self.screw(), starts, false);
        let thread = HobThread {
            worm: &worm.moving(self.tool.motion),
            tooth: &tooth,
            pitch_radius: job.setting.number(HOB_PITCH_RADIUS),
            rake: 0.0,
            clearance: USUAL_CLEARANCE.to_radians(),
        };
        let engagement = Engagement {
            generating: GENERATING_LENGTH * across_teeth(&self.rack).pitch,
            entering: 0.0,
        };
        let Some(level) = conical::level_body(&thread, engagement, self.cone) else {
            return Ok(None);
        };
        let teeth =
            conical::stations(&level).map(|along| self.levelled_tooth(rack_tooth, along, job));
        let teeth = teeth.collect::<Result<Option<Vec<Profile>>>>()?;
        Ok(teeth.map(|teeth| ConicalBody::new(level, self.cone, &teeth)))
    }

    /// Each flank is an involute helicoid of its own lead. A helicoid's normal has a moment about
    /// the axis of the screw parameter times its component along the axis.
    fn report_flanks(&self, section: &Envelope, gear: Involute, solution: &mut Solution) {
        let flanks = [
            (
                gear.flanks[0],
                "first_flank_lead",
                msg!(lead_of_first_flank),
                "first_flank_base_radius",
            ),
            (
                gear.flanks[1],
                "second_flank_lead",
                msg!(lead_of_second_flank),
                "second_flank_base_radius",
            ),
        ];
        let Twist { centre, axis, .. } = self.tool.motion;
        for (piece, lead_name, lead_label, radius_name) in flanks {
            let mut links = section.links();
            let Some((vertex, _)) = links
                .find(|(from, to)| section.family.source(from, to).origin == Origin::Piece(piece))
            else {
                continue;
            };
            let touch = section.family.touch(vertex);
            let moment = (touch.point - centre).cross(&touch.normal).dot(&axis);
            solution.put(
                Topic::Tool,
                lead_name,
                lead_label,
                Unit::Length,
                -TAU * moment / touch.normal.dot(&axis),
            );
            solution.put(
                Topic::Tool,
                radius_name,
                msg!(its_base_radius),
                Unit::Length,
                moment.abs() / touch.normal.cross(&axis).norm(),
            );
        }
    }
}

pub fn conical_hob(job: &Job) -> Result<Solution> {
    if job.given == Given::Tool {
        return Err(Error::new(msg!(no_one_section_describes_conical_hob)));
    }
    let hob = ConicalHob::of(job)?;
    let outcome = hob.rack.run(job)?;
    let section = hob
        .section(
            outcome.tool.as_ref(),
            job.setting.radians(SECTION_ANGLE),
            job,
        )?
        .map(Arc::new);
    let rack_tooth = outcome.tool.as_ref().filter(|_| job.curves);
    let body = rack_tooth
        .map(|tooth| hob.body(tooth, job))
        .transpose()?
        .flatten();
    let solved = AuxiliaryOutcome::new(
        ViaAuxiliary {
            first: hob.rack,
            tool: hob.tool,
        },
        outcome,
        section,
    );

    let mut solution =
        solved.present(job, msg!(hob_axial_section), 0.0, Presentation::default())?;
    solution.remark(msg!(part_sections_and_deviation_are_those));
    let section = solved
        .second
        .as_ref()
        .filter(|section| !traced_profiles(section).is_empty());
    if let (Some(section), Some(gear)) = (section, job.given_profile.involute) {
        hob.report_flanks(section, gear, &mut solution);
    }
    if let Some(body) = &body {
        body.report(&mut solution);
    } else if job.curves && section.is_some() {
        solution.remark(msg!(conical_hob_has_no_body));
    }
    if let Some(body) = body.filter(|_| job.meshes) {
        let solid = body.solid(hob.tool.motion);
        solution.scene.guides.extend(scene::axis(
            msg!(tool_axis),
            hob.tool.motion,
            &solid.mesh.points,
        ));
        solution.scene.solids.push(solid);
    }
    Ok(solution)
}
