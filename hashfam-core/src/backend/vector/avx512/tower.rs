//! Arithmetic in the [tower](crate::backend::basis) over GF(2^8), where GFNI multiplies 64 bytes at
//! once. A product in GF(2^64) takes 27 GF2P8MULB.

use core::arch::x86_64::*;

use super::Avx512;
use crate::backend::vector::lanes::Lanes;

/// The g of the first storey: the least byte that has trace 1, as its inverse does.
pub(super) const GROUND_GENERATOR: u8 = 0x20;

/// An element of one storey for each of 64 keys, with a vector for each byte.
pub(super) trait Storey: Copy {
    /// An element that is ready to multiply by.
    type Multiplier: Copy;

    fn add(self, cpu: Avx512, other: Self) -> Self;
    fn times_generator(self, cpu: Avx512) -> Self;
    fn square(self, cpu: Avx512) -> Self;
    fn multiplier(self, cpu: Avx512) -> Self::Multiplier;
    /// The product, plus the addends.
    fn mul_add(self, cpu: Avx512, by: &Self::Multiplier, addends: [Option<Self>; 2]) -> Self;

    #[inline(always)]
    fn mul(self, cpu: Avx512, by: &Self::Multiplier) -> Self {
        self.mul_add(cpu, by, [None; 2])
    }
}

impl Storey for __m512i {
    type Multiplier = Self;

    #[inline(always)]
    fn add(self, cpu: Avx512, other: Self) -> Self {
        cpu.xor(self, other)
    }

    #[inline(always)]
    fn times_generator(self, cpu: Avx512) -> Self {
        self.mul(cpu, &cpu.splat(u64::from_ne_bytes([GROUND_GENERATOR; 8])))
    }

    #[inline(always)]
    fn square(self, cpu: Avx512) -> Self {
        self.mul(cpu, &self)
    }

    #[inline(always)]
    fn multiplier(self, _: Avx512) -> Self {
        self
    }

    #[inline(always)]
    fn mul_add(self, cpu: Avx512, by: &Self, addends: [Option<Self>; 2]) -> Self {
        // SAFETY: `cpu` proves that the CPU has GFNI.
        let product = unsafe { _mm512_gf2p8mul_epi8(self, *by) };
        match addends {
            [Some(a), Some(b)] => cpu.xor3(product, a, b),
            [Some(a), None] | [None, Some(a)] => cpu.xor(product, a),
            [None, None] => product,
        }
    }
}

impl<S: Storey> Storey for [S; 2] {
    type Multiplier = [S::Multiplier; 3];

    #[inline(always)]
    fn add(self, cpu: Avx512, other: Self) -> Self {
        [self[0].add(cpu, other[0]), self[1].add(cpu, other[1])]
    }

    #[inline(always)]
    fn times_generator(self, cpu: Avx512) -> Self {
        [self[1], self[0].add(cpu, self[1].times_generator(cpu))]
    }

    #[inline(always)]
    fn square(self, cpu: Avx512) -> Self {
        let (low, high) = (self[0].square(cpu), self[1].square(cpu));
        [low.add(cpu, high), high.times_generator(cpu)]
    }

    #[inline(always)]
    fn multiplier(self, cpu: Avx512) -> Self::Multiplier {
        let sum = self[0].add(cpu, self[1]);
        let last = sum.add(cpu, self[1].times_generator(cpu));
        [
            self[1].multiplier(cpu),
            sum.multiplier(cpu),
            last.multiplier(cpu),
        ]
    }

    #[inline(always)]
    fn mul_add(self, cpu: Avx512, by: &Self::Multiplier, addends: [Option<Self>; 2]) -> Self {
        let shared = Some(self[0].add(cpu, self[1]).mul(cpu, &by[0]));
        let [low, high] = match addends {
            [Some(a), Some(b)] => a.add(cpu, b).map(Some),
            [Some(a), None] | [None, Some(a)] => a.map(Some),
            [None, None] => [None; 2],
        };
        [
            self[0].mul_add(cpu, &by[1], [shared, low]),
            self[1].mul_add(cpu, &by[2], [shared, high]),
        ]
    }
}

type Gf32 = [[__m512i; 2]; 2];
type Gf64 = [Gf32; 2];

/// The terms of 64 keys, in the tower's basis.
pub(super) struct Terms<const NARROW: bool> {
    /// In GF(2^32) its halves are two powers, and only the first multiplier is used.
    term: Gf64,
    square: <Gf64 as Storey>::Multiplier,
}

impl<const NARROW: bool> Terms<NARROW> {
    /// Starts at the first term.
    #[inline(always)]
    pub(super) fn new(cpu: Avx512, [a, b, c, d, e, f, g, h]: [__m512i; 8]) -> Self {
        let term = [[[a, b], [c, d]], [[e, f], [g, h]]];
        if NARROW {
            let square = term[0].square(cpu).multiplier(cpu);
            Self {
                term: [term[0], term[0].mul(cpu, &square)],
                square: [square; 3],
            }
        } else {
            Self {
                term,
                square: term.square(cpu).multiplier(cpu),
            }
        }
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, cpu: Avx512) {
        self.term = if NARROW {
            let low = self.term[1].mul(cpu, &self.square[0]);
            [low, low.mul(cpu, &self.square[0])]
        } else {
            self.term.mul(cpu, &self.square)
        };
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> [__m512i; 8] {
        let [[[a, b], [c, d]], [[e, f], [g, h]]] = self.term;
        [a, b, c, d, e, f, g, h]
    }
}
