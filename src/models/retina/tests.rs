//! The fast simulation against the plain definition, and its error bars against real scatter.

use super::{light::Light, network::Network, *};
use crate::numerics::random;

fn flicker(duration_s: f64, seed: u64) -> CircuitParams {
    CircuitParams {
        stimulus: Stimulus::Binary,
        contrast: 1.0 / 3.0,
        refresh_ms: 100.0,
        gap_conductance: 4.4,
        duration_s,
        seed,
        ..CircuitParams::default()
    }
}

#[test]
fn conductances_equal_the_full_convolution_at_every_step() {
    let frames: Vec<[f64; 3]> = (0..400_i32)
        .map(|k| [0, 1, 2].map(|cell| 0.4 * f64::from(k * (1 + cell * (k / 3))).sin()))
        .collect();
    for (frame_steps, filter) in [
        (10, Filter::Biphasic),
        (83, Filter::Rectified),
        (3001, Filter::Monophasic),
    ] {
        let light = Light::Given(frames.clone().into_iter());
        let mut network = Network::new(light, milliseconds_in(frame_steps), filter, 0.0, None);
        for step in (36..4000).step_by(37) {
            network.advance(37);
            let got = [network.excitation(), network.inhibition()];
            for (pathway, got) in pathway::PATHWAYS.iter().zip(got) {
                for cell in 0..CELLS {
                    let terms = pathway.filter(filter).zip((0..=step).rev());
                    let drive = terms.map(|(l, then)| 1e-4 * l * frames[then / frame_steps][cell]);
                    assert!((got[cell] - pathway.conductance(drive.sum())).abs() < 1e-4);
                }
            }
        }
    }
}

#[test]
fn frames_have_the_stated_covariance() {
    const FRAMES: usize = 20_000;
    for stimulus in [Stimulus::Gaussian, Stimulus::Binary] {
        for stixel_um in [0.0, 4.0, 30.0, 200.0, 2000.0] {
            let params = CircuitParams {
                stimulus,
                stixel_um,
                stixel_offset_um: vec![-40.0, 900.0],
                stixel_angle: 0.3,
                ..CircuitParams::default()
            };
            let (mut light, mut generator) = (Light::new(&params), random::seeded(1));
            let frames: Vec<_> = (0..FRAMES)
                .map(|_| light.next_frame(&mut generator))
                .collect();
            let want = stimulus_covariance(&params);
            for (j, k) in [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)] {
                let got = frames.iter().map(|s| s[j] * s[k]).sum::<f64>() / FRAMES as f64;
                assert!((got - want[j][k]).abs() < 0.04 * (want[j][j] * want[k][k]).sqrt());
            }
        }
    }
}

#[test]
fn a_trace_shows_the_run_that_is_counted() {
    let params = flicker(3.0, 7);
    let trace = Trace::new(&params, [0.0, 3000.0]).unwrap();
    let tally = simulate(&params).unwrap();
    let mut counts = [0; 8];
    trace
        .bins
        .iter()
        .for_each(|&(_, pattern)| counts[pattern] += 1);
    assert_eq!([counts, trace.tally.counts], [tally.counts; 2]);
    assert_eq!(trace.spikes.len() as f64 / 9.0, tally.rate_hz());

    let tail = Trace::new(&params, [2500.0, 3000.0]).unwrap();
    assert_eq!(tail.tally.counts, tally.counts);
    assert!(trace.spikes.ends_with(&tail.spikes) && !tail.spikes.is_empty());
}

#[test]
fn error_and_bias_match_the_scatter_between_runs() {
    const RUNS: u64 = 80;
    let (mut pooled, mut estimates) = (Tally::default(), Vec::new());
    for seed in 0..RUNS {
        let tally = simulate(&flicker(10.0, seed)).unwrap();
        pooled.add(&tally);
        estimates.push(tally.estimate().unwrap());
    }
    let truth = pooled.estimate().unwrap().fit.d_pair;
    let mean = |of: &dyn Fn(&Estimate) -> f64| estimates.iter().map(of).sum::<f64>() / RUNS as f64;
    let covered = mean(&|run| {
        let [low, high] = run.interval().unwrap();
        f64::from((low..=high).contains(&truth))
    });
    assert!((0.53..0.8).contains(&covered), "{covered} are covered");
    let scatter = mean(&|run| (run.fit.d_pair.sqrt() - truth.sqrt()).powi(2));
    let ratio = mean(&|run| run.bias().unwrap()) / scatter;
    assert!((0.65..1.45).contains(&ratio), "{ratio}");
}
