//! A map's iterators.

use std::{slice, vec};

use super::ChoiceMap;
use crate::tables::wrap::{clone_iterator, entry_iterator};

entry_iterator! {
    /// The iterator of [`ChoiceMap::iter`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let map = ChoiceMap::from([("a", 1)]);
    /// assert!(map.iter().eq([(&"a", &1)]));
    /// ```
    Iter<'a, K, V>(slice::Iter<'a, (K, V)>) -> (&'a K, &'a V), |(key, value)| (key, value)
}
entry_iterator! {
    /// The iterator of [`ChoiceMap::iter_mut`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let mut map = ChoiceMap::from([("a", 1)]);
    /// map.iter_mut().for_each(|(key, value)| *value += key.len());
    /// assert_eq!(map["a"], 2);
    /// ```
    IterMut<'a, K, V>(slice::IterMut<'a, (K, V)>) -> (&'a K, &'a mut V),
    |(key, value)| (&*key, value)
}
entry_iterator! {
    /// The entries of a consumed [`ChoiceMap`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let map = ChoiceMap::from([("a", 1)]);
    /// assert!(map.into_iter().eq([("a", 1)]));
    /// ```
    IntoIter<K, V>(vec::IntoIter<(K, V)>) -> (K, V), |entry| entry
}
entry_iterator! {
    /// The iterator of [`ChoiceMap::keys`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let map = ChoiceMap::from([("a", 1)]);
    /// assert!(map.keys().eq(&["a"]));
    /// ```
    Keys<'a, K, V>(slice::Iter<'a, (K, V)>) -> &'a K, |(key, _)| key
}
entry_iterator! {
    /// The iterator of [`ChoiceMap::into_keys`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let map = ChoiceMap::from([("a", 1)]);
    /// assert!(map.into_keys().eq(["a"]));
    /// ```
    IntoKeys<K, V>(vec::IntoIter<(K, V)>) -> K, |(key, _)| key
}
entry_iterator! {
    /// The iterator of [`ChoiceMap::values`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let map = ChoiceMap::from([("a", 1)]);
    /// assert!(map.values().eq(&[1]));
    /// ```
    Values<'a, K, V>(slice::Iter<'a, (K, V)>) -> &'a V, |(_, value)| value
}
entry_iterator! {
    /// The iterator of [`ChoiceMap::values_mut`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let mut map = ChoiceMap::from([("a", 1)]);
    /// map.values_mut().for_each(|value| *value += 1);
    /// assert_eq!(map["a"], 2);
    /// ```
    ValuesMut<'a, K, V>(slice::IterMut<'a, (K, V)>) -> &'a mut V, |(_, value)| value
}
entry_iterator! {
    /// The iterator of [`ChoiceMap::into_values`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let map = ChoiceMap::from([("a", 1)]);
    /// assert!(map.into_values().eq([1]));
    /// ```
    IntoValues<K, V>(vec::IntoIter<(K, V)>) -> V, |(_, value)| value
}
entry_iterator! {
    /// The iterator of [`ChoiceMap::drain`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceMap;
    /// let mut map = ChoiceMap::from([("a", 1)]);
    /// assert!(map.drain().eq([("a", 1)]));
    /// assert!(map.is_empty());
    /// ```
    Drain<'a, K, V>(vec::Drain<'a, (K, V)>) -> (K, V), |entry| entry
}
clone_iterator!(Iter<K, V>, Keys<K, V>, Values<K, V>);

impl<K, V> ChoiceMap<K, V> {
    /// The entries.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.entries.iter())
    }

    /// The entries, with their values open to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut(self.entries.iter_mut())
    }

    /// The keys.
    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys(self.entries.iter())
    }

    /// The keys, consuming the map.
    pub fn into_keys(self) -> IntoKeys<K, V> {
        IntoKeys(self.entries.into_iter())
    }

    /// The values.
    pub fn values(&self) -> Values<'_, K, V> {
        Values(self.entries.iter())
    }

    /// The values, open to change.
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        ValuesMut(self.entries.iter_mut())
    }

    /// The values, consuming the map.
    pub fn into_values(self) -> IntoValues<K, V> {
        IntoValues(self.entries.into_iter())
    }

    /// Removes every entry, and keeps the memory. Entries that the iterator has not returned are
    /// dropped with it.
    pub fn drain(&mut self) -> Drain<'_, K, V> {
        if let Some(index) = self.index.as_mut().filter(|_| !self.entries.is_empty()) {
            index.buckets.clear();
        }
        Drain(self.entries.drain(..))
    }
}

impl<K, V> IntoIterator for ChoiceMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(self.entries.into_iter())
    }
}

impl<'a, K, V> IntoIterator for &'a ChoiceMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K, V> IntoIterator for &'a mut ChoiceMap<K, V> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}
