//! The trials of a [`Waiting`], on several threads.

use std::{
    sync::{
        OnceLock,
        atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed},
    },
    thread,
};

use hashfam_core::{KeyKind, Shape};

use super::{Event, Waiting, Waits};
use crate::{
    certify::Terms,
    experiment::{
        ExperimentError, Progress, Sampler, counters::Bits, design::refuse, error::Result,
    },
    keys::{KeyBlock, KeySet, KeyType},
    memory,
};

/// What a task's slot holds, if not a count of keys.
const NOT_RUN: u64 = 0;
const GAVE_UP: u64 = u64::MAX;
/// A count's slot, its copy in the result, and one for sorting.
const TASK_BYTES: u64 = 48;

pub(super) fn trials(waiting: &Waiting, trials: u64, progress: &Progress) -> Result<Vec<Waits>> {
    let keys = KeySet::pattern(
        waiting.pattern,
        KeyType::U64,
        waiting.key_limit(),
        waiting.seed,
    )
    .or_else(|error| refuse(error.to_string()))?;
    let shape = Shape::new(KeyKind::U64, waiting.bins);
    let sampler = |family| Sampler::new(family, shape, Terms::new(), waiting.backend);
    let samplers: Vec<Sampler> = waiting
        .families
        .iter()
        .map(sampler)
        .collect::<Result<_>>()?;
    let families = samplers.len();

    // A task is one trial of one family. They are started trial by trial.
    let tasks = trials * families as u64;
    let threads = threads_that_fit(waiting, &samplers, tasks)?;
    let counts: Vec<AtomicU64> = (0..tasks).map(|_| NOT_RUN.into()).collect();
    let expected = waiting.expected_keys() as u64;
    progress.begin(tasks.saturating_mul(expected));
    let (next_task, failure) = (AtomicUsize::new(0), OnceLock::new());
    let trial = Trial {
        waiting,
        keys: &keys,
        // A short trial should not hash far past its end.
        block_keys: (expected / 2).clamp(16, 4096) as usize,
        progress,
    };
    let work = || {
        let tasks = std::iter::repeat_with(|| next_task.fetch_add(1, Relaxed));
        for task in tasks.take_while(|&task| task < counts.len() && failure.get().is_none()) {
            match trial.run(&samplers[task % families], (task / families) as u64) {
                Ok(count) => counts[task].store(count, Relaxed),
                Err(error) => drop(failure.set(error)),
            }
        }
    };
    thread::scope(|scope| {
        // Only this thread is essential.
        let helpers = (1..threads).map(|_| thread::Builder::new().spawn_scoped(scope, work));
        helpers.for_each(drop);
        work();
    });

    let counts = counts.into_iter().map(AtomicU64::into_inner);
    let mut counts: Vec<u64> = counts.take_while(|&count| count != NOT_RUN).collect();
    counts.truncate(counts.len() / families * families);
    match failure.into_inner() {
        Some(ExperimentError::Interrupted) if !counts.is_empty() => {}
        Some(error) => return Err(error),
        None => {}
    }
    let waits = waiting.families.iter().enumerate().map(|(index, family)| {
        let counts = counts.iter().skip(index).step_by(families);
        Waits {
            family: family.to_string(),
            keys: counts
                .map(|&count| (count != GAVE_UP).then_some(count))
                .collect(),
            key_limit: keys.len(),
        }
    });
    Ok(waits.collect())
}

fn threads_that_fit(waiting: &Waiting, samplers: &[Sampler], tasks: u64) -> Result<u64> {
    let function = samplers.iter().map(Sampler::memory).max().unwrap_or(0);
    let each = Bits::memory(waiting.bins, waiting.key_limit()) + function;
    let (needed, available) = (tasks * TASK_BYTES + each, memory::available());
    match available.checked_sub(needed) {
        Some(spare) => Ok(tasks
            .min(waiting.threads.get() as u64)
            .min(1 + spare / 2 / each)),
        None => Err(ExperimentError::OutOfMemory { needed, available }),
    }
}

struct Trial<'a> {
    waiting: &'a Waiting,
    keys: &'a KeySet,
    block_keys: usize,
    progress: &'a Progress,
}

impl Trial<'_> {
    /// The keys that it took, or [`GAVE_UP`].
    fn run(&self, sampler: &Sampler, number: u64) -> Result<u64> {
        let function = sampler.draw(self.waiting.seed, number)?;
        let mut taken = Bits::new(self.waiting.bins, self.keys.len())?;
        let mut empty = self.waiting.bins;
        let (mut block, mut bins) = (KeyBlock::default(), Vec::new());
        for start in (0..self.keys.len()).step_by(self.block_keys) {
            if self.progress.is_stopped() {
                return Err(ExperimentError::Interrupted);
            }
            self.keys.fill(start, self.block_keys, &mut block);
            function.candidates(start, &block, &mut bins)?;
            let last = (0..bins.len()).find(|&index| {
                taken.prefetch_ahead(&bins, index);
                let was_empty = taken.take(bins[index]);
                empty -= u64::from(was_empty);
                match self.waiting.event {
                    Event::Collision => !was_empty,
                    Event::AllFilled => empty == 0,
                }
            });
            let used = last.map_or(bins.len(), |index| index + 1) as u64;
            self.progress.advance(used);
            if last.is_some() {
                return Ok(start + used);
            }
        }
        Ok(GAVE_UP)
    }
}
