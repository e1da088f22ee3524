//! `hashfam load`: the loads that each family gives on a set of keys.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use hashfam_std::{
    Family,
    certify::Probability,
    experiment::{Baseline, Experiment, ExperimentError, Hashing, Placement, Progress, Report},
    function::StoredFunction,
    keys::{KeySet, KeyType, Pattern},
};

use crate::{
    args::{self, ComputeArgs, KeyFileArgs},
    exit::Outcome,
    input, output,
    report::ReportArgs,
};

const DEFAULT_COUNT: u64 = 1 << 20;
const DEFAULT_FAMILIES: [Hashing; 5] = [
    Hashing::Family(Family::Layered),
    Hashing::Family(Family::Tuned),
    Hashing::Baseline(Baseline::SipHash13),
    Hashing::Baseline(Baseline::MultiplyShift),
    Hashing::Baseline(Baseline::Random),
];

/// Measure how evenly each family spreads a set of keys, beside fully random hashing
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  hashfam load
  hashfam load ids.txt --bins 1000 --family tuned --fail-above 150
  hashfam load --keys strided --count 2^16 --placement left:2,escalated:2,rows --histogram
  hashfam load --family layered --layers --graph
  hashfam load --count 2^8,2^12,2^16,2^20 --plot growth.svg

Ctrl-C reports the trials that have finished.")]
pub(crate) struct Args {
    /// A file of keys, or - for standard input [default: the keys of --keys]
    #[arg(conflicts_with_all = ["keys", "count"])]
    file: Option<PathBuf>,
    /// Built-in keys: sequential, strided, high-bits, subspace, cube or random
    #[arg(long, value_name = "PATTERN", default_value_t = Pattern::Sequential)]
    keys: Pattern,
    /// How many built-in keys; a list runs each size [default: --bins, or 2^20]
    #[arg(long, value_name = "N,...", value_delimiter = ',', value_parser = listed(args::positive::<u64>))]
    count: Vec<u64>,
    /// How many bins; a list runs each size [default: one for each distinct key]
    #[arg(long, value_name = "N,...", value_delimiter = ',', value_parser = listed(args::bins))]
    bins: Vec<u64>,
    /// Families (layered, tuned, poly:K, delta:K, layered+poly:K) and baselines (random,
    /// siphash13, tabulation, multiply-shift, modulo) [default:
    /// layered,tuned,siphash13,multiply-shift,random; with --fail-above, layered]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    family: Vec<Hashing>,
    /// Measure this stored function itself, with the choices that it stores
    #[arg(long, value_name = "F", conflicts_with = "family")]
    function: Option<PathBuf>,
    /// one-choice, two-choice, greedy:D, left:D, previous, escalated:T, rows or linear-probing
    /// [default: one-choice,two-choice]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    placement: Vec<Placement>,
    /// How many functions to draw from each family [default: 20, or fewer for many keys]
    #[arg(long, value_name = "T", value_parser = args::positive::<u64>)]
    trials: Option<u64>,
    /// Number the trials from here, to run a slice for `hashfam merge`
    #[arg(long, value_name = "I", default_value_t = 0, value_parser = args::count::<u64>)]
    first_trial: u64,
    /// Repeat a run exactly [default: drawn, and printed in the report]
    #[arg(long, value_name = "S", value_parser = args::seed)]
    seed: Option<u64>,
    /// The probability with which a certified bound may fail [default: 1/bins, at most 2^-20]
    #[arg(long, value_name = "P")]
    failure: Option<Probability>,
    /// Show the expected, measured and certified load at each level of the proof's tree
    #[arg(long)]
    layers: bool,
    /// Show the largest component and the peeling of the graph of two choices
    #[arg(long)]
    graph: bool,
    #[command(flatten)]
    report: ReportArgs,
    #[command(flatten)]
    compute: ComputeArgs,
    #[command(flatten)]
    key_file: KeyFileArgs,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    static PROGRESS: Progress = Progress::new();

    args.report.plot.check()?;
    let function = args.function.as_deref().map(input::function).transpose()?;
    let seed = args.seed.unwrap_or_else(args::drawn_seed);
    let (label, key_sets) = args.key_sets(function.as_ref(), seed)?;
    let sizes = key_sets.len().max(args.bins.len());
    let families = args.families(function);
    args.warn_of_likely_mistakes(&key_sets[0]);

    output::on_interrupt(|| PROGRESS.stop());
    let mut reports = Vec::new();
    for size in 0..sizes {
        let keys = &key_sets[size.min(key_sets.len() - 1)];
        let bins = args.bins.get(size).or(args.bins.first());
        let experiment = args
            .experiment(keys, bins.copied(), seed)
            .with_families(families.clone());
        match output::with_progress_bar(|| PROGRESS.fraction(), || experiment.run_with(&PROGRESS)) {
            Ok(mut report) => {
                report.label.clone_from(&label);
                reports.push(report);
            }
            Err(ExperimentError::Interrupted) => break,
            Err(error) => return Err(error.into()),
        }
    }
    if !PROGRESS.is_stopped() {
        return args.report.deliver(&reports);
    }
    say_how_to_go_on(reports.last());
    if !reports.is_empty() {
        args.report.deliver(&reports)?;
    }
    Ok(Outcome::Interrupted)
}

