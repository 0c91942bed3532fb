//! The curves of a DXF drawing's model space, with its blocks laid out.
//!
//! Whatever is hidden, on paper, out of the plane or of another kind is left out, and counted. The
//! numbers in this file are the group codes of the DXF reference.

use super::annotation::{is_auxiliary, scale_in};
use super::contours::{self, Strand};
use super::records::{Record, records};
use super::shapes::{self, Content, HARMLESS_SLOPE};
use crate::exchange::import::{LengthUnit, MOST_POINTS, Sheet, Skipped};
use crate::geometry::*;
use crate::model::{Error, Note, Result, msg, say};
use nalgebra::Matrix3;
use std::collections::HashMap;

/// No real drawing nests its blocks so deeply, so one that does has a block that holds itself.
const DEEPEST_BLOCK: usize = 32;
/// Differences in z under this share of the drawing's size are rounding. Single precision leaves a
/// tenth of it.
const NOISE_IN_Z: f64 = 1e-5;
/// An entity is counted once for itself, and once for each of its shapes.
const MOST_WORK: usize = 2 * MOST_POINTS;

/// Bits of the flags of a layer and of a block.
const FROZEN: i64 = 1;
const ATTACHED_FILE: i64 = 4;
const OVERLAID_FILE: i64 = 8;

#[derive(Clone, Copy)]
struct Block<'a> {
    head: &'a Record,
    content: &'a [Record],
}

/// Where a list of entities stands: in the drawing itself, or in an inserted block.
#[derive(Clone, Copy)]
struct Insertion<'a> {
    drawing_from_block: Matrix3<f64>,
    /// The layer that entities on layer 0 inherit.
    layer: &'a str,
    depth: usize,
}

/// An entity's curves, before it is known whether they lie in the drawing's plane.
struct Entity<'a> {
    strand: Strand,
    kind: &'a str,
    /// The difference between its greatest and least z.
    rise: f64,
}

#[derive(Default)]
struct Reader<'a> {
    /// By their names in capitals.
    blocks: HashMap<String, Block<'a>>,
    layers: HashMap<String, &'a Record>,
    entities: Vec<Entity<'a>>,
    sheet: Sheet,
    /// Entities visited and shapes made, which nested blocks could otherwise multiply without end.
    work: usize,
}

pub fn read(bytes: &[u8]) -> Result<Sheet> {
    let records = records(bytes)?;
    let mut reader = Reader::default();
    let mut entities = None;
    for section in records.split_inclusive(|record| record.kind == "ENDSEC") {
        let Some(start) = section.iter().position(|record| record.kind == "SECTION") else {
            continue;
        };
        let (head, body) = (&section[start], &section[start + 1..]);
        let last = &section[section.len() - 1];
        if last.kind != "ENDSEC" && last.kind != "EOF" {
            return Err(last.fault(msg!(file_is_cut_short_here)));
        }
        match head.text(2).unwrap_or("") {
            "HEADER" => reader.read_unit(head),
            "TABLES" => reader.read_layers(body),
            "BLOCKS" => reader.read_blocks(body),
            "ENTITIES" => entities = Some(body),
            _ => {}
        }
    }
    let entities = entities.ok_or_else(|| Error::new(msg!(has_no_entities_section)))?;
    reader.lay_out(
        entities,
        Insertion {
            drawing_from_block: Matrix3::identity(),
            layer: "0",
            depth: 0,
        },
    )?;
    let strands = reader.level_strands();
    contours::gather(strands, &mut reader.sheet);
    Ok(reader.sheet)
}

impl<'a> Reader<'a> {
    fn read_unit(&mut self, header: &Record) {
        let variable = header
            .fields
            .windows(2)
            .find(|pair| pair[0].1 == "$INSUNITS");
        let code: Option<i32> = variable.and_then(|pair| pair[1].1.parse().ok());
        self.sheet.unit = code.and_then(LengthUnit::from_dxf);
        // 0 is the code for no unit.
        if let Some(code) = code.filter(|&code| code != 0 && self.sheet.unit.is_none()) {
            self.sheet.notes.push(Note::remark(msg!(
                unlikely_unit_is_ignored,
                code = say::verbatim(code)
            )));
        }
    }

    fn read_layers(&mut self, tables: &'a [Record]) {
        let layers = tables.iter().filter(|record| record.kind == "LAYER");
        self.layers
            .extend(layers.filter_map(|layer| Some((layer.text(2)?.to_uppercase(), layer))));
    }

    fn read_blocks(&mut self, section: &'a [Record]) {
        for records in section.split(|record| record.kind == "ENDBLK") {
            if let Some((head, content)) = records
                .split_first()
                .filter(|(head, _)| head.kind == "BLOCK")
            {
                self.blocks.insert(
                    head.text(2).unwrap_or("").to_uppercase(),
                    Block { head, content },
                );
            }
        }
    }

    /// The strands that lie in a plane of constant z. The others are counted as skipped.
    fn level_strands(&mut self) -> Vec<Strand> {
        let entities = std::mem::take(&mut self.entities);
        let size = Bounds::of(
            entities
                .iter()
                .flat_map(|entity| &entity.strand.shapes)
                .map(Shape::start),
        )
        .size();
        let mut level = Vec::new();
        for Entity { strand, kind, rise } in entities {
            if rise <= (HARMLESS_SLOPE * strand.length()).max(NOISE_IN_Z * size) {
                level.push(strand);
            } else {
                self.sheet.skip(Skipped::OutOfPlane(kind.into()));
            }
        }
        level
    }

    fn spend(&mut self, record: &Record, work: usize) -> Result<()> {
        self.work += work;
        if self.work > MOST_WORK {
            return Err(record.fault(msg!(drawing_has_too_many_pieces, limit = MOST_POINTS)));
        }
        Ok(())
    }

