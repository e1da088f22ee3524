//! The checker's two inequalities in floating point, for searching. Nothing here is trusted.

use libm::{exp2, log2, scalbn, sqrt};

use super::check::{MAX_ORDER, Step, Tail};
use super::terms::{Question, units_log2};
use super::tree::{Source, Split};
use crate::theory::numeric::least_passing;

/// Held back from a budget's logarithm, so that rounding cannot carry a proof past it.
pub(super) const MARGIN: f64 = 1e-6;

/// log2 of the probability with which one choice's layers may fail.
pub(super) fn budget(question: &Question) -> f64 {
    units_log2(&question.allowance()) - log2(question.choices.into()) - MARGIN
}

/// A probability of the form 2^`unbiased` + ε·2^`mass`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parts {
    pub(super) unbiased: f64,
    pub(super) mass: f64,
}

impl Parts {
    fn over(self, divisor_log2: f64) -> Self {
        Self {
            unbiased: self.unbiased - divisor_log2,
            mass: self.mass - divisor_log2,
        }
    }
}

/// The numerators of both inequalities for one split and parent load, summed over its targets.
#[derive(Debug)]
pub(super) struct Estimate {
    sure_load: u64,
    bits: u32,
    /// A target's mean load, times 2^`bits`.
    scaled_mean: u128,
    /// For t = 1, 2, 3, …
    subsets: Vec<Parts>,
    /// For t = 2, 4, 6, …
    moments: Vec<Parts>,
}

impl Estimate {
    /// Covers every order up to `independence`.
    pub(super) fn new(split: Split, parent_load: u64, keys: u64, independence: u32) -> Self {
        let parents = split.parents as f64;
        let n = parents * parent_load as f64;
        let p = scalbn(split.cells as f64 / parents, -(split.bits as i32));
        let a = split.blocks() as f64 / parents;
        let targets = log2(split.targets as f64);
        let orders = independence.min(MAX_ORDER);

        let (p_log2, a_log2) = (log2(p), log2(a));
        let subsets = (1..=orders.min(n as u32)).scan(targets, |falling, t| {
            *falling += log2(n - f64::from(t - 1));
            Some(Parts {
                unbiased: *falling + f64::from(t) * p_log2,
                mass: *falling + f64::from(t) * a_log2,
            })
        });
        let mass_log2 = log2(n * (a - p));
        let moments = even_moments_log2(n, p, orders).into_iter().zip(1..);
        let moments = moments.map(|(moment, half)| Parts {
            unbiased: targets + moment,
            mass: targets + f64::from(2 * half) * mass_log2,
        });
        Self {
            sure_load: split.sure_load(parent_load, keys),
            bits: split.bits,
            scaled_mean: u128::from(parent_load) * split.cells,
            subsets: subsets.collect(),
            moments: moments.collect(),
        }
    }

    /// The load that holds without any inequality.
    pub(super) fn sure_load(&self) -> u64 {
        self.sure_load
    }

    /// Each bound on the probability that some target exceeds `max_load`, which is below the sure
    /// load, as a share of 2^`budget`. Those that exceed the budget even unbiased are left out.
    pub(super) fn tails(&self, max_load: u64, budget: f64) -> impl Iterator<Item = (Tail, Parts)> {
        let r = max_load + 1;
        let subsets = self.subsets.iter().zip(1..).zip((1..=r).rev());
        let subsets = subsets.scan(budget, |divisor, ((parts, t), factor)| {
            *divisor += log2(factor as f64);
            Some((Tail::Subsets(t), parts.over(*divisor)))
        });
        // Subtracted in integers, since the two may agree in more bits than a float has. At or
        // below the mean the logarithm is −∞, and no moment passes.
        let excess = (u128::from(r) << self.bits).saturating_sub(self.scaled_mean);
        let excess = log2(excess as f64) - f64::from(self.bits);
        let moments = self.moments.iter().zip(1..).map(move |(parts, half)| {
            let divisor = budget + f64::from(2 * half) * excess;
            (Tail::Moment(2 * half), parts.over(divisor))
        });
        (moments.chain(subsets)).filter(|(_, parts)| parts.unbiased < 0.0)
    }

    /// The least load that holds except with probability 2^`budget`, and the share of that
    /// probability which it spends.
    pub(super) fn least_load(&self, source: Source, budget: f64) -> (Step, f64) {
        let bias = log2(source.roots.into()) - f64::from(source.field_bits);
        let within_budget = |max_load| {
            (self.tails(max_load, budget))
                .filter(move |(_, parts)| parts.mass + bias < 0.0)
                .map(move |(tail, parts)| (tail, exp2(parts.unbiased) + exp2(parts.mass + bias)))
                .filter(|&(_, share)| share < 1.0)
        };
        let mean = (self.scaled_mean >> self.bits).min(self.sure_load.into()) as u64;
        let max_load = least_passing(mean, self.sure_load, |load| {
            within_budget(load).next().is_some()
        });
        let best = (max_load < self.sure_load)
            .then(|| within_budget(max_load).min_by(|a, b| a.1.total_cmp(&b.1)))
            .flatten();
        let tail = best.map(|(tail, _)| tail);
        (Step { max_load, tail }, best.map_or(0.0, |best| best.1))
    }
}

/// log2 of the central moments 2, 4, … up to `orders` of Binomial(n, p).
///
/// Their generating function is the n-th power of one key's, which Miller's recurrence expands.
/// No term of it is negative while p ≤ ½ and t ≤ 2(n + 1), so nothing cancels; the rest is left
/// to the subset bound.
fn even_moments_log2(n: f64, p: f64, orders: u32) -> Vec<f64> {
    if p > 0.5 {
        return Vec::new();
    }
    let orders = orders.min((2.0 * (n + 1.0)) as u32) as usize;
    // Counting in eighths of a deviation keeps μ_t/t! within range up to `MAX_ORDER`.
    let unit = sqrt(n * p * (1.0 - p)).max(1.0) / 8.0;

    let (mut hit, mut miss) = (p, 1.0 - p);
    let mut one_key = vec![1.0];
    for j in 1..=orders {
        hit *= (1.0 - p) / unit / j as f64;
        miss *= -p / unit / j as f64;
        one_key.push(hit + miss);
    }
    let mut all_keys = vec![1.0];
    for t in 1..=orders {
        let term = |j: usize| (n * j as f64 - (t - j) as f64) * one_key[j] * all_keys[t - j];
        all_keys.push((2..=t).map(term).sum::<f64>() / t as f64);
    }
    (2..=orders)
        .step_by(2)
        .scan(0.0, |scale, t| {
            *scale += log2((t * (t - 1)) as f64 * unit * unit);
            Some(log2(all_keys[t]) + *scale)
        })
        // An underflow must not pass for a small moment.
        .map(|moment| {
            if moment.is_finite() {
                moment
            } else {
                f64::INFINITY
            }
        })
        .collect()
}
