//! Hash functions with proved load bounds, without `std`, an allocator or floats.
//!
//! ```
//! use hashfam_core::{Function, KeyKind, Plan, Shape};
//! # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
//! # let mut rng = ChaCha20Rng::seed_from_u64(1);
//!
//! let plan = Plan::layered(Shape::new(KeyKind::U64, 1 << 20))?;
//! let function = Function::sample(&plan, &mut rng)?.prepare::<u64>()?;
//! assert!(function.bin(42) < 1 << 20);
//! # Ok::<(), hashfam_core::Error>(())
//! ```
//!
//! A [`Shape`] says what is hashed into how many bins. A [`Plan`] is a family of functions of
//! that shape, a [`Function`] is one member, and [`Prepared`] is its fast form.
//!
//! The bounds hold for keys that were chosen without knowledge of the function. Nothing here is
//! cryptographic: a function's outputs reveal it.
//!
//! # Features
//!
//! - `bitvec` (default): generators fill bit slices.
//! - `serde`: functions are `Serialize` and `Deserialize`.
//!
//! No feature changes a value. Items that this documentation hides serve hashfam's other crates,
//! and may change in any release.
#![no_std]

#[cfg(test)]
extern crate std;

mod backend;
mod candidates;
mod dyadic;
mod error;
pub mod field;
mod fingerprint;
pub mod fixed_map;
mod function;
pub mod generator;
mod hasher;
mod key;
mod matrices;
mod plan;
pub mod polynomial;
mod prepared;
mod shape;

pub use backend::{Backend, prefetch};
pub use candidates::Candidates;
pub use dyadic::Dyadic;
pub use error::Error;
pub use fingerprint::{Fingerprint, Fingerprinter};
pub use fixed_map::FixedMap;
pub use function::Function;
pub use hasher::{HashBuilder, WordHasher};
pub use key::{Bytes, Key, KeyClass, KeyKind};
pub use matrices::Block;
pub use plan::{Layer, MAX_INDEPENDENCE, MAX_LAYERS, Plan};
pub use prepared::Prepared;
pub use shape::{MAX_BINS, MAX_CHOICES, Shape, Spread};
