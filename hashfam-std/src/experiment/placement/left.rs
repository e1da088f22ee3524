//! Always go left (Vöcking): greedy choice among one bin from each of D groups.

use hashfam_core::Spread;

use super::{
    Check, Measurement, Prediction, Result, Rule, Sizes, Trial, check_choices, greedy::Greedy,
};
use crate::theory;

pub(super) struct Left(pub(super) u32);

impl Rule for Left {
    fn run(&self, trial: &Trial) -> Result<Measurement> {
        // Candidates come in the order of their groups, so ties to the first go left.
        Greedy(self.0).run(trial)
    }

    fn predict(&self, sizes: Sizes, prediction: &mut Prediction) {
        if self.0 == 1 {
            return prediction.set_one_choice(sizes);
        }
        prediction.set_loads(theory::left_law(sizes, self.0).ok(), sizes);
        prediction.growth = theory::left_growth(sizes.bins(), self.0);
    }

    fn choices(&self) -> (u32, Spread) {
        (self.0, Spread::Groups)
    }

    fn probes(&self) -> Option<u32> {
        Some(self.0)
    }

    fn certified_multiple(&self) -> Option<u64> {
        Some(1)
    }

    fn check(&self, sizes: Sizes) -> Check {
        check_choices(self.0)?;
        if sizes.bins() < self.0.into() {
            return Err(format!(
                "needs a bin in each group; use at least {} bins, or fewer groups",
                self.0
            ));
        }
        Ok(())
    }
}
