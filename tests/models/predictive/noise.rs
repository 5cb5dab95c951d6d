//! The noisy functions against closed forms.

use bits_per_spike::models::predictive::*;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

use super::{assert_all_near, dct, ripple};

/// A 3 × 3 patch with 16 features, and these parameters.
fn patch<P: DeserializeOwned>(mut params: Value) -> P {
    (params["dictionary"], params["stimulus"]) = (json!(dct(3, 4)), json!(ripple(9)));
    from_value(params).unwrap()
}

fn send(params: Value) -> PoissonTransmission {
    poisson_transmission(&patch(params)).unwrap()
}

fn sizes(values: &[f64]) -> (f64, f64) {
    let sum = values.iter().map(|value| value.abs()).sum();
    (sum, values.iter().map(|value| value * value).sum())
}

#[test]
fn direct_transmission_has_poisson_variance_at_every_gain() {
    let (sum, squares) = sizes(&ripple(9));
    for gain in [0.5, 60.0, 3e4, 1e9, 1e15] {
        let sent = send(json!({"scheme": "direct", "gain": gain, "steps": 5, "trials": 4000}));
        let variance = sum / (5.0 * gain * squares);
        let ratios = [
            sent.final_error / variance.sqrt(),
            sent.total_spikes / (5.0 * gain * sum),
        ];
        assert_all_near(&ratios, &[1.0; 2], 0.025);
    }
}

#[test]
fn a_sparse_step_adds_the_variance_of_its_spikes() {
    let clean = feedback_circuit(&patch(json!({"steps": 30}))).unwrap();
    let variance = sizes(&clean.activity).0 / (4.0 * sizes(&ripple(9)).1);
    let sent = send(
        json!({"scheme": "sparse", "gain": 4, "decoder": "latest", "steps": 30, "trials": 3000}),
    );
    let want = (clean.final_error.powi(2) + variance).sqrt();
    assert_all_near(&[sent.final_error / want], &[1.0], 0.025);
}

#[test]
fn feedback_is_direct_transmission_until_the_first_crossing() {
    let run = |scheme| send(json!({"scheme": scheme, "threshold": 1e6, "steps": 20, "trials": 5}));
    assert_eq!(run("nonlinear"), run("direct"));
}

#[test]
fn without_noise_the_trials_follow_the_iteration() {
    let clean = feedback_circuit(&patch(json!({}))).unwrap().relative_error;
    let quiet = noisy_prediction(&patch(json!({"noise": 0, "trials": 2}))).unwrap();
    assert_all_near(&quiet.relative_error, &clean, 1e-14);
    let strong =
        send(json!({"scheme": "nonlinear", "gain": 1e30, "decoder": "latest", "trials": 2}));
    assert_all_near(&strong.relative_error, &clean, 1e-9);
}

#[test]
fn a_linear_channel_settles_at_the_variance_of_an_autoregression() {
    let params = json!({
        "dictionary": [[1]], "stimulus": [2], "noise": 0.5, "threshold": 0,
        "step": 0.4, "steps": 30, "trials": 8000,
    });
    let settled = noisy_prediction(&from_value(params).unwrap())
        .unwrap()
        .final_error;
    assert_all_near(
        &[2.0 * settled / (0.5 * (0.4_f64 / 1.6).sqrt())],
        &[1.0],
        0.025,
    );
}

#[test]
fn a_seed_fixes_the_result_and_a_shorter_run_is_the_start_of_a_longer() {
    let run = |seed, steps| {
        send(json!({"scheme": "linear", "seed": seed, "steps": steps, "trials": 3})).relative_error
    };
    assert_eq!(run(7, 10), run(7, 20)[..=10]);
    assert_ne!(run(7, 10), run(8, 10));
    assert_eq!(run(7, 0), [1.0]);
}
