//! What solving gives: plain data, which the window, the command line and the exports only present.

use super::{
    CloseUp, Curve, Fault, Finding, Ground, Message, MessageId, NamedPath, NextJob, Offer,
    Parameter, Plot, Scene, Table, ToolDrawing, Toolpath, Unit, Value, msg,
};
use crate::body::Body;
use crate::envelope::Envelope;
use crate::geometry::*;
use std::sync::Arc;

/// The values, curves and findings of a solved project.
#[derive(Clone, Debug, Default)]
pub struct Solution {
    pub(crate) values: Vec<Figure>,
    /// The names of the few values that matter most, which are shown first and in this order.
    pub(crate) leading: Vec<&'static str>,
    pub(crate) plots: Vec<Plot>,
    pub(crate) tables: Vec<Table>,
    pub(crate) findings: Vec<Finding>,
    pub(crate) next_jobs: Vec<NextJob>,
    pub(crate) offers: Vec<Offer>,
    /// Sentences that describe the scheme or the result and are no fault.
    pub(crate) remarks: Vec<Message>,
    /// The class of the motion and its axodes, in a sentence. Only lessons and the free scheme say
    /// it.
    pub(crate) class_remark: Option<Message>,
    /// What the check by material removal said, if it found nothing wrong. It is also among the
    /// remarks.
    pub(crate) check_remark: Option<Message>,
    pub(crate) scene: Scene,
    /// What a study found the machine's axes to do.
    pub(crate) toolpath: Option<Arc<Toolpath>>,
    /// The whole tool, where the scheme designs one.
    pub(crate) tool_drawing: Option<Arc<ToolDrawing>>,
    /// The part, where it is ground along paths.
    pub(crate) ground: Option<Arc<Ground>>,
    pub(crate) close_up: Option<CloseUp>,
    /// Each run of the engine; the first is the one that the plots' places refer to.
    pub(crate) envelopes: Vec<Arc<Envelope>>,
    pub(crate) hobbings: Vec<Hobbing>,
    pub(crate) grindings: Vec<Grinding>,
    /// The labels of values that came out as no number.
    pub(crate) undefined: Vec<MessageId>,
    /// The wanted profile, in the coordinates in which it would be given.
    pub(crate) result: Option<Profile>,
    /// The parameters that describe the wanted body, for when the result is taken as given.
    pub(crate) as_given: Vec<(&'static str, Value)>,
    /// The length along the drawing, and how far the cut is from it there.
    pub(crate) offsets: Vec<(f64, f64)>,
    /// The numbers that a ready-made profile offers for the scheme's parameters.
    pub(crate) implied: Vec<(&'static str, f64)>,
    /// The name of the curve that was asked for.
    pub(crate) wanted: &'static str,
    /// The radius or height of the blank, given or implied.
    pub(crate) blank: Option<f64>,
}

/// A hob, and the cut of its rack, which it should make by itself too.
#[derive(Clone, Debug)]
pub struct Hobbing {
    pub hob: Body,
    pub thread: Profile,
    pub cut: Arc<Envelope>,
}

/// A wheel that grinds a tool's flank, and points of the edges that it should leave.
#[derive(Clone, Debug)]
pub struct Grinding {
    pub wheel: Body,
    /// With its material on the left.
    pub profile: Profile,
    pub tool_motion: Twist,
    /// Each point, and the times between which the wheel passes it.
    pub points: Vec<(V3, (f64, f64))>,
}

/// What a value is about, which is the heading that it is shown under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Part,
    Tool,
    Setting,
    Checks,
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub topic: Topic,
    pub name: &'static str,
    pub label: MessageId,
    pub unit: Unit,
    pub value: f64,
}

impl Solution {
    /// A named value, in millimetres or degrees.
    pub fn value(&self, name: &str) -> Option<f64> {
        self.values
            .iter()
            .find(|figure| figure.name == name)
            .map(|figure| figure.value)
    }

    /// A named curve as polylines, within the project's tolerance of the exact curve.
    pub fn curve(&self, name: &str) -> Option<Vec<Vec<[f64; 2]>>> {
        let (_, curve) = self.named_curves().find(|(key, _)| *key == name)?;
        Some(
            curve
                .polylines()
                .into_iter()
                .map(|line| line.into_iter().map(Into::into).collect())
                .collect(),
        )
    }

    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// What a parameter that was left to `auto` came to.
    pub(crate) fn implied(&self, parameter: &Parameter) -> Option<f64> {
        let stated = self
            .implied
            .iter()
            .find(|(name, _)| *name == parameter.name)
            .map(|(_, number)| *number);
        stated.or(self
            .value(parameter.name)
            .filter(|_| parameter.default.is_none()))
    }

    pub(crate) fn named_curves(&self) -> impl Iterator<Item = (&'static str, &Curve)> {
        self.plots
            .iter()
            .flat_map(|plot| &plot.curves)
            .filter_map(|curve| Some((curve.name?, curve)))
    }

    pub(crate) fn named_paths(&self) -> &[NamedPath] {
        self.ground.as_ref().map_or(&[], |ground| &ground.paths)
    }

    /// Adds a value or replaces the one of that name. One that is no number is held back for
    /// [`Self::report_undefined`].
    pub(crate) fn put(
        &mut self,
        topic: Topic,
        name: &'static str,
        label: MessageId,
        unit: Unit,
        value: f64,
    ) {
        self.values.retain(|figure| figure.name != name);
        self.undefined.retain(|known| *known != label);
        if value.is_finite() {
            self.values.push(Figure {
                topic,
                name,
                label,
                unit,
                value: value + 0.0,
            });
        } else {
            self.undefined.push(label);
        }
    }

    pub(crate) fn remark(&mut self, sentence: impl Into<Message>) {
        self.remarks.push(sentence.into());
    }

    /// The findings that are more than notes.
    pub(crate) fn faults(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| finding.is_fault())
    }

    pub(crate) fn has_fault(&self, is_meant: impl Fn(Fault) -> bool) -> bool {
        self.findings.iter().any(|finding| is_meant(finding.fault))
    }

    pub(crate) fn report_undefined(&mut self) {
        for label in std::mem::take(&mut self.undefined) {
            let message = msg!(has_no_value_in_this_setting, label);
            self.findings
                .push(Finding::new(Fault::Undefined, message, msg!(if_you_need)));
        }
    }
}
