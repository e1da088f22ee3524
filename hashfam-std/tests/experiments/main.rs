//! Experiments through the public interface.

mod limits;
mod reference;
mod repeatable;
mod reports;
mod verdicts;

use hashfam_std::{
    experiment::{Experiment, Hashing, Placement},
    keys::{KeySet, KeyType, Pattern},
};

fn pattern(pattern: Pattern, count: u64) -> KeySet {
    KeySet::pattern(pattern, KeyType::U64, count, 1).unwrap()
}

fn sequential(count: u64) -> KeySet {
    pattern(Pattern::Sequential, count)
}

/// Families and placements are named as on the command line.
fn experiment<'a>(keys: &'a KeySet, families: &str, placements: &str) -> Experiment<'a> {
    seeded(keys, families, placements, 7)
}

fn seeded<'a>(keys: &'a KeySet, families: &str, placements: &str, seed: u64) -> Experiment<'a> {
    let families = families
        .split(',')
        .map(|name| name.parse::<Hashing>().unwrap());
    let placements = placements
        .split(',')
        .map(|name| name.parse::<Placement>().unwrap());
    Experiment::new(keys, seed)
        .with_families(families)
        .with_placements(placements)
}
