//! Linear probing: a key walks from its bin to the next free one, wrapping at the end.
//!
//! Every load is 0 or 1, so what matters is the probes: those that placed a key also find it.

use super::{Check, Measurement, Prediction, Result, Rule, Sizes, Trial};
use crate::{experiment::counters::Bits, theory};

pub(super) struct LinearProbing;

impl Rule for LinearProbing {
    fn run(&self, trial: &Trial) -> Result<Measurement> {
        let (keys, bins) = (trial.sizes.keys(), trial.sizes.bins());
        let mut table = Occupancy::new(bins, keys)?;
        let (mut all_probes, mut max_probes) = (0u64, 0);
        trial.for_each_block(|block| {
            for (key, &home) in block.values.iter().enumerate() {
                table.taken.prefetch_ahead(&block.values, key);
                let bin = table.next_free(home).or_else(|| table.next_free(0));
                let bin = bin.expect("there are no more keys than bins");
                table.take(bin);
                let probes = 1 + if bin < home { bin + bins } else { bin } - home;
                all_probes = all_probes.saturating_add(probes);
                max_probes = probes.max(max_probes);
            }
            Ok(())
        })?;
        Ok(Measurement {
            cost: all_probes,
            max_probes: Some(max_probes),
            ..Measurement::of_loads([(0, bins - keys), (1, keys)].into())
        })
    }

    fn predict(&self, sizes: Sizes, prediction: &mut Prediction) {
        prediction.mean_probes = theory::linear_probing_probes(sizes);
    }

    fn check(&self, sizes: Sizes) -> Check {
        if sizes.keys() > sizes.bins() {
            return Err(format!(
                "holds one key in a bin, so {0} keys do not fit in {1}; use at least {0} bins",
                sizes.keys(),
                sizes.bins()
            ));
        }
        Ok(())
    }

    fn memory(&self, sizes: Sizes, function_bytes: u64) -> u64 {
        Bits::memory(sizes.bins(), sizes.keys()) / 32 * 33 + function_bytes
    }
}

/// A tree of bits that finds the end of a run in logarithmic time. Walking would take quadratic
/// time under a weak function.
struct Occupancy {
    len: u64,
    taken: Bits,
    /// Which words of `taken` are full, if it has several.
    full_words: Option<Box<Occupancy>>,
}

impl Occupancy {
    fn new(len: u64, keys: u64) -> Result<Self> {
        let full_words = (len > 64).then(|| Self::new(len.div_ceil(64), keys / 64).map(Box::new));
        Ok(Self {
            len,
            taken: Bits::new(len, keys)?,
            full_words: full_words.transpose()?,
        })
    }

    fn next_free(&self, from: u64) -> Option<u64> {
        if from >= self.len {
            return None;
        }
        let free = match !self.taken.word(from) >> (from % 64) {
            0 => {
                let start = 64 * self.full_words.as_ref()?.next_free(from / 64 + 1)?;
                start + u64::from(self.taken.word(start).trailing_ones())
            }
            free => from + u64::from(free.trailing_zeros()),
        };
        (free < self.len).then_some(free)
    }

    fn take(&mut self, bit: u64) {
        self.taken.take(bit);
        if let Some(full_words) = &mut self.full_words
            && self.taken.word(bit) == u64::MAX
        {
            full_words.take(bit / 64);
        }
    }
}
