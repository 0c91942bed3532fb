//! What cannot be made as drawn, and what to do about it.

use super::{Measure, Message, MessageId, Severity, msg, say};
use crate::geometry::{V2, V3};
use std::sync::OnceLock;

/// What is wrong, with its measure. Lengths are in millimetres; `None` is too small to measure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The first condition of forming fails: no moment of the motion gives contact.
    NoContact {
        uncut: Option<f64>,
    },
    /// The second fails: forming one place would cut into another.
    Undercut {
        depth: Option<f64>,
        /// The place is cut from afar, and not by a cusp beside it.
        is_remote: bool,
    },
    /// The third fails: the tool's surfaces cross at a hollow corner.
    Transition {
        uncut: Option<f64>,
    },
    /// The tool's flanks meet before they reach the root.
    PointedTool {
        uncut: f64,
    },
    /// The part's flanks meet before they reach the tip.
    Pointed {
        lost_height: f64,
    },
    /// The tool's tooth has no room for its tip radius.
    ToolTipRadius {
        excess: f64,
    },
    /// A given tool leaves material on the drawing.
    Uncut {
        thickness: f64,
    },
    /// A given tool cuts into the drawing.
    Gouge {
        depth: f64,
    },
    /// No core is left.
    CutThrough,
    /// Neighbouring grooves run into each other.
    NoLand {
        lost_height: f64,
    },
    /// The third method's tool leaves the first method's body.
    Outside {
        depth: f64,
    },
    /// The setting does not suit the worn wheel.
    Wear {
        uncut: Option<f64>,
    },
    /// The tool's tips strike a ring's tips as they roll.
    TipInterference {
        depth: Option<f64>,
    },
    /// They strike them as the tool is fed in.
    FeedInterference {
        depth: f64,
    },
    /// Something other than the working edge runs into the part.
    Collision {
        depth: f64,
    },
    /// A hollow is tighter than a round tool.
    TightHollow {
        uncut: Option<f64>,
    },
    /// The machine cannot bring the tool to a place.
    OutOfReach,
    FormError {
        error: f64,
    },
    /// The working clearance is too small.
    Clearance,
    /// The ridges between turns stand higher than the stock.
    Feed,
    /// The tip cuts with a part of the edge that the stock has notched.
    Notch,
    /// The involute ends so far, radially, short of the required form diameter.
    FormDiameter {
        shortfall: f64,
    },
    /// The root radius is off by more than its tolerance.
    RootDiameter {
        error: f64,
    },
    /// The teeth's thickness is not what the rest of their data suggests.
    Thickness,
    /// The tool's body is too thin, too short or too wide for its work.
    ToolBody,
    /// The tool cannot be reground as far as it should.
    ShortLife,
    /// The result runs out of the largest window.
    Overflow,
    /// A point's contact was not found.
    Inexact {
        error: f64,
    },
    /// The round trip could not be made.
    Unchecked,
    /// Material removal disagrees with the result.
    Disagreement {
        distance: f64,
    },
    /// A value came out as no number.
    Undefined,
}

impl Fault {
    /// Its key in JSON and in sweeps, and its heading.
    fn names(self) -> (&'static str, MessageId) {
        match self {
            Self::NoContact { .. } => ("no_contact", msg!(fault_no_contact)),
            Self::Undercut { .. } => ("undercut", msg!(fault_undercut)),
            Self::Transition { .. } => ("transition", msg!(fault_transition)),
            Self::PointedTool { .. } => ("pointed_tool", msg!(fault_pointed_tool)),
            Self::Pointed { .. } => ("pointed", msg!(fault_pointed)),
            Self::ToolTipRadius { .. } => ("tool_tip_radius", msg!(fault_tool_tip_radius)),
            Self::Uncut { .. } => ("uncut", msg!(fault_uncut)),
            Self::Gouge { .. } => ("gouge", msg!(fault_gouge)),
            Self::CutThrough => ("cut_through", msg!(fault_cut_through)),
            Self::NoLand { .. } => ("no_land", msg!(fault_no_land)),
            Self::Outside { .. } => ("outside", msg!(fault_outside)),
            Self::Wear { .. } => ("wear", msg!(fault_wear)),
            Self::TipInterference { .. } => ("tip_interference", msg!(fault_tip_interference)),
            Self::FeedInterference { .. } => ("feed_interference", msg!(fault_feed_interference)),
            Self::Collision { .. } => ("collision", msg!(fault_collision)),
            Self::TightHollow { .. } => ("tight_hollow", msg!(fault_tight_hollow)),
            Self::OutOfReach => ("out_of_reach", msg!(fault_out_of_reach)),
            Self::FormError { .. } => ("form_error", msg!(fault_form_error)),
            Self::Clearance => ("clearance", msg!(fault_clearance)),
            Self::Feed => ("feed", msg!(fault_feed)),
            Self::Notch => ("notch", msg!(fault_notch)),
            Self::FormDiameter { .. } => ("form_diameter", msg!(fault_form_diameter)),
            Self::RootDiameter { .. } => ("root_diameter", msg!(fault_root_diameter)),
            Self::Thickness => ("thickness", msg!(fault_thickness)),
            Self::ToolBody => ("tool_body", msg!(fault_tool_body)),
            Self::ShortLife => ("short_life", msg!(fault_short_life)),
            Self::Overflow => ("overflow", msg!(fault_overflow)),
            Self::Inexact { .. } => ("inexact", msg!(fault_inexact)),
            Self::Unchecked => ("unchecked", msg!(fault_unchecked)),
            Self::Disagreement { .. } => ("disagreement", msg!(fault_disagreement)),
            Self::Undefined => ("undefined", msg!(fault_undefined)),
        }
    }

