//! Products of polynomials over GF(2), in plain integer arithmetic.

/// Every fifth bit.
const SPACED: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;

/// The product of two polynomials of degree below 64.
///
/// Integer multiplication does the work. With only every fifth bit of each factor set, at most
/// 13 terms meet in a column, so their carries stay within the four unused bits above it.
#[inline]
pub(crate) fn mul(a: u64, b: u64) -> u128 {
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
