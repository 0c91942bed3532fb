//! The classical method: the discriminant of a family that is typed as a formula.
//!
//! A formula bounds no body, so there is nothing to trim. What the engine does by removal is done
//! here by the textbook's test: a singular point of the member is a cusp, and no point of an
//! envelope.

use crate::body::END_COORDINATES;
mod branches;
mod implicit;
mod parametric;
mod scene;

use crate::forming::sides::MOTION;
use crate::geometry::*;
use crate::model::{
    Curve, Diagram, Error, FreeText, Group, Job, MessageId, Number, Parameter, Plot, Result,
    Scheme, Side, Solution, Stroke, Style, Topic, Unit, msg, parameters,
};

/// Derivatives are central differences over this share of a range, which balances their error
/// against rounding.
const DIFFERENCE_STEP: f64 = 1e-5;

const fn number(
    name: &'static str,
    label: MessageId,
    default: f64,
    help: MessageId,
) -> Parameter<Number> {
    Parameter::new(name, label, Unit::Ratio, default, help).within(-1e4, 1e4)
}

pub const C_FROM: Parameter<Number> = number("c_from", msg!(c_from), 0.0, msg!(c_from_help));
pub const C_TO: Parameter<Number> = number("c_to", msg!(c_to), 4.0, msg!(c_to_help));
pub const K: Parameter<Number> = number("k", msg!(k), 1.0, msg!(k_help));
const FAMILY: MessageId = msg!(the_classical_method);
const ENVELOPE: Side = Side {
    name: msg!(envelope_word),
    ..MOTION
};

pub const X_FORMULA: Parameter<FreeText> = Parameter::text(
    "x_formula",
    msg!(x_u_c),
    &["c + k*cos(u)"],
    msg!(x_formula_help),
)
.of(Group::Part);
pub const Y_FORMULA: Parameter<FreeText> = Parameter::text(
    "y_formula",
    msg!(y_u_c),
    &["k*sin(u)"],
    msg!(x_formula_help),
)
.of(Group::Part);
pub const U_FROM: Parameter<Number> =
    number("u_from", msg!(u_from), 0.0, msg!(u_from_help)).of(Group::Part);
pub const U_TO: Parameter<Number> =
    number("u_to", msg!(u_to), 6.3, msg!(u_to_help)).of(Group::Part);
pub const FORMULA: Parameter<FreeText> = Parameter::text(
    "formula",
    msg!(f),
    &["(x - c)^2 + y^2 - k^2"],
    msg!(formula_help),
)
.of(Group::Part);
pub const HALF_VIEW: Parameter<Number> =
    number("reach", msg!(half_the_view), 6.0, msg!(reach_help))
        .within(1e-3, 1e4)
        .of(Group::Part);
pub const SECTION_Z: Parameter<Number> =
    number("section_z", msg!(section_at_z), 0.0, msg!(section_z_help)).of(Group::Part);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "parametric-family",
        title: msg!(parametric_family_title),
        family: FAMILY,
        about: msg!(parametric_family_about),
        diagram: Diagram::None,
        part: Side::without_profile(msg!(family)),
        tool: ENVELOPE,
        parameters: parameters![C_FROM, C_TO, K, X_FORMULA, Y_FORMULA, U_FROM, U_TO,],
        solve: parametric::solve,
    },
    Scheme {
        id: "implicit-family",
        title: msg!(implicit_family_title),
        family: FAMILY,
        about: msg!(implicit_family_about),
        diagram: Diagram::None,
        part: Side::without_profile(msg!(family)),
        tool: ENVELOPE,
        parameters: parameters![C_FROM, C_TO, K, FORMULA, HALF_VIEW, SECTION_Z,],
        solve: implicit::solve,
    },
];

fn formula(job: &Job, parameter: Parameter<FreeText>, variables: &[&str]) -> Result<Formula> {
    Formula::parse_in(&job.setting.text(parameter), variables)
        .map_err(|why| Error::in_field(parameter, why))
}

fn span(job: &Job, from: Parameter<Number>, to: Parameter<Number>) -> Result<(f64, f64)> {
    let (first, last) = (job.setting.number(from), job.setting.number(to));
    /// A derivative over a shorter range would be all rounding.
    const SHORTEST: f64 = 1e-6;
    if last - first >= SHORTEST {
        Ok((first, last))
    } else {
        Err(Error::in_field(
            to,
            msg!(must_be_greater_than, from = from.name),
        ))
    }
}

fn present(members: Vec<Vec<V2>>, [envelope, cusps]: [Vec<Vec<V2>>; 2]) -> Solution {
    let mut solution = Solution {
        wanted: "envelope",
        ..Solution::default()
    };
    let length = |lines: &[Vec<V2>]| {
        lines
            .iter()
            .flat_map(|line| line.windows(2))
            .map(|w| (w[1] - w[0]).norm())
            .sum::<f64>()
    };
    solution.leading = vec!["envelope_length", "cusp_length"];
    solution.put(
        Topic::Part,
        "envelope_length",
        msg!(length_of_envelope),
        Unit::Length,
        length(&envelope),
    );
    solution.put(
        Topic::Part,
        "cusp_length",
        msg!(length_of_lines_of_cusps),
        Unit::Length,
        length(&cusps),
    );
    solution
        .remarks
        .extend((!cusps.is_empty()).then(|| msg!(part_of_discriminant_is_line_of_cusps).into()));
    solution.remarks.extend(
        envelope
            .is_empty()
            .then(|| msg!(family_has_no_envelope_here).into()),
    );

    let curve = |label: MessageId, style: Style, lines: Vec<Vec<V2>>| {
        Curve::new(label, style, lines.into_iter().map(Stroke::of).collect())
    };
    let frame = Some(Bounds::of(members.concat())).filter(|bounds| !bounds.is_empty());
    let curves = vec![
        curve(msg!(members), Style::Context, members),
        curve(msg!(envelope), Style::Part, envelope).named("envelope"),
        curve(msg!(line_of_cusps), Style::Tool, cusps).named("cusps"),
    ];
    solution.plots.push(Plot {
        frame,
        ..Plot::section("family", msg!(family_and_envelope), END_COORDINATES, curves)
    });
    solution
}
