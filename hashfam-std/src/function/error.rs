//! What can go wrong with a function file.

use std::io;

use super::MAX_FILE_BYTES;
use crate::{keys::KeyType, memory::describe};

/// Why a function could not be sampled, read, written or prepared.
///
/// ```
/// use hashfam_std::function::{FunctionError, StoredFunction};
///
/// let file = r#"{"format": "hashfam-function", "version": 2}"#;
/// let error = StoredFunction::read(file.as_bytes()).unwrap_err();
/// assert!(matches!(error, FunctionError::NewerVersion { version: 2, .. }));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FunctionError {
    /// The input failed.
    #[error("cannot read the function: {0}")]
    Io(io::Error),
    /// The file is larger than [`MAX_FILE_BYTES`].
    #[error(
        "a function file has at most {} MiB, and this is larger; check that it is the function and not the keys, or use fewer choices or a lower independence",
        MAX_FILE_BYTES >> 20
    )]
    TooLarge,
    /// The input is something other than a function file.
    #[error("this is {found}; give a JSON or binary file from `hashfam sample`")]
    #[non_exhaustive]
    NotAFunction {
        /// What it seems to be.
        found: &'static str,
    },
    /// The file was written by a later release.
    #[error(
        "the file has format version {version}, which is newer than this program; upgrade hashfam"
    )]
    #[non_exhaustive]
    NewerVersion {
        /// The file's version.
        version: u64,
    },
    /// The file is malformed or contradicts itself.
    #[error("{reason}; correct the function file, or restore it from a copy")]
    #[non_exhaustive]
    Invalid {
        /// The place and the cause.
        reason: String,
    },
    /// The function does not hash keys of this type.
    #[error("the function is not made for {key_type} keys; build its plan with that type's kind")]
    #[non_exhaustive]
    WrongKeyType {
        /// The type that was asked for.
        key_type: KeyType,
    },
    /// The operating system gave no random bytes.
    #[error("the operating system gave no random bytes ({0}); give a seed instead")]
    NoRandomness(io::Error),
    /// More memory is needed than is free.
    #[error(
        "{purpose} would take {} of memory and {} is free; use a smaller function, or free some memory",
        describe(*needed),
        describe(*available)
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// What the memory is for.
        purpose: &'static str,
        /// Bytes needed.
        needed: u64,
        /// Bytes that are free.
        available: u64,
    },
    /// The core refused the description, the key or the back end.
    #[error(transparent)]
    Core(#[from] hashfam_core::Error),
}

impl FunctionError {
    pub(super) fn invalid(reason: impl ToString) -> Self {
        let reason = reason.to_string();
        Self::Invalid { reason }
    }

    /// Refuses an allocation that would get the process killed.
    pub(super) fn unless_fits(purpose: &'static str, needed: u64) -> Result<(), Self> {
        // Asking the system takes longer than preparing an ordinary function.
        const ALWAYS_FITS: u64 = 16 << 20;
        if needed <= ALWAYS_FITS {
            return Ok(());
        }
        match crate::memory::available() {
            available if needed <= available => Ok(()),
            available => Err(Self::OutOfMemory {
                purpose,
                needed,
                available,
            }),
        }
    }
}
