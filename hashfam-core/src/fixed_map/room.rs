//! Freeing a slot by moving keys to their other choices.
//!
//! The search only reads, and keys move once a whole path is known. So a failed search changes
//! nothing, and a `Hash` that panics loses no entry.

use arrayvec::ArrayVec;

use super::{Choices, FixedMap};
use crate::MAX_CHOICES;

/// Full buckets that one search may open. It bounds the search's time and its stack.
const SEARCH_LIMIT: usize = 32;

// A search starts from every choice of a key.
const _: () = assert!(SEARCH_LIMIT >= MAX_CHOICES as usize);

/// A full bucket that the search has reached.
#[derive(Clone, Copy)]
struct Step {
    bucket: usize,
    /// The entry that could move here; none for the buckets where the search starts.
    mover: Option<Mover>,
}

/// An entry in the bucket of an earlier step.
#[derive(Clone, Copy)]
struct Mover {
    step: u8,
    slot: u8,
}

impl<K, V, F: Choices<K>, const BUCKETS: usize> FixedMap<K, V, F, BUCKETS> {
    /// A bucket with a free slot among `candidates`, or else in the stash.
    pub(super) fn room_for(&mut self, candidates: &[u64]) -> Option<usize> {
        if self.len == self.capacity() {
            return None;
        }
        self.free_a_slot(candidates)
            // This also moves a stashed entry back, if removals have left room for it.
            .or_else(|| self.free_a_slot(&Self::STASH))
    }

    /// Searches breadth first for the fewest moves that leave one of `candidates` a free slot.
    #[inline(never)]
    fn free_a_slot(&mut self, candidates: &[u64]) -> Option<usize> {
        let mut steps = ArrayVec::<Step, SEARCH_LIMIT>::new();
        if let Some(free) = self.visit(candidates, None, &mut steps) {
            return Some(free);
        }
        let mut step = 0;
        while let Some(&Step { bucket, .. }) = steps.get(usize::from(step)) {
            for (slot, (key, _)) in (0..).zip(self.bucket(bucket)) {
                let mover = Some(Mover { step, slot });
                if let Some(bucket) = self.visit(&self.function.choices_of(key), mover, &mut steps)
                {
                    return self.move_along(&steps, Step { bucket, mover });
                }
            }
            step += 1;
        }
        None
    }

    /// The least loaded of `candidates`, if it has room. Full ones are queued in `steps`.
    fn visit(
        &self,
        candidates: &[u64],
        mover: Option<Mover>,
        steps: &mut ArrayVec<Step, SEARCH_LIMIT>,
    ) -> Option<usize> {
        let buckets = candidates.iter().map(|&bin| bin as usize);
        let emptiest = buckets.clone().min_by_key(|&b| self.bucket(b).len())?;
        if !self.bucket(emptiest).is_full() {
            return Some(emptiest);
        }
        for bucket in buckets {
            // No bucket is queued twice, so a move never shifts a slot that a later move names.
            if steps.iter().all(|step| step.bucket != bucket) {
                steps.try_push(Step { bucket, mover }).ok()?;
            }
        }
        None
    }

    /// Makes the moves that lead to `free`, last first, and returns the bucket left with room.
    fn move_along(&mut self, steps: &[Step], mut free: Step) -> Option<usize> {
        while let Some(Mover { step, slot }) = free.mover {
            let source = *steps.get(usize::from(step))?;
            let entry = self.bucket_mut(source.bucket).swap_pop(slot.into())?;
            let moved = self.bucket_mut(free.bucket).try_push(entry);
            debug_assert!(moved.is_ok(), "the previous move left room");
            free = source;
        }
        Some(free.bucket)
    }
}
