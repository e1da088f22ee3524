//! The binary fields.
//!
//! GF(2^m) is the polynomials over GF(2) modulo the irreducible one of degree m that is least as
//! an integer. Bit i of an element is its coefficient of t^i, and addition is XOR.

pub(crate) mod carryless;
mod element;
mod key;
mod moduli;
mod seed;

pub use element::Element;
pub use key::KeyField;
pub use seed::SeedField;

/// A word whose low `bits` bits are set, for `bits` from 1 to 64.
#[inline]
pub(crate) const fn low_mask(bits: u32) -> u64 {
    u64::MAX >> (64 - bits)
}
