//! What a file holds, in its own coordinates.

use super::{LengthUnit, Options};
use crate::exchange::{dxf, table};
use crate::files;
use crate::geometry::*;
use crate::model::{Error, Result, guarded};
use std::collections::BTreeMap;
use std::path::Path;

#[derive(Clone, Debug)]
pub enum Figure {
    Curves(Profile),
    Points(Vec<V2>),
}

/// One chain of a file, in the file's own units.
#[derive(Clone, Debug)]
pub struct Contour {
    pub layer: String,
    /// A centre line or the like, which is never picked unasked.
    pub auxiliary: bool,
    pub spans_layers: bool,
    pub closed: bool,
    pub figure: Figure,
}

/// All that was read from a file.
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub contours: Vec<Contour>,
    /// The unit that the file declares.
    pub unit: Option<LengthUnit>,
    /// What was left out, and how many of each.
    pub skipped: BTreeMap<String, usize>,
    pub notes: Vec<String>,
    /// The step to which a drawing's coordinates were rounded, or 0.
    pub rounding: f64,
    /// A scale such as 5:1 that a text on the drawing states.
    pub stated_scale: Option<String>,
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
                Bounds { min: v2(x.0, y.0), max: v2(x.1, y.1) }
            }
            Figure::Points(points) => Bounds::of(points.iter().copied()),
        }
    }

    pub(super) fn pieces(&self) -> usize {
        match &self.figure {
            Figure::Curves(profile) => profile.segments.chunk_by(|a, b| a.origin == b.origin).count(),
            Figure::Points(points) => points.len(),
        }
    }

    pub fn describe(&self) -> String {
        let (Bounds { min, max }, count) = (self.bounds(), self.pieces());
        let what = if matches!(self.figure, Figure::Points(_)) { "point" } else { "piece" };
        let layer = if self.layer.is_empty() || self.spans_layers { self.layer.clone() } else { format!("layer {}", self.layer) };
        let facts = [
            layer,
            (if self.closed { "closed" } else { "open" }).into(),
            format!("{count} {what}{}", if count == 1 { "" } else { "s" }),
            format!("{:.4} × {:.4} from ({:.4}, {:.4})", max.x - min.x, max.y - min.y, min.x, min.y),
            (if self.auxiliary { "an auxiliary line" } else { "" }).into(),
        ];
        facts.into_iter().filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join(", ")
    }
}

impl Sheet {
    pub fn open(path: &Path, options: &Options) -> Result<Self> {
        let is_dxf = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("dxf"));
        Self::read(&files::read(path)?, is_dxf, options).map_err(|error| error.within(path.display()))
    }

    /// The kind of file is told by its content.
    pub fn read(bytes: &[u8], named_dxf: bool, options: &Options) -> Result<Self> {
        let head = files::decode(&bytes[..bytes.len().min(2000)], None);
        guarded(|| match bytes {
            [] => Err(Error::new("it is empty")),
            [b'P', b'K', 3, 4, ..] => table::read_workbook(bytes, options),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => Err(Error::new("it is an old Excel workbook; save it as .xlsx or .csv")),
            [b'A', b'C', b'1', b'0', ..] => Err(Error::new("it is a DWG drawing; save it as DXF")),
            _ if named_dxf || head.starts_with("AutoCAD Binary") || head.lines().any(|line| line.trim() == "SECTION") => {
                dxf::read(bytes)
            }
            _ => table::read_text(&files::decode(bytes, None), options),
        })
    }

    pub fn skipped_text(&self) -> Option<String> {
        let items: Vec<String> = self.skipped.iter().map(|(what, count)| format!("{count} × {what}")).collect();
        (!items.is_empty()).then(|| format!("Skipped: {}.", items.join(", ")))
    }

    /// The unit in which the file is read.
    pub fn unit_for(&self, options: &Options) -> LengthUnit {
        options.units.or(self.unit).unwrap_or(LengthUnit::Mm)
    }
}
