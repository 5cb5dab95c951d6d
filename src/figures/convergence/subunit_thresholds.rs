//! The map over the ON and OFF subunits' thresholds (Figs S2-S5 and S10).

use super::CHAPTER;
use crate::{
    Result,
    figure::{Figure, Param, Preset, Values, Work},
    models::convergence::{CircuitParams, Subunit, circuit_entropy},
    scene::{
        Axis, Grip, Handle, Image, Ink, Mark, Panel, Point, Readout, Scene, Symbol, graph,
        number::{brief, fixed},
        peak, sorted,
    },
};

const REACH: f64 = 30.0;
const THRESHOLD_ON: Param =
    Param::number("thresholdOn", "ON threshold", -10.0, [-REACH, REACH], 0.5).symbol("θ₊");
const THRESHOLD_OFF: Param =
    Param::number("thresholdOff", "OFF threshold", 10.0, [-REACH, REACH], 0.5).symbol("θ₋");
const CORRELATION: Param =
    Param::number("correlation", "Correlation", 0.0, [-0.995, 0.995], 0.005).symbol("ρ");
const NOISE: Param = Param::number("noise", "Output noise", 0.0, [0.0, 10.0], 0.5);
const MEASURE: Param = Param::choice(
    "measure",
    "Plot",
    &[
        ("information", "Information"),
        ("meanOutput", "Mean output"),
    ],
);

pub const FIGURE: Figure = Figure::new(
    CHAPTER,
    "subunit-thresholds",
    "Where should the subunits cut?",
    &[THRESHOLD_ON, THRESHOLD_OFF, CORRELATION, NOISE, MEASURE],
    scene,
)
.presets(&[
    Preset::new("Both at zero", "thresholdOn=0&thresholdOff=0"),
    Preset::new(
        "Alike inputs",
        "thresholdOn=0&thresholdOff=0&correlation=0.995",
    ),
    Preset::new(
        "Opposite inputs",
        "thresholdOn=0&thresholdOff=0&correlation=-0.995",
    ),
    Preset::new("Noisy", "thresholdOn=0&thresholdOff=0&noise=5"),
    Preset::new("Cost", "thresholdOn=0&thresholdOff=0&measure=meanOutput"),
]);

/// The map has a cell every 5 units, from -6 to 6 steps.
const STEPS: i32 = 6;
const STEP: f64 = REACH / STEPS as f64;
/// Further common thresholds for the slice, closest where its peak lies.
const BETWEEN: [f64; 16] = [
    -2.5, 2.5, -7.5, 7.5, -1.0, -0.5, -1.5, -2.0, -3.0, -4.0, -6.0, -9.0, -12.5, 1.0, 12.5, 17.5,
];

/// Gives the information and the mean output for a pair of thresholds.
struct Sweep<'a, 'w> {
    base: CircuitParams,
    work: &'a mut Work<'w>,
}

impl Sweep<'_, '_> {
    fn at(&mut self, on: f64, off: f64) -> Result<Option<[f64; 2]>> {
        // The circuit is symmetric in ON and OFF, which halves the map.
        self.circuit(CircuitParams {
            threshold_on: on.max(off),
            threshold_off: on.min(off),
            ..self.base.clone()
        })
    }

    fn circuit(&mut self, circuit: CircuitParams) -> Result<Option<[f64; 2]>> {
        let slow = circuit.noise > 0.0 && circuit.noise < 0.5;
        self.work.piece(slow, circuit, |circuit| {
            circuit_entropy(circuit).map(|result| [result.information, result.mean_output])
        })
    }

    /// Row by row from the top. A cell that is not known yet shows its coarse neighbour.
    fn map(&mut self, measure: usize) -> Result<Vec<f64>> {
        let cells = || {
            (-STEPS..=STEPS)
                .rev()
                .flat_map(|off| (-STEPS..=STEPS).map(move |on| [on, off]))
        };
        let mut values = vec![f64::NAN; cells().count()];
        for stride in [3, 1] {
            for (value, cell) in values.iter_mut().zip(cells()) {
                let [on, off] = cell.map(|step| {
                    (f64::from(step) / f64::from(stride)).round() * f64::from(stride) * STEP + 0.0
                });
                *value = self.at(on, off)?.map_or(*value, |both| both[measure]);
            }
        }
        Ok(values)
    }
}

