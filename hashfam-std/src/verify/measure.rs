//! The exact distribution of the outputs on each set of keys, and its distance from uniform.

use libm::{exp2, log2, scalbn, sqrt};
use num_bigint::BigUint;
use rayon::prelude::*;

use super::Verification;
use super::outputs::Outputs;

/// How far from uniform some outputs are, in whole numbers. There are S seeds and r output bits.
#[derive(Clone, Copy, Debug, Default)]
struct Unevenness {
    /// The bias, times S.
    imbalance: u64,
    /// The statistical distance, times 2·S·2^r.
    deviation: u64,
    /// The probability of the likeliest outputs, times S.
    likeliest: u64,
}

impl Unevenness {
    /// `set` has a bit for each key.
    fn on(set: u32, outputs: &Outputs) -> Self {
        let keys = (0..outputs.keys).filter(|key| set >> key & 1 == 1);
        let shifts: Vec<u32> = keys.map(|key| key * outputs.bits).collect();
        let (bits, mask) = (outputs.bits, (1 << outputs.bits) - 1);
        let mut counts = vec![0i32; 1 << (outputs.set_size * bits)];
        for row in &outputs.rows {
            let parts = shifts.iter().map(|shift| row >> shift & mask);
            counts[parts.fold(0, |pattern, part| pattern << bits | part) as usize] += 1;
        }

        let (seeds, patterns) = (outputs.rows.len() as i64, counts.len() as i64);
        let deviations = counts
            .iter()
            .map(|&count| (i64::from(count) * patterns).abs_diff(seeds));
        let (deviation, likeliest) = (deviations.sum(), largest_magnitude(&counts));
        walsh_transform(&mut counts);
        Self {
            imbalance: largest_magnitude(&counts[1..]),
            deviation,
            likeliest,
        }
    }

    fn worst(self, other: Self) -> Self {
        Self {
            imbalance: self.imbalance.max(other.imbalance),
            deviation: self.deviation.max(other.deviation),
            likeliest: self.likeliest.max(other.likeliest),
        }
    }

    fn is_within_bounds(self, outputs: &Outputs) -> bool {
        let (seeds, r) = (outputs.rows.len(), outputs.set_size * outputs.bits);
        // Everything is scaled by 2^unit, which makes ε·S whole.
        let exponent = outputs.bias_bound.exponent();
        let unit = exponent.unsigned_abs();
        let scaled = |count: u64| BigUint::from(count) << unit;
        let allowed =
            (scaled(outputs.bias_bound.numerator()) * seeds) << unit >> (unit as i32 + exponent);
        scaled(self.imbalance) <= allowed
            && scaled(self.deviation).pow(2) <= allowed.pow(2) << (3 * r)
            && scaled(self.likeliest) << r <= scaled(seeds as u64) + (allowed << r)
    }
}

pub(super) fn measure(outputs: &Outputs) -> Verification {
    let sets = (0..1u32 << outputs.keys).filter(|set| set.count_ones() == outputs.set_size);
    let sets: Vec<u32> = sets.collect();
    let worst = (sets.par_iter())
        .map(|&set| Unevenness::on(set, outputs))
        .reduce(Unevenness::default, Unevenness::worst);

    let (seeds, output_bits) = (outputs.rows.len() as f64, outputs.set_size * outputs.bits);
    let (patterns, bound) = (exp2(output_bits.into()), outputs.bias_bound);
    let bias_bound = scalbn(bound.numerator() as f64, -bound.exponent());
    Verification {
        seeds: outputs.rows.len() as u64,
        key_sets: sets.len() as u64,
        output_bits,
        bias: worst.imbalance as f64 / seeds,
        bias_bound,
        distance: worst.deviation as f64 / (2.0 * seeds * patterns),
        distance_bound: sqrt(patterns) * bias_bound / 2.0,
        min_entropy: log2(seeds / worst.likeliest as f64),
        min_entropy_bound: log2(1.0 / (1.0 / patterns + bias_bound).min(1.0)),
        holds: worst.is_within_bounds(outputs),
    }
}

fn largest_magnitude(values: &[i32]) -> u64 {
    let magnitudes = values.iter().map(|value| value.unsigned_abs());
    magnitudes.max().unwrap_or(0).into()
}

/// Replaces entry S by the sum of all entries, with those negated whose index shares an odd
/// number of bits with S. The length is a power of two.
pub(crate) fn walsh_transform(values: &mut [i32]) {
    for half in (0..values.len().ilog2()).map(|bit| 1 << bit) {
        for block in values.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            for (low, high) in low.iter_mut().zip(high) {
                (*low, *high) = (*low + *high, *low - *high);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Subject, outputs::enumerate};
    use super::*;

    #[test]
    fn a_bound_that_is_exceeded_does_not_hold() {
        // A line is pairwise independent, but any four keys that XOR to zero give it away.
        let mut line = enumerate(Subject::poly(2, 3, 1)).unwrap();
        assert!(measure(&line).holds);
        line.set_size = 4;
        let found = measure(&line);
        assert_eq!(
            (found.bias, found.distance, found.min_entropy),
            (1.0, 0.5, 3.0)
        );
        assert!(!found.holds);

        // This bias is exactly its bound, so one seed fewer is too much.
        let mut tight = enumerate(Subject::delta(3, 3, 2, 5)).unwrap();
        assert!(measure(&tight).holds);
        tight.rows.pop();
        assert!(!measure(&tight).holds);
    }
}
