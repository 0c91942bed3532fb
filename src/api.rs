//! The methods of the public types that need the later layers.

use crate::envelope::Cancel;
use crate::model::{Finding, Result, Solution};
use crate::present::language::plain;
use crate::project::Project;

impl Project {
    /// The project at its best setting, as `axode optimise` finds it. Solve that to see how good it
    /// is.
    pub fn optimised(&self) -> Result<Self> {
        Ok(Self(self.0.optimise(&Cancel::default())?.document))
    }

    /// Solves, and checks the result against material removal, as `--verify` does.
    pub fn verify(&self) -> Result<Solution> {
        let mut solution = self.0.solve(false, Cancel::default())?;
        self.0.verify(&mut solution, &Cancel::default())?;
        Ok(solution)
    }
}

impl Finding {
    /// What is wrong, in English.
    pub fn message(&self) -> &str {
        self.english.get_or_init(|| plain(&self.message))
    }
}
