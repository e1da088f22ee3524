//! Reading and writing function files.

mod properties;
mod refusals;

use hashfam_core::{Function, KeyKind, Layer, Plan, Shape, Spread};
use hashfam_std::{
    function::{FileFormat, FunctionError, StoredFunction},
    keys::KeyType,
};

/// A function that uses every key of the JSON form.
fn elaborate() -> StoredFunction {
    let shape = Shape::new(KeyKind::Bytes, 1000)
        .with_keys(77)
        .with_choices(2, Spread::Groups);
    let plan = Plan::new(shape, &[Layer::biased(12, 4, 72), Layer::exact(20, 3)]).unwrap();
    StoredFunction::sample_seeded(&plan.augmented(2).unwrap(), KeyType::Uuid, 1).unwrap()
}

fn json_of(stored: &StoredFunction) -> String {
    String::from_utf8(stored.encode(FileFormat::Json).unwrap()).unwrap()
}

#[test]
fn json_opens_however_it_was_saved() {
    let stored = elaborate();
    let json = json_of(&stored);
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let alpha = json.split("\"alpha\": \"").nth(1).unwrap()[..18].to_owned();
    let marked = format!("\u{feff}{json}");
    let files: [Vec<u8>; 9] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&json, u16::to_le_bytes),
        utf16(&json, u16::to_be_bytes),
        format!("\n {json}").replace('\n', "\r\n").into(),
        json.replace(&alpha, &alpha.to_uppercase()).into(),
        json.replace(&alpha, &format!("0x{}{alpha}", "0".repeat(200)))
            .into(),
        json.replacen('{', r#"{"comment": ["shards", 2],"#, 1)
            .into(),
    ];
    for (number, file) in files.iter().enumerate() {
        let opened = StoredFunction::read(&file[..]).unwrap();
        assert_eq!(json_of(&opened), json, "file {number}");
    }
}

#[test]
fn an_exact_layer_lists_its_constant_term_first() {
    let file = r#"{"format": "hashfam-function", "version": 1, "bins": 256, "key_type": "u64",
        "layers": [{"bits": 8, "independence": 2, "coefficients": ["f0", "2"]}]}"#;
    let stored = StoredFunction::read(file.as_bytes()).unwrap();
    assert_eq!(stored.function().bin(3u64), Ok(0xf0 ^ (3 << 1)));
    assert_eq!(stored.family(), "poly:2");
}

#[test]
fn a_description_from_the_core_alone_has_text_keys() {
    let plan = Plan::layered(Shape::new(KeyKind::Bytes, 64)).unwrap();
    let function: Function = Function::from_seed(&plan, &vec![7; plan.seed_len()]).unwrap();
    let stored = StoredFunction::read(function.description()).unwrap();
    assert_eq!(
        (stored.key_type(), stored.family()),
        (KeyType::Text, "layered")
    );
    assert_eq!(
        StoredFunction::new(&function, KeyType::Ip)
            .unwrap()
            .key_type(),
        KeyType::Ip
    );
    let error = StoredFunction::new(&function, KeyType::U64).unwrap_err();
    assert!(matches!(error, FunctionError::WrongKeyType { .. }));
    assert!(StoredFunction::read(function.with_label(9).description()).is_err());
}

#[test]
fn a_seed_is_expanded_by_chacha20() {
    let plan = Plan::poly(Shape::new(KeyKind::U64, 256), 1).unwrap();
    let stored = StoredFunction::sample_seeded(&plan, KeyType::U64, 0).unwrap();
    // The key stream of the zero key starts 76 b8 e0 ad a0 f1 3d 90 (RFC 8439, A.1).
    assert!(json_of(&stored).contains("\"903df1a0ade0b876\""));
}

#[test]
fn an_endless_input_is_refused() {
    let error = StoredFunction::read(std::io::repeat(b' ')).unwrap_err();
    assert!(matches!(error, FunctionError::TooLarge));
}
