//! From a user's file to a profile: what the file holds, and the choices that pick and place one contour.

use super::{dxf, files, table};
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::project::guarded;
use crate::solution::length_text;
use crate::units::INCH;
use std::collections::BTreeMap;
use std::path::Path;

/// The most points in a table, or pieces in a drawing.
pub const MOST_POINTS: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum LengthUnit {
    Um,
    Mm,
    Cm,
    M,
    In,
    Ft,
}

impl LengthUnit {
    pub const ALL: [Self; 6] = [Self::Um, Self::Mm, Self::Cm, Self::M, Self::In, Self::Ft];

    pub fn from_dxf(code: i32) -> Option<Self> {
        [(13, Self::Um), (4, Self::Mm), (5, Self::Cm), (6, Self::M), (1, Self::In), (2, Self::Ft)]
            .into_iter()
            .find(|known| known.0 == code)
            .map(|known| known.1)
    }

    pub fn millimetres(self) -> f64 {
        [1e-3, 1.0, 10.0, 1000.0, INCH, 12.0 * INCH][self as usize]
    }

    /// Its name, and others by which a table's heading may call it.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Um => &["micrometres", "µm", "μm", "um", "мкм"],
            Self::Mm => &["millimetres", "mm", "мм"],
            Self::Cm => &["centimetres", "cm", "см"],
            Self::M => &["metres", "m", "м"],
            Self::In => &["inches", "inch", "in"],
            Self::Ft => &["feet", "ft"],
        }
    }
}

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
}

fn pair<T: std::str::FromStr>(text: &str) -> std::result::Result<[T; 2], String> {
    let parsed = text.split_once(',').and_then(|(a, b)| Some([a.trim().parse().ok()?, b.trim().parse().ok()?]));
    parsed.ok_or_else(|| "give two numbers with a comma between them".into())
}

/// How a profile is taken from a file.
#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Reading a profile")]
pub struct Options {
    /// Take this contour, numbered as `axode inspect` lists them
    #[arg(long, value_name = "N")]
    pub contour: Option<usize>,
    /// Take the contour on this layer or sheet
    #[arg(long, value_name = "NAME")]
    pub layer: Option<String>,
    /// The file's unit of length, whatever it declares
    #[arg(long, value_name = "UNIT")]
    pub units: Option<LengthUnit>,
    /// The point of the file that becomes (0, 0), in the file's units
    #[arg(long, value_name = "X,Y", value_parser = pair::<f64>, allow_hyphen_values = true)]
    pub origin: Option<[f64; 2]>,
    /// Turn the profile anticlockwise about the origin
    #[arg(long, value_name = "DEGREES", default_value_t = 0.0, allow_hyphen_values = true, hide_default_value = true)]
    pub turn: f64,
    /// Then turn it upside down, which puts the material on its other side
    #[arg(long)]
    pub flip: bool,
    /// The file holds half of the profile; mirror it about x = 0
    #[arg(long)]
    pub mirror: bool,
    /// A table's two columns of coordinates, counted from 1
    #[arg(long, value_name = "A,B", value_parser = pair::<usize>)]
    pub columns: Option<[usize; 2]>,
    /// A table holds radius and angle, in degrees anticlockwise from +x
    #[arg(long)]
    pub polar: bool,
    /// Fit a smooth curve within so many mm of a table's points or a polygon's corners [default for tables: from their scatter]
    #[arg(long, value_name = "MM")]
    pub fit: Option<f64>,
}

/// A profile in millimetres, and what its user should know about how it was made.
#[derive(Clone, Debug)]
pub struct Imported {
    pub outline: Outline,
    pub notes: Vec<String>,
    /// Each fitted point and its signed distance from the curve.
    pub residuals: Vec<(V2, f64)>,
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

