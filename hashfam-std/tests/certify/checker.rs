//! The exact checker, given certificates that were tampered with.

use hashfam_core::{Layer, Plan};
use hashfam_std::Family;
use hashfam_std::certify::{Certificate, CertifyError, Terms};
use serde_json::{Value, json};

use crate::{certified, failing, shape};

fn check(certificate: Value, plan: &Plan) -> Result<(), CertifyError> {
    let certificate: Certificate = serde_json::from_value(certificate).unwrap();
    certificate.check(plan, Terms::new())
}

fn as_json(plan: &Plan) -> Value {
    serde_json::to_value(certified(plan, Terms::new())).unwrap()
}

#[test]
fn a_certificate_survives_json_but_not_an_edit() {
    for bins in [1 << 20, 1_000_000] {
        let plan = Plan::layered(shape(bins)).unwrap();
        let genuine = as_json(&plan);
        assert_eq!(check(genuine.clone(), &plan), Ok(()));
        for (path, value) in [
            (
                "/max_load",
                json!(genuine["max_load"].as_u64().unwrap() - 1),
            ),
            ("/failure_log2", json!(-30.0)),
            ("/keys", json!(1 << 21)),
            ("/layers/0/max_load", json!(1 << 15)),
            ("/proof/levels/0/max_load", json!(1 << 15)),
            ("/proof/levels/1/tail", json!(null)),
            ("/proof/start", json!(0)),
            ("/proof/start", json!(99)),
            ("/proof/depth", json!(0)),
            ("/proof/depth", json!(65)),
            ("/proof/bins/tail", json!({"moment": 0})),
            ("/proof/bins/tail", json!({"subsets": u32::MAX})),
        ] {
            let mut forged = genuine.clone();
            *forged.pointer_mut(path).unwrap() = value;
            assert_eq!(check(forged, &plan), Err(CertifyError::Refuted), "{path}");
        }
    }
}

#[test]
fn a_certificate_holds_only_for_its_plan_and_terms() {
    let plan = Family::Tuned.plan(shape(1 << 20)).unwrap();
    let certificate = certified(&plan, Terms::new());
    for weaker in [Layer::biased(20, 12, 264), Layer::biased(20, 13, 256)] {
        let weaker = Plan::new(plan.shape(), &[weaker]).unwrap();
        assert!(certificate.check(&weaker, Terms::new()).is_err());
    }
    for stricter in [failing("2^-23"), Terms::new().with_keys(1 << 21)] {
        assert!(certificate.check(&plan, stricter).is_err());
    }
}

/// The values are from rational arithmetic outside this crate.
#[test]
fn failure_probabilities_match_an_independent_calculation() {
    for (bins, keys, layer, max_load, failure_log2) in [
        (
            1 << 20,
            1 << 20,
            Layer::biased(20, 13, 272),
            15,
            -21.661_064_82,
        ),
        (
            1 << 8,
            1 << 24,
            Layer::biased(8, 10, 160),
            69_069,
            -20.001_299_42,
        ),
        (1000, 1_000_000, Layer::exact(32, 12), 1386, -20.032_678_02),
    ] {
        let plan = Plan::new(shape(bins).with_keys(keys), &[layer]).unwrap();
        let found = certified(&plan, Terms::new());
        assert_eq!(found.max_load, max_load);
        assert!(
            (found.failure_log2 - failure_log2).abs() < 1e-6,
            "{found:?}"
        );
    }

    // Here a bin straddles two parents, and takes ten blocks.
    let found = certified(&Plan::layered(shape(1_000_000)).unwrap(), Terms::new());
    assert_eq!(found.max_load, 35);
    assert!((found.failure_log2 + 20.092_855_31).abs() < 1e-6);
}
