//! Involute gears, and the racks and shapers that cut them.

use super::Template;
use super::construct::{mirrored, notch, require, rounded};
use super::threads::trapezium;
use crate::forming::gears;
use crate::forming::gears::{inverse_involute, involute};
use crate::forming::parameters::{PITCH_HELIX_ANGLE, TEETH, TOOL_TEETH};
use crate::geometry::*;
use crate::model::{Finding, GivenProfile, INCH, Involute, Offer, Parameter, Result, Setting, Slot, Unit, length_text};
use std::f64::consts::{PI, TAU};

const MODULE: Parameter = Parameter::new("module", "Module", Unit::Module, 3.0, "The normal module.").within(0.01, 200.0);
const DIAMETRAL_PITCH: Parameter = Parameter::new(
    "diametral_pitch",
    "Diametral pitch",
    Unit::Other("1/in"),
    0.0,
    "Teeth per inch of diameter. If given, it replaces the module.",
)
.within(0.2, 1000.0)
.auto();
const PRESSURE: Parameter =
    Parameter::angle("pressure_angle", "Pressure angle", 20.0, "In the normal section.").within(1.0, 60.0);
const SHIFT: Parameter = Parameter::new(
    "profile_shift",
    "Profile shift",
    Unit::Modules,
    0.0,
    "Moves the profile away from the axis, in external and internal gears alike.",
)
.within(-3.0, 3.0);
const BACKLASH: Parameter = Parameter::length(
    "backlash",
    "Backlash allowance",
    0.0,
    "Thins the gear's teeth by this much, on the pitch line of the normal section.",
)
.or_zero();
const ADDENDUM: Parameter =
    Parameter::new("tool_addendum", "Tool addendum", Unit::Modules, 1.25, "From the tool's pitch line to its tip.")
        .within(0.1, 3.0);
const TIP: Parameter =
    Parameter::new("tool_tip_radius", "Tool tip radius", Unit::Modules, 0.38, "Rounds the corners of the tool's tip.");

pub const TEMPLATES: &[Template] = &[
    Template {
        id: "involute-gear",
        title: "Involute gear",
        slots: &[Slot::Teeth, Slot::InnerTeeth, Slot::Groove, Slot::InnerGroove],
        parameters: &[
            MODULE,
            DIAMETRAL_PITCH,
            TEETH,
            PRESSURE,
            PITCH_HELIX_ANGLE,
            SHIFT,
            BACKLASH,
            Parameter::length(
                "tip_radius",
                "Tip radius",
                0.0,
                "The radius of the tip circle. Auto is one module from the shifted pitch circle.",
            )
            .auto(),
            Parameter::new(
                "dedendum",
                "Dedendum",
                Unit::Modules,
                1.25,
                "From the shifted pitch circle to a root circle that is auto.",
            )
            .within(0.1, 3.0),
            Parameter::length(
                "root_radius",
                "Root radius",
                0.0,
                "The radius of the root circle. Auto is one dedendum from the shifted pitch circle.",
            )
            .auto(),
            Parameter::length(
                "root_fillet",
                "Root fillet",
                0.0,
                "The radius between flank and root. Auto is nearly the largest that fits.",
            )
            .or_zero()
            .or_auto(),
        ],
        make: gear,
    },
    Template {
        id: "basic-rack",
        title: "Basic-rack tool",
        slots: &[Slot::Rack],
        parameters: &[
            MODULE,
            DIAMETRAL_PITCH,
            PRESSURE,
            SHIFT,
            BACKLASH,
            ADDENDUM,
            TIP,
            Parameter::length("finishing_stock", "Finishing stock", 0.0, "What is left on each flank, square to it.").or_zero(),
            Parameter::length("protuberance", "Protuberance", 0.0, "How far the tip stands out from the flank, square to it.")
                .or_zero(),
            Parameter::angle(
                "protuberance_angle",
                "Protuberance angle",
                8.0,
                "The pressure angle of the ramp up to the protuberance.",
            )
            .within(0.0, 45.0),
            Parameter::new(
                "chamfer_height",
                "Chamfer starts at",
                Unit::Modules,
                0.0,
                "Above the tool's pitch line. Auto is no chamfer flank.",
            )
            .within(0.1, 3.0)
            .auto(),
            Parameter::angle("chamfer_angle", "Chamfer angle", 50.0, "The pressure angle of the chamfer flank.")
                .within(10.0, 80.0),
        ],
        make: basic_rack,
    },
    Template {
        id: "rack",
        title: "Straight-sided rack",
        slots: &[Slot::RackSpace],
        parameters: &[
            MODULE,
            DIAMETRAL_PITCH,
            PRESSURE,
            Parameter::length("root_fillet", "Root fillet", 0.0, "The radius between flank and root.").or_zero(),
        ],
        make: |setting, _| {
            let module = module(setting);
            let space = trapezium(
                0.0,
                PI * module / 4.0,
                setting.radians("pressure_angle"),
                (module, -1.25 * module),
                setting.number("root_fillet"),
            )?;
            let radius = setting.given("tool_teeth").map(|teeth| ("tool_pitch_radius", module * teeth / 2.0));
            Ok(GivenProfile::of(space).implying(radius.as_slice()))
        },
    },
    Template {
        id: "involute-shaper",
        title: "Involute shaper",
        slots: &[Slot::Shaper, Slot::InnerShaper],
        parameters: &[
            MODULE,
            DIAMETRAL_PITCH,
            TOOL_TEETH,
            PRESSURE,
            SHIFT,
            Parameter::new("tool_shift", "Tool's profile shift", Unit::Modules, 0.0, "It falls as the shaper is reground.")
                .within(-3.0, 3.0),
            ADDENDUM,
            TIP.at(0.2),
        ],
        make: shaper,
    },
];

