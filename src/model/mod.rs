//! The vocabulary that all later layers share: parameters, jobs, findings and solutions. It solves
//! nothing.

mod diagram;
mod error;
pub mod figure;
mod finding;
mod gear;
mod geometry_words;
mod ground;
mod job;
mod message;
mod next_job;
mod parameter;
mod plot;
mod quantity;
mod rating;
mod scene;
mod scheme;
mod setting;
mod solution;
mod table;
mod tool_drawing;
mod toolpath;
pub mod typed;

pub use diagram::*;
pub use error::*;
pub use finding::*;
pub use gear::*;
pub use geometry_words::*;
pub use ground::*;
pub use job::*;
pub(crate) use message::msg;
pub use message::{Argument, Message, MessageId, Note, ids, say};
pub use next_job::*;
pub use parameter::*;
pub use plot::*;
pub use quantity::*;
pub use rating::*;
pub use scene::*;
pub use scheme::*;
pub use setting::*;
pub use solution::*;
pub use table::*;
pub use tool_drawing::*;
pub use toolpath::*;
pub use typed::parse_number;
