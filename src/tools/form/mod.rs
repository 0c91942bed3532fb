//! Whole form tools, which copy their profile into the part: wheels, cutters, taps and broaches.
//!
//! Each kind has a `design` function. It takes a solved pair, gives the sizes that are left to
//! `auto` their customary values, and returns a [`WholeTool`]. Bodies are built only for a job that
//! wants meshes, and drawings and the cuts of the real edges only for one that wants curves.

pub mod broach;
pub mod circular;
mod edges;
mod outline;
pub mod prismatic;
pub mod relieved;
pub mod sharpened;
pub mod sizes;
pub mod tap;
mod views;
pub mod wheel;
pub mod whirling;

pub use edges::carried;
pub use outline::{refuse_overhang, towards_x};

use crate::envelope::Envelope;
use crate::forming::parameters::{AXIS_ANGLE, LEAD};
use crate::forming::plots::strokes;
use crate::forming::scene::Pass;
use crate::geometry::*;
use crate::model::{
    Curve, DataTable, Fault, Figure, Finding, Given, Job, Message, MessageId, Numeric, Parameter,
    Plot, PlotAxis, Result, Role, Solid, Solution, Style, ToolDrawing, Topic, Unit, View, figure,
    msg, say,
};
use crate::tools::fluted::Fluted;
use std::sync::Arc;

/// The values that lead a solution which has no whole tool.
const PROFILE_SIZES: [&str; 2] = ["tool_width", "tool_height"];

/// What the design of a tool adds to a solution.
#[derive(Default)]
pub struct WholeTool {
    figures: Vec<Figure>,
    /// The names of the values by which the tool is ordered.
    leading: Vec<&'static str>,
    findings: Vec<Finding>,
    plots: Vec<Plot>,
    envelopes: Vec<Arc<Envelope>>,
    /// The tool, and then whatever holds it. They take on the motion of the generating surface.
    solids: Vec<Solid>,
    /// That motion is run backwards if it would put the backs of the teeth first.
    cutting_spin: Option<V3>,
    /// For a tool that passes through its part.
    pass: Option<Pass>,
    drawing: Option<ToolDrawing>,
    /// Only a wheel is its own generating surface, and can be made from that surface's profile.
    is_wheel: bool,
}

impl WholeTool {
    pub fn put(
        &mut self,
        topic: Topic,
        name: &'static str,
        label: MessageId,
        unit: Unit,
        value: f64,
    ) {
        self.figures.push(Figure {
            topic,
            name,
            label,
            unit,
            value,
        });
    }

    /// A length of the tool that follows from its parameters.
    fn length(&mut self, name: &'static str, label: MessageId, value: f64) {
        self.put(Topic::Tool, name, label, Unit::Length, value);
    }

    /// What a parameter came to.
    fn state(&mut self, parameter: Parameter<impl Numeric>, value: f64) {
        self.put(
            Topic::Tool,
            parameter.name,
            parameter.label,
            parameter.unit,
            value,
        );
    }

    fn state_diameter(&mut self, label: MessageId, radius: f64) {
        self.length(figure::TOOL_DIAMETER, label, 2.0 * radius);
    }

    /// Adds a profile as a plot, and as a curve of the same name that can be exported.
    pub fn plot(
        &mut self,
        name: &'static str,
        title: MessageId,
        height: MessageId,
        profile: &Profile,
        job: &Job,
    ) {
        let curve = Curve {
            exact: vec![profile.clone()],
            ..Curve::new(
                title,
                Style::Pieces,
                strokes(profile, job.tolerance.sag(), None),
            )
            .named(name)
        };
        let axes = [msg!(across_the_tool), height].map(PlotAxis::length);
        self.plots.push(Plot {
            true_scale: true,
            ..Plot::chart(name, title, axes, vec![curve])
        });
    }

    /// The edge as it lies in the rake face, which is what a projector or a wire machine sees.
    pub fn plot_edge(&mut self, edge: &Profile, job: &Job) {
        self.plot(
            "cutting_edge",
            msg!(edge_on_rake_face),
            msg!(up_the_rake_face),
            edge,
            job,
        );
    }

    fn show_loft(&mut self, recipe: LoftRecipe, size: f64) {
        self.solids
            .push(Solid::lofted_tool(recipe, size, Twist::REST));
    }

    /// For a cutter without a thread.
    fn show_fluted(&mut self, cutter: &Fluted) {
        let outline = outline::leaning(&cutter.outline);
        let ends = (outline.start().x, outline.end().x);
        let body = Fluted {
            outline,
            ends,
            ..cutter.clone()
        };
        self.show_loft(body.recipe(), body.size());
    }

