//! The fingerprint, eight words to an instruction pair.

use core::arch::x86_64::*;

use super::Avx512;
use crate::{
    backend::{
        Powers,
        vector::chains::{self, Carryless},
        vector::lanes::Lanes,
    },
    field::carryless::reduce_64,
    fingerprint::POWERS,
};

with_features! {
    pub(super) fn absorb(cpu: Avx512, powers: &Powers, mut sum: u64, words: &[[u8; 8]], end: u64) -> u64 {
        // Each step takes whole vectors, and the highest powers that it needs.
        let (vectors, rest) = words.as_chunks::<8>();
        for run in vectors.chunks(POWERS / 8) {
            let powers = &powers[powers.len() - run.len()..];
            let mut products = cpu.splat(0);
            for (words, powers) in run.iter().zip(powers) {
                // SAFETY: `words` has the 64 bytes that are read.
                let words = unsafe { _mm512_loadu_si512(words.as_ptr().cast()) };
                let even = _mm512_clmulepi64_epi128::<0x00>(words, cpu.load(&powers.0));
                let odd = _mm512_clmulepi64_epi128::<0x11>(words, cpu.load(&powers.0));
                products = cpu.xor(products, cpu.xor(even, odd));
            }
            let half = _mm256_xor_si256(_mm512_castsi512_si256(products), _mm512_extracti64x4_epi64::<1>(products));
            let quarter = _mm_xor_si128(_mm256_castsi256_si128(half), _mm256_extracti128_si256::<1>(half));
            let scalar = cpu.0;
            sum = reduce_64(scalar.to_integer(scalar.add(quarter, scalar.mul(scalar.widen(sum), scalar.widen(powers[0].0[0])))));
        }
        chains::absorb(cpu.0, powers, sum, rest, end)
    }
}
