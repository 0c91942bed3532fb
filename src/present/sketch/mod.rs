//! The sketch of a scheme's setting, as plain data, for the window and the set-up sheet.
//!
//! It shows how the bodies stand and move, and what the setting's numbers mean. Only the swivel
//! angle and the tilt are to scale. Its coordinates are points from the lower left corner.

mod gears;
mod ground;
mod outlines;
mod pad;
mod sliding;
mod studies;
#[cfg(test)]
mod tests;

use super::picture::palette::Rgb;
use crate::geometry::*;
use crate::model::{Diagram, Message, MessageId, Result, Solution};
use crate::project::Document;
use pad::Pad;

/// It has room for two views side by side.
pub const SIZE: V2 = V2::new(300.0, 120.0);
/// The type of a symbol, and the share of a body's colour that fills it.
pub const SYMBOL_SIZE: f64 = 11.0;
pub const FILL_SHARE: f64 = 0.3;

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// It hides what was drawn before it. The first loop is its outline, and the rest are holes.
    Body { colour: Rgb, loops: Vec<Vec<V2>> },
    /// Without a colour, here and below, it has that of text.
    Line {
        colour: Option<Rgb>,
        points: Vec<V2>,
        is_dashed: bool,
    },
    Arrowhead {
        colour: Option<Rgb>,
        corners: [V2; 3],
    },
}

/// A dimension, which stands for a parameter or a result.
#[derive(Clone, Debug)]
pub struct Callout {
    pub name: &'static str,
    pub label: MessageId,
    /// Empty while it is not known.
    pub value: Message,
    pub symbol: &'static str,
    /// The middle of the symbol.
    pub at: V2,
    pub items: Vec<Item>,
}

#[derive(Clone, Debug, Default)]
pub struct Sketch {
    pub items: Vec<Item>,
    pub callouts: Vec<Callout>,
}

/// It is empty for a scheme without bodies.
pub fn sketch(document: &Document, solution: Option<&Solution>) -> Result<Sketch> {
    let draw = match document.scheme()?.diagram {
        Diagram::WheelInGroove => sliding::wheel_in_groove,
        Diagram::WheelOnPath => ground::wheel_on_path,
        Diagram::EndMill => ground::end_mill,
        Diagram::TwistDrill => ground::twist_drill,
        Diagram::FingerCutter => sliding::finger_cutter,
        Diagram::BarInGroove => sliding::bar_in_groove,
        Diagram::RibbedWheel => sliding::ribbed_wheel,
        Diagram::Whirling => sliding::whirling,
        Diagram::WheelInNut => sliding::wheel_in_nut,
        Diagram::ThreadMill => sliding::thread_mill,
        Diagram::ThreadMillInNut => sliding::thread_mill_in_nut,
        Diagram::Broach => sliding::broach,
        Diagram::WheelOnShaft => sliding::wheel_on_shaft,
        Diagram::WheelInBore => sliding::wheel_in_bore,
        Diagram::TangentialTool => sliding::tangential_tool,
        Diagram::CircularFormTool => sliding::circular_form_tool,
        Diagram::FlatFormTool => sliding::flat_form_tool,
        Diagram::CutterOnPrism => sliding::cutter_on_prism,
        Diagram::ConeWheel => sliding::cone_wheel,
        Diagram::Free => sliding::free,
        Diagram::WormOnRack => gears::worm_on_rack,
        Diagram::Rack => gears::rack_cutter,
        Diagram::Shaper => gears::shaper,
        Diagram::RingShaper => gears::ring_shaper,
        Diagram::EnvelopingShaper => gears::enveloping_shaper,
        Diagram::ShaperOnRack => gears::shaper_on_rack,
        Diagram::CupCutter => gears::cup_cutter,
        Diagram::CircularBroach => gears::circular_broach,
        Diagram::InclinedShaper => gears::inclined_shaper,
        Diagram::CrownGear => gears::crown_gear,
        Diagram::CrankPin => gears::crank_pin,
        Diagram::Hob => gears::hob,
        Diagram::DiscShaver => gears::disc_shaver,
        Diagram::RackShaver => gears::rack_shaver,
        Diagram::ConicalHob => gears::conical_hob,
        Diagram::RingSkiving => gears::ring_skiving,
        Diagram::Skiving => gears::skiving,
        Diagram::RevolvedRack => gears::revolved_rack,
        Diagram::GeneratingDisc => gears::generating_disc,
        Diagram::CircleOnContour => studies::circle_on_contour,
        Diagram::Rows => studies::rows,
        Diagram::FaceMill => studies::face_mill,
        Diagram::PolygonTurning => studies::polygon_turning,
        Diagram::EllipticBoring => studies::elliptic_boring,
        Diagram::SphereMilling => studies::sphere_milling,
        Diagram::MilledCylinder => studies::milled_cylinder,
        Diagram::ContourTurning => studies::contour_turning,
        Diagram::CutterHead => studies::cutter_head,
        Diagram::None => return Ok(Sketch::default()),
    };
    let mut pad = Pad::new(document, solution)?;
    draw(&mut pad);
    Ok(pad.finish())
}
