//! The document: a scheme, its parameters and its given profile. It holds inputs only.
//!
//! This file says what a document is and which parameters it has. Each other file adds one thing
//! that can be done with it.

pub mod best_setting;
mod chaining;
mod changes;
mod derived_setting;
pub mod examples;
pub mod file;
mod given_profile;
pub mod grinding;
pub mod machine;
mod naming;
mod pitch;
mod solving;
pub mod starts;
mod swapping;
pub mod switching;

pub(crate) use solving::FULL_ACCURACY;

use crate::catalog;
use crate::envelope::Cancel;
use crate::forming::parameters::HELIX_ANGLE;
use crate::geometry::{Outline, Tolerance};
use crate::model::{
    ALLOWED_DEVIATION, COMMON, ExtraInput, Given, Message, Parameter, Result, Scheme, Solution,
    TOLERANCE, Value, msg, unknown,
};
use crate::profiles::Template;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The newest version of the file format. Format 2 adds the machine to format 1, format 3 the gear
/// tools in stock, and format 4 paths, kept operations and drawn blanks.
pub const FORMAT: u32 = 4;

/// The allowed deviation, in mm, of a document whose field holds no number.
const FALLBACK_DEVIATION: f64 = 1.0;

/// In mm. Colours are scaled by the allowed deviation, so one that is out of range is raised to
/// this.
const LEAST_DEVIATION: f64 = 1e-4;

/// A setting that Axode derives is rounded to this many decimals, which is 0.1 µm for a length.
const SETTING_DECIMALS: i32 = 4;

pub(crate) fn round_to(value: f64, decimals: i32) -> f64 {
    let steps_per_unit = 10f64.powi(decimals);
    (value * steps_per_unit).round() / steps_per_unit
}

/// A set-up that can be changed, solved and saved.
#[derive(Clone, Debug, PartialEq)]
pub struct Project(pub(crate) Document);

/// What a project file holds. [`Project`] is its public face.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Project")]
pub(crate) struct Document {
    pub format: u32,
    #[serde(default)]
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub notes: String,
    pub scheme: String,
    pub given: Given,
    #[serde(default)]
    pub parameters: BTreeMap<String, Value>,
    #[serde(default)]
    pub profile: Source,
    /// The points of a surface that is given as a grid.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub grid: Vec<(f64, f64, f64)>,
    /// What a given tool's cut is compared with.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub drawing: Option<Outline>,
    /// Other wheels in stock, which the search tries beside the given one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub wheels: Vec<Wheel>,
    /// Hobs or shaper cutters in stock, from which the search chooses.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tools: Vec<StockTool>,
    /// The wheel's path, if a table gives it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub path: Vec<grinding::Row>,
    /// Earlier operations on the same blank.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub operations: Vec<grinding::Kept>,
    /// The blank, if it is drawn.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub blank: Option<Outline>,
    #[serde(default, skip_serializing_if = "machine::Machine::is_default")]
    pub machine: machine::Machine,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Wheel {
    pub name: String,
    pub profile: Outline,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StockTool {
    pub name: String,
    pub parameters: BTreeMap<String, Value>,
}

/// Where the given profile comes from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Source {
    /// The scheme's numbers say all.
    #[default]
    Unneeded,
    /// The id of a ready-made profile, whose numbers are among the parameters.
    ReadyMade(String),
    Drawn(Outline),
}

impl Document {
    /// With no title, no numbers and no profile.
    fn blank(scheme: &str, given: Given) -> Self {
        Self {
            format: FORMAT,
            title: String::new(),
            notes: String::new(),
            scheme: scheme.into(),
            given,
            parameters: BTreeMap::new(),
            profile: Source::Unneeded,
            grid: Vec::new(),
            drawing: None,
            wheels: Vec::new(),
            tools: Vec::new(),
            path: Vec::new(),
            operations: Vec::new(),
            blank: None,
            machine: machine::Machine::default(),
        }
    }

    pub fn scheme(&self) -> Result<&'static Scheme> {
        catalog::scheme(&self.scheme)
    }

