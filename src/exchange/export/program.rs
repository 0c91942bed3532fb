//! A toolpath as a table, and as a program with the head that its operator needs.

use super::{Export, gcode};
use crate::model::Result;
use crate::model::{Pace, Toolpath, WayIn, length_text};
use crate::project::machine::{Dialect, Machine, Radial, is_rotary};

/// In millimetres and degrees, with the standard letters and signs, whatever the machine.
pub fn table(path: &Toolpath) -> String {
    let mut text: String = path.axes.iter().map(|letter| format!("{letter},")).chain(["move,feed,speed\n".into()]).collect();
    for step in &path.moves {
        let [feed, speed] = [step.feed, step.speed].map(|value| value.map_or(String::new(), |value| format!("{value:.3}")));
        let pace = match step.pace {
            Pace::Rapid => "rapid",
            Pace::Lead => "lead",
            Pace::Cut => "cut",
        };
        text.extend(step.at.iter().map(|value| format!("{:.6},", value + 0.0)).chain([format!("{pace},{feed},{speed}\n")]));
    }
    text
}

/// What the operator must know of the way in which the machine's words are meant.
fn conventions(path: &Toolpath, machine: &Machine) -> Vec<String> {
    let (height, mut lines) = (machine.safe_distance(), Vec::new());
    if path.way_in == WayIn::FromAbove {
        lines.push(format!("Z0 is the level of the cut. The tool travels at Z = {height} mm, which must clear the part."));
    }
    if let (WayIn::ClearedBy(letter), Some(start)) = (path.way_in, path.moves.first()) {
        let clear = path.axes.iter().zip(&start.at).find(|(axis, _)| **axis == letter).map_or(0.0, |(_, value)| *value);
        lines.push(format!("The tool first goes to {letter} = {clear:.3} mm, which must clear the stock and the clamps."));
    }
    if path.moves.iter().any(|step| step.feed.is_some()) {
        lines.push("Feeds and spindle speeds follow the study's schedule, and not those of the machine.".into());
    }
    if path.lathe {
        lines.push(if machine.lathe_x() == Radial::Diameter { "X is a diameter." } else { "X is a radius." }.into());
    }
    if path.axes.iter().any(|&letter| is_rotary(letter)) {
        lines.push(
            "Signs follow ISO 841: a word is the tool's motion against the work, so for +C a table turns clockwise.".into(),
        );
    }
    if gcode::turns_while_cutting(path) {
        lines.push(format!("Feeds are inverse times (G93), for {} mm/min over the part.", machine.feed()));
    }
    lines.extend(
        machine
            .axis_letters
            .iter()
            .map(|list| format!("The text above has the standard letters. The blocks have the machine's own: {list}.")),
    );
    lines.push(
        "The program calls no tool and no offset, and has no radius compensation: set the zero and the tool's length first."
            .into(),
    );
    if machine.spindle_speed() == 0.0 && path.moves.iter().all(|step| step.speed.is_none()) {
        lines.push("The program does not start the spindle.".into());
    }
    lines.push(match machine.dialect() {
        Dialect::LinuxCnc => {
            "Written for LinuxCNC, whose interpreter alone has read programs of this kind. Run it dry first.".into()
        }
        other => {
            format!("No {} control has read programs of this kind, only LinuxCNC's interpreter. Run it dry first.", other.name())
        }
    });
    lines
}

impl Export<'_> {
    pub(super) fn program(&mut self, path: &Toolpath) -> Result<String> {
        let machine = &self.document.machine;
        machine.check()?;
        self.notes.splice(0..0, path.datum.iter().cloned().chain(conventions(path, machine)));
        if gcode::rounding(machine) > path.tolerance {
            let (rounding, tolerance) = (length_text(gcode::rounding(machine)), length_text(path.tolerance));
            self.notes.push(format!("Warning: rounding moves points by up to {rounding}, and the path is meant to be within {tolerance}. Take more decimals."));
        }
        let findings = self.findings.iter().map(|finding| format!("Warning, {}: {}", finding.kind, finding.message));
        let comments: Vec<String> = [self.document.title.clone()].into_iter().chain(self.notes.clone()).chain(findings).collect();
        gcode::write(path, machine, &comments)
    }
}
