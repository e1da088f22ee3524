//! Vectors of 64-bit lanes.
//!
//! Vector kernels use loops and no closures: a closure is compiled without its caller's CPU
//! features unless it happens to be inlined.

/// Vectors of 64-bit lanes. Holding a value of the type proves that the CPU has them.
pub(super) trait Lanes: Copy {
    type Vector: Copy;
    /// The number of lanes.
    const LANES: usize;

    /// Reads the first `LANES` words.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// Writes the first `LANES` words.
    fn store(self, vector: Self::Vector, words: &mut [u64]);
    fn splat(self, word: u64) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}
