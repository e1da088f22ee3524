//! A function with the type of its keys and its family's name.

use std::{io::Read, sync::OnceLock};

use hashfam_core::{Backend, Block, Function, KeyKind, Plan};
use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};

use super::{BlockHasher, FunctionError, MAX_FILE_BYTES, detect, json, rust};
use crate::{Family, keys::KeyType};

/// The key type's label in a binary description. Zero is what the core alone writes.
const LABELS: [(KeyType, u8); 6] = [
    (KeyType::U64, 0),
    (KeyType::U32, 0),
    (KeyType::Text, 0),
    (KeyType::Hex, 1),
    (KeyType::Uuid, 2),
    (KeyType::Ip, 3),
];

/// The forms in which a function is written.
///
/// ```
/// use hashfam_core::{KeyKind, Plan, Shape};
/// use hashfam_std::function::{FileFormat, StoredFunction};
/// use hashfam_std::keys::KeyType;
///
/// let plan = Plan::layered(Shape::new(KeyKind::U32, 1024))?;
/// let stored = StoredFunction::sample(&plan, KeyType::U32)?;
/// assert_eq!(stored.encode(FileFormat::Binary)?.len(), plan.description_len());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileFormat {
    /// Readable, with the seed in hexadecimal.
    Json,
    /// The core's description, which has a checksum.
    Binary,
    /// Constants for a `no_std` crate. This form cannot be read back.
    Rust,
}

/// What a function file holds: a function, the type of its keys, and its family's name.
///
/// ```
/// use hashfam_core::Shape;
/// use hashfam_std::{Family, function::StoredFunction, keys::KeyType};
///
/// let plan = Family::Poly(5).plan(Shape::new(KeyType::Text.kind(), 100))?;
/// let stored = StoredFunction::sample(&plan, KeyType::Text)?;
/// assert_eq!(stored.family(), "poly:5");
/// assert!(stored.function().bin("ant")? < 100);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct StoredFunction {
    function: Function<Vec<u8>>,
    key_type: KeyType,
    /// Worked out when first asked for, since that may run the planner.
    family: OnceLock<String>,
}

impl StoredFunction {
    /// Copies a function of the core, whose kind of key must be that of `key_type`.
    pub fn new(
        function: &Function<impl AsRef<[u8]>>,
        key_type: KeyType,
    ) -> Result<Self, FunctionError> {
        let function = Function::from_description(function.description().to_vec())?;
        Self::labelled(function, key_type)
    }

    /// Draws every bit of a function from the operating system, as the proofs assume.
    pub fn sample(plan: &Plan, key_type: KeyType) -> Result<Self, FunctionError> {
        let mut seed = vec![0; plan.seed_len()];
        getrandom::fill(&mut seed)
            .map_err(|error| FunctionError::NoRandomness(std::io::Error::other(error)))?;
        Self::of_seed_bytes(plan, key_type, &seed)
    }

    /// Expands `seed` with ChaCha20, to the same function everywhere and in every release.
    ///
    /// The proofs do not cover a function that comes from so few random bits.
    pub fn sample_seeded(plan: &Plan, key_type: KeyType, seed: u64) -> Result<Self, FunctionError> {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut bytes = vec![0; plan.seed_len()];
        ChaCha20Rng::from_seed(key).fill_bytes(&mut bytes);
        Self::of_seed_bytes(plan, key_type, &bytes)
    }

    /// Reads a JSON or binary function file, and tells which it is from its content.
    pub fn read(reader: impl Read) -> Result<Self, FunctionError> {
        let mut file = Vec::new();
        let mut reader = reader.take(MAX_FILE_BYTES as u64 + 1);
        reader.read_to_end(&mut file).map_err(FunctionError::Io)?;
        if file.len() > MAX_FILE_BYTES {
            return Err(FunctionError::TooLarge);
        }
        match detect::json_text(&file)? {
            Some(text) => json::read(&text),
            None => Self::of_description(&file),
        }
    }

