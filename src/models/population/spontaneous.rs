//! Cells that also fire while inactive. No spike is proof, so every vector of counts is a response.

use super::cells::Polarity;
use crate::information::entropy_term;

/// Counts, and vectors of counts, rarer than this are left out.
const NEGLIGIBLE: f64 = 1e-16;

/// The likelihood of one thing that a cell can do, in each of its states.
#[derive(Debug, Clone, Copy)]
pub(super) struct Outcome {
    pub active: f64,
    pub inactive: f64,
}

impl Outcome {
    fn likelihood(self, polarity: Polarity, stimulus_above: bool) -> f64 {
        if polarity.is_active(stimulus_above) {
            self.active
        } else {
            self.inactive
        }
    }
}

/// The Poisson probabilities of 0, 1, 2, ... spikes, for `spontaneous <= rate`.
pub(super) fn spike_counts(rate: f64, spontaneous: f64) -> Vec<Outcome> {
    let mut outcomes = Vec::new();
    let (mut active, mut inactive) = (libm::exp(-rate), libm::exp(-spontaneous));
    while active > NEGLIGIBLE {
        outcomes.push(Outcome { active, inactive });
        active *= rate / outcomes.len() as f64;
        inactive *= spontaneous / outcomes.len() as f64;
    }
    outcomes
}

/// Mutual information in bits, without storing the responses: there can be two million.
pub(super) fn information(polarities: &[Polarity], outcomes: &[Outcome], masses: &[f64]) -> f64 {
    let noise = noise_entropy(polarities, outcomes);
    let response = response_entropy(polarities, outcomes, &masses[1..], masses[0], 1.0);
    (response - super::channel::dot(&noise, masses)).max(0.0)
}

/// Given the interval the cells are independent, so their entropies add.
fn noise_entropy(polarities: &[Polarity], outcomes: &[Outcome]) -> Vec<f64> {
    let in_interval = |interval: usize| {
        let mut sum = 0.0;
        for (cell, &polarity) in polarities.iter().enumerate() {
            for outcome in outcomes {
                sum += entropy_term(outcome.likelihood(polarity, interval > cell));
            }
        }
        sum
    };
    (0..=polarities.len()).map(in_interval).collect()
}

/// Sums -p log2 p over the counts of the remaining cells, whose upper intervals have `masses`.
///
/// The earlier cells' counts enter through two numbers: `joint_below`, their probability together
/// with a stimulus below the next threshold, and `given_above`, their likelihood above it.
fn response_entropy(
    polarities: &[Polarity],
    outcomes: &[Outcome],
    masses: &[f64],
    joint_below: f64,
    given_above: f64,
) -> f64 {
    let (polarity, later_cells) = (polarities[0], &polarities[1..]);
    let later_mass: f64 = masses[1..].iter().sum();
    let mut sum = 0.0;
    for outcome in outcomes {
        let above = given_above * outcome.likelihood(polarity, true);
        let below = joint_below * outcome.likelihood(polarity, false) + masses[0] * above;
        if below + later_mass * above > NEGLIGIBLE {
            sum += if later_cells.is_empty() {
                entropy_term(below)
            } else {
                response_entropy(later_cells, outcomes, &masses[1..], below, above)
            };
        }
    }
    sum
}
