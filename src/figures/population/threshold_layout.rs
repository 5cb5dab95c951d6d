//! ON and OFF thresholds on a stimulus density, at their best or wherever the reader drags them
//! (Figs 1, 2B-D and S1).

use super::{
    CHAPTER,
    cells::{self, Cell},
};
use crate::{
    Result,
    figure::{Figure, Param, Preset, Values, Work},
    models::population::{
        BestLayoutParams, InfomaxParams, Polarity, Stimulus, StimulusKind,
        best_layout_with_spontaneous, infomax_population,
    },
    scene::{
        Anchor, Axis, Grip, Handle, Ink, Mark, Panel, Point, Readout, Scene, graph,
        number::{brief, fixed},
        peak, spaced,
    },
    value::Value,
};

const N_ON: Param = Param::integer("nOn", "ON cells", 2, [0, 32]);
const N_OFF: Param = Param::integer("nOff", "OFF cells", 1, [0, 32]);
const RATE: Param = Param::log_number("rate", "Mean count", 1.0, [0.001, 100.0])
    .symbol("R")
    .unit("spikes");
const STIMULUS: Param = Param::choice(
    "stimulus",
    "Stimulus",
    &[
        ("gaussian", "Gaussian"),
        ("laplace", "Laplace"),
        ("uniform", "Uniform"),
    ],
);
/// The OFF cells' first, then the ON cells', each in any order.
const QUANTILES: Param = Param::list("quantiles", "Threshold quantiles", &[], [0.0, 1.0], 64)
    .when_empty("at the optimum")
    .cleared_by(&["nOn", "nOff"]);
const SPONTANEOUS: Param = Param::number("spontaneous", "Count at rest", 0.0, [0.0, 1.0], 0.01)
    .unit("spikes")
    .advanced();
const DETAIL: Param = Param::choice(
    "detail",
    "Second plot",
    &[("cells", "Cells"), ("noise", "Against noise")],
)
.advanced();

pub const FIGURE: Figure = Figure::new(
    CHAPTER,
    "threshold-layout",
    "Where should the thresholds go?",
    &[N_ON, N_OFF, RATE, QUANTILES, STIMULUS, SPONTANEOUS, DETAIL],
    scene,
)
.presets(&[
    Preset::new("Mixed", "nOn=2&nOff=1"),
    Preset::new("All ON", "nOn=3&nOff=0"),
    Preset::new("Crossed", "quantiles=0.6,0.35,0.75"),
    Preset::new("Reliable", "rate=20"),
    Preset::new("Noisy", "nOn=4&nOff=4&rate=0.1"),
])
.drag(drag);

/// Handles below this id are thresholds; those from it on flip a cell.
const FLIP: usize = 100;

fn stimulus(values: &Values) -> Stimulus {
    Stimulus {
        kind: values.variant(&STIMULUS),
        ..Stimulus::default()
    }
}

fn polarities(values: &Values) -> Vec<Polarity> {
    Polarity::without_overlap(values.count(&N_ON), values.count(&N_OFF))
}

/// The most information that these cells can carry, and the quantiles that give it.
fn optimum(values: &Values) -> Result<(f64, Vec<f64>)> {
    let (n_on, n_off) = (values.count(&N_ON), values.count(&N_OFF));
    let (rate, spontaneous) = (values.number(&RATE), values.number(&SPONTANEOUS));
    if n_on + n_off == 0 {
        Ok((0.0, Vec::new()))
    } else if spontaneous > 0.0 {
        if n_on + n_off > 4 || rate > 10.0 || spontaneous > rate {
            let allowed = "0 or, for up to 4 cells and a mean count R of up to 10, at most R";
            return Err(SPONTANEOUS.refuse(allowed, &Value::Number(spontaneous)));
        }
        let params = BestLayoutParams {
            polarities: cells::letters(polarities(values)),
            rate,
        };
        best_layout_with_spontaneous(&params, spontaneous)
            .map(|best| (best.information, best.quantiles))
    } else {
        infomax_population(&InfomaxParams {
            n_on,
            n_off,
            rate: Some(rate),
        })
        .map(|best| (best.information, best.quantiles))
    }
}

