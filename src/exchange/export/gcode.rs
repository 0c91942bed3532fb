//! G-code that controllers accept.

use crate::geometry::*;

/// Which words carry a plane path's x and y.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Plane {
    /// G17: X and Y.
    Mill,
    /// G18: Z along the axis, and X as a radius.
    Lathe,
}

pub struct Program {
    text: String,
    plane: Plane,
    at: V2,
}

/// The number as the controller will read it.
fn rounded(point: V2) -> V2 {
    point.map(|value| (value * 1e5).round() / 1e5 + 0.0)
}

impl Program {
    pub fn new(plane: Plane, comments: &[&str]) -> Self {
        let mut program = Self { text: String::new(), plane, at: V2::zeros() };
        comments.iter().filter(|comment| !comment.is_empty()).for_each(|comment| program.comment(comment));
        program.line(if plane == Plane::Lathe { "G21 G90 G40 G94 G18 G8" } else { "G21 G90 G40 G94 G17" });
        program
    }

    pub fn line(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
    }

    /// Only plain letters get through. The leading dash keeps text such as `MSG,` from being taken as a command.
    fn comment(&mut self, text: &str) {
        let plain = |c: char| match c {
            '(' => '[',
            ')' => ']',
            'µ' => 'u',
            _ if c.is_ascii_alphanumeric() || " .,:+-_/=[]'".contains(c) => c,
            _ => '?',
        };
        let mut line = String::new();
        for word in text.replace('°', " deg").chars().take(600).map(plain).collect::<String>().split_whitespace().chain([""]) {
            if word.is_empty() || line.len() + word.len() > 100 {
                self.line(&format!("(-{line})"));
                line.clear();
            }
            line += &format!(" {word:.100}");
        }
    }

    fn words(&self, point: V2, letters: [[char; 2]; 2]) -> String {
        let [first, second] = letters[usize::from(self.plane == Plane::Lathe)];
        format!("{first}{:.5} {second}{:.5}", point.x, point.y)
    }

    /// A straight move: at a feed (`G1`), or rapid (`G0`).
    pub fn go(&mut self, code: &str, to: V2) {
        self.at = rounded(to);
        self.line(&format!("{code} {}", self.words(self.at, [['X', 'Y'], ['Z', 'X']])));
    }

    /// Follows a bow. `slack` is how far the move may depart from it.
    pub fn follow(&mut self, bow: Bow, slack: f64) {
        // The centre is worked out from the ends as they are written, so that both have one radius.
        let written = Bow { from: self.at, to: rounded(bow.to), ..bow };
        let chord = (written.to - written.from).norm();
        let bulge = chord / 2.0 * (bow.sweep.abs() / 4.0).tan();
        let radius = chord / 2.0 / (bow.sweep.abs() / 2.0).sin();
        if chord == 0.0 {
        } else if bulge <= slack {
            self.go("G1", bow.to);
        } else if chord < 0.01 || !(0.02..=1e5).contains(&radius) {
            let shape = Shape::arc_between(written.from, written.to, bow.sweep);
            spaced(0.0, 1.0, (bulge / slack).sqrt().ceil() as usize).skip(1).for_each(|u| self.go("G1", shape.at(u).point));
        } else {
            let centre = self.words(rounded(written.centre() - self.at), [['I', 'J'], ['K', 'I']]);
            self.at = written.to;
            self.line(&format!(
                "{} {} {centre}",
                if bow.sweep > 0.0 { "G3" } else { "G2" },
                self.words(self.at, [['X', 'Y'], ['Z', 'X']])
            ));
        }
    }

    pub fn finish(self) -> String {
        self.text + "M2\n"
    }
}
