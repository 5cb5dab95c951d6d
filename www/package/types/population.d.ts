// Populations of binary ON and OFF cells with Poisson spike counts.
// Every array is in ascending threshold order. A quantile is the stimulus probability below a threshold.

import type { Numbers } from "./numbers.js";

export interface InfomaxParams {
  /** The number of ON cells; nOn + nOff is from 1 to 1000. */
  nOn: number;
  /** The number of OFF cells. */
  nOff: number;
  /** An active cell's mean spike count, from 1e-9 to 1000; null for noiseless cells. */
  rate: number | null;
}

export interface Infomax {
  /** Mutual information between the stimulus and the spike counts, in bits. */
  information: number;
  /** One quantile a cell, the OFF cells first. */
  quantiles: number[];
  /** Expected spikes per cell; null for noiseless cells. */
  meanCount: number | null;
  /** Information per spike of the whole population; null for noiseless cells. */
  bitsPerSpike: number | null;
}

/** The thresholds that carry the most information, which is the same for every ON/OFF mixture. */
export function infomaxPopulation(params: InfomaxParams): Infomax;

export interface PopulationInformationParams {
  /** From 1 to 64 letters, N for an ON cell and F for an OFF cell, in any order. */
  polarities: string;
  /** One quantile a cell: non-decreasing, from 0 to 1. */
  quantiles: Numbers;
  /** An active cell's mean spike count, from 0.001 to 100. */
  rate: number;
  /**
   * An inactive cell's mean spike count, from 0 (the default) to rate.
   * Above 0 it needs at most 4 cells and a rate of at most 10.
   */
  spontaneous?: number;
}

export interface PopulationInformation {
  /** Mutual information between the stimulus and the spike counts, in bits. */
  information: number;
}

/** The information carried by cells of given polarities and thresholds, overlapping or not. */
export function populationInformation(params: PopulationInformationParams): PopulationInformation;

export interface BestLayoutParams {
  /** From 1 to 32 letters, N for an ON cell and F for an OFF cell, in any order. */
  polarities: string;
  /** An active cell's mean spike count, from 0.01 to 50. */
  rate: number;
}

export interface BestLayout {
  /** Mutual information between the stimulus and the spike counts, in bits. */
  information: number;
  /** One quantile a cell, non-decreasing. */
  quantiles: number[];
}

/** The thresholds that carry the most information while the cells keep their order. */
export function bestLayout(params: BestLayoutParams): BestLayout;

export interface Stimulus {
  /**
   * "laplace" (the default) has density exp(-s) / (1 + bias) above 0 and exp(s / bias) / (1 + bias)
   * below; "gaussian" is the standard normal; "uniform" runs from -1 to 1.
   */
  kind?: "laplace" | "gaussian" | "uniform";
  /** How many times longer the negative Laplace tail is than the positive one, from 0.1 to 10; 1 by default. */
  bias?: number;
}

export interface LinearDecoderParams {
  /** The number of ON cells; nOn + nOff is from 1 to 1000. */
  nOn: number;
  /** The number of OFF cells. */
  nOff: number;
  /** An active cell's mean spike count, from 0.001 to 10000; null for noiseless cells. */
  rate: number | null;
  /** By default the symmetric Laplace distribution. */
  stimulus?: Stimulus;
}

/**
 * The estimate is offset + Σ weights[i] × count[i] / rate.
 * For noiseless cells the activity, 0 or 1, takes the place of count[i] / rate.
 */
export interface LinearDecoder {
  /** The mean squared error, in squared stimulus units. */
  mse: number;
  /** The thresholds in stimulus units, the OFF cells first. */
  thresholds: number[];
  /** The same thresholds as quantiles. */
  quantiles: number[];
  /** Each cell's weight; those of OFF cells are negative. */
  weights: number[];
  /** The estimate when no cell fires. */
  offset: number;
}

/** The thresholds, weights and offset that together give the least mean squared error. */
export function linearDecoderPopulation(params: LinearDecoderParams): LinearDecoder;

export interface DecoderMixturesParams {
  /** The number of cells, from 1 to 200. */
  n: number;
  /** An active cell's mean spike count, from 0.001 to 10000. */
  rate: number;
  /** By default the symmetric Laplace distribution. */
  stimulus?: Stimulus;
}

export interface DecoderMixtures {
  /** The least mean squared error with 0, 1, ..., n OFF cells. */
  mse: number[];
  /** The fewest OFF cells whose error is within a factor 1 + 1e-9 of the least. */
  bestOff: number;
}

/** The least mean squared error for each way to divide n cells into ON and OFF. */
export function linearDecoderMixtures(params: DecoderMixturesParams): DecoderMixtures;

export interface PowerLawParams {
  /** Positive numbers in any order, at least one of them below the cut-off. */
  thresholds: Numbers;
  /** Thresholds above this are dropped; by default the largest threshold. */
  cutoff?: number;
}

export interface PowerLaw {
  /** How many thresholds are at or below the cut-off. */
  count: number;
  /** The maximum-likelihood exponent of their cumulative distribution. */
  lambda: number;
  /** The standard error of lambda, lambda / √count. */
  standardError: number;
  /** The exponent of the thresholds' density, lambda - 1. */
  thresholdExponent: number;
  /** The exponent of the stimulus density if the thresholds maximise information, lambda - 1. */
  infomaxExponent: number;
  /** The same if they minimise a noiseless linear decoder's error, 3 (lambda - 1). */
  decoderExponent: number;
}

/** Fits a power law to thresholds, and gives the stimulus density for which they are optimal. */
export function stimulusFromThresholds(params: PowerLawParams): PowerLaw;
