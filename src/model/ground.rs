//! What goes into, and comes out of, the schemes that grind a blank along paths.

use super::{Field, Message, MessageId, Scene, msg};
use crate::envelope::Workpiece;
use crate::geometry::*;
use std::sync::Arc;

impl Field {
    pub const PATH: Self = Self::labelled("path", msg!(wheel_path));
    pub const BLANK: Self = Self::labelled("blank", msg!(blank));
}

/// An earlier operation that a project has kept, with its own wheel and path.
#[derive(Clone)]
pub struct KeptOperation {
    pub name: String,
    pub wheel: Profile,
    pub path: Path,
    pub grooves: usize,
}

/// What such a scheme is given besides its numbers.
#[derive(Clone, Default)]
pub struct GrindingInput {
    /// It has no rows unless a table was loaded.
    pub table: Path,
    /// Those that are switched on, in their order.
    pub kept: Vec<KeptOperation>,
    /// A drawn blank, as (z, radius).
    pub blank: Option<Profile>,
    /// Takes a first, coarse picture while the work goes on.
    pub preview: Option<Arc<dyn Fn(Scene) + Send + Sync>>,
}

/// A path that can be exported as a table.
#[derive(Clone, Debug)]
pub struct NamedPath {
    pub name: &'static str,
    pub label: MessageId,
    pub path: Path,
}

/// A ground part.
#[derive(Clone, Debug)]
pub struct Ground {
    pub workpiece: Arc<Workpiece>,
    /// The sections that are delivered, each with the name of its curve and its plane.
    pub sections: Vec<(&'static str, Frame, Slice)>,
    pub paths: Vec<NamedPath>,
    /// The part is itself a tool.
    pub is_cutter: bool,
}

/// How a scene shows operations. Its first solid is the part, whose tags are their numbers, and
/// each further one is a wheel.
#[derive(Clone, Debug)]
pub struct Operations {
    /// By their numbers. A number that is not used has an empty name.
    pub names: Vec<Message>,
    /// For each wheel, the number of its operation and the times in which it works.
    pub at_work: Vec<(usize, std::ops::Range<f64>)>,
    /// Points round the stretch of the part that is ground.
    pub close_up: Vec<V3>,
}

impl Operations {
    pub fn is_at_work(&self, solid: usize, time: f64) -> bool {
        let span = solid
            .checked_sub(1)
            .and_then(|wheel| self.at_work.get(wheel));
        span.is_some_and(|(_, times)| times.contains(&time))
    }

    /// The numbers and names in the order of grinding; or, at a moment, of the one that is at work.
    pub fn named(&self, moment: Option<f64>) -> Vec<(usize, Message)> {
        let shown = self
            .at_work
            .iter()
            .filter(|(_, times)| moment.is_none_or(|time| times.contains(&time)));
        let mut numbers: Vec<usize> = shown.map(|(number, _)| *number).collect();
        numbers.dedup();
        numbers
            .into_iter()
            .map(|number| (number, self.names[number].clone()))
            .collect()
    }
}

/// The words of a list of operations, each with whether it is switched on. A minus switches off.
pub fn listed_steps(text: &str) -> Vec<(&str, bool)> {
    let words = text.split([',', ';', ' ']).filter(|word| !word.is_empty());
    words
        .map(|word| {
            word.strip_prefix('-')
                .map_or((word, true), |word| (word, false))
        })
        .collect()
}

pub fn list_of_steps(steps: &[(&str, bool)]) -> String {
    let word = |&(word, is_on): &(&str, bool)| format!("{}{word}", if is_on { "" } else { "-" });
    Vec::from_iter(steps.iter().map(word)).join(", ")
}
