//! The load of one bin under one choice, and the union bound over all bins.

use libm::{exp, log, log1p};

use super::distribution::{Accuracy, Distribution};
use super::numeric::{deviance, least_passing, ln_choose_correction};
use super::sizes::{Sizes, TheoryError, require_probability};

/// The exact law of one bin's load under one choice: Binomial(keys, 1/bins).
pub fn load_law(sizes: Sizes) -> Distribution {
    if sizes.bins() == 1 {
        return Distribution::new(sizes.keys(), vec![1.0], Accuracy::Exact);
    }
    Distribution::from_ratios(sizes.keys() / sizes.bins(), |load| next_ratio(sizes, load))
}

/// An upper bound on Pr[maximum load ≥ `load`] under one choice: the number of bins times the
/// exact binomial tail, or 1 if that is less.
pub fn union_bound(sizes: Sizes, load: u64) -> f64 {
    exp(ln_union_bound(sizes, load))
}

/// The least load whose [`union_bound`] is at most `failure`. Except with that probability,
/// every bin holds *fewer* keys than this.
///
/// Fails unless 0 ≤ `failure` < 1.
pub fn union_bound_load(sizes: Sizes, failure: f64) -> Result<u64, TheoryError> {
    require_probability(failure)?;
    let (low, high) = (sizes.least_max_load(), sizes.keys().saturating_add(1));
    // A bound that underflows must not pass for 0.
    let passes = |load| match failure {
        0.0 => load > sizes.keys(),
        _ => union_bound(sizes, load) <= failure,
    };
    Ok(least_passing(low, high, passes))
}

fn ln_union_bound(sizes: Sizes, load: u64) -> f64 {
    if load <= sizes.least_max_load() {
        return 0.0;
    }
    if load > sizes.keys() {
        return f64::NEG_INFINITY;
    }
    // Above the mean the terms only fall, so the tail is summed relative to its first.
    let (mut sum, mut term) = (1.0, 1.0);
    for next in load..sizes.keys() {
        term *= next_ratio(sizes, next);
        sum += term;
        if term < 1e-20 {
            break;
        }
    }
    (ln_probability(sizes, load) + log(sum * sizes.bins() as f64)).min(0.0)
}

/// Pr[load + 1] / Pr[load], for at least two bins.
fn next_ratio(sizes: Sizes, load: u64) -> f64 {
    (sizes.keys() - load) as f64 / ((load + 1) as f64 * (sizes.bins() - 1) as f64)
}

/// ln Pr[load] for 0 < load ≤ keys, in a form where no large terms cancel.
fn ln_probability(sizes: Sizes, load: u64) -> f64 {
    let (keys, mean) = (sizes.keys() as f64, sizes.mean_load());
    if load == sizes.keys() {
        return -keys * log1p((sizes.bins() - 1) as f64);
    }
    let excess = load as f64 - mean;
    ln_choose_correction(sizes.keys(), load)
        - deviance(mean, excess)
        - deviance(keys - mean, -excess)
}
