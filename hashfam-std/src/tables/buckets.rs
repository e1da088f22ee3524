//! Two-choice buckets that lead from a key's word to the position of its entry.
//!
//! A word's low half picks the first bucket. Its high half, an independent function, is the key's
//! tag, and the second bucket is the first XOR the tag. A slot keeps its tag, so it can move to
//! its other bucket without the key being read or hashed.

use std::collections::{BTreeSet, TryReserveError};

use hashfam_core::prefetch;

/// Slots in a bucket: one cache line's worth.
pub(super) const SLOTS: usize = 8;

/// Full buckets that one search for a free slot may open.
const SEARCH_LIMIT: usize = 128;

/// The tag of a free slot.
const FREE: u32 = 0;

/// Set in every other tag. There are at most 2^30 buckets, so it never affects a choice.
const TAKEN: u32 = 1 << 31;

/// No entry has this position.
const NOWHERE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Bucket {
    tags: [u32; SLOTS],
    positions: [u32; SLOTS],
}

// These scans have no early exit, so they compile to vector code with no branch to mispredict.
impl Bucket {
    /// All ones where a slot has `tag`, and zero elsewhere.
    #[inline(always)]
    fn matches(&self, tag: u32) -> impl Iterator<Item = u32> {
        let mask = move |&stored| u32::from(stored == tag).wrapping_neg();
        self.tags.iter().map(mask)
    }

    #[inline(always)]
    fn slot_of(&self, tag: u32) -> Option<usize> {
        let masks = self.matches(tag).zip(0..);
        let bits = masks.fold(0, |bits, (mask, slot)| bits | mask & 1 << slot);
        (bits != 0).then(|| bits.trailing_zeros() as usize)
    }

    /// The position in the one slot that has `tag`, or [`NOWHERE`].
    #[inline(always)]
    fn position_of(&self, tag: u32) -> u32 {
        let masks = self.matches(tag).zip(self.positions);
        masks.fold(NOWHERE, |found, (mask, position)| {
            found & (position | !mask)
        })
    }
}

#[derive(Clone, Copy)]
struct Slot {
    bucket: usize,
    slot: usize,
}

/// A full bucket that the search has reached.
#[derive(Clone, Copy)]
struct Step {
    bucket: u32,
    /// The earlier step, and the slot in its bucket that could move here.
    mover: Option<(u8, u8)>,
}

/// A key's buckets were full, and no other key could move aside.
pub(super) struct Overflow;

/// A pair of buckets holds each tag at most once. Further keys with that pair and tag nearly always
/// share their `Hash` output, which no function can separate, so they go to the spill.
#[derive(Clone)]
pub(super) struct Buckets {
    buckets: Vec<Bucket>,
    /// Words and positions, ordered so that a look-up meets only keys with its own word.
    spill: BTreeSet<(u64, u32)>,
}

#[inline]
fn tag(word: u64) -> u32 {
    (word >> 32) as u32 | TAKEN
}

impl Buckets {
    /// `count` is a power of two.
    pub(super) fn new(count: usize) -> Result<Self, TryReserveError> {
        let mut buckets = Vec::new();
        buckets.try_reserve_exact(count)?;
        buckets.resize(count, Bucket::default());
        let spill = BTreeSet::new();
        Ok(Self { buckets, spill })
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        self.buckets.len()
    }

    pub(super) fn spilled(&self) -> usize {
        self.spill.len()
    }

    pub(super) fn loads(&self) -> impl Iterator<Item = usize> {
        let load = |bucket: &Bucket| bucket.tags.iter().filter(|&&tag| tag != FREE).count();
        self.buckets.iter().map(load)
    }

    pub(super) fn clear(&mut self) {
        self.buckets.fill(Bucket::default());
        self.spill.clear();
    }

    #[inline]
    fn other(&self, bucket: usize, tag: u32) -> usize {
        (bucket ^ tag as usize) & (self.count() - 1)
    }

    #[inline]
    fn choices(&self, word: u64) -> [usize; 2] {
        let first = word as usize & (self.count() - 1);
        [first, self.other(first, tag(word))]
    }

    #[inline]
    pub(super) fn prefetch(&self, word: u64) {
        for bucket in self.choices(word) {
            prefetch(&self.buckets[bucket]);
        }
    }

    /// The first slot tagged `tag` in either of the buckets of `word`.
    #[inline(always)]
    fn slot_with(&self, word: u64, tag: u32) -> Option<Slot> {
        self.choices(word).into_iter().find_map(|bucket| {
            let slot = self.buckets[bucket].slot_of(tag)?;
            Some(Slot { bucket, slot })
        })
    }

