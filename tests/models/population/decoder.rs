//! The linear decoder: simulation, optimality and the paper's numbers.

use bits_per_spike::models::population::*;
use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_distr::{Exp1, Poisson};

use super::assert_near;
use crate::support::seeded;

const GAUSSIAN: Stimulus = Stimulus {
    kind: StimulusKind::Gaussian,
    bias: 1.0,
};
const UNIFORM: Stimulus = Stimulus {
    kind: StimulusKind::Uniform,
    bias: 1.0,
};

fn laplace(bias: f64) -> Stimulus {
    Stimulus {
        kind: StimulusKind::Laplace,
        bias,
    }
}

fn decoder(n_on: usize, n_off: usize, rate: Option<f64>, stimulus: Stimulus) -> LinearDecoder {
    linear_decoder_population(&LinearDecoderParams {
        n_on,
        n_off,
        rate,
        stimulus,
    })
    .unwrap()
}

fn mixtures(n: usize, rate: f64, stimulus: Stimulus) -> DecoderMixtures {
    linear_decoder_mixtures(&DecoderMixturesParams { n, rate, stimulus }).unwrap()
}

#[test]
fn simulated_spike_counts_have_the_stated_error() {
    const TRIALS: u32 = 300_000;
    let (n_off, rate, bias) = (4, 1.5, 2.0);
    let best = decoder(3, n_off, Some(rate), laplace(bias));
    let mut random = rand_pcg::Pcg32::seed_from_u64(1);
    let spikes = Poisson::new(rate).unwrap();
    let (mut sum, mut sum_of_squares) = (0.0, 0.0);
    for _ in 0..TRIALS {
        let side = if random.random_bool(1.0 / (1.0 + bias)) {
            1.0
        } else {
            -bias
        };
        let stimulus = side * random.sample::<f64, _>(Exp1);
        let mut error = best.offset - stimulus;
        for (cell, (&threshold, weight)) in best.thresholds.iter().zip(&best.weights).enumerate() {
            if (stimulus > threshold) == (cell >= n_off) {
                error += weight * random.sample(spikes) / rate;
            }
        }
        sum += error;
        sum_of_squares += error * error;
    }
    assert_near(sum / f64::from(TRIALS), 0.0, 0.01);
    assert_near(sum_of_squares / f64::from(TRIALS) / best.mse, 1.0, 0.02);
}

#[test]
fn every_corner_of_the_ranges_meets_the_optimality_condition() {
    let stimuli = [0.1, 1.0, 1.0 + 1e-12, 10.0].map(laplace);
    for stimulus in stimuli.into_iter().chain([GAUSSIAN, UNIFORM]) {
        for (n_on, n_off) in [(1, 0), (0, 1), (2, 1), (1000, 0), (1, 999), (500, 499)] {
            for rate in [Some(1e-3), Some(1.0), Some(1e4), None] {
                let best = decoder(n_on, n_off, rate, stimulus);
                assert!(best.mse > 0.0 && best.thresholds.is_sorted());
                // Eqs 105-106: a threshold is midway between its levels, shifted by weight / 2R.
                let mut level = best.offset + best.weights[..n_off].iter().sum::<f64>();
                for (cell, &weight) in best.weights.iter().enumerate() {
                    assert_eq!(weight < 0.0, cell < n_off);
                    let shift = rate.map_or(0.0, |rate| weight / rate);
                    assert_near(
                        best.thresholds[cell],
                        level + 0.5 * (weight.abs() + shift),
                        1e-9,
                    );
                    level += weight.abs();
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn a_mixture_curve_is_made_of_single_optima(
        n in 1..40usize,
        log_rate in -3.0..4.0,
        stimulus in prop_oneof![(0.1..10.0).prop_map(laplace), Just(GAUSSIAN), Just(UNIFORM)],
    ) {
        let rate = 10f64.powf(log_rate);
        for (n_off, mse) in mixtures(n, rate, stimulus).mse.into_iter().enumerate() {
            assert_near(decoder(n - n_off, n_off, Some(rate), stimulus).mse / mse, 1.0, 1e-10);
            assert!(decoder(n - n_off + 1, n_off, Some(rate), stimulus).mse < mse);
            assert!(decoder(n - n_off, n_off, None, stimulus).mse < mse);
        }
    }
}

#[test]
fn noiseless_cells_form_the_lloyd_max_quantiser() {
    for (levels, gaussian, sparse) in [(2, 0.3634, 0.5), (4, 0.1175, 0.1762), (16, 0.0095, 0.0154)]
    {
        assert_near(decoder(levels - 1, 0, None, GAUSSIAN).mse, gaussian, 5e-5);
        assert_near(
            decoder(0, levels - 1, None, laplace(1.0)).mse / 2.0,
            sparse,
            5e-5,
        );
    }
    assert_near(
        decoder(1000, 0, None, UNIFORM).mse * 3.0 * 1001.0 * 1001.0,
        1.0,
        1e-8,
    );
}

#[test]
fn figure_3_without_noise_the_mixture_is_irrelevant() {
    let all_on = decoder(1000, 0, None, laplace(1.0));
    assert_near(decoder(300, 700, None, laplace(1.0)).mse, all_on.mse, 1e-14);
    assert_near(all_on.mse * 1001.0 * 1001.0, 8.98, 0.005);
    assert_near(all_on.thresholds[999], 17.5, 0.05);
}

#[test]
fn figure_4_with_noise_an_even_mixture_is_best() {
    for (rate, want) in [(0.02, 0.91), (0.1, 0.68), (1.0, 0.36)] {
        let curve = mixtures(100, rate, laplace(1.0));
        assert_eq!(curve.best_off, 50);
        assert_near(curve.mse[50] / curve.mse[0], want, 0.005);
    }
    assert_eq!(mixtures(7, 1.0, laplace(1.0)).best_off, 3);
    assert_near(
        decoder(100, 0, Some(1.0), laplace(1.0)).thresholds[0],
        -2.59,
        0.005,
    );
}

#[test]
fn figure_5_a_longer_negative_tail_calls_for_more_off_cells() {
    let cases = [
        (2.0, 1.0, 66, 0.03),
        (4.0, 1.0, 75, 0.03),
        (2.0, 0.1, 70, 0.12),
        (2.0, 0.02, 84, 0.33),
    ];
    for (bias, rate, n_off, silent) in cases {
        assert_eq!(mixtures(100, rate, laplace(bias)).best_off, n_off);
        let quantiles = decoder(100 - n_off, n_off, Some(rate), laplace(bias)).quantiles;
        assert_near(quantiles[n_off] - quantiles[n_off - 1], silent, 0.005);
    }
}

#[test]
fn figure_9_the_border_between_off_and_on_cells() {
    let thresholds = decoder(800, 200, Some(1.0), laplace(1.0)).thresholds;
    assert_near(thresholds[199], -0.796, 5e-4);
    assert_near(thresholds[200], -0.783, 5e-4);
}
