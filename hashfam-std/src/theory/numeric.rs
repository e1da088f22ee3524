//! Arithmetic that keeps its precision where the textbook formula would cancel.

use std::f64::consts::TAU;

use libm::{exp, lgamma, log, log1p, scalbn};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

/// ln n! minus Stirling's ln(√(2πn)·(n/e)^n), for n ≥ 1.
pub(super) fn stirling_error(n: f64) -> f64 {
    if n < 32.0 {
        return lgamma(n + 1.0) - (n * log(n) - n + 0.5 * log(TAU * n));
    }
    let y = 1.0 / (n * n);
    (1.0 / 12.0 - y * (1.0 / 360.0 - y * (1.0 / 1260.0 - y / 1680.0))) / n
}

/// x − ln(1 + x), for x > −1.
pub(super) fn log1p_gap(x: f64) -> f64 {
    if x.abs() > 0.1 {
        return x - log1p(x);
    }
    x * x
        * (2..20)
            .rev()
            .fold(0.0, |rest, i| 1.0 / f64::from(i) - x * rest)
}

/// x·ln(x/mean) − excess at x = mean + excess: the exponent of a Poisson deviation.
pub(crate) fn deviance(mean: f64, excess: f64) -> f64 {
    let relative = excess / mean;
    if relative <= -1.0 {
        mean
    } else if relative.abs() > 0.1 {
        (mean + excess) * log1p(relative) - excess
    } else {
        excess * relative - (mean + excess) * log1p_gap(relative)
    }
}

/// ln C(n, k) minus its leading term n·H(k/n), for 0 < k < n.
pub(super) fn ln_choose_correction(n: u64, k: u64) -> f64 {
    let (rest, n, k) = ((n - k) as f64, n as f64, k as f64);
    stirling_error(n) - stirling_error(k) - stirling_error(rest) + 0.5 * log(n / (TAU * k * rest))
}

/// ln C(n, k), for k ≤ n.
pub(crate) fn ln_choose(n: u64, k: u64) -> f64 {
    let k = k.min(n - k);
    if k == 0 {
        return 0.0;
    }
    let share = k as f64 / n as f64;
    ln_choose_correction(n, k) - k as f64 * log(share) - (n - k) as f64 * log1p(-share)
}

/// Knuth's Q₀(m, n) = 1 + n/m + n(n−1)/m² + …, for n ≤ m.
///
/// The series needs about 9√m terms, so this takes the equal ∫ e^−x·(1 + x/m)^n dx instead. In
/// ln x the integrand is smooth and vanishes at both ends, where the trapezoid rule converges
/// geometrically.
pub(super) fn ramanujan_q(m: u64, n: u64) -> f64 {
    const POINTS_PER_UNIT: i32 = 16;
    let (free, m) = ((m - n) as f64, m as f64);
    let step = 1.0 / f64::from(POINTS_PER_UNIT);
    (-40 * POINTS_PER_UNIT..26 * POINTS_PER_UNIT)
        .map(|point| exp(f64::from(point) * step))
        .map(|x| step * x * exp(-free * log1p(x / m) - m * log1p_gap(x / m)))
        .sum()
}

/// The float nearest to `part / whole`, for `part ≤ whole`.
pub(super) fn nearest_fraction(part: &BigUint, whole: &BigUint) -> f64 {
    let shift = whole.bits() - part.bits() + 64;
    let scaled = part << shift;
    let quotient = &scaled / whole;
    // The lowest bit records a remainder, so that a value just past a tie rounds up.
    let inexact = !(scaled - &quotient * whole).is_zero();
    let quotient = quotient
        .to_u128()
        .expect("the quotient has at most 65 bits");
    scalbn((quotient | u128::from(inexact)) as f64, -(shift as i32))
}

/// The least value in `low..=high` that passes, given that `high` and all above the least do.
pub(crate) fn least_passing(mut low: u64, mut high: u64, passes: impl Fn(u64) -> bool) -> u64 {
    while low < high {
        let middle = low + (high - low) / 2;
        if passes(middle) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    low
}