fn module(setting: &Setting) -> f64 {
    setting.given("diametral_pitch").map_or(setting.number("module"), |pitch| INCH / pitch)
}

/// The sizes that follow from a module and a number of teeth.
struct Sizes {
    module: f64,
    radius: f64,
    /// The transverse pressure angle.
    angle: f64,
    lead: f64,
}

fn sizes(setting: &Setting, teeth: f64) -> Sizes {
    let (module, helix) = (module(setting), setting.radians("helix_angle"));
    let radius = module * teeth / 2.0 / helix.cos();
    let lead = if helix.abs() < 1e-9 { 0.0 } else { TAU * radius / helix.tan() };
    Sizes { module, radius, angle: (setting.radians("pressure_angle").tan() / helix.cos()).atan(), lead }
}

/// A flank on the right of +y, from one radius to another. It leaves the base circle `half` from +y
/// and unwinds away from it if `sense` is 1. Inside the base circle it is radial.
pub fn flank(base: f64, half: f64, sense: f64, from: f64, to: f64) -> Profile {
    let x = polar(base, -half);
    let roll = |radius: f64| roll(radius, base);
    let (low, high) = (from.min(to), from.max(to));
    let radial = (low < base - 1e-7).then(|| Shape::Line(unit(x) * low, unit(x) * high.min(base)));
    let curved = (high > base + 1e-7).then(|| Shape::Involute {
        centre: V2::zeros(),
        x,
        y: left(x) * -sense,
        from: roll(low),
        to: roll(high),
    });
    Profile::of(radial.into_iter().chain(curved)).reversed_if(from > to)
}

/// A notch or tooth with involute flanks, cut short where it would cross its neighbour; and the radius at which it then starts.
fn involute_notch(side: &Profile, teeth: f64, end: f64, fillet: f64, field: &str) -> Result<(Profile, Option<f64>)> {
    let beyond = |p: V2| -bearing(p) - PI / teeth;
    let from = side.zeros(beyond).pop().filter(|_| beyond(side.start()) > 0.0);
    require(
        (from.is_some() || beyond(side.start()) <= 0.0) && side.start().x > 0.0,
        "profile_shift",
        "no tooth, or no space, is left with these numbers",
    )?;
    let side = side.part(from.unwrap_or(0.0), side.span());
    Ok((mirrored(notch(&side, end, fillet, field)?), from.map(|_| side.start().norm())))
}

fn involute_hint(profile: &Profile, module: f64) -> Option<Involute> {
    let first = profile.segments.iter().position(|s| matches!(s.shape, Shape::Involute { .. }))?;
    Some(Involute { module, flanks: [first, profile.segments.len() - 1 - first] })
}