/// A parser for the items of a list, which refuses the pieces of a number such as 1,024.
fn listed<E: ToString>(
    parse: fn(&str) -> Result<u64, E>,
) -> impl Fn(&str) -> Result<u64, String> + Clone {
    move |item| match item.as_bytes() {
        [b'0', b'0'..=b'9', ..] => {
            Err("a comma separates sizes; write a long number as 1_024".into())
        }
        _ => parse(item).map_err(|error| error.to_string()),
    }
}

impl Args {
    fn warn_of_likely_mistakes(&self, keys: &KeySet) {
        for (flag, sizes) in [("--count", &self.count), ("--bins", &self.bins)] {
            if let [..100, rest @ ..] = &sizes[..]
                && !rest.is_empty()
                && rest.iter().all(|size| (100..1000).contains(size))
            {
                let sizes = sizes.len();
                output::warning(format_args!(
                    "{flag} lists {sizes} sizes; write one long number with _ or without commas"
                ));
            }
        }
        if self.first_trial > 0 && self.seed.is_none() {
            output::warning("slices can be merged only if they have the same --seed");
        }
        if self.file.is_some() && self.family.contains(&Hashing::Baseline(Baseline::Modulo)) {
            if keys.inferred() && keys.key_type() == KeyType::Text {
                output::warning(
                    "modulo is reducing the bytes of text; if these are hash values, pass --key-type u64 or hex",
                );
            }
            if keys.duplicates() > 0 {
                output::warning(format_args!(
                    "the loads leave out {}; if these are hash values of distinct keys, each is a collision",
                    output::counted(keys.duplicates(), "repeated value")
                ));
            }
        }
    }

    /// A name for the keys, and a set for each count.
    fn key_sets(
        &self,
        function: Option<&StoredFunction>,
        seed: u64,
    ) -> Result<(String, Vec<KeySet>)> {
        let mut key_file = self.key_file.clone();
        if let Some(stored) = function {
            key_file.require_type(stored.key_type())?;
            key_file.key_type = Some(stored.key_type());
        }
        if let Some(path) = &self.file {
            let keys = key_file.read_set(path)?;
            if keys.inferred() {
                let chosen = keys.key_type();
                output::note(format_args!(
                    "read the keys as {chosen}; --key-type overrides that"
                ));
            }
            return Ok((input::name(path), vec![keys]));
        }
        ensure!(
            !key_file.describes_a_file(),
            "flags such as --column describe a key file; name one, or - for standard input"
        );
        ensure!(
            self.count.len() < 2 || self.bins.len() < 2 || self.count.len() == self.bins.len(),
            "--count and --bins list different numbers of sizes; give one value, or as many"
        );
        let default = [function.map_or(DEFAULT_COUNT, |stored| stored.plan().shape().keys())];
        let lists = [&self.count[..], &self.bins];
        let counts = lists
            .into_iter()
            .find(|list| !list.is_empty())
            .unwrap_or(&default);
        let key_type = key_file.key_type.unwrap_or(KeyType::U64);
        let sets = counts
            .iter()
            .map(|&count| KeySet::pattern(self.keys, key_type, count, seed));
        Ok((self.keys.to_string(), sets.collect::<Result<_, _>>()?))
    }

    fn families(&self, function: Option<StoredFunction>) -> Vec<Hashing> {
        match function {
            Some(function) => vec![function.into()],
            None if !self.family.is_empty() => self.family.clone(),
            // A gate should not trip over a baseline that nobody asked for.
            None if self.report.fail_above.is_some() => vec![Family::Layered.into()],
            None => DEFAULT_FAMILIES.into(),
        }
    }

    fn experiment<'a>(&self, keys: &'a KeySet, bins: Option<u64>, seed: u64) -> Experiment<'a> {
        let mut experiment = Experiment::new(keys, seed)
            .with_first_trial(self.first_trial)
            .with_backend(self.compute.backend())
            .with_threads(self.compute.threads());
        if let Some(bins) = bins {
            experiment = experiment.with_bins(bins);
        }
        if !self.placement.is_empty() {
            experiment = experiment.with_placements(self.placement.iter().copied());
        }
        if let Some(trials) = self.trials {
            experiment = experiment.with_trials(trials);
        }
        if let Some(failure) = self.failure {
            experiment = experiment.with_failure(failure);
        }
        if self.layers {
            experiment = experiment.with_layers();
        }
        if self.graph {
            experiment = experiment.with_graph();
        }
        experiment
    }
}

fn say_how_to_go_on(last: Option<&Report>) {
    let Some(report) = last else {
        return output::warning(ExperimentError::Interrupted);
    };
    let (seed, trials) = (report.seed, report.trials());
    let next = report.slices[0].first_trial + trials;
    output::warning(format_args!(
        "interrupted with {trials} of the trials finished; run the rest with --seed {seed} \
         --first-trial {next}, and join the JSON reports with `hashfam merge`"
    ));
}
