//! The types that a key can have.

use std::{fmt, str::FromStr};

use hashfam_core::KeyKind;
use serde::{Deserialize, Serialize};

use super::KeyError;

/// How a key is written, and the value that is hashed for it.
///
/// Stored functions depend on these values, so they never change.
///
/// ```
/// use hashfam_std::keys::KeyType;
///
/// let uuid: KeyType = "uuid".parse()?;
/// assert_eq!(uuid.kind(), hashfam_core::KeyKind::Bytes);
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum KeyType {
    /// A 64-bit integer; a negative one is its two's complement.
    U64,
    /// A 32-bit integer; a negative one is its two's complement.
    U32,
    /// A hexadecimal number of any length: its big-endian bytes without leading zero bytes.
    Hex,
    /// Text: its UTF-8 bytes.
    Text,
    /// A UUID: its 16 bytes.
    Uuid,
    /// An IP address: the 16 bytes of IPv6, with IPv4 as `::ffff:a.b.c.d`.
    Ip,
}

impl KeyType {
    /// Every key type.
    pub const ALL: &[Self] = &[
        Self::U64,
        Self::U32,
        Self::Hex,
        Self::Text,
        Self::Uuid,
        Self::Ip,
    ];

    /// The kind of function that hashes these keys.
    pub fn kind(self) -> KeyKind {
        match self {
            Self::U64 => KeyKind::U64,
            Self::U32 => KeyKind::U32,
            Self::Hex | Self::Text | Self::Uuid | Self::Ip => KeyKind::Bytes,
        }
    }

    pub(super) fn is_integer(self) -> bool {
        matches!(self, Self::U64 | Self::U32)
    }

    /// The largest integer behind a key of this type.
    pub(super) fn max_integer(self) -> u64 {
        if self == Self::U32 {
            u32::MAX.into()
        } else {
            u64::MAX
        }
    }
}

impl fmt::Display for KeyType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::U64 => "u64",
            Self::U32 => "u32",
            Self::Hex => "hex",
            Self::Text => "text",
            Self::Uuid => "uuid",
            Self::Ip => "ip",
        })
    }
}

impl FromStr for KeyType {
    type Err = KeyError;

    fn from_str(name: &str) -> Result<Self, KeyError> {
        super::options::by_name("key type", name, Self::ALL)
    }
}
