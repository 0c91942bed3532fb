//! The lines that a lesson adds to the part's section, since its text mentions them.
//!
//! They are built from the solution's own values, in the position of time zero: the part's axis is
//! at the origin, and the pitch point is on +y.

use crate::geometry::*;
use crate::model::{Curve, MessageId, Plot, Solution, Stroke, Style, figure, msg};
use serde::Deserialize;
use std::f64::consts::TAU;

/// The series whose colours the aids take, in turn: those least like the part's and the tool's.
const COLOURS: [usize; 3] = [4, 2, 5];
/// So many chords make a circle, which is smooth even where one tooth fills the plot.
const CHORDS: usize = 720;
/// The length of an arrow, as a share of what the plot shows.
const ARROW: f64 = 0.22;
/// The length of an arrow's head as a share of the arrow, and half of its angle in radians.
const HEAD: f64 = 0.2;
const HEAD_ANGLE: f64 = 0.35;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Aid {
    BaseCircle,
    RootCircle,
    /// Where the root fillet leaves the flank.
    FormCircle,
    TipCircle,
    /// The pitch line of a rack, or the pitch circle of a shaper cutter.
    ToolPitch,
    /// The line of action, produced until it touches the base circle.
    BaseTangent,
    /// From the pitch point through the point of a flank that is in contact.
    Normal,
    /// The tool's velocity at that point.
    Velocity,
    /// From the top of a given flank to where it passes nearest to the axis.
    NormalAtTip,
    /// Between the ends of the cut.
    Chord,
    /// The path of a tip, of which the plot otherwise shows only the stretch that cuts.
    WholePath,
}

/// An aid's strokes, and the points that must be in view for it to be understood.
struct Drawn {
    label: MessageId,
    strokes: Vec<Stroke>,
    key_points: Vec<V2>,
}

fn circle_about(label: MessageId, centre: V2, radius: f64) -> Drawn {
    let points = spaced(0.0, TAU, CHORDS).map(|angle| centre + rotated(V2::y() * radius, angle));
    // The teeth mesh at the top of the part, and at the bottom of the tool.
    let towards_mesh = if centre.y > 0.0 { -V2::y() } else { V2::y() };
    Drawn {
        label,
        strokes: vec![Stroke::of(points)],
        key_points: vec![centre + towards_mesh * radius],
    }
}

fn line(label: MessageId, from: V2, to: V2) -> Drawn {
    Drawn {
        label,
        strokes: vec![Stroke::of([from, to])],
        key_points: vec![to],
    }
}

fn arrow(label: MessageId, from: V2, to: V2, length: f64) -> Drawn {
    let barb = |angle: f64| to + rotated(unit(from - to), angle) * HEAD * length;
    let mut arrow = line(label, from, to);
    arrow
        .strokes
        .push(Stroke::of([barb(HEAD_ANGLE), to, barb(-HEAD_ANGLE)]));
    arrow
}

/// The point of the right flank that is in contact at time zero.
fn contact_point(solution: &Solution) -> Option<V2> {
    let in_contact = solution.envelopes.first()?.zeros(|vertex| vertex.t);
    in_contact
        .into_iter()
        .map(|vertex| vertex.at)
        .max_by(|a, b| a.x.total_cmp(&b.x))
}

fn points_of(plot: &Plot, style: Style) -> Vec<V2> {
    let curves = plot.curves.iter().filter(|curve| curve.style == style);
    let strokes = curves.flat_map(|curve| &curve.strokes);
    strokes
        .flat_map(|stroke| stroke.points.iter().copied())
        .collect()
}

