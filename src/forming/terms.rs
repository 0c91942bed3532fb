//! The shop's terms for a set-up: helix angle and hand beside the lead, the tool's diameter beside the centre distance,
//! and diameters beside radii. Whichever of a pair is given, the other follows and is a result.

use super::intake::prepare_profile;
use super::pair::{Pair, traced_profiles};
use super::parameters::{HAND, HELIX_ANGLE};
use super::sliding;
use crate::geometry::*;
use crate::model::{Error, Given, Job, Parameter, Result, Scheme, Setting, Solution, Unit, Value};
use std::f64::consts::TAU;

/// Two ways to say one thing. Giving either leaves the other to `auto`.
pub const PAIRS: [[&str; 2]; 5] = [
    ["lead", "helix_angle"],
    ["centre_distance", "tool_diameter"],
    ["core_diameter", "core_percent"],
    ["target_core_diameter", "target_core_percent"],
    ["centre_distance", "core_percent"],
];

/// Two numbers that are typed to five or six digits agree within this share.
pub const AGREEMENT: f64 = 1e-4;

const fn diameter(name: &'static str, label: &'static str, help: &'static str) -> Parameter {
    Parameter::length(name, label, 0.0, help).within(0.0, 2.0 * LARGEST_SIZE).auto()
}

/// The name and label of a radius, and the diameter by which it is entered and shown. A project stores the radius.
static DIAMETERS: [(&str, &str, Parameter); 8] = [
    (
        "blank_radius",
        "Blank radius",
        diameter("blank_diameter", "Blank diameter", "The diameter of the blank that the tool cuts into."),
    ),
    (
        "blank_radius",
        "Bore radius",
        diameter("blank_diameter", "Bore diameter", "The diameter of the bore that the tool cuts into."),
    ),
    (
        "pitch_radius",
        "Pitch radius",
        diameter("pitch_diameter", "Pitch diameter", "The part's circle that rolls on the tool's pitch line."),
    ),
    (
        "tool_pitch_radius",
        "Tool's pitch radius",
        diameter("tool_pitch_diameter", "Tool's pitch diameter", "The diameter of the tool's pitch circle."),
    ),
    ("tip_radius", "Tip radius", diameter("tip_diameter", "Tip diameter", "The diameter of the circle through the tips.")),
    ("root_radius", "Root radius", diameter("root_diameter", "Root diameter", "Through the bottoms of the spaces.")),
    ("tool_radius", "Tool radius", diameter("tool_diameter", "Tool diameter", "The outside diameter of the tool.")),
    (
        "pin_circle_radius",
        "Pin circle radius",
        diameter("pin_circle_diameter", "Pin circle diameter", "Through the centres of the pins."),
    ),
];

/// The results that are radii, each with the name and label of its diameter.
pub const RESULT_DIAMETERS: [(&str, &str, &str); 4] = [
    ("tool_radius", "tool_diameter", "Tool diameter"),
    ("root_radius", "root_diameter", "Root diameter"),
    ("pitch_radius", "pitch_diameter", "Rolling pitch diameter"),
    ("tool_pitch_radius", "tool_pitch_diameter", "Tool's pitch diameter"),
];

impl Parameter {
    /// The diameter that stands for this radius, if there is one.
    pub fn diameter(&self) -> Option<&'static Self> {
        DIAMETERS.iter().find(|(name, label, _)| (*name, *label) == (self.name, self.label)).map(|(.., diameter)| diameter)
    }

    /// A ready-made profile's own helix angle or hand takes the place of these.
    pub fn yields_to_profile(&self) -> bool {
        [HELIX_ANGLE.help, HAND.help].contains(&self.help)
    }
}

pub fn lead_of(helix_angle: f64, radius: f64) -> f64 {
    if helix_angle.abs() < 1e-7 { 0.0 } else { TAU * radius / helix_angle.to_radians().tan() }
}

pub fn helix_angle_of(lead: f64, radius: f64) -> f64 {
    if lead == 0.0 { 0.0 } else { (TAU * radius / lead).atan().to_degrees() }
}

/// The axis angle that lays a disc along the helix of a radius.
pub fn square_to_helix(lead: f64, radius: f64) -> f64 {
    if lead == 0.0 { 90.0 } else { (lead / (TAU * radius)).atan().to_degrees() }
}

/// Gives the helix angle and the lead the sign of a stated hand.
pub fn apply_hand(setting: &mut Setting) -> Result<()> {
    let hand = setting.word("hand").to_string();
    for name in ["helix_angle", "lead"] {
        match (hand.as_str(), setting.given(name)) {
            ("right", Some(number)) if number < 0.0 => {
                return Err(Error::in_field("hand", format!("it is right, but `{name}` is negative, which means left")));
            }
            ("left", Some(number)) => drop(setting.0.insert(name, Value::Number(0.0 - number.abs()))),
            _ => {}
        }
    }
    Ok(())
}

