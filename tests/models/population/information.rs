//! Information: theorems, brute force and the paper's numbers.

use std::f64::consts::E;

use bits_per_spike::models::population::*;
use proptest::{collection::vec, prelude::*};

use super::assert_near;
use crate::support::seeded;

fn infomax(n_on: usize, n_off: usize, rate: f64) -> Infomax {
    infomax_population(&InfomaxParams {
        n_on,
        n_off,
        rate: Some(rate),
    })
    .unwrap()
}

fn information(polarities: &str, quantiles: &[f64], rate: f64, spontaneous: f64) -> f64 {
    let params = PopulationInformationParams {
        polarities: polarities.into(),
        quantiles: quantiles.into(),
        rate,
        spontaneous,
    };
    population_information(&params).unwrap().information
}

fn best(polarities: &str, rate: f64) -> BestLayout {
    best_layout(&BestLayoutParams {
        polarities: polarities.into(),
        rate,
    })
    .unwrap()
}

/// Polarities and quantiles, often tied and often 0 or 1.
fn layouts(most: usize) -> impl Strategy<Value = (String, Vec<f64>)> {
    let quantile = prop_oneof![0.0..1.0_f64, (0..=4).prop_map(|k| f64::from(k) / 4.0)];
    vec((prop_oneof![Just('N'), Just('F')], quantile), 1..=most).prop_map(|mut cells| {
        cells.sort_by(|a, b| a.1.total_cmp(&b.1));
        cells.into_iter().unzip()
    })
}

fn rates(least: f64, most: f64) -> impl Strategy<Value = f64> {
    (least.ln()..most.ln()).prop_map(f64::exp)
}

/// Sums over every vector of outcomes; `outcomes(active)` is one cell's distribution.
fn brute_force(polarities: &str, quantiles: &[f64], outcomes: impl Fn(bool) -> Vec<f64>) -> f64 {
    let edges = [&[0.0], quantiles, &[1.0]].concat();
    let masses: Vec<f64> = edges.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let given = |interval: usize| {
        polarities
            .chars()
            .enumerate()
            .fold(vec![1.0], |joint, (cell, letter)| {
                let own = outcomes((interval > cell) == (letter == 'N'));
                joint
                    .iter()
                    .flat_map(|a| own.iter().map(move |b| a * b))
                    .collect()
            })
    };
    let channel: Vec<Vec<f64>> = (0..masses.len()).map(given).collect();
    let mut bits = 0.0;
    for response in 0..channel[0].len() {
        let column = channel.iter().map(|row| row[response]).zip(&masses);
        let total: f64 = column.clone().map(|(p, mass)| p * mass).sum();
        for (p, mass) in column.filter(|(p, mass)| p * *mass > 0.0) {
            bits += p * mass * (p / total).log2();
        }
    }
    bits
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn every_mixture_reaches_the_same_information(
        cells in 1..=32usize,
        share in 0.0..1.0,
        rate in rates(0.01, 50.0),
    ) {
        let n_off = (share * (cells + 1) as f64) as usize;
        let polarities = "F".repeat(n_off) + &"N".repeat(cells - n_off);
        let closed = infomax(cells - n_off, n_off, rate);
        let all_on = infomax(cells, 0, rate).information;
        assert_near(information(&polarities, &closed.quantiles, rate, 0.0), all_on, 1e-12);

        let searched = best(&polarities, rate);
        assert_near(searched.information, all_on, 1e-12);
        for (&got, &want) in searched.quantiles.iter().zip(&closed.quantiles) {
            assert_near(got, want, 1e-8);
        }
    }

    #[test]
    fn no_layout_beats_the_search_or_the_closed_form(
        (polarities, quantiles) in layouts(32),
        rate in rates(0.01, 50.0),
    ) {
        let best = best(&polarities, rate);
        assert_near(information(&polarities, &best.quantiles, rate, 0.0), best.information, 1e-12);
        assert!(information(&polarities, &quantiles, rate, 0.0) <= best.information + 1e-12);
        assert!(best.information <= infomax(polarities.len(), 0, rate).information + 1e-12);
    }

    #[test]
    fn the_innermost_spikes_carry_everything(
        (polarities, quantiles) in layouts(9),
        rate in rates(1e-3, 100.0),
    ) {
        let silence = |active| if active { (-rate).exp() } else { 1.0 };
        let outcomes = |active| vec![silence(active), 1.0 - silence(active)];
        let want = brute_force(&polarities, &quantiles, outcomes);
        assert_near(information(&polarities, &quantiles, rate, 0.0), want, 1e-12);
    }

    #[test]
    fn spontaneous_firing_agrees_with_brute_force(
        (polarities, quantiles) in layouts(4),
        rate in rates(1e-3, 1.5),
        share in 0.0..1.0,
    ) {
        let poisson = |active| {
            let mean: f64 = if active { rate } else { share * rate };
            let factorial = |n| (1..=n).map(f64::from).product::<f64>();
            (0..16).map(|n| (-mean).exp() * mean.powi(n) / factorial(n)).collect()
        };
        let want = brute_force(&polarities, &quantiles, poisson);
        assert_near(information(&polarities, &quantiles, rate, share * rate), want, 1e-9);
    }
}