    fn pieces(&self) -> usize {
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

    /// The contours, one to a line.
    pub fn listing(&self, most: usize) -> String {
        let lines =
            self.contours.iter().take(most).zip(1..).map(|(contour, number)| format!("{number:4}: {}\n", contour.describe()));
        let rest = self.contours.len().checked_sub(most + 1).map(|more| format!("      and {} more\n", more + 1));
        lines.chain(rest).collect()
    }

    pub fn skipped_text(&self) -> Option<String> {
        let items: Vec<String> = self.skipped.iter().map(|(what, count)| format!("{count} × {what}")).collect();
        (!items.is_empty()).then(|| format!("Skipped: {}.", items.join(", ")))
    }

    /// The index of the contour that the options ask for, or that can only be meant.
    pub fn pick(&self, options: &Options) -> Result<usize> {
        if self.contours.is_empty() {
            return Err(Error::new(
                format!("it holds no lines, arcs, polylines or splines. {}", self.skipped_text().unwrap_or_default()).trim_end(),
            ));
        }
        let mut all: Vec<usize> = (0..self.contours.len()).collect();
        all.retain(|&i| options.contour.is_none_or(|number| number == i + 1));
        all.retain(|&i| options.layer.as_ref().is_none_or(|layer| layer.to_lowercase() == self.contours[i].layer.to_lowercase()));
        if all.is_empty() {
            return Err(Error::new(format!("it has no such contour or layer. It holds:\n{}", self.listing(20).trim_end())));
        }
        let pieces = |list: &[usize], spanning: bool| {
            list.iter().map(|&i| &self.contours[i]).filter(|c| c.spans_layers == spanning).map(Contour::pieces).sum::<usize>()
        };
        let drawn: Vec<usize> = all.iter().copied().filter(|&i| !self.contours[i].auxiliary).collect();
        let whole: Vec<usize> = drawn
            .iter()
            .copied()
            .filter(|&i| self.contours[i].spans_layers && pieces(&drawn, true) == pieces(&drawn, false))
            .collect();
        // A lone straight line that comes near neither end of the one real contour is an axis or a leader, not a lost piece.
        let is_line = |i: &usize| matches!(&self.contours[*i].figure, Figure::Curves(p) if matches!(p.segments[..], [Segment { shape: Shape::Line(..), .. }]));
        let (lines, shaped): (Vec<usize>, Vec<usize>) = drawn.iter().partition(|i| is_line(i));
        let ends =
            |i: usize| if let Figure::Curves(p) = &self.contours[i].figure { [p.start(), p.end()] } else { [V2::zeros(); 2] };
        let apart = |main: usize| {
            let reach = 0.1 * self.contours[main].bounds().size();
            self.contours[main].closed
                || lines.iter().all(|&line| ends(line).iter().all(|a| ends(main).iter().all(|b| (a - b).norm() > reach)))
        };
        match (&all[..], &drawn[..], &whole[..], &shaped[..]) {
            (&[only], ..) | (_, &[only], ..) | (_, _, &[only], _) => Ok(only),
            (.., &[only]) if apart(only) => Ok(only),
            _ => Err(Error::new(format!(
                "it holds {} contours; choose one (--contour N or --layer NAME), or close the gaps if they should be one:\n{}",
                self.contours.len(),
                self.listing(20).trim_end()
            ))),
        }
    }

    /// A point of the file in the profile's millimetres.
    pub fn place(&self, point: V2, options: &Options) -> V2 {
        let scale = options.units.or(self.unit).map_or(1.0, LengthUnit::millimetres);
        let point = rotated((point - V2::from(options.origin.unwrap_or_default())) * scale, options.turn.to_radians());
        if options.flip { v2(point.x, -point.y) } else { point }
    }

    pub fn import(&self, options: &Options) -> Result<Imported> {
        let index = self.pick(options)?;
        let contour = &self.contours[index];
        let mut notes: Vec<String> = self.skipped_text().into_iter().chain(self.notes.iter().cloned()).collect();
        if self.contours.len() > 1 && options.contour.is_none() {
            notes.push(format!("Took contour {} of {}: {}.", index + 1, self.contours.len(), contour.describe()));
        }
        let unit = options.units.or(self.unit).unwrap_or(LengthUnit::Mm);
        let size = contour.bounds().size() * unit.millimetres();
        let origin = V2::from(options.origin.unwrap_or_default());
        if !(size < LARGEST_SIZE
            && origin.norm() < 1e12
            && options.turn.abs() <= 360.0
            && options.fit.is_none_or(|fit| (1e-6..=10.0).contains(&fit)))
        {
            let limits = "a turn must be within ±360° and a fit from 0.000001 to 10 mm";
            return Err(Error::new(format!(
                "in {} the contour is {size:.0} mm across, and the limit is {LARGEST_SIZE} (see --units); {limits}",
                unit.names()[0]
            )));
        }
        if !(0.02..=if unit == LengthUnit::Mm { 4000.0 } else { 1000.0 }).contains(&size) {
            notes.push(format!(
                "Warning: in {} the profile is {} across, which is unlikely; check the units.",
                unit.names()[0],
                length_text(size)
            ));
        } else if unit != LengthUnit::Mm {
            notes.push(format!("Converted from {}; the profile is {} across.", unit.names()[0], length_text(size)));
        }
        let place = |p: V2| self.place(p, options);
        let points = match &contour.figure {
            Figure::Points(points) => Some(points.clone()),
            Figure::Curves(p) if options.fit.is_some() && p.segments.iter().all(|s| matches!(s.shape, Shape::Line(..))) => {
                Some(p.sketch())
            }
            Figure::Curves(_) => None,
        };
        let (mut profile, mut residuals) = (Profile::default(), Vec::new());
        if let Figure::Curves(curves) = &contour.figure {
            profile = curves.mapped(place);
        }
        if let Some(points) = points {
            let fit = smooth(&points.into_iter().map(place).collect::<Vec<_>>(), options.fit, contour.closed);
            let worst = fit.residuals.iter().map(|r| r.1.abs()).fold(0.0, f64::max);
            let (count, corners) = (fit.residuals.len(), fit.corners);
            notes.push(format!(
                "Fitted {count} points within {}, keeping {corners} corners; the largest residual is {}.",
                length_text(fit.tolerance),
                length_text(worst)
            ));
            (profile, residuals) = (fit.profile, fit.residuals);
        }
        if profile.segments.is_empty() {
            return Err(Error::new("the contour has no length"));
        }
        let mut outline = Outline::of(&profile);
        if options.mirror {
            outline = outline.made_whole().map_err(|x| {
                Error::new(format!(
                    "to be mirrored, the profile must end on x = 0, but its nearer end is at x = {x:.4}; move the origin"
                ))
            })?;
        }
        let ends = outline.joints();
        let (start, closes) = (outline.start, contour.closed || (ends[0] - ends[ends.len() - 1]).norm() < 1e-4 * size);
        outline
            .pieces
            .last_mut()
            .and_then(|piece| piece.points_mut().pop())
            .filter(|_| closes)
            .into_iter()
            .for_each(|end| *end = start);
        Ok(Imported { outline, notes, residuals })
    }
}

/// Reads a file and takes a sound profile from it.
pub fn load(path: &Path, options: &Options) -> Result<Imported> {
    let sheet = Sheet::open(path, options)?;
    let checked = |imported: Imported| crate::project::profile_of(&imported.outline, "profile").map(|_| imported);
    guarded(|| sheet.import(options).and_then(checked)).map_err(|error| error.within(path.display()))
}

/// Reads a wheel in stock, which is named after its file.
pub fn load_wheel(path: &Path, options: &Options) -> Result<crate::project::Wheel> {
    let name = path.file_name().unwrap_or_default().to_string_lossy().into();
    Ok(crate::project::Wheel { name, profile: load(path, options)?.outline })
}

/// Reads a table of x, y and z.
pub fn load_grid(path: &Path) -> Result<Vec<(f64, f64, f64)>> {
    table::read_triples(&files::decode(&files::read(path)?, None)).map_err(|error| error.within(path.display()))
}
