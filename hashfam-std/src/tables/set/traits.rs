//! The standard traits of a set.

use std::fmt;
use std::hash::Hash;

use super::{ChoiceSet, IntoIter, Iter};

impl<T> Default for ChoiceSet<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: fmt::Debug> fmt::Debug for ChoiceSet<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<T: Hash + Eq> PartialEq for ChoiceSet<T> {
    fn eq(&self, other: &Self) -> bool {
        self.map == other.map
    }
}

impl<T: Hash + Eq> Eq for ChoiceSet<T> {}

impl<T> IntoIterator for ChoiceSet<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.map.into_keys())
    }
}

impl<'a, T> IntoIterator for &'a ChoiceSet<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<T: Hash + Eq> Extend<T> for ChoiceSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.map.extend(items.into_iter().map(|item| (item, ())));
    }
}

impl<'a, T: Hash + Eq + Copy> Extend<&'a T> for ChoiceSet<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T: Hash + Eq> FromIterator<T> for ChoiceSet<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let map = items.into_iter().map(|item| (item, ())).collect();
        Self { map }
    }
}

impl<T: Hash + Eq, const N: usize> From<[T; N]> for ChoiceSet<T> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}
