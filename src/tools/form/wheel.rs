//! A grinding wheel: an abrasive rim on a core with a plain bore, and the quill of a wheel that
//! works in a bore.

use super::outline::{self, lines};
use super::sizes::{BORE, DECIMALS, RIBS, count_or, more_than, rounded_down, rounded_up, size};
use super::{Body, WholeTool, complete, views};
use crate::body::{self, Layout};
use crate::forming::pair::Outcome;
use crate::forming::wear::WEAR;
use crate::geometry::*;
use crate::model::{
    Error, ExactBody, Fault, Finding, Given, Job, LineKind, Margin, OrAuto, Parameter, Result,
    Role, Solid, Solution, View, figure, msg, parameters, require, say,
};
use std::f64::consts::TAU;

pub const WIDTH: Parameter<OrAuto> = size(Parameter::length(
    "overall_width",
    msg!(overall_width),
    0.0,
    msg!(overall_width_help),
))
.only(Given::Part);
pub const RIM_DEPTH: Parameter<OrAuto> = size(Parameter::length(
    "rim_depth",
    msg!(rim_depth),
    0.0,
    msg!(rim_depth_help),
));
pub const QUILL_DIAMETER: Parameter<OrAuto> = size(Parameter::length(
    "quill_diameter",
    msg!(quill_diameter),
    0.0,
    msg!(quill_diameter_help),
));
pub const QUILL_LENGTH: Parameter<OrAuto> = size(Parameter::length(
    "quill_length",
    msg!(quill_length),
    0.0,
    msg!(quill_length_help),
));
const PARAMETERS: &[Parameter] =
    parameters![BORE, WIDTH, RIM_DEPTH, RIBS, QUILL_DIAMETER, QUILL_LENGTH];

/// The bores in which wheels are commonly stocked, in mm.
const STOCK_BORES: [f64; 13] = [
    1.6, 2.5, 4.0, 6.0, 10.0, 13.0, 16.0, 20.0, 32.0, 50.8, 76.2, 127.0, 203.2,
];
/// A customary bore is at most these shares of the outside diameter and of the core's.
const BORE_OF_WHEEL: f64 = 0.27;
const BORE_OF_CORE: f64 = 0.7;
/// The abrasive customarily runs on below the profile by this share of the outside radius, but
/// takes no more than the second share of what lies below it.
const SPARE_ABRASIVE: f64 = 0.08;
const MOST_SPARE_ABRASIVE: f64 = 0.3;
const USUAL_RIBS: f64 = 5.0;
/// A customary quill is this share of the core in diameter, and so many wheel diameters long.
const QUILL_OF_CORE: f64 = 0.7;
const QUILL_IN_DIAMETERS: f64 = 1.5;

struct Wheel {
    /// From one side face to the other.
    outline: Profile,
    /// Where the rim meets the core.
    core_radius: f64,
    bore_radius: f64,
}

/// Adds the wheel of a pair to its solution.
pub fn add(solution: Solution, outcome: &Outcome, job: &Job) -> Result<Solution> {
    let design = design(
        &outcome.pair.tool,
        outcome.tool.as_ref(),
        Some(outcome),
        job,
    );
    complete(solution, job, (PARAMETERS, Body::Optional), design)
}

/// The same for a wheel that was found through an auxiliary surface. Such a scheme has neither a
/// width nor a quill, since there is no pair to hold them against.
pub fn add_found(
    solution: Solution,
    body: &body::Body,
    profile: Option<&Profile>,
    job: &Job,
) -> Result<Solution> {
    complete(
        solution,
        job,
        (PARAMETERS, Body::Optional),
        design(body, profile, None, job),
    )
}

fn design(
    body: &body::Body,
    profile: Option<&Profile>,
    outcome: Option<&Outcome>,
    job: &Job,
) -> Result<WholeTool> {
    let mut tool = WholeTool {
        is_wheel: true,
        ..WholeTool::default()
    };
    let working = outline::of(profile)?;
    let (low, tip) = working.range(|point| point.y);
    tool.state_diameter(msg!(wheel_diameter), tip);

    let mut outline = working.clone();
    if let Layout::Row {
        pitch: Some(pitch), ..
    } = body.layout
    {
        let ribs = count_or(job, RIBS, USUAL_RIBS);
        tool.state(RIBS, ribs as f64);
        outline = outline::repeated(&working, pitch, ribs);
    }
    if let Some((width, outcome)) = job.setting.given(WIDTH).zip(outcome) {
        let [before, after] = shoulders(&outline, width)?;
        let added = [before.as_slice(), &after].concat();
        tool.check_clear(
            outcome,
            job,
            &added,
            (msg!(shoulder_of_wheel), msg!(take_narrower_wheel)),
        );
        outline.segments = [before, outline.segments, after].concat();
    }
    let (from, to) = outline.range(|point| point.x);
    tool.state(WIDTH, to - from);

    let wheel = Wheel::sized(outline, job, &mut tool)?;
    let usable = low - wheel.core_radius;
    if job.setting.number_or(WEAR, 0.0) / 2.0 > usable {
        let message = msg!(rim_is_used_up, most = say::length(2.0 * usable, DECIMALS));
        tool.findings.push(Finding::new(
            Fault::ToolBody,
            message,
            msg!(take_deeper_rim),
        ));
    }
    if job.meshes {
        tool.solids.push(wheel.solid(body.surface));
    }
    if let Some(outcome) = outcome.filter(|outcome| outcome.pair.part.is_hollow()) {
        add_quill(&wheel, outcome, job, &mut tool)?;
    }
    if job.curves {
        let notes = vec![msg!(wheel_drawing_note).into()];
        tool.draw(
            msg!(grinding_wheel_name),
            vec![wheel.view()],
            (msg!(axial_section), working),
            notes,
        );
    }
    tool.leading = vec![figure::TOOL_DIAMETER, WIDTH.name, BORE.name];
    Ok(tool)
}

