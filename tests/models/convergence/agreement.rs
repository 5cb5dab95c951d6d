//! The methods against each other, where a negligible change moves a circuit from one to another,
//! and against a plain simulation.

use std::collections::BTreeMap;

use bits_per_spike::information::entropy_term;
use rand::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use serde_json::{Value, json};

use super::{assert_near, run};

#[track_caller]
fn assert_agree(mut base: Value, change: Value, tolerance: f64) {
    base["samples"] = json!(20_000);
    let [a, b] =
        [json!({}), change].map(|change| serde_json::to_value(run(&base, change)).unwrap());
    for (field, a) in a.as_object().unwrap() {
        let gap = a
            .as_f64()
            .zip(b[field].as_f64())
            .map(|(a, b)| (a - b).abs());
        assert!(
            gap.map_or(*a == b[field], |gap| gap <= tolerance),
            "{base}: {field} is {a} or {}",
            b[field]
        );
    }
}

#[test]
fn the_exact_methods_agree() {
    for output in ["linear", "rectified", "sigmoid"] {
        let tolerance = if output == "sigmoid" { 0.01 } else { 0.002 };
        for noise in [0.0, 1.5] {
            let pair = json!({"n": 2, "output": output, "noise": noise, "thresholdOn": -3, "thresholdOff": 4});
            assert_agree(pair, json!({"correlation": 1e-12}), tolerance);
        }
        let counted =
            json!({"n": 4, "output": output, "noise": 1, "weightsOn": [0.5, 0.5, 0.5, 0]});
        assert_agree(
            counted,
            json!({"weightsOn": [0.5, 0.5, 0.5, 1e-9]}),
            tolerance,
        );
        let pair = json!({"n": 2, "output": output, "noise": 2, "thresholdOn": -8, "weightsOn": [0.9, -0.3], "weightsOff": [0.2, 0.7]});
        assert_agree(
            pair,
            json!({"n": 3, "weightsOn": [0.9, -0.3, 0], "weightsOff": [0.2, 0.7, 0]}),
            tolerance,
        );
    }
    for (noise, correlation) in [(0.0, 0.6), (1.0, -0.9), (0.0, 0.99999)] {
        let deep = json!({"n": 2, "thresholdOn": -50, "thresholdOff": -50, "noise": noise, "correlation": correlation, "weightsOn": [1, 0.3]});
        assert_agree(deep, json!({"subunit": "linear"}), 0.002);
    }
}

#[test]
fn fine_bins_are_resolved_where_an_input_moves_both_sums() {
    for on in [[-0.1, 0.71], [1.0, 0.01], [0.0, 0.5]] {
        let deep = json!({"n": 2, "binWidth": 0.1, "thresholdOn": -50, "thresholdOff": -50, "weightsOn": on});
        assert_agree(deep, json!({"subunit": "linear"}), 0.005);
    }
}

#[test]
fn sampling_agrees_with_the_exact_methods() {
    assert_agree(json!({"n": 6}), json!({"correlation": 1e-12}), 0.015);
    assert_agree(
        json!({"n": 3, "noise": 2, "thresholdOn": -5}),
        json!({"correlation": 1e-12}),
        0.015,
    );
    let faint = json!({"n": 2, "noise": 0.01, "weightsOn": [0.7, 0.7]});
    assert_agree(faint, json!({"weightsOn": [0.7, 0.700_000_001]}), 0.002);
}

#[test]
fn a_simulation_agrees() {
    const DRAWS: u32 = 300_000;
    let mut generator = rand_pcg::Pcg32::seed_from_u64(5);
    let mut normal = || -> f64 { StandardNormal.sample(&mut generator) };
    for (on, off, correlation, noise) in [
        (vec![0.8, -0.4], vec![0.3, 0.9], 0.5, 0.0),
        (vec![0.8, -0.4], vec![0.3, 0.9], 0.5, 2.0),
        (vec![0.8, -0.4, 0.5], vec![0.3, 0.9, 0.0], 0.0, 2.0),
        (vec![0.8, -0.4, 0.5], vec![0.3, 0.9, 0.0], 0.5f64, 0.0),
    ] {
        let (mut shares, mut mean) = (BTreeMap::new(), 0.0);
        for _ in 0..DRAWS {
            let (common, mut sums) = (normal(), [noise * normal(), noise * normal()]);
            for (on, off) in on.iter().zip(&off) {
                let input =
                    10.0 * (correlation.sqrt() * common + (1.0 - correlation).sqrt() * normal());
                sums[0] += on * input.max(-6.0);
                sums[1] += off * (-input).max(1.0);
            }
            mean += sums[0].max(0.0) / f64::from(DRAWS);
            *shares
                .entry(sums.map(|x| (x.max(0.0) / 2.5) as i32))
                .or_insert(0.0) += 1.0 / f64::from(DRAWS);
        }
        let base = json!({"binWidth": 2.5, "thresholdOn": -6, "thresholdOff": 1, "correlation": correlation, "noise": noise});
        let result = run(
            &base,
            json!({"n": on.len(), "weightsOn": on, "weightsOff": off}),
        );
        assert_near(
            result.entropy,
            shares.into_values().map(entropy_term).sum(),
            0.015,
        );
        assert_near(result.mean_on, mean, 0.04);
    }
}
