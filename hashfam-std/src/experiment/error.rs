//! Why an experiment was refused or could not finish.

use super::{MAX_KEYS_PER_BIN, MAX_LOAD, MAX_TRIALS, Placement};
use crate::{certify::CertifyError, memory::describe};

pub(super) type Result<T> = std::result::Result<T, ExperimentError>;

/// Why an experiment was refused or could not finish.
///
/// ```
/// use hashfam_std::{experiment::{Experiment, ExperimentError}, keys::KeySet};
///
/// let keys = KeySet::from_u64s(0..100)?;
/// let refused = Experiment::new(&keys, 7).with_trials(0).run();
/// assert!(matches!(refused, Err(ExperimentError::Trials)));
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExperimentError {
    /// The name of a family, baseline or placement was not understood.
    #[error("{0}")]
    Name(String),
    /// The parts of the request do not go together.
    #[error("{0}")]
    Request(String),
    /// The trials are none or too many.
    #[error(
        "run 1 to {MAX_TRIALS} trials, numbered below 2^64, and few enough that keys and bins \
         times trials stay below 2^64"
    )]
    Trials,
    /// There are more than [`MAX_KEYS_PER_BIN`] keys per bin.
    #[error("a report holds at most {MAX_KEYS_PER_BIN} keys per bin; use more bins or fewer keys")]
    TooManyKeysPerBin,
    /// A family put more keys in one bin than a report holds.
    #[error("{family} put more than {MAX_LOAD} keys in one bin; use fewer keys or leave it out")]
    #[non_exhaustive]
    Overloaded {
        /// The family's name.
        family: String,
    },
    /// A placement cannot work with these sizes or this function.
    #[error("{placement} {reason}")]
    #[non_exhaustive]
    Placement {
        /// The placement.
        placement: Placement,
        /// The cause and the remedy.
        reason: String,
    },
    /// Even one trial at a time would not fit in memory.
    #[error(
        "this run needs {} of memory and {} is free; use fewer bins, keys or trials",
        describe(*needed),
        describe(*available)
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// Bytes needed.
        needed: u64,
        /// Bytes free.
        available: u64,
    },
    /// The run was stopped before it finished a trial.
    #[error("interrupted before the first trial finished, so there is nothing to report")]
    Interrupted,
    /// A family has no plan or no certificate for these sizes.
    #[error(transparent)]
    Certify(#[from] CertifyError),
    /// No function has this shape.
    #[error(transparent)]
    Function(#[from] hashfam_core::Error),
}