fn gear(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let (teeth, shift) = (setting.number("teeth"), setting.number("profile_shift"));
    let Sizes { module, radius, angle, lead } = sizes(setting, teeth);
    let side = if slot.is_inner() { -1.0 } else { 1.0 };
    let tip = setting.given("tip_radius").unwrap_or(radius + (shift + side) * module);
    let root = setting.given("root_radius").unwrap_or(radius + (shift - setting.number("dedendum") * side) * module);
    require(
        side * (tip - root) > 1e-3 && root.min(tip) > 0.0,
        "root_radius",
        "the root must lie deeper in the material than the tip",
    )?;
    let shifted = 2.0 * shift * setting.radians("pressure_angle").tan();
    let space = (PI / 2.0 - side * shifted + setting.number("backlash") / module) / teeth;
    let wall = flank(radius * angle.cos(), space - side * involute(angle), side, tip, root);
    let rounded_by = |fillet: f64| involute_notch(&wall, teeth, root, fillet, "root_fillet");
    // A little of the root circle is kept between the two fillets.
    let fillet = setting
        .given("root_fillet")
        .unwrap_or_else(|| 0.97 * scalar::limit(|fillet| rounded_by(fillet).is_ok(), 0.0, module, 16));
    let (profile, pointed) = rounded_by(fillet)?;
    let mut made = GivenProfile { involute: involute_hint(&profile, module), ..GivenProfile::of(profile) };
    made.findings.extend(pointed.map(|radius| {
        let finding = gears::pointed(radius, tip);
        Finding {
            place: Some(made.profile.start()),
            marks: vec![("end_section", vec![made.profile.start()])],
            ..finding.sized((tip - radius).abs())
        }
    }));
    Ok(made.rolling_on(radius, teeth).implying(&[("lead", lead), ("root_fillet", fillet), ("tip_radius", tip)]))
}

