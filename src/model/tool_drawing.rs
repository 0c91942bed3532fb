//! What the drawing of a tool shows, before it is laid out on a sheet.
//!
//! Each view is at full size, in millimetres and in its own coordinates. The sheet chooses the
//! scales, and stacks the dimensions outside their view.

use super::{Message, MessageId};
use crate::geometry::*;

#[derive(Clone, Debug)]
pub struct ToolDrawing {
    /// What the tool is called in the title block, such as "Hob".
    pub name: MessageId,
    /// The whole tool, from left to right. They share one scale, and their y = 0 is in line.
    pub views: Vec<View>,
    /// The working profile, which is enlarged. The sheet numbers its arcs, and lists them.
    pub profile: Profile,
    /// The section that the profile is in, and its own lines and dimensions. Without any
    /// dimensions, it gets its width and height.
    pub profile_view: View,
    pub tables: Vec<DataTable>,
    /// Sentences for whoever makes the tool.
    pub notes: Vec<Message>,
}

#[derive(Clone, Debug)]
pub struct View {
    pub title: MessageId,
    pub lines: Vec<(LineKind, Profile)>,
    /// The closed outlines of what a section cuts.
    pub hatched: Vec<Profile>,
    pub dimensions: Vec<Dimension>,
}

/// As ISO 128 has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    Outline,
    Thin,
    /// Axes, and pitch and datum lines.
    Centre,
    Hidden,
}

/// The side of a view on which a dimension stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Margin {
    /// Here and below, it measures along x.
    Above,
    Below,
    /// Here and on the right, it measures along y.
    Left,
    Right,
}

/// Its number is always measured from its points.
#[derive(Clone, Copy, Debug)]
pub enum Dimension {
    Length {
        ends: [V2; 2],
        margin: Margin,
    },
    /// The same, with the sign of a diameter.
    Diameter {
        ends: [V2; 2],
        margin: Margin,
    },
    Radius {
        centre: V2,
        on_arc: V2,
    },
    /// The smaller angle between the rays to two points, which lie on what is measured.
    Angle {
        vertex: V2,
        ends: [V2; 2],
    },
}

#[derive(Clone, Debug)]
pub struct DataTable {
    pub title: MessageId,
    /// Each label and its value.
    pub rows: Vec<(MessageId, Message)>,
}

impl View {
    pub fn new(title: MessageId) -> Self {
        Self {
            title,
            lines: Vec::new(),
            hatched: Vec::new(),
            dimensions: Vec::new(),
        }
    }

    pub fn draw(&mut self, kind: LineKind, profile: Profile) {
        self.lines.push((kind, profile));
    }

    /// Straight lines through some points.
    pub fn polyline(&mut self, kind: LineKind, points: &[V2]) {
        let lines = points.windows(2).map(|pair| Shape::Line(pair[0], pair[1]));
        self.draw(kind, Profile::of(lines));
    }
}
