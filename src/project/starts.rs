//! New projects: the jobs that one can start, and the few numbers that each needs.

use super::{Document, Source};
use crate::envelope::Cancel;
use crate::forming::parameters::{
    AXIS_ANGLE, BLANK_DIAMETER, CENTRE_DISTANCE, CORE_PERCENT, DrawnSection, GROOVES, HAND,
    HELIX_ANGLE, HandOrAuto, LEAD, PITCH_RADIUS, SECTION, STARTS, TEETH, TOOL_DIAMETER,
    TOOL_PITCH_DIAMETER, TOOL_TEETH, WORK_SIDE,
};
use crate::model::{
    Error, Field, Given, MessageId, Parameter, Result, Scheme, Value, msg, say, unknown,
};
use crate::profiles::{flutes, gears, splines, threads, wheels};
use crate::studies::contour;
use crate::tools::form::sizes;

/// In mm. A new project is solved this coarsely, only to learn whether it can be solved at all.
const TRIAL_TOLERANCE: f64 = 0.01;

/// The names under which schemes count a part's spaces.
const COUNTS: [&str; 2] = [GROOVES.name, TEETH.name];

/// A job that a new project can be started for.
pub struct Start {
    pub id: &'static str,
    pub title: MessageId,
    scheme: &'static str,
    given: Given,
    /// The ready-made profile that stands in for a drawing; with none, a drawing is needed.
    template: Option<&'static str>,
    /// What must be typed, and then what has a customary value. Those that a drawing makes needless
    /// are not asked.
    required: &'static [&'static str],
    optional: &'static [&'static str],
    /// What is proposed for a ready-made gear, but must be typed for a drawn part.
    required_for_drawing: &'static [&'static str],
    /// What is left to follow from the rest, where the project has it.
    follows: &'static [&'static str],
}

const GEAR_OPTIONS: &[&str] = &[
    gears::PRESSURE_ANGLE.name,
    HELIX_ANGLE.name,
    HAND.name,
    gears::PROFILE_SHIFT.name,
    STARTS.name,
];

/// The defaults of the jobs: those for gears and splines, and below them those for wheels.
const GEAR: Start = Start {
    id: "",
    title: msg!(job_hob),
    scheme: "",
    given: Given::Part,
    template: Some("involute-gear"),
    required: &[],
    optional: GEAR_OPTIONS,
    required_for_drawing: &[],
    follows: &[],
};
const SPLINE: Start = Start {
    template: Some("involute-spline"),
    required: &[splines::DESIGNATION.name],
    optional: &[STARTS.name],
    ..GEAR
};
const WHEEL: Start = Start {
    scheme: "wheel-and-groove",
    optional: &[HAND.name],
    ..GEAR
};
const THREAD: Start = Start {
    required: &[
        flutes::DIAMETER.name,
        threads::PITCH.name,
        LEAD.name,
        GROOVES.name,
        TOOL_DIAMETER.name,
    ],
    optional: &[HAND.name, threads::THREAD_STARTS.name, SECTION.name],
    ..WHEEL
};

