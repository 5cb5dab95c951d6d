//! The whole circuit in motion. Its memory does not depend on how long it runs.

use rand::Rng;
use wide::f32x4;

use super::{
    CELLS, CircuitParams, Filter, STEPS_PER_BIN,
    cells::Cells,
    convolution::Convolution,
    light::Light,
    noise::Noise,
    pathway::{Nonlinearity, PATHWAYS},
    steps_in,
};
use crate::numerics::random::{self, Generator};

/// Run and discarded before anything is counted.
const WARM_UP_STEPS: usize = 10_000;

pub(super) struct Network {
    light: Light,
    /// Apart from that of the noise, so that a seed keeps its noise under any light.
    light_generator: Generator,
    convolution: Convolution,
    /// Steps taken in the present frame.
    phase: usize,
    nonlinearities: [Nonlinearity; 2],
    noise: [Noise; 2],
    noise_generator: Generator,
    cells: Cells,
    /// During the last step: the light, and the [excitatory, inhibitory] conductances.
    pub frame: [f64; CELLS],
    conductances: [f32x4; 2],
    /// Of all cells together.
    pub spikes: u32,
}

impl Network {
    /// The parameters must be valid. The warm-up is already run.
    pub fn warmed_up(params: &CircuitParams) -> Self {
        let mut network = Self::new(
            Light::new(params),
            params.refresh_ms,
            params.filter,
            params.gap_conductance,
            Some(params.seed),
        );
        network.advance(WARM_UP_STEPS);
        network
    }

    /// Without a seed the noise stays at its mean.
    pub fn new(light: Light, refresh_ms: f64, filter: Filter, gap: f64, seed: Option<u64>) -> Self {
        let mut seeds = random::seeded(seed.unwrap_or_default());
        Self {
            light,
            light_generator: random::seeded(seeds.next_u64()),
            convolution: Convolution::new(filter, steps_in(refresh_ms)),
            phase: steps_in(refresh_ms),
            nonlinearities: PATHWAYS.map(|pathway| pathway.nonlinearity()),
            noise: PATHWAYS.map(|pathway| Noise::new(&pathway.noise, seed.is_some())),
            noise_generator: random::seeded(seeds.next_u64()),
            cells: Cells::new(gap),
            frame: [0.0; CELLS],
            conductances: [f32x4::ZERO; 2],
            spikes: 0,
        }
    }

    /// Bit i of the result is set if cell i spiked during these steps.
    pub fn advance(&mut self, mut steps: usize) -> usize {
        let mut pattern = 0;
        while steps > 0 {
            let frame_steps = self.convolution.drives().len();
            if self.phase == frame_steps {
                self.frame = self.light.next_frame(&mut self.light_generator);
                self.convolution.begin_frame(self.frame);
                self.phase = 0;
            }
            let stretch = steps.min(frame_steps - self.phase);
            pattern |= self.advance_within_frame(stretch);
            steps -= stretch;
        }
        pattern as usize % (1 << CELLS)
    }

    pub fn next_bin(&mut self) -> usize {
        self.advance(STEPS_PER_BIN)
    }

    /// The inner loop. It works on copies of the state, which can stay in registers.
    fn advance_within_frame(&mut self, steps: usize) -> u32 {
        let (mut cells, mut noise, mut conductances) = (self.cells, self.noise, self.conductances);
        let mut generator = self.noise_generator.clone();
        let [exciting, inhibiting] = &self.nonlinearities;
        let mut pattern = 0;
        for drive in &self.convolution.drives()[self.phase..][..steps] {
            conductances = [
                exciting.conductance(drive[0] + noise[0].step(&mut generator)),
                inhibiting.conductance(drive[1] + noise[1].step(&mut generator)),
            ];
            let spiking = cells.step(conductances[0], conductances[1]);
            if spiking != 0 {
                pattern |= spiking;
                self.spikes += spiking.count_ones();
            }
        }
        (self.cells, self.noise, self.conductances) = (cells, noise, conductances);
        self.noise_generator = generator;
        self.phase += steps;
        pattern
    }

    /// Each cell's conductance in nS during the last step.
    pub fn excitation(&self) -> [f64; CELLS] {
        of_cells(self.conductances[0])
    }

    pub fn inhibition(&self) -> [f64; CELLS] {
        of_cells(self.conductances[1])
    }

    pub fn voltage(&self) -> [f64; CELLS] {
        of_cells(self.cells.voltage)
    }
}

fn of_cells(lanes: f32x4) -> [f64; CELLS] {
    let [a, b, c, _] = lanes.to_array();
    [a.into(), b.into(), c.into()]
}
