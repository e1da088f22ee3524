//! Runs the core's generators and polynomials on every seed.

use hashfam_core::{
    Dyadic, Error, Layer,
    field::{KeyField, SeedField},
    generator::{Lfsr, Powering},
    polynomial::{DeltaPolynomial, Polynomial},
};
use rayon::prelude::*;

use super::subject::{Kind, Subject};

/// What every seed gives on every key.
#[derive(Debug)]
pub(super) struct Outputs {
    /// For each seed, the outputs side by side, with key 0's lowest.
    pub(super) rows: Vec<u64>,
    pub(super) keys: u32,
    pub(super) bits: u32,
    /// On any `set_size` keys, the core claims at most this bias.
    pub(super) bias_bound: Dyadic,
    pub(super) set_size: u32,
}

/// `subject` has been checked.
pub(super) fn enumerate(subject: Subject) -> Result<Outputs, Error> {
    let (rows, bias_bound) = match subject.kind {
        Kind::Poly => poly(subject)?,
        Kind::Delta => delta(subject)?,
        Kind::Powering => powering(subject)?,
        Kind::Lfsr => lfsr(subject)?,
    };
    Ok(Outputs {
        rows,
        keys: 1 << subject.key_bits,
        bits: subject.bits,
        bias_bound,
        set_size: subject.set_size(),
    })
}

fn poly(subject: Subject) -> Result<(Vec<u64>, Dyadic), Error> {
    let (k, w) = (subject.independence, subject.key_bits);
    let field = KeyField::new(w)?;
    let rows = each_seed(k * w, |seed| {
        let coefficients: Vec<u64> = (0..k).map(|j| (seed >> (j * w)) % (1 << w)).collect();
        let polynomial = Polynomial::new(field, subject.bits, coefficients)?;
        hashes(subject, |key| polynomial.hash(key))
    })?;
    Ok((rows, Layer::exact(subject.bits, k).bias()))
}

fn delta(subject: Subject) -> Result<(Vec<u64>, Dyadic), Error> {
    let field = KeyField::new(subject.key_bits)?;
    let polynomial = |seed| {
        let generator = powering_generator(subject, seed)?;
        DeltaPolynomial::new(field, subject.bits, subject.independence, generator)
    };
    let rows = each_seed(2 * subject.field_bits, |seed| {
        let polynomial = polynomial(seed)?;
        hashes(subject, |key| polynomial.hash(key))
    })?;
    Ok((rows, polynomial(0)?.bias()))
}

fn powering(subject: Subject) -> Result<(Vec<u64>, Dyadic), Error> {
    let rows = each_seed(2 * subject.field_bits, |seed| {
        Ok(packed(subject, powering_generator(subject, seed)?.bits(0)))
    })?;
    let bias_bound = powering_generator(subject, 0)?.bias(subject.bits.into());
    Ok((rows, bias_bound))
}

fn lfsr(subject: Subject) -> Result<(Vec<u64>, Dyadic), Error> {
    let degree = subject.field_bits;
    let generator = |taps, start: u64| Lfsr::new(degree, taps, start.into());
    let irreducible = (0..1 << degree).filter(|&taps| generator(taps, 0).is_ok());
    let (mut rows, mut bias_bound) = (Vec::new(), Err(Error::Reducible));
    for taps in irreducible {
        let row = |start| Ok(packed(subject, generator(taps, start)?.bits(0)));
        rows.extend(each_seed(degree, row)?);
        bias_bound = Ok(generator(taps, 0)?.bias(subject.bits.into()));
    }
    Ok((rows, bias_bound?))
}

fn each_seed(
    seed_bits: u32,
    row: impl Fn(u64) -> Result<u64, Error> + Sync + Send,
) -> Result<Vec<u64>, Error> {
    (0..1u64 << seed_bits).into_par_iter().map(row).collect()
}

fn powering_generator(subject: Subject, seed: u64) -> Result<Powering, Error> {
    let (alpha, y) = (seed >> subject.field_bits, seed % (1 << subject.field_bits));
    Powering::new(SeedField::new(subject.field_bits)?, alpha.into(), y.into())
}

fn hashes(subject: Subject, hash: impl Fn(u64) -> Result<u64, Error>) -> Result<u64, Error> {
    let mut keys = (0..1 << subject.key_bits).rev();
    keys.try_fold(0, |row, key| Ok(row << subject.bits | hash(key)?))
}

fn packed(subject: Subject, bits: impl Iterator<Item = bool>) -> u64 {
    let bits = (0..subject.bits).zip(bits);
    bits.map(|(place, bit)| u64::from(bit) << place).sum()
}
