//! The bounds and growth rates that textbooks quote.

use libm::{log, pow};

use super::numeric::least_passing;
use super::sizes::{Sizes, TheoryError, require_choices};

/// The least k ≥ 3 with (e/k)^k ≤ 1/(4n). With n keys in n bins and one choice, some bin
/// reaches this load with probability at most 1/4.
pub fn textbook_load(n: u64) -> u64 {
    // (e/64)^64 is far below 1/2^66.
    least_passing(3, 64, |k| {
        k as f64 * (log(k as f64) - 1.0) >= log(4.0 * n as f64)
    })
}

/// ln n / ln ln n, the leading term of the maximum load of n keys in n bins under one choice.
/// `None` for n < 3.
pub fn one_choice_growth(n: u64) -> Option<f64> {
    Some(log(n as f64) / ln_ln(n)?)
}

/// ln ln n / ln D, the leading term of the maximum load of n keys in n bins under D greedy
/// choices. `None` for n < 3 or D < 2.
pub fn greedy_growth(n: u64, choices: u32) -> Option<f64> {
    ln_ln(n)
        .filter(|_| choices >= 2)
        .map(|top| top / log(f64::from(choices)))
}

/// Vöcking's ln ln n / (D·ln φ_D), the leading term under always-go-left, where φ_D is the growth
/// rate of the Fibonacci numbers of order D. `None` for n < 3 or D < 2.
pub fn left_growth(n: u64, choices: u32) -> Option<f64> {
    let top = ln_ln(n).filter(|_| choices >= 2)?;
    let choices = f64::from(choices);
    // φ = 2 − φ^−D, and from 2 each round at least halves the error.
    let phi = (0..64).fold(2.0, |phi, _| 2.0 - pow(phi, -choices));
    Some(top / (choices * log(phi)))
}

fn ln_ln(n: u64) -> Option<f64> {
    (n >= 3).then(|| log(log(n as f64)))
}

/// One step of [`layered_induction`].
///
/// ```
/// use hashfam_std::theory::{Sizes, layered_induction};
///
/// let steps = layered_induction(Sizes::new(1000, 1000)?, 2)?;
/// assert_eq!((steps[1].load, steps[1].fraction), (5, 0.125));
/// # Ok::<(), hashfam_std::theory::TheoryError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct InductionStep {
    /// The load i.
    pub load: u64,
    /// β_i, the bound on the fraction of bins with load at least i.
    pub fraction: f64,
}

/// The layered-induction bounds for D greedy choices, up to the first that is below one bin.
///
/// With as many keys as bins they are β_4 = 1/4 and β_(i+1) = 2·β_i^D. With λ keys per bin the
/// factor is 2λ, and they start from the counting bound λ/i once that is small enough to halve.
/// A step holds with high probability while β_i·bins is large beside ln bins; the last few steps
/// are only a guide.
///
/// Fails with fewer than 2 choices or more than 2^24 keys per bin.
pub fn layered_induction(sizes: Sizes, choices: u32) -> Result<Vec<InductionStep>, TheoryError> {
    require_choices(choices, 2, u32::MAX)?;
    sizes.require_keys_per_bin(1 << 24)?;
    let (mean, choices) = (sizes.mean_load(), f64::from(choices));
    let small_enough = pow(4.0 * mean, -1.0 / (choices - 1.0)).min(0.25);
    let load = (mean / small_enough).ceil().max(1.0);
    let first = InductionStep {
        load: load as u64,
        fraction: mean / load,
    };
    let steps = std::iter::successors(Some(first), |step| {
        (step.fraction * sizes.bins() as f64 >= 1.0).then(|| InductionStep {
            load: step.load + 1,
            fraction: 2.0 * mean * pow(step.fraction, choices),
        })
    });
    Ok(steps.collect())
}
