//! The text of each key, from a whole line or from a column.

use super::{
    Input,
    lines::Lines,
    parse::{self, Integer, trim},
    shape::is_label,
    sniff::DELIMITERS,
    source,
    table::Table,
};
use crate::keys::{Header, KeyError, KeyType, Layout, ReadOptions, Warning, error::quote};

pub(super) struct Cells<'a> {
    lines: Lines<'a>,
    table: Option<Table>,
    /// Cells reached so far.
    count: u64,
    header: Header,
    pub(super) warnings: Vec<Warning>,
}

impl<'a> Cells<'a> {
    pub(super) fn open(
        input: Input<'a>,
        key_type: Option<KeyType>,
        options: &ReadOptions,
    ) -> Result<Self, KeyError> {
        let mut warnings = Vec::new();
        let text = source::text(input, options.encoding, &mut warnings)?;
        let mut lines = Lines::new(text, options.comment.as_deref());
        let mut table = None;
        if let Layout::Column(column) = &options.layout {
            table = Table::open(&mut lines, column, key_type, options, &mut warnings)?;
        } else if options.header == Header::Present {
            lines.advance_to_content()?;
        }
        Ok(Self {
            lines,
            table,
            count: 0,
            header: options.header,
            warnings,
        })
    }

    /// Moves to the next key, if there is one.
    #[inline]
    pub(super) fn advance(&mut self) -> Result<bool, KeyError> {
        self.count += 1;
        match &mut self.table {
            Some(table) => table.advance(&mut self.lines, &mut self.warnings),
            None => self.lines.advance_to_content(),
        }
    }

    /// Moves to the next key, if there is one, and parses it.
    #[inline]
    pub(super) fn next_integer(&mut self, key_type: KeyType) -> Result<Option<Integer>, KeyError> {
        if self.whole_lines()
            && let Some(bits) = self.lines.advance_if_decimal()
        {
            self.count += 1;
            if bits <= key_type.max_integer() {
                return Ok(Some(Integer {
                    bits,
                    negative: false,
                }));
            }
        } else if !self.advance()? {
            return Ok(None);
        }
        self.integer(key_type).map(Some)
    }

    #[inline]
    pub(super) fn text(&self) -> &[u8] {
        self.table
            .as_ref()
            .map_or_else(|| self.lines.line(), Table::cell)
    }

    pub(super) fn line(&self) -> u64 {
        self.table.as_ref().map_or(self.lines.number(), Table::line)
    }

    pub(super) fn drained(&self) -> bool {
        self.lines.drained()
    }

    pub(super) fn whole_lines(&self) -> bool {
        self.table.is_none()
    }

    /// Whether this is a first line that reads like a name, and nobody said what it is.
    pub(super) fn may_be_header(&self) -> bool {
        self.count == 1
            && self.header == Header::Auto
            && self.whole_lines()
            && is_label(self.text())
    }

    #[inline]
    fn integer(&self, key_type: KeyType) -> Result<Integer, KeyError> {
        parse::integer(trim(self.text()), key_type).map_err(|cause| self.bad_key(key_type, cause))
    }

    /// The bytes that are hashed for this key.
    pub(super) fn bytes<'b>(
        &'b self,
        key_type: KeyType,
        scratch: &'b mut Vec<u8>,
    ) -> Result<&'b [u8], KeyError> {
        parse::bytes(self.text(), key_type, scratch).map_err(|cause| self.bad_key(key_type, cause))
    }

    #[cold]
    fn bad_key(&self, key_type: KeyType, cause: &str) -> KeyError {
        let text = trim(self.text());
        let remedy = if text.contains(&0) {
            "pass --raw for binary integers, or --encoding for UTF-16"
        } else if text.starts_with(b"#") || text.starts_with(b"//") {
            "--comment PREFIX skips comment lines"
        } else if self.whole_lines()
            && text
                .iter()
                .any(|byte| *byte == b'"' || DELIMITERS.contains(byte))
        {
            "if this is a table, choose a column with --column"
        } else if self.count == 1 && self.header != Header::Present && is_label(text) {
            "if this is a header, skip it with --header"
        } else if self.count == 1 && !self.whole_lines() && is_label(text) {
            "if this is the header, give --column its name"
        } else {
            "correct it, or use another --key-type"
        };
        KeyError::BadKey {
            line: self.line(),
            text: quote(text),
            key_type,
            reason: format!("{cause}; {remedy}"),
        }
    }
}
