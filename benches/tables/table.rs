//! One interface over the growing maps.

use std::collections::HashMap;
use std::hash::BuildHasher;

use hashfam_std::tables::{ChoiceMap, RandomState};

pub(crate) type Ours = ChoiceMap<u64, u64>;
pub(crate) type Std = HashMap<u64, u64>;
pub(crate) type StdWithOurHasher = HashMap<u64, u64, RandomState>;

/// The value that is stored with `key`.
pub(crate) fn value_of(key: u64) -> u64 {
    key >> 32
}

pub(crate) trait Table: Default {
    fn add(&mut self, key: u64) -> bool;
    fn value(&self, key: u64) -> Option<u64>;
    fn keys_in_order(&self) -> Vec<u64>;

    /// A table that has grown from empty, one key at a time.
    fn grown_from(keys: &[u64]) -> Self {
        let mut table = Self::default();
        assert!(keys.iter().all(|&key| table.add(key)));
        table
    }
}

macro_rules! table_methods {
    () => {
        #[inline]
        fn add(&mut self, key: u64) -> bool {
            self.insert(key, value_of(key)).is_none()
        }

        #[inline]
        fn value(&self, key: u64) -> Option<u64> {
            self.get(&key).copied()
        }

        fn keys_in_order(&self) -> Vec<u64> {
            self.keys().copied().collect()
        }
    };
}

impl Table for Ours {
    table_methods!();
}

impl<S: BuildHasher + Default> Table for HashMap<u64, u64, S> {
    table_methods!();
}
