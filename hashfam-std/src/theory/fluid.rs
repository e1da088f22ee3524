//! Load laws of placements with several choices, in the limit of many bins.
//!
//! Time is keys per bin, and s_i is the fraction of bins with load at least i. Each placement
//! gives the rate at which s_i grows, and one integrator serves them all.

use libm::log;

use super::binomial::load_law;
use super::distribution::{Accuracy, Distribution};
use super::sizes::{Sizes, TheoryError, require_choices};

/// The equations grow stiffer with the number of choices.
const MAX_CHOICES: u32 = 64;
/// Loads further than this above the mean are negligible: tails fall doubly exponentially.
const LEVELS_ABOVE_MEAN: usize = 10;
/// A shape has settled once the memory of the empty table has decayed by e to this power.
const SETTLED_EXPONENT: f64 = 30.0;

/// The law of a bin's load when each key takes the least loaded of `choices` bins, as the
/// number of bins grows: s_i′ = s_(i−1)^D − s_i^D. One choice gives [`load_law`].
///
/// Fails unless there are 1 to 64 choices.
pub fn greedy_law(sizes: Sizes, choices: u32) -> Result<Distribution, TheoryError> {
    require_choices(choices, 1, MAX_CHOICES)?;
    if choices == 1 {
        return Ok(load_law(sizes));
    }
    Ok(
        Fluid::with_choices(choices, 1).solve(sizes, |tails, rates| {
            let mut below = 1.0;
            for (tail, rate) in tails.iter().zip(rates).skip(1) {
                let all_reach = power(*tail, choices);
                *rate = below - all_reach;
                below = all_reach;
            }
        }),
    )
}

/// The law of a bin's load under always-go-left with `choices` equal groups, as the number of
/// bins grows. One choice gives [`load_law`].
///
/// Fails unless there are 1 to 64 choices.
pub fn left_law(sizes: Sizes, choices: u32) -> Result<Distribution, TheoryError> {
    require_choices(choices, 1, MAX_CHOICES)?;
    if choices == 1 {
        return Ok(load_law(sizes));
    }
    let groups = choices as usize;
    Ok(
        Fluid::with_choices(choices, groups).solve(sizes, |tails, rates| {
            // A bin with load i − 1 wins if those to its left have at least i, and those to its
            // right at least i − 1.
            let levels = tails.chunks(groups).zip(tails.chunks(groups).skip(1));
            for ((below, level), rates) in levels.zip(rates.chunks_mut(groups).skip(1)) {
                let mut left = f64::from(choices);
                for group in 0..groups {
                    rates[group] = left * (below[group] - level[group]);
                    left *= level[group];
                }
                let mut right = 1.0;
                for group in (0..groups).rev() {
                    rates[group] *= right;
                    right *= below[group];
                }
            }
        }),
    )
}

/// The law of a bin's load when each key takes its own bin or, if that is less loaded, the bin
/// that the key before it drew, as the number of bins grows.
pub fn previous_law(sizes: Sizes) -> Distribution {
    // A bin far behind gains two keys at each draw, so it lags with exponent (1 − ln 2)/2.
    let settled = (SETTLED_EXPONENT / ((1.0 - log(2.0)) / 2.0)) as u64;
    let fluid = Fluid {
        groups: 1,
        stiffness: 2.0,
        settled,
    };
    fluid.solve(sizes, |tails, rates| {
        // The remembered bin's load is a fast Markov chain; these are its stationary tails.
        let mut remembered = 1.0;
        for (pair, rate) in tails.windows(2).zip(&mut rates[1..]) {
            let own_bin_wins = (pair[0] - pair[1]) * remembered;
            let next = pair[1] + own_bin_wins;
            *rate = own_bin_wins + (remembered - next) * pair[1];
            remembered = next;
        }
    })
}

