//! Flags and value parsers that several commands share.

mod key_file;
mod numbers;

pub(crate) use key_file::KeyFileArgs;
pub(crate) use numbers::{bins, count, positive, probability, seed};

/// The form of a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Table,
    Json,
    Csv,
}
