//! Each trial's functions, drawn from the seed, the trial's number and the family's name.

use std::ops::Range;

use hashfam_core::{Backend, Function, Plan, Shape};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;
use siphasher::sip::SipHasher13;

use super::{Baseline, Hashing, baseline::BaselineFunction, error::Result};
use crate::{certify::Terms, function::BlockHasher, keys::KeyBlock};

/// A family fitted to a shape.
pub(crate) struct Sampler {
    source: Source,
    shape: Shape,
    name_digest: u64,
    backend: Backend,
}

enum Source {
    Plan(Plan),
    Baseline(Baseline),
    /// The plan covers only the choices in use.
    Stored(Function<Vec<u8>>, Plan),
}

impl Sampler {
    /// A stored function must have at least the shape's choices.
    pub(crate) fn new(
        hashing: &Hashing,
        shape: Shape,
        terms: Terms,
        backend: Backend,
    ) -> Result<Self> {
        let source = match hashing {
            Hashing::Family(family) => Source::Plan(family.plan_for(shape, terms)?),
            Hashing::Baseline(baseline) => Source::Baseline(*baseline),
            Hashing::Stored(stored) => {
                let whole = stored.function().plan();
                let mut plan = Plan::new(shape, whole.layers())?;
                if let Some(independence) = whole.augmentation() {
                    plan = plan.augmented(independence)?;
                }
                Source::Stored(stored.function().clone(), plan)
            }
        };
        Ok(Self {
            source,
            shape,
            name_digest: SipHasher13::new().hash(hashing.to_string().as_bytes()),
            backend,
        })
    }

    pub(super) fn choices(&self) -> u32 {
        self.shape.choices()
    }

    pub(crate) fn plan(&self) -> Option<&Plan> {
        match &self.source {
            Source::Plan(plan) | Source::Stored(_, plan) => Some(plan),
            Source::Baseline(_) => None,
        }
    }

    /// How many choices there are to draw, if they are limited.
    pub(super) fn stored_choices(&self) -> Option<u32> {
        match &self.source {
            Source::Stored(function, _) => Some(function.plan().shape().choices()),
            _ => None,
        }
    }

    pub(crate) fn description_bits(&self) -> u64 {
        match &self.source {
            Source::Plan(plan) | Source::Stored(_, plan) => plan.description_bits(),
            Source::Baseline(baseline) => baseline.description_bits(self.shape),
        }
    }

    /// An upper estimate of the bytes in one drawn function.
    pub(super) fn memory(&self) -> u64 {
        let prepared = self.plan().map(|plan| 64 * plan.prepared_blocks() as u64);
        prepared.unwrap_or(u64::from(self.choices()) << 14) + (8 << 10)
    }

    pub(crate) fn draw(&self, seed: u64, trial: u64) -> Result<Drawn> {
        self.draw_from(seed, trial, 0)
    }

    /// Functions for the choices from `first_choice` on, independent of those before.
    pub(super) fn draw_from(&self, seed: u64, trial: u64, first_choice: u64) -> Result<Drawn> {
        // Reports are merged across versions, so this derivation never changes.
        let words = [seed, trial, self.name_digest, first_choice];
        let mut rng = ChaCha8Rng::from_seed(bytemuck::cast(words.map(u64::to_le_bytes)));
        let provable = |function: &Function<Vec<u8>>, first: usize| {
            Ok(Drawn::Provable {
                hasher: Box::new(BlockHasher::new(function, self.backend)?),
                choices: function.plan().shape().choices() as usize,
                used: first..first + self.choices() as usize,
            })
        };
        match &self.source {
            Source::Plan(plan) => {
                let storage = vec![0; plan.description_len()];
                provable(&Function::sample_in(plan, &mut rng, storage)?, 0)
            }
            Source::Stored(function, _) => provable(function, first_choice as usize),
            Source::Baseline(baseline) => {
                baseline.sample(self.shape, &mut rng).map(Drawn::Baseline)
            }
        }
    }
}

/// The functions of one trial.
pub(crate) enum Drawn {
    Provable {
        hasher: Box<BlockHasher>,
        choices: usize,
        used: Range<usize>,
    },
    Baseline(BaselineFunction),
}

impl Drawn {
    /// Replaces `out` by each key's candidate bins in turn. `position` is the first key's index
    /// in its key set.
    pub(crate) fn candidates(
        &self,
        position: u64,
        keys: &KeyBlock,
        out: &mut Vec<u64>,
    ) -> Result<()> {
        match self {
            Self::Baseline(function) => function.candidates(position, keys, out),
            Self::Provable {
                hasher,
                choices,
                used,
            } => {
                hasher.candidates(keys, out)?;
                if used.len() < *choices {
                    let mut choice = (0..*choices).cycle();
                    out.retain(|_| choice.next().is_some_and(|choice| used.contains(&choice)));
                }
            }
        }
        Ok(())
    }

    /// Replaces `out` by each key's word under the first choice. Baselines have no layers to
    /// make words of, and give none.
    pub(super) fn words(&self, keys: &KeyBlock, out: &mut Vec<u64>) -> Result<()> {
        match self {
            Self::Provable { hasher, .. } => hasher.words(keys, out)?,
            Self::Baseline(_) => out.clear(),
        }
        Ok(())
    }
}
