//! Finding a table's delimiter, title and header from its first rows.

use std::cmp::Reverse;

use super::{
    lines::Lines,
    parse::{self, trim},
    row::{NO_DELIMITER, Row},
    shape::{is_label, is_structured},
};
use crate::keys::{Column, Header, KeyError, KeyType, ReadOptions, Warning, error::quote};

/// In order of preference: the earlier ones are rarer inside a field.
pub(super) const DELIMITERS: [u8; 4] = *b"\t;,|";

/// Where a table's keys are.
pub(super) struct Position {
    pub(super) delimiter: u8,
    /// The key's field, from 0.
    pub(super) column: usize,
    /// The fields that a row is expected to have.
    pub(super) width: usize,
    pub(super) title_rows: usize,
    pub(super) header: FirstRow,
}

/// What the first row below any title is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FirstRow {
    Header,
    LikelyHeader,
    /// Taken as data, although nothing shows that it is.
    LikelyData,
    /// Its key reads like a value, but another of its fields like a name.
    Doubtful,
    Data,
}

pub(super) fn locate(
    preview: &[u8],
    column: &Column,
    key_type: Option<KeyType>,
    options: &ReadOptions,
    warnings: &mut Vec<Warning>,
) -> Result<Position, KeyError> {
    let delimiters = options
        .delimiter
        .as_ref()
        .map_or(&DELIMITERS[..], std::slice::from_ref);
    let split = |delimiter| Sample::new(preview, delimiter, options);
    let rank = |sample: &Sample| {
        let named = matches!(column, Column::Name(name) if sample.header_row(name).is_some());
        (
            named,
            if sample.width > 1 {
                sample.regular_rows
            } else {
                0
            },
        )
    };
    let mut samples: Vec<Sample> = delimiters.iter().copied().map(split).collect();
    samples.sort_by_cached_key(|sample| Reverse(rank(sample)));
    if let [best, next, ..] = &samples[..]
        && best.width > 1
        && rank(best) == rank(next)
        && matches!(column, Column::Number(_))
    {
        let (best, next) = (quote(&[best.delimiter]), quote(&[next.delimiter]));
        warnings.push(Warning(format!(
            "fields are split at {best}, but {next} fits too; --delimiter chooses"
        )));
    }
    let best = &samples[0];
    let mut position = match column {
        Column::Name(name) => best.by_name(name)?,
        Column::Number(number) => best.by_number(number.get() - 1, key_type, options.header),
    };
    // A lone column's keys may contain commas.
    if position.width == 1 && position.column == 0 && options.delimiter.is_none() {
        position.delimiter = NO_DELIMITER;
    }
    Ok(position)
}

/// The first rows, split at one delimiter.
struct Sample {
    delimiter: u8,
    rows: Vec<Row>,
    /// The commonest number of fields, and how many rows have it.
    width: usize,
    regular_rows: usize,
}

impl Sample {
    fn new(preview: &[u8], delimiter: u8, options: &ReadOptions) -> Self {
        let mut lines = Lines::new(Box::new(preview), options.comment.as_deref());
        let (mut row, mut rows) = (Row::new(options), Vec::new());
        // An error means a wrong delimiter, or is met again when the rows are really read.
        while let Ok(true) = row.read(&mut lines, delimiter) {
            rows.push(row.clone());
        }
        let with_width = |width| rows.iter().filter(|row| row.fields.len() == width).count();
        let widths = rows
            .iter()
            .map(|row| (with_width(row.fields.len()), row.fields.len()));
        let (regular_rows, width) = widths.max().unwrap_or((0, 1));
        Self {
            delimiter,
            rows,
            width,
            regular_rows,
        }
    }

    /// The first row that has this name; a title that is just the name yields to a real header.
    fn header_row(&self, name: &str) -> Option<usize> {
        let named = |row: &Row| row.fields.iter().any(|field| same_name(field, name));
        let among_others = self
            .rows
            .iter()
            .position(|row| named(row) && row.filled() > 1);
        among_others.or_else(|| self.rows.iter().position(named))
    }