fn scene(values: &Values, work: &mut Work) -> Result<Scene> {
    let chosen = [values.number(&THRESHOLD_ON), values.number(&THRESHOLD_OFF)];
    let base = CircuitParams {
        correlation: values.number(&CORRELATION),
        noise: values.number(&NOISE),
        ..CircuitParams::new(2)
    };
    let measure = usize::from(values.choice(&MEASURE) == "meanOutput");
    let mut sweep = Sweep {
        base: base.clone(),
        work,
    };
    let here = sweep.at(chosen[0], chosen[1])?;
    let linear = sweep.circuit(CircuitParams {
        subunit: Subunit::Linear,
        ..base
    })?;
    let map = sweep.map(measure)?;
    let mut slices = [Vec::new(), Vec::new()];
    for threshold in (-STEPS..=STEPS)
        .map(|step| f64::from(step) * STEP)
        .chain(BETWEEN)
    {
        for (slice, value) in slices
            .iter_mut()
            .zip(sweep.at(threshold, threshold)?.into_iter().flatten())
        {
            slice.push([threshold, value]);
        }
    }
    let complete = sweep.work.missing == 0;
    let best = slices[0]
        .iter()
        .copied()
        .filter(|_| complete)
        .max_by(|a, b| a[1].total_cmp(&b[1]));

    let label = ["information (bits)", "mean output"][measure];
    let slice = sorted(slices[measure].clone());
    let top = (1.04 * map.iter().copied().fold(peak(&slice), f64::max) * 2.0)
        .ceil()
        .max(1.0)
        / 2.0;
    let edge = REACH + STEP / 2.0;
    let map = Panel::new(
        "Drag the two thresholds",
        Axis::linear("ON threshold", -edge, edge)?,
        Axis::linear("OFF threshold", -edge, edge)?,
    )
    .aspect(1.0, 250.0)
    .image(Image::heat_map(
        2 * STEPS as usize + 1,
        map,
        Axis::linear(label, 0.0, top)?,
    ))
    .handle(Handle::new(
        "Thresholds",
        chosen,
        Ink::Text,
        Grip::xy(THRESHOLD_ON.name, THRESHOLD_OFF.name),
    ));
    let diagonal = Panel::new(
        "With equal thresholds",
        Axis::linear("both thresholds", -REACH, REACH)?,
        Axis::linear(label, 0.0, 1.1 * top)?,
    )
    .least_width(240.0)
    .height(170.0)
    .marks(linear.map(|both| {
        Mark::horizontal(both[measure], Ink::Linear)
            .stroke(1.5)
            .dashed()
            .labelled("linear")
    }))
    .mark(Mark::line(slice, Ink::Rectified).labelled("rectified"))
    .marks(
        best.filter(|_| measure == 0)
            .map(|best| Mark::points(vec![best], Symbol::Dot, 4.0, Ink::Rectified)),
    );

    let setting = format!(
        "With thresholds of {} for ON and {} for OFF",
        brief(chosen[0]),
        brief(chosen[1])
    );
    let summary = match here {
        Some([bits, mean]) => format!(
            "{setting}, the outputs carry {} bits at a mean output of {}.",
            fixed(bits, 2),
            fixed(mean, 2)
        ),
        None => format!("{setting}, the information is being computed."),
    };
    Ok(Scene::new(summary)
        .row([map, diagonal, subunits_panel(chosen)?])
        .readouts([
            Readout::bits("information", "Information", here.map(|both| both[0])).ink(Ink::Rectified),
            Readout::new("meanOutput", "Mean output", here.map(|both| both[1]), ""),
            Readout::bits("linear", "Linear subunits", linear.map(|both| both[0])).ink(Ink::Linear),
            Readout::new("bestThreshold", "Best equal thresholds", best.map(|best| best[0]), "").decimals(1),
        ])
        .note("Two inputs. The map has a cell every 5 units; the best equal thresholds are the best of the points on the curve."))
}

fn subunits_panel([on, off]: Point) -> Result<Panel> {
    const SPAN: f64 = REACH + 10.0;
    let curve = |sign: f64, floor: f64| graph(-SPAN, SPAN, |input| (sign * input).max(floor));
    Ok(Panel::new(
        "The subunits",
        Axis::linear("input", -SPAN, SPAN)?,
        Axis::linear("subunit output", -SPAN, SPAN)?,
    )
    .least_width(190.0)
    .aspect(1.0, 150.0)
    .marks([
        Mark::line(curve(1.0, on), Ink::On).labelled("ON"),
        Mark::line(curve(-1.0, off), Ink::Off).labelled("OFF"),
    ]))
}
