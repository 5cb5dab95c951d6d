//! The predictive feedback circuit.

mod bad_input;
mod dynamics;
mod noise;

use bits_per_spike::models::predictive::*;

use crate::support::check_reference;

type Matrix = Vec<Vec<f64>>;

#[test]
fn reference_cases() {
    let model = "predictive";
    check_reference(model, "dctDictionary", dct_dictionary);
    check_reference(model, "feedbackCircuit", feedback_circuit);
    check_reference(model, "feedbackExact", feedback_exact);
    check_reference(model, "noisyPrediction", noisy_prediction);
    check_reference(model, "poissonTransmission", poisson_transmission);
}

fn dct(size: usize, frequencies: usize) -> Matrix {
    dct_dictionary(&DctParams { size, frequencies })
        .unwrap()
        .dictionary
}

/// A fixed stimulus with no symmetry.
fn ripple(channels: usize) -> Vec<f64> {
    (1..=channels)
        .map(|i| 0.3 * (0.37 * (i * i) as f64).sin())
        .collect()
}

#[track_caller]
fn assert_all_near(got: &[f64], want: &[f64], tolerance: f64) {
    assert_eq!(got.len(), want.len());
    let near = got
        .iter()
        .zip(want)
        .all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(near, "{got:?} is not {want:?}");
}
