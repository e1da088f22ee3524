//! Families and probabilities as text.

use hashfam_std::certify::Probability;
use hashfam_std::{Family, FamilyError};

#[test]
fn families_keep_their_names() {
    for (name, family) in [
        ("layered", Family::Layered),
        ("tuned", Family::Tuned),
        ("poly:5", Family::Poly(5)),
        ("delta:65535", Family::Delta(65_535)),
        ("layered+poly:1", Family::LayeredPoly(1)),
    ] {
        assert_eq!(name.parse(), Ok(family));
        assert_eq!(family.to_string(), name);
        assert_eq!(serde_json::to_value(family).unwrap(), name);
        assert_eq!(
            serde_json::from_value::<Family>(name.into()).unwrap(),
            family
        );
    }
}

#[test]
fn other_names_are_refused_with_the_reason() {
    for name in ["", "random", "layered:3", "tuned:", "tuned+poly:5"] {
        assert_eq!(
            name.parse::<Family>(),
            Err(FamilyError::Unknown(name.into()))
        );
    }
    for name in ["poly", "poly:", "poly:0", "poly:-1", "poly:65536", "poly:k"] {
        assert_eq!(
            name.parse::<Family>(),
            Err(FamilyError::Independence("poly".into()))
        );
    }
}

fn probability(text: &str) -> Probability {
    text.parse().unwrap()
}

#[test]
fn probabilities_are_exact_in_every_spelling() {
    for spellings in [
        &[
            "0.001",
            "1e-3",
            "1E-03",
            ".0010",
            "10^-3",
            "1/1_000",
            "0.00001e2",
        ][..],
        &[
            "2^-20",
            "9.5367431640625e-07",
            "1/2^20",
            "4^-10",
            "1/1048576",
        ],
        &["2^-32", "0.00000000023283064365386962890625"],
        &["3/7", "21/7^2"],
    ] {
        for text in spellings {
            assert_eq!(probability(text), probability(spellings[0]), "{text}");
            assert_eq!(
                probability(&probability(text).to_string()),
                probability(text)
            );
        }
    }
    assert_ne!(probability("0.1"), probability("0.10000000000000000001"));
    assert!(probability(&format!("0.{}", "9".repeat(100))).log2() > -1e-9);
}

#[test]
fn probabilities_out_of_range_are_refused() {
    for text in [
        "",
        ".",
        "0",
        "0.0",
        "1",
        "1.0",
        "2",
        "-0.5",
        "nan",
        "50%",
        "2^40",
        "2^-0",
        "1^-5",
        "0^-1",
        "0^-0",
        "1/0",
        "0/0",
        "3/2",
        "2^-1001",
        "1e-400",
        "2^-4000000000",
        "0^-4000000000",
        "1e5",
    ] {
        assert!(text.parse::<Probability>().is_err(), "{text}");
    }
}

#[test]
fn the_default_is_one_over_the_bins_or_less() {
    assert_eq!(Probability::default_for(0), probability("2^-20"));
    assert_eq!(Probability::default_for(1000), probability("2^-20"));
    assert_eq!(Probability::default_for(1 << 32), probability("2^-32"));
    assert_eq!(Probability::default_for(1_000_000_000), probability("1e-9"));
}