    /// The contents of a function file.
    pub fn encode(&self, format: FileFormat) -> Result<Vec<u8>, FunctionError> {
        let file = match format {
            FileFormat::Json => json::write(self)?,
            FileFormat::Binary => self.function.description().to_vec(),
            FileFormat::Rust => rust::write(self)?.into_bytes(),
        };
        if file.len() > MAX_FILE_BYTES {
            return Err(FunctionError::TooLarge);
        }
        Ok(file)
    }

    /// Records the family whose plan this is.
    #[must_use]
    pub fn with_family(self, family: Family) -> Self {
        self.named(family.to_string())
    }

    /// The function itself.
    pub fn function(&self) -> &Function<Vec<u8>> {
        &self.function
    }

    /// The function's sizes and layers.
    pub fn plan(&self) -> Plan {
        self.function.plan()
    }

    /// How keys are turned into the values that are hashed.
    pub fn key_type(&self) -> KeyType {
        self.key_type
    }

    /// The recorded name, or else that of the family that has this plan, or else `custom`.
    ///
    /// Neither bins nor certificates depend on it.
    pub fn family(&self) -> &str {
        self.family.get_or_init(|| {
            family_of(&self.plan()).map_or("custom".into(), |family| family.to_string())
        })
    }

    /// The prepared function, if it fits in memory.
    #[doc(hidden)]
    pub fn hasher(&self, backend: Backend) -> Result<BlockHasher, FunctionError> {
        let bytes = self.plan().prepared_blocks() as u64 * size_of::<Block>() as u64;
        FunctionError::unless_fits("the prepared function", bytes)?;
        Ok(BlockHasher::new(&self.function, backend)?)
    }

    pub(super) fn named(self, name: String) -> Self {
        let family = name.into();
        Self { family, ..self }
    }

    pub(super) fn labelled(
        function: Function<Vec<u8>>,
        key_type: KeyType,
    ) -> Result<Self, FunctionError> {
        let kind = function.plan().shape().key_kind();
        let (_, label) = labels_of(kind)
            .find(|&(known, _)| known == key_type)
            .ok_or(FunctionError::WrongKeyType { key_type })?;
        Ok(Self {
            function: function.with_label(label),
            key_type,
            family: OnceLock::new(),
        })
    }

    fn of_seed_bytes(plan: &Plan, key_type: KeyType, seed: &[u8]) -> Result<Self, FunctionError> {
        let function = Function::from_seed_in(plan, seed, vec![0; plan.description_len()])?;
        Self::labelled(function, key_type)
    }

    fn of_description(file: &[u8]) -> Result<Self, FunctionError> {
        let function = Function::from_description(file.to_vec()).map_err(|error| match error {
            hashfam_core::Error::NotADescription => detect::foreign(file),
            error => error.into(),
        })?;
        let (key_type, _) = labels_of(function.plan().shape().key_kind())
            .find(|&(_, label)| label == function.label())
            .ok_or(FunctionError::NotAFunction {
                found: "a function for a type of key that this release does not read",
            })?;
        Self::labelled(function, key_type)
    }
}

/// Compares the function and the key type, and not the family's name.
impl PartialEq for StoredFunction {
    fn eq(&self, other: &Self) -> bool {
        self.function == other.function
    }
}

impl Eq for StoredFunction {}

fn labels_of(kind: KeyKind) -> impl Iterator<Item = (KeyType, u8)> {
    let has_kind = move |(key_type, _): &(KeyType, u8)| key_type.kind() == kind;
    LABELS.into_iter().filter(has_kind)
}

fn family_of(plan: &Plan) -> Option<Family> {
    let independence = plan.layers().first()?.independence();
    let candidates = match plan.augmentation() {
        Some(independence) => vec![Family::LayeredPoly(independence)],
        None => vec![
            Family::Layered,
            Family::Poly(independence),
            Family::Delta(independence),
            Family::Tuned,
        ],
    };
    let builds_it = |family: &Family| family.plan(plan.shape()).is_ok_and(|built| built == *plan);
    candidates.into_iter().find(builds_it)
}
