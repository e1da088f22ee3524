//! The standard traits of a map.

use std::borrow::Borrow;
use std::fmt;
use std::hash::Hash;
use std::ops::Index;

use super::ChoiceMap;

impl<K, V> Default for ChoiceMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for ChoiceMap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: Hash + Eq, V: PartialEq> PartialEq for ChoiceMap<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && other.get_batch(self.keys()).eq(self.values().map(Some))
    }
}

impl<K: Hash + Eq, V: Eq> Eq for ChoiceMap<K, V> {}

impl<K, V, Q> Index<&Q> for ChoiceMap<K, V>
where
    K: Hash + Eq + Borrow<Q>,
    Q: Hash + Eq + ?Sized,
{
    type Output = V;

    /// # Panics
    ///
    /// If `key` has no value; [`ChoiceMap::get`] returns `None` instead.
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is not in the map")
    }
}

impl<K: Hash + Eq, V> Extend<(K, V)> for ChoiceMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        let entries = entries.into_iter();
        // Keys may repeat, so the hint is no promise: failing to reserve it is not an error.
        let (hint, _) = entries.size_hint();
        _ = self.try_reserve(if self.is_empty() { hint } else { hint / 2 });
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<'a, K: Hash + Eq + Copy, V: Copy> Extend<(&'a K, &'a V)> for ChoiceMap<K, V> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.extend(entries.into_iter().map(|(&key, &value)| (key, value)));
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for ChoiceMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        map.extend(entries);
        map
    }
}

impl<K: Hash + Eq, V, const N: usize> From<[(K, V); N]> for ChoiceMap<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}
