//! One module for each command, with its `Args` and a `run` function.

mod completions;

use crate::exit::Outcome;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<Outcome> {
        match self {
            Self::Completions(args) => completions::run(&args),
        }
    }
}
