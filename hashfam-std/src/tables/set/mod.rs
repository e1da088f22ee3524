//! [`ChoiceSet`] and its iterators.

mod algebra;
mod traits;

use std::borrow::Borrow;
use std::hash::Hash;

use super::wrap::{clone_iterator, entry_iterator};
use super::{ChoiceMap, LoadStats, TableError, map};

/// A growing set with the everyday API of `HashSet`: a [`ChoiceMap`] without values.
///
/// ```
/// use hashfam_std::tables::ChoiceSet;
///
/// let mut seen = ChoiceSet::new();
/// assert!(seen.insert(7));
/// assert!(!seen.insert(7));
/// assert!(seen.is_subset(&ChoiceSet::from([5, 7])));
/// ```
#[derive(Clone)]
pub struct ChoiceSet<T> {
    map: ChoiceMap<T, ()>,
}

entry_iterator! {
    /// The iterator of [`ChoiceSet::iter`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceSet;
    /// assert_eq!(ChoiceSet::from([1, 2, 2]).iter().sum::<i32>(), 3);
    /// ```
    Iter<'a, T>(map::Keys<'a, T, ()>) -> &'a T, |item| item
}
entry_iterator! {
    /// The items of a consumed [`ChoiceSet`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceSet;
    /// assert!(ChoiceSet::from([7, 7]).into_iter().eq([7]));
    /// ```
    IntoIter<T>(map::IntoKeys<T, ()>) -> T, |item| item
}
entry_iterator! {
    /// The iterator of [`ChoiceSet::drain`].
    ///
    /// ```
    /// # use hashfam_std::tables::ChoiceSet;
    /// let mut set = ChoiceSet::from([7]);
    /// assert!(set.drain().eq([7]));
    /// assert!(set.is_empty());
    /// ```
    Drain<'a, T>(map::Drain<'a, T, ()>) -> T, |(item, ())| item
}
clone_iterator!(Iter<T>);

impl<T> ChoiceSet<T> {
    /// An empty set that will draw its functions from the operating system. Nothing is allocated.
    pub const fn new() -> Self {
        let map = ChoiceMap::new();
        Self { map }
    }

    /// An empty set whose functions come from `seed`, so that runs repeat.
    pub const fn with_seed(seed: u64) -> Self {
        let map = ChoiceMap::with_seed(seed);
        Self { map }
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// How many items the set can hold before it next grows.
    pub fn capacity(&self) -> usize {
        self.map.capacity()
    }

    /// The items.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self.map.keys())
    }

    /// Removes every item, and keeps the memory.
    pub fn clear(&mut self) {
        self.map.clear();
    }

    /// Removes every item, and keeps the memory. Items that the iterator has not returned are
    /// dropped with it.
    pub fn drain(&mut self) -> Drain<'_, T> {
        Drain(self.map.drain())
    }

    /// Removes the items for which `keep` is false.
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        self.map.retain(|item, ()| keep(item));
    }

    /// How the items are spread over the buckets. This reads every bucket.
    pub fn load_stats(&self) -> LoadStats {
        self.map.load_stats()
    }
}

impl<T: Hash + Eq> ChoiceSet<T> {
    /// An empty set with room for `capacity` items; see [`ChoiceMap::with_capacity`].
    pub fn with_capacity(capacity: usize) -> Self {
        let map = ChoiceMap::with_capacity(capacity);
        Self { map }
    }

    /// Makes room for `additional` more items; see [`ChoiceMap::reserve`].
    pub fn reserve(&mut self, additional: usize) {
        self.map.reserve(additional);
    }

    /// Makes room for `additional` more items.
    ///
    /// # Errors
    ///
    /// Those of [`ChoiceMap::try_reserve`].
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TableError> {
        self.map.try_reserve(additional)
    }

    /// Gives back the memory that the present items do not need.
    pub fn shrink_to_fit(&mut self) {
        self.map.shrink_to_fit();
    }

    /// Gives back memory, but keeps room for `capacity` items if there is room now.
    pub fn shrink_to(&mut self, capacity: usize) {
        self.map.shrink_to(capacity);
    }

    /// Adds `item` unless an equal one is stored, and says whether it did.
    pub fn insert(&mut self, item: T) -> bool {
        self.map.insert(item, ()).is_none()
    }

    /// Adds `item`, and returns the equal one that it replaces.
    pub fn replace(&mut self, item: T) -> Option<T> {
        self.map.replace_key(item, ())
    }

    /// Whether `item` is in the set.
    pub fn contains<Q>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.map.contains_key(item)
    }

    /// Whether each item is in the set, in order; see [`ChoiceMap::get_batch`].
    pub fn contains_batch<'k, Q>(
        &self,
        items: impl IntoIterator<Item = &'k Q>,
    ) -> impl Iterator<Item = bool>
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'k,
    {
        self.map.get_batch(items).map(|found| found.is_some())
    }

    /// The stored item that equals `item`.
    pub fn get<Q>(&self, item: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.map.get_key_value(item).map(|(stored, ())| stored)
    }

    /// Removes `item`, and says whether it was there.
    pub fn remove<Q>(&mut self, item: &Q) -> bool
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.take(item).is_some()
    }

    /// Removes and returns the stored item that equals `item`.
    pub fn take<Q>(&mut self, item: &Q) -> Option<T>
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        self.map.remove_entry(item).map(|(stored, ())| stored)
    }
}
