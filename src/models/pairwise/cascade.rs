//! The spread of spikes through a circuit of at most 16 cells, on bit masks.

use super::params::Wiring;

/// Moves every cell `steps` places round a ring of `n`.
pub(super) fn rotated(pattern: usize, steps: usize, n: usize) -> usize {
    (pattern << steps | pattern >> (n - steps)) & ((1 << n) - 1)
}

/// The final pattern, where `ready[k]` holds the cells that spike once k neighbours do.
pub(super) fn settle(n: usize, wiring: Wiring, ready: &[usize]) -> usize {
    let mut spiking = ready[0];
    loop {
        let recruited = match wiring {
            Wiring::Uncoupled => 0,
            Wiring::All => ready[(spiking.count_ones() as usize).min(n - 1)],
            Wiring::Ring => {
                let (left, right) = (rotated(spiking, 1, n), rotated(spiking, n - 1, n));
                (ready[1] & (left | right)) | (ready[2] & left & right)
            }
        };
        if recruited & !spiking == 0 {
            return spiking;
        }
        spiking |= recruited;
    }
}
