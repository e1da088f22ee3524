//! Reports, and merging them. An input holds one or several, as a file given to `merge` may.
#![no_main]

use hashfam_fuzz::check_message;
use hashfam_std::experiment::Report;

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let stream = serde_json::Deserializer::from_slice(file).into_iter::<Report>();
    let mut reports: Vec<Report> = stream.map_while(Result::ok).collect();
    let merged = match Report::merge(&reports) {
        Ok(merged) => merged,
        Err(error) => {
            assert_ne!(
                reports.len(),
                1,
                "a report that was read is refused: {error}"
            );
            return check_message(error);
        }
    };
    assert_eq!(
        merged.trials(),
        reports.iter().map(Report::trials).sum::<u64>()
    );
    for row in merged.rows() {
        assert_eq!(row.maxima().len() as u64, merged.trials());
    }

    let text = serde_json::to_string(&merged).unwrap();
    assert_eq!(serde_json::from_str::<Report>(&text).unwrap(), merged);
    if reports.len() > 1 {
        reports.reverse();
        assert_eq!(
            Report::merge(&reports).unwrap(),
            merged,
            "the order matters"
        );
    }
    assert!(
        Report::merge(&[merged.clone(), merged]).is_err(),
        "a report overlaps itself"
    );
});
