//! Drawing functions for the tables and the hasher.

use std::iter;
use std::sync::Arc;

use hashfam_core::{Block, Bytes, Function, KeyKind, Layer, Plan, Prepared, Shape};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

use super::TableError;

/// A prepared function's storage, which its clones share.
#[derive(Clone)]
#[expect(missing_debug_implementations, reason = "it reveals the seed")]
pub struct SharedBlocks(Arc<[Block]>);

impl AsRef<[Block]> for SharedBlocks {
    #[inline]
    fn as_ref(&self) -> &[Block] {
        &self.0
    }
}

impl AsMut<[Block]> for SharedBlocks {
    fn as_mut(&mut self) -> &mut [Block] {
        Arc::make_mut(&mut self.0)
    }
}

pub(super) type SharedFunction = Prepared<Bytes, SharedBlocks>;

/// Where the bits of the next function come from.
#[derive(Clone, Copy)]
pub(super) enum Entropy {
    System,
    Seeded { seed: u64, draws: u64 },
}

impl Entropy {
    pub(super) const fn seeded(seed: u64) -> Self {
        Self::Seeded { seed, draws: 0 }
    }

    /// A function of `plan` that is independent of those drawn before.
    pub(super) fn draw(&mut self, plan: &Plan) -> Result<SharedFunction, TableError> {
        let mut bits = vec![0; plan.seed_len()];
        match self {
            Self::System => {
                getrandom::fill(&mut bits).map_err(|e| TableError::NoRandomness(e.into()))?;
            }
            Self::Seeded { seed, draws } => {
                let mut rng = ChaCha8Rng::seed_from_u64(*seed);
                rng.set_stream(*draws);
                rng.fill_bytes(&mut bits);
                *draws += 1;
            }
        }
        let function = Function::from_seed_in(plan, &bits, vec![0; plan.description_len()])?;
        let blocks = iter::repeat_n(Block::ZERO, plan.prepared_blocks());
        Ok(function.prepare_in(SharedBlocks(blocks.collect()))?)
    }
}

/// One exact polynomial with all 64 bits. Any of its bits are as independent as the whole, and
/// disjoint sets of bits are independent functions, so it serves a table of any size.
pub(super) fn full_word_plan(independence: u32) -> Result<Plan, TableError> {
    let shape = Shape::new(KeyKind::Bytes, 1 << 32);
    Ok(Plan::new(shape, &[Layer::exact(64, independence)])?)
}
