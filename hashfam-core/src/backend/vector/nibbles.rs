//! The batch kernel for CPUs with a 16-byte table look-up, such as PSHUFB or TBL.
//!
//! Keys are transposed so that a vector holds one nibble of each. A block then costs sixteen
//! look-ups, in tables that are built from its rows at the start of the batch.

use core::mem::MaybeUninit;

use super::{Batch, Kernels, lanes::Lanes};
use crate::Block;

/// The most terms that the kernel takes. It covers every layered plan.
const MOST_TERMS: usize = 20;

/// The most blocks that have tables at a time, in 40 KiB of stack: one choice of 64 bits.
const TABLES: usize = 8 * MOST_TERMS;

/// Fewer keys do not repay the building of the tables.
const FEWEST_KEYS: usize = 48;

/// What each value of each nibble of a term adds to a byte of the word.
type Tables = [[u8; 16]; 16];

/// What the kernel needs. Byte operations stay within the 16-byte parts of a vector.
pub(super) trait Nibbles: Lanes + Kernels {
    fn shl(self, vector: Self::Vector, bits: u32) -> Self::Vector;
    fn shr(self, vector: Self::Vector, bits: u32) -> Self::Vector;
    /// The low and the high halves of each lane's carry-less product.
    fn products(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// Replaces each byte, which is below 16, by that entry of the table.
    fn look_up(self, table: &[u8; 16], indices: Self::Vector) -> Self::Vector;
    /// Alternates the bytes of `a` and `b`, from their first halves and from their second.
    fn zip(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
}

/// `TILE` is the number of bytes in a vector.
#[inline(always)]
pub(super) fn batch<C: Nibbles, const NARROW: bool, const TILE: usize>(cpu: C, mut batch: Batch) {
    let (matrices, layout) = (batch.matrices, batch.matrices.layout);
    let per_choice = layout.choice_start(1) - layout.choice_start(0);
    let suits = batch.len >= FEWEST_KEYS && layout.most_terms() <= MOST_TERMS;
    let tiled = if suits {
        batch.tiled_len(TILE, TILE / 4)
    } else {
        0
    };
    let per_pass = TABLES / per_choice.max(1);
    let mut tables = [const { MaybeUninit::<Tables>::uninit() }; TABLES];
    let mut nibbles = [[cpu.splat(0); 16]; MOST_TERMS];
    let mut buffer = [0; TILE];

    for first in (0..if suits { batch.choices } else { 0 }).step_by(per_pass.max(1)) {
        let choices = first..batch.choices.min(first + per_pass);
        let blocks = &matrices.blocks[layout.choice_start(first)..layout.choice_start(choices.end)];
        let tables = &mut tables[..blocks.len()];
        for (slot, block) in tables.iter_mut().zip(blocks) {
            slot.write(tabulate(block));
        }
        // SAFETY: the loop above wrote every element, since `tables` is as long as `blocks`.
        let tables = unsafe { tables.assume_init_ref() };

        for start in (0..tiled).step_by(TILE) {
            let keys = batch.load(start, &mut buffer);
            split_terms::<C, NARROW>(cpu, keys, &mut nibbles[..layout.most_terms()]);
            let mut rest = tables;
            for choice in choices.clone() {
                let mut bytes = [cpu.splat(0); 8];
                for (byte, &count) in bytes.iter_mut().zip(layout.terms()) {
                    let own;
                    (own, rest) = rest.split_at(count.into());
                    *byte = apply(cpu, own, &nibbles);
                }
                let constant = cpu.splat(matrices.constant(choice));
                for _ in 0..3 {
                    bytes = shuffle(cpu, bytes);
                }
                for (index, words) in bytes.into_iter().enumerate() {
                    cpu.store(cpu.xor(words, constant), &mut buffer[index * C::LANES..]);
                }
                batch.store(start, choice, core::array::from_mut(&mut buffer));
            }
        }
    }
    batch.one_by_one::<NARROW>(cpu, tiled);
}

/// Writes the nibbles of each of the keys' terms, the lowest first.
#[inline(always)]
fn split_terms<C: Nibbles, const NARROW: bool>(cpu: C, keys: &[u64], out: &mut [[C::Vector; 16]]) {
    let Some((last, others)) = out.split_last_mut() else {
        return;
    };
    let mut terms = [cpu.splat(0); 8];
    let mut squares = terms;
    for index in 0..8 {
        let x = cpu.load(&keys[index * C::LANES..]);
        squares[index] = mul::<C, NARROW>(cpu, x, x);
        terms[index] = term::<C, NARROW>(cpu, x, squares[index]);
    }
    for nibbles in others {
        // Shuffling one term fills the time that the multiplier takes over the next.
        let mut bytes = terms;
        for round in 0..4 {
            for index in [2 * round, 2 * round + 1] {
                let power = if NARROW {
                    cpu.shr(terms[index], 32)
                } else {
                    terms[index]
                };
                let power = mul::<C, NARROW>(cpu, power, squares[index]);
                terms[index] = term::<C, NARROW>(cpu, power, squares[index]);
            }
            bytes = shuffle(cpu, bytes);
        }
        split(cpu, bytes, nibbles);
    }
    for _ in 0..4 {
        terms = shuffle(cpu, terms);
    }
    split(cpu, terms, last);
}

/// The term that starts with this power.
#[inline(always)]
fn term<C: Nibbles, const NARROW: bool>(cpu: C, power: C::Vector, square: C::Vector) -> C::Vector {
    if NARROW {
        cpu.xor(power, cpu.shl(mul::<C, true>(cpu, power, square), 32))
    } else {
        power
    }
}

/// Each lane's product in the key field, reduced as in `field::carryless`.
#[inline(always)]
fn mul<C: Nibbles, const NARROW: bool>(cpu: C, a: C::Vector, b: C::Vector) -> C::Vector {
    let [low, high] = cpu.products(a, b);
    if NARROW {
        let high = cpu.shr(low, 32);
        let overflow = cpu.xor(
            cpu.shr(high, 25),
            cpu.xor(cpu.shr(high, 29), cpu.shr(high, 30)),
        );
        let high = cpu.xor(high, overflow);
        let shifted = cpu.xor(
            cpu.shl(high, 2),
            cpu.xor(cpu.shl(high, 3), cpu.shl(high, 7)),
        );
        cpu.and(
            cpu.xor(cpu.xor(low, high), shifted),
            cpu.splat(u32::MAX.into()),
        )
    } else {
        let high = cpu.xor(high, cpu.xor(cpu.shr(high, 60), cpu.shr(high, 61)));
        let doubled = cpu.xor(high, cpu.shl(high, 1));
        cpu.xor(cpu.xor(low, doubled), cpu.shl(doubled, 3))
    }
}

#[inline(always)]
fn split<C: Nibbles>(cpu: C, bytes: [C::Vector; 8], nibbles: &mut [C::Vector; 16]) {
    let mask = cpu.splat(0x0f * ONES);
    for (pair, bytes) in nibbles.as_chunks_mut().0.iter_mut().zip(bytes) {
        *pair = [cpu.and(bytes, mask), cpu.and(cpu.shr(bytes, 4), mask)];
    }
}

/// Rotates the seven bits that index a byte: three for the vector, then four for the place in it.
/// So four rounds give each byte of a word its own vector, and three more undo that.
#[inline(always)]
fn shuffle<C: Nibbles>(cpu: C, vectors: [C::Vector; 8]) -> [C::Vector; 8] {
    let mut shuffled = vectors;
    for (index, pair) in shuffled.as_chunks_mut().0.iter_mut().enumerate() {
        *pair = cpu.zip(vectors[index], vectors[index + 4]);
    }
    shuffled
}

#[inline(always)]
fn apply<C: Nibbles>(cpu: C, tables: &[Tables], nibbles: &[[C::Vector; 16]]) -> C::Vector {
    let mut sums = [cpu.splat(0); 2];
    for (tables, nibbles) in tables.iter().zip(nibbles) {
        for index in 0..16 {
            sums[index % 2] = cpu.xor(sums[index % 2], cpu.look_up(&tables[index], nibbles[index]));
        }
    }
    cpu.xor(sums[0], sums[1])
}

#[inline(always)]
fn tabulate(block: &Block) -> Tables {
    // Afterwards byte j of `columns[i]` is what bit i of the term's byte j adds.
    let mut columns = block.0;
    for (distance, mask) in [(4, 0x0f), (2, 0x33), (1, 0x55)] {
        for low in 0..8 {
            if low & distance == 0 {
                let swapped = (columns[low] >> distance ^ columns[low + distance]) & (mask * ONES);
                columns[low] ^= swapped << distance;
                columns[low + distance] ^= swapped;
            }
        }
    }
    let mut tables = [[0; 16]; 16];
    for (nibble, table) in tables.iter_mut().enumerate() {
        let column = |bit: usize| columns[nibble % 2 * 4 + bit] >> (nibble / 2 * 8) & 0xff;
        // Each factor has a 1 in the entries whose index has that bit.
        let first = (column(0) * 0x0100_0100_0100_0100)
            ^ (column(1) * 0x0101_0000_0101_0000)
            ^ (column(2) * 0x0101_0101_0000_0000);
        *table = (u128::from(first ^ (column(3) * ONES)) << 64 | u128::from(first)).to_le_bytes();
    }
    tables
}

const ONES: u64 = 0x0101_0101_0101_0101;
