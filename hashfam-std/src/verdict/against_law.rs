//! Tests against the exact law of one choice. They need no control, and work from one trial.

use libm::{exp, lgamma, log};

use super::{Finding, Outcome, Sample, Test};
use crate::theory::numeric::{deviance, ln_choose};
use crate::theory::{Sizes, load_law, union_bound};

/// Each threshold on loads is at least this much rarer than the last, so that there are few.
const THRESHOLD_SPACING: f64 = 3.0;
/// Thresholds stop where so few bins are expected past them that one would be the worst trial.
const LEAST_EXPECTED_BINS: f64 = 1e-4;

pub(super) fn findings(sample: &Sample, sizes: Sizes) -> Vec<Finding> {
    let trials = sample.max_loads.len() as f64;
    let worst = sample.max_loads.iter().copied().max().unwrap_or(0);
    let mut findings = vec![Finding {
        test: Test::WorstTrial,
        suggests: Outcome::Worse,
        p_value: trials * union_bound(sizes, worst),
        least_p_value: trials * union_bound(sizes, sizes.keys()),
    }];

    let histogram = Histogram(sample.histogram);
    let all_bins = sample.max_loads.len() as u128 * u128::from(sizes.bins());
    // A histogram that misses some bins would read as a difference.
    if histogram.at_least(0) == all_bins {
        let is_even =
            worst == sizes.least_max_load() && histogram.below(sizes.keys() / sizes.bins()) == 0;
        let all_even = exp(trials * ln_probability_even(sizes));
        findings.push(Finding {
            test: Test::PerfectlyEven,
            suggests: Outcome::Better,
            p_value: if is_even { all_even } else { 1.0 },
            least_p_value: all_even,
        });
        findings.extend(bin_counts(&histogram, sizes, all_bins as f64));
    }
    findings
}

struct Histogram<'a>(&'a [u64]);

impl Histogram<'_> {
    fn at_least(&self, load: u64) -> u128 {
        let skipped = usize::try_from(load).unwrap_or(usize::MAX);
        self.0
            .iter()
            .skip(skipped)
            .map(|&bins| u128::from(bins))
            .sum()
    }

    fn below(&self, load: u64) -> u128 {
        self.at_least(0) - self.at_least(load)
    }
}

/// ln Pr[no two loads differ by more than 1].
fn ln_probability_even(sizes: Sizes) -> f64 {
    let (keys, bins) = (sizes.keys() as f64, sizes.bins() as f64);
    let (load, fuller_bins) = (
        (sizes.keys() / sizes.bins()) as f64,
        sizes.keys() % sizes.bins(),
    );
    let ln_orders =
        lgamma(keys + 1.0) - bins * lgamma(load + 1.0) - fuller_bins as f64 * log(load + 1.0);
    ln_choose(sizes.bins(), fuller_bins) + ln_orders - keys * log(bins)
}

/// The bins past a threshold that a perfectly even placement would not cross.
struct Outliers {
    expected: f64,
    found: f64,
}

/// Too many heavy or light bins is worse, and too few is better.
fn bin_counts(histogram: &Histogram, sizes: Sizes, all_bins: f64) -> [Finding; 2] {
    let law = load_law(sizes);
    let (first, last) = law.support().into_inner();
    let heavy = (sizes.least_max_load() + 1..=last).map(|load| (load, law.at_least(load)));
    let light = (first + 1..=sizes.keys() / sizes.bins()).scan(0.0, |below, load| {
        *below += law.probability(load - 1);
        Some((load, *below))
    });
    let light = light.collect::<Vec<_>>().into_iter().rev();

    let mut counts = thresholds(heavy, all_bins, |load| histogram.at_least(load));
    counts.extend(thresholds(light, all_bins, |load| histogram.below(load)));

    // Loads are negatively associated, so Chernoff's bound holds as if bins were independent.
    let bound = |expected: f64, excess: f64| {
        let exponent = deviance(expected, excess) + deviance(all_bins - expected, -excess);
        counts.len() as f64 * exp(-exponent)
    };
    let least = |excess: fn(&Outliers) -> f64| {
        counts
            .iter()
            .map(|count| bound(count.expected, excess(count)))
            .fold(1.0, f64::min)
    };
    let finding = |suggests, p_value| Finding {
        test: Test::BinCounts,
        suggests,
        p_value,
        least_p_value: least(|count| -count.expected),
    };
    [
        finding(
            Outcome::Worse,
            least(|count| (count.found - count.expected).max(0.0)),
        ),
        finding(
            Outcome::Better,
            least(|count| (count.found - count.expected).min(0.0)),
        ),
    ]
}

/// Thins out loads paired with falling tail probabilities, and counts the bins past the rest.
fn thresholds(
    tails: impl Iterator<Item = (u64, f64)>,
    all_bins: f64,
    count: impl Fn(u64) -> u128,
) -> Vec<Outliers> {
    let mut kept: Vec<Outliers> = Vec::new();
    for (load, tail) in tails {
        let expected = tail * all_bins;
        if expected < LEAST_EXPECTED_BINS {
            break;
        }
        if kept
            .last()
            .is_none_or(|last| expected * THRESHOLD_SPACING <= last.expected)
        {
            kept.push(Outliers {
                expected,
                found: count(load) as f64,
            });
        }
    }
    kept
}
