//! What a piece of trimmed text looks like, for inference and for finding headers.

use super::parse::{self, Integer, trim, without_0x};
use crate::keys::KeyType;

/// A form that all the keys of a file may share.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Integer,
    Uuid,
    Ip,
    Hex,
    /// Digits that no key type would keep apart or hold: 007, 1.5, 2^64, a date.
    Number,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    No,
    /// It has the shape, as `face` and `10` have that of hex, but suggests something else.
    Possible,
    Typical,
}

impl Shape {
    /// From the most specific to the least.
    pub(super) const ALL: [Self; 5] =
        [Self::Integer, Self::Uuid, Self::Ip, Self::Hex, Self::Number];

    pub(super) fn key_type(self) -> KeyType {
        match self {
            Self::Integer => KeyType::U64,
            Self::Uuid => KeyType::Uuid,
            Self::Ip => KeyType::Ip,
            Self::Hex => KeyType::Hex,
            Self::Number => KeyType::Text,
        }
    }

    pub(super) fn fit(self, text: &[u8]) -> Fit {
        let (possible, typical) = match self {
            Self::Integer => (plain_integer(text).is_some(), true),
            Self::Uuid => (parse::uuid(text).is_some(), text.len() > 32),
            Self::Ip => (parse::ip(text).is_some(), true),
            Self::Hex => {
                let digits = without_0x(text).unwrap_or(text);
                let mixed = digits.iter().any(u8::is_ascii_digit)
                    && digits.iter().any(u8::is_ascii_alphabetic);
                let possible = !digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit);
                (
                    possible,
                    digits.len() < text.len() || (mixed && digits.len() >= 4),
                )
            }
            Self::Number => (is_number(text), true),
        };
        match (possible, typical) {
            (false, _) => Fit::No,
            (true, false) => Fit::Possible,
            (true, true) => Fit::Typical,
        }
    }
}

/// An integer in its one plain spelling, so that different texts give different values.
#[inline]
pub(super) fn plain_integer(text: &[u8]) -> Option<Integer> {
    match text {
        [b'0'] | [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => {
            parse::integer(text, KeyType::U64).ok()
        }
        _ => None,
    }
}

pub(super) fn is_number(text: &[u8]) -> bool {
    matches!(
        text,
        [b'0'..=b'9', ..] | [b'+' | b'-' | b'.', b'0'..=b'9', ..]
    ) && text
        .iter()
        .all(|byte| byte.is_ascii_digit() || b"+-.,:/_eE".contains(byte))
}

/// Whether the text is evidently a number, an identifier or an address.
pub(super) fn is_structured(text: &[u8]) -> bool {
    Shape::ALL
        .iter()
        .any(|shape| shape.fit(text) == Fit::Typical)
}

/// Whether untrimmed text could name a column. A damaged number could not.
pub(super) fn is_label(text: &[u8]) -> bool {
    let text = trim(text);
    let numeric = matches!(text, [] | [b'0'..=b'9' | b'+' | b'-' | b'.', ..])
        || text.starts_with("\u{2212}".as_bytes());
    !numeric && !is_structured(text)
}
