//! The least loaded of D bins, drawn with replacement (Azar, Broder, Karlin and Upfal).

use hashfam_core::Spread;

use super::{Check, Loads, Measurement, Prediction, Result, Rule, Sizes, Trial, check_choices};
use crate::theory;

pub(super) struct Greedy(pub(super) u32);

impl Rule for Greedy {
    fn run(&self, trial: &Trial) -> Result<Measurement> {
        Loads::with(trial.sizes, |loads| {
            let least = |loads: &Loads, bins: &[u64]| Ok(loads.least(bins[0], &bins[1..]));
            // The usual numbers of choices get loops of their own.
            trial.for_each_block(|block| match self.0 {
                1 => loads.place(&block.values, 1, |_, bins| Ok(bins[0])),
                2 => loads.place(&block.values, 2, |loads, bins| {
                    Ok(loads.least(bins[0], &[bins[1]]))
                }),
                choices => loads.place(&block.values, choices as usize, least),
            })?;
            Ok(Measurement::of_loads(loads.histogram()))
        })
    }

    fn predict(&self, sizes: Sizes, prediction: &mut Prediction) {
        if self.0 == 1 {
            return prediction.set_one_choice(sizes);
        }
        prediction.set_loads(theory::greedy_law(sizes, self.0).ok(), sizes);
        prediction.growth = theory::greedy_growth(sizes.bins(), self.0);
        let mut steps = theory::layered_induction(sizes, self.0).unwrap_or_default();
        // Under heavy loads the induction starts above the number of keys, and says nothing.
        steps.retain(|step| step.load <= sizes.keys());
        prediction.induction = steps;
    }

    fn choices(&self) -> (u32, Spread) {
        (self.0, Spread::Anywhere)
    }

    fn probes(&self) -> Option<u32> {
        Some(self.0)
    }

    fn certified_multiple(&self) -> Option<u64> {
        Some(1)
    }

    fn check(&self, _: Sizes) -> Check {
        check_choices(self.0)
    }
}
