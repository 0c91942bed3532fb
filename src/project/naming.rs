//! What the shop calls the space that is cut: a flute, a thread or a tooth space.
//!
//! A scheme knows only a groove. The ready-made profile, or else the process, tells which it is.

use super::Document;
use crate::forming::parameters::{GROOVES, TEETH};
use crate::model::{Given, MessageId, Parameter, Slot, Solution, figure, msg};

/// The words for one kind of space.
struct SpaceWords {
    name: MessageId,
    count: MessageId,
    depth: MessageId,
    width: MessageId,
    angle: MessageId,
    root: MessageId,
}

const FLUTE: SpaceWords = SpaceWords {
    name: msg!(flute_word),
    count: msg!(flutes),
    depth: msg!(flute_depth),
    width: msg!(flute_chord),
    angle: msg!(flute_span),
    root: msg!(core_diameter),
};
const THREAD: SpaceWords = SpaceWords {
    name: msg!(thread_word),
    count: msg!(starts),
    depth: msg!(thread_depth),
    width: msg!(thread_chord),
    angle: msg!(thread_span),
    root: msg!(root_diameter),
};
const TOOTH_SPACE: SpaceWords = SpaceWords {
    name: msg!(tooth_space_word),
    count: msg!(teeth),
    depth: msg!(whole_depth),
    width: msg!(tooth_space_chord),
    angle: msg!(tooth_space_span),
    root: msg!(root_diameter),
};

impl Document {
    /// `None` for a groove that could be any of them.
    fn space_words(&self) -> Option<&'static SpaceWords> {
        let scheme = self.scheme().ok()?;
        let template = self.template().ok()?.filter(|_| self.given == Given::Part);
        let is_toothed = |slot: &Slot| matches!(slot, Slot::Teeth | Slot::RackSpace);
        match template {
            _ if scheme.has(TEETH.name) => Some(&TOOTH_SPACE),
            Some(template) if template.slots.iter().any(is_toothed) => Some(&TOOTH_SPACE),
            Some(template) if template.id.ends_with("flute") => Some(&FLUTE),
            // Every other ready-made groove is that of a screw or a worm.
            Some(template) if template.slots.contains(&Slot::Groove) => Some(&THREAD),
            _ => None,
        }
    }

    /// What the part or the tool is called.
    pub fn body_name(&self, body: Given) -> Option<MessageId> {
        let name = self.scheme().ok()?.side(body).name;
        let words = self.space_words().filter(|_| name == msg!(groove));
        Some(words.map_or(name, |words| words.name))
    }

    /// The label of a parameter, in the words for this part.
    pub fn label_of(&self, parameter: &Parameter) -> MessageId {
        let words = (parameter.label == GROOVES.label).then(|| self.space_words());
        words.flatten().map_or(parameter.label, |words| words.count)
    }

    /// Labels the sizes of the groove in the words for this part.
    pub(super) fn name_space_in(&self, solution: &mut Solution) {
        let Some(words) = self.space_words() else {
            return;
        };
        for figure in &mut solution.values {
            figure.label = match figure.name {
                figure::GROOVE_DEPTH => words.depth,
                figure::GROOVE_WIDTH => words.width,
                figure::GROOVE_ANGLE => words.angle,
                figure::CORE_DIAMETER => words.root,
                _ => figure.label,
            };
        }
    }
}
