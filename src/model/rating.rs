//! How much a finding matters, and what its size is the size of.

use super::{Fault, MessageId, msg};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It is so, and does no harm.
    Note,
    /// The part is made, but not as drawn, or at some risk.
    Warning,
    /// There is no result that can be used.
    Error,
}

impl Severity {
    pub fn key(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }

    pub fn label(self) -> MessageId {
        match self {
            Self::Note => msg!(severity_note),
            Self::Warning => msg!(severity_warning),
            Self::Error => msg!(severity_error),
        }
    }
}

/// What the size of a finding measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// What is left on the part, along its normal.
    ResidualStock,
    /// How deep the tool cuts into the part, along its normal.
    Overcut,
    /// How far the part's surface is off either way, along its normal.
    FormError,
    /// How far a tip, a root or the end of a flank is from where it should be, along the radius.
    Radial,
    /// A distance on the tool, where there is no cut part to measure.
    OnTool,
    /// How far Axode's own result is off.
    ErrorOfResult,
}

impl Measure {
    /// Its key in JSON, its label, and its definition.
    fn names(self) -> (&'static str, MessageId, MessageId) {
        match self {
            Self::ResidualStock => (
                "residual_stock",
                msg!(size_residual_stock),
                msg!(size_residual_stock_help),
            ),
            Self::Overcut => ("overcut", msg!(size_overcut), msg!(size_overcut_help)),
            Self::FormError => (
                "form_error",
                msg!(size_form_error),
                msg!(size_form_error_help),
            ),
            Self::Radial => ("radial", msg!(size_radial), msg!(size_radial_help)),
            Self::OnTool => ("on_tool", msg!(size_on_tool), msg!(size_on_tool_help)),
            Self::ErrorOfResult => (
                "error_of_result",
                msg!(size_error_of_result),
                msg!(size_error_of_result_help),
            ),
        }
    }

    pub fn key(self) -> &'static str {
        self.names().0
    }

    pub fn label(self) -> MessageId {
        self.names().1
    }

    pub fn help(self) -> MessageId {
        self.names().2
    }
}

impl Fault {
    pub(super) fn usual_severity(self) -> Severity {
        match self {
            Self::CutThrough | Self::OutOfReach | Self::Disagreement { .. } | Self::NO_CONTACT => {
                Severity::Error
            }
            _ => Severity::Warning,
        }
    }

    pub(super) fn usual_measure(self) -> Measure {
        match self {
            Self::NoContact { .. }
            | Self::Transition { .. }
            | Self::PointedTool { .. }
            | Self::Uncut { .. }
            | Self::Wear { .. }
            | Self::TightHollow { .. } => Measure::ResidualStock,
            Self::Undercut { .. }
            | Self::Gouge { .. }
            | Self::Outside { .. }
            | Self::TipInterference { .. }
            | Self::FeedInterference { .. }
            | Self::Collision { .. } => Measure::Overcut,
            Self::Pointed { .. }
            | Self::NoLand { .. }
            | Self::FormDiameter { .. }
            | Self::RootDiameter { .. } => Measure::Radial,
            Self::ToolTipRadius { .. } => Measure::OnTool,
            Self::Inexact { .. } | Self::Disagreement { .. } => Measure::ErrorOfResult,
            // The others are errors of form, or have no size.
            _ => Measure::FormError,
        }
    }

    /// Whether a small size makes it harmless. That is not so for a lost land or a collision, for
    /// a size that has a tolerance of its own, or for a result that the check does not confirm.
    pub fn is_harmless_if_small(self) -> bool {
        !matches!(
            self,
            Self::Pointed { .. }
                | Self::NoLand { .. }
                | Self::Collision { .. }
                | Self::FormError { .. }
                | Self::FormDiameter { .. }
                | Self::RootDiameter { .. }
                | Self::Disagreement { .. }
        )
    }
}
