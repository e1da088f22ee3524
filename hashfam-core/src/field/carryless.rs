//! Products of polynomials over GF(2), in plain integer arithmetic.

/// Every fifth bit.
const SPACED: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;

/// The product of two polynomials of degree below 64.
#[inline]
pub(crate) fn mul(a: u64, b: u64) -> u128 {
    if cfg!(target_pointer_width = "64") {
        mul_whole(a, b)
    } else {
        mul_by_halves(a, b)
    }
}

/// Integer multiplication does the work. With only every fifth bit of each factor set, at most
/// 13 terms meet in a column, so their carries stay within the four unused bits above it.
#[inline]
fn mul_whole(a: u64, b: u64) -> u128 {
    let part = |value: u64, offset: usize| u128::from(value & (SPACED << offset) as u64);
    let mut product = 0;
    for offset in 0..5 {
        let mut sum = 0;
        for index in 0..5 {
            sum ^= part(a, index) * part(b, (5 + offset - index) % 5);
        }
        product |= sum & SPACED << offset;
    }
    product
}

/// Karatsuba's three products, for machines on which one of 128 bits is itself four.
fn mul_by_halves(a: u64, b: u64) -> u128 {
    let ([a0, a1], [b0, b1]) = ([a as u32, (a >> 32) as u32], [b as u32, (b >> 32) as u32]);
    let (low, high) = (mul_32(a0, b0), mul_32(a1, b1));
    let middle = mul_32(a0 ^ a1, b0 ^ b1) ^ low ^ high;
    u128::from(high) << 64 ^ u128::from(middle) << 32 ^ u128::from(low)
}

/// As [`mul_whole`], where at most 8 terms meet, so that every fourth bit is far enough apart.
#[inline(never)]
fn mul_32(a: u32, b: u32) -> u64 {
    let part = |value: u32, offset: usize| u64::from(value & 0x1111_1111 << offset);
    (0..4).fold(0, |product, offset| {
        let terms = (0..4).map(|index| part(a, index) * part(b, (4 + offset - index) % 4));
        product | terms.fold(0, |sum, term| sum ^ term) & 0x1111_1111_1111_1111 << offset
    })
}

/// The product with a modulus's tail, which has few terms. Bits above the 128th are lost.
#[inline]
pub(crate) fn mul_sparse(value: u128, mut tail: u16) -> u128 {
    let mut product = 0;
    while tail != 0 {
        product ^= value << tail.trailing_zeros();
        tail &= tail - 1;
    }
    product
}

/// Reduces a product of two elements of GF(2^64), whose tail is (t + 1)(t^3 + 1).
#[inline]
pub(crate) fn reduce_64(product: u128) -> u64 {
    let high = (product >> 64) as u64;
    // What overflows when `high` is multiplied by the tail is folded in beforehand.
    let high = high ^ high >> 60 ^ high >> 61;
    let doubled = high ^ high << 1;
    product as u64 ^ doubled ^ doubled << 3
}

/// Reduces a product of two elements of GF(2^32), whose tail is t^7 + t^3 + t^2 + 1.
#[inline]
pub(crate) fn reduce_32(product: u64) -> u32 {
    let high = (product >> 32) as u32;
    let high = high ^ high >> 25 ^ high >> 29 ^ high >> 30;
    product as u32 ^ high ^ high << 2 ^ high << 3 ^ high << 7
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_multiplications_shift_and_add() {
        let scattered = (1..60u64).map(|index| index.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let factors = scattered.chain([0, 1, u32::MAX.into(), 1 << 63, u64::MAX]);
        for a in factors.clone() {
            for b in factors.clone() {
                let shifts = (0..64).filter(|bit| b >> bit & 1 == 1);
                let expected = shifts.fold(0, |sum, bit| sum ^ u128::from(a) << bit);
                assert_eq!([mul_whole(a, b), mul_by_halves(a, b)], [expected; 2]);
            }
        }
    }
}
