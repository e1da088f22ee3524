//! What `birthday` and `coupon` share: their flags, the measurement and its report.

use anyhow::Result;
use hashfam_core::MAX_BINS;
use hashfam_std::{
    experiment::{ExperimentError, Hashing, Progress, Waiting, Waits},
    keys::Pattern,
};
use serde::Serialize;

use crate::{
    args::{self, ComputeArgs, Format},
    exit::Outcome,
    output::{self, Table, grouped},
};

const DEFAULT_FAMILIES: [&str; 3] = ["layered", "tuned", "random"];
/// Unless it is asked for, no trial is started that would hash more keys than this.
const MAX_UNASKED_KEYS: f64 = 3e8;

static PROGRESS: Progress = Progress::new();

#[derive(Debug, clap::Args)]
pub(crate) struct WaitingArgs {
    /// Families and baselines to measure, as for `load` [default: layered,tuned,random]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    family: Vec<Hashing>,
    /// Built-in keys: sequential, strided, high-bits, subspace, cube or random
    #[arg(long, value_name = "PATTERN", default_value_t = Pattern::Sequential)]
    keys: Pattern,
    /// How many functions to draw from each family; 0 only computes [default: 1000, or fewer
    /// for many bins]
    #[arg(long, value_name = "T", value_parser = args::count::<u64>)]
    trials: Option<u64>,
    /// Repeat a run exactly [default: drawn, and printed in the report]
    #[arg(long, value_name = "S", value_parser = args::seed)]
    seed: Option<u64>,
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    compute: ComputeArgs,
}

/// How the trials were run. The families' results are not part of it.
#[derive(Serialize)]
pub(crate) struct Setting {
    version: u32,
    tool_version: &'static str,
    bins: u64,
    pattern: String,
    /// A string, since many readers of JSON round large numbers.
    seed: String,
    trials: u64,
    key_limit: u64,
}

/// What both commands say of one family.
#[derive(Serialize)]
pub(crate) struct Summary {
    pub(crate) family: String,
    pub(crate) mean_keys: Option<f64>,
    pub(crate) standard_error: Option<f64>,
    pub(crate) gave_up: u64,
    keys_needed: Vec<Option<u64>>,
}

impl WaitingArgs {
    /// Runs the trials of `experiment(bins, seed)`, or says why there are none.
    pub(crate) fn measure(
        &self,
        experiment: fn(u64, u64) -> Waiting,
        bins: u64,
        expected_keys: f64,
    ) -> Result<(Setting, Vec<Waits>)> {
        let seed = self.seed.unwrap_or_else(args::drawn_seed);
        let mut experiment = experiment(bins, seed)
            .with_families(self.families()?)
            .with_pattern(self.keys)
            .with_backend(self.compute.backend())
            .with_threads(self.compute.threads());
        if let Some(trials) = self.trials {
            experiment = experiment.with_trials(trials);
        }
        let waits = if self.trials == Some(0) {
            Vec::new()
        } else if bins > MAX_BINS {
            output::note("nothing was measured, since a function has at most 2^40 bins");
            Vec::new()
        } else if self.trials.is_none() && expected_keys > MAX_UNASKED_KEYS {
            output::note(format_args!(
                "nothing was measured, since a trial hashes about {expected_keys:.1e} keys; --trials 1 runs one"
            ));
            Vec::new()
        } else {
            output::on_interrupt(|| PROGRESS.stop());
            let run = || experiment.run_with(&PROGRESS);
            match output::with_progress_bar(|| PROGRESS.fraction(), run) {
                Err(ExperimentError::Interrupted) => Vec::new(),
                waits => waits?,
            }
        };
        let setting = Setting {
            version: 1,
            tool_version: env!("CARGO_PKG_VERSION"),
            bins,
            pattern: self.keys.to_string(),
            seed: seed.to_string(),
            trials: waits.first().map_or(0, |waits| waits.keys.len() as u64),
            key_limit: experiment.key_limit(),
        };
        Ok((setting, waits))
    }

    /// Prints `report` in the chosen form.
    pub(crate) fn deliver<R: Serialize>(
        &self,
        report: &R,
        text: fn(&R) -> String,
        csv: fn(&R) -> Table,
    ) -> Result<Outcome> {
        match self.format {
            Format::Table => output::print(text(report)),
            Format::Json => output::print(serde_json::to_string(report)? + "\n"),
            Format::Csv => output::print(csv(report).to_csv()?),
        }?;
        if PROGRESS.is_stopped() {
            output::warning("interrupted; only the trials that finished are reported");
            return Ok(Outcome::Interrupted);
        }
        Ok(Outcome::Success)
    }

    fn families(&self) -> Result<Vec<Hashing>, ExperimentError> {
        if self.family.is_empty() {
            DEFAULT_FAMILIES.into_iter().map(str::parse).collect()
        } else {
            Ok(self.family.clone())
        }
    }
}

impl Setting {
    pub(crate) fn bins_text(&self) -> String {
        match self.bins {
            u64::MAX => "2^64".into(),
            bins => grouped(bins),
        }
    }

    /// The line above the table of measurements.
    pub(crate) fn heading(&self) -> String {
        let (trials, pattern, seed) = (grouped(self.trials), &self.pattern, &self.seed);
        let noun = if self.trials == 1 { "trial" } else { "trials" };
        format!("Measured in {trials} {noun} on {pattern} keys, with seed {seed}:\n")
    }

    /// A line for each family whose trials did not all end.
    pub(crate) fn footnotes<'a>(&self, summaries: impl Iterator<Item = &'a Summary>) -> String {
        let limit = grouped(self.key_limit);
        let note = |summary: &Summary| {
            let (family, gave_up, trials) = (&summary.family, summary.gave_up, self.trials);
            format!(
                "{family}: {gave_up} of {trials} trials gave up after {limit} keys, so figures marked - are unknown.\n"
            )
        };
        summaries
            .filter(|summary| summary.gave_up > 0)
            .map(note)
            .collect()
    }

    /// The CSV columns that every row ends with.
    pub(crate) const COLUMNS: [&str; 4] = ["bins", "pattern", "seed", "trials"];

    pub(crate) fn cells(&self) -> [String; 4] {
        let (bins, trials) = (self.bins.to_string(), self.trials.to_string());
        [bins, self.pattern.clone(), self.seed.clone(), trials]
    }
}

impl Summary {
    pub(crate) fn of(waits: Waits) -> Self {
        let trials = waits.keys.len() as f64;
        Self {
            mean_keys: waits.mean(),
            standard_error: waits.std_dev().map(|std_dev| std_dev / trials.sqrt()),
            gave_up: waits.gave_up(),
            family: waits.family,
            keys_needed: waits.keys,
        }
    }
}
