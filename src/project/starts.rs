//! New projects: the jobs that one can start, the few numbers that each needs, and a working setting derived from them.

use super::{Document, FORMAT, Source};
use crate::envelope::Cancel;
use crate::forming::terms::groove_radii;
use crate::geometry::*;
use crate::model::{Diagram, Error, Given, Parameter, Result, Value, unknown};

pub struct Start {
    pub id: &'static str,
    pub title: &'static str,
    scheme: &'static str,
    given: Given,
    /// The ready-made profile that stands in for a drawing; with none, a drawing is needed.
    template: Option<&'static str>,
    /// What must be typed, and then what has a customary value. Those that a drawing makes needless are not asked.
    required: &'static [&'static str],
    optional: &'static [&'static str],
    /// What is left to follow from the rest, where the project has it.
    follows: &'static [&'static str],
}

const GEAR_OPTIONS: &[&str] = &["pressure_angle", "helix_angle", "hand", "profile_shift", "starts"];
const GEAR: Start = Start {
    id: "",
    title: "",
    scheme: "",
    given: Given::Part,
    template: Some("involute-gear"),
    required: &[],
    optional: GEAR_OPTIONS,
    follows: &[],
};
const WHEEL: Start = Start { scheme: "wheel-and-groove", optional: &["hand"], ..GEAR };

pub const STARTS: &[Start] = &[
    Start {
        id: "flute-wheel",
        title: "A wheel for an end mill's flute",
        template: Some("end-mill-flute"),
        required: &["diameter", "flutes", "grooves", "core_percent", "helix_angle", "tool_diameter"],
        optional: &["hand", "radial_rake"],
        follows: &["fillet_radius", "flute_angle"],
        ..WHEEL
    },
    Start {
        id: "drill-wheel",
        title: "A wheel for a drill's flute",
        template: Some("drill-flute"),
        required: &["diameter", "grooves", "core_percent", "helix_angle", "tool_diameter"],
        optional: &["hand", "point_angle"],
        follows: &["heel_radius"],
        ..WHEEL
    },
    Start {
        id: "thread-wheel",
        title: "A wheel for a thread",
        template: Some("metric-thread"),
        required: &["diameter", "pitch", "lead", "grooves", "tool_diameter"],
        optional: &["hand", "thread_starts", "section"],
        ..WHEEL
    },
    Start {
        id: "form-cutter",
        title: "A form cutter or wheel for a gear or spline",
        required: &["module", "teeth", "grooves", "tool_diameter"],
        optional: GEAR_OPTIONS,
        ..WHEEL
    },
    Start { id: "hob", title: "A hob", scheme: "hob-and-part", required: &["module", "teeth", "tool_pitch_diameter"], ..GEAR },
    Start {
        id: "shaper",
        title: "A shaper cutter",
        scheme: "shaper-and-part",
        required: &["module", "teeth", "tool_teeth"],
        ..GEAR
    },
    Start {
        id: "ring-shaper",
        title: "A shaper cutter for a ring",
        scheme: "shaper-and-ring",
        required: &["module", "teeth", "tool_teeth"],
        ..GEAR
    },
    Start {
        id: "skiving-cutter",
        title: "A skiving cutter for a ring",
        scheme: "skiving-ring",
        required: &["module", "teeth", "tool_teeth"],
        optional: &["pressure_angle", "helix_angle", "hand", "profile_shift", "axis_angle"],
        ..GEAR
    },
    Start { id: "rack", title: "A rack cutter", scheme: "rack-and-part", required: &["module", "teeth"], ..GEAR },
    Start {
        id: "groove",
        title: "The groove that my wheel cuts",
        given: Given::Tool,
        template: Some("wheel-1a1"),
        required: &["wheel_diameter", "wheel_width", "blank_diameter", "grooves", "core_percent", "helix_angle"],
        optional: &["hand", "corner_radius"],
        ..WHEEL
    },
    Start {
        id: "cam-path",
        title: "A cutter's path round a cam",
        scheme: "contour-by-circle",
        template: None,
        required: &["tool_diameter"],
        optional: &["side", "machine"],
        ..GEAR
    },
];

