//! What describes the light, the circuit and a run.

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    rule::{Parameters, Rule},
};

const MOST_FRAMES: usize = 100_000;
const LONGEST_RESPONSE_MS: f64 = 1e6;
const LARGEST_FRAME_VALUE: f64 = 10.0;

const STIMULUS: Rule = Rule::new("stimulus", "\"constant\", \"gaussian\" or \"binary\"");
const CONTRAST: Rule = Rule::new("contrast", "a number from 0 to 0.5");
const REFRESH_MS: Rule = Rule::new("refreshMs", "a number from 1 to 1000");
const FILTER: Rule = Rule::new("filter", "\"biphasic\", \"rectified\" or \"monophasic\"");
const GAP_CONDUCTANCE: Rule = Rule::new("gapConductance", "a number from 0 to 20");
const STIXEL_UM: Rule = Rule::new("stixelUm", "0 (full field) or a number from 4 to 2000");
const STIXEL_OFFSET_UM: Rule = Rule::new("stixelOffsetUm", "a list of two finite numbers");
const STIXEL_ANGLE: Rule = Rule::new("stixelAngle", "a finite number");
const DURATION_S: Rule = Rule::new("durationS", "a number from 1 to 5000");
const SEED: Rule = Rule::new("seed", "a whole number, 0 or more");
const FRAMES: Rule = Rule::new(
    "frames",
    "a list of 1 to 100000 frames that last at most 1000 s in all, each a list of three numbers \
     from -10 to 10",
);

/// How the value of each frame is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Stimulus {
    /// Always 0: steady light.
    Constant,
    /// Normal, and not clipped.
    Gaussian,
    /// Plus or minus the contrast, with equal odds.
    Binary,
}

/// The shape of the temporal filters.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Filter {
    /// As the paper measured them.
    #[default]
    Biphasic,
    /// The paper's |L| for excitation alone, which also turns ON excitation into OFF.
    Rectified,
    /// -|L| for excitation and inhibition, which keeps their polarity. Not in the paper.
    Monophasic,
}

/// The input of [`retina_circuit`](super::retina_circuit). A parameter that does not apply has no
/// effect, but must still be in range.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, default)]
pub struct CircuitParams {
    /// How frames are drawn. Default constant.
    pub stimulus: Stimulus,
    /// The standard deviation of a frame's value over the mean light, 0 to 0.5. Default 0.25.
    pub contrast: f64,
    /// The length of a frame, 1 to 1000 ms; rounded to 0.1. Default 8.
    pub refresh_ms: f64,
    /// The shape of the temporal filters. Default biphasic.
    pub filter: Filter,
    /// The coupling of each pair of cells, 0 (the default) to 20 nS. The measured value is 1.1.
    pub gap_conductance: f64,
    /// The side of a checkerboard's squares, 4 to 2000 µm, or 0 (the default) for full field.
    pub stixel_um: f64,
    /// The place [x, y] of the cells' midpoint on the checkerboard, in µm. Default [0, 0].
    pub stixel_offset_um: Vec<f64>,
    /// The direction of the first cell from that midpoint, in radians. Default 0.
    pub stixel_angle: f64,
    /// The time counted after 1 s of warm-up, 1 to 5000 s; rounded to whole bins. Default 200.
    pub duration_s: f64,
    /// Fixes the light and the noise. Default 1.
    pub seed: u64,
}

impl Default for CircuitParams {
    fn default() -> Self {
        Self {
            stimulus: Stimulus::Constant,
            contrast: 0.25,
            refresh_ms: default_refresh_ms(),
            filter: Filter::Biphasic,
            gap_conductance: 0.0,
            stixel_um: 0.0,
            stixel_offset_um: vec![0.0; 2],
            stixel_angle: 0.0,
            duration_s: 200.0,
            seed: 1,
        }
    }
}

impl Parameters for CircuitParams {
    const RULES: &'static [Rule] = &[
        STIMULUS,
        CONTRAST,
        REFRESH_MS,
        FILTER,
        GAP_CONDUCTANCE,
        STIXEL_UM,
        STIXEL_OFFSET_UM,
        STIXEL_ANGLE,
        DURATION_S,
        SEED,
    ];
}

impl CircuitParams {
    pub(super) fn check(&self) -> Result<()> {
        CONTRAST.require((0.0..=0.5).contains(&self.contrast), self.contrast)?;
        check_network(self.refresh_ms, self.gap_conductance)?;
        let (side, offset) = (self.stixel_um, &self.stixel_offset_um);
        STIXEL_UM.require(side == 0.0 || (4.0..=2000.0).contains(&side), side)?;
        let is_place = offset.len() == 2 && offset.iter().all(|x| x.is_finite());
        STIXEL_OFFSET_UM.require(is_place, offset)?;
        STIXEL_ANGLE.require(self.stixel_angle.is_finite(), self.stixel_angle)?;
        DURATION_S.require((1.0..=5000.0).contains(&self.duration_s), self.duration_s)
    }
}

/// The input of [`retina_response`](super::retina_response).
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct ResponseParams {
    /// For each frame, the light at the three cells as a departure from the mean light, over that
    /// mean: -10 to 10. At most 100000 frames, and 1000 s.
    pub frames: Vec<Vec<f64>>,
    /// The length of a frame, 1 to 1000 ms; rounded to 0.1. Default 8.
    #[serde(default = "default_refresh_ms")]
    pub refresh_ms: f64,
    /// The shape of the temporal filters. Default biphasic.
    #[serde(default)]
    pub filter: Filter,
    /// The coupling of each pair of cells, 0 (the default) to 20 nS.
    #[serde(default)]
    pub gap_conductance: f64,
}

impl Parameters for ResponseParams {
    const RULES: &'static [Rule] = &[FRAMES, REFRESH_MS, FILTER, GAP_CONDUCTANCE];
}

impl ResponseParams {
    /// The defaults, with these frames.
    pub fn new(frames: Vec<Vec<f64>>) -> Self {
        Self {
            frames,
            refresh_ms: default_refresh_ms(),
            filter: Filter::default(),
            gap_conductance: 0.0,
        }
    }

    pub(super) fn checked_frames(&self) -> Result<Vec<[f64; 3]>> {
        check_network(self.refresh_ms, self.gap_conductance)?;
        let count = self.frames.len();
        if !(1..=MOST_FRAMES).contains(&count)
            || count as f64 * self.refresh_ms > LONGEST_RESPONSE_MS
        {
            return Err(FRAMES.broken_by(format!("{count} frames of {} ms", self.refresh_ms)));
        }
        let checked = |(index, frame): (usize, &Vec<f64>)| match frame[..] {
            [a, b, c] if frame.iter().all(|s| s.abs() <= LARGEST_FRAME_VALUE) => Ok([a, b, c]),
            _ => Err(FRAMES.broken_by(format!("{frame:?} at index {index}"))),
        };
        self.frames.iter().enumerate().map(checked).collect()
    }
}

fn default_refresh_ms() -> f64 {
    8.0
}

fn check_network(refresh_ms: f64, gap_conductance: f64) -> Result<()> {
    REFRESH_MS.require((1.0..=1000.0).contains(&refresh_ms), refresh_ms)?;
    GAP_CONDUCTANCE.require((0.0..=20.0).contains(&gap_conductance), gap_conductance)
}
