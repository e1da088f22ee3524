//! The change between a key field's basis and its tower's, worked out at compile time.

use crate::field::KeyField;

/// A linear map to one byte, as GF2P8AFFINEQB takes it: an 8×8 matrix for each input byte.
pub(super) type ByteMap = [u64; 8];

pub(super) struct Basis {
    /// Gives each byte of a term's coordinates in the tower.
    pub(super) to_tower: [ByteMap; 8],
    /// Gives each byte of the row that does to tower coordinates what a row does to the term.
    /// Here entry j is the eight maps' matrices for input byte j.
    pub(super) rows_to_tower: [[u64; 8]; 8],
}

// The first root is one of GFNI's modulus, t^8 + t^4 + t^3 + t + 1. The others are the storeys'.
pub(super) const WIDE: Basis = Basis::new(
    KeyField::GF64,
    &[
        0x033c_e8be_ddc8_a656,
        0x40a8_6efe_f32d_480c,
        0xa46f_11f9_9878_6d91,
        0x7394_4102_70f9_400f,
    ],
);
pub(super) const NARROW: Basis =
    Basis::new(KeyField::GF32, &[0x40a4_6afa, 0x915f_6a53, 0x5b6b_bd76]);

impl Basis {
    const fn new(field: KeyField, roots: &[u64]) -> Self {
        // What each coordinate of the tower stands for in a term.
        let mut elements = [1; 64];
        let mut index = 1;
        while index < 64 {
            let top = (index as u32).ilog2();
            elements[index] = if index < 8 {
                mul(field, elements[index - 1], roots[0])
            } else if index < field.bits() as usize {
                mul(field, elements[index - (1 << top)], roots[top as usize - 2])
            } else {
                elements[index - 32] << 32
            };
            index += 1;
        }
        let (coordinates, mut basis) = (
            dual(elements),
            Self {
                to_tower: [[0; 8]; 8],
                rows_to_tower: [[0; 8]; 8],
            },
        );
        let mut index = 0;
        while index < 64 * 8 {
            let (row, byte) = (index / 8, index % 8);
            // The instruction takes the row of output bit i from byte 7 − i.
            let place = 56 - 8 * (row % 8);
            basis.to_tower[row / 8][byte] |= (coordinates[row] >> (8 * byte) & 0xff) << place;
            basis.rows_to_tower[byte][row / 8] |= (elements[row] >> (8 * byte) & 0xff) << place;
            index += 1;
        }
        basis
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
