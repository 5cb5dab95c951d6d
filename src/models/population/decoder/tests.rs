use super::*;
use crate::models::population::{InfomaxParams, StimulusKind, infomax_population};

const STIMULI: [Stimulus; 3] = [
    Stimulus {
        kind: StimulusKind::Laplace,
        bias: 2.0,
    },
    Stimulus {
        kind: StimulusKind::Gaussian,
        bias: 1.0,
    },
    Stimulus {
        kind: StimulusKind::Uniform,
        bias: 1.0,
    },
];
const SOME_RATES: [Option<f64>; 3] = [Some(0.5), Some(30.0), None];

#[test]
fn no_other_thresholds_beat_the_optimum() {
    let (n_on, n_off) = (4, 3);
    let polarities = Polarity::without_overlap(n_on, n_off);
    for stimulus in STIMULI {
        for rate in SOME_RATES {
            let best = linear_decoder_population(&LinearDecoderParams {
                n_on,
                n_off,
                rate,
                stimulus,
            })
            .unwrap();
            let fitted =
                |at: &[f64]| decoder_at_thresholds(&polarities, at, rate, stimulus).unwrap();
            assert_eq!(fitted(&best.thresholds), best);

            for (cell, nudge) in (0..7).flat_map(|cell| [(cell, -1e-3), (cell, 1e-3)]) {
                let mut nudged = best.thresholds.clone();
                nudged[cell] += nudge;
                assert!(fitted(&nudged).mse > best.mse);
            }
            let infomax = infomax_population(&InfomaxParams { n_on, n_off, rate }).unwrap();
            let thresholds: Vec<f64> = infomax
                .quantiles
                .iter()
                .map(|&p| stimulus.quantile(p))
                .collect();
            assert!(fitted(&thresholds).mse > best.mse - 1e-14);
        }
    }
}

#[test]
fn simulated_trials_have_the_error_of_overlapping_cells() {
    use Polarity::{Off, On};
    const TRIALS: u32 = 40_000;
    let (polarities, thresholds) = ([On, Off, On, Off], [-0.7, -0.1, 0.2, 0.6]);
    for stimulus in STIMULI {
        for rate in SOME_RATES {
            let decoder = decoder_at_thresholds(&polarities, &thresholds, rate, stimulus).unwrap();
            let mut simulation = Simulation::new(&polarities, &decoder, rate, 7).unwrap();
            let mut sum = 0.0;
            for _ in 0..TRIALS {
                let value = simulation.draw(stimulus);
                sum += (simulation.step(value) - value).powi(2);
                assert!(value > -0.7 || simulation.counts()[0] == 0);
            }
            let ratio = sum / f64::from(TRIALS) / decoder.mse;
            assert!((ratio - 1.0).abs() < 0.08, "{stimulus:?} {rate:?}: {ratio}");
        }
    }
}

#[test]
fn cells_that_never_change_state_add_nothing() {
    let far = f64::INFINITY;
    for stimulus in STIMULI {
        for rate in SOME_RATES {
            let fitted = |n_on, n_off, at: &[f64]| {
                let polarities = Polarity::without_overlap(n_on, n_off);
                decoder_at_thresholds(&polarities, at, rate, stimulus).unwrap()
            };
            let plain = fitted(1, 1, &[-0.5, 0.3]);
            let padded = fitted(3, 3, &[-far, -1e4, -0.5, 0.3, 1e4, far]);
            assert!((padded.mse - plain.mse).abs() < 1e-13);
            assert!((padded.offset - plain.offset).abs() < 1e-13);
            assert!((fitted(2, 0, &[-far, -far]).mse - stimulus.variance()).abs() < 1e-13);
            assert!(fitted(2, 1, &[-0.5, 0.3, 0.3]).mse < plain.mse + 1e-13);
        }
    }
}

#[test]
fn the_estimates_of_the_intervals_add_up_to_the_error() {
    let (stimulus, rate) = (STIMULI[2], Some(0.5));
    let polarities = Polarity::without_overlap(2, 2);
    let edges = [-1.0, -0.6, -0.1, 0.2, 0.7, 1.0];
    let decoder = decoder_at_thresholds(&polarities, &edges[1..5], rate, stimulus).unwrap();
    let error = |(ends, [mean, spread]): (&[f64], [f64; 2])| {
        let (width, middle) = (ends[1] - ends[0], 0.5 * (ends[0] + ends[1]));
        0.5 * width * (width * width / 12.0 + (middle - mean).powi(2) + spread * spread)
    };
    let total: f64 = edges
        .windows(2)
        .zip(decoder.estimates(2, rate))
        .map(error)
        .sum();
    assert!((total - decoder.mse).abs() < 1e-14);
}

#[test]
fn bad_thresholds_are_refused() {
    let polarities = Polarity::without_overlap(1, 1);
    for thresholds in [&[1.0, 0.0][..], &[0.0, f64::NAN], &[0.0]] {
        assert!(decoder_at_thresholds(&polarities, thresholds, None, STIMULI[0]).is_err());
    }
}
