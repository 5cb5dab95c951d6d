//! The population model.

mod bad_input;
mod decoder;
mod information;

use bits_per_spike::models::population::*;

use crate::support::check_reference;

#[test]
fn reference_cases() {
    let model = "population";
    check_reference(model, "infomaxPopulation", infomax_population);
    check_reference(model, "populationInformation", population_information);
    check_reference(model, "bestLayout", best_layout);
    check_reference(model, "linearDecoderPopulation", linear_decoder_population);
    check_reference(model, "linearDecoderMixtures", linear_decoder_mixtures);
    check_reference(model, "stimulusFromThresholds", stimulus_from_thresholds);
}

#[test]
fn the_power_law_survives_extreme_thresholds() {
    let fit = |thresholds: &[f64], cutoff| {
        let thresholds = thresholds.to_vec();
        stimulus_from_thresholds(&PowerLawParams { thresholds, cutoff }).unwrap()
    };
    assert_near(
        1.0 / fit(&[1e-300, 1e300], None).lambda,
        300.0 * 10f64.ln(),
        1e-9,
    );
    assert_near(
        fit(&[1.0, 1.0 + f64::EPSILON], None).lambda * f64::EPSILON,
        2.0,
        1e-9,
    );
    assert_eq!(fit(&[3.0, 1.0, 2.0], Some(2.0)).count, 2);
}

#[track_caller]
fn assert_near(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance, "{got} is not {want}");
}
