//! Reading and changing a key's entry with one look-up.

use std::hash::Hash;
use std::{fmt, mem};

use super::{ChoiceMap, Search};

/// A key's place in a map, from [`ChoiceMap::entry`].
///
/// ```
/// use hashfam_std::tables::ChoiceMap;
/// use hashfam_std::tables::map::Entry;
///
/// let mut stock = ChoiceMap::from([("bolt", 1)]);
/// stock.entry("nut").and_modify(|count| *count += 5).or_insert(5);
/// if let Entry::Occupied(last) = stock.entry("bolt") {
///     assert_eq!(last.remove(), 1);
/// }
/// assert_eq!(stock, ChoiceMap::from([("nut", 5)]));
/// ```
#[derive(Debug)]
pub enum Entry<'a, K, V> {
    /// The key has a value.
    Occupied(OccupiedEntry<'a, K, V>),
    /// The key has none.
    Vacant(VacantEntry<'a, K, V>),
}

/// The [`Entry`] of a key that has a value.
///
/// ```
/// # use hashfam_std::tables::{ChoiceMap, map::Entry};
/// let mut map = ChoiceMap::from([("a", 1)]);
/// let Entry::Occupied(mut entry) = map.entry("a") else { unreachable!() };
/// assert_eq!((entry.insert(2), entry.get()), (1, &2));
/// ```
pub struct OccupiedEntry<'a, K, V> {
    map: &'a mut ChoiceMap<K, V>,
    word: u64,
    position: usize,
}

/// The [`Entry`] of a key that has no value.
///
/// ```
/// # use hashfam_std::tables::{ChoiceMap, map::Entry};
/// let mut map = ChoiceMap::from([("a", 1)]);
/// let Entry::Vacant(entry) = map.entry("b") else { unreachable!() };
/// *entry.insert(2) += 1;
/// assert_eq!(map["b"], 3);
/// ```
pub struct VacantEntry<'a, K, V> {
    map: &'a mut ChoiceMap<K, V>,
    word: u64,
    key: K,
}

impl<K: Hash + Eq, V> ChoiceMap<K, V> {
    /// The place of `key`, whether or not it has a value.
    #[inline]
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        let Search { word, position } = self.search(&key);
        let map = self;
        match position {
            Some(position) => Entry::Occupied(OccupiedEntry {
                map,
                word,
                position,
            }),
            None => Entry::Vacant(VacantEntry { map, word, key }),
        }
    }
}

impl<'a, K: Hash + Eq, V> Entry<'a, K, V> {
    /// The stored key, or else the one that was looked up.
    pub fn key(&self) -> &K {
        match self {
            Self::Occupied(entry) => entry.key(),
            Self::Vacant(entry) => entry.key(),
        }
    }

    /// The value, after storing `default` if there was none.
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// The value, after storing the result of `default` if there was none.
    pub fn or_insert_with(self, default: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| default())
    }

    /// The value, after storing what `default` makes of the key if there was none.
    pub fn or_insert_with_key(self, default: impl FnOnce(&K) -> V) -> &'a mut V {
        match self {
            Self::Occupied(entry) => entry.into_mut(),
            Self::Vacant(entry) => {
                let value = default(entry.key());
                entry.insert(value)
            }
        }
    }

    /// The value, after storing its type's default if there was none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// Applies `change` to the value, if there is one.
    pub fn and_modify(mut self, change: impl FnOnce(&mut V)) -> Self {
        if let Self::Occupied(entry) = &mut self {
            change(entry.get_mut());
        }
        self
    }
}

impl<'a, K, V> OccupiedEntry<'a, K, V> {
    /// The stored key.
    pub fn key(&self) -> &K {
        &self.map.entries[self.position].0
    }

    /// The value.
    pub fn get(&self) -> &V {
        &self.map.entries[self.position].1
    }

    /// The value, to change in place.
    pub fn get_mut(&mut self) -> &mut V {
        &mut self.map.entries[self.position].1
    }

    /// The value, borrowed for as long as the map is.
    pub fn into_mut(self) -> &'a mut V {
        &mut self.map.entries[self.position].1
    }

    /// Sets the value, and returns the old one.
    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }
}

impl<K: Hash + Eq, V> OccupiedEntry<'_, K, V> {
    /// Removes the entry, and returns its key and value.
    pub fn remove_entry(self) -> (K, V) {
        self.map.remove_at(self.word, self.position)
    }

    /// Removes the entry, and returns its value.
    pub fn remove(self) -> V {
        self.remove_entry().1
    }
}

impl<'a, K, V> VacantEntry<'a, K, V> {
    /// The key that was looked up.
    pub fn key(&self) -> &K {
        &self.key
    }

    /// Takes the key back.
    pub fn into_key(self) -> K {
        self.key
    }

    /// Stores the key with `value`.
    #[inline]
    pub fn insert(self, value: V) -> &'a mut V
    where
        K: Hash + Eq,
    {
        let position = self.map.len();
        self.map.push(self.word, self.key, value);
        &mut self.map.entries[position].1
    }
}

// Deriving these would print the word, which gives away part of the function.
impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for OccupiedEntry<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entry = f.debug_tuple("OccupiedEntry");
        entry.field(self.key()).field(self.get()).finish()
    }
}

impl<K: fmt::Debug, V> fmt::Debug for VacantEntry<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(self.key()).finish()
    }
}
