//! [`ChoiceMap`], its entries and its iterators.

mod batch;
mod entry;
mod iter;
mod resize;
mod traits;

use std::borrow::Borrow;
use std::hash::Hash;

pub use entry::{Entry, OccupiedEntry, VacantEntry};
pub use iter::{Drain, IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Values, ValuesMut};

use super::LoadStats;
use super::buckets::SLOTS;
use super::draw::Entropy;
use super::index::Index;

/// A growing map in which each key has two buckets, with the everyday API of `HashMap`.
///
/// A look-up reads at most two buckets of one cache line each, and then the entry. The map grows
/// when seven eighths of its slots are taken, and draws new functions if a bucket overflows before
/// that. Up to 16 entries are searched as a list, so a small map draws no function at all.
/// The order of iteration is unspecified, but never depends on the functions.
///
/// Like `HashMap`, a map panics if it cannot grow; [`try_reserve`](Self::try_reserve) returns the
/// error instead. It holds at most 2^32 − 1 entries.
///
/// ```
/// use hashfam_std::tables::ChoiceMap;
///
/// let mut ports = ChoiceMap::new();
/// ports.insert("ssh".to_string(), 22);
/// ports.insert("https".to_string(), 443);
/// assert_eq!(ports.get("ssh"), Some(&22));
/// assert_eq!(ports.remove("https"), Some(443));
/// ```
#[derive(Clone)]
pub struct ChoiceMap<K, V> {
    entries: Vec<(K, V)>,
    /// Finds a key's position in `entries`; absent while they are searched as a list.
    index: Option<Box<Index>>,
    entropy: Entropy,
    redraws: u64,
}

/// The outcome of a look-up.
#[derive(Clone, Copy)]
struct Search {
    /// The key's word; meaningless without an index.
    word: u64,
    position: Option<usize>,
}

impl<K, V> ChoiceMap<K, V> {
    /// An empty map that will draw its functions from the operating system. Nothing is allocated.
    pub const fn new() -> Self {
        Self::with_entropy(Entropy::System)
    }

    /// An empty map whose functions come from `seed`, so that runs repeat.
    pub const fn with_seed(seed: u64) -> Self {
        Self::with_entropy(Entropy::seeded(seed))
    }

    const fn with_entropy(entropy: Entropy) -> Self {
        Self {
            entries: Vec::new(),
            index: None,
            entropy,
            redraws: 0,
        }
    }

    /// The number of entries.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Removes every entry, and keeps the memory.
    pub fn clear(&mut self) {
        self.drain();
    }

    /// Removes the entries for which `keep` is false.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &mut V) -> bool) {
        // `keep` runs first and drops run last, so that a panic in either leaves a sound map.
        let mut kept = 0;
        let mut new_positions = Vec::with_capacity(self.len());
        for (key, value) in &mut self.entries {
            let stays = keep(key, value);
            new_positions.push(stays.then_some(kept));
            kept += u32::from(stays);
        }
        if kept as usize == self.len() {
            return;
        }
        if let Some(index) = &mut self.index {
            index.buckets.renumber(|old| new_positions[old as usize]);
        }
        for (old, new) in new_positions.into_iter().enumerate() {
            if let Some(new) = new {
                self.entries.swap(old, new as usize);
            }
        }
        self.entries.truncate(kept as usize);
    }

    /// How the keys are spread over the buckets. This reads every bucket.
    pub fn load_stats(&self) -> LoadStats {
        let buckets = self.index.as_ref().map(|index| &index.buckets);
        let mut histogram = vec![0; SLOTS + 1];
        for load in buckets.iter().flat_map(|buckets| buckets.loads()) {
            histogram[load] += 1;
        }
        let count = histogram.iter().sum();
        LoadStats {
            keys: self.len(),
            buckets: count,
            slots: count * SLOTS,
            histogram,
            spilled: buckets.map_or(0, |buckets| buckets.spilled()),
            redraws: self.redraws,
        }
    }
}

impl<K: Hash + Eq, V> ChoiceMap<K, V> {
    #[inline]
    fn search<Q>(&self, key: &Q) -> Search
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Some(index) = &self.index else {
            let position = self.keys().position(|stored| stored.borrow() == key);
            return Search { word: 0, position };
        };
        let word = index.word(key);
        let position = self.confirm(index, word, index.buckets.candidate(word), key);
        Search { word, position }
    }

    #[inline]
    fn confirm<Q>(&self, index: &Index, word: u64, candidate: Option<u32>, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
        Q: Eq + ?Sized,
    {
        let is_key = |position: u32| self.entries[position as usize].0.borrow() == key;
        let position = index.buckets.confirm(word, candidate, is_key)?;
        Some(position as usize)
    }

    /// The stored key that equals `key`, and its value.
    #[inline]
    pub fn get_key_value<Q>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let (key, value) = &self.entries[self.search(key).position?];
        Some((key, value))
    }

    /// The value of `key`.
    #[inline]
    pub fn get<Q>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.get_key_value(key).map(|(_, value)| value)
    }

    /// The value of `key`, to change in place.
    pub fn get_mut<Q>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let position = self.search(key).position?;
        Some(&mut self.entries[position].1)
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.search(key).position.is_some()
    }

    /// Sets the value of `key`, and returns its old value. A stored key is not replaced.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.entry(key) {
            Entry::Occupied(mut entry) => Some(entry.insert(value)),
            Entry::Vacant(entry) => {
                entry.insert(value);
                None
            }
        }
    }

    /// Stores `key` in place of an equal one, which is returned.
    pub(super) fn replace_key(&mut self, key: K, value: V) -> Option<K> {
        let Search { word, position } = self.search(&key);
        let Some(position) = position else {
            self.push(word, key, value);
            return None;
        };
        Some(std::mem::replace(&mut self.entries[position], (key, value)).0)
    }

    /// Removes `key`, and returns the stored key and its value.
    pub fn remove_entry<Q>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let Search { word, position } = self.search(key);
        Some(self.remove_at(word, position?))
    }

    /// Removes `key`, and returns its value.
    pub fn remove<Q>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.remove_entry(key).map(|(_, value)| value)
    }

    /// Removes an entry, and moves the last into its place.
    fn remove_at(&mut self, word: u64, position: usize) -> (K, V) {
        let last = self.len() - 1;
        if let Some(index) = &mut self.index {
            // Hashed before anything changes, since `Hash` may panic.
            let last_word = (position != last).then(|| index.word(&self.entries[last].0));
            let (position, last) = (position as u32, last as u32);
            index.buckets.update(word, position, None);
            if let Some(last_word) = last_word {
                index.buckets.update(last_word, last, Some(position));
            }
        }
        self.entries.swap_remove(position)
    }
}
