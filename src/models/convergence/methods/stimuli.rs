//! Random stimuli.

use crate::{
    models::convergence::{circuit::Circuit, params::common_variance},
    numerics::random::{self, Generator},
};

/// Draws of equally correlated standard normal inputs.
pub struct Stimuli {
    generator: Generator,
    pub inputs: Vec<f64>,
    /// An input is `own` times its own draw plus `common` times the total of all draws.
    own: f64,
    common: f64,
}

impl Stimuli {
    pub fn new(circuit: &Circuit, seed: u64) -> Self {
        let own = (1.0 - circuit.correlation).sqrt();
        let common =
            (common_variance(circuit.n, circuit.correlation).sqrt() - own) / circuit.n as f64;
        Self {
            generator: random::seeded(seed),
            inputs: vec![0.0; circuit.n],
            own,
            common,
        }
    }

    pub fn normal(&mut self) -> f64 {
        random::gaussian(&mut self.generator)
    }

    pub fn draw(&mut self) -> &[f64] {
        let mut total = 0.0;
        for input in &mut self.inputs {
            *input = random::gaussian(&mut self.generator);
            total += *input;
        }
        self.inputs
            .iter_mut()
            .for_each(|input| *input = self.own * *input + self.common * total);
        &self.inputs
    }
}
