//! One module for each command, with its `Args` and a `run` function.

mod birthday;
mod completions;
mod coupon;
mod hash;
mod inspect;
mod load;
mod merge;
mod plan;
mod sample;
mod verify;

use crate::exit::Outcome;

#[derive(Debug, clap::Subcommand)]
pub(crate) enum Command {
    Load(load::Args),
    Merge(merge::Args),
    Sample(sample::Args),
    Hash(hash::Args),
    Inspect(inspect::Args),
    Plan(plan::Args),
    Verify(verify::Args),
    Birthday(birthday::Args),
    Coupon(coupon::Args),
    Completions(completions::Args),
}

impl Command {
    pub(crate) fn run(self) -> anyhow::Result<Outcome> {
        match self {
            Self::Load(args) => load::run(&args),
            Self::Merge(args) => merge::run(&args),
            Self::Sample(args) => sample::run(&args),
            Self::Hash(args) => hash::run(&args),
            Self::Inspect(args) => inspect::run(&args),
            Self::Plan(args) => plan::run(&args),
            Self::Verify(args) => verify::run(&args),
            Self::Birthday(args) => birthday::run(&args),
            Self::Coupon(args) => coupon::run(&args),
            Self::Completions(args) => completions::run(&args),
        }
    }
}