    /// The one position in the buckets where a key with this word can be.
    #[inline(always)]
    pub(super) fn candidate(&self, word: u64) -> Option<u32> {
        let [first, second] = self.choices(word);
        let found = |bucket: usize| self.buckets[bucket].position_of(tag(word));
        Some(found(first) & found(second)).filter(|&position| position != NOWHERE)
    }

    /// The position of the key with this word that passes `is_key`, given its [`Self::candidate`].
    #[inline]
    pub(super) fn confirm(
        &self,
        word: u64,
        candidate: Option<u32>,
        is_key: impl Fn(u32) -> bool,
    ) -> Option<u32> {
        let found = candidate.filter(|&position| is_key(position));
        if found.is_some() || self.spill.is_empty() {
            return found;
        }
        let twins = self.spill.range((word, 0)..=(word, u32::MAX));
        twins.map(|&(_, position)| position).find(|&p| is_key(p))
    }

    /// Records a new entry. After an overflow it is in the spill, so it can be found either way.
    #[inline]
    pub(super) fn insert(&mut self, word: u64, position: u32) -> Result<(), Overflow> {
        if self.candidate(word).is_some() {
            self.spill.insert((word, position));
            return Ok(());
        }
        let free = self.slot_with(word, FREE);
        let Some(at) = free.or_else(|| self.free_a_slot(word)) else {
            self.spill.insert((word, position));
            return Err(Overflow);
        };
        self.write(at, tag(word), position);
        Ok(())
    }

    #[inline]
    fn write(&mut self, at: Slot, tag: u32, position: u32) {
        let bucket = &mut self.buckets[at.bucket];
        (bucket.tags[at.slot], bucket.positions[at.slot]) = (tag, position);
    }

    /// Searches breadth first for the fewest moves that vacate a slot in the buckets of `word`.
    fn free_a_slot(&mut self, word: u64) -> Option<Slot> {
        let start = |bucket| Step {
            bucket: bucket as u32,
            mover: None,
        };
        let [first, second] = self.choices(word);
        let mut steps = [start(first); SEARCH_LIMIT];
        steps[1] = start(second);
        let (mut step, mut reached) = (0, 2);
        while step < reached {
            let source = steps[step].bucket as usize;
            let targets = self.buckets[source].tags.map(|tag| self.other(source, tag));
            for (slot, bucket) in (0..).zip(targets) {
                let mover = Some((step as u8, slot));
                if let Some(slot) = self.buckets[bucket].slot_of(FREE) {
                    return Some(self.move_along(&steps, mover, Slot { bucket, slot }));
                }
                // A shortest path never repeats a bucket, so repeats need not be weeded out.
                if reached < SEARCH_LIMIT {
                    let bucket = bucket as u32;
                    steps[reached] = Step { bucket, mover };
                    reached += 1;
                }
            }
            step += 1;
        }
        None
    }

    /// Copies each slot of a path forward, last first, and returns the slot that is left over.
    fn move_along(&mut self, steps: &[Step], mut mover: Option<(u8, u8)>, mut free: Slot) -> Slot {
        while let Some((step, slot)) = mover {
            let step = steps[usize::from(step)];
            let (bucket, slot) = (step.bucket as usize, usize::from(slot));
            let source = &self.buckets[bucket];
            self.write(free, source.tags[slot], source.positions[slot]);
            (free, mover) = (Slot { bucket, slot }, step.mover);
        }
        free
    }

    /// Records that the entry at `old` has moved to `new`, or is gone.
    #[inline]
    pub(super) fn update(&mut self, word: u64, old: u32, new: Option<u32>) {
        let tagged = self.slot_with(word, tag(word));
        if let Some(at) = tagged.filter(|at| self.buckets[at.bucket].positions[at.slot] == old) {
            self.write(at, new.map_or(FREE, |_| tag(word)), new.unwrap_or(0));
        } else if self.spill.remove(&(word, old)) {
            self.spill.extend(new.map(|new| (word, new)));
        } else {
            // The key's `Hash` output changed while it was stored. Other keys must not suffer.
            self.renumber(|position| if position == old { new } else { Some(position) });
        }
    }

    /// Replaces every position by its new one, and forgets those that have none.
    pub(super) fn renumber(&mut self, new_position: impl Fn(u32) -> Option<u32>) {
        for bucket in &mut self.buckets {
            let slots = bucket.tags.iter_mut().zip(&mut bucket.positions);
            for (tag, position) in slots.filter(|(tag, _)| **tag != FREE) {
                match new_position(*position) {
                    Some(new) => *position = new,
                    None => *tag = FREE,
                }
            }
        }
        let renumbered = |&(word, position)| Some((word, new_position(position)?));
        self.spill = self.spill.iter().filter_map(renumbered).collect();
    }
}
