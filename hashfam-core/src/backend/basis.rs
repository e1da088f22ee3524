//! The key fields as towers of quadratic extensions, worked out at compile time.
//!
//! Each storey adjoins a root u of u² + g·u + 1, where g is the root of the storey below
//! (Wiedemann's tower). An element is a pair a_0 + a_1·u, and its product with b_0 + b_1·u is
//!
//! ```text
//! s + a_0·(b_0 + b_1)  +  (s + a_1·(b_0 + b_1 + g·b_1))·u,    where s = (a_0 + a_1)·b_1.
//! ```
//!
//! So with the multiplier fixed, it takes three products in the storey below and no reduction.

use crate::field::KeyField;

/// The change between a term's bits and its coordinates in a tower.
pub(super) struct Basis {
    /// The term that each coordinate stands for. As rows, they turn a row that is applied to
    /// terms into one that is applied to coordinates.
    pub(super) elements: [u64; 64],
    /// The row that gives each coordinate of a term.
    pub(super) coordinates: [u64; 64],
}

impl Basis {
    /// The ground field has the powers of `ground` for a basis, and `roots` are the storeys'.
    pub(super) const fn new(field: KeyField, ground: u64, roots: &[u64]) -> Self {
        let ground_bits = field.bits() as usize >> roots.len();
        let (mut elements, mut index) = ([1; 64], 1);
        while index < 64 {
            elements[index] = if index < ground_bits {
                mul(field, elements[index - 1], ground)
            } else if index < field.bits() as usize {
                let storey = (index / ground_bits).ilog2();
                mul(
                    field,
                    elements[index - (ground_bits << storey)],
                    roots[storey as usize],
                )
            } else {
                elements[index - 32] << 32
            };
            index += 1;
        }
        Self {
            elements,
            coordinates: dual(elements),
        }
    }
}

/// Row i of the result is 1 on `elements[i]` and 0 on the others.
const fn dual(elements: [u64; 64]) -> [u64; 64] {
    let (mut rows, mut index) = ([0u64; 64], 0);
    while index < 64 {
        rows[index] = 1 << index;
        index += 1;
    }
    let mut done = 0;
    while done < 64 {
        let mut pivot = done;
        while (rows[pivot] & elements[done])
            .count_ones()
            .is_multiple_of(2)
        {
            pivot += 1;
        }
        rows.swap(done, pivot);
        let mut other = 0;
        while other < 64 {
            if other != done && (rows[other] & elements[done]).count_ones() % 2 == 1 {
                rows[other] ^= rows[done];
            }
            other += 1;
        }
        done += 1;
    }
    rows
}

/// `KeyField::mul` for constants.
const fn mul(field: KeyField, a: u64, b: u64) -> u64 {
    let (mut product, mut bit) = (0u64, field.bits());
    while bit > 0 {
        bit -= 1;
        let overflow = (product >> (field.bits() - 1)) * field.modulus_tail();
        product = (product << 1 & field.mask()) ^ overflow ^ (a * (b >> bit & 1));
    }
    product
}
