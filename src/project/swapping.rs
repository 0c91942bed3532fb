//! Turning a project round: its result becomes the given profile, in the same set-up.

use super::{Document, Source, round_to};
use crate::forming::parameters::{
    AXIS_ANGLE, BLANK_HEIGHT, BLANK_RADIUS, CENTRE_DISTANCE, GROOVE_TURN, PITCH_RADIUS,
};
use crate::geometry::Outline;
use crate::model::{Error, Given, Result, Solution, Value, figure, msg};

/// The blank's size is rounded to this many decimals of a mm, which removes only rounding errors.
const BLANK_DECIMALS: i32 = 9;

impl Document {
    /// Makes the result the given profile, and seeks what was given. A part that was given stays as
    /// the drawing with which the cut is compared.
    pub fn swap(&mut self, solution: &Solution) -> Result<()> {
        let result = solution
            .result
            .as_ref()
            .ok_or_else(|| Error::new(msg!(no_result_to_swap)))?;
        let old_profile = self.inputs()?.given_profile.profile;
        let mut swapped = self.with_setting_of(solution);
        swapped.keep_implied_numbers();
        swapped.drawing = (self.given == Given::Part).then(|| Outline::of(&old_profile));
        swapped.given = self.given.other();
        swapped.profile = Source::Drawn(Outline::of(result));
        swapped.keep_sizes_of(solution);
        swapped.tidy()?;
        *self = swapped;
        Ok(())
    }

    /// The document with numbers for the setting that was left to be found, because a given tool
    /// has its size, and stands where it was found.
    fn with_setting_of(&self, solution: &Solution) -> Self {
        let mut document = self.clone();
        for name in [CENTRE_DISTANCE.name, AXIS_ANGLE.name, GROOVE_TURN.name] {
            let was_found =
                self.is_auto(name) && solution.implied.iter().any(|(known, _)| *known == name);
            if was_found && let Some(number) = self.number(name, Some(solution)) {
                document.assign(name, &Value::Number(number));
            }
        }
        document
    }

    /// States the sizes that followed from the old profile. Those that the swapped project does not
    /// have are dropped when it is tidied.
    fn keep_sizes_of(&mut self, solution: &Solution) {
        // A pitch radius that followed from a given hob's module would be lost with that hob.
        if self.is_auto(PITCH_RADIUS.name)
            && let Some(radius) = solution.value(figure::PITCH_RADIUS)
        {
            self.store(PITCH_RADIUS.name, &Value::Number(radius));
        }
        if let Some(blank) = solution.blank {
            for name in [BLANK_RADIUS.name, BLANK_HEIGHT.name] {
                self.store(name, &Value::Number(round_to(blank, BLANK_DECIMALS)));
            }
        }
        for (name, value) in &solution.as_given {
            self.parameters.insert((*name).into(), value.clone());
        }
    }
}
