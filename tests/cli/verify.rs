//! `hashfam verify`.

use serde_json::Value;

use crate::run::hashfam;

const DELTA: &str = "--family delta:3 --key-bits 3 --field-bits 5 --bits 2";

fn verify(flags: &str) -> Value {
    hashfam(&format!("verify --format json {flags}")).json()
}

#[test]
fn a_small_delta_polynomial_meets_its_bias_bound_exactly() {
    let found = verify(DELTA);
    assert_eq!(
        (&found["seeds"], &found["key_sets"]),
        (&1024.into(), &56.into())
    );
    assert_eq!(found["bias"], 0.0625);
    assert_eq!(found["bias_bound"], 0.0625);
    assert_eq!(found["distance"], 0.113_281_25);
    assert_eq!(found["distance_bound"], 0.25);

    let table = hashfam(&format!("verify {DELTA}")).text();
    assert!(table.contains("0.11328125") && table.contains("Every bound holds"));
    let csv = hashfam(&format!("verify {DELTA} --format csv")).text();
    assert!(csv.contains("\ndelta:3,1024,56,6,0.0625,0.0625,0.11328125,0.25,"));
}

#[test]
fn exact_polynomials_are_uniform_on_every_key_set() {
    for (k, key_bits, bits) in [(1, 3, 3), (2, 4, 4), (3, 4, 2), (5, 3, 3)] {
        let found = verify(&format!(
            "--family poly:{k} --key-bits {key_bits} --bits {bits}"
        ));
        assert_eq!(found["seeds"], 1 << (k * key_bits));
        assert_eq!(
            (&found["bias"], &found["distance"]),
            (&0.0.into(), &0.0.into())
        );
        assert_eq!(found["min_entropy"], f64::from(k * bits));
    }
}

#[test]
fn generators_have_the_bias_of_their_worst_polynomial() {
    // t^16 − t has all 16 elements as roots; t·(t^3 − 1) has 0 and the three cube roots of 1.
    for (bits, bias) in [(17, 1.0), (5, 0.25)] {
        let found = verify(&format!("--family powering --field-bits 4 --bits {bits}"));
        assert_eq!(
            (&found["bias"], &found["bias_bound"]),
            (&bias.into(), &bias.into())
        );
    }
    // A product of two of the nine irreducible polynomials of degree 6 has 13 coefficients.
    for (bits, factors) in [(6, 0.0), (12, 1.0), (13, 2.0)] {
        let found = verify(&format!("--family lfsr --field-bits 6 --bits {bits}"));
        assert_eq!(found["seeds"], 9 * 64);
        assert_eq!(found["bias"], factors / 9.0);
        assert_eq!(found["bias_bound"], factors / 9.0);
    }
}

#[test]
fn more_coefficients_than_keys_are_verified_on_all_the_keys() {
    let found = verify("--family delta:20 --key-bits 3 --field-bits 6 --bits 1");
    assert_eq!(
        (&found["key_sets"], &found["output_bits"]),
        (&1.into(), &8.into())
    );
}

#[test]
fn large_sizes_are_refused_with_one_that_fits() {
    for (flags, fits) in [
        (
            "poly:13 --key-bits 64 --bits 20",
            "poly:5 --key-bits 4 --bits 4",
        ),
        (
            "delta:3 --field-bits 512 --bits 2",
            "delta:3 --key-bits 3 --field-bits 12 --bits 2",
        ),
        (
            "delta:65535 --key-bits 32 --field-bits 64 --bits 32",
            "--field-bits 5 --bits 1",
        ),
        (
            "powering --field-bits 8 --bits 2^31",
            "powering --field-bits 8 --bits 24",
        ),
        (
            "lfsr --field-bits 128 --bits 20",
            "lfsr --field-bits 13 --bits 20",
        ),
    ] {
        hashfam(&format!("verify --family {flags}")).refused(&["too large", fits]);
    }
}

#[test]
fn invalid_sizes_name_the_valid_ones() {
    for (flags, words) in [
        ("layered --bits 2", "poly:K"),
        ("poly:0 --bits 2", "K from 1"),
        ("poly:2 --key-bits 5 --bits 2", "3 or 4"),
        ("poly:2 --key-bits 3 --bits 4", "no more bits than its keys"),
        (
            "delta:2 --key-bits 4 --field-bits 3 --bits 1",
            "no fewer than the keys",
        ),
        ("lfsr --field-bits 1 --bits 4", "2 to 128"),
        ("powering --key-bits 3 --bits 4", "drop --key-bits"),
    ] {
        hashfam(&format!("verify --family {flags}")).refused(&[words]);
    }
}
