//! The one result of an experiment, from which every table, file and picture is drawn.

mod assess;
mod merge;
mod prediction;
mod row;
mod validate;

use serde::{Deserialize, Serialize};

use super::Placement;
use crate::keys::{KeySet, KeyType};

pub use merge::ReportError;
pub use prediction::{Law, Prediction};
pub use row::Row;
pub(super) use validate::{checked_sizes, trials_fit};

const FORMAT: &str = "hashfam-report";
const VERSION: u32 = 1;

/// What an [`Experiment`](super::Experiment) measured, with theory and verdicts.
///
/// It serialises as the JSON of `hashfam load`. Deserialising checks that its figures agree.
///
/// ```
/// use hashfam_std::{experiment::{Experiment, Report}, keys::KeySet};
///
/// let report = Experiment::new(&KeySet::from_u64s(0..100)?, 7).run()?;
/// let json = serde_json::to_string(&report)?;
/// assert_eq!(serde_json::from_str::<Report>(&json)?, report);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "validate::Unchecked")]
pub struct Report {
    format: String,
    version: u32,
    /// The version of hashfam that measured; if merged slices differ, all of them, joined by `+`.
    pub tool_version: String,
    /// The seed. JSON holds it as a string, since many readers round large numbers.
    #[serde(serialize_with = "as_string")]
    pub seed: u64,
    /// The number of bins.
    pub bins: u64,
    /// The back end that hashed; if merged slices differ, all of them, joined by `+`.
    pub backend: String,
    /// A name for the keys, such as their file's. It is empty unless the caller sets it.
    pub label: String,
    /// The keys.
    pub keys: KeySummary,
    /// The base-2 logarithm of the failure probability that bounds were asked to meet.
    pub failure_log2: f64,
    /// The trials that were run, in order: one slice, unless a merge has left gaps.
    pub slices: Vec<Slice>,
    /// A row for each requested family under each placement.
    pub results: Vec<Row>,
    /// The rows of `random`, if it was measured without being requested.
    pub controls: Vec<Row>,
    /// What fully random hashing would do under each placement.
    pub theory: Vec<Prediction>,
}

impl Report {
    pub(super) fn new(seed: u64, bins: u64, keys: KeySummary) -> Self {
        Self {
            format: FORMAT.into(),
            version: VERSION,
            tool_version: env!("CARGO_PKG_VERSION").into(),
            seed,
            bins,
            backend: String::new(),
            label: String::new(),
            keys,
            failure_log2: 0.0,
            slices: Vec::new(),
            results: Vec::new(),
            controls: Vec::new(),
            theory: Vec::new(),
        }
    }

    /// The results, then the controls.
    pub fn rows(&self) -> impl Iterator<Item = &Row> + Clone {
        self.results.iter().chain(&self.controls)
    }

    fn rows_mut(&mut self) -> impl Iterator<Item = &mut Row> {
        self.results.iter_mut().chain(&mut self.controls)
    }

    /// The placements, in the order in which they were requested.
    pub fn placements(&self) -> Vec<Placement> {
        let mut placements = Vec::new();
        for row in self.rows() {
            if !placements.contains(&row.placement) {
                placements.push(row.placement);
            }
        }
        placements
    }

    /// The number of trials in every row.
    pub fn trials(&self) -> u64 {
        let trials = self.slices.iter().map(|slice| slice.trials);
        trials.fold(0, u64::saturating_add)
    }

    /// The theory of one of the report's placements.
    pub fn prediction(&self, placement: Placement) -> Option<&Prediction> {
        self.theory
            .iter()
            .find(|theory| theory.placement == placement)
    }
}

fn as_string<S: serde::Serializer>(seed: &u64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(seed)
}

/// The keys of a [`Report`].
///
/// ```
/// use hashfam_std::{experiment::Experiment, keys::KeySet};
///
/// let keys = Experiment::new(&KeySet::from_u64s([5, 6, 5])?, 7).run()?.keys;
/// assert_eq!((keys.distinct, keys.duplicates), (2, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct KeySummary {
    /// Their type.
    #[serde(rename = "type")]
    pub key_type: KeyType,
    /// How many were placed.
    pub distinct: u64,
    /// How many were left out because they equal an earlier one.
    pub duplicates: u64,
    /// A checksum of the keys and their order, by which a merge tells key sets apart.
    pub digest: String,
}

impl KeySummary {
    pub(super) fn of(keys: &KeySet) -> Self {
        Self {
            key_type: keys.key_type(),
            distinct: keys.len(),
            duplicates: keys.duplicates(),
            digest: format!("{:016x}", keys.digest()),
        }
    }
}

/// Consecutive trials of a [`Report`].
///
/// ```
/// use hashfam_std::{experiment::Experiment, keys::KeySet};
///
/// let keys = KeySet::from_u64s(0..100)?;
/// let slice = Experiment::new(&keys, 7).with_first_trial(40).run()?.slices[0];
/// assert_eq!((slice.first_trial, slice.trials), (40, 20));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slice {
    /// The number of the first.
    pub first_trial: u64,
    /// How many there are.
    pub trials: u64,
}

impl Slice {
    /// The number after the last trial's, if there is one.
    pub(super) fn end(self) -> Option<u64> {
        self.first_trial.checked_add(self.trials)
    }
}
