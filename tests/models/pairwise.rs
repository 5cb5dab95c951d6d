//! The pairwise model: reference values, theorems, extreme settings and bad input.

use bits_per_spike::{
    Error,
    models::pairwise::{
        CircuitParams, CircuitStatistics, CouplingLayout, FitParams, Inputs, Marginal, MaxEntFit,
        fit_max_ent, threshold_circuit,
    },
};
use proptest::{collection::vec, prelude::*, sample::select};
use serde_json::{Value, json};

use crate::support::{check_reference, seeded};

fn fit(weights: &[f64]) -> MaxEntFit {
    fit_max_ent(&FitParams::new(weights.to_vec())).unwrap()
}

fn circuit(params: Value) -> CircuitStatistics {
    threshold_circuit(&serde_json::from_value(params).unwrap()).unwrap()
}

#[track_caller]
fn assert_near(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance, "{got} is not {want}");
}

/// The probability that all cells of `mask` spike.
fn moment(weights: &[f64], mask: usize) -> f64 {
    let containing = (0..weights.len()).filter(|pattern| pattern & mask == mask);
    containing.map(|pattern| weights[pattern]).sum::<f64>() / weights.iter().sum::<f64>()
}

/// The distribution that a fit's fields and couplings describe.
fn from_parameters(fit: &MaxEntFit) -> Vec<f64> {
    let log_weight = |pattern: usize| -> f64 {
        let spiking = |below: usize| (0..below).filter(move |cell| pattern >> cell & 1 == 1);
        let pairs = |i: usize| spiking(i).map(|j| fit.couplings[i][j]).sum::<f64>();
        spiking(fit.cells).map(|i| fit.fields[i] + pairs(i)).sum()
    };
    let logs: Vec<f64> = (0..1 << fit.cells).map(log_weight).collect();
    let top = logs.iter().copied().fold(0.0, f64::max);
    let total: f64 = logs.iter().map(|log| (log - top).exp()).sum();
    logs.iter().map(|log| (log - top).exp() / total).collect()
}

/// Dense, sparse and wildly uneven weights.
fn weights() -> impl Strategy<Value = Vec<f64>> {
    let table = |(cells, density, range): (u32, f64, f64)| {
        let weight =
            move |(kept, size): (f64, f64)| f64::from(kept < density) * (-range * size).exp();
        vec((0.0..1.0, 0.0..1.0).prop_map(weight), 1 << cells)
    };
    (
        1..=7_u32,
        select(&[0.05, 0.3, 1.0]),
        select(&[0.0, 3.0, 40.0, 740.0]),
    )
        .prop_flat_map(table)
        .prop_filter("some pattern occurs", |table| {
            table.iter().any(|&w| w > 0.0)
        })
}

