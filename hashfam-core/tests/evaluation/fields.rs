//! The field laws, the moduli, and what is built directly on the fields.

use hashfam_core::{
    Error, Function, KeyKind, Layer, Plan, Shape,
    field::{Element, KeyField, SeedField},
    generator::Powering,
    polynomial::{DeltaPolynomial, Polynomial},
};
use proptest::prelude::*;

use crate::{rng, sample, seeded, strategies::field_bits};

/// Schoolbook polynomials over GF(2), which share nothing with the product's arithmetic.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Poly([u64; 17]);

impl Poly {
    fn new(low: &[u64]) -> Self {
        Self(std::array::from_fn(|index| {
            low.get(index).copied().unwrap_or(0)
        }))
    }

    fn modulus(bits: u32, tail: u64) -> Self {
        Self::new(&[tail]).plus(&Self::new(&[1]), bits)
    }

    fn degree(&self) -> Option<u32> {
        let top = self.0.iter().rposition(|&limb| limb != 0)?;
        Some(64 * top as u32 + self.0[top].ilog2())
    }

    fn terms(self) -> impl Iterator<Item = u32> {
        let end = self.degree().map_or(0, |degree| degree + 1);
        (0..end).filter(move |&bit| self.0[bit as usize / 64] >> (bit % 64) & 1 == 1)
    }

    /// self + other·t^shift
    fn plus(mut self, other: &Self, shift: u32) -> Self {
        let mut carry = 0;
        for (limb, &added) in self.0[shift as usize / 64..].iter_mut().zip(&other.0) {
            let wide = u128::from(added) << (shift % 64);
            *limb ^= wide as u64 | carry;
            carry = (wide >> 64) as u64;
        }
        self
    }

    fn times(self, other: Self) -> Self {
        self.terms()
            .fold(Self::new(&[]), |sum, shift| sum.plus(&other, shift))
    }

    fn modulo(mut self, modulus: Self) -> Self {
        while let Some(shift) = self
            .degree()
            .and_then(|top| top.checked_sub(modulus.degree()?))
        {
            self = self.plus(&modulus, shift);
        }
        self
    }

    fn is_coprime_to(mut self, mut other: Self) -> bool {
        while other.degree().is_some() {
            (self, other) = (other, self.modulo(other));
        }
        self.degree() == Some(0)
    }

    /// Ben-Or's test: t^(2^i) − t is the product of the irreducibles whose degrees divide i.
    fn is_irreducible(self) -> bool {
        let t = Self::new(&[2]);
        let mut power = t;
        (0..self.degree().unwrap() / 2).all(|_| {
            power = power.times(power).modulo(self);
            self.is_coprime_to(power.plus(&t, 0))
        })
    }
}