    /// `profile` is shown enlarged, under the title of the section that it is in.
    fn draw(
        &mut self,
        name: MessageId,
        views: Vec<View>,
        (section, profile): (MessageId, Profile),
        notes: Vec<Message>,
    ) {
        self.drawing = Some(ToolDrawing {
            name,
            views,
            profile_view: views::of_profile(section, &profile),
            profile,
            tables: Vec::new(),
            notes,
        });
    }

    fn table(&self, title: MessageId, topic: Topic) -> DataTable {
        let figures = self.figures.iter().filter(|figure| figure.topic == topic);
        let rows = figures.map(|figure| (figure.label, say::quantity(figure.unit, figure.value)));
        DataTable {
            title,
            rows: rows.collect(),
        }
    }

    /// The tool's own sizes take the place of its profile's, and the setting follows them.
    fn lead(&self, solution: &mut Solution) {
        let is_replaced = |name: &&str| PROFILE_SIZES.contains(name) || self.leading.contains(name);
        solution.leading.retain(|name| !is_replaced(name));
        solution.leading.splice(..0, self.leading.iter().copied());
    }

    pub fn add_to(mut self, solution: &mut Solution, job: &Job) {
        if let Some(drawing) = self.drawing.take() {
            let mut setting = self.table(msg!(form_tool_setting), Topic::Setting);
            setting.rows.splice(..0, designed_for(solution, job));
            let mut tables = vec![self.table(msg!(form_tool_data), Topic::Tool), setting];
            tables.retain(|table| !table.rows.is_empty());
            solution.tool_drawing = Some(Arc::new(ToolDrawing { tables, ..drawing }));
        }
        for figure in &self.figures {
            solution.put(
                figure.topic,
                figure.name,
                figure.label,
                figure.unit,
                figure.value,
            );
        }
        if job.given == Given::Part {
            self.lead(solution);
        }
        if !self.is_wheel {
            solution.next_jobs.clear();
        }
        solution.findings.extend(self.findings);
        solution.plots.extend(self.plots);
        solution.envelopes.extend(self.envelopes);

        let scene = &mut solution.scene;
        let generating = scene.solids.iter().find(|solid| solid.role == Role::Tool);
        let mut motion = generating.map_or(Twist::REST, |solid| solid.motion);
        if self
            .cutting_spin
            .is_some_and(|spin| spin.dot(&motion.omega()) < 0.0)
        {
            motion = motion.scaled(-1.0);
        }
        let mut solids = self
            .solids
            .into_iter()
            .map(|solid| Solid { motion, ..solid });
        if let Some(tool) = solids.next() {
            scene.set_real_tool(tool);
            scene.solids.extend(solids);
        }
    }
}

/// The setting in which alone the profile is exact, as rows of the tool's drawing.
fn designed_for(solution: &Solution, job: &Job) -> Vec<(MessageId, Message)> {
    let distance = solution.value(figure::CENTRE_DISTANCE);
    let lead = job.setting.given(LEAD).filter(|lead| *lead != 0.0);
    let rows = [
        (msg!(centre_distance), Unit::Length, distance),
        (AXIS_ANGLE.label, Unit::Angle, job.setting.given(AXIS_ANGLE)),
        (msg!(signed_lead), Unit::Length, lead),
    ];
    let known =
        |(label, unit, value): (_, _, Option<f64>)| Some((label, say::quantity(unit, value?)));
    rows.into_iter().filter_map(known).collect()
}

/// How much it matters that a profile has no customary body.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Body {
    /// The scheme is also used for its profile alone, so that is only remarked on.
    Optional,
    /// The scheme is there to design this tool, so that is a finding.
    Needed,
}

/// Adds a designed tool to a solution. A design that fails is an error if the user has changed any
/// of `parameters`, which are those of the body. Otherwise the profile is still worth having, so
/// the solution says why it has no whole tool.
pub fn complete(
    mut solution: Solution,
    job: &Job,
    (parameters, body): (&[Parameter], Body),
    design: Result<WholeTool>,
) -> Result<Solution> {
    job.cancel.check()?;
    let is_changed = |parameter: &Parameter| {
        let value = job.setting.value(parameter.name);
        value.is_some_and(|value| *value != parameter.default_value())
    };
    match design {
        Ok(tool) => tool.add_to(&mut solution, job),
        Err(error)
            if parameters.iter().any(|one| error.blames(one))
                && parameters.iter().any(is_changed) =>
        {
            return Err(error);
        }
        Err(why) if body == Body::Optional => solution.remark(msg!(no_customary_body, why)),
        Err(why) => solution.findings.push(Finding::new(
            Fault::ToolBody,
            msg!(no_customary_body, why),
            msg!(change_tool_size_or_setting),
        )),
    }
    Ok(solution)
}
