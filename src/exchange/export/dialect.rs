//! What differs between the controls: comments, the modes at the start, and the end.

use crate::project::machine::{Dialect, Machine, Radial};

/// In letters. With its frame a line has 80; controls cut longer ones short, or refuse them.
const COMMENT_WIDTH: usize = 76;
/// In letters. The user's title may be of any length, and is cut after about eight lines.
const LONGEST_COMMENT: usize = 600;
/// The least blending that seven decimals can state, in the program's unit.
const LEAST_BLENDING: f64 = 1e-7;

/// Text in the letters that every control takes.
pub fn in_safe_letters(text: &str) -> String {
    let start: String = text.chars().take(LONGEST_COMMENT).collect();
    let spelt = any_ascii::any_ascii(
        &start
            .replace('°', " deg")
            .replace('µ', "u")
            .replace('×', "x"),
    );
    let letter = |c: char| match c {
        '(' => '[',
        ')' => ']',
        ';' => ',',
        _ if c.is_ascii_alphanumeric() || " .,:+-_/=[]'".contains(c) => c,
        _ => ' ',
    };
    spelt.chars().map(letter).collect()
}

/// The lines of one comment. The leading dash keeps text such as `MSG,` from being taken as a
/// command.
pub fn comment(dialect: Dialect, text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in in_safe_letters(text).split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < COMMENT_WIDTH => *line += &format!(" {word}"),
            _ => lines.push(format!("{word:.COMMENT_WIDTH$}")),
        }
    }
    let framed = |line: String| match dialect {
        Dialect::LinuxCnc => format!("(- {line})"),
        Dialect::Fanuc => format!(
            "(- {})",
            line.to_uppercase()
                .replace(':', " -")
                .replace(['_', '\''], " ")
        ),
        Dialect::Siemens => format!("; {line}"),
    };
    lines.into_iter().map(framed).collect()
}

/// What comes before the first comment.
pub fn opening(dialect: Dialect) -> &'static [&'static str] {
    if dialect == Dialect::Fanuc {
        &["%", "O0001"]
    } else {
        &[]
    }
}

pub fn closing(dialect: Dialect) -> &'static [&'static str] {
    match dialect {
        Dialect::LinuxCnc => &["M2"],
        Dialect::Fanuc => &["M30", "%"],
        Dialect::Siemens => &["M30"],
    }
}

/// The modes in which a program runs.
pub struct Modes {
    pub lathe: bool,
    /// G17, G18 or G19.
    pub plane: &'static str,
    /// How far the control may round corners, in the program's unit.
    pub blending: f64,
}

pub fn modes(machine: &Machine, modes: &Modes) -> Vec<String> {
    let inches = machine.is_in_inches();
    let diameter = machine.lathe_x() == Radial::Diameter;
    let plane = modes.plane;
    let blending = format!("{:.7}", modes.blending.max(LEAST_BLENDING));
    let unit = if inches { "G20" } else { "G21" };
    let of_lathe = |if_diameter: &str, if_radius: &str| {
        modes
            .lathe
            .then(|| if diameter { if_diameter } else { if_radius }.into())
    };
    let lines: [Option<String>; 3] = match machine.dialect() {
        Dialect::LinuxCnc => [
            Some(format!("{unit} G90 G40 G94 {plane}")),
            of_lathe("G7 G97", "G8 G97"),
            // Without Q0 it would also merge points that are nearly in line.
            Some(format!("G64 P{blending} Q0")),
        ],
        // On a Fanuc lathe G90 and G94 are turning cycles, and radius or diameter is a parameter of
        // the control.
        Dialect::Fanuc if modes.lathe => [Some(format!("{unit} G40 G98 G97 {plane}")), None, None],
        Dialect::Fanuc => [
            Some(format!("{unit} G90 G40 G94 {plane}")),
            Some("G64".into()),
            None,
        ],
        Dialect::Siemens => [
            Some(format!(
                "{} G90 G40 G94 {plane}",
                if inches { "G700" } else { "G710" }
            )),
            of_lathe("DIAMON", "DIAMOF"),
            Some(format!("G642 CTOL={blending}")),
        ],
    };
    lines.into_iter().flatten().collect()
}
