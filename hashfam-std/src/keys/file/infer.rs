//! Choosing a key type from the keys themselves, in one pass, without merging any silently.

use super::{
    cells::Cells,
    collect::Integers,
    parse::{self, trim},
    shape::{Fit, Shape, plain_integer},
    survey::{Survey, skipped_header},
};
use crate::keys::{
    ByteKeys, KeyError, KeySet, KeyType, Warning, block::decimal, error::quote, reserve::reserve,
};

/// A line that a warning may have to name.
#[derive(Clone)]
struct Excerpt {
    line: u64,
    text: Vec<u8>,
}

impl Excerpt {
    fn of(cells: &Cells<'_>) -> Self {
        Self {
            line: cells.line(),
            text: cells.text().to_vec(),
        }
    }
}

pub(super) fn read_set(mut cells: Cells<'_>) -> Result<KeySet, KeyError> {
    // These warnings matter only if the keys turn out to be text.
    let (mut survey, mut text_warnings) = (Survey::without_header_check(), Vec::new());
    let mut more = cells.advance()?;
    let label = (more && cells.may_be_header()).then(|| Excerpt::of(&cells));
    if label.is_some() {
        survey.observe(&cells, &mut text_warnings);
        more = cells.advance()?;
    }

    let first = more.then(|| Excerpt::of(&cells));
    let mut run = IntegerRun::default();
    while more && run.push(cells.text())? {
        more = cells.advance()?;
    }
    if !more && first.is_some() {
        if let Some(positive) = run.integers.sign_clash(KeyType::U64)? {
            let negative = positive.cast_signed();
            cells.warnings.push(Warning(format!(
                "{negative} and {positive} would be one u64 key, so the keys are read as text"
            )));
        } else {
            drop(run.padding);
            let mut set = run.integers.into_set(KeyType::U64)?;
            set.warnings = cells.warnings;
            set.warnings
                .extend(label.map(|label| skipped_header(label.line, &label.text)));
            return Ok(set);
        }
    }

    let mut votes = Shape::ALL.map(|shape| Votes::after(shape, &run.integers, first.as_ref()));
    let mut texts = ByteKeys::default();
    label
        .iter()
        .try_for_each(|label| texts.try_push(&label.text))?;
    run.spell_out(&mut texts)?;
    while more {
        texts.try_push(cells.text())?;
        survey.observe(&cells, &mut text_warnings);
        votes.iter_mut().for_each(|votes| votes.add(&cells));
        more = cells.advance()?;
    }

    let mut warnings = cells.warnings;
    let shape = votes
        .iter()
        .find(|votes| votes.unanimous())
        .map(|votes| votes.shape);
    if let Some(shape) = shape
        && let Some(label) = label.filter(|label| shape.fit(trim(&label.text)) == Fit::No)
    {
        texts.retain(|index| index > 0);
        warnings.push(skipped_header(label.line, &label.text));
    }
    survey.conclude(&mut text_warnings);
    let texts = KeySet::of_bytes(texts, KeyType::Text)?;
    let mut set = match shape.map(Shape::key_type) {
        Some(key_type @ (KeyType::Uuid | KeyType::Ip | KeyType::Hex)) => {
            convert(texts, key_type, &mut warnings)?
        }
        _ => {
            // Numbers that are all written unusually, such as 7.0, deserve the same word.
            let explains = |votes: &&Votes| {
                votes.majority() || (votes.shape == Shape::Integer && shape == Some(Shape::Number))
            };
            warnings.extend(votes.iter().filter(explains).find_map(Votes::dissent));
            texts
        }
    };
    if set.key_type() == KeyType::Text {
        warnings.append(&mut text_warnings);
    }
    set.warnings = warnings;
    Ok(set)
}

/// Reads distinct texts as `key_type`. Spellings of one UUID or address are certainly one key;
/// texts that only look like hex may not be, so they stay text if any would merge.
fn convert(
    texts: KeySet,
    key_type: KeyType,
    warnings: &mut Vec<Warning>,
) -> Result<KeySet, KeyError> {
    let (mut values, mut scratch) = (ByteKeys::default(), Vec::new());
    for text in texts.byte_keys() {
        // Every text has the type's shape, which implies that it parses.
        values.try_push(parse::bytes(text, key_type, &mut scratch).unwrap_or(text))?;
    }
    let mut set = KeySet::of_bytes(values, key_type)?;
    if set.duplicates > 0 && key_type == KeyType::Hex {
        warnings.push(Warning(
            "some keys differ only in letter case, padding or 0x, so all are read as text; --key-type hex merges them".into(),
        ));
        return Ok(texts);
    } else if set.duplicates > 0 {
        warnings.push(Warning(format!(
            "different spellings of one {key_type} count as duplicates ({} here); --key-type text keeps them apart",
            set.duplicates
        )));
    }
    set.duplicates += texts.duplicates;
    Ok(set)
}