#[test]
fn every_modulus_is_the_least_irreducible() {
    for field in (0..=512).filter_map(|bits| SeedField::new(bits).ok()) {
        // The others are divisible by t or by t + 1.
        let mut tails = (1u64..)
            .step_by(2)
            .filter(|tail| tail.count_ones() % 2 == 0);
        let least = tails.find(|&tail| Poly::modulus(field.bits(), tail).is_irreducible());
        assert_eq!(least, Some(field.modulus_tail()), "{field:?}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn seed_fields_obey_the_laws(bits in field_bits(3), seed: u64, i in 0..1u64 << 20, j in 0..99u64) {
        let (field, mut rng) = (SeedField::new(bits).unwrap(), rng(seed));
        let [a, b, c] = [(); 3].map(|()| field.sample(&mut rng));
        let product = Poly::new(&a.limbs()).times(Poly::new(&b.limbs()));
        let expected = product.modulo(Poly::modulus(bits, field.modulus_tail()));
        prop_assert_eq!(Poly::new(&field.mul(a, b).limbs()), expected);
        prop_assert_eq!(field.mul(a, b), field.mul(b, a));
        prop_assert_eq!(field.mul(field.mul(a, b), c), field.mul(a, field.mul(b, c)));
        prop_assert_eq!(field.mul(a, b ^ c), field.mul(a, b) ^ field.mul(a, c));
        prop_assert_eq!(field.mul(a, 1.into()), a);
        prop_assert_eq!(field.mul(field.pow(a, i), field.pow(a, j)), field.pow(a, i + j));
        // a^(2^m) = a, so every a but zero has the inverse a^(2^m − 2).
        prop_assert_eq!((0..bits).fold(a, |power, _| field.mul(power, power)), a);
        prop_assert_eq!(Element::from_hex(&format!("{a:x}")), Ok(a));
    }

    #[test]
    fn key_fields_are_the_seed_fields_of_their_width(
        bits in prop::sample::select(vec![3, 4, 32, 64]),
        a in prop_oneof![any::<u64>(), Just(u64::MAX)],
        b in prop_oneof![any::<u64>(), Just(u64::MAX)],
    ) {
        let expected = SeedField::new(bits).unwrap().mul(a.into(), b.into());
        prop_assert_eq!(Element::from(KeyField::new(bits).unwrap().mul(a, b)), expected);
    }

    #[test]
    fn words_have_random_access(bits in field_bits(32), seed: u64, start in 0..u64::MAX - 9, step in 0..9u64) {
        let generator = Powering::sample(SeedField::new(bits).unwrap(), &mut rng(seed));
        let width = KeyField::new(32).unwrap();
        let stepped = generator.words(width, start).unwrap().nth(step as usize);
        prop_assert_eq!(stepped, generator.word(width, start + step).ok());
    }

    #[test]
    fn polynomials_are_one_layer_functions(field in field_bits(64), k in 1..20u32, seed: u64, key: u64) {
        let plan = Plan::new(Shape::new(KeyKind::U64, 1 << 11), &[Layer::biased(11, k, field)]).unwrap();
        let (function, keys) = (sample(&plan, seed), KeyKind::U64.field());
        let seeds: Vec<_> = function.seed_elements().collect();
        let generator = Powering::new(SeedField::new(field).unwrap(), seeds[0], seeds[1]).unwrap();
        prop_assert_eq!(DeltaPolynomial::new(keys, 11, k, generator).unwrap().hash(key), function.bin(key));

        let words: Vec<u64> = generator.words(keys, 0).unwrap().take(k as usize).collect();
        prop_assert_eq!(Polynomial::new(keys, 11, &words).unwrap().hash(key), function.bin(key));
        let seed: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
        let exact = Function::from_seed(&Plan::poly(plan.shape(), k).unwrap(), &seed).unwrap();
        prop_assert_eq!(exact.bin(key), function.bin(key));
    }
}

#[test]
fn values_outside_a_field_are_refused() {
    let (keys, seeds) = (KeyField::new(4).unwrap(), SeedField::new(3).unwrap());
    assert_eq!(KeyField::new(16), Err(Error::KeyBits));
    assert_eq!(
        Powering::new(seeds, 8.into(), 0.into()),
        Err(Error::NotInField)
    );
    let generator = Powering::new(seeds, 0.into(), 0.into()).unwrap();
    assert_eq!(generator.word(keys, 0), Err(Error::FieldBits));
    assert_eq!(
        DeltaPolynomial::new(keys, 1, 2, generator),
        Err(Error::FieldBits)
    );
    assert_eq!(Polynomial::new(keys, 2, [16]), Err(Error::NotInField));
    assert_eq!(Polynomial::new(keys, 5, [1]), Err(Error::OutputBits));
    assert_eq!(Polynomial::new(keys, 2, []), Err(Error::Independence));
    assert_eq!(
        Polynomial::new(keys, 2, [1]).unwrap().hash(16),
        Err(Error::NotInField)
    );
    for text in ["", "0x1", "g", "é", &"f".repeat(129)] {
        assert_eq!(Element::from_hex(text), Err(Error::NotHex), "{text}");
    }
}
