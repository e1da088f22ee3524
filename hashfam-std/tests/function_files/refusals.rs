//! Every inconsistency in a JSON file is named.

use hashfam_std::function::StoredFunction;
use serde_json::{Value, json};

use crate::{elaborate, json_of};

/// The error after the key at `pointer` is set to `value`, or removed if that is null.
fn error_after(pointer: &str, value: Value) -> String {
    let mut file: Value = serde_json::from_str(&json_of(&elaborate())).unwrap();
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    let parent = file.pointer_mut(parent).unwrap().as_object_mut().unwrap();
    match value {
        Value::Null => parent.remove(key),
        value => parent.insert(key.into(), value),
    };
    let opened = StoredFunction::read(file.to_string().as_bytes());
    opened.expect_err(pointer).to_string()
}

#[test]
fn each_inconsistency_is_named() {
    let too_wide = format!("1{}", "0".repeat(18));
    for (pointer, value, words) in [
        ("/format", json!("hashfam-report"), "a report"),
        ("/format", json!(null), "\"format\""),
        ("/version", json!(2), "upgrade"),
        ("/version", json!(null), "\"version\""),
        ("/family", json!("a\nb"), "\"family\""),
        ("/bins", json!(0), "bins"),
        ("/bins", json!(null), "`bins`"),
        ("/key_type", json!("float"), "\"float\""),
        ("/description_bits", json!(1), "\"description_bits\" is 1"),
        ("/choices", json!(3), "\"choices\" is 3"),
        ("/further_choices", json!(null), "\"choices\" is 2"),
        ("/spread", json!("left"), "`groups`"),
        ("/fingerprint", json!(null), "need a \"fingerprint\""),
        ("/salt", json!("1"), "`salt`"),
        ("/layers", json!([]), "layer"),
        ("/layers/0/salt", json!("1"), "`salt`"),
        ("/layers/0/field_bits", json!(73), "field"),
        ("/layers/0/y", json!(null), "choice 1: layer 1: it needs"),
        ("/layers/0/y", json!("0x"), "not a hexadecimal"),
        (
            "/layers/0/alpha",
            json!(too_wide),
            "73 bits, in a field of 72",
        ),
        ("/layers/1/alpha", json!("1"), "layer 2: it needs"),
        ("/layers/1/coefficients", json!(["1"]), "1 coefficients"),
        ("/further_choices/0/salt", json!("1"), "`salt`"),
        (
            "/further_choices/0/layers/0/bits",
            json!(11),
            "choice 2: its layers",
        ),
        ("/further_choices/0/augmentation", json!(null), "0 lists"),
        (
            "/further_choices/0/augmentation",
            json!([["1"]]),
            "1 coefficients",
        ),
    ] {
        let error = error_after(pointer, value);
        assert!(error.contains(words), "{pointer}: {error}");
    }
}

#[test]
fn a_repeated_key_or_trailing_text_is_refused() {
    let json = json_of(&elaborate());
    for file in [json.replacen('{', r#"{"bins": 999,"#, 1), json.repeat(2)] {
        assert!(StoredFunction::read(file.as_bytes()).is_err());
    }
}

#[test]
fn huge_values_give_short_messages() {
    for pointer in ["/bins", "/key_type", "/spread", "/fingerprint"] {
        assert!(error_after(pointer, json!("é".repeat(10_000))).len() < 500);
    }
}
