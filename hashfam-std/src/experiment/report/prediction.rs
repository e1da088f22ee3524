//! Theory in the form that a report stores.

use serde::{Deserialize, Serialize};

use crate::{
    experiment::Placement,
    theory::{self, Distribution, InductionStep, Sizes},
};

/// No experiment sees events this rare, so a report leaves them out.
const NEGLIGIBLE: f64 = 1e-24;

/// What [`theory`] says of fully random hashing under one placement. Whatever it does not cover
/// is `None` or empty.
///
/// ```
/// use hashfam_std::{experiment::{Experiment, Placement}, keys::KeySet};
///
/// let report = Experiment::new(&KeySet::from_u64s(0..4)?, 7).run()?;
/// let theory = report.prediction(Placement::OneChoice).unwrap();
/// assert_eq!(theory.max_load.as_ref().unwrap().mean, 2.125);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Prediction {
    /// The placement.
    pub placement: Placement,
    /// The law of a bin's load or, under `rows`, of a key's row: what a histogram samples.
    pub loads: Option<Law>,
    /// The law of a trial's maximum load.
    pub max_load: Option<Law>,
    /// The expected probes per key.
    pub mean_probes: Option<f64>,
    /// Under one choice, the load that the union bound allows at the report's failure probability.
    pub union_bound: Option<u64>,
    /// With as many keys as bins, the leading term of the maximum load, such as ln n / ln ln n.
    pub growth: Option<f64>,
    /// Under greedy choices, the layered-induction bounds.
    pub induction: Vec<InductionStep>,
}

impl Prediction {
    pub(super) fn new(placement: Placement, sizes: Sizes, failure_log2: f64) -> Self {
        let rule = placement.rule();
        let mut prediction = Self {
            placement,
            loads: None,
            max_load: None,
            mean_probes: rule.probes().map(f64::from),
            union_bound: None,
            growth: None,
            induction: Vec::new(),
        };
        rule.predict(sizes, &mut prediction);
        prediction.growth = prediction.growth.filter(|_| sizes.keys() == sizes.bins());
        if placement.is_one_choice() {
            let unreached = theory::union_bound_load(sizes, libm::exp2(failure_log2));
            prediction.union_bound = unreached.ok().map(|load| load - 1);
        }
        prediction
    }

    pub(in crate::experiment) fn set_one_choice(&mut self, sizes: Sizes) {
        self.loads = Some(Law::new(&theory::load_law(sizes), 0));
        self.max_load = Some(Law::new(&theory::max_load(sizes), 0));
        self.growth = theory::one_choice_growth(sizes.bins());
    }

    /// Sets the law of the loads, and from it that of their maximum.
    pub(in crate::experiment) fn set_loads(&mut self, loads: Option<Distribution>, sizes: Sizes) {
        if let Some(loads) = loads {
            let max_load = theory::max_load_from_law(&loads, sizes.bins());
            self.loads = Some(Law::new(&loads, 0));
            // With a few bins or keys the approximation can exceed what is possible.
            self.max_load =
                (max_load.mean() <= sizes.keys() as f64).then(|| Law::new(&max_load, 0));
        }
    }
}

/// A probability law on the integers, without values at either end that are rarer than 10^−24.
///
/// ```
/// use hashfam_std::{experiment::Experiment, keys::KeySet};
///
/// let report = Experiment::new(&KeySet::from_u64s(0..2)?, 7).run()?;
/// let loads = report.theory[0].loads.as_ref().unwrap();
/// assert_eq!((loads.probability(0), loads.at_least(1)), (0.25, 0.75));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Law {
    /// Whether this is the true law, and not a limit or an approximation.
    pub exact: bool,
    /// The expected value.
    pub mean: f64,
    /// The least value.
    pub first: u64,
    /// The probabilities of `first`, `first + 1` and so on.
    pub probabilities: Vec<f64>,
}

impl Law {
    /// The law of a value of `distribution` plus `offset`.
    pub(in crate::experiment) fn new(distribution: &Distribution, offset: u64) -> Self {
        let matters = |&value: &u64| distribution.probability(value) >= NEGLIGIBLE;
        let first = distribution.support().find(matters).unwrap_or(0);
        let last = distribution.support().rfind(matters).unwrap_or(0);
        let probabilities = (first..=last).map(|value| distribution.probability(value));
        Self {
            exact: distribution.is_exact(),
            mean: distribution.mean() + offset as f64,
            first: first + offset,
            probabilities: probabilities.collect(),
        }
    }

    /// The probability of exactly `value`.
    pub fn probability(&self, value: u64) -> f64 {
        let tail = self.tail(value).filter(|_| value >= self.first);
        tail.and_then(<[f64]>::first).copied().unwrap_or(0.0)
    }

    /// The probability of `value` or more.
    pub fn at_least(&self, value: u64) -> f64 {
        let tail = self.tail(value).unwrap_or_default();
        tail.iter().rev().fold(0.0, |sum, each| sum + each).min(1.0)
    }

    fn tail(&self, value: u64) -> Option<&[f64]> {
        let skipped = usize::try_from(value.saturating_sub(self.first)).ok()?;
        self.probabilities.get(skipped..)
    }
}
