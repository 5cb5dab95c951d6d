//! The exact methods against the simulator, and the helpers that figures use.

use super::{CouplingLayout as Layout, *};
use crate::numerics::quadrature::panel;

const MARGINALS: [Marginal; 4] = [
    Marginal::Gaussian,
    Marginal::Uniform,
    Marginal::Skewed,
    Marginal::Bernoulli,
];

fn assert_near(got: &[f64], want: &[f64]) {
    assert_eq!(got.len(), want.len());
    let near = got.iter().zip(want).all(|(a, b)| (a - b).abs() < 1e-12);
    assert!(near, "{got:?} is not {want:?}");
}

#[test]
fn every_exact_method_agrees_with_the_simulator() {
    const DRAWS: usize = 60_000;
    let wirings = [(0.0, Layout::All), (0.35, Layout::All), (0.6, Layout::Ring)];
    for (marginal, inputs) in MARGINALS
        .iter()
        .flat_map(|&m| [(m, Inputs::Global), (m, Inputs::Ring)])
    {
        for ((coupling, coupling_layout), n) in
            wirings.iter().flat_map(|&w| [3, 4, 6].map(|n| (w, n)))
        {
            let params = CircuitParams {
                n,
                inputs,
                marginal,
                c: 0.3,
                sigma: 1.5,
                theta: 1.1,
                p: 0.6,
                q: 0.3,
                coupling,
                coupling_layout,
            };
            let mut simulator = Simulator::new(&params, 1).unwrap();
            let mut seen = vec![0.0; 1 << n];
            for _ in 0..DRAWS {
                let cells = simulator.draw().rounds.iter().rev();
                seen[cells.fold(0, |bits, round| bits << 1 | usize::from(round.is_some()))] += 1.0;
            }
            for (pattern, p) in pattern_distribution(&params).unwrap().iter().enumerate() {
                let (seen, expected) = (seen[pattern], p * DRAWS as f64);
                assert!(
                    (seen - expected).abs() <= 5.0 * (expected + 1.0).sqrt(),
                    "{params:?}: pattern {pattern:b} came {seen} times, not {expected}"
                );
            }
        }
    }
}

#[test]
fn a_draw_explains_its_own_spikes() {
    let params = CircuitParams {
        n: 100,
        inputs: Inputs::Ring,
        sigma: 2.0,
        coupling: 1.0,
        coupling_layout: Layout::Ring,
        ..Default::default()
    };
    let draw: Draw = Simulator::new(&params, 7).unwrap().draw().clone();
    assert_eq!(&draw, Simulator::new(&params, 7).unwrap().draw());
    assert!(draw.rounds.contains(&Some(1)));
    for cell in 0..100 {
        let beside = [(cell + 99) % 100, (cell + 1) % 100];
        assert_near(
            &[draw.summed[cell]],
            &[draw.shared[cell] + draw.shared[beside[1]]],
        );
        let is_driven = |round: &usize| {
            let spiking = beside.map(|other| draw.rounds[other].is_some_and(|r| r < *round));
            draw.summed[cell] + f64::from(spiking[0]) + f64::from(spiking[1]) > params.theta
        };
        assert_eq!(draw.rounds[cell], (0..100).find(is_driven));
    }
}

#[test]
fn fitting_counts_is_the_same_as_fitting_patterns() {
    for marginal in MARGINALS {
        let params = CircuitParams {
            n: 7,
            marginal,
            coupling: 0.2,
            ..Default::default()
        };
        let circuit = threshold_circuit(&params).unwrap();
        let patterns = pattern_distribution(&params).unwrap();
        let independent = count_distribution(&independent_model(&patterns));
        assert_near(&independent, &independent_counts(&circuit));
        assert_near(&rates(&patterns), &[circuit.rate; 7]);
        let fit = fit_max_ent(&FitParams::new(patterns)).unwrap();
        assert_near(&count_distribution(&fit.fitted), &circuit.fitted_counts);
        assert_near(&[fit.d_pair, fit.d_ind], &[circuit.d_pair, circuit.d_ind]);
    }
}

fn rates(table: &[f64]) -> Vec<f64> {
    patterns::marginals(table)
        .iter()
        .map(|cell| cell[1])
        .collect()
}

#[test]
fn cell_i_is_bit_i() {
    let patterns = [0.5, 0.3, 0.0, 0.2];
    assert_near(&rates(&patterns), &[0.5, 0.2]);
    assert_near(&independent_model(&patterns), &[0.4, 0.4, 0.1, 0.1]);
    assert_near(&count_distribution(&patterns), &[0.5, 0.3, 0.2]);
}

#[test]
fn every_shape_has_zero_mean_and_unit_variance() {
    for shape in MARGINALS.into_iter().filter_map(Shape::of) {
        let moment = |power: i32| -> f64 {
            let pieces = panels::no_wider_than(1.0, shape.span(10.0));
            let nodes = pieces.flat_map(|(low, high)| panel(low, high));
            nodes
                .map(|(x, w)| w * shape.density(x) * x.powi(power))
                .sum()
        };
        assert_near(&[0, 1, 2].map(moment), &[1.0, 0.0, 1.0]);
    }
}

#[test]
fn helpers_refuse_too_many_cells() {
    let cells = |n| CircuitParams {
        n,
        ..Default::default()
    };
    assert!(pattern_distribution(&cells(17)).is_err());
    assert!(Simulator::new(&cells(101), 1).is_err());
}
