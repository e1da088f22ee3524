//! Key files. An input's first three bytes choose the options.
#![no_main]

use std::{collections::HashSet, io::Read};

use hashfam_fuzz::check_message;
use hashfam_std::keys::{
    Header, KeyBlock, KeyError, KeyReader, KeySet, KeyType, Layout, ReadOptions,
};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choices, file)) = data.split_first_chunk() else {
        return;
    };
    let options = options(choices);
    let set = KeySet::read(file, &options);
    match &set {
        Ok(set) => set.warnings().iter().for_each(check_message),
        Err(error) => check_message(error),
    }
    let Some(key_type) = options.key_type else {
        return;
    };

    // A pipe may deliver the file in any pieces.
    let (front, back) = file.split_at(usize::from(choices[2] / 4).min(file.len()));
    let streamed = stream(file, key_type, &options);
    assert_eq!(
        streamed.as_ref().ok(),
        stream(front.chain(back), key_type, &options).as_ref().ok()
    );

    // `load` and `hash` must see the same keys.
    match (set, streamed) {
        (Ok(set), Ok(keys)) => {
            let distinct = HashSet::<&Vec<u8>>::from_iter(&keys).len() as u64;
            assert_eq!(
                (set.len(), set.duplicates()),
                (distinct, keys.len() as u64 - distinct)
            );
        }
        (Ok(_), Err(error)) => panic!("only the stream is refused: {error}"),
        (Err(error), Ok(keys)) => assert!(keys.is_empty(), "only the set is refused: {error}"),
        (Err(_), Err(error)) => check_message(error),
    }
});

fn options([first, second, third]: [u8; 3]) -> ReadOptions {
    let column = |text: &str| Layout::Column(text.parse().unwrap());
    let mut options = ReadOptions::default();
    options.key_type = KeyType::ALL.get(usize::from(first % 8)).copied();
    options.layout = match first / 8 % 8 {
        0 => Layout::Raw,
        1 => column("1"),
        2 => column("2"),
        3 => column("id"),
        _ => Layout::Lines,
    };
    options.header = [Header::Auto, Header::Present, Header::Absent][usize::from(second % 4 % 3)];
    options.delimiter = b",;\t".get(usize::from(second / 4 % 8)).copied();
    options.literal_quotes = second / 32 % 4 == 3;
    options.comment = (second >= 128).then(|| "#".into());
    let encoding = ["utf-16be", "shift_jis"].get(usize::from(third % 4));
    options.encoding = encoding.map(|label| label.parse().unwrap());
    options
}

fn stream(
    file: impl Read,
    key_type: KeyType,
    options: &ReadOptions,
) -> Result<Vec<Vec<u8>>, KeyError> {
    let mut reader = KeyReader::new(file, key_type, options)?;
    let (mut block, mut all) = (KeyBlock::default(), Vec::new());
    while reader.next_block(&mut block)? {
        match &block {
            KeyBlock::U32(keys) => all.extend(keys.iter().map(|key| key.to_le_bytes().into())),
            KeyBlock::U64(keys) => all.extend(keys.iter().map(|key| key.to_le_bytes().into())),
            KeyBlock::Bytes(keys) => all.extend(keys.iter().map(Vec::from)),
        }
    }
    Ok(all)
}
