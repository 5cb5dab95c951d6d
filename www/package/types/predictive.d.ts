import type { Numbers } from "./numbers.js";

/** Principal cells send p = s - W a; interneurons integrate Wᵀp into n and feed back a = Thresh(n). */
export interface FeedbackSetup {
  /** W, used as given: 1 to 256 rows (channels) of 1 to 1024 weights (interneurons), not all zero. */
  dictionary: readonly Numbers[];
  /** s, switched on at time 0: one number for each row. */
  stimulus: Numbers;
  /** λ, 0 or more; 0 is the linear circuit. Default 0.3. */
  threshold?: number;
}

export interface FeedbackParams extends FeedbackSetup {
  /** Time per iteration, above 0. It may be above `stepLimit`. Default 0.1. */
  step?: number;
  /** Iterations: an integer from 0 to 100000. Default 300. */
  steps?: number;
}

/** The course of an error: an entry for the start, and one after each step. */
export interface ErrorCourse {
  /** ‖s - estimate‖ / ‖s‖; with noise, the root mean square over trials. */
  relativeError: number[];
  /** Its last entry. */
  finalError: number;
}

export interface FeedbackCircuit extends ErrorCourse {
  /** The final n. */
  internal: number[];
  /** The final a. */
  activity: number[];
  /** The final p. */
  residual: number[];
  /** Interneurons with |n| > λ, at the start and after each step. */
  activeCount: number[];
  /** Interneurons (from 0) in order of first activation; within a step, the larger |n| first. */
  crossingOrder: number[];
  /** The step (from 1) at which each of those became active. */
  crossingSteps: number[];
  /** 2 / ‖W‖₂², above which the linear circuit diverges. */
  stepLimit: number;
}

export interface FeedbackExactParams extends FeedbackSetup {
  /** When to report the state: ascending, from 0 up, not empty. */
  times: Numbers;
}

export interface FeedbackExact {
  /** n, one row for each time. */
  internal: number[][];
  /** a, one row for each time. */
  activity: number[][];
  /** p, one row for each time. */
  residual: number[][];
  /** ‖p‖ / ‖s‖ at each time; 0 for a zero stimulus. */
  relativeError: number[];
  /** Every threshold crossing up to the last time; none with threshold 0. */
  eventTimes: number[];
  /** The interneuron (from 0) of each crossing. */
  eventUnits: number[];
  /** Its new state: above λ, below -λ, or silent. */
  eventStates: (1 | -1 | 0)[];
  /** Interneurons in order of first activation. */
  crossingOrder: number[];
}

/** The stimulus must not be all zero. */
export interface FeedbackTrials extends FeedbackParams {
  /** Independent runs: an integer, 1 or more. Default 100. */
  trials?: number;
  /** An integer, 0 or more. Default 1. */
  seed?: number;
}

export interface NoisyPredictionParams extends FeedbackTrials {
  /** Standard deviation of the Gaussian noise in each channel, drawn afresh at each step. */
  noise: number;
}

export interface TransmissionParams extends FeedbackTrials {
  /** What the spikes carry: the residual with or without a threshold, the stimulus, or a. */
  scheme: "nonlinear" | "linear" | "direct" | "sparse";
  /** Expected spikes per step per unit of signal, above 0. Default 1. */
  gain?: number;
  /** The mean of all the steps' estimates, or the present one. Default "average". */
  decoder?: "average" | "latest";
}

export interface PoissonTransmission extends ErrorCourse {
  /** The mean number of spikes that all cells have sent, at the start and after each step. */
  spikes: number[];
  /** Its last entry. */
  totalSpikes: number;
}

/**
 * Linearized Bregman iteration from rest.
 * @throws Error if a parameter is out of range, or the run overflows.
 */
export function feedbackCircuit(params: FeedbackParams): FeedbackCircuit;

/**
 * The same circuit in continuous time, in closed form between threshold crossings.
 * @throws Error if a parameter is out of range, the run overflows, or it has too many crossings.
 */
export function feedbackExact(params: FeedbackExactParams): FeedbackExact;

/**
 * How well W a predicts a stimulus that the circuit sees only through noise.
 * @throws Error if a parameter is out of range, or the run overflows.
 */
export function noisyPrediction(params: NoisyPredictionParams): ErrorCourse;

/**
 * Sends the stimulus through pairs of ON and OFF Poisson cells.
 * @throws Error if a parameter is out of range, or the run overflows.
 */
export function poissonTransmission(params: TransmissionParams): PoissonTransmission;

/**
 * Cosine features of unit length for square patches: size² rows and frequencies² columns.
 * @throws Error unless `size` is an integer from 2 to 16, and `frequencies` one from `size` to 32.
 */
export function dctDictionary(params: { size: number; frequencies: number }): { dictionary: number[][] };
