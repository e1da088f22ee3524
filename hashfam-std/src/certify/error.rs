//! Why a plan or a certificate was not given.

/// Why a plan or a certificate was not given.
///
/// ```
/// use hashfam_core::{KeyKind, Shape};
/// use hashfam_std::certify::{CertifyError, Terms, smallest_plan};
///
/// let refusal = smallest_plan(Shape::new(KeyKind::U64, 1 << 20), Terms::new(), 5);
/// assert!(matches!(refusal, Err(CertifyError::Unattainable { best: 14, .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CertifyError {
    /// The shape or the independence is out of range.
    #[error(transparent)]
    Plan(#[from] hashfam_core::Error),
    /// A probability was malformed or out of range.
    #[error("give a probability from 2^-1000 to below 1, such as 0.001, 1e-9, 2^-40 or 1/500")]
    Probability,
    /// No plan is certified for so low a load.
    #[error(
        "no function is certified for a maximum load of {wanted}; the best attainable bound is \
         {best}, so allow that, or more bins, or a higher failure probability"
    )]
    #[non_exhaustive]
    Unattainable {
        /// The load that was asked for.
        wanted: u64,
        /// The least load that the search certifies some plan for.
        best: u64,
    },
    /// So many byte keys may share a fingerprint that no bound is proved with any probability.
    #[error(
        "this many byte keys are likely to share a fingerprint, so no load is certified; plan for \
         fewer or shorter keys, or use integer keys"
    )]
    Collisions,
    /// The load of fully random hashing, which `tuned` aims at, is out of reach.
    #[error(transparent)]
    Theory(#[from] crate::theory::TheoryError),
    /// The exact check failed.
    #[error("the certificate does not hold for this plan and these terms; certify the plan again")]
    Refuted,
}
