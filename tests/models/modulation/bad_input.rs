//! Every refusal names its parameter.

use std::fmt::Debug;

use bits_per_spike::{Result, models::modulation::*};

use super::{information, plain_rows, search};

#[track_caller]
fn assert_refused<T: Debug>(result: Result<T>, start: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.starts_with(start), "{message}");
}

#[test]
fn cells_must_be_in_range_and_equal_in_number() {
    for bad in [f64::NAN, f64::INFINITY, -6.5, 6.5] {
        assert_refused(information(&[bad], &[0.2], &[0.2]), "thresholds must");
        assert_refused(information(&[0.0], &[bad], &[0.2]), "noise must");
        assert_refused(information(&[0.0], &[0.2], &[bad]), "modulation must");
    }
    assert_refused(information(&[], &[], &[]), "noise must");
    assert_refused(information(&[0.0; 7], &[0.0; 7], &[0.0; 7]), "noise must");
    assert_refused(information(&[0.0; 2], &[0.2], &[0.2]), "thresholds must");
    assert_refused(information(&[0.0], &[0.2], &[0.2; 2]), "modulation must");
}

#[test]
fn budgets_must_be_in_range_and_orderings_few() {
    for spike_budget in [f64::NAN, 0.009, 1.991] {
        assert_refused(
            optimal_thresholds(&search(&[0.2; 2], &[0.0; 2], spike_budget)),
            "spikeBudget must",
        );
        assert_refused(
            critical_noise(&CriticalNoiseParams { spike_budget }),
            "spikeBudget must",
        );
    }
    assert!(optimal_thresholds(&search(&[0.2; 2], &[0.0; 2], 1.99)).is_ok());
    let unlike = search(&[0.1, 0.2, 0.3, 0.4, 0.5], &[0.0; 5], 1.0);
    assert_refused(optimal_thresholds(&unlike), "ordered must");
    assert!(
        optimal_thresholds(&OptimalThresholdsParams {
            ordered: true,
            ..unlike
        })
        .is_ok()
    );
}

#[test]
fn rows_must_be_measurements_that_vary() {
    let changed = |change: fn(&mut Vec<ContrastRow>)| {
        let mut rows = plain_rows(1.1);
        change(&mut rows);
        fit_modulation(&FitModulationParams { rows })
    };
    assert_refused(changed(|rows| rows.truncate(2)), "rows must be a list");
    assert_refused(
        changed(|rows| *rows = rows.repeat(7)),
        "rows must be a list",
    );
    assert_refused(changed(|rows| rows[1].contrast = 0.0), "rows.contrast");
    assert_refused(
        changed(|rows| rows[1].width_adapting = f64::NAN),
        "rows.widthAdapting",
    );
    assert_refused(
        changed(|rows| rows[1].threshold_adapting = f64::INFINITY),
        "rows.thresholdAdapting",
    );
    assert_refused(
        changed(|rows| rows[0].threshold_sensitizing = -1.0),
        "rows must be measurements whose",
    );
    assert_refused(
        changed(|rows| *rows = vec![rows[0]; 3]),
        "rows must be measurements in which",
    );
}

#[test]
fn a_sigmoid_needs_points_that_rise() {
    let fit = |x: &[f64], y: &[f64], amplitude| {
        fit_sigmoid(&FitSigmoidParams {
            x: x.into(),
            y: y.into(),
            amplitude,
        })
    };
    let (x, y) = ([0.0, 1.0, 2.0, 3.0], [0.1, 0.3, 0.7, 0.9]);
    assert_refused(fit(&x[..3], &y[..3], None), "x must");
    assert_refused(fit(&[1.0; 4], &y, None), "x must");
    assert_refused(fit(&[0.0, 1.0, 2.0, f64::NAN], &y, None), "x must");
    assert_refused(fit(&x, &y[..3], None), "y must");
    assert_refused(fit(&x, &[0.5; 4], None), "y must");
    assert_refused(fit(&x, &y, Some(0.0)), "amplitude must");
    for amplitude in [None, Some(1.0)] {
        assert_refused(fit(&x, &[0.9, 0.7, 0.3, 0.1], amplitude), "No sigmoid");
    }
}
