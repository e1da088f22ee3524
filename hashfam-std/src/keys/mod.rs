//! Key patterns and key files.
//!
//! A [`KeySet`] holds the distinct keys of an experiment, from a [`Pattern`], a file or memory.
//!
//! ```
//! use hashfam_std::keys::{KeySet, KeyType, ReadOptions};
//!
//! let keys = KeySet::read("id\n1\n2\n1\n".as_bytes(), &ReadOptions::default())?;
//! assert_eq!((keys.key_type(), keys.len(), keys.duplicates()), (KeyType::U64, 2, 1));
//! assert!(keys.warnings()[0].to_string().contains("header"));
//! # Ok::<(), hashfam_std::keys::KeyError>(())
//! ```

mod block;
mod distinct;
mod error;
mod file;
mod key_type;
mod options;
mod pattern;
mod reserve;
mod set;
#[cfg(test)]
mod tests;

pub use block::{ByteKeys, KeyBlock};
pub(crate) use error::quote;
pub use error::{KeyError, Warning};
#[doc(hidden)]
pub use file::KeyReader;
pub use key_type::KeyType;
pub use options::{Column, Encoding, Header, Layout, ReadOptions};
pub use pattern::Pattern;
pub use set::KeySet;

/// The longest key, line or table row that is read: 16 MiB.
pub const MAX_KEY_BYTES: usize = 16 << 20;
