//! The flags that say how a key file is laid out.

use std::path::Path;

use anyhow::{Context, Result, bail};
use hashfam_std::keys::{Column, Encoding, Header, KeySet, KeyType, Layout, ReadOptions, Warning};

use crate::{input, output};

#[derive(Clone, Debug, clap::Args)]
#[command(next_help_heading = "Key file")]
pub(crate) struct KeyFileArgs {
    /// How keys are written: u64, u32, hex, text, uuid or ip
    #[arg(long, value_name = "TYPE")]
    pub(crate) key_type: Option<KeyType>,
    /// Read this column of a CSV or TSV file, counted from 1
    #[arg(long, value_name = "NAME|NUMBER")]
    column: Option<Column>,
    /// Read little-endian binary integers
    #[arg(long, conflicts_with = "column")]
    raw: bool,
    /// The character between fields, or `tab` or `space` [default: detected]
    #[arg(long, value_name = "CHAR", value_parser = delimiter)]
    delimiter: Option<u8>,
    /// Read a table's quotes as ordinary characters
    #[arg(long)]
    no_quotes: bool,
    /// Skip the first line, or a table's first row
    #[arg(long)]
    header: bool,
    /// Read every line as a key
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// Skip lines that start with this, such as '#'
    #[arg(long, value_name = "PREFIX", allow_hyphen_values = true)]
    comment: Option<String>,
    /// The encoding of a file without a byte-order mark, such as windows-1252
    #[arg(long, value_name = "LABEL")]
    encoding: Option<Encoding>,
}

impl KeyFileArgs {
    pub(crate) fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.key_type = self.key_type;
        options.layout = match &self.column {
            Some(column) => Layout::Column(column.clone()),
            None if self.raw => Layout::Raw,
            None => Layout::Lines,
        };
        options.delimiter = self.delimiter;
        options.literal_quotes = self.no_quotes;
        options.header = match (self.header, self.no_header) {
            (true, _) => Header::Present,
            (_, true) => Header::Absent,
            _ => Header::Auto,
        };
        options.comment = self.comment.clone();
        options.encoding = self.encoding;
        options
    }

    /// Whether a flag other than `--key-type` was given, which makes sense only with a file.
    pub(crate) fn describes_a_file(&self) -> bool {
        let mut options = self.options();
        options.key_type = None;
        options != ReadOptions::default()
    }

    /// Refuses a `--key-type` that contradicts a stored function's.
    pub(crate) fn require_type(&self, stored: KeyType) -> Result<()> {
        match self.key_type {
            Some(stated) if stated != stored => bail!(
                "the function hashes {stored} keys; drop --key-type, or sample a function with --key-type {stated}"
            ),
            _ => Ok(()),
        }
    }

    /// Reads the distinct keys of a file or `-`, and prints the warnings.
    pub(crate) fn read_set(&self, path: &Path) -> Result<KeySet> {
        let keys = KeySet::read(input::open(path)?, &self.options());
        let keys = keys.with_context(|| input::name(path))?;
        Self::warn(path, keys.warnings());
        Ok(keys)
    }

    pub(crate) fn warn(path: &Path, warnings: &[Warning]) {
        for warning in warnings {
            output::warning(format_args!("{}: {warning}", input::name(path)));
        }
    }
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(b' '),
        &[byte] => Ok(byte),
        _ => Err("give one ASCII character such as ';', or the word tab or space"),
    }
}
