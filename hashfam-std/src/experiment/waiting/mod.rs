//! How many keys it takes until two share a bin, or until every bin has one.

mod run;
mod waits;

use std::{num::NonZero, thread};

use hashfam_core::{Backend, MAX_BINS};

use super::{Hashing, Progress, design::refuse, error::Result};
use crate::{Family, keys::Pattern, theory};

pub use waits::Waits;

/// Every trial's count is kept.
const MAX_TRIALS: u64 = 10_000_000;
const DEFAULT_TRIALS: u64 = 1000;
/// Fewer trials are run by default once each family would hash more keys than this.
const DEFAULT_KEYS_PER_FAMILY: f64 = (1 << 25) as f64;
/// A trial is given up where fully random hashing would go on with probability below e^−this.
const PATIENCE: f64 = 32.0;

/// The birthday or the coupon collector's experiment, on `u64` keys.
///
/// Each trial draws a new function and hashes the same keys until the event. A weak function may
/// never get there, so a trial gives up after [`key_limit`](Self::key_limit) keys.
///
/// ```
/// use hashfam_std::{experiment::Waiting, theory};
///
/// let layered = &Waiting::birthday(365, 7).run()?[0];
/// let exact = theory::expected_keys_to_first_collision(365)?;
/// assert!((layered.mean().unwrap() - exact).abs() < 2.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Waiting {
    event: Event,
    bins: u64,
    seed: u64,
    pattern: Pattern,
    families: Vec<Hashing>,
    trials: Option<u64>,
    backend: Backend,
    threads: NonZero<usize>,
}

#[derive(Clone, Copy, Debug)]
enum Event {
    Collision,
    AllFilled,
}

impl Waiting {
    /// Counts keys up to and including the first that lands in a taken bin.
    pub fn birthday(bins: u64, seed: u64) -> Self {
        Self {
            event: Event::Collision,
            bins,
            seed,
            pattern: Pattern::Sequential,
            families: vec![Family::Layered.into()],
            trials: None,
            backend: Backend::detect(),
            threads: thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN),
        }
    }

    /// Counts keys until no bin is empty.
    pub fn coupon(bins: u64, seed: u64) -> Self {
        Self {
            event: Event::AllFilled,
            ..Self::birthday(bins, seed)
        }
    }

    /// Sets the families and baselines. The default is `layered`.
    pub fn with_families(mut self, families: impl IntoIterator<Item = impl Into<Hashing>>) -> Self {
        self.families = super::design::distinct(families.into_iter().map(Into::into));
        self
    }

    /// Sets the keys. The default is `sequential`.
    pub fn with_pattern(mut self, pattern: Pattern) -> Self {
        self.pattern = pattern;
        self
    }

    /// Sets the number of trials. The default is 1,000, and fewer where trials are long.
    pub fn with_trials(mut self, trials: u64) -> Self {
        self.trials = Some(trials);
        self
    }

    /// Sets the back end, which changes only the speed.
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.backend = backend;
        self
    }

    /// Limits the threads, which changes only the speed. The default is one for each core.
    pub fn with_threads(mut self, threads: NonZero<usize>) -> Self {
        self.threads = threads;
        self
    }

    /// The keys after which a trial gives up. Fully random hashing gets there less than once in
    /// 10^13 trials.
    pub fn key_limit(&self) -> u64 {
        let bins = self.bins as f64;
        match self.event {
            // No collision among k keys has probability at most exp(−k(k − 1)/2n).
            Event::Collision => {
                let enough = libm::sqrt(2.0 * PATIENCE * bins) as u64 + 2;
                // Small tables can afford to wait until a collision is certain.
                enough.max(1 << 12).min(self.bins.saturating_add(1))
            }
            // An empty bin after k keys has probability at most n·exp(−k/n).
            Event::AllFilled => libm::ceil(bins * (libm::log(bins) + PATIENCE)) as u64,
        }
    }

    /// Runs every trial, and gives each family's counts in order.
    pub fn run(&self) -> Result<Vec<Waits>> {
        self.run_with(&Progress::new())
    }

    /// Runs until every trial is done or `progress` is stopped. A stopped run gives the trials
    /// before the first unfinished one.
    pub fn run_with(&self, progress: &Progress) -> Result<Vec<Waits>> {
        if !(1..=MAX_BINS).contains(&self.bins) {
            return refuse(format!(
                "functions have 1 to 2^{} bins to measure",
                MAX_BINS.ilog2()
            ));
        }
        let is_stored = |family| matches!(family, &Hashing::Stored(_));
        if self.families.is_empty() || self.families.iter().any(is_stored) {
            return refuse("each trial draws a new function; name a family or a baseline");
        }
        let affordable = (DEFAULT_KEYS_PER_FAMILY / self.expected_keys()) as u64;
        match self.trials.unwrap_or(affordable.clamp(1, DEFAULT_TRIALS)) {
            trials @ 1..=MAX_TRIALS => run::trials(self, trials, progress),
            _ => refuse(format!("run 1 to {MAX_TRIALS} trials")),
        }
    }

    fn expected_keys(&self) -> f64 {
        let expected = match self.event {
            Event::Collision => theory::expected_keys_to_first_collision(self.bins),
            Event::AllFilled => theory::expected_keys_to_fill(self.bins),
        };
        expected.unwrap_or(1.0)
    }
}
