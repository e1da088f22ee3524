//! What to measure: the settings of an experiment, and their defaults.

use std::{num::NonZero, thread};

use hashfam_core::{Backend, MAX_BINS, Spread};

use super::{
    ExperimentError, Hashing, KeySummary, Placement, Progress, Report, Slice, engine,
    error::Result,
    graph::MAX_GRAPH_KEYS,
    job::Job,
    report::{checked_sizes, trials_fit},
};
use crate::{
    Family,
    certify::{Probability, Terms},
    keys::KeySet,
    theory::Sizes,
};

const DEFAULT_TRIALS: u64 = 20;
/// Fewer trials are run by default once each row would place more keys than this.
const DEFAULT_KEYS_PER_ROW: u64 = 1 << 27;
/// Up to this many keys, `random` is measured whether or not it was asked for.
const MAX_CONTROLLED_KEYS: u64 = 1 << 26;

/// Families and placements to measure on a set of keys.
///
/// ```
/// use hashfam_std::{experiment::{Experiment, Hashing}, keys::KeySet};
///
/// let keys = KeySet::from_bytes(["ant", "bee", "cat", "dog"])?;
/// let report = Experiment::new(&keys, 7)
///     .with_bins(3)
///     .with_families(["poly:4".parse::<Hashing>()?, "siphash13".parse()?])
///     .with_trials(100)
///     .run()?;
/// assert_eq!((report.results.len(), report.controls.len()), (4, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Experiment<'a> {
    pub(super) keys: &'a KeySet,
    pub(super) seed: u64,
    pub(super) backend: Backend,
    pub(super) layers: bool,
    pub(super) graph: bool,
    bins: Option<u64>,
    families: Vec<Hashing>,
    placements: Option<Vec<Placement>>,
    trials: Option<u64>,
    first_trial: u64,
    failure: Option<Probability>,
    threads: Option<NonZero<usize>>,
}

impl<'a> Experiment<'a> {
    /// The layered family under one choice and two, with a bin for each key.
    pub fn new(keys: &'a KeySet, seed: u64) -> Self {
        Self {
            keys,
            seed,
            backend: Backend::detect(),
            layers: false,
            graph: false,
            bins: None,
            families: vec![Family::Layered.into()],
            placements: None,
            trials: None,
            first_trial: 0,
            failure: None,
            threads: None,
        }
    }

    /// Sets the number of bins. The default is a stored function's, or else one for each key.
    pub fn with_bins(mut self, bins: u64) -> Self {
        self.bins = Some(bins);
        self
    }

    /// Sets the families, baselines or stored functions. Up to 2^26 keys, `random` is measured as
    /// a control even if it is not among them.
    pub fn with_families(mut self, families: impl IntoIterator<Item = impl Into<Hashing>>) -> Self {
        self.families = distinct(families.into_iter().map(Into::into));
        self
    }

    /// Sets the placements. The default is one choice and two or, for a stored function, what
    /// its choices were sampled for.
    pub fn with_placements(mut self, placements: impl IntoIterator<Item = Placement>) -> Self {
        self.placements = Some(distinct(placements));
        self
    }

    /// Sets the number of trials. The default is 20, fewer above about 6 million keys, and one
    /// if every trial would be the same.
    pub fn with_trials(mut self, trials: u64) -> Self {
        self.trials = Some(trials);
        self
    }

    /// Numbers the trials from `first_trial` rather than 0, to run a slice for [`Report::merge`].
    pub fn with_first_trial(mut self, first_trial: u64) -> Self {
        self.first_trial = first_trial;
        self
    }

    /// Sets the probability with which certified bounds may fail.
    pub fn with_failure(mut self, failure: Probability) -> Self {
        self.failure = Some(failure);
        self
    }

    /// Also measures each [`Level`](super::Level) of the provable families under one choice.
    pub fn with_layers(mut self) -> Self {
        self.layers = true;
        self
    }

    /// Also measures the [`Graph`](super::Graph) of each placement with two candidates per key.
    pub fn with_graph(mut self) -> Self {
        self.graph = true;
        self
    }