/// The law of a bin's load, as the number of bins grows, when a key stops after probe j once
/// it has seen a load below ⌈j/`period`⌉, and takes the least loaded bin that it saw.
///
/// Probes grow with the load, so the shape never settles. Fails unless the period is 1 to 64
/// and there are at most min(16, 64/period) keys per bin.
pub fn escalated_law(sizes: Sizes, period: u32) -> Result<Distribution, TheoryError> {
    require_choices(period, 1, MAX_CHOICES)?;
    sizes.require_keys_per_bin(u64::from(MAX_CHOICES / period).min(16))?;
    let stiffness = (sizes.mean_load() + 1.0) * f64::from(period) + 1.0;
    let fluid = Fluid {
        groups: 1,
        stiffness,
        settled: u64::MAX,
    };
    Ok(fluid.solve(sizes, |tails, rates| {
        // A key lands on load i or more if its first i·period + 1 probes all see that much,
        // and no later probe sees less.
        let (mut later_probes, mut lands_higher) = (0.0, 0.0);
        for level in (0..tails.len()).rev() {
            let (tail, probes) = (tails[level], level as u32 * period);
            let lands = power(tail, probes + 1) - (1.0 - tail) * later_probes;
            if let Some(rate) = rates.get_mut(level + 1) {
                *rate = lands - lands_higher;
            }
            lands_higher = lands;
            let mut goes_on = power(tail, probes.saturating_sub(period));
            for _ in 0..period {
                goes_on *= tail;
                later_probes += goes_on;
            }
        }
    }))
}

/// A system whose state holds s_i for each level i and, within a level, each group of bins.
struct Fluid {
    groups: usize,
    /// The fastest relative rate of change, which sets the step.
    stiffness: f64,
    /// From this time on, one more key per bin only shifts the law by one.
    settled: u64,
}

impl Fluid {
    fn with_choices(choices: u32, groups: usize) -> Self {
        // A bin far behind gains keys at rate D, so it lags with exponent D − 1 − ln D.
        let choices = f64::from(choices);
        let settled = 4 + (SETTLED_EXPONENT / (choices - 1.0 - log(choices))) as u64;
        Self {
            groups,
            stiffness: choices,
            settled,
        }
    }

    /// `rates` writes the derivative of every level but the zeroth.
    fn solve(&self, sizes: Sizes, rates: impl Fn(&[f64], &mut [f64])) -> Distribution {
        let skipped = (sizes.keys() / sizes.bins()).saturating_sub(self.settled);
        let time = (sizes.keys() - skipped * sizes.bins()) as f64 / sizes.bins() as f64;
        let mut state = vec![0.0; (time as usize + 1 + LEVELS_ABOVE_MEAN) * self.groups];
        state[..self.groups].fill(1.0);
        let steps = ((24.0 * time * self.stiffness) as u32).max(512);
        runge_kutta(&mut state, time / f64::from(steps), steps, rates);

        let exceeding = state.chunks(self.groups).skip(1).map(|level| {
            let tail = level.iter().sum::<f64>() / self.groups as f64;
            // Rounding stalls a tail just short of 1, which would read as a few lagging bins.
            if tail > 1.0 - 1e-13 { 1.0 } else { tail }
        });
        Distribution::from_tails(skipped, exceeding, Accuracy::Approximate)
    }
}

/// The classical fourth-order method.
fn runge_kutta(state: &mut [f64], step: f64, steps: u32, rates: impl Fn(&[f64], &mut [f64])) {
    let mut probe = state.to_vec();
    let mut slope = vec![0.0; state.len()];
    let mut change = slope.clone();
    for _ in 0..steps {
        probe.copy_from_slice(state);
        for (weight, next_offset) in [(1.0, 0.5), (2.0, 0.5), (2.0, 1.0), (1.0, 0.0)] {
            rates(&probe, &mut slope);
            for index in 0..state.len() {
                change[index] += weight * slope[index];
                probe[index] = state[index] + next_offset * step * slope[index];
            }
        }
        for (value, change) in state.iter_mut().zip(&mut change) {
            *value += step / 6.0 * std::mem::take(change);
        }
    }
}

/// Unlike `f64::powi`, this rounds alike on every platform.
fn power(mut base: f64, mut exponent: u32) -> f64 {
    let mut result = 1.0;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result *= base;
        }
        base *= base;
        exponent /= 2;
    }
    result
}
