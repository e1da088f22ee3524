//! Whether measurements can be told from fully random hashing.
//!
//! Every test yields an upper bound on a p-value, never an approximation of one. Which tests run
//! depends only on the design of the experiment, so multiplying by their number (Bonferroni)
//! bounds the false-alarm rate however they depend on each other.

mod against_control;
mod against_law;
mod permutation;
#[cfg(test)]
mod tests;

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::theory::Sizes;

/// Fully random hashing is called better or worse than itself with at most this probability.
const FALSE_ALARM_RATE: f64 = 0.001;

/// Whether a family's measurements can be told from fully random hashing.
///
/// ```
/// use hashfam_std::experiment::{Baseline, Experiment, Outcome};
///
/// let keys = hashfam_std::keys::KeySet::from_u64s(0..1000)?;
/// let report = Experiment::new(&keys, 7).with_families([Baseline::SipHash13]).run()?;
/// let verdict = &report.results[0].verdict;
/// assert_eq!(verdict.outcome, Outcome::Indistinguishable);
/// assert!(verdict.p_value > verdict.false_alarm_rate);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    /// What was found.
    pub outcome: Outcome,
    /// The deciding test's p-value or, if none decided, the least of them, multiplied by the
    /// number of tests. Under fully random hashing it is at most x with probability at most x.
    pub p_value: f64,
    /// The deciding test, if the outcome is better or worse.
    pub test: Option<Test>,
    /// The p-value at or under which a test decides.
    pub false_alarm_rate: f64,
}

impl Verdict {
    pub(crate) const UNTESTED: Self = Self {
        outcome: Outcome::Untested,
        p_value: 1.0,
        test: None,
        false_alarm_rate: FALSE_ALARM_RATE,
    };
}

/// How a family compares with fully random hashing, on these keys and this placement.
///
/// ```
/// use hashfam_std::experiment::{Baseline, Experiment, Outcome};
///
/// let keys = hashfam_std::keys::KeySet::from_u64s(0..1000)?;
/// let report = Experiment::new(&keys, 7).with_families([Baseline::Modulo]).run()?;
/// assert_eq!(report.results[0].verdict.outcome, Outcome::Better);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// No test found a difference. More trials might.
    Indistinguishable,
    /// Some test found it more even, and none found it less so.
    Better,
    /// Some test found it less even, whatever the others found.
    Worse,
    /// No test could have found a difference, for lack of trials or of a control.
    Untested,
}

/// A test of the verdict. When several find a difference, the first in this order is named.
///
/// ```
/// use hashfam_std::experiment::{Baseline, Experiment, Test};
///
/// let keys = hashfam_std::keys::KeySet::from_u64s((0..1000).map(|key| key * 100))?;
/// let report = Experiment::new(&keys, 7).with_families([Baseline::Modulo]).run()?;
/// assert_eq!(report.results[0].verdict.test, Some(Test::WorstTrial));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Test {
    /// The largest load of any trial, against the binomial union bound.
    WorstTrial,
    /// The family's share of the trials with the highest maximum loads, against the control's.
    UpperTail,
    /// Every trial was as even as possible, against the exact probability of that.
    PerfectlyEven,
    /// The ranks of the maximum loads among the control's.
    MaxLoad,
    /// The ranks of the costs (pairs of keys that share a bin, or probes) among the control's.
    Cost,
    /// The numbers of heavy and of light bins, against the binomial law.
    BinCounts,
}

impl fmt::Display for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Indistinguishable => "indistinguishable",
            Self::Better => "better",
            Self::Worse => "worse",
            Self::Untested => "untested",
        })
    }
}

impl fmt::Display for Test {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::WorstTrial => "worst trial",
            Self::UpperTail => "upper tail",
            Self::PerfectlyEven => "perfectly even",
            Self::MaxLoad => "maximum load",
            Self::Cost => "cost",
            Self::BinCounts => "bin counts",
        })
    }
}

/// The measurements of independent trials.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample<'a> {
    /// One for each trial.
    pub(crate) max_loads: &'a [u64],
    /// One for each trial; lower is better.
    pub(crate) costs: &'a [f64],
    /// Entry j counts the bins with load j, summed over trials.
    pub(crate) histogram: &'a [u64],
}

/// The result of one one-sided test.
#[derive(Clone, Copy, Debug)]
struct Finding {
    test: Test,
    /// What a small p-value would show.
    suggests: Outcome,
    p_value: f64,
    /// The p-value of the most extreme measurements.
    least_p_value: f64,
}

/// Compares `sample` with fully random hashing.
///
/// `control` holds independent trials of fully random hashing under the same placement.
/// `one_choice` gives the sizes if the placement is one choice, whose law is known exactly.
pub(crate) fn judge(
    sample: &Sample,
    control: Option<&Sample>,
    one_choice: Option<Sizes>,
) -> Verdict {
    let mut findings = Vec::new();
    if let Some(sizes) = one_choice.filter(|_| !sample.max_loads.is_empty()) {
        findings.extend(against_law::findings(sample, sizes));
    }
    if let Some(control) = control {
        findings.extend(against_control::findings(sample, control));
    }

    let adjusted = |p_value: f64| (p_value * findings.len() as f64).min(1.0);
    let decides = |p_value: f64| adjusted(p_value) <= FALSE_ALARM_RATE;
    let deciding = findings
        .iter()
        .filter(|finding| decides(finding.p_value))
        .min_by_key(|finding| (finding.suggests != Outcome::Worse, finding.test));
    let outcome = match deciding {
        Some(finding) => finding.suggests,
        None if findings
            .iter()
            .any(|finding| decides(finding.least_p_value)) =>
        {
            Outcome::Indistinguishable
        }
        None => Outcome::Untested,
    };
    let least = findings
        .iter()
        .map(|finding| adjusted(finding.p_value))
        .fold(1.0, f64::min);
    Verdict {
        outcome,
        p_value: deciding.map_or(least, |finding| adjusted(finding.p_value)),
        test: deciding.map(|finding| finding.test),
        false_alarm_rate: FALSE_ALARM_RATE,
    }
}
