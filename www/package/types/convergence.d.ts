import type { Numbers } from "./numbers.js";

/** Gaussian inputs, and the bins in which they are counted. */
export interface StimulusParams {
  /** Number of inputs: an integer from 1 to 256. */
  n: number;
  /** Standard deviation of each input, above 0. Default 10. */
  sigma?: number;
  /** Width of a bin, from sigma/100 to 10 sigma. Default 0.25. */
  binWidth?: number;
  /** Correlation of every pair of inputs: above -1 and -1/(n - 1), and below 1. Default 0. */
  correlation?: number;
}

export interface StimulusEntropy {
  /** Bits. */
  entropy: number;
}

/** A circuit in which each pathway sums one subunit for each input. */
export interface CircuitEntropyParams extends StimulusParams {
  /** Rectified subunits give max(±s, threshold); linear ones give ±s. Default "rectified". */
  subunit?: "linear" | "rectified";
  /** Applied to each noisy sum. "sigmoid" needs sums that vary. Default "rectified". */
  output?: "linear" | "rectified" | "sigmoid";
  /** "on" ignores `thresholdOff` and `weightsOff`. Default "on-off". */
  pathways?: "on" | "on-off";
  /** Floor of the ON subunits, within ±5 sigma. Default 0. */
  thresholdOn?: number;
  /** Floor of the OFF subunits, within ±5 sigma. Default 0. */
  thresholdOff?: number;
  /** Standard deviation of the independent Gaussian noise on each sum. Default 0. */
  noise?: number;
  /** n finite weights, used as given. Default all 1/√n. */
  weightsOn?: Numbers;
  /** n finite weights, used as given. Default all 1/√n. */
  weightsOff?: Numbers;
  /** Draws in the histogram of `plugInEntropy`: 0, or an integer from 1000 up. Default 0. */
  samples?: number;
  /** An integer, 0 or more; used only by circuits that have no exact method. Default 1. */
  seed?: number;
}

/** Entropies are in bits. */
export interface CircuitEntropy {
  /** H(R) of the binned outputs, in the limit of infinitely many samples. */
  entropy: number;
  /** H(R) - H(R|S); equal to `entropy` without noise. */
  information: number;
  /** Entropy of the ON output alone. */
  entropyOn: number;
  /** Entropy of the OFF output alone; null with one pathway. */
  entropyOff: number | null;
  /** entropy - entropyOn - entropyOff, never positive; null with one pathway. */
  synergy: number | null;
  /** Pearson correlation of the unbinned outputs; null with one pathway or a constant output. */
  outputCorrelation: number | null;
  /** Mean of the unbinned ON output. */
  meanOn: number;
  /** Mean unbinned output, averaged over the pathways. */
  meanOutput: number;
  /** Expected entropy of a histogram of `samples` draws; null if `samples` is 0. */
  plugInEntropy: number | null;
}

/**
 * The entropy of a convergent circuit's binned outputs, and what they tell about the stimulus.
 * @throws Error if a parameter is out of range, or the responses cover too many bins to tabulate.
 */
export function circuitEntropy(params: CircuitEntropyParams): CircuitEntropy;

/**
 * The entropy of the binned stimulus in the limit of narrow bins: ½ log2 det(2πe K) - n log2 binWidth.
 * @throws Error if a parameter is out of range.
 */
export function stimulusEntropy(params: StimulusParams): StimulusEntropy;
