//! The curves of a DXF drawing's model space, with its blocks laid out.

use super::nurbs;
use super::records::{Record, records};
use crate::exchange::contours::{self, Strand};
use crate::exchange::import::{LengthUnit, MOST_POINTS, Sheet};
use crate::geometry::*;
use crate::model::{Error, Result};
use nalgebra::Matrix3;
use std::collections::{BTreeMap, HashMap};
use std::f64::consts::TAU;

const DEEPEST_BLOCK: usize = 32;
/// A slope out of the plane that shortens a line by less than a millionth.
const HARMLESS_SLOPE: f64 = 1e-3;
/// Differences in z under this share of the drawing's size are rounding; single precision leaves a tenth of it.
const NOISE_IN_Z: f64 = 1e-5;

#[derive(Default)]
struct Reader<'a> {
    blocks: HashMap<String, (&'a Record, &'a [Record])>,
    layers: HashMap<String, &'a Record>,
    /// Each with the kind of its entity, and the difference between its greatest and least z.
    strands: Vec<(Strand, &'a str, f64)>,
    /// The first scale other than 1:1 that a text states.
    stated_scale: Option<String>,
    skipped: BTreeMap<String, usize>,
    /// Entities visited and shapes made, which nested blocks could otherwise multiply without end.
    work: usize,
}

pub fn read(bytes: &[u8]) -> Result<Sheet> {
    let records = records(bytes)?;
    let (mut reader, mut sheet) = (Reader::default(), Sheet::default());
    let mut entities = None;
    for section in records.split_inclusive(|record| record.kind == "ENDSEC") {
        let Some(start) = section.iter().position(|record| record.kind == "SECTION") else { continue };
        let (head, body) = (&section[start], &section[start + 1..]);
        if section[section.len() - 1].kind != "ENDSEC" && section[section.len() - 1].kind != "EOF" {
            return Err(section[section.len() - 1].fault("the file is cut short here, in the middle of a section"));
        }
        match head.text(2).unwrap_or("") {
            "HEADER" => {
                let code = head.fields.windows(2).find(|pair| pair[0].1 == "$INSUNITS").and_then(|pair| pair[1].1.parse().ok());
                sheet.unit = code.and_then(LengthUnit::from_dxf);
                if let Some(code) = code.filter(|&code| code != 0 && sheet.unit.is_none()) {
                    sheet.notes.push(format!(
                        "The file declares a unit that no drawing of a tool would have (code {code}); it is ignored."
                    ));
                }
            }
            "TABLES" => reader
                .layers
                .extend(body.iter().filter(|r| r.kind == "LAYER").filter_map(|r| Some((r.text(2)?.to_uppercase(), r)))),
            "BLOCKS" => {
                for block in
                    body.split(|record| record.kind == "ENDBLK").filter(|block| block.first().is_some_and(|r| r.kind == "BLOCK"))
                {
                    reader.blocks.insert(block[0].text(2).unwrap_or("").to_uppercase(), (&block[0], &block[1..]));
                }
            }
            "ENTITIES" => entities = Some(body),
            _ => {}
        }
    }
    let entities =
        entities.ok_or_else(|| Error::new("it has no ENTITIES section, so it is not a DXF drawing, or is cut short"))?;
    reader.lay_out(entities, Matrix3::identity(), "0", 0)?;
    let strands = reader.level_strands();
    sheet.skipped = reader.skipped;
    sheet.stated_scale = reader.stated_scale;
    contours::gather(strands, &mut sheet);
    Ok(sheet)
}

/// From an entity's own plane to the drawing's; `None` if the two are not parallel.
fn own_plane(record: &Record) -> Result<Option<Matrix3<f64>>> {
    let normal = V3::new(record.number_or(210, 0.0)?, record.number_or(220, 0.0)?, record.number_or(230, 1.0)?);
    Ok((normal.xy().norm() <= HARMLESS_SLOPE * normal.z.abs())
        .then(|| Matrix3::new_nonuniform_scaling(&v2(normal.z.signum(), 1.0))))
}