pub const JOBS: &[Start] = &[
    Start {
        id: "flute-wheel",
        title: msg!(job_flute_wheel),
        template: Some("end-mill-flute"),
        required: &[
            flutes::DIAMETER.name,
            flutes::FLUTES.name,
            GROOVES.name,
            CORE_PERCENT.name,
            HELIX_ANGLE.name,
            TOOL_DIAMETER.name,
        ],
        optional: &[HAND.name, flutes::RADIAL_RAKE.name],
        follows: &[flutes::FILLET_RADIUS.name, flutes::FLUTE_ANGLE.name],
        ..WHEEL
    },
    Start {
        id: "drill-wheel",
        title: msg!(job_drill_wheel),
        template: Some("drill-flute"),
        required: &[
            flutes::DIAMETER.name,
            GROOVES.name,
            CORE_PERCENT.name,
            HELIX_ANGLE.name,
            TOOL_DIAMETER.name,
        ],
        optional: &[HAND.name, flutes::POINT_ANGLE.name],
        follows: &[flutes::HEEL_RADIUS.name],
        ..WHEEL
    },
    Start {
        id: "thread-wheel",
        title: msg!(job_thread_wheel),
        template: Some("metric-thread"),
        ..THREAD
    },
    Start {
        id: "form-cutter",
        title: msg!(job_form_cutter),
        scheme: "disc-cutter-and-groove",
        required: &[
            gears::MODULE.name,
            TEETH.name,
            GROOVES.name,
            TOOL_DIAMETER.name,
        ],
        optional: GEAR_OPTIONS,
        ..WHEEL
    },
    Start {
        id: "thread-mill",
        title: msg!(job_thread_mill),
        scheme: "thread-mill-and-screw",
        template: Some("metric-thread"),
        ..THREAD
    },
    Start {
        id: "nut-thread-mill",
        title: msg!(job_nut_thread_mill),
        scheme: "thread-mill-in-nut",
        template: Some("metric-thread"),
        ..THREAD
    },
    Start {
        id: "whirling-inserts",
        title: msg!(job_whirling_inserts),
        scheme: "ring-and-groove",
        template: Some("trapezoidal-thread"),
        ..THREAD
    },
    Start {
        id: "circular-form-tool",
        title: msg!(job_circular_form_tool),
        scheme: "circular-form-tool",
        template: None,
        required: &[TOOL_DIAMETER.name],
        optional: &[sizes::RAKE.name, sizes::CLEARANCE.name],
        ..GEAR
    },
    Start {
        id: "flat-form-tool",
        title: msg!(job_flat_form_tool),
        scheme: "flat-form-tool",
        template: None,
        required: &[],
        optional: &[sizes::RAKE.name, sizes::CLEARANCE.name],
        ..GEAR
    },
    Start {
        id: "hob",
        title: msg!(job_hob),
        scheme: "gear-hob",
        required: &[gears::MODULE.name, TEETH.name],
        required_for_drawing: &[TOOL_PITCH_DIAMETER.name],
        ..GEAR
    },
    Start {
        id: "shaper",
        title: msg!(job_shaper),
        scheme: "gear-shaper-cutter",
        required: &[gears::MODULE.name, TEETH.name],
        required_for_drawing: &[TOOL_TEETH.name],
        ..GEAR
    },
    Start {
        id: "ring-shaper",
        title: msg!(job_ring_shaper),
        scheme: "ring-shaper-cutter",
        required: &[gears::MODULE.name, TEETH.name],
        required_for_drawing: &[TOOL_TEETH.name],
        ..GEAR
    },
    Start {
        id: "skiving-cutter",
        title: msg!(job_skiving_cutter),
        scheme: "ring-skiving-cutter",
        required: &[gears::MODULE.name, TEETH.name],
        required_for_drawing: &[TOOL_TEETH.name],
        optional: &[
            gears::PRESSURE_ANGLE.name,
            HELIX_ANGLE.name,
            HAND.name,
            gears::PROFILE_SHIFT.name,
            AXIS_ANGLE.name,
        ],
        ..GEAR
    },
    Start {
        id: "spline-hob",
        title: msg!(job_spline_hob),
        scheme: "gear-hob",
        required_for_drawing: &[TEETH.name, TOOL_PITCH_DIAMETER.name],
        ..SPLINE
    },
    Start {
        id: "spline-shaper",
        title: msg!(job_spline_shaper),
        scheme: "ring-shaper-cutter",
        required_for_drawing: &[TEETH.name, TOOL_TEETH.name],
        ..SPLINE
    },
    Start {
        id: "rack",
        title: msg!(job_rack),
        scheme: "rack-and-part",
        required: &[gears::MODULE.name, TEETH.name],
        ..GEAR
    },
    Start {
        id: "groove",
        title: msg!(job_groove),
        given: Given::Tool,
        template: Some("wheel-1a1"),
        required: &[
            wheels::WHEEL_DIAMETER.name,
            wheels::WHEEL_WIDTH.name,
            BLANK_DIAMETER.name,
            GROOVES.name,
            CORE_PERCENT.name,
            HELIX_ANGLE.name,
        ],
        optional: &[HAND.name, wheels::CORNER_RADIUS.name],
        ..WHEEL
    },
    Start {
        id: "cam-path",
        title: msg!(job_cam_path),
        scheme: "contour-by-circle",
        template: None,
        required: &[TOOL_DIAMETER.name],
        optional: &[WORK_SIDE.name, contour::MACHINE.name],
        ..GEAR
    },
];

/// What is asked about a drawn part that has come into a project of some other kind than the
/// starts.
const ANY_PART: Start = Start {
    required: &[
        GROOVES.name,
        TEETH.name,
        HELIX_ANGLE.name,
        TOOL_DIAMETER.name,
        TOOL_TEETH.name,
        TOOL_PITCH_DIAMETER.name,
    ],
    optional: &[HAND.name],
    ..GEAR
};

/// A project in the making, and the questions about it that are still open.
#[derive(Clone)]
pub struct Draft {
    pub start: &'static Start,
    pub document: Document,
    answered: Vec<&'static str>,
}

impl Start {
    pub fn named(id: &str) -> Result<&'static Self> {
        JOBS.iter()
            .find(|start| start.id == id)
            .ok_or_else(|| unknown(msg!(job_word), id, JOBS.iter().map(|start| start.id)))
    }

    /// `title` is that of the new project, in the user's language.
    pub fn draft(&'static self, title: String) -> Result<Draft> {
        let mut document = Document {
            title,
            ..Document::blank(self.scheme, self.given)
        };
        document.tidy()?;
        if let Some(template) = self.template {
            document.set_template(template)?;
        }
        if let Some(hand) = document.parameters.get_mut(HAND.name) {
            *hand = Value::of(HandOrAuto::Right);
        }
        for name in self.follows {
            document.store(name, &Value::auto());
        }
        Ok(Draft {
            start: self,
            document,
            answered: Vec::new(),
        })
    }
}

