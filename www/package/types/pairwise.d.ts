import type { Numbers } from "./numbers.js";

/** The input of {@link fitMaxEnt}. */
export interface FitParams {
  /**
   * The probabilities or counts of the 2^N patterns of 1 to 20 cells; cell i is bit i of the index.
   * They must be finite, non-negative and not all zero, and are divided by their sum.
   */
  probabilities: Numbers;
}

/**
 * The model Q with ln Q(x) = const + Σ h_i x_i + Σ_{i<j} J_ij x_i x_j, x in {0, 1}, that has the
 * rates and pair probabilities of the data P.
 *
 * Where no finite h and J exist (a silent cell, a pair that never spikes together), `fitted` and
 * the divergences are the limits, and `fields` and `couplings` are finite but arbitrary.
 */
export interface MaxEntFit {
  /** The number of cells, N. */
  cells: number;
  /** The 2^N probabilities of Q. */
  fitted: number[];
  /** The entropy of P, in bits. */
  entropy: number;
  /** The N fields h. */
  fields: number[];
  /** The N × N couplings J: symmetric, with a zero diagonal. */
  couplings: number[][];
  /** D(P ‖ Q), in bits. */
  dPair: number;
  /** The divergence of P from the product of its marginals, in bits. */
  dInd: number;
  /** 1 - dPair / dInd; null if dInd is at most 1e-12. */
  delta: number | null;
  /**
   * ln(P111 P100 P010 P001 / (P000 P110 P101 P011)) / 8; null unless there are three cells and
   * every pattern occurs.
   */
  strain: number | null;
}

/**
 * Fits the distribution of greatest entropy that has the data's rates and pair probabilities.
 * @throws An `Error` that names the parameter and what is allowed.
 */
export function fitMaxEnt(params: FitParams): MaxEntFit;

/**
 * The input of {@link thresholdCircuit}. A parameter that does not apply has no effect, but must
 * still be in range.
 */
export interface ThresholdCircuitParams {
  /**
   * The number of cells, from 3 (the default): to 100 for uncoupled global inputs, to 16 for
   * uncoupled ring inputs or global inputs with "all" coupling, and otherwise to 8.
   */
  n?: number;
  /**
   * "global" (the default): one input common to all cells and a private one each.
   * "ring": one input for each pair of adjacent cells and no private one.
   */
  inputs?: "global" | "ring";
  /** The shape of every input. Default "gaussian". */
  marginal?: "gaussian" | "uniform" | "skewed" | "bernoulli";
  /** The shared fraction of the variance of continuous global inputs, 0 to 1. Default 0.5. */
  c?: number;
  /** The standard deviation of a cell's summed continuous input, above 0. Default 1. */
  sigma?: number;
  /** The threshold. Default 1.5. */
  theta?: number;
  /** The probability that a shared Bernoulli input is 1. Default 0.5. */
  p?: number;
  /** The probability that a private Bernoulli input is 1. Default 0.5. */
  q?: number;
  /** The input that each spiking neighbour adds, 0 or more. Default 0. */
  coupling?: number;
  /** Whether a cell's neighbours are all other cells (the default) or the two beside it. */
  couplingLayout?: "all" | "ring";
}

/** What a circuit's pattern distribution P looks like, and how well its pairwise model Q fits. */
export interface CircuitStatistics {
  /** The probabilities of 0, 1, ..., n spikes under P. */
  countProbabilities: number[];
  /** The same under Q. */
  fittedCounts: number[];
  /** One cell's spike probability. */
  rate: number;
  /** The Pearson correlation of two adjacent cells; null if rate is 0 or 1. */
  correlation: number | null;
  /** D(P ‖ Q) for the whole pattern, in bits. */
  dPair: number;
  /** The divergence of P from the product of its marginals, in bits. */
  dInd: number;
  /** 1 - dPair / dInd; null if dInd is at most 1e-12. */
  delta: number | null;
  /** As in {@link MaxEntFit}. */
  strain: number | null;
  /**
   * With P_k the probability of k spikes: P_0 + P_3, P_3 / (P_0 + P_3) and P_2 / (P_1 + P_2), each
   * null if it divides by zero. Null as a whole unless n is 3.
   */
  coordinates: [fp: number, f1p: number | null, f1m: number | null] | null;
}

/**
 * Computes the spike statistics of cells that sum shared inputs, excite their neighbours and spike
 * above a threshold. Nothing is sampled.
 * @throws An `Error` that names the parameter and what is allowed.
 */
export function thresholdCircuit(params: ThresholdCircuitParams): CircuitStatistics;
