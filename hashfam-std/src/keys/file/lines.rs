//! Lines ended by LF, CRLF or CR, in bounded memory.

use std::{
    io::{self, ErrorKind, Read},
    ops::Range,
};

use memchr::{memchr2, memchr2_iter, memrchr2};

use super::{Input, decode::Malformed, parse::trim};
use crate::keys::{KeyError, MAX_KEY_BYTES};

const READ_BYTES: usize = 64 << 10;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub(super) struct Lines<'a> {
    input: Input<'a>,
    comment: Option<String>,
    buffer: Vec<u8>,
    unread: Range<usize>,
    line: Range<usize>,
    number: u64,
    /// The last line ended in CR, so an LF that follows belongs to it.
    after_cr: bool,
    ended: bool,
    /// Held back until the whole lines before it are read.
    failure: Option<io::Error>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(input: Input<'a>, comment: Option<&str>) -> Self {
        Self {
            input,
            comment: comment.map(|prefix| prefix.trim_start().into()),
            buffer: Vec::new(),
            unread: 0..0,
            line: 0..0,
            number: 0,
            after_cr: false,
            ended: false,
            failure: None,
        }
    }

    /// The current line, without its end.
    #[inline]
    pub(super) fn line(&self) -> &[u8] {
        &self.buffer[self.line.clone()]
    }

    pub(super) fn number(&self) -> u64 {
        self.number
    }

    /// Whether another line would have to wait for the input.
    pub(super) fn drained(&self) -> bool {
        self.unread.is_empty()
    }

    /// Moves to the next line that is neither blank nor a comment.
    pub(super) fn advance_to_content(&mut self) -> Result<bool, KeyError> {
        while self.advance()? {
            let text = trim(self.line());
            let is_comment = |prefix: &String| {
                text.starts_with(prefix.as_bytes())
                    || self
                        .line()
                        .trim_ascii_start()
                        .starts_with(prefix.as_bytes())
            };
            if !text.is_empty() && !self.comment.as_ref().is_some_and(is_comment) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Moves to the next line only if it has arrived whole and is 1 to 19 decimal digits, which
    /// cannot overflow. Most lines of a numeric file are, and then one pass finds and parses them.
    #[inline]
    pub(super) fn advance_if_decimal(&mut self) -> Option<u64> {
        let window: &[u8; 21] = self.buffer[self.unread.clone()].first_chunk()?;
        let (mut value, mut len) = (0, 0);
        while len < 19 && window[len].is_ascii_digit() {
            value = 10 * value + u64::from(window[len] - b'0');
            len += 1;
        }
        let line_end = match window[len..] {
            [b'\n', ..] => 1,
            [b'\r', b'\n', ..] => 2,
            _ => return None,
        };
        let may_be_comment = |prefix: &String| prefix.as_bytes().first() == Some(&window[0]);
        if len == 0 || self.comment.as_ref().is_some_and(may_be_comment) {
            return None;
        }
        self.line = self.unread.start..self.unread.start + len;
        self.unread.start = self.line.end + line_end;
        (self.number, self.after_cr) = (self.number + 1, false);
        Some(value)
    }

    /// Moves to the next line, if there is one.
    pub(super) fn advance(&mut self) -> Result<bool, KeyError> {
        let line = self.number + 1;
        let mut searched = 0;
        let len = loop {
            self.finish_crlf();
            let unread = &self.buffer[self.unread.clone()];
            let found = memchr2(b'\n', b'\r', &unread[searched..]);
            searched = found.map_or(unread.len(), |at| searched + at);
            if searched > MAX_KEY_BYTES {
                return Err(KeyError::TooLong { line });
            } else if found.is_some() {
                break searched;
            } else if !self.ended {
                self.read_more();
            } else if let Some(error) = self.failure.take() {
                return Err(match error.downcast::<Malformed>() {
                    Ok(malformed) => KeyError::BadLine {
                        line,
                        reason: malformed.to_string(),
                    },
                    Err(error) => KeyError::Io(error),
                });
            } else if searched == 0 {
                return Ok(false);
            } else {
                break searched;
            }
        };
        self.number = line;
        self.line = self.unread.start..self.unread.start + len;
        self.unread.start = self.unread.end.min(self.line.end + 1);
        self.after_cr = self.line.end < self.unread.end && self.buffer[self.line.end] == b'\r';
        self.finish_crlf();
        // Files that were joined have a mark on later lines too.
        while self.line().starts_with(BYTE_ORDER_MARK) {
            self.line.start += BYTE_ORDER_MARK.len();
        }
        Ok(true)
    }

    /// The text of about `count` lines from the next with content, which all stay unread.
    /// It is the same however the input arrives.
    pub(super) fn preview(&mut self, count: usize) -> Result<&[u8], KeyError> {
        if !self.advance_to_content()? {
            return Ok(&[]);
        }
        (self.unread.start, self.number, self.after_cr) = (self.line.start, self.number - 1, false);
        let (mut searched, mut line_start, mut lines) = (0, 0, 0);
        let len = 'search: loop {
            let unread = &self.buffer[self.unread.clone()];
            for end in memchr2_iter(b'\n', b'\r', &unread[searched..]).map(|at| searched + at) {
                lines += usize::from(end > line_start);
                line_start = end + 1;
                if lines == count || end >= MAX_KEY_BYTES {
                    break 'search end;
                }
            }
            searched = unread.len();
            if self.failure.is_some() || searched > 2 * MAX_KEY_BYTES {
                break memrchr2(b'\n', b'\r', unread).unwrap_or(0);
            } else if self.ended {
                break searched;
            }
            self.read_more();
        };
        Ok(&self.buffer[self.unread.start..][..len])
    }

    #[inline]
    fn finish_crlf(&mut self) {
        if self.after_cr && !self.unread.is_empty() {
            self.after_cr = false;
            self.unread.start += usize::from(self.buffer[self.unread.start] == b'\n');
        }
    }

    fn read_more(&mut self) {
        if self.unread.start > 0 {
            self.buffer.copy_within(self.unread.clone(), 0);
            self.unread = 0..self.unread.len();
        }
        let room = self.unread.end..self.unread.end + READ_BYTES;
        self.buffer.resize(self.buffer.len().max(room.end), 0);
        match self.input.read(&mut self.buffer[room]) {
            Ok(0) => self.ended = true,
            Ok(read) => self.unread.end += read,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => (self.ended, self.failure) = (true, Some(error)),
        }
    }
}
