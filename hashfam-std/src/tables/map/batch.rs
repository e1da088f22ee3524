//! Looking up many keys at once.
//!
//! Each batch is hashed on the vector path, then all its buckets are fetched, then all its
//! entries. So the cache misses of different keys overlap instead of following one another.

use std::borrow::Borrow;
use std::hash::Hash;

use hashfam_core::prefetch;

use super::ChoiceMap;
use crate::tables::index::BATCH;

impl<K: Hash + Eq, V> ChoiceMap<K, V> {
    /// The value of each key, in order. Over many keys this is much faster than [`get`](Self::get).
    ///
    /// Keys are taken from `keys` a few dozen ahead of the values that are returned.
    ///
    /// ```
    /// use hashfam_std::tables::ChoiceMap;
    ///
    /// let squares: ChoiceMap<u64, u64> = (0..100).map(|n| (n, n * n)).collect();
    /// let found: Vec<_> = squares.get_batch(&[3, 500, 9]).collect();
    /// assert_eq!(found, [Some(&9), None, Some(&81)]);
    /// ```
    pub fn get_batch<'k, Q>(
        &self,
        keys: impl IntoIterator<Item = &'k Q>,
    ) -> impl Iterator<Item = Option<&V>>
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ?Sized + 'k,
    {
        Lookups {
            map: self,
            waiting: keys.into_iter().fuse(),
            keys: [None; BATCH],
            words: [0; BATCH],
            candidates: [None; BATCH],
            next: 0,
            len: 0,
        }
    }
}

struct Lookups<'m, 'k, K, V, Q: ?Sized, I> {
    map: &'m ChoiceMap<K, V>,
    waiting: I,
    keys: [Option<&'k Q>; BATCH],
    words: [u64; BATCH],
    candidates: [Option<u32>; BATCH],
    /// The part of the batch that has not been returned is `next..len`.
    next: usize,
    len: usize,
}

impl<'k, K, V, Q: Hash + ?Sized, I: Iterator<Item = &'k Q>> Lookups<'_, 'k, K, V, Q, I> {
    fn start_batch(&mut self) {
        (self.next, self.len) = (0, 0);
        for (slot, key) in self.keys.iter_mut().zip(&mut self.waiting) {
            *slot = Some(key);
            self.len += 1;
        }
        let Some(index) = self.map.index.as_deref().filter(|_| self.len > 0) else {
            return;
        };
        let keys = self.keys[..self.len].iter().flatten().copied();
        let words = index.hash_ahead(keys, &mut self.words);
        for (candidate, &word) in self.candidates.iter_mut().zip(words) {
            *candidate = index.buckets.candidate(word);
            if let Some(position) = *candidate {
                prefetch(&self.map.entries[position as usize].0);
            }
        }
    }
}

impl<'m, 'k, K, V, Q, I> Iterator for Lookups<'m, 'k, K, V, Q, I>
where
    K: Hash + Eq + Borrow<Q>,
    Q: Hash + Eq + ?Sized,
    I: Iterator<Item = &'k Q>,
{
    type Item = Option<&'m V>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.next == self.len {
            self.start_batch();
        }
        let (map, at) = (self.map, self.next);
        let key = (*self.keys[..self.len].get(at)?)?;
        self.next += 1;
        let Some(index) = &map.index else {
            return Some(map.get(key));
        };
        let position = map.confirm(index, self.words[at], self.candidates[at], key);
        Some(position.map(|position| &map.entries[position].1))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let (ready, (least, most)) = (self.len - self.next, self.waiting.size_hint());
        let most = most.and_then(|most| most.checked_add(ready));
        (least.saturating_add(ready), most)
    }
}
