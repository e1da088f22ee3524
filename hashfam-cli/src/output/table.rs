//! Rows and columns, aligned for people or as CSV for programs.

use std::{borrow::Cow, fmt};

use unicode_width::UnicodeWidthStr;

use super::printable;

/// A header and rows. It is displayed with columns of numbers aligned to the right.
#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    rows: Vec<Vec<String>>,
    /// The positions of the rows that are headers.
    headers: Vec<usize>,
}

impl Table {
    pub(crate) fn new(header: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self::default();
        table.section(header);
        table
    }

    /// Adds a header, after a blank line unless it is the first. All sections share their columns.
    pub(crate) fn section(&mut self, header: impl IntoIterator<Item = impl ToString>) {
        self.headers.push(self.rows.len());
        self.row(header);
    }

    /// Adds a row. One that is shorter than the header ends in empty cells.
    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        self.rows.push(cells.collect());
    }

    /// The table as CSV, in which no cell is a formula to a spreadsheet.
    pub(crate) fn to_csv(&self) -> anyhow::Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        let columns = self.columns();
        for row in &self.rows {
            writer
                .write_record((0..columns).map(|column| inert(cell(row, column)).into_owned()))?;
        }
        Ok(writer.into_inner()?)
    }

    fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![String::new(); self.rows.len()];
        for &header in self.headers.iter().skip(1) {
            lines[header].push('\n');
        }
        for column in 0..self.columns() {
            let cells = self.rows.iter().map(|row| printable(cell(row, column)));
            let cells: Vec<String> = cells.collect();
            let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
            let to_the_right = (cells.iter().enumerate())
                .all(|(row, cell)| self.headers.contains(&row) || is_figure(cell));
            for (line, cell) in lines.iter_mut().zip(&cells) {
                let padding = " ".repeat(width - cell.width());
                if to_the_right {
                    line.extend([&padding, cell, "  "]);
                } else {
                    line.extend([cell, &padding, "  "]);
                }
            }
        }
        lines
            .iter()
            .try_for_each(|line| writeln!(f, "{}", line.trim_end()))
    }
}

fn cell(row: &[String], column: usize) -> &str {
    row.get(column).map_or("", String::as_str)
}

/// Whether a cell is a number, perhaps with a sign or a unit, or a mark for none.
fn is_figure(cell: &str) -> bool {
    let first = cell.chars().find(|character| character.is_alphanumeric());
    first.map_or(cell.width() <= 1, |character| character.is_ascii_digit())
}

/// Puts an apostrophe before text that a spreadsheet would run.
fn inert(cell: &str) -> Cow<'_, str> {
    let runs =
        cell.starts_with(['\t', '\r']) || cell.trim_start().starts_with(['=', '+', '-', '@']);
    if runs && !cell.parse().is_ok_and(f64::is_finite) {
        format!("'{cell}").into()
    } else {
        cell.into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_align_to_the_right_and_text_to_the_left() {
        let mut table = Table::new(["name", "load", "note"]);
        table.row(["日本", "12,345", "a\nb"]);
        table.row(["x", "-"]);
        let expected = "name    load  note\n日本  12,345  a\\nb\nx          -\n";
        assert_eq!(table.to_string(), expected);
    }

    #[test]
    fn text_stays_text_in_csv() {
        let mut table = Table::new(["a", "b", "c"]);
        table.row(["=1+1", "-20.5", "-2+3"]);
        table.row(["@x", "a,\"b\""]);
        let expected = "a,b,c\n'=1+1,-20.5,'-2+3\n'@x,\"a,\"\"b\"\"\",\n";
        assert_eq!(table.to_csv().unwrap(), expected.as_bytes());
    }
}
