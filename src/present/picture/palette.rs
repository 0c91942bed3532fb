//! Colours and pens. Part, tool and contact keep one colour each, which colour-blind eyes can tell
//! apart.

use crate::geometry::Origin;
use crate::model::{Role, Style};

pub type Rgb = [u8; 3];

pub const PART: Rgb = [70, 150, 215];
pub const TOOL: Rgb = [230, 159, 0];
pub const CONTACT: Rgb = [226, 20, 130];
pub const UNCUT: Rgb = [245, 230, 60];
pub const GOUGE: Rgb = [200, 40, 20];
pub const GREY: Rgb = [135, 140, 148];
const BLANK: Rgb = [150, 180, 208];
/// An envelope before it is trimmed.
const RAW: Rgb = [150, 110, 90];
/// A tool's body is steel with a tint of its colour, and its working surface looks like a coating.
const BODY_TINT: f64 = 0.06;
const OPERATION_TINT: f64 = 0.3;
const STEEL: Rgb = [194, 195, 198];
/// The face where a body is cut open.
pub const CUT_FACE: Rgb = [226, 232, 238];
/// An edge is its body's colour with this share of black.
const EDGE_DARKNESS: f64 = 0.68;
/// The first series of a chart has the colour of this piece, which is a blue like the part's.
const FIRST_SERIES: usize = 3;
const PIECES: [Rgb; 7] = [
    [0, 158, 115],
    [136, 102, 221],
    [213, 94, 0],
    [20, 170, 200],
    [160, 150, 20],
    [204, 121, 167],
    [60, 110, 230],
];

pub fn piece(index: usize) -> Rgb {
    PIECES[index % PIECES.len()]
}

pub fn mix(from: Rgb, to: Rgb, share: f64) -> Rgb {
    [0, 1, 2]
        .map(|i| crate::geometry::lerp(from[i].into(), to[i].into(), share.clamp(0.0, 1.0)) as u8)
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Rgb,
    pub width: f32,
    pub opacity: f32,
    pub dashed: bool,
    /// Points, and no line through them.
    pub dots: bool,
}

/// The table of how each style is drawn. Widths are in points: results are bold, and construction
/// is thin.
pub fn pen(style: Style, origin: Option<Origin>) -> Pen {
    let solid = |colour: Rgb, width: f32| Pen {
        colour,
        width,
        opacity: 1.0,
        dashed: false,
        dots: false,
    };
    match style {
        Style::Pieces => solid(
            if let Some(Origin::Piece(i)) = origin {
                piece(i)
            } else {
                GREY
            },
            2.4,
        ),
        Style::Part => solid(PART, 1.8),
        Style::Tool => solid(TOOL, 1.8),
        Style::Contact => solid(CONTACT, 1.3),
        Style::Context => Pen {
            opacity: 0.7,
            ..solid(GREY, 1.0)
        },
        Style::Guide => Pen {
            dashed: true,
            ..solid(GREY, 1.0)
        },
        Style::Drawing => Pen {
            dashed: true,
            ..solid(PART, 1.6)
        },
        Style::Magnified => solid(GOUGE, 1.4),
        Style::Raw => Pen {
            opacity: 0.85,
            ..solid(RAW, 1.0)
        },
        Style::Cusps => Pen {
            dots: true,
            ..solid(GOUGE, 1.5)
        },
        Style::Family => Pen {
            opacity: 0.4,
            ..solid(TOOL, 1.0)
        },
        Style::Series(i) => solid(piece(i + FIRST_SERIES), 1.4),
    }
}

/// The colour of a point of a mesh. A deviation shows in full at `allowed`.
pub fn surface(role: Role, tag: Option<f32>, allowed: f64) -> Rgb {
    match (role, tag.map(f64::from)) {
        (Role::Part, None) => BLANK,
        (Role::Part, Some(deviation)) => mix(
            PART,
            if deviation > 0.0 { UNCUT } else { GOUGE },
            deviation.abs() / allowed,
        ),
        (Role::Tool, None) => mix(STEEL, TOOL, BODY_TINT),
        (Role::Tool, Some(_)) => TOOL,
        (Role::Auxiliary, _) => piece(0),
        (Role::Generating, _) => piece(1),
    }
}

/// Ground steel, with a tint of the colour of the operation that has ground it.
pub fn ground(operation: Option<usize>) -> Rgb {
    operation.map_or(STEEL, |number| mix(STEEL, piece(number), OPERATION_TINT))
}

/// The colour of a body's edges and silhouettes.
pub fn edge(role: Role) -> Rgb {
    mix(surface(role, None, 1.0), [0; 3], EDGE_DARKNESS)
}
