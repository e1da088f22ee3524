//! Measures the bias of a generator or polynomial exactly, by running it on every seed.
//!
//! ```
//! use hashfam_std::verify::{Subject, verify};
//!
//! // Three coefficients from GF(2^5), on keys of 3 bits, with 2 output bits.
//! let found = verify(Subject::delta(3, 3, 2, 5))?;
//! assert_eq!((found.bias, found.bias_bound), (1.0 / 16.0, 1.0 / 16.0));
//! assert!(found.holds);
//! # Ok::<(), hashfam_std::verify::VerifyError>(())
//! ```

mod measure;
mod outputs;
mod subject;

use serde::Serialize;

#[cfg(test)]
pub(crate) use measure::walsh_transform;
pub use subject::Subject;

/// Runs `subject` on every seed, and compares its worst case with the proved bounds.
///
/// Fails at once if a size is invalid, or would take more than about two minutes of one core.
pub fn verify(subject: Subject) -> Result<Verification, VerifyError> {
    subject.check()?;
    Ok(measure::measure(&outputs::enumerate(subject)?))
}

/// The worst case over all sets of keys, beside the proved bounds.
///
/// ```
/// use hashfam_std::verify::{Subject, verify};
///
/// let exact = verify(Subject::poly(3, 3, 2))?;
/// assert_eq!((exact.seeds, exact.key_sets), (512, 56));
/// assert_eq!((exact.distance, exact.min_entropy), (0.0, 6.0));
/// # Ok::<(), hashfam_std::verify::VerifyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// The number of seeds that were run.
    pub seeds: u64,
    /// The number of sets of keys; 1 for a generator.
    pub key_sets: u64,
    /// The number r of bits that one set's outputs have together.
    pub output_bits: u32,
    /// The largest |Pr\[0\] − Pr\[1\]| of a non-empty XOR of those bits.
    pub bias: f64,
    /// The proved ε.
    pub bias_bound: f64,
    /// The largest statistical distance from uniform.
    pub distance: f64,
    /// ½·2^(r/2)·ε, which says nothing if it is 1 or more.
    pub distance_bound: f64,
    /// −log2 of the probability of the likeliest outputs.
    pub min_entropy: f64,
    /// −log2(2^−r + ε), or 0 if that is negative: a lower bound.
    pub min_entropy_bound: f64,
    /// Whether all three are within their bounds, compared in exact integers.
    pub holds: bool,
}

/// Why nothing was verified.
///
/// ```
/// use hashfam_std::verify::{Subject, VerifyError, verify};
///
/// let Err(VerifyError::TooLarge { fits, .. }) = verify(Subject::delta(3, 3, 2, 64)) else {
///     panic!("2^128 seeds are too many");
/// };
/// assert_eq!(fits, Subject::delta(3, 3, 2, 12));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// No generator or polynomial has these sizes.
    #[error(transparent)]
    Invalid(#[from] hashfam_core::Error),
    /// No key field has this width.
    #[error("every key is tried, so keys must have 3 or 4 bits")]
    KeyBits,
    /// The enumeration would take too long or too much memory.
    #[error("this size is too large to enumerate in minutes; the nearest that fits is {fits}")]
    #[non_exhaustive]
    TooLarge {
        /// A smaller subject of the same kind that is accepted.
        fits: Subject,
    },
}
