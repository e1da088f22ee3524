//! How many keys it takes to leave no bin empty.

use libm::{ceil, exp, log, log1p, sqrt};

use super::sizes::{Sizes, TheoryError, require_bins};

/// Harmonic sums take this many terms one by one, and the rest by Euler–Maclaurin.
const SUMMED_TERMS: u64 = 4096;

/// The exact expected number of keys until every bin holds one: n·H_n.
///
/// Fails if there are no bins.
pub fn expected_keys_to_fill(bins: u64) -> Result<f64, TheoryError> {
    require_bins(bins)?;
    let partial_sum = |x: f64| log(x) + 1.0 / (2.0 * x) - 1.0 / (12.0 * x * x);
    Ok(bins as f64 * sum_to(bins, |x| 1.0 / x, partial_sum))
}

/// The exact standard deviation of the number of keys until every bin holds one.
///
/// Fails if there are no bins.
pub fn keys_to_fill_std_dev(bins: u64) -> Result<f64, TheoryError> {
    // The wait while i bins are empty is geometric, with variance (n/i)² − n/i.
    let mean = expected_keys_to_fill(bins)?;
    let partial_sum = |x: f64| -1.0 / x + 1.0 / (2.0 * x * x) - 1.0 / (6.0 * x * x * x);
    let n = bins as f64;
    Ok(sqrt(
        n * n * sum_to(bins, |x| 1.0 / (x * x), partial_sum) - mean,
    ))
}

/// An upper bound on the probability that some bin is still empty: bins·(1 − 1/bins)^keys, or 1
/// if that is less. It is at most e^−c after n·ln n + c·n keys.
pub fn empty_bin_bound(sizes: Sizes) -> f64 {
    if sizes.keys() < sizes.bins() {
        return 1.0;
    }
    let bins = sizes.bins() as f64;
    (bins * exp(sizes.keys() as f64 * log1p(-1.0 / bins))).min(1.0)
}

/// n·ln n + n, rounded up and at most `u64::MAX`: the keys that leave a bin empty with
/// probability at most 1/e.
pub fn textbook_keys_to_fill(bins: u64) -> u64 {
    ceil(bins as f64 * (log(bins as f64) + 1.0)) as u64
}

/// Σ term(i) over 1..=n, where `partial_sum` gives the long sums up to a constant.
fn sum_to(n: u64, term: impl Fn(f64) -> f64, partial_sum: impl Fn(f64) -> f64) -> f64 {
    let summed = n.min(SUMMED_TERMS);
    let head: f64 = (1..=summed).rev().map(|i| term(i as f64)).sum();
    head + (partial_sum(n as f64) - partial_sum(summed as f64))
}