    fn by_name(&self, name: &str) -> Result<Position, KeyError> {
        let shown = quote(name.as_bytes());
        let Some(title_rows) = self.header_row(name) else {
            let header = self.rows.get(self.title_rows(0, None));
            let names = header.iter().flat_map(|row| row.fields.iter());
            let mut names: Vec<String> = names.take(13).map(quote).collect();
            if let Some(rest) = names.get_mut(12) {
                *rest = "...".into();
            }
            return Err(KeyError::BadOption(format!(
                "no column is named {shown} among [{}]; give --column a name or a number, or check --delimiter and --encoding",
                names.join(", ")
            )));
        };
        let header = &self.rows[title_rows];
        let width = header.fields.len();
        let mut columns: Vec<usize> = (0..width)
            .filter(|&at| same_name(header.field(at), name))
            .collect();
        if columns.len() > 1 {
            columns.retain(|&at| trim(header.field(at)) == name.as_bytes());
        }
        let [column] = columns[..] else {
            return Err(KeyError::BadOption(format!(
                "several columns are named {shown}; give --column a number"
            )));
        };
        Ok(Position {
            delimiter: self.delimiter,
            column,
            width,
            title_rows,
            header: FirstRow::Header,
        })
    }

    fn by_number(&self, column: usize, key_type: Option<KeyType>, header: Header) -> Position {
        let title_rows = if header == Header::Absent {
            0
        } else {
            self.title_rows(column, key_type)
        };
        let header = match (header, &self.rows[title_rows..]) {
            (Header::Present, _) => FirstRow::Header,
            (Header::Auto, [first, rest @ ..]) => {
                let above_values = |at: usize| {
                    let mut values = rest
                        .iter()
                        .map(|row| trim(row.field(at)))
                        .filter(|value| !value.is_empty())
                        .peekable();
                    values.peek().is_some()
                        && values.all(|value| is_data(value, key_type.filter(|_| at == column)))
                };
                let named =
                    (0..first.fields.len()).any(|at| is_label(first.field(at)) && above_values(at));
                // Data frames leave the name of their index column empty.
                let indexed = trim(first.field(0)).is_empty() && above_values(0);
                match is_data(first.field(column), key_type) {
                    false if named => FirstRow::LikelyHeader,
                    false => FirstRow::LikelyData,
                    true if named || indexed => FirstRow::Doubtful,
                    true => FirstRow::Data,
                }
            }
            _ => FirstRow::Data,
        };
        let first_width = self.rows.get(title_rows).map_or(0, |row| row.fields.len());
        Position {
            delimiter: self.delimiter,
            column,
            width: self.width.max(first_width),
            title_rows,
            header,
        }
    }

    /// The leading rows that are much emptier than the table and hold no evident key.
    fn title_rows(&self, column: usize, key_type: Option<KeyType>) -> usize {
        let mostly_full =
            2 * self.rows.iter().filter(|row| row.filled() > 1).count() >= self.rows.len();
        let is_title = |row: &&Row| {
            let sparse = 2 * row.fields.len() <= self.width || (mostly_full && row.filled() == 1);
            sparse && !is_data(row.field(column), key_type)
        };
        self.rows.iter().take_while(is_title).count()
    }
}

/// Whether a field is evidently a value rather than a name.
fn is_data(field: &[u8], key_type: Option<KeyType>) -> bool {
    is_structured(trim(field))
        || key_type
            .is_some_and(|key_type| key_type != KeyType::Text && parse::is_valid(key_type, field))
}

fn same_name(field: &[u8], name: &str) -> bool {
    let (field, name) = (trim(field), name.trim());
    str::from_utf8(field).is_ok_and(|field| field.to_lowercase() == name.to_lowercase())
}
