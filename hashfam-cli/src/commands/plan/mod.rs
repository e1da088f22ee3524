//! `hashfam plan`.

mod comparison;

use anyhow::{Result, bail, ensure};
use hashfam_core::Plan;
use hashfam_std::{
    Family,
    certify::{Probability, Terms, smallest_plan},
};

use crate::{
    args::{self, ShapeArgs},
    exit::Outcome,
    output::{self, grouped},
};
use comparison::{Comparison, Row};

/// Compare the families' sizes and certified loads, or find the smallest function for a load
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  hashfam plan --bins 2^20
  hashfam plan --bins 1000 --count 1e6 --failure 1e-9 --family tuned,poly:5
  hashfam plan --bins 1024 --max-load 16 --key-type u32 --format rust")]
pub(crate) struct Args {
    #[command(flatten)]
    table: ShapeArgs,
    /// layered, tuned, poly:K, delta:K or layered+poly:K [default: the first four, or tuned with --max-load]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    family: Vec<Family>,
    /// The chance that the bound may fail [default: 1/bins, or 2^-20 if smaller]
    #[arg(long, value_name = "P")]
    failure: Option<Probability>,
    /// Tune for this load, and leave out the families that are not certified for it
    #[arg(long, value_name = "LOAD", value_parser = args::count::<u64>)]
    max_load: Option<u64>,
    /// The length of the longest text or hex key [default: 64]
    #[arg(long, value_name = "BYTES", value_parser = args::positive::<u64>)]
    longest_key: Option<u64>,
    /// The form of the report; rust prints one family's plan as a constant
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Table,
    Json,
    Csv,
    Rust,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    ensure!(
        args.format != Format::Rust || args.family.len() <= 1,
        "--format rust prints one plan; give one --family, or none for tuned"
    );
    let (shape, key_type) = (args.table.shape(), args.table.key_type);
    let terms = args::terms(key_type, args.failure, args.longest_key);
    let mut rows = Vec::new();
    for family in families(args, terms)? {
        rows.push(Row::new(family, plan(args, family, terms)?, terms)?);
    }
    if let Some(max_load) = args.max_load {
        keep_within(max_load, &mut rows)?;
    }
    let failure = (args.failure).unwrap_or(Probability::default_for(shape.bins()));
    let comparison = Comparison::new(shape, key_type, terms, failure, rows);
    comparison.warn();
    match args.format {
        Format::Table => output::print(comparison.text()),
        Format::Json => output::print_json(&comparison),
        Format::Csv => output::print(comparison.csv()?),
        Format::Rust => output::print(comparison.rust()),
    }?;
    Ok(Outcome::Success)
}

fn families(args: &Args, terms: Terms) -> Result<Vec<Family>> {
    if !args.family.is_empty() {
        return Ok(args.family.clone());
    }
    if args.max_load.is_some() || args.format == Format::Rust {
        return Ok(vec![Family::Tuned]);
    }
    // The polynomials that take as long to evaluate as the tuned plan.
    let tuned = plan(args, Family::Tuned, terms)?;
    let independences = tuned.layers().iter().map(|layer| layer.independence());
    let independence = independences.max().unwrap_or(2);
    let (poly, delta) = (Family::Poly(independence), Family::Delta(independence));
    Ok(vec![Family::Layered, Family::Tuned, poly, delta])
}

fn plan(args: &Args, family: Family, terms: Terms) -> Result<Plan> {
    let shape = args.table.shape();
    Ok(match (family, args.max_load) {
        (Family::Tuned, Some(max_load)) => smallest_plan(shape, terms, max_load),
        _ => family.plan_for(shape, terms),
    }?)
}

/// Leaves at least one row, or fails.
fn keep_within(max_load: u64, rows: &mut Vec<Row>) -> Result<()> {
    let best = rows.iter().min_by_key(|row| row.certified.max_load);
    if let Some(best) = best.filter(|best| best.certified.max_load > max_load) {
        bail!(
            "no family given is certified for a maximum load of {max_load}; the best bound is \
             {}, from {}, so allow that, or drop --family to search all plans",
            best.certified.max_load,
            best.family
        );
    }
    for row in rows.extract_if(.., |row| row.certified.max_load > max_load) {
        let (family, load) = (row.family, grouped(row.certified.max_load));
        output::note(format_args!(
            "{family} is left out: it is certified for {load}"
        ));
    }
    Ok(())
}
