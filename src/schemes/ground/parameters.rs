//! The parameters that end mills and drills share, and the operations that they can list.

use crate::model::*;
use crate::tools::ground::Step;

choices! { pub enum Hand { Right = "right", Left = "left" } }

/// An operation as the user meets it.
#[derive(Clone, Copy)]
pub struct Listed {
    pub step: Step,
    /// In the list of operations.
    pub word: &'static str,
    pub name: MessageId,
    /// The curve of its wheel, and the table of its first path.
    pub wheel: &'static str,
    pub path: &'static str,
}

macro_rules! listed {
    ($($constant:ident: $step:ident, $word:literal, $name:expr, $stem:literal;)+) => {
        $(pub const $constant: Listed = Listed {
            step: Step::$step,
            word: $word,
            name: $name,
            wheel: concat!($stem, "_wheel"),
            path: concat!($stem, "_path"),
        };)+
        const ALL: &[Listed] = &[$($constant),+];
    };
}

listed! {
    FLUTING: Flutes, "flutes", msg!(flutes), "flute";
    PRIMARY: PrimaryRelief, "primary-relief", msg!(primary_relief), "primary_relief";
    SECONDARY: SecondaryRelief, "secondary-relief", msg!(secondary_relief), "secondary_relief";
    GASH: Gash, "gash", msg!(end_gash), "gash";
    END_RELIEF: EndRelief, "end-relief", msg!(end_relief), "end_relief";
    SECONDARY_END: SecondaryEndRelief, "secondary-end-relief", msg!(secondary_end_relief), "secondary_end_relief";
    CORNER: Corner, "corner", msg!(cutter_corner), "corner";
    BODY_CLEARANCE: BodyClearance, "body-clearance", msg!(body_clearance), "body_clearance";
    POINT: Point, "point", msg!(drill_point), "point";
    THINNING: WebThinning, "web-thinning", msg!(web_thinning), "web_thinning";
}

impl Listed {
    pub fn of(step: Step) -> Self {
        ALL.iter()
            .copied()
            .find(|listed| listed.step == step)
            .unwrap_or(FLUTING)
    }

    pub const fn group(self) -> Group {
        Group::Step(self.word, self.name)
    }
}

pub const fn size(name: &'static str, label: MessageId, help: MessageId) -> Parameter<OrAuto> {
    Parameter::length(name, label, 0.0, help)
        .within(0.01, 2000.0)
        .auto()
        .of(Group::Part)
}

pub const DIAMETER: Parameter<Number> =
    Parameter::length("diameter", msg!(diameter), 10.0, msg!(ground_diameter_help))
        .within(0.1, 100.0)
        .of(Group::Part);
pub const CORE: Parameter<OrAuto> =
    size("core_diameter", msg!(core_diameter), msg!(ground_core_help));
pub const BACK_CORE: Parameter<OrAuto> = size(
    "back_core_diameter",
    msg!(back_core_diameter),
    msg!(back_core_help),
);
pub const HELIX: Parameter<Number> = Parameter::angle(
    "helix_angle",
    msg!(helix_angle),
    30.0,
    msg!(ground_helix_help),
)
.within(0.0, 65.0)
.of(Group::Part);
pub const FLUTE_LENGTH: Parameter<OrAuto> =
    size("flute_length", msg!(flute_length), msg!(flute_length_help));
pub const RAKE: Parameter<Number> =
    Parameter::angle("rake_angle", msg!(radial_rake), 8.0, msg!(ground_rake_help))
        .within(-30.0, 40.0)
        .of(Group::Part);
pub const LAND: Parameter<OrAuto> = size("land_width", msg!(land_width), msg!(land_width_help));
pub const CUT_HAND: Parameter<Hand> =
    Parameter::choice("hand_of_cut", msg!(hand_of_cut), msg!(hand_of_cut_help)).of(Group::Part);
pub const SHANK_DIAMETER: Parameter<OrAuto> = size(
    "shank_diameter",
    msg!(ground_shank_diameter),
    msg!(ground_shank_help),
);
pub const SHANK_START: Parameter<OrAuto> =
    size("shank_start", msg!(shank_start), msg!(shank_start_help));
pub const OVERALL_LENGTH: Parameter<OrAuto> = size(
    "overall_length",
    msg!(ground_overall_length),
    msg!(ground_overall_length_help),
);

const fn of_flutes(parameter: Parameter<OrAuto>) -> Parameter<OrAuto> {
    parameter.of(FLUTING.group())
}
pub const WHEEL_DIAMETER: Parameter<OrAuto> = of_flutes(
    size(
        "wheel_diameter",
        msg!(wheel_diameter),
        msg!(flute_wheel_help),
    )
    .within(5.0, 500.0),
);
pub const WHEEL_WIDTH: Parameter<OrAuto> = of_flutes(size(
    "wheel_width",
    msg!(width_of_wheel),
    msg!(flute_wheel_help),
));
pub const BEVEL: Parameter<OrAuto> = of_flutes(
    Parameter::angle(
        "bevel_angle",
        msg!(bevel_angle),
        0.0,
        msg!(flute_bevel_help),
    )
    .within(0.0, 75.0)
    .auto(),
);
pub const WHEEL_CORNER: Parameter<OrAuto> = of_flutes(
    size(
        "wheel_corner_radius",
        msg!(corner_of_wheel),
        msg!(flute_wheel_help),
    )
    .or_zero(),
);
pub const RUN_OUT: Parameter<OrAuto> = of_flutes(
    size(
        "run_out_radius",
        msg!(run_out_radius),
        msg!(run_out_radius_help),
    )
    .within(0.1, 2000.0),
);

pub const fn operations(usual: &'static [&'static str; 1]) -> Parameter<FreeText> {
    Parameter::text("operations", msg!(operations), usual, msg!(operations_help)).of(Group::Steps)
}

/// The operations that are switched on, in their order.
pub fn steps(
    setting: &Setting,
    list: Parameter<FreeText>,
    offered: &[Listed],
) -> Result<Vec<Step>> {
    let text = setting.text(list);
    let words = listed_steps(&text);
    let mut steps = Vec::new();
    for (index, &(word, is_on)) in words.iter().enumerate() {
        let Some(listed) = offered.iter().find(|listed| listed.word == word) else {
            let known = offered.iter().map(|listed| listed.word);
            return Err(Error::in_field(
                list,
                unknown(msg!(operation_word), word, known),
            ));
        };
        require(
            words[..index].iter().all(|earlier| earlier.0 != word),
            list,
            msg!(operation_stands_twice, word),
        )?;
        steps.extend(is_on.then_some(listed.step));
    }
    require(
        steps.contains(&Step::Flutes),
        list,
        msg!(cutter_needs_flutes),
    )?;
    Ok(steps)
}
