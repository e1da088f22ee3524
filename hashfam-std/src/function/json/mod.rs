//! The JSON function file, as docs/formats.md defines it.

mod read;
mod write;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

pub(super) use read::read;
pub(super) use write::write;

const FORMAT: &str = "hashfam-function";
const VERSION: u64 = 1;

/// An unknown key could change the function, so it is refused here and at every level below.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File<'a> {
    format: String,
    version: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    family: Option<String>,
    bins: u64,
    key_type: String,
    keys: Option<u64>,
    description_bits: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    choices: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    spread: Option<Spread>,
    #[serde(borrow, skip_serializing_if = "Option::is_none")]
    fingerprint: Option<Hex<'a>>,
    #[serde(borrow)]
    layers: Vec<Layer<'a>>,
    #[serde(borrow, default, skip_serializing_if = "Vec::is_empty")]
    augmentation: Vec<Vec<Hex<'a>>>,
    #[serde(borrow, default, skip_serializing_if = "Vec::is_empty")]
    further_choices: Vec<Choice<'a>>,
    #[serde(rename = "comment", skip_serializing)]
    _comment: Option<serde::de::IgnoredAny>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Spread {
    Anywhere,
    Groups,
}

/// The seed of one choice.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with \"layers\"")]
struct Choice<'a> {
    #[serde(borrow)]
    layers: Vec<Layer<'a>>,
    #[serde(borrow, default, skip_serializing_if = "Vec::is_empty")]
    augmentation: Vec<Vec<Hex<'a>>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a layer")]
struct Layer<'a> {
    bits: u32,
    independence: u32,
    field_bits: Option<u32>,
    #[serde(borrow, skip_serializing_if = "Option::is_none")]
    alpha: Option<Hex<'a>>,
    #[serde(borrow, skip_serializing_if = "Option::is_none")]
    y: Option<Hex<'a>>,
    #[serde(borrow, skip_serializing_if = "Option::is_none")]
    coefficients: Option<Vec<Hex<'a>>>,
}

/// A field element. It borrows from the file, which may hold millions.
#[derive(Serialize, Deserialize)]
struct Hex<'a>(#[serde(borrow)] Cow<'a, str>);
