//! The work behind one row of a report: one family under one placement.

use hashfam_core::{Shape, Spread};
use siphasher::sip::SipHasher13;

use super::{
    Experiment, ExperimentError, Hashing, MAX_LOAD, Placement, Row, Sampler,
    counters::Loads,
    design::refuse,
    error::Result,
    graph, layers,
    placement::Rule,
    trial::{Measurement, Trial},
};
use crate::{
    certify::{Terms, certify},
    function::StoredFunction,
    keys::KeySet,
    theory::Sizes,
};

pub(super) struct Job {
    pub(super) sampler: Sampler,
    /// The row before its first trial.
    pub(super) row: Row,
    pub(super) has_layers: bool,
    pub(super) has_graph: bool,
    rule: Box<dyn Rule>,
}

impl Job {
    pub(super) fn new(
        experiment: &Experiment,
        hashing: &Hashing,
        placement: Placement,
        sizes: Sizes,
        terms: Terms,
    ) -> Result<Self> {
        placement.check(sizes)?;
        let rule = placement.rule();
        let (choices, spread) = rule.choices();
        let shape = Shape::new(experiment.keys.key_type().kind(), sizes.bins())
            .with_keys(sizes.keys())
            .with_choices(choices, spread);
        let mut row = Row::new(hashing.to_string(), placement);
        if let Hashing::Stored(stored) = hashing {
            check_stored(stored, experiment.keys, shape, placement)?;
            let digest = SipHasher13::new().hash(stored.function().description());
            row.function_digest = Some(format!("{digest:016x}"));
        }
        let sampler = Sampler::new(hashing, shape, terms, experiment.backend)?;
        row.fixed = hashing.is_fixed();
        row.description_bits = sampler.description_bits();

        let mut has_layers = false;
        if let (Some(plan), Some(multiple)) = (sampler.plan(), rule.certified_multiple()) {
            let mut certificate = certify(plan, terms)?;
            has_layers = experiment.layers && placement.is_one_choice();
            if has_layers {
                row.layers = layers::levels(&certificate, sizes);
            }
            certificate.max_load = sizes
                .keys()
                .min(certificate.max_load.saturating_mul(multiple));
            row.certified = Some(certificate);
        }
        Ok(Self {
            sampler,
            row,
            has_layers,
            has_graph: experiment.graph && choices == 2,
            rule,
        })
    }

    /// How often a trial goes through the keys.
    pub(super) fn passes(&self) -> u64 {
        1 + u64::from(self.row.layers.len() > 1) + u64::from(self.has_graph)
    }

    /// The bytes of a trial's tables. Each pass frees its own before the next begins.
    pub(super) fn trial_memory(&self, sizes: Sizes) -> u64 {
        let layers = layers::deepest(&self.row.layers, sizes.keys()).map_or(0, Loads::memory);
        let graph = if self.has_graph {
            graph::memory(sizes)
        } else {
            0
        };
        let placing = self.rule.memory(sizes, self.sampler.memory());
        placing.max(layers).max(graph)
    }

    /// The bytes of the finished row, with room for judging it and for writing it out.
    pub(super) fn row_memory(&self, sizes: Sizes, trials: u64) -> u64 {
        let each_trial = 96 + 24 * self.row.layers.len() as u64 + 256 * u64::from(self.has_graph);
        trials * each_trial + 16 * sizes.least_max_load()
    }

    pub(super) fn run(&self, trial: &Trial) -> Result<Measurement> {
        let mut measurement = self.rule.run(trial)?;
        if measurement.max_load > MAX_LOAD {
            let family = self.row.family.clone();
            return Err(ExperimentError::Overloaded { family });
        }
        measurement.level_loads = layers::measure(trial, &self.row.layers, measurement.max_load)?;
        measurement.graph = self.has_graph.then(|| graph::measure(trial)).transpose()?;
        Ok(measurement)
    }
}

/// A stored function is measured as it is, so it must already be what the placement needs.
fn check_stored(
    stored: &StoredFunction,
    keys: &KeySet,
    needed: Shape,
    placement: Placement,
) -> Result<()> {
    let shape = stored.function().plan().shape();
    if stored.key_type() != keys.key_type() {
        let (ours, theirs) = (stored.key_type(), keys.key_type());
        return refuse(format!(
            "the function hashes {ours} keys, not {theirs}; read the keys as {ours}"
        ));
    }
    if shape.bins() != needed.bins() {
        let (ours, theirs) = (shape.bins(), needed.bins());
        return refuse(format!(
            "the function has {ours} bins, not {theirs}; leave the number of bins to it"
        ));
    }
    let serves = needed.choices() <= shape.choices()
        && (0..needed.choices()).all(|choice| shape.range(choice) == needed.range(choice));
    if !serves {
        return Err(placement.cannot(format!(
            "needs {}, but the function stores {}; sample one that does, or measure its family",
            describe_choices(needed),
            describe_choices(shape),
        )));
    }
    Ok(())
}

fn describe_choices(shape: Shape) -> String {
    match (shape.choices(), shape.spread()) {
        (1, _) => "1 choice".into(),
        (groups, Spread::Groups) => format!("a choice in each of {groups} groups"),
        (choices, _) => format!("{choices} choices among all bins"),
    }
}
