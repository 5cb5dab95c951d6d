import type { Numbers } from "./numbers.js";

/** Binary cells that watch one standard normal stimulus. Lists have one entry a cell. */
export interface ModulatedCells {
  /** Width of each momentary response curve: 1 to 6 numbers from 0 to 3. */
  noise: Numbers;
  /** Standard deviation of each threshold over time, from 0 to 2. */
  modulation: Numbers;
}

export interface ModulatedInformationParams extends ModulatedCells {
  /** Mean thresholds from -6 to 6, in any order. */
  thresholds: Numbers;
}

export interface ModulatedCode {
  /** I(X; R | M) in bits: what a reader learns who knows the momentary thresholds. */
  information: number;
  /** Sum of the cells' spike probabilities, with every threshold held at its mean. */
  spikeProbability: number;
  /** The same sum under modulation. */
  effectiveSpikeProbability: number;
}

export interface ModulatedInformation extends ModulatedCode {
  /** Bits, with every threshold held at its mean. */
  shortTermInformation: number;
}

/**
 * The information carried by cells whose thresholds drift independently.
 * @throws Error if a parameter is out of range, or the lists differ in length.
 */
export function modulatedInformation(params: ModulatedInformationParams): ModulatedInformation;

export interface OptimalThresholdsParams extends ModulatedCells {
  /** The most that the spike probabilities may sum to: from 0.01 to the cell count less 0.01. */
  spikeBudget: number;
  /** Whether the thresholds must descend from the first cell to the last. Default false. */
  ordered?: boolean;
  /** Whether the whole budget must be spent. Default false. */
  exactBudget?: boolean;
  /** Whether the budget counts `effectiveSpikeProbability`. Default false. */
  effectiveBudget?: boolean;
}

export interface OptimalThresholds extends ModulatedCode {
  /** In the order of the cells; they descend among identical cells. They may lie beyond ±6. */
  thresholds: number[];
}

/**
 * The mean thresholds that carry the most information on a budget of spikes.
 * @throws Error if a parameter is out of range, or if the cells have more than 24 distinct
 * orderings and `ordered` is not set.
 */
export function optimalThresholds(params: OptimalThresholdsParams): OptimalThresholds;

export interface CriticalNoiseParams {
  /** Sum of the two spike probabilities, from 0.01 to 1.99. */
  spikeBudget: number;
}

export interface CriticalNoise {
  /** In standard deviations of the stimulus. */
  noise: number;
}

/**
 * The noise below which two like, unmodulated cells do best with different thresholds.
 * @throws Error if the budget is out of range.
 */
export function criticalNoise(params: CriticalNoiseParams): CriticalNoise;

/** The response curves of a pair of cells at one contrast, all in the same units. */
export interface ContrastRow {
  /** Standard deviation of the stimulus, above 0. */
  contrast: number;
  thresholdAdapting: number;
  thresholdSensitizing: number;
  /** Above 0, and at most 4 times the contrast. */
  widthAdapting: number;
  /** Above 0, and at most 4 times the contrast. */
  widthSensitizing: number;
}

export interface FitModulationParams {
  /** 3 to 20 rows. In each, the two spike probabilities sum to between 0.01 and 1. */
  rows: readonly ContrastRow[];
}

export interface ModulationFit {
  /** The adapting cell's noise divided by the contrast; at least 0.05. */
  noiseAdapting: number;
  /** Its modulation divided by the contrast. */
  modulationAdapting: number;
  /** The sensitizing cell's noise divided by the contrast; at least 0.05. */
  noiseSensitizing: number;
  /** Its modulation, the same at every contrast, in the units of the rows. */
  modulationSensitizing: number;
  /** Summed squared residuals, each over its column's standard deviation; not reduced. */
  chiSquare: number;
  /** Mean of the rows' total spike probabilities. */
  spikeProbability: number;
  /** The critical noise at that mean. Divide by it for the units of the paper's Table S1. */
  criticalNoise: number;
}

/**
 * Splits the measured widths into noise and modulation, assuming that the thresholds sit at a
 * peak of the information.
 * @throws Error if a row is out of range, or if a width or the threshold difference never varies.
 */
export function fitModulation(params: FitModulationParams): ModulationFit;

export interface FitSigmoidParams {
  /** 4 to 10000 stimuli, in any order. */
  x: Numbers;
  /** The response to each. */
  y: Numbers;
  /** The saturated response if it is known, such as 1 for probabilities. Default null: fitted. */
  amplitude?: number | null;
}

/** The curve y = amplitude Φ((x - threshold) / width). */
export interface SigmoidFit {
  threshold: number;
  /** Above 0. */
  width: number;
  amplitude: number;
  /** Root of the mean squared residual. */
  rmsError: number;
}

/**
 * Fits a cumulative normal curve by unweighted least squares.
 * @throws Error if the lists are out of range, or if no sigmoid fits best, as for falling data.
 */
export function fitSigmoid(params: FitSigmoidParams): SigmoidFit;
