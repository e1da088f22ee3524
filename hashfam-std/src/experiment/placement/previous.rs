//! Two choices from one hash per key: its own bin, and the one that the key before it drew.

use super::{Loads, Measurement, Prediction, Result, Rule, Sizes, Trial};
use crate::theory;

pub(super) struct Previous;

impl Rule for Previous {
    fn run(&self, trial: &Trial) -> Result<Measurement> {
        Loads::with(trial.sizes, |loads| {
            let mut drawn_before = None;
            trial.for_each_block(|block| {
                loads.place(&block.values, 1, |loads, bins| {
                    let other = drawn_before.replace(bins[0]);
                    Ok(loads.least(bins[0], other.as_slice()))
                })
            })?;
            Ok(Measurement::of_loads(loads.histogram()))
        })
    }

    fn predict(&self, sizes: Sizes, prediction: &mut Prediction) {
        prediction.set_loads(Some(theory::previous_law(sizes)), sizes);
    }

    fn probes(&self) -> Option<u32> {
        Some(2)
    }

    /// Each key that draws a bin brings it at most itself and the next key.
    fn certified_multiple(&self) -> Option<u64> {
        Some(2)
    }
}
