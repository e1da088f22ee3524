//! `hashfam inspect`.

use std::path::PathBuf;

use anyhow::Result;
use hashfam_core::{Block, Spread};
use hashfam_std::{
    certify::{Certificate, Probability, certify, fully_random},
    function::StoredFunction,
    keys::KeyType,
};
use serde::Serialize;

use crate::{
    args::{self, Format},
    exit::Outcome,
    input,
    output::{self, Table, grouped, power_of_two},
};

/// Describe a stored function and certify its maximum load, without showing its seed
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  hashfam inspect f.json
  hashfam inspect f.json --count 1e7 --failure 2^-40")]
pub(crate) struct Args {
    /// A JSON or binary file from `hashfam sample`, or - for standard input
    function: PathBuf,
    /// Certify for this many keys [default: as planned]
    #[arg(long, value_name = "N", value_parser = args::positive::<u64>)]
    count: Option<u64>,
    /// The chance that the bound may fail [default: 1/bins, or 2^-20 if smaller]
    #[arg(long, value_name = "P")]
    failure: Option<Probability>,
    /// The length of the longest text or hex key [default: 64]
    #[arg(long, value_name = "BYTES", value_parser = args::positive::<u64>)]
    longest_key: Option<u64>,
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// What every format shows.
#[derive(Serialize)]
struct Inspection<'a> {
    format: &'static str,
    version: u32,
    family: &'a str,
    key_type: KeyType,
    bins: u64,
    keys: u64,
    choices: u32,
    spread: &'static str,
    word_bits: u32,
    augmentation: Option<u32>,
    description_bits: u64,
    description_bytes: usize,
    prepared_bytes: usize,
    certified: Certificate,
    /// `None` past the theory's range.
    fully_random_max_load: Option<u64>,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    let stored = input::function(&args.function)?;
    let inspection = Inspection::of(&stored, args)?;
    output::warn_of_collisions([&inspection.certified]);
    match args.format {
        Format::Table => output::print(inspection.text()),
        Format::Json => output::print_json(&inspection),
        Format::Csv => output::print(inspection.row().to_csv()?),
    }?;
    Ok(Outcome::Success)
}

impl<'a> Inspection<'a> {
    fn of(stored: &'a StoredFunction, args: &Args) -> Result<Self> {
        let (plan, shape) = (stored.plan(), stored.plan().shape());
        let terms = args::terms(stored.key_type(), args.failure, args.longest_key)
            .with_keys(args.count.unwrap_or(shape.keys()));
        Ok(Self {
            format: "hashfam-inspection",
            version: 1,
            family: stored.family(),
            key_type: stored.key_type(),
            bins: shape.bins(),
            keys: shape.keys(),
            choices: shape.choices(),
            spread: match shape.spread() {
                Spread::Groups => "groups",
                _ => "anywhere",
            },
            word_bits: plan.word_bits(),
            augmentation: plan.augmentation(),
            description_bits: plan.description_bits(),
            description_bytes: plan.description_len(),
            prepared_bytes: plan.prepared_blocks() * size_of::<Block>(),
            certified: certify(&plan, terms)?,
            fully_random_max_load: fully_random(shape, terms).ok(),
        })
    }

    fn text(&self) -> String {
        let mut facts = Table::new(["family", self.family]);
        let keys = format!("{}, planned for {}", self.key_type, grouped(self.keys));
        facts.row(["keys", &keys]);
        facts.row(["bins", &grouped(self.bins)]);
        if self.choices > 1 {
            let place = self.spread.replace("groups", "one in each group");
            facts.row(["choices", &format!("{}, {place}", self.choices)]);
        }
        if let Some(independence) = self.augmentation {
            facts.row([
                "augmented",
                &format!("by an exactly {independence}-wise independent polynomial"),
            ]);
        }
        let (bits, bytes) = (self.description_bits, self.description_bytes as u64);
        let size = format!("{} bits; {} bytes in binary", grouped(bits), grouped(bytes));
        facts.row(["description", &size]);
        let prepared = grouped(self.prepared_bytes as u64);
        facts.row(["prepared", &format!("{prepared} bytes")]);
        format!("{facts}\n{}\n{}", self.layers(), self.claim())
    }

    fn layers(&self) -> Table {
        let mut table = Table::new([
            "layer",
            "bits",
            "independence",
            "seed field",
            "certified load",
        ]);
        for (number, layer) in (1u32..).zip(&self.certified.layers) {
            let field = layer.field_bits.map(|bits| format!("{bits} bits"));
            table.row([
                number.to_string(),
                layer.bits.to_string(),
                layer.independence.to_string(),
                field.unwrap_or("exact".into()),
                grouped(layer.max_load),
            ]);
        }
        table
    }

    fn claim(&self) -> String {
        let certified = &self.certified;
        let length = certified.longest_key.map_or(String::new(), |bytes| {
            format!(" of up to {} bytes", grouped(bytes))
        });
        let comparison = self.fully_random_max_load.map_or(String::new(), |load| {
            format!(
                "Fully random hashing would be certified {}.\n",
                grouped(load)
            )
        });
        format!(
            "Certified: for any {} distinct keys{length} chosen without knowledge of the function,\n\
             no bin gets more than {}, except with probability {} over its random seed.\n\
             {comparison}",
            grouped(certified.keys),
            grouped(certified.max_load),
            power_of_two(certified.failure_log2),
        )
    }

    fn row(&self) -> Table {
        let columns: [(&str, &dyn ToString); 12] = [
            ("family", &self.family),
            ("key_type", &self.key_type),
            ("bins", &self.bins),
            ("keys", &self.keys),
            ("choices", &self.choices),
            ("spread", &self.spread),
            ("layers", &self.certified.layers.len()),
            ("description_bits", &self.description_bits),
            ("prepared_bytes", &self.prepared_bytes),
            ("certified_keys", &self.certified.keys),
            ("certified_max_load", &self.certified.max_load),
            ("failure_log2", &self.certified.failure_log2),
        ];
        let mut table = Table::new(columns.map(|(name, _)| name));
        table.row(columns.map(|(_, value)| value.to_string()));
        table
    }
}
