//! A probability law on the integers.

use std::ops::RangeInclusive;

/// Values less likely than this are dropped from both ends of a law.
const NEGLIGIBLE: f64 = 1e-60;

/// A probability law on the non-negative integers.
///
/// Values at either end whose probability is below 10^−60 are left out and read as 0.
///
/// ```
/// use hashfam_std::theory::{Sizes, max_load};
///
/// let law = max_load(Sizes::new(4, 4)?);
/// assert!(law.is_exact());
/// assert_eq!(law.support(), 1..=4);
/// assert_eq!(law.at_least(4), 1.0 / 64.0);
/// assert_eq!(law.mean(), 2.125);
/// # Ok::<(), hashfam_std::theory::TheoryError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Distribution {
    first: u64,
    probabilities: Vec<f64>,
    tails: Vec<f64>,
    accuracy: Accuracy,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Accuracy {
    Exact,
    Approximate,
}

impl Distribution {
    /// The probability of exactly `value`.
    pub fn probability(&self, value: u64) -> f64 {
        self.entry(&self.probabilities, value)
    }

    /// The probability of `value` or more. It is summed from the far end, so small tails keep
    /// their relative precision.
    pub fn at_least(&self, value: u64) -> f64 {
        if value <= self.first {
            1.0
        } else {
            self.entry(&self.tails, value)
        }
    }

    /// The expected value.
    pub fn mean(&self) -> f64 {
        self.first as f64 + self.tails[1..].iter().rev().sum::<f64>()
    }

    /// The values from the first to the last that is not negligible.
    pub fn support(&self) -> RangeInclusive<u64> {
        self.first..=self.first + (self.probabilities.len() as u64 - 1)
    }

    /// Whether this is the true law up to rounding, and not a limit or an approximation.
    pub fn is_exact(&self) -> bool {
        self.accuracy == Accuracy::Exact
    }

    fn entry(&self, table: &[f64], value: u64) -> f64 {
        let index = value
            .checked_sub(self.first)
            .and_then(|index| usize::try_from(index).ok());
        index
            .and_then(|index| table.get(index))
            .copied()
            .unwrap_or(0.0)
    }

    /// From the probabilities of `first`, `first + 1` and so on, which sum to 1.
    pub(super) fn new(first: u64, mut probabilities: Vec<f64>, accuracy: Accuracy) -> Self {
        let matters = |probability: &f64| *probability >= NEGLIGIBLE;
        probabilities.truncate(
            probabilities
                .iter()
                .rposition(matters)
                .map_or(1, |last| last + 1),
        );
        let skipped = probabilities.iter().position(matters).unwrap_or(0);
        probabilities.drain(..skipped);
        let mut tails = probabilities.clone();
        for index in (1..tails.len()).rev() {
            tails[index - 1] = (tails[index - 1] + tails[index]).min(1.0);
        }
        Self {
            first: first + skipped as u64,
            probabilities,
            tails,
            accuracy,
        }
    }

    /// From the probabilities of exceeding `first`, `first + 1` and so on. Numerical error
    /// that would make a probability negative is clipped.
    pub(super) fn from_tails(
        first: u64,
        exceeding: impl Iterator<Item = f64>,
        accuracy: Accuracy,
    ) -> Self {
        let mut left = 1.0;
        let probabilities = exceeding.chain([0.0]).map(|tail| {
            let tail = tail.clamp(0.0, left);
            std::mem::replace(&mut left, tail) - tail
        });
        Self::new(first, probabilities.collect(), accuracy)
    }

    /// The law with a peak at or beside `mode`, and Pr[k + 1] / Pr[k] = `ratio(k)`.
    pub(super) fn from_ratios(mode: u64, ratio: impl Fn(u64) -> f64) -> Self {
        let mut weights = vec![1.0];
        let (mut first, mut weight) = (mode, 1.0);
        while first > 0 && weight >= NEGLIGIBLE {
            first -= 1;
            weight /= ratio(first);
            weights.push(weight);
        }
        weights.reverse();
        let (mut last, mut weight) = (mode, 1.0);
        while weight >= NEGLIGIBLE {
            weight *= ratio(last);
            last += 1;
            weights.push(weight);
        }
        let total: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= total);
        Self::new(first, weights, Accuracy::Exact)
    }
}
