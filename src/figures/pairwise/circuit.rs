//! The threshold circuit's controls, as the chapter's figures share them.

use crate::{
    figure::Param,
    models::pairwise::{CircuitParams, Inputs, Marginal},
};

pub const INPUTS: Param = Param::choice(
    "inputs",
    "Shared with",
    &[("global", "All cells"), ("ring", "Neighbours")],
);
pub const MARGINAL: Param = Param::choice(
    "marginal",
    "Input shape",
    &[
        ("gaussian", "Gaussian"),
        ("uniform", "Uniform"),
        ("skewed", "Skewed"),
        ("bernoulli", "All or none (Bernoulli)"),
    ],
);
pub const C: Param = Param::number("c", "Shared variance", 0.6, [0.0, 1.0], 0.01).symbol("c");
pub const THETA: Param = Param::number("theta", "Threshold", 1.0, [-3.0, 3.0], 0.01).symbol("θ");
pub const P: Param = Param::number("p", "Shared input on", 0.5, [0.0, 1.0], 0.01).symbol("p");
pub const Q: Param = Param::number("q", "Private input on", 0.5, [0.0, 1.0], 0.01).symbol("q");
pub const COUPLING: Param =
    Param::number("coupling", "Coupling", 0.0, [0.0, 3.0], 0.01).symbol("g");
pub const COUPLING_LAYOUT: Param = Param::choice(
    "couplingLayout",
    "Coupled to",
    &[("all", "All cells"), ("ring", "Neighbours")],
);

/// The parameters that make no difference to this circuit.
pub fn idle(circuit: &CircuitParams) -> Vec<&'static str> {
    let (binary, ring) = (
        circuit.marginal == Marginal::Bernoulli,
        circuit.inputs == Inputs::Ring,
    );
    let candidates = [
        (C, binary || ring),
        (P, !binary),
        (Q, !binary || ring),
        (COUPLING_LAYOUT, circuit.coupling == 0.0 || circuit.n == 3),
    ];
    candidates
        .into_iter()
        .filter(|(_, idle)| *idle)
        .map(|(param, _)| param.name)
        .collect()
}