impl Aid {
    fn drawn(self, solution: &Solution, plot: &Plot) -> Option<Drawn> {
        let about_axis = |label, radius| circle_about(label, V2::zeros(), radius);
        let base_radius = solution
            .value("base_diameter")
            .map(|diameter| diameter / 2.0);
        let pitch_point = solution
            .value(figure::PITCH_RADIUS)
            .map(|radius| V2::y() * radius);
        let length = ARROW * plot.focus().size();
        Some(match self {
            Self::BaseCircle => about_axis(msg!(base_circle), base_radius?),
            Self::RootCircle => about_axis(msg!(root_circle), solution.value(figure::ROOT_RADIUS)?),
            Self::FormCircle => about_axis(
                msg!(form_circle),
                solution.value("root_form_diameter")? / 2.0,
            ),
            Self::Chord => {
                let cut = points_of(plot, Style::Part);
                line(msg!(chord_of_cap), *cut.first()?, *cut.last()?)
            }
            Self::WholePath => {
                let path = points_of(plot, Style::Guide);
                Drawn {
                    label: msg!(path_of_tip),
                    strokes: vec![Stroke::of(path.clone())],
                    key_points: path,
                }
            }
            Self::TipCircle => about_axis(msg!(tip_circle), solution.blank?),
            Self::ToolPitch => {
                let pitch_point = pitch_point?;
                match solution.value(figure::CENTRE_DISTANCE) {
                    Some(distance) => circle_about(
                        msg!(tool_pitch_circle),
                        V2::y() * distance,
                        distance - pitch_point.y,
                    ),
                    None => {
                        let along = V2::x() * pitch_point.y;
                        Drawn {
                            key_points: vec![pitch_point],
                            ..line(
                                msg!(rack_pitch_line),
                                pitch_point - along,
                                pitch_point + along,
                            )
                        }
                    }
                }
            }
            Self::BaseTangent => {
                let (base_radius, pitch_point) = (base_radius?, pitch_point?);
                let pressure_angle = (base_radius / pitch_point.y).min(1.0).acos();
                let touch = rotated(V2::y() * base_radius, -pressure_angle);
                let mut tangent = line(msg!(tangent_to_base_circle), pitch_point, touch);
                tangent.strokes.push(Stroke::of([touch]));
                tangent
            }
            Self::Normal => {
                let (point, pitch_point) = (contact_point(solution)?, pitch_point?);
                arrow(
                    msg!(normal_n),
                    point,
                    pitch_point + unit(pitch_point - point) * length,
                    length,
                )
            }
            Self::Velocity => {
                let point = contact_point(solution)?;
                let along_flank = rotated(unit(point - pitch_point?), TAU / 4.0);
                arrow(
                    msg!(velocity_v),
                    point,
                    point + along_flank * length,
                    length,
                )
            }
            Self::NormalAtTip => {
                let [tip, next, ..] = points_of(plot, Style::Pieces)[..] else {
                    return None;
                };
                let along_flank = unit(next - tip);
                line(
                    msg!(normal_at_tip),
                    tip,
                    along_flank * tip.dot(&along_flank),
                )
            }
        })
    }
}

/// The plot with the aids in it and in view, or `None` if they do not belong in it.
pub fn drawn_in(plot: &Plot, aids: &[Aid], solution: &Solution) -> Option<Plot> {
    if aids.is_empty() || plot.name != solution.plots.first()?.name {
        return None;
    }
    let mut in_view = [Style::Pieces, Style::Part]
        .map(|style| points_of(plot, style))
        .concat();
    let mut aided = plot.clone();
    for (aid, colour) in aids.iter().zip(COLOURS.into_iter().cycle()) {
        if let Some(drawn) = aid.drawn(solution, plot) {
            aided
                .curves
                .retain(|curve| curve.label != drawn.label.into());
            aided.curves.push(Curve::new(
                drawn.label,
                Style::Series(colour),
                drawn.strokes,
            ));
            in_view.extend(drawn.key_points);
        }
    }
    // In the colours of its segments the part could not be told from the aids.
    for curve in aided
        .curves
        .iter_mut()
        .filter(|curve| curve.style == Style::Pieces)
    {
        curve.style = Style::Part;
        curve.label = msg!(part).into();
    }
    // A lesson on generating speaks of the pitch circle throughout.
    in_view.extend(
        solution
            .value(figure::PITCH_RADIUS)
            .map(|radius| V2::y() * radius),
    );
    aided.frame = Some(Bounds::of(in_view));
    Some(aided)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::present::lessons::Lesson;

    #[test]
    fn each_step_has_the_lines_and_values_that_it_names() {
        for lesson in Lesson::all() {
            for (index, step) in lesson.steps.iter().enumerate() {
                if step.draws.is_empty() && step.values.is_empty() {
                    continue;
                }
                let place = format!("{}, step {}", lesson.title(), index + 1);
                let solution = lesson
                    .document(index)
                    .unwrap()
                    .solve(true, Default::default())
                    .unwrap();
                for name in &step.values {
                    assert!(solution.value(name).is_some(), "{place}: {name}");
                }
                for aid in &step.draws {
                    let plot = &solution.plots[0];
                    assert!(aid.drawn(&solution, plot).is_some(), "{place}: {aid:?}");
                }
            }
        }
    }

    #[test]
    fn the_normal_of_an_involute_stands_at_the_pressure_angle() {
        let solution = crate::Project::example("rack-cuts-gear")
            .unwrap()
            .solve()
            .unwrap();
        let normal = Aid::Normal.drawn(&solution, &solution.plots[0]).unwrap();
        let along = normal.strokes[0].points[1] - normal.strokes[0].points[0];
        let slope = (along.y / along.x).abs().atan().to_degrees();
        assert!((slope - 20.0).abs() < 1e-3, "{slope}");
    }
}