fn placed(values: &Values, quantiles: &[f64]) -> Vec<Cell> {
    polarities(values)
        .into_iter()
        .zip(quantiles)
        .map(|(polarity, &quantile)| Cell { polarity, quantile })
        .collect()
}

/// The reader's cells, or those at `best` if none has been moved.
fn chosen(values: &Values, best: &[f64]) -> Result<Vec<Cell>> {
    Ok(placed(
        values,
        &values.list_or(&QUANTILES, best.len(), || best.into())?,
    ))
}

fn drag(values: &mut Values, _: &Panel, id: usize, [x, _]: Point) -> Result<()> {
    let mut cells = chosen(values, &optimum(values)?.1)?;
    // The handle may belong to a scene with more cells than there are by now.
    let Some(cell) = cells.get_mut(id % FLIP) else {
        return Ok(());
    };
    if id < FLIP {
        cell.quantile = stimulus(values).cumulative(x);
    } else {
        cell.polarity = if cell.polarity == Polarity::On {
            Polarity::Off
        } else {
            Polarity::On
        };
    }
    cells.sort_by_key(|cell| cell.polarity == Polarity::On);
    let n_on = cells
        .iter()
        .filter(|cell| cell.polarity == Polarity::On)
        .count();
    values.set(&N_ON, Value::Number(n_on as f64))?;
    values.set(&N_OFF, Value::Number((cells.len() - n_on) as f64))?;
    values.set_list(
        &QUANTILES,
        &cells.iter().map(|cell| cell.quantile).collect::<Vec<_>>(),
        5,
    )
}

fn scene(values: &Values, _: &mut Work) -> Result<Scene> {
    let (rate, spontaneous) = (values.number(&RATE), values.number(&SPONTANEOUS));
    let (most, best) = optimum(values)?;
    let moved = !values.list(&QUANTILES).is_empty();
    let cells = chosen(values, &best)?;
    let information = cells::information(&cells, rate, spontaneous)?;
    let lost = if moved { most - information } else { 0.0 };
    let spikes: f64 = cells
        .iter()
        .map(|cell| spontaneous + (rate - spontaneous) * cell.activity())
        .sum();

    let who = format!(
        "With {} ON and {} OFF at a mean count of {}, the cells carry {} bits",
        values.count(&N_ON),
        values.count(&N_OFF),
        brief(rate),
        fixed(information, 4)
    );
    let summary = if moved {
        format!(
            "{who}, which is {} bits short of the best layout.",
            fixed(lost, 4)
        )
    } else {
        format!("{who}, the most that any thresholds allow.")
    };
    let detail = match values.choice(&DETAIL) {
        "cells" => cells::activity_panel("Which stimuli make each cell fire", &cells, FLIP)?,
        _ => noise_panel(values)?,
    };
    let ghosts = if moved {
        placed(values, &best)
    } else {
        Vec::new()
    };
    Ok(Scene::new(summary)
        .row([density_panel(stimulus(values), &cells, &ghosts)?, detail])
        .readouts([
            Readout::bits("information", "Information", information)
                .decimals(4)
                .ink(Ink::Response),
            Readout::bits("optimum", "Best possible", most).decimals(4),
            Readout::bits("lost", "Lost", lost)
                .decimals(4)
                .ink(if moved { Ink::Noise } else { Ink::Text }),
            Readout::new(
                "bitsPerSpike",
                "Bits per spike",
                (spikes > 0.0).then(|| information / spikes),
                "",
            )
            .digits(3),
        ])
        .note_if(
            spontaneous > 0.0 && values.choice(&DETAIL) == "noise",
            "The second plot is for cells that are silent at rest.",
        ))
}