/// The difference between the greatest and the least z of an entity's points.
fn rise(record: &Record, following: &[Record]) -> Result<f64> {
    let mut heights = Vec::new();
    match record.kind.as_str() {
        "LINE" => heights.extend([record.number_or(30, 0.0)?, record.number_or(31, 0.0)?]),
        "SPLINE" => heights = record.numbers(if record.text(10).is_some() { 30 } else { 31 })?,
        "POLYLINE" => {
            for vertex in following.iter().take_while(|r| r.kind == "VERTEX") {
                heights.push(vertex.number_or(30, 0.0)?);
            }
        }
        _ => {}
    }
    Ok(Bounds::of(heights.into_iter().map(|z| v2(z, 0.0))).size())
}

/// A ratio such as 5:1 in a text, unless it is 1:1.
fn scale_in(text: &str) -> Option<String> {
    let text = text.replace(" :", ":").replace(": ", ":");
    let is_scale = |word: &&str| {
        let numbers = word.split_once(':').and_then(|(a, b)| Some([a.parse::<f64>().ok()?, b.parse().ok()?]));
        numbers.is_some_and(|[drawn, real]| (drawn == 1.0) != (real == 1.0))
    };
    text.split(|c: char| !c.is_ascii_digit() && c != ':' && c != '.')
        .map(|word| word.trim_matches(':'))
        .find(is_scale)
        .map(Into::into)
}

fn bulged(mut vertices: Vec<(V2, f64)>, closed: bool) -> Vec<Shape> {
    vertices.extend(vertices.first().copied().filter(|_| closed));
    let edge = |w: &[(V2, f64)]| {
        if w[0].1.abs() < 1e-12 { Shape::Line(w[0].0, w[1].0) } else { Shape::arc_between(w[0].0, w[1].0, 4.0 * w[0].1.atan()) }
    };
    vertices.windows(2).filter(|w| w[0].0 != w[1].0).map(edge).collect()
}

fn anticlockwise(from: f64, to: f64) -> f64 {
    let sweep = (to - from).rem_euclid(TAU);
    from + if sweep < 1e-9 { TAU } else { sweep }
}

/// The shapes of one entity in its own plane, or why it is left out.
fn shapes(record: &Record, following: &[Record]) -> Result<std::result::Result<Vec<Shape>, String>> {
    Ok(Ok(match record.kind.as_str() {
        "LINE" => vec![Shape::Line(record.point(10)?, record.point(11)?)],
        "ARC" | "CIRCLE" => {
            let (centre, radius) = (record.point(10)?, record.number(40)?);
            if radius == 0.0 {
                return Ok(Err(format!("{} of no radius", record.kind)));
            } else if radius < 0.0 {
                return Err(record.fault(format!("its radius must be above zero, not {radius}")));
            }
            let (from, to) = if record.kind == "ARC" {
                (record.number(50)?.to_radians(), record.number(51)?.to_radians())
            } else {
                (0.0, 0.0)
            };
            vec![Shape::Arc { centre, x: v2(radius, 0.0), y: v2(0.0, radius), from, to: anticlockwise(from, to) }]
        }
        "ELLIPSE" => {
            let (x, from) = (record.point(11)?, record.number_or(41, 0.0)?);
            let y = left(x) * record.number(40)? * record.number_or(230, 1.0)?.signum();
            vec![Shape::Arc { centre: record.point(10)?, x, y, from, to: anticlockwise(from, record.number_or(42, TAU)?) }]
        }
        "LWPOLYLINE" => {
            let mut vertices: Vec<_> = record.points(10)?.into_iter().map(|point| (point, 0.0)).collect();
            let mut seen = 0;
            for (code, text) in &record.fields {
                seen += usize::from(*code == 10);
                if *code == 42 && seen > 0 {
                    vertices[seen - 1].1 = record.parse(42, text)?;
                }
            }
            bulged(vertices, record.flags(70)? & 1 == 1)
        }
        "POLYLINE" if record.flags(70)? & (16 | 64) != 0 => return Ok(Err("POLYLINE mesh".into())),
        "POLYLINE" => {
            let mut vertices = Vec::new();
            for vertex in following.iter().take_while(|r| r.kind == "VERTEX") {
                // A smoothed polyline also keeps the frame that it was made from.
                if vertex.flags(70)? & 16 == 0 {
                    vertices.push((vertex.point(10)?, vertex.number_or(42, 0.0)?));
                }
            }
            bulged(vertices, record.flags(70)? & 1 == 1)
        }
        "SPLINE" => {
            let (controls, fits) = (record.points(10)?, record.points(11)?);
            let made = match controls.is_empty() {
                true => nurbs::through(&fits, record.flags(70)? & 1 == 1, record.point(12).ok(), record.point(13).ok()),
                false => {
                    nurbs::shapes(record.number_or(71, 3.0)? as usize, &controls, &record.numbers(41)?, &record.numbers(40)?)
                }
            };
            made.map_err(|why| record.fault(why))?
        }
        other => return Ok(Err(other.into())),
    }))
}

