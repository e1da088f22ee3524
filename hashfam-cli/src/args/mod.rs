//! Flags and value parsers that several commands share.

mod compute;
mod key_file;
mod numbers;
mod shape;

use hashfam_std::{
    certify::{Probability, Terms},
    keys::KeyType,
};

pub(crate) use compute::ComputeArgs;
pub(crate) use key_file::KeyFileArgs;
pub(crate) use numbers::{bins, count, drawn_seed, positive, probability, seed};
pub(crate) use shape::ShapeArgs;

/// The form of a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Table,
    Json,
    Csv,
}

/// What `--failure` and `--longest-key` ask of a certificate.
pub(crate) fn terms(
    key_type: KeyType,
    failure: Option<Probability>,
    longest_key: Option<u64>,
) -> Terms {
    let terms = failure.map_or(Terms::new(), |failure| Terms::new().with_failure(failure));
    match (key_type, longest_key) {
        (KeyType::Uuid | KeyType::Ip, _) => terms.with_longest_key(16),
        (_, Some(bytes)) => terms.with_longest_key(bytes),
        (_, None) => terms,
    }
}
