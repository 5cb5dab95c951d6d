//! Bad input is refused with the name of the parameter at fault, and overflow is never a result.

use bits_per_spike::{Error, Result, models::predictive::*};
use serde_json::{from_value, json};

const NEVER_VALID: [f64; 3] = [f64::NAN, f64::INFINITY, -1.0];

/// The parameter that a refusal names, or "failed".
fn fault<T>(result: Result<T>) -> String {
    match result {
        Ok(_) => "nothing".into(),
        Err(Error::Invalid { name, .. }) => name,
        Err(_) => "failed".into(),
    }
}

fn iteration(change: impl FnOnce(&mut FeedbackParams)) -> String {
    let mut params = from_value(json!({"dictionary": [[1, 0.5]], "stimulus": [1]})).unwrap();
    change(&mut params);
    fault(feedback_circuit(&params))
}

fn exact(change: impl FnOnce(&mut FeedbackExactParams)) -> String {
    let mut params =
        from_value(json!({"dictionary": [[1]], "stimulus": [1], "times": [1]})).unwrap();
    change(&mut params);
    fault(feedback_exact(&params))
}

fn gaussian(change: impl FnOnce(&mut NoisyPredictionParams)) -> String {
    let mut params = from_value(json!({"dictionary": [[1]], "stimulus": [1], "noise": 1})).unwrap();
    change(&mut params);
    fault(noisy_prediction(&params))
}

fn spiking(change: impl FnOnce(&mut TransmissionParams)) -> String {
    let mut params =
        from_value(json!({"dictionary": [[1]], "stimulus": [1], "scheme": "linear"})).unwrap();
    change(&mut params);
    fault(poisson_transmission(&params))
}

#[test]
fn shapes() {
    for dictionary in [
        vec![],
        vec![vec![]],
        vec![vec![0.0]],
        vec![vec![1.0, f64::NAN]],
        vec![vec![1.0], vec![1.0, 2.0]],
        vec![vec![1.0]; 257],
        vec![vec![1.0; 1025]],
    ] {
        assert_eq!(iteration(|p| p.dictionary = dictionary), "dictionary");
    }
    for stimulus in [vec![], vec![1.0; 2], vec![f64::INFINITY]] {
        assert_eq!(iteration(|p| p.stimulus = stimulus), "stimulus");
    }
    for times in [vec![], vec![2.0, 1.0], vec![0.0; 3_400_000]] {
        assert_eq!(exact(|p| p.times = times), "times");
    }
    assert_eq!(gaussian(|p| p.stimulus = vec![0.0]), "stimulus");
    assert_eq!(spiking(|p| p.stimulus = vec![0.0]), "stimulus");
    for (size, frequencies, name) in [
        (1, 4, "size"),
        (17, 20, "size"),
        (4, 3, "frequencies"),
        (4, 33, "frequencies"),
    ] {
        assert_eq!(
            fault(dct_dictionary(&DctParams { size, frequencies })),
            name
        );
    }
}

#[test]
fn numbers() {
    for bad in NEVER_VALID {
        assert_eq!(iteration(|p| p.threshold = bad), "threshold");
        assert_eq!(iteration(|p| p.step = bad), "step");
        assert_eq!(exact(|p| p.times = vec![bad]), "times");
        assert_eq!(gaussian(|p| p.noise = bad), "noise");
        assert_eq!(spiking(|p| p.gain = bad), "gain");
    }
    assert_eq!(iteration(|p| p.step = 0.0), "step");
    assert_eq!(iteration(|p| p.steps = 100_001), "steps");
    assert_eq!(spiking(|p| p.gain = 0.0), "gain");
    for trials in [0, usize::MAX] {
        assert_eq!(gaussian(|p| p.trials = trials), "trials");
    }
}

#[test]
fn overflow() {
    assert_eq!(iteration(|p| p.step = 100.0), "step");
    assert_eq!(gaussian(|p| p.step = 100.0), "step");
    assert_eq!(spiking(|p| p.step = 100.0), "step");
    assert_eq!(gaussian(|p| p.noise = 1e300), "failed");
    for weight in [1e-200, 1e200] {
        assert_eq!(iteration(|p| p.dictionary = vec![vec![weight]]), "failed");
    }
    assert_eq!(exact(|p| p.dictionary = vec![vec![1e200]]), "failed");
}

#[test]
fn a_mode_lost_to_rounding_is_not_followed_until_it_would_show() {
    let until = |time| {
        exact(|p| {
            p.dictionary = vec![vec![1.0, 0.0], vec![0.0, 1e-8]];
            (p.stimulus, p.threshold, p.times) = (vec![1.0; 2], 0.0, vec![time]);
        })
    };
    assert_eq!([until(1e6), until(1e17)], ["nothing", "failed"]);
}
