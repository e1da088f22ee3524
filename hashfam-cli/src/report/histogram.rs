//! Histograms in a terminal: as a line of bars, and as numbers.

use std::ops::RangeInclusive;

use hashfam_std::experiment::{Law, Placement, Report, Row};

use crate::output::Table;

const BARS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
const NONE: char = '·';
/// Theory is shown where a run of this size would see it at least this often.
const LEAST_EXPECTED: f64 = 0.5;

/// A division of the loads into columns, shared by all rows of one placement. The outer columns
/// also take whatever lies beyond them, so that one wild family does not squeeze the others.
pub(super) struct Columns {
    first: u64,
    loads_each: u64,
    count: u64,
    /// All loads that occur.
    occurring: RangeInclusive<u64>,
    /// The bins, or keys, that one row counts.
    samples: f64,
    noun: &'static str,
}

impl Columns {
    /// `None` under linear probing, where every family has the same histogram.
    pub(super) fn new(report: &Report, placement: Placement, most: usize) -> Option<Self> {
        let rows = || report.rows().filter(|row| row.placement == placement);
        let first_row = rows()
            .next()
            .filter(|_| placement != Placement::LinearProbing)?;
        let samples = first_row.histogram.iter().map(|&count| count as f64).sum();
        let law = report
            .prediction(placement)
            .and_then(|theory| theory.loads.as_ref());
        let expected = law.and_then(|law| likely(law, samples));
        let occurring = rows()
            .filter_map(measured)
            .chain(expected.clone())
            .reduce(union)?;
        let core = expected.unwrap_or(occurring.clone());

        let most = most as u64;
        let loads_each = (core.end() - core.start() + 1).div_ceil(most);
        let columns = |range: RangeInclusive<u64>| (range.end() - range.start()) / loads_each + 1;
        let spare = most - columns(core.clone());
        let first = core
            .start()
            .saturating_sub(spare / 2 * loads_each)
            .max(*occurring.start());
        Some(Self {
            first,
            loads_each,
            count: columns(first..=*occurring.end()).min(most),
            occurring,
            samples,
            noun: if placement == Placement::Rows {
                "row"
            } else {
                "load"
            },
        })
    }

    fn last(&self) -> u64 {
        (self.first + self.count * self.loads_each - 1).min(*self.occurring.end())
    }

    fn mark_below(&self) -> &'static str {
        if *self.occurring.start() < self.first {
            "≤"
        } else {
            ""
        }
    }

    fn mark_above(&self) -> &'static str {
        if *self.occurring.end() > self.last() {
            "+"
        } else {
            ""
        }
    }

    /// The range of loads, or only its start if the whole would be wider than `room`.
    pub(super) fn axis(&self, room: usize) -> String {
        let (below, above) = (self.mark_below(), self.mark_above());
        let whole = format!(
            "{} {below}{} to {}{above}",
            self.noun,
            self.first,
            self.last()
        );
        if whole.chars().count() <= room {
            whole
        } else {
            format!("from {}", self.first)
        }
    }

    fn title(&self, column: u64) -> String {
        let first = self.first + column * self.loads_each;
        let below = if column == 0 { self.mark_below() } else { "" };
        let above = if column + 1 == self.count {
            self.mark_above()
        } else {
            ""
        };
        format!("{below}{first}{above}")
    }

    /// Sums the fractions of the loads from `first` on into the columns.
    fn gather(&self, first: u64, fractions: &[f64]) -> Vec<f64> {
        let mut sums = vec![0.0; self.count as usize];
        for (load, fraction) in (first..).zip(fractions) {
            let column = load.saturating_sub(self.first) / self.loads_each;
            sums[column.min(self.count - 1) as usize] += fraction;
        }
        sums
    }

    pub(super) fn bars_of_row(&self, row: &Row) -> String {
        self.bars(self.gather(0, &row.fractions()))
    }

    pub(super) fn bars_of_law(&self, law: &Law) -> String {
        self.bars(self.gather(law.first, &law.probabilities))
    }

    /// From the lowest bar for a single sample to the highest for all.
    fn bars(&self, fractions: Vec<f64>) -> String {
        let bar = |fraction: f64| match fraction * self.samples {
            ..LEAST_EXPECTED => NONE,
            count => {
                let height = count.ln() / self.samples.max(2.0).ln() * BARS.len() as f64;
                BARS[(height as usize).min(BARS.len() - 1)]
            }
        };
        fractions.into_iter().map(bar).collect()
    }
}

/// For each placement, the share of bins with each load: a line for a load, and a column for
/// each family and for theory.
pub(super) fn tables(report: &Report) -> Vec<String> {
    let table = |placement| {
        let columns = Columns::new(report, placement, 32)?;
        let rows = report.rows().filter(|row| row.placement == placement);
        let mut series: Vec<_> = rows
            .map(|row| (row.family.as_str(), columns.gather(0, &row.fractions())))
            .collect();
        let law = report
            .prediction(placement)
            .and_then(|theory| theory.loads.as_ref());
        series.extend(law.map(|law| ("theory", columns.gather(law.first, &law.probabilities))));

        let from = if columns.loads_each > 1 { " from" } else { "" };
        let corner = format!("{placement} {}{from}", columns.noun);
        let mut table = Table::new(
            [corner.as_str()]
                .into_iter()
                .chain(series.iter().map(|s| s.0)),
        );
        for column in 0..columns.count {
            let shares = series
                .iter()
                .map(|(_, shares)| share(shares[column as usize]));
            table.row([columns.title(column)].into_iter().chain(shares));
        }
        Some(table.to_string())
    };
    report.placements().into_iter().filter_map(table).collect()
}

fn share(fraction: f64) -> String {
    match fraction {
        0.0 => "0".into(),
        ..1e-4 => format!("{fraction:.2e}"),
        _ => format!("{fraction:.6}"),
    }
}

fn measured(row: &Row) -> Option<RangeInclusive<u64>> {
    let first = row.histogram.iter().position(|&count| count > 0)?;
    Some(first as u64..=row.histogram.len() as u64 - 1)
}

/// The law's values, without the tails that this many samples are not expected to reach.
fn likely(law: &Law, samples: f64) -> Option<RangeInclusive<u64>> {
    let reached = || {
        let mut tail = 0.0;
        move |probability: &f64| {
            tail += probability;
            tail * samples >= LEAST_EXPECTED
        }
    };
    let first = law.probabilities.iter().position(reached())?;
    let last = law.probabilities.iter().rposition(reached())?;
    (first <= last).then(|| law.first + first as u64..=law.first + last as u64)
}

fn union(a: RangeInclusive<u64>, b: RangeInclusive<u64>) -> RangeInclusive<u64> {
    *a.start().min(b.start())..=*a.end().max(b.end())
}
