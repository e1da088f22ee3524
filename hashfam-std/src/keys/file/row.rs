//! One row of a CSV or TSV table.
//!
//! The `csv` crate accepts a quote that is never closed, which silently swallows the rows
//! after it, and it buffers rows of any length. Hence this stricter splitter.

use memchr::{memchr, memchr2};

use super::{lines::Lines, parse::trim};
use crate::keys::{ByteKeys, KeyError, MAX_KEY_BYTES, ReadOptions};

/// No line contains this, so it splits a row into one field.
pub(super) const NO_DELIMITER: u8 = b'\n';

#[derive(Clone)]
pub(super) struct Row {
    /// The line on which the row starts.
    pub(super) line: u64,
    pub(super) fields: ByteKeys,
    unquoted: Vec<u8>,
    literal_quotes: bool,
}

impl Row {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            line: 0,
            fields: ByteKeys::default(),
            unquoted: Vec::new(),
            literal_quotes: options.literal_quotes,
        }
    }

    /// Whether a quoted field goes on to a line that could be a row of `width` fields.
    pub(super) fn may_hide_rows(&self, delimiter: u8, width: usize) -> bool {
        let mut later_lines = self
            .fields
            .iter()
            .flat_map(|field| field.split(|&byte| byte == b'\n').skip(1));
        later_lines.any(|line| line.split(|&byte| byte == delimiter).count() >= width)
    }

    /// The field at `index`, or nothing if the row is shorter.
    pub(super) fn field(&self, index: usize) -> &[u8] {
        if index < self.fields.len() {
            self.fields.get(index)
        } else {
            &[]
        }
    }

    /// The number of fields that are not blank.
    pub(super) fn filled(&self) -> usize {
        self.fields
            .iter()
            .filter(|field| !trim(field).is_empty())
            .count()
    }

    /// Reads the next row that has a field that is not blank.
    pub(super) fn read(&mut self, lines: &mut Lines<'_>, delimiter: u8) -> Result<bool, KeyError> {
        while lines.advance_to_content()? {
            self.split(lines, delimiter)?;
            if self.fields.iter().any(|field| !trim(field).is_empty()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split(&mut self, lines: &mut Lines<'_>, delimiter: u8) -> Result<(), KeyError> {
        self.line = lines.number();
        self.fields.clear();
        let spaces = |text: &[u8]| {
            text.iter()
                .take_while(|&&byte| byte == b' ' && byte != delimiter)
                .count()
        };
        let mut start = 0;
        loop {
            let opening = start + spaces(&lines.line()[start..]);
            let mut quoted_end = None;
            if !self.literal_quotes && lines.line().get(opening) == Some(&b'"') {
                let closed = self.unquote(lines, opening + 1)?;
                let end = closed + spaces(&lines.line()[closed..]);
                if lines.line().get(end).is_none_or(|&next| next == delimiter) {
                    quoted_end = Some(end);
                } else if memchr2(delimiter, b'\n', &self.unquoted).is_some() {
                    return Err(self.bad_quote("is followed by text after its closing quote"));
                }
                // Otherwise the quotes are part of the text, as in: "Big" Ben
            }
            let line = lines.line();
            let end = quoted_end.unwrap_or_else(|| {
                memchr(delimiter, &line[start..]).map_or(line.len(), |at| start + at)
            });
            self.fields.push(if quoted_end.is_some() {
                &self.unquoted
            } else {
                &line[start..end]
            });
            if self.fields.total_bytes() + self.fields.len() - 1 > MAX_KEY_BYTES {
                return Err(KeyError::TooLong { line: self.line });
            } else if end == line.len() {
                return Ok(());
            }
            start = end + 1;
        }
    }

    /// Reads a quoted field from `at`, and returns the position after its closing quote.
    /// Line ends inside it become LF, so that it is the same however the file was saved.
    fn unquote(&mut self, lines: &mut Lines<'_>, mut at: usize) -> Result<usize, KeyError> {
        self.unquoted.clear();
        loop {
            let rest = &lines.line()[at..];
            if let Some(quote) = memchr(b'"', rest) {
                self.unquoted.extend_from_slice(&rest[..quote]);
                if rest.get(quote + 1) != Some(&b'"') {
                    return Ok(at + quote + 1);
                }
                self.unquoted.push(b'"');
                at += quote + 2;
            } else {
                self.unquoted.extend_from_slice(rest);
                self.unquoted.push(b'\n');
                if self.unquoted.len() > MAX_KEY_BYTES || !lines.advance()? {
                    return Err(self.bad_quote("is not closed"));
                }
                at = 0;
            }
        }
    }

    fn bad_quote(&self, problem: &str) -> KeyError {
        let reason = format!(
            "a quoted field {problem}; close it and double any quote inside it, or pass --no-quotes"
        );
        KeyError::BadLine {
            line: self.line,
            reason,
        }
    }
}
