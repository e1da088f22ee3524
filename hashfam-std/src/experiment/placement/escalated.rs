//! Escalated choices: a key probes on until it has seen a load below ⌈probes/T⌉.

use super::{Check, Loads, Measurement, Prediction, Result, Rule, Sizes, Trial};
use crate::theory;

const MAX_PERIOD: u32 = 64;
/// Random hashing never takes a key to a load this far above the mean.
const LOADS_ABOVE_MEAN: u64 = 64;
/// Bounds the functions that a trial holds at once.
const MAX_FUNCTIONS: u64 = 1 << 20;

pub(super) struct Escalated(pub(super) u32);

impl Escalated {
    fn most_probes(&self, sizes: Sizes) -> u64 {
        (u64::from(self.0) * (sizes.least_max_load() + LOADS_ABOVE_MEAN)).min(MAX_FUNCTIONS)
    }
}

impl Rule for Escalated {
    fn run(&self, trial: &Trial) -> Result<Measurement> {
        let (period, most_probes) = (u64::from(self.0), self.most_probes(trial.sizes));
        let mut further = Vec::new();
        let mut floor = Floor {
            load: 0,
            bins: trial.sizes.bins(),
        };
        let mut all_probes = 0u64;
        Loads::with(trial.sizes, |loads| {
            trial.for_each_block(|block| {
                let mut next_position = block.start;
                loads.place(&block.values, 1, |loads, first| {
                    let position = next_position;
                    next_position += 1;
                    floor.update(loads);
                    let (mut best, mut probes) = (first[0], 1);
                    // No probe can improve on the floor, so those after it need only be counted.
                    while loads.get(best) > floor.load && probes <= period * loads.get(best) {
                        if probes == most_probes {
                            return Err(trial.too_many_probes(probes));
                        }
                        if further.len() < probes as usize {
                            further.push(trial.further_choice(probes)?);
                        }
                        let bin = further[probes as usize - 1].bin(position)?;
                        best = loads.least(best, &[bin]);
                        probes += 1;
                    }
                    let load = loads.get(best);
                    floor.bins -= u64::from(load == floor.load);
                    all_probes = all_probes.saturating_add(probes.max(period * load + 1));
                    Ok(best)
                })
            })?;
            Ok(Measurement {
                cost: all_probes,
                ..Measurement::of_loads(loads.histogram())
            })
        })
    }

    fn predict(&self, sizes: Sizes, prediction: &mut Prediction) {
        prediction.set_loads(theory::escalated_law(sizes, self.0).ok(), sizes);
    }

    fn check(&self, _: Sizes) -> Check {
        if !(1..=MAX_PERIOD).contains(&self.0) {
            return Err(format!("is out of range; use a T from 1 to {MAX_PERIOD}"));
        }
        Ok(())
    }

    fn memory(&self, sizes: Sizes, function_bytes: u64) -> u64 {
        // Random probes miss a given bin 32 times per bin with probability e^−32.
        let functions = self.most_probes(sizes).min(32 * sizes.bins());
        Loads::memory(sizes) + functions * function_bytes
    }
}

/// The lowest load, and how many bins have it.
struct Floor {
    load: u64,
    bins: u64,
}

impl Floor {
    /// The floor rises once per key in every bin, which pays for the scan.
    fn update(&mut self, loads: &Loads) {
        if self.bins == 0 {
            self.load += 1;
            loads.for_each(|_, load| self.bins += u64::from(load == self.load));
        }
    }
}
