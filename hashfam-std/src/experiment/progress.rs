//! Watching and stopping a run from another thread.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// Shows how far a run is, and can stop it.
///
/// ```
/// use hashfam_std::{experiment::{Experiment, Progress}, keys::KeySet};
///
/// let keys = KeySet::from_u64s(0..100)?;
/// let progress = Progress::new();
/// Experiment::new(&keys, 7).run_with(&progress)?;
/// assert_eq!(progress.fraction(), 1.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct Progress {
    placed: AtomicU64,
    total: AtomicU64,
    stopped: AtomicBool,
}

impl Progress {
    /// Nothing done, and not stopped.
    pub const fn new() -> Self {
        Self {
            placed: AtomicU64::new(0),
            total: AtomicU64::new(0),
            stopped: AtomicBool::new(false),
        }
    }

    /// The share of the latest run that is done, from 0 to 1.
    pub fn fraction(&self) -> f64 {
        let total = self.total.load(Relaxed).max(1);
        (self.placed.load(Relaxed) as f64 / total as f64).min(1.0)
    }

    /// Asks the run to end now and report the trials that it has finished.
    pub fn stop(&self) {
        self.stopped.store(true, Relaxed);
    }

    /// Whether [`stop`](Self::stop) was called.
    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Relaxed)
    }

    pub(super) fn begin(&self, keys: u64) {
        self.placed.store(0, Relaxed);
        self.total.store(keys, Relaxed);
    }

    pub(super) fn advance(&self, keys: u64) {
        self.placed.fetch_add(keys, Relaxed);
    }
}
