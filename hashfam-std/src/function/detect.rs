//! Tells JSON from a binary description, by content.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::FunctionError;

/// The file's text if it starts like a JSON object, in UTF-8 or UTF-16.
pub(super) fn json_text(file: &[u8]) -> Result<Option<Cow<'_, str>>, FunctionError> {
    let (encoding, mark) = Encoding::for_bom(file).unwrap_or(match file {
        [0, ..] => (UTF_16BE, 0),
        [_, 0, ..] => (UTF_16LE, 0),
        _ => (UTF_8, 0),
    });
    let body = &file[mark..];
    let is_padding = |byte: &&u8| byte.is_ascii_whitespace() || **byte == 0;
    if body.iter().find(|byte| !is_padding(byte)) != Some(&b'{') {
        return Ok(None);
    }
    let text = encoding.decode_without_bom_handling_and_without_replacement(body);
    let name = encoding.name();
    text.map(Some)
        .ok_or_else(|| FunctionError::invalid(format!("the JSON is not valid {name} text")))
}

/// What a file is that is neither JSON nor a description.
pub(super) fn foreign(file: &[u8]) -> FunctionError {
    let found = match file.trim_ascii() {
        [] => "an empty file",
        [0x1f, 0x8b, ..] => "a gzip file, which must be decompressed first",
        text if text.starts_with(super::rust::FIRST_WORDS.as_bytes()) => {
            "the Rust form of a function, which only the compiler reads"
        }
        _ => "not a function file",
    };
    FunctionError::NotAFunction { found }
}
