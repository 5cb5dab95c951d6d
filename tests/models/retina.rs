//! The three-cell retina: reference values, symmetries, extremes and bad input.

use bits_per_spike::{
    Error,
    models::retina::{
        CircuitParams, Filter, ResponseParams, Stimulus, retina_circuit, retina_response,
    },
};
use proptest::{prelude::*, sample::select};
use serde_json::{Value, json};

use crate::support::{check_reference, seeded};

const FILTERS: [Filter; 3] = [Filter::Biphasic, Filter::Rectified, Filter::Monophasic];

#[test]
fn circuit_matches_the_reference() {
    check_reference("retina", "retinaCircuit", retina_circuit);
}

#[test]
fn response_matches_the_reference() {
    check_reference("retina", "retinaResponse", retina_response);
}

fn circuit(params: Value) -> CircuitParams {
    serde_json::from_value(params).unwrap()
}

#[test]
fn a_seed_fixes_the_run_and_keeps_its_noise_under_any_light() {
    let run = |params| retina_circuit(&circuit(params)).unwrap();
    let steady = run(json!({"durationS": 5}));
    assert_eq!(steady, run(json!({"durationS": 5})));
    assert_ne!(steady, run(json!({"durationS": 5, "seed": 2})));
    for stimulus in ["binary", "gaussian"] {
        let flat = json!({"durationS": 5, "stimulus": stimulus, "contrast": 0, "refreshMs": 3.3});
        assert_eq!(steady, run(flat));
    }
}

#[test]
fn cells_deep_within_one_stixel_see_full_field_light() {
    let params = json!({
        "stimulus": "binary", "stixelUm": 2000, "stixelOffsetUm": [-3000, 1000], "durationS": 1,
    });
    let covariance = retina_circuit(&circuit(params))
        .unwrap()
        .stimulus_covariance;
    assert!(
        covariance
            .concat()
            .iter()
            .all(|c| (c - 0.0625).abs() < 1e-9)
    );
}

/// Plain forward Euler diverges here, and fires as fast as a cell can.
#[test]
fn crushing_inhibition_silences_a_cell() {
    let mut params = ResponseParams::new(vec![vec![-2.0; 3]; 50]);
    params.filter = Filter::Monophasic;
    let response = retina_response(&params).unwrap();
    assert!(response.g_inh[49][0] > 600.0);
    assert!(response.spike_times_ms.concat().is_empty());
}

fn responses() -> impl Strategy<Value = ResponseParams> {
    let frames = prop::collection::vec(prop::collection::vec(-1.0..1.0, 3), 1..25);
    let scale = select(vec![0.2, 0.5, 10.0]);
    (frames, scale, 1.0..40.0, select(&FILTERS[..]), 0.0..=20.0).prop_map(
        |(mut frames, scale, refresh_ms, filter, gap)| {
            frames.iter_mut().flatten().for_each(|s| *s *= scale);
            let mut params = ResponseParams::new(frames);
            (params.refresh_ms, params.filter, params.gap_conductance) = (refresh_ms, filter, gap);
            params
        },
    )
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn swapping_two_cells_light_swaps_their_spikes(mut params in responses()) {
        let mut before = retina_response(&params).unwrap().spike_times_ms;
        params.frames.iter_mut().for_each(|frame| frame.swap(0, 2));
        before.swap(0, 2);
        prop_assert_eq!(retina_response(&params).unwrap().spike_times_ms, before);
    }

    #[test]
    fn conductances_are_never_negative_and_spikes_are_3_ms_apart(params in responses()) {
        let response = retina_response(&params).unwrap();
        let conductances = [response.g_exc.concat(), response.g_inh.concat()].concat();
        prop_assert!(conductances.iter().all(|g| (0.0..f64::MAX).contains(g)));
        for times in response.spike_times_ms {
            prop_assert!(times.windows(2).all(|pair| pair[1] - pair[0] > 2.99));
        }
    }

    #[test]
    fn any_valid_circuit_gives_a_distribution(
        stimulus in select(vec![Stimulus::Constant, Stimulus::Gaussian, Stimulus::Binary]),
        contrast in select(vec![0.0, 1e-160, 0.1, 0.5]),
        refresh_ms in select(vec![1.0, 8.25, 300.0, 1000.0]),
        filter in select(&FILTERS[..]),
        gap_conductance in select(vec![0.0, 20.0]),
        stixel_um in select(vec![0.0, 4.0, 29.9, 30.0, 256.0, 2000.0]),
        far in select(vec![0.0, -77.7, f64::MAX, f64::MIN]),
        seed in any::<u64>(),
    ) {
        let result = retina_circuit(&CircuitParams {
            stimulus, contrast, refresh_ms, filter, gap_conductance, stixel_um, seed,
            stixel_offset_um: vec![far; 2],
            stixel_angle: far,
            duration_s: 1.003,
        }).unwrap();
        prop_assert!((result.probabilities.iter().sum::<f64>() - 1.0).abs() < 1e-12);
        prop_assert!((0.0..=result.d_ind).contains(&result.d_pair));
        prop_assert!((0.0..334.0).contains(&result.rate_hz));
        let covariance = result.stimulus_covariance;
        prop_assert!(covariance[0][1] == covariance[1][0]);
        prop_assert!(covariance.concat().iter().all(|c| c.abs() < 1.0));
    }
}

fn blamed<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    match result {
        Err(Error::Invalid { name, .. }) => name,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_bad_circuit_is_refused_by_name() {
    for (name, values) in [
        ("contrast", json!([-0.01, 0.51])),
        ("refreshMs", json!([0.9, 1001])),
        ("gapConductance", json!([-1, 20.1])),
        ("stixelUm", json!([-4, 3.9, 2001])),
        ("stixelOffsetUm", json!([[], [1], [1, 2, 3]])),
        ("durationS", json!([0.5, 5001])),
    ] {
        for value in values.as_array().unwrap() {
            assert_eq!(blamed(retina_circuit(&circuit(json!({name: value})))), name);
        }
    }
    let spoil = |change: fn(&mut CircuitParams)| {
        let mut params = CircuitParams::default();
        change(&mut params);
        blamed(retina_circuit(&params))
    };
    assert_eq!(spoil(|p| p.contrast = f64::NAN), "contrast");
    assert_eq!(spoil(|p| p.stixel_angle = f64::INFINITY), "stixelAngle");
    assert_eq!(
        spoil(|p| p.stixel_offset_um[1] = f64::NAN),
        "stixelOffsetUm"
    );
}

#[test]
fn bad_or_too_many_frames_are_refused() {
    for frames in [
        vec![],
        vec![vec![0.0; 2]],
        vec![vec![0.0; 4]],
        vec![vec![0.0, f64::NAN, 0.0]],
        vec![vec![0.0, 0.0, -10.5]],
        vec![vec![0.0; 3]; 100_001],
    ] {
        assert_eq!(
            blamed(retina_response(&ResponseParams::new(frames))),
            "frames"
        );
    }
    let mut long = ResponseParams::new(vec![vec![0.0; 3]; 1001]);
    long.refresh_ms = 1000.0;
    assert_eq!(blamed(retina_response(&long)), "frames");
}
