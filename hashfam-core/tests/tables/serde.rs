//! Functions in a human-readable format and in a binary one.

use hashfam_core::{Function, KeyKind};
use serde::Deserialize;
use serde::de::value::{Error, SeqDeserializer};

use crate::{sample, two_choices};

fn function() -> Function {
    sample(two_choices(KeyKind::Bytes, 1000), 1)
}

fn cbor(function: &Function) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(function, &mut bytes).unwrap();
    bytes
}

fn refusal<const N: usize>(json: &str) -> String {
    let error = serde_json::from_str::<Function<[u8; N]>>(json).unwrap_err();
    error.to_string()
}

#[test]
fn json_holds_the_description_in_hexadecimal() {
    let function = function();
    let json = serde_json::to_string(&function).unwrap();
    let hex = String::from_iter(function.description().iter().map(|b| format!("{b:02x}")));
    assert_eq!(json, format!("\"{hex}\""));
    let streamed: Function = serde_json::from_reader(json.to_uppercase().as_bytes()).unwrap();
    assert_eq!(streamed, function);
}

#[test]
fn a_binary_format_holds_the_description_itself() {
    let function = function();
    let bytes = cbor(&function);
    assert!(bytes.ends_with(function.description()));
    let read: Function<[u8; 200]> = ciborium::from_reader(&bytes[..]).unwrap();
    assert_eq!(read, function);

    let sequence = SeqDeserializer::<_, Error>::new(function.description().iter().copied());
    assert_eq!(<Function>::deserialize(sequence).unwrap(), function);
}

#[test]
fn every_changed_byte_is_noticed() {
    let bytes = cbor(&function());
    for at in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[at] ^= 0x10;
        assert!(ciborium::from_reader::<Function, _>(&damaged[..]).is_err());
    }
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    let json = serde_json::to_string(&function()).unwrap();
    let cut = |digits: usize| format!("{}\"", &json[..json.len() - 1 - digits]);
    assert!(refusal::<2048>(&cut(2)).contains("damaged"));
    for not_hex in [&cut(1), "\"+1\"", "\"é\"", "17"] {
        assert!(refusal::<2048>(not_hex).contains("hexadecimal digits"));
    }
    assert!(refusal::<2048>("\"\"").contains("not a hashfam function"));
    let needed = function().description().len();
    assert!(refusal::<16>(&json).contains(&format!("length {needed}")));
}
