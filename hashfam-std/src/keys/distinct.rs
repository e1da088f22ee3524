//! Exact removal of duplicates, keeping each key's first occurrence.

use std::hash::{BuildHasher, Hash};

use super::{ByteKeys, KeyError, reserve::filled};

/// A slot holds a key's index plus one in its low bits, and bits of its hash above them.
/// Those only save comparisons: equality is always decided on the keys.
const INDEX_MASK: u64 = (1 << 48) - 1;

/// Keys whose slots are fetched together, so that their cache misses overlap.
const BATCH: usize = 64;

pub(super) fn integers(keys: &mut Vec<u64>) -> Result<(), KeyError> {
    if keys.is_sorted() {
        keys.dedup();
    } else {
        let mut repeats = repeats(keys.len(), |index| keys[index])?.into_iter();
        keys.retain(|_| repeats.next() == Some(false));
    }
    keys.shrink_to_fit();
    Ok(())
}

pub(super) fn bytes(keys: &mut ByteKeys) -> Result<(), KeyError> {
    let repeats = repeats(keys.len(), |index| keys.get(index))?;
    keys.retain(|index| !repeats[index]);
    Ok(())
}

/// For each key, whether an earlier one equals it.
fn repeats<K: Hash + Eq>(len: usize, key: impl Fn(usize) -> K) -> Result<Vec<bool>, KeyError> {
    let hasher = foldhash::quality::RandomState::default();
    let mut repeats = filled(len)?;
    let mut slots: Vec<u64> = filled(len + len / 3 + 1)?;
    let capacity = slots.len();
    let home = |hash: u64| ((u128::from(hash) * capacity as u128) >> 64) as usize;
    let mut hashes = Vec::with_capacity(BATCH);
    for start in (0..len).step_by(BATCH) {
        let batch = start..len.min(start + BATCH);
        hashes.clear();
        hashes.extend(batch.clone().map(|index| hasher.hash_one(key(index))));
        std::hint::black_box(hashes.iter().fold(0, |sum, &hash| sum ^ slots[home(hash)]));
        for (index, &hash) in batch.zip(&hashes) {
            let tag = hash << INDEX_MASK.count_ones();
            let mut at = home(hash);
            repeats[index] = loop {
                let slot = slots[at];
                if slot == 0 {
                    slots[at] = tag | (index as u64 + 1);
                    break false;
                }
                if slot & !INDEX_MASK == tag && key((slot & INDEX_MASK) as usize - 1) == key(index)
                {
                    break true;
                }
                at = if at + 1 == capacity { 0 } else { at + 1 };
            };
        }
    }
    Ok(repeats)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(PartialEq, Eq)]
    struct Colliding(usize);

    impl Hash for Colliding {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }

    #[test]
    fn keys_with_equal_hashes_stay_distinct() {
        let found = repeats(300, |index| Colliding(index % 200)).unwrap();
        assert_eq!(
            found,
            (0..300).map(|index| index >= 200).collect::<Vec<_>>()
        );
    }
}
