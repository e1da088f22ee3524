//! The Rust form of a function compiles without `std` and is the function that was stored.
#![no_std]

use hashfam_core::{Backend, Function};
use hashfam_std::function::{FileFormat, StoredFunction};

#[expect(unreachable_pub, reason = "the constants suit a library too")]
mod emitted {
    include!("../../tests/data/function.rs");
}

fn stored() -> StoredFunction {
    StoredFunction::read(&include_bytes!("../../tests/data/function.json")[..]).unwrap()
}

#[test]
fn the_checked_in_file_is_what_is_written_today() {
    let fresh = stored().encode(FileFormat::Rust).unwrap();
    let checked_in = include_str!("../../tests/data/function.rs");
    assert!(
        str::from_utf8(&fresh)
            .unwrap()
            .lines()
            .eq(checked_in.lines())
    );
}

#[test]
fn all_three_constants_are_the_stored_function() {
    let described = Function::from_description(&emitted::DESCRIPTION).unwrap();
    assert_eq!(described, *stored().function());
    assert_eq!(emitted::PLAN, described.plan());
    assert_eq!(
        emitted::PREPARED.blocks().len(),
        emitted::PLAN.prepared_blocks()
    );
    for key in (0..40).map(|power| 7u128.pow(power).to_be_bytes()) {
        let expected = described.candidates(key).unwrap();
        for backend in Backend::available() {
            assert_eq!(
                *emitted::PREPARED.with_backend(backend).candidates(key),
                *expected
            );
        }
    }
}
