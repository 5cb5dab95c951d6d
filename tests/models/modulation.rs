//! The modulation model through its public functions.

mod bad_input;
mod fits;
mod theorems;

use bits_per_spike::models::modulation::*;

use crate::support::check_reference;

#[test]
fn modulated_information_matches_the_reference() {
    check_reference("modulation", "modulatedInformation", modulated_information);
}

#[test]
fn optimal_thresholds_matches_the_reference() {
    check_reference("modulation", "optimalThresholds", optimal_thresholds);
}

#[test]
fn critical_noise_matches_the_reference() {
    check_reference("modulation", "criticalNoise", critical_noise);
}

#[test]
fn fit_modulation_matches_the_reference() {
    check_reference("modulation", "fitModulation", fit_modulation);
}

#[test]
fn fit_sigmoid_matches_the_reference() {
    check_reference("modulation", "fitSigmoid", fit_sigmoid);
}

fn information(
    thresholds: &[f64],
    noise: &[f64],
    modulation: &[f64],
) -> bits_per_spike::Result<ModulatedInformation> {
    modulated_information(&ModulatedInformationParams {
        thresholds: thresholds.into(),
        noise: noise.into(),
        modulation: modulation.into(),
    })
}

fn search(noise: &[f64], modulation: &[f64], spike_budget: f64) -> OptimalThresholdsParams {
    OptimalThresholdsParams {
        noise: noise.into(),
        modulation: modulation.into(),
        spike_budget,
        ordered: false,
        exact_budget: false,
        effective_budget: false,
    }
}

/// Rows like the paper's, with every column in proportion to the contrast.
fn plain_rows(gap: f64) -> Vec<ContrastRow> {
    let row = |contrast: f64| ContrastRow {
        contrast,
        threshold_adapting: (0.7 + gap) * contrast,
        threshold_sensitizing: 0.7 * contrast,
        width_adapting: 0.48 * contrast,
        width_sensitizing: 0.41 * contrast,
    };
    [0.12, 0.24, 0.36].map(row).into()
}
