//! Certificates, tables and experiments for the hash functions of [`hashfam_core`].

pub mod certify;
pub mod experiment;
mod family;
pub mod function;
pub mod keys;
mod memory;
pub mod tables;
pub mod theory;
mod verdict;
pub mod verify;

pub use family::{Family, FamilyError};

/// Runs the examples of the README and of the library's guide.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
struct Guides;
