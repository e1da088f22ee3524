//! Why a table or a hasher could not be made.

use std::collections::TryReserveError;
use std::io;

/// Why a table could not grow, or a function could not be drawn.
///
/// ```
/// use hashfam_std::tables::{ChoiceSet, TableError};
///
/// let error = ChoiceSet::<u64>::new().try_reserve(usize::MAX).unwrap_err();
/// assert!(matches!(error, TableError::TooManyEntries));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// More than 2^32 − 1 entries were asked for.
    #[error("a table holds at most 4,294,967,295 entries; split the keys among several tables")]
    TooManyEntries,
    /// The allocator refused.
    #[error("there is no memory for the table; reserve fewer entries")]
    OutOfMemory(#[from] TryReserveError),
    /// The operating system gave no random bytes.
    #[error("the operating system gave no random bytes; use a seeded constructor")]
    NoRandomness(#[source] io::Error),
    /// A hasher was given a plan for integer keys.
    #[error("a hasher needs a plan for byte keys; build its shape with KeyKind::Bytes")]
    NotForBytes,
    /// The plan gave no function.
    #[error(transparent)]
    Plan(#[from] hashfam_core::Error),
}

/// Ends an operation that, like its namesake on `HashMap`, has no way to return an error.
pub(super) fn or_panic<T>(result: Result<T, TableError>) -> T {
    result.unwrap_or_else(|error| panic!("{error}"))
}
