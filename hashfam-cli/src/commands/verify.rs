//! `hashfam verify`.

use anyhow::{Context, Result, bail, ensure};
use hashfam_std::{
    Family,
    verify::{Subject, Verification, verify},
};
use serde::Serialize;

use crate::{
    args::{self, Format},
    exit::Outcome,
    output::{self, Table, grouped},
};

const DEFAULT_KEY_BITS: u32 = 3;
const DEFAULT_FIELD_BITS: u32 = 8;

/// Run every seed of a small field, and compare the worst bias with its proved bound
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  hashfam verify --family delta:3 --key-bits 3 --field-bits 5 --bits 2
  hashfam verify --family poly:4 --key-bits 4 --bits 2
  hashfam verify --family lfsr --field-bits 8 --bits 16

The exit status is 1 if a bound is exceeded.")]
pub(crate) struct Args {
    /// poly:K or delta:K, on all sets of K keys; or a generator, powering or lfsr
    #[arg(long)]
    family: String,
    /// The width of a polynomial's keys: 3 or 4 [default: 3]
    #[arg(long, value_name = "W", value_parser = args::count::<u32>)]
    key_bits: Option<u32>,
    /// The width of the seed field, or the register's degree [default: 8]
    #[arg(long, value_name = "M", value_parser = args::count::<u32>)]
    field_bits: Option<u32>,
    /// The output bits of a polynomial for each key, or of a generator in all
    #[arg(long, value_name = "L", value_parser = args::positive::<u32>)]
    bits: u32,
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Report<'a> {
    format: &'static str,
    version: u32,
    family: &'a str,
    #[serde(flatten)]
    found: Verification,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    let subject = subject(args)?;
    let found = verify(subject).with_context(|| format!("cannot verify {subject}"))?;
    let report = Report {
        format: "hashfam-verification",
        version: 1,
        family: &args.family,
        found,
    };
    match args.format {
        Format::Table => output::print(report.text()),
        Format::Json => output::print_json(&report),
        Format::Csv => output::print(report.row().to_csv()?),
    }?;
    Ok(if found.holds {
        Outcome::Success
    } else {
        Outcome::CheckFailed
    })
}

fn subject(args: &Args) -> Result<Subject> {
    let key_bits = args.key_bits.unwrap_or(DEFAULT_KEY_BITS);
    let field_bits = args.field_bits.unwrap_or(DEFAULT_FIELD_BITS);
    let generator = match (args.family.as_str(), args.family.parse()) {
        ("powering", _) => Subject::powering,
        ("lfsr", _) => Subject::lfsr,
        (_, Ok(Family::Delta(k))) => return Ok(Subject::delta(k, key_bits, args.bits, field_bits)),
        (_, Ok(Family::Poly(k))) => {
            if args.field_bits.is_some() {
                output::note("an exact polynomial has no seed field, so --field-bits is ignored");
            }
            return Ok(Subject::poly(k, key_bits, args.bits));
        }
        (name, _) => bail!(
            "cannot verify the family {name:?}; use poly:K or delta:K with K from 1, powering or lfsr"
        ),
    };
    ensure!(
        args.key_bits.is_none(),
        "a generator has no keys; drop --key-bits, and give the number of its outputs with --bits"
    );
    Ok(generator(field_bits, args.bits))
}

impl Report<'_> {
    fn text(&self) -> String {
        let found = &self.found;
        let mut table = Table::new(["", "worst", "proved"]);
        for (name, worst, relation, bound) in [
            ("bias", found.bias, "<=", found.bias_bound),
            (
                "statistical distance",
                found.distance,
                "<=",
                found.distance_bound,
            ),
            (
                "min-entropy",
                found.min_entropy,
                ">=",
                found.min_entropy_bound,
            ),
        ] {
            table.row([
                name.into(),
                format!("{worst:.8}"),
                format!("{relation} {bound:.8}"),
            ]);
        }
        let sets = match found.key_sets {
            1 => String::new(),
            sets => format!(" on each of {} key sets", grouped(sets)),
        };
        let verdict = if found.holds {
            "Every bound holds."
        } else {
            "A BOUND IS EXCEEDED. This is a defect in hashfam; please report it."
        };
        let (family, seeds, bits) = (self.family, grouped(found.seeds), found.output_bits);
        format!("{family}: all {seeds} seeds, {bits} output bits{sets}\n\n{table}\n{verdict}\n")
    }

    fn row(&self) -> Table {
        let found = &self.found;
        let mut table = Table::new([
            "family",
            "seeds",
            "key_sets",
            "output_bits",
            "bias",
            "bias_bound",
            "distance",
            "distance_bound",
            "min_entropy",
            "min_entropy_bound",
            "holds",
        ]);
        table.row([
            self.family.to_owned(),
            found.seeds.to_string(),
            found.key_sets.to_string(),
            found.output_bits.to_string(),
            found.bias.to_string(),
            found.bias_bound.to_string(),
            found.distance.to_string(),
            found.distance_bound.to_string(),
            found.min_entropy.to_string(),
            found.min_entropy_bound.to_string(),
            found.holds.to_string(),
        ]);
        table
    }
}
