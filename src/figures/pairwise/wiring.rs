//! The wiring diagram of a threshold circuit: cells on a circle, with their shared inputs.

use std::f64::consts::TAU;

use crate::{
    models::pairwise::{CircuitParams, CouplingLayout, Inputs, Marginal},
    scene::{Ink, Mark, Panel, Point},
};

const CELL_RADIUS: f64 = 11.0;

/// `spiking` says which cells to light.
pub fn panel(title: &str, circuit: &CircuitParams, spiking: &[bool]) -> Panel {
    let n = circuit.n;
    let around = |place: f64, radius: f64| -> Point {
        let angle = TAU * place / n as f64;
        [
            0.5 + radius * angle.sin(),
            if n == 3 { 0.42 } else { 0.5 } + radius * angle.cos(),
        ]
    };
    let cell = |index: usize| around(index as f64, 0.36);
    let (shared, private) = match circuit.marginal {
        Marginal::Bernoulli => (circuit.p, circuit.q),
        _ => (circuit.c, 1.0 - circuit.c),
    };
    let input = |from: Point, to: Point, strength: f64| {
        Mark::arrow(from, to, CELL_RADIUS + 1.0, Ink::Stimulus)
            .stroke(0.4 + 2.2 * strength)
            .opacity(0.35 + 0.65 * strength)
    };

    let (mut wires, mut sources) = (Vec::new(), Vec::new());
    for (a, b) in (0..n).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let adjacent = a - b == 1 || a - b == n - 1;
        if circuit.coupling > 0.0 && (adjacent || circuit.coupling_layout == CouplingLayout::All) {
            wires.push(
                Mark::segment(cell(a), cell(b), Ink::Response)
                    .stroke(0.6 + circuit.coupling)
                    .opacity(0.8),
            );
        }
    }
    for index in 0..n {
        if circuit.inputs == Inputs::Global {
            wires.push(input(around(0.0, 0.0), cell(index), shared));
            let aside = 0.09 * n as f64;
            wires.push(input(
                around(index as f64 + aside, 0.49),
                cell(index),
                private,
            ));
        } else {
            let source = around(index as f64 + 0.5, if n == 3 { 0.36 } else { 0.48 });
            wires.extend([index, index + 1].map(|target| input(source, cell(target), 0.5)));
            sources.push(Mark::node(source, 4.5, "", true, Ink::Stimulus));
        }
    }
    if circuit.inputs == Inputs::Global {
        sources.push(Mark::node(around(0.0, 0.0), 7.0, "", true, Ink::Stimulus));
    }
    let cells = (0..n).map(|index| {
        Mark::node(
            cell(index),
            CELL_RADIUS,
            (index + 1).to_string(),
            spiking.get(index) == Some(&true),
            Ink::Data,
        )
    });
    Panel::diagram(title)
        .least_width(150.0)
        .aspect(1.0, 150.0)
        .marks(wires)
        .marks(sources)
        .marks(cells)
}
