//! Function files, in JSON or binary.
#![no_main]

use hashfam_fuzz::{check_function, check_message};
use hashfam_std::function::{FileFormat, StoredFunction};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let stored = match StoredFunction::read(file) {
        Ok(stored) => stored,
        Err(error) => return check_message(error),
    };
    check_function(stored.function());
    assert_eq!(stored.key_type().kind(), stored.plan().shape().key_kind());
    for format in [FileFormat::Json, FileFormat::Binary] {
        let again = StoredFunction::read(&stored.encode(format).unwrap()[..]).unwrap();
        assert_eq!(again.function(), stored.function());
        assert_eq!(again.key_type(), stored.key_type());
    }
});
