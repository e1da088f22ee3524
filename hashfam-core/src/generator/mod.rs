//! ε-biased generators, after Alon, Goldreich, Håstad and Peralta.
//!
//! Bits are ε-biased if the XOR of any non-empty subset of them is 0 and 1 with probabilities
//! that differ by at most ε. Any r such bits are within ½·2^(r/2)·ε of uniform in statistical
//! distance.

mod feedback;
mod lfsr;
mod powering;

pub use lfsr::Lfsr;
pub use powering::Powering;
