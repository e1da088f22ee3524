//! When two keys first share a bin.

use libm::{expm1, log1p};
use num_bigint::BigUint;

use super::numeric::{deviance, least_passing, nearest_fraction, ramanujan_q, stirling_error};
use super::sizes::{Sizes, TheoryError, require_bins, require_probability};

/// Up to here the factors are summed one by one; beyond, Stirling's series is as precise.
const MAX_SUMMED_KEYS: u64 = 1000;
/// The exact product takes time quadratic in the number of keys.
const MAX_EXACT_KEYS: u64 = 10_000;
/// Floats are not trusted to order two probabilities that are relatively closer than this.
const NEAR_TIE: f64 = 1e-12;

/// The exact probability that some two keys share a bin.
pub fn collision_probability(sizes: Sizes) -> f64 {
    probability_of(sizes.keys(), sizes.bins())
}

/// The most keys whose [`collision_probability`] is at most `probability`.
///
/// Up to 10,000 keys, near-ties are settled in big integers, and a probability that rounds to
/// `probability` counts as equal to it: two keys in a million bins meet `1e-6`.
///
/// Fails if there are no bins, or unless 0 ≤ `probability` < 1.
pub fn most_keys_without_collision(bins: u64, probability: f64) -> Result<u64, TheoryError> {
    require_bins(bins)?;
    require_probability(probability)?;
    let is_too_many = |keys| {
        let estimate = probability_of(keys, bins);
        if keys <= MAX_EXACT_KEYS && (estimate - probability).abs() <= NEAR_TIE * probability {
            nearest_probability(keys, bins) > probability
        } else {
            estimate > probability
        }
    };
    Ok(least_passing(1, bins, |keys| is_too_many(keys + 1)))
}

/// The exact expected number of keys up to and including the first that lands in a taken bin.
///
/// Fails if there are no bins.
pub fn expected_keys_to_first_collision(bins: u64) -> Result<f64, TheoryError> {
    require_bins(bins)?;
    Ok(ramanujan_q(bins, bins))
}

fn probability_of(keys: u64, bins: u64) -> f64 {
    let (n, m) = (keys as f64, bins as f64);
    if keys <= 1 {
        0.0
    } else if keys <= bins.min(MAX_SUMMED_KEYS) {
        -expm1((1..keys).map(|taken| log1p(-(taken as f64) / m)).sum())
    } else if keys > bins / 2 {
        // A collision is certain, or is missed with probability below e^−250.
        1.0
    } else {
        let stirling = stirling_error(m) - stirling_error(m - n) - 0.5 * log1p(-n / m);
        -expm1(stirling - deviance(m, -n))
    }
}

fn nearest_probability(keys: u64, bins: u64) -> f64 {
    let all = BigUint::from(bins).pow(keys as u32);
    let distinct: BigUint = (0..keys).map(|taken| bins.saturating_sub(taken)).product();
    nearest_fraction(&(&all - distinct), &all)
}
