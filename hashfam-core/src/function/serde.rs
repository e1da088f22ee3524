//! Serde for functions, through the binary description and without an allocator.

use core::fmt;

use serde::de::{self, Deserialize, Deserializer, SeqAccess, Unexpected, Visitor};
use serde::{Serialize, Serializer};

use crate::{Error, Function};

/// Writes the [description](Function::description): in hexadecimal to a human-readable format, and
/// as bytes to any other. It includes the seed.
impl<S: AsRef<[u8]>> Serialize for Function<S> {
    fn serialize<T: Serializer>(&self, serializer: T) -> Result<T::Ok, T::Error> {
        let description = self.description();
        if serializer.is_human_readable() {
            let hex = fmt::from_fn(|f| description.iter().try_for_each(|b| write!(f, "{b:02x}")));
            serializer.collect_str(&hex)
        } else {
            serializer.serialize_bytes(description)
        }
    }
}

/// Reads and checks a description of at most `N` bytes, whatever storage it was written from.
///
/// ```
/// use hashfam_core::{Function, KeyKind, Plan, Shape};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let function = Function::sample(&Plan::layered(Shape::new(KeyKind::U64, 1000))?, &mut rng)?;
/// let restored: Function = serde_json::from_str(&serde_json::to_string(&function)?)?;
/// assert_eq!(restored, function);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<'de, const N: usize> Deserialize<'de> for Function<[u8; N]> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(Description)
        } else {
            deserializer.deserialize_bytes(Description)
        }
    }
}

struct Description<const N: usize>;

impl<const N: usize> Description<N> {
    fn collect<E: de::Error>(
        self,
        bytes: impl Iterator<Item = Result<u8, E>>,
    ) -> Result<Function<[u8; N]>, E> {
        let (mut buffer, mut needed) = ([0; N], 0_usize);
        for byte in bytes {
            let byte = byte?;
            if let Some(slot) = buffer.get_mut(needed) {
                *slot = byte;
            }
            needed = needed.saturating_add(1);
        }
        match buffer.get(..needed) {
            Some(description) => self.visit_bytes(description),
            None => Err(E::custom(Error::Storage { needed })),
        }
    }
}

impl<'de, const N: usize> Visitor<'de> for Description<N> {
    type Value = Function<[u8; N]>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a hashfam function description, as bytes or as pairs of hexadecimal digits")
    }

    fn visit_bytes<E: de::Error>(self, description: &[u8]) -> Result<Self::Value, E> {
        let function = Function::from_description(description).map_err(E::custom)?;
        function.copy_in([0; N]).map_err(E::custom)
    }

    fn visit_str<E: de::Error>(self, hex: &str) -> Result<Self::Value, E> {
        // The message leaves the text out, since it holds the seed.
        let not_hex = || E::invalid_value(Unexpected::Other("other text"), &Self);
        let digit = |pair: &[u8], at| char::from(*pair.get(at)?).to_digit(16);
        let byte = |pair| Some((digit(pair, 0)? << 4 | digit(pair, 1)?) as u8);
        let pairs = hex.as_bytes().chunks(2);
        self.collect(pairs.map(|pair| byte(pair).ok_or_else(not_hex)))
    }

    /// Formats without a type for bytes hand them over as a sequence.
    fn visit_seq<A: SeqAccess<'de>>(self, mut bytes: A) -> Result<Self::Value, A::Error> {
        self.collect(core::iter::from_fn(|| bytes.next_element().transpose()))
    }
}
