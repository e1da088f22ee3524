//! The functions that can place a map's keys.

use core::hash::Hash;

use crate::{Block, Bytes, Candidates, Prepared};

/// A function that gives a [`FixedMap`](super::FixedMap) the buckets of a key of type `K`.
///
/// | Function, or a reference to it | Keys |
/// | --- | --- |
/// | `Prepared<u32>` | `u32` |
/// | `Prepared<u64>` | `u64` |
/// | `Prepared<Bytes>` | any `K: Hash`, through [`Prepared::fingerprint_of`] |
///
/// The trait is sealed. Name it to write code that takes any map:
///
/// ```
/// use hashfam_core::fixed_map::{Choices, FixedMap};
///
/// fn is_known<const N: usize>(map: &FixedMap<u32, (), impl Choices<u32>, N>, id: u32) -> bool {
///     map.contains_key(&id)
/// }
/// ```
pub trait Choices<K: ?Sized>: Sealed<K> {}

impl<K: ?Sized, F: Sealed<K>> Choices<K> for F {}

pub trait Sealed<K: ?Sized> {
    fn bins(&self) -> u64;
    fn choices_of(&self, key: &K) -> Candidates;
}

macro_rules! integer_choices {
    ($($integer:ty),*) => {$(
        impl<S: AsRef<[Block]>> Sealed<$integer> for Prepared<$integer, S> {
            fn bins(&self) -> u64 {
                self.shape().bins()
            }

            fn choices_of(&self, key: &$integer) -> Candidates {
                self.candidates(*key)
            }
        }
    )*};
}

integer_choices!(u32, u64);

impl<K: Hash + ?Sized, S: AsRef<[Block]>> Sealed<K> for Prepared<Bytes, S> {
    fn bins(&self) -> u64 {
        self.shape().bins()
    }

    fn choices_of(&self, key: &K) -> Candidates {
        self.candidates(self.fingerprint_of(key))
    }
}

impl<K: ?Sized, F: Sealed<K>> Sealed<K> for &F {
    fn bins(&self) -> u64 {
        F::bins(self)
    }

    fn choices_of(&self, key: &K) -> Candidates {
        F::choices_of(self, key)
    }
}
