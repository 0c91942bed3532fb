//! The names of the results that other code reads. Each is also a key in JSON.

pub const CENTRE_DISTANCE: &str = "centre_distance";
pub const CLASS: &str = "class";
pub const CORE_DIAMETER: &str = "core_diameter";
pub const CUTTER_DIAMETER: &str = "cutter_diameter";
pub const FORM_ERROR: &str = "form_error";
pub const GROOVE_ANGLE: &str = "groove_angle";
pub const GROOVE_DEPTH: &str = "groove_depth";
pub const GROOVE_WIDTH: &str = "groove_width";
pub const LEAD: &str = "lead";
pub const MAX_DISAGREEMENT: &str = "max_disagreement";
pub const MAX_GOUGE: &str = "max_gouge";
pub const MAX_UNCUT: &str = "max_uncut";
pub const PITCH_RADIUS: &str = "pitch_radius";
pub const RAKE_ANGLE: &str = "rake_angle";
pub const ROOT_DIAMETER: &str = "root_diameter";
pub const ROOT_RADIUS: &str = "root_radius";
pub const STRAIGHT_FACET_HEIGHT: &str = "straight_facet_height";
pub const TIP_RADIUS: &str = "tip_radius";
pub const TOOL_DIAMETER: &str = "tool_diameter";
pub const TOOL_RADIUS: &str = "tool_radius";
