//! A hasher that the operating system seeds.

use std::hash::{BuildHasher, Hash};

use hashfam_core::{HashBuilder, KeyKind, Plan, WordHasher};

use super::TableError;
use super::draw::{Entropy, SharedBlocks, full_word_plan};
use super::error::or_panic;

/// The independence of the default function.
const INDEPENDENCE: u32 = 14;

/// A [`HashBuilder`] with a function drawn from the operating system's random bytes.
///
/// Each one draws and prepares its own function, which takes microseconds and a few kilobytes.
/// Clones share it, so clone one where very many small tables are made.
///
/// ```
/// use std::collections::HashMap;
/// use hashfam_std::tables::RandomState;
///
/// let mut legs = HashMap::with_hasher(RandomState::new());
/// legs.insert("otter", 4);
/// assert_eq!(legs["otter"], 4);
/// ```
#[derive(Clone, Debug)]
pub struct RandomState(HashBuilder<SharedBlocks>);

impl RandomState {
    /// An exactly 14-wise independent polynomial of the key's fingerprint. All 64 bits are its
    /// output, so a table of any size gets the load bound of `poly:14` for byte keys and that size.
    ///
    /// # Panics
    ///
    /// If the operating system gives no random bytes, as the standard library's does.
    /// [`with_plan`](Self::with_plan) returns that as an error.
    pub fn new() -> Self {
        or_panic(full_word_plan(INDEPENDENCE).and_then(|plan| Self::with_plan(&plan)))
    }

    /// A function of `plan`, widened to 64 bits. Its bins should be a power of two.
    ///
    /// # Errors
    ///
    /// If the plan is not for byte keys, or the operating system gives no random bytes.
    pub fn with_plan(plan: &Plan) -> Result<Self, TableError> {
        if plan.shape().key_kind() != KeyKind::Bytes {
            return Err(TableError::NotForBytes);
        }
        let function = Entropy::System.draw(&plan.widened()?)?;
        Ok(Self(HashBuilder::new(function)?))
    }
}

impl Default for RandomState {
    fn default() -> Self {
        Self::new()
    }
}

impl BuildHasher for RandomState {
    type Hasher = WordHasher<SharedBlocks>;

    #[inline]
    fn build_hasher(&self) -> Self::Hasher {
        self.0.build_hasher()
    }

    #[inline]
    fn hash_one<T: Hash>(&self, key: T) -> u64 {
        self.0.hash_one(key)
    }
}
