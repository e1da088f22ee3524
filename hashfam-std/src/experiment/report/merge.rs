//! Joining slices of one experiment into the report that one run would give.

use std::collections::BTreeSet;

use super::{Report, Row, Slice, trials_fit};
use crate::experiment::MAX_TRIALS;

/// Why reports could not be read or merged. Reports are named by their index in the input.
///
/// ```
/// use hashfam_std::{experiment::{Experiment, Report, ReportError}, keys::KeySet};
///
/// let report = Experiment::new(&KeySet::from_u64s(0..100)?, 7).run()?;
/// let twice = Report::merge(&[report.clone(), report]);
/// assert!(matches!(twice, Err(ReportError::Overlap { trial: 0, .. })));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// There were no reports.
    #[error("there is nothing to merge; give at least one report")]
    Empty,
    /// A report's figures disagree with each other.
    #[error("the report is damaged: {reason}")]
    #[non_exhaustive]
    Damaged {
        /// What is wrong.
        reason: &'static str,
    },
    /// Two reports are not of the same experiment.
    #[error(
        "these are different experiments, for their {setting} differ; give every slice the same \
         settings and seed"
    )]
    #[non_exhaustive]
    Different {
        /// The two reports.
        reports: [usize; 2],
        /// The first setting that differs.
        setting: &'static str,
    },
    /// Two reports hold the same trial.
    #[error("these slices overlap, for both hold trial {trial}; give each its own range of trials")]
    #[non_exhaustive]
    Overlap {
        /// The two reports.
        reports: [usize; 2],
        /// The first trial that they share.
        trial: u64,
    },
    /// Together the reports have more trials than one can hold.
    #[error("a report holds at most {MAX_TRIALS} trials, and counts below 2^64; merge fewer")]
    TooManyTrials,
}

/// A slice, and where its trials are: in which report, and from which position in its rows.
struct Piece {
    slice: Slice,
    report: usize,
    position: usize,
}

impl Report {
    /// Joins slices of one experiment, given in any order, into exactly the report that one run
    /// of their trials would give. Gaps may be left, and filled by a later merge.
    ///
    /// ```
    /// use hashfam_std::{experiment::{Experiment, Report}, keys::KeySet};
    ///
    /// let keys = KeySet::from_u64s(0..100)?;
    /// let run = |first, trials| {
    ///     Experiment::new(&keys, 7).with_first_trial(first).with_trials(trials).run()
    /// };
    /// assert_eq!(Report::merge(&[run(4, 6)?, run(0, 4)?])?, run(0, 10)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn merge(reports: &[Self]) -> Result<Self, ReportError> {
        let first = reports.first().ok_or(ReportError::Empty)?;
        let sizes = first.validate()?;
        for (index, other) in reports.iter().enumerate().skip(1) {
            other.validate()?;
            if let Some(setting) = first.difference(other) {
                let reports = [0, index];
                return Err(ReportError::Different { reports, setting });
            }
        }
        let pieces = pieces_in_order(reports)?;
        if !trials_fit(sizes, reports.iter().map(Self::trials).sum()) {
            return Err(ReportError::TooManyTrials);
        }

        // Labels and certificates may differ, and the order of the reports must not matter.
        let earliest = &reports[pieces[0].report];
        let mut merged = Self {
            tool_version: union(reports.iter().map(|report| &report.tool_version)),
            backend: union(reports.iter().map(|report| &report.backend)),
            label: earliest.label.clone(),
            failure_log2: earliest.failure_log2,
            results: earliest.results.iter().map(Row::without_trials).collect(),
            controls: earliest.controls.iter().map(Row::without_trials).collect(),
            ..Self::new(first.seed, first.bins, first.keys.clone())
        };
        for piece in pieces {
            match merged.slices.last_mut() {
                Some(last) if last.end() == Some(piece.slice.first_trial) => {
                    last.trials += piece.slice.trials;
                }
                _ => merged.slices.push(piece.slice),
            }
            let trials = piece.position..piece.position + piece.slice.trials as usize;
            for (row, part) in merged.rows_mut().zip(reports[piece.report].rows()) {
                row.append(part, trials.clone());
            }
        }
        for report in reports {
            for (row, part) in merged.rows_mut().zip(report.rows()) {
                let counts = part.histogram.iter().enumerate();
                counts.for_each(|(load, &count)| row.count(load, count));
            }
        }
        merged.assess(sizes);
        Ok(merged)
    }

    /// The first setting, in the plural, that shows `other` to be another experiment.
    fn difference(&self, other: &Self) -> Option<&'static str> {
        let rows_differ = |same: fn(&Row, &Row) -> bool| {
            self.results.len() != other.results.len()
                || self.controls.len() != other.controls.len()
                || self.rows().zip(other.rows()).any(|(a, b)| !same(a, b))
        };
        let same_extras = |a: &Row, b: &Row| {
            a.layers.len() == b.layers.len() && a.graphs.is_empty() == b.graphs.is_empty()
        };
        let settings = [
            ("seeds", self.seed != other.seed),
            ("keys", self.keys != other.keys),
            ("bins", self.bins != other.bins),
            ("placements", self.placements() != other.placements()),
            ("families", rows_differ(|a, b| a.family == b.family)),
            (
                "failure probabilities",
                self.failure_log2 != other.failure_log2,
            ),
            ("layer or graph measurements", rows_differ(same_extras)),
            ("functions", rows_differ(same_functions)),
        ];
        let mut differing = settings.into_iter().filter(|&(_, differs)| differs);
        differing.next().map(|(setting, _)| setting)
    }
}

/// Compares plans rather than certificates, so that a later version may prove a better bound.
fn same_functions(a: &Row, b: &Row) -> bool {
    let identity = |row: &Row| {
        let layers = row.certified.iter().flat_map(|bound| &bound.layers);
        let plan = layers.map(|layer| (layer.bits, layer.independence, layer.field_bits));
        (row.placement, row.description_bits, Vec::from_iter(plan))
    };
    a.function_digest == b.function_digest && identity(a) == identity(b)
}

fn pieces_in_order(reports: &[Report]) -> Result<Vec<Piece>, ReportError> {
    let mut pieces = Vec::new();
    for (report, whole) in reports.iter().enumerate() {
        let mut position = 0;
        for &slice in &whole.slices {
            pieces.push(Piece {
                slice,
                report,
                position,
            });
            position += slice.trials as usize;
        }
    }
    pieces.sort_by_key(|piece| piece.slice.first_trial);
    let overlaps = |pair: &&[Piece]| pair[0].slice.end() > Some(pair[1].slice.first_trial);
    match pieces.windows(2).find(overlaps) {
        Some(pair) => Err(ReportError::Overlap {
            reports: [pair[0].report, pair[1].report],
            trial: pair[1].slice.first_trial,
        }),
        None => Ok(pieces),
    }
}

/// Every name once, so that the order and grouping of merges do not matter.
fn union<'a>(lists: impl Iterator<Item = &'a String>) -> String {
    let names: BTreeSet<&str> = lists.flat_map(|list| list.split('+')).collect();
    Vec::from_iter(names).join("+")
}
