//! Any line is a valid text key, so signs that a file was misread become warnings.

use super::{cells::Cells, parse::trim, shape::is_structured, sniff::DELIMITERS};
use crate::keys::{Warning, error::quote};

/// The keys from which a table or a header is recognised.
const SAMPLE_KEYS: usize = 32;

pub(super) fn skipped_header(line: u64, text: &[u8]) -> Warning {
    let text = quote(text);
    Warning(format!(
        "line {line}: skipped {text} as a header; --header confirms this, and --no-header makes it a key"
    ))
}

/// Watches text keys, and gives each kind of warning once.
#[derive(Default)]
pub(super) struct Survey {
    seen: usize,
    /// For each sampled line, how often each delimiter occurs outside quotes.
    delimiters: Vec<[usize; DELIMITERS.len()]>,
    quoted: usize,
    /// What to say if the first line proves to be a name above numbers.
    header: Option<Warning>,
    skip_header_check: bool,
    given: [bool; Oddity::ALL.len()],
}

#[derive(Clone, Copy)]
enum Oddity {
    NotUtf8,
    Binary,
    Padded,
    Comment,
}

impl Oddity {
    const ALL: [Self; 4] = [Self::NotUtf8, Self::Binary, Self::Padded, Self::Comment];

    fn describe(self, cells: &Cells<'_>) -> Option<&'static str> {
        let key = cells.text();
        match self {
            Self::NotUtf8 if !key.is_ascii() && str::from_utf8(key).is_err() => Some(
                "is not UTF-8, so such keys are kept as bytes; name the file's encoding with --encoding",
            ),
            Self::Binary if key.contains(&0) => Some(
                "contains a zero byte; pass --raw for binary integers, or --encoding for UTF-16",
            ),
            Self::Padded if trim(key).len() < key.len() => {
                Some("starts or ends with white space, which is part of a text key")
            }
            Self::Comment if cells.whole_lines() && key.starts_with(b"# ") => {
                Some("is taken as a key; --comment '#' skips such lines")
            }
            _ => None,
        }
    }
}

impl Survey {
    /// For inference, which sees the whole file and judges the header itself.
    pub(super) fn without_header_check() -> Self {
        Self {
            skip_header_check: true,
            ..Self::default()
        }
    }

    /// Looks at the current key.
    pub(super) fn observe(&mut self, cells: &Cells<'_>, warnings: &mut Vec<Warning>) {
        let (key, line) = (cells.text(), cells.line());
        for (oddity, given) in Oddity::ALL.into_iter().zip(&mut self.given) {
            if !*given && let Some(what) = oddity.describe(cells) {
                *given = true;
                warnings.push(Warning(format!("line {line}: {} {what}", quote(key))));
            }
        }
        if self.seen == SAMPLE_KEYS || !cells.whole_lines() {
            return;
        }
        if cells.may_be_header() && !self.skip_header_check {
            let text = quote(key);
            self.header = Some(Warning(format!(
                "line {line}: {text} looks like a header but is taken as a key; --header skips it"
            )));
        } else if !is_structured(trim(key)) {
            self.header = None;
        }
        let outside_quotes = || key.split(|&byte| byte == b'"').step_by(2).flatten();
        self.delimiters.push(
            DELIMITERS.map(|delimiter| outside_quotes().filter(|&&byte| byte == delimiter).count()),
        );
        self.quoted += usize::from(matches!(key, [b'"', .., b'"']));
        self.seen += 1;
        if self.seen == SAMPLE_KEYS {
            self.conclude(warnings);
        }
    }

    /// Judges the sample, when it is full or the file has ended.
    pub(super) fn conclude(&mut self, warnings: &mut Vec<Warning>) {
        let sample = std::mem::take(&mut self.delimiters);
        if sample.len() < 2 {
            return;
        }
        let most = |count: usize| 2 * count > sample.len();
        let regular = |at: usize| {
            let like = |count| sample.iter().filter(|line| line[at] == count).count();
            sample
                .iter()
                .any(|line| line[at] > 0 && most(like(line[at])))
        };
        if (0..DELIMITERS.len()).any(regular) || most(self.quoted) {
            warnings.push(Warning(
                "the input looks like a table, but each whole line is taken as a key; choose a column with --column".into(),
            ));
        } else {
            warnings.extend(self.header.take());
        }
    }
}
