//! `hashfam merge`: one report from the slices of an experiment.

use std::{
    io::BufReader,
    path::{Path, PathBuf},
};

use anyhow::{Result, anyhow};
use hashfam_std::experiment::{Report, ReportError};

use crate::{exit::Outcome, input, output, report::ReportArgs};

/// Join slices of an experiment into the report that one run would give
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  hashfam load --seed 7 --first-trial 0  --trials 20 --format json > a.json
  hashfam load --seed 7 --first-trial 20 --trials 20 --format json > b.json
  hashfam merge a.json b.json

Given one report, it shows that report in another format.")]
pub(crate) struct Args {
    /// Reports from `hashfam load --format json`, in any order; a file may hold several slices
    #[arg(value_name = "REPORT.json", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    let (mut reports, mut names) = (Vec::new(), Vec::new());
    for path in &args.files {
        reports.extend(read(path)?);
        names.resize(reports.len(), input::name(path));
    }
    let merged = Report::merge(&reports).map_err(|error| match error {
        ReportError::Different { reports, .. } | ReportError::Overlap { reports, .. } => {
            anyhow!("{} and {}: {error}", names[reports[0]], names[reports[1]])
        }
        _ => error.into(),
    })?;
    if let [before, after, ..] = merged.slices[..] {
        output::warning(format_args!(
            "some trials are missing, first those from {} to {}; merge them in when they are done",
            before.first_trial + before.trials,
            after.first_trial - 1
        ));
    }
    args.report.deliver(&[merged])
}

fn read(path: &Path) -> Result<Vec<Report>> {
    let json = serde_json::Deserializer::from_reader(BufReader::new(input::open(path)?));
    let reason = match json.into_iter().collect::<Result<Vec<_>, _>>() {
        Ok(reports) if !reports.is_empty() => return Ok(reports),
        Ok(_) => "it is empty".into(),
        Err(error) => error.to_string(),
    };
    Err(anyhow!(
        "cannot read {} as a report: {reason}; make one with `hashfam load --format json`, for \
         a single --count and --bins",
        input::name(path)
    ))
}
