//! A function together with the buckets that it fills.

use std::hash::Hash;

use hashfam_core::Fingerprint;

use super::TableError;
use super::buckets::{Buckets, Overflow, SLOTS};
use super::draw::{Entropy, SharedFunction, full_word_plan};

/// The independence of each choice.
const INDEPENDENCE: u32 = 8;

/// Keys that are hashed together, and whose cache misses overlap.
pub(super) const BATCH: usize = 64;

/// The mean load at which a table grows: seven eighths of its slots.
const KEYS_PER_BUCKET: usize = SLOTS - 1;

pub(super) fn draw_function(entropy: &mut Entropy) -> Result<SharedFunction, TableError> {
    entropy.draw(&full_word_plan(INDEPENDENCE)?)
}

/// The fewest buckets that hold `capacity` keys.
pub(super) fn buckets_for(capacity: usize) -> usize {
    capacity.div_ceil(KEYS_PER_BUCKET).next_power_of_two()
}

#[derive(Clone)]
pub(super) struct Index {
    pub(super) function: SharedFunction,
    pub(super) buckets: Buckets,
}

impl Index {
    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.buckets.count() * KEYS_PER_BUCKET
    }

    #[inline]
    pub(super) fn word<Q: Hash + ?Sized>(&self, key: &Q) -> u64 {
        self.function.word(self.function.fingerprint_of(key))
    }

    /// Hashes up to [`BATCH`] keys into `words`, and starts to fetch their buckets.
    pub(super) fn hash_ahead<'w, 'k, Q: Hash + ?Sized + 'k>(
        &self,
        keys: impl Iterator<Item = &'k Q>,
        words: &'w mut [u64; BATCH],
    ) -> &'w [u64] {
        let mut fingerprints = [Fingerprint::default(); BATCH];
        let mut count = 0;
        for (fingerprint, key) in fingerprints.iter_mut().zip(keys) {
            *fingerprint = self.function.fingerprint_of(key);
            count += 1;
        }
        let words = &mut words[..count];
        self.function
            .word_batch(&fingerprints[..count], words)
            .expect("there is one word for each key");
        for &word in &*words {
            self.buckets.prefetch(word);
        }
        words
    }

    /// Records every entry in empty buckets. All can be found, even after an overflow.
    pub(super) fn fill<K: Hash, V>(&mut self, entries: &[(K, V)]) -> Result<(), Overflow> {
        let mut outcome = Ok(());
        let mut words = [0; BATCH];
        for (start, batch) in (0..).step_by(BATCH).zip(entries.chunks(BATCH)) {
            let words = self.hash_ahead(batch.iter().map(|(key, _)| key), &mut words);
            for (offset, &word) in words.iter().enumerate() {
                outcome = outcome.and(self.buckets.insert(word, (start + offset) as u32));
            }
        }
        outcome
    }
}
