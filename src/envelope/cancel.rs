//! How a computation is stopped: by another thread, or by its limit on size.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};

/// The most points or crossings of one stage. Real tools need thousands, so this bounds only the
/// time and memory that an absurd set-up can use.
const MOST_POINTS: usize = 2_000_000;

/// Why a computation ended without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    /// More points or crossings than any real tool needs.
    TooComplex,
}

/// A flag by which one thread stops the work of another, and learns how far it has got.
#[derive(Clone, Debug, Default)]
pub struct Cancel {
    cancelled: Arc<AtomicBool>,
    percent: Arc<AtomicU32>,
}

impl Cancel {
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn check(&self) -> Result<(), Stop> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Stop::Cancelled)
        } else {
            Ok(())
        }
    }

    /// Reports the share of long work that is done, and checks.
    pub fn progress(&self, share: f64) -> Result<(), Stop> {
        self.percent
            .store((share * 100.0) as u32, Ordering::Relaxed);
        self.check()
    }

    /// The same flag, for work whose progress is not to be shown.
    pub fn unheard(&self) -> Self {
        Self {
            cancelled: self.cancelled.clone(),
            percent: Arc::default(),
        }
    }

    pub fn percent(&self) -> u32 {
        self.percent.load(Ordering::Relaxed)
    }

    /// Checks, and also stops work that has grown beyond the limit on points.
    pub(super) fn allow(&self, points: usize) -> Result<(), Stop> {
        if points > MOST_POINTS {
            Err(Stop::TooComplex)
        } else {
            self.check()
        }
    }
}