/// The plain integers that a file starts with, kept small but with their exact text recoverable.
#[derive(Default)]
struct IntegerRun {
    integers: Integers,
    /// The white space before and after each integer, each closed by [`Self::END`].
    padding: Vec<u8>,
}

impl IntegerRun {
    const END: u8 = b'.';

    /// Adds the key if it is a plain integer.
    #[inline]
    fn push(&mut self, text: &[u8]) -> Result<bool, KeyError> {
        let digits = trim(text);
        let Some(integer) = plain_integer(digits) else {
            return Ok(false);
        };
        self.integers.push(integer)?;
        reserve(&mut self.padding, text.len() - digits.len() + 2)?;
        let start = text.iter().take_while(|&&byte| byte != digits[0]).count();
        for space in [&text[..start], &text[start + digits.len()..]] {
            self.padding.extend(space);
            self.padding.push(Self::END);
        }
        Ok(true)
    }

    fn spell_out(self, texts: &mut ByteKeys) -> Result<(), KeyError> {
        let mut spaces = self.padding.split(|&byte| byte == Self::END);
        let mut text = Vec::new();
        for integer in self.integers.iter() {
            let magnitude = if integer.negative {
                integer.bits.wrapping_neg()
            } else {
                integer.bits
            };
            text.clear();
            text.extend(spaces.next().unwrap_or_default());
            text.extend(integer.negative.then_some(b'-'));
            text.extend(decimal(magnitude, &mut [0; 20]));
            text.extend(spaces.next().unwrap_or_default());
            texts.try_push(&text)?;
        }
        Ok(())
    }
}

/// How many keys have one shape.
struct Votes {
    shape: Shape,
    fitting: u64,
    typical: u64,
    against: u64,
    first_against: Option<Excerpt>,
}

impl Votes {
    /// The lead in votes against at which a shape is no longer tested.
    const HOPELESS: u64 = 1000;

    /// The votes of the leading integers, of which `first` is the first.
    fn after(shape: Shape, integers: &Integers, first: Option<&Excerpt>) -> Self {
        let count = integers.iter().len() as u64;
        let none = Self {
            shape,
            fitting: 0,
            typical: 0,
            against: 0,
            first_against: None,
        };
        match shape {
            Shape::Integer | Shape::Number => Self {
                fitting: count,
                typical: count,
                ..none
            },
            Shape::Hex if integers.iter().all(|integer| !integer.negative) => Self {
                fitting: count,
                ..none
            },
            Shape::Hex => Self {
                against: u64::MAX,
                ..none
            },
            Shape::Uuid | Shape::Ip => Self {
                against: count,
                first_against: first.filter(|_| count > 0).cloned(),
                ..none
            },
        }
    }

    fn add(&mut self, cells: &Cells<'_>) {
        if self.against > self.fitting + Self::HOPELESS {
            return;
        }
        let fit = self.shape.fit(trim(cells.text()));
        self.typical += u64::from(fit == Fit::Typical);
        if fit == Fit::No {
            self.against += 1;
            self.first_against.get_or_insert_with(|| Excerpt::of(cells));
        } else {
            self.fitting += 1;
        }
    }

    /// One mistyped decimal does not make a file hex.
    fn convincing(&self) -> bool {
        self.typical > 0 && (self.shape != Shape::Hex || 8 * self.typical >= self.fitting)
    }

    fn unanimous(&self) -> bool {
        self.against == 0 && self.convincing()
    }

    fn majority(&self) -> bool {
        self.convincing() && self.fitting >= self.against
    }

    /// Names the first line that kept the file from having this shape.
    fn dissent(&self) -> Option<Warning> {
        let odd = self.first_against.as_ref()?;
        let what = match self.shape {
            Shape::Integer => "a plain 64-bit integer",
            Shape::Uuid => "a UUID",
            Shape::Ip => "an IP address",
            Shape::Hex => "hex",
            Shape::Number => "a number",
        };
        Some(Warning(format!(
            "line {}: {} is not {what}, so every key is read as text; state --key-type, or skip lines with --header or --comment",
            odd.line,
            quote(&odd.text)
        )))
    }
}
