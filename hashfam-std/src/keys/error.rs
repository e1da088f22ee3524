//! What can go wrong with keys, and what is only worth a word.

use std::{fmt, io};

use super::{KeyType, MAX_KEY_BYTES, Pattern};
use crate::memory::describe;

/// Why keys could not be read or generated. Lines count from 1.
///
/// ```
/// use hashfam_std::keys::{KeyError, KeySet, KeyType, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.key_type = Some(KeyType::U64);
/// let error = KeySet::read("7\n1.23457E+18\n".as_bytes(), &options).unwrap_err();
/// assert!(matches!(error, KeyError::BadKey { line: 2, .. }));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum KeyError {
    /// The input failed, or is damaged or in a format that is not read.
    #[error("cannot read the keys: {0}")]
    Io(io::Error),
    /// A key is not of the stated type.
    #[error("line {line}: {text} is not a valid {key_type} key: {reason}")]
    #[non_exhaustive]
    BadKey {
        /// Where the key, or its row, starts.
        line: u64,
        /// The key, shortened, escaped and in quotes.
        text: String,
        /// The stated type.
        key_type: KeyType,
        /// The cause and the remedy.
        reason: String,
    },
    /// A line cannot be decoded or split into fields.
    #[error("line {line}: {reason}")]
    #[non_exhaustive]
    BadLine {
        /// The line's number.
        line: u64,
        /// The cause and the remedy.
        reason: String,
    },
    /// A key, line or row is longer than [`MAX_KEY_BYTES`].
    #[error(
        "line {line} is longer than the limit of {} MiB; put one key on each line, or pass --raw for binary integers",
        MAX_KEY_BYTES >> 20
    )]
    #[non_exhaustive]
    TooLong {
        /// The line's number, or the position of a key that was given in memory.
        line: u64,
    },
    /// Raw input ends inside an integer.
    #[error(
        "the raw input ends after byte {extra_bytes} of a {key_type}; check that it is complete, and check --key-type"
    )]
    #[non_exhaustive]
    PartialKey {
        /// The bytes after the last whole key.
        extra_bytes: usize,
        /// The type that was read.
        key_type: KeyType,
    },
    /// A negative and a positive key have the same two's complement.
    #[error(
        "{negative} and {positive} would be the same {key_type} key; pass --key-type text to keep both"
    )]
    #[non_exhaustive]
    SignClash {
        /// The negative key.
        negative: i64,
        /// The positive key with the same bits.
        positive: u64,
        /// The stated type.
        key_type: KeyType,
    },
    /// There is no key.
    #[error("there are no keys; give at least one")]
    Empty,
    /// A pattern has fewer distinct keys than were asked for.
    #[error(
        "the {pattern} pattern has only {most} distinct {key_type} keys; lower --count, or choose another pattern or key type"
    )]
    #[non_exhaustive]
    TooManyKeys {
        /// The pattern.
        pattern: Pattern,
        /// The type of its keys.
        key_type: KeyType,
        /// The largest count that fits.
        most: u64,
    },
    /// The keys need more memory than is free.
    #[error(
        "the keys do not fit in memory: another {} is needed and {} is free; use part of the file, or free some memory",
        describe(*needed),
        describe(*available)
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// Bytes needed for the next step.
        needed: u64,
        /// Bytes that are free.
        available: u64,
    },
    /// An option is unknown, contradicts another, or does not match the file.
    #[error("{0}")]
    BadOption(String),
}

/// Something that was assumed, skipped or kept while reading, with the option that changes it.
///
/// ```
/// use hashfam_std::keys::{KeySet, ReadOptions};
///
/// let keys = KeySet::read(&b"caf\xe9\n"[..], &ReadOptions::default())?;
/// assert!(keys.warnings()[0].to_string().contains("--encoding"));
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(pub(super) String);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Users' bytes made fit for a one-line message: shortened, escaped and in quotes.
pub(crate) fn quote(text: &[u8]) -> String {
    const SHOWN: usize = 48;
    let mut pieces = text.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().chars().map(|c| match c {
            '\'' => c.to_string(),
            _ => c.escape_debug().to_string(),
        });
        valid.chain(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")))
    });
    let shown: String = pieces.by_ref().take(SHOWN).collect();
    let more = if pieces.next().is_some() { "..." } else { "" };
    format!("\"{shown}\"{more}")
}
