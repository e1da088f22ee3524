//! The checks that several fuzz targets share.

use std::fmt::Display;

use hashfam_core::{Backend, Block, Bytes, Function, Key, KeyClass, KeyKind};

/// Evaluating a function with more coefficients than this would slow the fuzzer to a crawl.
const MOST_COEFFICIENTS: u32 = 300;

/// An error must be one line, with nothing in it that a terminal would act on.
pub fn check_message(error: impl Display) {
    let message = error.to_string();
    assert!(
        !message.is_empty() && !message.contains(char::is_control),
        "{message:?}"
    );
}

/// Whatever was accepted must be a working function, the same in both forms on every back end.
pub fn check_function(function: &Function<impl AsRef<[u8]>>) {
    let plan = function.plan();
    assert_eq!(plan.description_len(), function.description().len());
    let independence: u32 = plan.layers().iter().map(|layer| layer.independence()).sum();
    if (independence + plan.augmentation().unwrap_or(0)) * plan.shape().choices()
        > MOST_COEFFICIENTS
    {
        return;
    }
    match plan.shape().key_kind() {
        KeyKind::U64 => compare_forms::<u64, _>(function, 0xfedc_ba98_7654_3210),
        KeyKind::U32 => compare_forms::<u32, _>(function, 0xfedc_ba98),
        KeyKind::Bytes => compare_forms::<Bytes, _>(function, "a key of three words"),
        _ => assert!(function.bin(7u64).unwrap() < plan.shape().bins()),
    }
}

fn compare_forms<T: KeyClass, K: Key<T> + Copy>(function: &Function<impl AsRef<[u8]>>, key: K) {
    let expected = function.candidates(key).unwrap();
    for (choice, bin) in (0..).zip(expected.iter()) {
        assert!(function.shape().range(choice).contains(bin));
    }
    let storage = vec![Block::ZERO; function.plan().prepared_blocks()];
    let prepared = function.prepare_in::<T, _>(storage).unwrap();
    for backend in Backend::available() {
        let prepared = prepared.borrowed().with_backend(backend);
        assert_eq!(prepared.candidates(key), expected, "{backend}");
        assert_eq!(prepared.bin(key), expected[0], "{backend}");
    }
}
