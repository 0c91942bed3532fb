//! The form error that a face mill leaves across the width of a pass.
//!
//! The tips' circle touches the profile in the middle of the pass. Towards the sides its tips lag
//! behind that contact, and so leave the surface. The error is measured at the side of the pass, at
//! evenly spaced places of the profile; a worse one between them is missed.

use crate::geometry::*;

/// The form error is measured in so many steps along the profile.
const PROFILE_STEPS: usize = 80;

pub struct FaceMilling {
    /// As (x, z), with its material on the left.
    pub profile: Profile,
    pub projector: Projector,
    /// Of the whole surface.
    pub width: f64,
    pub passes: usize,
    /// Of the circle through the tips, or through the centres of round inserts.
    pub radius: f64,
    pub insert_radius: f64,
    /// A fourth axis keeps the cutter's face tangent to the profile.
    pub tilts: bool,
    /// The cutter is sunk by half the error, so that it errs alike on either side.
    pub halves_error: bool,
    pub form_tolerance: f64,
    pub path_tolerance: f64,
}

/// The form error, and what would bring it within the tolerance.
pub struct Form {
    pub error: f64,
    /// The least radius of the cutter that would do with these passes.
    pub least_radius: Option<f64>,
    /// The fewest passes that would do with this cutter.
    pub fewest_passes: Option<f64>,
}

impl FaceMilling {
    pub fn pass_width(&self) -> f64 {
        self.width / self.passes as f64
    }

    /// How far the tips at the side of a pass lag behind the one in its middle.
    pub fn lag(&self) -> f64 {
        let width = self.pass_width();
        self.radius - (self.radius * self.radius - width * width / 4.0).sqrt()
    }

    /// The direction from the cutter's axis to the tip that touches: level and towards the rising
    /// side on three axes, and along the tangent on four.
    pub fn towards_tip(&self, contact: CurvePoint) -> V2 {
        if self.tilts {
            -contact.tangent
        } else {
            V2::x() * -contact.normal().x.signum()
        }
    }

    /// How far above the profile a cutter of some `radius` stays, `aside` from the pass's middle.
    pub fn error(&self, contact: CurvePoint, radius: f64, aside: f64) -> f64 {
        let lag = radius - (radius * radius - aside * aside).max(0.0).sqrt();
        let insert_centre =
            contact.point + contact.normal() * self.insert_radius - self.towards_tip(contact) * lag;
        let foot = self.projector.foot(insert_centre);
        // Past its ends the profile is taken to run straight on.
        let is_past_end = self.profile.span() <= foot.u || foot.u == 0.0;
        let height = if is_past_end {
            (insert_centre - contact.point).dot(&contact.normal())
        } else {
            foot.distance
        };
        height - self.insert_radius
    }

    /// The error of this cutter at the side of a pass, before it is sunk.
    pub fn error_at_side(&self, contact: CurvePoint) -> f64 {
        self.error(contact, self.radius, self.pass_width() / 2.0)
    }

    /// How far the cutter is sunk below the profile at a contact.
    pub fn sinking(&self, contact: CurvePoint) -> f64 {
        if self.halves_error {
            self.error_at_side(contact) / 2.0
        } else {
            0.0
        }
    }

    /// The contacts at which the form error is measured.
    pub fn contacts(&self) -> impl Iterator<Item = CurvePoint> {
        spaced(0.0, self.profile.span(), PROFILE_STEPS).map(|u| self.profile.at(u))
    }

    fn form_error(&self, radius: f64, pass_width: f64) -> f64 {
        let errors = self
            .contacts()
            .map(|contact| self.error(contact, radius, pass_width / 2.0).abs());
        let worst = errors.fold(0.0, f64::max);
        if self.halves_error {
            worst / 2.0
        } else {
            worst
        }
    }

    fn least_radius(&self) -> Option<f64> {
        /// In millimetres: the radius of the largest cutter that can be entered.
        const LARGEST_RADIUS: f64 = LARGEST_SIZE / 2.0;
        /// So many halvings narrow that down to well under a nanometre.
        const HALVINGS: usize = 40;

        let error = |radius: f64| self.form_error(radius, self.pass_width());
        let suffices = |radius: f64| error(radius) <= self.form_tolerance;
        let is_possible = error(LARGEST_RADIUS) < self.form_tolerance;
        is_possible
            .then(|| scalar::limit(suffices, LARGEST_RADIUS, self.pass_width() / 2.0, HALVINGS))
    }

    fn fewest_passes(&self) -> Option<f64> {
        /// As many as can be entered.
        const MOST_PASSES: u32 = 100;

        (1..=MOST_PASSES).map(f64::from).find(|passes| {
            let pass_width = self.width / passes;
            pass_width <= 2.0 * self.radius
                && self.form_error(self.radius, pass_width) <= self.form_tolerance
        })
    }

    pub fn form(&self) -> Form {
        Form {
            error: self.form_error(self.radius, self.pass_width()),
            least_radius: self.least_radius(),
            fewest_passes: self.fewest_passes(),
        }
    }
}
