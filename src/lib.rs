//! Axode finds conjugate surfaces in machining: the tool for a part, or the part that a tool cuts.
//!
//! ```
//! let mut project = axode::Project::example("wheel-cuts-groove")?;
//! project.set("centre_distance", "185")?;
//! let solution = project.solve()?;
//! assert!((solution.value("root_radius").unwrap() - 70.0).abs() < 1e-4);
//! # Ok::<(), axode::Error>(())
//! ```

mod app;
mod body;
mod cli;
mod cutting;
mod envelope;
mod error;
mod exchange;
mod geometry;
mod language;
mod lessons;
mod paths;
mod picture;
mod project;
mod removal;
mod schemes;
mod search;
mod solution;
mod typed;
mod units;
mod verify;

pub use cli::run;
pub use error::Error;
pub use project::Project;
pub use solution::{Finding, Solution};
