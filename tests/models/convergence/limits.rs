//! Bad input, and the far ends of the allowed ranges.

use bits_per_spike::{
    Error,
    models::convergence::{CircuitParams, StimulusParams, circuit_entropy, stimulus_entropy},
};
use serde_json::json;

use super::{assert_near, params, run};

#[test]
fn a_bad_value_is_refused_by_name() {
    type Spoil = fn(&mut CircuitParams, f64);
    let cases: [(&str, Spoil, &[f64]); 8] = [
        ("sigma", |p, x| p.sigma = x, &[0.0, -1.0]),
        ("binWidth", |p, x| p.bin_width = x, &[0.099, 100.1]),
        ("thresholdOn", |p, x| p.threshold_on = x, &[50.1]),
        ("thresholdOff", |p, x| p.threshold_off = x, &[-50.1]),
        ("correlation", |p, x| p.correlation = x, &[-0.5, 1.0]),
        ("noise", |p, x| p.noise = x, &[-1e-9]),
        (
            "weightsOn",
            |p, x| p.weights_on = Some(vec![1.0, x, 1.0]),
            &[],
        ),
        (
            "weightsOff",
            |p, x| p.weights_off = Some(vec![x; 2]),
            &[1.0],
        ),
    ];
    let refused = |params: &CircuitParams, want: &str| {
        let result = circuit_entropy(params);
        assert!(
            matches!(&result, Err(Error::Invalid { name, .. }) if name == want),
            "{want}: {result:?}"
        );
    };
    for (name, spoil, values) in cases {
        for &value in values
            .iter()
            .chain(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY])
        {
            let mut params = CircuitParams::new(3);
            spoil(&mut params, value);
            refused(&params, name);
        }
    }
    refused(&CircuitParams::new(0), "n");
    refused(&CircuitParams::new(257), "n");
    refused(
        &params(&json!({"n": 1}), json!({"samples": 999})),
        "samples",
    );
    refused(
        &params(
            &json!({"n": 1}),
            json!({"output": "sigmoid", "weightsOff": [0]}),
        ),
        "output",
    );
    assert!(
        stimulus_entropy(&StimulusParams {
            correlation: -1.0,
            ..StimulusParams::new(1)
        })
        .is_err()
    );
    assert!(serde_json::from_value::<CircuitParams>(json!({"n": 1, "bins": 3})).is_err());
}

#[test]
fn a_silent_pathway_has_no_entropy_or_correlation() {
    for subunit in ["linear", "rectified"] {
        for (n, correlation) in [(2, 0.0), (2, 0.5), (3, 0.5)] {
            let base = json!({"n": n, "subunit": subunit, "correlation": correlation});
            let result = run(&base, json!({"weightsOn": vec![0.0; n]}));
            assert_near(result.entropy_on, 0.0, 1e-12);
            assert_eq!((result.mean_on, result.output_correlation), (0.0, None));
            assert_near(result.entropy, result.entropy_off.unwrap(), 1e-9);
        }
    }
}

#[test]
fn finer_bins_or_larger_weights_add_their_logarithm() {
    let plain = run(&json!({"n": 256}), json!({})).entropy;
    let fine = run(
        &json!({"n": 256}),
        json!({"binWidth": 0.1, "weightsOn": vec![2.0; 256]}),
    );
    assert_near(fine.entropy - plain, (2.5f64 * 2.5 * 32.0).log2(), 0.002);
}

#[test]
fn vanishing_noise_changes_nothing() {
    for subunit in ["linear", "rectified"] {
        let base = json!({"n": 3, "subunit": subunit});
        for noise in [1e-12, 1e-300] {
            assert_near(
                run(&base, json!({"noise": noise})).information,
                run(&base, json!({})).entropy,
                1e-4,
            );
        }
    }
}

#[test]
fn overwhelming_noise_leaves_no_information() {
    assert_near(
        run(&json!({"n": 5}), json!({"noise": 5000})).information,
        0.0,
        0.001,
    );
}

#[test]
fn perfectly_correlated_inputs_act_as_one() {
    let one = run(
        &json!({"n": 1}),
        json!({"weightsOn": [2], "weightsOff": [2]}),
    );
    let two = run(
        &json!({"n": 2, "correlation": 1.0 - 1e-15}),
        json!({"weightsOn": [1, 1], "weightsOff": [1, 1]}),
    );
    assert_near(two.entropy, one.entropy, 0.001);
}

#[test]
fn too_many_bins_is_an_error() {
    for changes in [
        json!({"noise": 1e300}),
        json!({"weightsOn": [1e300, 1, 1]}),
        json!({"correlation": 0.5, "weightsOn": [99, 99, 99], "weightsOff": [99, -99, 99], "output": "linear"}),
    ] {
        assert!(matches!(
            circuit_entropy(&params(&json!({"n": 3}), changes)),
            Err(Error::Failed(_))
        ));
    }
}

#[test]
fn the_seed_matters_only_to_sampled_circuits() {
    let seeded = |correlation: f64, seed: u64| {
        run(
            &json!({"n": 3}),
            json!({"correlation": correlation, "seed": seed}),
        )
    };
    assert_eq!(seeded(0.0, 1), seeded(0.0, 2));
    assert_eq!(seeded(0.2, 1), seeded(0.2, 1));
    assert_ne!(seeded(0.2, 1), seeded(0.2, u64::MAX));
}
