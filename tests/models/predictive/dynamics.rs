//! The iteration and the exact solution, against theorems and each other.

use bits_per_spike::models::predictive::*;
use nalgebra::{DMatrix, DVector};
use proptest::{collection::vec, prelude::*};

use super::{Matrix, assert_all_near, dct, ripple};
use crate::support::seeded;

fn iterate(
    dictionary: &Matrix,
    stimulus: &[f64],
    threshold: f64,
    step: f64,
    steps: usize,
) -> FeedbackCircuit {
    let (dictionary, stimulus) = (dictionary.clone(), stimulus.to_vec());
    feedback_circuit(&FeedbackParams {
        dictionary,
        stimulus,
        threshold,
        step,
        steps,
    })
    .unwrap()
}

fn solve(dictionary: &Matrix, stimulus: &[f64], threshold: f64, times: &[f64]) -> FeedbackExact {
    let (dictionary, stimulus, times) = (dictionary.clone(), stimulus.to_vec(), times.to_vec());
    feedback_exact(&FeedbackExactParams {
        times,
        dictionary,
        stimulus,
        threshold,
    })
    .unwrap()
}

/// Minimises λ‖a‖₁ + ‖a‖² / 2 subject to W a = s, by trying every pattern of signs. For fixed signs
/// σ the cost is ‖a + λσ‖² / 2 up to a constant, and its constrained minimum is a projection.
fn minimise_eq_12(dictionary: &Matrix, stimulus: &[f64], threshold: f64) -> Vec<f64> {
    let (rows, columns) = (dictionary.len(), dictionary[0].len());
    let stimulus = DVector::from_column_slice(stimulus);
    let candidates = (0..3_u32.pow(columns as u32)).filter_map(|pattern| {
        let signs = DVector::from_fn(columns, |j, _| {
            f64::from(pattern / 3_u32.pow(j as u32) % 3) - 1.0
        });
        let used = DMatrix::from_fn(rows, columns, |i, j| dictionary[i][j] * signs[j].abs());
        let centre = -threshold * signs;
        let gram = (&used * used.transpose()).cholesky()?;
        let activity = used.transpose() * gram.solve(&(&stimulus - &used * &centre)) + centre;
        ((used * &activity - &stimulus).norm() < 1e-10).then_some(activity)
    });
    let cost = |a: &DVector<f64>| threshold * a.lp_norm(1) + 0.5 * a.norm_squared();
    let best = candidates.min_by(|a, b| cost(a).total_cmp(&cost(b)));
    best.unwrap().as_slice().to_vec()
}

