//! Bit-sliced arithmetic in the [tower](crate::backend::basis) over GF(2).
//!
//! A product in GF(2^64) takes 729 ANDs and three times as many XORs, for 128 keys.

use super::slices::{Slice, Sliced};
use crate::{backend::basis::Basis, field::KeyField};

pub(super) const WIDE: Basis = Basis::new(
    KeyField::GF64,
    1,
    &[
        0x19c9_369f_278a_dc02,
        0x4471_75c8_e9f2_810b,
        0xbb1d_e2bf_f7c7_b11a,
        0x4e2a_f8c3_72ee_501c,
        0x1bbc_8fe6_2942_788f,
        0x6aef_a50a_a976_83de,
    ],
);
pub(super) const NARROW: Basis = Basis::new(
    KeyField::GF32,
    1,
    &[
        0x54fd_1264,
        0x9811_0738,
        0x26e9_ac07,
        0xc40f_c8d3,
        0x2182_6a4a,
    ],
);

/// An element of one storey for each key.
trait Storey: Copy {
    /// An element that is ready to multiply by.
    type Multiplier;

    fn add(&self, other: &Self) -> Self;
    fn times_generator(&self) -> Self;
    fn square(&self) -> Self;
    fn multiplier(&self) -> Self::Multiplier;
    fn mul(&self, by: &Self::Multiplier) -> Self;
}

impl Storey for Slice {
    type Multiplier = Self;

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        *self ^ *other
    }

    #[inline(always)]
    fn times_generator(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn square(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn multiplier(&self) -> Self {
        *self
    }

    #[inline(always)]
    fn mul(&self, by: &Self) -> Self {
        *self & *by
    }
}

impl<S: Storey> Storey for [S; 2] {
    type Multiplier = [S::Multiplier; 3];

    #[inline(always)]
    fn add(&self, other: &Self) -> Self {
        [self[0].add(&other[0]), self[1].add(&other[1])]
    }

    #[inline(always)]
    fn times_generator(&self) -> Self {
        [self[1], self[0].add(&self[1].times_generator())]
    }

    #[inline(always)]
    fn square(&self) -> Self {
        inline_if_small::<Self, _>(
            #[inline(always)]
            || {
                let high = self[1].square();
                [self[0].square().add(&high), high.times_generator()]
            },
        )
    }

    #[inline(always)]
    fn multiplier(&self) -> Self::Multiplier {
        inline_if_small::<Self, _>(
            #[inline(always)]
            || {
                let sum = self[0].add(&self[1]);
                let last = sum.add(&self[1].times_generator());
                [self[1].multiplier(), sum.multiplier(), last.multiplier()]
            },
        )
    }

    #[inline(always)]
    fn mul(&self, by: &Self::Multiplier) -> Self {
        inline_if_small::<Self, _>(
            #[inline(always)]
            || {
                let shared = self[0].add(&self[1]).mul(&by[0]);
                [
                    self[0].mul(&by[1]).add(&shared),
                    self[1].mul(&by[2]).add(&shared),
                ]
            },
        )
    }
}

/// Storeys from 16 slices up are calls, which keeps their code within the instruction cache.
#[inline(always)]
fn inline_if_small<S, R>(work: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn call<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    if size_of::<S>() < 16 * size_of::<Slice>() {
        work()
    } else {
        call(work)
    }
}

type Gf32 = [[[[[Slice; 2]; 2]; 2]; 2]; 2];
type Gf64 = [Gf32; 2];

/// Calls `visit` with each of the first `count` terms of the keys, all in the tower's basis.
#[inline(always)]
pub(super) fn for_each_term<const NARROW: bool>(
    keys: &Sliced,
    count: usize,
    mut visit: impl FnMut(usize, &[Slice]),
) {
    let mut term: Gf64 = [[[[[[Slice::ZERO; 2]; 2]; 2]; 2]; 2]; 2];
    let slices = term
        .as_flattened_mut()
        .as_flattened_mut()
        .as_flattened_mut();
    slices
        .as_flattened_mut()
        .as_flattened_mut()
        .copy_from_slice(keys);
    let mut visit = |index, term: &Gf64| {
        let slices = term.as_flattened().as_flattened().as_flattened();
        visit(index, slices.as_flattened().as_flattened());
    };
    if NARROW {
        let square = term[0].square().multiplier();
        for index in 0..count {
            if index > 0 {
                term[0] = term[1].mul(&square);
            }
            term[1] = term[0].mul(&square);
            visit(index, &term);
        }
    } else {
        let square = term.square().multiplier();
        for index in 0..count {
            if index > 0 {
                term = term.mul(&square);
            }
            visit(index, &term);
        }
    }
}
