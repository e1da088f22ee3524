//! Multilevel hashing (Broder and Karlin): a key that finds its bin taken tries the next row.
//!
//! A trial's maximum load is the number of rows that it used.

use super::{Measurement, Prediction, Result, Rule, Sizes, Trial};
use crate::{
    experiment::{Law, counters::Bits, trial::FurtherChoice},
    theory,
};

/// Under random hashing, about ln(bins) rows are neither empty nor full at any time.
const MAX_OPEN_ROWS: usize = 256;

pub(super) struct Rows;

/// A row that still has room. Full rows reject every key, so they are dropped.
struct OpenRow<'a> {
    index: usize,
    /// The first row's bins come with the block.
    function: Option<FurtherChoice<'a>>,
    taken: Bits,
}

impl Rule for Rows {
    fn run(&self, trial: &Trial) -> Result<Measurement> {
        let (keys, bins) = (trial.sizes.keys(), trial.sizes.bins());
        let new_row = |index: usize| -> Result<OpenRow> {
            let function = (index > 0).then(|| trial.further_choice(index as u64));
            Ok(OpenRow {
                index,
                function: function.transpose()?,
                taken: Bits::new(bins, keys)?,
            })
        };
        let mut open: Vec<OpenRow> = Vec::new();
        let mut stored: Vec<u64> = Vec::new();
        trial.for_each_block(|block| {
            for (key, &first_bin) in block.values.iter().enumerate() {
                for depth in 0.. {
                    if depth == MAX_OPEN_ROWS {
                        return Err(trial.too_many_probes(stored.len() as u64));
                    }
                    if depth == open.len() {
                        open.push(new_row(stored.len())?);
                        stored.push(0);
                    }
                    let row = &mut open[depth];
                    let bin = match &mut row.function {
                        Some(function) => function.bin(block.start + key as u64)?,
                        None => {
                            row.taken.prefetch_ahead(&block.values, key);
                            first_bin
                        }
                    };
                    if row.taken.take(bin) {
                        stored[row.index] += 1;
                        if stored[row.index] == bins {
                            open.remove(depth);
                        }
                        break;
                    }
                }
            }
            Ok(())
        })?;
        let probes = (1u64..)
            .zip(&stored)
            .map(|(row, &keys)| row.saturating_mul(keys));
        Ok(Measurement {
            max_load: stored.len() as u64,
            cost: probes.fold(0, u64::saturating_add),
            histogram: (0..).zip(stored).collect(),
            ..Measurement::default()
        })
    }

    fn predict(&self, sizes: Sizes, prediction: &mut Prediction) {
        if let Ok(law) = theory::rows_law(sizes) {
            let last_row = theory::max_load_from_law(&law, sizes.keys());
            prediction.loads = Some(Law::new(&law, 0));
            prediction.max_load = Some(Law::new(&last_row, 1));
            prediction.mean_probes = Some(law.mean() + 1.0);
        }
    }

    fn counts_rows(&self) -> bool {
        true
    }

    fn memory(&self, sizes: Sizes, function_bytes: u64) -> u64 {
        let open_rows = sizes.least_max_load().min(32) + 6;
        let counts = 48 * sizes.least_max_load();
        open_rows * (Bits::memory(sizes.bins(), sizes.keys()) + function_bytes) + counts
    }
}
