//! What the information and its maximum must satisfy, whatever the parameters.

use bits_per_spike::models::modulation::*;
use proptest::{collection::vec, prelude::*};

use super::{information, search};
use crate::support::seeded;

fn noise() -> impl Strategy<Value = f64> {
    prop_oneof![Just(0.0), Just(1e-300), 0.001..0.05, 0.05..0.6, 0.6..3.0]
}

/// Thresholds, noise and modulation, with at most `modulated` cells modulated.
fn cells(most: usize, modulated: usize) -> impl Strategy<Value = [Vec<f64>; 3]> {
    vec((-6.0..6.0, noise(), 0.0..2.0), 1..=most).prop_map(move |cells| {
        let mut lists = [vec![], vec![], vec![]];
        for (index, (threshold, noise, modulation)) in cells.into_iter().enumerate() {
            lists[0].push(threshold);
            lists[1].push(noise);
            lists[2].push(if index < modulated { modulation } else { 0.0 });
        }
        lists
    })
}

fn bits(thresholds: &[f64], noise: &[f64], modulation: &[f64]) -> f64 {
    information(thresholds, noise, modulation)
        .unwrap()
        .information
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn reversing_and_negating_the_thresholds_keeps_the_information([thresholds, noise, modulation] in cells(4, 2)) {
        let reversed = |list: &[f64], sign: f64| -> Vec<f64> { list.iter().rev().map(|x| sign * x).collect() };
        let mirrored = bits(&reversed(&thresholds, -1.0), &reversed(&noise, 1.0), &reversed(&modulation, 1.0));
        prop_assert!((mirrored - bits(&thresholds, &noise, &modulation)).abs() < 1e-5);
    }

    #[test]
    fn knowing_the_thresholds_never_hurts([thresholds, noise, modulation] in cells(6, 1)) {
        let widths: Vec<f64> = noise.iter().zip(&modulation).map(|(a, b)| a.hypot(*b).min(3.0)).collect();
        prop_assume!(widths[0] < 3.0);
        let unknown = bits(&thresholds, &widths, &vec![0.0; noise.len()]);
        let known = bits(&thresholds, &noise, &modulation);
        prop_assert!(known > unknown - 1e-6 && known <= noise.len() as f64);
    }

    #[test]
    fn modulation_loses_at_an_equal_spike_probability(noise in noise(), modulation in 0.05..2.0, rate in 0.01..0.99) {
        let at_rate = |modulation: f64| {
            let params = OptimalThresholdsParams {
                exact_budget: true,
                effective_budget: true,
                ..search(&[noise], &[modulation], rate)
            };
            optimal_thresholds(&params).unwrap().information
        };
        prop_assert!(at_rate(modulation) < at_rate(0.0));
    }

    #[test]
    fn no_thresholds_beat_the_optimum_on_their_own_budget([thresholds, noise, modulation] in cells(3, 1), exact_budget: bool) {
        let thresholds: Vec<f64> = thresholds.iter().map(|at| at / 3.0).collect();
        let given = information(&thresholds, &noise, &modulation).unwrap();
        let budget = given.spike_probability;
        let best = optimal_thresholds(&OptimalThresholdsParams { exact_budget, ..search(&noise, &modulation, budget) }).unwrap();
        prop_assert!(best.information > given.information - 1e-6);
        prop_assert!(best.spike_probability < budget + 1e-9);
        prop_assert!(!exact_budget || best.spike_probability > budget - 1e-9);
    }
}

#[test]
fn noiseless_cells_cut_the_stimulus_into_equal_parts() {
    for count in 1..=6 {
        let none = vec![0.0; count];
        let best = optimal_thresholds(&search(&none, &none, count as f64 - 0.01)).unwrap();
        assert!((best.information - (count as f64 + 1.0).log2()).abs() < 1e-9);
    }
}

#[test]
fn thresholds_split_below_the_critical_noise_and_not_above() {
    for spike_budget in [0.01, 0.3, 1.0] {
        let critical = critical_noise(&CriticalNoiseParams { spike_budget })
            .unwrap()
            .noise;
        let gap = |noise: f64| {
            let best = optimal_thresholds(&search(&[noise; 2], &[0.0; 2], spike_budget)).unwrap();
            best.thresholds[0] - best.thresholds[1]
        };
        assert!(gap(0.99 * critical) > 0.1 && gap(1.01 * critical) < 2e-3);
    }
}

#[test]
fn an_order_that_has_no_mirror_image_may_spend_more_than_half() {
    let ordered = |modulation: &[f64]| {
        let params = OptimalThresholdsParams {
            ordered: true,
            ..search(&[0.2; 2], modulation, 1.5)
        };
        optimal_thresholds(&params).unwrap()
    };
    let (sparse, active) = (ordered(&[0.4, 0.0]), ordered(&[0.0, 0.4]));
    assert!((sparse.information - active.information).abs() < 1e-7);
    assert!((sparse.spike_probability + active.spike_probability - 2.0).abs() < 1e-3);
}
