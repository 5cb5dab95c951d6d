//! Circuits with no exact method: a histogram of draws, corrected for its bias.

use super::{
    estimators::{Totals, corrected_entropy},
    stimuli::Stimuli,
};
use crate::{
    Result,
    models::convergence::{
        axis::Axis,
        circuit::{Circuit, too_many_bins},
        convolution::independent_sum,
        joint::Joint,
        noise_entropy::NoiseEntropy,
        response::{Response, Side},
    },
};

const BATCH: u32 = 1 << 15;
const LEAST_DRAWS: u32 = 1 << 19;
const MOST_DRAWS: u32 = 1 << 23;
/// Draws times inputs: a few seconds.
const MOST_WORK: u32 = 1 << 29;
/// Drawing stops once no more than this share of the draws are alone in their bins.
const LONELY_ENOUGH: f64 = 0.03;
/// Above this share the bias correction cannot be trusted.
const TOO_LONELY: f64 = 0.2;

pub fn respond(circuit: &Circuit, axes: &[Axis], seed: u64) -> Result<Response> {
    let given_sum: Vec<_> = axes.iter().map(NoiseEntropy::new).collect();
    estimate(circuit, axes, &given_sum, seed, LEAST_DRAWS)
}

/// With independent inputs each output's own law is exact, which leaves the redundancy to sample.
pub fn respond_to_faint_noise(circuit: &Circuit, axes: &[Axis]) -> Result<Response> {
    let mut response = estimate(circuit, axes, &[], 0, most_draws(circuit))?;
    for (side, axis) in response.sides.iter_mut().zip(axes) {
        let exact = independent_sum(axis.pathway).side(axis);
        // The sampled variance stays with the sampled covariance, so that their errors cancel.
        *side = Side {
            variance: side.variance,
            ..exact
        };
    }
    Ok(response)
}

fn most_draws(circuit: &Circuit) -> u32 {
    (MOST_WORK / circuit.n as u32).min(MOST_DRAWS)
}

/// Whether too many draws will still be alone in their bins after the `most` that can be made.
///
/// For a bivariate Gaussian their share is (1 - exp(-μ)) / μ, where μ is the fullest bin's count.
fn is_hopeless(lonely: f64, drawn: f64, most: f64) -> bool {
    let fullest = drawn / (TOO_LONELY * most);
    lonely / drawn > -libm::expm1(-fullest) / fullest
}

fn estimate(
    circuit: &Circuit,
    axes: &[Axis],
    given_sum: &[NoiseEntropy],
    seed: u64,
    mut goal: u32,
) -> Result<Response> {
    let mut stimuli = Stimuli::new(circuit, seed);
    let mut counts = Joint::of_bins(axes[0].bins(), axes.get(1).map_or(1, Axis::bins));
    let origins: Vec<f64> = axes
        .iter()
        .map(|axis| axis.output.apply(axis.pathway.mean))
        .collect();
    let (mut totals, mut cross, mut drawn) = ([Totals::default(); 2], 0.0, 0);
    while drawn < goal {
        for _ in 0..BATCH {
            let (mut bins, mut offsets) = ([0; 2], [0.0; 2]);
            stimuli.draw();
            for (i, axis) in axes.iter().enumerate() {
                let pathway = axis.pathway;
                let mut sum = pathway.sum(&stimuli.inputs);
                if pathway.noise > 0.0 {
                    totals[i].noise_entropy += given_sum.get(i).map_or(0.0, |h| h.at(sum));
                    sum += pathway.noise * stimuli.normal();
                }
                let response = axis.output.apply(sum);
                (bins[i], offsets[i]) = (axis.bin_of_response(response), response - origins[i]);
                totals[i].add(sum - pathway.mean, offsets[i]);
            }
            cross += offsets[0] * offsets[1];
            counts.add(bins[0], bins[1], 1.0);
        }
        counts.check_size()?;
        drawn += BATCH;
        if drawn >= goal || drawn.is_power_of_two() {
            let lonely = counts
                .entries()
                .filter(|&(_, _, count)| count == 1.0)
                .count() as f64;
            if is_hopeless(lonely, f64::from(drawn), f64::from(most_draws(circuit))) {
                return Err(too_many_bins());
            }
            if drawn >= goal && lonely > LONELY_ENOUGH * f64::from(drawn) {
                goal = (2 * drawn).min(most_draws(circuit));
            }
        }
    }

    let draws = f64::from(drawn);
    let side = |(i, (axis, counts)): (usize, (&Axis, Vec<f64>))| {
        let entropy = corrected_entropy(counts.iter().copied(), draws);
        let (mean, variance) = totals[i].moments(draws);
        let side = Side::new(
            axis,
            counts,
            (origins[i] + mean, variance),
            totals[i].noise_entropy / draws,
        );
        Side {
            entropy: if side.entropy > 0.0 { entropy } else { 0.0 },
            ..side
        }
    };
    let mut response = Response::new(
        axes.iter()
            .zip(counts.marginals())
            .enumerate()
            .map(side)
            .collect(),
    );
    let entropy = corrected_entropy(counts.entries().map(|(_, _, count)| count), draws);
    response.redundancy = response.sides.iter().map(|side| side.entropy).sum::<f64>() - entropy;
    response.covariance = (cross - totals[0].output * totals[1].output / draws) / draws;
    (response.joint, response.draws) = (Some(counts), Some(draws));
    Ok(response)
}
