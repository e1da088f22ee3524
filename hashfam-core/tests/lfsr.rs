//! The shift-register generator against its definition.

use std::collections::HashMap;

use hashfam_core::{Error, field::SeedField, generator::Lfsr};
use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};

/// Irreducible polynomials from two standards: GCM's, and the trinomial t^127 + t + 1.
const LARGE: [(u32, u128); 2] = [(128, 0x87), (127, 0b11)];

fn carryless(a: u128, b: u128) -> u128 {
    (0..64).fold(0, |sum, bit| sum ^ ((a << bit) * (b >> bit & 1)))
}

#[test]
fn exactly_the_irreducible_polynomials_are_accepted() {
    let mut has_factor = vec![false; 1 << 13];
    for a in 2..1u128 << 7 {
        for b in 2..1 << (13 - a.ilog2()) {
            has_factor[carryless(a, b) as usize] = true;
        }
    }
    for f in 4..1u128 << 13 {
        let refusal = Lfsr::new(f.ilog2(), f ^ 1 << f.ilog2(), 0).err();
        assert_eq!(refusal, has_factor[f as usize].then_some(Error::Reducible));
    }
    for degree in (16..=128).step_by(8) {
        let taps = SeedField::new(degree).unwrap().modulus_tail().into();
        assert!(Lfsr::new(degree, taps, 1).is_ok());
    }
    // The square of t^64 + 0x1b has no factor below half its degree.
    assert_eq!(
        Lfsr::new(128, carryless(0x1b, 0x1b), 1),
        Err(Error::Reducible)
    );
}

#[test]
fn bad_seeds_are_refused() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for degree in [0, 1, 129, u32::MAX] {
        assert_eq!(Lfsr::new(degree, 1, 1), Err(Error::Degree));
        assert_eq!(Lfsr::sample(degree, &mut rng), Err(Error::Degree));
    }
    assert_eq!(Lfsr::new(3, 0b1011, 1), Err(Error::NotInField));
    assert_eq!(Lfsr::new(3, 0b011, 8), Err(Error::NotInField));
}

#[test]
fn bits_are_those_of_a_shift_register() {
    for (degree, taps) in [(2, 0b11), (5, 0b101), (64, 0x1b)].into_iter().chain(LARGE) {
        let mut register = 0xd1b5_4a32_d192_ed03_9e37_79b9_7f4a_7c15 >> (128 - degree);
        let generator = Lfsr::new(degree, taps, register).unwrap();
        for (index, bit) in (0..400).zip(generator.bits(0)) {
            assert_eq!((bit, generator.bit(index)), (register & 1 == 1, bit));
            let feedback = u128::from((register & taps).count_ones() % 2);
            register = register >> 1 | feedback << (degree - 1);
        }
    }
}

#[test]
fn distant_bits_repeat_with_the_fields_period() {
    let generator = Lfsr::sample(64, &mut ChaCha8Rng::seed_from_u64(2)).unwrap();
    assert!(
        generator
            .bits(u64::MAX)
            .take(200)
            .eq(generator.bits(0).take(200))
    );
    assert!(
        generator
            .bits(u64::MAX - 1)
            .take(200)
            .ne(generator.bits(0).take(200))
    );
}

#[cfg(feature = "bitvec")]
#[test]
fn bit_slices_are_filled_from_any_position() {
    use bitvec::{order::Msb0, view::BitView};

    let generator = Lfsr::sample(100, &mut ChaCha8Rng::seed_from_u64(3)).unwrap();
    let mut bytes = [0u8; 20];
    let bits = &mut bytes.view_bits_mut::<Msb0>()[3..];
    generator.fill(77, bits);
    assert!(bits.iter().by_vals().eq(generator.bits(77).take(157)));
}

#[test]
fn every_seed_is_equally_likely() {
    // Three polynomials and sixteen starts; eight bits tell them apart unless the start is zero.
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    let mut counts = HashMap::<Vec<bool>, u32>::new();
    for _ in 0..48 * 400 {
        let bits = Lfsr::sample(4, &mut rng).unwrap().bits(0).take(8);
        *counts.entry(bits.collect()).or_default() += 1;
    }
    assert_eq!(counts.len(), 3 * 15 + 1);
    for (bits, count) in counts {
        let expected = if bits.contains(&true) { 400 } else { 1200u32 };
        // Five standard deviations.
        assert!(count.abs_diff(expected) <= 5 * expected.isqrt(), "{bits:?}");
    }
}

#[test]
fn the_bias_bound_counts_factors_and_polynomials() {
    // The counts of irreducible polynomials are Gauss's.
    for (degree, taps, polynomials) in [
        (2, 0b11, 1),
        (12, 9, 335),
        (64, 0x1b, ((1 << 64) - (1 << 32)) / 64),
        (128, 0x87, (u128::MAX << 64) / 128),
    ] {
        let generator = Lfsr::new(degree, taps, 0).unwrap();
        for outputs in [0, degree.into(), u64::from(degree) + 1, 1000, u64::MAX] {
            let bias = generator.bias(outputs);
            let factors = (outputs.saturating_sub(1) / u64::from(degree)) as f64;
            let bound = bias.numerator() as f64 / 2f64.powi(bias.exponent());
            assert!((bound * polynomials as f64 - factors).abs() <= 1e-12 * factors);
        }
    }
}
