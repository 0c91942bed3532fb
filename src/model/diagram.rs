//! Which sketch explains a scheme's setting, and how the two bodies stand in it.

/// The sketches themselves are in `present`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Diagram {
    WheelInGroove,
    WheelOnPath,
    EndMill,
    TwistDrill,
    FingerCutter,
    BarInGroove,
    RibbedWheel,
    Whirling,
    WheelInNut,
    ThreadMill,
    ThreadMillInNut,
    Broach,
    WheelOnShaft,
    WheelInBore,
    TangentialTool,
    CircularFormTool,
    FlatFormTool,
    CutterOnPrism,
    ConeWheel,
    WormOnRack,
    Rack,
    Shaper,
    RingShaper,
    EnvelopingShaper,
    ShaperOnRack,
    CupCutter,
    CircularBroach,
    InclinedShaper,
    CrownGear,
    CrankPin,
    Hob,
    DiscShaver,
    RackShaver,
    ConicalHob,
    RingSkiving,
    Skiving,
    Free,
    RevolvedRack,
    GeneratingDisc,
    CircleOnContour,
    Rows,
    FaceMill,
    PolygonTurning,
    EllipticBoring,
    SphereMilling,
    MilledCylinder,
    ContourTurning,
    CutterHead,
    /// There are no bodies.
    None,
}

/// How the two bodies stand to each other, which limits the size of the tool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stance {
    /// Two round bodies side by side.
    Outside,
    /// The tool inside the part.
    Inside,
    /// The tool around the part.
    Around,
    /// A round part under a straight tool, or under the end of one.
    UnderBar,
    /// A round tool on a straight part.
    OnSlab,
    /// There are no bodies.
    None,
}

impl Diagram {
    pub fn stance(self) -> Stance {
        match self {
            Self::WheelInGroove
            | Self::WheelOnPath
            | Self::EndMill
            | Self::TwistDrill
            | Self::RibbedWheel
            | Self::ThreadMill
            | Self::WheelOnShaft
            | Self::CircularFormTool
            | Self::Shaper
            | Self::InclinedShaper
            | Self::CrankPin
            | Self::Hob
            | Self::DiscShaver
            | Self::ConicalHob
            | Self::Skiving
            | Self::Free
            | Self::RevolvedRack
            | Self::GeneratingDisc
            | Self::CircleOnContour
            | Self::PolygonTurning
            | Self::SphereMilling
            | Self::MilledCylinder => Stance::Outside,
            Self::WheelInNut
            | Self::ThreadMillInNut
            | Self::Broach
            | Self::WheelInBore
            | Self::RingShaper
            | Self::RingSkiving
            | Self::EllipticBoring => Stance::Inside,
            Self::Whirling | Self::EnvelopingShaper => Stance::Around,
            Self::FingerCutter
            | Self::BarInGroove
            | Self::TangentialTool
            | Self::FlatFormTool
            | Self::Rack
            | Self::CrownGear
            | Self::RackShaver
            | Self::ContourTurning
            | Self::CutterHead => Stance::UnderBar,
            Self::CutterOnPrism
            | Self::ConeWheel
            | Self::WormOnRack
            | Self::ShaperOnRack
            | Self::CupCutter
            | Self::CircularBroach
            | Self::Rows
            | Self::FaceMill => Stance::OnSlab,
            Self::None => Stance::None,
        }
    }
}
