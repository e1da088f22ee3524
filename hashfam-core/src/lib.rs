//! Hash functions with proved load bounds.
#![no_std]

/// What a function's keys are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeyKind {
    /// Integers, hashed in GF(2^64).
    U64,
    /// Integers, hashed in GF(2^32).
    U32,
    /// Byte strings, fingerprinted into GF(2^64).
    Bytes,
}
