//! The one place that recognises gzip and text encodings, by content.

use std::io::{self, Cursor, ErrorKind, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;

use super::{Input, decode::Decoder};
use crate::keys::{Encoding, KeyError, Warning};

const GZIP: &[u8] = b"\x1f\x8b\x08";
/// A gzip header, an empty block and a trailer.
const SHORTEST_GZIP: usize = 20;
/// How much raw input is inflated on trial.
const TRIAL_BYTES: usize = 64 << 10;

/// Formats that would otherwise be read as nonsense text keys.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
    (
        b"PK\x03\x04",
        "a zip archive or a workbook; unpack it, or save it as CSV",
    ),
    (b"\xd0\xcf\x11\xe0", "a workbook; save it as CSV"),
    (b"PAR1\x15", "a Parquet table; export the column as CSV"),
    (
        b"\x28\xb5\x2f\xfd",
        "compressed with zstd; decompress it first",
    ),
    (b"\xfd7zXZ\0", "compressed with xz; decompress it first"),
    (b"BZh91AY&SY", "compressed with bzip2; decompress it first"),
    (GZIP, "compressed twice; decompress it first"),
];

/// The input's text, as UTF-8 if its encoding is known and unchanged otherwise.
/// A byte-order mark outranks `stated`, and stays in the text.
pub(super) fn text<'a>(
    input: Input<'a>,
    stated: Option<Encoding>,
    warnings: &mut Vec<Warning>,
) -> Result<Input<'a>, KeyError> {
    let mut head = Head::new(input);
    if head.starts_with(GZIP)? {
        head = Head::new(head.gunzip());
    }
    for (magic, what) in FOREIGN {
        if head.starts_with(magic)? {
            return Err(KeyError::Io(io::Error::new(
                ErrorKind::InvalidData,
                format!("the input is {what}"),
            )));
        }
    }
    let encoding = if head.starts_with(b"\xef\xbb\xbf")? {
        None
    } else if head.starts_with(b"\xff\xfe")? {
        Some(UTF_16LE)
    } else if head.starts_with(b"\xfe\xff")? {
        Some(UTF_16BE)
    } else if let Some(Encoding(stated)) = stated {
        Some(stated)
    } else {
        head.unmarked_utf16()?.inspect(|guess| {
            let name = guess.name();
            warnings.push(Warning(format!(
                "read as {name} without a byte-order mark; --encoding states the encoding"
            )));
        })
    };
    Ok(match encoding {
        Some(encoding) => Box::new(Decoder::new(head.rejoin(), encoding)),
        None => head.rejoin(),
    })
}

/// The input's bytes. Any bytes are valid integers, so gzip's magic number alone is not trusted.
pub(super) fn raw<'a>(
    input: Input<'a>,
    warnings: &mut Vec<Warning>,
) -> Result<Input<'a>, KeyError> {
    let mut head = Head::new(input);
    if head.starts_with(GZIP)? {
        if inflates(head.peek(TRIAL_BYTES)?) {
            return Ok(head.gunzip());
        }
        warnings.push(Warning(
            "the input starts like gzip but does not decompress, so it is read as raw integers"
                .into(),
        ));
    }
    Ok(head.rejoin())
}

/// Whether this is the start of a gzip stream, even one that is cut short or fails later.
fn inflates(start: &[u8]) -> bool {
    // The compression level and the operating system take few values.
    if start.len() < SHORTEST_GZIP || !matches!(start[8..10], [0 | 2 | 4, 0..=19 | 255]) {
        return false;
    }
    match io::copy(&mut MultiGzDecoder::new(start).take(1), &mut io::sink()) {
        Ok(_) => true,
        Err(error) => error.kind() == ErrorKind::UnexpectedEof,
    }
}

/// An input whose first bytes can be looked at. It asks for no more of them than a
/// decision needs, so that a short line from a pipe is answered at once.
struct Head<'a> {
    seen: Vec<u8>,
    rest: Input<'a>,
}

impl<'a> Head<'a> {
    fn new(rest: Input<'a>) -> Self {
        Self {
            seen: Vec::new(),
            rest,
        }
    }

    fn peek(&mut self, len: usize) -> Result<&[u8], KeyError> {
        let missing = len.saturating_sub(self.seen.len()) as u64;
        self.rest
            .by_ref()
            .take(missing)
            .read_to_end(&mut self.seen)
            .map_err(KeyError::Io)?;
        if self.seen.len() < len {
            // A terminal would wait for a second end of input.
            self.rest = Box::new(io::empty());
        }
        Ok(&self.seen[..len.min(self.seen.len())])
    }

    fn starts_with(&mut self, magic: &[u8]) -> Result<bool, KeyError> {
        for len in 1..=magic.len() {
            if self.peek(len)? != &magic[..len] {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// UTF-16 that starts with two ASCII characters, which no other text resembles.
    fn unmarked_utf16(&mut self) -> Result<Option<&'static encoding_rs::Encoding>, KeyError> {
        if !self.peek(2)?.contains(&0) {
            return Ok(None);
        }
        Ok(match self.peek(4)? {
            [9..0x7f, 0, 9..0x7f, 0] => Some(UTF_16LE),
            [0, 9..0x7f, 0, 9..0x7f] => Some(UTF_16BE),
            _ => None,
        })
    }

    fn rejoin(self) -> Input<'a> {
        Box::new(Cursor::new(self.seen).chain(self.rest))
    }

    fn gunzip(self) -> Input<'a> {
        Box::new(Gunzip(MultiGzDecoder::new(self.rejoin())))
    }
}

/// Says in errors that it is the compressed data that is at fault.
struct Gunzip<'a>(MultiGzDecoder<Input<'a>>);

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            kind
            @ (ErrorKind::UnexpectedEof | ErrorKind::InvalidInput | ErrorKind::InvalidData) => {
                io::Error::new(
                    kind,
                    format!("the gzip data is truncated or damaged ({error}); get a whole copy"),
                )
            }
            _ => error,
        })
    }
}
