//! The exact checker. It has no floats, and it rounds only against the claim.
//!
//! Let each of a [`Split`]'s q parents hold at most M keys, and let X be one target's load. With
//! N = qM, p = cells/(q·2^bits), a = blocks/q and t at most the independence,
//!
//! - Pr[X ≥ r] ≤ C(N,t)·(p^t + ε·a^t) / C(r,t), for t ≤ r;
//! - Pr[X ≥ r] ≤ (μ_t + ε·(N(a − p))^t) / (r − Np)^t, for even t and r > Np,
//!
//! where μ_t is the t-th central moment of Binomial(N, p).

use hashfam_core::Layer;
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Serialize};

use super::terms::{Question, UNIT_BITS};
use super::tree::{Source, Split, levels};

/// The largest t. It keeps any independence quick to search and to check.
pub(super) const MAX_ORDER: u32 = 256;

/// A load bound for each of the first levels, then one for the bins.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Proof {
    pub(super) levels: Vec<Step>,
    /// The step to the bins starts below this many levels.
    pub(super) start: usize,
    /// It rounds the bins outwards to the nodes at this depth.
    pub(super) depth: u32,
    pub(super) bins: Step,
}

/// A bound on every target of a split, and the inequality that gives it, if it needs one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Step {
    pub(super) max_load: u64,
    pub(super) tail: Option<Tail>,
}

/// One of the two inequalities, with its t.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Tail {
    Subsets(u32),
    Moment(u32),
}

impl Tail {
    pub(super) fn order(self) -> u32 {
        let (Self::Subsets(order) | Self::Moment(order)) = self;
        order
    }
}

/// A bound, in units, on the probability that some step fails for some choice. `None` if a step
/// is not valid.
pub(super) fn failure(proof: &Proof, layers: &[Layer], question: &Question) -> Option<BigUint> {
    let mut levels = levels(layers);
    // The depth and the load bound of the root, and of each level below it.
    let mut known = vec![(0, question.keys)];
    let mut total = BigUint::ZERO;
    for step in &proof.levels {
        let (depths, &(_, load)) = (levels.next()?, known.last()?);
        let source = Source::between(depths.clone(), layers);
        let split = Split::to_nodes(depths.clone());
        total += step_failure(*step, split, source, load, question.keys)?;
        known.push((depths.end, step.max_load));
    }
    let &(depth, load) = known.get(proof.start)?;
    if !(depth..=question.bins.word_bits()).contains(&proof.depth) {
        return None;
    }
    let source = Source::between(depth..proof.depth, layers);
    let split = Split::to_bins(depth..proof.depth, question.bins);
    total += step_failure(proof.bins, split, source, load, question.keys)?;
    Some(total * question.choices)
}

fn step_failure(step: Step, split: Split, source: Source, load: u64, keys: u64) -> Option<BigUint> {
    let Some(tail) = step.tail else {
        return (step.max_load >= split.sure_load(load, keys)).then_some(BigUint::ZERO);
    };
    if !(1..=source.independence.min(MAX_ORDER)).contains(&tail.order()) {
        return None;
    }
    let n = BigInt::from(split.parents) * load;
    let r = BigInt::from(step.max_load) + 1u8;
    // p and a are held times `scale`, which makes them whole.
    let scale = BigInt::from(split.parents) << split.bits;
    let (p, a) = (
        BigInt::from(split.cells),
        BigInt::from(split.blocks()) << split.bits,
    );

    // The tail is at most (unbiased + ε·mass) / divisor.
    let (unbiased, mass, divisor) = match tail {
        Tail::Subsets(t) if r >= BigInt::from(t) => {
            let subsets = falling(&n, t);
            let divisor = falling(&r, t) * scale.pow(t);
            (&subsets * p.pow(t), &subsets * a.pow(t), divisor)
        }
        Tail::Moment(t) if t % 2 == 0 && &r * &scale > &n * &p => {
            let mass = (&n * (a - &p)).pow(t);
            let divisor = (r * &scale - &n * &p).pow(t);
            (scaled_moment(&n, &p, &scale, t), mass, divisor)
        }
        _ => return None,
    };
    let numerator = ((unbiased << source.field_bits) + mass * source.roots) * split.targets;
    let divisor = divisor << source.field_bits;
    (((numerator << UNIT_BITS) + &divisor - 1u8) / divisor).to_biguint()
}

/// x(x − 1)…(x − t + 1).
fn falling(x: &BigInt, t: u32) -> BigInt {
    (0..t).map(|i| x - i).product()
}

/// E g(X) for g(x) = (scale·x − np)^t and X ~ Binomial(n, p/scale).
///
/// By Newton's series it is the sum of Δ^j g(0)·C(n,j)·(p/scale)^j. Each Δ^j g(0) is a multiple of
/// scale^j, so every division is exact.
fn scaled_moment(n: &BigInt, p: &BigInt, scale: &BigInt, t: u32) -> BigInt {
    let mut differences: Vec<BigInt> = (0..=t).map(|x| (scale * x - n * p).pow(t)).collect();
    let (mut sum, mut subsets) = (BigInt::ZERO, BigInt::from(1));
    for j in 0..=t {
        sum += &differences[0] / scale.pow(j) * &subsets * p.pow(j);
        subsets = subsets * (n - j) / (j + 1);
        differences = differences.windows(2).map(|g| &g[1] - &g[0]).collect();
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moments_are_the_binomial_sums() {
        for (n, p, scale) in [(1u32, 1u32, 2u32), (7, 3, 10), (20, 1, 16), (12, 5, 6)] {
            for t in [2, 4, 10, 30] {
                let by_definition: BigInt = (0..=n)
                    .map(|x| {
                        let ways = falling(&n.into(), x) / falling(&x.into(), x);
                        let weight = BigInt::from(p).pow(x) * BigInt::from(scale - p).pow(n - x);
                        ways * weight * (BigInt::from(scale * x) - n * p).pow(t)
                    })
                    .sum();
                let moment = scaled_moment(&n.into(), &p.into(), &scale.into(), t);
                assert_eq!(moment * BigInt::from(scale).pow(n), by_definition);
            }
        }
    }
}
