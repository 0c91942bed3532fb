//! An involute gear or spline as its drawing gives it, and the sizes that follow (ISO 21771).

use crate::geometry::scalar;
use std::f64::consts::{FRAC_PI_2, PI, TAU};

pub fn involute(angle: f64) -> f64 {
    angle.tan() - angle
}

/// The angle whose involute function has this value.
pub fn inverse_involute(value: f64) -> Option<f64> {
    /// Just short of a right angle, where the function has its pole.
    const GREATEST_ANGLE: f64 = 1.57;
    /// Enough for all the digits of a number.
    const HALVINGS: usize = 60;
    (value > 0.0).then(|| {
        scalar::limit(
            |angle| involute(angle) < value,
            0.0,
            GREATEST_ANGLE,
            HALVINGS,
        )
    })
}

/// The distance between the centres of two pins, over the diameter on which they lie. With an odd
/// count no space lies opposite, and the pins are half a pitch off a diameter.
pub fn chord_of_pins(teeth: f64) -> f64 {
    if teeth % 2.0 == 1.0 {
        (FRAC_PI_2 / teeth).cos()
    } else {
        1.0
    }
}

/// Teeth with a smaller helix angle, in radians, are straight; their lead would be near infinite.
const STRAIGHT_HELIX: f64 = 1e-9;

/// What fixes the flanks of a gear, or of a tool that is shaped like one. Angles are in radians.
#[derive(Clone, Copy, Debug)]
pub struct Toothing {
    /// This and the pressure angle are those of the normal section.
    pub module: f64,
    pub pressure_angle: f64,
    pub teeth: f64,
    /// On the reference circle; positive for a right hand.
    pub helix_angle: f64,
    /// The profile shift that gives the teeth their thickness, allowance included. It is positive
    /// away from the axis, in a ring too.
    pub shift: f64,
    pub is_internal: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct GearData {
    pub toothing: Toothing,
    pub tip_radius: f64,
    pub root_radius: f64,
    /// How far the root radius may be off, either way.
    pub root_tolerance: f64,
    /// The involute must reach from the tip to here.
    pub form_radius: f64,
    /// The drawing requires that radius. Otherwise it is what a mating gear needs.
    pub is_form_stated: bool,
    pub face_width: f64,
}

impl Toothing {
    /// 1 where the teeth point away from the axis, and −1 where they point towards it.
    pub fn outward(&self) -> f64 {
        if self.is_internal { -1.0 } else { 1.0 }
    }

    pub fn pitch_radius(&self) -> f64 {
        self.module * self.teeth / 2.0 / self.helix_angle.cos()
    }

    /// The pressure angle in the transverse section.
    pub fn transverse_angle(&self) -> f64 {
        (self.pressure_angle.tan() / self.helix_angle.cos()).atan()
    }

    pub fn base_radius(&self) -> f64 {
        self.pitch_radius() * self.transverse_angle().cos()
    }

    pub fn cos_base_helix(&self) -> f64 {
        (self.helix_angle.sin() * self.pressure_angle.cos())
            .asin()
            .cos()
    }

    /// 0 for straight teeth.
    pub fn lead(&self) -> f64 {
        if self.helix_angle.abs() < STRAIGHT_HELIX {
            0.0
        } else {
            TAU * self.pitch_radius() / self.helix_angle.tan()
        }
    }

    /// The length of the tangent from a radius to the base circle; 0 inside that circle.
    pub fn roll_length(&self, radius: f64) -> f64 {
        (radius * radius - self.base_radius().powi(2))
            .max(0.0)
            .sqrt()
    }

    pub fn radius_at(&self, roll_length: f64) -> f64 {
        self.base_radius().hypot(roll_length.max(0.0))
    }

