//! `hashfam coupon`.

use anyhow::Result;
use hashfam_std::{
    experiment::Waiting,
    theory::{self, Sizes},
};
use serde::Serialize;

use crate::{
    args,
    exit::Outcome,
    output::{Table, chance, grouped, mean, or_dash, or_empty},
    waiting::{Setting, Summary, WaitingArgs},
};

/// Compute and measure how many keys it takes to fill every bin
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  hashfam coupon --bins 1000
  hashfam coupon --bins 4096 --count 50000 --keys strided --family layered,multiply-shift,modulo")]
pub(crate) struct Args {
    /// The number of bins; functions are measured up to 2^40
    #[arg(long, value_name = "N", value_parser = args::positive::<u64>)]
    bins: u64,
    /// Give the probability that this many keys leave a bin empty [default: N ln N + N]
    #[arg(long, value_name = "KEYS", value_parser = args::positive::<u64>)]
    count: Option<u64>,
    #[command(flatten)]
    waiting: WaitingArgs,
}

#[derive(Serialize)]
struct Report {
    format: &'static str,
    #[serde(flatten)]
    setting: Setting,
    expected_keys: f64,
    std_dev: f64,
    count: u64,
    empty_bin_bound: f64,
    results: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    std_dev: Option<f64>,
    worst_keys: Option<u64>,
    empty_bin_probability: Option<f64>,
    #[serde(flatten)]
    summary: Summary,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    let expected_keys = theory::expected_keys_to_fill(args.bins)?;
    let count = args
        .count
        .unwrap_or(theory::textbook_keys_to_fill(args.bins));
    let empty_bin_bound = theory::empty_bin_bound(Sizes::new(count, args.bins)?);
    let (setting, waits) = args
        .waiting
        .measure(Waiting::coupon, args.bins, expected_keys)?;
    let results = waits.into_iter().map(|waits| Row {
        std_dev: waits.std_dev(),
        worst_keys: waits.quantile(1.0),
        empty_bin_probability: waits.share_beyond(count),
        summary: Summary::of(waits),
    });
    let report = Report {
        format: "hashfam-coupon",
        setting,
        expected_keys,
        std_dev: theory::keys_to_fill_std_dev(args.bins)?,
        count,
        empty_bin_bound,
        results: results.collect(),
    };
    args.waiting.deliver(&report, text, csv)
}

fn text(report: &Report) -> String {
    let (expected, std_dev) = (mean(report.expected_keys), mean(report.std_dev));
    let (count, bound) = (grouped(report.count), chance(report.empty_bin_bound));
    let theory = format!(
        "Fully random hashing into {} bins:\n\
         Filling every bin takes {expected} keys on average, with standard deviation {std_dev}.\n\
         After {count}, some bin is empty with probability at most {bound}.\n",
        report.setting.bins_text(),
    );
    if report.results.is_empty() {
        return theory;
    }
    let empty = format!("not full after {count}");
    let mut table = Table::new([
        "family",
        "mean keys",
        "standard error",
        "deviation",
        "worst",
        &empty,
    ]);
    table.row(["exact", &expected, "", &std_dev, "", &format!("≤ {bound}")]);
    for row in &report.results {
        table.row([
            row.summary.family.clone(),
            or_dash(row.summary.mean_keys.map(mean)),
            or_dash(row.summary.standard_error.map(mean)),
            or_dash(row.std_dev.map(mean)),
            or_dash(row.worst_keys.map(grouped)),
            or_dash(row.empty_bin_probability.map(chance)),
        ]);
    }
    let footnotes = report
        .setting
        .footnotes(report.results.iter().map(|row| &row.summary));
    format!("{theory}\n{}{table}{footnotes}", report.setting.heading())
}

fn csv(report: &Report) -> Table {
    let figures = [
        "family",
        "mean_keys",
        "std_dev",
        "standard_error",
        "worst_keys",
        "empty_bin_probability",
        "gave_up",
    ];
    let mut table = Table::new(
        [
            &figures[..],
            &["count", "empty_bin_bound"],
            &Setting::COLUMNS,
        ]
        .concat(),
    );
    let question = [report.count.to_string(), report.empty_bin_bound.to_string()];
    let mut add = |figures: [String; 7]| {
        table.row([&figures[..], &question, &report.setting.cells()].concat())
    };
    let exact = [
        "exact",
        &report.expected_keys.to_string(),
        &report.std_dev.to_string(),
        "",
        "",
        "",
        "",
    ];
    add(exact.map(String::from));
    for row in &report.results {
        add([
            row.summary.family.clone(),
            or_empty(row.summary.mean_keys),
            or_empty(row.std_dev),
            or_empty(row.summary.standard_error),
            or_empty(row.worst_keys),
            or_empty(row.empty_bin_probability),
            row.summary.gave_up.to_string(),
        ]);
    }
    table
}
