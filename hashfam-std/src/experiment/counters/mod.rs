//! The tables that placements fill, at any ratio of keys to bins.

mod bits;
mod loads;
mod zeroed;

pub(super) use bits::Bits;
pub(super) use loads::Loads;
pub(super) use zeroed::Zeroed;

/// How many bins have each load. Loads that none has are left out.
pub(super) type Histogram = std::collections::BTreeMap<u64, u64>;

/// Stands in for an array of which few entries are used.
pub(super) type SparseMap<V> = foldhash::HashMap<u64, V>;

/// The most that an entry of a [`SparseMap`] takes, reached while the map grows.
pub(super) const SPARSE_ENTRY_BYTES: u64 = 64;
