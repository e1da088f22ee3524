//! The terms of many keys at once, for any vector of 64-bit lanes.
//!
//! Vector kernels use loops and no closures: a closure is compiled without its caller's CPU
//! features unless it happens to be inlined.

/// The most terms that a kernel holds at a time. It covers every layered plan.
pub(super) const GROUP: usize = 20;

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
    fn shl(self, vector: Self::Vector, bits: u32) -> Self::Vector;
    fn shr(self, vector: Self::Vector, bits: u32) -> Self::Vector;
    /// The low and the high halves of each lane's carry-less product.
    fn products(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// Reduces each lane's product, as in `field::carryless`.
    #[inline(always)]
    fn reduce<const NARROW: bool>(self, [low, high]: [Self::Vector; 2]) -> Self::Vector {
        if NARROW {
            let high = self.shr(low, 32);
            let overflow = self.xor(
                self.shr(high, 25),
                self.xor(self.shr(high, 29), self.shr(high, 30)),
            );
            let high = self.xor(high, overflow);
            let shifted = self.xor(
                self.shl(high, 2),
                self.xor(self.shl(high, 3), self.shl(high, 7)),
            );
            self.and(
                self.xor(self.xor(low, high), shifted),
                self.splat(u32::MAX.into()),
            )
        } else {
            let high = self.xor(high, self.xor(self.shr(high, 60), self.shr(high, 61)));
            let doubled = self.xor(high, self.shl(high, 1));
            self.xor(self.xor(low, doubled), self.shl(doubled, 3))
        }
    }
}

/// The terms of eight vectors of keys: enough independent products to keep the multiplier busy.
pub(super) struct Terms<L: Lanes, const NARROW: bool> {
    cpu: L,
    powers: [L::Vector; 8],
    squares: [L::Vector; 8],
    started: bool,
}

impl<L: Lanes, const NARROW: bool> Terms<L, NARROW> {
    #[inline(always)]
    pub(super) fn new(cpu: L, keys: &[u64]) -> Self {
        let mut powers = [cpu.splat(0); 8];
        let mut squares = powers;
        for index in 0..8 {
            powers[index] = cpu.load(&keys[index * L::LANES..]);
            squares[index] = cpu.reduce::<NARROW>(cpu.products(powers[index], powers[index]));
        }
        Self {
            cpu,
            powers,
            squares,
            started: false,
        }
    }

    #[inline(always)]
    pub(super) fn next(&mut self) -> [L::Vector; 8] {
        if self.started {
            self.step();
        }
        self.started = true;
        let mut terms = self.powers;
        if NARROW {
            self.step();
            for (term, &high) in terms.iter_mut().zip(&self.powers) {
                *term = self.cpu.xor(*term, self.cpu.shl(high, 32));
            }
        }
        terms
    }

    #[inline(always)]
    fn step(&mut self) {
        for (power, &square) in self.powers.iter_mut().zip(&self.squares) {
            *power = self.cpu.reduce::<NARROW>(self.cpu.products(*power, square));
        }
    }
}
