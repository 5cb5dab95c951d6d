//! The two least-squares fits.

use bits_per_spike::models::modulation::*;
use proptest::prelude::*;

use super::plain_rows;
use crate::support::seeded;

fn fit(rows: Vec<ContrastRow>) -> ModulationFit {
    fit_modulation(&FitModulationParams { rows }).unwrap()
}

#[test]
fn the_fit_does_not_depend_on_the_unit_or_the_order_of_the_rows() {
    let plain = fit(plain_rows(1.1));
    for unit in [1e-50, 100.0] {
        let rescaled = |row: ContrastRow| ContrastRow {
            contrast: unit * row.contrast,
            threshold_adapting: unit * row.threshold_adapting,
            threshold_sensitizing: unit * row.threshold_sensitizing,
            width_adapting: unit * row.width_adapting,
            width_sensitizing: unit * row.width_sensitizing,
        };
        let other = fit(plain_rows(1.1).into_iter().rev().map(rescaled).collect());
        assert!((other.modulation_adapting - plain.modulation_adapting).abs() < 1e-4);
        assert!((other.modulation_sensitizing / unit - plain.modulation_sensitizing).abs() < 1e-3);
    }
}

#[test]
fn gaps_that_no_peak_explains_leave_a_large_chi_square() {
    for gap in [0.3, 2.5] {
        let result = fit(plain_rows(gap));
        assert!(
            result.chi_square > 0.1 && result.chi_square.is_finite(),
            "{result:?}"
        );
        assert!(result.noise_adapting.min(result.noise_sensitizing) >= 0.05);
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn an_exact_sigmoid_is_recovered_in_any_units(
        threshold in 0.2..0.8_f64,
        width in 0.03..0.4_f64,
        amplitude in prop_oneof![Just(1.0_f64), Just(-3.0), 1e-6..1e6],
        unit in prop_oneof![Just(1e-9_f64), Just(1.0), Just(1e9)],
    ) {
        // 8 and 21 share no factor, so this visits the grid out of order.
        let places = (0..21).map(|index| f64::from(index * 8 % 21) / 20.0);
        let response = |x: f64| 0.5 * amplitude * libm::erfc((threshold - x) / width / 2_f64.sqrt());
        let (x, y) = places.map(|x| (unit * (x + 5.0), response(x))).unzip();
        let fit = fit_sigmoid(&FitSigmoidParams { x, y, amplitude: None }).unwrap();
        prop_assert!((fit.threshold / unit - 5.0 - threshold).abs() < 1e-6);
        prop_assert!((fit.width / unit - width).abs() < 1e-6);
        prop_assert!((fit.amplitude / amplitude - 1.0).abs() < 1e-6);
    }
}

#[test]
fn a_step_gets_a_narrow_sigmoid_between_its_two_sides() {
    let (x, y) = (vec![0.0, 1.0, 2.0, 3.0], vec![0.0, 0.0, 1.0, 1.0]);
    let fit = fit_sigmoid(&FitSigmoidParams {
        x,
        y,
        amplitude: Some(1.0),
    })
    .unwrap();
    assert!(fit.threshold > 1.0 && fit.threshold < 2.0);
    assert!(fit.width > 0.0 && fit.width < 0.2 && fit.rms_error < 1e-6);
}
