//! Strict conversion to UTF-8. Replacing bad bytes by U+FFFD, as is usual, would merge keys.

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

use encoding_rs::{DecoderResult, Encoding};

use super::Input;

const CHUNK_BYTES: usize = 32 << 10;

#[derive(Debug, thiserror::Error)]
#[error(
    "the text is not valid {0}; check that the file is complete, and name its encoding with --encoding"
)]
pub(super) struct Malformed(&'static str);

/// Yields all the text before a malformed sequence, then a [`Malformed`] error.
pub(super) struct Decoder<'a> {
    input: BufReader<Input<'a>>,
    decoder: encoding_rs::Decoder,
    decoded: Cursor<Vec<u8>>,
    state: State,
}

enum State {
    Reading,
    Ended,
    Malformed,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(input: Input<'a>, encoding: &'static Encoding) -> Self {
        Self {
            input: BufReader::with_capacity(CHUNK_BYTES, input),
            decoder: encoding.new_decoder_without_bom_handling(),
            decoded: Cursor::default(),
            state: State::Reading,
        }
    }

    fn decode_chunk(&mut self) -> io::Result<()> {
        let bytes = self.input.fill_buf()?;
        let last = bytes.is_empty();
        let decoded = self.decoded.get_mut();
        decoded.resize(CHUNK_BYTES, 0);
        let (result, read, written) = self
            .decoder
            .decode_to_utf8_without_replacement(bytes, decoded, last);
        decoded.truncate(written);
        self.decoded.set_position(0);
        self.input.consume(read);
        self.state = match result {
            DecoderResult::Malformed(..) => State::Malformed,
            DecoderResult::InputEmpty if last => State::Ended,
            _ => State::Reading,
        };
        Ok(())
    }
}

impl Read for Decoder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.decoded.fill_buf()?.is_empty() {
            match self.state {
                State::Reading => self.decode_chunk()?,
                State::Ended => break,
                State::Malformed => {
                    return Err(io::Error::new(
                        ErrorKind::InvalidData,
                        Malformed(self.decoder.encoding().name()),
                    ));
                }
            }
        }
        self.decoded.read(buffer)
    }
}
