//! Bad input is refused with the name of the parameter at fault.

use std::fmt::Debug;

use bits_per_spike::{Error, Result, models::population::*};
use serde_json::{from_value, json};

const NEVER_VALID: [f64; 4] = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, -1.0];

#[track_caller]
fn assert_blames<T: Debug>(result: Result<T>, parameter: &str) {
    match result {
        Err(Error::Invalid { name, .. }) => assert_eq!(name, parameter),
        other => panic!("{parameter} was not refused: {other:?}"),
    }
}

fn outside(low: f64, high: f64) -> impl Iterator<Item = f64> {
    NEVER_VALID
        .into_iter()
        .chain([low.next_down(), high.next_up()])
}

#[test]
fn populations() {
    let infomax = |n_on, n_off, rate| infomax_population(&InfomaxParams { n_on, n_off, rate });
    let decoder = |n_on, n_off, rate, bias| {
        let stimulus = Stimulus {
            bias,
            ..Stimulus::default()
        };
        linear_decoder_population(&LinearDecoderParams {
            n_on,
            n_off,
            rate,
            stimulus,
        })
    };
    let mixtures = |n, rate, bias| {
        let stimulus = Stimulus {
            bias,
            ..Stimulus::default()
        };
        linear_decoder_mixtures(&DecoderMixturesParams { n, rate, stimulus })
    };
    for (n_on, n_off, name) in [(0, 0, "nOn"), (501, 500, "nOn"), (1, usize::MAX, "nOff")] {
        assert_blames(infomax(n_on, n_off, None), name);
        assert_blames(decoder(n_on, n_off, None, 1.0), name);
    }
    for n in [0, 201, usize::MAX] {
        assert_blames(mixtures(n, 1.0, 1.0), "n");
    }
    for rate in outside(1e-9, 1000.0) {
        assert_blames(infomax(1, 1, Some(rate)), "rate");
    }
    for rate in outside(1e-3, 1e4) {
        assert_blames(decoder(1, 1, Some(rate), 1.0), "rate");
        assert_blames(mixtures(2, rate, 1.0), "rate");
    }
    for bias in outside(0.1, 10.0) {
        assert_blames(decoder(1, 1, None, bias), "stimulus.bias");
        assert_blames(mixtures(2, 1.0, bias), "stimulus.bias");
    }
}

#[test]
fn layouts() {
    let given = |polarities: &str, quantiles: &[f64], rate, spontaneous| {
        population_information(&PopulationInformationParams {
            polarities: polarities.into(),
            quantiles: quantiles.into(),
            rate,
            spontaneous,
        })
    };
    let best = |polarities: &str, rate| {
        best_layout(&BestLayoutParams {
            polarities: polarities.into(),
            rate,
        })
    };
    for polarities in ["", "nf", "N F", "Né", &"N".repeat(65)] {
        assert_blames(given(polarities, &[0.5], 1.0, 0.0), "polarities");
        assert_blames(best(polarities, 1.0), "polarities");
    }
    assert_blames(best(&"N".repeat(33), 1.0), "polarities");
    for quantile in outside(0.0, 1.0) {
        assert_blames(given("N", &[quantile], 1.0, 0.0), "quantiles");
    }
    for quantiles in [&[0.6, 0.4][..], &[0.5], &[]] {
        assert_blames(given("FN", quantiles, 1.0, 0.0), "quantiles");
    }
    for rate in outside(1e-3, 100.0) {
        assert_blames(given("N", &[0.5], rate, 0.0), "rate");
    }
    for rate in outside(0.01, 50.0) {
        assert_blames(best("N", rate), "rate");
    }
    for spontaneous in outside(0.0, 2.0) {
        assert_blames(given("N", &[0.5], 2.0, spontaneous), "spontaneous");
    }
    assert_blames(given("NNNNN", &[0.5; 5], 1.0, 0.1), "spontaneous");
    assert_blames(given("N", &[0.5], 10.5, 0.1), "spontaneous");
}

#[test]
fn thresholds() {
    let fit = |thresholds: &[f64], cutoff| {
        let thresholds = thresholds.to_vec();
        stimulus_from_thresholds(&PowerLawParams { thresholds, cutoff })
    };
    for bad in NEVER_VALID.into_iter().chain([0.0]) {
        assert_blames(fit(&[1.0, 2.0, bad], None), "thresholds");
        assert_blames(fit(&[1.0, 2.0], Some(bad)), "cutoff");
    }
    assert_blames(fit(&[], None), "thresholds");
    assert_blames(fit(&[2.0, 2.0], None), "thresholds");
    assert_blames(fit(&[1.0, 2.0], Some(1.0)), "cutoff");
}

#[test]
fn a_forgotten_rate_or_an_unknown_key_is_an_error() {
    assert!(from_value::<InfomaxParams>(json!({"nOn": 1, "nOff": 1})).is_err());
    assert!(from_value::<LinearDecoderParams>(json!({"nOn": 1, "nOff": 1})).is_err());
    assert!(from_value::<DecoderMixturesParams>(json!({"n": 1, "rate": null})).is_err());
    assert!(from_value::<Stimulus>(json!({"kind": "cauchy"})).is_err());
    assert!(from_value::<Stimulus>(json!({"width": 2})).is_err());

    let plain: DecoderMixturesParams = from_value(json!({"n": 1, "rate": 1})).unwrap();
    assert_eq!(
        plain.stimulus,
        from_value(json!({"kind": "laplace", "bias": 1})).unwrap()
    );
}
