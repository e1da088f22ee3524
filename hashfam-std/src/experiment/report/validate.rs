//! Checking that a report's figures could have come from a run.

use hashfam_core::MAX_BINS;
use serde::Deserialize;

use super::{FORMAT, KeySummary, Prediction, Report, ReportError, Row, Slice, VERSION, row::sum};
use crate::{
    experiment::{MAX_KEYS_PER_BIN, MAX_TRIALS, Placement},
    theory::Sizes,
};

pub(in crate::experiment) fn checked_sizes(keys: u64, bins: u64) -> Option<Sizes> {
    let sizes = Sizes::new(keys, bins).ok()?;
    let fits = bins <= MAX_BINS && (1..=MAX_KEYS_PER_BIN).contains(&sizes.least_max_load());
    fits.then_some(sizes)
}

/// Whether a report can hold this many trials without overflowing a count.
pub(in crate::experiment) fn trials_fit(sizes: Sizes, trials: u64) -> bool {
    let largest_count = sizes.keys().max(sizes.bins()).checked_mul(trials);
    (1..=MAX_TRIALS).contains(&trials) && largest_count.is_some()
}

/// A report as it is read. Keys that a later version adds are ignored.
#[derive(Deserialize)]
pub(super) struct Unchecked {
    #[serde(rename = "format", deserialize_with = "our_format")]
    _format: (),
    #[serde(rename = "version", deserialize_with = "our_version")]
    _version: (),
    tool_version: String,
    seed: String,
    bins: u64,
    backend: String,
    label: String,
    keys: KeySummary,
    failure_log2: f64,
    slices: Vec<Slice>,
    results: Vec<Row>,
    controls: Vec<Row>,
    theory: Vec<Prediction>,
}

/// Checked as soon as it is read, since another format would fail later for a lesser reason.
fn our_format<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    match String::deserialize(deserializer)?.as_str() {
        FORMAT => Ok(()),
        other => Err(serde::de::Error::custom(format_args!(
            "its format is {other:?}, not {FORMAT:?}"
        ))),
    }
}

fn our_version<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<(), D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(()),
        other => Err(serde::de::Error::custom(format_args!(
            "it has version {other}, which needs a newer hashfam"
        ))),
    }
}

impl TryFrom<Unchecked> for Report {
    type Error = ReportError;

    fn try_from(read: Unchecked) -> Result<Self, ReportError> {
        let seed = read.seed.parse().or(damaged("the seed is not a number"))?;
        let report = Self {
            tool_version: read.tool_version,
            backend: read.backend,
            label: read.label,
            failure_log2: read.failure_log2,
            slices: read.slices,
            results: read.results,
            controls: read.controls,
            theory: read.theory,
            ..Self::new(seed, read.bins, read.keys)
        };
        report.validate()?;
        Ok(report)
    }
}

impl Report {
    pub(super) fn validate(&self) -> Result<Sizes, ReportError> {
        let Some(sizes) = checked_sizes(self.keys.distinct, self.bins) else {
            return damaged("the keys or bins are out of range");
        };
        require(
            self.failure_log2 <= 0.0,
            "the failure probability is above 1",
        )?;
        require(
            trials_fit(sizes, self.trials()),
            "the trials are out of range",
        )?;
        let is_whole = |slice: &Slice| slice.trials > 0 && slice.end().is_some();
        let are_apart = |pair: &[Slice]| pair[0].end() < Some(pair[1].first_trial);
        require(
            self.slices.iter().all(is_whole) && self.slices.windows(2).all(are_apart),
            "the slices are empty or out of order",
        )?;
        require(!self.results.is_empty(), "there are no results")?;
        for row in self.rows() {
            validate_row(row, sizes, self.trials())?;
        }
        for theory in &self.theory {
            for law in theory.loads.iter().chain(&theory.max_load) {
                let are_probabilities = law.probabilities.iter().all(|p| (0.0..=1.0).contains(p));
                let in_range = law.first <= sizes.keys().saturating_add(1);
                require(are_probabilities && in_range, "a law is out of range")?;
            }
        }
        Ok(sizes)
    }
}

fn validate_row(row: &Row, sizes: Sizes, trials: u64) -> Result<(), ReportError> {
    let placement = row.placement;
    require(
        placement.check(sizes).is_ok(),
        "a placement does not fit the sizes",
    )?;

    let entries = |wanted: bool| if wanted { trials as usize } else { 0 };
    let complete = row.max_loads.len() == entries(true)
        && row.costs.len() == entries(true)
        && row.max_probes.len() == entries(placement == Placement::LinearProbing)
        && row.graphs.len() == entries(!row.graphs.is_empty())
        && (row.layers.iter()).all(|level| level.max_loads.len() == entries(true));
    require(complete, "a row does not have one entry for each trial")?;

    let [keys, bins] = [sizes.keys(), sizes.bins()].map(|n| u128::from(n) * u128::from(trials));
    let counts_rows = placement.rule().counts_rows();
    let adds_up = if counts_rows {
        sum(&row.histogram) == keys
    } else {
        let loads = (0..).zip(&row.histogram);
        let placed = loads.map(|(load, &bins): (u128, _)| load * u128::from(bins));
        sum(&row.histogram) == bins && placed.sum::<u128>() == keys
    };
    require(adds_up, "a histogram does not add up to the keys and bins")?;

    let highest = row.histogram.len() as u64 - u64::from(!counts_rows);
    require(
        row.max_loads.iter().max() == Some(&highest) && row.histogram.last() != Some(&0),
        "the maximum loads disagree with the histogram",
    )
}

fn require(holds: bool, otherwise: &'static str) -> Result<(), ReportError> {
    if holds { Ok(()) } else { damaged(otherwise) }
}

fn damaged<T>(reason: &'static str) -> Result<T, ReportError> {
    Err(ReportError::Damaged { reason })
}