/// What is asked about a drawn part that has come into a project of some other kind than the starts.
const ANY_PART: Start = Start {
    required: &["grooves", "teeth", "helix_angle", "tool_diameter", "tool_teeth", "tool_pitch_diameter"],
    optional: &["hand"],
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
        STARTS.iter().find(|start| start.id == id).ok_or_else(|| unknown("job", id, STARTS.iter().map(|start| start.id)))
    }

    pub fn draft(&'static self) -> Result<Draft> {
        let mut document = Document {
            format: FORMAT,
            title: self.title.into(),
            notes: String::new(),
            scheme: self.scheme.into(),
            given: self.given,
            parameters: Default::default(),
            profile: Source::Unneeded,
            grid: Vec::new(),
            drawing: None,
            wheels: Vec::new(),
            machine: Default::default(),
        };
        document.tidy()?;
        self.template.iter().try_for_each(|template| document.set_template(template))?;
        document.parameters.entry("hand".into()).and_modify(|hand| *hand = Value::Word("right".into()));
        self.follows.iter().for_each(|name| document.store(name, &Value::auto()));
        Ok(Draft { start: self, document, answered: Vec::new() })
    }
}

impl Draft {
    /// For a part that has just been loaded into a project. The tool's numbers stand, and so does a straight groove.
    pub fn for_new_part(mut document: Document, tool_diameter: Option<f64>, counted: bool) -> Self {
        let mut answered = vec!["tool_teeth", "tool_pitch_diameter"];
        if let Some(diameter) = tool_diameter.filter(|_| document.parameter("tool_diameter").is_ok()) {
            document.assign("tool_diameter", &Value::Number(diameter));
            answered.push("tool_diameter");
        }
        let is_straight = document.number("lead", None).or(document.number("helix_angle", None)) == Some(0.0);
        if is_straight && document.parameter("helix_angle").is_ok() {
            document.assign("helix_angle", &Value::Number(0.0));
            answered.push("helix_angle");
        }
        answered.extend(["grooves", "teeth"].into_iter().filter(|_| counted));
        Self { start: &ANY_PART, document, answered }
    }

    pub fn has_drawing(&self) -> bool {
        matches!(self.document.profile, Source::Drawn(_))
    }

    pub fn lacks_drawing(&self) -> bool {
        self.document.profile == Source::Unneeded
    }

    /// The draft for a drawing to be read into. A thread is drawn in its axial section, and all else across the axis.
    pub fn ready_for_drawing(&self) -> Document {
        let mut document = self.document.clone();
        let is_thread = self.start.optional.contains(&"section");
        if document.parameters.contains_key("section") && !self.has_drawing() {
            document.store("section", &Value::Word(if is_thread { "axial" } else { "end" }.into()));
        }
        document
    }

    /// Takes the project in which a drawing has replaced the ready-made profile.
    pub fn take_drawn(&mut self, mut document: Document, counted: bool) {
        for name in ["helix_angle", "pitch_radius", "centre_distance"]
            .into_iter()
            .filter(|name| self.document.parameters.contains_key(*name))
        {
            // Nothing that the ready-made profile implied may stay behind.
            document.assign(name, &self.document.parameters[name]);
        }
        if self.start.scheme != "wheel-and-groove" && document.parameters.contains_key("lead") {
            document.store("lead", &Value::auto());
        }
        self.answered.retain(|name| !["grooves", "teeth"].contains(name));
        self.answered.extend(["grooves", "teeth"].into_iter().filter(|_| counted));
        self.document = document;
    }

    /// The questions, each with whether it must still be answered.
    pub fn questions(&self) -> Vec<(&'static Parameter, bool)> {
        // A ready-made part counts its own grooves, and knows its lead and its section.
        let is_implied = |name: &str| {
            ["grooves", "lead", "section"].contains(&name) && !self.has_drawing() && self.document.given == Given::Part
        };
        let asked = self.start.required.iter().chain(self.start.optional).filter(|name| !is_implied(name));
        let is_open = |name: &&str| self.start.required.contains(name) && !self.answered.contains(name);
        asked.filter_map(|name| Some((self.document.parameter(name).ok()?, is_open(name)))).collect()
    }

