//! A document's path, its drawn blank, and the operations that it has kept.

use super::Document;
use crate::geometry::{Axes, LARGEST_SIZE, Outline, Path};
use crate::model::{
    Error, ExtraInput, Field, GrindingInput, KeptOperation, Result, msg, profile_of, require,
};
use crate::schemes::ground::along_path;
use serde::{Deserialize, Serialize};

/// In degrees: enough for the longest screw, and still exact to far below a second of arc.
const MOST_TURN: f64 = 1e7;
/// The most grooves of a kept operation, as for the parameter.
const MOST_GROOVES: usize = 1000;

/// The axes in millimetres and degrees, in the order of [`COLUMNS`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Row(pub [f64; 7]);

/// The first five are in every table.
pub const COLUMNS: [&str; 7] = [
    "travel",
    "turn",
    "centre_distance",
    "axis_angle",
    "axial_shift",
    "tilt",
    "cross_shift",
];
pub const NEEDED_COLUMNS: usize = 5;
pub const IS_ANGLE: [bool; 7] = [false, true, false, true, false, true, false];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Operation")]
pub(crate) struct Kept {
    pub name: String,
    pub is_on: bool,
    pub grooves: usize,
    pub wheel: Outline,
    pub path: Vec<Row>,
}

impl Row {
    pub fn of(axes: &Axes) -> Self {
        Self([
            axes.travel,
            axes.turn.to_degrees(),
            axes.centre_distance,
            axes.axis_angle.to_degrees(),
            axes.axial_shift,
            axes.tilt.to_degrees(),
            axes.cross_shift,
        ])
    }

    fn axes(&self) -> Axes {
        let [
            travel,
            turn,
            centre_distance,
            axis_angle,
            axial_shift,
            tilt,
            cross_shift,
        ] = self.0;
        Axes {
            travel,
            turn: turn.to_radians(),
            centre_distance,
            axis_angle: axis_angle.to_radians(),
            axial_shift,
            tilt: tilt.to_radians(),
            cross_shift,
        }
    }

    pub fn check(&self) -> Result<()> {
        let limit = |column: usize| {
            if IS_ANGLE[column] {
                MOST_TURN
            } else {
                LARGEST_SIZE
            }
        };
        let is_sound = |column: usize| self.0[column].abs() <= limit(column);
        match (0..COLUMNS.len()).find(|&column| !is_sound(column)) {
            Some(column) => Err(Error::new(msg!(
                axis_is_out_of_range,
                column = COLUMNS[column]
            ))),
            None => Ok(()),
        }
    }
}

fn path_of(rows: &[Row]) -> Path {
    Path {
        rows: rows.iter().map(Row::axes).collect(),
    }
}

impl Document {
    pub fn takes_path(&self) -> bool {
        self.scheme()
            .is_ok_and(|scheme| scheme.part.extra == ExtraInput::Paths)
    }

    pub fn require_path_scheme(&self, field: Field) -> Result<()> {
        require(self.takes_path(), field, msg!(scheme_takes_no_path))
    }

    /// For a part that varies, the project in which it stays as it starts.
    pub(super) fn uniform_twin(&self) -> Result<Option<Self>> {
        let ExtraInput::Variation { uniform } = self.scheme()?.part.extra else {
            return Ok(None);
        };
        let mut twin = Self {
            scheme: uniform.into(),
            ..self.clone()
        };
        twin.tidy()?;
        Ok(Some(twin))
    }

    /// With the numbers that its twin has, wherever both have the parameter.
    pub(super) fn with_numbers_of(&self, twin: &Self) -> Self {
        let mut changed = self.clone();
        for (name, value) in &mut changed.parameters {
            *value = twin.parameters.get(name).unwrap_or(value).clone();
        }
        changed
    }

    pub(super) fn has_grinding_input(&self) -> bool {
        !self.path.is_empty() || !self.operations.is_empty() || self.blank.is_some()
    }

    pub(super) fn check_paths(&self) -> Result<()> {
        if self.has_grinding_input() {
            self.require_path_scheme(Field::PATH)?;
        }
        for kept in &self.operations {
            let is_whole = !kept.path.is_empty() && (1..=MOST_GROOVES).contains(&kept.grooves);
            require(
                is_whole,
                Field::PATH,
                msg!(kept_operation_is_incomplete, name = kept.name),
            )?;
        }
        let paths = self
            .operations
            .iter()
            .map(|kept| &kept.path)
            .chain([&self.path]);
        for (index, row) in paths.flat_map(|path| path.iter().enumerate()) {
            row.check()
                .map_err(|error| error.within(msg!(row_of_path, number = index + 1)))?;
        }
        Ok(())
    }

    pub(super) fn grinding_input(&self) -> Result<GrindingInput> {
        let kept = |kept: &Kept| {
            Ok(KeptOperation {
                name: kept.name.clone(),
                wheel: profile_of(&kept.wheel, Field::PROFILE)
                    .map_err(|error| error.within(&kept.name))?,
                path: path_of(&kept.path),
                grooves: kept.grooves,
            })
        };
        let switched_on = self.operations.iter().filter(|kept| kept.is_on);
        Ok(GrindingInput {
            table: path_of(&self.path),
            kept: switched_on.map(kept).collect::<Result<_>>()?,
            blank: self
                .blank
                .as_ref()
                .map(|outline| profile_of(outline, Field::BLANK))
                .transpose()?,
            preview: None,
        })
    }

    pub fn set_blank(&mut self, outline: Outline) -> Result<()> {
        self.require_path_scheme(Field::BLANK)?;
        self.blank = Some(outline);
        self.change(&[(along_path::BLANK_SHAPE.name, "drawn")])
    }

    /// The present wheel and path as an operation, which stays when they change.
    pub fn as_operation(&self, name: String) -> Result<Kept> {
        self.require_path_scheme(Field::PATH)?;
        let job = self.inputs()?;
        let present = along_path::present_operation(&job)?;
        Ok(Kept {
            name,
            is_on: true,
            grooves: present.grooves,
            wheel: Outline::of(&present.wheel),
            path: present.path.rows.iter().map(Row::of).collect(),
        })
    }
}
