//! Which bins are taken, for tables whose bins hold one key.

use hashfam_core::prefetch;

use super::{SPARSE_ENTRY_BYTES, SparseMap, Zeroed};
use crate::experiment::error::Result;

/// A bit for each bin, in words of 64.
pub(in crate::experiment) enum Bits {
    Dense(Zeroed<u64>),
    Sparse(SparseMap<u64>),
}

impl Bits {
    /// Bytes for `len` bits of which at most `keys` are set.
    pub(in crate::experiment) fn memory(len: u64, keys: u64) -> u64 {
        len.div_ceil(8).min(keys.saturating_mul(SPARSE_ENTRY_BYTES))
    }

    pub(in crate::experiment) fn new(len: u64, keys: u64) -> Result<Self> {
        Ok(if Self::memory(len, keys) < len.div_ceil(8) {
            Self::Sparse(SparseMap::default())
        } else {
            Self::Dense(Zeroed::new(len.div_ceil(64))?)
        })
    }

    /// The word that holds `bit`.
    #[inline]
    pub(in crate::experiment) fn word(&self, bit: u64) -> u64 {
        match self {
            Self::Dense(words) => words[(bit / 64) as usize],
            Self::Sparse(words) => words.get(&(bit / 64)).copied().unwrap_or(0),
        }
    }

    /// Sets `bit`, and says whether it was clear.
    #[inline]
    pub(in crate::experiment) fn take(&mut self, bit: u64) -> bool {
        let word = match self {
            Self::Dense(words) => &mut words[(bit / 64) as usize],
            Self::Sparse(words) => words.entry(bit / 64).or_default(),
        };
        let was_clear = *word >> (bit % 64) & 1 == 0;
        *word |= 1 << (bit % 64);
        was_clear
    }

    /// Starts fetching the bit of a key some way after `index`.
    #[inline]
    pub(in crate::experiment) fn prefetch_ahead(&self, bits: &[u64], index: usize) {
        if let (Self::Dense(words), Some(bit)) = (self, bits.get(index + 16)) {
            prefetch(&words[(bit / 64) as usize]);
        }
    }
}
