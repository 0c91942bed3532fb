//! The drawing of a tool of which only the working profile is known.

use crate::geometry::*;
use crate::model::{
    DataTable, Dimension, Margin, Plot, Scheme, Solution, ToolDrawing, Topic, View, msg, say,
};
use crate::present::values;

const TOOL_PROFILE: &str = "tool_profile";

/// The tool's profile, with all its chains in turn, and the plot that shows it.
fn tool_profile(solution: &Solution) -> Option<(&Plot, Profile)> {
    solution.plots.iter().find_map(|plot| {
        let mut curves = plot.curves.iter();
        let curve = curves.find(|curve| curve.name == Some(TOOL_PROFILE))?;
        let chains = curve.profiles().into_iter();
        let profile: Profile = chains.flat_map(|chain| chain.segments).collect();
        (!profile.segments.is_empty()).then_some((plot, profile))
    })
}

/// Whether there is a profile to draw. It is quicker than making the drawing.
pub fn is_possible(solution: &Solution) -> bool {
    let mut curves = solution.named_curves();
    curves.any(|(name, curve)| name == TOOL_PROFILE && !curve.strokes.is_empty())
}

/// The width and the height of a profile.
pub fn overall_sizes(profile: &Profile) -> Vec<Dimension> {
    let extremes = |along: V2| {
        [along, -along].map(|way| profile.at(profile.least(|point| point.dot(&way)).0).point)
    };
    let [lowest, highest] = extremes(V2::y());
    // The height stands on the side where its extension lines cross less of the profile.
    let is_left_nearer = lowest.x + highest.x < 2.0 * profile.bounds().centre().x;
    vec![
        Dimension::Length {
            ends: extremes(V2::x()),
            margin: Margin::Below,
        },
        Dimension::Length {
            ends: [lowest, highest],
            margin: if is_left_nearer {
                Margin::Left
            } else {
                Margin::Right
            },
        },
    ]
}

/// The profile, and the results that are about the tool.
pub fn drawing(scheme: &Scheme, solution: &Solution) -> Option<ToolDrawing> {
    let (plot, profile) = tool_profile(solution)?;
    let figures = values::grouped(solution)
        .into_iter()
        .flat_map(|group| group.figures);
    let rows = figures
        .filter(|figure| figure.topic == Topic::Tool)
        .map(|figure| (figure.label, say::quantity(figure.unit, figure.value)));
    let [x, y] = plot.axes.map(|axis| axis.label);
    Some(ToolDrawing {
        name: scheme.tool.name,
        views: Vec::new(),
        profile,
        profile_view: View::new(plot.title),
        tables: vec![DataTable {
            title: msg!(tool),
            rows: rows.collect(),
        }],
        notes: vec![
            msg!(note_on_plain_drawing).into(),
            msg!(note_on_coordinates, x, y),
        ],
    })
}