    /// Notes that the user has given a parameter, in these terms or in those of its partner.
    pub fn note_answer(&mut self, name: &str) {
        let stored = self.document.stored_as(name).0;
        let is_same = |asked: &&&str| self.document.stored_as(asked).0 == stored || self.document.partner(asked) == Some(stored);
        let answered: Vec<&str> = self.start.required.iter().filter(is_same).copied().collect();
        self.answered.extend(answered);
    }

    /// The finished project. Parameters named in `stated` keep their values.
    pub fn finish(&self, stated: &[&str], cancel: &Cancel) -> Result<Document> {
        let open: Vec<&str> =
            self.questions().into_iter().filter(|question| question.1).map(|question| question.0.name).collect();
        if self.lacks_drawing() {
            return Err(Error::in_field("profile", "this job needs a drawing or a table of the part"));
        } else if let Some(first) = open.first() {
            return Err(Error::in_field(first, format!("this job still needs: {}", open.join(", "))));
        }
        let mut document = self.document.clone();
        document.derive_setting(cancel)?;
        let stated: Vec<_> = stated.iter().filter_map(|name| Some((name, self.document.value(name)?))).collect();
        stated.iter().for_each(|(name, value)| document.assign(name, value));
        stated.iter().for_each(|(name, value)| document.store(name, value));
        // Numbers that are each in range may still make no project.
        document.probe(0.01, cancel).map(|_| document)
    }
}

impl Document {
    /// Whether [`Self::derive_setting`] has anything to derive.
    pub fn has_derivable_setting(&self) -> bool {
        let has = |name: &str| self.parameters.contains_key(name);
        self.given == Given::Part && (has("grooves") || has("teeth") || has("tool_diameter")) && !has("part_sweep")
    }

    /// Whether the given part differs from an earlier project's in its count, or in its size by more than a regrind would.
    pub fn has_other_part_than(&self, before: &Self) -> bool {
        const SAME_SIZE: f64 = 0.02;
        let facts = |document: &Self| {
            let (scheme, job) = (document.scheme().ok()?, document.job(false, Cancel::default()).ok()?);
            let is_round = scheme.form(Given::Part, |name| job.setting.word(name)).course().round;
            let size = job.profile().ok()?.range(|point| if is_round { point.norm() } else { point.y }).1;
            Some((size, scheme.count_parameter(Given::Part).and_then(|name| job.setting.given(name))))
        };
        facts(self).zip(facts(before)).is_none_or(|(new, old)| new.1 != old.1 || (new.0 - old.0).abs() > SAME_SIZE * old.0.abs())
    }

    /// Replaces the setting with one that suits the part as it now is, and the tool's size as far as that is given.
    pub fn derive_setting(&mut self, cancel: &Cancel) -> Result<()> {
        let (scheme, given) = (self.scheme()?, self.given);
        let has = |name: &str| {
            scheme.parameters.iter().any(|parameter| parameter.name == name && parameter.only.is_none_or(|only| only == given))
        };
        let (has_diameter, has_teeth) = (has("tool_diameter"), has("teeth"));
        if scheme.cuts_grooves() {
            let follows = ["axis_angle", "groove_turn"]
                .into_iter()
                .filter(|name| self.parameter(name).is_ok_and(|parameter| parameter.auto));
            follows.collect::<Vec<_>>().iter().for_each(|name| self.store(name, &Value::auto()));
        }
        let job = self.job(false, cancel.clone())?;
        if self.given == Given::Tool && has("axial_shift") {
            // The middle of the rim stands where the axes cross.
            let wheel = job.profile()?;
            let top = wheel.range(|point| point.y).1;
            let rim = Bounds::of(wheel.sketch().into_iter().filter(|point| point.y > top - 0.01 * wheel.bounds().size()));
            self.store("axial_shift", &Value::Number(0.0 - (rim.centre().x * 1e4).round() / 1e4));
        } else if has_diameter && self.is_auto("tool_diameter") {
            let edge = if scheme.cuts_grooves() {
                groove_radii(&job, scheme.has_hollow_part())?.0
            } else {
                job.profile()?.range(|p| p.y).0
            };
            self.assign("tool_diameter", &Value::Number(customary_diameter(scheme.diagram, 2.0 * edge)));
        } else if has_teeth && self.given == Given::Part && job.given_profile.pitch_radius.is_none() {
            self.derive_rolling(job.profile()?, cancel)?;
        }
        Ok(())
    }

