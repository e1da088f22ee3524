//! How a key file is laid out.

use std::{fmt, num::NonZeroUsize, str::FromStr};

use super::{KeyError, KeyType, error::quote};

/// How to read a key file. The default is one key a line, of an inferred type.
///
/// ```
/// use hashfam_std::keys::{KeySet, Layout, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.layout = Layout::Column("id".parse()?);
/// options.comment = Some("#".into());
/// let keys = KeySet::read("name;id\nant;1\n# gone\nbee;2\n".as_bytes(), &options)?;
/// assert_eq!(keys.len(), 2);
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The keys' type; with `None`, [`KeySet::read`](super::KeySet::read) infers it.
    pub key_type: Option<KeyType>,
    /// Where the keys are.
    pub layout: Layout,
    /// The ASCII character between a table's fields; `None` detects it.
    pub delimiter: Option<u8>,
    /// Whether a table's quotes are ordinary characters, as in much TSV.
    pub literal_quotes: bool,
    /// Whether a header precedes the keys.
    pub header: Header,
    /// Lines that start with this, after any spaces, are skipped.
    pub comment: Option<String>,
    /// The encoding of a file without a byte-order mark; `None` keeps its bytes.
    pub encoding: Option<Encoding>,
}

impl ReadOptions {
    /// Refuses options that would otherwise be ignored or would drop every key.
    pub(super) fn check(&self, key_type: Option<KeyType>) -> Result<(), KeyError> {
        let raw = self.layout == Layout::Raw;
        let for_text =
            self.header == Header::Present || self.comment.is_some() || self.encoding.is_some();
        let problem = if raw && key_type.is_some_and(|key_type| !key_type.is_integer()) {
            "--raw reads only u64 and u32 keys; write keys of other types one to a line"
        } else if raw && for_text {
            "--raw reads binary integers; drop --header, --comment and --encoding"
        } else if self.delimiter.is_some() && !matches!(self.layout, Layout::Column(_)) {
            "--delimiter needs --column to say which field holds the keys"
        } else if self.literal_quotes && !matches!(self.layout, Layout::Column(_)) {
            "--no-quotes needs --column; quotes in whole lines are always kept"
        } else if matches!(self.delimiter, Some(b'"' | b'\r' | b'\n' | 0x80..)) {
            "--delimiter must be an ASCII character other than a quote or a line end"
        } else if self
            .comment
            .as_ref()
            .is_some_and(|prefix| prefix.trim().is_empty())
        {
            "--comment needs a prefix that is not blank, such as '#'"
        } else if self.header == Header::Absent
            && matches!(self.layout, Layout::Column(Column::Name(_)))
        {
            "with --no-header columns have no names; give --column a number"
        } else {
            return Ok(());
        };
        Err(KeyError::BadOption(problem.into()))
    }
}

/// Where the keys are in a file.
///
/// ```
/// use hashfam_std::keys::{KeySet, Layout, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.layout = Layout::Raw;
/// assert_eq!(KeySet::read(&7u64.to_le_bytes()[..], &options)?.len(), 1);
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// One key on each line.
    #[default]
    Lines,
    /// One column of a CSV or TSV table.
    Column(Column),
    /// Little-endian integers end to end: `u64` unless the key type is `u32`.
    Raw,
}

/// A column of a table.
///
/// ```
/// use hashfam_std::keys::Column;
///
/// assert_eq!("id".parse::<Column>()?, Column::Name("id".into()));
/// assert!(matches!("2".parse()?, Column::Number(_)));
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The column with this name in the header. Letter case only breaks ties.
    Name(String),
    /// The column at this position, counting from 1.
    Number(NonZeroUsize),
}

impl FromStr for Column {
    type Err = KeyError;

    fn from_str(text: &str) -> Result<Self, KeyError> {
        let name = text.trim();
        if !name.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(Self::Name(name.into()));
        }
        name.parse().map(Self::Number).map_err(|_| {
            let text = quote(text.as_bytes());
            KeyError::BadOption(format!(
                "{text} is not a column; give a name, or a number from 1"
            ))
        })
    }
}

/// Whether a header precedes the keys.
///
/// ```
/// use hashfam_std::keys::{Header, KeySet, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.header = Header::Present;
/// assert_eq!(KeySet::read("name\nant\nbee\n".as_bytes(), &options)?.len(), 2);
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Header {
    /// Decide from the content, and warn of whatever is skipped.
    #[default]
    Auto,
    /// The first line, or a table's first row below any title, is a header.
    Present,
    /// Every line holds a key.
    Absent,
}

/// A text encoding, named by any label of the WHATWG Encoding Standard.
///
/// ```
/// use hashfam_std::keys::Encoding;
///
/// assert_eq!("latin1".parse::<Encoding>()?.to_string(), "windows-1252");
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}

impl FromStr for Encoding {
    type Err = KeyError;

    fn from_str(label: &str) -> Result<Self, KeyError> {
        // Labels are also typed as latin-1, utf_8 or utf16le.
        let joined = label.to_ascii_lowercase().replace(['-', '_'], "");
        [label, &label.replace('_', "-"), &joined, &joined.replace("utf", "utf-")]
            .into_iter()
            .find_map(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()))
            .map(Self)
            .ok_or_else(|| {
                KeyError::BadOption(format!(
                    "unknown encoding {}; use a label such as utf-8, utf-16le, windows-1252 or shift_jis",
                    quote(label.as_bytes())
                ))
            })
    }
}

/// The one of `all` that is displayed as `name`.
pub(super) fn by_name<T: Copy + fmt::Display>(
    what: &str,
    name: &str,
    all: &[T],
) -> Result<T, KeyError> {
    let names: Vec<String> = all.iter().map(T::to_string).collect();
    match names
        .iter()
        .position(|known| known.eq_ignore_ascii_case(name))
    {
        Some(index) => Ok(all[index]),
        None => Err(KeyError::BadOption(format!(
            "unknown {what} {}; use one of {}",
            quote(name.as_bytes()),
            names.join(", ")
        ))),
    }
}