    fn lay_out(&mut self, records: &'a [Record], insertion: Insertion) -> Result<()> {
        for (i, record) in records.iter().enumerate() {
            if !matches!(record.kind.as_str(), "VERTEX" | "SEQEND" | "ENDSEC" | "EOF") {
                self.lay_out_entity(record, &records[i + 1..], insertion)?;
            }
        }
        Ok(())
    }

    fn lay_out_entity(
        &mut self,
        record: &'a Record,
        following: &[Record],
        insertion: Insertion,
    ) -> Result<()> {
        self.spend(record, 1)?;
        let layer = record
            .text(8)
            .filter(|layer| *layer != "0")
            .unwrap_or(insertion.layer);
        let layer_record = self.layers.get(&layer.to_uppercase()).copied();
        let is_hidden = is_hidden(record, layer_record)?;
        if matches!(record.kind.as_str(), "TEXT" | "MTEXT" | "ATTRIB")
            && self.sheet.stated_scale.is_none()
        {
            self.sheet.stated_scale = record.text(1).and_then(scale_in);
        }
        let Some(block_from_plane) = shapes::block_from_plane(record)? else {
            return self.skip(Skipped::OutOfPlane(record.kind.clone()));
        };
        let drawing_from_plane = insertion.drawing_from_block * block_from_plane;
        if record.flags(67)? == 1 {
            return self.skip(Skipped::InPaperSpace(record.kind.clone()));
        } else if is_hidden {
            return self.skip(Skipped::Hidden(record.kind.clone()));
        } else if record.kind == "INSERT" {
            return self.insert(record, drawing_from_plane, layer, insertion.depth);
        }
        let curves = match shapes::content(record, following)? {
            Content::Shapes(curves) => curves,
            Content::LeftOut(what) => return self.skip(what),
        };
        self.spend(record, curves.len())?;
        let drawing_from_entity = if shapes::is_in_block_coordinates(record)? {
            insertion.drawing_from_block
        } else {
            drawing_from_plane
        };
        let in_drawing = |point: V2| (drawing_from_entity * point.push(1.0)).xy();
        let strand = Strand {
            layer: layer.into(),
            auxiliary: is_auxiliary(layer, line_type(record, layer_record)),
            shapes: curves
                .iter()
                .map(|shape| shape.mapped(&in_drawing))
                .collect(),
        };
        self.entities.push(Entity {
            strand,
            kind: &record.kind,
            rise: shapes::rise(record, following)?,
        });
        Ok(())
    }

    /// Leaves an entity out, which is no error.
    fn skip(&mut self, what: Skipped) -> Result<()> {
        self.sheet.skip(what);
        Ok(())
    }

    /// Lays out a block, once or in an array of columns and rows.
    fn insert(
        &mut self,
        record: &Record,
        drawing_from_plane: Matrix3<f64>,
        layer: &str,
        depth: usize,
    ) -> Result<()> {
        let name = record.text(2).unwrap_or("");
        let Some(&Block { head, content }) = self.blocks.get(&name.to_uppercase()) else {
            return self.skip(Skipped::MissingBlock(name.into()));
        };
        if head.flags(70)? & (ATTACHED_FILE | OVERLAID_FILE) != 0 && content.is_empty() {
            let path = head.text(1).filter(|path| !path.is_empty());
            return self.skip(Skipped::ExternalReference(path.unwrap_or(name).into()));
        }
        if depth >= DEEPEST_BLOCK {
            return Err(record.fault(msg!(
                blocks_are_nested_too_deeply,
                limit = DEEPEST_BLOCK,
                name
            )));
        }
        let scale = v2(record.number_or(41, 1.0)?, record.number_or(42, 1.0)?);
        let plane_from_array = Matrix3::new_translation(&record.point(10)?)
            * Matrix3::new_rotation(record.number_or(50, 0.0)?.to_radians());
        let base_point = head.point(10).unwrap_or_default();
        let cell_from_block =
            Matrix3::new_nonuniform_scaling(&scale) * Matrix3::new_translation(&-base_point);
        for column in 0..record.flags(70)?.max(1) {
            for row in 0..record.flags(71)?.max(1) {
                self.spend(record, 1)?;
                let cell = v2(
                    column as f64 * record.number_or(44, 0.0)?,
                    row as f64 * record.number_or(45, 0.0)?,
                );
                let array_from_cell = Matrix3::new_translation(&cell);
                let drawing_from_block =
                    drawing_from_plane * plane_from_array * array_from_cell * cell_from_block;
                self.lay_out(
                    content,
                    Insertion {
                        drawing_from_block,
                        layer,
                        depth: depth + 1,
                    },
                )?;
            }
        }
        Ok(())
    }
}

/// Freezing the layer of a block hides all of it. Switching that layer off hides only those of its
/// entities that inherit the layer.
fn is_hidden(entity: &Record, layer: Option<&Record>) -> Result<bool> {
    // A layer that is switched off has a negative colour.
    let is_off = layer.map_or(Ok(0), |layer| layer.flags(62))? < 0;
    let is_frozen = layer.map_or(Ok(0), |layer| layer.flags(70))? & FROZEN != 0;
    Ok(is_frozen || is_off && entity.kind != "INSERT" || entity.flags(60)? == 1)
}

fn line_type<'a>(entity: &'a Record, layer: Option<&'a Record>) -> &'a str {
    let stated = entity
        .text(6)
        .filter(|name| !name.eq_ignore_ascii_case("BYLAYER"));
    stated
        .or(layer.and_then(|layer| layer.text(6)))
        .unwrap_or("")
}
