//! What the figures of Gutierrez, Rieke and Shea-Brown should show.

use serde_json::{Value, json};

use super::{assert_near, run};

/// Half of the last digit quoted, and the model's own error.
const QUOTED: f64 = 0.007;

#[track_caller]
fn assert_curve(base: Value, curve: &[(usize, f64)]) {
    for &(n, want) in curve {
        assert_near(run(&base, json!({"n": n})).information, want, QUOTED);
    }
}

fn thresholds(threshold: f64) -> Value {
    json!({"thresholdOn": threshold, "thresholdOff": threshold})
}

#[test]
fn convergence_raises_the_entropy_of_one_pathway() {
    assert_curve(
        json!({"pathways": "on"}),
        &[
            (1, 4.11),
            (2, 5.44),
            (3, 6.00),
            (8, 6.53),
            (15, 6.57),
            (256, 6.59),
        ],
    );
    assert_curve(
        json!({"pathways": "on", "subunit": "linear"}),
        &[(1, 4.11), (15, 4.11)],
    );
    assert_curve(
        json!({"pathways": "on", "output": "sigmoid"}),
        &[(8, 7.57), (256, 7.83)],
    );
}

#[test]
fn two_rectified_pathways_fill_the_quadrant() {
    assert_curve(
        json!({}),
        &[
            (1, 7.35),
            (2, 10.51),
            (3, 11.73),
            (8, 12.86),
            (15, 12.95),
            (256, 13.005),
        ],
    );
    assert_curve(
        json!({"subunit": "linear", "output": "sigmoid"}),
        &[(1, 8.61), (2, 8.61)],
    );
    for (bin_width, gain) in [(0.125, 6.63), (0.25, 5.64), (1.0, 3.70), (4.0, 1.99)] {
        let base = json!({"n": 36, "binWidth": bin_width});
        assert_near(
            run(&base, json!({})).entropy - run(&base, json!({"subunit": "linear"})).entropy,
            gain,
            QUOTED,
        );
    }
}

#[test]
fn noise_keeps_the_advantage_except_with_one_input_or_a_sigmoid() {
    assert_curve(json!({"noise": 1}), &[(1, 3.29), (2, 4.24), (15, 4.91)]);
    assert_curve(json!({"noise": 1, "subunit": "linear"}), &[(2, 3.36)]);
    let sigmoid = json!({"noise": 1, "output": "sigmoid", "pathways": "on"});
    assert_near(
        run(&sigmoid, json!({"n": 4, "subunit": "linear"})).information,
        3.32,
        QUOTED,
    );
    assert!((1..=15).all(|n| run(&sigmoid, json!({"n": n})).information < 2.53 + QUOTED));
}

#[test]
fn zero_thresholds_give_the_most_entropy_for_little_output() {
    let at = |threshold| run(&json!({"n": 2}), thresholds(threshold));
    for (threshold, mean) in [(-30.0, 3.99), (-20.0, 3.99), (-10.0, 4.09), (0.0, 5.64)] {
        assert_near(at(threshold).mean_output, mean, QUOTED);
    }
    for (threshold, mean) in [(10.0, 15.3), (20.0, 28.4), (30.0, 42.4)] {
        assert_near(at(threshold).mean_output, mean, 0.05);
    }
    assert_near(at(-30.0).entropy, 7.35, QUOTED);
    assert_near(at(30.0).entropy, 0.08, QUOTED);
    assert!(at(-1.0).entropy.max(at(1.0).entropy) < at(0.0).entropy);
}

#[test]
fn thresholds_matter_for_anticorrelated_inputs() {
    let at = |correlation: f64, threshold| {
        run(
            &json!({"n": 2, "correlation": correlation}),
            thresholds(threshold),
        )
        .entropy
    };
    for threshold in [-30.0, -20.0, -10.0, -5.0, 0.0] {
        assert_near(at(0.995, threshold), 7.88, 0.03 + QUOTED);
    }
    assert_near(at(-0.995, 0.0), 9.35, QUOTED);
    assert_near(at(-0.995, -30.0), 3.31, QUOTED);
}

#[test]
fn redundancy_shrinks_with_convergence_at_a_fixed_correlation() {
    for (n, synergy) in [(1, -0.878), (2, -0.365), (8, -0.195), (25, -0.182)] {
        let result = run(&json!({}), json!({"n": n}));
        assert_near(result.synergy.unwrap(), synergy, 0.001);
        assert_near(
            result.output_correlation.unwrap(),
            -1.0 / (std::f64::consts::PI - 1.0),
            1e-9,
        );
    }
}

#[test]
fn noise_lowers_the_best_threshold() {
    for (noise, [below, best, above]) in [
        (1, [-2.5, -1.0, 0.0]),
        (2, [-5.0, -2.5, -1.0]),
        (5, [-12.0, -7.5, -4.0]),
    ] {
        let at =
            |threshold| run(&json!({"n": 2, "noise": noise}), thresholds(threshold)).information;
        assert!(at(best) > at(below).max(at(above)), "noise {noise}");
    }
    let heavy = |changes| run(&json!({"n": 2, "noise": 10}), changes).information;
    assert!(heavy(json!({"subunit": "linear"})) > heavy(thresholds(-10.0)));
    assert_curve(json!({"noise": 5, "subunit": "linear"}), &[(2, 1.30)]);
    assert_curve(json!({"noise": 5}), &[(2, 1.11), (36, 1.18)]);
}