impl Draft {
    /// For a part that has just been loaded into a project. The tool's numbers stand, and so does a
    /// straight groove. `counted` says that the drawing gave the number of spaces.
    pub fn for_new_part(mut document: Document, tool_diameter: Option<f64>, counted: bool) -> Self {
        let mut answered = vec![TOOL_TEETH.name, TOOL_PITCH_DIAMETER.name];
        if let Some(diameter) =
            tool_diameter.filter(|_| document.parameter(TOOL_DIAMETER.name).is_ok())
        {
            document.assign(TOOL_DIAMETER.name, &Value::Number(diameter));
            answered.push(TOOL_DIAMETER.name);
        }
        let lead_or_helix = document
            .number(LEAD.name, None)
            .or(document.number(HELIX_ANGLE.name, None));
        if lead_or_helix == Some(0.0) && document.parameter(HELIX_ANGLE.name).is_ok() {
            document.assign(HELIX_ANGLE.name, &Value::Number(0.0));
            answered.push(HELIX_ANGLE.name);
        }
        if counted {
            answered.extend(COUNTS);
        }
        Self {
            start: &ANY_PART,
            document,
            answered,
        }
    }

    pub fn has_drawing(&self) -> bool {
        matches!(self.document.profile, Source::Drawn(_))
    }

    pub fn lacks_drawing(&self) -> bool {
        self.document.profile == Source::Unneeded
    }

    /// The draft for a drawing to be read into. A thread is drawn in its axial section, and all
    /// else across the axis.
    pub fn ready_for_drawing(&self) -> Document {
        let mut document = self.document.clone();
        let is_thread = self.start.optional.contains(&SECTION.name);
        if document.parameters.contains_key(SECTION.name) && !self.has_drawing() {
            let section = if is_thread {
                DrawnSection::Axial
            } else {
                DrawnSection::End
            };
            document.store(SECTION.name, &Value::of(section));
        }
        document
    }

    /// Adopts the project in which a drawing has replaced the ready-made profile.
    pub fn take_drawn(&mut self, mut document: Document, counted: bool) {
        // Nothing that the ready-made profile implied may stay behind.
        for name in [HELIX_ANGLE.name, PITCH_RADIUS.name, CENTRE_DISTANCE.name] {
            if let Some(value) = self.document.parameters.get(name) {
                document.assign(name, value);
            }
        }
        if !document.scheme().is_ok_and(Scheme::cuts_grooves)
            && document.parameters.contains_key(LEAD.name)
        {
            document.store(LEAD.name, &Value::auto());
        }
        self.answered.retain(|name| !COUNTS.contains(name));
        if counted {
            self.answered.extend(COUNTS);
        }
        self.document = document;
    }

    fn required(&self) -> Vec<&'static str> {
        let for_drawing = if self.has_drawing() {
            self.start.required_for_drawing
        } else {
            &[]
        };
        [self.start.required, for_drawing].concat()
    }

    /// The questions, each with whether it must still be answered.
    pub fn questions(&self) -> Vec<(&'static Parameter, bool)> {
        // A ready-made part implies its number of grooves, its lead and its section.
        let is_ready_made_part = !self.has_drawing() && self.document.given == Given::Part;
        let is_implied = |name: &str| {
            is_ready_made_part && [GROOVES.name, LEAD.name, SECTION.name].contains(&name)
        };
        let required = self.required();
        let asked = required
            .iter()
            .chain(self.start.optional)
            .filter(|name| !is_implied(name));
        let is_open = |name: &&str| required.contains(name) && !self.answered.contains(name);
        asked
            .filter_map(|name| Some((self.document.parameter(name).ok()?, is_open(name))))
            .collect()
    }

    /// Notes that the user has given a parameter, in these terms or in those of its partner.
    pub fn note_answer(&mut self, name: &str) {
        let stored = self.document.stored_as(name).0;
        for asked in self.required() {
            if self.document.stored_as(asked).0 == stored
                || self.document.partner(asked) == Some(stored)
            {
                self.answered.push(asked);
            }
        }
    }

    /// The finished project. Parameters named in `stated` keep their values.
    pub fn finish(&self, stated: &[&str], cancel: &Cancel) -> Result<Document> {
        if self.lacks_drawing() {
            return Err(Error::in_field(
                Field::PROFILE,
                msg!(this_job_needs_drawing_or_table),
            ));
        }
        let mut open = self.questions();
        open.retain(|(_, is_open)| *is_open);
        if let Some(&(first, _)) = open.first() {
            let names = say::list(open.iter().map(|(parameter, _)| parameter.name));
            return Err(Error::in_field(first, msg!(this_job_still_needs, names)));
        }
        let mut document = self.document.clone();
        document.derive_setting(cancel)?;
        let stated: Vec<_> = stated
            .iter()
            .filter_map(|&name| Some((name, self.document.value(name)?)))
            .collect();
        document.assign_together(&stated);
        // Numbers that are each in range may still not go together.
        document.probe(TRIAL_TOLERANCE, cancel)?;
        Ok(document)
    }
}