impl<'a> Reader<'a> {
    fn skip(&mut self, what: String) {
        *self.skipped.entry(what).or_default() += 1;
    }

    /// The strands that lie in a plane of constant z. The others are counted as skipped.
    fn level_strands(&mut self) -> Vec<Strand> {
        let strands = std::mem::take(&mut self.strands);
        let size = Bounds::of(strands.iter().flat_map(|(strand, ..)| &strand.shapes).map(Shape::start)).size();
        let mut level = Vec::new();
        for (strand, kind, rise) in strands {
            if rise <= (HARMLESS_SLOPE * strand.length()).max(NOISE_IN_Z * size) {
                level.push(strand);
            } else {
                self.skip(format!("{kind} out of the drawing's plane"));
            }
        }
        level
    }

    fn spend(&mut self, record: &Record, work: usize) -> Result<()> {
        self.work += work;
        if self.work > 2 * MOST_POINTS {
            Err(record.fault(format!("the drawing has more than the limit of {MOST_POINTS} pieces")))
        } else {
            Ok(())
        }
    }

    fn lay_out(&mut self, records: &'a [Record], place: Matrix3<f64>, outer_layer: &str, depth: usize) -> Result<()> {
        for (i, record) in
            records.iter().enumerate().filter(|(_, r)| !matches!(r.kind.as_str(), "VERTEX" | "SEQEND" | "ENDSEC" | "EOF"))
        {
            self.spend(record, 1)?;
            let layer = record.text(8).filter(|layer| *layer != "0").unwrap_or(outer_layer);
            let table = self.layers.get(&layer.to_uppercase()).copied();
            let is_off = table.map_or(Ok(0), |table| table.flags(62))? < 0;
            let is_frozen = table.map_or(Ok(0), |table| table.flags(70))? & 1 == 1;
            // Freezing a block's layer hides all of it. Switching that layer off hides only what has no layer of its own.
            let hidden = is_frozen || is_off && record.kind != "INSERT" || record.flags(60)? == 1;
            if matches!(record.kind.as_str(), "TEXT" | "MTEXT" | "ATTRIB") && self.stated_scale.is_none() {
                self.stated_scale = record.text(1).and_then(scale_in);
            }
            let Some(plane) = own_plane(record)?.or(matches!(record.kind.as_str(), "LINE" | "SPLINE").then(Matrix3::identity))
            else {
                self.skip(format!("{} out of the drawing's plane", record.kind));
                continue;
            };
            if record.flags(67)? == 1 {
                self.skip(format!("{} in paper space", record.kind));
            } else if hidden {
                self.skip(format!("hidden {}", record.kind));
            } else if record.kind == "INSERT" {
                self.insert(record, place * plane, layer, depth)?;
            } else {
                match shapes(record, &records[i + 1..])? {
                    Err(what) => self.skip(what),
                    Ok(shapes) => {
                        self.spend(record, shapes.len())?;
                        let in_world = matches!(record.kind.as_str(), "LINE" | "SPLINE" | "ELLIPSE")
                            || record.kind == "POLYLINE" && record.flags(70)? & 8 != 0;
                        let map = if in_world { place } else { place * plane };
                        let style = record
                            .text(6)
                            .filter(|s| !s.eq_ignore_ascii_case("BYLAYER"))
                            .or(table.and_then(|t| t.text(6)))
                            .unwrap_or("");
                        let shapes = shapes.iter().map(|shape| shape.mapped(&|p| (map * p.push(1.0)).xy())).collect();
                        let strand = Strand { layer: layer.into(), auxiliary: is_auxiliary(layer, style), shapes };
                        self.strands.push((strand, &record.kind, rise(record, &records[i + 1..])?));
                    }
                }
            }
        }
        Ok(())
    }