#[test]
fn spontaneous_firing_joins_its_limits() {
    let at = |spontaneous| information("NFN", &[0.2, 0.5, 0.9], 10.0, spontaneous);
    assert_near(at(1e-300), at(0.0), 1e-9);
    assert_near(at(10.0), 0.0, 1e-9);
}

#[test]
fn the_search_copes_with_intervals_that_all_but_vanish() {
    for polarities in ["NNNF", "FFNNNFFNN", "FFFNFFNFNNFNFNNNFNFFFFFFFNNFNNFF"] {
        assert!(best(polarities, 0.01).quantiles.is_sorted());
    }
}

#[test]
fn table_2_the_best_overlapping_layouts_exchange_one_pair() {
    for (cells, want) in [(2, 0.72449), (4, 1.23803), (7, 1.77334)] {
        let mut winners = 0;
        for bits in 0..1 << cells {
            let letter = |cell: usize| if bits >> cell & 1 == 1 { 'N' } else { 'F' };
            let polarities: String = (0..cells).map(letter).collect();
            if polarities.contains("NF") && best(&polarities, 1.0).information > want - 1e-5 {
                assert_near(best(&polarities, 1.0).information, want, 1e-5);
                assert_eq!(
                    polarities.trim_start_matches('F').trim_end_matches('N'),
                    "NF"
                );
                winners += 1;
            }
        }
        assert_eq!(winners, cells - 1);
    }
    assert_near(infomax(7, 0, 0.1).information, 0.33045, 1e-5);
    assert_near(infomax(9, 0, 0.1).information, 0.41246, 1e-5);
}

#[test]
fn figure_2_noise_bunches_the_thresholds_and_edges_are_wider() {
    for (cell, &quantile) in infomax(5, 5, 1e-9).quantiles.iter().enumerate() {
        assert_near(
            quantile,
            if cell < 5 { 1.0 / E } else { 1.0 - 1.0 / E },
            1e-8,
        );
    }
    let quantiles = infomax(500, 500, 1.0).quantiles;
    assert_near(1001.0 * quantiles[0], 1.58, 0.005);
    assert_near(1001.0 * (quantiles[1] - quantiles[0]), 1.00, 0.005);
    assert_near(1001.0 * (quantiles[500] - quantiles[499]), 1.66, 0.005);
}

#[test]
fn figure_2e_an_even_mixture_needs_the_fewest_spikes() {
    for (total, want) in [(0.1, 0.976), (1.0, 0.833), (5.0, 0.643), (100.0, 0.511)] {
        let count = |n_off| {
            infomax(100 - n_off, n_off, total / 100.0)
                .mean_count
                .unwrap()
        };
        assert_near(count(50) / count(0), want, 5e-4);
        assert!((0..=100).all(|n_off| count(n_off) >= count(50)));
    }
}
