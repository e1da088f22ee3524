//! `hashfam sample`.

use std::{
    io::{self, IsTerminal},
    path::{Path, PathBuf},
};

use anyhow::{Result, ensure};
use hashfam_core::{KeyKind, Plan};
use hashfam_std::{
    Family,
    certify::{Probability, certify, smallest_plan},
    function::{FileFormat, StoredFunction},
};

use crate::{
    args,
    exit::Outcome,
    output::{self, Existing, OutputFile},
};

/// Draw a function and store it
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  hashfam sample --bins 2^20 -o f.json
  hashfam sample --bins 100 --count 1e6 --choices 2 --key-type text -o servers.json
  hashfam sample --bins 1024 --family tuned --key-type u32 --format rust -o function.rs")]
pub(crate) struct Args {
    #[command(flatten)]
    table: args::ShapeArgs,
    /// layered, tuned, poly:K, delta:K or layered+poly:K [default: layered, or tuned with --max-load]
    #[arg(long)]
    family: Option<Family>,
    /// For tuned: the chance that the bound may fail [default: 1/bins, or 2^-20 if smaller]
    #[arg(long, value_name = "P")]
    failure: Option<Probability>,
    /// For tuned: take the smallest function that is certified for this load
    #[arg(long, value_name = "LOAD", value_parser = args::positive::<u64>)]
    max_load: Option<u64>,
    /// For tuned: the length of the longest text or hex key [default: 64]
    #[arg(long, value_name = "BYTES", value_parser = args::positive::<u64>)]
    longest_key: Option<u64>,
    /// Draw the same function every time; the proofs then do not apply [default: the system's randomness]
    #[arg(long, value_parser = args::seed)]
    seed: Option<u64>,
    /// The form of the file
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Json,
    Binary,
    Rust,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    let file = destination(args)?;
    let family = family(args)?;
    let plan = plan(args, family)?;
    let stored = match args.seed {
        Some(seed) => StoredFunction::sample_seeded(&plan, args.table.key_type, seed),
        None => StoredFunction::sample(&plan, args.table.key_type),
    }?;
    let contents = stored.with_family(family).encode(match args.format {
        Format::Json => FileFormat::Json,
        Format::Binary => FileFormat::Binary,
        Format::Rust => FileFormat::Rust,
    })?;
    match file {
        Some(file) => file.write(contents),
        None => output::print(contents),
    }?;
    Ok(Outcome::Success)
}

/// The output file, or `None` for standard output.
fn destination(args: &Args) -> Result<Option<OutputFile>> {
    let Some(path) = args.output.as_ref().filter(|path| *path != Path::new("-")) else {
        ensure!(
            args.format != Format::Binary || !io::stdout().is_terminal(),
            "a binary description would garble the terminal; pass -o FILE, or redirect the output"
        );
        return Ok(None);
    };
    let existing = if args.force {
        Existing::Replace
    } else {
        Existing::Keep
    };
    OutputFile::new(path, existing).map(Some)
}

fn family(args: &Args) -> Result<Family> {
    let family = args.family.unwrap_or(match args.max_load {
        Some(_) => Family::Tuned,
        None => Family::Layered,
    });
    let has_terms = args.failure.is_some() || args.max_load.is_some() || args.longest_key.is_some();
    ensure!(
        family == Family::Tuned || !has_terms,
        "--failure, --max-load and --longest-key do not change a {family} function; drop them, or pass --family tuned"
    );
    Ok(family)
}

fn plan(args: &Args, family: Family) -> Result<Plan> {
    let shape = args.table.shape();
    let terms = args::terms(args.table.key_type, args.failure, args.longest_key);
    let plan = match args.max_load {
        Some(max_load) => smallest_plan(shape, terms, max_load),
        None => family.plan_for(shape, terms),
    }?;
    if shape.key_kind() == KeyKind::Bytes {
        output::warn_of_collisions([&certify(&plan, terms)?]);
    }
    Ok(plan)
}