/// What widens an outline, evenly on either side. A flank that falls runs on, for at most half the
/// profile's height, and the rest is a cylindrical shoulder.
fn shoulders(outline: &Profile, width: f64) -> Result<[Vec<Segment>; 2]> {
    let (from, to) = outline.range(|point| point.x);
    let (low, high) = outline.range(|point| point.y);
    let why = msg!(
        narrower_than_profile,
        least = say::length(to - from, 2 * DECIMALS)
    );
    require(width >= to - from - Tolerance::DEFAULT.0, WIDTH, why)?;

    let spare = (width - (to - from)).max(0.0) / 2.0;
    let most_fall = (high - low).min(low) / 2.0;
    let corners = |end: CurvePoint, sense: f64, face: f64| {
        let outwards = end.tangent * sense;
        let falls = outwards.y < 0.0 && end.tangent.x > 0.0;
        let run = if falls {
            ((face - end.point.x) / outwards.x).min(most_fall / -outwards.y)
        } else {
            0.0
        };
        let foot = end.point + outwards * run;
        [end.point, foot, v2(face, foot.y)]
    };
    let mut before = corners(outline.at(0.0), -1.0, from - spare);
    before.reverse();
    let after = corners(outline.at(outline.span()), 1.0, to + spare);
    Ok([before, after].map(|corners| lines(&corners).collect()))
}

impl Wheel {
    fn sized(outline: Profile, job: &Job, tool: &mut WholeTool) -> Result<Self> {
        let (low, tip) = outline.range(|point| point.y);
        if low <= job.tolerance.noticeable() {
            return Err(Error::new(msg!(profile_reaches_axis)));
        }
        let worn = low - job.setting.number_or(WEAR, 0.0) / 2.0;
        let stated_bore = job.setting.given(BORE);
        let room = worn - stated_bore.unwrap_or(0.0) / 2.0;
        require(
            room > 0.0,
            BORE,
            msg!(
                bore_reaches_abrasive,
                most = say::length(2.0 * worn, DECIMALS)
            ),
        )?;

        let least = tip - worn + (SPARE_ABRASIVE * tip).min(MOST_SPARE_ABRASIVE * room);
        let leaves_core = |depth: &f64| *depth < tip - worn + room / 2.0;
        let usual = Some(rounded_up(least)).filter(leaves_core).unwrap_or(least);
        let depth = job.setting.given(RIM_DEPTH).unwrap_or(usual);
        more_than(RIM_DEPTH, depth, tip - low + SAME_POINT)?;
        require(depth < tip, RIM_DEPTH, msg!(rim_leaves_no_core))?;

        let core_radius = tip - depth;
        let largest = 2.0 * (BORE_OF_WHEEL * tip).min(BORE_OF_CORE * core_radius);
        let in_stock = STOCK_BORES.into_iter().rfind(|bore| *bore <= largest);
        let bore = stated_bore.or(in_stock).unwrap_or(rounded_down(largest));
        let why = msg!(
            bore_reaches_abrasive,
            most = say::length(2.0 * core_radius, DECIMALS)
        );
        require(bore < 2.0 * core_radius, BORE, why)?;

        tool.state(BORE, bore);
        tool.state(RIM_DEPTH, depth);
        tool.length(
            "least_dressed_diameter",
            msg!(least_dressed_diameter),
            2.0 * (tip - low + core_radius),
        );
        Ok(Self {
            outline,
            core_radius,
            bore_radius: bore / 2.0,
        })
    }

    /// The points of the two side faces at a radius.
    fn faces_at(&self, radius: f64) -> [V2; 2] {
        [self.outline.start(), self.outline.end()].map(|end| v2(end.x, radius))
    }

