//! The growing map and set, and the hasher, used as another crate would.

mod faults;
mod growth;
mod map_model;
mod random_state;
mod set_model;

use std::hash::{Hash, Hasher};

use proptest::test_runner::{Config, RngSeed};

/// A key whose `Hash` writes only its class, so that all keys of a class collide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Classed {
    class: u32,
    id: u32,
}

impl Classed {
    fn new(id: u32, classes: u32) -> Self {
        let class = id % classes;
        Self { class, id }
    }
}

impl Hash for Classed {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.class.hash(state);
    }
}

fn seeded_cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    }
}
