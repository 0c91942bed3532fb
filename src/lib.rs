//! Axode finds conjugate surfaces in machining: the tool for a part, or the part that a tool cuts.
//!
//! ```
//! let mut project = axode::Project::example("wheel-cuts-groove")?;
//! project.set("centre_distance", "185")?;
//! let solution = project.solve()?;
//! assert!((solution.value("root_radius").unwrap() - 70.0).abs() < 1e-4);
//! # Ok::<(), axode::Error>(())
//! ```

mod api;
mod app;
mod body;
mod catalog;
mod cli;
mod envelope;
mod exchange;
mod files;
mod forming;
mod geometry;
mod model;
mod present;
mod profiles;
mod project;
mod removal;
mod schemes;
mod search;
mod studies;
mod tools;
mod verify;

pub use cli::run;
pub use model::{Error, Finding, Solution};
pub use project::Project;
