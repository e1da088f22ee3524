//! Batches, 64 keys at a time.
//!
//! A vector of eight terms is transposed so that lane j holds byte j of each. A block is
//! transposed so that lane j holds its 8×8 part for byte j. One GF2P8AFFINEQB then applies the
//! whole block, and the lanes are added up once, after the last term.

use core::{arch::x86_64::*, mem::MaybeUninit};

use super::Avx512;
use crate::{
    Block,
    backend::{
        Batch,
        vector::lanes::{GROUP, Lanes, Terms},
    },
};

const TILE: usize = 64;

/// Fewer keys than these are quicker one by one than in a tile.
const FEWEST_KEYS: usize = 16;

type Tile = [__m512i; 8];

/// VPERMB indices that swap lanes and bytes. `flip` is XORed into the number of the source lane.
const fn transposition(flip: usize) -> [u64; 8] {
    let (mut lanes, mut index) = ([0; 8], 0);
    while index < 64 {
        let (lane, byte) = (index / 8, index % 8);
        lanes[lane] |= ((8 * (byte ^ flip) + lane) as u64) << (8 * byte);
        index += 1;
    }
    lanes
}

const TRANSPOSE: [u64; 8] = transposition(0);
/// The instruction takes the row of output bit i from byte 7 − i.
const TRANSPOSE_ROWS: [u64; 8] = transposition(7);

with_features! {
    pub(super) fn batch<const NARROW: bool>(cpu: Avx512, mut batch: Batch) {
        let (matrices, most) = (batch.matrices, batch.matrices.layout.most_terms());
        let tiled = batch.tiled_len(TILE, FEWEST_KEYS);
        let mut group = [const { MaybeUninit::<Tile>::uninit() }; GROUP];
        let (mut keys, mut words) = ([0; TILE], [0; TILE]);
        for start in (0..tiled).step_by(TILE) {
            batch.load(start, &mut keys);
            let mut terms = Terms::<_, NARROW>::new(cpu, &keys);
            let mut held = transposed(cpu, &mut terms, &mut group[..most.min(GROUP)]);
            for choice in 0..batch.choices {
                let mut sums = [cpu.splat(matrices.constant(choice)); 8];
                for first in (0..most).step_by(GROUP) {
                    // Choices share the terms if those are one group, and else compute them anew.
                    if most > GROUP && (choice, first) != (0, 0) {
                        if first == 0 {
                            terms = Terms::new(cpu, &keys);
                        }
                        held = transposed(cpu, &mut terms, &mut group[..GROUP.min(most - first)]);
                    }
                    for (byte, blocks) in matrices.bytes(choice).enumerate() {
                        let values = apply(cpu, blocks.get(first..).unwrap_or_default(), held);
                        add_byte(cpu, &mut sums, byte, values);
                    }
                }
                for (index, &sum) in sums.iter().enumerate() {
                    cpu.store(sum, &mut words[8 * index..]);
                }
                batch.store(start, choice, &words);
            }
        }
        batch.one_by_one::<NARROW>(cpu, tiled);
    }

    /// Fills `group` with the next terms.
    #[inline]
    fn transposed<'a, const NARROW: bool>(
        cpu: Avx512,
        terms: &mut Terms<Avx512, NARROW>,
        group: &'a mut [MaybeUninit<Tile>],
    ) -> &'a [Tile] {
        let transpose = cpu.load(&TRANSPOSE);
        for slot in &mut *group {
            let mut tile = terms.next();
            for vector in &mut tile {
                *vector = _mm512_permutexvar_epi8(transpose, *vector);
            }
            slot.write(tile);
        }
        // SAFETY: the loop above wrote every element.
        unsafe { group.assume_init_ref() }
    }

    /// One byte of each key's word.
    #[inline]
    fn apply(cpu: Avx512, blocks: &[Block], terms: &[Tile]) -> __m512i {
        let transpose = cpu.load(&TRANSPOSE_ROWS);
        let mut sums = [cpu.splat(0); 8];
        for (block, tile) in blocks.iter().zip(terms) {
            let matrix = _mm512_permutexvar_epi8(transpose, cpu.load(&block.0));
            for (sum, &bytes) in sums.iter_mut().zip(tile) {
                *sum = cpu.xor(*sum, _mm512_gf2p8affine_epi64_epi8::<0>(bytes, matrix));
            }
        }
        add_lanes(cpu, sums)
    }

    /// Lane i of the result is the sum of the lanes of vector i.
    #[inline]
    fn add_lanes(cpu: Avx512, [a, b, c, d, e, f, g, h]: Tile) -> __m512i {
        let pairs = |a, b| cpu.xor(_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b));
        let halves = |a, b| cpu.xor(_mm512_shuffle_i64x2::<0x88>(a, b), _mm512_shuffle_i64x2::<0xdd>(a, b));
        halves(halves(pairs(a, b), pairs(c, d)), halves(pairs(e, f), pairs(g, h)))
    }

    /// Adds the 64 `values` to this byte, counted from the top, of the 64 words.
    #[inline]
    fn add_byte(cpu: Avx512, words: &mut Tile, byte: usize, values: __m512i) {
        let place = 0x8080_8080_8080_8080 >> byte;
        // Every byte of lane j is j.
        let lanes = cpu.and(cpu.load(&TRANSPOSE), cpu.splat(0x0707_0707_0707_0707));
        for (index, words) in (0..).zip(words) {
            let sources = _mm512_add_epi8(lanes, _mm512_set1_epi8(8 * index));
            *words = cpu.xor(*words, _mm512_maskz_permutexvar_epi8(place, sources, values));
        }
    }
}
