//! What a file holds, in the file's coordinates.

use super::{LengthUnit, Options};
use crate::exchange::{dxf, table};
use crate::files;
use crate::geometry::*;
use crate::model::{Error, Message, Note, Result, fixed, guarded, msg, say};
use crate::present::language::plain;
use std::collections::BTreeMap;
use std::path::Path;

/// A file's numbers are quoted with so many decimals, which is as finely as drawings state them.
const QUOTED_DECIMALS: usize = 4;
/// The kind of a file is told from so many bytes, which leaves room for comments before a section.
const HEAD_LENGTH: usize = 2000;

#[derive(Clone, Debug)]
pub enum Figure {
    Curves(Profile),
    Points(Vec<V2>),
}

/// One chain of a file, in the file's units.
#[derive(Clone, Debug)]
pub struct Contour {
    /// Its layer or worksheet. It is empty if there is none, or more than one.
    pub layer: String,
    /// A centre line or the like, which is never picked unasked.
    pub auxiliary: bool,
    pub spans_layers: bool,
    pub closed: bool,
    pub figure: Figure,
}

/// Something in a file that was left out. The text is the kind of a DXF entity, or a block's name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Skipped {
    /// An entity that is no curve, such as a text or a dimension.
    Entity(String),
    Hidden(String),
    InPaperSpace(String),
    OutOfPlane(String),
    WithoutRadius(String),
    MissingBlock(String),
    ExternalReference(String),
    PolylineMesh,
    Duplicate,
    RowOfTotals,
    SheetWithoutCells,
}

/// All that was read from a file.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub contours: Vec<Contour>,
    /// The unit that the file declares.
    pub unit: Option<LengthUnit>,
    /// What was left out, and how many of each.
    pub skipped: BTreeMap<Skipped, usize>,
    pub notes: Vec<Note>,
    /// The step to which a drawing's coordinates were rounded, or 0.
    pub rounding: f64,
    /// The first scale other than 1:1, such as 5:1, that a text on the drawing states.
    pub stated_scale: Option<String>,
}

/// A point in a file's coordinates, which are never converted to the user's unit.
pub fn place_in_file(at: V2) -> Message {
    say::verbatim(format!(
        "({}, {})",
        fixed(at.x, QUOTED_DECIMALS),
        fixed(at.y, QUOTED_DECIMALS)
    ))
}

/// The decimal step to which all the numbers were rounded, or 0 unless it is 0.01, 0.001 or 0.0001.
pub fn rounding_step(numbers: impl Iterator<Item = f64> + Clone) -> f64 {
    /// Multiples of this were chosen by a designer, and not rounded.
    const CHOSEN_STEP: f64 = 0.1;
    /// Finer rounding than these is of no account.
    const STEPS: [f64; 3] = [0.01, 1e-3, 1e-4];
    /// In steps. It allows for a decimal fraction not being exact in binary.
    const SLACK: f64 = 1e-4;
    let divides = |step: &f64| {
        numbers
            .clone()
            .all(|number| (number / step - (number / step).round()).abs() < SLACK)
    };
    if divides(&CHOSEN_STEP) {
        0.0
    } else {
        STEPS.into_iter().find(divides).unwrap_or(0.0)
    }
}

impl Skipped {
    fn name(&self) -> Message {
        match self {
            Self::Entity(kind) => say::verbatim(kind),
            Self::Hidden(kind) => msg!(skipped_hidden, kind),
            Self::InPaperSpace(kind) => msg!(skipped_in_paper_space, kind),
            Self::OutOfPlane(kind) => msg!(skipped_out_of_plane, kind),
            Self::WithoutRadius(kind) => msg!(skipped_without_radius, kind),
            Self::MissingBlock(name) => msg!(skipped_missing_block, name),
            Self::ExternalReference(name) => msg!(skipped_external_reference, name),
            Self::PolylineMesh => msg!(skipped_polyline_mesh).into(),
            Self::Duplicate => msg!(skipped_duplicate).into(),
            Self::RowOfTotals => msg!(skipped_row_of_totals).into(),
            Self::SheetWithoutCells => msg!(skipped_sheet_without_cells).into(),
        }
    }
}

impl Contour {
    pub fn sketch(&self) -> Vec<V2> {
        match &self.figure {
            Figure::Curves(profile) => profile.sketch(),
            Figure::Points(points) => points.clone(),
        }
    }

