//! A toolpath as a table, and as a program with the head that its operator needs.
//!
//! The head is in English and millimetres. The same notes go to the user, in any language and unit.

use super::{Export, finding_as_note, gcode};
use crate::model::{Message, Note, Pace, Result, Toolpath, WayIn, msg, say};
use crate::present::language::plain;
use crate::project::machine::{Dialect, Machine, Radial, is_rotary};

/// In millimetres and degrees, with the standard letters and signs, whatever the machine.
pub fn table(path: &Toolpath) -> String {
    let mut text: String = path
        .axes
        .iter()
        .map(|letter| format!("{letter},"))
        .collect();
    text += "move,feed,speed\n";
    for step in &path.moves {
        let [feed, speed] = [step.feed, step.speed]
            .map(|value| value.map_or(String::new(), |value| format!("{value:.3}")));
        let pace = match step.pace {
            Pace::Rapid => "rapid",
            Pace::Lead => "lead",
            Pace::Cut => "cut",
        };
        // Adding zero turns −0 into 0.
        text.extend(step.at.iter().map(|value| format!("{:.6},", value + 0.0)));
        text += &format!("{pace},{feed},{speed}\n");
    }
    text
}

/// What the operator must keep clear for the tool's first move.
fn way_in(path: &Toolpath, machine: &Machine) -> Option<Message> {
    match path.way_in {
        WayIn::FromAbove => Some(msg!(
            z0_is_level_of_cut,
            height = say::exact_length(machine.safe_distance())
        )),
        WayIn::ClearedBy(letter) => {
            let start = path.moves.first()?;
            let position = path
                .axes
                .iter()
                .zip(&start.at)
                .find(|(axis, _)| **axis == letter)
                .map_or(0.0, |(_, value)| *value);
            Some(msg!(
                tool_first_goes_to,
                letter,
                position = say::length(position, 3)
            ))
        }
    }
}

/// What the operator must know of the way in which the machine's words are meant.
fn conventions(path: &Toolpath, machine: &Machine) -> Vec<Message> {
    let mut lines = Vec::from_iter(way_in(path, machine));
    if path.moves.iter().any(|step| step.feed.is_some()) {
        lines.push(msg!(feeds_follow_schedule).into());
    }
    if path.lathe {
        lines.push(
            if machine.lathe_x() == Radial::Diameter {
                msg!(x_is_diameter)
            } else {
                msg!(x_is_radius)
            }
            .into(),
        );
    }
    if path.axes.iter().any(|&letter| is_rotary(letter)) {
        lines.push(msg!(signs_follow_iso_841).into());
    }
    if gcode::turns_while_cutting(path) {
        lines.push(msg!(
            feeds_are_inverse_times,
            feed = say::number(machine.feed())
        ));
    }
    if let Some(list) = &machine.axis_letters {
        lines.push(msg!(blocks_have_machine_letters, list));
    }
    lines.push(msg!(program_calls_no_tool).into());
    if machine.spindle_speed() == 0.0 && path.moves.iter().all(|step| step.speed.is_none()) {
        lines.push(msg!(program_does_not_start_spindle).into());
    }
    lines.push(match machine.dialect() {
        Dialect::LinuxCnc => msg!(written_for_linuxcnc).into(),
        other => msg!(untried_on_control, control = other.name()),
    });
    lines
}

impl Export<'_> {
    pub(super) fn program(&mut self, path: &Toolpath) -> Result<String> {
        let machine = &self.document.machine;
        machine.check()?;
        let head = path.datum.iter().cloned().chain(conventions(path, machine));
        self.notes.splice(0..0, head.map(Note::remark));
        if gcode::rounding(machine) > path.tolerance {
            let [rounding, tolerance] = [gcode::rounding(machine), path.tolerance].map(say::size);
            self.notes.push(Note::warning(msg!(
                rounding_exceeds_tolerance,
                rounding,
                tolerance
            )));
        }
        let notes = self
            .notes
            .iter()
            .cloned()
            .chain(self.findings.iter().map(finding_as_note));
        let mut comments = vec![self.document.title.clone()];
        comments.extend(notes.map(|note| plain(note.message)));
        gcode::write(path, machine, &comments)
    }
}
