//! The engine: from a given body and a motion to the boundary of what that body sweeps.
//!
//! A [`Family`] maps each place `u` of the given profile, at each moment `t`, to a point of the
//! wanted section. Whatever is swept is entered through the leading side of the body, where the
//! contact function f(u, t) is positive. So `contour` traces the closed edges of that region,
//! `refine` brings their images within tolerance, `union` keeps what has nothing swept beside it,
//! and `trim` cuts that to the window. No root is ever chosen: the wrong ones end up inside.
//! A rough first union shows which curves are buried for certain, and those are not refined.

mod closed;
pub mod conditions;
mod contact;
mod contour;
mod crossings;
pub mod deviation;
mod family;
mod fitted;
pub mod inspect;
mod kinematics;
mod mend;
pub mod offset;
mod own;
mod refine;
pub mod roots;
mod trace;
mod trim;
mod union;
mod window;

pub use family::{Family, Pitch};
pub use kinematics::{Kinematics, Slide};
pub use trace::{Chain, Envelope, Link, Vertex};
pub use window::Window;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

/// Why a computation ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    /// More points or crossings than any real tool needs.
    TooComplex,
}

/// A flag by which one thread stops the work of another, and learns how far it has got.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>, Arc<AtomicU32>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn check(&self) -> Result<(), Stop> {
        if self.0.load(Ordering::Relaxed) { Err(Stop::Cancelled) } else { Ok(()) }
    }

    /// Reports the share of long work that is done, and checks.
    pub fn progress(&self, share: f64) -> Result<(), Stop> {
        self.1.store((share * 100.0) as u32, Ordering::Relaxed);
        self.check()
    }

    pub fn percent(&self) -> u32 {
        self.1.load(Ordering::Relaxed)
    }

    /// Also stops work that has grown beyond the limit on points.
    fn allow(&self, points: usize) -> Result<(), Stop> {
        if points > 2_000_000 { Err(Stop::TooComplex) } else { self.check() }
    }
}