/// One of a diameter and its percentage of another, whichever is given.
pub fn by_percentage(setting: &Setting, [length, percent]: [&str; 2], whole: f64) -> Result<Option<f64>> {
    match (setting.given(length), setting.given(percent).map(|percent| whole * percent / 100.0)) {
        (Some(stated), Some(implied)) if (stated - implied).abs() > AGREEMENT * whole => Err(Error::in_field(
            length,
            format!("it disagrees with `{percent}`, which makes it {implied:.4} mm; set one of the two to auto"),
        )),
        (stated, implied) => Ok(stated.or(implied)),
    }
}

/// The radius of a groove's edges and of its root. For a given tool, both are the blank's.
pub fn groove_radii(job: &Job, hollow: bool) -> Result<(f64, f64)> {
    if job.given == Given::Tool {
        return job.setting.needed("blank_radius").map(|radius| (radius, radius));
    }
    let profile = job.profile()?;
    let (least, greatest) = match job.setting.word("section") {
        "axial" => profile.range(|point| point.y),
        "normal" if job.setting.given("lead").is_some() => {
            let part = sliding::groove(job, hollow)?;
            profile.range(|point| part.drawn.to_generating(&part.surface, CurvePoint { point, tangent: V2::x() }).point.norm())
        }
        _ => profile.range(|point| point.norm()),
    };
    Ok(if hollow { (least, greatest) } else { (greatest, least) })
}

/// What stands for a centre distance: a found tool's radius, or the radius of the core that a given tool leaves.
struct Gauge {
    parameter: &'static str,
    wanted: f64,
    /// The parameter's number for a radius of 1.
    per_radius: f64,
}

impl Gauge {
    fn of(job: &Job) -> Option<Self> {
        let (parameter, per_radius) = match job.given {
            Given::Part => ("tool_diameter", 2.0),
            Given::Tool => ("core_percent", 100.0 / job.setting.given("blank_radius")?),
        };
        Some(Self { parameter, wanted: job.setting.given(parameter)? / per_radius, per_radius })
    }

    /// The distance for bodies that touch on the line of centres, and how the radius changes with it there.
    fn first_guess(&self, Pair { part, tool, .. }: &Pair, chain: &Profile, given: Given) -> (f64, f64) {
        if given == Given::Tool {
            return (self.wanted + chain.range(|point| point.y).1, 1.0);
        }
        let root = chain.least(|point| part.level(point)).1.abs();
        match (part.is_hollow(), tool.is_hollow()) {
            (true, _) => (root - self.wanted, -1.0),
            (_, true) => (self.wanted - root, 1.0),
            _ => (self.wanted + root, 1.0),
        }
    }
}

/// The radius that a gauge stands for, if the pair has one.
fn gauged_radius(pair: &Pair, chain: &Profile, job: &Job) -> Result<Option<f64>> {
    Ok(match (job.given, pair.blank) {
        (Given::Tool, Some(blank)) => {
            pair.cut(chain, blank, job)?.least(|vertex| vertex.at.norm()).map(|vertex| vertex.at.norm())
        }
        _ => traced_profiles(&pair.form(chain, job)?).pop().map(|tool| tool.range(|point| pair.tool.level(point)).1.abs()),
    })
}

/// The pair at the centre distance that is given, or that follows from the tool's diameter or from the core.
///
/// `place` builds the pair for a setting. Where the two come nearest depends on the whole setting, so the distance is found
/// by the secant method; the radius follows it almost one to one, and two or three traces do.
pub fn at_distance(job: &Job, place: impl Fn(&Job) -> Result<Pair>) -> Result<Pair> {
    const MOST_STEPS: usize = 12;
    let stated = job.setting.given("centre_distance");
    let Some(gauge) = Gauge::of(job) else {
        let why = if job.given == Given::Part { "give it or the tool's diameter" } else { "give a number" };
        return stated.ok_or_else(|| Error::in_field("centre_distance", why)).and_then(|_| place(job));
    };
    let mut moved = job.clone();
    let mut pair_at = |distance: f64| {
        moved.setting.0.insert("centre_distance", Value::Number(distance));
        place(&moved)
    };
    let unplaced = pair_at(0.0)?;
    let chain = prepare_profile(unplaced.bodies(job.given).0, job.profile()?, "profile")?.0;
    let (first, slope) = gauge.first_guess(&unplaced, &chain, job.given);
    let unreachable = || {
        Error::in_field(
            gauge.parameter,
            "no centre distance gives this size in this setting; change it, or give the centre distance",
        )
    };
    let (mut distance, mut last) = (stated.unwrap_or(first), None);
    for _ in 0..MOST_STEPS {
        let pair = pair_at(distance)?;
        let radius = gauged_radius(&pair, &chain, job)?.ok_or_else(unreachable)?;
        let excess = radius - gauge.wanted;
        if excess.abs() < if stated.is_some() { AGREEMENT * gauge.wanted } else { job.tolerance.0 / 4.0 } {
            return Ok(pair);
        } else if stated.is_some() {
            let why = format!(
                "it disagrees with the centre distance, which makes it {:.4}; set one of the two to auto",
                radius * gauge.per_radius
            );
            return Err(Error::in_field(gauge.parameter, why));
        }
        let secant = last.replace((distance, excess)).map(|(before, was)| (excess - was) / (distance - before));
        distance -= excess / secant.filter(|secant| secant * slope > 0.1).unwrap_or(slope);
    }
    Err(unreachable())
}

