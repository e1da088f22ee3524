//! Two-sample tests against fully random hashing under the same placement.
//!
//! If the family is fully random too, then given the pooled values every choice of which trials
//! are the family's is equally likely. Scores depend only on the pooled values, so ties and the
//! shape of the law do not matter.

use libm::exp;

use super::permutation::{Class, p_value_bound};
use super::{Finding, Outcome, Sample, Test};
use crate::theory::numeric::ln_choose;

/// Ranks are rounded to this many scores, so that the bound's cost does not grow with the trials.
const RANK_SCORES: f64 = 128.0;
/// The tail test looks at this many of the highest trials, then twice as many, and so on.
const SMALLEST_TAIL: u64 = 20;

pub(super) fn findings(sample: &Sample, control: &Sample) -> Vec<Finding> {
    let loads = |sample: &Sample| -> Vec<f64> {
        sample.max_loads.iter().map(|&load| load as f64).collect()
    };
    let max_loads = Pool::new(&loads(sample), &loads(control));
    let costs = Pool::new(sample.costs, control.costs);

    let mut findings = Vec::new();
    for (test, pool) in [(Test::MaxLoad, &max_loads), (Test::Cost, &costs)] {
        for (suggests, sign) in [(Outcome::Worse, 1.0), (Outcome::Better, -1.0)] {
            findings.push(Finding {
                test,
                suggests,
                p_value: pool.rank_sum(sign),
                least_p_value: exp(-ln_choose(pool.trials, pool.ours)),
            });
        }
    }
    findings.extend(max_loads.upper_tail().map(|p_value| Finding {
        test: Test::UpperTail,
        suggests: Outcome::Worse,
        p_value,
        // The rank sums can decide whenever this can.
        least_p_value: 1.0,
    }));
    findings
}

/// The trials of both samples, in runs of equal values from the highest down.
struct Pool {
    runs: Vec<Run>,
    trials: u64,
    ours: u64,
}

struct Run {
    /// The number of trials with a higher value.
    above: u64,
    trials: u64,
    ours: u64,
}

impl Pool {
    fn new(ours: &[f64], control: &[f64]) -> Self {
        let ours_labelled = ours.iter().map(|&value| (value, true));
        let mut pooled: Vec<_> = ours_labelled
            .chain(control.iter().map(|&value| (value, false)))
            .collect();
        pooled.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
        let mut seen = 0;
        let runs = pooled
            .chunk_by(|a, b| a.0.total_cmp(&b.0).is_eq())
            .map(|run| {
                let (above, trials) = (seen, run.len() as u64);
                seen += trials;
                Run {
                    above,
                    trials,
                    ours: run.iter().filter(|(_, ours)| *ours).count() as u64,
                }
            });
        Self {
            runs: runs.collect(),
            trials: pooled.len() as u64,
            ours: ours.len() as u64,
        }
    }

    /// Wilcoxon's test on mid-ranks: that ours are higher if `sign` is 1, or lower if it is −1.
    fn rank_sum(&self, sign: f64) -> f64 {
        self.p_value(|run| {
            let from_top = (run.above as f64 + run.trials as f64 / 2.0) / self.trials as f64;
            -sign * (from_top * RANK_SCORES).floor() / RANK_SCORES
        })
    }

    /// Fisher's test that too many of the highest trials are ours, corrected for the number of
    /// cuts. `None` if there are too few trials to have a tail.
    fn upper_tail(&self) -> Option<f64> {
        let cuts = std::iter::successors(Some(SMALLEST_TAIL), |cut| Some(2 * cut));
        let p_values: Vec<f64> = cuts
            .take_while(|&cut| cut <= self.trials / 2)
            .map(|cut| self.p_value(|run| f64::from(run.above < cut)))
            .collect();
        let least = p_values.iter().copied().reduce(f64::min)?;
        Some(least * p_values.len() as f64)
    }

    fn p_value(&self, score: impl Fn(&Run) -> f64) -> f64 {
        let classes = self
            .runs
            .chunk_by(|a, b| score(a) == score(b))
            .map(|runs| Class {
                score: score(&runs[0]),
                size: runs.iter().map(|run| run.trials).sum(),
                chosen: runs.iter().map(|run| run.ours).sum(),
            });
        p_value_bound(&classes.collect::<Vec<_>>())
    }
}