fn basic_rack(setting: &Setting, _: Slot) -> Result<GivenProfile> {
    let Sizes { module, radius, lead, .. } = sizes(setting, setting.number("teeth"));
    let (angle, lift) = (setting.radians("pressure_angle"), setting.number("profile_shift") * module);
    let half = PI * module / 4.0 + setting.number("backlash") / 2.0 - setting.number("finishing_stock") / angle.cos();
    require(
        half > 0.0 && half < PI * module / 2.0,
        "finishing_stock",
        "it and the backlash allowance leave the tool no tooth, or no space",
    )?;
    let on_flank = |y: f64| v2(half + y * angle.tan(), y);
    let (mut findings, bulge) = (Vec::new(), setting.number("protuberance") / angle.cos());

    let wanted = setting.number("tool_addendum") * module;
    let depth = wanted.min((half + bulge) / angle.tan());
    if depth < wanted {
        let message = format!(
            "The tool's own flanks meet {} short of its addendum, so it is pointed and cannot reach the root.",
            length_text(wanted - depth)
        );
        findings.push(
            Finding::new("pointed_tool", message, "Lower the tool's addendum or the pressure angle.").sized(wanted - depth),
        );
    }
    let corner = on_flank(-depth) + v2(bulge, 0.0);
    let (asked, lean) = (setting.number("tool_tip_radius") * module, (PI / 4.0 - angle / 2.0).tan());
    let tip = asked.min(corner.x.max(0.0) / lean);
    if tip < asked - 1e-9 {
        let message = format!(
            "The tool's tip radius of {asked:.4} mm is too large for its tooth, which has room for {tip:.4} mm; that was used."
        );
        findings.push(
            Finding::new(
                "tool_tip_radius",
                message,
                format!("Set the tip radius to {:.4} modules or less.", (tip / module * 1e4).floor() / 1e4),
            )
            .sized(asked - tip),
        );
    }

    // Undercut starts when the end of the straight flank passes the point where the line of action touches the base circle.
    let transverse = sizes(setting, setting.number("teeth")).angle;
    let least_shift = (depth - tip * (1.0 - angle.sin()) - radius * transverse.sin().powi(2)) / module;
    let offer = Offer {
        parameter: "profile_shift",
        value: (least_shift * 1e3).ceil() / 1e3,
        reason: "the least that avoids undercut".into(),
    };
    let offers = (least_shift > lift / module && bulge == 0.0).then_some(offer).into_iter().collect();

    // The tool is deep enough not to top the blank, unless its teeth meet first.
    let blank = setting.given("blank_radius").map_or(module, |blank| blank - radius - lift);
    let height = (blank + 0.25 * module).max(1.25 * module);
    let rise =
        |from: V2, angle: f64| from + v2(angle.tan(), 1.0) * (height - from.y).min((PI * module / 2.0 - from.x) / angle.tan());
    let mut points = vec![(rise(on_flank(0.0), angle), 0.0)];
    if let Some(start) =
        setting.given("chamfer_height").map(|h| on_flank(h * module)).filter(|start| start.y < points[0].0.y - 1e-6)
    {
        require(setting.radians("chamfer_angle") > angle, "chamfer_angle", "it must be greater than the pressure angle")?;
        points = vec![(rise(start, setting.radians("chamfer_angle")), 0.0), (start, 0.0)];
    }
    let flank = points.len() - 1;
    if bulge > 0.0 {
        let ramp = angle.tan() - setting.radians("protuberance_angle").tan();
        let widest = corner + v2(angle.sin(), angle.cos()) * (tip * lean + 0.02 * module);
        require(
            ramp > 0.0 && widest.y + bulge / ramp < 0.0,
            "protuberance_angle",
            "it must be far enough below the pressure angle for the ramp to end under the pitch line",
        )?;
        points.extend([(on_flank(widest.y + bulge / ramp), 0.0), (widest, 0.0)]);
    }
    points.push((corner, tip));
    points.extend((corner.x > 1e-7).then_some((v2(0.0, -depth), 0.0)));
    let profile = mirrored(rounded(&points, "tool_tip_radius")?).mapped(|p| p + v2(0.0, lift));
    let involute = Some(Involute { module, flanks: [flank, profile.segments.len() - 1 - flank] });
    let made =
        GivenProfile { findings, offers, involute, ..GivenProfile::of(profile) }.rolling_on(radius, setting.number("teeth"));
    Ok(made.implying(&[("lead", lead), ("blank_radius", radius + lift + module)]))
}

fn shaper(setting: &Setting, slot: Slot) -> Result<GivenProfile> {
    let (teeth, own_shift, shift) = (setting.number("tool_teeth"), setting.number("tool_shift"), setting.number("profile_shift"));
    let Sizes { module, radius, angle, .. } = sizes(setting, teeth);
    let slope = setting.radians("pressure_angle").tan();
    let (tip, root) = (radius + (own_shift + setting.number("tool_addendum")) * module, radius + (own_shift - 1.35) * module);
    require(root > 0.0, "tool_teeth", "there are too few for this profile")?;
    let side = flank(radius * angle.cos(), (PI / 2.0 + 2.0 * own_shift * slope) / teeth + involute(angle), -1.0, root, tip);
    let profile = involute_notch(&side, teeth, tip, setting.number("tool_tip_radius") * module, "tool_tip_radius")?.0;
    let sign = if slot.is_inner() { -1.0 } else { 1.0 };
    let profile = profile.mapped(|p| p * -sign);
    let made = GivenProfile { involute: involute_hint(&profile, module), ..GivenProfile::of(profile) };
    let Some(part_teeth) = setting.given("teeth") else {
        return Ok(made.implying(&[("tool_pitch_radius", radius), ("blank_height", (1.0 - own_shift) * module)]));
    };
    let (part, sum) = (sizes(setting, part_teeth), part_teeth + sign * teeth);
    let working = inverse_involute(involute(angle) + 2.0 * slope * (shift + sign * own_shift) / sum);
    let distance = working
        .map(|working| ("centre_distance", (part.radius + sign * radius) * angle.cos() / working.cos()))
        .filter(|_| sum > 0.0);
    let made = made.rolling_on(part.radius, part_teeth).implying(distance.as_slice());
    Ok(made.implying(&[("lead", part.lead), ("blank_radius", part.radius + (shift + sign) * module)]))
}
