//! The headings under which the menus and the manual list the schemes.

use crate::model::{MessageId, msg};

pub const GROOVES: MessageId = msg!(helical_and_straight_grooves);
pub const SHAFTS_AND_PLANES: MessageId = msg!(surfaces_of_revolution_and_planes);
pub const ROLLING: MessageId = msg!(rolling);
pub const CROSSED_AXES: MessageId = msg!(crossed_axes);
pub const SECOND_AND_THIRD_METHODS: MessageId = msg!(second_and_third_methods);
pub const GEAR_TOOLS: MessageId = msg!(gear_tools_family);
pub const GROUND: MessageId = msg!(ground_family);
