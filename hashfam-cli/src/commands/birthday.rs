//! `hashfam birthday`.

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

/// Compute and measure how many keys fit before two share a bin
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  hashfam birthday --bins 365
  hashfam birthday --bins 2^32 --count 1e5 --family tuned,random --trials 100
  hashfam birthday --bins 2^64 --probability 1e-6")]
pub(crate) struct Args {
    /// The number of bins, up to 2^64; functions are measured up to 2^40
    #[arg(long, value_name = "N", value_parser = bins)]
    bins: u64,
    /// Find the most keys that collide with at most this probability
    #[arg(long, visible_alias = "failure", value_name = "P", default_value = "0.5", value_parser = args::probability)]
    probability: f64,
    /// Give the probability of a collision among this many keys [default: the most keys]
    #[arg(long, value_name = "N", value_parser = args::positive::<u64>)]
    count: Option<u64>,
    #[command(flatten)]
    waiting: WaitingArgs,
}

#[derive(Serialize)]
struct Report {
    format: &'static str,
    #[serde(flatten)]
    setting: Setting,
    probability: f64,
    max_keys: u64,
    count: u64,
    collision_probability: f64,
    expected_keys: f64,
    results: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    max_keys: Option<u64>,
    collision_probability: Option<f64>,
    #[serde(flatten)]
    summary: Summary,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    let max_keys = theory::most_keys_without_collision(args.bins, args.probability)?;
    let count = args.count.unwrap_or(max_keys);
    let collision_probability = theory::collision_probability(Sizes::new(count, args.bins)?);
    let expected_keys = theory::expected_keys_to_first_collision(args.bins)?;
    let (setting, waits) = args
        .waiting
        .measure(Waiting::birthday, args.bins, expected_keys)?;
    let results = waits.into_iter().map(|waits| {
        // So few trials would show only their own minimum.
        let is_resolved = args.probability * waits.keys.len() as f64 >= 1.0;
        let too_many = waits.quantile(args.probability).filter(|_| is_resolved);
        Row {
            max_keys: too_many.map(|keys| keys - 1),
            collision_probability: waits.share_within(count),
            summary: Summary::of(waits),
        }
    });
    let report = Report {
        format: "hashfam-birthday",
        setting,
        probability: args.probability,
        max_keys,
        count,
        collision_probability,
        expected_keys,
        results: results.collect(),
    };
    args.waiting.deliver(&report, text, csv)
}

/// 64-bit hashes are the usual question. One bin fewer changes no probability that a float holds.
fn bins(text: &str) -> Result<u64, String> {
    match text.trim() {
        "2^64" | "18446744073709551616" => Ok(u64::MAX),
        _ => args::positive(text),
    }
}

fn text(report: &Report) -> String {
    let (most, count) = (grouped(report.max_keys), grouped(report.count));
    let (exact, expected) = (
        chance(report.collision_probability),
        mean(report.expected_keys),
    );
    let theory = format!(
        "Fully random hashing into {} bins:\n\
         The most keys that collide with probability at most {}: {most}.\n\
         The probability of a collision among {count}: {exact}.\n\
         The first collision takes {expected} keys on average.\n",
        report.setting.bins_text(),
        report.probability,
    );
    if report.results.is_empty() {
        return theory;
    }
    let among = format!("collision among {count}");
    let mut table = Table::new(["family", "most keys", &among, "mean keys", "standard error"]);
    table.row(["exact", &most, &exact, &expected]);
    for Row {
        summary,
        max_keys,
        collision_probability,
    } in &report.results
    {
        table.row([
            summary.family.clone(),
            or_dash(max_keys.map(grouped)),
            or_dash(collision_probability.map(chance)),
            or_dash(summary.mean_keys.map(mean)),
            or_dash(summary.standard_error.map(mean)),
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
        "max_keys",
        "collision_probability",
        "mean_keys",
        "standard_error",
        "gave_up",
    ];
    let mut table =
        Table::new([&figures[..], &["probability", "count"], &Setting::COLUMNS].concat());
    let question = [report.probability.to_string(), report.count.to_string()];
    let mut add = |figures: [String; 6]| {
        table.row([&figures[..], &question, &report.setting.cells()].concat())
    };
    add([
        "exact".into(),
        report.max_keys.to_string(),
        report.collision_probability.to_string(),
        report.expected_keys.to_string(),
        String::new(),
        String::new(),
    ]);
    for row in &report.results {
        add([
            row.summary.family.clone(),
            or_empty(row.max_keys),
            or_empty(row.collision_probability),
            or_empty(row.summary.mean_keys),
            or_empty(row.summary.standard_error),
            row.summary.gave_up.to_string(),
        ]);
    }
    table
}
