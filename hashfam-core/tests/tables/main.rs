//! The fixed map, the hasher and serde, used as another crate would.

mod fixed_faults;
mod fixed_model;
mod fixed_occupancy;
mod hasher;
#[cfg(feature = "serde")]
mod serde;

use hashfam_core::{Function, KeyKind, Plan, Shape, Spread};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

fn two_choices(kind: KeyKind, bins: usize) -> Shape {
    Shape::new(kind, bins as u64).with_choices(2, Spread::Anywhere)
}

/// An exactly 8-wise independent function.
fn sample(shape: Shape, seed: u64) -> Function {
    Function::sample(&Plan::poly(shape, 8).unwrap(), &mut rng(seed)).unwrap()
}
