import type { Numbers } from "./numbers.js";

/**
 * "biphasic" (the default): the measured filters. "rectified": |L| for excitation alone, which also
 * turns ON excitation into OFF. "monophasic": -|L| for both pathways, which keeps their polarity.
 */
export type RetinaFilter = "biphasic" | "rectified" | "monophasic";

/**
 * The input of {@link retinaCircuit}. A parameter that does not apply has no effect, but must still
 * be in range.
 */
export interface RetinaCircuitParams {
  /** A frame's value is 0 ("constant", the default), normal, or ±contrast with equal odds. */
  stimulus?: "constant" | "gaussian" | "binary";
  /** The standard deviation of a frame's value over the mean light, 0 to 0.5. Default 0.25. */
  contrast?: number;
  /** The length of a frame, 1 to 1000 ms; rounded to 0.1. Default 8. */
  refreshMs?: number;
  filter?: RetinaFilter;
  /** The coupling of each pair of cells, 0 (the default) to 20 nS. The measured value is 1.1. */
  gapConductance?: number;
  /** The side of a checkerboard's squares, 4 to 2000 µm, or 0 (the default) for full field. */
  stixelUm?: number;
  /** The place of the cells' midpoint on the checkerboard, in µm. Default [0, 0]. */
  stixelOffsetUm?: readonly [x: number, y: number];
  /** The direction of the first cell from that midpoint, in radians. Default 0. */
  stixelAngle?: number;
  /** The time counted after 1 s of warm-up, 1 to 5000 s; rounded to whole bins. Default 200. */
  durationS?: number;
  /** A whole number, 0 or more, that fixes the light and the noise. Default 1. */
  seed?: number;
}

/** What one run counted, and how well the pairwise model Q fits its patterns P. */
export interface RetinaStatistics {
  /**
   * The share of 5 ms bins with each of the 8 patterns. Bit i of the index is set if cell i spiked
   * at least once.
   */
  probabilities: number[];
  /** The same under Q. */
  fitted: number[];
  /** D(P ‖ Q), in bits. Short runs overestimate it; there is no correction. */
  dPair: number;
  /** The divergence of P from the product of its marginals, in bits. */
  dInd: number;
  /** 1 - dPair / dInd; null if dInd is at most 1e-12. */
  delta: number | null;
  /** As in the result of `fitMaxEnt`; null unless every pattern occurs. */
  strain: number | null;
  /** Spikes for each cell and second. */
  rateHz: number;
  /** The exact 3 × 3 covariance of the light that the cells see in a frame. */
  stimulusCovariance: number[][];
}

/**
 * Simulates three ON parasol cells under steady or flickering light, and fits their spike patterns.
 * @throws An `Error` that names the parameter and what is allowed.
 */
export function retinaCircuit(params: RetinaCircuitParams): RetinaStatistics;

/** The input of {@link retinaResponse}. */
export interface RetinaResponseParams {
  /**
   * For each frame, the light at the three cells as a departure from the mean light, over that
   * mean: -10 to 10. At most 100000 frames, and 1000 s.
   */
  frames: readonly Numbers[];
  /** The length of a frame, 1 to 1000 ms; rounded to 0.1. Default 8. */
  refreshMs?: number;
  filter?: RetinaFilter;
  /** The coupling of each pair of cells, 0 (the default) to 20 nS. */
  gapConductance?: number;
}

/** Conductances and spikes under given light. */
export interface RetinaResponse {
  /** For each frame, each cell's excitatory conductance at its first step, in nS. */
  gExc: number[][];
  /** The same for inhibition. */
  gInh: number[][];
  /** Each cell's spike times. */
  spikeTimesMs: number[][];
}

/**
 * Runs the circuit from rest through the given frames, with the noise held at its mean.
 * @throws An `Error` that names the parameter and what is allowed.
 */
export function retinaResponse(params: RetinaResponseParams): RetinaResponse;
