//! The one error type.

use core::fmt;

use crate::{KeyKind, MAX_BINS, MAX_CHOICES, MAX_INDEPENDENCE, MAX_LAYERS};

/// Why an input was refused.
///
/// ```
/// use hashfam_core::{Error, KeyKind, Plan, Shape};
///
/// assert_eq!(Plan::layered(Shape::new(KeyKind::U64, 0)), Err(Error::Bins));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The number of bins is zero or above [`MAX_BINS`].
    Bins,
    /// The number of keys is zero.
    NoKeys,
    /// The number of choices is zero or above [`MAX_CHOICES`].
    Choices,
    /// A group would have no bins.
    FewerBinsThanGroups,
    /// A plan has no layers, or more than [`MAX_LAYERS`].
    LayerCount,
    /// A layer or polynomial has no output bits, or more than its keys have.
    OutputBits,
    /// An independence is zero or above [`MAX_INDEPENDENCE`].
    Independence,
    /// No key field has this width.
    KeyBits,
    /// No seed field has this width, or it is narrower than the keys.
    FieldBits,
    /// The layers' bits are too few for the bins, or more than 64.
    WordBits {
        /// The fewest bits that reach every bin.
        least: u32,
    },
    /// A hasher was given a function whose words have fewer than 64 bits.
    NarrowWords,
    /// A shift register's degree is not from 2 to 128.
    Degree,
    /// A shift register's feedback polynomial has a factor.
    Reducible,
    /// A value is wider than its field.
    NotInField,
    /// The text is not a hexadecimal number of at most 512 bits.
    NotHex,
    /// The function hashes keys of another kind.
    WrongKey {
        /// What the function hashes.
        expected: KeyKind,
    },
    /// The storage is too short for the plan.
    Storage {
        /// The length that the plan needs, in the storage's own items.
        needed: usize,
    },
    /// A seed is too short or too long for the plan.
    SeedLength {
        /// The plan's [`seed_len`](crate::Plan::seed_len).
        needed: usize,
    },
    /// An output slice does not match the keys.
    OutputLength {
        /// The length that it must have.
        needed: usize,
    },
    /// The bytes do not start like a description.
    NotADescription,
    /// The description has a version that this release does not know.
    Version(u8),
    /// The description was cut short, extended or altered.
    Damaged,
    /// No back end has this name.
    UnknownBackend,
    /// This CPU cannot run the back end.
    UnsupportedBackend,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Bins => write!(f, "the number of bins must be from 1 to 2^{}", MAX_BINS.ilog2()),
            Self::NoKeys => f.write_str("the number of keys must be at least 1"),
            Self::Choices => write!(f, "the number of choices must be from 1 to {MAX_CHOICES}"),
            Self::FewerBinsThanGroups => {
                f.write_str("each choice needs a group of bins; use more bins or fewer choices")
            }
            Self::LayerCount => write!(f, "a plan must have from 1 to {MAX_LAYERS} layers"),
            Self::OutputBits => {
                f.write_str("a layer must have at least 1 bit, and no more bits than its keys")
            }
            Self::Independence => {
                write!(f, "the independence must be from 1 to {MAX_INDEPENDENCE}")
            }
            Self::KeyBits => f.write_str("a key field must have 3, 4, 32 or 64 bits"),
            Self::FieldBits => f.write_str(
                "a seed field must have 3 to 16 bits or a multiple of 8 up to 512, \
                 and no fewer than the keys",
            ),
            Self::WordBits { least } => {
                write!(f, "for these bins the layers must have from {least} to 64 bits in all")
            }
            Self::NarrowWords => {
                f.write_str("a hasher needs 64-bit words; sample the function from plan.widened()")
            }
            Self::Degree => f.write_str("a shift register's degree must be from 2 to 128"),
            Self::Reducible => f.write_str("the feedback polynomial must be irreducible"),
            Self::NotInField => f.write_str("a value has more bits than its field"),
            Self::NotHex => f.write_str("expected a hexadecimal number of at most 512 bits"),
            Self::WrongKey { expected } => write!(f, "this function hashes {expected} keys"),
            Self::Storage { needed } => {
                write!(f, "the storage is too short; supply one of length {needed}")
            }
            Self::SeedLength { needed } => write!(f, "this plan needs a seed of {needed} bytes"),
            Self::OutputLength { needed } => {
                write!(f, "the output must have length {needed} for these keys")
            }
            Self::NotADescription => f.write_str("this is not a hashfam function description"),
            Self::Version(version) => {
                write!(f, "the description has version {version}; use a newer release of hashfam")
            }
            Self::Damaged => f.write_str(
                "the description is damaged: its length or checksum is wrong; restore it from a copy",
            ),
            Self::UnknownBackend => {
                f.write_str("unknown back end; use auto, avx512, avx2, neon or portable")
            }
            Self::UnsupportedBackend => f.write_str("this CPU cannot run that back end; use auto"),
        }
    }
}

impl core::error::Error for Error {}

/// `?` for constant functions.
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use const_try;