    pub fn bounds(&self) -> Bounds {
        match &self.figure {
            Figure::Curves(profile) => {
                let (x, y) = (profile.range(|p| p.x), profile.range(|p| p.y));
                Bounds {
                    min: v2(x.0, y.0),
                    max: v2(x.1, y.1),
                }
            }
            Figure::Points(points) => Bounds::of(points.iter().copied()),
        }
    }

    /// Its curves, unless it is a table's points.
    pub(super) fn curves(&self) -> Option<&Profile> {
        if let Figure::Curves(profile) = &self.figure {
            Some(profile)
        } else {
            None
        }
    }

    pub(super) fn pieces(&self) -> usize {
        match &self.figure {
            Figure::Curves(profile) => profile
                .segments
                .chunk_by(|a, b| a.origin == b.origin)
                .count(),
            Figure::Points(points) => points.len(),
        }
    }

    pub fn describe(&self) -> Message {
        let mut facts = Vec::new();
        if self.spans_layers {
            facts.push(msg!(several_layers).into());
        } else if !self.layer.is_empty() {
            facts.push(msg!(contour_layer, layer = self.layer));
        }
        facts.push(
            if self.closed {
                msg!(contour_is_closed)
            } else {
                msg!(contour_is_open)
            }
            .into(),
        );
        let count = self.pieces();
        facts.push(match self.figure {
            Figure::Curves(_) => msg!(contour_pieces, count),
            Figure::Points(_) => msg!(contour_points, count),
        });
        let Bounds { min, max } = self.bounds();
        let [width, height] =
            [max.x - min.x, max.y - min.y].map(|side| say::decimal(side, QUOTED_DECIMALS));
        facts.push(msg!(
            contour_extent,
            width,
            height,
            corner = place_in_file(min)
        ));
        if self.auxiliary {
            facts.push(msg!(contour_is_auxiliary).into());
        }
        say::list(facts)
    }
}

impl Sheet {
    pub fn open(path: &Path, options: &Options) -> Result<Self> {
        let is_dxf = path
            .extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("dxf"));
        Self::read(&files::read(path)?, is_dxf, options)
            .map_err(|error| error.within(path.display()))
    }

    /// The kind of file is told by its content.
    pub fn read(bytes: &[u8], named_dxf: bool, options: &Options) -> Result<Self> {
        let head = files::decode(&bytes[..bytes.len().min(HEAD_LENGTH)], None);
        let looks_like_dxf =
            head.starts_with("AutoCAD Binary") || head.lines().any(|line| line.trim() == "SECTION");
        guarded(|| match bytes {
            [] => Err(Error::new(msg!(file_is_empty))),
            [b'P', b'K', 3, 4, ..] => table::read_workbook(bytes, options),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Err(Error::new(msg!(is_old_excel_workbook))),
            [b'A', b'C', b'1', b'0', ..] => Err(Error::new(msg!(is_dwg_drawing))),
            _ if named_dxf || looks_like_dxf => dxf::read(bytes),
            _ => table::read_text(&files::decode(bytes, None), options),
        })
    }

    pub fn skip(&mut self, what: Skipped) {
        *self.skipped.entry(what).or_default() += 1;
    }

    /// What was left out, if anything, in the order of the English names.
    pub fn skipped_text(&self) -> Option<Message> {
        let mut named: Vec<(Message, usize)> = self
            .skipped
            .iter()
            .map(|(what, count)| (what.name(), *count))
            .collect();
        named.sort_by_cached_key(|(name, _)| plain(name));
        let items = named
            .iter()
            .map(|(name, count)| msg!(skipped_item, count, name));
        (!named.is_empty()).then(|| msg!(skipped_items, items = say::list(items)))
    }

    /// All that there is to say about reading the file, whichever contour is taken.
    pub fn reading_notes(&self) -> Vec<Note> {
        self.skipped_text()
            .map(Note::remark)
            .into_iter()
            .chain(self.notes.iter().cloned())
            .collect()
    }

    /// The unit in which the file is read.
    pub fn unit_for(&self, options: &Options) -> LengthUnit {
        options.units.or(self.unit).unwrap_or(LengthUnit::Mm)
    }
}
