//! The law of the fullest bin's load.

use std::f64::consts::TAU;

use libm::{atan2, cos, expm1, hypot, log1p, pow, sincos, sqrt};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::binomial::load_law;
use super::distribution::{Accuracy, Distribution};
use super::numeric::nearest_fraction;
use super::sizes::Sizes;

/// Counting takes about keys³/6 big-integer products.
const MAX_COUNTED_KEYS: u64 = 100;
/// With more bins their loads are all but independent, and raising a float to that power would
/// magnify its rounding.
const MAX_INVERTED_BINS: u64 = 1 << 28;
/// Treating bins as independent is right to a relative error of about the tail itself, so it
/// takes over from inversion, whose error is absolute, at this probability.
const FAR_TAIL: f64 = 1e-4;
/// Enough for three bins, whose transform decays most slowly.
const MAX_FREQUENCIES: u64 = 256;
/// Inversion gathers wide laws into at least this many blocks per standard deviation.
const BLOCKS_PER_DEVIATION: f64 = 64.0;

/// The law of the maximum load under one choice.
///
/// It is exact for up to 100 keys, and for one or two bins. Otherwise it is a numerical
/// approximation. Where tested, its tails are within a relative 10^−4 of the truth.
pub fn max_load(sizes: Sizes) -> Distribution {
    if sizes.keys() <= MAX_COUNTED_KEYS {
        return counted(sizes);
    }
    let law = load_law(sizes);
    let (least, bins) = (sizes.least_max_load(), sizes.bins());
    let loads = least..*law.support().end();
    if bins <= 2 {
        // Only one bin can hold more than half of the keys, so the union bound is exact.
        let exceeding = loads.map(|load| bins as f64 * law.at_least(load + 1));
        return Distribution::from_tails(least, exceeding, Accuracy::Exact);
    }
    let inverted = (bins <= MAX_INVERTED_BINS).then(|| Inversion::new(sizes));
    let exceeding = loads.map(|load| {
        let independent = any_of(bins, law.at_least(load + 1));
        match &inverted {
            // Loads are negatively associated, so independence never overstates the tail.
            Some(inverted) if independent > FAR_TAIL => {
                independent.max(1.0 - inverted.at_most(load))
            }
            _ => independent,
        }
    });
    Distribution::from_tails(least, exceeding, Accuracy::Approximate)
}

/// The approximate law of the maximum load of `bins` bins whose loads each follow `law`.
///
/// It treats the loads as independent, except that the maximum is never below the mean. That is
/// good for many bins and rough for a few. With no bins the maximum is 0.
pub fn max_load_from_law(law: &Distribution, bins: u64) -> Distribution {
    if bins == 0 {
        return Distribution::new(0, vec![1.0], Accuracy::Approximate);
    }
    // The slack keeps a whole mean with rounding error from being rounded up.
    let least = (law.mean() * (1.0 - 1e-10)).ceil() as u64;
    let exceeding = (least..*law.support().end()).map(|load| any_of(bins, law.at_least(load + 1)));
    Distribution::from_tails(least, exceeding, Accuracy::Approximate)
}

/// The probability that any of `events` independent events happens.
fn any_of(events: u64, each: f64) -> f64 {
    -expm1(events as f64 * log1p(-each))
}

fn counted(sizes: Sizes) -> Distribution {
    let all = BigUint::from(sizes.bins()).pow(sizes.keys() as u32);
    let mut below = BigUint::zero();
    let probabilities = (sizes.least_max_load()..=sizes.keys()).map(|load| {
        let at_most = placements_within(sizes, load);
        let exactly = &at_most - &below;
        below = at_most;
        nearest_fraction(&exactly, &all)
    });
    Distribution::new(
        sizes.least_max_load(),
        probabilities.collect(),
        Accuracy::Exact,
    )
}

/// The number of placements in which no bin holds more than `cap` keys.
///
/// With m bins, the counts a_n have the exponential generating function (Σ_(j≤cap) x^j/j!)^m.
/// Differentiating it gives n·a_n = Σ_j (j·(m + 1) − n)·C(n, j)·a_(n−j).
fn placements_within(sizes: Sizes, cap: u64) -> BigUint {
    let mut counts = vec![BigInt::one()];
    for n in 1..=sizes.keys() {
        let count = if n <= cap {
            &counts[n as usize - 1] * sizes.bins()
        } else {
            let (mut sum, mut choose) = (BigInt::zero(), 1u128);
            for (j, earlier) in (1..=cap).zip(counts.iter().rev()) {
                choose = choose * u128::from(n - j + 1) / u128::from(j);
                let factor = i128::from(j) * (i128::from(sizes.bins()) + 1) - i128::from(n);
                sum += BigInt::from(choose) * factor * earlier;
            }
            sum / n
        };
        counts.push(count);
    }
    counts[sizes.keys() as usize].magnitude().clone()
}

/// Pr[maximum ≤ load] by Fourier inversion.
///
/// Loads are independent Poisson variables conditioned on summing to the number of keys. So the
/// probability is proportional to the mass that the Poisson law, cut off at `load` and convolved
/// once per bin, puts on that sum.
struct Inversion {
    first: u64,
    block: u64,
    /// Entry i is the mass when loads are below `first + i·block`.
    masses: Vec<f64>,
}

impl Inversion {
    fn new(sizes: Sizes) -> Self {
        let (mean, bins) = (sizes.mean_load(), sizes.bins() as f64);
        let poisson = Distribution::from_ratios(mean as u64, |load| mean / (load + 1) as f64);
        let (first, last) = poisson.support().into_inner();
        let block = ((sqrt(mean) / BLOCKS_PER_DEVIATION) as u64).max(1);
        // Sums that differ by the period are confused; eight deviations away they have no mass.
        let period = (8.0 * sqrt(sizes.keys() as f64)) as u64 + 32;
        let mut transform = vec![(0.0, 0.0); (period / 2).min(MAX_FREQUENCIES) as usize];

        let mut masses = vec![0.0];
        for start in (first..=last).step_by(block as usize) {
            let weight: f64 = (start..start + block)
                .map(|load| poisson.probability(load))
                .sum();
            let offset = start as f64 + (block - 1) as f64 / 2.0 - mean;
            let mut mass = 0.0;
            for (frequency, (real, imaginary)) in transform.iter_mut().enumerate() {
                let (sine, cosine) = sincos(TAU * frequency as f64 / period as f64 * offset);
                *real += weight * cosine;
                *imaginary += weight * sine;
                let with_conjugate = if frequency == 0 { 1.0 } else { 2.0 };
                let size = pow(hypot(*real, *imaginary), bins);
                mass += with_conjugate * size * cos(bins * atan2(*imaginary, *real));
            }
            masses.push(mass);
        }
        Self {
            first,
            block,
            masses,
        }
    }

    fn at_most(&self, load: u64) -> f64 {
        let last = self.masses.len() - 1;
        let mass = |index: u64| self.masses[last.min(index as usize)];
        let loads = load + 1 - self.first;
        let (index, within) = (
            loads / self.block,
            (loads % self.block) as f64 / self.block as f64,
        );
        ((1.0 - within) * mass(index) + within * mass(index + 1)) / self.masses[last]
    }
}
