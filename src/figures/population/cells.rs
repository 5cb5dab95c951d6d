//! Cells with thresholds, as the chapter's figures hold and draw them.

use crate::{
    Result,
    models::population::{Polarity, PopulationInformationParams, population_information},
    scene::{Axis, Grip, Handle, Ink, Mark, Panel, Symbol, Ticks},
};

/// With more cells, their rows are too thin for a button each.
const MOST_BUTTONS: usize = 9;

#[derive(Debug, Clone, Copy)]
pub struct Cell {
    pub polarity: Polarity,
    /// The share of stimuli below its threshold.
    pub quantile: f64,
}

impl Cell {
    /// The share of stimuli that make it active.
    pub fn activity(self) -> f64 {
        if self.polarity == Polarity::On {
            1.0 - self.quantile
        } else {
            self.quantile
        }
    }
}

pub fn ink(polarity: Polarity) -> Ink {
    if polarity == Polarity::On {
        Ink::On
    } else {
        Ink::Off
    }
}

pub fn name(polarity: Polarity) -> &'static str {
    if polarity == Polarity::On {
        "ON"
    } else {
        "OFF"
    }
}

pub fn letters(polarities: impl IntoIterator<Item = Polarity>) -> String {
    polarities
        .into_iter()
        .map(|polarity| if polarity == Polarity::On { 'N' } else { 'F' })
        .collect()
}

/// The cells with their places in `cells`, by rising threshold.
pub fn ascending(cells: &[Cell]) -> Vec<(usize, Cell)> {
    let mut sorted: Vec<_> = cells.iter().copied().enumerate().collect();
    sorted.sort_by(|a, b| a.1.quantile.total_cmp(&b.1.quantile));
    sorted
}

/// In bits, for cells in any order.
pub fn information(cells: &[Cell], rate: f64, spontaneous: f64) -> Result<f64> {
    if cells.is_empty() {
        return Ok(0.0);
    }
    let sorted = ascending(cells);
    let polarities = letters(sorted.iter().map(|(_, cell)| cell.polarity));
    let quantiles = sorted.iter().map(|(_, cell)| cell.quantile).collect();
    Ok(population_information(&PopulationInformationParams {
        polarities,
        quantiles,
        rate,
        spontaneous,
    })?
    .information)
}

/// A row for each cell, with a bar over the stimuli that make it fire.
///
/// Each row has a button whose id is `first_button` plus the cell's place in `cells`.
pub fn activity_panel(title: &str, cells: &[Cell], first_button: usize) -> Result<Panel> {
    const BUTTON_X: f64 = -0.075;
    let buttons = cells.len() <= MOST_BUTTONS;
    let x = Axis::linear(
        "quantile: share of stimuli that are weaker",
        if buttons { -0.14 } else { 0.0 },
        1.0,
    )?;
    let y = Axis::linear("cell", 0.4, cells.len() as f64 + 0.6)?.ticks(Ticks::Hidden);
    let height = (32.0 * cells.len() as f64 + 8.0).clamp(110.0, 296.0);
    let mut panel = Panel::new(title, x.ticks_at(&[0.0, 0.25, 0.5, 0.75, 1.0]), y).height(height);
    let mut ends = [Vec::new(), Vec::new()];
    for (row, (index, cell)) in (1..).map(f64::from).zip(ascending(cells)) {
        let (on, ink, name) = (
            cell.polarity == Polarity::On,
            ink(cell.polarity),
            name(cell.polarity),
        );
        panel
            .marks
            .push(Mark::segment([0.0, row], [1.0, row], Ink::Faint).opacity(0.6));
        panel.marks.push(
            Mark::region(
                [cell.quantile, row - 0.2],
                [if on { 1.0 } else { 0.0 }, row + 0.2],
                ink,
            )
            .opacity(0.75),
        );
        ends[usize::from(on)].push([cell.quantile, row]);
        if buttons {
            panel
                .marks
                .push(Mark::node([BUTTON_X, row], 15.0, name, false, ink));
            let label = format!("Flip the {name} cell with threshold number {row}");
            panel.handles.push(Handle::new(
                label,
                [BUTTON_X, row],
                ink,
                Grip::button(first_button + index),
            ));
        }
    }
    let radius = (0.36 * height / cells.len().max(1) as f64).min(12.0);
    let ends = [Polarity::Off, Polarity::On].into_iter().zip(ends);
    Ok(panel.marks(ends.map(|(polarity, ends)| {
        Mark::points(ends, Symbol::Tick, radius, ink(polarity))
            .stroke(2.5)
            .named(format!("{} thresholds", name(polarity)))
    })))
}