    /// Half the angle, at a radius, of what narrows outwards: an external tooth or a ring's space.
    pub fn half_angle(&self, radius: f64) -> f64 {
        let in_modules = FRAC_PI_2 + 2.0 * self.shift * self.pressure_angle.tan();
        let pressure_angle = (self.roll_length(radius) / self.base_radius()).atan();
        in_modules / self.teeth + involute(self.transverse_angle()) - involute(pressure_angle)
    }

    /// Half the angle of a space, at a radius.
    pub fn half_space(&self, radius: f64) -> f64 {
        if self.is_internal {
            self.half_angle(radius)
        } else {
            PI / self.teeth - self.half_angle(radius)
        }
    }

    /// The same teeth with so much more material on each flank, along its normal.
    pub fn with_stock(self, stock: f64) -> Self {
        let more = self.outward() * stock / (self.module * self.pressure_angle.sin());
        Self {
            shift: self.shift + more,
            ..self
        }
    }

    /// These teeth, with the shift that makes them as thick as `other` at a radius.
    pub fn as_thick_as(self, other: Self, radius: f64) -> Self {
        let missing = other.half_angle(radius) - self.half_angle(radius);
        Self {
            shift: self.shift + missing * self.teeth / (2.0 * self.pressure_angle.tan()),
            ..self
        }
    }

    /// The same helix, as a rack of another module and pressure angle would generate it. `None` if
    /// that module is too large for the lead.
    pub fn generated_by(self, module: f64, pressure_angle: f64) -> Option<Self> {
        let helix_angle = (self.helix_angle.sin() * module / self.module).asin();
        helix_angle.is_finite().then_some(Self {
            module,
            pressure_angle,
            helix_angle,
            ..self
        })
    }

    /// In the normal section. Only teeth that agree in it can mesh.
    pub fn base_pitch(&self) -> f64 {
        PI * self.module * self.pressure_angle.cos()
    }

    /// The shift at which so many teeth, or spaces of a ring, have this span.
    pub fn shift_for_span(&self, span: f64, spanned: f64) -> f64 {
        let (sin, cos) = self.pressure_angle.sin_cos();
        let unshifted =
            cos * ((spanned - 0.5) * PI + self.teeth * involute(self.transverse_angle()));
        (span / self.module - unshifted) / (2.0 * sin)
    }

    /// The size over two balls or pins, or between them in a ring. `None` if they are too small to
    /// lie outside the base circle.
    pub fn size_over_pins(&self, pin: f64) -> Option<f64> {
        let play = |radius: f64| self.half_space(radius) - self.pin_angle(pin);
        let ends = [self.base_radius(), 2.0 * self.pitch_radius() + pin].map(|at| (at, play(at)));
        let centre_radius =
            (ends[0].1 * ends[1].1 < 0.0).then(|| scalar::root(play, ends[0], ends[1]))?;
        Some(2.0 * centre_radius * chord_of_pins(self.teeth) + self.outward() * pin)
    }

    /// The centre of a pin is in the middle of the space, and this angle from either flank.
    fn pin_angle(&self, pin: f64) -> f64 {
        pin / (2.0 * self.base_radius() * self.cos_base_helix())
    }

    /// The shift that gives this size over two balls or pins, or between them in a ring. `None` if
    /// their centres would be inside the base circle.
    pub fn shift_for_pins(&self, size: f64, pin: f64) -> Option<f64> {
        let centre_radius = (size - self.outward() * pin) / chord_of_pins(self.teeth) / 2.0;
        let unshifted = Self {
            shift: 0.0,
            ..*self
        };
        let narrowing =
            self.outward() * (unshifted.half_space(centre_radius) - self.pin_angle(pin));
        (centre_radius > self.base_radius())
            .then(|| narrowing * self.teeth / (2.0 * self.pressure_angle.tan()))
    }
}

impl GearData {
    /// Whether a radius lies in the root, where nothing is required of the flank.
    pub fn is_below_form(&self, radius: f64) -> bool {
        self.toothing.outward() * (self.form_radius - radius) >= 0.0
    }
}