    fn insert(&mut self, record: &Record, place: Matrix3<f64>, layer: &str, depth: usize) -> Result<()> {
        let name = record.text(2).unwrap_or("");
        let Some(&(block, content)) = self.blocks.get(&name.to_uppercase()) else {
            self.skip(format!("INSERT of the missing block {name}"));
            return Ok(());
        };
        // The flags for an attached and for an overlaid file.
        if block.flags(70)? & (4 | 8) != 0 && content.is_empty() {
            self.skip(format!("external reference {}", block.text(1).filter(|path| !path.is_empty()).unwrap_or(name)));
            return Ok(());
        }
        if depth >= DEEPEST_BLOCK {
            return Err(record.fault(format!("blocks are nested more than {DEEPEST_BLOCK} deep, or block {name} holds itself")));
        }
        let scale = v2(record.number_or(41, 1.0)?, record.number_or(42, 1.0)?);
        let turned =
            Matrix3::new_translation(&record.point(10)?) * Matrix3::new_rotation(record.number_or(50, 0.0)?.to_radians());
        let own = Matrix3::new_nonuniform_scaling(&scale) * Matrix3::new_translation(&-block.point(10).unwrap_or_default());
        for column in 0..record.flags(70)?.max(1) {
            for row in 0..record.flags(71)?.max(1) {
                self.spend(record, 1)?;
                let cell = v2(column as f64 * record.number_or(44, 0.0)?, row as f64 * record.number_or(45, 0.0)?);
                self.lay_out(content, place * turned * Matrix3::new_translation(&cell) * own, layer, depth + 1)?;
            }
        }
        Ok(())
    }
}

/// Centre lines, hidden lines and the like, told by the customary names of their layers and line types.
fn is_auxiliary(layer: &str, style: &str) -> bool {
    const STYLES: [&str; 9] = ["cent", "dash", "dot", "hidden", "phantom", "divide", "acad_iso", "осев", "осьов"];
    // Short names count only as whole words, or "Dimple" and "Praxis" would be among them.
    const LAYER_WORDS: [&str; 12] =
        ["center", "centers", "centre", "centres", "cl", "axis", "axes", "dim", "dims", "hatch", "hatches", "hatching"];
    const LAYER_STEMS: [&str; 17] = [
        "centerline",
        "centreline",
        "centermark",
        "centremark",
        "dimension",
        "dimline",
        "defpoints",
        "construct",
        "mittellinie",
        "hilfslinie",
        "bemaßung",
        "bemassung",
        "schraffur",
        "осев",
        "осьов",
        "розмір",
        "размер",
    ];
    let (layer, style) = (layer.to_lowercase(), style.to_lowercase());
    STYLES.iter().any(|stem| style.contains(stem))
        || LAYER_STEMS.iter().any(|stem| layer.contains(stem))
        || layer.split(|c: char| !c.is_alphabetic()).any(|word| LAYER_WORDS.contains(&word))
}

#[test]
fn a_layer_is_auxiliary_by_its_words_and_not_by_their_letters() {
    assert!(["DIM", "A-Dims", "CENTER", "CentreLines", "AM_Dimensions", "Осьові"].iter().all(|layer| is_auxiliary(layer, "")));
    assert!(!["Dimple", "Praxis", "Hatchet", "Centerpiece", "0"].iter().any(|layer| is_auxiliary(layer, "Continuous")));
}

#[test]
fn a_scale_is_found_in_a_text() {
    assert_eq!(["A-A (5 : 1)", "Scale: 1:2", "1:1", "12:30"].map(scale_in), [Some("5:1".into()), Some("1:2".into()), None, None]);
}
