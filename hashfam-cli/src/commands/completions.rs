//! `hashfam completions`.

use anyhow::Result;

use crate::{exit::Outcome, output};

/// Print a script that lets your shell complete hashfam's commands and flags
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  source <(hashfam completions bash)
  hashfam completions fish > ~/.config/fish/completions/hashfam.fish")]
pub(crate) struct Args {
    /// The shell to write for
    shell: clap_complete::Shell,
}

pub(crate) fn run(args: &Args) -> Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::grammar(), "hashfam", &mut script);
    output::print(script)?;
    Ok(Outcome::Success)
}
