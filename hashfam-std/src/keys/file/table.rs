//! One column of a table, with an account of the rows that gave no key.

use super::{
    lines::Lines,
    parse::trim,
    row::Row,
    shape::is_label,
    sniff::{self, FirstRow, Position},
    survey::skipped_header,
};
use crate::keys::{Column, KeyError, KeyType, ReadOptions, Warning, error::quote};

/// The lines from which the delimiter, title and header are found.
const PREVIEW_LINES: usize = 100;

pub(super) struct Table {
    position: Position,
    row: Row,

    blank: Tally,
    wide: Tally,
    joined: Tally,
}

impl Table {
    /// Reads up to the first row of keys.
    pub(super) fn open(
        lines: &mut Lines<'_>,
        column: &Column,
        key_type: Option<KeyType>,
        options: &ReadOptions,
        warnings: &mut Vec<Warning>,
    ) -> Result<Option<Self>, KeyError> {
        let preview = lines.preview(PREVIEW_LINES)?;
        if preview.is_empty() {
            return Ok(None);
        }
        let position = sniff::locate(preview, column, key_type, options, warnings)?;
        let mut row = Row::new(options);
        for index in 0..position.title_rows {
            row.read(lines, position.delimiter)?;
            if index == 0 {
                let (line, text, count) = (row.line, quote(row.field(0)), position.title_rows);
                warnings.push(Warning(format!(
                    "line {line}: skipped {} from {text} as a title; --no-header with a column number keeps every row",
                    rows(count as u64)
                )));
            }
        }
        if matches!(position.header, FirstRow::Header | FirstRow::LikelyHeader) {
            row.read(lines, position.delimiter)?;
        }
        let after_title = position.title_rows > 0 && matches!(column, Column::Number(_));
        if position.header == FirstRow::LikelyHeader
            || (position.header == FirstRow::Header && after_title)
        {
            warnings.push(skipped_header(row.line, row.field(position.column)));
        }

        Ok(Some(Self {
            position,
            row,
            blank: Tally::default(),
            wide: Tally::default(),
            joined: Tally::default(),
        }))
    }

    pub(super) fn cell(&self) -> &[u8] {
        self.row.field(self.position.column)
    }

    pub(super) fn line(&self) -> u64 {
        self.row.line
    }

    /// Moves to the next row that has a key.
    pub(super) fn advance(
        &mut self,
        lines: &mut Lines<'_>,
        warnings: &mut Vec<Warning>,
    ) -> Result<bool, KeyError> {
        while self.row.read(lines, self.position.delimiter)? {
            let (line, width) = (self.row.line, self.row.fields.len());
            if width <= self.position.column {
                let reason = format!(
                    "the row that starts with {} ends before column {}; check --column and --delimiter, or skip such lines with --comment",
                    quote(self.row.field(0)),
                    self.position.column + 1
                );
                return Err(KeyError::BadLine { line, reason });
            }
            if (self.position.width..width).any(|extra| !trim(self.row.field(extra)).is_empty()) {
                self.wide.add(line);
            }
            if lines.number() > line
                && self
                    .row
                    .may_hide_rows(self.position.delimiter, self.position.width)
            {
                self.joined.add(line);
            }
            if trim(self.cell()).is_empty() {
                self.blank.add(line);
                continue;
            }
            let first_row = std::mem::replace(&mut self.position.header, FirstRow::Data);
            if first_row == FirstRow::Doubtful
                || (first_row == FirstRow::LikelyData && is_label(self.cell()))
            {
                let text = quote(self.cell());
                warnings.push(Warning(format!("line {line}: {text} is taken as a key; pass --header if it names the column, or --no-header")));
            }
            return Ok(true);
        }
        if let Some((first, rows)) = self.blank.take() {
            warnings.push(Warning(format!(
                "skipped {rows} with no key in the column, the first on line {first}"
            )));
        }
        if let Some((first, rows)) = self.wide.take() {
            warnings.push(Warning(format!(
                "found {rows} with more fields than the table, the first on line {first}; check the quoting and --delimiter"
            )));
        }
        if let Some((first, rows)) = self.joined.take() {
            warnings.push(Warning(format!(
                "found {rows} with a quoted field that spans lines which could be rows, the first on line {first}; if the quote is only text, pass --no-quotes"
            )));
        }
        Ok(false)
    }
}

/// Rows of one kind, reported together.
#[derive(Default)]
struct Tally {
    count: u64,
    first_line: Option<u64>,
}

impl Tally {
    fn add(&mut self, line: u64) {
        self.count += 1;
        self.first_line.get_or_insert(line);
    }

    fn take(&mut self) -> Option<(u64, String)> {
        Some((self.first_line.take()?, rows(self.count)))
    }
}

fn rows(count: u64) -> String {
    format!("{count} row{}", if count == 1 { "" } else { "s" })
}
