//! What can be hashed.

use core::fmt;

use crate::{Fingerprint, field::KeyField};

/// What a function's keys are.
///
/// ```
/// assert_eq!(hashfam_core::KeyKind::Bytes.bits(), 64);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeyKind {
    /// Integers, hashed in GF(2^64).
    U64,
    /// Integers, hashed in GF(2^32), which suits small cores.
    U32,
    /// Byte strings, fingerprinted into GF(2^64).
    Bytes,
    /// Integers below 8, for enumerating every seed. These have no prepared form.
    U3,
    /// Integers below 16, for enumerating every seed. These have no prepared form.
    U4,
}

impl KeyKind {
    /// The field in which these keys are hashed.
    pub const fn field(self) -> KeyField {
        match self {
            Self::U64 | Self::Bytes => KeyField::GF64,
            Self::U32 => KeyField::GF32,
            Self::U3 => KeyField::GF3,
            Self::U4 => KeyField::GF4,
        }
    }

    /// The width of that field.
    pub const fn bits(self) -> u32 {
        self.field().bits()
    }

    pub(crate) const fn is_fingerprinted(self) -> bool {
        matches!(self, Self::Bytes)
    }
}

impl fmt::Display for KeyKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::U64 => "u64",
            Self::U32 => "u32",
            Self::Bytes => "byte-string",
            Self::U3 => "3-bit",
            Self::U4 => "4-bit",
        })
    }
}

/// The class of byte-string keys: `&str`, `String`, `&[u8]`, `[u8; 16]` and the like.
///
/// ```
/// use hashfam_core::{Bytes, Function, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1000))?;
/// let function = Function::sample(&plan, &mut rng)?.prepare::<Bytes>()?;
/// assert_eq!(function.bin("otter"), function.bin(b"otter"));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bytes {}

/// A [`KeyKind`] as a type: `u64`, `u32` or [`Bytes`]. It lets prepared functions refuse the
/// wrong keys at compile time.
///
/// ```
/// use hashfam_core::{KeyClass, KeyKind};
///
/// assert_eq!(u32::KIND, KeyKind::U32);
/// ```
pub trait KeyClass: sealed::Class {
    /// The kind that this type stands for.
    const KIND: KeyKind;
}

impl KeyClass for u64 {
    const KIND: KeyKind = KeyKind::U64;
}

impl KeyClass for u32 {
    const KIND: KeyKind = KeyKind::U32;
}

impl KeyClass for Bytes {
    const KIND: KeyKind = KeyKind::Bytes;
}

/// A key of class `T`: the integer itself, or for [`Bytes`] any `AsRef<[u8]>` or a [`Fingerprint`].
///
/// ```
/// use hashfam_core::{Key, KeyClass, Prepared};
///
/// fn collide<T: KeyClass, K: Key<T>>(function: &Prepared<T>, a: K, b: K) -> bool {
///     function.bin(a) == function.bin(b)
/// }
/// ```
pub trait Key<T>: sealed::Viewed<T> {}

impl<T, K: sealed::Viewed<T>> Key<T> for K {}

pub(crate) use sealed::View;

mod sealed {
    use super::{Bytes, Fingerprint};

    pub trait Class {}

    impl Class for u64 {}
    impl Class for u32 {}
    impl Class for Bytes {}

    #[derive(Debug)]
    pub enum View<'a> {
        Integer(u64),
        Bytes(&'a [u8]),
        Fingerprint(Fingerprint),
    }

    pub trait Viewed<T>: Sized {
        fn view(&self) -> View<'_>;

        /// The keys, if they are already field elements of 64 bits; otherwise nothing.
        #[inline]
        fn as_elements(_keys: &[Self]) -> &[u64] {
            &[]
        }
    }

    impl Viewed<u64> for u64 {
        #[inline]
        fn view(&self) -> View<'_> {
            View::Integer(*self)
        }

        #[inline]
        fn as_elements(keys: &[u64]) -> &[u64] {
            keys
        }
    }

    impl Viewed<u32> for u32 {
        #[inline]
        fn view(&self) -> View<'_> {
            View::Integer((*self).into())
        }
    }

    impl<B: AsRef<[u8]>> Viewed<Bytes> for B {
        #[inline]
        fn view(&self) -> View<'_> {
            View::Bytes(self.as_ref())
        }
    }

    impl Viewed<Bytes> for Fingerprint {
        #[inline]
        fn view(&self) -> View<'_> {
            View::Fingerprint(*self)
        }
    }
}
