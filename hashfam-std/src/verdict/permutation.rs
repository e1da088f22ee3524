//! A rigorous bound on the p-value of a permutation test, without enumeration or sampling.
//!
//! Choose n of N items uniformly, and let S be the sum of their scores a_i. For any α and any
//! θ ≥ 0, Markov's inequality on e^(θS) gives
//!
//! Pr[S ≥ s] ≤ e^(−αn − θs) · Π(1 + e^(α + θ·a_i)) · Pr[K = n] / C(N, n),
//!
//! where K counts independent coins with log-odds α + θ·a_i. If K has variance v, its
//! characteristic function is at most e^(−2v·t²/π²) on [−π, π], so Pr[K = n] ≤ √(π/(8v)).
//! The search for α and θ only tightens the bound: it holds wherever the search stops.

use std::f64::consts::PI;

use libm::{exp, log1p, sqrt};

use crate::theory::numeric::ln_choose;

/// Items that share a score. Scores lie in [−1, 1].
#[derive(Clone, Copy, Debug)]
pub(super) struct Class {
    pub(super) score: f64,
    pub(super) size: u64,
    pub(super) chosen: u64,
}

/// Bounds the probability that as many items, chosen uniformly, score as much as the chosen.
pub(super) fn p_value_bound(classes: &[Class]) -> f64 {
    let items: u64 = classes.iter().map(|class| class.size).sum();
    let chosen: u64 = classes.iter().map(|class| class.chosen).sum();
    let total = |each: &dyn Fn(f64) -> f64| -> f64 {
        classes
            .iter()
            .map(|class| class.size as f64 * each(class.score))
            .sum()
    };
    let observed: f64 = classes
        .iter()
        .map(|class| class.chosen as f64 * class.score)
        .sum();
    if observed * items as f64 <= total(&|score| score) * chosen as f64 {
        return 1.0;
    }

    // At the best α and θ, the coins match the chosen items in expected number and score.
    let alpha_for = |theta: f64| {
        crossing(-theta - 50.0, theta + 50.0, 40, |alpha| {
            total(&|score| logistic(alpha + theta * score)) - chosen as f64
        })
    };
    let theta = exp(crossing(-10.0, 9.0, 16, |ln_theta| {
        let theta = exp(ln_theta);
        let alpha = alpha_for(theta);
        total(&|score| score * logistic(alpha + theta * score)) - observed
    }));
    let alpha = alpha_for(theta);

    // The first two factors are the reciprocal of the coins' chance of showing the chosen items.
    let surprise = |class: &Class| {
        let log_odds = alpha + theta * class.score;
        class.chosen as f64 * softplus(-log_odds)
            + (class.size - class.chosen) as f64 * softplus(log_odds)
    };
    let markov = exp(classes.iter().map(surprise).sum::<f64>() - ln_choose(items, chosen));
    let variance =
        total(&|score| logistic(alpha + theta * score) * logistic(-alpha - theta * score));
    (markov * sqrt(PI / (8.0 * variance)).min(1.0)).min(1.0)
}

/// Where an increasing function crosses zero, or the nearer end if it does not.
fn crossing(mut low: f64, mut high: f64, halvings: u32, function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..halvings {
        let middle = (low + high) / 2.0;
        if function(middle) < 0.0 {
            low = middle;
        } else {
            high = middle;
        }
    }
    (low + high) / 2.0
}

fn logistic(x: f64) -> f64 {
    1.0 / (1.0 + exp(-x))
}

/// ln(1 + e^x).
fn softplus(x: f64) -> f64 {
    x.max(0.0) + log1p(exp(-x.abs()))
}