    /// A drawn part has no pitch circle of its own, so it gets the one on which a rack cuts it best.
    fn derive_rolling(&mut self, profile: &Profile, cancel: &Cancel) -> Result<()> {
        let (scheme, first_guess) = (self.scheme()?, likely_pitch_radius(profile));
        let mut radius = first_guess;
        if !scheme.has_hollow_part() {
            let mut rack = Self { scheme: "rack-and-part".into(), ..self.clone() };
            rack.tidy()?;
            rack.store("pitch_radius", &Value::Number(first_guess));
            radius = rack.sound_number("pitch_radius", cancel)?;
        }
        let teeth = self.number("teeth", None).unwrap_or(1.0);
        if scheme.has("pitch_radius") {
            self.store("pitch_radius", &Value::Number(radius));
        } else if let Some(tool_teeth) = self.number("tool_teeth", None).filter(|_| scheme.has("centre_distance")) {
            // On crossed axes the tool's teeth lean further, which makes it larger.
            let [helix, crossing] = ["helix_angle", "axis_angle"].map(|name| self.number(name, None).unwrap_or(0.0).to_radians());
            let tool_radius = radius * tool_teeth / teeth * helix.cos() / (helix + crossing).cos();
            let is_outside = scheme.diagram == Diagram::Outside;
            let distance = if is_outside { radius + tool_radius } else { (radius - tool_radius).abs() };
            self.store("centre_distance", &Value::Number((distance * 1e4).round() / 1e4));
            self.store("centre_distance", &Value::Number(self.sound_number("centre_distance", cancel)?));
        }
        Ok(())
    }
}

/// A size of tool that a shop would take for a part of this diameter.
fn customary_diameter(diagram: Diagram, part: f64) -> f64 {
    const WHEELS: [f64; 8] = [50.0, 75.0, 100.0, 125.0, 150.0, 200.0, 300.0, 400.0];
    match diagram {
        Diagram::Inside => (6.0 * part).round() / 10.0,
        Diagram::Around => (15.0 * part).round() / 10.0,
        _ => WHEELS.into_iter().find(|wheel| *wheel >= 5.0 * part).unwrap_or(WHEELS[WHEELS.len() - 1]),
    }
}

/// Where an involute flank has the usual pressure angle; for any other profile, a circle that all its normals meet.
fn likely_pitch_radius(profile: &Profile) -> f64 {
    const USUAL_PRESSURE_ANGLES: [f64; 3] = [20.0, 30.0, 14.5];
    /// The normals of an involute pass the axis at one distance, within this share even if it is drawn as arcs or chords.
    const INVOLUTE: f64 = 0.02;
    let (low, high) = profile.range(|point| point.norm());
    let arm = |u: f64| profile.at(u).point.dot(&profile.at(u).tangent).abs();
    let arm_at = |share: f64| profile.zeros(|point| point.norm() - lerp(low, high, share)).first().map_or(0.0, |&u| arm(u));
    let base = arm_at(0.6);
    let is_involute = [0.45, 0.8].iter().all(|&share| (arm_at(share) - base).abs() < INVOLUTE * (high - low) + 2e-3 * base);
    let references = USUAL_PRESSURE_ANGLES.map(|degrees| base / degrees.to_radians().cos());
    let reference = references.into_iter().find(|radius| is_involute && (lerp(low, high, 0.25)..high).contains(radius));
    let furthest = profile.stations(profile.bounds().size() / 50.0, 0.1).into_iter().map(arm).fold(0.0, f64::max);
    (reference.unwrap_or((1.003 * furthest).max(lerp(low, high, 0.5))) * 1e4).round() / 1e4
}
