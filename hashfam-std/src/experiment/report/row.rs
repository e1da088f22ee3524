//! The measurements of one family under one placement.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::{
    certify::Certificate,
    experiment::{Graph, Level, Placement, Verdict, trial::Measurement},
};

/// One family under one placement, over all trials of a [`Report`](super::Report).
///
/// ```
/// use hashfam_std::{experiment::Experiment, keys::KeySet};
///
/// let report = Experiment::new(&KeySet::from_u64s(0..10_000)?, 7).run()?;
/// let row = &report.results[0];
/// assert_eq!((row.family.as_str(), row.max_loads.len()), ("layered", 20));
/// let empty_bins = row.fractions()[0];
/// assert!((empty_bins - 0.368).abs() < 0.01);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// The name of the family or baseline.
    pub family: String,
    /// The placement.
    pub placement: Placement,
    /// A checksum of the stored function, if one was measured.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub function_digest: Option<String>,
    /// Whether every trial used the same function. The verdict then counts them as one.
    pub fixed: bool,
    /// The bits that store all choices. Under `escalated` and `rows`, whose number of choices
    /// varies, the bits of each.
    pub description_bits: u64,
    /// The highest load in each trial. Under `rows`, the number of rows used.
    pub max_loads: Vec<u64>,
    /// Entry j counts the bins with load j, summed over trials. Under `rows`, the keys in row j.
    pub histogram: Vec<u64>,
    /// Bins looked at per key.
    pub mean_probes: f64,
    /// Under `linear-probing`, the longest search in each trial; otherwise empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub max_probes: Vec<u64>,
    /// For each trial, the pairs of keys that share a bin. Under `escalated`, `rows` and
    /// `linear-probing`, the probes of all keys.
    pub costs: Vec<u64>,
    /// The bound on each trial's maximum load, if one is proved. Under `previous`, its
    /// `max_load` is twice what the function's own certificate gives.
    pub certified: Option<Certificate>,
    /// How the row compares with fully random hashing.
    pub verdict: Verdict,
    /// The levels of the proof's tree, if they were measured.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub layers: Vec<Level>,
    /// The graph of each trial, if it was measured.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub graphs: Vec<Graph>,
}

impl Row {
    /// The worst case of each trial: its maximum load or, under `linear-probing`, where every
    /// load is 1, its longest search.
    pub fn maxima(&self) -> &[u64] {
        if self.max_probes.is_empty() {
            &self.max_loads
        } else {
            &self.max_probes
        }
    }

    /// The mean of the [`maxima`](Self::maxima).
    pub fn mean_maximum(&self) -> f64 {
        sum(self.maxima()) as f64 / self.maxima().len() as f64
    }

    /// The highest of the [`maxima`](Self::maxima).
    pub fn worst_maximum(&self) -> u64 {
        self.maxima().iter().copied().max().unwrap_or(0)
    }

    /// The histogram, scaled to sum to 1.
    pub fn fractions(&self) -> Vec<f64> {
        let total = sum(&self.histogram) as f64;
        let fractions = self.histogram.iter().map(|&count| count as f64 / total);
        fractions.collect()
    }

    pub(in crate::experiment) fn new(family: String, placement: Placement) -> Self {
        Self {
            family,
            placement,
            function_digest: None,
            fixed: false,
            description_bits: 0,
            max_loads: Vec::new(),
            histogram: Vec::new(),
            mean_probes: 0.0,
            max_probes: Vec::new(),
            costs: Vec::new(),
            certified: None,
            verdict: Verdict::UNTESTED,
            layers: Vec::new(),
            graphs: Vec::new(),
        }
    }

    /// The same row before its first trial.
    pub(super) fn without_trials(&self) -> Self {
        let levels = self.layers.iter().map(|level| Level {
            max_loads: Vec::new(),
            ..*level
        });
        Self {
            function_digest: self.function_digest.clone(),
            fixed: self.fixed,
            description_bits: self.description_bits,
            certified: self.certified.clone(),
            layers: levels.collect(),
            ..Self::new(self.family.clone(), self.placement)
        }
    }

    pub(in crate::experiment) fn record(&mut self, trial: Measurement) {
        self.max_loads.push(trial.max_load);
        self.max_probes.extend(trial.max_probes);
        self.costs.push(trial.cost);
        self.graphs.extend(trial.graph);
        for (level, load) in self.layers.iter_mut().zip(trial.level_loads) {
            level.max_loads.push(load);
        }
        for (load, count) in trial.histogram {
            self.count(load as usize, count);
        }
    }

    /// Appends what `other` holds for each of the trials at these positions.
    pub(super) fn append(&mut self, other: &Self, trials: Range<usize>) {
        fn copy<T: Clone>(to: &mut Vec<T>, from: &[T], trials: &Range<usize>) {
            to.extend_from_slice(from.get(trials.clone()).unwrap_or_default());
        }
        copy(&mut self.max_loads, &other.max_loads, &trials);
        copy(&mut self.max_probes, &other.max_probes, &trials);
        copy(&mut self.costs, &other.costs, &trials);
        copy(&mut self.graphs, &other.graphs, &trials);
        for (level, other) in self.layers.iter_mut().zip(&other.layers) {
            copy(&mut level.max_loads, &other.max_loads, &trials);
        }
    }

    pub(super) fn count(&mut self, load: usize, count: u64) {
        if self.histogram.len() <= load {
            self.histogram.resize(load + 1, 0);
        }
        self.histogram[load] += count;
    }
}

pub(super) fn sum(values: &[u64]) -> u128 {
    values.iter().map(|&value| u128::from(value)).sum()
}