/// Small whole weights give duplicate, opposite, zero and dependent columns, and exact ties.
fn degenerate_circuits() -> impl Strategy<Value = (Matrix, Vec<f64>)> {
    let entry = || (-2..=2).prop_map(|k| 0.5 * f64::from(k));
    (1..5_usize, 1..9_usize)
        .prop_flat_map(move |(rows, columns)| {
            (vec(vec(entry(), columns), rows), vec(entry(), rows))
        })
        .prop_filter("not all zero", |(w, _)| {
            w.iter().flatten().any(|&x| x != 0.0)
        })
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_limit_solves_eq_12_whatever_the_step(
        dictionary in vec(vec(-1.0..1.0, 6), 3),
        stimulus in vec(-1.0..1.0, 3),
        threshold in 0.0..3.0,
    ) {
        let best = minimise_eq_12(&dictionary, &stimulus, threshold);
        let limit = iterate(&dictionary, &stimulus, threshold, 1.0, 0).step_limit;
        for share in [0.3, 0.9] {
            let run = iterate(&dictionary, &stimulus, threshold, share * limit, 30_000);
            assert_all_near(&run.activity, &best, 1e-7);
        }
        let exact = solve(&dictionary, &stimulus, threshold, &[1e12]);
        assert_all_near(&exact.activity[0], &best, 1e-9);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_two_solutions_agree_on_degenerate_circuits(
        (dictionary, stimulus) in degenerate_circuits(),
        threshold in prop::sample::select(vec![0.0, 1e-300, 1e-9, 0.25, 0.5, 1.0]),
    ) {
        let exact = solve(&dictionary, &stimulus, threshold, &[0.5, 1.0, 4.0, 1e3, 1e300]);
        // Richardson's extrapolation removes the iteration's first-order error.
        let [coarse, fine] = [2000, 4000].map(|steps| {
            iterate(&dictionary, &stimulus, threshold, 4.0 / steps as f64, steps).internal
        });
        let limit: Vec<f64> = fine.iter().zip(coarse).map(|(a, b)| 2.0 * a - b).collect();
        assert_all_near(&exact.internal[2], &limit, 2e-5);
        prop_assert!(exact.relative_error.is_sorted_by(|a, b| *b <= a + 1e-10));
        prop_assert!(exact.event_times.is_sorted() && exact.event_times.len() < 50);
    }
}

#[test]
fn the_iteration_approaches_the_exact_solution_at_first_order() {
    let (dictionary, stimulus) = (dct(8, 11), ripple(64));
    let exact = solve(&dictionary, &stimulus, 0.2, &[10.0]);
    assert!(
        exact.crossing_order.len() > 64,
        "both Gram matrices are used"
    );
    let [coarse, fine] = [500, 5000].map(|steps| {
        let run = iterate(&dictionary, &stimulus, 0.2, 10.0 / steps as f64, steps);
        let gaps = run
            .internal
            .iter()
            .zip(&exact.internal[0])
            .map(|(a, b)| (a - b).abs());
        gaps.fold(0.0, f64::max)
    });
    assert!(
        fine < 1e-4 && (9.5..10.5).contains(&(coarse / fine)),
        "{coarse} {fine}"
    );
}

#[test]
fn the_step_limit_is_sharp_for_the_linear_circuit_only() {
    let (dictionary, stimulus) = (dct(8, 11), ripple(64));
    let limit = iterate(&dictionary, &stimulus, 0.0, 1.0, 0).step_limit;
    let error = |threshold, share| {
        iterate(&dictionary, &stimulus, threshold, share * limit, 1000).final_error
    };
    assert!(error(0.0, 0.98) < 1e-9 && error(0.0, 1.02) > 1e9);
    assert!(error(3.0, 1.02) < 0.1);
}

#[test]
fn the_best_matched_feature_crosses_first_and_its_copies_with_it() {
    let dictionary = vec![vec![0.1, 0.6, -0.6, 0.6], vec![0.2, 0.8, -0.8, 0.8]];
    let exact = solve(&dictionary, &[1.0, 0.5], 0.3, &[0.31]);
    assert_all_near(&exact.event_times, &[0.3; 3], 1e-11);
    assert_eq!(
        (exact.event_units, exact.event_states),
        (vec![1, 2, 3], vec![1, -1, 1])
    );
}

#[test]
fn a_brief_excursion_over_threshold_is_found() {
    // Once the first unit is active, the second follows n = λ/2 + 3 (1 - exp(-t)) - 2.5 t, whose
    // peak of λ/2 + 0.5 - 2.5 ln 1.2 just passes λ.
    let dictionary = vec![vec![1.0, 3.0], vec![0.0, -2.5]];
    let grazing = 2.0 * (0.5 - 2.5 * 1.2_f64.ln());
    let states = |share: f64| solve(&dictionary, &[1.0, 1.0], share * grazing, &[0.5]).event_states;
    assert_eq!(states(1.0 - 1e-8), [1, 1, 0]);
    assert_eq!(states(1.0 + 1e-8), [1]);
}

#[test]
fn the_units_of_the_stimulus_do_not_matter() {
    let (dictionary, stimulus) = (dct(3, 4), ripple(9));
    let errors = |scale: f64| {
        let stimulus: Vec<f64> = stimulus.iter().map(|value| scale * value).collect();
        let exact = solve(&dictionary, &stimulus, 0.3 * scale, &[1.0, 5.0]).relative_error;
        [
            exact,
            iterate(&dictionary, &stimulus, 0.3 * scale, 0.1, 50).relative_error,
        ]
        .concat()
    };
    for scale in [1e-200, 1e200] {
        assert_all_near(&errors(scale), &errors(1.0), 1e-10);
    }
}

#[test]
fn a_zero_stimulus_has_no_error_and_no_crossing() {
    let run = iterate(&dct(2, 3), &[0.0; 4], 0.0, 0.1, 2);
    assert_eq!(
        (run.relative_error, run.crossing_order),
        (vec![0.0; 3], vec![])
    );
    assert_eq!(
        solve(&dct(2, 3), &[0.0; 4], 0.3, &[9.0]).relative_error,
        [0.0]
    );
}

#[test]
fn as_many_frequencies_as_pixels_give_an_orthonormal_basis() {
    for size in [2, 5, 16] {
        let stimulus = ripple(size * size);
        let run = iterate(&dct(size, size), &stimulus, 0.0, 1.0, 1);
        assert_all_near(&[run.final_error, run.step_limit], &[0.0, 2.0], 1e-12);
    }
}