/// `ghosts` mark the optimum once the reader has left it.
fn density_panel(stimulus: Stimulus, cells: &[Cell], ghosts: &[Cell]) -> Result<Panel> {
    let reach = match stimulus.kind {
        StimulusKind::Gaussian => 3.0,
        StimulusKind::Laplace => 4.5,
        StimulusKind::Uniform => 1.2,
    };
    let place = |quantile: f64| stimulus.quantile(quantile).clamp(-reach, reach);
    let density = graph(-reach, reach, |s| stimulus.density(s));
    let top = 1.42 * peak(&density);
    let mut panel = Panel::new(
        "Drag a threshold",
        Axis::linear("stimulus s", -reach, reach)?,
        Axis::linear("probability density", 0.0, top)?,
    )
    .least_width(400.0)
    .height(250.0);

    // Each cell tints the stimuli that drive it, so deeper colour means more active cells.
    for cell in cells {
        let (from, to) = if cell.polarity == Polarity::On {
            (place(cell.quantile), reach)
        } else {
            (-reach, place(cell.quantile))
        };
        let tint = Mark::area(
            graph(from, to, |s| stimulus.density(s)),
            cells::ink(cell.polarity),
        );
        panel
            .marks
            .push(tint.opacity((0.9 / cells.len() as f64).min(0.2)));
    }
    panel
        .marks
        .push(Mark::line(density, Ink::Stimulus).named("stimulus density"));
    for ghost in ghosts {
        let x = place(ghost.quantile);
        panel.marks.push(
            Mark::segment([x, 0.0], [x, 0.76 * top], cells::ink(ghost.polarity))
                .dashed()
                .opacity(0.7),
        );
    }
    for (index, cell) in cells.iter().enumerate() {
        let (ink, on) = (cells::ink(cell.polarity), cell.polarity == Polarity::On);
        let knob = [place(cell.quantile), top * if on { 0.92 } else { 0.82 }];
        panel.marks.push(
            Mark::segment([knob[0], 0.0], knob, ink).stroke(if cells.len() > 16 {
                1.0
            } else {
                2.0
            }),
        );
        let label = format!(
            "Threshold of cell {}, {}",
            index + 1,
            cells::name(cell.polarity)
        );
        panel
            .handles
            .push(Handle::new(label, knob, ink, Grip::custom_x(index)));
    }
    for (polarity, x, side) in [
        (Polarity::Off, -reach, Anchor::Right),
        (Polarity::On, reach, Anchor::Left),
    ] {
        if cells.iter().any(|cell| cell.polarity == polarity) {
            let text = if polarity == Polarity::On {
                "ON fires →"
            } else {
                "← OFF fires"
            };
            panel
                .marks
                .push(Mark::text([x, 0.7 * top], text, side, cells::ink(polarity)));
        }
    }
    Ok(panel)
}

/// The best quantiles over the whole range of the mean count.
fn noise_panel(values: &Values) -> Result<Panel> {
    let (n_on, n_off, rate) = (
        values.count(&N_ON),
        values.count(&N_OFF),
        values.number(&RATE),
    );
    let x = Axis::log("mean count R (spikes)", 0.001, 100.0)?;
    let polarities = polarities(values);
    let mut curves = vec![Vec::new(); polarities.len()];
    for rate in spaced(0.0, 1.0, 61)
        .map(|fraction| x.value_at(fraction))
        .filter(|_| !polarities.is_empty())
    {
        let best = infomax_population(&InfomaxParams {
            n_on,
            n_off,
            rate: Some(rate),
        })?;
        curves
            .iter_mut()
            .zip(best.quantiles)
            .for_each(|(curve, quantile)| curve.push([rate, quantile]));
    }
    let limit = (-1.0_f64).exp();
    let stroke = if curves.len() > 12 { 1.0 } else { 2.0 };
    let curves =
        curves
            .into_iter()
            .zip(polarities)
            .enumerate()
            .map(|(index, (curve, polarity))| {
                Mark::line(curve, cells::ink(polarity))
                    .stroke(stroke)
                    .named(format!("cell {}, {}", index + 1, cells::name(polarity)))
            });
    Ok(Panel::new(
        "Best thresholds against noise",
        x,
        Axis::linear("threshold quantile", 0.0, 1.0)?,
    )
    .height(250.0)
    .mark(Mark::vertical(rate, Ink::Faint))
    .marks(
        [(limit, "1/e"), (1.0 - limit, "1 − 1/e")]
            .map(|(y, name)| Mark::horizontal(y, Ink::Muted).dashed().labelled(name)),
    )
    .marks(curves)
    .handle(Handle::new(
        "Mean count",
        [rate, 0.06],
        Ink::Data,
        Grip::x(RATE.name),
    )))
}
