//! One trial, as a placement sees it: the keys' candidate bins, block by block.

use super::{
    Drawn, ExperimentError, Placement, Progress, Sampler, counters::Histogram, error::Result,
    graph::Graph, pipeline,
};
use crate::{
    keys::{KeyBlock, KeySet},
    theory::Sizes,
};

/// Candidates in a block that is hashed and placed by one thread, and so stays in its cache.
const LOCAL_BLOCK: usize = 1 << 11;
/// Candidates in a block that changes threads: enough to outweigh waking one.
const SHARED_BLOCK: usize = 1 << 16;
/// Blocks hold copies of their keys, so long keys get shorter blocks.
const BLOCK_KEY_BYTES: u64 = 16 << 20;
/// Keys hashed at once for a choice that few keys need: enough to fill the vector registers.
const CHUNK: usize = 32;

pub(super) struct Trial<'a> {
    pub(super) keys: &'a KeySet,
    pub(super) sizes: Sizes,
    pub(super) placement: Placement,
    pub(super) sampler: &'a Sampler,
    pub(super) seed: u64,
    pub(super) number: u64,
    /// Threads that may hash while this one places.
    pub(super) helpers: usize,
    pub(super) progress: &'a Progress,
    /// Whether the run has been stopped or has failed.
    pub(super) abandoned: &'a (dyn Fn() -> bool + Sync),
}

/// What one trial found.
#[derive(Debug, Default)]
pub(super) struct Measurement {
    pub(super) max_load: u64,
    pub(super) histogram: Histogram,
    /// Pairs of keys that share a bin or, where their number varies, probes.
    pub(super) cost: u64,
    pub(super) max_probes: Option<u64>,
    pub(super) level_loads: Vec<u64>,
    pub(super) graph: Option<Graph>,
}

impl Measurement {
    pub(super) fn of_loads(histogram: Histogram) -> Self {
        let pairs = histogram.iter().map(|(&load, &bins)| {
            u128::from(bins) * u128::from(load) * u128::from(load.saturating_sub(1)) / 2
        });
        Self {
            max_load: histogram.keys().next_back().copied().unwrap_or(0),
            cost: pairs.sum::<u128>().try_into().unwrap_or(u64::MAX),
            histogram,
            ..Self::default()
        }
    }
}

/// Consecutive keys and what they hash to.
#[derive(Default)]
pub(super) struct Block {
    /// The first key's index in the key set.
    pub(super) start: u64,
    /// The values of each key in turn.
    pub(super) values: Vec<u64>,
    keys: KeyBlock,
}

impl<'a> Trial<'a> {
    /// An upper estimate of the bytes in the blocks of one thread.
    pub(super) fn block_memory(keys: &KeySet) -> u64 {
        let len = block_len(keys, SHARED_BLOCK) as u64;
        let key_bytes = (len * keys.longest_key_bytes()).min(BLOCK_KEY_BYTES);
        pipeline::BUFFERS_PER_THREAD as u64 * (key_bytes + 32 * len)
    }

    /// Gives `place` the candidates of all keys, in order.
    pub(super) fn for_each_block(&self, place: impl FnMut(&Block) -> Result<()>) -> Result<()> {
        let function = self.sampler.draw(self.seed, self.number)?;
        let hash =
            |block: &mut Block| function.candidates(block.start, &block.keys, &mut block.values);
        self.stream(hash, place)
    }

    /// Gives `count` the words of all keys, in order.
    pub(super) fn for_each_word_block(
        &self,
        count: impl FnMut(&Block) -> Result<()>,
    ) -> Result<()> {
        let function = self.sampler.draw(self.seed, self.number)?;
        self.stream(
            |block| function.words(&block.keys, &mut block.values),
            count,
        )
    }

    fn stream(
        &self,
        hash: impl Fn(&mut Block) -> Result<()> + Sync,
        mut take: impl FnMut(&Block) -> Result<()>,
    ) -> Result<()> {
        let is_large = self.keys.len() >= 8 * SHARED_BLOCK as u64;
        let (helpers, candidates) = match self.helpers {
            helpers @ 1.. if is_large => (helpers, SHARED_BLOCK),
            _ => (0, LOCAL_BLOCK),
        };
        let len = block_len(self.keys, candidates / self.sampler.choices() as usize);
        let make = |index, block: &mut Block| {
            block.start = index * len as u64;
            self.keys.fill(block.start, len, &mut block.keys);
            hash(block)
        };
        let blocks = self.keys.len().div_ceil(len as u64);
        pipeline::run(blocks, helpers, make, |_, block| {
            self.go_on()?;
            take(block)?;
            self.progress.advance(block.keys.len() as u64);
            Ok(())
        })
    }

    /// Fails if the trial's result is no longer wanted.
    pub(super) fn go_on(&self) -> Result<()> {
        if (self.abandoned)() {
            return Err(ExperimentError::Interrupted);
        }
        Ok(())
    }

    /// A further function, for a placement that cannot say beforehand how many it needs.
    pub(super) fn further_choice(&self, choice: u64) -> Result<FurtherChoice<'a>> {
        self.go_on()?;
        if let Some(stored) = self.sampler.stored_choices()
            && choice >= stored.into()
        {
            return Err(self.placement.cannot(format!(
                "needed more choices for some key than the {stored} that the function stores; \
                 sample it with more choices, or measure its family instead"
            )));
        }
        Ok(FurtherChoice {
            function: self.sampler.draw_from(self.seed, self.number, choice)?,
            keys: self.keys,
            chunk: Block::default(),
        })
    }

    /// The error for a key that has gone on far longer than any would under random hashing.
    pub(super) fn too_many_probes(&self, probes: u64) -> ExperimentError {
        self.placement.cannot(format!(
            "gave up on a key after {probes} probes, because a family keeps sending it to the \
             same bins, as modulo does; leave out that family or this placement"
        ))
    }
}

fn block_len(keys: &KeySet, wanted: usize) -> usize {
    let fitting = BLOCK_KEY_BYTES / keys.longest_key_bytes().max(1);
    wanted.min(fitting as usize).max(1)
}

/// A function that hashes only the stretches of keys that ask for it.
pub(super) struct FurtherChoice<'a> {
    function: Drawn,
    keys: &'a KeySet,
    chunk: Block,
}

impl FurtherChoice<'_> {
    /// The bin of the key at `position`.
    #[inline]
    pub(super) fn bin(&mut self, position: u64) -> Result<u64> {
        let Block {
            start,
            values,
            keys,
        } = &mut self.chunk;
        if position.wrapping_sub(*start) >= values.len() as u64 {
            *start = position;
            self.keys.fill(position, block_len(self.keys, CHUNK), keys);
            self.function.candidates(position, keys, values)?;
        }
        Ok(values[(position - *start) as usize])
    }
}
