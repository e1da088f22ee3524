//! Balls-and-bins experiments: how evenly a family spreads given keys, beside fully random
//! hashing and its theory.
//!
//! An [`Experiment`] runs every [`Hashing`] under every [`Placement`] and gives one [`Report`].
//! Each trial draws its functions from the seed, its own number and the family's name. Threads,
//! back ends, slicing and the other rows therefore never change a measurement.
//!
//! ```
//! use hashfam_std::experiment::{Experiment, Placement};
//! use hashfam_std::keys::{KeySet, KeyType, Pattern};
//!
//! let keys = KeySet::pattern(Pattern::Strided, KeyType::U64, 4096, 0)?;
//! let report = Experiment::new(&keys, 7)
//!     .with_families([hashfam_std::Family::Layered])
//!     .with_placements([Placement::OneChoice, Placement::TwoChoice])
//!     .run()?;
//! let [one, two] = &report.results[..] else { unreachable!() };
//! assert!(two.mean_maximum() < one.mean_maximum());
//! assert!(one.worst_maximum() <= one.certified.as_ref().unwrap().max_load);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod baseline;
mod counters;
mod design;
mod engine;
mod error;
mod graph;
mod hashing;
mod job;
mod layers;
mod pipeline;
mod placement;
mod progress;
mod report;
mod sampler;
#[cfg(test)]
mod tests;
mod trial;
mod waiting;

pub use crate::verdict::{Outcome, Test, Verdict};
pub use baseline::Baseline;
pub use design::Experiment;
pub use error::ExperimentError;
pub use graph::Graph;
pub use hashing::Hashing;
pub use layers::Level;
pub use placement::Placement;
pub use progress::Progress;
pub use report::{KeySummary, Law, Prediction, Report, ReportError, Row, Slice};
pub(crate) use sampler::{Drawn, Sampler};
pub use waiting::{Waiting, Waits};

/// The most trials in one report.
pub const MAX_TRIALS: u64 = 1_000_000_000;
/// The most keys per bin. A report's histogram has an entry for every load.
pub const MAX_KEYS_PER_BIN: u64 = 1 << 26;
/// The highest load that a report holds, with room for a family twice as bad as the mean.
const MAX_LOAD: u64 = 2 * MAX_KEYS_PER_BIN;
