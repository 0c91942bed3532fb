//! What a sketch is drawn with. Each view has its origin in its middle, and reaches 75 points to
//! either side and 60 up and down. Angles are in degrees, anticlockwise from +x.

use super::outlines::*;
use super::{Callout, Item, SIZE, SYMBOL_SIZE, Sketch};
use crate::geometry::*;
use crate::model::{Message, MessageId, Parameter, Result, Solution, say};
use crate::present::picture::palette::{GREY, PART, Rgb, TOOL};
use crate::project::Document;

const ARROW_LENGTH: f64 = 5.0;
const ARROW_HALF_WIDTH: f64 = 1.7;
/// From a dimension line to the middle of its symbol.
const SYMBOL_GAP: f64 = 0.75 * SYMBOL_SIZE;

/// A symbol, and the names that its quantity may have among the parameters or the results.
pub type Quantity = (&'static str, &'static [&'static str]);

pub const CENTRE_DISTANCE: Quantity = ("a", &["centre_distance"]);
pub const SWIVEL: Quantity = (
    "Σ",
    &["axis_angle", "crossing_angle", "setting_angle", "skew"],
);
pub const TILT: Quantity = ("δ", &["tilt"]);
pub const AXIAL_SHIFT: Quantity = ("s", &["axial_shift"]);
pub const PITCH_RADIUS: Quantity = ("r", &["pitch_radius"]);
pub const TOOL_PITCH_RADIUS: Quantity = ("r₀", &["tool_pitch_radius"]);
pub const TOOL_DIAMETER: Quantity = (
    "D",
    &["tool_diameter", "wheel_diameter", "outside_diameter"],
);
pub const RAKE: Quantity = ("γ", &["rake_angle", "tool_rake"]);
pub const CLEARANCE: Quantity = ("α", &["clearance_angle", "tool_clearance"]);

pub struct Pad<'a> {
    document: &'a Document,
    solution: Option<&'a Solution>,
    declared: Vec<&'static Parameter>,
    /// The middle of the view that is being drawn.
    origin: V2,
    sketch: Sketch,
}

fn point((x, y): Spot) -> V2 {
    v2(x, y)
}

/// At the end of a line that comes from some point.
fn arrowhead(colour: Option<Rgb>, from: V2, tip: V2) -> Item {
    let direction = unit(tip - from);
    let base = tip - direction * ARROW_LENGTH;
    let side = left(direction) * ARROW_HALF_WIDTH;
    let corners = [tip, base + side, base - side];
    Item::Arrowhead { colour, corners }
}

fn solid_line(colour: Option<Rgb>, points: Vec<V2>) -> Item {
    Item::Line {
        colour,
        points,
        is_dashed: false,
    }
}

impl<'a> Pad<'a> {
    pub fn new(document: &'a Document, solution: Option<&'a Solution>) -> Result<Self> {
        Ok(Self {
            document,
            solution,
            declared: document.declared()?,
            origin: v2(SIZE.x / 4.0, SIZE.y / 2.0),
            sketch: Sketch::default(),
        })
    }

    pub fn finish(self) -> Sketch {
        self.sketch
    }

    /// Goes on to the view on the right.
    pub fn second_view(&mut self) {
        self.origin.x = SIZE.x * 3.0 / 4.0;
    }

    /// Gives the whole width to one view.
    pub fn only_view(&mut self) {
        self.origin.x = SIZE.x / 2.0;
    }

    /// Whether a parameter has been set to this word.
    pub fn is_set(&self, name: &str, word: &str) -> bool {
        let value = self.document.value(name);
        value.is_some_and(|value| value.to_string() == word)
    }

    /// The name, the label and the value of a quantity, if this project has it.
    fn look_up(&self, (_, names): Quantity) -> Option<(&'static str, MessageId, Message)> {
        let parameter = names.iter().find_map(|name| {
            let declared = self.declared.iter().find(|known| known.name == *name)?;
            let number = self.document.number(name, self.solution);
            let value = number.map(|number| say::quantity(declared.unit, number));
            Some((declared.name, declared.label, value.unwrap_or_default()))
        });
        parameter.or_else(|| {
            let figures = &self.solution?.values;
            let named = |name: &&str| figures.iter().find(|figure| figure.name == *name);
            let figure = names.iter().find_map(named)?;
            Some((
                figure.name,
                figure.label,
                say::quantity(figure.unit, figure.value),
            ))
        })
    }

    /// The angle that a parameter has in this project, within half a turn, or else a typical one.
    pub fn degrees(&self, name: &str, typical: f64) -> f64 {
        let angle = self
            .document
            .number(name, self.solution)
            .filter(|angle| angle.is_finite());
        angle.unwrap_or(typical).clamp(-180.0, 180.0)
    }

    fn placed(&self, figure: Figure) -> Vec<V2> {
        figure.at((self.origin.x, self.origin.y)).0
    }

    /// The first figure is its outline, and the rest are holes.
    pub fn body<const N: usize>(&mut self, colour: Rgb, figures: [Figure; N]) {
        let closed = |figure: Figure| {
            let mut corners = self.placed(figure);
            corners.push(corners[0]);
            corners.dedup_by(|a, b| (*a - *b).norm() < SAME_POINT);
            corners
        };
        let loops = figures.map(closed).into();
        self.sketch.items.push(Item::Body { colour, loops });
    }

    pub fn part(&mut self, outline: Figure) {
        self.body(PART, [outline]);
    }

    pub fn tool(&mut self, outline: Figure) {
        self.body(TOOL, [outline]);
    }

    pub fn line(&mut self, colour: Rgb, figure: Figure) {
        let points = self.placed(figure);
        self.sketch.items.push(solid_line(Some(colour), points));
    }

    pub fn dashed(&mut self, colour: Rgb, figure: Figure) {
        self.sketch.items.push(Item::Line {
            colour: Some(colour),
            points: self.placed(figure),
            is_dashed: true,
        });
    }

    /// An axis in the plane of the view.
    pub fn axis(&mut self, middle: Spot, half_length: f64, degrees: f64) {
        let line = polygon(&[(-half_length, 0.0), (half_length, 0.0)]);
        self.dashed(GREY, line.turned(degrees).at(middle));
    }

    /// An axis that points at the viewer.
    pub fn centre(&mut self, at: Spot) {
        for degrees in [0.0, 90.0] {
            self.line(
                GREY,
                polygon(&[(-3.0, 0.0), (3.0, 0.0)]).turned(degrees).at(at),
            );
        }
    }

    /// A motion along a path.
    pub fn motion(&mut self, path: Figure) {
        let points = self.placed(path);
        if let [.., before, tip] = points[..] {
            self.sketch.items.push(arrowhead(Some(GREY), before, tip));
        }
        self.sketch.items.push(solid_line(Some(GREY), points));
    }

    pub fn feed(&mut self, from: Spot, to: Spot) {
        self.motion(polygon(&[from, to]));
    }

    /// A motion to and fro.
    pub fn stroke(&mut self, from: Spot, to: Spot) {
        self.feed(from, to);
        self.feed(to, from);
    }

    /// A turning about an axis that points at the viewer, with that axis's cross.
    pub fn turning(&mut self, centre: Spot, radius: f64, from: f64, to: f64) {
        self.centre(centre);
        self.motion(arc(radius, from, to).at(centre));
    }

    /// A turning about an axis in the plane of the view, as an ellipse round that axis.
    pub fn spinning(&mut self, on_axis: Spot, degrees: f64) {
        let ellipse = arc(8.0, 30.0, 300.0).mapped(|point| v2(0.4 * point.x, point.y));
        self.motion(ellipse.turned(degrees).at(on_axis));
    }

    /// The lines of teeth or grooves on a block, which cross its axis at some angle.
    pub fn tooth_lines(
        &mut self,
        colour: Rgb,
        half: Spot,
        degrees: f64,
        place: impl Fn(Figure) -> Figure,
    ) {
        const SPACING: f64 = 7.0;
        let (half, along) = (point(half), rotated(V2::x(), degrees.to_radians()));
        let count = (half.norm() / SPACING) as i32;
        for index in -count..=count {
            let middle = left(along) * SPACING * f64::from(index);
            // The stretch of the line that lies between both pairs of the block's sides.
            let (mut from, mut to) = (f64::MIN, f64::MAX);
            for axis in 0..2 {
                let [a, b] =
                    [-1.0, 1.0].map(|side| (side * half[axis] - middle[axis]) / along[axis]);
                (from, to) = (from.max(a.min(b)), to.min(a.max(b)));
            }
            if from < to {
                let line = Figure(vec![middle + along * from, middle + along * to]);
                self.line(colour, place(line));
            }
        }
    }

    fn call_out(&mut self, quantity: Quantity, at: V2, items: Vec<Item>) {
        if let Some((name, label, value)) = self.look_up(quantity) {
            self.sketch.callouts.push(Callout {
                name,
                label,
                value,
                symbol: quantity.0,
                at,
                items,
            });
        }
    }

    /// The distance between two points, on a line so far to the left of the way between them.
    pub fn length(&mut self, quantity: Quantity, from: Spot, to: Spot, aside: f64) {
        let ends = [from, to].map(|end| self.origin + point(end));
        let outwards = left(unit(ends[1] - ends[0])) * 1f64.copysign(aside);
        let [a, b] = ends.map(|end| end + outwards * aside.abs());
        let mut items = vec![solid_line(None, vec![a, b])];
        if (b - a).norm() > 2.0 * ARROW_LENGTH {
            items.extend([arrowhead(None, a, b), arrowhead(None, b, a)]);
        }
        for (end, on_line) in ends.into_iter().zip([a, b]) {
            items.push(solid_line(None, vec![end, on_line + outwards * 2.0]));
        }
        self.call_out(quantity, (a + b) / 2.0 + outwards * SYMBOL_GAP, items);
    }

    /// The difference in height of two points, on an upright line at some x.
    pub fn height(&mut self, quantity: Quantity, lower: Spot, upper: Spot, x: f64) {
        let [a, b] = [lower, upper].map(|end| self.origin + v2(x, end.1));
        let outwards = v2(1f64.copysign(x - lower.0), 0.0);
        let mut items = vec![
            solid_line(None, vec![a, b]),
            arrowhead(None, a, b),
            arrowhead(None, b, a),
        ];
        for (end, on_line) in [lower, upper].into_iter().zip([a, b]) {
            let extension = vec![self.origin + point(end), on_line + outwards * 2.0];
            items.push(solid_line(None, extension));
        }
        self.call_out(quantity, (a + b) / 2.0 + outwards * SYMBOL_GAP, items);
    }

    /// An arrow from a centre to its circle, with the symbol beyond it.
    pub fn radius(&mut self, quantity: Quantity, centre: Spot, radius: f64, degrees: f64) {
        let at = |distance: f64| self.origin + point(towards(centre, distance, degrees));
        let (from, to, symbol) = (at(0.0), at(radius), at(radius + SYMBOL_GAP + ADDENDUM));
        let items = vec![solid_line(None, vec![from, to]), arrowhead(None, from, to)];
        self.call_out(quantity, symbol, items);
    }

    /// The angle between two directions from a vertex.
    pub fn angle(&mut self, quantity: Quantity, vertex: Spot, radius: f64, from: f64, to: f64) {
        let at =
            |distance: f64, degrees: f64| self.origin + point(towards(vertex, distance, degrees));
        let mut items = vec![solid_line(
            None,
            self.placed(arc(radius, from, to).at(vertex)),
        )];
        for side in [from, to] {
            items.push(solid_line(
                None,
                vec![at(0.0, side), at(radius + 3.0, side)],
            ));
        }
        let symbol = at(radius + SYMBOL_GAP + 1.0, (from + to) / 2.0);
        self.call_out(quantity, symbol, items);
    }

    /// Seen from the tool: the part's axis, and over it a tool whose axis is swivelled by an angle.
    pub fn swivelled(&mut self, tool: Figure, degrees: f64) {
        const SHIFT: f64 = 12.0;
        let is_shifted = self.look_up(AXIAL_SHIFT).is_some();
        let middle = towards((0.0, 0.0), if is_shifted { SHIFT } else { 0.0 }, degrees);
        self.tool(tool.turned(degrees).at(middle));
        self.axis((0.0, 0.0), 62.0, 0.0);
        self.axis((0.0, 0.0), 50.0, degrees);
        self.angle(SWIVEL, (0.0, 0.0), 44.0, 0.0, degrees);
        if is_shifted {
            self.length(AXIAL_SHIFT, (0.0, 0.0), middle, 38.0);
        }
    }
}
