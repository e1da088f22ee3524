//! One member of a family, held as its binary description.

mod direct;
mod header;
mod seed;
#[cfg(feature = "serde")]
mod serde;

use core::fmt;

use header::Header;
pub(crate) use header::framing_len;
use rand_core::Rng;
pub(crate) use seed::Part;

use crate::{Error, Plan, Shape};

/// Holds a layered function of any size with two choices.
pub(crate) const INLINE_BYTES: usize = 2048;

/// A hash function: a [`Plan`] and a seed, held as a checked binary description in storage `S`.
///
/// It evaluates keys straight from the description, which needs the least memory.
/// [`prepare`](Self::prepare) gives a form with the same values that is hundreds of times faster.
///
/// The default storage is 2 KiB inline. The `_in` constructors take any other, such as a `Vec` or
/// an array of [`Plan::description_len`] bytes. A description opens in every later release and
/// gives the same bins on every platform.
///
/// ```
/// use hashfam_core::{Function, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1000))?;
/// let function = Function::sample(&plan, &mut rng)?;
///
/// let stored = function.description().to_vec();
/// assert_eq!(Function::from_description(stored)?.bin("otter")?, function.bin("otter")?);
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Function<S = [u8; INLINE_BYTES]> {
    header: Header,
    storage: S,
}

impl Function {
    /// Draws a uniform member of the family.
    ///
    /// The proofs assume truly random bits. A generator with a short seed reaches only a few of
    /// the family's members, and is outside them.
    pub fn sample<R: Rng + ?Sized>(plan: &Plan, rng: &mut R) -> Result<Self, Error> {
        Self::sample_in(plan, rng, [0; INLINE_BYTES])
    }

    /// The member that [`Plan::seed_len`] random bytes select, from any source.
    pub fn from_seed(plan: &Plan, seed: &[u8]) -> Result<Self, Error> {
        Self::from_seed_in(plan, seed, [0; INLINE_BYTES])
    }
}

impl<S: AsRef<[u8]> + AsMut<[u8]>> Function<S> {
    /// [`Function::sample`] into storage of at least [`Plan::description_len`] bytes.
    pub fn sample_in<R: Rng + ?Sized>(plan: &Plan, rng: &mut R, storage: S) -> Result<Self, Error> {
        Self::write(plan, storage, |seed| {
            rng.fill_bytes(seed);
            Ok(())
        })
    }

    /// [`Function::from_seed`] into storage of at least [`Plan::description_len`] bytes.
    pub fn from_seed_in(plan: &Plan, seed: &[u8], storage: S) -> Result<Self, Error> {
        if seed.len() != plan.seed_len() {
            return Err(Error::SeedLength {
                needed: plan.seed_len(),
            });
        }
        Self::write(plan, storage, |slot| {
            slot.copy_from_slice(seed);
            Ok(())
        })
    }

    /// Stores the low four bits of `label`, which evaluation ignores, in the description.
    #[doc(hidden)]
    #[must_use]
    pub fn with_label(mut self, label: u8) -> Self {
        header::set_label(&mut self.storage.as_mut()[..self.header.len], label);
        self
    }

    fn write(
        plan: &Plan,
        mut storage: S,
        fill: impl FnOnce(&mut [u8]) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let header = Header::write(plan, storage.as_mut(), fill)?;
        Ok(Self { header, storage })
    }
}

impl<S: AsRef<[u8]>> Function<S> {
    /// Checks a [`description`](Self::description) and uses it where it is, such as in flash.
    pub fn from_description(description: S) -> Result<Self, Error> {
        let header = Header::read(description.as_ref())?;
        Ok(Self {
            header,
            storage: description,
        })
    }

    /// The same function in other storage.
    pub fn copy_in<D: AsRef<[u8]> + AsMut<[u8]>>(
        &self,
        mut storage: D,
    ) -> Result<Function<D>, Error> {
        let needed = self.header.len;
        let slot = storage
            .as_mut()
            .get_mut(..needed)
            .ok_or(Error::Storage { needed })?;
        slot.copy_from_slice(self.description());
        Ok(Function {
            header: self.header,
            storage,
        })
    }

    /// The binary description: a header, the seed and a checksum.
    pub fn description(&self) -> &[u8] {
        &self.storage.as_ref()[..self.header.len]
    }

    /// The family that this function belongs to.
    pub fn plan(&self) -> Plan {
        self.header.plan(self.description())
    }

    /// What is hashed into how many bins.
    pub fn shape(&self) -> Shape {
        self.header.shape
    }

    #[doc(hidden)]
    pub fn label(&self) -> u8 {
        header::label(self.description())
    }
}

impl<S: AsRef<[u8]>, D: AsRef<[u8]>> PartialEq<Function<D>> for Function<S> {
    fn eq(&self, other: &Function<D>) -> bool {
        self.description() == other.description()
    }
}

impl<S: AsRef<[u8]>> Eq for Function<S> {}

/// Leaves out the seed.
impl<S: AsRef<[u8]>> fmt::Debug for Function<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Function")
            .field("plan", &self.plan())
            .finish_non_exhaustive()
    }
}
