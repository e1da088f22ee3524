//! The size of a question, and the ways in which one can be out of reach.

/// The load law takes memory in proportion to the square root of the mean load.
const MAX_KEYS_PER_BIN: u64 = 1 << 32;

/// A number of keys and a number of bins.
///
/// ```
/// use hashfam_std::theory::Sizes;
///
/// assert_eq!(Sizes::new(30, 20)?.mean_load(), 1.5);
/// # Ok::<(), hashfam_std::theory::TheoryError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sizes {
    keys: u64,
    bins: u64,
}

impl Sizes {
    /// Fails if there are no bins, or more than 2^32 keys per bin.
    pub fn new(keys: u64, bins: u64) -> Result<Self, TheoryError> {
        require_bins(bins)?;
        if keys.div_ceil(bins) > MAX_KEYS_PER_BIN {
            return Err(TheoryError::TooManyKeysPerBin {
                limit: MAX_KEYS_PER_BIN,
            });
        }
        Ok(Self { keys, bins })
    }

    /// The number of keys.
    pub fn keys(self) -> u64 {
        self.keys
    }

    /// The number of bins, at least 1.
    pub fn bins(self) -> u64 {
        self.bins
    }

    /// Keys per bin.
    pub fn mean_load(self) -> f64 {
        self.keys as f64 / self.bins as f64
    }

    /// The maximum load of a perfectly even placement.
    pub(crate) fn least_max_load(self) -> u64 {
        self.keys.div_ceil(self.bins)
    }

    pub(super) fn require_keys_per_bin(self, limit: u64) -> Result<(), TheoryError> {
        if self.least_max_load() > limit {
            return Err(TheoryError::TooManyKeysPerBin { limit });
        }
        Ok(())
    }
}

/// Why a value was not computed.
///
/// ```
/// use hashfam_std::theory::{Sizes, TheoryError};
///
/// assert_eq!(Sizes::new(5, 0), Err(TheoryError::NoBins));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TheoryError {
    /// The number of bins was zero.
    #[error("there are no bins; use at least 1")]
    NoBins,
    /// The method does not reach this ratio of keys to bins.
    #[error("this theory reaches {limit} keys per bin; use fewer keys or more bins")]
    TooManyKeysPerBin {
        /// The largest ratio that it reaches.
        limit: u64,
    },
    /// The method does not reach this number of choices, or of probes per threshold.
    #[error("this theory does not cover {choices} choices; use {least} to {most}")]
    Choices {
        /// The number asked for.
        choices: u32,
        /// The least that it covers.
        least: u32,
        /// The most that it covers.
        most: u32,
    },
    /// A probability was negative, 1 or more, or not a number.
    #[error("the probability is out of range; use a number from 0 up to, but not including, 1")]
    Probability,
}

pub(super) fn require_bins(bins: u64) -> Result<(), TheoryError> {
    if bins == 0 {
        return Err(TheoryError::NoBins);
    }
    Ok(())
}

pub(super) fn require_choices(choices: u32, least: u32, most: u32) -> Result<(), TheoryError> {
    if !(least..=most).contains(&choices) {
        return Err(TheoryError::Choices {
            choices,
            least,
            most,
        });
    }
    Ok(())
}

pub(super) fn require_probability(probability: f64) -> Result<(), TheoryError> {
    if !(0.0..1.0).contains(&probability) {
        return Err(TheoryError::Probability);
    }
    Ok(())
}
