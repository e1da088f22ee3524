//! Batches without any special instruction, by bit-slicing.
//!
//! A *slice* holds one bit of each of 128 keys, so AND and XOR are 128 multiplications and
//! additions in GF(2). Compilers keep a slice in a 128-bit register where the target has one.

use core::array;

use super::Portable;
use crate::{Block, backend::Batch, field::KeyField};

const TILE: usize = 128;

/// Fewer keys than these are quicker one by one than in a tile.
const FEWEST_KEYS: usize = 48;

/// The most choices that share one computation of the terms.
const SHARED_CHOICES: usize = 4;

type Slice = [u64; 2];
const ZERO: Slice = [0; 2];

/// Bit i of every key's word is in slice i.
type Sliced = [Slice; 64];

pub(super) fn batch<const NARROW: bool>(mut batch: Batch) {
    let (matrices, layout) = (batch.matrices, batch.matrices.layout);
    let tiled = batch.tiled_len(TILE, FEWEST_KEYS);
    let mut buffer = [0; TILE];
    let (mut sums, mut product) = ([[ZERO; 16]; 16], [ZERO; 128]);
    for start in (0..tiled).step_by(TILE) {
        batch.load(start, &mut buffer);
        let keys = transpose(array::from_fn(|index| [buffer[index], buffer[64 + index]]));
        let square = square::<NARROW>(&keys);
        for first in (0..batch.choices).step_by(SHARED_CHOICES) {
            let choices = first..batch.choices.min(first + SHARED_CHOICES);
            let mut words = [[ZERO; 64]; SHARED_CHOICES];
            let mut term = keys;
            for index in 0..layout.most_terms() {
                advance::<NARROW>(&mut term, &square, index == 0, &mut product);
                tabulate(&term, &mut sums);
                for (choice, word) in choices.clone().zip(&mut words) {
                    let bytes = word[..layout.word_bits() as usize].chunks_mut(8);
                    for (byte, blocks) in bytes.zip(matrices.bytes(choice)) {
                        blocks.get(index).inspect(|block| apply(block, &sums, byte));
                    }
                }
            }
            for (choice, word) in choices.zip(words) {
                let (word, constant) = (transpose(word), matrices.constant(choice));
                buffer = array::from_fn(|index| word[index % 64][index / 64] ^ constant);
                batch.store(start, choice, array::from_mut(&mut buffer));
            }
        }
    }
    batch.one_by_one::<NARROW>(Portable, tiled);
}

#[inline(always)]
fn xor(a: Slice, b: Slice) -> Slice {
    [a[0] ^ b[0], a[1] ^ b[1]]
}

/// Transposes both 64×64 bit matrices, by swapping ever smaller squares.
fn transpose(mut rows: Sliced) -> Sliced {
    for distance in [32, 16, 8, 4, 2, 1] {
        let mask = u64::MAX / ((1 << distance) + 1);
        for pair in rows.chunks_exact_mut(2 * distance) {
            let (lows, highs) = pair.split_at_mut(distance);
            for (low, high) in lows
                .as_flattened_mut()
                .iter_mut()
                .zip(highs.as_flattened_mut())
            {
                let swapped = (*low >> distance ^ *high) & mask;
                *low ^= swapped << distance;
                *high ^= swapped;
            }
        }
    }
    rows
}

/// The sum of each subset of each four slices, so that a row costs 16 look-ups and not 64.
fn tabulate(term: &Sliced, sums: &mut [[Slice; 16]; 16]) {
    for (sums, slices) in sums.iter_mut().zip(term.as_chunks::<4>().0) {
        for (bit, &slice) in slices.iter().enumerate() {
            let (without, with) = sums.split_at_mut(1 << bit);
            for (with, &without) in with.iter_mut().zip(&*without) {
                *with = xor(without, slice);
            }
        }
    }
}

/// Adds the block's product to `byte`, which lacks its high bits if the word ends within it.
fn apply(block: &Block, sums: &[[Slice; 16]; 16], byte: &mut [Slice]) {
    for (bit, row) in byte.iter_mut().zip(&block.0) {
        let subsets = sums
            .iter()
            .enumerate()
            .map(|(place, sums)| sums[(row >> (4 * place)) as usize % 16]);
        *bit = subsets.fold(*bit, xor);
    }
}

/// Replaces the keys by their first term, or a term by the next. `product` is scratch space.
fn advance<const NARROW: bool>(
    term: &mut Sliced,
    square: &Sliced,
    first: bool,
    product: &mut [Slice; 128],
) {
    if NARROW {
        let (powers, square) = (term.as_chunks_mut::<32>().0, &square.as_chunks().0[0]);
        for next in usize::from(first)..2 {
            mul_32(&powers[1 - next], square, &mut product.as_chunks_mut().0[0]);
            reduce(KeyField::GF32, product, &mut powers[next]);
        }
    } else if !first {
        mul_64(term, square, product);
        reduce(KeyField::GF64, product, term);
    }
}

fn square<const NARROW: bool>(keys: &Sliced) -> Sliced {
    let field = if NARROW {
        KeyField::GF32
    } else {
        KeyField::GF64
    };
    let mut spread: [_; 128] =
        array::from_fn(|bit| if bit % 2 == 0 { keys[bit / 2] } else { ZERO });
    let mut square = [ZERO; 64];
    reduce(field, &mut spread, &mut square);
    square
}

#[inline(always)]
fn reduce(field: KeyField, product: &mut [Slice], reduced: &mut [Slice]) {
    let width = field.bits() as usize;
    for bit in (0..width - 1).rev() {
        let overflow = product[width + bit];
        for term in 0..8 {
            if field.modulus_tail() >> term & 1 == 1 {
                product[bit + term] = xor(product[bit + term], overflow);
            }
        }
    }
    reduced[..width].copy_from_slice(&product[..width]);
}

#[inline(never)]
fn mul_8(a: &[Slice; 8], b: &[Slice; 8], product: &mut [Slice; 16]) {
    *product = [ZERO; 16];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            product[i + j] = xor(product[i + j], [a[0] & b[0], a[1] & b[1]]);
        }
    }
}

/// Karatsuba's method: the product of polynomials of `$len` terms, from three of half the length.
macro_rules! karatsuba {
    ($name:ident, $len:literal, $half:ident) => {
        fn $name(a: &[Slice; $len], b: &[Slice; $len], product: &mut [Slice; 2 * $len]) {
            const HALF: usize = $len / 2;
            let (a, b) = (a.as_chunks::<HALF>().0, b.as_chunks::<HALF>().0);
            let (mut a_sum, mut b_sum, mut middle) = ([ZERO; HALF], [ZERO; HALF], [ZERO; $len]);
            for index in 0..HALF {
                a_sum[index] = xor(a[0][index], a[1][index]);
                b_sum[index] = xor(b[0][index], b[1][index]);
            }
            $half(&a_sum, &b_sum, &mut middle);
            for (index, product) in product.as_chunks_mut().0.iter_mut().enumerate() {
                $half(&a[index], &b[index], product);
            }
            for index in 0..HALF {
                let shared = xor(product[HALF + index], product[2 * HALF + index]);
                let last = xor(product[3 * HALF + index], middle[HALF + index]);
                product[HALF + index] = xor(shared, xor(product[index], middle[index]));
                product[2 * HALF + index] = xor(shared, last);
            }
        }
    };
}

karatsuba!(mul_16, 16, mul_8);
karatsuba!(mul_32, 32, mul_16);
karatsuba!(mul_64, 64, mul_32);
