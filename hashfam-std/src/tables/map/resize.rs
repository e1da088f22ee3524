//! Growing, shrinking and drawing new functions.
//!
//! A new index is built beside the old one, so the map stays whole if memory runs out or a `Hash`
//! panics. Its size depends only on the number of keys, so no keys can make it grow without end.

use std::hash::Hash;

use super::ChoiceMap;
use crate::tables::TableError;
use crate::tables::buckets::Buckets;
use crate::tables::error::or_panic;
use crate::tables::index::{Index, buckets_for, draw_function};

/// The most entries that are searched as a list, which is quicker than hashing a key.
const LIST_LIMIT: usize = 16;

/// Positions are stored in 32 bits.
const MAX_ENTRIES: usize = u32::MAX as usize;

/// Functions tried in one rebuild. Keys that overflow under the last stay in the spill.
const MAX_ATTEMPTS: u32 = 8;

impl<K, V> ChoiceMap<K, V> {
    /// How many entries the map can hold before it next grows.
    pub fn capacity(&self) -> usize {
        self.index_capacity().min(self.entries.capacity())
    }

    fn index_capacity(&self) -> usize {
        let capacity = self.index.as_deref().map_or(LIST_LIMIT, Index::capacity);
        capacity.min(MAX_ENTRIES)
    }
}

impl<K: Hash + Eq, V> ChoiceMap<K, V> {
    /// An empty map with room for `capacity` entries.
    ///
    /// # Panics
    ///
    /// Where [`try_reserve`](Self::try_reserve) fails.
    pub fn with_capacity(capacity: usize) -> Self {
        let mut map = Self::new();
        map.reserve(capacity);
        map
    }

    /// Makes room for `additional` more entries.
    ///
    /// # Panics
    ///
    /// Where [`try_reserve`](Self::try_reserve) fails.
    pub fn reserve(&mut self, additional: usize) {
        or_panic(self.try_reserve(additional));
    }

    /// Makes room for `additional` more entries.
    ///
    /// # Errors
    ///
    /// If that is too many entries, or the system has no memory or no random bytes to give. The
    /// entries are then untouched.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TableError> {
        let wanted = self.len().checked_add(additional);
        let wanted = wanted.filter(|&wanted| wanted <= MAX_ENTRIES);
        let wanted = wanted.ok_or(TableError::TooManyEntries)?;
        self.entries.try_reserve(additional)?;
        if wanted > self.index_capacity() {
            self.rebuild(buckets_for(wanted), false)?;
        }
        Ok(())
    }

    /// Gives back the memory that the present entries do not need.
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Gives back memory, but keeps room for `capacity` entries if there is room now.
    pub fn shrink_to(&mut self, capacity: usize) {
        let wanted = capacity.min(self.capacity()).max(self.len());
        self.entries.shrink_to(wanted);
        let buckets = buckets_for(wanted);
        if wanted <= LIST_LIMIT {
            self.index = None;
        } else if (self.index.as_ref()).is_some_and(|index| buckets < index.buckets.count()) {
            // If that fails, the larger index is still good.
            _ = self.rebuild(buckets, false);
        }
    }

    /// Adds an entry whose key is not stored yet, at the last position.
    #[inline]
    pub(super) fn push(&mut self, word: u64, key: K, value: V) {
        let position = self.len();
        if position >= self.index_capacity() {
            return self.grow_and_push(key, value);
        }
        self.entries.push((key, value));
        if let Some(index) = &mut self.index
            && index.buckets.insert(word, position as u32).is_err()
        {
            let buckets = index.buckets.count();
            // If that fails, the key is still found in the spill.
            _ = self.rebuild(buckets, true);
        }
    }

    #[cold]
    fn grow_and_push(&mut self, key: K, value: V) {
        self.reserve(1);
        // Growing may have drawn a new function.
        let word = self.index.as_ref().map_or(0, |index| index.word(&key));
        self.push(word, key, value);
    }

    /// Indexes the entries in `buckets` buckets, with a new function after each overflow.
    #[cold]
    fn rebuild(&mut self, buckets: usize, overflowed: bool) -> Result<(), TableError> {
        let function = match &self.index {
            Some(index) if !overflowed => index.function.clone(),
            _ => draw_function(&mut self.entropy)?,
        };
        self.redraws += u64::from(overflowed);
        let buckets = Buckets::new(buckets)?;
        let mut index = Box::new(Index { function, buckets });
        let mut attempts = 1;
        while index.fill(&self.entries).is_err() && attempts < MAX_ATTEMPTS {
            index.function = draw_function(&mut self.entropy)?;
            index.buckets.clear();
            self.redraws += 1;
            attempts += 1;
        }
        self.index = Some(index);
        Ok(())
    }
}
