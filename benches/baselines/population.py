"""linearDecoderMixtures for the symmetric Laplace stimulus."""

import numpy as np
from scipy import linalg


def best_levels(theta: np.ndarray, sign: np.ndarray, rate: float) -> tuple:
    """The error, the decoder's levels and their tridiagonal system, at fixed thresholds."""
    tail = np.exp(-np.abs(theta)) / 2
    below = np.where(theta < 0, tail, 1 - tail)
    moment = np.diff(-(1 + np.abs(theta)) * tail, prepend=0, append=0)
    stiffness = np.where(sign * theta > 0, tail, 1 - tail) / rate
    system = np.zeros((2, len(moment)))
    system[0] = np.diff(below, prepend=0, append=1)
    system[0, 1:] += stiffness
    system[0, :-1] += stiffness
    system[1, :-1] = -stiffness
    levels = linalg.solveh_banded(system, moment, lower=True, check_finite=False)
    return 2 - levels @ moment, levels, system, tail


def least_error(theta: np.ndarray, sign: np.ndarray, rate: float) -> tuple[float, np.ndarray]:
    """Damped Newton steps on levels and thresholds, interleaved so that the Hessian is banded."""
    fit, damping = best_levels(theta, sign, rate), 1e-3
    while True:
        error, levels, system, density = fit
        jump = np.diff(levels)
        noise = sign * jump / rate
        hessian, slope = np.zeros((3, 2 * len(theta) + 1)), np.zeros(2 * len(theta) + 1)
        slope[1::2] = density * jump * (theta - levels[:-1] - (jump + noise) / 2)
        hessian[::2, ::2] = system
        hessian[0, 1::2] = density * jump * (1 + damping)
        hessian[1, :-1:2] = density * (noise - theta + levels[:-1])
        hessian[1, 1::2] = density * (theta - levels[1:] - noise)
        try:
            step = linalg.solveh_banded(hessian, -slope, lower=True, check_finite=False)[1::2]
        except linalg.LinAlgError:
            damping = 4 * damping + 1e-6
            continue
        if np.abs(step).max() < 1e-6:
            return error, theta
        moved = theta + step / max(1, (-2 * np.diff(step) / np.diff(theta)).max())
        trial = best_levels(moved, sign, rate)
        if trial[0] <= error + 1e-14:
            theta, fit, damping = moved, trial, damping / 10
        else:
            damping = 4 * damping + 1e-6


def linear_decoder_mixtures(n: int, rate: float) -> float:
    """The mean of the errors. Half of the mixtures mirror the others, and each starts the next."""
    quantiles = (np.arange(n) + 0.5) / n * 2 - 1
    theta, errors = -2 * np.sign(quantiles) * np.log(1 - np.abs(quantiles)), []
    for off in range(n // 2, -1, -1):
        error, theta = least_error(theta, np.where(np.arange(n) < off, -1, 1), rate)
        errors += [error] * (1 if 2 * off == n else 2)
    return np.mean(errors)
