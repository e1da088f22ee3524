//! Polynomial hashes: the low ℓ bits of a_0 + a_1·x + … + a_(k−1)·x^(k−1) in a key field.
//!
//! These types evaluate the definition. For speed, and for any number of bins, prepare a function
//! of [`Plan::poly`](crate::Plan::poly) or [`Plan::delta`](crate::Plan::delta).

use core::fmt;

use rand_core::Rng;

use crate::{
    Dyadic, Error, Layer,
    field::{KeyField, low_mask},
    generator::Powering,
};

/// A polynomial with k stored coefficients.
///
/// If those are uniform, its values on any k distinct keys are uniform and independent, since
/// exactly one polynomial of degree below k passes through k points.
///
/// ```
/// use hashfam_core::{field::KeyField, polynomial::Polynomial};
///
/// // 5 + x² at x = t + 1 is 5 XOR 5.
/// assert_eq!(Polynomial::new(KeyField::new(64)?, 20, [5, 0, 1])?.hash(3), Ok(0));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Polynomial<S> {
    field: KeyField,
    bits: u32,
    coefficients: S,
}

impl<S: AsRef<[u64]>> Polynomial<S> {
    /// The hash to `bits` bits with these coefficients, the constant one first.
    pub fn new(field: KeyField, bits: u32, coefficients: S) -> Result<Self, Error> {
        let values = coefficients.as_ref();
        if bits == 0 || bits > field.bits() {
            Err(Error::OutputBits)
        } else if values.is_empty() {
            Err(Error::Independence)
        } else if !values.iter().all(|&value| field.contains(value)) {
            Err(Error::NotInField)
        } else {
            Ok(Self {
                field,
                bits,
                coefficients,
            })
        }
    }

    /// Fills `storage` with uniform coefficients, so that its length is the independence.
    pub fn sample<R: Rng + ?Sized>(
        field: KeyField,
        bits: u32,
        rng: &mut R,
        mut storage: S,
    ) -> Result<Self, Error>
    where
        S: AsMut<[u64]>,
    {
        storage.as_mut().fill_with(|| rng.next_u64() & field.mask());
        Self::new(field, bits, storage)
    }

    /// The number k of coefficients.
    pub fn independence(&self) -> usize {
        self.coefficients.as_ref().len()
    }

    /// The hash of a key, which must be in the field.
    pub fn hash(&self, key: u64) -> Result<u64, Error> {
        checked(
            self.field,
            self.bits,
            self.coefficients.as_ref().iter().copied(),
            key,
        )
    }
}

/// Leaves out the coefficients.
impl<S: AsRef<[u64]>> fmt::Debug for Polynomial<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Polynomial")
            .field("bits", &self.bits)
            .field("independence", &self.independence())
            .finish_non_exhaustive()
    }
}

/// A polynomial whose coefficients are the first k words of a [`Powering`] generator, so that its
/// seed has 2m bits whatever k is.
///
/// The Vandermonde matrix of k distinct keys is invertible, so a non-empty XOR of their output
/// bits is a non-empty XOR of coefficient bits. The outputs thus inherit the generator's bias.
///
/// ```
/// use hashfam_core::{field::{KeyField, SeedField}, generator::Powering};
/// use hashfam_core::polynomial::DeltaPolynomial;
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let generator = Powering::sample(SeedField::new(128)?, &mut rng);
/// let polynomial = DeltaPolynomial::new(KeyField::new(64)?, 10, 8, generator)?;
/// assert!(polynomial.hash(42)? < 1024);
/// assert_eq!(polynomial.distance().to_string(), "7/2^89");
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeltaPolynomial {
    field: KeyField,
    layer: Layer,
    generator: Powering,
}

impl DeltaPolynomial {
    /// The hash to `bits` bits with `independence` coefficients.
    pub fn new(
        field: KeyField,
        bits: u32,
        independence: u32,
        generator: Powering,
    ) -> Result<Self, Error> {
        let layer = Layer::biased(bits, independence, generator.field().bits());
        layer.check(field)?;
        Ok(Self {
            field,
            layer,
            generator,
        })
    }

    /// The number k of coefficients.
    pub const fn independence(&self) -> u32 {
        self.layer.independence()
    }

    /// The bound ε on the bias of the outputs on any k distinct keys.
    pub const fn bias(&self) -> Dyadic {
        self.layer.bias()
    }

    /// The bound δ on their statistical distance from uniform.
    pub const fn distance(&self) -> Dyadic {
        self.layer.distance()
    }

    /// The hash of a key, which must be in the field.
    pub fn hash(&self, key: u64) -> Result<u64, Error> {
        let coefficients = self.generator.coefficients(self.field);
        checked(
            self.field,
            self.layer.bits(),
            coefficients.take(self.independence() as usize),
            key,
        )
    }
}

fn checked(
    field: KeyField,
    bits: u32,
    coefficients: impl Iterator<Item = u64>,
    key: u64,
) -> Result<u64, Error> {
    if !field.contains(key) {
        return Err(Error::NotInField);
    }
    Ok(evaluate(field, bits, coefficients, key))
}

/// The low `bits` bits of the polynomial at `x`. Generators give the constant coefficient first,
/// which rules out Horner's method.
pub(crate) fn evaluate(
    field: KeyField,
    bits: u32,
    coefficients: impl Iterator<Item = u64>,
    x: u64,
) -> u64 {
    let (mut sum, mut power) = (0, 1);
    for coefficient in coefficients {
        sum ^= field.mul(coefficient, power);
        power = field.mul(power, x);
    }
    sum & low_mask(bits)
}
