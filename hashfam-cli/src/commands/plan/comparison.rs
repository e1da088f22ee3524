//! The result of `hashfam plan`, in each of its forms.

use anyhow::Result;
use hashfam_core::{Plan, Shape, Spread};
use hashfam_std::{
    Family,
    certify::{Certificate, LayerBound, Probability, Terms, certify, fully_random},
    function::plan_as_rust,
    keys::KeyType,
};
use serde::Serialize;

use crate::output::{self, Table, counted, grouped};

#[derive(Debug, Serialize)]
pub(super) struct Row {
    pub(super) family: Family,
    description_bits: u64,
    pub(super) certified: Certificate,
    #[serde(skip)]
    plan: Plan,
}

impl Row {
    pub(super) fn new(family: Family, plan: Plan, terms: Terms) -> Result<Self> {
        Ok(Self {
            family,
            description_bits: plan.description_bits(),
            certified: certify(&plan, terms)?,
            plan,
        })
    }

    fn load(&self) -> String {
        match self.certified.failure_log2 {
            0.0.. if self.certified.max_load < self.certified.keys => "none".into(),
            _ => grouped(self.certified.max_load),
        }
    }

    fn failure(&self) -> String {
        match self.certified.failure_log2 {
            _ if self.certified.max_load >= self.certified.keys => "0".into(),
            // A probability may be shown larger than it is, but never smaller.
            log2 => format!("2^{:.1}", (log2 * 10.0).ceil() / 10.0),
        }
    }

    /// With a run of equal layers written once.
    fn layers(&self) -> String {
        let layers: Vec<String> = self.certified.layers.iter().map(layer).collect();
        let runs = layers.chunk_by(PartialEq::eq).map(|run| match run.len() {
            1 => run[0].clone(),
            count => format!("{count}x{}", run[0]),
        });
        runs.collect::<Vec<_>>().join(" ")
    }
}

fn layer(layer: &LayerBound) -> String {
    let field = layer
        .field_bits
        .map_or("exact".into(), |bits| bits.to_string());
    format!("({},{},{field})", layer.bits, layer.independence)
}

#[derive(Debug, Serialize)]
pub(super) struct Comparison {
    format: &'static str,
    version: u32,
    key_type: KeyType,
    bins: u64,
    keys: u64,
    choices: u32,
    spread: &'static str,
    requested_failure_log2: f64,
    /// `None` past the theory's range.
    fully_random_max_load: Option<u64>,
    results: Vec<Row>,
    #[serde(skip)]
    failure: Probability,
}

impl Comparison {
    pub(super) fn new(
        shape: Shape,
        key_type: KeyType,
        terms: Terms,
        failure: Probability,
        results: Vec<Row>,
    ) -> Self {
        let keys = results.first().map(|row| row.certified.keys);
        let keys = keys.unwrap_or(shape.keys());
        if keys < shape.keys() {
            let keys = grouped(keys);
            output::note(format_args!(
                "there are only {keys} distinct {key_type} keys"
            ));
        }
        let in_groups = shape.spread() == Spread::Groups;
        Self {
            format: "hashfam-plan",
            version: 1,
            key_type,
            bins: shape.bins(),
            keys,
            choices: shape.choices(),
            spread: if in_groups { "groups" } else { "anywhere" },
            requested_failure_log2: failure.log2(),
            fully_random_max_load: fully_random(shape, terms).ok(),
            results,
            failure,
        }
    }

    pub(super) fn warn(&self) {
        output::warn_of_collisions(self.results.iter().map(|row| &row.certified));
    }

    pub(super) fn text(&self) -> String {
        let layers = "layers (bits,independence,seed field)";
        let mut table = Table::new(["family", "bits", "certified load", "failure", layers]);
        for row in &self.results {
            table.row([
                row.family.to_string(),
                grouped(row.description_bits),
                row.load(),
                row.failure(),
                row.layers(),
            ]);
        }
        if let Some(load) = self.fully_random_max_load {
            table.row(["fully random", "-", &grouped(load), "-", "none"]);
        }
        let choices = match self.choices {
            1 => "",
            _ => {
                "They hold for any rule that picks a candidate, so they show no gain from choices.\n"
            }
        };
        format!(
            "{}, failure probability {}\n\n{table}\n\
             The bounds hold for any distinct keys chosen without knowledge of the function.\n{choices}",
            self.request(),
            self.failure
        )
    }

    pub(super) fn csv(&self) -> Result<Vec<u8>> {
        let mut table = Table::new([
            "family",
            "bins",
            "keys",
            "description_bits",
            "certified_max_load",
            "failure_log2",
            "fully_random_max_load",
            "layers",
        ]);
        let random = self.fully_random_max_load.map(|load| load.to_string());
        for row in &self.results {
            table.row([
                row.family.to_string(),
                self.bins.to_string(),
                self.keys.to_string(),
                row.description_bits.to_string(),
                row.certified.max_load.to_string(),
                row.certified.failure_log2.to_string(),
                random.clone().unwrap_or_default(),
                row.layers(),
            ]);
        }
        table.to_csv()
    }

    /// There is one row.
    pub(super) fn rust(&self) -> String {
        let constants = self.results.iter().map(|row| {
            format!(
                "// {}: {}.\n// If they are distinct and chosen without knowledge of the function,\n\
                 // no bin gets more than {}, except with probability {}.\n{}",
                row.family,
                self.request(),
                grouped(row.certified.max_load),
                row.failure(),
                plan_as_rust(&row.plan)
            )
        });
        constants.collect()
    }

    fn request(&self) -> String {
        let longest = self
            .results
            .first()
            .and_then(|row| row.certified.longest_key);
        let length = longest.map(|bytes| format!(" of up to {} bytes", grouped(bytes)));
        let place = self.spread.replace("groups", "in groups");
        let choices = (self.choices > 1).then(|| format!(", {} choices {place}", self.choices));
        format!(
            "{}{} in {}{}",
            counted(self.keys, &format!("{} key", self.key_type)),
            length.unwrap_or_default(),
            counted(self.bins, "bin"),
            choices.unwrap_or_default()
        )
    }
}
