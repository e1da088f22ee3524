//! Binary polynomials modulo a shift register's feedback polynomial.

use crate::Error;

const T: u128 = 0b10;

/// The polynomial f = t^degree + taps. Residues modulo f have fewer than `degree` bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Feedback {
    degree: u32,
    taps: u128,
}

impl Feedback {
    /// Takes the low `degree` bits of `taps`.
    pub(super) const fn new(degree: u32, taps: u128) -> Result<Self, Error> {
        if degree < 2 || degree > u128::BITS {
            return Err(Error::Degree);
        }
        let taps = taps & mask(degree);
        Ok(Self { degree, taps })
    }

    /// The number of irreducible polynomials of a valid degree m.
    ///
    /// Each of GF(2^m)'s elements is a root of one irreducible polynomial, whose degree divides m.
    pub(super) fn irreducible_count(degree: u32) -> u128 {
        let divisors = (1..degree).filter(|&divisor| degree.is_multiple_of(divisor));
        let in_subfields: u128 = divisors
            .map(|divisor| u128::from(divisor) * Self::irreducible_count(divisor))
            .sum();
        // 2^m itself may not fit.
        (mask(degree) - in_subfields + 1) / u128::from(degree)
    }

    pub(super) const fn degree(self) -> u32 {
        self.degree
    }

    pub(super) const fn mask(self) -> u128 {
        mask(self.degree)
    }

    pub(super) fn times_t(self, residue: u128) -> u128 {
        let carry = residue >> (self.degree - 1);
        (residue << 1 & self.mask()) ^ (self.taps * carry)
    }

    pub(super) fn power_of_t(self, exponent: u64) -> u128 {
        let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
        bits.fold(1, |power, bit| match exponent >> bit & 1 {
            0 => self.square(power),
            _ => self.times_t(self.square(power)),
        })
    }

    /// Ben-Or's test: t^(2^i) − t is the product of the irreducibles whose degree divides i.
    pub(super) fn is_irreducible(self) -> bool {
        let mut power = T;
        (0..self.degree / 2).all(|_| {
            power = self.square(power);
            self.is_coprime_to(power ^ T)
        })
    }

    fn square(self, residue: u128) -> u128 {
        (0..self.degree).rev().fold(0, |sum, bit| {
            self.times_t(sum) ^ (residue * (residue >> bit & 1))
        })
    }

    fn is_coprime_to(self, residue: u128) -> bool {
        if residue == 0 {
            return false;
        }
        // Euclid's first step takes t^m as t·t^(m−1), since f may have 129 bits.
        let leading = remainder(1 << (self.degree - 1), residue) << 1;
        let (mut a, mut b) = (residue, remainder(leading ^ self.taps, residue));
        while b != 0 {
            (a, b) = (b, remainder(a, b));
        }
        a == 1
    }
}

const fn mask(degree: u32) -> u128 {
    u128::MAX >> (u128::BITS - degree)
}

/// The divisor is not zero.
fn remainder(mut dividend: u128, divisor: u128) -> u128 {
    while let Some(shift) = (divisor.leading_zeros()).checked_sub(dividend.leading_zeros()) {
        dividend ^= divisor << shift;
    }
    dividend
}
