//! Streaming a file's keys.

use std::{
    fmt,
    io::{ErrorKind, Read},
};

use super::{Input, cells::Cells, source, survey::Survey};
use crate::keys::{ByteKeys, KeyBlock, KeyError, KeyType, Layout, ReadOptions, Warning};

const BLOCK_KEYS: usize = 4096;
const BLOCK_BYTES: usize = 1 << 20;

/// Reads a key file in order and in constant memory, duplicates included.
///
/// ```
/// use hashfam_std::keys::{KeyBlock, KeyReader, KeyType, ReadOptions};
///
/// let mut reader = KeyReader::new("7\n-1\n7\n".as_bytes(), KeyType::U32, &ReadOptions::default())?;
/// let (mut block, mut all) = (KeyBlock::default(), Vec::new());
/// while reader.next_block(&mut block)? {
///     if let KeyBlock::U32(keys) = &block {
///         all.extend_from_slice(keys);
///     }
/// }
/// assert_eq!(all, [7, u32::MAX, 7]);
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
pub struct KeyReader<'a> {
    key_type: KeyType,
    source: Source<'a>,
    ended: bool,
    /// Held back until the keys before it are delivered.
    failure: Option<KeyError>,
}

enum Source<'a> {
    Text(Box<Text<'a>>),
    Raw(Raw<'a>),
}

impl<'a> KeyReader<'a> {
    /// Starts reading keys of `key_type`, which takes the place of `options.key_type`.
    pub fn new(
        reader: impl Read + 'a,
        key_type: KeyType,
        options: &ReadOptions,
    ) -> Result<Self, KeyError> {
        options.check(Some(key_type))?;
        let source = if options.layout == Layout::Raw {
            let mut warnings = Vec::new();
            let input = source::raw(Box::new(reader), &mut warnings)?;
            Source::Raw(Raw {
                input,
                buffer: vec![0; 8 * BLOCK_KEYS],
                filled: 0,
                warnings,
            })
        } else {
            let cells = Cells::open(Box::new(reader), Some(key_type), options)?;
            Source::Text(Box::new(Text {
                cells,
                survey: Survey::default(),
            }))
        };
        Ok(Self {
            key_type,
            source,
            ended: false,
            failure: None,
        })
    }

    /// Replaces the block's contents by the next keys, or returns `false` at the end.
    ///
    /// Blocks vary in size. The keys before a bad line are delivered before its error,
    /// and none after it.
    pub fn next_block(&mut self, block: &mut KeyBlock) -> Result<bool, KeyError> {
        block.reset(self.key_type);
        while !self.ended && block.is_empty() {
            let more = match &mut self.source {
                Source::Text(text) => text.read(self.key_type, block),
                Source::Raw(raw) => raw.read(self.key_type, block),
            };
            self.ended = !matches!(more, Ok(true));
            self.failure = more.err();
        }
        if block.is_empty() {
            self.failure.take().map_or(Ok(false), Err)
        } else {
            Ok(true)
        }
    }

    /// What was assumed, skipped or kept so far. The list only grows, up to the end of the input.
    pub fn warnings(&self) -> &[Warning] {
        match &self.source {
            Source::Text(text) => &text.cells.warnings,
            Source::Raw(raw) => &raw.warnings,
        }
    }
}

impl fmt::Debug for KeyReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeyReader")
            .field("key_type", &self.key_type)
            .finish_non_exhaustive()
    }
}

struct Text<'a> {
    cells: Cells<'a>,
    survey: Survey,
}

impl Text<'_> {
    /// Adds keys to the block, and says whether more may follow.
    fn read(&mut self, key_type: KeyType, block: &mut KeyBlock) -> Result<bool, KeyError> {
        match block {
            KeyBlock::U32(keys) => self.read_integers(key_type, |bits| keys.push(bits as u32)),
            KeyBlock::U64(keys) => self.read_integers(key_type, |bits| keys.push(bits)),
            KeyBlock::Bytes(keys) => self.read_bytes(key_type, keys),
        }
    }

    fn read_integers(
        &mut self,
        key_type: KeyType,
        mut add: impl FnMut(u64),
    ) -> Result<bool, KeyError> {
        for _ in 0..BLOCK_KEYS {
            match self.cells.next_integer(key_type)? {
                Some(integer) => add(integer.bits),
                None => return Ok(false),
            }
            // Keys that have arrived do not wait for a slow pipe to fill the block.
            if self.cells.drained() {
                break;
            }
        }
        Ok(true)
    }

    fn read_bytes(&mut self, key_type: KeyType, keys: &mut ByteKeys) -> Result<bool, KeyError> {
        let Self { cells, survey } = self;
        let (mut scratch, mut noticed) = (Vec::new(), Vec::new());
        while cells.advance()? {
            keys.push(cells.bytes(key_type, &mut scratch)?);
            if key_type == KeyType::Text {
                survey.observe(cells, &mut noticed);
                cells.warnings.append(&mut noticed);
            }
            if keys.len() == BLOCK_KEYS || keys.total_bytes() >= BLOCK_BYTES || cells.drained() {
                return Ok(true);
            }
        }
        survey.conclude(&mut cells.warnings);
        Ok(false)
    }
}

struct Raw<'a> {
    input: Input<'a>,
    buffer: Vec<u8>,
    filled: usize,
    warnings: Vec<Warning>,
}

impl Raw<'_> {
    /// Adds keys to the block, and says whether more may follow.
    fn read(&mut self, key_type: KeyType, block: &mut KeyBlock) -> Result<bool, KeyError> {
        match self.input.read(&mut self.buffer[self.filled..]) {
            Ok(0) if self.filled == 0 => return Ok(false),
            Ok(0) => {
                return Err(KeyError::PartialKey {
                    extra_bytes: self.filled,
                    key_type,
                });
            }
            Ok(read) => self.filled += read,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(KeyError::Io(error)),
        }
        let bytes = &self.buffer[..self.filled];
        let extra = if key_type == KeyType::U32 {
            let (keys, extra) = bytes.as_chunks();
            block.set_integers(
                key_type,
                keys.iter().map(|&key| u32::from_le_bytes(key).into()),
            );
            extra.len()
        } else {
            let (keys, extra) = bytes.as_chunks();
            block.set_integers(key_type, keys.iter().map(|&key| u64::from_le_bytes(key)));
            extra.len()
        };
        self.buffer.copy_within(self.filled - extra..self.filled, 0);
        self.filled = extra;
        Ok(true)
    }
}