/// Gives a groove's lead its number, if the helix angle stands for it, and likewise what is left to `auto` of the setting.
/// An axis angle only gets its first guess here.
pub fn resolve_terms(scheme: &Scheme, job: &mut Job, helix_is_the_profiles: bool) -> Result<()> {
    if !scheme.cuts_grooves() {
        return Ok(());
    }
    let radii = |job: &Job| groove_radii(job, scheme.has_hollow_part());
    if let Some(helix) = job.setting.given("helix_angle").filter(|_| !helix_is_the_profiles) {
        let stated = job.setting.given("lead");
        // In a normal section the radius of the edges depends a little on the lead itself.
        for _ in 0..if job.setting.word("section") == "normal" { 8 } else { 1 } {
            let lead = lead_of(helix, radii(job)?.0);
            job.setting.0.insert("lead", Value::Number(lead));
        }
        let lead = job.setting.number("lead");
        if stated.is_some_and(|stated| (stated - lead).abs() > AGREEMENT * lead.abs()) {
            let why = format!("it disagrees with the helix angle, which makes it {lead:.4} mm; set one of the two to auto");
            return Err(Error::in_field("lead", why));
        }
    }
    let lead = job.setting.given("lead").ok_or_else(|| Error::in_field("lead", "give it or the helix angle"))?;
    if job.setting.0.get("axis_angle") == Some(&Value::auto()) {
        let (edge, root) = radii(job)?;
        job.setting.imply("axis_angle", &Value::Number(square_to_helix(lead, (edge + root) / 2.0)));
    }
    let core = by_percentage(&job.setting, PAIRS[3], 2.0 * job.setting.number("blank_radius"))?;
    core.into_iter().for_each(|core| job.setting.imply("target_core_diameter", &Value::Number(core)));
    Ok(())
}

/// Adds the other of each pair to the results.
fn report_terms(scheme: &Scheme, job: &Job, solution: &mut Solution) {
    for (radius, name, label) in RESULT_DIAMETERS {
        if let Some(radius) = solution.value(radius).filter(|_| solution.value(name).is_none()) {
            solution.put(name, label, Unit::Length, 2.0 * radius);
        }
    }
    let Some(blank) = solution.blank.filter(|_| scheme.count_parameter(Given::Part).is_some() && !scheme.has("part_sweep"))
    else {
        return;
    };
    let label = if scheme.has_hollow_part() { "Bore diameter" } else { "Blank diameter" };
    solution.put("blank_diameter", label, Unit::Length, 2.0 * blank);
    if let Some(core) = solution.value("core_diameter") {
        solution.put("core_percent", "Core, of the diameter", Unit::Other("%"), 50.0 * core / blank);
    }
    if scheme.cuts_grooves() {
        let lead = job.setting.number("lead");
        solution.put("lead", "Lead", Unit::Length, lead);
        solution.put("helix_angle", "Helix angle at that diameter", Unit::Angle, helix_angle_of(lead, blank));
        solution.implied.splice(..0, [("lead", lead), ("helix_angle", helix_angle_of(lead, blank))]);
    }
    if let Some(angle) = job.setting.given("axis_angle").filter(|_| scheme.cuts_grooves()) {
        solution.put("axis_angle", "Axis angle", Unit::Angle, angle);
        solution.implied.extend([("axis_angle", angle), ("groove_turn", job.setting.number("groove_turn"))]);
    }
}

/// Solves a scheme, and adds what follows in the shop's terms.
pub fn solve_in_all_terms(scheme: &Scheme, job: &Job) -> Result<Solution> {
    let mut solution = (scheme.solve)(job)?;
    let implied = job.given_profile.implied.iter();
    solution.implied.extend(implied.filter_map(|(name, value)| Some((*name, value.number()?))));
    solution.implied.extend(solution.blank.map(|blank| ("section_radius", blank)));
    report_terms(scheme, job, &mut solution);
    Ok(solution)
}
