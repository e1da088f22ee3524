//! What a report derives from its measurements. A merge derives it anew, and so gets the same.

use super::{Prediction, Report, Row, row::sum};
use crate::{
    experiment::{Hashing, Verdict},
    theory::Sizes,
    verdict::{Sample, judge},
};

impl Report {
    pub(in crate::experiment) fn assess(&mut self, sizes: Sizes) {
        let verdicts: Vec<Verdict> = self.rows().map(|row| self.verdict(row, sizes)).collect();
        let keys = sizes.keys() as f64 * self.trials() as f64;
        for (row, verdict) in self.rows_mut().zip(verdicts) {
            row.verdict = verdict;
            row.mean_probes = match row.placement.rule().probes() {
                Some(probes) => probes.into(),
                None => sum(&row.costs) as f64 / keys,
            };
        }
        let predict = |placement| Prediction::new(placement, sizes, self.failure_log2);
        self.theory = self.placements().into_iter().map(predict).collect();
    }

    fn verdict(&self, row: &Row, sizes: Sizes) -> Verdict {
        let random = Hashing::RANDOM.to_string();
        let is_random = |row: &Row| row.family == random && !row.fixed;
        let law = row.placement.is_one_choice().then_some(sizes);
        let (ours, control) = if !is_random(row) {
            let mut controls = self.rows().filter(|other| is_random(other));
            let control = controls.find(|control| control.placement == row.placement);
            (Evidence::of(row), control.map(Evidence::of))
        } else if law.is_some() {
            (Evidence::of(row), None)
        } else {
            // The control has no other to be compared with, so its halves check each other.
            let half = |first| Evidence::of_trials(row, (first..row.costs.len()).step_by(2));
            (half(0), Some(half(1)))
        };
        let control = control.as_ref().map(Evidence::sample);
        judge(&ours.sample(), control.as_ref(), law)
    }
}

/// Independent trials.
struct Evidence {
    maxima: Vec<u64>,
    costs: Vec<f64>,
    histogram: Vec<u64>,
}

impl Evidence {
    fn of(row: &Row) -> Self {
        // Repeating a fixed function would make its one piece of luck look like a law.
        let trials = row.costs.len();
        let repeats = if row.fixed { trials } else { 1 };
        let histogram = row.histogram.iter().map(|count| count / repeats as u64);
        Self {
            histogram: histogram.collect(),
            ..Self::of_trials(row, 0..trials / repeats)
        }
    }

    fn of_trials(row: &Row, trials: impl Iterator<Item = usize> + Clone) -> Self {
        Self {
            maxima: trials.clone().map(|trial| row.maxima()[trial]).collect(),
            costs: trials.map(|trial| row.costs[trial] as f64).collect(),
            histogram: Vec::new(),
        }
    }

    fn sample(&self) -> Sample<'_> {
        Sample {
            max_loads: &self.maxima,
            costs: &self.costs,
            histogram: &self.histogram,
        }
    }
}