    /// Sets the back end, which changes only the speed.
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.backend = backend;
        self
    }

    /// Limits the threads, which changes only the speed. The default is one for each core.
    pub fn with_threads(mut self, threads: NonZero<usize>) -> Self {
        self.threads = Some(threads);
        self
    }

    /// Runs every trial. A request that cannot work or cannot fit in memory is refused at once.
    pub fn run(&self) -> Result<Report> {
        self.run_with(&Progress::new())
    }

    /// Runs until every trial is done or `progress` is stopped. A stopped run reports the trials
    /// before the first unfinished one.
    pub fn run_with(&self, progress: &Progress) -> Result<Report> {
        let sizes = self.sizes()?;
        let mut slice = self.slice(sizes)?;
        let failure = self
            .failure
            .unwrap_or(Probability::default_for(sizes.bins()));
        let terms = Terms::new()
            .with_keys(sizes.keys())
            .with_failure(failure)
            .with_longest_key(self.keys.longest_key_bytes());

        let placements = self.placements();
        let needs_control =
            !self.families.contains(&Hashing::RANDOM) && sizes.keys() <= MAX_CONTROLLED_KEYS;
        let control = needs_control.then_some(Hashing::RANDOM);
        let mut jobs = Vec::new();
        for hashing in self.families.iter().chain(&control) {
            for &placement in &placements {
                jobs.push(Job::new(self, hashing, placement, sizes, terms)?);
            }
        }
        let requested = self.families.len() * placements.len();
        self.check_purpose(&jobs[..requested])?;

        let cores = || thread::available_parallelism().ok();
        let threads = self.threads.or_else(cores).map_or(1, NonZero::get);
        let mut results = engine::run(self, &jobs, sizes, slice, threads, progress)?;
        slice.trials = results[0].max_loads.len() as u64;
        let controls = results.split_off(requested);
        let mut report = Report::new(self.seed, sizes.bins(), KeySummary::of(self.keys));
        report.backend = self.backend.to_string();
        report.failure_log2 = failure.log2();
        (report.slices, report.results, report.controls) = (vec![slice], results, controls);
        report.assess(sizes);
        Ok(report)
    }

    fn stored_shape(&self) -> Option<hashfam_core::Shape> {
        self.families.iter().find_map(|hashing| match hashing {
            Hashing::Stored(stored) => Some(stored.function().plan().shape()),
            _ => None,
        })
    }

    fn sizes(&self) -> Result<Sizes> {
        let bins = self.bins.or(self.stored_shape().map(|shape| shape.bins()));
        let bins = bins.unwrap_or(self.keys.len());
        if !(1..=MAX_BINS).contains(&bins) {
            let most = MAX_BINS.ilog2();
            return refuse(format!("{bins} bins are out of range; use 1 to 2^{most}"));
        }
        checked_sizes(self.keys.len(), bins).ok_or(ExperimentError::TooManyKeysPerBin)
    }

    fn slice(&self, sizes: Sizes) -> Result<Slice> {
        let default = match self.families.iter().all(Hashing::is_fixed) {
            true => 1,
            false => (DEFAULT_KEYS_PER_ROW / sizes.keys()).clamp(1, DEFAULT_TRIALS),
        };
        let slice = Slice {
            first_trial: self.first_trial,
            trials: self.trials.unwrap_or(default),
        };
        let fits = slice.end().is_some() && trials_fit(sizes, slice.trials);
        fits.then_some(slice).ok_or(ExperimentError::Trials)
    }

    fn placements(&self) -> Vec<Placement> {
        let stored = self
            .stored_shape()
            .map(|shape| (shape.choices(), shape.spread()));
        match (&self.placements, stored) {
            (Some(placements), _) => placements.clone(),
            (_, Some((1, _))) => vec![Placement::OneChoice],
            (_, Some((groups, Spread::Groups))) => vec![Placement::Left(groups)],
            (_, Some((choices @ 3.., _))) => vec![Placement::OneChoice, Placement::Greedy(choices)],
            _ => vec![Placement::OneChoice, Placement::TwoChoice],
        }
    }

    /// Refuses a run that would not measure what was asked for.
    fn check_purpose(&self, requested: &[Job]) -> Result<()> {
        if requested.is_empty() {
            return refuse("there is nothing to measure; name a family and a placement");
        }
        if self.layers && !requested.iter().any(|job| job.has_layers) {
            return refuse(
                "layers are measured for a provable family under one choice; add a family such \
                 as layered, and the placement one-choice",
            );
        }
        if self.graph && !requested.iter().any(|job| job.has_graph) {
            return refuse("the graph needs two choices; add the placement two-choice or left:2");
        }
        if self.graph && self.keys.len() > MAX_GRAPH_KEYS {
            return refuse(format!("the graph holds {MAX_GRAPH_KEYS} keys; use fewer"));
        }
        Ok(())
    }
}

pub(super) fn refuse<T>(reason: impl Into<String>) -> Result<T> {
    Err(ExperimentError::Request(reason.into()))
}

pub(super) fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if !kept.contains(&item) {
            kept.push(item);
        }
    }
    kept
}
