//! Hashing blocks of keys whose type is known only at run time.

use hashfam_core::{Backend, Block, Bytes, Error, Function, KeyKind, Prepared, Shape};

use crate::keys::KeyBlock;

/// A function of any kind of key, prepared on the heap.
#[derive(Debug)]
pub struct BlockHasher {
    prepared: AnyPrepared,
    shape: Shape,
}

#[derive(Debug)]
enum AnyPrepared {
    U32(Prepared<u32, Vec<Block>>),
    U64(Prepared<u64, Vec<Block>>),
    Bytes(Prepared<Bytes, Vec<Block>>),
}

/// Calls one of `Prepared`'s batch methods on a block of the matching kind.
macro_rules! in_batch {
    ($hasher:expr, $method:ident, $keys:expr, $out:expr) => {
        match (&$hasher.prepared, $keys) {
            (AnyPrepared::U32(prepared), KeyBlock::U32(keys)) => prepared.$method(keys, $out),
            (AnyPrepared::U64(prepared), KeyBlock::U64(keys)) => prepared.$method(keys, $out),
            (AnyPrepared::Bytes(prepared), KeyBlock::Bytes(keys)) => {
                prepared.$method(&keys.iter().collect::<Vec<_>>(), $out)
            }
            _ => Err(Error::WrongKey {
                expected: $hasher.shape.key_kind(),
            }),
        }
    };
}

impl BlockHasher {
    /// Prepares `function` to run on `backend`.
    pub fn new(function: &Function<impl AsRef<[u8]>>, backend: Backend) -> Result<Self, Error> {
        let plan = function.plan();
        let blocks = vec![Block::ZERO; plan.prepared_blocks()];
        let prepared = match plan.shape().key_kind() {
            KeyKind::U32 => AnyPrepared::U32(function.prepare_in(blocks)?.with_backend(backend)),
            KeyKind::U64 => AnyPrepared::U64(function.prepare_in(blocks)?.with_backend(backend)),
            _ => AnyPrepared::Bytes(function.prepare_in(blocks)?.with_backend(backend)),
        };
        let shape = plan.shape();
        Ok(Self { prepared, shape })
    }

    /// How many candidates each key has.
    pub fn choices(&self) -> usize {
        self.shape.choices() as usize
    }

    /// Replaces `bins` by all the candidates of the first key, then of the second, and so on.
    pub fn candidates(&self, keys: &KeyBlock, bins: &mut Vec<u64>) -> Result<(), Error> {
        bins.resize(keys.len() * self.choices(), 0);
        in_batch!(self, candidates_batch, keys, bins)
    }

    /// Replaces `words` by each key's word under the first choice.
    pub fn words(&self, keys: &KeyBlock, words: &mut Vec<u64>) -> Result<(), Error> {
        words.resize(keys.len(), 0);
        in_batch!(self, word_batch, keys, words)
    }

    /// The prepared form, as it would lie in flash.
    pub(super) fn blocks(&self) -> &[Block] {
        match &self.prepared {
            AnyPrepared::U32(prepared) => prepared.blocks(),
            AnyPrepared::U64(prepared) => prepared.blocks(),
            AnyPrepared::Bytes(prepared) => prepared.blocks(),
        }
    }
}