    pub fn key(self) -> &'static str {
        self.names().0
    }

    pub fn heading(self) -> MessageId {
        self.names().1
    }

    pub fn size(self) -> Option<f64> {
        match self {
            Self::NoContact { uncut }
            | Self::Transition { uncut }
            | Self::Wear { uncut }
            | Self::TightHollow { uncut } => uncut,
            Self::Undercut { depth, .. } | Self::TipInterference { depth } => depth,
            Self::PointedTool { uncut: size }
            | Self::Pointed { lost_height: size }
            | Self::ToolTipRadius { excess: size }
            | Self::Uncut { thickness: size }
            | Self::Gouge { depth: size }
            | Self::NoLand { lost_height: size }
            | Self::Outside { depth: size }
            | Self::FeedInterference { depth: size }
            | Self::Collision { depth: size }
            | Self::FormError { error: size }
            | Self::FormDiameter { shortfall: size }
            | Self::RootDiameter { error: size }
            | Self::Inexact { error: size }
            | Self::Disagreement { distance: size } => Some(size),
            Self::CutThrough
            | Self::OutOfReach
            | Self::Clearance
            | Self::Feed
            | Self::Notch
            | Self::Thickness
            | Self::ToolBody
            | Self::ShortLife
            | Self::Overflow
            | Self::Unchecked
            | Self::Undefined => None,
        }
    }

    /// An undercut of a measured depth, beside its cause.
    pub fn undercut(depth: f64) -> Self {
        Self::Undercut {
            depth: Some(depth),
            is_remote: false,
        }
    }

    /// There is no contact at all, so nothing can be measured.
    pub const NO_CONTACT: Self = Self::NoContact { uncut: None };
}

/// Something that cannot be made as drawn, and why.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(crate) fault: Fault,
    pub(crate) severity: Severity,
    /// What its size is the size of.
    pub(crate) measure: Measure,
    pub(crate) message: Message,
    /// What to change.
    pub(crate) advice: Message,
    /// Where it is worst, in the coordinates of the first of the marks.
    pub(crate) place: Option<V2>,
    /// The stretch that it concerns, in each plot that can show it.
    pub(crate) marks: Vec<(&'static str, Vec<V2>)>,
    /// The same stretch on the part in 3D.
    pub(crate) on_part: Vec<V3>,
    /// The same fault on the opposite flank, which is then no finding by itself.
    pub(crate) twin: Option<Box<Finding>>,
    /// The message in English, once a program has asked for it.
    pub(crate) english: OnceLock<String>,
}

impl Default for Finding {
    fn default() -> Self {
        Self::new(Fault::Undefined, Message::EMPTY, Message::EMPTY)
    }
}

impl Finding {
    pub(crate) fn new(
        fault: Fault,
        message: impl Into<Message>,
        advice: impl Into<Message>,
    ) -> Self {
        Self {
            fault,
            severity: fault.usual_severity(),
            measure: fault.usual_measure(),
            message: message.into(),
            advice: advice.into(),
            place: None,
            marks: Vec::new(),
            on_part: Vec::new(),
            twin: None,
            english: OnceLock::new(),
        }
    }

    pub(crate) fn rated(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    pub(crate) fn measuring(self, measure: Measure) -> Self {
        Self { measure, ..self }
    }

    pub(crate) fn saying_too(self, sentence: impl Into<Message>) -> Self {
        Self {
            message: say::sentences([self.message, sentence.into()]),
            english: OnceLock::new(),
            ..self
        }
    }

    /// Whether it is more than a note.
    pub(crate) fn is_fault(&self) -> bool {
        self.severity > Severity::Note
    }

    /// The finding itself, and its mirror image if it has one.
    pub(crate) fn with_twin(&self) -> impl Iterator<Item = &Self> {
        [self].into_iter().chain(self.twin.as_deref())
    }

    /// Its size, after the words that say what that is.
    pub(crate) fn named_size(&self) -> Option<Message> {
        Some(say::joined(
            " ",
            [self.measure.label().into(), say::size(self.size()?)],
        ))
    }

    /// Marks the one point of a plot that it concerns.
    pub(crate) fn at(self, plot: &'static str, place: V2) -> Self {
        Self {
            place: Some(place),
            marks: vec![(plot, vec![place])],
            ..self
        }
    }

    /// `no_contact`, `undercut`, `transition`, or one of the other kinds that the manual lists.
    pub fn kind(&self) -> &str {
        self.fault.key()
    }

    /// `note` if it does no harm, `warning` if the part is made but not as drawn, and `error` if
    /// there is no result that can be used.
    pub fn severity(&self) -> &str {
        self.severity.key()
    }

    /// What [`Self::size`] is the size of: `residual_stock`, `overcut`, or another that the manual
    /// lists.
    pub fn size_of(&self) -> Option<&str> {
        self.size().map(|_| self.measure.key())
    }

    /// In millimetres, where the fault has one.
    pub fn size(&self) -> Option<f64> {
        self.fault.size()
    }
}

/// A better value for a parameter, which the user can adopt.
#[derive(Clone, Debug)]
pub struct Offer {
    pub parameter: &'static str,
    pub value: f64,
    pub reason: MessageId,
}
