//! The fingerprint of byte strings.

use hashfam_core::{Bytes, Function, KeyKind, Plan, Shape, field::KeyField};
use rand_chacha::rand_core::Rng;

use crate::{prepared, rng, sample};

fn function(seed: u64) -> Function<Vec<u8>> {
    sample(
        &Plan::poly(Shape::new(KeyKind::Bytes, 1 << 40), 4).unwrap(),
        seed,
    )
}

fn random_bytes(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    rng(1).fill_bytes(&mut bytes);
    bytes
}

/// The documented polynomial, term by term.
fn by_definition(point: u64, bytes: &[u8]) -> u64 {
    let word = |chunk: &[u8]| {
        (0..)
            .zip(chunk)
            .map(|(at, &byte)| u64::from(byte) << (8 * at))
            .sum()
    };
    let mut coefficients: Vec<u64> = bytes.chunks(8).rev().map(word).collect();
    coefficients.resize(coefficients.len().max(1), 0);
    coefficients.insert(1, bytes.len() as u64);
    let (field, mut power, mut sum) = (KeyField::new(64).unwrap(), 1, 0);
    for coefficient in coefficients {
        sum ^= field.mul(coefficient, power);
        power = field.mul(power, point);
    }
    sum
}

#[test]
fn every_length_follows_the_definition() {
    let (function, bytes) = (function(1), random_bytes(5000));
    let (point, forms) = (
        function.seed_elements().next().unwrap().limbs()[0],
        prepared::<Bytes>(&function),
    );
    for len in (0..800).chain(4090..4110) {
        let key = &bytes[len % 61..][..len];
        for form in &forms {
            assert_eq!(
                form.fingerprint(key).get(),
                by_definition(point, key),
                "{len} {form:?}"
            );
            assert_eq!(Ok(form.bin(key)), function.bin(key));
        }
    }
}

#[test]
fn pieces_make_no_difference() {
    let bytes = random_bytes(600);
    for form in prepared::<Bytes>(&function(2)) {
        for len in (0..34).chain([600]) {
            for (first, middle) in
                (0..=len).flat_map(|first| (0..19).map(move |middle| (first, middle)))
            {
                let second = len.min(first + middle);
                let mut pieces = form.fingerprinter();
                for piece in [&bytes[..first], &bytes[first..second], &bytes[second..len]] {
                    pieces.write(piece);
                }
                assert_eq!(
                    pieces.finish(),
                    form.fingerprint(&bytes[..len]),
                    "{first} {second} {len}"
                );
            }
        }
    }
}

#[test]
fn padding_does_not_collide() {
    let form = function(3).prepare::<Bytes>().unwrap();
    let zeros: std::collections::HashSet<_> = (0..300)
        .map(|len| form.fingerprint(&vec![0; len]))
        .collect();
    assert_eq!(zeros.len(), 300);
    assert_ne!(function(3).bin(""), function(4).bin(""));
}