    /// The ready-made profiles that suit the given body.
    pub fn templates(&self) -> Result<impl Iterator<Item = &'static Template> + Clone + use<>> {
        let slot = self.scheme()?.side(self.given).slot;
        Ok(catalog::templates().filter(move |template| template.slots.contains(&slot)))
    }

    pub fn template(&self) -> Result<Option<&'static Template>> {
        let Source::ReadyMade(id) = &self.profile else {
            return Ok(None);
        };
        let mut fitting = self.templates()?;
        let ids = fitting.clone().map(|template| template.id);
        fitting
            .find(|template| template.id == id)
            .map(Some)
            .ok_or_else(|| unknown(msg!(ready_made_profile), id, ids))
    }

    /// The parameters that this project has. One that both the scheme and the profile need is
    /// listed once.
    pub fn declared(&self) -> Result<Vec<&'static Parameter>> {
        let of_profile = self
            .template()?
            .map_or(&[][..], |template| template.parameters);
        let gives_way = |parameter: &Parameter| {
            let namesake = of_profile.iter().find(|other| other.name == parameter.name);
            namesake.is_some_and(|other| parameter.yields_to_profile || other.replaces_schemes)
        };
        let of_scheme = self
            .scheme()?
            .parameters
            .iter()
            .filter(|parameter| !gives_way(parameter));
        let mut declared: Vec<&Parameter> = Vec::new();
        for parameter in of_scheme.chain(of_profile).chain(COMMON) {
            let applies = parameter.only.is_none_or(|only| only == self.given);
            if applies && declared.iter().all(|known| known.name != parameter.name) {
                declared.push(parameter);
            }
        }
        Ok(declared)
    }

    /// The number that is stored under a name; `None` for `auto`, a word, or no such parameter.
    fn stored_number(&self, name: &str) -> Option<f64> {
        self.parameters.get(name)?.number()
    }

    pub fn tolerance(&self) -> Tolerance {
        Tolerance(
            self.stored_number(TOLERANCE.name)
                .unwrap_or(Tolerance::DEFAULT.0),
        )
    }

    pub fn allowed_deviation(&self) -> f64 {
        self.stored_number(ALLOWED_DEVIATION.name)
            .unwrap_or(FALLBACK_DEVIATION)
            .max(LEAST_DEVIATION)
    }

    pub fn takes_drawing(&self) -> bool {
        self.given == Given::Tool
            || self
                .scheme()
                .is_ok_and(|scheme| scheme.part.extra == ExtraInput::FarEdge)
    }

    pub fn takes_grid(&self) -> bool {
        self.scheme()
            .is_ok_and(|scheme| scheme.part.extra == ExtraInput::Grid)
    }

    /// The scheme, and what is found from what.
    pub fn subtitle(&self) -> Message {
        let Ok(scheme) = self.scheme() else {
            return Message::EMPTY;
        };
        let [given, wanted] = [self.given, self.given.other()]
            .map(|body| self.body_name(body).unwrap_or(scheme.side(body).name));
        msg!(subtitle, title = scheme.title, given, wanted)
    }

    /// Gives every parameter a value and drops those that no longer belong. A new one whose partner
    /// has a number is left to follow that.
    pub fn tidy(&mut self) -> Result<()> {
        let old = std::mem::take(&mut self.parameters);
        for parameter in self.declared()? {
            let decides = |partner: &str| {
                let has_number = old.get(partner).and_then(Value::number).is_some();
                has_number && !(partner == HELIX_ANGLE.name && self.helix_belongs_to_profile())
            };
            let value = match old.get(parameter.name) {
                Some(value) => value.clone(),
                None if parameter.auto && self.partner(parameter.name).is_some_and(decides) => {
                    Value::auto()
                }
                None => parameter.default_value(),
            };
            self.parameters.insert(parameter.name.into(), value);
        }
        Ok(())
    }

    /// Whether the helix angle is a ready-made profile's, which a stated lead overrides.
    fn helix_belongs_to_profile(&self) -> bool {
        self.parameter(HELIX_ANGLE.name)
            .is_ok_and(|helix| !helix.yields_to_profile)
    }
}

impl Project {
    /// Sets a parameter from text, as `--set NAME=VALUE` does. Where two parameters say the same,
    /// such as the lead and the helix angle, the other then follows.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        self.0.change(&[(name, value)])
    }

    /// Solves as the window does, meshes included.
    pub fn solve(&self) -> Result<Solution> {
        self.0.solve(true, Cancel::default())
    }

    /// Gives the same values, curves and findings sooner, as `axode solve` does.
    pub fn solve_without_meshes(&self) -> Result<Solution> {
        self.0.solve(false, Cancel::default())
    }
}
