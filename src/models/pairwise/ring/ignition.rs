//! Which levels of the cells make the cascade end in a given pattern, as a finite automaton that
//! reads the cells in order round the ring. A level is the number of spiking neighbours needed.

use std::ops::Range;

use crate::models::pairwise::params::Wiring;

/// With ring coupling, cells of level 2 and silent cells break the ring into stretches, and every
/// stretch of spiking cells needs a seed of level 0. The state is a set of these flags.
const SEEDED: usize = 1;
const BROKEN: usize = 2;
/// The first stretch had no seed, so the last one, which joins it, must.
const OWED: usize = 4;

/// With all-to-all coupling, k cells ignite each other if their levels are a parking function:
/// each cell takes the first free place from its level upwards, and all find one below k. The
/// state is the set of places taken.
pub(super) struct Ignition {
    pub n: usize,
    pub wiring: Wiring,
    pub pattern: usize,
}

impl Ignition {
    fn spikes(&self) -> usize {
        self.pattern.count_ones() as usize
    }

    fn is_spiking(&self, cell: usize) -> bool {
        self.pattern >> (cell % self.n) & 1 == 1
    }

    pub fn state_count(&self) -> usize {
        match self.wiring {
            Wiring::Ring => 2 * OWED,
            _ => 1 << self.spikes(),
        }
    }

    /// The last cell must be silent unless all spike.
    pub fn start(&self) -> usize {
        match self.wiring {
            Wiring::Ring if self.spikes() < self.n => BROKEN,
            _ => 0,
        }
    }

    pub fn accepts(&self, state: usize) -> bool {
        self.wiring != Wiring::Ring || state & SEEDED != 0 || state == BROKEN
    }

    /// Calls `take` with each range of levels that `cell` may have, and the state that follows.
    pub fn moves(&self, cell: usize, state: usize, mut take: impl FnMut(Range<usize>, usize)) {
        let follows_spike = self.is_spiking(cell + self.n - 1);
        match (self.wiring, self.is_spiking(cell)) {
            (Wiring::Ring, true) if state & SEEDED != 0 => {
                take(0..2, state);
                take(2..3, state & OWED | BROKEN);
            }
            (Wiring::Ring, true) => {
                take(0..1, state | SEEDED);
                take(1..2, state);
                if state & BROKEN == 0 {
                    take(2..3, BROKEN | OWED);
                }
            }
            (Wiring::Ring, false) => {
                if !follows_spike || state & SEEDED != 0 {
                    let neighbours =
                        usize::from(follows_spike) + usize::from(self.is_spiking(cell + 1));
                    take(neighbours + 1..4, BROKEN);
                }
            }
            (_, true) => {
                let mut lowest = 0;
                for place in (0..self.spikes()).filter(|place| state >> place & 1 == 0) {
                    take(lowest..place + 1, state | 1 << place);
                    lowest = place + 1;
                }
            }
            (_, false) => take(self.spikes() + 1..self.n + 1, state),
        }
    }
}