    /// The abrasive's surface, with its material on the left.
    fn rim(&self) -> Profile {
        let [left, right] = self.faces_at(self.core_radius);
        let rise = outline::line(right, self.outline.end());
        let fall = outline::line(self.outline.start(), left);
        let segments = [rise]
            .into_iter()
            .chain(self.outline.reversed().segments)
            .chain([fall]);
        let abrasive = |segment: Segment| match segment.origin {
            Origin::Body => Segment {
                origin: Origin::Edge,
                ..segment
            },
            _ => segment,
        };
        segments.map(abrasive).collect()
    }

    /// The rest of the section.
    fn core(&self) -> Profile {
        let [left, right] = self.faces_at(self.core_radius);
        let [bore_left, bore_right] = self.faces_at(self.bore_radius);
        lines(&[left, bore_left, bore_right, right]).collect()
    }

    fn solid(&self, surface: Surface) -> Solid {
        let section = self.rim().segments.into_iter().chain(self.core().segments);
        revolved(surface, section.collect())
    }

    fn view(&self) -> View {
        let mut view = View::new(msg!(axial_section));
        let [left, right] = self.faces_at(self.core_radius);
        let closed = |mut open: Profile| {
            open.segments.push(outline::line(open.end(), open.start()));
            open
        };
        views::draw_cut(&mut view, &closed(self.rim()), false);
        views::draw_cut(&mut view, &closed(self.core()), true);
        let bore = self.faces_at(self.bore_radius);
        for end in bore {
            view.polyline(LineKind::Outline, &[end, v2(end.x, -end.y)]);
        }
        views::draw_axis(&mut view, self.outline.bounds());
        let [_, tip] = views::extremes(&self.outline);
        let faces = [left, right].map(|face| v2(face.x, -face.y));
        view.dimensions.extend([
            views::diameter(tip, Margin::Left),
            views::diameter(bore[1], Margin::Right),
            views::length(right, tip, Margin::Right),
            views::length(faces[0], faces[1], Margin::Below),
        ]);
        view
    }
}

/// What is not of [`Origin::Body`] is coloured as abrasive.
fn revolved(surface: Surface, section: Profile) -> Solid {
    let body = Swept {
        surface,
        loops: vec![section],
        range: (0.0, TAU),
    };
    Solid {
        role: Role::Tool,
        mesh: body.mesh(Fineness::Screen, |segment, _| {
            (segment.origin != Origin::Body).then_some(0.0)
        }),
        motion: Twist::REST,
        body: Some(ExactBody::Swept(body)),
        path: Vec::new(),
    }
}

/// The quill comes in from the wider end of a bore, and its spigot fills the wheel.
fn add_quill(wheel: &Wheel, outcome: &Outcome, job: &Job, tool: &mut WholeTool) -> Result<()> {
    let bore = 2.0 * wheel.bore_radius;
    let usual = rounded_down(2.0 * QUILL_OF_CORE * wheel.core_radius)
        .max(wheel.bore_radius + wheel.core_radius);
    let diameter = job.setting.given(QUILL_DIAMETER).unwrap_or(usual);
    more_than(QUILL_DIAMETER, diameter, bore)?;
    let tip = wheel.outline.range(|point| point.y).1;
    let length = job
        .setting
        .given(QUILL_LENGTH)
        .unwrap_or(rounded_up(2.0 * QUILL_IN_DIAMETERS * tip));
    tool.state(QUILL_DIAMETER, diameter);
    tool.state(QUILL_LENGTH, length);

    let surface = outcome.pair.tool.surface;
    let turned = outcome
        .finished_part()
        .filter(|_| outcome.pair.part.surface.is_revolved());
    let across = turned.map_or(V2::zeros(), |part| part.end() - part.start());
    let is_tapered = across.y.abs() > job.tolerance.noticeable();
    let [left, right] = wheel.faces_at(0.0).map(|face| face.x);
    let (nose, shoulder, end) = if is_tapered && across.x * across.y * surface.frame.x.z < 0.0 {
        (right, left, left - length)
    } else {
        (left, right, right + length)
    };
    let radius = diameter / 2.0;
    // The wider end of a taper is the mouth of the bore, so there the quill is outside the part.
    if !is_tapered {
        let shaft = outline::line(v2(shoulder, radius), v2(end, radius));
        tool.check_clear(
            outcome,
            job,
            &[shaft],
            (msg!(the_quill), msg!(take_thinner_or_shorter_quill)),
        );
    }
    if job.meshes {
        let corners = [
            v2(end, 0.0),
            v2(end, radius),
            v2(shoulder, radius),
            v2(shoulder, wheel.bore_radius),
            v2(nose, wheel.bore_radius),
            v2(nose, 0.0),
            v2(end, 0.0),
        ];
        let section: Profile = lines(&corners).collect();
        tool.solids
            .push(revolved(surface, section.reversed_if(end < nose)));
    }
    Ok(())
}
