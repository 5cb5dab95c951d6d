//! Reference cases and seeded property tests.

use bits_per_spike::Result;
use proptest::test_runner::{Config, RngSeed};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

/// The same `cases` inputs on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Runs every case for `function` in `tests/reference/MODEL.json`.
pub fn check_reference<P: DeserializeOwned, R: Serialize>(
    model: &str,
    function: &str,
    call: fn(&P) -> Result<R>,
) {
    let path = format!(
        "{}/tests/reference/{model}.json",
        env!("CARGO_MANIFEST_DIR")
    );
    let mut cases: Vec<Value> = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    cases.retain(|case| case["fn"] == function);
    assert!(!cases.is_empty(), "no reference case for {function}");
    for case in cases {
        let params = serde_json::from_value(case["params"].clone()).unwrap();
        let got = call(&params).unwrap_or_else(|error| panic!("{}: {error}", case["id"]));
        let got = serde_json::to_value(got).unwrap();
        for (field, want) in case["expect"].as_object().unwrap() {
            let got = got.get(field).unwrap_or_else(|| panic!("no field {field}"));
            assert_close(got, want, &case, field);
        }
    }
}

fn assert_close(got: &Value, want: &Value, case: &Value, field: &str) {
    let close = match (got, want) {
        (Value::Array(got), Value::Array(want)) if got.len() == want.len() => {
            for (index, (got, want)) in got.iter().zip(want).enumerate() {
                assert_close(got, want, case, &format!("{field}[{index}]"));
            }
            true
        }
        (Value::Number(_), Value::Number(_)) => {
            let [got, want, abs, rel] =
                [got, want, &case["abs"], &case["rel"]].map(|value| value.as_f64().unwrap());
            (got - want).abs() <= abs + rel * want.abs()
        }
        _ => got == want,
    };
    assert!(close, "{}: {field} is {got}, not {want}", case["id"]);
}
