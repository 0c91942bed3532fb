//! A new project in which the tool that was found is the part.

use super::{Document, Source};
use crate::body::Layout;
use crate::envelope::Cancel;
use crate::forming::parameters::{CENTRE_DISTANCE, DrawnSection, GROOVES, LEAD, SECTION};
use crate::forming::values::bare_space;
use crate::geometry::*;
use crate::model::{Error, Given, MessageId, NextJob, Result, Value, msg, unknown};
use std::f64::consts::TAU;

/// The wheel for a rack has its axis so many of the teeth's depths above them, and at least so many
/// mm.
const DISTANCE_IN_DEPTHS: f64 = 8.0;
const LEAST_DISTANCE: f64 = 50.0;

/// A profile, with the scheme and the numbers under which it is the same surface.
struct Part {
    scheme: &'static str,
    profile: Profile,
    numbers: Vec<(&'static str, Value)>,
}

/// One space of a toothed or threaded tool, turned to face the wheel.
fn groove(job: &NextJob, count: usize) -> Option<Part> {
    let (body, twist) = (&job.body, job.body.surface.sweep.twist());
    let space = bare_space(body, &job.profile);
    let middle = bearing(space.start()) + space.sweep_angle() / 2.0;
    let facing = space.mapped(|point| rotated(point, -middle));
    let lead = if twist.spin == 0.0 {
        0.0
    } else {
        TAU * twist.advance / twist.spin
    };
    // A thread keeps its shape best in the section in which it is drawn.
    let (section, drawn) = if body.drawn == Section::Axial {
        (Section::Axial, DrawnSection::Axial)
    } else {
        (Section::Generating, DrawnSection::End)
    };
    Some(Part {
        scheme: "wheel-and-groove",
        profile: section.profile(&body.surface, &facing, 0.0)?,
        numbers: vec![
            (GROOVES.name, Value::Number(count as f64)),
            (LEAD.name, Value::Number(lead)),
            (SECTION.name, Value::of(drawn)),
        ],
    })
}

/// A rack or a flat tool, square to its teeth and with its material below.
fn prism(job: &NextJob) -> Option<Part> {
    let (body, frame) = (&job.body, job.body.surface.frame);
    let space = if let Layout::Row { pitch: Some(_), .. } = body.layout {
        bare_space(body, &job.profile)
    } else {
        job.profile.clone()
    };
    let across = frame.y.cross(&body.surface.sweep.twist().axis).normalize();
    let square = Section::Plane(Frame {
        x: across * across.dot(&frame.x).signum(),
        ..frame
    })
    .profile(&body.surface, &space, 0.0)?;
    let upright = square.mapped(|point| point * if body.is_hollow() { -1.0 } else { 1.0 });
    let bounds = upright.bounds();
    let origin = v2(bounds.centre().x, bounds.max.y);
    let depth = bounds.max.y - bounds.min.y;
    let distance = (DISTANCE_IN_DEPTHS * depth).ceil().max(LEAST_DISTANCE);
    Some(Part {
        scheme: "cutter-and-prism",
        profile: upright.mapped(|point| point - origin),
        numbers: vec![(CENTRE_DISTANCE.name, Value::Number(distance))],
    })
}

impl Document {
    /// The project of one of the jobs that this one's solution offers, in a setting that is derived
    /// for it. `changes` are made before that, and `word` gives the title its language.
    pub fn next_job(
        &self,
        id: &str,
        changes: &[(&str, &str)],
        word: impl Fn(MessageId) -> String,
        cancel: &Cancel,
    ) -> Result<Self> {
        let solution = self.solve(false, cancel.clone())?;
        let offered = solution.next_jobs.iter();
        if solution.next_jobs.is_empty() {
            return Err(Error::new(msg!(there_is_no_next_job)));
        }
        let job = offered
            .clone()
            .find(|job| job.id == id)
            .ok_or_else(|| unknown(msg!(job_word), id, offered.map(|job| job.id)))?;
        let part = match job.body.layout {
            Layout::Round { count, .. } => groove(job, count),
            Layout::Row { .. } if job.body.surface.is_revolved() => Some(Part {
                scheme: "wheel-and-shaft",
                profile: job.profile.clone(),
                numbers: Vec::new(),
            }),
            Layout::Row { .. } => prism(job),
        };
        let part = part.ok_or_else(|| Error::new(msg!(there_is_no_next_job)))?;
        let mut next = Self {
            title: word(job.label),
            notes: self.title.clone(),
            machine: self.machine.clone(),
            profile: Source::Drawn(Outline::of(&part.profile)),
            ..Self::blank(part.scheme, Given::Part)
        };
        next.tidy()?;
        next.store(CENTRE_DISTANCE.name, &Value::auto());
        next.assign_together(&part.numbers);
        next.change(changes)?;
        next.derive_setting(cancel)?;
        next.change(changes)?;
        Ok(next)
    }
}
