//! Iterators: bucket by bucket, and then the stash.

use core::iter::{Chain, Flatten, FusedIterator};
use core::{array, fmt, slice};

use super::{Bucket, FixedMap, STASH_BUCKETS};

/// The start of a doc example: `map` holds 7 → 1.
macro_rules! example_map {
    () => {
        "```
# use hashfam_core::{FixedMap, Function, KeyKind, Plan, Shape};
# let plan = Plan::poly(Shape::new(KeyKind::U32, 4), 2)?;
# let function = Function::from_seed(&plan, &[1; 8])?.prepare::<u32>()?;
# let mut map = FixedMap::<u32, u32, _, 4>::new(function);
map.insert(7, 1)?;"
    };
}

type Entries<Buckets, Stash = Buckets> = Flatten<Chain<Buckets, Stash>>;
type Owned<K, V, const BUCKETS: usize> = array::IntoIter<Bucket<K, V>, BUCKETS>;

/// The entries of a map, from [`FixedMap::iter`].
///
#[doc = example_map!()]
/// assert!(map.iter().eq([(&7, &1)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Iter<'a, K, V> {
    entries: Entries<slice::Iter<'a, Bucket<K, V>>>,
    left: usize,
}

/// The entries of a map with their values open to change, from [`FixedMap::iter_mut`].
///
#[doc = example_map!()]
/// map.iter_mut().for_each(|(key, value)| *value += key);
/// assert_eq!(map.get(&7), Some(&8));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct IterMut<'a, K, V> {
    entries: Entries<slice::IterMut<'a, Bucket<K, V>>>,
    left: usize,
}

/// The entries of a consumed [`FixedMap`].
///
#[doc = example_map!()]
/// assert!(map.into_iter().eq([(7, 1)]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct IntoIter<K, V, const BUCKETS: usize> {
    entries: Entries<Owned<K, V, BUCKETS>, Owned<K, V, STASH_BUCKETS>>,
    left: usize,
}

macro_rules! counted_iterator {
    ([$($generics:tt)*] $name:ty => $item:ty) => {
        impl<$($generics)*> Iterator for $name {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                let (key, value) = self.entries.next()?;
                self.left -= 1;
                Some((key, value))
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.left, Some(self.left))
            }
        }

        impl<$($generics)*> ExactSizeIterator for $name {}

        impl<$($generics)*> FusedIterator for $name {}

        impl<$($generics)*> fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct("Entries").field("left", &self.left).finish_non_exhaustive()
            }
        }
    };
}

counted_iterator!(['a, K, V] Iter<'a, K, V> => (&'a K, &'a V));
counted_iterator!(['a, K, V] IterMut<'a, K, V> => (&'a K, &'a mut V));
counted_iterator!([K, V, const BUCKETS: usize] IntoIter<K, V, BUCKETS> => (K, V));

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        let (entries, left) = (self.entries.clone(), self.left);
        Self { entries, left }
    }
}

impl<K, V, F, const BUCKETS: usize> FixedMap<K, V, F, BUCKETS> {
    /// The entries, in an order that depends on the function.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter {
            entries: self.buckets.iter().chain(&self.stash).flatten(),
            left: self.len,
        }
    }

    /// The entries, with their values open to change.
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        let buckets = self.buckets.iter_mut();
        IterMut {
            entries: buckets.chain(&mut self.stash).flatten(),
            left: self.len,
        }
    }

    /// The keys, in the order of [`iter`](Self::iter).
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &K> + Clone {
        self.iter().map(|(key, _)| key)
    }

    /// The values, in the order of [`iter`](Self::iter).
    pub fn values(&self) -> impl ExactSizeIterator<Item = &V> + Clone {
        self.iter().map(|(_, value)| value)
    }

    /// The values, open to change.
    pub fn values_mut(&mut self) -> impl ExactSizeIterator<Item = &mut V> {
        self.iter_mut().map(|(_, value)| value)
    }
}

impl<'a, K, V, F, const BUCKETS: usize> IntoIterator for &'a FixedMap<K, V, F, BUCKETS> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K, V, F, const BUCKETS: usize> IntoIterator for &'a mut FixedMap<K, V, F, BUCKETS> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<K, V, F, const BUCKETS: usize> IntoIterator for FixedMap<K, V, F, BUCKETS> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V, BUCKETS>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter {
            entries: self.buckets.into_iter().chain(self.stash).flatten(),
            left: self.len,
        }
    }
}
