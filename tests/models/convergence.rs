//! The convergence model.

mod agreement;
mod figures;
mod limits;
mod theorems;

use bits_per_spike::models::convergence::{
    CircuitEntropy, CircuitParams, circuit_entropy, stimulus_entropy,
};
use serde_json::Value;

use crate::support::check_reference;

/// Parameters from their JSON, with `changes` laid over `base`.
fn params(base: &Value, changes: Value) -> CircuitParams {
    let mut merged = base.as_object().unwrap().clone();
    merged.extend(changes.as_object().unwrap().clone());
    serde_json::from_value(merged.into()).unwrap()
}

fn run(base: &Value, changes: Value) -> CircuitEntropy {
    let params = params(base, changes);
    circuit_entropy(&params).unwrap_or_else(|error| panic!("{params:?}: {error}"))
}

#[track_caller]
fn assert_near(got: f64, want: f64, tolerance: f64) {
    assert!(
        (got - want).abs() <= tolerance,
        "{got} is not within {tolerance} of {want}"
    );
}

#[test]
fn circuits_match_the_reference() {
    check_reference("convergence", "circuitEntropy", circuit_entropy);
}

#[test]
fn stimuli_match_the_reference() {
    check_reference("convergence", "stimulusEntropy", stimulus_entropy);
}