/// Every kind of circuit, at ordinary and extreme settings.
fn circuits() -> impl Strategy<Value = CircuitParams> {
    let fraction = || prop_oneof![0.0..1.0, select(&[0.0, 5e-324, 1e-9, 1.0 - 1e-16, 1.0])];
    let kind = (
        select(&[Inputs::Global, Inputs::Global, Inputs::Ring]),
        select(&[
            Marginal::Gaussian,
            Marginal::Uniform,
            Marginal::Skewed,
            Marginal::Bernoulli,
        ]),
        select(&[CouplingLayout::All, CouplingLayout::Ring]),
        select(&[3, 3, 4, 5, 100]),
    );
    let sizes = (
        prop_oneof![6 => 0.5..2.0, 1 => select(&[5e-324, f64::MAX])],
        prop_oneof![6 => -3.0..3.0, 1 => select(&[f64::MIN, -8.0, 0.0, 30.0, f64::MAX])],
        prop_oneof![3 => Just(0.0), 2 => 0.0..2.0, 1 => select(&[5e-324, f64::MAX])],
    );
    (kind, sizes, [fraction(), fraction(), fraction()]).prop_map(
        |((inputs, marginal, coupling_layout, n), (sigma, theta, coupling), [c, p, q])| {
            let takes_many = inputs == Inputs::Global && coupling == 0.0;
            let n = if takes_many { n } else { n.min(6) };
            CircuitParams {
                n,
                inputs,
                marginal,
                c,
                sigma,
                theta,
                p,
                q,
                coupling,
                coupling_layout,
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_fit_is_pairwise_and_has_the_moments_of_the_data(weights in weights()) {
        let fit = fit(&weights);
        for mask in (1..weights.len()).filter(|mask| mask.count_ones() <= 2) {
            assert_near(moment(&fit.fitted, mask), moment(&weights, mask), 1e-11);
        }
        for (&fitted, described) in fit.fitted.iter().zip(from_parameters(&fit)) {
            assert_near(fitted, described, 1e-9);
        }
        let entropy = bits_per_spike::information::entropy(&fit.fitted);
        assert_near(fit.d_pair, entropy - fit.entropy, 1e-8);
        prop_assert!(0.0 <= fit.d_pair && fit.d_pair <= fit.d_ind && fit.d_ind.is_finite());
    }

    #[test]
    fn every_circuit_gives_consistent_statistics(params in circuits()) {
        let result = threshold_circuit(&params).unwrap();
        let mean = |counts: &[f64], power: i32| -> f64 {
            let fraction = |k: usize| k as f64 / params.n as f64;
            counts.iter().enumerate().map(|(k, p)| p * fraction(k).powi(power)).sum()
        };
        let (counts, fitted) = (&result.count_probabilities, &result.fitted_counts);
        for power in 0..=2 {
            assert_near(mean(fitted, power), mean(counts, power), 1e-10);
        }
        assert_near(mean(counts, 0), 1.0, 1e-12);
        assert_near(mean(counts, 1), result.rate, 1e-12);
        prop_assert!(counts.iter().all(|&p| p >= 0.0));
        prop_assert!(0.0 <= result.d_pair && result.d_pair <= result.d_ind);
        prop_assert!(result.d_ind.is_finite() && result.strain.is_none_or(f64::is_finite));
        prop_assert!(result.correlation.is_none_or(|r| (-1e-9..=1.0).contains(&r)));
    }
}

#[test]
fn fits_match_the_reference() {
    check_reference("pairwise", "fitMaxEnt", fit_max_ent);
}

#[test]
fn circuits_match_the_reference() {
    check_reference("pairwise", "thresholdCircuit", threshold_circuit);
}

#[test]
fn twenty_cells_are_fitted() {
    let mut mixture = vec![0.0; 1 << 20];
    for (weight, rate) in [(0.7, 0.03), (0.25, 0.2), (0.05, 0.6)] {
        let mut component = vec![weight];
        for cell in 0..20 {
            let r = rate * (0.5 + f64::from(cell) / 19.0);
            component = [1.0 - r, r]
                .map(|p| component.iter().map(|w| w * p).collect::<Vec<f64>>())
                .concat();
        }
        (mixture.iter_mut().zip(component)).for_each(|(total, part)| *total += part);
    }
    assert_near(fit(&mixture).d_pair, 0.090_503_22, 1e-8);
}

#[test]
fn the_scale_of_the_weights_does_not_matter() {
    let counts = [9.0, 4.0, 3.0, 1.0, 5.0, 2.0, 1.0, 7.0];
    for scale in [5e-324, 1.9e307] {
        let scaled = fit(&counts.map(|count| count * scale));
        assert_near(scaled.d_pair, fit(&counts).d_pair, 1e-12);
        assert_near(scaled.strain.unwrap(), fit(&counts).strain.unwrap(), 1e-12);
    }
    let huge = circuit(json!({"n": 4, "sigma": 1e308, "theta": 1.5e308, "coupling": 1e308}));
    assert_near(
        huge.d_pair,
        circuit(json!({"n": 4, "coupling": 1})).d_pair,
        1e-12,
    );
}

#[test]
fn couplings_are_right_next_to_the_boundary() {
    assert_near(
        fit(&[1.0, 1e-10, 1e-10, 1.0]).couplings[0][1],
        1e20_f64.ln(),
        1e-6,
    );
    assert_near(
        fit(&[1.0, 1.0, 1.0, 1e-20]).couplings[0][1],
        1e-20_f64.ln(),
        1e-6,
    );
}

#[test]
fn vanishing_coupling_meets_the_uncoupled_method() {
    for marginal in ["gaussian", "uniform", "skewed"] {
        for (inputs, n, layout, tolerance) in [
            ("global", 16, "all", 1e-9),
            ("global", 8, "ring", 1e-9),
            ("ring", 3, "all", 1e-9),
            ("ring", 4, "ring", 1e-4),
            ("ring", 7, "all", 1e-4),
        ] {
            let [off, faint] = [0.0, 1e-12].map(|coupling| {
                circuit(json!({
                    "n": n, "inputs": inputs, "marginal": marginal, "theta": 0.5,
                    "coupling": coupling, "couplingLayout": layout,
                }))
            });
            assert_near(faint.rate, off.rate, tolerance);
            assert_near(faint.d_pair, off.d_pair, tolerance);
            assert_near(faint.d_ind, off.d_ind, tolerance);
        }
    }
}

#[test]
fn gaussian_cells_at_zero_threshold_follow_the_arcsine_law() {
    for c in [1e-9, 0.3, 0.9, 1.0 - 1e-9, 1.0_f64] {
        let result = circuit(json!({"c": c, "theta": 0}));
        assert_near(
            result.correlation.unwrap(),
            c.asin() / std::f64::consts::FRAC_PI_2,
            1e-10,
        );
        assert_near(result.d_pair, 0.0, 1e-15);
    }
}

#[test]
fn weak_common_input_gives_the_predicted_powers_of_c() {
    for (marginal, power) in [("gaussian", 4.0), ("uniform", 4.0), ("skewed", 3.0)] {
        let [weak, double] =
            [1e-5, 2e-5].map(|c| circuit(json!({"marginal": marginal, "c": c})).d_pair);
        assert_near((double / weak).log2(), power, 0.05);
    }
}

#[test]
fn the_largest_departures_have_their_known_sizes() {
    for (params, d_pair, tolerance) in [
        (
            json!({"marginal": "uniform", "c": 0, "theta": 0.17, "coupling": 0.9511}),
            0.1406,
            1e-4,
        ),
        (
            json!({"marginal": "skewed", "c": 0, "theta": 0.408, "coupling": 1.146}),
            0.0701,
            1e-4,
        ),
        (
            json!({"marginal": "bernoulli", "p": 1, "q": 0.487, "coupling": 0.3}),
            0.480,
            1e-3,
        ),
        (
            json!({"inputs": "ring", "marginal": "skewed", "theta": -0.109}),
            0.013_724,
            1e-6,
        ),
        (
            json!({"inputs": "ring", "theta": 0.294, "coupling": 1.013}),
            0.0084,
            1e-4,
        ),
        (json!({"inputs": "ring", "n": 16, "theta": 0}), 0.0054, 1e-4),
    ] {
        assert_near(circuit(params).d_pair, d_pair, tolerance);
    }
}

#[test]
fn pairs_explain_less_of_a_larger_population() {
    for (n, unexplained) in [(3, 0.11), (4, 0.25), (8, 0.56), (12, 0.68)] {
        let result = circuit(json!({"n": n, "c": 0.56, "sigma": 0.2, "theta": 1}));
        assert_near(1.0 - result.delta.unwrap(), unexplained, 0.006);
    }
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, parameter: &str) {
    assert!(
        matches!(&result, Err(Error::Invalid { name, .. }) if name == parameter),
        "{result:?}"
    );
}

#[test]
fn bad_weights_are_refused() {
    let wrong_lengths = [0, 1, 3, 1 << 21].map(|length| vec![1.0; length]);
    let wrong_values = [0.0, -1.0, f64::NAN, f64::INFINITY].map(|weight| vec![0.0, weight]);
    for weights in wrong_lengths.into_iter().chain(wrong_values) {
        assert_refused(fit_max_ent(&FitParams::new(weights)), "probabilities");
    }
}

#[test]
fn bad_circuits_are_refused() {
    type Field = fn(&mut CircuitParams) -> &mut f64;
    let fields: [(&str, Field, f64); 6] = [
        ("c", |params| &mut params.c, 1.01),
        ("p", |params| &mut params.p, -0.01),
        ("q", |params| &mut params.q, 2.0),
        ("sigma", |params| &mut params.sigma, 0.0),
        ("theta", |params| &mut params.theta, f64::NEG_INFINITY),
        ("coupling", |params| &mut params.coupling, -1.0),
    ];
    for (name, field, outside) in fields {
        for value in [outside, f64::NAN, f64::INFINITY] {
            let mut params = CircuitParams::default();
            *field(&mut params) = value;
            assert_refused(threshold_circuit(&params), name);
        }
    }
    for params in [
        json!({"n": 2}),
        json!({"n": 101}),
        json!({"n": 17, "inputs": "ring"}),
        json!({"n": 17, "coupling": 1}),
        json!({"n": 9, "coupling": 1, "couplingLayout": "ring"}),
        json!({"n": 9, "coupling": 1, "inputs": "ring"}),
    ] {
        assert_refused(
            threshold_circuit(&serde_json::from_value(params).unwrap()),
            "n",
        );
    }
    assert!(serde_json::from_value::<CircuitParams>(json!({"gain": 1})).is_err());
}
