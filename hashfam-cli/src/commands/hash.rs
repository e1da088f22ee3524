//! `hashfam hash`.

use std::{
    io::{self, Write},
    path::PathBuf,
};

use anyhow::{Context, Result, ensure};
use hashfam_std::{
    function::Assigner,
    keys::{KeyBlock, KeyError, KeyReader, KeyType},
};

use crate::{
    args::{ComputeArgs, KeyFileArgs},
    exit::Outcome,
    input, pipeline,
};

/// Print the bin of every key, in order
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  seq 1000 | hashfam hash f.json
  hashfam hash f.json users.csv --column id
  hashfam hash servers.json jobs.txt --assign

A function with several choices prints each key's candidates, separated by spaces.
The type of the keys comes from the function file.")]
pub(crate) struct Args {
    /// A JSON or binary file from `hashfam sample`
    function: PathBuf,
    /// The keys, or - for standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print only the candidate that has received the fewest keys so far
    #[arg(long)]
    assign: bool,
    #[command(flatten)]
    compute: ComputeArgs,
    #[command(flatten)]
    keys: KeyFileArgs,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    ensure!(
        !(input::is_stdin(&args.function) && input::is_stdin(&args.file)),
        "the function and the keys cannot both come from standard input; name a file for one"
    );
    let stored = input::function(&args.function)?;
    args.keys.require_type(stored.key_type())?;
    let hasher = stored.hasher(args.compute.backend())?;
    let assigner = (args.assign && hasher.choices() > 1)
        .then(|| Assigner::new(stored.plan().shape()).context("--assign"))
        .transpose()?;

    let (threads, read) = (args.compute.threads(), blocks(args, stored.key_type())?);
    let candidates = |keys: KeyBlock| {
        let mut bins = Vec::new();
        hasher.candidates(&keys, &mut bins)?;
        Ok(bins)
    };
    match assigner {
        // Each choice depends on all before it, so only the hashing is shared out.
        Some(mut assigner) => pipeline::run(threads, read, candidates, |mut bins| {
            assigner.assign(&mut bins);
            write(&lines(&bins, 1))
        }),
        None => {
            let text = |keys| Ok(lines(&candidates(keys)?, hasher.choices()));
            pipeline::run(threads, read, text, |text| write(&text))
        }
    }?;
    Ok(Outcome::Success)
}

/// The source of the file's blocks of keys, which prints warnings as they arise.
fn blocks(args: &Args, key_type: KeyType) -> Result<impl FnMut() -> Result<Option<KeyBlock>>> {
    let name = || input::name(&args.file);
    let reader = KeyReader::new(input::open(&args.file)?, key_type, &args.keys.options());
    let mut reader = reader.with_context(name)?;
    // A filter may well be given nothing, but a file without keys is a mistake.
    let mut may_end = input::is_stdin(&args.file);
    let mut warned = 0;
    Ok(move || {
        let mut block = KeyBlock::default();
        let more = reader.next_block(&mut block);
        KeyFileArgs::warn(&args.file, &reader.warnings()[warned..]);
        warned = reader.warnings().len();
        let more = more.with_context(name)?;
        may_end |= more;
        if !may_end {
            return Err(KeyError::Empty).with_context(name);
        }
        Ok(more.then_some(block))
    })
}

fn lines(bins: &[u64], per_line: usize) -> Vec<u8> {
    let mut text = Vec::with_capacity(8 * bins.len());
    let mut digits = itoa::Buffer::new();
    for line in bins.chunks(per_line) {
        for (place, &bin) in (1..).zip(line) {
            text.extend_from_slice(digits.format(bin).as_bytes());
            text.push(if place == per_line { b'\n' } else { b' ' });
        }
    }
    text
}

fn write(text: &[u8]) -> Result<()> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text).and_then(|()| stdout.flush());
    written.context("cannot write to standard output")
}
